"""A whole Python program: its files, the study's modules, unknown code, the code that is shown, and the limits."""

import pytest

from defx_hooks.code.program_code import Subject
from defx_hooks.lineage.comparison import is_same
from tests.languages.python.programs import derivation, program_code, shown, versions, whole


def files(uses):
    return " ".join(sorted({use.name for use in uses if not use.is_temporary}))


def test_readers_and_writers():
    code = program_code("""
        import os
        from pathlib import Path
        import pandas as pd, polars as pl, pyreadstat
        from pandas import read_csv as load
        SDTM = Path(__file__).parent / "sdtm"
        dm, meta = pyreadstat.read_sas7bdat(str(SDTM / "dm.sas7bdat"))
        for name in ["ae", "ex"]:
            frame = pd.read_sas(f"../sdtm/{name}.xpt")
        lb = pl.scan_parquet(os.path.join("sdtm", "lb" ".parquet"))
        load("lookup.csv"); load(SDTM.joinpath(other + ".csv")); print(dm.to_csv()); Path("a/b.txt").read_text()
        pyreadstat.write_xport(dm, r"data\\adam\\adsl.xpt")
        lb.sink_parquet(path="adam/adlb.parquet")
        pl.read_parquet("adam/adlb.parquet")
        with pd.ExcelWriter("qc/report.xlsx") as writer:
            dm.AGE.to_excel(writer)
    """).code
    assert files(code.reads) == "LOOKUP SDTM.AE SDTM.DM SDTM.EX SDTM.LB SDTM.{OTHER}"
    assert files(code.writes) == "ADAM.ADLB ADAM.ADSL QC.REPORT"
    assert code.final_write("ADSL").table.column("AGE").text == "DM.AGE"


@pytest.mark.parametrize(
    ("text", "inputs"),
    [
        ("for n in ['ae', 'dm']: pd.read_csv(f'{n}/{n}.csv')", "AE.AE DM.DM"),
        ("for n in 'ab':\n for m in ['x', 'y']: pd.read_csv('%s/%s.csv' % (n, m))", "A.X A.Y B.X B.Y"),
        ("names = ['ae']; names.append(more())\nfor n in names: pd.read_csv(f'sdtm/{n}.csv')", "SDTM.? SDTM.AE"),
        ("pl.read_csv('sdtm/*.csv'); pl.read_csv(Path('sdtm/dm').with_suffix('.csv'))", "SDTM.? SDTM.DM"),
        ("pyreadstat.read_file_in_chunks(pyreadstat.read_xport, 'sdtm/lb.xpt')", "SDTM.LB"),
        ("pd.read_csv(Path('a/raw/x.txt').resolve().parent / ('ae.csv' if test else 'dm.csv'))", "RAW.AE RAW.DM"),
        ("for file in Path('sdtm').glob('*.xpt'): pd.read_sas(file)", "SDTM.?"),
        ("def load(name):\n return pd.read_csv(f'sdtm/{name}.csv')\nload('dm'.upper())", "SDTM.DM"),
        ("def never_called(name):\n pd.read_csv(f'sdtm/{name}.csv')\nd.to_csv('a.csv')", "SDTM.{NAME}"),
        ("if False:\n pd.read_csv('a.csv')\nraise SystemExit\npd.read_csv('b.csv')", ""),
    ],
)
def test_paths_are_neither_guessed_nor_dropped(text, inputs):
    assert files(program_code(text).code.reads) == inputs


def test_both_sides_of_an_if_may_store_the_dataset():
    text = "d = pd.read_csv('ae.csv')\nif a:\n d.assign(V=«1→2»).to_csv('x.csv')\nelse:\n d.assign(V=3).to_csv('x.csv')"
    old, new = (program_code(each).derivation(Subject("X", "V")) for each in versions(text))
    assert not is_same(old, new)


@pytest.mark.parametrize(
    "text",
    [
        "import pandas\ndef derive(adsl):\n adsl['V'] = adsl['AGE'] < «65→70»\n return adsl",
        "import pandas\nclass A:\n def derive(self, adsl):\n  return adsl.assign(V=«65→70»)",
        "import pandas\nd = load('dm')\nd['V'] = «1→2»\nsave(d)",
        "d = pd.read_csv('dm.csv')\nd['V'] = «1→2»\nd.to_csv(sys.argv[1])",
    ],
)
def test_a_dataset_whose_name_the_program_does_not_show(text):
    codes = list(map(program_code, versions(text)))
    old, new = (code.derivation(Subject("ADSL", "V")) for code in codes)
    assert not is_same(old, new)
    assert (codes[0].summary.may_write, codes[0].summary.produces) == (None, [])


