"""Compare the variables that the text takes its value from with those that the code does."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import IDENTIFIERS, is_sdtm
from defx_hooks.lineage.nodes import TRUE, Name, Node, Source
from defx_hooks.lineage.walking import names_in, outcomes, walk
from defx_hooks.truth.code.parts import name_of, names_within, origin_of, tested_parts, value_parts, values_given
from defx_hooks.truth.comparisons.variables import (
    are_of_a_kind,
    are_opposites,
    in_its_place,
    is_elsewhere_the_same,
    is_its_code,
    is_read,
    of_its_kind,
    other_names,
)
from defx_hooks.truth.meanings import differ_in_meaning
from defx_hooks.truth.model import LIMITS, is_date, stem
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import is_known
from defx_hooks.truth.words.clauses import TextClause
from defx_hooks.truth.words.tokens import Token, is_negated, kinds, token_at
from defx_hooks.truth.words.vocabulary import LEADS_TO_A_SOURCE, NO_SOURCE

_IS_A_CODE = frozenset(["code", "coded", "decode", "corresponds", "corresponding", "associated", "version"])
_LEADS_TO_A_COPY = ("using", "from", "to", "map", "mapped", "source", "raw")
_LEADS_TO_A_DATASET = r"(?i)^[^.;]*\bfrom (?:the )?(?:SDTM[ .])?(?:\w+ \()?$"
_MOST_WORDS = 4  # between a name and the word that leads to it


def compare_sources(pair: Pair) -> Iterator[Compared]:
    code = pair.code
    said = [(clause, tokens) for clause in pair.claims.clauses if (tokens := _sources_in(pair, clause))]
    read = code.ends(code.value, value_parts) if said else []
    for clause, tokens in said:
        if clause.value.args and len({each.name for each in tokens} - code.names - pair.shared) > 1:
            continue  # the code may read the result of this formula from an input
        for token in tokens:
            yield from _compare_source(pair, clause, token, read)


def _compare_source(pair: Pair, clause: TextClause, token: Token, read: list[Node]) -> Iterator[Compared]:
    code, is_copy = pair.code, isinstance(clause.value, Name)
    is_the_value = (
        _is_all_that_is_copied(pair, clause, token, read)
        or is_copy
        or bool(clause.value.args and token.name not in pair.columns)
        or _leads_its_clause(clause, token)
        or _follows_a_pick(clause, token)
    )
    if witness := _other_origin(pair, token, read, is_copy):
        yield pair.differs(token.span, witness, *read[:1])
    elif token.name in code.feeding - {code.variable}:
        yield from [Compared(token.span)] * (is_copy or _follows_a_pick(clause, token))
    elif is_copy and _is_another_column(pair, token.name, read):
        yield from other_names(pair, token, read)
    elif is_the_value and token.name != code.variable:
        names = {*code.feeding, *map(pair.binding.name_for, walk(code.value, value_parts))} - {code.variable}
        if stem(token.name) not in map(stem, names):
            yield from other_names(pair, token, _other_sources(pair, clause, token.name, read, is_the_value))
    elif not is_read(pair, token.name, code.names - {code.variable}):
        read = read or code.ends(code.value, tested_parts)  # constants depend on what is tested
        yield from other_names(pair, token, _other_sources(pair, clause, token.name, read, is_the_value))


def _is_another_column(pair: Pair, name: str, read: Sequence[Node]) -> bool:
    """The code copies one variable of its dataset, and the text another. That they have one source is no excuse."""
    code = pair.code
    is_a_copy = len(read) == 1 and code.is_other_variable(read[0]) and values_given(code.value) == values_given(read[0])
    column = code.column(name) if is_a_copy and len(pair.claims.clauses) == 1 and not code.has_unknowns else None
    if (
        not column
        or pair.claims.names[name] not in ("", code.dataset.name)
        or is_elsewhere_the_same(pair, name, read[0])
    ):
        return False
    own, theirs = ({*map(code.dataset.whole.digest, values_given(each))} for each in (column, read[0]))
    return bool(own) and own.isdisjoint(theirs) and all(each.op != "call" for each in values_given(column))


def _other_sources(pair: Pair, clause: TextClause, name: str, read: list[Node], is_the_value: bool) -> list[Node]:
    code = pair.code
    others = in_its_place(pair, name, read, is_the_value)
    if name not in code.names and not any(are_of_a_kind(name, name_of(each)) for each in others):
        further_back = [node for node in walk(code.value, value_parts) if are_opposites(name, name_of(node))]
        others = in_its_place(pair, name, further_back[:1]) or others
    if pair.claims.words & _IS_A_CODE:  # PARAMN may be made from PARAM or from PARAMCD
        others = [each for each in others if not (is_its_code(name, each) or code.variable.startswith(name))]
    if isinstance(clause.value, Name) or (is_the_value and len(others) == 1):
        return others
    is_its_label = [f"{name_of(each)}N" for each in others] == [code.variable]
    if len(others) == 1 and (clause.value.args or is_its_label) and differ_in_meaning(name, name_of(others[0])):
        return others
    if clause.value.args and len(others) == 1 and is_date(name) == any(map(is_date, names_within(others[0]))):
        return others
    return of_its_kind(pair, name, others)


def compare_dataset(pair: Pair) -> Iterator[Compared]:
    """The text has it "from EX", and the code from another domain. What DM or ADaM has may come from any."""
    claims, code = pair.claims, pair.code
    datasets = [each for each in re.finditer(r"\b[A-Za-z]+\b", claims.prose) if _is_a_domain(each[0])]
    if len(datasets) != 1 or not code.dataset.name.startswith("AD") or code.has_unknowns or is_negated(claims.tokens):
        return
    said = datasets[0][0].upper()
    read = [node for node in walk(code.value, value_parts) if isinstance(node, Source)]
    members = {node.table.member for node in read}
    is_a_source = re.search(_LEADS_TO_A_DATASET, claims.text[: datasets[0].start()]) and said != code.dataset.name[2:]
    is_read = any(said in origin_of(node).partition(".")[0] for node in (*code.nodes, *code.in_row_filters))
    if is_a_source and members and all(_is_a_domain(each) and each != "DM" for each in members) and not is_read:
        yield pair.differs(
            datasets[0].span(), f"the tag takes it from {said}, and the code from {min(members)}", read[0]
        )


def _is_a_domain(word: str) -> bool:
    return (word.isupper() or word not in ("be", "is")) and is_sdtm(word.upper().removeprefix("SUPP"))


def compare_carried(pair: Pair) -> Iterator[Compared]:
    """The text takes it from another variable of the same input. ADSL's own text may do that, and may be repeated."""
    claims, code = pair.claims, pair.code
    if len(claims.name_tokens) != 1 or len(claims.clauses) != 1 or not code.is_all_read:
        return
    token = claims.name_tokens[0]
    dataset = claims.names[token.name]
    is_a_copy = isinstance(claims.clauses[0].value, Name) and dataset != "ADSL" and code.dataset.name[:2] == "AD"
    is_a_copy |= token.text.startswith("RAW.") and not is_negated(claims.tokens)
    says_so = re.search(r"(?i)\b(?:inherited|carried|merged) (?:\w+ )?from $", claims.text[: token.start])
    if (is_a_copy or says_so) and stem(token.name) != stem(code.variable):
        namesakes = [each for each in outcomes(code.value) if origin_of(each) == f"{dataset}.{code.variable}"]
        yield from other_names(pair, token, namesakes)


