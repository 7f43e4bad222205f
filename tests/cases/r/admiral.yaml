# admiral, metatools and sdtm.oak. benchmarks/r_oracle.py runs the packages themselves.

- defaults:
    dataset: ADXX
    frame: <code>; write_xpt(d, 'adxx.xpt')
    variable: X

- name: the earliest dates of an imputation, for its flag
  reason: The flag follows the datetime.
  verdict: changed
  variable: ADTF
  r: d <- derive_vars_dtm(adxx, 'A', D, 'Y', min_dates = exprs(«B→C»))

- name: lubridate's date for admiral's
  reason: They read a text in different ways.
  verdict: changed
  r: d <- mutate(adxx, X = «convert_dtc_to_dt→date»(A))

- name: the unit beside an age
  reason: The age is converted by it.
  verdict: changed
  r: d <- mutate(adxx, AGEU = «A→B») |> derive_var_age_years(AGE, new_var = X)

- name: the range indicator at baseline
  reason: The grade reads it.
  verdict: changed
  r: d <- mutate(adxx, BNRIND = «A→B») |> derive_var_atoxgr_dir(X, T1, atoxgr_criteria_ctcv5, 'H')

- name: the coded term
  reason: A query reads it.
  verdict: changed
  variable: CQ01NAM
  r: d <- mutate(adae, AEDECOD = «A→B») |> derive_vars_query(tibble(PREFIX = 'CQ01'))

- name: the date of a period
  reason: It is not ADSL's own variable of that name.
  verdict: changed
  variable: AP01SDT
  r: d <- derive_vars_period(adsl, ref, exprs(APxxSDT = «A→B»))

- name: a numbered variable
  reason: The periods are made from it.
  verdict: changed
  r: d <- mutate(adsl, AP01SDT = «A→B») |> create_period_dataset(exprs(X = APxxSDT))

- name: the condition of a basetype, for a count
  reason: Basetypes repeat rows.
  verdict: changed
  r: d <- derive_basetype_records(adxx, exprs(L = A > «1→2»)) |> mutate(X = n())

- name: the order of a numbering, for a later row number
  reason: It sorts the rows.
  verdict: changed
  r: d <- derive_var_obs_number(adxx, exprs(USUBJID), exprs(«A→B»)) |> mutate(X = row_number())

- name: the filter of a restricted derivation, for a row number
  reason: The restricted rows come first.
  verdict: changed
  r: d <- restrict_derivation(adxx, derive_var_chg, filter = A > «1→2») |> mutate(X = row_number())

- name: the order variable of a join before the row
  reason: The row's own place decides.
  verdict: changed
  r: d <- mutate(adxx, D = «A→B») |> derive_vars_joined(ex, exprs(USUBJID), exprs(D), exprs(X = EXDOSE), join_type = 'before', mode = 'last')

- name: the input of an exposure, for its date
  reason: It spans the dates of those records.
  verdict: changed
  variable: ASTDT
  r: d <- derive_param_exposure(NULL, adex, exprs(USUBJID), '«DOSE→DUR»')

- name: an end date of a time to event
  reason: It cuts events off.
  verdict: changed
  r: d <- derive_param_tte(NULL, adsl, list(a = adxx), set_values_to = exprs(PARAMCD = 'T'),  end_dates = list(censor_source('a', date = «B→C»)), event_conditions = list(event_source('a', A > 1, ADT, exprs(X = 1))), censor_conditions = list(censor_source('a', date = D)))

- name: the order of events
  reason: It decides ties.
  verdict: changed
  r: d <- derive_param_tte(NULL, adsl, list(a = adxx), set_values_to = exprs(PARAMCD = 'T'),  event_conditions = list(event_source('a', A > 1, ADT, exprs(X = 1)), event_source('a', NULL, B, exprs(X = 2)))[«1:2→c(2, 1)»], censor_conditions = list(censor_source('a', date = D)))

- name: the last datetime for the last date
  reason: They are of different types.
  verdict: changed
  r: d <- «derive_var_extreme_dt→derive_var_extreme_dtm»(adsl, X, date_source('a', date = A), source_datasets = list(a = adxx), mode = 'last')

- name: a column that a condition of oak reads
  reason: Other rows get the value.
  verdict: changed
  r: d <- mutate(raw, C = «A→B») |> condition_add(C > 1) |> assign_no_ct(tgt_dat = NULL, tgt_var = 'X', raw_var = 'T1')

