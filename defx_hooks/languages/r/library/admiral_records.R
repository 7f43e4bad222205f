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
  dates <- c(
    if (.has(dataset_add, "ASTDTM")) exprs(ASTDTM = .spanning(ASTDTM), AENDTM = .spanning(coalesce(AENDTM, ASTDTM))),
    if (.has(dataset_add, "ASTDT")) exprs(ASTDT = .spanning(ASTDT), AENDT = .spanning(coalesce(AENDT, ASTDT)))
  )
  add <- .where(dataset_add, PARAMCD == input_code)
  derive_summary_records(dataset, add, NULL, by_vars, filter_add, NULL, c(dates, set_values_to))
}

.spanning <- function(date) .known()

derive_extreme_records <- function(dataset = NULL, dataset_add = dataset, dataset_ref = NULL, by_vars = NULL,
                                   order = NULL, mode = NULL, filter_add = NULL, check_type, exist_flag = NULL,
                                   true_value = "Y", false_value = NA, keep_source_vars = exprs(everything()),
                                   set_values_to = NULL, missing_values = NULL) {
  new <- .where(dataset_add, filter_add) |> .pick(by_vars, order, mode)
  if (!is.null(dataset_ref)) {
    rest <- anti_join(select(dataset_ref, !!!by_vars), new, by_vars) |> mutate(!!!missing_values)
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
  new <- .where(select(dataset, !!!by_vars), .window("not there yet", by_vars, NULL))
  bind_rows(dataset, mutate(.merge(new, dataset_ref, NULL), !!!set_values_to))
}

derive_locf_records <- function(dataset, dataset_ref = dataset_expected_obs, by_vars, id_vars_ref = NULL,
                                analysis_var = AVAL, imputation = "add", order, keep_vars = NULL,
                                dataset_expected_obs) {
  expected <- .cells(dataset_ref)
  new <- .where(dataset, .window("not there yet", by_vars, order, analysis_var, expected, id_vars_ref, imputation)) |>
    mutate({{ analysis_var }} := .window("carried forward", by_vars, order, analysis_var, expected, imputation)) |>
    mutate(across(all_of(keep_vars), function(x) .value("kept", x)), DTYPE = "LOCF") |>
    select(!!!by_vars, analysis_var, !!!keep_vars, DTYPE) |>
    .merge(dataset_ref, NULL)
  bind_rows(dataset, new)
}

create_single_dose_dataset <- function(dataset, dose_freq = EXDOSFRQ, start_date = ASTDT, start_datetime = NULL,
                                       end_date = AENDT, end_datetime = NULL, lookup_table = NULL,
                                       lookup_column = NULL, nominal_time = NULL, keep_source_vars = NULL) {
  frequencies <- .cells(lookup_table)
  doses <- mutate(dataset, .dose = .value("doses", dose_freq, start_date, start_datetime, end_date, end_datetime, frequencies))
  doses <- .where(doses, .dose) |> mutate({{ start_date }} := .value("start", .dose), {{ end_date }} := .value("end", .dose))
  if (!is.null(start_datetime)) doses <- mutate(doses, {{ start_datetime }} := .value("start time", .dose))
  if (!is.null(end_datetime)) doses <- mutate(doses, {{ end_datetime }} := .value("end time", .dose))
  if (!is.null(nominal_time)) doses <- mutate(doses, {{ nominal_time }} := .value("nominal time", nominal_time, .dose))
  mutate(doses, {{ dose_freq }} := "ONCE", .dose = NULL)
}

create_period_dataset <- function(dataset, new_vars, subject_keys = .subjects()) {
  periods <- select(dataset, !!!subject_keys) |> .may_add("APERIOD|ASPER|APHASEN", "number")
  for (name in names(new_vars)) periods <- mutate(periods, "{name}" := .value("period", as_name(new_vars[[name]])))
  periods
}

# Parameters that are computed from others

.side_by_side <- function(data, by_vars, parameters, constant_by_vars, constant_parameters) {
  wide <- .parameters_side_by_side(.where(data, PARAMCD %in% parameters), by_vars)
  if (is.null(constant_parameters)) return(wide)
  constants <- .parameters_side_by_side(.where(data, PARAMCD %in% constant_parameters), constant_by_vars)
  .merge(wide, constants, constant_by_vars, paste0("AVAL.", constant_parameters))
}

derive_param_computed <- function(dataset = NULL, dataset_add = NULL, by_vars, parameters, set_values_to, filter = NULL,
                                  constant_by_vars = NULL, constant_parameters = NULL, keep_nas = FALSE) {
  wide <- bind_rows(.where(dataset %||% tibble(), filter), dataset_add) |>
    .side_by_side(by_vars, parameters, constant_by_vars, constant_parameters) |>
    .where(.value("complete", keep_nas))
  bind_rows(dataset, .with_values(wide, by_vars, set_values_to, NULL))
}

derive_vars_computed <- function(dataset, dataset_add, by_vars, parameters, new_vars, filter_add = NULL,
                                 constant_by_vars = NULL, constant_parameters = NULL) {
  wide <- .side_by_side(.where(dataset_add, filter_add), by_vars, parameters, constant_by_vars, constant_parameters)
  .merge(dataset, mutate(wide, !!!new_vars), by_vars, new_vars)
}

# The last code is constant within `constant_by_vars`, if those are given.
.computed <- function(dataset, by_vars, values, filter, formula, codes, constant_by_vars = NULL) {
  inputs <- syms(paste0("AVAL.", codes))
  constant <- if (!is.null(constant_by_vars)) codes[[length(codes)]]
  derive_param_computed(
    dataset, NULL, by_vars, setdiff(codes, constant), c(exprs(AVAL = .value("formula", formula, inputs)), values),
    filter, constant_by_vars, constant
  )
}

compute_bmi <- function(height, weight) .known()
compute_bsa <- function(height, weight, method) .known()
compute_map <- function(diabp, sysbp, hr = NULL) .known()
compute_qtc <- function(qt, rr, method) .known()
compute_rr <- function(hr) .known()

default_qtc_paramcd <- function(method) {
  exprs(PARAMCD = !!switch(method, Bazett = "QTCBR", Fridericia = "QTCFR", Sagie = "QTLCR"))
}

derive_param_bmi <- function(dataset, by_vars, set_values_to = exprs(PARAMCD = "BMI"), weight_code = "WEIGHT",
                             height_code = "HEIGHT", get_unit_expr, filter = NULL, constant_by_vars = NULL) {
  .computed(dataset, by_vars, set_values_to, filter, "BMI", c(weight_code, height_code), constant_by_vars)
}

derive_param_bsa <- function(dataset, by_vars, method, set_values_to = exprs(PARAMCD = "BSA"), height_code = "HEIGHT",
                             weight_code = "WEIGHT", get_unit_expr, filter = NULL, constant_by_vars = NULL) {
  .computed(dataset, by_vars, set_values_to, filter, method, c(weight_code, height_code), constant_by_vars)
}

derive_param_map <- function(dataset, by_vars, set_values_to = exprs(PARAMCD = "MAP"), sysbp_code = "SYSBP",
                             diabp_code = "DIABP", hr_code = NULL, get_unit_expr, filter = NULL) {
  .computed(dataset, by_vars, set_values_to, filter, "MAP", c(sysbp_code, diabp_code, hr_code))
}

derive_param_qtc <- function(dataset, by_vars, method, set_values_to = default_qtc_paramcd(method), qt_code = "QT",
                             rr_code = "RR", get_unit_expr, filter = NULL) {
  .computed(dataset, by_vars, set_values_to, filter, method, c(qt_code, rr_code))
}

derive_param_rr <- function(dataset, by_vars, set_values_to = exprs(PARAMCD = "RRR"), hr_code = "HR", get_unit_expr,
                            filter = NULL) {
  .computed(dataset, by_vars, set_values_to, filter, "RR", hr_code)
}

derive_param_doseint <- function(dataset, by_vars, set_values_to = exprs(PARAMCD = "TNDOSINT"), tadm_code = "TNDOSE",
                                 tpadm_code = "TSNDOSE", zero_doses = "Inf", filter = NULL) {
  .computed(dataset, by_vars, set_values_to, filter, c("intensity", zero_doses), c(tadm_code, tpadm_code))
}

derive_param_wbc_abs <- function(dataset, by_vars, set_values_to, get_unit_expr, wbc_unit, wbc_code = "WBC", diff_code,
                                 diff_type = "fraction") {
  .computed(dataset, by_vars, set_values_to, NULL, diff_type, c(wbc_code, diff_code))
}

derive_param_framingham <- function(dataset, by_vars, set_values_to = exprs(PARAMCD = "FCVD101"), sysbp_code = "SYSBP",
                                    chol_code = "CHOL", cholhdl_code = "CHOLHDL", age = AGE, sex = SEX,
                                    smokefl = SMOKEFL, diabetfl = DIABETFL, trthypfl = TRTHYPFL, get_unit_expr,
                                    filter = NULL) {
  risks <- with(dataset, list(age, sex, smokefl, diabetfl, trthypfl))
  .computed(dataset, by_vars, set_values_to, filter, risks, c(sysbp_code, chol_code, cholhdl_code))
}

derive_param_exist_flag <- function(dataset = NULL, dataset_ref, dataset_add, condition, true_value = "Y",
                                    false_value = NA, missing_value = NA, filter_add = NULL,
                                    by_vars = exprs(STUDYID, USUBJID), set_values_to) {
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
  new <- .extreme_event(dataset, by_vars, events, tmp_event_nr_var, order, mode, source_datasets, keep_source_vars)
  bind_rows(dataset, mutate(new, !!!set_values_to))
}

.extreme_event <- function(dataset, by_vars, events, number, order, mode, sources, keep) {
  records <- imap(unname(events), function(records_of, at) {
    own <- records_of(dataset, sources, by_vars, order, keep)
    if (is.null(number)) own else mutate(own, {{ number }} := at)
  })
  .pick(bind_rows(records), by_vars, order, mode)
}

derive_vars_extreme_event <- function(dataset, by_vars, events, tmp_event_nr_var = NULL, order, mode,
                                      source_datasets = NULL, check_type, new_vars) {
  new <- .extreme_event(dataset, by_vars, events, tmp_event_nr_var, order, mode, source_datasets, exprs(everything()))
  derive_vars_merged(dataset, new, by_vars, new_vars = new_vars)
}

records_source <- function(dataset_name, filter = NULL, new_vars) {
  function(sources, keys) transmute(.where(sources[[dataset_name]], filter), !!!keys, !!!new_vars)
}

derive_param_extreme_record <- function(dataset = NULL, sources, source_datasets, by_vars = NULL, order, mode,
                                        set_values_to) {
  records <- bind_rows(map(sources, function(records_of) records_of(source_datasets, by_vars)))
  bind_rows(dataset, mutate(.pick(records, by_vars, order, mode), !!!set_values_to))
}

date_source <- function(dataset_name, filter = NULL, date, set_values_to = NULL) {
  censor_source(dataset_name, filter, date, NULL, set_values_to)
}

event_source <- function(dataset_name, filter = NULL, date, set_values_to = NULL, order = NULL) {
  censor_source(dataset_name, filter, date, 0, set_values_to, order)
}

censor_source <- function(dataset_name, filter = NULL, date, censor = 1, set_values_to = NULL, order = NULL,
                          consider_end_dates = TRUE) {
  function(sources, keys, which, name) {
    .where(sources[[dataset_name]], filter) |>
      mutate(.date = date) |>
      .pick(keys, c(exprs(.date), order), which) |>
      transmute(!!!keys, "{name}" := .date, CNSR = censor, !!!set_values_to)
  }
}

.first_or_last <- function(conditions, sources, keys, which, name) {
  records <- bind_rows(map(conditions, function(records_of) records_of(sources, keys, which, name)))
  .pick(records, keys, syms(name), which)
}

derive_param_tte <- function(dataset = NULL, dataset_adsl, source_datasets, by_vars = NULL, start_date = TRTSDT,
                             end_dates = NULL, event_conditions, censor_conditions = NULL, event_type = "negative",
                             create_datetime = FALSE, set_values_to, subject_keys = .subjects(),
                             check_type) {
  keys <- c(subject_keys, by_vars)
  date <- if (create_datetime) "ADTM" else "ADT"
  start <- if (create_datetime) "STARTDTM" else "STARTDT"
  events <- .first_or_last(event_conditions, source_datasets, keys, "first", date)
  censors <- .first_or_last(c(censor_conditions, end_dates), source_datasets, keys, "last", date)
  new <- bind_rows(events, censors) |>
    .pick(keys, exprs(.value("event or censoring", CNSR == 0, event_type, length(end_dates))), "last") |>
    derive_vars_merged(dataset_adsl, subject_keys, new_vars = exprs("{start}" := start_date)) |>
    mutate("{date}" := pmax(.data[[date]], .data[[start]]), !!!set_values_to) |>
    .may_add("START[DT]+MF|STARTDTF", start_date)
  bind_rows(dataset, new)
}

derive_var_extreme_dt <- function(dataset, new_var, ..., source_datasets, mode, subject_keys = .subjects()) {
  dates <- .first_or_last(list(...), source_datasets, subject_keys, mode, as_name(enquo(new_var)))
  .merge(dataset, dates, subject_keys)
}

derive_var_extreme_dtm <- derive_var_extreme_dt

dthcaus_source <- function(dataset_name, filter, date, order = NULL, mode = "first", dthcaus, set_values_to = NULL) {
  function(sources, keys, which, name) {
    values <- c(exprs(DTHCAUS = dthcaus), set_values_to)
    censor_source(dataset_name, filter, date, NULL, values, order)(sources, keys, mode, name)
  }
}

derive_var_dthcaus <- function(dataset, ..., source_datasets, subject_keys = .subjects()) {
  causes <- .first_or_last(list(...), source_datasets, subject_keys, "first", ".death")
  .merge(dataset, select(causes, -.death), subject_keys)
}

# The sources that admiral defines

death_event <- event_source(
  "adsl", DTHFL == "Y", DTHDT, exprs(EVNTDESC = "DEATH", SRCDOM = "ADSL", SRCVAR = "DTHDT")
)

lastalive_censor <- censor_source(
  "adsl", NULL, LSTALVDT, 1, exprs(EVNTDESC = "ALIVE", SRCDOM = "ADSL", SRCVAR = "LSTALVDT")
)

.adverse_event <- function(kind, condition = TRUE) {
  values <- exprs(EVNTDESC = paste0(kind, "ADVERSE EVENT"), SRCDOM = "ADAE", SRCVAR = "ASTDT", SRCSEQ = AESEQ)
  event_source("adae", TRTEMFL == "Y" & condition, ASTDT, values, exprs(AESEQ))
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
ae_wd_event <- .adverse_event("DRUG WITHDRAWAL: ", AEACN == "DRUG WITHDRAWN")