def _sources_in(pair: Pair, clause: TextClause) -> list[Token]:
    """Among words that are not understood, it is each name that a word like "from" leads to."""
    claims = pair.claims
    names = [each for each in clause.value_tokens if each.kind == "name" and each.text != pair.code.variable]
    if not names or clause.has_a_value:
        return [each for each in names if each.name in names_in(clause.value)]
    words = {each.text.lower() for each in clause.value_tokens}
    if words & NO_SOURCE or is_negated(clause.value_tokens) or not claims.is_english:
        return []
    keys = {*claims.sort_keys, *claims.group_keys}
    names = [each for each in names if not claims.is_itself(each)]
    names = [each for each in names if each.name in claims.text[slice(*each.span)].upper() and each not in keys]
    return [each for each in names if not claims.is_in_a_test(each) and _is_led_to(pair, clause, each)]


def _is_led_to(pair: Pair, clause: TextClause, name: Token) -> bool:
    """The start of the text leads to a source too, and so does another source in a list."""
    words = 0
    for token in reversed(clause.value_tokens[: clause.value_tokens.index(name)]):
        if token.kind in ("min", "max", "set", "date", "between", ":") or token.text.lower() in LEADS_TO_A_SOURCE:
            return True
        words += token.kind == "word"
        if words > _MOST_WORDS or token.kind in (*LIMITS, "in"):
            return False
    return clause.is_else or clause is pair.claims.clauses[0]


