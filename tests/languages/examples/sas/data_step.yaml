# The statements of the DATA step.

- name: operators
  reason: They bind as SAS's documentation says, and differently in a DATA step and in WHERE.
  step: |
    v = 2 ** 3 ** 2; ⇒ gives 512
    v = 8 - 2 - 1; ⇒ gives 5
    v = -aeseq + +1; ⇒ gives -1 for AESEQ=2
    v = «-1→(-1)» + aeseq; ⇒ same
    v = not aeseq = 2; ⇒ gives 0 for AESEQ=1
    v = «aeseq <> 2→aeseq ne 2»; ⇒ changed
    v = 1 < aeseq < 3; ⇒ gives 0 for AESEQ=5
    v = 0Fx; ⇒ gives 15
    v = .5; ⇒ gives 0.5
    v = aeseq in (-1, 2); ⇒ gives 1 for AESEQ=-1
    v = aeseq notin (1); ⇒ gives 1 for AESEQ=2
    v = aeseq not in (1); ⇒ gives 1 for AESEQ=2
    v = aeseq in (1:«3→4»); ⇒ changed
    v = aeseq in (); ⇒ unknown cannot be parsed ⇒ sources AE.AESEQ
    v = aeseq + then; ⇒ unknown cannot be parsed
    v = "01JAN2020"«d→»; ⇒ changed
    'v'n = 3; ⇒ gives 3
    v = aeseq «^<→>=» 2; ⇒ same
    v = aeseq «not <=→>» 2; ⇒ same
    v = aeterm = 'a  '; ⇒ gives 1 for AETERM='a'
    v = cat(aeterm, 'a« →»'); ⇒ changed
    v = cat(aeterm = 'a« →»'); ⇒ same
    v = «'' →.»; ⇒ same
  sql: |
    select not aeseq = 2 as v from sdtm.ae ⇒ gives 1 for AESEQ=1
    select aeseq <> 2 as v from sdtm.ae ⇒ gives 1 for AESEQ=1
    select aeseq is not null as v from sdtm.ae ⇒ gives 0 for AESEQ=missing
    select aeterm like 'a!%' escape '«!→#»' as v from sdtm.ae ⇒ changed
    select aeterm like 'a' as v from sdtm.ae ⇒ sources AE.AETERM

- name: tests for a missing value
  reason: Several spellings mean the same, but a dot is not equal to a special missing value.
  step: |
    v = «. = aeseq→missing(aeseq)»; ⇒ same
    v = «. < aeseq→not missing(aeseq)»; ⇒ same
    v = «aeseq > .z→not missing(aeseq)»; ⇒ same
    v = «aeseq = .z→not missing(aeseq)»; ⇒ changed
    v = «. > aeseq→not missing(aeseq)»; ⇒ changed
    v = aeseq <= .; ⇒ gives 1 for AESEQ=missing
    v = nmiss(aeseq, aestdy) = 1; ⇒ gives any
    v = «trim(left(aeterm))→strip(aeterm)»; ⇒ same
    v = «trim(upcase(aeterm))→strip(aeterm)»; ⇒ changed
    v = «upcase(left(aeterm))→strip(aeterm)»; ⇒ changed
    v = ifn(aeseq > 1, 1, 2, «3→4»); ⇒ changed
    v = missing(); ⇒ gives any
    v = sum(of aeseq); ⇒ gives 2 for AESEQ=2
    v = max(of, 1); ⇒ sources AE.OF

