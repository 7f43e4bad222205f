"""Find the tags whose code is not as it was in an earlier commit."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from defx_hooks.core.findings import Place
from defx_hooks.study.code import Described, StudyCode
from defx_hooks.study.history import EarlierCode
from defx_hooks.study.model import Study
from defx_hooks.study.program_code import Outcome, ProgramCode
from defx_hooks.study.tag_history import tags_in, words_of
from defx_hooks.tags.model import ASSIGNED, Tag

if TYPE_CHECKING:
    from defx_hooks.lineage.nodes import Site

_MOST_SHOWN, _LONGEST_SHOWN = 20, 2000


class CodeChange(NamedTuple):
    """How a derivation changed. The code is on one line for each statement."""

    old: list[str]
    new: list[str]
    places: list[Place]  # of the new code, and then of the other changed files that the derivation goes through


class Comparer:
    """Compares the code now with one earlier version."""

    def __init__(self, study: Study, earlier: EarlierCode) -> None:
        self.study, self.earlier, self._now = study, earlier, study.computed(StudyCode)
        self._old_tags: dict[str, set[str]] = {}

    def earlier_file(self, tag: Tag) -> str:
        """The name of the file that had this tag with the same words. Empty if the tag is new, or was changed."""
        name, words, changed = self.study.config.relative(tag.program.file), words_of(tag), self.earlier.changed
        if name not in changed or words in self._words_in(name):
            return name
        left = [other for other in changed if words in self._words_in(other) and not self._still_has(other, tag)]
        return left[0] if len(left) == 1 else ""

    def earlier_code(self, described: Described) -> ProgramCode | None:
        """The earlier version of the program that derives what a tag describes."""
        name = self.earlier_file(described.tag)
        name = name if not name or described.code.program is described.tag.program else described.code.name
        program = self.earlier.version.program(name)
        if not program or program.syntax is not described.code.program.syntax:
            return None
        return ProgramCode(self.earlier.version, program, described.code.knowledge, self.study.cache)

    def changes(self, described: Iterable[Described]) -> dict[Described, CodeChange | None]:
        """For each that could be compared and whose program changed: how its derivation did, or None."""
        groups: dict[tuple[ProgramCode, str], list[Described]] = {}
        for each in described:
            if each.code.name in self.earlier.changed or self._uses_changed_files(each.code):
                groups.setdefault((each.code, self.earlier_file(each.tag)), []).append(each)
        found: dict[Described, CodeChange | None] = {}
        for group in groups.values():
            if (old := self.earlier_code(group[0])) and not (old.summary.problem or group[0].code.summary.problem):
                found.update(zip(group, self._compare(old, group), strict=True))
        return found

    def _uses_changed_files(self, code: ProgramCode) -> bool:
        return self.earlier.version.fingerprint(code.questions) != code.version.fingerprint(code.questions)

    def _words_in(self, name: str) -> set[str]:
        if name not in self._old_tags:
            program = self.earlier.version.program(name)
            self._old_tags[name] = set(map(words_of, tags_in(program, self.study))) if program else set()
        return self._old_tags[name]

    def _still_has(self, name: str, tag: Tag) -> bool:
        program = self._now.version.program(name)
        return bool(program and any(each.name == tag.name for each in tags_in(program, self.study)))

    def _compare(self, old: ProgramCode, group: Sequence[Described]) -> list[CodeChange | None]:
        before = old.outcomes([each.subject for each in group])
        suspects = [
            each
            for each, outcome in zip(group, before, strict=True)
            if _differs(each, outcome, self._now.described[each])
        ]
        if not suspects:
            return [None] * len(group)
        aspect = f"changes {old.name} {old.fingerprint} {[each.subject for each in suspects]!a}"
        details = group[0].code.cached(aspect, lambda: [self._details(old, each) for each in suspects], list)
        found = {each: self._change(*data) for each, data in zip(suspects, details, strict=True) if data}
        return [found.get(each) for each in group]

    def _details(self, old: ProgramCode, described: Described) -> Any:
        """As plain data. None if the code has only moved from one described variable to another."""
        from defx_hooks.lineage.comparison import code_of, difference

        before, after = old.derivation(described.subject), described.code.derivation(described.subject)
        if before and after and before.is_same_as(after):
            return None
        removed, added = difference(before.sites if before else [], after.sites if after else [])
        names = [old.version.name_of(site.file) for site in (before.sites if before else ())]
        names += [self._now.version.name_of(site.file) for site in (after.sites if after else ())]
        texts = [[code_of(site)[:_LONGEST_SHOWN] for site in sites[:_MOST_SHOWN]] for sites in (removed, added)]
        return [
            *texts,
            [self._plain_place(site) for site in added[:_MOST_SHOWN]],
            sorted({*names, described.code.name}),
        ]

    def _plain_place(self, site: Site) -> list[Any]:
        return [self._now.version.name_of(site.file), *site.place[1:4]]

    def _change(self, old: list[str], new: list[str], places: list[Any], names: list[str]) -> CodeChange:
        shown = {name for name, *_ in places}
        places = [*places, *([name] for name in names if name in self.earlier.changed and name not in shown)]
        programs = ((self._now.version.program(name), rest) for name, *rest in places)
        return CodeChange(old, new, [Place(program.path, *rest) for program, rest in programs if program])


def _differs(described: Described, old: Outcome, new: Outcome) -> bool:
    """An Assigned tag says only that the value is a constant."""
    if described.tag.kind == ASSIGNED:
        return old.is_constant and not old.is_absent and bool(new.digest) and not new.is_constant
    return old.digest != new.digest
