# admiral's functions that add records, and its sources of events. See admiral.R for how to read these files.

derive_summary_records <- function(dataset = NULL, dataset_add, dataset_ref = NULL, by_vars, filter_add = NULL,
                                   constant_values = NULL, set_values_to, missing_values = NULL) {
  new <- group_by(dataset_add, !!!by_vars) |> .where(filter_add) |> reframe(!!!set_values_to)
  rest <- if (!is.null(dataset_ref)) {
    anti_join(select(dataset_ref, !!!by_vars), new, by_vars) |> mutate(!!!missing_values, !!!constant_values)
  }
  bind_rows(dataset, mutate(new, !!!constant_values), rest)
}

derive_param_exposure <- function(dataset = NULL, dataset_add, by_vars, input_code, filter_add = NULL,
                                  set_values_to = NULL) {
  has_times <- .has(dataset_add, "ASTDTM")
  dates <- c(
    if (has_times) exprs(ASTDTM = min(ASTDTM, na.rm = TRUE), AENDTM = .latest(AENDTM, ASTDTM)),
    if (!has_times || .has(dataset_add, "ASTDT")) exprs(ASTDT = min(ASTDT, na.rm = TRUE), AENDT = .latest(AENDT, ASTDT))
  )
  add <- .where(dataset_add, PARAMCD == input_code)
  derive_summary_records(dataset, add, NULL, by_vars, filter_add, NULL, c(dates, set_values_to))
}

.latest <- function(end, start) max(coalesce(end, start), na.rm = TRUE)

derive_extreme_records <- function(dataset = NULL, dataset_add = dataset, dataset_ref = NULL, by_vars = NULL,
                                   order = NULL, mode = NULL, filter_add = NULL, check_type, exist_flag = NULL,
                                   true_value = "Y", false_value = NA, keep_source_vars = exprs(everything()),
                                   set_values_to = NULL, missing_values = NULL) {
  new <- .where(dataset_add, filter_add) |> .pick(by_vars, order, mode)
  if (!is.null(dataset_ref)) {
    rest <- anti_join(.shared(dataset_ref, dataset_add, by_vars), new, by_vars) |> mutate(!!!missing_values)
    if (!is.null(exist_flag)) {
      new <- mutate(new, {{ exist_flag }} := true_value)
      rest <- mutate(rest, {{ exist_flag }} := false_value)
    }
    new <- bind_rows(new, rest)
  }
  bind_rows(dataset, .with_values(new, by_vars, set_values_to, keep_source_vars))
}

.with_values <- function(records, by_vars, values, keep) {
  select(mutate(records, !!!values), !!!by_vars, all_of(names(values)), !!!keep)
}

derive_expected_records <- function(dataset, dataset_ref, by_vars = NULL, set_values_to = NULL) {
  expected <- .expected(dataset, dataset_ref)
  new <- .where(select(dataset, !!!by_vars), .window("not there yet", by_vars, NULL, expected))
  .with_rows(dataset, mutate(.merge(new, dataset_ref, NULL), !!!set_values_to)) |>
    arrange(.value("order of the expected rows", by_vars))
}

# The expected rows, and the columns in which they are usually looked for.
.expected <- function(dataset, dataset_ref) {
  .value("expected rows", .cells(dataset_ref), .columns(dataset, "^(PARAMCD|A?VISIT|ATPT)"))
}

