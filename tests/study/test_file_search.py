"""A pass means that every program was read. Those that cannot be are named, and --prune does not run."""

import os
import shutil

import pytest

from tests import books
from tests.file_systems import as_plain_user, ignore_case, mount_at_root, needs_permissions

AGE, DAY, WRONG = "/* DEFX | ADSL.AGE | years */", "/* DEFX | ADAE.ADY | day */", "/* DEFX | ADSL.NOSUCH | x */"


def add_submodule(study, path):
    study.write("../library/adae.sas", DAY)
    for command in (["init", "-q"], ["add", "-A"], ["commit", "-qm", "Work"]):
        study.git("-C", "../library", *command)
    study.commit()
    study.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", study.path.parent / "library", path)


def assert_prune_refuses(study, cause, run=None):
    before = study.workbook.read_bytes()
    result = (run or study.defx)("sync", "--prune")
    assert result.code == 2
    assert cause in result.err.splitlines()[-1]
    assert study.workbook.read_bytes() == before


@pytest.fixture
def adsl(study):
    study.write("programs/adsl.sas", AGE)
    return study


@pytest.mark.parametrize("hook", ["0", "1"])
@pytest.mark.parametrize("name", ["standards", "standards-2.1", "lib.git"])
@pytest.mark.slow
def test_a_submodule_is_read_whatever_its_name(adsl, monkeypatch, name, hook):
    add_submodule(adsl, f"programs/{name}")
    monkeypatch.setenv("PRE_COMMIT", hook)
    assert adsl.defx("sync").err == ""
    assert books.texts(adsl.workbook) == {"ADSL.AGE": "years", "ADAE.ADY": "day"}


@pytest.mark.parametrize("config", ["", "programs: programs"])
@pytest.mark.slow
def test_a_submodule_that_was_not_fetched(adsl, config):
    adsl.write(".defx.yaml", config)
    add_submodule(adsl, "programs/shared")
    adsl.defx("sync")
    adsl.commit()
    adsl.git("submodule", "deinit", "-q", "--all")
    for command in ("check", "sync", "sync", "tags"):
        result = adsl.defx(command)
        assert result.code == 0
        assert result.err.count("Not read: programs/shared/ (the submodule was not fetched); run `git submodule") == 1
    assert_prune_refuses(adsl, "--prune needs every program, and these were not read: programs/shared/")
    adsl.write(".defx.yaml", f"{config}\nexclude: programs/shared/**")
    assert adsl.defx("sync", "--prune").err == ""
    assert books.texts(adsl.workbook) == {"ADSL.AGE": "years"}


@pytest.mark.slow
def test_a_submission_needs_the_macros(adsl):
    config = "programs: programs\nmacros: macros\n"
    adsl.write(".defx.yaml", config)
    assert "macros/ (no such folder); correct `macros`" in adsl.defx("check", "--submission").err.splitlines()[-1]
    add_submodule(adsl, "macros")
    adsl.commit()
    assert adsl.defx("check", "--submission").code == 1
    adsl.git("submodule", "deinit", "-q", "--all")
    result = adsl.defx("check", "--submission")
    assert result.code == 2
    assert "these were not read: macros/ (the submodule was not fetched); run `git submodule" in result.err
    assert (adsl.defx("check").code, adsl.defx("sync", "--prune").code) == (0, 0)
    adsl.write(".defx.yaml", f"{config}exclude: macros/**")
    assert adsl.defx("check", "--submission").code == 1


@pytest.mark.slow
def test_a_submodule_outside_programs_does_not_matter(adsl):
    add_submodule(adsl, "documents")
    adsl.commit()
    adsl.git("submodule", "deinit", "-q", "--all")
    assert adsl.defx("sync", "--prune", "--programs", "programs").err == ""
    assert "documents: cannot be read (the submodule was not" in adsl.defx("sync", "--programs", "documents").refusal


@pytest.mark.slow
def test_a_copy_of_a_submodule_without_its_repository_is_read(adsl):
    add_submodule(adsl, "shared")
    (adsl.path / "shared/.git").unlink()
    assert len(adsl.defx("tags", "--format", "json").json["tags"]) == 2