HELPERS = "CUT = «65→70»\ndef group(age):\n return age < CUT\nif __name__ == '__main__':\n CUT = 0"


@pytest.mark.parametrize(
    ("path", "line"),
    [
        ("helpers.py", "from helpers import group"),
        ("lib/helpers.py", "from helpers import *"),
        ("helpers.py", "from .helpers import group"),
        ("helpers.py", "import helpers as h; group = h.group"),
        ("lib/helpers.py", "import lib.helpers; group = lib.helpers.group"),
        ("lib/helpers.py", "from lib import helpers; group = helpers.group"),
        ("helpers/__init__.py", "from helpers import group"),
    ],
)
def test_a_module_of_the_study_is_followed(path, line):
    text = f"{line}\nd['V'] = d.AESEQ.apply(group)"
    old, new = (derivation(text, others={path: each}) for each in versions(HELPERS))
    assert (is_same(old, new), old.unknowns) == (False, [])
    assert shown(site for site in new.sites if site.file.path == path) == [
        "CUT = 70",
        "def group(age):",
        "return age < CUT",
    ]


@pytest.mark.parametrize(
    ("line", "others"),
    [
        ("from scipy.stats import group", {"stats.py": "def group(x): return 1"}),
        ("from broken import group", {"broken.py": "def group(:"}),
        ("from one import group", {"one.py": "from two import group", "two.py": "from one import group"}),
        ("import one; group = one.group", {"one.py": ""}),
    ],
)
def test_a_module_that_cannot_be_followed_is_unknown(line, others):
    assert derivation(f"{line}\nd['V'] = d.AESEQ.apply(group)", others=others).unknowns


@pytest.mark.parametrize(
    ("text", "is_changed"),
    [
        ("d['V'] = house.flag(d.AESEQ, «1→2»)", True),
        ("d['V'] = house.«flag→other»(d.AESEQ)", True),
        ("d['t'] = «1→2»; d['V'] = house.flag(d, 't')", True),
        ("d['V'] = d.AESEQ > house.settings()[«'a'→'b'»]", True),
        ("d = house.derive(d, cut=«1→2»)", True),
        ("d = d.pipe(house.derive, «1→2»)", True),
        ("house.add(d, name='V', cut=«1→2»)", True),
        ("d['V'] = «1→2»; d, log = house.clean(d)", True),
        ("d['V'] = d.AESEQ.strange(«1→2»)", True),
        ("d = d.assign(**house.more(«1→2»))", True),
        ("d[house.name()] = «1→2»", True),
        ("d['V'] = d[house.name(«1→2»)]", True),
        ("d = d.explode(«'A'→'B'»); d['V'] = d.AESEQ.cumsum()", True),
        ("d = pd.get_dummies(d, prefix=«'A'→'B'»)", True),
        ("d = d.groupby(«'A'→'B'»).describe()", True),
        ("d = d.rename(columns=house.names(«1→2»))", True),
        ("d.columns = ['A', «'V', 'B'→'B', 'V'»]", True),
        ("d = pd.read_csv('ae.csv', names=[«'V', 'B'→'B', 'V'»])", True),
        ("def f(n):\n return f(n - «1→2») if n else 0\nd['V'] = d.AESEQ.apply(f)", True),
        ("d['V'] = d.AESEQ * «1j→2j»", True),
        ("d['V'] = 1; house.check(d, «1→2»)", False),
        ("d['V'] = 1; d = house.derive(d, cut=«1→2»)", False),
        ("d['V'] = d.AESEQ; house.check(d, «'AETERM'→'AESEV'»)", False),
    ],
)
def test_unknown_code_on_the_way_is_reported(text, is_changed):
    old, new = (derivation(f"import house\n{each}") for each in versions(text))
    assert (is_same(old, new), bool(old.unknowns), bool(old.presence)) == (not is_changed, True, True)


@pytest.mark.parametrize(
    "text",
    [
        "house.setup(); d['V'] = 1",
        "d['V'] = 1; d['W'] = house.flag(d)",
        "d['V'] = 1; house.check(dm)",
        "house.check(d); d['V'] = 1",
        "import logging, seaborn\nd['V'] = 1; logging.getLogger().info(d); seaborn.histplot(d); d.info()",
        "d['V'] = 'a'\nfor name in d.columns:\n d[name] = d[name].str.strip()",
    ],
)
def test_unknown_code_elsewhere_is_not(text):
    assert derivation(f"import house\n{text}").unknowns == []


def test_a_loop_over_the_columns_of_a_type():
    text = "d['V'] = 1\nfor name in d.select_dtypes(«'object'→'number'»).columns:\n d[name] = d[name].fillna(0)"
    old, new = map(derivation, versions(text))
    assert not is_same(old, new)


