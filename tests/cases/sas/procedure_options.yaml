# What a procedure's reader has no meaning for counts.
- defaults: {verdict: changed}
- name: NOEQUALS before a pick
  reason: Rows with the same key may change places.
  sas: proc sort data=raw.ae out=adam.adae(rename=(x=v)) nodupkey «→noequals»; by usubjid; run;
- name: an option of a sort sequence
  reason: Another row comes first.
  sas: |
    proc sort data=raw.ae out=a sortseq=linguistic(numeric_collation=«on→off»); by usubjid x; run;
    data adam.adae; set a; v = _n_; run;
- name: harmless options of a sort
  reason: They change only how it is run.
  verdict: same
  sas: proc sort data=raw.ae out=adam.adae(rename=(x=v)) nodupkey «→tagsort force»; by usubjid; run;
- name: an option of a summary
  reason: Rows with no weight are left out.
  sas: proc means data=raw.ae «→exclnpwgt»; var x; weight w; output out=adam.adae n=v; run;
- name: an option of a CLASS statement
  reason: Rows outside the format's ranges are left out.
  sas: proc means data=raw.ae nway; class k «→/ preloadfmt exclusive»; var x; output out=adam.adae n=v; run;
- name: the statistics that a summary prints
  reason: The OUTPUT statement has its own.
  verdict: same
  sas: proc means data=raw.ae «n mean→noprint maxdec=2»; var x; output out=adam.adae n=v; run;
- name: FREQ for WEIGHT
  reason: The count is another.
  sas: proc means data=raw.ae; var x; «weight→freq» w; output out=adam.adae n=v; run;
- name: NOTSORTED in a summary
  reason: Each run of rows is a group.
  sas: proc means data=raw.ae; by k «→notsorted»; var x; output out=adam.adae n=v; run;
- name: a second WHERE
  reason: It takes the place of the first, unless it has ALSO.
  sas: proc means data=raw.ae; where a; where «also→» b; var x; output out=adam.adae n=v; run;
- name: a deletion before an append
  reason: The earlier rows are gone.
  sas: |
    data all; set raw.ce; v = 1; run; data a; set raw.ae; v = 2; run;
    «→proc datasets nolist; delete all; quit;» proc append base=all data=a; run; data adam.adae; set all; run;
- name: a dropped table before an append
  reason: The earlier rows are gone.
  sas: |
    data all; set raw.ce; v = 1; run; data a; set raw.ae; v = 2; run;
    «proc sql; drop table all; quit;→» proc append base=all data=a; run; data adam.adae; set all; run;
- name: one way to delete for another
  reason: Both delete the dataset.
  verdict: same
  sas: |
    data all; set raw.ce; v = 1; run; «proc delete data=all; run;→proc datasets kill; quit;»
    data a; set raw.ae; v = 2; run; proc append base=all data=a; run; data adam.adae; set all; run;
- name: an option of PROC SQL
  reason: Double quotes then hold a name.
  sas: proc sql «→dquote=ansi»; create table adam.adae as select "x" as v from raw.ae; quit;
- name: a limit that RESET gives
  reason: The mean is taken over fewer rows.
  sas: proc sql; reset inobs=«5→6»; create table adam.adae as select mean(x) as v from raw.ae; quit;
- name: a limit that RESET takes back
  reason: All rows are read.
  verdict: same
  sas: proc sql «→inobs=5 noprint»; «→reset inobs=max;» create table adam.adae as select mean(x) as v from raw.ae; quit;
- name: the order of the columns under a UNION of stars
  reason: Columns are put together by position.
  verdict: same if SAME_COLUMNS
  sas: |
    proc sql; create table a as select x as v, y as w from raw.ae; create table b as select «x as v, y as w→y as w, x as v» from raw.ce;
    create table adam.adae as select * from a union all select * from b; quit;
