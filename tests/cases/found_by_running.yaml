# Edits that changed values when tests/oracle ran them.

- name: a key of an earlier sort that added rows set again
  reason: The added rows are in one group, in the order of their earlier code.
  verdict: changed
  sas: |
    proc sort data=sdtm.lb out=d; by «lbtestcd→» lbdy;
    data s; set d; lbtestcd = 'D';
    data t; set s d;
    proc sort; by lbtestcd;
    data adam.adae; set t; by lbtestcd; if first.lbtestcd then v = 0; v + 1;

- name: a pick after a filter on a row number
  reason: The value comes from another row.
  verdict: changed
  sas: |
    proc sort data=sdtm.lb out=d; by studyid usubjid lbseq;
    data d; set d; by studyid usubjid; if first.usubjid then n = 0; n + 1;
    data d; set d; where n > 4 or lbtestcd = 'A';
    proc sort; by usubjid lbtestcd lbseq;
    data d; set d; by usubjid lbtestcd; if «first→last».lbtestcd;
    data adam.adae; set d; v = n + visitnum;

- name: a pick by subject of a value that is grouped by study too
  reason: A subject in two studies has two values.
  verdict: same if ONE_STUDY
  fails: The pick is left out with no note.
  sas: |
    proc sql; create table d as select *, max(lbstresn) as v from sdtm.lb group by studyid, usubjid; quit;
    proc sort data=d; by usubjid «lbstresn→lborres»;
    data adam.adae; set d; by usubjid; if first.usubjid;

- name: a value moves above the stacking of rows that change its source
  reason: The added rows keep the value from before W was multiplied.
  verdict: changed
  fails: The derivation stops at W, and does not tell its two values apart.
  described: W
  python: |
    d["W"] = d.A«→; d["V"] = d.W + 1»
    d = pd.concat([d, d[d.B > 1].assign(W=lambda f: f.W * 5)])«; d["V"] = d.W + 1→»
