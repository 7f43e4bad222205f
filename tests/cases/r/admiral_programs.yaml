# Each new variable depends on the arguments that can change it, and on no others.

- defaults:
    dataset: ADXX
    frame: <code>; write_xpt(advs, 'adxx.xpt')
    r: |
      adsl_vars <- exprs(TRTSDT, TRTEDT)
      keys <- exprs(STUDYID, USUBJID, PARAMCD)
      groups <- exprs(~PARAMCD, ~condition, ~AVALCAT1, ~AVALCA1N, "HT", AVAL > 100, "tall", 1, "HT", AVAL <= 100, "short", 2)
      advs <- vs %>%
        derive_vars_merged(dataset_add = adsl, new_vars = adsl_vars, by = exprs(STUDYID, USUBJID)) %>%
        derive_vars_dtm(new_vars_prefix = "A", dtc = VSDTC, highest_imputation = "M", min_dates = exprs(TRTSDT)) %>%
        derive_vars_dtm_to_dt(exprs(ADTM)) %>%
        derive_vars_dy(reference_date = TRTSDT, source_vars = exprs(ADT)) %>%
        derive_vars_duration(new_var = DUR, new_var_unit = DURU, start_date = TRTSDT, end_date = ADT) %>%
        mutate(PARAMCD = VSTESTCD, AVAL = VSSTRESN) %>%
        derive_param_bsa(by_vars = exprs(USUBJID, !!!adsl_vars, ADT), method = "Mosteller", get_unit_expr = VSSTRESU) %>%
        derive_var_ontrtfl(start_date = ADT, ref_start_date = TRTSDT, ref_end_date = TRTEDT) %>%
        restrict_derivation(
          derivation = derive_var_extreme_flag,
          args = params(by_vars = keys, order = exprs(ADT, VSSEQ), new_var = ABLFL, mode = "last"),
          filter = ADT <= TRTSDT
        ) %>%
        derive_var_base(by_vars = keys) %>%
        derive_var_chg() %>%
        derive_vars_cat(groups, by_vars = exprs(PARAMCD))
      advs <- derive_extreme_records(
        advs, dataset_add = advs, by_vars = exprs(USUBJID, PARAMCD), order = exprs(ADY), mode = "last",
        filter_add = ONTRTFL == "Y", set_values_to = exprs(DTYPE = "LOV")
      )
    unchanged: ABLFL ADT ADTF ADTM ADY ATMF AVAL AVALCA1N AVALCAT1 BASE CHG DTYPE DUR DURU ONTRTFL PARAMCD TRTSDT
    variable: ABLFL ADT ADTF ADTM ADY ATMF AVAL AVALCA1N AVALCAT1 BASE CHG DTYPE DUR DURU ONTRTFL PARAMCD TRTSDT

- name: a further variable from ADSL
  reason: The others come as before.
  verdict: same if CARRIED_ALONG and ONE_ROW_PER_SUBJECT and OTHER_PARAMETERS
  edit: «TRTSDT, TRTEDT→TRTEDT, AGE, TRTSDT»)

- name: the subject keys as an option, and a check
  reason: They are the same keys.
  verdict: same
  edit: «by = exprs(STUDYID, USUBJID)→by_vars = get_admiral_option('subject_keys'), check_type = 'error'»

- name: a filter on ADSL
  reason: Some subjects lose their dates.
  verdict: changed
  variable: TRTSDT ONTRTFL
  edit: dataset_add = adsl,«→ filter_add = AGE > 1,»

- name: the default imputation is written out
  reason: It is the same call.
  verdict: same
  edit: '"M",«→ date_imputation = "first",»'

- name: another imputation of the date
  reason: Partial dates get another day.
  verdict: changed
  variable: ADTM
  edit: '"M",«→ date_imputation = "mid",»'

- name: the earliest dates are removed
  reason: An imputed date may now be earlier.
  verdict: changed
  variable: ADTM
  edit: min_dates = «exprs(TRTSDT)→NULL»

- name: only the time is flagged
  reason: The date's flag is no longer made.
  verdict: changed
  variable: ADTF
  edit: '"M",«→ flag_imputation = "time",»'

