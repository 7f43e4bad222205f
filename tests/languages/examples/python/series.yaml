# The methods of a pandas series and of a polars expression, and the functions of numpy.

- name: a choice within the row
  reason: Each row gets the value of the branch that it meets.
  python: |
    d['V'] = d.AESEQ.where(d.AESEQ > 1, 9) ⇒ gives 9 for AESEQ=1 ⇒ gives 2 for AESEQ=2
    d['V'] = d.AESEQ.mask(lambda s: s > 1) ⇒ gives missing for AESEQ=2
    d['V'] = d.AESEQ.case_when([(lambda s: s > 1, 9)]) ⇒ gives 9 for AESEQ=2
    d['V'] = np.select([d.AESEQ > 1], [9]) ⇒ gives 0 for AESEQ=1
    d['V'] = d.AESEQ.between(1, 3, inclusive='right') ⇒ gives 0 for AESEQ=1 ⇒ gives 1 for AESEQ=3
    d['V'] = d.AETERM.between('a', 'c') ⇒ gives 1 for AETERM='b'
    d['V'] = d.AESEQ.fillna(3) ⇒ gives 3 for AESEQ=missing
    d = d«→.sort_values('AETERM')»; d['V'] = d.AESEQ.fillna(3, limit=1) ⇒ changed
    d['V'] = d.AESEQ.add(2) ⇒ gives 3 for AESEQ=1
    d['V'] = «d.AESEQ.add(2)→2 + d.AESEQ» ⇒ same
    d['V'] = d.AESEQ.add(d.AESTDY, fill_value=«0→1») ⇒ changed ⇒ unknown add
    d['V'] = d.AESEQ == «np.nan→None» ⇒ same
    d['V'] = «d.AESEQ == np.nan→d.AESEQ.isna()» ⇒ changed

- name: replace and map
  reason: replace keeps a value that it does not list, and map makes it missing.
  python: |
    d['V'] = d.AESEQ.replace(1, 5) ⇒ gives 5 for AESEQ=1 ⇒ gives 2 for AESEQ=2
    d['V'] = d.AESEQ.replace([1, 2], [5, 6]) ⇒ gives 6 for AESEQ=2
    d['V'] = d.AESEQ.replace({1: 5}) ⇒ gives 5 for AESEQ=1
    d['V'] = d.AESEQ.replace(«1→2») ⇒ changed ⇒ gives any for AESEQ=1
    d['V'] = d.AETERM.replace('a', 'b', regex=True) ⇒ gives any for AETERM='aa'
    d['V'] = d.AETERM.map(lambda x: x.replace('a', 'b')) ⇒ gives any for AETERM='aa'
    d['V'] = d.AESEQ.map(lambda x: 1«→, na_action='ignore'») ⇒ changed
    d = d.with_columns(V=pl.col('AESEQ').replace_strict({1: 5})) ⇒ gives missing for AESEQ=2
    d = d.with_columns(V=pl.col('AESEQ').replace_strict({1: 5}, default=7)) ⇒ gives 7 for AESEQ=2
    d['V'] = d.AETERM.str.strip() ⇒ copies AE.AETERM
    d['V'] = d.AESEQ.round(1) ⇒ copies computed ⇒ gives 1.2 for AESEQ=1.24
    d['V'] = d.AESEQ.round(«decimals=1→1») ⇒ same
    d['V'] = d.AESEQ.clip(upper=«1→2») ⇒ changed

