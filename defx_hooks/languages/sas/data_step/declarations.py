"""The statements of a DATA step that hold for all of it, wherever they stand: ARRAY, RETAIN and the like."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.attributes import given_by
from defx_hooks.languages.sas.data_step.arrays import Array
from defx_hooks.languages.sas.data_step.hashes import Hashes
from defx_hooks.languages.sas.data_step.lists import VariableList
from defx_hooks.languages.sas.data_step.variables import StepVariables, implied
from defx_hooks.languages.sas.names import LONGEST_RANGE
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.values import ValueParser
from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.nodes import MISSING, Node
from defx_hooks.lineage.relations.describe import TEXT
from defx_hooks.lineage.sites import Sites, Unknown

DEFAULT_LENGTH = "8"  # of a text in an array
BRACKETS = {"(": ")", "[": "]", "{": "}"}


class Retained(NamedTuple):
    initial: Node | None
    code: Sites
    is_for_order: bool = False  # its statement names USUBJID or the like, so it probably only orders the variables


class Declarations:
    def __init__(self, session: Session, statements: Sequence[Statement], hashes: Hashes) -> None:
        self._session = session
        self.variables = StepVariables(statements)
        self.lists: dict[str, VariableList] = {}  # by the name that stands for their unlisted variables
        self.arrays: dict[str, Array] = {}
        self.retained: dict[str, Retained] = {}
        self.retains_all: Sites = ()  # a RETAIN that names no variable
        self.hashes = hashes
        self.loops_with_n = False  # a DO statement so far has _N_ as its index, so that is no longer the row's number
        self.reset: dict[str, None] = {}  # by CALL MISSING, once a row is read

    def variable_list(self, words: Sequence[str], code: Sites) -> VariableList:
        found = VariableList(words, code, self.variables)
        if found.rest:
            self.lists.setdefault(found.rest, found)
        return found

    def add_array(self, statement: Statement) -> None:
        words, name, code = statement.words, statement.word(1), statement.code()
        start = statement.after_group(2) if statement.word(2) in BRACKETS else 2
        end, size = statement.find("(", start=start), words[3 : start - 1]
        names = [word for word in words[start:end] if lexer.as_name(word) or word in (":", "-")]
        is_temporary, bounds = "_TEMPORARY_" in words, _bounds(size)
        values = self._constants(statement, end + 1, len(words) - 1)
        if listed := None if is_temporary or not names else self.variable_list(names, code):
            members, cause = listed.members, listed.cause
        else:
            members = _numbered_members(name, bounds or [(1, len(values))], is_temporary)
            cause = None if members else Unknown(code[0], "it is not known which variables this array holds")
        index = words[3] if start == 5 and words[3].isidentifier() else "_I_"
        unnumbered = None if not listed or listed.is_numbered else listed
        others = tuple(self._session.symbols.node(word) for word in size if lexer.SYMBOL_START in word)
        self.arrays[name] = Array(members, bounds or [(1, len(members))], index, code, cause, unnumbered, others)
        for at, member in enumerate(members if values or is_temporary else ()):
            self.retained[member] = Retained(values[at] if at < len(values) else None, code)
        length = next((word.rstrip(".") for word in words[start:end] if word[0].isdigit()), "")
        for member in () if unnumbered else members:
            if not is_temporary:
                self.variables.add_name(member)
            if "$" in words[start:end]:
                given = given_by("length", f"${length}", code) if length else implied(TEXT, DEFAULT_LENGTH, code)
                self.variables.settle(member, given)

    def add_retain(self, statement: Statement) -> None:
        words, start, at, code = statement.words, 1, 1, statement.code()
        is_for_order = not IDENTIFIERS.isdisjoint(words)
        if words[1:] in ([], ["_ALL_"]):
            self.retains_all = code
        while start < len(words):
            while at < len(words) and (lexer.as_name(words[at]) or _is_in_a_list(words, at)):
                at += 1
            listed = VariableList(words[start:at], code, self.variables)
            names = [name for name in listed.members if name != listed.rest]
            names = [each for name in names for each in (self.arrays[name].members if name in self.arrays else [name])]
            is_list = statement.word(at) == "("
            end = statement.after_group(at) if is_list else at + 1 + (statement.word(at) in ("-", "+"))
            values = self._constants(statement, at + is_list, min(end - is_list, len(words)))
            for position, name in enumerate(names):
                own = values[position : position + 1] if is_list else values
                self.variables.add_name(name)
                if own:
                    self.variables.add_assignment(name, own[0], words[at:end], code)
                if own or name not in self.retained:
                    self.retained[name] = Retained(own[0] if own else None, code, is_for_order and not own)
            start = at = end

    def _constants(self, statement: Statement, first: int, end: int) -> list[Node]:
        """A list of first values, in which 3*0 is three zeros."""
        parser, values = ValueParser(statement, self._session), []
        while first < end:
            word, repeats = statement.words[first], 1
            if word.isdecimal() and statement.word(first + 1) == "*":
                repeats, first = min(int(word), LONGEST_RANGE), first + 2
            last = statement.after_group(first + (statement.word(first) in ("-", "+")))
            if statement.word(first) == "(":
                values += (self._constants(statement, first + 1, last - 1) * repeats)[:LONGEST_RANGE]
            elif statement.word(first) not in (",", ")", ""):
                values += [parser.read(first, min(last, end))] * repeats
            first = last
        return [MISSING if value.op == "name" else value for value in values]


def _numbered_members(name: str, bounds: Sequence[tuple[int, int]], is_temporary: bool) -> list[str]:
    """Those of an array that lists none. A temporary one's get names that no variable can have."""
    size = min(prod(high - low + 1 for low, high in bounds), LONGEST_RANGE)
    return [f"{name}[{at}]" if is_temporary else f"{name}{at}" for at in range(1, size + 1)]


def _is_in_a_list(words: Sequence[str], at: int) -> bool:
    return words[at] == ":" or (words[at] == "-" and bool(lexer.as_name("".join(words[at + 1 : at + 3]).lstrip("-"))))


def _bounds(words: Sequence[str]) -> list[tuple[int, int]]:
    try:
        dimensions = [[int(number) for number in each.split(":")] for each in "".join(words).split(",")]
    except ValueError:
        return []
    return [(each[0] if len(each) > 1 else 1, each[-1]) for each in dimensions]
