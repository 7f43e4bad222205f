"""The formats, functions and system options that a SAS session has so far."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import chain

from defx_hooks.languages.sas.lexer import SYMBOL_START
from defx_hooks.languages.sas.macros.symbols import Symbols
from defx_hooks.languages.sas.system_options import SystemOptions
from defx_hooks.languages.sas.user_formats import UserFormat, either
from defx_hooks.lineage.binding import bind, scope_of
from defx_hooks.lineage.nodes import (
    Call,
    Node,
    Sites,
    Term,
    Unknown,
    Unread,
    all_of,
)
from defx_hooks.lineage.relations.columns import TypedRows

_FORMAT = re.compile(r"(\$?(?:[A-Z_](?:\w*[A-Z_])?)?)(.*)", re.S)
_ANY_VALUE = Term("value")
_BUILT_IN_FORMAT = re.compile(
    r"\$?(?:|F|Z|D|E|BEST[DX]?|COMMAX?|DOLLARX?|PERCENTN?|PVALUE|CHAR|UPCASE|QUOTE|HEX|BINARY|OCTAL|ROMAN|WORD\w+|YEAR"
    r"|DATE(?:TIME|AMPM)?|TIME(?:AMPM)?|TOD|HHMM(?:SS)?|HOUR|MMSS|(?:YYMMDD|DDMMYY|MMDDYY|YYMM|MMYY|YYQR?)[BCDNPS]?"
    r"|MON(?:YY|NAME|TH)|YYMON|DAY|DOWNAME|WEEK\w+|QTRR?|JUL\w+|DT(?:DATE|MONYY|YEAR)|ANYDT\w+|YMDDTTM|MDYAMPM|STIMER"
    r"|(?:[BEN]|IS)8601\w*|NL\w+|NEGPAREN|NUMX|VARYING|FRACT|TRAILSGN|BZ)"
)


class SessionDefinitions:
    def __init__(self, symbols: Symbols, elsewhere: Callable[[str, str], SessionDefinitions | None]) -> None:
        """`elsewhere` reads the other file of the study that defines a format or a function, by its kind and name."""
        self.symbols, self._elsewhere = symbols, elsewhere
        self.formats: dict[tuple[str, str], UserFormat] = {}  # by kind and name; an empty name fits any format
        self.functions: dict[str, Node] = {}
        self.options = SystemOptions(symbols, lambda statement: as_one(statement.conditions))

    def define_format(self, kind: str, name: str, definition: UserFormat, conditions: Sequence[Node]) -> None:
        """Under an %IF that could not be decided, an earlier definition may still hold."""
        if (condition := as_one(conditions)) and (earlier := self.formats.get((kind, name))):
            definition = either(condition, definition, earlier)
        self.formats[kind, name] = definition

    def formatter(self, word: str, is_informat: bool, code: Sites) -> Callable[[Node], Node]:
        """What PUT or INPUT makes of a value, with a format such as `$SEX6.`."""
        if found := self._user_format(word, is_informat):
            return found
        format_ = self.format(word, is_informat, code)
        return lambda value: Call("INPUT" if is_informat else "PUT", value, format_)

    def format(self, word: str, is_informat: bool, code: Sites) -> Node:
        """The name of a user's format does not count, only its definition."""
        name, kind = _name_and_width(word)[0], "informat" if is_informat else "format"
        if SYMBOL_START in word:
            return Call(kind, self.symbols.node(word))
        if found := self._user_format(word, is_informat):
            return Call(kind, found(_ANY_VALUE))
        if _BUILT_IN_FORMAT.fullmatch(name):
            return Term(kind, word, *self.options.changing(f"{kind} {word}"))
        if from_data := self.formats.get(("format", "")):
            return Call(kind, from_data(_ANY_VALUE, word))
        return Unread(Unknown(code[0], f"the {kind} {name} is not in the study"), Term(kind, word))

    def function(self, name: str) -> Node | None:
        """The definition of a function of the study, or the options that change one of SAS's own."""
        if options := self.options.changing(name):
            return Call(name, *options)
        owner = self if name in self.functions else self._elsewhere("function", name)
        return owner.functions.get(name) if owner else None

    def _user_format(self, word: str, is_informat: bool) -> Callable[[Node], Node] | None:
        """A text format may be used without its dollar sign."""
        (name, width), kind = _name_and_width(word), "informat" if is_informat else "format"
        if SYMBOL_START in word or not name.strip("$"):
            return None
        names = [name] if name[0] == "$" else [name, f"${name}"]
        is_built_in = _BUILT_IN_FORMAT.fullmatch(name)
        own = ((self, each) for each in (names[:1] if is_built_in else names))
        others = ((self._elsewhere(kind, each), each) for each in names if not is_built_in)
        for owner, each in chain(own, others):
            if owner and (found := owner.formats.get((kind, each))):
                return lambda value: found(value, width)
        return None


def as_one(conditions: Sequence[Node]) -> Node | None:
    """The conditions of undecided %IF statements, as one."""
    return bind(all_of(conditions), scope_of(TypedRows())) if conditions else None


def _name_and_width(word: str) -> tuple[str, str]:
    """`$SEX6.` gives "$SEX" and "6."."""
    found = _FORMAT.fullmatch(word)
    assert found
    return found[1], found[2]
