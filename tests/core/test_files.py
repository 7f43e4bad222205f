"""A file that another program has open for a moment, as happens on Windows."""

import os

import pytest

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError


@pytest.fixture
def file(folder, monkeypatch):
    monkeypatch.setattr(files, "_PAUSES", (0, 0))
    return folder.write("a.txt", "old")


def refuse(monkeypatch, times, meanwhile=lambda: None):
    replace, attempts = os.replace, iter(range(times))

    def busy(*names):
        if next(attempts, None) is None:
            return replace(*names)
        meanwhile()
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(os, "replace", busy)


def test_the_write_is_tried_again(file, monkeypatch):
    refuse(monkeypatch, 2)
    assert files.write(file, b"new", replacing=b"old")
    assert file.read_text() == "new"


def test_but_not_for_ever(file, monkeypatch):
    refuse(monkeypatch, 3)
    with pytest.raises(DefxError, match=r"Access is denied.*no program has it open"):
        files.write(file, b"new")
    assert [(each.name, each.read_text()) for each in file.parent.iterdir()] == [("a.txt", "old")]


def test_what_that_program_saved_meanwhile_is_kept(file, monkeypatch):
    refuse(monkeypatch, 1, lambda: file.write_text("theirs"))
    with pytest.raises(DefxError, match="changed since it was read"):
        files.write(file, b"new", replacing=b"old")
    assert file.read_text() == "theirs"
