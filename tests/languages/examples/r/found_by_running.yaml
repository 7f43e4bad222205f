- name: which()
  reason: It gives positions, and none for a missing condition.
  r: |
    d <- mutate(d, V = max(AESEQ[«which(AESTDY > 1)→AESTDY > 1»])) ⇒ changed
    d <- mutate(d, V = length(«which(AESTDY > 1)→AESTDY > 1»)) ⇒ changed
    d <- mutate(d, V = «which(AESTDY > 1)→(AESTDY > 1)»[1]) ⇒ changed
    d <- mutate(d, V = sum(«which(AESEQ > 9)→AESEQ > 9»)) ⇒ changed
    d <- arrange(d, «AESTDY→AEENDY») |> mutate(V = which(AESEQ == 7)) ⇒ changed

- name: positions
  reason: A vector's items, and numbers of rows, meet the rows in their present order.
  r: |
    d$V <- rep(ex$EXSEQ, «each→times» = 2) ⇒ changed
    d <- group_by(d, USUBJID) |> mutate(V = «head→tail»(AESEQ, 1)) ⇒ changed
    d$V <- «head→tail»(ex$EXSEQ, 1) ⇒ changed
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- match(d$USUBJID, unique(d$USUBJID)) ⇒ changed
    d <- arrange(d, «AESTDY→AEENDY») |> mutate(V = match(USUBJID, USUBJID)) ⇒ changed
    d <- arrange(d, «AESTDY→AEENDY») |> mutate(V = rep(1:2, 30)) ⇒ changed
    d <- arrange(d, «AESTDY→AEENDY») |> mutate(V = rep(1:2, length.out = n())) ⇒ changed
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- 1:60 ⇒ changed
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- 0; d$V[3] <- 1 ⇒ changed
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- 0; d[3, "V"] <- 1 ⇒ changed
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- 0; d$V[1:3] <- 1 ⇒ changed
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- seq_along(d$AESEQ) ⇒ changed

- name: what makes tryCatch() fail
  reason: It decides which rows get the handler's value.
  r: |
    d$V <- 1; tryCatch(2, finally = d$V <- «2→3») ⇒ changed
    f <- function(x) tryCatch({if (x > «9→20») stop("x"); "y"}, error = function(e) "n"); d$V <- sapply(d$AESEQ, f) ⇒ changed
    f <- function(x) tryCatch({«as.Date→as.character»(x); "y"}, error = function(e) "n"); d$V <- sapply(d$AETERM, f) ⇒ changed

- name: the groups and the order that a verb leaves
  reason: Later code across rows sees them.
  r: |
    d <- slice_head(d, «n→prop» = 2) |> mutate(V = n()) ⇒ changed
    d <- d |> «group_by(USUBJID) |> →»summarise(W = max(AESEQ)«→, .by = USUBJID») |> mutate(V = cumsum(W)) ⇒ changed
    d <- d |> count(USUBJID, AESEV) |> «→group_by(USUBJID) |> »mutate(V = sum(n)) ⇒ changed
    d <- d |> group_by(USUBJID) |> add_count() |> «→ungroup() |> »mutate(V = max(AESEQ)) ⇒ changed
    d <- d |> group_by(USUBJID) |> add_count(USUBJID, AESEV) |> «→ungroup() |> »mutate(V = max(AESEQ)) ⇒ changed
    d <- d |> group_by(USUBJID, AESEV) |> summarise(W = n(), .groups = «"drop_last"→"rowwise"») |> mutate(V = sum(W)) ⇒ changed
    d <- «crossing→expand_grid»(distinct(d, USUBJID), W = c(2, 1, 1)) |> mutate(V = row_number()) ⇒ changed
    d <- «bind_rows(split(d, d$USUBJID))→d»; d$V <- cumsum(d$AESEQ) ⇒ changed
    d <- bind_rows(lapply(split(d, d$«USUBJID→AESEQ»), identity)); d$V <- cumsum(d$AESEQ) ⇒ changed
    d <- group_by(d, «USUBJID→AESEQ») |> group_modify(~ .x) |> ungroup() |> mutate(V = cumsum(AESTDY %in% 1)) ⇒ changed
    d <- group_by(d, USUBJID) |> «slice(1)→filter(row_number() == 1)» |> ungroup() |> mutate(V = cumsum(AESEQ)) ⇒ changed
    d <- «slice(group_by(d, USUBJID), 1)→distinct(d, USUBJID, .keep_all = TRUE)» |> ungroup() |> mutate(V = cumsum(AESEQ)) ⇒ changed
    d <- group_by(d, USUBJID) |> «subset→filter»(AESEQ == max(AESEQ)) |> ungroup() |> mutate(V = n()) ⇒ changed
    d <- «rbind(group_by(d, USUBJID))→data.frame(group_by(d, USUBJID))» |> mutate(V = max(AESEQ)) ⇒ changed
    d <- group_by(d, USUBJID) |> «→tibble() |> »mutate(V = max(AESEQ)) ⇒ changed

