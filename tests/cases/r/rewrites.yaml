# Everyday rewrites, and the changes that look like them.

- name: str_remove_all for gsub
  reason: Both replace with nothing.
  verdict: same
  r: d <- mutate(d, V = «gsub("a", "", AETERM)→str_remove_all(AETERM, "a")»)

- name: na_if for ifelse
  reason: A missing value stays missing.
  verdict: same
  r: d <- mutate(d, V = «ifelse(AESEQ == 0, NA, AESEQ)→na_if(AESEQ, 0)»)

- name: in for a chain of tests, with NA otherwise
  reason: A missing value gives NA in both.
  verdict: same
  r: d <- mutate(d, V = if_else(«AESEV == "A" | AESEV == "B"→AESEV %in% c("A", "B")», "Y", NA))

- name: seq_len for a range of rows
  reason: Both number the rows.
  verdict: same
  r: d <- mutate(d, V = «1:nrow(d)→seq_len(nrow(d))»)

- name: row_number for a range of rows
  reason: Both number the rows.
  verdict: same
  r: d <- mutate(d, V = «1:nrow(d)→row_number()»)

- name: a function that asserts its arguments
  reason: The checks give their argument back.
  verdict: same
  r: >-
    «d <- mutate(d, V = AESEQ + 1)→f <- function(dataset, var) { var <- assert_symbol(enexpr(var));
    assert_data_frame(dataset); mutate(dataset, V = !!var + 1) }; d <- f(d, AESEQ)»

- name: a pipe that starts with the dot
  reason: It is a function.
  verdict: same
  r: «d <- mutate(d, V = AESEQ + 1)→f <- . %>% mutate(V = AESEQ + 1); d <- f(d)»

- name: the ending as an argument of path
  reason: It is the same dataset.
  verdict: same
  frame: <code>
  r: >-
    ae <- «read_xpt("sdtm/ae.xpt")→datasetjson::read_dataset_json(fs::path(p$sdtm, "ae", ext = "json"))»; adae <-
    mutate(ae, V = AESEQ); write_xpt(adae, "adae.xpt")

- name: get of load
  reason: load gives the frame's name.
  verdict: same
  frame: <code>
  r: >-
    «ae <- read_xpt("sdtm/ae.xpt")→ae <- get(load("sdtm/ae.rda"))»; adae <- mutate(ae, V = AESEQ); write_xpt(adae,
    "adae.xpt")

- name: numbers as decimals in Dataset-JSON
  reason: That is the file's layout.
  verdict: same
  frame: <code>
  r: >-
    ae <- read_xpt("ae.xpt"); adae <- mutate(ae, V = AETERM); «write_xpt(adae, "adae.xpt")→dataset_json(adae, item_oid =
    "x", name = "ADAE", columns = cols) |> write_dataset_json(file = "adae.json", float_as_decimals = TRUE)»

- name: a converted NA
  reason: It is NA.
  verdict: same
  r: d <- mutate(d, V = if_else(AESEQ > 1, 1, «as.numeric(NA)→NA_real_»))

- name: unique values for a test with in
  reason: Repeats do not matter.
  verdict: same
  r: d <- mutate(d, V = USUBJID %in% «ex$USUBJID→unique(pull(ex, USUBJID))»)

- name: case_when for an if_else that keeps the other values
  reason: Where the test is missing, so is the value.
  verdict: same
  r: d <- mutate(d, V = «if_else(AESEV == "A", "B", AESEV)→case_when(AESEV == "A" ~ "B", TRUE ~ AESEV)»)

- name: case_when for an if_else that tests another variable
  reason: Where the test is missing, only one keeps the value.
  verdict: changed
  r: d <- mutate(d, V = «if_else(AEOUT == "A", "B", AESEV)→case_when(AEOUT == "A" ~ "B", TRUE ~ AESEV)»)

- name: a missing date by its name
  reason: It is NA.
  verdict: same
  r: d <- mutate(d, V = if_else(AESEQ > 1, ADT, «NA_Date_→as.Date(NA)»))

- name: the order of an unknown function's frames
  reason: They are named.
  verdict: same
  unknown: true
  r: d <- other(«dataset = ae, add = dm→add = dm, dataset = ae», new_var = V)

- name: the sort before a range of rows
  reason: Other rows get the numbers.
  verdict: changed
  r: d <- arrange(d, «AESEQ→AETERM»); d$V <- 1:nrow(d)

- name: round is given another meaning
  reason: Halves are rounded up.
  verdict: changed
  r: «→round <- janitor::round_half_up;» d <- mutate(lb, V = round(LBSTRESN, 1))

- name: a function is given its own name
  reason: That only settles which package has it.
  verdict: same
  r: «→select <- dplyr::select; filter <- tidylog::filter;» d <- filter(lb, A > 1) |> select(V = A)

- name: a new column that a pattern takes
  reason: It is in the sum.
  verdict: changed
  unknown: true
  r: d <- ex |> mutate(DOSE1 = EXDOSE«→, DOSE2 = EXDOSTOT») |> mutate(V = rowSums(across(starts_with("DOSE"))))

- name: a dropped column that a pattern would take
  reason: It leaves the sum.
  verdict: changed
  unknown: true
  r: d <- ex «→|> select(-DOSE3)» |> mutate(V = rowSums(across(starts_with("DOSE"))))

