"""Find a variable's decodes, in files of formats and in a workbook's codelists."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean
from defx_hooks.datasets import cntlout, formats, reader, sas7bdat
from defx_hooks.datasets.formats import CodeRange, Codes, Display
from defx_hooks.datasets.model import Dataset, Format, Variable, nearest_or_all
from defx_hooks.datasets.numbers import number_in
from defx_hooks.listing import sources

if TYPE_CHECKING:
    from defx_hooks.workbook.spec import Row, Spec


@dataclass(frozen=True)
class FormatLibrary:
    formats: Mapping[str, Codes]
    spec: Spec | None = None

    @classmethod
    def read(cls, given: Sequence[reader.DatasetSource], workbook: Path | None, encoding: str | None) -> FormatLibrary:
        """If two files define a format, the first is used, as with SAS's FMTSEARCH."""
        found = {name: codes for source in reversed(given) for name, codes in _formats(source, encoding).items()}
        if not workbook:
            return cls(found)
        from defx_hooks.workbook.opening import Workbook

        return cls(found, Workbook.read(workbook).spec)

    def with_types(self, dataset: Dataset) -> Dataset:
        """The dataset, with each CSV column of digits as text if the workbook says that it is text."""
        if not self.spec:
            return dataset
        from defx_hooks.workbook.terms import is_numeric

        def typed(variable: Variable) -> Variable:
            row = self._row(dataset, variable)
            return variable.as_text() if row and is_numeric(row["Data Type"]) is False else variable

        return replace(dataset, variables=tuple(map(typed, dataset.variables)))

    def missing_dataset_note(self, dataset: Dataset) -> str:
        """A message if there is a workbook and it does not describe this dataset."""
        if not self.spec or self._name(dataset):
            return ""
        hint = nearest_or_all(dataset.name, list(self.spec.variables))
        return f"{self.spec.path}: the Variables tab has no dataset {dataset.name}{hint}"

    def display(self, dataset: Dataset, variable: Variable) -> Display:
        """The variable's own format if that is a date, time or user's format. Otherwise its codelist, if any."""
        row = self._row(dataset, variable)
        own = self.named(variable.format, variable.numeric)
        if row is None or (own.kind != "plain" and not own.problem):
            return own
        if not variable.format and variable.numeric:
            stated = formats.sas_format(Format.parse(row["Format"]) or Format())
            if stated and stated.kind != "plain":
                return stated
        name = row["Codelist"]
        if not name or self._is_dictionary(name):
            return own
        codes = self._codelist(name, variable.numeric)
        if codes is None:
            return formats.unusable(f"codelist {name}", f"codelist {name} was not found in the Codelists tab")
        return self._coded(codes) if codes.labels or codes.problem else own

    def named(self, format: Format, numeric: bool, within: tuple[str, ...] = ()) -> Display:
        """The format with this name, or else the codelist. `within` are the formats whose labels led here."""
        bare = format.name.lstrip("$")
        name = bare if numeric else f"${bare}"
        if name in within:
            return formats.unusable(str(format), f"format {name}. is defined by itself")
        if codes := self.formats.get(name):
            return self._coded(codes, (*within, name))
        if display := formats.sas_format(format):
            fits = numeric or display.kind == "plain"  # some writers put a date's format on its text
            return display if fits else formats.Display("plain", "", formats.unformatted)
        if (codes := self._codelist(bare, numeric)) and codes.labels:
            return self._coded(codes)
        hint = did_you_mean(name, self.formats) if self.formats else "; give --formats"
        if (other := f"${bare}" if numeric else bare) in self.formats:
            hint = f"; there is only {other}., which is for {'text' if numeric else 'numbers'}"
        return formats.unusable(str(format), f"format {name}. was not found{hint}")

    def chosen(self, text: str, numeric: bool) -> Display | None:
        """The codelist, or else the format, that the user named. None if the text can be neither."""
        if (codes := self._codelist(text, numeric)) and codes.labels:
            return self._coded(codes)
        parsed = Format.parse(text)
        return self.named(parsed, numeric) if parsed else None

    def _coded(self, codes: Codes, within: tuple[str, ...] = ()) -> Display:
        return formats.coded(codes, lambda inner: self.named(inner, codes.numeric, within))

    def _name(self, dataset: Dataset) -> str:
        known = self.spec.variables if self.spec else ()
        return next((name for name in (dataset.name, Path(dataset.path).stem.upper()) if name in known), "")

    def _row(self, dataset: Dataset, variable: Variable) -> Row | None:
        return next(iter(self.spec.variable(self._name(dataset), variable.name.upper())), None) if self.spec else None

    def _is_dictionary(self, name: str) -> bool:
        return bool(self.spec and self.spec.tab("Dictionaries").find(name))

    def _codelist(self, name: str, numeric: bool) -> Codes | None:
        rows = self.spec.tab("Codelists").find(name) if self.spec else ()
        if not rows:
            return None
        entries = []
        for row in rows:
            term = number_in(row["Term"]) if numeric else row.text("Term")
            if term not in (None, "") and row["Decoded Value"]:
                entries.append(CodeRange(term, term, row["Decoded Value"]))
        codes = Codes.of(f"codelist {rows[0]['ID']}", numeric, entries)
        if not entries and any(row["Decoded Value"] for row in rows):
            return replace(codes, problem=f"{codes.title} has no term that this variable can hold")
        return codes


def _formats(source: reader.DatasetSource, encoding: str | None) -> dict[str, Codes]:
    file = source.file
    if file.suffix.lower() == ".sas":
        from defx_hooks.languages.program import Program
        from defx_hooks.languages.sas import proc_format

        program = Program.read(file, encoding)
        if program.source.garbled:
            raise DefxError(f"{program.path}: its text is not {program.source.encoding}; name it with --encoding")
        found = proc_format.read(program)
    elif file.suffix.lower() == ".sas7bcat":
        source.require_file()
        found = sas7bdat.catalog(file, encoding)
    else:
        found = cntlout.read(sources.read(source, encoding))
    if not found:
        raise DefxError(
            f"{files.shown(file)}: defines no format; "
            "give a program with PROC FORMAT and VALUE statements, a catalog or a CNTLOUT dataset"
        )
    return found
