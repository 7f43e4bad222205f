"""Remember what was worked out about a program, for as long as all that its reader looked at stays the same."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from defx_hooks.code.lookup import CodeVersion, Question
from defx_hooks.core.cache import Cache
from defx_hooks.languages.program import Program

_NEEDS_KEPT = 3  # another version of a macro may make the reader of one program look at other things


class Knowledge(NamedTuple):
    """What the workbooks and the tags say, as far as it changes how one program is read."""

    inputs: Mapping[str, Sequence[str]]  # the variables of each dataset that the program may read
    described: Mapping[str, Sequence[str]]  # the variables of each dataset that have a tag or a row
    keys: Mapping[str, str]  # for each of those datasets, a text that differs whenever its variables do
    key: str  # differs whenever any of them does
    makes_sdtm: bool = False  # the program does, so its inputs may be raw data that has SDTM's names


class Needs(NamedTuple):
    """What a reader looked at, besides the program."""

    questions: tuple[Question, ...] = ()  # about other files
    datasets: tuple[str, ...] = ()  # whose variables it looked up


class ProgramResults:
    """JSON data by name. The cache has one entry with a program's needs, and one with its results for each state."""

    def __init__(self, version: CodeVersion, program: Program, knowledge: Knowledge, cache: Cache) -> None:
        self._version, self._data, self._knowledge, self._cache = version, program.data, knowledge, cache
        self._program = (
            f"{program.syntax.missing_parser()} {program.code_page} {knowledge.makes_sdtm} {version.name_of(program)}"
        )
        self.needs = Needs()
        self.found: dict[str, Any] = {}
        # Several may fit, as after a command that needs no workbook. The one that asked the most has the most.
        for needs in sorted(self._earlier_needs(), key=lambda each: -len(each.datasets)):
            if found := cache.peek(self._data, self._aspect(needs)):
                self.needs, self.found = needs, found
                break

    def add(self, needs: Needs, results: Mapping[str, Any]) -> None:
        if self.found:
            self._cache.remove(self._data, self._aspect(self.needs))
        self.needs = Needs(needs.questions, tuple(sorted({*self.needs.datasets, *needs.datasets})))
        self.found.update(results)
        kept = list(dict.fromkeys([self.needs, *self._earlier_needs()]))[:_NEEDS_KEPT]
        self._cache.put(self._data, f"needs {self._program}", kept)
        self._cache.put_later(self._data, self._aspect(self.needs), self.found)

    def _earlier_needs(self) -> list[Needs]:
        stored = self._cache.peek(self._data, f"needs {self._program}") or ()
        return [Needs(tuple(map(tuple, questions)), tuple(datasets)) for questions, datasets in stored]

    def _aspect(self, needs: Needs) -> str:
        datasets = [(name, self._knowledge.keys.get(name)) for name in needs.datasets]
        return f"results {self._program} {self._version.fingerprint(needs.questions)} {datasets}"
