# Labels, types, lengths and formats, and the lists that name variables.

- name: statements that give attributes
  reason: The first length holds, and the last of any other kind.
  step: |
    length v $3; length v $5; ⇒ length 3
    length v 8; length v 4; ⇒ length 4 ⇒ assumes LONG_ENOUGH
    label v = "One"; label v = "Two"; v = 1; ⇒ label Two
    label v = Two words; v = 1; ⇒ label unsettled
    label v = "One"; label v = ; v = 1; ⇒ label none
    format v date9.; format v; v = 1; ⇒ format none
    format v date9.; length w 8 v; v = 1; ⇒ format DATE9.
    length v $&n; ⇒ type text ⇒ length unsettled
    length v &n; ⇒ type unsettled ⇒ length unsettled
    length v $100000; ⇒ length unsettled
    length v $32767; ⇒ length 32767
    length &names v $3; ⇒ length 3
    format v &f; ⇒ format unsettled
    format v $5.; v = 'a'; ⇒ length 5
    informat v $6.; v = 'a'; ⇒ length 6
    format v; v = 'ab'; ⇒ length 2
    attrib v format=$5. length=$7; ⇒ length 7
    format v $5.; length v $7; ⇒ length 5
    format _all_ 8.; v = 1; ⇒ format 8.
  sas: |
    data t; length v $3 w 8; run; data adam.adae; length v $9; set t; run; ⇒ length 9
    data t; length v $3; v = 'a'; run; data adam.adae; set t; length v $9; run; ⇒ length 3
    data adam.adae(label="Events"); run; ⇒ dataset_label Events

- name: the type and length that a first use implies
  reason: They follow from the expression, unless something that cannot be read may have declared the variable.
  step: |
    v = 'abc'; ⇒ type text ⇒ length 3
    v = "&a"; ⇒ type text ⇒ length unsettled ⇒ unknown
    v = aeseq + 1; ⇒ type number ⇒ length 8
    v = .; ⇒ type number
    v = aeterm || 'a'; ⇒ type text ⇒ length unsettled
    v = abs(aeseq) || put(1, 3.); ⇒ type text
    v = upcase(aeterm) = upcase(aesev); ⇒ type number
    v = upcase(aeterm) > 'a'; ⇒ type number
    v = put(aeseq, z3.); ⇒ type text ⇒ length 3
    v = substr(aeterm, 1, 3.); ⇒ type text ⇒ length unsettled
    v = input(aeterm, 8.); ⇒ type number
    v = input(aeterm, $5.); ⇒ type text ⇒ length 5
    v = aeterm; ⇒ type unsettled
    length w $4; v = w; ⇒ type text ⇒ length 4
    w = v; v = 'abc'; ⇒ length unsettled
    %m; v = 'abc'; ⇒ length unsettled ⇒ unknown
    v = 'a'; v = 1; ⇒ type text
    aeterm = 'abc'; ⇒ AETERM: length unsettled
    if 0 then set a.shell; v = 'abc'; ⇒ length unsettled
    if 0 then set sdtm.dm(keep=age); v = 'abc'; ⇒ length 3
  sas: |
    data t; length w $4; w = 'a'; run; data adam.adae; set t; v = w; run; ⇒ length 4
    data adam.adae; set a.shell(obs=0) sdtm.ae; v = 'abc'; run; ⇒ length unsettled
    data t; set sdtm.dm; label age = "Age"; run; data adam.adae; set t(keep=usubjid); age = 1; run; ⇒ AGE: label none

