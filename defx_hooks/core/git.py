"""Ask git about a repository.

"There is no repository" and "git failed" are different answers. The first is None, from `Repository.around`, which
runs no program. The second is a GitError.
"""

from __future__ import annotations

import os
import re
import subprocess
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from defx_hooks.core import paths
from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.core.text import shorten

# A commit in progress sets these for its hooks. They are wrong for any other repository, such as a submodule.
_OWN_REPOSITORY = ("GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_PREFIX")
_SUBMODULE_MODE = "160000"
_OLDEST_VERSION = "1.8.2"  # the first that has --literal-pathspecs
_MOST_TREES = 100  # in memory
_RAW = ("-r", "-z", "--raw", "--no-abbrev", "--no-renames", "--ignore-submodules=none")
_CHANGE = r":(\d+) \d+ (\w+) (\w+) \w+\0([^\0]*)\0|([0-9a-f]{40,})[\0\n]"  # or the commit that the next ones are of


class GitError(DefxError):
    """There is a repository, but git cannot answer. The message gives the cause and what to do."""


# The mode and ID of each entry in a commit, by path. A file's mode is 100..., a submodule's 160000.
Tree = Mapping[str, tuple[str, str]]


class FileChange(NamedTuple):
    """The mode or the ID of a side that lacks the file is all zeros."""

    old_mode: str
    old: str
    new: str


class FileListing(NamedTuple):
    """What git knows of the files in a work tree. Each name is a path from the top, with forward slashes."""

    files: list[str]  # under pre-commit the tracked files; otherwise all that git does not ignore
    repositories: list[str]  # submodules, fetched or not, and other repositories inside this one
    sparse: frozenset[str]  # files that a sparse checkout may have left off the disk
    conflicted: frozenset[str]  # files with a conflict that is not resolved yet
    unreadable: list[str]  # folders that git could not open


def under_pre_commit() -> bool:
    return os.environ.get("PRE_COMMIT") == "1"