@pytest.mark.parametrize("index", ["--sparse-index", "--no-sparse-index"])
def test_a_sparse_checkout(adsl, index):
    adsl.write("safety/adae.sas", DAY)
    adsl.write("other/.defx.yaml", "")
    adsl.write("other/theirs.sas", AGE)
    adsl.defx("sync")
    adsl.commit()
    adsl.git("sparse-checkout", "set", "--cone", index, "programs")
    assert adsl.defx("check").err.startswith("Not read: safety/adae.sas (outside the sparse checkout);")
    assert_prune_refuses(adsl, "safety/adae.sas")


@pytest.mark.slow
def test_a_deleted_program_is_pruned(adsl):
    adsl.write("safety/adae.sas", DAY)
    adsl.defx("sync")
    adsl.commit()
    shutil.rmtree(adsl.path / "safety")
    assert adsl.defx("sync", "--prune").err == ""
    assert books.texts(adsl.workbook) == {"ADSL.AGE": "years"}


@needs_permissions
@pytest.mark.parametrize("state", ["no git", "untracked", "tracked", "hook"])
@pytest.mark.slow
def test_a_folder_that_cannot_be_opened(adsl, monkeypatch, state):
    if state == "untracked":
        adsl.commit()
    closed = adsl.write("programs/unblinded/deeper/adae.sas", DAY).parents[1]
    if state in ("tracked", "hook"):
        adsl.commit()
    monkeypatch.setenv("PRE_COMMIT", str(int(state == "hook")))
    closed.chmod(0)
    try:
        cause = "programs/unblinded/ (the folder cannot be opened)"
        assert_prune_refuses(adsl, cause, lambda *words: as_plain_user(adsl, *words))
    finally:
        closed.chmod(0o755)


def test_a_linked_folder_whose_drive_is_not_there(adsl):
    adsl.write(".defx.yaml", "programs: programs")
    (adsl.path / "programs/shared").symlink_to("/no/such/drive")
    (adsl.path / "programs/adsl.log").symlink_to("/no/such/file")
    assert_prune_refuses(adsl, "were not read: programs/shared/ (the link leads nowhere)")


def test_the_hook_names_a_folder_that_git_does_not_track(adsl, monkeypatch):
    adsl.write(".gitignore", "programs/")
    adsl.write(".defx.yaml", "programs: programs")
    adsl.commit()
    monkeypatch.setenv("PRE_COMMIT", "1")
    assert "programs/ are not checked: git does not track them" in adsl.defx("check", ".defx.yaml").err


@pytest.mark.parametrize(
    ("variable", "value", "cause"),
    [("PATH", "", "git is not installed"), ("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1", "safe.directory")],
)
def test_a_git_failure_is_said_once(adsl, monkeypatch, variable, value, cause):
    adsl.commit()
    monkeypatch.setenv(variable, value)
    for command in (["sync"], ["sync"], ["sync"], ["sync", "--prune"]):
        result = adsl.defx(*command)
        assert (result.code, result.err.count(cause)) == (0, 1)
    adsl.write(".gitmodules", "")
    assert_prune_refuses(adsl, "--prune needs git")


def test_no_repository_is_no_failure(adsl, monkeypatch):
    monkeypatch.setenv("PATH", "")
    (adsl.path / ".git").mkdir()
    assert (adsl.defx("check").err, adsl.defx("sync", "--prune").err) == ("", "")


@pytest.mark.parametrize("hook", ["0", "1"])
@pytest.mark.parametrize(
    "arguments",
    [
        ["one/.defx.yaml"],
        ["one/programs/adsl.sas"],
        ["ONE/Programs/ADSL.sas"],
        ["One/PROGRAMS"],
        ["--config", "ONE/.defx.yaml"],
        ["--config", "one/.defx.yaml", "--programs", "oNe/programS", "ONE"],
    ],
)
def test_names_typed_in_another_letter_case(folder, monkeypatch, arguments, hook):
    books.make(folder.path / "one/define.xlsx")
    folder.write("one/.defx.yaml", "programs: [Programs, programs]\nworkbook: Define.xlsx")
    folder.write("one/programs/adsl.sas", WRONG)
    folder.commit()
    monkeypatch.setenv("PRE_COMMIT", hook)
    ignore_case(monkeypatch, folder.path)
    assert [(each["rule"], each["path"]) for each in folder.findings(*arguments)] == [
        ("unknown-variable", "one/programs/adsl.sas")
    ]


