"""Turn a bound tree into its normal form, so that two derivations can be compared."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import compress
from typing import Any, NamedTuple

from defx_hooks.lineage import nodes
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.conditions import are_told_apart, codes_of, filters_of, source_parameters
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.nodes import CONSTANTS, Assumed, At, Brought, If, Key, Named, Node, Picked, Stacked, Unread
from defx_hooks.lineage.normal.branches import compared, conditional, excluding, testing_the_same
from defx_hooks.lineage.normal.forms import (
    MISSING,
    Form,
    as_truth_value,
    connective,
    digest,
    flattened,
    negation,
    unordered,
)
from defx_hooks.lineage.walking import fold, unwrapped

_ANY_ROW = frozenset("*")
_PER_SUBJECT = "of a subject"  # in a grain: the value comes from ADSL or DM
_DESCRIBED = frozenset({"described"})  # the grain of a variable at which the derivation ends
_MOST_PARTS = 100  # the filters of more stacked parts are not compared with each other
_READ_VALUES = frozenset({"add", "sub", "mul", "div", "pow", "neg", "eq", "ne", "lt", "le", "gt", "ge", "in", "bag"})
_NO_FUNCTIONS = Dialect()
_NOTHING = Form(nodes.NOTHING.op)


class AssumptionUse(NamedTuple):
    assumption: Assumption
    ignored: Sequence[Node]  # what it leaves out
    place: Sequence[Node] = ()  # what tells this use from others


class Normalizer:
    def __init__(
        self,
        stop: Callable[[Named], str] | None = None,
        is_per_subject: bool = False,
        dialect: Dialect = _NO_FUNCTIONS,
        is_strict: bool = False,
        shared: Callable[[Node], Normalizer | None] = lambda _: None,
    ) -> None:
        """`stop` gives the name of a variable at which the derivation ends, and nothing for any other.

        Without it the whole tree counts, and stacked parts are told apart by their rows instead of their order.
        `is_per_subject` says that the stored dataset has one row for each subject. A strict form assumes nothing.
        `shared` gives another normalizer for the nodes to which that one gives the same form, so that it is made once.
        """
        self._stop, self._is_whole = stop or (lambda _: ""), stop is None
        self._is_per_subject, self._is_strict = is_per_subject, is_strict
        self._functions, self._missing_is_lowest = dialect.functions, dialect.missing == "lowest"
        self._shared = shared
        self._forms: dict[Node, Form] = {}
        self._used: dict[Node, tuple[Node, ...]] = {}
        self._guesses: dict[Node, list[AssumptionUse]] = {}

    def digest(self, root: Node) -> str:
        form = self.form(root)
        return digest(form.key, *sorted(form.picks))

    def form(self, root: Node) -> Form:
        return fold(root, self._start, self._make, self._forms)

    def guesses(self, node: Node) -> Sequence[AssumptionUse]:
        """Those that it made itself, to give a node its form."""
        return (self._shared(node) or self)._guesses.get(node, ())

    def children(self, node: Node) -> tuple[Node, ...]:
        """For a node that has its form: the arguments that turned out to matter."""
        return (self._shared(node) or self)._used[node]

    def _start(self, node: Node) -> tuple[Node, ...]:
        self._used[node] = () if self._shared(node) else self._needed(node)
        return self._used[node]

    def _needed(self, node: Node) -> tuple[Node, ...]:
        if not isinstance(node, nodes.Wrapper):
            return node.args
        if isinstance(node, Named):
            return () if self._stop(node) else node.args
        if isinstance(node, nodes.StackedPart) and not self._is_whole:
            return node.args[:1]
        if isinstance(node, Picked) and node.only_for_subjects and not self._is_per_subject:
            return node.args[:1]
        return (*node.args, *node.ignored) if self._is_strict else node.args

    def _make(self, node: Node, args: list[Form]) -> Form:
        if shared := self._shared(node):
            return shared.form(node)
        if isinstance(node, nodes.Term):
            return _as_written(node, args)
        if node.op in _READ_VALUES:
            args = list(map(_as_value, node.args, args))
        if rule := _NEEDS_NORMALIZER.get(node.op):
            return rule(self, node, args)
        form = _RULES.get(node.op, _as_written)(node, args)
        return form.picked_like(args) if isinstance(node, nodes.Operation) else form

    def _named(self, node: Named, args: list[Form]) -> Form:
        if not args:
            return Form("variable", self._stop(node)).varying(_DESCRIBED)
        return _as_value(node.value, args[0])

    def _wrapped(self, node: Node, args: list[Form]) -> Form:
        """Only a strict form has more than the value."""
        return args[0] if len(args) == 1 else Form(node.op, "", args)

    def _if(self, node: If, args: list[Form]) -> Form:
        form = conditional(*args, may_be_missing=node.may_be_missing, missing_is_lowest=self._missing_is_lowest)
        if same := [branch for branch, own in zip(node.passed_on, args[1:], strict=True) if own.key == form.key]:
            self._used[node] = tuple(same)
        return form.picked_like([self._forms[each] for each in same] or args)

    def _call(self, node: Node, args: list[Form]) -> Form:
        """To take the first of two values that is not missing is an IF."""
        if not args or self._functions.get(node.text) != "first present":
            return _as_written(node, args)
        *earlier, form = args
        for value in reversed(earlier):
            is_there = negation(compared(value, MISSING))
            form = conditional(is_there, value, form, may_be_missing=False, missing_is_lowest=self._missing_is_lowest)
        return form.picked_like(args)

    def _picked(self, node: Picked, args: list[Form]) -> Form:
        """Which row is picked from a group does not matter to a value that is the same in all its rows."""
        value, *rows = args
        if not rows:
            return value
        own = value.grain if self._is_strict else value.grain - _DESCRIBED  # a described variable has the pick itself
        if not self._is_same_in_group(own, node.keys):
            grain = node.keys if node.leaves_one else value.grain
            return value.varying(grain, value.picks | {self._how_picked(rows[0], node.keys)})
        self._used[node] = (node.value,)
        if _PER_SUBJECT in value.grain:
            self._guesses[node] = [AssumptionUse(Assumption.ONE_ROW_PER_SUBJECT, [node.rows])]
        elif "STUDYID" in value.grain - node.keys and (value.picks or value.op != "source"):
            self._guesses[node] = [AssumptionUse(Assumption.ONE_STUDY, [node.rows])]
        return value

    def _is_same_in_group(self, grain: frozenset[str], keys: frozenset[str]) -> bool:
        if "USUBJID" in keys:
            grain -= IDENTIFIERS if self._is_strict else {_PER_SUBJECT, *IDENTIFIERS}
        return grain <= keys

    def _how_picked(self, rows: Form, keys: frozenset[str]) -> str:
        """A filter that keeps or drops whole groups, as one on SAFFL does, is no part of how a row is picked."""
        if rows.op != nodes.PickedRows.op:
            return rows.key
        earlier, context = rows.args
        base, tests = _rows_and_tests(earlier)
        tests = [test for test in tests if not (test.grain and self._is_same_in_group(test.grain, keys))]
        return digest(rows.text, base.key, connective("and", tests).key, *(each.key for each in context.args[1:]))

    def _brought(self, node: Brought, args: list[Form]) -> Form:
        """A subject's value is the same whether ADSL gives the main rows or is merged with them."""
        value, rows, link = args
        is_of_subjects = value.op == "source" and _PER_SUBJECT in value.grain and rows.op == "input"
        is_by_subject = (link.op, link.text, len(link.args)) == ("same key", "USUBJID", 0)
        if is_of_subjects and is_by_subject and not self._is_strict:
            self._guesses[node] = [AssumptionUse(Assumption.ONE_ROW_PER_SUBJECT, [node.rows, node.link])]
            return value.varying(value.grain, value.picks | link.picks)
        return Form("brought", "", args).varying(value.grain - _DESCRIBED or node.keys, link.picks | rows.picks)

    def _stacked(self, node: Stacked, args: list[Form]) -> Form:
        values, cases = ([part.args[0] for part in args], {}) if self._is_whole else self._shared_out(node)
        if _are_alike(values):
            whole = Form("", "", values)
            return values[0].varying(whole.grain, whole.picks) if values else MISSING
        form = _by_rows(node, args) if self._is_whole else _by_position(node, values)
        form = form.varying(_grain_of(node, values), form.picks)
        self._used[node] += tuple(cases)
        return Form("shared out", "", (form, *unordered(cases.values()))) if cases else form

    def _shared_out(self, stack: Stacked) -> tuple[list[Form], dict[Node, Form]]:
        """The value of each part, and the filters that do what an IF does.

        Those are the ones that share out one table's rows, or that make one parameter from another.
        """
        parts = stack.parts
        values = [self._forms[part].args[0] for part in parts]
        if _are_alike(values):
            return values, {}
        filters = [list(filters_of(part.rows)) for part in parts[:_MOST_PARTS]]
        forms = [list(map(self.form, tests)) for tests in filters]
        excluded, alike = excluding(forms), testing_the_same(forms)
        cases: dict[Node, Form] = {}
        used = list(stack.args)
        for index, (part, tests, rivals) in enumerate(zip(parts, filters, excluded, strict=False)):
            if part.constant and len(set().union(*rivals)) == len(parts) - 1:  # no other part has any of its rows
                values[index], used[index] = self.form(part.constant), part.constant
            value = values[index]
            deciding = [*compress(tests, rivals), *compress(tests, alike[index])]
            deciding += () if value.op in CONSTANTS else source_parameters(part)
            cases |= {test: Form("case", "", (self.form(test), value)) for test in deciding if value is not MISSING}
        self._used[stack] = tuple(used)
        return values, cases


