# How datasets are named, read and stored.

- defaults:
    dataset: A

- name: a dataset named by a macro variable, between unknown macros
  reason: It is the last one that has the variable.
  verdict: changed
  sas: '%copy(inset=a); data &domain; set a_1; v = «1→2»; run; %store(inset=&domain);'
  unknown: true

- name: a stored dataset named by a macro variable
  reason: It is made from the WORK dataset of that name.
  verdict: changed
  sas: data a; set raw.a; run; data sdtm.&domain; set a; v = «1→2»; run;

- name: the THEN of an undecided %IF
  reason: That branch may run.
  verdict: changed
  sas: data adam.a; set i.b; %macro m; %if &u = 1 and 1 %then v = «1→2»; %else v = 3;; %mend; %m run;
  unknown: true

- name: the ELSE of an undecided %IF
  reason: That branch may run.
  verdict: changed
  sas: data adam.a; set i.b; %macro m; %if &u = 1 and 1 %then v = 1; %else v = «3→4»;; %mend; %m run;
  unknown: true

- name: a step between two copies of the stored dataset
  reason: The last copy reads it.
  verdict: changed
  sas: |
    proc sql; create table adam.a as select * from i.b; quit; v = 5;
    data t; set adam.a; w = «1→2»;
    data adam.a; set t; v = w;

- name: one of three stacked inputs
  reason: Its rows have the value from another source.
  verdict: changed
  sas: data x; set i.b(keep=v); data y; set i.«c→d»(keep=v); data adam.a; set x y sdtm.ae(keep=aeseq);

- name: the input that gives a shared variable
  reason: Its rows have the value from another source.
  verdict: changed
  sas: data x; set sdtm.ae; data y; set sdtm.«dm→adsl»; data adam.a; set x y; v = usubjid;

- name: a format that a later step reads
  reason: VVALUE gives the formatted text.
  verdict: changed
  sas: data t; set i.b; format d «date9.→yymmdd10.»; data adam.a; set t; v = vvalue(d);

- name: the dataset that APPEND takes without DATA=
  reason: It is the last one that was made.
  verdict: changed
  sas: data t; set i.b; v = «1→2»; run; proc append base=adam.a; run;

- name: the stored dataset, before one of its name in WORK
  reason: The stored one is described.
  verdict: changed
  sas: data adam.a; set i.b; v = «1→2»; data a; set i.c; v = 3;

- name: the statement that %GOTO jumps to
  reason: It runs.
  verdict: changed
  sas: '%macro m; data adam.a; set i.b; %goto on; v = 5; %on: v = «1→2»; run; %mend; %m'

- name: the statement that %GOTO jumps over
  reason: It never runs.
  verdict: same
  sas: '%macro m; data adam.a; set i.b; v = 1; %goto on; v = «5→6»; %on: run; %mend; %m'

- name: a constant WHERE on a lookup
  reason: It now has rows.
  verdict: changed
  sas: data t; set i.c; where «0→1»; keep id v; data adam.a; merge i.b t; by id;

- name: the dataset behind a hash iterator
  reason: FIRST() copies its values.
  verdict: changed
  sas: |
    data s; set i.c; v = «1→2»;
    data adam.a; if _n_ = 1 then do; declare hash h(dataset: 's'); h.definekey('id'); h.definedata(all: 'yes'); h.definedone(); declare hiter i('h'); end; r = i.first();

- name: the filter on the main rows of a lookup
  reason: Other keys are found.
  verdict: changed
  sas: |
    data x; set i.c; where «a→b»; keep id w;
    data y; set i.d; keep id v;
    data t; merge x(in=m) y; by id; if m;
    data adam.a; merge i.b t; by id;

- name: a value that SET reads after CALL MISSING
  reason: SET overwrites the missing value.
  verdict: changed
  sas: data t; set i.b; v = «1→2»; data adam.a; call missing(v); set t;

- name: a value that SET overwrites
  reason: Each row reads its own.
  verdict: same
  sas: data t; set i.b; v = 1; data adam.a; v = «0→5»; set t;

- name: a value before SET, when one dataset lacks the variable
  reason: The rows of that dataset may keep it.
  verdict: changed
  sas: data t; set i.b; v = 1; data u; w = 1; data adam.a; v = «0→5»; set t u;

- name: the condition of CALL MISSING on all variables
  reason: Other rows lose the value.
  verdict: changed
  sas: data t; set i.b; v = 1; data adam.a; set t; if «a→b» then call missing(of _all_);

- name: DO around the SET of a first row
  reason: It is the same statement.
  verdict: same
  sas: data s; set i.c; keep x; data adam.a; if _n_ = 1 then «set s;→do; set s; end;» set i.b; v = x + y;

- name: the filter beside a row that is read once
  reason: Every row gets the same value.
  verdict: same
  sas: data adam.a; if _n_ = 1 then set i.c(keep=x); set i.b; where «a→b»; v = x;

- name: a SET that never runs
  reason: It reads no rows.
  verdict: same
  sas: data adam.a; «→if 0 then do; set i.c; end;» set i.b; v = x;