- name: arrays
  reason: An element is the member at its position, counted from the lower bound.
  step: |
    array a[2] w v (1 2); ⇒ gives 2
    array v[2] (1 2); ⇒ V2: gives 2 ⇒ columns V1 V2
    array a[*] _temporary_ (4 5); v = a[2]; ⇒ gives 5 ⇒ columns V
    array a[2] _temporary_; a[1] = sum(a[1], 1); v = a[1]; ⇒ gives any
    array a[2] w x; x = sum(x, 1); v = x; ⇒ gives 1
    array a[3] _temporary_ (2*7 8); v = a[2] * 10 + a[3]; ⇒ gives 78
    array a[2] _temporary_ (x 8); v = a[1]; ⇒ gives missing
    array a[&n]; v = a[1]; ⇒ unknown which variables this array holds
    array a[&n]; v = sum(of a[*]); ⇒ unknown which variables this array holds
    array a[«&n→&m»] w x; v = a[aeseq]; ⇒ changed ⇒ unknown
    array a[2] w x (1 2); v = a[3]; ⇒ gives any
    array a[0:1] w x (1 2); v = a[0] * 10 + a[1]; ⇒ gives 12
    array a[3] w x (1 2); v = a[3]; ⇒ gives any
    array a[2, 3] x1-x6; v = dim(a, 2) * 10 + dim(a); ⇒ gives 32
    array a[2, 3] x1-x6; v = dim2(a); ⇒ gives 3
    array a[2, 3] x1-x6; v = dim(a, aeseq); ⇒ gives any
    v = dim(aeseq); ⇒ sources AE.AESEQ
    array a[*] ae:; v = lbound(a); ⇒ gives 1
    array a[*] ae:; v = dim(a); ⇒ gives any ⇒ sources AE.AE?
    array a[*] aeseq ae:; v = a[2]; ⇒ copies none
    array a(k) w v; k = 2; a = 5; ⇒ gives 5
    array a w v; _i_ = 2; a = 5; ⇒ gives 5
    array a[2] w v; _i_ = 2; a = 5; ⇒ gives 5
    array a w v; do over a; a = 5; end; ⇒ gives 5
    array a[2] w v; a[1 + 1] = 5; a[3 - 2] = 6; ⇒ gives 5
    array a[2] w v; a[aeseq + 1] = 5; ⇒ gives any for AESEQ=1 ⇒ constants 5
    array a[2] w v; a[2] + 1; ⇒ gives any ⇒ constants none ⇒ copies computed
    array a[2] w x; v = vname(a[2]); ⇒ gives 'X'
    v = vname(aeseq); ⇒ gives "AESEQ"
    array a[2] w x (1 2); v = abs(a[2]); ⇒ gives 2
    array a[2] $ 3 w v; ⇒ length 3 ⇒ type text
    array a[2] $ w v; ⇒ length 8
    array a[*] $ 3 ae: v; ⇒ length unsettled
    array a[2] w v; retain a 4; ⇒ gives 4
    v = sum(of &list); ⇒ unknown which variables this list holds
    array a[*] x:; v = 1; keep v; ⇒ gives 1
  sas: |
    data adam.adae; w = 1; array a[*] x:; v = a[1]; run; ⇒ unknown which variables this list holds
    data adam.adae; w = 'a'; array a[*] _numeric_; v = dim(a); run; ⇒ gives any
    data adam.adae; w = 'a'; x = 2; v = sum(of _numeric_); run; ⇒ gives 2
    data adam.adae; v = 1; array a[*] _numeric_; do i = 1 to dim(a); a[i] = 5; end; run; ⇒ constants 1 5
    data adam.adae; set sdtm.ae; array a[*] ae:; do i = 1 to dim(a); a[i] = 5; end; v = aeseq; run; ⇒ gives 5
    data adam.adae; set sdtm.ae; array a[*] ae:; do i = 1 to dim(a); a[i] = 5; end; v = usubjid; run; ⇒ copies AE.USUBJID
    data adam.adae; set sdtm.ae; aeseq = 1; array a[*] ae:; do i = 1 to dim(a); a[i] = a[i] + 1; end; v = aeseq; run; ⇒ gives 2
    data adam.adae; set sdtm.ae; array a[*] ae:; array b[2] v w; do i = 1 to dim(a); b[i] = 5; end; run; ⇒ gives any ⇒ constants 5
    data adam.adae; set sdtm.ae; array a[*] ae:; do i = 2 to dim(a); a[i] = 5; end; v = aeseq; run; ⇒ gives any
    data adam.adae; set sdtm.ae; array a[*] ae:; do i = 1 to dim(a) while (aeseq); a[i] = 5; end; v = aeseq; run; ⇒ gives any
    data adam.adae; set sdtm.ae; v = sum(of «ae:→_numeric_»); run; ⇒ changed
    data adam.adae; set sdtm.ae; v = cats(of «_character_→_numeric_»); run; ⇒ changed
    data adam.adae; set sdtm.ae sdtm.«cm→ex»; v = sum(of _numeric_); run; ⇒ changed

- name: RETAIN and the sum statement
  reason: A first value holds until it is replaced, and a later RETAIN without one leaves it alone.
  step: |
    retain w 1 v -2; ⇒ gives -2
    retain x1-x2 v 3; ⇒ gives 3 ⇒ X2: gives 3
    retain ae: v 3; ⇒ gives 3 ⇒ has V
    retain v -1 w; ⇒ gives -1
    retain w v (1 2); ⇒ gives 2
    retain v; retain v 3; ⇒ gives 3
    retain v 3; retain v; ⇒ gives 3
    retain v 'abc'; ⇒ length 3
    retain w v ('a' 'abc'); ⇒ gives 'abc'
    retain v «5→6»; v + 1; ⇒ changed
    «retain v;→» v + 1; ⇒ same
    v + 1; ⇒ type number
    if aeseq = 1 then v = 1; ⇒ gives missing for AESEQ=2
    retain; if aeseq = 1 then v = 1; ⇒ gives any for AESEQ=2
    retain aeseq 7; v = aeseq; ⇒ copies AE.AESEQ
    retain usubjid v 1; v = v + 1; ⇒ gives any ⇒ sources none
    retain v 0; if aeseq = 1 then return; v = 1; ⇒ gives 1 for AESEQ=2
    retain w 0; v = w; if aeseq = «1→2» then delete; w = aestdy; ⇒ changed
    retain w 0; v = w; w = aestdy; if aeseq = «1→2» then return; ⇒ same

- name: a variable that only some rows set
  reason: It is new, unless the input probably has it or the step has read it.
  step: |
    if aeseq = 1 then aeterm = 'a'; v = aeterm; ⇒ gives 'b' for AESEQ=2, AETERM='b'
    w = aeother; if aeseq = 1 then aeother = 1; v = aeother; ⇒ gives 5 for AESEQ=2, AEOTHER=5
    w = v; if aeseq = 1 then v = 1; ⇒ gives missing for AESEQ=2, V=5 ⇒ assumes none
    v = other; ⇒ sources AE.OTHER
  sas: |
    data adam.adae; set a.other; if n = 1 then v = 1; run; ⇒ assumes NEW_VARIABLE

