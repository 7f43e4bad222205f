# Which rows a dataset has, their order, and what counts for a value that depends on other rows.

- name: the rows that a merge adds
  reason: Subjects of DM with no event are to be expected, and rows that only another table has are assumed not to be.
  variable: (rows)
  sas: |
    data adam.adae; merge sdtm.ae sdtm.dm(where=(age > «1→2»)); by usubjid; run; ⇒ changed
    data adam.adae; merge sdtm.ae sdtm.suppae(where=(qnam = '«a→b»')); by usubjid aeseq; run; ⇒ same if MAIN_ROWS and ONE_PARTNER
    data adam.adae; merge sdtm.dm adam.adsl(where=(age > «1→2»)); by usubjid; run; ⇒ same if MAIN_ROWS and ONE_ROW_PER_SUBJECT
    data adam.adae; merge sdtm.ae(in=a) sdtm.dm(where=(age > «1→2»)); by usubjid; if a; run; ⇒ same if ONE_ROW_PER_SUBJECT
    data t; set sdtm.ae; proc sort out=u nodupkey; by usubjid; where aeseq > «1→2»; data adam.adae; merge t u; by usubjid; run; ⇒ same if ONE_PARTNER
    data t; set sdtm.ae; proc sort out=u nodupkey; by usubjid; where aeseq > «1→2»; data adam.adae; merge t(in=a) u; by usubjid; if a; run; ⇒ same

- name: a join that may repeat rows
  reason: A row's number depends on one that plainly does, and only gets a note for one that perhaps does.
  frame: |
    library(dplyr)
    ae <- haven::read_xpt("sdtm/ae.xpt"); ex <- haven::read_xpt("sdtm/ex.xpt"); supp <- haven::read_xpt("sdtm/suppae.xpt")
    other <- haven::read_xpt("a/other.xpt")
    d <- ae |> <code> |> mutate(V = row_number())
    haven::write_xpt(d, "adam/adae.xpt")
  r: |
    «left_join(supp, "USUBJID")→identity()» ⇒ changed
    «left_join(other, "USUBJID")→identity()» ⇒ same if ONE_PARTNER
    «left_join(ex, c("STUDYID", "USUBJID", "SUBJID", "SITEID", "DOMAIN"))→identity()» ⇒ changed
    «left_join(ex, c("USUBJID", "VISIT"))→identity()» ⇒ same if ONE_PARTNER
    «left_join(filter(ex, EXSEQ == 1), "USUBJID")→identity()» ⇒ same if ONE_PARTNER
    «left_join(ex, join_by(USUBJID, AESEQ > EXSEQ))→identity()» ⇒ same if ONE_PARTNER
    «left_join(ex, "USUBJID", multiple = "first")→identity()» ⇒ same
    «left_join(distinct(other, USUBJID, N), "USUBJID")→identity()» ⇒ changed
    «left_join(distinct(other, STUDYID, USUBJID), "USUBJID")→identity()» ⇒ same
    «left_join(distinct(other, ID) |> rename(USUBJID = ID), "USUBJID")→identity()» ⇒ same
    «left_join(distinct(ex, USUBJID) |> mutate(USUBJID = toupper(USUBJID)), "USUBJID")→identity()» ⇒ changed
    «left_join(tibble(AESEV = c("a", "b"), N = 1:2), "AESEV")→identity()» ⇒ same
    «left_join(group_by(ex, USUBJID) |> filter(!duplicated(EXTRT)) |> ungroup(), "USUBJID")→identity()» ⇒ changed
    «left_join(if (nrow(ex)) distinct(ex, USUBJID) else distinct(other, USUBJID), "USUBJID")→identity()» ⇒ same
    «left_join(if (nrow(ex)) distinct(ex, USUBJID) else ex, "USUBJID")→identity()» ⇒ changed

- name: one row for each key
  reason: A test of FIRST. leaves one only if it must be true.
  frame: |
    data e; set sdtm.ex; by usubjid; <code> run;
    data adam.adae; merge sdtm.ae(in=a) «e→»; by usubjid; if a; v = _n_; run;
  sas: |
    if first.usubjid; ⇒ same
    if first.usubjid = 1; ⇒ same
    if not (first.usubjid = 0); ⇒ same ⇒ sources AE.USUBJID
    if not first.usubjid; ⇒ changed
    if first.usubjid = last.usubjid; ⇒ changed
    if first.usubjid > 0; ⇒ changed ⇒ sources AE.USUBJID EX.USUBJID
    if lag(exseq); ⇒ changed

