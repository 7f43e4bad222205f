"""R programs, and the R chunks of R Markdown and Quarto files."""

from __future__ import annotations

import re
from importlib.util import find_spec
from typing import TYPE_CHECKING

from defx_hooks.languages.interface import Language, ScannedFile, StudyFiles
from defx_hooks.languages.layout import Layout

if TYPE_CHECKING:
    from defx_hooks.lineage.catalog import Catalog
    from defx_hooks.lineage.model import Code

_FUNCTION = r"(?m)^([\w.]+)[ \t]*(?:<-|=)\s*(?:function\b|\\\()"
_STARTS_A_CONSTANT = r"""[-\d"']|(?:TRUE|FALSE)\b|(?:\w+::)?(?:c|list|as\.Date|ymd|exprs|tribble)\("""
_CONSTANT = rf"(?m)^([\w.]+)[ \t]*(?:<-|=)\s*(?:{_STARTS_A_CONSTANT})"
_INSTALL = (
    "The tags of R programs were not compared with their code, because the R grammar is not installed. "
    "Run `pip install tree-sitter-language-pack==0.13.0`, which is the `r` extra of defx-hooks. "
    "In .pre-commit-config.yaml, use the hook defx-check-r in place of defx-check, and give the other defx hooks "
    "`additional_dependencies: ['.[r]']`."
)


class R(Language):
    name = "r"
    data_advice = "outside the R chunks; move it into one"
    extra = "r"
    endings: tuple[str, ...] = (".r",)

    def scan(self, text: str) -> Layout:
        from defx_hooks.languages.r.scanning import scan

        return scan(text)

    def read(self, file: ScannedFile, files: StudyFiles, catalog: Catalog) -> Code:
        if self.missing_parser():
            from defx_hooks.languages.r.outline import outline

            return outline(file, "the R grammar is not installed")
        from defx_hooks.languages.r.reader import read

        return read(file, files, catalog)

    def definitions(self, file: ScannedFile) -> set[tuple[str, str]]:
        """A study's functions and constants are often loaded by .Rprofile or a main script, with no `source` call."""
        patterns = {"function": _FUNCTION, "constant": _CONSTANT}
        return {(kind, name) for kind, pattern in patterns.items() for name in re.findall(pattern, file.text)}

    def syntax_problem(self, file: ScannedFile) -> str:
        from defx_hooks.languages.r.files import syntax_problem

        return syntax_problem(file)

    def missing_parser(self) -> str:
        return "" if find_spec("tree_sitter_language_pack") else _INSTALL


class RMarkdown(R):
    endings = (".rmd", ".qmd")

    def scan(self, text: str) -> Layout:
        from defx_hooks.languages.r.scanning import scan_document

        return scan_document(text)

    def definitions(self, file: ScannedFile) -> set[tuple[str, str]]:
        return set()
