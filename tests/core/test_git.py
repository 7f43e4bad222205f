"""No repository, no answer and a failure of git are three different things."""

import os
import shutil

import pytest

from defx_hooks.core.git import GitError, Repository


@pytest.fixture
def repository(folder):
    folder.write("a b/é.sas", "one\n")
    folder.commit()
    return Repository.around(folder.path / "a b")


def pretend_git(folder, monkeypatch, script):
    """Put a git on PATH that runs this shell code first."""
    if os.name != "posix":
        pytest.skip("needs a shell")
    program = folder.write("../bin/git", f'#!/bin/sh\n{script}\nexec {shutil.which("git")} "$@"\n')
    program.chmod(0o755)
    monkeypatch.setenv("PATH", f"{program.parent}{os.pathsep}{os.environ['PATH']}")


def test_no_repository(folder):
    assert Repository.around(folder.path) is None


def test_no_answer(repository):
    assert repository.failure is None
    assert [repository.commit_id(name) for name in ("nosuch", "--all")] == [None, None]
    with pytest.raises(GitError, match=r"`git ls-tree` failed in this folder \(Not a valid object name nosuch\)"):
        repository.tree("nosuch")
    with pytest.raises(GitError, match="`git log` failed"):
        repository.run("--no-literal-pathspecs", "log", "nosuch")


def test_blobs_are_read_in_one_call(folder, repository):
    ((mode, blob),) = repository.tree(repository.commit_id("main")).values()
    assert mode == "100644"
    names = [blob, "HEAD:no such 12", "HEAD:a b", "0" * 40, "HEAD:a b/é.sas"]
    assert repository.read_blobs(names) == [b"one\n", None, None, None, b"one\n"]


def test_names(folder, repository):
    (folder.path.parent / "link").symlink_to(folder.path)
    assert repository.name_of(folder.path.parent / "link/a b/é.sas") == "a b/é.sas"
    assert repository.name_of(folder.path.parent / "other.sas") is None


def test_the_three_versions_of_a_conflict(folder, repository):
    file = folder.path / "a b/é.sas"
    for command, text in ((["-b", "side"], "theirs\n"), (["main"], "ours\n")):
        folder.git("checkout", "-q", *command)
        file.write_text(text)
        folder.commit()
    assert repository.conflict(file) is None
    folder.run("git", "merge", "side")
    assert Repository(folder.path).conflict(file) == (b"one\n", b"ours\n", b"theirs\n")


def test_a_shallow_clone(folder, repository):
    folder.commit()
    folder.git("clone", "-q", "--depth", "1", folder.path.as_uri(), "../shallow")
    assert (repository.is_shallow, Repository(folder.path.parent / "shallow").is_shallow) == (False, True)


def test_an_inner_repository_does_not_get_the_index_of_the_commit_in_progress(folder, repository, monkeypatch):
    folder.write("inner/b.sas", "")
    for command in (["init", "-q"], ["add", "-A"]):
        folder.git("-C", "inner", *command)
    monkeypatch.setenv("PRE_COMMIT", "1")
    monkeypatch.setenv("GIT_INDEX_FILE", str(folder.path / ".git/index"))
    assert Repository(folder.path / "inner").listing.files == ["b.sas"]


def test_a_damaged_index(folder, repository):
    folder.write(".git/index", "damaged" * 10)
    assert "`git ls-files` failed in this folder (bad signature" in str(repository.failure)
    with pytest.raises(GitError):
        repository.try_run("status")


def test_a_git_that_is_too_old(folder, repository, monkeypatch):
    pretend_git(folder, monkeypatch, 'echo "Unknown option: $1" >&2; exit 129')
    assert str(repository.failure).startswith("git is too old")


def test_a_git_before_2_5(folder, repository, monkeypatch):
    pretend_git(folder, monkeypatch, '[ "$3" = --git-common-dir ] && echo "$3" && exit')
    assert repository.git_folder == folder.path / ".git"