- name: the order of the columns under a UNION by name
  reason: Columns are put together by name.
  verdict: same
  sas: |
    proc sql; create table a as select x as v, y as w from raw.ae; create table b as select «x as v, y as w→y as w, x as v» from raw.ce;
    create table adam.adae as select * from a union all corr select * from b; quit;
- name: a format that another catalog has too
  reason: The one in WORK is found first.
  sas: |
    proc format; value g 1 = "«a→b»"; run; proc format lib=other; value g 1 = "c"; run;
    data adam.adae; set raw.ae; v = put(x, g.); run;
- name: ALL after EXCEPT
  reason: Repeated rows stay.
  sas: proc sql; create table adam.adae as select count(*) as v from (select x from raw.ae except «→all» select x from raw.ce); quit;
- name: TRIMMED for a macro variable
  reason: Its text loses its blanks.
  sas: proc sql; select x into :m «→trimmed» from raw.ce; quit; data adam.adae; set raw.ae; v = "&m"; run;
- name: two tables for one of two ways
  reason: OUT= holds the last table that is asked for.
  sas: proc freq data=raw.ae; tables «k*j→k j» / out=adam.adae(rename=(count=v)); run;
- name: a weight in a VAR statement
  reason: The mean is weighted.
  sas: proc means data=raw.ae; var x «→/ weight=w»; output out=adam.adae mean=v; run;
- name: the first of two ID variables
  reason: It picks the row that gives both.
  sas: proc means data=raw.ae; class k; id «z→y» v; var x; output out=adam.adae mean=m; run;
- name: a dataset that a copy leaves out
  reason: The stored one is not replaced.
  sas: |
    data adam.adae; set raw.ae; v = 0; run; data adae; set raw.ae; v = 1; run;
    proc copy in=work out=adam; exclude «adae→other»; run;
- name: the kind of a text file
  reason: Its ending does not tell how the lines are cut.
  sas: proc import datafile="ae.txt" out=a dbms=«csv→tab»; run; data adam.adae; set a; v = x; run;
- name: the first row of data spelled out
  reason: It is the default.
  verdict: same
  sas: proc import datafile="ae.csv" out=a «→dbms=csv»; «→datarow=2;» run; data adam.adae; set a; v = x; run;
- name: rows and columns swap for OUTPCT
  reason: The share is of another total.
  verdict: changed
  sas: |
    proc freq data=raw.ae; tables «a*b→b*a» / out=t outpct; run;
    data adam.adae; set t; v = pct_row; run;
- name: the column share for the row share
  reason: It is of another total.
  verdict: changed
  sas: |
    proc freq data=raw.ae; tables a*b / out=t outpct; run;
    data adam.adae; set t; v = pct_«row→col»; run;
- name: OUTPCT is added
  reason: The count stays as it is.
  verdict: same
  sas: |
    proc freq data=raw.ae; tables a*b / out=t «→outpct»; run;
    data adam.adae; set t; v = count; run;
- name: the order of a cumulative count
  reason: Other levels come first.
  verdict: changed
  sas: |
    proc freq data=raw.ae «→order=freq»; tables a / out=t outcum; run;
    data adam.adae; set t; v = cum_freq; run;
- name: the definition of a percentile of PCTLPTS
  reason: It is interpolated in another way.
  verdict: changed
  sas: |
    proc univariate data=raw.ae «→pctldef=4»; var x; output out=t pctlpts=2.5, 50 pctlpre=p; run;
    data adam.adae; set t; v = p2_5; run;
- name: the variable of a prefix of PCTLPRE
  reason: Each prefix belongs to the variable in its place.
  verdict: changed
  sas: |
    proc univariate data=raw.ae; var x y; output out=t pctlpts=10 pctlpre=«a b→b a»; run;
    data adam.adae; set t; v = a10; run;
- name: another percentile beside the one that is used
  reason: Each is worked out by itself.
  verdict: same
  sas: |
    proc univariate data=raw.ae; var x; output out=t pctlpts=10 «→90» pctlpre=p; run;
    data adam.adae; set t; v = p10; run;
