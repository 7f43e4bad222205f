# The packages that extend admiral for one therapeutic area. See admiral.R for how to read these files.

# admiralonco's events. What they test is fixed by the package, so only the variables that they read are given.

.response <- function(kind, value) {
  event("ovr", .value(kind, AVALC, ADT, RANDDT), set_values_to = exprs(AVALC = value))
}

rsp_y <- .response("response", "Y")
cb_y <- .response("clinical benefit", "Y")
crsp_y_cr <- .response("confirmed complete response", "Y")
crsp_y_pr <- .response("confirmed partial response", "Y")
bor_cr <- .response("best", "CR")
bor_pr <- .response("best", "PR")
bor_sd <- .response("best", "SD")
bor_non_crpd <- .response("best", "NON-CR/NON-PD")
bor_pd <- .response("best", "PD")
bor_ne <- .response("best", "NE")
cbor_cr <- .response("confirmed best", "CR")
cbor_pr <- .response("confirmed best", "PR")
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

# admiralophtha

derive_var_afeye <- function(dataset, loc_var, lat_var, loc_vals = "EYE") {
  mutate(dataset, AFEYE = .value("affected eye", STUDYEYE, loc_var, lat_var, .set(loc_vals)))
}

derive_var_studyeye <- function(dataset_adsl, dataset_sc, sctestcd_value = "FOCID") {
  derive_vars_merged(dataset_adsl, dataset_sc, exprs(USUBJID),
    new_vars = exprs(STUDYEYE = .value("eye", SCSTRESC)), filter_add = SCTESTCD == sctestcd_value
  )
}

# admiralvaccine

derive_vars_vaxdt <- function(dataset, dataset_adsl, by_vars, order) {
  dates <- with(dataset, .window("vaccination", by_vars, order, EXSTDTC))
  .may_add(dataset_adsl, "VAX[0-9]+DT", dates)
}

derive_vars_crit <- function(dataset, prefix, crit_label, condition, criterion) {
  mutate(dataset,
    "{prefix}FL" := .value("flag", condition, criterion),
    "{prefix}FN" := yn_to_numeric(.data[[paste0(prefix, "FL")]]),
    "{prefix}" := .value("label", condition, criterion, crit_label)
  )
}

derive_vars_event_flag <- function(dataset, by_vars, aval_cutoff, new_var1 = NULL, new_var2 = NULL) {
  if (!is.null(new_var1)) {
    dataset <- mutate(dataset, {{ new_var1 }} := .window("any event", by_vars, NULL, AVAL, AVALC, aval_cutoff))
  }
  if (is.null(new_var2)) dataset else mutate(dataset, {{ new_var2 }} := .value("event", AVAL, AVALC, aval_cutoff))
}

derive_vars_max_flag <- function(dataset, flag1 = "ANL01FL", flag2 = "ANL02FL") {
  keys <- exprs(USUBJID, FAOBJ, PARAMCD)
  order <- exprs(desc(AVAL), FATPT)
  if (!is.null(flag1)) dataset <- mutate(dataset, "{flag1}" := .window("largest", c(keys, exprs(FATPTREF)), order))
  if (is.null(flag2)) dataset else mutate(dataset, "{flag2}" := .window("largest", keys, order))
}
