# The macro language, and other files.

- defaults:
    dataset: A

- name: one of two branches with CALL SYMPUTX
  reason: Either may give the value.
  verdict: changed
  sas: |
    data _null_; set i.c; if t then call symputx('m', «x→y»); else call symputx('m', z); run;
    data adam.a; set i.b; v = &m; run;

- name: the name that CALL SYMPUTX builds
  reason: Another row gives N1 its value.
  verdict: changed
  sas: data _null_; set i.c; call symputx(cats('n', «t→u»), x); run; data adam.a; set i.b; v = &n1; run;

- name: the value behind SYMGETN of a built name
  reason: It is read back.
  verdict: changed
  sas: |
    data _null_; set i.c; call symputx(cats('n', t), «x→y»); run;
    data adam.a; set i.b; v = symgetn(cats('n', t)); run;

- name: the sort before CALL SYMPUT
  reason: The last row wins.
  verdict: changed
  sas: |
    proc sort data=i.c out=c; by «→descending» d;
    data _null_; set c; call symput('m', x); run;
    data adam.a; set i.b; v = &m; run;

- name: CALL SYMPUTX of a constant for %LET
  reason: The macro variable has the same text.
  verdict: same
  sas: «%let m = 1;→data _null_; call symputx('m', 1); run;»data adam.a; set i.b; v = &m; run;

- name: an argument of the call that sets the variable
  reason: Another row is flagged.
  verdict: changed
  sas: |
    %macro flag(ds, var=, order=day);
    proc sort data=&ds; by id &order;
    data &ds; set &ds; by id; if first.id then &var = 'Y'; run;
    %mend;
    data t; set i.b; run; %flag(t, var=v, order=«→descending» day) %flag(t, var=w) data adam.a; set t;

- name: an argument of a later call for another variable
  reason: The variable is set by then.
  verdict: same
  sas: |
    %macro flag(ds, var=, order=day);
    proc sort data=&ds; by id &order;
    data &ds; set &ds; by id; if first.id then &var = 'Y'; run;
    %mend;
    data t; set i.b; run; %flag(t, var=v) %flag(t, var=w, order=«→descending» day) data adam.a; set t;

- name: the default of a parameter
  reason: The call uses it.
  verdict: changed
  sas: |
    %macro flag(ds, var=, order=«day→week»);
    proc sort data=&ds; by id &order;
    data &ds; set &ds; by id; if first.id then &var = 'Y'; run;
    %mend;
    data t; set i.b; run; %flag(t, var=v) %flag(t, var=w) data adam.a; set t;

- name: the name of a parameter
  reason: It is local.
  verdict: same
  sas: |
    %macro flag(«ds→data», var=, order=day);
    proc sort data=&«ds→data»; by id &order;
    data &«ds→data»; set &«ds→data»; by id; if first.id then &var = 'Y'; run;
    %mend;
    data t; set i.b; run; %flag(t, var=v) %flag(t, var=w) data adam.a; set t;

- name: a statement moves into a macro
  reason: It expands to the same.
  verdict: same
  sas: data adam.a; set i.b; «v = x + 1;→%macro m(a); &a = x + 1; %mend; %m(v)» run;

- name: the name of a macro variable
  reason: It has the same text.
  verdict: same
  sas: '%let «a→b» = 1;data adam.a; set i.b; v = &«a→b»; run;'

- name: another macro variable that nothing sets
  reason: It may have another text.
  verdict: changed
  sas: data adam.a; set i.b; v = &«a→b»; run;
  unknown: true

- name: an undecided %IF within an expression
  reason: It decides whether a term is added.
  verdict: changed
  sas: data adam.a; set i.b; v = 1 %if &«x→y» %then + a; ; run;
  unknown: true

- name: an undecided %IF within another column
  reason: This column does not hold it.
  verdict: same
  sas: proc sql; create table adam.a as select a as v, b %if &«x→y» %then + 1; as w from i.b;

- name: an undecided %IF around the assignment
  reason: It decides whether that runs.
  verdict: changed
  sas: data adam.a; set i.b; %if &x = «1→2» %then %do; v = 1; %end; run;
  unknown: true

