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
  sas: |
    proc sql; create table d as select *, max(lbstresn) as v from sdtm.lb group by studyid, usubjid; quit;
    proc sort data=d; by usubjid «lbstresn→lborres»;
    data adam.adae; set d; by usubjid; if first.usubjid;

- name: a value moves above the stacking of rows that change its source
  reason: The added rows keep the value from before W was multiplied.
  verdict: changed
  described: W
  python: |
    d["W"] = d.A«→; d["V"] = d.W + 1»
    d = pd.concat([d, d[d.B > 1].assign(W=lambda f: f.W * 5)])«; d["V"] = d.W + 1→»

- name: a value moves above a statement that changes its source
  reason: It is computed from W before W is multiplied.
  verdict: changed
  described: W
  sas: data adam.adae; set sdtm.ae; w = a; «w = w * 5; v = w + 1;→v = w + 1; w = w * 5;»
  r: d <- mutate(d, W = A, «W = W * 5, V = W + 1→V = W + 1, W = W * 5»)
  python: |
    d = d.assign(W=d.A)«.assign(W=lambda f: f.W * 5).assign(V=lambda f: f.W + 1)→.assign(V=lambda f: f.W + 1).assign(W=lambda f: f.W * 5)»

- name: a value moves above a merge that overwrites its source
  reason: It is computed from W before the merge brings another W.
  verdict: changed
  described: W
  sas: |
    data a; set sdtm.ae; w = a; «→v = w + 1;»
    data b; set sdtm.ex; w = b; keep usubjid w;
    data adam.adae; merge a(in=x) b; by usubjid; if x; «v = w + 1;→»

- name: a value moves above a full join
  reason: It is then missing in the rows that the join adds.
  verdict: same if MAIN_ROWS
  sas: |
    data a; set sdtm.ae; «→v = coalesce(aeseq, 0);»
    data b; set sdtm.ex; keep usubjid exdose;
    data adam.adae; merge a b; by usubjid; «v = coalesce(aeseq, 0);→»
  r: d <- d |> «→mutate(V = coalesce(AESEQ, 0)) |>» full_join(select(ex, USUBJID, EXDOSE), by = "USUBJID") «|> mutate(V = coalesce(AESEQ, 0))→»
  python: |
    «→d["V"] = d.AESEQ.fillna(0)»
    d = d.merge(ex[["USUBJID", "EXDOSE"]], on="USUBJID", how="outer")
    «d["V"] = d.AESEQ.fillna(0)→»

- name: one of two groupings loses STUDYID
  reason: A subject in two studies then has one maximum, whatever the other grouping does.
  verdict: same if ONE_STUDY
  sas: |
    proc sql; create table a as select *, max(aeseq) as x from sdtm.ae group by «studyid, →»usubjid;
    create table adam.adae as select *, x - min(aeseq) as v from a group by studyid, usubjid;
  r: d <- mutate(d, X = max(AESEQ), .by = c(«STUDYID, →»USUBJID)) |> mutate(V = X - min(AESEQ), .by = c(STUDYID, USUBJID))
  python: |
    x = d.groupby([«"STUDYID", →»"USUBJID"]).AESEQ.transform("max")
    d["V"] = x - d.groupby(["STUDYID", "USUBJID"]).AESEQ.transform("min")

- name: a pick by subject after a pick by study and subject
  reason: A subject in two studies still has two rows to pick from.
  verdict: same if ONE_STUDY
  sas: |
    proc sort data=sdtm.lb out=d; by studyid usubjid lbdy;
    data d; set d; by studyid usubjid; if last.usubjid;
    proc sort; by usubjid «→lbdy»;
    data adam.adae; set d; by usubjid; if last.usubjid; v = visitnum + 1;

- name: its source is edited, and gains an earlier statement
  reason: V still reads the final W.
  verdict: same
  described: W
  sas: data adam.adae; set sdtm.ae; w = a; «→if b then w = 0;» v = w + 1;
  r: d <- mutate(d, W = A, «→W = if_else(B, 0, W), »V = W + 1)
  python: d["W"] = d.A; «→d.loc[d.B > 1, "W"] = 0; »d["V"] = d.W + 1

- name: its source is edited, and loses a later statement
  reason: V still reads W after the same statement, and the edit is one of W.
  verdict: same
  described: W
  sas: data adam.adae; set sdtm.ae; w = a * «2→3»; v = w + 1; «if b then w = 0;→»
  r: d <- mutate(d, W = A * «2→3», V = W + 1«, W = if_else(B, 0, W)→»)
  python: d["W"] = d.A * «2→3»; d["V"] = d.W + 1«; d.loc[d.B > 1, "W"] = 0→»

