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
- why: first or last describes an input, a boundary or a later use
  variable: ADVS.POSTFL
  sas: data adam.advs; set adam.adin; if adt > trtsdt then postfl = "Y"; run;
  texts:
  - Y if ADT > TRTSDT. The last record before that is the baseline.
  - Y for all records from the first assessment after TRTSDT onwards
  - Y for every record after the last assessment of the baseline period (ADT > TRTSDT)
- why: first or last describes an input, a boundary or a later use
  variable: ADRS.ANL02FL
  sas: data adam.adrs; set adam.adin; if adt <= pddt then anl02fl = "Y"; run;
  texts:
  - Y for all records up to the first assessment of progressive disease
  - Y for assessments on or before the first record of PD (PDDT)
  - Flags each assessment until the earliest assessment with progression
- why: first or last describes an input, a boundary or a later use
  variable: ADLB.ONTRTFL
  r: adin |> mutate(ONTRTFL = if_else(ADT >= TRTSDT & ADT <= TRTEDT, "Y", NA))
  texts:
  - Y if ADT is between the first record and the last record of exposure
  - Y if ADT is between TRTSDT and TRTEDT. Used to select the last value on treatment.
- why: first or last describes an input, a boundary or a later use
  variable: ADLB.CRIT1FL
  sas: data adam.adlb; set adam.adin; if aval > 2 * base then crit1fl = "Y"; run;
  texts:
  - Y if AVAL is more than twice the last value before treatment
- why: first or last describes an input, a boundary or a later use
  variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if astdt >= trtsdt then trtemfl = "Y"; run;
  texts:
  - Y if the event starts on or after the date of the first record in EX
  - Y if ASTDT >= TRTSDT (first record of EX)
- why: the pick was made upstream and is read as an input
  variable: ADLB.LVOTFL
  sas: data adam.adlb; set adam.adin; if adt >= lastdt then lvotfl = "Y"; run;
  texts:
  - Y for the last record on treatment
- why: the pick was made upstream and is read as an input
  variable: ADVS.ABLFL
  sas: data adam.advs; set adam.adin; if lastpre > 0 then ablfl = "Y"; run;
  texts:
  - Y for the last non-missing value before first dose
- why: the text names the SDTM source of an ADaM input
  variable: ADEX.AVAL
  python: d["AVAL"] = d["TRTEDT"].sub(d["TRTSDT"]).dt.days + 1
  texts:
  - Last EXENDTC - first EXSTDTC + 1
- why: the text names the SDTM source of an ADaM input
  variable: ADLB.AVAL
  sas: data adam.adlb; set adam.adin; aval = cumdose / trtdurd; run;
  texts:
  - Total EXDOSE divided by the number of days on treatment
- why: the text names the SDTM source of an ADaM input
  variable: ADSL.SAFFL
  sas: data adam.adsl; set adam.adin; if trtsdt ne . then saffl = "Y"; else saffl = "N"; run;
  texts:
  - Y if RFXSTDTC is not null, N if else
- why: the text names the SDTM source of an ADaM input
  variable: ADLB.TRTP
  sas: data adam.adlb; merge adam.adin adam.adsl; by usubjid; trta = trt01a; trtp = trt01p; run;
  texts:
  - ARM
- why: a function in words after a title is dropped
  variable: ADSL.BSABL
  r: adin |> mutate(BSABL = sqrt(HEIGHTBL * WEIGHTBL / 3600))
  texts:
  - 'Mosteller: square root of (HEIGHTBL x WEIGHTBL / 3600)'
  - BSA is the square root of (HEIGHTBL * WEIGHTBL / 3600)
- why: a function in words after a title is dropped
  variable: ADSL.BSABL
  sas: data adam.adsl; set adam.adin; bsabl = sqrt(heightbl * weightbl / 3600); run;
  texts:
  - BSA = square root of (HEIGHTBL * WEIGHTBL / 3600)
- why: a function in words after a title is dropped
  variable: ADLB.LCHG
  sas: data adam.adlb; set adam.adin; lchg = log(aval / base); run;
  texts:
  - 'Log ratio: log of (AVAL / BASE)'
- why: a lower-case word is taken for a raw column
  variable: LB.LBLOBXFL
  sas: data a; set raw.lab; lborres = strip(result); pre = (lborres ne "" and lbdtc <= rfxstdtc); run; proc sort data=a;
    by usubjid lbtestcd pre lbdtc; run; data sdtm.lb; set a; by usubjid lbtestcd pre; if pre and last.pre then lblobxfl
    = "Y"; run;
  texts:
  - '"Y" for the last non-missing result on or before RFXSTDTC, per subject and test'
- why: a raw column and its code, or a number and its label
  variable: AE.AESER
  sas: data sdtm.ae; set raw.ae(keep=subject aeser_std aeser_raw serious seriousn); if seriousn = 1 then aeser = "Y";
    else aeser = "N"; run;
  texts:
  - Y if SERIOUS = "Yes", else N
  - Map from SERIOUS
