# What admiral's functions do to variables. This file is data for the reader, and R never runs it.
#
# Each entry has the function's parameters and defaults, and says which variables it sets from which arguments, and
# which rows it adds, drops or sorts. A parameter that is used among columns stands for the code that was given for it.
# Plain R gives the function's true value. Any other value is left to a call whose name is no function's:
#
#   .value(name, ...)                   a value within the row that depends on these arguments
#   .known()                            the same, for all the parameters of this entry
#   .window(name, by_vars, order, ...)  a value that also depends on the other rows of its group
#   .where, .pick, .merge, .restrict    keep some rows, keep one of each group, bring columns, derive for some rows
#
# A call with an argument that only NAME.old has is read by that entry in place of NAME.
# benchmarks/r_oracle.py compares the entries with the packages themselves.

get_admiral_option <- function(option) .option(option, switch(option, subject_keys = exprs(STUDYID, USUBJID), signif_digits = 15))
negate_vars <- function(vars) if (!is.null(vars)) exprs(-c(!!!unname(vars)))
.subjects <- function() get_admiral_option("subject_keys")
.digits <- function() get_admiral_option("signif_digits")

# The columns whose names match a pattern, as an argument of .value().
.columns <- function(data, pattern) rowSums(select(data, matches(pattern)))

# Dates and durations. Times are taken to be in UTC, as admiral makes them.

convert_dtc_to_dt <- function(dtc, highest_imputation = "n", date_imputation = NULL, min_dates = NULL,
                              max_dates = NULL, preserve = FALSE) {
  if (highest_imputation == "n") return(.not_imputed(.value("date of a text", dtc), date_imputation))
  .value("date of a text", dtc, highest_imputation, tolower(date_imputation %||% "first"), .set(min_dates), .set(max_dates), preserve)
}

convert_dtc_to_dtm <- function(dtc, highest_imputation = "h", date_imputation = NULL, time_imputation = "first",
                               min_dates = NULL, max_dates = NULL, preserve = FALSE) {
  if (highest_imputation == "n") return(.value("datetime of a text", dtc))
  limits <- list(.set(min_dates), .set(max_dates))
  times <- switch(time_imputation, "00:00:00" = "first", "23:59:59" = "last", tolower(time_imputation))
  moment <- function(dates) .value("datetime of a text", dtc, highest_imputation, dates, times, limits, preserve)
  if (highest_imputation %in% c("h", "m", "s")) .not_imputed(moment(NULL), date_imputation) else moment(tolower(date_imputation %||% "first"))
}

# Before admiral 0.8, a date_imputation was enough to impute.
.not_imputed <- function(x, how) if (is.null(how)) x else .unless_old(x, tolower(how))

impute_dtc_dt <- function(...) .value("as text", convert_dtc_to_dt(...))
impute_dtc_dtm <- function(...) .value("as text", convert_dtc_to_dtm(...))
compute_dtf <- function(dtc, dt) .known()
compute_tmf <- function(dtc, dtm, ignore_seconds_flag = TRUE) .known()

# In days, for each spelling of a unit.
.length_of <- function(unit) {
  switch(tolower(unit),
    d = , day = , days = 1,
    w = , wk = , wks = , week = , weeks = 7,
    mo = , mos = , month = , months = 30.4375,
    y = , yr = , yrs = , year = , years = 365.25,
    0
  )
}

compute_duration <- function(start_date, end_date, in_unit = "days", out_unit = "days", floor_in = TRUE, add_one = TRUE,
                             trunc_out = FALSE, type = "duration") {
  unit <- .length_of(out_unit)
  by_calendar <- unit > 7 && type != "duration"
  if (floor_in && .length_of(in_unit) == 1 && unit > 0 && !by_calendar) {
    whole <- as.numeric(date(end_date) - date(start_date))
    span <- if (add_one) if_else(whole >= 0, whole + 1, whole) else whole
    if (unit > 1) span <- span / unit
  } else {
    out <- if (unit > 0) unit else tolower(out_unit)
    span <- .value("time between", start_date, end_date, tolower(in_unit), out, floor_in, add_one, by_calendar)
  }
  if (trunc_out) trunc(span) else span
}

derive_vars_dt <- function(dataset, new_vars_prefix, dtc, highest_imputation = "n", date_imputation = NULL,
                           flag_imputation = "auto", min_dates = NULL, max_dates = NULL, preserve = FALSE) {
  date <- paste0(new_vars_prefix, "DT")
  dataset <- mutate(dataset, "{date}" := convert_dtc_to_dt(
    dtc, highest_imputation, date_imputation, min_dates, max_dates, preserve
  ))
  flags <- tolower(flag_imputation)
  is_flagged <- flags == "date" || flags == "auto" && highest_imputation != "n"
  if (!is_flagged || .has(dataset, paste0(date, "F"))) return(dataset)
  mutate(dataset, "{date}F" := compute_dtf(dtc, .data[[date]]))
}

