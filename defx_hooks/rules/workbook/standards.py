"""Rules on the study's standard, and on what regulators expect of the file as a whole."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import listed, shorten
from defx_hooks.define_xml.documents import annotated_crf, split_href
from defx_hooks.define_xml.header import Standard
from defx_hooks.rules.workbook.checked_workbook import CheckedWorkbook
from defx_hooks.rules.workbook.common import ADAM, at, dataset_example, define_rule, standard_example, tab_example
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row, fold

ATTRIBUTE_LIMIT = 1000

_VERSIONS = {
    "adamig": ("1.0", "1.1", "1.2", "1.3"),
    "sdtmig": ("3.1.1", "3.1.2", "3.1.3", "3.2", "3.3", "3.4"),
    "sendig": ("3.0", "3.1", "3.1.1"),
}
_ANNOUNCED_VERSIONS = {("sdtmig", "4.0"), ("sendig", "4.0")}
# The cells that become attributes in define.xml. Labels and descriptions become elements, which have no limit.
_ATTRIBUTE_COLUMNS = {
    "Datasets": ("Structure", "Domain Description"),
    "Variables": ("Format", "Role"),
    "ValueLevel": ("Format",),
    "Codelists": ("ID", "Name", "Term"),
    "Dictionaries": ("ID", "Name", "Dictionary", "Version"),
    "Methods": ("ID", "Name", "Expression Context"),
    "Comments": ("ID",),
    "Documents": ("ID", "Href"),
    "Analysis Displays": ("ID",),
    "Analysis Results": ("ID", "Reason", "Purpose", "Programming Context"),
}
_CRF = {"ID": "acrf", "Title": "Annotated CRF", "Href": "acrf.pdf"}
_GUIDE = "--- .defx.yaml\ndata: [data]\n--- data/adsl.xpt\nUSUBJID\nS1\n" + tab_example("Documents", _CRF)


@define_rule("error", bad=standard_example("ADaM-IG", "2.1"), good=ADAM)
def invalid_standard(book: CheckedWorkbook) -> Iterator[Problem]:
    """The study names a standard, or a version of it, that does not exist.

    Define-XML 2.0 knows ADaM-IG, SDTM-IG and SEND-IG (DD0021). The version is that of the implementation guide, not
    that of the model (DD0022).
    """
    main = book.define.standard if book.define else None
    attributes = {fold(row["Attribute"]): row for row in book.spec.tab("Define") if row["Value"]}
    named, versioned = attributes.get("standardname"), attributes.get("standardversion")
    if main and named and versioned and (fold(named["Value"]), versioned["Value"]) == (fold(main.name), main.version):
        if book.version == "2.0" and main.name not in terms.GUIDES["2.0"]:
            right = f"{main.model}-IG" if main.model else listed(terms.GUIDES["2.0"], "or")
            message = f'Define-XML 2.0 has no standard "{shorten(main.name)}"; type {right}'
            yield at(named, "Value", message, about="StandardName", number="DD0021")
        yield from _unknown_version(main, versioned, "Value")
    typed = {standard: row for row in reversed(book.datasets) if (standard := Standard.parse(row["Standard"]))}
    for standard, row in typed.items():
        yield from _unknown_version(standard, row, "Standard")


@define_rule(
    "error",
    bad=dataset_example("ADSL", Structure="one record per subject (padded to 1,001 characters)"),
    good=dataset_example("ADSL", Structure="one record per subject"),
)
def long_attribute(book: CheckedWorkbook) -> Iterator[Problem]:
    """A cell that becomes an attribute of define.xml has more than 1,000 characters (DD0086).

    Such cells are IDs, names, terms, Structure and Href. Labels and descriptions may be longer.
    """
    for role, columns in _ATTRIBUTE_COLUMNS.items():
        for row in book.spec.tab(role):
            for column in columns:
                if len(row.raw(column)) > ATTRIBUTE_LIMIT and (length := len(row[column])) > ATTRIBUTE_LIMIT:
                    fault = f"the {column} of {shorten(row.name)} has {length:,} characters"
                    yield at(row, column, f"{fault}; shorten it to {ATTRIBUTE_LIMIT:,}", number="DD0086")


@define_rule(
    "warning", bad=tab_example("Documents", {**_CRF, "Href": "crf_v3.pdf"}), good=tab_example("Documents", _CRF)
)
def crf_file_name(book: CheckedWorkbook) -> Iterator[Problem]:
    """The file of the annotated CRF is not named acrf.pdf (DD0102).

    Regulators look for it under that name.
    """
    row = annotated_crf(book.spec)
    if row and row["Href"] and (name := split_href(row["Href"])[0].rpartition("/")[2]).lower() != "acrf.pdf":
        yield at(row, "Href", f'the annotated CRF is "{shorten(name)}"; name its file acrf.pdf', number="DD0102")


@define_rule("warning", bad=_GUIDE, good=_GUIDE + "--- data/acrf.pdf\n%PDF\n")
def missing_file(book: CheckedWorkbook) -> Iterator[Problem]:
    """A document's file is not there (DD0084).

    define.xml is submitted in the folder of the datasets, so this is checked only if `--data` or `data` names that
    folder. The file may also be found from the workbook's folder. Web addresses are not tried.
    """
    config, workbook = book.study.config, book.study.workbook_file
    folders = [*config.data, *([workbook.parent] if workbook else [])]
    for row in book.spec.tab("Documents") if config.data else ():
        path = split_href(row["Href"])[0]
        if (
            path
            and not re.match(r"//|[A-Za-z][\w+.-]+:", path)
            and not any(_exists(folder, path) for folder in folders)
        ):
            fault = f'the file "{shorten(path)}" of {row.name} is not beside the datasets'
            yield at(row, "Href", f"{fault}; put it there, or correct the Href", number="DD0084")


def _unknown_version(standard: Standard, row: Row, column: str) -> Iterator[Problem]:
    guide, version = fold(standard.name), standard.version.partition(" ")[0]  # as in "3.1.2 Amendment 1"
    known = _VERSIONS.get(guide)
    if known and version not in known and (guide, version) not in _ANNOUNCED_VERSIONS:
        fault = f'{standard.name} has no version "{shorten(standard.version)}"'
        yield at(row, column, f"{fault}; type {listed(known, 'or')}", about="StandardVersion", number="DD0022")


def _exists(folder: Path, path: str) -> bool:
    return any(os.path.isfile(folder / name) for name in (path, unquote(path)))
