# pandas and numpy.

- name: a constant in a sum
  reason: It is added.
  verdict: changed
  python: d['V'] = d.AESEQ + «1→2»

- name: the order of added texts
  reason: + joins them in order.
  verdict: changed
  python: d['V'] = «d.AETERM + d.AESEV→d.AESEV + d.AETERM»

- name: a scratch column that is dropped
  reason: Its value was copied.
  verdict: changed
  python: d['t'] = d.AESEQ * «2→3»; d['V'] = d.t; d = d.drop(columns='t')

- name: an operator in place on an attribute
  reason: It changes the column.
  verdict: changed
  python: d['V'] = 1; d.V += «1→2»

- name: one value for two columns
  reason: Both get it.
  verdict: changed
  python: d[['W', 'V']] = «1→2»

- name: the second of two copied columns
  reason: They are matched by position.
  verdict: changed
  python: d[['W', 'V']] = d[['AESEQ', «'AESTDY'→'AEENDY'»]]

- name: the second of two assignments in one
  reason: They are matched by position.
  verdict: changed
  python: d['W'], d['V'] = 1, «2→3»

- name: the value of insert
  reason: It fills the column.
  verdict: changed
  python: d.insert(0, 'V', «1→2»)

- name: an earlier column of the same assign
  reason: The lambda reads it.
  verdict: changed
  python: 'd = d.assign(t=«1→2», V=lambda rows: rows.t)'

- name: assign with an unpacked dictionary
  reason: It names the column.
  verdict: changed
  python: "d = d.assign(**{'V': «1→2»})"

- name: a mask with a name
  reason: Other rows get the value.
  verdict: changed
  python: |
    rows = d.AESEV.isin([«1→2»])
    d.loc[rows, 'V'] = 1

- name: the value before a mask
  reason: The other rows keep it.
  verdict: changed
  python: d['V'] = «0→2»; d.loc[d.AESEQ > 1, 'V'] = 1

- name: the mask of a chained assignment
  reason: It is meant to pick the rows.
  verdict: changed
  python: d['V'] = 0; d['V'][d.AESEQ > «1→2»] = 1

- name: a mask by index
  reason: Other rows get the value.
  verdict: changed
  python: d.loc[d[d.AESEQ > «1→2»].index, 'V'] = 1

- name: a mask by lambda
  reason: Other rows get the value.
  verdict: changed
  python: "d.loc[lambda f: f.AESEQ > «1→2», 'V'] = 1"

- name: the filter on a series that is aligned
  reason: The other rows are missing.
  verdict: changed
  python: d['V'] = d[d.AESEQ > «1→2»].AESTDY

- name: a column filled in place
  reason: It is meant to fill the frame's column.
  verdict: changed
  python: d['V'] = d.AESTDY; d['V'].fillna(«0→1», inplace=True)

- name: a frame filled in place
  reason: Every column is filled.
  verdict: changed
  python: d['V'] = d.AESTDY; d.fillna(«0→1», inplace=True)

- name: a frame filled by a dictionary
  reason: It names the column.
  verdict: changed
  python: "d['V'] = d.AESTDY; d = d.fillna({'V': «0→1»})"

- name: a frame replaced by a nested dictionary
  reason: It names the column.
  verdict: changed
  python: "d['V'] = d.AESEV; d = d.replace({'V': {'MILD': «1→2»}})"

- name: a value in the lists of replace
  reason: They are matched by position.
  verdict: changed
  python: d['V'] = d.AESEV.replace(['A', 'B'], [1, «2→3»])

- name: the text of a replace by pattern
  reason: It is put in.
  verdict: changed
  python: d['V'] = d.AESEV.replace('A', «'B'→'C'», regex=True)

- name: a value in the dictionary of map
  reason: It is the result for that key.
  verdict: changed
  python: "d['V'] = d.AESEV.map({'MILD': 1, 'SEVERE': «2→3»})"

- name: replace for map
  reason: Other values are kept, not made missing.
  verdict: changed
  python: "d['V'] = d.AESEV.«map→replace»({'MILD': 1})"

- name: a long dictionary comprehension
  reason: It gives every value.
  verdict: changed
  python: "d['V'] = d.AESEV.map({n: n + «1→2» for n in range(60)})"

- name: the limit in np.where
  reason: A row at the limit takes the other branch.
  verdict: changed
  python: d['V'] = np.where(d.AESEQ «<→<=» 2, 'Y', 'N')

