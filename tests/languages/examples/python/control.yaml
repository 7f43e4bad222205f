# Branches, loops, functions, classes and modules.

- name: a branch that only the data decides
  reason: Each side keeps its values, under its condition.
  frame: |
    import numpy as np, pandas as pd
    d, ex, dm = pd.read_sas("sdtm/ae.xpt"), pd.read_sas("sdtm/ex.xpt"), pd.read_sas("sdtm/dm.xpt")
    def f(x):
    <code>
    d["V"] = d.AESEQ.map(f)
    d.to_csv("adam/adae.csv")
  python: |2
      if x > 1: raise ValueError
      return 5 ⇒ gives 5 ⇒ sources none
      if x > 1: y = 5
      else: raise ValueError
      return y ⇒ gives 5 ⇒ sources none
      y = 1
      if x > 1: y = 5
      else: raise ValueError
      return y ⇒ gives 5
      y = 1
      if x > 1: raise ValueError
      else: y = 5
      return y ⇒ gives 5
      if x > 1: pass
      else: y = 5
      return y ⇒ gives 5
      y = [1, 2] if x > 1 else [3, 4]
      return y[1] ⇒ gives 2 for AESEQ=2 ⇒ gives 4 for AESEQ=1
      y = [[[1]]] if x > 1 else [[[3]]]
      return y[0][0][0] ⇒ gives 3 for AESEQ=1
      y = [[[[1]]]] if x > 1 else [[[[3]]]]
      return y[0][0][0][0] ⇒ gives any for AESEQ=1
      y = [1] if x > 1 else 3
      return y ⇒ gives 3 for AESEQ=1
      y = 3 if x > 1 else [1]
      return y ⇒ gives 3 for AESEQ=2
      y = {'a': 1} if x > 1 else {'a': 3}
      return y['a'] ⇒ gives 3 for AESEQ=1
      y = [[[{'a': 1}]]] if x > 1 else [[[{'a': 3}]]]
      return y[0][0][0]['a'] ⇒ gives any for AESEQ=1
      y = {'a': 1} if x > 1 else 3
      return y ⇒ gives 3 for AESEQ=1
      y = 3 if x > 1 else {'a': 1}
      return y ⇒ gives 3 for AESEQ=2
      y = {}
      if x > 1: y['a'] = 1
      return y.get('a', 2) ⇒ gives 1 for AESEQ=2 ⇒ gives 2 for AESEQ=1
      y = {'a': [1]} if x > 1 else {'a': [2]}
      return y['a'][0] ⇒ gives 2 for AESEQ=1
      y = [1] if x > 1 else [*ex.EXDOSE]
      return sum(y) ⇒ sources AE.AESEQ EX.EXDOSE
      y = [*ex.EXDOSE] if x > 1 else [1]
      return sum(y) ⇒ sources AE.AESEQ EX.EXDOSE
      y = [*ex.EXDOSE]
      if x > 1: y.append(1)
      return 5 in y ⇒ sources AE.AESEQ EX.EXDOSE
      y = [1]
      if x > 1: y.append(2)
      return y[0] ⇒ gives 1 ⇒ sources none
      if x > 1:
        if x > 5: return 1
      return 2 ⇒ gives 1 for AESEQ=6 ⇒ gives 2 for AESEQ=3 ⇒ gives 2 for AESEQ=0
      if x > 1:
        if x > 5: return 1
      else: return 3
      return 2 ⇒ gives 1 for AESEQ=6 ⇒ gives 2 for AESEQ=3 ⇒ gives 3 for AESEQ=0
      if x > 1: return 3
      elif x < 0: return 1
      return 2 ⇒ gives 3 for AESEQ=6 ⇒ gives 2 for AESEQ=1 ⇒ gives 1 for AESEQ=-1
      if x > 1: pass
      elif x < 0: return 1
      return 2 ⇒ gives 2 for AESEQ=6 ⇒ gives 2 for AESEQ=1 ⇒ gives 1 for AESEQ=-1
      if x > 1: pass
      else: return 1
      return 2 ⇒ gives 2 for AESEQ=6 ⇒ gives 1 for AESEQ=1
      «if x > 1: return 1
      return 2→return 1 if x > 1 else 2» ⇒ same
      if x > 1: return 1 ⇒ gives missing for AESEQ=0
      match x:
        case (1 | 2) as y: return y + 10
        case y if y > 5: return 1
        case 3 if x < 0: return 2
        case _: return 3 ⇒ gives 12 for AESEQ=2 ⇒ gives 1 for AESEQ=6 ⇒ gives 3 for AESEQ=3 ⇒ gives 3 for AESEQ=-1
      «match x:
        case y if y > 5: return 1→if x > 5: return 1»
      return 2 ⇒ same
      for limit in [1, 5]:
        if x < limit: break
      else: return 9
      return limit ⇒ gives 9 for AESEQ=7 ⇒ gives 5 for AESEQ=3 ⇒ gives 1 for AESEQ=0

