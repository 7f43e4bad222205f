"""Which files make a study, and which study a file belongs to."""

import pytest

from tests import books

BAD = "/* DEFX | ADSL.{} | text */"


def paths(folder, *arguments):
    return [finding["path"] for finding in folder.findings(*arguments)]


def test_the_workbook_is_found_at_any_depth_in_any_case_though_ignored(folder, monkeypatch):
    books.make(folder.path / "a/b/DEFINE.XLSX")
    folder.write("a/b/~$define.xlsx", "lock")
    folder.write("a/define.xls", "older")
    folder.write(".gitignore", "*.XLSX")
    folder.write("programs/A.SAS", BAD.format("X"))
    folder.commit()
    assert paths(folder) == ["programs/A.SAS"]
    monkeypatch.chdir("a")
    assert paths(folder) == ["../programs/A.SAS"]
    books.make(folder.workbook)
    assert "several workbooks, ../define.xlsx and b/DEFINE.XLSX" in folder.defx("check").refusal


def test_what_git_ignores_and_what_it_does_not_track(study, monkeypatch):
    study.write(".gitignore", "scratch/")
    for name in ("tracked", "deleted", "scratch/ignored"):
        study.write(f"{name}.sas", BAD.format(name[:3]))
    study.commit()
    study.write("untracked.sas", BAD.format("U"))
    (study.path / "deleted.sas").unlink()
    assert paths(study) == ["tracked.sas", "untracked.sas"]
    assert paths(study, "--programs", "scratch") == ["scratch/ignored.sas"]
    monkeypatch.setenv("PRE_COMMIT", "1")
    assert paths(study) == ["tracked.sas"]


@pytest.mark.parametrize("git_is_missing", [False, True])
def test_temporary_and_installed_files_are_not_programs(study, monkeypatch, git_is_missing):
    study.write("a.sas", BAD.format("X"))
    study.write("._a.sas", bytes(100) + b"\1\2\3\4\5\6")
    study.write("env/lib/site-packages/b.sas", BAD.format("X"))
    (study.path / "link.sas").symlink_to("a.sas")
    study.commit()
    if git_is_missing:
        monkeypatch.setenv("PATH", "")
    assert paths(study) == ["a.sas"]


def test_options_stand_for_the_configuration(folder):
    books.make(folder.path / "specs/adam.xlsx")
    for name in "abc":
        folder.write(f"{name}/{name}.sas", BAD.format(name))
    folder.write("settings/ours.yaml", "workbook: ../specs/adam.xlsx\nprograms: [../c]")
    assert paths(folder, "--config", "settings/ours.yaml") == ["c/c.sas"]
    options = ["--programs", "a", "--programs", "b", "--programs", "a"]
    assert paths(folder, "--workbook", "specs/adam.xlsx", *options) == ["a/a.sas", "b/b.sas"]


def test_a_study_elsewhere_by_its_path(folder):
    books.make(folder.path / "../other/define.xlsx")
    folder.write("../other/a.sas", BAD.format("X"))
    assert paths(folder, "../other") == paths(folder, "../other/a.sas") == ["../other/a.sas"]


@pytest.fixture
def two(folder):
    """Two studies with the same tag. Only the first has ADSL.AGE, and the second takes it as a source."""
    books.make(folder.path / "one/define.xlsx")
    books.make(folder.path / "two/define.xlsx", Variables=[{"Dataset": "ADSL", "Variable": "SEX"}])
    folder.write("one/.defx.yaml", "")
    folder.write("two/.defx.yaml", "sources: ../one/define.xlsx")
    for name in ("one", "two"):
        folder.write(f"{name}/a.sas", BAD.format("AGE") + BAD.format("SEX"))
    folder.commit()
    return folder


def test_each_file_is_checked_against_its_own_study(two, monkeypatch):
    assert paths(two) == paths(two, "one/a.sas", "two/a.sas") == paths(two, "one/define.xlsx") == ["two/a.sas"]
    assert paths(two, "one/a.sas") == []
    two.write("two/.defx.yaml", "broken: [")
    assert paths(two, "one/a.sas") == []
    monkeypatch.chdir("one")
    assert paths(two) == []


def test_an_outer_study_leaves_the_inner_ones_alone(two):
    two.book()
    two.write(".defx.yaml", "")
    two.write("a.sas", BAD.format("AGE"))
    assert paths(two) == ["two/a.sas"]


def test_sync_serves_every_study(two):
    two.write("three/.defx.yaml", "")
    result = two.defx("sync")
    assert (result.code, result.err) == (1, "No define.xlsx in three/, so nothing is synced there.\n")
    assert list(books.texts(two.path / "one/define.xlsx")) == ["ADSL.AGE", "ADSL.SEX"]
    assert list(books.texts(two.path / "two/define.xlsx")) == ["ADSL.SEX"]
    assert "name one with --config" in two.defx("sync", "--output", "new.xlsx").refusal


def test_a_program_in_two_studies_is_checked_in_both(two):
    two.write("two/.defx.yaml", "programs: [., ../one]")
    assert "duplicate-tag" in two.rules("one/a.sas")


def test_a_study_with_no_configuration_beside_others(two, monkeypatch):
    books.make(two.path / "three/define.xlsx")
    two.write("three/a.sas", BAD.format("X"))
    monkeypatch.setenv("PRE_COMMIT", "1")
    assert two.defx("check", "three/a.sas", "three/define.xlsx").err.startswith("three/a.sas is not checked")
    monkeypatch.delenv("PRE_COMMIT")
    monkeypatch.chdir("three")
    assert paths(two) == paths(two, "a.sas") == ["a.sas"]


def test_programs_in_an_inner_repository_and_behind_a_link(study):
    study.write(".defx.yaml", f"programs: programs\nexclude: {study.path / 'programs/qc'}")
    for name in ("programs/a", "programs/inner/b", "../elsewhere/c", "programs/qc/d"):
        study.write(f"{name}.sas", BAD.format(name[-1]))
    (study.path / "programs/linked").symlink_to("../../elsewhere")
    (study.path / "programs/again").symlink_to("inner")
    for folder in (".", "programs/inner"):
        study.git("init", "-q", folder)
    assert paths(study) == ["programs/a.sas", "programs/inner/b.sas", "programs/linked/c.sas"]


def test_a_named_folder_behind_a_link_counts_under_pre_commit(study, monkeypatch):
    study.write("../elsewhere/adam/a.sas", BAD.format("X"))
    (study.path / "linked").symlink_to("../elsewhere")
    study.commit()
    monkeypatch.setenv("PRE_COMMIT", "1")
    assert paths(study, "--programs", "linked/adam") == ["linked/adam/a.sas"]


@pytest.mark.parametrize("workbook", ["adam/define.xlsx", "other.xlsx"])
def test_xml_needs_no_config_for_a_named_workbook_beside_several_studies(study, workbook):
    for name in "adam", "sdtm":
        study.write(f"{name}/.defx.yaml", "encoding: utf-8")
    study.write(workbook, study.workbook.read_bytes())
    study.workbook.unlink()
    assert study.defx("xml", "--workbook", workbook, "--draft", "--output", "out.xml").code == 0
    assert "Reviewer's Guide" in study.read("out.xml")
    assert "several studies" in study.defx("sync", "--workbook", workbook).refusal
