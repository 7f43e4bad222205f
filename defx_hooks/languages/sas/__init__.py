"""SAS programs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from defx_hooks.languages.interface import Language
from defx_hooks.languages.layout import Layout

if TYPE_CHECKING:
    from defx_hooks.lineage.code import Code


class Sas(Language):
    name = "sas"
    endings = (".sas",)
    general_purpose = False
    comment_start, comment_end = "/*", "*/"

    def scan(self, text: str) -> Layout:
        from defx_hooks.languages.sas.guard import scan

        return scan(text)

    def read(self, text: str, layout: Layout) -> Code:
        from defx_hooks.languages.sas.reader import read

        return read(text, layout)
