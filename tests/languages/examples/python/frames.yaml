# The columns and rows of a pandas frame.

- name: square brackets
  reason: They choose columns by name, and rows by a mask, a function or a slice.
  python: |
    d = d[«lambda x: x.AESEQ > 1→d.AESEQ > 1»]; d['V'] = d.AESEQ.max() ⇒ same
    d = d«[:]→»; d['V'] = d.AESEQ.max() ⇒ same
    d = d[:«2→3»]; d['V'] = d.AESEQ.max() ⇒ changed ⇒ sources AE.AESEQ
    d = d.loc[[«1→3», 2]]; d['V'] = d.AESEQ.max() ⇒ changed
    d = d.loc[d.AESEQ > 1, :]; d['V'] = d.AESEQ ⇒ copies AE.AESEQ
    d = d[['AESEQ', 'AETERM', 'AESEV']].iloc[:, 1:] ⇒ columns AETERM AESEV
    d['V'] = d[['AESEQ', 'AETERM']].iloc[:, 1] ⇒ copies AE.AETERM
    d['V'] = d[['AESEQ']] ⇒ copies AE.AESEQ
    d['V'] = d.assign(W=«1→2») ⇒ changed
    d['V'] = d[[c for c in ['AESEQ', 'X'] if c in d.columns]].AESEQ ⇒ copies AE.AESEQ
    d = d[[c for c in ['AESEQ', 'X'] if c in d.columns]] ⇒ columns AESEQ X
    d['V'] = d[os.getenv('A')] ⇒ unknown name of the column
    d['V'] = d[True] ⇒ unknown name of the column
    d['V'] = d['AESEQ', 'AETERM'].AESEQ ⇒ copies AE.AESEQ
    d['V'] = d.get('AESEQ') ⇒ copies AE.AESEQ
    d['V'] = d[['AESEQ']].get('X', 3) ⇒ gives 3
    d['V'] = d[['AESEQ']].get('X') ⇒ gives missing

- name: one row
  reason: A label finds it by the index, and a position by the order.
  python: |
    e = dm«→.sort_values('AGE')».set_index('USUBJID'); d['V'] = e.loc['a', 'AGE'] ⇒ same ⇒ sources DM.AGE DM.USUBJID
    e = dm«→.sort_values('AGE')».set_index('USUBJID'); d['V'] = e.iloc[0].AGE ⇒ changed
    e = dm«→.sort_values('SEX')».set_index('USUBJID'); d['V'] = e.AGE['a'] ⇒ same ⇒ sources DM.AGE DM.USUBJID
    e = dm«→.sort_values('SEX')».set_index('USUBJID'); d['V'] = e.AGE.iloc[0] ⇒ changed
    e = dm«→.sort_values('SEX')».set_index('USUBJID'); d['V'] = e.AGE.values[0] ⇒ changed
    e = dm.set_index('USUBJID'); d['V'] = e.AGE[e.SEX == 'F'].max() ⇒ sources DM.AGE DM.SEX
    d['V'] = ex.EXDOSE[«0→1»] ⇒ changed
    d['V'] = «ex.loc[ex.EXSEQ.idxmax(), 'EXDOSE']→ex.loc[ex.EXSEQ.idxmin(), 'EXDOSE']» ⇒ changed ⇒ trace ex = pd.read_sas("sdtm/ex.xpt") ¦ d['V'] = ex.loc[ex.EXSEQ.idxmax(), 'EXDOSE']
    e = ex.set_index('EXTRT'); d['V'] = e.loc[e.EXSEQ.idxmax(), 'EXDOSE'] ⇒ sources EX.EXDOSE EX.EXSEQ EX.EXTRT
    d = d.loc[d.groupby('USUBJID').AESEQ.idxmax()]; d['V'] = d.AETERM ⇒ sources AE.AESEQ AE.AETERM AE.USUBJID
    d['V'] = d.apply(lambda r: r.get('AESEQ', 3), axis=1) ⇒ copies AE.AESEQ
    d['V'] = d[['AESEQ']].apply(lambda r: r.get('X', 3), axis=1) ⇒ gives 3
    d['V'] = d[['AESEQ']].apply(lambda r: r.get('X'), axis=1) ⇒ gives missing
    d['V'] = «d.apply(lambda r: r[['AESEQ', 'AESTDY']].max(), axis=1)→d[['AESEQ', 'AESTDY']].max(axis=1)» ⇒ same ⇒ shows r[['AESEQ', 'AESTDY']].max()
    d['V'] = d.apply(lambda r: r.drop('AESEQ')['AETERM'], axis=1) ⇒ copies AE.AETERM
    d = d«→.sort_values('AESEQ', ignore_index=True)»; d['V'] = d.apply(lambda r: r.name, axis=1) ⇒ changed

