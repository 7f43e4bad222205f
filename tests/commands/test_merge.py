"""Two colleagues and one workbook, with real git and real pre-commit."""

import os
import sys
from pathlib import Path

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.worksheet.datavalidation import DataValidation

from tests import books

ADSL, ADAE = "/* DEFX | ADSL.AGEGR1 | Age group */\n", "/* DEFX | ADAE.TRTEMFL | Emergent */\n"
AGE, SEX = "D3", "D5"  # their labels


class Colleagues:
    """Each has a branch: `main` is ours, and `side` is theirs."""

    def __init__(self, study):
        self.study = study
        study.write("adsl.sas", ADSL)
        study.write("adae.sas", ADAE)
        self.work()

    def work(self, labels=None, commit=True, **programs):
        for name, text in programs.items():
            self.study.write(f"{name}.sas", text)
        for cell, text in (labels or {}).items():
            books.edit(
                self.study.workbook, lambda book, cell=cell, text=text: book["Variables"].__setitem__(cell, text)
            )
        assert self.study.defx("sync").code == 0
        if commit:
            self.study.commit()

    def diverge(self, ours=None, theirs=None, their_programs=None):
        self.study.git("checkout", "-q", "-b", "side")
        self.work(theirs or {SEX: "Their sex"}, **(their_programs or {"adae": ADAE.replace("Emergent", "Their flag")}))
        self.study.git("checkout", "-q", "main")
        self.work(ours or {AGE: "Our age"}, adsl=ADSL.replace("Age group", "Our group"))

    def conflict(self, *command):
        result = self.git(*(command or ("merge", "side")))
        assert result.code == 1, result
        assert "UU define.xlsx" in self.study.git("status", "--short")
        return result.said

    def git(self, *command):
        return self.study.run("git", *command, env={"GIT_EDITOR": "true"})

    def merge(self, *options, code=0):
        result = self.study.defx("merge", *options)
        assert result.code == code, result
        return result.said

    def label(self, cell):
        return books.load(self.study.workbook)["Variables"][cell].value

    def has_everything(self):
        texts = {"ADSL.AGEGR1": "Our group", "ADAE.TRTEMFL": "Their flag"}
        return (self.label(AGE), self.label(SEX), books.texts(self.study.workbook)) == ("Our age", "Their sex", texts)


@pytest.fixture
def team(study, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / "pre-commit"))
    return Colleagues(study)


@pytest.mark.parametrize(
    ("start", "finish", "theirs"),
    [
        ("merge side", "commit", "the branch that you are merging in"),
        ("merge --squash side", "commit", "the branch that you are merging in"),
        ("rebase side", "rebase --continue", "your own commit"),
        ("rebase --apply side", "rebase --continue", "your own commit"),
        ("cherry-pick side", "cherry-pick --continue", "the commit that you picked"),
    ],
)
def test_the_steps_that_it_prints_finish_the_job(team, start, finish, theirs):
    team.diverge()
    team.conflict(*start.split())
    out = team.merge()
    assert f"theirs is {theirs}." in out
    assert out.endswith(f"Next: `git add define.xlsx`, then `git {finish}`.")
    assert "UU define.xlsx" in team.study.git("status", "--short")
    team.study.git("add", "define.xlsx")
    assert team.git(*finish.split()).code == 0
    assert team.has_everything()
    assert team.study.git("status", "--short") == ""
    assert team.study.defx("sync", "--check").said == "Nothing to write: define.xlsx is unchanged."


@pytest.mark.slow
def test_a_stash_from_another_folder(team, monkeypatch):
    team.work({SEX: "Their sex"}, commit=False, adae=ADAE.replace("Emergent", "Their flag"))
    team.study.git("stash")
    team.work({AGE: "Our age"}, adsl=ADSL.replace("Age group", "Our group"))
    team.conflict("stash", "pop")
    monkeypatch.chdir(team.study.write("below/notes.txt", "").parent)
    assert "`git add ../define.xlsx`, then `git stash drop`" in team.merge()
    assert team.has_everything()


@pytest.mark.slow
def test_choosing_a_side(team):
    team.diverge(theirs={AGE: "Their age", SEX: "Their sex"})
    team.conflict()
    assert "base: Age ours: Our age theirs: Their age" in team.merge(code=1)
    assert team.has_everything()
    assert "after the conflict" not in team.merge("--theirs", "define.xlsx")
    assert (team.label(AGE), team.label(SEX)) == ("Their age", "Their sex")


