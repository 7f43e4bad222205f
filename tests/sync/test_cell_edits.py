"""Sync knows which side is newer."""

import hashlib
import shlex

import pytest

from tests import books
from tests.conftest import Folder
from tests.sync.amendments import NAME, Amendments, retype

CELL_ONLY, BOTH = "was edited, and the tag was not", "both the tag and"
AS_BEFORE = "cannot tell which is newer (the cell is as it was before the last sync"


@pytest.fixture
def work(study):
    """The tag and the cell say A, and that is committed."""
    work = Amendments(study)
    study.commit()
    work.agree("A")
    return work


def play(work, steps):
    """Steps such as "tag=B sync commit", with `git:` and `defx:` for any command."""
    folder = work.folder
    for step in shlex.split(steps):
        action, _, text = step.partition("=")
        if step.startswith(("git:", "defx:")):
            program, _, arguments = step.partition(":")
            getattr(folder, program)(*arguments.split())
        elif text:
            {"tag": work.tag, "cell": work.cell}[action](text)
        else:
            {
                "sync": work.sync,
                "commit": folder.commit,
                "update": lambda: folder.defx("adopt", "--update"),
                "label": lambda: retype(folder.workbook, "Variables", "ADSL.AGE", Label="Years"),
                "forget": lambda: [file.unlink() for file in folder.path.glob(".git/defx-synced*")],
            }[step]()


STORIES = {  # the steps; the cell after one more sync; the finding
    "only the tag": ("tag=B", "B", None),
    "only the tag, committed": ("tag=B commit commit", "B", None),
    "synced twice": ("tag=B sync tag=C", "C", None),
    "synced twice, with another edit between": ("tag=B sync label tag=C", "C", None),
    "synced, and changed back": ("tag=B sync tag=A", "A", None),
    "synced, changed and committed": ("tag=B sync tag=C commit", "C", None),
    "a committed tag, synced and changed elsewhere": ("tag=B commit sync tag=C commit forget", "C", None),
    "the workbook restored after a sync": ("tag=B sync tag=C sync 'git:checkout define.xlsx'", "C", None),
    "an uncommitted workbook restored": ("label 'git:add -A' tag=B sync 'git:checkout define.xlsx'", "B", None),
    "a staged sync restored": ("tag=B sync 'git:add -A' tag=C sync 'git:checkout define.xlsx'", "C", None),
    "a forced sync restored": ("cell=B commit 'defx:sync --force' 'git:checkout define.xlsx'", "B", CELL_ONLY),
    "all restored, then a new tag": ("tag=B sync 'git:reset --hard' label tag=C", "C", None),
    "a cell that was changed back": ("cell=B commit cell=A commit tag=C", "C", None),
    "the tag reworded after an update": ("cell=B update tag=C", "C", None),
    "only the cell": ("cell=B", "B", CELL_ONLY),
    "only the cell, long ago": ("cell=B commit label commit commit", "B", CELL_ONLY),
    "the cell after an uncommitted sync": ("tag=B sync cell=C", "C", CELL_ONLY),
    "the cell typed back after an uncommitted sync": ("tag=B sync cell=A", "A", AS_BEFORE),
    "the workbook restored, then another edit": ("tag=B sync 'git:checkout define.xlsx' label", "A", AS_BEFORE),
    "the same, and an update": ("tag=B sync 'git:checkout define.xlsx' label update", "A", AS_BEFORE),
    "the cell typed back after a commit": ("tag=B sync commit cell=A commit", "A", CELL_ONLY),
    "the cell in an amended commit": ("tag=B sync commit cell=C 'git:commit -a --amend -m Again'", "C", CELL_ONLY),
    "a discarded text typed in the cell": ("tag=B sync 'git:reset --hard' cell=B label", "B", CELL_ONLY),
    "an update that is discarded": ("cell=B commit update 'git:checkout adsl.sas'", "B", CELL_ONLY),
    "the cell again after an update": ("cell=B update cell=C", "C", CELL_ONLY),
    "a tag that was changed back": ("tag=B commit cell=C commit tag=A", "C", CELL_ONLY),
    "a tag that was gone for a while": ("'git:rm adsl.sas' commit cell=B commit tag=A commit", "B", CELL_ONLY),
    "both": ("cell=B tag=C", "B", BOTH),
    "both, committed": ("cell=B commit tag=C commit", "B", BOTH),
    "both after an uncommitted sync": ("tag=B sync cell=C tag=D", "C", BOTH),
    "both, and a named update that is discarded": (
        f"cell=B tag=C commit 'defx:adopt --update {NAME}' 'git:checkout adsl.sas'", "B", BOTH,
    ),
    "no journal": ("tag=B sync forget tag=C", "B", BOTH),
    "both to the same": ("cell=B tag=B", "B", None),
    "a merged cell": ("'git:switch -c x' cell=B commit 'git:switch main' commit 'git:merge x -m M'", "B", CELL_ONLY),
    "a merged tag and cell": (
        "'git:switch -c x' cell=B commit 'git:switch main' tag=C commit 'git:merge x -m M'", "B", BOTH,
    ),
    "a merged objection": (
        "'git:switch -c x' tag=B sync commit cell=A commit 'git:switch main' commit 'git:merge x -m M' forget",
        "A", CELL_ONLY,
    ),
    "a merge that kept our workbook": (
        "'git:switch -c x' tag=B sync commit 'git:switch main' label commit 'git:merge x -X ours -m M' label",
        "B", None,
    ),
    "a merge in progress": (
        "'git:switch -c x' tag=B sync commit 'git:switch main' commit 'git:merge x --no-commit' forget tag=C",
        "C", None,
    ),
    "a rebase": ("'git:switch -c x' cell=B commit 'git:switch main' tag=C commit 'git:rebase x'", "B", BOTH),
}  # fmt: skip


