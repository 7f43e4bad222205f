"""The small language of pandas' `query` and `eval`, turned into a Python expression."""

from __future__ import annotations

import keyword
import re

import libcst as cst

from defx_hooks.languages.python.scanning import is_safe_to_parse, scan
from defx_hooks.languages.python.values import NotUnderstoodError

_TOKEN = re.compile(r"""'[^']*'|"[^"]*"|`[^`]*`|[@.]?\w+(?:\s*(?:\(|=(?!=)))?|[&|]""")


def parse_query(text: str) -> tuple[cst.BaseExpression, dict[str, str]]:
    """The expression, and the column that each of its made-up variables stands for."""
    columns: dict[str, str] = {}

    def translate(found: re.Match[str]) -> str:
        token = found[0]
        if token in "&|":  # here they bind less tightly than a comparison
            return " and " if token == "&" else " or "
        if token[0] == "`" or (token.isidentifier() and not keyword.iskeyword(token)):
            columns[variable := f"_column_{len(columns)}"] = token.strip("`")
            return variable
        return token.removeprefix("@")

    code = f"({_TOKEN.sub(translate, text)})"
    try:
        if is_safe_to_parse(code, scan(code)) and not re.search(r"\blambda\b", code):  # pandas takes none
            return cst.parse_expression(code), columns
    except (cst.ParserSyntaxError, cst.CSTValidationError, cst.CSTLogicError, UnicodeError):
        pass
    raise NotUnderstoodError