- name: sort of count
  reason: The rows get other numbers.
  verdict: changed
  r: d <- count(adxx, A, sort = «FALSE→TRUE») |> mutate(X = row_number())

- name: the formula for compute_rr
  reason: It is its definition.
  verdict: same
  r: d <- mutate(adxx, X = «compute_rr(A)→60000 / A»)

- name: the formula for compute_map
  reason: It is its definition.
  verdict: same
  r: d <- mutate(adxx, X = «compute_map(A, B)→(2 * A + B) / 3»)

- name: the formula for compute_duration
  reason: It is its definition.
  verdict: same
  r: d <- mutate(adxx, X = «compute_duration(A, B, out_unit = 'wk', add_one = FALSE)→as.numeric(date(B) - date(A)) / 7»)

- name: the date of randomization, for a complete response
  reason: That event does not test it.
  verdict: same
  variable: AVALC
  r: d <- derive_extreme_event(NULL, exprs(USUBJID), list(bor_cr, bor_pd), NULL, exprs(ADT), 'first', list(ovr = mutate(adrs, RANDDT = «A→B»)))

- name: the date of randomization, for stable disease
  reason: That event tests it.
  verdict: changed
  variable: AVALC
  r: d <- derive_extreme_event(NULL, exprs(USUBJID), list(bor_sd, bor_pd), NULL, exprs(ADT), 'first', list(ovr = mutate(adrs, RANDDT = «A→B»)))

- name: the order variable of a join with all rows
  reason: The row's own place is not read.
  verdict: same
  r: d <- mutate(adxx, D = «A→B») |> derive_vars_joined(mutate(ex, D = C), exprs(USUBJID), exprs(D), exprs(X = EXDOSE), join_type = 'all', mode = 'last')

- name: the order in which parameters are added
  reason: Neither reads the other.
  verdict: same if OTHER_PARAMETERS
  variable: PARAMCD AVAL BASE
  r: d <- mutate(vs, PARAMCD = VSTESTCD, AVAL = VSSTRESN) %>% «derive_param_bmi(by_vars = exprs(USUBJID)) %>% derive_param_map→derive_param_map(by_vars = exprs(USUBJID)) %>% derive_param_bmi»(by_vars = exprs(USUBJID)) %>% derive_var_base(exprs(USUBJID, PARAMCD))

- name: a further parameter
  reason: The baseline is taken within each parameter.
  verdict: changed
  variable: PARAMCD AVAL
  unchanged: BASE
  r: d <- mutate(vs, PARAMCD = VSTESTCD, AVAL = VSSTRESN) %>% «→derive_param_map(by_vars = exprs(USUBJID)) %>% »derive_param_bmi(by_vars = exprs(USUBJID)) %>% derive_var_base(exprs(USUBJID, PARAMCD))

- name: dtc of derive_vars_dt
  reason: The flag follows that text.
  verdict: changed
  variable: XDTF
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_dt('X', «DTC→OTHER», 'M')

- name: the source of derive_vars_dtm_to_tm
  reason: The time has another source.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_dtm_to_tm(exprs(X = «ADTM→BDTM»))

- name: the end of derive_var_trtdurd
  reason: The duration ends on another date.
  verdict: changed
  variable: TRTDURD
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_trtdurd(end_date = «A→B»)

- name: the end of derive_vars_aage
  reason: The age is taken on another date.
  verdict: changed
  variable: AAGE
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_aage(end_date = «A→B»)

- name: the unit of derive_var_age_years
  reason: It has another divisor.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_age_years(A, '«days→weeks»', X)

- name: the day of derive_var_nfrlt
  reason: The time has another source.
  verdict: changed
  variable: NFRLT
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_nfrlt(visit_day = «A→B», new_var_unit = U)

- name: the baseline of derive_var_pchg
  reason: It is the divisor.
  verdict: changed
  variable: PCHG
  unchanged: USUBJID
  r: d <- adxx %>% mutate(BASE = «A→B») %>% derive_var_pchg()

- name: the numerator of derive_var_analysis_ratio
  reason: The ratio has another name and source.
  verdict: changed
  variable: R2BASE
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_analysis_ratio(«A→B», BASE)

