- name: the index
  reason: It decides which rows meet, and which are set.
  python: |
    e = d.copy(); e.index = d.«AESEQ - 1→index[::-1]»; d['V'] = e.AESTDY ⇒ changed
    d = d.join(dm[['AGE']], how=«'left'→'inner'»); d['V'] = d.AESEQ.max() ⇒ changed
    d['V'] = d.sort_values('AESEQ').AESTDY.«iloc→loc»[3] ⇒ changed
    d['V'] = d.AESEQ; d.loc[d.index[:«3→5»], 'V'] = 0 ⇒ changed

- name: options that a followed function does not look at
  reason: Each gave other values in pandas or polars.
  python: |
    d['V'] = d.AESTDY; d = d.fillna({'V': 0}, limit=«1→3») ⇒ changed
    d['V'] = d.AESTDY.to_numpy(na_value=«0→1») ⇒ changed
    d['V'] = (d.AESEQ / 2).to_numpy(dtype=«float→int») ⇒ changed
    d['V'] = np.array(d.AESEQ / 2, dtype=«float→int») ⇒ changed
    d['V'] = pd.Series(d.AESEQ, dtype=«float→str») ⇒ changed
    d['V'] = pd.DataFrame({'W': d.AESEQ}, dtype=«float→str»).W ⇒ changed ⇒ unknown
    d['V'] = np.vectorize(lambda x: x / 2, otypes=[«float→int»])(d.AESEQ) ⇒ changed ⇒ unknown
    d['V'] = np.isin(d.AESTDY, [1, 2]«→, invert=True») ⇒ changed
    d['V'] = d.AESTDY.map({1: 'a', np.nan: 'b'}«→, na_action='ignore'») ⇒ changed
    d = pd.concat([d, d[d.AESTDY > 1][['AESTDY']].rename(columns={'AESTDY': 'V'})], axis=1, join=«'outer'→'inner'»); d['V'] = d.V.shift() ⇒ changed ⇒ unknown
    d['V'] = d.USUBJID.map(d.groupby('USUBJID').AESTDY.agg('quantile', q=«0.5→0.9»)) ⇒ changed
    d['V'] = d.USUBJID.map(d.groupby('USUBJID').AESTDY.agg(lambda s, k: s.max() + k, «1→2»)) ⇒ changed
    d['V'] = d.AETERM«.str→».replace('a', 'x', regex=False) ⇒ changed
    d = pl.from_pandas(d).with_columns(V=pl.lit(1.5, dtype=pl.«Float64→Int64»)) ⇒ changed
    d = pl.from_pandas(d).with_columns(V=pl.quantile('AESTDY', «0.1→0.9»)) ⇒ changed
    d = pl.from_pandas(d).with_columns(V=pl.std('AESTDY', ddof=«0→1»)) ⇒ changed

- name: changes in place
  reason: Every name of the object sees them.
  python: |
    s = d.AESTDY.copy(); t = s; t «+= 1→= t + 1»; d['V'] = s ⇒ changed
    s = d.AESTDY.copy(); t = s; t += «1→2»; d['V'] = s ⇒ changed
    def f(m):
     m |= {1: «'a'→'b'»}
    m = {2: 'c'}; f(m); d['V'] = d.AESTDY.map(m) ⇒ changed
    from dataclasses import dataclass
    @dataclass
    class P:
     k: int
     def __post_init__(self): self.k += «1→2»
    d['V'] = P(1).k ⇒ changed
    k = [«1, →»1, 2]; k.remove(1); d['V'] = d.AESTDY.isin(k) ⇒ changed
    k = {1, 2}; k.difference_update({«1→2»}); d['V'] = d.AESTDY.isin(k) ⇒ changed
    k = {1: 'a'}; «k.clear()→pass»; d['V'] = d.AESTDY.map(k) ⇒ changed

- name: what makes a try fail
  reason: It decides which rows get the handler's value.
  python: |
    def f(x):
     try:
      «int→float»(x)
      return 'y'
     except ValueError:
      return 'n'
    d['V'] = d.AETERM.map(f) ⇒ changed
    def f(x):
     try:
      if x < «0→3»: raise ValueError
      return x
     except ValueError:
      return 0
    d['V'] = d.AESTDY.map(f) ⇒ changed
    def f(x):
     try:
      assert x > «0→3»
      return x
     except AssertionError:
      return 0
    d['V'] = d.AESTDY.map(f) ⇒ changed
    def f(x):
     try:
      return int(x)
     except «ValueError→KeyError»:
      return 0
     except Exception:
      return 1
    d['V'] = d.AETERM.map(f) ⇒ changed
    def f(x):
     try:
      y = «int→float»(x)
     except ValueError:
      return 'n'
     return 'y'
    d['V'] = d.AETERM.map(f) ⇒ changed
    from contextlib import suppress
    def f(x):
     with suppress(ValueError):
      return int(x)
     return «0→1»
    d['V'] = d.AETERM.map(f) ⇒ changed

