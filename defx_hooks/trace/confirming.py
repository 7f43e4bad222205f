"""Add lines to `.defx-confirmed`, which say that tags are still true."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path

from defx_hooks.core import files, locks
from defx_hooks.core.encodings import decode
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean, listed
from defx_hooks.history import confirmations
from defx_hooks.history.reviews import reviewable
from defx_hooks.history.seen import described_by_tag, seen_now
from defx_hooks.rules.code.changed_code import CONFIRMABLE, unreviewed_tag
from defx_hooks.rules.engine import Linter
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag


def named_tags(study: Study, names: Sequence[str]) -> tuple[list[Tag], list[Tag]]:
    """The tags to confirm, and those of a named dataset that are left out because they describe another one too.

    Raises an error for the first name that has no tag which describes code.
    """
    tags = [tag for tag in study.tags if tag.origin]
    found: list[Tag] = []
    shared: list[Tag] = []
    for name in names:
        if of_dataset := [tag for tag in tags if name in _datasets(study, tag)]:
            for tag in of_dataset:
                (found if _datasets(study, tag) <= set(names) else shared).append(tag)
        elif own := _tags_named(study, name, tags):
            found += own
        else:
            raise DefxError(f"nothing was confirmed. {name}: {_why_not(study, name, {tag.name for tag in tags})}")
    return list(dict.fromkeys(found)), [tag for tag in dict.fromkeys(shared) if tag not in found]


def reported_tags(study: Study, person: str, submission: bool) -> list[Tag]:
    """Those with a finding that a confirmation by this person can end."""
    linter = Linter(study, submission)
    found: set[Tag] = set()
    for rule in CONFIRMABLE:
        findings = linter.run([linter.rules[rule]])
        reported = {(finding.place.path, name) for finding in findings for name in finding.problem.names}
        tags = [tag for tag in study.tags if tag.origin and (tag.program.path, tag.name) in reported]
        found.update(reviewable(study, tags, person) if rule == unreviewed_tag.name else tags)
    return [tag for tag in study.tags if tag in found]


def lines_for(study: Study, tags: Iterable[Tag], person: str, reason: str, time: datetime) -> list[str]:
    """`time` is in UTC."""
    when = f"{time:%Y-%m-%dT%H:%M:%SZ}"
    return [confirmations.line_for(tag.name, when, person, seen_now(study, tag), reason) for tag in tags]


def append(file: Path, lines: Sequence[str]) -> None:
    with locks.locked(file.with_name(f"{file.name}.lock")):
        old = files.read(file, 20 * files.MEGABYTE) if file.exists() else None
        files.write(file, _with_lines(old or b"", lines), replacing=old)


def _with_lines(old: bytes, lines: Sequence[str]) -> bytes:
    """The file keeps its line ends. If an editor saved it in another encoding, it becomes UTF-8 again."""
    source = decode(confirmations.NAME, old)
    line_end = "\r\n" if "\r\n" in source.raw else "\n"
    start = old if source.encoding == "utf-8" else source.raw.encode("utf-8", "backslashreplace")
    gap = line_end if source.raw and not source.raw.endswith("\n") else ""
    return start + (gap + "".join(line + line_end for line in lines)).encode()


def _datasets(study: Study, tag: Tag) -> set[str]:
    described = (each.subject.dataset for each in described_by_tag(study).get(tag, ()))
    return {study.targets[tag.name].dataset, *described} - {""}


def _tags_named(study: Study, name: str, tags: Sequence[Tag]) -> list[Tag]:
    """The tag with this very name, or else those of the rows that the name stands for."""
    if found := [tag for tag in tags if tag.name == name]:
        return found
    if not study.workbook_file or "." not in name:
        return []
    for rows in set(study.resolver.resolve(name).rows), set(study.spec.values.get(name, ())):
        if found := [tag for tag in tags if rows.intersection(study.rows(tag))]:
            return found
    return []


def _why_not(study: Study, name: str, known: set[str]) -> str:
    if any(tag.name == name for tag in study.tags):
        return "has only a Comments tag, which is never compared with the code"
    longer = sorted(each for each in known if name in (each.partition(".")[2], each.rpartition(".")[0]))
    hint = f"; did you mean {listed(longer, 'or')}?" if longer else did_you_mean(name, known)
    return f"no tag has this name{hint or '; `defx tags` lists them'}"
