# Options that decide how a text or a file is read, or how a value is written.

- name: the length before list input
  reason: The default of 8 cuts the text.
  verdict: changed
  sas: |
    data m; «length v $20;→» input aesev $ v $; datalines;
    MILD Grade_one_event
    ;
    run;
    data adam.adae; merge sdtm.ae m; by aesev; run;

- name: FUZZ=
  reason: Nearby numbers now get the label.
  verdict: changed
  sas: |
    proc format; value g «→(fuzz=0.5)» 1="A" 2="B"; run;
    data adam.adae; set sdtm.lb; v=put(lbstresn,g.); run;

- name: ROUND in a picture
  reason: Without it the digits are cut.
  verdict: changed
  sas: |
    proc format; picture p «(round)→» low-high="009.9"; run;
    data adam.adae; set sdtm.lb; v=put(lbstresn,p.); run;

- name: MULT= in a picture
  reason: The number is multiplied by it.
  verdict: changed
  sas: |
    proc format; picture p low-high="009.9" (mult=«10→1000»); run;
    data adam.adae; set sdtm.lb; v=put(lbstresn,p.); run;

- name: a format inside another
  reason: It gives the label for OTHER.
  verdict: changed
  sas: |
    proc format; value inner 1="«A→B»"; value outer .="Missing" other=[inner8.]; run;
    data adam.adae; set sdtm.ae; v=put(aesevn,outer.); run;

- name: the format of an ID variable
  reason: Its labels name the transposed variables.
  verdict: changed
  sas: |
    proc format; value vis 1="«base→scr»" 2="«scr→base»"; run;
    data a; set sdtm.vs; format visitnum vis.; run;
    proc transpose data=a out=t; by usubjid; id visitnum; var vsstresn; run;
    data adam.adae; set t; v=base; run;

- name: MISSOVER for TRUNCOVER
  reason: A short last field becomes missing.
  verdict: changed
  sas: |
    data adam.adae; infile "raw/a.txt" «truncover→missover»; input usubjid $10. v $20.; run;

- name: LRECL=
  reason: The lines are cut.
  verdict: changed
  sas: |
    data adam.adae; infile "raw/a.txt" lrecl=«2000→20» truncover; input usubjid $10. v $200.; run;

- name: an INFORMAT statement before list input
  reason: Day and month change places.
  verdict: changed
  sas: |
    data adam.adae; infile "raw/a.csv" dsd; informat v «mmddyy10.→ddmmyy10.»; input usubjid $ v; run;

- name: DATESTYLE=
  reason: Day and month change places.
  verdict: changed
  sas: |
    options datestyle=«mdy→dmy»; data adam.adae; set raw.ae; v=input(start,anydtdte10.); run;

- name: GUESSINGROWS=
  reason: It decides the types and lengths.
  verdict: changed
  sas: |
    proc import datafile="raw/a.csv" out=a dbms=csv replace; guessingrows=«max→20»; run;
    data adam.adae; set a; v=term; run;

- name: SORTSEQ= as a system option
  reason: The rows are numbered in another order.
  verdict: changed
  sas: |
    «→options sortseq=ebcdic;» proc sort data=sdtm.ae out=a; by usubjid aeterm; run;
    data adam.adae; set a; v=_n_; run;

- name: options that only check the program
  reason: No value reads them.
  verdict: same
  sas: |
    «→options validvarname=upcase nofmterr mergenoby=error;» data adam.adae;
      merge sdtm.ae(in=a) adam.adsl(keep=usubjid trtsdt); by usubjid; if a; v=trtsdt; run;
