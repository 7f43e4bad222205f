"""Whether the code that sets a variable differs between two versions of a program."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.languages.program import Program
from defx_hooks.lineage.code import Condition, Setting
from defx_hooks.lineage.feeding import Feeding

_STRING_OR_WORD = re.compile(r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\w+""")


class Subject(NamedTuple):
    """What a tag answers for."""

    datasets: tuple[str, ...]
    variable: str
    codes: tuple[str, ...] = ()  # of a value-level tag, its PARAMCD values
    taken: tuple[str, ...] = ()  # of any other, the values that have tags of their own
    constants_count: bool = True  # False when the tag says no more than that the value is a constant


class Change(NamedTuple):
    span: Span | None  # in the new version; None when a statement was removed


class _Chain(NamedTuple):
    """A condition and those around it, as the rows of some PARAMCD values see them."""

    number: int  # the same for the same conditions, in either version; 0 for none
    admits: bool  # as far as PARAMCD goes, such rows surely pass


class Comparison:
    def __init__(self, old: Program, new: Program) -> None:
        self.old, self.new = old, new
        self._numbers: dict[Hashable, int] = {}
        self._chains: dict[tuple[Condition, tuple[str, ...]], _Chain] = {}

    def change(self, subject: Subject) -> Change | None:
        if not (self.old.code.understood and self.new.code.understood):
            return None
        before, after = (_feeding(program, subject) for program in (self.old, self.new))
        if subject.codes:
            own = any(setting.paramcds.intersection(subject.codes) for setting in (*before, *after))
            before, after = (self._for_codes(feeding, subject.codes, own) for feeding in (before, after))
        added = self._only_in(after, before, self.new, self.old, subject)
        removed = self._only_in(before, after, self.old, self.new, subject)
        if not subject.constants_count:
            were_constants = before and all(setting.literal is not None for setting in before)
            computed = [setting for setting in added if setting.literal is None and were_constants]
            return Change(computed[0].span) if computed else None
        if removed and not added and _has_further_call(self.new, self.old, subject.variable):
            return None  # the statement may have moved into a macro
        if added and not removed and _has_further_call(self.old, self.new, subject.variable):
            return None  # or out of one
        if added:
            return Change(_what_changed(added[0], before))
        return Change(None) if removed else self._moved(before, after, subject)

    def _only_in(self, own: Feeding, other: Feeding, here: Program, there: Program, subject: Subject) -> list[Setting]:
        """The settings that the other version lacks. One that it has in any step, feeding or not, is not new."""
        extra = self._counts(own, subject) - self._counts(other, subject)
        if not extra:
            return []
        names = {setting.variable for setting in own}
        mine, theirs = (
            self._counts((each for name in names for each in program.code.settings.get(name, ())), subject)
            for program in (here, there)
        )
        extra &= mine - theirs
        return [setting for setting in own if self._key(setting, subject) in extra]

    def _moved(self, before: Feeding, after: Feeding, subject: Subject) -> Change | None:
        """The same statements under another row filter, or in another order within their step."""
        earlier = {self._key(setting, subject): setting for setting in before}
        later = {self._key(setting, subject): setting for setting in after}
        if not (len(before) == len(earlier) and len(after) == len(later)):
            return None
        previous: Setting | None = None
        for key, setting in later.items():
            if not (twin := earlier.get(key)):
                continue
            old, new = before[twin], after[setting]
            if old is not None and new is not None and _forms(old) != _forms(new):
                return Change(next((test.span for test in new if test.form not in _forms(old)), setting.span))
            if previous and previous.span > twin.span and _may_overwrite(self.old, previous, twin):
                return Change(setting.span)
            previous = twin
        return None

    def _counts(self, settings: Iterable[Setting], subject: Subject) -> Counter[Hashable]:
        return Counter(self._key(setting, subject) for setting in settings)

    def _key(self, setting: Setting, subject: Subject) -> Hashable:
        chains = (self._chain(condition, subject.codes).number for condition in setting.under)
        return setting.variable, self._nameless(setting.form), *filter(None, chains)

    def _nameless(self, form: str) -> str:
        """Without the Python variables that only one version has, so that renaming a frame is no change."""
        if not (renamed := self._renamed):
            return form
        return _STRING_OR_WORD.sub(lambda found: "_" if found[0] in renamed else found[0], form)

    @cached_property
    def _renamed(self) -> frozenset[str]:
        return self.old.code.names ^ self.new.code.names

    def _for_codes(self, feeding: Feeding, codes: tuple[str, ...], has_branch: bool) -> Feeding:
        """A parameter's own branch or, if it has none, the code that serves every parameter without one."""

        def serves(setting: Setting) -> bool:
            if has_branch or setting.paramcds:
                return not setting.paramcds.isdisjoint(codes)
            return all(self._chain(condition, codes).admits for condition in setting.under)

        return {setting: filters for setting, filters in feeding.items() if serves(setting)}

    def _chain(self, innermost: Condition, codes: tuple[str, ...]) -> _Chain:
        chain, new = _Chain(0, True), []
        for test in innermost.chain():
            if (test, codes) in self._chains:
                chain = self._chains[test, codes]
                break
            new.append(test)
        for test in reversed(new):
            number = chain.number
            if form := _undecided(test, codes):
                number = self._numbers.setdefault((number, test.negated, self._nameless(form)), len(self._numbers) + 1)
            shuts_out = test.unclear or (test.negated and not test.rest and test.codes.issuperset(codes))
            chain = self._chains[test, codes] = _Chain(number, chain.admits and not shuts_out)
        return chain


def _feeding(program: Program, subject: Subject) -> Feeding:
    lineage = program.lineage
    datasets = [dataset for dataset in subject.datasets if lineage.writers(dataset)] or [""]
    found = {
        setting: filters
        for dataset in datasets
        for setting, filters in lineage.filtered(dataset, subject.variable).items()
        if not (setting.paramcds and setting.paramcds.issubset(subject.taken))
    }
    return dict(sorted(found.items(), key=lambda item: item[0].span))


def _has_further_call(program: Program, other: Program, variable: str) -> bool:
    """Whether it calls a macro more often than the other version does, or names the variable in more calls."""
    own, theirs = (
        Counter((call.name, variable in call.form.split()) for call in each.code.calls) for each in (program, other)
    )
    return bool(own - theirs)


def _undecided(condition: Condition, codes: tuple[str, ...]) -> str:
    """What is left of a condition for rows that have these codes."""
    if not (codes and condition.codes):
        return condition.form
    if condition.codes.intersection(codes):
        return condition.rest or (condition.form if condition.negated else "")
    return "" if condition.negated else condition.form


def _what_changed(setting: Setting, before: Feeding) -> Span:
    """The condition, if the statement under it is as it was."""
    twins = [old for old in before if old.form == setting.form][:20]
    known = {test.form for old in twins for innermost in old.under for test in innermost.chain()}
    tests = (test for innermost in setting.under for test in innermost.chain())
    return next((test.span for test in tests if twins and test.form not in known), setting.span)


def _may_overwrite(program: Program, one: Setting, other: Setting) -> bool:
    if one.paramcds and other.paramcds and one.paramcds.isdisjoint(other.paramcds):
        return False
    return program.language == "python" or program.code.step_at(one.span[0]) is program.code.step_at(other.span[0])


def _forms(filters: Iterable[Condition]) -> set[str]:
    return {test.form for test in filters}