- name: a frame or a row that a branch chooses
  reason: Both may give the values.
  python: |
    d = d if os.getenv('A') else ex; d['V'] = d.USUBJID ⇒ sources AE.USUBJID EX.USUBJID
    d = None if os.getenv('A') else ex; d['V'] = d.USUBJID ⇒ sources EX.USUBJID
    d = ex if os.getenv('A') else None; d['V'] = d.USUBJID ⇒ sources EX.USUBJID
    import cfg; d = cfg.load() if os.getenv('A') else ex; d['V'] = d.USUBJID ⇒ sources EX.USUBJID ⇒ unknown load
    r = ex.iloc[0] if os.getenv('A') else dm.iloc[0]; d['V'] = r.USUBJID ⇒ sources DM.USUBJID EX.USUBJID
    r = ex.iloc[0] if os.getenv('A') else {'X': «1→2»}; d['V'] = r['X'] ⇒ changed
    r = {'X': «1→2»} if os.getenv('A') else ex.iloc[0]; d['V'] = r['X'] ⇒ changed
    e = d[d.AESEQ > 1] if os.getenv('A') else d[d.AESEQ > «2→3»]; d['V'] = e.AESEQ ⇒ changed
    e = d.assign(W=1) if os.getenv('A') else d.assign(W=2); d['V'] = «e.AESEQ→d.AESEQ» ⇒ same
    e = d if os.getenv('A') else d.sort_values('«AESEQ→AETERM»', ignore_index=True); d['V'] = e.AESEQ ⇒ changed

- name: a while loop
  reason: Its rounds are followed while its condition is known, and after that any number of them may run.
  python: |
    n = 0
    while n < 3: n += 1
    d['V'] = n ⇒ gives 3
    n = 0
    while True:
      n += 1
      if n == 2: break
    d['V'] = n ⇒ gives 2
    n = 0
    while n < len(ex): n += «1→2»
    d['V'] = n ⇒ changed ⇒ gives any
    n = 0
    while n < 500: n += 1
    d['V'] = n ⇒ gives any
    n = 0
    while True:
      n += 1
      if n > ex.EXDOSE.max(): break
    d['V'] = n ⇒ gives any ⇒ sources EX.EXDOSE

