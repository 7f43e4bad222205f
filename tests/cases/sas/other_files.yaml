- name: the member of a folder's fileref
  reason: Another file is read.
  verdict: changed
  sas: |
    filename d "raw"; data adam.adae; infile d(«a→b».csv) dsd; input v; run;

- name: the workbook behind a libref
  reason: Its sheets have the same names in any workbook.
  verdict: changed
  sas: |
    libname x xlsx "raw/«smq_v25→cq_sponsor».xlsx"; data adam.adae; merge sdtm.ae(in=a) x.sheet1(keep=aedecod v); by aedecod; if a; run;

- name: the folder of the workbook behind a libref
  reason: It may hold other data.
  verdict: same if SAME_SETTINGS
  sas: |
    libname x xlsx "«raw→data»/smq.xlsx"; data adam.adae; merge sdtm.ae(in=a) x.sheet1(keep=aedecod v); by aedecod; if a; run;

- name: the engine of a libref
  reason: It is not known what another engine changes.
  verdict: same if SAME_SETTINGS
  sas: |
    libname sdtm «→cvp» 'sdtm'; data adam.adae; set sdtm.ae; v = aeterm; run;

- name: the usual engine of a libref
  reason: It is the default.
  verdict: same
  sas: |
    libname sdtm «→v9» 'sdtm'; data adam.adae; set sdtm.ae; v = aeterm; run;

- name: the order of joined libraries
  reason: The first that has a dataset gives it.
  verdict: same if SAME_SETTINGS
  sas: |
    libname both («new old→old new»); data adam.adae; set both.ae; v = aeterm; run;

- name: the folders that macros are looked for in
  reason: Another macro of the same name may be found.
  verdict: same if SAME_SETTINGS
  sas: |
    options sasautos=("«a→b»" sasautos); data adam.adae; set sdtm.ae; v = 1; run;

- name: an exported copy with other values
  reason: It is stored under the dataset's name too.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; v=1; run;
    data a; set sdtm.ae; v=«1→2»; run;
    proc export data=a outfile="adam/adae.csv" dbms=csv replace; run;

- name: a copy that is exported first
  reason: It is stored under the dataset's name too.
  verdict: changed
  sas: |
    data a; set sdtm.ae; v=«1→2»; run;
    proc export data=a outfile="adam/adae.csv" dbms=csv replace; run;
    data adam.adae; set sdtm.ae; v=1; run;

- name: an exported copy with the same values
  reason: Nothing else is stored.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; v = 1; run; «→proc export data=adam.adae outfile="adae.csv"; run;»

- name: a file that is exported and imported
  reason: It holds the values of that dataset.
  verdict: changed
  sas: |
    data a; set sdtm.ae; v=aestdy+«1→2»; run;
    proc export data=a outfile="t.csv" dbms=csv replace; run;
    proc import datafile="t.csv" out=adam.adae dbms=csv replace; run;

- name: a file that PUT writes and INPUT reads
  reason: The step that writes it is compared word by word.
  verdict: changed
  unknown: true
  sas: |
    data _null_; set sdtm.ae; file "tmp.txt"; put usubjid «aestdy→aeendy»; run;
    data adam.adae; infile "tmp.txt"; input usubjid $ v; run;

- name: a macro variable that a computed name may be
  reason: Its name starts in that way.
  verdict: changed
  sas: |
    %let lim1=«3→5»; %let lim2=4; data adam.adae; set sdtm.lb; v=symget(cats("lim",visitnum)); run;

- name: a dataset that a dictionary table counts
  reason: What those tables say is not followed.
  verdict: same
  unknown: true
  sas: |
    data x; set sdtm.ae; where aeser="«Y→N»"; run;
    proc sql noprint; select nobs into :n from dictionary.tables where libname="WORK" and memname="X"; quit;
    data adam.adae; set sdtm.dm; v=&n; run;
