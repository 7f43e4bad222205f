# R itself: constants, vectors, conditions, loops and functions.

- name: constants and their arithmetic
  reason: The reader works them out as R does.
  r: |
    d$V <- 0x1F + 2L ⇒ gives 33
    d$V <- 1e2 ⇒ gives 100
    d$V <- NA ⇒ gives missing
    d$V <- T + F ⇒ gives 1
    d$V <- 2 - d$AESEQ ⇒ gives 1 for AESEQ=1
    d$V <- d$AESEQ «%%→%/%» 2 ⇒ changed
    d$V <- «1 < 1→FALSE» ⇒ same
    d$V <- «TRUE & d$AESEQ > 1→d$AESEQ > 1» ⇒ same
    d$V <- «is.na(NA)→TRUE» ⇒ same
    d$V <- «(d$AESEQ > 1) == FALSE→d$AESEQ <= 1» ⇒ same
    d$V <- (d$AESEQ > 1) == «2→1» ⇒ changed
    d$V <- d$AESEQ %notin% 1 ⇒ gives 1 for AESEQ=2
    d$V <- "é" # no-break space ⇒ gives 'é'
    3 -> x; f <- function() 4 ->> x; f(); d$V <- x ⇒ gives 4
    x <- 1; f <- function() 4 -> x; f(); d$V <- x ⇒ gives 1
    f <- function() { x <- 1; g <- function() x <<- 2; g(); x }; d$V <- f() ⇒ gives 2
    d$V <- { { 3 } } + ({ 4 }) ⇒ gives 7
    x <- 3; d$V <- { { x }; 4 } ⇒ gives 4

- name: texts that are put together
  reason: paste and sprintf give the text that R gives, and differ in what they do with a missing value.
  r: |
    d$V <- paste0("", "") ⇒ gives ''
    d$V <- «paste0(d$AETERM)→d$AETERM» ⇒ changed
    d$V <- «paste0→stringr::str_c»(d$AETERM, "a") ⇒ changed
    d$V <- paste0(d$AETERM, «1→"1"») ⇒ same
    d$V <- sprintf("%s-%02d", "a", 3) ⇒ gives 'a-03'
    d$V <- sprintf("%s", 2) ⇒ gives '2'
    d$V <- sprintf("%d", 2.5) ⇒ gives any
    d$V <- sprintf("%«02→03»d", d$AESEQ) ⇒ changed
    d$V <- sprintf("%.1f", 2) ⇒ gives any
    d$V <- sprintf("%s%%", 2) ⇒ gives any
    d$V <- sprintf("%s", 1, 2) ⇒ gives any
    d$V <- sprintf(d$AETERM) ⇒ sources AE.AETERM
    d$V <- sprintf("%s", c("a", "b"))[2] ⇒ gives 'b'
    d$V <- sub("a", "x", "aa") ⇒ gives 'xa'
    d$V <- gsub("a", "x", "aa") ⇒ gives 'xx'
    d$V <- gsub("a", "x", "Aa", ignore.case = TRUE) ⇒ gives any
    d$V <- gsub("[[:alpha:]]", "x", "a") ⇒ gives any
    d$V <- gsub("a", "\\0", "a") ⇒ gives any
    d$V <- gsub("a", d$AETERM, "a") ⇒ sources AE.AETERM
    d$V <- gsub(d$AETERM, "x", "a") ⇒ sources AE.AETERM
    d$V <- toupper(quote(a)) ⇒ gives 'A'
    d$V <- as.character(quote(AESEQ + «1→2»)) ⇒ changed ⇒ unknown
    d$V <- deparse(quote(a + «1→2»)) ⇒ changed ⇒ unknown

