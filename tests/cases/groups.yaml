# Values that are worked out over a group of rows.

- name: the filter before a mean
  reason: The mean is taken over other rows.
  verdict: changed
  sas: proc sql; create table adam.adae as select mean(aeseq) as v from sdtm.ae where aeser = "«Y→N»";
  r: d <- ae |> filter(AESER == "«Y→N»") |> summarise(V = mean(AESEQ))
  python: d = ae.assign(V=ae[ae.AESER == "«Y→N»"].AESEQ.mean())
  workbook: {AE: USUBJID AESEQ AESER}

- name: repeated rows are removed before a count
  reason: Each visit is now counted once.
  verdict: changed
  sas: |
    proc sql; create table adam.adae as select usubjid, count(*) as v
    from (select «→distinct» usubjid, visit from sdtm.vs) group by usubjid;
  r: |
    d <- vs |> select(USUBJID, VISIT) «→|> distinct()» |> count(USUBJID, name = "V")
  python: |
    d = vs[["USUBJID", "VISIT"]]«→.drop_duplicates()».groupby("USUBJID").size().reset_index(name="V")

- name: a full join for a left one before a count
  reason: Subjects with no medication now have a row.
  verdict: changed
  sas: |
    proc sql; create table adam.adae as select arm, count(*) as v
    from sdtm.cm a «left→full» join sdtm.dm b on a.usubjid = b.usubjid group by arm;
  r: |
    d <- cm |> «left→full»_join(dm, by = "USUBJID") |> count(ARM, name = "V")
  python: |
    d = cm.merge(dm, on="USUBJID", how="«left→outer»").groupby("ARM").size().reset_index(name="V")

- name: an inner join for a left one before a count
  reason: The rows of the younger subjects are no longer counted.
  verdict: changed
  sas: |
    proc sql; create table adam.adae as select cmtrt, count(*) as v
    from sdtm.cm a «left→inner» join sdtm.dm(where=(age > 65)) b on a.usubjid = b.usubjid group by cmtrt;
  r: |
    d <- cm |> «left→inner»_join(filter(dm, AGE > 65), by = "USUBJID") |> count(CMTRT, name = "V")
  python: |
    d = cm.merge(dm[dm.AGE > 65], on="USUBJID", how="«left→inner»").groupby("CMTRT").size().reset_index(name="V")

- name: the order of stacked tables before a sum
  reason: The same numbers are added.
  verdict: same
  sas: |
    data l; set sdtm.lb; x = lbdy; data s; set sdtm.vs; x = vsdy; data t; set «l s→s l»;
    proc sql; create table adam.adae as select usubjid, sum(x) as v from t group by usubjid;
  r: |
    l <- mutate(lb, X = LBDY); s <- mutate(vs, X = VSDY)
    d <- bind_rows(«l, s→s, l») |> summarise(V = sum(X), .by = USUBJID)
  python: |
    l, s = lb.assign(X=lb.LBDY), vs.assign(X=vs.VSDY)
    d = pd.concat([«l, s→s, l»]).groupby("USUBJID").X.sum().reset_index(name="V")

- name: a filter before a function with no source that names the variable
  reason: It may number the rows.
  verdict: changed
  unknown: true
  r: d <- ae |> filter(AESER == "«Y→N»") |> company_flags(new_var = V)

- defaults:
    sas: |
      proc sort data=sdtm.vs out=t «nodupkey→»; by usubjid vstestcd vsdtc; run;
      proc sql; create table s as select usubjid, 'SUM' as v, 'Total' as u, sum(vsstresn) as w from t
      where vstestcd = 'DOSE' group by usubjid; quit;
      data adam.adae; merge sdtm.dm(in=a) s; by usubjid; if a; run;

- name: NODUPKEY before a summary, for its constant
  reason: The same subjects have a row, as the filter and the groups read only keys of the sort.
  verdict: same

- name: NODUPKEY before a summary, for its sum
  reason: Other rows are added up.
  verdict: changed
  variable: W

- defaults: {}