class Repository:
    """It remembers git's answers, so make a new one after a commit."""

    def __init__(self, top: Path) -> None:
        self.top = top
        self._trees: dict[str, Tree] = {}  # by commit
        self._blobs: dict[str, bytes | None] = {}  # that were read ahead

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Repository) and self.top == other.top

    def __hash__(self) -> int:
        return hash(self.top)

    @classmethod
    def around(cls, folder: Path) -> Repository | None:
        """The innermost repository that holds this folder, which may be a submodule."""
        return next((cls(top) for top in (folder, *folder.parents) if _is_top(top)), None)

    def run(self, *arguments: str, stdin: bytes = b"") -> bytes:
        """The output of a git command. Raises GitError if it fails."""
        return self._checked(*arguments, stdin=stdin).stdout

    def try_run(self, *arguments: str, stdin: bytes = b"") -> bytes | None:
        """As `run`, for a command that may have no answer, as when a commit does not exist. It then gives None.

        It still raises GitError if git does not work in this repository at all.
        """
        done = self._start(arguments, stdin)
        if done.returncode and self.failure:
            raise self.failure
        return None if done.returncode else done.stdout

    @property
    def failure(self) -> GitError | None:
        """Why git does not work in this repository. None if it works."""
        return self._listing if isinstance(self._listing, GitError) else None

    @property
    def listing(self) -> FileListing:
        """Raises GitError if git does not work."""
        if isinstance(self._listing, GitError):
            raise self._listing
        return self._listing

    def name_of(self, file: Path) -> str | None:
        """A file's path from the top, in the letter case that git has. None if it is outside the repository."""
        name = paths.relative(file, self.top)
        if name is None or name in self._names:
            return name
        others = self._names_by_folded.get(paths.folded(name), ())
        return next((other for other in others if paths.same(self.top / other, file)), name)

    def commit_id(self, name: str) -> str | None:
        """The full ID of a branch, tag or commit. None if git does not know it, or if there is no commit yet."""
        found = None if name.startswith("-") else self.try_run("rev-parse", "--verify", "--quiet", f"{name}^{{commit}}")
        return found.decode().strip() if found else None

    @cached_property
    def last_commit(self) -> str | None:
        """The ID of HEAD. None before the first commit. Raises GitError if HEAD names a commit that git cannot read."""
        commit = self.commit_id("HEAD")
        if not commit and self.try_run("rev-parse", "--verify", "--quiet", "HEAD"):
            raise GitError(f"git cannot read the last commit in {shown(self.top)}; run `git fsck`, or clone it again")
        return commit

    @cached_property
    def history(self) -> frozenset[str]:
        """The IDs of the last commit and of all those that led to it."""
        return frozenset(self.run("rev-list", "HEAD", "--").decode().split())

    def tree(self, commit: str) -> Tree:
        if commit not in self._trees:
            if len(self._trees) > _MOST_TREES:
                self._trees.clear()
            listing = _split(self.run("ls-tree", "-r", "-z", "--full-tree", commit))
            entries = (entry.partition("\t") for entry in listing)
            self._trees[commit] = {name: (head[:6], head.rpartition(" ")[2]) for head, _, name in entries}
        return self._trees[commit]

    def read_blobs(self, names: Sequence[str]) -> list[bytes | None]:
        """The content of each blob, read with one call of git. None for a blob that this clone does not have.

        A name is a blob's ID, COMMIT:PATH, or :STAGE:PATH.
        """
        found = self._blobs
        if missing := [name for name in dict.fromkeys(names) if name not in found]:
            found = {**found, **dict(zip(missing, self._cat_file(missing), strict=True))}
        return [found[name] for name in names]

    def read_ahead(self, commits: Collection[str], paths: Collection[str]) -> None:
        """Only for speed: fetch these commits' trees, and these files where they have changed since, in two calls.

        What was read ahead before is forgotten.
        """
        if len(set(commits) - self._trees.keys()) < 2 or not (head := self.last_commit):
            return
        newest, wanted = self.tree(head), set[str]()
        self._trees, self._blobs = {head: newest}, {}
        for commit, changes in zip(commits, self.changes((commit, head) for commit in commits), strict=True):
            earlier = {path: (each.old_mode, each.old) for path, each in changes.items() if int(each.old_mode)}
            self._trees[commit] = {path: entry for path, entry in newest.items() if path not in changes} | earlier
            wanted.update(blob for path, (_, blob) in earlier.items() if path in paths)
        self._blobs = dict(zip(wanted, self.read_blobs(list(wanted)), strict=True))

    def changes(self, pairs: Iterable[tuple[str, str]]) -> list[dict[str, FileChange]]:
        """For each pair of the full IDs of an old and a new commit, the files that differ, by path."""
        asked = "".join(f"{new} {old}\n" for old, new in pairs)
        output = self.run("diff-tree", "--stdin", "--always", *_RAW, stdin=asked.encode())
        return [changes for _, changes in _changes(output)]

    def log(self, head: str, paths: Iterable[str]) -> list[tuple[str, dict[str, FileChange]]]:
        """The commits that changed these files, from the newest, each with its changes."""
        arguments = ("log", "--stdin", "--topo-order", "--format=%H", "--no-show-signature", "--root", *_RAW)
        return _changes(self.run(*arguments, stdin=os.fsencode("\n".join([head, "--", *paths, ""]))))

    def _cat_file(self, names: Sequence[str]) -> list[bytes | None]:
        questions = b"".join(os.fsencode(name).replace(b"\n", b"?") + b"\n" for name in names)
        answer = self.run("cat-file", "--batch", stdin=questions)
        contents: list[bytes | None] = []
        offset = 0
        for _ in names:
            start = answer.index(b"\n", offset) + 1
            header = re.fullmatch(rb"[0-9a-f]+ (\w+) (\d+)\n", answer[offset:start])
            contents.append(answer[start : start + int(header[2])] if header and header[1] == b"blob" else None)
            offset = start + int(header[2]) + 1 if header else start
        return contents

    def is_committed(self, file: Path) -> bool:
        """Whether the last commit has the file as it is now, so that git can restore it."""
        name = self.name_of(file)
        committed = name and self.try_run("rev-parse", "--verify", "--quiet", f"HEAD:{name}")
        return bool(name and committed and committed == self.try_run("hash-object", "--", name))

    def conflict(self, file: Path) -> tuple[bytes | None, bytes | None, bytes | None] | None:
        """The base, our and their version of a file that is in conflict; None for a side that does not have it.

        The whole answer is None if the file has no conflict.
        """
        name = self.name_of(file) if self.listing.conflicted else None
        if name not in self.listing.conflicted:
            return None
        base, ours, theirs = self.read_blobs([f":{stage}:{name}" for stage in (1, 2, 3)])
        return base, ours, theirs

    @property
    def is_shallow(self) -> bool:
        """Whether the clone lacks its older commits, as after `git clone --depth`."""
        return bool(self.cut_off)

    @cached_property
    def cut_off(self) -> frozenset[str]:
        """The commits of a shallow clone whose parents it lacks."""
        file = self.git_folder / "shallow"
        return frozenset(file.read_text("ascii").split() if file.exists() else ())

    def author(self) -> str:
        """Whom git would name as the author of a commit, as Name <address>. Empty if git does not know."""
        with suppress(GitError):
            return self.run("var", "GIT_AUTHOR_IDENT").decode(errors="replace").rsplit(" ", 2)[0]
        return ""

    @property
    def may_be_partial(self) -> bool:
        """Whether some of its files may be missing from the disk on purpose. It answers without running git."""
        signs = (self.top / ".gitmodules", self.top / ".git/info/sparse-checkout", self.top / ".git")
        return any(map(os.path.isfile, signs))

    @cached_property
    def git_folder(self) -> Path:
        """Git's own folder, which `git status` does not show and `git clean` does not empty."""
        answer = os.fsdecode(self.run("rev-parse", "--git-common-dir")).rstrip("\r\n")
        if answer == "--git-common-dir":  # git before 2.5 prints back an option that it does not know
            answer = os.fsdecode(self.run("rev-parse", "--git-dir")).rstrip("\r\n")
        return self.top / answer

    @cached_property
    def _listing(self) -> FileListing | GitError:
        untracked = () if under_pre_commit() else ("--others", "--exclude-standard")
        try:
            return _parse_listing(self._checked("ls-files", "-z", "-t", "--stage", *untracked))
        except GitError as error:
            return error

    @cached_property
    def _names(self) -> frozenset[str]:
        return frozenset([*self.listing.files, *self.listing.repositories])

    @cached_property
    def _names_by_folded(self) -> dict[str, list[str]]:
        names: dict[str, list[str]] = {}
        for name in sorted(self._names):
            names.setdefault(paths.folded(name), []).append(name)
        return names

    def _checked(self, *arguments: str, stdin: bytes = b"") -> subprocess.CompletedProcess[bytes]:
        done = self._start(arguments, stdin)
        if done.returncode:
            command = next((word for word in arguments if not word.startswith("-")), arguments[0])
            raise GitError(self._explain(command, done))
        return done

    def _start(self, arguments: Sequence[str], stdin: bytes) -> subprocess.CompletedProcess[bytes]:
        """Git runs at the top, because a commit in progress names its index relative to the top."""
        environment = {**os.environ, "LC_ALL": "C"}  # we read git's messages, so they must be in English
        current = Repository.around(Path.cwd())
        if not (current and paths.same(current.top, self.top)):
            environment = {name: value for name, value in environment.items() if name not in _OWN_REPOSITORY}
        command = ["git", "--literal-pathspecs", *arguments]
        try:
            return subprocess.run(command, cwd=self.top, env=environment, input=stdin, capture_output=True)
        except FileNotFoundError:
            raise GitError("git is not installed, or is not on PATH; install it, or add it to PATH") from None
        except OSError as error:
            raise GitError(f"git cannot be started ({error.strerror}); check that `git --version` works") from None

    def _explain(self, command: str, done: subprocess.CompletedProcess[bytes]) -> str:
        message = done.stderr.decode(errors="replace")
        where = "this folder" if self.top == Path.cwd() else shown(self.top)
        if "safe.directory" in message:
            top = self.top.as_posix()
            folder = found[1].strip() if (found := re.search(r"--add safe\.directory (.+)", message)) else top
            return (
                f"git refuses the repository in {where}, because another user owns it; if you trust it, run "
                + "`git config --global --add safe.directory {}`".format(folder.replace("'", '"'))
            )
        if re.search(r"(?i)unknown (option|switch|repository extension)|repo version|extension, which we do", message):
            return f"git is too old for the repository in {where}; install a newer git ({_OLDEST_VERSION} at the least)"
        reasons = re.findall(r"(?m)^(?:fatal|error): (.+)", message) or [message or f"exit code {done.returncode}"]
        return f"`git {command}` failed in {where} ({shorten(reasons[0], 200)}); check that `git status` works there"


