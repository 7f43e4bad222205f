"""A view holds no rows. Its step runs when it is read, on its sources as they are by then."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from defx_hooks.languages.sas.later import Dataset
from defx_hooks.languages.sas.names import DatasetName
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.nodes import Node


class View(NamedTuple):
    run: Callable[[], Dataset]
    conditions: tuple[Node, ...]  # of the undecided %IF statements around it
    words: set[str]  # of its code, and of the views that this names. Its sources are among them


class Views:
    def __init__(self) -> None:
        self._all: dict[DatasetName, View] = {}
        self._outdated: set[DatasetName] = set()

    def add(self, name: DatasetName, view: View) -> None:
        below = [other.words for each, other in self._all.items() if each.member in view.words]
        self._all[name] = view._replace(words=view.words.union(*below))

    def note_write(self, name: DatasetName) -> None:
        self._all.pop(name, None)
        self._outdated.discard(name)
        self._outdated.update(each for each, view in self._all.items() if name.member in view.words)

    def take_outdated(self, name: DatasetName) -> View | None:
        return self._all.pop(name, None) if name in self._outdated else None


def words_of(statements: Iterable[Statement]) -> set[str]:
    return {word for each in statements for word in re.findall(r"\w+", each.text.upper())}