- name: two values of its source change places
  reason: The difference gets the other sign.
  verdict: changed
  described: W
  sas: data adam.adae; set sdtm.ae; w = a; x = w; w = w * 2; v = «x - w→w - x»;
  r: d <- mutate(d, W = A, X = W, W = W * 2, V = «X - W→W - X»)

- name: the pick of the row whose key is looked up
  reason: The last record has another visit than the first.
  verdict: changed
  sas: |
    proc sort data=sdtm.lb out=a; by usubjid lbdy;
    data a; set a; by usubjid; if «first→last».usubjid;
    proc sql; create table adam.adae as select b.visit as v from a left join sdtm.tv b on a.visitnum = b.visitnum;
  r: |
    d <- lb |> arrange(USUBJID, LBDY) |> group_by(USUBJID) |> «slice_head→slice_tail»(n = 1) |> ungroup() |>
      left_join(select(vs, VISITNUM, V = VISIT), by = "VISITNUM")
  python: |
    d = lb.sort_values(["USUBJID", "LBDY"]).groupby("USUBJID").«head→tail»(1)
    d = d.merge(vs[["VISITNUM", "VISIT"]].rename(columns={"VISIT": "V"}), on="VISITNUM", how="left")

- name: the pick of the row whose computed key is looked up
  reason: The last record has another week than the first.
  verdict: changed
  sas: |
    proc sort data=sdtm.lb out=a; by usubjid lbdy;
    data a; set a; by usubjid; week = ceil(lbdy / 7); if «first→last».usubjid;
    proc sql; create table adam.adae as select b.visit as v from a left join sdtm.tv b on a.week = b.visitdy;

- name: the pick of a row, before a lookup by the keys of its group
  reason: Every row of the subject has the same partner.
  verdict: same
  r: |
    d <- lb |> arrange(USUBJID, LBDY) |> group_by(USUBJID) |> «slice_head→slice_tail»(n = 1) |> ungroup() |>
      left_join(summarise(ex, V = max(EXDOSE), .by = USUBJID), by = "USUBJID")

- name: a merge keeps the rows of its other dataset, before a full join
  reason: A subject that only EX and CM have now gets the dose.
  verdict: same if MAIN_ROWS
  sas: |
    data b; set sdtm.ex; v = exdose; keep usubjid v;
    data a; merge sdtm.ae(in=x) b; by usubjid; «if x;→»
    proc sql; create table adam.adae as select * from a full join sdtm.cm(keep=usubjid) c on a.usubjid = c.usubjid;

- defaults:
    reason: The value comes from another row, however the formula is simplified.
    verdict: changed
    frame:
      sas: |
        proc sort data=sdtm.lb out=a; by usubjid lbdy;
        data a; set a; by usubjid; x = a + 1; y = not (a > 1); z = a > 1 and b > 1; if a = 1 then u = 2; if «first→last».usubjid;
        data adam.adae; set a; <code>

- {name: a pick between two sums, sas: v = x + 2;}
- {name: a pick between two negations, sas: v = not y;}
- {name: a pick between two ANDs, sas: v = z and usubjid ne '';}
- {name: a pick between two IFs, sas: if usubjid = '' then v = 1; else v = u;}

- defaults: {verdict: changed}

- name: a pick, before its rows are shared out
  reason: Another row is picked, and may belong to the other share.
  r: |
    d <- lb |> arrange(USUBJID, LBDY) |> group_by(USUBJID) |> «slice_head→slice_tail»(n = 1) |> ungroup()
    d <- bind_rows(filter(d, is.na(A)) |> mutate(V = 2), filter(d, !coalesce(is.na(A), FALSE)) |> mutate(V = 1))

- name: STUDYID becomes a key of the pick, and was one of the sort
  reason: A subject in two studies is then counted twice.
  verdict: same if ONE_STUDY
  sas: |
    proc sort data=sdtm.lb out=d; by studyid usubjid;
    proc sort nodupkey; by «→studyid» usubjid;
    proc sql; create table adam.adae as select usubjid, count(*) as v from d group by usubjid;

- name: IF for WHERE, on a table that is merged onto fewer rows
  reason: Both narrow it to the same tests.
  verdict: same
  sas: |
    data d; set sdtm.lb; «where→if» lbtestcd in ('A', 'B');
    proc sql; create table e as select usubjid, max(exstdy) as x from sdtm.ex group by usubjid;
    data adam.adae; merge d e(in=b); by usubjid; if b; data adam.adae; set adam.adae; v = _n_;
