# Less common ways to do common things in R, and what is close to them but does something else.

- name: an assignment to a part of a frame
  reason: Rows and a column may be given in either order.
  r: |
    d$V <- 1; d[d$AESEQ > 1, ]$V <- 2 ⇒ gives 2 for AESEQ=2 ⇒ gives 1 for AESEQ=1
    x <- list(a = list(b = 1)); x$a$b <- 2; d$V <- x$a$b ⇒ gives 2
    dm2 <- adsl; adsl$V <- adsl$AGE; d <- adsl ⇒ sources ADSL.AGE
    names(d)[which(names(d) == 'AETERM')] <- 'V' ⇒ sources AE.AETERM
    x <- c(a = 1); names(x)[names(x) == 'a'] <- 'b'; d$V <- 1 ⇒ gives 1
    x <- NULL; x[[1]] <- mutate(d, V = 1); d <- bind_rows(x) ⇒ gives 1
    d <- select(d, AETERM); names(d) <- paste0(names(d)); d$V <- d$AETERM ⇒ sources AE.AETERM

- name: a column of a table that is typed in
  reason: It is a vector of its cells.
  r: |
    t <- tibble(A = c(3, 4)); d$V <- t$A[2] ⇒ gives 4
    t <- tribble(~A, ~B, 1, 2, 3, 4); d <- mutate(d, V = t$B[1]) ⇒ gives 2 ⇒ shows 1, 2
    t <- do.call(tribble, list(~A, 5)); d <- mutate(d, V = t$A) ⇒ gives 5
    d <- tibble(V = «Sys.Date()→Sys.time()») ⇒ changed
    d <- tibble(X = select(d, AETERM), V = 1) ⇒ gives 1
    d <- crossing(select(d, USUBJID), V = c(1, «2→3»)) ⇒ changed ⇒ (rows): same

- name: vectors and sequences
  reason: They give what R gives.
  r: |
    d$V <- seq(3, 1)[2] + (2:2)[1] ⇒ gives 4
    d$V <- length(seq_len(0)) ⇒ gives 0
    d$V <- c(5, 6, 7)[0:2][2] ⇒ gives 6
    d$V <- length(unique(c(1, 1, 2))) ⇒ gives 2
    d$V <- unname(5) ⇒ gives 5
    d$V <- length(names(select(d, AETERM, AESEQ) |> mutate(W = 1))) ⇒ gives 3
    d$V <- length(names(summarise(d, A = n()) |> cross_join(tibble(B = 1)))) ⇒ gives 2
    d <- mutate(d, V = «1:n()→seq(1, n(), by = 2)») ⇒ changed
    d$V <- «1:nrow(d)→seq_len(nrow(d))» ⇒ same
    d$V <- seq_len(«nrow(d)→names(d)») ⇒ changed
    d$V <- 7 %/% 2 + d$AESEQ %% «2→3» ⇒ changed
    d$V <- 2 + d$AESEQ ⇒ gives 5 for AESEQ=3
    d <- mutate(d, V = «paste0→str_c»(AETERM, 'a')) ⇒ changed
    d <- mutate(d, V = «paste→paste0»(AETERM)) ⇒ same
    d <- mutate(d, V = «str_c→stringr::str_c»(AETERM, 'a')) ⇒ same
    d$V <- sub('a', d$AETERM, 'ab') ⇒ sources AE.AETERM
    d$V <- sub(d$AETERM, 'x', 'ab') ⇒ sources AE.AETERM
    d$V <- sapply(c('a', 'b'), toupper)[['b']] ⇒ gives 'B'
    d$V <- vapply(c(1, 2), function(x) x + 1, numeric(1))[2] ⇒ gives 3
    d$V <- vapply(c(1, 2), function(x) x + 1, FUN.VALUE = 0)[2] ⇒ gives 3
    d$V <- length(Map(function(a, b) a, c(1, 2), c())) ⇒ gives 0
    d$V <- Map(function(a, b) a + b, c(1, 2), d$AESEQ) ⇒ sources AE.AESEQ
    x <- 1:5000; d$V <- length(c(x)) ⇒ gives 5000
    x <- 1:5000; d$V <- length(c(x, 1)) ⇒ unknown too long

