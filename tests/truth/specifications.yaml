# Each text is true of its code. In `{true|wrong}`, the second choice makes a text that must be reported.
# The code in R is the value of the dataset.
- variable: ADAE.AESERFL
  r: ae |> mutate(AESERFL = if_else(AESER == "Y", "Y", NA_character_))
  texts:
    - Y for serious events (AESER = "Y"), e.g. AESDTH = "Y" or AESHOSP = "Y"
    - Y if serious, i.e. AESDTH = "Y" or another seriousness criterion
    - Copy of AESER where it is Y
    - AESER = "Y"
    - Y when AESER is Yes
    - Null when AESER = "N"
- variable: ADAE.AETOXGRN
  r: ae %>% mutate(AETOXGRN = as.integer(AETOXGR), ASEV = AESEV)
  texts:
    - '`as.integer({AETOXGR|AESEV})`'
    - Numeric {AETOXGR|AESEV} (1–5)
    - Integer cast of AE.{AETOXGR|AEREL}
- variable: ADAE.AOCCFL
  sas: proc sort data=adam.adin out=t; where trtemfl = "Y"; by usubjid aebodsys astdt aeseq; run; data adam.adae;
    set t; by usubjid aebodsys; if first.aebodsys then aoccfl = "Y"; run;
  texts:
    - Y for the {first|last} TEAE per subject and AEBODSYS
    - Flag {1st|last} occurrence within USUBJID, AEBODSYS among TRTEMFL='{Y|N}' records, in order of ASTDT
    - Sort by USUBJID, AEBODSYS, ASTDT and AESEQ; {first|last} record by AEBODSYS gets Y
    - '''Y'' for the {earliest|latest} event (by ASTDT, then AESEQ) in each body system'
- variable: ADAE.AOCCFL
  r: adin %>% restrict_derivation(derivation = derive_var_extreme_flag, args = params(by_vars = exprs(USUBJID),
    order = exprs(ASTDT, AESEQ), new_var = AOCCFL, mode = "first"), filter = TRTEMFL == "Y")
  texts:
    - Y for the {first|last} record with TRTEMFL = "{Y|N}" per subject, sorted by ASTDT
- variable: ADAE.ASEVN
  sas: data adam.adae; set sdtm.ae; if upcase(aesev) = "MILD" then asevn = 1; else if upcase(aesev) = "MODERATE"
    then asevn = 2; else if upcase(aesev) = "SEVERE" then asevn = 3; run;
  texts:
    - Mild={1|0} Moderate=2 Severe=3
    - Map {AESEV|AEREL} to 1 (Mild), {2|3} (Moderate), {3|2} (Severe)
    - 1/2/{3|4} for MILD/MODERATE/SEVERE
    - AESEV coded as 1, 2 and {3|5} for mild, moderate and severe respectively
    - Severity rank from {1|0} (mild) to 3 (severe)
- variable: ADAE.ASEVN
  sas: data adam.adae; set adam.adin; asevn = whichc(upcase(aesev), "MILD", "MODERATE", "SEVERE"); run;
  texts:
    - MILD = {1|4}, MODERATE = 2, SEVERE = {3|2}
- variable: ADAE.ASEVN
  sas: proc format; invalue sev "MILD"=1 "MODERATE"=2 "SEVERE"=3; run; data adam.adae; set sdtm.ae; asevn
    = input(aesev, sev.); run;
  texts:
    - MILD = {1|4}, MODERATE = 2, SEVERE = {3|2}
- variable: ADAE.ASEVN
  sas: proc format; value $sev "MILD"="1" "MODERATE"="2" "SEVERE"="3"; run; data adam.adae; set sdtm.ae; asevn
    = input(put(aesev, $sev.), best.); run;
  texts:
    - MILD = {1|4}, MODERATE = 2, SEVERE = {3|2}
- variable: ADAE.ASEVN
  sas: data adam.adae; set adam.adin; select (propcase(aesev)); when ("Mild") asevn = 1; when ("Moderate")
    asevn = 2; when ("Severe") asevn = 3; otherwise; end; run;
  texts:
    - MILD = {1|4}, MODERATE = 2, SEVERE = 3
    - 1 if AESEV = "{MILD|FATAL}"
- variable: ADAE.ASEVN
  r: adin %>% mutate(ASEVN = as.integer(factor(AESEV, levels = c("MILD", "MODERATE", "SEVERE"))))
  texts:
    - MILD = {1|4}, MODERATE = 2, SEVERE = {3|2}
- variable: ADAE.ASEVN
  r: adin %>% mutate(ASEVN = match(toupper(AESEV), c("MILD", "MODERATE", "SEVERE")))
  texts:
    - MILD = {1|4}, MODERATE = 2, SEVERE = {3|2}
- variable: ADAE.ASEVN
  r: adin %>% mutate(ASEVN = recode(AESEV, MILD = 1, MODERATE = 2, SEVERE = 3))
  texts:
    - MILD = {1|4}, MODERATE = 2, SEVERE = {3|2}
- variable: ADAE.ASEVN
  r: adin %>% mutate(ASEVN = unname(c(MILD = 1, MODERATE = 2, SEVERE = 3)[AESEV]))
  texts:
    - MILD = {1|4}, MODERATE = 2, SEVERE = {3|2}
- variable: ADAE.ASEVN
  r: ae %>% left_join(tibble::tribble(~AESEV, ~ASEVN, "MILD", 1, "MODERATE", 2, "SEVERE", 3), by = "AESEV")
  texts:
    - MILD = {1|4}, MODERATE = 2, SEVERE = {3|2}
- variable: ADAE.ASTDT
  r: ae %>% derive_vars_dt(new_vars_prefix = "AST", dtc = AESTDTC, highest_imputation = "M", date_imputation
    = "first")
  texts:
    - '`derive_vars_dt({AESTDTC|AEENDTC})`, date_imputation = "{first|last}"'
    - From {AESTDTC|AEENDTC}; partial dates imputed to the {first|last} of the month/year
    - 'Imputed: missing day → {01|15}, missing month → {Jan|Jun}'
    - '{AESTDTC|AEENDTC} → Date'
- variable: ADAE.ASTDT
  sas: data adam.adae; set sdtm.ae; if length(aestdtc) >= 10 then astdt = input(aestdtc, yymmdd10.); run;
  texts:
    - AESTDTC as a date. {Partial dates are not imputed|A missing day is imputed as 15}.
    - AESTDTC as a date; the first day of the month is not imputed
- variable: ADAE.ASTDT
  sas: data adam.adae; set sdtm.ae; astdt = input(aestdtc, b8601da.); run;
  texts:
    - AESTDTC as a date. A missing day is imputed as 01.
- variable: ADAE.ASTDT
  sas: data adam.adae; set sdtm.ae; if length(aestdtc) = 7 then astdt = input(cats(aestdtc, "-01"), yymmdd10.);
    run;
  texts:
    - AESTDTC as a date. {A missing day is imputed|No imputation is done}.
    - A missing day is set to 01. No imputation is done for other dates.
    - No imputation of a missing month
    - A missing day is imputed; no imputation if the month is missing too
- variable: ADAE.ASTDT
  sas: data adam.adae; set raw.ae; aestdtc = start; astdt = input(start, yymmdd10.); run;
  texts:
    - input(AESTDTC, yymmdd10.)
- variable: ADAE.ASTDTF
  sas: data adam.adae; set sdtm.ae; if length(aestdtc) = 7 then astdtf = "D"; else if length(aestdtc) = 4
    then astdtf = "M"; run;
  texts:
    - '''D'' if day was imputed, ''{M|Y}'' if month and day were imputed'
    - D when the length of AESTDTC is 7
- variable: ADAE.ASTDTF
  r: derive_vars_dt(ae, new_vars_prefix = "AST", dtc = AESTDTC, highest_imputation = "D")
  texts:
    - '"{D|M}" if the day is imputed'
- variable: ADAE.ASTDTM
  sas: data adam.adae; set sdtm.ae; if length(aestdtc) = 10 then astdtm = input(cats(aestdtc, "T00:00:00"),
    e8601dt.); else astdtm = input(aestdtc, e8601dt.); run;
  texts:
    - AESTDTC as datetime; a missing time is set to {00:00:00|23:59:59}
    - Impute {00:00|12:00} when the time is unknown
- variable: ADAE.ASTDTM
  r: derive_vars_dtm(ae, new_vars_prefix = "AST", dtc = AESTDTC, time_imputation = "last")
  texts:
    - A missing time is imputed as {23:59:59|00:00:00}
- variable: ADAE.ASTDY
  sas: data adam.adae; merge sdtm.ae adam.adsl(keep=usubjid trtsdt trtedt randdt); by usubjid; astdt = input(aestdtc,
    yymmdd10.); aendt = input(aeendtc, yymmdd10.); if astdt >= trtsdt then astdy = astdt - trtsdt + 1; else
    astdy = astdt - trtsdt; run;
  texts:
    - Study day of {ASTDT|AENDT} relative to {TRTSDT|TRTEDT}
    - AE start date - first dose date{ + 1|} if on or after first dose
    - ASTDT - TRTSDT + (ASTDT {>=|>} TRTSDT)
    - Days from {TRTSDT|RANDDT} to ASTDT, adding 1 when the event is on or after dosing
    - (ASTDT - TRTSDT) + 1 if on/after treatment start, else (ASTDT - TRTSDT)
    - Relative day = {ASTDT|AENDT} minus TRTSDT; add one if not negative
- variable: ADAE.ASTDY
  sas: data adam.adae; set adam.adin; if n(astdt, trtsdt) = 2 then astdy = astdt - trtsdt + ifn(astdt >= trtsdt,
    1, 0); run;
  texts:
    - ASTDT - TRTSDT{ + 1|} if ASTDT {>=|>} TRTSDT, else ASTDT - TRTSDT
- variable: ADAE.ASTDY
  sas: data adam.adae; set adam.adin; if cmiss(astdt, trtsdt) = 0 then astdy = intck("day", trtsdt, astdt)
    + (astdt ge trtsdt); run;
  texts:
    - ASTDT - TRTSDT{ + 1|} if ASTDT {>=|>} TRTSDT, else ASTDT - TRTSDT
- variable: ADAE.ASTDY
  r: adin %>% mutate(ASTDY = as.integer(ASTDT - TRTSDT) + as.integer(ASTDT >= TRTSDT))
  texts:
    - ASTDT - TRTSDT{ + 1|} if ASTDT {>=|>} TRTSDT, else ASTDT - TRTSDT
- variable: ADAE.ASTDY
  r: adin %>% mutate(ASTDY = as.numeric(difftime(ASTDT, TRTSDT, units = "days")) + ifelse(ASTDT >= TRTSDT,
    1L, 0L))
  texts:
    - ASTDT - TRTSDT{ + 1|} if ASTDT {>=|>} TRTSDT, else ASTDT - TRTSDT
- variable: ADAE.ASTDY
  r: adin %>% derive_vars_dy(reference_date = TRTSDT, source_vars = exprs(ASTDT))
  texts:
    - ASTDT - TRTSDT{ + 1|} if ASTDT {>=|>} TRTSDT, else ASTDT - TRTSDT
- variable: ADAE.ASTDY
  r: adin %>% derive_vars_dy(reference_date = TRTSDT, source_vars = exprs(ASTDT)) %>% mutate(RANDDT = ymd(DMDTC))
  texts:
    - '`derive_vars_dy(reference_date = {TRTSDT|RANDDT})`'
    - ASTDT − {TRTSDT|RANDDT}{ + 1|} (no Day 0)
    - Study day relative to first dose
- variable: ADAE.ASTDY
  sas: data adam.adae; set adam.adin; if astdt > "31DEC2022"d then astdy = astdt - "01JAN2023"d + 1; run;
  texts:
    - ASTDT - '01JAN{2023|2024}'d + 1
    - ASTDT - 2023-01-01 + 1 if ASTDT > {2022-12-31|2022-06-30}
    - The day, from 2023-13-45 on
- variable: ADAE.GR3FL
  r: adin %>% mutate(GR3FL = if_else(AETOXGRN >= 3, "Y", "N"))
  texts:
    - '"Y" if CTCAE grade ≥ {3|4}'
    - Grade {3|2} or higher = Y
    - Y for grade 3+ events
    - AETOXGRN {≥|>} 3
    - Y when AETOXGRN in (3, 4, 5), else N
    - Y if toxicity grade is 3-5
- variable: ADAE.LDOSEDT
  r: derive_vars_joined(adin, dataset_add = ex, by_vars = exprs(USUBJID), order = exprs(EXENDT), new_vars
    = exprs(LDOSEDT = EXENDT), join_vars = exprs(EXENDT), join_type = "all", filter_join = EXENDT <= ASTDT,
    mode = "last")
  texts:
    - The {last|first} EXENDT on or before ASTDT
- variable: ADAE.ONTRTFL
  sas: data adam.adae; set adam.adin; if astdt = . or (astdt > trtsdt or astdt = trtsdt) and astdt <= trtedt
    then ontrtfl = "Y"; run;
  texts:
    - Y if ASTDT is missing, or {on or after|after} TRTSDT and on or before TRTEDT
- variable: ADAE.RELFL
  sas: data adam.adae; set sdtm.ae; if index(upcase(aerel), "RELATED") > 0 and aerel ne "NOT RELATED" then
    relfl = "Y"; else relfl = "N"; run;
  texts:
    - Y if AEREL contains "RELATED" and is not "NOT RELATED"
    - Y if {AEREL|AEACN} contains 'RELATED', excluding 'NOT RELATED'
- variable: ADAE.RELFL
  r: adin %>% mutate(RELFL = if_else(str_to_upper(AEREL) %in% c("RELATED", "POSSIBLE"), "Y", "N", missing
    = "N"))
  texts:
    - Y if AEREL in ("RELATED", "{POSSIBLE|REMOTE}"), else {N|null}
- variable: ADAE.RELFL
  sas: data adam.adae; set sdtm.ae; if aerel in ("RELATED", "POSSIBLE") then relfl = "Y"; run;
  texts:
    - Y if AEREL is "RELATED"{ or "POSSIBLE"|}
- variable: ADAE.RELGR1
  r: ae |> mutate(RELGR1 = if_else(AEREL %in% c("NOT RELATED", "UNLIKELY"), "NOT RELATED", "RELATED"))
  texts:
    - '"RELATED" if AEREL is POSSIBLE, PROBABLE or missing; else "NOT RELATED"'
    - RELATED if AEREL in ("POSSIBLE", "PROBABLE", "DEFINITE")
    - POSSIBLE -> RELATED; PROBABLE -> RELATED; UNLIKELY -> NOT RELATED
    - Related = possibly, probably or definitely related; missing counts as related
    - 'Pooled causality: Related vs Not Related'
- variable: ADAE.SAFFL
  sas: data adam.adae; merge sdtm.ae adam.adsl(keep=usubjid saffl ittfl); by usubjid; run;
  texts:
    - Inherited from ADSL.{SAFFL|ITTFL}
    - ADSL.ITTFL