- name: the condition of a second SET
  reason: Other rows read a value.
  verdict: changed
  sas: data adam.a; set i.b; if «a→b» then set i.c(keep=v); run;

- name: the condition of a second SET in a DO
  reason: Other rows read a value.
  verdict: changed
  sas: data adam.a; set i.b; if «a→b» then do; set i.c(keep=v); end; run;

- name: the row that POINT= reads
  reason: It is the row before, not the one after.
  verdict: changed
  sas: data adam.a; set i.b; p = _n_ «+→-» 1; set i.b(keep=x rename=(x=v)) point=p; run;
  unknown: true

- name: the index that KEY= uses
  reason: Another row is found.
  verdict: changed
  sas: data adam.a; set i.b; set i.t(keep=k j v) key=«k→j» / unique; run;
  unknown: true

- name: the filter on a dataset whose NOBS= is read
  reason: It has another number of rows.
  verdict: changed
  sas: data t; set i.c; where «a→b»; data adam.a; set i.b; if 0 then set t nobs=n; v = n; run;

- name: the filter in the first of two DO UNTIL loops
  reason: The maximum is over other rows.
  verdict: changed
  sas: data adam.a; do until (last.id); set i.b; where «a→b»; by id; v = max(v, x); end;do until (last.id); set i.b; where c; by id; output; end;

- name: MERGE for UPDATE
  reason: A missing value now overwrites.
  verdict: changed
  sas: data u; set i.c; keep id v; data adam.a; «update→merge» i.b(keep=id v) u; by id;

- name: the sort before UPDATE carries values forward
  reason: Another row comes before.
  verdict: changed
  sas: proc sort data=i.b out=b; by id «d→e»; data adam.a; update b(obs=0) b; by id; output;

- name: the filter on a small dataset that is merged first
  reason: It is a lookup, and brings the value.
  verdict: changed
  sas: data x; set i.c; v = y; where «a→b»; keep id v; data adam.a; merge x i.b; by id;

- name: WHERE ALSO on the keys of a merge
  reason: It only decides which rows there are.
  verdict: same if MAIN_ROWS
  sas: data x; set i.c; keep id w; data adam.a; merge x i.b; by id; where also id > «1→2»; v = y;

- name: the filter on a SUPP dataset that is merged first
  reason: It is a lookup, and brings the value.
  verdict: changed
  sas: data s; set sdtm.suppae; v = qval; where «a→b»; data adam.a; merge s sdtm.ae; by usubjid;

- name: the filter on the domain after its SUPP dataset
  reason: The domain has the main rows.
  verdict: same if MAIN_ROWS
  sas: data e; set sdtm.ae; where «a→b»; data adam.a; merge sdtm.suppae e; by usubjid; v = aeterm;

- name: the filter on a query in an inner merge
  reason: It brings the value.
  verdict: changed
  sas: |
    proc sql; create table s as select id, x as v from i.c where «a→b»; quit;
    data adam.a; merge i.b(in=a) s(in=b); by id; if a and b;

- name: an empty shell with an unknown macro is stacked
  reason: STOP leaves it with no rows.
  verdict: same
  sas: «→data e; length v 8; v = .; %attributes(a); stop; »data t; set i.b; v = 1; data adam.a; set «→e» t;

- name: a shell that stops is stacked
  reason: It has no rows.
  verdict: same
  sas: «→data e; length v 8; v = .; stop; »data t; set i.b; v = 1; data adam.a; set «→e» t;

- name: a shell that deletes its row is stacked
  reason: It has no rows.
  verdict: same
  sas: «→data e; length v 8; v = .; delete; »data t; set i.b; v = 1; data adam.a; set «→e» t;

- name: a shell with IF 0 is stacked
  reason: It has no rows.
  verdict: same
  sas: «→data e; length v 8; v = .; if 0; »data t; set i.b; v = 1; data adam.a; set «→e» t;

- name: a shell that copies attributes is stacked
  reason: It has no rows.
  verdict: same
  sas: |
    «→data e; length v 8; v = .; if 0 then set i.c; stop; »data t; set i.b; v = 1;
    data adam.a; set «→e» t;

- name: a shell with one row is stacked
  reason: That row has a missing value.
  verdict: changed
  sas: «→data e; length v 8; v = .; output; stop; »data t; set i.b; v = 1; data adam.a; set «→e» t;

- name: the value before MODIFY
  reason: A row that is not replaced keeps it.
  verdict: changed
  sas: data adam.a; v = «1→3»; data adam.a; modify adam.a; v = 2; if x then replace;

- name: the condition of REPLACE
  reason: Other rows get the new value.
  verdict: changed
  sas: data adam.a; set i.b; v = 1; data adam.a; modify adam.a; v = 2; if «p→q» then replace;

- name: the condition of REPLACE, for a variable that the step leaves alone
  reason: It is written back as it was.
  verdict: same
  sas: data adam.a; set i.b; v = 1; data adam.a; modify adam.a; w = 2; if «p→q» then replace;