# A missing value is filled in on its own row if `imputation` updates. Those of `keep_vars` always are.
derive_locf_records <- function(dataset, dataset_ref, by_vars, id_vars_ref = NULL, analysis_var = AVAL,
                                imputation = "add", order, keep_vars = NULL) {
  expected <- .expected(dataset, dataset_ref)
  carried <- function(x) .window("carried forward", by_vars, order, x, {{ analysis_var }}, expected, imputation)
  filled <- mutate(dataset, across(all_of(keep_vars), function(x) coalesce(x, carried(x))))
  new <- .where(filled, .window("not there yet", by_vars, order, analysis_var, expected, id_vars_ref, imputation)) |>
    mutate({{ analysis_var }} := carried(analysis_var), DTYPE = "LOCF") |>
    select(!!!by_vars, analysis_var, !!!keep_vars, DTYPE) |>
    .merge(dataset_ref, NULL)
  if (tolower(imputation) != "add") {
    filled <- mutate(filled,
      DTYPE = if_else(is.na(analysis_var), "LOCF", if (.has(dataset, "DTYPE")) DTYPE else NA),
      {{ analysis_var }} := coalesce(analysis_var, carried(analysis_var))
    )
  }
  .with_rows(filled, new) |> arrange(.value("order of the carried rows", by_vars, order, analysis_var, imputation))
}

create_single_dose_dataset <- function(dataset, dose_freq = EXDOSFRQ, start_date = ASTDT, start_datetime = NULL,
                                       end_date = AENDT, end_datetime = NULL, lookup_table = NULL,
                                       lookup_column = "CDISC_VALUE", nominal_time = NULL, keep_source_vars = NULL) {
  frequencies <- list(.cells(lookup_table), as_name(enquo(lookup_column)))
  doses <- mutate(dataset, .dose = .value(
    "doses", dose_freq, start_date, start_datetime, end_date, end_datetime, frequencies
  ))
  doses <- .where(doses, .dose) |>
    mutate({{ start_date }} := .value("start of a dose", .dose), {{ end_date }} := .value("end of a dose", .dose))
  if (!is.null(start_datetime)) doses <- mutate(doses, {{ start_datetime }} := .value("start time", .dose))
  if (!is.null(end_datetime)) doses <- mutate(doses, {{ end_datetime }} := .value("end time", .dose))
  if (!is.null(nominal_time)) doses <- mutate(doses, {{ nominal_time }} := .value("nominal time", nominal_time, .dose))
  doses <- mutate(doses, {{ dose_freq }} := "ONCE", .dose = NULL)
  if (!is.null(keep_source_vars)) return(select(doses, !!!keep_source_vars))
  select(doses, !!!.subjects(), dose_freq, start_date, start_datetime, end_date, end_datetime)
}

# The first of `new_vars` decides which periods a subject has.
create_period_dataset <- function(dataset, new_vars, subject_keys = .subjects()) {
  values <- function(at) .columns(dataset, .numbered(as_name(new_vars[[at]])))
  periods <- select(dataset, !!!subject_keys) |>
    .where(.value("has the period", values(1))) |>
    .may_add("APERIOD|ASPER|APHASEN", values(1))
  for (name in names(new_vars)) periods <- mutate(periods, "{name}" := .value("of one period", values(name)))
  periods
}

# Parameters that are computed from others

.side_by_side <- function(data, by_vars, parameters, constant_by_vars, constant_parameters) {
  wide <- .parameters_side_by_side(.where(data, PARAMCD %in% parameters), by_vars, parameters)
  if (is.null(constant_parameters)) return(wide)
  constants <- .parameters_side_by_side(.where(data, PARAMCD %in% constant_parameters), constant_by_vars)
  brought <- unlist(map(c("AVAL.", "AVALC.", "ADT.", "ADTM.", "ADY."), function(x) paste0(x, constant_parameters)))
  .merge(wide, constants, constant_by_vars, brought)
}

derive_param_computed <- function(dataset = NULL, dataset_add = NULL, by_vars, parameters, set_values_to, filter = NULL,
                                  constant_by_vars = NULL, constant_parameters = NULL, keep_nas = FALSE) {
  wide <- bind_rows(.where(dataset %||% tibble(), filter), dataset_add) |>
    .side_by_side(by_vars, parameters, constant_by_vars, constant_parameters) |>
    .where(.value("complete", keep_nas, .pivoted_in(set_values_to)))
  bind_rows(dataset, .with_values(wide, by_vars, set_values_to, NULL))
}