@pytest.mark.parametrize(("resolved", "text"), [(None, "Our group"), ("Their group",) * 2, ("Both", "Our group")])
@pytest.mark.slow
def test_a_cell_that_a_tag_owns_is_left_to_the_tag(team, resolved, text):
    team.diverge(their_programs={"adsl": ADSL.replace("Age group", "Their group")})
    team.conflict()
    if resolved:
        team.study.write("adsl.sas", ADSL.replace("Age group", resolved))
    out = team.merge()
    assert "left to their tags: Methods, ADSL.AGEGR1, Description" in out
    assert "resolve the other files that `git status` lists, then `defx sync`, then `git add define.xlsx`" in out
    assert books.texts(team.study.workbook)["ADSL.AGEGR1"] == text


@pytest.mark.slow
def test_a_study_that_cannot_be_read_does_not_stop_the_merge(team):
    team.diverge()
    team.conflict()
    team.study.write(".defx.yaml", "<<<<<<< HEAD\nprograms: [a\n")
    assert "The tags could not be read" in team.merge()
    assert team.has_everything()


@pytest.mark.slow
def test_edits_made_after_the_conflict_are_listed_and_kept(team):
    team.diverge()
    team.conflict()
    team.work({"D2": "Typed later"}, commit=False)
    before = team.study.workbook.read_bytes()
    assert 'make them again: Variables, ADSL.USUBJID, Label: "Typed later" (was "Usubjid") Next:' in team.merge()
    assert [file.read_bytes() for file in (team.study.path / ".git/defx-backups").iterdir()].count(before) == 1


@pytest.mark.parametrize(
    ("taken", "lacking"),
    [
        ("--ours", 'from the branch that you are merging in (theirs): Variables, ADSL.SEX, Label: "Their sex"'),
        ("--theirs", 'from your current branch (ours): Variables, ADSL.AGE, Label: "Our age"'),
    ],
)
@pytest.mark.slow
def test_sync_lists_what_this_copy_lacks(team, taken, lacking):
    team.diverge()
    team.conflict()
    team.study.git("checkout", taken, "define.xlsx")
    for _ in range(3):  # the later ones have nothing to write, and the last one knows that from the cache
        result = team.study.defx("sync")
        assert result.code == 0
        assert f"this copy lacks these edits {lacking}" in result.said
        assert "It also" not in result.err
        assert "Description" not in result.err
    team.merge()
    assert "This copy has the cells that both sides edited" in team.study.defx("sync").err


@pytest.mark.slow
def test_the_note_keeps_the_edits_of_the_two_sides_apart(team):
    base = team.study.workbook.read_bytes()
    team.diverge()
    team.conflict()
    team.study.workbook.write_bytes(base)
    ours, theirs = team.study.defx("check").said.split("It also lacks")
    assert ("(ours)" in ours, "Our age" in ours, "Their sex" in ours) == (True, True, False)
    assert ("(theirs)" in theirs, "Their sex" in theirs, "Our age" in theirs) == (True, True, False)


@pytest.mark.slow
def test_commit_all_in_the_middle_of_a_conflict(team):
    """`git commit -a` marks the conflict as resolved, although the workbook is still only ours."""
    team.study.defx("init", "--hooks", "--local")
    team.study.commit()
    team.diverge()
    assert team.study.run(sys.executable, "-m", "pre_commit", "install").code == 0
    team.conflict()
    blocked, passed = team.git("commit", "-am", "Merge"), team.git("commit", "-am", "Merge")
    assert (blocked.code, passed.code) == (1, 0)
    assert all('Label: "Their sex"' in result.said for result in (blocked, passed))
    assert "theirs is what that commit brought in" in team.merge()
    assert team.has_everything()
    assert team.git("commit", "-am", "Their edits").code == 0
    assert "git has no workbook in conflict" in team.study.defx("merge").refusal


@pytest.mark.slow
def test_it_still_works_after_git_add(team):
    team.diverge()
    team.conflict()
    team.study.git("add", "define.xlsx")
    assert team.merge().endswith("then `git commit`.")
    assert team.has_everything()


@pytest.mark.parametrize("command", ["merge side", "rebase side", "cherry-pick side"])
def test_with_the_driver_git_does_not_stop(team, command):
    team.study.defx("init", "--git")
    team.study.commit()
    team.diverge()
    result = team.git(*command.split())
    assert result.code == 0, result
    assert "Merged 2 changes of theirs into the workbook" in result.said
    assert team.has_everything()
    assert team.study.git("status", "--short", "--ignored") == ""


