"""Expressions in a DATA step, which may use arrays, hash objects, FIRST. and LAST."""

from __future__ import annotations

import re
from collections.abc import Sequence

from defx_hooks.languages.sas.attributes import KINDS
from defx_hooks.languages.sas.data_step.actions import Action, Assign
from defx_hooks.languages.sas.data_step.arrays import Element, size_of, variables_set
from defx_hooks.languages.sas.data_step.declarations import BRACKETS, Declarations
from defx_hooks.languages.sas.data_step.hashes import Unchanged
from defx_hooks.languages.sas.data_step.inputs import ROW_NUMBER, StepInputs
from defx_hooks.languages.sas.data_step.routines import STREAM
from defx_hooks.languages.sas.held_values import may_name
from defx_hooks.languages.sas.lexer import SYMBOL_START
from defx_hooks.languages.sas.macros.symbols import MARK
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.spellings import RANDOM
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.values import ValueParser
from defx_hooks.lineage import nodes
from defx_hooks.lineage.attributes import attribute_of
from defx_hooks.lineage.nodes import Aggregate, At, By, Call, Name, Node, Unread
from defx_hooks.lineage.relations.describe import TEXT, Attribute, Kind
from defx_hooks.lineage.sites import Unknown

_ATTRIBUTE_FUNCTION = re.compile(r"V(VALUE|LABEL|LENGTH|(?:IN)?FORMAT)[NDW]?X?")
# A function, and the sign before the argument.
_SEES_THE_BLANKS = re.compile(r"(?:CAT|RIGHT|REVERSE|LENGTH[CM])[(,]|(?:INDEX|FIND|COUNT|TRANWRD|TRANSTRN),")
_UP_TO_A_MACRO_VALUE = re.compile(rf"(\w*\D)\d+ - \1{MARK.pattern}")  # as COL1-COL&N
_BOUND = re.compile(r"(DIM|HBOUND|LBOUND)(\d?)")


