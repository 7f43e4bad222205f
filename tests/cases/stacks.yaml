# Tables that are stacked.

- defaults:
    dataset: A

- name: the order of stacked tables
  reason: Each row keeps its value.
  verdict: same
  sas: data p; set i.b; v = 0; data q; set i.c; v = 1; data adam.a; set «p q→q p»;
  r: p <- mutate(lb, V = 0); q <- mutate(vs, V = 1); d <- bind_rows(«p, q→q, p»)
  python: p = lb.assign(V=0); q = vs.assign(V=1); d = pd.concat([«p, q→q, p»])

- name: the constants of two tables are swapped
  reason: The rows of each get the other one.
  verdict: changed
  sas: data p; set i.b; v = «0→1»; data q; set i.c; v = «1→0»; data adam.a; set p q;
  r: d <- bind_rows(mutate(lb, V = «0→1»), mutate(vs, V = «1→0»))
  python: d = pd.concat([lb.assign(V=«0→1»), vs.assign(V=«1→0»)])

- name: the constants of two copies of one table are swapped
  reason: The rows of each get the other one.
  verdict: changed
  sas: data p; set i.b; v = «0→1»; data q; set i.b; v = «1→0»; data adam.a; set p q;

- name: a table without the variable is added
  reason: Its rows have no value, or one of their own.
  verdict: changed
  sas: data p; set i.b; v = 0; data q; set i.c; w = 1; data adam.a; set p «→q»;
  r: d <- bind_rows(mutate(lb, V = 0)«→, mutate(vs, W = 1)»)
  python: d = pd.concat([lb.assign(V=0)«→, vs.assign(W=1)»])

- name: the filter on one of two inputs
  reason: It only decides which rows there are.
  verdict: same
  sas: data p; set i.b; where «a→b»; v = 0; data q; set i.c; v = 1; data adam.a; set p q;
  r: d <- bind_rows(filter(lb, «A→B» > 1) |> mutate(V = 0), mutate(vs, V = 1))
  python: d = pd.concat([lb[lb.«A→B» > 1].assign(V=0), vs.assign(V=1)])

- name: the values of two parameters are swapped
  reason: Each parameter gets the other one.
  verdict: changed
  sas: data adam.a; set i.b; paramcd = 'A'; v = «x→y»; if v then output; paramcd = 'B'; v = «y→x»; if v then output; run;

- name: the order of two OUTPUTs
  reason: Each parameter keeps its value.
  verdict: same
  sas: data adam.a; set i.b; «paramcd='A'; v=x; output;→» paramcd='B'; v=y; output; «→paramcd='A'; v=x; output;» run;

- name: the flag of the other stacked dataset
  reason: The other rows are flagged.
  verdict: changed
  sas: data adam.a; set i.b(in=f) i.c(in=g); v = «f→g»;

- name: the limit that shares out the rows
  reason: A row at the limit gets the other value.
  verdict: changed
  sas: |
    data x; set i.b; where d «<→<=» 1; v = 'PRE';
    data y; set i.b; where d «>=→>» 1; v = 'POST';
    data adam.a; set x y;
  r: d <- bind_rows(filter(d, D «<→<=» 1) |> mutate(V = 'PRE'), filter(d, D «>=→>» 1) |> mutate(V = 'POST'))
  python: d = pd.concat([d[d.D «<→<=» 1].assign(V='PRE'), d[d.D «>=→>» 1].assign(V='POST')])

- name: the code that picks one share
  reason: Other rows get that value.
  verdict: changed
  sas: |
    data x; set i.b; where p = '«A→C»'; v = 'PRE';
    data y; set i.b; where p = 'B'; v = 'POST';
    data adam.a; set x y;
  r: d <- bind_rows(filter(d, P == '«A→C»') |> mutate(V = 'PRE'), filter(d, P == 'B') |> mutate(V = 'POST'))
  python: d = pd.concat([d[d.P == '«A→C»'].assign(V='PRE'), d[d.P == 'B'].assign(V='POST')])

- name: a further filter on one share
  reason: No row moves to the other share.
  verdict: same
  sas: |
    data x; set i.b; where p = 'A' «→and x > .»; v = 'PRE';
    data y; set i.b; where p = 'B'; v = 'POST';
    data adam.a; set x y;

- name: a filter that both shares have
  reason: It only decides which rows there are.
  verdict: same
  sas: |
    data x; set i.b; where p = 'A' and x > «0→1»; v = 'PRE';
    data y; set i.b; where p = 'B' and x > «0→1»; v = 'POST';
    data adam.a; set x y;
  r: d <- bind_rows(filter(d, P == 'A', X > «0→1») |> mutate(V = 'PRE'), filter(d, P == 'B', X > «0→1») |> mutate(V = 'POST'))
  python: d = pd.concat([d[(d.P == 'A') & (d.X > «0→1»)].assign(V='PRE'), d[(d.P == 'B') & (d.X > «0→1»)].assign(V='POST')])

- name: the code of a share, when both have one value
  reason: Every row gets it anyway.
  verdict: same
  sas: |
    data x; set i.b; where p = '«A→C»'; v = 'PRE';
    data y; set i.b; where p = 'B'; v = 'PRE';
    data adam.a; set x y;
  r: d <- bind_rows(filter(d, P == '«A→C»') |> mutate(V = 'PRE'), filter(d, P == 'B') |> mutate(V = 'PRE'))
  python: d = pd.concat([d[d.P == '«A→C»'].assign(V='PRE'), d[d.P == 'B'].assign(V='PRE')])

