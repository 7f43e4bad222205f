"""Compare the code that derives an item in two versions of a study."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain, zip_longest
from typing import NamedTuple

from defx_hooks.changes.items import ItemName
from defx_hooks.changes.versions import StudyHistory, StudyVersion
from defx_hooks.code.program_code import ROWS, Outcome, ProgramCode, Subject
from defx_hooks.code.program_results import Knowledge
from defx_hooks.code.study_code import study_code, study_producers
from defx_hooks.core.errors import DefxError
from defx_hooks.history.code_difference import difference, lines_of
from defx_hooks.languages.program import Program
from defx_hooks.lineage.comparison import is_same
from defx_hooks.lineage.sites import Site
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag

_NOT_EDITED = "(the same statements, in another order or applied to other data)"
_NOT_SET = "(no statement sets it by name)"


class Derived(NamedTuple):
    """What one program does to a subject."""

    code: ProgramCode
    outcome: Outcome


def programs_of(study: Study, subject: Subject, tags: Iterable[Tag], tag_files: Collection[str]) -> list[ProgramCode]:
    """Those that make its dataset, and any other that has one of its tags and is not a macro of theirs.

    Of several that build the dataset, those among `tag_files` count.
    """
    first, later = study_producers(study).of(subject.dataset)
    making = [*([code for code in first if code.name in tag_files] or first), *later]
    tagged = dict.fromkeys(study_code(study).of(tag.program) for tag in tags if tag.origin)
    return [*making, *(code for code in tagged if all(code.name not in (each.name, *each.files) for each in making))]


class VersionReader:
    """Reads a program in any version, always with the same knowledge, without which its digests may differ."""

    def __init__(self, history: StudyHistory) -> None:
        self._history = history
        self._knowledge: dict[str, Knowledge] = {}
        self._codes: dict[tuple[StudyVersion, str], ProgramCode] = {}

    def add(self, version: StudyVersion, codes: Iterable[ProgramCode]) -> None:
        """The knowledge of the version that is added first counts."""
        for code in codes:
            for name in self._history.names_of(code.name):
                self._knowledge.setdefault(name, code.knowledge)
            if code.knowledge.key == self._knowledge[code.name].key:
                self._codes[version, code.name] = code

    def codes(self, version: StudyVersion, added: Iterable[ProgramCode]) -> list[ProgramCode]:
        """These programs in another version, without those that it does not have."""
        found = []
        for code in added:
            if program := version.program(code.name):
                key = version, version.code.name_of(program)
                if key not in self._codes:
                    self._codes[key] = ProgramCode(
                        version.code, program, self._knowledge[code.name], self._history.study.cache
                    )
                found.append(self._codes[key])
        return list(dict.fromkeys(found))


def derived_in_both(
    programs: Mapping[ItemName, tuple[list[ProgramCode], list[ProgramCode]]], subjects: Mapping[ItemName, Subject]
) -> dict[ItemName, tuple[list[Derived], list[Derived]]]:
    """The old and the new derivation of each item, unless its programs and the files that they use are the same."""
    touched = {item: (old, new) for item, (old, new) in programs.items() if not _is_untouched(old, new)}
    wanted: dict[ProgramCode, list[Subject]] = {}
    for item, (old, new) in touched.items():
        for code in old + new:
            wanted.setdefault(code, []).append(subjects[item])
    for code, own in wanted.items():  # all of a program's at once, while its model is in memory
        code.outcomes(own)
    found = {}
    for item, (old, new) in touched.items():
        before, after = _derived(old, subjects[item]), _derived(new, subjects[item])
        if len(before) != len(after):
            before, after = _without_copies(before, subjects[item]), _without_copies(after, subjects[item])
        found[item] = before, after
    return found


def _is_untouched(old: Sequence[ProgramCode], new: Sequence[ProgramCode]) -> bool:
    return len(old) == len(new) and all(map(has_same_code, old, new))


def has_same_code(old: ProgramCode, new: ProgramCode) -> bool:
    """Whether two programs, and the files that they use, differ at most in their comments."""
    if not is_same_file(old.program, new.program):
        return False
    pairs = (zip_longest(old.version.given(question), new.version.given(question)) for question in new.questions)
    return all(is_same_file(*pair) for pair in chain.from_iterable(pairs))


@lru_cache(maxsize=1000)
def is_same_file(old: Program | None, new: Program | None) -> bool:
    """Comments, blank lines and line ends do not count."""
    if not (old and new):
        return old is new
    try:
        return old.data == new.data or _lines_of_code(old) == _lines_of_code(new)
    except DefxError:  # it is no text
        return False


def _lines_of_code(program: Program) -> list[str]:
    lines = program.bare_text.split("\n")
    return list(filter(None, map(str.rstrip, lines)))


def _derived(codes: Sequence[ProgramCode], subject: Subject) -> list[Derived]:
    """Without the programs that show no derivation."""
    found = (Derived(code, *code.outcomes([subject])) for code in codes)
    return [each for each in found if each.outcome.digest and (subject.variable == ROWS or not each.outcome.is_absent)]


def _without_copies(parts: Sequence[Derived], subject: Subject) -> list[Derived]:
    """A program that reads the dataset and stores it again changes nothing that it only hands on."""
    return [*parts[:1], *(each for each in parts[1:] if not _hands_on(each.code, subject))]


def _hands_on(code: ProgramCode, subject: Subject) -> bool:
    def work_out() -> bool:
        derivation = code.derivation(subject)
        if not derivation or derivation.statements or derivation.unknowns:
            return False
        if subject.variable == ROWS:
            return len(derivation.sites) == 1  # the name of its input
        return derivation.sources == [f"{subject.dataset}.{subject.variable}"]

    return subject.dataset in code.summary.inputs and code.cached(f"hands on {subject}", work_out, bool)


def means_the_same(old: Sequence[Derived], new: Sequence[Derived]) -> bool:
    return len(old) == len(new) and all(is_same(a.outcome, b.outcome) for a, b in zip(old, new, strict=True))


def changed_statements(
    old: Sequence[Derived], new: Sequence[Derived], old_version: StudyVersion, new_version: StudyVersion
) -> tuple[str, str]:
    """The old and the new statements, without those that both have."""
    before, after = _sites(old), _sites(new)
    if not (before or after):
        return _NOT_SET if old else "", _NOT_SET if new else ""
    old_files, new_files = {site.file for site in before}, {site.file for site in after}
    counterparts = {file: new_version.program(old_version.code.name_of(file)) for file in old_files}
    counterparts |= {file: old_version.program(new_version.code.name_of(file)) for file in new_files}

    def other_text(site: Site) -> str:
        other = counterparts[site.file]
        return other.text if other and before and after else ""

    removed, added, _ = difference(before, after, other_text)
    if before and after and not (removed or added):
        return "", _NOT_EDITED
    return "\n".join(map(lines_of, removed)), "\n".join(map(lines_of, added))


def _sites(parts: Sequence[Derived]) -> list[Site]:
    return [site for code, outcome in parts for site in code.sites(outcome)]
