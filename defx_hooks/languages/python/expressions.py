"""Works out what each expression of a Python program stands for."""

from __future__ import annotations

import builtins
import re
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial, reduce
from typing import Any

import libcst as cst

from defx_hooks.core.text import word_set
from defx_hooks.languages.python import operators
from defx_hooks.languages.python.attributes import attribute, subscript
from defx_hooks.languages.python.calls import call_method, changes_in_place, invoke
from defx_hooks.languages.python.containers import Item, as_dictionary, iterate
from defx_hooks.languages.python.dataframes.frames import each_column
from defx_hooks.languages.python.dataframes.query import parse_query
from defx_hooks.languages.python.dataframes.tables import EACH
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.loops import follow_loop
from defx_hooks.languages.python.operators import binary, compare, contains, logical_not, truth
from defx_hooks.languages.python.places import Places
from defx_hooks.languages.python.session import UNKNOWN_KEYWORDS, PyCall, PythonSession
from defx_hooks.languages.python.standard_library import formatted
from defx_hooks.languages.python.unknown_calls import after_unknown_code
from defx_hooks.languages.python.values import (
    NONE,
    AnyNumberOf,
    DataFrame,
    Imported,
    Literal,
    Namespace,
    NotUnderstoodError,
    Opaque,
    PyDict,
    PyList,
    PyValue,
    Series,
    key_of,
    node_of,
)
from defx_hooks.lineage.nodes import At, Call, Name, Unread
from defx_hooks.lineage.relations.columns import all_but
from defx_hooks.lineage.sites import Sites, Unknown
from defx_hooks.lineage.walking import unwrapped

_CHANGE_THEIR_ARGUMENT = re.compile(
    r"numpy\.(putmask|place|put|copyto)|(numpy\.)?random\.shuffle|bisect\.insort\w*|heapq\.heap\w+"
    r"|operator\.(set|del)item|builtins\.(list\.\w+|next)"
)
# Methods of an array, a series, or a container such as a deque.
_MUTATORS = word_set(
    "sort fill put pop popleft append appendleft extend extendleft rotate subtract remove reverse clear"
)
_ESCAPE = re.compile(r"""\\([\\'"abfnrtv\n]|[0-3]?[0-7]{1,2}|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4})""")
OPERATORS = {
    "Add": "add", "Subtract": "sub", "Multiply": "mul", "Divide": "truediv", "FloorDivide": "floordiv", "Modulo": "mod",
    "Power": "pow", "BitAnd": "and", "BitOr": "or", "Equal": "eq", "NotEqual": "ne", "LessThan": "lt",
    "LessThanEqual": "le", "GreaterThan": "gt", "GreaterThanEqual": "ge",
}  # fmt: skip
_SIGNS = {cst.Plus: 1, cst.Minus: -1}
_KINDS = {cst.SetComp: "set", cst.GeneratorExp: "iterator"}
_KEYWORDS = {"True": True, "False": False, "None": None}
# What these names usually mean, when the import is in code that cannot be read.
_USUAL_IMPORTS = {
    "pd": "pandas", "np": "numpy", "pl": "polars", "pyreadstat": "pyreadstat", "os": "os", "Path": "pathlib.Path",
    "display": "builtins.print",
}  # fmt: skip