- name: branches and jumps
  reason: A row takes one path through them.
  step: |
    if aeseq = 1 then v = 1; else if aeseq > 5; ⇒ (rows): sources AE.AESEQ ⇒ gives 1 for AESEQ=1
    if aeseq = «1→2» then w = 1; else if aestdy > 5; ⇒ (rows): changed
    if aeseq = 1 then v = 1; else if = 2; ⇒ IF: gives 2 for AESEQ=2
    if aeseq = 1 then v = 1; else = 2; ⇒ ELSE: gives 2
    w = 1; else v = 2; ⇒ unknown which IF ⇒ statements v = 2;
    if aeseq = 1 then v = 1; else v = 2; ⇒ trace if aeseq = 1 then ¦ v = 1; ¦ v = 2;
    v = 1; if aeseq = 1 then link a; return; b: v = 2; return; a: v = 3; return; ⇒ gives 3 for AESEQ=1 ⇒ gives 1 for AESEQ=2
    v = 1; link a; v = v + 1; return; a: v = 3; return; ⇒ gives 4
    v = 1; link nowhere; ⇒ gives 1
    v = 0; link a; return; a: v = v + 1; link a; ⇒ statements v = 0; ¦ v = v + 1;
    leave + 1; v = leave; ⇒ copies computed
    end; v = 1; ⇒ gives 1
    substr(aeterm, 1, 1) = '«a→b»'; v = aeterm; ⇒ changed
    v = 1; rc = dosubl('x'); ⇒ unknown which variable
    v = 1; substr() = 2; ⇒ unknown which variable
    v = 1; &statement; ⇒ unknown macro code
    v = 1; strange «1→2»; ⇒ changed
    v = 1; title "«a→b»"; ⇒ same
    v = 1; a.b «1→2»; ⇒ changed
    v = 1; strange(«1→2»); ⇒ changed
    v = 1; if aeseq then set = 2; ⇒ reads SDTM.AE
    v = 1; options = 2; run = 3; data = 4; ⇒ columns V OPTIONS RUN DATA
    length = 3; v = length; ⇒ gives 3 ⇒ LENGTH: type number

- name: loops
  reason: Known values are gone through one by one, and any other loop leaves a value that depends on its ends.
  step: |
    v = 0; do i = 1 to 5 by 2, 10; v = v + i; end; ⇒ gives 19
    v = 0; do i = 3 to 1 by -1; v = v * 10 + i; end; ⇒ gives 321
    v = 0; do i = 1 to 200; v = i; end; ⇒ gives 200
    v = 0; do i = 1 to 201; v = i; end; ⇒ gives any
    v = 0; do i = aeseq to 3; v = i; end; ⇒ sources AE.AESEQ
    v = 0; do i = 1 to 3 by aeseq; v = i; end; ⇒ sources AE.AESEQ
    v = 0; do i = 1 to aeseq + 1; v = i; end; ⇒ sources AE.AESEQ
    v = 0; do i = 1 to 2 * 2; v = i; end; ⇒ gives 4
    v = 0; do i = 1 to 2 while (aeseq); v = i; end; ⇒ sources AE.AESEQ
    v = 0; do over «a→b»; v = 1; end; ⇒ changed
    w = 0; do while (aeseq); v = w; w = aestdy; end; ⇒ sources AE.AESEQ AE.AESTDY
    v = 0; do i = 1 to 3; if i = 2 then continue; v = v + i; end; ⇒ gives 4

- name: CALL routines
  reason: Each sets the arguments that SAS documents, and one that is not known may set all.
  step: |
    w = 'a'; v = 'b'; call catx(w, v, aeterm); ⇒ sources AE.AETERM ⇒ W: gives 'a'
    v = 'b'; call prxchange(p, -1, v); ⇒ gives any ⇒ sources AE.P
    v = 'b'; call prxchange(p, -1, v, w); ⇒ gives 'b'
    array a[2] w v (1 2); call missing(of a[*]); ⇒ gives missing
    «call streaminit(1);→call streaminit(2);» v = rand('uniform'); w = abs(aeseq); ⇒ changed ⇒ W: same
    v = rand('uniform'); ⇒ sources none
    p = prxparse('/a/'); if prxmatch(p, aeterm) then v = 1; w = prxposn(p, 1, 'a'); ⇒ W: sources AE.AETERM
    v = prxposn('/a/', 1, aeterm); ⇒ sources AE.AETERM
    v = 1; call execute('%m(1)'); ⇒ macros M
    v = 1; rc = dosubl('%m(1)'); ⇒ macros M ⇒ unknown
    v = 1; w = '%m(1)'; ⇒ macros none
  sas: |
    proc fcmp outlib=work.f.p; subroutine twice(x); outargs x; x = x * «2→3»; endsub; run;
    data adam.adae; v = 1; call twice(v); run; ⇒ changed
    data t; v = 1; run; data _null_; call execute('data t; set t; run;'); run; data adam.adae; set t; run; ⇒ unknown generates

