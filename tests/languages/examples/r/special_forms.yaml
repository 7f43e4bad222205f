- name: vectors, lists and names
  reason: R gives these values.
  r: |
    k <- list(a = 1, b = 2); k["a"]$a <- 3; d$V <- k$b ⇒ gives 2
    d$V <- c(5, 6)[c(0, 2)] ⇒ gives 6
    V <- 2; d$V <- c(5, 6)[V] ⇒ gives 6
    k <- copy(c(1, 2)); d$V <- k[2] ⇒ gives 2
    d$V <- modifyList(list(a = c(1, 2)), list(a = c(3, 4)))$a[1] ⇒ gives 3
    d$V <- 1:3 %>% length() ⇒ gives 3
    d$V <- {{ a <- 1; 2 }} ⇒ gives 2
    d$V <-　1 ⇒ gives 1
    d$W <- 1; d$V <- is.null(d$W) ⇒ gives 0
    d$V <- length(unname(ex$EXSEQ)) ⇒ gives any
    d$V <- setNames(dm$AGE, c("a", «"b"→"c"»))["b"] ⇒ changed
    d$V <- .env[[Sys.getenv(«"A"→"B"»)]] ⇒ changed ⇒ unknown
    d <- mutate(d, V = AESTDTC$year) ⇒ sources AE.AESTDTC
    d <- mutate(d, !!sym("V") := 1) ⇒ gives 1
    i <- d$AESEQ > 1; d$V[i] <- str_split_fixed(d$AETERM, "-", 2)[i, «1→2»] ⇒ changed
    i <- d$AESEQ > 1; d$V[i] <- c(1, «2→3»)[i] ⇒ changed
    eval(quote(k <- 1)); d$V <- k ⇒ gives 1
    d$V <- paste0("a", "...") ⇒ gives "a..."
    k <- list(); k$A <- 1; d$V <- k$A ⇒ gives 1
    d$V <- union(c(1, 2), c(2, 3))[3] ⇒ gives 3
    d <- mutate(d, V = is.null(AESEQ)) ⇒ gives 0
    d <- mutate(d, V = str_split_fixed(AETERM, "-", 2)[, 1]) ⇒ sources AE.AETERM
    rules <- exprs(AESEQ > 1 ~ 5); d <- mutate(d, V = case_when(!!!rules)) ⇒ gives 5 for AESEQ=2
    d <- mutate(d, V = case_when(TRUE ~ 1, .ptype = AESTDY)) ⇒ sources AE.AESTDY
    d <- arrange(d, .locale = AETERM) |> mutate(V = n()) ⇒ sources AE.AETERM
    library(admiralonco); d$V <- is.null(ae_event) ⇒ gives 0

- name: code that R refuses
  reason: The rest of the program is still read.
  r: |
    d$V <- d$AETERM["which"] ⇒ survives
    d$V <- c(...) ⇒ survives
    d$V <- cut(d$AESEQ) ⇒ survives
    d$V <- ifelse(TRUE, list(1), 2) ⇒ survives
    names(d) <- "upper" ⇒ survives
    d <- left_join(d, ex, join_by(`==`(USUBJID))) ⇒ survives
    d$V <- death_event(1) ⇒ unknown death_event() is not known
    d$V <- k
    k <- 1 ⇒ unknown no code that was read sets `k`
    p <- Sys.getenv("A"); for (i in 1:60) p <- paste0(p, p); e <- read_xpt(p); d$V <- 1 ⇒ gives 1

- name: names that hide others
  reason: R looks for a function among functions, and for a variable from the inside out.
  r: |
    first <- odd(); d <- mutate(d, V = first(AESEQ)) ⇒ sources AE.AESEQ
    f <- function(AESEQ) case_when(AESEQ > 1 ~ 1, TRUE ~ 0); d <- mutate(d, V = f(AESTDY)) ⇒ sources AE.AESTDY
    AESEQ <- "AESTDY"; d <- select(d, V = AESEQ) ⇒ sources AE.AESEQ
    k <- «1→2»; for (k in ex$EXSEQ) d$V <- k ⇒ same ⇒ unknown
    X <- dm; x <- 1; if (Sys.getenv("A") == "") x <- «2→3»; d$V <- x ⇒ changed
    d <- mutate(d, V = nrow(filter(ex, EXSTDY < AESTDY))) ⇒ sources AE.AESTDY EX.EXSTDY
    d <- mutate(d, V = settings::AESEQ) ⇒ sources none
    abs <- function(x) 1; d$V <- base::abs(-2) ⇒ gives 2
    derive_one <- function() 1; d$V <- derive_one() ⇒ gives 1
    advs$x <- 1; d <- mutate(advs, V = x) ⇒ gives 1
    e <- admiral::admiral_adsl; d$V <- 1 ⇒ reads ADSL AE