def _is_top(folder: Path) -> bool:
    """A submodule and a linked work tree have a file named .git. An empty folder of that name is no repository."""
    marker = os.path.join(folder, ".git")
    if not os.path.isdir(marker):
        return os.path.isfile(marker)
    return os.path.lexists(os.path.join(marker, "HEAD")) or not os.access(marker, os.X_OK)


def _split(output: bytes) -> list[str]:
    return os.fsdecode(output).split("\0")[:-1]


def _changes(output: bytes) -> list[tuple[str, dict[str, FileChange]]]:
    found: list[tuple[str, dict[str, FileChange]]] = []
    for *change, path, commit in re.findall(_CHANGE, os.fsdecode(output)):
        if commit:
            found.append((commit, {}))
        else:
            found[-1][1][path] = FileChange(*change)
    return found


def _parse_listing(done: subprocess.CompletedProcess[bytes]) -> FileListing:
    """Read `ls-files -t --stage`: "? NAME" for an untracked file, else "STATUS MODE ID STAGE<tab>NAME"."""
    files, repositories, sparse, conflicted = set(), set(), set(), set()
    for entry in _split(done.stdout):
        head, name = ("?", entry[2:]) if entry[0] == "?" else entry.split("\t", 1)
        if name.endswith("/") or head[2:8] == _SUBMODULE_MODE:
            repositories.add(name.rstrip("/"))
        else:
            files.add(name)
        if head[0] == "S":
            sparse.add(name)
        elif head[0] == "M":
            conflicted.add(name)
    unreadable = re.findall(r"(?m)could not open directory '(.+?)/?': ", os.fsdecode(done.stderr))
    return FileListing(sorted(files), sorted(repositories), frozenset(sparse), frozenset(conflicted), unreadable)
