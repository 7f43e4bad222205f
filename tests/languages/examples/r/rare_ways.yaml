- name: logical values in a text
  reason: R writes TRUE, where a number gives 1.
  r: |
    d <- mutate(d, V = sprintf("%5s", «TRUE→1»)) ⇒ changed
    d <- mutate(d, V = abs(«TRUE→1»)) ⇒ same
    d <- mutate(d, V = ifelse(AESEQ > 9, "a", «TRUE→1»)) ⇒ changed
    d <- mutate(d, V = ifelse(AESEQ > 9, «TRUE→1», "a")) ⇒ changed
    d <- mutate(d, V = ifelse(AESEQ > 9, «TRUE→1», 0) * 2) ⇒ same
    d <- mutate(d, W = «TRUE→1») |> unite("V", USUBJID, W) ⇒ changed
    d <- mutate(d, V = paste(USUBJID, «TRUE→1»)) ⇒ changed
    d <- mutate(d, V = paste(USUBJID, «TRUE→"TRUE"»)) ⇒ same
    d <- mutate(d, V = paste(USUBJID, «FALSE→"FALSE"»)) ⇒ same
    d <- mutate(d, V = paste(USUBJID, «2 > 1→T»)) ⇒ same
    d <- mutate(d, V = paste(USUBJID, «1 > 2→F»)) ⇒ same
    d <- mutate(d, W = «TRUE→1», V = as.character(W)) ⇒ changed
    d <- mutate(d, V = paste(«AESTDY > 1→if_else(AESTDY > 1, 1, 0)»)) ⇒ changed
    d <- mutate(d, V = paste(«AESTDY > 1→if_else(AESTDY > 1, TRUE, FALSE)»)) ⇒ same
    d <- mutate(d, V = «TRUE→1») ⇒ same

- name: NaN
  reason: It is not NA to is.nan() or in a text.
  r: |
    d <- mutate(d, V = is.nan(if_else(AESEQ > 9, «NA→NaN», 1))) ⇒ changed

- name: a condition that is stored
  reason: Where its variable is missing, == gives NA and %in% gives FALSE.
  r: |
    d <- mutate(d, V = ifelse(AESEQ > 9, «AESTDY == 1→AESTDY %in% 1», FALSE) * 2) ⇒ changed
    d <- mutate(d, V = lag(«AESTDY == 1→AESTDY %in% 1»)) ⇒ changed
    d <- mutate(d, V = pmax(«AESTDY == 1→AESTDY %in% 1», 0)) ⇒ changed
    d <- mutate(d, W = «AESTDY == 1→AESTDY %in% 1») |> group_by(W) |> mutate(V = n()) ⇒ changed
    d <- mutate(d, W = «AESTDY == 1→AESTDY %in% 1») |> mutate(V = n(), .by = W) ⇒ changed
    d <- mutate(d, W = «AESTDY == 1→AESTDY %in% 1») |> arrange(W) |> mutate(V = row_number()) ⇒ changed
    d <- arrange(d, «AESTDY == 1→AESTDY %in% 1») |> mutate(V = row_number()) ⇒ changed
    d <- mutate(d, V = «AESTDY == 1→AESTDY %in% 1») ⇒ changed
    d <- mutate(d, W = «AESTDY == 1→AESTDY %in% 1», V = if_else(AESEQ > 9, W, FALSE)) ⇒ changed
    d <- mutate(d, V = «grepl("a", AESEV)→str_detect(AESEV, "a")») ⇒ changed
    d <- mutate(d, V = «grepl("a", AESEV)→str_detect(AESEV, "a")» & !is.na(AESEV)) ⇒ same
    d <- mutate(d, V = «grepl("a", AESEV)→str_detect(AESEV, "a")» & !is.na(AETERM)) ⇒ changed
    d <- mutate(d, W = «AESTDY == 1→AESTDY %in% 1») |> filter(W) |> mutate(V = n()) ⇒ same