- name: setting several columns
  reason: The values are matched with the names by position.
  python: |
    d[['W', 'V']] = d[['AESEQ', 'AETERM']] ⇒ copies AE.AETERM
    d[['W', 'V']] = 3 ⇒ gives 3
    d[['W', 'V']] = [1, 2] ⇒ gives 2
    d[['V']] = d.AESEQ ⇒ copies AE.AESEQ
    d[['W', 'V']] = d.assign(W=1, X=2) ⇒ gives any
    d[['W', 'V']] = d.AETERM.str.split('«-→_»', expand=True) ⇒ changed
    d['V'] = d.AETERM.str.split('-', expand=True)[«0→1»] ⇒ changed
    d = d«→.sort_values('AESEQ')»; d['V'] = d.AETERM.str.extract('(a)')[0] ⇒ same
    d = d«→.sort_values('AESEQ')»; d['V'] = d.AETERM.str.split('-').iloc[0] ⇒ changed
    d = d«→.sort_values('AESEQ')»; d['V'] = d.AETERM.str[0] ⇒ same
    d['V'] = d.AETERM.str.split('-')[d.AESEQ > 1] ⇒ gives missing for AESEQ=1
    d.AESEQ = 3; d['V'] = d.AESEQ ⇒ gives 3
    d.name = 3 ⇒ columns none
    def f(r): r.AESEQ = 3; return r
    d = d.apply(f, axis=1); d['V'] = d.AESEQ ⇒ gives 3
    import types; x = types.SimpleNamespace(); x.columns = 1; x.index = 2; x.V = 3; d['V'] = 4 ⇒ gives 4

- name: a column that is set in some rows
  reason: The other rows keep their value if the frame had the column, and are missing if it is new.
  python: |
    d.loc[d.AESEQ > 1, 'AEOTHER'] = 1; d['V'] = d.AEOTHER ⇒ sources AE.AEOTHER AE.AESEQ
    x = d.V; d.loc[d.AESEQ > 1, 'V'] = 1 ⇒ sources AE.AESEQ AE.V
    x = d.V; d = d[['AESEQ']]; d.loc[d.AESEQ > 1, 'V'] = 1 ⇒ gives missing for AESEQ=1
    d.loc[d.AESEQ > 1, 'V'] = 1 ⇒ assumes DECODED ⇒ gives missing for AESEQ=1
    d = pd.read_sas('a/other.xpt'); d.loc[d.N > 1, 'V'] = 1 ⇒ assumes NEW_VARIABLE

- name: a column whose name is not known
  reason: It may be any column, but the listed ones have had their turn in a loop over all.
  python: |
    d['V'] = 1; d[['V', os.getenv('A')]] = «2→3» ⇒ changed ⇒ unknown name of the column
    d['V'] = 1; d[[c for c in d.columns if c > 'X']] = 2 ⇒ gives 1

- name: the size of a frame or series
  reason: It depends on the rows, and not on a column.
  python: |
    d['V'] = ex[ex.EXSEQ > «1→2»].EXDOSE.size ⇒ changed ⇒ sources EX.EXSEQ
    d['V'] = ex.EXDOSE.dtype ⇒ sources EX.EXDOSE
    d['V'] = d.set_index('AETERM').AESEQ.index ⇒ sources AE.AETERM
    d['V'] = d.AESTDTC.dt.«date→time» ⇒ changed
    d['V'] = d.AETERM.cat.codes.size ⇒ sources none
    d = d«→.sort_values('AESEQ')»; d['V'] = d.AETERM.str.len() ⇒ same ⇒ sources AE.AETERM

