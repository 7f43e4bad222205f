# Functions and arguments that their packages have replaced.

- name: the upgrade of derive_var_merged_character
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X
  r: >-
    d <- «derive_var_merged_character(adsl, sc, exprs(USUBJID), new_var = X, source_var = SCSTRESC, case = "lower",
    filter_add = SCTESTCD == "B", missing_value = "u")→derive_vars_merged(adsl, sc, exprs(USUBJID), new_vars = exprs(X =
    tolower(SCSTRESC)), filter_add = SCTESTCD == "B", missing_values = exprs(X = "u"))»

- name: the upgrade of derive_var_disposition_status
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X
  r: >-
    d <- «derive_var_disposition_status(adsl, sc, X, SCSTRESC, function(x) case_when(x == "OS" ~ "A", TRUE ~ "B"),
    SCTESTCD == "B")→derive_vars_merged(adsl, sc, exprs(STUDYID, USUBJID), new_vars = exprs(X = case_when(SCSTRESC ==
    "OS" ~ "A", TRUE ~ "B")), filter_add = SCTESTCD == "B", missing_values = exprs(X = "B"))»

- name: the upgrade of derive_vars_disposition_reason
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X Y
  r: >-
    d <- «derive_vars_disposition_reason(adsl, sc, X, SCSTRESC, Y, SCTESTCD, filter_ds = SCTESTCD ==
    "B")→derive_vars_merged(adsl, sc, exprs(STUDYID, USUBJID), new_vars = exprs(X = if_else(SCSTRESC != "COMPLETED",
    SCSTRESC, NA), Y = if_else(SCSTRESC == "OTHER", SCTESTCD, NA)), filter_add = SCTESTCD == "B")»

- name: the upgrade of derive_var_merged_summary
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X
  r: >-
    d <- «derive_var_merged_summary(adsl, adex, exprs(USUBJID), new_var = X, analysis_var = AVAL, summary_fun =
    function(x) sum(x))→derive_vars_merged_summary(adsl, adex, exprs(USUBJID), new_vars = exprs(X = sum(AVAL)))»

- name: the upgrade of derive_vars_merged
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X
  r: >-
    d <- «derive_vars_merged(adsl, filter(sc, SCTESTCD == "B"), exprs(STUDYID, USUBJID), match_flag =
    X)→derive_vars_merged(adsl, filter(sc, SCTESTCD == "B"), exprs(STUDYID, USUBJID), exist_flag = X, true_value = TRUE,
    false_value = NA)»

- name: the upgrade of derive_var_shift
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X
  r: >-
    d <- «derive_var_shift(graded, X, ATOXGRL, ATOXGRH, na_val = "-")→derive_var_shift(graded, X, ATOXGRL, ATOXGRH,
    missing_value = "-")»

- name: the upgrade of derive_summary_records
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: AVAL
  r: >-
    d <- «derive_summary_records(advs, by_vars = exprs(USUBJID), filter = VISITNUM > 1, analysis_var = AVAL, summary_fun
    = max, set_values_to = exprs(DTYPE = "A"))→derive_summary_records(advs, advs, by_vars = exprs(USUBJID), filter_add =
    VISITNUM > 1, set_values_to = exprs(AVAL = max(AVAL), DTYPE = "A"))»

- name: the upgrade of get_summary_records
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: AVAL
  r: >-
    d <- «get_summary_records(advs, exprs(USUBJID), analysis_var = AVAL, summary_fun =
    max)→derive_summary_records(dataset_add = advs, by_vars = exprs(USUBJID), set_values_to = exprs(AVAL = max(AVAL)))»

- name: the upgrade of derive_param_exposure
  reason: The summary is the same.
  verdict: same
  variable: AVAL ASTDT
  r: >-
    d <- «derive_param_exposure(adex, by_vars = exprs(USUBJID), input_code = "DOSE", analysis_var = AVAL, summary_fun =
    sum, set_values_to = exprs(PARAMCD = "T"))→derive_param_exposure(adex, adex, exprs(USUBJID), "DOSE", set_values_to =
    exprs(AVAL = sum(AVAL), PARAMCD = "T"))»

