"""Python itself: variables, functions, classes, conditions and loops."""

import pytest

from tests.languages.python.programs import is_changed

APPLY = "\nd['V'] = d.AESEQ.apply(f)"
ROWS = "for i, row in d.iterrows():\n"

CHANGES = [
    "def f(n):\n return n < «65→70»" + APPLY,
    "CUT = «65→70»\ndef f(n):\n return 'young' if n < CUT else 'old'" + APPLY,
    "cut = «65→70»\ndef report(frame, cut):\n print(len(frame), cut)\nreport(d, 1)\nd['V'] = d.AESEQ < cut",
    "def f(n, cut=«1→2»):\n return n < cut" + APPLY,
    "def f(n, cut):\n return n < cut\nd['V'] = d.AESEQ.apply(f, args=(«1→2»,))",
    "from functools import partial\nf = partial(lambda n, cut: n < cut, cut=«1→2»)" + APPLY,
    "def f(n):\n if n > 1:\n  if n > «5→6»:\n   return 1\n  n = 0\n return n" + APPLY,
    "def f(n):\n if n > 1:\n  if n > 5:\n   return 1\n  n = «0→1»\n return n" + APPLY,
    "def f(n):\n if n > 1:\n  return 1\n «pass→return 2»" + APPLY,
    "def f(n):\n for cut in (1, «5→6»):\n  if n < cut:\n   return cut\n return 9" + APPLY,
    "def f(n):\n for cut in (1, 5):\n  if n < cut:\n   «break→continue»\n  n = n + 1\n return n" + APPLY,
    "def f(n):\n for cut in (1, 5):\n  if n < cut:\n   break\n else:\n  n = «0→1»\n return n" + APPLY,
    "def f(n):\n while n > «1→2»:\n  n -= 7\n return n" + APPLY,
    "def f(n):\n try:\n  return int(n)\n except ValueError as error:\n  return «0→1»" + APPLY,
    "def f(n):\n match n:\n  case 1 | «2→3»: return 'A'\n  case [x]: return 'L'\n  case _: return 'B'" + APPLY,
    "def f(n):\n match n:\n  case m if m > «1→2»: return 'A'" + APPLY,
    "f = lambda n: «n or 1→1 or n»" + APPLY,
    "f = lambda n: f'{n:«02→03»d}-{n!r}'" + APPLY,
    "f = lambda n: '{}-{x}'.format(n, x=«1→2»)" + APPLY,
    "f = lambda n: «'%s-A'→'%s-B'» % n" + APPLY,
    "f = lambda n: 1 < n < «5→6»" + APPLY,
    "f = lambda n: (m := n + «1→2») * m" + APPLY,
    "f = lambda n: n «is→is not» None" + APPLY,
    "f = lambda n: ['A', «'B'→'C'»][n]" + APPLY,
    "codes = {1: 'A'}; codes[2] = «'B'→'C'»; f = codes.get" + APPLY,
    "codes = dict(a=1); codes.update({'b': «2→3»}); f = lambda n: codes.get(n, 0)" + APPLY,
    "from collections import defaultdict\nd['V'] = d.AESEV.map(defaultdict(lambda: «0→1», {'A': 1}))",
    "def outer(cut):\n def inner(n):\n  return n < cut\n return inner\nf = outer(«1→2»)" + APPLY,
    "cut = 1\ndef change():\n global cut\n cut = «2→3»\nchange()\nd['V'] = cut",
    "def outer():\n n = 1\n def inner():\n  nonlocal n\n  n = «2→3»\n inner()\n return n\nd['V'] = outer()",
    "def f(*values, **more):\n return values[1] + more['a']\nd['V'] = f(*[1, d.AESEQ], a=«1→2»)",
    "d['V'] = np.vectorize(lambda a, b: a «-→+» b)(d.AESEQ, d.AESTDY)",
    "d['V'] = d.AETERM.str.replace('a', lambda found: found[«0→1»], regex=True)",
    "d['V'] = d.apply(lambda row: row['AESEQ'] + row.get(«'AESTDY'→'AEENDY'»), axis=1)",
    "d['V'] = d.apply(lambda row: row[['AESEQ', «'AESTDY'→'AEENDY'»]].max(), axis=1)",
    "def f(row):\n if row.AESEQ > «1→2»:\n  row['V'] = 1\n return row\nd = d.apply(f, axis=1)",
    "d[['W', 'V']] = d.apply(lambda row: pd.Series([1, row.AESEQ + «1→2»]), axis=1)",
    "d['V'] = d.apply(lambda row: ex[ex.USUBJID == row.USUBJID].EXDOSE.«min→max»(), axis=1)",
    "def flag(frame):\n frame['V'] = «1→2»\nflag(d)",
    "e = d; e['V'] = «1→2»",
    "d['V'] = 1; e = d«→.copy()»; e['V'] = 2",
    "frames = {'ae': d}; frames['ae']['V'] = «1→2»",
    "for frame in [dm, d]:\n frame['V'] = «1→2»",
    "def flag(frame, value):\n return frame.assign(V=value)\nd = d.pipe(flag, value=«1→2»)",
    "def main():\n d['V'] = «1→2»\nif __name__ == '__main__':\n main()",
    "class Base:\n CUT = «1→2»\nclass B(Base):\n def __init__(self, frame):\n  self.frame = frame\n"
    " @property\n def cut(self):\n  return self.CUT\n def flag(self):\n  self.frame['V'] = self.cut\nB(d).flag()",
    "class Settings:\n low: int = 0\n high: int = 9\nd['V'] = Settings(1, «2→3»).high",
    "for new, old in {'W': 'AESEQ', 'V': «'AESTDY'→'AEENDY'»}.items():\n d[new] = d[old]",
    "for n, name in enumerate(['W'] + ['V'], «1→2»):\n d[f'{name}'] = n",
    "names = ['W']; names += ['V']; names.remove('W')\nfor name in names:\n d[name] = «1→2»",
    "def names():\n yield 'W'\n yield from ['V']\nfor name in names():\n d[name] = «1→2»",
    "n = 0\nwhile n < «2→3»:\n n += 1\nd['V'] = n",
    "from functools import reduce\nf = ex.assign(V=«1→2»)[['USUBJID', 'V']]\n"
    "d = reduce(lambda one, other: one.merge(other, on='USUBJID'), [d, dm, f])",
    "import os\nif os.getenv(«'A'→'B'»):\n d['V'] = 1\nelse:\n d['V'] = 2",
    "import os\nif os.getenv('A'):\n d['V'] = 1\nelse:\n d = d.assign(V=«2→3»)",
    "import os\nif os.getenv('A'):\n pass\nelse:\n d = d.sort_values(«'AESEQ'→'AETERM'»)\nd['V'] = d.AESEQ.shift()",
    "import os\ncodes = ['A']\nif os.getenv('A'):\n codes.append(«'B'→'C'»)\nd['V'] = d.AESEV.isin(codes)",
    "if 'EPOCH' in d.columns and 'NEW' not in d:\n d['V'] = «1→2»",
    "d['V'] = 1\nif ex[ex.EXDOSE > «0→1»].empty:\n d['V'] = 2",
    "with open('log') as log:\n try:\n  pass\n finally:\n  d['V'] = «1→2»",
    ROWS + " if row.AESEQ > «1→2»:\n  d.at[i, 'V'] = 1",
    "found = []\n" + ROWS + " if row.AESEQ > «1→2»:\n  found.append(1)\n else:\n  found.append(2)\nd['V'] = found",
    "d['V'] = [n + «1→2» for n in d.AESEQ]",
    "d['V'] = [a - b for a, b in zip(d.AESEQ, d.«AESTDY→AEENDY»)]",
    "last = 0\n" + ROWS + " d.loc[i, 'V'] = last\n last = row.«AESEQ→AESTDY»",
    "a = b = 0\n" + ROWS + " d.loc[i, 'V'] = a\n a = b\n b = row.«AESEQ→AESTDY»",
    "d = d.sort_values(«'AESEQ'→'AETERM'»); n = 0\n" + ROWS + " n += 1\n d.loc[i, 'V'] = n",
    "for i in range(len(d)):\n d.loc[i, 'V'] = d.loc[i - «1→2», 'AESEQ']",
    "for row in ex[ex.EXDOSE > «0→1»].itertuples():\n d.loc[d.USUBJID == row.USUBJID, 'V'] = row.EXDOSE",
    "first = {}\nfor _, row in ex.sort_values(«'EXSEQ'→'EXSTDY'»).iterrows():\n"
    " if row.USUBJID not in first:\n  first[row.USUBJID] = row.EXDOSE\nd['V'] = d.USUBJID.map(first)",
    "records = []\n" + ROWS + " records.append({'A': 1, 'V': row.AESEQ + «1→2»})\nd = pd.DataFrame(records)",
    "parts = []\nfor key, g in d.groupby(«'USUBJID'→'AETERM'»):\n g['V'] = g.AESEQ.max()\n parts.append(g)\n"
    "d = pd.concat(parts)",
]
REWRITES = [
    "def f(n):\n '''«Old→New»'''\n return n<65 «→ # why»" + APPLY,
    "def f(«n→age: float»)«→ -> str»:\n «a→b» = 65\n return «n→age» < «a→b»" + APPLY,
    "def f(n):\n if n < 1:\n  return 'A'\n «elif→if» n < 5:\n  return 'B'\n «else:\n  →»return 'C'" + APPLY,
    "def f(n):\n «return 'A' if n < 1 else 'B'→x = 'B'\n if n < 1:\n  x = 'A'\n return x»" + APPLY,
    "«→CUT = 60 + 5»\nd['V'] = d.AESEQ < «65→CUT»",
    "cut = 1\ndef other():\n cut = «2→3»\nother()\nd['V'] = cut",
    "n = 1; squares = [n * n for n in range(«2→3»)]; d['V'] = n",
    "«d['V'] = d.AESEQ→def copy(frame, new, old):\n frame[new] = frame[old]\ncopy(d, 'V', old='AESEQ')»",
    "for name in ['V'«→, 'W'»]:\n d[name] = 1",
    "settings = {'cut': 1, 'other': «2→3»}; d['V'] = settings['cut']",
    "DEBUG = False; d['V'] = 1\nif DEBUG:\n d['V'] = «2→3»",
    "def f(frame):\n «→if frame.empty:\n  raise ValueError\n »frame['V'] = 1\nf(d)",
    "import sys\n«→if len(d) == 0:\n sys.exit(1)»\nd['V'] = 1",
    "d['V'] = 1\nif d.AESEQ.max() > «1→2»:\n d['W'] = 2; print('many')",
    "def f(frame, names=None):\n if names is None or isinstance(names, str):\n  frame['V'] = 1\n"
    " else:\n  frame['V'] = «2→3»\nf(d)",
    "d = d[d.AESEQ > «1→2»]\n" + ROWS + " d.loc[i, 'V'] = row.AESTDY",
    "records = []\n" + ROWS + " records.append({'A': «1→2», 'V': row.AESEQ})\nd = pd.DataFrame(records)",
    "d['V'] = «d.AESEQ + 1→[n + 1 for n in d.AESEQ]»",
    "d['V'] = 1; d['t'] = 2; «→del d['t'], dm»",
]


@pytest.mark.parametrize("text", CHANGES)
def test_a_change(text):
    assert is_changed(text)


@pytest.mark.parametrize("text", REWRITES)
def test_no_change(text):
    assert not is_changed(text)