- name: a branch that stops
  reason: It gives no value. How a check is written does not count.
  r: |
    d$V <- if (Sys.getenv("A") == "") stop("x") else 1 ⇒ gives 1
    f <- function() stop("x"); d$V <- if (Sys.getenv("A") == "") f() else 1 ⇒ gives 1
    d <- tryCatch(mutate(d, V = 1), error = function(e) d) ⇒ gives 1
    f <- function(x) tryCatch({if («!(x > 1)) stop("x")→x > 1) 1 else stop("x")»; 1}, error = function(e) 0); d$V <- sapply(d$AESEQ, f) ⇒ same
    f <- function(x) tryCatch(«as.numeric(x)→{as.numeric(x)}», warning = function(e) 0); d$V <- sapply(d$AETERM, f) ⇒ same

- name: missing and empty values
  reason: R gives these values.
  r: |
    d <- convert_blanks_to_na(d) |> mutate(V = case_when(AETERM != "" ~ 1, TRUE ~ 0)) ⇒ gives 0 for AETERM=""
    d <- mutate(d, V = is.na(«trimws(AETERM)→na_if(trimws(AETERM), "")»)) ⇒ changed
    d <- mutate(d, «→across(AETERM, ~ na_if(.x, "")), »V = is.na(AESEV)) ⇒ same
    d <- mutate(d, V = «convert_blanks_to_na(odd(AETERM))→odd(AETERM)») ⇒ same ⇒ unknown
    d <- mutate(d, V = if_else(AESEQ > 1, 1, AESEQ, missing = 0)) ⇒ gives 0 for AESEQ=missing
    d <- mutate(d, V = case_when(«AESEV %in% "A" | AESER %in% "Y"→AESEV == "A" | AESER == "Y"» ~ 1, TRUE ~ 0)) ⇒ same
    d <- d |> «→convert_blanks_to_na() |> »mutate(W = AETERM, V = is.na(W)) ⇒ changed
    d$V <- «is.finite(NA)→NA» ⇒ changed
    d <- mutate(d, V = «if_else(is.na(A) | is.na(B) | A > B, 1, 0)→case_when(is.na(A) | is.na(B) | A > B ~ 1, TRUE ~ 0)») ⇒ same
    d <- mutate(d, V = «if_else(A == 1 | A > 5, 1, 0)→case_when(A == 1 | A > 5 ~ 1, TRUE ~ 0)») ⇒ changed
    d <- filter(d, «!is.na(AESTDY) & →»AESTDY >= AEENDY) |> mutate(V = n()) ⇒ same
    d <- mutate(d, V = recode(AESEQ, `1` = 5«→, .default = NA»)) ⇒ changed
    d <- mutate(d, V = max(AESEQ[«which(is.na(AESTDY))→is.na(AESTDY)»])) ⇒ same

- name: which rows a function sees
  reason: A filter or a sort counts only for a function that can tell.
  r: |
    d <- filter(d, AESEQ > «1→2») |> mutate(V = sapply(AESEQ, function(x) sum(AESEQ > x))) ⇒ changed
    d$W <- d$AESEQ; d <- filter(d, AESEQ > «1→2») |> mutate(V = max(W)) ⇒ changed
    d <- filter(d, AESEQ > «1→2») |> mutate(V = cut(AESEQ, c(0, 5, 9))) ⇒ same
    d <- filter(d, AESEQ > «1→2») |> mutate(V = findInterval(AESTDY, 3) + as.numeric(log(AESTDY))) ⇒ same
    d <- filter(d, AESEQ > «1→2») |> mutate(V = format(as.factor(AESEV), justify = "none")) ⇒ same if SAME_WIDTH
    d$V <- abs(nrow(filter(ex, EXSEQ > «1→2»))) ⇒ changed
    e <- arrange(ex, «EXSEQ→EXSTDY»); d <- mutate(d, V = USUBJID %in% e$USUBJID) ⇒ same
    d <- arrange(d, «AESEQ→AESTDY»); d$V <- duplicated(d[c("USUBJID", "AESEV")]) ⇒ changed
    d <- arrange(d, «AESEQ→AESTDY») |> mutate(V = as.integer(as_factor(AESEV))) ⇒ changed
    d <- arrange(d, «AESEQ→AESTDY») |> mutate(V = as.integer(as.factor(AESEV))) ⇒ same
    d <- arrange(d, «AESEQ→AESTDY») |> mutate(V = seq_along(AETERM)) ⇒ changed
    d <- arrange(d, «AESEQ→AESTDY») |> mutate(V = imap_dbl(AETERM, ~ .y)) ⇒ changed
    e <- d; d <- arrange(d, «AESEQ→AESTDY»); d$V <- e$AETERM ⇒ changed
    d <- d[order(«abs(d$AESTDY)→-d$AESTDY»), ]; d$V <- cumsum(d$AESEQ) ⇒ changed
    d <- arrange(d, «AETERM→AESEV»); d <- d[order(d$AESEQ), ]; d$V <- cumsum(d$AESTDY) ⇒ same if NO_TIES
    d <- bind_rows(lapply(split(d, d$«USUBJID→AESEV»), identity)); d$V <- max(d$AESEQ) ⇒ same
    d <- group_by(d, USUBJID) |> top_n(9, AESEQ) |> «→arrange(USUBJID) |> »ungroup() |> mutate(V = row_number()) ⇒ changed
    d <- group_by(d, USUBJID, AESEV) |> summarise(W = n()) |> «→ungroup() |> »mutate(V = sum(W)) ⇒ changed
    d <- «distinct(d, USUBJID)→pivot_wider(d, USUBJID, names_from = AESEV, values_from = AESEQ, values_fill = 0)» |> mutate(V = n()) ⇒ same

