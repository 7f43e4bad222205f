"""Parse each SAS file once, however many programs call its macros."""

from __future__ import annotations

from functools import lru_cache

from defx_hooks.languages.interface import ScannedFile
from defx_hooks.languages.sas import tree
from defx_hooks.languages.sas.macros.references import SourceFile
from defx_hooks.languages.sas.masking import Part


@lru_cache(maxsize=200)
def parsed(file: ScannedFile) -> tuple[SourceFile, tuple[Part, ...]]:
    code = file.layout.without_comments(file.text)
    return SourceFile(file, code), tree.parse(code, file.layout)
