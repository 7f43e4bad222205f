# Code whose effect shows only in a later step, row or round.

- name: a step that becomes a view
  reason: The view reads its source as it is later.
  verdict: changed
  sas: |
    data a; set sdtm.ae; v=1; run; data b«→/view=b»; set a; run; data a; set sdtm.ae; v=2; run;
    data adam.adae; set b; run;

- name: a view whose source stays as it is
  reason: It gives the rows that a table would hold.
  verdict: same
  sas: |
    data a; set sdtm.ae; v=1; run; data b«→/view=b»; set a; run; data c; set sdtm.ae; v=2; run;
    data adam.adae; set b; run;

- name: the later source of a view of an SQL view
  reason: Both run when the outer one is read.
  verdict: changed
  sas: |
    data a; set sdtm.ae; w=1; run;
    proc sql; create view b as select w+1 as x from a; create view c as select x as v from b; quit;
    data a; set sdtm.ae; w=«2→3»; run; data adam.adae; set c; run;

- name: the source of a view that is replaced before it is read
  reason: The view never reads the first version.
  verdict: same
  sas: |
    data a; set sdtm.ae; v=«1→3»; run; data b/view=b; set a; run; data a; set sdtm.ae; v=2; run;
    data adam.adae; set b; run;

- name: an assignment to _INFILE_
  reason: The next INPUT reads the changed line.
  verdict: changed
  sas: data adam.adae; infile "a.csv" dsd; input @; _infile_=tranwrd(_infile_,"NA","«.→0»"); input v; run;

- name: the variable that FILEVAR= names
  reason: Another file is read.
  verdict: changed
  sas: data adam.adae; p="«a→b».csv"; infile f filevar=p dsd; input v; run;

- name: the FILENAME function in macro code
  reason: Another file is read.
  verdict: changed
  sas: |
    %let r=f; %let rc=%sysfunc(filename(r,raw/«a→b».csv)); data adam.adae; infile f dsd; input v; run;

- name: a fileref that SAS makes up
  reason: Another file is read.
  verdict: changed
  sas: |
    %let r=; %let rc=%sysfunc(filename(r,raw/«a→b».csv)); data adam.adae; infile &r dsd; input v; run;

- name: the FILENAME function in a step
  reason: Another file is read.
  verdict: changed
  unknown: true
  sas: data _null_; rc=filename("f","raw/«a→b».csv"); run; data adam.adae; infile f dsd; input v; run;

- name: the FILENAME function with variables
  reason: Another file is read.
  verdict: changed
  unknown: true
  sas: data _null_; r="f"; p="«a→b».csv"; rc=filename(r,p); run; data adam.adae; infile f dsd; input v; run;

- name: a RETAIN that moves a variable out of a range
  reason: Q2 is no longer between Q1 and Q3.
  verdict: changed
  sas: |
    data a; «→retain q1 q3 q2;» set raw.scores(keep=q1 q2 q3); run; data adam.adae; set a; v=sum(of q1--q3); run;

- name: the order in a RETAIN of variables that nothing else lists
  reason: The range holds other variables, whatever they are called later.
  verdict: changed
  sas: |
    data a; retain pain «sleep mood→mood sleep»; set raw.scores; run;
    data adam.adae; set a(rename=(pain=p)); v=sum(of p--mood); run;

- name: a RETAIN of one variable of a range
  reason: It now stands before the range.
  verdict: changed
  sas: data a; «→retain q5;» set raw.scores; run; data adam.adae; set a; v=sum(of q1--q8); run;

- name: a RETAIN before a range in a procedure
  reason: Q2 is no longer transposed.
  verdict: changed
  sas: |
    data a; «→retain q1 q3 q2;» set raw.scores(keep=q1 q2 q3); run;
    proc transpose data=a out=adam.adae(rename=(col1=v)); var q1--q3; run;

- name: a RETAIN whose order a query replaces
  reason: The query lists the variables anew.
  verdict: same
  sas: |
    data a; «→retain q1 q3 q2;» set raw.scores(keep=q1 q2 q3); run;
    proc sql; create table b as select q1, q2, q3 from a; quit; data adam.adae; set b; v=sum(of q1--q3); run;

- name: a value from five rows before
  reason: It reaches V through each of the retained variables.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; retain a b c d e; v=a; a=b; b=c; c=d; d=e; e=«aeseq→aestdy»; run;

