"""Whether a variable that the code reads is surely another one than the text names.

That the code lacks a name is no finding. It must read another variable in its place.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from defx_hooks.core.text import listed
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import IDENTIFIERS, PARAMETER_VARIABLE, Catalog, Presence, is_sdtm
from defx_hooks.lineage.nodes import TRUE, Brought, Carried, Name, Node, Over, Source
from defx_hooks.lineage.walking import unwrapped, walk
from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.code.parts import name_of, names_within, origin_of, row_parts, value_parts, without_rows
from defx_hooks.truth.meanings import differ_in_meaning, has_a_meaning
from defx_hooks.truth.model import is_date, is_day_of, is_standard_variable, is_start_of, stem
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import is_short_for
from defx_hooks.truth.words.tokens import Token

_FROM_A_DICTIONARY = r"(?:AE|CM|MH|PR)(?:DECOD|BODSYS|SOC|LLT|HLG?T|PT|CLAS)\w*"


def other_names(pair: Pair, token: Token, others: Sequence[Node]) -> Iterator[Compared]:
    """The difference, if there are any others."""
    if others and token.start < token.end:
        names = listed(sorted({node.text.upper() for node in others}), most=3)
        yield pair.differs(token.span, f"the tag names {token.text}, and the code reads {names}", others[0])


def is_read(pair: Pair, name: str, names: set[str]) -> bool:
    """Whether the code has it among these names, or under another one."""
    if name == pair.code.variable:  # it may be the QNAM of the row that is read
        return pair.code.reads_its_namesake or pair.code.has_text(name)
    return stem(name) in map(stem, names) or name in pair.shared


def in_its_place(pair: Pair, name: str, read: Iterable[Node], is_the_value: bool = False) -> list[Node]:
    """Those that the text does not account for, if they are surely not the variable that it names."""
    others = [node for node in read if name_of(node) not in IDENTIFIERS and not _is_named(pair, node, is_the_value)]
    is_day_of_a_date = any(is_day_of(name, name_of(node)) for node in others)
    if not others or is_day_of_a_date or any(may_stand_for(pair, name, node) for node in others):
        return []
    return others if any(is_another(pair, name, node) for node in others) else []


def is_another(pair: Pair, name: str, node: Node) -> bool:
    """It must not be made from the text's variable either, not even in another program."""
    code, dataset = pair.code, pair.claims.names.get(name, "")
    if code.has_unknowns or may_stand_for(pair, name, node):
        return False
    if are_opposites(name, name_of(node)) or all(differ_in_meaning(name, each) for each in _names_handed_on(node)):
        return True
    column = code.column(name) if dataset in ("", "ADSL", code.dataset.name) else None
    if column is None:
        return _is_another_input(code, name, dataset, node)
    are_at_one_level = len({each.startswith("AD") for each in _inputs(column) | _inputs(node)}) <= 1
    return are_at_one_level or not isinstance(node, Source)


def may_stand_for(pair: Pair, name: str, node: Node) -> bool:
    return is_elsewhere_the_same(pair, name, node) or _may_be_related(pair.code, name, node)


def is_elsewhere_the_same(pair: Pair, name: str, node: Node) -> bool:
    """By what happens outside this program. Raw data often has a value twice, as SERIOUS and SERIOUSN."""
    short, long = sorted((name, name_of(node)), key=len)
    is_its_twin = not has_a_meaning(short) and re.fullmatch(f"{re.escape(short)}(?:N|CD|_STD|_RAW)", long)
    if is_its_twin and not is_standard_variable(short) and isinstance(node, Source):
        return True
    is_a_copy = any(isinstance(each.value, Name) for each in pair.claims.clauses)
    is_coded = re.fullmatch(_FROM_A_DICTIONARY, pair.code.variable) and name[2:] in ("TERM", "TRT", "DECOD")
    return bool(is_coded and not is_a_copy) or _may_be_its_source(name, pair.claims.names.get(name, ""), node)


def _may_be_its_source(name: str, dataset: str, node: Node) -> bool:
    """As EXSTDTC may be of ADSL.TRTSDT, in a program that is not seen here. ADSL.RFSTDTC is a variable beside it."""
    is_of_sdtm = is_sdtm(dataset) or (not dataset and bool(re.fullmatch(r"RFX\w+DTC|EX\w+|(?:ACT)?ARM", name)))
    is_from_adam = any(each.startswith("AD") for each in _inputs(node)) and name_of(node)[:3] in ("TRT", "CUM")
    is_made_of_doses = is_from_adam or (name.startswith("EX") and name_of(node).startswith("RFX"))
    return is_of_sdtm and is_made_of_doses and has_a_meaning(name) and not differ_in_meaning(name, name_of(node))


def _names_handed_on(node: Node) -> list[str]:
    """Its name, and the standard ones of the variables that it may be a copy of."""
    copied = (name_of(each) for each in walk(node, lambda each: each.passed_on) if isinstance(each, Source))
    return [name_of(node), *filter(is_standard_variable, copied)]


