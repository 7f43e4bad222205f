import pytest
from hypothesis import given
from hypothesis import strategies as st

from defx_hooks.languages.sas.guard import scan


def comments(text):
    return [text[comment.start : comment.end] for comment in scan(text).comments]


@pytest.mark.parametrize(
    "code",
    [
        'x="50%"; @ y="a";',
        "%put %str(%'); @ x='b';",
        '%let q = %nrstr(%"%(); @ x="b";',
        "%let n = %bquote(O'Neil); @ x='b';",
        "%let n = %bquote('/*'); @",
        'x = "%str(%")"; @ y = "a";',
        "set b(keep=x @ y);",
        "proc sql; select coalesce(x, @ y), a\n* b from c; quit;",
        "%let v=a @ b;",
        "%m(a=1@, b=2);",
        "%m(a=%str(;) * 2, b='(') @",
        "%m(%bquote(O'Neil)) @ x = 'b';",
        "%m(')/* no */') @",
        "%m(%bquote(')/* no */')) @",
        "%m(a=50%) @ x = 'a';",
        "%m(never closed; @ x = 1;",
        "%if (&a @ ) %then %put x;",
        "x = 'it''s /* no comment */'; @",
        "x = 'never closed; @",
        "comment = 'a;/* b */'; cards = 1; submit = 2; @",
        "data a; input n $; datalines;\nO'Neil /* data */\n;\nrun; @ x='c';",
        "comment @ = 'a;b'; x = '/* no */';",
        "data a; input n $; cards4;\na;'b\n;;;;\n@ x='c';",
        "data a; input n; lines; @\n1 '\nrun; x = 'c';",
        "proc lua; submit;\n-- it's /* lua */\nendsubmit; @ x='c';",
    ],
)
def test_the_one_comment_is_found(code):
    assert comments(code.replace("@", "/* it */")) == ["/* it */"]


@pytest.mark.parametrize(
    ("before", "comment"),
    [
        ("", "* don't;"),
        ("x = 1; ", "comment don't;"),
        ("%m\n", "* don't;"),
        ("%m(a, b)\n", "* don't;"),
        ("%if &a %then ", "* don't;"),
        ("%else ", "* don't;"),
        ("%exit: ", "* don't;"),
        ("x = 1 ", "%* don't;"),
        ("%m(a, ", "%* don't;"),
        ("", "comment 'a; b';"),
        ("", "* title 'a; b';"),
        ("", '%* say "a;b";'),
        ("", "* a /* b; c */ d;"),
        ("", "* all of dir/*.sas;"),
    ],
)
def test_statement_comments(before, comment):
    assert comments(f"{before}{comment} y = 'z'); /* next */") == [comment, "/* next */"]


def test_a_statement_comment_takes_in_no_code():
    assert comments("* the '20s; if y then a='';") == ["* the '20s;"]
    assert comments("* in /data/*.csv; x = 1; *** end ***/;") == ["* in /data/*.csv;", "*** end ***/;"]


def test_a_statement_comment_with_no_end_takes_the_rest():
    text = "* it's one; * it's not closed"
    assert [(text[each.start : each.end], each.closed) for each in scan(text).comments] == [
        ("* it's one;", True), ("* it's not closed", False),
    ]  # fmt: skip


def test_a_then_within_a_statement_does_not_end_it():
    assert scan("x = %if &a %then 1;").statements == ((0, 19),)


def test_statement_ends():
    text = "%m(a; b) data x; %if &a %then y = ';' /* ; */; %else %n z = 1"
    assert [text[start:end] for start, end in scan(text).statements] == [
        "%m(a; b)", "data x;", "%if &a %then", "y = ';' /* ; */;", "%else", "%n", "z = 1",
    ]  # fmt: skip


PIECES = [
    "/*",
    "*/",
    "*",
    ";",
    "%*",
    "%str(",
    "%bquote(",
    "%m",
    "%",
    "(",
    ")",
    "'",
    '"',
    "cards",
    "comment ",
    "\n",
    "x",
]


@given(st.lists(st.sampled_from(PIECES) | st.characters(), max_size=40).map("".join))
def test_any_text_gives_spans_in_order(text):
    layout = scan(text)
    spans = sorted([*((c.start, c.end) for c in layout.comments), *layout.strings, *layout.data])
    for offsets in ([at for span in found for at in span] for found in (spans, layout.statements)):
        assert offsets == sorted(offsets)
        assert all(0 <= at <= len(text) for at in offsets)


@pytest.mark.parametrize("piece", ["/* ", "' \" ", "(", "%m(", "%str(%", "* /* ", "*", "comment /* ", "cards /* "])
@pytest.mark.slow
def test_thousands_of_unclosed_things_lose_no_tag(study, piece):
    study.write("a.sas", "data adam.adsl; /* DEFX | ADSL.NOSUCH | text */ x = 1; " + piece * 30_001)
    assert study.rules() == ["unknown-variable"]
