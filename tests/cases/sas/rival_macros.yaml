# A macro that two files define differently.

- name: the definition in the folder of SASAUTOS
  reason: SAS takes this one.
  verdict: changed
  sas: options sasautos=("&root/programs/tools/" sasautos); data adam.adae; set sdtm.ae; %m run;
  files:
    macros/m.sas: '%macro m; v = 0; %mend;'
    programs/tools/m.sas: '%macro m; v = «1→2»; %mend;'

- name: the definition in a later folder of SASAUTOS
  reason: SAS takes the first.
  verdict: same
  sas: options sasautos=("/s/other" "/s/tools" "/s/macros"); data adam.adae; set sdtm.ae; %m run;
  files:
    macros/m.sas: '%macro m; v = «1→2»; %mend;'
    programs/tools/m.sas: '%macro m; v = 0; %mend;'

- name: the definition in a fileref of SASAUTOS
  reason: The fileref names the folder.
  verdict: changed
  sas: filename own "/s/tools"; options sasautos=own; data adam.adae; set sdtm.ae; %m run;
  files:
    macros/m.sas: '%macro m; v = 0; %mend;'
    programs/tools/m.sas: '%macro m; v = «1→2»; %mend;'

- name: the definition that the program includes
  reason: It needs no search.
  verdict: changed
  sas: '%include "programs/tools/m.sas"; data adam.adae; set sdtm.ae; %m run;'
  files:
    macros/m.sas: '%macro m; v = 0; %mend;'
    programs/tools/m.sas: '%macro m; v = «1→2»; %mend;'

- name: a definition after a folder that is not known
  reason: That folder may hold the other one, so neither is used.
  verdict: same
  sas: options sasautos=("&own" "/s/tools"); data adam.adae; set sdtm.ae; %m run;
  files:
    macros/m.sas: '%macro m; v = 0; %mend;'
    programs/tools/m.sas: '%macro m; v = «1→2»; %mend;'
  unknown: true

- name: a definition in a SASAUTOS that may not be set
  reason: Neither is used.
  verdict: same
  sas: '%if &a %then %do; options sasautos=("/s/tools"); %end; data adam.adae; set sdtm.ae; %m run;'
  files:
    macros/m.sas: '%macro m; v = 0; %mend;'
    programs/tools/m.sas: '%macro m; v = «1→2»; %mend;'
  unknown: true