- name: a limit in np.select
  reason: Some rows take another branch.
  verdict: changed
  python: d['V'] = np.select([d.AESEQ < «2→3», d.AESEQ < 5], ['A', 'B'], default='C')

- name: the order of ranges that overlap
  reason: The first that holds wins.
  verdict: changed
  python: d['V'] = np.select([«d.AESEQ < 2, d.AESEQ < 5], [1, 2→d.AESEQ < 5, d.AESEQ < 2], [2, 1»])

- name: mask for where
  reason: The other rows are replaced.
  verdict: changed
  python: d['V'] = d.AESEQ.«where→mask»(d.AESEQ > 1, 0)

- name: the limit in case_when
  reason: Other rows are replaced.
  verdict: changed
  python: d['V'] = d.AESEQ.case_when([(d.AESEQ > «1→2», 0)])

- name: inclusive
  reason: The upper limit is left out.
  verdict: changed
  python: d['V'] = d.AESEQ.between(1, 5«→, inclusive='left'»)

- name: a comparison with NaN for isna
  reason: It is never true.
  verdict: changed
  python: d['V'] = «d.AESTDY.isna()→d.AESTDY == np.nan»

- name: the end of a slice of text
  reason: More letters are kept.
  verdict: changed
  python: d['V'] = d.AESTDTC.str[:«4→7»]

- name: the group of extract
  reason: It is another part of the text.
  verdict: changed
  python: d['V'] = d.AESTDTC.str.extract('(a)(b)')[«0→1»]

- name: the part of a date
  reason: It is another number.
  verdict: changed
  python: d['V'] = pd.to_datetime(d.AESTDTC).dt.«year→month»

- name: a limit of cut
  reason: Some rows get the other label.
  verdict: changed
  python: d['V'] = pd.cut(d.AESEQ, [0, «5→6», 9], labels=['a', 'b'])

- name: the filter before cut into equal parts
  reason: The limits come from the rows.
  verdict: changed
  python: d = d[d.AESEQ > «1→2»]; d['V'] = pd.cut(d.AESEQ, 3)

- name: the filter before np.mean
  reason: It is over other rows.
  verdict: changed
  python: d = d[d.AESEQ > «1→2»]; d['V'] = d.AESTDY - np.mean(d.AESTDY)

- name: the filter before len
  reason: Other rows are counted.
  verdict: changed
  python: d = d[d.AESEQ > «1→2»]; d['V'] = len(d)

- name: the sort before a range
  reason: The rows get other numbers.
  verdict: changed
  python: d = d.sort_values(«'AESEQ'→'AETERM'»); d['V'] = range(1, len(d) + 1)

- name: a column of a maximum along the row
  reason: It may be the greatest.
  verdict: changed
  python: d['V'] = d[['AESTDY', «'AEENDY'→'AESEQ'»]].max(axis=1)

- name: the order of columns that are filled along the row
  reason: The first that has a value wins.
  verdict: changed
  python: d['V'] = d[[«'AESTDY', 'AEENDY'→'AEENDY', 'AESTDY'»]].bfill(axis=1).iloc[:, 0]

- name: the limit before any along the row
  reason: Other rows pass.
  verdict: changed
  python: d['V'] = (d[['AESTDY', 'AEENDY']] > «0→1»).any(axis=1)

- name: a mask on a new series
  reason: Other rows get the value.
  verdict: changed
  python: s = pd.Series('N', index=d.index); s[d.AESEQ > «1→2»] = 'Y'; d['V'] = s

- name: a mask by loc on a copy of a column
  reason: Other rows get the value.
  verdict: changed
  python: s = d.AESEQ.copy(); s.loc[s > «1→2»] = 0; d['V'] = s

- name: an assignment in eval
  reason: It sets the column.
  verdict: changed
  python: d = d.eval('V = AESEQ * «2→3»')

- name: an operator in eval
  reason: One condition is now enough.
  verdict: changed
  python: d['V'] = d.eval('AESEQ > 1 «&→|» `AESTDY` > 2')

- name: a variable that query reads
  reason: Other subjects are in the list.
  verdict: changed
  python: limit = «1→2»; d['V'] = d.USUBJID.isin(ex.query('EXDOSE > @limit and EXTRT in ["A"]').USUBJID)