- variable: ADAE.TRTEMFL
  sas: data adam.adae; merge sdtm.ae adam.adsl(keep=usubjid trtsdt trtedt randdt); by usubjid; astdt = input(aestdtc,
    yymmdd10.); aendt = input(aeendtc, yymmdd10.); if astdt >= trtsdt and astdt <= trtedt + 30 then trtemfl
    = "Y"; else trtemfl = "N"; run;
  texts:
    - Y if AE start date is {on or after|after} the first dose date and no later than {30|14} days after the
      last dose date; else {N|null}
    - Y when the event began on or after treatment start and up to {30|7} days post last dose
    - '''Y'' if {ASTDT|AENDT} falls between TRTSDT and TRTEDT+{30|28}, ''N'' if not'
    - Treatment-emergent if onset {>=|>} first dose and <= last dose + {30|60} days
    - Flag AEs with ASTDT {>=|>} TRTSDT and ASTDT <= TRTEDT + 30 as Y
    - Y if AESTDTC {>=|>} TRTSDT and AESTDTC <= TRTEDT + 30
    - An AE is treatment emergent ("Y") if it starts within TRTSDT and TRTEDT + {30|7} days
    - Events starting {before|after} the first dose date are N
    - TRTEMFL=Y if (ASTDT ge TRTSDT) and (ASTDT le (TRTEDT+{30|3})), otherwise TRTEMFL={N|missing}
- variable: ADAE.TRTEMFL
  sas: data adam.adae; merge sdtm.ae adam.adsl(keep=usubjid trtsdt trtedt); by usubjid; astdt = input(aestdtc,
    yymmdd10.); if astdt >= trtsdt and astdt <= trtedt + 30 then trtemfl = "Y"; else trtemfl = "N"; run;
  texts:
    - Y if the AE started after the first dose and within 30 days after the last dose
    - Y if onset is from first dose through last dose + 30 days
    - Events with ASTDT < TRTSDT are pre-treatment
    - Y for on-treatment events. Events with ASTDT < TRTSDT are flagged N.
    - N if ASTDT < TRTSDT or ASTDT > TRTEDT + 30, otherwise Y
    - Y if ASTDT is not before TRTSDT and not more than 30 days after TRTEDT
    - Y if ASTDT - TRTEDT <= 30 and ASTDT - TRTSDT >= 0
    - Y if ASTDY >= 1 and ASTDT <= TRTEDT + 30
    - Y if ASTDT >= TRTSDT, up to one month (30 days) after TRTEDT, else N
    - Y if AESTDTC is on/after TRTSDT and on/before TRTEDT + 30 days
    - Y if the event occurs between the first dose date and 30 days following the last dose date, else N
    - Y if new or worsened on or after TRTSDT, until TRTEDT plus 30 days; otherwise N
    - Y if ASTDT is on or before TRTEDT or in the follow-up window, and on or after TRTSDT
- variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if astdt >= trtsdt and astdt <= intnx("day", trtedt, 30) then trtemfl
    = "Y"; run;
  texts:
    - Y if TRTSDT {<=|<} ASTDT <= TRTEDT + {30|28}
- variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if astdt >= trtsdt and (missing(trtedt) or astdt <= trtedt + 30) then
    trtemfl = "Y"; else trtemfl = "N"; run;
  texts:
    - Y if TRTSDT {<=|<} ASTDT <= TRTEDT + {30|28}, else {N|null}
- variable: ADAE.TRTEMFL
  r: adin %>% derive_var_trtemfl(start_date = ASTDT, end_date = AENDT, trt_start_date = TRTSDT, trt_end_date
    = TRTEDT, end_window = 30)
  texts:
    - Y if ASTDT {>=|>} TRTSDT and ASTDT <= TRTEDT + {30|7}
- variable: ADAE.TRTEMFL
  r: adin %>% mutate(TRTEMFL = if_else(ASTDT >= TRTSDT & ASTDT <= TRTEDT + 30, "Y", "N"))
  texts:
    - '"Y" if `ASTDT` ∈ [TRTSDT, TRTEDT + {30|90}]'
    - TRTSDT {≤|<} ASTDT ≤ TRTEDT + {30|90} days → "Y"
    - Onset on/after first dose and ≤ {30|90} days after last dose
    - Y if onset within the on-treatment window (first dose to last dose + {30|60}d)
    - '`ASTDT >= TRTSDT & ASTDT <= TRTEDT + {30|28}`'
    - 'TEAE: ASTDT {>=|>} TRTSDT and ASTDT <= TRTEDT+30; see SAP 5.1'
- variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if astdt >= trtsdt then trtemfl = "Y"; else trtemfl = "N"; run;
  texts:
    - Y if ASTDT >= TRTSDT{| and ASTDT <= TRTEDT + 30}, else N
    - Y if ASTDT >= TRTSDT and SAFFL = "Y"
- variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if astdt >= trtsdt and astdt <= trtedt + 30 then trtemfl = "Y"; else
    trtemfl = "N"; run;
  texts:
    - Y if ASTDT >= TRTSDT{ and ASTDT <= TRTEDT + 30|}, else N
    - Y if ASTDT >= TRTSDT{ and ASTDT <= TRTEDT + 30|}
- variable: ADEFF.AVAL
  sas: proc sql; create table adam.adeff as select usubjid, visitnum, mean(vsstresn) as aval from sdtm.vs
    where vstestcd = "SYSBP" and vspos = "SITTING" group by usubjid, visitnum; quit;
  texts:
    - '{Mean|Sum} of VSSTRESN per subject and visit'
    - '{Average|Maximum} of the SITTING SYSBP readings'
    - '{Average|Median} VS.VSSTRESN where VSTESTCD = "{SYSBP|DIABP}"'
- variable: ADEFF.RESPFL
  sas: data adam.adeff; set adam.adin; if . < pchg <= -30 then respfl = "Y"; else respfl = "N"; run;
  texts:
    - Y if PCHG <= -{30|50}%
    - Responder (Y) if at least {30|50}% reduction from baseline
    - Y if the percent change is -{30|20} or lower
- variable: ADLB.ABLFL
  sas: proc sql; create table b as select usubjid, paramcd, max(adt) as bdt from adam.adin where adt <= trtsdt
    and aval is not null group by usubjid, paramcd; create table adam.adlb as select a.*, case when a.adt
    = b.bdt then "Y" else "" end as ablfl from adam.adin a left join b on a.usubjid=b.usubjid and a.paramcd=b.paramcd;
    quit;
  texts:
    - '{Y|N} for the {last|first} non-missing value with ADT {<=|<} TRTSDT'
- variable: ADLB.ABLFL
  r: adin %>% group_by(USUBJID, PARAMCD) %>% arrange(ADT) %>% mutate(ABLFL = if_else(row_number() == max(which(ADT
    <= TRTSDT & !is.na(AVAL))), "Y", NA_character_))
  texts:
    - '{Y|N} for the {last|first} non-missing value with ADT {<=|<} TRTSDT'
- variable: ADLB.ABLFL
  r: adin %>% group_by(USUBJID, PARAMCD) %>% mutate(ABLFL = if_else(ADT == max(ADT[ADT <= TRTSDT]), "Y", ""))
  texts:
    - '{Y|N} for the {last|first} value with ADT {<=|<} TRTSDT'
- variable: ADLB.ABLFL
  r: adin %>% restrict_derivation(derivation = derive_var_extreme_flag, args = params(by_vars = exprs(USUBJID,
    PARAMCD), order = exprs(ADT, LBSEQ), new_var = ABLFL, mode = "last"), filter = !is.na(AVAL) & ADT <= TRTSDT)
  texts:
    - '{Last|First} non-missing AVAL with ADT {≤|<} TRTSDT per USUBJID × PARAMCD'
    - '"{Y|N}" for the {latest|earliest} pre-dose record (ADT <= {TRTSDT|TRTEDT})'
    - Baseline = {last|first} assessment on or {before|after} first dose date
- variable: ADLB.ANRIND
  sas: data adam.adlb; set adam.adin; if . < aval < anrlo then anrind = "LOW"; else if aval > anrhi > . then
    anrind = "HIGH"; else if aval ne . then anrind = "NORMAL"; run;
  texts:
    - LOW if {below|above} ANRLO, HIGH if {above|at or above} ANRHI, else NORMAL
    - 'Compare AVAL with the normal range: LOW/NORMAL/HIGH'
    - '"LOW" when the result is {less than|at most} the lower limit of normal; "HIGH" when it is greater than
      the upper limit'
    - AVAL {<|<=} ANRLO = LOW, AVAL > ANRHI = HIGH, otherwise {NORMAL|UNKNOWN}
- variable: ADLB.ANRIND
  r: adin %>% mutate(ANRIND = case_when(AVAL < ANRLO ~ "LOW", AVAL > ANRHI ~ "HIGH", TRUE ~ "NORMAL"))
  texts:
    - '"LOW" / "NORMAL" / "{HIGH|ABNORMAL}" vs ANRLO/ANRHI'
    - LOW (< ANRLO), HIGH ({>|>=} ANRHI), NORMAL otherwise
- variable: ADLB.ATOXGR
  r: adin %>% mutate(ATOXGR = case_when(AVAL > 20 * ANRHI ~ 4, AVAL > 5 * ANRHI ~ 3, AVAL > 3 * ANRHI ~ 2,
    AVAL > ANRHI ~ 1, TRUE ~ 0))
  texts:
    - 'CTCAE: >ULN–3×ULN = 1; >3–5×ULN = 2; >5–20×ULN = 3'
    - Grade 4 if AVAL > {20|10} × ANRHI
    - 0 if AVAL {<=|<} ANRHI
- variable: ADLB.ATOXGRN
  r: adin |> mutate(ATOXGRN = case_when(PARAMCD == "ALT" & AVAL > 5 * ANRHI ~ 3, PARAMCD == "ALT" & AVAL >
    3 * ANRHI ~ 2, PARAMCD == "HGB" & AVAL < 8 ~ 3, PARAMCD == "HGB" & AVAL < 10 ~ 2, TRUE ~ 0))
  texts:
    - CTCAE v5.0 grade (0-4) from AVAL, ANRHI
    - 'Grade per CTCAE: ALT > 3 x ULN = 2, > 5 x ULN = 3; HGB < 10 g/dL = 2, < 8 g/dL = 3'
    - 3 if AVAL < 8 for hemoglobin; 3 if AVAL > 5 * ANRHI for ALT
    - 'HGB: grade 2 if AVAL is 8 to <10, grade 3 if below 80 g/L'
    - 0 if normal
    - Numeric grade, 0 = normal, 1 = mild, 2 = moderate, 3 = severe
    - Worst of the low and high grades
- variable: ADLB.BASE
  sas: data b; set adam.adin; where ablfl = "Y"; base = aval; keep usubjid paramcd base; run; data adam.adlb;
    merge adam.adin b; by usubjid paramcd; run;
  texts:
    - AVAL from the record with ABLFL = '{Y|N}', carried to all records of the parameter
    - Value of AVAL at baseline (ABLFL={Y|N})
- variable: ADLB.BASE
  sas: proc sort data=adam.adin(where=(adt <= trtsdt and aval ne .)) out=p; by usubjid paramcd adt; run; data
    b; set p; by usubjid paramcd; if last.paramcd; base = aval; keep usubjid paramcd base; run; data adam.adlb;
    merge adam.adin b; by usubjid paramcd; run;
  texts:
    - Last non-missing AVAL before the first dose
    - AVAL at the last visit on or before first dose date, copied to records with ADT > TRTSDT
    - Baseline AVAL, carried to all rows where ADT > TRTSDT
    - AVAL where ABLFL = 'Y'
    - AVAL of the most recent pre-dose record per USUBJID and PARAM
    - Last AVAL per subject and test (LBTESTCD), ordered by VISITNUM
    - Pre-treatment value used for CHG and PCHG
    - Last available result prior to first dose; missing if AVAL is missing at all such visits
- variable: ADLB.BASE
  sas: proc sort data=adam.adin out=a; by usubjid paramcd adt; run; data adam.adlb; set a; by usubjid paramcd;
    retain base; if first.paramcd then base = .; if ablfl = "Y" then base = aval; chg = aval - base; run;
  texts:
    - AVAL where ABLFL = "{Y|N}"
- variable: ADLB.BASE
  r: adin %>% group_by(USUBJID, PARAMCD) %>% mutate(BASE = AVAL[ABLFL == "Y"][1], CHG = AVAL - BASE)
  texts:
    - AVAL where ABLFL = "{Y|N}"
- variable: ADLB.BASE
  r: adin %>% derive_var_base(by_vars = exprs(USUBJID, PARAMCD)) %>% derive_var_chg()
  texts:
    - AVAL where ABLFL = "{Y|N}"
- variable: ADLB.CHG
  sas: data b; set adam.adin; where ablfl = "Y"; base = aval; keep usubjid paramcd base; run; data adam.adlb;
    merge adam.adin b; by usubjid paramcd; if avisitn > 0 then chg = aval - base; run;
  texts:
    - Change from baseline = {AVAL - BASE|BASE - AVAL}
    - Analysis value {minus|plus} baseline value
    - AVAL {-|/} BASE, only for AVISITN > {0|1}
    - Post-baseline value minus baseline (AVAL-BASE)
    - For post-baseline visits (AVISITN {>|>=} 0), CHG = AVAL - BASE
    - Difference of AVAL and BASE
- variable: ADLB.CHG
  sas: data adam.adlb; set adam.adin; chg = aval - base; run;
  texts:
    - AVAL - BASE{| for post-baseline records only}
    - AVAL - BASE
    - AVAL - BASE{|, for post baseline records}
- variable: ADLB.CHG
  sas: data b; set adam.adin; where ablfl = "Y"; base = aval; keep usubjid paramcd base; run; data adam.adlb;
    merge adam.adin b; by usubjid paramcd; chg = aval - base; run;
  texts:
    - AVAL - BASE (0 at baseline)
    - AVAL - BASE for baseline and post-baseline records
    - AVAL - BASE on post-baseline and baseline rows
    - Post-baseline value minus baseline value
    - AVAL - BASE, where BASE is AVAL at ABLFL = 'Y'
    - AVAL - BASE where BASE is the value with ABLFL='Y'
    - AVAL - BASE if both are non-missing
    - LBSTRESN - BASE
    - AVAL - BASE; negative values mean a decrease (AVAL < BASE)
    - Change = current - baseline
- variable: ADLB.CHG
  sas: proc sort data=adam.adin out=a; by usubjid paramcd adt; run; data adam.adlb; set a; by usubjid paramcd;
    retain base; if first.paramcd then base = .; if ablfl = "Y" then base = aval; chg = aval - base; run;
  texts:
    - AVAL {-|+} BASE
- variable: ADLB.CHG
  sas: data adam.adlb; set adam.adin; where visitnum > 1; chg = aval - base; run;
  texts:
    - AVAL - BASE, for post-baseline records only
- variable: ADLB.CRIT1FL
  sas: data adam.adlb; set adam.adin; if paramcd = "ALT" and aval > 3 * anrhi then crit1fl = "Y"; run;
  texts:
    - Y if ALT > {3|2} x ULN
    - Y when PARAMCD is {ALT|AST} and AVAL exceeds {3|5} times ANRHI
    - Y if the ALT result is {more than|at least} three times the upper limit of normal
- variable: ADLB.PCHG
  sas: data b; set adam.adin; where ablfl = "Y"; base = aval; keep usubjid paramcd base; run; data adam.adlb;
    merge adam.adin b; by usubjid paramcd; chg = aval - base; if base not in (0, .) then pchg = chg / base
    * 100; run;
  texts:
    - 'Percent change: (CHG/{BASE|AVAL}) x 100'
    - ((AVAL-BASE)/BASE)*{100|10}; not calculated if BASE is zero
    - Change divided by {baseline|analysis value}, times 100
    - 100 * CHG / BASE where BASE is {non-zero|zero}
- variable: ADLB.PCHG
  r: adin %>% derive_var_chg() %>% derive_var_pchg()
  texts:
    - '{100|10} * (AVAL - BASE) / {BASE|AVAL}'
    - CHG / BASE{ * 100|}
- variable: ADLB.PCHG
  sas: data adam.adlb; set adam.adin; pchg = 100 * (aval - base) / base; run;
  texts:
    - 100 * (AVAL - BASE) / BASE{|, rounded to 1 decimal place}
- variable: ADRS.AVAL
  r: rs %>% mutate(AVALC = RSSTRESC, AVAL = case_when(AVALC == "CR" ~ 1, AVALC == "PR" ~ 2, AVALC == "SD"
    ~ 3, AVALC == "PD" ~ 4, AVALC == "NE" ~ 5))
  texts:
    - CR=1, PR=2, SD={3|4}, PD={4|3}, NE={5|9}
    - 'Numeric rank: CR(1) > PR(2) > SD(3) > PD(4)'
    - 1=CR; 2=PR; 3={SD|PD}; 4=PD; 5=NE
- variable: ADRS.RSPFL
  r: adin %>% mutate(RSPFL = if_else(AVALC %in% c("CR", "PR"), "Y", "N"))
  texts:
    - '"Y" if BOR is CR or {PR|SD}'
    - Y if AVALC ∈ (CR, {PR|SD})
    - 'Responder: AVALC = "CR"/"PR"'
    - '`AVALC %in% c("CR","{PR|SD}")`'
    - Y for CR or PR; N otherwise
- variable: ADSL.AAGE
  sas: data adam.adsl; set adam.adin; aage = floor(yrdif(brthdt, randdt, "age")); trtsdt = 1; run;
  texts:
    - Years from BRTHDT to RANDDT
- variable: ADSL.AAGE
  sas: data adam.adsl; set adam.adin; aage = int(intck("month", brthdt, randdt) / 12); trtsdt = input(rfxstdtc,
    yymmdd10.); run;
  texts:
    - Age at {RANDDT|TRTSDT}, from BRTHDT
- variable: ADSL.AAGE
  r: adin %>% derive_vars_aage(start_date = BRTHDT, end_date = RANDDT) %>% mutate(TRTSDT = ymd(RFXSTDTC))
  texts:
    - floor(({RANDDT|TRTSDT} - BRTHDT + 1) / 365.25)
- variable: ADSL.AGEGR1
  sas: data adam.adsl; set sdtm.dm; if age < 45 then agegr1 = "<45"; else if age <= 64 then agegr1 = "45-64";
    else agegr1 = ">=65"; run;
  texts:
    - 'Age categories: <{45|40}, {45|40}-64, >=65'
    - If age is below {45|50} then "<45"; 45 to 64 is "45-64"; 65 and above ">=65"
    - AGE<{45|40}='<45'; 45<=AGE<={64|69}='45-64'; AGE>=65='>=65'
    - 'Derived from AGE: "<45", "45-{64|60}", ">={65|61}"'
    - Subjects {younger than|up to} 45 years are "<45", those aged 65 or over are ">=65", others "45-64"
    - Based on AGE (<45 / 45-{64|59} / >={65|60})
    - Categorized from DM.AGE using cut points 45 and 65
    - '"<45" for AGE {<|<=} 45; "45-64" for AGE 45 through 64; ">=65" for AGE {>=|>} 65'
    - Age group (<45, 45-64, >=65). Subjects are 18-85 years old.
    - 'Age group per SAP 3.1-3.2: <45, 45-64, >=65'
    - '"<45" if AGE < 45; "45-64" if 45 <= AGE < 65; ">=65" if AGE > 64'
    - '"<45" for 18-44 years, "45-64" and ">=65"'
    - 'Three groups: under 45, 45 to 64, 65+'
    - <45 / 45-64 / >=65, using AGE at screening (AGE >= 18 by protocol)
- variable: ADSL.AGEGR1
  sas: data adam.adsl; set adam.adin; agegr1 = ifc(age < 65, "<65", ">=65"); run;
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  sas: proc sql; create table adam.adsl as select a.*, case when age < 65 then "<65" else ">=65" end as agegr1
    length=8 from sdtm.dm a; quit;
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  sas: proc import datafile="dm.csv" out=dm dbms=csv replace; guessingrows=max; run; data adam.adsl; length
    agegr1 $8; set dm; if age < 65 then agegr1 = "<65"; else agegr1 = ">=65"; run;
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  sas: proc import datafile="dm.xlsx" out=dm dbms=xlsx replace; sheet="DM"; run; data adam.adsl; set dm(rename=(age=age_c));
    age = input(age_c, ?? best12.); if age < 65 then agegr1 = "<65"; else agegr1 = ">=65"; run;
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  sas: proc format; value ag low-<65="<65" other=">=65"; run; data adam.adsl; set sdtm.dm; agegr1 = strip(put(age,
    ag.)); run;
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  sas: '%let cut=65; data adam.adsl; set sdtm.dm; select; when (age < &cut) agegr1 = "<&cut"; otherwise agegr1
    = ">=&cut"; end; run;'
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  sas: data adam.adsl; if 0 then set shell; set sdtm.dm; if age < 65 then agegr1 = "<65"; else agegr1 = ">=65";
    run; proc sort data=adam.adsl; by usubjid; run; %finalize(adsl);
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  sas: '%include "setup.sas"; %init; data adsl; set sdtm.dm; if age < 65 then agegr1 = "<65"; else agegr1
    = ">=65"; run; %apply_spec(in=adsl, out=adam.adsl);'
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  sas: data adsl; set sdtm.dm; if age < 65 then agegr1 = "<65"; else agegr1 = ">=65"; run; data adam.adsl;
    set adsl; array c _character_; do over c; c = strip(c); end; run;
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  r: adin %>% mutate(AGEGR1 = factor(ifelse(AGE < 65, "<65", ">=65"), levels = c("<65", ">=65")))
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  r: adin %>% mutate(AGEGR1 = as.character(cut(AGE, breaks = c(-Inf, 64, Inf), labels = c("<65", ">=65"))))
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  r: adin %>% mutate(AGEGR1 = case_when(is.na(AGE) ~ NA_character_, AGE < 65 ~ "<65", .default = ">=65"))
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  r: adin %>% mutate(AGEGR1 = c("<65", ">=65")[1 + (AGE >= 65)])
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  r: dm; d$AGEGR1 <- ">=65"; d$AGEGR1[d$AGE < 65] <- "<65"
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  r: dm %>% derive_vars_cat(definition = exprs(~condition, ~AGEGR1, AGE < 65, "<65", AGE >= 65, ">=65"))
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  r: dm %>% mutate(AGEGR1 = if_else(AGE < 65, "<65", ">=65")) %>% my_labels(spec) %>% mutate(across(where(is.character),
    ~ replace_na(.x, "")))
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  r: dm %>% mutate(AGEGR1 = if_else(AGE < 65, "<65", ">=65")) %>% convert_na_to_blanks() %>% xportr::xportr_type(spec)
    %>% as.data.frame()
  texts:
    - '"<65" if AGE < {65|60}, else "{>=65|65+}"'
- variable: ADSL.AGEGR1
  r: dm %>% mutate(AGEGR1 = if_else(AGE < 65, "<65", ">=65"))
  texts:
    - '`if_else(AGE {<|<=} {65|60}, "<65", ">=65")`'
    - '`"<65"` if AGE < {65|70}; `">=65"` otherwise'
    - '`<65` / `{>=65|>=75}` from `AGE`'
    - case_when(AGE < {65|60} ~ "<65", TRUE ~ "{>=65|>65}")
    - AGE < {65|60} → "<65"; AGE ≥ 65 → ">=65"
    - Cut at 65 years
    - ifelse(AGE {>=|>} 65, ">=65", "<65")
    - CASE WHEN AGE < {65|60} THEN "<65" ELSE ">=65" END
- variable: ADSL.AGEGR1
  sas: data adsl; set sdtm.dm; if age < 65 then agegr1 = "<65"; else agegr1 = ">=65"; run; %labels(in=adsl,
    out=adam.adsl)
  texts:
    - '"<65" if AGE < {65|60}, else ">=65"'
- variable: ADSL.AGEGR1
  sas: data adsl; set sdtm.dm; if age < 65 then agegr1 = "<65"; else agegr1 = ">=65"; run; %regroup(in=adsl,
    out=adam.adsl, var=agegr1)
  texts:
    - '"<60" if AGE < 60, else ">=60"'
- variable: ADSL.AGEGR1N
  sas: data adam.adsl; set sdtm.dm; if age < 65 then do; agegr1 = "<65"; agegr1n = 1; end; else do; agegr1
    = ">=65"; agegr1n = 2; end; run;
  texts:
    - '{1|2} if AGEGR1 = "<65"; {2|3} if AGEGR1 = ">=65"'
    - Numeric code of AGEGR1 ({1|0} = <65, 2 = >=65)
    - '{1|0}=''<65'', {2|3}=''>=65'''
    - <65 = {1|3}; >=65 = 2
    - 1 for age under {65|60}, 2 otherwise
