# What a join takes for granted, and which of its tables gives a value.

- name: rows that are merged back
  reason: A variable that both sides have is overwritten by the other rows of its key. That gets a note, unless each row can only meet itself.
  frame: data a; set sdtm.ae; <code>; run;
  sas: |
    v = aestdy; data b; set a; if aeser = «'Y'→'N'»; data adam.adae; merge a b; by usubjid ⇒ same if OWN_ROWS
    v = aestdy; data b; set a; if aeser = «'Y'→'N'»; data adam.adae; merge a b; by usubjid aeseq ⇒ same
    v = aestdy; data b; set a; if aeser = «'Y'→'N'»; data adam.adae; merge a b(drop=v); by usubjid ⇒ same
    v = 1; data b; set a; if aeser = «'Y'→'N'»; data adam.adae; merge a b; by usubjid ⇒ same
    v = aestdy; proc sort nodupkey; by usubjid; data b; set a; if aeser = «'Y'→'N'»; data adam.adae; merge a b; by usubjid ⇒ same
    v = aestdy; data b; set a; w = 1; data adam.adae; merge a b; by usubjid ⇒ assumes none
    usubjid = upcase(usubjid); data b; set a; if aeser = «'Y'→'N'»; data adam.adae; merge a b; by studyid ⇒ USUBJID: same

- name: the key of a row that only another table has
  reason: It comes from that table. If it is computed there, an edit gets a note.
  variable: K
  sas: |
    data b; set sdtm.cm; k = cmseq + «1→2»; data adam.adae; merge sdtm.ae b; by k; run; ⇒ same if MAIN_ROWS
    data b; set sdtm.cm; k = cmseq + «1→2»; data adam.adae; merge sdtm.ae(in=a) b; by k; if a; run; ⇒ same
    data adam.adae; merge sdtm.ae sdtm.«cm→ex»; by k; run; ⇒ same
    data a; set sdtm.ae; k = aeseq; data b; set a; k = k + «1→2»; keep k; data adam.adae; merge a b; by k; run; ⇒ same
  r: |
    d <- full_join(d, mutate(cm, K = CMSEQ + «1→2»), 'K') ⇒ same if MAIN_ROWS
    d <- full_join(d, mutate(cm, K = CMSEQ + 1), 'K') ⇒ (rows): sources CM.CMSEQ
    d <- left_join(d, mutate(cm, K = CMSEQ + «1→2»), 'K') ⇒ same

- name: the rows that a merge adds
  reason: DM has subjects with no event, so merging it adds rows. Of other tables it is assumed that they add none.
  variable: (rows)
  sas: |
    data adam.adae; merge sdtm.ae sdtm.dm(where=(age > «1→2»)); by usubjid; run; ⇒ changed
    data adam.adae; merge sdtm.ae(in=a) sdtm.dm(where=(age > «1→2»)); by usubjid; if a; run; ⇒ same if ONE_ROW_PER_SUBJECT
    proc sort data=sdtm.ex(where=(exdose > «1→2»)) out=b nodupkey; by usubjid; data adam.adae; merge sdtm.ae b; by usubjid; run; ⇒ same if MAIN_ROWS and ONE_PARTNER
    data adam.adae; merge sdtm.dm adam.adsl(where=(age > «1→2»)); by usubjid; run; ⇒ same if MAIN_ROWS and ONE_ROW_PER_SUBJECT

- name: keys that both tables repeat
  reason: A merge pairs the rows by position, so their order gets a note.
  sas: |
    proc sort data=sdtm.cm out=b; by usubjid «cmseq→cmtrt»; data adam.adae; merge sdtm.ae b; by usubjid; v = cmtrt; run; ⇒ same if ONE_PARTNER ⇒ label none
    proc sort data=sdtm.ae out=a; by usubjid «aeseq→aeterm»; data adam.adae; merge a sdtm.cm; by usubjid; v = cmtrt; run; ⇒ same if ONE_PARTNER ⇒ sources CM.CMTRT CM.USUBJID
    proc sort data=sdtm.ae out=a; by usubjid visit «aeseq→aeterm»; data adam.adae; merge a sdtm.lb; by usubjid visit; v = lborres; run; ⇒ same
    proc sort data=sdtm.ae out=a; by usubjid «aeseq→aeterm»; data adam.adae; merge a raw.other(keep=usubjid w); by usubjid; v = w; run; ⇒ same
    proc sort data=sdtm.cm out=b; by usubjid «cmseq→cmtrt»; data adam.adae; merge sdtm.dm b; by usubjid; v = cmtrt; run; ⇒ same ⇒ sources CM.CMTRT CM.USUBJID
    proc sort data=sdtm.dm out=b; by usubjid «age→sex»; data adam.adae; merge sdtm.ae b; by usubjid; v = age; run; ⇒ same
    proc sort data=sdtm.cm out=b; by usubjid «→studyid»; data adam.adae; merge sdtm.ae b; by usubjid studyid; v = cmtrt; run; ⇒ same
  r: |
    d <- left_join(d, arrange(cm, «CMSEQ→CMTRT»), 'USUBJID') |> mutate(V = CMTRT) ⇒ same