def test_a_column_that_either_merged_frame_may_have_is_reported():
    found = derivation("d = pd.read_csv('raw/a.csv').merge(pd.read_csv('raw/b.csv'), on='K'); d['V'] = d.AMOUNT")
    assert (found.sources, "FROM_MAIN_ROWS" in found.assumed) == (["?.AMOUNT"], True)


def test_the_code_of_a_derivation_reads_like_a_short_program():
    found = derivation("""
        LOWEST = 0
        OTHER = 1
        def first(frame, column):
            print(len(frame))
            return (
                frame.sort_values(column)
                .assign(UNUSED=OTHER)
                .drop_duplicates("USUBJID")
            )
        dosed = ex[ex.EXDOSE > LOWEST]
        start = first(dosed, "EXSTDY")
        d = d.merge(start[["USUBJID", "EXSTDY"]], on="USUBJID", how="left")
        d = d.assign(
            W=1,
            V=lambda rows: rows.AESTDY - rows.EXSTDY,
        )
    """)
    assert shown(found.sites) == [
        'ex = pd.read_sas("sdtm/ex.xpt")',
        "LOWEST = 0",
        "frame.sort_values(column)",
        '.drop_duplicates("USUBJID")',
        "dosed = ex[ex.EXDOSE > LOWEST]",
        'start = first(dosed, "EXSTDY")',
        'd = d.merge(start[["USUBJID", "EXSTDY"]], on="USUBJID", how="left")',
        "V=lambda rows: rows.AESTDY - rows.EXSTDY",
        "rows.AESTDY - rows.EXSTDY",
    ]


def test_a_call_comes_after_the_code_that_it_led_to():
    text = "def inner(f):\n f['V'] = 1\ndef outer(f):\n inner(f)\ndef main():\n outer(d)\nmain()"
    [(sites, _)] = derivation(text).statements
    assert shown(sites) == ["f['V'] = 1", "inner(f)", "outer(d)"]
    assert [site.role for site in sites] == ["", "call", "call"]


def test_statements():
    code = program_code("import pandas\nif a:  # b: c\n  x = 1; y = 2\nelse: z = {1:\n  2}\n").code
    found = [code.text[start:end].strip("; ") for start, end in code.statements]
    assert found == ["import pandas", "if a:", "x = 1", "y = 2", "else:", "z = {1:\n  2}"]


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("def f(:", "syntax error"),
        ("x = " + "(" * 99 + ")" * 99, "too deeply"),
        ("x = 1" + " + 1" * 9999, "too deeply"),
        ("x = " + "lambda a, b: " * 9999, "too deeply"),
        ("#" * 1_000_001, "too large"),
        ("for a in range(400):\n for b in range(400):\n  for c in range(400): pass", "too many steps"),
        ("x = pl.col('AESEQ')\nfor _ in range(99):\n x = x - x\nd = d.with_columns(V=x)", "too many steps"),
    ],
    ids=lambda text: text[:12],
)
def test_code_that_cannot_be_read(text, problem, monkeypatch):
    monkeypatch.setattr("defx_hooks.languages.python.memory._MOST_STEPS", 5000)
    assert problem in program_code(f"import pandas\n{text}").code.problem


@pytest.mark.parametrize(
    "text",
    [
        "x = d.AESEQ + 1\nfor _ in range(99):\n x = x * x + x\nd['V'] = x",
        "x = 'ab'; y = [1]; z = 9\nfor _ in range(99):\n x += x; y = y + y; z = z ** z\nd['V'] = len(x) + len(y) + z",
        "x = [1]\nfor _ in range(99):\n x = [x, x]\nx.append(x)\nd['V'] = d.AESEQ.isin(x)",
        "n = 0\nwhile True:\n n += 1\n if n > 10**9: break\nd['V'] = n",
        "for n in range(10**12):\n d['V'] = n",
        "d['V'] = 0\nfor n in range(500):\n d['V'] = d.V + 1; d[f'C{n}'] = n",
        "d['V'] = 0\nfor n in range(300):\n d = d[d.AESEQ > n].merge(dm[['USUBJID']]).rename(columns={'a': 'b'})",
        "d['V'] = 0\nfor n in range(60):\n if d.AESEQ.max() > n:\n  d[f'C{n}'] = d.V\nd.columns",
        "d['V'] = 0\nfor n in range(60):\n d = pd.concat([d, d[d.AESEQ > n]])\nd.columns",
    ],
)
def test_code_that_grows_quickly_is_still_followed(text):
    assert program_code(whole(text)).derivation(Subject("ADAE", "V")).presence