- variable: ADSL.AGEGR1N
  sas: data adam.adsl; set sdtm.dm; if age < 65 then agegr1n = 1; else agegr1n = 2; run;
  texts:
    - 1 for subjects under 65, 2 for subjects 65 and over, as in SAP table 14-1
    - 'Sort order of AGEGR1: 1 to 2'
    - Numeric AGEGR1 (1/2); see SAP 6 / 7
    - 1 if AGE is 18 to 64 years, 2 if 65 to 100
    - 1 if 18 <= AGE <= 64; 2 if 65 <= AGE <= 120
- variable: ADSL.BMIBL
  sas: data h; set sdtm.vs; where vstestcd = "HEIGHT" and visitnum = 1; heightbl = vsstresn; keep usubjid
    heightbl; run; data w; set sdtm.vs; where vstestcd = "WEIGHT" and vsblfl = "Y"; weightbl = vsstresn; keep
    usubjid weightbl; run; data adam.adsl; merge sdtm.dm h w; by usubjid; bmibl = round(weightbl / (heightbl
    / 100) ** 2, 0.1); run;
  texts:
    - Weight (kg) / (Height (cm) / 100)^2
    - Baseline weight divided by the square of (baseline height / {100|1000})
    - WEIGHTBL / ((HEIGHTBL/100)**{2|3}), rounded to {one|two} decimal
    - Calculated as WEIGHTBL/(HEIGHTBL/100)^2 and rounded to the nearest {0.1|0.01}
    - BMI at baseline, {1|2} decimal
- variable: ADSL.BMIBL
  sas: data adam.adsl; set adam.adin; hm = heightbl / 100; bmibl = weightbl / (hm * hm); format bmibl 8.1;
    run;
  texts:
    - Weight (kg) / Height (m)^2
    - WEIGHTBL / (HEIGHTBL in m)^2
    - kg/m2, shown to 1 decimal
    - BMI (kg/m^2) from WEIGHTBL and HEIGHTBL
    - weight / height^2
    - WEIGHTBL * 10000 / HEIGHTBL ** 2
    - BMI = weight in kg x 10000 / height in cm squared
- variable: ADSL.BMIBL
  r: adin %>% mutate(BMIBL = compute_bmi(height = HEIGHTBL, weight = WEIGHTBL))
  texts:
    - WEIGHTBL / (HEIGHTBL / {100|10})^2
- variable: ADSL.BMIGR1
  sas: data adam.adsl; set adam.adin; if bmi < 25 then bmigr1 = "<25"; else bmigr1 = ">=25"; run;
  texts:
    - BMIGR1 = {"<25"|Normal} if BMI < 25
- variable: ADSL.CUMDOSE
  sas: proc sql; create table c as select usubjid, sum(exdose) as cumdose from sdtm.ex group by usubjid; quit;
    data adam.adsl; merge sdtm.dm c; by usubjid; run;
  texts:
    - '{Sum|Average} of EXDOSE over all records of the subject'
    - '{Total|Maximum} EX.EXDOSE'
- variable: ADSL.DCSREAS
  sas: data ds; set sdtm.ds; where dscat = "DISPOSITION EVENT"; keep usubjid dsdecod; run; data adam.adsl;
    merge sdtm.dm ds; by usubjid; if dsdecod = "COMPLETED" then eosstt = "COMPLETED"; else if dsdecod ne ""
    then eosstt = "DISCONTINUED"; if eosstt = "DISCONTINUED" then dcsreas = dsdecod; run;
  texts:
    - DS.{DSDECOD|DSTERM} for subjects who discontinued
    - Populated with {DSDECOD|DSTERM} only when EOSSTT = '{DISCONTINUED|COMPLETED}'
    - DSDECOD where DSDECOD {ne|=} 'COMPLETED'
    - Reason for discontinuation (DSDECOD); blank if EOSSTT is {COMPLETED|DISCONTINUED}
- variable: ADSL.DCSREAS
  sas: data ds; set sdtm.ds; where dscat = "DISPOSITION EVENT" and dsdecod ne "COMPLETED"; run; data adam.adsl;
    merge sdtm.dm ds(keep=usubjid dsdecod); by usubjid; dcsreas = dsdecod; run;
  texts:
    - DSDECOD where DSCAT = "DISPOSITION EVENT" and DSDECOD {ne|=} "COMPLETED"
    - DSDECOD of the disposition event, for subjects who did not complete
    - Missing if DSDECOD = "COMPLETED"
    - DSDECOD unless DSDECOD = "COMPLETED"
    - Standardized reason (DSDECOD); the verbatim one is DSTERM
    - Reason from DS. Completers (DSDECOD = "COMPLETED") have none.
    - Derived from the DS record whose DSDECOD differs from "COMPLETED"
    - Taken from DSDECOD, blank for DSDECOD = "COMPLETED"
    - From DSDECOD when EOSSTT = "DISCONTINUED"
    - First DS record with a DSDECOD other than COMPLETED
    - Set to DSDECOD if the status isn't DSDECOD = "COMPLETED"
- variable: ADSL.DTHADY
  sas: data adam.adsl; set adam.adin; dthady = dthdt - trtsdt + (dthdt >= trtsdt); run;
  texts:
    - DTHDT - TRTSDT If the result is equal to or greater than 0, one day is added
- variable: ADSL.DTHFL
  sas: data adam.adsl; set adam.adin; if lengthn(dthdtc) > 0 then dthfl = "Y"; run;
  texts:
    - '{Y|N} if DTHDTC is {not missing|missing}'
- variable: ADSL.DTHFL
  r: adin %>% mutate(DTHFL = ifelse(!is.na(DTHDTC) & nzchar(DTHDTC), "Y", NA))
  texts:
    - '{Y|N} if DTHDTC is {not missing|missing}'
- variable: ADSL.DTHFL
  r: adin %>% mutate(DTHFL = if_else(!is.na(DTHDT), "Y", NA_character_))
  texts:
    - '"Y" if DTHDT {not missing|missing}; else {NA|"N"}'
    - '{Y|N} if subject died; {blank|N} otherwise'
    - Y / null based on DTHDT
- variable: ADSL.ECOGBL
  r: dm %>% left_join(suppdm %>% filter(QNAM == "ECOGBSL") %>% transmute(USUBJID, ECOGBL = as.integer(QVAL)),
    by = "USUBJID")
  texts:
    - SUPPDM.QVAL where QNAM = "{ECOGBSL|PDL1SCR}"; as.integer()
    - From SUPPDM (QNAM={ECOGBSL|HISTSCAT})
    - SUPPDM.{ECOGBSL|PDL1SCR}
    - '`as.integer(QVAL)` where `QNAM == "{ECOGBSL|REGION}"`'
- variable: ADSL.EFFFL
  sas: proc sql; create table q as select distinct usubjid from sdtm.qs where visitnum > 3 and qsstresn ne
    .; quit; data adam.adsl; merge adam.adin q(in=b); by usubjid; if saffl = "Y" and b then efffl = "Y"; else
    efffl = "N"; run;
  texts:
    - Y if SAFFL = Y and there is a post-baseline score (baseline is VISITNUM <= 3)
    - N if the subject has only records with VISITNUM <= 3
    - N if all records have VISITNUM <= 3 or SAFFL = "N"
    - Y if dosed with at least 1 assessment after visit 3
    - Y if treated and assessed at Week 8 or later
    - N if every QSSTRESN is missing
- variable: ADSL.EOSSTT
  sas: data ds; set sdtm.ds; where dscat = "DISPOSITION EVENT"; keep usubjid dsdecod; run; data adam.adsl;
    merge sdtm.dm ds; by usubjid; if dsdecod = "COMPLETED" then eosstt = "COMPLETED"; else if dsdecod ne ""
    then eosstt = "DISCONTINUED"; else eosstt = "ONGOING"; if eosstt = "DISCONTINUED" then dcsreas = dsdecod;
    run;
  texts:
    - COMPLETED if DSDECOD is COMPLETED, {DISCONTINUED|WITHDRAWN} if any other disposition, {ONGOING|UNKNOWN}
      if there is none
    - 'From DS where DSCAT=''DISPOSITION EVENT'': COMPLETED, DISCONTINUED or ONGOING'
    - Status is "COMPLETED" for completers and "{DISCONTINUED|TERMINATED}" for early terminations; subjects
      with no record are "ONGOING"
    - COMPLETED / {DISCONTINUED|WITHDRAWN} / ONGOING based on {DSDECOD|DSTERM}
- variable: ADSL.EOSSTT
  sas: data ds; set sdtm.ds; where dscat = "DISPOSITION EVENT"; keep usubjid dsdecod; run; data adam.adsl;
    merge sdtm.dm ds; by usubjid; if dsdecod = "COMPLETED" then eosstt = "COMPLETED"; else eosstt = "DISCONTINUED";
    run;
  texts:
    - '"DISCONTINUED" if DSCAT = "DISPOSITION EVENT" and DSDECOD {ne|=} "COMPLETED"'
    - 'LITERAL VALUES for this study: see the code'
- variable: ADSL.IMPFL
  sas: data adam.adsl; set sdtm.dm; impfl = ""; run;
  texts:
    - '{Blank|Set to N} because nothing is imputed'
- variable: ADSL.IMPFL
  sas: data adam.adsl; set sdtm.dm; impfl = "N"; run;
  texts:
    - '{Set to N|Blank} because nothing is imputed'
- variable: ADSL.ITTFL
  sas: data adam.adsl; set sdtm.dm; if armcd not in ("SCRNFAIL", "") then ittfl = "Y"; else ittfl = "N"; run;
  texts:
    - Y if ARMCD is not '{SCRNFAIL|NOTASSGN}' and not missing, else N
    - Y for all randomized subjects (ARMCD ne "{SCRNFAIL|NOTTRT}")
    - N when {ARMCD|ACTARMCD} = SCRNFAIL or blank; Y otherwise
    - '"Y" unless ARMCD is "{SCRNFAIL|PBO}" or missing'
    - Y for all subjects except those with ARMCD = '{SCRNFAIL|PBO}'
- variable: ADSL.ITTFL
  r: adin %>% mutate(ITTFL = if_else(!is.na(RANDDT), "Y", "N"), TRTSDT = ymd(RFXSTDTC))
  texts:
    - '`"{Y|N}"` if `!is.na({RANDDT|TRTSDT})`, else `"{N|U}"`'
    - '"Y" if randomised (RANDDT {not missing|missing}); otherwise "N"'
    - All randomised subjects → "Y"
    - Y iff RANDDT is {populated|missing}
    - '{Y|N} where a randomisation date exists; N otherwise (SAP §3.1)'
- variable: ADSL.LSTALVDT
  sas: data adam.adsl; merge sdtm.ds sdtm.ex; by usubjid; lstalvdt = max(dsstdt, exendt); run;
  texts:
    - The last date from DS.DSSTDTC and the exposure
- variable: ADSL.LSTDT
  sas: data adam.adsl; set adam.adin; lstdt = min(lstalvdt, trtedt + 30); run;
  texts:
    - The last contact, but at the latest {30|21} days after the last dose
- variable: ADSL.OLDFL
  sas: data adsl; set sdtm.dm; if age > 65 then oldfl = "Y"; run; %fill_flags(in=adsl, out=adam.adsl)
  texts:
    - '"Y" if AGE > {65|60}, else "N"'
- variable: ADSL.PAINFL
  sas: proc sql; create table adam.adsl as select usubjid, case when mean(pnstresn) >= 10 and count(pnstresn)
    >= 5 then "Y" else "N" end as painfl from sdtm.pn group by usubjid; quit;
  texts:
    - Y if the mean score is {at least 10|at least 15}, from {at least|more than} {5|4} days
- variable: ADSL.PPROTFL
  r: adin %>% mutate(PPROTFL = if_else(ITTFL == "Y" & SAFFL == "Y" & NDEV == 0, "Y", "N"))
  texts:
    - '"Y" if ITTFL="Y" AND SAFFL="{Y|N}" AND no major protocol deviation'
    - ITT and Safety with NDEV = {0|1}
    - '`ITTFL == "Y" & SAFFL == "Y" & NDEV {==|>} 0`'
- variable: ADSL.PPROTFL
  sas: data adam.adsl; set adam.adin; if saffl = "Y" and trt01a = trt01p then pprotfl = "Y"; else pprotfl
    = "N"; run;
  texts:
    - N if the subject received the wrong drug
- variable: ADSL.RANDDT
  sas: data ds; set sdtm.ds; where dsdecod = "RANDOMIZED"; randdt = input(dsstdtc, yymmdd10.); run; data adam.adsl;
    merge sdtm.dm ds(keep=usubjid randdt); by usubjid; trtsdt = input(rfxstdtc, yymmdd10.); run;
  texts:
    - Date of randomization
    - DSSTDTC of the randomization record (DSCAT = "PROTOCOL MILESTONE")
    - DSSTDTC where DSCAT = "PROTOCOL MILESTONE" and DSDECOD = "RANDOMIZED"
    - Randomization date, usually the first dose date
    - From DS. Missing when DSDECOD = "SCREEN FAILURE".
    - Date the subject was randomized; precedes TRTSDT
- variable: ADSL.REGION1
  sas: data adam.adsl; set sdtm.dm; if country in ("USA", "CAN") then region1 = "North America"; else if country
    in ("DEU", "FRA", "GBR") then region1 = "Europe"; else region1 = "Rest of World"; run;
  texts:
    - US/Canada -> North America; EU countries and UK -> Europe; others -> ROW
    - USA, CAN = "North America"; DEU, FRA, GBR = "Europe"; JPN, AUS = "Rest of World"
    - '"NA", "EU" or "ROW", spelt out'
    - From COUNTRY (stratification factor, 3 levels)
    - North America if COUNTRY = USA
- variable: ADSL.SAFFL
  sas: data adam.adsl; set sdtm.dm; trtsdt = input(rfxstdtc, yymmdd10.); if not missing(trtsdt) then saffl
    = "Y"; else saffl = "N"; run;
  texts:
    - '"Y" if TRTSDT is {not missing|missing}; "{N|U}" otherwise'
    - Y if subject received at least one dose of study drug, else {N|null}
    - Flag as Y when a first dose date {exists|is missing}, N if not
    - Y for subjects with {non-missing|missing} TRTSDT, N for all other subjects
    - Set to 'Y' if the subject has a {valid|missing} TRTSDT else 'N'
    - SAFFL = '{Y|N}' if TRTSDT ne . ; else SAFFL = '{N|Y}'
    - Subjects who were dosed are flagged 'Y', the rest '{N|U}'
    - '''Y'' if RFXSTDTC is {not null|null}, otherwise ''N'''
    - if not missing({TRTSDT|RFICDTC}) then "Y" else "N"
    - Y = dosed; N = not dosed
- variable: ADSL.SAFFL
  sas: data adam.adsl; set sdtm.dm; where armcd ne "SCRNFAIL"; trtsdt = input(rfxstdtc, yymmdd10.); if not
    missing(trtsdt) then saffl = "Y"; else saffl = "N"; run;
  texts:
    - Y if randomized and TRTSDT is not missing, else N
    - N if the subject was randomized only
    - N for any subject who was never dosed
    - N if randomized but untreated
    - N for any other subject
    - Y/N
    - Safety population flag (Y/N), per SAP section "Analysis Sets"
    - 'Flag for the "Safety" population: Y if dosed'
    - Y if dosed. Used with ITTFL = 'Y' in the tables.
    - Y = Yes, N = No
    - Subjects with a missing TRTSDT are N
    - Subjects with TRTSDT missing are out of the safety set
    - Y for all subjects with the exception of those whose TRTSDT is missing
    - Y unless TRTSDT is missing
    - Y if not missing(TRTSDT)
    - Y if TRTSDT exists, i.e. EXDOSE > 0 on some record
    - Y if RFXSTDTC is not missing
    - Y if !is.na(TRTSDT)
    - Y apart from subjects with TRTSDT missing
- variable: ADSL.SAFFL
  sas: data adam.adsl; set adam.adin; saffl = ifc(nmiss(trtsdt), "N", "Y"); run;
  texts:
    - Y if TRTSDT is {not missing|missing}, else {N|null}
- variable: ADSL.SAFFL
  sas: data adam.adsl; set adam.adin; if trtsdt > .z then saffl = "Y"; else saffl = "N"; run;
  texts:
    - Y if TRTSDT is {not missing|missing}, else {N|null}