derive_vars_computed <- function(dataset, dataset_add, by_vars, parameters, new_vars, filter_add = NULL,
                                 constant_by_vars = NULL, constant_parameters = NULL) {
  wide <- .side_by_side(.where(dataset_add, filter_add), by_vars, parameters, constant_by_vars, constant_parameters)
  .merge(dataset, mutate(wide, !!!new_vars), by_vars, new_vars)
}

# The last code is constant within `constant_by_vars`, if those are given.
.computed <- function(dataset, by_vars, values, filter, formula, codes, constant_by_vars = NULL) {
  value <- exprs(AVAL = formula(!!!syms(paste0("AVAL.", codes))))
  constant <- if (!is.null(constant_by_vars)) codes[[length(codes)]]
  derive_param_computed(
    dataset, NULL, by_vars, setdiff(codes, constant), c(value, values), filter, constant_by_vars, constant
  )
}

default_qtc_paramcd <- function(method) {
  exprs(PARAMCD = !!switch(method, Bazett = "QTCBR", Fridericia = "QTCFR", Sagie = "QTLCR"))
}

derive_param_bmi <- function(dataset, by_vars, set_values_to = exprs(PARAMCD = "BMI"), weight_code = "WEIGHT",
                             height_code = "HEIGHT", get_unit_expr, filter = NULL, constant_by_vars = NULL) {
  bmi <- function(weight, height) compute_bmi(height, weight)
  .computed(dataset, by_vars, set_values_to, filter, bmi, c(weight_code, height_code), constant_by_vars)
}

derive_param_bsa <- function(dataset, by_vars, method, set_values_to = exprs(PARAMCD = "BSA"), height_code = "HEIGHT",
                             weight_code = "WEIGHT", get_unit_expr, filter = NULL, constant_by_vars = NULL) {
  bsa <- function(weight, height) compute_bsa(height, weight, method)
  .computed(dataset, by_vars, set_values_to, filter, bsa, c(weight_code, height_code), constant_by_vars)
}

derive_param_map <- function(dataset, by_vars, set_values_to = exprs(PARAMCD = "MAP"), sysbp_code = "SYSBP",
                             diabp_code = "DIABP", hr_code = NULL, get_unit_expr, filter = NULL) {
  .computed(dataset, by_vars, set_values_to, filter, function(...) compute_map(...), c(diabp_code, sysbp_code, hr_code))
}

derive_param_qtc <- function(dataset, by_vars, method, set_values_to = default_qtc_paramcd(method), qt_code = "QT",
                             rr_code = "RR", get_unit_expr, filter = NULL) {
  .computed(dataset, by_vars, set_values_to, filter, function(qt, rr) compute_qtc(qt, rr, method), c(qt_code, rr_code))
}

derive_param_rr <- function(dataset, by_vars, set_values_to = exprs(PARAMCD = "RRR"), hr_code = "HR", get_unit_expr,
                            filter = NULL) {
  .computed(dataset, by_vars, set_values_to, filter, function(hr) compute_rr(hr), hr_code)
}

derive_param_doseint <- function(dataset, by_vars, set_values_to = exprs(PARAMCD = "TNDOSINT"), tadm_code = "TNDOSE",
                                 tpadm_code = "TSNDOSE", zero_doses = "Inf", filter = NULL) {
  intensity <- function(given, planned) {
    case_when(zero_doses == "100" && planned == 0 & given >= 0 ~ 100 * sign(given), TRUE ~ given / planned * 100)
  }
  .computed(dataset, by_vars, set_values_to, filter, intensity, c(tadm_code, tpadm_code))
}

derive_param_wbc_abs <- function(dataset, by_vars, set_values_to, get_unit_expr, wbc_unit, wbc_code = "WBC", diff_code,
                                 diff_type = "fraction") {
  absolute <- function(wbc, part) if (diff_type == "percent") wbc * part / 100 else wbc * part
  is_lacking <- expr(.window("has no absolute value", by_vars, NULL, PARAMCD, set_values_to$PARAMCD))
  .computed(dataset, by_vars, set_values_to, !!is_lacking, absolute, c(wbc_code, diff_code))
}