- name: FIRST. and LAST.
  reason: They group by the BY variables up to their own.
  sas: |
    data adam.adae; set sdtm.ae; by usubjid aeterm; v = first.usubjid; w = last.aeterm; run; ⇒ W: sources AE.AETERM AE.USUBJID
    data adam.adae; set sdtm.ae; by usubjid descending aeterm; v = last.aeterm; run; ⇒ sources AE.AETERM AE.USUBJID
    data adam.adae; set sdtm.ae; by «usubjid→aesev» aeterm; v = last.aeterm; run; ⇒ changed
    data adam.adae; set sdtm.ae; by «usubjid→aesev» descending aeterm; v = last.aeterm; run; ⇒ changed
    data adam.adae; set sdtm.ae; v = first + other.x; run; ⇒ sources AE.FIRST AE.OTHER.X
    proc format; value $f 'a' = '«x→y»'; data adam.adae; set sdtm.ae; by aeterm; format aeterm $f.; v = first.aeterm; run; ⇒ same
    proc format; value $f 'a' = '«x→y»'; data adam.adae; set sdtm.ae; by aeterm groupformat; format aeterm $f.; v = first.aeterm; run; ⇒ changed
    proc sort data=sdtm.ae out=t; by aeterm aeseq; data adam.adae; set t; by aeterm «notsorted→»; v = first.aeterm; run; ⇒ same
    data adam.adae; set sdtm.ae; by aeterm «notsorted→»; v = first.aeterm; run; ⇒ same
    proc sort data=sdtm.ae out=t; by usubjid «aeseq→aestdtc»; data adam.adae; set t; by aeterm notsorted; v = lag(aesev); run; ⇒ changed ⇒ sources AE.AESEQ AE.AESEV AE.USUBJID
    data adam.adae; by aeterm notsorted; v = first.aeterm; run; ⇒ sources none
    data adam.adae; set sdtm.ae; by «usubjid→aeterm»; v = lag(aesev); run; ⇒ changed
    data adam.adae; set sdtm.ae; by usubjid; if _n_ = 1 then set sdtm.ex; by «usubjid→aeterm»; v = lag(aesev); run; ⇒ changed
    data adam.adae; set sdtm.ae; if aeseq > «1→2» then w = lag(aesev); v = _n_; run; ⇒ same
    data adam.adae; set sdtm.ae; w = 0; if aeseq > «1→2» then do; output; w = _n_; end; v = first.usubjid; run; ⇒ (rows): changed

- name: options of SET
  reason: Each gives a variable that depends on the rows, and only some on their order.
  sas: |
    proc sort data=sdtm.ae out=t; by «aeseq→aeterm»; data adam.adae; set t end=e indsname=n; v = e; w = n; run; ⇒ changed ⇒ W: same
    data adam.adae; set sdtm.ae; set sdtm.ex(keep=exdose) point=_n_; v = exdose; run; ⇒ sources EX.EXDOSE ⇒ unknown POINT ⇒ shows sdtm.ae;
    data adam.adae; set sdtm.ae; set sdtm.ex(keep=exdose) key=k «/ unique→»; v = exdose; run; ⇒ changed ⇒ unknown KEY
    data adam.adae; set sdtm.ex(keep=exdose) point=p; set sdtm.ae; run; ⇒ (rows): trace sdtm.ae;
    data adam.adae; set sdtm.ae / unique; v = aeseq; run; ⇒ copies AE.AESEQ
    data adam.adae / «debug→view=adam.adae»; set sdtm.ae; v = 1; run; ⇒ same
    data adam.adae / strange=«1→2»; set sdtm.ae; v = 1; run; ⇒ changed
    data adam.adae; set sdtm.ae(in=a); v = a; run; ⇒ gives 1
    data t; stop; data adam.adae; set t(in=a) sdtm.ae; v = a; run; ⇒ sources none

- name: WHERE
  reason: It belongs to the SET before it, a later one replaces it unless it says ALSO, and an input needs its variables.
  sas: |
    data adam.adae; set sdtm.ae; where aeseq > 1; where aeterm = 'a'; run; ⇒ (rows): sources AE.AETERM
    data adam.adae; set sdtm.ae; where aeseq > 1; where also aeterm = 'a'; run; ⇒ (rows): sources AE.AESEQ AE.AETERM
    data adam.adae; where aeseq > 1; w = 1; set sdtm.ae; run; ⇒ (rows): sources AE.AESEQ ⇒ (rows): shows where aeseq > 1;
    data adam.adae; set sdtm.ae(where=(aeterm = 'a')); where aeseq > 1; run; ⇒ (rows): sources AE.AETERM ⇒ (rows): shows (aeterm = 'a')
    data adam.adae; set sdtm.ae(keep=aeterm); where aeseq > «1→2»; run; ⇒ (rows): changed
    data adam.adae; set sdtm.ae sdtm.cm(keep=cmtrt); where aeseq > 1; v = max(cmtrt); run; ⇒ (rows): sources AE.AESEQ

