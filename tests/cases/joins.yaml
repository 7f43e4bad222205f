# Which rows a value depends on when tables are merged or joined.

- defaults:
    dataset: A

- name: the filter on a lookup that brings the value
  reason: Other rows get a value.
  verdict: changed
  sas: |
    data s; set i.c; where x > «0→1»;  keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; v = x;
  r: d <- left_join(d, ex |> filter(X > «0→1») |> select(ID, X), by = 'ID') |> mutate(V = X)
  python: d = d.merge(ex[ex.X > «0→1»][['ID', 'X']], on='ID', how='left'); d['V'] = d.X

- name: the filter on a lookup, for a value of the main rows
  reason: The lookup does not bring it.
  verdict: same
  sas: |
    data s; set i.c; where x > «0→1»;  keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; v = y;
  r: d <- left_join(d, ex |> filter(X > «0→1») |> select(ID, X), by = 'ID') |> mutate(V = Y)
  python: d = d.merge(ex[ex.X > «0→1»][['ID', 'X']], on='ID', how='left'); d['V'] = d.Y

- name: the filter on a lookup whose IN= flag is the value
  reason: Other rows have a partner.
  verdict: changed
  sas: |
    data s; set i.c; where x > «0→1»;  keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; v = f;

- name: the filter on a lookup, for the flag of the main rows
  reason: That flag is 1 on every row that is kept.
  verdict: same
  sas: |
    data s; set i.c; where x > «0→1»;  keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; if m; v = m;

- name: the filter on the dataset whose rows are kept
  reason: It only decides which rows there are.
  verdict: same
  sas: |
    data s; set i.c; where x > «0→1»;  keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; if f; v = x;

- name: the filter on a lookup in an inner merge
  reason: The value comes from the rows that it leaves.
  verdict: changed
  sas: |
    data s; set i.c; where x > «0→1»;  keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; if m and f; v = x;

- name: the filter in an inner merge, for a value of the main rows
  reason: It only decides which rows there are.
  verdict: same
  sas: |
    data s; set i.c; where x > «0→1»;  keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; if m and f; v = y;
  r: d <- inner_join(d, ex |> filter(X > «0→1») |> select(ID, X), by = 'ID') |> mutate(V = Y)
  python: d = d.merge(ex[ex.X > «0→1»][['ID', 'X']], on='ID'); d['V'] = d.Y

- name: the filter in an inner merge, for a row number
  reason: The rows that remain are numbered.
  verdict: changed
  sas: |
    data s; set i.c; where x > «0→1»;  keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; if m and f; v = _n_;
  r: d <- inner_join(d, ex |> filter(X > «0→1») |> select(ID, X), by = 'ID') |> mutate(V = row_number())
  python: d = d.merge(ex[ex.X > «0→1»][['ID', 'X']], on='ID'); d['V'] = range(len(d))

- name: the filter on the dataset that DELETE keeps
  reason: Those are the main rows.
  verdict: same
  sas: |
    data s; set i.c; where x > «0→1»;  keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; if not f then delete; v = x;

- name: the filter on the dataset that DELETE keeps, by a comparison
  reason: Those are the main rows.
  verdict: same
  sas: |
    data s; set i.c; where x > «0→1»;  keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; if f = 0 then delete; v = x;

- name: the filter on the dataset that OUTPUT keeps
  reason: Those are the main rows.
  verdict: same
  sas: |
    data s; set i.c; where x > «0→1»;  keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; v = x; if f then output;

- name: two filters on a lookup change places
  reason: The same rows pass both.
  verdict: same
  sas: |
    data s; set i.c; where «x > 0→y»; «if y;→if x <= 0 then delete;» keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; v = x;
  r: d <- left_join(d, ex |> «filter(X > 0) |> filter(Y > 0)→filter(Y > 0) |> filter(X > 0)» |> select(ID, X), by = 'ID') |> mutate(V = X)
  python: d = d.merge(ex«.query('X > 0').query('Y > 0')→.query('Y > 0').query('X > 0')»[['ID', 'X']], on='ID', how='left'); d['V'] = d.X

