"""What the start of a new program holds. Each language has a `template.py`, whose `lines` write it as code."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from textwrap import wrap
from typing import NamedTuple

from defx_hooks.languages.interface import Language

WIDTH = 100


class NewVariable(NamedTuple):
    """A variable of the new dataset. With neither a source nor a constant, it gets a TODO."""

    name: str
    label: str
    is_numeric: bool
    length: int  # of a text; 0 if the workbook gives none
    format: str
    source: str = ""  # the column that it is a copy of
    constant: str = ""


class NewInput(NamedTuple):
    name: str
    library: str
    path: str  # of its file, from the study's folder
    copies: Sequence[str] = ()  # the variables that it gives with no statement of their own
    columns: Sequence[tuple[str, str]] = ()  # for a lookup, each column that is taken, and the name that it gets


class Template(NamedTuple):
    output: NewInput
    label: str
    header: Sequence[str]
    variables: Sequence[NewVariable]  # in the dataset's order
    keys: Sequence[str]
    main: NewInput | None  # it gives the records
    lookups: Sequence[NewInput]  # each has one record for each subject
    others: Sequence[NewInput]  # only the programmer can tell how to join these
    by: Sequence[str]  # what the lookups are joined by
    steps: Sequence[NewVariable]  # those that need a statement, in an order in which they can be derived


class TagsOf(NamedTuple):
    """Among the lines of code: the tags of these variables go here. An empty name is the dataset itself."""

    names: Sequence[str]


def lines_in(language: Language, template: Template) -> Iterator[str | TagsOf]:
    yield from import_module(f"{__package__}.{language.name}.template").lines(template)


def quoted(text: str) -> str:
    """A text as R and Python write it."""
    return json.dumps(text, ensure_ascii=False)


def table(rows: Iterable[Sequence[str]], indent: str) -> list[str]:
    """Lines whose cells stand in columns."""
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [indent + " ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def enclosed(start: str, items: Iterable[str], end: str, step: str = "  ") -> list[str]:
    """A list between its opening and closing text: on one line if it fits, and else on indented lines between them."""
    body, indent = " ".join(items).removesuffix(","), start.removesuffix(start.lstrip())
    if len(line := start + body + end) <= WIDTH:
        return [line]
    inner = wrap(body, WIDTH - len(indent + step), break_long_words=False)
    return [start.rstrip(), *(indent + step + each for each in inner), indent + end.lstrip()]