- name: a SET that is not run for each row
  reason: One that is never run gives only attributes, and one that is run once gives the same values to all rows.
  sas: |
    data adam.adae; if 0 then set sdtm.dm; set sdtm.ae; run; ⇒ (rows): trace sdtm.ae;
    data adam.adae; if 1 then set sdtm.dm; run; ⇒ (rows): trace sdtm.dm;
    data adam.adae; if _n_ > 1 then set sdtm.dm; if _n_ = 1 then set sdtm.ae; run; ⇒ (rows): trace sdtm.dm;
    data adam.adae; if _n_ = 2 then set sdtm.dm; if x then set sdtm.ae; run; ⇒ (rows): trace sdtm.dm;
    data adam.adae; if 0 then x = 1; else set sdtm.dm; run; ⇒ (rows): trace sdtm.dm;
    data adam.adae; aeseq = 1; set sdtm.ae; v = aeseq; run; ⇒ copies AE.AESEQ
    data adam.adae; aeseq = 1; set sdtm.ae sdtm.cm; v = aeseq; run; ⇒ constants 1
    data adam.adae; set sdtm.ae; if aeseq > «1→2» then set sdtm.ex(keep=exdose); v = exdose; run; ⇒ changed
    data adam.adae; set sdtm.ae; set sdtm.ex(keep=exdose); v = exdose; run; ⇒ copies EX.EXDOSE ⇒ writes ADAM.ADAE
    data t; length v $3; stop; run; data adam.adae; set t sdtm.ae; run; ⇒ length 3 ⇒ (rows): trace sdtm.ae; ⇒ assumes none
    data t; length v $3; if 0; run; data adam.adae; set t sdtm.ae; run; ⇒ (rows): trace sdtm.ae;
    data t; v = 1; if 1; run; data adam.adae; set t sdtm.ae; run; ⇒ constants 1 ⇒ (rows): shows if 1;
    data t; set sdtm.cm; if 0; run; data adam.adae; set t sdtm.ae; run; ⇒ (rows): shows if 0;
    data t u; v = 1; output u; run; data adam.adae; set t sdtm.ae; run; ⇒ constants none
    data; v = 1; run; data adam.adae; set data1; run; ⇒ gives 1

- name: STOP
  reason: It leaves out the later rows of a step that reads one each time.
  sas: |
    proc sort data=sdtm.ae out=t; by «aeseq→aeterm»; data adam.adae; set t; if aesev = 'a' then stop; run; ⇒ (rows): changed
    proc sort data=sdtm.ae out=t; by «aeseq→aeterm»; data adam.adae; set t; if aesev = 'a' then delete; run; ⇒ (rows): same
    data adam.adae; input x; if x then «stop→delete»; cards;
    1
    ; ⇒ (rows): changed
    data adam.adae; x = today(); if x then «stop→delete»; run; ⇒ (rows): same
    data adam.adae; if y then set sdtm.ae; if aeseq then «stop→delete»; run; ⇒ (rows): changed
    data adam.adae; set sdtm.ae point=p; if aeseq then «stop→delete»; run; ⇒ (rows): same ⇒ unknown

- name: MODIFY
  reason: All rows stay, and only those that REPLACE is run for change.
  sas: |
    data adam.adae; v = 1; set sdtm.ae; run; data adam.adae; modify adam.adae; v = 2; run; ⇒ gives 2
    data adam.adae; v = 1; set sdtm.ae; run; data adam.adae; modify adam.adae; v = 2; if aeseq = «1→2» then replace; run; ⇒ changed ⇒ gives any

- name: which input of a merge gives the rows
  reason: It is the one that the IN= test keeps, however that test is written.
  frame: data adam.adae; merge sdtm.dm(in=a) sdtm.ae(in=b); by usubjid; v = aeterm; w = age; <code> run;
  sas: |
    «if b;→if not b then delete;» ⇒ same ⇒ sources AE.AETERM
    if b = 1; ⇒ sources AE.AETERM
    if b ne 0; ⇒ sources AE.AETERM
    if b = 0; ⇒ sources AE.AETERM AE.USUBJID
    if not (not b or aeseq = 1); ⇒ sources AE.AETERM
    if b or aeseq = 1; ⇒ sources AE.AETERM AE.USUBJID
    if not (b and aeseq = 1); ⇒ sources AE.AETERM AE.USUBJID
    if a = b; ⇒ sources AE.AETERM
    if a = b then delete; ⇒ sources AE.AETERM AE.USUBJID
    if b = abs(a); ⇒ sources AE.AETERM AE.USUBJID
    if b then delete; ⇒ sources AE.AETERM AE.USUBJID
    if not b then return; ⇒ sources AE.AETERM AE.USUBJID
    if b then output; ⇒ sources AE.AETERM
    if b then do i = 1 to 2; output; end; ⇒ sources AE.AETERM
    if b then output; output; ⇒ sources AE.AETERM AE.USUBJID
    if b then output; else output; ⇒ sources AE.AETERM AE.USUBJID
    if b then x = 1; ⇒ sources AE.AETERM AE.USUBJID

- name: the main input of a merge with no IN= test
  reason: It is the first, unless that one only brings values.
  sas: |
    data adam.adae; merge sdtm.suppae sdtm.suppcm; by usubjid; v = qval; run; ⇒ copies SUPPAE.QVAL
    data adam.adae; merge sdtm.ae sdtm.suppae(in=s); by usubjid; if s; v = qval; run; ⇒ sources SUPPAE.QVAL
    data adam.adae; merge sdtm.ex(keep=usubjid exdose) sdtm.ae; by usubjid; v = aeterm; run; ⇒ sources AE.AETERM
    data adam.adae; merge sdtm.ex(drop=extrt) sdtm.ae; by usubjid; v = exdose; run; ⇒ sources EX.EXDOSE ⇒ (rows): sources AE.USUBJID
    data adam.adae; merge sdtm.ex(keep=usubjid exdose) sdtm.ae(keep=usubjid aeterm); by usubjid; v = exdose; run; ⇒ sources EX.EXDOSE
    proc sort data=sdtm.ex(keep=usubjid exdose) out=e nodupkey; by usubjid;
    data adam.adae; merge e sdtm.ae(keep=usubjid aeterm); by usubjid; v = aeterm; run; ⇒ sources AE.AETERM
    proc sort data=sdtm.ex(keep=usubjid exseq exdose) out=e nodupkey; by usubjid exseq;
    data adam.adae; merge e sdtm.ae(keep=usubjid aeterm); by usubjid; v = aeterm; run; ⇒ sources AE.AETERM AE.USUBJID
    proc sort data=sdtm.ex out=e; by «exseq→exdose»; data adam.adae; merge sdtm.ae e; v = exdose; run; ⇒ changed

