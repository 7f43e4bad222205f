# As specifications.yaml, but each case is about one way to word or to program something.
- why: a second limit may start with the words that also end a first one
  variable: ADSL.MIDFL
  sas: data adam.adsl; set sdtm.dm; if 18 <= age < 65 then midfl = "Y"; else midfl = "N"; run;
  texts:
    - Y if AGE is at least 18 and less than {65|60}, else N
    - Y if AGE >= 18 and under {65|70}, else N
    - Y if AGE is 18 or more and AGE is {64|59} or less, else N
- why: AND beside OR can be read in two ways, and only what both give counts
  variable: ADAE.SELFL
  sas: data adam.adae; set sdtm.ae; if aeser = "Y" and (aerel = "RELATED" or aesev = "SEVERE") then selfl = "Y"; else selfl = "N"; run;
  texts:
    - '"Y" if AESER = "Y" and AEREL {=|ne} "RELATED" or AESEV = "SEVERE", else "N"'
- why: a sum, a mean and a product in words
  variable: ADVS.MIDVAL
  sas: data adam.advs; set adam.adin; midval = (anrlo + anrhi) / 2; run;
  texts:
    - The {mean|sum} of ANRLO and ANRHI
    - The {average|product} of ANRLO and ANRHI
    - Sum of ANRLO and ANRHI, then divide by {2|3}
- why: steps of a formula in words
  variable: ADVS.PCHG
  r: adin |> mutate(PCHG = 100 * CHG / BASE)
  texts:
    - Divide CHG by {BASE|AVAL} and then multiply by {100|10}
    - 'Percentage: (CHG divided by BASE) multiplied by {100|10}'
- why: days from one date to another
  variable: ADSL.TRTDURD
  sas: data adam.adsl; set adam.adin; trtdurd = trtedt - trtsdt + 1; run;
  texts:
    - Number of days from TRTSDT to TRTEDT + {1|2}
    - Days between TRTEDT and TRTSDT plus {1|2}
    - Days between TRTSDT and TRTEDT, inclusive
    - Days between TRTSDT and TRTEDT
    - Set to the difference of {TRTEDT - TRTSDT|TRTSDT - TRTEDT} + 1
- why: the words count both days, and the code does not
  variable: ADSL.TRTDURD
  sas: data adam.adsl; set adam.adin; trtdurd = trtedt - trtsdt; run;
  texts:
    - Days from TRTSDT to TRTEDT{|, inclusive}
    - '{Plain|Inclusive} length of the treatment'
    - Time on the drug{| plus one}
    - The {|absolute }distance of the two dates
- why: the code drops the sign, and the words do not
  variable: ADQS.AWTDIFF
  sas: data adam.adqs; set adam.adin; awtdiff = abs(ady - awtarget); run;
  texts:
    - '{Absolute value of |}ADY - AWTARGET'
    - Difference between ADY and AWTARGET
- why: a factor differs only for a few values, since the result is rounded down
  variable: ADSL.AAGE
  sas: data adam.adsl; set adam.adin; aage = floor((randdt - brthdt) / 365.25); run;
  texts:
    - Integer part of ((RANDDT - BRTHDT) / {365.25|365})
- why: the words cut a number short, and the code rounds it
  variable: ADSL.AAGE
  sas: data adam.adsl; set adam.adin; aage = round(yrdif(brthdt, randdt)); run;
  texts:
    - '{Whole|Integer value of the} years since birth'
- why: a formula whose operands are in words has a shape
  variable: ADSL.BMIBL
  sas: data adam.adsl; set adam.adin; bmibl = wt / (ht / 100) ** 2; run;
  texts:
    - Body mass (kg) {/|*} (stature (m))^{2|3}
    - 'BMI = [body mass (kg)/stature (cm)^2] * {10,000|1,000}'
    - Body mass/stature ratio
- why: an operand in words may stand for several inputs
  variable: ADLB.PCHG
  sas: data adam.adlb; set adam.adin; pchg = (x - y) / y * 100; run;
  texts:
    - The rise / the starting level * 100
- why: the end of a formula is no formula of its own
  variable: ADEX.AUC
  sas: data adam.adex; set adam.adin; auc = exdose / (crcl + 25); run;
  texts:
    - AUC = amount given (mg)/(CRCL+{25|20})
- why: the date of a study day need not be named
  variable: AE.AESTDY
  sas: data sdtm.ae; set raw.ae; d = input(aestdtc, yymmdd10.) - input(rfstdtc, yymmdd10.); aestdy = d + (d >= 0); run;
  texts:
    - If the date is before RFSTDTC then --DY = this date minus RFSTDTC. Otherwise --DY = this date minus RFSTDTC {plus|minus} 1
    - CRF.<DOMAIN>.AESTDTC - RFSTDTC + {1|2} if XXSTDTC >= RFSTDTC
- why: short forms of a study day
  variable: ADAE.ASTDY
  r: adin |> mutate(ASTDY = as.numeric(ASTDT - TRTSDT) + (ASTDT >= TRTSDT))
  texts:
    - ASTDT - TRTSDT + 1 when {on or after|after} TRTSDT, ASTDT - TRTSDT before it
    - ASTDT - TRTSDT + {1|2} if on or after, else ASTDT - TRTSDT
    - ASTDT - TRTSDT + {1|2} (or ASTDT - TRTSDT if earlier than that)
    - ASTDT - TRTSDT + 1 (if {>=|>} TRTSDT) or ASTDT - TRTSDT
    - Day = ASTDT - TRTSDT + 1 if ASTDT >= TRTSDT, Day = ASTDT - TRTSDT{| - 1} if ASTDT < TRTSDT
    - ASTDT - TRTSDT. If the result is >= 0, one day is {added|subtracted}
    - 公式：ASTDT - TRTSDT + {1|2}
- why: one branch of the code reads another variable
  variable: ADAE.AENDY
  sas: data adam.adae; set adam.adin; if aendt >= trtsdt then aendy = aendt - trtsdt + 1; else aendy = aendt - trtedt; run;
  texts:
    - If AENDT >= TRTSDT then AENDT - TRTSDT + 1, else AENDT - {TRTEDT|TRTSDT}
- why: pandas takes the date part by a slice
  variable: ADAE.ASTDY
  python: d["ASTDY"] = (pd.to_datetime(d.AESTDTC.str[:10]).dt.normalize() - pd.to_datetime(d.RFSTDTC.str.slice(0, 10))).dt.days + 1
  texts:
    - AESTDTC - RFSTDTC + {1|2}
- why: R counts a difference in weeks
  variable: ADSL.TRTDURW
  r: adin |> mutate(TRTDURW = as.numeric(difftime(TRTEDT, TRTSDT, units = "weeks")))
  texts:
    - (TRTEDT - TRTSDT){ / 7|}