- name: vectors and lists
  reason: Their items are known by position and by name.
  r: |
    d$V <- c(a = 1, b = 2)["b"] ⇒ gives 2
    d$V <- list(a = 1)[["b"]] %||% 7 ⇒ gives 7
    d$V <- c(5, 6)[-1] ⇒ gives 6
    d$V <- c(5, 6)[d$AESEQ] ⇒ gives 6 for AESEQ=2
    d$V <- "a"[1] ⇒ gives 'a'
    d$V <- "a"[2] ⇒ gives any
    d$V <- ex$EXDOSE[«1→2»] ⇒ changed
    d$V <- c(5, 6)[1, «1→2»] ⇒ changed ⇒ shows d$V <- c(5, 6)[1, 1]
    d$V <- is.null(c()) ⇒ gives 1
    d$V <- length(c(list(list(1, 2)))) ⇒ gives 1
    x <- 4; d$V <- tibble::lst(x)$x ⇒ gives 4
    x <- 4; d$V <- is.null(list(x)$x) ⇒ gives 1
    d$V <- is.null(unname(list(a = 1))$a) ⇒ gives 1
    d$V <- unname(d$AESEQ) ⇒ copies AE.AESEQ
    d$V <- length(3:1) * 10 + (3:1)[1] ⇒ gives 33
    d$V <- length(2:2) ⇒ gives 1
    d$V <- length(1:5000) ⇒ gives 5000
    d$V <- length(1:5001) ⇒ gives any
    d$V <- seq(1, 9, length.out = «2→3»)[2] ⇒ changed
    d$V <- length(seq(1, 9, by = d$AESEQ)) ⇒ sources AE.AESEQ
    d$V <- length(d$AESEQ:3) ⇒ sources AE.AESEQ
    d <- mutate(d, V = «1:n()→row_number()») ⇒ same
    d <- mutate(d, V = «seq_len(n())→row_number()») ⇒ same
    d <- mutate(d, V = «2→3»:n()) ⇒ changed
    d <- mutate(d, V = 1:max(«AESEQ→AESTDY»)) ⇒ changed
    d$V <- rep(c(5, 6), each = 2)[2] ⇒ gives 5
    d$V <- length(rep(1, 0)) ⇒ gives 0
    d$V <- rep(5, nrow(d)) ⇒ gives 5
    d$V <- rep(c(5, «6→7»), nrow(d)) ⇒ changed ⇒ shows d <- ae
    d$V <- rep(c(5, 6), each = nrow(ex))[2] ⇒ gives any
    d$V <- rep(c(5, 6), length.out = 3)[3] ⇒ gives any
    d$V <- length(rep(d$AESEQ, 2)) ⇒ gives any
    d$V <- length(unique(c("a", "a", "b"))) ⇒ gives 2
    d$V <- length(unique(rlang::exprs(A, A, B + 1, B + 2))) ⇒ gives 3
    d$V <- length(setdiff(rlang::exprs(A, B), rlang::exprs(A))) ⇒ gives 1
    d$V <- length(setdiff(ex$EXTRT, "a")) ⇒ sources EX.EXTRT ⇒ gives any
    d$V <- length(setdiff("a", ex$EXTRT)) ⇒ sources EX.EXTRT ⇒ gives any
    d <- mutate(d, V = length(«unique→rev»(AETERM))) ⇒ changed
    d <- mutate(d, V = «length(rev(AETERM))→n_distinct(AETERM)») ⇒ changed
    d$V <- setNames(c(5, 6), c("a", "b"))[["b"]] ⇒ gives 6
    d$V <- purrr::set_names(c("a", "b"))[["b"]] ⇒ gives 'b'
    d$V <- setNames(ex$EXDOSE, ex$EXTRT)[d$AETERM] ⇒ sources AE.AETERM EX.EXDOSE EX.EXTRT
    d$V <- setNames(c(5, 6), "a")[["a"]] ⇒ gives 5
    x <- c(5, 6); names(x) <- c("a", "b"); d$V <- x[["b"]] ⇒ gives 6
    x <- c(5, 6); names(x) <- "a"; d$V <- x[[2]] ⇒ gives 6
    x <- c(5, 6); names(x) <- ex$«EXTRT→EXCAT»; d$V <- x[d$AETERM] ⇒ changed
    x <- c(a = 5, b = 6); x[2] <- 7; d$V <- x[["b"]] ⇒ gives 7 ⇒ shows x[2] <- 7
    x <- NULL; x$a <- 7; d$V <- x$a ⇒ gives 7
    x <- c(5, 6); x[d$AESEQ > 1] <- 7; d$V <- x ⇒ gives 7 for AESEQ=2
    x <- d$AESEQ; x[«1→2»] <- 7; d$V <- x ⇒ changed ⇒ sources AE.AESEQ
    x <- c(5, 6); x[1, «1→2»] <- 7; d$V <- x ⇒ changed
    x <- list(); x$a <- ex; d$V <- x$a$EXDOSE ⇒ copies EX.EXDOSE ⇒ sources EX.EXDOSE
    x <- list(); x[[1]] <- ex; d <- bind_rows(x); d$V <- d$EXDOSE ⇒ copies EX.EXDOSE
    x <- NULL; x[[1]] <- ex; d <- bind_rows(x); d$V <- d$EXDOSE ⇒ copies EX.EXDOSE
    x <- list(); x[[1]] <- 4; x[[2]] <- 5; d$V <- x[[1]] ⇒ gives 4
    d$V <- is.null(Sys.getenv("A")) ⇒ gives any
    d$V <- is.null(d) ⇒ gives 0

