# What one step leaves for the next: macro variables, files, libraries and datasets.

- name: the name of a macro variable that CALL SYMPUT sets
  reason: A name that is put together is known by how it starts.
  frame: data _null_; set sdtm.dm; <code>; run; data adam.adae; v = &n1; run;
  sas: |
    call symput('n1', age) ⇒ sources DM.AGE
    call symputx(cats('n', _n_), age) ⇒ sources DM.AGE
    call symputx('n' || left(put(_n_, 8.)), age) ⇒ sources DM.AGE
    call symputx(compress('n' || sex), age) ⇒ sources DM.AGE DM.SEX
    w = 'n1'; call symputx(w, age) ⇒ sources DM.AGE
    call symputx('n', age) ⇒ unknown variable N1
    call symputx(cats('m', _n_), age) ⇒ unknown variable N1
    call symputx('n1') ⇒ unknown
    call symputx('n1', age); if age > «60→70» then stop ⇒ changed
    if sex = «'F'→'M'» then call symputx('n1', age) ⇒ changed
    call symputx('m', sex); call symputx('n1', age) ⇒ sources DM.AGE

- name: SYMGET
  reason: It reads a macro variable while the step runs. A name from data may be any that starts in the same way.
  sas: |
    %let a = «1→2»; data adam.adae; v = symget('a'); run; ⇒ changed
    %let ab = «1→2»; %let a = 1; data adam.adae; v = symget('a'); run; ⇒ same
    %let a1 = «1→2»; data adam.adae; set sdtm.ae; v = symget(cats('a', aeseq)); run; ⇒ changed
    %let a1 = «1→2»; data adam.adae; set sdtm.ae; v = symget('a' || left(aeseq)); run; ⇒ changed
    %let a1 = 1; %let b1 = «1→2»; data adam.adae; set sdtm.ae; v = symgetn(cats('a', aeseq)); run; ⇒ same
    %let a1 = 1; data adam.adae; v = symget('a'); run; ⇒ unknown SYMGET
    %let a1 = 1; data adam.adae; set sdtm.ae; v = symget(aeterm); run; ⇒ unknown SYMGET
    %let a1 = 1; data adam.adae; set sdtm.ae; v = symget(cats('b', aeseq)); run; ⇒ unknown SYMGET
    %let a1 = 1; data adam.adae; v = symget(today()); run; ⇒ unknown SYMGET
    data adam.adae; v = symget(); run; ⇒ gives any
    data adam.adae; v = resolve(); run; ⇒ gives any
    data _null_; set sdtm.dm; call symputx(cats('a', _n_), age); run; data adam.adae; set sdtm.ae; v = symget(cats('a', aeseq)); run; ⇒ sources AE.AESEQ DM.AGE

- name: a file that the program writes and reads back
  reason: What PUT writes is not followed, but the words of its step count. MOD adds to the file.
  frame: <code> data adam.adae; infile 'x.txt'; input v; run;
  sas: |
    data _null_; set sdtm.dm; file 'x.txt'; w = «1→2»; put w; run; ⇒ changed ⇒ unknown PUT
    data _null_; set sdtm.dm; file 'x.txt'; put age; run; ⇒ sources DM.AGE X.V ⇒ unknown PUT
    data _null_; file 'x.txt'; put «'1'→'2'»; run; ⇒ changed ⇒ unknown PUT
    data _null_; file 'y.txt'; put «'1'→'2'»; run; ⇒ same
    data _null_; file 'x.txt'; put «'1'→'2'»; run; data _null_; file 'x.txt'; put '3'; run; ⇒ same ⇒ unknown PUT
    data _null_; file 'x.txt'; put «'1'→'2'»; run; data _null_; file 'x.txt' mod; put '3'; run; ⇒ changed ⇒ unknown PUT
    filename f 'out/x.txt'; data _null_; file f; put «'1'→'2'»; run; ⇒ changed ⇒ unknown PUT
    filename f 'out'; data _null_; file f(x.txt); put «'1'→'2'»; run; ⇒ changed ⇒ unknown PUT
    data a; file = 'x.txt'; w = «1→2»; run; ⇒ same
    data a; set 'x.txt'; w = «1→2»; run; ⇒ same