- why: a raw column and its code, or a number and its label
  variable: VS.VISITNUM
  sas: data sdtm.vs; set raw.vs(keep=subject folder foldername folderseq); visit = foldername; visitnum = folderseq; run;
  texts:
  - Numeric version of VISIT
- why: etc. is deleted, and the list is then taken as complete
  variable: ADSL.REGION1
  sas: data adam.adsl; set sdtm.dm; if country in ("DEU", "FRA", "ITA", "ESP") then region1 = "Europe"; else region1 =
    "Other"; run;
  texts:
  - '"Europe" if COUNTRY in ("DEU", "FRA", etc.), else "Other"'
  - '"Europe" if COUNTRY is DEU, FRA, etc.; otherwise "Other"'
- why: etc. is deleted, and the list is then taken as complete
  variable: DM.USUBJID
  sas: data sdtm.dm; set raw.dm; usubjid = catx("-", studyid, siteid, subjid); run;
  texts:
  - Concatenate STUDYID, SITEID, etc.
- why: a study day sorts as its date does
  variable: AE.AESEQ
  sas: proc sort data=raw.ae out=a; by usubjid aestdtc aeterm aespid; run; data sdtm.ae; set a; by usubjid; if first.usubjid
    then aeseq = 0; aeseq + 1; run;
  texts:
  - Unique within USUBJID, in order of AESTDY and AETERM
- why: a study day sorts as its date does
  variable: LB.LBSEQ
  sas: proc sort data=raw.lb out=a; by usubjid lbcat lbtestcd visitnum lbdtc; run; data sdtm.lb; set a; by usubjid; if
    first.usubjid then lbseq = 0; lbseq + 1; run;
  texts:
  - Sorted by USUBJID, LBCAT, LBTESTCD, VISITNUM, LBDY
- why: characters that are removed are read as taken
  variable: ADSL.SUBJID
  sas: data adam.adsl; set sdtm.dm; subjid = substr(usubjid, length(usubjid) - 3); run;
  texts:
  - USUBJID without the first 7 characters
- why: characters that are removed are read as taken
  variable: ADSL.SITEID
  sas: data adam.adsl; set sdtm.dm; siteid = substr(subjid, 1, 3); run;
  texts:
  - SUBJID without its last 4 digits
  - Remove the last 4 characters from SUBJID
- why: a remark changes the formula
  variable: ADQS.TOTAL
  sas: data adam.adqs; set adam.adin; total = q1 + (6 - q2) + q3; run;
  texts:
  - Sum of Q1, Q2 and Q3, with Q2 reverse scored
  - Sum of Q1, Q2 and Q3. Q2 is reverse-coded.
- why: a remark changes the formula
  variable: ADQS.SCORE
  sas: data adam.adqs; set adam.adin; score = (mean(q1, q2) - 1) / 3 * 100; run;
  texts:
  - Average of Q1 and Q2, rescaled to 0 to 100
- why: there is no study day 0
  variable: VS.EPOCH
  sas: data sdtm.vs; set raw.vs; vsdy = vsdt - rfdt + (vsdt >= rfdt); if vsdy < 0 then epoch = "SCREENING"; else epoch
    = "TREATMENT"; run;
  texts:
  - SCREENING if VSDY < 1, otherwise TREATMENT
- why: a quote is tested on another variable than the code's
  variable: ADSL.DCSREAS
  r: adin |> mutate(DCSREAS = if_else(DSDECOD == "COMPLETED", NA, DSDECOD))
  texts:
  - DSDECOD if EOSSTT = "DISCONTINUED"
- why: the text gives the value of a name that the code has as a number
  variable: EX.EXDOSE
  sas: data sdtm.ex; set raw.dose(keep=subject tablets strength kit); exdose = tablets * 50; run;
  texts:
  - TABLETS * STRENGTH (50 mg)
- why: a part goes between the others
  variable: DM.USUBJID
  sas: data sdtm.dm; set raw.dm; usubjid = catx("-", studyid, siteid, subjid); run;
  texts:
  - Concatenate STUDYID and SUBJID, with SITEID between them
- why: descending follows a key in words, with no comma
  variable: ADAE.AOCCIFL
  sas: proc sort data=adam.adin out=a; by usubjid descending asevn astdt; run; data adam.adae; set a; by usubjid; if first.usubjid
    then aoccifl = "Y"; run;
  texts:
  - Flag the first record when sorted by severity descending ASTDT ascending
- why: remarks on a date name other variables
  variable: ADSL.TRTSDT
  sas: data adam.adsl; set sdtm.dm; trtsdt = input(rfxstdtc, yymmdd10.); run;
  texts:
    - Date of first dose. TRTEDT is the last one.
    - Date of first exposure; TRTDURD counts from it
    - Start of treatment, the anchor for ADY
    - First dose date, from which ASTDY is counted
    - First dose date. Needed by SAFFL
    - The day on which the subject was first dosed (earliest EXSTDTC)
    - Numeric date of first dose as recorded in EX
    - Same as the first dose date in SDTM, i.e. the earliest EX.EXSTDTC
    - Date of first dose. Usually the same day as RANDDT
    - Date of first dose, normally equal to RFSTDTC
    - Treatment start date; defines TRTEMFL in ADAE
