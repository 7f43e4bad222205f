"""Compare whether two tests must both hold, or just one, wherever the code has them: in an IF or in a filter."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from defx_hooks.lineage.conditions import filters_of
from defx_hooks.lineage.nodes import MISSING, If, KeptRows, Node, all_of
from defx_hooks.lineage.walking import names_in
from defx_hooks.truth.comparisons.witnesses import inputs_for
from defx_hooks.truth.inputs import in_words
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.words.formulas import WordedTest
from defx_hooks.truth.words.tokens import kinds

_LEADS_TO_A_CONDITION = frozenset(["if", "where", "when", "subset", "subset to"])
_MAY_MEAN_OR = ("any", "either", "none", "also", "both")
_NEEDS = {"and": "both", "or": "only one of the two"}


def compare_and_or(pair: Pair) -> Iterator[Compared]:
    for one, other in pairwise(pair.claims.tests):
        said = _joint_in_words(pair, one, other)
        conditions = _conditions_on(pair, {*names_in(one), *names_in(other)}) if said else []
        made = {_joint_in(pair, each, (one, other)) for each in conditions}
        if made == _NEEDS.keys() - {said}:
            span = one.span[0], other.span[1]
            witness = f"the tag has `{pair.words(span)}`, and the code needs {_NEEDS[made.pop()]}"
            yield pair.differs(span, witness, *conditions[0].args, conditions[0])


def _joint_in_words(pair: Pair, one: WordedTest, other: WordedTest) -> str:
    """Empty where writers use either word loosely, as in "for rows with A and B", or "if A or B is not missing"."""
    tokens = pair.claims.tests[one].clause.tokens
    between = [each.kind for each in tokens if one.span[1] <= each.start < other.span[0]]
    is_loose = (
        {*names_in(one)} & {*names_in(other)}
        or MISSING in {*one.args} & {*other.args}
        or "unless" in kinds(tokens)
        or (between == ["and"] and not pair.claims.words.isdisjoint(_MAY_MEAN_OR))
        or (between == ["and"] and _LEADS_TO_A_CONDITION.isdisjoint(each.text.lower() for each in tokens))
    )
    return between[0] if between in (["and"], ["or"]) and not (is_loose or pair.code.has_unknowns) else ""


def _conditions_on(pair: Pair, names: set[str]) -> list[Node]:
    """Those of the code that read any of these variables. Filters that follow each other are one condition."""
    own, binding = pair.code.own, pair.binding
    filtered_again = {node.rows for node in own if isinstance(node, KeptRows)}
    found = [all_of([*filters_of(node)]) for node in own if isinstance(node, KeptRows) and node not in filtered_again]
    found += [node.condition for node in own if isinstance(node, If)]
    return [each for each in found if not names.isdisjoint(map(binding.name_for, binding.evaluated(each)))]


def _joint_in(pair: Pair, condition: Node, tests: Sequence[WordedTest]) -> str:
    """It is "and" if the condition comes out otherwise only where both hold, and "or" if only where neither does."""
    results: list[set[bool | None]] = [set(), set(), set()]  # by the number of tests that hold
    for inputs in inputs_for(pair, [name for test in tests for name in names_in(test)], with_code=False):
        words = in_words(inputs)
        holding = [words.holds(test) for test in tests]
        if None not in holding:
            count = sum(holds == pair.claims.tests[test].holds for test, holds in zip(tests, holding, strict=True))
            results[count].add(pair.binding.possible(inputs).holds(condition))
    neither, one, both = results
    if neither == both or any(len(each) != 1 for each in results):
        return ""
    if one == neither:
        return "and"
    return "or" if one == both else ""