- name: classes
  reason: A library or an operator may call any of their methods.
  python: |
    class P:
     def __call__(self, x): return x + «1→2»
    d['V'] = d.AESTDY.map(P()) ⇒ changed
    class P:
     def __call__(self, x): return x + «1→2»
    d['V'] = P()(d.AESTDY) ⇒ changed ⇒ unknown
    class P:
     def __getitem__(self, x): return «1→2»
    d['V'] = P()[0] ⇒ changed

- name: columns that a rule or their order picks
  reason: A function of the whole row gets other values.
  python: |
    d['V'] = d.select_dtypes(«'float'→'number'»).sum(axis=1) ⇒ changed ⇒ unknown
    d = d[['AESEQ', 'AESTDY', 'AEENDY']]; d['V'] = d.select_dtypes(«'float'→'number'»).sum(axis=1) ⇒ changed ⇒ unknown
    d['V'] = d[[c for c in d.columns if c.endswith(«'DY'→'NDY'»)]].sum(axis=1) ⇒ changed ⇒ unknown
    d['V'] = d.loc[:, «'AESTDY'→'AESEQ'»:'AEENDY'].sum(axis=1) ⇒ changed ⇒ unknown
    d['V'] = d.iloc[:, «1→2»:4].sum(axis=1) ⇒ changed ⇒ unknown
    d['V'] = d[[«'AESTDY', 'AEENDY'→'AEENDY', 'AESTDY'»]].apply(lambda r: r.iloc[0], axis=1) ⇒ changed
    d['V'] = d[[«'AESTDY', 'AEENDY'→'AEENDY', 'AESTDY'»]].astype(str).fillna('').agg('-'.join, axis=1) ⇒ changed
    d['V'] = d[[«'AESTDY', 'AEENDY'→'AEENDY', 'AESTDY'»]].apply(lambda r: str(list(r)), axis=1) ⇒ changed
    d['V'] = [str(a) for a, b in d[[«'AESTDY', 'AEENDY'→'AEENDY', 'AESTDY'»]].itertuples(index=False)] ⇒ changed
    d = pl.from_pandas(d).with_columns(V=pl.sum_horizontal(pl.col('^.*«DY→NDY»$'))) ⇒ changed ⇒ unknown
    d = pl.from_pandas(d).with_columns(V=pl.sum_horizontal(pl.col('AESTDY', «'AEENDY'→'AESEQ'»))) ⇒ changed
    d = pl.from_pandas(d).with_columns(V=pl.coalesce(pl.col(«'AESTDY', 'AEENDY'→'AEENDY', 'AESTDY'»))) ⇒ changed
    d = pl.from_pandas(d).filter(pl.col('AESEQ') > «1→30»).with_columns(V=pl.corr('AESTDY', 'AEENDY')) ⇒ changed
    d['V'] = np.nanmax(d[['AESTDY', «'AEENDY'→'AESEQ'»]], axis=1) ⇒ changed ⇒ unknown
    d['V'] = d.AESEQ; d.iloc[«3→4», d.columns.get_loc('V')] = 0 ⇒ changed