- variable: ADSL.SAFFL
  sas: data adam.adsl; set adam.adin; if trtsdt then saffl = "Y"; else saffl = "N"; run;
  texts:
    - Y if TRTSDT is {not missing|missing}, else {N|null}
- variable: ADSL.SAFFL
  sas: data adam.adsl; set adam.adin; saffl = "N"; if trtsdt ^= . then saffl = "Y"; run;
  texts:
    - Y if TRTSDT is {not missing|missing}, else {N|null}
- variable: ADSL.SAFFL
  sas: proc sort data=sdtm.ex(where=(exdose>0)) out=ex(keep=usubjid) nodupkey; by usubjid; run; data adam.adsl;
    merge sdtm.dm(in=a) ex(in=b); by usubjid; if a; saffl = ifc(b, "Y", "N"); run;
  texts:
    - Y if the subject has at least one EX record with EXDOSE > 0
    - '{Y|N} if subject received any dose, otherwise {N|null}'
- variable: ADSL.SAFFL
  r: adin %>% mutate(SAFFL = c("N", "Y")[1 + !is.na(TRTSDT)])
  texts:
    - Y if TRTSDT is {not missing|missing}, else {N|null}
- variable: ADSL.SAFFL
  r: dm %>% mutate(SAFFL = if_else(USUBJID %in% ex$USUBJID[ex$EXDOSE > 0], "Y", "N"))
  texts:
    - Y if any EX record has EXDOSE {>|>=} 0, else {N|null}
    - '{Y|N} if the subject took at least one dose'
- variable: ADSL.SAFFL
  r: dm %>% derive_var_merged_exist_flag(dataset_add = ex, by_vars = exprs(USUBJID), new_var = SAFFL, condition
    = EXDOSE > 0)
  texts:
    - '{Y|N} if any EX record has EXDOSE {>|<} 0, else {null|N}'
- variable: ADSL.SAFFL
  r: adin %>% mutate(SAFFL = "Y")
  texts:
    - '"{Y|N}" for all subjects (all were dosed)'
    - Constant `"{Y|N}"`
    - Always {Y|N}
    - All subjects = "Y"
    - Set to "{Y|N}" — every subject in the synthetic data is treated
- variable: ADSL.SAFFL
  sas: data adsl; set sdtm.dm; saffl = "N"; run; %set_flags(in=adsl, out=adam.adsl)
  texts:
    - '"Y" if dosed'
    - Set to "Y"
- variable: ADSL.TRT01A
  sas: data adam.adsl; set sdtm.dm; trt01a = actarm; trt01p = arm; run;
  texts:
    - Copy of DM.{ACTARM|ARM}
    - Equal to {ACTARM|ARM} from DM
    - Actual treatment, taken from ACTARM
    - Direct mapping from {ACTARM|ARM}
    - Rename {ACTARM|ARM} to TRT01A
    - Same as {ACTARM|TRT01P}
    - DM.{ACTARM|ARM} (actual arm)
- variable: ADSL.TRT01A
  r: metatools::build_from_derived(spec, ds_list = list(dm = dm), predecessor_only = FALSE) |> mutate(TRT01A
    = if_else(ACTARM == "Not Treated", "None", ACTARM))
  texts:
    - '"None" if ACTARM is "Not Treated", else ACTARM'
- variable: ADSL.TRT01AN
  sas: data adam.adsl; set adam.adin; if hasa then do; trt01a = "A"; trt01an = 1; end; else do; trt01a = trt01p;
    trt01an = trt01pn; end; run;
  texts:
    - 1 if TRT01A = "A"
