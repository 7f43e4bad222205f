"""Normal forms of expressions. Two that differ only in how they are written have the same key."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from hashlib import blake2b

_NONE: frozenset[str] = frozenset()
_TRUTH_VALUES = frozenset({"eq", "lt", "le", "and", "or", "not", "present", "flag"})


class Form:
    """`picks` are the keys of the row choices that the value went through. `grain` names what it varies with."""

    __slots__ = ("args", "grain", "key", "op", "picks", "text")

    def __init__(self, op: str, text: str = "", args: Sequence[Form] = (), key: str = "") -> None:
        self.op, self.text, self.args = op, text, args
        self.key: str = key or digest(op, text, *[each.key for each in args])
        picks = grain = _NONE
        for each in args:
            if each.picks:
                picks |= each.picks
            if each.grain:
                grain |= each.grain
        self.picks: frozenset[str] = picks
        self.grain: frozenset[str] = grain

    def varying(self, grain: frozenset[str], picks: frozenset[str] = _NONE) -> Form:
        other = Form(self.op, self.text, self.args, self.key)
        other.grain, other.picks = grain, picks
        return other

    def picked_like(self, parts: Sequence[Form]) -> Form:
        """With the picks of the forms that it was made from. To simplify `(a + 1) + b` loses those of `a + 1`."""
        form = self
        for part in parts:
            if self.args and not part.picks <= form.picks:
                form = form.varying(form.grain, form.picks | part.picks)
        return form


def digest(*texts: str) -> str:
    return blake2b("\0".join(texts).encode("utf-8", "surrogatepass"), digest_size=10).hexdigest()


MISSING, TRUE, FALSE = Form("missing"), Form("number", "1"), Form("number", "0")


def unordered(forms: Iterable[Form]) -> list[Form]:
    """Each once, in an order that does not depend on the code's."""
    return [form for _, form in sorted({form.key: form for form in forms}.items())]


def flattened(op: str, forms: Iterable[Form]) -> list[Form]:
    """Only short ones are opened, or `x = x + x` would double the list each time."""
    return [part for form in forms for part in (form.args if form.op == op and len(form.args) < 200 else (form,))]


def connective(op: str, forms: Iterable[Form]) -> Form:
    """AND or OR."""
    neutral, decisive = (TRUE, FALSE) if op == "and" else (FALSE, TRUE)
    parts = unordered(part for part in flattened(op, forms) if part.key != neutral.key)
    if any(part.key == decisive.key for part in parts):
        return decisive
    if len(parts) > 1:
        return Form(op, "", parts)
    return parts[0] if parts else neutral


def negation(form: Form) -> Form:
    if form.op == "not":
        return form.args[0]
    if form.op in ("and", "or"):
        return connective("or" if form.op == "and" else "and", map(negation, form.args))
    if form.op == "number":
        return TRUE if form.key == FALSE.key else FALSE
    return Form("not", "", (form,))


def as_truth_value(form: Form) -> Form:
    """What is left of `not not x` is x, but its value is 0 or 1."""
    return form if form.op in (*_TRUTH_VALUES, "number", "call") else Form("truth", "", (form,))


def equality(one: Form, other: Form) -> Form:
    if one.op == other.op and one.op in ("number", "text"):
        return TRUE if one.key == other.key else FALSE
    for test, constant in (one, other), (other, one):
        if constant.key in (TRUE.key, FALSE.key) and test.op in _TRUTH_VALUES:
            return test if constant.key == TRUE.key else negation(test)
    return Form("eq", "", sorted((one, other), key=lambda form: form.key))