- name: one value against a whole column
  reason: ifelse() gives as many values as its test has, and sapply() passes one at a time.
  r: |
    k <- TRUE; d <- mutate(d, V = «ifelse(k, AESTDY, AEENDY)→if (k) AESTDY else AEENDY») ⇒ changed
    d <- mutate(d, V = «sapply(AESEQ, function(x) max(x, 9))→max(AESEQ, 9)») ⇒ changed
    f <- function(x) min(x, 9); d$V <- «sapply(d$AESEQ, f)→f(d$AESEQ)» ⇒ changed

- name: a column of another frame
  reason: R pairs it with the rows by position, so that frame's rows and their order count.
  r: |
    d$V <- 0; d$V[d$AESEQ > 9] <- d$AESEQ«[d$AESEQ > 9]→» ⇒ changed
    d$V <- 0; i <- d$AESEQ > 9; d$V[i] <- d$AESTDY[i] - «min(d$AESEQ[i])→min(d$AESEQ)» ⇒ changed
    d$V <- 0; i <- d$AESEQ > 9; d$V[i] <- «cumsum(d$AESEQ[i])→cumsum(d$AESEQ)[i]» ⇒ changed
    d$V <- arrange(d, «AESTDY→AEENDY»)$AESEQ ⇒ changed
    e <- d[order(d$«AESTDY→AEENDY»), ]; d$V <- e$AESEQ ⇒ changed
    e <- arrange(d, «AESTDY→AEENDY»); d <- mutate(d, V = e$AESEQ) ⇒ changed
    e <- arrange(d, «AESTDY→AEENDY»); d <- cbind(d, V = e$AESEQ) ⇒ changed
    e <- arrange(d, «AESTDY→AEENDY»); d <- data.frame(AESEQ = d$AESEQ, V = e$AESEQ) ⇒ changed
    e <- filter(ex, EXSEQ == «1→2»); d$V <- d$AESTDY - e$EXSTDY ⇒ changed
    k <- ex |> filter(EXSEQ == «1→2») |> pull(EXSTDY); d <- mutate(d, V = AESTDY - k) ⇒ changed
    k <- ex[ex$EXSEQ == «1→2», "EXSTDY"][[1]]; d <- mutate(d, V = AESTDY - k) ⇒ changed
    d$V <- match(d$USUBJID, arrange(ex, «EXSEQ→EXSTDY»)$USUBJID) ⇒ changed
    e <- filter(ex, EXSEQ > «1→5»); d <- mutate(d, V = findInterval(AESEQ, e$EXSEQ)) ⇒ changed
    e <- filter(ex, EXSEQ > «1→5»); d <- mutate(d, V = cut(AESEQ, e$EXSEQ)) ⇒ changed
    e <- filter(ex, EXSEQ > «1→5»); d <- mutate(d, V = as.integer(factor(AESEQ, levels = e$EXSEQ))) ⇒ changed
    e <- filter(ex, EXSEQ == «1→9»); d <- mutate(d, across(AESEQ, ~ .x + e$EXSEQ, .names = "V")) ⇒ changed
    e <- filter(ex, EXSEQ == «1→9»); d <- mutate(d, V = AESTDY, across(starts_with("V"), ~ .x + e$EXSEQ)) ⇒ changed

