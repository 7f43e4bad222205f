"""unconfirmed-tag, and what a confirmation covers, in real repositories."""

import shutil

import pytest

PROGRAM = """\
/* DEFX | ADSL.AGEGR1 | Age group */
data adam.adsl;
  set sdtm.dm;
  agegr1 = age < 65;


  /* DEFX | ADSL.SAFFL | Dosed */
  saffl = rfxstdtc ne '';
run;
"""


@pytest.fixture
def study(study):
    study.write(".defx.yaml", "rules: {unconfirmed-tag: warning}")
    study.write(".gitattributes", ".defx-confirmed merge=union\n")
    study.write("adsl.sas", PROGRAM)
    study.commit()
    return study


def edit(study, old, new, name="adsl.sas", commit=True):
    assert old in study.read(name)
    study.write(name, study.read(name).replace(old, new))
    if commit:
        study.commit()


def confirm(study, name="ADSL.AGEGR1", commit=True):
    assert study.defx("confirm", name, "--reason", "the same rule").code == 0
    if commit:
        study.commit()


def found(study, *arguments):
    """The same with the cache, which has seen the earlier states, and without it."""
    findings = study.findings(*arguments)
    assert findings == study.findings(*arguments) == study.findings("--no-cache", *arguments)
    return [f"{each['rule']} {each['message'].partition(':')[0]}" for each in findings]


def test_the_warning_stays_until_the_tag_changes(study):
    written = study.git("rev-parse", "--short=7", "HEAD").strip()
    assert found(study) == []
    edit(study, "65", "70", commit=False)
    assert found(study) == ["stale-tag ADSL.AGEGR1"]
    study.commit()
    edit(study, "run;", "run; %put more;")
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]
    assert f"written in commit {written}: `agegr1 = age < 65;` is now `agegr1 = age < 70;`" in study.defx("check").out
    edit(study, "Age group", "Age\n   group")
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]
    edit(study, "Age\n", "Under 70,\n", commit=False)
    assert found(study) == []
    study.commit()
    assert found(study) == []


def test_code_that_is_changed_back(study):
    edit(study, "65", "70")
    edit(study, "70", "65")
    assert found(study) == []


def test_it_is_off_by_default_and_a_warning_for_a_submission(study):
    edit(study, "65", "70")
    study.write(".defx.yaml", "")
    assert study.rules() == []
    assert [each["severity"] for each in study.findings("--submission") if each["rule"] == "unconfirmed-tag"] == [
        "warning"
    ]


def test_a_confirmation_covers_the_code_of_its_commit(study):
    edit(study, "65", "70", commit=False)
    confirm(study, commit=False)
    assert found(study) == []
    study.commit()
    assert found(study) == found(study, "--since", "HEAD~1") == []
    edit(study, "70", "75", commit=False)
    assert found(study) == ["stale-tag ADSL.AGEGR1"]
    study.commit()
    assert found(study, "--since", "HEAD~2") == ["stale-tag ADSL.AGEGR1"]
    assert "after the tag was confirmed in commit" in study.defx("check").out
    assert "`agegr1 = age < 70;` is now" in study.defx("check").out


def test_a_confirmation_is_for_one_tag_and_its_present_words(study):
    edit(study, "ne ''", "> '2'")
    confirm(study)
    assert found(study) == ["unconfirmed-tag ADSL.SAFFL"]
    edit(study, "> '2'", "ne ''", commit=False)
    edit(study, "65", "70", commit=False)
    edit(study, "Age group", "Under 70")
    edit(study, "age < 70", "age < 65")
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]


def test_a_file_that_is_not_in_the_commit_does_not_count(study, monkeypatch):
    edit(study, "65", "70", commit=False)
    confirm(study, commit=False)
    monkeypatch.setenv("PRE_COMMIT", "1")
    assert found(study) == ["stale-tag ADSL.AGEGR1"]
    assert "git add .defx-confirmed" in study.defx("check").err
    study.git("add", "-A")
    assert found(study) == []


def test_it_follows_a_moved_file_and_a_moved_study(study, monkeypatch):
    study.write("m.sas", "%macro cut; 65 %mend;")
    edit(study, "65", "%cut")
    edit(study, "Age group", "Under the cut")
    edit(study, "65", "70", "m.sas")
    (study.path / "code").mkdir()
    study.git("mv", "adsl.sas", "code/new.sas")
    study.commit()
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]
    (study.path / "trial").mkdir()
    study.git("mv", "code", "m.sas", ".defx.yaml", "define.xlsx", "trial")
    study.commit()
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]
    edit(study, "70", "65", "trial/m.sas")
    assert found(study) == []


def test_the_same_tag_in_another_study_is_not_this_one(study):
    edit(study, "65", "70")
    study.write("other/.defx.yaml", "")
    shutil.copy(study.path / "adsl.sas", study.path / "other")
    study.commit()
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]


def test_code_that_changed_on_a_branch_after_its_tag(study):
    study.git("checkout", "-qb", "work")
    edit(study, "Age group", "Under 65")
    edit(study, "age < 65", "age < 70")
    study.git("checkout", "-q", "main")
    assert found(study) == []
    study.git("merge", "-q", "--no-ff", "-m", "Merge", "work")
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]


@pytest.mark.parametrize("how", ["merge", "rebase", "squash"])
def test_confirmations_of_two_branches_survive(study, how):
    confirm(study)
    study.git("checkout", "-qb", "work")
    edit(study, "65", "70")
    confirm(study)
    study.git("checkout", "-q", "main")
    edit(study, "ne ''", "> ''")
    confirm(study, "ADSL.SAFFL")
    study.git(*{"merge": ["merge", "-m", "Merge"], "rebase": ["rebase"], "squash": ["merge", "--squash"]}[how], "work")
    study.commit()
    assert len([line for line in study.read(".defx-confirmed").splitlines() if line.startswith("ADSL")]) == 3
    assert found(study) == []


def test_a_history_longer_than_one_batch(study, monkeypatch):
    monkeypatch.setattr("defx_hooks.history.tag_history._BATCH", 2)
    edit(study, "65", "70")
    for number in range(5):
        edit(study, "run;", f"run; %put {number};")
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]


def test_a_shallow_clone_says_that_it_cannot_judge(study, tmp_path, monkeypatch):
    edit(study, "65", "70")
    assert "shallow" not in study.defx("check").err
    study.git("clone", "-q", "--depth=1", study.path.as_uri(), tmp_path / "clone")
    monkeypatch.chdir(tmp_path / "clone")
    result = study.defx("check")
    assert (result.code, "unconfirmed-tag cannot judge in a shallow clone" in result.err) == (0, True)
    assert "git fetch --unshallow" in study.defx("check", "--since", "HEAD~1").refusal


def test_outside_git_it_says_that_it_did_not_run(study):
    shutil.rmtree(study.path / ".git")
    assert "unconfirmed-tag did not run" in study.defx("check").err