- name: a variable that the lookup drops
  reason: It never reaches the value.
  verdict: same
  sas: |
    data s; set i.c; where x > 0; z = «1→2»; keep id x; run;
    data adam.a; merge i.b(in=m) s(in=f); by id; v = x;
  r: d <- left_join(d, ex |> mutate(Z = «1→2») |> select(ID, X), by = 'ID') |> mutate(V = X)
  python: d = d.merge(ex.assign(Z=«1→2»)[['ID', 'X']], on='ID', how='left'); d['V'] = d.X

- name: a further key, for a value that is brought
  reason: It comes from another row.
  verdict: changed
  sas: data adam.a; merge i.b i.c(keep=id k x); by id «→k»; v = x;
  r: d <- left_join(d, select(ex, ID, K, X), by = c('ID'«→, 'K'»)) |> mutate(V = X)
  python: d = d.merge(ex[['ID', 'K', 'X']], on=['ID'«→, 'K'»], how='left'); d['V'] = d.X

- name: a further key, for a value of the main rows
  reason: The keys do not bring it.
  verdict: same
  sas: data adam.a; merge i.b i.c(keep=id k x); by id «→k»; v = y;
  r: d <- left_join(d, select(ex, ID, K, X), by = c('ID'«→, 'K'»)) |> mutate(V = Y)
  python: d = d.merge(ex[['ID', 'K', 'X']], on=['ID'«→, 'K'»], how='left'); d['V'] = d.Y

- name: a further dataset whose variables are not known
  reason: It changes the value only if it has that variable.
  verdict: same if FROM_MAIN_ROWS
  sas: data adam.a; merge i.b «→i.c»; by id; v = y;

- name: a further dataset that has the variable
  reason: In a MERGE, the later one overwrites it.
  verdict: changed
  sas: data adam.a; merge i.b(keep=id v) «→i.c(keep=id v)»; by id;

- name: the filter on a subset that is merged back
  reason: Both datasets give the same constant.
  verdict: same
  sas: data t; set i.b; v = 1; data s; set t; if «a→b»; data adam.a; merge t s; by id;

- name: the filter on EX, for a variable with its prefix
  reason: SDTM's names tell that EX gives it.
  verdict: changed
  sas: data adam.a; merge sdtm.lb sdtm.ex(where=(«a→b»)); by id; v = exdose;

- name: the filter on EX, for a variable with LB's prefix
  reason: SDTM's names tell that LB gives it.
  verdict: same
  sas: data adam.a; merge sdtm.lb sdtm.ex(where=(«a→b»)); by id; v = lbstresn;

- name: the filter on ADSL, for a variable that SDTM does not have
  reason: ADSL gives it.
  verdict: changed
  sas: data adam.a; merge sdtm.lb adam.adsl(where=(«a→b»)); by id; v = trtsdt;

- name: the filter on DM, for STUDYID
  reason: The main rows have it too.
  verdict: same
  sas: data adam.a; merge sdtm.lb sdtm.dm(where=(«a→b»)); by id; v = studyid;

- name: the filter on a dataset that only adds rows to a lookup
  reason: Those rows have no value to bring.
  verdict: same
  sas: data s; merge i.c(where=(«a→b») keep=id h) i.d(keep=id v); by id; data adam.a; merge i.b s; by id;

- name: the filter that decides which rows a lookup keeps
  reason: Other rows get a value.
  verdict: changed
  sas: data s; merge i.c(in=k where=(«a→b»)) i.d(keep=id v); by id; if k; data adam.a; merge i.b s; by id;

