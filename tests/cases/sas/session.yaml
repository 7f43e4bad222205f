# What holds for a whole SAS session: options, filerefs, and which steps run.
- defaults: {verdict: changed}
- name: the year cutoff for an informat
  reason: A year with two digits falls in another century.
  sas: options yearcutoff=«1920→1950»; data adam.adae; set raw.ae; v = input(x, date7.); run;
- name: the year cutoff for a function
  reason: MDY takes years with two digits too.
  sas: options nodate «→yearcutoff=1950»; data adam.adae; set raw.ae; v = mdy(1, 1, x); run;
- name: the year cutoff for a sum
  reason: No date is read.
  verdict: same
  sas: options yearcutoff=«1920→1950»; data adam.adae; set raw.ae; v = x + 1; run;
- name: an option after the step
  reason: The step has run by then.
  verdict: same
  sas: data adam.adae; set raw.ae; v = input(x, date7.); run; options yearcutoff=«1920→1950»;
- name: an option under an undecided IF
  reason: It may be set.
  sas: "%if &x = «1→2» %then %do; options datestyle=dmy; %end; data adam.adae; set raw.ae; v = input(x, anydtdte.); run;"
  unknown: true
- name: the character for a missing number
  reason: PUT writes it.
  sas: «→options missing="";» data adam.adae; set raw.ae; v = put(x, best.); run;
- name: an option that is set back
  reason: The default holds again.
  verdict: same
  sas: «→options missing="" obs=5; options missing=. obs=max;» data adam.adae; set raw.ae; v = catx("-", x, _n_); run;
- name: the MISSING statement
  reason: These letters are read as special missing values.
  sas: missing a «→b»; data adam.adae; set raw.ae; v = input(x, best.); run;
- name: a limit on the rows of every step
  reason: The mean is taken over fewer rows.
  sas: «→options obs=10;» proc sql; create table adam.adae as select mean(x) as v from raw.ae; quit;
- name: options of the log
  reason: They change no value.
  verdict: same
  sas: «→options mprint nosymbolgen ls=80 validvarname=upcase;» data adam.adae; set raw.ae; v = input(x, date7.); run;
- name: an option that has no meaning here
  reason: It may change anything.
  verdict: same if SAME_SETTINGS
  sas: options encoding=«wlatin1→utf8»; data adam.adae; set raw.ae; v = x; run;
- name: a dataset option that has no meaning here
  reason: It may change any value.
  sas: data adam.adae; set raw.ae(gennum=«1→2»); v = x; run;
- name: a harmless dataset option
  reason: It changes only the file.
  verdict: same
  sas: data adam.adae«→(compress=yes label="Events")»; set raw.ae; v = x; run;
- name: a step that is cancelled
  reason: It does not run.
  sas: data a; set raw.ae; v = 1; run; data a; set a; v = 2; run «→cancel»; data adam.adae; set a; run;
- name: ENDSAS before a step
  reason: The step does not run.
  sas: data adam.adae; set raw.ae; v = 1; run; «→endsas;» data adam.adae; set adam.adae; v = 2; run;
- name: a fileref for the same file
  reason: The same file is read.
  verdict: same
  sas: «proc import datafile="raw/ae.csv"→filename f "raw/ae.csv"; proc import datafile=f» out=a; run; data adam.adae; set a; v = x; run;
- name: another file behind a fileref
  reason: Other data is read.
  sas: filename f "raw/«ae→cm».csv"; proc import datafile=f out=a; run; data adam.adae; set a; v = x; run;
- name: the delimiter of an import
  reason: The lines are cut in other places.
  sas: proc import datafile="ae.txt" out=a; delimiter="«,→|»"; run; data adam.adae; set a; v = x; run;
- name: the default of an import spelled out
  reason: The first row gives the names either way.
  verdict: same
  sas: proc import datafile="ae.csv" out=a «→replace»; «→getnames=yes;» run; data adam.adae; set a; v = x; run;

