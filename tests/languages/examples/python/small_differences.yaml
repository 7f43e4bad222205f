- name: the type of a number in a text
  reason: 1, 1.0 and True are equal as numbers, and are written in three ways.
  python: |
    d['V'] = (d.AESEQ * «1→1.0»).astype(str) ⇒ changed
    d['W'] = d.AESEQ + «1→1.0»; d['V'] = d.W.astype('string') ⇒ changed
    d['V'] = d.AESEQ.map(lambda x: str(x - «1→1.0»)) ⇒ changed
    d['V'] = d.AESEQ.map(lambda x: f'day {x + «1→1.0»}') ⇒ changed
    d['V'] = d.AESEQ.map(lambda x: f'{x + «1→1.0»:>6}') ⇒ changed
    d['V'] = d.AESEQ.map(lambda x: repr(abs(x + «1→1.0»))) ⇒ changed
    d['V'] = (d.AESEQ * «1→1.0»).cumsum().astype(str) ⇒ changed
    d['V'] = d.AESEQ.fillna(«0→0.0»).astype(str) ⇒ changed
    d['V'] = np.where(d.AESEQ > 1, «1, 0→True, False»).astype(str) ⇒ changed
    d['V'] = np.where(d.AESEQ > 1, «1.0, 0.0→True, False»).astype(str) ⇒ changed
    d = pl.from_pandas(d).with_columns(V=(pl.col('AESEQ') * «1→1.0»).cast(pl.Utf8)) ⇒ changed

- name: the type of a number that reaches no text
  reason: The value, or the result of the comparison or the division, is the same.
  python: |
    d['V'] = (d.AESEQ * «1→1.0»).astype(float) ⇒ same
    d['V'] = d.AESEQ.map(lambda x: int(x * «1→1.0»)) ⇒ same
    d['V'] = d.AESEQ.map(lambda x: f'{x + «1→1.0»:.1f}') ⇒ same
    d['V'] = (d.AESEQ / «2→2.0»).astype(str) ⇒ same
    d['V'] = np.where(d.AESEQ > «1→1.0», 1, 0).astype(str) ⇒ same
    d['V'] = (d.AESEQ * 1.5 * «1→1.0»).astype(str) ⇒ same

- name: a tilde before one value
  reason: ~True is -2, which is true. Only for a whole column does it mean "not".
  python: |
    d['V'] = d.AESEQ.map(lambda x: «~→not »(x > 3)) ⇒ changed
    d['V'] = ~unknown.mask(«1→2») ⇒ changed ⇒ unknown
    d['V'] = «~(d.AESEQ == 3)→d.AESEQ != 3» ⇒ same
    d['V'] = d.AESEQ.map(lambda x: «not x == 3→x != 3») ⇒ same

- name: a backslash in an f-string
  reason: It starts an escape as in any other string, unless the string is raw.
  python: |
    d['V'] = d.AETERM.map(lambda x: «f→rf»'{x}\t') ⇒ changed
    d['V'] = «f'{1}\t\x41\u00e9\\\d'→'1\tAé\\\\d'» ⇒ same
    d['V'] = «rf'\t{1}'→'\\t1'» ⇒ same

- name: a return under finally
  reason: It replaces what the function was about to return.
  python: |
    def f(x):
        try:
            return 1
        finally:
            if x > 1:
                return «2→3»
    d['V'] = d.AESEQ.map(f) ⇒ changed ⇒ gives 2 for AESEQ=5 ⇒ gives 1 for AESEQ=0