- name: whether a frame has a column
  reason: It is known for one that the program has set.
  r: |
    d$A <- 1; d$V <- if ('A' %in% names(d)) 1 else 2 ⇒ gives 1
    d$V <- if ('A' %in% names(d)) 1 else 2 ⇒ gives any
    d <- mutate(d, V = AETERM %in% «cm$CMTRT→cm$CMCAT») ⇒ changed
    d <- mutate(d, V = 'A' %in% «AETERM→AESEV») ⇒ changed
    d <- mutate(d, V = 'A' %in% odd(AETERM)) ⇒ unknown odd ⇒ trace V = 'A' %in% odd(AETERM) ¦ odd(AETERM)

- name: recode
  reason: A value that is not listed stays, unless there is a default, or texts become numbers.
  r: |
    d <- mutate(d, V = recode(AESEV, A = 'x')) ⇒ gives 'B' for AESEV='B'
    d <- mutate(d, V = recode(AESEV, A = 'x', .default = 'y')) ⇒ gives 'y' for AESEV='B' ⇒ gives missing for AESEV=missing

- name: rows by a rank
  reason: Only one row without ties is the first row of the sorted group.
  frame: library(dplyr); d <- haven::read_xpt('sdtm/ae.xpt') |> group_by(USUBJID) |> <code> |> mutate(V = AETERM); haven::write_xpt(d, 'adam/adae.xpt')
  r: |
    slice_min(AESEQ, n = «1→2», with_ties = FALSE) ⇒ (rows): changed
    slice_min(AESEQ, with_ties = FALSE«→, na_rm = TRUE») ⇒ (rows): changed
    «filter_out(AESEQ > 1)→filter(!(AESEQ > 1))» ⇒ (rows): changed
    «filter_out(is.na(AESEQ))→filter(!is.na(AESEQ))» ⇒ (rows): same
    select(AETERM, «AESEV→AESER») |> na.omit() ⇒ (rows): changed
    select(AETERM, AESEV) |> «na.omit()→filter(!is.na(USUBJID), !is.na(AETERM), !is.na(AESEV))» ⇒ same ⇒ (rows): same

- name: a missing value of a vector
  reason: na.omit() of a column is no filter on the frame.
  r: |
    d <- mutate(d, V = first(na.omit(«AESEQ→AESTDY»))) ⇒ changed ⇒ sources AE.AESEQ ⇒ shows d <- ae
    d <- na.omit(adsl); d$V <- d$AGE ⇒ sources ADSL.AGE
    d <- tidyr::drop_na(adsl); d$V <- d$AGE ⇒ sources ADSL.AGE

- name: options of the pivots
  reason: values_drop_na decides the rows, and values_fill the values.
  r: |
    d <- pivot_longer(d, c(AESTDY, AEENDY), values_to = 'V', values_drop_na = «TRUE→FALSE») ⇒ (rows): changed ⇒ same
    d <- pivot_longer(d, c(AESTDY, AEENDY), values_to = 'V', names_prefix = «'A'→'AE'») ⇒ (rows): same
    d <- pivot_wider(lb, id_cols = USUBJID, names_from = LBTESTCD, values_from = LBSTRESN, values_fill = «0→1») |> mutate(V = ALT) ⇒ changed

- name: a frame that is cut into pieces
  reason: The keys may be given as a formula. The function is followed for any one piece.
  r: |
    d <- bind_rows(lapply(split(d, «~USUBJID→d$USUBJID»), function(x) mutate(x, V = n()))) ⇒ same ⇒ sources AE.USUBJID
    d <- purrr::map_dfr(unique(d$AESEV), function(x) mutate(d, V = «1→2»)) |> mutate(W = 1) ⇒ changed
    d <- do.call(rbind, list(mutate(d, V = 1))) ⇒ gives 1
    d$V <- do.call(pmax, select(d, AESTDY, AEENDY)) ⇒ sources AE.AEENDY AE.AESTDY
    d <- group_by(d, USUBJID) |> group_modify(~ mutate(.x, W = 1)) |> ungroup() |> mutate(V = n()) ⇒ sources none
    d <- aggregate(AESEQ ~ USUBJID, data = d, max) |> mutate(V = AESEQ) ⇒ sources AE.AESEQ AE.USUBJID
    d <- aggregate(AESEQ ~ USUBJID, FUN = max, data = d) |> mutate(V = AESEQ) ⇒ sources AE.AESEQ AE.USUBJID
    d <- aggregate(AESEQ ~ USUBJID, d, FUN = max) |> mutate(V = AESEQ) ⇒ sources AE.AESEQ AE.USUBJID

