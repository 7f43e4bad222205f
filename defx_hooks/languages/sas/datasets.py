"""Dataset names with their options, wherever they stand."""

from __future__ import annotations

import re
from typing import NamedTuple

from defx_hooks.languages.sas import tree
from defx_hooks.languages.sas.blocks import test
from defx_hooks.languages.sas.tokens import unquoted
from defx_hooks.languages.sas.words import Words, variable
from defx_hooks.lineage.code import UNKNOWN, WORK, Dataset, Setting, Shape, is_resolved

_REFERENCE = re.compile(r"&\w+\.?|\.")
_NO_DATASET = ("_NULL_", "_DATA_")
_LONGEST = 100


class Named(NamedTuple):
    dataset: Dataset | None  # None for _NULL_, and for what is no name
    end: int  # the index after it and its options
    flag: str = ""  # its IN= variable
    opaque: bool = False  # its options may rename anything


def named(words: Words, start: int) -> Named:
    """The dataset whose name starts at this word."""
    word, end = _whole_name(words, start)
    parts = split(word)
    if words.at(end) != "(":
        return Named(Dataset(*parts) if parts else None, end)
    close = words.close(end)
    shape, flag, opaque = _options(words, end + 1, close)
    return Named(Dataset(*parts, (shape,)) if parts else None, close + 1, flag, opaque)


def listed(words: Words, start: int) -> list[Named]:
    """The datasets of a DATA, SET or MERGE statement, with A1-A3 spelled out."""
    found: list[Named] = []
    while start < len(words) and words[start] != "/":
        before = found[-1].dataset if found else None
        if words.at(start + 1) == "=":  # END=, KEY= and the like
            start = words.after(start + 2)
        elif words[start] == ":" and before:
            one = named(words, start)
            found[-1], start = one._replace(dataset=Dataset(before.library, before.member + UNKNOWN)), one.end
        elif words[start] == "-" and before:
            last = named(words, start + 1)
            members = words.numbered(before.member, last.dataset.member) if last.dataset else []
            found += [Named(Dataset(before.library, member), 0) for member in members[1:-1]]
            if not members:
                found.append(Named(Dataset(before.library, UNKNOWN), 0))
            start += 1
        else:
            found.append(named(words, start))
            start = found[-1].end
    return found


def split(word: str) -> tuple[str, str] | None:
    """A name's library and member. The library is empty when a macro variable may hold one."""
    if not word or word in _NO_DATASET:
        return None
    if word[0] in "'\"":
        return (WORK, name) if (name := variable(word)) else _path(unquoted(word) or "")
    if is_resolved(word):
        if parts := tree.dataset_name(word) if word.isascii() and " " not in word else None:
            return parts[0] or WORK, UNKNOWN if parts[1] == "_ALL_" else parts[1]
        library, _, member = word.rpartition(".")  # what the grammar has no node for, such as 'my name'n
        return (library or WORK, member) if member[:1].isalpha() and "." not in library else None
    if len(word) == 1:
        return None
    dot = next((mark.start() for mark in _REFERENCE.finditer(word.partition("(")[0]) if mark[0] == "."), None)
    if dot is not None:
        return word[:dot], word[dot + 1 :]
    return ("" if word[0] in "&%" else WORK), word


def renames(words: Words, start: int, end: int) -> tuple[list[Setting], bool]:
    """The pairs of `old=new`, and whether there is more than those."""
    found: list[Setting] = []
    while start < end:
        width = 3 if words.at(start + 1) == "-" else 1
        stop = start + 2 * width + 1
        old, new = words.variables(start, start + width), words.variables(stop - width, stop)
        if not (old and new and words.at(start + width) == "=" and len(old) == len(new)):
            return found, True
        span = words.span(start, stop)
        found += [Setting(to, span, f"{to} = {name}", renames=name) for name, to in zip(old, new, strict=True)]
        start = stop
    return found, False


def _whole_name(words: Words, start: int) -> tuple[str, int]:
    """A name and the index after it. `lib.'a b'n` and `lib.ae_%scan(&list, 1)` are several words."""
    word, end = words.at(start), start + 1
    if word.endswith(".") and words.at(end).endswith(("'N", '"N')):
        return word + variable(words[end]), end + 1
    if word[:1] == "%":
        word, end = "", start
    while words.at(end)[:1] == "%" and (not word or words.touches(end)) and len(word) < _LONGEST:
        stop = words.after(end + 1) if words.at(end + 1) == "(" else end + 1
        word, end = word + "".join(words[end : min(stop, end + _LONGEST)]), stop
        if words.at(end)[:1] not in ("", "%", "(", ")", ",") and words.touches(end):
            word, end = word + words[end], end + 1
    return word, end


def _options(words: Words, start: int, end: int) -> tuple[Shape, str, bool]:
    keep: frozenset[str] | None = None
    drop: frozenset[str] = frozenset()
    pairs: list[Setting] = []
    flag, where, opaque = "", None, words.at(start)[:1] in ("&", "%")
    for option, first, last in words.options(start, end):
        inside = (first + 1, words.close(first)) if words.at(first) == "(" else (first, last)
        if option == "KEEP" and (names := words.variables(first, last)):
            keep = frozenset(names) | (keep or frozenset())
        elif option == "DROP":
            drop |= frozenset(words.variables(first, last) or ())
        elif option == "RENAME":
            more, unread = renames(words, *inside)
            pairs += more
            opaque |= unread
        elif option == "IN":
            flag = words.at(first)
        elif option == "WHERE":
            where = test(words, *inside, None)
    return Shape(keep, drop, tuple(pairs), where), flag, opaque


def _path(path: str) -> tuple[str, str] | None:
    """A dataset that is named by its file. Its folder stands for the libref."""
    *folders, file = re.split(r"[\\/]+", path.strip().upper())
    member = file.removesuffix(".SAS7BDAT").rstrip(".")
    return (folders[-1].strip(".") if folders else "", member) if member else None