- name: a function that changes the list or dictionary it is given
  reason: Later code sees the changed one.
  python: |
    k = {1: 'a', 2: 'b'}; «k.popitem()→pass»; d['V'] = d.AESEQ.map(k) ⇒ changed
    k = {«1: 'a', 2: 'b'→2: 'b', 1: 'a'»}; d['V'] = k.popitem()[0] ⇒ changed
    import bisect; k = [1, 5]; bisect.insort(k, «2→3»); d['V'] = d.AESEQ.isin(k) ⇒ changed
    from heapq import heappop; k = [1, 5]; «a = heappop(k)→pass»; d['V'] = d.AESEQ.isin(k) ⇒ changed
    import random; k = [1, 2, 3]; random.Random(«1→5»).shuffle(k); d['V'] = k[0] ⇒ changed ⇒ unknown
    s = d.AESEQ.to_numpy(); np.random.default_rng(«1→5»).shuffle(s); d['V'] = s ⇒ changed ⇒ unknown
    import operator; k = [1, 2]; operator.setitem(k, 0, «3→4»); d['V'] = d.AESEQ.isin(k) ⇒ changed
    k = [1, 2]; k.__setitem__(0, «3→4»); d['V'] = d.AESEQ.isin(k) ⇒ changed
    from collections import deque; k = deque([1]); k.append(«2→3»); d['V'] = d.AESEQ.isin(list(k)) ⇒ changed
    s = d.AESEQ.to_numpy(); «s.sort()→pass»; d['V'] = s ⇒ changed
    d['V'] = d.AESEQ; d.__setitem__('V', «1→2») ⇒ changed ⇒ unknown

- name: a function that only reads the list it is given
  reason: The list stays as it was.
  python: |
    import bisect; k = [1, 5]; bisect.bisect(k, «2→3»); d['V'] = d.AESEQ.isin(k) ⇒ same
    k = [1, 5]; «n = k.index(5)→pass»; d['V'] = d.AESEQ.isin(k) ⇒ same
    s = d.AESEQ.copy(); «s.max(); t = s.subtract(1)→pass»; d['V'] = s ⇒ same
    import sheets; k = [1, 5]; sheets.new().append(k, «2→3»); d['V'] = d.AESEQ.isin(k) ⇒ same
    def shuffle(k, n): pass
    k = [1, 5]; «shuffle(k, 2)→pass»; d['V'] = d.AESEQ.isin(k) ⇒ same

- name: the order of the rows that code goes through
  reason: Each row gets what the rows before it left.
  python: |
    import itertools; d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = list(itertools.accumulate(d.AESEQ)) ⇒ changed
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = list(reversed(d.AESEQ.tolist())) ⇒ changed
    d = d.sort_values(«'AESTDY'→'AEENDY'»); seen = set(); out = []
    for x in d.USUBJID:
        out.append(x in seen)
        seen.add(x)
    d['V'] = out ⇒ changed

- name: the order of rows that are only collected or rounded
  reason: No row sees another.
  python: |
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = d.AETERM.map(lambda x: ''.join(reversed(x))) ⇒ same
    d = d.sort_values(«'AESTDY'→'AEENDY'»); d['V'] = round(d.AESEQ, 1) ⇒ same
    seen = set()
    for x in ex.sort_values(«'EXSEQ'→'EXSTDY'»).USUBJID:
        seen.add(x)
    d['V'] = d.USUBJID.isin(seen) ⇒ same

- name: the order of the labels in loc
  reason: The rows come in that order.
  python: |
    d = d.loc[d.sort_values(«'AESTDY'→'AEENDY'»).index]; d['V'] = d.AESEQ.cumsum() ⇒ changed
    d['V'] = d.AESEQ.loc[d.sort_values(«'AESTDY'→'AEENDY'»).index].cumsum() ⇒ changed
    d = d.loc[d.groupby('USUBJID'«→, sort=False»).AESTDY.idxmin()]; d['V'] = d.AESEQ.cumsum() ⇒ changed

- name: the order of a mask in loc
  reason: A mask is lined up by its index, and leaves the rows in their order.
  python: |
    d = d.loc[d.sort_values(«'AESTDY'→'AEENDY'»).AESEQ > 1]; d['V'] = d.AESEQ.cumsum() ⇒ same
    d = d.loc[d.sort_values(«'AESTDY'→'AEENDY'»).index]; d['V'] = d.AESEQ + 1 ⇒ same

- name: a loop's label as a position, or in another frame
  reason: It finds another row than the one that the loop is at, unless the labels are the positions.
  python: |
    d = d.sort_values('AESTDY')
    for i in d.index: d.loc[i, 'V'] = d.«loc→iloc»[i].AESEQ ⇒ changed
    d = d.sort_values('AESTDY')
    for i in d.index: d.loc[i, 'V'] = d.AESEQ.«loc→iloc»[i] ⇒ changed
    d = d.sort_values('AESTDY')
    for i in d.index: «d.loc[i, 'V'] = d.loc[i, 'AESEQ']→d['V'] = d.AESEQ» ⇒ same
    e = dm.sort_values(«'AGE'→'SEX'»).reset_index(drop=True)
    for i in d.index: d.loc[i, 'V'] = e.loc[i, 'AGE'] ⇒ changed
    d = d.sort_values('AESTDY').reset_index(drop=True)
    for i in d.index: d.loc[i, 'V'] = d.«loc→iloc»[i].AESEQ ⇒ same

