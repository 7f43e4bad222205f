"""The one parser of SAS expressions: for the DATA step, WHERE, PROC SQL, the macro language and `defx list --where`.

Besides the operations of `lineage.nodes`, its trees hold these terms:

    min, max              the operators >< and <>
    literal               a date, time or other constant with letters after its quotes; `text` is those letters
    special               a special missing value, such as .A
    range                 1:5 in the list of an IN
    between, contains, like, is_missing
    in:, eq:, lt: ...     a comparison with a colon, which looks only at the start of a text

Each node has the index of its `word`, for messages.
"""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.sas.lexer import as_name, is_string, string_parts
from defx_hooks.lineage.nodes import Call, Constant, Name, Node, Operation, Term, is_operator, negated, number, text

_OR, _AND, _NOT, _COMPARE, _JOIN, _SUM, _PRODUCT, _POWER = range(1, 9)
OPERATORS = {
    spelling: (strength, operator)
    for strength, operator, spellings in (
        (_OR, "or", "OR | ! ¦"), (_AND, "and", "AND &"),
        (_COMPARE, "eq", "= EQ"), (_COMPARE, "ne", "NE ^= ~= ¬="), (_COMPARE, "lt", "< LT"), (_COMPARE, "le", "<= LE"),
        (_COMPARE, "gt", "> GT"), (_COMPARE, "ge", ">= GE"), (_COMPARE, "in", "IN NOTIN"), (_COMPARE, "is", "IS"),
        (_COMPARE, "between", "BETWEEN"), (_COMPARE, "contains", "CONTAINS ?"), (_COMPARE, "like", "LIKE"),
        (_COMPARE, "not", "NOT ^ ~ ¬"), (_JOIN, "concat", "|| !! ¦¦"), (_SUM, "add", "+"), (_SUM, "sub", "-"),
        (_PRODUCT, "mul", "*"), (_PRODUCT, "div", "/"), (_POWER, "pow", "**"), (_POWER, "min", "><"),
        (_POWER, "max", "<>"),
    )
    for spelling in spellings.split()
}  # fmt: skip
_STEP_OPERATORS = {**OPERATORS, "MIN": OPERATORS["><"], "MAX": OPERATORS["<>"]}
_WHERE_OPERATORS = {**OPERATORS, "<>": (_COMPARE, "ne")}
_NOT_A_VALUE = frozenset({"AND", "OR", "THEN"})


class ExpressionError(Exception):
    """What was expected, and the index of the word at which it was not found."""

    def __init__(self, expected: str, index: int) -> None:
        super().__init__(f"expected {expected}")
        self.index = index


