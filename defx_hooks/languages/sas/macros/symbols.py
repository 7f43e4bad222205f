"""Values that only running the program would tell. In generated text, each is a short mark that stands for a node."""

from __future__ import annotations

import re
from collections import Counter
from functools import cache
from typing import NamedTuple
from zlib import crc32

from defx_hooks.languages.sas.lexer import SYMBOL_END, SYMBOL_START
from defx_hooks.lineage.nodes import If, Name, Node, Operation, Term, negated, text
from defx_hooks.lineage.sites import Sites, Unknown

MARK = re.compile(f"{SYMBOL_START}(\\d+){SYMBOL_END}")
DEFAULT = "default"  # the term for a value that holds unless the session gives another
_CASE = "letter case"
_MOST_CHOICE_STEPS = 200

# Macro quoting hides these characters from the macro processor, by moving them to a private part of Unicode.
_SPECIAL = " ;,()'\"=+-*/<>^~|#"
_QUOTE = {ord(character): 0xF700 + ord(character) for character in _SPECIAL}
_QUOTE_ALL = {**_QUOTE, **{ord(character): 0xF700 + ord(character) for character in "&%"}}
_UNQUOTE = {hidden: plain for plain, hidden in _QUOTE_ALL.items()}


def quoted(value: str, with_triggers: bool = False) -> str:
    return value.translate(_QUOTE_ALL if with_triggers else _QUOTE)


def unquoted(value: str) -> str:
    return value if value.isascii() else value.translate(_UNQUOTE)


class MacroValue(NamedTuple):
    text: str
    via: Sites = ()  # the %LET statements that it came from


class UnknownCall(NamedTuple):
    """A call of a macro whose source is not in the study, or of a file that is not there."""

    cause: Unknown
    name: str
    arguments: tuple[tuple[str, str], ...]  # the keyword, which may be empty, and the text
    code: Sites
    may_change_any_dataset: bool = False


class Symbol(NamedTuple):
    shown: str  # as it was written
    node: Node
    call: UnknownCall | None = None


class Symbols:
    def __init__(self) -> None:
        self._all: dict[str, Symbol] = {}
        self._counts: Counter[int] = Counter()
        self._behind: dict[str, str] = {}  # the latest text with marks that was shown as each name
        self._opposite = cache(negated)

    def add(self, shown: str, node: Node, call: UnknownCall | None = None) -> str:
        """A mark may end up in a variable's name, so its digits do not depend on symbols that are written otherwise."""
        shown = self.shown(shown)[:200]
        key = crc32(ascii(shown.upper()).encode()) % 10_000
        self._counts[key] += 1
        digits = f"{key:04}{self._counts[key]}"
        self._all[digits] = Symbol(shown, node, call)
        return f"{SYMBOL_START}{digits}{SYMBOL_END}"

    def get(self, word: str) -> Symbol | None:
        """The symbol that a word is, with nothing around it."""
        found = SYMBOL_START in word and MARK.fullmatch(word)
        return self._at(found[1]) if found else None

    def shown(self, value: str) -> str:
        if SYMBOL_START not in value:
            return value
        found = MARK.sub(lambda mark: self._at(mark[1]).shown, value)
        self._behind[found.upper().rstrip(".")] = value
        return found

    def node(self, value: str) -> Node:
        """A text, which may hold symbols, as a value."""
        if SYMBOL_START not in value:
            return text(unquoted(value))
        pieces = MARK.split(unquoted(value))
        parts = [self._at(piece).node if at % 2 else text(piece) for at, piece in enumerate(pieces) if piece]
        return parts[0] if len(parts) == 1 else Operation("concat", *parts)

    def name_or_node(self, word: str) -> Node:
        """A word of code that has no meaning here, and that may be a variable's name."""
        return Name(word) if word.isidentifier() else self.node(word)

    def behind(self, name: str) -> list[Node]:
        """The value that was last shown as this name, if it has symbols."""
        return [self.node(self._behind[name])] if name in self._behind else []

    def in_case(self, function: str, value: str) -> str:
        """A text whose symbols have been through UPCASE or the like."""

        def changed(mark: re.Match[str]) -> str:
            shown, node, call = self._at(mark[1])
            return self.add(shown, Term(_CASE, function, node), call)

        return MARK.sub(changed, value)

    def choices(self, name: str) -> list[tuple[tuple[Node, ...], str]]:
        """Each text that undecided %IF statements may have made of a name such as AD&DOMAIN, with its conditions.

        Empty if some are not known, or if there are too many.
        """
        if not (whole := self.behind(name)):
            return []
        found: list[tuple[tuple[Node, ...], str]] = []
        waiting: list[tuple[tuple[Node, ...], str, tuple[Node, ...]]] = [((), "", (*whole,))]
        for _ in range(_MOST_CHOICE_STEPS):
            if not waiting:
                return found
            conditions, start, rest = waiting.pop()
            if not rest:
                found.append((conditions, start))
            elif isinstance(node := rest[0], If):
                branches = (self._opposite(node.condition), node.otherwise), (node.condition, node.then)
                waiting += [((*conditions, test), start, (branch, *rest[1:])) for test, branch in branches]
            elif node.op in ("concat", DEFAULT, _CASE):
                waiting.append((conditions, start, (*node.args, *rest[1:])))
            elif node.op == "text":
                waiting.append((conditions, start + node.text, rest[1:]))
            else:
                break
        return []

    def _at(self, digits: str) -> Symbol:
        """A program may hold the marks' own characters by accident."""
        return self._all.get(digits) or Symbol("?", text(""))