- why: remarks on a result name other variables
  variable: ADLB.AVAL
  sas: data adam.adlb; set sdtm.lb; aval = lbstresn; run;
  texts:
    - Numeric result in standard units. The unit is in LBSTRESU
    - Standard result, in the units given by LBSTRESU
    - Numeric result of the test named by PARAMCD
    - Numeric result. Character results go to AVALC
    - Result of the parameter at the visit AVISIT
    - Numeric result for LBTESTCD
- why: remarks on a sequence name no keys
  variable: AE.AESEQ
  sas: proc sort data=raw.ae out=t; by usubjid aestdtc; run; data sdtm.ae; set t; by usubjid; if first.usubjid then aeseq = 0; aeseq + 1; run;
  texts:
    - Sequence number in chronological order. Links to SUPPAE through IDVARVAL
    - Running number by start date, whatever the AETERM
    - Unique number within a subject; AESPID is the CRF's own number
    - Numbered by onset (AESTDY)
    - Number in order of onset date, so each AETERM gets its own number
- why: a quote in a remark is not the constant
  variable: EX.EXDOSU
  sas: data sdtm.ex; set raw.ex; exdosu = "mg"; run;
  texts:
    - The unit is milligrams (CDISC UNIT term)
    - Dose unit is fixed by the protocol of study "ABC-1"
    - Assigned. The label on the bottle says "Tablets 50"
- why: capitals that are not the constant
  variable: EX.EXROUTE
  sas: data sdtm.ex; set raw.ex; exroute = "ORAL"; run;
  texts:
    - The drug is taken by mouth (PO)
    - Route is assigned per IB
    - Always by mouth, as the IMP is a tablet
    - Assigned as per PROTOCOL
    - Value is defined in the protocol (NCI C38288)
    - Set to the route that the PI prescribed
    - 'Constant. Origin: PROTOCOL'
    - Assigned by the sponsor, ACME
    - HARDCODED
    - PROTOCOL
    - NOT COLLECTED
    - SEE PROTOCOL
    - DIRECT MAPPING
- why: the name of a standard is not the constant
  variable: DM.COUNTRY
  sas: data sdtm.dm; set raw.dm; country = "USA"; run;
  texts:
    - Country is the ISO 3166 ALPHA-3 code of the site
    - All sites are in the US
    - Set to the three-letter code of the UNITED STATES
- why: another number of the study is not the constant
  variable: DM.STUDYID
  sas: data sdtm.dm; set raw.dm; studyid = "ABC-101"; run;
  texts:
    - Protocol number; is the same as in NCT01234567
    - Assigned from the CSR title
- why: AND and OR from the other side
  variable: ADSL.SAFFL
  sas: data adam.adsl; set adam.adin; if trtsdt > . and randfl = "Y" then saffl = "Y"; else saffl = "N"; run;
  texts:
    - Set to "Y" if RANDFL = "Y" and TRTSDT is not missing. Subjects with RANDFL = "N" or TRTSDT missing are "N"
    - '"N" if RANDFL ne "Y" or TRTSDT is missing, else "Y"'
    - '"Y" unless RANDFL = "N" or TRTSDT is missing'
    - '"Y" if neither RANDFL = "N" nor TRTSDT is missing'
    - '"Y" if not (RANDFL = "N" or TRTSDT is missing)'
    - '"N" for subjects with RANDFL = "N" and subjects with TRTSDT missing'
    - '"N" where RANDFL = "N" and where TRTSDT is missing'
    - Excludes RANDFL = "N" and TRTSDT = missing
    - Subjects in the "Safety Set" get "Y"
- why: '"and" may join two sets of rows'
  variable: ADVS.ANL01FL
  sas: data adam.advs; set adam.adin; if ablfl = "Y" or ontrtfl = "Y" then anl01fl = "Y"; run;
  texts:
    - Flag both ABLFL = "Y" and ONTRTFL = "Y" records
    - Includes ABLFL = "Y" and ONTRTFL = "Y" records
    - '"Y" if ABLFL = "Y" and/or ONTRTFL = "Y"'
    - '"Y" if ABLFL = "Y" or ONTRTFL = "Y". Otherwise null'
- why: a title is not the group that the text leaves out
  variable: ADSL.AGEGR1
  sas: data adam.adsl; set sdtm.dm; if age = . then agegr1 = "Missing"; else if age < 65 then agegr1 = "<65"; else agegr1 = ">=65"; run;
  texts:
    - '"<65" if AGE < 65, ">=65" if AGE >= 65'
    - '"<65" if 18 <= AGE < 65; ">=65" if 65 <= AGE <= 120'
    - Groups of AGE, shown as "Age group" in tables
    - Groups of AGE, "<65" and ">=65", labelled "Pooled Age Group 1"
