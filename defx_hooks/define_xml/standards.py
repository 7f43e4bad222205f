"""The standards that the study, its datasets and its codelists follow."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import NOT_IN_XML, did_you_mean, shorten, squeeze
from defx_hooks.define_xml.cells import CLASSES, CellReader, Choices
from defx_hooks.define_xml.faults import UNKNOWN, left_out, placeholder
from defx_hooks.define_xml.header import Standard, StudyAttributes
from defx_hooks.define_xml.nodes import XmlNode, non_empty
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row, fold

_IN_2_0 = Choices(terms.GUIDES["2.0"])
_IN_2_1 = Choices(terms.GUIDES["2.1"])
_PUBLISHING_SETS = Choices(terms.PUBLISHING_SETS)
_STATUSES = Choices(terms.STANDARD_STATUSES)
_EXAMPLE = '--standard "ADaM-IG 1.1"'


class Standards:
    """2.0 names one standard for the study. 2.1 lists several, and each dataset and codelist points at its own."""

    def __init__(self, cells: CellReader, attributes: StudyAttributes, option: str | None) -> None:
        self._cells = cells
        self._listed: dict[Standard, XmlNode] = {}
        typed = (Standard.parse(row["Standard"]) for row in cells.spec.tab("Datasets"))
        most_common = Counter(self._with_standard_spelling(one) for one in typed if one).most_common(1)
        self._usual = most_common[0][0] if most_common else None
        self.main = self._from_option(option) if option is not None else self._from_workbook(attributes)
        if self.main and cells.version == "2.1":
            self._guide(self.main)

    def purpose(self, dataset: Row) -> str:
        """By the study's standard. If that does not tell, by the dataset's class, and then by its name."""
        if self.main and self.main.model:
            is_analysis = self.main.model == "ADaM"
        elif class_name := CLASSES.get(dataset["Class"]):
            is_analysis = class_name in terms.ANALYSIS_CLASSES
        else:
            is_analysis = dataset.name.startswith("AD") and len(dataset.name) > 2
        return "Analysis" if is_analysis else "Tabulation"

    @property
    def is_send(self) -> bool:
        return bool(self.main and self.main.model == "SEND")

    def of_study(self) -> dict[str, str]:
        """Attributes for the MetaDataVersion."""
        if self._cells.version == "2.1":
            return {}
        main = self.main or Standard(UNKNOWN, UNKNOWN)
        return {"def:StandardName": main.name, "def:StandardVersion": main.version}

    def of_dataset(self, row: Row) -> dict[str, str]:
        """If other datasets name their standard, a dataset that names none is non-standard."""
        if self._cells.version == "2.0":
            return {}
        text = self._cells.line(row, "Standard")
        if not text and self._usual:
            return {"def:IsNonStandard": "Yes"}
        typed = Standard.parse(text)
        own = self._with_standard_spelling(typed) if typed else None
        if not text or (own and own == self._usual):
            own = self.main
        if own and own.name in _IN_2_1.words:
            return {"def:StandardOID": self._guide(own)}
        if text:
            hint = did_you_mean(typed.name, _IN_2_1.words).removeprefix("; ") if typed else ""
            advice = hint or 'type a guide and its version, as in "ADaMIG 1.1", "SDTMIG 3.3" or "SENDIG 3.1"'
            self._cells.invalid(row, "Standard", left_out("the Standard"), advice)
        return {}

    def of_codelist(self, row: Row) -> dict[str, str]:
        """In 2.1, a codelist that names no terminology must be marked as non-standard."""
        if self._cells.version == "2.0":
            return {}
        text = self._cells.line(row, "Terminology")
        if not text:
            return {"def:IsNonStandard": "Yes"}
        typed = Standard.parse(re.sub(r"(?i)\b(CDISC/NCI|CDISC|CT)\b", "", text))
        if typed and (name := _PUBLISHING_SETS.get(typed.name)):
            return {"def:StandardOID": self._terminology(Standard(name, typed.version))}
        advice = 'type a set and its date, as in "SDTM 2020-12-18" or "ADaM 2020-12-18"'
        self._cells.invalid(row, "Terminology", left_out("the Terminology"), advice)
        return {}

    def node(self, comment_oid: Callable[[Row, str], str]) -> XmlNode | None:
        """The standards that datasets and codelists have named, and those of the Standards tab. Guides come first."""
        with self._cells.faults.optional():
            for row in self._cells.spec.tab("Standards") if self._cells.version == "2.1" else ():
                if standard := self._in_standards_tab(row):
                    status = self._cells.choice(row, "Status", _STATUSES) or "Final"
                    node = self._listed[standard]
                    attributes = {**node.attributes, "Status": status, "def:CommentOID": comment_oid(row, "Comment")}
                    self._listed[standard] = replace(node, attributes=attributes)
        return non_empty("def:Standards", sorted(self._listed.values(), key=lambda one: one.attributes["Type"] != "IG"))

    def _in_standards_tab(self, row: Row) -> Standard | None:
        """Add a row of the Standards tab to the list."""
        is_terminology = bool(row["Publishing Set"]) or fold(row["Type"]) == "ct"
        column, names = ("Publishing Set", _PUBLISHING_SETS) if is_terminology else ("Name", _IN_2_1)
        name = self._cells.choice(row, column, names, left_out("the row"))
        standard = Standard(name, self._cells.required(row, "Version", left_out("the row")))
        if not (standard.name and standard.version):
            return None
        (self._terminology if is_terminology else self._guide)(standard)
        return standard

    def _from_option(self, option: str) -> Standard:
        typed = Standard.parse(option)
        if not typed or re.search(NOT_IN_XML, option):
            raise DefxError(f'--standard "{option}" is not a name and a version; type it as in {_EXAMPLE}')
        if self._cells.version == "2.1" and not _IN_2_1.get(typed.name):
            raise DefxError(f"--standard: Define-XML 2.1 has no standard {typed.name}; {_IN_2_1.advice(typed.name)}")
        if not typed.model and (hint := did_you_mean(typed.name, _IN_2_0.words)):
            raise DefxError(f"--standard: there is no {typed.name}{hint}")
        return self._with_standard_spelling(typed)

    def _from_workbook(self, attributes: StudyAttributes) -> Standard | None:
        is_2_1 = self._cells.version == "2.1"
        name, version = (squeeze(attributes.get(key)) for key in ("StandardName", "StandardVersion"))
        if self._usual and (is_2_1 or not (name and version)):
            return self._usual if not is_2_1 or self._usual.name in _IN_2_1.words else None
        outcome = left_out("the standard") if is_2_1 else placeholder(UNKNOWN)
        if not (name and version):
            absent = "StandardVersion" if name else "StandardName"
            attributes.missing(absent, outcome, f", or run `defx xml` with {_EXAMPLE}")
            return None
        if is_2_1 and not _IN_2_1.get(name):
            message = f'Define-XML 2.1 has no standard "{shorten(name)}"; correct it, or use {_EXAMPLE}'
            self._cells.faults.error("xml-invalid", attributes.place("StandardName"), message, outcome)
            return None
        return self._with_standard_spelling(Standard(name, version))

    def _with_standard_spelling(self, standard: Standard) -> Standard:
        names = _IN_2_1 if self._cells.version == "2.1" else _IN_2_0
        return Standard(names.get(standard.name) or standard.name, standard.version)

    def _guide(self, standard: Standard) -> str:
        return self._list(standard, {"Name": standard.name, "Type": "IG"})

    def _terminology(self, standard: Standard) -> str:
        return self._list(standard, {"Name": "CDISC/NCI", "Type": "CT", "PublishingSet": standard.name})

    def _list(self, standard: Standard, kind: dict[str, str]) -> str:
        if standard not in self._listed:
            oid = self._cells.oids.new("STD", f"{standard.name}.{standard.version}")
            attributes = {"OID": oid, **kind, "Version": standard.version, "Status": "Final"}
            self._listed[standard] = XmlNode("def:Standard", attributes)
        return self._listed[standard].oid
