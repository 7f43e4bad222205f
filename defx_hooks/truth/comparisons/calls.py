"""Compare a call that the text cites, such as `substr(SUBJECT, 5)`, with the code's one call of that function."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.lineage.nodes import Call, Constant, Name, Node
from defx_hooks.lineage.walking import unwrapped
from defx_hooks.truth.code.parts import names_within, value_parts, values_given
from defx_hooks.truth.comparisons.variables import is_another
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import is_alike
from defx_hooks.truth.showing import written
from defx_hooks.truth.words.formulas import formula
from defx_hooks.truth.words.tokens import Tokens, outside_brackets, split, token_at
from defx_hooks.truth.words.vocabulary import NUMBERS

_CUTS = ("substr", "str_sub", "substring")
_REMOVES = ("without", "remove", "removing", "removed", "drop", "dropping", "strip", "except", "excluding", "after")
_NOT_ISO = r"(?i)(?:DATE|DATETIME|DDMMYY|MMDDYY)\d*\."
_POSITIONS = {"first": "1", "1st": "1", "second": "2", "2nd": "2", "third": "3", "3rd": "3", "last": "-1"}


def compare_calls(pair: Pair) -> Iterator[Compared]:
    claims, code = pair.claims, pair.code
    for at, token in enumerate(claims.tokens):
        bracket = token_at(claims.tokens, at + 1)
        if token.kind not in ("word", "date") or bracket.kind != "(" or bracket.start != token.end:
            continue
        rest, calls = claims.tokens[at + 1 :], _calls_of(pair, token.text.lower())
        for end in outside_brackets(rest, ")")[:1] if calls and not code.has_unknowns else ():
            others = [_other_argument(pair, split(rest[1:end], ","), call) for call in calls]
            if all(others) and others[0]:
                span = token.start, rest[end].end
                passed = written(others[0], lambda node: min(names_within(node), default="") * (node.op != "neg"))
                yield pair.differs(span, f"the tag has `{pair.words(span)}`, and the code passes {passed}")


def _calls_of(pair: Pair, function: str) -> list[Node]:
    """As the program has them, so with those that only convert a value."""
    code = pair.code
    nodes = code.own_parts(code.derivation.value, lambda node: node.args)
    return [node for node in nodes if isinstance(node, Call) and node.text.lower() == function]


def _other_argument(pair: Pair, arguments: list[Tokens], call: Node) -> Node | None:
    """The first one that is another constant or another variable, or has the other sign."""
    for tokens, given in zip(arguments, call.args, strict=False):
        said, made = formula(tokens), unwrapped(given)
        if isinstance(said, Constant) and isinstance(made, Constant) and said.op == made.op:
            is_short = said.op == "text" and made.text.lower().startswith(said.text.lower()[:1]) and said.text.isalpha()
            if not (is_alike(said.value, made.value) or is_short):
                return made
        elif isinstance(said, Name) and made.op == "neg" and said.text in names_within(made):
            return made
        elif isinstance(said, Name) and said.text not in pair.code.names:
            return next(
                (each for each in pair.code.ends(given, value_parts) if is_another(pair, said.text, each)), None
            )
    return None


def compare_length(pair: Pair) -> Iterator[Compared]:
    """ "The first 3 characters" is such a call in words."""
    claims, code = pair.claims, pair.code
    is_about_length = claims.words & {"characters", "chars", "digits", "letters"} and claims.words.isdisjoint(_REMOVES)
    said = re.search(r"(?i)\b(first|last) (\w+) (?:char\w*|digits|letters)", claims.text) if is_about_length else None
    cuts = [node for node in code.own if node.op == "call" and node.text.lower() in _CUTS] if said else []
    if not said or len(cuts) != 1 or code.has_unknowns or unwrapped(cuts[0].args[0]).op == "call":
        return
    count, made = NUMBERS.get(said[2].lower(), said[2]), _characters_taken(cuts[0])
    if made and count.isdecimal():
        witness = f"the tag takes the {said[0].lower()}, and the code takes the {made}"
        yield Compared(said.span(), witness * (made != f"{said[1].lower()} {count}"), code.place(cuts[0]))


def _characters_taken(cut: Node) -> str:
    """ "first 3" for `substr(x, 1, 3)`, and "last 3" for `substr(x, length(x) - 2)`. Empty for any others."""
    start, *rest = map(unwrapped, cut.args[1:])
    if start.text == "1" and rest and rest[0].text.isdecimal():
        return f"first {rest[0].text}"
    length, back = map(unwrapped, start.args) if start.op == "sub" else (start, start)
    is_from_the_end = length.text.lower() in ("length", "lengthn", "nchar") and back.text.isdecimal()
    goes_to_the_end = is_from_the_end and not (
        rest and rest[0].text.isdecimal() and int(rest[0].text) <= int(back.text)
    )
    return f"last {int(back.text) + 1}" if goes_to_the_end else ""


def compare_word(pair: Pair) -> Iterator[Compared]:
    """ "The second word" is SAS's `scan(x, 2)`."""
    code = pair.code
    said = (
        re.search(rf"(?i)\b({'|'.join(_POSITIONS)}) word\b", pair.claims.text) if "word" in pair.claims.words else None
    )
    scans = [node for node in code.own if node.op == "call" and node.text == "SCAN"] if said else []
    if said and len(scans) == 1 and (position := unwrapped(scans[0].args[1])).op == "number" and not code.has_unknowns:
        witness = f"the tag takes the {said[0].lower()}, and the code takes word {position.text}"
        yield Compared(said.span(), witness * (position.text != _POSITIONS[said[1].lower()]), code.place(scans[0]))


def compare_date_format(pair: Pair) -> Iterator[Compared]:
    """The text asks for ISO 8601, and the code writes a date in another way."""
    code = pair.code
    said = re.search(r"(?i)\biso[ -]?8601", pair.claims.text) if code.variable.endswith("DTC") else None
    for node in values_given(code.derivation.value) if said and not code.has_unknowns else ():
        written_as = unwrapped(node.args[-1]).text if node.op == "call" and node.text == "PUT" else ""
        if said and re.fullmatch(_NOT_ISO, written_as):
            yield pair.differs(said.span(), f"the tag has `{said[0]}`, and the code writes it as {written_as}")