- name: the ranges of derive_var_anrind
  reason: It tells more ranges apart.
  verdict: changed
  variable: ANRIND
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_anrind(use_a1hia1lo = «FALSE→TRUE»)

- name: the order of derive_var_shift
  reason: From and to change places.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_shift(X, «A, B→B, A»)

- name: the criteria behind derive_var_atoxgr
  reason: Grades have other limits.
  verdict: changed
  variable: ATOXGR
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_atoxgr_dir(ATOXGRL, D, «atoxgr_criteria_ctcv4→atoxgr_criteria_ctcv5», 'L') %>% derive_var_atoxgr()

- name: the window of derive_var_trtemfl
  reason: Later events are no longer flagged.
  verdict: changed
  variable: TRTEMFL
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_trtemfl(trt_end_date = E, end_window = «30→7»)

- name: the condition of derive_vars_crit_flag
  reason: Other rows meet it.
  verdict: changed
  variable: CRIT2FN
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_crit_flag(2, A > «1→2», 'high', TRUE, TRUE)

- name: the condition of derive_basetype_records
  reason: Other rows get the basetype.
  verdict: changed
  variable: BASETYPE
  unchanged: USUBJID
  r: d <- adxx %>% derive_basetype_records(exprs('LAST' = A == «1→2»))

- name: the term of derive_vars_query
  reason: Other events match.
  verdict: changed
  variable: CQ01NAM
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_query(tibble(PREFIX = 'CQ01', TERMCHAR = '«RASH→ITCH»'))

- name: the source of derive_vars_period
  reason: It is the other date.
  verdict: changed
  variable: AP01SDT
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_period(ref, exprs(APxxSDT = «APERSDT→APEREDT»))

- name: the order of derive_var_obs_number
  reason: The rows get other numbers.
  verdict: changed
  variable: ASEQ
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_obs_number(by_vars = exprs(USUBJID), order = exprs(«ADT→ADY»))

- name: the side of derive_var_relative_flag
  reason: The other rows are flagged.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_relative_flag(by_vars = exprs(USUBJID), order = exprs(ADT), X, A > 1, 'first', '«before→after»', TRUE)

- name: a cell of derive_vars_merged_lookup
  reason: It is the value.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_merged_lookup(tribble(~A, ~X, 1, «2→3»), exprs(A))

- name: the function of derive_var_merged_cat
  reason: It gives the value.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_merged_cat(ds, by_vars = exprs(USUBJID), NULL, X, DSTERM, «toupper→tolower»)

- name: the condition of derive_var_merged_ef_msrc
  reason: Other subjects are flagged.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_merged_ef_msrc(by_vars = exprs(USUBJID), list(flag_event('a', A > «1→2»)), source_datasets = list(a = adxx), X)

- name: the summary of derive_var_merged_summary
  reason: It is another statistic.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_merged_summary(ex, by_vars = exprs(USUBJID), exprs(X = «sum→max»(EXDOSE)))

- name: the value of derive_vars_transposed
  reason: The column has another source.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_transposed(filter(vs, VSTESTCD == 'X'), by_vars = exprs(USUBJID), NULL, VSTESTCD, «VSORRES→VSSTRESN»)

- name: the value of derive_vars_atc
  reason: The column has another source.
  verdict: changed
  variable: ATC1
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_atc(facm, value_var = «FASTRESC→FAORRES»)

- name: the join type of derive_vars_joined_summary
  reason: Only earlier rows are summed.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_joined_summary(ex, by_vars = exprs(USUBJID), order = exprs(ADT), exprs(X = sum(EXDOSE)), join_type = '«all→before»')

- name: the condition of derive_var_joined_exist_flag
  reason: Other rows are flagged.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_joined_exist_flag(adxx, by_vars = exprs(USUBJID), order = exprs(ADT), X, nr, NULL, 'after', filter_join = A.join «>→<» A)

- name: the mode of filter_extreme
  reason: The value comes from another row.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% filter_extreme(by_vars = exprs(USUBJID), order = exprs(ADT), '«last→first»') %>% mutate(X = A)

- name: filter_not_exist for filter_exist
  reason: The other rows are counted.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% «filter_exist→filter_not_exist»(ex, by_vars = exprs(USUBJID)) %>% mutate(X = n())