@pytest.mark.slow
def test_the_driver_leaves_a_real_conflict_to_the_command(team):
    team.study.defx("init", "--git")
    team.study.commit()
    team.diverge(theirs={AGE: "Their age", SEX: "Their sex"})
    assert "1 conflict left. When git has stopped, run `defx merge`" in team.conflict()
    assert team.has_everything()
    assert "after the conflict" not in team.merge("--theirs")
    assert team.label(AGE) == "Their age"


def review(book):
    book["Variables"][SEX].comment, book["Variables"][SEX].font = Comment("Ask", "Reviewer"), Font(strike=True)


def add_dropdown(book):
    book["Variables"].add_data_validation(DataValidation("list", '"Y,N"', sqref="E2:E5"))


def bring_in(team, command, change):
    """Have a change of the workbook meet our new label, in a commit or in the stash."""
    study = team.study
    study.defx("init", "--git")
    study.commit()
    study.git("checkout", "-q", "-b", "side")
    is_pull, is_stash = command.startswith("pull"), command.startswith("stash")
    if not is_pull:
        books.edit(study.workbook, change)
        study.git(*(["stash"] if is_stash else ["commit", "-am", "Review"]))
    study.git("checkout", "-q", "main")
    team.work({AGE: "Our age"})
    if is_pull or command.startswith("rebase"):
        study.git("checkout", "-q", "side")
    if is_pull:
        books.edit(study.workbook, change)
    return team.git(*command.split())


WAYS = ["merge side", "rebase main", "cherry-pick side", "stash pop", "pull --rebase --autostash . main"]


@pytest.mark.parametrize("command", WAYS)
@pytest.mark.slow
def test_the_driver_keeps_notes_and_strike_through(team, command):
    assert bring_in(team, command, review).code == 0
    cell = books.load(team.study.workbook)["Variables"][SEX]
    assert (cell.comment.text, cell.font.strike, team.label(AGE)) == ("Ask", True, "Our age")
    assert team.study.git("stash", "list") == ""


@pytest.mark.parametrize("command", WAYS)
@pytest.mark.slow
def test_git_stops_at_what_the_driver_cannot_copy(team, command):
    bring_in(team, command, add_dropdown)
    assert "UU define.xlsx" in team.study.git("status", "--short")
    assert bool(team.study.git("stash", "list")) == ("stash" in command)
    assert "Variables: dropdowns" in team.merge(code=1)
    team.merge("--theirs")
    assert books.load(team.study.workbook)["Variables"].data_validations.count == 1
    assert team.label(AGE) == "Our age"
    assert not list(team.study.path.glob(".git/defx-backups/.merge*"))


def cross(team, change, settle=lambda team, branch: None):
    """Each branch makes a change, merges the other's, and commits what it then has. Git has two bases after that."""
    study = team.study
    study.defx("init", "--git")
    study.commit()
    study.git("branch", "side")
    for branch in ("main", "side"):
        study.git("checkout", "-q", branch)
        books.edit(study.workbook, lambda book, branch=branch: change(book["Variables"], branch))
        study.commit()
        study.git("tag", f"{branch}-1")
    for branch, other in (("side", "main-1"), ("main", "side-1")):
        study.git("checkout", "-q", branch)
        team.conflict("merge", other)
        settle(team, branch)
        study.commit()


def type_label(sheet, branch):
    sheet[AGE] = branch


def write_note(sheet, branch):
    sheet[AGE].comment = Comment(branch, "Reviewer")


def delete_or_type(sheet, branch):
    if branch == "main":
        sheet.delete_rows(3)
    else:
        sheet[AGE] = branch


def choose_from(sheet, branch):
    sheet.add_data_validation(DataValidation("list", f'"{branch}"', sqref="E2:E5"))


def rename_tab(sheet, branch):
    sheet.title = {"main": "VARIABLES", "side": "variables"}[branch] + " "


@pytest.mark.parametrize("change", [type_label, write_note, delete_or_type, choose_from, rename_tab])
@pytest.mark.parametrize(("branch", "other"), [("main", "side"), ("side", "main")])
@pytest.mark.slow
def test_branches_that_merged_each_other_and_still_differ_conflict(team, change, branch, other):
    cross(team, change)
    team.study.git("checkout", "-q", branch)
    team.conflict("merge", other)
    assert "1 conflict left" in team.merge(code=1)


