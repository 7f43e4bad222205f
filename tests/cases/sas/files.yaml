- name: the sheet on the PROC IMPORT line
  reason: Other data is read.
  verdict: changed
  sas: |
    proc import datafile="r.xlsx" out=a sheet="«AE→CM»"; run; data adam.adae; set a; v = x; run;
- name: the range on the PROC IMPORT line
  reason: Other cells are read.
  verdict: changed
  sas: |
    proc import datafile="r.xlsx" out=a range="A1:C«9→20»"; run; data adam.adae; set a; v = x; run;
- name: the sheet moves to a statement
  reason: The same sheet is read.
  verdict: same
  sas: |
    proc import datafile="r.xlsx" out=a« sheet="AE";→; sheet="AE";» run; data adam.adae; set a; v = x; run;
- name: GETNAMES on the PROC IMPORT line
  reason: The first row becomes data.
  verdict: changed
  sas: |
    proc import datafile="r.xlsx" out=a «→getnames=no»; run; data adam.adae; set a; v = x; run;
- name: a CSV file that is cut at tabs
  reason: The fields are others.
  verdict: changed
  sas: |
    proc import datafile="r.csv" out=a dbms=«csv→tab»; run; data adam.adae; set a; v = x; run;
- name: an option of a library that is read
  reason: The texts may be read in another way.
  verdict: same if SAME_SETTINGS
  sas: |
    libname raw "r" inencoding=«wlatin1→utf8»; data adam.adae; set raw.ae; v = x; run;
- name: an option of a library that is written
  reason: The texts may be stored in another way.
  verdict: same if SAME_SETTINGS
  sas: |
    libname adam "a" «→outencoding=ascii»; data adam.adae; set raw.ae; v = x; run;
- name: an option of a library that is not used
  reason: Nothing passes through it.
  verdict: same
  sas: |
    libname old "r" inencoding=«wlatin1→utf8»; data adam.adae; set raw.ae; v = x; run;
- name: the access of a library, and how its folder is written
  reason: The same files are read.
  verdict: same
  sas: |
    libname raw «"d/r"→"D\R\" access=readonly» inencoding=any; data adam.adae; set raw.ae; v = x; run;
- name: the folder of a library that is read
  reason: It may hold other data.
  verdict: same if SAME_SETTINGS
  sas: |
    %let cut = «jan→feb»; libname raw "data/&cut"; data adam.adae; set raw.ae; v = x; run;
- name: two libraries that change folders
  reason: Each dataset comes from the other one.
  verdict: same if SAME_SETTINGS
  sas: |
    libname a "«p→q»"; libname b "«q→p»"; data adam.adae; merge a.x(keep=k x) b.y(keep=k y); by k; v = x + y; run;
- name: the folder of a library that gives another variable
  reason: V does not come from it.
  verdict: same
  sas: |
    libname b "«p→q»"; data adam.adae; merge sdtm.ae(in=a) b.dm(keep=usubjid age); by usubjid; if a; v = aeseq; run;
- name: the folder of a library that is written
  reason: The same values are stored.
  verdict: same
  sas: |
    libname adam "«p→q»"; data adam.adae; set raw.ae; v = x; run;
- name: the folder of a fileref
  reason: It may hold other data.
  verdict: same if SAME_SETTINGS
  sas: |
    filename f "«p→q»"; data adam.adae; infile f(ae.csv); input v; run;
- name: the folder of an imported file
  reason: It may hold other data.
  verdict: same if SAME_SETTINGS
  sas: |
    proc import datafile="«p→q»/r.csv" out=a; run; data adam.adae; set a; v = x; run;
- name: an option of a fileref
  reason: Long lines are cut.
  verdict: same if SAME_SETTINGS
  sas: |
    filename f "ae.csv" lrecl=«20→200»; data adam.adae; infile f; input v; run;
- name: the second file of a fileref
  reason: Other rows are read.
  verdict: same if SAME_SETTINGS
  sas: |
    filename f ("a.csv" "«b→c».csv"); proc import datafile=f out=a; run; data adam.adae; set a; v = x; run;
- name: PROC OPTLOAD is added
  reason: It may set any option.
  verdict: same if SAME_SETTINGS
  sas: |
    «→proc optload data=cfg.opts; run;» data adam.adae; set raw.ae; v = x; run;
- name: the dataset of PROC OPTLOAD
  reason: It holds other options.
  verdict: same if SAME_SETTINGS
  sas: |
    proc optload data=cfg.«one→two»; run; data adam.adae; set raw.ae; v = x; run;
- name: a value for PROC OPTLOAD
  reason: The option gets another value.
  verdict: same if SAME_SETTINGS
  sas: |
    data o; optname = "YEARCUTOFF"; optvalue = "19«2→5»0"; proc optload data=o; data adam.adae; set raw.ae; v = x;

- name: the code that SAS Studio puts around an import
  reason: It drops the table, and then shows it.
  verdict: same
  sas: |
    «→%web_drop_table(work.a);» proc import datafile="r.csv" out=a; run; «→%web_open_table(work.a);»
    data adam.adae; set a; v = x; run;

- name: a table that SAS Studio drops
  reason: The rows are no longer added to the earlier ones.
  verdict: changed
  sas: |
    data a; set raw.x; run; «→%web_drop_table(a);» proc append base=a data=raw.y; run; data adam.adae; set a; v = x; run;

- name: a blank within a comparison
  reason: It is the same sign.
  verdict: same
  sas: |
    data adam.adae; set raw.ae; v = (x >«→ »= 1) + (y <«→ »= 1); run;

- name: MIN and MAX between values
  reason: They are the signs >< and <>.
  verdict: same
  sas: |
    data adam.adae; set raw.ae; v = (x «><→min» 1) + (y «<>→max» 1); run;

- name: one of SAS's rarer formats
  reason: The text is another.
  verdict: changed
  sas: |
    data adam.adae; set raw.ae; v = put(x, «eurdfdd10→oddsr8».); run;

- name: the folder of a dataset in quotes
  reason: It may hold other data.
  verdict: same if SAME_SETTINGS
  sas: |
    data adam.adae; set "«jan→feb»/sdtm/ae.sas7bdat"(keep=x); v = x; run;

- name: the folder of a transport file
  reason: It may hold other data.
  verdict: same if SAME_SETTINGS
  sas: |
    %xpt2loc(filespec="«jan→feb»/ae.xpt") data adam.adae; set ae; v = x; run;
