"""unreviewed-tag, with three people in a real repository."""

import shutil

import pytest

from tests.rules.code.test_unconfirmed_tag import PROGRAM, confirm, edit


@pytest.fixture
def become(monkeypatch):
    def as_person(name, address=None):
        monkeypatch.setenv("GIT_AUTHOR_NAME", name)
        monkeypatch.setenv("GIT_AUTHOR_EMAIL", address or f"{name.lower()}@example.org")

    return as_person


@pytest.fixture
def study(study, become):
    """The programmer wrote the code, and the statistician then wrote the words."""
    study.write(".defx.yaml", "rules: {unreviewed-tag: error}")
    become("Programmer")
    study.write("adsl.sas", PROGRAM.replace("DEFX", "Later"))
    study.commit()
    become("Statistician")
    edit(study, "Later", "DEFX")
    return study


def cause(study):
    """None if ADSL.AGEGR1 is reviewed."""
    findings = study.findings("--select", "unreviewed-tag")
    assert findings == study.findings("--select", "unreviewed-tag", "--no-cache")
    messages = (each["message"] for each in findings if each["message"].startswith("ADSL.AGEGR1"))
    return next((message.partition("; ask")[0] for message in messages), None)


@pytest.mark.slow
def test_it_is_off_by_default_even_for_a_submission(study):
    assert cause(study) == "ADSL.AGEGR1: no second person has reviewed it"
    study.write(".defx.yaml", "")
    assert "unreviewed-tag" not in study.rules("--submission")


@pytest.mark.parametrize(
    ("person", "end"),
    [
        (["Statistician"], "is by the last author of its words"),
        (["Programmer"], "is by the last author of its code"),
        (["Another name", "PROGRAMMER@example.org"], "is by the last author of its code"),
        (["Programmer", "home@example.org"], "is by the last author of its code"),
    ],
)
def test_an_author_cannot_review(study, become, person, end):
    become(*person)
    assert "Nothing was confirmed" in study.defx("confirm", "--reported").out
    confirm(study)
    assert cause(study).endswith(end)


@pytest.mark.slow
def test_a_review_holds_until_the_code_or_the_words_change(study, become):
    become("Reviewer")
    study.defx("confirm", "--reported")
    assert study.rules() == []
    study.commit()
    edit(study, "ne ''", "> ''")
    edit(study, "age < 65", "AGE lt 65")
    assert cause(study) is None
    become("Programmer")
    edit(study, "65", "70")
    assert cause(study).endswith("was for other words or other code")
    confirm(study)
    assert "the confirmation by Programmer of 2" in cause(study)
    become("Reviewer")
    confirm(study)
    assert cause(study) is None
    edit(study, "Age group", "Under 70", commit=False)
    assert cause(study).endswith("was for other words or other code")


@pytest.mark.parametrize(("old", "new", "end"), [("65", "70", "its code"), ("Age group", "Under 65", "its words")])
@pytest.mark.slow
def test_whoever_has_uncommitted_changes_is_their_author(study, become, old, new, end):
    become("Reviewer")
    edit(study, old, new, commit=False)
    confirm(study, commit=False)
    assert cause(study).endswith(end)
    study.commit()
    become("Programmer")
    assert cause(study).endswith(end)


@pytest.mark.slow
def test_renaming_and_merging_make_nobody_an_author(study, become):
    become("Reviewer")
    study.git("checkout", "-qb", "tidy")
    study.git("mv", "adsl.sas", "make_adsl.sas")
    study.commit()
    study.git("checkout", "-q", "main")
    study.git("merge", "-q", "--no-ff", "-m", "Merge", "tidy")
    become("Programmer")
    confirm(study)
    assert cause(study).endswith("its code")
    become("Reviewer")
    confirm(study)
    assert cause(study) is None


@pytest.mark.slow
def test_the_mailmap_tells_who_is_the_same_person(study, become):
    study.write(".mailmap", "Programmer <programmer@example.org> <home@example.org>\n")
    become("At home", "home@example.org")
    confirm(study)
    assert cause(study).endswith("its code")


def test_without_the_history_nothing_counts_as_reviewed(study, become):
    become("Reviewer")
    confirm(study)
    shutil.rmtree(study.path / ".git")
    assert cause(study).endswith("because this folder is not in a git repository")