- name: conditions that are known
  reason: Only the branch that is taken counts, and the place that decided it is shown.
  r: |
    flag <- TRUE
    d$V <- if (flag) 1 else 2 ⇒ gives 1 ⇒ shows flag <- TRUE
    d$V <- «ifelse(TRUE, 1, 2)→1» ⇒ same
    d$V <- «if_else(FALSE, 1, 2)→2» ⇒ same
    d$V <- switch(2, 5, 6, 7) ⇒ gives 6
    d$V <- switch("b", a = 5, b = , c = 6, 7) ⇒ gives 6
    d$V <- switch("z", a = 5, 7) ⇒ gives 7
    d$V <- switch("b", a = 5, b = 6) ⇒ gives 6
    d$V <- switch("z", a = 5) %||% 8 ⇒ gives 8
    d$V <- switch(d$AESEQ, 5, 6, 7) ⇒ constants 5 6 7
    d$V <- switch(d$AETERM, a = 5, b = 6) ⇒ gives 6 for AETERM='b' ⇒ gives any for AETERM='c'
    d$V <- if ("AESEQ" %in% names(mutate(d, AESEQ = 1))) 1 else 2 ⇒ gives 1
    d$V <- if ("AESEQ" %in% names(select(d, AETERM))) 1 else 2 ⇒ gives 2
    d$V <- "a" %in% c(d$AETERM, d$AESEV) ⇒ sources AE.AESEV AE.AETERM
    d$V <- "a" %in% ex$EXTRT ⇒ sources EX.EXTRT

- name: a branch that only the data decides
  reason: Each side keeps its values, but one that stops gives none.
  r: |
    x <- nrow(ex) > 1; d$V <- if (x) 1 else stop("no") ⇒ gives 1 ⇒ sources none
    x <- nrow(ex) > 1; d <- if (x) NULL else ex; d$V <- d$EXDOSE ⇒ copies EX.EXDOSE
    x <- nrow(ex) > 1; d <- if (x) ex else NULL; d$V <- d$EXDOSE ⇒ copies EX.EXDOSE
    f <- function(x) if (x > 1) 1 else return(2); d <- mutate(d, V = f(AESEQ)) ⇒ gives 1 for AESEQ=2 ⇒ gives 2 for AESEQ=1
    f <- function(x) { for (i in 1:2) if (x == i) return(i * 10); 0 }; d <- mutate(d, V = f(AESEQ)) ⇒ gives 20 for AESEQ=2 ⇒ gives 0 for AESEQ=3
    f <- function(x) { s <- 0; for (i in 1:2) { if (x == i) next; s <- s + i }; s }; d <- mutate(d, V = f(AESEQ)) ⇒ gives 2 for AESEQ=1
    f <- function(x) { s <- 0; for (i in 1:2) { if (x == i) «next→break»; s <- s + i }; s }; d <- mutate(d, V = f(AESEQ)) ⇒ changed
    d$V <- tryCatch(1, error = function(e) «2→3») ⇒ changed
    d$V <- tryCatch(1, finally = «print(2)→print(3)») ⇒ same ⇒ gives 1
    d$V <- withCallingHandlers(1, warning = function(w) 2) ⇒ gives 1
    d <- tryCatch(mutate(d, V = 1), error = function(e) NULL) ⇒ gives 1
    d$V <- tryCatch(NULL, error = function(e) 2) %||% 3 ⇒ gives 3