- why: the first of several dates, which may each count
  variable: ADSL.TRTSDT
  sas: data adam.adsl; set adam.adin; trtsdt = min(tr01sdt, tr02sdt); run;
  texts:
    - '{First|Last} date among TR01SDT and TR02SDT'
    - The earliest date of TR01SDT{|, TR03SDT} and TR02SDT
- why: a value that is taken if there is one
  variable: ADSL.ENDDT
  sas: data adam.adsl; set adam.adin; enddt = coalesce(eosdt, trtedt); run;
  texts:
    - '{EOSDT if available, otherwise TRTEDT|TRTEDT if available, otherwise EOSDT}'
    - First non-missing value of {EOSDT and TRTEDT|TRTEDT and EOSDT}
- why: a heading may limit all that follows it
  variable: ADEG.ANL01FL
  r: adin |> mutate(ANL01FL = case_when(AVISITN >= 90 ~ NA_character_, APERIOD == 1 ~ "Y", APERIOD == 2 ~ "N"))
  texts:
    - If AVISITN < 90 then set as follows; "Y" if APERIOD = {1|2}. "N" if APERIOD = 2
    - Consider only planned visits (where AVISITN < 90), ANL01FL = "Y" where APERIOD = 1, ANL01FL = "N" where APERIOD = 2
- why: a remark does not hide a clause that is understood
  variable: ADDS.SFSTAT
  r: adin |> mutate(SFSTAT = case_when(DSDECOD == "SCREEN FAILURE" ~ "FAILED", DSDECOD == "ENROLLED" ~ DSDECOD))
  texts:
    - See step 1 of the notes on PARAMCD. Set to "{FAILED|OUT}" when DSDECOD = "SCREEN FAILURE"
- why: a value that is not understood is not the ELSE
  variable: ADSL.TRTSEQP
  sas: data adam.adsl; set adam.adin; if trt01p = "A" and trt02p = "B" then trtseqp = catx("/", trt01p, trt02p); run;
  texts:
    - If TRT01P = "A" and TRT02P = "B" then the two with a slash between them. Else missing.
- why: clauses on other variables may overlap
  variable: ADPC.AVISIT
  sas: data adam.adpc; set adam.adin; if index(visit, "EXTRA") then avisit = "Extra"; else if 0 <= atptn <= 12 then avisit = "Day 1"; run;
  texts:
    - '"Day 1" if 0 <= ATPTN <= {12|24}. "Extra" if VISIT contains "{EXTRA|REPEAT}"'
- why: a clause says nothing of a missing value that only another one tests
  variable: ADAE.APHASE
  sas: data adam.adae; set adam.adin; if trtsdt ne . then do; if . < astdt < trtsdt then aphase = "PRE"; else if astdt > trtedt > . then aphase = "POST"; end; run;
  texts:
    - If . < TRTSDT and .Z < ASTDT < TRTSDT then "PRE"; else if . < TRTEDT {<|<=} ASTDT then "POST"
- why: '"is not available" after a test turns it round'
  variable: ADSL.EOTSTT
  r: adin |> mutate(EOTSTT = if_else(DSSCAT == "STOP", "DISCONTINUED", "ONGOING"))
  texts:
    - If DSSCAT = "STOP" is not available then set to "ONGOING"
- why: a quoted name before a sign is a variable
  variable: ADSL.EXREAS
  sas: data adam.adsl; set adam.adin; if reason1 = "Y" then exreas = "Not eligible"; run;
  texts:
    - '"Not eligible" if "flags.xlsx" column "REASON1" = "Y"'
- why: quotes with no space beside them
  variable: ADLB.A1IND
  sas: data adam.adlb; set adam.adin; if sex = "M" then a1ind = "L"; else a1ind = "H"; run;
  texts:
    - If SEX='M'then set to'{L|H}', else set to'{H|L}'
    - if SEX == "M" ~ "{L|H}", otherwise "H"
    - '`{L|X}` for SEX "M", else "H" with A1LO = ANRLO'
- why: a term that is also a sign
  variable: AE.AEENRF
  sas: data sdtm.ae; set raw.ae; if ongo = "Y" then aeenrf = "ONGOING"; else aeenrf = "BEFORE"; run;
  texts:
    - If ONGO = "Y" then AEENRF is ONGOING. Else AEENRF is {BEFORE|AFTER}.
- why: a constant in small letters
  variable: EX.EXDOSU
  sas: data sdtm.ex; set raw.ex; exdosu = "mg"; run;
  texts:
    - Hardcoded to {mg|g}
- why: the text is one constant, and the code has two
  variable: ADTR.PARAMCD
  sas: data adam.adtr; set adam.adin; if trtestcd = "DIAM" then paramcd = "LDIAM"; else paramcd = "SDIAM"; run;
  texts:
    - '{"LDIAM" or "SDIAM"|"SDIAM" (per RECIST 1.1)}'
- why: the flag's value stands in brackets among the words
  variable: ADAE.AOCCFL
  sas: proc sort data=adam.adin out=t; by usubjid descending asevn astdt; run; data adam.adae; set t; by usubjid; if first.usubjid then aoccfl = "Y"; run;
  texts:
    - Flag the first record (set AOCCFL = "{Y|1}") of each subject
    - Sort by USUBJID, ASEVN in descending order, {ASTDT|ASTDT in descending order} and flag the first record
- why: a legend has a code that the program never gives
  variable: ADAE.ARELN
  sas: data adam.adae; set sdtm.ae; if aerel = "Y" then areln = 1; else areln = 2; run;
  texts:
    - 1 = Related, {2|0} = Not related
- why: codes that follow their values with only a space
  variable: ADSL.TRT01PN
  r: dm |> mutate(TRT01PN = match(ARM, c("Placebo", "Drug 5 mg", "Drug 10 mg")))
  texts:
    - Placebo {1|0}, Drug 5 mg 2, Drug 10 mg {3|4}
- why: a label that is a range leaves out the values beyond it
  variable: ADSL.AGEGR1
  sas: data adam.adsl; set sdtm.dm; if age <= 65 then agegr1 = "<65"; else agegr1 = ">=65"; run;
  texts:
    - 'Two groups{|: "<65" and ">=65"}'
- why: the code of a range
  variable: ADSL.AGEGR1N
  sas: data adam.adsl; set sdtm.dm; if age < 65 then agegr1n = 1; else if age <= 80 then agegr1n = 2; else agegr1n = 3; run;
  texts:
    - 1=<{65|60}, 2=65-80, 3=>80
    - "'<65' = {1|2}, '65-80' = {2|1}, '>80' = 3"
- why: a label's number may be in other units than the code's limit
  variable: ADSL.DURGR1
  sas: data adam.adsl; set adam.adin; if durday < 365 then durgr1 = "<12"; else durgr1 = ">=12"; run;
  texts:
    - 'Groups of months: <12 and >=12'
