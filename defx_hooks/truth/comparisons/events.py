"""Compare which of two results is for the subjects who had something, as in "Y if the subject took a dose".

The words name no variable. They only say that there is something, and so does a test for a row or for a value.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.core.findings import Span
from defx_hooks.lineage.evaluation import Value
from defx_hooks.lineage.nodes import Constant, Node, Present
from defx_hooks.lineage.nodes import number as number_node
from defx_hooks.lineage.nodes import text as text_node
from defx_hooks.truth.code.facts import tested_by
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.showing import shown
from defx_hooks.truth.words.conditions import UnknownWords
from defx_hooks.truth.words.tokens import is_negated
from defx_hooks.truth.words.vocabulary import COMPARISONS

_HAD_IT = (
    r"(?i)\b(?:at least one|any (?!other)|received|took|dosed|treated|randomi[sz]ed|died|occurred|experienced"
    r"|present|exists?)\b"
)
_LACKED_IT = r"(?i)\b(?:only|unobs|fail|discontinu|withdr|deviat|violat|miss|absen|free|non|un[rt]|censor|alive|lost)"
# With the number after the word, and before it.
_CENSORING = (
    r"(?i)\b(?P<word>event|censor\w*)(?: \w+)?\s*[=:(]\s*(?P<code>[01])\b",
    r"(?i)\b(?P<code>[01])\s*(?:[=:(-]|if|for|when)\s*(?:(?!no|with)[a-z]+ ){0,3}"
    r"(?P<word>event|death|died|censor\w*)(?!.?free| is un)",
)


def compare_events(pair: Pair) -> Iterator[Compared]:
    code = pair.code
    said = list(_about_censoring(pair) if code.variable == "CNSR" else _about_a_flag(pair))
    results = [each for each in code.results if each is not None] if said else []
    if {*results} not in ({"Y", "N"}, {0, 1}) or code.has_unknowns:
        return
    for span, value, had_it in said:
        other = next((each for each in results if each != value), None)
        if value in results and _needs_something(pair, value, other) == {not had_it}:
            witness = f"where the tag gives {shown(value)}, the code gives {shown(other)}"
            yield pair.differs(span, witness)


def _about_censoring(pair: Pair) -> Iterator[tuple[Span, Value, bool]]:
    sentence = re.split(r"\. ", pair.claims.text)[0]
    readings = [list(re.finditer(pattern, sentence)) for pattern in _CENSORING]
    first = min((each for each in readings if each), key=lambda each: each[0].start(), default=[])
    if first and not re.search(r"(?i)\b(?:no|not|without)\b", sentence[: first[0].end()]):
        for found in first:
            yield found.span(), float(found["code"]), not found["word"].lower().startswith("censor")


def _about_a_flag(pair: Pair) -> Iterator[tuple[Span, Value, bool]]:
    for clause in pair.claims.clauses:
        is_in_words = isinstance(clause.condition, UnknownWords) and not clause.condition.args
        if is_in_words and isinstance(clause.value, Constant) and not is_negated(clause.tokens):
            words = pair.claims.text[slice(*clause.span)]
            if re.search(_HAD_IT, words) and not re.search(_LACKED_IT, words):
                yield clause.span, clause.value.value, True


def _needs_something(pair: Pair, value: Value, other: Value) -> set[bool]:
    """For each test that tells the two results apart, whether `value` is for those who have what it looks for.

    Empty if one of them is of another kind, since the words may be about that one. An event may have any limits.
    """
    own, theirs = (
        pair.signs_for(number_node(each) if isinstance(each, float) else text_node(str(each)))
        for each in (value, other)
    )
    deciding = [node for node in pair.evaluated if len(own.get(node, ())) == 1 and own[node] != theirs.get(node)]
    ways = {node: _finds_something(node) for node in deciding if node.op in (*COMPARISONS, "in", "call", Present.op)}
    if None in ways.values() and pair.code.variable != "CNSR":
        return set()
    return {finds == (True in own[node]) for node, finds in ways.items() if finds is not None}


def _finds_something(test: Node) -> bool | None:
    """Whether it holds if there is something, or if there is nothing. None for any other test."""
    if isinstance(test, Present):
        return True
    values = [each.value for each in tested_by(test).constants]
    if values in ([None], ["Y"]):
        return (values == ["Y"]) != (test.op == "ne")
    return None
