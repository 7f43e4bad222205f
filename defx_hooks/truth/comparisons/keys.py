"""Compare the keys that rows are sorted and grouped by."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import takewhile

from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.nodes import Key, Node, Over, PickedRows
from defx_hooks.lineage.walking import unwrapped
from defx_hooks.truth.code.parts import name_of, names_within, value_parts
from defx_hooks.truth.comparisons.variables import are_of_a_kind, are_opposites, is_another
from defx_hooks.truth.model import is_day_of, stem
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.words.tokens import NO_TOKEN, Token
from defx_hooks.truth.words.vocabulary import SORTING

_DIRECTIONS = {"ascending": "ascending", "descending": "descending", "desc": "descending"}
_NAMES_NO_KEY = SORTING | {
    "unique", "sequence", "sequential", "number", "numbered", "record", "records", "subject", "each", "per", "within",
    "partition", "row_number", "based", "by", "of", "on", "after",
}  # fmt: skip


def keys_of(context: Node, position: int) -> list[Key]:
    """Those of the groups are at 1, and those of the order at 2."""
    return [each for each in context.args[position].args if isinstance(each, Key)] if len(context.args) > 2 else []


def compare_keys(pair: Pair) -> Iterator[Compared]:
    claims, code = pair.claims, pair.code
    if not (claims.sort_keys or claims.group_keys):
        return
    contexts = [node.context for node in code.deciding if isinstance(node, (Over, PickedRows))]
    keys = [key for context in contexts for key in (*keys_of(context, 1), *keys_of(context, 2))]
    orders, groupings = ([own for context in contexts if (own := keys_of(context, at))] for at in (2, 1))
    if claims.sort_keys and orders:
        yield from filter(None, [_other_direction(pair, contexts)])
        yield from _compare_order(pair, orders, keys)
    if claims.group_keys and groupings:
        yield from _compare_groups(pair, groupings, keys)


def _compare_order(pair: Pair, orders: Sequence[list[Key]], keys: Sequence[Key]) -> Iterator[Compared]:
    tokens = pair.claims.sort_keys
    names, lacking = [each.name for each in tokens], _lacking(tokens, keys)
    shared = [[key.name for key in own if key.name in names] for own in orders]
    is_in_order = any(own == [name for name in names if name in own] for own in shared)
    has_another = any(_has_another_key(pair, each, keys) for each in lacking)
    if has_another or not is_in_order or _is_another_sequence(pair, names, keys):
        yield _difference(pair, "sorts", tokens, keys if "USUBJID" in names else orders[0], orders[0][0])
    elif not lacking:
        yield Compared((tokens[0].start, tokens[-1].end))


def _compare_groups(pair: Pair, groupings: Sequence[list[Key]], keys: Sequence[Key]) -> Iterator[Compared]:
    """The text may be about any one grouping."""
    tokens = pair.claims.group_keys
    lacking = _lacking(tokens, keys)
    if any(all(_has_another_key(pair, each, own) for own in groupings) for each in lacking):
        yield _difference(pair, "groups", tokens, groupings[0], groupings[0][0])
    elif not lacking:
        yield Compared((tokens[0].start, tokens[-1].end))


def _lacking(tokens: Sequence[Token], keys: Sequence[Key]) -> list[Token]:
    used = {stem(name) for key in keys for name in (key.name, *names_within(key.value))} | IDENTIFIERS
    return [each for each in tokens if stem(each.name) not in used]


def _difference(pair: Pair, verb: str, tokens: Sequence[Token], keys: Sequence[Key], at: Key) -> Compared:
    said, made = (", ".join(dict.fromkeys(each.name for each in own if each.name)) for own in (tokens, keys))
    return pair.differs((tokens[0].start, tokens[-1].end), f"the tag {verb} by {said}, and the code by {made}", at)


def _other_direction(pair: Pair, contexts: Sequence[Node]) -> Compared | None:
    """Both sides take the first row. The last of rows that are sorted the other way would be the same."""
    claims, code = pair.claims, pair.code
    ways = {
        each.text.lower()
        for node in code.deciding
        if isinstance(node, (Over, PickedRows))
        for each in (node, *map(unwrapped, node.args))
    }
    if "last" in ways | claims.words or "first" not in ways & claims.words or not code.is_all_read:
        return None
    for before, word, token in zip([NO_TOKEN, *claims.tokens], claims.tokens, claims.tokens[1:], strict=False):
        keys = [key for context in contexts for key in keys_of(context, 2) if key.name == token.name]
        made = {"ascending" if key.op == "key" else "descending" for key in keys}
        said = _DIRECTIONS.get(word.text.lower())
        if said and before.text.lower() in (",", "and", "then", "by") and made and said not in made:
            witness = f"the tag sorts by {said} {token.name}, and the code by {made.pop()} {token.name}"
            return pair.differs(token.span, witness, keys[0])
    return None


def _is_another_sequence(pair: Pair, names: Sequence[str], keys: Sequence[Key]) -> bool:
    """One side has a further key, and before one that both have. That numbers the rows in another order."""
    if not (pair.code.variable.endswith("SEQ") and pair.code.is_all_read and _is_all_names(pair)):
        return False
    said, made = (
        list(dict.fromkeys(stem(name) for name in each if name not in IDENTIFIERS))
        for each in (names, [key.name for key in keys])
    )
    short, long = sorted((said, made), key=len)
    further = [name for name in long[: len(short)] if name not in short]
    is_alike = any(name[:5] == other[:5] for name in further for other in short)  # as VISIT and VISITNUM
    return bool(further) and {*short} < {*long} and all(long) and not is_alike


def _is_all_names(pair: Pair) -> bool:
    """Whether the list of sort keys is the rest of its sentence, so that none of them is in words."""
    claims = pair.claims
    if not claims.sort_keys or (claims.group_keys and {each.name for each in claims.group_keys} - IDENTIFIERS):
        return False
    at = claims.tokens.index(claims.sort_keys[0])
    rest = takewhile(lambda each: each.kind != "stop", claims.tokens[at:])
    is_led_to = claims.tokens[at - 1].text.lower() in ("by", "of", ":")
    earlier = {each.text.lower() for each in claims.tokens[:at] if each.kind == "word"}
    return (
        is_led_to and earlier <= _NAMES_NO_KEY and all(each.kind in ("name", ",", "and", "then", ")") for each in rest)
    )


def _has_another_key(pair: Pair, token: Token, keys: Sequence[Key]) -> bool:
    """Whether the code has a key in its place. A label, its code and its number make the same groups."""
    claims, code, name = pair.claims, pair.code, token.name
    unnamed = [key for key in keys if not any(map(claims.mentions, names_within(key.value)))]
    if any(are_opposites(name, key.name) for key in unnamed):
        return not code.has_unknowns
    others = [each for key in unnamed for each in code.ends(key.value, value_parts) if name_of(each) not in IDENTIFIERS]
    if code.has_unknowns or any(
        name.lstrip("A")[:4] == key.name.lstrip("A")[:4] for key in keys if key.name[:2] != "AE"
    ):
        return False
    if any(is_day_of(name, key.name) for key in keys):
        return False
    others = [each for each in others if are_of_a_kind(name, name_of(each)) or len(others) == 1]
    return any(is_another(pair, name, each) for each in others)
