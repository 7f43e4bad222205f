"""Where whole comment lines may be put into a program."""

import pytest

from defx_hooks.lineage.model import Code


@pytest.mark.parametrize(
    ("unbroken", "line"),
    [
        ([], 4),
        ([(2, 5)], 2),
        ([(2, 4)], 4),  # it ends where the line starts
        ([(4, 5)], 4),
        ([(0, 2), (2, 5)], 2),  # a line may go between two that touch
        ([(0, 3), (2, 5)], 0),
        ([(0, 5), (2, 3)], 0),
    ],
)
def test_above_all_that_must_stay_in_one_piece(unbroken, line):
    code = Code("a\nb\ncd")
    code.unbroken = unbroken
    assert code.line_above(5) == line
