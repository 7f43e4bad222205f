# The value of an expression, and expressions that are the same in another form.

- name: a missing value in a condition
  reason: SAS takes it for the lowest value and for false. In R the result is missing, unless another part decides.
  step: |
    v = aeseq < 1; ⇒ gives 1 for AESEQ=missing ⇒ gives any
    v = 1 < aeseq; ⇒ gives 0 for AESEQ=missing ⇒ gives any
    v = aeseq < aestdy; ⇒ gives 0 for AESEQ=missing, AESTDY=missing ⇒ gives any for AESEQ=missing
    v = aeseq = aestdy; ⇒ gives 0 for AESEQ=missing, AESTDY=1 ⇒ gives 0 for AESEQ=1, AESTDY=missing
    v = aeseq and 1; ⇒ gives 0 for AESEQ=missing
    v = not aeseq; ⇒ gives 1 for AESEQ=missing
    if . then v = 1; else v = 2; ⇒ constants 2 ⇒ hides v = 1
  r: |
    d <- mutate(d, V = AESEQ < AESTDY) ⇒ gives missing for AESEQ=missing, AESTDY=1 ⇒ gives missing for AESEQ=1, AESTDY=missing
    d <- mutate(d, V = AESEQ == AESTDY) ⇒ gives missing for AESEQ=missing, AESTDY=1
    d <- mutate(d, V = AESEQ > 1 & AESTDY > 1)
      ⇒ gives missing for AESEQ=missing, AESTDY=2 ⇒ gives 0 for AESEQ=missing, AESTDY=0 ⇒ gives any for AESEQ=missing
    d <- mutate(d, V = AESEQ + NA) ⇒ gives missing for AESEQ=1
  python: |
    d['V'] = (d.AESEQ > 1) & (d.AESTDY > 1) ⇒ gives 0 for AESEQ=0

- name: values of different types
  reason: The languages convert them in different ways, so no value is stated.
  step: |
    v = aeseq < aeterm; ⇒ gives any for AESEQ=1, AETERM='a'
    v = aeseq = aeterm; ⇒ gives any for AESEQ=1, AETERM='1'
    v = 'a' || aeterm; ⇒ gives any for AETERM='b'
    v = cats(aeseq); ⇒ gives any for AESEQ=1
    v = cats(aeterm, aesev); ⇒ gives any for AETERM='a', AESEV='b' ⇒ copies computed
    v = aeseq =: 1; ⇒ gives any for AESEQ=1
    v = «(aeseq + 1) = 1→aeseq + 1»; ⇒ changed
    v = «(aeseq > 1) = 2→not (aeseq > 1)»; ⇒ changed
    v = «1 = '1'→0»; ⇒ changed
  r: |
    d <- mutate(d, V = as.numeric(AETERM)) ⇒ gives 2 for AETERM='2' ⇒ gives 3 for AETERM=3 ⇒ gives missing for AETERM=missing
    d <- mutate(d, V = toupper(AETERM)) ⇒ gives missing for AETERM=missing

- name: functions of several values
  reason: Some skip missing values, and others give a missing value for one.
  step: |
    v = sum(aeseq, aestdy); ⇒ gives 1 for AESEQ=1, AESTDY=missing ⇒ gives missing for AESEQ=missing, AESTDY=missing
    v = round(aeseq, aestdy); ⇒ gives missing for AESEQ=1, AESTDY=missing
    v = coalesce(aeseq, 2); ⇒ gives any ⇒ gives 2 for AESEQ=missing
  r: |
    d <- mutate(d, V = pmax(AESEQ, AESTDY)) ⇒ gives missing for AESEQ=1, AESTDY=missing ⇒ gives 2 for AESEQ=1, AESTDY=2
    d <- left_join(d, ex, "USUBJID") |> mutate(V = EXDOSE) ⇒ gives missing for EXDOSE=missing ⇒ gives any for EXDOSE=1

