"""Steps, neighbours and places for comments, and that no input stops the reader."""

import textwrap
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from defx_hooks.core.cache import Cache
from defx_hooks.languages.program import Program
from defx_hooks.languages.summary import summary


def program(text, name="a.sas"):
    return Program(Path(name), name, textwrap.dedent(text).lstrip("\n").encode())


def texts(code, spans):
    return [span and code.text[span[0] : span[1]] for span in spans]


@pytest.mark.parametrize(
    ("text", "steps"),
    [
        ("", []),
        ("data a(label='x'); set b end=eof; run;", [("data", "WORK.B", "WORK.A", 3)]),
        ("%setup data l.a; set l.b; data c; set l.a;", [("data", "L.B", "L.A", 2), ("data", "L.A", "WORK.C", 2)]),
        ("proc sort data=l.a out=b; by x; run; title 'x';", [("proc sort", "L.A", "WORK.B", 3)]),
        ("proc sql; create table a as select 1 from b; run; quit;", [("proc sql", "WORK.B", "WORK.A", 4)]),
        ("%macro m; data run; set data; %mend; %mend; run;", [("data", "WORK.DATA", "WORK.RUN", 2)]),
        ("%macro m; %macro n; data a; data = 1; proc = 2;", [("data", "", "WORK.A", 3)]),
        ("data a; set b %if &x %then c; %else d; ; run;", [("data", "WORK.B WORK.C WORK.D", "WORK.A", 3)]),
    ],
)
def test_steps(text, steps):
    def names(datasets):
        return " ".join(dataset.name for dataset in datasets)

    found = program(text).code.steps
    assert [(step.kind, names(step.reads), names(step.writes), len(step.statements)) for step in found] == steps


def test_an_offset_knows_its_step_and_neighbours():
    code = program("/*0*/ data a; x = 1; /*1*/ y = /*2*/ 2; run; /*3*/").code
    places = [code.text.index(f"/*{number}") for number in range(4)]
    assert [step and step.kind for step in map(code.step_at, places)] == [None, "data", "data", None]
    assert [texts(code, code.around(place)) for place in places] == [
        [None, "data a;"],
        ["x = 1;", "y = /*2*/ 2;"],
        ["y = /*2*/ 2;", "y = /*2*/ 2;"],
        ["run;", None],
    ]


@pytest.mark.parametrize(
    ("name", "text", "line"),
    [
        ("a.sas", "data a;\n  y = 0; x = 1;", "  y = 0; x = 1;"),
        ("a.sas", "data a;\n/* a\nb */ x = 1;", "/* a"),
        ("a.sas", "data a;\ny = 'a\nb'; x = 1;", "y = 'a"),
        ("a.sas", "data a;\nif a then\n  x = 1;", "if a then"),
        ("a.sas", "data a;\ncards;\n1\n; data b; x = 1;", "cards;"),
        ("a.sas", "proc sql; create table a as select y,\n  1 as x\nfrom b;", "  1 as x"),
        ("a.py", "d = d.assign(\n  X=1)", "  X=1)"),
        ("a.py", "a = 1\nd = d \\\n  .assign(X=1)", "d = d \\"),
        ("a.py", "a = 1\nd = d.assign(Y='''\n''', X=1)", "d = d.assign(Y='''"),
    ],
)
def test_where_a_comment_may_go(name, text, line):
    code = program(text, name).code
    assert text[code.above(code.settings["X"][0].span[0]) :].split("\n")[0] == line


DEEP = 3000


@pytest.mark.parametrize(
    "text",
    [
        "if a then do;" * DEEP + "x = 1;",
        "if a then " * DEEP + "x = 1;",
        "x = " + "(" * DEEP + "1;",
        "x = 1;" + "/* " * DEEP,
        "x = 1;" + "%macro m;" * DEEP,
        "x = 1;" + "%m(" * DEEP + ")" * DEEP,
        "x = 1; %let a = aa;" + "%let a = &a&a;" * DEEP,
        "x = 1;" + "array a{999999999}; a{i} = 1; keep b1-b999999999;" * 100,
        "proc sql; create table a as " + "select 1 as x from (" * DEEP,
    ],
    ids=lambda text: text[:20],
)
def test_depth_is_no_obstacle(text):
    assert "X" in program("data a;" + text).code.settings


SAS_WORDS = """data proc sql means datasets copy sort run quit set merge if then else do end select when otherwise array
call missing retain rename keep input output create table as from join on where case update insert into union like
dataset: ods modify change a b.c x1 x3 _null_ paramcd in of out= data= %macro %mend %let %if %then %else %do %end %m
%str &a &&a. 'A' "b" 'c'n 1 . ; ; ; ; ; ; ( ( ) ) { } = = , - : / * + $ & ' " /* */ é"""


@given(st.lists(st.lists(st.sampled_from(SAS_WORDS.split()), max_size=9).map(" ".join), max_size=12).map(";".join))
def test_any_text_gives_spans_within_it(text):
    for start in ("data a;", "proc sql;", "proc means;", "proc datasets;"):
        found = program(start + text)
        assert summary(found, Cache()).understood
        for settings in found.code.settings.values():
            assert all(0 <= each.span[0] < each.span[1] <= len(found.text) for each in settings)
