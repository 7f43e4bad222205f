"""Find the tags whose code is not as it was in an earlier commit."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from defx_hooks.code.program_code import Outcome, ProgramCode
from defx_hooks.code.reading import read_all
from defx_hooks.code.study_code import Described, study_code
from defx_hooks.core.findings import Place
from defx_hooks.history.earlier_code import EarlierCode
from defx_hooks.history.tag_history import tags_in, words_of
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import ASSIGNED, Tag

if TYPE_CHECKING:
    from defx_hooks.lineage.nodes import Site

_MOST_SHOWN, _LONGEST_SHOWN = 20, 2000


class CodeChange(NamedTuple):
    """How a derivation changed. The code is on one line for each statement."""

    old: list[str]
    new: list[str]
    places: list[Place]  # of the new code, and then of the other changed files that the derivation goes through


@once_per_study
def unreadable_before(_: Study) -> dict[ProgramCode, str]:
    """Filled in while comparing: why the earlier version of a program could not be read."""
    return {}


class Comparer:
    """Compares the code now with one earlier version."""

    def __init__(self, study: Study, earlier: EarlierCode) -> None:
        self.study, self.earlier, self._now = study, earlier, study_code(study)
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
        readable = (group for group in groups.values() if not group[0].code.summary.problem)
        by_old_code = {old: group for group in readable if (old := self.earlier_code(group[0]))}
        read_all(by_old_code, lambda old: [each.subject for each in by_old_code[old]])
        for old, group in by_old_code.items():
            if old.summary.problem:
                unreadable_before(self.study)[group[0].code] = old.summary.problem
            else:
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
        pairs = ((each, outcome, self._now.described[each]) for each, outcome in zip(group, before, strict=True))
        return [
            self._change(old.sites(then), each.code.sites(now), each.code) if _differs(each, then, now) else None
            for each, then, now in pairs
        ]

    def _change(self, before: Sequence[Site], after: Sequence[Site], code: ProgramCode) -> CodeChange:
        from defx_hooks.history.code_difference import code_of, difference

        removed, added = (sites[:_MOST_SHOWN] for sites in difference(before, after)[:2])
        now, earlier = self._now.version, self.earlier
        names = {code.name, *(earlier.version.name_of(site.file) for site in before)}
        names |= {now.name_of(site.file) for site in after}
        names -= {now.name_of(site.file) for site in added}
        others = (now.program(name) for name in sorted(names) if name in earlier.changed)
        old, new = ([code_of(site)[:_LONGEST_SHOWN] for site in sites] for sites in (removed, added))
        return CodeChange(old, new, [*(site.place for site in added), *(Place(each.path) for each in others if each)])


def _differs(described: Described, old: Outcome, new: Outcome) -> bool:
    from defx_hooks.lineage.comparison import is_same

    if is_same(old, new):
        return False
    if described.tag.kind == ASSIGNED:  # it says only that the value is a constant
        return old.is_constant and not old.is_absent and bool(new.digest) and not new.is_constant
    return True