def _as_value(node: Node, form: Form) -> Form:
    return as_truth_value(form) if unwrapped(node, At).op in ("and", "or", "not", "eq", "ne") else form


def _are_alike(forms: Sequence[Form]) -> bool:
    return len({form.key for form in forms}) <= 1


def _grain_of(stack: Stacked, values: Sequence[Form]) -> frozenset[str]:
    """Where each table has a parameter of its own, their constants vary only with PARAMCD."""
    is_by_code = are_told_apart(list(map(codes_of, stack.parts))) and all(value.op in CONSTANTS for value in values)
    return frozenset({"PARAMCD"}) if is_by_code else _ANY_ROW


def _by_position(stack: Stacked, values: Sequence[Form]) -> Form:
    """Each value with the input that its rows come from. Tables at the end that lack the variable do not count."""
    parts: list[Form] = []
    for part, value in zip(stack.parts, values, strict=True):
        is_short_stack = value.op == "stack" and len(value.args) < _MOST_PARTS
        own = value if value.key == MISSING.key else Form("part", part.member, [value])
        parts += value.args if is_short_stack else [own]
    keys = [part.key for part in parts if not (stack.is_by_parameter and part.key == MISSING.key)]
    while keys[-1] == MISSING.key:
        keys.pop()
    return Form("stack", "", parts, digest("stack", *keys))