- name: constant parts of a condition
  reason: They are worked out, so they make no difference.
  step: |
    v = «aeseq > 1 or 0→aeseq > 1»; ⇒ same
    v = «aeseq > 1 or 1→1»; ⇒ same
    v = «1 and 1→1»; ⇒ same
    v = «not 1→0»; ⇒ same
    v = «aeseq - 1→aeseq + -1»; ⇒ same
    v = «(aeseq > 1) = 0→aeseq <= 1»; ⇒ same
    if «aeseq = 1→aeseq = 2» then v = 1; else v = 1; ⇒ same
    «if aeseq = 1 or aeseq = 2 then v = 1; else v = 2;→if aeseq ne 1 and aeseq ne 2 then v = 2; else v = 1;» ⇒ same

- name: a copy
  reason: It may be trimmed or stand under a condition, but its input must be known to have the variable.
  sas: |
    data adam.adae; set sdtm.ae; if aeseq = 1 then v = aeterm; run; ⇒ copies AE.AETERM
    data adam.adae; set sdtm.ae; run; ⇒ copies none ⇒ AETERM: copies AE.AETERM
    data adam.adae; set sdtm.&domain; v = x; run; ⇒ copies none
    data adam.adae; set raw.ae; v = x; run; ⇒ copies none

- name: the constants that a variable can have
  reason: One that a later statement or a filter rules out is left out.
  step: |
    v = 1; if aeseq = 1 then v = 2; if v = 2 then v = 3; ⇒ constants 1 3
    if aeterm ne 'a' then v = 1; else v = 2; if aeterm = 'b'; ⇒ constants 1
    if aeterm = 'a' then v = 1; else v = 2; if aeterm = 'b'; ⇒ constants 2
    if aeterm = aesev then v = 1; ⇒ constants 1

- name: the variables that a dataset certainly has
  reason: Unknown code, an open list or an undecided branch may take one away.
  sas: |
    data t; v = 1; w = 2; run; %m(data=t) data adam.adae; set t; x = 3; run; ⇒ certain X ⇒ unknown
    data adam.adae; v = 1; w = 2; keep v &more; run; ⇒ certain V
    data adam.adae; v = 1; 'a b'n = 2; run; ⇒ certain V
    %macro m; data adam.adae; v = 1; run; %if &a %then %do; data adam.adae; v = 1; w = 2; run; %end; %mend; %m ⇒ certain V

- name: a variable that the dataset certainly lacks
  reason: It is dropped, or the workbook shows that no input has it and no code sets it.
  workbook: {AE: USUBJID AESEQ, CM: USUBJID}
  sas: |
    data adam.adae; set sdtm.ae; run; ⇒ absent yes ⇒ presence UNLISTED
    data adam.adae; set raw.ae; run; ⇒ absent no
    data adam.adae; set sdtm.ae sdtm.cm; run; ⇒ absent yes
    data adam.adae; set sdtm.ae; v = .; run; ⇒ absent no
    data t; set sdtm.ae; drop v; data adam.adae; set sdtm.cm t; run; ⇒ absent yes ⇒ assumes none
    data adam.adae; set sdtm.ae a.other; run; ⇒ absent no
    data adam.adae; set sdtm.ae(keep=v aeseq); run; ⇒ presence LIKELY ⇒ AESEQ: presence YES

- name: attributes that pass through other steps
  reason: A variable keeps them where it is only copied, and they are not settled where the code does not show them.
  sas: |
    data t; v = 1; label v = "One"; data adam.adae; set t(drop=v); run; ⇒ label none
    data t; set sdtm.lb; label usubjid = "One" col1 = "Two"; proc transpose out=adam.adae; by usubjid; var lborres; run;
      ⇒ USUBJID: label One ⇒ COL1: label unsettled
    data t; v = 1; label v = "«a→b»"; run; %m(data=t) %m(data=t) data adam.adae; set t; w = vlabel(v); run; ⇒ label unsettled ⇒ W: changed ⇒ unknown
    %macro m; data adam.adae; v = 1; label v = "One"; run; %if &a %then %do; data adam.adae; v = 1; label v = "One"; run; %end; %mend; %m ⇒ label One
    %macro m; data adam.adae; v = 1; label v = "One"; run; %if &a %then %do; data adam.adae; v = 1; label v = "Two"; run; %end; %mend; %m ⇒ label unsettled
    data t; v = 1; label v = "One"; proc sql; create table adam.adae as select 2 as w from t; quit; ⇒ label none
  python: |
    import lib; d = lib.load() ⇒ label unsettled ⇒ unknown
  r: |