- name: a series as a lookup
  reason: Its index is the key, and the last of equal keys counts only where keys can repeat.
  python: |
    d['V'] = d.USUBJID.map(«dm.set_index('USUBJID').AGE→dict(zip(dm.USUBJID, dm.AGE))») ⇒ same
    d['V'] = d.USUBJID.map(«pd.Series(dm.AGE.values, index=dm.USUBJID)→dict(zip(dm.USUBJID, dm.AGE))») ⇒ same
    d['V'] = d.USUBJID.map(ex.set_index(['USUBJID', 'EXSEQ']).EXDOSE) ⇒ sources AE.USUBJID EX.EXDOSE EX.EXSEQ EX.USUBJID
    e = ex«→.sort_values('EXSEQ')»; d['V'] = d.USUBJID.map(dict(zip(e.USUBJID, e.EXDOSE))) ⇒ changed
    e = ex.groupby('USUBJID', as_index=False).EXDOSE.max()«→.sort_values('EXDOSE')»
    d['V'] = d.USUBJID.map(dict(zip(e.USUBJID, e.EXDOSE))) ⇒ same
    m = dict(zip(dm.USUBJID, dm.AGE)); d['V'] = d.USUBJID.map(lambda k: m.get(k, 9)) ⇒ copies DM.AGE computed
    m = dict(zip(dm.USUBJID, dm.AGE)); d['V'] = d.USUBJID.map(m) ⇒ copies DM.AGE
    d['V'] = d.AETERM.map(pd.Series([1, 2], index=['a', 'b'])) ⇒ gives 2 for AETERM='b'
    d['V'] = d.AETERM.map(pd.Series({'a': 1})) ⇒ gives 1 for AETERM='a'
    d['V'] = dm.set_index('USUBJID').AGE.reindex(d.USUBJID).values ⇒ sources AE.USUBJID DM.AGE DM.USUBJID
    d['V'] = d[d.AESEQ > 1].AESEQ.reindex(d.index, fill_value=0) ⇒ gives 0 for AESEQ=1
    d['V'] = «d[d.AESEQ > 1].AESEQ.reindex(d.index)→d[d.AESEQ > 1].AESEQ» ⇒ same
    d['V'] = d.AESEQ.reindex([1, 2]) ⇒ unknown reindex
    d['V'] = d.AESEQ.reindex(os.getenv('A')) ⇒ unknown reindex
    d['V'] = d.AESEQ.reindex(d.index, method='ffill') ⇒ unknown reindex

- name: a new series
  reason: It has the rows of its index, and the name that it is given.
  python: |
    d['V'] = pd.Series(3, index=d[d.AESEQ > 1].index) ⇒ gives missing for AESEQ=1 ⇒ gives 3 for AESEQ=2
    d['V'] = pd.Series(d.AESEQ, index=d.index) ⇒ copies AE.AESEQ
    d['V'] = pd.Series(index=d.index) ⇒ gives missing
    d['V'] = pd.Series([«1→2»], index=d.index) ⇒ changed ⇒ trace d['V'] = pd.Series([1], index=d.index)
    d['V'] = pd.Series([«1→2»], index=d.AETERM) ⇒ changed
    d['V'] = pd.Series(«1→2», index=['a']) ⇒ changed
    d['V'] = pd.Series(os.getenv('«A→B»'), index=d.AETERM) ⇒ changed ⇒ sources none
    d['V'] = pd.Series(d.AESEQ, d.index) ⇒ copies AE.AESEQ
    d['V'] = pd.Series('a', d.index) ⇒ gives 'a'
    d = pd.Series(d.AESEQ, name='V').to_frame() ⇒ columns V
    d = pd.Series(d.AESEQ).to_frame() ⇒ columns AESEQ
    d = pl.Series('V', d.AESEQ).to_frame() ⇒ copies AE.AESEQ
    d = d.AETERM.str.extract('(?P<V>a)').to_frame() ⇒ unknown columns that this gives
    d = d.AETERM.str.split('a').to_frame('V') ⇒ sources AE.AETERM
    d = d.AESEQ.where(d.AESEQ > 1).to_frame() ⇒ columns AESEQ
    d = pd.Series(1, index=d.index).to_frame() ⇒ columns 0
    d = d.AETERM.value_counts().reset_index() ⇒ columns AETERM count

- name: a function of numpy or pandas
  reason: It is the method of the same name, where there is one.
  python: |
    d['V'] = «np.max(ex.EXDOSE)→ex.EXDOSE.max()» ⇒ same
    d['V'] = «np.max([x for x in ex.EXSEQ])→ex.EXSEQ.max()» ⇒ same if NONE_MISSING
    d['V'] = «pd.unique(ex.EXDOSE)→ex.EXDOSE.unique()» ⇒ same
    d['V'] = pd.isna(None) ⇒ gives any
    import lib; d['V'] = pd.isna(lib.f(«1→2»)) ⇒ changed ⇒ unknown
    d = d«→.sort_values('AETERM')»; d['V'] = d.AESEQ.map(lambda x: np.cumsum(x)) ⇒ same
    d = d[d.AESEQ > «1→2»]; d['V'] = pd.cut(d.AESTDY, 3) ⇒ changed
    d = d[d.AESEQ > «1→2»]; d['V'] = pd.cut(d.AESTDY, [1, 3]) ⇒ same
    d = d[d.AESEQ > «1→2»]; d['V'] = np.maximum(d.AESTDY, 3) ⇒ same
    d['V'] = pd.cut([1, 2], «2→3») ⇒ changed
    d['V'] = np.round(d) ⇒ unknown round
    d['V'] = pd.merge(d.AESEQ, ex, on='AESEQ').EXDOSE ⇒ unknown merge ⇒ sources AE.AESEQ EX.EXDOSE
    d = d«→.sort_values('AETERM')»; d['V'] = np.arange(len(d)) + 1 ⇒ changed
    d['V'] = (d.AESEQ + np.arange(9)).where(d.AESEQ > 1) ⇒ gives missing for AESEQ=1
    d = d«→.sort_values('AETERM')»; d['V'] = np.arange(9) + int(os.getenv('A')) + d.AESEQ ⇒ changed