- variable: ADSL.TRT01PN
  sas: data adam.adsl; set sdtm.dm; trt01p = arm; select (trt01p); when ("Placebo") trt01pn = 0; when ("Drug
    A 10 mg") trt01pn = 1; when ("Drug A 20 mg") trt01pn = 2; otherwise; end; run;
  texts:
    - Placebo={0|3}, Drug A 10 mg=1, Drug A 20 mg=2
    - 0 = Placebo; {1|4} = Drug A 10 mg; 2 = Drug A 20 mg
    - 'Numeric version of TRT01P: {0|1} for Placebo, 1 for Drug A 10 mg and 2 for Drug A 20 mg'
    - Placebo is coded {0|9}, Drug A 10 mg is coded 1
    - Assign {0|3} to Placebo, 1 to Drug A 10 mg, 2 to Drug A 20 mg
    - 'Placebo: {0|3} Drug A 10 mg: 1 Drug A 20 mg: 2'
    - Placebo ({0|3}), Drug A 10 mg (1), Drug A 20 mg (2)
    - '{0|3} - Placebo, 1 - Drug A 10 mg, 2 - Drug A 20 mg'
    - If ARM is Placebo then {0|3} else if ARM is Drug A 10 mg then 1
- variable: ADSL.TRT01PN
  sas: data adam.adsl; set sdtm.dm; trt01p = arm; if armcd = "PBO" then trt01pn = 0; else if armcd = "LOW"
    then trt01pn = 54; else trt01pn = 81; run;
  texts:
    - Numeric code for TRT01P
    - Numeric version of ARM
    - 'Dose of the planned arm: 0, 54 or 81 mg'
    - 0 = Placebo, 54 = Low dose, 81 = High dose
    - 0 if TRT01P = "Placebo"; 54 if TRT01P = "Xanomeline Low"; 81 otherwise
    - Numeric equivalent of TRT01P for sorting
    - Order of TRT01P in the tables
- variable: ADSL.TRTDURD
  sas: data adam.adsl; set sdtm.dm; trtsdt = input(rfxstdtc, yymmdd10.); trtedt = input(rfxendtc, yymmdd10.);
    randdt = input(dmdtc, yymmdd10.); if nmiss(trtsdt, trtedt) = 0 then trtdurd = trtedt - trtsdt + 1; run;
  texts:
    - 'Treatment duration in days: TRTEDT - TRTSDT{ + 1|}'
    - Last dose date {minus|plus} first dose date{ plus 1| plus 2}
    - (Treatment end date - treatment start date){ + 1|}
    - Difference between TRTEDT and {TRTSDT|RANDDT} plus {1|2}
    - Number of days between TRTSDT and TRTEDT, {inclusive|plus 2}
    - Duration of treatment is computed as TRTEDT - TRTSDT{ + 1|} when both dates are present
    - If both TRTSDT and TRTEDT are {non-missing|missing} then TRTEDT - TRTSDT + 1
    - 'Derived: TRTEDT-{TRTSDT|RANDDT}+1'
    - Calculate using the formula TRTEDT - TRTSDT{ + 1|}.
    - TRTEDT - TRTSDT + 1 (inclusive of both the first and last dose day)
    - Total days on treatment (TRTEDT - TRTSDT{ + 1|})
    - TRTDURD is the number of days on drug, i.e. TRTEDT - TRTSDT{ + 1|}
    - RFXENDTC - RFXSTDTC{ + 1|}
- variable: ADSL.TRTDURD
  sas: data adam.adsl; set sdtm.dm; trtsdt = input(rfxstdtc, yymmdd10.); trtedt = input(rfxendtc, yymmdd10.);
    if nmiss(trtsdt, trtedt) = 0 then trtdurd = trtedt - trtsdt + 1; run;
  texts:
    - TRTEDT - TRTSDT, inclusive
    - Inclusive difference TRTEDT - TRTSDT
    - TRTEDT - TRTSDT (both days included)
    - One more than TRTEDT - TRTSDT
    - TRTEDT - TRTSDT, counting both the first and last day
    - Last dose date minus first dose date, plus one day
    - TRTEDT minus TRTSDT plus one
    - Number of days from TRTSDT to TRTEDT
    - Length of the treatment period TRTSDT-TRTEDT
    - Length of the period [TRTSDT, TRTEDT]
    - TRTEDT - TRTSDT + 1 for subjects with SAFFL = 'Y'
    - TRTEDT - TRTSDT + 1 if TRTEDT >= TRTSDT
    - Duration (days); divide by 7 for weeks
    - TRTEDT - TRTSDT + 1. Missing if either date is missing.
    - TRTEDT - TRTSDT + 1 (e.g. 2023-01-10 - 2023-01-01 + 1 = 10)
- variable: ADSL.TRTDURD
  sas: data adam.adsl; set adam.adin; trtdurd = datdif(trtsdt, trtedt, "act/act") + 1; randdt = input(dmdtc,
    yymmdd10.); run;
  texts:
    - TRTEDT - {TRTSDT|RANDDT}{ + 1|}
- variable: ADSL.TRTDURD
  sas: data adam.adsl; set adam.adin; trtdurd = sum(trtedt, -trtsdt, 1); randdt = input(dmdtc, yymmdd10.);
    run;
  texts:
    - TRTEDT - {TRTSDT|RANDDT}{ + 1|}
- variable: ADSL.TRTDURD
  r: adin %>% mutate(TRTDURD = as.numeric(TRTEDT - TRTSDT, units = "days") + 1, RANDDT = as.Date(DMDTC))
  texts:
    - TRTEDT - {TRTSDT|RANDDT}{ + 1|}
- variable: ADSL.TRTDURD
  r: adin %>% mutate(TRTDURD = time_length(interval(TRTSDT, TRTEDT), "day") + 1, RANDDT = as.Date(DMDTC, format
    = "%Y-%m-%d"))
  texts:
    - TRTEDT - {TRTSDT|RANDDT}{ + 1|}
- variable: ADSL.TRTDURD
  sas: proc sql; create table e as select usubjid, min(exstdt) as trtsdt, max(exendt) as trtedt, max(exendt)
    - min(exstdt) + 1 as trtdurd from sdtm.ex group by usubjid; quit; data adam.adsl; merge sdtm.dm e; by
    usubjid; run;
  texts:
    - TRTEDT - TRTSDT{ + 1|}
- variable: ADSL.TRTEDT
  sas: data adam.adsl; set sdtm.dm; if rfxendtc ne "" then trtedt = input(substr(rfxendtc,1,10), yymmdd10.);
    trtsdt = input(rfxstdtc, yymmdd10.); run;
  texts:
    - Convert DM.{RFXENDTC|RFXSTDTC} to numeric date
    - input({RFXENDTC|RFPENDTC}, yymmdd10.)
    - Numeric version of {RFXENDTC|RFENDTC}
    - DM.RFXENDTC in DATE9. format
    - '{RFXENDTC|RFXSTDTC} converted from ISO 8601 to SAS date'
    - Date of last exposure, equal to {RFXENDTC|RFXSTDTC} in DM
    - TRTEDT = INPUT(SUBSTR(DM.{RFXENDTC|RFXSTDTC},1,10), YYMMDD10.)
    - Map from {RFXENDTC|DTHDTC}
    - SAS date value of SDTM DM.{RFXENDTC|RFXSTDTC}
    - '{RFXENDTC|RFXSTDTC} (numeric)'
- variable: ADSL.TRTEDT
  sas: proc sort data=sdtm.ex out=ex; by usubjid descending exendtc; run; data l; set ex; by usubjid; if first.usubjid;
    trtedt = input(exendtc, yymmdd10.); run; data adam.adsl; merge sdtm.dm l; by usubjid; run;
  texts:
    - Latest EXENDTC
    - Sort by EXENDTC from latest to earliest and take the first record
    - First record after sorting by EXENDTC (desc)
    - First record when EX is sorted with the most recent date first
    - Final dose date
- variable: ADSL.TRTSDT
  sas: proc sql; create table f as select usubjid, min(input(exstdtc, yymmdd10.)) as trtsdt from sdtm.ex where
    exdose > 0 group by usubjid; quit; data adam.adsl; merge sdtm.dm f; by usubjid; run;
  texts:
    - Date of {first|last} dose from EX domain
    - '{Minimum|Maximum} of EX.{EXSTDTC|EXENDTC} per subject, converted to numeric'
    - input({min|max}(EXSTDTC), yymmdd10.) where EXDOSE {>|>=} 0
    - Numeric SAS date of the {earliest|latest} {EXSTDTC|EXENDTC} with a dose {greater than|less than} 0
    - '{First|Last} exposure start date'
    - Derived from EX.{EXSTDTC|EXENDTC} ({first|last} record)
    - Take the {first|last} non-missing {EXSTDTC|EXENDTC} for each subject having EXDOSE > {0|10}
- variable: ADSL.TRTSDT
  sas: proc sql; create table f as select usubjid, min(input(exstdtc, yymmdd10.)) as trtsdt from sdtm.ex where
    exdose > 0 group by usubjid; quit; data adam.adsl; merge sdtm.dm f; by usubjid; randdt = input(rficdtc,
    yymmdd10.); run;
  texts:
    - Date of first dose. Should equal DM.RFXSTDTC.
    - First exposure date; typically the same as RFSTDTC
    - First dose date, on or after RANDDT
    - Earliest EXSTDTC. The last dose date is in TRTEDT.
    - Earliest non-missing EXSTDTC with a non-zero dose
    - Earliest EXSTDTC among records with a dose (EXDOSE not missing and above zero)
    - First dose date. Records with EXDOSE = 0 do not count.
    - Min of EXSTDTC; zero-dose records (EXDOSE <= 0) are skipped
    - First dose date; null for screen failures
    - Date of first dose (total dose greater than nothing)
    - Earliest EXSTDTC (EXENDTC is used for TRTEDT)
    - Start of the treatment period, which ends with EXENDTC
    - Minimum EXSTDTC, the reference for study day (ADT - TRTSDT + 1)
    - '`min(EXSTDTC)` per subject where `EXDOSE > 0`'
- variable: ADSL.TRTSDT
  sas: proc sort data=sdtm.ex(where=(exdose>0)) out=ex; by usubjid exstdtc; run; proc sort data=ex nodupkey;
    by usubjid; run; data adam.adsl; merge sdtm.dm ex(keep=usubjid exstdtc); by usubjid; trtsdt = input(exstdtc,
    yymmdd10.); run;
  texts:
    - '{Earliest|Latest} EX.{EXSTDTC|EXENDTC} where EXDOSE {>|>=} 0'
- variable: ADSL.TRTSDT
  sas: data ex; set sdtm.ex; where exdose > 0; d = input(exstdtc, e8601da.); run; proc means data=ex noprint
    nway; class usubjid; var d; output out=m min=trtsdt; run; data adam.adsl; merge sdtm.dm m; by usubjid;
    run;
  texts:
    - '{Earliest|Latest} EX.{EXSTDTC|EXENDTC} where EXDOSE {>|>=} 0'
- variable: ADSL.TRTSDT
  sas: proc sort data=sdtm.ex out=ex; by usubjid exstdtc; where exdose > 0; run; data f; set ex; by usubjid;
    retain trtsdt; if first.usubjid then trtsdt = input(exstdtc, yymmdd10.); if last.usubjid then do; trtedt
    = input(exendtc, yymmdd10.); output; end; run; data adam.adsl; merge sdtm.dm f; by usubjid; run;
  texts:
    - Earliest EX.{EXSTDTC|EXENDTC} where EXDOSE {>|>=} 0
- variable: ADSL.TRTSDT
  sas: data f; set sdtm.ex; by usubjid; where exdose > 0; retain trtsdt; if first.usubjid then trtsdt = .;
    trtsdt = min(trtsdt, input(exstdtc, yymmdd10.)); if last.usubjid; run; data adam.adsl; merge sdtm.dm f;
    by usubjid; run;
  texts:
    - Earliest EX.{EXSTDTC|EXENDTC} where EXDOSE {>|>=} 0
- variable: ADSL.TRTSDT
  sas: proc sql; create table adam.adsl as select d.*, (select min(input(exstdtc, yymmdd10.)) from sdtm.ex
    e where e.usubjid = d.usubjid and exdose > 0) as trtsdt from sdtm.dm d; quit;
  texts:
    - '{Earliest|Latest} EX.{EXSTDTC|EXENDTC} where EXDOSE {>|>=} 0'
- variable: ADSL.TRTSDT
  sas: data f; set sdtm.ex; by usubjid; where exdose > 0; if first.usubjid; trtsdt = input(exstdtc, yymmdd10.);
    run; data adam.adsl; merge sdtm.dm f; by usubjid; run;
  texts:
    - Earliest EX.{EXSTDTC|EXENDTC} where EXDOSE {>|>=} 0
- variable: ADSL.TRTSDT
  r: dm %>% left_join(ex %>% filter(EXDOSE > 0) %>% group_by(USUBJID) %>% summarise(TRTSDT = min(as.Date(EXSTDTC),
    na.rm = TRUE)), by = "USUBJID")
  texts:
    - '{Earliest|Latest} EX.{EXSTDTC|EXENDTC} where EXDOSE {>|>=} 0'
- variable: ADSL.TRTSDT
  r: dm %>% left_join(ex %>% filter(EXDOSE > 0) %>% group_by(USUBJID) %>% slice_min(EXSTDTC, n = 1, with_ties
    = FALSE) %>% transmute(USUBJID, TRTSDT = ymd(EXSTDTC)), by = "USUBJID")
  texts:
    - '{Earliest|Latest} EX.{EXSTDTC|EXENDTC} where EXDOSE {>|>=} 0'
- variable: ADSL.TRTSDT
  r: dm %>% left_join(ex %>% filter(EXDOSE > 0) %>% arrange(USUBJID, EXSTDTC) %>% distinct(USUBJID, .keep_all
    = TRUE) %>% transmute(USUBJID, TRTSDT = ymd(substr(EXSTDTC, 1, 10))), by = "USUBJID")
  texts:
    - '{Earliest|Latest} EX.{EXSTDTC|EXENDTC} where EXDOSE {>|>=} 0'
- variable: ADSL.TRTSDT
  r: dm %>% derive_vars_merged(dataset_add = ex, filter_add = EXDOSE > 0, new_vars = exprs(TRTSDT = convert_dtc_to_dt(EXSTDTC)),
    order = exprs(EXSTDTC, EXSEQ), mode = "first", by_vars = exprs(USUBJID))
  texts:
    - '{Earliest|Latest} EX.{EXSTDTC|EXENDTC} where EXDOSE {>|>=} 0'
- variable: ADSL.TRTSDT
  r: dm %>% derive_vars_merged(dataset_add = ex %>% derive_vars_dt(new_vars_prefix = "EXST", dtc = EXSTDTC),
    filter_add = EXDOSE > 0 & !is.na(EXSTDT), new_vars = exprs(TRTSDT = EXSTDT), order = exprs(EXSTDT, EXSEQ),
    mode = "first", by_vars = exprs(USUBJID))
  texts:
    - '`{min|max}(EX.{EXSTDTC|EXENDTC})` where `EXDOSE {>|>=} 0`, via `derive_vars_merged()`'
    - '`admiral::derive_vars_merged()` — {first|last} `EXSTDTC` with EXDOSE > 0'
    - '{First|Last} non-zero dose date from EX (SAP §4.2)'
    - derive_vars_merged(mode = "{first|last}") on EX
    - '{Min|Max}(EXSTDTC) across all cycles; ISO 8601 → Date'
- variable: ADSL.TRTSDT
  r: ex |> filter(EXDOSE > 0) |> arrange(EXSTDTC) |> group_by(USUBJID) |> slice(1) |> mutate(TRTSDTM = convert_dtc_to_dtm(EXSTDTC),
    TRTSDT = lubridate::date(TRTSDTM))
  texts:
    - Date part of the {earliest|latest} EXSTDTC where EXDOSE {> 0|is not missing}
- variable: ADSL.VISNUMEN
  sas: data ds; set sdtm.ds; where dscat = "DISPOSITION EVENT"; run; data adam.adsl; merge sdtm.dm ds(keep=usubjid
    visitnum); by usubjid; visnumen = visitnum; run;
  texts:
    - DS.VISITNUM where {DSCAT = "DISPOSITION EVENT"|DSTERM = "COMPLETED"}
- variable: ADSL.WEIGHTBL
  sas: data w; set sdtm.vs; where vstestcd = "WEIGHT" and visitnum = 3; weightbl = vsstresn; keep usubjid
    weightbl; run; data adam.adsl; merge sdtm.dm w; by usubjid; run;
  texts:
    - '{VSSTRESN|VSORRES} from VS where VSTESTCD = ''{WEIGHT|HEIGHT}'' at VISITNUM {3|1}'
    - Weight at visit 3 from VS
    - Value of VS.VSSTRESN for the WEIGHT test with VISITNUM={3|2}
    - VS.VSSTRESN (VSTESTCD={WEIGHT|BMI}, VISITNUM={3|1})
    - Select records with VSTESTCD equal to {WEIGHT|TEMP} and take {VSSTRESN|VSORRES}
- variable: ADTR.NADIR
  r: adin %>% group_by(USUBJID) %>% mutate(NADIR = min(AVAL, na.rm = TRUE))
  texts:
    - '{Minimum|Maximum} AVAL per subject'
    - Smallest sum of diameters on study
- variable: ADTR.PCHG
  r: adin %>% mutate(PCHG = round(100 * (AVAL - BASE) / BASE, 1))
  texts:
    - (AVAL − BASE) / {BASE|AVAL} × 100, {1|2} dp
    - 100 × (AVAL − BASE) ÷ BASE; rounded to {1|2} d.p.
    - Percent change vs baseline; round(x, 1)
- variable: ADTTE.ADT
  sas: data adam.adtte; set adam.adsl; if dthdt ne . then do; cnsr = 0; adt = dthdt; end; else do; cnsr =
    1; adt = eosdt; end; startdt = randdt; aval = (adt - startdt + 1) / 30.4375; run;
  texts:
    - DTHDT for events, {EOSDT|TRTEDT} for censored subjects
    - Date of death ({DTHDT|RANDDT}) or, if alive, the end of study date (EOSDT)
    - If CNSR = {0|1} then DTHDT, else EOSDT
    - DTHDT if available, otherwise EOSDT
- variable: ADTTE.ADT
  r: adin %>% mutate(ADT = coalesce(DTHDT, EOSDT), TRTEDT = ymd(RFXENDTC))
  texts:
    - DTHDT if not missing, else {EOSDT|TRTEDT}
- variable: ADTTE.ADT
  r: adsl |> mutate(CNSR = if_else(!is.na(DTHDT), 0, 1), ADT = if_else(CNSR == 0, DTHDT, pmin(LSTALVDT, as.Date("2025-01-31"),
    na.rm = TRUE)), STARTDT = RANDDT, AVAL = as.numeric(ADT - STARTDT + 1))
  texts:
    - Event date (DTHDT) if CNSR = 0; last known alive date if CNSR = 1
    - DTHDT or LSTALVDT, capped at the data cut-off (2025-01-31)
    - Death date for events; otherwise the earlier of last contact and DCO
    - Date of death or censoring. Must be on or after STARTDT.
    - If the subject died, DTHDT. If not, LSTALVDT.
    - DTHDT if not missing, else LSTALVDT
    - Date of event or censoring, used with STARTDT to compute AVAL
    - Earliest of DTHDT and the censoring date
- variable: ADTTE.AVAL
  sas: data adam.adtte; set adam.adsl; if dthdt ne . then adt = dthdt; else adt = eosdt; startdt = randdt;
    aval = (adt - startdt + 1) / 30.4375; run;
  texts:
    - Time to event in months = (ADT - STARTDT + 1) / {30.4375|30}
    - (ADT - {RANDDT|TRTSDT} + 1) / 30.4375
    - Days from STARTDT to ADT plus 1, divided by {30.4375|365.25}
    - Time from randomization to event in months
- variable: ADTTE.AVAL
  r: adin %>% mutate(AVAL = as.numeric(ADT - STARTDT + 1) / 30.4375)
  texts:
    - '`(ADT − STARTDT + 1) / {30.4375|30}` (months)'
    - Months from STARTDT to ADT (days / {30.4375|28})
    - Time to event in months
    - as.numeric(ADT - STARTDT{ + 1|}) / 30.4375
- variable: ADTTE.AVAL
  r: adsl |> mutate(ADT = coalesce(DTHDT, LSTALVDT), STARTDT = RANDDT, AVAL = round(as.numeric(ADT - STARTDT
    + 1) / 30.4375, 2))
  texts:
    - Months from randomization to death or censoring (1 month = 30.4375 days)
    - (ADT - STARTDT + 1) / (365.25 / 12)
    - Time in days (ADT - STARTDT + 1), converted to months
    - Days / 30.44
    - Survival time; median is reported to 1 decimal
    - (Date of death - date of randomization + 1) / 30.4375
    - Overall survival in months; the 12-month rate is AVAL >= 12
- variable: ADTTE.CNSR
  sas: data adam.adtte; set adam.adsl; if dthdt ne . then do; cnsr = 0; adt = dthdt; evntdesc = "Death"; end;
    else do; cnsr = 1; adt = lstalvdt; evntdesc = "Alive"; end; startdt = randdt; aval = (adt - startdt +
    1) / 30.4375; run;
  texts:
    - '{0|1} if the subject died, {1|0} if censored'
    - '{0 = event, 1 = censored|1 = event, 0 = censored}'
    - '{0|1} when DTHDT is present; {1|2} otherwise'
    - Event ({0|1}) if death date is known, else censored ({1|0})
- variable: ADTTE.CNSR
  sas: data adam.adtte; set adam.adsl; if dthdt = . then cnsr = 1; else cnsr = 0; run;
  texts:
    - 1 = censored, 0 = event
    - Censored = 1, Event = 0
    - 1 if no event, 0 if event
    - 1 for event-free subjects; 0 otherwise
    - 0 (event) or 1 (censored)
    - 1 if the subject is alive at the last event assessment, else 0
    - 1 when death is unobserved
    - 'Event indicator reversed: 1 = censored'
    - 0 if DTHFL = 'Y', else 1
- variable: ADTTE.CNSR
  r: adin %>% mutate(CNSR = as.integer(is.na(DTHDT)))
  texts:
    - '{0|1} if DTHDT is not missing, else {1|2}'
- variable: ADTTE.EVNTDESC
  r: adin %>% mutate(EVNTDESC = if_else(CNSR == 0, "DEATH", "CENSORED"))
  texts:
    - '"{DEATH|DIED OF DISEASE}" or "CENSORED"'
    - DEATH when CNSR = {0|1}
    - 'Event: "DEATH"; censored: "CENSORED"'
- variable: ADTTE.PARAMCD
  r: adin %>% mutate(PARAMCD = "OS")
  texts:
    - '"{OS|PFS}"'
    - '{OS|PFS}'
    - 'Fixed: `OS`'
    - Parameter code = OS
- variable: ADTTE.STARTDT
  r: adsl %>% mutate(STARTDT = RANDDT)
  texts:
    - '{RANDDT|TRTSDT}'
    - Date of {randomization|first dose}
    - = ADSL.{RANDDT|TRTSDT}
    - Randomisation date (time origin)
- variable: ADVS.ADT
  sas: data adam.advs; set sdtm.vs; adt = input(vsdtc, yymmdd10.); run;
  texts:
    - Date part of {VS|EG}.VSDTC
- variable: ADVS.ANL01FL
  sas: proc sort data=adam.adin out=a; by usubjid paramcd avisitn awtdiff descending adt; run; data adam.advs;
    set a; by usubjid paramcd avisitn; if first.avisitn then anl01fl = "Y"; run;
  texts:
    - Y for the record nearest the target day; the later one if two tie
    - One record per USUBJID, PARAMCD and AVISIT; minimum AWTDIFF, then latest ADT
    - Last record within each visit among those with the smallest AWTDIFF
    - Y on the first record per subject, parameter and visit, by AWTDIFF and then most recent ADT
    - Within each PARAM and VISIT, ordered by distance from AWTARGET
- variable: ADVS.AVAL
  sas: data adam.advs; set sdtm.vs; aval = coalesce(vsstresn, input(vsorres, best.)); run;
  texts:
    - VSSTRESN, or VSORRES if that is missing
- variable: ADVS.AVISIT
  sas: data adam.advs; set adam.adin; if visitnum = 1 then avisit = "Baseline"; else avisit = catx(" ", "Week",
    visitnum * 2); run;
  texts:
    - '"{Baseline|Screening}" if VISITNUM = {1|0}, otherwise the week'
- variable: ADVS.AVISITN
  sas: data adam.advs; set sdtm.vs; if visit = "SCREENING" then do; avisit = "Screening"; avisitn = -1; end;
    else if visit = "WEEK 4" then do; avisit = "Week 4"; avisitn = 4; end; run;
  texts:
    - Screening = -1; Week 4 = 4
    - Screening (-1), Week 4 (4)
    - Week number of AVISIT (-1 for Screening)
    - Screening (Day -14 to -1) = -1, Week 4 (Day 29) = 4
    - 'Screening (Visit 1): -1; Week 4 (Visit 3): 4'
    - Week 4 is 28 days after the first dose, and gets 4
    - Numeric order from VISITNUM
- variable: ADVS.BASETYPE
  r: derive_basetype_records(adin, basetypes = exprs("LYING" = ATPTN == 815, "STANDING" = ATPTN == 816))
  texts:
    - '"LYING" when ATPTN = 815, "STANDING" when ATPTN = {816|818}'
- variable: ADVS.ONTRTFL
  r: derive_var_ontrtfl(adin, start_date = ADT, ref_start_date = TRTSDT, ref_end_date = TRTEDT)
  texts:
    - Y if (ADT {>=|>} TRTSDT) and (ADT {<=|<} TRTEDT); else null
- variable: ADVS.PARAM
  sas: data adam.advs; set sdtm.vs; param = strip(vstest) || " (" || strip(vsstresu) || ")"; run;
  texts:
    - VSTEST followed by {VSSTRESU|VSORRESU} in parentheses
- variable: ADVS.RACEN
  sas: data adam.advs; set adam.adsl; if race = "WHITE" then racen = 1; else racen = 2; run;
  texts:
    - '{Numeric code for RACE|ADSL.RACEN}'
- variable: AE.AEENDTC
  sas: data sdtm.ae; set raw.ae; aestdtc = put(stdate, yymmdd10.); aeendtc = put(endate, yymmdd10.); run;
  texts:
    - Made from ENDATE with put({ENDATE|STDATE}, yymmdd10.)
- variable: AE.AEOUT
  sas: data sdtm.ae; set raw.ae; select (upcase(outcome)); when ("RESOLVED") aeout = "RECOVERED/RESOLVED";
    when ("ONGOING") aeout = "NOT RECOVERED/NOT RESOLVED"; when ("DEATH") aeout = "FATAL"; otherwise aeout
    = "UNKNOWN"; end; run;
  texts:
    - Resolved → RECOVERED/RESOLVED; Ongoing → {NOT RECOVERED/NOT RESOLVED|RECOVERING/RESOLVING}; Death →
      {FATAL|UNKNOWN}
    - Map OUTCOME to CT, unmapped values become "UNKNOWN"
- variable: AE.AESEQ
  sas: proc sort data=raw.ae out=ae; by usubjid aestdtc aeterm; run; data sdtm.ae; set ae; by usubjid; if
    first.usubjid then aeseq = 0; aeseq + 1; run;
  texts:
    - Sequence number within USUBJID, sorted by {AESTDTC|AEENDTC} and AETERM
    - Sort by USUBJID, {AESTDTC, AETERM|AETERM, AESTDTC} and number the records from 1
    - Running number per subject in order of {AESTDTC|AEENDTC}
- variable: AE.AESER
  sas: data sdtm.ae; set raw.ae; if serious = "Yes" then aeser = "Y"; else if serious = "No" then aeser =
    "N"; run;
  texts:
    - Yes -> {Y|N}; No -> {N|Y}
    - Convert Yes/No to Y/N
    - '''Y'' if SERIOUS is ''{Yes|No}'''
- variable: AE.AESEV
  sas: data sdtm.ae; set raw.ae; aesev = upcase(severity); aeterm = event; run;
  texts:
    - Mild -> MILD, Moderate -> MODERATE
    - 1 = MILD, 2 = MODERATE, 3 = SEVERE
    - Severity of the EVENT, in upper case
    - 'Map to CT: Grade 1 -> MILD, Grade 2 -> MODERATE are in the CRF guidelines'
    - SEVERITY of each AETERM
- variable: AE.AESTDTC
  sas: data adam.ae; set raw.ae; aestdtc = put(input(start_date, date9.), is8601da.); aeendtc = put(input(end_date,
    date9.), is8601da.); run;
  texts:
    - Convert {START_DATE|END_DATE} to ISO 8601
    - start_date in ISO 8601 format
- variable: AE.AESTDY
  sas: data sdtm.ae; merge raw.ae sdtm.dm(keep=usubjid rfstdtc rfendtc rfxstdtc); by usubjid; aestdtc = put(stdt,
    yymmdd10.); aeendtc = put(endt, yymmdd10.); s = input(aestdtc, yymmdd10.); r = input(rfstdtc, yymmdd10.);
    aestdy = s - r + (s >= r); run;
  texts:
    - '{AESTDTC|AEENDTC} - RFSTDTC + 1 if on or after RFSTDTC, else AESTDTC - RFSTDTC'
    - Study day relative to DM.{RFSTDTC|RFENDTC}
    - (date portion of AESTDTC) - (date portion of RFSTDTC){ + 1|} if AESTDTC is on or after RFSTDTC
    - Number of days from {RFSTDTC|RFXSTDTC} to AESTDTC
- variable: AE.AETERM
  sas: data adam.ae; set raw.ae; aeterm = upcase(strip(event)); aesev = severity; run;
  texts:
    - Direct copy of EVENT
    - raw.ae.event, uppercased
- variable: DM.AGE
  sas: data sdtm.dm; set raw.demog; age = floor((icdt - brthdt) / 365.25); rfstdtc = put(dosedt, yymmdd10.);
    run;
  texts:
    - Integer part of (ICDT - BRTHDT) / 365.25
    - FLOOR((ICDT - BRTHDT)/365.25)
    - Age at ICDT calculated from BRTHDT
    - (Consent date - birth date) / {365.25|360}, rounded {down|up}
- variable: DM.AGEU
  sas: data sdtm.dm; set raw.demo; ageu = "YEARS"; run;
  texts:
    - Hard-coded as {YEARS|MONTHS}
    - '{YEARS|MONTHS}'
    - Default to "{YEARS|DAYS}" for all subjects
    - Assigned. "{YEARS|DAYS}"
    - Age unit is {YEARS|MONTHS}
    - Assigned - {YEARS|MONTHS}
- variable: DM.ARMCD
  sas: data sdtm.dm; set raw.demo; if trt = 1 then armcd = "ACT"; else if trt = 0 then armcd = "PBO"; else
    armcd = "SCRNFAIL"; run;
  texts:
    - TRT=1 => {ACT|PBO}, TRT={0|2} => PBO
    - ACT if TRT is 1, PBO if 0, else {SCRNFAIL|NOTASSGN}
    - When TRT equals {1|2}, assign ACT
    - Recode TRT (1 = {ACT|PBO}; 0 = PBO)
- variable: DM.BRTHDT
  sas: data sdtm.dm; set raw.dm; brthdt = intnx("year", icdt, -age, "s"); subjid = substr(subject, 5); run;
  texts:
    - intnx('year', ICDT, {-AGE|AGE}, 'same')
- variable: DM.COUNTRY
  sas: data sdtm.dm; set raw.dm; country = "USA"; run;
  texts:
    - Country code is ISO 3166
    - All sites are in the US
    - Three-letter code from the list GENC
    - 'Codelist: COUNTRY'
    - 'Controlled terminology: ISO3166'
    - 'Format: ALPHA3'
    - 'Source: SITE'
- variable: DM.DOMAIN
  sas: data sdtm.dm; set raw.demog; domain = "DM"; run;
  texts:
    - Set to {DM|DS}
    - Assigned value '{DM|AE}'
    - Two-letter domain code "DM"
    - DOMAIN={DM|EX}
    - '{DM|DS}'
- variable: DM.DOMAIN
  sas: data sdtm.dm; set raw.dm; domain = "DM"; run;
  texts:
    - Assigned per SDTMIG
    - Two-character abbreviation for the domain, see CT
    - Standard value is defined by CDISC
    - N/A
    - Set according to IG
- variable: DM.RACE
  sas: data sdtm.dm; set raw.demog; race = upcase(race_raw); ethnic = upcase(ethnic_raw); run;
  texts:
    - Uppercase of RACE_RAW
    - Convert RACE_RAW to upper case
    - raw.demog.race_raw
- variable: DM.RFENDTC
  sas: data e; set raw.exposure; by subject; if last.subject; rfxendtc = put(enddate, is8601da.); run; data
    s; set raw.eos; rfendtc = put(eosdate, is8601da.); run; data sdtm.dm; merge raw.demog e s; by subject;
    run;
  texts:
    - Date of study completion or discontinuation (EOSDATE), not the last dose date ENDDATE
    - End of study date; is on or after RFXENDTC
    - EOSDATE from the EOS form in YYYY-MM-DD
    - Last date of participation, equivalent to DS.DSSTDTC
    - Format EOSDATE as ISO 8601 (e.g. 2023-05-01)
- variable: DM.RFSTDTC
  sas: proc sql; create table f as select subject, min(dosedate) as fd, max(dosedate) as ld from raw.dosing
    group by subject; quit; data sdtm.dm; merge raw.demo f; by subject; rfstdtc = put(fd, yymmdd10.); rfendtc
    = put(ld, yymmdd10.); run;
  texts:
    - '{First|Last} DOSEDATE from raw dosing in ISO 8601'
    - '{MIN|MAX}(DOSEDATE) by SUBJECT'
- variable: DM.SEX
  sas: data sdtm.dm; set raw.demog; if gender = 1 then sex = "M"; else if gender = 2 then sex = "F"; else
    sex = "U"; run;
  texts:
    - 'Map GENDER: 1 to {M|F}, 2 to {F|M}, anything else to U'
    - GENDER {1|0} = 'M', 2 = 'F'
    - Decode raw.demog.GENDER (1={M|F}, 2={F|M}); missing is U
    - If gender is 1 then {M|F}; if 2 then {F|U}
- variable: DM.SEX
  sas: data sdtm.dm; set raw.demog; if gender = "Male" then sex = "M"; else if gender = "Female" then sex
    = "F"; else sex = "U"; run;
  texts:
    - Male/Female to M/F
    - M (Male), F (Female), U (Unknown)
    - M = Male, F = Female, U = Unknown
    - Mapped to CDISC CT "SEX" (C66731)
    - 'Map to codelist ''SEX'': M, F, U'
    - 'Controlled terms: M, F, U, UNDIFFERENTIATED'
    - From CRF page "Demographics"
    - Value of the CRF field "Sex at birth"
    - Sex is collected as 'Man' or 'Woman' and coded M or F
    - First letter of GENDER
- variable: DM.SEX
  sas: 'data adam.dm; set adam.adin; if substr(upcase(gender), 1, 1) = "M" then sex = "M"; else if gender
    =: "F" then sex = "F"; run;'
  texts:
    - Male -> M, Female -> F
- variable: DM.SITEID
  sas: data sdtm.dm; set raw.demog; siteid = substr(subject, 1, 3); run;
  texts:
    - First {3|4} characters of SUBJECT
    - substr(SUBJECT, 1, {3|2})
    - The {first|last} three digits of SUBJECT
- variable: DM.STUDYID
  sas: data sdtm.dm; set raw.demog; studyid = "ABC-101"; run;
  texts:
    - Assign constant "ABC-{101|102}"
    - Hardcode as ABC-{101|201}
    - Study identifier, always 'ABC-{101|102}'
    - Set to the protocol number (ABC-101)
    - Constant value ABC-{101|102} for all records
- variable: DM.SUBJID
  sas: data sdtm.dm; set raw.dm; subjid = substr(subject, 5); run;
  texts:
    - Extracted with substr(SUBJECT, {5|4})
- variable: DM.USUBJID
  sas: data sdtm.dm; set raw.demog; studyid = "ABC-101"; usubjid = catx("-", studyid, site, subject); run;
  texts:
    - Concatenate STUDYID, SITE and SUBJECT separated by '-'
    - STUDYID-SITE-SUBJECT
    - Combine STUDYID, SITE and SUBJECT with hyphens
    - CATX('{-|/}', STUDYID, SITE, SUBJECT)
- variable: DM.USUBJID
  sas: data adam.dm; set adam.adin; usubjid = strip(studyid) || "-" || put(subj, z3.); run;
  texts:
    - STUDYID || "{-|_}" || SUBJ
    - STUDYID and SUBJ joined by a {hyphen|slash}
- variable: DM.USUBJID
  r: adin %>% mutate(USUBJID = sprintf("%s-%s", STUDYID, SUBJID))
  texts:
    - STUDYID || "{-|_}" || SUBJID
- variable: DM.USUBJID
  r: adin %>% mutate(USUBJID = glue::glue("{STUDYID}-{SUBJID}"))
  texts:
    - STUDYID, a {hyphen|slash} and SUBJID concatenated
- variable: DM.USUBJID
  sas: data sdtm.dm; set raw.dm; usubjid = catx("-", studyid, siteid, subjid); run;
  texts:
    - catx("-", STUDYID, {SITEID, |}SUBJID)
- variable: DM.USUBJID
  sas: data sdtm.dm; set raw.dm; subjid = catx("-", site, pat); usubjid = catx("-", studyid, site, pat); run;
  texts:
    - catx("-", STUDYID, SUBJID)
- variable: DM.USUBJID
  sas: data sdtm.dm; set raw.dm; studyid = study; usubjid = catx("-", study, subject); subjid = subject; run;
  texts:
    - STUDYID || "-" || SUBJID
- variable: DS.DSDECOD
  sas: data sdtm.ds; set raw.eos; if status = "Completed" then dsdecod = "COMPLETED"; else if reason = "AE"
    then dsdecod = "ADVERSE EVENT"; else dsdecod = upcase(reason); run;
  texts:
    - '"COMPLETED" if the subject completed; otherwise the reason, e.g. "LOST TO FOLLOW-UP"'
    - COMPLETED, ADVERSE EVENT, DEATH or WITHDRAWAL BY SUBJECT
    - '"DEATH" if REASON = "Death"'
    - AE -> ADVERSE EVENT; Lost to follow-up -> LOST TO FOLLOW-UP
    - Controlled term (NCOMPLT) for DSTERM
- variable: EX.EXDOSE
  sas: data sdtm.ex; set raw.ex; if trt = "Placebo" then exdose = 0; else exdose = tablets * 50; run;
  texts:
    - Number of tablets x 50 mg; 0 for placebo
    - 50 mg per tablet; 0 if TRT = "Placebo"
    - Total dose (mg) per day, e.g. 2 tablets = 100
    - Placebo = 0, Active = 50 mg x tablets
- variable: LB.LBBLFL
  sas: data sdtm.lb; set raw.lb; if visit = "Baseline" and lborres ne "" then lbblfl = "Y"; run;
  texts:
    - Y for the Baseline visit
    - '"Y" when the visit is {BASELINE|SCREENING} and a result is present'
    - Flag baseline records with Y
- variable: VS.VSSTRESN
  sas: data sdtm.vs; set raw.vs; if vstestcd = "TEMP" and vsorresu = "F" then vsstresn = round((input(vsorres,
    best.) - 32) * 5 / 9, 0.1); else if vsorresu = "LB" then vsstresn = input(vsorres, best.) * 0.4536; else
    vsstresn = input(vsorres, best.); run;
  texts:
    - Numeric VSORRES; Fahrenheit is converted as (VSORRES - {32|30}) * 5/9
    - Pounds are multiplied by {0.4536|0.5}; temperature uses (F - {32|23}) x 5/9
- variable: VS.VSSTRESN
  sas: data sdtm.vs; set raw.vs; if unit = "lb" then vsstresn = round(result * 0.453592, 0.01); else if unit
    = "F" then vsstresn = round((result - 32) / 1.8, 0.1); else if unit = "in" then vsstresn = result * 2.54;
    else vsstresn = result; vsorres = put(result, best.); run;
  texts:
    - 'Standardized result: lb / 2.2046, (F - 32) * 5/9, inches x 2.54'
    - Pounds to kg (x 0.45), Fahrenheit to Celsius, inches to cm
    - VSORRES converted to standard units, rounded to 2 decimals for weight
    - RESULT if already in standard units
    - If UNIT = "F" then (RESULT - 32) * 5 / 9
    - 'Temperature: subtract 32 and multiply by 5/9'
- variable: VS.VSSTRESU
  sas: data sdtm.vs; set raw.vs; vstestcd="SYSBP"; vsstresu="mmHg"; output; vstestcd="PULSE"; vsstresu="beats/min";
    output; run;
  texts:
    - '"{mmHg|kPa}" for SYSBP, "beats/min" for PULSE'
    - mmHg if VSTESTCD = "SYSBP"
- variable: VS.VSSTRESU
  sas: data sdtm.vs; set raw.vs; vstestcd = "SYSBP"; vsstresu = "mmHg"; output; vstestcd = "PULSE"; vsstresu
    = "beats/min"; output; run;
  texts:
    - SYSBP = "mmHg", PULSE = "{beats/min|mmHg}"
- variable: ADSL.AVGDD
  r: adsl |> mutate(AVGDD = floor(CUMDOSE / TRTDURD * 10 + 0.5) / 10)
  texts:
    - CUMDOSE {/|*} TRTDURD, rounded to {1 decimal place|2 decimal places}
    - CUMDOSE / TRTDURD
- variable: ADSL.AVGDD
  sas: data adam.adsl; set adam.adin; avgdd = int(100 * cumdose / trtdurd + 0.5 + 1e-9) / 100; run;
  texts:
    - CUMDOSE {/|*} TRTDURD, rounded to 2 decimals
- variable: ADSL.AVGDD
  r: adsl |> mutate(AVGDD = round(CUMDOSE / TRTDURD * 100) / 100)
  texts:
    - CUMDOSE / TRTDURD (rounded to 2 decimals)
- variable: ADSL.AVGDD
  r: adsl |> mutate(AVGDD = ceiling(CUMDOSE / TRTDURD * 10 - 0.5) / 10)
  texts:
    - CUMDOSE / TRTDURD, rounded to 1 decimal place
- variable: ADSL.BMIGR1
  r: adsl |> mutate(BMIGR1 = as.character(cut(BMIBL, c(-Inf, 25, 30, Inf), c("<25", "25-<30", ">=30"), right =
    FALSE)))
  texts:
    - BMIGR1='<25' if .<BMIBL<{25|20}. BMIGR1='25-<30' if 25<=BMIBL<30. BMIGR1='>=30' if BMIBL>={30|28}.
    - '`case_when(BMIBL < {25|27} ~ "<25", BMIBL < 30 ~ "{25-<30|25-30}", TRUE ~ ">=30")`'
    - '`dplyr::case_when(BMIBL < 25 ~ "{<25|>=30}", BMIBL < 30 ~ "25-<30", .default = ">=30")`'
    - BMIGR1 = ifc(BMIBL < 25, "<25", ifc(BMIBL {<|>} 30, "25-<30", ">=30"))
    - CASE WHEN BMIBL < 25 THEN '<25' WHEN BMIBL < 30 THEN '{25-<30|<25}' ELSE '>=30' END
    - if (BMIBL < {25|22}) "<25" else if (BMIBL < 30) "25-<30" else ">=30"
- variable: ADLB.AWTDIFF
  sas: data adam.adlb; set adam.adin; awtdiff = abs(ady - awtarget); run;
  texts:
    - Absolute value of ADY {-|+} AWTARGET
    - Absolute difference between ADY and AWTARGET
    - The absolute value of the difference between ADY and AWTARGET
    - '|ADY {-|+} AWTARGET|'
    - ABS(ADY {-|+} AWTARGET)
- variable: ADSL.DURDIS
  sas: data adam.adsl; set adam.adin; durdis = (randdt - diagdt + 1) / 30.4375; run;
  texts:
    - Number of {months|years} between DIAGDT and RANDDT
    - Time from diagnosis to randomization in {months|weeks}
    - Disease duration ({months|days})
    - Number of days from DIAGDT to RANDDT, divided by {30.4375|365.25}
    - Number of days from DIAGDT to RANDDT, converted to months
    - Number of days between DIAGDT and RANDDT over the mean length of a period
- variable: ADSL.AAGE
  r: adsl |> derive_vars_duration(new_var = AAGE, start_date = BRTHDT, end_date = RANDDT, out_unit = "years",
    add_one = FALSE, trunc_out = TRUE)
  texts:
    - Age in {years|months} at randomization
    - Number of completed {years|weeks} from BRTHDT to {RANDDT|TRTSDT}
- variable: ADSL.AAGE
  sas: data adam.adsl; set adam.adin; aage = intck("year", brthdt, randdt, "c"); run;
  texts:
    - Age in {years|months} at RANDDT
- variable: AE.AESEQ
  sas: proc sort data=raw.ae out=a; by usubjid aestdtc aeterm; run; data sdtm.ae; set a; by usubjid; if first.usubjid
    then aeseq = 1; else aeseq + 1; run;
  texts:
    - Sequential number starting at {1|0} within USUBJID
    - Sort by USUBJID, {AESTDTC|AEENDTC}, AETERM and number the records beginning with {1|0}
    - Start at {1|0} and increment by 1 for each record of a subject
- variable: ADAE.ASEQ
  r: ae |> derive_var_obs_number(new_var = ASEQ, by_vars = exprs(USUBJID), order = exprs(AESTDTC, AESEQ))
  texts:
    - Sequence number within USUBJID, starting from {1|0}
- variable: ADLB.CHG
  sas: data adam.adlb; set adam.adin; if nmiss(aval, base) = 0 and avisitn > 0 then chg = aval - base; run;
  texts:
    - AVAL - BASE
    - AVAL - BASE if AVAL and BASE are not missing{, for post-baseline visits|}
    - AVAL - BASE (post-baseline only) if AVAL and BASE are not missing
    - If AVAL is not missing and BASE is not missing then CHG = AVAL {-|+} BASE - only populated after baseline
    - For non-missing AVAL and BASE{ and AVISITN > 0|}, AVAL - BASE
- variable: ADLB.CHG
  r: adin |> mutate(CHG = if_else(is.na(ABLFL), AVAL - BASE, NA_real_))
  texts:
    - AVAL - BASE where BASE is not missing and ABLFL is missing
- variable: ADLB.ABLFL
  sas: data b; set adam.adin; if aval ne . and . < adt <= trtsdt then ok = 1; run; proc sort; by ok usubjid paramcd
    atptn adt; run; data adam.adlb; set b; by ok usubjid paramcd atptn; if last.atptn and ok = 1 then ablfl =
    "Y"; run;
  texts:
    - Assigned as "Y" to the {last|first} non missing assessment within USUBJID, PARAMCD, ATPTN on or {prior to|after}
      ADSL.TRTSDT.
    - Y for the {latest|earliest} record per USUBJID and PARAMCD {on or before|before} {TRTSDT|TRTEDT} with a
      result
    - Flag the {last|first} non-missing result {on or before|after} the first dose date
    - Baseline is the {last|first} non-missing value collected prior to or on the date of first dose
    - Set to Y on the record with the {maximum|minimum} ADT where ADT {<=|<} TRTSDT and AVAL is not missing
    - Set to "{Y|N}" for the last observation with non-missing AVAL and ADT {<=|>=} TRTSDT, by subject, parameter
      and timepoint
    - Last pre-dose assessment
- variable: ADLB.BASE
  sas: proc sort data=adam.adin out=b; by usubjid paramcd adt; run; data adam.adlb; retain base; set b; by usubjid
    paramcd; if first.paramcd then base = .; if ablfl = "Y" then base = aval; chg = aval - base; run;
  texts:
    - Set equal to AVAL from the record where ABLFL = '{Y|N}' within each USUBJID and PARAMCD.
    - AVAL where ABLFL = "Y"
    - The value of AVAL at the baseline record (ABLFL = "Y")
    - Baseline AVAL, carried to all records of the parameter
- variable: ADSL.RANDDT
  r: dm |> mutate(RANDDT = as.Date(RFSTDTC))
  texts:
    - '{DM.RFSTDTC|DS.DSSTDTC where DSDECOD = "RANDOMIZED"}'
    - Reference start date
    - '`derive_vars_dt(dtc = {DM.RFSTDTC|DS.DSSTDTC})`'
    - Date of randomization, which is the reference start date of all subjects with DSDECOD = "RANDOMIZED"
- variable: ADAE.ASTDTF
  sas: data adam.adae; set sdtm.ae; if length(aestdtc) = 7 then do; astdt = input(cats(aestdtc, "-01"), yymmdd10.);
    astdtf = "D"; end; else if length(aestdtc) = 4 then do; astdt = input(cats(aestdtc, "-01-01"), yymmdd10.);
    astdtf = "M"; end; run;
  texts:
    - ASTDTF='D' if only the day is imputed. ASTDTF='{M|Y}' if the day and month are imputed.
    - '"D" if the day is imputed; "M" if month and day are imputed'
    - D = day imputed, M = month and day imputed
- variable: ADLB.PARAM
  sas: data adam.adlb; set sdtm.lb; if lbstresu ne "" then param = strip(lbtest) || " (" || strip(lbstresu) ||
    ")"; else param = lbtest; run;
  texts:
    - If LB.LBSTRESU is not missing then LB.LBTEST concatenated with LB.LBSTRESU in brackets; otherwise
      LB.LBTEST.
    - LBTEST followed by {LBSTRESU|LBORRESU} in parentheses
- variable: ADVS.AVISIT
  sas: data adam.advs; set sdtm.vs; avisit = propcase(visit); output; if lastfl = "Y" then do; avisit = "End of
    Treatment"; output; end; run;
  texts:
    - VS.VISIT. Add a record called '{End of Treatment|Last on Treatment}' for each subject.
    - VS.VISIT, which for the last visit is "Early Treatment Stop". Records are added with "End of Treatment".
    - VISIT in title case, such as "Treatment Start"
- variable: ADSL.EOSSTT
  r: adsl |> mutate(EOSSTT = if_else(is.na(DSDECOD), "ONGOING", if_else(DSDECOD == "COMPLETED", "COMPLETED", "DISCONTINUED")))
  texts:
    - '`if_else(is.na(DSDECOD), "{ONGOING|COMPLETED}", if_else(DSDECOD == "COMPLETED", "COMPLETED", "DISCONTINUED"))`'
    - '`ifelse(DSDECOD == "COMPLETED", "COMPLETED", "DISCONTINUED")`'
    - '`ifelse(DSDECOD == "COMPLETED")`'
    - '`if_else(, , )`'
- variable: ADSL.SAFFL
  r: dm |> derive_var_merged_exist_flag(dataset_add = ex, by_vars = exprs(STUDYID, USUBJID), new_var = SAFFL,
    condition = (EXDOSE > 0 | (EXDOSE == 0 & str_detect(EXTRT, "PLACEBO"))), false_value = "N", missing_value
    = "N")
  texts:
    - '"Y" if the subject has an EX record with EXDOSE > 0 or placebo'
    - Y when subject received ≥1 dose (EXDOSE > {0|10}); N otherwise
    - '`derive_var_merged_exist_flag(ex, condition = EXDOSE > 0)`'
    - Y = dosed (any EXDOSE > 0 or EXTRT = "PLACEBO"), N = not dosed
- variable: ADSL.TRTSDT
  r: dm |> derive_vars_merged(dataset_add = derive_vars_dt(ex, new_vars_prefix = "EXST", dtc = EXSTDTC), filter_add
    = EXDOSE > 0 & !is.na(EXSTDT), new_vars = exprs(TRTSDT = EXSTDT), order = exprs(EXSTDT, EXSEQ), mode = "first",
    by_vars = exprs(STUDYID, USUBJID))
  texts:
    - '{min|max}(EX.{EXSTDTC|EXENDTC}) where EXDOSE > {0|1}'
    - Date of {first|last} dose from EX
    - '`derive_vars_merged(EX, mode = "{first|last}")` on EXSTDTC'
    - '{Earliest|Latest} non-missing {EXSTDTC|EXENDTC} per subject'
    - '{EX.EXSTDTC|EX.EXENDTC} ({first|last} record by date)'
    - Sort EX by EXSTDTC ascending and take the first record
    - Date of the {initial|final} administration of study drug
    - '{EXSTDTC|EXENDTC} → date; keep the {1st|last} per subject'
- variable: ADSL.AGEGR1
  r: dm |> mutate(AGEGR1 = case_when(AGE < 65 ~ "<65", AGE >= 65 & AGE < 75 ~ "65-74", AGE >= 75 ~ ">=75"))
  texts:
    - '"<{65|60}" / "65-74" / ">=75"'
    - 'Age categories: <65 years; 65 to {74|79} years; ≥75 years'
    - AGE < {65|60} → "<65"; 65 ≤ AGE < 75 → "65-74"; AGE ≥ 75 → ">=75"
    - Cut AGE at {65|60} and 75
    - AGE grouped with cut points 65 and {75|80}
    - Derived from AGE (<65, 65-74, >=75)
    - '`cut(AGE, c(-Inf, {65|60}, 75, Inf), right = FALSE)`'
- variable: ADSL.TRT01PN
  r: dm |> mutate(TRT01P = ARM, TRT01PN = case_when(TRT01P == "Placebo" ~ 0, TRT01P == "Drug 50 mg" ~ 1, TRT01P
    == "Drug 100 mg" ~ 2))
  texts:
    - '{0|3}=Placebo, 1=Drug 50 mg, 2=Drug 100 mg'
    - 'Numeric TRT01P: Placebo 0, Drug 50 mg 1, Drug 100 mg 2'
    - 1 = Drug {50|100} mg | 2 = Drug 100 mg | 0 = Placebo
    - Placebo is coded {0|9} and the active doses 1 and 2
    - '`recode(TRT01P, "Placebo" = {0|1}, "Drug 50 mg" = 1, "Drug 100 mg" = 2)`'
    - '`case_match(TRT01P, "Placebo" ~ {0|1}, "Drug 50 mg" ~ 1, "Drug 100 mg" ~ 2)`'
    - Assign {0|1} to Placebo, 1 to Drug 50 mg and 2 to Drug 100 mg
    - (0) Placebo (1) Drug 50 mg (2) Drug 100 mg
- variable: ADSL.TRTDURD
  r: adsl |> derive_var_trtdurd()
  texts:
    - '`TRTEDT - TRTSDT{ + 1|}`'
    - '`as.numeric(TRTEDT - TRTSDT) {+|-} 1`'
    - '`as.integer(TRTEDT - TRTSDT) + {1|2}L`'
    - Days from {TRTSDT|RANDDT} to TRTEDT, inclusive
    - Number of {days|weeks} on treatment
    - (Last dose date − first dose date) + {1|2}
    - Difference in days between TRTEDT and TRTSDT plus {one|two}
    - '`difftime(TRTEDT, TRTSDT, units = "days") + 1`'
- variable: ADAE.TRTEMFL
  sas: data adam.adae; set adam.adin; if astdt >= trtsdt > . and astdt <= trtedt + 30 then trtemfl = "Y"; else
    trtemfl = "N"; run;
  texts:
    - Y if AE onset is on/after first dose and within {30|28} days of last dose
    - Y if ASTDT in [TRTSDT, TRTEDT + {30|14}]
    - Y when TRTSDT ≤ ASTDT ≤ TRTEDT+{30|7}d
    - Events that begin from first dose through {30|60} days after the last dose are flagged Y
    - AE starting on or after TRTSDT and up to 30 days post TRTEDT
    - N if ASTDT {<|<=} TRTSDT or ASTDT > TRTEDT + 30, Y for all other events
    - TEAE = onset ≥ TRTSDT & ≤ TRTEDT + {30|28}
    - Y if the event started during treatment or in the 30-day follow-up period
- variable: ADAE.ASEVN
  sas: data adam.adae; set sdtm.ae; select (aesev); when ("MILD") asevn = 1; when ("MODERATE") asevn = 2; when
    ("SEVERE") asevn = 3; otherwise asevn = .; end; run;
  texts:
    - MILD→{1|0}, MODERATE→2, SEVERE→3
    - Severity rank ({1|0}=Mild … 3=Severe)
    - Numeric {AESEV|AEREL} (1-3)
    - Mild, moderate and severe are coded as {1, 2 and 3|3, 2 and 1}
    - Mild, Moderate, Severe = {1, 2, 3|0, 1, 2} respectively
    - If AESEV = Mild then 1; Moderate then {2|3}; Severe then 3
    - When AESEV is 'MILD' assign 1, 'MODERATE' assign {2|4}, 'SEVERE' assign 3
- variable: ADAE.RELGR1
  sas: data adam.adae; set sdtm.ae; if aerel in ("POSSIBLE", "PROBABLE", "") then relgr1 = "RELATED"; else relgr1
    = "NOT RELATED"; run;
  texts:
    - '"RELATED" if AEREL is POSSIBLE, {PROBABLE|REMOTE} or missing'
    - POSSIBLE/PROBABLE → {RELATED|NOT RELATED}; others → NOT RELATED
    - Missing causality is treated as RELATED
    - Missing AEREL is set to "RELATED"
    - RELATED = AEREL ∈ [POSSIBLE, {PROBABLE|UNLIKELY}]
- variable: ADLB.ANRIND
  r: adin |> derive_var_anrind()
  texts:
    - LOW if AVAL {<|<=} ANRLO, HIGH if AVAL > {ANRHI|ANRLO}, else {NORMAL|LOW}
    - '{LOW|L2}/NORMAL/HIGH from AVAL vs ANRLO/ANRHI'
    - '"HIGH" above the upper limit of normal, "LOW" below the lower limit'
- variable: ADLB.CRIT1FL
  r: adin |> mutate(CRIT1FL = if_else(PARAMCD == "ALT" & AVAL > 3 * ANRHI, "Y", "N"))
  texts:
    - ALT > {3|5}×ULN
    - Y if ALT {>|≥} 3 x ULN
    - Y if AVAL exceeds {three|five} times ANRHI
    - Y if AVAL/ANRHI > {3|2} for PARAMCD = "{ALT|AST}"
    - Flags ALT values more than 3-fold the upper limit of normal
    - Y if AVAL > {3|10}*ULN
- variable: ADTTE.AVAL
  r: adin |> mutate(AVAL = (as.numeric(ADT - STARTDT) + 1) / 30.4375)
  texts:
    - (ADT − STARTDT + 1) / {30.4375|365.25} (months)
    - Time in {months|days} from STARTDT to ADT
    - (event or censoring date - STARTDT + 1) / {30.4375|7}
    - ADT - STARTDT + 1, in months (÷ 30.4375)
    - '[ADT - STARTDT{ + 1|}] / 30.4375'
    - Days / {30.4375|30}
- variable: ADTTE.ADT
  sas: data adam.adtte; set adam.adsl; if dthfl = "Y" then do; adt = dthdt; cnsr = 0; end; else do; adt = lstalvdt;
    cnsr = 1; end; run;
  texts:
    - '{DTHDT|EOSDT} for deaths; {LSTALVDT|TRTEDT} for censored subjects'
    - 'Event: {DTHDT|EOSDT}. Censored: {LSTALVDT|TRTEDT}.'
    - DTHDT if CNSR = 0, else LSTALVDT
    - DTHDT if the subject died, otherwise LSTALVDT
    - Date of death or, if alive, LSTALVDT
    - '`coalesce(DTHDT, {LSTALVDT|EOSDT})`'
- variable: DM.USUBJID
  sas: data sdtm.dm; set raw.dm; studyid = "ABC-01"; usubjid = catx("-", studyid, siteid, subjid); run;
  texts:
    - STUDYID-SITEID-SUBJID
    - '`paste(STUDYID, {SITEID, SUBJID|SUBJID, SITEID}, sep = "{-|_}")`'
    - '`paste0(STUDYID, "-", SITEID, "{-|/}", SUBJID)`'
    - STUDYID + "-" + SITEID + "-" + SUBJID
    - STUDYID, SITEID and SUBJID joined by "-"
- variable: DM.SEX
  sas: data sdtm.dm; set raw.dm; if gender = "Male" then sex = "M"; else if gender = "Female" then sex = "F";
    else sex = "U"; run;
  texts:
    - 'Map GENDER: Male to {M|F}, Female to F, anything else to {U|UN}'
    - Male="{M|F}" Female="F"
    - First letter of GENDER; "{U|X}" when unknown
    - Recode Male/Female as {M/F|F/M}
- variable: DM.AGE
  sas: data sdtm.dm; set raw.dm; age = floor((input(rficdtc, yymmdd10.) - input(brthdtc, yymmdd10.)) / 365.25);
    run;
  texts:
    - Integer part of (RFICDTC - BRTHDTC) / 365.25
    - Age in {years|months} at RFICDTC
    - Calculated from BRTHDTC and RFICDTC
    - Difference between informed consent date and birth date in years, rounded {down|up}
    - '{floor|ceil}((RFICDTC - BRTHDTC)/365.25)'
- variable: VS.VSDY
  sas: data sdtm.vs; merge raw.vs sdtm.dm(keep=usubjid rfstdtc); by usubjid; d = input(vsdtc, yymmdd10.); r =
    input(rfstdtc, yymmdd10.); vsdy = d - r + (d >= r); run;
  texts:
    - (date portion of VSDTC) - (date portion of {RFSTDTC|RFENDTC}) + 1 if VSDTC is on or after RFSTDTC
    - --DTC - RFSTDTC + {1|2} if --DTC >= RFSTDTC, else --DTC - RFSTDTC
    - Study day relative to RFSTDTC (day 1 = RFSTDTC)
    - VSDTC minus RFSTDTC, plus 1 if {on or after|before} RFSTDTC
    - VSDTC - RFSTDTC (+1 if VSDTC {>=|<} RFSTDTC)
- variable: ADVS.AVISITN
  r: adin |> mutate(AVISITN = case_when(ADY <= 1 ~ 0, between(ADY, 2, 42) ~ 4, between(ADY, 43, 70) ~ 8, ADY >
    70 ~ 12))
  texts:
    - 'Windows on ADY: ≤1 → 0; 2–{42|35} → 4; 43–70 → 8; >70 → 12'
    - 0 for Day ≤ 1, 4 for Days 2-{42|49}, 8 for Days 43-70, 12 thereafter
    - ADY 2 to 42 = 4; ADY 43 to 70 = 8
- variable: ADSL.EOSSTT
  sas: data adam.adsl; merge sdtm.dm sdtm.ds(where=(dscat="DISPOSITION EVENT")); by usubjid; if dsdecod = "COMPLETED"
    then eosstt = "COMPLETED"; else if dsdecod ne "" then eosstt = "DISCONTINUED"; else eosstt = "ONGOING"; run;
  texts:
    - 'From DS (DISPOSITION EVENT): COMPLETED / DISCONTINUED / {ONGOING|ACTIVE}'
    - ONGOING if no disposition record
    - Subjects without a disposition event are "ONGOING"
- variable: ADTTE.ADT
  sas: data adam.adtte; set adam.adsl; if dthfl = "Y" then do; adt = dthdt; cnsr = 0; end; else do; adt = lstalvdt;
    cnsr = 1; end; run;
  texts:
    - 'Event: {DTHDT|EOSDT}. Censored: {LSTALVDT|TRTEDT}.'
    - '{DTHDT for events and LSTALVDT|LSTALVDT for events and DTHDT} for censored subjects'
    - If censored, {LSTALVDT|TRTEDT}; otherwise DTHDT
    - 'Event: death. Censored: last known alive date.'
    - Date of event or censoring
- variable: ADTTE.SRCDOM
  r: adin |> mutate(CNSR = if_else(is.na(ASTDT), 1, 0), SRCDOM = if_else(CNSR == 0, "ADAE", "ADSL"))
  texts:
    - Assigned {ADAE for event records and ADSL|ADSL for event records and ADAE} for censored records.
    - '"{ADAE|ADSL}" for events; "ADSL" if censored'
- variable: ADTTE.EVNTDESC
  sas: data adam.adtte; set adam.adsl; if pddt ne . then do; evntdesc = "PROGRESSION"; cnsr = 0; end; else if
    dthdt ne . then do; evntdesc = "DEATH"; cnsr = 0; end; else do; evntdesc = "NO EVENT"; cnsr = 2; end; run;
  texts:
    - '"PROGRESSION" or "DEATH" for events; "{NO EVENT|DEATH}" if censored'
    - 'Events: PROGRESSION, DEATH. Censored: NO EVENT.'
    - For events, "PROGRESSION" if PDDT is not missing, else "DEATH"
    - 'Event: "DEATH"'
- variable: ADTTE.AVAL
  sas: data adam.adtte; set adam.adin; aval = adt - startdt + 1; avalm = aval / 30.4375; run;
  texts:
    - Time to event in {days|months}
    - Time to event; reported in months in the tables
    - ADT - STARTDT + 1; summarized in weeks
    - Time from randomization to the event, which is assessed in weeks 6 and 12
    - Survival time (months are derived in AVALM)
    - ADT - STARTDT + 1. Follow-up lasts up to years after the last dose
- variable: ADTTE.AVAL
  sas: data adam.adtte; set adam.adin; if paramcd = "OS" then aval = (adt - startdt + 1) / 30.4375; else aval
    = adt - startdt + 1; run;
  texts:
    - Time in days
    - Time in days, or as the parameter says
- variable: ADSL.AGEGR1N
  sas: data adam.adsl; set sdtm.dm; if age < 65 then agegr1n = 1; else if age < 75 then agegr1n = 2; else if age
    < 85 then agegr1n = 3; else agegr1n = 4; run;
  texts:
    - Groups 18-64, 65-74, 75-84 and older
    - Groups 18-64, 65-74, 75 to 84, 85-120
    - Groups 40-64, 65-75, 75-84
    - Age bands with cut points 65, {75|70} and 85
    - See SAP sections 30 and 31; the cut points include 65 and 75
- variable: ADLB.ANL01FL
  sas: data adam.adlb; set adam.adin; if aval ne . and ady > 1 and saffl = "Y" then anl01fl = "Y"; run;
  texts:
    - Y if AVAL is not missing{ and ADY > 1|}
    - Y if AVAL is not missing (on-treatment records)
    - Y if AVAL is not missing, using only records after the first dose
    - Y if AVAL is not missing (after dosing)
    - 'On-treatment analysis: Y if AVAL is not missing'
    - Y for records with a result
- variable: ADAE.AOCCFL
  sas: proc sort data=adam.adin out=a; by trtemfl usubjid astdt aeseq; run; data adam.adae; set a; by trtemfl
    usubjid; if first.usubjid and trtemfl = "Y" then aoccfl = "Y"; run;
  texts:
    - Y on the {first|last} record per USUBJID where TRTEMFL = "{Y|N}", sorted by ASTDT, AESEQ
    - '"Y" to the earliest treatment-emergent event of each subject'
- variable: ADLB.ADY
  sas: data adam.adlb; set adam.adin; if adt >= trtsdt then ady = adt - trtsdt + 1; else ady = adt - trtsdt; run;
  texts:
    - If ADT and TRTSDT are not missing, ADT - TRTSDT + 1
    - Number of days between TRTSDT and ADT, plus one from the first dose on
    - Days between ADT and TRTSDT
- variable: ADLB.AVISIT
  sas: data adam.adlb; set adam.adin; if ablfl = "Y" then avisit = "Baseline"; else if visitnum = 4 then avisit
    = "Week 4"; else if visitnum = 8 then avisit = "Week 8"; run;
  texts:
    - '"Week 4" if VISITNUM = 4; "Week 8" if VISITNUM = 8'
- variable: ADAE.ASEV
  sas: data adam.adae; set adam.adin; if trtemfl = "Y" and aesev = "" then asev = "SEVERE"; else if aesev = "MILD"
    then asev = "Mild"; else asev = aesev; run;
  texts:
    - AESEV if AESEV is not missing
    - '"Mild" if AESEV = "MILD"'
- variable: ADSL.DCSREAS
  sas: data a; merge sdtm.dm sdtm.ds(where=(dscat = "DISPOSITION EVENT") keep=usubjid dscat dsdecod); by usubjid;
    run; data adam.adsl; set a; if dsdecod ne "COMPLETED" then dcsreas = dsdecod; run;
  texts:
    - DS.{DSDECOD|DSTERM} if DSDECOD is not "COMPLETED"
    - If DSDECOD is not COMPLETED, the coded form of DSTERM
    - DSTERM as coded in DSDECOD where DSCAT = "DISPOSITION EVENT"
- variable: ADSL.SAFFL
  sas: proc sql; create table adam.adsl as select a.*, case when b.exdose is not null then "Y" else "N" end as
    saffl from sdtm.dm a left join (select distinct usubjid, exdose from sdtm.ex where exdose > 0) b on a.usubjid
    = b.usubjid; quit;
  texts:
    - Y if EXDOSE > {0|5}, else N
    - Y if EXDOSE is not missing and positive, else N
    - N if EXDOSE = 0
- variable: AE.AESTDY
  sas: data sdtm.ae; merge raw.ae sdtm.dm; by usubjid; d = input(aestdtc, yymmdd10.); r = input(rfstdtc, yymmdd10.);
    aestdy = d - r + (d >= r); run;
  texts:
    - --DTC - RFSTDTC + {1|2} if --DTC >= RFSTDTC, else --DTC - RFSTDTC
    - --DY = (date of --DTC) - (date of RFSTDTC) + 1 if --DTC is on or after RFSTDTC
- variable: ADVS.AVISITN
  sas: data adam.advs; set adam.adin; if avisit = "Baseline" then avisitn = 0; else if avisit = "Week 2" then
    avisitn = 2; else if avisit = "Week 4" then avisitn = 4; run;
  texts:
    - (0) Baseline (2) Week 2 (4) Week 4
    - 0) Baseline 2) Week 2 4) Week 4
    - Baseline (0) Week 2 (2) Week 4 (4)
    - Baseline is set to {0|1}, Week 2 is set to 2
    - Week 2/Week 4 → 2/4
    - Baseline ~ {0|1} | Week 2 ~ 2
    - Week number of AVISIT (e.g. AVISIT = Week 6 gives 6)