- name: the columns of across()
  reason: dplyr picks and names them so.
  r: |
    d <- mutate(d, across(c(V = AESEQ), \(x) x + 1)) ⇒ gives 3 for AESEQ=2
    d <- mutate(d, across(AESEQ, ~ .x + AESTDY, .names = "V")) ⇒ sources AE.AESEQ AE.AESTDY
    d <- mutate(d, across(starts_with("AEST"), ~ .x + «1→2»), V = AESTDY) ⇒ changed
    d <- select(d, AESEQ, AESTDY) |> mutate(across(ends_with("DY"), abs, .names = "V")) ⇒ sources AE.AESTDY ⇒ AESEQ: sources AE.AESEQ
    d <- select(d, AESEQ) |> mutate(across(AESEQ, list(V = abs))) ⇒ has AESEQ AESEQ_V
    d <- select(d, A, B) |> mutate_at(vars(A, B), list(V = abs)) ⇒ has A A_V B B_V
    d <- read_csv("sdtm/ae.csv", na = "") |> mutate(V = AESEQ, across(where(is.numeric), ~ .x + «1→2»)) ⇒ changed
    d <- mutate(d, V = 1, across(matches("(V+)+"), abs)) ⇒ unknown only the data can tell
    d <- mutate(d, V = rowSums(across(c(AESEQ, ends_with("DY"))))) ⇒ unknown only the data can list
    d <- select(d, A, B, C) |> mutate(V = rowSums(across(c(A, B, odd())))) ⇒ unknown only the data can list

- name: choosing columns
  reason: A position is followed only where the code shows the order of all the columns.
  r: |
    d <- select(d, AESEQ, AESTDY) |> select(AESTDY, everything()); d$V <- d[[1]] ⇒ gives any for AESEQ=1
    d$V <- select(d, AESEQ, AESTDY)[, Sys.getenv(«"A"→"B"»)][[1]] ⇒ changed
    d <- select(d, any_of(c(V = "AEX"))) ⇒ sources AE.AEX
    d <- select(d, any_of("AESEQ")) ⇒ has AESEQ
    d <- tibble(V = select(d, AESEQ)) ⇒ has V
    d <- d[keep, ] ⇒ AESEQ: sources AE.AESEQ
    d <- select(d, c(A, B), -B) ⇒ has A
    d <- select(d, AESEQ); d[1] <- transmute(d, W = 5) ⇒ AESEQ: gives 5
    d <- mutate(d, V = nrow(ex[ex$EXSTDY < AESTDY, ])) ⇒ sources AE.AESTDY EX.EXSTDY
    d <- as.data.table(d)[, max(aeseq), "USUBJID"] ⇒ has USUBJID V1
    d <- as.data.table(d)[j = max(aeseq), by = "USUBJID"] ⇒ has USUBJID V1

- name: the keys of a join with no `by`
  reason: They are the columns that both frames have. AE may have AEX, and has no SITEID.
  r: |
    d <- left_join(d, transmute(lb, USUBJID, AEX = «1→2», V = LBSEQ)) ⇒ changed
    d <- left_join(d, transmute(lb, USUBJID, SITEID = «1→2», V = LBSEQ)) ⇒ same
    d <- left_join(mutate(read_csv("raw/a.csv"), K = A), mutate(read_csv("raw/b.csv"), K = B, V = C)«→, by = "K"») ⇒ same

