import shutil
import sys
from pathlib import Path

import pytest

from tests import books

DATA = {
    "data/adsl.xpt": "x",
    "data/ADAE.XPT": "x",
    "data/dm.rds": "x",
    "raw/lab [1].csv": '"STUDY";"SUBJID"\n',
    "data/vs.json": '{"datasetJSONVersion": "1.1"}',
}
OTHER = {"titles.csv": "ID,Title\nUSUBJID,Subject\n", "renv.json": "{}"}


@pytest.fixture
def repository(study):
    study.commit()
    for name, text in {**DATA, **OTHER}.items():
        study.write(name, text)
    return study


def untracked(folder):
    return set(folder.git("ls-files", "-z", "--others", "--exclude-standard").split("\0")[:-1])


@pytest.mark.slow
def test_it_warns_of_datasets_that_git_would_add_until_they_are_ignored(repository):
    assert "Warning: `git add` would add 5 datasets" in repository.defx("init").out
    assert "Warning" not in repository.defx("init", "--git").out
    assert untracked(repository) == {*OTHER, ".defx.yaml", ".gitattributes", ".gitignore"}


def test_it_warns_of_tracked_datasets_and_leaves_them(repository):
    repository.git("add", "data/adsl.xpt")
    assert "Warning: git tracks 1 dataset (data/adsl.xpt)" in repository.defx("init", "--git").out
    assert "data/adsl.xpt" in repository.git("ls-files")


def test_outside_git(study):
    study.write("data/adsl.sas7bdat", "x")
    assert "run `git init` first" in study.defx("init", "--git").refusal
    assert not (study.path / ".defx.yaml").exists()
    assert "would add 1 dataset" in study.defx("init").out


def test_it_only_adds_and_only_once(repository):
    repository.write(".gitignore", b"*.log\r\n*.xpt")
    repository.git("config", "diff.xlsx.textconv", "mine")
    assert "diff.xlsx.textconv was kept" in repository.defx("init", "--git").out
    first = [(repository.path / name).read_bytes() for name in (".gitignore", ".gitattributes")]
    assert first[0].startswith(b"*.log\r\n*.xpt\r\n\r\n# Datasets may hold patient data.\r\n*.sas7bdat\r\n")
    repository.defx("init", "--git")
    assert [(repository.path / name).read_bytes() for name in (".gitignore", ".gitattributes")] == first
    assert repository.git("config", "diff.xlsx.textconv") == "mine\n"


@pytest.mark.parametrize("is_on_path", [True, False])
@pytest.mark.slow
def test_git_then_shows_and_merges_cells(study, monkeypatch, is_on_path):
    monkeypatch.setenv("PATH", str(Path(shutil.which("git")).parent))
    if is_on_path:
        monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=";" if sys.platform == "win32" else ":")
    study.commit()
    study.git("config", "diff.xlsx.textconv", "defx dump")
    study.defx("init", "--git")
    study.commit()
    study.git("checkout", "-q", "-b", "side")
    study.book({"ADSL.AGE": {"Label": "Theirs"}})
    assert "Theirs" in study.git("diff")
    study.commit()
    study.git("checkout", "-q", "main")
    study.book({"ADSL.SEX": {"Label": "Ours"}})
    study.commit()
    study.git("merge", "--no-edit", "side")
    assert {"Ours", "Theirs"} <= {row["Label"] for row in books.rows(study.workbook, "Variables")}
    assert study.git("check-attr", "merge", "adam/.defx-confirmed").endswith("union\n")


def test_lock_files_are_ignored(repository):
    repository.defx("init", "--git")
    before = untracked(repository)
    for name in ("~$define.xlsx", "specs/~$other.xlsm", ".~lock.define.xlsx#"):
        repository.write(name, "owner")
    assert untracked(repository) == before
