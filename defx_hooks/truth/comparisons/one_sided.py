"""Compare a condition that only one side has. That counts only where the other side plainly has no room for it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import product

from defx_hooks.lineage.nodes import MISSING, TRUE, Constant, Node
from defx_hooks.lineage.walking import names_in, walk
from defx_hooks.truth.code.facts import tested_by
from defx_hooks.truth.code.parts import name_of, names_within, value_parts
from defx_hooks.truth.comparisons.trials import BothSides
from defx_hooks.truth.model import LIMITS, is_date, stem
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import is_known, overlap
from defx_hooks.truth.showing import any_of, situation
from defx_hooks.truth.words.conditions import is_clear

_AFTER_BASELINE = (
    r"(?i)\b(?:only|for|on|at) (?:all |the )?post.?baseline\b(?![\w ]* and baseline)"
    r"|\bpost.?baseline [\w ]{0,12}\bonly\b"
)
_WHEN = r"\b(?:ABLFL|TRTEMFL|ONTRTFL|A?VISIT(?:N|NUM)?|A(?:ST)?D[TY]|TRT[SE]DT)\b"


def compare_restriction(pair: Pair) -> Iterator[Compared]:
    """The text has its formula only for later visits, and the code has no condition at all."""
    claims, code = pair.claims, pair.code
    formulas = [each for each in claims.clauses if each.value.args]
    if len(formulas) != 1 or any(each.is_else and each.value is not MISSING for each in claims.clauses):
        return
    spans = [found.span() for found in re.finditer(_AFTER_BASELINE, claims.text)] if "baseline" in claims.words else []
    own = (test for test, use in claims.tests.items() if use.clause is formulas[0])
    spans += [test.span for test in own if _is_about_visits(test) and _is_foreign(pair, test)]
    is_its_formula = spans and (pair.shared | pair.columns.keys()).issuperset(names_in(formulas[0].value))
    if is_its_formula and code.is_all_read and all(map(_is_for_all_rows, pair.evaluated)) and not _may_lack_rows(pair):
        witness = f"the tag has the condition `{pair.words(spans[0])}`, and the code works it out for all rows"
        yield pair.differs(spans[0], witness)


def _is_about_visits(test: Node) -> bool:
    """Any other condition, such as `SAFFL = "Y"`, may hold wherever the formula has a value."""
    is_a_limit = test.op in LIMITS and any("VISIT" in name or name.endswith("DY") for name in names_in(test))
    return is_a_limit or (test.op == "ne" and names_in(test) in (["ABLFL"], ["AVISIT"]))


def _is_for_all_rows(node: Node) -> bool:
    """It may only guard against a missing value, or against dividing by 0."""
    if node.op in ("eq", "ne", "in"):
        return {each.value for each in tested_by(node).constants} in ({None}, {0}, {None, 0})
    return node.op not in (*LIMITS, "over", "present", "carried", "stack", "merged")


def _may_lack_rows(pair: Pair) -> bool:
    """A filter on the visit or the date may have done the same, and so may a BASE that only later rows have."""
    is_carried = any(node.op == "carried" for node in pair.code.nodes)
    return is_carried or any(re.search("VISIT|DT.?$|DY$|BLFL$", name_of(each)) for each in pair.code.in_row_filters)


def _is_foreign(pair: Pair, test: Node) -> bool:
    """Whether it names a variable that has no part in the code."""
    code = pair.code
    read = {name for end in code.ends(code.value, lambda node: node.args) for name in names_within(end)}
    stems = {*map(stem, (*read, *code.own_names, *map(name_of, code.in_row_filters)))}
    return any(name not in pair.shared and stem(name) not in stems for name in names_in(test))


def limit_only_in_the_text(pair: Pair, trials: Sequence[BothSides]) -> Iterator[Compared]:
    """The text needs a date to be before or after another one, which the code does not read."""
    for test, (clause, holds, _) in pair.claims.tests.items():
        names = {*names_in(test)}
        is_on_dates = (
            test.op in LIMITS and len(names) == 2 and all(map(is_date, names)) and len(names - pair.shared) == 1
        )
        if not (is_on_dates and holds and isinstance(clause.value, Constant) and is_clear(clause.condition)):
            continue
        has_no_other_way = all(node.op != "or" for node in walk(clause.condition)) and not any(
            each is not clause and repr(each.value) == repr(clause.value) for each in pair.claims.clauses
        )
        value = clause.value.value
        is_given = any(each.made == {value} and None not in each.inputs.values() for each in trials)
        if has_no_other_way and is_given and pair.code.is_all_read and _is_foreign(pair, test):
            needed = f"the tag needs `{pair.words(test.span)}` for {any_of([value])}"
            yield pair.differs(test.span, f"{needed}, and the code gives it for any {min(names - pair.shared)}")


def condition_only_in_the_code(pair: Pair, trials: Sequence[BothSides]) -> Iterator[Compared]:
    """All of the text is understood, and a further test of the code changes what it says."""
    claims, code = pair.claims, pair.code
    is_understood = all(each.has_a_value and is_clear(each.condition) for each in claims.clauses)
    if not is_understood or code.has_unknowns or not all(pair.shared >= {*names_in(each)} for each in claims.tests):
        return
    open_ones = [each for each in trials if len(each.made) > 1 and None not in each.inputs.values()]
    for test in (node for node in (*code.limits, *code.tested) if open_ones and node in pair.evaluated):
        is_further = _is_a_further_limit(pair, test) or _chooses_records(pair, test)
        for trial, holds in product(open_ones, (True, False)) if is_further else ():
            made = pair.binding.possible(trial.inputs, tests={test: float(holds)}).values(code.value)
            is_open = trial.possible.holds(test) is None
            has_a_condition = trial.clause and (trial.clause.condition is not TRUE or trial.clause.is_else)
            if trial.clause and has_a_condition and is_open and is_known(made) and not overlap(trial.said, made):
                said = f"{situation(trial.inputs)}the tag gives {any_of(trial.said)}"
                witness = f"{said}, and the code gives {any_of(made)} if `{pair.written(test, holds, claims.names)}`"
                yield pair.differs(trial.clause.span, witness, test)
                return


def _is_a_further_limit(pair: Pair, test: Node) -> bool:
    """On one of the variables of a text that says what happens in every case."""
    clauses, binding, ends = pair.claims.clauses, pair.binding, pair.code.ends(test, value_parts)
    is_complete = clauses[-1].is_else and all(isinstance(each.value, Constant) for each in clauses)
    named = [each for each in ends if any(map(binding.name_for, binding.evaluated(each)))]
    return is_complete and test.op in LIMITS and (len(ends), len(named)) == (2, 1)


def _chooses_records(pair: Pair, test: Node) -> bool:
    """By their visit or time, of which the text says nothing. Any other test may follow from those of the text."""
    names = [name_of(each) for each in pair.code.ends(test, value_parts)]
    is_a_guard = test.op == "in" or None in [each.value for each in tested_by(test).constants]
    is_about_time = re.search(
        rf"(?i)base.?line|post|visit|emerg|teae|treat|dos|after|before|prior|{_WHEN}", pair.claims.text
    )
    return bool(names) and all(re.match(_WHEN, name) for name in names) and not (is_a_guard or is_about_time)