- name: the assignment in an undecided %ELSE
  reason: That branch may run.
  verdict: changed
  sas: data adam.a; set i.b; v = 0; %if &x %then %do; w = 1; %end; %else %do; v = «1→2»; %end; run;
  unknown: true

- name: an undecided %IF around another variable
  reason: Neither branch sets this one.
  verdict: same
  sas: data adam.a; set i.b; v = 0; %if &x = «1→2» %then %do; w = 1; %end; run;

- name: a %LET under an undecided %IF
  reason: That branch may run.
  verdict: changed
  sas: "%if &x %then %let a = «1→3»; %else %let a = 2;data adam.a; set i.b; v = &a; run;"
  unknown: true

- name: a step under an undecided %IF
  reason: That branch may run.
  verdict: changed
  sas: "%if &x %then %do; data t; v = «1→3»; %end; %else %do; data t; v = 2; %end; data adam.a; set t;"
  unknown: true

- name: an undecided %IF around a step for another variable
  reason: The value passes through either way.
  verdict: same
  sas: data t; v = 1; run; %if &«x→y» %then %do; data t; set t; w = 2; run; %end; data adam.a; set t;

- name: the condition of a guard that returns
  reason: To return is taken to be the rare case.
  verdict: same if SAME_BRANCH
  sas: "%macro m; %if &«x→y» %then %do; %put no; %return; %end;data adam.a; set i.b; v = 1; run;%mend; %m"

- name: the body of a %DO with an unknown end
  reason: It may run.
  verdict: changed
  sas: data adam.a; set i.b; %macro m; %do i = 1 %to &n; v = &i + «1→2»; %end; %mend; %m run;
  unknown: true

- name: the value of CALL SYMPUTX
  reason: The macro variable brings it.
  verdict: changed
  sas: data _null_; set i.c; call symputx('n', «x→y»); run;data adam.a; set i.b; v = &n; run;

- name: the name that CALL SYMPUTX sets
  reason: It has the same value.
  verdict: same
  sas: data _null_; set i.c; call symputx('«n→m»', x); run;data adam.a; set i.b; v = &«n→m»; run;

- name: the value of CALL SYMPUT with a built name
  reason: It may be N1.
  verdict: changed
  sas: data _null_; set i.c; call symput(cats('n', k), «x→y»); run;data adam.a; set i.b; v = "&n1"; run;

- name: the filter before INTO
  reason: The maximum is over other rows.
  verdict: changed
  sas: |
    proc sql; select min(x), max(x) into :lo, :hi trimmed from i.c where «a→b»;
    data adam.a; set i.b; v = &hi; run;

- name: another macro variable of the same INTO
  reason: It is not read.
  verdict: same
  sas: proc sql; select «min→n»(x), max(x) into :lo, :hi from i.c;data adam.a; set i.b; v = &hi; run;

- name: the column of a range of macro variables
  reason: N2 is one of them.
  verdict: changed
  sas: proc sql; select «x→y» into :n1-:n9 from i.c;data adam.a; set i.b; v = %eval(&n2 + 1); run;

- name: a macro that no code calls
  reason: Its tags are about what it would store.
  verdict: changed
  sas: '%macro m(out); data &out; v = «1→2»; run; %mend;'

- name: a macro in another file
  reason: The program calls it.
  verdict: changed
  files:
    lib/x.sas: |
      %macro flag(ds, var=, order=day);
      proc sort data=&ds; by id &order;
      data &ds; set &ds; by id; if first.id then &var = «'Y'→'N'»; run;
      %mend;
  sas: data t; set i.b; run; %flag(t, var=v) %flag(t, var=w) data adam.a; set t;

- name: a macro moves to another file
  reason: It expands to the same.
  verdict: same
  files:
    x.sas: |
      «→%macro flag(ds, var=, order=day);
      proc sort data=&ds; by id &order;
      data &ds; set &ds; by id; if first.id then &var = 'Y'; run;
      %mend;
      »
  sas: |
    «%macro flag(ds, var=, order=day);
    proc sort data=&ds; by id &order;
    data &ds; set &ds; by id; if first.id then &var = 'Y'; run;
    %mend;
    →»data t; set i.b; run; %flag(t, var=v) %flag(t, var=w) data adam.a; set t;

