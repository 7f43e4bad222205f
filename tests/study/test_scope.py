"""Which of the files in a commit belong to a study."""

import pytest

from defx_hooks.core.findings import Finding, Place, Problem
from defx_hooks.study import config, scope
from defx_hooks.study.model import Study


@pytest.fixture
def opened(study, monkeypatch):
    study.write("programs/a.sas", "/* DEFX | ADSL.AGE | years */")
    study.write("../macros/m.sas", "%macro m; %mend;")
    study.write("setup.sas", "%let limit = 65;")
    study.write("lost.sas", "/* DEFX | ADSL.SEX | x */")
    study.write("lost.py", "# DEFX | ADSL.SEX | x")
    study.write("tool.py", "x = defx | 1")
    study.write("qc/a.sas", "/* DEFX | ADSL.AGE | years */")
    study.write(".defx-confirmed", "")
    monkeypatch.setenv("PRE_COMMIT", "1")
    return Study(config.load(study.write(".defx.yaml", "programs: programs\nmacros: ../macros\nexclude: qc")))


def test_code_that_programs_may_use_belongs_to_the_study(study, opened):
    own = [study.path / "setup.sas", study.path / ".defx-confirmed", study.path.parent / "macros/m.sas"]
    assert scope.own_paths(opened, [*own, study.path / "qc/a.sas"]) == set(own)
    related, other = (
        Finding("r", "error", Problem(Place("programs/a.sas"), "", more)) for more in [(Place("setup.sas"),), ()]
    )
    assert scope.findings_in(opened, own[:1], [related, other]) == [related]


def test_tags_outside_programs_get_a_note(study, opened):
    names = ["programs/a.sas", "setup.sas", "lost.sas", "lost.py", "tool.py", "qc/a.sas", "define.xlsx"]
    assert scope.notes([study.path / name for name in names], [opened]) == [
        f"{name} is not checked: it has tags, but is outside `programs` in .defx.yaml" for name in names[2:4]
    ]