- name: the condition of filter_relative
  reason: Other rows are counted.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% filter_relative(by_vars = exprs(USUBJID), order = exprs(ADT), A > «1→2», 'first', 'before', TRUE) %>% mutate(X = n())

- name: a shared argument of call_derivation
  reason: Fewer dates are imputed.
  verdict: changed
  variable: XDT
  unchanged: USUBJID
  r: d <- adxx %>% call_derivation(derive_vars_dt, list(params(dtc = A, new_vars_prefix = 'X')), highest_imputation = '«M→D»')

- name: the filter of slice_derivation
  reason: Other rows get the last time.
  verdict: changed
  variable: XDTM
  unchanged: USUBJID
  r: d <- adxx %>% slice_derivation(derive_vars_dtm, derivation_slice(A > «1→2», params(time_imputation = 'last')), args = params(dtc = D, new_vars_prefix = 'X'))

- name: the summary of derive_summary_records
  reason: It is another statistic.
  verdict: changed
  variable: AVAL
  unchanged: USUBJID
  r: d <- adxx %>% derive_summary_records(adxx, adsl, by_vars = exprs(USUBJID), set_values_to = exprs(AVAL = «mean→max»(AVAL)))

- name: the input of derive_param_exposure
  reason: Other rows are summed.
  verdict: changed
  variable: AVAL
  unchanged: USUBJID
  r: d <- adxx %>% derive_param_exposure(adxx, by_vars = exprs(USUBJID), '«DOSE→DUR»', set_values_to = exprs(AVAL = sum(AVAL)))

- name: true_value of derive_extreme_records
  reason: It is the value.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_extreme_records(adxx, adsl, by_vars = exprs(USUBJID), order = exprs(ADT), 'last', exist_flag = X«→, true_value = 1»)

- name: the filter of derive_extreme_records
  reason: The new parameter is made from other rows.
  verdict: changed
  variable: AVAL
  unchanged: USUBJID
  r: d <- adxx %>% derive_extreme_records(adxx, filter_add = A > «1→2», set_values_to = exprs(PARAMCD = 'X'))

- name: the visits of derive_expected_records
  reason: A further one is added.
  verdict: changed
  variable: V
  unchanged: USUBJID
  r: d <- adxx %>% derive_expected_records(tibble(V = 1:«2→3»), by_vars = exprs(USUBJID), exprs(DTYPE = 'NEW'))

- name: the order of derive_locf_records
  reason: Another row comes before.
  verdict: changed
  variable: AVAL
  unchanged: USUBJID
  r: d <- adxx %>% derive_locf_records(tibble(V = 1:2), by_vars = exprs(USUBJID), order = exprs(«ADT→ADY»))

- name: the frequency of create_single_dose_dataset
  reason: The doses get other dates.
  verdict: changed
  variable: ASTDT
  unchanged: USUBJID
  r: d <- adxx %>% create_single_dose_dataset(dose_freq = «F1→F2»)

- name: the source of create_period_dataset
  reason: It is the other date.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% create_period_dataset(exprs(X = «APxxSDT→APxxEDT»))

- name: the formula of derive_param_computed
  reason: It gives the value.
  verdict: changed
  variable: AVAL
  unchanged: USUBJID
  r: d <- adxx %>% derive_param_computed(by_vars = exprs(USUBJID), parameters = c('A', 'B'), set_values_to = exprs(AVAL = AVAL.A «/→*» AVAL.B))

- name: the filter of derive_vars_computed
  reason: The value comes from another visit.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_computed(advs, by_vars = exprs(USUBJID), 'A', exprs(X = AVAL.A), VISIT == «1→2»)

- name: the code of derive_param_bmi
  reason: The height comes from other rows.
  verdict: changed
  variable: AVAL
  unchanged: USUBJID
  r: d <- adxx %>% derive_param_bmi(by_vars = exprs(USUBJID), constant_by_vars = exprs(USUBJID), height_code = '«H→HT»')

- name: the heart rate of derive_param_map
  reason: It is another formula.
  verdict: changed
  variable: AVAL
  unchanged: USUBJID
  r: d <- adxx %>% derive_param_map(by_vars = exprs(USUBJID), hr_code = «NULL→'HR'»)

- name: the method of derive_param_qtc
  reason: It names the parameter.
  verdict: changed
  variable: PARAMCD
  unchanged: USUBJID
  r: d <- adxx %>% derive_param_qtc(by_vars = exprs(USUBJID), '«Bazett→Sagie»')