- name: values without an index
  reason: They go to the rows by position, so the order of their frame counts.
  python: |
    d['V'] = d.sort_values(«'AESTDY'→'AEENDY'»).USUBJID.unique()[0] ⇒ changed
    d['V'] = d.USUBJID.map({u: i for i, u in enumerate(d.sort_values(«'AESTDY'→'AEENDY'»).USUBJID.unique())}) ⇒ changed
    d['V'] = d.AESEQ.map(lambda x: x in ex.EXSTDY«→.values») ⇒ changed
    s = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = np.where(s.AESEQ > 20, 1, 0) ⇒ changed
    s = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = np.select([s.AESEQ > 20], [1], 0) ⇒ changed
    d['V'] = np.array(d.sort_values(«'AESTDY'→'AEENDY'»).AESEQ) ⇒ changed
    d['V'] = list(d.sort_values(«'AESTDY'→'AEENDY'»).AESEQ) ⇒ changed
    d['V'] = [x + 1 for x in d.sort_values(«'AESTDY'→'AEENDY'»).AESEQ] ⇒ changed
    d = d.sort_values('AESTDY'); d['V'] = pd.Series([x for x in d.AESEQ]«→, index=d.index») ⇒ changed
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = pd.Series(d.AESEQ.values) ⇒ changed
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = pd.Series(np.where(d.AESEQ > 20, 1, 0)) ⇒ changed
    out = []
    for _, r in d.sort_values(«'AESTDY'→'AEENDY'»).iterrows(): out.append(r.AESEQ)
    d['V'] = out ⇒ changed
    d['V'] = d.AESTDY; m = d.AESEQ > 9; d.loc[m, ['V', 'AEENDY']] = d.loc[m, ['AEENDY', 'V']]«→.values» ⇒ changed

- name: tests and texts for one value
  reason: Each gave other values in pandas.
  python: |
    d['V'] = d.AESTDY.map(lambda x: 'n' if «x is None→pd.isna(x)» else 'y') ⇒ changed
    d['V'] = d.AESTDY.map(lambda x: 'y' if x «is→==» 1 else 'n') ⇒ changed
    d['V'] = d.get('AEX', «0→1») ⇒ changed
    d['V'] = d.apply(lambda r: r.get('AEXX', «0→1»), axis=1) ⇒ changed
    d['V'] = d.AETERM.map(lambda x: '{«→!r»}'.format(x)) ⇒ changed
    d['V'] = d.AESEQ.map(lambda x: f'{x«→=»}') ⇒ changed
    import decimal; decimal.getcontext().rounding = decimal.«ROUND_HALF_UP→ROUND_DOWN»; d['V'] = d.AESEQ.map(lambda x: (decimal.Decimal(x) / 2).quantize(1)) ⇒ changed

- name: functions across rows
  reason: They see the other rows, and some of them their order.
  python: |
    d = d[d.AESEV != «'x'→'mild'»].copy(); d['V'] = d.AESEV.astype('category').cat.codes ⇒ changed
    d = d[d.AESEV != «'x'→'mild'»].copy(); d['V'] = pd.Categorical(d.AESEV).codes ⇒ changed
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = np.maximum.accumulate(d.AESEQ) ⇒ changed
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = np.argsort(d.AESEQ.values) ⇒ changed
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = np.flip(d.AESEQ.values) ⇒ changed
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = np.nancumsum(d.AESEQ) ⇒ changed
    d['V'] = d.groupby('USUBJID').AETERM.transform(lambda s: '/'.join(«sorted(set(s.dropna()))→sorted(s.dropna())»)) ⇒ changed
    d = pl.from_pandas(d).sort(«'AESTDY'→'AEENDY'»).with_columns(V=pl.cum_sum('AESEQ')) ⇒ changed