- name: levels and limits from the data
  reason: They change with the rows.
  r: |
    d <- mutate(d, V = as.integer(«as.factor→as_factor»(USUBJID))) ⇒ changed
    d <- filter(d, USUBJID != «"x"→"s0"») |> mutate(W = factor(USUBJID), V = as.integer(W)) ⇒ changed
    d <- filter(d, AESEQ > «0→20») |> mutate(V = cut(AESEQ, 3)) ⇒ changed
    d <- filter(d, USUBJID != «"x"→"s0"») |> mutate(V = nlevels(factor(USUBJID))) ⇒ changed

- name: lists, names and further arguments
  reason: Each gave other values in R.
  r: |
    d$V <- «length→nrow»(ex) ⇒ changed
    d <- mutate(d, V = «paste(USUBJID, AESEQ, sep = "-")→paste0(USUBJID, AESEQ, sep = "-")») ⇒ changed
    d <- mutate(d, V = 1, across(starts_with("v"«, ignore.case = FALSE→»), ~ .x + 1)) ⇒ changed ⇒ unknown
    d <- select(d, AESEQ, AESTDY, AEENDY) |> mutate(W = AESTDY, .keep = «"all"→"unused"»); d$V <- rowSums(d) ⇒ changed
    k <- dm$AGE; names(k) <- «dm$USUBJID→rev(dm$USUBJID)»; d <- mutate(d, V = k[USUBJID]) ⇒ changed
    k <- list(a = list(b = «1→2», c = 1)); k <- modifyList(k, list(a = list(c = 2))); d$V <- k$a$b ⇒ changed
    k <- append(c(1, 2), 3, after = «0→1»); d$V <- k[1] ⇒ changed
    d$V <- d$AEX %||% «1→2» ⇒ changed
    d$V <- if (is.null(d[["AEXX"]])) «1→2» else d$AEXX ⇒ changed
    d <- mutate(d, V = «paste0(USUBJID, AESEV)→str_glue("{USUBJID}{AESEV}", .na = "")») ⇒ changed

- name: a missing condition as a value
  reason: "== gives NA where %in% gives FALSE."
  r: |
    d <- mutate(d, V = («AESTDY == 1→AESTDY %in% 1») * 2) ⇒ changed
    d <- mutate(d, V = paste(«AESTDY == 1→AESTDY %in% 1»)) ⇒ changed
    d <- mutate(d, V = coalesce(«AESTDY == 1→AESTDY %in% 1», TRUE)) ⇒ changed
    d <- mutate(d, V = is.na(«AESTDY == 1→AESTDY %in% 1»)) ⇒ changed

