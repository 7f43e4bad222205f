"""Each edit in this folder's YAML files gets its verdict. harness.py describes the files."""

import pytest

from defx_hooks.code.program_code import ROWS
from tests.cases.harness import NEW, OLD, all_cases, verdicts
from tests.languages.r.programs import needs_grammar


def marks(case):
    if case.language == "r":
        yield needs_grammar
    if case.fails:
        yield pytest.mark.xfail(reason=case.fails, strict=True, raises=AssertionError)


def check(case):
    assert case.texts(OLD) != case.texts(NEW), "nothing is edited"
    old, new = case.derivations(OLD), case.derivations(NEW)
    assert all([*old.values(), *new.values()]), "a version has no derivation"
    assert verdicts(case, old, new) == case.verdict, case.reason
    for name in case.variable.split():
        assert old[name].presence or new[name].presence or name == ROWS
        assert case.unknown or old[name].unknowns == new[name].unknowns == []
        assert not case.sources or old[name].sources == case.sources.split()


@pytest.mark.parametrize(
    "case", [pytest.param(case, id=name, marks=list(marks(case))) for name, case in all_cases().items()]
)
def test_the_verdict(case):
    check(case)
