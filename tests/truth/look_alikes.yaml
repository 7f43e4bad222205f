# True texts that look like a statement which would be false. The form is that of specifications.yaml.
- why: a range closes the open end of a label
  variable: ADSL.AGEGR1
  r: adin |> mutate(AGEGR1 = case_when(AGE < 18 ~ "<18", AGE < 65 ~ "18-64", AGE >= 65 ~ ">=65"))
  texts:
  - Age groups 0-17, 18-64, 65+
  - 'Age categories: 0-17, 18-64 and >64 years'
- why: a range closes the open end of a label
  variable: ADSL.AGEGR1
  r: adin |> mutate(AGEGR1 = case_when(AGE < 40 ~ "<40", AGE < 65 ~ "40-64", AGE >= 65 ~ ">=65"))
  texts:
  - Age groups 18-39, 40-64, >=65
  - 'Age category: 18 to <40, 40 to <65, 65 and over'
- why: a range closes the open end of a label
  variable: ADSL.DURGR1
  sas: data adam.adsl; set adam.adin; if trtdurd < 28 then durgr1 = "<4 weeks"; else if trtdurd < 84 then durgr1 = "4-<12
    weeks"; else durgr1 = ">=12 weeks"; run;
  texts:
  - Exposure category in weeks (1-27 days, 28-83 days, >=84 days)
- why: a range closes the open end of a label
  variable: ADSL.AGEGR1
  python: d["AGEGR1"] = pd.cut(d["AGE"], [0, 44, 64, 200], labels=["<45", "45-64", ">=65"])
  texts:
  - 'Age group: 18-44, 45-64, >=65'
- why: a range closes the open end of a label
  variable: ADSL.AGEGR1
  sas: data adam.adsl; set adam.adin; if age < 65 then agegr1 = "<65"; else agegr1 = ">=65"; run;
  texts:
  - Age group (18-64, >=65)
  - 'Age groups: 18 to 64 years, 65 to 85 years'
- why: a range closes the open end of a label
  variable: ADSL.WGTGR1
  sas: data adam.adsl; set adam.adin; if weightbl < 70 then wgtgr1 = "<70 kg"; else if weightbl < 90 then wgtgr1 = "70
    to <90 kg"; else wgtgr1 = ">=90 kg"; run;
  texts:
  - Weight category (<70, 70-89.9, >=90)
- why: an exception in brackets follows the formula
  variable: ADAE.ASTDY
  sas: data adam.adae; set adam.adin; if astdt >= trtsdt then astdy = astdt - trtsdt + 1; else astdy = astdt - trtsdt;
    run;
  texts:
  - ASTDT - TRTSDT + 1 (or ASTDT - TRTSDT if ASTDT < TRTSDT)
- why: an exception in brackets follows the formula
  variable: ADAE.ASTDY
  r: adin |> mutate(ASTDY = as.numeric(ASTDT - TRTSDT) + (ASTDT >= TRTSDT))
  texts:
  - ASTDT - TRTSDT + 1 (or ASTDT - TRTSDT before first dose)
  - ASTDT - TRTSDT + 1 (or ASTDT - TRTSDT when ASTDT is before TRTSDT)
  - ASTDT - TRTSDT (or ASTDT - TRTSDT + 1 if ASTDT >= TRTSDT)
- why: a part of a joined text is in words
  variable: DM.USUBJID
  sas: data sdtm.dm; set raw.form; usubjid = catx("-", studyid, siteid, subjid); run;
  texts:
  - Concatenate protocol number with SITEID and SUBJID
  - Trial identifier concatenated with SITEID and SUBJID
- why: a part of a joined text is in words
  variable: ADLB.PARAM
  r: 'adin |> mutate(PARAM = paste0(LBCAT, ": ", LBTEST, " (", LBSTRESU, ")"))'
  texts:
  - Concatenate category, LBTEST and LBSTRESU
  - Concatenate LBCAT and LBTEST, followed by the unit in parentheses
- why: a part of a joined text is in words
  variable: DM.USUBJID
  r: adin |> mutate(USUBJID = paste(STUDYID, SITEID, SUBJID, sep = "-"))
  texts:
  - Concatenation of the protocol ID, SITEID and SUBJID
  - Concatenate STUDYID, SITEID and the patient number
  - Concatenate STUDYID, SITEID and the screening number
- why: a remark repeats a name that is joined
  variable: DM.USUBJID
  sas: data sdtm.dm; set raw.form; usubjid = catx("-", studyid, subjid); run;
  texts:
  - Concatenate STUDYID and SUBJID (SUBJID already holds the site, separated by an underscore)
