"""The earlier versions of the programs that changed, from git."""

from __future__ import annotations

import hashlib
import os
from typing import NamedTuple

from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import Repository
from defx_hooks.languages.program import ENDINGS, SIZE_LIMIT, Program
from defx_hooks.study.model import Study


class History(NamedTuple):
    changed: dict[Program, Program | None]  # each with its earlier self, unless it is new
    gone: list[Program]  # those that a new program may have been moved from


def read(study: Study) -> History:
    """Against `--since`, else PRE_COMMIT_FROM_REF, else HEAD. Empty when git has nothing to compare with."""
    repository = study.repository
    blobs = _blobs(repository, study.since) if repository else {}
    if not (repository and blobs):
        return History({}, [])
    top = f"{repository.top}{os.sep}"
    names = {
        program: str(program.file)[len(top) :].replace(os.sep, "/")
        for program in study.programs
        if str(program.file).startswith(top)
    }
    changed = {program: name for program, name in names.items() if not _is_blob(program.data, blobs.get(name, ""))}
    if not any(study.tag_scans[program].lines for program in changed):
        return History({}, [])
    present, folded = set(names.values()), {name.lower() for name in changed.values()}
    gone = [
        name
        for name in (blobs if any(name not in blobs for name in changed.values()) else ())
        if name not in present and (name.lower() in folded or not os.path.lexists(repository.top / name))
        if not study.config.excludes(repository.top / name)
    ]
    wanted = {name: blobs[name] for name in (*changed.values(), *gone) if name in blobs}
    earlier = {
        name: Program(repository.top / name, name, data, study.config.encoding)
        for name, data in zip(wanted, _contents(repository, list(wanted.values())), strict=False)
        if data is not None
    }
    return History(
        {program: earlier.get(name) for program, name in changed.items()},
        [earlier[name] for name in gone if name in earlier],
    )


def _blobs(repository: Repository, since: str | None) -> dict[str, str]:
    """The ID of each program's content, by its path from the top."""
    commit = since or os.environ.get("PRE_COMMIT_FROM_REF") or "HEAD"
    listing = None
    if not commit.startswith("-"):
        # What a branch changed since it forked, not what the other branch did meanwhile.
        fork = repository.try_run("merge-base", commit, "HEAD") if commit != "HEAD" else None
        listing = repository.try_run("ls-tree", "-r", "-z", "--full-tree", fork.decode().strip() if fork else commit)
    if listing is None and since and repository.try_run("rev-parse", "--verify", "--quiet", "HEAD"):
        raise DefxError(f"--since {since}: git knows no such commit; give a branch, tag or commit that it has fetched")
    entries = (entry.partition("\t") for entry in os.fsdecode(listing or b"").split("\0"))
    return {name: head.split()[2] for head, _, name in entries if name.lower().endswith(ENDINGS) and head[:3] == "100"}


def _is_blob(data: bytes, identifier: str) -> bool:
    """Whether git has these bytes under this ID, as they are or with the line ends that it stores on Windows."""
    algorithm = "sha256" if len(identifier) == 64 else "sha1"
    return bool(identifier) and any(
        hashlib.new(algorithm, b"blob %d\0%b" % (len(form), form), usedforsecurity=False).hexdigest() == identifier
        for form in (data, data.replace(b"\r\n", b"\n"))
    )


def _contents(repository: Repository, identifiers: list[str]) -> list[bytes | None]:
    answer = (
        repository.try_run("cat-file", "--batch", stdin="\n".join([*identifiers, ""]).encode()) if identifiers else b""
    )
    contents: list[bytes | None] = []
    at = 0
    while answer and at < len(answer):
        start = answer.index(b"\n", at) + 1
        size = answer[at:start].split()[-1]
        if size.isdigit():
            contents.append(answer[start : start + int(size)] if int(size) <= SIZE_LIMIT else None)
            at = start + int(size) + 1
        else:  # "missing", in a partial clone
            contents.append(None)
            at = start
    return contents
