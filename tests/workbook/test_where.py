from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.where import COMPARATORS, Condition, WhereError, clause_text, conditions, parse, selections

PIECES = [*COMPARATORS, *"\"'“”‘’()[],;&|=<>. \n", " ", " ", " and ", " or ", "A", "DS.B", "RangeCheck 1:", "not"]


def spelled(found):
    return [(f"{one.dataset}.{one.variable}", one.comparator, *one.values) for one in found]


@pytest.mark.parametrize("comparator", COMPARATORS)
def test_every_comparator_in_any_case(comparator):
    assert parse(f"aval {comparator.lower()} 1", "adlb") == (Condition("ADLB", "AVAL", comparator, ("1",)),)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A NE AVERAGE and B IN (X, Y)", [("D.A", "NE", "AVERAGE"), ("D.B", "IN", "X", "Y")]),
        ("A EQ 1\nAND\u00a0ADSL.SEX EQ F", [("D.A", "EQ", "1"), ("ADSL.SEX", "EQ", "F")]),
        ("A EQ Nausea  and vomiting", [("D.A", "EQ", "Nausea and vomiting")]),
        ("A EQ Black or African American", [("D.A", "EQ", "Black or African American")]),
        ("A EQ R&D; other", [("D.A", "EQ", "R&D; other")]),
        ("A EQ Crohn's and B EQ Hodgkin's", [("D.A", "EQ", "Crohn's"), ("D.B", "EQ", "Hodgkin's")]),
        ('A EQ "x and B EQ  y"', [("D.A", "EQ", "x and B EQ  y")]),
        ('A="x and B EQ y"', [("D.A", "EQ", "x and B EQ y")]),
        ("A IN (\"x, y\", 'it''s', z w)", [("D.A", "IN", "x, y", "it's", "z w")]),
        ("A IN (“x, y”, ‘z’)", [("D.A", "IN", "x, y", "z")]),
        ('A not in ("x" "y")', [("D.A", "NOTIN", "x", "y")]),
        ("A IN (ALT (U/L), AST (U/L))", [("D.A", "IN", "ALT (U/L)", "AST (U/L)")]),
        ("A IN x, y", [("D.A", "IN", "x", "y")]),
        ("A EQ (x)", [("D.A", "EQ", "(x)")]),
        ("A EQ >=18 and <65", [("D.A", "EQ", ">=18 and <65")]),
        ("A EQ Related and not serious", [("D.A", "EQ", "Related and not serious")]),
        ("A EQ Nasal and Le Fort", [("D.A", "EQ", "Nasal and Le Fort")]),
        ("A EQ <65", [("D.A", "EQ", "<65")]),
        ('A EQ and B NE ""', [("D.A", "EQ", ""), ("D.B", "NE", "")]),
        ("A>=1 & B<>2; C ≤ 3", [("D.A", "GE", "1"), ("D.B", "NE", "2"), ("D.C", "LE", "3")]),
        ("(A EQ x (y)) and (B IN (1, 2))", [("D.A", "EQ", "x (y)"), ("D.B", "IN", "1", "2")]),
        ('( A EQ ")" and B EQ 2 )', [("D.A", "EQ", ")"), ("D.B", "EQ", "2")]),
        (
            "RangeCheck 1: PARAMCD IN [ALT AST]; RangeCheck 2: ADSL.SEX EQ [F]",
            [("D.PARAMCD", "IN", "ALT", "AST"), ("ADSL.SEX", "EQ", "F")],
        ),
        ("RangeCheck 1: A IN [Week 2, Week 4];", [("D.A", "IN", "Week 2", "Week 4")]),
        ('RangeCheck 1: A IN ["Week 2" "a, b" c]', [("D.A", "IN", "Week 2", "a, b", "c")]),
        ("rangecheck1: A EQ [x and B EQ y]", [("D.A", "EQ", "x and B EQ y")]),
    ],
)
def test_forms(text, expected):
    assert spelled(parse(text, "D")) == expected


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        (" ", "is empty"),
        ("PARAMCD", "is not a variable, then EQ"),
        ("A LIKE x", "is not a variable, then EQ"),
        ("A =: x", "is not a variable, then EQ"),
        ("A EQ 1 and B EQQ 2", 'quote a value that holds "and"'),
        ("A EQ 1 and", "ends where a condition should follow"),
        ("A GE 18 and LT 65", "is not a variable, then EQ"),
        ("A EQ 1 and not B EQ 2", "is not a variable, then EQ"),
        ("a eq 1 and b is null", "is not a variable, then EQ"),
        ("A EQ x\nB EQ y", 'has no "and" before B'),
        ("A EQ x, B IN (y, z)", 'has no "and" before B'),
        ("A EQ 1 or A EQ 2", "has an OR"),
        ("(A EQ 1) | (A EQ 2)", "has an OR"),
        ("(A EQ 1", "never closed"),
        ("A IN (x, y", 'does not end with ")"'),
        ("A IN (x) y", 'does not end with ")"'),
        ("RangeCheck 1: A EQ [x", 'does not end with "]"'),
        ("A IN ()", "with no values"),
        ('A EQ "x', "does not end with its quote"),
        ('A EQ "x" y', "does not end with its quote"),
    ],
)
def test_what_would_be_misread_is_refused(text, remedy):
    with pytest.raises(WhereError) as error:
        parse(text, "D", variables={"A", "B"})
    assert remedy in str(error.value)


