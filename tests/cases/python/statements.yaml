# Python itself: variables, functions, classes, conditions and loops.

- name: the body of a function
  reason: It gives the value.
  verdict: changed
  python: |
    def f(n):
     return n < «65→70»
    d['V'] = d.AESEQ.apply(f)

- name: a constant that a function reads
  reason: It is the limit.
  verdict: changed
  python: |
    CUT = «65→70»
    def f(n):
     return 'young' if n < CUT else 'old'
    d['V'] = d.AESEQ.apply(f)

- name: a constant whose name a parameter hides elsewhere
  reason: The parameter is local.
  verdict: changed
  python: |
    cut = «65→70»
    def report(frame, cut):
     print(len(frame), cut)
    report(d, 1)
    d['V'] = d.AESEQ < cut

- name: the default of a parameter
  reason: The call uses it.
  verdict: changed
  python: |
    def f(n, cut=«1→2»):
     return n < cut
    d['V'] = d.AESEQ.apply(f)

- name: args of apply
  reason: It is the limit.
  verdict: changed
  python: |
    def f(n, cut):
     return n < cut
    d['V'] = d.AESEQ.apply(f, args=(«1→2»,))

- name: an argument of partial
  reason: It is the limit.
  verdict: changed
  python: |
    from functools import partial
    f = partial(lambda n, cut: n < cut, cut=«1→2»)
    d['V'] = d.AESEQ.apply(f)

- name: the condition of a nested return
  reason: Other rows return early.
  verdict: changed
  python: |
    def f(n):
     if n > 1:
      if n > «5→6»:
       return 1
      n = 0
     return n
    d['V'] = d.AESEQ.apply(f)

- name: a value after a nested return
  reason: The other rows reach it.
  verdict: changed
  python: |
    def f(n):
     if n > 1:
      if n > 5:
       return 1
      n = «0→1»
     return n
    d['V'] = d.AESEQ.apply(f)

- name: a return at the end
  reason: The other rows got None.
  verdict: changed
  python: |
    def f(n):
     if n > 1:
      return 1
     «pass→return 2»
    d['V'] = d.AESEQ.apply(f)

- name: a limit in a loop that returns
  reason: It may be the result.
  verdict: changed
  python: |
    def f(n):
     for cut in (1, «5→6»):
      if n < cut:
       return cut
     return 9
    d['V'] = d.AESEQ.apply(f)

- name: continue for break
  reason: Later rounds now run.
  verdict: changed
  python: |
    def f(n):
     for cut in (1, 5):
      if n < cut:
       «break→continue»
      n = n + 1
     return n
    d['V'] = d.AESEQ.apply(f)

- name: the else of a loop
  reason: It runs when no round breaks.
  verdict: changed
  python: |
    def f(n):
     for cut in (1, 5):
      if n < cut:
       break
     else:
      n = «0→1»
     return n
    d['V'] = d.AESEQ.apply(f)

- name: the condition of while
  reason: It ends at another value.
  verdict: changed
  python: |
    def f(n):
     while n > «1→2»:
      n -= 7
     return n
    d['V'] = d.AESEQ.apply(f)

- name: the value under except
  reason: A failure gets it.
  verdict: changed
  python: |
    def f(n):
     try:
      return int(n)
     except ValueError as error:
      return «0→1»
    d['V'] = d.AESEQ.apply(f)

- name: a pattern of match
  reason: Other values take the case.
  verdict: changed
  python: |
    def f(n):
     match n:
      case 1 | «2→3»: return 'A'
      case [x]: return 'L'
      case _: return 'B'
    d['V'] = d.AESEQ.apply(f)

- name: the guard of a case
  reason: Other values take the case.
  verdict: changed
  python: |
    def f(n):
     match n:
      case m if m > «1→2»: return 'A'
    d['V'] = d.AESEQ.apply(f)

- name: the order of or
  reason: It gives its first true operand.
  verdict: changed
  python: |
    f = lambda n: «n or 1→1 or n»
    d['V'] = d.AESEQ.apply(f)

- name: the format in an f-string
  reason: The text is padded further.
  verdict: changed
  python: |
    f = lambda n: f'{n:«02→03»d}-{n!r}'
    d['V'] = d.AESEQ.apply(f)

