"""An amendment that is typed in the workbook reaches the tag and then the code, with real git and real pre-commit."""

import sys
from pathlib import Path

import pytest
import yaml

from tests import books, libreoffice
from tests.sync.amendments import NAME, Amendments, retype

pytestmark = pytest.mark.slow

ROOT = Path(__file__).resolve().parents[2]
OLD, NEW = "Y if AGE is 65 or more", "Y if AGE is 70 or more"
PROGRAM = f"""\
data adam.adsl;
  set sdtm.dm;
  /* DEFX | {NAME} | {OLD} */
  if age >= 65 then saffl = "Y";
run;
"""


@pytest.fixture
def work(study, monkeypatch, tmp_path):
    """The project's own hooks, run by this Python so that nothing has to be installed."""
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / "pre-commit"))
    python = f'"{Path(sys.executable).as_posix()}" -m defx_hooks'
    hooks = [
        {**hook, "language": "system", "entry": hook["entry"].replace("defx", python, 1)}
        for hook in yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text(encoding="utf-8"))
        if hook["id"] in ("defx-check", "defx-sync")
    ]
    study.write(".pre-commit-config.yaml", yaml.safe_dump({"repos": [{"repo": "local", "hooks": hooks}]}))
    study.write("adsl.sas", PROGRAM)
    study.defx("sync")
    study.commit()
    assert study.run(sys.executable, "-m", "pre_commit", "install").code == 0
    return Amendments(study)


def commit(work, *paths):
    """Whether the commit went through, and what the hooks showed."""
    work.folder.git("add", *paths)
    result = work.folder.run("git", "commit", "-m", "Work")
    return result.code == 0, " ".join(result.err.split())


@pytest.mark.parametrize("editor", ["openpyxl", "LibreOffice"])
def test_from_the_cell_to_the_code(work, editor):
    folder = work.folder
    work.cell(NEW)
    if editor == "LibreOffice":
        libreoffice.save_again(folder.workbook)
    typed = folder.workbook.read_bytes()
    passed, shown = commit(work, "define.xlsx")
    assert passed
    assert "warning workbook-edited" in shown
    assert "[-65-] {+70+}" in shown

    folder.write("table.sas", "proc print; run;")
    assert commit(work, "table.sas")[0]
    assert "workbook-edited" in folder.rules("--submission")

    assert folder.defx("adopt", "--update").code == 0
    assert folder.read("adsl.sas") == PROGRAM.replace(OLD, NEW)
    folder.write("adsl.sas", folder.read("adsl.sas").replace(">= 65", ">= 70"))
    passed, shown = commit(work, "adsl.sas")
    assert passed
    assert "warning" not in shown
    assert folder.workbook.read_bytes() == typed
    assert folder.git("status", "--short") == ""


def test_the_hooks_see_only_what_is_staged(work):
    work.cell(NEW)
    work.folder.defx("adopt", "--update")
    passed, shown = commit(work, "define.xlsx")  # the hooks see the old tag
    assert (passed, work.in_cell(), work.in_tag()) == (True, NEW, NEW)
    assert "workbook-edited" in shown
    assert commit(work, "adsl.sas")[0]

    work.tag("Y from 75")
    work.sync()
    assert not commit(work, "adsl.sas")[0]  # the hooks see the old workbook
    assert commit(work, "define.xlsx")[0]
    assert books.texts(work.folder.workbook) == {NAME: "Y from 75"}


def test_an_unstaged_amendment_survives_a_commit_that_syncs_its_cell(work):
    work.cell(NEW)
    work.tag("Y from 75")
    assert not commit(work, "adsl.sas")[0]
    assert work.in_cell() == NEW
    assert "both the tag and" in work.sync()
    assert work.in_cell() == NEW


def test_a_sync_that_pre_commit_rolled_back_is_done_again(work):
    retype(work.folder.workbook, "Variables", NAME, Label="Not staged")
    work.tag(NEW)
    assert "Rolling back fixes" in commit(work, "adsl.sas")[1]
    work.sync()
    assert work.in_cell() == NEW