- name: a constant beside & or |
  reason: The result is TRUE or FALSE, also where the other side is a number.
  r: |
    d <- mutate(d, V = «TRUE && →»isTRUE(Sys.getenv("X") == "")) ⇒ same
    d$V <- paste0("a", if (TRUE & TRUE) "b") ⇒ gives "ab"
    d <- mutate(d, V = «TRUE & →»AESEQ) ⇒ changed
    d <- mutate(d, V = «FALSE | →»AESEQ) ⇒ changed
    d <- mutate(d, V = ifelse(«TRUE & →»!AESTDY %in% 1, 1, 0)) ⇒ same
    d$V <- if (TRUE & TRUE) 1 else «2→3» ⇒ same
    d <- mutate(d, V = FALSE & «AESEQ→AESTDY» > 1) ⇒ same

- name: options for writing numbers
  reason: They change only some numbers, and no text.
  r: |
    options(scipen = «0→-9»); d <- mutate(d, V = paste(USUBJID, Sys.Date())) ⇒ same
    options(scipen = «0→-9»); d <- mutate(d, V = paste(AESEQ * 1000)) ⇒ same if SAME_SETTINGS
    options(OutDec = «"."→","»); d <- mutate(d, V = paste(AESEQ / 7)) ⇒ same if SAME_SETTINGS
    options(scipen = «0→-9»); d <- mutate(d, V = paste(USUBJID, AESEV)) ⇒ same

- name: stopifnot() and warning() in tryCatch()
  reason: They decide which rows get the handler's value.
  r: |
    f <- function(x) tryCatch({stopifnot(x > «9→20»); "y"}, error = function(e) "n"); d$V <- sapply(d$AESEQ, f) ⇒ changed
    f <- function(x) tryCatch({if (x > «9→20») warning("x"); "y"}, warning = function(e) "n"); d$V <- sapply(d$AESEQ, f) ⇒ changed
    f <- function(x) tryCatch({«if (x > 9) warning("x")→if (x > 9) NULL else warning("x")»; "y"}, warning = function(e) "n"); d$V <- sapply(d$AESEQ, f) ⇒ changed
    f <- function(x) {stopifnot(x > «0→-1»); x}; d$V <- sapply(d$AESEQ, f) ⇒ same

- name: labels of values
  reason: as_factor() reads them, and other functions do not.
  r: |
    d$W <- d$AESEQ %% 2; attr(d[["W"]], "labels") <- c(even = «0→1»); class(d$W) <- c("haven_labelled", "vctrs_vctr", "double"); d$V <- as_factor(d$W) ⇒ changed
    d <- mutate(d, W = labelled(AESEQ %% 2, c(even = «0→1»)), V = as_factor(if_else(AESEQ > 9, W, NA))) ⇒ changed
    d <- mutate(d, V = as_factor(«labelled(AESEQ, label = "a")→AESEQ»)) ⇒ same
    d$W <- d$AESEQ %% 2; attr(d$W, "labels") <- c(even = «0→1»); class(d$W) <- c("haven_labelled", "vctrs_vctr", "double"); d$V <- as.character(as_factor(d$W)) ⇒ changed
    d$V <- d$AESEQ %% 2; attr(d$V, "labels") <- c(even = «0→1») ⇒ same
    d <- mutate(d, W = labelled(AESEQ %% 2, c(even = «0→1»)), V = as.character(as_factor(W))) ⇒ changed
    d <- mutate(d, W = labelled(AESEQ %% 2, c(even = «0→1»)), V = as.character(as.factor(W))) ⇒ same