def _by_rows(stack: Stacked, parts: Sequence[Form]) -> Form:
    """Each value with its rows, in any order. Parts that have the same rows and parameters keep their order."""
    if len({tuple(each.key for each in part.args[1:]) for part in parts}) < len(parts):
        return _by_position(stack, [part.args[0] for part in parts])
    return Form("stacked rows", "", unordered(part for part in parts if part.args[0].key != MISSING.key))


def _as_written(node: Node, args: Sequence[Form]) -> Form:
    return Form(node.op, node.text, args)


def _source(node: nodes.Source, _: Sequence[Form]) -> Form:
    is_of_a_subject = node.table.is_per_subject
    return Form("source", node.text).varying(frozenset({_PER_SUBJECT if is_of_a_subject else node.variable}))


def _over(node: nodes.Over, args: Sequence[Form]) -> Form:
    """Its rows hold every pick that was made among them, so it has no picks of its own."""
    return Form("flag" if node.is_flag else "over", node.text, args).varying(_ANY_ROW if node.is_ordered else node.keys)


def _same_key(node: nodes.SameKey, args: Sequence[Form]) -> Form:
    """If the main row was picked from rows that have other keys, the pick decides what is looked up."""
    picks = args[0].picks if node.has_main else frozenset()
    return _as_written(node, unordered(args[each] for each in node.compared)).varying(frozenset({node.text}), picks)