def test_git_has_the_folder_in_another_letter_case_than_the_disk(study, monkeypatch):
    study.write(".defx.yaml", "programs: programs")
    study.write("Programs/ADSL.sas", WRONG)
    study.commit()
    os.rename("Programs/ADSL.sas", "Programs/adsl.sas")
    os.rename("Programs", "programs")
    monkeypatch.setenv("PRE_COMMIT", "1")
    ignore_case(monkeypatch, study.path)
    assert study.rules("Programs/ADSL.sas") == ["unknown-variable"]


def test_folders_that_differ_only_in_case_stay_apart_where_case_matters(adsl):
    adsl.write("Programs/other.sas", WRONG)
    if (adsl.path / "programs/other.sas").exists():
        pytest.skip("this file system ignores case")
    adsl.commit()
    assert adsl.rules("--programs", "programs") == []
    assert adsl.rules("--programs", "Programs") == ["unknown-variable"]


def test_a_study_at_the_root_of_a_drive(study, monkeypatch):
    study.write(".defx.yaml", "programs: programs\nexclude: /programs/qc")
    for name in ("programs/a.sas", "programs/qc/a.sas"):
        study.write(name, WRONG)
    study.commit()
    mount_at_root(monkeypatch, study.path)
    assert [each["path"] for each in study.findings("programs/a.sas")] == ["programs/a.sas"]


@pytest.mark.parametrize("cause", ["ignored", "untracked", "linked"])
@pytest.mark.slow
def test_prune_keeps_the_methods_of_a_program_that_is_on_the_disk_but_not_read(adsl, monkeypatch, cause):
    adsl.commit()
    program = adsl.write("safety/adae.sas", DAY)
    adsl.defx("sync")
    if cause == "ignored":
        adsl.write(".gitignore", "adae.sas")
    elif cause == "untracked":
        monkeypatch.setenv("PRE_COMMIT", "1")
    else:
        program.parent.symlink_to(program.parent.rename(adsl.path.parent / "elsewhere"))
    assert_prune_refuses(adsl, "--prune would delete the text of ADAE.ADY, whose tag is in safety/adae.sas")
    adsl.write(".defx.yaml", "exclude: safety")
    assert adsl.defx("sync", "--prune").code == 0
    assert books.texts(adsl.workbook) == {"ADSL.AGE": "years"}


def test_an_ignored_copy_of_a_program_does_not_stop_prune(adsl):
    adsl.book(Methods=[{"ID": "OLD", "Description": "x"}])
    adsl.write(".gitignore", "*_old.sas")
    adsl.write("programs/adsl_old.sas", AGE)
    adsl.commit()
    assert adsl.defx("sync", "--prune").code == 0
    assert books.texts(adsl.workbook) == {"ADSL.AGE": "years"}


def test_a_program_that_git_lfs_has_not_fetched(adsl):
    adsl.write("programs/adae.sas", "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n")
    assert "programs/adae.sas: is a Git LFS pointer" in adsl.defx("check").refusal
    assert_prune_refuses(adsl, "run `git lfs pull`")


@pytest.mark.slow
def test_whole_studies_that_are_out_of_sight_are_named(study, monkeypatch):
    for name in ("one", "two"):
        study.write(f"{name}/.defx.yaml", "workbook: ../define.xlsx")
        study.write(f"{name}/adsl.sas", AGE)
    add_submodule(study, "three")
    study.commit()
    study.git("submodule", "deinit", "-q", "--all")
    assert "Not searched for studies: three/ (the submodule was not fetched)" in study.defx("check", "three").err
    study.git("sparse-checkout", "set", "one")
    assert "two/.defx.yaml" in study.defx("check").err
    assert study.defx("check", "one").err == ""
    monkeypatch.setenv("PRE_COMMIT", "1")
    assert study.defx("sync").err == ""