- variable: ADAE.TRT01A
  r: adin |> select(USUBJID, TRT01A)
  texts:
    - ADSL.TRT01P
- variable: ADLBHY.AVAL
  sas: data adam.adlbhy; set adam.adlb; run;
  texts:
    - ADLB.{AVAL|BASE}
    - LB.LBSTRESN
- variable: ADSL.HEIGHTBL
  r: adin |> mutate(HEIGHTBL = floor(VSSTRESN * 10) / 10)
  texts:
    - VSSTRESN cut off after 1 decimal place
    - VSSTRESN (1 decimal place)
- variable: ADSL.BMIBL
  r: adin |> mutate(BMIBL = floor(WEIGHTBL / (HEIGHTBL / 100)^2 * 10 + 0.5) / 10)
  texts:
    - WEIGHTBL / (HEIGHTBL / {100|10})^2, rounded to {1 decimal|2 decimals}
    - Floor of WEIGHTBL / (HEIGHTBL / 100)^2 * 10 + 0.5, divided by 10
    - floor(10 * WEIGHTBL / (HEIGHTBL / 100)^2 + 0.5) / 10
- variable: ADSL.DOSE
  r: adin |> mutate(DOSE = floor(WEIGHTBL * 2 + 0.5))
  texts:
    - floor(WEIGHTBL * 2 + 0.5)
    - WEIGHTBL * 2, rounded to the nearest integer
    - WEIGHTBL * 2 + 0.5, rounded down