- name: values across rows
  reason: Only some of them depend on the order, the values or the repeats of the rows.
  python: |
    d['V'] = d.groupby('USUBJID').AESEQ.cumcount() ⇒ sources AE.USUBJID
    d['V'] = d.AESEQ.shift() ⇒ sources AE.AESEQ
    d = d«→.sort_values('AETERM')»; d = d.with_columns(V=pl.col('AESEQ').rank('ordinal')) ⇒ changed
    d = d«→.sort_values('AETERM')»; d = d.with_columns(V=pl.col('AESEQ').rank('dense')) ⇒ same
    d = d«→.sort_values('AETERM')»; d['V'] = d.AESEQ.rolling(2).mean() ⇒ changed
    d['V'] = d.AESEQ.rolling(2).mean().where(d.AESEQ > 1) ⇒ gives missing for AESEQ=1
    d['V'] = d.AESEQ.shift().fillna(3) ⇒ gives any ⇒ copies none
    d['V'] = «d.AESEQ.shift().isna()→pd.isna(d.AESEQ.shift())» ⇒ same
    d = d«→.merge(ex[['USUBJID']], how='left', on='USUBJID')»; d['V'] = d.AESEQ.max() ⇒ same
    d = d«→.merge(ex[['USUBJID']], how='left', on='USUBJID')»; d['V'] = d.AESEQ.sum() ⇒ changed
    d = d«→.join(ex.select('USUBJID'), how='left', on='USUBJID')»; d = d.with_columns(V=pl.col('AESEQ').sum()) ⇒ changed
    d = d«→.sort_values('AESEQ')»; d['V'] = d.AETERM.str.cat(sep=',') ⇒ changed
    d = d«→.sort_values('AESEQ')»; d['V'] = d.AETERM.str.cat(d.AESEV) ⇒ same
    d = d«→.sort_values('AESEQ')»; d['V'] = d.AETERM.str.cat(others=d.AESEV) ⇒ same
    d = d«→.sort('AESEQ')»; d = d.with_columns(V=pl.col('AETERM').list.concat()) ⇒ same
    d['V'] = d.AETERM.map(lambda x: x.head(«1→2»)) ⇒ changed ⇒ copies computed

