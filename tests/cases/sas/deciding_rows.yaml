# Sorts and filters that decide a value from afar.

- name: a sort two steps before the last sort
  reason: It decides between rows with the same term.
  verdict: changed
  sas: |
    proc sort data=sdtm.ae out=a; by usubjid «→descending» aestdtc; run;
    data b; set a; x=1; run;
    proc sort data=b; by usubjid aedecod; run;
    data adam.adae; set b; by usubjid aedecod; if first.aedecod then v="Y"; run;

- name: the sort before a hash is loaded
  reason: The hash keeps the first row of each key.
  verdict: changed
  sas: |
    proc sort data=sdtm.ex out=a; by usubjid «→descending» exstdtc; run;
    data adam.adae; if 0 then set a(keep=exdose); if _n_=1 then do; dcl hash h(dataset:"a"); h.definekey("usubjid");
      h.definedata("exdose"); h.definedone(); end; set sdtm.ae; if h.find()=0 then v=exdose; run;

- name: the sort before CALL SYMPUTX in each row
  reason: The last row gives the macro variable its value.
  verdict: changed
  sas: |
    proc sort data=sdtm.ds out=a; by «→descending» dsstdtc; run;
    data _null_; set a; call symputx("cut",dsstdtc); run;
    data adam.adae; set sdtm.ae; v=aestdtc<="&cut"; run;

- name: the sort before UPDATE
  reason: The last value that is not missing stays.
  verdict: changed
  sas: |
    proc sort data=sdtm.vs out=t(keep=usubjid vsstresn); by usubjid «→descending» vsdtc; run;
    data adam.adae; update t(obs=0) t; by usubjid; v=vsstresn; run;

- name: the sort before MONOTONIC
  reason: The rows are numbered in that order.
  verdict: changed
  sas: |
    proc sort data=sdtm.ae out=e; by usubjid «aestdtc→aeterm»; run;
    proc sql; create table adam.adae as select *, monotonic() as v from e; quit;

- name: DESCENDING under an undecided %IF
  reason: It may be in the BY statement.
  verdict: changed
  sas: |
    %macro m; proc sort data=sdtm.ae out=a; by usubjid %if %symexist(rev) %then «descending→»; aestdtc; run;
    %mend; %m data adam.adae; set a; by usubjid; if first.usubjid then v="Y"; run;

- name: a further key before NOTSORTED
  reason: A new treatment now starts a group too.
  verdict: changed
  sas: |
    proc sort data=sdtm.ex out=e; by usubjid exstdtc; run;
    data adam.adae; set e; by usubjid «exdose→extrt exdose» notsorted; if first.exdose then v+1; run;

- name: the population of a merge before a first flag
  reason: Another subject may have the term's first row.
  verdict: changed
  sas: |
    data a; merge sdtm.ae(in=x) adam.adsl(in=y where=(«saffl→ittfl»="Y") keep=usubjid saffl ittfl); by usubjid;
      if x and y; run;
    proc sort data=a; by aedecod aestdtc; run;
    data adam.adae; set a; by aedecod; if first.aedecod then v="Y"; run;

- name: the condition of an OUTPUT before a first flag
  reason: Other rows compete for it.
  verdict: changed
  sas: |
    data te other; set sdtm.ae; if aestdy>=«1→0» then output te; else output other; run;
    proc sort data=te; by usubjid aestdy; run;
    data te; set te; by usubjid; if first.usubjid then v="Y"; run;
    data adam.adae; set te other; run;

- name: the direction of a rank that picks a row
  reason: The last day is kept instead of the first.
  verdict: changed
  sas: |
    proc rank data=sdtm.lb out=r «→descending» ties=low; by usubjid; var lbdy; ranks k; run;
    data adam.adae; set r; where k=1; v=lbstresn; run;

- name: a flag from an earlier step that picks a row
  reason: The last row is kept instead of the first.
  verdict: changed
  sas: |
    proc sort data=sdtm.ex out=e; by usubjid exstdtc; run;
    data f; set e; by usubjid; pick=«first→last».usubjid; run;
    data adam.adae; set f(where=(pick)); v=exdose; run;

- name: the visits of a skeleton before a value is carried forward
  reason: It is carried to one more visit.
  verdict: changed
  sas: |
    data shell; set sdtm.dm(keep=usubjid); do visitnum=1 to «5→6»; output; end; run;
    data adam.adae; merge shell sdtm.vs; by usubjid visitnum; retain v; if first.usubjid then v=.;
      if vsstresn ne . then v=vsstresn; run;

- name: CHECK for FIND
  reason: CHECK brings no data.
  verdict: changed
  sas: |
    data adam.adae; if 0 then set sdtm.dm(keep=age); if _n_=1 then do; dcl hash h(dataset:"sdtm.dm");
      h.definekey("usubjid"); h.definedata("age"); h.definedone(); end; set sdtm.ae;
      if h.«find→check»()=0 then v=age; run;

- name: IDMIN
  reason: The ID variable gets its lowest value, not its highest.
  verdict: changed
  sas: |
    proc means data=sdtm.ex nway noprint «→idmin»; class usubjid; id exstdtc; var exdose;
      output out=adam.adae(rename=(exstdtc=v)) sum=s; run;

- name: WHERE SAME AND
  reason: It adds to the earlier WHERE.
  verdict: same
  sas: |
    data a; set sdtm.ae; where aeser="Y" «and→; where same and» aesev="SEVERE"; run;
    proc sql; create table adam.adae as select usubjid, count(*) as v from a group by usubjid; quit;
