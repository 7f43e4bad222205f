# Each case has code for the variable V, texts that are not to be reported, and texts that are.
- name: age groups
  sas: if . < age < 65 then v = "<65"; else if 65 <= age <= 80 then v = "65-80"; else if age > 80 then v = ">80";
  r: V = case_when(AGE < 65 ~ "<65", between(AGE, 65, 80) ~ "65-80", AGE > 80 ~ ">80")
  python: d["V"] = np.select([d.AGE < 65, d.AGE <= 80, d.AGE > 80], ["<65", "65-80", ">80"], default="")
  silent:
    - '"<65" if AGE <= 64; "65-80" if AGE is 65 to 80; ">80" if AGE >= 81'
    - Set to '<65' when Age [DM.AGE] is less than 65 years, '65-80' when between 65 and 80, and '>80' otherwise.
    - If AGE<65 then V='<65'; else if AGE<=80 then V='65-80'; else V='>80'.
    - If AGE < 65 then "<65". If AGE <= 80 then "65-80". If AGE > 80 then ">80".
    - '"<65" if 18 <= AGE < 65, "65-80" if AGE >= 65 and <= 80, ">80" if AGE is 81 or older'
    - 'Age group: <65, 65-80, >80'
    - Grouping of AGE into <65, 65-80, and >80
    - Categorize AGE as '<65', '65-80' or '>80'. Missing if AGE is missing.
    - '"<65 years" if AGE < 65, "65 to 80" if AGE in 65-80, else ">80"'
    - 1 if AGE < 65, 2 if AGE 65-80, 3 if AGE > 80
    - « <60 » si AGE < 60, sinon « >=60 »
    - Wenn AGE < 60 ist, dann "<60", sonst ">=60"
    - See SAP section 6.1. Subjects with AGE < 18 are not enrolled.
    - There are no subjects with AGE > 90
    - Derived from AGE
  reported:
    - '"<65" if AGE <= 65; "65-80" if AGE is 66 to 80; ">80" if AGE >= 81'
    - Set to '<65' when Age [DM.AGE] is less than 60 years, otherwise see the SAP
    - If AGE<65 then V='<65'; else if AGE<80 then V='65-80'; else V='>80'.
    - '"<65" if AGE < 65; "65-80" if AGE is between 65 and 80; ">80" if AGE > 85'
    - '"<65" if AGE > 65, otherwise ">80"'
    - '"<65" if AGE < 65, otherwise ">=65"'
    - Grouping of AGE into <60, 60-80, and >80
    - 'Age group: <65, 65-75, >75'
    - Categorize AGE as '<65', '65-74' or '>=75'
    - "'<65' for AGE under 65, '65-80' for AGE from 65 to 75, '>80' for AGE over 75"
    - 'AGE < 65: "<65"; 65 <= AGE < 80: "65-80"; AGE >= 80: ">80"'
    - AGE < 60 -> "<65"; AGE >= 60 and AGE <= 80 -> "65-80"