- name: a method for every column
  reason: It does to each column what it does to a series, or only to those that a dictionary names.
  python: |
    d = d.assign(V=d.AESEQ).applymap(lambda x: x + 1) ⇒ gives 3 for AESEQ=2
    d = d.assign(V=d.AESEQ).apply(lambda s: s + 1) ⇒ gives 3 for AESEQ=2
    d = d.assign(V=d.AESEQ) * 2 ⇒ gives 6 for AESEQ=3
    d = d.assign(V=d.AESEQ) > 2 ⇒ gives 1 for AESEQ=3
    d = d.assign(V=d.AESEQ).replace({'V': {1: 5}}) ⇒ gives 5 for AESEQ=1
    d = d.assign(V=d.AESEQ).replace({1: 5}) ⇒ gives 5 for AESEQ=1
    d['V'] = d.max().AESEQ ⇒ unknown max
    d = d.assign(V=d.AESEQ).fillna(ex) ⇒ unknown fillna
    d['V'] = d[«['AESEQ', 'AESTDY']→['AESTDY', 'AESEQ']»].max(axis=1) ⇒ same
    d['V'] = d[['AESEQ']]«→.assign(W=d.AESEQ)».sum(axis=1) ⇒ changed
    d['V'] = d[['AESEQ', 'AESTDY']].ffill(axis=1).«AESEQ→AESTDY» ⇒ changed
    d = d[['AESEQ', 'AESTDY']].cumsum(axis=1) ⇒ columns AESEQ AESTDY

- name: a function for each row
  reason: It may give one value, a record, or a list that becomes columns.
  python: |
    d['V'] = d.apply(lambda r, n: r.AESEQ + n, axis=1, args=(2,)) ⇒ gives 3 for AESEQ=1
    d[['W', 'V']] = d.apply(lambda r: [1, r.AESEQ], axis=1, result_type='expand') ⇒ copies AE.AESEQ
    d[['W', 'V']] = d.apply(lambda r: pd.Series([1, r.AESEQ]), axis=1) ⇒ copies AE.AESEQ
    d['V'] = d.apply(lambda r: [r.AESEQ], axis=1) ⇒ copies computed
    d['V'] = d.apply(lambda r: ex.iloc[0], axis=1).EXDOSE ⇒ copies computed
    d = d.apply(lambda r: pd.Series({'V': r.AESEQ}), axis=1) ⇒ copies AE.AESEQ
    d = d.apply(lambda r: pd.Series({'V': 1} if r.AESEQ > «1→2» else {}), axis=1) ⇒ changed

- name: drop
  reason: It removes columns or rows, by its keyword or its axis.
  python: |
    d = d[['AESEQ', 'AETERM']].drop(columns=['AESEQ']) ⇒ columns AETERM
    d = d[['AESEQ', 'AETERM']].drop(['AESEQ'], axis=1) ⇒ columns AETERM
    d = d[['AESEQ', 'AETERM']].drop('AESEQ', axis=0) ⇒ columns AESEQ AETERM
    d = d[['AESEQ', 'AETERM']].drop(pl.col('AESEQ')) ⇒ columns AETERM
    d = d[['AESEQ', 'AETERM']].drop(columns=['AESEQ', os.getenv('A')]) ⇒ columns AETERM
    d = d.drop(d.AESEQ[d.AESEQ > «1→2»].index) ⇒ (rows): changed
    d = d.drop(d.AESEQ + «1→2») ⇒ (rows): changed
    d = d.drop(index=«1→2», columns='AETERM') ⇒ (rows): changed

