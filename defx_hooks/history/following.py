"""Whether a change of code only brings it into line with the words that its tag already had."""

from __future__ import annotations

import re
from collections.abc import Iterable, Set

from defx_hooks.code.program_code import Subject
from defx_hooks.code.text_results import names_read, text_results
from defx_hooks.core.spelling import common_start
from defx_hooks.history.comparison import CodeChange
from defx_hooks.history.replacements import amendments, key, replaced, terms
from defx_hooks.history.seen import CodeOutcome
from defx_hooks.study.model import Study
from defx_hooks.tags.model import PREDECESSOR, Tag
from defx_hooks.truth.model import AGREES, TextStatement, first_difference

_KEYWORDS = frozenset(terms("IF THEN ELSE DO END AND OR NOT EQ NE LT LE GT GE IN TRUE OTHERWISE WHEN DESCENDING DESC"))
_TERM_OF_CODE = re.compile(r""""[^"\n]*"|'[^'\n]*'|\d*\.?\d+(?!\w)|\w+|[<>=!^~]=|[^\s;]""")


def follows_the_words(study: Study, tag: Tag, old: CodeOutcome, new: CodeOutcome, change: CodeChange) -> bool:
    """The words differed from the old code and do not from the new, and the edit brings in nothing that they lack."""
    if tag.kind == PREDECESSOR or not (tag.text and old.outcome.subject and new.outcome.subject):
        return False
    now = _statements(study, tag, new)
    if first_difference(now):
        return False
    old_code, new_code = " ".join(change.old), " ".join(change.new)
    if _is_the_amendment(study, tag, old_code, new_code):
        return True
    agreeing = [each.words for each in now if each.result == AGREES]
    if not (agreeing and (wrong := first_difference(_statements(study, tag, old)))):  # this may read the old program
        return False
    allowed = _KEYWORDS.union(_keys(" ".join([*agreeing, tag.name])))
    before, after = _terms_of_code(old_code), _terms_of_code(new_code)
    removed, added = _edited_stretch(before, after)
    is_right_now = any(wrong.words in words or words in wrong.words for words in agreeing)
    if is_right_now and _is_one_correction(allowed, removed, added):
        return True
    if len(agreeing) == len(now):
        return _are_allowed(after, allowed | {*map(key, before)})
    return _are_replacements(allowed, removed, added, {*names_read(new.code, new.outcome)})


def _is_the_amendment(study: Study, tag: Tag, old_code: str, new_code: str) -> bool:
    """Whether the edit only replaces what was replaced in the tag, as 42 by 35."""
    swaps = {key(one): key(other) for one, other in replaced(old_code, new_code)}
    before, after = _terms_of_code(old_code), _terms_of_code(new_code)
    if not swaps or len(before) != len(after):
        return False
    pairs = zip(before, after, strict=True)
    is_all = all(swaps[key(old)] == key(new) if key(old) in swaps else old == new for old, new in pairs)
    return is_all and {*swaps.values()} <= _keys(tag.text) and swaps.items() <= amendments(study, tag)


def _is_one_correction(allowed: Set[str], removed: list[str], added: list[str]) -> bool:
    """Whether a single term changed, as MIN to MAX, or else none that the words lack."""
    changed = [*added, *(each for each in removed if not each.isdecimal())]  # as `+ 1` may go
    return len(removed) == len(added) == 1 or _are_allowed(changed, allowed)


def _are_replacements(allowed: Set[str], removed: list[str], added: list[str], variables: Set[str]) -> bool:
    """Whether terms of the words took the place of others, with no value between them of which the words are silent."""
    if len(removed) != len(added):
        return False
    values = [each for each in added if key(each) in variables or re.match(r'"|\.?\d', each)]
    new_terms = [new for old, new in zip(removed, added, strict=True) if old != new]
    return _are_allowed(values, allowed) and {*map(key, new_terms)} <= allowed


def _are_allowed(used: Iterable[str], allowed: Set[str]) -> bool:
    return all(term in allowed or not term[:1].isalnum() for term in map(key, used))


def _edited_stretch(before: list[str], after: list[str]) -> tuple[list[str], list[str]]:
    """The terms from the first edit to the last one, in both versions."""
    start = common_start(before, after)
    before, after = before[start:], after[start:]
    end = common_start(before[::-1], after[::-1])
    return before[: len(before) - end], after[: len(after) - end]


def _terms_of_code(code: str) -> list[str]:
    """Letter case counts only in quotes, and the kind of quotation mark does not."""
    return [f'"{term[1:-1]}"' if term[0] in "\"'" else term.upper() for term in _TERM_OF_CODE.findall(code)]


def _keys(text: str) -> set[str]:
    return set(map(key, terms(text)))


def _statements(study: Study, tag: Tag, derived: CodeOutcome) -> list[TextStatement]:
    dataset, variable, codes, without = derived.outcome.subject
    subject = Subject(dataset, variable, tuple(codes), tuple(without))
    return text_results(derived.code, [(subject, tag.text)], study.cache)[0]
