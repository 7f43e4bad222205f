"""Compare the code of tags with their code in an earlier commit."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from defx_hooks.code.drivers import as_driven
from defx_hooks.code.program_code import Outcome, ProgramCode
from defx_hooks.code.reading import read_all
from defx_hooks.code.study_code import Described, study_code
from defx_hooks.core.findings import Place
from defx_hooks.core.text import listed
from defx_hooks.history.comparison import SAME, CodeChange, TagComparison, Verdict
from defx_hooks.history.earlier_code import EarlierCode
from defx_hooks.history.following import follows_the_words
from defx_hooks.history.seen import CodeOutcome, derived_now, described_by_tag
from defx_hooks.history.tag_history import tags_in
from defx_hooks.history.tag_words import words_of
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.comparison import hidden_by, is_same
from defx_hooks.study.model import Study
from defx_hooks.tags.model import ASSIGNED, Tag

if TYPE_CHECKING:
    from defx_hooks.lineage.sites import Site


class Comparer:
    """Compares the code now with one earlier version."""

    def __init__(self, study: Study, earlier: EarlierCode) -> None:
        self.study, self.earlier, self._now = study, earlier, study_code(study)
        self._old_tags: dict[str, set[str]] = {}
        self._old_codes: dict[tuple[ProgramCode, str], ProgramCode | None] = {}

    def earlier_file(self, tag: Tag) -> str:
        """The name of the file that had this tag with the same words. Empty if the tag is new, or was changed."""
        name, words = self.study.config.relative(tag.program.file), words_of(tag)
        if not self.earlier.has_changed(name) or words in self._words_in(name):
            return name
        changed = self.earlier.changed
        left = [other for other in changed if words in self._words_in(other) and not self._still_has(other, tag)]
        return left[0] if len(left) == 1 else ""

    def earlier_code(self, code: ProgramCode, name: str) -> ProgramCode | None:
        """A program as it was, when it had this name. It is `code` itself if none of its files has changed."""
        if (code, name) not in self._old_codes:
            version, found = self.earlier.version, None
            if (program := version.program(name)) and program.syntax is code.program.syntax:
                is_same = name == code.name and program.data.splitlines() == code.program.data.splitlines()
                is_same = is_same and not self._uses_changed_files(code)
                found = code if is_same else ProgramCode(version, program, code.knowledge, self.study.cache)
            self._old_codes[code, name] = found
        return self._old_codes[code, name]

    def derived_then(self, tags: Iterable[Tag]) -> dict[Tag, list[CodeOutcome | None]]:
        """For each tag that had the same words then, its derivations. None for one whose program was not there."""
        files = {tag: name for tag in tags if (name := self.earlier_file(tag))}
        groups: dict[ProgramCode, list[Described]] = {}
        for tag, name in files.items():
            for each in described_by_tag(self.study)[tag]:
                if old := self.earlier_code(each.code, name if each.code.program is tag.program else each.code.name):
                    groups.setdefault(as_driven(old, self._earlier_drivers(each.code), each.subject), []).append(each)
        changed = [old for old, group in groups.items() if old is not group[0].code]
        read_all(changed, lambda old: [each.subject for each in groups[old]])
        found: dict[Described, CodeOutcome] = {}
        for old, group in groups.items():
            outcomes = old.outcomes([each.subject for each in group])
            found |= {each: CodeOutcome(old, outcome) for each, outcome in zip(group, outcomes, strict=True)}
        return {tag: [found.get(each) for each in described_by_tag(self.study)[tag]] for tag in files}

    def compare(self, then: Mapping[Tag, Sequence[CodeOutcome | None]]) -> dict[Tag, TagComparison]:
        """`then` is what `derived_then` gave."""
        found = {}
        for tag, earlier in then.items():
            pairs = zip(earlier, derived_now(self.study, tag), strict=True)
            own = [self._compare(tag, old, new) for old, new in pairs]
            highest = max(own, key=lambda each: each.verdict)
            found[tag] = highest._replace(is_corrected=any(each.is_corrected for each in own))
        return found

    def may_have_changed(self, tag: Tag) -> bool:
        own = [each.code for each in described_by_tag(self.study)[tag]]
        codes = [*own, *(driver for code in own for driver in self._now.drivers.of(code))]
        return any(self.earlier.has_changed(code.name) or self._uses_changed_files(code) for code in codes)

    def _earlier_drivers(self, code: ProgramCode) -> list[ProgramCode]:
        """A driver that changes no value now may have done so then."""
        return [old for each in self._now.drivers.of(code) if (old := self.earlier_code(each, each.name))]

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

    def _compare(self, tag: Tag, old: CodeOutcome | None, new: CodeOutcome) -> TagComparison:
        path = new.code.program.path
        if old and old.code is new.code:
            return SAME
        if new.code.summary.problem:
            return TagComparison(Verdict.NOT_COMPARED)  # code-not-read says why
        if not old:
            return _not_compared(f"The tags of {path} were not compared: it has no earlier version in its language.")
        if problem := old.code.summary.problem:
            return _not_compared(f"The tags of {path} were not compared with its earlier version: {problem}.")
        if differs(tag, old.outcome, new.outcome):
            change = self._change(old, new, old.code.sites(old.outcome), new.code.sites(new.outcome))
            if follows_the_words(self.study, tag, old, new, change):
                return SAME._replace(is_corrected=True)
            return TagComparison(Verdict.CHANGED, change.shortened())
        if guesses := hiding_assumptions(tag, old.outcome, new.outcome):
            before, after = (each.code.hidden_sites(each.outcome, guesses) for each in (old, new))
            reason = listed(each.value for each in guesses)
            return TagComparison(Verdict.SAME_IF, self._change(old, new, before, after).shortened(), reason)
        return SAME if is_known(new.outcome) else TagComparison(Verdict.PARTLY_COMPARED)

    def _change(self, old: CodeOutcome, new: CodeOutcome, before: list[Site], after: list[Site]) -> CodeChange:
        from defx_hooks.history.code_difference import difference, first_edited_line, lines_of

        old_files = {site.file for site in before}

        def other_text(site: Site) -> str:
            own, other = (old.code, new.code) if site.file in old_files else (new.code, old.code)
            name = own.version.name_of(site.file)
            program = other.program if name == own.name else other.version.program(name)
            is_switched = self.earlier.has_other_macros and name not in (own.name, *other.files)
            return program.text if program and not is_switched else ""

        removed, added, is_edited = difference(before, after, other_text)
        now = self._now.version
        names = {new.code.name, *map(old.code.version.name_of, old_files), *(now.name_of(site.file) for site in after)}
        names -= {now.name_of(site.file) for site in added}
        others = (now.program(name) for name in sorted(names) if self.earlier.has_changed(name))
        places = [*(site.place for site in added), *(Place(each.path) for each in others if each)]
        places += [Place(self.study.config.path)] if self.earlier.has_other_macros else []
        first_edit = 0 if is_edited else first_edited_line(new.code.program, old.code.program)
        return CodeChange([*map(lines_of, removed)], [*map(lines_of, added)], places, is_edited, first_edit)


def differs(tag: Tag, old: Outcome, new: Outcome) -> bool:
    if is_same(old, new):
        return False
    if tag.kind == ASSIGNED:  # it says only that the value is a constant
        return old.is_constant and not old.is_absent and bool(new.digest) and not new.is_constant
    return True


def hiding_assumptions(tag: Tag, old: Outcome, new: Outcome) -> list[Assumption]:
    """Those without which two derivations that are the same would differ. None concerns a mere constant."""
    return [] if tag.kind == ASSIGNED else hidden_by(old, new)


def is_known(outcome: Outcome) -> bool:
    return bool(outcome.digest) and not outcome.has_unknowns


def _not_compared(reason: str) -> TagComparison:
    return TagComparison(Verdict.NOT_COMPARED, reason=reason)