- why: a quote from the form is not the tested value
  variable: ADSL.DTHFL
  sas: data d; set sdtm.ds; where dsdecod = "DEATH"; dthfl = "Y"; keep usubjid dthfl; run; data adam.adsl; merge sdtm.dm(drop=dthfl) d; by usubjid; run;
  texts:
    - Y if the subject died, according to the "END OF STUDY" page
    - Y if DS reports that the subject "DIED"
    - Y for subjects with a fatal outcome ("FATAL")
    - Y if the CRF question "DID THE SUBJECT DIE" is ticked
- why: a day is not a visit number
  variable: ADVS.AVISITN
  sas: data adam.advs; set sdtm.vs; if visitnum = 3 then avisitn = 0; else if visitnum = 5 then avisitn = 4; run;
  texts:
    - 0 at baseline, and 4 at the second visit. The window is 7 days
    - Week number; the last week is 4 (visit 5), and the target day is 28
    - 0 for visit 3, 4 for the visit whose target day is 29
- why: a time is not a visit number
  variable: ADLB.ABLFL
  sas: data adam.adlb; set adam.adin; if visitnum = 3 then ablfl = "Y"; run;
  texts:
    - Y at the baseline visit, where the week is 0
    - Y on Day 1, when the time after screening is 14 days
    - Y at the randomization visit (VISITDY = 8)
- why: rows that the filter leaves out may get N
  variable: ADSL.ITTFL
  sas: data adam.adsl; set sdtm.dm; where armcd ne "SCRNFAIL"; if armcd ne "" then ittfl = "Y"; else ittfl = "N"; run;
  texts:
    - '"N" if ARMCD = "SCRNFAIL", else "Y"'
- why: rows that the filter leaves out may be named
  variable: ADLBC.AVAL
  sas: data adam.adlbc; set sdtm.lb; where lbcat = "CHEMISTRY"; aval = lbstresn; run;
  texts:
    - For LBCAT = "URINALYSIS" it is missing. Otherwise LBSTRESN.
    - Missing if LBCAT = "URINALYSIS", else LBSTRESN
    - Records with LBCAT = "URINALYSIS" are left out. AVAL is LBSTRESN
- why: a remark on completed years
  variable: ADSL.AAGE
  sas: data adam.adsl; set adam.adin; aage = round((randdt - brthdt) / 365.25, 0.1); run;
  texts:
    - Age in years to one decimal; AGE has the completed years
- why: words go on after a formula
  variable: ADAE.ASTDY
  sas: data adam.adae; set adam.adin; astdy = astdt - trtsdt + (astdt >= trtsdt); run;
  texts:
    - ASTDY = ASTDT - TRTSDT, ASTDT >= TRTSDT adds one
    - ASTDT - TRTSDT Except after the first dose, where one is added
    - ASTDT - TRTSDT (for dates before treatment) and one more otherwise
- why: a statement on an input changes its unit
  variable: ADSL.BMIBL
  sas: data adam.adsl; set adam.adin; heightbl = ht; weightbl = wt; bmibl = weightbl / (heightbl / 100) ** 2; run;
  texts:
    - BMIBL = WEIGHTBL / HEIGHTBL ** 2, HEIGHTBL = height in metres
    - HEIGHTBL = HEIGHTBL / 100. BMIBL = WEIGHTBL / HEIGHTBL ** 2
- why: names with an underscore that are no variables
  variable: CM.CMTRT
  sas: data sdtm.cm; set raw.cm; cmtrt = upcase(med_name); run;
  texts:
    - Medication name from the CONMED_LOG
    - Reported name, cleaned by %clean_text
    - Reported name from the table cm_form
    - Reported name (CRF item DRUG_NAME)
    - Name as typed; the coded name is in WHO_DRUG
- why: '"and" lists the cases of an OR'
  variable: ADSL.PPROTFL
  sas: data adam.adsl; set adam.adin; if saffl="N" or majdevfl="Y" then pprotfl="N"; else pprotfl="Y"; run;
  texts:
    - '"N" where SAFFL = "N" and where MAJDEVFL = "Y". Otherwise "Y".'
    - Set to "N" if SAFFL = "N" and also if MAJDEVFL = "Y", else "Y"
    - Subjects are excluded when SAFFL = "N" and when MAJDEVFL = "Y"
    - '"Y" if neither SAFFL = "N" nor MAJDEVFL = "Y"'
    - '"N" if any of the following is true: SAFFL = "N" and MAJDEVFL = "Y"'
    - '"N" if at least one of SAFFL = "N" and MAJDEVFL = "Y" holds'
    - '"Y" if none of SAFFL = "N" and MAJDEVFL = "Y" applies'
    - '"N" if SAFFL = "N" and/or MAJDEVFL = "Y"'
    - '"Y" if not (SAFFL = "N" or MAJDEVFL = "Y")'
    - '"Y" except where SAFFL = "N" or MAJDEVFL = "Y"'
