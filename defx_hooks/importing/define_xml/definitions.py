"""Import methods, comments, codelists, dictionaries and standards."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.core.text import squeeze
from defx_hooks.define_xml.codelists import NCI, NON_STANDARD
from defx_hooks.importing.define_xml.references import WorkbookIds
from defx_hooks.importing.define_xml.source import DefineSource, Element
from defx_hooks.importing.model import NewRow

_EXPRESSION_SUFFIXES = ("", " 2", " 3")


def methods(source: DefineSource, ids: WorkbookIds) -> Iterator[NewRow]:
    for method in source.children(source.metadata, "MethodDef"):
        row = {
            "ID": ids.of(method, "MethodDef"),
            "Name": source.get(method, "Name"),
            "Type": source.get(method, "Type"),
        }
        for suffix, expression in zip(_EXPRESSION_SUFFIXES, method.findall("{*}FormalExpression"), strict=False):
            row[f"Expression Context{suffix}"] = source.get(source.use(expression), "Context")
            row[f"Expression Code{suffix}"] = source.code(expression)
        yield {**row, "Description": source.description(method), **ids.document_cells(method)}


def comments(source: DefineSource, ids: WorkbookIds) -> Iterator[NewRow]:
    for comment in source.children(source.metadata, "CommentDef"):
        text = source.description(comment)
        yield {"ID": ids.of(comment, "CommentDef"), "Description": text, **ids.document_cells(comment)}


def codelists(source: DefineSource, ids: WorkbookIds) -> tuple[list[NewRow], list[NewRow]]:
    """The rows of the Codelists tab, and those of the Dictionaries tab."""
    terms: list[NewRow] = []
    dictionaries: list[NewRow] = []
    for codelist in source.children(source.metadata, "CodeList"):
        code, aliases = _aliases(source, codelist)
        shared = {
            "ID": ids.of(codelist, "CodeList"),
            "Name": source.get(codelist, "Name"),
            "NCI Codelist Code": code,
            "Data Type": source.get(codelist, "DataType"),
            "Comment": ids.comment(codelist),
            "SAS Format Name": source.get(codelist, "SASFormatName"),
            "Codelist Aliases": aliases,
        }
        if (external := source.child(codelist, "ExternalCodeList")) is not None:
            own = {name: source.get(external, name) for name in ("Dictionary", "Version")}
            is_non_standard = source.get(codelist, "IsNonStandard")
            own["Terminology"] = NON_STANDARD if is_non_standard else standard_of(source, codelist)
            dictionaries.append({**shared, **own, "Href": source.get(external, "href")})
            continue
        shared["Terminology"] = standard_of(source, codelist)
        items = source.children(codelist, "CodeListItem", "EnumeratedItem")
        rows = [row for item in items if (row := _term(source, item, is_coded=bool(code)))]
        terms += [{**shared, **row} for row in rows or [{}]]
    return terms, dictionaries


def standard_of(source: DefineSource, element: Element) -> str:
    """The Standard cell of a dataset, or the Terminology cell of a codelist. Empty means non-standard."""
    standard = source.follow(element, "StandardOID", "Standard")
    if standard is None:
        source.get(element, "IsNonStandard")
        return ""
    source.use(standard)
    return f"{source.get(standard, 'PublishingSet') or source.get(standard, 'Name')} {source.get(standard, 'Version')}"


def standards(source: DefineSource, ids: WorkbookIds) -> list[NewRow]:
    """The Standards tab. It is needed only if the Standard and Terminology cells do not say everything."""
    elements = source.children(source.child(source.metadata, "Standards"), "Standard")
    rows = [
        {
            **{name: source.get(one, name.replace(" ", "")) for name in ("Name", "Type", "Publishing Set", "Version")},
            "Status": source.get(one, "Status"),
            "Comment": ids.comment(one),
        }
        for one in elements
    ]
    used = {value for one in source.metadata for key, value in one.items() if str(key).endswith("StandardOID")}
    says_more = any(row["Comment"] or row["Status"].lower() not in ("final", "") for row in rows)
    return list(rows) if says_more or any(one.get("OID") not in used for one in elements) else []


def _term(source: DefineSource, item: Element, is_coded: bool) -> dict[str, str]:
    code, aliases = _aliases(source, item)
    extended = "Yes" if source.get(item, "ExtendedValue") == "Yes" else "No"
    implied = "Yes" if is_coded and not code else "No"
    row = {
        "Order": source.get(item, "OrderNumber"),
        "Term": source.get(item, "CodedValue"),
        "NCI Term Code": code,
        "Decoded Value": source.description(item, "Decode"),
        "Rank": source.get(item, "Rank"),
        "Extended Value": "" if extended == implied else extended,
        "Term Aliases": aliases,
    }
    if not row["Term"]:
        source.leave_out(item, "a term with an empty CodedValue")
        return {}
    if row["Term"] != item.get("CodedValue"):
        source.leave_out(item, "spaces at the start or end of a CodedValue")
    return row


def _aliases(source: DefineSource, element: Element) -> tuple[str, str]:
    """The NCI code, and the other aliases as lines of the form `Context = Name`."""
    names: dict[str, str] = {}
    for alias in source.children(element, "Alias"):
        context, name = squeeze(source.get(alias, "Context")), squeeze(source.get(alias, "Name"))
        if name and (not context or "=" in context or names.setdefault(context, name) != name):
            source.leave_out(alias, "an Alias whose Context is repeated or not usable")
    return names.pop(NCI, ""), "\n".join(f"{context} = {name}" for context, name in names.items())
