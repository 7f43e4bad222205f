"""The faults that the writer of Define-XML finds, as rules. Whatever stops `defx xml` is a finding of these."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Place, Problem
from defx_hooks.define_xml.faults import FaultKind, cell_of
from defx_hooks.rules.rule import Note, Rule
from defx_hooks.rules.workbook import cells, origins, references, variables
from defx_hooks.rules.workbook import methods_comments_documents as definitions
from defx_hooks.rules.workbook.checked_workbook import CheckedWorkbook
from defx_hooks.rules.workbook.common import dataset_example, define_rule, names_of, tab_example, variable_example

# The rules that report some of the same faults in their own words. A fault is reported only once.
_MORE_SPECIFIC: dict[str, tuple[Rule, ...]] = {
    "xml-missing": (
        definitions.empty_description,
        definitions.undefined_method,
        definitions.undefined_comment,
        definitions.undefined_document,
        references.undefined_codelist,
        references.undefined_where_clause,
    ),
    "xml-invalid": (
        cells.changed_by_excel,
        origins.invalid_origin,
        origins.invalid_pages,
        references.undefined_where_clause,
    ),
    "xml-undefined": (
        definitions.undefined_method,
        definitions.undefined_comment,
        definitions.undefined_document,
        references.undefined_dataset,
        references.undefined_variable,
        references.undefined_codelist,
        references.undefined_where_clause,
        references.undefined_key,
    ),
    "xml-duplicate": (
        definitions.duplicate_method,
        definitions.duplicate_comment,
        definitions.duplicate_document,
        references.duplicate_variable,
    ),
    "xml-left-out": (variables.long_name,),
}
_TERM = {"ID": "SEX", "Term": "F"}
_RESULT = {"Display": "T1", "ID": "R1"}
_DISPLAY = tab_example("Analysis Displays", {"ID": "T1"})
_ADSL = "--- Define tab\nAttribute | Value\n" + "".join(
    f"{name} | {value}\n"
    for name, value in {
        "StudyName": "S1",
        "StudyDescription": "A study",
        "ProtocolName": "S1",
        "StandardName": "ADaM-IG",
        "StandardVersion": "1.3",
    }.items()
)
_ADSL += dataset_example("ADSL", Class="ADSL", Structure="one record per subject", Repeating="No")
_ADSL += "--- ValueLevel tab\nDataset | Variable\n"


@define_rule(
    "error",
    bad=_ADSL + variable_example(Data_Type="integer", Mandatory=""),
    good=_ADSL + variable_example(Data_Type="integer", Mandatory="No"),
)
def xml_missing(book: CheckedWorkbook) -> Iterator[Problem]:
    """A cell, column or row that Define-XML requires is empty or absent, so `defx xml` stops.

    This covers required attributes (DD0003) and elements (DD0006), a dataset's Class (DD0054), the annotated CRF that
    Pages point into (DD0075, DD0103), a display's Title (DD0090), the text of a result's Documentation (DD0117), a
    codelist with no term (OD0081), and a codelist with only some Decoded Values (OD0082).
    """
    if isinstance(book.build_result, DefxError):
        yield Problem(Place(book.spec.path), str(book.build_result).removeprefix(f"{book.spec.path}: "))
    yield from _errors(book, "xml-missing")


@define_rule("error", bad=variable_example(Mandatory="Maybe"), good=variable_example(Mandatory="No"))
def xml_invalid(book: CheckedWorkbook) -> Iterator[Problem]:
    """A cell holds what Define-XML does not allow there, or an Excel error such as #REF!, so `defx xml` stops.

    This covers a dataset's name (DD0048), whole numbers (OD0013), the language (OD0021), and Yes or No in Repeating
    (OD0072), Reference Data (OD0073) and Mandatory (OD0074). It also covers an unknown word as a Purpose (DD0053),
    Class (DD0055), SubClass (DD0140), method Type (DD0104) or Data Type (OD0075, OD0076), and wrong pages in a link
    (DD0037).
    """
    return _errors(book, "xml-invalid")


@define_rule(
    "error",
    bad=_DISPLAY + tab_example("Analysis Results", {**_RESULT, "Variables": "ADLB.AVALX"}),
    good=_DISPLAY + tab_example("Analysis Results", {**_RESULT, "Variables": "ADLB.AVAL"}),
)
def xml_undefined(book: CheckedWorkbook) -> Iterator[Problem]:
    """A cell names something that has no row, so `defx xml` stops.

    This covers the datasets (DD0095) and variables (DD0097) of an analysis result, the variables in its where clause
    (OD0046), and its display.
    """
    return _errors(book, "xml-undefined")


@define_rule("error", bad=tab_example("Codelists", _TERM, _TERM), good=tab_example("Codelists", _TERM))
def xml_duplicate(book: CheckedWorkbook) -> Iterator[Problem]:
    """There is a second row or entry for one name, so `defx xml` stops.

    This covers key variables (DD0041), displays (DD0088, DD0089), the results of a display (DD0091), the IDs of
    codelists and dictionaries (OD0032), and terms (OD0079).
    """
    return _errors(book, "xml-duplicate")


@define_rule(
    "warning",
    bad=variable_example(Origin="Derived", Predecessor="DM.AGE"),
    good=variable_example(Origin="Predecessor", Predecessor="DM.AGE"),
)
def xml_left_out(book: CheckedWorkbook) -> Iterator[Problem]:
    """define.xml is written without something that the workbook holds.

    It may be a cell that the file has no place for, or a filled column or tab that is not read. For a column or tab of
    your own, add its name under `ignore`. Developer Notes are never written, and never reported.
    """
    return _not_yet_reported(book, "xml-left-out", book.define.faults.warnings if book.define else ())


@define_rule(
    "error",
    bad=tab_example("Documents", {"ID": "sap", "Title": "Plan", "Href": "https://example.org:port/sap.pdf"}),
    good=tab_example("Documents", {"ID": "sap", "Title": "Plan", "Href": "https://example.org/sap.pdf"}),
)
def xml_schema(book: CheckedWorkbook) -> Iterator[Problem | Note]:
    """The finished file is not valid against CDISC's schemas (DD0001), so `defx xml` stops, even for a draft.

    The finding is at the row that the invalid element came from. This rule needs the `xml` extra.
    """
    if not book.define:
        return
    try:
        from defx_hooks.define_xml import xml_tree

        tree = xml_tree.element(book.define.root, book.define.version, created="2000-01-01T00:00:00")
        yield from xml_tree.violations(book.define.root, tree, book.define.version)
    except ModuleNotFoundError:
        yield Note('The workbook was not checked against CDISC\'s schemas: that needs the extra "defx-hooks[xml]".')


def _errors(book: CheckedWorkbook, kind: FaultKind) -> Iterator[Problem]:
    errors = book.define.faults.errors if book.define else ()
    return _not_yet_reported(book, kind, (error.problem for error in errors if error.rule == kind))


def _not_yet_reported(book: CheckedWorkbook, name: str, problems: Iterable[Problem]) -> Iterator[Problem]:
    """The problems that no more specific rule has. An error whose own rule the user turned off stays hidden."""
    context = book.context
    hidden = context.turned_off if name != "xml-left-out" else frozenset()
    others = [rule for rule in _MORE_SPECIFIC[name] if context.is_on(rule.name) or rule.name in hidden]
    reported = {cell_of(other) for rule in others for other in context.results(rule) if isinstance(other, Problem)}
    for problem in problems:
        if cell_of(problem) not in reported:
            row = book.rows_by_place.get((problem.place.tab, problem.place.line))
            names = (*problem.names, *(names_of(row) if row else ()), *(row.key[:1] if row else ()))
            yield problem._replace(names=tuple(dict.fromkeys(filter(None, names))))