- why: '"and" joins two kinds of record'
  variable: ADLB.ANL01FL
  sas: data adam.adlb; set adam.adin; if ablfl="Y" or ady>1 then anl01fl="Y"; run;
  texts:
    - Y for baseline records (ABLFL = "Y") and post-baseline records (ADY > 1)
    - Flag records where ABLFL = "Y" and records where ADY > 1
    - Y for the baseline record, where ABLFL = "Y", and for all records with ADY > 1
    - Y both when ABLFL = "Y" and when ADY > 1
    - Records where ABLFL = "Y" and ADY > 1 are both flagged
- why: a sort key goes by its SDTM name
  variable: AE.AESEQ
  sas: |
    proc sort data=raw.ae out=a; by usubjid aestdat aeterm; run;
    data sdtm.ae; set a; by usubjid; if first.usubjid then aeseq=0; aeseq+1; run;
  texts:
    - Sequence number within USUBJID, ordered by AESTDTC and AETERM
    - Sequential number within USUBJID sorted by start date and AETERM, used in RELREC and SUPPAE as IDVARVAL
    - Unique number per USUBJID by AETERM and start date that links to SUPPAE.IDVARVAL
- why: a standard's name is no constant
  variable: DM.COUNTRY
  sas: data sdtm.dm; set raw.dm; country="USA"; run;
  texts:
    - Three-letter country code according to ISO 3166
    - Country code as ISO 3166-1 ALPHA-3
    - Assigned from SITE address
    - All sites are in the US
    - Set to US country code
    - Assigned per CDISC CT
    - Hardcoded - ISO3166
    - 'Assigned: PROTOCOL'
    - Value is GENC compliant
- why: words in capitals that are no constant
  variable: LB.LBCAT
  sas: data sdtm.lb; set raw.chem; lbcat="CHEMISTRY"; run;
  texts:
    - Set to the name of the panel as in DTA
    - Assigned as "SERUM CHEMISTRY" panel category CHEMISTRY
    - Category of the test. Mapped to LOINC class
    - Assigned according to NCI terms
    - Not collected - ASSIGNED
    - Category given to records from the vendor file called "CHEM_2020"
    - HARDCODED
    - TBD
    - Assigned value - SPONSOR DEFINED
- why: the ends of a range are no results
  variable: ADAE.ASEVN
  sas: data adam.adae; set sdtm.ae; if aesev="MILD" then asevn=1; else if aesev="MODERATE" then asevn=2; else asevn=3; run;
  texts:
    - 1 = MILD, 2 = MODERATE, 3 = SEVERE
    - Numeric code of AESEV from MILD (1) to SEVERE (3)
    - Severity rank from "MILD" to "SEVERE"
    - Numeric code for ASEV
    - Severity as a number, where the worst is "SEVERE"
- why: one text describes two variables
  variable: ADAE.ASTDT
  sas: data adam.adae; set sdtm.ae; astdt=input(aestdtc,yymmdd10.); aendt=input(aeendtc,yymmdd10.); run;
  texts:
    - ASTDT and AENDT are the dates of AESTDTC and AEENDTC respectively
    - ASTDT/AENDT = AESTDTC/AEENDTC
    - Start date of the event which precedes AENDT
- why: examples of what falls into a group
  variable: ADSL.EOSSTT
  sas: data adam.adsl; set sdtm.ds; if dsdecod="COMPLETED" then eosstt="COMPLETED"; else if dsdecod ne "" then eosstt="DISCONTINUED";
    else eosstt="ONGOING"; run;
  texts:
    - COMPLETED or DISCONTINUED from DSDECOD. A DEATH counts as DISCONTINUED
    - COMPLETED or DISCONTINUED from DSDECOD at EOS, with SCREEN FAILURE counted as DISCONTINUED
    - 'Status from DSDECOD: COMPLETED, DISCONTINUED (e.g. ADVERSE EVENT), else still in the study'
    - Subjects whose reason is "LOST TO FOLLOW-UP" are "DISCONTINUED"; completers are "COMPLETED"
- why: an origin or a code list is no constant
  variable: EX.EXROUTE
  sas: data sdtm.ex; set raw.ex; exroute="ORAL"; run;
  texts:
    - Set to the route of the IMP
    - Always the route given to IMP
    - Constant, as IMP is a tablet
    - Assigned from protocol (C38288)
    - 'CT: ROUTE'
    - Assigned. NCI code = C38288
    - Assigned by SPONSOR
    - Route of administration - NOT COLLECTED
- why: a dictionary codes the term outside the program
  variable: AE.AEDECOD
  sas: data sdtm.ae; set raw.ae; aedecod=pt_name; aeterm=upcase(term); run;
  texts:
    - MedDRA preferred term for AETERM
    - Dictionary-derived text of AETERM
    - Coded from AETERM using MedDRA 25.0
