# What admiral's functions do to variables. This file is data for the reader, and R never runs it.
#
# Each entry has the function's parameters and defaults, and says which variables it sets from which arguments. An
# argument that an entry does not use, such as check_type, changes no value. A parameter that is used among columns
# stands for the code that was given for it. The functions that start with a dot are in pharmaverse.py:
#
#   .value(name, ...)                   a value within the row that depends on these arguments
#   .known()                            the same, for all the parameters of this entry
#   .window(name, by_vars, order, ...)  a value that also depends on the other rows of its group
#   .where, .pick, .merge, .restrict    keep some rows, keep one of each group, bring columns, derive for some rows

get_admiral_option <- function(option) .option(option, if (option == "subject_keys") exprs(STUDYID, USUBJID) else 15)
.subjects <- function() get_admiral_option("subject_keys")
.digits <- function() get_admiral_option("signif_digits")

# Dates and durations

convert_dtc_to_dt <- function(dtc, highest_imputation = "n", date_imputation = "first", min_dates = NULL,
                              max_dates = NULL, preserve = FALSE) {
  if (highest_imputation == "n") return(.value("date", dtc))
  .value("date", dtc, highest_imputation, tolower(date_imputation), .set(min_dates), .set(max_dates), preserve)
}

convert_dtc_to_dtm <- function(dtc, highest_imputation = "h", date_imputation = "first", time_imputation = "first",
                               min_dates = NULL, max_dates = NULL, preserve = FALSE) {
  if (highest_imputation == "n") return(.value("datetime", dtc))
  dates <- if (highest_imputation %in% c("h", "m", "s")) NULL else tolower(date_imputation)
  .value("datetime", dtc, highest_imputation, dates, tolower(time_imputation), .set(min_dates), .set(max_dates), preserve)
}

impute_dtc_dt <- function(...) .value("as text", convert_dtc_to_dt(...))
impute_dtc_dtm <- function(...) .value("as text", convert_dtc_to_dtm(...))
compute_dtf <- function(dtc, dt) .known()
compute_tmf <- function(dtc, dtm, ignore_seconds_flag = TRUE) .known()

compute_duration <- function(start_date, end_date, in_unit = "days", out_unit = "days", floor_in = TRUE, add_one = TRUE,
                             trunc_out = FALSE, type = "duration") {
  .value("duration", start_date, end_date, tolower(in_unit), tolower(out_unit), floor_in, add_one, trunc_out, type)
}

derive_vars_dt <- function(dataset, new_vars_prefix, dtc, highest_imputation = "n", date_imputation = "first",
                           flag_imputation = "auto", min_dates = NULL, max_dates = NULL, preserve = FALSE) {
  date <- paste0(new_vars_prefix, "DT")
  dataset <- mutate(dataset, "{date}" := convert_dtc_to_dt(
    dtc, highest_imputation, date_imputation, min_dates, max_dates, preserve
  ))
  is_flagged <- flag_imputation == "date" || flag_imputation == "auto" && highest_imputation != "n"
  if (!is_flagged || .has(dataset, paste0(date, "F"))) return(dataset)
  mutate(dataset, "{date}F" := compute_dtf(dtc, .data[[date]]))
}

derive_vars_dtm <- function(dataset, new_vars_prefix, dtc, highest_imputation = "h", date_imputation = "first",
                            time_imputation = "first", flag_imputation = "auto", min_dates = NULL, max_dates = NULL,
                            preserve = FALSE, ignore_seconds_flag = TRUE) {
  dataset <- mutate(dataset, "{new_vars_prefix}DTM" := convert_dtc_to_dtm(
    dtc, highest_imputation, date_imputation, time_imputation, min_dates, max_dates, preserve
  ))
  is_auto <- flag_imputation == "auto"
  flags_date <- flag_imputation %in% c("both", "date") || is_auto && highest_imputation %in% c("Y", "M", "D")
  if (flags_date && !.has(dataset, paste0(new_vars_prefix, "DTF"))) {
    dataset <- mutate(dataset, "{new_vars_prefix}DTF" := .value("date flag", dtc, highest_imputation))
  }
  if (flag_imputation %in% c("both", "time") || is_auto && highest_imputation != "n") {
    dataset <- mutate(dataset, "{new_vars_prefix}TMF" := .value("time flag", dtc, highest_imputation, ignore_seconds_flag))
  }
  dataset
}

