# Each text is false or incomplete, though its terms are in the code. It must not be shown as wholly agreeing.
- why: a bracket or 'inclusive' is dropped, and shown nowhere
  variable: ADSL.TRTDURD
  sas: data adam.adsl; set adam.adin; trtdurd = trtedt - trtsdt; run;
  texts:
  - TRTEDT - TRTSDT (inclusive)
  - TRTEDT - TRTSDT inclusive
  - Inclusive TRTEDT - TRTSDT
  - TRTEDT - TRTSDT (hours)
- why: a bracket or 'inclusive' is dropped, and shown nowhere
  variable: ADVS.CHG
  sas: data adam.advs; set adam.adin; if avisitn > 0 then chg = aval - base; else chg = 0; run;
  texts:
  - AVAL - BASE (post-baseline only, missing at baseline)
- why: a bracket or 'inclusive' is dropped, and shown nowhere
  variable: ADVS.CHG
  sas: data adam.advs; set adam.adin; chg = aval - base; run;
  texts:
  - AVAL - BASE (post-baseline records)
  - AVAL - BASE (for safety subjects only)
  - AVAL - BASE (as a percentage)
  - AVAL (log transformed) - BASE (log transformed)
- why: a bracket or 'inclusive' is dropped, and shown nowhere
  variable: ADVS.PCHG
  sas: data adam.advs; set adam.adin; pchg = chg / base; run;
  texts:
  - CHG / BASE (percent)
  - CHG / BASE (expressed as percentage)
- why: a bracket or 'inclusive' is dropped, and shown nowhere
  variable: ADVS.PCHG
  sas: data adam.advs; set adam.adin; pchg = round(100 * chg / base, 10); run;
  texts:
  - 100 * CHG / BASE (unrounded)
- why: a bracket or 'inclusive' is dropped, and shown nowhere
  variable: ADSL.BMIBL
  sas: data adam.adsl; set adam.adin; bmibl = weightbl / heightbl ** 2; run;
  texts:
  - WEIGHTBL / HEIGHTBL (converted from cm to m) ** 2
- why: a bracket or 'inclusive' is dropped, and shown nowhere
  variable: ADSL.AAGE
  sas: data adam.adsl; set adam.adin; aage = ceil((randdt - brthdt) / 365.25); run;
  texts:
  - (RANDDT - BRTHDT) / 365.25 (truncated)
  - (RANDDT - BRTHDT) / 365.25 (completed years)
- why: a bracket or 'inclusive' is dropped, and shown nowhere
  variable: ADVS.AVAL
  sas: data adam.advs; set adam.adin; aval = vsstresn * 2.54; run;
  texts:
  - VSSTRESN (no conversion)
- why: a bracket or 'inclusive' is dropped, and shown nowhere
  variable: ADSL.CUMDOSE
  r: ex |> group_by(USUBJID) |> summarise(CUMDOSE = sum(EXDOSE))
  texts:
  - EX.EXDOSE (first record)
- why: a bracket or 'inclusive' is dropped, and shown nowhere
  variable: ADSL.WEIGHTBL
  r: ex |> filter(VISITNUM == 3) |> mutate(WEIGHTBL = VSSTRESN)
  texts:
  - VSSTRESN (at screening)
- why: the code has a further condition or case
  variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if astdt >= trtsdt and aeser = "Y" then trtemfl = "Y"; run;
  texts:
  - Y if ASTDT >= TRTSDT
  - Y if ASTDT >= TRTSDT, else missing
- why: the code has a further condition or case
  variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if trtsdt <= astdt <= trtedt + 30 then trtemfl = "Y"; run;
  texts:
  - Y if ASTDT <= TRTEDT + 30
- why: the code has a further condition or case
  variable: ADSL.SAFFL
  sas: data adam.adsl; set adam.adin; if trtsdt ne . and randfl = "Y" then saffl = "Y"; else saffl = "N"; run;
  texts:
  - Y if TRTSDT is not missing, else N
  - Y if RANDFL = "Y", else N
- why: the code has a further condition or case
  variable: ADSL.SAFFL
  sas: data adam.adsl; set adam.adin; if trtsdt ne . or randfl = "Y" then saffl = "Y"; else saffl = "N"; run;
  texts:
  - Y if TRTSDT is not missing, else N
- why: the code has a further condition or case
  variable: ADSL.SEXN
  sas: data adam.adsl; set adam.adin; if sex = "M" then sexn = 1; else if sex = "F" then sexn = 2; else sexn = 3; run;
  texts:
  - 1 if SEX = "M", else 2
- why: the text is a plain copy, and the code computes
  variable: ADTTE.ADT
  sas: data adam.adtte; set adam.adin; adt = min(pddt, dthdt, cutdt); run;
  texts:
  - PDDT
