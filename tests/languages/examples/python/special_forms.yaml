- name: attributes of classes and of plain values
  reason: Python gives these values.
  python: |
    class P: loc = 1
    d['V'] = P.loc ⇒ gives 1
    class P:
     def f(x): return x + 1
    class R(P): pass
    d['V'] = R.f(1) ⇒ gives 2
    class P:
     @property
     def k(self): return 3
    d['V'] = P().k ⇒ gives 3
    class O:
     def __init__(self, k): self.k = 0
     def twice(self): return 2 * self.k
    class P(O):
     def __init__(self, k): self.k = k
    class R(P):
     def __init__(self): super().__init__(3)
     def twice(self): return super().twice() + 1
    d['V'] = R().twice() ⇒ gives 7
    f = {'a': 5}.values; d['V'] = list(f())[0] ⇒ gives 5
    import enum
    class P(enum.Enum): LOW = (1, 2)
    d['V'] = P.LOW.value[1] ⇒ gives 2
    d['V'] = d.AESEQ«→.name» ⇒ changed
    x = None; d['V'] = x.name ⇒ survives
    x = None; d['V'] = x.format(1) ⇒ survives
    d['V'] = os.getenv('A').groupby('B') ⇒ survives

- name: what unknown code gives
  reason: It is a frame where the program uses it as one, and else a holder of frames or settings.
  python: |
    import lib; d['V'] = lib.load().«loc→iloc»[0] ⇒ changed ⇒ unknown
    import lib; d = lib.load()«→; d.columns = d.columns.str.upper()»; d['V'] = d.AESEQ ⇒ same ⇒ unknown
    import lib; d['V'] = lib.f(ex)[os.getenv('A')] ⇒ unknown the name of the column
    import lib; d = lib.load(); d = d[d.AESEQ > «1→2»]; d['V'] = d.AESTDY ⇒ same ⇒ unknown
    import lib; d = lib.load()[«'a'→'b'»]; d['V'] = d.AESEQ ⇒ changed ⇒ unknown
    import lib; d['V'] = lib.load().get('k', 1) ⇒ unknown get()
    import lib; d['W'] = «1→2»; d['V'] = lib.f(d) ⇒ same if UNKNOWN_CODE ⇒ unknown
    import lib; d['V'] = lib.f(d, [x for x in ex.EXSEQ]) ⇒ unknown f()
    import lib; k = {1}; k |= lib.f(«1→2»); d['V'] = d.AESEQ.isin(k) ⇒ changed ⇒ unknown
    def f(): frame['V'] = 1
    f(); d = frame ⇒ gives 1

- name: lists, sets and dictionaries
  reason: Python gives these values.
  python: |
    d['V'] = [1, 2][:][1] ⇒ gives 2
    k = {1}; k.add(1); k.remove(1); d['V'] = len(k) ⇒ gives 0
    k = [1, 2]; k.remove(2); d['V'] = k[0] ⇒ gives 1
    k = [1]; k.append(k); d['V'] = len(k) ⇒ gives 2
    d['V'] = max(*[1, 2]) ⇒ gives 2
    k = {1}; j = k; j |= {«2→3»}; d['V'] = d.AESEQ.isin(k) ⇒ changed
    k = (1,); j = k; j += («2→3»,); d['V'] = d.AESEQ.isin(k) ⇒ same
    k = [1]
    for j in [k]: j.append(2)
    d['V'] = k[1] ⇒ gives 2
    d['V'] = [«c→os.getenv('A')» for c in os.getenv('A')] ⇒ changed
    d['V'] = (os.environ | {'a': «1→2»})['a'] ⇒ changed
    d['V'] = pd.Series([1, 2]) «+→*» 2 ⇒ changed
    import functools; d['V'] = functools.reduce(max, []) ⇒ survives