- name: the filter behind a set of subjects
  reason: Other subjects are in it.
  verdict: changed
  python: d['V'] = d.USUBJID.isin(set(ex.loc[ex.EXDOSE > «0→1», 'USUBJID'].unique()))

- name: the summary that map looks up
  reason: It is the other end.
  verdict: changed
  python: d['V'] = d.USUBJID.map(ex.groupby('USUBJID').EXSTDY.«min→max»())

- name: the filter behind a dictionary of subjects
  reason: Other subjects are found.
  verdict: changed
  python: d['V'] = d.USUBJID.map(dm[dm.AGE > «1→2»].set_index('USUBJID')['SEX'].to_dict())

- name: the column behind a zipped dictionary
  reason: The value has another source.
  verdict: changed
  python: d['V'] = d.USUBJID.map(dict(zip(dm.USUBJID, dm.«SEX→RACE»)))

- name: the filter before value_counts
  reason: Other rows are counted.
  verdict: changed
  python: d['V'] = d.AESEV.map(d[d.AESEQ > «1→2»].AESEV.value_counts())

- name: the sort before the first value
  reason: Another row is first.
  verdict: changed
  python: d['V'] = ex.sort_values(«'EXSEQ'→'EXSTDY'»).EXDOSE.iloc[0]

- name: the sort before the first row
  reason: Another row is first.
  verdict: changed
  python: d['V'] = ex.sort_values(«'EXSEQ'→'EXSTDY'»).iloc[0]['EXDOSE']

- name: the sort before .values
  reason: They are assigned by position.
  verdict: changed
  python: d['V'] = d.sort_values(«'AESEQ'→'AETERM'»).AESTDY.values

- name: the sort before a new index
  reason: They are aligned by their new position.
  verdict: changed
  python: d['V'] = d.sort_values(«'AESEQ'→'AETERM'»).reset_index(drop=True).AESTDY

- name: the filter before the first dose
  reason: Another row may be first.
  verdict: changed
  python: |
    f = ex[ex.EXDOSE > «0→1»].sort_values('EXSTDY').drop_duplicates('USUBJID')
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: the sort key before the first dose
  reason: Another row is first.
  verdict: changed
  python: |
    f = ex[ex.EXDOSE > 0].sort_values(«'EXSTDY'→'EXSEQ'»).drop_duplicates('USUBJID')
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: the direction before the first dose
  reason: Another row is first.
  verdict: changed
  python: |
    f = ex[ex.EXDOSE > 0].sort_values('EXSTDY'«→, ascending=False»).drop_duplicates('USUBJID')
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: na_position before the first dose
  reason: A missing day now comes first.
  verdict: changed
  python: |
    f = ex[ex.EXDOSE > 0].sort_values('EXSTDY'«→, na_position='first'»).drop_duplicates('USUBJID')
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: keep of drop_duplicates in a lookup
  reason: The last row is brought.
  verdict: changed
  python: |
    f = ex[ex.EXDOSE > 0].sort_values('EXSTDY').drop_duplicates('USUBJID'«→, keep='last'»)
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: idxmax for idxmin
  reason: Another row is brought.
  verdict: changed
  python: |
    f = ex.loc[ex.groupby('USUBJID').EXSEQ.«idxmin→idxmax»()]
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: tail for head
  reason: The last row is brought.
  verdict: changed
  python: |
    f = ex.sort_values('EXSEQ').groupby('USUBJID').«head→tail»(1)
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: the sort before a group's first
  reason: Another row is first.
  verdict: changed
  python: |
    f = ex.sort_values(«'EXSEQ'→'EXDOSE'»).groupby('USUBJID', as_index=False).first()
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: keep of duplicated in a lookup
  reason: The last row is brought.
  verdict: changed
  python: |
    f = ex[~ex.duplicated('USUBJID'«→, keep='last'»)]
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: the subset of dropna in a lookup
  reason: Other rows are brought.
  verdict: changed
  python: |
    f = ex.dropna(subset=[«'EXDOSE'→'EXTRT'»])
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: the rows that drop removes from a lookup
  reason: Other rows are brought.
  verdict: changed
  python: |
    f = ex.drop(ex[ex.EXDOSE > «0→1»].index)
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: the column of nlargest
  reason: Another row is brought.
  verdict: changed
  python: |
    f = ex.nlargest(1, «'EXDOSE'→'EXSEQ'»)
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: the filter on whole groups
  reason: Other subjects are brought.
  verdict: changed
  python: |
    f = ex.groupby('USUBJID').filter(lambda g: g.EXDOSE.sum() > «0→1»)
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: the summary in a dictionary of agg
  reason: It is the other end.
  verdict: changed
  python: |
    f = ex.groupby('USUBJID').agg({'EXSTDY': «'min'→'max'»}).reset_index()
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: the filter before a named summary
  reason: It is over other rows.
  verdict: changed
  python: d = d.merge(ex[ex.EXDOSE > «0→1»].groupby('USUBJID').agg(V=('EXSTDY', 'min')), on='USUBJID')