- name: the same values in another way
  reason: The edit concerns nothing that they depend on. Running both versions gave the same.
  r: |
    d <- d[order(d$«AESTDY→AEENDY»), ]; d$V <- ifelse(d$AESEQ > 9, d$AESTDY, d$AEENDY) ⇒ same
    d <- d[d$AESEQ > «1→9», ]; d$V <- 0; d$V[d$AESEQ > 20] <- d$AESTDY[d$AESEQ > 20] ⇒ same
    d$V <- 0; d$V[«d$AESEQ > 20→which(d$AESEQ > 20)»] <- 1 ⇒ same
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- 0; i <- which(d$AESEQ > 20); d$V[i] <- d$AESTDY[i] ⇒ same
    d$V <- 0; «d$V[d$AESEQ > 20] <- d$AESTDY[d$AESEQ > 20]→d <- mutate(d, V = case_when(AESEQ > 20 ~ AESTDY, TRUE ~ V))» ⇒ same
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- with(d, AESTDY + AESEQ) ⇒ same
    d <- arrange(d, «AESTDY→AEENDY»); d <- d |> mutate(V = d$AESEQ + 1) ⇒ same
    d <- arrange(d, «AESTDY→AEENDY»); d <- d %>% mutate(W = 1) %>% mutate(V = .$AESEQ + 1) ⇒ same
    d <- arrange(d, «AESTDY→AEENDY»); m <- d$AESEQ > 9; d$W <- 1; d$V <- ifelse(m, 1, 0) ⇒ same
    m <- d$AESEQ > 9; d <- left_join(d, select(dm, USUBJID, «AGE→SEX»), by = "USUBJID"); d$V <- ifelse(m, 1, 0) ⇒ same
    k <- max(ex$EXSTDY); d <- arrange(d, «AESTDY→AEENDY») |> mutate(V = AESTDY - k) ⇒ same
    k <- filter(ex, EXSEQ == 1)$EXSTDY; d <- arrange(d, «AESTDY→AEENDY») |> mutate(V = AESTDY - k) ⇒ same
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- dm$AGE[match(d$USUBJID, dm$USUBJID)] ⇒ same
    d <- arrange(d, «AESTDY→AEENDY») |> mutate(V = match(AESEV, c("mild", "severe"))) ⇒ same
    d <- arrange(d, «AESTDY→AEENDY») |> mutate(V = sapply(AESEQ, function(x) if (x > 9 && x < 20) 1 else 0)) ⇒ same
    d <- mutate(d, V = sapply(AESEQ, function(x) if (x > 9 «&&→&» x < 20) 1 else 0)) ⇒ same
    d <- rowwise(d) |> mutate(V = if (AESEQ > 9 «&&→&» AESEQ < 20) 1 else 0) ⇒ same
    d <- group_by(d, USUBJID) |> mutate(V = if (any(AESEQ > 9) «&&→&» n() > 5) 1 else 0) ⇒ same
    d <- filter(d, AESEQ > «1→9») |> mutate(V = sapply(AESEQ, function(x) max(x, 20))) ⇒ same
    d <- mutate(d, V = «sapply(AESEQ, function(x) x + 1)→AESEQ + 1») ⇒ same
    d <- arrange(d, «AESTDY→AEENDY») |> mutate(V = rep(NA, n())) ⇒ same
    d <- arrange(d, «AESTDY→AEENDY»); d$V <- rep("a", nrow(d)) ⇒ same
    d <- arrange(d, «AESTDY→AEENDY») |> group_by(USUBJID) |> mutate(V = rep(max(AESEQ), n())) ⇒ same
    d <- d |> «group_by(USUBJID) |> →»summarise(V = max(AESEQ)«→, .by = USUBJID») ⇒ same
    d <- d |> «count(USUBJID, name = "V")→group_by(USUBJID) |> summarise(V = n())» ⇒ same
    e <- ex |> arrange(USUBJID, EXSEQ) |> group_by(USUBJID) |> «slice(1)→filter(row_number() == 1)» |> ungroup(); d <- left_join(d, select(e, USUBJID, V = EXSEQ), by = "USUBJID") ⇒ same
    d <- «subset→filter»(d, AESEQ > 9) |> mutate(V = n()) ⇒ same
    d <- mutate(d, V = («AESTDY > 1→1 < AESTDY») * 2) ⇒ same
    f <- function(x) tryCatch({«as.numeric(x)→y <- as.numeric(x); y»}, warning = function(e) NA); d$V <- sapply(d$AETERM, f) ⇒ same
    f <- function(x) tryCatch({«→print(x); »as.numeric(x)}, warning = function(e) NA); d$V <- sapply(d$AETERM, f) ⇒ same
    d <- tryCatch({if (nrow(d) < «1→2») stop("x"); mutate(d, V = 1)}, error = function(e) NULL) ⇒ same
    d <- filter(d, AESEQ > «1→9»); d$V <- sapply(d$AESEQ, function(x) if (x > 20) 1 else 0) ⇒ same
    d$V <- d$AESTDY «→%||% 0» ⇒ same

