"""The study's own attributes, from the Define tab, and the name and version of a standard."""

from __future__ import annotations

import re
from dataclasses import dataclass

from defx_hooks.core.findings import Place, Problem
from defx_hooks.core.text import Speller, shorten, squeeze
from defx_hooks.define_xml.cells import CellReader, Choices
from defx_hooks.define_xml.faults import UNKNOWN, left_out, placeholder
from defx_hooks.workbook.spec import fold, grouped

_CONTEXTS = Choices(("Submission", "Other"))
_ATTRIBUTES = (
    "StudyName", "StudyDescription", "ProtocolName", "StandardName", "StandardVersion", "Language", "Originator",
    "MetaDataName", "MetaDataDescription", "Context", "DefineVersion",
    "Legend",  # the key to the colours of Pinnacle 21's template
)  # fmt: skip


def is_release_of(text: str, version: str) -> bool:
    """The schema of 2.1 allows any third number. That of 2.0 has only 2.0.0."""
    return bool(re.fullmatch(r"2\.1\.(0|[1-9][0-9]*)" if version == "2.1" else r"2\.0\.0", text))


class StudyAttributes:
    """The Define tab, which the legacy layout calls Study."""

    def __init__(self, cells: CellReader) -> None:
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

    def optional(self, name: str) -> str:
        """An attribute that Pinnacle 21's layout does not have. A fault in it is only a warning."""
        with self._cells.faults.optional():
            return squeeze(self.get(name))

    def context(self) -> str:
        text = self.optional("Context")
        if text and not _CONTEXTS.get(text):
            message = f'the Context "{shorten(text)}" is not written; {_CONTEXTS.advice()}'
            self._cells.faults.warning(self.place("Context"), message, "Context")
        return _CONTEXTS.get(text) or "Submission"

    def release(self) -> str:
        """The DefineVersion, such as 2.1.7. Its third number is 0, unless the workbook gives one."""
        text, version = self.optional("DefineVersion"), self._cells.version
        if is_release_of(text, version):
            return text
        if text not in ("", version):
            message = f'the DefineVersion "{shorten(text)}" is not written, as this file is {version}; type {version}.0'
            self._cells.faults.warning(self.place("DefineVersion"), message, "DefineVersion")
        return f"{version}.0"

    def report_unknown(self) -> None:
        """Name each filled attribute that the file has no place for."""
        known, speller = set(map(fold, _ATTRIBUTES)), Speller(_ATTRIBUTES)
        for name, (row, *_) in self._rows.items():
            if name not in known and row["Value"]:
                hint = speller.hint(row["Attribute"]) if speller.is_typo(row["Attribute"]) else ""
                advice = hint or "; its value is not in define.xml"
                message = f'the attribute "{shorten(row["Attribute"])}" is not read{advice}'
                self._cells.faults.warning(row.place("Attribute"), message, row["Attribute"])

    def place(self, name: str) -> Place:
        rows = self._rows.get(fold(name))
        after = self._tab.rows[-1].number + 1 if self._tab.rows else 1
        return rows[0].place("Value") if rows else Place(self._tab.path, after, tab=self._tab.name)

    def required(self, name: str) -> str:
        if not self.get(name):
            self.missing(name, placeholder(UNKNOWN))
        return self.get(name) or UNKNOWN

    def missing(self, name: str, outcome: str, alternative: str = "") -> None:
        advice = "fill it in" if fold(name) in self._rows else "add its row"
        if not self._tab.exists:
            advice = "add a Define tab with the columns Attribute and Value, and a row for it"
        message = f"the study has no {name}; {advice}{alternative}"
        number = "DD0003" if "Standard" in name else "DD0006"
        problem = Problem(self.place(name), message, names=(name,), numbers=(number,))
        self._cells.faults.add("xml-missing", problem, outcome)

    def language(self) -> str:
        text = self.get("Language").replace("_", "-")
        if re.fullmatch(r"([A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*)?", text):
            return text
        message = f'"{shorten(text)}" is not a language code; type one such as en, ja or zh-CN'
        self._cells.faults.error("xml-invalid", self.place("Language"), message, left_out("the language"), "OD0021")
        return ""


@dataclass(frozen=True)
class Standard:
    name: str
    version: str

    @property
    def model(self) -> str:
        """ "ADaM", "SDTM" or "SEND". Empty if the name does not tell."""
        return next((model for model in ("ADaM", "SEND", "SDTM") if model.lower() in fold(self.name)), "")

    @classmethod
    def parse(cls, text: str) -> Standard | None:
        """Split at the last space, as in "SDTM-IG 3.3" or "ADaM 2020-12-18"."""
        found = re.fullmatch(r"(.+) v?([0-9]\S*)", squeeze(text), re.I)
        return cls(found[1], found[2]) if found else None
