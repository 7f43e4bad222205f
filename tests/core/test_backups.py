"""Backups in a folder that a team shares."""

import os

import pytest

from defx_hooks.core import backups
from defx_hooks.core.errors import DefxError
from tests import books
from tests.file_systems import NOBODY, as_plain_user, needs_root


@pytest.mark.skipif(os.name != "posix", reason="needs permissions")
@pytest.mark.parametrize("in_git", [True, False])
def test_the_umask_neither_locks_colleagues_out_nor_opens_a_private_file(folder, in_git):
    if in_git:
        folder.commit()
    (folder.path / (".git" if in_git else ".")).chmod(0o2775)
    file = folder.write("notes.txt", "typed")
    file.chmod(0o660)
    old_umask = os.umask(0o077)
    try:
        copy = backups.keep(file)
    finally:
        os.umask(old_umask)
    assert (copy.parent.stat().st_mode & 0o7777, copy.stat().st_mode & 0o777) == (0o2775, 0o660)
    assert copy.read_text() == "typed"


@needs_root
@pytest.mark.slow
def test_a_colleagues_private_backup_folders_are_passed_over(study):
    study.commit()
    for name in (".git/defx-backups", ".defx-backups"):
        (study.path / name).mkdir(mode=0o755)
        os.chown(study.path / name, NOBODY, NOBODY)
    typed = study.book({"ADSL.AGE": {"Origin": "CRF"}}).read_bytes()
    study.write("a.sas", "/* DEFX | ADSL.AGE | years */")
    assert as_plain_user(study, "sync").code == 0
    assert books.texts(study.workbook) == {"ADSL.AGE": "years"}
    assert [copy.read_bytes() for copy in study.path.glob(".defx-backups-2/define-*")] == [typed]


def test_no_place_for_a_copy_is_an_error(folder):
    folder.write(".defx-backups", "a file in the folder's place").chmod(0o755)
    with pytest.raises(DefxError, match=r"notes\.txt: was not replaced, because no copy of it could be kept"):
        backups.keep(folder.write("notes.txt", "typed"))