- name: "&& and || on columns"
  reason: Before R 4.3 they use the first row for all the rows, and later versions stop.
  r: |
    d <- mutate(d, V = ifelse(AESEQ > 1 «&→&&» AESTDY > 1, 1, 0)) ⇒ changed
    d$V <- ifelse(d$AESEQ > 1 «|→||» d$AESTDY > 1, 1, 0) ⇒ changed
    d <- filter(d, AESEQ > 1 «&→&&» AESTDY > 1) |> mutate(V = n()) ⇒ changed

- name: the order in data.table
  reason: order() sorts the result of a selection. With `:=` it only decides the order of the work.
  r: |
    d <- as.data.table(d)[order(AESEQ«→, decreasing = TRUE»)][, V := cumsum(AESTDY)] ⇒ changed
    d <- as.data.table(d); d[order(«AESTDY→AEENDY»), W := 1]; d[, V := cumsum(AESEQ)] ⇒ same

- name: columns that are removed
  reason: They are no longer sure to be stored.
  r: |
    d <- mutate(d, W = 1, X = 2) |> within(rm(W)) ⇒ certain X
    d <- mutate(d, W = 1) |> mutate(V = W, .keep = "unused") ⇒ certain none

- name: from date_source to event
  reason: A source of dates leaves out missing dates, and an event only if its condition does. Later sort keys decide only the other variables.
  r: |
    d <- dm; d <- «derive_var_extreme_dt(d, new_var = V, date_source("ae", date = ASTDT, set_values_to = exprs(W = "AE")), date_source("lb", filter = LBCAT == "A", date = convert_dtc_to_dt(LBDTC), set_values_to = exprs(W = "LB")), source_datasets = list(ae = ae, lb = lb), mode = "last")→derive_vars_extreme_event(d, by_vars = exprs(STUDYID, USUBJID), events = list(event("ae", !is.na(ASTDT), set_values_to = exprs(V = ASTDT, W = "AE")), event("lb", LBCAT == "A" & !is.na(convert_dtc_to_dt(LBDTC)), set_values_to = exprs(V = convert_dtc_to_dt(LBDTC), W = "LB"))), source_datasets = list(ae = ae, lb = lb), tmp_event_nr_var = nr, order = exprs(V, nr), mode = "last", new_vars = exprs(V, W))» ⇒ same
    d <- dm; d <- «derive_var_extreme_dt(d, new_var = V, date_source("ae", date = ASTDT, set_values_to = exprs(W = "AE")), date_source("lb", filter = LBCAT == "A", date = convert_dtc_to_dt(LBDTC), set_values_to = exprs(W = "LB")), source_datasets = list(ae = ae, lb = lb), mode = "last")→derive_vars_extreme_event(d, by_vars = exprs(STUDYID, USUBJID), events = list(event("ae", !is.na(ASTDT), set_values_to = exprs(V = ASTDT, W = "AE")), event("lb", LBCAT == "A" & !is.na(convert_dtc_to_dt(LBDTC)), set_values_to = exprs(V = convert_dtc_to_dt(LBDTC), W = "LB"))), source_datasets = list(ae = ae, lb = lb), tmp_event_nr_var = nr, order = exprs(V, nr), mode = "last", new_vars = exprs(V, W))»; d$V <- d$W ⇒ same
    d <- dm; d <- «derive_var_extreme_dt(d, new_var = V, date_source("ae", date = ASTDT, set_values_to = exprs(W = "AE")), date_source("lb", filter = LBCAT == "A", date = convert_dtc_to_dt(LBDTC), set_values_to = exprs(W = "LB")), source_datasets = list(ae = ae, lb = lb), mode = "last")→derive_vars_extreme_event(d, by_vars = exprs(STUDYID, USUBJID), events = list(event("ae", !is.na(ASTDT), order = exprs(AESTDTC, AESEQ), set_values_to = exprs(V = ASTDT, W = "AE", seq = AESEQ)), event("lb", LBCAT == "A" & !is.na(convert_dtc_to_dt(LBDTC)), set_values_to = exprs(V = convert_dtc_to_dt(LBDTC), W = "LB", seq = LBSEQ))), source_datasets = list(ae = ae, lb = lb), tmp_event_nr_var = nr, order = exprs(V, seq, nr), mode = "last", new_vars = exprs(V, W))» ⇒ same
    d <- dm; d <- «derive_var_extreme_dt(d, new_var = V, date_source("ae", date = ASTDT, set_values_to = exprs(W = "AE")), date_source("lb", filter = LBCAT == "A", date = convert_dtc_to_dt(LBDTC), set_values_to = exprs(W = "LB")), source_datasets = list(ae = ae, lb = lb), mode = "last")→derive_vars_extreme_event(d, by_vars = exprs(STUDYID, USUBJID), events = list(event("ae", !is.na(ASTDT), order = exprs(AESTDTC, AESEQ), set_values_to = exprs(V = ASTDT, W = "AE", seq = AESEQ)), event("lb", LBCAT == "A" & !is.na(convert_dtc_to_dt(LBDTC)), set_values_to = exprs(V = convert_dtc_to_dt(LBDTC), W = "LB", seq = LBSEQ))), source_datasets = list(ae = ae, lb = lb), tmp_event_nr_var = nr, order = exprs(V, seq, nr), mode = "last", new_vars = exprs(V, W))»; d$V <- d$W ⇒ changed
    d <- dm; d <- «derive_var_extreme_dt(d, new_var = V, date_source("ae", date = ASTDT, set_values_to = exprs(W = "AE")), date_source("lb", filter = LBCAT == "A", date = convert_dtc_to_dt(LBDTC), set_values_to = exprs(W = "LB")), source_datasets = list(ae = ae, lb = lb), mode = "last")→derive_vars_extreme_event(d, by_vars = exprs(STUDYID, USUBJID), events = list(event("ae", !is.na(ASTDT), set_values_to = exprs(V = ASTDT, W = "AE")), event("lb", LBCAT == "A" & !is.na(LBDTC), set_values_to = exprs(V = convert_dtc_to_dt(LBDTC), W = "LB"))), source_datasets = list(ae = ae, lb = lb), tmp_event_nr_var = nr, order = exprs(V, nr), mode = "last", new_vars = exprs(V, W))» ⇒ changed
    d <- dm; d <- «derive_var_extreme_dt(d, new_var = V, date_source("ae", date = ASTDT, set_values_to = exprs(W = "AE")), date_source("lb", filter = LBCAT == "A", date = convert_dtc_to_dt(LBDTC), set_values_to = exprs(W = "LB")), source_datasets = list(ae = ae, lb = lb), mode = "last")→derive_vars_extreme_event(d, by_vars = exprs(STUDYID, USUBJID), events = list(event("ae", !is.na(ASTDT), set_values_to = exprs(V = ASTDT, W = "AE")), event("lb", LBCAT == "A" & !is.na(convert_dtc_to_dt(LBDTC)), set_values_to = exprs(V = convert_dtc_to_dt(LBDTC), W = "LB"))), source_datasets = list(ae = ae, lb = lb), tmp_event_nr_var = nr, order = exprs(nr, V), mode = "last", new_vars = exprs(V, W))» ⇒ changed
    d <- dm; d <- «derive_var_extreme_dt(d, new_var = V, date_source("ae", date = ASTDT, set_values_to = exprs(W = "AE")), date_source("lb", filter = LBCAT == "A", date = convert_dtc_to_dt(LBDTC), set_values_to = exprs(W = "LB")), source_datasets = list(ae = ae, lb = lb), mode = "last")→derive_vars_extreme_event(d, by_vars = exprs(STUDYID, USUBJID), events = list(event("ae", !is.na(ASTDT), set_values_to = exprs(V = ASTDT, W = "AE")), event("lb", LBCAT == "A" & !is.na(convert_dtc_to_dt(LBDTC)), set_values_to = exprs(V = convert_dtc_to_dt(LBDTC), W = "LB"))), source_datasets = list(ae = ae, lb = lb), tmp_event_nr_var = nr, order = exprs(V, nr), mode = "first", new_vars = exprs(V, W))» ⇒ changed

