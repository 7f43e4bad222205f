"""Put a variable's derivation where its origin says: in a method, a predecessor, a comment or the notes."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from defx_hooks.importing.company import values
from defx_hooks.importing.company.draft import DraftWorkbook
from defx_hooks.importing.company.tables import Record
from defx_hooks.workbook import terms


class OriginCells(NamedTuple):
    """The cells that say where a row's value comes from, and the texts that have no cell of their own yet."""

    cells: dict[str, str]
    comment: str = ""
    notes: str = ""


def derivation(draft: DraftWorkbook, record: Record, name: str, methods_are_ids: bool) -> OriginCells:
    """`name` is the row's, such as ADSL.AGE or ADLB.AVAL.ALT. A new method gets it as its ID."""
    method, text = _method_and_text(draft, record, methods_are_ids)
    parts = [record[column] for column in ("Source Dataset", "Source Variable")]
    source = ".".join(part for part in parts if not values.is_placeholder(part))
    is_copy = bool(values.reference(source)) and values.is_only_a_copy(text)
    text = "" if is_copy and "Origin" not in record.columns else text
    stated = _origin(draft, record, name, text or values.reference(source), bool(method))
    cells = {
        "Origin": stated.name,
        "Source": record["Source"] or stated.source,
        "Pages": record["Pages"] or stated.pages,
        "Method": method,
        "Predecessor": record.text("Predecessor"),
    }
    if stated.name == "Predecessor" and not cells["Predecessor"]:
        copied = _copied(cells, name, stated.predecessor, source, text)
        if not re.match(r"\w+\.\w|$", copied.cells["Predecessor"]):
            draft.check("a predecessor does not start with a dataset and a variable, such as DM.AGE", name)
        return copied
    source_note = f"Source: {source}" if source else ""
    if stated.name == "Derived" and text and not method:
        cells["Method"] = _new_method(draft, name, record["Method Type"], text)
        return OriginCells(cells, notes=source_note)
    if stated.name == "Assigned":
        return OriginCells(cells, comment=text, notes=source_note)
    is_repeated = values.reference(text) == cells["Predecessor"].upper() != ""
    return OriginCells(cells, notes=source_note if is_repeated else values.as_lines(text, source_note))


def with_predecessor_from_comment(draft: DraftWorkbook, record: Record) -> Record:
    """A Predecessor row may name its variable only in its comment."""
    is_described = any(record[column] for column in ("Derivation", "Predecessor", "Source Variable"))
    if terms.origin(record["Origin"]) != "Predecessor" or is_described:
        return record
    if not values.starts_with_reference(record["Comment"]) or draft.known_id("Comments", record["Comment"]):
        return record
    return replace(record, cells={**record.cells, "Derivation": record.text("Comment"), "Comment": ""})


def _method_and_text(draft: DraftWorkbook, record: Record, methods_are_ids: bool) -> tuple[str, str]:
    """The ID of the method that the row names, and the derivation that it writes out."""
    method = record["Method"]
    text = "" if values.is_placeholder(record["Derivation"]) else record.text("Derivation")
    is_derived = terms.origin(record["Origin"]) == "Derived"
    if values.reference(text) and not (method or is_derived):
        return "", text  # ADSL.AGEGR1 is the variable, even if a method has that ID
    if known := draft.known_id("Methods", method or text):
        return known, text if method else ""
    if method and methods_are_ids and text and is_derived:
        return "", text
    if method and methods_are_ids:
        draft.check("a method is named but not defined; add it to the Methods tab", method)
        return method, text
    return "", values.as_lines(record.text("Method"), text)


def _origin(draft: DraftWorkbook, record: Record, name: str, text: str, has_method: bool) -> values.StatedOrigin:
    if not values.is_placeholder(record["Origin"]):
        if stated := values.origin(record["Origin"]):
            return stated
        draft.check("the Origin is not one that Define-XML knows; correct it", f"{name} ({record['Origin']})")
        return values.StatedOrigin(record["Origin"])
    if "Origin" in record.columns or not (text or has_method or record["Predecessor"]):
        return values.StatedOrigin("")
    copied = values.reference(record["Predecessor"] or text)
    if copied and not values.is_cdisc_dataset(copied.partition(".")[0]):  # raw data, which may be of any origin
        return values.StatedOrigin("")
    inferred = "Predecessor" if copied or record["Predecessor"] else "Derived"
    draft.check(f"the source states no origin; the derivation suggests {inferred}, so that was written", name)
    return values.StatedOrigin(inferred)


def _copied(cells: dict[str, str], name: str, in_origin: str, source: str, text: str) -> OriginCells:
    """The predecessor is the first plain reference. Any other text stays as a comment."""
    only_dataset = in_origin or values.without_library(source).upper()
    same_name = f"{only_dataset}.{name.split('.')[1]}" if values.is_cdisc_dataset(only_dataset) else ""
    plain = values.reference(in_origin) or values.reference(source) or values.reference(text)
    wording = "" if values.is_only_a_copy(text) and (plain or same_name) else text
    cells["Predecessor"] = plain or values.without_library(wording) or same_name or source
    comment = wording if plain and values.reference(wording) != plain else ""
    sources = filter(None, (in_origin, source))
    unused = [each for each in sources if not cells["Predecessor"].startswith(values.reference(each) or each.upper())]
    return OriginCells(cells, comment, "\n".join(f"Source: {each}" for each in unused))


def _new_method(draft: DraftWorkbook, name: str, kind: str, text: str) -> str:
    identifier = draft.new_id("Methods", name)
    kind = kind.capitalize() if kind.capitalize() in terms.METHOD_TYPES else "Computation"
    draft.add("Methods", {"ID": identifier, "Name": identifier, "Type": kind, "Description": text})
    return identifier