- name: a summary in a merge with no keys
  reason: It is the other end.
  verdict: changed
  python: "d = d.merge(ex.groupby('USUBJID').EXSTDY.«min→max»().reset_index().rename(columns={'EXSTDY': 'V'}))"

- name: the filter before size
  reason: Other rows are counted.
  verdict: changed
  python: d = d.merge(ex[ex.EXDOSE > «0→1»].groupby('USUBJID').size().reset_index(name='V'))

- name: the order of summaries that are named by position
  reason: The name goes to the other one.
  verdict: changed
  python: |
    f = ex.groupby('USUBJID').EXDOSE.agg([«'min', 'max'→'max', 'min'»]).reset_index()
    f.columns = ['USUBJID', 'W', 'V']; d = d.merge(f)

- name: the summary in a series from apply
  reason: It is another statistic.
  verdict: changed
  python: "d = d.merge(ex.groupby('USUBJID').apply(lambda g: pd.Series({'V': g.EXDOSE.«sum→max»()})), on='USUBJID')"

- name: the summary that join brings
  reason: It is another statistic.
  verdict: changed
  python: d = d.join(ex.groupby('USUBJID').EXDOSE.«sum→max»().rename('V'), on='USUBJID')

- name: the filter before a summary that the index aligns
  reason: It is over other rows.
  verdict: changed
  python: d = d.set_index('USUBJID'); d['V'] = ex[ex.EXDOSE > «0→1»].groupby('USUBJID').EXDOSE.sum()

- name: right_on
  reason: The value comes from another row.
  verdict: changed
  python: d = d.merge(ex, left_on='AESEQ', right_on=«'EXSEQ'→'EXSTDY'», how='left'); d['V'] = d.EXDOSE

- name: a further key of pd.merge
  reason: The value comes from another row.
  verdict: changed
  python: d = pd.merge(d, ex, on=['USUBJID'«→, 'VISIT'»], how='left'); d['V'] = d.EXDOSE

- name: the filter on the left of a right merge
  reason: Other rows bring the value.
  verdict: changed
  python: d = ex[ex.EXDOSE > «0→1»].merge(d, on='USUBJID', how='right'); d['V'] = d.EXDOSE

- name: the suffix of a shared column
  reason: It comes from the other frame.
  verdict: changed
  python: d = d.merge(ex, on='USUBJID', how='left'); d['V'] = d.«VISIT_x→VISIT_y»

- name: a suffix that is given
  reason: It comes from the other frame.
  verdict: changed
  python: d = d.merge(ex, on='USUBJID', suffixes=('', '_ex')); d['V'] = d.«VISIT→VISIT_ex»

- name: the filter behind the indicator
  reason: Other rows have a partner.
  verdict: changed
  python: d = d.merge(dm[dm.AGE > «1→2»], how='left', indicator=True); d['V'] = d['_merge'] == 'both'

- name: the direction of merge_asof
  reason: The next dose is brought, not the last.
  verdict: changed
  python: |
    d = pd.merge_asof(d, ex, left_on='AESTDY', right_on='EXSTDY', by='USUBJID'«→, direction='forward'»)
    d['V'] = d.EXDOSE

- name: the filter on a merge before a count
  reason: Rows are repeated more or less often.
  verdict: changed
  python: |
    d = d.merge(ex[ex.EXDOSE > «0→1»], on='USUBJID', how='left')
    d['V'] = d.groupby('USUBJID').cumcount()

- name: the sort before a count
  reason: The rows get other numbers.
  verdict: changed
  python: |
    d = d.sort_values(«'AESTDY'→'AETERM'»)
    d['V'] = d.groupby('USUBJID').cumcount()