class ExpressionParser:
    """Reads from `words`, which come from `lexer.words`. A subclass gives names, strings and calls their meaning."""

    def __init__(self, words: Sequence[str], index: int = 0, in_data_step: bool = False) -> None:
        """In a DATA step NOT binds as tightly as a minus sign, and <> is the maximum. Elsewhere <> is "not equal"."""
        self.words = [*words, "", ""]
        self.index = index
        self._operators = _STEP_OPERATORS if in_data_step else _WHERE_OPERATORS
        self._after_not = _POWER if in_data_step else _NOT

    def peek(self, ahead: int = 0) -> str:
        """Empty at the end."""
        return self.words[self.index + ahead]

    def take(self, *wanted: str) -> str:
        """The next word if it is one of these, and else nothing."""
        word = self.words[self.index]
        if word not in wanted:
            return ""
        self.index += 1
        return word

    def expect(self, word: str) -> None:
        if not self.take(word):
            raise ExpressionError(word, self.index)

    def whole(self) -> Node:
        """An expression that takes all the remaining words."""
        node = self.expression()
        if self.peek():
            raise ExpressionError("a comparison, AND or OR", self.index)
        return node

    def expression(self, weakest: int = _OR) -> Node:
        left = self._signed()
        while (found := self._operators.get(self.words[self.index])) and found[0] >= weakest:
            strength, operator = found
            if strength == _COMPARE:
                left = self._comparisons(left)
            else:
                self.index += 1
                right = self.expression(strength + (strength != _POWER))
                left = _applied(operator, left, right)
        return left

    def value(self) -> Node:
        index, word = self.index, self.words[self.index]
        if (variable := as_name(word)) and word not in _NOT_A_VALUE:
            self.index += 1
            return self.call(variable, index) if self.words[index + 1] == "(" else self.name(variable, index)
        if self.take("("):
            inner = self.expression()
            self.expect(")")
            return inner
        return self.constant("a variable, a number or quoted text")

    def constant(self, expected: str) -> Node:
        index, word = self.index, self.words[self.index]
        self.index += 1
        if is_string(word):
            return self.string(*string_parts(word), index)
        if word == ".":
            return at_word(index, Constant("missing"))
        if word[:1] == "." and not word[1].isdigit():
            return at_word(index, Term("special", word[1]))
        try:
            if word[:1] in ".0123456789":
                return at_word(index, number(int(word[:-1], 16) if word[-1:] == "X" else float(word)))
        except (ValueError, OverflowError):
            pass
        self.index = index
        raise ExpressionError(expected, index)

    def name(self, variable: str, index: int) -> Node:
        return at_word(index, Name(variable))

    def string(self, value: str, suffix: str, index: int) -> Node:
        node = at_word(index, text(value))
        return at_word(index, Term("literal", suffix, node)) if suffix else node

    def call(self, function: str, index: int) -> Node:
        """The next word is the opening parenthesis."""
        return at_word(index, Call(function, *self.arguments()))

    def arguments(self) -> tuple[Node, ...]:
        """An argument that is left out, as in `compress(x, , "kd")`, is the operator `omitted`."""
        self.expect("(")
        found: list[Node] = []
        while not self.take(")"):
            if found and not self.take(","):
                raise ExpressionError("a comma or )", self.index)
            found += [at_word(self.index, Term("omitted"))] if self.peek() in (",", ")") else self.argument()
        return tuple(found)

    def argument(self) -> list[Node]:
        return [self.expression()]

    def members(self) -> list[Node]:
        """What follows IN."""
        self.expect("(")
        found: list[Node] = []
        while not (found and self.take(")")):
            if found:
                self.take(",")
            item = self.member("a number or quoted text" + " or )" * bool(found))
            found.append(_applied("range", item, self.member("a number")) if self.take(":") else item)
        return found

    def member(self, expected: str) -> Node:
        sign = self.take("-", "+")
        item = self.constant(expected)
        return _negative(item, item.word) if sign == "-" else item

    def _signed(self) -> Node:
        index = self.index
        found = self._operators.get(self.words[index])
        if not found or found[1] not in ("not", "sub", "add"):
            return self.value()
        self.index += 1
        if found[1] == "not":
            return at_word(index, negated(self.expression(self._after_not)))
        operand = self.expression(_POWER)
        return _negative(operand, index) if found[1] == "sub" else operand

    def _comparisons(self, left: Node) -> Node:
        """18 <= AGE < 65 is two comparisons that must both hold."""
        tests: list[Node] = []
        while (found := self._operators.get(self.words[self.index])) and found[0] == _COMPARE:
            test, left = self._comparison(left)
            tests.append(test)
        return tests[0] if len(tests) == 1 else _applied("and", *tests)

    def _comparison(self, left: Node) -> tuple[Node, Node]:
        """One comparison, and what a further one would compare with."""
        word = self.peek()
        strength, operator = self._operators.get(word, (0, ""))
        if strength != _COMPARE:
            raise ExpressionError("a comparison", self.index)
        self.index += 1
        if operator == "not":
            test, right = self._comparison(left)
            return _applied("not", test), right
        if operator in ("is", "in", "between"):
            is_negated = word == "NOTIN" or self.take("NOT")
            test = self._long_comparison(operator, left)
            test = _applied("not", test) if is_negated else test
            return test, test
        if word == "=":  # the old spellings =< and =>
            operator = {"<": "le", ">": "ge", "": "eq"}[self.take("<", ">")]
        elif word in ("<", ">") and self.take("="):
            operator = "le" if word == "<" else "ge"
        operator += self.take(":")
        right = self.expression(_JOIN)
        escape = (self.constant("one character in quotes"),) if self.take("ESCAPE") else ()
        return _applied(operator, left, right, *escape), right

    def _long_comparison(self, operator: str, left: Node) -> Node:
        if operator == "in":
            return _applied("in" + self.take(":"), left, *self.members())
        if operator == "is":
            if not self.take("MISSING", "NULL"):
                raise ExpressionError("MISSING or NULL", self.index)
            return _applied("is_missing", left)
        low = self.expression(_JOIN)
        if not self.take("AND", "&"):
            raise ExpressionError("AND", self.index)
        return _applied("between", left, low, self.expression(_JOIN))


def at_word(index: int, new: Node) -> Node:
    new.word = index
    return new


def _applied(operator: str, *operands: Node) -> Node:
    return at_word(
        operands[0].word, Operation(operator, *operands) if is_operator(operator) else Term(operator, "", *operands)
    )


def _negative(operand: Node, index: int) -> Node:
    return at_word(index, number(-float(operand.text)) if operand.op == "number" else Operation("neg", operand))