- name: a value that SET or MERGE keeps
  reason: A changed variable of an input is not reset, so it matters where that input is not read again.
  sas: |
    data adam.adae; set sdtm.ae; aeseq = aeseq + 1; v = aeseq; run; ⇒ assumes none ⇒ gives 2 for AESEQ=1
    data adam.adae; merge sdtm.ae sdtm.dm; by usubjid; age = age + 1; v = age; run; ⇒ assumes NOT_KEPT ⇒ gives any for AGE=1 ⇒ (rows): assumes none
    data adam.adae; merge sdtm.dm sdtm.ae; by usubjid; age = age + 1; v = age; run; ⇒ gives any for AGE=1
    data adam.adae; merge sdtm.dm sdtm.ae; by usubjid; age = sum(age, 1); v = age; run; ⇒ gives any for AGE=1
    data adam.adae; merge sdtm.dm sdtm.ae; by usubjid; age = max(age, aeseq); v = age; run; ⇒ gives any for AGE=1, AESEQ=1
    data adam.adae; merge sdtm.dm sdtm.ae; by usubjid; if first.usubjid then age = abs(age); v = age; run; ⇒ copies none
    data adam.adae; merge sdtm.dm sdtm.ae; by usubjid; age = abs(age); v = age; run; ⇒ gives 1 for AGE=-1
    data adam.adae; merge sdtm.dm sdtm.ae; by usubjid; if usubjid = 'a' then age = 3; v = age; run; ⇒ gives 1 for AGE=1, USUBJID='b'
    data adam.adae; merge sdtm.dm a.other; by usubjid; age = age + 1; v = age; run; ⇒ gives 2 for AGE=1 ⇒ assumes NOT_KEPT
    data adam.adae; merge sdtm.dm sdtm.ae; age = age + 1; v = age; run; ⇒ gives 2 for AGE=1 ⇒ assumes none
    data adam.adae; set sdtm.ae a.other; aeseq = aeseq + 1; v = aeseq; run; ⇒ copies computed
    data adam.adae; set sdtm.ae sdtm.cm; if usubjid = 'a' then aeseq = 1; v = aeseq; run; ⇒ copies none
    data adam.adae; set sdtm.ae; if _n_ = 1 then set sdtm.ex(keep=exdose); exdose = exdose + 1; v = exdose; run; ⇒ assumes NOT_KEPT
    data adam.adae; set sdtm.ae sdtm.cm; w = 1; v = w; run; ⇒ gives 1 ⇒ assumes none

- name: hash objects
  reason: FIND sets the data variables from the row with the key, and the other methods set none.
  frame: |
    data adam.adae; set sdtm.ae;
    if _n_ = 1 then do; declare hash h(dataset: 'sdtm.ex'); h.definekey('usubjid'); h.definedata('exdose'); end;
    <code>
    run;
  sas: |
    rc = h.find(); v = exdose; ⇒ copies EX.EXDOSE
    rc = h.check(); v = exdose; ⇒ sources AE.EXDOSE
    v = h.check(); ⇒ sources AE.USUBJID EX.USUBJID
    v = h.num_items; ⇒ shows 'sdtm.ex' ⇒ sources none
    rc = h.find(key: aeterm); v = exdose; ⇒ sources AE.AETERM EX.EXDOSE EX.USUBJID
    rc = other.add(); v = 1; ⇒ gives 1
    other.definekey('a'); v = 1; ⇒ gives 1
    hash = 1; v = hash; ⇒ gives 1
    declare hiter i('h'); h.definedata('usubjid'); rc = i.first(); v = usubjid; ⇒ copies AE.USUBJID EX.USUBJID
    h.definedata('usubjid'); rc = h.find(); v = usubjid; ⇒ copies AE.USUBJID
    declare hash g; g = _new_ hash(dataset: 'sdtm.cm'); g.definekey('usubjid'); g.definedata('cmtrt'); g.find(); v = cmtrt; ⇒ copies CM.CMTRT
    declare hash g(dataset: 'sdtm.cm'); g.definekey(all: 'yes'); g.definedata('cmtrt'); g.find(); v = cmtrt; ⇒ sources CM.CMTRT ⇒ has CMTRT V
    declare hash g(dataset: 'sdtm.' || aeterm); v = 1; ⇒ reads ? SDTM.AE SDTM.EX
    declare hash g(dataset: name); v = 1; ⇒ reads ? SDTM.AE SDTM.EX
    declare hash g(); g.definekey('aeterm'); g.definedata(all: 'y'); v = g.find(); ⇒ unknown filled
    declare hash g(dataset: 'sdtm.cm', «hashexp: 4→multidata: 'y'»); g.definekey('usubjid'); g.definedata('cmtrt'); g.find(); v = cmtrt; ⇒ changed
    declare hash g(dataset: 'sdtm.cm'«→, duplicate: 'e'»); g.definekey('usubjid'); g.definedata('cmtrt'); g.find(); v = cmtrt; ⇒ same
    declare hash g(dataset: 'sdtm.cm'); g.definekey('usubjid'); g.definedata(all: 'y'); call missing(cmtrt); g.find(); v = cmtrt; ⇒ copies CM.CMTRT
    h.output(dataset: 'adam.copy'); v = 1; ⇒ writes ADAM.ADAE ADAM.COPY
    h.output(); v = 1; ⇒ writes ADAM.ADAE ⇒ length 8