- why: forcats gives levels new names
  variable: ADSL.SEXC
  r: dm |> mutate(SEXC = forcats::fct_recode(SEX, Man = "M", Woman = "F"))
  texts:
    - '"Man" if SEX = "{M|F}"'
- why: an array is read at a place that a variable gives
  variable: ADAE.TRTA
  sas: data adam.adae; set adam.adin; array t trt01a trt02a; trta = t[aperiod]; run;
  texts:
    - '{TRT01A|TRT02A} if APERIOD = 1, {TRT02A|TRT01A} if APERIOD = 2'
- why: a text that begins with something
  variable: IE.IEORRES
  sas: 'data sdtm.ie; set raw.ie; if substr(ietestcd, 1, 4) = "INCL" then ieorres = "N"; else if ietestcd =: "EXCL" then ieorres = "Y"; run;'
  texts:
    - If IETESTCD begins with "INCL" then "{N|Y}", else if IETESTCD starts with "EXCL" then "{Y|N}"
- why: a pattern for whole texts is a list
  variable: ADAE.RELFL
  r: ae |> mutate(RELFL = if_else(grepl("^(PROBABLE|DEFINITE)$", AEREL), "Y", "N"))
  texts:
    - Y when AEREL is {|"POSSIBLE", }"PROBABLE" or "DEFINITE"
- why: a phrase is no short form of a longer one with a word more
  variable: ADSL.TR02SDT
  sas: proc sql; create table adam.adsl as select usubjid, min(exstdt) as tr02sdt from sdtm.ex where extrt contains "DRUG XL" group by usubjid; quit;
  texts:
    - The first EXSTDT where EXTRT contains "DRUG {XL|L}"
    - The {minimum|maximum} non-missing dosing date
- why: a list is tested the other way round
  variable: ADAE.CQ01FL
  sas: data adam.adae; set sdtm.ae; if index(aedecod, "RASH") or (aesoc = "SKIN" and aedecod not in ("ACNE", "SCAR")) then cq01fl = "Y"; run;
  texts:
    - Y if it is a rash, or if AESOC = "SKIN" but AEDECOD is {not in|in} ("ACNE", "SCAR")
- why: a flag says who gets it, so nobody else does
  variable: ADSL.FASFL
  sas: data adam.adsl; set adam.adin; if saffl = "Y" or randfl = "Y" then fasfl = "Y"; run;
  texts:
    - Set to "Y" if SAFFL = "Y" {or|and} RANDFL = "Y"
- why: the words test a variable that the code does not read
  variable: ADAE.SEVFL
  sas: data adam.adae; set sdtm.ae; if aesev = "SEVERE" then sevfl = "Y"; else sevfl = "N"; run;
  texts:
    - Y if AESEV = "SEVERE"{| and AEOUT = "FATAL"}, else N
    - Y if AECAT = "GENERAL" and AESEV = "SEVERE", else N
    - Y if AESTDTC is not missing and AESEV = "SEVERE", else N
- why: the words have an upper limit, behind a case for missing dates
  variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if astdt = . or astdt >= trtsdt then trtemfl = "Y"; run;
  texts:
    - Y if ASTDT is missing, or on or after TRTSDT{| and on or before TRTEDT}
    - Y if ASTDT >= TRTSDT; or if ASTDT is missing
- why: '"before the dose" leaves open the day itself, but not the direction'
  variable: ADAE.PREFL
  sas: data adam.adae; set adam.adin; if . < astdt <= trtsdt then prefl = "Y"; run;
  texts:
    - An event that starts {before|after} the first infusion
- why: a text for several datasets names both dates
  variable: ADAE.TRTA
  sas: data adam.adae; set adam.adin; if ap01sdt <= astdt <= ap01edt then trta = trt01a; run;
  texts:
    - TRT01A when ADT or ASTDT is greater or equal AP01SDT and {less or equal|less than} AP01EDT
- why: a limit that applies only if there is one
  variable: ADVS.ANRIND
  sas: data adam.advs; set adam.adin; if aval < anrlo and (a1lo = . or aval >= a1lo) then anrind = "LOW"; run;
  texts:
    - '"LOW" if AVAL < ANRLO and (if it exists) is {at least|above} A1LO'
- why: a test that the code uses twice comes out the same both times
  variable: ADLB.SHIFT1
  python: |
    later = d.COHORT == "A"
    d["SHIFT1"] = np.select([later & (d.ANRIND == "HIGH"), later & (d.BNRIND == "HIGH")], ["UP", "DOWN"], "")
  texts:
    - If ANRIND = "HIGH"{| and BNRIND ne "HIGH"} then "UP", else if BNRIND = "HIGH" then "DOWN"
- why: a value that is looked up in a range of dates is no mere copy
  variable: EX.EPOCH
  sas: proc sql; create table sdtm.ex as select x.*, s.epoch from raw.ex x left join sdtm.se s on x.usubjid = s.usubjid and s.sestdtc <= x.exstdtc and x.exstdtc < s.seendtc; quit;
  texts:
    - If SE.SESTDTC <= EXSTDTC {<|<=} SE.SEENDTC, use that EPOCH
- why: SAS keeps the first or the highest value from row to row
  variable: ADSL.TRTSDT
  sas: proc sort data=sdtm.ex out=ex; by usubjid exstdt; run; data adam.adsl; set ex; by usubjid; retain trtsdt; if first.usubjid then trtsdt = exstdt; if last.usubjid; run;
  texts:
    - EXSTDT of the {first|last} record of each subject
- why: the latest of the dates of several domains
  variable: DM.RFPENDTC
  sas: data d; set sdtm.ae(rename=(aestdtc=dtc)) sdtm.cm(rename=(cmstdtc=dtc)); run; proc sql; create table sdtm.dm as select usubjid, max(dtc) as rfpendtc from d group by usubjid; quit;
  texts:
    - The {latest|earliest} date of any assessment
- why: a further key before a shared one gives other numbers
  variable: LB.LBSEQ
  sas: proc sort data=raw.lb out=t; by usubjid lbtestcd visitnum; run; data sdtm.lb; set t; by usubjid; if first.usubjid then lbseq = 0; lbseq + 1; run;
  texts:
    - In the sort order of studyid usubjid {|lbcat }lbtestcd visitnum
    - Sorted by USUBJID, LBTESTCD, VISITNUM, LBDTC
    - Set to {1|0} on the first record of a subject
- why: a default for a missing part of a date
  variable: ADSL.BRTHDT
  sas: data adam.adsl; set sdtm.dm; brthdt = mdy(coalesce(input(scan(brthdtc, 2), 2.), 6), coalesce(input(scan(brthdtc, 3), 2.), 15), input(scan(brthdtc, 1), 4.)); run;
  texts:
    - If the day is missing, impute it with {15|01}. If the month is missing, impute it with {June|July}.