- name: a column that may be in a range
  reason: Only the data tells.
  verdict: same if UNKNOWN_CODE
  unknown: true
  r: d <- ae |> mutate(SLEEP = «6→5» - SLEEP) |> mutate(V = rowSums(pick(PAIN:MOOD)))

- name: all columns but a pattern
  reason: Others are added up.
  verdict: changed
  unknown: true
  r: d <- ae |> mutate(V = rowSums(pick(«→-»starts_with("A"))))

- name: a data.table that is no longer copied
  reason: Both names are then one table.
  verdict: changed
  r: d <- as.data.table(ae); d[, V := AESTDY]; t <- «copy(d)→d»; t[, V := 0]

- name: a copy of a data.table is changed
  reason: The first stays as it was.
  verdict: same
  r: d <- as.data.table(ae); d[, V := AESTDY]; t <- copy(d); t[, V := «0→1»]

- name: plyr hides dplyr's mutate
  reason: It ignores groups.
  verdict: changed
  r: «→library(plyr);» d <- ae |> group_by(USUBJID) |> mutate(V = max(AESTDY))

- name: plyr, with no groups
  reason: It does the same.
  verdict: same
  r: «→library(plyr);» d <- ae |> mutate(V = max(AESTDY), W = 1)

- name: plyr before dplyr
  reason: dplyr's is then used.
  verdict: same
  frame: <code>
  r: «→library(plyr);» library(dplyr); adae <- ae |> group_by(USUBJID) |> mutate(V = max(AESTDY))

- name: the filter of derive_extreme_records, for its flag
  reason: Other subjects get Y.
  verdict: changed
  unchanged: PARAMCD
  r: >-
    d <- derive_extreme_records(NULL, adrs, adsl, exprs(USUBJID), filter_add = AVALC == "«PD→SD»", exist_flag = V,
    set_values_to = exprs(PARAMCD = "P"))

- name: the filter before an anti_join that gives the other subjects
  reason: Other subjects get N.
  verdict: changed
  r: >-
    some <- filter(ex, EXDOSE > «0→1»); d <- bind_rows(mutate(some, V = "Y"), mutate(anti_join(dm, some, "USUBJID"), V =
    "N"))

- name: the rows that complete adds, for a variable that they lack
  reason: It is missing in other rows.
  verdict: same if NO_VALUE_NEEDED
  r: d <- mutate(lb, V = LBSTRESN) |> complete(USUBJID, VISITNUM = 1:«3→4»)

- name: a value that a computed parameter needs
  reason: A row is added only where it is not missing.
  verdict: changed
  r: >-
    d <- mutate(adlb, AVAL = «A→B») |> derive_param_computed(NULL, exprs(USUBJID), "X", exprs(AVAL = AVAL.X, PARAMCD =
    "Y")) |> mutate(V = n())

- name: the value that decides which row is carried forward
  reason: The kept variables come from the last row that has it.
  verdict: changed
  r: >-
    d <- mutate(adlb, AVAL = «A→B») |> derive_locf_records(ref, exprs(USUBJID), order = exprs(ADT), keep_vars =
    exprs(V))

- name: a test of a column that was dropped
  reason: The program may have it in a way that was not followed.
  verdict: changed
  r: d <- select(d, AESEQ) |> mutate(V = if_else(AETERM == "«A→B»", 1, 0))

- name: a needless test for NA in case_when
  reason: A missing condition is not met anyway.
  verdict: same
  r: d <- mutate(d, V = case_when(«!is.na(A) & →»A > 1 ~ "a"))

- name: a needless test for NA in a filter
  reason: A missing condition is not met anyway.
  verdict: same
  r: d <- filter(d, «!is.na(A) & →»A > 1) |> mutate(V = n())

- name: a test for NA in if_else
  reason: A missing value no longer gives NA.
  verdict: changed
  r: d <- mutate(d, V = if_else(«→!is.na(A) & »A > 1, "Y", "N"))

- name: a test for NA of another variable
  reason: Fewer rows meet it.
  verdict: changed
  r: d <- mutate(d, V = case_when(«→!is.na(B) & »A > 1 ~ "Y"))

- name: a function that unknown code makes
  reason: What it is made from counts.
  verdict: changed
  unknown: true
  r: f <- purrr::partial(round, digits = «1→2»); d <- mutate(d, V = f(A))

- name: a source of dates that unknown code makes
  reason: What it is made from counts.
  verdict: changed
  unknown: true
  r: d <- derive_var_extreme_dt(d, V, our_source("a", «A→B»), source_datasets = list(a = ae), mode = "last")

- name: the groups in the else of an undecided if
  reason: The count may be taken over other rows.
  verdict: changed
  r: d <- if (by_term) group_by(d, AETERM) else group_by(d, «AESEV→AEOUT»); d <- mutate(d, V = n())

- name: the condition under which a frame is grouped
  reason: It decides the groups.
  verdict: changed
  r: if (nrow(dm) > «1→2») d <- group_by(d, AETERM); d <- mutate(d, V = n())

- name: which for subset
  reason: Both leave out the rows where the condition is missing.
  verdict: same
  r: d <- «subset(ae, AESEQ > 1)→ae[which(ae$AESEQ > 1), ]» |> mutate(V = n())