- name: study day
  sas: if nmiss(adt, trtsdt) = 0 then v = adt - trtsdt + (adt >= trtsdt);
  r: V = if_else(ADT >= TRTSDT, as.numeric(ADT - TRTSDT) + 1, as.numeric(ADT - TRTSDT))
  python: d["V"] = np.where(d.ADT >= d.TRTSDT, (d.ADT - d.TRTSDT).dt.days + 1, (d.ADT - d.TRTSDT).dt.days)
  silent:
    - ADT - TRTSDT + 1
    - ADT - TRTSDT + 1 if ADT is on or after TRTSDT, otherwise ADT - TRTSDT
    - ADT minus TRTSDT, plus 1 if ADT >= TRTSDT
    - ADT - TRTSDT. Add 1 if ADT is on or after TRTSDT.
    - ADT - TRTSDT (+1 if ADT >= TRTSDT)
    - ADT - TRTSDT + 1 if ADT >= TRTSDT
    - Analysis Date [ADXX.ADT] - Date of First Exposure to Treatment [ADSL.TRTSDT] + 1
    - If ADT is before TRTSDT, V = ADT - TRTSDT. Otherwise, V = (ADT - TRTSDT) + 1.
    - Number of days from TRTSDT to ADT, with no day 0
    - Set to ADT - TRTSDT. If V is greater than or equal to 0 then set to V + 1.
    - ADT minus TRTSDT. If the result is equal or greater than 0, one day is added.
    - ADT - TRTSDT; then set to V + 1 after the start of treatment
    - Date part of ADXX.ADTM - date part of ADSL.TRTSDTM + 1
  reported:
    - Set to ADT - TRTSDT. If V is greater than 0 then set to V + 1.
    - ADT minus TRTSDT. If the result is equal or greater than 0, two days are added.
    - ADT - TRTSDT. Add 1 if ADT is before TRTSDT.
    - Calculated as ADT - TRTSDT, using the first dose Note this is the usual rule
    - ADT - TRTSDT + 2 on post-baseline records
    - Date part of ADXX.ADTM - date part of ADSL.TRTSDTM
    - ADT - TRTEDT + 1 if ADT >= TRTSDT
    - ADT - TRTSDT + 1 if ADT is after TRTSDT, otherwise ADT - TRTSDT
    - ADT - TRTSDT if ADT >= TRTSDT, otherwise ADT - TRTSDT + 1
    - ADT - TRTSDT
    - TRTSDT - ADT + 1
    - ADT - TRTEDT + 1
    - Analysis Date [ADXX.ADT] - Date of First Exposure to Treatment [ADSL.TRTSDT] + 2
    - Study day = ADT - TRTSDT + 2
    - 'Study day: ADT - TRTSDT + 2'
    - Study day, calculated as ADT - TRTSDT + 2 (there is no day 0)
    - (ADT - TRTSDT) + 2 days for records on or after treatment start
    - ADT - TRTSDT + 1 (if ADT > TRTSDT), else ADT - TRTSDT
- name: treatment emergent
  sas: if astdt >= trtsdt > . and astdt <= trtedt + 30 then v = "Y";
  r: V = ifelse(ASTDT >= TRTSDT & ASTDT <= TRTEDT + days(30), "Y", NA)
  python: d["V"] = np.where((d.ASTDT >= d.TRTSDT) & (d.ASTDT <= d.TRTEDT + pd.Timedelta(days=30)), "Y", None)
  silent:
    - Y if TRTSDT <= ASTDT <= TRTEDT + 30, otherwise null
    - Y if ASTDT is on or after TRTSDT and no more than 30 days after TRTEDT
    - Set to "Y" if ASTDT is between TRTSDT and TRTEDT + 30 days (inclusive). Else leave blank.
    - Y if ASTDT >= TRTSDT and ASTDT < TRTEDT + 31
    - Y if the event starts on or after the first dose and within 30 days of the last dose
    - Null if ASTDT < TRTSDT or ASTDT > TRTEDT + 30; otherwise Y
    - Y unless ASTDT < TRTSDT
    - Y if ASTDT is from TRTSDT to 30 days after TRTEDT
    - Yes if ASTDT >= TRTSDT
  reported:
    - Y if TRTSDT <= ASTDT <= TRTEDT + 28, otherwise null
    - Y if TRTSDT <= ASTDT <= TRTEDT + 30, otherwise N
    - Y if ASTDT is after TRTSDT and no more than 30 days after TRTEDT
    - Y if ASTDT is on or after TRTSDT and within 14 days after TRTEDT
    - Y if ASTDT is on or after TRTSDT and within 14 days of TRTEDT
    - Y if ASTDT >= TRTSDT and ASTDT <= TRTEDT
    - Y if the event starts on or after the first dose and within 14 days of the last dose
    - Y if AE start date > TRTSDT
    - Y if ASTDT is from TRTSDT to 28 days after TRTEDT
    - Flag = "Y" when ASTDT > TRTSDT
    - Y if ASTDT >= TRTSDT or ASTDT <= TRTEDT + 30; else null