- name: a loop over items that are not known
  reason: What it leaves depends on its items, their order and its conditions.
  python: |
    n = 0
    for x in os.listdir('«a→b»'): n += 1
    d['V'] = n ⇒ changed
    n = 0
    for x in ex«→.sort_values('EXSEQ')».EXDOSE: n = x
    d['V'] = n ⇒ changed
    a = b = 0
    for x in ex.EXDOSE: b = a; a = x
    d['V'] = b ⇒ sources EX.EXDOSE
    n = 0
    for x in ex.EXDOSE: raise ValueError
    d['V'] = n ⇒ gives 0
    y = [7]
    for x in ex.EXDOSE: y.append(x)
    d['V'] = y[0] ⇒ gives 7
    y = [7]
    for x in ex.EXDOSE: y[0] = x
    d['V'] = y[0] ⇒ gives any ⇒ sources EX.EXDOSE
    y = [7]
    for x in ex.EXDOSE: y = y + [x]
    d['V'] = y[0] ⇒ gives 7
    y = 7
    for x in ex.EXDOSE: y = [x]
    d['V'] = y[0] ⇒ sources EX.EXDOSE
    y = [7]
    for x in ex.EXDOSE: y = x
    d['V'] = y ⇒ sources EX.EXDOSE
    for x in ex.EXDOSE: y = 4
    d['V'] = y ⇒ gives 4
    s = d.AESEQ
    for x in os.listdir('a'): s = d.AESTDY
    d['V'] = s ⇒ shows s = d.AESTDY
    s = d.AESEQ
    for x in [y for y in os.listdir('a') if y > '«a→b»']: s = d.AESTDY
    d['V'] = s ⇒ changed ⇒ sources AE.AESEQ AE.AESTDY
    for x in os.listdir('a'): d['V'] = 1 ⇒ gives 1
    y = []
    for _, r in d.iterrows():
      for x in ex[ex.EXSEQ > «1→2»].EXDOSE: y.append(x)
    d['V'] = sum(y) ⇒ changed
    y = []
    for _, r in d[d.AESEQ > «1→2»].iterrows():
      for x in ex.EXDOSE: y.append(x)
    d['V'] = sum(y) ⇒ changed
    y = []
    for a in os.listdir('a'):
      for x in ex[ex.EXSEQ > «1→2»].EXDOSE: y.append(x)
    d['V'] = sum(y) ⇒ changed
    import cfg
    for e in cfg.frames(): d['V'] = e.f(«1→2») ⇒ changed ⇒ unknown what f()
    for name in os.listdir('a'): d['V'] = name.upper() ⇒ gives any

- name: a loop over rows
  reason: It sets the row that it is at, as the same code for the whole column does.
  python: |
    «for i, r in d.iterrows(): d.loc[i, 'V'] = r.AESEQ + 1→d['V'] = d.AESEQ + 1» ⇒ same
    «for r in d.itertuples(): d.at[r.Index, 'V'] = r.AESEQ + 1→d['V'] = d.AESEQ + 1» ⇒ same
    «for i in d.index: d.loc[i, 'V'] = d.loc[i, 'AESEQ'] + 1→d['V'] = d.AESEQ + 1» ⇒ same
    «for i in d.index: d.loc[i, 'V'] = d.loc[i].AESEQ + 1→d['V'] = d.AESEQ + 1» ⇒ same
    «for i in d.AESEQ.index: d.loc[i, 'V'] = d.AESEQ[i] + 1→d['V'] = d.AESEQ + 1» ⇒ same
    d['V'] = «[r['AESEQ'] for r in d.to_dict('records')]→d.AESEQ» ⇒ same
    d['V'] = d.to_dict('list')['AESEQ'] ⇒ unknown to_dict
    d['V'] = «[d.loc[i, 'AESEQ'] if d.loc[i, 'AESEQ'] > 1 else 0 for i in d.index]→d.AESEQ.where(d.AESEQ > 1, 0)» ⇒ same

- name: a loop over groups
  reason: The key is one value, or a tuple if there are several.
  python: |
    d = pd.concat([g.assign(V=k) for k, g in d.groupby('AETERM')]) ⇒ gives 'a' for AETERM='a'
    d = pd.concat([g.assign(V=b) for (a, b), g in d.groupby(['USUBJID', 'AETERM'])]) ⇒ gives 'a' for AETERM='a'
    d = pd.concat([g for _, g in d.groupby('«USUBJID→AETERM»')]); d['V'] = d.AESEQ.max() ⇒ same