.derive_each <- function(dataset, sources, what, reference = NULL) {
  for (name in names(sources)) dataset <- mutate(dataset, "{name}" := .value(what, sources[[name]], reference))
  dataset
}

derive_vars_dtm_to_dt <- function(dataset, source_vars) {
  .derive_each(dataset, .with_new_ending(source_vars, "DTM", "DT"), "date part")
}

derive_vars_dtm_to_tm <- function(dataset, source_vars) {
  .derive_each(dataset, .with_new_ending(source_vars, "DTM", "TM"), "time part")
}

derive_vars_dy <- function(dataset, reference_date, source_vars) {
  .derive_each(dataset, .with_new_ending(source_vars, "DTM?", "DY"), "study day", reference_date)
}

derive_vars_duration <- function(dataset, new_var, new_var_unit = NULL, start_date, end_date, in_unit = "days",
                                 out_unit = "DAYS", floor_in = TRUE, add_one = TRUE, trunc_out = FALSE,
                                 type = "duration") {
  dataset <- mutate(dataset, {{ new_var }} := compute_duration(
    start_date, end_date, in_unit, out_unit, floor_in, add_one, trunc_out, type
  ))
  if (is.null(new_var_unit)) dataset else mutate(dataset, {{ new_var_unit }} := if_else(is.na(new_var), NA, out_unit))
}

derive_var_trtdurd <- function(dataset, start_date = TRTSDT, end_date = TRTEDT) {
  derive_vars_duration(dataset, TRTDURD, NULL, start_date, end_date)
}

derive_vars_aage <- function(dataset, start_date = BRTHDT, end_date = RANDDT, age_unit = unit, type = "interval",
                             unit = "YEARS") {
  derive_vars_duration(dataset, AAGE, AAGEU, start_date, end_date, "days", age_unit, TRUE, FALSE, TRUE, type)
}

derive_var_age_years <- function(dataset, age_var, age_unit = NULL, new_var) {
  mutate(dataset, {{ new_var }} := compute_age_years(age_var, age_unit))
}

derive_var_nfrlt <- function(dataset, new_var = NFRLT, new_var_unit = NULL, out_unit = "HOURS", tpt_var = NULL,
                             visit_day, first_dose_day = 1, treatment_duration = 0, range_method = "midpoint",
                             set_values_to_na = NULL) {
  dataset <- mutate(dataset, {{ new_var }} := .value(
    "nominal time", tolower(out_unit), tpt_var, visit_day, first_dose_day, treatment_duration, range_method,
    set_values_to_na
  ))
  if (is.null(new_var_unit)) dataset else mutate(dataset, {{ new_var_unit }} := if_else(is.na(new_var), NA, out_unit))
}

# Values within the row

derive_var_chg <- function(dataset) mutate(dataset, CHG = AVAL - BASE)
derive_var_pchg <- function(dataset) mutate(dataset, PCHG = if_else(BASE == 0, NA, (AVAL - BASE) / abs(BASE) * 100))

derive_var_analysis_ratio <- function(dataset, numer_var, denom_var, new_var = NULL) {
  ratio <- exprs(if_else(denom_var == 0, NA, numer_var / denom_var))[[1]]
  if (is.null(new_var)) mutate(dataset, "R2{{ denom_var }}" := ratio) else mutate(dataset, {{ new_var }} := ratio)
}

derive_var_anrind <- function(dataset, signif_dig = .digits(), use_a1hia1lo = FALSE) {
  mutate(dataset, ANRIND = .value("range", AVAL, ANRLO, ANRHI, signif_dig, if (use_a1hia1lo) c(A1LO, A1HI)))
}

derive_var_shift <- function(dataset, new_var, from_var, to_var, missing_value = "NULL", sep_val = " to ") {
  mutate(dataset, {{ new_var }} := .value("shift", from_var, to_var, missing_value, sep_val))
}

