"""A commit shows the warnings that it brings, and only counts the older ones."""

import re

import openpyxl
import pytest

from tests import books

OLD = "/* DEFX | ADSL.AGEGR1 | From ADSL.OLDVAR */\n"
NEW = "/* DEFX | ADSL.SAFFL | From ADSL.NEWVAR */\n"
CODE = "data adam.adsl; set sdtm.dm; /* DEFX | ADSL.AGE | Years */ age = {}; run;\n"


@pytest.fixture
def commit(study):
    """Run the check as the hook does, on a study that has one older warning."""
    study.write("a.sas", OLD)
    study.commit()

    def commit(*options, paths=None, **environment):
        study.git("add", "-A")
        staged = study.git("diff", "--cached", "--name-only", "--diff-filter=d").splitlines()
        with pytest.MonkeyPatch.context() as patch:
            for name, value in {"PRE_COMMIT": "1", **environment}.items():
                patch.setenv(name, value)
            return study.defx("check", *options, *(paths or staged))

    return commit


def seen(result):
    """The lines of the findings that are shown, and the number of older ones."""
    counted = re.search(r"Not shown: (\d+) older", result.out)
    return re.findall(r"(?m)^(\S+:\d+):\d+: ", result.out), int(counted[1]) if counted else 0


def test_a_warning_that_only_moved_is_counted_and_a_new_one_is_shown(commit, study):
    study.write("a.sas", NEW + OLD)
    result = commit()
    assert (result.code, seen(result)) == (0, (["a.sas:1"], 1))
    assert (
        "Not shown: 1 older warning. To see all, run `defx check`.\nRead 2 tags in 1 program: 2 warnings" in result.out
    )
    assert seen(commit()) == (["a.sas:1"], 1)  # a commit that is tried again


def test_an_older_error_is_shown(commit, study):
    study.write("b.sas", "/* DEFX | ADSL.NOSUCH | x */")
    study.commit()
    study.book({"ADSL.AGE": {"Label": "Years"}})
    result = commit()
    assert (result.code, seen(result)) == (1, (["b.sas:1"], 1))


def test_a_change_of_the_workbook_brings_a_warning_in_an_unchanged_program(commit, study):
    study.write("b.sas", "/* DEFX | ADSL.SAFFL | From ADSL.SEX */")
    study.commit()
    study.book({"ADSL.SEX": {"Variable": "GENDER"}})
    assert seen(commit()) == (["b.sas:1"], 1)


def test_a_warning_whose_silencing_comment_goes_is_new(commit, study):
    study.write("a.sas", f"/* defx-ignore unknown-reference: later */\n{OLD}")
    study.commit()
    study.write("a.sas", OLD)
    assert seen(commit()) == (["a.sas:1"], 0)


def test_a_warning_on_an_edited_line_is_shown_again(commit, study):
    study.write("a.sas", OLD.replace("From", "Not from"))
    assert seen(commit()) == (["a.sas:1"], 0)


@pytest.mark.slow
def test_warnings_in_the_workbook_and_a_deleted_program(commit, study):
    study.write(".defx.yaml", "rules: {missing-method: warning}")
    study.write("b.sas", "/* DEFX | ADSL.AGE | Years */")
    derived = {name: {"Origin": "Derived", "Method": ""} for name in ("ADSL.AGE", "ADSL.SEX")}
    study.book(derived)
    study.commit()
    before = len(study.findings())
    study.git("rm", "-q", "b.sas")
    result = commit("--if-deleted")
    assert (len(seen(result)[0]), seen(result)[1]) == (1, before)
    assert "missing-method" in result.out
    assert "ADSL.AGE " in result.out


@pytest.mark.parametrize("levels", ["{unconfirmed-tag: warning}", "{unconfirmed-tag: warning, stale-tag: off}"])
@pytest.mark.slow
def test_changed_code_is_shown_at_each_change_and_counted_otherwise(commit, study, levels):
    study.write(".defx.yaml", f"rules: {levels}")
    study.write("a.sas", CODE.format(1))
    for factor in (2, 3):
        study.commit()
        study.write("a.sas", CODE.format(factor))
        assert seen(commit()) == (["a.sas:1"], 0)
    study.commit()
    study.write("a.sas", CODE.format(3) + "* Done;")
    assert seen(commit()) == ([], 1)


