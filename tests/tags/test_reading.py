"""Where a tag may be, how it continues, and what is not a tag."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from defx_hooks.languages.program import Program
from defx_hooks.tags import reading

TAG = "/* DEFX | ADSL.SAFFL | Y if dosed */"


def read(text, name="a.sas"):
    program = Program(Path(name), name, text.replace("@", TAG).encode())
    found = reading.read(program)
    return [(tag.name, tag.kind, tag.text) for tag in reading.join(program, found.lines)], found.errors


@pytest.mark.parametrize(
    "text",
    [
        "@",
        "/*defx|adsl.saffl|Y if dosed*/",
        "/* DEFX | ADSL.SAFFL | computation | Y if dosed */",
        "/*\xa0DEFX\xa0|\xa0ADSL.SAFFL\xa0|\xa0Y if dosed\xa0*/",
        "\t/*\tDEFX\t|\tADSL.SAFFL\t|\tY if dosed\t*/\f\n\x1a",
        "/** DEFX | ADSL.SAFFL | Y if dosed **/",
        "* DEFX | ADSL.SAFFL | Y if dosed;",
        "*** DEFX | ADSL.SAFFL | Y if dosed ***;",
        "** DEFX | ADSL.SAFFL | Y if dosed ** ;",
        "%* DEFX | ADSL.SAFFL | Y if dosed;",
        "x = 1; * DEFX | ADSL.SAFFL | Y if\n  dosed;",
        "/* DEFX | ADSL.SAFFL | Y if */ x = 1; /* DEFX | ADSL.SAFFL | dosed */",
        "/* DEFX | ADSL.SAFFL |\n   Y if dosed */",
        "/* DEFX | ADSL.SAFFL | Y if\ndosed\n\nA remark of its own */",
        "/* DEFX | ADSL.SAFFL | Y if\n * dosed\n *\n * A remark\n */",
        "/* DEFX | ADSL.SAFFL | Y if\n** dosed\n*/",
        "/* DEFX | ADSL.SAFFL | Y if dosed\n   ----------\n   A remark */",
        "/* DEFX | ADSL.SAFFL | Y if dosed\n/* A remark */",
        "/* DEFX | ADSL.SAFFL | Y if\n   DEFX | ADSL.SAFFL | dosed */",
        "/* DEFX | ADSL.SAFFL | Y if dosed\n   defx-ignore unknown-variable: why */",
        "/* DEFX | ADSL.SAFFL | Y if   *\n * dosed                      *\n ****************************/",
        "/*\n  DEFX | ADSL.SAFFL | Y if\n     dosed\n  Author: me\n*/",
        "/****\n* DEFX | ADSL.SAFFL | Y if\n*    dosed\n* Author: me\n****/",
        "/*******************************\n * DEFX | ADSL.SAFFL | Y if    *\n *   dosed                     *\n ***/",
        "/*****\n/* DEFX | ADSL.SAFFL | Y if dosed\n/* Author: me\n*****/",
        "***** flags *****\n@\nx = 1;",
        "***** flags *****\n/* Header\n * DEFX | ADSL.SAFFL | Y if dosed */ x = 1;",
        "* flags /* a remark */ @ and more;",
        "* never ended\n@",
        "/*x = 1; @",
        "/* DEFX tags say how each variable is derived */ @",
    ],
)
def test_these_all_say_the_same(text):
    assert read(text) == ([("ADSL.SAFFL", "Computation", "Y if dosed")], ())


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("a || b", "a || b"),
        ("if x=1 | y=2", "if x=1 | y=2"),
        ("Computation | A | B", "A | B"),
        ("Computation | Assigned", "Assigned"),
        ("Assigned by the sponsor", "Assigned by the sponsor"),
        ("assign", "assign"),
        ("two  spaces", "two  spaces"),
        ("a *", "a *"),
        ("a *\n   b", "a * b"),
        ("aa *\n              bb *\n              c", "aa * bb * c"),
        ("a  *\n   b", "a  * b"),
        ("a\n     * b", "a * b"),
        ("all of /data/*.xpt", "all of /data/*.xpt"),
        ("files in\n   /data/*.xpt", "files in /data/*.xpt"),
        ('it\'s "so"; really', 'it\'s "so"; really'),
        ("one \\\n two", "one\ntwo"),
        ("one \\\n \\\n two \\", "one\n\ntwo"),
        ("one \\ */ /* DEFX | X | two", "one\ntwo"),
        ("in C:\\data\\\n only", "in C:\\data\\ only"),
        ("男｜女", "男｜女"),
    ],
)
def test_text_stays_as_typed(typed, text):
    assert read(f"/* DEFX | X | {typed} */") == ([("X", "Computation", text)], ())


@pytest.mark.parametrize(
    "text",
    [
        "/* DEFX tags describe each variable */",
        "/* DEFX */",
        "/* DEFX.sas reads these; DEFX define.xlsx is the output */",
        "/* DEFX define.xlsx writer */",
        "/* DEFX v1.2 */",
        "/* DEFX ADSL.AGE tags were removed; DEFX: adsl.age is tagged below */",
        "/* DEFX: adsl.age is tagged below */",
        "/* | DEFX tags          | */",
        "/* Type DEFX | NAME | text above each derivation */",
        "/* defx = a | b; */",
        "%DEFX(METALIB=m, DEFXLSX=d.xlsx);",
        "/* %DEFX(TAGLOC=programs); */",
        "defx = a | b; if defx | a | b then x = 1;",
    ],
)
def test_prose_and_code_are_no_tags(text):
    assert read(text) == ([], ())


@pytest.mark.parametrize(
    ("text", "rule", "name", "advice"),
    [
        ("/* DEFX ADSL.SAFFL Y */", "malformed-tag", "ADSL.SAFFL", "type DEFX | ADSL.SAFFL | text"),
        ("/* DEFX: ADSL.SAFFL: Y */", "malformed-tag", "ADSL.SAFFL", "needs a pipe"),
        ("/* DEFX = ADSL.BMI | text */", "malformed-tag", "ADSL.BMI", "needs a pipe"),
        ("/* DEFX aval | Predecessor | LB.X */", "malformed-tag", "AVAL", "needs a pipe"),
        ("/* DEFX\n | ADSL.AGE | text */", "malformed-tag", "", "alone on its line"),
        ("/* DEFX | ADY | Assigned  DEFX | ADSL.SEX | Assigned */", "malformed-tag", "ADY", "a line of its own"),
        ("/* DEFX | ADY | Predecessor: LB.LBDY */", "malformed-tag", "ADY", "Predecessor | LB.LBDY"),
        ("/* DEFX | ADY | Assigned; */", "malformed-tag", "ADY", "takes nothing after it"),
        ("/* DEFX | ADY | Predecesor */", "unknown-kind", "ADY", "did you mean Predecessor?"),
        ("/* DEFX | ADY | day\n ady = 1;\n /* next */", "malformed-tag", "ADY", "end it with */"),
        ("/* DEFX | ADLB.AVAL.Week 24 | x */", "invalid-name", "ADLB.AVAL.WEEK", "type ADLB.AVAL.WEEK24"),
        ("/* 1. DEFX | ADY | day */", "stray-tag", "ADY", '"1." comes before DEFX'),
        ("/* DEFX ADY | day */", "malformed-tag", "ADY", "needs a pipe"),
        ("/* DEFX | ADSL.SAFFL Y if dosed */", "malformed-tag", "ADSL.SAFFL", "no pipe after its name"),
        ("/* DEFX | ADSL.SAFFL */", "malformed-tag", "ADSL.SAFFL", "no text"),
        ("/* DEFX | ADSL.SAFFL | */", "malformed-tag", "ADSL.SAFFL", "no text"),
        ("/* DEFX | ADSL.SAFFL | Comments | */", "malformed-tag", "ADSL.SAFFL", "no text"),
        ("/* DEFX | | text */", "malformed-tag", "", "no name"),
        ("/* DEFX | ADSL.AGE | | text */", "malformed-tag", "ADSL.AGE", "empty field"),
        ("/* DEFX | ADSL.AGE | Predecessor */", "malformed-tag", "ADSL.AGE", "Predecessor | DATASET.VARIABLE"),
        ("/* DEFX | ADSL.AGE | Assigned | 3 */", "malformed-tag", "ADSL.AGE", "takes no text"),
        ("/* DEFX | ADSL.AGE | Assigned\n by us */", "malformed-tag", "ADSL.AGE", "takes no text"),
        ("/* DEFX ｜ ADSL.AGE ｜ x */", "malformed-tag", "ADSL.AGE", "｜ is not a pipe"),
        ("/* DEFX | ADSL.AGE | Predecessor ｜ DM.AGE */", "malformed-tag", "ADSL.AGE", "｜ is not a pipe"),
        ("/* DEFX | ADSL.AGE | x\ndata a;", "malformed-tag", "ADSL.AGE", "end it with */"),
        ("* DEFX | ADSL.AGE | x", "malformed-tag", "ADSL.AGE", "end it with ;"),
        ("/* DEFX | ADSL,AGE | x */", "invalid-name", "ADSL.AGE", "a comma; type ADSL.AGE"),
        ("/* DEFX | ADSL AGE | x */", "invalid-name", "ADSL.AGE", "a space; type ADSL.AGE"),
        ("/* DEFX | ADSL..AGE | x */", "invalid-name", "ADSL.AGE", "an empty part"),
        ("/* DEFX | &ds..AGE | x */", "invalid-name", "DS.AGE", "macro reference"),
        ("/* DEFX | ADSL.AGE | Predecesor | x */", "unknown-kind", "ADSL.AGE", "did you mean Predecessor?"),
        ("/* DEFX | ADSL.AGE | Comment | x */", "unknown-kind", "ADSL.AGE", "did you mean Comments?"),
        ("/* DEFX | ADSL.AGE | Derived | x */", "unknown-kind", "ADSL.AGE", "did you mean Computation?"),
        ("/* DEFX | ADSL.AGE | Asigned */", "unknown-kind", "ADSL.AGE", "did you mean Assigned?"),
        ("/* DEFX | ADSL.AGE | A | B */", "unknown-kind", "ADSL.AGE", "put Computation | before it"),
        ('x = "see @";', "stray-tag", "ADSL.SAFFL", "inside a string"),
        ("datalines;\n@\n;", "stray-tag", "ADSL.SAFFL", "among data lines"),
        ("x = 1;\nDEFX | ADY | day\ny = 2;", "stray-tag", "ADY", "in open code"),
        ("/*---*\n | DEFX | ADY | day |\n *---*/", "stray-tag", "ADY", '"|" comes before DEFX'),
    ],
)
def test_syntax_errors(text, rule, name, advice):
    tags, (error,) = read(text)
    assert (tags, error.rule, error.name) == ([], rule, name)
    assert advice in error.message


def test_a_broken_tag_is_not_the_text_of_the_one_above():
    tags, (error,) = read("/* DEFX | ADSL.SAFFL | Y\n   DEFX ADSL.AGE years */")
    assert (tags, error.name) == ([("ADSL.SAFFL", "Computation", "Y")], "ADSL.AGE")


def test_python_tags_go_on_only_over_deeper_lines():
    text = "# DEFX | ADSL.SAFFL | Y if\n#     dosed\n# A remark\nx = 1  # DEFX | ADY | * day *\n"
    assert read(text, "a.py") == ([("ADSL.SAFFL", "Computation", "Y if dosed"), ("ADY", "Computation", "* day *")], ())


def test_an_indented_python_tag_goes_on_too():
    text = "if x:\n    # DEFX | ADSL.SAFFL | Y if\n    #     dosed\n    y = 1\n"
    assert read(text, "a.py") == ([("ADSL.SAFFL", "Computation", "Y if dosed")], ())


def test_a_line_break_alone_is_no_text(study):
    study.write("a.sas", "/* DEFX | ADY | \\*/")
    assert study.rules() == ["malformed-tag"]


def test_a_finding_points_at_the_name(study):
    study.write("a.sas", b"data a;\r\n\r\n  x = 1; /* DEFX | ADSL.NOSUCH | y */\r\n")
    assert [(f["path"], f["line"], f["column"]) for f in study.findings()] == [("a.sas", 3, 20)]


PIECES = [
    "/*",
    "*/",
    "*",
    ";",
    "%*",
    "DEFX",
    "defx-ignore",
    "|",
    "｜",
    "A.B",
    "Assigned",
    "\n",
    " ",
    "\t",
    "\\",
    "'",
    '"',
    "x",
]


@given(st.lists(st.sampled_from(PIECES) | st.characters(codec="utf-8", min_codepoint=1), max_size=40).map("".join))
def test_any_text_is_read_with_places_inside_it(text):
    program = Program(Path("a.sas"), "a.sas", text.encode())
    found = reading.read(program)
    assert all(program.text[line.offset :].upper().startswith(line.name) for line in found.lines)
    assert all(0 <= error.offset <= error.offset + error.length <= len(program.text) for error in found.errors)