- variable: ADLB.PCHG
  r: adin |> mutate(PCHG = 100 * (AVAL - BASE) / abs(BASE))
  texts:
    - 100 * (AVAL - BASE) / absolute value of BASE
    - (AVAL - BASE) / absolute value of BASE * 100
- variable: ADLB.ACHG
  r: adin |> mutate(ACHG = abs(CHG) / BASE * 100)
  texts:
    - Absolute value of CHG / BASE * 100
    - Absolute value of CHG divided by BASE, times 100
- variable: ADLB.ACHG
  r: adin |> mutate(ACHG = abs(AVAL) - BASE)
  texts:
    - Absolute value of AVAL minus BASE
- variable: ADSL.AAGE
  r: adin |> mutate(AAGE = floor((RANDDT - BRTHDT) / 365.25) + 1)
  texts:
    - Floor of (RANDDT - BRTHDT) / 365.25 + 1
    - floor of ((RANDDT - BRTHDT) / 365.25) plus 1
- variable: ADLB.BASEC
  sas: proc sort data=adam.adin out=a; by usubjid avisitn; run; data b; set a; by usubjid avisitn; if last.avisitn;
    run; proc sort; by usubjid paramn; run; data adam.adlb; set b; by usubjid paramn; retain basec; if first.paramn
    then basec = ""; if ablfl = "Y" then basec = avalc; run;
  texts:
    - AVALC of the row with ABLFL = "{Y|N}", within each USUBJID and PARAMCD