- name: the same values in another way
  reason: The edit concerns nothing that they depend on. Running both versions gave the same.
  python: |
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = np.where(d.AESEQ > 20, 1, 0) ⇒ same
    d = d[d.AESEQ > «1→9»].copy(); d['V'] = np.select([d.AESEQ > 20], [d.AESTDY], d.AEENDY) ⇒ same
    d = d.merge(dm[['USUBJID', 'AGE']], on='USUBJID', how='left').sort_values(«'AESTDY'→'AEENDY'»); d['V'] = np.where(d.AGE > 40, d.AESTDY, np.where(d.AESEQ > 9, 1, 0)) ⇒ same
    d = d.sort_values(«'AESTDY'→'AEENDY'»); m = d.AESEQ > 9; d.loc[m, 'V'] = np.where(d.loc[m, 'AESTDY'] > 1, 1, 0) ⇒ same
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = [x + 1 for x in d.AESEQ] ⇒ same
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = [a + b for a, b in zip(d.AESEQ, d.AESTDY)] ⇒ same
    d = d.sort_values(«'AESTDY'→'AEENDY'»).reset_index(drop=True); d['V'] = pd.Series(np.where(d.AESEQ > 20, 1, 0)) ⇒ same
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = pd.Series(np.where(d.AESEQ > 20, 1, 0), index=d.index) ⇒ same
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = d.groupby('USUBJID').AESEQ.transform(lambda s: np.where(s == s.max(), 1, 0)) ⇒ same
    m = d.AESEQ > 9; d = d.merge(dm[['USUBJID', «'AGE'→'SEX'»]], on='USUBJID', how='left'); d['V'] = np.where(m, 1, 0) ⇒ same
    d = d.sort_values(«'AESTDY'→'AEENDY'»)
    for u in d.USUBJID.unique(): d.loc[d.USUBJID == u, 'V'] = d.AESEQ + 1 ⇒ same
    e = ex.sort_values(«'EXSEQ'→'EXSTDY'»); d['V'] = d.USUBJID.isin(e.USUBJID.unique()) ⇒ same
    e = ex.sort_values(«'EXSEQ'→'EXSTDY'»); d['V'] = d.USUBJID.map(lambda u: u in e.USUBJID.unique()) ⇒ same
    d['V'] = d.USUBJID.isin(«ex.USUBJID→set(ex.USUBJID)») ⇒ same
    d['V'] = d.USUBJID.isin(«ex.USUBJID→ex.USUBJID.unique()») ⇒ same
    d['V'] = d.USUBJID.isin(«ex.USUBJID→ex.USUBJID.tolist()») ⇒ same
    def f(x):
     try:
      «return float(x.strip())→y = x.strip(); z = float(y); return z»
     except (ValueError, AttributeError):
      return None
    d['V'] = d.AETERM.map(f) ⇒ same
    def f(x):
     try:
      return float(x)
     except«→ ValueError»:
      return None
    d['V'] = d.AETERM.map(f) ⇒ same
    try:
     d['W'] = d.AETERM.map(lambda x: «str→repr»(x))
     d['V'] = 1
    except Exception as e:
     print(e) ⇒ same
    import logging
    try:
     logging.info('%s', len(d) + «1→2»)
     d['V'] = 1
    except Exception as e:
     print(e) ⇒ same
    d['V'] = d.AESTDY; «d['V'] = d.V + 1→d['V'] += 1» ⇒ same
    s = d.AESTDY.copy(); «s = s + 1→s += 1»; d['V'] = s ⇒ same
    d['V'] = d.AESTDY; m = d.AESEQ > 9; «d.loc[m, 'V'] = d.loc[m, 'V'] + 1→d.loc[m, 'V'] += 1» ⇒ same
    m = d.AESEQ > 9; «m = m & (d.AESTDY > 1)→m &= d.AESTDY > 1»; d['V'] = np.where(m, 1, 0) ⇒ same
    d = pd.concat([d, d.assign(AESEQ=d.AESEQ + 99)], ignore_index=True«→, sort=False»); d['V'] = d.AESTDY ⇒ same
    d['V'] = pd.Series(np.nan, index=d.index«→, dtype=float»); d.loc[d.AESEQ > 9, 'V'] = 1 ⇒ same
    d['V'] = d.AESTDY; d = d[[c for c in d.columns if c != «'AEENDY'→'AETERM'»]] ⇒ same
    d['V'] = d.apply(lambda r: r«['AESTDY']→.loc['AESTDY']», axis=1) ⇒ same
    d['V'] = d.apply(lambda r: «r['AESTDY']→r.get('AESTDY', 0)», axis=1) ⇒ same

- name: columns that a rule may remove
  reason: They are no longer sure to be stored.
  python: |
    d['W'] = 1; d = d[[name for name in d if name[0] != os.getenv('A')]] ⇒ certain none
    d['W'] = 1; d = d.drop(columns=os.getenv('A')) ⇒ certain none
    d['W'] = 1; d = d.iloc[:, :8] ⇒ certain none
    d['W'] = 1; d = d.select_dtypes('object') ⇒ certain none
    d['W'] = 1; d = d.filter(regex='^AE') ⇒ certain none

- name: an index that is not written
  reason: Its columns are then not in the file.
  frame: "import pandas as pd\nd = pd.read_sas('sdtm/ae.xpt').assign(W=1)\n<code>"
  python: |
    d.set_index('W').to_csv('adam/adae.csv', index=False) ⇒ certain none
    d.set_index('W').to_csv('adam/adae.csv') ⇒ certain W
    d.to_csv('adam/adae.csv', index=False) ⇒ certain W

- name: what may change any variable
  reason: It is not followed, and the check says so.
  python: |
    class P: k = 0
    setattr(P, 'k', 1); d['V'] = P.k ⇒ unknown setattr
    k = 0; globals()['k'] = 1; d['V'] = k ⇒ unknown globals
