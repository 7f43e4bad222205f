# The functions and arguments that admiral and its extensions have replaced. See admiral.R for how to read these files.
# Each is written with what replaced it, so that the upgrade of a program is no change.

# Other names

derive_aage <- derive_vars_aage
derive_agegr_ema <- derive_var_agegr_ema
derive_agegr_fda <- derive_var_agegr_fda
derive_baseline <- derive_var_base
derive_derived_param <- derive_param_computed
derive_disposition_dt <- derive_var_disposition_dt
derive_disposition_reason <- derive_vars_disposition_reason
derive_disposition_status <- derive_var_disposition_status
derive_duration <- derive_vars_duration
derive_extreme_flag <- derive_var_extreme_flag
derive_obs_number <- derive_var_obs_number
derive_params_exposure <- derive_param_exposure
derive_query_vars <- derive_vars_query
derive_suppqual_vars <- derive_vars_suppqual
derive_var_basetype <- derive_basetype_records
derive_var_confirmation_flag <- derive_var_joined_exist_flag
derive_var_merged_summary <- derive_vars_merged_summary
derive_worst_flag <- derive_var_worst_flag
filter_confirmation <- filter_joined
lstalvdt_source <- date_source

# Other arguments

compute_egfr.old <- function(..., wt) compute_egfr(..., weight = wt)
derive_expected_records.old <- function(..., dataset_expected_obs) derive_expected_records(..., dataset_ref = dataset_expected_obs)
derive_locf_records.old <- function(..., dataset_expected_obs) derive_locf_records(..., dataset_ref = dataset_expected_obs)
derive_var_afeye.old <- function(dataset = dataset_occ, ..., dataset_occ) derive_var_afeye(dataset, ...)
derive_var_shift.old <- function(..., na_val) derive_var_shift(..., missing_value = na_val)
derive_vars_aage.old <- function(..., unit) derive_vars_aage(..., age_unit = unit)
derive_vars_merged.old <- function(..., match_flag) derive_vars_merged(..., exist_flag = match_flag, true_value = TRUE)
dthcaus_source.old <- function(..., traceability_vars) dthcaus_source(..., set_values_to = traceability_vars)
event_joined.old <- function(..., first_cond) event_joined(..., first_cond_upper = first_cond)

date_source.old <- function(dataset_name, filter = NULL, date, date_imputation = NULL, traceability_vars = NULL) {
  if (is.null(date_imputation)) return(date_source(dataset_name, filter, date, traceability_vars))
  date_source(dataset_name, filter, convert_dtc_to_dt(date, "M", date_imputation), traceability_vars)
}

derive_var_extreme_flag.old <- function(dataset, ..., filter = flag_filter, flag_filter) {
  restrict_derivation(dataset, derive_var_extreme_flag, params(...), filter)
}

derive_var_joined_exist_flag.old <- function(dataset, ..., dataset_add = dataset, first_cond = NULL,
                                             first_cond_upper = first_cond, filter, filter_join = filter) {
  derive_var_joined_exist_flag(dataset, dataset_add, ..., first_cond_upper = first_cond_upper, filter_join = filter_join)
}

filter_joined.old <- function(dataset, ..., dataset_add = dataset, first_cond = NULL, first_cond_upper = first_cond,
                              filter, filter_join = filter) {
  filter_joined(dataset, dataset_add, ..., first_cond_upper = first_cond_upper, filter_join = filter_join)
}

derive_extreme_event.old <- function(..., order, ignore_event_order) {
  if (ignore_event_order) return(derive_extreme_event(..., order = order))
  derive_extreme_event(..., tmp_event_nr_var = .event, order = c(exprs(.event), order))
}

derive_param_exist_flag.old <- function(..., dataset_adsl, dataset_ref = dataset_adsl, subject_keys = .subjects(),
                                        by_vars = subject_keys, aval_fun = yn_to_numeric, set_values_to) {
  values <- c(exprs(AVAL = aval_fun(AVALC)), set_values_to)
  derive_param_exist_flag(..., dataset_ref = dataset_ref, by_vars = by_vars, set_values_to = values)
}

derive_param_computed.old <- function(..., analysis_value, analysis_var = AVAL, set_values_to) {
  derive_param_computed(..., set_values_to = c(exprs({{ analysis_var }} := analysis_value), set_values_to))
}

derive_param_exposure.old <- function(dataset = NULL, ..., dataset_add = dataset, analysis_var, summary_fun,
                                      filter = NULL, filter_add = filter, set_values_to = NULL) {
  values <- .summary(analysis_var, summary_fun, set_values_to)
  derive_param_exposure(dataset, dataset_add, ..., filter_add = filter_add, set_values_to = values)
}