derive_var_atoxgr_dir <- function(dataset, new_var, tox_description_var, meta_criteria, criteria_direction,
                                  abnormal_indicator = NULL, high_indicator = NULL, low_indicator = NULL, get_unit_expr,
                                  signif_dig = .digits()) {
  criteria <- .cells(meta_criteria)
  mutate(dataset, {{ new_var }} := .value(
    "grade", tox_description_var, criteria, criteria_direction, abnormal_indicator, high_indicator, low_indicator,
    get_unit_expr, signif_dig, AVAL, ANRLO, ANRHI, BASE
  ))
}

derive_var_atoxgr <- function(dataset, lotox_description_var = ATOXDSCL, hitox_description_var = ATOXDSCH) {
  mutate(dataset, ATOXGR = .value("grade", ATOXGRL, ATOXGRH, lotox_description_var, hitox_description_var))
}

derive_var_ontrtfl <- function(dataset, new_var = ONTRTFL, start_date, end_date = NULL, ref_start_date,
                               ref_end_date = NULL, ref_end_window = 0, ignore_time_for_ref_end_date = TRUE,
                               filter_pre_timepoint = NULL, span_period = FALSE) {
  mutate(dataset, {{ new_var }} := .value(
    "on treatment", start_date, end_date, ref_start_date, ref_end_date, ref_end_window, ignore_time_for_ref_end_date,
    filter_pre_timepoint, span_period
  ))
}

derive_var_trtemfl <- function(dataset, new_var = TRTEMFL, start_date = ASTDTM, end_date = AENDTM,
                               trt_start_date = TRTSDTM, trt_end_date = NULL, end_window = NULL,
                               ignore_time_for_trt_end = TRUE, initial_intensity = NULL, intensity = NULL,
                               group_var = NULL, subject_keys = .subjects()) {
  mutate(dataset, {{ new_var }} := .value(
    "treatment emergent", start_date, end_date, trt_start_date, initial_intensity, intensity,
    if (!is.null(end_window)) c(trt_end_date, end_window, ignore_time_for_trt_end),
    if (!is.null(group_var)) .window("episode", subject_keys, NULL, group_var)
  ))
}

derive_vars_cat <- function(dataset, definition, by_vars = NULL) .categories(dataset, definition, by_vars)

derive_vars_crit_flag <- function(dataset, crit_nr = 1, condition, description, values_yn = FALSE,
                                  create_numeric_flag = FALSE) {
  flag <- paste0("CRIT", crit_nr, "FL")
  dataset <- mutate(dataset,
    "{flag}" := if_else(condition, "Y", if (values_yn) "N" else NA),
    "CRIT{crit_nr}" := if (values_yn) description else if_else(.data[[flag]] == "Y", description, NA)
  )
  if (create_numeric_flag) mutate(dataset, "CRIT{crit_nr}FN" := yn_to_numeric(.data[[flag]])) else dataset
}

derive_basetype_records <- function(dataset, basetypes) {
  mutate(dataset, BASETYPE = .value("basetype", .set(basetypes)))
}

derive_vars_query <- function(dataset, dataset_queries) {
  queries <- .cells(dataset_queries)
  .may_add(dataset, "[A-Z]{2,3}[0-9]{2}(NAM|CD|SC|SCN)", queries)
}

derive_vars_period <- function(dataset, dataset_ref, new_vars, subject_keys = .subjects()) {
  for (name in names(new_vars)) {
    periods <- with(dataset_ref, .window("period", subject_keys, NULL, new_vars[[name]]))
    dataset <- .may_add(dataset, gsub("w", "[0-9]", gsub("xx", "[0-9][0-9]", name)), periods)
  }
  dataset
}

# Values from the other rows of a group

derive_var_extreme_flag <- function(dataset, by_vars, order, new_var, mode, true_value = "Y", false_value = NA,
                                    flag_all = FALSE, check_type) {
  mutate(dataset, {{ new_var }} := case_when(
    .window("extreme", by_vars, order, tolower(mode), flag_all) ~ true_value,
    TRUE ~ false_value
  ))
}

derive_var_obs_number <- function(dataset, by_vars = NULL, order = NULL, new_var = ASEQ, check_type) {
  mutate(dataset, {{ new_var }} := .window("row_number", by_vars, order %||% list()))
}

