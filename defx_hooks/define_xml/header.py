"""What the workbook says of the study as a whole, and the standards that it follows."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Place
from defx_hooks.core.text import NOT_IN_XML, did_you_mean, shorten, squeeze
from defx_hooks.define_xml import schemas
from defx_hooks.define_xml.cells import Cells, Choices
from defx_hooks.define_xml.faults import UNKNOWN, stand_in, without
from defx_hooks.define_xml.nodes import Node, holding
from defx_hooks.workbook.spec import Row, fold, grouped

_IN_2_0 = Choices(("ADaM-IG", "SDTM-IG", "SEND-IG"))
_EXAMPLE = '--standard "ADaM-IG 1.1"'


class Attributes:
    """The Define tab, which the legacy layout calls Study."""

    def __init__(self, cells: Cells) -> None:
        self._cells = cells
        self._tab = cells.spec.tab("Define")
        if self._tab.rows:
            self._tab.require("Attribute", "Value")
        self._rows = grouped(self._tab.rows, lambda row: fold(row["Attribute"]))

    def get(self, name: str) -> str:
        filled = [row for row in self._rows.get(fold(name), ()) if row["Value"]]
        for row in filled[1:]:
            if row["Value"] != filled[0]["Value"]:
                self._cells.duplicate(row, "Value", name, filled[0])
        return self._cells.text(filled[0], "Value") if filled else ""

    def place(self, name: str) -> Place:
        rows = self._rows.get(fold(name))
        after = self._tab.rows[-1].number + 1 if self._tab.rows else 1
        return rows[0].place("Value") if rows else Place(self._tab.path, after, tab=self._tab.name)

    def need(self, name: str) -> str:
        if not self.get(name):
            self.missing(name, stand_in(UNKNOWN))
        return self.get(name) or UNKNOWN

    def missing(self, name: str, outcome: str, alternative: str = "") -> None:
        remedy = "fill it in" if fold(name) in self._rows else "add its row"
        if not self._tab.exists:
            remedy = "add a Define tab with the columns Attribute and Value, and a row for it"
        message = f"the study has no {name}; {remedy}{alternative}"
        self._cells.faults.error("xml-missing", self.place(name), message, outcome)

    def language(self) -> str:
        text = self.get("Language").replace("_", "-")
        if re.fullmatch(r"([A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*)?", text):
            return text
        message = f'"{shorten(text)}" is no language code; type one such as en, ja or zh-CN'
        self._cells.faults.error("xml-invalid", self.place("Language"), message, without("the language"))
        return ""


@dataclass(frozen=True)
class Standard:
    name: str
    version: str

    @classmethod
    def of(cls, text: str) -> Standard | None:
        """Split at the last space, as in "SDTM-IG 3.3" or "ADaM 2020-12-18"."""
        found = re.fullmatch(r"(.+) v?([0-9]\S*)", squeeze(text), re.I)
        return cls(found[1], found[2]) if found else None


class Standards:
    """2.0 names one standard for the study. 2.1 lists several, and each dataset and codelist points at its own."""

    def __init__(self, cells: Cells, attributes: Attributes, option: str | None) -> None:
        self._cells = cells
        self._guides = Choices(name for name in schemas.terms("StandardName") if name != "CDISC/NCI")
        self._sets = Choices(schemas.terms("StandardPublishingSet"))
        self._listed: dict[Standard, Node] = {}
        typed = (Standard.of(row["Standard"]) for row in cells.spec.tab("Datasets"))
        commonest = Counter(self._spelled(one) for one in typed if one).most_common(1)
        self._usual = commonest[0][0] if commonest else None
        self.main = self._chosen(option) if option is not None else self._stated(attributes)
        if self.main and cells.version == "2.1":
            self._guide(self.main)

    @property
    def purpose(self) -> str:
        return "Analysis" if self.main and "adam" in fold(self.main.name) else "Tabulation"

    @property
    def is_send(self) -> bool:
        return bool(self.main and "send" in fold(self.main.name))

    def of_study(self) -> dict[str, str]:
        """Attributes for the MetaDataVersion."""
        if self._cells.version == "2.1":
            return {}
        main = self.main or Standard(UNKNOWN, UNKNOWN)
        return {"def:StandardName": main.name, "def:StandardVersion": main.version}

    def of_dataset(self, row: Row) -> dict[str, str]:
        """Where other datasets name their standard, one that does not is the sponsor's own."""
        if self._cells.version == "2.0":
            return {}
        text = self._cells.line(row, "Standard")
        if not text and self._usual:
            return {"def:IsNonStandard": "Yes"}
        typed = Standard.of(text)
        own = self._spelled(typed) if typed else None
        if not text or (own and own == self._usual):
            own = self.main
        if own and own.name in self._guides.words:
            return {"def:StandardOID": self._guide(own)}
        if text:
            remedy = 'type a guide and its version, as in "ADaMIG 1.1", "SDTMIG 3.3" or "SENDIG 3.1"'
            self._cells.invalid(row, "Standard", without("the Standard"), remedy)
        return {}

    def of_codelist(self, row: Row, is_coded: bool) -> dict[str, str]:
        if self._cells.version == "2.0":
            return {}
        text = self._cells.line(row, "Terminology")
        if not text:
            return {} if is_coded else {"def:IsNonStandard": "Yes"}
        typed = Standard.of(re.sub(r"(?i)\b(CDISC/NCI|CDISC|CT)\b", "", text))
        if typed and (name := self._sets.get(typed.name)):
            terms = {"Name": "CDISC/NCI", "Type": "CT", "PublishingSet": name}
            return {"def:StandardOID": self._list(Standard(name, typed.version), terms)}
        remedy = 'type a set and its date, as in "SDTM 2020-12-18" or "ADaM 2020-12-18"'
        self._cells.invalid(row, "Terminology", without("the Terminology"), remedy)
        return {}

    def node(self) -> Node | None:
        """Those that have been pointed at so far, guides first."""
        return holding("def:Standards", sorted(self._listed.values(), key=lambda one: one.attributes["Type"] != "IG"))

    def _chosen(self, option: str) -> Standard:
        typed = Standard.of(option)
        if not typed or re.search(NOT_IN_XML, option):
            raise DefxError(f'--standard "{option}" is not a name and a version; type it as in {_EXAMPLE}')
        if self._cells.version == "2.1" and not self._guides.get(typed.name):
            raise DefxError(f"--standard: Define-XML 2.1 knows no {typed.name}; {self._guides.remedy(typed.name)}")
        if not re.search("adam|sdtm|send", fold(typed.name)) and (hint := did_you_mean(typed.name, _IN_2_0.words)):
            raise DefxError(f"--standard: there is no {typed.name}{hint}")
        return self._spelled(typed)

    def _stated(self, attributes: Attributes) -> Standard | None:
        is_2_1 = self._cells.version == "2.1"
        name, version = (squeeze(attributes.get(key)) for key in ("StandardName", "StandardVersion"))
        if self._usual and (is_2_1 or not (name and version)):
            return self._usual if not is_2_1 or self._usual.name in self._guides.words else None
        outcome = without("the standard") if is_2_1 else stand_in(UNKNOWN)
        if not (name and version):
            lacking = "StandardVersion" if name else "StandardName"
            attributes.missing(lacking, outcome, f", or name the standard as in {_EXAMPLE}")
            return None
        if is_2_1 and not self._guides.get(name):
            message = f'Define-XML 2.1 knows no standard "{shorten(name)}"; name the guide here, or as in {_EXAMPLE}'
            self._cells.faults.error("xml-invalid", attributes.place("StandardName"), message, outcome)
            return None
        return self._spelled(Standard(name, version))

    def _spelled(self, standard: Standard) -> Standard:
        names = self._guides if self._cells.version == "2.1" else _IN_2_0
        return Standard(names.get(standard.name) or standard.name, standard.version)

    def _guide(self, standard: Standard) -> str:
        return self._list(standard, {"Name": standard.name, "Type": "IG"})

    def _list(self, standard: Standard, kind: dict[str, str]) -> str:
        if standard not in self._listed:
            oid = self._cells.oids.new("STD", f"{standard.name}.{standard.version}")
            attributes = {"OID": oid, **kind, "Version": standard.version, "Status": "Final"}
            self._listed[standard] = Node("def:Standard", attributes)
        return self._listed[standard].oid
