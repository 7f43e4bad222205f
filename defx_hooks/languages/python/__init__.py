"""Python programs: a lexical pass for the comments, and libcst for the code."""

from __future__ import annotations

from typing import TYPE_CHECKING

from defx_hooks.languages.interface import Language, ScannedFile, StudyFiles
from defx_hooks.languages.layout import Layout

if TYPE_CHECKING:
    from defx_hooks.lineage.catalog import Catalog
    from defx_hooks.lineage.model import Code


class Python(Language):
    name = "python"
    endings = (".py",)

    def scan(self, text: str) -> Layout:
        from defx_hooks.languages.python.scanning import scan

        return scan(text)

    def read(self, file: ScannedFile, files: StudyFiles, catalog: Catalog) -> Code:
        from defx_hooks.languages.python.scanning import may_handle_data, unbroken_spans
        from defx_hooks.lineage.model import Code

        code = Code(file.text)
        code.unbroken = unbroken_spans(file.text, file.layout)
        if may_handle_data(file.text):
            from defx_hooks.languages.python.reader import read_into

            read_into(code, file, files, catalog)
        return code

    def syntax_problem(self, file: ScannedFile) -> str:
        from defx_hooks.languages.python.source import ParsedFile, ParseError

        try:
            ParsedFile(file)
        except ParseError as error:
            return str(error)
        return ""

    def declared_encoding(self, data: bytes) -> str:
        """Python reads UTF-8, unless a `coding:` comment says otherwise."""
        from io import BytesIO
        from tokenize import detect_encoding

        try:
            return detect_encoding(BytesIO(data).readline)[0]
        except SyntaxError:
            return "utf-8"

    def meaning(self, data: bytes, text: str, layout: Layout) -> object:
        """With Python's own syntax tree, because a comment matters after a backslash, or when it says `coding:`."""
        import ast
        import warnings

        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                tree = ast.dump(ast.parse(data))
        except (SyntaxError, ValueError, RecursionError):
            tree = None
        return super().meaning(data, text, layout), tree
