"""Wrapping, suggestions, marked changes, Markdown and HTML."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from defx_hooks.core import html, markdown
from defx_hooks.core.spelling import Speller
from defx_hooks.core.word_diff import marked_changes
from defx_hooks.core.wrapping import fill, padded, width_of, wrap


@pytest.mark.parametrize(("text", "width"), [("µg/L", 4), ("年齢", 4), ("e\u0301", 1), ("ที่", 1), ("ｱ", 1)])
def test_width(text, width):
    assert width_of(text) == width
    assert padded(text, 6, right=True) == " " * (6 - width) + text


def test_wrapping():
    assert fill("aa  bb cc\n\ndd\xa0ee ffffffffff g", 8, first="* ", indent="  ").split("\n") == [
        "* aa  bb", "  cc", "", "  dd\xa0ee", "  ffffffffff", "  g",
    ]  # fmt: skip
    assert wrap("01-701-1015 abcdefghij 年齢区分", 7, break_words=True) == [
        "01-701-", "1015", "abcdefg", "hij", "年齢区", "分",
    ]  # fmt: skip


@given(st.text("ab -\n年\u0301", max_size=40), st.integers(2, 12), st.booleans())
def test_wrapping_loses_nothing_but_spaces(text, width, break_words):
    lines = wrap(text, width, break_words=break_words)
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert all(width_of(line) <= width or (not break_words and " " not in line.strip()) for line in lines)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("AGEGRP1", "AGEGR1"),
        ("adls", "ADSL"),
        ("EA", "AE"),
        ("SUPPEA", "SUPPAE"),
        ("AESTDT", "AESTDTC"),
        ("ASDTM", "ASTDTM"),
        ("ADLB.AVAL.ATL", "ADLB.AVAL.ALT"),
        ("ADSLAGE", "ADSL.AGE"),
        ("CL.SEVERTIYY", "CL.SEVERITY"),
        ("library", "libraries"),
        ("--out", "--output"),
        ("staletags", "stale-tag"),
    ],
)
def test_a_likely_misspelling(typed, name):
    assert Speller([name, "OTHER"]).nearest(typed) == name


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("LBSEQ", "BASE"),
        ("ASEQ", "BASE"),
        ("AESTDTC", "AEENDTC"),
        ("VSSTRESN", "LBSTRESN"),
        ("PARAM", "PARAMCD"),
        ("DM", "DS"),
        ("SUPPXE", "SUPPXX"),
        ("ADTM", "ADT"),
        ("ADLB.ADT", "ADLB.ADTM"),
        ("ASTDY", "ASTDT"),
        ("ASTDTF", "ASTDT"),
        ("SEXN", "SEX"),
        ("AVALC", "AVAL"),
        ("ADVS", "ADSL"),
        ("ADLB.AVAL.HGB", "ADLB.AVAL.ALT"),
        ("MT.ADSL.SEX", "MT.ADSL.AGE"),
        ("unknown-thing", "unused-method"),
    ],
)
def test_another_name_is_not_suggested(typed, name):
    assert Speller([name]).hint(typed) == ""


def test_the_nearest_of_several_names_in_a_long_list():
    speller = Speller(["AST", "ATC", "ALT", *(f"V{number:04}X" for number in range(300))])
    assert (speller.nearest("ATL"), speller.is_typo("V0001"), speller.is_typo("STA")) == ("ALT", True, False)


@pytest.mark.parametrize(
    ("old", "new", "marked"),
    [
        ("a b c d e f 65 g h i j k", "a b c d e f 70 g h i j k", "... d e f [-65-] {+70+} g h i ..."),
        ("a b c", "a not b c", "a {+not+} b c"),
        ("x a b c d e f g h y", "a b c d e f g h", "[-x-] a b c ... f g h [-y-]"),
        ("年齢が65歳未満", "年齢が70歳未満", "年齢が [-65-] {+70+} 歳未満"),
        ("a b c", "a  b\nc", ""),
        ("a b c d", "w x y d", ""),
    ],
)
def test_marked_changes(old, new, marked):
    assert marked_changes(old, new) == marked


def test_markdown_tables():
    assert markdown.table(["A"], [["a|b *c*\n_d_e"]]) == "| A |\n| --- |\n| a\\|b \\*c\\* \\_d_e |\n"
    assert markdown.table(["`A`"], [["*a|b\\|*"]], formatted=True) == "| `A` |\n| --- |\n| *a\\|b\\|* |\n"


def test_html_escapes_all_but_markup():
    cell = html.element("td", "<65\x1b", html.element("b", "&"), class_='"n"', data_line=3, hidden=True, title=None)
    assert cell == '<td class="&#34;n&#34;" data-line="3" hidden>&lt;65\\x1b<b>&amp;</b></td>'
    page = html.page_start("a<b", "a > b {}", class_="x")
    assert page.endswith('<title>a&lt;b</title>\n<style>\na > b {}</style>\n</head>\n<body class="x">\n')