@pytest.mark.parametrize(("steps", "cell", "finding"), STORIES.values(), ids=STORIES)
def test_which_side_is_newer(work, steps, cell, finding):
    play(work, steps)
    messages = work.messages()
    shown = work.sync()
    assert work.in_cell() == cell
    assert [finding in message for message in messages] == [True] * bool(finding)
    assert ("workbook-edited" in shown) == bool(finding)


def test_the_messages_show_the_texts_and_the_ways_on(work):
    work.agree("Y if a dose was given in the first 42 days")
    work.cell("Y if a dose was given in the first 35 days")
    assert work.messages() == [
        "ADSL.SAFFL: Methods!D2 was edited, and the tag was not: ... in the first [-42-] {+35+} days; run `defx adopt "
        "--update ADSL.SAFFL` to keep the workbook's words, or `defx sync --force ADSL.SAFFL` to keep the tag's"
    ]
    work.tag("Always Y")
    assert (
        'they said "Y if a dose was given in the first 42 days"; now the tag says "Always Y", and the workbook says '
        '"Y if a dose was given in the first 35 days"'
    ) in work.messages()[0]


def test_an_edited_cell_blocks_no_commit_and_no_other_tag(work):
    work.cell("B")
    assert "Nothing to write" in work.sync("--fail-on-change")
    assert "ADSL.SAFFL: skipped, so that the workbook keeps its text" in work.sync("--check")
    work.tag("years", "ADSL.AGE")
    work.sync("--prune")
    assert books.texts(work.folder.workbook) == {NAME: "B", "ADSL.AGE": "years"}


@pytest.mark.parametrize(("severity", "code"), [("warning", 0), ("error", 1)])
def test_the_hook_leaves_the_warning_to_the_check_but_shows_an_error(work, monkeypatch, severity, code):
    work.folder.write(".defx.yaml", f"rules: {{workbook-edited: {severity}}}")
    work.cell("B")
    monkeypatch.setenv("PRE_COMMIT", "1")
    result = work.folder.defx("sync", "--fail-on-change")
    assert (result.code, result.out.count("was edited, and the tag was not")) == (code, code)
    assert "ADSL.SAFFL: skipped, so that the workbook keeps its text (workbook-edited in `defx check`)" in result.out
    assert work.in_cell() == "B"


