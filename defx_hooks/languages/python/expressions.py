"""What can be told of a Python expression without running it: its text, its form, and the parameters it tests for."""

from __future__ import annotations

import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

import libcst as cst

from defx_hooks.lineage.branches import CODE_VARIABLE
from defx_hooks.lineage.code import UNKNOWN

_LAYOUT = (
    cst.BaseParenthesizableWhitespace, cst.TrailingWhitespace, cst.EmptyLine, cst.Comma, cst.LeftParen, cst.RightParen,
    cst.Semicolon, cst.LeftSquareBracket, cst.RightSquareBracket, cst.Dot,
)  # fmt: skip
_SEQUENCES = (cst.List, cst.Tuple, cst.Set)
_JOIN_PATHS = ("Path", "PurePath", "join", "joinpath")
_KEEP_PATHS = (
    "str", "fspath", "abspath", "normpath", "expanduser", "resolve", "absolute", "as_posix", "upper", "lower",
)  # fmt: skip
_MASKS = re.compile(r"(?:is_?|not)(?:in|na|null|not_null)|(?:is_)?between|eq|ne|[lg][te]|contains|startswith")
_MOST_TEXTS, _LONGEST = 200, 2000


class Names:
    """The values of plain variables. One that is assigned in several places holds only until the code next branches."""

    def __init__(self) -> None:
        self.lasting: dict[str, Value] = {}
        self.recent: dict[str, Value] = {}

    def get(self, node: cst.CSTNode) -> Value | None:
        return (self.recent.get(node.value) or self.lasting.get(node.value)) if isinstance(node, cst.Name) else None

    def value(self, node: cst.BaseExpression) -> Value:
        is_data = not any(isinstance(each, cst.Call) for each in walk(node))
        is_mask = isinstance(node, (cst.Comparison, cst.UnaryOperation)) or bool(self.test(node)[0])
        is_mask |= isinstance(node, cst.BinaryOperation) and isinstance(node.operator, (cst.BitAnd, cst.BitOr))
        is_mask |= isinstance(node, cst.Call) and bool(_MASKS.fullmatch(called(node)))
        plain = is_mask or (is_data and not isinstance(node, (cst.Subscript, cst.Attribute, cst.Name)))
        form = self.form(node) if plain else ""
        return Value(
            self.texts(node), form if len(form) < _LONGEST else "", self.test(node), isinstance(node, _SEQUENCES)
        )

    def form(self, node: cst.CSTNode) -> str:
        """The same for any spacing, comments, quotes, spare brackets and commas, type hints and lambda's names."""
        if isinstance(node, cst.Name):
            return known.form if (known := self.get(node)) and known.form else node.value
        if (text := literal(node)) is not None:
            return repr(text) if isinstance(node, cst.BaseString) else text
        if isinstance(node, cst.FormattedStringText):
            return repr(node.value)
        around = self.recent
        if isinstance(node, cst.Lambda):
            self.recent = around | numbered([each.name.value for each in node.params.params])
        parts = [self.form(child) for child in node.children if not isinstance(child, (*_LAYOUT, cst.Annotation))]
        self.recent = around
        if isinstance(node, cst.Attribute):
            parts[-1] = node.attr.value
        return f"{type(node).__name__}({' '.join(parts)})"

    def texts(self, node: cst.CSTNode) -> list[str]:
        """The strings that it may be, or that it lists. An unknown part stands as `?` or `{name}`."""
        if isinstance(node, cst.Name):
            known = self.get(node)
            return known.texts if known and known.texts != [UNKNOWN] else [f"{{{node.value}}}"]
        if (text := literal(node)) is not None:
            return [text]
        if isinstance(node, cst.FormattedStringText):
            return [node.value]
        if isinstance(node, cst.FormattedStringExpression):
            return [UNKNOWN] if node.format_spec else self.texts(node.expression)
        if isinstance(node, _SEQUENCES):
            found = [text for element in node.elements for text in self.texts(element.value)]
            return found if len(found) <= _MOST_TEXTS else [UNKNOWN]
        if isinstance(node, cst.FormattedString):
            return self._joined(node.parts, "")
        if isinstance(node, cst.ConcatenatedString):
            return self._joined([node.left, node.right], "")
        if isinstance(node, cst.BinaryOperation) and isinstance(node.operator, (cst.Add, cst.Divide)):
            if self._is_list(node.left) or self._is_list(node.right):
                return [*self.texts(node.left), *self.texts(node.right), UNKNOWN][:_MOST_TEXTS]
            return self._joined([node.left, node.right], "" if isinstance(node.operator, cst.Add) else "/")
        if isinstance(node, cst.Call):
            name, owner, arguments = called(node), receiver(node), positional(node)
            if name in _JOIN_PATHS and not isinstance(owner, cst.BaseString):
                return self._joined([owner, *arguments] if owner and name == "joinpath" else arguments, "/")
            if name == "with_suffix" and owner:
                return self._joined([owner, *arguments], "")
            if name in _KEEP_PATHS and (inner := arguments[0] if arguments else owner):
                return self.texts(inner)
        return [UNKNOWN]

    def test(self, node: cst.BaseExpression) -> tuple[frozenset[str], str]:
        """The PARAMCD values that a condition tests for, and the form of what it tests beside them."""
        if known := self.get(node):
            return known.test
        if isinstance(node, (cst.BinaryOperation, cst.BooleanOperation)):
            (left, left_rest), (right, right_rest) = self.test(node.left), self.test(node.right)
            if isinstance(node.operator, (cst.BitAnd, cst.And)) and (left or right):
                rest = [left_rest, self.form(node.right)] if left else [self.form(node.left), right_rest]
                return left or right, " ".join(rest).strip()
            if isinstance(node.operator, (cst.BitOr, cst.Or)) and left and right and not (left_rest or right_rest):
                return left | right, ""
        subject = values = None
        if isinstance(node, cst.Comparison) and isinstance(node.comparisons[0].operator, (cst.Equal, cst.In)):
            subject, values = node.left, node.comparisons[0].comparator
        elif isinstance(node, cst.Call) and called(node) in ("isin", "is_in", "eq") and node.args:
            subject, values = receiver(node), node.args[0].value
        if subject and values and CODE_VARIABLE.fullmatch(column(subject)):
            codes = frozenset(text.upper() for text in self.texts(values))
            if not any(UNKNOWN in code or "{" in code for code in codes):
                return codes, ""
        return frozenset(), ""

    def _is_list(self, node: cst.CSTNode) -> bool:
        return isinstance(node, _SEQUENCES) or bool((known := self.get(node)) and known.is_list)

    def _joined(self, parts: Sequence[cst.CSTNode], separator: str) -> list[str]:
        choices = [tuple(self.texts(part)) for part in parts]
        used = Counter(name for part in parts for name in {n.value for n in walk(part) if isinstance(n, cst.Name)})
        if any(times > 1 and len(self.texts(cst.Name(name))) > 1 for name, times in used.items()):
            # A loop's variable has one value at a time: f"{name}/{name}.csv" is never ae/dm.csv.
            if len({len(each) for each in choices} - {1}) > 1:
                return [UNKNOWN]
            times = max(map(len, choices))
            return [separator.join(each[at % len(each)] for each in choices) for at in range(times) if all(choices)]
        found = [separator.join(each) for each in islice(product(*choices), _MOST_TEXTS + 1)]
        return found if len(found) <= _MOST_TEXTS and all(len(text) < _LONGEST for text in found) else [UNKNOWN]


