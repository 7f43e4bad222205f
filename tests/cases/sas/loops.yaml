- name: the order before a loop that reads a group
  reason: After the loop, the step has the group's last row.
  verdict: changed
  sas: |
    proc sort data=sdtm.ex out=e; by usubjid «→descending» exstdtc; run;
    data adam.adae; do until(last.usubjid); set e; by usubjid; end; v=exdose; run;

- name: a filter on a loop that reads a group
  reason: It decides which row is the last.
  verdict: changed
  sas: |
    data adam.adae; do until(last.usubjid); set sdtm.ex(where=(exdose>«0→5»)); by usubjid; end; v=exstdtc; run;

- name: the group that a loop reads
  reason: Another row is the last.
  verdict: changed
  sas: |
    data adam.adae; do until(last.«usubjid→extrt»); set sdtm.ex; by usubjid extrt; end; v=exstdtc; run;

- name: a loop that reads a group, for LAST.
  reason: Both keep the last row of each group.
  verdict: same
  sas: |
    data adam.adae; «do until(last.usubjid); set sdtm.ex; by usubjid; end;→set sdtm.ex; by usubjid; if last.usubjid;» v = exstdtc; run;

- name: how many rows a loop reads
  reason: Only the last of them is written.
  verdict: changed
  sas: |
    data adam.adae; do i = 1 to «2→3»; set sdtm.ex; end; v = exstdtc; run;

- name: a value that is kept between two loops that read
  reason: It is that of the last row which the first loop has read.
  verdict: changed
  sas: |
    data adam.adae; do until(last.usubjid); set sdtm.ex(where=(exdose > «0→5»)); by usubjid; end; v = exstdtc;
    do until(last.usubjid); set sdtm.ex(where=(exdose > «0→5»)); by usubjid; output; end; run;

- name: the index after its loop
  reason: It has gone one step past the end.
  verdict: same
  sas: |
    data adam.adae; do i = 1 to 3; end; v = «i→4»; run;

- name: a sum statement for RETAIN and SUM
  reason: They add up the same values.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ex; by usubjid; «→retain v 0;» if first.usubjid then v=0; «v+exdose→v=sum(v,exdose)»; run;

- name: a blank after the dot of LAST.
  reason: SAS reads it as the same flag.
  verdict: same
  sas: data adam.adae; set sdtm.ex; by usubjid; v = last.«→ »usubjid; run;