- name: a package that hides a function of dplyr
  reason: The one that is attached last wins, and the tidyverse attaches dplyr.
  frame: <code>(group_by(haven::read_xpt('sdtm/ae.xpt'), USUBJID), V = max(AESEQ)); haven::write_xpt(d, 'adam/adae.xpt')
  r: |
    library(plyr); library(tidyverse); d <- mutate ⇒ sources AE.AESEQ AE.USUBJID
    library(tidyverse); library(plyr); d <- mutate ⇒ sources AE.AESEQ
    library(dplyr); library(plyr); d <- dplyr::mutate ⇒ sources AE.AESEQ AE.USUBJID
    library(plyr); library(haven); d <- mutate ⇒ sources AE.AESEQ
    library(); d <- mutate ⇒ sources AE.AESEQ AE.USUBJID

- name: choosing columns
  reason: Each helper of tidyselect chooses what it chooses in R.
  frame: library(dplyr); d <- select(haven::read_xpt('sdtm/ae.xpt'), A, AB, B, V, C) |> mutate(A = 1, AB = 2, B = 3, V = 4); <code>; haven::write_xpt(d, 'adam/adae.xpt')
  r: |
    d <- select(d, A, AB, -A) ⇒ has AB
    d <- select(d, any_of(c('A', 'Z'))) ⇒ has A
    d <- select(d, any_of(c(N = 'A'))) ⇒ has N
    d <- select(d, A = A, B) ⇒ has A B
    A <- 'B'; d <- select(d, A) ⇒ has A
    Z <- 'B'; d <- select(d, Z) ⇒ has B
    d <- select(d, starts_with('A)+'), V) ⇒ has V
    d <- select(d, matches('^A.$')) ⇒ has AB
    d <- select(d, -A); names(d) <- c('W', 'X', 'Y', 'Z') ⇒ has W X Y Z ⇒ Y: gives 4
    d <- select(d, A, B); names(d) <- c('V', 'W') ⇒ gives 1
    d <- select(d, starts_with('A')); d$V <- d[[2]] ⇒ gives any
    d <- group_by(d, B) |> rename(W = A) ⇒ has AB B C V W
    d <- group_by(d, B) |> select(A) ⇒ has A B
    d <- within(d, V <- A + 1) ⇒ gives 2
    d <- within(d, { W <- A + 1; V <- W + 1 }) ⇒ gives 3
    d <- mutate(d, across(A, list(~ .x + 1))) ⇒ A_1: gives 2
    d <- mutate_at(d, 'A', list(~ .x + 1)) ⇒ A: gives 2
    d <- mutate_at(d, 'A', list(n = ~ .x + 1)) ⇒ N: gives 2
    f <- function(x) x + 1; d <- mutate_at(d, 'A', funs(f)) ⇒ A: gives 2
    d <- mutate(d, across(starts_with('A'), ~ .x + 1, .names = 'N{.col}')) ⇒ NAB: gives 3
    d <- mutate(d, V = if_any(starts_with('A'), ~ .x == 2)) ⇒ gives 1
    d <- group_by(d, K = A + 1) ⇒ has A AB B C K V