@pytest.mark.parametrize(
    "options", [["--strict"], ["--since", "HEAD"], ["--output", "../out.txt"], ["--format", "github"], ["--statistics"]]
)
def test_reports_and_a_strict_hook_hold_everything(commit, study, options):
    study.write("a.sas", OLD + "* More;")
    result = commit(*options)
    text = study.read("../out.txt") if "--output" in options else result.out
    assert "unknown-reference" in text
    assert "older" not in text


def test_a_check_by_hand_or_of_all_files_or_of_a_push_shows_everything(commit, study):
    study.write("a.sas", OLD + "* More;")
    results = [commit(PRE_COMMIT=""), commit(paths=["a.sas", "define.xlsx"]), commit(PRE_COMMIT_FROM_REF="HEAD")]
    assert list(map(seen, results)) == [(["a.sas:1"], 0)] * 3


@pytest.mark.parametrize("name", [".defx.yaml", "macros/m.sas", "sdtm/sdtm.xlsx"])
@pytest.mark.slow
def test_after_a_change_of_the_settings_or_of_another_input_all_are_shown(commit, study, name):
    study.write(".defx.yaml", "programs: adam\nsources: sdtm/sdtm.xlsx\n")
    study.write("macros/m.sas", "%macro m; %mend;")
    study.write("adam/a.sas", OLD)
    study.write("sdtm/sdtm.xlsx", study.workbook.read_bytes())
    study.commit()
    study.write("adam/a.sas", OLD + "* More;")
    assert seen(commit()) == ([], 1)
    if name.endswith(".xlsx"):
        books.make(study.path / name, {"ADSL.AGE": {"Label": "Years"}})
    else:
        study.write(name, study.read(name) + "\n")
    assert seen(commit()) == (["adam/a.sas:1"], 0)


def test_with_no_earlier_workbook_in_git_all_are_shown(commit, study):
    study.write(".gitignore", "*.xlsx")
    study.git("rm", "-q", "--cached", "define.xlsx")
    study.commit()
    study.write("a.sas", OLD + "* More;")
    assert seen(commit()) == (["a.sas:1"], 0)
    study.write(".gitignore", "")
    assert seen(commit()) == (["a.sas:1"], 0)


def test_a_warning_that_a_commit_brings_in_another_file_is_shown_at_once(commit, study):
    study.write(".defx.yaml", "rules: {missing-method: warning}")
    study.write("b.sas", "/* DEFX | ADSL.AGE | Years */")
    study.book({"ADSL.AGE": {"Origin": "Derived", "Method": ""}})
    study.commit()
    study.write("b.sas", "* No tag;")
    (place,), older = seen(commit())
    assert (place.partition(":")[0], older) == ("define.xlsx", 0)


@pytest.mark.slow
def test_each_amendment_in_excel_is_shown_once(commit, study):
    study.write("a.sas", "/* DEFX | ADSL.AGEGR1 | Under 65 */")
    study.defx("sync")
    for limit in (70, 75):
        study.commit()
        book = openpyxl.load_workbook(study.workbook)
        (cell,) = (cell for row in book["Methods"] for cell in row if str(cell.value).startswith("Under"))
        cell.value = f"Under {limit}"
        book.save(study.workbook)
        assert "warning workbook-edited" in commit().out
    study.commit()
    study.write("a.sas", study.read("a.sas") + "\n* More;")
    assert seen(commit()) == ([], 1)


@pytest.mark.slow
def test_a_warning_that_a_removed_confirmation_brings_is_shown(commit, study, monkeypatch):
    study.write(".defx.yaml", "rules: {unreviewed-tag: warning}")
    study.write("a.sas", CODE.format(1))
    study.commit()
    monkeypatch.setenv("GIT_AUTHOR_NAME", "Second")
    monkeypatch.setenv("GIT_AUTHOR_EMAIL", "second@example.invalid")
    study.defx("confirm", "ADSL.AGE")
    study.commit()
    assert study.rules() == []
    study.write(".defx-confirmed", "")
    assert seen(commit()) == (["a.sas:1"], 0)