- name: the options of INFILE
  reason: They count, whichever way the file is named.
  sas: |
    data adam.adae; infile raw(x.txt) firstobs=«1→2»; input v; run; ⇒ changed ⇒ sources X.V
    filename a 'r'; filename b 'r'; data adam.adae; infile «a→b»(x.txt); input v; run; ⇒ same
    data adam.adae; infile '«a→b»/x.txt' dsd; input v; run; ⇒ same if SAME_SETTINGS
    data adam.adae; infile 'x.txt' «dsd→»; input v; run; ⇒ changed
    data adam.adae; infile 'x.txt'; input w «→/» v; run; ⇒ changed
    data adam.adae; infile 'x.txt'; input w / v; run; ⇒ has V W
    data adam.adae; infile 'x.txt'; input w «$→» v; run; ⇒ same
    data adam.adae; input v; run; ⇒ gives any

- name: PROC IMPORT
  reason: The file and its sheet are the input. An option counts unless it is the default, or the file's ending tells it.
  frame: proc import out=adam.adae <code>; run; data adam.adae; set adam.adae; v = w; run;
  sas: |
    datafile='raw/lab.csv' ⇒ sources LAB.W
    datafile=lab dbms=csv ⇒ sources LAB.W
    datafile='raw/lab.xlsx'; sheet='one' ⇒ sources LAB_ONE.W
    datafile='lab.csv' «dbms=csv→» ⇒ same
    datafile='lab.xlsx' «dbms=xlsx→» ⇒ same
    datafile='lab.csv' dbms=«csv→tab» ⇒ changed
    datafile='lab.csv' dbms=«dlm→tab» ⇒ changed
    datafile='lab.txt' «dbms=csv→» ⇒ changed
    datafile='lab.csv'«; getnames=yes→» ⇒ same
    datafile='lab.csv'«; getnames=no→» ⇒ changed

- name: a file that is exported
  reason: Reading it back gives the dataset's values. If it has a stored dataset's name, it is another copy of that.
  sas: |
    data a; w = «1→2»; proc export data=a outfile='t.csv'; proc import datafile='t.csv' out=b; data adam.adae; set b; v = w; run; ⇒ changed
    data adam.adae; v = 1; proc export data=adam.adae outfile='adae.csv'; run; ⇒ gives 1 ⇒ writes ADAM.ADAE
    data adam.adae t; v = 1; proc export data=t outfile='t.csv'; run; ⇒ writes ADAM.ADAE
    data adam.adae; v = 1; proc export data=adam.adae outfile='t.csv'; run; ⇒ writes ADAM.ADAE

- name: the engine of a library
  reason: An unusual one gets a note, as do a folder and the order of joined libraries. A workbook counts.
  frame: libname <code>; data adam.adae; set s.ae; v = aeterm; run;
  sas: |
    s «→v9» 'a' ⇒ same
    s «'a'→'b'» ⇒ same if SAME_SETTINGS
    s «oracle→odbc» ⇒ same if SAME_SETTINGS
    s («a b→b a») ⇒ same if SAME_SETTINGS
    s xlsx «'a.xlsx'→'b.xlsx'» ⇒ changed
    s xlsx «'one/a.xlsx'→'two/a.xlsx'» ⇒ same if SAME_SETTINGS
    s xlsx ⇒ sources AE.AETERM
    s «access=readonly→» ⇒ same

- name: ENDSAS
  reason: Nothing runs after it, unless it stands under a condition or in a macro.
  sas: |
    data adam.adae; v = 1; run; endsas; data adam.adae; v = 2; run; ⇒ gives 1
    data adam.adae; v = 1; run; %if &syscc %then %do; endsas; %end; data adam.adae; v = 2; run; ⇒ gives 2
    %macro m; endsas; %mend; data adam.adae; v = 1; run; %m data adam.adae; v = 2; run; ⇒ gives 2

