"""Each edit in this folder's YAML files gets its verdict. harness.py describes the files."""

import pytest

from tests.cases.harness import NEW, OLD, all_cases, verdict_of
from tests.languages.r.programs import needs_grammar


def marks(case):
    if case.language == "r":
        yield needs_grammar
    if case.fails:
        yield pytest.mark.xfail(reason=case.fails, strict=True, raises=AssertionError)


@pytest.mark.parametrize(
    "case", [pytest.param(case, id=name, marks=list(marks(case))) for name, case in all_cases().items()]
)
def test_the_verdict(case):
    assert case.texts(OLD) != case.texts(NEW), "nothing is edited"
    old, new = case.derivation(OLD), case.derivation(NEW)
    assert old, "the old version has no derivation"
    assert new, "the new version has no derivation"
    assert verdict_of(old, new) == case.verdict, case.reason
    assert bool(old.unknowns or new.unknowns) == case.unknown
