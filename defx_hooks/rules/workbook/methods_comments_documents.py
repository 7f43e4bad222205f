"""Rules on methods, comments and documents: each is defined once, has a text, and is used."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import Speller, shorten
from defx_hooks.define_xml.documents import annotated_crf
from defx_hooks.define_xml.faults import missing_column
from defx_hooks.rules.workbook.checked_workbook import CheckedWorkbook
from defx_hooks.rules.workbook.common import at, define_rule, id_hint, tab_example, variable_example
from defx_hooks.workbook.links import document_uses
from defx_hooks.workbook.pointers import pointers, users
from defx_hooks.workbook.spec import Row, Spec, fold, grouped

_METHOD = {"ID": "MT.AGE", "Type": "Computation", "Description": "Years from birth to consent"}
_COMMENT = {"ID": "COM.AGE", "Description": "In whole years"}
_DOCUMENT = {"ID": "sap", "Title": "Statistical Analysis Plan", "Href": "sap.pdf"}
_METHODS, _COMMENTS, _DOCUMENTS = (
    tab_example(tab, row) for tab, row in (("Methods", _METHOD), ("Comments", _COMMENT), ("Documents", _DOCUMENT))
)
_USES_METHOD, _USES_COMMENT = variable_example(Method="MT.AGE"), variable_example(Comment="COM.AGE")
_USES_DOCUMENT = tab_example("Comments", {**_COMMENT, "Document": "sap"})
# Define-XML lists these for the study as a whole, so they need no link.
_NEEDS_NO_LINK = r"(?i)(?<![a-z])(?:a?crf|blankcrf|case report form|supp(?:lemental)?doc|[an]?c?s?drg|guide)(?![a-z])"


@define_rule("error", bad=tab_example("Methods", _METHOD, _METHOD), good=_METHODS)
def duplicate_method(book: CheckedWorkbook) -> Iterator[Problem]:
    """Two methods have the same ID (DD0013).

    A variable that names it could mean either.
    """
    return _duplicates(book.spec, "Methods", "DD0013")


@define_rule("error", bad=tab_example("Comments", _COMMENT, _COMMENT), good=_COMMENTS)
def duplicate_comment(book: CheckedWorkbook) -> Iterator[Problem]:
    """Two comments have the same ID (DD0083).

    A cell that names it could mean either.
    """
    return _duplicates(book.spec, "Comments", "DD0083")


@define_rule("error", bad=tab_example("Documents", _DOCUMENT, _DOCUMENT), good=_DOCUMENTS)
def duplicate_document(book: CheckedWorkbook) -> Iterator[Problem]:
    """Two documents have the same ID (DD0012).

    A link to it could lead to either.
    """
    return _duplicates(book.spec, "Documents", "DD0012")


@define_rule("error", bad=_USES_METHOD, good=_USES_METHOD + _METHODS)
def undefined_method(book: CheckedWorkbook) -> Iterator[Problem]:
    """A Method cell holds an ID that the Methods tab does not have (DD0016).

    Often the description was typed into the cell itself. A tag for the variable fixes this.
    """
    return _undefined(book.spec, "Methods", "DD0016")


@define_rule("error", bad=_USES_COMMENT, good=_USES_COMMENT + _COMMENTS)
def undefined_comment(book: CheckedWorkbook) -> Iterator[Problem]:
    """A Comment cell holds an ID that the Comments tab does not have (DD0071).

    Often the comment was typed into the cell itself. A Comments tag fixes this.
    """
    return _undefined(book.spec, "Comments", "DD0071")


@define_rule("error", bad=_USES_DOCUMENT, good=_USES_DOCUMENT + _DOCUMENTS)
def undefined_document(book: CheckedWorkbook) -> Iterator[Problem]:
    """A cell names a document that the Documents tab does not have (DD0015).

    The link in define.xml would lead nowhere. Links such as `<LF.sap>` in a description count too.
    """
    spec = book.spec
    known = Speller(row["ID"] for row in spec.tab("Documents"))
    for row, column, typed, _ in document_uses(spec):
        name = typed.removeprefix("LF.")
        if spec.tab("Documents").rows and not spec.tab("Documents").column("ID"):
            yield missing_column(spec.tab("Documents"), "ID", "DD0003")
        elif not spec.document(typed):
            fault = f"{row.name} names the document {shorten(name)}, which is not in the Documents tab"
            yield at(row, column, fault + (known.hint(name) or "; add its row"), about=name, number="DD0015")


@define_rule("warning", bad=_METHODS, good=_USES_METHOD + _METHODS)
def unused_method(book: CheckedWorkbook) -> Iterator[Problem]:
    """No variable or value level uses a method (DD0080).

    It is left over, or a variable has lost its link to it.
    """
    return _unused(book.spec, "Methods", "DD0080")


@define_rule("warning", bad=_COMMENTS, good=_USES_COMMENT + _COMMENTS)
def unused_comment(book: CheckedWorkbook) -> Iterator[Problem]:
    """Nothing uses a comment (DD0079).

    It is left over, or a dataset or variable has lost its link to it.
    """
    return _unused(book.spec, "Comments", "DD0079")


@define_rule("warning", bad=_DOCUMENTS, good=_USES_DOCUMENT + _DOCUMENTS)
def unused_document(book: CheckedWorkbook) -> Iterator[Problem]:
    """Nothing links to a document (DD0078).

    It may be left over, or a link to it may be lost. The annotated CRF and reviewer's guides need no link.
    """
    spec = book.spec
    linked = (annotated_crf(spec), *(spec.document(use.document) for use in document_uses(spec)))
    used = {document["ID"] for document in linked if document}
    for row in spec.tab("Documents"):
        if row["ID"] and row["ID"] not in used and not _needs_no_link(row):
            advice = f"put <LF.{row.name.removeprefix('LF.')}> in a tag, or ignore this if it needs no link"
            yield at(row, "ID", f"nothing links to the document {row.name}; {advice}", number="DD0078")


@define_rule("error", bad=tab_example("Methods", {**_METHOD, "Description": ""}), good=_METHODS)
def empty_description(book: CheckedWorkbook) -> Iterator[Problem]:
    """A method or comment has no description, or a dataset or variable no label.

    define.xml needs a Description for each method, comment and dataset (DD0057), and for each variable (DD0058).
    """
    spec = book.spec
    described = [row for tab in ("Methods", "Comments") for row in spec.tab(tab)]
    labelled = [*spec.tab("Datasets"), *book.variables]
    for rows, column in ((described, "Description"), (labelled, "Label")):
        for row in rows:
            if row.name and not row[column]:
                number = "DD0058" if row.tab.role == "Variables" else "DD0057"
                yield at(row, column, f"{row.name} has no {column.lower()}; type one", number=number)


@define_rule("warning", bad=tab_example("Methods", {**_METHOD, "Type": "Transpose"}), good=_METHODS)
def invalid_method_type(book: CheckedWorkbook) -> Iterator[Problem]:
    """A method's Type is neither Computation nor Imputation (DD0104).

    The schema also accepts Transpose and Other, but Define-XML does not use them.
    """
    for row in book.spec.tab("Methods"):
        if row["Type"].lower() in ("transpose", "other"):
            yield at(
                row, "Type", f"{row.name} has the Type {row['Type']}; type Computation or Imputation", number="DD0104"
            )


def _needs_no_link(document: Row) -> bool:
    is_listed = fold(document["Listed As"]) in ("annotatedcrf", "supplemental")
    return is_listed or bool(re.search(_NEEDS_NO_LINK, f"{document['ID']} {document['Title']}"))


def _duplicates(spec: Spec, tab: str, number: str) -> Iterator[Problem]:
    for first, *others in grouped(spec.tab(tab).rows, lambda row: row["ID"]).values():
        for row in others:
            message = f"the ID {row.name} is in row {first.number} too; delete one row, or give it another ID"
            yield at(row, "ID", message, first.place("ID"), number=number)


def _undefined(spec: Spec, tab: str, number: str) -> Iterator[Problem]:
    known, noun = Speller(row["ID"] for row in spec.tab(tab)), tab[:-1].lower()
    for row, column in pointers(spec, tab):
        if spec.tab(tab).rows and not spec.tab(tab).column("ID"):
            yield missing_column(spec.tab(tab), "ID", "DD0003")
        elif not spec.tab(tab).find(name := row[column]):
            fault = f'{row.name} names the {noun} "{shorten(name)}", which is not in the {tab} tab'
            yield at(
                row,
                column,
                fault + (id_hint(known, row, name) or "; add its row, or give it a DEFX tag"),
                about=name,
                number=number,
            )


def _unused(spec: Spec, tab: str, number: str) -> Iterator[Problem]:
    used, noun = users(spec, tab), tab[:-1].lower()
    for row in spec.tab(tab):
        if row["ID"] and row not in used:
            yield at(
                row, "ID", f"nothing uses the {noun} {row.name}; name it in a cell, or delete its row", number=number
            )
