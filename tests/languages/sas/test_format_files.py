"""The formats that `defx decode` reads from a SAS program, and why it refuses some."""

from pathlib import Path

import pytest

from defx_hooks.languages.program import Program
from defx_hooks.languages.sas import proc_format
from defx_hooks.languages.sas.constants import SourceWords, is_text
from defx_hooks.languages.sas.expressions import ExpressionError, ExpressionParser


def formats(text):
    return proc_format.read(Program(Path("a.sas"), "a.sas", text.encode()))


def test_only_the_value_statements_of_proc_format_are_read():
    found = formats("""value early 1 = "a"; %let a = 1; proc format; title; value own 1 = "R&D" 2 = '&a'; run;""")
    assert list(found) == ["OWN"]
    assert [found["OWN"].label(value) for value in (1.0, 2.0)] == ["R&D", "&a"]


def test_the_last_definition_is_used():
    assert formats("proc format; value own 1 = 'a'; value own 1 = 'b';")["OWN"].label(1.0) == "b"


@pytest.mark.parametrize(
    ("statement", "problem"),
    [
        ("picture own 1 = 'a';", "a.sas:2: PICTURE formats are not supported)"),
        ("value own 1 = 'a'; %if &a %then %do; value own 1 = 'b'; %end;", "which of its definitions %IF picks"),
        ("value own 1 = &a;", "its macro code"),
        ('value own 1 = "&b";', "its macro code"),
        ('value own 1 = "R&a";', "its macro code"),
        ("value own\n1 = 'a'\nb = 'c';", "a.sas:4: expected a number, not b"),
        ("value own\nb = 'c'\n1 = 'a';", "a.sas:3: expected a number, not b"),
        ("value own 1 < != 'a';", "expected -, not !"),
        ("value own\n1 = 'a' 2 =\n;", "a.sas:4: expected a label)"),
        ("value own 1 = 'a", "this quote is never closed"),
        ("value own != 'a';", "expected a number, not !"),
        ("value own = 'a';", "expected a number, not ="),
        ("value own 'x' = 'a';", "'x' is not a number"),
        ("value own '4'x = 'a';", "is not pairs of hexadecimal digits"),
        ("value own '32JAN2020'd = 'a';", "is not a date such as"),
        ("value own '1'b = 'a';", "is not a value"),
        ("value $own '01JAN2020'd = 'a';", "expected a value"),
        ("value own low = 'a';", "expected -"),
        ("value own 1 < 2 = 'a';", "expected -"),
        ("value own 1 = [];", "expected a format in the square brackets"),
        ("value own 1 = [date9.;", "expected a format in the square brackets"),
    ],
)
def test_a_format_that_cannot_be_used_says_why(statement, problem):
    [found] = formats(f"%let a = 1; proc format;\n{statement}").values()
    assert problem in found.problem


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("a != 1", 'SAS writes "not equal" as NE or ^='),
        ("a ! )", "expected a variable, a number or quoted text, not )"),
    ],
)
def test_the_sign_for_not_equal_of_other_languages_is_explained(code, cause):
    source = SourceWords(code)
    with pytest.raises(ExpressionError) as error:
        ExpressionParser(source.words).whole()
    assert str(source.explained(error.value)) == cause


def test_only_a_hexadecimal_constant_with_an_x_is_a_text():
    assert [is_text(ExpressionParser([word]).whole()) for word in ("'41'x", ".X", "'01JAN2020'd")] == [
        True,
        False,
        False,
    ]
