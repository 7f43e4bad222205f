"""Nothing is lost, whatever happens during a write."""

import os
import shutil
import signal
import subprocess
import sys

import pytest

from defx_hooks.workbook.xlsx import write_cells
from tests import books

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals, limits and permissions")

# Runs `defx sync` after the given code, with `fsync` the moment when the new file is written and not yet swapped in.
AT_FSYNC = """
import os, signal, sys
from defx_hooks import cli
def fsync(handle):
    {}
os.fsync = fsync
sys.exit(cli.main(["sync", "--no-cache", *sys.argv[1:]]))
"""


@pytest.fixture
def tagged(study):
    study.write("a.sas", "/* DEFX | ADSL.AGE | years */")
    return study


def names(folder):
    return sorted(path.name for path in folder.path.iterdir())


@pytest.mark.parametrize(("lock", "program"), [("~$define.xlsx", "Excel"), (".~lock.define.xlsx#", "LibreOffice")])
def test_an_open_workbook(tagged, lock, program):
    before = tagged.workbook.read_bytes()
    file = tagged.write(lock, b"someone")
    assert f"define.xlsx: is open in {program}" in tagged.defx("sync").refusal
    assert tagged.workbook.read_bytes() == before
    assert tagged.defx("check", lock).code == 0
    assert "is the lock file" in tagged.defx("check", "--workbook", lock).refusal
    file.unlink()
    assert tagged.defx("sync").code == 0
    tagged.write(lock, b"someone")
    assert tagged.defx("sync").code == 0


def test_a_read_only_workbook(tagged):
    before = tagged.workbook.read_bytes()
    tagged.workbook.chmod(0o444)
    assert "define.xlsx: is read-only" in tagged.defx("sync").refusal
    assert tagged.workbook.read_bytes() == before


@posix
def test_permissions_and_links_stay(tagged):
    real = tagged.path.parent / "real.xlsx"
    tagged.workbook.rename(real).chmod(0o640)
    tagged.workbook.symlink_to(real)
    assert tagged.defx("sync").code == 0
    assert tagged.workbook.is_symlink()
    assert real.stat().st_mode & 0o777 == 0o640
    assert books.texts(real) == {"ADSL.AGE": "years"}


@posix
@pytest.mark.parametrize("later_run_writes", [True, False])
@pytest.mark.slow
def test_a_kill_leaves_the_old_workbook_and_a_later_run_no_temporary_file(tagged, later_run_writes):
    before = tagged.workbook.read_bytes()
    assert (
        tagged.run(sys.executable, "-c", AT_FSYNC.format("os.kill(os.getpid(), signal.SIGKILL)")).code
        == -signal.SIGKILL
    )
    assert tagged.workbook.read_bytes() == before
    assert len(names(tagged)) > 2
    if not later_run_writes:
        tagged.write("a.sas", "")
    assert tagged.defx("sync").code == 0
    assert names(tagged) == ["a.sas", "define.xlsx"]


@posix
@pytest.mark.slow
def test_a_full_disk(tagged, monkeypatch):
    import resource

    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")  # the limit would cut Python's own files, and coverage's, too
    monkeypatch.delenv("COVERAGE_PROCESS_CONFIG", raising=False)
    before = tagged.workbook.read_bytes()
    result = tagged.spawn("sync", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)))
    assert "define.xlsx: cannot be written (File too large) and is as it was; free some space" in result.refusal
    assert tagged.workbook.read_bytes() == before
    assert names(tagged) == ["a.sas", "define.xlsx"]


def test_a_save_in_between_is_not_overwritten(tagged):
    theirs = books.make(tagged.path.parent / "theirs.xlsx", {"ADSL.SEX": {"Origin": "CRF"}}).read_bytes()
    result = tagged.run(
        sys.executable, "-c", AT_FSYNC.format("__import__('shutil').copy('../theirs.xlsx', 'define.xlsx')")
    )
    assert "define.xlsx: changed since it was read" in result.refusal
    assert tagged.workbook.read_bytes() == theirs


@pytest.mark.slow
def test_two_syncs_at_once_lose_nothing(study):
    variables = ["AGE", "SEX", "SAFFL"]
    for name in variables:
        study.write(f"{name}/a.sas", f"/* DEFX | ADSL.{name} | text */")
    slow = [sys.executable, "-c", AT_FSYNC.format("__import__('time').sleep(0.4)"), "--programs"]
    runs = [subprocess.Popen([*slow, name], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) for name in variables]
    refusals = [run.communicate()[1] for run in runs]
    written = {f"ADSL.{name}" for name, run in zip(variables, runs, strict=True) if run.returncode == 0}
    assert written
    assert set(books.texts(study.workbook)) == written
    assert sum(b"changed since it was read" in text for text in refusals) == len(variables) - len(written)
    assert names(study) == [*sorted(variables), "define.xlsx"]


def test_a_faulty_patch_is_caught_before_the_swap(tagged, monkeypatch):
    before = tagged.workbook.read_bytes()
    monkeypatch.setattr(write_cells, "escaped", str.upper)
    assert "did not read back as planned" in tagged.defx("sync").refusal
    assert tagged.workbook.read_bytes() == before
    assert names(tagged) == ["a.sas", "define.xlsx"]


@pytest.mark.slow
def test_the_same_inputs_give_the_same_bytes(tagged):
    tagged.write("b.sas", "".join(f"/* DEFX | {name} | Comments | {name} */" for name in ("ADY", "ADSL", "USUBJID")))
    other = shutil.copytree(tagged.path, tagged.path.parent / "other", copy_function=shutil.copy)
    tagged.spawn("sync", env={"PYTHONHASHSEED": "1", "TZ": "Asia/Tokyo"})
    tagged.spawn("sync", env={"PYTHONHASHSEED": "2", "TZ": "UTC"}, cwd=other)
    assert len(books.texts(tagged.workbook, "Comments")) == 3
    assert tagged.workbook.read_bytes() == (other / "define.xlsx").read_bytes()


@pytest.mark.parametrize("in_git", [True, False])
@pytest.mark.slow
def test_typed_work_that_git_lacks_is_copied_first(tagged, in_git):
    if in_git:
        tagged.commit()
    typed = tagged.book({"ADSL.AGE": {"Origin": "CRF"}}).read_bytes()
    (line,) = [line for line in tagged.defx("sync").out.splitlines() if "is kept in" in line]
    assert (tagged.path / line.split()[-1]).read_bytes() == typed
    tagged.git("init", "-q")
    assert "backups" not in tagged.git("status", "--short")
    assert tagged.defx("sync", "--check").code == 0


def test_a_committed_workbook_needs_no_copy(tagged):
    tagged.book({"ADSL.AGE": {"Origin": "CRF"}})
    tagged.commit()
    out = tagged.defx("sync").out
    assert "Origin was: CRF" in out
    assert "kept in" not in out


def test_a_signed_workbook_is_not_changed(tagged):
    books.repack(tagged.workbook, {"_xmlsignatures/sig1.xml": b"<Signature/>"})
    assert "is digitally signed" in tagged.defx("sync").refusal