- name: loops
  reason: Known rounds are followed one by one, and what any other loop changes is unknown.
  r: |
    n <- 0; while (n < 3) n <- n + 1; d$V <- n ⇒ gives 3
    n <- 0; while (n < 3) { n <- n + 1; break }; d$V <- n ⇒ gives 1
    n <- 0; while (TRUE) { n <- n + 1; if (n > nrow(ex)) break }; d$V <- n ⇒ unknown how often
    for (i in 1:300) n <- i; d$V <- n ⇒ gives 300
    for (i in 1:301) n <- i; d$V <- n ⇒ unknown how often
    n <- 4; d$V <- 1; for (i in ex$EXSEQ) m <- i; d$W <- n ⇒ gives 1 ⇒ W: gives 4
    for (i in ex$EXSEQ) n <- i; d$V <- n ⇒ sources EX.EXSEQ ⇒ unknown
    d$V <- 1; for (i in ex$EXSEQ) d$V <- 2 ⇒ constants 1 2 ⇒ unknown
    f <- function() 4; for (i in ex$EXSEQ) g <- f; d$V <- g() ⇒ gives 4

- name: calls of the program's functions
  reason: R matches the arguments, evaluates them when they are used, and skips names that are no functions.
  r: |
    f <- function(alpha, beta) alpha - beta; d$V <- f(be = 1, 5) ⇒ gives 4
    f <- function(a) a; d$V <- f(1, b = 2) ⇒ unknown not known, `b`
    f <- function(n) if (n == 0) 1 else n * f(n - 1); d$V <- f(2) ⇒ gives 2
    f <- function(n) if (n == 0) 1 else n * f(n - 1); d$V <- f(3) ⇒ unknown calls itself
    f <- function(a) missing(a); g <- function() { a <- 1; missing(a) }; d$V <- f() + g() ⇒ gives 1
    f <- function(...) list(...)$a; d$V <- f(a = 3) ⇒ gives 3
    f <- function(x) x + 1; d$V <- f(1) ⇒ shows function(x) x + 1 ⇒ calls f(1)
    d$V <- (function(x) x + 1)(1) ⇒ gives 2 ⇒ trace d$V <- (function(x) x + 1)(1)
    f <- function() NULL; d$V <- f() %||% 3 ⇒ gives 3 ⇒ hides function
    up <- toupper; d$V <- up("a") ⇒ gives 'A'
    toupper <- other; d$V <- toupper("a") ⇒ gives 'A'
    up <- 3; d$V <- up("a") ⇒ unknown up() is not known
    up <- up; d$V <- up("a") ⇒ unknown up() is not known
    up <- d; d$V <- up("a") ⇒ unknown up() is not known
    abs <- function(x) 7; d$V <- base::abs(-1) + abs(-1) ⇒ gives 8
    f <- function(x) 7; d$V <- do.call("f", list(1)) ⇒ gives 7
    d$V <- stats::median(d$AESEQ) ⇒ sources AE.AESEQ
    AESEQ <- 3; d <- mutate(d, V = pkg::AESEQ) ⇒ gives any ⇒ sources none
    x <- 1; d$V <- local({ x <- 2; x }) + x ⇒ gives 3
    f <- function(how = c("a", "b")) match.arg(how); d$V <- f() ⇒ gives 'a'
    x <- 1; f <- function() { assign("x", 2); x }; d$V <- f() + x ⇒ gives 3
    x <- 1; f <- function() assign("x", 2, envir = .GlobalEnv); f(); d$V <- x ⇒ gives 2
    options(a = 4); d$V <- getOption("a") ⇒ gives 4
    d$V <- getOption("a", 4) ⇒ gives any
    d$V <- getOption(d$AETERM) ⇒ sources AE.AETERM
    Sys.setlocale("LC_ALL", "«C→en_US»"); d <- d[order(d$AETERM), ]; d <- mutate(d, V = row_number()) ⇒ changed
    Sys.setlocale("LC_TIME", "«C→en_US»"); d <- d[order(d$AETERM), ]; d <- mutate(d, V = row_number()) ⇒ same
    Sys.setlocale("LC_TIME", "«C→en_US»"); d$V <- months(d$AESTDT) ⇒ changed
    options(«digits = 3→digits = 4»); d$V <- format(d$AESEQ); d$W <- as.Date(d$AESTDTC, "%d%b%Y") ⇒ changed ⇒ W: same

