"""Whether a change of code only brings it into line with the words that its tag already had."""

from __future__ import annotations

from defx_hooks.code.program_code import Subject
from defx_hooks.code.text_results import text_results
from defx_hooks.history.comparison import CodeChange
from defx_hooks.history.replacements import amendments, key, replaced, terms
from defx_hooks.history.seen import CodeOutcome
from defx_hooks.study.model import Study
from defx_hooks.tags.model import PREDECESSOR, Tag
from defx_hooks.truth.model import AGREES, TextStatement, first_difference

_KEYWORDS = frozenset(terms("IF THEN ELSE DO END AND OR NOT EQ NE LT LE GT GE IN TRUE OTHERWISE WHEN"))


def follows_the_words(study: Study, tag: Tag, old: CodeOutcome, new: CodeOutcome, change: CodeChange) -> bool:
    """The words differed from the old code and do not from the new, and the edit brings in nothing that they lack."""
    if tag.kind == PREDECESSOR or not (tag.text and old.outcome.subject and new.outcome.subject):
        return False
    now = _statements(study, tag, new)
    if first_difference(now):
        return False
    before, after = " ".join(change.old), " ".join(change.new)
    if _is_the_amendment(study, tag, before, after):
        return True
    return _is_in_the_words(tag, now, _keys(before), _keys(after)) and bool(
        first_difference(_statements(study, tag, old))
    )


def _is_the_amendment(study: Study, tag: Tag, before: str, after: str) -> bool:
    """Whether the edit only replaces what was replaced in the tag, as 42 by 35."""
    swaps = {key(one): key(other) for one, other in replaced(before, after)}
    is_all = swaps and [swaps.get(each, each) for each in _keys(before)] == _keys(after)
    return bool(is_all) and {*swaps.values()} <= {*_keys(tag.text)} and swaps.items() <= amendments(study, tag)


def _is_in_the_words(tag: Tag, now: list[TextStatement], before: list[str], after: list[str]) -> bool:
    """Whether all that is new in the code is in statements that agree. Unless all do, no term may come or go."""
    allowed = {term for each in now if each.result == AGREES for term in _keys(each.words)}
    if all(each.result == AGREES for each in now):
        added = {*after} - {*before, *allowed, *_KEYWORDS, tag.name.rpartition(".")[2]}
        return not any(each[:1].isalnum() for each in added)
    if not allowed or len(before) != len(after):
        return False
    return all(one == other or other in allowed | _KEYWORDS for one, other in zip(before, after, strict=True))


def _keys(text: str) -> list[str]:
    return list(map(key, terms(text)))


def _statements(study: Study, tag: Tag, derived: CodeOutcome) -> list[TextStatement]:
    dataset, variable, codes, without = derived.outcome.subject
    subject = Subject(dataset, variable, tuple(codes), tuple(without))
    return text_results(derived.code, [(subject, tag.text)], study.cache)[0]