- why: a remark repeats a name that is joined
  variable: DM.USUBJID
  r: adin |> mutate(USUBJID = paste(STUDYID, SITEID, SUBJID, sep = "-"))
  texts:
  - Concatenation of DM.STUDYID, DM.SITEID and DM.SUBJID. SUBJID is zero-padded
  - Concatenate STUDYID, SITEID and SUBJID, with SUBJID as collected
  - Concatenate STUDYID, SITEID, SUBJID (STUDYID-SITEID-SUBJID)
- why: a mean is written as a sum and a count, or the word is in a remark
  variable: ADSL.CUMDOSE
  r: ex |> group_by(USUBJID) |> summarise(CUMDOSE = sum(EXDOSE))
  texts:
  - All doses added up; used for the average daily dose
  - EXDOSE summed over all records (maximum 12 cycles)
- why: a mean is written as a sum and a count, or the word is in a remark
  variable: ADSL.AVGDOSE
  r: ex |> group_by(USUBJID) |> summarise(AVGDOSE = mean(EXDOSE))
  texts:
  - Total dose divided by the number of doses
  - Sum of EXDOSE / number of records
  - Total daily dose, averaged over the records
- why: a mean is written as a sum and a count, or the word is in a remark
  variable: ADSL.AVGDOSE
  sas: proc sql; create table adam.adsl as select usubjid, mean(exdose) as avgdose from sdtm.ex group by usubjid; quit;
  texts:
  - Sum of EXDOSE divided by the number of doses
  - Cumulative dose / number of administrations
  - Typical total daily dose
- why: a mean is written as a sum and a count, or the word is in a remark
  variable: ADQS.AVAL
  r: adin |> group_by(USUBJID, AVISITN) |> summarise(AVAL = sum(QSSTRESN))
  texts:
  - ADAS-Cog score, 11 items added up (maximum 70)
  - Item scores summed, with a maximum score of 27
  - Add all items; no mean imputation
- why: '''inclusive'' stands for the + 1'
  variable: ADSL.TRTDURD
  sas: data adam.adsl; set adam.adin; trtdurd = trtedt - trtsdt + 1; run;
  texts:
  - Date of last intake - date of first intake, inclusive
  - Date of last intake minus date of first intake inclusive
  - 'Inclusive number of days: TRTEDT - TRTSDT'
  - Subtract TRTSDT from TRTEDT; both the first and the last day count
- why: '''inclusive'' stands for the + 1'
  variable: ADSL.TRTDURD
  r: adin |> mutate(TRTDURD = as.numeric(TRTEDT - TRTSDT) + 1)
  texts:
  - Inclusive duration = TRTEDT - TRTSDT
- why: an operand in words has a function in it, or is itself derived
  variable: ADSL.BMIBL
  sas: data adam.adsl; set adam.adin; bmibl = weightbl / (heightbl / 100) ** 2; run;
  texts:
  - Body weight / height2
  - Weight (kg) / height (m2)
  - Body mass / square height
- why: an operand in words has a function in it, or is itself derived
  variable: ADVS.MAP
  sas: data adam.advs; set adam.adin; map = (sysbp + 2 * diabp) / 3; run;
  texts:
  - Diastolic pressure + pulse pressure / 3
- why: an operand in words has a function in it, or is itself derived
  variable: ADEG.QTCF
  sas: data adam.adeg; set adam.adin; qtcf = qt / (rr / 1000) ** (1/3); run;
  texts:
  - QT interval / cube root of RR interval
  - QT interval divided by the cube root of the RR interval
  - Uncorrected interval / (RR interval)^0.33
- why: an operand in words has a function in it, or is itself derived
  variable: ADEG.QTCB
  r: adin |> mutate(QTCB = QT / (RR / 1000)^0.5)
  texts:
  - Measured interval / root of cycle length
- why: an operand in words has a function in it, or is itself derived
  variable: ADLB.PCHG
  r: adin |> mutate(PCHG = (AVAL / BASE - 1) * 100)
  texts:
  - 'Relative change: difference / starting level * 100'
- why: a spaced dash or 'times' is no sign
  variable: ADSL.TRTDURD
  sas: data adam.adsl; set adam.adin; trtdurd = trtedt - trtsdt + 1; run;
  texts:
  - Treatment duration - days on drug
- why: a spaced dash or 'times' is no sign
  variable: ADLB.R2ANRHI
  sas: data adam.adlb; set adam.adin; r2anrhi = aval / anrhi; run;
  texts:
  - Number of times the upper limit
  - Result expressed as times ULN
  - Fold elevation - multiples of ULN
- why: a spaced dash or 'times' is no sign
  variable: ADEX.DOSEKG
  sas: data adam.adex; set adam.adin; dosekg = exdose / weightbl; run;
  texts:
  - Weight-adjusted dose - mg per kg
- why: a spaced dash or 'times' is no sign
  variable: ADSL.TRTDURD
  r: adin |> mutate(TRTDURD = as.numeric(TRTEDT - TRTSDT) + 1)
  texts:
  - Duration of treatment - first to last dose
