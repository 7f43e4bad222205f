- name: the %IF around a DROP
  reason: The statement is taken to be there.
  verdict: same if SAME_BRANCH
  sas: |
    %macro m; data a; set sdtm.ae; w=1; %if &sysday=«Monday→Friday» %then %do; drop w; %end; run;
    data adam.adae; set a; v=w; run;
    %mend; %m

- name: the %IF around a WHERE
  reason: Other rows are counted.
  verdict: changed
  sas: |
    %macro m; data a; set sdtm.ex; %if &sysday=«Monday→Friday» %then %do; where exdose>0; %end; run;
    proc means data=a; var exdose; output out=adam.adae mean=v; run;
    %mend; %m

- name: the %IF around a procedure's WHERE
  reason: Other rows are counted.
  verdict: changed
  sas: |
    %macro m; proc means data=sdtm.ex; %if %sysfunc(exist(a.«b→c»)) %then %do; where exdose>0; %end; var exdose; output out=adam.adae mean=v; run;
    %mend; %m

- name: the first of two WHERE statements that an %IF picks from
  reason: Either may hold.
  verdict: changed
  sas: |
    %macro m; proc means data=sdtm.ex; %if %sysfunc(exist(a.b)) %then %do; where exdose>«0→1»; %end; %else %do; where exdose>5; %end; var exdose; output out=adam.adae mean=v; run;
    %mend; %m

- name: the %IF around a merged dataset
  reason: The dataset is taken to be merged.
  verdict: same if SAME_BRANCH
  sas: |
    %macro m; data adam.adae; merge sdtm.ae %if %sysfunc(exist(sdtm.«suppae→x»)) %then sdtm.suppae; ; by usubjid; v=qval; run;
    %mend; %m

- name: the %IF of a jump
  reason: The jump is taken to be the rare case.
  verdict: same if SAME_BRANCH
  sas: |
    %macro m; %if &sysday=«a→b» %then %goto skip; data a; set a; v=2; run;
    %skip: %mend; data a; set sdtm.ae; v=1; run;
    %m data adam.adae; set a; run;

- name: code that only an undecided jump reaches
  reason: It may run.
  verdict: changed
  sas: |
    %macro m; %if &sysday=a %then %goto other; data a; set a; v=2; run;
    %return; %other: data a; set a; v=«3→4»; run;
    %mend; data a; set sdtm.ae; v=1; run;
    %m data adam.adae; set a; run;

- name: the value that a macro variable has before INTO
  reason: It stays if the query gives no row.
  verdict: same if SOME_ROW
  sas: |
    %let n=«1→2»; proc sql; select aeseq into :n from sdtm.ae where aeser="Y"; quit;
    data adam.adae; set sdtm.ae; v=&n; run;

- name: a macro variable that a computed name may set again
  reason: It has either value.
  verdict: changed
  sas: |
    %let n1=0; data _null_; set sdtm.ae; call symputx(cats("n",_n_),«aeseq→aestdy»); run;
    data adam.adae; set sdtm.ae; v=&n1; run;

- name: the first number of a range after INTO
  reason: Each variable gets another row.
  verdict: changed
  sas: |
    proc sql; select aeseq into :n«1→2»-:n9 from sdtm.ae; quit;
    data adam.adae; set sdtm.ae; v=&n3; run;

- name: the order of the rows that INTO takes the first of
  reason: Another row is the first.
  verdict: changed
  sas: |
    proc sort data=sdtm.ae out=a; by «→descending» aeseq; run;
    proc sql; select aeterm into :n from a; quit;
    data adam.adae; set sdtm.ae; v="&n"; run;

- name: the %IF around an option
  reason: The option is taken to be there.
  verdict: same if SAME_BRANCH
  sas: |
    %macro m; proc sort data=sdtm.ae out=a %if &sysday=«a→b» %then nodupkey;; by usubjid; run;
    data adam.adae; set a; v=aeterm; run;
    %mend; %m