- name: a join with a typed table
  reason: With one row for each key it is a chain of conditions.
  r: |
    codes <- tibble(AESEV = c("a", "b"), V = 1:2); d <- left_join(d, codes, "AESEV") ⇒ gives 2 for AESEV='b' ⇒ statements left_join(d, codes, "AESEV")
    codes <- tibble(AESEV = c("a", "b")); d <- «inner_join(d, codes, "AESEV")→filter(d, AESEV %in% c("a", "b"))» ⇒ (rows): same
    codes <- tibble(AESEV = "a", N = 1, V = 2); d <- left_join(d, codes, join_by(AESEV, AESEQ > N)) ⇒ gives any for AESEV='a' ⇒ sources AE.AESEQ
    d <- cross_join(d, tibble(V = 2)) ⇒ constants none
    d <- left_join(tibble(AESEV = c("a", "b"), V = 1:2), d, "AESEV") ⇒ sources none

- name: the table that gives a variable
  reason: It is the one that most likely has it, and a later one of a merge overwrites an earlier one.
  sas: |
    data a; set sdtm.ae; v = 1; data e; set sdtm.ex; v = 2; data adam.adae; merge a e; by usubjid; run; ⇒ constants 1 2 ⇒ gives any ⇒ sources EX.USUBJID
    data a; set sdtm.ae; v = 1; data e; set sdtm.ex; v = 2; proc sql; create table adam.adae as select v from a, e; ⇒ constants 1
    data a; set sdtm.ae; siteid = '1'; data e; set sdtm.ex; siteid = '2'; data adam.adae; merge a e; by usubjid; run; ⇒ SITEID: constants 1 2
    data e; set sdtm.ex; siteid = '2'; data adam.adae; merge sdtm.ae e; by usubjid; run; ⇒ SITEID: constants 2
    data adam.adae; merge a.one a.two; by id; run; ⇒ sources ?.V ⇒ assumes FROM_MAIN_ROWS
    data adam.adae; merge sdtm.ae sdtm.cm; by usubjid; v = cmtrt; run; ⇒ copies CM.CMTRT
  r: |
    d <- left_join(d, mutate(ex, V.y = 1), "USUBJID"); d$W <- d$V.y ⇒ W: constants 1
    d <- left_join(mutate(d, V_ex = 1), mutate(ex, V = 2), "USUBJID", suffix = c("", "_ex")); d$W <- d$V_ex ⇒ W: constants 1
    d <- left_join(d, mutate(ex, AESEQ = 2), "USUBJID", suffix = c("", "_ex")); d$V <- d$AESEQ ⇒ copies AE.AESEQ

- name: the keys of a join
  reason: A key that is computed counts for the values that are brought, and one that is only read in does not.
  r: |
    d <- mutate(d, VISIT = «AETERM→AESEV») |> left_join(ex, "VISIT") |> mutate(V = EXDOSE) ⇒ changed
    d <- mutate(d, VISIT = if_else(AESEQ > «1→2», VISIT, NA)) |> left_join(ex, "VISIT") |> mutate(V = EXDOSE) ⇒ changed
    d <- bind_rows(d, select(«cm→lb», USUBJID)) |> left_join(ex, "VISIT") |> mutate(V = EXDOSE) ⇒ same ⇒ sources EX.EXDOSE EX.VISIT
    d <- left_join(d, ex, c(«"STUDYID", →»"USUBJID")) |> mutate(V = EXDOSE) ⇒ same if ONE_STUDY
    d <- left_join(d, ex, c(«"STUDYID", →»"VISIT")) |> mutate(V = EXDOSE) ⇒ changed
    d <- readr::read_csv("sdtm/ae.csv", na = "«a→b»") |> left_join(ex, "VISIT") |> mutate(V = EXDOSE) ⇒ changed
    d <- arrange(d, «AESEQ→AETERM») |> distinct(USUBJID, .keep_all = TRUE) |> left_join(ex, "VISIT") |> mutate(V = EXDOSE) ⇒ changed
  sql: |
    select exdose as v from sdtm.ae a left join sdtm.ex b on a.aeseq + «1→2» = b.exseq ⇒ changed