- name: the reference date
  reason: Days are counted from another date.
  verdict: changed
  variable: ADY
  edit: reference_date = «TRTSDT→TRTEDT»

- name: a further date for a relative day
  reason: It goes to another variable.
  verdict: same
  edit: source_vars = exprs(«→TRTEDT, »ADT)

- name: add_one
  reason: The duration is a day shorter.
  verdict: changed
  variable: DUR
  edit: end_date = ADT«→, add_one = FALSE»)

- name: the unit of a duration
  reason: Both the number and its unit change.
  verdict: changed
  variable: DUR DURU
  edit: end_date = ADT«→, out_unit = 'weeks'»)

- name: the method of the body surface
  reason: It is another formula.
  verdict: changed
  variable: AVAL
  edit: «Mosteller→Boyd»

- name: the variable with the unit
  reason: It is only checked.
  verdict: same
  edit: «VSSTRESU→VSORRESU»

- name: a window after the treatment
  reason: Later rows are flagged.
  verdict: changed
  variable: ONTRTFL
  edit: ref_end_date = TRTEDT«→, ref_end_window = 7»

- name: the direction before the baseline flag
  reason: Another row is last.
  verdict: changed
  variable: ABLFL
  edit: ADT, «VSSEQ→desc(VSSEQ)»

- name: the mode of the baseline flag
  reason: The first row is flagged.
  verdict: changed
  variable: ABLFL
  edit: ABLFL, mode = "«last→first»"

- name: the filter of the baseline flag
  reason: A row on the first day is left out.
  verdict: changed
  variable: ABLFL
  edit: ADT <«=→» TRTSDT

- name: a further key
  reason: The flag and the baseline are within other groups.
  verdict: changed
  variable: ABLFL BASE
  edit: USUBJID, PARAMCD«→, VSTPT»)

- name: the filter of the baseline
  reason: It comes from another row.
  verdict: changed
  variable: BASE
  edit: "(by_vars = keys«→, filter = VSBLFL == 'Y'») "

