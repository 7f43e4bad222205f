"""Record what sync and adopt copied between tags and cells, because git knows nothing of it until the next commit.

The journal is a file in git's own folder. It is no part of the cache, which may be deleted at any time.
"""

from __future__ import annotations

import json
import os
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from defx_hooks.core import files
from defx_hooks.core.backups import digest
from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import Repository, under_pre_commit
from defx_hooks.study.model import Study
from defx_hooks.sync.wording import TaggedRow, Wording, wording_of
from defx_hooks.tags.model import Tag


class Copied(NamedTuple):
    """The last time that a tag and its cells were made to agree in this work tree."""

    wording: Wording
    commit: str  # HEAD at that time; empty before the first commit
    replaced: Wording | None  # the tag before adopt, or the cells before sync; None if sync was forced
    before: str = ""  # the digest of the workbook that sync replaced; empty after adopt
    after: str = ""  # the digest of the workbook, for as long as only sync has saved it
    by_hook: bool = False  # pre-commit undoes a hook's work if the workbook had edits that were not staged


def workbook_repository(study: Study) -> Repository | None:
    """For a workbook outside git, as on a shared drive, that of the programs: it can still hold the journal."""
    file = study.workbook.file
    if not file.exists():
        return None
    return study.finder.repository(files.real(file).parent) or study.repository


def tagged_rows(study: Study, tags: Iterable[Tag]) -> list[TaggedRow]:
    found = []
    for tag in tags:
        rows = study.rows(tag)
        found += [TaggedRow(tag, row) for row in rows]
        if not rows and study.targets[tag.name].level == "value":
            found.append(TaggedRow(tag, None))
    return found


def read(study: Study, repository: Repository) -> dict[str, Copied]:
    """By the key of each TaggedRow. A journal that is missing or damaged is empty."""
    with suppress(DefxError, ValueError, TypeError):
        return {
            key: Copied(Wording(*wording), commit, replaced and Wording(*replaced), *rest)
            for key, wording, commit, replaced, *rest in json.loads(files.read(_file(study, repository)))
        }
    return {}


def record_sync(study: Study, written: Iterable[Tag], forced: Collection[Tag], stored: bytes, saved: bytes) -> None:
    """`study` has the workbook as it was before any tag was written. `stored` and `saved` are its file then and now."""
    before, after = digest([stored]), digest([saved])
    new = {}
    for each in tagged_rows(study, written):
        replaced = None if each.tag in forced else each.cells(study.spec)
        new[each.key] = Copied(wording_of(each.tag), "", replaced, before, after, under_pre_commit())
    _record(study, new, before, after)


def record_adoption(study: Study, adopted: Study) -> None:
    """`adopted` has the programs as adopt has left them."""
    old = {each.key: wording_of(each.tag) for each in tagged_rows(study, study.tags)}
    now = {each.key: wording_of(each.tag) for each in tagged_rows(adopted, adopted.tags)}
    _record(study, {key: Copied(new, "", old.get(key)) for key, new in now.items() if new != old.get(key)})


def _record(study: Study, new: dict[str, Copied], before: str = "", after: str = "") -> None:
    repository = workbook_repository(study)
    if not (repository and new):
        return
    with suppress(DefxError, OSError):  # the commits alone must then tell which side is newer
        entries = read(study, repository)
        for each in tagged_rows(study, study.tags) if entries else ():
            wording = wording_of(each.tag)
            if each.key in entries and entries[each.key].wording != wording and wording.fits(each.cells(study.spec)):
                del entries[each.key]  # they have agreed on other words since
        entries |= {key: entry._replace(after=after) for key, entry in entries.items() if entry.after == before}
        head = repository.last_commit or ""
        entries |= {key: entry._replace(commit=head) for key, entry in new.items()}
        files.write(_file(study, repository), json.dumps([[key, *entry] for key, entry in entries.items()]).encode())


def _file(study: Study, repository: Repository) -> Path:
    """One for each workbook of each work tree."""
    folder = repository.top / os.fsdecode(repository.run("rev-parse", "--git-dir")).rstrip("\r\n")
    workbook = files.real(study.workbook.file)
    name = repository.name_of(workbook) or str(workbook)
    return folder / f"defx-synced-{digest([os.fsencode(name)])[:10]}.json"
