- name: WHERE beside where=
  reason: The statement is ignored.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae(where=(aeser = "Y")); where aeseq > «1→2»; v = _n_;

- name: WHERE before SET
  reason: It still filters.
  verdict: changed
  sas: |
    data adam.adae; where aeseq > «1→2»; set sdtm.ae; v = _n_;

- name: a special missing value
  reason: It is greater than the plain one.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; x = aestdy; if aeseq then x = .b; v = «not missing(x)→x > .»;

- name: the highest missing value
  reason: Only a present value is greater.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; v = «not missing(aestdy)→aestdy > .z»;

- name: the order under NOTSORTED
  reason: It decides where the runs end.
  verdict: changed
  sas: |
    proc sort data=sdtm.ae out=t; by usubjid «aestdy aesev→aesev aestdy»; run;
    data adam.adae; set t; by usubjid aesev notsorted; v = first.aesev;

- name: GROUPFORMAT
  reason: The groups are those of the format.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; by aestdy «→groupformat»; format aestdy 2.; v = first.aestdy;

- name: the order in a merge without BY
  reason: It pairs the rows.
  verdict: changed
  sas: |
    proc sort data=sdtm.cm out=t; by «cmseq→cmtrt»; run;
    data adam.adae; merge sdtm.ae t; v = cmtrt;

- name: a macro variable that RESOLVE reads
  reason: Its value is followed.
  verdict: changed
  sas: |
    %let cut = «65→70»;
    data adam.adae; set sdtm.ae; v = resolve('over &cut');

- name: an option of INFILE
  reason: Short lines are read in another way.
  verdict: changed
  sas: |
    data adam.adae; infile 'ae.csv' dsd «→missover»; input u v;

- name: the usual delimiter of DSD
  reason: It is the comma.
  verdict: same
  sas: |
    data adam.adae; infile 'ae.csv' dsd «→dlm=','»; input u v;

- name: the file behind a fileref
  reason: Another file is read.
  verdict: changed
  sas: |
    filename f '«a→b».csv';
    data adam.adae; infile f; input v;

- name: a pointer before the first field
  reason: Other columns are read.
  verdict: changed
  sas: |
    data adam.adae; infile 'ae.txt'; input @«3→5» v 2.;

- name: the width of an earlier field
  reason: It moves this one.
  verdict: changed
  sas: |
    data adam.adae; infile 'ae.txt'; input u $«3→5». v 2.;

- name: the columns of an earlier field
  reason: This one has its own.
  verdict: same
  sas: |
    data adam.adae; infile 'ae.txt'; input u $ 1-«3→5» v 7-9;

- name: a statement with no meaning
  reason: It could change any variable.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; v = 1; «→lostcard;»

- name: harmless statements
  reason: They only write to the log.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; v = 1; «→put v=; title 'A'; call sleep(1);»

- name: an option of SET with no meaning
  reason: It could change any variable.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae «→keyreset=r»; v = aeseq;

- name: a long chain of branches
  reason: An earlier branch takes the row.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; if aeseq = «0→500» then u = 0; else if aeseq = 1 then u = 1;
    else if aeseq = 2 then u = 1; %macro m; %do i = 3 %to 120; else if aeseq = &i then u = 1; %end; %mend;
    %m else v = 1;
