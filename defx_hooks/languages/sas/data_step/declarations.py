"""The statements of a DATA step that hold for all of it, wherever they stand: ARRAY, RETAIN and hash objects."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.names import LONGEST_RANGE, NameList, dataset_at
from defx_hooks.languages.sas.statement import Segment, Statement
from defx_hooks.languages.sas.values import ValueParser
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage.nodes import MISSING, Node, Sites, Unknown
from defx_hooks.lineage.tables import Table

BRACKETS = {"(": ")", "[": "]", "{": "}"}


class Array(NamedTuple):
    members: list[str]
    bounds: list[tuple[int, int]]  # of each dimension
    implicit_index: str  # the variable that gives the element when none is written
    code: Sites
    cause: Unknown | None  # why not all members are known


class Retained(NamedTuple):
    initial: Node | None
    code: Sites


class Hash:
    def __init__(self, table: Table | None, code: Sites) -> None:
        self.table, self.code = table, code
        self.keys: list[str] = []
        self.data: list[str] = []
        self.has_all_data = False


class Declarations:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self.arrays: dict[str, Array] = {}
        self.retained: dict[str, Retained] = {}
        self.hashes: dict[str, Hash] = {}
        self.mentioned: dict[str, None] = {}  # by LENGTH, ATTRIB and the like, in order

    def add_array(self, statement: Statement, known: Sequence[str]) -> None:
        words, name = statement.words, statement.word(1)
        start = statement.after_group(2) if statement.word(2) in BRACKETS else 2
        end = statement.find("(", start=start)
        names = NameList([word for word in words[start:end] if word != "_TEMPORARY_"])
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
                    self.retained[name] = Retained(own[0] if own else None, statement.code())
            start = at = end

    def add_hash_words(self, statement: Statement) -> None:
        """DECLARE HASH, DEFINEKEY and DEFINEDATA may stand after a THEN or an equals sign."""
        for at, word in enumerate(statement.words):
            owner, _, method = word.partition(".")
            if word in ("HASH", "ASSOCIATIVEARRAY") and statement.word(at - 1) in ("DECLARE", "DCL", "_NEW_"):
                name = statement.word(at - 3 if statement.word(at - 1) == "_NEW_" else at + 1)
                self.hashes[name] = Hash(self._hash_table(statement, at), statement.code())
            elif method in ("DEFINEKEY", "DEFINEDATA") and (found := self.hashes.get(owner)):
                arguments = statement.words[at + 1 : statement.after_group(at + 1)]
                names = [lexer.string_parts(each)[0].upper() for each in arguments if lexer.is_string(each)]
                found.code += statement.code()
                found.has_all_data |= "ALL" in arguments and method == "DEFINEDATA"
                (found.keys if method == "DEFINEKEY" else found.data).extend(() if "ALL" in arguments else names)

    def _hash_table(self, statement: Statement, start: int) -> Table | None:
        inner = dataset_argument(statement, start)
        return self._workspace.read(dataset_at(inner, 0, self._workspace.symbols)) if inner else None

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


def dataset_argument(statement: Statement, start: int) -> Statement | None:
    """The text of `dataset: "name(options)"`, as a statement of its own."""
    if "DATASET" not in statement.words[start:]:
        return None
    at = statement.words.index("DATASET", start) + 2
    word = statement.word(at)
    site, *via = statement.code(at, at + 1)
    text = lexer.string_parts(word)[0] if lexer.is_string(word) and statement.word(at + 1) in (",", ")") else "'?'"
    return Statement([Segment(text, site, False, tuple(via))], (), False)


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
