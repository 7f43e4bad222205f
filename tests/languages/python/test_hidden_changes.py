"""Changes that are made out of sight: in place, by a decorator, by an option or by a setting."""

# The tables hold one program in each line.
# ruff: noqa: E501

import pytest

from tests.languages.python.programs import is_changed, program_code, whole

CHANGES = [
    "d['V'] = d['A']\nd['V'].values[d.A > «0→1»] = 3",
    "def f(s):\n    s[s > «0→1»] = 3\ns = d['A'].copy()\nf(s)\nd['V'] = s",
    "def f(s):\n    s.fillna(«0→1», inplace=True)\ns = d['A'].copy()\nf(s)\nd['V'] = s",
    "s = d['A'].copy()\nt = s\nt[t > «0→1»] = 3\nd['V'] = s",
    "def deco(f):\n    def g(x):\n        return f(x) + «1→2»\n    return g\n@deco\ndef f(x):\n    return x\nd['V'] = f(d.A)",
    "import os\nos.environ['K'] = «'1'→'2'»\nd['V'] = os.environ['K']",
    "import argparse\np = argparse.ArgumentParser()\np.add_argument('--k', default=«1→2»)\nd['V'] = p.parse_args().k",
    "d = pd.read_csv('raw/ae.csv', skiprows=«1→2»)\nd['V'] = d.groupby('A').cumcount()",
    "d = pd.read_csv('raw/ae.csv', parse_dates=['A']«, dayfirst=True→»)\nd['V'] = d.A",
    "d = pd.read_csv('raw/ae.csv'«, thousands=','→»)\nd['V'] = d.A",
    "d['V'] = d.A\nnp.putmask(d['V'].values, d.A > «1→2», 0)",
    "import os\nos.environ['K'] = «'1'→'2'»\nd['V'] = os.getenv('K')",
]
NO_CHANGES = [
    "d['V'] = «d.A.round(1)→d.A.round(decimals=1)»",
    "d['V'] = «pd.cut(d.A, [1, 2])→pd.cut(d.A, bins=[1, 2])»",
    "s = d['A'].copy()\nt = s.copy()\nt[t > «0→1»] = 3\nd['V'] = s",
    "s = d['A'].copy()\nt = s\nt = t + 1\nt[t > «0→1»] = 3\nd['V'] = s",
    "import functools\ndef logged(f):\n @functools.wraps(f)\n def g(*args, **more):\n  print(args)\n  return f(*args, **more)\n return g\n«→@logged\n»def f(x):\n return x + 1\nd['V'] = f(d.A)",
    "import argparse\np = argparse.ArgumentParser()\np.add_argument('--k', default=1)\np.add_argument('-o', default=«1→2»)\nd['V'] = p.parse_args().k",
]


@pytest.mark.parametrize("text", CHANGES)
def test_a_change(text):
    assert is_changed(text)


@pytest.mark.parametrize("text", NO_CHANGES)
def test_no_change(text):
    assert not is_changed(text)


def test_code_that_exec_runs_is_reported_as_unknown():
    [cause] = program_code(whole("exec(\"d['V'] = 1\")")).code.unknowns
    assert cause.reason == "the code that exec() runs is not read"