- name: the index
  reason: Its columns come back with reset_index, unless they are dropped.
  python: |
    d = d[['AESEQ', 'AETERM']].set_index('AESEQ').reset_index(drop=True) ⇒ columns AETERM
    d = d[['AESEQ', 'AETERM', 'AESEV']].set_index('AESEQ').set_index('AETERM', append=True).reset_index(drop=True) ⇒ columns AESEV
    d['V'] = d.set_index('AESEQ').set_index('AETERM').index ⇒ sources AE.AETERM
    d = d[['AESEQ']].reindex(columns=['V', 'AESEQ']) ⇒ columns V AESEQ ⇒ gives missing
    d = d.assign(V=1).reindex(ex.index) ⇒ unknown reindex
    d = d.assign(V=1).reindex(columns=['V'], fill_value=0) ⇒ unknown reindex
    d = d.assign(V=1).reindex() ⇒ unknown reindex
    d['V'] = d.sort_values('«AESEQ→AETERM»').AESEV ⇒ same
    d['V'] = d.sort_values('«AESEQ→AETERM»', ignore_index=True).AESEV ⇒ changed
    d['V'] = d.sort_values('«AESEQ→AETERM»').values[:, 0] ⇒ changed ⇒ unknown
    d['V'] = d.sort_values('«AESEQ→AETERM»')[['AESEV']].values ⇒ changed
    d['V'] = «d.AESEQ.values→d.AESEQ» ⇒ same
    d['V'] = d.sort_values('«AESEQ→AETERM»').AESEV.reset_index(drop=True) ⇒ changed
    d['V'] = «d.groupby('USUBJID').AESEQ.cumsum().reset_index(0, drop=True)→d.groupby('USUBJID').AESEQ.cumsum()» ⇒ same
    d = d.sort_values('AETERM'); d['V'] = d.groupby('USUBJID').AESEQ.cumsum()«.reset_index(0, drop=True)→» ⇒ same
    d['V'] = «d[d.AESEQ > 1].AETERM→d.AETERM.where(d.AESEQ > 1)» ⇒ same
    e = d[d.AESEQ > 1]; e['V'] = d[d.AESEQ > 1].AETERM; d = e ⇒ sources AE.AETERM

- name: update and eval
  reason: update takes the values that the other frame has, and eval reads its text as code.
  python: |
    d['V'] = 1; d.update(d[[]].assign(V=2)) ⇒ gives 2
    d['V'] = 1; d.update(ex) ⇒ unknown update
    d['V'] = 1; d.update(d[[]].assign(V=2), overwrite=False) ⇒ unknown update
    d['V'] = 1; d.insert(0, 'W', 2); d.fillna(0) ⇒ gives 1
    d['V'] = d.eval('AESEQ > 1 & AESEQ < 5') ⇒ gives 0 for AESEQ=7
    d['V'] = d.eval('AESEQ > 5 | AESEQ < 1') ⇒ gives 1 for AESEQ=7
    d['V'] = d.eval(os.getenv('A')) ⇒ unknown eval
    d['V'] = d.query(os.getenv('A')).AESEQ ⇒ unknown query
    f = d.query; d['V'] = list(map(f, ['AESEQ > 1']))[0].AESEQ ⇒ unknown what this call()
    f = d.eval; d['V'] = list(map(f, ['AESEQ > 1']))[0] ⇒ unknown what this call()

- name: new names
  reason: A column keeps its values under its new name.
  python: |
    d = d[['AESEQ']].rename(columns=str.lower) ⇒ columns aeseq
    d = d.rename(columns=str.lower); d['V'] = d.aeterm ⇒ copies AE.AETERM
    d = d[['AESEQ']].assign(V=1).rename(columns={'W': 'V'}) ⇒ gives 1
    d = d[['AESEQ']].add_prefix('a').add_suffix('z') ⇒ columns aAESEQz
    d = d[['AESEQ', 'AETERM']].set_index('AESEQ').add_prefix('a').reset_index() ⇒ columns AESEQ aAETERM
    d = d[['AESEQ']]; d.columns = ['V'] ⇒ copies AE.AESEQ
    d = d[['AESEQ']]; d.columns = ['V', 'W'] ⇒ unknown names that are not known
    d = d.assign(W=1); d.columns = ['V'] ⇒ unknown names that are not known
    d = d.assign(W=1); d.columns = ['V', 'X'] ⇒ unknown names that are not known
    d = d.assign(W=1); d.columns = ['V', *d.columns.str.upper()[1:]] ⇒ unknown names that are not known
    d['V'] = 1; d.columns = os.getenv('A') ⇒ unknown names that are not known
    d.columns = d.columns.str.replace('AE', ''); d['V'] = d.SEQ ⇒ unknown names that are not known
    d.columns = d.columns.str.strip('A'); d['V'] = d.ESEQ ⇒ unknown names that are not known
    d.columns = [c.title() for c in d.columns]; d['V'] = d.Aeseq ⇒ unknown names that are not known
    d = d[['AESEQ']]; d['V'] = d.columns.tolist()[0] + d.columns.values[0] ⇒ gives 'AESEQAESEQ'

