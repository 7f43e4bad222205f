"""Compare tags with the commits in which they got their words, or were confirmed.

Each tag may have a commit of its own, so a derivation that was found to be the same is remembered. The cache holds
nothing else: every other answer is worked out again.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import islice
from typing import NamedTuple

from defx_hooks.code.program_code import MODELS_KEPT, forget_models
from defx_hooks.code.study_code import study_code
from defx_hooks.core.git import Repository
from defx_hooks.history.comparing_code import Comparer, is_known
from defx_hooks.history.comparison import SAME, TagComparison, Verdict
from defx_hooks.history.confirmations import Seen
from defx_hooks.history.earlier_code import BATCH, EarlierCode, outside_git, read_ahead
from defx_hooks.history.seen import CodeOutcome, derived_now, described_by_tag, was_seen
from defx_hooks.history.tag_history import Item, Origin
from defx_hooks.history.tag_words import words_of
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import Tag
from defx_hooks.workbook.spec import grouped


class Anchor(NamedTuple):
    """A commit whose code a tag was true for."""

    repository: Repository
    commit: str
    moved_from: str | None  # a folder that the study had then, if it has been moved since
    seen: Seen | None = None  # it counts only if its code is what the person saw

    @classmethod
    def at(cls, study: Study, repository: Repository, item: Item, origin: Origin) -> Anchor:
        folder = repository.name_of(study.config.root)
        is_moved = folder and item.path.startswith(f"{folder}/") and not origin.path.startswith(f"{folder}/")
        return cls(repository, origin.commit, origin.path.rpartition("/")[0] if is_moved else None)

    def comparer(self, study: Study) -> Comparer:
        """Those of one batch are kept, with what they have read."""
        return _recent_comparers(study)(self.repository, self.commit, self.moved_from)


@once_per_study
def _recent_comparers(study: Study) -> Callable[[Repository, str, str | None], Comparer]:
    @lru_cache(maxsize=2 * BATCH)
    def comparer(repository: Repository, commit: str, moved_from: str | None) -> Comparer:
        return Comparer(study, EarlierCode(study, {repository: commit}, moved_from))

    return comparer


def in_turn(study: Study, anchors: Iterable[Anchor]) -> Iterator[Anchor]:
    """Only for speed: git is asked for the code of a whole batch at once."""
    remaining = iter(anchors)
    while batch := list(islice(remaining, BATCH)):
        for repository, own in grouped(batch, lambda anchor: anchor.repository).items():
            read_ahead(study, repository, [anchor.commit for anchor in own])
        for anchor in batch:
            yield anchor
            if len(batch) > MODELS_KEPT:
                forget_models()


def compare(study: Study, anchors: Mapping[Tag, Anchor]) -> dict[Tag, TagComparison]:
    """Left out is a tag whose anchor does not count, or did not have the tag with the same words."""
    found: dict[Tag, TagComparison] = {}
    groups: dict[Anchor, dict[Tag, _Memory]] = {}
    for tag, anchor in anchors.items():
        memory = _Memory(study, tag, anchor)
        if known := memory.recall():
            found[tag] = known
        else:
            groups.setdefault(anchor._replace(seen=None), {})[tag] = memory
    for anchor in in_turn(study, groups):
        comparer, memories = anchor.comparer(study), groups[anchor]
        then = {tag: own for tag, own in comparer.derived_then(memories).items() if _counts(anchors[tag], own)}
        for tag, comparison in comparer.compare(then).items():
            found[tag] = comparison
            if comparison.is_same and comparison.verdict <= Verdict.PARTLY_COMPARED and study.cache.remembers:
                memories[tag].remember(list(filter(None, then[tag])))
    return {tag: found[tag] for tag in anchors if tag in found}


def _counts(anchor: Anchor, then: Sequence[CodeOutcome | None]) -> bool:
    return not anchor.seen or (all(then) and was_seen(anchor.seen, list(filter(None, then))))


class _Memory:
    """That a tag's derivations are as they were at an anchor.

    It holds for as long as all that the comparison rested on stays the same: the derivations now, and what the
    workbook says of the variables. If both versions have the very same statements, only the variables that they name
    matter, so a new variable in the workbook does not make us read the whole history again.
    """

    def __init__(self, study: Study, tag: Tag, anchor: Anchor) -> None:
        self._study, self._now = study, derived_now(study, tag)
        subjects = [(each.code.name, each.subject) for each in described_by_tag(study)[tag]]
        self._aspect = ascii(["same as", *anchor[1:], words_of(tag), subjects, _settings(study)])
        self._subjects = subjects

    def recall(self) -> TagComparison | None:
        kept = self._study.cache.peek(b"", self._aspect)
        if not kept or any(each.code.summary.problem for each in self._now):
            return None
        whole_key, narrow_key, files = kept
        if whole_key != self._whole_key():
            if not narrow_key or narrow_key != self._narrow_key():
                return None
            self._study.cache.put(b"", self._aspect, [self._whole_key(), narrow_key, files])
        pairs = zip(self._now, files, strict=True)
        is_partly = any(not is_known(each.outcome) and self._files(each) != old for each, old in pairs)
        return TagComparison(Verdict.PARTLY_COMPARED) if is_partly else SAME

    def remember(self, then: Sequence[CodeOutcome]) -> None:
        has_same_statements = list(_statements(then)) == list(_statements(self._now))
        keys = [self._whole_key(), self._narrow_key() if has_same_statements else ""]
        self._study.cache.put(b"", self._aspect, [*keys, list(map(self._files, then))])

    @cached_property
    def _outcomes(self) -> str:
        return json.dumps([each.outcome._replace(sites="") for each in self._now])

    def _whole_key(self) -> str:
        return self._key([each.code.knowledge.key for each in self._now])

    def _narrow_key(self) -> str:
        """A dataset's name counts if the derivation names it, and a variable's name in any dataset."""
        statements = list(_statements(self._now))
        names = sorted(set(re.findall(r"\w+", f"{statements} {self._subjects}".upper())))
        datasets = _datasets_by_name(self._study)
        made = [sorted(each.code.knowledge.keys.keys() - each.code.knowledge.inputs.keys()) for each in self._now]
        return self._key([statements, made, [datasets.get(name) for name in names]])

    def _files(self, derived: CodeOutcome) -> str:
        code, digest = derived.code, self._study.cache.digest
        content = digest(b"\n".join(code.program.data.splitlines()))
        return digest(f"{code.name!a} {content} {code.version.fingerprint(code.questions)}".encode())

    def _key(self, knowledge: object) -> str:
        return self._study.cache.digest(ascii([self._outcomes, knowledge]).encode())


def _statements(derived: Sequence[CodeOutcome]) -> Iterator[str]:
    return (site.file.text[site.start : site.end] for code, outcome in derived for site in code.sites(outcome))


@once_per_study
def _datasets_by_name(study: Study) -> dict[str, list[str]]:
    """For the name of each variable and dataset, what the workbooks and the tags say of it."""
    found: dict[str, set[str]] = {}
    for knowledge in {each.code.knowledge.key: each.code.knowledge for each in study_code(study).described}.values():
        for role, variables in ("input", knowledge.inputs), ("described", knowledge.described):
            for dataset, names in variables.items():
                for name in dataset, *names:
                    found.setdefault(name, set()).add(f"{role} {dataset}")
    return {name: sorted(facts) for name, facts in found.items()}


@once_per_study
def _settings(study: Study) -> str:
    """All else that decides how an earlier commit is read. A file outside git counts there as it is now."""
    config, version = study.config, study_code(study).version
    outside = [(name, study.cache.digest(file.data)) for name in outside_git(study) if (file := version.program(name))]
    settings = [config.root, config.programs, config.exclude, config.macros, config.encoding, outside]
    return study.cache.digest(ascii(settings).encode())