def _is_another_input(code: CodeFacts, name: str, dataset: str, node: Node) -> bool:
    """Two variables of one input are two, and so are two of SDTM."""
    is_a_guess = any(each.assumption is Assumption.FROM_MAIN_ROWS for each in code.own if unwrapped(each) is node)
    if is_a_guess and not dataset:
        return False
    other, members = name_of(node), {each.partition(".")[0] for each in _inputs(node)}
    are_raw = is_sdtm(code.dataset.name) and not any(map(is_standard_variable, (name, other)))
    if are_raw and not is_short_for(name, other):
        return True
    domains = ("DM", name[:2]) if not members or name[:2] == other[:2] else ()
    if any(all(Catalog().presence(each, own) >= Presence.LIKELY for own in (name, other)) for each in domains):
        return True
    if members & code.inputs_with(name):
        return True
    if not dataset and any(
        isinstance(each, Source) and each.table.has(name) >= Presence.LIKELY for each in walk(node, value_parts)
    ):
        return True
    if dataset in ("", "ADSL") and all(Catalog().presence("ADSL", each) >= Presence.LIKELY for each in (name, other)):
        return all(each.startswith("AD") for each in members)
    dataset = dataset or name[:2] * (is_sdtm(name[:2]) and is_standard_variable(name) and is_sdtm(other[:2]))
    if dataset:
        return dataset in members or (is_sdtm(dataset) and bool(members) and all(map(is_sdtm, members)))
    return not isinstance(node, Source) and name[:2] in {other[:2], *members} - {"AD"}


def is_its_code(name: str, node: Node) -> bool:
    """As VSTESTCD is for VSTEST. PARAMCD is mostly a copy of that. A date has no code."""
    other = name_of(node)
    short, long = sorted((name, other), key=len)
    is_longer = long.startswith(short) and long != f"{short}U" and (not is_date(short) or stem(short) == stem(long))
    return is_longer or all(map(PARAMETER_VARIABLE.fullmatch, (name, other)))


def are_opposites(one: str, other: str) -> bool:
    """As ASTDT and AENDT are, and ANRLO and ANRHI."""
    return is_start_of(one, other) or is_start_of(other, one)


def are_of_a_kind(one: str, other: str) -> bool:
    """As two dates are, or two variables of one SDTM domain."""
    one, other = stem(one), stem(other)
    if one[-2:] == other[-2:] != "FL":
        return True
    is_a_key = not {one[2:], other[2:]}.isdisjoint(["TESTCD", "SEQ"])
    is_of_one_domain = one[:2] == other[:2] and is_sdtm(one[:2]) and not one.startswith("TRT")
    return is_of_one_domain and not is_a_key and one.endswith("U") == other.endswith("U")


def of_its_kind(pair: Pair, name: str, read: Sequence[Node]) -> list[Node]:
    """Raw data has no conventions. There, it is the only one that is read, if it comes from the same table."""
    members = {each.partition(".")[0] for each in _inputs(read[0])} if len({*map(name_of, read)}) == 1 else set()
    is_raw = not (is_standard_variable(name) or has_a_meaning(name) or name in pair.code.names)
    if is_raw and members and not is_its_code(name, read[0]) and members <= pair.code.inputs_with(name):
        return list(read)
    return [each for each in read if are_of_a_kind(name, name_of(each))]


def _is_named(pair: Pair, node: Node, is_the_value: bool) -> bool:
    """Whether the text names this variable, one that it is made from, or one that is made from it.

    If it is to be the value, it is not enough that the text tests it, or has it in a remark.
    """
    claims, name = pair.claims, name_of(node)
    giving = [each for each in claims.clauses if each.has_a_value or each.is_else or each.condition is not TRUE]
    in_values = {token for clause in giving or claims.clauses[:1] for token in clause.value_tokens}
    names = {
        each.name
        for each in claims.name_tokens
        if not is_the_value or (each in in_values and not claims.is_in_a_test(each))
    }
    if stem(name) in map(stem, names) or (name not in claims.names and claims.mentions(name)):
        return True
    names.discard(pair.code.variable)
    if isinstance(unwrapped(node), Source) and not names.isdisjoint(names_within(node)):
        return True
    return any(name_of(each) in names and node in walk(each, row_parts) for each in pair.code.own)


def _may_be_related(code: CodeFacts, name: str, node: Node) -> bool:
    if stem(name) in map(stem, names_within(node)):
        return True
    fields = (each.partition(".")[2] for each in _inputs(node))
    if any(name in each.split("_") for each in fields if each != name):  # as VSDAT is in a raw form's PULSE_VSDAT
        return True
    if (column := code.column(name)) is None:
        return False
    if (
        code.is_other_variable(node)
        and node in code.in_its_row
        and _other_rows(code, column) != _other_rows(code, node)
    ):
        return node in walk(column, lambda each: each.in_the_row)  # as AVAL and BASE, or TR01SDT and TR02SDT
    is_made_from_it = name_of(node) in map(name_of, walk(column, row_parts))
    has_its_inputs = is_made_from_it or (bool(own := _inputs(column)) and own == _inputs(node))
    return has_its_inputs and may_be_worked_out_again(code, column)


def may_be_worked_out_again(code: CodeFacts, column: Node) -> bool:
    """Whether the code reads all that another variable depends on. It may then have no need of that variable."""
    needed = {name_of(each) for each in walk(column, without_rows) if isinstance(each, Source)}
    return code.names.issuperset(needed - IDENTIFIERS)


def _other_rows(code: CodeFacts, value: Node) -> set[str]:
    """A digest of each choice of rows that a value comes from."""
    parts = (node for node in walk(value, value_parts) if isinstance(node, (Brought, Over, Carried)))
    return {code.dataset.whole.digest(node.rows if isinstance(node, Brought) else node) for node in parts}


def _inputs(value: Node) -> set[str]:
    """DATASET.VARIABLE for each input that a value is made from. For one of constants, those that it depends on."""
    for parts in value_parts, row_parts:
        if ends := [node for node in walk(value, parts) if node.op in (Source.op, "read")]:
            return {origin_of(node) or f".{node!r}" for node in ends}
    return set()
