"""Add lines to `.defx-confirmed`, which say that tags, or methods with no tag, are still true."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path

from defx_hooks.core import files, locks
from defx_hooks.core.encodings import decode
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean, listed
from defx_hooks.history import confirmations, methods
from defx_hooks.history.methods import Method
from defx_hooks.history.reviews import reviewable
from defx_hooks.history.seen import derived_now, described_by_tag, seen_now
from defx_hooks.rules.code.changed_code import CONFIRMABLE, unreviewed_tag
from defx_hooks.rules.engine import Linter
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag


def named(study: Study, names: Sequence[str]) -> tuple[list[Tag | Method], list[Tag]]:
    """What to confirm, and the tags of a named dataset that are left out because they describe another one too.

    Raises an error for the first name that has no tag or method which describes code.
    """
    tags = [tag for tag in study.tags if tag.origin]
    found: list[Tag | Method] = []
    shared: list[Tag] = []
    for name in names:
        of_dataset = [tag for tag in tags if name in _datasets(study, tag)]
        if of_dataset or _has_methods(study, name):
            found += [tag for tag in of_dataset if _datasets(study, tag) <= set(names)]
            found += [each for each in methods.contradictions(study) if each.subject.dataset == name]
            shared += of_dataset
        elif own := _named(study, name, tags):
            found += own
        else:
            raise DefxError(f"nothing was confirmed. {name}: {_why_not(study, name, tags)}")
    return list(dict.fromkeys(found)), [tag for tag in dict.fromkeys(shared) if tag not in found]


def reported(study: Study, person: str, submission: bool) -> list[Tag | Method]:
    """Those with a finding that a confirmation by this person can end."""
    linter = Linter(study, submission)
    untagged = list(methods.untagged_methods(study).values()) if submission else []
    found: set[Tag | Method] = set()
    for rule in CONFIRMABLE:
        findings = linter.run([linter.rules[rule]])
        names = {(finding.place.path, name) for finding in findings for name in finding.problem.names}
        tags = [tag for tag in study.tags if tag.origin and (tag.program.path, tag.name) in names]
        found.update(reviewable(study, tags, person) if rule == unreviewed_tag.name else tags)
        found.update(method for method in untagged if (method.row.tab.path, method.user.name) in names)
    everything: list[Tag | Method] = [*study.tags, *untagged]
    return [each for each in everything if each in found]


def lines_for(study: Study, confirmed: Iterable[Tag | Method], person: str, reason: str, time: datetime) -> list[str]:
    """`time` is in UTC."""
    lines = []
    for each in confirmed:
        seen = seen_now(each, derived_now(study, each) if isinstance(each, Tag) else each.derived)
        lines.append(confirmations.line_for(each.name, f"{time:%Y-%m-%dT%H:%M:%SZ}", person, seen, reason))
    return lines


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


def _has_methods(study: Study, dataset: str) -> bool:
    return "." not in dataset and any(
        each.subject.dataset == dataset for each in methods.untagged_methods(study).values()
    )


def _named(study: Study, name: str, tags: Sequence[Tag]) -> Sequence[Tag | Method]:
    """The tag or else the method with this very name, or else those of the rows that the name stands for."""
    if own := [tag for tag in tags if tag.name == name]:
        return own
    if not study.workbook_file or "." not in name:
        return []
    untagged = methods.untagged_methods(study)
    found: list[Tag | Method] = [method for method in untagged.values() if method.name == name]
    for rows in study.resolver.resolve(name).rows, study.spec.values.get(name, ()):
        found = found or [tag for tag in tags if set(rows).intersection(study.rows(tag))]
        found = found or [untagged[row] for row in rows if row in untagged]
    return found


def _why_not(study: Study, name: str, tags: Sequence[Tag]) -> str:
    if any(tag.name == name for tag in study.tags):
        return "has only a Comments tag, which is never compared with the code"
    known = {tag.name for tag in tags} | {method.name for method in methods.untagged_methods(study).values()}
    longer = sorted(each for each in known if name in (each.partition(".")[2], each.rpartition(".")[0]))
    hint = f"; did you mean {listed(longer, 'or')}?" if longer else did_you_mean(name, known)
    return f"no tag has this name{hint or '; `defx tags` lists them'}"