class ExpressionReader(ABC):
    def __init__(self, session: PythonSession, places: Places, variables: Namespace) -> None:
        self.session, self.memory, self.places, self.variables = session, session.memory, places, variables

    @abstractmethod
    def change_series(self, target: cst.BaseExpression, series: PyValue) -> None:
        """Put a series that was changed in place where the old one came from."""

    @abstractmethod
    def assign(self, target: cst.BaseExpression, value: PyValue, is_shown: bool = True) -> None: ...

    @abstractmethod
    def function(self, definition: cst.Lambda | cst.FunctionDef) -> PyValue: ...

    def place(self, node: cst.CSTNode | None = None) -> PyCall:
        return PyCall(self.session, self.places.of_step(node) if node else self.places.statement)

    def evaluate(self, node: cst.BaseExpression | None) -> PyValue:
        if node is None:
            return NONE
        self.memory.count_steps()
        method: Callable[[Any], PyValue] | None = getattr(self, method_name(type(node)), None)
        with suppress(NotUnderstoodError):
            if method:
                return self._used(method(node))
        return self.unknown("this expression is not followed", "".join(cst.Module([]).code_for_node(node).split()))

    def _used(self, value: PyValue) -> PyValue:
        """An iterator is left with what this use does not take."""
        if not (isinstance(value, PyList) and value.kind == "iterator"):
            return after_unknown_code(value, self.session)
        items, site = PyList(value.slot.value, value.kind, value.code), self.places.statement[0]
        words = "".join(site.file.text[site.start : site.end].split())
        self.memory.write(value.slot, (AnyNumberOf(Series(Call(f"left by {words}", node_of(items)))),))
        return items

    def unknown(self, reason: str, word: str) -> Opaque:
        return Opaque(Unread(Unknown(self.places.statement[0], reason), Call(word)))

    def _on_name(self, node: cst.Name) -> PyValue:
        word = node.value
        if word in _KEYWORDS:
            return Literal(_KEYWORDS[word])
        if found := self.variables.find(word):
            return found
        if word in _USUAL_IMPORTS or hasattr(builtins, word):
            return Imported(_USUAL_IMPORTS.get(word, f"builtins.{word}"))
        value = self.unknown(f"nothing that can be read sets {word}", word)
        value.node = At((), value.node, word)
        self.variables.outermost().slot(word).value = value  # if it is a frame, later statements may change it
        return value

    def _on_simple_string(self, node: cst.SimpleString | cst.Integer | cst.Float) -> PyValue:
        with warnings.catch_warnings(), suppress(SyntaxError, ValueError):
            warnings.simplefilter("ignore")  # about the backslashes in "data\sdtm"
            return Literal(node.evaluated_value)
        return Literal(node.value.strip("'\""))

    _on_integer = _on_float = _on_simple_string

    def _on_concatenated_string(self, node: cst.ConcatenatedString) -> PyValue:
        return operators.joined([self.evaluate(node.left), self.evaluate(node.right)])

    def _on_formatted_string(self, node: cst.FormattedString) -> PyValue:
        return self._text_of_parts(node.parts, is_raw="r" in node.prefix)

    def _text_of_parts(self, parts: Sequence[cst.BaseFormattedStringContent], is_raw: bool = True) -> PyValue:
        values: list[PyValue] = []
        for part in parts:
            if isinstance(part, cst.FormattedStringText):
                text = part.value.replace("{{", "{").replace("}}", "}")
                values.append(Literal(text if is_raw else _ESCAPE.sub(_unescaped, text)))
            elif isinstance(part, cst.FormattedStringExpression):
                value, spec = self.evaluate(part.expression), self._text_of_parts(part.format_spec or ())
                if part.conversion in ("r", "a") or part.equal or not isinstance(spec, Literal):
                    values.append(Series(Call(f"format {part.conversion}", node_of(value), node_of(spec))))
                else:
                    values.append(formatted(value, spec.value))
        return operators.joined(values)

    def _on_list(self, node: cst.List | cst.Tuple | cst.Set) -> PyValue:
        items: list[Item] = []
        places: dict[object, Sites] = {}
        for element in node.elements:
            value = self.evaluate(element.value)
            items += iterate(value) if isinstance(element, cst.StarredElement) else [value]
            if isinstance(value, Series):
                places[value] = self.places.of(element.value)
        self.memory.count_steps(len(items) // 10)
        result = PyList(items, type(node).__name__.lower())
        result.places = places
        return result

    _on_tuple = _on_set = _on_list

    def _on_dict(self, node: cst.Dict) -> PyValue:
        pairs: list[tuple[PyValue, Item]] = []
        places = {}
        for element in node.elements:
            if isinstance(element, cst.DictElement):
                pairs.append((self.evaluate(element.key), self.evaluate(element.value)))
                places[key_of(pairs[-1][0])] = self.places.of(element.key, element.value)
            else:
                more = as_dictionary(self.evaluate(element.value))
                pairs += more.slot.value.values()
                places.update(more.places)
        result = PyDict(pairs)
        result.places = places
        return result

    def _on_list_comp(self, node: cst.ListComp | cst.SetComp | cst.GeneratorExp | cst.DictComp) -> PyValue:
        items = PyList([], _KINDS.get(type(node), "list"))

        def add() -> None:
            parts = [node.key, node.value] if isinstance(node, cst.DictComp) else [node.elt]
            values = list(map(self.evaluate, parts))
            self.memory.write(items.slot, (*items.slot.value, PyList(values, "tuple") if values[1:] else values[0]))

        outer, self.variables = self.variables, Namespace("function", self.variables)
        try:
            self._comprehend(node.for_in, add)
        finally:
            self.variables = outer
        return as_dictionary(items) if isinstance(node, cst.DictComp) else items

    _on_set_comp = _on_generator_exp = _on_dict_comp = _on_list_comp

    def _comprehend(self, clause: cst.CompFor | None, add: Callable[[], None]) -> None:
        def step(item: PyValue, tests: Sequence[cst.CompIf]) -> None:
            assert clause
            self.assign(clause.target, item, is_shown=False)
            if not tests:
                return self._comprehend(clause.inner_for_in, add)
            self.memory.branch(truth(self.evaluate(tests[0].test)), partial(step, item, tests[1:]))
            return None

        if not clause:
            return add()
        for item in iterate(self.evaluate(clause.iter)):
            if isinstance(item, AnyNumberOf):
                follow_loop(self.memory, item, partial(step, item.item, clause.ifs))
            else:
                step(item, clause.ifs)
        return None

    def _on_lambda(self, node: cst.Lambda) -> PyValue:
        return self.function(node)

    def _on_named_expr(self, node: cst.NamedExpr) -> PyValue:
        self.assign(node.target, value := self.evaluate(node.value))
        return value

    def _on_await(self, node: cst.Await) -> PyValue:
        return self.evaluate(node.expression)

    def _on_if_exp(self, node: cst.IfExp) -> PyValue:
        sides = (partial(self.evaluate, side) for side in (node.body, node.orelse))
        return self.memory.branch(truth(self.evaluate(node.test)), *sides)

    def _on_boolean_operation(self, node: cst.BooleanOperation) -> PyValue:
        left, is_and = self.evaluate(node.left), isinstance(node.operator, cst.And)
        if isinstance(known := truth(left), bool):
            return self.evaluate(node.right) if known == is_and else left
        return operators.connective("and" if is_and else "or", left, self.evaluate(node.right))

    def _on_unary_operation(self, node: cst.UnaryOperation) -> PyValue:
        value = self.evaluate(node.expression)
        if isinstance(node.operator, cst.BitInvert) and isinstance(value, Series) and value.is_single:
            return Series(Call("invert", value.node))  # for Python's own True, that is -2
        sign = _SIGNS.get(type(node.operator))
        return self.operate("mul", Literal(sign), value) if sign else logical_not(value)

    def _on_binary_operation(self, node: cst.BinaryOperation) -> PyValue:
        kind = type(node.operator).__name__
        return self.operate(OPERATORS.get(kind, kind), self.evaluate(node.left), self.evaluate(node.right))

    def operate(self, op: str, left: PyValue, right: PyValue) -> PyValue:
        """An operator between a frame and one value applies to each column."""
        function = compare if op in operators.COMPARISONS else binary
        frames = [side for side in (left, right) if isinstance(side, DataFrame)]
        if any(map(operators.is_array, (left, right))):
            return operators.by_position(partial(function, op), left, right)
        if len(frames) != 1:
            return function(op, left, right)
        result = function(op, *(Series(Name(EACH)) if side is frames[0] else side for side in (left, right)))
        return DataFrame(each_column(frames[0].view, all_but(frames[0].view.index), result, self.place()))

    def _on_comparison(self, node: cst.Comparison) -> PyValue:
        left, tests = self.evaluate(node.left), []
        for target in node.comparisons:
            right, kind = self.evaluate(target.comparator), type(target.operator).__name__
            if kind in OPERATORS:
                tests.append(self.operate(OPERATORS[kind], left, right))
            else:
                test = self._is_in(left, right) if kind.endswith("In") else operators.identical(left, right)
                tests.append(logical_not(test) if "Not" in kind else test)
            left = right
        return reduce(partial(binary, "and"), tests)

    def _is_in(self, item: PyValue, holder: PyValue) -> PyValue:
        """Outside `query`, `in` looks at the index of a series. One that a function gave may really be an array."""
        test = contains(item, holder)
        if isinstance(holder, Series) and holder.view and not (holder.view.is_array or self.places.is_fixed):
            return binary("or", test, contains(item, Series(holder.view.label(), holder.view)))
        return test

    def _on_attribute(self, node: cst.Attribute) -> PyValue:
        return attribute(self.evaluate(node.value), node.attr.value, self.place(node))

    def _on_subscript(self, node: cst.Subscript) -> PyValue:
        return subscript(self.evaluate(node.value), self.key(node), self.place(node))

    def key(self, node: cst.Subscript) -> PyValue:
        """What is between the square brackets."""
        keys = [
            self.evaluate(part.value)
            if isinstance(part, cst.Index)
            else PyList(map(self.evaluate, (part.lower, part.upper, part.step)), "slice")  # type: ignore[attr-defined]
            for part in (element.slice for element in node.slice)
        ]
        return keys[0] if len(keys) == 1 else PyList(keys, "tuple")

    def _on_call(self, node: cst.Call, is_statement: bool = False) -> PyValue:
        result = self._call(node, is_statement)
        if isinstance(result, Series) and result.is_single and unwrapped(result.node).op in ("call", "converted"):
            self.memory.may_fail.append(result.node)
        return result

    def _call(self, node: cst.Call, is_statement: bool) -> PyValue:
        target = node.func
        owner = self.evaluate(target.value if isinstance(target, cst.Attribute) else target)
        word = target.attr.value if isinstance(target, cst.Attribute) else getattr(target, "value", "")
        given = self._arguments(node, word if isinstance(word, str) else "", is_statement)
        if isinstance(target, cst.Attribute) and not isinstance(owner, (Imported, Namespace)):
            result = call_method(owner, given)
            if isinstance(owner, Series) and (changes_in_place(given) or (is_statement and given.name in _MUTATORS)):
                self.change_series(target.value, result)
        else:
            owner = attribute(owner, given.name, given) if isinstance(target, cst.Attribute) else owner
            result = invoke(owner, given)
        if changed := _changed_argument(node, owner, given):
            self._change(*changed, result)
        return result

    def _change(self, target: cst.BaseExpression, old: PyValue, new: PyValue) -> None:
        if isinstance(old, PyList):
            self.memory.write(old.slot, (AnyNumberOf(new),))
        else:
            self.change_series(target, new)

    def evaluate_statement(self, node: cst.BaseExpression) -> None:
        if isinstance(node, cst.Call):
            self._on_call(node, is_statement=True)
        elif not isinstance(node, (cst.SimpleString, cst.Ellipsis)):
            self.evaluate(node)

    def _arguments(self, node: cst.Call, word: str, is_statement: bool) -> PyCall:
        args: list[PyValue] = []
        keywords: dict[str, PyValue] = {}
        places: dict[object, Sites] = {}
        for argument in node.args:
            value = self.evaluate(argument.value)
            places.update(
                value.places if isinstance(value, PyList) or (argument.star and isinstance(value, PyDict)) else {}
            )
            if argument.keyword:
                keywords[argument.keyword.value] = value
                places[argument.keyword.value] = self.places.of(argument.keyword, argument.value)
            elif argument.star == "**":
                keywords.update(_as_keywords(value))
            elif argument.star:
                args += (Series(node_of(each)) if isinstance(each, AnyNumberOf) else each for each in iterate(value))
            else:
                args.append(value)
                if isinstance(value, Series):
                    places[value] = self.places.of(argument.value)
        code = self.places.of_step(node)
        return PyCall(self.session, code, word, args, keywords, places, is_statement, partial(self._query, code))

    def _query(self, code: Sites, text: str, view: FrameView) -> PyValue:
        """The text that `query` or `eval` is given. Its names are columns, unless they have an @."""
        expression, columns = parse_query(text)
        variables = Namespace("function", self.variables)
        for word, column in columns.items():
            variables.slot(word).value = Series(view.table.column(column), view, column)
        outer = self.variables, self.places
        self.variables, self.places = variables, self.places.fixed(code)
        try:
            return self.evaluate(expression)
        finally:
            self.variables, self.places = outer


def _changed_argument(call: cst.Call, function: PyValue, given: PyCall) -> tuple[cst.BaseExpression, PyValue] | None:
    """Its code and its value. `function` may also be the object whose method is called, such as a random generator."""
    if out := next((each for each in call.args if each.keyword and each.keyword.value == "out"), None):
        return (out.value, given.keywords["out"]) if isinstance(function, Imported) else None
    is_listed = isinstance(function, Imported) and _CHANGE_THEIR_ARGUMENT.fullmatch(function.path)
    is_shuffle = isinstance(function, Opaque) and given.name == "shuffle"
    return (call.args[0].value, given.args[0]) if given.args and (is_listed or is_shuffle) else None


def _unescaped(escape: re.Match[str]) -> str:
    return escape[0].encode().decode("unicode_escape")


def _as_keywords(value: PyValue) -> dict[str, PyValue]:
    with suppress(NotUnderstoodError):
        if isinstance(value, PyDict):
            return value.by_name()
    return {UNKNOWN_KEYWORDS: value}


@cache
def method_name(kind: type) -> str:
    return "_on" + re.sub("[A-Z]", lambda letter: f"_{letter[0].lower()}", kind.__name__)
