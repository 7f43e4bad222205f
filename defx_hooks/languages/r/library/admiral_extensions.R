# The packages that extend admiral for one therapeutic area. See admiral.R for how to read these files.

# admiralonco's events

.response <- function(value, condition) event("ovr", condition, set_values_to = exprs(AVALC = value))
.late_response <- function(value, responses) .response(value, AVALC %in% responses & ADT >= RANDDT + 42)

.confirmed_response <- function(value, response) {
  .response(value, AVALC == response & .window("confirmed later", NULL, exprs(ADT), AVALC, response))
}

rsp_y <- .response("Y", AVALC %in% c("CR", "PR"))
cb_y <- .late_response("Y", c("CR", "PR", "SD", "NON-CR/NON-PD"))
crsp_y_cr <- .confirmed_response("Y", "CR")
crsp_y_pr <- .confirmed_response("Y", "PR")
bor_cr <- .response("CR", AVALC == "CR")
bor_pr <- .response("PR", AVALC == "PR")
bor_sd <- .late_response("SD", c("CR", "PR", "SD"))
bor_non_crpd <- .late_response("NON-CR/NON-PD", "NON-CR/NON-PD")
bor_pd <- .response("PD", AVALC == "PD")
bor_ne <- .response("NE", AVALC %in% c("CR", "PR", "SD", "NON-CR/NON-PD", "NE"))
cbor_cr <- .confirmed_response("CR", "CR")
cbor_pr <- .confirmed_response("PR", "PR")
no_data_n <- event("adsl", TRUE, set_values_to = exprs(AVALC = "N"), keep_source_vars = exprs(RANDDT))
no_data_missing <- event("adsl", TRUE, set_values_to = exprs(AVALC = "MISSING"), keep_source_vars = exprs(RANDDT))

death_event.admiralonco <- event_source(
  "adrs", PARAMCD == "DEATH" & AVALC == "Y" & ANL01FL == "Y", ADT,
  exprs(EVNTDESC = "Death", SRCDOM = "ADRS", SRCVAR = "ADT", SRCSEQ = ASEQ)
)

lastalive_censor.admiralonco <- censor_source(
  "adsl", NULL, LSTALVDT, 1,
  exprs(EVNTDESC = "Alive", CNSDTDSC = "Alive During Study", SRCDOM = "ADSL", SRCVAR = "LSTALVDT")
)

pd_event <- event_source(
  "adrs", PARAMCD == "PD" & AVALC == "Y" & ANL01FL == "Y", ADT,
  exprs(EVNTDESC = "Disease Progression", SRCDOM = "ADRS", SRCVAR = "ADT", SRCSEQ = ASEQ)
)

lasta_censor <- censor_source(
  "adrs", PARAMCD == "LSTA" & ANL01FL == "Y", ADT, 1,
  exprs(EVNTDESC = "Last Tumor Assessment", CNSDTDSC = EVNTDESC, SRCDOM = "ADRS", SRCVAR = "ADT", SRCSEQ = ASEQ)
)

rand_censor <- censor_source(
  "adsl", NULL, RANDDT, 1, exprs(EVNTDESC = "Randomization", CNSDTDSC = EVNTDESC, SRCDOM = "ADSL", SRCVAR = "RANDDT")
)

trts_censor <- censor_source(
  "adsl", NULL, TRTSDT, 1, exprs(EVNTDESC = "Treatment Start", CNSDTDSC = EVNTDESC, SRCDOM = "ADSL", SRCVAR = "TRTSDT")
)

# admiralophtha

derive_var_afeye <- function(dataset, loc_var, lat_var, loc_vals = "EYE") {
  mutate(dataset, AFEYE = .value("affected eye", STUDYEYE, loc_var, lat_var, .set(loc_vals)))
}

derive_var_studyeye <- function(dataset_adsl, dataset_sc, sctestcd_value = "FOCID") {
  eye <- exprs(STUDYEYE = case_match(SCSTRESC, "OD" ~ "RIGHT", "OS" ~ "LEFT", "OU" ~ "BILATERAL", .default = ""))
  derive_vars_merged(dataset_adsl, dataset_sc, .subjects(), NULL, eye, SCTESTCD == sctestcd_value,
    missing_values = exprs(STUDYEYE = "")
  )
}

# admiralvaccine

derive_vars_vaxdt <- function(dataset, dataset_adsl, by_vars, order) {
  dates <- with(dataset, .window("vaccination", by_vars, order, EXSTDTC, VISITNUM, order))
  .may_add(dataset_adsl, "VAX[0-9]+DT", dates)
}

derive_vars_crit <- function(dataset, prefix, crit_label, condition, criterion) {
  flag <- paste0(prefix, "FL")
  dataset <- mutate(dataset, "{flag}" := case_when(condition ~ if_else(criterion, "Y", "N")))
  if (sub("CRIT", "", prefix) == prefix) return(dataset)
  mutate(dataset, "{prefix}FN" := yn_to_numeric(.data[[flag]]), "{prefix}" := case_when(!is.na(.data[[flag]]) ~ crit_label))
}

derive_vars_event_flag <- function(dataset, by_vars, aval_cutoff, new_var1 = NULL, new_var2 = NULL) {
  if (!is.null(new_var1)) {
    dataset <- mutate(dataset, {{ new_var1 }} := .window("any event", by_vars, NULL, AVAL, AVALC, aval_cutoff))
  }
  if (is.null(new_var2)) return(dataset)
  mutate(dataset, {{ new_var2 }} := .value("is an event", AVAL, AVALC, aval_cutoff, FATESTCD))
}

derive_vars_max_flag <- function(dataset, flag1 = "ANL01FL", flag2 = "ANL02FL") {
  keys <- exprs(USUBJID, FAOBJ, PARAMCD)
  order <- exprs(desc(AVAL), FATPT)
  if (!is.null(flag1)) dataset <- mutate(dataset, "{flag1}" := .window("largest", c(keys, exprs(FATPTREF)), order))
  if (is.null(flag2)) dataset else mutate(dataset, "{flag2}" := .window("largest", keys, order))
}
