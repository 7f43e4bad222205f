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
- name: the folder and the access of a library
  reason: A dataset is known by its name.
  verdict: same
  sas: |
    libname raw «"r"→"s" access=readonly» inencoding=any; data adam.adae; set raw.ae; v = x; run;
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