- name: the upgrade of derive_param_computed
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: AVAL
  r: >-
    d <- «derive_param_computed(advs, by_vars = exprs(USUBJID, VISITNUM), parameters = c("A", "B"), analysis_value =
    AVAL.A - AVAL.B, set_values_to = exprs(PARAMCD = "D"))→derive_param_computed(advs, by_vars = exprs(USUBJID,
    VISITNUM), parameters = c("A", "B"), set_values_to = exprs(AVAL = AVAL.A - AVAL.B, PARAMCD = "D"))»

- name: the upgrade of derive_param_exist_flag
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: AVAL AVALC
  r: >-
    d <- «derive_param_exist_flag(dataset_adsl = adsl, dataset_add = adae, condition = AESER == "Y", false_value = "N",
    set_values_to = exprs(PARAMCD = "S"))→derive_param_exist_flag(dataset_ref = adsl, dataset_add = adae, condition =
    AESER == "Y", false_value = "N", set_values_to = exprs(AVAL = yn_to_numeric(AVALC), PARAMCD = "S"))»

- name: the upgrade of derive_param_extreme_event
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X ADT
  r: >-
    d <- «derive_param_extreme_event(dataset_adsl = adsl, dataset_source = ovr, filter_source = AVALC == "PD", order =
    exprs(ADT), new_var = X, set_values_to = exprs(PARAMCD = "PD"))→derive_extreme_records(dataset_ref = adsl,
    dataset_add = ovr, by_vars = exprs(STUDYID, USUBJID), filter_add = AVALC == "PD", order = exprs(ADT), mode =
    "first", exist_flag = X, false_value = "N", set_values_to = exprs(PARAMCD = "PD"))»

- name: the upgrade of derive_var_basetype
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: BASETYPE
  r: d <- «derive_var_basetype(advs, exprs(A = VISITNUM > 1))→derive_basetype_records(advs, exprs(A = VISITNUM > 1))»

- name: the upgrade of derive_var_joined_exist_flag
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X
  r: >-
    d <- «derive_var_joined_exist_flag(ovr, by_vars = exprs(USUBJID), order = exprs(ADT, ID), new_var = X, join_vars =
    exprs(AVALC), join_type = "after", first_cond = AVALC.join == "CR", filter = AVALC ==
    "CR")→derive_var_joined_exist_flag(ovr, ovr, by_vars = exprs(USUBJID), order = exprs(ADT, ID), new_var = X,
    join_vars = exprs(AVALC), join_type = "after", first_cond_upper = AVALC.join == "CR", filter_join = AVALC == "CR")»

- name: the upgrade of filter_joined
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X
  r: >-
    d <- «filter_joined(ovr, by_vars = exprs(USUBJID), join_vars = exprs(AVALC), join_type = "after", order = exprs(ADT,
    ID), filter = AVALC.join == "PD") |> mutate(X = n())→filter_joined(ovr, ovr, by_vars = exprs(USUBJID), join_vars =
    exprs(AVALC), join_type = "after", order = exprs(ADT, ID), filter_join = AVALC.join == "PD") |> mutate(X = n())»

- name: the upgrade of derive_var_last_dose_amt
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X
  r: >-
    d <- «derive_var_last_dose_amt(adae, transmute(adex, STUDYID, USUBJID, EXSEQ, EXDOSE = AVAL, EXSTDT = ASTDT,
    EXDOSFRQ = "ONCE"), dose_id = exprs(EXSEQ), dose_date = EXSTDT, analysis_date = ASTDT, new_var =
    X)→derive_vars_joined(adae, transmute(adex, STUDYID, USUBJID, EXSEQ, EXDOSE = AVAL, EXSTDT = ASTDT, EXDOSFRQ =
    "ONCE"), exprs(STUDYID, USUBJID), exprs(EXSTDT, EXSEQ), exprs(X = EXDOSE), join_vars = exprs(EXSTDT), join_type =
    "all", filter_join = EXSTDT <= ASTDT, mode = "last")»