- defaults: {}

- name: one of two stacked tables loses the assignment
  reason: Its rows no longer have a value.
  verdict: changed
  sas: |
    data l; set sdtm.lb; v = visitnum; data s; set sdtm.vs; «v = visitnum;→» data adam.adae; set l s;
  r: |
    d <- bind_rows(mutate(lb, V = VISITNUM), vs« |> mutate(V = VISITNUM)→»)
  python: |
    d = pd.concat([lb.assign(V=lb.VISITNUM), vs«.assign(V=vs.VISITNUM)→»])

- name: a flag moves to the other stacked table
  reason: The other rows are flagged.
  verdict: changed
  sas: |
    data l; set sdtm.lb; «v = 'Y';→» data s; set sdtm.vs; «→v = 'Y';» data adam.adae; set l s;
  r: |
    d <- bind_rows(lb« |> mutate(V = 'Y')→», vs«→ |> mutate(V = 'Y')»)
  python: |
    d = pd.concat([lb«.assign(V='Y')→», vs«→.assign(V='Y')»])

- name: a further filter on rows that are added to their own table
  reason: The mark says which rows were copied, though two copies exclude each other.
  verdict: changed
  r: d <- bind_rows(d, filter(d, P == 'A', X > «0→1») |> mutate(V = 'PRE'), filter(d, P == 'B') |> mutate(V = 'POST'))
  python: d = pd.concat([d, d[(d.P == 'A') & (d.X > «0→1»)].assign(V='PRE'), d[d.P == 'B'].assign(V='POST')])

- defaults: {verdict: changed}

- name: the flag of one of two tables with the same rows
  reason: The other copy of each row gets the text.
  sas: |
    data s; set sdtm.vs; data a; set s; aval = vsstresn; data b; set s; aval = log(vsstresn);
    data adam.adae; set a(in=x) b(in=y); if «y→x» then v = "LOG";

- name: filters on the same variable change places
  reason: Each row gets the other text.
  sas: |
    data a; set sdtm.lb; where index(lbtest, "«Urine→Serum»"); v = "URINE";
    data b; set sdtm.lb; where index(lbtest, "«Serum→Urine»"); v = "BLOOD";
    data adam.adae; set a b;

- name: the limit between two shares, by two variables
  reason: A row on that day gets the other formula.
  python: d = pd.concat([d[d.A «<→<=» d.B].assign(V=d.DY), d[d.A «>=→>» d.B].assign(V=d.DY + 1)])

- name: the sort of the second table, before a pick
  reason: Another of its rows comes first.
  sas: |
    proc sort data=sdtm.lb out=a; by usubjid descending lbdtc;
    proc sort data=raw.lb2 out=b; by usubjid «descending lbdtc→»;
    data c; set a b; v = lbstresn;
    proc sort data=c out=adam.adae nodupkey; by usubjid;

- name: the rows of an added parameter, for a flag that all of them get
  reason: It is the same constant, and AVAL's tag describes which rows there are.
  verdict: same
  sas: |
    data a; set sdtm.lb; paramcd = lbtestcd; if lbdy > 0 then v = "Y";
    data b; set a; where paramcd = "NEUT" and lbstresn < «1.5→2»; paramcd = "NADIR"; v = "Y";
    data adam.adae; set a b;

- name: the code of an added parameter, for a sequence number
  reason: PARAMCD has a description of its own.
  verdict: same
  described: PARAMCD
  r: |
    d <- mutate(lb, PARAMCD = LBTESTCD)
    d <- bind_rows(d, filter(d, LBDY > 0) |> mutate(PARAMCD = "«SUM→TOTAL»"))
    d <- arrange(d, USUBJID, PARAMCD, LBDY) |> mutate(V = row_number(), .by = USUBJID)

- name: another variable is renamed as a parameter is added
  reason: The first table has the same rows, and the added ones lack the variable as before.
  verdict: same
  sas: |
    data a; set sdtm.lb; paramcd = lbtestcd; v = lbdy + 1;
    data b; set a; where paramcd = "NEUT"; paramcd = "NADIR"; keep usubjid paramcd;
    data adam.adae; set a«→(rename=(lbdy=ady))» b;

- defaults:
    dataset: A

- name: the rows of a derived parameter get a variable that they lacked
  reason: It was missing in those rows.
  verdict: changed
  sas: |
    data p; set sdtm.vs; paramcd = vstestcd; v = vsdy + 1;
    data q; set p; paramcd = "NEW"; keep usubjid paramcd «→v»; data adam.a; set p q;
  r: |
    d <- mutate(vs, PARAMCD = VSTESTCD, V = VSDY + 1)
    d <- bind_rows(d, transmute(d, USUBJID, PARAMCD = "NEW"«→, V»))

- name: the same, for the level of another parameter
  reason: Its rows keep their values.
  verdict: same if NO_VALUE_NEEDED
  codes: PULSE
  sas: |
    data p; set sdtm.vs; paramcd = vstestcd; v = vsdy + 1;
    data q; set p; paramcd = "NEW"; keep usubjid paramcd «→v»; data adam.a; set p q;

- name: a formula moves below a derived parameter that lacks its input
  reason: The formula gives a missing value in those rows.
  verdict: same if NO_VALUE_NEEDED
  sas: |
    data p; set sdtm.vs; paramcd = vstestcd; «v = vsdy + 1;→»
    data q; set p; paramcd = "NEW"; keep usubjid paramcd; data adam.a; set p q; «→v = vsdy + 1;»
