"""Expressions in a DATA step, which may use arrays, hash objects, FIRST. and LAST."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.sas.data_step.actions import Action, Assign
from defx_hooks.languages.sas.data_step.arrays import Element, variables_set
from defx_hooks.languages.sas.data_step.declarations import BRACKETS, Declarations, with_ranges
from defx_hooks.languages.sas.data_step.inputs import StepInputs
from defx_hooks.languages.sas.data_step.routines import SEED
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.values import ValueParser
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage import nodes
from defx_hooks.lineage.nodes import Aggregate, At, By, Call, Name, Node, Unknown, Unread
from defx_hooks.lineage.walking import unwrapped

_ATTRIBUTE_FUNCTIONS = {"VVALUE": "FORMAT", "VFORMAT": "FORMAT", "VLABEL": "LABEL"}


class StepParser(ValueParser):
    def __init__(self, statement: Statement, workspace: Workspace, declared: Declarations, inputs: StepInputs) -> None:
        super().__init__(statement, workspace, in_data_step=True)
        self._workspace, self._declared, self._inputs = workspace, declared, inputs
        self.effects: list[Action] = []  # what its calls set, such as a hash object's FIND

    def known_names(self) -> Sequence[str]:
        return [*self._inputs.names(), *self._declared.mentioned]

    def variable(self, name: str) -> Node:
        if array := self._declared.arrays.get(name):
            return Element(array, Name(array.implicit_index))
        if name == "_N_":
            return Aggregate("row number", is_ordered=True)
        which, dot, key = name.partition(".")
        if dot and which in ("FIRST", "LAST"):
            names = self._inputs.key_names
            keys = names[: names.index(key) + 1] if key in names else (key,)
            return By(Aggregate(which, is_ordered=True, is_flag=True), *map(Name, keys), code=self._inputs.by_code)
        return self._inputs.automatic.get(name) or Name(name)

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
        return Element(array, *indexes)

    def variables_of(self, first: int, end: int) -> list[Node]:
        words, arrays = self.words[first:end], self._declared.arrays
        if "*" not in words:
            found = super().variables_of(first, end)
            more = self._inputs.names() if words == ["_ALL_"] else with_ranges(words, self.known_names())
            return found + [self.variable(name) for name in more if name not in words]
        listed = [arrays[word] for word in words if word in arrays]
        found = [At(array.code, Name(member)) for array in listed for member in array.members]
        found += (Unread(array.cause, nodes.text("")) for array in listed if array.cause)
        return found + [Name(word) for word in words if word.isidentifier() and word not in arrays]

    def call(self, function: str, index: int) -> Node:
        if function in ("DIM", "HBOUND", "LBOUND") and (array := self._declared.arrays.get(self.peek(1))):
            dimension = int(self.peek(3)) if self.peek(2) == "," and self.peek(3).isdecimal() else 1
            self.index = self.statement.after_group(self.index)
            low, high = array.bounds[min(dimension, len(array.bounds)) - 1]
            size = nodes.number({"DIM": high - low + 1, "HBOUND": high, "LBOUND": low}[function])
            return Unread(array.cause, Call(function)) if array.cause else size
        owner, _, method = function.partition(".")
        if method and owner in self._declared.hashes:
            code, effects = self._declared.hashes[owner].method(method, self.arguments(), self.statement.code())
            self.effects += effects
            return code
        node = super().call(function, index)
        return self._with_hidden_arguments(node) if node.op == "call" and node.args else node

    def _with_hidden_arguments(self, node: Node) -> Node:
        """Some functions read more than they are given."""
        function, first = node.text, node.args[0]
        if function in ("PRXMATCH", "PRXPOSN", "PRXPAREN") and first.op == "name":
            match = Name(f"{first.text}[]")  # the last text that this pattern was tried on
            if function != "PRXMATCH":
                return node.with_args((*node.args, match))
            self.effects.append(Assign(match, node, self.statement.code()))
        elif function == "RAND" and self._declared.has_seed:
            return node.with_args((*node.args, SEED))
        elif function == "VNAME" and isinstance(first, Element):
            return Element(first.array, *first.args, gives_name=True)
        elif kind := _ATTRIBUTE_FUNCTIONS.get(function.removesuffix("X")):
            return self._with_attribute(node, kind)
        elif function in ("SYMGET", "SYMGETN") and (family := self._workspace.variables.family(text_start(first))):
            return node.with_args((first, family[1]))
        return node

    def _with_attribute(self, node: Node, kind: str) -> Node:
        """VVALUE, VLABEL and the like. With an X, the variable's name is given as text."""
        first = node.args[0]
        if node.text.endswith("X") and first.op != "text":
            return Unread(Unknown(self.statement.code()[0], f"it is not known which variable {node.text} reads"), node)
        names = list(map(str.upper, variables_set(first)))
        attributes = (
            self._workspace.attribute(kind, each, self._declared.attributes, self._inputs.tables) for each in names
        )
        return Call(node.text.removesuffix("X"), self.variable(names[0]) if first.op == "text" else first, *attributes)

    def argument(self) -> list[Node]:
        if self.peek(1) == ":" and self.peek().isidentifier():  # a method's, as in find(key: x)
            self.index += 2
        return super().argument()


def text_start(value: Node) -> str:
    """How a name starts that is put together from a constant and data, in upper case."""
    first = unwrapped(value)
    while first.op in ("concat", "call") and first.args:
        first = unwrapped(first.args[0])
    return first.text.strip().upper() if first.op == "text" else ""