- name: what a branch or a loop leaves
  reason: Python gives these values, whatever the data decides.
  python: |
    if os.getenv('A'): k = []; k.append(1)
    else: k = [1]
    d['V'] = k[0] ⇒ gives 1
    d['V'] = d.AESEQ.isin(1 if os.getenv('A') else [«1→2»]) ⇒ changed
    k = [*ex.EXSEQ, 1]
    if os.getenv('A'): k.append(2)
    d['V'] = 1 in k ⇒ gives 1
    m = {}
    if os.getenv('A'): m['k'] = «1→3»
    if os.getenv('B'): m['k'] = 2
    d['V'] = m['k'] ⇒ changed
    m = {}
    for x in ex[ex.EXDOSE > «1→2»].EXSEQ: m['a'] = x
    d['V'] = m['a'] ⇒ changed
    d['V'] = 1
    for x in ex.EXSEQ: d['V'] = 2; raise ValueError
    pass ⇒ gives 1
    import lib; n = 0
    for _ in lib.f(«1→2»): n += 1
    d['V'] = n ⇒ changed ⇒ unknown
    n = 0
    for _ in ex.groupby('USUBJID'): n += «1→2»
    d['V'] = n ⇒ changed
    s = d.AESEQ
    for x in ex[ex.EXDOSE > «1→2»].EXSEQ: s = s + x
    d['V'] = s ⇒ changed
    def f(x):
     n = 0
     while n < 1:
      n += 1
      if x > 1: return 5
     return 6
    d['V'] = d.AESEQ.map(f) ⇒ gives 5 for AESEQ=2 ⇒ gives 6 for AESEQ=1
    match 1:
     case _ if 2: d['V'] = 3 ⇒ gives 3
    if os.getenv('A'):
     d['V'] = 1 ⇒ shows if os.getenv('A'):
    if os.getenv('A'): \
     d['V'] = 1 ⇒ shows if os.getenv('A'): \
    d['V'] = 'elif' ⇒ gives "elif"
    d['V'] = 0
    with open('a.log'), pd.option_context('a', 1), Settings: d['V'] = 1 ⇒ gives 1

- name: what does not make a try fail
  reason: A try around a whole column guards the run, and the form of a check does not count.
  python: |
    try: d['W'] = d.AESEQ.«abs→round»(); d['V'] = 1
    except Exception: pass ⇒ same
    def same(x): return x
    def f(x):
     try: y = «x→same(x)»; return float(y)
     except ValueError: return 0
    d['V'] = d.AETERM.map(f) ⇒ same
    def f(x):
     try:
      «if not x > 1: raise ValueError→if x > 1: pass
      else: raise ValueError»
      return 1
     except ValueError: return 0
    d['V'] = d.AESEQ.map(f) ⇒ same

- name: several names for one series
  reason: A change in place reaches them all. A single value is never changed in place.
  python: |
    def f(x): x = 0
    s = d.AESEQ.copy(); f(s); t = s; t += «1→2»; d['V'] = s ⇒ changed
    s = d.AESEQ.copy(); t = s; t = t; t += «1→2»; d['V'] = s ⇒ changed
    s = d.AESEQ.copy(); [s.fillna(«0→1», inplace=True) for _ in [1]]; d['V'] = s ⇒ changed
    s = d.AESEQ.copy(); s.update(d.«AESTDY→AEENDY»); d['V'] = s ⇒ changed ⇒ unknown
    import hashlib; h = hashlib.md5(); h.update(«b'a'→b'b'»); d['V'] = h.hexdigest() ⇒ changed
    def f(x): y = x; y += 1; return x
    d['V'] = d.AESEQ.map(f) ⇒ gives 1 for AESEQ=1
    class P: s = d.AESEQ.copy()
    P.s[d.AESEQ > 1] = 5; d['V'] = P.s ⇒ gives 5 for AESEQ=2
    d['V'] = 1; d.V[d.AESEQ > 1] = 2 ⇒ gives 2 for AESEQ=2

