"""The readers find what is true of each program in this folder's YAML files. harness.py describes the files."""

import pytest

from tests.languages.examples.harness import all_examples, faults
from tests.languages.r.programs import needs_grammar


def marks(program):
    if program.language == "r":
        yield needs_grammar
    if program.fails:
        yield pytest.mark.xfail(reason=program.fails, strict=True, raises=AssertionError)


@pytest.mark.quick_one_in(7)
@pytest.mark.parametrize(
    "case", [pytest.param(each, id=name, marks=list(marks(each.program))) for name, each in all_examples().items()]
)
def test_the_facts(case):
    assert list(faults(case)) == [], case.program.reason