- name: the filter on the main rows, for a value within the row
  reason: It only decides which rows there are.
  verdict: same
  sas: data adam.a; set i.b; where «a→b»; v = c; run;
  r: d <- filter(d, «A→B» > 1) |> mutate(V = C)
  python: d = d[d.«A→B» > 1]; d['V'] = d.C

- name: the filter on the main rows, for a lag
  reason: Another row comes before.
  verdict: changed
  sas: data adam.a; set i.b; where «a→b»; v = lag(c); run;
  r: d <- filter(d, «A→B» > 1) |> mutate(V = lag(C))
  python: d = d[d.«A→B» > 1]; d['V'] = d.C.shift()

- name: the library of an input
  reason: It is the same dataset in another place.
  verdict: same
  sas: data adam.a; set «i.b→o.b»; v = c;
  r: d <- haven::read_xpt('«i→o»/b.xpt') |> mutate(V = C)
  python: d = pd.read_sas('«i→o»/b.xpt'); d['V'] = d.C

- name: another input
  reason: The value has another source.
  verdict: changed
  sas: data adam.a; set «i.b→i.c»; v = c;
  r: d <- haven::read_xpt('i/«b→c».xpt') |> mutate(V = C)
  python: d = pd.read_sas('i/«b→c».xpt'); d['V'] = d.C

- name: subjects that ADSL lacks are dropped
  reason: The rows that stay have the same value.
  verdict:
    sas: same if ONE_ROW_PER_SUBJECT
    r: same
    python: same
  sas: data adam.a; merge sdtm.ae(in=a) adam.adsl(in=b); by usubjid; if a «→and b»; v = trtsdt;
  r: adsl <- haven::read_xpt('adam/adsl.xpt'); d <- «left→inner»_join(d, adsl, by = 'USUBJID') |> mutate(V = TRTSDT)
  python: d = d.merge(pd.read_sas('adam/adsl.xpt'), on='USUBJID', how=«'left'→'inner'»); d['V'] = d.TRTSDT

- name: a filter on ADSL
  reason: Some subjects lose the value.
  verdict: changed
  sas: data adam.a; merge sdtm.ae(in=a) adam.adsl«→(where=(age > 1))»; by usubjid; if a; v = trtsdt;
  r: adsl <- haven::read_xpt('adam/adsl.xpt'); d <- left_join(d, adsl«→ |> filter(AGE > 1)», by = 'USUBJID') |> mutate(V = TRTSDT)
  python: d = d.merge(pd.read_sas('adam/adsl.xpt')«→.query('AGE > 1')», on='USUBJID', how='left'); d['V'] = d.TRTSDT

- name: another key to ADSL
  reason: The value may come from another subject.
  verdict: changed
  sas: data adam.a; merge sdtm.ae(in=a) adam.adsl; by «usubjid→subjid»; if a; v = trtsdt;
  r: adsl <- haven::read_xpt('adam/adsl.xpt'); d <- left_join(d, adsl, by = «'USUBJID'→'SUBJID'») |> mutate(V = TRTSDT)
  python: d = d.merge(pd.read_sas('adam/adsl.xpt'), on=«'USUBJID'→'SUBJID'», how='left'); d['V'] = d.TRTSDT

- name: another column of a summary with DISTINCT
  reason: Each group has one row anyway.
  verdict: same
  sas: proc sql; create table adam.a as select v from i.b left join (select distinct id, min(x) as v, max(«x→y») as w from i.c group by id) as s on b.id = s.id;

- name: a key that either dataset may give
  reason: The rows that the second adds have its value.
  verdict: changed
  sas: data k; v = 1; output; v = 2; output; data s; set i.b; v = x > «0→1»; data adam.a; merge k s; by v;

- name: a key that the main rows give
  reason: Only their rows are kept.
  verdict: same
  sas: data k; set i.c; v = 1; data s; set i.b; v = x > «0→1»; data adam.a; merge k(in=m) s; by v; if m;

