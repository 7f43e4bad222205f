"""The statements of a DATA step that hold for all of it, wherever they stand: ARRAY, RETAIN and the like."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.data_step.arrays import Array
from defx_hooks.languages.sas.data_step.attributes import Attributes
from defx_hooks.languages.sas.data_step.hashes import Hashes
from defx_hooks.languages.sas.names import LONGEST_RANGE, NameList
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.values import ValueParser
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.nodes import MISSING, Node, Sites, Unknown

BRACKETS = {"(": ")", "[": "]", "{": "}"}


class Retained(NamedTuple):
    initial: Node | None
    code: Sites
    is_for_order: bool = False  # its statement names USUBJID or the like, so it probably only orders the variables


class Declarations:
    def __init__(self, workspace: Workspace, statements: Sequence[Statement]) -> None:
        self._workspace = workspace
        self.attributes = Attributes(statements)
        self.arrays: dict[str, Array] = {}
        self.retained: dict[str, Retained] = {}
        self.retains_all: Sites = ()  # a RETAIN that names no variable
        self.hashes = Hashes()
        self.has_seed = any("STREAMINIT" in statement.words for statement in statements)
        self.mentioned: dict[str, None] = {}  # by LENGTH, ATTRIB and the like, in order

    def add_array(self, statement: Statement, known: Sequence[str]) -> None:
        words, name = statement.words, statement.word(1)
        start = statement.after_group(2) if statement.word(2) in BRACKETS else 2
        end = statement.find("(", start=start)
        names = NameList(with_ranges([word for word in words[start:end] if word != "_TEMPORARY_"], known))
        bounds = _bounds(words[3 : start - 1])
        is_temporary, is_open = "_TEMPORARY_" in words, names.is_open or names.prefixes
        members = names.among(known) or ([] if is_open else _numbered_members(name, bounds, is_temporary))
        reason = "it is not known which variables this array holds"
        cause = Unknown(statement.code()[0], reason) if is_open or not members else None
        index = words[3] if start == 5 and words[3].isidentifier() else "_I_"
        self.arrays[name] = Array(members, bounds or [(1, len(members))], index, statement.code(), cause)
        values = self._constants(statement, end + 1, len(words) - 1)
        for at, member in enumerate(members if values or is_temporary else ()):
            self.retained[member] = Retained(values[at] if at < len(values) else None, statement.code())

    def add_retain(self, statement: Statement, known: Sequence[str]) -> None:
        words, start, at = statement.words, 1, 1
        is_for_order = not IDENTIFIERS.isdisjoint(words)
        if words[1:] in ([], ["_ALL_"]):
            self.retains_all = statement.code()
        while start < len(words):
            while at < len(words) and (lexer.as_name(words[at]) or _is_in_a_list(words, at)):
                at += 1
            names = NameList(words[start:at]).among(known)
            names = [each for name in names for each in (self.arrays[name].members if name in self.arrays else [name])]
            is_list = statement.word(at) == "("
            end = statement.after_group(at) if is_list else at + 1 + (statement.word(at) in ("-", "+"))
            values = self._constants(statement, at + is_list, min(end - is_list, len(words)))
            for position, name in enumerate(names):
                own = values[position : position + 1] if is_list else values
                if own or name not in self.retained:
                    self.retained[name] = Retained(own[0] if own else None, statement.code(), is_for_order and not own)
            start = at = end

    def _constants(self, statement: Statement, first: int, end: int) -> list[Node]:
        """A list of first values, in which 3*0 is three zeros."""
        parser, values = ValueParser(statement, self._workspace), []
        while first < end:
            word, repeats = statement.words[first], 1
            if word.isdecimal() and statement.word(first + 1) == "*":
                repeats, first = min(int(word), LONGEST_RANGE), first + 2
            last = first + 1 + (statement.word(first) in ("-", "+"))
            if statement.word(first) not in (",", "(", ")", ""):
                values += [parser.read(first, min(last, end))] * repeats
            first = last
        return [MISSING if value.op == "name" else value for value in values]


def with_ranges(words: Sequence[str], known: Sequence[str]) -> list[str]:
    """A list of variables, with the known ones that stand between the ends of each A--C."""
    found, order = list(words), list(dict.fromkeys(known)) if "-" in words else []
    for at in reversed(range(len(words) - 3)):
        first, *dashes, last = words[at : at + 4]
        if dashes == ["-", "-"] and first in order and last in order:
            between = order[order.index(first) + 1 : order.index(last)]
            found[at + 1 : at + 1] = between
    return found


def _numbered_members(name: str, bounds: Sequence[tuple[int, int]], is_temporary: bool) -> list[str]:
    """Those of an array that lists none. A temporary one's get names that no variable can have."""
    size = min(prod(high - low + 1 for low, high in bounds), LONGEST_RANGE) if bounds else 0
    return [f"{name}[{at}]" if is_temporary else f"{name}{at}" for at in range(1, size + 1)]


def _is_in_a_list(words: Sequence[str], at: int) -> bool:
    return words[at] == ":" or (words[at] == "-" and bool(lexer.as_name("".join(words[at + 1 : at + 3]).lstrip("-"))))


def _bounds(words: Sequence[str]) -> list[tuple[int, int]]:
    try:
        dimensions = [[int(number) for number in each.split(":")] for each in "".join(words).split(",")]
    except ValueError:
        return []
    return [(each[0] if len(each) > 1 else 1, each[-1]) for each in dimensions]
