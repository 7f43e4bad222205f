# Changes that are made out of sight: in place, by a decorator, by an option or by a setting.

- name: an assignment through .values
  reason: It writes into the column.
  verdict: changed
  python: |
    d['V'] = d['A']
    d['V'].values[d.A > «0→1»] = 3

- name: a function that assigns into its argument
  reason: The caller's series changes.
  verdict: changed
  python: |
    def f(s):
        s[s > «0→1»] = 3
    s = d['A'].copy()
    f(s)
    d['V'] = s

- name: a function that fills its argument in place
  reason: The caller's series changes.
  verdict: changed
  python: |
    def f(s):
        s.fillna(«0→1», inplace=True)
    s = d['A'].copy()
    f(s)
    d['V'] = s

- name: an assignment through a second name
  reason: Both names are one series.
  verdict: changed
  python: |
    s = d['A'].copy()
    t = s
    t[t > «0→1»] = 3
    d['V'] = s

- name: the body of a decorator
  reason: It wraps the result.
  verdict: changed
  python: |
    def deco(f):
        def g(x):
            return f(x) + «1→2»
        return g
    @deco
    def f(x):
        return x
    d['V'] = f(d.A)

- name: an environment variable that the program sets
  reason: It is read back.
  verdict: changed
  python: |
    import os
    os.environ['K'] = «'1'→'2'»
    d['V'] = os.environ['K']

- name: the default of a command-line option
  reason: It is used when none is given.
  verdict: changed
  python: |
    import argparse
    p = argparse.ArgumentParser()
    p.add_argument('--k', default=«1→2»)
    d['V'] = p.parse_args().k

- name: skiprows before a row number
  reason: Other rows are read.
  verdict: changed
  python: |
    d = pd.read_csv('raw/ae.csv', skiprows=«1→2»)
    d['V'] = d.groupby('A').cumcount()

- name: dayfirst
  reason: Dates are read in another way.
  verdict: changed
  python: |
    d = pd.read_csv('raw/ae.csv', parse_dates=['A']«, dayfirst=True→»)
    d['V'] = d.A

- name: thousands
  reason: Numbers are read in another way.
  verdict: changed
  python: |
    d = pd.read_csv('raw/ae.csv'«, thousands=','→»)
    d['V'] = d.A

- name: the mask of np.putmask
  reason: It writes into the column.
  verdict: changed
  python: |
    d['V'] = d.A
    np.putmask(d['V'].values, d.A > «1→2», 0)

- name: an environment variable that getenv reads
  reason: The program has set it.
  verdict: changed
  python: |
    import os
    os.environ['K'] = «'1'→'2'»
    d['V'] = os.getenv('K')

- name: an argument of round by its name
  reason: It is the same argument.
  verdict: same
  python: d['V'] = «d.A.round(1)→d.A.round(decimals=1)»

- name: an argument of cut by its name
  reason: It is the same argument.
  verdict: same
  python: d['V'] = «pd.cut(d.A, [1, 2])→pd.cut(d.A, bins=[1, 2])»

- name: an assignment into a copy
  reason: The first series stays as it was.
  verdict: same
  python: |
    s = d['A'].copy()
    t = s.copy()
    t[t > «0→1»] = 3
    d['V'] = s

- name: an assignment after the name is given a new series
  reason: The first series stays as it was.
  verdict: same
  python: |
    s = d['A'].copy()
    t = s
    t = t + 1
    t[t > «0→1»] = 3
    d['V'] = s

- name: a decorator that only prints
  reason: It passes the result on.
  verdict: same
  python: |
    import functools
    def logged(f):
     @functools.wraps(f)
     def g(*args, **more):
      print(args)
      return f(*args, **more)
     return g
    «→@logged
    »def f(x):
     return x + 1
    d['V'] = f(d.A)

- name: the default of another option
  reason: It is not read.
  verdict: same
  python: |
    import argparse
    p = argparse.ArgumentParser()
    p.add_argument('--k', default=1)
    p.add_argument('-o', default=«1→2»)
    d['V'] = p.parse_args().k
