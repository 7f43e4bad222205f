"""Compare a text with a derivation."""

from __future__ import annotations

import re
from collections.abc import Collection

from defx_hooks.lineage.derivation import Derivation
from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.comparisons import (
    and_or,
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
    stray_constants,
    stray_names,
    summaries,
    tested_variables,
)
from defx_hooks.truth.model import NOT_COMPARED, TextStatement
from defx_hooks.truth.pair import Pair
from defx_hooks.truth.pieces import pieces
from defx_hooks.truth.words.claims import Claims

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
    and_or.compare_and_or,
    groups.compare_group_labels,
    groups.compare_group_limits,
    numbers.compare_numbers,
    groups.compare_cut_points,
    calls.compare_calls,
    calls.compare_length,
    calls.compare_word,
    calls.compare_date_format,
    counting.compare_unit,
    counting.compare_start,
    counting.compare_difference,
    events.compare_events,
    summaries.compare_summaries,
    summaries.compare_extreme_of_a_list,
    picks.compare_picks,
    picks.compare_lack_of_a_pick,
    keys.compare_keys,
    rounding.compare_rounding,
    imputing.compare_imputation,
    sources.compare_sources,
    sources.compare_dataset,
    tested_variables.compare_tested_variables,
    one_sided.compare_further_variables,
    stray_constants.compare_stray_constants,
    stray_names.compare_stray_names,
)
_LONGEST_TEXT, _MOST_WORDS, _MOST_BRACKETS = 4000, 1200, 150  # a sign counts as a word


def statements(
    text: str, derivation: Derivation, described: Collection[str] = (), asked: set[str] | None = None
) -> list[TextStatement]:
    """The pieces of a text, each with how it came out. Those that differ come first, and the others in their order.

    `asked` gets the other names of the dataset that the result depends on.
    """
    is_too_long = len(text) > _LONGEST_TEXT or len(re.findall(r"\w+|\S", text)) > _MOST_WORDS
    if is_too_long or sum(map(text.count, "([{")) > _MOST_BRACKETS or derivation.is_absent:
        return [TextStatement(text, NOT_COMPARED)]
    code = CodeFacts(derivation, described, text)
    claims = Claims(text, code)
    pair = Pair(claims, code)
    found = [each for compare in _COMPARISONS for each in compare(pair)]
    if code.is_carried:
        found = [each for each in found if not each.witness] + list(sources.compare_carried(pair))
    if asked is not None:
        asked |= code.asked
    return pieces(pair, found)
