"""Turn a workbook into the XmlNodes of one Define-XML file, and collect its faults."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from defx_hooks.core.text import squeeze
from defx_hooks.define_xml import methods_and_comments
from defx_hooks.define_xml.analysis_results import ResultDataset, Results
from defx_hooks.define_xml.cells import CellReader
from defx_hooks.define_xml.codelists import codelists
from defx_hooks.define_xml.datasets import datasets
from defx_hooks.define_xml.documents import Documents
from defx_hooks.define_xml.faults import Faults
from defx_hooks.define_xml.header import Standard, StudyAttributes
from defx_hooks.define_xml.nodes import XmlNode
from defx_hooks.define_xml.outline import Outline
from defx_hooks.define_xml.standards import Standards
from defx_hooks.define_xml.unread_cells import report_unread_cells
from defx_hooks.define_xml.variables import Items
from defx_hooks.define_xml.where_clauses import Clauses, ConditionCell
from defx_hooks.workbook.spec import Row, Spec
from defx_hooks.workbook.terms import define_version

_DRAFT = (
    "DRAFT, not for submission. The workbook has faults, so parts of it are left out, and some required values are "
    "placeholders. defx xml lists them."
)


@dataclass(frozen=True)
class Define:
    """The file, and what the rules on the workbook need to know about it. With faults, it is marked as a draft."""

    version: str
    root: XmlNode
    faults: Faults
    standard: Standard | None
    conditions: Sequence[ConditionCell]  # of every where clause that could be read
    results: Mapping[Row, Sequence[ResultDataset]]  # the analysis results that could be read


def build(spec: Spec, version: str | None = None, standard: str | None = None) -> Define:
    cells = CellReader(spec, version or define_version(spec))
    attributes = StudyAttributes(cells)
    cells = replace(cells, language=attributes.language())
    standards = Standards(cells, attributes, standard)
    names = "StudyName", "StudyDescription", "ProtocolName"
    about = [XmlNode(name, text=attributes.required(name)) for name in names]

    outline = Outline(cells)
    documents = Documents(cells)
    methods = methods_and_comments.methods(cells, documents)
    comments = methods_and_comments.comments(cells, documents)
    terms = codelists(cells, standards, comments)
    clauses = Clauses(cells, outline, comments)
    items = Items(cells, outline, documents, methods, comments, terms, clauses, standards)
    groups = datasets(items)
    results = Results(items)
    displays = results.node()
    content = [
        standards.node(comments.oid),
        *documents.lists(),
        *items.value_lists,
        *clauses.nodes,
        *groups,
        *items.definitions.values(),
        *terms.nodes,
        *methods.nodes,
        *comments.nodes,
        *documents.leaves,
        displays,
    ]
    report_unread_cells(spec, cells.version, cells.faults)
    attributes.report_unknown()
    root = _root(cells, attributes, standards, about, content)
    return Define(cells.version, root, cells.faults, standards.main, clauses.conditions, results.datasets)


def _root(
    cells: CellReader,
    attributes: StudyAttributes,
    standards: Standards,
    about: list[XmlNode],
    content: list[XmlNode | None],
) -> XmlNode:
    name = squeeze(about[0].text)
    oid = f"{name}.{standards.main.name}.{standards.main.version}" if standards.main else name
    context = "Other" if cells.faults else attributes.context()
    metadata = {
        "OID": f"MDV.{oid}",
        "Name": attributes.optional("MetaDataName") or f"Study {name} Data Definitions",
        "Description": _DRAFT if cells.faults else attributes.optional("MetaDataDescription"),
        "def:DefineVersion": attributes.release(),
        **standards.of_study(),
    }
    file = {
        "ODMVersion": "1.3.2",
        "FileType": "Snapshot",
        "FileOID": f"DEF.{oid}",
        "Originator": attributes.optional("Originator"),
        "SourceSystem": "defx-hooks",  # with no version, because that would change every study's file at an upgrade
        "def:Context": context if cells.version == "2.1" else "",
    }
    parts = [XmlNode("GlobalVariables", children=about), XmlNode("MetaDataVersion", metadata, content)]
    return XmlNode("ODM", file, [XmlNode("Study", {"OID": f"STDY.{oid}"}, parts)], place=attributes.place("StudyName"))