derive_summary_records.old <- function(dataset = NULL, by_vars, ..., dataset_add = dataset, filter = NULL,
                                       filter_add = filter, analysis_var = NULL, summary_fun, set_values_to = NULL) {
  values <- .summary(analysis_var, summary_fun, set_values_to)
  derive_summary_records(dataset, dataset_add, ..., by_vars = by_vars, filter_add = filter_add, set_values_to = values)
}

derive_vars_merged_summary.old <- function(..., new_var, analysis_var, summary_fun) {
  derive_vars_merged_summary(..., new_vars = exprs({{ new_var }} := summary_fun(analysis_var)))
}

.summary <- function(variable, summary_fun, values) {
  c(if (!is.null(variable)) exprs({{ variable }} := summary_fun(variable)), values)
}

# Within one dataset

.study_day <- function(dataset, name, reference, date) mutate(dataset, "{name}" := compute_duration(reference, date))
derive_var_ady <- function(dataset, reference_date = TRTSDT, date = ADT) .study_day(dataset, "ADY", reference_date, date)
derive_var_astdy <- function(dataset, reference_date = TRTSDT, date = ASTDT) .study_day(dataset, "ASTDY", reference_date, date)
derive_var_aendy <- function(dataset, reference_date = TRTSDT, date = AENDT) .study_day(dataset, "AENDY", reference_date, date)
derive_var_basec <- function(dataset, by_vars) derive_var_base(dataset, by_vars, AVALC, BASEC)
derive_var_agegr_ema <- function(dataset, age_var, age_unit = NULL, new_var) .age_group(dataset, age_var, age_unit, new_var, "EMA")
derive_var_agegr_fda <- function(dataset, age_var, age_unit = NULL, new_var) .age_group(dataset, age_var, age_unit, new_var, "FDA")

.age_group <- function(dataset, age, unit, new_var, agency) {
  mutate(dataset, {{ new_var }} := .value("age group", agency, age, unit %||% .columns(dataset, "^A?AGEU$")))
}

derive_var_worst_flag <- function(dataset, by_vars, order, new_var, param_var, analysis_var, worst_high, worst_low,
                                  check_type) {
  first <- function(key) params(by_vars = by_vars, order = c(key, order), new_var = new_var, mode = "first")
  restrict_derivation(dataset, derive_var_extreme_flag, first(exprs(analysis_var)), param_var %in% worst_low) |>
    restrict_derivation(derive_var_extreme_flag, first(exprs(desc(analysis_var))), param_var %in% worst_high)
}

get_summary_records <- function(dataset, by_vars, filter = NULL, set_values_to = NULL, analysis_var = NULL, summary_fun) {
  derive_summary_records(NULL, dataset, NULL, by_vars, filter, NULL, .summary(analysis_var, summary_fun, set_values_to))
}

# From another dataset

derive_vars_suppqual <- function(dataset, dataset_suppqual) combine_supp(dataset, dataset_suppqual)
derive_var_lstalvdt <- function(dataset, ...) derive_var_extreme_dt(dataset, LSTALVDT, ..., mode = "last")

derive_var_merged_cat <- function(dataset, dataset_add, by_vars, order = NULL, new_var, source_var, cat_fun,
                                  filter_add = NULL, mode = NULL, missing_value = NA) {
  derive_vars_merged(dataset, dataset_add, by_vars, order, exprs({{ new_var }} := cat_fun(source_var)), filter_add, mode,
    missing_values = exprs({{ new_var }} := missing_value)
  )
}

derive_var_merged_character <- function(dataset, dataset_add, by_vars, order = NULL, new_var, source_var, case = NULL,
                                        filter_add = NULL, mode = NULL, missing_value = NA) {
  recased <- function(x) switch(tolower(case %||% ""), lower = tolower(x), upper = toupper(x), title = str_to_title(x), x)
  derive_var_merged_cat(dataset, dataset_add, by_vars, order, new_var, source_var, recased, filter_add, mode, missing_value)
}

# Before highest_imputation, a date_imputation imputed months and days.
derive_vars_merged_dt <- function(dataset, dataset_add, by_vars, order = NULL, new_vars_prefix, filter_add = NULL,
                                  mode = NULL, dtc, date_imputation = NULL, ..., check_type, duplicate_msg) {
  add <- derive_vars_dt(dataset_add, new_vars_prefix, dtc, if (is.null(date_imputation)) "n" else "M", date_imputation, ...)
  derive_vars_merged(dataset, add, by_vars, order, .present(add, new_vars_prefix, c("DT", "DTF")), filter_add, mode)
}

derive_vars_merged_dtm <- function(dataset, dataset_add, by_vars, order = NULL, new_vars_prefix, filter_add = NULL,
                                   mode = NULL, dtc, date_imputation = NULL, ..., check_type, duplicate_msg) {
  add <- derive_vars_dtm(dataset_add, new_vars_prefix, dtc, if (is.null(date_imputation)) "h" else "M", date_imputation, ...)
  derive_vars_merged(dataset, add, by_vars, order, .present(add, new_vars_prefix, c("DTM", "DTF", "TMF")), filter_add, mode)
}

