# Edits that come close to a rule which calls two versions the same.

- defaults:
    reason: The filter may read any variable, so it matters which row of each subject was kept.
    verdict: changed
    unknown: true
    frame:
      sas: |
        proc sort data=sdtm.ae out=a nodupkey; by usubjid «aedecod→»; run;
        data a; set a; <code> run;
        proc sql; create table b as select distinct usubjid, "Y" as v from a; quit;
        data adam.adae; merge sdtm.dm b; by usubjid; run;
      r: |
        a <- readRDS("ae.rds") |> distinct(USUBJID«, AESER→», .keep_all = TRUE) |> <code>
        b <- a |> distinct(USUBJID) |> mutate(V = "Y")
        readRDS("dm.rds") |> left_join(b, by = "USUBJID") |> saveRDS("adam/adae.rds")

- name: a pick before a filter that a variable holds
  sas: where &condition;
  r: filter(!!condition)

- name: a pick before a filter with no source
  sas: if %is_wanted();
  r: filter(is_wanted())

- name: a pick before incomplete rows are removed
  r: na.omit()

- name: a pick before a filter on columns that nothing lists
  r: filter(if_any(starts_with("AE"), is.na))

- defaults:
    reason: The program goes on after this ABORT.
    verdict: changed
    frame: data adam.adae; v = 1; run; data _null_; <code> data adam.adae; set sdtm.ae; v = «2→3»; run;

- name: ABORT in a step that is cancelled
  sas: abort abend; run cancel;

- name: ABORT that ends only an included file
  sas: abort cancel file; run;

- name: ABORT with a word that an undecided IF gives
  sas: abort %if &failed %then cancel;; run;

- defaults: {verdict: changed}

- name: a selected variable that is no key of the groups
  reason: SAS then merges the summary back onto all the rows.
  sas: |
    proc sql; create table b as select «→aeseq,» count(*) as n from sdtm.ae group by usubjid;
    create table adam.adae as select sum(n) as v from b; quit;

- name: a double NOT under a power
  reason: It turns each other number into 1.
  sas: data adam.adae; set sdtm.ae; v = («not not →»aeseq) ** 2; run;

- name: the rows behind a count of unique values from with()
  reason: Other rows have other values.
  r: x <- with(filter(ex, EXDOSE > «1→2»), unique(EXDOSE)); d <- mutate(ae, V = length(x))

- name: the rows behind a sum of unique values from with()
  reason: Other rows have other values.
  r: x <- with(filter(ex, EXDOSE > «1→2»), unique(EXDOSE)); d <- mutate(ae, V = sum(x))

- name: a copy of the first sort key after new_vars has changed it
  reason: Each of new_vars sees those before it.
  r: |
    d <- derive_vars_extreme_event(
      dm, by_vars = exprs(USUBJID), events = list(event("ae", set_values_to = exprs(D = AESTDT))),
      source_datasets = list(ae = ae), order = exprs(D), mode = "first", new_vars = exprs(D = D + «1→2», V = D)
    )

- name: an na.last that is not known
  reason: Missing values may move to the other end.
  unknown: true
  r: d <- as.data.table(ae); setorder(d, AESEQ, na.last = «one()→other()»); d[, V := shift(AESEQ)]

- name: a keyby that is not known
  reason: The groups may come in another order.
  unknown: true
  r: d <- as.data.table(ae)[, .(N = .N), by = USUBJID, keyby = «one()→other()»]; d[, V := shift(N)]

- name: a sort before a function with no source that may make the variable
  reason: It may look at the rows before and after.
  verdict: same if ROW_BY_ROW
  unknown: true
  r: d <- ae |> arrange(«AESEQ→AETERM») |> company_flags()
  python: |
    import company
    d = company.flags(d.sort_values("«AESEQ→AETERM»"))

- name: the groups of a frame that a function with no source is given
  reason: It may compute a value for each group.
  verdict: same if ROW_BY_ROW
  unknown: true
  r: d <- ae |> group_by(«USUBJID→AETERM») |> company_flags()

- defaults:
    reason: Another column is now at that position.
    verdict: same if SAME_COLUMNS
    unknown: true

- name: the order of known columns before a range
  r: d <- ae |> select(A, «B, C→C, B») |> mutate(V = rowSums(across(A:B)))

- name: the order of known columns before the last of them is chosen
  r: d <- ae |> select(A, «B, C→C, B») |> mutate(V = rowSums(across(last_col())))

- name: a move of known columns before a join with unlisted ones
  r: d <- ae |> select(A, B) |> mutate(C = 1, .after = «A→B») |> left_join(ex, by = "A"); d$V <- d[[2]]

- defaults:
    reason: STUDYID splits no group, and a later pick by the same keys is still followed.
    verdict: changed

- name: two picks by STUDYID and USUBJID
  sas: |
    proc sort data=sdtm.qs out=a nodupkey; by studyid usubjid; run;
    proc sql; create table b as select distinct studyid, usubjid, «1→2» as v from a; quit;
    data adam.adae; merge sdtm.dm b; by studyid usubjid; run;
  r: |
    a <- ae |> distinct(STUDYID, USUBJID, .keep_all = TRUE) |> distinct(STUDYID, USUBJID)
    d <- dm |> left_join(mutate(a, V = «1→2»), by = c("STUDYID", "USUBJID"))
