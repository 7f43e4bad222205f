"""Put the tabs of an imported Define-XML file together, and list what needs the user's attention."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from defx_hooks.core.text import shorten, squeeze
from defx_hooks.define_xml.build import build
from defx_hooks.define_xml.header import Standard, is_release_of
from defx_hooks.importing.define_xml import definitions
from defx_hooks.importing.define_xml.analysis_results import analysis_results
from defx_hooks.importing.define_xml.datasets import DatasetReader
from defx_hooks.importing.define_xml.references import WorkbookIds
from defx_hooks.importing.define_xml.source import DefineSource
from defx_hooks.importing.model import ImportedWorkbook, NewRow, Remark
from defx_hooks.workbook.layout import TABS
from defx_hooks.workbook.spec import Spec
from defx_hooks.workbook.xlsx.sheet import Sheet


def imported_workbook(file: Path) -> ImportedWorkbook:
    source = DefineSource(file)
    ids = WorkbookIds(source)
    reader = DatasetReader(source, ids)
    codelists, dictionaries = definitions.codelists(source, ids)
    displays, results = analysis_results(source, ids, reader.clauses)
    tabs = {
        "Define": _study_attributes(source, reader.standard),
        "Datasets": reader.datasets(),
        "Variables": list(reader.variables()),
        "ValueLevel": list(reader.value_levels()),
        "Codelists": codelists,
        "Dictionaries": dictionaries,
        "Methods": list(definitions.methods(source, ids)),
        "Comments": list(definitions.comments(source, ids)),
        "Analysis Displays": displays,
        "Analysis Results": results,
        "Standards": definitions.standards(source, ids),
        "Documents": ids.documents(),
    }
    filled = {name: rows for name, rows in tabs.items() if rows}
    left_out = dict.fromkeys([*source.left_out, *source.unread_parts()])
    problems = dict.fromkeys([*source.problems, *source.schema_errors(), *_refused_cells(filled, source.version)])
    return ImportedWorkbook(source.path, filled, source.version, left_out=list(left_out), problems=list(problems))


def _study_attributes(source: DefineSource, standard: Standard | None) -> list[NewRow]:
    about = source.child(source.study, "GlobalVariables")
    usual = {name: source.text(source.child(about, name)) for name in ("StudyName", "StudyDescription", "ProtocolName")}
    usual["StandardName"], usual["StandardVersion"] = (standard.name, standard.version) if standard else ("", "")
    usual["Language"] = source.language
    name, context = source.get(source.metadata, "Name"), source.get(source.root, "Context")
    release = source.get(source.metadata, "DefineVersion")
    if not is_release_of(release, source.version):
        source.leave_out(source.metadata, f"a DefineVersion that is not a release of {source.version}")
        release = ""
    added = {
        "DefineVersion": release if release != f"{source.version}.0" else "",
        "Originator": source.get(source.root, "Originator"),
        "MetaDataName": name if name != f"Study {squeeze(usual['StudyName'])} Data Definitions" else "",
        "MetaDataDescription": source.get(source.metadata, "Description"),
        "Context": context if context != "Submission" else "",
    }
    if added["MetaDataDescription"].startswith("DRAFT, not for submission"):
        source.problem(source.metadata, "the file is a draft, so some of its values may be placeholders")
    attributes = usual | {name: value for name, value in added.items() if value}
    return [{"Attribute": name, "Value": value} for name, value in attributes.items()]


def _refused_cells(tabs: Mapping[str, Sequence[NewRow]], version: str) -> Iterator[Remark]:
    """Run the writer on the new rows, so that the user hears now what `defx xml` would refuse later."""

    def sheet(name: str) -> Sheet:
        header = {column: column for column in TABS[name].all_columns}
        rows = [header, *tabs.get(name, ())]
        cells = [{at: row[column] for at, column in enumerate(header, 1) if row.get(column)} for row in rows]
        return Sheet(name, {number: row for number, row in enumerate(cells, 1) if row}, {})

    spec = Spec("", [name for name, layout in TABS.items() if layout.current or name in tabs], sheet)
    for error in build(spec, version).faults.errors:
        place = f"{error.place.tab}: {shorten(error.problem.text.partition(';')[0], 100)}"
        yield Remark("`defx xml` will refuse a value that is missing or not allowed in the file", place)