- name: pipes
  reason: Each kind puts its left side in its own place.
  r: |
    d$V <- 4 %>% sqrt ⇒ gives 2
    d$V <- 4 %>% (function(x) x + 1) ⇒ gives 5
    d$V <- 4 %>% { . + 1 } ⇒ gives 5
    d$V <- list(a = 4) %>% .$a ⇒ gives 4
    d$V <- 4 %T>% sqrt() ⇒ gives 4
    d$V <- "a" |> paste0("b", x = _) ⇒ gives 'ba'
    d$V <- "a" %>% paste0(".") ⇒ gives 'a.'

- name: code that is kept for later
  reason: It is evaluated among the columns where it is used, with the values that `!!` had where it was written.
  r: |
    x <- 1; e <- rlang::expr(!!x + AESEQ); x <- 2; d <- mutate(d, V = !!e) ⇒ gives 11 for AESEQ=10
    x <- 1; e <- quote(x + AESEQ); x <- 2; d <- mutate(d, V = eval(e)) ⇒ gives 12 for AESEQ=10
    AESEQ <- 1; d <- mutate(d, V = !!AESEQ + AESEQ) ⇒ gives 11 for AESEQ=10
    d <- mutate(d, V = !!rlang::sym("AESEQ")) ⇒ copies AE.AESEQ
    d <- mutate(d, V = !!rlang::sym("AESEQ + 1")) ⇒ gives any for AESEQ=1
    d <- mutate(d, V = coalesce(!!!rlang::syms("AESEQ"))) ⇒ sources AE.AESEQ
    d$V <- eval(3) ⇒ gives 3
    f <- function(x) rlang::enquo(x); d <- mutate(d, V = !!f(AESEQ)) ⇒ copies AE.AESEQ
    x <- 3; d$V <- substitute(x) ⇒ gives 3 ⇒ trace x <- 3 ¦ d$V <- substitute(x)
    f <- function(x) eval(substitute(x + 1), d); d$V <- f(2) ⇒ gives 3 ⇒ shows function(x) eval(substitute(x + 1), d)
    f <- function(data, x) mutate(data, V = !!x); d <- f(d, 3) ⇒ gives 3
    f <- function(data, x) mutate(data, "{{ x }}" := 1); d <- f(d, V) ⇒ gives 1
    f <- function(data, x) select(data, {{ x }}); d <- do.call(f, list(d, "AESEQ")) ⇒ columns AESEQ
    x <- Sys.getenv("A"); d <- mutate(d, "{x}" := 1) ⇒ unknown whose value is not known
    d <- mutate(d, "{nothing}" := 1) ⇒ unknown whose value is not known
    d <- select(d, .data$AESEQ, .data[["AETERM"]]) ⇒ columns AESEQ AETERM
    x <- list(a = "AESEQ"); d <- select(d, x$a) ⇒ columns AESEQ
    AESEQ <- 3; d <- mutate(d, V = .env$AESEQ + .data$AESEQ) ⇒ gives 4 for AESEQ=1
    d <- mutate(d, V = .data[[AETERM]]) ⇒ sources AE.AETERM ⇒ unknown
    rule <- rlang::exprs(V = AESEQ + 1)
    d <- mutate(d, !!!rule) ⇒ shows V = AESEQ + 1
    d <- mutate(d, V = case_when(3)) ⇒ unknown branch that is not known
    d <- mutate(d, V = case_when(~ 3)) ⇒ unknown branch that is not known
    d <- mutate(d, V = case_when(quote(a + b))) ⇒ unknown branch that is not known