- name: the index of itertuples
  reason: It comes first, so it moves the columns that are read by position and no others.
  python: |
    d['V'] = [r[1] for r in d[['AESTDY', 'AEENDY']].itertuples(«→index=False»)] ⇒ changed
    d['V'] = [r.AESTDY for r in d[['AESTDY', 'AEENDY']].itertuples(«→index=False»)] ⇒ same
    d['V'] = [r[1] for r in d[['AESTDY', 'AEENDY']].«itertuples(index=False)→iter_rows()»] ⇒ same

- name: an index_col that is a number
  reason: It decides the index, and so counts only for code that uses the index.
  python: |
    d = pd.read_csv('sdtm/ae.csv', index_col=«None→1»).sort_index(); d['V'] = d.AESTDY.cumsum() ⇒ changed
    d = pd.read_csv('sdtm/ae.csv', index_col=«0→1»).sort_index(); d['V'] = d.AESTDY.cumsum() ⇒ changed
    d = pd.read_csv('sdtm/ae.csv'«→, index_col=False»).sort_index(); d['V'] = d.AESTDY.cumsum() ⇒ same
    d = pd.read_csv('sdtm/ae.csv'«→, index_col=0»); d['V'] = d.AESTDY.cumsum() ⇒ same

- name: the rows after a method of a series that is not followed
  reason: It may give other rows, or another index.
  python: |
    d['V'] = d.groupby(['USUBJID', 'AESEQ']).AESTDY.max().droplevel(«0→1»).groupby(level=0).size().max() ⇒ changed ⇒ unknown
    d['V'] = d.AETERM.repeat(«2→3»).size ⇒ changed ⇒ unknown

- name: the order of the patterns in replace
  reason: Each pattern works on what those before it left. Whole values are replaced at once.
  python: |
    d['V'] = d.AETERM.replace({«'a': 'x', 'a-b': 'y'→'a-b': 'y', 'a': 'x'»}, regex=True) ⇒ changed
    d['V'] = d.AETERM.replace({«'a': 'x', 'a-b': 'y'→'a-b': 'y', 'a': 'x'»}, regex=False) ⇒ same

- name: which of the rows that are all alike stays
  reason: The values are the same, but they stand at other positions.
  python: |
    d = d[['USUBJID', 'AESEV']].drop_duplicates(«→keep='last'»); d['V'] = d.USUBJID.shift() ⇒ changed
    d = d[['USUBJID', 'AESEV']].drop_duplicates(«→keep='last'»); d['V'] = d.groupby('USUBJID').AESEV.transform('size') ⇒ same
    d = «d.drop_duplicates('USUBJID', keep='last')→d.groupby('USUBJID').tail(1)»; d['V'] = d.AESEQ.shift() ⇒ same
    d = d[['USUBJID', 'AESEV']]«.drop_duplicates()→.groupby(['USUBJID', 'AESEV'], sort=False, as_index=False).size()»; d['V'] = d.USUBJID.shift() ⇒ same
    d = d[['USUBJID', 'AESEV']].drop_duplicates(«→keep='first'»); d['V'] = d.USUBJID.shift() ⇒ same

- name: a sort that is not stable
  reason: It may put rows with the same keys in any order. pandas sorts by several keys in a stable way.
  python: |
    d = d.sort_values('AESTDY'«, kind='stable'→»); d['V'] = d.AESEQ.cumsum() ⇒ same if NO_TIES
    d = d.sort_values('AESTDY', kind=«'stable'→'mergesort'»); d['V'] = d.AESEQ.cumsum() ⇒ same
    d = d.sort_values(['AESTDY', 'AEENDY']«, kind='stable'→»); d['V'] = d.AESEQ.cumsum() ⇒ same
    d = d.sort_values('AESTDY'«, kind='stable'→»); d['V'] = d.AESEQ.sum() ⇒ same
    d = pl.from_pandas(d).sort('AESTDY', 'AEENDY'«, maintain_order=True→»).with_row_index('V') ⇒ same if NO_TIES
    d = pl.from_pandas(d).sort('AESTDY', maintain_order=True).with_row_index('V') ⇒ assumes DECODED

