# Sorts, and rows that are picked from a group.

- defaults:
    dataset: A

- name: the direction of the sort before a flag
  reason: Another row is first.
  verdict: changed
  sas: proc sort data=i.b out=s; by id «→descending» d; data adam.a; set s; by id; v = first.id; run;
  r: d <- arrange(d, «D→desc(D)») |> mutate(V = row_number() == 1, .by = ID)
  python: d = d.sort_values('D', ascending=«True→False»); d['V'] = ~d.duplicated('ID')

- name: the direction of the sort before a copy
  reason: The value stays within its row.
  verdict: same
  sas: proc sort data=i.b out=s; by id «→descending» d; data adam.a; set s; by id; v = x; run;
  r: d <- arrange(d, «D→desc(D)») |> mutate(V = X)
  python: d = d.sort_values('D', ascending=«True→False»); d['V'] = d.X

- name: the direction of the sort before a pick
  reason: The value comes from another row.
  verdict: changed
  sas: |
    proc sort data=i.b out=s; by id «→descending» d;
    data adam.a; set s; by id; if first.id; v = x; run;
  r: d <- arrange(d, «D→desc(D)») |> slice_head(by = ID) |> mutate(V = X)
  python: d = d.sort_values('D', ascending=«True→False»).drop_duplicates('ID'); d['V'] = d.X

- name: the sort before a pick, for a constant
  reason: Every row of the group has it.
  verdict: same
  sas: |
    proc sort data=i.b out=s; by id «→descending» d;
    data adam.a; set s; by id; if first.id; v = 'Y'; run;
  r: d <- arrange(d, «D→desc(D)») |> slice_head(by = ID) |> mutate(V = 'Y')
  python: d = d.sort_values('D', ascending=«True→False»).drop_duplicates('ID'); d['V'] = 'Y'

- name: the sort before a pick, for its key
  reason: Every row of the group has it.
  verdict: same
  sas: |
    proc sort data=i.b out=s; by id «→descending» d;
    data adam.a; set s; by id; if first.id; v = id; run;
  r: d <- arrange(d, «D→desc(D)») |> slice_head(by = ID) |> mutate(V = ID)
  python: d = d.sort_values('D', ascending=«True→False»).drop_duplicates('ID'); d['V'] = d.ID

- name: a value is computed before the pick, not after
  reason: It stays within its row.
  verdict: same
  sas: |
    proc sort data=i.b out=s; by id d;
    data adam.a; set s; by id; «if first.id; v = x + 1;→v = x + 1; if first.id then output;» run;
  r: d <- d |> «slice_head(by = ID) |> mutate(V = X + 1)→mutate(V = X + 1) |> slice_head(by = ID)»
  python: "d = d«.drop_duplicates('ID').assign(V=lambda f: f.X + 1)→.assign(V=lambda f: f.X + 1).drop_duplicates('ID')»"

- name: the last row for the first
  reason: The value comes from another row.
  verdict: changed
  sas: proc sort data=i.b out=s; by id d; data adam.a; set s; by id; v = x; if «first→last».id; run;
  r: d <- mutate(d, V = X) |> slice_«head→tail»(by = ID)
  python: d['V'] = d.X; d = d.drop_duplicates('ID', keep=«'first'→'last'»)

- name: the sort before a pick by a counter
  reason: Another row has number 1.
  verdict: changed
  sas: |
    proc sort data=i.b out=s; by id «→descending» d;
    data adam.a; set s; by id; if first.id then n = 0; n + 1; if n = 1; v = x; run;
  r: d <- arrange(d, «D→desc(D)») |> mutate(N = row_number(), .by = ID) |> filter(N == 1) |> mutate(V = X)
  python: d = d.sort_values('D', ascending=«True→False»); d = d[d.groupby('ID').cumcount() == 0]; d['V'] = d.X

- name: a later key of the sort before NODUPKEY
  reason: Another row of the group is kept.
  verdict: changed
  sas: proc sort data=i.b out=s; by id «d→e»; proc sort data=s out=adam.a nodupkey; by id;