- name: the statistic that is picked from a summary
  reason: The value is another statistic.
  verdict: changed
  sas: proc means data=i.b; class id; var v; output out=s; data adam.a; set s; if _stat_ = '«MEAN→MAX»';

- name: the ORDER BY of a union before a pick
  reason: Another row is first.
  verdict: changed
  sas: |
    proc sort data=i.b out=b; by id p q;
    proc sql; create table s as select * from b outer union corr select * from i.c order by id, d «→desc»;
    data adam.a; set s; by id; if first.id; v = x;

- defaults: {}

- name: the filter on a wide dataset that is merged first
  reason: It brings the value, however many variables it has.
  verdict: changed
  sas: |
    data c; set sdtm.cm(keep=usubjid cmtrt cmdose cmdosu cmroute cmindc cmstdtc cmcat); where cmcat = '«A→B»';
    data adam.adae; merge c sdtm.ae; by usubjid; v = cmtrt;

- name: the name of the library of a merge
  reason: They are the same datasets.
  verdict: same
  sas: |
    data adam.adae; merge «sdtm→src».ae(in=a) «sdtm→src».dm; by usubjid; if a; v = sex;

- defaults: {verdict: changed}

- name: a merge with DM keeps the subjects that have no event
  reason: Each of them now has a count of 1.
  sas: |
    data a; merge sdtm.ae(in=x) sdtm.dm(keep=usubjid); by usubjid; «if x;→»
    proc sql; create table adam.adae as select usubjid, count(*) as v from a group by usubjid;

- name: an identifier that a merged dataset computes
  reason: The later dataset overwrites it.
  sas: |
    data p; set sdtm.dm; if siteid in ("01", "«02→03»") then siteid = "900"; keep usubjid siteid;
    data adam.adae; merge sdtm.dm p; by usubjid; v = siteid;

- name: whose key a third table is joined on
  reason: The two tables have other visits.
  sas: |
    proc sql; create table adam.adae as select a.usubjid, c.svstdtc as v from sdtm.vs a
      left join sdtm.ex b on a.usubjid = b.usubjid and a.vsdtc = b.exstdtc
      left join sdtm.sv c on a.usubjid = c.usubjid and «a→b».visitnum = c.visitnum;

- name: the key of the rows that only the second table has
  reason: Those rows take their key from it.
  verdict: same if MAIN_ROWS
  sas: |
    data a; set sdtm.vs; v = visitnum; data b; set sdtm.lb; v = «visitnum→floor(visitnum)»;
    data adam.adae; merge a b; by usubjid v;
  r: d <- full_join(transmute(vs, USUBJID, V = VISITNUM), transmute(lb, USUBJID, V = «VISITNUM→floor(VISITNUM)»), by = c("USUBJID", "V"))

- name: the order of rows in a merge of many with many
  reason: The first row of one is paired with the first of the other.
  verdict: same if ONE_PARTNER
  sas: |
    proc sort data=sdtm.cm out=c; by usubjid «cmstdtc→cmtrt»;
    data adam.adae; merge sdtm.ae(in=a) c(keep=usubjid cmtrt); by usubjid; if a; v = cmtrt;

- name: the condition of a join that may repeat rows
  reason: It decides whether a dose is counted twice.
  unknown: true
  sas: |
    data a; set sdtm.ex; run;
    %if &sysparm = «A→B» %then %do;
      proc sql; create table a as select a.* from a left join sdtm.cm c on a.usubjid = c.usubjid; quit;
    %end;
    proc sql; create table adam.adae as select usubjid, sum(exdose) as v from a group by usubjid; quit;

- name: the condition of a join that brings a column which no code lists
  reason: The period comes from the joined rows.
  variable: APERIOD
  r: |
    periods <- create_period_dataset(dm, new_vars = exprs(APERSDT = APxxSDT))
    d <- derive_vars_joined(ae, periods, exprs(USUBJID), filter_join = ASTDT «>=→>» APERSDT, join_type = "all")

