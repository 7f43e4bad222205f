"""Compare the constants that the text assigns with those that the code can give at all."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from defx_hooks.core.findings import Span
from defx_hooks.lineage.evaluation import ANY, Value
from defx_hooks.lineage.nodes import CONSTANTS, MISSING, TRUE, Constant, Name
from defx_hooks.lineage.walking import names_in, walk
from defx_hooks.truth.code.parts import origin_of
from defx_hooks.truth.comparisons.witnesses import may_be_a_title
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import is_known, is_of_their_kind, overlap
from defx_hooks.truth.showing import any_of, shown
from defx_hooks.truth.words.clauses import TextClause
from defx_hooks.truth.words.conditions import is_clear
from defx_hooks.truth.words.formulas import Bare, bare_text, formula
from defx_hooks.truth.words.tokens import is_negated, split, token_at


def compare_constants(pair: Pair) -> Iterator[Compared]:
    for clause in pair.claims.clauses:
        for constant, span in _assigned(pair, clause):
            if further := _further_constants(pair, clause):
                yield difference(pair, span, f"the tag gives only {shown(constant.value)}", further)
            elif further := _beyond_the_last_case(pair, clause):
                yield difference(pair, span, f"otherwise the tag gives {shown(constant.value)}", further)
            elif overlap(frozenset([constant.value]), pair.code.results - {ANY}):
                yield Compared(span)
            elif others := _in_its_place(pair, clause, constant):
                start = "otherwise " * (clause.is_else and clause.condition is TRUE)
                yield difference(pair, span, f"{start}the tag gives {shown(constant.value)}", others)


def _assigned(pair: Pair, clause: TextClause) -> list[tuple[Constant, Span]]:
    """Its constant, or each one in a list such as `HEMATOLOGY or CHEMISTRY`."""
    if clause.value is MISSING and not is_clear(clause.condition):  # nearly all code can give that somewhere
        return []
    if isinstance(clause.value, Constant):
        return [(clause.value, clause.value_span)]
    if assigned := list(_assigned_among_words(pair, clause)):
        return assigned
    found, items = [], [each for each in split(clause.value_tokens, ",", "or") if each]
    for item in items if len(items) > 1 else ():
        if not isinstance(constant := bare_text(item, pair.claims.text) or formula(item), Constant):
            return []
        found.append((constant, (item[0].start, item[-1].end)))
    return found


def _assigned_among_words(pair: Pair, clause: TextClause) -> Iterator[tuple[Constant, Span]]:
    """As in `flag the first record (set AOCCFL = "Y")`, and in a legend's "3 = Undetermined"."""
    tokens = [] if clause.has_a_value else clause.tokens
    for at, token in enumerate(tokens):
        before, sign, after = (token_at(tokens, at + step) for step in (-1, 1, 2))
        is_assigned = pair.claims.is_itself(token) and before.text.lower() in ("set", "with", "for", "assign")
        is_assigned = is_assigned and not is_negated(tokens)
        is_a_code = token.kind == "number" and before.kind in ("stop", ",", ":") and after.kind == "word"
        constant = formula([after if is_assigned else token])
        if sign.text == "=" and isinstance(constant, Constant) and (is_assigned or is_a_code):
            yield constant, (token.start, after.end)


def _further_constants(pair: Pair, clause: TextClause) -> Collection[Value]:
    """All the results of the code, if it has several and the text is nothing but one of them. A flag's may be "Y"."""
    made = pair.code.results - {None}
    is_alone = (
        pair.claims.clauses == [clause]
        and clause.condition is TRUE
        and pair.claims.tokens[-1].kind not in ("word", ":")
    )
    is_one_of_them = isinstance(clause.value, Constant) and clause.value.value in made - {"Y", "N", 0.0, 1.0}
    return made if is_alone and is_one_of_them and len(made) > 1 and is_known(made) and len(clause.tokens) <= 3 else ()