- name: the upgrade of derive_var_last_dose_grp
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X
  r: >-
    d <- «derive_var_last_dose_grp(adae, transmute(adex, STUDYID, USUBJID, EXSEQ, EXDOSE = AVAL, EXSTDT = ASTDT,
    EXDOSFRQ = "ONCE"), dose_id = exprs(EXSEQ), dose_date = EXSTDT, analysis_date = ASTDT, new_var = X, grp_brks = c(0,
    2, 9), grp_lbls = c("a", "b"))→derive_vars_joined(adae, transmute(adex, STUDYID, USUBJID, EXSEQ, EXDOSE = AVAL,
    EXSTDT = ASTDT, EXDOSFRQ = "ONCE"), exprs(STUDYID, USUBJID), exprs(EXSTDT, EXSEQ), exprs(X =
    as.character(cut(EXDOSE, c(0, 2, 9), c("a", "b"), include.lowest = TRUE, right = TRUE))), join_type = "all",
    filter_join = EXSTDT <= ASTDT, mode = "last")»

- name: the upgrade of derive_expected_records
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: DTYPE
  r: >-
    d <- «derive_expected_records(advs, dataset_expected_obs = expected, by_vars = exprs(USUBJID), set_values_to =
    exprs(DTYPE = "A"))→derive_expected_records(advs, dataset_ref = expected, by_vars = exprs(USUBJID), set_values_to =
    exprs(DTYPE = "A"))»

- name: the upgrade of derive_var_extreme_dt
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: X Y
  r: >-
    d <- «derive_var_extreme_dt(adsl, X, date_source("a", date = ASTDT, traceability_vars = exprs(Y = "AE")),
    source_datasets = list(a = adae), mode = "last")→derive_var_extreme_dt(adsl, X, date_source("a", date = ASTDT,
    set_values_to = exprs(Y = "AE")), source_datasets = list(a = adae), mode = "last")»

- name: the upgrade of derive_vars_aage
  reason: admiral 0.10 gives the values that its successor gives in 1.5.
  verdict: same
  variable: AAGE
  r: d <- «derive_vars_aage(adsl, unit = "months")→derive_vars_aage(adsl, age_unit = "months", type = "interval")»

- name: the upgrade of derive_derived_param
  reason: admiral replaced it in this way.
  verdict: same
  variable: AVAL
  r: >-
    d <- «derive_derived_param(d, by_vars = vars(USUBJID), parameters = c("A", "B"), analysis_value = AVAL.A + AVAL.B,
    set_values_to = vars(PARAMCD = "C"))→derive_param_computed(d, by_vars = exprs(USUBJID), parameters = c("A", "B"),
    set_values_to = exprs(AVAL = AVAL.A + AVAL.B, PARAMCD = "C"))»

- name: the upgrade of derive_var_confirmation_flag
  reason: admiral replaced it in this way.
  verdict: same
  r: >-
    d <- «derive_var_confirmation_flag(d, by_vars = vars(USUBJID), order = vars(AESEQ), new_var = V, join_vars =
    vars(AESEV), join_type = "after", first_cond = AESEV.join == "A", filter = AESEV ==
    "A")→derive_var_joined_exist_flag(d, dataset_add = d, by_vars = exprs(USUBJID), order = exprs(AESEQ), new_var = V,
    join_vars = exprs(AESEV), join_type = "after", first_cond_upper = AESEV.join == "A", filter_join = AESEV == "A")»