- why: an input has the variable's own name, and a later sentence is about the result
  variable: AE.AEOUT
  sas: data sdtm.ae; set raw.ae(rename=(aeout=code)); if code = "0" then aeout = "WELL"; else if code = "1" then aeout = "ILL"; run;
  texts:
    - if CRF.AE.AEOUT = "0" then SDTM.AE.AEOUT = "Well"; if CRF.AE.AEOUT = "{1|3}" then SDTM.AE.AEOUT = "Ill" Convert to upcase. When SDTM.AE.AEOUT = "SICK" then SDTM.AE.AEOUT = "ILL"
- why: the one variable that is copied
  variable: LB.LBSTRESU
  sas: data sdtm.lb; set raw.lb; lborres = result; lborresu = unit; lbstresu = lborresu; run;
  texts:
    - Copied (and simply) from {LBORRESU|LBORRES}
    - '{LBSTRESU = LBORRESU|LBSTRESC = LBORRES}'
- why: a date that is named as the result is, but for its last letter
  variable: ADAE.AEENDT
  sas: data adam.adae; set sdtm.ae; aeendt = input(aedtc, yymmdd10.); run;
  texts:
    - Convert AE.{AEDTC|AEENDTC} to a numeric SAS date
- why: an example does not hide the separator
  variable: DM.USUBJID
  sas: data sdtm.dm; set raw.dm; studyid = "XYZ"; usubjid = catx("-", studyid, subject); run;
  texts:
    - Concatenate STUDYID and SUBJECT with '{-|/}' between them, for example XYZ and 101
- why: a standard variable of another meaning is no name for the one that is read
  variable: AE.AESTDY
  sas: data sdtm.ae; merge raw.ae sdtm.dm; by usubjid; aestdy = input(aestdtc, yymmdd10.) - input(rfstdtc, yymmdd10.) + 1; run;
  texts:
    - AESTDTC - {RFSTDTC|AEENDTC} + 1
- why: a date of SDTM may lie behind a date of ADSL, if it has the same meaning
  variable: ADSL.TRTDURD
  sas: data adam.adsl; set adam.adin; trtdurd = trtedt - trtsdt + 1; run;
  texts:
    - TRTEDT - {EXSTDTC|EXENDTC} + 1
- why: a macro variable in a quote may be any text
  variable: AE.STUDYID
  sas: '%let study = ABC; data sdtm.ae; set raw.ae; studyid = "&study"; run;'
  texts:
    - STUDYID = "{&study|XYZ}"
- why: a flag's condition stands in brackets after a word or two
  variable: ADSL.ITTFL
  sas: data adam.adsl; set sdtm.dm; if rfstdtc ne "" then ittfl = "Y"; else ittfl = "N"; run;
  texts:
    - Randomised ({RFSTDTC|RFENDTC} not missing)
- why: a coded input is not a word
  variable: AE.AESER
  sas: data sdtm.ae; set raw.ae(rename=(aeser=code)); if code = "No" then aeser = "N"; else if code in ("1", "2") then aeser = "Y"; run;
  texts:
    - '"N" if CRF.AE.AESER = "{No|Yes}", else "Y" if CRF.AE.AESER in ("1", "2")'
- why: a choice and a join as a spreadsheet writes them
  variable: AE.AESHOSP
  sas: data sdtm.ae; set raw.ae; if index(reason, "HOSPITAL") then aeshosp = "Y"; else aeshosp = "N"; run;
  texts:
    - IF(REASON contains '{HOSPITAL|DEATH}', 'Y', 'N')
    - Set to "Y" if REASON contains "HOSPITAL"; set to {"N"|"U"} otherwise
- why: the code has a constant where the text names the study
  variable: DM.USUBJID
  sas: data sdtm.dm; set raw.dm; usubjid = cats("ABC", "-", patid); run;
  texts:
    - CONCAT(STUDYID, '-', PATID)
- why: a day is added by a choice in brackets
  variable: ADLB.ADY
  sas: data adam.adlb; set adam.adin; ady = adt - trtsdt + (adt >= trtsdt); run;
  texts:
    - ADT - TRTSDT + ({1|2} if >= {0|1} else 0)
- why: the last characters of a text
  variable: DM.SUBJID
  sas: data sdtm.dm; set raw.dm; subjid = substr(id, length(id) - 7, 8); run;
  texts:
    - The {last|first} {8|6} characters of the identifier
- why: a list of constants with no commas, or with an open end
  variable: CM.CMCAT
  sas: data sdtm.cm; set raw.cm; if form = 1 then cmcat = "PROCEDURE"; else cmcat = "MEDICATION"; run;
  texts:
    - '"PROCEDURE" "{MEDICATION|MEDICATIONS}"'
    - PROCEDURE, {MEDICATION|THERAPY}, etc.
- why: the words flag one record, and the code flags them all
  variable: LB.LBBLFL
  sas: data sdtm.lb; set raw.lb; if lborres ne "" and lbdt <= rfstdt then lbblfl = "Y"; run;
  texts:
    - Y for {each|the last} non-missing assessment up to the start of treatment
- why: a visit may have just one record
  variable: LB.LBBLFL
  sas: data sdtm.lb; set raw.lb; if visit = "DAY 1" and lbdt <= rfstdt then lbblfl = "Y"; run;
  texts:
    - Y for the last assessment up to the start of treatment
- why: the words fall back on a variable that the code does not read
  variable: ADSL.ENDDT
  sas: data adam.adsl; set sdtm.dm; if rfendtc ne "" then enddt = input(rfendtc, yymmdd10.); run;
  texts:
    - RFENDTC if RFENDTC is not missing{|, else DS.DSSTDTC}
- why: a label is not its code, though both have one source
  variable: ADSL.TRT01P
  sas: data adam.adsl; set raw.dm; if trt = 1 then do; paramcd = "A"; avalc = "Drug A"; end; trt01p = avalc; run;
  texts:
    - Same as {AVALC|PARAMCD}
- why: two columns of one raw table are two
  variable: AE.AEOUT
  sas: data sdtm.ae; set raw.conditions; aestdtc = start; aeendtc = stop; if aeendtc ne "" then aeout = "RESOLVED"; run;
  texts:
    - If {STOP|START} is not missing, set to "RESOLVED"
- why: the keys are in another order, and one of them is not known
  variable: CM.CMSEQ
  sas: proc sort data=raw.cm out=t; by usubjid cmtrt cmstdtc; run; data sdtm.cm; set t; by usubjid; if first.usubjid then cmseq = 0; cmseq + 1; run;
  texts:
    - Order by USUBJID, {CMTRT, CMSTDTC, CMENDTC|CMSTDTC, CMENDTC, CMTRT} then number the records
    - ROW_NUMBER() OVER (PARTITION BY USUBJID ORDER BY {CMTRT, |}CMSTDTC)