- name: INPUT
  reason: A field depends on where it starts, on its informat, and on the options of the file.
  frame: data adam.adae; infile "raw/events.txt" <code> run;
  sas: |
    ; input w v $ 3-7; ⇒ length 5 ⇒ type text ⇒ sources EVENTS.V ⇒ W: type number
    ; input v $12.; ⇒ length 12
    ; input v $; ⇒ length 8 ⇒ shows infile "raw/events.txt" ;
    ; input w «→x» v; ⇒ changed
    ; input w «→$» v; ⇒ same
    ; input w :«$5.→$9.» v; ⇒ same
    ; input w «$5.→$9.» v; ⇒ changed
    ; input w «→x» @9 v; ⇒ same
    ; input w «→x» +9 v; ⇒ changed
    ; input w «→x» @'a' v; ⇒ changed
    ; input w «→/» @9 v; ⇒ changed
    ; input w / «v→x v»; ⇒ changed
    ; input w v«→ @@»; ⇒ changed
    ; input v «→:best8.»; ⇒ same
    ; informat v «date9.→yymmdd10.»; input v; ⇒ changed
    ; informat v «date9.→yymmdd10.»; input v :time5.; ⇒ same
    ; informat v &f«→x».; input v; ⇒ changed ⇒ unknown
    dsd «→dlm=','»; input v; ⇒ same
    «→dlm=','»; input v; ⇒ changed
    dlm=«'09'x→"09"x»; input v; ⇒ same
    dlm=«'09'x→'09'»; input v; ⇒ changed
    ; infile "raw/my-events.txt"; input v; ⇒ sources ?.V

- name: data lines
  reason: If they fall into columns, each variable depends only on its own.
  sas: |
    data adam.adae; input w v; cards;
    «1→2» 3
    ; ⇒ same ⇒ sources none
    data adam.adae; infile cards dsd; input w v; cards;
    «1→2»,3
    ; ⇒ same
    data adam.adae; infile cards dlm='|' «→missover»; input w v; cards;
    «1→2»|3
    ; ⇒ same
    data adam.adae; infile cards «→firstobs=2»; input w v; cards;
    1 3
    ; ⇒ changed
    data adam.adae; input w v «→@@»; cards;
    1 3
    ; ⇒ same
    data adam.adae; input «w v→v w»; cards;
    «1 3→3 1»
    ; ⇒ same
    data adam.adae; input «w v→v w»; cards;
    1 3 4
    ; ⇒ changed
    data adam.adae; infile cards dlm=','; input w v; cards;
    «1,3,4→1 3 4»
    ; ⇒ changed
    data adam.adae; length v $9; input v «$3.→$4.»; cards;
    abc
    ; ⇒ same
    data adam.adae; length v $9; input v «$2.→$3.»; cards;
    abc
    ; ⇒ changed ⇒ shows abc
    data adam.adae; length v «$3→$4»; input v $; cards;
    abc
    ; ⇒ same
    data adam.adae; input v; cards;
    «1→2»
    ⇒ changed
    proc iml; submit; v = 1; endsubmit; quit; data adam.adae; submit = 2; v = submit; run; ⇒ gives 2
    proc iml; submit / r; data adam.other; endsubmit; quit; ⇒ writes none
    proc explode; parmcards;
    a
    ; ⇒ writes none

- name: the blanks that fill a text
  reason: They count where it is joined to another, unless COMPRESS or COMPBL removes them.
  step: |
    length w $«5→6» v $20; w = 'a'; v = w || 'b'; ⇒ changed
    length w $«5→6» v $20; w = 'a'; v = compress(w || 'b'); ⇒ same
    length w $«5→6» v $20; w = 'a'; v = 'b' || w; ⇒ same
    length w «5→6»; w = 1; v = w || 'b'; ⇒ same
    length v $20; v = aeterm || 'b'; ⇒ sources AE.AETERM

