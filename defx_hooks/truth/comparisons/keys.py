"""Compare the keys that rows are sorted and grouped by."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.nodes import Key, Node, Over, PickedRows
from defx_hooks.truth.code.parts import name_of, names_within, value_parts
from defx_hooks.truth.comparisons.variables import are_of_a_kind, is_another
from defx_hooks.truth.model import stem
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.words.tokens import Token


def keys_of(context: Node, position: int) -> list[Key]:
    """Those of the groups are at 1, and those of the order at 2."""
    return [each for each in context.args[position].args if isinstance(each, Key)] if len(context.args) > 2 else []


def compare_keys(pair: Pair) -> Iterator[Compared]:
    claims, code = pair.claims, pair.code
    if not (claims.sort_keys or claims.group_keys):
        return
    contexts = [node.context for node in code.deciding if isinstance(node, (Over, PickedRows))]
    keys = [key for context in contexts for key in (*keys_of(context, 1), *keys_of(context, 2))]
    used = {stem(name) for key in keys for name in (key.name, *names_within(key.value))} | IDENTIFIERS
    for verb, position, tokens in ("sorts", 2, claims.sort_keys), ("groups", 1, claims.group_keys):
        lists = [own for context in contexts if (own := keys_of(context, position))]
        if not (tokens and lists):
            continue
        names, span = [each.name for each in tokens], (tokens[0].start, tokens[-1].end)
        lacking = [each for each in tokens if stem(each.name) not in used]
        orders = [[key.name for key in own if key.name in names] for own in lists]
        is_same = verb == "groups" or any(own == [name for name in names if name in own] for own in orders)
        rivals = [keys] if verb == "sorts" else lists  # the text may be about any one grouping
        if is_same and not lacking:
            yield Compared(span)
        elif not lacking or any(all(_has_another_key(pair, each, own) for own in rivals) for each in lacking):
            shown = [key.name for key in (keys if verb == "sorts" and "USUBJID" in names else lists[0]) if key.name]
            witness = f"the tag {verb} by {', '.join(names)}, and the code by {', '.join(dict.fromkeys(shown))}"
            yield Compared(span, witness, code.place(lists[0][0]))


def _has_another_key(pair: Pair, token: Token, keys: Sequence[Key]) -> bool:
    """Whether the code has a key in its place. A label, its code and its number make the same groups."""
    claims, code, name = pair.claims, pair.code, token.name
    unnamed = (key for key in keys if not any(map(claims.mentions, names_within(key.value))))
    others = [each for key in unnamed for each in code.ends(key.value, value_parts) if name_of(each) not in IDENTIFIERS]
    if code.has_unknowns or any(
        name.lstrip("A")[:4] == key.name.lstrip("A")[:4] for key in keys if key.name[:2] != "AE"
    ):
        return False
    others = [each for each in others if are_of_a_kind(name, name_of(each)) or len(others) == 1]
    return any(is_another(pair, name, each) for each in others)