- name: NODUPKEY before a summary with a filter on another variable
  reason: The row that is kept may fail the filter where another passes it.
  verdict: changed
  sas: |
    proc sort data=sdtm.vs out=t «nodupkey→»; by usubjid vsdtc; run;
    proc sql; create table s as select usubjid, 'SUM' as v, sum(vsstresn) as w from t
    where vstestcd = 'DOSE' group by usubjid; quit;
    data adam.adae; merge sdtm.dm(in=a) s; by usubjid; if a; run;

- name: NODUPKEY by fewer keys than a summary has
  reason: Some of the groups lose all their rows.
  verdict: changed
  sas: |
    proc sort data=sdtm.vs out=t «nodupkey→»; by usubjid; run;
    proc sql; create table s as select usubjid, visit, 'Y' as v, count(*) as w from t group by usubjid, visit; quit;
    data adam.adae; merge sdtm.lb(in=a) s; by usubjid visit; if a; run;

- name: a further BY variable of a parameter that is computed from one other
  reason: admiral stops unless each group has one row, so each row gives one new row.
  verdict: same
  r: |
    d <- mutate(vs, PARAMCD = VSTESTCD, AVAL = VSSTRESN) |>
      derive_param_computed(by_vars = exprs(USUBJID, VISIT«→, VSPOS»), parameters = "A",
        set_values_to = exprs(AVAL = log(AVAL.A), PARAMCD = "LOGA")) |>
      mutate(V = row_number(), .by = USUBJID)

- name: a further BY variable of a parameter that is computed from two
  reason: Rows with different positions are no longer paired.
  verdict: changed
  r: |
    d <- mutate(vs, PARAMCD = VSTESTCD, AVAL = VSSTRESN) |>
      derive_param_computed(by_vars = exprs(USUBJID, VISIT«→, VSPOS»), parameters = c("A", "B"),
        set_values_to = exprs(AVAL = AVAL.A - AVAL.B, PARAMCD = "D")) |>
      mutate(V = row_number(), .by = USUBJID)

- defaults:
    frame:
      sas: |
        data x; set sdtm.vs; <code> run; proc sort data=x noduprecs; by usubjid; run;
        proc sql; create table adam.adae as select usubjid, count(*) as v from x group by usubjid;
      r: |
        x <- haven::read_xpt("sdtm/vs.xpt") |> <code>
        x |> distinct() |> count(USUBJID, name = "V") |> haven::write_xpt("adam/adae.xpt")
      python: |
        import pandas as pd
        x = pd.read_sas("sdtm/vs.xpt")<code>
        x.drop_duplicates().groupby("USUBJID").size().reset_index(name="V").to_csv("adam/adae.csv")

- name: the columns that are kept by their start, before repeated rows are removed
  reason: Other columns tell the rows apart.
  verdict: changed
  sas: "keep usubjid «vss→vst»:;"
  r: select(USUBJID, starts_with("«VSS→VST»"))
  python: .filter(regex="USUBJID|«VSS→VST»")

- name: the columns that are dropped before repeated rows are removed
  reason: Other columns tell the rows apart.
  verdict: changed
  sas: "drop «vss→vst»:;"
  r: select(-«VSSEQ→VSDY»)
  python: .drop(columns="«VSSEQ→VSDY»")

- name: a further column before repeated rows are removed
  reason: It is made from a column that still tells the rows apart.
  verdict: same
  sas: w = round(vsstresn, «1→10»);
  r: mutate(W = round(VSSTRESN, «1→0»))
  python: ".assign(W=lambda t: t.VSSTRESN.round(«1→0»))"

- defaults: {}

- name: DISTINCT before the number of rows is read
  reason: There are fewer rows.
  verdict: changed
  variable: V W
  sas: |
    proc sql; create table t as select «→distinct» usubjid from sdtm.ae; quit; %let n = &sqlobs;
    data adam.adae; set t nobs=n; v = n; w = &n; run;

- name: a merge that repeats rows before NOBS=
  reason: There are more rows.
  verdict: changed
  sas: data t; merge sdtm.dm(in=a) «→sdtm.cm»; by usubjid; if a; data adam.adae; set t nobs=n; v = n; run;
