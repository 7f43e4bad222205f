# Variables of an input that the workbook has no row for.

- name: another such variable in a join
  reason: The value is copied from it.
  verdict: changed
  workbook: {ADAE: V, ADSL: USUBJID AGE}
  sas: |
    proc sql;
      create table adam.adae as select a.*, b.«cutdt→lastdt» as v from sdtm.ae a left join adam.adsl b on a.usubjid=b.usubjid; quit;

- name: another such variable in RENAME=
  reason: The value is copied from it.
  verdict: changed
  workbook: {ADAE: V, ADSL: USUBJID AGE}
  sas: |
    data adam.adae; merge sdtm.ae(in=a) adam.adsl(rename=(«cutdt→lastdt»=v)); by usubjid; if a; run;

- name: another such variable in a formula
  reason: The value is computed from it.
  verdict: changed
  workbook: {ADAE: V, ADSL: USUBJID AGE}
  sas: |
    data adam.adae; set adam.adsl; v=«cutdt→lastdt»+1; run;
