"""Find what a text says about other variables. One method often serves several, as in `ADT = ...; AVISIT = ...`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.model import LIMITS
from defx_hooks.truth.words.clauses import IF
from defx_hooks.truth.words.tokens import ARITHMETIC, Tokens, kinds, outside_brackets, split, token_at

_LEADS_TO_A_STATEMENT = ("then", ":", "else", "set")
_AFTER_A_TARGET = ("eq", ":", "quote", "number", "missing", "where")


class _Statement(NamedTuple):
    """It says what some variables get."""

    targets: list[str]
    tokens: Tokens  # with the comma or the "and" that leads to it


def about_others(tokens: Tokens, code: CodeFacts) -> list[Span]:
    """There is nothing unless the text also has a statement for the code's own variable."""
    sentences = [(each, list(_statements(each, code))) for each in split(tokens, "stop") if each]
    targets = [each.targets for _, statements in sentences for each in statements]
    changes_an_input = any(_changes_its_target(each) for _, statements in sentences for each in statements)
    if changes_an_input or not any(code.variable in each for each in targets):
        return []
    found: list[Tokens] = []
    is_for_others = False  # a sentence that names no target goes on with the one before it
    for sentence, statements in sentences:
        others = [each.tokens for each in statements if code.variable not in each.targets]
        is_for_others = bool(others) if statements else is_for_others
        if is_for_others and len(others) == len(statements):
            found.append(sentence)
        else:
            found += others
            found += (items for each in statements for items in _items_of_others(each, code.variable))
    return [(each[0].start, each[-1].end) for each in found if each]


def _changes_its_target(statement: _Statement) -> bool:
    """`HEIGHT = HEIGHT / 100` is a step on the way to another variable."""
    names = [each.text for each in statement.tokens if each.kind == "name"]
    return names[:2] == statement.targets * 2 and not {*kinds(statement.tokens)}.isdisjoint(ARITHMETIC)


def _statements(sentence: Tokens, code: CodeFacts) -> Iterator[_Statement]:
    """`AEOUT: ...` is about that variable to its end."""
    if kinds(sentence[:2]) == ["name", ":"] and (targets := _targets(sentence, code)):
        yield _Statement(targets, sentence)
        return
    starts: dict[int, list[str]] = {}
    for at in _places(sentence, code):
        is_in_a_list = any(at < start + 2 * len(names) for start, names in starts.items())
        if not is_in_a_list and (targets := _targets(sentence[at:], code)):
            starts[at] = targets
    leads = [at - (token_at(sentence, at - 1).kind in (",", "and")) for at in starts]
    for targets, (start, end) in zip(starts.values(), pairwise([*leads, len(sentence)]), strict=True):
        yield _Statement(targets, _up_to_the_next_case(sentence[start:end], is_last=end == len(sentence)))


def _up_to_the_next_case(tokens: Tokens, is_last: bool) -> Tokens:
    """In `X = 1 else if A then Y = 2`, the condition is not a part of the first statement."""
    cuts = [] if is_last else outside_brackets(tokens, "else")
    return tokens[: cuts[-1]] if cuts else tokens


def _places(sentence: Tokens, code: CodeFacts) -> Iterator[int]:
    """Where a statement may start. `X = 1` is a test after "if", and before "then" or a colon."""
    marks = outside_brackets(sentence, *IF, *_LEADS_TO_A_STATEMENT, ",", "and")
    first = next((sentence[at].kind for at in marks if sentence[at].kind not in (",", "and")), "")
    is_in_a_condition = first in ("then", ":")
    yield from [0] * (not is_in_a_condition or code.variable in _targets(sentence, code)[1:])
    for at in marks:
        kind = sentence[at].kind
        ends_the_condition = kind == "," and token_at(sentence, at + 1).name == code.variable
        if kind == ":" and token_at(sentence, at - 1).kind in IF:
            continue
        if kind not in (",", "and") or ends_the_condition:
            is_in_a_condition = kind in IF
        yield from [at + 1] * (not is_in_a_condition)


def _targets(tokens: Tokens, code: CodeFacts) -> list[str]:
    """The variables of the dataset that the tokens start with, as in `ASTDT, AENDT = ...`."""
    listed = list(takewhile(lambda each: each.kind == "," or each.text.isupper(), tokens))[::2]
    names = [each.name for each in listed if each.text in (each.name, f"{code.dataset.name}.{each.name}")]
    if not names or {*kinds(tokens[1 : 2 * len(names) - 1 : 2])} - {","}:
        return []
    is_assigned = token_at(tokens, 2 * len(names) - 1).kind in _AFTER_A_TARGET or code.variable in names[1:]
    value = takewhile(lambda each: each.kind not in (*IF, ","), tokens)
    is_assigned &= code.variable in names or {*kinds([*value])}.isdisjoint(LIMITS)  # as `A = 1 and B > 2` is not
    are_columns = code.variable in names or all(name in code.described or code.column(name) for name in names)
    return names if is_assigned and are_columns else []


def _items_of_others(statement: _Statement, variable: str) -> Iterator[Tokens]:
    """In `ASTDT, AENDT = CESTDTC, CEENDTC`, each list has one item for each target."""
    if len(statement.targets) < 2 or variable not in statement.targets:
        return
    own = 2 * statement.targets.index(variable)
    for is_a_list, group in groupby(
        statement.tokens, lambda each: each.kind in ("name", "number", "quote", ",") or each.text.isupper()
    ):
        run = list(group)
        commas = [at for at, each in enumerate(run[1:-1], 1) if each.kind == ","]
        if is_a_list and len(commas) == len(statement.targets) - 1:
            items = run[commas[0] - 1 : commas[-1] + 2]
            yield from (items[:own], items[own + 1 :])
