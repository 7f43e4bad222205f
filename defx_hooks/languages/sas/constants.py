"""The values of SAS constants, and the place and wording of a syntax error, for code that is evaluated."""

from __future__ import annotations

from defx_hooks.datasets import dates
from defx_hooks.datasets.model import Value
from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.expressions import ExpressionError
from defx_hooks.lineage.nodes import Node

CONSTANT_OPERATORS = ("number", "text", "missing", "special", "literal")
_EXAMPLES = {"D": "date such as '31JAN2014'd", "T": "time such as '9:05't", "DT": "datetime such as '31JAN2014:9:05'dt"}


class CannotEvaluate(Exception):
    """Why some code has no value, and the index of the word that shows it."""

    def __init__(self, cause: str, index: int) -> None:
        super().__init__(cause)
        self.index = index


class SourceWords:
    """A piece of code as the lexer's words, with the place and the spelling of each."""

    def __init__(self, code: str) -> None:
        self.code = code
        self.words = lexer.words(code)
        self._spans = lexer.spans(code)

    def offset(self, index: int) -> int:
        return self._spans[index][0] if index < len(self._spans) else len(self.code)

    def as_typed(self, index: int) -> str:
        return self.code[slice(*self._spans[index])] if index < len(self._spans) else ""

    def explained(self, error: ExpressionError) -> CannotEvaluate:
        found = self.as_typed(error.index)
        if found in ("'", '"'):
            return CannotEvaluate("this quote is never closed", error.index)
        if found == "=" and self.code[: self.offset(error.index)].endswith("!"):
            return CannotEvaluate('SAS writes "not equal" as NE or ^=', error.index - 1)
        return CannotEvaluate(f"{error}, not {found}" if found else str(error), error.index)


def is_text(constant: Node) -> bool:
    return constant.op == "text" or (constant.op == "literal" and constant.text == "X")


def value_of(constant: Node) -> Value:
    """The value of a node with one of CONSTANT_OPERATORS. Text keeps its trailing blanks."""
    if constant.op != "literal":
        return float(constant.text) if constant.op == "number" else "." * (constant.op != "text") + constant.text
    text, suffix = constant.args[0].text, constant.text
    if suffix == "X":
        try:
            return bytes.fromhex(text).decode("latin-1")
        except ValueError:
            raise CannotEvaluate(f"'{text}'x is not pairs of hexadecimal digits", constant.word) from None
    number = dates.literal(text, suffix) if suffix in _EXAMPLES else None
    if number is None:
        raise CannotEvaluate(f"'{text}'{suffix.lower()} is not a {_EXAMPLES.get(suffix, 'value')}", constant.word)
    return number