- name: the upgrade of derive_var_last_dose_date
  reason: admiral replaced it in this way.
  verdict: same
  r: >-
    d <- «derive_var_last_dose_date(d, ex, filter_ex = EXDOSE > 0, dose_date = EXSTDTM, analysis_date = ASTDT, new_var =
    V)→derive_vars_joined(d, ex, exprs(STUDYID, USUBJID), new_vars = exprs(V = EXSTDTM), join_vars = exprs(EXSTDTM),
    join_type = "all", order = exprs(EXSTDTM), filter_add = EXDOSE > 0, filter_join = EXSTDTM <= ASTDT, mode = "last")»

- name: the upgrade of derive_vars_merged_dtm
  reason: admiral replaced it in this way.
  verdict: same
  variable: TRTSDTM
  r: >-
    d <- «derive_vars_merged_dtm(d, ex, vars(USUBJID), vars(TRTSDTM, EXSEQ), "TRTS", EXDOSE > 0, "first",
    EXSTDTC)→derive_vars_merged(d, derive_vars_dtm(ex, "EXST", EXSTDTC), exprs(USUBJID), exprs(EXSTDTM, EXSEQ),
    exprs(TRTSDTM = EXSTDTM), EXDOSE > 0, "first")»

- name: the upgrade of dthcaus_source
  reason: admiral replaced it in this way.
  verdict: same
  variable: DTHCAUS
  r: >-
    d <- «derive_var_dthcaus(d, dthcaus_source("ae", AEOUT == "F", AESTDT, dthcaus = AEDECOD, traceability_vars =
    exprs(DTHDOM = "AE")), source_datasets = list(ae = ae))→derive_var_dthcaus(d, dthcaus_source("ae", AEOUT == "F",
    AESTDT, dthcaus = AEDECOD, set_values_to = exprs(DTHDOM = "AE")), source_datasets = list(ae = ae))»

- name: the upgrade of the filter of derive_var_extreme_flag
  reason: admiral replaced it in this way.
  verdict: same
  r: >-
    d <- «derive_var_extreme_flag(d, vars(USUBJID), vars(AESEQ), V, "last", filter = AESEQ > 1)→restrict_derivation(d,
    derive_var_extreme_flag, params(by_vars = exprs(USUBJID), order = exprs(AESEQ), new_var = V, mode = "last"), AESEQ >
    1)»

- name: the upgrade of derive_vars_suppqual
  reason: admiral replaced it in this way.
  verdict: same
  r: d <- «derive_vars_suppqual→combine_supp»(d, suppae) %>% mutate(V = AETRTEM)

- name: the upgrade of abnormal_indicator
  reason: admiral replaced it in this way.
  verdict: same
  r: >-
    d <- derive_var_atoxgr_dir(d, V, ATOXDSCH, atoxgr_criteria_ctcv5, "H", «abnormal_indicator→high_indicator» = "HIGH",
    get_unit_expr = U)

- name: a time for its name
  reason: Midnight is the first time.
  verdict: same
  variable: ADTM
  r: d <- derive_vars_dtm(d, "A", AESTDTC, time_imputation = «"00:00:00"→"first"»)

