"""How each tag's statements came out: against its code, and by what was replaced on one side only."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from defx_hooks.code.program_code import ProgramCode
from defx_hooks.code.study_code import Described, study_code
from defx_hooks.code.text_results import text_results
from defx_hooks.code.to_do import is_to_do
from defx_hooks.history import confirmed
from defx_hooks.history.replacements import one_sided
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import PREDECESSOR, Tag
from defx_hooks.truth.model import AGREES, NOT_COMPARED, TextStatement, first_difference


def statements_of(study: Study, tag: Tag) -> Sequence[TextStatement]:
    """The pieces of its text, each with how it came out. Empty for a tag that states nothing to compare."""
    unread = [TextStatement(tag.text, NOT_COMPARED)] if tag.origin == "Derived" and tag.text else []
    return _statements(study).get(tag, unread)


@once_per_study
def contradictions(study: Study) -> dict[Tag, TextStatement]:
    """For each tag that no confirmation covers, the statement that its code contradicts."""
    found = {tag: first for tag, own in _statements(study).items() if (first := first_difference(own))}
    standings = confirmed.standings(study, list(found), until_one_holds=True)
    return {tag: each for tag, each in found.items() if not any(standing.holds for standing in standings[tag])}


@once_per_study
def _statements(study: Study) -> Mapping[Tag, Sequence[TextStatement]]:
    by_program: dict[ProgramCode, list[Described]] = {}
    for each, outcome in study_code(study).described.items():
        has_code = not is_to_do(each.tag, outcome.lack)
        if has_code and each.tag.text and each.tag.kind != PREDECESSOR:  # predecessor-not-copied judges those
            by_program.setdefault(each.code, []).append(each)
    results: dict[Tag, list[list[TextStatement]]] = {}
    for code, own in reversed(by_program.items()):  # the last few that were read are still in memory
        asked = [(each.subject, each.tag.text) for each in own]
        for each, statements in zip(own, text_results(code, asked, study.cache), strict=True):
            results.setdefault(each.tag, []).append(statements)
    found = {tag: next(filter(first_difference, results[tag]), results[tag][0]) for tag in study.tags if tag in results}
    unsettled = [
        tag
        for tag, own in found.items()
        if not first_difference(own) and any(each.result == NOT_COMPARED for each in own)
    ]
    for tag, statement in one_sided(study, unsettled).items():
        if not any(each.result == AGREES and statement.words in each.words.split() for each in found[tag]):
            found[tag] = [statement, *found[tag]]
    return found
