# ADVS: one record for each blood pressure result. It reads the ADSL that adsl.sas makes.

library(admiral)
library(dplyr)
library(haven)

vs <- convert_blanks_to_na(read_xpt("sdtm/vs.xpt"))
adsl <- read_sas("adam/adsl.sas7bdat")

high_from <- c(SYSBP = 140, DIABP = 90)
each_parameter <- exprs(STUDYID, USUBJID, PARAMCD)

advs <- vs |>
  filter(VSTESTCD %in% names(high_from)) |>
  derive_vars_merged(adsl, by_vars = exprs(STUDYID, USUBJID), new_vars = exprs(TRTSDT)) |>
  mutate(
    # DEFX | ADVS.PARAMCD | Predecessor | VS.VSTESTCD
    PARAMCD = VSTESTCD,
    # DEFX | ADVS.AVAL | Predecessor | VS.VSSTRESN
    AVAL = VSSTRESN,
    # DEFX | ADVS.AVALCAT1 | "High" when AVAL is at least 140 for SYSBP or 90 for DIABP,
    #   and "Normal" when it is lower
    AVALCAT1 = if_else(AVAL >= high_from[PARAMCD], "High", "Normal")
  ) |>
  # DEFX | ADVS.ADT | The date part of VS.VSDTC. A partial date is not imputed
  derive_vars_dt(new_vars_prefix = "A", dtc = VSDTC) |>
  # DEFX | ADVS.ABLFL | "Y" for the last result of each parameter on or before TRTSDT,
  #   by ADT and VS.VSSEQ
  restrict_derivation(
    derivation = derive_var_extreme_flag,
    args = params(by_vars = each_parameter, order = exprs(ADT, VSSEQ), new_var = ABLFL, mode = "last"),
    filter = !is.na(AVAL) & ADT <= TRTSDT
  ) |>
  # DEFX | ADVS.BASE | AVAL of the parameter's record where ABLFL = "Y"
  derive_var_base(by_vars = each_parameter) |>
  # DEFX | ADVS.CHG | AVAL - BASE, for records after TRTSDT
  restrict_derivation(derivation = derive_var_chg, filter = ADT > TRTSDT) |>
  select(STUDYID, USUBJID, TRTSDT, PARAMCD, ADT, AVAL, AVALCAT1, ABLFL, BASE, CHG)

write_xpt(advs, "adam/advs.xpt", version = 5)
