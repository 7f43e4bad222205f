"""The formats in a dataset that PROC FORMAT wrote with CNTLOUT=, or could read with CNTLIN=."""

from __future__ import annotations

from itertools import chain

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import listed
from defx_hooks.datasets.formats import DEFAULT_FUZZ, CodeRange, Codes
from defx_hooks.datasets.model import Batch, Dataset, Format, Value
from defx_hooks.datasets.numbers import exact, number_in

_NEEDED = ("FMTNAME", "START", "LABEL")
_OPTIONAL = ("END", "TYPE", "SEXCL", "EEXCL", "HLO", "FUZZ")
_INFORMATS = ("I", "J")

Entry = dict[str, str]


def read(dataset: Dataset) -> dict[str, Codes]:
    if missing := [name for name in _NEEDED if not dataset.find(name)]:
        raise DefxError(
            f"{dataset.path}: has no variable {listed(missing, 'or')}, so it holds no formats; "
            "make it with PROC FORMAT CNTLOUT="
        )
    names = (*_NEEDED, *_OPTIONAL)
    by_format: dict[str, list[Entry]] = {}
    batches = (zip(*(_texts(dataset, batch, name) for name in names), strict=True) for batch in dataset.batches())
    for cells in chain.from_iterable(batches):
        entry = dict(zip(names, cells, strict=True))
        entry |= {name: entry[name].strip().upper() for name in ("FMTNAME", *_OPTIONAL[1:])}
        name = entry["FMTNAME"].rstrip(".")
        if name and entry["TYPE"] not in _INFORMATS and not name.startswith("@"):
            by_format.setdefault("$" + name.lstrip("$") if entry["TYPE"] == "C" else name, []).append(entry)
    return {name: _codes(dataset.path, name, entries) for name, entries in by_format.items()}


def _texts(dataset: Dataset, batch: Batch, name: str) -> list[str]:
    variable = dataset.find(name)
    if not variable:
        return [""] * batch.size
    values = batch.values(variable.as_text())
    return [value if isinstance(value, str) else exact(value) for value in values]


def _codes(path: str, name: str, entries: list[Entry]) -> Codes:
    numeric, ranges, other = not name.startswith("$"), [], None
    try:
        for entry in entries:
            if entry["TYPE"] == "P":
                raise ValueError("PICTURE formats are not supported")
            label = (Format.parse(entry["LABEL"]) if "F" in entry["HLO"] else None) or entry["LABEL"]
            start = entry["START"].strip().upper()
            if "O" in entry["HLO"] or start == "**OTHER**" or (numeric and start == "OTHER"):
                other = label
                continue
            low = _end(entry["START"], numeric, "LOW", entry["HLO"])
            high = _end(entry["END"] or entry["START"], numeric, "HIGH", entry["HLO"])
            ranges.append(CodeRange(low, high, label, entry["SEXCL"] == "Y", entry["EEXCL"] == "Y"))
    except ValueError as error:
        return Codes(f"{name}.", numeric, problem=f"format {name}. cannot be read ({path}: {error})")
    fuzz = number_in(entries[0]["FUZZ"])
    return Codes.of(f"{name}.", numeric, ranges, other, fuzz if isinstance(fuzz, float) else DEFAULT_FUZZ)


def _end(text: str, numeric: bool, keyword: str, flags: str) -> Value | None:
    """One end of a range. In a character format, only the HLO flags show whether LOW is the keyword or a text."""
    if keyword[0] in flags or (numeric and text.strip().upper() == keyword):
        return None
    value = number_in(text.strip() or ".") if numeric else text
    if value is None:
        raise ValueError(f"{text.strip()} is not a number; give a character format TYPE C")
    return value
