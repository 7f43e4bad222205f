"""Remember that a workbook agreed with a set of tags. Most commits change neither, and then need no plan."""

from __future__ import annotations

from hashlib import sha256

from defx_hooks.study.model import Study


def remember(study: Study) -> None:
    """Call it when sync had nothing to write and nothing to say."""
    if question := _question(study):
        study.cache.get(study.workbook.data, question, lambda: True, bool, bool)


def recalled(study: Study) -> bool:
    question = _question(study)
    return bool(question and study.cache.has(study.workbook.data, question))


def _question(study: Study) -> str | None:
    """All that the answer depends on, besides the workbook. None where it also depends on where the tags stand."""
    readings = study.tag_scans.values()
    if any(reading.errors or reading.ignores for reading in readings):
        return None
    tags = [[(line.name, line.kind, line.text) for line in reading.lines] for reading in readings if reading.lines]
    return "settled " + sha256(ascii([tags, study.config.rules, study.config.ignore]).encode()).hexdigest()
