"""Lists of variables and of datasets, as KEEP, ARRAY, BY and SET give them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from defx_hooks.languages.sas.lexer import SYMBOL_START, as_name, is_string, path_parts, without_quotes
from defx_hooks.languages.sas.macros.symbols import Symbols
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.model import UNRESOLVED, WORK
from defx_hooks.lineage.relations.describe import NUMBER, TEXT

LONGEST_RANGE = 2000
_NUMBERED = re.compile(r"(.*?)(\d{1,9})")
_RENAME = re.compile(r"^(.+)(?:\n-\n(.+))?\n=\n(.+)(?:\n-\n(.+))?", re.M)  # with one word on each line
_BY_TYPE = {"_ALL_": (NUMBER, TEXT), "_NUMERIC_": (NUMBER,), "_CHARACTER_": (TEXT,), "_CHAR_": (TEXT,)}
_OTHER_TYPE = {"NUMERIC": TEXT, "CHARACTER": NUMBER}


class NameList:
    """It holds a name that it spells out, or that has one of its prefixes. An open list may hold any other too."""

    def __init__(self, words: Sequence[str]) -> None:
        self.spelled: list[str] = []
        self.prefixes: tuple[str, ...] = ()
        self.ranges: list[tuple[str, str]] = []  # the ends of each A--C
        self.types = {each for word in words for each in _BY_TYPE.get(word, ())}
        self.has_macro_text = any(SYMBOL_START in word for word in words)
        self.holds_all = "_ALL_" in words
        words, at = [*words, "", "", "", ""], 0
        while words[at]:
            at += self._add(*words[at : at + 5])
        self.is_open = bool(self.ranges or self.types or self.has_macro_text)
        self._set = frozenset(self.spelled)

    def __contains__(self, name: object) -> bool:
        return name in self._set or str(name).startswith(self.prefixes)

    def __iter__(self) -> Iterator[str]:
        return iter(self.spelled)

    def among(self, known: Sequence[str]) -> list[str]:
        return list(dict.fromkeys([*self.spelled, *filter(self.__contains__, known)]))

    def _add(self, word: str, sign: str, second: str, third: str, fourth: str) -> int:
        """Returns how many words were used."""
        if not (name := as_name(word)):
            return 1
        if sign == ":":
            self.prefixes += (name,)
            return 2
        if sign == "-":
            if numbered := number_range(name, second):
                self.spelled += numbered
                return 3
            last, size = second, 3
            if second == "-":
                last, size = third, 4
            elif third == "-":  # A-NUMERIC-C
                last, size = fourth, 5
            self.ranges.append((name, as_name(last)))
            self.spelled += filter(str.isidentifier, self.ranges[-1])
            return size
        if name not in _BY_TYPE and SYMBOL_START not in name:
            self.spelled.append(name)
        return 1


def with_ranges(
    words: Sequence[str], known: Sequence[str], type_of: Callable[[str], str | None] = lambda _: None
) -> list[str]:
    """A list of variables, in which each A--C or A-NUMERIC-C whose ends are known is written out."""
    found, order = list(words), list(dict.fromkeys(known))
    for at in reversed(range(len(words) - 3)):
        other_type = _OTHER_TYPE.get(words[at + 2], "")
        first, *between, last = words[at : at + 4 + bool(other_type)]
        is_range = between[0] == between[-1] == "-"
        if is_range and first in order and last in order[order.index(first) :]:
            names = order[order.index(first) : order.index(last) + 1]
            found[at : at + len(between) + 2] = (each for each in names if type_of(each) != other_type)
    return found


def number_range(first: str, last: str) -> list[str]:
    """X1-X3 as X1, X2 and X3, and X3-X1 the other way round. Empty if the two are no such range."""
    start, end = _NUMBERED.fullmatch(first), _NUMBERED.fullmatch(last)
    if not (start and end) or start[1] != end[1]:
        return []
    low, high = sorted((int(start[2]), int(end[2])))
    digits = min(len(start[2]), len(end[2]))
    names = [f"{start[1]}{number:0{digits}}" for number in range(low, high + 1)[:LONGEST_RANGE]]
    return names[::-1] if int(start[2]) > low else names


def rename_pairs(words: Sequence[str]) -> dict[str, str]:
    """The old name for each new one."""
    pairs: dict[str, str] = {}
    for old, last_old, new, last_new in _RENAME.findall("\n".join(words)):
        olds, news = number_range(old, last_old) or [as_name(old)], number_range(new, last_new) or [as_name(new)]
        pairs.update(zip(news, olds, strict=False))
    return pairs


class DatasetName(NamedTuple):
    library: str
    member: str

    @classmethod
    def of(cls, word: str, symbols: Symbols, default_library: str = WORK) -> DatasetName:
        """A name that is all macro text may have a library in it, so its library is left empty."""
        if is_string(word) and not as_name(word):
            *folders, file = path_parts(symbols.shown(without_quotes(word)).upper())
            return cls(folders[-1] if folders else "", file.partition(".")[0])
        library, _, member = (as_name(word) or word).rpartition(".")
        member = UNRESOLVED if member == "_ALL_" else member
        if not library and symbols.get(member):
            return cls("", symbols.shown(member).upper().rstrip("."))
        return cls(symbols.shown(library).upper() or default_library, symbols.shown(member).upper().rstrip("."))


class DatasetReference(NamedTuple):
    """A dataset's name with its options, where a statement has it."""

    name: DatasetName
    statement: Statement
    first: int
    end: int  # after its options
    is_prefix: bool = False

    @property
    def options(self) -> dict[str, range]:
        return dict(self.each_option())

    def each_option(self) -> list[tuple[str, range]]:
        start = self.statement.find("(", start=self.first, end=self.end)
        return self.statement.each_option(start + 1, self.end - 1)


def dataset_at(statement: Statement, index: int, symbols: Symbols, library: str = WORK) -> DatasetReference:
    word, end = statement.word(index) or UNRESOLVED, index + 1
    if word[-1] == "." and is_string(statement.word(end)):
        word, end = word + as_name(statement.word(end)), end + 1
    is_prefix = statement.word(end) == ":"
    end += is_prefix
    end = statement.after_group(end) if statement.word(end) == "(" else end
    return DatasetReference(DatasetName.of(word, symbols, library), statement, index, end, is_prefix)


def dataset_list(statement: Statement, index: int, symbols: Symbols) -> list[DatasetReference]:
    """The datasets from this word on, up to the statement's own options."""
    found: list[DatasetReference] = []
    while (word := statement.word(index)) and word != "/":
        if statement.word(index + 1) == "=":
            if word not in ("END", "NOBS", "INDSNAME", "CUROBS", "POINT"):  # these may stand between two datasets
                break
            index += 3
            continue
        if not (as_name(word) or is_string(word)):
            index += 1
            continue
        reference = dataset_at(statement, index, symbols)
        index = reference.end
        if found and statement.word(reference.first - 1) == "-":
            members = number_range(found[-1].name.member, reference.name.member)[1:] or [UNRESOLVED]
            found += [reference._replace(name=reference.name._replace(member=member)) for member in members]
        else:
            found.append(reference)
    return found