- name: arguments of a function
  reason: Each parameter gets its argument, or else its default, and one with neither is not known.
  python: |
    def f(a, b=2): return a * 10 + b
    d['V'] = f(*[1, 3]) ⇒ gives 13
    def f(a, b=2): return b
    import cfg; d['V'] = f(1, **cfg.options()) ⇒ unknown parameter b
    def f(a): return a
    d['V'] = f(*ex.EXDOSE) ⇒ sources EX.EXDOSE ⇒ shows def f(a):
    def f(n): return 1 if n == 0 else n * f(n - 1)
    d['V'] = f(1) ⇒ gives 1
    def f(n): return 1 if n == 0 else n * f(n - 1)
    d['V'] = f(2) ⇒ unknown what f()
    def f():
      yield 1
      yield from [2, 3]
    d['V'] = sum(f()) ⇒ gives 6
    def f(s): s[d.AESEQ > 1] = 5
    v = d.AESEQ.copy(); f(v); d['V'] = v ⇒ gives 5 for AESEQ=2
    v = d.AESEQ.copy()
    def f(): v[d.AESEQ > 1] = 5
    f(); d['V'] = v ⇒ gives 5 for AESEQ=2
    def f():
      v = d.AESEQ.copy(); v[d.AESEQ > 1] = 5
      return v
    v = d.AESTDY.copy(); d['V'] = f() + v ⇒ gives 6 for AESEQ=2, AESTDY=1
    def f(): other['V'] = 3
    f(); d = other ⇒ gives 3
    d['V'] = (lambda: 4)() ⇒ gives 4
    import lib; e = lib.load(); d['V'] = e['a'](d.AESEQ) ⇒ unknown what this call()

- name: a function that is handed to a library
  reason: It counts by what it computes, or by its words if it never returns.
  python: |
    import re; d['V'] = re.sub('a', «lambda m: m + 'x'→lambda k: k + 'x'», os.getenv('A')) ⇒ same
    def f(m): raise «ValueError→KeyError»
    import re; d['V'] = re.sub('a', f, os.getenv('A')) ⇒ changed
    import lib; d['V'] = lib.f([lambda x: x + «1→2»]) ⇒ changed ⇒ unknown
    import lib; d['V'] = lib.f(np.«floor→ceil») ⇒ changed ⇒ unknown
    import lib; d['V'] = lib.f(d.AESEQ.«loc→iloc») ⇒ changed ⇒ unknown
    import lib; d['V'] = lib.f('a'.«upper→lower») ⇒ changed ⇒ unknown
    import lib; d['V'] = lib.f(x) ⇒ unknown nothing that can be read sets x
    class A:
      def __init__(self, n): self.n = n
    import lib; d['V'] = lib.f(A(«1→2»)) ⇒ changed ⇒ unknown
    class A:
      n = 1
      def unused(self): return «1→2»
    import lib; d['V'] = lib.f(A) ⇒ changed ⇒ unknown

- name: two names for one series
  reason: A change in place reaches both, until one of them is given something else.
  python: |
    a = d.AESEQ.copy(); b = a; b[d.AESEQ > 1] = 5; d['V'] = a ⇒ gives 5 for AESEQ=2
    a = d.AESEQ.copy(); b = a; a = a; a[d.AESEQ > 1] = 5; d['V'] = b ⇒ gives 5 for AESEQ=2
    a = d.AESEQ.copy(); b = a; b = d.AESTDY.copy(); a[d.AESEQ > 1] = 5; d['V'] = b ⇒ sources AE.AESTDY
    a = d.AESEQ.copy(); b = a; c = d.AESTDY.copy(); b = c; a[d.AESEQ > 1] = 5; d['V'] = b ⇒ sources AE.AESTDY
    a = d.AESEQ.copy(); x = [a]; a = d.AESTDY.copy(); b = x[0]; b[d.AESEQ > 1] = 5; d['V'] = a ⇒ sources AE.AESTDY
    d['V'] = d.AESEQ; d.V.fillna(3, inplace=«True→False») ⇒ changed
    a = d.AESEQ.copy(); a.fillna(3, inplace=False); d['V'] = a ⇒ gives missing for AESEQ=missing
    a = d.AESEQ.copy(); a.fillna(3, inplace=os.getenv('A')); d['V'] = a ⇒ gives 3 for AESEQ=missing
    a = d.AESEQ.copy(); a.fillna(3); d['V'] = a ⇒ gives missing for AESEQ=missing
    a = d.AESEQ.copy(); np.putmask(a, a > 1, «5→6»); d['V'] = a ⇒ changed
    a = d.AESEQ.copy(); np.maximum(a, «5→6»); d['V'] = a ⇒ same
    import queue; a = d.AESEQ.copy(); queue.put(a, «5→6»); d['V'] = a ⇒ same

