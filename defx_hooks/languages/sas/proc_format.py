"""Read the formats that a SAS program defines in PROC FORMAT steps."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterator, Sequence, Set

from defx_hooks.core.findings import Span
from defx_hooks.datasets.formats import Codes
from defx_hooks.languages.program import Program
from defx_hooks.languages.sas.constants import CannotEvaluate, SourceWords
from defx_hooks.languages.sas.expressions import ExpressionError
from defx_hooks.languages.sas.value_statement import ValueStatementParser

_STEP_BOUNDARY = re.compile(r"\s*(?:(?P<format>proc\s+format)|proc|data|run|quit)\b", re.I)
_DEFINITION = re.compile(r"\s*(?P<keyword>value|picture)\b\s*(?P<dollar>\$?)\s*(?P<name>\w+)(?![\w&%])", re.I)
_MACRO_CODE = re.compile(r'"(?:.*\W)?&[A-Za-z_]|".*(?:&[A-Za-z_]+[\d.]|%[A-Za-z_]\w*\()', re.S)  # but not "R&D"
_NEEDS_SAS = "give --formats a CNTLOUT dataset instead"


def read(program: Program) -> dict[str, Codes]:
    """The formats by name. The last definition is used. One that cannot be read has a `problem`."""
    found = {}
    starts: dict[str, int] = {}
    code = program.layout.without_comments(program.text)
    branches = [mark.start() for mark in re.finditer(r"%(?:if|else)\b", code, re.I)]
    macro_variables = {name.upper() for name in re.findall(r"%let\s+(\w+)", code, re.I)}
    for head, end in _definitions(code, program.layout.statements):
        name, start = head["dollar"] + head["name"].upper(), head.end()
        source, is_numeric = SourceWords(code[start:end].removesuffix(";")), not head["dollar"]
        try:
            if head["keyword"].upper() == "PICTURE":
                raise CannotEvaluate("PICTURE formats are not supported", 0)
            if bisect(branches, starts.setdefault(name, start)) < bisect(branches, start):
                raise CannotEvaluate(f"only SAS can tell which of its definitions %IF picks; {_NEEDS_SAS}", 0)
            parsed = _ParserWithoutMacros(source, is_numeric, macro_variables).statement()
            found[name] = Codes.of(f"{name}.", is_numeric, parsed.entries, parsed.other, parsed.fuzz)
        except (CannotEvaluate, ExpressionError) as error:
            cause = source.explained(error) if isinstance(error, ExpressionError) else error
            place = program.place(start + source.offset(cause.index))
            problem = f"format {name}. cannot be read ({place.path}:{place.line}: {cause})"
            found[name] = Codes(f"{name}.", is_numeric, problem=problem)
    return found


def _definitions(code: str, statements: Sequence[Span]) -> Iterator[tuple[re.Match[str], int]]:
    """The head and the end of each VALUE or PICTURE statement."""
    inside = False
    for start, end in statements:
        if boundary := _STEP_BOUNDARY.match(code, start, end):
            inside = bool(boundary["format"])
        elif inside and (head := _DEFINITION.match(code, start, end)):
            yield head, end


class _ParserWithoutMacros(ValueStatementParser):
    def __init__(self, source: SourceWords, is_numeric: bool, macro_variables: Set[str]) -> None:
        super().__init__(source, is_numeric)
        self.macro_variables = macro_variables  # those that the program sets

    def check_word(self) -> None:
        word = self.peek()
        is_set = word.startswith('"') and not self.macro_variables.isdisjoint(re.findall(r"&(\w+)", word.upper()))
        if is_set or word.startswith(("&", "%")) or _MACRO_CODE.match(word):
            raise CannotEvaluate(f"only SAS can resolve its macro code; {_NEEDS_SAS}", self.index)
