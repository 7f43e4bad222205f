"""The formats of `defx changes`, and what it refuses."""

import openpyxl
import pytest
from openpyxl.cell.rich_text import TextBlock

ADSL = "programs/adsl.sas"


def test_text(history, study):
    history.edit(ADSL, "rfxstdtc", "rfstdtc")
    history.edit(ADSL, "The first dose", "The reference dose")
    history.commit("Use the reference date", "Programmer")
    history.edit("programs/t_onset.sas", "means", "univariate")
    old, new = study.git("rev-parse", "v1", "HEAD").split()
    assert study.defx("changes", "v1").out.splitlines() == [
        f"From commit {old[:10]} to the files on the disk: 1 item (1 changed).",
        "",
        "ADSL.TRTSDT (variable, changed)",
        "  text:",
        "    - The [-first-] dose",
        "    + The {+reference+} dose",
        "  code:",
        "    - trtsdt = [-%day(rfxstdtc);-]",
        "    + trtsdt = {+%day(rfstdtc);+}",
        "  Commits:",
        f"    {new[:10]} {study.git('log', '-1', '--format=%as').strip()} Programmer: Use the reference date",
        "  Variables that depend on it: ADAE.ADY",
        "  Output programs: programs/t_onset.sas",
        "",
        "Not compared:",
        "  These programs changed, and make no described dataset: programs/t_onset.sas.",
    ]


@pytest.mark.slow
def test_a_long_edit_that_changes_several_variables_is_shown_once(history, study):
    history.edit(ADSL, "run;", "a = 1;\nb = a + 1;\nsaffl = b; sex = b;\nrun;")
    history.restart()
    history.edit(ADSL, "a = 1;\nb = a + 1;", "a = 2;\nc = a * 2;\nb = c + 2;")
    out = study.defx("changes", "v1").out
    assert (out.count("a * 2"), "code: as for ADSL.SEX" in out) == (1, True)
    assert all("a * 2" in each["new"]["code"] for each in history.entries().values())


@pytest.mark.slow
def test_typed_text_stays_text_in_markdown(history, study):
    history.edit(ADSL, "The first dose", "The <b>a|b *c* dose")
    history.edit("programs/t_onset.sas", "means", "univariate")
    history.commit("See [this](x) <i>")
    assert study.defx("changes", "v1", "--output", "changes.md").out.startswith(
        "Wrote changes.md: 1 change, and 1 note"
    )
    written = study.read("changes.md")
    assert r"| text | The <del>first</del> dose | The <ins>\<b\>a\|b \*c\*</ins> dose |" in written
    assert r"See \[this\](x) \<i\>" in written
    assert "### Not compared" in written


@pytest.mark.slow
def test_typed_text_stays_text_in_the_workbook(history, study):
    history.edit(ADSL, "The first dose", "=1+1 first dose")
    history.edit(ADSL, '"Old" from 65 years', "=SUM(A1)")
    history.edit("programs/t_onset.sas", "means", "univariate")
    for _ in range(2):
        assert study.defx("changes", "v1", "--output", "changes.xlsx").code == 0
    _, heading, whole, marked, note = openpyxl.load_workbook("changes.xlsx", rich_text=True).active.rows
    assert heading[4].value.startswith("From commit")
    assert (whole[5].value, whole[5].data_type) == ("=SUM(A1)", "s")
    assert (str(marked[5].value), marked[6].value) == ("=1+1 first dose", "not committed yet")
    assert [part.text for part in marked[5].value if isinstance(part, TextBlock)] == ["=1+1"]
    assert note[0].value == "Not compared"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["v9"], "v9: git knows no such commit, branch or tag"),
        (["v1", ""], "git knows no such commit"),
        (["v1..HEAD"], "put a space between"),
        (["v1", "--output", "define.xlsx"], "cannot hold the changes"),
        (["v1", "--output", "changes.xls"], "cannot hold the changes"),
        (["v1", "--output", "changes.xlsx", "--format", "json"], "leave out --format"),
        (["v1", "--output", ADSL], "one of the study's own files"),
    ],
)
def test_refusals(history, study, arguments, words):
    assert words in study.defx("changes", *arguments).refusal


def test_outside_git(study):
    assert "not in a git repository" in study.defx("changes", "HEAD").refusal
