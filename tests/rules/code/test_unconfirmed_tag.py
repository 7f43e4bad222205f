"""unconfirmed-tag, and what a confirmation covers, in real repositories."""

import shutil

import pytest

from tests import books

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
    study.replace(name, old, new)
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


@pytest.mark.slow
def test_code_that_is_changed_back(study):
    edit(study, "65", "70")
    edit(study, "70", "65")
    assert found(study) == []


@pytest.mark.slow
def test_it_is_off_by_default_and_a_warning_for_a_submission(study):
    edit(study, "65", "70")
    study.write(".defx.yaml", "")
    assert study.rules() == []
    assert [each["severity"] for each in study.findings("--submission") if each["rule"] == "unconfirmed-tag"] == [
        "warning"
    ]


@pytest.mark.slow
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


@pytest.mark.slow
def test_a_confirmation_is_for_one_tag_and_its_present_words(study):
    edit(study, "ne ''", "> '2'")
    confirm(study)
    assert found(study) == ["unconfirmed-tag ADSL.SAFFL"]
    edit(study, "> '2'", "ne ''", commit=False)
    edit(study, "65", "70", commit=False)
    edit(study, "Age group", "Under 70")
    edit(study, "age < 70", "age < 65")
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]


@pytest.mark.slow
def test_a_file_that_is_not_in_the_commit_does_not_count(study, monkeypatch):
    edit(study, "65", "70", commit=False)
    confirm(study, commit=False)
    monkeypatch.setenv("PRE_COMMIT", "1")
    assert found(study) == ["stale-tag ADSL.AGEGR1"]
    assert "git add .defx-confirmed" in study.defx("check").err
    study.git("add", "-A")
    assert found(study) == []


@pytest.mark.slow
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


@pytest.mark.slow
def test_the_same_tag_in_another_study_is_not_this_one(study):
    edit(study, "65", "70")
    study.write("other/.defx.yaml", "")
    shutil.copy(study.path / "adsl.sas", study.path / "other")
    study.commit()
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]


@pytest.mark.slow
def test_code_that_changed_on_a_branch_after_its_tag(study):
    study.git("checkout", "-qb", "work")
    edit(study, "Age group", "Under 65")
    edit(study, "age < 65", "age < 70")
    study.git("checkout", "-q", "main")
    assert found(study) == []
    study.git("merge", "-q", "--no-ff", "-m", "Merge", "work")
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]


@pytest.mark.parametrize("how", ["merge", "rebase", "squash"])
@pytest.mark.slow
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


@pytest.mark.slow
def test_a_history_longer_than_one_batch(study, monkeypatch):
    monkeypatch.setattr("defx_hooks.history.tag_history._BATCH", 2)
    edit(study, "65", "70")
    for number in range(5):
        edit(study, "run;", f"run; %put {number};")
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]


@pytest.mark.slow
def test_a_shallow_clone_says_that_it_cannot_judge(study, tmp_path, monkeypatch):
    edit(study, "65", "70")
    assert "shallow" not in study.defx("check").err
    study.git("clone", "-q", "--depth=1", study.path.as_uri(), tmp_path / "clone")
    monkeypatch.chdir(tmp_path / "clone")
    result = study.defx("check")
    assert (result.code, "did not run, because this is a shallow clone" in result.err) == (0, True)
    assert "git fetch --unshallow" in study.defx("check", "--since", "HEAD~1").refusal


def test_outside_git_it_says_that_it_did_not_run(study):
    shutil.rmtree(study.path / ".git")
    assert "unconfirmed-tag did not run" in study.defx("check").err


def said(study):
    result, uncached = study.defx("check"), study.defx("check", "--no-cache")
    assert result == study.defx("check") == uncached
    return result.err


