- name: a member of a range that an earlier step changes
  reason: Its name starts like both ends.
  verdict: changed
  sas: |
    data a; set raw.qs; q3=«6→5»-q3; run; data adam.adae; set a; v=sum(of q1--q8); run;

- name: a variable that a range may hold
  reason: Only the data's order tells.
  verdict: same if OUTSIDE_RANGE
  sas: |
    data a; set raw.sleep; sleep=«6→5»-sleep; run; data adam.adae; set a; v=sum(of pain--mood); run;

- name: a variable that a range may hold, in the same step
  reason: Only the data's order tells.
  verdict: same if OUTSIDE_RANGE
  sas: |
    data adam.adae; set raw.sleep; sleep=«6→5»-sleep; v=sum(of pain--mood); run;

- name: a member of a prefix list is dropped
  reason: It is no longer added.
  verdict: changed
  sas: |
    data a; set raw.ex«→(drop=dose3)»; run; data adam.adae; set a; v=sum(of dose:); run;

- name: a member of a prefix list is renamed
  reason: It is no longer added.
  verdict: changed
  sas: |
    data adam.adae; set raw.ex«→(rename=(dosetot=total))»; v=sum(of dose:); run;

- name: a member of a range is dropped
  reason: It is no longer added.
  verdict: changed
  sas: |
    data adam.adae; set raw.qs«→(drop=q3)»; v=sum(of q1--q8); run;

- name: the variables that NODUPRECS compares
  reason: Other rows are alike.
  verdict: changed
  sas: |
    proc sort data=sdtm.ae(keep=usubjid aedecod «→aestdtc») out=a noduprecs; by usubjid aedecod; run;
    proc sql; create table adam.adae as select usubjid, count(*) as v from a group by usubjid; quit;

- name: the variables of BY _ALL_
  reason: Other rows are alike.
  verdict: changed
  sas: |
    proc sort data=sdtm.ae(keep=usubjid aedecod «→aestdtc») out=a nodupkey; by _all_; run;
    proc sql; create table adam.adae as select usubjid, count(*) as v from a group by usubjid; quit;

- name: the variables of SELECT DISTINCT *
  reason: Other rows are alike.
  verdict: changed
  sas: |
    data a; set sdtm.ae; keep usubjid aedecod «→aestdtc»; run;
    proc sql; create table b as select distinct * from a; create table adam.adae as select usubjid, count(*) as v from b group by usubjid; quit;

- name: a value that NODUP compares
  reason: Other rows are alike.
  verdict: changed
  sas: |
    data a; set sdtm.ae; m=substr(aestdtc,1,«7→4»); keep usubjid m; run;
    proc sort data=a nodup; by usubjid; run;
    proc sql; create table adam.adae as select usubjid, count(*) as v from a group by usubjid; quit;

- name: a label of an input's variable
  reason: VLABEL reads it in a later step.
  verdict: changed
  sas: |
    data a; set raw.qs; label q1="«Pain→Sleep»"; run; data adam.adae; set a; v=vlabel(q1); run;

- name: a label that TRANSPOSE reads
  reason: It is the value of _LABEL_.
  verdict: changed
  sas: |
    data a; set raw.vs; label sbp="«Systolic→Diastolic»"; run;
    proc transpose data=a out=t; by usubjid; var sbp; run;
    data adam.adae; set t; v=_label_; run;

- name: a format that groups the rows of FREQ
  reason: Dates of one month are counted together.
  verdict: changed
  sas: |
    proc freq data=adam.adsl; tables trtsdt / out=adam.adae(rename=(count=v)); format trtsdt «date9.→monyy7.»; run;

- name: a format that tells the same rows of FREQ apart
  reason: Each day is still a group.
  verdict: same
  sas: |
    proc freq data=adam.adsl; tables trtsdt / out=adam.adae(rename=(count=v)); format trtsdt «date9.→yymmdd10.»; run;

- name: another name of an informat
  reason: It is the same one.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; v=input(aestdtc,«is8601da.→e8601da.»); run;

- name: the second dataset of PROC COMPARE
  reason: Its values are in the output.
  verdict: changed
  unknown: true
  sas: |
    data b; set sdtm.ae; x=«1→2»; run;
    proc compare base=sdtm.ae compare=b out=adam.adae(rename=(x=v)); var x; run;

- name: ORDER= of PROC FREQ
  reason: The rows get other numbers.
  verdict: changed
  sas: |
    proc freq data=sdtm.ae «→order=freq»; tables aedecod/out=a; run;
    data adam.adae; set a; v=_n_; run;

- name: a hash object's key whose name is in a variable
  reason: It is not followed.
  verdict: same
  unknown: true
  sas: |
    data adam.adae; if _n_=1 then do; declare hash h(dataset:"sdtm.ex"); k="«usubjid→exseq»"; h.definekey(k); h.definedata("exdose"); h.definedone(); end; set sdtm.ae; if h.find()=0 then v=exdose; run;

- name: the variables of a hash object that are all its keys
  reason: Other rows are found.
  verdict: changed
  sas: |
    data k; set sdtm.ex; keep usubjid «→exseq»; run;
    data adam.adae; if _n_=1 then do; declare hash h(dataset:"k"); h.definekey(all:"y"); h.definedone(); end; set sdtm.ae; v=h.check(); run;

- name: the length of a text that CAT joins
  reason: Its blanks are joined too.
  verdict: changed
  sas: |
    data adam.adae; length x $«8→20»; x="a"; v=cat(x,"b"); run;

- name: a filter on the rows that a transposed dataset is merged onto
  reason: They are the main rows, though they stand second.
  verdict: same if MAIN_ROWS
  sas: |
    proc transpose data=sdtm.se out=t prefix=st_; by usubjid; id etcd; var sestdtc; run;
    data adam.adae; merge t sdtm.vs(where=(vsseq > «0→1»)); by usubjid; v = vsdtc > st_a; run;
