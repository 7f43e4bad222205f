"""A folder to keep a study in, and `defx` to run there."""

import gc
import io
import json
import os
import shutil
import subprocess
import sys
import textwrap
from collections import Counter
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings

from defx_hooks import cli
from tests import books, real_data

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
gc.set_threshold(50_000)

EXAMPLES = Path(__file__).parents[1] / "examples"
GIT_SETTINGS = """\
[user]
name = Test
email = test@example.invalid
[maintenance]
auto = false
"""
cases_seen = Counter()


def pytest_itemcollected(item):
    """Mark the tests that are slow by their kind. CONTRIBUTING.md gives the rules."""
    needs_real_data = item.get_closest_marker("needs_real_data")
    if needs_real_data:
        item.add_marker(pytest.mark.skipif(not real_data.DATA.is_dir(), reason="needs real files: see CONTRIBUTING.md"))
    if needs_real_data or is_hypothesis_test(item.obj) or cases_seen[item.obj] % quick_one_in(item):
        item.add_marker(pytest.mark.slow)
    cases_seen[item.obj] += 1


def quick_one_in(item):
    """The quick run takes a test's first case, and then one in this many."""
    if marker := item.get_closest_marker("quick_one_in"):
        return marker.args[0]
    return 10 if "folder" in item.fixturenames else 1


def pytest_collection_finish():
    gc.freeze()  # or each full collection would go through all the tests


@dataclass
class Result:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def said(self):
        """All that it printed, on one line."""
        return " ".join((self.out + self.err).split())

    @property
    def refusal(self):
        """The one line of a command that could not run."""
        assert self.code == 2, self
        assert len(self.err.splitlines()) == 1, self
        return self.err


class Folder:
    def __init__(self, path):
        self.path = path
        self.workbook = path / "define.xlsx"

    def write(self, name, content):
        """Write bytes as they are, or text dedented and as UTF-8."""
        file = self.path / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content if isinstance(content, bytes) else textwrap.dedent(content).lstrip("\n").encode())
        return file

    def read(self, name):
        return (self.path / name).read_text(encoding="utf-8")

    def replace(self, name, old, new):
        """Edit a file, which must hold the old text."""
        text = self.read(name)
        assert old in text
        self.write(name, text.replace(old, new))

    def book(self, cells=None, **tabs):
        return books.make(self.workbook, cells, **tabs)

    def defx(self, *arguments):
        """Run the command in this process."""
        streams = [io.TextIOWrapper(io.BytesIO(), encoding="utf-8", newline="", write_through=True) for _ in range(2)]
        with redirect_stdout(streams[0]), redirect_stderr(streams[1]):
            try:
                code = cli.main([str(argument) for argument in arguments])
            except SystemExit as stop:
                code = stop.code
        return Result(code, *(stream.buffer.getvalue().decode() for stream in streams))

    def run(self, *command, env=None, **options):
        """Run any command in a process of its own."""
        done = subprocess.run(
            [str(word) for word in command], env={**os.environ, **(env or {})}, capture_output=True, **options
        )
        return Result(done.returncode, *(data.decode(errors="replace") for data in (done.stdout, done.stderr)))

    def spawn(self, *arguments, **options):
        """Run `defx` in a process of its own."""
        return self.run(sys.executable, "-m", "defx_hooks", *arguments, **options)

    def findings(self, *arguments):
        result = self.defx("check", "--format", "json", *arguments)
        assert result.code != 2, result
        return result.json["findings"]

    def rules(self, *arguments):
        return [finding["rule"] for finding in self.findings(*arguments)]

    def git(self, *arguments):
        result = self.run("git", *arguments)
        assert result.code == 0, result
        return result.out

    def commit(self):
        """Commit everything, in a new repository if need be."""
        if not (self.path / ".git").exists():
            self.git("init", "-q", "-b", "main", "--template=")
        self.git("add", "-A")
        self.git("commit", "-q", "--allow-empty", "--no-verify", "-m", "Work")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty current folder, cut off from the user's own git settings and cache."""
    for name in list(os.environ):
        if name.startswith(("GIT_", "PRE_COMMIT")) or name in ("NO_COLOR", "SOURCE_DATE_EPOCH"):
            monkeypatch.delenv(name)
    (tmp_path / "gitconfig").write_text(GIT_SETTINGS)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "gitconfig"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.setenv("DEFX_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("DEFX_TRACEBACK", "1")
    (tmp_path / "study").mkdir()
    monkeypatch.chdir(tmp_path / "study")
    return Folder(tmp_path / "study")


@pytest.fixture
def study(folder):
    """The folder, with the small workbook of `books.make`."""
    folder.book()
    return folder


@pytest.fixture
def example(folder):
    """The example study, committed."""
    shutil.copytree(EXAMPLES / "study", folder.path, dirs_exist_ok=True)
    folder.commit()
    return folder
