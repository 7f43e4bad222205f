"""The commits and confirmations of each change."""

import pytest

from tests import books

ADSL = "programs/adsl.sas"


@pytest.mark.slow
def test_only_the_commits_that_changed_an_item(history, study):
    history.edit(ADSL, ">= 65", ">= 70")
    history.commit("Code")
    history.edit(ADSL, "age >= 70", "70 <= age")
    history.commit("Rewrite")
    history.edit(ADSL, "from 65", "from 70")
    history.commit("Words")
    study.defx("sync")
    history.commit("Sync")
    history.edit("macros/day.sas", "yymmdd10.", "date9.")
    history.commit("Macro")
    history.edit(ADSL, "The first dose", "First dose")
    assert history.subjects() == {"ADSL.AGEGR1": ["Code", "Words", "Sync"], "ADSL.TRTSDT": ["Macro"]}
    assert [each["uncommitted"] for each in history.entries().values()] == [False, True]
    assert history.subjects("v1", "HEAD~4") == {"ADSL.AGEGR1": ["Code"]}
    assert history.report("v1", "--no-cache") == history.report()


@pytest.mark.slow
def test_a_merge_counts_only_for_what_it_changed_itself(history, study):
    study.git("checkout", "-qb", "side")
    history.edit(ADSL, ">= 65", ">= 70")
    history.commit("Limit")
    study.git("checkout", "-q", "main")
    history.edit(ADSL, "data adam", "/* header */\ndata adam")
    history.commit("Header")
    study.git("merge", "--no-commit", "side")
    history.edit(ADSL, "rfxstdtc", "rfstdtc")
    history.commit("Merge")
    assert history.subjects() == {"ADSL.AGEGR1": ["Limit"], "ADSL.TRTSDT": ["Merge"]}
    assert "The old version has commits that the new one lacks" in history.notes("side", "main~1")
    assert history.subjects("side", "main~1") == {"ADSL.AGEGR1": ["Limit"]}


@pytest.mark.slow
def test_renamed_programs_and_workbook_are_followed(history, study):
    study.git("mv", "programs", "é code")
    study.git("mv", "define.xlsx", "spec.xlsx")
    study.write(".defx.yaml", "programs: [é code]\nmacros: [macros]\nworkbook: spec.xlsx\n")
    history.commit("Move")
    history.edit("é code/adsl.sas", "65", "70")
    history.commit("Limit")
    study.git("mv", "é code/adsl.sas", "é code/subjects.sas")
    assert history.subjects() == {"ADSL.AGEGR1": ["Limit"]}
    assert history.notes() == ""


@pytest.mark.slow
def test_a_study_that_was_moved_as_a_whole(history, study, monkeypatch):
    (study.path / "one").mkdir()
    study.git("mv", ".defx.yaml", "define.xlsx", "programs", "macros", "one")
    history.commit("Move")
    history.edit(f"one/{ADSL}", ">= 65", ">= 70")
    history.commit("Limit")
    monkeypatch.chdir(study.path / "one")
    assert history.subjects() == {"ADSL.AGEGR1": ["Limit"]}


@pytest.mark.slow
def test_a_macro_in_a_submodule(history, study):
    library = study.path.parent / "library"
    study.git("mv", "macros", "old")
    (study.path / "old").rename(library)
    for arguments in (["init", "-q"], ["add", "-A"], ["commit", "-qm", "First"]):
        study.git("-C", library, *arguments)
    study.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", library, "macros")
    history.restart()
    history.edit("macros/day.sas", "yymmdd10.", "date9.")
    study.git("-C", "macros", "commit", "-qam", "Inner")
    history.commit("New macros")
    assert history.subjects() == {"ADSL.TRTSDT": ["New macros"]}


@pytest.mark.slow
def test_macros_outside_git_are_said_to_count_as_unchanged(history, study):
    (study.path / "macros").rename(study.path.parent / "macros")
    study.write(".defx.yaml", "programs: [programs]\nmacros: [../macros]\n")
    history.restart()
    assert "count as unchanged: ../macros/day.sas" in history.notes()


def test_the_confirmations_between_the_two_versions(history, study):
    study.defx("confirm", "ADSL.AGEGR1", "--reason", "before")
    history.restart()
    history.edit(ADSL, ">= 65", "> 64")
    study.defx("confirm", "ADSL.AGEGR1", "--reason", "whole years")
    history.commit("Limit")
    study.defx("confirm", "ADSL.AGEGR1", "--reason", "after")
    [confirmation] = history.entries("v1", "HEAD")["ADSL.AGEGR1"]["confirmations"]
    assert (confirmation["person"], confirmation["reason"]) == ("Test <test@example.invalid>", "whole years")
    assert f"{confirmation['time'][:10]} Test (holds): whole years" in study.defx("changes", "v1").out


