"""The part of `ValueWords` that the words for conditions and records use. They cannot import it: it imports them."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager
from typing import Protocol

from defx_hooks.adopt.drafts.phrases import Phrase, Test
from defx_hooks.lineage.derivation import Derivation, StoredDataset
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.evaluation import Evaluator
from defx_hooks.lineage.nodes import Node


class AllWords(Protocol):
    derivation: Derivation
    dataset: StoredDataset
    dialect: Dialect
    constants: Evaluator  # it knows no data
    counts_missing_as_lowest: bool  # SAS does, and the text must say so where that matters

    def value(self, node: Node) -> Phrase: ...
    def tests(self, conditions: Sequence[Node]) -> list[Test]: ...
    def test_of_records(self, node: Node, holds: bool) -> Test | None: ...
    def plain(self, node: Node) -> Node: ...
    def own_name(self, node: Node) -> str: ...
    def is_number_of_days(self, node: Node) -> bool: ...
    def step(self) -> AbstractContextManager[None]: ...