- name: the upgrade of ignore_event_order
  reason: The events decided first.
  verdict: same
  r: >-
    d <- derive_extreme_event(NULL, exprs(USUBJID), list(event("a", set_values_to = exprs(V = 1)), event("a", AESEQ > 1,
    set_values_to = exprs(V = 2))), «ignore_event_order = FALSE, order = exprs(→tmp_event_nr_var = nr, order = exprs(nr,
    »AESEQ), mode = "first", source_datasets = list(a = ae))

- name: an argument of derive_var_trtsdtm
  reason: An older function still depends on it.
  verdict: changed
  variable: TRTSDTM
  r: d <- derive_var_trtsdtm(dm, ex«→, EXDOSE > 0»)

- name: an argument of derive_var_trtedtm
  reason: An older function still depends on it.
  verdict: changed
  variable: TRTEDTM
  r: d <- derive_var_trtedtm(dm, ex«→, EXDOSE > 0»)

- name: an argument of derive_vars_merged_dt
  reason: An older function still depends on it.
  verdict: changed
  variable: ADT
  r: >-
    d <- derive_vars_merged_dt(dm, ex, vars(USUBJID), new_vars_prefix = "A", dtc = EXSTDTC«→, date_imputation = "mid"»)

- name: an argument of derive_var_disposition_dt
  reason: An older function still depends on it.
  verdict: changed
  r: d <- derive_var_disposition_dt(dm, ds, V, DSSTDTC, DSCAT == "«A→B»")

- name: an argument of derive_var_disposition_status
  reason: An older function still depends on it.
  verdict: changed
  r: d <- derive_var_disposition_status(dm, ds, V, «DSDECOD→DSTERM», filter_ds = DSCAT == "A")

- name: an argument of derive_var_worst_flag
  reason: An older function still depends on it.
  verdict: changed
  r: d <- derive_var_worst_flag(adlb, vars(USUBJID), vars(ADT), V, PARAMCD, AVAL, «"A", "B"→"B", "A"»)

- name: an argument of derive_var_agegr_fda
  reason: An older function still depends on it.
  verdict: changed
  r: d <- «derive_var_agegr_fda→derive_var_agegr_ema»(dm, AGE, new_var = V)

- name: an argument of lstalvdt_source
  reason: An older function still depends on it.
  verdict: changed
  variable: LSTALVDT
  r: >-
    d <- derive_var_lstalvdt(dm, lstalvdt_source("ae", date = AESTDTC, date_imputation = "«first→last»"),
    source_datasets = list(ae = ae))

- name: an argument of derive_param_first_event
  reason: An older function still depends on it.
  verdict: changed
  variable: AVAL ADT
  r: >-
    d <- derive_param_first_event(NULL, adsl, adrs, AVALC == "«PD→SD»", date_var = ADT, set_values_to = vars(PARAMCD =
    "PD"))

- name: an argument of derive_param_response
  reason: An older function still depends on it.
  verdict: changed
  variable: AVALC
  r: >-
    d <- derive_param_response(adrs, adsl, AVALC == "CR", date_source("a", AVALC == "«PD→SD»", ADT), list(a = adrs),
    exprs(PARAMCD = "R"))

- name: an argument of derive_param_confirmed_bor
  reason: An older function still depends on it.
  verdict: changed
  variable: AVALC
  r: >-
    d <- derive_param_confirmed_bor(adrs, adsl, TRUE, NULL, NULL, RANDDT, 28, «28→21», set_values_to = exprs(PARAMCD =
    "R"))

- name: an argument of a later release
  reason: Nothing says what it does, so it counts for what the call makes.
  verdict: changed
  variable: ADY
  unchanged: AETERM SUPPVAR
  unknown: true
  r: d <- derive_vars_dy(d, TRTSDT, exprs(ADT), newer = «1→2»)

- name: a variable that an argument of a later release names
  reason: The call probably sets it.
  verdict: changed
  unknown: true
  r: d <- derive_vars_dy(d, TRTSDT, exprs(ADT), new_var_flag = V, newer = «1→2»)

- name: an argument of a later release, for a value
  reason: It counts for the result.
  verdict: changed
  unknown: true
  r: d <- mutate(d, V = compute_bmi(A, B, newer = «1→2»))

- name: dplyr's or tidyr's recode_values
  reason: One is the successor of the other.
  verdict: same
  r: d <- mutate(d, V = «case_match(AESEV, "A" ~ 1, "B" ~ 2)→recode_values(AESEV, "A" ~ 1, "B" ~ 2)»)

- name: dplyr's or tidyr's replace_values
  reason: One is the successor of the other.
  verdict: same
  r: d <- mutate(d, V = «case_match(AESEV, "A" ~ "a", .default = AESEV)→replace_values(AESEV, "A" ~ "a")»)

- name: dplyr's or tidyr's replace_when
  reason: One is the successor of the other.
  verdict: same
  r: d <- mutate(d, V = «case_when(AESEQ > 1 ~ "a", .default = AESEV)→replace_when(AESEV, AESEQ > 1 ~ "a")»)

- name: dplyr's or tidyr's recode to numbers
  reason: One is the successor of the other.
  verdict: same
  r: d <- mutate(d, V = «recode(AESEV, A = 1, B = 2)→case_match(AESEV, "A" ~ 1, "B" ~ 2)»)

- name: dplyr's or tidyr's funs
  reason: One is the successor of the other.
  verdict: same
  variable: AETERM
  r: d <- d %>% «mutate_at(vars(AETERM), funs(toupper(.)))→mutate(across(AETERM, \(x) toupper(x)))»

- name: dplyr's or tidyr's summarise_all
  reason: One is the successor of the other.
  verdict: same
  r: d <- d %>% group_by(USUBJID) %>% «summarise_all(max)→summarise(across(everything(), max))» %>% mutate(V = AESEQ)

- name: dplyr's or tidyr's summarize_at
  reason: One is the successor of the other.
  verdict: same
  r: >-
    d <- d %>% group_by(USUBJID) %>% «summarize_at(vars(AESEQ), max)→summarise(AESEQ = max(AESEQ))» %>% mutate(V =
    AESEQ)

- name: dplyr's or tidyr's filter_at
  reason: One is the successor of the other.
  verdict: same
  r: >-
    d <- d %>% «filter_at(vars(AESEQ, AESTDY), all_vars(. > 0))→filter(if_all(c(AESEQ, AESTDY), ~ .x > 0))» %>% mutate(V
    = n())

- name: dplyr's or tidyr's filter_out
  reason: One is the successor of the other.
  verdict: same
  r: d <- d %>% «filter(!(AESEQ > 1) | is.na(AESEQ > 1))→filter_out(AESEQ > 1)» %>% mutate(V = n())

- name: dplyr's or tidyr's rename_at
  reason: One is the successor of the other.
  verdict: same
  r: d <- d %>% «rename_at(vars(AESEQ), ~"V")→rename(V = AESEQ)»

- name: dplyr's or tidyr's select_at
  reason: One is the successor of the other.
  verdict: same
  r: d <- d %>% «select_at(vars(USUBJID, AESEQ))→select(USUBJID, AESEQ)» %>% mutate(V = AESEQ)

- name: dplyr's or tidyr's distinct_at
  reason: One is the successor of the other.
  verdict: same
  r: d <- d %>% «distinct_at(vars(USUBJID, AESEQ))→distinct(USUBJID, AESEQ)» %>% mutate(V = n())

- name: dplyr's or tidyr's spread
  reason: One is the successor of the other.
  verdict: same
  r: >-
    d <- vs %>% select(USUBJID, VSTESTCD, VSSTRESN) %>% «spread(VSTESTCD, VSSTRESN)→pivot_wider(names_from = VSTESTCD,
    values_from = VSSTRESN)» %>% mutate(V = HEIGHT)

- name: dplyr's or tidyr's add_tally
  reason: One is the successor of the other.
  verdict: same
  r: d <- d %>% «add_tally(name = "V")→mutate(V = n())»

- name: dplyr's or tidyr's as_data_frame
  reason: One is the successor of the other.
  verdict: same
  r: d <- «as_data_frame→as_tibble»(d) %>% mutate(V = AESEQ)

- name: a list of one function in mutate_at
  reason: It changes the column in place.
  verdict: changed
  variable: AETERM
  r: d <- mutate_at(d, vars(AETERM), list(~ «toupper→tolower»(.)))

- name: all_vars for any_vars
  reason: Other rows are counted.
  verdict: changed
  r: d <- filter_at(d, vars(A, B), «all_vars→any_vars»(. > 0)) |> mutate(V = n())
