"""Macro variables: the global ones, and those of each macro that is running."""

from __future__ import annotations

from collections import defaultdict

from defx_hooks.languages.sas.lexer import SYMBOL_START
from defx_hooks.languages.sas.macros.symbols import MacroValue, Symbols
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import Assumed, At, Call, If, Merged, Node, text

LONGEST_VALUE = 65_534  # as in SAS
Scopes = list[dict[str, MacroValue]]


class Variables:
    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self.scopes: Scopes = [{}]
        self._declared: dict[str, MacroValue] = {}
        self._families: dict[str, Node] = {}  # by the start of their names, those that data gives a name to
        self.noted: defaultdict[Assumption, list[Node]] = defaultdict(list)  # macro code whose effect is not followed

    def declare(self, name: str, unknown: MacroValue) -> None:
        """As %GLOBAL does, for a variable that may have a value from outside the study."""
        self.scopes[0][name] = self._declared[name] = unknown

    def from_outside(self) -> list[str]:
        """The declared variables that no code has set since."""
        return [name for name, unknown in self._declared.items() if self.scopes[0].get(name) is unknown]

    def get(self, name: str) -> MacroValue | None:
        for scope in reversed(self.scopes):
            if name in scope:
                return scope[name]
        return None

    def set(self, name: str, value: MacroValue) -> None:
        next((scope for scope in reversed(self.scopes) if name in scope), self.scopes[-1])[name] = value

    def set_from_data(self, name: str, value: Node, is_prefix: bool = False) -> None:
        """As CALL SYMPUT and INTO do. A new variable is made global, since a later use shows that it is.

        If no row sets it, it keeps its earlier value. An edit of that value gets a note.
        """
        if is_prefix:
            earlier = self._families.get(name)
            self._families[name] = Assumed(Assumption.SOME_ROW, value, earlier) if earlier else value
            for each in self.starting_with(name):
                if (own := self.get(each)) and (number := each.removeprefix(name)).isdecimal():
                    either = Merged(self._symbols.node(own.text), Call("one of", text(number), value))
                    self.set(each, MacroValue(self._symbols.add(f"&{each}", either), own.via))
        else:
            scope = next((scope for scope in reversed(self.scopes) if name in scope), self.scopes[0])
            if (old := scope.get(name)) and old.text and SYMBOL_START not in old.text:
                value = Assumed(Assumption.SOME_ROW, value, At(old.via, text(old.text)))
            scope[name] = MacroValue(self._symbols.add(f"&{name}", value))

    def starting_with(self, start: str) -> list[str]:
        return sorted({name for scope in self.scopes for name in scope if name.startswith(start)} - {"SYSPBUFF"})

    def family(self, name: str) -> tuple[str, Node] | None:
        """The rest of the name, and the value, if data may have made a variable of this name."""
        prefixes = sorted((prefix for prefix in self._families if name.startswith(prefix)), reverse=True)
        if not prefixes:
            return None
        value, *others = (self._families[prefix] for prefix in prefixes)
        return name[len(prefixes[0]) :], Assumed(Assumption.SOME_ROW, value, *others)

    def frozen(self) -> Variables:
        """Later changes are not seen in it."""
        other = Variables(self._symbols)
        other.scopes, other._families = self.copy(), dict(self._families)
        return other

    def copy(self) -> Scopes:
        return [dict(scope) for scope in self.scopes]

    def merge(self, condition: Node, then: Scopes) -> None:
        """After both branches of an %IF that could not be decided. The present values are those of its ELSE."""
        for scope, other in zip(self.scopes, then, strict=True):
            for name, value in other.items():
                own = scope.setdefault(name, value)
                if own.text != value.text:
                    either = If(condition, self._symbols.node(value.text), self._symbols.node(own.text))
                    scope[name] = MacroValue(self._symbols.add(f"&{name}", either), (*value.via, *own.via)[:20])