- name: columns that only the data can list
  reason: One that was left out before is not among them.
  r: |
    d <- select(d, «-AESTDY→-AEENDY») |> mutate(V = if_any(starts_with('AE'), is.na)) ⇒ changed ⇒ unknown if_any
    d <- select(d, «-EPOCH→-VISIT») |> mutate(V = if_any(starts_with('AE'), is.na)) ⇒ same ⇒ unknown if_any
    d <- mutate(d, W = «1→2») |> mutate(V = if_any(AETERM:AESEV, is.na)) ⇒ same if UNKNOWN_CODE ⇒ unknown if_any
    d <- mutate(d, V = if_any(c(AETERM, AESEV), is.na)) ⇒ sources AE.AESEV AE.AETERM
    d <- select(d, any_of('W'), AETERM) ⇒ certain AETERM

- name: data.table
  reason: A column by its bare name, or a further argument, shows that a bracket is data.table's.
  frame: library(data.table); d <- as.data.table(haven::read_xpt('sdtm/ae.xpt')); <code>; haven::write_xpt(d, 'adam/adae.xpt')
  r: |
    d <- d[, .(V = max(AESEQ)), USUBJID] ⇒ has USUBJID V
    d <- d[, .N, by = USUBJID] ⇒ has N USUBJID
    d <- d[, .N, USUBJID] ⇒ has N USUBJID
    d <- d[, .(V = AESEQ)] ⇒ (rows): sources none ⇒ has V
    d <- «d[, .(V = AESEQ)]→d[, V := AESEQ]» ⇒ (rows): same
    d[, c('W', 'V') := list(1, 2)] ⇒ gives 2
    d[, V := 1]; d[, .(V = 2)] ⇒ gives 1
    d[, V := 1]; e <- d[AESEQ > 1][, V := 2] ⇒ gives 1
    d[, V := 1]; d[, W := 1][, V := 2] ⇒ gives 2
    d[, V := 1]; x <- d[, V]; e <- as.data.frame(d); d[, V := 2]; d <- e ⇒ gives 1
    d[, V := 1]; d <- d[, lapply(.SD, max)] ⇒ unknown .SD
    setnames(d, 'AETERM', 'V') ⇒ sources AE.AETERM
    setnames(d, new = 'V') ⇒ unknown

- name: code that is kept and used later
  reason: It is evaluated where it is unquoted.
  r: |
    f <- function(d, x) mutate(d, V = !!enquo(x)); d <- f(d, AESEQ + 1) ⇒ gives 3 for AESEQ=2
    f <- function(d, x) mutate(d, V = !!x); AESEQ <- 5; d <- f(d, AESEQ) ⇒ gives 5 ⇒ shows AESEQ <- 5
    f <- function(d, x) mutate(d, V = {{ x }}); AESEQ <- 5; d <- f(d, AESEQ) ⇒ sources AE.AESEQ
    x <- sym('AESEQ'); d <- mutate(d, V = !!x) ⇒ sources AE.AESEQ
    x <- syms('AESEQ'); d <- mutate(d, V = !!x[[1]]) ⇒ sources AE.AESEQ ⇒ trace V = !!x[[1]]
    d$V <- eval(quote(1 + 1)) + eval(3) ⇒ gives 5 ⇒ shows 1 + 1
    x <- 'AESEQ'; d <- arrange(d, .data[[x]]) |> mutate(V = row_number()) ⇒ sources AE.AESEQ
    x <- 2; d <- mutate(d, V = .env$x + .env[['x']]) ⇒ gives 4
    d <- mutate(d, V = .env$limit) ⇒ unknown limit
    f <- function(x) { (x) }; d$V <- f(({ 2 })) ⇒ gives 2
    d <- mutate(d, V = ({ AESEQ })) ⇒ sources AE.AESEQ
    d$V <- {{ 1 + 1 }} ⇒ gives 2
    d$V <- switch('a', a = , b = 2) ⇒ gives 2
    d$V <- local(3) ⇒ gives 3

- name: loops that only the data can count
  reason: What they change is unknown, and all else stays.
  r: |
    d$V <- 1; for (i in unique(cm$CMTRT)) x <- i ⇒ gives 1
    x <- 0; for (i in «cm$CMSEQ→cm$CMDOSE») x <- i; d$V <- x ⇒ changed ⇒ unknown how often
    x <- 0; while (x < 3) x <- x + 1; d$V <- x ⇒ gives 3
    x <- 0; while (TRUE) { x <- x + 1; if (x > 2) break }; d$V <- x ⇒ unknown how often
    x <- 0; while (cm$CMSEQ > 1) x <- x + 1; d$V <- x ⇒ unknown how often

