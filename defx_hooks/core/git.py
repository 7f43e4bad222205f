"""What git knows. Outside a repository, or with no git to run, every answer is None."""

from __future__ import annotations

import os
import subprocess
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path


def under_pre_commit() -> bool:
    return os.environ.get("PRE_COMMIT") == "1"


@dataclass(frozen=True)
class Repository:
    top: Path

    @classmethod
    def around(cls, folder: Path) -> Repository | None:
        return next((cls(top) for top in (folder, *folder.parents) if os.path.exists(top / ".git")), None)

    def try_run(self, *arguments: str, stdin: bytes = b"") -> bytes | None:
        """Git's output, or None if it failed.

        Git runs at the top and keeps the environment, because a commit in progress names its index and its git folder
        there, relative to the top.
        """
        environment = None
        if not Path.cwd().is_relative_to(self.top):  # those names are then another repository's
            ours = ("GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE")
            environment = {name: value for name, value in os.environ.items() if name not in ours}
        try:
            done = subprocess.run(
                ["git", "--literal-pathspecs", *arguments],
                cwd=self.top,
                env=environment,
                input=stdin,
                capture_output=True,
            )
        except OSError:
            return None
        return None if done.returncode else done.stdout

    @cached_property
    def files(self) -> list[str] | None:
        """From the top: under pre-commit the tracked files, and by hand all that git does not ignore."""
        untracked = () if under_pre_commit() else ("--others", "--exclude-standard")
        listing = self.try_run("ls-files", "-z", "--cached", *untracked)
        return None if listing is None else sorted(set(os.fsdecode(listing).split("\0")) - {""})

    @cached_property
    def inner(self) -> list[Path]:
        """Its submodules, and other repositories within it. Git lists each as one name, without its files."""
        folders = (name for name in self.files or () if "." not in name.rpartition("/")[2])
        return [
            self.top / name
            for name in folders
            if os.path.exists(f"{self.top}/{name}/.git") and not os.path.islink(self.top / name)
        ]

    def holds(self, file: Path) -> bool:
        """Whether the file's present bytes are those in the last commit, so that git can give them back."""
        if not file.is_relative_to(self.top):
            return False
        name = file.relative_to(self.top).as_posix()
        committed = self.try_run("rev-parse", "--verify", "--quiet", f"HEAD:{name}")
        return committed is not None and committed == self.try_run("hash-object", "--", name)

    @cached_property
    def private_folder(self) -> Path | None:
        """Git's own folder, which `git status` does not show and `git clean` does not empty."""
        answer = self.try_run("rev-parse", "--git-common-dir")
        return None if answer is None else self.top / os.fsdecode(answer).rstrip("\r\n")