- name: texts and tests
  reason: Python gives these values.
  python: |
    d['V'] = '%s' + d.AETERM ⇒ gives "%sa" for AETERM="a"
    d['V'] = '%099999d' % 1 ⇒ gives any
    d['V'] = «d.AETERM.map(lambda x: 'a' in x)→d.AETERM.str.contains('a')» ⇒ same
    d['V'] = d.AESEV.map(lambda x: 1 if {'a': 2}.get(x) is None else 0) ⇒ gives 1 for AESEV="b"
    d['V'] = «os.getenv('A') is None→pd.isna(os.getenv('A'))» ⇒ same
    x = np.nan; d['V'] = «d.AESEQ == x→d.AESEQ.isna()» ⇒ changed
    d['V'] = «d.eval('AESEQ > 1 and FLAG')→(d.AESEQ > 1) & d.FLAG» ⇒ same
    d['V'] = «d.eval('AESEQ in AESTDY')→d.AESEQ.isin(d.AESTDY)» ⇒ same
    d['V'] = d.eval('AESEQ.map(lambda x: x)') ⇒ unknown eval()
    d = d.apply('query', expr='AESEQ > 1'); d['V'] = d.AESEQ ⇒ unknown apply()
    d['V'] = (os.getenv('A') == 'a') or «'b'→'c'» ⇒ changed

- name: rows and columns in square brackets
  reason: pandas picks these.
  python: |
    d = d[['A', 'B', 'C', 'V']].iloc[:, [0, 1, 3]] ⇒ columns A B V
    d['W'] = 1; d = d[d.AESEQ > 1] ⇒ certain W
    d = d.loc[[1, «2→3»]]; d['V'] = d.AESEQ.sum() ⇒ changed
    d['V'] = d.set_index(['A', 'B', 'C']).loc[1, 2, «3→4»].AESEQ.sum() ⇒ changed
    d = d.loc[d.groupby('USUBJID').AESEQ.«idxmin→idxmax»()]; d['V'] = d.USUBJID ⇒ same
    d = d.sort_values(«'A'→'B'»); d['V'] = 0; d.iloc[d.index[d.AESEQ > 1], d.columns.get_loc('V')] = 1 ⇒ changed
    d['V'] = «d['AEX']→d.get('AEX')» ⇒ same
    d[0] = d.AESEQ; d['V'] = d.apply(lambda r: r[0], axis=1) ⇒ sources AE.AESEQ
    for i in d.index: d.loc[i, 'V'] = d.AETERM[i].upper() ⇒ gives "A" for AETERM="a"
    d = d.sort_values(«'A'→'B'»); d['V'] = d[['AESEQ']].apply(lambda r: str(r), axis=1) ⇒ same
    d['V'] = str(dm.set_index('USUBJID')[['AGE']].loc[«'a'→'b'»]) ⇒ changed
    d = d.reindex([0], columns=['AESEQ', 'V']) ⇒ unknown reindex()
    d['V'] = 1; d = d.rename(columns={'V': 'V'}) ⇒ shows d['V'] = 1

