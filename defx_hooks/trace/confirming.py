"""Add lines to `.defx-confirmed`, which say that tags are still true."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime, timedelta
from pathlib import Path

from defx_hooks.core import files, locks
from defx_hooks.core.encodings import decode
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean, listed, printable, squeeze
from defx_hooks.history import confirmations
from defx_hooks.study.model import Study


def require_tags(study: Study, names: Sequence[str]) -> None:
    """Raise an error for the first name that has no tag which describes code."""
    known = {tag.name for tag in study.tags if tag.origin}
    for name in names:
        if name not in known:
            raise DefxError(f"nothing was confirmed. {name}: {_why_not(study, name, known)}")


def append(file: Path, names: Sequence[str], reason: str, time: datetime) -> None:
    """Add one line for each name. `time` is in UTC."""
    with locks.locked(file.with_name(f"{file.name}.lock")):
        old = files.read(file, 20 * files.MEGABYTE) if file.exists() else None
        files.write(file, _with_lines(old or b"", names, reason, time), replacing=old)


def _with_lines(old: bytes, names: Sequence[str], reason: str, time: datetime) -> bytes:
    """The file keeps its line ends. If an editor saved it in another encoding, it becomes UTF-8 again."""
    source = decode(confirmations.NAME, old)
    line_end = "\r\n" if "\r\n" in source.raw else "\n"
    taken = {each.line for each in confirmations.parse(old)}
    while not taken.isdisjoint(lines := [_line(name, reason, time) for name in names]):
        time += timedelta(seconds=1)  # a line that git already has would cover the code of that older commit
    start = old if source.encoding == "utf-8" else source.raw.encode("utf-8", "backslashreplace")
    gap = line_end if source.raw and not source.raw.endswith("\n") else ""
    return start + (gap + "".join(line + line_end for line in lines)).encode()


def _line(name: str, reason: str, time: datetime) -> str:
    words = printable(squeeze(reason)).encode("utf-8", "backslashreplace").decode()
    return " | ".join(filter(None, [name, f"{time:%Y-%m-%dT%H:%M:%SZ}", words]))


def _why_not(study: Study, name: str, known: set[str]) -> str:
    if own := sorted(each for each in known if study.targets[each].dataset == name):
        return f"is a dataset; name each tag that you have checked, as in `defx confirm {own[0]}`"
    covering = {tag.name for tag in study.tags if tag.origin and any(row.name == name for row in study.rows(tag))}
    if covering:
        return f"its tag has the name {listed(sorted(covering))}; confirm that name"
    if any(tag.name == name for tag in study.tags):
        return "has only a Comments tag, which is never compared with the code"
    longer = sorted(each for each in known if name in (each.partition(".")[2], each.rpartition(".")[0]))
    hint = f"; did you mean {listed(longer, 'or')}?" if longer else did_you_mean(name, known)
    return f"no tag has this name{hint or '; `defx tags` lists them'}"