- name: an argument of format
  reason: It is part of the text.
  verdict: changed
  python: |
    f = lambda n: '{}-{x}'.format(n, x=«1→2»)
    d['V'] = d.AESEQ.apply(f)

- name: the template of %
  reason: It is part of the text.
  verdict: changed
  python: |
    f = lambda n: «'%s-A'→'%s-B'» % n
    d['V'] = d.AESEQ.apply(f)

- name: a limit in a chain of comparisons
  reason: Other values lie within.
  verdict: changed
  python: |
    f = lambda n: 1 < n < «5→6»
    d['V'] = d.AESEQ.apply(f)

- name: the value of :=
  reason: It is read again.
  verdict: changed
  python: |
    f = lambda n: (m := n + «1→2») * m
    d['V'] = d.AESEQ.apply(f)

- name: is not for is
  reason: The answer is turned round.
  verdict: changed
  python: |
    f = lambda n: n «is→is not» None
    d['V'] = d.AESEQ.apply(f)

- name: an item that the data pick from a list
  reason: It may be the one.
  verdict: changed
  python: |
    f = lambda n: ['A', «'B'→'C'»][n]
    d['V'] = d.AESEQ.apply(f)

- name: an item that is added to a dictionary
  reason: get looks it up.
  verdict: changed
  python: |
    codes = {1: 'A'}; codes[2] = «'B'→'C'»; f = codes.get
    d['V'] = d.AESEQ.apply(f)

- name: an item from update
  reason: get looks it up.
  verdict: changed
  python: |
    codes = dict(a=1); codes.update({'b': «2→3»}); f = lambda n: codes.get(n, 0)
    d['V'] = d.AESEQ.apply(f)

- name: the default of a defaultdict
  reason: Other keys get it.
  verdict: changed
  python: |
    from collections import defaultdict
    d['V'] = d.AESEV.map(defaultdict(lambda: «0→1», {'A': 1}))

- name: the argument of a closure
  reason: It is the limit.
  verdict: changed
  python: |
    def outer(cut):
     def inner(n):
      return n < cut
     return inner
    f = outer(«1→2»)
    d['V'] = d.AESEQ.apply(f)

- name: a global that a function sets
  reason: It is read afterwards.
  verdict: changed
  python: |
    cut = 1
    def change():
     global cut
     cut = «2→3»
    change()
    d['V'] = cut

- name: a nonlocal that a function sets
  reason: It is returned.
  verdict: changed
  python: |
    def outer():
     n = 1
     def inner():
      nonlocal n
      n = «2→3»
     inner()
     return n
    d['V'] = outer()

- name: a keyword among unpacked arguments
  reason: It is added.
  verdict: changed
  python: |
    def f(*values, **more):
     return values[1] + more['a']
    d['V'] = f(*[1, d.AESEQ], a=«1→2»)

- name: the function of np.vectorize
  reason: It gives the value.
  verdict: changed
  python: "d['V'] = np.vectorize(lambda a, b: a «-→+» b)(d.AESEQ, d.AESTDY)"

- name: the function of str.replace
  reason: It gives the new text.
  verdict: changed
  python: "d['V'] = d.AETERM.str.replace('a', lambda found: found[«0→1»], regex=True)"

- name: the column that a row gets
  reason: The value has another source.
  verdict: changed
  python: "d['V'] = d.apply(lambda row: row['AESEQ'] + row.get(«'AESTDY'→'AEENDY'»), axis=1)"

- name: a column in a maximum of the row
  reason: It may be the greatest.
  verdict: changed
  python: "d['V'] = d.apply(lambda row: row[['AESEQ', «'AESTDY'→'AEENDY'»]].max(), axis=1)"

- name: the condition in a function that returns its row
  reason: Other rows get the value.
  verdict: changed
  python: |
    def f(row):
     if row.AESEQ > «1→2»:
      row['V'] = 1
     return row
    d = d.apply(f, axis=1)

- name: the second item of a series from apply
  reason: They are matched by position.
  verdict: changed
  python: "d[['W', 'V']] = d.apply(lambda row: pd.Series([1, row.AESEQ + «1→2»]), axis=1)"