- name: members of a class
  reason: A method gets the instance, a class method the class, and a static one neither.
  python: |
    class A:
      @staticmethod
      def f(x): return x
    d['V'] = A().f(3) ⇒ gives 3
    class A:
      n = 1
      def __init__(self): self.n = 2
      @classmethod
      def f(cls): return cls.n
    d['V'] = A().f() * 10 + A.f() ⇒ gives 11
    class B:
      n = 2
    class A(B):
      n = 1
      @classmethod
      def f(cls): return cls.n
    d['V'] = A.f() ⇒ gives 1
    class A:
      def f(self, x): return x
    d['V'] = A.f(A(), 3) + A().f(4) ⇒ gives 7
    class A: pass
    a = A(); a.f = lambda x: x; d['V'] = a.f(3) ⇒ gives 3
    n = 1
    class A:
      n = 2
      def f(self): return n
    d['V'] = A().f() ⇒ gives 1
    class A: pass
    a = A(); a.n = 4; d['V'] = a.n ⇒ shows a.n = 4
    class A: pass
    d['V'] = A()(3) ⇒ unknown
    from enum import Enum
    class A(Enum): X = 3
    d['V'] = A.X.value ⇒ gives 3

- name: modules of the study
  reason: Each form of import binds the names that Python binds.
  files:
    pkg/rules.py: |
      LIMIT = 5
      _HIDDEN = 6
      def twice(x): return x * 2
      def seven(): return 7
    pkg/inner.py: |
      from . import rules
      from .random import SEED
      N = rules.LIMIT + SEED
    pkg/random.py: SEED = 1
  python: |
    import pkg.rules; d['V'] = pkg.rules.twice(2) ⇒ gives 4
    import pkg.rules as r; d['V'] = r.LIMIT ⇒ gives 5
    _HIDDEN = 1
    from pkg.rules import *
    d['V'] = LIMIT + _HIDDEN ⇒ gives 6
    from pkg.inner import N; d['V'] = N ⇒ gives 6
    import random; d['V'] = random.SEED ⇒ gives any
    import os.path; d['V'] = os.path.join('a', 'b') ⇒ gives 'a/b'
    import os.path as p; d['V'] = p.join('a', 'b') ⇒ gives 'a/b'
    import adae; d['V'] = adae.f() ⇒ unknown what f()
    from pkg.rules import seven; d['V'] = seven() ⇒ calls d['V'] = seven()
    from tqdm import tqdm; d['V'] = sum(tqdm([1, 2])) ⇒ gives 3
    from tqdm import tqdm; bar = tqdm(total=3); d['V'] = 1 ⇒ gives 1

- name: functions that the program never calls
  reason: Others may call them, so their files count. What they compute counts only if the program stores nothing.
  frame: |
    import pandas as pd
    <code>
  python: |
    def f(d): d.to_csv('adam/adcm.csv')
    pd.read_sas('sdtm/ae.xpt').to_csv('adam/adae.csv') ⇒ writes ADAM.ADAE ADAM.ADCM
    def f(d): d['V'] = 4; return d ⇒ gives 4 ⇒ may_write anything
    def f(): d = pd.read_sas('sdtm/dm.xpt'); d['V'] = 2
    d = pd.read_sas('sdtm/ae.xpt'); d['V'] = 1; d.to_csv('adam/other.csv') ⇒ gives 1
    class A: f = 1
    def g(): pass
    g = 3
    def h(d): d['V'] = 4; return d ⇒ gives 4
    def A(d): d['V'] = 4; return d
    class B: pass
    B = A ⇒ gives 4