- name: a frame that either branch makes
  reason: If nothing is stored, the frame with the dataset's name is the dataset.
  frame: library(dplyr); adae <- haven::read_xpt('sdtm/ae.xpt'); <code>
  r: |
    if (Sys.getenv('A') == '') adae <- mutate(adae, V = 1) else adae <- mutate(adae, V = 2) ⇒ constants 1 2
    if (Sys.getenv('A') == '') { adae <- mutate(adae, V = 1); saveRDS(adae, 'adam/adae.rds') } else adae <- mutate(adae, V = 2) ⇒ constants 1

- name: a function that a main script calls
  reason: A tagged program that makes no frame is read by calling each function that it does not use itself.
  frame: <code>
  r: |
    limit <- 3; make <- function(ae, ...) { adae <- dplyr::mutate(ae, V = limit); saveRDS(adae, 'adae.rds') } ⇒ gives 3 ⇒ may_write anything
    one <- function() 1; make <- function(ae) saveRDS(dplyr::mutate(ae, V = one()), 'adae.rds') ⇒ gives 1 ⇒ reads AE
    inner <- function(x) saveRDS(dplyr::mutate(x, V = 1), 'adae.rds'); make <- function(ae) inner(ae) ⇒ reads AE
    make <- function(ae, n = 2) saveRDS(dplyr::mutate(ae, V = n), 'adae.rds'); print(function() 1) ⇒ gives 2

- name: a function or a constant of another file
  reason: Only what that file assigns to a name at its top level is found.
  files:
    util.R: |
      step <- 2
      x <- list(); x$step <- 9; print(step)
      plus <- function(x) x + step
  r: |
    d$V <- plus(1) ⇒ gives 3
    d <- mutate(d, V = step) ⇒ gives 2
    d$V <- other::step ⇒ gives any

- name: the options of readers and writers
  reason: One that names a column counts for that column alone.
  frame: d <- <code>; d$V <- d$AGE; haven::write_xpt(d, 'adam/adae.xpt')
  r: |
    read.csv('dm.csv', colClasses = c(SEX = «'character'→'factor'»)) ⇒ same
    read.csv('dm.csv', colClasses = c(AGE = «'character'→'factor'»)) ⇒ changed
    read.csv('dm.csv', na.strings = c(«'a', 'b'→'b', 'c'»)) ⇒ changed
    read.csv('dm.csv', colClasses = c(SEX = «'character'→'factor'», 'numeric')) ⇒ changed
    read.csv(file.path(paths$sdtm, paste0('d', 'm.csv'))) ⇒ reads SDTM.DM
    read.csv(toupper(x)) ⇒ reads ?
    { data('dm'); dm } ⇒ reads DM
    { name <- 'dm'; load(paste0(name, '.rda')); dm } ⇒ reads DM

- name: save()
  reason: The file names the dataset, or else the frame does.
  frame: adae <- haven::read_xpt('sdtm/ae.xpt'); adae$V <- 1; <code>
  r: |
    save(adae, file = tempfile()) ⇒ writes ADAE
    save(adae, nothing, file = 'adam/all.rda') ⇒ writes ADAM.ADAE
    store_dataset(adae, 'adam', 'adae') ⇒ gives 1

- name: labels
  reason: Only the attributes that a dataset stores are taken.
  r: |
    d$V <- 1; attr(d$V, 'label') <- 'A'; attr(d$V, 'other') <- 'B' ⇒ label A
    d$V <- 1; attr(nothing$V, 'label') <- 'A' ⇒ label none