- name: several frames
  reason: R gives these values.
  r: |
    k <- list(); k[["a"]] <- mutate(d, V = 1); k[["b"]] <- mutate(d, V = 2); d <- k$a ⇒ gives 1
    k <- NULL; for (i in ex$EXSEQ) k[[i]] <- mutate(d, V = 1); d <- bind_rows(k) ⇒ shows V = 1 ⇒ unknown
    k <- split(d, d$AESEV); k[["a"]] <- mutate(k[["a"]], V = 1); d <- bind_rows(k) ⇒ gives 1
    e <- filter(d, AESEQ > 1) |> transmute(USUBJID, AESEQ, W = 1); d <- «full_join(e, d→left_join(d, e», by = c("USUBJID", "AESEQ")) |> mutate(V = W) ⇒ same
    d <- left_join(filter(d, AESEQ > «1→2»), d, by = c("USUBJID", "AESEQ")) |> mutate(V = min(AESEQ)) ⇒ changed
    d <- assign_no_ct(d, "AETERM", d, "AEDECOD") ⇒ AETERM: sources AE.AEDECOD AE.AETERM
    d <- bind_rows(filter(d, !FLAG), ex) |> mutate(V = 1) ⇒ gives 1
    d <- derive_vars_joined(d, ex, by_vars = exprs(USUBJID), new_vars = exprs(V = EXSEQ + AESEQ), join_type = "all") ⇒ sources AE.AESEQ EX.EXSEQ EX.USUBJID
    d <- derive_var_joined_exist_flag(d, d, exprs(USUBJID), NULL, V, join_type = "all", filter_join = «AESEQ.join > AESEQ→AESEQ > AESEQ.join») ⇒ changed
    d <- mutate(d, V = 1) |> rows_update(tibble(AESEQ = 1, V = 2), by = "AESEQ", other = «1→2») ⇒ changed
    d <- assign_no_ct(NULL, "V", filter(d, AESEQ > «1→2»), "AETERM") ⇒ same
    d <- assign_no_ct(d, "V", filter(d, AESEQ > «1→2»), "AETERM") ⇒ changed

- name: unknown functions
  reason: Each counts for what passes through it, and no more.
  r: |
    e <- mutate(odd(1)); d <- mutate(other(«1→2»), V = AESEQ) ⇒ changed ⇒ unknown
    d <- mutate(d, V = lookup(AESEQ, ex)) ⇒ sources AE.AESEQ ⇒ unknown
    e <- odd(other = filter(ex, EXSEQ > «1→2»), dataset = mutate(d, V = 1)); d <- e ⇒ same if UNKNOWN_CODE ⇒ unknown
    d <- odd(d, AESEQ, V) ⇒ presence LIKELY ⇒ unknown
    d <- odd(d) |> mutate(V = «ifelse→if_else»(AESEQ > 1, ADT, NA)) ⇒ changed ⇒ unknown
    d <- mutate(d, V = recode_values(AESEV, from = odd(«1→2»), to = 1)) ⇒ changed ⇒ unknown
    d <- restrict_derivation(d, function(x) mutate(x, V = between(1, 2, 3, 4)), filter = AESEQ > 1) ⇒ unknown between()
    d$V <- list(a = «1→2») %>% `[[`("a") ⇒ changed ⇒ unknown

- name: a file whose name only the specification tells
  reason: The frame has been through the specification of that dataset.
  frame: "d <- mutate(read_xpt('sdtm/ae.xpt'), V = 1); spec <- select_dataset(load_metacore('a.rds'), 'ADAE')\n<code>"
  r: |
    out <- order_cols(d, spec); write_xpt(out, Sys.getenv("A")) ⇒ writes ADAE
    out <- order_cols(d, spec) |> order_cols(); write_xpt(out, Sys.getenv("A")) ⇒ writes ADAE
    save_dataset(d, spec, "adam") ⇒ writes ADAM.ADAE
    xportr_write(d, "adam/adae.xpt", max_size_gb = «1→2») ⇒ same

- name: records for the subjects that have none
  reason: They take only the keys, and those columns of the reference that the other records have too.
  frame: |
    reference <- mutate(read_xpt("sdtm/dm.xpt"), V = 1, KEY = 2)
    <code>
    d <- derive_extreme_records(dataset_add = add, dataset_ref = reference, by_vars = exprs(KEY))
    write_xpt(d, "adam/adae.xpt")
  r: |
    add <- read_xpt("raw/a.xpt") ⇒ presence POSSIBLE ⇒ KEY: presence YES ⇒ constants 1
    add <- read_xpt("sdtm/ae.xpt") ⇒ presence UNLIKELY ⇒ KEY: presence YES ⇒ constants none

- name: functions that another file of the study defines
  reason: Only one with a name like admiral's replaces a known function, and not within admiral.
  files:
    R/own.R: |
      abs <- function(x) 7
      convert_dtc_to_dt <- function(...) 7
  r: |
    d$V <- abs(-2) ⇒ gives 2
    d$V <- convert_dtc_to_dt("a") ⇒ gives 7
    d$V <- admiral::convert_dtc_to_dt(d$AESTDTC) ⇒ sources AE.AESTDTC
    d <- derive_vars_dt(d, "A", AESTDTC) ⇒ ADT: sources AE.AESTDTC
