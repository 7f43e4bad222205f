"""What a workbook and the tags say about each dataset, variable, value level, codelist and other row."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from defx_hooks.changes.model import CODELIST, COMMENT, DATASET, TEXT, VALUE_LEVEL, VARIABLE, FieldChange
from defx_hooks.code.study_code import study_code
from defx_hooks.core.text import squeeze
from defx_hooks.study.model import Study
from defx_hooks.tags.model import COMMENTS, Tag
from defx_hooks.workbook import where
from defx_hooks.workbook.layout import TABS
from defx_hooks.workbook.spec import Row, Spec, grouped

Fields = Mapping[str, str]

ORDER = "Order"
_KINDS = {"Datasets": DATASET, "Variables": VARIABLE, "ValueLevel": VALUE_LEVEL, "Codelists": CODELIST}
_POINTED_TO = ("Methods", "Comments", "WhereClauses")  # their rows count as part of the rows that use them
_POINTERS = {
    "Method": ("Methods", TEXT),
    "Comment": ("Comments", COMMENT),
    "Join Comment": ("Comments", "Join Comment"),
}
_OF_A_TERM = (ORDER, "Term", "Decoded Value", "NCI Term Code", "Rank", "Extended Value", "Term Aliases")


class ItemName(NamedTuple):
    kind: str
    name: str


def rows_by_item(spec: Spec) -> dict[ItemName, list[Row]]:
    """A codelist has a row for each term. Any other item has several only by mistake."""
    tabs = (spec.tab(role) for role in TABS if role not in _POINTED_TO)
    return grouped((row for tab in tabs for row in tab if _is_item(row)), lambda row: item_of(spec, row))


def item_of(spec: Spec, row: Row) -> ItemName:
    """A value level is named by its conditions, because the ID of a where clause says nothing."""
    kind = _KINDS.get(row.tab.role, row.tab.role)
    if kind == VALUE_LEVEL:
        with suppress(where.WhereError):
            clause = where.clause_text(where.conditions(spec, row["Where Clause"], row["Dataset"]), row["Dataset"])
            return ItemName(kind, f"{'.'.join(row.key[:2])} where {clause}")
    return ItemName(kind, row.name if row.tab.role in _KINDS else row.key_text)


def tags_by_item(study: Study) -> dict[ItemName, list[Tag]]:
    """A tag that has no row is an item of its own."""
    found: dict[ItemName, list[Tag]] = {}
    for tag in study.tags:
        names = [item_of(study.spec, row) for row in study.rows(tag)] or _items_without_row(study, tag)
        for name in dict.fromkeys(names):
            found.setdefault(name, []).append(tag)
    return found


def cells_of(spec: Spec, rows: Sequence[Row]) -> Fields:
    """By column. A method or a comment gives its words, and not its ID."""
    found: dict[str, dict[str, None]] = {}
    is_codelist = rows[0].tab.role == "Codelists"
    for row in rows:
        for column, text in _cells(spec, row):
            if text and not (is_codelist and column in _OF_A_TERM):
                found.setdefault(column, {})[text] = None
    fields = {column: "\n".join(texts) for column, texts in found.items()}
    if is_codelist:
        fields["Terms"] = "\n".join(map(_term, in_order(rows)))
    if TEXT not in fields and "Predecessor" in fields:
        fields[TEXT] = fields.pop("Predecessor")
    return fields


def with_tags(cells: Fields, tags: Iterable[Tag]) -> Fields:
    """The cells as sync would leave them, so that adopting a row's words as a tag is no change."""
    found: dict[str, list[str]] = {}
    for tag in tags:
        found.setdefault(COMMENT if tag.kind == COMMENTS else TEXT, []).append(tag.text)
        found.setdefault("Origin", []).append(tag.origin)
        found.setdefault("Method Type", []).append(tag.kind if tag.origin == "Derived" else "")
    return {**cells, **{field: "\n".join(dict.fromkeys(filter(None, own))) for field, own in found.items() if any(own)}}


def changed_fields(old: Fields, new: Fields) -> list[FieldChange]:
    """White space does not count. The words come first."""
    fields = sorted({**new, **old}, key=lambda field: field not in (TEXT, COMMENT))
    pairs = (FieldChange(field, old.get(field, ""), new.get(field, "")) for field in fields)
    return [each for each in pairs if squeeze(each.old) != squeeze(each.new)]


def in_order(rows: Sequence[Row]) -> Sequence[Row]:
    """By the Order column, if every row has a number there."""
    try:
        return sorted(rows, key=lambda row: float(row[ORDER]))
    except ValueError:
        return rows


def _is_item(row: Row) -> bool:
    """Not a heading or a remark between the rows."""
    if row.tab.role in ("Variables", "ValueLevel"):
        return bool(row["Dataset"] and row["Variable"])
    return bool(row.key)


def _items_without_row(study: Study, tag: Tag) -> list[ItemName]:
    target = study.targets[tag.name]
    if target.level == "value":
        return [ItemName(VALUE_LEVEL, tag.name)]
    if target.dataset:
        return [ItemName(VARIABLE, tag.name)]
    made = study_code(study).of(tag.program).summary.produces
    if tag.name in made:
        return [ItemName(DATASET, tag.name)]
    return [ItemName(VARIABLE, f"{dataset}.{tag.name}") for dataset in made] or [ItemName(VARIABLE, tag.name)]


def _cells(spec: Spec, row: Row) -> Iterator[tuple[str, str]]:
    for column in (column for column in row.tab.known_columns.values() if column not in row.tab.layout.key):
        role, words = _POINTERS.get(column, ("", ""))
        used = spec.tab(role).find(row[column]) if role and row[column] else ()
        yield column, "" if used else row.text(column)
        for each in used:
            yield words, each.text("Description")
            others = (name for name in each.tab.known_columns.values() if name not in ("ID", "Name", "Description"))
            yield from ((f"{column} {name}", each.text(name)) for name in others)
    yield from ((header, row.cells.get(at, "").strip()) for at, header in row.tab.unknown_columns.items())


def _term(row: Row) -> str:
    """For example "F = Female (NCI Term Code C16576)"."""
    others = ", ".join(f"{column} {row[column]}" for column in _OF_A_TERM[3:] if row[column])
    return " = ".join(filter(None, [row["Term"], row["Decoded Value"]])) + (f" ({others})" if others else "")