- why: a test goes by its name, and the code has its short name
  variable: ADSL.EFFFL
  sas: data adam.adsl; set sdtm.qs; if qstestcd in ("CIBIC", "ACTOT") then efffl = "Y"; else efffl = "N"; run;
  texts:
    - Y if the subject has a record for ADAS-Cog or for CIBIC+
    - Y if the subject has a record for ADAS or CIBIC
- why: a laboratory test has two usual names
  variable: ADLB.LIVERFL
  sas: data adam.adlb; set adam.adin; if paramcd in ("ALT", "AST", "BILI") then liverfl = "Y"; run;
  texts:
    - Y for the liver tests SGPT, AST and BILI
    - Y for ALT, AST and TBL
- why: days that follow the last dose, and other spans of time
  variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if astdt >= trtsdt > . and astdt <= trtedt + 28 then trtemfl = "Y"; run;
  texts:
    - Y for events with onset on or after first dose date through {28|14} days following last dose
    - Flag events of the treatment period, which lasts up to 24 weeks, and of the follow-up
    - Flag events during treatment (at most 52 weeks) or in the 4 weeks after it
    - Flag events from the first dose, given 14 days following screening, to the end of follow-up
    - Flag events from the first dose, given 14 days after screening, to the end of follow-up
    - Flag events up to the follow-up visit. Visits are at least 2 weeks apart
- why: a factor in words
  variable: ADTTE.AVAL
  r: adin |> mutate(AVAL = as.numeric(ADT - STARTDT + 1) / 30.4375)
  texts:
    - Days between STARTDT and ADT plus one, in months by multiplying by 12 and dividing by 365.25
    - Days between STARTDT and ADT plus one, multiplied by 12 and divided by 365.25
    - Time in months, which gives years by dividing by 12
- why: the same factor in other steps
  variable: ADTTE.AVAL
  sas: data adam.adtte; set adam.adin; aval=(adt-startdt+1)/30.4375; run;
  texts:
    - (ADT - STARTDT + 1) * 12 / 365.25
    - (ADT - STARTDT + 1) / (365.25/12)
    - Time in months, where a month is 365.25/12 days
    - Time in months (1 year = 365.25 days = 12 months)
    - Number of days from STARTDT to ADT divided by the average month length (30.44 days)
    - Days divided by 30.44
- why: units are converted by the opposite factor
  variable: ADVS.AVAL
  sas: data adam.advs; set adam.adin; if vsorresu="F" then aval=(vsstresn-32)/1.8; else if vsorresu="LB" then aval=vsstresn*0.453592; else if vsorresu="IN" then aval=vsstresn*2.54; else aval=vsstresn; run;
  texts:
    - Fahrenheit is converted by subtracting 32 and multiplying by 5/9; pounds are divided by 2.2046; inches are multiplied by 2.54
    - Convert to SI units. 1 lb = 0.45 kg, 1 in = 2.54 cm, C = (F - 32) x 5 / 9
    - Pounds are divided by 2.2 to give kg
    - Weight in pounds is multiplied by 0.454
- why: the height is converted before it is squared
  variable: ADSL.BMIBL
  sas: data adam.adsl; set adam.adin; bmibl=weightbl/heightbl**2*10000; run;
  texts:
    - Weight in kg divided by the square of height in m (HEIGHTBL / 100)
    - Weight divided by height squared, where height in cm is first divided by 100
    - WEIGHTBL / (HEIGHTBL * 0.01)**2
- why: a change is not the value
  variable: ADLB.CRIT1FL
  sas: data adam.adlb; set adam.adin; if aval>=1.5*base then crit1fl="Y"; run;
  texts:
    - Y if the value has increased by at least 50% from baseline
    - Y if PCHG >= 50
    - Y if the change from baseline is at least 0.5 * BASE
    - Y if the increase >= 0.5 * BASE
    - Y if CHG >= 0.5 * BASE
    - Y if AVAL is at least 150% of BASE
    - Y if AVAL / BASE >= 1.5
- why: a share of baseline is no percent change
  variable: ADLB.CRIT2FL
  sas: data adam.adlb; set adam.adin; if .<pchg<=-30 then crit2fl="Y"; run;
  texts:
    - Y if there is a decrease of at least 30% from baseline
    - Y if AVAL <= 0.7 * BASE
    - Y if the value is at most 70% of baseline
    - Y if reduction from baseline >= 30%
    - Y if AVAL is 70% of BASE or lower
- why: a ratio is given in percent
  variable: ADEX.CMPLFL
  sas: data adam.adex; set adam.adin; if 0.8<=compl<=1.2 then cmplfl="Y"; else cmplfl="N"; run;
  texts:
    - Y if compliance is between 80% and 120%, else N
    - N if compliance < 80% or > 120%, otherwise Y
    - Y if the subject took within 20% of the planned dose