- why: the text is a plain copy, and the code computes
  variable: ADTTE.ADT
  sas: data adam.adtte; set adam.adin; adt = min(pddt, dthdt); run;
  texts:
  - DTHDT
- why: the text is a plain copy, and the code computes
  variable: ADVS.AVAL
  sas: data adam.advs; set adam.adin; aval = vsstresn * 2.54; run;
  texts:
  - VS.VSSTRESN
- why: the text is a plain copy, and the code computes
  variable: ADVS.AVAL
  sas: data adam.advs; set adam.adin; aval = log(vsstresn); run;
  texts:
  - VSSTRESN
- why: the text is a plain copy, and the code computes
  variable: ADSL.TRT01A
  sas: data adam.adsl; set adam.adin; trt01a = actarm; if siteid = "701" then trt01a = "Placebo"; run;
  texts:
  - ACTARM
- why: the text is a plain copy, and the code computes
  variable: ADSL.TRTSDT
  sas: data adam.adsl; set adam.adin; trtsdt = input(rfxstdtc, yymmdd10.) + 1; run;
  texts:
  - RFXSTDTC
- why: the text is a plain copy, and the code computes
  variable: DM.USUBJID
  sas: data sdtm.dm; set raw.form; usubjid = catx("-", studyid, siteid, subjid); run;
  texts:
  - SUBJID
- why: the text is a plain copy, and the code computes
  variable: ADSL.TRTSDT
  r: ex |> filter(EXDOSE == 0) |> group_by(USUBJID) |> summarise(TRTSDT = min(EXSTDTC))
  texts:
  - EXSTDTC
- why: the text is a plain copy, and the code computes
  variable: ADSL.CUMDOSE
  r: ex |> group_by(USUBJID) |> summarise(CUMDOSE = sum(EXDOSE))
  texts:
  - EXDOSE
- why: one of several values or readings fits
  variable: ADSL.TRTDURD
  sas: data adam.adsl; set adam.adin; trtdurd = trtsdt - trtedt + 1; run;
  texts:
  - Days between TRTSDT and TRTEDT + 1
  - Difference between TRTEDT and TRTSDT plus 1
- why: one of several values or readings fits
  variable: ADVS.CHG
  sas: data adam.advs; set adam.adin; chg = base - aval; run;
  texts:
  - Difference between AVAL and BASE
- why: one of several values or readings fits
  variable: ADVS.CHG
  sas: data adam.advs; set adam.adin; if avisitn > 0 then chg = aval - base; else chg = 0; run;
  texts:
  - AVAL - BASE
- why: one of several values or readings fits
  variable: ADVS.CHG
  sas: data adam.advs; set adam.adin; if paramcd = "TEMP" then chg = aval / base; else chg = aval - base; run;
  texts:
  - AVAL - BASE
- why: one of several values or readings fits
  variable: ADVS.PCHG
  sas: data adam.advs; set adam.adin; pchg = round(100 * chg / base, 10); run;
  texts:
  - 100 * CHG / BASE
- why: one of several values or readings fits
  variable: ADVS.PCHG
  sas: data adam.advs; set adam.adin; pchg = 100 * chg / abs(base); run;
  texts:
  - 100 * CHG / BASE
- why: one of several values or readings fits
  variable: ADAE.ASTDY
  sas: data adam.adae; set adam.adin; astdy = astdt - trtsdt + (astdt >= trtsdt); run;
  texts:
  - ASTDT - TRTSDT + 1
- why: one of several values or readings fits
  variable: ADSL.AAGE
  sas: data adam.adsl; set adam.adin; aage = ceil((randdt - brthdt) / 365.25); run;
  texts:
  - (RANDDT - BRTHDT) / 365.25
- why: only a label or a word is compared
  variable: ADSL.SAFFL
  sas: data adam.adsl; set adam.adin; if trtsdt ne . and randfl = "Y" then saffl = "Y"; else saffl = "N"; run;
  texts:
  - Y
- why: only a label or a word is compared
  variable: ADSL.AGEGR1
  sas: data adam.adsl; set adam.adin; if age < 60 then agegr1 = "<65"; else if age <= 80 then agegr1 = "65-80"; else agegr1
    = ">80"; run;
  texts:
  - <65, 65-80, >80
- why: a clause does not agree if the code gives another value for some of its inputs
  variable: ADLB.APOBLFL
  r: adin |> mutate(ADT = NA, TRTSDT = as.Date(RFSTDTC), APOBLFL = if_else(!is.na(ADT) & ADT > TRTSDT, "Y", NA))
  texts:
    - Set to "Y" if ADT >= TRTSDT
- why: the code gives the text's value where the text gives none
  variable: ADSL.ELDERLY
  sas: data adam.adsl; set adam.adin; if age >= 65 then elderly = "Y"; else elderly = "Y"; run;
  texts:
    - '"Y" if AGE >= 65'