derive_param_framingham <- function(dataset, by_vars, set_values_to = exprs(PARAMCD = "FCVD101"), sysbp_code = "SYSBP",
                                    chol_code = "CHOL", cholhdl_code = "CHOLHDL", age = AGE, sex = SEX,
                                    smokefl = SMOKEFL, diabetfl = DIABETFL, trthypfl = TRTHYPFL, get_unit_expr,
                                    filter = NULL) {
  risks <- with(dataset, list(age, sex, smokefl, diabetfl, trthypfl))
  keys <- c(by_vars, enexpr(age), enexpr(sex), enexpr(smokefl), enexpr(diabetfl), enexpr(trthypfl))
  score <- function(...) .value("Framingham score", risks, ...)
  .computed(dataset, keys, set_values_to, filter, score, c(sysbp_code, chol_code, cholhdl_code))
}

derive_param_exist_flag <- function(dataset = NULL, dataset_ref, dataset_add, condition, true_value = "Y",
                                    false_value = NA, missing_value = NA, filter_add = NULL,
                                    by_vars = .subjects(), set_values_to) {
  new <- derive_var_merged_exist_flag(
    select(dataset_ref, !!!by_vars), dataset_add, by_vars, AVALC, condition, true_value, false_value, missing_value,
    filter_add
  )
  bind_rows(dataset, mutate(new, !!!set_values_to))
}

# Events. Each source is a function that gives its records.

event <- function(dataset_name = NULL, condition = NULL, mode = NULL, order = NULL, set_values_to = NULL,
                  keep_source_vars = NULL, description) {
  function(dataset, sources, keys, usual_order, keep) {
    data <- if (is.null(dataset_name)) dataset else sources[[dataset_name]]
    group_by(data, !!!keys) |>
      .where(condition) |>
      ungroup() |>
      .pick(keys, order %||% usual_order, mode) |>
      .with_values(keys, set_values_to, keep_source_vars %||% keep)
  }
}

event_joined <- function(dataset_name = NULL, filter_source = NULL, condition, by_vars = NULL, order = NULL,
                         tmp_obs_nr_var = NULL, join_vars, join_type, first_cond_lower = NULL, first_cond_upper = NULL,
                         set_values_to = NULL, keep_source_vars = NULL, description) {
  function(dataset, sources, keys, usual_order, keep) {
    data <- .where(if (is.null(dataset_name)) dataset else sources[[dataset_name]], filter_source)
    filter_joined(
      data, data, by_vars %||% keys, NULL, join_type, first_cond_lower, first_cond_upper, order %||% usual_order,
      tmp_obs_nr_var, NULL, condition
    ) |> .with_values(keys, set_values_to, keep_source_vars %||% keep)
  }
}

derive_extreme_event <- function(dataset = NULL, by_vars, events, tmp_event_nr_var = NULL, order, mode,
                                 source_datasets = NULL, check_type, set_values_to = NULL,
                                 keep_source_vars = exprs(everything())) {
  records <- .events(dataset, by_vars, events, tmp_event_nr_var, order, source_datasets, keep_source_vars)
  new <- mutate(.pick(records, by_vars, order, mode), !!!set_values_to)
  bind_rows(dataset, if (is.null(tmp_event_nr_var)) new else mutate(new, {{ tmp_event_nr_var }} := NULL))
}

.events <- function(dataset, by_vars, events, number, order, sources, keep) {
  bind_rows(imap(unname(events), function(records_of, at) {
    own <- records_of(dataset, sources, by_vars, order, keep)
    if (is.null(number)) own else mutate(own, {{ number }} := at)
  }))
}

