- defaults: {dataset: A}

- name: a branch under an automatic macro variable
  reason: The system gives its value, and both branches are compared.
  verdict: changed
  sas: '%macro m; data adam.a; set i.b; %if &sysscp = WIN %then %do; v = «1→2»; %end; run; %mend; %m'

- name: the dataset whose existence decides
  reason: The data gives the answer, as it gives any value.
  verdict: changed
  sas: '%macro m; data adam.a; set i.b; %if %sysfunc(exist(i.«c→d»)) %then v = 1;; run; %mend; %m'

- name: the pattern of a function that is not computed
  reason: Its result depends only on its arguments.
  verdict: changed
  sas: data adam.a; set i.b; v = %sysfunc(prxmatch(/«a→b»/, abc)); run;

- name: an option that is asked for
  reason: The page's width is no code.
  verdict: changed
  sas: data adam.a; set i.b; v = %sysfunc(getoption(«ls→ps»)); run;

- name: macro functions for their results
  reason: They are computed.
  verdict: same
  sas: >
    data adam.a; set i.b; v = "«%sysfunc(putn(1, z2.)) %sysfunc(putn(7, best.)) %sysfunc(ifc(1 > 2, a, b))
    %sysfunc(catx(-, a, , b)) %sysfunc(cat(a, b)) %sysfunc(coalescec(, c)) %sysfunc(reverse(ab)) %verify(aab, a)
    %sysfunc(findw(aa bb, bb)) %sysfunc(findw(aa bb, BB, %str( ), ie)) %sysfunc(findw(aa, a)) %datatyp(-1.5)
    %datatyp(x) %sysfunc(min(3, 12)) %sysfunc(max(3, 12)) %sysfunc(mod(7,
    4))→01 7 b a-b ab c ba 3 4 2 0 NUMERIC CHAR 3 12 3»"; run;

- name: what is too much for PUTN and FINDW here
  reason: They are compared as they are written.
  verdict: changed
  sas: data adam.a; set i.b; v = "%sysfunc(putn(100, z2.)) %sysfunc(findw(a b, b, , «k→p»))"; run;

- name: a macro whose name ends in a macro variable
  reason: The variable is resolved first.
  verdict: changed
  sas: '%macro set_ae; v = «1→2»; %mend; %let d = ae; data adam.a; set i.b; %set_&d. run;'

- name: a transport file that SAS's own macro reads
  reason: It is read as any dataset is, though perhaps from another folder.
  verdict: same if SAME_SETTINGS
  sources: DM.AGE
  sas: |
    filename f "sdtm/dm.xpt";
    «%xpt2loc(libref=work, filespec=f)→data dm; set sdtm.dm; run;» data adam.a; set dm; v = age; run;

- name: a transport file whose datasets are not known
  reason: The call is then one of unknown code.
  verdict: changed
  unknown: true
  sas: '%xpt2loc(filespec="all.xpt", memlist=dm) data adam.a; set dm; v = «age→sex»; run;'

- name: a transport file that SAS's own macro writes
  reason: It changes no dataset.
  verdict: same
  sas: data a; set i.b; v = 1; run; «→%loc2xpt(libref=work, memlist=a, filespec="a.xpt")» data adam.a; set a; run;

- name: a global variable that a macro of the set-up file sets
  reason: No other code gives it a value.
  verdict: changed
  sas: data adam.a; set i.b; v = &limit; run;
  files:
    setup.sas: '%macro setup; %global limit; %let limit = «1→2»; %mend; %setup'

- name: a WORK dataset that another program leaves
  reason: They are run in one session.
  verdict: changed
  sources: B.X
  sas: data adam.a; set doses; run;
  files:
    import.sas: data doses; set i.b; v = x * «1→2»; run;

- name: ADSL, which another program leaves in WORK
  reason: It is an input, which has its own descriptions.
  verdict: same
  sources: ADSL.AGE
  sas: data adam.a; set adsl; v = age; run;
  files:
    adsl.sas: data adsl; set i.b; age = x * «1→2»; run;

- name: the first half of ADSL, which another program leaves in WORK
  reason: This program goes on with it.
  verdict: changed
  dataset: ADSL
  sas: data adam.adsl; set adsl; run;
  files:
    first.sas: data adsl; set i.b; v = x * «1→2»; run;

- name: a variable that _NUMERIC_ may hold in TRANSPOSE
  reason: Its values become those of the new column.
  verdict: changed
  sas: |
    data b; set i.b; x = y * «1→2»; run;
    proc transpose data=b out=t; by k; var _numeric_; run; data adam.a; set t; v = col1; run;

- name: a text beside _NUMERIC_ in TRANSPOSE
  reason: The list does not hold it.
  verdict: same
  sas: |
    data b; set i.b; x = "«a→b»"; run;
    proc transpose data=b out=t; by k; var _numeric_; run; data adam.a; set t; v = col1; run;

- name: the rows that macro code counts
  reason: ATTRN gives their number.
  verdict: changed
  sas: |
    data b; set i.b; where x > «1→2»; run;
    %let id = %sysfunc(open(b)); %let n = %sysfunc(attrn(&id, nlobs)); %let rc = %sysfunc(close(&id));
    data adam.a; set i.c; v = &n + &rc; run;

- name: the variable that macro code looks for is dropped
  reason: VARNUM then gives 0.
  verdict: changed
  sas: |
    data b; set i.b«→(drop=x)»; run;
    data adam.a; set i.c; v = %sysfunc(varnum(%sysfunc(open(b)), x)) > 0; run;

- name: the rows of a dataset in which macro code looks for a variable
  reason: It has the same variables.
  verdict: same
  sas: |
    data b; set i.b; where y > «1→2»; run;
    data adam.a; set i.c; v = %sysfunc(varnum(%sysfunc(open(b)), x)) > 0; run;

- name: the type that macro code asks for
  reason: VARTYPE gives another letter.
  verdict: changed
  sas: |
    data b; x = «1→"a"»; run; %let id = %sysfunc(open(b));
    data adam.a; set i.c; v = "%sysfunc(vartype(&id, %sysfunc(varnum(&id, x))))"; run;

- name: a value that macro code fetches
  reason: That is not followed.
  verdict: same
  unknown: true
  sas: |
    data b; x = «1→2»; run; %let id = %sysfunc(open(b)); %let rc = %sysfunc(fetch(&id));
    data adam.a; set i.c; v = %sysfunc(getvarn(&id, 1)); run;
