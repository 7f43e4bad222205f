"""Remember that a workbook agreed with a set of tags. Most commits change neither, and then sync needs no plan."""

from __future__ import annotations

from defx_hooks.study.model import Study


def remember(study: Study) -> None:
    """Call this when sync had nothing to write and nothing to report."""
    if aspect := _aspect(study):
        study.cache.put(study.workbook.data, aspect, True)


def is_known(study: Study) -> bool:
    """Whether an earlier sync found this workbook up to date with these tags and settings."""
    aspect = _aspect(study)
    return bool(aspect and study.cache.has(study.workbook.data, aspect))


def _aspect(study: Study) -> str | None:
    """All that sync's result depends on, besides the workbook. None if it also depends on where the tags are."""
    scans = study.tag_scans.values()
    if any(scan.errors or scan.ignores or any(line.swallowed for line in scan.lines) for scan in scans):
        return None
    tags = [[(line.name, line.kind, line.text) for line in scan.lines] for scan in scans if scan.lines]
    return "up to date " + ascii([tags, study.config.rules, study.config.ignore])