@pytest.mark.slow
def test_it_is_an_error_in_a_submission_and_only_one(work):
    work.cell("B")
    found = work.folder.findings("--submission", "--select", "workbook-edited,out-of-sync")
    assert [(each["rule"], each["severity"]) for each in found] == [("workbook-edited", "error")]


@pytest.mark.slow
def test_the_cell_is_kept_when_the_rule_is_off_and_when_sync_is_cached(work):
    work.folder.write(".defx.yaml", "rules: {workbook-edited: off}")
    work.folder.defx("sync")
    work.cell("B")
    assert ["keeps its text" in work.folder.defx("sync").out for _ in range(2)] == [True, True]
    assert work.in_cell() == "B"


@pytest.mark.slow
def test_a_long_search_gives_the_same_answer_from_the_cache(work):
    play(work, "cell=B commit commit commit commit forget")
    assert work.messages() == work.messages() != []
    play(work, "tag=C commit")
    assert BOTH in work.messages()[0]


def test_force_lets_the_tag_win_with_a_backup(work):
    work.cell("B")
    assert "run this without --check" in work.folder.defx("sync", "--force", "--check").out
    assert "The workbook as it was is kept" in work.sync("--force")
    assert (work.in_cell(), work.messages()) == ("A", [])


@pytest.mark.parametrize(("name", "cells"), [("adsl.saffl", ["A", "y"]), ("ADSL", ["A", "x"]), ("ADAE", ["B", "y"])])
@pytest.mark.slow
def test_force_with_a_name_leaves_the_other_cells(work, name, cells):
    work.agree("x", "ADSL.AGE")
    work.cell("B")
    work.cell("y", "ADSL.AGE")
    shown = work.sync("--force", name)
    assert [work.in_cell(), work.in_cell("ADSL.AGE")] == cells
    assert shown.count("warning workbook-edited") == cells.count("B") + cells.count("y")


@pytest.mark.slow
def test_force_with_the_name_of_a_datasets_comment_leaves_its_variables(work):
    work.agree("Comments | old", "ADSL")
    retype(work.folder.workbook, "Comments", "ADSL", Description="new")
    work.cell("B")
    work.sync("--force", "ADSL")
    assert (books.texts(work.folder.workbook, "Comments"), work.in_cell()) == ({"ADSL": "old"}, "B")


@pytest.mark.parametrize("method", [NAME, "ADSL.SAFETYFL"])
@pytest.mark.slow
def test_an_amendment_survives_a_new_name_for_its_variable(work, method):
    play(work, "cell=B commit")
    retype(work.folder.workbook, "Variables", NAME, Variable="SAFETYFL", Method=method)
    retype(work.folder.workbook, "Methods", NAME, ID=method)
    work.folder.write("adsl.sas", "/* DEFX | ADSL.SAFETYFL | A */")
    assert CELL_ONLY in work.sync()
    assert work.in_cell(method) == "B"


@pytest.mark.slow
def test_line_breaks_that_are_typed_beside_those_of_the_tag_stay(work):
    work.folder.write("adsl.sas", f"/* DEFX | {NAME} | One two. \\ */\n/* DEFX | {NAME} | Three four. */")
    play(work, "sync commit")
    assert work.in_cell() == "One two.\nThree four."
    work.cell("One\ntwo.\n\nThree four.")
    assert "Nothing to write" in work.sync()


@pytest.mark.slow
def test_typed_pages_stay_until_the_tags_link_changes(work):
    work.agree("See <LF.adrg#5>")
    retype(work.folder.workbook, "Methods", NAME, Pages="7")
    work.tag("Please see <LF.adrg#5>")
    assert "Pages" not in work.sync()
    work.tag("Please see <LF.adrg#6>")
    assert "Pages now: 6" in work.sync()


def test_force_refuses_a_name_that_the_study_lacks(work):
    result = work.folder.defx("sync", "--force", "ADSL.SAFL")
    assert (result.code, "ADSL.SAFFL?" in result.err) == (2, True)