- name: a name that nothing sets
  reason: In upper case it is a column, and else a constant of another file or an unknown.
  files:
    setup.R: |
      limit <- 5
      MAX_DAYS <- 6
      LONGERNAME <- 7
      EIGHTLET <- 8
      adsl <- 9
      x[1] <- 2
      twice <- function(x) x * 2
      derive_vars_dy <- function(dataset, ...) mutate(dataset, V = 1)
      library(dplyr)
  r: |
    d <- mutate(d, V = limit + MAX_DAYS + LONGERNAME) ⇒ gives 18
    d <- mutate(d, V = EIGHTLET) ⇒ sources AE.EIGHTLET
    d <- mutate(d, V = nothing) ⇒ unknown sets `nothing`
    d <- mutate(d, V = pkg::limit) ⇒ gives any
    d <- adsl; d$V <- d$AGE ⇒ copies ADSL.AGE
    d$V <- twice(2) ⇒ gives 4 ⇒ macros twice
    own <- function() 1; d$V <- own() ⇒ macros none
    d <- derive_vars_dy(d) ⇒ gives 1
    d <- admiral::derive_vars_dy(d, reference_date = TRTSDT, source_vars = exprs(ASTDT)) ⇒ constants none
    d <- mutate(haven::read_xpt("a/other.xpt"), V = value) ⇒ sources OTHER.VALUE

- name: source
  reason: It runs a file of the study, and any other may change the frames.
  files:
    part.R: d$V <- 1
    self.R: source("self.R"); d$V <- 2
    broken.R: d$V <- (
  r: |
    source(file.path(Sys.getenv("A"), "part.R")) ⇒ gives 1
    d$V <- 3; source(Sys.getenv("A")) ⇒ unknown is not in the study
    d$V <- 3; source("broken.R") ⇒ unknown cannot be read
    source("self.R") ⇒ gives 2

- name: a function for each item
  reason: It is called once for each known item, and once for all where the items are not known.
  r: |
    d$V <- sapply(c("a", "b"), toupper)[["b"]] ⇒ gives 'B'
    d$V <- sapply(list(x = "a"), toupper)[["x"]] ⇒ gives 'A'
    d$V <- is.null(as.list(sapply(1:2, abs))[["1"]]) ⇒ gives 1
    d$V <- vapply(1:2, function(x) x * 3, numeric(1))[2] ⇒ gives 6
    d$V <- vapply(1:2, function(x, n) x * n, FUN.VALUE = 0, n = 3)[2] ⇒ gives 6
    d$V <- sapply(1:2, function(x, n) x * n, 3)[2] ⇒ gives 6
    d$V <- purrr::imap(list(a = 1), function(x, name) name)[[1]] ⇒ gives 'a'
    d$V <- purrr::imap(list(5), function(x, at) at)[[1]] ⇒ gives 1
    d$V <- purrr::pmap(tibble(a = 1, b = 2), function(b, a) a - b)[[1]] ⇒ sources none
    d$V <- purrr::pmap(select(d, AESEQ), function(AESEQ) AESEQ + 1) ⇒ gives 2 for AESEQ=1
    d$V <- Reduce(`+`, list()) ⇒ unknown list that is not known
    d$V <- Reduce(`+`, d$AESEQ) ⇒ unknown list that is not known
    d$V <- do.call(pmax, select(d, AESEQ, AESTDY)) ⇒ sources AE.AESEQ AE.AESTDY ⇒ trace d$V <- do.call(pmax, select(d, AESEQ, AESTDY))
    d$V <- split(d$AESEQ, d$AETERM) ⇒ unknown cuts up a vector
    d <- bind_rows(lapply(split(d, ~ AETERM), function(g) mutate(g, V = max(AESEQ)))) ⇒ sources AE.AESEQ AE.AETERM
    d$V <- sapply(split(d, d$AETERM), function(g) max(g$AESEQ)) ⇒ sources AE.AESEQ AE.AETERM
    d <- d |> group_by(AETERM) |> do(mutate(., V = max(AESEQ))) ⇒ sources AE.AESEQ AE.AETERM
    d <- d |> group_by(«AETERM→AESEV») |> group_modify(~ .x) |> ungroup() |> mutate(V = max(AESEQ)) ⇒ same