- name: the class of a vector, and the names of rows
  reason: A class says how values are written, and names pick rows.
  r: |
    «→class(lb) <- "data.frame"; »class <- 1; d$V <- d$AESEQ * class ⇒ same
    d <- group_by(d, USUBJID); «→class(d) <- "data.frame"; »d <- mutate(d, V = max(AESEQ)) ⇒ changed
    d <- group_by(d, USUBJID); «→class(d) <- c("mine", class(d)); »d <- mutate(d, V = max(AESEQ)) ⇒ same
    d <- group_by(d, USUBJID); «→comment(d) <- "a"; »d <- mutate(d, V = max(AESEQ)) ⇒ same
    e <- data.frame(AGE = dm$AGE, row.names = «dm$USUBJID→rev(dm$USUBJID)»); d$V <- e[d$USUBJID, "AGE"] ⇒ changed
    d <- data.frame(V = d$AESEQ«→, row.names = NULL») ⇒ same
    x <- d$AESEQ; class(x) <- «"Date"→"numeric"»; d$V <- as.character(x) ⇒ changed
    «→class(d) <- "data.frame"; »d$V <- d$AESEQ ⇒ same
    x <- d$AESEQ; «→comment(x) <- "a"; »d$V <- x ⇒ same
    e <- as.data.frame(dm); rownames(e) <- «e$USUBJID→rev(e$USUBJID)»; d$V <- e[d$USUBJID, "AGE"] ⇒ same if UNKNOWN_CODE ⇒ unknown
    «→rownames(d) <- NULL; »d$V <- d$AESEQ ⇒ same

- name: a vector with names
  reason: A number picks an item by its position, and a text by its name.
  r: |
    d <- mutate(d, V = «c(5, 6)[AESEQ]→case_when(AESEQ == 1 ~ 5, AESEQ == 2 ~ 6)») ⇒ same
    d <- mutate(d, W = factor(AESEV), V = c(«mild = 5, severe = 6→severe = 6, mild = 5»)[W]) ⇒ changed
    d <- mutate(d, V = c(«a = 5, b = 6→b = 6, a = 5»)[AESEQ %% 2 + 1]) ⇒ changed
    d <- mutate(d, V = c(«mild = 5, severe = 6→severe = 6, mild = 5»)[AESEV]) ⇒ same