- name: the row that is picked from a group
  reason: It counts for a value that can differ within the group, and so does a filter that can.
  frame: |
    library(dplyr)
    d <- haven::read_xpt("sdtm/ae.xpt") |> <code>
    haven::write_xpt(d, "adam/adae.xpt")
  r: |
    mutate(V = toupper(AETERM)) |> arrange(«AESEQ→AESEV») |> distinct(USUBJID, AETERM, .keep_all = TRUE) ⇒ same
    mutate(V = toupper(STUDYID)) |> arrange(«AESEQ→AESEV») |> distinct(USUBJID, .keep_all = TRUE) ⇒ same if ONE_STUDY
    mutate(V = STUDYID) |> arrange(«AESEQ→AESEV») |> distinct(USUBJID, .keep_all = TRUE) ⇒ same
    mutate(V = paste(USUBJID, AETERM)) |> arrange(«AESEQ→AESEV») |> distinct(USUBJID, .keep_all = TRUE) ⇒ changed
    mutate(V = paste(AETERM, USUBJID)) |> arrange(«AESEQ→AESEV») |> distinct(USUBJID, .keep_all = TRUE) ⇒ changed
    mutate(V = max(AESEQ), .by = USUBJID) |> arrange(«AESEQ→AESEV») |> distinct(USUBJID, .keep_all = TRUE) ⇒ same
    mutate(V = lag(AESEQ), .by = USUBJID) |> arrange(«AESEQ→AESEV») |> distinct(USUBJID, .keep_all = TRUE) ⇒ changed
    filter(USUBJID != "«a→b»") |> arrange(AESEQ) |> distinct(USUBJID, .keep_all = TRUE) |> mutate(V = AETERM) ⇒ same
    filter(AESEV != "«a→b»") |> arrange(AESEQ) |> distinct(USUBJID, .keep_all = TRUE) |> mutate(V = AETERM) ⇒ changed
    filter(Sys.getenv("«A→B»") == "") |> arrange(AESEQ) |> distinct(USUBJID, .keep_all = TRUE) |> mutate(V = AETERM) ⇒ changed
    mutate(V = AETERM) |> «distinct(USUBJID, AESEQ, .keep_all = TRUE)→identity()» ⇒ same if NO_TIES
    mutate(V = AETERM) |> arrange(«AESEV→AESTDTC») |> distinct(USUBJID, AESEQ, .keep_all = TRUE) ⇒ changed
    mutate(V = AETERM) |> arrange(«AESEV→AESTDTC») |> slice(1) ⇒ changed
    arrange(«AESEV→AESTDTC») |> slice(1, .by = c(USUBJID, AETERM)) |> arrange(AETERM) |> slice(1, .by = USUBJID) |> mutate(V = AESEQ + AESTDY) ⇒ changed

- name: the keys that decide an order
  reason: A key that the groups already have decides nothing, and an earlier sort is assumed not to after a sequence number.
  frame: |
    library(dplyr)
    d <- haven::read_xpt("sdtm/ae.xpt") |> <code> |> mutate(V = lag(AETERM))
    haven::write_xpt(d, "adam/adae.xpt")
  r: |
    arrange(«STUDYID, →»USUBJID) ⇒ same if ONE_STUDY
    arrange(«STUDYID, →»AESEV) ⇒ changed
    arrange(AESEV, «AEREL→AEOUT») |> arrange(AESEQ) ⇒ same if NO_TIES
    arrange(USUBJID, «AEREL→AEOUT») |> arrange(AESEQ) |> group_by(USUBJID) ⇒ same if NO_TIES
    arrange(AESEQ, USUBJID, «AEREL→AEOUT») |> group_by(USUBJID) ⇒ changed
    «arrange(AESEV) |> →»arrange(desc(AESEV)) ⇒ same
    arrange(AESEV) |> arrange(«AESEV→desc(AESEV)») ⇒ changed
    arrange(«toupper→tolower»(AESEV)) |> arrange(AEREL) ⇒ changed
    arrange(«AESEV→AEOUT») |> arrange(toupper(AEREL)) ⇒ changed
    «arrange(AESEV) |> →»rename(S = AESEV) |> arrange(S) ⇒ same
    mutate(K = 1) |> arrange(«K, →»AESEV) ⇒ same
    group_by(«STUDYID, →»AESEV) ⇒ changed