- name: a lookup within a function of the row
  reason: It is the other end.
  verdict: changed
  python: "d['V'] = d.apply(lambda row: ex[ex.USUBJID == row.USUBJID].EXDOSE.«min→max»(), axis=1)"

- name: a function that sets a column of its argument
  reason: The caller's frame changes.
  verdict: changed
  python: |
    def flag(frame):
     frame['V'] = «1→2»
    flag(d)

- name: an assignment through a second name
  reason: Both names are one frame.
  verdict: changed
  python: e = d; e['V'] = «1→2»

- name: a copy for a second name
  reason: The assignment no longer reaches the frame.
  verdict: changed
  python: d['V'] = 1; e = d«→.copy()»; e['V'] = 2

- name: a frame in a dictionary
  reason: It is the same frame.
  verdict: changed
  python: "frames = {'ae': d}; frames['ae']['V'] = «1→2»"

- name: a frame in a loop
  reason: It is the same frame.
  verdict: changed
  python: |
    for frame in [dm, d]:
     frame['V'] = «1→2»

- name: an argument of pipe
  reason: It is the value.
  verdict: changed
  python: |
    def flag(frame, value):
     return frame.assign(V=value)
    d = d.pipe(flag, value=«1→2»)

- name: the body of main
  reason: It runs when the file does.
  verdict: changed
  python: |
    def main():
     d['V'] = «1→2»
    if __name__ == '__main__':
     main()

- name: a constant of a base class
  reason: A property reads it.
  verdict: changed
  python: |
    class Base:
     CUT = «1→2»
    class B(Base):
     def __init__(self, frame):
      self.frame = frame
     @property
     def cut(self):
      return self.CUT
     def flag(self):
      self.frame['V'] = self.cut
    B(d).flag()

- name: the second field of a class
  reason: Arguments are matched by position.
  verdict: changed
  python: |
    class Settings:
     low: int = 0
     high: int = 9
    d['V'] = Settings(1, «2→3»).high

- name: an item of a dictionary that a loop copies
  reason: The value has another source.
  verdict: changed
  python: |
    for new, old in {'W': 'AESEQ', 'V': «'AESTDY'→'AEENDY'»}.items():
     d[new] = d[old]

- name: the start of enumerate
  reason: It shifts the number.
  verdict: changed
  python: |
    for n, name in enumerate(['W'] + ['V'], «1→2»):
     d[f'{name}'] = n

- name: a loop over a list that was changed
  reason: It still names the column.
  verdict: changed
  python: |
    names = ['W']; names += ['V']; names.remove('W')
    for name in names:
     d[name] = «1→2»

- name: a loop over a generator
  reason: It names the column.
  verdict: changed
  python: |
    def names():
     yield 'W'
     yield from ['V']
    for name in names():
     d[name] = «1→2»

- name: the end of a while over constants
  reason: It is the value.
  verdict: changed
  python: |
    n = 0
    while n < «2→3»:
     n += 1
    d['V'] = n

- name: a frame that reduce merges
  reason: It brings the value.
  verdict: changed
  python: |
    from functools import reduce
    f = ex.assign(V=«1→2»)[['USUBJID', 'V']]
    d = reduce(lambda one, other: one.merge(other, on='USUBJID'), [d, dm, f])

- name: an undecided condition
  reason: It picks the branch.
  verdict: changed
  python: |
    import os
    if os.getenv(«'A'→'B'»):
     d['V'] = 1
    else:
     d['V'] = 2

- name: the value in an undecided else
  reason: That branch may run.
  verdict: changed
  python: |
    import os
    if os.getenv('A'):
     d['V'] = 1
    else:
     d = d.assign(V=«2→3»)

- name: a sort in an undecided else
  reason: Another row may come before.
  verdict: changed
  python: |
    import os
    if os.getenv('A'):
     pass
    else:
     d = d.sort_values(«'AESEQ'→'AETERM'»)
    d['V'] = d.AESEQ.shift()

- name: an item that is appended under an undecided if
  reason: It may be in the list.
  verdict: changed
  python: |
    import os
    codes = ['A']
    if os.getenv('A'):
     codes.append(«'B'→'C'»)
    d['V'] = d.AESEV.isin(codes)