- name: observed
  reason: It adds groups only if a key has a category that no row has, and is mostly set to silence a warning.
  python: |
    d['V'] = d.groupby('AESEV'«→, observed=True»).size().min() ⇒ same if SAME_SETTINGS
    d['V'] = d.groupby('AESEV', observed=«True→False»).AESTDY.first().size ⇒ same if SAME_SETTINGS
    d = d.pivot_table('AESTDY', 'USUBJID', 'AESEV', observed=«True→False»); d['V'] = d['MILD'] ⇒ same if SAME_SETTINGS

- name: a sum or a maximum that does not skip missing values
  reason: Python's own, and numpy's for an array, give other values than a series' own if one is missing.
  python: |
    d['V'] = «d.AESTDY.sum()→sum(d.AESTDY)» ⇒ same if NONE_MISSING
    d['V'] = «d.AESTDY.max()→max(d.AESTDY)» ⇒ same if NONE_MISSING
    d['V'] = np.max(d.AESTDY«→.values») ⇒ same if NONE_MISSING
    d['V'] = d[['AESTDY', 'AEENDY']]«→.values».max(axis=1) ⇒ same if NONE_MISSING
    d['V'] = «d.AESTDY.max()→np.max(d.AESTDY)» ⇒ same
    d['V'] = «(d.AESTDY > 1).sum()→sum(d.AESTDY > 1)» ⇒ same
    d['V'] = np.nanmax(d.AESTDY«→.values») ⇒ same
    d['V'] = «d.sort_values('AEENDY').AESTDY.abs()→abs(d.sort_values('AEENDY').AESTDY)» ⇒ same

- name: a change that is made through a column
  reason: pandas 2 changes the frame, and pandas 3 changes only a copy of the column.
  python: |
    d['V'] = d.AESTDY; «d.loc[d.AESEQ > 9, 'V']→d['V'][d.AESEQ > 9]» = 0 ⇒ same if OLD_PANDAS
    d['V'] = d.AESTDY; «d['V'] = d.V.fillna(0)→d.V.fillna(0, inplace=True)» ⇒ same if OLD_PANDAS
    d['V'] = d.AESTDY; «d['V'] = d.V.fillna(0)→d.loc[:, 'V'].fillna(0, inplace=True)» ⇒ same if OLD_PANDAS
    d['V'] = d.AESTDY; d['V'][d.AESEQ > 9] = «0→1» ⇒ changed
    d['V'] = d.AESTDY; «d['V'] = d.V + 1→d['V'] += 1» ⇒ same
    k = {'a': d.AESTDY.copy()}; «k['a'] = k['a'].fillna(0)→k['a'].fillna(0, inplace=True)»; d['V'] = k['a'] ⇒ same

- name: the type of a number in a text that % builds
  reason: Only fixed decimals write 1 and 1.0 alike.
  python: |
    d["V"] = d.AESEQ.map(lambda x: "%5s" % (x * «1→1.0»)) ⇒ changed
    d["V"] = d.AESEQ.map(lambda x: "%.1f" % (x * «1→1.0»)) ⇒ same
    d["V"] = d.AESEQ.map(lambda x: "%5s%% %s" % (x * «1→1.0», x)) ⇒ changed
    d["V"] = d.AESEQ.map(lambda x: "%(a)s" % {"a": x * «1→1.0»}) ⇒ changed
    d["V"] = d.apply(lambda r: r.AESEV % (r.AESEQ * «1→1.0»), axis=1) ⇒ changed
    d["V"] = d.AESEQ.map(lambda x: "%«3→4»d" % x) ⇒ changed

- name: a plus sign
  reason: It turns True into 1.
  python: |
    d["V"] = d.AESEQ.map(lambda x: str(«+→»(x > 1))) ⇒ changed
    d["V"] = d.AESEQ + «+→»2 ⇒ same