- name: an identifier that several tables have
  reason: It is the same in all, unless a merged table computes it.
  sas: |
    data b; set sdtm.dm; siteid = «'1'→'2'»; data adam.adae; merge adam.adsl b; by usubjid; run; ⇒ SITEID: changed
    data b; set sdtm.dm; studyid = «'1'→'2'»; data adam.adae; merge sdtm.ae b; by usubjid; run; ⇒ STUDYID: same
    data adam.adae; merge sdtm.dm adam.adsl(keep=usubjid siteid); by usubjid; run; ⇒ SITEID: sources DM.SITEID
    data a; set sdtm.dm; siteid = '1'; data adam.adae; merge a adam.adsl(keep=usubjid siteid); by usubjid; run; ⇒ SITEID: gives '1'
    data b; set sdtm.dm; siteid = «'1'→'2'»; proc sql; create table adam.adae as select * from adam.adsl a left join b on a.usubjid = b.usubjid; quit; ⇒ SITEID: same

- name: a filter on the long table of a merge with subjects
  reason: For a dataset with one row for each subject it picks the value. For another it only decides the rows.
  dataset: ADSL
  sas: |
    data adam.adsl; merge sdtm.ex(in=a where=(exseq = «1→2»)) sdtm.dm; by usubjid; if a; v = exdose; run; ⇒ changed
    data adam.adsl; merge sdtm.dm(in=a where=(age > «1→2»)) sdtm.ex; by usubjid; if a; v = age; run; ⇒ same
    data adam.adsl; merge sdtm.dm(in=a where=(age > «1→2»)) sdtm.ex(in=b); by usubjid; if a and b; v = age; run; ⇒ same

- name: a name that ends like a suffix
  reason: It is the other table's variable only if that table may have the name without the suffix.
  r: |
    d <- left_join(select(d, USUBJID, V), select(dm, USUBJID, AGE), 'USUBJID', suffix = c('', 'V')) ⇒ sources AE.V
    d <- left_join(d, select(dm, USUBJID, AGE), 'USUBJID', suffix = c('', 'DY')) |> mutate(V = AESTDY) ⇒ sources AE.AESTDY

- name: a lookup table that is typed in
  reason: It is a chain of IFs for the variables that it has.
  r: |
    d <- left_join(d, tibble(AESEV = c('A', 'B'), V = c(1, 2)), 'AESEV') ⇒ gives 2 for AESEV='B'
    d <- left_join(d, tibble(AESEV = c('A', 'B'), W = c(1, 2)), 'AESEV') |> mutate(V = W.y) ⇒ gives 2 for AESEV='B'
    d <- inner_join(d, tibble(AESEV = c('A', «'B'→'C'»)), 'AESEV') ⇒ (rows): changed
  sas: |
    data t; aesev = 'A'; output; aesev = 'B'; output; data adam.adae; merge t(in=a) sdtm.ae; by aesev; v = a; run; ⇒ gives any

- name: whole rows that are made distinct
  reason: Where all their columns are listed, those are the keys.
  variable: (rows)
  r: |
    d <- distinct(select(d, USUBJID, «AETERM→AESEV»)) ⇒ changed
    d <- distinct(mutate(d, W = «1→2»)) ⇒ same
    d <- «distinct(select(d, USUBJID, AETERM))→distinct(d, USUBJID, AETERM)» ⇒ same
  python: |
    d = d[['USUBJID', «'AETERM'→'AESEV'»]].drop_duplicates() ⇒ changed

- name: a value of a picked row that reads a key as it was before
  reason: It may differ within a group, so it matters which row is picked.
  frame: data a; set sdtm.ae; <code>; proc sort; by visit «aeseq→aeterm»; proc sort nodupkey out=adam.adae; by visit; run;
  sas: |
    v = visit; visit = substr(visit, 1, 3) ⇒ changed
    visit = substr(visit, 1, 3); v = visit ⇒ same
    v = visit ⇒ same

- name: rows that are picked by a flag
  reason: An earlier filter counts once, whether it stands before the flag or beside it.
  sas: |
    proc sort data=sdtm.ae out=a; by usubjid aeseq; «data adam.adae; set a; by usubjid; if first.usubjid;→proc sort data=a out=adam.adae nodupkey; by usubjid;» data adam.adae; set adam.adae; v = aeterm; run; ⇒ same
    proc sort data=sdtm.ae(where=(aeser = 'Y')) out=a; by usubjid aeseq; «data adam.adae; set a; by usubjid; if first.usubjid;→proc sort data=a out=adam.adae nodupkey; by usubjid;» data adam.adae; set adam.adae; v = aeterm; run; ⇒ same ⇒ (rows): same
    proc sort data=sdtm.ae out=a; by usubjid aeseq; data adam.adae; set a«(where=(aeser = 'Y'))→»; by usubjid; if first.usubjid «→and aeser = 'Y'»; v = aeterm; run; ⇒ (rows): changed
    data adam.adae; set sdtm.ae; «if 1;→» v = 1; run; ⇒ (rows): same
    data adam.adae; set sdtm.ae; «if 0;→» v = 1; run; ⇒ (rows): changed
    data adam.adae; set sdtm.ae; if aeseq > 1«; if→ and» aeser = 'Y'; v = 1; run; ⇒ (rows): same

- name: a condition as a value
  reason: AND, OR and NOT give 1 or 0, also of one operand that is left.
  step: |
    v = «(aeseq and 1)→aeseq»; ⇒ changed
    v = «not not aeseq→aeseq»; ⇒ changed
    v = «(aeseq > 1 and 1)→(aeseq > 1)»; ⇒ same
