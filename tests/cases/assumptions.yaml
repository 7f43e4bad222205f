# An edit that only an assumption hides. test_notes.py takes each through the commands too.

- name: a join to DM before a count
  reason: It repeats rows only if DM has a subject twice.
  verdict: same if ONE_ROW_PER_SUBJECT
  sas: |
    proc sql; create table adam.adae as select a.usubjid, count(*) as v
    from sdtm.ae a «→left join sdtm.dm b on a.usubjid = b.usubjid» group by a.usubjid; quit;
  r: d <- ae «→|> left_join(dm, by = "USUBJID")» |> count(USUBJID, name = "V")
  python: d = ae«→.merge(dm, on="USUBJID", how="left")».groupby("USUBJID").size().reset_index(name="V")

- name: STUDYID beside USUBJID in the groups
  reason: It splits a group only if a subject is in two studies.
  verdict: same if ONE_STUDY
  sas: proc sql; create table adam.adae as select *, max(aeseq) as v from sdtm.ae group by «→studyid,» usubjid; quit;
  r: d <- ae |> group_by(«→STUDYID, »USUBJID) |> mutate(V = max(AESEQ))
  python: d["V"] = d.groupby([«→"STUDYID", »"USUBJID"]).AESEQ.transform("max")

- name: a sort before one by the sequence number
  reason: It decides only between rows with the same number.
  verdict: same if NO_TIES
  sas: |
    proc sort data=sdtm.ae out=d; by «aeterm→aesev»; run;
    proc sort data=d; by usubjid aeseq; run;
    data adam.adae; set d; by usubjid; v = first.usubjid; run;
  r: d <- ae |> arrange(«AETERM→AESEV») |> arrange(USUBJID, AESEQ) |> mutate(V = row_number(), .by = USUBJID)
  python: |
    d = ae.sort_values("«AETERM→AESEV»").sort_values(["USUBJID", "AESEQ"])
    d["V"] = d.groupby("USUBJID").cumcount()

- name: the filter on a lookup before a row number
  reason: It changes the rows only if a key has several partners.
  verdict: same if ONE_PARTNER
  r: d <- ae |> left_join(filter(vs, X > «1→2»), by = c("USUBJID", "VISIT")) |> mutate(V = row_number())

- name: the filter on the first dataset of a merge
  reason: The rows that only the other dataset has get no value from it.
  verdict: same if MAIN_ROWS
  sas: data e; set sdtm.ae; where x > «1→2»; data adam.adae; merge e sdtm.suppae; by usubjid; v = aeterm; run;

- name: a further dataset in a merge
  reason: Nothing says which variables it has.
  verdict: same if FROM_MAIN_ROWS
  sas: data adam.adae; merge raw.events «→raw.more»; by id; v = term; run;

- name: a blank first value
  reason: It overwrites only what the input brought.
  verdict: same if NEW_VARIABLE
  sas: data adam.adae; set raw.events; «→v = '';» if x then v = 'Y'; run;

- name: a macro with no source after the variable is set
  reason: Its arguments name another variable.
  verdict: same if UNKNOWN_CODE
  unknown: true
  sas: data t; set sdtm.ae; v = aeseq; run; %impute(data=t, var=w, how=«first→last») data adam.adae; set t; run;

- name: rows for another parameter, before a maximum within each
  reason: The added rows are in groups of their own.
  verdict: same if OTHER_PARAMETERS
  r: |
    d <- mutate(vs, PARAMCD = VSTESTCD, AVAL = VSSTRESN)
    d <- bind_rows(d, filter(d, VSDY > «1→2») |> mutate(PARAMCD = "NEW"))
    d <- mutate(d, V = max(VSDY), .by = c(USUBJID, PARAMCD))
