"""The sizes past which a Python file is not given to the parser, which would be too slow or crash."""

import pytest

from defx_hooks.languages.python.scanning import is_safe_to_parse, scan
from tests.languages.python.programs import derivation, is_changed, program_code

CHAIN = "+ 1" * 200


@pytest.mark.parametrize(
    ("text", "is_safe"),
    [
        ("(" * 29, True),
        ("(" * 30, False),
        ("1" + "+ 1" * 300, True),
        ("1" + "+ 1" * 301, False),
        (f"1 {CHAIN}\n1 {CHAIN}", True),
        (f"(1 {CHAIN}\n{CHAIN})", False),
        (f"(1 {CHAIN}, 1 {CHAIN})", True),
        ("(" + "'a'\n" * 300 + ")", False),
        ("(" + "# a\n" * 300 + ")", True),
        ("'{" + "(" * 30 + "'", True),
        ("f'{" + "(" * 30 + "'", False),
        ("elf# {" + "(" * 30, True),
        ("f# {" + "(" * 30, True),
        ("lambda a, b: " * 300, True),
        ("lambda a, b: " * 301, False),
        ("\n" + " " * 100 + "if a: pass", False),
        ("#" * 1_000_000, True),
    ],
    ids=lambda value: f"{value}"[:12],
)
def test_what_is_safe_to_parse(text, is_safe):
    assert is_safe_to_parse(text, scan(text)) == is_safe


@pytest.mark.slow
@pytest.mark.parametrize(
    ("start", "branch"),
    [("if x < 0: return 0", "elif x == #: return #"), ("", "if x == #: return #"), ("match x:", " case #: return #")],
)
def test_the_last_of_thousands_of_branches_counts(start, branch):
    lines = [start, *(branch.replace("#", str(number)) for number in range(2000)), "return «1→2»"]
    assert is_changed("\n ".join(["def f(x):", *lines]) + "\nd['V'] = d.X.map(f)")


def test_the_parser_nests_no_elif():
    text = "import pandas\nif a: pass\n" + "elif a: pass\n" * 400
    assert len(program_code(text).code.statements) == 1 + 2 * 401


@pytest.mark.parametrize("before", ["", "x = 1", "if a: pass\nelse: pass", "for a in b:\n if a: pass"])
def test_an_elif_that_follows_no_if_is_a_syntax_error(before):
    assert program_code(f"import pandas\n{before}\nelif b: pass").code.problem == "it has a syntax error"


@pytest.mark.parametrize("string", ["'{'", "f'{{'", "f'''{'''", "f'{ {{1}} }'", "f'{a['#']}'", "f'{a[{{1}:2}['#']]}'"])
def test_where_a_string_with_braces_ends(string):
    assert scan(f"{string} # a").strings == ((1 if string[0] == "f" else 0, len(string)),)


def test_quotes_that_never_close_hide_no_comment():
    assert len(scan("''' # a\n\"x\" # b").comments) == 2


@pytest.mark.parametrize(("depth", "is_followed"), [(16, True), (17, False)])
def test_how_deep_calls_are_followed(depth, is_followed):
    functions = "".join(f"def f{number}(): return f{number - 1}()\n" for number in range(2, depth + 1))
    assert (derivation(f"def f1(): return 1\n{functions}d['V'] = f{depth}()").unknowns == []) == is_followed


def test_a_number_with_too_many_digits_to_print():
    assert is_changed(f"d['V'] = 0x{'f' * 4000}«0→1»")
