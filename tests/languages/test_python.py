"""Python programs: their tags, and what pandas and polars code sets."""

import sys

import pytest

from tests.languages.test_code import program, texts


def python(text):
    return program(text, "a.py")


def tags(folder):
    return [(tag["name"], tag["description"]) for tag in folder.defx("tags", "--format", "json").json["tags"]]


def test_tags_are_comments_and_survive_a_syntax_error(study):
    study.write(
        "adsl.py",
        """
        # DEFX | ADSL.AGEGR1 | "<65" when
        #   AGE < 65
        def broken(:
        x = f"{d["#"]} {{" + 'unclosed  # no comment
        y = 1  # DEFX | ADSL.SAFFL | Y when dosed
        # not its continuation
        z = '''
        # DEFX | ADSL.TRTSDT | First dose
        """,
    )
    assert tags(study) == [
        ("ADSL.AGEGR1", '"<65" when AGE < 65'),
        ("ADSL.SAFFL", "Y when dosed"),
        ("ADSL.TRTSDT", "First dose"),
    ]


def test_strings_hold_no_comments():
    found = python('a = "\\" # 1"; b = """\n# 2 " \n""" # 3\nc = "# 4')
    assert texts(found, [(each.start, each.end) for each in found.layout.comments]) == ["# 3"]


def test_a_duplicate_across_languages(study):
    study.write("a.sas", "/* DEFX | ADSL.AGEGR1 | one */")
    study.write("b.py", "# DEFX | ADSL.AGEGR1 | two")
    assert set(study.rules()) == {"duplicate-tag"}


def test_python_without_tags_gives_no_finding_and_needs_no_libcst(study):
    study.write("a.sas", "/* DEFX | ADSL.AGEGR1 | one */ data adam.adsl; agegr1 = 1; run;")
    study.write("b.py", "def broken(: d.to_csv('adam/adsl.csv')")
    study.write("c.py", b"\0\1\2" * 99)
    script = (
        "import sys; from defx_hooks.cli import main; sys.exit(main(['check', '--strict']) or 'libcst' in sys.modules)"
    )
    assert study.run(sys.executable, "-c", script).code == 0


@pytest.mark.parametrize(
    ("text", "variables"),
    [
        ("d['a'] = 1; d.loc[m, 'B'] = 2; d[['C', 'D']] = 3; d.E += 4; d['F'][m] = 5; d.loc[:, 'G'] = 6", "ABCDEFG"),
        ("d = d.assign(A=1, **{'B': 2}).rename(columns={'x': 'C'}); d.insert(0, 'D', 1)", "ABCD"),
        ("d = pd.DataFrame({'A': 1}); e = d.groupby('k').agg(B=('x', 'min')).size().reset_index(name='C')", "ABC"),
        ("d = d.with_columns([pl.col('x').alias('A'), pl.col('B').abs()], C=1).select('k', pl.col('j'))", "ABC"),
        ("d = pd.read_csv('a').rename({'x': 'A'}).rename(columns=str.upper); s = s.rename('B')", "AB"),
        ("names = ['A'] + ['B']\nfor name in ('C', 'D'):\n  d[name] = 1\nelse:\n  d['E'], d['F'] = 1, 2", "CDEF"),
        ("def f(d):\n  try:\n    with x as y:\n      d['A'] = 1\n  except E:\n    d['B'] = 1", "AB"),
    ],
)
def test_columns_that_are_set(text, variables):
    code = python(text).code
    assert "".join(sorted(code.settings)) == variables
    assert not any(flow.opaque for flow in code.flows)


@pytest.mark.parametrize(
    "text",
    [
        "d[name] = 1",
        "d = d.assign(**more)",
        "d = d.rename(columns=names)",
        "d = d.rename(columns={old: 'A'})",
        "d.columns = names",
        "d = d.pivot(index='k')",
        "from helpers import derive\nd = derive(d)",
        "import helpers as h\nd = d.pipe(h.derive)",
        "from helpers import *",
    ],
)
def test_code_that_may_set_anything(text):
    assert any(flow.opaque for flow in python(text).code.flows)


@pytest.mark.parametrize(
    "text",
    [
        "def f(:",
        "x = " + "(" * 99 + ")" * 99,
        "x = 1" + " + 1" * 9999,
        "x = " + "lambda a, b: " * 9999,
        "#" * 1_000_001,
    ],
    ids=lambda text: text[:12],
)
def test_code_that_is_not_understood(text):
    assert not python(text).code.understood


@pytest.mark.parametrize(
    ("text", "branches"),
    [
        ("d.loc[(d.PARAMCD == 'A') & m, 'X'] = 1; d.loc[m & d['PARAMCD'].isin(['A', 'B']), 'X'] = 1", ["A", "A B"]),
        ("m = (d.PARAMCD == 'A') | (d.PARAMCD == 'B'); d.loc[m, 'X'] = 1; d.loc[d.PARAMCD == y, 'X'] = 1", ["A B", ""]),
        ("d['X'] = np.where(d.PARAMCD == 'A', 1, np.where(d.PARAMCD.eq('B'), 2, 3))", ["A", "B", ""]),
        ("d['X'] = np.select([d.PARAMCD == 'A', m], [1, 2], default=3)", ["A", "", ""]),
        ("d = d.with_columns(X=pl.when(pl.col('PARAMCD') == 'A').then(1).otherwise(pl.lit(2)))", ["A", ""]),
        ("e = d[d.PARAMCD == 'A'].copy(); e['X'] = 1; f = e.copy(); f['X'] = 2; f['PARAMCD'] = 'B'", ["A", "B"]),
        ("e = d.filter(pl.col('PARAMCD') == 'A').with_columns(X=1)", ["A"]),
    ],
)
def test_branches(text, branches):
    assert [" ".join(sorted(setting.paramcds)) for setting in python(text).code.settings["X"]] == branches


def test_settings_that_reach_a_file():
    found = python("""
        def flag(frame):
            frame["X"] = 1
        def load():
            frame = pd.read_sas("sdtm/dm.xpt")
            frame["Y"] = 2
            return frame
        adsl = load().copy()
        adsl = adsl.rename(columns={"Y": "X"})
        flag(adsl)
        qc = adsl.copy()
        qc["X"] = 3
        adsl["Z"] = qc["K"]
        adsl[["K"]].describe()
        labels = {}
        labels["X"] = "A label"
        if check:
            adsl = adsl.merge(qc[["K"]])
        elif other:
            adsl["X"] = 4
        pyreadstat.write_xport(adsl, "adam/adsl.xpt", column_labels=labels)
    """)
    feeding = found.lineage.feeding("ADSL", "X")
    assert texts(found, [each.span for each in feeding]) == [
        'frame["X"] = 1',
        'frame["Y"] = 2',
        '"Y": "X"',
        'adsl["X"] = 4',
    ]
    assert texts(found, feeding[-1].conditions) == ["check", "other"]
    assert found.code.step_at(feeding[-1].span[0]).statements[0] == feeding[-1].conditions[0]