@pytest.mark.slow
def test_branches_that_merged_each_other_and_agree_do_not_conflict(team):
    def settle(team, branch):
        team.work({AGE: "Agreed", {"main": "D2", "side": SEX}[branch]: branch}, commit=False)

    cross(team, type_label, settle)
    assert team.git("merge", "side").code == 0
    assert [team.label(cell) for cell in (AGE, "D2", SEX)] == ["Agreed", "main", "side"]


@pytest.mark.slow
def test_a_conflict_that_was_committed_as_it_was_is_settled(team):
    cross(team, type_label)
    team.study.git("checkout", "-q", "-b", "later")
    team.work({AGE: "Later"})
    team.study.git("checkout", "-q", "main")
    team.work({SEX: "Our sex"})
    assert team.git("merge", "later").code == 0
    assert team.label(AGE) == "Later"


@pytest.mark.slow
def test_a_damaged_version_is_named(team):
    team.study.defx("init", "--git")
    team.study.commit()
    team.diverge()
    team.study.git("checkout", "-q", "side")
    team.study.write("define.xlsx", b"\0damaged")
    team.study.commit()
    team.study.git("checkout", "-q", "main")
    assert "the workbook was not merged, because a version of it is not an xlsx workbook" in team.conflict()
    assert "define.xlsx (their version): is not an xlsx workbook" in team.study.defx("merge").refusal
    assert "They cannot be compared" in team.study.defx("sync").said


@pytest.mark.slow
def test_a_workbook_in_large_file_storage(team, tmp_path):
    """A filter stands in for Git LFS: git stores a pointer, and the content is kept elsewhere."""
    script = tmp_path / "store.py"
    script.write_text(
        "import hashlib, pathlib, sys\n"
        "data, folder = sys.stdin.buffer.read(), pathlib.Path(__file__).parent\n"
        "if sys.argv[1] == 'clean':\n"
        "    (folder / (name := hashlib.sha256(data).hexdigest())).write_bytes(data)\n"
        "    sys.stdout.write(f'version https://git-lfs.github.com/spec/v1\\noid {name}')\n"
        "else:\n"
        "    sys.stdout.buffer.write((folder / data.decode()[-64:]).read_bytes())\n"
    )
    for job in ("clean", "smudge"):
        team.study.git(
            "config", f"filter.store.{job}", f'"{Path(sys.executable).as_posix()}" "{script.as_posix()}" {job}'
        )
    team.study.write(".gitattributes", "*.xlsx filter=store -merge\n")
    team.study.git("add", "--renormalize", "define.xlsx")
    team.study.commit()
    team.diverge()
    team.conflict()
    team.merge()
    assert team.has_everything()


@pytest.mark.slow
def test_one_side_deleted_the_workbook(team):
    team.diverge()
    team.study.git("rm", "-q", "define.xlsx")
    team.study.commit()
    assert team.git("merge", "side").code == 1
    assert "One side deleted or moved define.xlsx" in team.merge(code=1)


@pytest.mark.slow
def test_it_refuses_while_excel_has_the_workbook_open(team):
    team.diverge()
    team.conflict()
    before = team.study.workbook.read_bytes()
    team.study.write("~$define.xlsx", "")
    assert "is open in Excel" in team.study.defx("merge").refusal
    assert team.study.workbook.read_bytes() == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "this is not a git repository"),
        (["a.xlsx", "b.xlsx"], "got 2 files"),
        (["define.xlsx", "define.xlsx", "b.xlsx"], "both BASE and OURS"),
        (["b.xlsx", "define.xlsx", "missing.xlsx"], "missing.xlsx: no such file"),
        (["b.xlsx", "define.xlsx", "notes.txt"], "notes.txt: is not an xlsx workbook"),
        (["--ours", "--theirs"], "not allowed with"),
    ],
)
def test_wrong_arguments(study, arguments, cause):
    study.write("b.xlsx", study.workbook.read_bytes())
    study.write("notes.txt", "text")
    assert cause in study.defx("merge", *arguments).refusal


def test_with_no_conflict(team):
    assert "git has no workbook in conflict" in team.study.defx("merge").refusal
    assert "define.xlsx: git has no conflict in it" in team.study.defx("merge", "define.xlsx").refusal
