"""Expressions in a DATA step, which may use arrays, hash objects, FIRST. and LAST."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.sas.data_step.actions import Action, Assign
from defx_hooks.languages.sas.data_step.declarations import BRACKETS, Array, Declarations, Hash
from defx_hooks.languages.sas.data_step.inputs import StepInputs
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.values import Definitions, ValueParser
from defx_hooks.lineage import nodes
from defx_hooks.lineage.binding import key_name
from defx_hooks.lineage.nodes import FALSE, TRUE, Node, Unknown, all_of, at, call, choose, unknown


class StepParser(ValueParser):
    def __init__(
        self, statement: Statement, definitions: Definitions, declared: Declarations, inputs: StepInputs
    ) -> None:
        super().__init__(statement, definitions, in_data_step=True)
        self._declared, self._inputs = declared, inputs
        self.effects: list[Action] = []  # what a hash object's FIND sets

    def known_names(self) -> Sequence[str]:
        return [*self._inputs.names(), *self._declared.mentioned]

    def variable(self, name: str) -> Node:
        if array := self._declared.arrays.get(name):
            return element(array, (Node("name", array.implicit_index),))
        if name == "_N_":
            return Node("window", "row number")
        which, dot, key = name.partition(".")
        if dot and which in ("FIRST", "LAST"):
            names = [key_name(each.args[0] if each.op == "desc" else each) for each in self._inputs.keys]
            keys = names[: names.index(key) + 1] if key in names else [key]
            return Node("by", "", (Node("window", which), *map(nodes.name, keys)), self._inputs.by_code)
        return self._inputs.automatic.get(name) or Node("name", name)

    def value(self) -> Node:
        array = self._declared.arrays.get(self.words[self.index])
        if not (array and self.peek(1) in BRACKETS):
            return super().value()
        closing = BRACKETS[self.peek(1)]
        self.index += 2
        indexes = [self.expression()]
        while self.take(","):
            indexes.append(self.expression())
        self.expect(closing)
        return element(array, tuple(indexes))

    def variables_of(self, first: int, end: int) -> list[Node]:
        words, arrays = self.words[first:end], self._declared.arrays
        if "*" not in words:
            return super().variables_of(first, end)
        listed = [arrays[word] for word in words if word in arrays]
        found = [at(array.code, Node("name", member)) for array in listed for member in array.members]
        found += (unknown(array.cause, nodes.text("")) for array in listed if array.cause)
        return found + [Node("name", word) for word in words if word.isidentifier() and word not in arrays]

    def call(self, function: str, index: int) -> Node:
        if function in ("DIM", "HBOUND", "LBOUND") and (array := self._declared.arrays.get(self.peek(1))):
            dimension = int(self.peek(3)) if self.peek(2) == "," and self.peek(3).isdecimal() else 1
            self.index = self.statement.after_group(self.index)
            low, high = array.bounds[min(dimension, len(array.bounds)) - 1]
            size = nodes.number({"DIM": high - low + 1, "HBOUND": high, "LBOUND": low}[function])
            return unknown(array.cause, call(function)) if array.cause else size
        owner, _, method = function.partition(".")
        if method and owner in self._declared.hashes:
            return self._hash_method(self._declared.hashes[owner], method)
        return super().call(function, index)

    def argument(self) -> list[Node]:
        if self.peek(1) == ":" and self.peek().isidentifier():  # a method's, as in find(key: x)
            self.index += 2
        return super().argument()

    def _hash_method(self, table: Hash, method: str) -> Node:
        given = self.arguments()
        if not method.startswith(("FIND", "CHECK")):
            return call(method)
        keys = given or tuple(map(nodes.name, table.keys))
        found = self._looked_up(table, TRUE, keys)
        for name in table.data if method.startswith("FIND") else ():
            value = choose(found, self._looked_up(table, nodes.name(name), keys), Node("name", name, ref="as it was"))
            self.effects += [Assign(nodes.name(name), value, self.statement.code())] * (name not in table.keys)
        return choose(found, FALSE, TRUE)

    def _looked_up(self, table: Hash, value: Node, keys: Sequence[Node]) -> Node:
        if not table.table:
            cause = Unknown(table.code[0], "this hash object is filled while the step runs")
            return at(table.code, unknown(cause, Node("window", "hash", (value, *keys))))
        pairs = zip(table.keys, keys, strict=False)
        link = all_of([Node("eq", "", (nodes.name(name), Node("outer", "", (key,)))) for name, key in pairs])
        return Node("lookup", "", (value, link), table.code, table.table)


def element(array: Array, indexes: tuple[Node, ...]) -> Node:
    """Which variable it is becomes clear when the step is run. Its first argument only marks it as unbound."""
    return Node("element", "", (Node("name"), *indexes), array.code, array)
