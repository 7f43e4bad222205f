"""Evaluate a SAS where expression on batches of rows. It is never passed to Python's eval."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean, listed, shorten
from defx_hooks.datasets.model import Dataset, Value
from defx_hooks.languages.sas import constants, lexer
from defx_hooks.languages.sas.constants import CannotEvaluate, SourceWords
from defx_hooks.languages.sas.expressions import ExpressionError, ExpressionParser, at_word
from defx_hooks.lineage.nodes import Node, Term
from defx_hooks.listing.where_functions import FUNCTIONS, WhereFunction, calculated, like
from defx_hooks.listing.where_values import Converter, Operand, apply, missing, padded, truth

# What the operators of the parser's trees do.
_COMPARISONS = {name: getattr(operator, name) for name in ("eq", "ne", "lt", "le", "gt", "ge")}
_ARITHMETIC: dict[str, Callable[..., float]] = {
    "add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.truediv, "pow": math.pow,
    "neg": operator.neg, "min": min,
}  # fmt: skip


class UnknownVariable(DefxError):
    """The dataset lacks a variable of the expression, which may still suit another dataset."""


class _UnknownName(CannotEvaluate):
    pass


def condition(dataset: Dataset, expression: str, converter: Converter) -> Operand:
    """An operand that is true in the rows that the expression selects."""
    source = SourceWords(expression.rstrip().removesuffix(";"))
    parser = ExpressionParser(source.words)
    if not dataset.find("WHERE"):
        parser.take("WHERE")
    try:
        return truth(_Evaluator(dataset, source, converter).operand(parser.whole()))
    except ExpressionError as error:
        cause = source.explained(error)
    except CannotEvaluate as error:
        cause = error
    except RecursionError:
        cause = CannotEvaluate("is nested too deeply", 0)
    offset = source.offset(cause.index)
    place = f"at column {offset + 1} ({shorten(source.code[offset:], 30) or 'its end'})"
    kind = UnknownVariable if isinstance(cause, _UnknownName) else DefxError
    raise kind(f"{dataset.path}: --where, {place}: {cause}")


class _Evaluator:
    """Turns a tree into an operand, and checks its names and types on the way."""

    def __init__(self, dataset: Dataset, source: SourceWords, converter: Converter) -> None:
        self.dataset = dataset
        self.source = source
        self.convert = converter
        self.methods: dict[str, Callable[[Node], Operand]] = {
            **dict.fromkeys(constants.CONSTANT_OPERATORS, self.constant),
            **dict.fromkeys(_COMPARISONS, self.comparison),
            **dict.fromkeys(_ARITHMETIC, self.arithmetic),
            "name": self.variable,
            "call": self.call,
            "and": self.logic,
            "or": self.logic,
            "not": lambda node: apply(operator.not_, truth(self.operand(node.args[0]))),
            "is_missing": lambda node: missing(self.operand(node.args[0])),
            "in": self.membership,
            "between": self.between,
            "contains": self.contains,
            "like": self.like,
            "concat": lambda node: apply(operator.add, *map(padded, map(self.text, node.args)), numeric=False),
        }

    def operand(self, node: Node) -> Operand:
        method = self.methods.get(node.op.removesuffix(":"))
        if not method:
            raise CannotEvaluate("expected a variable, a number or quoted text", node.word)
        return method(node)

    def text(self, node: Node) -> Operand:
        return self.convert.text(self.operand(node))

    def number(self, node: Node) -> Operand:
        return self.convert.number(self.operand(node))

    def constant(self, node: Node) -> Operand:
        value, is_text = constants.value_of(node), constants.is_text(node)
        suffix = node.text if node.op == "literal" else ""
        return Operand.of_constant(value or " " if is_text else value, not is_text, node.word, suffix)

    def variable(self, node: Node) -> Operand:
        word = self.source.as_typed(node.word)
        name = lexer.string_parts(word)[0] if lexer.is_string(word) else word
        if variable := self.dataset.find(name):
            return Operand.of_variable(variable, node.word)
        hint = did_you_mean(name, (each.name for each in self.dataset.variables)) or "; put text in quotes"
        owner, _, own = name.partition(".")
        if own and self.dataset.find(own):
            hint = f'; leave "{owner}." out, or start with "{owner}:"'
        raise _UnknownName(f"there is no variable {name}{hint}", node.word)

    def logic(self, node: Node) -> Operand:
        """A long chain of AND or of OR is one step, so it does not count as nesting."""
        first = node
        rest: list[Node] = []
        while first.op == node.op:
            rest += reversed(first.args[1:])
            first = first.args[0]
        parts = [truth(self.operand(part)) for part in (first, *reversed(rest))]
        return apply(min if node.op == "and" else max, *parts)

    def arithmetic(self, node: Node) -> Operand:
        return replace(apply(calculated(_ARITHMETIC[node.op]), *map(self.number, node.args)), index=node.word)

    def comparison(self, node: Node) -> Operand:
        left, right = map(self.operand, node.args)
        return self.convert.compare(_COMPARISONS[node.op.removesuffix(":")], left, right, node.op.endswith(":"))

    def between(self, node: Node) -> Operand:
        """The limits are included, and may come in either order."""
        value, *limits = map(self.operand, node.args)
        above, below = (
            apply(max, *(self.convert.compare(holds, value, limit, False) for limit in limits))
            for holds in (operator.ge, operator.le)
        )
        return apply(min, above, below)

    def membership(self, node: Node) -> Operand:
        left = self.operand(node.args[0])
        items = [[self.operand(end) for end in (item.args if item.op == "range" else [item])] for item in node.args[1:]]
        if node.op == "in:" and not left.numeric:
            tests = [self.convert.compare(operator.eq, left, item[0], True) for item in items]
            return apply(lambda *results: any(results), *tests)
        left = self.convert.same_type(left, items[0][0])[0]
        singles: set[Value | None] = set()
        ranges = []
        for item in items:
            typed = self.convert.number if left.numeric or len(item) > 1 else self.convert.text
            low, high = typed(item[0]).constant, typed(item[-1]).constant
            singles.add(low.rstrip(" ") if isinstance(low, str) else low)
            if isinstance(low, float) and isinstance(high, float) and low != high:
                ranges.append((low, high))

        def is_listed(value: Value) -> bool:
            if isinstance(value, str):
                return value.rstrip(" ") in singles
            return value in singles or (value % 1 == 0 and any(low <= value <= high for low, high in ranges))

        return apply(is_listed, left)

    def contains(self, node: Node) -> Operand:
        return apply(lambda text, part: (part.rstrip(" ") or " ") in (text or " "), *map(self.text, node.args))

    def like(self, node: Node) -> Operand:
        text, pattern, *rest = map(self.text, node.args)
        escape = str(rest[0].constant) if rest else ""
        if rest and len(escape) != 1:
            raise CannotEvaluate("expected one character in quotes", rest[0].index)
        compiled = lru_cache(like)
        return apply(lambda value, wanted: compiled(wanted, escape)(value.rstrip(" ")), text, pattern)

    def call(self, node: Node) -> Operand:
        name, given = node.text, list(node.args)
        if not (function := FUNCTIONS.get(name)):
            known = listed(sorted(FUNCTIONS), most=len(FUNCTIONS))
            raise CannotEvaluate(f"the function {name} is not supported; these are: {known}", node.word)
        if name == "FIND" and len(given) > 2 and self.operand(given[2]).numeric:  # the start may come before modifiers
            given[2:4] = [given[3] if len(given) > 3 else at_word(node.word, Term("omitted")), given[2]]
        kinds = function.kinds(len(given))
        if not sum(map(str.isupper, kinds)) <= len(given) <= len(kinds):
            raise CannotEvaluate(f"{name} has too {'many' if len(given) > len(kinds) else 'few'} arguments", node.word)
        arguments = [self.argument(function, each, kind) for each, kind in zip(given, kinds, strict=False)]
        result = apply(function.compute, *arguments, numeric=function.result == "N")
        return replace(result, index=node.word, length=arguments[0].length if function.result == "P" else 0)

    def argument(self, function: WhereFunction, node: Node, kind: str) -> Operand:
        """See WhereFunction for the kinds."""
        if node.op == "omitted" and kind in "tm":
            return Operand.of_constant("", False, node.word)
        operand = self.operand(node)
        if kind == "m":
            letters = operand.constant
            if not isinstance(letters, str) or not set(letters.lower()) <= {*function.modifiers, " "}:
                supported = listed(function.modifiers, most=len(function.modifiers))
                raise CannotEvaluate(f"expected modifiers in quotes; these are supported: {supported}", node.word)
            return Operand.of_constant(letters.lower(), False, node.word)
        if kind == "A":
            return apply(function.number_as_text, operand, numeric=False) if operand.numeric else operand
        if kind in "Nn":
            return self.convert.number(operand)
        return padded(self.convert.text(operand)) if kind == "P" else self.convert.text(operand)