- why: a spaced dash or 'times' is no sign
  variable: ADLB.PCHG
  r: adin |> mutate(PCHG = (AVAL / BASE - 1) * 100)
  texts:
  - Percent change - relative to baseline
- why: '''absolute'' is the opposite of relative, and ''inclusive'' is about something else'
  variable: ADVS.CHG
  sas: data adam.advs; set adam.adin; chg = aval - base; run;
  texts:
  - Absolute difference from baseline
- why: '''absolute'' is the opposite of relative, and ''inclusive'' is about something else'
  variable: ADAE.LDOSEDY
  sas: data adam.adae; set adam.adin; ldosedy = astdt - ldosedt; run;
  texts:
  - Days since last dose; 0 on the day of the dose, +1 on the next day
  - Days from last dose (exclusive) to onset (inclusive)
  - Days since the last dose, taken from doses up to the onset date inclusive
- why: '''absolute'' is the opposite of relative, and ''inclusive'' is about something else'
  variable: ADLB.CHG
  python: d["CHG"] = d["AVAL"] - d["BASE"]
  texts:
  - The absolute difference from the baseline value (as opposed to PCHG)
- why: '''absolute'' is the opposite of relative, and ''inclusive'' is about something else'
  variable: ADVS.PP
  sas: data adam.advs; set adam.adin; pp = sysbp - diabp; run;
  texts:
  - Pulse pressure (absolute value in mmHg)
- why: '''post-baseline'' is in a remark'
  variable: ADVS.CHG
  sas: data adam.advs; set adam.adin; chg = aval - base; run;
  texts:
  - AVAL - BASE. Summarized for post-baseline visits only
  - AVAL - BASE, used for post-baseline summaries
  - AVAL - BASE, where AVAL is the value at the post-baseline visit
  - AVAL - BASE for post-baseline as well as baseline records
- why: '''post-baseline'' is in a remark'
  variable: ADLB.CHG
  python: d["CHG"] = d["AVAL"] - d["BASE"]
  texts:
  - AVAL - BASE for all visits (baseline has 0). Tables show it for post-baseline visits
  - AVAL - BASE; meaningful only for post-baseline records
- why: '''even if'' and ''including'' add no condition'
  variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if astdt >= trtsdt then trtemfl = "Y"; run;
  texts:
  - Y if ASTDT >= TRTSDT, even if ASTDT > TRTEDT
  - Y if ASTDT >= TRTSDT, including events where ASTDT > TRTEDT
- why: '''even if'' and ''including'' add no condition'
  variable: ADSL.ITTFL
  sas: data adam.adsl; set adam.adin; if randdt ne . then ittfl = "Y"; else ittfl = "N"; run;
  texts:
  - Y if RANDDT is not missing, even if TRTSDT is missing, else N