@pytest.mark.slow
def test_the_cache_does_not_hide_a_change_behind_another_variable(study):
    """AGEGR1 comes to be read from SAFFL, with the same values. Then SAFFL changes, along with its words."""
    edit(study, "agegr1 = age < 65;", "")
    edit(study, "saffl = rfxstdtc ne '';", "saffl = age * 12; agegr1 = age * 12 + 1;", commit=False)
    edit(study, "Age group", "Months plus 1", commit=False)
    edit(study, "Dosed", "Months")
    edit(study, "age * 12 + 1", "saffl + 1")
    assert found(study) == []
    edit(study, "age * 12", "age * 52", commit=False)
    edit(study, "| Months */", "| Weeks */")
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]


@pytest.mark.slow
def test_it_says_what_it_could_compare_only_in_part(study):
    edit(study, "65;", "%secret(65);", commit=False)
    edit(study, "Age group", "Secret")
    assert said(study) == ""
    edit(study, "run;", "run; %put more;")
    assert "some of their code cannot be read: ADSL.AGEGR1" in said(study)
    edit(study, " %put more;", "")
    assert said(study) == ""


@pytest.mark.slow
def test_it_says_when_the_earlier_version_cannot_be_read(study):
    study.write("adae.py", "# DEFX | ADAE.ADY | Day\nadae['ADY'] = (1\nadae.to_csv('adae.csv')\n")
    study.commit()
    edit(study, "(1", "2", "adae.py")
    assert "The tags of adae.py were not compared with its earlier version" in said(study)


@pytest.mark.slow
def test_a_new_variable_in_the_workbook_does_not_read_the_history_again(study, monkeypatch):
    edit(study, "run;", "run; %put more;")
    assert found(study) == []
    books.edit(study.workbook, lambda book: book["Variables"].append([99, "ADSL", "NEWVAR"]))
    monkeypatch.setattr("defx_hooks.history.anchors.Anchor.comparer", None)
    assert study.rules() == []


@pytest.mark.slow
def test_a_new_variable_that_splits_a_derivation_is_judged_again(study):
    edit(study, "agegr1 = age < 65", "years = floor(age); agegr1 = years < 65", commit=False)
    edit(study, "Age group", "Group")
    edit(study, "floor", "ceil")
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]
    books.edit(study.workbook, lambda book: book["Variables"].append([99, "ADSL", "YEARS"]))
    assert found(study) == []


@pytest.mark.parametrize("folder_name", ["macros", "../library"])
@pytest.mark.slow
def test_another_version_of_the_macros(study, folder_name):
    for limit in 65, 70:
        study.write(f"{folder_name}/v{limit}/cut.sas", f"%macro cut; agegr1 = age < {limit}; %mend;")
    study.write(".defx.yaml", f"macros: [{folder_name}/v65]\nrules: {{unconfirmed-tag: warning}}")
    edit(study, "agegr1 = age < 65", "%cut")
    assert found(study) == []
    edit(study, "v65", "v70", ".defx.yaml", commit=False)
    assert found(study) == found(study, ".defx.yaml") == ["stale-tag ADSL.AGEGR1"]
    assert "`agegr1 = age < 65;` is now `agegr1 = age < 70;`" in study.defx("check").out
    study.commit()
    assert found(study) == ["unconfirmed-tag ADSL.AGEGR1"]


@pytest.mark.slow
def test_naming_the_folder_of_macros_that_were_unknown_changes_nothing(study):
    study.write("../library/cut.sas", "%macro cut; agegr1 = age < 65; %mend;")
    edit(study, "agegr1 = age < 65", "%cut", commit=False)
    edit(study, "Age group", "Group")
    edit(study, "rules", "macros: [../library]\nrules", ".defx.yaml", commit=False)
    assert found(study) == []


@pytest.mark.slow
def test_a_push_of_other_code_than_the_files_says_so(study, monkeypatch):
    study.git("checkout", "-qb", "work")
    edit(study, "65", "70")
    monkeypatch.setenv("PRE_COMMIT_FROM_REF", "main")
    monkeypatch.setenv("PRE_COMMIT_TO_REF", "work")
    assert (found(study), said(study)) == (["stale-tag ADSL.AGEGR1"], "")
    edit(study, "70", "65", commit=False)
    assert "was not checked, because your files differ from it. To check it, commit your" in said(study)
    study.git("checkout", "-qf", "main")
    assert "To check it, check out its branch" in said(study)
