"""Import Analysis Results Metadata."""

from __future__ import annotations

from defx_hooks.core.text import squeeze
from defx_hooks.importing.define_xml.references import WorkbookIds, link_list
from defx_hooks.importing.define_xml.source import DefineSource, Element
from defx_hooks.importing.define_xml.where_clauses import WhereClauseReader
from defx_hooks.importing.model import NewRow


def analysis_results(
    source: DefineSource, ids: WorkbookIds, clauses: WhereClauseReader
) -> tuple[list[NewRow], list[NewRow]]:
    """The rows of the Analysis Displays tab, and those of the Analysis Results tab."""
    displays: list[NewRow] = []
    results: list[NewRow] = []
    for display in source.children(source.child(source.metadata, "AnalysisResultDisplays"), "ResultDisplay"):
        name = squeeze(source.get(display, "Name") or display.get("OID", ""))
        displays.append({"ID": name, "Title": source.label(display), **ids.document_cells(display)})
        for result in source.children(display, "AnalysisResult"):
            results.append({"Display": name, **_result(source, ids, result), **_data(source, ids, clauses, result)})
    return displays, results


def _result(source: DefineSource, ids: WorkbookIds, result: Element) -> dict[str, str]:
    documentation, program = source.child(result, "Documentation"), source.child(result, "ProgrammingCode")
    return {
        "ID": squeeze(result.get("OID", "")).removeprefix("AR."),
        "Description": source.description(result),
        "Reason": source.get(result, "AnalysisReason"),
        "Purpose": source.get(result, "AnalysisPurpose"),
        "Documentation": source.description(documentation),
        "Documentation Refs": link_list(ids.links(documentation)),
        "Programming Context": source.get(program, "Context"),
        "Programming Code": source.code(source.child(program, "Code")),
        "Programming Document": link_list(ids.links(program)),
    }


def _data(source: DefineSource, ids: WorkbookIds, clauses: WhereClauseReader, result: Element) -> dict[str, str]:
    """The cells that say which records and variables a result uses."""
    holder = source.child(result, "AnalysisDatasets")
    selections, variables = [], []
    for dataset in source.children(holder, "AnalysisDataset"):
        if (group := source.follow(dataset, "ItemGroupOID", "ItemGroupDef")) is None:
            source.skip(dataset)
            continue
        name = source.get(group, "Name")
        text, comment = clauses.read(source.child(dataset, "WhereClauseRef"), name)
        if comment:
            source.leave_out(dataset, "the link from a result's where clause to its comment")
        selections.append(f"{name}[{text}]" if text else name)
        found = (clauses.variable(one, name) for one in source.children(dataset, "AnalysisVariable"))
        variables += [".".join(variable) for variable in found if variable]
    return {
        "Variables": ", ".join(variables),
        "Selection Criteria": " ".join(selections),
        "Join Comment": ids.comment(holder),
    }