- name: a call that is not known
  reason: It changes the frame that is piped in, or else the one that it is assigned to. It may set the new variables that it names.
  r: |
    d$V <- «1→2»; d <- odd(cm, d) ⇒ changed ⇒ unknown odd
    d$V <- 1; e <- cm; e$V <- «2→3»; d <- e |> odd(d) ⇒ changed ⇒ unknown odd
    d <- odd(d, AETERM, NEWVAR, «1→2») |> mutate(V = AETERM) ⇒ same if UNKNOWN_CODE ⇒ unknown odd
    d <- odd(d, AETERM, «1→2») |> mutate(V = AETERM) ⇒ changed ⇒ unknown odd
    d <- mutate(d, V = odd(cm, «1→2»)) ⇒ changed ⇒ unknown odd
    d <- left_join(d, dm, 'USUBJID', odd = «1→2») |> mutate(V = AGE) ⇒ changed

- name: a natural join
  reason: Its keys are the columns that both frames have.
  r: |
    d <- left_join(d, transmute(dm, USUBJID, V = AGE)«→, by = 'USUBJID'») ⇒ same
    d <- left_join(d, transmute(lb, USUBJID, «→VISITNUM, »V = LBSTRESN)) ⇒ changed ⇒ assumes none
    d <- left_join(d, transmute(lb, USUBJID, V = LBSTRESN, «→OTHER = 1»)) ⇒ same
    d <- left_join(d, dm, join_by(f(USUBJID))) ⇒ unknown condition
    d <- merge(d, dm, by = 'USUBJID', sort = «TRUE→FALSE») |> mutate(V = row_number()) ⇒ changed

- name: rows for the keys that another frame lacks
  reason: A constant that marks them depends on which keys those are.
  r: |
    a <- filter(d, AESEQ > «1→2»); d <- bind_rows(a, anti_join(dm, a, 'USUBJID') |> mutate(V = 'NONE')) ⇒ changed
    a <- filter(d, AESEQ > «1→2»); d <- bind_rows(a, anti_join(dm, a, 'USUBJID') |> mutate(PARAMCD = 'NONE')) ⇒ PARAMCD: same
    a <- filter(cm, CMSEQ > «1→2»); d <- bind_rows(d, anti_join(dm, a, 'USUBJID') |> mutate(V = 'NONE')) ⇒ same

- name: rows that fill gaps
  reason: A variable that they leave missing gets a note.
  r: |
    d <- mutate(d, V = AETERM) |> complete(USUBJID, AESEQ = 1:«2→3») ⇒ same if NO_VALUE_NEEDED ⇒ (rows): changed

- name: condition_add() of sdtm.oak
  reason: The next mutate() sets values only on the rows that meet the condition.
  r: |
    d <- mutate(d, V = «1→3») |> condition_add(AESEQ > 1) |> mutate(V = 2) ⇒ changed
    d <- condition_add(d, AESEQ > 1) |> mutate(V = 2) ⇒ sources AE.AESEQ

- name: what admiral adds only if it is not there
  reason: A flag that the dataset already has is kept.
  r: |
    d <- mutate(d, ASTDTF = 'X') |> derive_vars_dtm('AST', AESTDTC, highest_imputation = 'M') ⇒ ASTDTF: gives 'X'
    d <- derive_vars_dtm(d, 'AST', AESTDTC, highest_imputation = 'M') ⇒ ASTDTF: sources AE.AESTDTC
    d <- mutate(d, SMQ01NAM = 'X') |> derive_vars_query(queries) ⇒ SMQ01NAM: gives 'X'

- name: the events of admiralonco
  reason: Its death event is from ADRS, and admiral's own is from ADSL.
  frame: <code>; d <- derive_param_tte(dataset_adsl = adsl, event_conditions = list(death_event), source_datasets = list(adsl = adsl, adrs = adrs), set_values_to = exprs(PARAMCD = 'OS')); haven::write_xpt(d, 'adam/adae.xpt')
  r: |
    library(admiral«→onco») ⇒ ADT: changed

- name: a text that looks like a raw string
  reason: It ends at its own bracket and quote.
  r: |
    d$V <- r"(a"b)" ⇒ gives 'a"b'
    d$V <- 'é' ⇒ gives 'é'
    é <- 2; d$V <- é ⇒ gives 2