- why: '''even if'' and ''including'' add no condition'
  variable: ADAE.TRTEMFL
  r: adin |> mutate(TRTEMFL = if_else(ASTDT >= TRTSDT, "Y", NA_character_))
  texts:
  - Y if ASTDT >= TRTSDT, even when AEREL = "NONE"
- why: the code guards against a limit of 0
  variable: ADLB.CRIT1FL
  sas: data adam.adlb; set adam.adin; if aval > 3 * anrhi and anrhi > 0 then crit1fl = "Y"; else crit1fl = "N"; run;
  texts:
  - Y if AVAL > 3 * ANRHI, else N
  - Y if AVAL is more than 3 times ANRHI; otherwise N
- why: the code guards against a limit of 0
  variable: ADLB.CRIT1FL
  r: adin |> mutate(CRIT1FL = if_else(ANRHI > 0 & AVAL / ANRHI >= 3, "Y", "N"))
  texts:
  - Y if AVAL >= 3 * ANRHI, otherwise N
- why: a sum or a mean in words leaves out missing values
  variable: ADQS.AVAL
  sas: data adam.adqs; set adam.adin; aval = sum(q1, q2); run;
  texts:
  - Sum of Q1 and Q2 if Q1 is not missing or Q2 is not missing
- why: a sum or a mean in words leaves out missing values
  variable: ADQS.AVAL
  sas: data adam.adqs; set adam.adin; aval = mean(q1, q2); run;
  texts:
  - Mean of Q1 and Q2 if Q1 or Q2 is not missing
  - Mean of Q1 and Q2. Missing if Q1 and Q2 are missing
- why: an earlier key is in words before 'sorted by'
  variable: LB.LBSEQ
  sas: proc sort data=raw.lb out=a; by usubjid lbcat lbtestcd visitnum lbdtc; run; data sdtm.lb; set a; by usubjid; if
    first.usubjid then lbseq = 0; lbseq + 1; run;
  texts:
  - Within each subject and category, sort by LBTESTCD, VISITNUM, LBDTC
- why: an earlier key is in words before 'sorted by'
  variable: AE.AESEQ
  r: ae |> arrange(USUBJID, AESTDTC, AETERM) |> group_by(USUBJID) |> mutate(AESEQ = row_number()) |> ungroup()
  texts:
  - Chronological sequence number; ties are ordered by AETERM
- why: an earlier key is in words before 'sorted by'
  variable: VS.VSSEQ
  sas: proc sort data=raw.vs out=a; by studyid usubjid vstestcd visitnum vstptnum vsdtc; run; data sdtm.vs; set a; by
    studyid usubjid; retain vsseq; if first.usubjid then vsseq = 1; else vsseq = vsseq + 1; run;
  texts:
  - Sequential number per subject and test order, sorted by VISITNUM, VSTPTNUM
- why: a group has two ranges, runs downwards, or is in other terms
  variable: ADEFF.RESPCAT
  sas: data adam.adeff; set adam.adin; if . < pchg <= -50 then respcat = ">=50%"; else if pchg > -50 then respcat = "<50%";
    run;
  texts:
  - 'Category of the reduction from baseline: >=50%, <50%'
- why: a group has two ranges, runs downwards, or is in other terms
  variable: ADSL.AGEGR2N
  sas: data adam.adsl; set adam.adin; if age < 2 then agegr2n = 1; else if age < 12 then agegr2n = 2; else agegr2n = 3;
    run;
  texts:
  - 1 = 6-23 months, 2 = 2-11 years, 3 = 12-17 years
- why: a group has two ranges, runs downwards, or is in other terms
  variable: ADSL.CMPLGRN
  sas: data adam.adsl; set adam.adin; if compl < 80 or compl > 120 then cmplgrn = 2; else cmplgrn = 1; run;
  texts:
  - 1 = 80-120%, 2 = <80% or >120%
- why: a group has two ranges, runs downwards, or is in other terms
  variable: ADLB.EGFRGRN
  r: adin |> mutate(EGFRGRN = case_when(EGFR >= 90 ~ 1, EGFR >= 60 ~ 2, EGFR >= 30 ~ 3, EGFR < 30 ~ 4))
  texts:
  - 1 = >=90, 2 = 89-60, 3 = 59-30, 4 = <30
- why: a phrase binds too tightly or too loosely
  variable: ADVS.MAP
  sas: data adam.advs; set adam.adin; map = (sysbp + 2 * diabp) / 3; run;
  texts:
  - Sum of SYSBP and DIABP times 2, divided by 3
- why: a phrase binds too tightly or too loosely
  variable: ADSL.BSA
  sas: data adam.adsl; set adam.adin; bsa = sqrt(heightbl * weightbl / 3600); run;
  texts:
  - Square root of the product of HEIGHTBL and WEIGHTBL divided by 3600
- why: a phrase binds too tightly or too loosely
  variable: ADEX.AVGDD
  sas: data adam.adex; set adam.adin; avgdd = cumdose / (trtedt - trtsdt + 1); run;
  texts:
  - CUMDOSE divided by the days between TRTSDT and TRTEDT + 1
- why: a sign or an order in a remark is not the separator
  variable: DM.USUBJID
  sas: data sdtm.dm; set raw.form; usubjid = catx("-", studyid, tranwrd(subject, "_", "")); run;
  texts:
  - Combine STUDYID and SUBJECT; underscores are stripped
- why: a sign or an order in a remark is not the separator
  variable: DM.BRTHDTC
  sas: data sdtm.dm; set raw.form; brthdtc = catx("-", brthyy, brthmo, brthdd); run;
  texts:
  - Concatenate BRTHDD, BRTHMO and BRTHYY as YYYY-MM-DD
  - Combine year, month and day; the CRF has them separated by slashes
- why: a unit test holds for all rows
  variable: ADSL.ELDFL
  sas: data adam.adsl; set adam.adin; if age >= 65 then eldfl = "Y"; else eldfl = "N"; run;
  texts:
  - Y if AGE >= 65 and AGEU = "YEARS", else N
- why: '''descending'' follows its key, with no comma'
  variable: ADAE.AOCCIFL
  sas: proc sort data=adam.adin out=a; by usubjid descending asevn astdt aeseq; run; data adam.adae; set a; by usubjid;
    if first.usubjid then aoccifl = "Y"; run;
  texts:
  - Sort by ASEVN descending ASTDT ascending and flag the first record
- why: a counter starts at 0 before it is raised
  variable: LB.LBSEQ
  sas: proc sort data=raw.lb out=a; by usubjid lbcat lbtestcd visitnum lbdtc; run; data sdtm.lb; set a; by usubjid; if
    first.usubjid then lbseq = 0; lbseq + 1; run;
  texts:
  - Start with 0 for each subject and add 1 for every record
