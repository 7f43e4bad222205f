"""Write the Datasets tab as ItemGroupDefs."""

from __future__ import annotations

import re

from defx_hooks.core.text import shorten, squeeze
from defx_hooks.define_xml.cells import YES_NO, CellReader, Choices
from defx_hooks.define_xml.documents import as_uri, is_script, leaf
from defx_hooks.define_xml.faults import UNKNOWN, left_out, placeholder
from defx_hooks.define_xml.nodes import XmlNode
from defx_hooks.define_xml.variables import Items, sas_name
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row

_PURPOSES = Choices(("Analysis", "Tabulation"))
_SUBCLASSES = Choices(terms.CLASS_OF_SUBCLASS)


def datasets(items: Items) -> list[XmlNode]:
    built = [_dataset(items, row) for row in items.outline.datasets]
    for name, rows in items.outline.variables.items():
        if name not in items.cells.spec.datasets:
            for order, row in items.cells.ordered(rows):
                items.variable(row, order, "")
    items.check_value_rows()
    return [node for node in built if node.oid]


def _dataset(items: Items, row: Row) -> XmlNode:
    cells, standards, name = items.cells, items.standards, row.name
    keys = _keys(items, row)
    variables = cells.ordered(items.outline.variables.get(name, ()))
    references = [items.variable(one, order, keys.get(one["Variable"].upper(), "")) for order, one in variables]
    purpose = cells.choice(row, "Purpose", _PURPOSES) or standards.purpose(row)
    domain = cells.line(row, "Domain").upper() or (terms.domain_in_name(name) if purpose == "Tabulation" else "")
    has_no_data = cells.flag(row, "Has No Data")
    archive = _file(cells, row, has_no_data=bool(has_no_data))
    class_name = items.outline.dataset_class(row)
    attributes = {
        "OID": items.outline.oid(row),
        "Domain": domain,
        "Name": name,
        "Repeating": cells.choice(row, "Repeating", YES_NO, placeholder("Yes")) or "Yes",
        "IsReferenceData": cells.choice(row, "Reference Data", YES_NO),
        "SASDatasetName": sas_name(cells, row, "Dataset"),
        "Purpose": purpose,
        "def:Structure": cells.required(row, "Structure", placeholder(UNKNOWN), "say what one record is") or UNKNOWN,
        "def:Class": class_name if cells.version == "2.0" else "",
        "def:ArchiveLocationID": archive.oid if archive else "",
        **standards.of_dataset(row),
        "def:HasNoData": has_no_data,
        "def:CommentOID": items.comments.oid(row, "Comment"),
    }
    children = [
        cells.translated(cells.text(row, "Label")),
        *references,
        _domain_description(cells, row) if row["Domain Description"] or domain not in ("", name) else None,
        _class(cells, row, class_name) if cells.version == "2.1" else None,
        archive,
    ]
    return XmlNode("ItemGroupDef", attributes, children, place=row.place("Dataset"))


def _keys(items: Items, row: Row) -> dict[str, str]:
    """Each key variable's KeySequence."""
    if row.name not in items.outline.variables:  # that is one fault, not one for each key
        return {}
    place, names = row.place("Key Variables"), terms.key_variables(row)
    keys = dict.fromkeys(names)
    if len(keys) < len(names):
        twice = next(name for name in keys if names.count(name) > 1)
        message = f"{row.name} has the key {twice} twice; keep one"
        items.cells.faults.error("xml-duplicate", place, message, left_out("the second"), number="DD0041")
    kept = [name for name in keys if items.outline.variable(row.name, name, place, "the key")]
    return {name: str(number) for number, name in enumerate(kept, 1)}


def _file(cells: CellReader, row: Row, has_no_data: bool) -> XmlNode | None:
    """The link to the dataset's file: its File cell, or else its name with .xpt."""
    href = squeeze(cells.optional(row, "File"))
    if href and (is_script(href) or not re.search(r"\.\w+$", href)):
        message = f'the File "{shorten(href)}" of {row.name} is not written; type a path such as {row.name.lower()}.xpt'
        cells.faults.warning(row.place("File"), message)
        href = ""
    if has_no_data and not href:
        return None
    href = as_uri(href) or f"{row.name.lower()}.xpt"
    return leaf(cells.oids.leaf(row.name), href, href.rpartition("/")[2], row.place("Dataset"))


def _domain_description(cells: CellReader, row: Row) -> XmlNode | None:
    text = terms.domain_description(cells.spec, row)
    return XmlNode("Alias", {"Context": "DomainDescription", "Name": text}) if text else None


def _class(cells: CellReader, row: Row, name: str) -> XmlNode | None:
    subclass = cells.choice(row, "SubClass", _SUBCLASSES)
    children = [XmlNode("def:SubClass", {"Name": subclass})] if subclass else []
    return XmlNode("def:Class", {"Name": name}, children) if name else None
