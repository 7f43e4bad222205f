"""A flow while its statements are being read."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from defx_hooks.core.findings import Span
from defx_hooks.languages.sas.datasets import Named
from defx_hooks.lineage import branches
from defx_hooks.lineage.code import Condition, Dataset, Flow, Setting


class Draft:
    def __init__(self) -> None:
        self.reads: list[Dataset] = []
        self.writes: list[Dataset] = []
        self.rows: list[list[Setting]] = [[]]  # cut at each OUTPUT
        self.filters: list[Condition] = []
        self.opaque = False

    def read(self, found: Sequence[Named]) -> None:
        self._take(found, self.reads)
        if len(found) == 1 and found[0].dataset:
            self.filters += found[0].dataset.filters

    def write(self, found: Iterable[Named]) -> None:
        self._take(found, self.writes)

    def add(self, setting: Setting) -> None:
        self.rows[-1].append(setting)

    def flow(self, span: Span, optional: bool) -> Flow:
        filters = sorted(self.filters, key=lambda test: not test.within)[:1]
        settings = tuple(setting for row in self.rows if row for setting in branches.placed(row, filters))
        return Flow(span, tuple(self.reads), tuple(self.writes), settings, tuple(self.filters), self.opaque, optional)

    def _take(self, found: Iterable[Named], into: list[Dataset]) -> None:
        for one in found:
            self.opaque |= one.opaque
            if one.dataset:
                into.append(one.dataset)