- name: codes
  sas: if sex = "M" then v = 1; else if sex = "F" then v = 2;
  r: V = case_match(SEX, "M" ~ 1, "F" ~ 2)
  python: 'd["V"] = d.SEX.map({"M": 1, "F": 2})'
  silent:
    - 1 if SEX = "M", otherwise 2
    - M = 1, F = 2
    - 1 = M; 2 = F
    - Numeric code for SEX (1 = Male, 2 = Female)
    - 1 for males and 2 for females
    - 1 if SEX is 'Male', 2 if SEX is 'Female'
    - Numeric code for SEX
  reported:
    - 2 if SEX = "M", 1 if SEX = "F"
    - M = 2, F = 1
    - 'Numeric code for SEX: 1 = F, 2 = M'
    - Numeric version of SEX (M=0, F=1)
    - 0 for "M" and 1 for "F"
    - 1 if SEX = "M"; 2 if "U"
- name: a list of values
  sas: if upcase(aerel) in ("POSSIBLE", "PROBABLE") then v = "Y"; else v = "N";
  r: V = if_else(AEREL %in% c("POSSIBLE", "PROBABLE"), "Y", "N")
  python: d["V"] = np.where(d.AEREL.isin(["POSSIBLE", "PROBABLE"]), "Y", "N")
  silent:
    - Y if AEREL is 'Possible' or 'Probable', N otherwise
    - N if AEREL not in ('POSSIBLE' 'PROBABLE'), else Y
    - N if AEREL is not "POSSIBLE" or "PROBABLE"; otherwise Y
    - N if AEREL is "NONE" or "REMOTE"; otherwise Y
    - Y if AEREL = POSSIBLE or AEREL = PROBABLE
  reported:
    - Y if AEREL is 'Possible', 'Probable' or 'Remote', N otherwise
    - Y if AEREL is 'POSSIBLE' or 'PROBABLE' or missing; else N
    - N if AEREL in ('POSSIBLE', 'PROBABLE'), else Y
    - Y if AEREL in ('POSSIBLE', 'PROBABLE'), else null
    - Y if AEREL in ('POSSIBLE', 'DEFINITE')
    - Y if AEREL = 'PROBABLE', otherwise N
- name: body mass index
  sas: v = round(weight / (height / 100) ** 2, 0.1);
  r: V = round(WEIGHT / (HEIGHT / 100)^2, 1)
  python: d["V"] = (d.WEIGHT / (d.HEIGHT / 100) ** 2).round(1)
  silent:
    - WEIGHT / (HEIGHT/100)^2
    - 10000 * WEIGHT / (HEIGHT * HEIGHT), rounded to 1 decimal place
    - WEIGHT (kg) / HEIGHT (m)^2
    - WEIGHT / HEIGHT**2, with height in metres
    - WEIGHT / HEIGHT squared. HEIGHT is converted to m.
    - WEIGHT / HEIGHT^2 where HEIGHT is in meters
    - round(WEIGHT / (HEIGHT / 100) ** 2, 1)
  reported:
    - WEIGHT / (HEIGHT/10)^2
    - WEIGHT divided by (HEIGHT / 100)
    - WEIGHT / (HEIGHT/100)^2, rounded to 2 decimals
    - round(WEIGHT / (HEIGHT / 100) ** 2, 0.01)
    - Body mass index, rounded to the nearest integer
    - BMI = WEIGHT / (HEIGHT*100)^2
    - Body mass index (2 decimal places)
- name: a duration in months
  sas: v = (adt - startdt + 1) / 30.4375;
  r: V = as.numeric(difftime(ADT, STARTDT, units = "days") + 1) / 30.4375
  silent: ["ADT - STARTDT + 1, in months", "ADT - STARTDT + 1. Then divide by 30.4375.", "(ADT - STARTDT + 1) * 12 / 365.25"]
  reported: ["(ADT - STARTDT + 1) / 30", "(ADT - STARTDT) / 30.4375", "Time in months: (ADT - STARTDT + 1) / 30.25", "(ADT - STARTDT + 1) / 30 (months)"]
