"""The sizes past which a Python file is not given to the parser, which would be too slow or crash."""

import pytest

from defx_hooks.languages.python.scanning import is_safe_to_parse, longest_elif_chain, scan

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


@pytest.mark.parametrize(
    ("text", "longest"),
    [
        ("if a:\nelif b:\nelif c:", 2),
        ("if a:\nelif b:\nif c:\nelif d:", 1),
        ("if a:\nelif b:\n if c:\n elif d:", 2),
        ("if a:\n if b:\n elif c:\nelif d:", 1),
    ],
)
def test_the_branches_around_a_line_add_up(text, longest):
    assert longest_elif_chain(text) == longest


@pytest.mark.parametrize("string", ["'{'", "f'{{'", "f'''{'''", "f'{ {{1}} }'", "f'{a['#']}'", "f'{a[{{1}:2}['#']]}'"])
def test_where_a_string_with_braces_ends(string):
    assert scan(f"{string} # a").strings == ((1 if string[0] == "f" else 0, len(string)),)


def test_quotes_that_never_close_hide_no_comment():
    assert len(scan("''' # a\n\"x\" # b").comments) == 2