def _leads_its_clause(clause: TextClause, token: Token) -> bool:
    """As in "AVAL of the baseline record"."""
    at = clause.value_tokens.index(token)
    before, after = (
        clause.value_tokens[2 * (kinds(clause.value_tokens[:2]) == ["name", "eq"]) : at],
        clause.value_tokens[at + 1 : at + 2],
    )
    is_first = all(
        each.kind in ("set", "eq", "date", "present") or each.text.lower() in ("to", "of", "value") for each in before
    )
    if before and before[0].text in ("copied", "copy", "taken") and before[-1].text == "from" and not after:
        return True
    return is_first and not clause.has_a_value and any(each.text in ("of", "from", "identified") for each in after)


def _is_all_that_is_copied(pair: Pair, clause: TextClause, token: Token, read: Sequence[Node]) -> bool:
    """As in "Populate using QVAL", if the code works nothing out, and so takes just one variable as it is."""
    *lead, last = clause.value_tokens
    is_alone = last is token and all(each.kind == "set" or each.text.lower() in _LEADS_TO_A_COPY for each in lead)
    dataset, before = pair.claims.names[token.name], token_at(clause.value_tokens, clause.value_tokens.index(token) - 1)
    is_only_name = (
        len(pair.claims.name_tokens) == 1 and before.text not in ("of", "for") and not pair.claims.words & _IS_A_CODE
    )
    is_alone |= is_only_name and [origin_of(each).partition(".")[0] for each in values_given(pair.code.value)] == [
        dataset
    ]
    is_plain = all(node.passed_on or node.op in ("source", "over") for node in walk(pair.code.value, value_parts))
    return is_alone and is_plain and len(read) == 1 and not is_its_code(token.name, read[0])


def _follows_a_pick(clause: TextClause, token: Token) -> bool:
    """As in "the earliest EX.EXSTDTC"."""
    words = [each for each in clause.value_tokens if each.text != "of"]
    is_alone = sum(each.kind == "name" for each in words) == 1
    return is_alone and any(word.kind in ("min", "max") and each is token for word, each in pairwise(words))


def _other_origin(pair: Pair, token: Token, read: Sequence[Node], is_copy: bool) -> str:
    """The text takes a variable of an input. The code has it from another, or only assigns constants."""
    code, name, clauses = pair.code, token.name, pair.claims.clauses
    dataset = pair.claims.names[name]
    is_from_adsl = dataset == "ADSL" != code.dataset.name and name == code.variable
    if not (is_sdtm(dataset) or is_from_adsl) or name in IDENTIFIERS or code.has_unknowns:
        return ""
    is_only_a_copy = is_copy and len(clauses) == 1 and clauses[0].condition is TRUE
    if is_only_a_copy and not is_read(pair, name, code.names) and len(code.results) > 1 and is_known(code.results):
        return f"the tag copies {token.text}, and the code does not read it"
    namesakes = [node for node in read if isinstance(node, Source) and name_of(node) == name]
    members = {node.table.member for node in code.nodes if isinstance(node, Source)}
    if not namesakes or dataset in members or is_from_adsl:
        return ""
    is_sure = all(map(is_sdtm, members)) and not any(node.assumption is Assumption.FROM_MAIN_ROWS for node in code.own)
    if name.startswith(namesakes[0].table.member) or (is_copy and is_sure and code.dataset.is_per_subject):
        return f"the tag names {token.text}, and the code reads {namesakes[0].text}"
    return ""