- name: the earlier of two dates
  sas: v = min(dthdt, eosdt);
  r: V = pmin(DTHDT, EOSDT, na.rm = TRUE)
  python: d["V"] = d[["DTHDT", "EOSDT"]].min(axis=1)
  silent: [The earlier of DTHDT and EOSDT, "min(EOSDT, DTHDT)", "DTHDT or EOSDT, whichever is earlier", "DTHDT if the subject died, otherwise EOSDT"]
  reported: [The later of DTHDT and EOSDT, "max(EOSDT, DTHDT)", "DTHDT or EOSDT, whichever is later", The earlier of DTHDT and TRTEDT]
- name: a constant
  sas: v = "DAYS";
  r: V = "DAYS"
  python: d["V"] = "DAYS"
  silent: [Set to 'Days', Assigned as DAYS, Unit of the duration, TBD, See SAP, Assigned in the program, Set to the unit, Set per SAP]
  reported: [Set to 'WEEKS', V = WEEKS, '"WEEKS"', Hardcoded to WEEKS, Assigned as "WEEKS" for all records, 'Value: "WEEKS"']
- name: joined texts
  sas: v = catx("-", studyid, subjid);
  r: V = paste(STUDYID, SUBJID, sep = "-")
  python: d["V"] = d.STUDYID + "-" + d.SUBJID
  silent: [STUDYID || "-" || SUBJID, Concatenation of STUDYID and SUBJID, STUDYID-SUBJID, STUDYID + SUBJID, STUDYID || SUBJID separated by a dash]
  reported: [STUDYID || "/" || SUBJID, SUBJID || "-" || STUDYID, "STUDYID + '_' + SUBJID", "catx('_', STUDYID, SUBJID)"]
- name: a format
  sas program: >
    proc format; value bmi low -< 25 = "Normal" 25 -< 30 = "Overweight" 30 - high = "Obese"; run;
    data adam.adxx; set adam.adin; v = put(bmi, bmi.); run;
  r: V = cut(BMI, c(-Inf, 25, 30, Inf), labels = c("Normal", "Overweight", "Obese"), right = FALSE)
  python: d["V"] = pd.cut(d.BMI, [0, 25, 30, 99], labels=["Normal", "Overweight", "Obese"], right=False)
  silent: ["Normal if BMI < 25, Overweight if BMI is between 25 and 29.9, Obese if BMI is 30 or more"]
  reported: ["Normal if BMI <= 25, Overweight if 25 < BMI < 30, else Obese", "'Obese' if BMI is at least 35"]
- name: the first dose
  sas program: >
    proc sort data=sdtm.ex(where=(exdose > 0 and exroute = "ORAL")) out=ex; by usubjid exstdtc exseq; run;
    data adam.adxx; set ex; by usubjid; if first.usubjid; v = input(exstdtc, yymmdd10.); run;
  r program: >
    d <- ex |> filter(EXDOSE > 0, EXROUTE == "ORAL") |> arrange(USUBJID, EXSTDTC, EXSEQ) |> group_by(USUBJID) |>
    slice(1) |> mutate(V = as.Date(EXSTDTC))
  silent:
    - Date of the first dose
    - Earliest EX.EXSTDTC where EXDOSE > 0 and EXROUTE = 'ORAL'
    - EXSTDTC of the first record, sorted by EXSTDTC and EXSEQ
    - The last record when sorted by descending EXSTDTC
    - Minimum of EXSTDTC, excluding records with EXDOSE <= 0
    - Earliest EXSTDTC where EXDOSE >= 1
    - The last 10 characters of EXSTDTC. Use the first record.
  reported:
    - Date of the last dose
    - Latest EX.EXSTDTC
    - Earliest EX.EXENDTC
    - Earliest EXSTDTC where EXDOSE >= 0
    - Earliest EXSTDTC where EXDOSE < 0
    - EX.EXSTDTC where EXROUTE is not 'ORAL'
    - EXSTDTC of the first record with EXROUTE = 'TOPICAL'
    - First EXSTDTC (EXROUTE = 'TOPICAL')
    - EXSTDTC of the first record, sorted by EXSEQ and EXSTDTC
    - EXSTDTC of the first record, sorted by EXENDTC
