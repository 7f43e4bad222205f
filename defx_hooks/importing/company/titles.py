"""Read the text around the tables: a dataset's name, label and keys above its variables, and a cover page."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from defx_hooks.core.text import squeeze
from defx_hooks.importing.company import column_names, values
from defx_hooks.importing.company.sheets import SheetRows
from defx_hooks.importing.company.tables import SourceTable
from defx_hooks.workbook.layout import fold

_NOT_A_DATASET = re.compile(
    r"(?i)sheet\d*|tabelle\d*|feuil\d*|specs?|specifications?|metadata|mappings?|variables?|domain|dataset|sdtm|adam|"
    r"send|final|draft|v?\d+|valuelevel|vlm"
)


def facts(rows: SheetRows, kind: str) -> dict[str, str]:
    """What is written as `Label: text`, or in two cells side by side, by the column of this kind of table."""
    found: dict[str, str] = {}
    for cells in rows.values():
        for name, text in _pairs(list(cells.values())):
            meanings = column_names.meanings(kind, name, {})
            # Alone, "Version" is the document's own.
            if meanings and meanings[0].rank < column_names.LOOSE and name.lower() != "version":
                found.setdefault(meanings[0].column, squeeze(text))
    return found


def dataset_name(table: SourceTable, file: Path, by_label: Mapping[str, str]) -> str:
    """The dataset of a table that has no column for it: from its titles, its tab's name, or the file's name.

    `by_label` holds the names of the datasets that the workbook lists, by their folded names and labels.
    """
    stated = re.match(r"\w+", facts(table.titles, "Datasets").get("Dataset", ""))
    first_words = [re.split(r"\W", next(iter(cells.values())))[0] for cells in table.titles.values()]
    in_tab, in_file = _words(table.tab), _words(file.stem)
    likely = [
        *([stated[0]] if stated and stated[0].isupper() else []),
        *(word for word in reversed(first_words) if not table.is_first and values.is_cdisc_dataset(word)),
        by_label.get(fold(table.tab), ""),
        *(word for word in in_tab if values.is_cdisc_dataset(word.upper()) or (len(in_tab) == 1 and _is_plain(word))),
        *(word for word in first_words if values.is_cdisc_dataset(word) and not _NOT_A_DATASET.fullmatch(word)),
        *(word for word in in_file if values.is_cdisc_dataset(word.upper())),
    ]
    return next((word.upper() for word in likely if values.is_name(word)), "")


def dataset_facts(table: SourceTable, dataset: str) -> dict[str, str]:
    """Cells for the dataset's row."""
    found = facts(table.titles, "Datasets")
    for cells in table.titles.values():
        if heading := re.fullmatch(rf"{dataset}\s*(?:[-–—:]\s+(.+)|\((.+)\))", squeeze(next(iter(cells.values())))):
            text = heading[1] or heading[2]
            found.setdefault("Structure" if re.match(r"(?i)one (record|row) per", text) else "Label", text)
    return {**found, "Dataset": dataset}


def _pairs(texts: list[str]) -> Iterator[tuple[str, str]]:
    for text, following in zip(texts, [*texts[1:], ""], strict=True):
        for part in re.split(r"[|\n]", text):
            name, _, rest = part.partition(":")
            if rest.strip():
                yield name.strip(), rest
        if following and (len(texts) == 2 or text.endswith(":")):
            yield text.rstrip(": "), following


def _is_plain(word: str) -> bool:
    """A dataset's name is written in one letter case, and a word such as Process is not."""
    return word.isupper() or word.islower()


def _words(name: str) -> list[str]:
    whole = values.is_name(name) and not any(map(_NOT_A_DATASET.fullmatch, name.split("_")))
    words = [name] if whole and name.isupper() else re.findall(r"[A-Za-z0-9]+", name)
    return [word for word in words if not _NOT_A_DATASET.fullmatch(word)]
