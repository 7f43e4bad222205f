import os
import subprocess
import sys

import pytest

from defx_hooks import __version__
from defx_hooks.cli import COMMANDS
from defx_hooks.commands import dump


def test_version(folder):
    assert folder.spawn("--version").out.strip() == f"defx {__version__}"


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example_and_fits_a_terminal(folder, command, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    assert f"  {command} " in folder.defx().out
    out = folder.defx("help", command).out
    assert f"examples:\n  defx {command}" in out
    assert max(map(len, out.splitlines())) <= 80


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["chekc"], "chekc is not a command; did you mean check?"),
        (["check", "--stritc"], "did you mean --strict?"),
        (["check", "--format", "pdf"], "see `defx check --help`"),
        (["check", "--encoding", "klingon"], "--encoding: klingon is not an encoding"),
        (["dump", "."], ".: is a folder"),
        (["explain", "stray-tags"], "did you mean stray-tag?"),
    ],
)
def test_a_mistake_on_the_command_line(folder, arguments, message):
    assert message in folder.defx(*arguments).refusal


def test_explain(folder):
    out = folder.defx("explain", "dd0042").out
    assert out.startswith("missing-method (off; error under --submission)\n\nA Derived variable")
    assert "\nGood:\n    /* DEFX | ADSL.AGE |" in out


@pytest.mark.parametrize(
    ("error", "message"),
    [(KeyError("x"), "a fault in defx-hooks itself (KeyError('x'))"), (OSError(5, "Gone", "a.sas"), "a.sas: Gone")],
)
def test_users_never_see_a_traceback(folder, monkeypatch, error, message):
    def fail(_):
        raise error

    monkeypatch.delenv("DEFX_TRACEBACK")
    monkeypatch.setattr(dump, "main", fail)
    assert message in folder.defx("dump").refusal


def test_a_closed_pipe_ends_quietly(study):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [sys.executable, "-m", "defx_hooks", "dump", "define.xlsx"], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")