- name: the order of a stack
  reason: Each table keeps its own order, and the rows of an interleaved one stay in that of their source.
  r: |
    d <- bind_rows(arrange(d, AESEQ, AETERM), arrange(cm, «CMSEQ→CMTRT»)) |> mutate(V = row_number()) ⇒ changed
    d <- bind_rows(arrange(d, AESEV, AETERM), arrange(cm, toupper(«CMCAT→CMTRT»))) |> mutate(V = row_number()) ⇒ changed
    d <- bind_rows(arrange(d, toupper(AESEV), AETERM), arrange(cm, toupper(«CMCAT→CMTRT»))) |> mutate(V = row_number()) ⇒ changed
    d <- bind_rows(arrange(d, «AESEV→desc(AESEV)») |> mutate(AESEV = 1), cm) |> mutate(V = row_number()) ⇒ changed ⇒ sources AE.AESEV

- name: one of two tables
  reason: The condition counts for the rows and for the order, where they differ.
  r: |
    if (nrow(ex) > «1→2») d <- filter(d, AESEQ > 1); d <- mutate(d, V = n()) ⇒ changed
    if (nrow(ex) > «1→2») d$W <- 1; d <- mutate(d, V = row_number()) ⇒ same
    d <- if (nrow(ex) > «1→2») arrange(d, AESEQ) else arrange(d, AETERM); d <- mutate(d, V = row_number()) ⇒ changed
    d <- restrict_derivation(d, mutate, params(W = 1), AESEQ > «1→2») |> mutate(V = n()) ⇒ same

- name: the columns of a pivot
  reason: A name that fits its prefix and its filters is probably one of them.
  frame: proc transpose data=sdtm.lb out=t <code>; by usubjid; var lborres; run; data adam.adae; set t; run;
  sas: |
    prefix=p ⇒ P1: presence LIKELY ⇒ PX: presence UNLIKELY
    prefix=p; id lbtestcd ⇒ PX: presence HINTED ⇒ X: presence UNLIKELY
    ; id lbtestcd ⇒ presence POSSIBLE
    prefix=p; id visitnum; where visitnum in (1, «2→3») ⇒ P1: same

- name: a list of a pivot's columns
  reason: It holds them if its start fits their prefix.
  frame: proc transpose data=sdtm.lb out=t prefix=lab; by usubjid; var lborres; run; data adam.adae; set t; <code> run;
  sas: |
    v = sum(of la:); ⇒ sources LB.LBORRES LB.USUBJID
    v = sum(of lab1:); ⇒ sources LB.LBORRES LB.USUBJID
    v = sum(of x:); ⇒ sources none ⇒ unknown which variables

- name: the order of the rows in a pivot with no ID
  reason: The columns are numbered in that order.
  sas: |
    proc sort data=sdtm.lb out=t; by usubjid «lbseq→visit»; proc transpose out=adam.adae; by usubjid; var lborres; run; ⇒ COL1: changed

- name: the table that a tag describes
  reason: It is the stored one, or else the last that has the variable.
  sas: |
    data adae; v = 1; data adam.adae; v = 2; data adae; v = 3; run; ⇒ gives 2
    data adae; v = 1; data adam.&name; set adae; v = 2; run; ⇒ gives 2
    data adae; v = 1; data adam.&name; v = 2; run; ⇒ gives 1
    data adam.adae; v = 1; data adam.&name; set adam.adae; v = 2; run; ⇒ gives 1
    data adae; v = 1; data adam.other; set adae; v = 2; run; ⇒ gives 1
    data t; set sdtm.ae; run; ⇒ AESEQ: copies AE.AESEQ
    data t; v = 1; proc transpose data=sdtm.lb out=u; id lbtestcd; var lborres; where lbtestcd = 'V'; run; ⇒ sources LB.LBORRES LB.LBTESTCD
    data t; v = 1; proc transpose data=sdtm.lb out=u; id lbtestcd; var lborres; where lbtestcd = 'V'; data x; run; ⇒ gives 1
    proc transpose data=sdtm.lb out=a.u; id lbtestcd; var lborres; where lbtestcd = 'V'; data x; run; ⇒ sources LB.LBORRES LB.LBTESTCD
    data t; v = 1; data u; set sdtm.ae; v = _n_; data x; run; ⇒ gives any
    data a.adae; set sdtm.ae; data b.adae; aeseq = 1; run; ⇒ AESEQ: copies AE.AESEQ computed