- name: the baseline record
  sas program: >
    proc sort data=adam.adin(where=(adt <= trtsdt and aval ne .)) out=b; by usubjid paramcd adt; run;
    data adam.adxx; set b; by usubjid paramcd; if last.paramcd then v = "Y"; run;
  silent:
    - Y for the last non-missing AVAL on or before the first dose
    - Y for the last record with ADT <= TRTSDT. Null otherwise.
    - The last value before the first dose is flagged
  reported:
    - Y for the first non-missing AVAL on or before the first dose
    - Y for the last record with ADT < TRTSDT. Null otherwise.
    - Flag the last record where ADT >= TRTSDT
    - Y for the last non-missing AVAL prior to TRTSDT
    - "'Y' on the last record on or after TRTSDT"
    - "'Y' on the last record on or before TRTEDT"
- name: an imputed day
  variable: ASTDT
  sas: if length(aestdtc) = 7 then astdt = input(cats(aestdtc, "-01"), yymmdd10.); else if length(aestdtc) = 4 then astdt = input(cats(aestdtc, "-01-01"), yymmdd10.);
  r: ASTDT = admiral::convert_dtc_to_dt(AESTDTC, highest_imputation = "M")
  silent:
    - A missing day is the first of the month, and a missing month is January
    - If the day is missing, impute 01. If day and month are missing, use 1 January.
    - A partial date is imputed, but not after the last day of treatment
  reported:
    - A missing day is the last day of the month
    - If the day is missing, impute 15.
    - If the month is missing, it is set to July
    - Missing day imputed as '15'
    - Partial dates are imputed to the 15th
- name: rounding down
  sas: v = floor((rfstdt - brthdt + 1) / 365.25);
  silent: ["(RFSTDT - BRTHDT + 1) / 365.25", "int((RFSTDT - BRTHDT + 1) / 365.25)", "Age in years, rounded down"]
  reported: ["ceil((RFSTDT - BRTHDT + 1) / 365.25)", "Age in years, rounded up", "floor((RFSTDT - BRTHDT + 1) / 360)"]
- name: two rows of one variable
  sas program: >
    data b; set adam.adin; where ablfl = "Y"; bl = aval; keep usubjid bl; run;
    data adam.adxx; merge adam.adin b; by usubjid; if aval > 0 and aval > bl then v = "Y"; else v = "N"; run;
  silent: ["Y if AVAL > 0 and the value is above baseline, otherwise N"]
  reported: ["Y if AVAL > 0 and the value is above baseline, otherwise null"]
- name: rows that the dataset does not have
  sas: where age >= 18; if age < 65 then v = 1; else v = 2;
  silent: ["1 if 18 <= AGE < 65, 2 if AGE >= 65, 0 if AGE < 18"]
- name: code that cannot be read
  sas program: data adam.adxx; set adam.adin; v = (age < 60); %adjust(v) run;
  silent: ["1 if AGE < 65, otherwise 0"]
- name: a variable that is carried along
  sas: keep v;
  silent: ["1 if AGE < 65, otherwise 0", "EX.EXSTDTC"]
- name: a variable that is carried along from a text file
  sas program: data adam.adxx; infile "adsl.csv" dsd; input usubjid $ age v; run;
  silent: ["1 if AGE < 65, otherwise 0"]
- name: a flag for a missing date
  sas: if missing(trtsdt) then v = "N"; else v = "Y";
  silent: ["'Y' when the subject took a dose (TRTSDT non-missing)", "NA_character_ is never used"]
  reported:
    - "'Y' when the subject took a dose (TRTSDT missing)"
    - Y if TRTSDT is missing (the subject took a dose), otherwise N
    - "'Y' when the subject was randomised (RANDDT non-missing)"
    - '"If the subject was dosed then V=’Y’ else if the dose is not known then V=’U’"'
