# One method for several variables. Only what it says about the code's own variable is compared.
- why: a sentence for each variable
  variable: ADLB.ADT
  sas: data adam.adlb; set sdtm.lb; adt = input(lbdtc, yymmdd10.); avisit = visit; avisitn = visitnum; run;
  texts:
    - AVISIT = LB.VISIT. ADT = date part of LB.{LBDTC|LBENDTC}. AVISITN = LB.VISITNUM.
    - AVISIT = LB.VISIT, ADT = LB.{LBDTC|LBENDTC} and AVISITN = LB.VISITNUM
- why: an ELSE belongs to the variable before it
  variable: ADSL.EOSSTT
  sas: data adam.adsl; set sdtm.ds; if dsdecod = "COMPLETED" then eosstt = "COMPLETED"; else do; eosstt = "DISCONTINUED"; dcsreas = dsdecod; end; run;
  texts:
    - EOSSTT = "COMPLETED" if DSDECOD = "COMPLETED", else "{DISCONTINUED|ONGOING}". DCSREAS = DSDECOD if EOSSTT = "DISCONTINUED". Else null.
    - If DSDECOD = "COMPLETED" then EOSSTT = "COMPLETED", DCSREAS = null else EOSSTT = "{DISCONTINUED|ONGOING}", DCSREAS = DSDECOD
- why: two formulas that look alike
  variable: ADLB.R2ANRHI
  r: adin |> mutate(R2ANRLO = AVAL / ANRLO, R2ANRHI = AVAL / ANRHI)
  texts:
    - R2ANRLO = AVAL / ANRLO; R2ANRHI = AVAL {/|*} ANRHI
- why: lists side by side
  variable: ADAE.AENDT
  sas: data adam.adae; set sdtm.ae; astdt = input(aestdtc, yymmdd10.); aendt = input(aeendtc, yymmdd10.); run;
  texts:
    - ASTDT, AENDT = date part of {AESTDTC, AEENDTC|AEENDTC, AESTDTC}
- why: one test, and then several variables
  variable: AE.AEENRF
  sas: data sdtm.ae; set raw.ae; if ongoing = "Y" then do; aeenrf = "ONGOING"; aeendtc = ""; end; run;
  texts:
    - 'ONGOING = "Y": AEENDTC null, AEENRF = "{ONGOING|AFTER}"'
- why: a condition after a title is no statement on another variable
  variable: ADLB.CRIT1FL
  sas: data adam.adlb; set adam.adin; base = aval; chg = aval - base; if base = 0 and chg >= 4 then crit1fl = "Y"; run;
  texts:
    - 'Response: BASE = 0 and CHG >= {4|2}. CRIT1FL = "Y" if met.'
    - 'CRIT1FL = "Y" if: BASE = 0 and CHG >= {4|2}'