- why: a limit is given in another unit
  variable: ADSL.DURGR1
  sas: data adam.adsl; set adam.adin; length durgr1 $20; if trtdurd<183 then durgr1="<6 months"; else if trtdurd<365 then durgr1="6-<12 months"; else durgr1=">=12 months"; run;
  texts:
    - 'TRTDURD grouped as <6 months, 6-<12 months and >=12 months'
    - '"<6 months" if treatment lasted less than 6 months, ">=12 months" if at least 1 year'
    - '"<6 months" if TRTDURD < 26 weeks'
- why: a window is told by what lies outside it
  variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if trtsdt<=astdt<trtedt+31 then trtemfl="Y"; run;
  texts:
    - Y for events from first dose to 30 days after last dose, inclusive
    - Y if TRTSDT <= ASTDT <= TRTEDT + 30
    - Y if the event starts on or after Day 1 and no later than 30 days after the last dose
    - Y if ASTDY >= 1 and ASTDT - TRTEDT <= 30
    - Y if onset is within 1 month of the end of treatment
    - Events more than 30 days after TRTEDT or before TRTSDT are not flagged
- why: completed years
  variable: ADSL.AAGE
  sas: data adam.adsl; set adam.adin; aage=floor((intck("month",brthdt,randdt)-(day(randdt)<day(brthdt)))/12); run;
  texts:
    - Age in completed years at randomization
    - Number of whole years between BRTHDT and RANDDT
    - Integer part of the years from BRTHDT to RANDDT
    - Age at last birthday on or before RANDDT
- why: a time starts from another unit
  variable: ADPC.ARRLT
  sas: data adam.adpc; set adam.adin; arrlt=(adtm-trtsdtm)/3600; run;
  texts:
    - Difference between ADTM and TRTSDTM in minutes, divided by 60
    - (ADTM - TRTSDTM) in hours
    - (ADTM - TRTSDTM) / 60 / 60
    - Seconds between the two, divided by 60 and again by 60
    - Difference in days between sampling and dosing multiplied by 24
- why: a half in several forms
  variable: ADPC.AVAL
  sas: data adam.adpc; set sdtm.pc; if pcstresc="BLQ" then aval=pclloq*0.5; else aval=pcstresn; run;
  texts:
    - PCSTRESN; values below the limit of quantification are set to PCLLOQ / 2
    - PCSTRESN. BLQ results are imputed with half the LLOQ
    - PCSTRESN, or 1/2 PCLLOQ where the result is BLQ
    - PCSTRESN, or 50% of PCLLOQ if the result is "BLQ"
- why: a root, and a unit in words
  variable: ADEG.AVAL
  sas: data adam.adeg; set adam.adin; aval=qt/((rr/1000)**(1/3)); run;
  texts:
    - QT / RR^(1/3), with RR in seconds
    - QT divided by the cube root of RR (in sec)
    - QT * (60/HR)^(-1/3)
- why: a visit is told by its week
  variable: ADSL.COMPLFL
  sas: data adam.adsl; set adam.adin; if lstvisn>11 then complfl="Y"; else complfl="N"; run;
  texts:
    - Y if the subject reached at least visit 12 (Week 24)
    - Y if the subject completed at least 24 weeks
    - Y for subjects who completed Week 24 or later
- why: the words say which records get no flag
  variable: ADLB.ANL01FL
  sas: data adam.adlb; set adam.adin; if ady>1 and aval ne . and visit ne "UNSCHEDULED" then anl01fl="Y"; run;
  texts:
    - Records with VISIT = "UNSCHEDULED" are never flagged
    - Records with VISIT = "UNSCHEDULED" are not set
    - Records with VISIT = "UNSCHEDULED" won't be used
    - Records where ADY <= 1 remain blank
    - Records where ADY <= 1 stay empty
    - Records where AVAL is missing are ineligible
    - Records where AVAL is missing are disregarded
    - Records where AVAL is missing are discarded before flagging
    - Records where VISIT = "UNSCHEDULED" are filtered out
    - Filter out VISIT = "UNSCHEDULED" and flag the rest
    - Excluding records where ADY <= 1, flag all scheduled results
    - Flag is cleared when VISIT = "UNSCHEDULED"
    - Flag is reset if AVAL is missing
    - Blank out where ADY <= 1
    - Suppressed for VISIT = "UNSCHEDULED"
    - Not applicable when ADY <= 1
    - N/A when ADY <= 1
- why: a word describes a number, or says where there is none
  variable: ADLB.CHG
  sas: data adam.adlb; set adam.adin; if ady>1 then chg=aval-base; run;
  texts:
    - Change from baseline, undefined where ADY <= 1
    - Set to the change from baseline, left empty where ADY <= 1
    - Difference from baseline is not calculated when ADY <= 1
    - Difference is not derived for records with ADY <= 1
    - The amount by which AVAL exceeds BASE
    - BASE is subtracted from AVAL
    - Subtracting BASE from AVAL
    - Negative when AVAL < BASE
    - AVAL - BASE, so a positive value means AVAL > BASE