- name: a macro in another file that the program defines too
  reason: The program's own is used.
  verdict: same
  files:
    x.sas: |
      %macro flag(ds, var=, order=day);
      proc sort data=&ds; by id &order;
      data &ds; set &ds; by id; if first.id then &var = «'Y'→'N'»; run;
      %mend;
  sas: |
    %macro flag(ds, var=, order=day);
    proc sort data=&ds; by id &order;
    data &ds; set &ds; by id; if first.id then &var = 'Y'; run;
    %mend;
    data t; set i.b; run; %flag(t, var=v) %flag(t, var=w) data adam.a; set t;

- name: an included file, by a path in another letter case
  reason: The longest matching end of the path finds it.
  verdict: changed
  files:
    b/setup.sas: '%let n = «1→2»;'
    c/setup.sas: ''
  sas: '%include "&root/B/Setup.sas";data adam.a; set i.b; v = &n; run;'

- name: a file of the same name in another folder
  reason: It is not the one that is included.
  verdict: same
  files:
    b/setup.sas: '%let n = «1→2»;'
    c/setup.sas: '%let n = 1;'
  sas: |
    %inc 'c:\c\setup.sas';data adam.a; set i.b; v = &n; run;

- name: an included member of a fileref
  reason: The fileref names its folder.
  verdict: changed
  files:
    b/one.sas: ''
    b/two.sas: '%let n = «1→2»; data i.x;'
  sas: filename f '/x/b'; %include f(one, two) / source2;data adam.a; set i.b; v = &n; run;

- name: statements that are included within a step
  reason: They are part of it.
  verdict: changed
  files:
    part.sas: v = «1→2»;
  sas: data adam.a; set i.b; %include 'part.sas'; run;

- name: a macro variable of the autoexec
  reason: It is the one file that sets it.
  verdict: changed
  files:
    autoexec.sas: '%let m = «1→2»; %let n = &m;'
  sas: data adam.a; set i.b; v = &n; run;

- name: a macro variable of another program
  reason: That one stores a dataset, so it runs on its own.
  verdict: same
  files:
    other.sas: '%let n = «1→2»; data adam.b; run;'
  sas: data adam.a; set i.b; v = &n; run;
  unknown: true

- name: a format in another file
  reason: It is the one file that defines it.
  verdict: changed
  files:
    formats.sas: proc format; value $g 'a' = '«A→B»';
  sas: data adam.a; set i.b; v = put(x, $g.); run;

- name: a function in another file
  reason: It is the one file that defines it.
  verdict: changed
  files:
    functions.sas: proc fcmp; function f(x); return («1→2»); endsub;
  sas: data adam.a; set i.b; v = f(x); run;

- name: the macro in the file that is named for it
  reason: Autocall finds that one.
  verdict: changed
  files:
    b/m.sas: '%macro m; v = «1→2»; %mend;'
    b/old.sas: '%macro m; v = 0; %mend;'
  sas: data adam.a; set i.b; %m run;

- name: the body of a %DO with a step of 0
  reason: It runs.
  verdict: changed
  sas: "%macro m; %do i = 1 %to 3 %by 0; v = x + «1→2»; %end; %mend;data adam.a; set i.b; %m run;"

- name: the body of a %DO with an unknown step
  reason: It runs.
  verdict: changed
  sas: "%macro m; %do i = 1 %to 3 %by &step; v = x + «1→2»; %end; %mend;data adam.a; set i.b; %m run;"
  unknown: true

- defaults: {}

- name: a text within %UNQUOTE
  reason: It gives the same text.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; v = «aeseq + 1→%unquote(aeseq + 1)»; run;

- name: the quoting form of %UPCASE
  reason: Quoting changes no letters.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; v = "%«upcase→qupcase»(ab)"; run;

- name: the body of a loop with too many rounds to expand
  reason: It runs.
  verdict: changed
  unknown: true
  sas: "%macro m; data adam.adae; set sdtm.ae; %do i = 1 %to 1000000000; v = «1→2»; %end; run; %mend; %m"
