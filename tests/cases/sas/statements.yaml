# Statements of the DATA step.

- defaults:
    dataset: A

- name: LAG moves under a condition
  reason: It then remembers only the rows that meet it.
  verdict: changed
  sas: data adam.a; set i.b; by id; «p = lag(x); if not first.id then v = p;→if not first.id then v = lag(x);» run;

- name: a subsetting IF before LAG
  reason: Another row comes before.
  verdict: changed
  sas: data adam.a; set i.b; if «a→b»; v = lag(x); run;

- name: a subsetting IF after LAG
  reason: Every row has been seen by then.
  verdict: same
  sas: data adam.a; set i.b; v = lag(x); if «a→b»; run;

- name: RETAIN of a variable that each row sets
  reason: It only orders the variables.
  verdict: same
  sas: data adam.a; set i.b; «→retain usubjid v;» if x; v = y; run;

- name: the filter, when a retained variable is set on each row
  reason: No value is carried over.
  verdict: same
  sas: data adam.a; set i.b; retain usubjid v; if «a→b»; v = y; run;

- name: the filter before a retained value is read
  reason: It comes from another row.
  verdict: changed
  sas: data adam.a; set i.b; retain c; if «a→b»; v = c; c = y; run;

- name: RETAIN of a variable that the input gives
  reason: SET overwrites it on each row.
  verdict: same
  sas: data adam.a; set i.b; «→retain usubjid v;» v = upcase(v); run;

- name: RETAIN of a variable that only some rows set
  reason: The other rows keep the last value.
  verdict: changed
  sas: data adam.a; set i.b; «→retain usubjid v;» if x then v = 1; run;

- name: RETAIN of a variable that builds on itself
  reason: It becomes a running maximum.
  verdict: changed
  sas: data adam.a; set i.b; «→retain v;» v = max(v, x); run;

- name: the condition of an OUTPUT with its own value
  reason: Other rows get that value.
  verdict: changed
  sas: data adam.a; set i.b; output; v = 'LOCF'; if x > «1→2» then output; run;

- name: the condition of an OUTPUT that only repeats the value
  reason: It only decides which rows there are.
  verdict: same
  sas: data adam.a; set i.b; v = x; output; w = 'LOCF'; if x > «1→2» then output; run;

- name: RETAIN with no names is removed
  reason: It retained every variable.
  verdict: changed
  sas: data adam.a; set i.b; «retain;→» if x then c = 1; v = c; run;

- name: RETAIN _ALL_ is removed
  reason: It retained every variable.
  verdict: changed
  sas: data adam.a; set i.b; «retain _all_;→» if x then c = 1; v = c; run;

- name: the value after a GOTO
  reason: The jump reaches it.
  verdict: changed
  sas: 'data adam.a; set i.b; if x then goto part; return; part: v = «1→2»; run;'

- name: the condition of a GOTO
  reason: Other rows reach the assignment.
  verdict: changed
  sas: 'data adam.a; set i.b; if «x→y» then goto part; return; part: v = 1; run;'

- name: a variable within a range of positions
  reason: It is summed.
  verdict: changed
  sas: data adam.a; set i.b; a = 1; b = «2→3»; c = 4; v = sum(of a--c); run;
  unknown: true

- name: a variable within an array of positions
  reason: The index may pick it.
  verdict: changed
  sas: data adam.a; set i.b; a = 1; b = «2→3»; c = 4; array q a--c; v = q{n}; run;
  unknown: true

- name: the text that PRXMATCH searches
  reason: PRXPOSN reads that match.
  verdict: changed
  sas: data adam.a; set i.b; p = prxparse('/(a)/'); if prxmatch(p, «s→t») then w = 1; v = prxposn(p, 1, s); run;

- name: the first value of a temporary array whose name was used before
  reason: Each step has its own.
  verdict: changed
  sas: |
    data t; set i.b; array k{1} _temporary_ (1);
    data adam.a; set t; array k{1} _temporary_ («2→3»); v = k{1};

- name: an element of an array with two dimensions
  reason: The loop reaches it.
  verdict: changed
  sas: data adam.a; set i.b; array r{2, 3} a b c d e v; do k = 1 to dim(r, 2); r{2, k} = «1→2»; end; run;

- name: an element of an array with an implicit index
  reason: K picks it.
  verdict: changed
  sas: data adam.a; set i.b; array r(k) a v; k = 2; r = «1→2»; run;

- name: the value behind SYMGET of a built name
  reason: It is read back.
  verdict: changed
  sas: |
    data _null_; set i.c; call symputx(cats('n', k), «x→y»);
    data adam.a; set i.b; v = symget(cats('n', k));

- name: the argument of a method that is not known
  reason: It may change the result.
  verdict: changed
  sas: data adam.a; set i.b; v = other.method(«1→2»); run;

- name: the seed of a random value
  reason: Other numbers are drawn.
  verdict: changed
  sas: data adam.a; set i.b; call streaminit(«1→2»); v = rand('normal'); run;

- name: the seed, for a value that is not random
  reason: It does not read the stream.
  verdict: same
  sas: data adam.a; set i.b; call streaminit(«1→2»); v = x; run;

- defaults: {}

- name: the first value of a numbered range in RETAIN
  reason: Each variable of the range starts with it.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; retain x1-x3 «0→1»; v = x2; run;

- name: a numbered range in RETAIN is written out
  reason: They are the same variables.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; retain «x1-x3→x1 x2 x3» 0; v = x2; run;

- defaults: {}
- name: STOP for DELETE before a mean
  reason: The later rows are left out too.
  verdict: changed
  sas: |
    data a; set raw.ae; if x > 5 then «delete→stop»; run; proc sql; create table adam.adae as select mean(x) as v from a; quit;
- name: STOP after OUTPUT
  reason: Only the first row is written.
  verdict: changed
  sas: |
    data a; set raw.ae; output; «→stop;» run; proc sql; create table adam.adae as select mean(x) as v from a; quit;
- name: STOP after a macro variable is set
  reason: It gets the value of the first row, not of the last.
  verdict: changed
  sas: |
    data _null_; set raw.b; call symputx("m", x); «→stop;» run; data adam.adae; set raw.ae; v = &m; run;
- name: STOP in a step that reads nothing
  reason: It runs once anyway.
  verdict: same
  sas: |
    data a; x = 1; output; «→stop;» run; proc sql; create table adam.adae as select mean(x) as v from a; quit;
- name: the condition of STOP, for a value within the row
  reason: It only decides which rows there are.
  verdict: same
  sas: |
    data adam.adae; set raw.ae; if x > «5→6» then stop; v = y; run;
- name: the condition of STOP, in a later step
  reason: It only decides which rows there are.
  verdict: same
  sas: |
    data t; set raw.ae; if x > «5→6» then stop; run;
    data adam.adae; set t; v = y; run;