- name: groups
  reason: The keys, and the way that they are given, decide the columns and the values.
  python: |
    d['V'] = d.set_index('USUBJID').groupby(«level=0→'USUBJID'»).AESEQ.transform('max').values ⇒ same
    d['V'] = d.set_index('USUBJID').groupby(level='USUBJID').AESEQ.transform('max').values ⇒ sources AE.AESEQ AE.USUBJID
    d = d.groupby(d.USUBJID).AESEQ.max().reset_index() ⇒ columns USUBJID AESEQ
    d = d.groupby(d.AETERM.str.upper()).AESEQ.max().reset_index() ⇒ columns AETERM AESEQ ⇒ AETERM: gives 'A' for AETERM='a'
    d['V'] = d.AESEQ.groupby(d.AESEQ > 1).transform('max') ⇒ sources AE.AESEQ
    d['V'] = d.groupby(np.where(d.AESEQ > «1→2», 1, 0)).AESTDY.transform('max') ⇒ changed
    d = d.groupby('USUBJID')[['AESEQ']].max().reset_index() ⇒ columns USUBJID AESEQ
    d = d.groupby('USUBJID')['AESEQ'].max().reset_index(name='V') ⇒ columns USUBJID V
    d = d.groupby('USUBJID')[['AESEQ', 'AESTDY']].max() ⇒ columns USUBJID AESEQ AESTDY
    d = d.groupby('USUBJID', as_index=False).size() ⇒ columns USUBJID size
    d = d.groupby('USUBJID', as_index=False).agg(V=('AESEQ', 'max')).reset_index(drop=True) ⇒ columns USUBJID V
    d = d.groupby('USUBJID', as_index=False)[['AESEQ']].max().reset_index(drop=True) ⇒ columns USUBJID AESEQ
    d = d.groupby('USUBJID')[['AESEQ']].max().reset_index(drop=True) ⇒ columns AESEQ
    d = d.groupby('USUBJID').AESEQ.agg(V='max') ⇒ sources AE.AESEQ AE.USUBJID
    d = d.groupby('USUBJID').AESEQ.agg(['min', 'max']) ⇒ columns USUBJID min max
    d = d.groupby('USUBJID').agg(['min', 'max']); d['V'] = d.AESEQ ⇒ unknown agg
    d = d.groupby('USUBJID').AESEQ.apply(lambda s: s.max()).reset_index() ⇒ columns USUBJID AESEQ
    d = d.groupby('USUBJID').apply(lambda g: g.AESEQ.max()).reset_index() ⇒ columns USUBJID 0
    d = d.groupby('USUBJID').AESEQ.«apply(lambda s: s.max())→max()».reset_index(name='V') ⇒ same
    d = d.groupby('USUBJID').agg(V=('AESEQ', lambda s: 1)) ⇒ gives 1
    d = d.groupby('«USUBJID→AETERM»').agg(V=('AESEQ', lambda s: s.max() - s.min())) ⇒ changed
    d = d.groupby('USUBJID').AETERM.unique().reset_index() ⇒ columns USUBJID AETERM
    d = d.groupby('USUBJID').AETERM.unique().reset_index(name='V') ⇒ copies none
    d = d.sort_values('AETERM'); d['V'] = «d.groupby('USUBJID', as_index=False)[['AESEQ']].shift().AESEQ→d.groupby('USUBJID').AESEQ.shift()» ⇒ same
    d = d.groupby('USUBJID').cumcount().to_frame() ⇒ columns 0
    import lib; d = d.groupby('USUBJID').apply(lambda g: lib.f(g)); d['V'] = d.AESEQ ⇒ sources AE.AESEQ ⇒ unknown
    import lib; d = d.groupby('USUBJID').apply(lambda g: lib.f(1)).reset_index(name='V') ⇒ columns USUBJID V ⇒ unknown ⇒ sources AE.USUBJID
    d = d.groupby('USUBJID'«→, sort=False»).AESEQ.max().reset_index(); d['V'] = d.AESEQ.shift() ⇒ changed
    d = d.sort_values('«AESEQ→AESEV»').groupby('USUBJID').head(1); d['V'] = d.AETERM ⇒ changed
    d = d.sort_values('«AESEQ→AESEV»').groupby('USUBJID').nth(2); d['V'] = d.AETERM ⇒ changed

- name: polars expressions
  reason: A text is a column, and each expression keeps the name of its first column.
  python: |
    d = d.select(pl.when(pl.col('AESEQ') > 1).then('AETERM').otherwise('AESEV')) ⇒ columns AETERM
    d = d.select(pl.lit(1)) ⇒ columns literal
    d = d.with_columns(V=pl.when(pl.col('AESEQ') > 5).then(1).when(AESEQ=2).then(2).otherwise(3))
      ⇒ gives 1 for AESEQ=6 ⇒ gives 2 for AESEQ=2 ⇒ gives 3 for AESEQ=1
    d = d.assign(V=1).with_columns(pl.when(pl.col('AESEQ') > 1).then(pl.col('V', 'W') + 1).otherwise(0)) ⇒ gives 2 for AESEQ=2
    d = d.with_columns(V=«pl.when(pl.col('AESEQ') > 1).then(1).otherwise(2)→pl.when(~(pl.col('AESEQ') > 1)).then(2).otherwise(1)») ⇒ changed
    t = pl.col('AESEQ') > 1; d = d.with_columns(V=«pl.when(t).then(1).otherwise(2)→pl.when(~t).then(2).otherwise(1)») ⇒ changed
    t = pl.col('AESEQ').is_null(); d = d.with_columns(V=«pl.when(t).then(1).otherwise(2)→pl.when(~t).then(2).otherwise(1)») ⇒ same
    t = (pl.col('AESEQ') > 1).is_null(); d = d.with_columns(V=«pl.when(t).then(1).otherwise(2)→pl.when(~t).then(2).otherwise(1)») ⇒ same
    d = d.with_columns(V=pl.col('AESEQ').is_between('AESTDY', 'AEENDY')) ⇒ sources AE.AEENDY AE.AESEQ AE.AESTDY
    d = d.with_columns(V=pl.sum_horizontal('AESEQ', 'AESTDY')) ⇒ sources AE.AESEQ AE.AESTDY
    d = d.with_columns(V=pl.format('{}', 'AETERM')) ⇒ sources AE.AETERM
    d = d.with_columns(V=pl.coalesce('AETERM', 'AESEV')) ⇒ sources AE.AESEV AE.AETERM
    d = d.with_columns(V=pl.duration('x')) ⇒ sources none
    d = d.with_columns(V=«pl.count()→pl.len()») ⇒ same ⇒ sources none
    d = d.with_columns(V=pl.col('AETERM').sort_by('AESEQ').first()) ⇒ sources AE.AESEQ AE.AETERM
    d = d.with_columns(V=pl.col('AETERM').shift().over('USUBJID', order_by='AESEQ')) ⇒ sources AE.AESEQ AE.AETERM AE.USUBJID
    d = d.with_columns(V=pl.col('AETERM').over('USUBJID', mapping_strategy='«join→explode»')) ⇒ changed
    d = d.assign(V=1).with_columns(pl.col('*') + 1) ⇒ gives 2
    d = d.assign(V=1).select(pl.all(), W=2) ⇒ gives 1 ⇒ AESEQ: presence LIKELY
    d = d.select(pl.col('AESEQ', 'AETERM').name.suffix('_x')) ⇒ columns AESEQ_x AETERM_x
    d = d.select(pl.col('AESEQ').name.prefix('x')) ⇒ columns xAESEQ
    d = d.select('AESEQ').with_row_index().with_row_count() ⇒ columns AESEQ index row_nr
    d = d.group_by(pl.col('USUBJID'), 'AETERM').agg(V=pl.len()) ⇒ columns USUBJID AETERM V
    d = d.with_columns(pl.col('AESEQ').strange().alias('V')) ⇒ sources AE.AESEQ ⇒ W: sources AE.W ⇒ unknown strange
    d = d.with_columns(V=pl.col('AETERM').str.«len_chars→len_bytes»()) ⇒ changed
    d = d.with_columns(V=pl.col('AETERM').struct.name) ⇒ sources AE.AETERM