- name: the start of a name
  reason: $ and match.arg() take it for the one name that starts so, and [[ does not.
  r: |
    f <- function(k = c(«"low"→"less"», "high")) match.arg(k); d$V <- f(NULL) ⇒ changed
    f <- function(k = "a") match.arg(k, c("low", «"high"→"higher"»)); d$V <- f("hi") ⇒ changed
    f <- function(k = c("low", "high")) match.arg(k); d$V <- f(Sys.getenv(«"X"→"Y"»)) ⇒ changed
    f <- function(k) match.arg(k); d$V <- paste(f(NULL), match.arg(), match.arg(k)) ⇒ survives
    k <- list(cutoff = «1→2»); d$V <- if (is.null(k$cut)) 0 else k$cut ⇒ changed
    k <- list(cutoff = «1→2»); d$V <- if (is.null(k[["cut"]])) 0 else k[["cut"]] ⇒ same
    k <- list(cutoff = «1→2», cuts = 3); d$V <- if (is.null(k$cut)) 0 else k$cut ⇒ same
    f <- function(k = c("low", «"high"→"higher"»)) match.arg(k); d$V <- f("hi") ⇒ changed
    f <- function(k = c(«"low"→"less"», "high")) match.arg(k); d$V <- f("hi") ⇒ same
    f <- function(k = c(«"higher"→"highest"», "high")) match.arg(k); d$V <- f("high") ⇒ same
    d$V <- match.arg("hi", c("low", «"high"→"higher"»)) ⇒ changed
    f <- function(k = c("a", "b")) paste(match.arg(k, several.ok = «FALSE→TRUE»), collapse = ""); d$V <- f() ⇒ changed

- name: on.exit()
  reason: Its code runs when the function ends, and a later call replaces it unless it has `add`.
  r: |
    k <- 1; f <- function() on.exit(k <<- «2→3»); f(); d$V <- k ⇒ changed
    k <- 1; f <- function() {on.exit(k <<- «2→3»); k}; d$V <- f() ⇒ same
    k <- 1; f <- function() {on.exit(k <<- «2→3»); on.exit(NULL)}; f(); d$V <- k ⇒ same
    k <- 1; f <- function() {on.exit(k <<- «2→3»); on.exit(NULL, add = TRUE)}; f(); d$V <- k ⇒ changed

- name: environments
  reason: Every name of one sees what is set in it. A list is copied.
  r: |
    e <- new.env(); e$k <- «2→3»; assign("x", d, envir = e); d <- get("x", envir = e); d$V <- d$AESEQ ⇒ same
    f <- function() assign("k", «2→3»); k <- 1; f(); d$V <- k ⇒ same
    k <- 1; e <- new.env(); e$k <- «2→3»; d$V <- get("k", envir = e) ⇒ changed ⇒ unknown
    e <- new.env(); e$k <- 1; f <- function(x) x$k <- «2→3»; f(e); d$V <- e$k ⇒ changed ⇒ unknown
    e <- new.env(); assign("k", «2→3», envir = e); d$V <- e$k ⇒ changed ⇒ unknown
    e <- new.env(); g <- new.env(); e$k <- 1; g$k <- «2→3»; d$V <- e$k ⇒ same ⇒ unknown
    e <- new.env(); g <- e; g <- «2→3»; d$V <- is.null(e$k) ⇒ same ⇒ unknown
    x <- d$AESEQ; y <- x; y[y > 9] <- «2→3»; d$V <- x ⇒ same
    k <<- 1; d$V <- get("k"«→, envir = globalenv()») ⇒ same

- name: rm()
  reason: What it removes no longer exists.
  r: |
    k <- 1; «→rm(k); »d$V <- exists("k", inherits = FALSE) ⇒ changed
    k <- 1; «→rm(list = "k"); »d$V <- exists("k", inherits = FALSE) ⇒ changed
    k <- 1; d$V <- k«→; rm(k)» ⇒ same

- name: moved columns
  reason: Their order counts only for code that goes by position.
  r: |
    d <- select(d, «-→»AESTDY, everything()); d$V <- d[[1]] ⇒ same if SAME_COLUMNS
    d <- select(d, AESEQ, AESTDY, AEENDY) |> relocate(«AESTDY→AEENDY»); names(d) <- c("V", "X", "Y") ⇒ changed
    d <- select(d, AESEQ, AESTDY, AEENDY) |> relocate(«AESTDY→AEENDY»); d$V <- pull(d) ⇒ changed
    d <- select(d, AESEQ, AESTDY, AEENDY) |> relocate(«AESTDY→AEENDY»); d$V <- pull(d, AESEQ) ⇒ same
    d <- select(d, AESEQ, AESTDY, AEENDY) |> relocate(«AESTDY→AEENDY») |> unite("V", everything()) ⇒ changed
    d <- select(d, AESEQ, AESTDY, AEENDY) |> relocate(«AESTDY→AEENDY») |> unite("V", AESEQ, AESTDY) ⇒ same
    d <- select(d, AESEQ, AESTDY, AEENDY) |> relocate(«AESTDY→AEENDY») |> mutate(V = if_any(everything(), is.na)) ⇒ same
    d <- select(d, V = «2→3») ⇒ changed ⇒ unknown
    e <- select(tibble(X = 1, Y = 2), «X, Y→Y, X»); d$V <- e[[1]] ⇒ changed
    d <- select(d, AESEQ, AESTDY, AEENDY) |> relocate(«AESTDY→AEENDY»); d$V <- d[[1]] ⇒ changed
    d <- relocate(d, AESEQ, .after = «AESTDY→AEENDY»); d$V <- d[[3]] ⇒ same if SAME_COLUMNS
    d <- select(d, AESEQ, AESTDY, AEENDY) |> mutate(W = 1, .«before→after» = 1); d$V <- d[[1]] ⇒ same if SAME_COLUMNS
    d <- select(d, AESEQ, AESTDY, AEENDY) |> tibble::add_column(W = 1, .«before→after» = 1); d$V <- d[[1]] ⇒ same if SAME_COLUMNS
    d <- select(d, «AESTDY→AEENDY», everything()); d$V <- d[[1]] ⇒ same if SAME_COLUMNS
    d <- select(d, AESEQ, AESTDY, AEENDY) |> relocate(AESTDY) |> mutate(AESTDY = AESTDY + «1→2»); d$V <- d[[1]] ⇒ changed
    d <- mutate(d, V = AESEQ«→, .before = 1») |> relocate(«AESTDY→AEENDY») ⇒ same
    d <- select(d, AESEQ, AESTDY)«→ |> relocate(AESTDY)» |> na.omit(); d$V <- nrow(d) ⇒ same

- name: a column that is dropped before na.omit()
  reason: Its missing values no longer remove rows.
  r: |
    d <- select(d, -starts_with(«"AEST"→"AEEN"»)) |> na.omit(); d$V <- nrow(d) ⇒ changed
    d <- na.omit(select(d, -«AESTDY→AEENDY»)); d$V <- nrow(d) ⇒ changed
    d$«AESTDY→AEENDY» <- NULL; d <- na.omit(d); d$V <- nrow(d) ⇒ changed
    d <- mutate(d, «W→X» = 1) |> select(-«W→X») |> na.omit(); d$V <- nrow(d) ⇒ same
    d <- select(d, «AESTDY→AEENDY», everything()) |> select(-AESEV) |> mutate(V = AESEQ) |> na.omit() ⇒ same

- name: the order of rows
  reason: sort() and rep() fill the rows as they stand, and a right join keeps the order of its first table.
  r: |
    d$V <- rep(head(d$AESEQ, 30), «each→times» = 2) ⇒ changed
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- as.integer(factor(d$AESEV, levels = sort(unique(d$AESEV)))) ⇒ same
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- sort(d$AESEQ) ⇒ changed
    d$V <- rep(d$AESEQ[1:30], «each→times» = 2) ⇒ changed
    d$V <- rep(d$AESEQ[d$AESEQ > 30], «each→times» = 2) ⇒ changed
    d <- mutate(d, V = «rep(first(AESEQ), n())→first(AESEQ)») ⇒ same
    d <- d[order(«d→arrange(d, AEENDY)»$AESTDY), ]; d$V <- cumsum(d$AESEQ) ⇒ changed
    e <- mutate(d, AESTDY = AESTDY %% «2→3»); d <- d[order(e$AESTDY), ]; d$V <- cumsum(d$AESEQ) ⇒ changed
    d <- «left_join(d, dm, by = "USUBJID")→right_join(dm, d, by = "USUBJID")» |> mutate(V = cumsum(AESEQ)) ⇒ changed
    d <- right_join(arrange(dm, «AGE→SEX»), d, by = "USUBJID") |> mutate(V = cumsum(AESEQ)) ⇒ changed
    d <- «left_join(d, dm, by = "USUBJID")→right_join(dm, d, by = "USUBJID")» |> arrange(AESEQ) |> mutate(V = cumsum(AESEQ)) ⇒ same if NO_TIES

- name: by and keyby of data.table
  reason: Only keyby sorts the groups. With by they come in the order of their first rows.
  r: |
    d <- as.data.table(d); d <- d[order(«AESTDY→AEENDY»)][, .(W = max(AESEQ)), by = USUBJID][, V := cumsum(W)] ⇒ changed
    d <- as.data.table(d); d <- d[, .(W = max(AESEQ)), «by = USUBJID→keyby = USUBJID][order(USUBJID)»][, V := cumsum(W)] ⇒ changed
    d <- as.data.table(d)[, .(W = max(AESEQ)), «by→keyby» = USUBJID][, V := cumsum(W)] ⇒ changed
    d <- as.data.table(d)[, .(V = max(AESEQ)), «by→keyby» = USUBJID] ⇒ same

- name: an unknown function of a column
  reason: It may look at the other rows and their order, unless it gets one value at a time.
  r: |
    d <- arrange(d, «AESTDY→AEENDY») |> mutate(V = make.unique(USUBJID)) ⇒ same if UNKNOWN_CODE ⇒ unknown
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- make.unique(d$USUBJID) ⇒ same if UNKNOWN_CODE ⇒ unknown
    d <- arrange(d, «AESTDY→AEENDY») |> mutate(V = sapply(USUBJID, function(x) make.unique(x))) ⇒ same ⇒ unknown

- name: the sides of join_by()
  reason: x$ and y$ say which table a column is from, wherever it stands.
  r: |
    d <- left_join(d, transmute(ex, USUBJID, AESTDY = EXSTDY, EXSEQ), join_by(USUBJID, «x$AESTDY > y$AESTDY→y$AESTDY > x$AESTDY»), multiple = "first") |> mutate(V = EXSEQ) ⇒ changed
    d <- left_join(d, ex, join_by(«AESEQ == EXSEQ→y$EXSEQ == x$AESEQ»)) |> mutate(V = EXSTDY) ⇒ same

- name: the rows of another frame
  reason: They count wherever its column is used, unless only its type is asked for.
  r: |
    e <- filter(ex, EXSEQ > «1→25»); d <- mutate(d, V = min(AESEQ + 99, e$EXSEQ)) ⇒ changed
    e <- filter(ex, EXSEQ > «1→25»); d$V <- min(99, e$EXSEQ) ⇒ changed
    d <- filter(d, AESEQ > «1→9»); d$V <- sapply(d$AESEQ, function(x) max(20, x)) ⇒ same
    e <- filter(ex, EXSEQ == «1→9»); if (e$EXSEQ > 5) d$V <- 1 else d$V <- 0 ⇒ changed
    e <- filter(ex, EXSEQ == «1→9»); if (is.numeric(e$EXSEQ)) d$V <- 1 else d$V <- 0 ⇒ same
    d <- filter(d, AESEQ > «1→9»); d$V <- sapply(d$AESEQ, function(x) if (x > 20) 1 else 0) ⇒ same

- name: format()
  reason: It pads all the rows to one width, unless it is given a format for dates.
  r: |
    d <- filter(d, AESEQ < «99→9») |> mutate(V = format(AESEQ)) ⇒ same if SAME_WIDTH
    d <- filter(d, AESEQ < «99→9») |> mutate(V = format(as.Date(AESTDTC), "%Y")) ⇒ same
    d <- filter(d, AESEQ < «99→9») |> mutate(V = format(Sys.Date())) ⇒ same

- name: the columns that an unknown function is not told of
  reason: Unknown code may read any column of a frame that it is given, so an edit of one gives a note.
  r: |
    d <- mutate(d, X = AESEQ + «1→2») |> foo() ⇒ same if UNKNOWN_CODE ⇒ unknown
    d <- mutate(d, X = AESEQ + «1→2») |> foo(new_var = V) ⇒ same if UNKNOWN_CODE ⇒ unknown
    d <- mutate(d, X = AESEQ + «1→2», V = 1) |> foo() ⇒ same ⇒ unknown
    d <- foo(d, new_var = V) |> mutate(X = AESEQ + «1→2») ⇒ same ⇒ unknown
    e <- mutate(ex, X = EXSEQ + «1→2»); d <- foo(d, e) ⇒ same if UNKNOWN_CODE ⇒ unknown
    e <- mutate(ex, X = EXSEQ + «1→2»); d$V <- foo(e) ⇒ same if UNKNOWN_CODE ⇒ unknown
    d <- mutate(d, X = AESEQ + «1→2») %>% mutate(V = foo(.)) ⇒ same if UNKNOWN_CODE ⇒ unknown
    d <- mutate(d, X = AESEQ + «1→2») %>% mutate(V = foo("X")) ⇒ same if UNKNOWN_CODE ⇒ unknown
    d <- mutate(d, X = AESEQ + «1→2») %>% mutate(V = foo(AESEQ)) ⇒ same ⇒ unknown
    d <- mutate(d, X = AESEQ + «1→2») %>% mutate(V = foo(cur_data())) ⇒ changed ⇒ unknown
    d <- mutate(d, X = AESEQ + «1→2»); d$V <- predict(lm("AESTDY ~ X", d)) ⇒ same if UNKNOWN_CODE ⇒ unknown
    d <- mutate(d, X = AESEQ + «1→2»); d$V <- apply(d, 1, function(r) r["X"]) ⇒ same if UNKNOWN_CODE ⇒ unknown
    d <- mutate(d, V = AESEQ + «1→2»); d <- data.frame(mapply(function(n, l) d[[n]], names(d), c("a", "b"))) ⇒ same if UNKNOWN_CODE ⇒ unknown

- name: names that are read by position
  reason: The order of columns is followed if they are all known. Otherwise moving them gives a note.
  r: |
    d <- d |> «→relocate(AESEQ) |> »identity(); d$V <- names(d)[1] ⇒ same if SAME_COLUMNS
    d <- d |> «→select(AESEQ, everything()) |> »identity(); d$V <- d[[names(d)[1]]] ⇒ same if SAME_COLUMNS
    d <- select(d, A, B, C) |> «→relocate(C) |> »identity(); d$V <- d[[names(d)[1]]] ⇒ changed
    d <- select(d, A, B, C) |> «→select(C, everything()) |> »identity(); d$V <- d[[names(d)[1]]] ⇒ changed
    d <- select(d, A, B, C) |> «→relocate(C, .before = B) |> »identity(); d$V <- d[[names(d)[1]]] ⇒ same
    d <- select(d, A, B, C) |> «→relocate(B:C) |> »identity(); d$V <- names(d)[1] ⇒ changed
    d <- select(d, A, B, C) |> relocate(A, .after = B); d$V <- paste(names(d), collapse = "") ⇒ gives "BAC"
    d <- select(d, A, B, C) |> relocate(X = C, .before = B); d$V <- paste(names(d), collapse = "") ⇒ gives "AXB"
    d <- select(d, A, B, C) |> mutate(D = 1, A = 2, .after = B); d$V <- paste(names(d), collapse = "") ⇒ gives "ABDC"
    d <- select(d, A, B, C) |> select(C, everything(), -B); d$V <- paste(names(d), collapse = "") ⇒ gives "CA"
    d <- select(d, A, B, C) |> select(-A, A); d$V <- paste(names(d), collapse = "") ⇒ gives "BCA"
    d <- select(d, «A, USUBJID→USUBJID, A») |> left_join(select(dm, USUBJID, AGE), "USUBJID"); d$V <- names(d)[1] ⇒ changed
    d <- «left_join→merge»(select(d, A, USUBJID), select(dm, USUBJID, AGE), by = "USUBJID"); d$V <- names(d)[1] ⇒ changed
    d <- select(d, A, B, V) |> «→relocate(V) |> »identity(); for (n in names(d)) d[[n]] <- trimws(d[[n]]) ⇒ same

- name: leaving columns out by a rule
  reason: All the others are chosen, also those that nothing lists.
  r: |
    d <- select(d, A1, B1, V) |> select(-any_of("B1")) ⇒ columns A1 V
    d <- mutate(d, across(-starts_with("X"), ~ .x + «1→2»)); d$V <- d$AESEQ ⇒ changed

- name: the variables of an extreme event
  reason: The first sort key is one variable, like the others.
  r: |
    d <- select(dm, USUBJID) |> derive_vars_extreme_event(exprs(USUBJID), list(event("ae", set_values_to = exprs(V = ASTDT))), NULL, exprs(V), "last", list(ae = ae), new_vars = exprs(V)) ⇒ columns USUBJID V
