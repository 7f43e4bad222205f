# Procedures other than SQL and FORMAT.

- name: PROC SORT
  reason: Its options say which repeated rows go.
  sas: |
    proc sort data=sdtm.ae out=adam.adae «nodupkey→nodupkeys»; by usubjid; run; ⇒ (rows): same
    proc sort data=sdtm.ae out=adam.adae «nodupkey→nodup»; by _all_; run; ⇒ (rows): same
    proc sort data=sdtm.ae out=adam.adae «nodup→»; by _all_; run; ⇒ (rows): changed
    proc sort data=sdtm.ae out=adam.adae nouniquekey; by «usubjid→aeterm»; run; ⇒ (rows): changed
    proc sort data=sdtm.ae out=adam.adae nodup; by «usubjid→aeterm»; run; ⇒ (rows): same
    proc sort data=sdtm.ae; by aeseq; run; ⇒ writes none
    data adam.adae; set sdtm.ae; run; proc sort nodupkey; by aeterm; run; ⇒ (rows): sources AE.AETERM
    proc sort data=adae nodupkey; by aeterm; run; ⇒ (rows): unknown no step makes
    proc sort data=sdtm.ae out=t; by «aeseq→descending aeseq»; data adam.adae; set t; v = _n_; run; ⇒ changed
    data t; x1 = today(); x2 = «time()→date()»; x3 = 1; proc sort; by x1-x3; data adam.adae; set t; v = _n_; run; ⇒ changed
    proc sort data=sdtm.ae out=t; by aeseq «→notsorted»; data adam.adae; set t; v = _n_; run; ⇒ changed

- name: PROC TRANSPOSE
  reason: The new columns are named by the prefix and the ID, or numbered.
  sas: |
    proc transpose data=sdtm.lb out=adam.adae; by usubjid; var lborres; run; ⇒ COL2: sources LB.LBORRES LB.USUBJID
    proc transpose data=sdtm.lb out=adam.adae delim=_; by usubjid; id lbtestcd visit; var lborres; where lbtestcd = 'A' and visit = 'B'; run;
      ⇒ A_B: presence LIKELY
    proc transpose data=sdtm.lb out=adam.adae label=v name=w; by usubjid; var lborres; run; ⇒ columns USUBJID W V
    proc transpose data=sdtm.lb out=adam.adae prefix="x"; by usubjid; var lborres; run; ⇒ X1: presence LIKELY
    data t; a1 = 1; a2 = 2; b = 3; proc transpose out=adam.adae; by a:; var b; run; ⇒ columns A1 A2 _NAME_ _LABEL_ ⇒ COL1: sources none
    proc transpose data=sdtm.lb out=adam.adae; by lb:; var visit; run; ⇒ COL1: unknown which variables
    proc transpose data=sdtm.lb out=adam.adae; by usubjid; var lb:; run; ⇒ COL1: presence LIKELY

- name: PROC MEANS, RANK and FREQ
  reason: Their output has the keys and the statistics that are asked for.
  sas: |
    proc rank data=sdtm.ae out=adam.adae; var aeseq; run; ⇒ AESEQ: copies none
    proc means data=sdtm.lb; var lbstresn; output out=adam.adae mean=v; run; ⇒ columns V _FREQ_ _TYPE_
    proc means data=sdtm.lb; var lbstresn; output out=adam.adae; run; ⇒ columns LBSTRESN _FREQ_ _TYPE_ _STAT_
    proc univariate data=sdtm.lb; class visit; var lbstresn; output out=adam.adae mean=v; run; ⇒ (rows): hides univariate
    proc means data=sdtm.lb «missing→»; by visit; var lbstresn; output out=adam.adae mean=v; run; ⇒ (rows): same
    proc means data=sdtm.lb nway; class visit; var lbstresn; output out=adam.adae mean=v; run; ⇒ (rows): hides proc means
    proc univariate data=sdtm.lb; var lbstresn; output out=adam.adae pctlpts=5 pctlpre=p; run; ⇒ columns P5 _FREQ_ _TYPE_ ⇒ P5: sources LB.LBSTRESN
    proc means data=sdtm.lb; output out=adam.adae(keep=v) mean=v; run; ⇒ unknown PROC MEANS
    proc freq data=sdtm.ae; by &keys; tables aeterm / out=adam.adae; run; ⇒ COUNT: unknown PROC FREQ ⇒ unknown the value of the macro variable KEYS is not in the study

