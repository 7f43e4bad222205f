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
    before, after = " ".join(change.old), " ".join(change.new)
    words = set(map(key, terms(tag.text)))
    now = _statements(study, tag, new)
    if first_difference(now):
        return False
    swaps = [(key(one), key(other)) for one, other in replaced(before, after)]
    if swaps and set(swaps) <= amendments(study, tag) and {other for _, other in swaps} <= words:
        is_all = [dict(swaps).get(each, each) for each in map(key, terms(before))] == list(map(key, terms(after)))
        if is_all:
            return True
    if not (then := first_difference(_statements(study, tag, old))):
        return False
    agrees_now = any(each.result == AGREES and (each.words in then.words or then.words in each.words) for each in now)
    if all(each.result == AGREES for each in now):
        added = set(map(key, terms(after))) - set(map(key, terms(before))) - words - _KEYWORDS
        return not any(each[:1].isalnum() and each != tag.name.rpartition(".")[2] for each in added)
    # Some of the words were not compared, so all that is new in the code must be in those that agree.
    own = {key(term) for each in now if each.result == AGREES for term in terms(each.words)} | _KEYWORDS
    pairs = list(zip(map(key, terms(before)), map(key, terms(after)), strict=False))
    edits = [other for one, other in pairs if one != other]
    return agrees_now and len(terms(before)) == len(terms(after)) and all(each in own for each in edits)


def _statements(study: Study, tag: Tag, derived: CodeOutcome) -> list[TextStatement]:
    dataset, variable, codes, without = derived.outcome.subject
    subject = Subject(dataset, variable, tuple(codes), tuple(without))
    return text_results(derived.code, [(subject, tag.text)], study.cache)[0]