- name: sorted values
  reason: Which they are does not depend on the order of the rows. Which row gets which does.
  r: |
    d <- d |> «→arrange(AESTDY) |> »mutate(V = as.integer(factor(AESEV, levels = sort(unique(AESEV))))) ⇒ same
    d <- d |> «→arrange(AESTDY) |> »mutate(V = factor(AESEV, levels = sort(unique(na.omit(AESEV))))) ⇒ same
    d <- d |> «→arrange(AESTDY) |> »mutate(V = match(AESEV, sort(unique(AESEV)))) ⇒ same
    «→d <- d[order(d$AESTDY), ]; »d$V <- as.integer(factor(d$AESEV, levels = sort(unique(d$AESEV)))) ⇒ same
    «→d <- d[order(d$AESTDY), ]; »d$V <- as.integer(factor(d$AESEV, levels = unique(d$AESEV))) ⇒ changed
    «→d <- d[order(d$AESTDY), ]; »d$V <- match(d$AESEV, sort(unique(d$AESEV))) ⇒ same
    «→d <- d[order(d$AESTDY), ]; »d$V <- match(d$AESEV, unique(d$AESEV)) ⇒ changed
    d <- d |> «→arrange(AESTDY) |> »mutate(V = as.integer(factor(AESEV, levels = unique(AESEV)))) ⇒ changed
    d <- d |> «→filter(AESTDY > 1) |> »mutate(V = as.integer(factor(AESEV, levels = sort(unique(AESEV))))) ⇒ changed
    «→d <- d[d$AESTDY > 1, ]; »d$V <- as.integer(factor(d$AESEV, levels = sort(unique(d$AESEV)))) ⇒ changed
    d <- d |> «→arrange(AESTDY) |> »mutate(V = sort(unique(AESEQ))) ⇒ changed
    d <- d |> «→arrange(AESTDY) |> »mutate(V = sort(AESEQ) + 1) ⇒ changed

