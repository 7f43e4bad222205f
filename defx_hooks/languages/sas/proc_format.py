"""The formats that a SAS program defines in PROC FORMAT steps."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterator, Sequence, Set

from defx_hooks.core.findings import Span
from defx_hooks.datasets.formats import Codes, Range
from defx_hooks.datasets.model import Format, Value
from defx_hooks.languages.program import Program
from defx_hooks.languages.sas.cursor import Cursor, Mistake, number_in

_STEP_BOUNDARIES = ("PROC", "DATA", "RUN", "QUIT")
_IN_A_RANGE = ("=", ",", "-", "<")
_MACRO_CODE = re.compile(r'"(?:.*\W)?&[A-Za-z_]|".*(?:&[A-Za-z_]+[\d.]|%[A-Za-z_]\w*\()', re.S)  # and not "R&D"
_NEEDS_SAS = "give --formats a CNTLOUT dataset instead"


def read(program: Program) -> dict[str, Codes]:
    """By name; the last definition wins. One that cannot be understood says why, when it comes to be used."""
    found = {}
    starts: dict[str, int] = {}
    code = program.layout.without_comments(program.text)
    branches = [mark.start() for mark in re.finditer(r"%(?:if|else)\b", code, re.I)]
    lets = {name.upper() for name in re.findall(r"%let\s+(\w+)", code, re.I)}
    for start, cursor in _statements(code, program.layout.statements):
        keyword = cursor.take("VALUE", "PICTURE")
        name = cursor.take("$") + cursor.next().upper()
        if not keyword or name.endswith(("&", "%")):
            continue
        try:
            if keyword == "PICTURE":
                raise Mistake("PICTURE formats are not supported", 0)
            if bisect(branches, starts.setdefault(name, start)) < bisect(branches, start):
                raise Mistake(f"only SAS can tell which of its definitions %IF picks; {_NEEDS_SAS}", 0)
            found[name] = _Value(cursor, name, lets).codes()
        except Mistake as mistake:
            place = program.place(start + mistake.offset)
            problem = f"format {name}. cannot be read ({place.path}:{place.line}: {mistake})"
            found[name] = Codes(f"{name}.", not name.startswith("$"), problem=problem)
    return found


def _statements(code: str, statements: Sequence[Span]) -> Iterator[tuple[int, Cursor]]:
    inside = False
    for start, end in statements:
        cursor = Cursor(code[start:end].removesuffix(";"))
        if boundary := cursor.take(*_STEP_BOUNDARIES):
            inside = boundary == "PROC" and bool(cursor.take("FORMAT"))
        elif inside:
            yield start, cursor


class _Value:
    """A VALUE statement, after its name."""

    def __init__(self, cursor: Cursor, name: str, lets: Set[str]) -> None:
        self.cursor = cursor
        self.lets = lets  # the macro variables that the program sets
        self.name = name
        self.numeric = not name.startswith("$")

    def codes(self) -> Codes:
        cursor, other = self.cursor, None
        entries: list[Range] = []
        while cursor.take("("):  # options, such as NOTSORTED and DEFAULT=
            while cursor.next() not in (")", ""):
                pass
        while cursor.peek():
            ranges = [self.range()]
            while cursor.peek() not in ("=", ""):
                cursor.take(",")
                ranges.append(self.range())
            cursor.expect("=")
            label = self.label()
            cursor.take(",")
            entries += [Range(each[0], each[1], label, each[2], each[3]) for each in ranges if each]
            other = label if None in ranges else other
        return Codes.of(f"{self.name}.", self.numeric, entries, other)

    def range(self) -> tuple[Value | None, Value | None, bool, bool] | None:
        """Both ends, and whether each is left out. None for OTHER."""
        cursor = self.cursor
        if cursor.take("OTHER"):
            return None
        low = None if cursor.take("LOW") else self.value()
        after_low = bool(cursor.take("<"))
        if after_low or low is None:
            cursor.expect("-")
        elif not cursor.take("-"):
            return low, low, False, False
        before_high = bool(cursor.take("<"))
        return low, None if cursor.take("HIGH") else self.value(), after_low, before_high

    def value(self) -> Value:
        cursor = self.cursor
        self.refuse_macros()
        if not self.numeric:
            return self.words("a value").rstrip(" ")
        offset, text = cursor.offset, cursor.text()
        number = cursor.number() if text is None else number_in(text.strip() or ".")
        if number is None:
            raise cursor.expected("a number") if text is None else Mistake(f"'{text}' is not a number", offset)
        return number

    def label(self) -> str | Format:
        cursor = self.cursor
        self.refuse_macros()
        if cursor.take("["):
            offset, name = cursor.offset, cursor.take("$") + cursor.next()
            name += cursor.next() if cursor.peek().startswith(".") else ""
            if not (nested := Format.parse(name)) or not cursor.take("]"):
                raise Mistake("expected a format in the square brackets", offset)
            return nested
        quoted = cursor.suffix() is not None
        label = self.words("a label")
        # A label goes on in further strings, or further bare words, up to the next range.
        while cursor.peek(1) not in _IN_A_RANGE and (cursor.suffix() == "" if quoted else cursor.peek().isalnum()):
            label += " " * (not quoted) + self.words("a label")
        return label.rstrip(" ")

    def words(self, what: str) -> str:
        """A string, or a word or a number that goes without quotes."""
        cursor = self.cursor
        if (text := cursor.text()) is not None:
            return text
        if not re.match(r"[\w.]", cursor.peek()):
            raise cursor.expected(what)
        return cursor.next()

    def refuse_macros(self) -> None:
        token = self.cursor.peek()
        is_set = token.startswith('"') and not self.lets.isdisjoint(re.findall(r"&(\w+)", token.upper()))
        if is_set or token.startswith(("&", "%")) or _MACRO_CODE.match(token):
            raise Mistake(f"only SAS can resolve its macro code; {_NEEDS_SAS}", self.cursor.offset)