- name: a procedure that is not followed
  reason: Its outputs are unknown, and its options say what it reads and writes.
  sas: |
    proc compare base=sdtm.ae compare=sdtm.cm out=adam.adae; run; ⇒ reads SDTM.AE SDTM.CM ⇒ AESEQ: sources AE.AESEQ ⇒ unknown
    data t; v = 1; proc stdize out=adam.adae; run; ⇒ constants none ⇒ presence YES ⇒ unknown PROC STDIZE
    proc print; run; ⇒ reads none
    proc cimport file=f data=adam.adae; run; ⇒ reads none ⇒ writes ADAM.ADAE ⇒ unknown
    proc http out=adam.adae; run; ⇒ writes none
    proc delete; run; ⇒ writes none
    proc reg data=sdtm.lb; model lbstresn = visitnum; output out=adam.adae p=v; run; ⇒ sources LB.LBSTRESN LB.VISITNUM ⇒ unknown
    proc reg data=sdtm.lb; model out = x; run; ⇒ may_write anything
    proc reg data=sdtm.lb; by «usubjid→visit»; output out=adam.adae p=v; run; ⇒ changed ⇒ unknown
    proc iml; use sdtm.ae; create adam.adae; print sdtm.cm; quit; ⇒ reads SDTM.AE ⇒ writes ADAM.ADAE ⇒ unknown
    proc other; create adam.adae; run; ⇒ writes none
    ods output a=adam.adae; proc reg data=sdtm.lb; run; ⇒ writes ADAM.ADAE ⇒ unknown
    ods html file=adam.adae; proc reg data=sdtm.lb; run; ⇒ writes none
    options output a=adam.adae; proc reg data=sdtm.lb; run; ⇒ writes none
    proc import datatable=codes out=adam.adae; run; ⇒ sources CODES.V
    proc import datafile="a.xlsx" out=adam.adae dbms=«xlsx→excel»; run; ⇒ same
    proc import datafile="a.txt" out=adam.adae «dbms=csv→»; run; ⇒ changed

- name: PROC DATASETS and COPY
  reason: They move, rename and delete whole datasets.
  frame: data t; v = 1; data u; v = 2; data a.x; v = 3; run; <code>
  sas: |
    proc copy in=work out=adam; select t; run; ⇒ writes A.X ADAM.T
    proc copy inlib=work outlib=adam; exclude t; run; ⇒ writes A.X ADAM.U
    proc copy in=a out=adam; run; ⇒ writes A.X ADAM.X
    proc copy in=sdtm out=adam; select ae; run; ⇒ reads SDTM.AE
    proc datasets lib=a; copy out=adam; delete x; quit; ⇒ writes A.X ADAM.X
    proc copy in=a; run; ⇒ writes ?.X A.X
    proc datasets; change t = adae; quit; data adam.adae; set adae; run; ⇒ gives 1 ⇒ reads none
    proc datasets; exchange t = u; run; delete u; quit; data adam.adae; set t; run; ⇒ gives 2
    proc datasets; modify t; rename v = w; label w = "Other"; quit; data adam.adae; set t; run; ⇒ W: label Other ⇒ reads none
    proc datasets; save t; quit; data adam.adae; set t; run; ⇒ reads none

- name: the format of a key
  reason: A procedure groups by the formatted value. A format that tells all values apart changes nothing.
  frame: proc format; value g low-5 = 'a' other = 'b'; proc means data=sdtm.ae nway; class aestdy; var aeseq; <code>; output out=adam.adae mean=v; run;
  sas: |
    «→format aestdy g.» ⇒ changed
    «→format aestdy year4.» ⇒ changed
    «→format aestdy date9.» ⇒ same
    «→format aeseq g.» ⇒ same

- name: a list among the keys
  reason: It stands for the variables that it holds.
  frame: data a; set sdtm.ae(keep=usubjid); k1 = 1; <code>; proc sort data=a; by k:; data adam.adae; set a; v = lag(usubjid); run;
  sas: |
    k2 = «ranuni(1)→ranuni(2)» ⇒ changed
    j2 = «ranuni(1)→ranuni(2)» ⇒ same
