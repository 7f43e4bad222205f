"""What a terminal, a pipe and a Windows shell get."""

import io
import os
import sys

import pytest

from defx_hooks.terminal import console


class Terminal(io.StringIO):
    encoding = "utf-8"

    def isatty(self):
        return True

    def fileno(self):
        return 1


@pytest.mark.parametrize(
    ("columns", "lines"),
    [
        (24, ["  Not written; run", "    `defx sync --check`", "    年齢区分年齢区分", "    again."]),
        (0, ["  Not written; run `defx sync --check` 年齢区分年齢区分 again."]),
    ],
)
def test_a_long_line_is_wrapped_for_a_terminal(monkeypatch, columns, lines):
    monkeypatch.setattr(sys, "stdout", Terminal())
    monkeypatch.setattr(os, "get_terminal_size", lambda _: os.terminal_size((columns, 24)))
    console.say("  Not written; run `defx sync --check` 年齢区分年齢区分 again.")
    assert sys.stdout.getvalue().splitlines() == lines


@pytest.mark.slow
def test_a_pipe_in_a_windows_code_page_gets_utf8(study):
    study.write("a.sas", "/* DEFX | ADSL.AGE | ≥ 65 歳 */")
    assert "new Methods row: ≥ 65 歳" in study.spawn("sync", env={"PYTHONIOENCODING": "cp1252"}).out


@pytest.mark.parametrize(
    ("arguments", "found"),
    [
        (["--strict", "p[1]/a*.sas"], ["p[1]/a1.sas", "p[1]/a2.sas"]),
        (["*/?.sas"], ["p[1]/b.sas", "q/c.sas"]),
        (["--programs", "?", "--programs", "q"], ["q/c.sas"]),
    ],
)
def test_wildcards_that_the_shell_left_are_expanded(study, arguments, found):
    for number, name in enumerate(["p[1]/a1.sas", "p[1]/a2.sas", "p[1]/b.sas", "q/c.sas"]):
        study.write(name, f"/* DEFX | ADSL.NO{number} | x */")
    assert [finding["path"] for finding in study.findings(*arguments)] == found


def test_a_wildcard_that_matches_nothing(study):
    assert "*.sas: no such file" in study.defx("check", "*.sas").refusal