- name: repeated and missing rows
  reason: The subset, and which row is kept, decide the rows.
  python: |
    d = d[['AESEQ', 'AETERM']].drop_duplicates(«→keep='last'») ⇒ (rows): same
    d = d[['AESEQ', 'AETERM']].drop_duplicates(«→keep=False») ⇒ (rows): changed
    d = d.drop_duplicates(«→'USUBJID'») ⇒ (rows): changed
    d = d.assign(W=«1→d.AESEQ % 2»)[['USUBJID', 'W']].drop_duplicates() ⇒ (rows): changed
    d = d.drop(columns='«AESEQ→AETERM»').drop_duplicates() ⇒ (rows): changed
    d['V'] = d.duplicated('AETERM') ⇒ sources AE.AETERM
    d['V'] = d[['AESEQ', 'AETERM']].duplicated() ⇒ sources AE.AESEQ AE.AETERM
    d = «d.dropna(subset=['AESEQ', 'AETERM'])→d[d.AESEQ.notna() & d.AETERM.notna()]» ⇒ (rows): same
    d = «d.dropna(subset=['AESEQ', 'AETERM'], how='all')→d[d.AESEQ.notna() | d.AETERM.notna()]» ⇒ (rows): same
    d = d.dropna(subset=['AESEQ', 'AETERM'], thresh=«1→2») ⇒ (rows): changed
    d = «d.drop_nulls('AESEQ')→d.dropna(subset='AESEQ')» ⇒ (rows): same
    d = d.dropna(0, subset='AESEQ') ⇒ (rows): sources AE.AESEQ
    d = d.nlargest(1, 'AESEQ') ⇒ (rows): sources AE.AESEQ
    d = d.slice(1, «2→3») ⇒ (rows): changed ⇒ (rows): sources none
    d = d.filter(['AESEQ']) ⇒ columns AESEQ
    d = d.filter([pl.col('AESEQ') > 1]) ⇒ (rows): sources AE.AESEQ

- name: the direction of a sort
  reason: pandas says ascending and polars says descending, and both put missing values where they are told.
  python: |
    d = «d.sort_values('AESEQ', ascending=False)→d.sort('AESEQ', descending=True)»; d['V'] = d.AETERM.shift() ⇒ same
    d = «d.sort(['AESEQ', 'AESEV'])→d.sort('AESEQ', 'AESEV')»; d['V'] = d.AETERM.shift() ⇒ same
    d = d.sort_values('AESEQ'«→, na_position='first'»); d['V'] = d.AETERM.shift() ⇒ changed
    d['V'] = ex.EXDOSE.«sort_values→sort_index»().iloc[0] ⇒ changed
    d['V'] = ex.set_index('EXTRT').EXDOSE.sort_values().iloc[0] ⇒ sources EX.EXDOSE
    d['V'] = ex.set_index('EXTRT').EXDOSE.sort_index().iloc[0] ⇒ sources EX.EXDOSE EX.EXTRT