class Value(NamedTuple):
    texts: list[str]
    form: str = ""
    test: tuple[frozenset[str], str] = (frozenset(), "")
    is_list: bool = False


def numbered(names: Iterable[str]) -> dict[str, Value]:
    """For a function's own variables, which mean the same under any names."""
    return {name: Value([UNKNOWN], f"${number}") for number, name in enumerate(names)}


def walk(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    """A node and all within it, less the names of attributes and keywords."""
    todo = [node]
    while todo:
        node = todo.pop()
        yield node
        if isinstance(node, (cst.Attribute, cst.Arg)):
            todo.append(node.value)
        elif not isinstance(node, (cst.Name, cst.SimpleString)):
            todo += [child for child in reversed(node.children) if not isinstance(child, _LAYOUT)]


def literal(node: cst.CSTNode) -> str | None:
    """The value of a string or a number."""
    if isinstance(node, (cst.Integer, cst.Float)):
        return node.value
    if not isinstance(node, (cst.SimpleString, cst.ConcatenatedString)):
        return None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of the backslashes in "data\sdtm"
        try:
            value = node.evaluated_value
        except (SyntaxError, ValueError):
            return None
    return value if isinstance(value, str) else None


def called(call: cst.Call) -> str:
    """The name of the function or method."""
    function = call.func.attr if isinstance(call.func, cst.Attribute) else call.func
    return function.value if isinstance(function, cst.Name) else ""


def receiver(call: cst.Call) -> cst.BaseExpression | None:
    return call.func.value if isinstance(call.func, cst.Attribute) else None


def positional(call: cst.Call) -> list[cst.BaseExpression]:
    return [argument.value for argument in call.args if not (argument.keyword or argument.star == "**")]


def argument(call: cst.Call, position: int | None, *keywords: str) -> cst.BaseExpression | None:
    by_name = (each.value for each in call.args if each.keyword and each.keyword.value in keywords)
    return next(by_name, None) or (None if position is None else next(iter(positional(call)[position:]), None))


def root(node: cst.CSTNode) -> cst.Name | None:
    """The `adsl` of `adsl.loc[x].copy()`."""
    while isinstance(node, (cst.Attribute, cst.Subscript, cst.Call)):
        node = node.func if isinstance(node, cst.Call) else node.value
    return node if isinstance(node, cst.Name) else None


def indexes(node: cst.Subscript) -> list[cst.BaseExpression | None]:
    """What stands between the square brackets; None for a slice."""
    return [part.slice.value if isinstance(part.slice, cst.Index) else None for part in node.slice]


def column(node: cst.CSTNode) -> str:
    """The `AGE` of `adsl["AGE"]`, `adsl.AGE` or `pl.col("AGE")`."""
    if isinstance(node, cst.Attribute):
        return node.attr.value
    inner = None
    if isinstance(node, cst.Subscript):
        inner = indexes(node)[-1]
    elif isinstance(node, cst.Call) and called(node) == "col" and len(node.args) == 1:
        inner = node.args[0].value
    return (literal(inner) or "") if inner else ""