- why: unknown words may say who gets no flag
  variable: ADSL.SAFFL
  sas: data adam.adsl; set adam.adin; if trtsdt ne . and armcd ne "SCRNFAIL" then saffl="Y"; run;
  texts:
    - Subjects with ARMCD = "SCRNFAIL" are exempt
    - Subjects with ARMCD = "SCRNFAIL" fail this criterion
    - Flag is turned off where ARMCD = "SCRNFAIL"
    - Flag is false when ARMCD = "SCRNFAIL"
    - Flag is negative if TRTSDT is missing
    - Flag is withheld if TRTSDT is missing
    - Flag is unset if TRTSDT is missing
    - Flag is absent where ARMCD = "SCRNFAIL"
    - Safety population minus subjects with ARMCD = "SCRNFAIL"
    - Exclusion applies when ARMCD = "SCRNFAIL"
    - 'Exclusion criterion: ARMCD = "SCRNFAIL"'
    - 'Reasons for exclusion: TRTSDT is missing or ARMCD = "SCRNFAIL"'
    - Non-safety subjects are those where TRTSDT is missing
    - Subjects are disqualified if TRTSDT is missing
    - Subjects are rejected if ARMCD = "SCRNFAIL"
    - Treated subjects, besides those with ARMCD = "SCRNFAIL"
    - Treated subjects, barring those with ARMCD = "SCRNFAIL"
    - Set to 0 when ARMCD = "SCRNFAIL"
    - Nobody with ARMCD = "SCRNFAIL" qualifies
    - Check that subjects with ARMCD = "SCRNFAIL" have a value too
    - Also populated for subjects with ARMCD = "SCRNFAIL"
    - Populated for everyone, also where TRTSDT is missing
    - Query the site if TRTSDT is missing
    - Write a warning to the log if TRTSDT is missing
- why: a remark after a source may say where there is no value
  variable: ADLB.AVISIT
  sas: data adam.adlb; set sdtm.lb; if visit ne "UNSCHEDULED" and lbstat ne "NOT DONE" then avisit = propcase(visit); run;
  texts:
    - Derived from VISIT, undefined where LBSTAT = "NOT DONE"
    - Derived from VISIT, left unassigned where LBSTAT = "NOT DONE"
    - Name of the visit, withheld if LBSTAT = "NOT DONE"
    - Copy of VISIT that is cleared when LBSTAT = "NOT DONE"
    - Based on VISIT and is reset if LBSTAT = "NOT DONE"
    - Name of the visit, besides records with LBSTAT = "NOT DONE"
- why: words around a pick turn it round
  variable: ADLB.ANL01FL
  sas: |
    proc sort data=adam.adin out=b; by usubjid paramcd avisitn adt; run;
    data adam.adlb; set b; by usubjid paramcd avisitn; if last.avisitn then anl01fl="Y"; run;
  texts:
    - One record per visit. The first record is superseded by a repeat test
    - Y for one record per visit; a retest replaces the first result by ADT
    - Y for one record per visit. The earliest ADT is ignored when there is a retest
    - Y for one record per visit, never the earliest ADT if there are several
    - Y for the first record when sorted from the newest to the oldest ADT
    - Y for the first record going backwards in time
    - Y for the record that no later one follows, even if it is the first
    - First sort by ADT, then flag one record per visit
    - First, order the records by ADT. Flag the one at the end
    - Flag the record with the minimum distance to the end of the window
- why: a summary is named that the variable is not
  variable: ADEX.AVAL
  sas: proc sql; create table adam.adex as select usubjid, sum(exdose) as aval from sdtm.ex group by usubjid; quit;
  texts:
    - Overall dose, the numerator of the mean daily dose
    - All doses together, used later for the average dose
    - Overall exposure; the protocol allows a maximum of 500 mg
    - Dose received over the study, with no minimum
    - Amount of drug taken. Zero means that none was taken
    - Overall dose. Missing doses mean no intake
- why: rounding is named that this variable does not have
  variable: ADSL.BMIBL
  sas: data adam.adsl; set adam.adin; bmibl = round(weightbl / (heightbl / 100) ** 2, 0.01); run;
  texts:
    - Body mass index, shown with 1 decimal in tables
    - Body mass index from height and weight, which are collected to 1 decimal place
    - Body mass index, with height in whole numbers
    - Body mass index. Weight is recorded to the nearest 0.1 kg
- why: an imputation is named that is not this variable's
  variable: ADAE.ASTDT
  sas: data adam.adae; set sdtm.ae; if length(aestdtc) = 7 then astdt = input(cats(aestdtc, "-01"), yymmdd10.); else astdt = input(aestdtc, yymmdd10.); run;
  texts:
    - Start date; a missing day is imputed conservatively, unlike the end date, which gets the last day of the month
    - Start date with a missing day imputed as in SAP version 2 of 15 March
    - Start date with partial dates imputed. Data cut-off is 31 December
    - Start date, imputed if partial. It may be before the last day on drug