derive_vars_extreme_event <- function(dataset, by_vars, events, tmp_event_nr_var = NULL, order, mode,
                                      source_datasets = NULL, check_type, new_vars) {
  records <- .events(dataset, by_vars, events, tmp_event_nr_var, order, source_datasets, exprs(everything()))
  dataset <- derive_vars_merged(dataset, records, by_vars, order, new_vars, mode = mode)
  .with_extreme(dataset, records, by_vars, order[1], mode, .copies_of(new_vars, order[[1]]))
}

# The first sort key has the same value in all the rows that the later keys choose between.
.with_extreme <- function(dataset, records, by_vars, key, mode, new_vars) {
  if (length(new_vars) == 0) dataset else derive_vars_merged(dataset, records, by_vars, key, new_vars, mode = mode)
}

records_source <- function(dataset_name, filter = NULL, new_vars) {
  function(sources, keys) transmute(.where(sources[[dataset_name]], filter), !!!keys, !!!new_vars)
}

derive_param_extreme_record <- function(dataset = NULL, sources, source_datasets, by_vars = NULL, order, mode,
                                        set_values_to) {
  records <- bind_rows(map(sources, function(records_of) records_of(source_datasets, by_vars)))
  bind_rows(dataset, mutate(.pick(records, by_vars, order, mode), !!!set_values_to))
}

# A source of dates gives one record for each key, with the date in .date. `ends` has the last date that counts, in .end.

date_source <- function(dataset_name, filter = NULL, date, set_values_to = NULL) {
  censor_source(dataset_name, (filter %||% TRUE) & !is.na(date), date, NULL, set_values_to)
}

event_source <- function(dataset_name, filter = NULL, date, set_values_to = NULL, order = NULL) {
  censor_source(dataset_name, filter, date, 0, set_values_to, order)
}

censor_source <- function(dataset_name, filter = NULL, date, censor = 1, set_values_to = NULL, order = NULL,
                          consider_end_dates = TRUE) {
  function(sources, keys, which, ends = NULL) {
    records <- .where(sources[[dataset_name]], filter) |> mutate(.date = date)
    if (!is.null(ends) && consider_end_dates) {
      records <- .merge(records, ends, keys, exprs(.end)) |> .where(is.na(.date) | is.na(.end) | .date <= .end)
    }
    .pick(records, keys, c(exprs(.date), order), which) |> transmute(!!!keys, .date, CNSR = censor, !!!set_values_to)
  }
}

.stacked <- function(conditions, ...) {
  bind_rows(imap(unname(conditions), function(records_of, at) mutate(records_of(...), .source = at)))
}

# Between equal dates, the order of the sources decides.
.first_or_last <- function(conditions, sources, keys, which, ends = NULL) {
  records <- .where(.stacked(conditions, sources, keys, which, ends), !is.na(.date))
  .pick(records, keys, exprs(.date, .source), which) |> select(-.source)
}

derive_param_tte <- function(dataset = NULL, dataset_adsl, source_datasets, by_vars = NULL, start_date = TRTSDT,
                             end_dates = NULL, event_conditions, censor_conditions = NULL, event_type = "negative",
                             create_datetime = FALSE, set_values_to, subject_keys = .subjects(), check_type) {
  keys <- c(subject_keys, by_vars)
  ends <- if (!is.null(end_dates)) mutate(.first_or_last(end_dates, source_datasets, keys, "first"), .end = date(.date))
  censorings <- c(censor_conditions, if (tolower(event_type) == "positive" || is.null(censor_conditions)) end_dates)
  new <- bind_rows(
    mutate(.first_or_last(event_conditions, source_datasets, keys, "first", ends), .is_event = 1),
    mutate(.first_or_last(censorings, source_datasets, keys, "last", ends), .is_event = 0)
  ) |> .pick(keys, exprs(.is_event), "last")
  start <- if (create_datetime) "STARTDTM" else "STARTDT"
  from <- as_name(enquo(start_date))
  flags <- .columns(dataset_adsl, sub("DTM?$", "(DTF|TMF)", from))
  new <- semi_join(new, dataset_adsl, subject_keys) |>
    derive_vars_merged(dataset_adsl, subject_keys, new_vars = exprs("{start}" := start_date)) |>
    .may_add("START(DTF|TMF)", from, flags)
  new <- if (create_datetime) {
    mutate(new, ADTM = as_datetime(.date), !!!set_values_to, ADTM = pmax(ADTM, STARTDTM, na.rm = TRUE))
  } else {
    mutate(new, ADT = date(.date), !!!set_values_to, ADT = pmax(ADT, STARTDT, na.rm = TRUE))
  }
  bind_rows(dataset, select(new, -.date, -.is_event, !!!negate_vars(by_vars)))
}

