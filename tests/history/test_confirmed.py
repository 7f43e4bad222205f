"""A confirmation covers the words and the code that the person saw, and no more."""

import shutil

import pytest

from defx_hooks.history import confirmations, confirmed
from defx_hooks.study import config
from defx_hooks.study.model import Study
from tests.rules.code.test_unconfirmed_tag import confirm, edit, found

PROGRAM = """\
data first;
  set sdtm.dm;
  limit = 65;
run;

title "Subjects";

data adam.adsl;
  set first;
  /* DEFX | ADSL.AGEGR1 | Age group */
  agegr1 = age < limit;
  if dthfl = 'Y' then do;
    agegr1 = 0;
    agegr1 = agegr1 + 9;
  end;


  /* DEFX | ADSL.SAFFL | Dosed */
  saffl = rfxstdtc ne '';
run;
"""
OLD_LINE = "ADSL.AGEGR1 | 2026-03-02T09:15:00Z | the same rule\n"
UNCONFIRMED = ["unconfirmed-tag ADSL.AGEGR1"]


@pytest.fixture
def study(study):
    study.write(".defx.yaml", "rules: {unconfirmed-tag: warning}")
    study.write("adsl.sas", PROGRAM)
    study.commit()
    return study


def rewrite(study, commit=True):
    edit(study, "age < limit", "age - limit < 0", commit=False)
    confirm(study, commit=commit)


def holds(study):
    loaded = Study(config.load(study.path / ".defx.yaml"))
    return any(each.holds for each in confirmed.confirmations_of(loaded, loaded.tags[0]))


def in_a_clone(study, monkeypatch, *options):
    """It has none of the commits that a rebase left behind."""
    study.git("clone", "-q", *options, study.path.as_uri(), "../clone")
    monkeypatch.chdir("../clone")
    return type(study)(study.path.parent / "clone")


@pytest.mark.parametrize("how", ["rebase", "squash", "cherry-pick", "merge"])
@pytest.mark.parametrize(
    ("old", "new", "expected"), [("= 65", "= 75", UNCONFIRMED), ("Subjects", "All", []), ("ne ''", "NE  ''", [])]
)
@pytest.mark.slow
def test_it_does_not_stretch_over_the_change_of_a_colleague(study, monkeypatch, how, old, new, expected):
    study.git("checkout", "-qb", "work")
    rewrite(study)
    study.git("checkout", "-q", "main")
    edit(study, old, new)
    if how == "rebase":
        study.git("rebase", "-q", "main", "work")
    else:
        study.git(*{"squash": ["merge", "--squash"], "merge": ["merge", "-m", "Merge"]}.get(how, [how]), "work")
        study.commit()
        study.git("branch", "-D", "work")
    assert found(study) == expected
    assert found(in_a_clone(study, monkeypatch)) == expected


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("= 65", "= 75", False),
        ("    agegr1 = agegr1 + 9;\n  end;", "  end;\n    agegr1 = agegr1 + 9;", False),
        ("Age group", "Under 65", False),
        ("Age group", "Age\n  group", True),
        ("Dosed", "Treated", True),
        ("limit = 65;", "limit=65; /* years */", True),
    ],
)
@pytest.mark.parametrize("in_git", [True, False])
def test_an_edit_between_confirming_and_committing(study, old, new, expected, in_git):
    if not in_git:
        shutil.rmtree(study.path / ".git")
    rewrite(study, commit=False)
    assert holds(study)
    edit(study, old, new, commit=False)
    assert holds(study) == expected
    study.commit()
    assert holds(study) == expected


def test_it_outlasts_a_rewrite_with_the_same_meaning_and_other_line_ends(study):
    rewrite(study)
    study.write("adsl.sas", study.read("adsl.sas").replace("limit", "cut").replace("\n", "\r\n").encode())
    assert (holds(study), found(study)) == (True, [])


@pytest.mark.slow
def test_a_line_that_git_never_got_does_not_cover_later_commits(study):
    rewrite(study, commit=False)
    study.git("commit", "-qam", "Rewrite")
    assert found(study) == []
    edit(study, "= 65", "= 75", commit=False)
    study.git("commit", "-qam", "Raise")
    assert found(study) == UNCONFIRMED


@pytest.mark.slow
def test_a_line_without_checksums_covers_the_commit_that_adds_it(study, monkeypatch):
    edit(study, "= 65", "= 70", commit=False)
    study.write(".defx-confirmed", OLD_LINE)
    assert found(study) == []
    assert "is not committed, so some of its lines cover any change" in study.defx("check").err
    study.commit()
    assert (found(study), study.defx("check").err) == ([], "")
    edit(study, "= 70", "= 75")
    assert found(study) == UNCONFIRMED
    assert not holds(in_a_clone(study, monkeypatch, "--depth=1"))


@pytest.mark.parametrize("line", ["", OLD_LINE])
@pytest.mark.parametrize("accident", [".defx-confirmed", "adsl.sas", "tag", "words"])
@pytest.mark.slow
def test_undoing_an_accident_confirms_nothing(study, line, accident):
    rewrite(study, commit=False)
    if line:
        study.write(".defx-confirmed", line)
    study.commit()
    edit(study, "= 65", "= 75")
    before = study.defx("check").out
    assert found(study) == UNCONFIRMED
    if accident in ("tag", "words"):
        edit(study, "/* DEFX | ADSL.AGEGR1 | Age group */", "/* DEFX | ADSL.AGEGR1 | Oops */" * (accident == "words"))
    else:
        study.git("rm", "-q", accident)
        study.commit()
    study.findings()
    study.git("revert", "--no-edit", "HEAD")
    assert (found(study), study.defx("check").out) == (UNCONFIRMED, before)


@pytest.mark.slow
def test_words_that_come_back_with_new_code_are_written_anew(study):
    edit(study, "Age group", "Other words")
    edit(study, "= 65", "= 75", commit=False)
    edit(study, "Other words", "Age group")
    assert found(study) == []


def test_stored_checksums_keep_their_meaning(study):
    """The first line has the checksum of the files, and the second that of the statements."""
    for checksums in "f1c010b54d-abbb8c3442-0", "f1c010b54d-0-add4bfe988":
        study.write(".defx-confirmed", f"ADSL.AGEGR1 | 2030-01-02T12:00:00Z | by A <a@example.org> | saw {checksums}\n")
        assert holds(study)


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("a.b", ("A.B", "", "", "", None)),
        ("A.B | 1 | by hand | saw it", ("A.B", "1", "by hand | saw it", "", None)),
        ("A.B|1|by É <e>\xa0|\tsaw 1-2-3|a | b ", ("A.B", "1", "a | b", "É <e>", ("1", "2", "3"))),
    ],
)
def test_the_fields_of_a_line(text, fields):
    assert [each[1:] for each in confirmations.parse(f"# note\n=======\n{text}\r\n".encode())] == [fields]