class StepParser(ValueParser):
    def __init__(self, statement: Statement, session: Session, declared: Declarations, inputs: StepInputs) -> None:
        super().__init__(statement, session, in_data_step=True)
        self._declared, self._inputs = declared, inputs
        self.effects: list[Action] = []  # what its calls set, such as a hash object's FIND

    def variable(self, name: str) -> Node:
        if array := self._declared.arrays.get(name):
            return Element(array, Name(array.implicit_index))
        if name == "_N_" and not self._declared.loops_with_n:
            return ROW_NUMBER
        if name == "_FILE_":
            return Unread(Unknown(self.statement.code()[0], "what PUT writes to _FILE_ is not followed"), Name(name))
        which, dot, key = name.partition(".")
        if dot and which in ("FIRST", "LAST"):
            return self._first_or_last(which, self._inputs.keys_up_to(key))
        if dot and which in self._declared.hashes:
            return self._declared.hashes[which].method(key, (), ())[0]
        self._declared.variables.add_use(name)
        return self._inputs.automatic.get(name) or Name(name)

    def name(self, variable: str, index: int) -> Node:
        """A text that is joined to another, or given to some functions, brings the blanks that fill its length."""
        node = super().name(variable, index)
        is_joined = self.words[index + 1] in ("||", "!!") and self._function not in ("COMPRESS", "COMPBL")
        if node.text == "named by":  # as X&I, which may be any variable that starts with X
            names = self._declared.variables.names() if (start := variable.partition(SYMBOL_START)[0]) else ()
            return node.with_args((*node.args, *(Name(each) for each in names if each.startswith(start))))
        if SYMBOL_START in variable and not node.unbound:
            return may_name(node) or node
        if not (is_joined or _SEES_THE_BLANKS.fullmatch(self._function + self.words[index - 1])):
            return node
        variables = self._declared.variables
        length = variables.attribute(variable, "length") if variables.type_of(variable) == TEXT else None
        if not (length and length.value) or (length.is_implied and variable not in variables.with_blanks):
            return node
        return Call("padded", node, At(length.code, nodes.number(int(length.value))))

    def _first_or_last(self, which: str, keys: Sequence[str]) -> Node:
        """With NOTSORTED, a group is a run of rows, so all keys of the order count. GROUPFORMAT groups by formats."""
        inputs = self._inputs
        runs = [nodes.listing(inputs.tables[0].order)] if inputs.is_in_runs else []
        formats = (self._attribute("format", key) for key in keys if "GROUPFORMAT" in inputs.by_words)
        options = [*runs, *(each for each in formats if each is not nodes.MISSING)]
        return By(Aggregate(which, *options, is_ordered=True, is_flag=not runs), *map(Name, keys), code=inputs.by_code)

    def _attribute(self, kind: Kind, name: str) -> Node:
        return self._declared.variables.attributes.node(kind, name, self._inputs.tables, self.session)

    def value(self) -> Node:
        if self.peek() in ("FIRST.", "LAST."):  # with a blank after the dot
            self.index += 2
            return self.variable(self.peek(-2) + self.peek(-1))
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
        found: list[Node] = []
        for at in self.statement.top_level(first, end):
            if self.words[at + 1] in BRACKETS:
                found += self._listed(first, at)
                first = self.statement.after_group(at + 1)
                if self.words[at + 2] == "*" and (array := self._declared.arrays.get(self.words[at])):
                    found += (At(array.code, Name(member)) for member in array.members)
                    found += [Unread(array.cause, nodes.text(""))] if array.cause else []
                else:
                    found.append(self.read(at, first))
        self.index = end
        return found + self._listed(first, end)

    def _listed(self, first: int, end: int) -> list[Node]:
        if not (words := self.words[first:end]):
            return []
        if found := _UP_TO_A_MACRO_VALUE.fullmatch(" ".join(words)):
            members = self._declared.variable_list([found[1], ":"], self.statement.code(first, end)).members
            if numbered := [each for each in members if each[-1] == "]" or each.removeprefix(found[1]).isdecimal()]:
                return [*map(self.variable, numbered), self.session.symbols.node(found[0])]
        listed = self._declared.variable_list(words, self.statement.code(first, end))
        unknown = [Unread(listed.cause, self.session.symbols.node(" ".join(words)))] if listed.cause else []
        return [*map(self.variable, listed.members), *unknown]

    def call(self, function: str, index: int) -> Node:
        if (bound := _BOUND.fullmatch(function)) and (array := self._declared.arrays.get(self.peek(1))):
            dimension = self.peek(3) if self.peek(2) == "," else bound[2]
            if dimension and not dimension.isdecimal():
                self.index += 3
                sizes = [size_of(array, bound[1], at + 1) for at in range(len(array.bounds))]
                chosen = Call("CHOOSEN", self.expression(), *sizes)
                self.expect(")")
                return chosen
            self.index = self.statement.after_group(self.index)
            return size_of(array, bound[1], int(dimension or 1))
        owner, _, method = function.partition(".")
        if method and owner in self._declared.hashes:
            code, effects = self._declared.hashes[owner].method(
                method, self.arguments(), self.statement.code(), self._declared.reset
            )
            self.effects += effects
            return code
        node = super().call(function, index)
        if RANDOM.fullmatch(function):
            self.effects.append(Assign(Name(STREAM), Call(function, Unchanged(STREAM), *node.args), ()))
            return node.with_args((*node.args, Unchanged(STREAM)))
        return self.with_hidden_arguments(node) if node.args else node

    def with_hidden_arguments(self, node: Node) -> Node:
        """Some functions read more than they are given."""
        function, first = node.text, node.args[0]
        if function in ("PRXMATCH", "PRXPOSN", "PRXPAREN") and first.op == "name":
            match = Name(f"{first.text}[]")  # the last text that this pattern was tried on
            if function != "PRXMATCH":
                return node.with_args((*node.args, match))
            self.effects.append(Assign(match, node, self.statement.code()))
        elif function == "VNAME":
            if isinstance(first, Element):
                return Element(first.array, *first.args, gives_name=True)
            return nodes.text(first.text)
        elif found := _ATTRIBUTE_FUNCTION.fullmatch(function):
            return self._with_attribute(node, KINDS.get(found[1], "format"))
        return node

    def _with_attribute(self, node: Node, kind: Kind) -> Node:
        """VVALUE, VLABEL and the like. With an X, the variable's name is given as text."""
        first = node.args[0]
        if node.text.endswith("X") and first.op != "text":
            return Unread(Unknown(self.statement.code()[0], f"it is not known which variable {node.text} reads"), node)
        names = list(map(str.upper, variables_set(first)))
        labels = (attribute_of(table, each, kind) for table in self._inputs.tables for each in names if kind == "label")
        if Attribute(None) in labels:  # as after IDLABEL
            return Unread(Unknown(self.statement.code()[0], "it is not known which label the data gives"), node)
        attributes = (self._attribute(kind, each) for each in names)
        return Call(node.text.removesuffix("X"), self.variable(names[0]) if first.op == "text" else first, *attributes)

    def argument(self) -> list[Node]:
        if self.peek(1) == ":":  # a method's, as in find(key: x)
            self.index += 2
        return super().argument()