- name: a text that is too long for its variable
  reason: It is cut in each branch.
  step: |
    length v $2; if aeseq then v = 'abc'; else v = 'd'; ⇒ gives 'ab' for AESEQ=1 ⇒ gives 'd' for AESEQ=0
    length v $2; v = ifc(aeseq, 'abc', 'd'); ⇒ gives 'ab' for AESEQ=1
    length v $«2→3» w $5; w = 'abc'; v = w; ⇒ changed
    length v $2 w $5; w = 'abc'; v = w; ⇒ gives 'ab'
    length v $3; v = 'abc'; ⇒ gives 'abc' ⇒ hides length
    length v $«2→3»; v = today(); ⇒ same if LONG_ENOUGH
    length v $«8→9»; v = put(aeseq, 8.); ⇒ same
    length v $«8→9»; v = substr(aeterm, 1, aeseq); ⇒ same if LONG_ENOUGH
    length default=«8→4»; v = aeseq / 3; ⇒ changed
    length «default=8→» w 8; v = aeseq / 3; ⇒ same
    length a «8→4» v 8; v = aeseq; ⇒ same
  sas: |
    data a; length v $2; v = 'a'; data b; length v $5; v = 'abcde'; data adam.adae; set a b; run; ⇒ constants a ab
    data a; length v $5; v = 'a'; data b; length v $5; v = 'abcde'; data adam.adae; set a b; run; ⇒ constants a abcde
    data a; length v $«5→6»; v = 'a'; data b; length v $5; set sdtm.ae; v = aeterm; data adam.adae; set a b; run; ⇒ same
    data adam.adae; length v $2; v = 'a'; data b; v = 'xyz'; w = 1; proc append base=adam.adae data=b force; run; ⇒ constants a xy ⇒ has V
    data adam.adae; length v 3; v = 1; data b; v = 2; proc append base=adam.adae data=b force; run; ⇒ constants 1 2
    data adam.adae; set sdtm.ae; data b; v = 'xyz'; proc append base=adam.adae data=b force; run; ⇒ constants xyz
    data adam.adae; length v $«5→6»; v = 'a'; data b; length v $5; set sdtm.ae; v = aeterm; proc append base=adam.adae data=b force; run; ⇒ same

- name: a variable that a row keeps from the one before
  reason: A SET resets only the variables of the dataset that it reads from.
  sas: |
    data a; v = 1; data b; w = 1; data adam.adae; set a b; if w = «1→2» then v = 5; run; ⇒ changed

- name: a hash object's rows with one key
  reason: It keeps the first, unless DUPLICATE says otherwise. So their order counts.
  frame: |
    proc sort data=sdtm.ex out=e; <code>'); h.definekey('usubjid'); h.definedata('exdose'); h.definedone(); end;
    set sdtm.ae; rc = h.find(); v = exdose; run;
  sas: |
    by usubjid «exstdtc→exendtc»; data adam.adae; if _n_ = 1 then do; dcl hash h(dataset: 'e ⇒ changed
    by usubjid; data adam.adae; if _n_ = 1 then do; dcl hash h(dataset: 'e«→', duplicate: 'r» ⇒ changed
    by usubjid; data adam.adae; if _n_ = 1 then do; dcl hash h(dataset: 'e«→', duplicate: 'e» ⇒ same

- name: CALL MISSING beside a hash object
  reason: In the first row, before anything is set, it only declares the variables.
  frame: |
    data adam.adae; <code>
    if _n_ = 1 then do; dcl hash h(dataset: 'sdtm.dm'); h.definekey('usubjid'); h.definedata('age'); h.definedone(); end;
    set sdtm.ae; rc = h.find(); v = age; run;
  sas: |
    «if _n_ = 1 then call missing(age);→» ⇒ same ⇒ trace dcl hash h(dataset: 'sdtm.dm'); ¦ 'sdtm.dm' ¦ h.definekey('usubjid'); ¦ h.definedata('age'); ¦ rc = h.find(); ¦ v = age;
    «if _n_ eq 1 then call missing(age);→» ⇒ same
    if 0 then set sdtm.dm; «if _n_ = 1 then call missing(age);→» ⇒ same ⇒ sources AE.USUBJID DM.AGE DM.USUBJID
    age = 1; «if _n_ = 1 then call missing(age);→» ⇒ changed
    retain age 5; «if _n_ = 1 then call missing(age);→» ⇒ changed

- name: words that are also statements
  reason: What follows tells whether they are.
  step: |
    substr(v, 1, 1) = «'a'→'b'»; ⇒ changed
    hash = 1; v = hash; ⇒ gives 1
    array v(2) a b; retain a 1; ⇒ A: gives 1
    data = 2; v = data; ⇒ gives 2
    label = 2; format = 3; v = label * format; ⇒ gives 6 ⇒ has FORMAT LABEL V
    v = vvaluex('aeterm'); ⇒ sources AE.AETERM
    v = trim(«left→right»(aeterm)); ⇒ changed
    v = «trim(left(aeterm))→strip(aeterm)»; ⇒ same
    v = «upcase(left(aeterm))→strip(aeterm)»; ⇒ changed
    v = trim(); ⇒ gives any
    v = (aeseq > .); ⇒ gives 1 for AESEQ=1
    v = (. > aeseq); ⇒ gives 0 for AESEQ=1
    v = (aeseq < .); ⇒ gives 0 for AESEQ=1
    v = (aeseq in («aestdy→aeendy»)); ⇒ changed
    v = not 0 + 1; ⇒ gives 2
    label v = Age in years; ⇒ label unsettled
    label v = 'Age' w = 'Weight'; v = 1; ⇒ label Age
    v = 1; format v date9.; format v time5.; ⇒ format TIME5.
    length v $3; attrib v length=$5 label='A'; ⇒ length 3 ⇒ label A
    attrib v format=$5. length=$3; ⇒ length 3
    v = put(aeseq, z3.); ⇒ length 3
    v = 1; format v 8.; length v; ⇒ format 8.
