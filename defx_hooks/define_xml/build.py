"""A workbook as the Nodes of one Define-XML file, with every fault that was met on the way."""

from __future__ import annotations

from dataclasses import dataclass, replace

from defx_hooks.core.text import squeeze
from defx_hooks.define_xml import definitions, ignored_columns
from defx_hooks.define_xml.cells import Cells
from defx_hooks.define_xml.clauses import Clauses
from defx_hooks.define_xml.codelists import codelists
from defx_hooks.define_xml.datasets import datasets
from defx_hooks.define_xml.documents import Documents
from defx_hooks.define_xml.faults import Faults
from defx_hooks.define_xml.header import Attributes, Standards
from defx_hooks.define_xml.items import Items
from defx_hooks.define_xml.nodes import Node
from defx_hooks.define_xml.outline import Outline
from defx_hooks.define_xml.results import Results
from defx_hooks.workbook.spec import Spec
from defx_hooks.workbook.terms import define_version

_DRAFT = (
    "DRAFT, not for submission. The workbook has faults, so parts of it are left out, and some required values are "
    "stand-ins. defx xml lists them."
)


@dataclass(frozen=True)
class Define:
    """With faults, it is a draft, and says so."""

    version: str
    root: Node
    faults: Faults


def build(spec: Spec, version: str | None = None, standard: str | None = None) -> Define:
    cells = Cells(spec, version or define_version(spec))
    attributes = Attributes(cells)
    cells = replace(cells, language=attributes.language())
    standards = Standards(cells, attributes, standard)
    about = [Node(name, text=attributes.need(name)) for name in ("StudyName", "StudyDescription", "ProtocolName")]
    content = _content(cells, standards)
    ignored_columns.note(spec, cells.faults)

    name = squeeze(about[0].text)
    oid = f"{name}.{standards.main.name}.{standards.main.version}" if standards.main else name
    metadata = {
        "OID": f"MDV.{oid}",
        "Name": f"Study {name} Data Definitions",
        "Description": _DRAFT if cells.faults else "",
        "def:DefineVersion": f"{cells.version}.0",
        **standards.of_study(),
    }
    file = {
        "ODMVersion": "1.3.2",
        "FileType": "Snapshot",
        "FileOID": f"DEF.{oid}",
        "SourceSystem": "defx-hooks",  # with no version, which would change every study's file at an upgrade
        "def:Context": "" if cells.version == "2.0" else "Other" if cells.faults else "Submission",
    }
    parts = [Node("GlobalVariables", children=about), Node("MetaDataVersion", metadata, content)]
    study = Node("Study", {"OID": f"STDY.{oid}"}, parts)
    return Define(cells.version, Node("ODM", file, [study], place=attributes.place("StudyName")), cells.faults)


def _content(cells: Cells, standards: Standards) -> list[Node | None]:
    outline = Outline(cells)
    documents = Documents(cells)
    methods = definitions.methods(cells, documents)
    comments = definitions.comments(cells, documents)
    terms = codelists(cells, standards, comments)
    clauses = Clauses(cells, outline, comments)
    items = Items(cells, outline, documents, methods, comments, terms, clauses, standards)
    groups = datasets(items)
    results = Results(items).node()
    return [
        standards.node(),
        *documents.lists(),
        *items.value_lists,
        *clauses.nodes,
        *groups,
        *items.definitions,
        *terms.nodes,
        *methods.nodes,
        *comments.nodes,
        *documents.leaves,
        results,
    ]
