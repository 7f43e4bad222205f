# The steps that pipelines are made of. Each takes the table `d` and leaves it there, in the same way in each language.
#
# {slot} and «a→b→c» are choices that may change values, and ‹a→b› are two ways to write the same. An option of a slot
# is one text for all languages, or three: SAS, R and Python. {new} is a new column, {old} one that an earlier step
# made, and {a}, {b}, {x} and {y} are any numbers. {side}, {var} and {function} are scratch names.
#
# `then` is run after the Python code, and no reader sees it. It names the rows, and notes broken assumptions.

slots:
  n: ["1", "2", "3", "5"]
  less: [<, <=, ">", ">=", ["=", ==, ==]]
  sign: [+, "-", "*"]
  test:
    - ["(not missing({x}) and {x} {less} «1→2→4»)", "({x} {less} «1→2→4»)", "(d.{x} {less} «1→2→4»)"]
    - ["(nmiss({x}, {y}) = 0 and ‹{x} < {y}→{y} > {x}›)", "‹({x} < {y})→({y} > {x})›", "‹(d.{x} < d.{y})→(d.{y} > d.{x})›"]
    - ["‹missing({x})→({x} = .)›", "is.na({x})", "d.{x}.‹isna→isnull›()"]
    - ["not missing({x})", "!is.na({x})", "(~d.{x}.isna())"]
    - ["LBTESTCD in («'A'→'A', 'B'→'C'»)", "LBTESTCD %in% c(«'A'→'A', 'B'→'C'»)", "d.LBTESTCD.isin([«'A'→'A', 'B'→'C'»])"]
    - ["({x} > «1→4» {and} LBTESTCD ‹=→eq› 'A')", "({x} > «1→4» {and} LBTESTCD == 'A')", "((d.{x} > «1→4») {and} ‹(d.LBTESTCD == 'A')→d.LBTESTCD.eq('A')›)"]
    - ["(1 <= {x} <= «3→6»)", "between({x}, 1, «3→6»)", "d.{x}.between(1, «3→6»)"]
  and: [[and, "&", "&"], [or, "|", "|"]]
  # The keys of a group, and their other spellings: with commas, and the last one.
  keys:
    - [USUBJID, USUBJID, "'USUBJID'"]
    - [USUBJID LBTESTCD, "USUBJID, LBTESTCD", "'USUBJID', 'LBTESTCD'"]
    - [STUDYID USUBJID, "STUDYID, USUBJID", "'STUDYID', 'USUBJID'"]
    - [USUBJID VISITNUM, "USUBJID, VISITNUM", "'USUBJID', 'VISITNUM'"]
    - [LBTESTCD, LBTESTCD, "'LBTESTCD'"]
  keys:commas: [USUBJID, "USUBJID, LBTESTCD", "STUDYID, USUBJID", "USUBJID, VISITNUM", LBTESTCD]
  keys:last: [USUBJID, LBTESTCD, USUBJID, VISITNUM, LBTESTCD]
  by: [LBDY, LBSEQ, "{a}"]
  order: [["{by}", "{by}", "True"], ["descending {by}", "desc({by})", "False"]]
  first: [[first, head, head], [last, tail, tail]]
  summary: [min, max, sum, mean]
  dose: [EXDOSE, EXSTDY]
  dosed:
    - ["EXDOSE > «0→3»", "EXDOSE > «0→3»", "‹ex[ex.EXDOSE > «0→3»]→ex.query('EXDOSE > «0→3»')›"]
    - ["EXSEQ {less} {n}", "EXSEQ {less} {n}", "ex[ex.EXSEQ {less} {n}]"]
  kind: [left, inner, [full, full, outer], right]
  kind:kept: [if in_d;, if in_d and in_side;, "", if in_side;]
  # {side} has USUBJID and {new}.
  sql_join:
    - - "proc sql; create table d as select coalesce(a.USUBJID, b.USUBJID) as USUBJID, a.*, b.{new}\n  from d as a {kind} join {side} as b on a.USUBJID = b.USUBJID; quit;"
      - "d <- {kind}_join(d, {side}, by = 'USUBJID')"
      - "d = d.merge({side}, on='USUBJID', how='{kind}')"
  join:
    - "{sql_join}"
    - - "proc sort data=d; by USUBJID; run;\ndata d; merge d(in=in_d) {side}(in=in_side); by USUBJID; {kind:kept} run;"
      - "d <- d |> {kind}_join({side}, by = 'USUBJID') |> arrange(USUBJID)"
      - "d = d.merge({side}, on='USUBJID', how='{kind}').sort_values('USUBJID', kind='stable')"
  # SAS groups only sorted rows.
  grouped:
    - - "proc sort data=d; by {keys}; run;\ndata d; set d; by {keys};"
      - "d <- d |> arrange({keys}) |> group_by({keys}) |>"
      - "d = d.sort_values([{keys}], kind='stable')"
    - - "proc sort data=d; by {keys} {order}; run;\ndata d; set d; by {keys};"
      - "d <- d |> arrange({keys}, {order}) |> group_by({keys}) |>"
      - "d = d.sort_values([{keys}, '{by}'], ascending=[{keys:ascending}, {order}], kind='stable')"
  keys:ascending: ["True", "True, True", "True, True", "True, True", "True"]
  groups: ["d.groupby([{keys}], dropna=False)"]