- name: the filter of derive_param_rr
  reason: The new parameter is made from other rows.
  verdict: changed
  variable: AVAL
  unchanged: USUBJID
  r: d <- adxx %>% derive_param_rr(by_vars = exprs(USUBJID), filter = A > «1→2»)

- name: zero_doses of derive_param_doseint
  reason: No planned dose gives another value.
  verdict: changed
  variable: AVAL
  unchanged: USUBJID
  r: d <- adxx %>% derive_param_doseint(by_vars = exprs(USUBJID), zero_doses = '«Inf→100»')

- name: the code of derive_param_wbc_abs
  reason: The share comes from other rows.
  verdict: changed
  variable: AVAL
  unchanged: USUBJID
  r: d <- adxx %>% derive_param_wbc_abs(by_vars = exprs(USUBJID), exprs(PARAMCD = 'L'), diff_code = '«A→B»')

- name: the age of derive_param_framingham
  reason: It has another source.
  verdict: changed
  variable: AVAL
  unchanged: USUBJID
  r: d <- adxx %>% derive_param_framingham(by_vars = exprs(USUBJID), age = «AGE→AAGE»)

- name: the condition of derive_param_exist_flag
  reason: Other subjects are flagged.
  verdict: changed
  variable: AVALC
  unchanged: USUBJID
  r: d <- adxx %>% derive_param_exist_flag(adsl, ex, EXDOSE > «1→2», set_values_to = exprs(PARAMCD = 'E'))

- name: the condition of event_joined
  reason: Other rows are events.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_extreme_event(by_vars = exprs(USUBJID), list(event_joined(condition = A.join > «1→2», join_type = 'after', set_values_to = exprs(X = A))), NULL, exprs(ADT), 'first')

- name: the filter of records_source
  reason: Another row may be first.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_param_extreme_record(list(records_source('a', A > «1→2», exprs(X = A))), source_datasets = list(a = adxx), by_vars = exprs(USUBJID), order = exprs(ADT), 'first')

- name: the date of date_source
  reason: The value has another source.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_extreme_dt(X, date_source('a', date = «A→B»), source_datasets = list(a = adxx), mode = 'last')

- name: the cause of dthcaus_source
  reason: The value has another source.
  verdict: changed
  variable: DTHCAUS
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_dthcaus(dthcaus_source('a', A > 1, ADT, dthcaus = «B→C»), source_datasets = list(a = adxx))

- name: the order of derive_var_afeye
  reason: Location and side change places.
  verdict: changed
  variable: AFEYE
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_afeye(«A, B→B, A»)

- name: the code of derive_var_studyeye
  reason: The value comes from other rows.
  verdict: changed
  variable: STUDYEYE
  unchanged: USUBJID
  r: d <- adxx %>% derive_var_studyeye(sc, '«A→B»')

- name: the order of derive_vars_vaxdt
  reason: Another date is first.
  verdict: changed
  variable: VAX01DT
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_vaxdt(adsl, by_vars = exprs(USUBJID), order = exprs(«ADT→ADY»))

- name: the condition of derive_vars_crit
  reason: Other rows meet it.
  verdict: changed
  variable: CRIT1FN
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_crit('CRIT1', 'high', TRUE, A > «1→2»)

- name: the limit of derive_vars_event_flag
  reason: Other rows are flagged.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% derive_vars_event_flag(by_vars = exprs(USUBJID), «25→30», X, Y)

- name: the value behind derive_vars_max_flag
  reason: Another row is the greatest.
  verdict: changed
  variable: ANL02FL
  unchanged: USUBJID
  r: d <- adxx %>% mutate(AVAL = «1→A») %>% derive_vars_max_flag()

- name: another event of admiralonco
  reason: It gives another response.
  verdict: changed
  variable: AVALC
  unchanged: USUBJID
  r: d <- adxx %>% derive_extreme_event(by_vars = exprs(USUBJID), list(«bor_cr→bor_pr»), NULL, exprs(ADT), 'first', list(ovr = adrs))

- name: the filter behind combine_supp
  reason: Other rows bring the value.
  verdict: changed
  unchanged: USUBJID
  r: d <- adxx %>% combine_supp(filter(suppae, QNAM == 'X', QORIG == '«CRF→DERIVED»'))
