# Less common ways to do common things in Python, and what is close to them but does something else.

- name: a method in place of an operator
  reason: It gives the same value.
  python: |
    d['V'] = «d.AESTDY.add(d.AEENDY)→d.AESTDY + d.AEENDY» ⇒ same
    d['V'] = d.AESEQ // «2→3» ⇒ changed
    d['V'] = d.AESEQ ** 2 % «2→3» ⇒ changed

- name: paths that are joined with a slash
  reason: One side is a text, or is put together from one.
  frame: |
    import os, pandas as pd
    from pathlib import Path
    root = Path(os.getenv('A')); other = os.getenv('B')
    <code>
  python: |
    pd.read_csv('sdtm' / Path(other)) ⇒ reads SDTM.{OTHER}

- name: groups that a series or a level gives
  reason: A series counts by its values, whether it has a name or not.
  python: |
    d['V'] = d.groupby(np.where(d.AESEQ > «1→2», 1, 0)).AESTDY.transform('max') ⇒ changed
    d['V'] = d.groupby(pd.Series(np.arange(len(d)), index=d.index) // «2→3»).AESTDY.transform('max') ⇒ changed
    d['V'] = d.groupby(0).AESTDY.transform('max') ⇒ sources AE.0 AE.AESTDY
    d['V'] = d.groupby('USUBJID').AESEQ.transform(lambda x: «1→2») ⇒ changed
    d = d.groupby('USUBJID').apply(lambda x: x.AESEQ.max() - x.AESEQ.min()).reset_index(name='V') ⇒ sources AE.AESEQ AE.USUBJID
    d = d.groupby('USUBJID').head(«2→3»); d['V'] = 1 ⇒ (rows): changed
    d = d.groupby('USUBJID', as_index=False).AESEQ.agg(V='max') ⇒ has USUBJID V
    d['V'] = d.groupby('USUBJID').cumcount(«→ascending=False») ⇒ changed

- name: repeated rows
  reason: With keep=False the order of the rows does not matter.
  python: |
    d = d.sort_values(«'AESEQ'→'AETERM'»); d['V'] = d.duplicated('USUBJID', keep=False) ⇒ same
    d = d.sort_values(«'AESEQ'→'AETERM'»); d['V'] = d.duplicated('USUBJID') ⇒ changed
    d = d.sort_values('AESEQ'); d['V'] = d.duplicated() ⇒ sources AE.<EACH COLUMN> AE.AESEQ
    d['V'] = d.assign(W=1)«→.drop(columns='W').assign(W=1)».duplicated() ⇒ same
    d['W'] = «1→2»; d = d.drop_duplicates(); d['V'] = d.AETERM ⇒ same ⇒ (rows): sources none

- name: a row by its label or position
  reason: A test gives several rows, and the label of an extreme value gives one.
  python: |
    d['V'] = d.loc[d.AESEQ.«idxmax→idxmin»(), 'AETERM'] ⇒ changed
    d = d.sort_values(«'AETERM'→'AESEV'»); d['V'] = d.loc[d.AESEQ.max(), 'AESTDY'] ⇒ changed
    d['V'] = d.AETERM.str.split(' ', expand=True)[«0→1»] ⇒ changed ⇒ sources AE.AETERM
    d['V'] = 0
    for i in d.index:
        d.loc[i, 'V'] = d.AESEQ[i] + d.at[i, 'AESTDY'] ⇒ gives 5 for AESEQ=2, AESTDY=3
    d = d.sort_values(«'AETERM'→'AESEV'»); d['V'] = d.AESEQ[0] ⇒ changed

- name: anti joins and pivots
  reason: Their options count.
  python: |
    d = pl.read_csv('ae.csv').join(pl.read_csv('dm.csv'), on='USUBJID', how=«'semi'→'inner'»).with_columns(V=1) ⇒ (rows): same if ONE_ROW_PER_SUBJECT
    d = lb.pivot(«columns='LBTESTCD', index='USUBJID'→index='USUBJID', columns='LBTESTCD'», values='LBSTRESN'); d['V'] = d.ALT ⇒ same
    d = lb.pivot_table('LBSTRESN', 'USUBJID', 'LBTESTCD', «'max'→'min'»); d['V'] = d.ALT ⇒ changed
    d = d.reindex(columns=['V'], fill_value=«0→1») ⇒ unknown reindex ⇒ changed

- name: what a loop leaves
  reason: A value is carried from one item to the next.
  python: |
    x = 0
    for term in cm.CMTRT:
        x = x + «1→2»
    d['V'] = x ⇒ changed
    for name in os.listdir('.'):
        raise ValueError
    d['V'] = 1 ⇒ gives 1
    x = 0
    while True:
        x += 1
        if x == 3:
            break
    d['V'] = x ⇒ gives 3
    for a, b in [(1, 2)]:
        d['V'] = b ⇒ shows for a, b in [(1, 2)]:
    for a in [[1, 2]]:
        a.append(3); d['V'] = len(a) ⇒ gives 3

- name: lists, sets and dictionaries
  reason: They give what Python gives.
  python: |
    d['V'] = [1, 2, 3][1:][0] ⇒ gives 2
    d['V'] = [x for x in [3, 4]][1] ⇒ gives 4
    d['V'] = d.AETERM.isin([«1, 2→2, 1»]) ⇒ same
    d['V'] = str([x for x in [«1, 2→2, 1»]]) ⇒ changed
    d['V'] = len([1] * 2) ⇒ gives 2
    d['V'] = len(dict(a=1)) ⇒ gives any
    d['V'] = max(*[1, «2→3»]) ⇒ changed
    d['V'] = max(*«cm.CMSEQ→cm.CMDOSE») ⇒ changed
    d['V'] = d.AESEV.map(dict(zip(cm.CMTRT, «cm.CMSEQ→cm.CMDOSE»)).copy()) ⇒ changed
    d['V'] = len([k for k, v in dict(zip(cm.CMTRT, cm.CMSEQ)).items() if v > «1→2»]) ⇒ changed ⇒ sources CM.CMSEQ
    x = [*cm.CMTRT, 'a']; x.remove('a'); d['V'] = d.AETERM.isin(x) ⇒ sources AE.AETERM CM.CMTRT
    d['V'] = «2 ** 60→2 ** 60 + 1» ⇒ changed
    d['V'] = '{:>3}|{}'.format('a', 'b') ⇒ gives '  a|b'
    d['V'] = '%d' % «1→2» ⇒ changed
    d['V'] = (5).real ⇒ gives any
    x = {'a': 1}; del x['a']; d['V'] = x.get('a', 2) ⇒ gives 2
    d['V'] = d['W'] = 1; del d['W'], d['AETERM'] ⇒ W: absent yes
    d['V'] = ', '.join(«d.AETERM→d.AESEV») ⇒ changed
    d['V'] = abs(«d.AESEQ→d.AESTDY») ⇒ changed
    d['V'] = type(«d.AESEQ→d.AESTDY») ⇒ changed

- name: a frame as an argument of what is not known
  reason: Its columns count, also those that nothing lists.
  python: |
    import odd; d['V'] = odd.f(str(«dm→cm»)) ⇒ changed ⇒ unknown

- name: a series of an outer scope that a function changes
  reason: The variable is found where Python finds it.
  python: |
    s = d.AESEQ.copy()
    def change():
        s[s > 1] = 0
    change(); d['V'] = s ⇒ gives 0 for AESEQ=2

- name: classes
  reason: A function of a class gets the instance only when it is reached through one.
  python: |
    class A:
        def f(x): return x + 1
    d['V'] = A.f(1) ⇒ gives 2
    class A:
        n = 3
        @classmethod
        def f(cls): return cls.n
    d['V'] = A().f() + A.f() ⇒ gives 6

- name: a case with a guard
  reason: Both the pattern and the guard must hold.
  python: |
    match 1:
        case 1 if False: d['V'] = 1
        case x if x > 0: d['V'] = 2 ⇒ gives 2

- name: a default after map
  reason: It is the last branch.
  python: |
    d["V"] = d.AESEV.«apply(lambda x: 1 if x == "A" else 2 if x == "B" else 9)→map({"A": 1, "B": 2}).fillna(9)» ⇒ same
    d["V"] = d.AESEV.map({"A": 1, "B": «None→2»}).fillna(9) ⇒ changed
    d["V"] = d.AESEV.map({"A": 1«, "B": None→»}).fillna(9) ⇒ same

- name: a list of one constant
  reason: However long it is, each row gets that constant.
  python: |
    d["V"] = «["A"] * len(d)→"A"» ⇒ same
    d = pd.DataFrame({"USUBJID": d.USUBJID, "V": ["«A→B»"] * len(d)}) ⇒ changed
    d["V"] = ["A"] * «2→3» + ["B"] * len(d) ⇒ changed
    d["V"] = ["A"] * len(«dm→ex») + ["B"] * len(cm) ⇒ changed

- name: a slice from 0
  reason: That is where it starts anyway, unless it goes backwards.
  python: |
    d["V"] = d.AESTDTC.str[«0→»:4] ⇒ same
    d["V"] = d.AESTDTC.str[«0→»::-1] ⇒ changed

- name: or and and
  reason: As a condition their order does not count. As a value it does.
  python: |
    d["V"] = d.AESEV.map(lambda x: 1 if «"A" in x or x == "B"→x == "B" or "A" in x» else 2) ⇒ same
    d["V"] = d.AESEV.map(lambda x: 1 if «not (x.isdigit() or x.isupper())→not x.isupper() and not x.isdigit()» else 2) ⇒ same
    d["V"] = d.apply(lambda r: «r.AESEV or r.AESER→r.AESER or r.AESEV», axis=1) ⇒ changed

- name: a compiled pattern
  reason: Its methods are the functions of re.
  python: |
    import re; p = re.compile("a"); d["V"] = d.AESEV.map(lambda x: «re.sub("a", →p.sub(»"", x)) ⇒ same
    import re; p = re.compile("a"«→, re.I»); d["V"] = d.AESEV.map(lambda x: p.sub("", x)) ⇒ changed

- name: the ways to name a type
  reason: They give the same values, and a test as an int is 1 or 0.
  python: |
    d["V"] = «(d.AESER == "Y").astype(int)→np.where(d.AESER == "Y", 1, 0)» ⇒ same
    d["V"] = d.AESEQ.astype(«str→"str"») ⇒ same
    d["V"] = d.AESEQ.astype(«float→"float64"») ⇒ same
    d["V"] = d.AESEQ.astype(«float→int») ⇒ changed

- name: a frame that is put together again
  reason: Each column keeps its derivation, or else all that went into the frame counts.
  python: |
    d["V"] = d.AESEQ + «1→2»; d = pd.DataFrame(d[["V", "AESEQ"]].values, columns=["W", "V"]); d["V"] = d.W ⇒ changed
    d["V"] = d.AESEQ + «1→2»; d = pd.DataFrame.from_dict({"V": d.V}) ⇒ changed
    d["V"] = d.AESEQ + «1→2»; d = pd.json_normalize(d.to_dict("records")) ⇒ changed ⇒ unknown