- name: the first key of the sort before NODUPKEY
  reason: The second sort is stable, so another row is kept.
  verdict: changed
  sas: proc sort data=i.b out=s; by «d→e» id; proc sort data=s out=adam.a nodupkey; by id;

- name: a key of NODUPKEY
  reason: Other rows are kept.
  verdict: changed
  sas: proc sort data=i.b out=adam.a nodupkey; by id «d→e»;

- name: the sort of ADSL before NODUPKEY by subject
  reason: There is only one row to keep.
  verdict: same if ONE_ROW_PER_SUBJECT
  sas: proc sort data=adam.adsl out=s; by usubjid «d→e»; proc sort out=adam.a nodupkey; by usubjid;

- name: an earlier sort before a row number
  reason: The second sort is stable, so the first orders its ties.
  verdict: changed
  sas: proc sort data=i.b out=s; by «d→e»; proc sort; by id; data adam.a; set s; v = _n_;
  r: d <- arrange(d, «D→E») |> arrange(ID) |> mutate(V = row_number())
  python: d = d.sort_values(«'D'→'E'»).sort_values('ID', kind='stable'); d['V'] = range(len(d))

- defaults: {}

- name: a sort in a branch that only running decides
  reason: That branch may run, and then the rows get other numbers.
  verdict: changed
  unknown: {sas: true}
  sas: |
    proc sort data=sdtm.cm out=d; by cmseq; run;
    %if &mode = late %then %do; proc sort data=d; by «cmendy→cmstdy»; run; %end;
    data adam.adae; set d; v = _n_; run;
  r: |
    d <- arrange(cm, CMSEQ)
    if (Sys.getenv("MODE") == "late") d <- arrange(d, «CMENDY→CMSTDY»)
    d <- mutate(d, V = row_number())
  python: |
    d = cm.sort_values("CMSEQ")
    if os.getenv("MODE") == "late":
        d = d.sort_values("«CMENDY→CMSTDY»")
    d["V"] = range(len(d))

- name: the filter before one row is kept for each subject
  reason: The value comes from another test.
  verdict: changed
  sas: |
    proc sort data=sdtm.lb out=d nodupkey; where lbtestcd = "«ALT→AST»"; by usubjid;
    data adam.adae; set d; v = lbstresn;
  r: |
    d <- lb |> filter(LBTESTCD == "«ALT→AST»") |> distinct(USUBJID, .keep_all = TRUE) |> mutate(V = LBSTRESN)
  python: |
    d = lb[lb.LBTESTCD == "«ALT→AST»"].drop_duplicates("USUBJID"); d["V"] = d.LBSTRESN

- defaults: {verdict: changed}

- name: a pick by a key that was rounded, for the value before rounding
  reason: That value differs within the group.
  sas: |
    data a; set sdtm.vs; v = visitnum; visitnum = floor(visitnum);
    proc sort; by usubjid visitnum vsdtc;
    data adam.adae; set a; by usubjid visitnum; if «first→last».visitnum;

- name: the filter before the first of all rows
  reason: Another row is the first.
  r: d <- ex |> filter(EXDOSE > «0→5») |> slice(1) |> mutate(V = EXDOSE)

- name: a column that tells repeated rows apart
  reason: Fewer rows are left to count.
  sas: |
    data a; set sdtm.ae; m = substr(aestdtc, 1, «7→4»); keep usubjid m;
    proc sort nodup; by usubjid;
    proc sql; create table adam.adae as select usubjid, count(*) as v from a group by usubjid;

- name: NODUPKEY for FIRST.
  reason: Both keep the first row of each subject.
  verdict: same
  sas: |
    proc sort data=sdtm.ex out=a; by usubjid exstdtc;
    «data b; set a; by usubjid; if first.usubjid;→proc sort data=a out=b nodupkey; by usubjid;»
    data adam.adae; set b; v = exstdtc;