- why: a test for 0 in a remark does not hide the formula
  variable: ADLB.PCHG
  sas: data adam.adlb; set adam.adin; chg = aval - base; pchg = (aval - base) / base * 100; run;
  texts:
    - CHG {/|*} BASE * 100 for later records. If BASE is not missing or BASE ne 0
- why: a standard variable of a table that unreadable code makes is that variable all the same
  variable: ADSL.TRTDURD
  sas: data t; keep x; x = 1; run; %load(t); data adam.adsl; set t; trtdurd = trtedt - trtsdt + 1; run;
  texts:
    - TRTEDT - TRTSDT{ + 1|}
- why: a macro that is not there leaves alone the variables of its step that it does not name
  variable: ADAE.PREFL
  sas: data adam.adae; set adam.adin; %relday(aendt, trtsdt, aendy); if . < astdt < trtsdt then prefl = "Y"; run;
  texts:
    - If ASTDT {<|<=} TRTSDT then "Y"
- why: a column of what an unknown function reads is an input
  variable: VS.VSTPTNUM
  r: read_raw("vitals") |> mutate(VSTPTNUM = TPT + 1)
  texts:
    - TPT + {1|2}
- why: the only name in the text is of the table that is copied from
  variable: DM.ETHNIC
  sas: data sdtm.dm; set raw.demog; ethnic = upcase(ethn); run;
  texts:
    - Upper case of DEMOG.{ETHN|GENDER}
    - Just as collected, from DEMOG.{ETHN|GENDER}
- why: AND against OR in the filter of a lookup
  variable: ADSL.HEIGHTBL
  sas: data h; set sdtm.vs; where vstestcd = "HEIGHT"; if visitnum = 1; heightbl = vsstresn; keep usubjid heightbl; run; data adam.adsl; merge sdtm.dm h; by usubjid; run;
  texts:
    - VS.VSSTRESN where VSTESTCD = "HEIGHT" {and|or} VISITNUM = 1
- why: AND against OR among words that are not understood
  variable: ADAE.AOCC02FL
  r: adin |> filter(AESER == "Y" | AESEV == "SEVERE") |> group_by(USUBJID) |> mutate(AOCC02FL = if_else(row_number() == 1, "Y", NA))
  texts:
    - Subset to AESER = "Y" {or|and} AESEV = "SEVERE" and flag the first record of each subject
    - The first record for AESER = "Y" and AESEV = "SEVERE" taken together
- why: the code may need both tests for one value, and either for another
  variable: ADAE.RISKN
  sas: data adam.adae; set adam.adin; if aeser = "Y" and aesev = "SEVERE" then riskn = 2; else if aeser = "Y" then riskn = 1; else if aesev = "SEVERE" then riskn = 1; run;
  texts:
    - 2 if AESER = "Y" and AESEV = "SEVERE", else 1 if AESER = "Y" or AESEV = "SEVERE"
- why: a limit that only makes two groups overlap
  variable: ADSL.BMIGR1
  r: adin |> mutate(BMIGR1 = case_when(BMIBL < 25 ~ "low", BMIBL < 30 ~ "mid", BMIBL >= 30 ~ "high"))
  texts:
    - '"low" if . < BMIBL < {25|30}. "mid" if 25 <= BMIBL {<|<=} 30. "high" if BMIBL >= {30|28}.'
    - '"low" if BMIBL < 25. "mid" if BMIBL < 30. "high" if BMIBL >= 30.'
    - '"low" if BMIBL is not missing. "mid" if BMIBL >= 25. "high" if BMIBL >= 30.'
- why: a gap before an ELSE with a condition
  variable: ADSL.AGEGR1
  sas: data adam.adsl; set sdtm.dm; if age < 60 then agegr1 = "young"; else agegr1 = "old"; run;
  texts:
    - If AGE < 60 then "young". Else if AGE {>=|>} 60 then "old".
- why: the "Y" of a test is not the flag's own
  variable: ADAE.AOCCFL
  sas: data adam.adae; set adam.adin; by usubjid; if first.usubjid and trtemfl = "Y" then aoccfl = "Y"; run;
  texts:
    - Set to "{Y|N}" on the first record of a subject where TRTEMFL = "Y"
    - Subset to TRTEMFL = "Y". Flag the first record (set "{Y|N}") of each subject
- why: a variable that needs more than the code reads is not worked out again
  variable: ADEG.BASECAT1
  r: adin |> group_by(USUBJID) |> mutate(RES = EGSTRESN, BASE = first(RES[EGBLFL == "Y"])) |> ungroup() |> mutate(BASECAT1 = if_else(RES > 450, "high", "normal"))
  texts:
    - '"high" if {EGSTRESN|BASE} > 450, else "normal"'
- why: a number beside a formula
  variable: ADQS.CHG
  sas: data adam.adqs; set adam.adin; if ablfl = "Y" then chg = 0; else chg = aval - base; run;
  texts:
    - AVAL - BASE for later records; {0|9} at baseline
- why: a text that the code lacks may come from a copy
  variable: DM.ACTARM
  sas: data sdtm.dm; set raw.dm; if dose = 54 then actarm = "Low dose"; else actarm = arm; run;
  texts:
    - '"High dose" if the subject took 81 mg, or else as the exposure shows'
- why: the text of a flag on a variable that is none
  variable: ADLB.AVISIT
  sas: data adam.adlb; set adam.adin; avisit = visit; if visitnum = 1 then avisit = "Baseline"; run;
  texts:
    - '"{Baseline|Y}" if this is the screening assessment'
- why: two standard variables of one domain are two, also in raw data
  variable: AE.AEENDY
  r: haven::read_xpt("adverse.xpt") |> mutate(AEENDY = as.Date(AEENDTC) - as.Date(RFSTDTC) + 1)
  texts:
    - "{AEENDTC|AESTDTC} - RFSTDTC + 1"
- why: a code is of its own label
  variable: ADSL.TRT01PN
  sas: data adam.adsl; set sdtm.dm; trt01p = arm; trt01a = actarm; if trt01p = "Placebo" then trt01pn = 0; else trt01pn = 1; run;
  texts:
    - Numeric code for {TRT01P|TRT01A}
- why: words round a formula
  variable: ADTTE.AVAL
  sas: data adam.adtte; set adam.adin; aval = adt - startdt + 1; run;
  texts:
    - "Duration from the origin (STARTDT) to the analysis date (ADT): ADT - STARTDT{ + 1|}"
    - ADT {-|+} STARTDT + 1 (for non-missing ADT and STARTDT)
    - ADT - STARTDT + {1|2} Possible values are 1, 2 and so on