- name: a new frame
  reason: Its columns are those of its data, and its rows are those of its first series or its index.
  python: |
    d = pd.DataFrame(d, columns=['AESEQ']) ⇒ columns AESEQ
    d = pd.DataFrame(d); d['V'] = d.AESEQ ⇒ copies AE.AESEQ
    d = pd.DataFrame([], columns=['V']) ⇒ columns V
    d = pd.DataFrame(index=ex[ex.EXSEQ > 1].index); d['V'] = 1 ⇒ (rows): sources EX.EXSEQ
    d = pd.DataFrame({'W': os.getenv('A'), 'V': ex[ex.EXSEQ > 1].EXDOSE}) ⇒ copies EX.EXDOSE ⇒ (rows): sources EX.EXSEQ
    d = pd.DataFrame(); d['W'] = os.getenv('A'); d['V'] = ex[ex.EXSEQ > 1].EXDOSE ⇒ gives 3 for EXDOSE=3 ⇒ W: gives missing
    d = pd.DataFrame(columns=['W']); d['V'] = ex.EXDOSE ⇒ gives 3 for EXDOSE=3
    d = pd.DataFrame({'W': [1, 2]}); d['V'] = ex.EXDOSE ⇒ gives any for EXDOSE=3 ⇒ W: gives any
    d = pd.DataFrame({'V': 1}, index=ex[ex.EXSEQ > 1].index) ⇒ (rows): sources EX.EXSEQ
    d = pd.DataFrame([{'V': 1}]) ⇒ gives 1
    d = pd.DataFrame(«[{'V': 1}, {'V': 2}]→{'V': [1, 2]}») ⇒ same
    d = pd.DataFrame([{'V': 1}, {'V': 2}, *({'V': x} for x in ex.EXDOSE)]) ⇒ sources EX.EXDOSE
    d = pd.DataFrame([{'V': x} for x in ex[ex.EXSEQ > 1].EXDOSE]) ⇒ (rows): sources EX.EXSEQ
    d = pd.DataFrame([ex.iloc[0], ex.iloc[1]]); d['V'] = d.EXDOSE ⇒ sources EX.EXDOSE

- name: what unknown code gives
  reason: It is a frame once it is used as one, and until then it may be a dictionary of settings.
  python: |
    import lib; d = lib.load(); d['V'] = d.loc[d.N > 1, 'X'] ⇒ gives any ⇒ unknown load ⇒ shows d = lib.load()
    import lib; e = lib.load(); e['x'] = 3; d = e; d['V'] = e.x ⇒ gives 3
    import lib; e = lib.load(); e['x'] = 3; d = e; d['V'] = e['x'] ⇒ gives 3
    import lib; e = lib.f(d.assign(W=3)); d['V'] = e[0].W ⇒ shows W=3 ⇒ unknown
    import lib; e = lib.f(d); d = e[e.AESEQ > 1]; d['V'] = 1 ⇒ (rows): sources AE.AESEQ ⇒ (rows): unknown
    import lib; d = lib.load()[['A', 'B']] ⇒ columns A B
    import lib; d = lib.load()[d.AESEQ > 1]; d['V'] = 1 ⇒ (rows): sources AE.AESEQ ⇒ (rows): unknown
    import lib; d['V'] = lib.load()[os.getenv('«A→B»')] ⇒ changed ⇒ unknown load
    import lib; d['V'] = lib.load().«a→b» ⇒ changed ⇒ unknown load
    import lib; d = lib.f(d).explode('AETERM'); d['V'] = d.AESEQ ⇒ sources AE.AESEQ ⇒ unknown explode
    import lib; d['V'] = lib.root().joinpath('«a→b»') ⇒ changed ⇒ unknown root
    import lib; pd.read_csv(lib.root().joinpath('sdtm/cm.csv')) ⇒ reads SDTM.AE SDTM.CM
    import lib; d['V'] = lib.f(d.AESEQ).fillna(3) ⇒ sources AE.AESEQ ⇒ unknown what f()
    import lib; d = lib.g(lib.f(d)); d['V'] = d.AESEQ ⇒ sources AE.AESEQ ⇒ unknown what g()

- name: the columns that unknown code names
  reason: It may change those that it is given by name, and a column of the frame stands for its values.
  python: |
    import lib; d['V'] = 1; d = lib.f(d, ['V'], «1→2») ⇒ changed ⇒ unknown
    import lib; d['V'] = 1; d = lib.f(d, 'W', «1→2») ⇒ same if UNKNOWN_CODE ⇒ unknown
    import lib; d['V'] = 1; d = lib.f(d, V=«1→2») ⇒ same if UNKNOWN_CODE ⇒ unknown
    import lib; d = lib.f(d, 'AESEQ', out='V') ⇒ sources AE.AESEQ ⇒ unknown
    import lib; d = lib.f(d, ['AESEQ', 1], out='V') ⇒ unknown
    import lib; d = lib.f(d.assign(W=«1→2»), out='V') ⇒ same if UNKNOWN_CODE ⇒ unknown
    import lib; d['V'] = 1; d = d.assign(V=«1→2», **lib.more()) ⇒ changed ⇒ unknown
    import lib; d = lib.f(d, ex.assign(W=«1→2»), out='V') ⇒ changed ⇒ unknown
    d = pd.get_dummies(d.assign(V=1)) ⇒ constants none ⇒ unknown get_dummies
    d['V'] = pd.crosstab(d.AESEQ, d.AETERM, values=d) ⇒ unknown crosstab
    d['V'] = d.AESEQ.strange(«1→2») ⇒ changed ⇒ unknown strange
    d = d«→.sort_values('AETERM')»; d['V'] = d.AESEQ.strange() ⇒ changed ⇒ unknown strange
    d = d«→.sort_values('AETERM')»; d['V'] = d.AESEQ.rename(1) ⇒ changed ⇒ unknown rename
    d['V'] = {'a': «1→2»}.fromkeys('b') ⇒ changed ⇒ unknown fromkeys ⇒ trace d['V'] = {'a': 1}.fromkeys('b')