derive_var_relative_flag <- function(dataset, by_vars, order, new_var, condition, mode, selection, inclusive,
                                     flag_no_ref_groups = TRUE, check_type) {
  mutate(dataset, {{ new_var }} := .window(
    "relative", by_vars, order, condition, mode, selection, inclusive, flag_no_ref_groups
  ))
}

derive_var_base <- function(dataset, by_vars, source_var = AVAL, new_var = BASE, filter = ABLFL == "Y") {
  derive_vars_merged(dataset, dataset, by_vars, new_vars = exprs({{ new_var }} := source_var), filter_add = filter)
}

# Keeping rows

filter_extreme <- function(dataset, by_vars = NULL, order, mode, check_type) .pick(dataset, by_vars, order, mode)

filter_exist <- function(dataset, dataset_add, by_vars, filter_add = NULL) {
  semi_join(dataset, .where(dataset_add, filter_add), by_vars)
}

filter_not_exist <- function(dataset, dataset_add, by_vars, filter_add = NULL) {
  anti_join(dataset, .where(dataset_add, filter_add), by_vars)
}

filter_relative <- function(dataset, by_vars, order, condition, mode, selection, inclusive, keep_no_ref_groups = TRUE,
                            check_type) {
  .where(dataset, .window("relative", by_vars, order, condition, mode, selection, inclusive, keep_no_ref_groups))
}

filter_joined <- function(dataset, dataset_add, by_vars, join_vars = NULL, join_type, first_cond_lower = NULL,
                          first_cond_upper = NULL, order = NULL, tmp_obs_nr_var = NULL, filter_add = NULL, filter_join,
                          check_type) {
  derive_var_joined_exist_flag(
    dataset, dataset_add, by_vars, order, .is_kept, tmp_obs_nr_var, join_vars, join_type, first_cond_lower,
    first_cond_upper, filter_add, filter_join, TRUE, FALSE
  ) |> .where(.is_kept) |> select(-.is_kept)
}

# Calling another derivation

restrict_derivation <- function(dataset, derivation, args = NULL, filter) {
  .restrict(dataset, filter, function(part) do.call(derivation, c(list(part), args)))
}

call_derivation <- function(dataset = NULL, derivation, variable_params, ...) {
  for (own in variable_params) dataset <- do.call(derivation, c(list(dataset), modifyList(params(...), own)))
  dataset
}

derivation_slice <- function(filter, args = NULL) list(filter = enquo(filter), args = args)

slice_derivation <- function(dataset, derivation, ..., args = NULL) {
  dataset <- mutate(dataset, .slice = 0)
  slices <- list(...)
  for (at in seq_along(slices)) {
    dataset <- mutate(dataset, .slice = case_when(.slice == 0 & slices[[at]]$filter ~ at, TRUE ~ .slice))
  }
  for (at in seq_along(slices)) {
    dataset <- restrict_derivation(dataset, derivation, modifyList(args, slices[[at]]$args), .slice == at)
  }
  select(dataset, -.slice)
}

# Functions of admiral's releases before 1.0

derive_extreme_flag <- function(dataset, by_vars, order, new_var, mode, filter = TRUE, flag_filter = filter, check_type) {
  .restrict(dataset, flag_filter, function(part) derive_var_extreme_flag(part, by_vars, order, new_var, mode))
}

derive_baseline <- function(dataset, by_vars, source_var, new_var) derive_var_base(dataset, by_vars, source_var, new_var)
derive_var_basec <- function(dataset, by_vars) derive_var_base(dataset, by_vars, AVALC, BASEC)

.study_day <- function(dataset, name, reference, date) mutate(dataset, "{name}" := .value("study day", date, reference))
derive_var_ady <- function(dataset, reference_date = TRTSDT, date = ADT) .study_day(dataset, "ADY", reference_date, date)

derive_var_astdy <- function(dataset, reference_date = TRTSDT, date = ASTDT) {
  .study_day(dataset, "ASTDY", reference_date, date)
}

derive_var_aendy <- function(dataset, reference_date = TRTSDT, date = AENDT) {
  .study_day(dataset, "AENDY", reference_date, date)
}