- name: the formula for derive_var_chg
  reason: It is its definition.
  verdict: same
  edit: «derive_var_chg(→mutate(CHG = AVAL - BASE»)

- name: the change is restricted
  reason: The earlier rows have none.
  verdict: changed
  variable: CHG
  edit: «derive_var_chg(→restrict_derivation(derive_var_chg, filter = ADY > 0»)

- name: the text of a category
  reason: Its number stays.
  verdict: changed
  variable: AVALCAT1
  edit: '"«tall→high»"'

- name: the limit of a category
  reason: Both the text and the number change.
  verdict: changed
  variable: AVALCAT1 AVALCA1N
  edit: AVAL > «100→110»

- name: the text of the derivation type
  reason: It is the value.
  verdict: changed
  variable: DTYPE
  edit: '"«LOV→LAST»"'

- name: the order of the added record
  reason: It is copied from another row.
  verdict: changed
  variable: AVAL DTYPE
  edit: order = exprs(«ADY→ADT»)

- defaults:
    dataset: ADXX
    frame: <code>; write_xpt(adsl, 'adxx.xpt')
    r: |
      status <- function(x) case_when(x == "COMPLETED" ~ "DONE", TRUE ~ "LEFT")
      fatal <- event(dataset_name = "ae", condition = AEOUT == "FATAL", set_values_to = exprs(CAUSE = AEDECOD, DOM = "AE"))
      adsl <- dm %>%
        derive_vars_merged(
          ex, exprs(USUBJID), order = exprs(EXSTDTC), mode = "first", filter_add = EXDOSE > 0,
          new_vars = exprs(TRTSDT = convert_dtc_to_dt(EXSTDTC), DOSE = EXDOSE)
        ) %>%
        derive_vars_merged(ds, exprs(USUBJID), new_vars = exprs(EOS = status(DSDECOD)), missing_values = exprs(EOS = "ON")) %>%
        derive_var_merged_exist_flag(ex, exprs(USUBJID), SAFFL, EXDOSE > 1, false_value = "N") %>%
        derive_vars_joined(
          cm, exprs(USUBJID), order = exprs(CMSEQ), new_vars = exprs(PRIOR = CMTRT), join_type = "all",
          filter_join = CMSTDTC < RFSTDTC, mode = "last"
        ) %>%
        derive_vars_extreme_event(
          exprs(USUBJID), list(fatal, event("ds", DSDECOD == "DEATH", set_values_to = exprs(CAUSE = DSTERM, DOM = "DS"))),
          nr, exprs(nr), "first", list(ae = ae, ds = ds), new_vars = exprs(CAUSE, DOM)
        ) %>%
        create_cat_var(spec, AGE, AGEGR1, AGEGR1N) %>%
        create_var_from_codelist(spec, RACE, RACEN)
    unchanged: AGEGR1 AGEGR1N CAUSE DOM DOSE EOS PRIOR RACEN SAFFL TRTSDT
    variable: AGEGR1 AGEGR1N CAUSE DOM DOSE EOS PRIOR RACEN SAFFL TRTSDT

- name: the filter on the doses
  reason: Another row is first.
  verdict: changed
  variable: TRTSDT DOSE
  edit: EXDOSE > «0→5»

- name: one of the merged values
  reason: The date stays.
  verdict: changed
  variable: DOSE
  edit: DOSE = EXDOSE«→ * 2»

- name: a text in a function of the program
  reason: It gives the status.
  verdict: changed
  variable: EOS
  edit: '"«LEFT→GONE»"'

- name: missing_values
  reason: Subjects with no row get it.
  verdict: changed
  variable: EOS
  edit: '"«ON→ONGOING»"'

- name: missing_value of a flag
  reason: Subjects with no row get it.
  verdict: changed
  variable: SAFFL
  edit: false_value = "N"«→, missing_value = "N"»

- name: filter_join
  reason: A row on the same day now counts.
  verdict: changed
  variable: PRIOR
  edit: CMSTDTC <«→=» RFSTDTC

- name: the order of a join
  reason: Another row is last.
  verdict: changed
  variable: PRIOR
  edit: exprs(«CMSEQ→CMSTDTC»)

- name: a value that an event sets
  reason: The domain stays.
  verdict: changed
  variable: CAUSE
  edit: CAUSE = «AEDECOD→AETERM»

- name: the condition of an event
  reason: Another event may be first.
  verdict: changed
  variable: CAUSE DOM
  edit: '"«FATAL→DEAD»"'

- name: the mode of the events
  reason: The last one is taken.
  verdict: changed
  variable: CAUSE DOM
  edit: exprs(nr), "«first→last»"

- name: the source of a category
  reason: Its number is made from the text.
  verdict: changed
  variable: AGEGR1
  edit: spec, «AGE→DMDY»,

- name: another specification, and named arguments
  reason: The codelist is not in the code.
  verdict: same
  edit: «spec, RACE, RACEN→metacore = other, out_var = RACEN, input_var = RACE»

- name: the source of a coded variable
  reason: The value has another source.
  verdict: changed
  variable: RACEN
  edit: spec, «RACE→ETHNIC»,

- defaults:
    dataset: ADXX
    frame: <code>; write_xpt(adtte, 'adxx.xpt')
    r: |
      rash <- event_source("adae", AEDECOD == "RASH", ASTDT, exprs(EVNTDESC = "Rash"))
      adtte <- derive_param_tte(
        dataset_adsl = adsl, source_datasets = list(adsl = adsl, adae = adae), start_date = TRTSDT,
        event_conditions = list(rash), censor_conditions = list(lastalive_censor), set_values_to = exprs(PARAMCD = "TTR")
      )
    unchanged: ADT CNSR EVNTDESC PARAMCD STARTDT
    variable: ADT CNSR EVNTDESC PARAMCD STARTDT

- name: the description of an event
  reason: It is the value.
  verdict: changed
  variable: EVNTDESC
  edit: '"«Rash→Skin»"'

- name: the condition of a time to event
  reason: Other subjects have one.
  verdict: changed
  variable: ADT CNSR EVNTDESC
  edit: '"«RASH→ITCH»"'

- name: the start date
  reason: It has another source.
  verdict: changed
  variable: STARTDT
  edit: = «TRTSDT→RANDDT»

- name: the parameter
  reason: It is the value.
  verdict: changed
  variable: PARAMCD
  edit: '"«TTR→TTS»"'