- name: the order that data.table gives
  reason: keyby and setorder put missing values first, and order() puts them last.
  r: |
    d <- as.data.table(d)[, .(W = max(AESEQ)), «keyby = AESEV→by = AESEV][order(AESEV)»][, V := cumsum(W)] ⇒ changed
    d <- as.data.table(d)[, .(W = max(AESEQ)), «keyby = AESEV→by = AESEV, keyby = TRUE»][, V := cumsum(W)] ⇒ same
    d <- as.data.table(d)[, .(W = max(AESEQ)), by = AESEV«→, keyby = FALSE»][, V := cumsum(W)] ⇒ same
    d <- as.data.table(d)[, .(W = max(AESEQ)), by = AESEV, keyby = «TRUE→FALSE»][, V := cumsum(W)] ⇒ changed
    setDT(d); d[, W := max(AESEQ), «by→keyby» = AESEV]; d[, V := cumsum(W)] ⇒ changed
    setDT(d); d[, V := cumsum(AESEQ), «by→keyby» = AESEV] ⇒ same
    setDT(d); «setorder(d, AESTDY)→d <- d[order(AESTDY)]»; d[, V := cumsum(AESEQ)] ⇒ changed
    setDT(d); «setorder(d, AESTDY, na.last = TRUE)→d <- d[order(AESTDY)]»; d[, V := cumsum(AESEQ)] ⇒ same
    setDT(d); «setorder→setkey»(d, AESTDY); d[, V := cumsum(AESEQ)] ⇒ same

- name: a date_imputation with nothing to impute
  reason: Only admiral before 0.8 used it.
  r: |
    d <- mutate(d, V = convert_dtc_to_dt(AESTDTC, date_imputation = "«first→last»")) ⇒ same if SAME_SETTINGS
    d <- derive_vars_dtm(d, "A", AESTDTC«→, date_imputation = "first"») |> mutate(V = ADTM) ⇒ same if SAME_SETTINGS
    d <- mutate(d, V = convert_dtc_to_dt(AESTDTC, "M"«→, "first"»)) ⇒ same