.present <- function(data, prefix, endings) {
  names <- NULL
  for (name in paste0(prefix, endings)) if (.has(data, name)) names <- c(names, name)
  syms(names)
}

.is_dose <- function(dose, treatment, date) (dose > 0 | dose == 0 & str_detect(treatment, "PLACEBO")) & nchar(date) >= 10

derive_var_trtsdtm <- function(dataset, dataset_ex, filter_ex = .is_dose(EXDOSE, EXTRT, EXSTDTC), subject_keys = .subjects()) {
  order <- exprs(TRTSDTM, EXSEQ)
  derive_vars_merged_dtm(dataset, dataset_ex, subject_keys, order, "TRTS", filter_ex, "first", EXSTDTC, "first", "first", "none")
}

derive_var_trtedtm <- function(dataset, dataset_ex, filter_ex = .is_dose(EXDOSE, EXTRT, EXENDTC), subject_keys = .subjects()) {
  order <- exprs(TRTEDTM, EXSEQ)
  derive_vars_merged_dtm(dataset, dataset_ex, subject_keys, order, "TRTE", filter_ex, "last", EXENDTC, "last", "last", "none")
}

derive_var_disposition_dt <- function(dataset, dataset_ds, new_var, dtc, filter_ds, date_imputation = NULL,
                                      preserve = FALSE, subject_keys = .subjects()) {
  date <- function(x) convert_dtc_to_dt(x, if (is.null(date_imputation)) "n" else "M", date_imputation, preserve = preserve)
  derive_var_merged_cat(dataset, dataset_ds, subject_keys, NULL, new_var, dtc, date, filter_ds)
}

# The function is also called for a subject with no record.
derive_var_disposition_status <- function(dataset, dataset_ds, new_var, status_var,
                                          format_new_var = format_eoxxstt_default, filter_ds, subject_keys = .subjects()) {
  derive_var_merged_cat(
    dataset, dataset_ds, subject_keys, NULL, new_var, status_var, format_new_var, filter_ds, NULL, format_new_var(NA)
  )
}

derive_vars_disposition_reason <- function(dataset, dataset_ds, new_var, reason_var, new_var_spe = NULL,
                                           reason_var_spe = NULL, format_new_vars = format_reason_default, filter_ds,
                                           subject_keys = .subjects()) {
  dataset <- derive_var_disposition_status(dataset, dataset_ds, new_var, reason_var, format_new_vars, filter_ds, subject_keys)
  if (is.null(new_var_spe)) return(dataset)
  derive_vars_merged(
    dataset, dataset_ds, subject_keys, NULL, exprs({{ new_var_spe }} := format_new_vars(reason_var, reason_var_spe)),
    filter_ds, missing_values = exprs({{ new_var_spe }} := format_new_vars(NA, NA))
  )
}

format_eoxxstt_default <- function(status) {
  case_when(
    status %in% c("SCREEN FAILURE", "SCREENING NOT COMPLETED") ~ "NOT STARTED",
    status == "COMPLETED" ~ "COMPLETED",
    !is.na(status) ~ "DISCONTINUED",
    TRUE ~ "ONGOING"
  )
}

format_reason_default <- function(reason, reason_spe = NULL) {
  if (is.null(reason_spe)) case_when(reason != "COMPLETED" ~ reason) else case_when(reason == "OTHER" ~ reason_spe)
}

derive_vars_last_dose <- function(dataset, dataset_ex, filter_ex = NULL, by_vars = .subjects(), dose_id = NULL, dose_date,
                                  analysis_date, single_dose_condition, new_vars = NULL, traceability_vars = NULL) {
  derive_vars_joined(
    dataset, dataset_ex, by_vars, c(exprs(dose_date), dose_id), c(new_vars, traceability_vars),
    filter_add = filter_ex, filter_join = dose_date <= analysis_date, mode = "last"
  )
}

derive_var_last_dose_amt <- function(..., new_var, dose_var = EXDOSE) {
  derive_vars_last_dose(..., new_vars = exprs({{ new_var }} := dose_var))
}

derive_var_last_dose_date <- function(..., dose_date, new_var, output_datetime = TRUE) {
  value <- exprs({{ new_var }} := if (output_datetime) dose_date else date(dose_date))
  derive_vars_last_dose(..., dose_date = dose_date, new_vars = value)
}

derive_var_last_dose_grp <- function(..., new_var, grp_brks, grp_lbls, include_lowest = TRUE, right = TRUE, dose_var = EXDOSE) {
  group <- function(dose) as.character(cut(dose, grp_brks, grp_lbls, include.lowest = include_lowest, right = right))
  derive_vars_last_dose(..., new_vars = exprs({{ new_var }} := group(dose_var)))
}