@pytest.mark.parametrize(
    ("typed", "finding"), [("Y from 70 years on", CELL_ONLY), ("Y from 65 years on", BOTH), ("Y from 75 years", BOTH)]
)
@pytest.mark.slow
def test_a_cell_with_the_words_of_a_hooks_sync_was_typed_after_it(work, monkeypatch, typed, finding):
    """Without those words, it may be an unstaged edit for which pre-commit took the sync back."""
    work.agree("Y from 65 years")
    monkeypatch.setenv("PRE_COMMIT", "1")
    play(work, f"'tag=Y from 70 years' sync 'cell={typed}'")
    assert "keeps its text" in work.sync()
    assert finding in work.messages()[0]


@pytest.mark.parametrize(
    ("steps", "here", "in_a_clone"),
    [
        ("commit tag=A sync cell=B commit", "B", "B"),
        ("tag=A commit sync cell=B commit label commit", "B", "B"),
        ("commit tag=A sync cell=B commit tag=C commit", "B", "B"),
        ("commit tag=A sync cell=C commit cell=B commit", "B", "B"),
        ("commit cell=B commit tag=A commit", "A", "A"),  # the cell is older than the tag
        ("cell=B tag=A commit", "A", "A"),  # a study that is put into git as it is
        ("tag=A commit cell=B commit", "A", "B"),  # only this clone knows that there was no sync
    ],
)
@pytest.mark.slow
def test_an_agreement_that_no_commit_shows(study, monkeypatch, steps, here, in_a_clone):
    study.book({NAME: {"Origin": "Derived", "Method": NAME}}, Methods=[{"ID": NAME, "Description": "old"}])
    play(Amendments(study), steps)
    study.git("clone", "-q", ".", "../clone")
    for folder, cell in ((study, here), (Folder(study.path.with_name("clone")), in_a_clone)):
        monkeypatch.chdir(folder.path)
        shown = Amendments(folder).sync()
        assert (Amendments(folder).in_cell(), "workbook-edited" in shown) == (cell, cell == "B")


@pytest.mark.slow
def test_a_new_workbook_and_the_review_page_have_the_edited_cell(work):
    work.cell("Amended words")
    work.sync("--output", "new.xlsx")
    assert books.texts(work.folder.path / "new.xlsx") == {NAME: "Amended words"}
    work.folder.defx("review", "--output", "review.html")
    assert "workbook-edited" in work.folder.read("review.html")


@pytest.mark.parametrize(
    ("tag", "tab", "cells", "updated"),
    [
        ("words", "Methods", {"Type": "Imputation"}, "Imputation | words"),
        ("words", "Variables", {"Origin": "Assigned", "Method": None}, "Assigned"),
        ("words", "Variables", {"Origin": "Predecessor", "Method": None, "Predecessor": "DM.X"}, "Predecessor | DM.X"),
        ("Predecessor | DM.X", "Variables", {"Predecessor": "DM.Y"}, "Predecessor | DM.Y"),
        ("Assigned", "Variables", {"Origin": "Derived", "Method": NAME}, "A"),
        ("Comments | old", "Comments", {"Description": "new"}, "Comments | new"),
        ("words", "Variables", {"Method": NAME}, "A"),
        ("words", "Variables", {"Origin": "Collected", "Method": None}, None),
        ("words", "Variables", {"Predecessor": "DM.X"}, None),
        ("words", "Variables", {"Method": "A sentence in place of an ID"}, None),
    ],
)
@pytest.mark.slow
def test_each_cell_of_a_tag_counts(work, tag, tab, cells, updated):
    work.agree(tag, "ADSL.AGE")
    retype(work.folder.workbook, tab, "ADSL.AGE", **cells)
    typed = work.folder.workbook.read_bytes()
    assert CELL_ONLY in work.sync()
    assert ("Skipped 1" in work.folder.defx("adopt", "--update").out) == (updated is None)
    assert work.in_tag("ADSL.AGE") == (updated or tag)
    work.sync()
    assert work.folder.workbook.read_bytes() == typed