- why: the value so far
  variable: ADVS.ADY
  sas: data adam.advs; set adam.adin; ady = adt - trtsdt + (adt >= trtsdt); run;
  texts:
    - ADT - TRTSDT. If the value >= 0 then add {1|2}.
- why: SAS's DIVIDE
  variable: ADLB.R2ANRHI
  sas: data adam.adlb; set adam.adin; r2anrhi = divide(aval, anrhi); run;
  texts:
    - AVAL {/|*} ANRHI
- why: a limit on a word
  variable: ADSL.TRTSDT
  r: ex |> filter(EXDOSE > 0) |> summarise(TRTSDT = min(EXSTDTC), .by = USUBJID)
  texts:
    - EX.EXSTDTC (earliest date with dose {>|>=} 0)
- why: the start of a treatment against its end, where the other side is in words
  variable: VS.VSBLFL
  sas: data sdtm.vs; merge raw.vs sdtm.dm; by usubjid; if vsdtc <= rfstdtc then vsblfl = "Y"; run;
  texts:
    - '"Y" for a record with a VSORRES on or before the first dose date ({RFSTDTC|RFENDTC})'
- why: numbered steps are no values
  variable: ADVS.BASE
  sas: data adam.advs; set adam.adin; if ablfl = "Y" then base = aval; run;
  texts:
    - 1. Find the baseline record. 2. Take {AVAL|TRTSDT} from it.
    - "Step 1: find the record. Step 2: set to AVAL."
    - "{AVAL|TRTSDT} of the ABLFL = 'Y' record"
- why: a label with its code
  variable: ADSL.AGEGR1N
  sas: data adam.adsl; set sdtm.dm; agegr1n = ifn(age < 65, 1, 2); run;
  texts:
    - "Per SAP: AGE < 65 -> 'young' (1); AGE >= 65 -> 'old' ({2|3})"
- why: one name in a sentence that is not understood
  variable: ADLB.AVAL
  sas: data adam.adlb; set sdtm.lb; aval = lbstresn; run;
  texts:
    - All analyses will rest on the result that the laboratory reports in {LBSTRESN|LBORRES}.
    - The result, which is compared with LBSTNRHI
    - Same algorithm as VSSTRESN
- why: raw names look alike
  variable: AE.AESEV
  sas: data sdtm.ae; set raw.events; aesev = upcase(ae_grade); run;
  texts:
    - "Direct move: {AE_GRADE|AE_CAUSE}"
    - Taken from RAW_EVENTS, in capitals
- why: a unit is not its result
  variable: LB.LBSTRESC
  sas: data sdtm.lb; set raw.lb; lborres = result; lborresu = unit; lbstresc = lborres; run;
  texts:
    - Identical to {LBORRES|LBORRESU}
- why: the keys of a sequence number, in any words
  variable: EG.EGSEQ
  sas: proc sort data=raw.eg out=t; by usubjid egdtc; run; data sdtm.eg; set t; by usubjid; if first.usubjid then egseq = 0; egseq + 1; run;
  texts:
    - Chronological index ({egdtc|egtestcd}) of the rows of a subject
- why: a constant in capitals needs a sign that it is one
  variable: EX.EXDOSFRM
  sas: data sdtm.ex; set raw.ex; exdosfrm = "INJECTION"; run;
  texts:
    - Hard-coded ({INJECTION|TABLET})
    - "The same in every row, fixed: {INJECTION|ORAL SOLUTION}"
    - As the IMP dossier has it
    - Assigned from the FRM codelist
- why: a quote among words that are not understood
  variable: VS.VSBLFL
  sas: data sdtm.vs; set raw.vs; if page = "Vitals at baseline" then vsblfl = "Y"; run;
  texts:
    - Mark the rows that come with "{Vitals at baseline|Vitals at screening}"
- why: the code has a result that a complete text lacks
  variable: ADSL.SCTFL
  sas: data p; set sdtm.pr; sctfl = ifc(prtrt = "SCT", "Y", "N"); keep usubjid sctfl; run; data adam.adsl; merge sdtm.dm p; by usubjid; run;
  texts:
    - '"Y" for those who had a transplant, otherwise {"N"|null}'
- why: a tested number among words
  variable: ADCM.ASTDTF
  sas: data adam.adcm; set sdtm.cm; if length(cmstdtc) = 7 then astdtf = "D"; run;
  texts:
    - '"D" if the length of the date is {7|6}'
- why: the text is about rows that the dataset lacks
  variable: ADLBC.PARAMCD
  sas: data adam.adlbc; set sdtm.lb; where lbcat = "CHEMISTRY"; paramcd = lbtestcd; run;
  texts:
    - LBTESTCD where LBCAT = "{CHEMISTRY|HEMATOLOGY}"
    - LBTESTCD where LBCAT = "HEMATOLOGY" or "CHEMISTRY"
- why: the first record after a descending sort
  variable: ADAE.AOCCIFL
  sas: proc sort data=adam.adin out=t; by usubjid descending asevn; run; data adam.adae; set t; by usubjid; if first.usubjid then aoccifl = "Y"; run;
  texts:
    - Sort by USUBJID, descending ASEVN, and flag the {first|last} record
- why: more words for a study day
  variable: ADCM.AENDY
  sas: data adam.adcm; set adam.adin; aendy = aendt - trtsdt + (aendt >= trtsdt); run;
  texts:
    - By subtracting {TRTSDT from AENDT|AENDT from TRTSDT}, and add 1 if AENDT is same or after TRTSDT
    - AENDT less TRTSDT (+ 1 if AENDT {>=|>} TRTSDT)
    - AENDT - TRTSDT, raised by 1 if that is zero or more
- why: completed years are rounded down
  variable: DM.AGE
  sas: data sdtm.dm; set raw.dm; if born > . then age = floor((consent - born) / 365.25); else age = ageraw; run;
  texts:
    - "{Completed years|Years, rounded up,} from birth to consent"
- why: lines that have lost their ends
  variable: ADSL.SEXN
  sas: data adam.adsl; set sdtm.dm; if sex = "M" then sexn = 1; else if sex = "F" then sexn = 2; run;
  texts:
    - 1 if SEX = "M" {2|3} if SEX = "F"
- why: the number of a rule is no value
  variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; trtemfl = ifc(astdt >= trtsdt, "Y", "N"); run;
  texts:
    - 14. Set to "Y" if ASTDT {>=|>} TRTSDT.
    - 5.1 Set to "Y" if ASTDT is {on or |}after TRTSDT. 5.2 All others, including those with no date, get "N".
    - Q4. Events on and after TRTSDT get "Y".
