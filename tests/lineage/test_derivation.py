"""What a derivation shows, and what depends on the dataset that it is for."""

import pytest

from defx_hooks.code.program_code import ROWS, Subject
from defx_hooks.lineage.comparison import is_same
from tests.lineage.edits import derivation, lines, program_code, reasons, sides, step


def test_what_it_shows():
    found = derivation(
        """proc sort data=sdtm.ex out=ex;
          where exdose > 0;
          by usubjid exstdtc;
        data first(keep=usubjid exstdtc);
          set ex;
          by usubjid;
          other = 1;
          if first.usubjid;
        data adam.a;
          merge sdtm.dm first;
          by usubjid;
          w = age * 12;
          if sex = 'F' then z = 1;
          else if sex = 'M' then v = input(exstdtc, yymmdd10.) + w;
        """,
        described="V W",
    )
    assert found.sources == ["A.W", "DM.SEX", "EX.EXDOSE", "EX.EXSTDTC", "EX.USUBJID"]
    assert lines(found) == [1, 2, 3, 6, 8, 10, 11, 14]
    assert found.unknowns == []


@pytest.mark.parametrize(
    ("text", "sources"),
    [
        ("data adam.a; merge i.b i.c; by id; v = x;", ["?.X"]),
        ("data adam.a; set &input; v = x;", ["?.X"]),
        ("data adam.a; set nowhere; v = x;", ["?.X"]),
        ("data adam.a; set i.b i.c; v = x;", ["B.X", "C.X"]),
        ('data adam.a; infile "&folder/vs.csv"; input x; v = x;', ["VS.X"]),
    ],
)
def test_a_dataset_that_cannot_be_told(text, sources):
    assert derivation(text).sources == sources


@pytest.mark.parametrize(("dataset", "expected"), [("ADSL", True), ("ADDS", False)])
@pytest.mark.parametrize("merge", ["sdtm.dm(in=a) x(in=b); by usubjid; if a and b", "x sdtm.dm; by usubjid"])
def test_in_adsl_a_filter_on_many_rows_picks_the_value(merge, dataset, expected):
    text = f"data x; set sdtm.ds; v = dsdecod; where dscat = '«A→B»'; data adam.{dataset}; merge {merge};"
    old, new = (program_code(side).derivation(Subject(dataset, "V")) for side in sides(text))
    assert is_same(old, new) != expected


def test_a_format_in_a_variable_is_an_unknown():
    assert reasons(step("v = putn(x, f);")) == ["this format is chosen when the program runs"]


@pytest.mark.parametrize(("statements", "expected"), [("if x > «0→1»; v = 1;", True), ("if x > 0; v = «1→2»;", False)])
def test_the_rows_of_a_dataset_have_a_derivation(statements, expected):
    old, new = (program_code(side).outcomes([Subject("A", ROWS)])[0] for side in sides(step(statements)))
    assert is_same(old, new) != expected