- name: the earlier of two sorts before a count
  reason: It orders the ties of the later.
  verdict: changed
  python: |
    d = d.sort_values(«'AESTDY'→'AETERM'»).sort_values('AESEV')
    d['V'] = d.groupby('USUBJID').cumcount()

- name: the filter before a count
  reason: The rows get other numbers.
  verdict: changed
  python: |
    d = d[d.AESEQ > «1→2»]
    d['V'] = d.groupby('USUBJID').cumcount()

- name: sort_index before a count
  reason: It undoes the sort.
  verdict: changed
  python: |
    d = d.sort_values('AESTDY')«→.sort_index()»
    d['V'] = d.groupby('USUBJID').cumcount()

- name: the order of concat before a count
  reason: The rows get other numbers.
  verdict: changed
  python: |
    d = pd.concat([«d, ex→ex, d»])
    d['V'] = d.groupby('USUBJID').cumcount()

- name: the key of transform
  reason: The minimum is over other groups.
  verdict: changed
  python: d['V'] = d.groupby(«'USUBJID'→'AETERM'»).AESTDY.transform('min')

- name: dropna of groupby
  reason: Rows with a missing key now get a value.
  verdict: changed
  python: d['V'] = d.groupby('AESEV'«→, dropna=False»).AESTDY.transform('min')

- name: a condition as a key
  reason: The mean is over other groups.
  verdict: changed
  python: "d['V'] = d.groupby(d.AESEQ > «1→2»).AESTDY.transform(lambda s: s - s.mean())"

- name: the key of a grouped series
  reason: The sum runs over other groups.
  verdict: changed
  python: d['V'] = (d.AESEQ > 1).groupby(d.«USUBJID→AETERM»).cumsum()

- name: the direction of shift
  reason: It is the next row, not the one before.
  verdict: changed
  python: d['V'] = d.groupby('USUBJID').AESTDY.shift(«1→-1»)

- name: the size of a rolling window
  reason: The mean is over more rows.
  verdict: changed
  python: d['V'] = d.groupby('USUBJID').AESTDY.rolling(«2→3»).mean().reset_index(level=0, drop=True)

- name: the sort before a rank by first
  reason: It decides the ties.
  verdict: changed
  python: d = d.sort_values(«'AESEQ'→'AETERM'»); d['V'] = d.AESTDY.rank(method='first')

- name: the key of ffill on a frame
  reason: Values are carried within other groups.
  verdict: changed
  python: d['V'] = d.AESTDY; d[['V']] = d.groupby(«'USUBJID'→'AETERM'»)[['V']].ffill()

- name: the key of apply on groups
  reason: The maximum is over other groups.
  verdict: changed
  python: "d = d.groupby(«'USUBJID'→'AETERM'»).apply(lambda g: g.assign(V=g.AESEQ.max()))"

- name: the sort before drop_duplicates
  reason: The value comes from another row.
  verdict: changed
  python: d['V'] = d.AETERM; d = d.sort_values(«'AESEQ'→'AESTDY'»).drop_duplicates('USUBJID')

- name: the sort before a numbered row is picked
  reason: It has another number.
  verdict: changed
  python: d['V'] = d.groupby('USUBJID').cumcount(); d = d.sort_values(«'AESEQ'→'AESTDY'»).drop_duplicates('USUBJID')

- name: the sort before a ranked row is picked
  reason: It has another rank.
  verdict: changed
  python: d['V'] = d.AETERM.rank(); d = d.sort_values(«'AESEQ'→'AESTDY'»).drop_duplicates('USUBJID')

- name: keep of drop_duplicates
  reason: The value comes from the last row.
  verdict: changed
  python: d['V'] = d.AETERM; d = d.drop_duplicates('USUBJID', keep=«'first'→'last'»)

- name: the mask that shares out the rows
  reason: Some rows get the other value.
  verdict: changed
  python: m = d.AESEQ > «1→2»; d = pd.concat([d[m].assign(V=1), d[~m].assign(V=2)])

- name: a named series in concat by columns
  reason: It becomes the column.
  verdict: changed
  python: d = pd.concat([d, (d.AESEQ + «1→2»).rename('V')], axis=1)

- name: a dictionary in concat by columns
  reason: Its key names the column.
  verdict: changed
  python: "d = pd.concat({'V': d.AESEQ + «1→2»}, axis=1)"