def test_an_id_stands_for_its_rows_in_the_legacy_layout(folder):
    rows = [
        {"ID": "W 1", "Dataset": "adsl", "Variable": "race", "Comparator": "eq", "Value": "Black, or other"},
        {"ID": "W 1", "Variable": "PARAMCD", "Comparator": "Not In", "Value": '(ALT, "A, B")'},
        {"ID": "W 1", "Variable": "ATPT", "Comparator": "IN", "Value": "(Pre) dose, Post (1h)"},
        {"ID": "BAD", "Variable": "PARAMCD", "Comparator": "LIKE"},
    ]
    spec = Workbook.read(folder.book(WhereClauses=rows)).spec
    assert spelled(conditions(spec, " w 1", "ADLB")) == [
        ("ADSL.RACE", "EQ", "Black, or other"),
        ("ADLB.PARAMCD", "NOTIN", "ALT", "A, B"),
        ("ADLB.ATPT", "IN", "(Pre) dose", "Post (1h)"),
    ]
    assert spelled(conditions(spec, "RangeCheck 1: ADY GT [1]", "ADLB")) == [("ADLB.ADY", "GT", "1")]
    for cell, remedy in ("BAD", "in WhereClauses!D5"), ("W2", "neither an ID"), ("ADY EQ 1 and CHG", "not a variable"):
        with pytest.raises(WhereError, match=remedy):
            conditions(spec, cell, "ADLB")


def test_selection_criteria():
    text = 'adae [A EQ "]" and B IN [x y]], ADSL and ADLB[]\nADVS[C EQ 1]'
    assert selections(text) == [("ADAE", 'A EQ "]" and B IN [x y]'), ("ADSL", ""), ("ADLB", ""), ("ADVS", "C EQ 1")]


@pytest.mark.parametrize("text", ["A EQ 1", "[A EQ 1]", "D[A EQ 1", "D[A EQ 1][B EQ 2]", "D]"])
def test_selection_criteria_of_another_form_are_refused(text):
    with pytest.raises(WhereError):
        selections(text)


@settings(max_examples=250)
@given(st.sampled_from(["", "A EQ ", "A IN ", "(A"]), st.lists(st.sampled_from(PIECES)).map("".join) | st.text())
def test_any_text_gives_conditions_or_a_where_error(start, rest):
    with suppress(WhereError):
        found = parse(start + rest, "D", {"A"})
        assert found
        assert all(one.comparator in COMPARATORS and one.values for one in found)
    with suppress(WhereError):
        assert all(dataset for dataset, _ in selections(start + rest))


@given(st.lists(st.lists(st.lists(st.sampled_from(PIECES)).map("".join), min_size=1), min_size=1))
def test_quoted_values_come_back_as_they_were(lists):
    quoted = [", ".join('"' + value.replace('"', '""') + '"' for value in values) for values in lists]
    found = parse(" and ".join(f"A IN ({values})" for values in quoted), "D")
    assert [list(one.values) for one in found] == lists


@pytest.mark.parametrize("start", ["A IN (", "(A EQ ", "RangeCheck 1: A IN ["])
@pytest.mark.parametrize("piece", [" ", "(", "& ", " 'a", " “", '""', "a", "x) and (A EQ ", "RangeCheck 1"])
def test_a_clause_far_longer_than_a_cell_ends_too(start, piece):
    """Each of these would take minutes if the parser went back over its input."""
    text = start + piece * (100_000 // len(piece)) + "x"
    with pytest.raises(WhereError):
        parse(text, "D")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("PARAMCD EQ [ALT]", "ALT"),
        ('PARAM EQ ["A, B"]', "A, B"),
        ("RANGE EQ [1, 5]", "[1, 5]"),
        ("X EQ [1] a", "[1] a"),
    ],
)
def test_brackets_around_a_value_are_not_part_of_it(text, value):
    assert parse(text, "ADLB")[0].values == (value,)


def test_a_term_keeps_its_own_brackets():
    assert parse("AGEGR1 EQ [18-65]", "ADSL", is_term={"[18-65]"}.__contains__)[0].values == ("[18-65]",)


@given(st.lists(st.text("aA 1,.-()[]\"'&;=", max_size=8) | st.sampled_from(["and", "a or B EQ 1"]), min_size=1))
def test_a_clause_that_is_written_is_read_back(values):
    written = (Condition("ADLB", "PARAM", "IN", tuple(values)), Condition("ADSL", "SEX", "NE", (values[0],)))
    assert parse(clause_text(written, "ADLB"), "ADLB") == written