- why: a minus sign at the start is no bullet
  variable: VS.VISITNUM
  sas: data sdtm.vs; set raw.vs; if folder = "SCREENING" then visitnum = -1; else visitnum = 1; run;
  texts:
    - "{-1|-2} if FOLDER = 'SCREENING', else 1"
- why: a supplemental qualifier is named by its QNAM
  variable: ADSL.ECOG
  r: dm |> left_join(suppdm |> pivot_wider(id_cols = USUBJID, names_from = QNAM, values_from = QVAL), by = "USUBJID") |> mutate(ECOG = as.numeric(ECOG))
  texts:
    - SUPPDM.ECOG converted to numeric
- why: one of several divisors
  variable: ADEX.DURYR
  sas: data adam.adex; set adam.adin; duryr = (aendt - astdt) / 365.25; run;
  texts:
    - (AENDT - ASTDT) divided by 7 (weeks), 30.4 (months) or 365.25 (years)
    - (AENDT {-|+} ASTDT) / 365.25 (in days)
- why: a value for another variable
  variable: ADCM.ASTDY
  sas: data adam.adcm; set adam.adin; astdy = astdt - trtsdt + (astdt >= trtsdt); aendy = aendt - trtsdt + (aendt >= trtsdt); run;
  texts:
    - The study day of a date. That is ASTDT for ASTDY and AENDT for AENDY.
    - ASTDT minus TRTSDT, {plus|minus} one day when ASTDT >= TRTSDT
- why: bars round a divisor
  variable: ADLB.PCHG
  r: adin |> mutate(PCHG = 100 * (AVAL - BASE) / abs(BASE))
  texts:
    - 100 x ({AVAL - BASE|BASE - AVAL}) / |BASE|
- why: texts that a blank joins
  variable: DM.INVNAM
  sas: data sdtm.dm; set raw.inv; invnam = catx(" ", first_name, last_name); run;
  texts:
    - Concatenate {FIRST_NAME and LAST_NAME|LAST_NAME and FIRST_NAME} with a space
- why: the position of a word
  variable: CM.CMDOSU
  sas: data sdtm.cm; set raw.cm; cmdosu = scan(dose, 2, " "); run;
  texts:
    - The {second|last} word of DOSE
- why: imputing to the first
  variable: ADAE.ASTDT
  r: ae |> derive_vars_dt(new_vars_prefix = "AST", dtc = AESTDTC, highest_imputation = "M")
  texts:
    - AE.AESTDTC as a date. A missing month and day are imputed to the {first|last}.
- why: rounding up in code that is not understood
  variable: DM.AGE
  sas: data sdtm.dm; set raw.dm; age = int(yrdif(born, consent, "actual")); run;
  texts:
    - "{int|ceil}(yrdif(BORN, CONSENT, 'actual'))"
- why: a name in a condition that is not understood
  variable: ADAE.AENDT
  sas: data adam.adae; set sdtm.ae; aendt = input(aeendtc, yymmdd10.); run;
  texts:
    - If {AEENDTC|AESTDTC} is complete, make a date of it
- why: an ELSE after words on the variable's own input
  variable: DM.AGE
  sas: data sdtm.dm; set raw.dm; if age = . then age = int((rfstdt - brthdt) / 365.25); run;
  texts:
    - if AGE available in the raw data, then use AGE else calculate as int((RFSTDT - BRTHDT) / 365.25)
- why: two groups of subjects, each with its test
  variable: DM.ACTARMCD
  sas: data sdtm.dm; set raw.dm; if rfxstdtc ne "" or armcd = "SCRNFAIL" then actarmcd = armcd; else actarmcd = "NOTTRT"; run;
  texts:
    - ARMCD for dosed subjects (RFXSTDTC not null) and screen failures (ARMCD = "SCRNFAIL"); "NOTTRT" for all others
- why: a time is no day
  variable: ADAE.AENDTM
  r: ae |> derive_vars_dtm(new_vars_prefix = "AEN", dtc = AEENDTC, highest_imputation = "M", date_imputation = "last", time_imputation = "last")
  texts:
    - AEENDTC as a datetime. Impute a missing day at the month's end, a missing time as {23:59:59|00:00:00}
- why: a rule for another variable, with a name in place of its own
  variable: CM.CMENDY
  sas: data sdtm.cm; merge raw.cm sdtm.dm; by usubjid; cmendy = cmendtc - rfstdtc + 1; run;
  texts:
    - As the start day; use CMENDTC in place of CMSTDTC
- why: the domain that a value comes from
  variable: ADSL.HEIGHTBL
  r: dm |> left_join(ex |> select(USUBJID, HEIGHTBL = EXDOSE), by = "USUBJID")
  texts:
    - Taken from {EX|LB}
    - Taken from the SDTM {EX|QS} domain
    - Taken from DM and EX
- why: what DM has may come from any domain
  variable: ADSL.TRTSDT
  sas: data adam.adsl; set sdtm.dm; trtsdt = input(rfxstdtc, yymmdd10.); run;
  texts:
    - The first dose date from EX
- why: a raw variable that only comes along
  variable: EX.EXDOSE
  sas: data sdtm.ex; set raw.ex; run;
  texts:
    - "Direct map: RAW.EX.{EXDOSE|EXDOSTOT}"
- why: more ways to say who gets a flag
  variable: ADSL.SAFFL
  sas: data adam.adsl; set adam.adin; if trtsdt ne . then saffl = "Y"; else saffl = "N"; run;
  texts:
    - Subjects having a {non-missing|missing} TRTSDT are flagged "Y". All remaining subjects are flagged "N".
    - Assign "Y" to SAFFL if TRTSDT is {not |}missing
    - IF TRTSDT IS NOT MISSING THEN ASSIGN SAFFL TO "{Y|N}"
- why: keys with slashes, and the word "ascending"
  variable: ADAE.AOCCIFL
  sas: proc sort data=adam.adin out=t; by usubjid descending asevn astdt; run; data adam.adae; set t; by usubjid; if first.usubjid and trtemfl = "Y" then aoccifl = "Y"; run;
  texts:
    - Subset to TRTEMFL = "{Y|N}", sort by USUBJID/ASEVN/ASTDT with the worst on top, and flag that record
    - Sort by USUBJID, ASEVN in {descending|ascending} order and ASTDT, and flag the first record
- why: a formula after a condition in its heading
  variable: ADSL.TRTDURD
  sas: data adam.adsl; set adam.adin; trtdurd = trtedt - trtsdt + 1; run;
  texts:
    - "Calculate only if both dates are there: {TRTEDT - TRTSDT|TRTSDT - TRTEDT} + 1"