- name: a column of a new frame
  reason: It is the value.
  verdict: changed
  python: "d = pd.DataFrame({'A': 1, 'V': d.AESEQ + «1→2»})"

- name: a column of an empty frame
  reason: It is the value.
  verdict: changed
  python: out = pd.DataFrame(); out['A'] = d.AETERM; out['V'] = d.AESEQ + «1→2»; d = out

- name: a value in a table of records
  reason: The merge brings it.
  verdict: changed
  python: codes = pd.DataFrame([('MILD', «1→2»), ('SEVERE', 3)], columns=['AESEV', 'V']); d = d.merge(codes)

- name: a key in a table of columns
  reason: Other rows find a partner.
  verdict: changed
  python: "codes = pd.DataFrame({'AESEV': ['MILD', «'A'→'B'»], 'V': [1, 2]}); d = d.merge(codes, on='AESEV')"

- name: aggfunc
  reason: It is another statistic.
  verdict: changed
  python: |
    w = ex.pivot_table(index='USUBJID', columns='EXTRT', values='EXDOSE', aggfunc=«'sum'→'max'»).reset_index()
    d = d.merge(w, on='USUBJID'); d['V'] = d.DRUG

- name: another column of a pivot
  reason: It holds other rows.
  verdict: changed
  python: w = ex.pivot(index='USUBJID', columns='EXTRT', values='EXDOSE'); d = d.join(w, on='USUBJID'); d['V'] = d.«AA→BB»

- name: the summary before unstack
  reason: It is another statistic.
  verdict: changed
  python: d['V'] = d.USUBJID.map(ex.groupby(['USUBJID', 'EXTRT']).EXDOSE.«sum→max»().unstack()['DRUG'])

- name: a column of melt
  reason: Its rows have another source.
  verdict: changed
  python: d = d.melt(id_vars='USUBJID', value_vars=['AESTDY', «'AEENDY'→'AESEQ'»], value_name='V')

- name: the column that is renamed
  reason: The value has another source.
  verdict: changed
  python: "d = d.rename(columns={«'AESTDY'→'AEENDY'»: 'V'})"

- name: a value that a function renames
  reason: It is stored in upper case.
  verdict: changed
  python: d['v'] = «1→2»; d = d.rename(columns=str.upper)

- name: a value that .columns.str renames
  reason: It is stored in upper case.
  verdict: changed
  python: d['v'] = «1→2»; d.columns = d.columns.str.upper()

- name: a value that a comprehension renames
  reason: It is stored in upper case.
  verdict: changed
  python: d['v'] = «1→2»; d.columns = [name.strip().upper() for name in d.columns]

- name: a value behind add_prefix
  reason: It is read under the new name.
  verdict: changed
  python: d['W'] = «1→2»; d = d.add_prefix('X_'); d['V'] = d.X_W

- name: the filter behind update
  reason: Other rows are overwritten.
  verdict: changed
  python: "d['V'] = 1; d.update(d[d.AESEQ > «1→2»][['AESTDY']].rename(columns={'AESTDY': 'V'}))"

- name: a value that pop takes
  reason: It is copied.
  verdict: changed
  python: d['t'] = «1→2»; d['V'] = d.pop('t')

- name: the type in astype
  reason: The number becomes a text.
  verdict: changed
  python: "d['V'] = 1; d = d.astype({'V': «int→str»})"

- name: a function on every cell
  reason: It changes this column too.
  verdict: changed
  python: "d['V'] = 1; d = d.map(lambda value: value + «1→2»)"

- name: a function on every column
  reason: It changes this column too.
  verdict: changed
  python: "d['V'] = 1; d = d.apply(lambda column: column + «1→2»)"