@pytest.mark.parametrize("name", ["ADLB.AVAL.ALT", "AVAL.ADLB.PARAMCD.EQ.ALT", "ADLB.BASE.ALT", "ADY"])
@pytest.mark.slow
def test_value_levels_with_and_without_a_row_and_a_tag_for_several_rows(work, name):
    work.agree("old", name)
    work.cell("new", name)
    play(work, "commit forget")
    assert CELL_ONLY in work.sync()
    play(work, "update")
    assert (work.in_cell(name), work.in_tag(name)) == ("new", "new")


@pytest.mark.slow
def test_a_value_level_whose_where_clause_is_reworded_too(work):
    work.agree("old", "ADLB.AVAL.ALT")
    work.cell("new", "ADLB.AVAL.ALT")
    books.edit(work.folder.workbook, lambda book: setattr(book["ValueLevel"]["D2"], "value", "PARAMCD IN (ALT)"))
    play(work, "forget")
    assert CELL_ONLY in work.sync()


@pytest.mark.slow
def test_a_shared_method(work):
    retype(work.folder.workbook, "Variables", "ADSL.AGE", Origin="Derived", Method=NAME)
    work.agree("A", "ADSL.AGE")
    work.cell("B")
    work.tag("C", "ADSL.AGE")
    work.sync()
    assert books.texts(work.folder.workbook) == {NAME: "B"}
    assert "give its name after --update" in work.folder.defx("adopt", "--update").out
    assert (work.in_tag(), work.in_tag("ADSL.AGE")) == ("B", "C")


@pytest.mark.slow
def test_renames_of_the_program_the_workbook_and_the_folder(work):
    folder = work.folder
    play(work, "cell=B commit forget")
    (folder.path / "adam").mkdir()
    folder.git("mv", "adsl.sas", "adam/d_adsl.sas")
    folder.git("mv", "define.xlsx", "adam/spec.xlsx")
    folder.write("adam/.defx.yaml", "workbook: spec.xlsx")
    Amendments(folder, "adam/d_adsl.sas").tag("C")
    assert BOTH in work.sync()
    folder.commit()
    assert BOTH in work.sync()


@pytest.mark.slow
def test_another_study_with_the_same_names_has_no_say(folder):
    one, two = (Amendments(Folder(folder.path / name)) for name in ("one", "two"))
    for each, text in ((one, "A"), (two, "B")):
        each.folder.book()
        each.folder.write(".defx.yaml", "programs: [.]")
        each.tag(text)
    one.sync()
    folder.commit()
    one.cell("B")
    folder.commit()
    assert CELL_ONLY in one.sync()


@pytest.mark.slow
def test_an_adopted_tag_that_is_rebased_onto_an_amendment(work):
    play(work, "'git:switch --orphan new' 'git:checkout main define.xlsx' commit cell=B commit tag=A commit forget")
    assert CELL_ONLY in work.sync()


def test_a_cell_edited_before_the_first_commit(study):
    study.git("init", "-q")
    work = Amendments(study)
    play(work, "tag=A sync tag=B sync cell=C")
    assert CELL_ONLY in work.sync()


@pytest.mark.parametrize("in_git", [False, True])
def test_a_tag_that_never_agreed_wins_unless_it_is_named(study, in_git):
    study.book({NAME: {"Origin": "Derived", "Method": NAME}}, Methods=[{"ID": NAME, "Description": "old"}])
    work = Amendments(study)
    play(work, "tag=A commit update" if in_git else "tag=A update")
    assert (work.in_tag(), work.messages()) == ("A", [])
    assert "+/* DEFX | ADSL.SAFFL | old */" in study.defx("adopt", "--update", NAME, "--diff").out
    work.sync()
    assert work.in_cell() == "A"


@pytest.mark.slow
def test_a_workbook_outside_git_is_protected_in_the_clone_that_synced_it(folder):
    folder.workbook = books.make(folder.path.parent / "drive/define.xlsx")
    folder.write(".defx.yaml", "workbook: ../drive/define.xlsx")
    work = Amendments(folder)
    play(work, "commit tag=A sync commit tag=B sync commit cell=C")
    assert CELL_ONLY in work.sync()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.slow
