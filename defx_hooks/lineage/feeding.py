"""Follow a variable back from an output dataset, so that a scratch or QC step is not taken for its derivation."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator

from defx_hooks.lineage.code import LAST, Code, Condition, Dataset, Flow, Setting, is_resolved

Written = tuple[int, Dataset]  # a flow's index, and one of its outputs
Feeding = dict[Setting, tuple[Condition, ...] | None]

_ALTERNATIVES = 30  # the most writes of one name that are followed from one read
_PICKING_STEPS = 5
_ORDINARY_SCRATCH = re.compile(r"(?:WORK\.|&)[^(]*")  # brackets mark what stands for a macro's statements


class Lineage:
    def __init__(self, code: Code) -> None:
        self.code = code
        self._by_name: dict[str, list[Written]] = {}
        self._by_member: dict[str, list[Written]] = {}
        self._scratch: list[Written] = []
        self._call_ends = sorted([0, *(call.span[1] for call in code.calls)])
        for index, flow in enumerate(code.flows):
            for dataset in flow.writes:
                self._by_name.setdefault(dataset.name, []).append((index, dataset))
                self._by_name.setdefault(f"WORK.{LAST}", []).append((index, dataset))
                self._by_member.setdefault(dataset.member.upper(), []).append((index, dataset))
                if dataset.temporary or not dataset.library:
                    self._scratch.append((index, dataset))

    def writers(self, dataset: str) -> list[Flow]:
        """The flows that write ADSL, say, in file order: those that write it to a library if any do, else to WORK."""
        return [self.code.flows[index] for index, _ in self._written(dataset)]

    def feeding(self, dataset: str, variable: str) -> list[Setting]:
        """The settings whose values reach a dataset's variable, through WORK datasets and renames, in file order.

        When the code does not show where the dataset is written, that is every setting of the variable.
        """
        return list(self.filtered(dataset, variable))

    def filtered(self, dataset: str, variable: str) -> Feeding:
        """As `feeding`, with the row filters of each setting that is made in a table to be merged on.

        There a filter decides which rows get the value. Elsewhere it only decides which rows there are.
        """
        found = self._followed(dataset, variable)
        # When BASE is a renamed copy of AVAL, what sets the dataset's AVAL is not the derivation of its BASE.
        old_names = {setting.variable for setting in found} - {variable}
        others = {setting for name in old_names for setting in self._followed(dataset, name)}
        return {setting: found[setting] for setting in sorted(found, key=lambda s: s.span) if setting not in others}

    def _followed(self, dataset: str, variable: str) -> Feeding:
        anywhere = self.code.settings.get(variable, [])
        if not (anywhere and (written := self._written(dataset))):
            return dict.fromkeys(anywhere)
        last = {output.name: output for _, output in written}
        todo = [(*each, variable, False) for name in last for each in self._sources(name, len(self.code.flows))]
        found: Feeding = {}
        seen, entered = set(todo), set()

        def take(settings: Iterable[Setting], filters: tuple[Condition, ...] | None) -> None:
            found.update({setting: filters for setting in settings if found.get(setting, ()) is not None})

        while todo:
            index, output, wanted, aside = todo.pop()
            flow = self.code.flows[index]
            filters = self._filters(index) if aside else None
            name, renames = _before(output, wanted)
            take(renames, filters)
            if not name or (index, name, aside) in entered:
                continue
            entered.add((index, name, aside))
            take((setting for setting in flow.settings if setting.variable == name), filters)
            for source in flow.reads:
                earlier, renames = _before(source, name)
                if renames:
                    take(renames, (*(filters or ()), *self._picking(source, index)) if source.lookup else filters)
                for each in self._sources(source.name, index) if earlier in self.code.settings else ():
                    if (state := (*each, earlier, aside or source.lookup)) not in seen:
                        seen.add(state)
                        todo.append(state)
        return found

    def _filters(self, index: int) -> tuple[Condition, ...]:
        flow = self.code.flows[index]
        return flow.filters + (self._picking(flow.reads[0], index) if len(flow.reads) == 1 else ())

    def _picking(self, source: Dataset, index: int) -> tuple[Condition, ...]:
        """An input's own filters, and those of the steps just before it that do nothing but pick and sort its rows."""
        filters = source.filters
        for _ in range(_PICKING_STEPS):
            sources = list(self._sources(source.name, index))
            if len(sources) != 1:
                break
            index = sources[0][0]
            flow = self.code.flows[index]
            if flow.settings or len(flow.reads) != 1:
                break
            source, filters = flow.reads[0], filters + flow.filters
        return filters

    def _written(self, dataset: str) -> list[Written]:
        written = self._by_member.get(dataset, [])
        return [each for each in written if not each[1].temporary] or written

    def _sources(self, name: str, reader: int) -> Iterator[Written]:
        """The writes that a flow may see when it reads this name. A macro's steps may stand above their input's."""
        written = self._by_name.get(name, [])
        earlier = bisect_left(written, reader, key=lambda each: each[0])
        for position in range(earlier - 1, max(earlier - _ALTERNATIVES, 0) - 1, -1):
            yield written[position]
            if not self.code.flows[written[position][0]].optional:
                return
        if not earlier and (self.code.flows[reader].optional or not is_resolved(name)):
            yield from written[-_ALTERNATIVES:]
        if not (written or self.code.flows[reader].optional) and _ORDINARY_SCRATCH.fullmatch(name):
            yield from self._unseen_sources(name, reader)

    def _unseen_sources(self, name: str, reader: int) -> list[Written]:
        """No step writes this name. The last macro or included file may have made it, from any dataset before that."""
        flows = self.code.flows
        if is_resolved(name):
            last_call = self._call_ends[bisect_right(self._call_ends, flows[reader].span[0]) - 1]
            reader = bisect_left(flows, last_call, key=lambda flow: flow.span[1])
        end = bisect_left(self._scratch, reader, key=lambda each: each[0])
        return self._scratch[max(end - _ALTERNATIVES, 0) : end]


def _before(dataset: Dataset, name: str) -> tuple[str, list[Setting]]:
    """A variable's name before a dataset's KEEP, DROP and RENAME (empty if it cannot pass them), and its renames."""
    renames = []
    for shape in reversed(dataset.shapes):
        if rename := next((each for each in shape.renames if each.variable == name), None):
            renames.append(rename)
            name = rename.renames
        elif any(each.renames == name for each in shape.renames):
            return "", renames
        if name in shape.drop or (shape.keep is not None and name not in shape.keep):
            return "", renames
    return name, renames
