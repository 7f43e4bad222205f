"""SAS programs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import PurePath
from typing import TYPE_CHECKING

from defx_hooks.core.findings import Span
from defx_hooks.languages.interface import Language, ScannedFile, StudyFiles
from defx_hooks.languages.layout import Layout

if TYPE_CHECKING:
    from defx_hooks.lineage.catalog import Catalog
    from defx_hooks.lineage.model import Code

_DEFINES = {  # by kind: a word that a file must hold, and how the name is found
    "macro": ("%MACRO", r"%MACRO\s+(\w+)"),
    "macro variable": ("%LET", r"%LET\s+(\w+)\s*="),
    "format": ("FORMAT", r";\s*(?:VALUE|PICTURE)\s+(\$?\s*\w+)"),
    "informat": ("INVALUE", r";\s*INVALUE\s+(\$?\s*\w+)"),
    "function": ("FCMP", r";\s*(?:FUNCTION|SUBROUTINE)\s+(\w+)"),
}
_MAKES_A_DATASET = (  # in WORK. Comments are not left out first, since every file is searched
    r"DATA\s+(?:WORK\.)?(\w+)\s*[;(]",
    r"TABLE\s+(?:WORK\.)?(\w+)\s+AS\b",
    r"OUT\s*=\s*(?:WORK\.)?(\w+)[\s;(]",
)
_DATASET = re.compile(r"(?<![&\w.])\w+\.\w+(?![&\w.])")
_STORES_DATA = r"(?:DATA(?<!\wDATA)\s|TABLE(?<!\wTABLE)\s|OUT(?<!\wOUT)\s*=)\s*(?!WORK\.)[\w&]+\."


class Sas(Language):
    name = "sas"
    endings = (".sas",)
    general_purpose = False
    data_advice = "among data lines; move it above them"
    comment_start, comment_end = "/*", "*/"

    def scan(self, text: str) -> Layout:
        from defx_hooks.languages.sas.guard import scan

        return scan(text)

    def read(self, file: ScannedFile, files: StudyFiles, catalog: Catalog) -> Code:
        from defx_hooks.languages.sas.reader import read

        code = read(file, files, catalog)
        code.problem = code.problem or self.syntax_problem(file)
        return code

    def syntax_problem(self, file: ScannedFile) -> str:
        from defx_hooks.languages.sas.parsed import parsed
        from defx_hooks.languages.sas.tree import all_parts

        for part in all_parts(parsed(file)[1]) if "%macro" in file.text.lower() else ():
            if not part.is_closed:
                return (
                    f"the %macro on line {file.place(part.start).line} has no %mend, so SAS runs none of the code "
                    "after it; add `%mend;` where the macro ends"
                )
        return ""

    def context(self, file: ScannedFile, spans: Sequence[Span]) -> list[Span]:
        from defx_hooks.languages.sas.outline import context

        return context(file, spans)

    def comment_offset(self, file: ScannedFile, offset: int, is_one_branch: bool) -> int:
        from defx_hooks.languages.sas.outline import comment_offset

        return comment_offset(file, offset, is_one_branch)

    def may_run(self, file: ScannedFile, other: PurePath) -> bool:
        """It must have the whole name, or the stem in a macro statement or call. ADAM.ADSL is not adsl.sas."""
        code = file.layout.without_comments(file.text).lower()
        macro_code = " ".join(re.findall(r"%[a-z_&][^;]*", code))
        return other.name.lower() in code or other.stem.lower() in _DATASET.sub("", macro_code)

    def definitions(self, file: ScannedFile) -> set[tuple[str, str]]:
        """The macro variables of a program that stores datasets are its own. Only a set-up file's are shared."""
        text = file.text.upper()
        kinds = {kind: pattern for kind, (word, pattern) in _DEFINES.items() if word in text}
        code = file.layout.without_comments(file.text).upper() if kinds else ""
        if "macro variable" in kinds and re.search(_STORES_DATA, code):
            del kinds["macro variable"]
        found = {(kind, "".join(name.split())) for kind, pattern in kinds.items() for name in re.findall(pattern, code)}
        if PurePath(file.path).stem.upper() == "AUTOEXEC":
            from defx_hooks.languages.sas.system_options import sets_followed_option

            found |= {("options", "AUTOEXEC")} if sets_followed_option(text) else set()
        return found | {("dataset", name) for pattern in _MAKES_A_DATASET for name in re.findall(pattern, text)}