- name: a text that is too long for its variable
  reason: A constant is cut, and one from the data is assumed to fit unless the code shows that it does.
  step: |
    length v $2; v = 'abc'; ⇒ gives 'ab'
    length v $2; v = '  c'; ⇒ gives missing
    length v $3; v = 'abc'; ⇒ gives 'abc' ⇒ hides length
    length v $2; v = ifc(aeseq = 1, 'abc', 'd'); ⇒ gives 'ab' for AESEQ=1 ⇒ gives 'd' for AESEQ=2
    length v «$2→$3»; v = upcase('abc'); ⇒ changed
    length v «$3→$4»; v = upcase('abc'); ⇒ same
    length v «$3→$4»; v = aeterm; ⇒ same if LONG_ENOUGH
    length v «$3→$4»; v = substr(aeterm, 1, 3); ⇒ same
    length v «$3→$4»; v = substr(aeterm, 3); ⇒ same if LONG_ENOUGH
    length v «$3→$4»; v = substr(aeterm, 1, aeseq); ⇒ same if LONG_ENOUGH
    length v «$3→$4»; v = scan(aeterm, 1, 3); ⇒ same if LONG_ENOUGH
    length v «$3→$4»; v = put(aeseq, z3.); ⇒ same
    length v «$3→$4»; v = input(aeterm, $3.); ⇒ same if LONG_ENOUGH
    length v «$1→$2»; v = 100; ⇒ same
    length v «3→4»; v = aeseq; ⇒ same if LONG_ENOUGH
    length v «3→4»; v = 1; ⇒ same
    length v 8; v = aeseq; ⇒ assumes none
    v = aeterm; ⇒ assumes none
  sas: |
    data t; v = 'abc'; run; data adam.adae; length v $2; set t; run; ⇒ gives 'ab'
    data t; v = 'abc'; run; data adam.adae; v = 'x'; set t; run; ⇒ sources none ⇒ length 1
    data t; length v $2; v = 'x'; data u; v = 'abc'; data adam.adae; set t u; run; ⇒ constants ab x
    data t; length v «$3→$4»; v = 'x'; data u; set sdtm.ae; length v $3; v = aeterm; data adam.adae; set t u; run; ⇒ same
    data t; length v «$3→$4»; v = 'x'; data u; set sdtm.ae; v = aeterm; data adam.adae; set t u; run; ⇒ same if LONG_ENOUGH

- name: functions that read an attribute
  reason: They read the format or label that this step or an earlier one gave.
  sas: |
    data t; w = 1; label w = "«a→b»"; data adam.adae; set t; v = vlabel(w); run; ⇒ changed
    data t; w = 1; label w = «a→b» c; data adam.adae; set t; v = vlabel(w); run; ⇒ changed
    data t; w = 1; format w «z2.→z3.»; data adam.adae; set t; v = vvaluex('w'); run; ⇒ changed
    data adam.adae; array a[2] w x; format x «z2.→z3.»; v = vvalue(a[today()]); run; ⇒ changed ⇒ shows array a[2] w x;
    data adam.adae; set sdtm.ae; v = vvaluex(aeterm); run; ⇒ unknown which variable

- name: lists of variables
  reason: A list holds the names of its range, prefix or type, as far as those are known.
  frame: data t; a1 = 1; a2 = 2; b = 'x'; c = 3; a10 = 4; run; data adam.adae; set t; <code> run;
  sas: |
    keep a1-a2; ⇒ columns A1 A2
    keep a1-a1; ⇒ columns A1
    keep a:; ⇒ columns A1 A2 A10
    keep _all_; ⇒ columns A1 A2 B C A10 ⇒ A1: assumes none ⇒ assumes none
    keep _numeric_; ⇒ columns A1 A2 C A10 ⇒ A1: assumes none
    drop _character_; ⇒ columns A1 A2 C A10
    drop a2--c; ⇒ A1: assumes UNKNOWN_CODE
    keep «a1--b→a1--c»; ⇒ A2: same if UNKNOWN_CODE
    keep a1 &more; ⇒ columns A1 A2 B C A10
    v = sum(of a1--a2); ⇒ gives 3
    v = sum(of a1 a:); ⇒ gives 7
    v = sum(of a2-numeric-c); ⇒ gives 5
    rename a1-a2 = x1-x2; ⇒ columns X1 X2 B C A10
    rename a1 = x a2 = y; ⇒ columns X Y B C A10
    rename a1 = a3 a2 = y c = z; ⇒ columns A3 Y B Z A10
    keep c; rename c = v; ⇒ statements rename c = v;

- name: lists of datasets
  reason: A range or a prefix stands for each of them, and a name may be a path or be in quotes.
  sas: |
    data adam.adae; set a.t1-a.t3; run; ⇒ reads A.T1 A.T2 A.T3
    data adam.adae; set a.t-a.u; run; ⇒ reads A.? A.T
    data adam.adae; set "data/sdtm/ae.sas7bdat" "cm"; run; ⇒ reads CM SDTM.AE
    data adam.adae; set sdtm.'ae'n 'cm'n; run; ⇒ reads SDTM.AE WORK.CM
    data t1; v = 1; data u; v = 2; data a.t2; v = 3; data adam.adae; set t:; run; ⇒ constants 1
    data adam.adae; set sdtm.a:; run; ⇒ reads SDTM.A?
    data adam.adae; set &ds; run; ⇒ reads &DS ⇒ unknown
    proc contents data=sdtm._all_; run; ⇒ reads SDTM.?
    data t; w = 1; data adam.adae; set t(rename=(w = v)); run; ⇒ statements rename=(w = v)