- name: whether a dataset exists
  reason: One that the program has made does. One that it asks about is among those that it reads.
  sas: |
    data adam.adae; v = exist('sdtm.dm'); run; ⇒ reads SDTM.DM
    data adam.adae; v = open('sdtm.dm', 'i'); run; ⇒ reads SDTM.DM
    data adam.adae; v = exist('sdtm.dm' || 'x'); run; ⇒ reads none
    data adam.adae; v = exist(name); run; ⇒ reads none
    data adam.adae; v = exist("sdtm.&sysparm"); run; ⇒ reads none ⇒ unknown SYSPARM
    data adam.adae; v = max('sdtm.dm'); run; ⇒ reads none
    data adam.adae; retain open 'sdtm.dm'; v = 1; run; ⇒ reads none
    data a; run; data adam.adae; v = %sysfunc(exist(a)); run; ⇒ gives 1
    data a; run; data adam.adae; v = %length(a b) + %sysfunc(lengthn(a)) * 0 + %index(b, a); run; ⇒ gives 3

- name: the tables in which SAS describes datasets
  reason: What they say about the program's own datasets is not followed.
  sas: |
    data adam.adae; set sashelp.vcolumn; v = name; run; ⇒ sources VCOLUMN.NAME
    data a; run; data adam.adae; set sashelp.vcolumn; v = name; run; ⇒ unknown own datasets
    data a; run; data adam.adae; set sashelp.vcolumn(where=(libname = 'WORK')); v = name; run; ⇒ unknown own datasets
    data a; run; data adam.adae; set sashelp.vcolumn(where=(libname = 'SDTM')); v = name; run; ⇒ sources VCOLUMN.NAME
    data a; run; data adam.adae; set sashelp.class; v = name; run; ⇒ sources CLASS.NAME

- name: a temporary dataset that another program leaves
  reason: Programs may be run in one session. A dataset with a standard name stays an input.
  files:
    one.sas: data doses; w = 5; data lb; w = 5; data dm; w = 5; data adam.adex; run;
    two.sas: data unsure; w = 5; %elsewhere(unsure) data adam.adcm; run;
    three.sas: '%macro m; data in_macro; w = 5; run; %mend;'
  sas: |
    data adam.adae; set doses; v = w; run; ⇒ gives 5
    data adam.adae; set lb; v = w; run; ⇒ sources LB.W
    data adam.adae; set dm; v = w; run; ⇒ sources DM.W
    data adam.adae; set in_macro; v = w; run; ⇒ unknown no step makes
    %other data adam.adae; set doses; v = w; run; ⇒ gives any ⇒ unknown OTHER

- name: SAS's macro that reads a transport file
  reason: It copies the one dataset that the file is named after.
  frame: <code> data adam.adae; set dm; v = age; run;
  sas: |
    %xpt2loc(filespec='sdtm/dm.xpt') ⇒ sources DM.AGE
    %xpt2loc(filespec='sdtm/dm.xpt', memlist=dm) ⇒ sources DM.AGE
    filename f 'sdtm/dm.xpt'; %xpt2loc(filespec=f) ⇒ sources DM.AGE
    %xpt2loc(filespec='sdtm/all.xpt', memlist=dm) ⇒ unknown XPT2LOC ⇒ sources ?.AGE
    %xpt2loc(filespec=f) ⇒ unknown XPT2LOC

- name: PROC COPY and PROC DATASETS
  reason: INLIB is another spelling of IN.
  sas: |
    data s.adae; v = 1; proc copy inlib=s outlib=adam; select adae; run; ⇒ writes ADAM.ADAE S.ADAE ⇒ gives 1

- name: a name in quotes
  reason: With an N after it, it is a name like any other.
  sas: |
    data adam.adae; set sdtm.'ae'n; v = aeterm; run; ⇒ reads SDTM.AE
    data adam.adae; set a1-a2; run; ⇒ reads WORK.A1 WORK.A2 ⇒ unknown

- name: ranges of names
  reason: Both ends have the same stem, and the numbers go up.
  frame: data a; a1 = 1; a2 = 2; a3 = 3; b1 = 4; b3 = 5; data adam.adae; set a(<code>); run;
  sas: |
    keep=a1-a3 ⇒ has A1 A2 A3
    keep=a2-a2 ⇒ has A2
    rename=(a1-a2=c1-c2) ⇒ has A3 B1 B3 C1 C2
    rename=(a1=c a2=d) ⇒ has A3 B1 B3 C D
    rename=(a1=c1 a3=d1 b1=e2) ⇒ has A2 B3 C1 D1 E2
