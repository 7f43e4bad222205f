# Which of several stacked datasets a row is from.

- name: a dataset whose name INDSNAME= gives
  reason: The value is that name.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae sdtm.«cm→mh» indsname=src; v=scan(src,2,"."); run;

- name: a dataset in a list with a colon
  reason: SET reads it.
  verdict: changed
  sas: |
    data part1; set sdtm.ae; v=1; run;
    data part2; set sdtm.cm; v=«2→3»; run;
    data adam.adae; set part:; run;

- name: a list with a colon, spelled out
  reason: It holds the same datasets.
  verdict: same
  sas: |
    data part1; set sdtm.ae; v=1; run;
    data part2; set sdtm.cm; v=2; run;
    data adam.adae; set «part:→part1 part2»; run;

- name: a shorter numbered list before a maximum
  reason: The third dataset's rows no longer count.
  verdict: changed
  sas: |
    data p1; set sdtm.ae; v=1; run;
    data p2; set sdtm.cm; v=2; run;
    data p3; set sdtm.mh; v=3; run;
    data all; set p1-p«3→2»; run;
    proc sql; create table adam.adae as select usubjid, max(v) as v from all group by usubjid; quit;

- name: the order of the datasets before NODUPKEY
  reason: The first one gives the row that is kept.
  verdict: changed
  sas: |
    data a; set sdtm.ds; v=dsstdtc; run;
    data b; set sdtm.dm; v=dthdtc; run;
    data c; set «a b→b a»; run;
    proc sort data=c out=adam.adae nodupkey; by usubjid; run;

- name: an assignment moved below OUTPUT
  reason: The first row is written without it.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; «v=aestdy; output;→output; v=aestdy;» if aeser="Y" then do; v=aeendy; output; end;
      run;

- name: two filters that share out the rows between two constants
  reason: A row on the first day gets the other constant.
  verdict: changed
  sas: |
    data a; set adam.adcm; where astdt «<→<=» trtsdt; v="PRIOR"; run;
    data b; set adam.adcm; where astdt «>=→>» trtsdt; v="CONCOM"; run;
    data adam.adae; set a b; run;

- name: the condition that sends rows to two formulas
  reason: A row on the first day gets the other formula.
  verdict: changed
  sas: |
    data a b; set adam.adcm; if astdt «<→<=» trtsdt then output a; else output b; run;
    data a; set a; v=astdt-trtsdt; run;
    data b; set b; v=astdt-trtsdt+1; run;
    data adam.adae; set a b; run;

- name: the filter behind an in= flag that shares out the rows
  reason: Other subjects get "Y".
  verdict: changed
  sas: |
    data a b; merge sdtm.dm(in=x) sdtm.ex(in=y where=(exdose>«0→5»)); by usubjid; if y then output a; else output b;
      run;
    data a; set a; v="Y"; run;
    data b; set b; v="N"; run;
    data adam.adae; set a b; run;

- name: constants that change places between two copies of the rows
  reason: Each now stands beside the other AVAL.
  verdict: changed
  sas: |
    data s; set sdtm.vs; run;
    data a; set s; aval=vsstresn; v="«RAW→LOG»"; run;
    data b; set s; aval=log(vsstresn); v="«LOG→RAW»"; run;
    data adam.adae; set a b; run;

- name: a value in INSERT
  reason: It is merged on.
  verdict: changed
  sas: |
    proc sql; create table m (aesev char(8), v num); insert into m values("MILD",«1→2») values("SEVERE",3); quit;
    data adam.adae; merge sdtm.ae m; by aesev; run;

- name: the length in an empty first dataset
  reason: It cuts the text of the second.
  verdict: changed
  sas: |
    data shell; attrib v length=$«20→4»; call missing(of _all_); stop; run;
    data a; set sdtm.ae; v="Not related"; run;
    data adam.adae; set shell a; run;