- name: the file that is read
  reason: The value has another source.
  verdict: changed
  python: d = pd.read_«csv('sdtm/ae→csv('sdtm/mh».csv'); d['V'] = d.USUBJID

- name: the sheet that is read
  reason: The value has another source.
  verdict: changed
  python: d = pd.read_excel('raw/ae.xlsx', sheet_name=«'A'→'B'»); d['V'] = d.TERM

- name: the dtype of the column
  reason: It is read in another way.
  verdict: changed
  python: "d = pd.read_csv('raw/ae.csv', dtype={'TERM': «str→int»}); d['V'] = d.TERM"

- name: a value that goes through a file
  reason: It is read back.
  verdict: changed
  python: d['t'] = «1→2»; d.to_csv('tmp/x.csv'); d = pd.read_csv('tmp/x.csv'); d['V'] = d.t

- name: the name of a scratch column
  reason: It only passes its value on.
  verdict: same
  python: d['«t→scratch»'] = d.AESEQ * 2; d['V'] = d.«t→scratch»

- name: a scratch column and assign
  reason: The value is the same product.
  verdict: same
  python: «d['V'] = d.AESEQ * 2→d['t'] = 2 * d['AESEQ']; d = d.assign(V=d.t)»

- name: a copy of the frame
  reason: The value is the same sum.
  verdict: same
  python: «d['V'] = d.AESEQ + 1→e = d.copy(); e['V'] = 1 + e.AESEQ; d = e»

- name: the order within a condition
  reason: It tests the same.
  verdict: same
  python: d['V'] = («d.AESEQ > 1) & (d.AESEV == 'A'→'A' == d.AESEV) & (1 < d.AESEQ»)

- name: the order of a list
  reason: It has the same values.
  verdict: same
  python: d['V'] = d.AESEV.isin([«'A', 'B'→'B', 'A'»])

- name: OR for isin
  reason: They test the same values.
  verdict: same
  python: d['V'] = «d.AESEV.isin(['A', 'B'])→(d.AESEV == 'A') | d.AESEV.eq('B')»

- name: notnull for a negated isna
  reason: They test the same.
  verdict: same
  python: d['V'] = «~d.AESEV.isna()→pd.notnull(d.AESEV)»

- name: two comparisons for between
  reason: Both limits are included.
  verdict: same
  python: d['V'] = «d.AESEQ.between(1, 5)→(d.AESEQ >= 1) & (d.AESEQ <= 5)»

- name: a mask for np.where
  reason: Each row gets the same value.
  verdict: same
  python: «d['V'] = np.where(d.AESEQ > 1, 'Y', 'N')→d['V'] = 'N'; d.loc[d.AESEQ > 1, 'V'] = 'Y'»

- name: apply for np.where
  reason: Each row gets the same value.
  verdict: same
  python: "d['V'] = «np.where(d.AESEQ > 1, 'Y', 'N')→d.AESEQ.apply(lambda n: 'Y' if n > 1 else 'N')»"

- name: np.select for map
  reason: Each key gets the same value.
  verdict: same
  python: "d['V'] = «d.AESEV.map({'A': 1, 'B': 2})→np.select([d.AESEV == 'B', d.AESEV == 'A'], [2, 1], np.nan)»"

- name: map for .str
  reason: The same method is called.
  verdict: same
  python: d['V'] = «d.AESEV.str.upper()→d.AESEV.map(str.upper)»

- name: the mask on both sides of an assignment
  reason: The index aligns the same rows.
  verdict: same
  python: d.loc[d.AESEQ > 1, 'V'] = «d.AESTDY→d.loc[d['AESEQ'] > 1, 'AESTDY']»

- name: the fill of another column
  reason: It is not read.
  verdict: same
  python: "d['V'] = d.AESTDY; d = d.fillna({'V': 0, 'W': «0→1»})"

- name: another column of assign
  reason: It is not read.
  verdict: same
  python: d = d.assign(V=1, W=«1→2»)

- name: a filter and a sort, for a value within the row
  reason: They only decide the rows and their order.
  verdict: same
  python: d = d[d.AESEQ > «1→2»].sort_values(«'AESEQ'→'AETERM'»).reset_index(drop=True); d['V'] = d.AESTDY + 1

- name: a filter by another frame
  reason: It only decides which rows there are.
  verdict: same
  python: d['V'] = d.AESTDY; d = d[d.USUBJID.isin(dm[dm.AGE > «1→2»].USUBJID)]

- name: a filter by another frame's summary
  reason: It only decides which rows there are.
  verdict: same
  python: d['V'] = d.AESTDY; d = d[d.AESTDY < ex.EXSTDY.«min→max»()]

- name: a merge that brings nothing that is read
  reason: It only decides which rows there are.
  verdict: same
  python: d['V'] = d.AESTDY; d = d.merge(dm[dm.AGE > «1→2»], on='USUBJID', how=«'left'→'inner'»)

- name: rows that are wholly alike are dropped
  reason: The values stay.
  verdict: same
  python: d['V'] = d.AESTDY; d = d[['USUBJID', 'V'«→, 'AETERM'»]]«→.drop_duplicates()»

- name: a check on a copy
  reason: Nothing that is stored reads it.
  verdict: same
  python: d['V'] = 1; qc = d.copy(); qc['V'] = «2→3»; print(qc.describe(), qc.head()); qc.to_csv('qc/check.csv')

- name: results that are thrown away
  reason: These methods return a new frame.
  verdict: same
  python: d['V'] = 1; «→d.fillna(0); d.sort_values('V'); d.explode('V')»

- name: the sort before a minimum
  reason: It does not depend on the order.
  verdict: same
  python: d = d.sort_values(«'AESEQ'→'AETERM'»); d['V'] = d.groupby('USUBJID').AESTDY.transform('min')

- name: the sort before a rank
  reason: Ties get their mean.
  verdict: same
  python: d = d.sort_values(«'AESEQ'→'AETERM'»); d['V'] = d.AESTDY.rank()

- name: two sorts for one with two keys
  reason: The second is stable.
  verdict: same
  python: |
    d = d.sort_values(«['AESEV', 'AESEQ']→by='AESEQ', kind='stable').sort_values('AESEV', kind='stable'»)
    d['V'] = d.groupby('USUBJID').cumcount()

- name: a sort in place
  reason: It is the same order.
  verdict: same
  python: |
    «d = d.sort_values('AESEQ')→d.sort_values(['AESEQ'], ascending=[True], inplace=True)»
    d['V'] = d.groupby('USUBJID').cumcount()

- name: a merge with DM before a count
  reason: It repeats no rows.
  verdict: same if ONE_ROW_PER_SUBJECT
  python: |
    «→d = d.merge(dm, on='USUBJID', how='left')»
    d['V'] = d.groupby('USUBJID').cumcount()

- name: a merge with a summary before a count
  reason: It repeats no rows.
  verdict: same
  python: |
    «→d = d.merge(ex.groupby('USUBJID').EXDOSE.sum().reset_index(), on='USUBJID', how='left')»
    d['V'] = d.groupby('USUBJID').cumcount()

- name: query for a mask
  reason: The same rows pass.
  verdict: same
  python: |
    f = «ex[ex.EXDOSE > 0]→ex.query('EXDOSE > 0')»
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: dropna for notna
  reason: The same rows pass.
  verdict: same
  python: |
    f = «ex[ex.EXDOSE.notna() & (ex.EXSEQ > 1)]→ex.loc[ex.EXSEQ > 1].dropna(subset='EXDOSE')»
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: another column of the lookup
  reason: It is not brought.
  verdict: same
  python: |
    f = ex.assign(OTHER=«1→2»)
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: a named summary beside another
  reason: It is the same minimum.
  verdict: same
  python: |
    f = ex.groupby('USUBJID')«.EXSTDY.min()→.agg(EXSTDY=('EXSTDY', 'min'), N=('EXSEQ', 'max'))».reset_index()
    d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')

- name: the mask that shares out rows for another column
  reason: Each row keeps this value.
  verdict: same
  python: d['V'] = d.AESTDY; m = d.AESEQ > «1→2»; d = pd.concat([d[m].assign(W=1), d[~m].assign(W=2)])

- name: the folder and encoding of an input
  reason: It is the same dataset.
  verdict: same
  python: d = pd.read_csv(«'sdtm/ae.csv'→'../new/ae.csv', encoding='latin-1'»); d['V'] = d.AETERM

- name: options for other columns of an input
  reason: This one is read as before.
  verdict: same
  python: d = pd.read_csv('raw/ae.csv', parse_dates=[«'A'→'B'»], usecols=['TERM', «'A'→'B'»]); d['V'] = d.TERM

- defaults: {}

- name: fill_value of add, by position
  reason: A missing operand is replaced by it.
  verdict: changed
  unknown: true
  python: |
    d['V'] = d.A.add(d.B, None, «0→1»)

- name: a listed column that dropna tests
  reason: Other rows are counted.
  verdict: changed
  python: |
    d = d[['USUBJID', 'A', 'B']].assign(B=lambda f: f.B.where(f.A > «1→2»)).dropna(); d['V'] = len(d)

- name: a column that is dropped before an unknown function
  reason: The function never sees it.
  verdict: same
  unknown: true
  python: |
    import tools
    d['T'] = «1→2»; d = d.drop(columns='T'); d = tools.derive(d, 'V')