steps:
  - name: a number and a constant
    sas: data d; set d; {new} = {a} {sign} {n}; run;
    r: d <- ‹mutate(d, →d |> mutate(›{new} = {a} {sign} {n})
    python: d['{new}'] = ‹d['{a}']→d.{a}› {sign} {n}
  - name: a difference
    sas: data d; set d; {new} = ‹{a} - {b}→({a} - {b})›; run;
    r: ‹d <- mutate(d, {new} = {a} - {b})→d${new} <- d${a} - d${b}›
    python: "‹d['{new}'] = d.{a} - d.{b}→d = d.assign({new}=lambda f: f.{a} - f.{b})›"
  - name: a condition
    sas: data d; set d; ‹if {test} then {new} = {a}; else {new} = 7;→select; when ({test}) {new} = {a}; otherwise {new} = 7; end;› run;
    r: d <- mutate(d, {new} = case_when({test} ~ {a}, ‹TRUE ~→.default =› 7))
    python: d['{new}'] = ‹np.where({test}, d.{a}, 7)→d.{a}.where({test}, 7)›
  - name: a chain of conditions
    sas: data d; set d; if {test} then {new} = {n}; else if {b} > 2 then {new} = {a}; else {new} = «0→9»; run;
    r: d <- mutate(d, {new} = case_when({test} ~ {n}, {b} > 2 ~ {a}, TRUE ~ «0→9»))
    python: d['{new}'] = np.select([{test}, d.{b} > 2], [{n}, d.{a}], default=«0→9»)
  - name: a value on some rows
    sas: data d; set d; if {test} then {new} = {a} * {n}; run;
    r: d <- mutate(d, {new} = if_else({test}, {a} * {n}, NA))
    python: d.loc[{test}, '{new}'] = d.{a} * {n}
  - name: another value on some rows
    sas: data d; set d; if {test} then {old} = {a} + {n}; run;
    r: d <- mutate(d, {old} = case_when({test} ~ {a} + {n}, TRUE ~ {old}))
    python: d['{old}'] = np.where({test}, d.{a} + {n}, d.{old})
  - name: a value in place of a missing one
    sas: data d; set d; {old} = coalesce({old}, {n}); run;
    r: d <- mutate(d, {old} = coalesce({old}, {n}))
    python: d['{old}'] = d['{old}'].fillna({n})
  - name: a filter
    weight: 3
    sas: data d; set d; ‹where→if› {test}; run;
    r: d <- filter(d, {test})
    python: d = ‹d[{test}]→d.loc[{test}]›.copy()
  - name: a sort
    weight: 3
    sas: proc sort data=d; by {order}; run;
    r: d <- arrange(d, {order})
    python: d = d.sort_values(‹→by=›'{by}', ascending={order}, kind='stable')
    then: rows.sorted_by(d, ['{by}'])
  - name: a sort within groups
    weight: 2
    sas: proc sort data=d; by {keys} {order}; run;
    r: d <- arrange(d, {keys}, {order})
    python: d = d.sort_values([{keys}, '{by}'], ascending=[{keys:ascending}, {order}], kind='stable')
    then: rows.sorted_by(d, [{keys}, '{by}'])
  - name: a pick
    weight: 2
    sas: "{grouped} if {first}.{keys:last}; run;"
    r: "{grouped} slice_{first}(n = 1) |> ungroup()"
    python: "{grouped}\nd = {groups}.{first}(1).copy()"
    then: rows.sorted_by(before, [{keys}, '{by}']); rows.picked(d, [{keys}])
  - name: repeated keys are removed
    sas: proc sort data=d nodupkey; by {keys}; run;
    r: d <- d |> arrange({keys}) |> distinct({keys}, .keep_all = TRUE)
    python: d = d.sort_values([{keys}], kind='stable').drop_duplicates([{keys}])
    then: rows.picked(d, [{keys}])
  - name: the number of a row
    sas: data d; set d; {new} = _n_; run;
    r: d <- mutate(d, {new} = row_number())
    python: d['{new}'] = np.arange(len(d)) + 1
  - name: the number of a row in its group
    weight: 2
    sas: "{grouped} if first.{keys:last} then {new} = 0; {new} + 1; run;"
    r: "{grouped} mutate({new} = row_number()) |> ungroup()"
    python: "{grouped}\nd['{new}'] = {groups}.cumcount() + 1"
    then: rows.sorted_by(d, [{keys}, '{by}'])
  - name: a flag on one row of a group
    sas: "{grouped} {new} = {first}.{keys:last}; run;"
    r: "{grouped} mutate({new} = as.integer(row_number() == {first:place})) |> ungroup()"
    python: "{grouped}\nd['{new}'] = ({groups}.cumcount(ascending={first:ascending}) == 0) * 1"
    slots: {"first:place": ["1", n()], "first:ascending": ["True", "False"]}
    then: rows.sorted_by(d, [{keys}, '{by}'])
  - name: a lag
    sas: "{grouped} {new} = lag({a}); if first.{keys:last} then {new} = .; run;"
    r: "{grouped} mutate({new} = lag({a})) |> ungroup()"
    python: "{grouped}\nd['{new}'] = {groups}['{a}'].shift()"
    then: rows.sorted_by(d, [{keys}, '{by}'])
  - name: the last value carried forward
    sas: "{grouped} retain {new}; if first.{keys:last} then {new} = .; if not missing({a}) then {new} = {a}; run;"
    r: "{grouped} mutate({new} = {a}) |> fill({new}) |> ungroup()"
    python: "{grouped}\nd['{new}'] = {groups}['{a}'].ffill()"
    then: rows.sorted_by(d, [{keys}, '{by}'])
  - name: a summary on each row of its group
    weight: 2
    sas: proc sql; create table d as select *, {summary}({a}) as {new} from d group by {keys:commas}; quit;
    r: d <- d |> arrange({keys}) |> group_by({keys}) |> mutate({new} = {summary}({a}, na.rm = TRUE)) |> ungroup()
    python: "d = d.sort_values([{keys}], kind='stable')\nd['{new}'] = {groups}['{a}'].transform('{summary}')"
    then: rows.sorted_by(d, [{keys}])
  - name: a count on each row of its group
    sas: proc sql; create table d as select *, count(*) as {new} from d group by {keys:commas}; quit;
    r: d <- d |> arrange({keys}) |> group_by({keys}) |> mutate({new} = n()) |> ungroup()
    python: "d = d.sort_values([{keys}], kind='stable')\nd['{new}'] = {groups}['USUBJID'].transform('size')"
    then: rows.sorted_by(d, [{keys}])
  - name: a join to a summary
    sas: |
      proc sql; create table {side} as select USUBJID, {summary}({dose}) as {new} from sdtm.ex where {dosed} group by USUBJID; quit;
      {join}
    r: |
      {side} <- ex |> filter({dosed}) |> group_by(USUBJID) |> summarise({new} = {summary}({dose}, na.rm = TRUE))
      {join}
    python: |
      {side} = {dosed}.groupby('USUBJID').agg({new}=('{dose}', '{summary}')).reset_index()
      {join}
    then: rows.joined(before, d)
  - name: a join to a pick
    sas: |
      proc sort data=sdtm.ex out={side}; where {dosed}; by USUBJID EXSTDY; run;
      data {side}; set {side}; by USUBJID; if {first}.USUBJID; {new} = {dose}; keep USUBJID {new}; run;
      {join}
    r: |
      {side} <- ex |> filter({dosed}) |> arrange(USUBJID, EXSTDY) |> group_by(USUBJID) |> slice_{first}(n = 1) |>
        ungroup() |> select(USUBJID, {new} = {dose})
      {join}
    python: |
      {side} = {dosed}.sort_values(['USUBJID', 'EXSTDY'], kind='stable').groupby('USUBJID').{first}(1)
      {side} = {side}.rename(columns={'{dose}': '{new}'})[['USUBJID', '{new}']]
      {join}
    then: rows.joined(before, d); rows.sorted_by(ex, ['USUBJID', 'EXSTDY'])
  - name: a join to the subjects
    sas: |
      data {side}; set sdtm.dm; where AGE > «0→40→60»; {new} = AGE / {n}; keep USUBJID {new}; run;
      {join}
    r: |
      {side} <- dm |> filter(AGE > «0→40→60») |> transmute(USUBJID, {new} = AGE / {n})
      {join}
    python: |
      {side} = dm[dm.AGE > «0→40→60»].assign({new}=dm.AGE / {n})[['USUBJID', '{new}']]
      {join}
    then: rows.joined(before, d)
  - name: a join that repeats rows
    sas: |
      data {side}; set sdtm.ex; where {dosed}; {new} = {dose}; keep USUBJID {new}; run;
      {sql_join}
    r: |
      {side} <- ex |> filter({dosed}) |> select(USUBJID, {new} = {dose})
      {sql_join}
    python: |
      {side} = {dosed}.rename(columns={'{dose}': '{new}'})[['USUBJID', '{new}']]
      {sql_join}
    then: rows.joined(before, d); rows.repeated(d, {side})
  - name: a join to the table's own baseline
    sas: |
      proc sort data=d out={side}; where {test}; by USUBJID {order}; run;
      data {side}; set {side}; by USUBJID; if {first}.USUBJID; {new} = {a}; keep USUBJID {new}; run;
      {join}
    r: |
      {side} <- d |> filter({test}) |> arrange(USUBJID, {order}) |> group_by(USUBJID) |> slice_{first}(n = 1) |>
        ungroup() |> select(USUBJID, {new} = {a})
      {join}
    python: |
      {side} = d[{test}].sort_values(['USUBJID', '{by}'], ascending=[True, {order}], kind='stable')
      {side} = {side}.groupby('USUBJID').{first}(1).rename(columns={'{a}': '{new}'})[['USUBJID', '{new}']]
      {join}
    then: rows.joined(before, d); rows.sorted_by(before, ['USUBJID', '{by}'])
  - name: a pivot
    sas: |
      proc sql; create table {side} as select USUBJID, LBTESTCD, {summary}({a}) as VALUE from d where {test} group by USUBJID, LBTESTCD; quit;
      proc transpose data={side} out={side}; by USUBJID; id LBTESTCD; var VALUE; run;
      data {side}; set {side}; {new} = «A→B»; keep USUBJID {new}; run;
      {join}
    r: |
      {side} <- d |> filter({test}) |> group_by(USUBJID, LBTESTCD) |> summarise(VALUE = {summary}({a}, na.rm = TRUE), .groups = "drop") |>
        pivot_wider(id_cols = USUBJID, names_from = LBTESTCD, values_from = VALUE) |> select(USUBJID, {new} = «A→B»)
      {join}
    python: |
      {side} = d[{test}].groupby(['USUBJID', 'LBTESTCD']).agg(VALUE=('{a}', '{summary}')).reset_index()
      {side} = {side}.pivot(index='USUBJID', columns='LBTESTCD', values='VALUE').reset_index()
      {side} = {side}.assign({new}={side}['«A→B»'])[['USUBJID', '{new}']]
      {join}
    then: rows.joined(before, d)
  - name: the rows of subjects that another table has, or lacks
    sas: proc sql; create table d as select * from d where USUBJID {in} (select USUBJID from sdtm.ex where {dosed}); quit;
    r: d <- {in}_join(d, filter(ex, {dosed}), by = 'USUBJID')
    python: d = d[{in}d.USUBJID.isin({dosed}.USUBJID)].copy()
    slots: {in: [[in, semi, ""], [not in, anti, "~"]]}
  - name: a table is split and stacked again
    sas: |
      data {side}; set d; if {test}; {new} = {n}; run;
      data d; set d; if not ({test}); {new} = {a}; run;
      data d; set {stack}; run;
    r: |
      {side} <- d |> filter({test}) |> mutate({new} = {n})
      d <- d |> filter(!coalesce({test}, FALSE)) |> mutate({new} = {a})
      d <- bind_rows({stack})
    python: |
      {side} = d[{test}].assign({new}={n})
      d = d[~{test}].assign({new}=lambda f: f.{a})
      d = pd.concat([{stack}], ignore_index=True)
    slots: &stack {stack: [["d {side}", "d, {side}", "d, {side}"], ["{side} d", "{side}, d", "{side}, d"]]}
  - name: rows are added
    weight: 2
    sas: |
      data {side}; set d; where {test}; {old} = {a} * {n}; «LBTESTCD = 'D'→VISITNUM = 99»; run;
      data d; set {stack}; run;
    r: |
      {side} <- d |> filter({test}) |> mutate({old} = {a} * {n}, «LBTESTCD = 'D'→VISITNUM = 99»)
      d <- bind_rows({stack})
    python: |
      {side} = d[{test}].assign({old}=lambda f: f.{a} * {n}, «LBTESTCD = 'D'→VISITNUM = 99»)
      d = pd.concat([{stack}], ignore_index=True)
    slots: *stack
    then: d = rows.stacked(d, {side}, '{side}', [{stack}])
  - name: another input is stacked
    sas: |
      data {side}; set sdtm.ex; where {dosed}; {old} = {dose}; LBDY = EXSTDY; LBTESTCD = 'E'; keep STUDYID USUBJID {old} LBDY LBTESTCD; run;
      data d; set {stack}; run;
    r: |
      {side} <- ex |> filter({dosed}) |> transmute(STUDYID, USUBJID, {old} = {dose}, LBDY = EXSTDY, LBTESTCD = 'E')
      d <- bind_rows({stack})
    python: |
      {side} = {dosed}.assign({old}=ex.{dose}, LBDY=ex.EXSTDY, LBTESTCD='E')[['STUDYID', 'USUBJID', '{old}', 'LBDY', 'LBTESTCD']]
      d = pd.concat([{stack}], ignore_index=True)
    slots: *stack
    then: d = rows.stacked(d, {side}, '{side}', [{stack}])

  # What only pandas can say.
  - name: a mask with a name
    python: "{var} = {test}\nd.loc[«~→»{var}, '{old}'] = ‹d.{a}→d.loc[:, '{a}']›"
  - name: a method of a column
    python: d['{old}'] = d['{old}'].«fillna(0)→abs()→clip(upper=3)→round()»
  - name: an operator in place
    python: d['{old}'] «+=→-=» d.{a}
  - name: a frame is filled
    python: "d = d.fillna(«{'{old}': 0}→{'{old}': 1}→{'{a}': 2}»)"
  - name: a dictionary
    python: "d['{new}'] = d.LBTESTCD.map(‹{'A': 1, 'B': 2}→{'B': 2, 'A': 1}›).fillna({n})"
  - name: a dictionary with a name
    python: "{var} = {'A': {n}, «'B'→'C'»: 8}\nd['{new}'] = d.LBTESTCD.map({var})"
  - name: a summary along the row
    python: d['{new}'] = d[['{a}', 'LBDY']].«min→max→sum»(axis=1)
  - name: a window over all rows
    python: d['{new}'] = d.{a}.«shift()→cumsum()→rank()→rank(method='first')→diff()→ffill()→mean()»
  - name: a window over a group
    python: d['{new}'] = d.groupby([{keys}])['{a}'].«shift(-1)→cumsum()→bfill()→rank()→cummax()→transform('first')→transform('count')»
  - name: a window over some rows, aligned by the index
    python: "d['{new}'] = d[{test}].groupby([{keys}])['{a}'].transform(lambda s: s - s.«min→max»())"
  - name: a number in another order, aligned by the index
    python: d['{new}'] = d.sort_values(['{a}', 'LBSEQ'], ascending=«True→False»).groupby([{keys}]).cumcount()
    then: rows.sorted_by(before, ['{a}', 'LBSEQ'])
  - name: a flag on repeated keys
    python: d['{new}'] = d.duplicated([{keys}], keep=«'first'→'last'») * 1
  - name: a flag by the index of an extreme
    python: d.loc[d.groupby([{keys}]).LBDY.«idxmin→idxmax»(), '{new}'] = 1
  - name: a sort in place
    python: d.sort_values('{a}', kind='stable', na_position=«'first'→'last'», inplace=True)
    then: rows.sorted_by(d, ['{a}'])
  - name: rows with a missing value are dropped
    python: d = d.dropna(subset=['{a}']).reset_index(drop=True)
  - name: a join by the index
    python: |
      {side} = d[{test}].groupby(['USUBJID', 'LBTESTCD'])['{a}'].agg('{summary}').rename('{new}')
      d = d.join({side}, on=['USUBJID', 'LBTESTCD'])
  - name: a lookup by map
    python: |
      {side} = d[{test}].sort_values('LBDY', kind='stable').groupby('USUBJID').{first}(1)
      d['{new}'] = d.USUBJID.map({side}.set_index('USUBJID')['{a}'])
    then: rows.sorted_by(d, ['USUBJID', 'LBDY'])
  - name: a lookup in a pivot table
    python: |
      {side} = d.pivot_table(index='USUBJID', columns='LBTESTCD', values='{a}', aggfunc=«'min'→'first'→'last'→'count'»)
      d['{new}'] = d.USUBJID.map({side}[«'A'→'B'»])
  - name: a flag for the subjects of another table
    python: d['{new}'] = d.USUBJID.isin({dosed}.USUBJID).astype(int)
  - name: a summary of another table
    python: d['{new}'] = d.{a} - ex.{dose}.«min→max»()
  - name: a stack that keeps its index
    python: |
      {var} = {test}
      d = pd.concat([d[{var}].assign({new}={n}), d[~{var}].assign({new}=d.{a})])«→.sort_index()»
  - name: a function of a value
    python: |
      {var} = {n}
      def {function}(x):
          if x {less} {var}:
              return «0→x»
          ‹return x * 2→else:
              return 2 * x›
      d['{new}'] = d.{a}.‹apply→map›({function})
  - name: a function of a row, with a loop
    python: |
      def {function}(row):
          total = row['{a}']
          for limit in [1, «3→4»]:
              if row.{b} > limit:
                  total += limit
                  «continue→break»
              total -= 1
          return total
      d['{new}'] = d.apply({function}, axis=1)
  - name: a function that changes its argument
    python: |
      def {function}(frame, name, step={n}):
          frame«→ = frame.copy(); frame»[name] = frame['{a}'] + step
      {function}(d, '{old}'«→, 4→, step=6»)
  - name: a function of a frame
    python: |
      def {function}(frame, by):
          return frame.assign({new}=frame.groupby(by)['{a}'].transform('max'))
      d = ‹{function}(d, [{keys}])→d.pipe({function}, by=[{keys}])›
  - name: a second name for the frame
    python: "{side} = d«→.copy()»\n{side}['{old}'] = {side}.{a} + {n}"
  - name: a loop over columns
    python: "for name in ['{old}'«→, '{a}'»]:\n    d[name] = d[name] * {n}"
  - name: a branch on the data
    python: "if d.{a}.max() > «2→20→200»:\n    d['{new}'] = d.{b}\nelse:\n    d['{new}'] = {n}"
  - name: a loop over rows
    python: |
      {var}, last = [], 0
      for _, row in d.iterrows():
          {var}.append(last «+→-» row['{a}'])
          last = «row.{b}→0»
      d['{new}'] = {var}

# One of these ends each pipeline.
endings:
  - name: a value within the row
    weight: 3
    sas: data d; set d; {new} = {a} + {b}; run;
    r: d <- mutate(d, {new} = {a} + {b})
    python: d['{new}'] = d.{a} + d.{b}
  - name: one row for each group
    keeps_columns: false
    sas: proc sql; create table d as select {keys:commas}, {summary}({a}) as {new} from d group by {keys:commas}; quit;
    r: d <- d |> group_by({keys}) |> summarise({new} = {summary}({a}, na.rm = TRUE))
    python: d = {groups}.agg({new}=('{a}', '{summary}')).reset_index()
    then: rows.summarized(d, [{keys}])
  - name: a count for each group
    keeps_columns: false
    sas: proc freq data=d noprint; tables {keys:stars} / missing out=d(rename=(count={new})); run;
    r: d <- count(d, {keys}, name = '{new}')
    python: d = {groups}.size().reset_index(name='{new}')
    slots: {"keys:stars": [USUBJID, USUBJID * LBTESTCD, STUDYID * USUBJID, USUBJID * VISITNUM, LBTESTCD]}
    then: rows.summarized(d, [{keys}])

# These change no value that is stored.
unrelated:
  - name: a check on a copy
    sas: data qc; set d; LBSTRESN = 0; run; proc means data=qc; run;
    r: qc <- mutate(d, LBSTRESN = 0); print(summary(qc))
    python: "qc = d.copy()\nqc['LBSTRESN'] = 0\nprint(qc.describe())"
  - name: a column that is dropped again
    sas: data d; set d; unused = LBDY * 3; drop unused; run;
    r: d <- d |> mutate(unused = LBDY * 3) |> select(-unused)
    python: "d['unused'] = d.LBDY * 3\nd = d.drop(columns='unused')"
  - name: a copy
    sas: data d; set d; run;
    r: stopifnot(nrow(d) >= 0)
    python: "assert len(d) >= 0\nd = d.copy()"
  - name: a guard
    sas: data _null_; set d; if missing(USUBJID) then put 'no subject'; run;
    r: if (is.null(d)) stop("no data")
    python: "if d is None:\n    raise ValueError('no data')"