.extreme_date <- function(convert, dataset, new_var, ..., source_datasets, mode, subject_keys = .subjects()) {
  converted <- function(records_of) function(...) mutate(records_of(...), .new = convert(.date))
  records <- .stacked(map(list(...), converted), source_datasets, subject_keys, NULL)
  traces <- .pick(records, subject_keys, exprs(.date, .source), mode) |> select(-.date, -.new, -.source, -CNSR)
  .merge(dataset, traces, subject_keys) |>
    .with_extreme(records, subject_keys, exprs(.new), mode, exprs({{ new_var }} := .new))
}

derive_var_extreme_dtm <- function(...) .extreme_date(convert_date_to_dtm, ...)
derive_var_extreme_dt <- function(...) .extreme_date(.day, ...)

dthcaus_source <- function(dataset_name, filter, date, order = NULL, mode = "first", dthcaus, set_values_to = NULL) {
  records_of <- censor_source(dataset_name, filter, date, NULL, c(exprs(DTHCAUS = dthcaus), set_values_to), order)
  function(sources, keys) records_of(sources, keys, mode)
}

derive_var_dthcaus <- function(dataset, ..., source_datasets, subject_keys = .subjects()) {
  first <- .stacked(list(...), source_datasets, subject_keys) |> .pick(subject_keys, exprs(.date, .source), "first")
  .merge(dataset, select(first, -.date, -.source), subject_keys)
}

# The sources that admiral defines

death_event <- event_source(
  "adsl", DTHFL == "Y", DTHDT, exprs(EVNTDESC = "DEATH", SRCDOM = "ADSL", SRCVAR = "DTHDT")
)

lastalive_censor <- censor_source(
  "adsl", NULL, LSTALVDT, 1, exprs(EVNTDESC = "ALIVE", SRCDOM = "ADSL", SRCVAR = "LSTALVDT")
)

.adverse_event <- function(kind, condition = TRUE, ending = "") {
  values <- exprs(EVNTDESC = paste0(kind, "ADVERSE EVENT", ending), SRCDOM = "ADAE", SRCVAR = "ASTDT", SRCSEQ = AESEQ)
  event_source("adae", TRTEMFL == "Y" & condition, ASTDT, values)
}

ae_event <- .adverse_event("")
ae_ser_event <- .adverse_event("SERIOUS ", AESER == "Y")
ae_gr1_event <- .adverse_event("GRADE 1 ", ATOXGR == "1")
ae_gr2_event <- .adverse_event("GRADE 2 ", ATOXGR == "2")
ae_gr3_event <- .adverse_event("GRADE 3 ", ATOXGR == "3")
ae_gr4_event <- .adverse_event("GRADE 4 ", ATOXGR == "4")
ae_gr5_event <- .adverse_event("GRADE 5 ", ATOXGR == "5")
ae_gr35_event <- .adverse_event("GRADE 3-5 ", ATOXGR %in% c("3", "4", "5"))
ae_sev_event <- .adverse_event("SEVERE ", AESEV == "SEVERE")
ae_wd_event <- .adverse_event("", AEACN == "DRUG WITHDRAWN", " LEADING TO DRUG WITHDRAWAL")
