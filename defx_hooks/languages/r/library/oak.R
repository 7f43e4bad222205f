# What sdtm.oak's functions do to variables. See admiral.R for how to read these files.
# The controlled terminology is in a file of its own, so a change to it is no change to the code.

oak_id_vars <- function(extra_vars = NULL) c("oak_id", "raw_source", "patient_number", extra_vars)

generate_oak_id_vars <- function(raw_dat, pat_var, raw_src) {
  mutate(raw_dat, patient_number = .data[[pat_var]], raw_source = raw_src)
}

condition_add <- function(dat, ..., .na = NA, .dat2 = NULL) mutate(dat, .condition = .value("all", .set(list(...)), .na))

.condition_of <- function(dat) if (.has(dat, ".condition")) with(dat, .condition)

# A value that an earlier call has set is kept. The target's rows are the raw ones, so the identifiers do not count.
.assign <- function(tgt_dat, tgt_var, raw_dat, value) {
  new <- .value("mapped", with(raw_dat, value), .condition_of(raw_dat), .condition_of(tgt_dat %||% tibble()))
  if (is.null(tgt_dat)) return(transmute(raw_dat, patient_number, "{tgt_var}" := new))
  tgt_dat <- select(tgt_dat, -.condition)
  mutate(tgt_dat, "{tgt_var}" := if (.has(tgt_dat, tgt_var)) coalesce(.data[[tgt_var]], new) else new)
}

assign_no_ct <- function(tgt_dat = NULL, tgt_var, raw_dat, raw_var, id_vars) {
  .assign(tgt_dat, tgt_var, raw_dat, .data[[raw_var]])
}

assign_ct <- function(tgt_dat = NULL, tgt_var, raw_dat, raw_var, ct_spec, ct_clst, id_vars) {
  .assign(tgt_dat, tgt_var, raw_dat, .value("term", .data[[raw_var]], ct_clst))
}

hardcode_no_ct <- function(tgt_dat = NULL, tgt_val, raw_dat, raw_var, tgt_var, id_vars) {
  .assign(tgt_dat, tgt_var, raw_dat, .value("constant", .data[[raw_var]], tgt_val))
}

hardcode_ct <- function(tgt_dat = NULL, tgt_val, raw_dat, raw_var, tgt_var, ct_spec, ct_clst, id_vars) {
  .assign(tgt_dat, tgt_var, raw_dat, .value("term", .value("constant", .data[[raw_var]], tgt_val), ct_clst))
}

assign_datetime <- function(tgt_dat = NULL, tgt_var, raw_dat, raw_var, raw_fmt, raw_unk = c("UN", "UNK"), id_vars,
                            .warn) {
  .assign(tgt_dat, tgt_var, raw_dat, .value("ISO 8601", c_across(all_of(raw_var)), raw_fmt, .set(raw_unk)))
}

derive_seq <- function(tgt_dat, tgt_var, rec_vars, sbj_vars = c("STUDYID", "USUBJID"), start_at = 1) {
  mutate(tgt_dat, "{tgt_var}" := .window("row_number", syms(sbj_vars), syms(rec_vars), start_at))
}

derive_study_day <- function(sdtm_in, dm_domain, tgdt, refdt, study_day_var, merge_key = "USUBJID") {
  .merge(sdtm_in, mutate(dm_domain, .reference = .data[[refdt]]), merge_key, exprs(.reference)) |>
    mutate("{study_day_var}" := .value("study day", .data[[tgdt]], .reference)) |>
    select(-.reference)
}