- name: the first of two stored copies
  reason: Both are the dataset.
  sas: data adam.adae; set raw.ae; v = «1→2»; run; data xpt.adae; set raw.ae; v = 3; run;
- name: two copies through one libref
  reason: The libref names another folder the second time.
  sas: libname o "a"; data o.adae; set raw.ae; v = «1→2»; run; libname o "b"; data o.adae; set raw.ae; v = 3; run;
- name: a copy that is written again
  reason: Nothing is left of the first.
  verdict: same
  sas: data adam.adae; set raw.ae; v = «1→2»; run; data adam.adae; set raw.ae; v = 3; run;
- name: an export of the same table
  reason: No value is new.
  verdict: same
  sas: data adam.adae; set raw.ae; v = x; run; «→proc copy in=adam out=xpt; select adae; run;»
- name: an export that lacks the variable
  reason: The other copy still has it.
  verdict: same
  sas: data adam.adae; set raw.ae; v = x; run; «→data xpt.adae; set adam.adae(drop=v); run;»
- name: a third copy of the first table
  reason: No value is new.
  verdict: same
  sas: data a.adae; set raw.ae; v = 1; run; data b.adae; set raw.ae; v = 2; run; «→data c.adae; set a.adae; run;»
- name: the first of two stored copies, in R and Python
  reason: Both are the dataset.
  r: |
    haven::write_xpt(mutate(ae, V = «1→2»), "archive/adae.xpt")
    d <- mutate(ae, V = 3)
  python: |
    ae.assign(V=«1→2»).to_csv("archive/adae.csv")
    d = ae.assign(V=3)

- defaults: {verdict: changed, unknown: true}
- name: a dataset that is written under one of two names
  reason: A later step reads it by one of them.
  sas: |
    %let out = a; %if &x %then %let out = b;
    data &out; set raw.ae; v = «1→2»; run; data adam.adae; set b; run;
  unknown: false
- name: a dataset that is read by one of two names
  reason: Either may be read.
  sas: |
    data a; set raw.ae; v = 1; run; %let in = a;
    %if &x %then %do; data b; set a; v = «2→3»; run; %let in = b; %end;
    data adam.adae; set &in; run;
- name: a sort of a dataset that has one of two names
  reason: It is sorted under either name.
  sas: |
    %if &x %then %let d = a; %else %let d = b;
    data &d; set raw.ae; run; proc sort data=&d; by «x→y»; run; data adam.adae; set &d; v = _n_; run;
- name: a call with no source for a dataset that has one of two names
  reason: The call may change it under either name.
  sas: |
    %if &x %then %let d = a; %else %let d = b;
    data &d; set raw.ae; run; %fix(data=&d, var=v, by=«1→2»); data adam.adae; set &d; run;
- name: the condition that picks a dataset's name
  reason: The other dataset may be read.
  sas: |
    %if &x = «1→2» %then %let in = ae; %else %let in = ce;
    data adam.adae; set raw.&in; v = x; run;
- name: the default of a macro variable
  reason: It holds unless the session gives another value.
  unknown: false
  sas: "%global cut; %if %length(&cut) = 0 %then %let cut = «65→70»; data adam.adae; set raw.ae; v = x < &cut; run;"
- name: a branch for another value than the default
  reason: The session may give that value.
  unknown: false
  sas: |
    %global mode; %if &mode = %then %let mode = a;
    data adam.adae; set raw.ae; v = 0; %if &mode = b %then %do; v = «1→2»; %end; run;
- name: a macro variable that is set for one of its values
  reason: That is no default, so its value is still unknown.
  sas: "%global c; %if &c = old %then %let c = «1→2»; data adam.adae; set raw.ae; v = &c; run;"
- name: an unrelated IF before a key that macro code names
  reason: It only assigns a library.
  unknown: false
  verdict: same
  sas: |
    «→%if %upcase(&type) = ALL %then %do; libname sdtm "data"; %end;»
    data adam.adae; merge sdtm.ae(in=a) raw.b(keep=usubjid &key v); by usubjid &key; if a; run;