@pytest.mark.slow
def test_a_confirmation_of_other_code_is_outdated(history, study):
    def standings(*arguments):
        return [each["holds"] for each in history.entries(*arguments)["ADSL.AGEGR1"]["confirmations"]]

    history.edit(ADSL, ">= 65", "> 64")
    study.defx("confirm", "ADSL.AGEGR1")
    history.commit("Confirmed")
    history.edit(ADSL, "> 64", "> 74")
    history.commit("Not confirmed")
    assert (standings("v1", "HEAD~1"), standings("v1", "HEAD"), standings("v1")) == ([True], [False], [False])
    study.write(".defx-confirmed", "ADSL.AGEGR1 | 2026-03-02T09:15:00Z | by hand\n")
    history.commit("A line with no checksums")
    assert (standings("v1", "HEAD"), standings("v1")) == ([True], [True])
    history.edit(ADSL, "> 74", "> 84")
    history.commit("Not confirmed")
    assert (standings("v1", "HEAD~1"), standings("v1", "HEAD"), standings("v1")) == ([True], [False], [False])


@pytest.mark.slow
def test_a_confirmation_outlasts_a_rewrite_also_when_the_new_version_is_a_commit(history, study):
    history.edit(ADSL, "65", "75")
    study.defx("confirm", "ADSL.AGEGR1")
    history.commit("Confirmed")
    history.edit(ADSL, "age >= 75", "75 <= age")
    history.commit("Rewritten")
    history.edit(ADSL, "75 <= age", "85 <= age")
    history.commit("Changed")
    study.git("mv", ADSL, "programs/subjects.sas")
    history.commit("Renamed")
    for new, holds in ("HEAD~2", True), ("HEAD~1", False), ("HEAD", False):
        assert [each["holds"] for each in history.entries("v1", new)["ADSL.AGEGR1"]["confirmations"]] == [holds]


@pytest.mark.slow
def test_a_change_in_a_macro_that_was_used_only_for_a_while(history, study):
    study.write("macros/other.sas", study.read("macros/day.sas").replace("day", "other"))
    history.edit(ADSL, "%day", "%other")
    history.commit("Try another macro")
    history.edit("macros/other.sas", "10.)", "10.) + 1")
    history.commit("Next day")
    study.write("macros/day.sas", study.read("macros/other.sas").replace("other", "day"))
    history.edit(ADSL, "%other", "%day")
    history.commit("Take it over")
    assert history.subjects() == {"ADSL.TRTSDT": ["Next day"]}


@pytest.mark.slow
def test_a_shallow_clone_blames_nobody_for_what_it_cannot_see(history, study, monkeypatch):
    history.edit(ADSL, "65", "75")
    history.commit("Raise the limit")
    study.write("notes.txt", "A note")
    history.commit("Only a note")
    study.git("clone", "-q", "--depth=1", study.path.as_uri(), "../shallow")
    monkeypatch.chdir("../shallow")
    study.git("fetch", "-q", "--depth=1", "origin", "tag", "v1")
    assert history.subjects() == {"ADSL.AGEGR1": []}
    assert "shallow clone" in history.notes()


@pytest.mark.slow
def test_datasets_that_the_clone_lacks_are_not_needed(history, study):
    study.write("adsl.xpt", "old data" * 50)
    history.restart()
    blob = study.git("rev-parse", "HEAD:adsl.xpt").strip()
    (study.path / "adsl.xpt").unlink()
    study.write("adsl.json", "new data" * 50)
    study.git("mv", ADSL, "programs/subjects.sas")
    history.edit("programs/subjects.sas", ">= 65", ">= 75")
    history.commit("Run again")
    lacking = study.path / ".git/objects" / blob[:2] / blob[2:]
    lacking.chmod(0o600)
    lacking.unlink()
    assert history.subjects() == {"ADSL.AGEGR1": ["Run again"]}
    assert study.defx("review").code == 0
    assert "Run again" in study.read("review.html")


@pytest.mark.slow
def test_each_version_has_the_workbook_that_its_configuration_names(history, study):
    study.write(".defx.yaml", "workbook: define.xlsx\n")
    study.book()
    history.restart()
    books.make(study.path / "define_v2.xlsx", {"ADSL.SEX": {"Label": "Sex at Birth"}})
    history.commit("Draft")
    study.write(".defx.yaml", "workbook: define_v2.xlsx\n")
    history.commit("Use the new workbook")
    assert history.subjects() == {"ADSL.SEX": ["Use the new workbook"]}
    assert history.subjects("v1", "--workbook", "define.xlsx") == {}
