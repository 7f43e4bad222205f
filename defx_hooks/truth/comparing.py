"""Compare a text with a derivation."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from defx_hooks.lineage.derivation import Derivation
from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.comparisons import (
    branches,
    calls,
    codes,
    conditions,
    constants,
    counting,
    events,
    formulas,
    groups,
    imputing,
    joins,
    keys,
    numbers,
    one_sided,
    picks,
    rounding,
    shapes,
    sources,
    tested_variables,
)
from defx_hooks.truth.model import AGREES, DIFFERS, NOT_COMPARED, TextStatement
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.words.claims import Claims
from defx_hooks.truth.words.tokens import stripped

# Of several differences, the first one here is reported: it has the plainest witness.
_COMPARISONS = (
    branches.compare_branches,
    formulas.compare_formulas,
    shapes.compare_shapes,
    joins.compare_joins,
    one_sided.compare_restriction,
    codes.compare_codes,
    constants.compare_constants,
    conditions.compare_tests,
    groups.compare_group_labels,
    groups.compare_group_limits,
    numbers.compare_numbers,
    groups.compare_cut_points,
    calls.compare_calls,
    calls.compare_length,
    counting.compare_unit,
    counting.compare_start,
    counting.compare_difference,
    events.compare_events,
    constants.compare_loose_constants,
    picks.compare_summaries,
    picks.compare_picks,
    keys.compare_keys,
    rounding.compare_rounding,
    imputing.compare_imputation,
    sources.compare_sources,
    tested_variables.compare_tested_variables,
    one_sided.compare_further_variables,
)
_LONGEST_TEXT, _MOST_BRACKETS = 4000, 150


def statements(
    text: str, derivation: Derivation, described: Collection[str] = (), asked: set[str] | None = None
) -> list[TextStatement]:
    """The pieces of a text, each with how it came out. Those that differ come first, and the others in their order.

    `asked` gets the other names of the dataset that the result depends on.
    """
    if len(text) > _LONGEST_TEXT or sum(map(text.count, "([{")) > _MOST_BRACKETS or derivation.is_absent:
        return [TextStatement(text, NOT_COMPARED)]
    code = CodeFacts(derivation, described, text)
    claims = Claims(text, code)
    pair = Pair(claims, code)
    found = [each for compare in _COMPARISONS for each in compare(pair)]
    if code.is_carried:
        found = [each for each in found if not each.witness] + list(sources.compare_carried(pair))
    if asked is not None:
        asked |= code.asked
    differing = _outermost([each for each in found if each.witness][:1])
    agreeing = _outermost(
        [
            each
            for each in found
            if not each.witness and not any(_overlap(each, other) for other in found if other.witness)
        ]
    )
    rest = [Compared(span) for span in _rest(claims, [*differing, *agreeing])]
    others = sorted([*((each.span, AGREES) for each in agreeing), *((each.span, NOT_COMPARED) for each in rest)])
    return [
        *(TextStatement(text[slice(*each.span)], DIFFERS, each.witness, each.place) for each in differing),
        *(TextStatement(text[slice(*span)], result) for span, result in others),
    ] or [TextStatement(text, NOT_COMPARED)]


def _overlap(one: Compared, other: Compared) -> bool:
    return one.span[0] < other.span[1] and other.span[0] < one.span[1]


def _outermost(found: list[Compared]) -> list[Compared]:
    kept: list[Compared] = []
    for each in sorted(found, key=lambda each: each.span[0] - each.span[1]):
        kept += [] if any(_overlap(each, other) for other in kept) else [each]
    return kept


def _rest(claims: Claims, compared: list[Compared]) -> Iterator[tuple[int, int]]:
    """The runs of words that nothing compared. A mere "if" or "set to" between two statements is none."""
    for sentence in claims.sentences:
        run = []
        for token in (*sentence, None):
            if token and not any(_overlap(Compared((token.start, token.end)), each) for each in compared):
                run.append(token)
                continue
            telling = [
                each
                for each in run
                if each.kind in ("word", "name", "number", "quote")
                and each.text not in (claims.variable, "to", "as", "from")
            ]
            if telling:
                own = stripped(run, ",", ":", "and", "or", "then")
                yield own[0].start, own[-1].end
            run = []