- name: series that keep their index, or get one
  reason: pandas lines a series up by its index, and a list by position.
  python: |
    d['V'] = pd.Series(d.sort_values(«'A'→'B'»).AESEQ) ⇒ same
    d['V'] = abs(d.sort_values(«'A'→'B'»).AESEQ) ⇒ same
    d['V'] = «sorted(d.AESEQ)→d.AESEQ.sort_values()» ⇒ changed
    d['V'] = d.AESEV.map(pd.Series([1, 2], ['a', 'b'])) ⇒ gives 2 for AESEV="b"
    d['V'] = d.USUBJID.map(dm.set_index('USUBJID').AGE) ⇒ copies DM.AGE
    d = pd.DataFrame({'V': os.getenv(«'A'→'B'»), 'W': d.AESEQ}) ⇒ changed
    d['V'] = np.array(os.getenv(«'A'→'B'»)) ⇒ changed
    d['V'] = np.where(d.AESEQ > «1→2»)[0][0] ⇒ changed
    d['V'] = d.AESEQ.to_numpy(«float→int») ⇒ changed
    d['V'] = pd.Series(1, index=d.index).value_counts().max() ⇒ survives
    d = d.AETERM.str.extract('(a)', expand=False).to_frame('V') ⇒ (rows): sources none
    d = d.set_index('AESEQ'); d['V'] = d.groupby('USUBJID').AESTDY.rolling(2).sum().droplevel(0) ⇒ shows d = pd.read_sas("sdtm/ae.xpt")
    d['V'] = d.set_index(['A', 'B']).AESEQ.droplevel(0) ⇒ unknown droplevel()
    d = d.groupby('USUBJID')[['AESEQ']].apply(lambda g: g.AESEQ.max()).reset_index() ⇒ has 0 USUBJID
    d = d.join(dm[dm.AGE > «1→2»][['AGE']]); d['V'] = d.AESEQ.max() ⇒ same
    d = d.merge(dm, on='USUBJID', how='left', sort=«False→True»); d['V'] = d.AESEQ.cumsum() ⇒ changed

- name: polars' expressions for several columns
  reason: They stand for each of those columns.
  python: |
    d = d.with_columns(V=pl.sum_horizontal(pl.col('AESEQ', 'AESTDY') * «2→3»)) ⇒ changed ⇒ unknown
    d = d.group_by(pl.col('A', 'B')).agg(V=pl.len()) ⇒ unknown group_by()
    d = d.with_columns([pl.col(c).alias('V') for c in ['A']]) ⇒ shows d = d.with_columns([pl.col(c).alias('V') for c in ['A']])
    d = d.with_columns(V=pl.when(pl.col('AESEQ') > 1).then(statement=5)) ⇒ gives 5 for AESEQ=2

- name: files and functions that are not plain
  reason: Each is followed as far as the code shows.
  python: |
    d = pd.read_csv('sdtm/ae.csv', dtype={0: «str→float»}); d['V'] = d.AESEQ ⇒ changed
    def f(): return os.getenv('A')
    d = pd.read_csv(f()); d['V'] = 1 ⇒ reads ? SDTM.AE
    p = os.getenv('A')
    for _ in range(400): p = p + os.getenv('B')
    pd.read_csv(p + '/x/qs.csv'); d['V'] = 1 ⇒ reads SDTM.AE X.QS
    def f(): exec('x')
    d['V'] = 1 ⇒ gives 1
    def f(path): return pd.read_sas(path)
    d['V'] = f('sdtm/ae.xpt').AESEQ ⇒ reads SDTM.AE
    def f(x): return x + 1
    d['V'] = d.AESEQ.map(f) ⇒ calls none ⇒ shows def f(x):
    def f(): pass
    class f: pass
    class g: pass
    def g(): pass
    class h: pass
    h = 1; d['V'] = 1 ⇒ gives 1

- name: all the columns but some
  reason: A column that was dropped is no longer among them.
  python: |
    d['V'] = d.drop(columns=[«'AESTDY'→'AEENDY'»]).isna().sum(axis=1) ⇒ changed ⇒ unknown
    d = d.drop(columns=[«'AESTDY'→'AEENDY'»]).dropna(); d['V'] = len(d) ⇒ changed

- name: an operator that is written as a method
  reason: One that starts with r has the series on its right.
  python: |
    d['V'] = d.AESEQ.rsub(5) ⇒ gives 3 for AESEQ=2
    d['V'] = d.AESEQ.divide(4) ⇒ gives 0.5 for AESEQ=2

- name: a pivot that fills its cells
  reason: It has one row for each key.
  python: |
    d = d.«groupby('USUBJID')[['AESEQ']].max()→pivot_table('AESEQ', 'USUBJID', 'AESEV', fill_value=0)»; d['V'] = len(d) ⇒ same