def _beyond_the_last_case(pair: Pair, clause: TextClause) -> Collection[Value]:
    """The results of the code that the text lacks, if it gives a constant for every case."""
    clauses = pair.claims.clauses
    is_complete = (
        clause.is_else and clause.condition is TRUE and all(isinstance(each.value, Constant) for each in clauses)
    )
    made = pair.code.results - {None, ANY} if is_complete and not pair.code.has_unknowns else ()
    said = frozenset(each.value.value for each in clauses if isinstance(each.value, Constant))
    lacking = [each for each in made if not (overlap(said, frozenset([each])) or is_mentioned_as_a_result(pair, each))]
    return lacking if len(said) < len(clauses) or clause.value is MISSING else ()


def _in_its_place(pair: Pair, clause: TextClause, constant: Constant) -> Collection[Value]:
    """What the code gives instead of a constant that it never gives. Empty if the two may still agree."""
    made, is_conditional = pair.code.results, clause.condition is not TRUE
    constants, is_bare = made - {None, ANY}, isinstance(constant, Bare)
    if not clause.has_a_value and constant.op == "number" and not is_known(made):  # it may be a code of an input
        return ()
    is_all_that_it_says = not is_conditional and [each for each in pair.claims.clauses if each.has_a_value] == [clause]
    if is_all_that_it_says and len(made) == 1 and None in (constant.value, *made):
        return made if is_known(made) and pair.code.is_all_read and not (is_bare and constant.text[1:]) else ()
    is_of_a_flag = constant.text in ("Y", "N") and all(len(str(each)) > 3 for each in constants)  # a pasted text
    is_closed = constants and (is_known(made) or is_of_a_flag or _other_results_are_described(pair, constant))
    if not (is_closed and is_of_their_kind(constant.value, constants)) or may_be_a_title(constant, constants):
        return ()
    unmentioned = {value for value in constants if not is_mentioned_as_a_result(pair, value)}
    if clause.is_else and not is_conditional and is_known(made):
        return unmentioned or made & {None} or made
    may_be_prose = not is_conditional or (" " in constant.text and not is_clear(clause.condition))
    may_be_a_heading = is_bare and constant is clause.value and may_be_prose and len(constants) > 1
    if constant is MISSING or may_be_a_heading:
        return ()
    # With shared variables, evaluating has already shown whether the case can arise.
    is_evaluated = is_clear(clause.condition) and pair.shared and pair.shared.issuperset(names_in(clause.condition))
    is_a_lost_case = is_conditional and is_known(made) and not (is_evaluated or is_bare)
    return unmentioned or (constants if is_a_lost_case else ())


def _other_results_are_described(pair: Pair, constant: Constant) -> bool:
    """Whether each result of the code that is no constant is one of the text's too. A copy may be any constant."""
    values = [clause.value for clause in pair.claims.clauses if not isinstance(clause.value, Constant)]
    copied, name_for = {each.text for each in values if isinstance(each, Name)}, pair.binding.name_for
    ends = walk(pair.code.value, lambda node: () if name_for(node) in copied else node.passed_on)
    computed = (node for node in ends if not node.passed_on and node.op not in (*CONSTANTS, "unset"))
    others = [node for node in computed if name_for(node) not in copied]
    may_be_computed = values and constant.op == "number" and not any(map(origin_of, others))
    return not pair.code.has_unknowns and bool(may_be_computed or not others)


def is_mentioned(pair: Pair, value: Value) -> bool:
    is_a_phrase = isinstance(value, str) and " " in value
    return pair.claims.has_constant(value) if is_a_phrase else pair.claims.mentions(value)


def is_mentioned_as_a_result(pair: Pair, value: Value) -> bool:
    """Not as "Y" is in `SAFFL = "Y"`."""
    claims = pair.claims
    own = [each for each in claims.tokens if each.kind == "quote" and each.text == value in ("Y", "N")]
    return is_mentioned(pair, value) and not (own and all(map(claims.is_in_a_test, own)))


def difference(pair: Pair, span: Span, said: str, made: Collection[Value]) -> Compared:
    nodes = [node for node in pair.code.own if isinstance(node, Constant) and node.value in {*made} - {None}]
    return pair.differs(span, f"{said}, and the code gives {any_of(made)}", *nodes[:1])