def _kept_rows(_: Node, args: Sequence[Form]) -> Form:
    """Two filters are one with AND. To keep the row that has the flag FIRST or LAST is to pick it."""
    rows, tests = _rows_and_tests(args[0])
    tests += flattened("and", args[1:])
    for flag in [test for test in tests if test.op == "flag" and test.text.lower() in ("first", "last")][:1]:
        context = flag.args[0]
        base, earlier = _rows_and_tests(context.args[0])
        done = {each.key for each in (flag, *earlier)}
        if base.key == rows.key and done <= {test.key for test in tests}:
            rows = Form(nodes.PickedRows.op, flag.text.lower(), (context.args[0], context))
            tests = [test for test in tests if test.key not in done]
    condition = connective("and", tests)
    return rows if condition.op == "number" and condition.text != "0" else Form("filter", "", (rows, condition))


def _rows_and_tests(rows: Form) -> tuple[Form, list[Form]]:
    return (rows.args[0], flattened("and", rows.args[1:])) if rows.op == nodes.KeptRows.op else (rows, [])


def _key(node: Key, args: Sequence[Form]) -> Form:
    """A variable that is the same constant in all rows, as STUDYID often is, neither groups nor sorts them."""
    is_constant = args[0].key == _NOTHING.key or (node.name and args[0].op in ("number", "text"))
    return _NOTHING if is_constant or isinstance(node, nodes.NeedlessKey) else Form(node.op, "", args)


def _in_any_order(op: str, args: Sequence[Form]) -> Form:
    return Form(op, "", sorted(flattened(op, args), key=lambda form: form.key))


def _items(args: Sequence[Form]) -> list[Form]:
    return [each for each in args if each.key != _NOTHING.key]


def _negative(form: Form) -> Form:
    return Form("number", nodes.number(-float(form.text)).text) if form.op == "number" else Form("neg", "", [form])


_Rule = Callable[[Any, Sequence[Form]], Form]

_RULES: Mapping[str, _Rule] = {
    **dict.fromkeys(("add", "mul", "bag"), lambda node, args: _in_any_order(node.op, args)),
    **dict.fromkeys(("and", "or"), lambda node, args: connective(node.op, args)),
    "sub": lambda _, args: _in_any_order("add", [args[0], _negative(args[1])]),  # so `a - b + 1` is `1 + a - b`
    "div": lambda _, args: _in_any_order("mul", [args[0], Form("reciprocal", "", args[1:])]),
    "neg": lambda _, args: _negative(args[0]),
    "not": lambda _, args: negation(args[0]),
    "eq": lambda _, args: compared(*args),
    "ne": lambda _, args: negation(compared(*args)),
    "gt": lambda _, args: Form("lt", "", args[::-1]),
    "ge": lambda _, args: Form("le", "", args[::-1]),
    "in": lambda _, args: connective("or", (compared(args[0], member) for member in args[1:])),
    "list": lambda _, args: Form("list", "", _items(args)),
    "set": lambda _, args: Form("set", "", unordered(_items(args))),
    nodes.Source.op: _source,
    nodes.Over.op: _over,
    nodes.KeptRows.op: _kept_rows,
    nodes.SameKey.op: _same_key,
    nodes.Unset.op: lambda _, args: MISSING,
    nodes.EachRow.op: lambda _, args: Form("row").varying(_ANY_ROW),
    nodes.Present.op: lambda _, args: Form("present", "", args).varying(args[1].grain or _ANY_ROW, args[1].picks),
    "missing": lambda _, args: MISSING,
    **dict.fromkeys(("key", "descending key"), _key),
}
_NEEDS_NORMALIZER: Mapping[str, Callable[[Normalizer, Any, list[Form]], Form]] = {
    Named.op: Normalizer._named,
    **dict.fromkeys((At.op, Unread.op, Assumed.op), Normalizer._wrapped),
    If.op: Normalizer._if,
    nodes.Call.op: Normalizer._call,
    Picked.op: Normalizer._picked,
    Brought.op: Normalizer._brought,
    Stacked.op: Normalizer._stacked,
}