- name: a retained variable beside such a chain
  reason: It never reaches V.
  verdict: same
  sas: data adam.adae; set sdtm.ae; retain a b c d e; v=a; a=b; b=c; c=d; d=aeseq; e=d+«1→2»; run;

- name: a value from four rounds before
  reason: It reaches V through each of the other variables.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; a=0; b=0; c=0; d=0;
    do while (n<aeseq); n+1; v=a; output; a=b; b=c; c=d; d=«1→2»; end; run;

- name: a variable beside such a chain in a loop
  reason: It never reaches V.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; a=0; b=0; c=0; n=0;
    do while (n<aeseq); n=n+1; v=a; a=b; b=c; c=1; d=c+«1→2»; end; run;

- name: the dataset that AGE renames
  reason: B is what A was.
  verdict: changed
  sas: |
    data a; set sdtm.ae; v=«1→3»; run; data b; set sdtm.ae; v=2; run; proc datasets; age a b c; quit;
    data adam.adae; set b; run;

- name: the newer dataset in an AGE
  reason: C is what B was.
  verdict: same
  sas: |
    data a; set sdtm.ae; v=«1→3»; run; data b; set sdtm.ae; v=2; run; proc datasets; age a b c; quit;
    data adam.adae; set c; run;

- name: the first of two steps that set macro variables with one prefix
  reason: The second may not set this one.
  verdict: same if SOME_ROW
  sas: |
    data _null_; set sdtm.dm; call symputx(cats("n",sex),«age→age+1»); run;
    data _null_; set sdtm.dm; call symputx(cats("n",armcd),age); run;
    data adam.adae; set sdtm.ae; v=&nf; run;

- name: macro variables with a shorter prefix
  reason: The name fits both.
  verdict: same if SOME_ROW
  sas: |
    data _null_; set sdtm.dm; call symputx(cats("n",armcd),«age→age+1»); call symputx(cats("nt",sex),age); run;
    data adam.adae; set sdtm.ae; v=&ntf; run;

- name: the %IF around the only write of a dataset
  reason: The dataset is taken to be written.
  verdict: same if SAME_BRANCH
  sas: |
    %macro m; %if &sysday=«a→b» %then %do; data adam.adae; set sdtm.ae; v=1; run; %end; %mend; %m

- name: the first of two %IF statements that write a dataset
  reason: It is taken to be written if the second does not write it.
  verdict: same if SAME_BRANCH
  sas: |
    %macro m; %if &sysday=«a→b» %then %do; data a; set sdtm.ae; v=1; run; %end;
    %if &sysday=c %then %do; data a; set sdtm.ae; v=2; run; %end; %mend; %m
    data adam.adae; set a; run;

- name: an %IF within the BY of a sort
  reason: The rows are numbered in another order.
  verdict: changed
  sas: |
    %macro m; proc sort data=sdtm.ae out=a; by usubjid %if &sysday=«a→b» %then descending; aestdy; run; %mend; %m
    data adam.adae; set a; by usubjid; if first.usubjid then v=0; v+1; run;

- name: a recoded variable that a range may hold, with a name that is unusual in its domain
  reason: Only the data tells whether it stands between the two.
  verdict: same if OUTSIDE_RANGE
  sas: data a; set raw.qs; sleep=«6→5»-sleep; run; data adam.adae; set a; v=sum(of pain--mood); run;

- name: such a variable in the step of the range
  reason: Only the data tells whether it stands between the two.
  verdict: same if OUTSIDE_RANGE
  sas: data adam.adae; set raw.qs; sleep=«6→5»-sleep; v=sum(of pain--mood); run;

- name: a RETAIN before an array of a prefix
  reason: Another variable is its first element.
  verdict: changed
  sas: |
    data a; «→retain q2 q1;» set raw.scores(keep=q1 q2); run; data adam.adae; set a; array q q:; v=q[1]; run;

- name: the file whose line _INFILE_ holds
  reason: An INPUT of fields also sets it.
  verdict: changed
  sas: data adam.adae; infile "«a→b».csv"; input x; v=_infile_; run;

- name: a check of a line that is read whole
  reason: It only writes to the log.
  verdict: same
  sas: data adam.adae; infile "a.csv"; input; v=_infile_; «→put _infile_;» run;
