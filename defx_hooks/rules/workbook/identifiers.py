"""Rules on methods, comments and documents: each is defined once, has a text, and is used."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import Speller, shorten
from defx_hooks.rules.workbook.common import at, items, tab_example, variable_example, workbook_rule
from defx_hooks.study.model import Study
from defx_hooks.sync.skipped import synced
from defx_hooks.workbook.links import links
from defx_hooks.workbook.pointers import pointers, users
from defx_hooks.workbook.spec import Row, Spec, grouped

_METHOD = {"ID": "MT.AGE", "Type": "Computation", "Description": "Years from birth to consent"}
_COMMENT = {"ID": "COM.AGE", "Description": "In whole years"}
_DOCUMENT = {"ID": "sap", "Title": "Statistical Analysis Plan", "Href": "sap.pdf"}
_METHODS, _COMMENTS, _DOCUMENTS = (
    tab_example(tab, row) for tab, row in (("Methods", _METHOD), ("Comments", _COMMENT), ("Documents", _DOCUMENT))
)
_USES_METHOD, _USES_COMMENT = variable_example(Method="MT.AGE"), variable_example(Comment="COM.AGE")
_USES_DOCUMENT = tab_example("Comments", {**_COMMENT, "Document": "sap"})
# Define-XML lists these for the study as a whole, so they need no link.
_STANDS_ALONE = r"(?i)(?<![a-z])(?:a?crf|blankcrf|case report form|supp(?:lemental)?doc|[an]?c?s?drg|guide)(?![a-z])"


@workbook_rule("error", bad=tab_example("Methods", _METHOD, _METHOD), good=_METHODS)
def duplicate_method(study: Study) -> Iterator[Problem]:
    """Two methods have the same ID (DD0013).

    A variable that points at it could mean either.
    """
    return _duplicates(synced(study), "Methods", "DD0013")


@workbook_rule("error", bad=tab_example("Comments", _COMMENT, _COMMENT), good=_COMMENTS)
def duplicate_comment(study: Study) -> Iterator[Problem]:
    """Two comments have the same ID (DD0083).

    A cell that points at it could mean either.
    """
    return _duplicates(synced(study), "Comments", "DD0083")


@workbook_rule("error", bad=tab_example("Documents", _DOCUMENT, _DOCUMENT), good=_DOCUMENTS)
def duplicate_document(study: Study) -> Iterator[Problem]:
    """Two documents have the same ID (DD0012).

    A link to it could lead to either.
    """
    return _duplicates(synced(study), "Documents", "DD0012")


@workbook_rule("error", bad=_USES_METHOD, good=_USES_METHOD + _METHODS)
def undefined_method(study: Study) -> Iterator[Problem]:
    """A Method cell holds an ID that the Methods tab does not have (DD0016).

    Often the description was typed into the cell itself. A tag for the variable mends either.
    """
    return _undefined(synced(study), "Methods", "DD0016")


@workbook_rule("error", bad=_USES_COMMENT, good=_USES_COMMENT + _COMMENTS)
def undefined_comment(study: Study) -> Iterator[Problem]:
    """A Comment cell holds an ID that the Comments tab does not have (DD0071).

    Often the comment was typed into the cell itself. A Comments tag mends either.
    """
    return _undefined(synced(study), "Comments", "DD0071")


@workbook_rule("error", bad=_USES_DOCUMENT, good=_USES_DOCUMENT + _DOCUMENTS)
def undefined_document(study: Study) -> Iterator[Problem]:
    """A cell names a document that the Documents tab does not have (DD0015).

    The link in define.xml would lead nowhere. Links such as `<LF.sap>` in a description count too.
    """
    spec = synced(study)
    known = Speller(row["ID"] for row in spec.tab("Documents"))
    for row, column, name in _document_uses(spec):
        if not spec.document(name):
            fault = f"{row.name} names the document {shorten(name)}, which the Documents tab lacks (DD0015)"
            yield at(row, column, fault + (known.hint(name) or "; add its row"), about=name)


@workbook_rule("warning", bad=_METHODS, good=_USES_METHOD + _METHODS)
def unused_method(study: Study) -> Iterator[Problem]:
    """No variable or value level uses a method (DD0080).

    It is left over, or a variable has lost its link to it.
    """
    return _unused(synced(study), "Methods", "DD0080")


@workbook_rule("warning", bad=_COMMENTS, good=_USES_COMMENT + _COMMENTS)
def unused_comment(study: Study) -> Iterator[Problem]:
    """Nothing uses a comment (DD0079).

    It is left over, or a dataset or variable has lost its link to it.
    """
    return _unused(synced(study), "Comments", "DD0079")


@workbook_rule("warning", bad=_DOCUMENTS, good=_USES_DOCUMENT + _DOCUMENTS)
def unused_document(study: Study) -> Iterator[Problem]:
    """Nothing links to a document (DD0078).

    It may be left over, or a link to it may be lost. The annotated CRF and reviewer's guides stand on their own.
    """
    spec = synced(study)
    used = {document["ID"] for _, _, name in _document_uses(spec) if (document := spec.document(name))}
    for row in spec.tab("Documents"):
        if row["ID"] and row["ID"] not in used and not re.search(_STANDS_ALONE, f"{row['ID']} {row['Title']}"):
            remedy = f"put <LF.{row.name.removeprefix('LF.')}> in a tag, or waive this if it stands on its own"
            yield at(row, "ID", f"nothing links to the document {row.name} (DD0078); {remedy}")


@workbook_rule("error", bad=tab_example("Methods", {**_METHOD, "Description": ""}), good=_METHODS)
def empty_description(study: Study) -> Iterator[Problem]:
    """A method or comment has no description, or a dataset or variable no label (DD0057).

    Each becomes a Description in define.xml, which may not be empty.
    """
    spec = synced(study)
    described = [row for tab in ("Methods", "Comments") for row in spec.tab(tab)]
    labelled = [*spec.tab("Datasets"), *(row for row in items(spec) if row.tab.role == "Variables")]
    for rows, column in ((described, "Description"), (labelled, "Label")):
        for row in rows:
            if row.name and not row[column]:
                yield at(row, column, f"{row.name} has no {column.lower()} (DD0057); type one")


def _duplicates(spec: Spec, tab: str, code: str) -> Iterator[Problem]:
    for first, *others in grouped(spec.tab(tab).rows, lambda row: row["ID"]).values():
        for row in others:
            message = f"the ID {row.name} is in row {first.number} too ({code}); delete one row, or give it another ID"
            yield at(row, "ID", message, first.place("ID"))


def _undefined(spec: Spec, tab: str, code: str) -> Iterator[Problem]:
    known, noun = Speller(row["ID"] for row in spec.tab(tab)), tab[:-1].lower()
    for row, column in pointers(spec, tab):
        if not spec.tab(tab).find(name := row[column]):
            fault = f'{row.name} names the {noun} "{shorten(name)}", which the {tab} tab lacks ({code})'
            yield at(row, column, fault + (known.hint(name) or "; add its row, or give it a DEFX tag"), about=name)


def _unused(spec: Spec, tab: str, code: str) -> Iterator[Problem]:
    used, noun = users(spec, tab), tab[:-1].lower()
    for row in spec.tab(tab):
        if row["ID"] and row not in used:
            yield at(row, "ID", f"nothing uses the {noun} {row.name} ({code}); point a cell at it, or delete its row")


def _document_uses(spec: Spec) -> Iterator[tuple[Row, str, str]]:
    """Each row, with the column and the ID of each document that it names."""
    for tab in ("Methods", "Comments", "Analysis Displays", "Analysis Results"):
        for row in spec.tab(tab):
            named = {link.document: "Description" for link in links(row["Description"])}
            for column in ("Document", "Documentation Refs", "Programming Document"):
                cell = row[column]
                names = [cell] if spec.document(cell) else re.sub(r"\([^()]*\)", ",", cell).replace(";", ",").split(",")
                named |= {name.strip(): column for name in names if name.strip()}
            yield from ((row, column, name) for name, column in named.items())