- why: sdtm.oak maps a raw variable under a condition
  variable: DS.DSTERM
  r: >-
    { library(sdtm.oak); raw <- read.csv("ds_raw.csv") |> generate_oak_id_vars("PATNUM", "ds_raw");
    assign_no_ct(raw_dat = condition_add(raw, is.na(OTHERSP)), raw_var = "IT.DSTERM", tgt_var = "DSTERM") |>
    assign_no_ct(raw_dat = condition_add(raw, !is.na(OTHERSP)), raw_var = "OTHERSP", tgt_var = "DSTERM") }
  texts:
    - If OTHERSP is null then map the value in IT.DSTERM to DSTERM
    - Set to IT.{DSTERM|DSDECOD} if OTHERSP is null, else OTHERSP
- why: sdtm.oak hardcodes a value under a condition
  variable: CM.CMENRTPT
  r: >-
    { library(sdtm.oak); raw <- read.csv("cm_raw.csv") |> generate_oak_id_vars("PATNUM", "cm_raw");
    hardcode_no_ct(raw_dat = condition_add(raw, IT.CMONGO == "Yes"), raw_var = "IT.CMONGO", tgt_var = "CMENRTPT", tgt_val = "ONGOING") }
  texts:
    - If IT.CMONGO is {Yes|No} then "{ONGOING|BEFORE}"
- why: a dataset that an unknown function reads is that dataset
  variable: ADSL.AGEGR1N
  r: read_remote("dm") |> mutate(AGEGR1N = ifelse(AGE < 60, 1, 2))
  texts:
    - 1 if AGE < {60|65}, else 2
- why: quotes that are doubled or lost
  variable: DM.ARM
  sas: data sdtm.dm; set raw.dm; if armcd = "PBO" then arm = "Placebo"; else if armcd = "ACT" then arm = "Active"; run;
  texts:
    - Assign as 'Placebo' when ARMCD=""{PBO|ACT}""
    - IF ARMCD="PBO THEN ARM="Placebo"
    - "Set by the list. NOTE: for those with ARMCD = 'ACT' see the protocol"
- why: a scratch variable that the text names too
  variable: DS.DSSTDY
  sas: data sdtm.ds; set raw.ds; dsstdtc = put(day, yymmdd10.); day1 = input(dsstdtc, yymmdd10.); if day1 >= _ref then dsstdy = day1 - _ref + 1; else dsstdy = day1 - _ref; run;
  texts:
    - If DAY1 ge _REF then DSSTDY = ds.DAY1 - common._REF + {1|2}
- why: the first of the rows that have the maximum
  variable: ADLB.ANL01FL
  sas: >-
    proc sql; create table t as select *, max(aval) as top from adam.adin group by usubjid order by usubjid, aval; quit;
    data adam.adlb; set t; where aval = top; by usubjid aval; if first.usubjid then anl01fl = "Y"; run;
  texts:
    - '"Y" for the record with the maximum AVAL'
- why: a sign for "not" before "missing"
  variable: MH.MHTERM
  sas: data sdtm.mh; set raw.mh; if not missing(hist_dt) then mhterm = "HYPERTENSION"; run;
  texts:
    - if {^ |}missing HIST_DT then "HYPERTENSION"
- why: a date that is not written in ISO 8601
  variable: AE.AESTDTC
  sas: data sdtm.ae; set raw.ae; aestdtc = put(onset, date9.); run;
  texts:
    - ONSET {as a text|in ISO 8601}
- why: an added number among words
  variable: LB.VISITNUM
  sas: data sdtm.lb; set raw.lb; visitnum = 200 + week; run;
  texts:
    - Take the week, and add {200|300} to it
- why: a raw variable in place of one with the variable's own name
  variable: DM.SEX
  sas: data sdtm.dm; set raw.demog; if sex = "Female" then sex = "F"; run;
  texts:
    - Equals to the value from raw.demog.{SEX|GENDER} after converting it to the standard terms
- why: the word before a list governs it, whatever its items say
  variable: ADSL.LSTALVDT
  sas: data adam.adsl; set adam.adin; lstalvdt = max(trtsdt, visdt, aedt); run;
  texts:
    - '{Maximum|Minimum} of these dates per subject: (1) Last complete VS date (2) Last AE onset date'
    - 'The {latest|earliest} of the following: first dose date, last visit date, last AE date'
    - 'Set to the {most recent|earliest} date among: first dose, last visit, last AE'
- why: the word before a list, in R
  variable: ADTTE.ADT
  r: adin |> mutate(ADT = pmin(DTHDT, LSTDT, CUTDT, na.rm = TRUE))
  texts:
    - '{Earliest|Latest} of: death date, last contact, data cut-off'
- why: the word before a list of stacked dates
  variable: ADSL.LSTALVDT
  sas: |
    data all; set adam.adae(rename=(astdt=dt)) adam.advs(rename=(adt=dt)); run;
    proc sql; create table adam.adsl as select usubjid, max(dt) as lstalvdt from all group by usubjid; quit;
  texts:
    - '{Latest|Earliest} of the following dates: first AE onset, last vital signs'
- why: a cut-off is applied to each date before the latest is taken
  variable: ADSL.LSTALVDT
  sas: data adam.adsl; set adam.adin; lstalvdt = max(min(visdt, cutdt), min(aedt, cutdt)); run;
  texts:
    - 'The earliest of the following: the cut-off date, and the later of the last visit and the last AE'
- why: the earliest of two last dates is found by a test
  variable: ADSL.EOTDT
  sas: data adam.adsl; set adam.adin; eotdt = max(oraldt, ivdt); if dthdt < eotdt then eotdt = dthdt; run;
  texts:
    - 'The earliest of the following: death, and the last dose of either drug'
- why: a limit follows the earliest of a list
  variable: ADSL.EOTDT
  sas: data adam.adsl; set adam.adin; if a < b then x = a; else x = b; eotdt = max(x, trtsdt); run;
  texts:
    - 'The earliest of the following: death, withdrawal; but not before the first dose'
    - 'Earliest of these dates: death, withdrawal. Dates before the first dose are set to it'
    - 'Earliest of these dates: death, withdrawal (no earlier than the first dose)'
- why: the end of one group and the start of the next are one limit
  variable: ADSL.AGEGR2N
  sas: |
    data adam.adsl; set sdtm.dm;
    if 18 <= age <= 30 then agegr2n = 1; else if 31 <= age <= 50 then agegr2n = 2;
    else if 51 <= age <= 64 then agegr2n = 3; else if age >= 65 then agegr2n = 4; run;
  texts:
    - Numeric age grouping 18-30, 31-50, {51-64, >=65|51-74, >=75}
    - Numeric code of the groups {18-30, 31-50|18-40, 41-50}, 51-64, >=65
    - Numeric code of the groups 18-30, 31-50, 51-64 and the elderly
    - Numeric code of the groups 18-30, 31-50 and two older ones
    - Four groups, from 18-30 up to the elderly, who are 65-99