- name: the values of a row in columns that are not all listed
  reason: Those that the program sets count, and the others are unknown.
  python: |
    d['DOSE1'] = «1→2»; d['V'] = d.filter(like='DOSE').max(axis=1) ⇒ changed ⇒ unknown not all the columns
    d['W'] = «1→2»; d['V'] = d.filter(like='DOSE').max(axis=1) ⇒ same ⇒ unknown
    d['V'] = d.filter(regex='«^A→^B»').max(axis=1) ⇒ changed ⇒ unknown
    d['B'] = «1→2»; d['V'] = d.loc[:, 'A':'C'].max(axis=1) ⇒ changed ⇒ unknown
    d['V'] = d.ffill(axis=1).AESEQ ⇒ unknown ffill
    d = d[['AESEQ', 'AETERM', 'USUBJID']].set_index('USUBJID').filter(like='SEQ') ⇒ columns AESEQ USUBJID

- name: an attribute of what unknown code gives
  reason: It is a column if its name looks like one or the program has set it, and else a part of the result.
  python: |
    import lib; e = lib.load(); e['x'] = 1; d['V'] = «e.y→e['y']» ⇒ same ⇒ unknown
    import lib; e = lib.load(); d['V'] = «e.AGE→e['AGE']» ⇒ same ⇒ unknown
    import lib; e = lib.load(); d['V'] = «e.AGE→e.loc[:, 'AGE']» ⇒ same ⇒ unknown
    import lib; e = lib.load(); d['V'] = «e.AGE.max()→e.iloc[0].AGE» ⇒ changed ⇒ unknown
    import lib; d = lib.load()['events']; d['V'] = «d.AGE.shift()→d['AGE'].shift()» ⇒ same ⇒ unknown
    import lib; d = lib.load()['events'] ⇒ writes ADAM.ADAE ⇒ unknown load
    import lib; d['V'] = «lib.f(d.AESEQ)→lib.f(d.AESEQ).copy()» ⇒ same ⇒ unknown
    import lib; d['V'] = lib.f(d[d.AESEQ > «1→2»].AETERM) ⇒ changed ⇒ unknown
    import lib; d['V'] = lib.f([ex[['EXDOSE']]]) ⇒ sources EX.EXDOSE ⇒ unknown
    import lib; d['V'] = lib.f([«ex→cm»[[]].join(«ex→cm», how='cross')]) ⇒ changed ⇒ unknown

- name: a frame as the value of columns
  reason: It gives its own columns only if their number fits.
  python: |
    d['V'] = d.assign(W=1) ⇒ gives any
    d['V'] = d[['AESEQ', 'AESTDY']] ⇒ gives any for AESEQ=1
    d[['V']] = d[['AESEQ', 'AESTDY']] ⇒ gives any for AESEQ=1
    d['V'] = d.set_index('AESEQ').reset_index(drop=True).set_index('AETERM', append=False).index ⇒ sources AE.AETERM ⇒ shows d = pd.read_sas("sdtm/ae.xpt")
    d['V'] = 1; d = d.drop(columns=None, index=[1]) ⇒ gives 1
    d['V'] = d.AESEQ.fillna(None, method='ffill') ⇒ copies none
    d = d.assign(V=d.AESEQ).reindex(columns=['V'], index=[1]) ⇒ unknown reindex