- name: defaults that differ
  reason: numpy divides a variance by the number of values, and ngroup numbers the groups as they are sorted.
  python: |
    d['V'] = «d.AESTDY.std()→np.std(d.AESTDY)» ⇒ changed
    d['V'] = «d.AESTDY.var(ddof=0)→np.var(d.AESTDY)» ⇒ same
    d['V'] = d.groupby('AETERM'«→, sort=False»).ngroup() ⇒ changed
    d['V'] = d.groupby('AETERM'«→, sort=False»).cumcount() ⇒ same

- name: attributes of a series and of other values
  reason: Only some of them are the index, an accessor or the value itself.
  python: |
    d['V'] = d.AESEQ.«name→dtype» ⇒ changed ⇒ sources AE.AESEQ
    d['V'] = d.AETERM.cat.«index→codes» ⇒ changed ⇒ sources AE.AETERM
    d['V'] = os.getenv('A').«size→shape» ⇒ changed
    d['V'] = {'a': 1}.«value→values» ⇒ changed
    d['V'] = [1].«str→count» ⇒ changed
    d['V'] = [1].«at→loc» ⇒ changed
    d = d«→.sort_values('AESEQ')»; d['V'] = d.AETERM.str.get(0) ⇒ same ⇒ sources AE.AETERM
    d['V'] = d.AESEQ.absolute() ⇒ unknown absolute
    d['V'] = «d.AESEQ.rolling(2).sum()→d.AESEQ.rolling(2).sum().copy()» ⇒ same ⇒ copies computed
    d['V'] = «d.AESEQ.div(2)→d.AESEQ / 2» ⇒ same
    d['V'] = d.AESEQ.replace([1, 2], 5) ⇒ gives 5 for AESEQ=2
    d['V'] = d.AESEQ.isin(os.getenv('A')) ⇒ sources AE.AESEQ
    d['V'] = «d.AESEQ // 2→d.AESEQ.floordiv(2)» ⇒ same ⇒ gives any for AESEQ=3
    d['V'] = «d.AESEQ != np.nan→d.AESEQ.notna()» ⇒ changed
    d['V'] = d.AESEQ.map(lambda x: 9007199254740993 if x else 1) ⇒ gives any for AESEQ=1
    d['V'] = d.AESEQ.map(lambda x: x.unique()) ⇒ copies computed
    d = d.with_columns(V=pl.when(pl.col('AESEQ') > 1).then('AETERM')) ⇒ copies AE.AETERM
    d = d.select(pl.when(pl.col('AESEQ') > 1).then(1).otherwise('AETERM')) ⇒ columns literal
    d = d.with_columns(V=pl.col('AESEQ').max().over('USUBJID')) ⇒ copies none