# New parameters

derive_param_extreme_event <- function(dataset = NULL, dataset_adsl, dataset_source, filter_source, order = NULL,
                                       new_var = NULL, true_value = "Y", false_value = "N", mode = "first",
                                       subject_keys = .subjects(), set_values_to, check_type) {
  derive_extreme_records(
    dataset, dataset_source, dataset_adsl, subject_keys, order, mode, filter_source,
    exist_flag = new_var, true_value = true_value, false_value = false_value, set_values_to = set_values_to
  )
}

derive_param_first_event <- function(..., date_var, set_values_to) {
  values <- c(exprs(ADT = date_var, AVAL = yn_to_numeric(AVALC)), set_values_to)
  derive_param_extreme_event(..., order = exprs(date_var), new_var = AVALC, set_values_to = values)
}

filter_pd <- function(dataset, filter, source_pd, source_datasets, subject_keys = .subjects()) {
  if (is.null(source_pd)) return(.where(dataset, filter))
  .merge(.where(dataset, filter), source_pd(source_datasets, subject_keys, "first"), subject_keys, exprs(.date)) |>
    .where(is.na(.date) | ADT <= .date) |>
    select(-.date)
}

derive_param_response <- function(dataset, dataset_adsl, filter_source, source_pd = NULL, source_datasets = NULL,
                                  set_values_to, subject_keys = .subjects()) {
  responses <- filter_pd(dataset, filter_source, source_pd, source_datasets, subject_keys)
  derive_param_extreme_event(dataset, dataset_adsl, responses, NULL, exprs(ADT), AVALC,
    subject_keys = subject_keys, set_values_to = set_values_to
  )
}

# A subject's best response. `details` are all that decides it, besides the responses and their dates.
.best_response <- function(dataset, adsl, responses, keys, details, values) {
  best <- mutate(responses, .rank = .window("rank of a response", keys, exprs(ADT), AVALC, ADT, details)) |>
    .pick(keys, exprs(.rank), "first")
  new <- bind_rows(best, anti_join(.shared(adsl, dataset, keys), best, keys))
  bind_rows(dataset, mutate(new, AVALC = .value("best response", AVALC, .rank), .rank = NULL, !!!values))
}

derive_param_bor <- function(dataset, dataset_adsl, filter_source, source_pd = NULL, source_datasets = NULL,
                             reference_date, ref_start_window, missing_as_ne = FALSE, set_values_to,
                             subject_keys = .subjects()) {
  responses <- filter_pd(dataset, filter_source, source_pd, source_datasets, subject_keys)
  details <- list("best", with(responses, reference_date), ref_start_window, missing_as_ne)
  .best_response(dataset, dataset_adsl, responses, subject_keys, details, set_values_to)
}

derive_param_confirmed_bor <- function(dataset, dataset_adsl, filter_source, source_pd = NULL, source_datasets = NULL,
                                       reference_date, ref_start_window, ref_confirm, max_nr_ne = 1, accept_sd = FALSE,
                                       missing_as_ne = FALSE, set_values_to, subject_keys = .subjects()) {
  responses <- filter_pd(dataset, filter_source, source_pd, source_datasets, subject_keys)
  details <- list(with(responses, reference_date), ref_start_window, ref_confirm, max_nr_ne, accept_sd, missing_as_ne)
  .best_response(dataset, dataset_adsl, responses, subject_keys, details, set_values_to)
}

derive_param_confirmed_resp <- function(dataset, dataset_adsl, filter_source, source_pd = NULL, source_datasets = NULL,
                                        ref_confirm, max_nr_ne = 1, accept_sd = FALSE, set_values_to,
                                        subject_keys = .subjects()) {
  responses <- filter_pd(dataset, filter_source, source_pd, source_datasets, subject_keys)
  details <- list("confirmed", ref_confirm, max_nr_ne, accept_sd)
  .best_response(dataset, dataset_adsl, responses, subject_keys, details, set_values_to)
}

derive_param_clinbenefit <- function(dataset, dataset_adsl, filter_source, source_resp, source_pd = NULL, source_datasets,
                                     reference_date, ref_start_window, clinben_vals = c("CR", "PR", "SD", "NON-CR/NON-PD"),
                                     set_values_to, subject_keys = .subjects()) {
  late <- filter_pd(dataset, filter_source, source_pd, source_datasets, subject_keys) |>
    .where(AVALC %in% clinben_vals & ADT >= reference_date + days(ref_start_window))
  early <- select(source_resp(source_datasets, subject_keys, "first"), !!!subject_keys, ADT = .date)
  derive_param_extreme_event(dataset, dataset_adsl, bind_rows(late, early), NULL, exprs(ADT), AVALC,
    subject_keys = subject_keys, set_values_to = set_values_to
  )
}