derive_vars_dtm <- function(dataset, new_vars_prefix, dtc, highest_imputation = "h", date_imputation = NULL,
                            time_imputation = "first", flag_imputation = "auto", min_dates = NULL, max_dates = NULL,
                            preserve = FALSE, ignore_seconds_flag = TRUE) {
  moment <- paste0(new_vars_prefix, "DTM")
  dataset <- mutate(dataset, "{moment}" := convert_dtc_to_dtm(
    dtc, highest_imputation, date_imputation, time_imputation, min_dates, max_dates, preserve
  ))
  flags <- tolower(flag_imputation)
  flags_date <- flags %in% c("both", "date") || flags == "auto" && highest_imputation %in% c("Y", "M", "D")
  if (flags_date && !.has(dataset, paste0(new_vars_prefix, "DTF"))) {
    dataset <- mutate(dataset, "{new_vars_prefix}DTF" := compute_dtf(dtc, .data[[moment]]))
  }
  if (flags %in% c("both", "time") || flags == "auto" && highest_imputation != "n") {
    dataset <- mutate(dataset, "{new_vars_prefix}TMF" := compute_tmf(dtc, .data[[moment]], ignore_seconds_flag))
  }
  dataset
}

.derive_each <- function(dataset, sources, derive) {
  for (name in names(sources)) dataset <- mutate(dataset, "{name}" := derive(!!sources[[name]]))
  dataset
}

derive_vars_dtm_to_dt <- function(dataset, source_vars) {
  .derive_each(dataset, .with_new_ending(source_vars, "DTM", "DT"), function(x) date(x))
}

derive_vars_dtm_to_tm <- function(dataset, source_vars) {
  .derive_each(dataset, .with_new_ending(source_vars, "DTM", "TM"), function(x) .value("time part", x))
}