- name: a frame that is put together again
  reason: Each column keeps its derivation, also through a list.
  r: |
    d <- select(d, USUBJID, AESEQ) |> mutate(V = AESEQ + «1→2»); d <- data.frame(mapply(function(n, l) structure(d[[n]], label = l), names(d), c("a", "b", "c"), SIMPLIFY = FALSE)) ⇒ changed
    d <- select(d, USUBJID, AESEQ) |> mutate(V = AESEQ + 1)«→; d <- data.frame(Map(function(n, l) structure(d[[n]], label = l), names(d), c("a", "b", "c")))» ⇒ same
    d <- select(d, USUBJID, AESEQ) |> mutate(V = AESEQ + «1→2»); d <- as.data.frame(lapply(d, trimws)) ⇒ changed
    d <- select(d, USUBJID, AESEQ) |> mutate(V = AESEQ + «1→2»); d <- purrr::map_df(d, trimws) ⇒ changed
    d <- select(d, USUBJID, AESEQ) |> mutate(V = AESEQ + «1→2»); d <- bind_cols(lapply(d, trimws)) ⇒ changed
    d <- select(d, USUBJID, AESEQ) |> mutate(V = AESEQ + «1→2»); d <- do.call(cbind, lapply(d, trimws)) ⇒ changed
    d <- select(d, USUBJID, AESEQ) |> mutate(V = AESEQ + «1→2»); d <- do.call(data.frame, lapply(d, trimws)) ⇒ changed
    d <- select(d, USUBJID, AESEQ) |> mutate(V = AESEQ + «1→2»); d[] <- lapply(d, trimws) ⇒ changed ⇒ unknown
    d <- select(d, USUBJID, AESEQ) |> mutate(V = AESEQ + «1→2»); d <- data.frame(lapply(names(d), function(n) d[[n]])) ⇒ changed ⇒ unknown
    d <- select(d, USUBJID, AESEQ) |> mutate(V = AESEQ + «1→2»); d <- data.frame(sapply(d, trimws)) ⇒ changed
    d <- mutate(d, V = AESEQ + «1→2»); d <- data.frame(lapply(d, trimws)) ⇒ changed ⇒ unknown
    d <- mutate(d, V = AESEQ + «1→2»); d <- as.data.frame(lapply(d, trimws)) ⇒ changed ⇒ unknown
    d <- mutate(d, V = AESEQ + «1→2»); d <- as_tibble(sapply(names(d), function(n) d[[n]])) ⇒ changed ⇒ unknown
    d <- mutate(d, V = AESEQ + «1→2»); d[] <- lapply(d, trimws) ⇒ changed ⇒ unknown
    d <- mutate(d, V = AESEQ + «1→2»); d <- as.data.frame(as.matrix(d)) ⇒ changed ⇒ unknown
    d <- mutate(d, V = AESEQ + «1→2»); d <- as.data.frame(as.list(d)) ⇒ changed
    d <- mutate(d, V = AESEQ + «1→2»); d <- do.call(rbind, lapply(seq_len(nrow(d)), function(i) d[i, ])) ⇒ changed
    d <- mutate(d, V = AESEQ + «1→2»); d <- data.frame(ID = 1, d) ⇒ changed
    d <- mutate(d, V = AESEQ + «1→2»); d <- cbind(ID = 1, d) ⇒ changed
    d <- mutate(d, V = AESEQ + «1→2»); d <- data.frame(d["USUBJID"], d["V"]) ⇒ changed
    d <- mutate(d, V = AESEQ + «1→2»); d <- data.frame(USUBJID = d$USUBJID, d[, c("V", "AESEQ")]) ⇒ changed

- name: a condition as a number
  reason: It is 1, 0 or missing.
  r: |
    d$V <- «ifelse(d$AESER == "Y", 1L, 0L)→as.integer(d$AESER == "Y")» ⇒ same
    d <- mutate(d, V = «if_else(is.na(AESER), 1, 0)→as.numeric(is.na(AESER))») ⇒ same
    d <- mutate(d, V = «case_when(AESER == "Y" ~ 1, TRUE ~ 0)→as.numeric(AESER == "Y")») ⇒ changed
