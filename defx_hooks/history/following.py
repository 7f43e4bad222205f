"""Whether a change of code only brings it into line with the words that its tag already had."""

from __future__ import annotations

from collections.abc import Iterable, Set

from defx_hooks.code.program_code import Subject
from defx_hooks.code.text_results import text_results
from defx_hooks.history.comparison import CodeChange
from defx_hooks.history.replacements import amendments, key, replaced, terms
from defx_hooks.history.seen import CodeOutcome
from defx_hooks.study.model import Study
from defx_hooks.tags.model import PREDECESSOR, Tag
from defx_hooks.truth.model import AGREES, TextStatement, first_difference

_KEYWORDS = frozenset(terms("IF THEN ELSE DO END AND OR NOT EQ NE LT LE GT GE IN TRUE OTHERWISE WHEN DESCENDING DESC"))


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
    if not (wrong := first_difference(_statements(study, tag, old))):
        return False
    agreeing = [each.words for each in now if each.result == AGREES]
    allowed = _KEYWORDS.union(_keys(" ".join([*agreeing, tag.name])))
    is_right_now = any(wrong.words in words or words in wrong.words for words in agreeing)
    if is_right_now and _is_one_correction(allowed, _keys(before), _keys(after)):
        return True
    return bool(agreeing) and _is_in_the_words(allowed, len(agreeing) == len(now), _keys(before), _keys(after))


def _is_the_amendment(study: Study, tag: Tag, before: str, after: str) -> bool:
    """Whether the edit only replaces what was replaced in the tag, as 42 by 35."""
    swaps = {key(one): key(other) for one, other in replaced(before, after)}
    is_all = swaps and [swaps.get(each, each) for each in _keys(before)] == _keys(after)
    return bool(is_all) and {*swaps.values()} <= {*_keys(tag.text)} and swaps.items() <= amendments(study, tag)


def _is_one_correction(allowed: Set[str], before: list[str], after: list[str]) -> bool:
    """Whether code changed in one place: by a single term, as MIN to MAX, or else by none that the words lack."""
    from difflib import SequenceMatcher

    edits = [each for each in SequenceMatcher(None, before, after, autojunk=False).get_opcodes() if each[0] != "equal"]
    if len(edits) != 1:
        return False
    _, start, end, new_start, new_end = edits[0]
    removed, added = before[start:end], after[new_start:new_end]
    changed = [*added, *(each for each in removed if not each.isdecimal())]  # as `+ 1` may go
    return len(removed) == len(added) == 1 or _are_allowed(changed, allowed)


def _is_in_the_words(allowed: Set[str], all_agree: bool, before: list[str], after: list[str]) -> bool:
    """Whether all that is new in the code is in statements that agree. Unless all do, no term may come or go."""
    if all_agree:
        return _are_allowed(after, {*allowed, *before})
    return len(before) == len(after) and all(new in (old, *allowed) for old, new in zip(before, after, strict=True))


def _are_allowed(used: Iterable[str], allowed: Set[str]) -> bool:
    return all(term in allowed or not term[:1].isalnum() for term in used)


def _keys(text: str) -> list[str]:
    return list(map(key, terms(text)))


def _statements(study: Study, tag: Tag, derived: CodeOutcome) -> list[TextStatement]:
    dataset, variable, codes, without = derived.outcome.subject
    subject = Subject(dataset, variable, tuple(codes), tuple(without))
    return text_results(derived.code, [(subject, tag.text)], study.cache)[0]
