"""Follows the statements of a module or of one function call."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial, reduce
from typing import Any, TypeGuard, cast

import libcst as cst

from defx_hooks.languages.frames import reads_the_row
from defx_hooks.languages.python.attributes import set_attribute, set_subscript
from defx_hooks.languages.python.calls import is_known
from defx_hooks.languages.python.containers import Item, iterate, mapped, unpack
from defx_hooks.languages.python.expressions import OPERATORS, ExpressionReader, method_name
from defx_hooks.languages.python.functions import make_function
from defx_hooks.languages.python.imports import imported_names
from defx_hooks.languages.python.loops import follow_loop
from defx_hooks.languages.python.memory import Branch, ProgramStopError
from defx_hooks.languages.python.operators import binary, code_of, compare, stored_as, truth
from defx_hooks.languages.python.places import Places
from defx_hooks.languages.python.session import PythonSession
from defx_hooks.languages.python.values import (
    NO,
    NONE,
    YES,
    AnyNumberOf,
    BoundMethod,
    DataFrame,
    Imported,
    Indexer,
    Literal,
    Namespace,
    Opaque,
    PyDict,
    PyList,
    PyValue,
    Series,
    Slot,
    StudyFunction,
    as_frame,
    node_of,
)
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import Assumed, At, Call, Node, Operation, negated
from defx_hooks.lineage.sites import Sites

_Action = Callable[[], None]
_MOST_ROUNDS = 100  # of a `while` loop whose condition is known


class Executor(ExpressionReader):
    def __init__(self, session: PythonSession, places: Places, variables: Namespace) -> None:
        super().__init__(session, places, variables)
        # Whether the program has left the loop, skips the rest of the block, or has returned. Each may be a condition.
        self._left, self._skips, self._returned = (Slot[PyValue](NO) for _ in range(3))
        self._result = Slot[PyValue | None](None)
        self._flags: Sequence[Slot[Any]] = self._left, self._skips, self._returned, self._result
        self._yielded = PyList([], "iterator")
        self._tries = 0  # how many are open

    def run_function(self, body: cst.BaseSuite | cst.BaseExpression) -> PyValue:
        if isinstance(body, cst.BaseExpression):
            self.places.enter(body)
            return stored_as("", self.evaluate(body), self.places.statement)
        self._in_turn([partial(self.run, body), partial(self._return, NONE)])
        return self._yielded if self._yielded.slot.value else self._result.value or NONE

    def run(self, block: cst.CSTNode | None) -> None:
        if isinstance(block, (cst.Module, cst.BaseSuite, cst.SimpleStatementLine)):
            self._in_turn([partial(self.run, each) for each in block.body if not self.places.parsed.is_elif(each)])
        elif isinstance(block, (cst.Else, cst.Finally)):
            self.run(block.body)
        elif block:
            self.memory.count_steps()
            self.places.enter(block)
            method: Callable[[Any], None] | None = getattr(self, method_name(type(block)), None)
            if method:
                method(block)

    def _in_turn(self, actions: Sequence[_Action]) -> None:
        """After a `return` or `continue` under a condition, the rest is followed under the opposite condition."""

        def exits() -> Iterator[Branch]:
            for action in actions:
                if (skips := truth(self._skips.value)) is not False:
                    yield skips, partial(self.memory.write, self._skips, YES)
                    self._go_on()
                action()

        self.memory.first_of(exits())

    def _go_on(self) -> None:
        self._set_flags(NO, self._left, self._skips, self._returned)
        self.memory.write(self._result, None)

    def _set_flags(self, value: PyValue, *flags: Slot[PyValue]) -> None:
        for flag in flags:
            self.memory.write(flag, value)

    def function(self, definition: cst.Lambda | cst.FunctionDef) -> PyValue:
        def run_body(places: Places, variables: Namespace) -> PyValue:
            return Executor(self.session, places, variables).run_function(definition.body)

        return make_function(definition, self, run_body)

    def assign(self, target: cst.BaseExpression, value: PyValue, is_shown: bool = True) -> None:
        place = self.place()
        if isinstance(target, cst.Name):
            stored = stored_as(target.value, value, place.code) if is_shown else value
            self.memory.bind(self.variables.slot(target.value), value, stored)
            if isinstance(value, DataFrame):
                self.session.note_frame(value, place.code)
        elif isinstance(target, cst.Attribute):
            set_attribute(self.evaluate(target.value), target.attr.value, stored_as("", value, place.code), place)
        elif isinstance(target, cst.Subscript):
            if series := set_subscript(self.evaluate(target.value), self.key(target), value, place):
                self.change_series(target.value, series)
        elif isinstance(target, (cst.Tuple, cst.List)):
            for element, item in zip(target.elements, unpack(value, len(target.elements)), strict=True):
                self.assign(element.value, item, is_shown)

    def change_series(self, target: cst.BaseExpression, series: PyValue) -> None:
        while isinstance(target, cst.Attribute) and target.attr.value in ("loc", "iloc", "at", "iat", "values"):
            target = target.value
        if isinstance(target, cst.Name):
            slot = self.variables.holder(target.value)
            self.memory.change_series(slot, stored_as(target.value, series, self.places.statement))
        elif isinstance(series, Series) and self._is_column(target):
            through_column = At(self.places.statement, Call("through a column"))
            self.assign(target, replace(series, node=Assumed(Assumption.OLD_PANDAS, series.node, through_column)))
        else:
            self.assign(target, series)

    def _is_column(self, target: cst.BaseExpression) -> bool:
        owner = self.evaluate(target.value) if isinstance(target, (cst.Attribute, cst.Subscript)) else None
        return isinstance(owner, Indexer) or bool(as_frame(owner))

    def _on_assign(self, node: cst.Assign) -> None:
        value = self.evaluate(node.value)
        for each in node.targets:
            self.assign(each.target, value)

    def _on_ann_assign(self, node: cst.AnnAssign) -> None:
        if isinstance(node.target, cst.Name):
            self.variables.fields.append(node.target.value)
        if node.value:
            self.assign(node.target, self.evaluate(node.value))

    def _on_aug_assign(self, node: cst.AugAssign) -> None:
        kind = type(node.operator).__name__.removesuffix("Assign")
        old, value = self.evaluate(node.target), self.evaluate(node.value)
        if isinstance(old, PyList) and old.kind == "list" and kind == "Add":
            self.place().run(BoundMethod(old, "extend"), value)
            return
        new = self.operate(OPERATORS.get(kind, kind), old, value)
        if isinstance(old, Series) and old.view and isinstance(node.target, cst.Name):
            self.change_series(node.target, new)
        elif _is_mutable(old) and isinstance(new, type(old)):
            self.memory.write(cast(Slot[Any], old.slot), new.slot.value)
        else:
            self.assign(node.target, new)

    def _on_expr(self, node: cst.Expr) -> None:
        self.evaluate_statement(node.value)

    def _on_del(self, node: cst.Del) -> None:
        targets = [each.value for each in node.target.elements] if isinstance(node.target, cst.Tuple) else [node.target]
        for target in targets:
            if isinstance(target, cst.Subscript):
                self.place().run(BoundMethod(self.evaluate(target.value), "pop"), self.key(target))

    def _on_import(self, node: cst.Import | cst.ImportFrom) -> None:
        for word, value in imported_names(node, self.places.parsed.file, self.place()):
            self.memory.write(self.variables.slot(word), value)

    _on_import_from = _on_import

    def _on_function_def(self, node: cst.FunctionDef) -> None:
        function = self.function(node)
        for each in reversed(node.decorators):
            if isinstance(decorator := self.evaluate(each.decorator), StudyFunction):
                function = self.place().run(decorator, function)
            elif isinstance(decorator, Opaque) or (isinstance(decorator, Imported) and not is_known(decorator.path)):
                self.session.doubts[At(self.places.of(each), node_of(decorator))] = None
        self.memory.write(self.variables.slot(node.name.value), function)

    def _on_class_def(self, node: cst.ClassDef) -> None:
        members = Namespace("class", self.variables)
        members.base = self.evaluate(node.bases[0].value) if node.bases else None
        Executor(self.session, Places(self.places.parsed, self.places.calls), members).run(node.body)
        self.memory.write(self.variables.slot(node.name.value), members)

    def _on_return(self, node: cst.Return) -> None:
        value = self.evaluate(node.value)
        if isinstance(value, DataFrame):
            self.session.note_frame(value, self.places.statement)
        self._return(stored_as("", value, self.places.statement))

    def _return(self, value: PyValue) -> None:
        self.memory.write(self._result, value)
        self._set_flags(YES, self._left, self._skips, self._returned)

    def _on_yield(self, node: cst.Yield) -> PyValue:
        is_many = isinstance(node.value, cst.From)
        value = self.evaluate(node.value.item if isinstance(node.value, cst.From) else node.value)
        return self.place().run(BoundMethod(self._yielded, "extend" if is_many else "append"), value)

    def _on_raise(self, node: cst.Raise) -> None:
        raise ProgramStopError

    def _on_break(self, node: cst.Break) -> None:
        self._set_flags(YES, self._left, self._skips)

    def _on_continue(self, node: cst.Continue) -> None:
        self._set_flags(YES, self._skips)

    def _condition(self, value: PyValue) -> bool | Node:
        known = truth(value)
        return known if isinstance(known, bool) else At(self.places.statement, known)

    def _on_if(self, node: cst.If) -> None:
        self.memory.first_of(self._branches(node))

    def _branches(self, node: cst.If | None) -> Iterator[Branch]:
        while node:
            self.places.enter(node)
            yield self._condition(self.evaluate(node.test)), partial(self.run, node.body)
            if node.orelse:
                yield True, partial(self.run, node.orelse)
            node = self.places.parsed.next_branch.get(node)

    def _on_match(self, node: cst.Match) -> None:
        self.memory.first_of(self._cases(stored_as("", self.evaluate(node.subject), self.places.statement), node.cases))

    def _cases(self, subject: PyValue, cases: Sequence[cst.MatchCase]) -> Iterator[Branch]:
        for case in cases:
            self.places.enter(case)
            test = self._matches(subject, case.pattern)
            if case.guard:
                guard = self.evaluate(case.guard)
                test = guard if truth(test) is True else binary("and", test, guard)
            yield self._condition(test), partial(self.run, case.body)

    def _matches(self, subject: PyValue, pattern: cst.MatchPattern) -> PyValue:
        if isinstance(pattern, (cst.MatchValue, cst.MatchSingleton)):
            return compare("eq", subject, self.evaluate(pattern.value))
        if isinstance(pattern, cst.MatchOr):
            return reduce(partial(binary, "or"), (self._matches(subject, each.pattern) for each in pattern.patterns))
        if isinstance(pattern, cst.MatchAs):
            if pattern.name:
                self.assign(pattern.name, subject, is_shown=False)
            return self._matches(subject, pattern.pattern) if pattern.pattern else Literal(True)
        return Series(Call("".join(self.places.parsed.module.code_for_node(pattern).split()), node_of(subject)))

    def _on_with(self, node: cst.With) -> None:
        header, goes_on = self.places.statement, False
        for item in node.items:
            value = self.evaluate(item.item)
            goes_on |= isinstance(value, Series) and value.node.text == "suppress"
            if item.asname:
                self.assign(item.asname.name, value)
        if goes_on:
            succeed, causes = self._tried(node.body)
            self.memory.branch(At(header, Call("fails", causes, node_of(NONE))), lambda: None, succeed)
        else:
            self.run(node.body)

    def _on_assert(self, node: cst.Assert) -> None:
        if self._tries:
            self.memory.may_fail.append(At(self.places.statement, node_of(self.evaluate(node.test))))
        elif _tests_each_row(node.test):  # any other test is harmless, and is not followed
            self.memory.stops.append(negated(node_of(self.evaluate(node.test))))

    def _tried(self, body: cst.BaseSuite, after: cst.Else | None = None) -> tuple[_Action, Node]:
        """What some code does if it succeeds, and all in a row's values that may make it fail."""
        first = len(self.memory.may_fail)
        self._tries += 1
        trial = self.memory.try_out(partial(self._in_turn, [partial(self.run, body), partial(self.run, after)]))
        self._tries -= 1
        causes = Operation("set", *filter(reads_the_row, self.memory.may_fail[first:]))
        return partial(self.memory.redo, trial), causes

    def _on_try(self, node: cst.Try | cst.TryStar) -> None:
        """Which errors the last handler catches changes no value, since any other one stops the program."""
        succeed, causes = self._tried(node.body, node.orelse)
        branches: list[Branch] = []
        for handler in node.handlers:
            kind = NONE if handler is node.handlers[-1] else self.evaluate(handler.type)
            fails = At((self.places.parsed.site(handler), *self.places.calls), Call("fails", causes, node_of(kind)))
            branches.append((fails, partial(self._handle, handler)))
        self.memory.first_of([*branches, (True, succeed)])
        if node.finalbody:
            last = Executor(self.session, self.places, self.variables)  # it runs even after a `return`
            last.run(node.finalbody)
            self.memory.branch(truth(last._skips.value), partial(self._leave_like, last))

    def _leave_like(self, other: Executor) -> None:
        for own, slot in zip(self._flags, other._flags, strict=True):
            self.memory.write(own, slot.value)

    _on_try_star = _on_try

    def _handle(self, handler: cst.ExceptHandler | cst.ExceptStarHandler) -> None:
        if handler.name:
            self.assign(handler.name.name, Series(Call("exception")), is_shown=False)
        self.run(handler.body)

    def _on_for(self, node: cst.For) -> None:
        header, given = self.places.statement, self.evaluate(node.iter)
        sites = (*header, *code_of([given]))

        def once(item: PyValue) -> None:
            self.places.enter(node)
            self.assign(node.target, _with_header(item, sites), is_shown=False)
            self._run_body(node.body)

        def for_item(item: Item) -> _Action:
            if isinstance(item, AnyNumberOf):
                return partial(follow_loop, self.memory, item, partial(once, item.item), self._flags)
            return partial(once, item)

        self._run_loop(list(map(for_item, iterate(given))), node.orelse)

    def _on_while(self, node: cst.While) -> None:
        def test() -> bool | Node:
            self.places.enter(node)
            return self._condition(self.evaluate(node.test))

        def rounds() -> None:
            for _ in range(_MOST_ROUNDS):
                if (known := test()) is not True or truth(self._skips.value) is not False:
                    break
                self._run_body(node.body)
            if known is not False and truth(self._skips.value) is not True:
                item = AnyNumberOf(Series(node_of(self.evaluate(node.test))))
                self._go_on()
                follow_loop(self.memory, item, any_round, self._flags)

        def any_round() -> None:
            self.memory.branch(test(), partial(self._run_body, node.body))

        self._run_loop([rounds], node.orelse)

    def _run_body(self, body: cst.BaseSuite) -> None:
        self.run(body)
        self._set_flags(self._left.value, self._skips)

    def _run_loop(self, rounds: Sequence[_Action], otherwise: cst.Else | None) -> None:
        self._in_turn([*rounds, partial(self.run, otherwise)])
        self._set_flags(self._returned.value, self._left, self._skips)


def _is_mutable(value: PyValue) -> TypeGuard[DataFrame | PyDict | PyList]:
    return isinstance(value, (DataFrame, PyDict)) or (isinstance(value, PyList) and value.kind != "tuple")


def _with_header(item: PyValue, sites: Sites) -> PyValue:
    """A loop's item, with the line of the loop."""
    if isinstance(item, PyList) and item.kind == "tuple":
        return PyList(mapped(item.slot.value, lambda part: stored_as("", part, sites)), "tuple")
    return stored_as("", item, sites)


def _tests_each_row(test: cst.BaseExpression) -> bool:
    """As `(d.AGE > 0).all()` and `not d.AGE.isna().any()` do."""
    call = test.expression if isinstance(test, cst.UnaryOperation) else test
    method = call.func if isinstance(call, cst.Call) else None
    return isinstance(method, cst.Attribute) and method.attr.value in ("all", "any")
