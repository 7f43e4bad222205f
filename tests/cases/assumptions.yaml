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

- name: the variable is left in rows that are merged back
  reason: The baseline's value overwrites that of the first row, unless that is the baseline.
  verdict: same if OWN_ROWS
  sas: |
    data lb; set sdtm.lb; v = lbstresn;
    data b; set lb; where lbblfl = "Y"; base = v; keep usubjid lbtestcd base «→v»;
    data adam.adae; merge lb b; by usubjid lbtestcd;

- name: rows for another parameter, which lack the variable
  reason: The other rows keep their values.
  verdict: same if NO_VALUE_NEEDED
  r: |
    d <- mutate(vs, PARAMCD = VSTESTCD, V = VSDY + 1)
    «→d <- bind_rows(d, transmute(d, USUBJID, PARAMCD = "NEW"))»

- name: the row that an added record is copied from
  reason: The variable is only carried along.
  verdict: same if CARRIED_ALONG
  sas: |
    data a; set sdtm.lb; v = lbdy + 1;
    proc sort out=b; by usubjid lbdtc;
    data b; set b; by usubjid; if «first→last».usubjid; avisit = "End";
    data adam.adae; set a b;

- name: a shorter length for a copied text
  reason: Only the data tells whether it is cut.
  verdict: same if LONG_ENOUGH
  sas: data adam.adae; set sdtm.ae; length v $«200→20»; v = aeterm;

- name: a statement moves into the merge
  reason: It then works on the value that the merge keeps from the row before.
  verdict: same if NOT_KEPT
  sas: |
    data t; set sdtm.dm; v = arm; keep usubjid v;
    data «b→adam.adae»; merge sdtm.ae(in=a) t; by usubjid; if a; «data adam.adae; set b;→» v = upcase(v);

- name: a loop over a range of an input's variables
  reason: Only the data tells whether DAY lies in it.
  verdict: same if OUTSIDE_RANGE
  sas: data adam.adae; set raw.qs; array q q1--q8; do over q; q = q * «2→3»; end; v = day;

- name: two columns change places before a UNION
  reason: SQL puts them together by position.
  verdict: same if SAME_COLUMNS
  sas: |
    proc sql; create table a as select x as v, y as w from raw.ae;
    create table b as select «x as v, y as w→y as w, x as v» from raw.ce;
    create table adam.adae as select * from a union all select * from b;

- name: another column, before the specification's copies
  reason: The specification may copy it under this name.
  verdict: same if SAME_NAME
  r: d <- build_from_derived(spec, list(AE = mutate(ae, W = AESEQ * «2→3»)))

- name: the specification's types are applied
  reason: They convert a column of another type.
  verdict: same if TYPE_AS_SPECIFIED
  r: d <- mutate(ae, V = AESEQ + 1)«→ |> xportr_type(spec)»

- name: a filter before format
  reason: R pads each value to the widest of all the rows.
  verdict: same if SAME_WIDTH
  r: d <- filter(ae, AESEQ < «99→9») |> mutate(V = format(AESEQ))

- name: brackets for subset
  reason: Where the condition is missing, brackets give a row of NA.
  verdict: same if NO_MISSING_TEST
  r: d <- «subset(ae, AESEQ > 1)→ae[ae$AESEQ > 1, ]» |> mutate(V = n())

- name: a text is read with no encoding
  reason: pandas then gives bytes, which equal no text.
  verdict: same if DECODED
  python: d = pd.read_sas("sdtm/ae.xpt"«, encoding="utf-8"→»); d["V"] = d.AESER == "Y"

- name: the sum of Python for that of pandas
  reason: Only that of pandas skips missing values.
  verdict: same if NONE_MISSING
  python: d["V"] = «d.AESTDY.sum()→sum(d.AESTDY)»

- name: an assignment through a column
  reason: pandas 3 changes only a copy of the column.
  verdict: same if OLD_PANDAS
  python: d["V"] = 1; «d.loc[d.AESEQ > 9, "V"]→d["V"][d.AESEQ > 9]» = 0

- name: a system option with no meaning in the reader
  reason: It may change how any value is read.
  verdict: same if SAME_SETTINGS
  sas: options encoding=«wlatin1→utf8»; data adam.adae; set sdtm.ae; v = aeseq + 1; run;

- name: the condition around the only step
  reason: Only running the program tells whether the dataset is written.
  verdict: same if SAME_BRANCH
  sas: "%macro m; %if &sysday = «a→b» %then %do; data adam.adae; set sdtm.ae; v = aeseq + 1; run; %end; %mend; %m"

- name: the value of a macro variable before a query sets it
  reason: It stays if the query gives no row.
  verdict: same if SOME_ROW
  sas: |
    %let n = «1→2»; proc sql; select aeseq into :n from sdtm.ae where aeser = "Y"; quit;
    data adam.adae; set sdtm.ae; v = aeseq + &n; run;

- name: a variable that a value from the data may name
  reason: The macro variable may hold X.
  verdict: same if HOLDS_A_VALUE
  sas: |
    proc sql; select name into :name from spec.vars; quit;
    data adam.adae; set sdtm.ae; x = «1→2»; v = &name; run;

- name: a numeric LENGTH for a copy of unknown type
  reason: SAS converts a text, so 01 becomes 1.
  verdict: same if IS_A_NUMBER
  sas: data adam.adae; set sdtm.ae; length v «$200→8»; v = aespid; run;

- name: a filter before a function with no source that may make the variable
  reason: The function does not name it, and may well compute it within each row.
  verdict: same if ROW_BY_ROW
  unknown: true
  r: d <- ae |> filter(AESER == "«Y→N»") |> company_flags()

- name: a rounded value before repeated rows are removed
  reason: Rows that differed only in that value may now be alike.
  verdict: same if STILL_DIFFERENT
  sas: |
    data x; set sdtm.vs; vsstresn = round(vsstresn, «1→10»); run; proc sort data=x noduprecs; by usubjid; run;
    proc sql; create table adam.adae as select usubjid, count(*) as v from x group by usubjid;
  r: d <- mutate(vs, VSSTRESN = round(VSSTRESN, «1→0»)) |> distinct() |> count(USUBJID, name = "V")
  python: |
    x = vs.assign(VSSTRESN=vs.VSSTRESN.round(«1→0»)).drop_duplicates()
    d = x.groupby("USUBJID").size().reset_index(name="V")
