# What sdtm.oak's functions do to variables. See admiral.R for how to read these files.

oak_id_vars <- function(extra_vars = NULL) c("oak_id", "raw_source", "patient_number", extra_vars)

generate_oak_id_vars <- function(raw_dat, pat_var, raw_src) {
  mutate(raw_dat, oak_id = row_number(), patient_number = .data[[pat_var]], raw_source = raw_src)
}

condition_add <- function(dat, ..., .na = NA, .dat2 = NULL) {
  others <- if (!is.null(.dat2)) with(.dat2, .set(exprs(...)))
  mutate(dat, .condition = .value("all are met", .set(exprs(...)), .na, others))
}

.condition_of <- function(dat) if (.has(dat, ".condition")) with(dat, .condition)

# A value that an earlier call has set is kept, unless `replaces`. The target's rows are the raw ones.
.assign <- function(tgt_dat, tgt_var, raw_dat, id_vars, value, replaces = FALSE) {
  conditions <- list(.condition_of(raw_dat), .condition_of(tgt_dat %||% tibble()))
  new <- .value("mapped", with(raw_dat, value), conditions, .set(id_vars), .other_rows(raw_dat, tgt_dat))
  if (is.null(tgt_dat)) return(transmute(raw_dat, patient_number, "{tgt_var}" := new))
  tgt_dat <- .beside_raw_rows(select(tgt_dat, -.condition), raw_dat)
  if (!.has(tgt_dat, tgt_var)) return(mutate(tgt_dat, "{tgt_var}" := new))
  if (replaces) return(mutate(tgt_dat, "{tgt_var}" := .value("replaced", .data[[tgt_var]], new)))
  mutate(tgt_dat, "{tgt_var}" := coalesce(.data[[tgt_var]], new))
}

assign_no_ct <- function(tgt_dat = NULL, tgt_var, raw_dat, raw_var, id_vars = oak_id_vars()) {
  .assign(tgt_dat, tgt_var, raw_dat, id_vars, .data[[raw_var]])
}

assign_ct <- function(tgt_dat = NULL, tgt_var, raw_dat, raw_var, ct_spec, ct_clst, id_vars = oak_id_vars()) {
  terms <- .cells(ct_spec)
  .assign(tgt_dat, tgt_var, raw_dat, id_vars, .value("term", .data[[raw_var]], terms, ct_clst))
}

hardcode_no_ct <- function(tgt_dat = NULL, tgt_val, raw_dat, raw_var, tgt_var, id_vars = oak_id_vars()) {
  .assign(tgt_dat, tgt_var, raw_dat, id_vars, .value("constant", .data[[raw_var]], tgt_val))
}

hardcode_ct <- function(tgt_dat = NULL, tgt_val, raw_dat, raw_var, tgt_var, ct_spec, ct_clst, id_vars = oak_id_vars()) {
  terms <- .cells(ct_spec)
  .assign(tgt_dat, tgt_var, raw_dat, id_vars, .value("term", .data[[raw_var]], tgt_val, terms, ct_clst))
}

assign_datetime <- function(tgt_dat = NULL, tgt_var, raw_dat, raw_var, raw_fmt, raw_unk = c("UN", "UNK"),
                            id_vars = oak_id_vars(), .warn) {
  .assign(tgt_dat, tgt_var, raw_dat, id_vars, .value("ISO 8601", c_across(all_of(raw_var)), raw_fmt, .set(raw_unk)), TRUE)
}

derive_seq <- function(tgt_dat, tgt_var, rec_vars, sbj_vars = c("STUDYID", "USUBJID"), start_at = 1) {
  arrange(ungroup(tgt_dat), !!!syms(rec_vars)) |>
    group_by(!!!syms(sbj_vars)) |>
    mutate("{tgt_var}" := row_number() + (start_at - 1)) |>
    ungroup()
}

# It also leaves `tgdt` as a date, with no time.
derive_study_day <- function(sdtm_in, dm_domain, tgdt, refdt, study_day_var, merge_key = "USUBJID") {
  .merge(sdtm_in, mutate(dm_domain, .reference = .data[[refdt]]), merge_key, exprs(.reference)) |>
    mutate("{tgdt}" := as.Date(.data[[tgdt]], "%Y-%m-%d")) |>
    mutate("{study_day_var}" := compute_duration(as.Date(.reference, "%Y-%m-%d"), .data[[tgdt]])) |>
    select(-.reference)
}