- name: the keys of a group
  sas program: >
    proc sort data=sdtm.ae out=ae; by usubjid aedecod aestdtc; run;
    data adam.adxx; set ae; by usubjid aedecod; if first.aedecod and aesev = "SEVERE" then v = "Y"; run;
  silent: [Y on the first event per subject per AEDECOD, "Y if the severity is 'SEV'"]
  reported: [Y on the first event per subject per AETERM, "Y if the severity is 'MODERATE'"]
- name: a source in another dataset
  sas program: data adam.adxx; set sdtm.vs; if vsdy < 1 then v = "Y"; run;
  silent: [Y before the first dose]
  reported: [VS.VSBLFL]
- name: a formula that an earlier clause hides
  sas: if cat = "A" or seq = . then v = 100; else if cat = "A" then v = seq * seq; else if dy < 9 then v = 7; else v = dy * seq;
  silent: ['100 if CAT = "A" or SEQ is missing; else SEQ * SEQ if CAT = "A"; else 7 if DY < 9; otherwise DY * SEQ']
  reported: ['200 if CAT = "A" or SEQ is missing; else 7 if DY < 9; otherwise DY * SEQ']
- name: a result that an input already has
  sas program: data adam.adxx; set sdtm.ae; v = aeendy - aestdy + 1; run;
  silent: [AE.AEENDTC - AE.AESTDTC + 1]
- name: a pick among other stacked rows
  r program: >
    last <- ex |> arrange(EXSTDTC) |> group_by(USUBJID) |> slice_tail(n = 1);
    d <- bind_rows(ex, last) |> arrange(EXSTDTC) |> group_by(USUBJID) |> mutate(V = row_number())
  silent: ["1 for the first row of each subject, and then one more for each row"]
- name: a limit with no variable
  sas: if age >= 65 then v = "Y";
  silent: [Y from 65 years, Y for subjects aged 65 or older, Y for the elderly (over 64), Null under 65 years, Taken from 20 pages, Y within 30 days]
  reported: [Y from 60 years, Y for subjects aged 70 years or older, Y if the subject is older than 65, Flags subjects over 75]
- name: a subset that is sorted to the top
  sas program: >
    proc sort data=adam.adin out=ae; by usubjid descending trtemfl astdt aeseq; run;
    data adam.adxx; set ae; by usubjid; if first.usubjid and trtemfl = "Y" then v = "Y"; run;
  silent: ["Subset to TRTEMFL='Y' and sort by USUBJID, ASTDT and AESEQ, and flag the first record"]
  reported: ["Subset to TRTEMFL='Y' and sort by USUBJID, ASTDT and AESEQ, and flag the last record"]
- name: a factor with other digits
  sas: v = round(wtlb / 2.20462, 0.1);
  silent: [WTLB * 0.4536, WTLB / 2.2046, "WTLB * 0.4536 if WTLB > 0"]
  reported: [WTLB * 0.45, WTLB / 2.2, "WTLB / 2.20462. Keep 2 decimal places."]
- name: a unit in short
  sas: v = (adtm - trtsdtm) / 3600;
  silent: [ADTM - TRTSDTM (hrs), "ADTM - TRTSDTM, in h"]
  reported: ["Hours, calculated as (ADTM - TRTSDTM) / 60 (see SAP sect. 5.2)"]
- name: a fraction in a power changes no unit
  r: RRS = RR / 1000, V = QT / RRS^(1/3)
  silent: ["QT / RR^(1/3), with RR in seconds"]
- name: words that have no order of operations
  sas: v = 100 * (aval - base) / base;
  silent: [AVAL minus BASE divided by BASE times 100, (AVAL - BASE) / BASE x 100 if BASE ne 0]
  reported:
    - (AVAL minus BASE) divided by AVAL times 100
    - (AVAL - BASE) / BASE x 10
    - (AVAL - BASE) / BASE if BASE ne 0
    - Change (%) = (AVAL + BASE) / BASE * 100