- name: the code that a trace shows
  reason: It is each statement that the value goes through, and in a long chain only the links that matter.
  python: |
    limit = 5
    d['V'] = d.AESEQ > limit ⇒ trace limit = 5 ¦ d['V'] = d.AESEQ > limit
    codes = {'a': 1}
    d['V'] = codes['a'] ⇒ shows codes = {'a': 1}
    a = [1, 2]
    b = a
    d['V'] = d.AESEQ.isin(b) ⇒ shows a = [1, 2]
    n = 1
    codes = [n]
    d['V'] = codes[0] ⇒ shows n = 1
    pairs = [('a', 1)]
    d['V'] = d.AETERM.map(dict(pairs)) ⇒ shows pairs = [('a', 1)]
    values = [x + 1 for x in d.AESEQ]
    d['V'] = values ⇒ shows values = [x + 1 for x in d.AESEQ]
    tests = [d.AESEQ > 1]
    d['V'] = np.select(tests, [1]) ⇒ shows tests = [d.AESEQ > 1]
    old = ['a']
    d['V'] = d.AETERM.replace(old, 'b') ⇒ shows old = ['a']
    rule = 'AESEQ > 1'
    d['V'] = d.query(rule).AESEQ.max() ⇒ shows rule = 'AESEQ > 1'
    for n in [3]:  # once
      d['V'] = n ⇒ trace for n in [3]: ¦ d['V'] = n
    pairs = [('V', 3)]
    for name, n in pairs: d[name] = n ⇒ shows pairs = [('V', 3)] ⇒ shows for name, n in pairs:
    for frame, n in [(d, 3)]: frame['V'] = n ⇒ gives 3
    for row in [[1, 2]]:
      row.append(3); d['V'] = len(row) ⇒ gives 3
    def f(x):
      return x + 1
    d['V'] = f(d.AESEQ) ⇒ shows def f(x): ⇒ calls d['V'] = f(d.AESEQ)
    def f(x): d['V'] = x
    f(x=1) ⇒ calls f(x=1)
    def main(): d['V'] = 1
    main() ⇒ calls none
    def inner(): d['V'] = 1
    def outer(x): inner()
    outer(1) ⇒ calls outer(1)
    def f(x): return x + 1
    d['V'] = d.AESEQ.map(f) ⇒ calls none
    d = (d
      .assign(W=1)
      .assign(
        X=2,
        V=3)) ⇒ trace V=3
    d['V'] = (ex
      .query('EXSEQ > 1')
      [['EXDOSE']]
      [ex.EXDOSE > 0]
      .EXDOSE.max()) ⇒ shows .query('EXSEQ > 1') ⇒ shows [ex.EXDOSE > 0]
    d = d.with_columns([
      pl.col('AESEQ').alias('W'),
      (pl.col('AESEQ') + 1).alias('V')]) ⇒ hides 'W' ⇒ shows (pl.col('AESEQ') + 1).alias('V')
    d = d.with_columns(
      pl.lit(1).alias('W'),
      pl.lit(2).alias('V')) ⇒ trace pl.lit(2).alias('V')
    d = d.assign(**{
      'W': 1,
      'V': 2}) ⇒ trace 'V': 2
    d = d.assign(W={
      'V': 2}['V'],
      V=3) ⇒ trace V=3

- name: the condition of a statement that is skipped
  reason: It is that of each return or continue before it, however they are nested.
  frame: |
    import pandas as pd
    d = pd.read_sas("sdtm/ae.xpt")
    def f(x):
    <code>
    d["V"] = d.AESEQ.map(f)
    d.to_csv("adam/adae.csv")
  python: |2
      «if x > 1: pass
      else: return 1→if not x > 1: return 1»
      return 2 ⇒ same
      y = {'a': [1]} if x > 1 else {'a': list(range(x))}
      return y['a'][0] ⇒ gives any for AESEQ=0
      y = [1] if x > 1 else list(range(x))
      return y[0] ⇒ gives any for AESEQ=2
      n = 0
      while n < 2:
        n += 1
        if x > 1: return 7
      return n ⇒ constants 7
      return (lambda y: (z := y) + z)(x) ⇒ gives 4 for AESEQ=2

- name: calls within calls
  reason: A function may be called from a text too.
  python: |
    def f(): return [1]
    d['V'] = f()[0] ⇒ gives 1
    def f(x): return x
    d['V'] = d.eval('@f(AESEQ) + 1') ⇒ gives 2 for AESEQ=1
