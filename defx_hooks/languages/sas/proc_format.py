"""Read the formats that a SAS program defines in PROC FORMAT steps."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace

from defx_hooks.core.findings import Span
from defx_hooks.datasets.formats import DEFAULT_FUZZ, CodeRange, Codes
from defx_hooks.datasets.model import Format, Value
from defx_hooks.datasets.numbers import number_in
from defx_hooks.languages.program import Program
from defx_hooks.languages.sas.constants import CannotEvaluate, SourceWords, is_text, value_of
from defx_hooks.languages.sas.expressions import ExpressionError, ExpressionParser
from defx_hooks.languages.sas.lexer import is_string

_STEP_BOUNDARY = re.compile(r"\s*(?:(?P<format>proc\s+format)|proc|data|run|quit)\b", re.I)
_DEFINITION = re.compile(r"\s*(?P<keyword>value|picture)\b\s*(?P<dollar>\$?)\s*(?P<name>\w+)(?![\w&%])", re.I)
_IN_A_RANGE = ("=", ",", "-", "<")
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
        source = SourceWords(code[start:end].removesuffix(";"))
        try:
            if head["keyword"].upper() == "PICTURE":
                raise CannotEvaluate("PICTURE formats are not supported", 0)
            if bisect(branches, starts.setdefault(name, start)) < bisect(branches, start):
                raise CannotEvaluate(f"only SAS can tell which of its definitions %IF picks; {_NEEDS_SAS}", 0)
            found[name] = _ValueParser(source, name, macro_variables).codes()
        except (CannotEvaluate, ExpressionError) as error:
            cause = source.explained(error) if isinstance(error, ExpressionError) else error
            place = program.place(start + source.offset(cause.index))
            problem = f"format {name}. cannot be read ({place.path}:{place.line}: {cause})"
            found[name] = Codes(f"{name}.", not name.startswith("$"), problem=problem)
    return found


def _definitions(code: str, statements: Sequence[Span]) -> Iterator[tuple[re.Match[str], int]]:
    """The head and the end of each VALUE or PICTURE statement."""
    inside = False
    for start, end in statements:
        if boundary := _STEP_BOUNDARY.match(code, start, end):
            inside = bool(boundary["format"])
        elif inside and (head := _DEFINITION.match(code, start, end)):
            yield head, end


class _ValueParser(ExpressionParser):
    """Parses a VALUE statement, after the format's name."""

    def __init__(self, source: SourceWords, name: str, macro_variables: Set[str]) -> None:
        super().__init__(source.words)
        self.source = source
        self.macro_variables = macro_variables  # those that the program sets
        self.title = f"{name}."
        self.numeric = not name.startswith("$")

    def codes(self) -> Codes:
        fuzz, other = self.options(), None
        entries: list[CodeRange] = []
        while self.peek():
            ranges = [self.range()]
            while self.peek() not in ("=", ""):
                self.take(",")
                ranges.append(self.range())
            self.expect("=")
            label = self.label()
            self.take(",")
            entries += [replace(each, label=label) for each in ranges if each]
            other = label if None in ranges else other
        return Codes.of(self.title, self.numeric, entries, other, fuzz)

    def options(self) -> float:
        """Read options such as NOTSORTED and DEFAULT=, and return the value of FUZZ=."""
        fuzz: Value = DEFAULT_FUZZ
        while self.take("("):
            while self.peek() and not self.take(")"):
                if self.take("FUZZ"):
                    self.expect("=")
                    self.refuse_macros()
                    fuzz = self.number()
                else:
                    self.index += 1
        return fuzz if isinstance(fuzz, float) else DEFAULT_FUZZ

    def range(self) -> CodeRange | None:
        """A range without its label. None for OTHER."""
        if self.take("OTHER"):
            return None
        low = None if self.take("LOW") else self.range_end()
        excludes_low = bool(self.take("<"))
        if excludes_low or low is None:
            self.expect("-")
        elif not self.take("-"):
            return CodeRange(low, low, "")
        excludes_high = bool(self.take("<"))
        return CodeRange(low, None if self.take("HIGH") else self.range_end(), "", excludes_low, excludes_high)

    def range_end(self) -> Value:
        self.refuse_macros()
        return self.number() if self.numeric else self.text("a value").rstrip(" ")

    def number(self) -> Value:
        """A number, which may be in quotes."""
        node = self.member("a number")
        if node.op == "neg":
            raise ExpressionError("a number", node.args[0].word)
        value = value_of(node)
        number = number_in(str(value).strip() or ".") if is_text(node) else value
        if number is None:
            raise CannotEvaluate(f"'{value}' is not a number", node.word)
        return number

    def label(self) -> str | Format:
        self.refuse_macros()
        if self.take("["):
            start = self.index
            while self.peek() not in ("]", ""):
                self.index += 1
            if not (nested := Format.parse("".join(self.words[start : self.index]))) or not self.take("]"):
                raise CannotEvaluate("expected a format in the square brackets", start)
            return nested
        quoted = is_string(self.peek())
        label = self.text("a label")
        # A label continues in more strings, or more words without quotes, until the next range.
        while self.peek(1) not in _IN_A_RANGE and (is_string(self.peek()) if quoted else self.peek().isalnum()):
            self.refuse_macros()
            label += " " * (not quoted) + self.text("a label")
        return label.rstrip(" ")

    def text(self, expected: str) -> str:
        """A string, or a word or a number without quotes."""
        start = self.index
        if re.match(r"[\w.]", self.peek()):
            self.index += 1
            return self.source.as_typed(start)
        node = self.constant(expected)
        if not is_text(node):
            raise ExpressionError(expected, start)
        return str(value_of(node))

    def refuse_macros(self) -> None:
        word = self.peek()
        is_set = word.startswith('"') and not self.macro_variables.isdisjoint(re.findall(r"&(\w+)", word.upper()))
        if is_set or word.startswith(("&", "%")) or _MACRO_CODE.match(word):
            raise CannotEvaluate(f"only SAS can resolve its macro code; {_NEEDS_SAS}", self.index)