- name: the value under a test of the columns
  reason: That branch may run.
  verdict: changed
  python: |
    if 'EPOCH' in d.columns and 'NEW' not in d:
     d['V'] = «1→2»

- name: the filter behind empty
  reason: It picks the branch.
  verdict: changed
  python: |
    d['V'] = 1
    if ex[ex.EXDOSE > «0→1»].empty:
     d['V'] = 2

- name: the value under finally
  reason: It always runs.
  verdict: changed
  python: |
    with open('log') as log:
     try:
      pass
     finally:
      d['V'] = «1→2»

- name: the condition in a loop over rows
  reason: Other rows get the value.
  verdict: changed
  python: |
    for i, row in d.iterrows():
     if row.AESEQ > «1→2»:
      d.at[i, 'V'] = 1

- name: the condition in a loop that fills a list
  reason: Some rows get the other value.
  verdict: changed
  python: |
    found = []
    for i, row in d.iterrows():
     if row.AESEQ > «1→2»:
      found.append(1)
     else:
      found.append(2)
    d['V'] = found

- name: a comprehension over a column
  reason: It gives each row's value.
  verdict: changed
  python: d['V'] = [n + «1→2» for n in d.AESEQ]

- name: a comprehension over two columns
  reason: The value has another source.
  verdict: changed
  python: d['V'] = [a - b for a, b in zip(d.AESEQ, d.«AESTDY→AEENDY»)]

- name: a value from the row before
  reason: It has another source.
  verdict: changed
  python: |
    last = 0
    for i, row in d.iterrows():
     d.loc[i, 'V'] = last
     last = row.«AESEQ→AESTDY»

- name: a value from two rows before
  reason: It has another source.
  verdict: changed
  python: |
    a = b = 0
    for i, row in d.iterrows():
     d.loc[i, 'V'] = a
     a = b
     b = row.«AESEQ→AESTDY»

- name: the sort before a counter in a loop
  reason: The rows get other numbers.
  verdict: changed
  python: |
    d = d.sort_values(«'AESEQ'→'AETERM'»); n = 0
    for i, row in d.iterrows():
     n += 1
     d.loc[i, 'V'] = n

- name: the distance to the row that is read
  reason: It is another row.
  verdict: changed
  python: |
    for i in range(len(d)):
     d.loc[i, 'V'] = d.loc[i - «1→2», 'AESEQ']

- name: the filter on the rows that a loop looks up
  reason: Other subjects get a value.
  verdict: changed
  python: |
    for row in ex[ex.EXDOSE > «0→1»].itertuples():
     d.loc[d.USUBJID == row.USUBJID, 'V'] = row.EXDOSE

- name: the sort before a dictionary of first rows
  reason: Another row is first.
  verdict: changed
  python: |
    first = {}
    for _, row in ex.sort_values(«'EXSEQ'→'EXSTDY'»).iterrows():
     if row.USUBJID not in first:
      first[row.USUBJID] = row.EXDOSE
    d['V'] = d.USUBJID.map(first)

- name: a field of the records that make a frame
  reason: It is the value.
  verdict: changed
  python: |
    records = []
    for i, row in d.iterrows():
     records.append({'A': 1, 'V': row.AESEQ + «1→2»})
    d = pd.DataFrame(records)

- name: the key of a loop over groups
  reason: The maximum is over other groups.
  verdict: changed
  python: |
    parts = []
    for key, g in d.groupby(«'USUBJID'→'AETERM'»):
     g['V'] = g.AESEQ.max()
     parts.append(g)
    d = pd.concat(parts)

- name: a docstring and a comment
  reason: They do not run.
  verdict: same
  python: |
    def f(n):
     '''«Old→New»'''
     return n<65 «→ # why»
    d['V'] = d.AESEQ.apply(f)

- name: local names and annotations
  reason: The same is returned.
  verdict: same
  python: |
    def f(«n→age: float»)«→ -> str»:
     «a→b» = 65
     return «n→age» < «a→b»
    d['V'] = d.AESEQ.apply(f)

- name: early returns for elif
  reason: Each value takes the same branch.
  verdict: same
  python: |
    def f(n):
     if n < 1:
      return 'A'
     «elif→if» n < 5:
      return 'B'
     «else:
      →»return 'C'
    d['V'] = d.AESEQ.apply(f)