- name: a difference in words
  sas: v = aval - base;
  silent: [Subtract BASE from AVAL]
  reported: [Subtract AVAL from BASE, Ratio of AVAL to BASE]
- name: a separator in words
  sas: v = catx("-", studyid, subjid);
  silent: ["STUDYID || SUBJID, separated by a hyphen", STUDYID || SUBJID (with a dash in between)]
- name: values with a slash, or in words
  sas: if bor in ("CR", "PR") then v = "Y"; else v = "N";
  silent: ["Y if BOR = CR/PR, else N", "Y if BOR = Responder, else N", "Y if BOR is TRUE, else N", "Y/N; N if BOR is null"]
  reported: ["Y if BOR = SD, else N", "Y if BOR = 'Stable', else N"]
- name: a decimal comma
  sas: if bmi < 18.5 then v = 1; else v = 2;
  silent: ["1 if BMI < 18,5, else 2", "If BMI >= 18,5 then 2"]
  reported: ["1 if BMI < 19,5, else 2", "1 if BMI<19,2 if BMI>=19"]
- name: words that move the limit itself
  sas: if trtsdt <= astdt < trtedt + 28 then v = "Y";
  silent:
    - Y if ASTDT is after TRTSDT (inclusive)
    - Y if ASTDT > TRTSDT or on the same day
    - Y if the event starts on or immediately after TRTSDT
    - Y if ASTDT is up to TRTEDT + 4 weeks (exclusive)
    - Y if ASTDT is before TRTEDT or within 28 days thereafter
    - Y if ASTDT < TRTEDT + 4 weeks
  reported: ["Y if ASTDT < TRTEDT + 2 weeks", "Y if ASTDT ＞ TRTSDT", "Y if ASTDT </= TRTEDT + 28"]
- name: a reduction
  sas: if pchg <= -30 then v = "Y";
  silent: [Y if reduction (PCHG) is 30% or more]
- name: a list on several lines
  sas: if . < age < 18 then v = "A"; else if 18 <= age <= 64 then v = "B"; else if age > 64 then v = "C";
  silent:
    - "Categorise AGE as:\n- 'A' if AGE below 18\n- 'B' if AGE from 18 to 64\n- 'C' if AGE 65 or older"
    - "1) AGE < 18 -> 'A'\n2) AGE < 65 -> 'B'\n3) any other -> 'C'"
  reported:
    - "Categorise AGE as:\n- 'A' if AGE below 18\n- 'B' if AGE from 18 to 60\n- 'C' if AGE 65 or older"
    - "1) AGE < 18 -> 'A'\n2) AGE < 65 -> 'B'\n3) any other -> 'D'"
    - "'C' for subjects whose AGE 60 or older"
    - (1) If AGE < 18, 'B'. (2) If AGE > 64, 'C'.
- name: codes between slashes
  sas: if sex = "M" then v = 1; else if sex = "F" then v = 2;
  silent: ["Code of SEX: M=1 / F=2"]
  reported: ["Code of SEX: M=1 / F=3"]
- name: a value that is filled
  sas: if dthdtc ne "" then v = "Y";
  silent: ["In case DTHDTC is filled, the value is 'Y'. In other cases it is null."]
  reported: ["Y if DTHDTC is not populated", "Y if subject has non-missing DTHDTC; N for the rest"]
- name: whichever comes first
  sas: v = min(pddt, dthdt);
  silent: ["PDDT or DTHDT, whichever comes first", "PDDT or DTHDT, whichever is available", Earliest date of PDDT and DTHDT]
  reported: ["PDDT or DTHDT, whichever occurs last", Most recent date of PDDT and DTHDT]