- defaults: {}

- name: the row that is picked, for a value from the single side of a merge
  reason: The main rows repeat the key, so the other dataset is expected to have one row for each.
  verdict: same if ONE_PARTNER
  sas: |
    proc sort data=raw.dose out=t; by usubjid visit; run;
    data adam.adae; merge t raw.random(keep=usubjid treat); by usubjid; v = treat; if «first→last».usubjid; run;

- name: the row that is picked, when nothing says which side of a merge repeats its key
  reason: The pick may be there to choose among the other dataset's rows.
  verdict: changed
  sas: |
    data adam.adae; merge raw.demog raw.dose(keep=usubjid amount); by usubjid; v = amount; if «first→last».usubjid; run;

- name: the row that is picked, when both sides of a merge are sorted by further keys
  reason: Both repeat the key.
  verdict: changed
  sas: |
    proc sort data=raw.visits out=t; by usubjid visit; run;
    proc sort data=raw.dose(keep=usubjid day amount) out=u; by usubjid day; run;
    data adam.adae; merge t u; by usubjid; v = amount; if «first→last».usubjid; run;

- name: a dataset that follows END= in a MERGE
  reason: It is merged like the others.
  verdict: changed
  sources: DM.AGE DM.USUBJID
  sas: data adam.adae; merge sdtm.ae end=last sdtm.dm(where=(age > «18→65»)); by usubjid; v = age; run;

- name: a test beside LAST. or END=, for a value of the subject
  reason: Each subject keeps a row either way, so END= does not pick among the subjects.
  verdict: same if ONE_ROW_PER_SUBJECT
  sas: |
    data adam.adae; merge sdtm.ae(in=a) sdtm.dm end=eof; by usubjid; if a;
    v = age; if (last.usubjid or eof) and aeseq > «0→1»; run;

- name: the filter on a table whose columns are kept by the start of their names
  reason: The variable is one of those columns.
  verdict: changed
  sas: |
    data x; set sdtm.vs; where vstestcd = '«A→B»'; keep usubjid vs:; run;
    data adam.adae; merge sdtm.ae(in=a) x; by usubjid; if a; v = vsstresn; run;
  r: |
    x <- vs |> filter(VSTESTCD == "«A→B»") |> select(USUBJID, starts_with("VS"))
    d <- left_join(ae, x, by = "USUBJID") |> mutate(V = VSSTRESN)
  python: |
    d = ae.merge(vs[vs.VSTESTCD == "«A→B»"].filter(like="S"), on="USUBJID", how="left"); d["V"] = d.VSSTRESN

- defaults:
    frame: data x; merge sdtm.ex sdtm.cm(where=(cmseq > «1→2»)); by usubjid; v = 'Y'; run; <code>

- name: the rows that only the second dataset of a merge has, for a flag of who has a row
  reason: A subject who has a row only there is flagged too.
  verdict: same if MAIN_ROWS
  sas: |
    proc sort data=x nodupkey; by usubjid; run;
    data adam.adae; merge sdtm.dm(in=a) x(in=b keep=usubjid); by usubjid; if a; v = b; run;

- name: the rows that only the second dataset of a merge has, for a constant
  reason: Those rows have the constant too.
  verdict: same if MAIN_ROWS
  sas: data adam.adae; merge sdtm.dm(in=a) x(keep=usubjid v); by usubjid; if a; run;

- name: the rows that only the second dataset of a merge has, for a subquery
  reason: It finds their subjects too.
  verdict: same if MAIN_ROWS
  sas: proc sql; create table adam.adae as select usubjid in (select usubjid from x) as v from sdtm.dm;

- name: the rows that only the second dataset of a merge has, for a count of subjects
  reason: Their subjects are counted too.
  verdict: same if MAIN_ROWS
  sas: proc sql; create table adam.adae as select count(distinct usubjid) as v from x;
