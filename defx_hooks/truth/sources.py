"""Compare the variables that the text names with those that the code reads.

That the code lacks a name is no finding. It must read another variable in its place, which surely is another one.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from defx_hooks.core.text import listed
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import IDENTIFIERS, Catalog, Presence, is_sdtm
from defx_hooks.lineage.nodes import TRUE, If, Key, Name, Node, Over, SameKey, Source
from defx_hooks.lineage.walking import names_in, unwrapped, walk
from defx_hooks.truth.claims import TextClause
from defx_hooks.truth.code_facts import CodeFacts, name_of, origin_of, stem
from defx_hooks.truth.inputs import LIMITS
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.parsing import UnknownWords, is_negated
from defx_hooks.truth.possible import is_known
from defx_hooks.truth.tokens import Token

_LEADS_TO_A_SOURCE = re.compile(
    r"\b(?:from|of|between|convert(?:ed)?|concatenated?|using|relative to"
    r"|min|max|minimum|maximum|first|last|earliest|latest)\b",
    re.IGNORECASE,
)
_NO_SOURCE = re.compile(r"(?i)\b(?:code|coded|codelist|decode|see|refer|note|used|corresponds?|per)\b(?! subject)")


def compare_sources(pair: Pair) -> Iterator[Compared]:
    """The variables that a value is made of."""
    code = pair.code
    read = code.reached(_value_parts)
    feeding = {name_of(node) for node in walk(code.value, _value_parts)}
    for clause in pair.claims.clauses:
        is_copy = isinstance(clause.value, Name)
        tokens = _sources_in(pair, clause)
        if clause.value.args and len({_name(each) for each in tokens} - code.names - pair.shared) > 1:
            continue  # the code may read the result of this formula from an input
        for token in tokens:
            name, span = _name(token), (token.start, token.end)
            if is_copy and (witness := _other_origin(pair, token, read)):
                yield Compared(span, witness, code.place(*read[:1]))
            elif name in feeding - {code.variable} and (is_copy or _follows_a_pick(clause, token)):
                yield Compared(span)
            elif not _is_read(pair, name, feeding if is_copy else code.names):
                others = _in_its_place(pair, name, read)
                is_sure = is_copy or (len(others) == 1 and not isinstance(clause.value, UnknownWords))
                yield from _difference(
                    pair, token, [each for each in others if is_sure or are_of_a_kind(name, name_of(each))]
                )


def compare_tested_variables(pair: Pair) -> Iterator[Compared]:
    """If the code lacks just one of the variables that the text tests, and tests another of its kind."""
    claims, code = pair.claims, pair.code
    tested = {name for test in claims.tests for name in names_in(test)}
    limits = {_name(each) for sign, each in pairwise(claims.tokens) if sign.kind in LIMITS and each.kind == "name"}
    lacking = {name for name in tested | limits if not _is_read(pair, name, set(map(name_of, code.own)))}
    for token in (each for each in claims.tokens if each.kind == "name" and _name(each) in lacking):
        name = _name(token)
        read = code.reached(_tested_parts if name in limits else _row_parts)
        others = _in_its_place(pair, name, [each for each in read if are_of_a_kind(name, name_of(each))])
        if name in limits:  # the other side of the test may be in words
            others = [each for each in others if name_of(each)[:3] == name[:3]] or others * (name in tested)
        is_upstream = any(name in map(name_of, walk(each)) for each in others)
        yield from _difference(pair, token, others if len({*map(name_of, others)}) == 1 and not is_upstream else [])


def compare_group_keys(pair: Pair) -> Iterator[Compared]:
    """As in "per subject per AEDECOD"."""
    claims, code = pair.claims, pair.code
    keys = [node.value for node in code.own if isinstance(node, Key)]
    for word, token in pairwise(claims.tokens):
        if (
            word.text in ("per", "each", "within")
            and token.kind == "name"
            and not _is_read(pair, _name(token), code.names)
        ):
            alike = [each for each in keys if are_of_a_kind(_name(token), name_of(each))]
            yield from _difference(pair, token, _in_its_place(pair, _name(token), alike))


def _sources_in(pair: Pair, clause: TextClause) -> list[Token]:
    """In words that are not understood, a name is a source only after one like "from"."""
    names = [each for each in clause.value_tokens if each.kind == "name" and each.text != pair.code.variable]
    if not (names and isinstance(clause.value, UnknownWords)):
        return [each for each in names if _name(each) in names_in(clause.value)]
    words = pair.claims.text[clause.value_tokens[0].start : clause.value_tokens[-1].end]
    is_a_value = clause.is_else and clause.value_tokens[-1:] == names
    is_source = (
        (is_a_value or _LEADS_TO_A_SOURCE.search(words))
        and not _NO_SOURCE.search(words)
        and not is_negated(clause.tokens)
    )
    return names if is_source else []


def _follows_a_pick(clause: TextClause, token: Token) -> bool:
    """As in "the earliest EX.EXSTDTC"."""
    return any(word.kind in ("min", "max") and each is token for word, each in pairwise(clause.value_tokens))


def _is_read(pair: Pair, name: str, names: set[str]) -> bool:
    return name in names - {pair.code.variable} or name in pair.shared or _reads_input(pair.code, name)


def _in_its_place(pair: Pair, name: str, read: Sequence[Node]) -> list[Node]:
    """Those that the text does not account for, if they are surely not the variable that it names."""
    code = pair.code
    others = [node for node in read if not _is_named(pair, node) and name_of(node) not in IDENTIFIERS]
    is_day_of_a_date = any({stem(name)[-2:], stem(name_of(node))[-2:]} == {"DY", "DT"} for node in others)
    if code.has_unknowns or is_day_of_a_date or any(_may_be_related(code, name, node) for node in others):
        return []
    return others if any(is_another(code, name, pair.claims.names[name], node) for node in others) else []


def _difference(pair: Pair, token: Token, others: Sequence[Node]) -> Iterator[Compared]:
    if others:
        names = listed(sorted({node.text.upper() for node in others}), most=3)
        witness = f"the tag names {token.text}, and the code reads {names}"
        yield Compared((token.start, token.end), witness, pair.code.place(others[0]))


def _other_origin(pair: Pair, token: Token, read: Sequence[Node]) -> str:
    """The text copies a variable of an SDTM dataset. The code has it from another, or only assigns constants."""
    code, name, clauses = pair.code, _name(token), pair.claims.clauses
    dataset = pair.claims.names[name]
    if not is_sdtm(dataset) or name in IDENTIFIERS or code.has_unknowns:
        return ""
    is_only_a_copy = len(clauses) == 1 and clauses[0].condition is TRUE
    if is_only_a_copy and len(code.results) > 1 and is_known(code.results) and not _is_read(pair, name, code.names):
        return f"the tag copies {token.text}, and the code does not read it"
    members = {node.table.member for node in code.nodes if isinstance(node, Source)}
    namesakes = [node for node in read if isinstance(node, Source) and name_of(node) == name]
    is_sure = all(map(is_sdtm, members)) and not any(node.assumption is Assumption.FROM_MAIN_ROWS for node in code.own)
    if namesakes and dataset not in members and is_sure and code.dataset.is_per_subject:
        return f"the tag names {token.text}, and the code reads {namesakes[0].text}"
    return ""


def _reads_input(code: CodeFacts, name: str) -> bool:
    return name == code.variable and any(isinstance(node, Source) and name_of(node) == name for node in code.nodes)


def _is_named(pair: Pair, node: Node) -> bool:
    """Whether the text names this variable, one that it is made from, or one that is made from it."""
    names = pair.claims.names.keys() - {pair.code.variable}
    if stem(name_of(node)) in map(stem, pair.claims.names) or pair.claims.mentions(name_of(node)):
        return True
    users = (each for each in pair.code.own if name_of(each) in names and node in walk(each, _row_parts))
    return any(
        name_of(each) in names for each in walk(node, _value_parts) if isinstance(unwrapped(node), Source)
    ) or any(users)


def is_another(code: CodeFacts, name: str, dataset: str, node: Node) -> bool:
    """Whether a variable of the code is surely not the one that the text means, nor made from it in another program."""
    if _may_be_related(code, name, node):
        return False
    column = code.column(name) if dataset in ("", "ADSL", code.dataset.name) else None
    theirs = _inputs(node)
    if column is not None:
        own = _inputs(column)
        levels = {_level(each) for each in own | theirs}
        return bool(own and theirs) and (len(levels) == 1 or not isinstance(node, Source))
    if (
        any(each.assumption is Assumption.FROM_MAIN_ROWS for each in code.own if unwrapped(each) is node)
        and not dataset
    ):
        return False
    members = {each.partition(".")[0] for each in theirs}
    if not dataset and all(Catalog().presence("ADSL", each) >= Presence.LIKELY for each in (name, name_of(node))):
        return all(map(_level, members))
    if not dataset:
        return any(
            isinstance(each, Source) and each.table.has(name) >= Presence.LIKELY for each in walk(node, _value_parts)
        ) or (not isinstance(node, Source) and name[:2] in {name_of(node)[:2], *members} - {"AD"})
    return dataset in members or (is_sdtm(dataset) and bool(members) and all(map(is_sdtm, members)))


def _may_be_related(code: CodeFacts, name: str, node: Node) -> bool:
    if any(stem(name) == stem(name_of(each)) for each in walk(node, _value_parts)):
        return True
    column = code.column(name)
    if column is None:
        return False
    is_made_from_it = name_of(node) in map(name_of, walk(column, _row_parts))
    return is_made_from_it or _inputs(column) == _inputs(node)


def _inputs(value: Node) -> set[str]:
    """DATASET.VARIABLE for each input that a value is made from."""
    nodes = list(walk(value, _value_parts))
    if not any(isinstance(node, Source) or node.op == "read" for node in nodes):
        nodes = list(walk(value, _row_parts))
    return {origin_of(node) or f".{node!r}" for node in nodes if isinstance(node, Source) or node.op == "read"}


def _level(name: str) -> bool:
    return name.startswith("AD")


def are_of_a_kind(one: str, other: str) -> bool:
    one, other = stem(one), stem(other)
    return one[-2:] == other[-2:] != "FL" or (
        one[:2] == other[:2]
        and is_sdtm(one[:2])
        and not {one[2:], other[2:]} & {"TESTCD", "SEQ"}
        and one.endswith("U") == other.endswith("U")
    )


def _value_parts(node: Node) -> Sequence[Node]:
    """What a value is made of, without the conditions that choose it."""
    if node.text == "imputed date":
        return node.args[:1]
    return node.values if isinstance(node, Over) else node.passed_on or node.in_the_row


def _row_parts(node: Node) -> Sequence[Node]:
    return node.args if isinstance(node, If) else _value_parts(node)


def _tested_parts(node: Node) -> Sequence[Node]:
    return () if isinstance(node, (Key, SameKey)) else node.args


def _name(token: Token) -> str:
    return token.text.rpartition(".")[2]