- name: a study day whose conditions are in words
  sas: if aestdt >= rfstdt then v = aestdt - rfstdt + 1; else v = aestdt - rfstdt;
  silent:
    - (AESTDT - RFSTDT) + 1 for events on or after RFSTDT; (AESTDT - RFSTDT) for events prior to RFSTDT
    - AESTDT - RFSTDT for events that start before the first dose
  reported: [AESTDT - RFSTDT + 2 for events on or after RFSTDT]
- name: a legend of ranges
  sas: if . < aval < anrlo then v = "LOW"; else if aval > anrhi then v = "HIGH"; else if aval ne . then v = "NORMAL";
  r: V = case_when(AVAL < ANRLO ~ "LOW", AVAL > ANRHI ~ "HIGH", !is.na(AVAL) ~ "NORMAL")
  silent:
    - "LOW: AVAL < ANRLO; HIGH: AVAL > ANRHI"
    - Low (AVAL < ANRLO), High (AVAL > ANRHI), Normal (otherwise)
    - "Note: AVAL > 0"
    - "Men: AVAL < 13, Women: AVAL < 12"
    - "LOW:"
    - NORMAL = not low (AVAL < ANRLO)
  reported: ["LOW: AVAL <= ANRLO; NORMAL: ANRLO <= AVAL <= ANRHI", "Low (AVAL > ANRHI), High (AVAL < ANRLO)"]
- name: a legend of codes
  sas: if dthdt ne . then v = 0; else v = 1;
  silent: ["0 = event (DTHDT is not missing), 1 = censored", "0 = event, 1 = censored", "1: DTHDT is missing"]
  reported: ["1 = event (DTHDT is not missing), 0 = censored", "0: DTHDT is missing"]
- name: the order of joined variables
  sas: v = catx("-", studyid, siteid, subjid);
  r: V = paste(STUDYID, SITEID, SUBJID, sep = "-")
  silent:
    - Concatenate STUDYID, SITEID and SUBJID
    - Concatenate SITEID and SUBJID to STUDYID
    - Concatenation of SITEID and SUBJID, prefixed with STUDYID
    - Concatenation of STUDYID and SUBJID, with the site between them
  reported: ["Concatenate STUDYID, SUBJID and SITEID, separated by '-'", Concatenation of STUDYID and SUBJID]
- name: percent change from the change
  sas: chg = aval - base; if base ne 0 then v = 100 * chg / base;
  r: V = 100 * CHG / BASE
  silent: [100*CHG/BASE, 100*(AVAL-BASE)/BASE, 100*CHG/(AVAL-CHG), "CHG / BASE, multiplied by 100", "CHG/BASE, in percent"]
  reported: [100*CHG/AVAL, "Change (%) is calculated as BASE divided by CHG, multiplied by 100"]
- name: a unit that the code does not change
  sas: v = cumdose / trtdurd;
  silent: ["Daily dose (mg/day): CUMDOSE / TRTDURD", "Daily dose in mg, CUMDOSE (mg) / TRTDURD"]
  reported: ["Daily dose (mg/day): TRTDURD / CUMDOSE", "Daily dose in mg, CUMDOSE (mg) * TRTDURD"]
- name: a factor that only a remark has
  sas: v = (trtedt - trtsdt + 1) / 7;
  silent: ["TRTEDT - TRTSDT + 1, in weeks. A week has 7 days.", "A seventh of the days, TRTEDT - TRTSDT + 1"]
  reported: ["Duration in weeks, (TRTEDT - TRTSDT) / 7"]
- name: parts that a format puts in order
  sas: v = catx("-", aestyy, aestmo, aestdd);
  silent: ["Concatenate AESTDD, AESTMO and AESTYY into ISO 8601"]
- name: groups with no lower end
  r: V = cut(AGE, c(-Inf, 65, Inf), labels = c("young", "old"), right = FALSE)
  python: d["V"] = pd.cut(d["AGE"], [-np.inf, 65, np.inf], labels=["young", "old"], right=False)
  silent:
    - '"young" if AGE < 65, else "old"'
  reported:
    - '"old" if AGE < 65, else "young"'
