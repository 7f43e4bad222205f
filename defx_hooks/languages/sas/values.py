"""Give SAS expressions their meaning in the model: formats, FIRST. and LAST., macro values, and equal spellings."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from defx_hooks.languages.sas.expressions import ExpressionError, ExpressionParser
from defx_hooks.languages.sas.held_values import may_name
from defx_hooks.languages.sas.lexer import SYMBOL_START, as_name
from defx_hooks.languages.sas.names import NameList, number_range, with_ranges
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.spellings import usual_call, usual_comparison
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage import nodes
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.nodes import (
    MISSING,
    At,
    Call,
    If,
    Name,
    Node,
    Operation,
    Term,
    Unclear,
    Unread,
)
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Unknown
from defx_hooks.lineage.walking import unwrapped

_WITH_FORMAT = {"PUT": False, "PUTN": False, "PUTC": False, "INPUT": True, "INPUTN": True, "INPUTC": True}
_COUNTS_BLANKS = re.compile(
    r"K?(?:CAT[XQ]?|COMPRESS|SCAN|TRAN(?:WRD|STRN|SLATE)|(?:INDEX|FIND|COUNT)[CW]?|VERIFY|REPEAT|COMPARE)|IN:"
)
_DESCENDING = re.compile(r"^DE[SC]{1,2}ENDING$")  # working programs have these misspellings
_MACRO_VARIABLE = re.compile(r"&(\w+)\.?")
_SHORT_YEAR = re.compile(r"\d+\W?[A-Z]{3}\W?\d\d(?!\d)")


DIALECT = Dialect(
    "lowest",
    {
        "ABS": "abs", "SQRT": "sqrt", "FLOOR": "floor", "CEIL": "ceiling", "INT": "truncate", "LOG": "log",
        "LOG10": "log10", "EXP": "exp", "ROUND": "round to unit", "MIN": "min of present", "MAX": "max of present",
        "SUM": "sum of present", "MEAN": "mean of present", "COALESCE": "first present", "COALESCEC": "first present",
        "UPCASE": "upper", "LOWCASE": "lower", "CATS": "as text",
        **dict.fromkeys(("STRIP", "TRIM", "TRIMN", "LEFT", "COMPBL", "KSTRIP", "KTRIM", "KLEFT", "BTRIM"), "trim"),
    },
)  # fmt: skip


class ValueParser(ExpressionParser):
    def __init__(
        self, statement: Statement, session: Session, tables: Sequence[Table] = (), in_data_step: bool = False
    ) -> None:
        """`tables` are those whose variables the statement may name."""
        super().__init__(statement.words, 0, in_data_step)
        self.statement, self.session, self.tables = statement, session, tables
        self._function = ""  # whose arguments are being read

    def read(self, first: int, end: int, how: Callable[[], Node] | None = None) -> Node:
        """The expression in these words. If it cannot be parsed, its words are kept, and it is marked as unknown."""
        saved, self.words[end], self.index = self.words[end], "", first
        try:
            node = (how or self.expression)()
            if self.index < end:
                raise ExpressionError("the end", self.index)
        except (ExpressionError, RecursionError, IndexError):
            cause = Unknown(self.statement.code(first, end)[0], "this expression cannot be parsed")
            node = Unread(cause, self.as_words(first, end))
        self.words[end], self.index = saved, end
        conditions = [] if how else self.statement.inner_conditions(first, end)
        return Call("%IF", node, *conditions) if conditions else node

    def items(self, first: int, end: int) -> tuple[Node, ...]:
        """The expressions in a pair of parentheses. If they cannot be parsed, there is one, which is unknown."""
        found = self.read(first, end, lambda: nodes.listing(self.arguments()))
        return (found,) if isinstance(found, Unread) else found.args

    def as_words(self, first: int, end: int) -> Node:
        words = self.statement.words[first:end]
        plain = (word.isidentifier() and self.statement.word(at + 1) != "(" for at, word in enumerate(words, first))
        symbols = self.session.symbols
        parts = (
            self.variable(word) if is_name else symbols.node(word) for word, is_name in zip(words, plain, strict=True)
        )
        return Unclear("words", "", *parts)

    def by_variables(self) -> list[Node]:
        """The variables of a BY or CLASS statement. DOSE? stands for those that nothing lists."""
        words = [_DESCENDING.sub("DESCENDING", word) for word in self.words[1 : self.statement.find("/")]]
        known = [name for table in self.tables for name in table.in_order()] if {"-", ":"} & {*words} else []
        words = ["", "", *with_ranges(words, known), ""]
        found: list[Node] = []
        for first, before, word, after in zip(words, words[1:], words[2:], words[3:], strict=False):
            if not as_name(word) or word in ("DESCENDING", "NOTSORTED", "GROUPFORMAT"):
                continue
            names = number_range(first, word)[1:] if before == "-" else []
            if after == ":":
                names = [name for name in dict.fromkeys(known) if name.startswith(word)] or [word + UNLISTED]
            keys = (self.name(name, 0) for name in names or [as_name(word)])
            found += (Operation("desc", key) if before == "DESCENDING" else key for key in keys)
        return found

    def where(self, earlier: list[Node], around: Sequence[Node]) -> list[Node]:
        """The tests of a step after one more WHERE statement. `around` are the undecided %IF statements around it."""
        statement = self.statement
        first = 1 + (statement.word(1) == "ALSO") + 2 * (statement.words[1:3] == ["SAME", "AND"])
        test = At(statement.code(), self.read(first, len(statement.words)))
        tests: list[Node] = [*earlier, test] if first > 1 else [test]
        undecided = statement.conditions_beyond(around)
        return [If(nodes.all_of(undecided), nodes.all_of(tests), nodes.all_of(earlier))] if undecided else tests

    def variable(self, name: str) -> Node:
        return Name(name)

    def name(self, variable: str, index: int) -> Node:
        if SYMBOL_START not in variable:
            return self.variable(variable)
        symbols = self.session.symbols
        choices = symbols.choices(symbols.shown(variable).upper().rstrip("."))
        if any(word.isidentifier() for _, word in choices):
            return self._chosen_variable(choices)
        if not (symbol := symbols.get(variable)):
            return Call("named by", self.variable(symbols.shown(variable)), symbols.node(variable))
        if symbol.call:
            return self._unknown_call(symbol.node)
        return held.bound({}, *self.tables) if self.tables and (held := may_name(symbol.node)) else symbol.node

    def _chosen_variable(self, choices: Sequence[tuple[Sequence[Node], str]]) -> Node:
        """Undecided %IF statements give a macro variable the name of one variable or another."""
        value: Node = MISSING
        for conditions, word in choices:
            own = self.variable(word.upper()) if word.isidentifier() else nodes.text(word)
            value = If(nodes.all_of(conditions), own, value)
        return value

    def string(self, value: str, suffix: str, index: int) -> Node:
        if suffix:
            value = value.upper()
        elif value == " " or not self._counts_blanks(index):
            value = value.rstrip(" ")
        node = self.session.symbols.node(value) if value else MISSING
        is_short_year = suffix in ("D", "DT") and _SHORT_YEAR.match(value)
        options = self.session.options.changing("MDY") if is_short_year else ()
        return Term("literal", suffix, node, *options) if suffix else node

    def _counts_blanks(self, index: int) -> bool:
        """Those at the end of a text count only where it is joined, searched, or compared with the start of another."""
        before, after = self.statement.word(index - 1), self.statement.word(index + 1)
        if {before, after} <= {"(", ",", ")"}:
            return bool(_COUNTS_BLANKS.fullmatch(self._function))
        return before in ("||", "!!", ":", "LIKE", "CONTAINS", "?") or after in ("||", "!!")

    def members(self) -> list[Node]:
        outer, self._function = self._function, "IN" + self.peek(-1)
        found = super().members()
        self._function = outer
        return found

    def call(self, function: str, index: int) -> Node:
        if function in _WITH_FORMAT:
            return self._with_format(function, index)
        outer, self._function = self._function, function
        args = self.arguments()
        self._function = outer
        return usual_call(function, args) or self._other_call(function, args)

    def _other_call(self, function: str, args: Sequence[Node]) -> Node:
        if function in ("SYMGET", "SYMGETN") and args:
            return self._macro_variable(function, args[0])
        if function == "RESOLVE" and len(args) == 1:
            return self._resolved(args[0])
        if function in ("EXIST", "OPEN") and args and (dataset := self.session.asked.get(args[0].text)):
            return Call(function, dataset().shape.counted_rows if function == "OPEN" else nodes.TRUE, *args[1:])
        if function.startswith("GETVAR") and self.session.asked:
            cause = Unknown(self.statement.code()[0], f"what {function} reads from a dataset is not followed")
            return Unread(cause, Call(function, *args))
        if definition := self.session.function(function):
            return Call("", definition, *args)
        return Call(self.session.symbols.shown(function), *args)

    def _macro_variable(self, function: str, name: Node) -> Node:
        """A name that data gives may be that of any macro variable which starts as it does."""
        session, start = self.session, text_start(name)
        if name.op == "text" and (value := session.macro_variable(start)):
            return value
        names = session.variables.starting_with(start) if name.op != "text" else []
        values = [Call(each, value) for each in names if (value := session.macro_variable(each))]
        family = session.variables.family(start)
        found = Call(function, name, *values, *(family[1:] if family else ()))
        if family or (values and start):
            return found
        return Unread(Unknown(self.statement.code()[0], f"it is not known what {function} gives here"), found)

    def _resolved(self, argument: Node) -> Node:
        """RESOLVE is followed where it is given a text that only names macro variables."""
        pieces = _MACRO_VARIABLE.split(argument.text)
        parts = [
            self.session.macro_variable(piece.upper()) if at % 2 else nodes.text(piece)
            for at, piece in enumerate(pieces)
            if piece
        ]
        known = [part for part in parts if part]
        if argument.op == "text" and len(known) == len(parts) and not re.search("[%&]", "".join(pieces)):
            return known[0] if len(known) == 1 else Operation("concat", *known)
        cause = Unknown(self.statement.code()[0], "the macro code that RESOLVE runs is not followed")
        return Unread(cause, Call("RESOLVE", argument, *(part for part in known if part.op != "text")))

    def argument(self) -> list[Node]:
        if self.peek() != "OF" or not as_name(self.peek(1)):
            return [self.expression()]
        start, self.index = self.index + 1, self.statement.find(",", ")", start=self.index)
        return self.variables_of(start, self.index)

    def variables_of(self, first: int, end: int) -> list[Node]:
        return [self.variable(name) for name in NameList(self.words[first:end])]

    def member(self, expected: str) -> Node:
        return self.value() if as_name(self.peek()) else super().member(expected)

    def _comparison(self, left: Node) -> tuple[Node, Node]:
        test, right = super()._comparison(left)
        return usual_comparison(test), right

    def _with_format(self, function: str, index: int) -> Node:
        self.expect("(")
        value = self.expression()
        self.expect(",")
        start, end = self.index, self.statement.after_group(index + 1) - 1
        if function[-1] in "NC" and not (self.peek()[:1] in "'\"" and end == start + 1):
            self.index = index + 1
            cause = Unknown(self.statement.code(start, end)[0], "this format is chosen when the program runs")
            return Unread(cause, Call(function, *self.arguments()))
        self.index = end + 1
        word = "".join(word for word in self.words[start:end] if word != "?").strip("'\"").upper()
        return self.session.formatter(word, _WITH_FORMAT[function], self.statement.code(start, end))(value)

    def _unknown_call(self, node: Node) -> Node:
        """A macro that gives a value probably reads the variables that its arguments name."""
        if node.op == "word":
            word = node.args[0]
            return self.variable(word.text) if word.text.isidentifier() else word
        return node.with_args(tuple(map(self._unknown_call, node.args))) if node.op in ("call", "unknown") else node


def ascending(keys: Sequence[Node]) -> list[Node]:
    return [key.args[0] if key.op == "desc" else key for key in keys]


def text_start(value: Node) -> str:
    """How a name starts that is put together from a constant and data, in upper case."""
    first = unwrapped(value)
    while first.op in ("concat", "call") and first.args:
        first = unwrapped(first.args[0])
    return first.text.strip().upper() if first.op == "text" else ""