- name: statements for a conditional expression
  reason: Each value gets the same result.
  verdict: same
  python: |
    def f(n):
     «return 'A' if n < 1 else 'B'→x = 'B'
     if n < 1:
      x = 'A'
     return x»
    d['V'] = d.AESEQ.apply(f)

- name: a named constant
  reason: It is the same number.
  verdict: same
  python: |
    «→CUT = 60 + 5»
    d['V'] = d.AESEQ < «65→CUT»

- name: a local with the name of a global
  reason: The global stays as it was.
  verdict: same
  python: |
    cut = 1
    def other():
     cut = «2→3»
    other()
    d['V'] = cut

- name: the variable of a comprehension
  reason: It is local.
  verdict: same
  python: n = 1; squares = [n * n for n in range(«2→3»)]; d['V'] = n

- name: an assignment moves into a function
  reason: The same column is copied.
  verdict: same
  python: |
    «d['V'] = d.AESEQ→def copy(frame, new, old):
     frame[new] = frame[old]
    copy(d, 'V', old='AESEQ')»

- name: a further column in a loop
  reason: This one gets the same value.
  verdict: same
  python: |
    for name in ['V'«→, 'W'»]:
     d[name] = 1

- name: another item of a dictionary
  reason: It is not read.
  verdict: same
  python: "settings = {'cut': 1, 'other': «2→3»}; d['V'] = settings['cut']"

- name: a branch that a constant switches off
  reason: It never runs.
  verdict: same
  python: |
    DEBUG = False; d['V'] = 1
    if DEBUG:
     d['V'] = «2→3»

- name: a guard that raises
  reason: If it does, nothing is stored.
  verdict: same
  python: |
    def f(frame):
     «→if frame.empty:
      raise ValueError
     »frame['V'] = 1
    f(d)

- name: a guard that exits
  reason: If it does, nothing is stored.
  verdict: same
  python: |
    import sys
    «→if len(d) == 0:
     sys.exit(1)»
    d['V'] = 1

- name: the condition around another column
  reason: Neither branch sets this one.
  verdict: same
  python: |
    d['V'] = 1
    if d.AESEQ.max() > «1→2»:
     d['W'] = 2; print('many')

- name: a branch that the default rules out
  reason: It never runs.
  verdict: same
  python: |
    def f(frame, names=None):
     if names is None or isinstance(names, str):
      frame['V'] = 1
     else:
      frame['V'] = «2→3»
    f(d)

- name: the filter before a loop that stays within its row
  reason: It only decides which rows there are.
  verdict: same
  python: |
    d = d[d.AESEQ > «1→2»]
    for i, row in d.iterrows():
     d.loc[i, 'V'] = row.AESTDY

- name: another field of the records
  reason: It goes to another column.
  verdict: same
  python: |
    records = []
    for i, row in d.iterrows():
     records.append({'A': «1→2», 'V': row.AESEQ})
    d = pd.DataFrame(records)

- name: a comprehension for a column's sum
  reason: Each row gets the same value.
  verdict: same
  python: d['V'] = «d.AESEQ + 1→[n + 1 for n in d.AESEQ]»

- name: del of other things
  reason: They are not read.
  verdict: same
  python: d['V'] = 1; d['t'] = 2; «→del d['t'], dm»

- defaults: {}

- name: the branch that a test of two constant texts picks
  reason: It is the one that runs.
  verdict: changed
  python: |
    d['V'] = «1→2» if 'AE' in 'ADAE' else 3

- name: an item whose key is not known, beside a constant key
  reason: Its key may be the one that is looked up.
  verdict: changed
  python: |
    codes = {'A': 1, os.getenv('KEY'): «2→3»}
    d['V'] = codes['A']

- name: a comparison for a list of one item
  reason: They test the same.
  verdict: same
  python: |
    d['V'] = d.A.map(lambda a: «a in [1]→a == 1»)

- name: an item of a list that a constant index passes over
  reason: Only the first is read.
  verdict: same
  python: limits = [1, «2→3»]; d['V'] = d.A > limits[0]