derive_vars_dy <- function(dataset, reference_date, source_vars) {
  sources <- .with_new_ending(source_vars, "DTM?", "DY")
  for (name in names(sources)) dataset <- mutate(dataset, "{name}" := compute_duration(reference_date, !!sources[[name]]))
  dataset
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

derive_vars_aage <- function(dataset, start_date = BRTHDT, end_date = RANDDT, age_unit = "YEARS", type = "interval") {
  derive_vars_duration(dataset, AAGE, AAGEU, start_date, end_date, "days", age_unit, TRUE, FALSE, TRUE, type)
}

# A variable such as AGEU goes before `age_unit`.
derive_var_age_years <- function(dataset, age_var, age_unit = NULL, new_var) {
  unit <- paste0(as_name(enquo(age_var)), "U")
  if (is.null(age_unit)) return(mutate(dataset, {{ new_var }} := compute_age_years(age_var, .data[[unit]])))
  own <- .columns(dataset, paste0("^", unit, "$"))
  mutate(dataset, {{ new_var }} := .value("age in years", age_var, tolower(age_unit), own))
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

compute_bmi <- function(height, weight) if_else(height == 0, NA, 10000 * weight / height^2)
compute_egfr <- function(creat, creatu = "SI", age, weight, sex, race = NULL, method) .known()
compute_rr <- function(hr) 60000 / hr

compute_bsa <- function(height, weight, method) {
  if (method == "Mosteller") return(sqrt(height * weight / 3600))
  if (method == "DuBois-DuBois") return(0.007184 * weight^0.425 * height^0.725)
  .known()
}

compute_map <- function(diabp, sysbp, hr = NULL) if (is.null(hr)) (sysbp + 2 * diabp) / 3 else .known()

compute_qtc <- function(qt, rr, method) {
  switch(method, Bazett = qt / sqrt(rr / 1000), Fridericia = qt / (rr / 1000)^(1 / 3), Sagie = qt + 0.154 * (1000 - rr))
}

derive_var_chg <- function(dataset) mutate(dataset, CHG = AVAL - BASE)
derive_var_pchg <- function(dataset) mutate(dataset, PCHG = if_else(BASE == 0, NA, (AVAL - BASE) / abs(BASE) * 100))

derive_var_analysis_ratio <- function(dataset, numer_var, denom_var, new_var = NULL) {
  ratio <- expr(if_else(denom_var == 0, NA, numer_var / denom_var))
  if (is.null(new_var)) mutate(dataset, "R2{{ denom_var }}" := !!ratio) else mutate(dataset, {{ new_var }} := !!ratio)
}

.range_indicator <- function(value, low, high, lowest, highest) {
  case_when(
    value >= low & (is.na(high) | value <= high) | is.na(low) & value <= high ~ "NORMAL",
    value < low & (is.na(lowest) | value >= lowest) ~ "LOW",
    value > high & (is.na(highest) | value <= highest) ~ "HIGH",
    value < lowest ~ "LOW LOW",
    value > highest ~ "HIGH HIGH"
  )
}

derive_var_anrind <- function(dataset, signif_dig = .digits(), use_a1hia1lo = FALSE) {
  mutate(dataset, ANRIND = .range_indicator(
    signif(AVAL, signif_dig), signif(ANRLO, signif_dig), signif(ANRHI, signif_dig),
    if (use_a1hia1lo) signif(A1LO, signif_dig) else NA, if (use_a1hia1lo) signif(A1HI, signif_dig) else NA
  ))
}

derive_var_shift <- function(dataset, new_var, from_var, to_var, missing_value = "NULL", sep_val = " to ") {
  shown <- function(x) coalesce(as.character(x), missing_value)
  mutate(dataset, {{ new_var }} := paste0(shown(from_var), sep_val, shown(to_var)))
}

derive_var_atoxgr_dir <- function(dataset, new_var, tox_description_var, meta_criteria, criteria_direction,
                                  abnormal_indicator = NULL, high_indicator = NULL, low_indicator = NULL, get_unit_expr,
                                  signif_dig = .digits()) {
  criteria <- .cells(meta_criteria)
  others <- .columns(dataset, "^(BNRIND|PCHG|SEX|BRTHDT|ADT)$") # which of these are read is up to the criteria
  high <- if (criteria_direction == "L") high_indicator else abnormal_indicator %||% high_indicator
  low <- if (criteria_direction == "L") abnormal_indicator %||% low_indicator else low_indicator
  mutate(dataset, {{ new_var }} := .value(
    "grade", tox_description_var, criteria, criteria_direction, .set(high), .set(low),
    get_unit_expr, signif_dig, AVAL, ANRLO, ANRHI, BASE, others
  )) |> arrange(.value("order of terms", tox_description_var, criteria, criteria_direction, get_unit_expr, others))
}

derive_var_atoxgr <- function(dataset, lotox_description_var = ATOXDSCL, hitox_description_var = ATOXDSCH) {
  mutate(dataset, ATOXGR = case_when(
    ATOXGRL >= "1" ~ paste0("-", ATOXGRL),
    ATOXGRH >= "1" ~ ATOXGRH,
    ATOXGRL == "0" & (ATOXGRH == "0" | is.na(hitox_description_var)) | ATOXGRH == "0" & is.na(lotox_description_var) ~ "0"
  ))
}

.is_by_the_end <- function(start, end, window, ignores_time) {
  is.na(end) | if (ignores_time) date(start) <= date(end) + window else start <= end + days(window)
}

derive_var_ontrtfl <- function(dataset, new_var = ONTRTFL, start_date, end_date = NULL, ref_start_date,
                               ref_end_date = NULL, ref_end_window = 0, ignore_time_for_ref_end_date = TRUE,
                               filter_pre_timepoint = NULL, span_period = FALSE) {
  in_time <- expr(is.null(ref_end_date) || .is_by_the_end(
    start_date, ref_end_date, ref_end_window, ignore_time_for_ref_end_date
  ))
  goes_on <- expr(end_date >= ref_start_date | is.na(end_date) & !(is.na(ref_start_date) & is.na(ref_end_date)))
  mutate(dataset, {{ new_var }} := case_when(
    span_period && (!!goes_on & !!in_time) ~ "Y",
    !is.null(end_date) && end_date < ref_start_date ~ NA,
    start_date > ref_start_date & !!in_time ~ "Y",
    filter_pre_timepoint %||% FALSE ~ NA,
    start_date == ref_start_date | is.na(start_date) & !is.na(ref_start_date) ~ "Y"
  ))
}

derive_var_trtemfl <- function(dataset, new_var = TRTEMFL, start_date = ASTDTM, end_date = AENDTM,
                               trt_start_date = TRTSDTM, trt_end_date = NULL, end_window = NULL,
                               ignore_time_for_trt_end = TRUE, initial_intensity = NULL, intensity = NULL,
                               group_var = NULL, subject_keys = .subjects()) {
  in_time <- expr(is.null(end_window) || .is_by_the_end(start_date, trt_end_date, end_window, ignore_time_for_trt_end))
  is_new <- expr(start_date >= trt_start_date)
  is_worse <- expr(start_date < trt_start_date & coalesce(intensity > initial_intensity, TRUE))
  if (!is.null(group_var)) {
    is_new <- expr(.window("new episode", subject_keys, NULL, group_var, start_date, trt_start_date))
    is_worse <- expr(.window("worse episode", subject_keys, NULL, group_var, start_date, trt_start_date, intensity))
    if (!is.null(intensity)) dataset <- arrange(dataset, USUBJID, group_var, start_date)
  }
  mutate(dataset, {{ new_var }} := case_when(
    is.na(trt_start_date) | end_date < trt_start_date ~ NA,
    is.na(start_date) | !!is_new & !!in_time ~ "Y",
    !is.null(intensity) && !!is_worse ~ "Y"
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

get_flagged_records <- function(dataset, new_var, condition, filter = NULL) {
  mutate(.where(dataset, filter), {{ new_var }} := if_else(condition, 1, 0, 0))
}

# A row is repeated for each condition that it meets.
derive_basetype_records <- function(dataset, basetypes) {
  mutate(dataset, BASETYPE = .value("basetype", .set(basetypes))) |>
    .where(.value("rows for each basetype", .set(unname(basetypes))))
}

derive_vars_query <- function(dataset, dataset_queries) {
  queries <- .cells(dataset_queries)
  terms <- .columns(dataset, "^..(TERM|TRT|DECOD|PTCD|LLT|HLT|HLGT|BODSYS|BDSYCD|SOC|CLAS)(CD)?$")
  .may_add(dataset, "[A-Z]{2,3}[0-9]{2}(NAM|CD|SC|SCN)", queries, terms)
}

.numbered <- function(name) paste0("^", gsub("w", "[0-9]", gsub("xx", "[0-9][0-9]", name)), "$")

derive_vars_period <- function(dataset, dataset_ref, new_vars, subject_keys = .subjects()) {
  numbers <- .columns(dataset_ref, "^(APERIOD|ASPER|APHASEN)$")
  for (name in names(new_vars)) {
    periods <- with(dataset_ref, .window("of each period", subject_keys, NULL, new_vars[[name]], numbers))
    dataset <- select(dataset, -matches(.numbered(name))) |> .may_add(.numbered(name), periods)
  }
  dataset
}

# Values from the other rows of a group. These leave the rows sorted.

.sorted <- function(dataset, by_vars, order = NULL) {
  if (is.null(by_vars) && is.null(order)) dataset else arrange(dataset, !!!unname(by_vars), !!!unname(order))
}

derive_var_extreme_flag <- function(dataset, by_vars, order, new_var, mode, true_value = "Y", false_value = NA,
                                    flag_all = FALSE, check_type) {
  mutate(dataset, {{ new_var }} := case_when(
    .window("extreme", by_vars, order, tolower(mode), flag_all) ~ true_value,
    TRUE ~ false_value
  )) |> .sorted(by_vars, order)
}

derive_var_obs_number <- function(dataset, by_vars = NULL, order = NULL, new_var = ASEQ, check_type) {
  mutate(dataset, {{ new_var }} := .window("row_number", by_vars, order %||% list())) |> .sorted(by_vars, order)
}

derive_var_relative_flag <- function(dataset, by_vars, order, new_var, condition, mode, selection, inclusive,
                                     flag_no_ref_groups = TRUE, check_type) {
  mutate(dataset, {{ new_var }} := .window(
    "relative", by_vars, order, condition, mode, selection, inclusive, flag_no_ref_groups
  )) |> .sorted(by_vars, order)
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
  .where(dataset, .window("relative", by_vars, order, condition, mode, selection, inclusive, keep_no_ref_groups)) |>
    .sorted(by_vars, order)
}

filter_joined <- function(dataset, dataset_add, by_vars, join_vars = NULL, join_type, first_cond_lower = NULL,
                          first_cond_upper = NULL, order = NULL, tmp_obs_nr_var = NULL, filter_add = NULL, filter_join,
                          check_type) {
  derive_var_joined_exist_flag(
    dataset, dataset_add, by_vars, order, .is_kept, tmp_obs_nr_var, join_vars, join_type, first_cond_lower,
    first_cond_upper, filter_add, filter_join, TRUE, FALSE
  ) |> .where(.is_kept) |> select(-.is_kept) |> .sorted(by_vars)
}

# Calling another derivation

# The rows that meet the filter come first, as the derivation has sorted them.
restrict_derivation <- function(dataset, derivation, args = NULL, filter) {
  .restrict(dataset, filter, function(part) do.call(derivation, c(list(part), args))) |>
    arrange(.value("derived rows first", filter, args$by_vars, args$order))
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
