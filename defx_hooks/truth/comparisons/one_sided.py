"""Compare a condition that only one side has. That counts only where the other side plainly has no room for it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import product

from defx_hooks.core.findings import Span
from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.evaluation import ANY
from defx_hooks.lineage.nodes import MISSING, TRUE, Constant, Name, Node
from defx_hooks.lineage.walking import names_in, outcomes, walk
from defx_hooks.truth.code.facts import tested_by
from defx_hooks.truth.code.parts import (
    name_of,
    names_within,
    numbers_among,
    origin_of,
    tested_parts,
    value_parts,
)
from defx_hooks.truth.comparisons.trials import BothSides, said_for
from defx_hooks.truth.comparisons.variables import are_opposites, may_be_worked_out_again
from defx_hooks.truth.inputs import in_words
from defx_hooks.truth.model import LIMITS, is_date, stem
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import is_known, overlap
from defx_hooks.truth.showing import any_of, situation
from defx_hooks.truth.words.clauses import IF, TextClause
from defx_hooks.truth.words.conditions import is_clear
from defx_hooks.truth.words.formulas import Bare
from defx_hooks.truth.words.tokens import is_negated, kinds

_AFTER_BASELINE = (
    r"(?i)\b(?:only|for|on|at) (?:all |the )?post.?baseline\b(?![\w ]* and baseline)"
    r"|\bpost.?baseline [\w ]{0,12}\bonly\b"
)
_IS_A_REMARK = r"(?i)summari|\bused\b|\bshow|table|display|meaningful|as well|value at"
_OFTEN_NEEDLESS = r"AGEU|\w*CAT\d?|PARAM\w*|\w\wTEST(?:CD)?|QNAM|IDVAR\w*|R?DOMAIN|(?:SAF|ITT|FAS|RAND|ENRL)FL"
_WHEN = r"\b(?:ABLFL|TRTEMFL|ONTRTFL|A?VISIT(?:N|NUM)?|A(?:ST)?D[TY]|TRT[SE]DT)\b"


def compare_restriction(pair: Pair) -> Iterator[Compared]:
    """The text has its formula only for later visits, and the code has no condition at all."""
    claims, code = pair.claims, pair.code
    formulas = [each for each in claims.clauses if each.value.args]
    if len(formulas) != 1 or any(each.is_else and each.value is not MISSING for each in claims.clauses):
        return
    phrases = re.finditer(_AFTER_BASELINE, claims.text) if "baseline" in claims.words else ()
    spans = [each.span() for each in phrases if not re.search(_IS_A_REMARK, claims.text[: each.end() + 12])]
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
            test.op in LIMITS and all(map(is_date, names)) and (len(names), len(names - pair.shared)) == (2, 1)
        )
        if not (is_on_dates and holds and isinstance(clause.value, Constant) and is_clear(clause.condition)):
            continue
        value = clause.value.value
        given = [each.inputs for each in trials if each.made - {None} == {value} and None not in each.inputs.values()]
        is_needed = any(said_for(pair, in_words(each, failing=test))[1].isdisjoint([value, ANY]) for each in given)
        sides = ({*map(pair.binding.name_for, pair.code.ends(each, value_parts))} for each in pair.code.limits)
        has_another = {"", *(names & pair.shared)} in sides  # the code has another date in its place
        if is_needed and not has_another and pair.code.is_all_read and _is_foreign(pair, test):
            needed = f"the tag needs `{pair.words(test.span)}` for {any_of([value])}"
            yield pair.differs(test.span, f"{needed}, and the code gives it for any {min(names - pair.shared)}")


def compare_further_variables(pair: Pair) -> Iterator[Compared]:
    """The text tests or uses a variable that the code does not read, and the code reads nothing in its place."""
    claims = pair.claims
    uses: list[tuple[Node, Span, TextClause]] = []
    uses += [(test, test.span, use.clause) for test, use in claims.tests.items() if _is_needed(test, use.clause)]
    uses += [
        (each.value, each.value_span, each)
        for each in claims.clauses
        if each.value.args or (each.is_else and isinstance(each.value, Name))
    ]
    for part, span, clause in uses:
        words = pair.words(span)
        names = [name for name in sorted({*names_in(part)}) if name in words.upper() and _is_foreign(pair, Name(name))]
        has_a_value = any(re.search(rf"{name} ?[(=] ?\d", claims.text) for name in names) and part is clause.value
        if (
            not names
            or has_a_value
            or not _reads_only_what_is_named(pair)
            or any(_may_follow(pair, name) for name in names)
        ):
            continue
        if is_clear(clause.condition) or not _may_explain_an_input(pair, names):
            yield pair.differs(span, f"the tag has `{words}`, and the code does not read {names[0]}")


def _reads_only_what_is_named(pair: Pair) -> bool:
    code, name_for = pair.code, pair.binding.name_for
    ends = code.ends(code.value, lambda node: () if name_for(node) else tested_parts(node))
    read = [each for each in ends if name_of(each) not in IDENTIFIERS]
    is_all_named = all(names_within(each) & pair.claims.names.keys() for each in read)
    return is_all_named and code.is_all_read and bool(read or pair.shared)


def _may_explain_an_input(pair: Pair, names: Sequence[str]) -> bool:
    """As "where BASE is the value with ABLFL = Y" does. How another ADaM program makes a variable is not seen here."""
    code = pair.code
    is_from_adam = any(origin_of(each).startswith("AD") for each in code.nodes if name_of(each) in pair.claims.names)
    return is_from_adam or not code.names.isdisjoint(names)


def _is_needed(test: Node, clause: TextClause) -> bool:
    """Code often needs no guard against a missing value."""
    is_a_guard = (
        any(each.text.startswith(("i.e", "ie.")) for each in clause.tokens)
        or clause.value is MISSING
        or (test.op == "ne" and MISSING in test.args)
    )
    may_be_an_assignment = test.op in ("eq", "in") and not (clause.has_a_value or {*kinds(clause.tokens)} & {*IF})
    return not (is_a_guard or may_be_an_assignment or is_negated(clause.tokens))


def _may_follow(pair: Pair, name: str) -> bool:
    """Whether a test of this variable may hold wherever the others do, or the code may have its value as a constant."""
    column = pair.code.column(name)
    made_from = {*map(name_of, walk(column, lambda node: node.in_the_row))} if column else set()
    is_alike = any(name.lstrip("A")[:5] == each.lstrip("A")[:5] for each in pair.shared)
    is_constant = name in IDENTIFIERS or (column and [each.op for each in outcomes(column)] in (["text"], ["number"]))
    is_implied = column and made_from & pair.shared and may_be_worked_out_again(pair.code, column)
    return bool(is_constant or re.fullmatch(_OFTEN_NEEDLESS, name) or is_implied or is_alike)


def condition_only_in_the_code(pair: Pair, trials: Sequence[BothSides]) -> Iterator[Compared]:
    """All of the text is understood, and a further test of the code changes what it says."""
    claims, code = pair.claims, pair.code
    is_understood = all(each.has_a_value and is_clear(each.condition) for each in claims.clauses)
    if not is_understood or code.has_unknowns or not all(pair.shared >= {*names_in(each)} for each in claims.tests):
        return
    if any(isinstance(each.value, Bare) and not code.has_text(each.value.text) for each in claims.clauses):
        return  # "Negative if ..." describes a number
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
    """On one of the variables of a text that says what happens in every case, or who gets a flag."""
    clauses, binding, ends = pair.claims.clauses, pair.binding, pair.code.ends(test, value_parts)
    is_complete = (clauses[-1].is_else or pair.code.variable.endswith("FL")) and all(
        isinstance(each.value, Constant) for each in clauses
    )
    named = [each for each in ends if any(map(binding.name_for, binding.evaluated(each)))]
    is_implied = any(are_opposites(name, name_of(each)) for name in pair.shared for each in ends if each not in named)
    if is_implied and not clauses[-1].is_else and not numbers_among(binding.evaluated(test)):  # it ends after it starts
        return False
    return is_complete and test.op in LIMITS and (len(ends), len(named)) == (2, 1)


def _chooses_records(pair: Pair, test: Node) -> bool:
    """By their visit or time, of which the text says nothing. Any other test may follow from those of the text."""
    names = [name_of(each) for each in pair.code.ends(test, value_parts)]
    is_a_guard = test.op == "in" or None in [each.value for each in tested_by(test).constants]
    is_about_time = re.search(
        rf"(?i)base.?line|post|visit|emerg|teae|treat|dos|after|before|prior|{_WHEN}", pair.claims.text
    )
    return bool(names) and all(re.match(_WHEN, name) for name in names) and not (is_a_guard or is_about_time)
