"""Cut a text into the pieces that `trace` and `review` show: the one that differs, those that agree, and the rest."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from defx_hooks.core.findings import Span
from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.nodes import Merged, Name, Node
from defx_hooks.lineage.walking import walk
from defx_hooks.truth.code.parts import is_a_value, name_of, names_within, row_parts
from defx_hooks.truth.model import AGREES, DIFFERS, LIMITS, NOT_COMPARED, TextStatement
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import ROUNDINGS
from defx_hooks.truth.words.claims import Claims
from defx_hooks.truth.words.tokens import stripped
from defx_hooks.truth.words.vocabulary import PLAIN_UNITS

_ASIDE = r"\([^()]*[a-z][^()]*\)|(?i:\binclusive\b)"


def pieces(pair: Pair, found: Sequence[Compared]) -> list[TextStatement]:
    """The first difference comes first, and the others are in the order of the text."""
    text, differing = pair.claims.whole_text, [each for each in found if each.witness]
    spans = [each.span for each in differing]
    agreeing = _outermost(each.span for each in found if not (each.witness or _overlaps(each.span, spans)))
    rest = [*_rest(pair.claims, [*spans[:1], *agreeing]), *_asides(pair.claims, spans)]
    if not (differing or rest) and (pair.gives_more or _code_does_more(pair)):
        values = [clause.value_span for clause in pair.claims.clauses if clause.has_a_value and clause.value_tokens]
        rest = [each for each in agreeing if _overlaps(each, values)]
    rest += [each for each in pair.claims.about_others if not _overlaps(each, [*spans[:1], *agreeing])]
    others = dict.fromkeys(agreeing, AGREES) | dict.fromkeys(_outermost(rest), NOT_COMPARED)
    return [
        *(TextStatement(text[slice(*each.span)], DIFFERS, each.witness, each.place) for each in differing[:1]),
        *(TextStatement(text[slice(*span)], result) for span, result in sorted(others.items())),
    ] or [TextStatement(text, NOT_COMPARED)]


def _overlaps(span: Span, others: Iterable[Span]) -> bool:
    return any(span[0] < end and start < span[1] for start, end in others)


def _outermost(spans: Iterable[Span]) -> list[Span]:
    kept: list[Span] = []
    for span in sorted(spans, key=lambda each: each[0] - each[1]):
        kept += [] if _overlaps(span, kept) else [span]
    return kept


def _rest(claims: Claims, compared: Sequence[Span]) -> Iterator[Span]:
    """The runs of words that nothing compared. A mere "if" or "set to" between two statements is none."""
    for sentence in claims.sentences:
        for is_compared, group in groupby(sentence, lambda token: _overlaps(token.span, compared)):
            run = stripped(list(group), ",", ":", "and", "or", "then")
            telling = {each.text for each in run if each.kind in ("word", "name", "number", "quote")}
            if not is_compared and telling - {claims.variable, "to", "as", "from"}:
                yield run[0].start, run[-1].end


def _asides(claims: Claims, differing: Sequence[Span]) -> Iterator[Span]:
    """The remarks that were left out before the text was read, as "(in percent)" is."""
    read = [*differing, *(each.span for each in claims.tokens), *(each.span() for each in claims.roundings)]
    has_a_difference = any(each.value.op == "sub" for each in claims.clauses)
    for found in re.finditer(_ASIDE, claims.text):
        words = found[0].strip("()").lower()
        is_telling = has_a_difference if words == "inclusive" else words not in PLAIN_UNITS
        if is_telling and not _overlaps(found.span(), read):
            yield found.span()


def _code_does_more(pair: Pair) -> bool:
    """Whether it reads a further variable, gives a further constant, or has steps that the text lacks.

    All that the text states may then be in the code, while its values are still not the code's.
    """
    claims, code, name_for = pair.claims, pair.code, pair.binding.name_for
    ends = code.ends(code.value, lambda node: () if name_for(node) else row_parts(node))
    if any(name_of(each) not in IDENTIFIERS and names_within(each).isdisjoint(claims.names) for each in ends):
        return True
    if any(isinstance(each, (str, float)) and not claims.mentions(each) for each in code.results):
        return True
    if [type(each.value) for each in claims.clauses] == [Name] and not claims.tests:
        return any(is_a_value(node) and not (node.passed_on or name_for(node)) for node in pair.evaluated)
    return any(each.value.args for each in claims.clauses) and _has_further_steps(pair)


def _has_further_steps(pair: Pair) -> bool:
    """Whether the code rounds, drops a sign or has a limit, and the text's formula does not or has two readings."""
    claims = pair.claims
    said = [*claims.tests, *(node for each in claims.clauses for node in walk(each.value))]
    in_text, in_code = ({_step(node) for node in each} for each in (said, pair.evaluated))
    further = (in_code - in_text) & {"abs", "limit", *([] if claims.roundings else ["rounding"])}
    return bool(further) or Merged.op in in_text


def _step(node: Node) -> str:
    if node.op == "call":
        return "rounding" if node.text in ROUNDINGS else node.text
    return "limit" if node.op in LIMITS else node.op