def test_a_program_keeps_its_encoding_and_line_ends(study, encoding):
    program = f"* é;\r\n/* DEFX | {NAME} | {{}} */\r\nx = 1;\r\n"
    study.write("adsl.sas", program.format("5 µg").encode(encoding))
    play(Amendments(study), "sync commit 'cell=6 µg' commit update")
    assert (study.path / "adsl.sas").read_bytes() == program.format("6 µg").encode(encoding)


@pytest.mark.slow
def test_a_duplicate_tag_is_not_also_called_an_edit(work):
    work.cell("B")
    Amendments(work.folder, "qc.sas").tag("C")
    assert work.messages() == []


@pytest.mark.slow
def test_an_emptied_cell_is_filled_again(work):
    work.cell(None)
    work.sync()
    assert work.in_cell() == "A"


@pytest.mark.slow
def test_a_shallow_clone(work, monkeypatch):
    play(work, "cell=B commit")
    work.folder.git("clone", "-q", "--depth=1", work.folder.path.as_uri(), "../clone")
    monkeypatch.chdir("../clone")
    clone = Amendments(Folder(work.folder.path.parent / "clone"))
    assert "git cannot tell which is newer (`git fetch --unshallow`" in clone.sync()
    assert clone.in_cell() == "B"
    play(clone, "'git:fetch --unshallow'")
    assert CELL_ONLY in clone.sync()


@pytest.mark.slow
def test_a_workbook_in_git_lfs(study):
    """Git has the pointer that the LFS specification gives, and the content is in git's folder."""
    work = Amendments(study)
    play(work, "tag=A sync")
    data = study.workbook.read_bytes()
    oid = hashlib.sha256(data).hexdigest()
    study.write("define.xlsx", f"version https://git-lfs.github.com/spec/v1\noid sha256:{oid}\nsize {len(data)}\n")
    study.commit()
    study.write("define.xlsx", data)
    play(work, "cell=B forget")
    assert "git lfs fetch" in work.sync()
    study.write(f".git/lfs/objects/{oid[:2]}/{oid[2:4]}/{oid}", data)
    assert CELL_ONLY in work.sync()


@pytest.mark.slow
def test_a_repository_that_git_refuses(work, monkeypatch):
    work.cell("B")
    monkeypatch.setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
    assert "safe.directory" in work.sync()
    assert work.in_cell() == "B"


@pytest.mark.slow
def test_unreadable_versions_in_between_and_a_damaged_journal(work):
    work.cell("B")
    edited = work.folder.workbook.read_bytes()
    work.folder.write("define.xlsx", b"no workbook")
    work.folder.write("adsl.sas", f"<<<<<<< HEAD\n/* DEFX | {NAME} | X */\n=======\n>>>>>>> x\n")
    work.folder.commit()
    work.folder.write("define.xlsx", edited)
    work.folder.git("checkout", "HEAD~", "adsl.sas")
    [journal] = work.folder.path.glob(".git/defx-synced*")
    journal.write_text("[[1]]")
    assert CELL_ONLY in work.sync()


@pytest.mark.slow
def test_a_tag_outside_the_repository(work):
    play(work, "'git:switch --orphan new' 'git:checkout main define.xlsx' commit cell=B commit forget")
    Amendments(work.folder, "../programs/adsl.sas").tag("A")
    work.folder.write(".defx.yaml", "programs: [../programs]")
    assert CELL_ONLY in work.sync()


@pytest.mark.parametrize(
    ("theirs", "ours", "code"),
    [
        ("cell=B", "tag=C sync", 1),
        ("tag=C sync", "cell=B", 1),
        ("cell=B", "cell=C", 1),
        ("tag=B sync", "tag=C sync", 0),
    ],
)
@pytest.mark.slow
def test_a_merge_leaves_a_cell_to_its_tag_only_if_nobody_typed_in_it(work, theirs, ours, code):
    play(work, f"'git:switch -c x' {theirs} commit 'git:switch main' {ours} commit forget")
    assert work.folder.run("git", "merge", "x").code == 1
    assert work.folder.defx("merge").code == code