- variable: ADLB.LASTFL
  sas: data adam.adlb; set adam.adin; if visitnum = 12 then lastfl = "Y"; run;
  texts:
    - Marks the result of VISIT 12 (WEEK 24)
- variable: ADCM.AOCCFL
  sas: proc sql noprint; select memname into :m from sashelp.vtable where libname = "SDTM"; quit; data a; set
    sdtm.cm; if cmcat = "&m"; run; proc sort; by usubjid cmseq; run; data adam.adcm; set a; by usubjid; if first.usubjid
    then aoccfl = "Y"; run;
  texts:
    - Y on each subject's {first|last} record, in the order of CMSEQ
- variable: ADQS.ADY
  sas: data a; set adam.adin; if adt >= trtsdt then ady = adt - trtsdt + 1; else ady = adt - trtsdt; run; data
    b; merge adam.visits a; by usubjid avisitn; run; data adam.adqs; set b; retain lastdy; if ady ne . then lastdy
    = ady; if ady = . then ady = lastdy; run;
  texts:
    - 'With non-missing ADT and TRTSDT: ADT - TRTSDT{ + 1|} if ADT >= TRTSDT'
    - 'For non-missing ADT and TRTSDT: if ADT < TRTSDT then ADT - TRTSDT; else ADT - TRTSDT{ + 1|}'
- variable: ADLB.RATIO
  sas: data adam.adlb; set adam.adin; chg = aval - base; if chg ne . then ratio = chg / anrhi; run;
  texts:
    - If CHG is not missing then {CHG|AVAL} / ANRHI
- variable: ADSL.DTHDT
  sas: data adam.adsl; merge sdtm.dm sdtm.dd(keep=usubjid dddtc); by usubjid; dthdt = input(dddtc, yymmdd10.);
    run;
  texts:
    - '`derive_vars_dt(dtc = {DD.DDDTC|DM.DTHDTC})`'
- variable: ADLB.ACHG
  r: adin |> mutate(ACHG = abs(AVAL - BASE) / BASE)
  texts:
    - Absolute value of (AVAL - BASE) / BASE
- variable: ADSL.AGEGR1
  sas: proc format; value grp low-<65 = "<65" 65-high = ">=65"; run; data adam.adsl; set sdtm.dm; agegr1 = put(age,
    grp.); run;
  texts:
    - '"<65" if AGE < {65|60}, else ">=65"'
- variable: ADSL.SEXN
  sas: proc format; invalue sexn "M" = 1 "F" = 2; run; data adam.adsl; set sdtm.dm; sexn = input(sex, sexn.);
    run;
  texts:
    - M = {1|2}, F = 2
- variable: ADSL.SEXN
  sas: data adam.adsl; set sdtm.dm; sexn = input(sex, elsewhere.) + whichc(sex, race, ethnic) + input(age, ??
    best.); run;
  texts:
    - M = 1, F = 2
- variable: ADLB.AVALCAT1
  r: adin |> mutate(AVALCAT1 = cut(PCHG, c(-100, -30, 0), labels = c("MAJOR", "MINOR")))
  texts:
    - '"MINOR" if PCHG > {-30|-50} and PCHG <= 0'
- variable: ADLB.AVALCAT1
  r: adin |> mutate(AVALCAT1 = paste(cut(AVAL, 3), cut(AVAL, quantile(AVAL), labels = c("A", "B"))))
  texts:
    - '"A" if AVAL < 3'
- variable: ADSL.AAGE
  r: adsl |> mutate(AAGE = floor(time_length(interval(BRTHDT, RANDDT), "years")))
  texts:
    - Age in {years|months} on RANDDT
- variable: ADLB.RATIO
  r: adin |> mutate(RATIO = round(AVAL / 7, DIGITS))
  texts:
    - Dose for each day, from AVAL in days, rounded to 1 decimal place
- variable: ADAE.CQ01NAM
  r: ae |> mutate(CQ01NAM = if_else(str_detect(AEDECOD, "^RASH.*"), "SKIN", NA))
  texts:
    - '"{SKIN|LIVER}" if AEDECOD = "RASH"'
- variable: ADAE.AENDT
  sas: data adam.adae; set sdtm.ae; y = input(scan(aeendtc, 1, "-"), 4.); m = input(scan(aeendtc, 2, "-"), 2.);
    if length(aeendtc) = 7 then aendt = intnx("month", mdy(m, 1, y), 0, "e"); else if length(aeendtc) = 4 then
    aendt = mdy(12, 31, y); run;
  texts:
    - A missing day is imputed to {the last day of the month|15}; a missing month to {December|June}
- variable: ADAE.AENDT
  sas: data adam.adae; set sdtm.ae; if length(aeendtc) = 7 then aendt = mdy(m + 1, 1, y) - 1; run;
  texts:
    - A missing day is imputed to the last day of the month
- variable: ADLB.CHG
  sas: data adam.adlb; set adam.adin; if base ne . then chg = aval - base; run;
  texts:
    - AVAL - BASE{|, only for post-baseline records}
- variable: ADSL.EOSSTT
  sas: data adam.adsl; set adam.adin; if dsdecod ne "" and dsdecod ne "COMPLETED" then eosstt = "DISCONTINUED";
    run;
  texts:
    - 'If DSDECOD is present and not "COMPLETED": set to "{DISCONTINUED|ONGOING}"'
- variable: ADLB.ANRIND
  sas: data adam.adlb; set adam.adin; if aval > anrhi and trt01pn = 1 then anrind = "HIGH"; run;
  texts:
    - '"HIGH" if AVAL is {above|below} the upper limit [ADLB.ANRHI] and Planned Treatment (N) [ADSL.TRT01PN] =
      {1|2}'
    - '"HIGH" if AVAL is above the higher limit [ADLB.ANRHI], also for a non-aval result'
- variable: ADLB.CHG
  r: adin |> restrict_derivation(derivation = derive_var_chg, filter = AVISITN > 0)
  texts:
    - AVAL - BASE
    - AVAL - BASE; missing if BASE is missing
    - AVAL - BASE if ABLFL is not "Y"
    - AVAL - BASE where ADY > 1 and BASE is not missing
    - Missing if AVAL or BASE is missing, otherwise AVAL - BASE for follow-up records
- variable: ADAE.AESERFL
  sas: data adam.adae; set adam.adin; if astdt >= trtsdt then trtemfl = "Y"; if trtemfl = "Y" and aeser = "Y"
    then aeserfl = "Y"; run;
  texts:
    - Y if AESER = "Y" (TEAEs)
    - Y for TEAEs with AESER = "Y"
    - 'TEAE only: Y if AESER = "Y"'
- variable: ADSL.DTHFL
  sas: data adam.adsl; merge sdtm.dm sdtm.ds(where=(dsdecod="DEATH") keep=usubjid dsdecod dsstdtc); by usubjid;
    if dsstdtc ne "" then dthfl = "Y"; else dthfl = "N"; run;
  texts:
    - Y if DSSTDTC is not missing, else N
    - Y if DSDECOD = "DEATH" and DSSTDTC is not missing, else N
    - N if DSDECOD = "COMPLETED"
- variable: ADSL.EOSDT
  sas: data adam.adsl; merge sdtm.dm sdtm.ds(where=(dscat="DISPOSITION EVENT")); by usubjid; eosdt = coalesce(input(dsstdtc,
    yymmdd10.), input(rfendtc, yymmdd10.)); run;
  texts:
    - DSSTDTC where DSCAT = "DISPOSITION EVENT"; RFENDTC if there is no such record
    - If DSCAT = "DISPOSITION EVENT" then DSSTDTC, else RFENDTC
- variable: ADLB.AVAL
  sas: data adam.adlb; set sdtm.lb; if lbstresn ne . then aval = lbstresn; run;
  texts:
    - If LBSTRESN is not missing, the standardized result of LBORRES
    - When LBSTRESN is present, derived from LBORRES by unit conversion
- variable: ADTTE.STARTDT
  sas: data adam.adtte; set adam.adsl; startdt = randdt; if dthdt ne . then cnsr = 0; else cnsr = 1; run;
  texts:
    - RANDDT for events and censored subjects
    - RANDDT, the origin for events
- variable: ADTTE.CNSDTDSC
  sas: data adam.adtte; set adam.adsl; if dthdt ne . then cnsr = 0; else do; cnsr = 1; cnsdtdsc = "Last contact";
    end; run;
  texts:
    - Blank for events; "{Last contact|Last dose}" for censored records
    - Only for censored records
    - Description of the date, if censored
- variable: ADAE.ADURN
  sas: data adam.adae; set adam.adin; adurn = aendt - astdt + 1; run;
  texts:
    - AENDT - ASTDT + 1; not derived for dates given only in years
    - Duration of the event. Missing if the start is known only in months
- variable: LB.LBDY
  sas: data sdtm.lb; merge raw.lb sdtm.dm; by usubjid; day = input(lbdat, date11.); start = input(rfstdtc, yymmdd10.);
    if day >= start then lbdy = day - start + 1; else lbdy = day - start; run;
  texts:
    - RAW.LB.LBDAT {-|+} DM.RFSTDTC, {add|subtract} {1|2} if RAW.LB.LBDAT {>=|<} DM.RFSTDTC
    - RAW.LB.LBDAT - DM.RFSTDTC + 1, subtract {1|2} when RAW.LB.LBDAT < DM.RFSTDTC
    - RAW.LB.LBDAT - DM.RFSTDTC, add 1 if the result is >= 0
    - RAW.LB.LBDAT - DM.RFSTDTC, add 1 if the sample is from the treatment period or later
    - RAW.LB.LBDAT - DM.RFSTDTC + 1, subtract 1 for samples taken at screening
    - RAW.LB.LBDAT - DM.RFSTDTC + 1, subtract 1 if negative
    - RAW.LB.LBDAT - DM.RFSTDTC + 1, subtract 1 if the result is <= 0
    - RAW.LB.LBDAT - DM.RFSTDTC, add 1 if RAW.LB.LBDAT >= DM.RFSTDTC, else add nothing
    - RAW.LB.LBDAT - DM.RFSTDTC, add 1 if RAW.LB.LBDAT >= DM.RFSTDTC, add 0 if RAW.LB.LBDAT < DM.RFSTDTC
    - RAW.LB.LBDAT - DM.RFSTDTC, add 0 if RAW.LB.LBDAT < DM.RFSTDTC, add 1 if RAW.LB.LBDAT >= DM.RFSTDTC
    - RAW.LB.LBDAT - DM.RFSTDTC, add 0 if RAW.LB.LBDAT < DM.RFSTDTC and 1 otherwise
    - Take RAW.LB.LBDAT, subtract DM.RFSTDTC, add 1 if RAW.LB.LBDAT >= DM.RFSTDTC
- variable: VS.VSDY
  sas: data a; set raw.vs(rename=(pulse_vsdat=taken)) raw.vs(rename=(temp_vsdat=taken)); run; data sdtm.vs; merge a
    sdtm.dm; by usubjid; vsdy = input(taken, date11.) - input(rfstdtc, yymmdd10.) + 1; run;
  texts:
    - RAW.VS.VSDAT - DM.RFSTDTC + 1
- variable: AE.AESEV
  sas: data sdtm.ae; set raw.ae(rename=(aesev=grade)); if grade = 1 then aesev = "MILD"; else if grade = 2 then
    aesev = "MODERATE"; else aesev = "SEVERE"; run;
  texts:
    - If RAW.AE.AESEV = {1|0} then "MILD", else if RAW.AE.AESEV = 2 then "MODERATE", else "SEVERE"
    - '"{MILD|MODERATE}" when RAW.AE.AESEV = 1; "{MODERATE|MILD}" when RAW.AE.AESEV = 2'
    - '"MILD" if RAW.AE.AESEV = 1, "MODERATE" if RAW.AE.AESEV = 2. If SDTM.AE.AESEV is missing then "SEVERE"'
    - '"MILD" if RAW.AE.AESEV is "Mild"'
    - '"SEVERE" if RAW.AE.AESEV is missing'
- variable: ADSL.RACE
  r: dm |> mutate(RACE = if_else(RACE %in% c("MULTIPLE", "UNKNOWN"), "OTHER", RACE))
  texts:
    - '"OTHER" if DM.RACE is "MULTIPLE" or "UNKNOWN", else DM.RACE'
    - DM.RACE. If DM.RACE = "MULTIPLE" or "UNKNOWN" then "OTHER"
    - Copied from DM.RACE, but "OTHER" where DM.RACE in ("MULTIPLE", "UNKNOWN")
    - If DM.RACE = "WHITE" then "WHITE"
- variable: QS.QSSTRESN
  sas: data sdtm.qs; set raw.qs; qsstresc = qsorres; qsstresn = input(qsstresc, 8.); if qstestcd = "TOTAL" and qsorres
    ne "" then qsstresn = items * 2; run;
  texts:
    - Scored for QSTESTCD = "TOTAL". For any other question SDTM.QS.QSSTRESN = SDTM.QS.QSSTRESC
    - Work out and set SDTM.QS.QSSTRESN scores anew where QSTESTCD = "TOTAL"
- variable: ADSL.AGEGR1
  r: dm |> mutate(AGEGR1 = case_when(AGE < 18 ~ "Child", AGE <= 64 ~ "Adult", TRUE ~ "Elderly"))
  texts:
    - AGE < {18|21} ~ "Child", between(AGE, 18, {64|70}) ~ "Adult", TRUE ~ "{Elderly|Old}"
    - if AGE < 18 ~ "Child", else if AGE < {65|70} ~ "Adult", AGE >= 65 ~ "Elderly"
    - '"Adult" if between(AGE, 18, {64|70})'
    - Child ~ 10 years, Adult ~ 40 years
    - '"Child" ~ AGE < 18, "Adult" ~ AGE <= 64'
- variable: EX.EXSEQ
  sas: proc sort data=raw.ex out=ex; by usubjid extrt exstdtc; run; data sdtm.ex; set ex; by usubjid; retain exseq;
    if first.usubjid then exseq = 1; else exseq = exseq + 1; run;
  texts:
    - Row number in order of studyid usubjid extrt {exstdtc|exendtc}
    - Sorted by usubjid, extrt and {exstdtc|exendtc}. Restarts at {1|0}
    - Sorted by usubjid, treatment and visit date
- variable: DM.DTHFL
  sas: data sdtm.dm; set raw.dm; dthfl = "N"; run;
  texts:
    - Set to "{N|Y}" since there were no deaths
- variable: ADAE.AEREL
  sas: data adam.adae; set sdtm.ae; if aerel in ("POSSIBLE", "PROBABLE", "") then aerel = "RELATED"; else aerel =
    "NOT RELATED"; run;
  texts:
    - '"RELATED" if AE.AEREL is "POSSIBLE", "PROBABLE" or missing, else "NOT RELATED"'
    - If AE.AEREL is missing then "{RELATED|NOT RELATED}"
    - '"NOT RELATED" if AE.AEREL is "NONE" or "REMOTE", else "RELATED"'
    - '"RELATED" if AE.AEREL is possibly or probably related'
    - Grouping of AE.AEREL where AE.AEREL is not missing. A missing one counts as related
- variable: DM.SEX
  r: dm |> mutate(SEX = toupper(substr(SEX, 1, 1)), SEX = if_else(SEX %in% c("M", "F"), SEX, "U"))
  texts:
    - '"M" if RAW.DM.SEX = "Male", "F" if RAW.DM.SEX = "Female", else "U"'
    - '"U" if RAW.DM.SEX is "Not known" or "Declined"'
    - '"U" if RAW.DM.SEX is missing'
- variable: ADLBC.ANRIND
  sas: data adam.adlbc; set sdtm.lb; anrind = lbnrind; if lbnrind = "" then anrind = "NORMAL"; run;
  texts:
    - LB.LBNRIND. If ADLB.ANRIND is missing then "NORMAL"
- variable: ADAE.TRTEMFL
  sas: data adam.adae; merge sdtm.ae adam.adsl; by usubjid; astdt = input(aestdtc, yymmdd10.); if . < trtsdt <= astdt
    <= trtedt + 30 then trtemfl = "Y"; run;
  texts:
    - '"Y" if ASTDT is from ADSL.{TRTSDT|RANDDT} to 30 days after ADSL.{TRTEDT|TRTEDTF}'
    - '"Y" if ASTDT is from ADSL.TRTSDTM to 30 days after ADSL.TRTEDTM'
