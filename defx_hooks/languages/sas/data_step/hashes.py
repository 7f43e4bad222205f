"""Hash objects: where their rows come from, and what their methods find and change."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from defx_hooks.languages.sas import harmless, lexer
from defx_hooks.languages.sas.data_step.actions import Assign
from defx_hooks.languages.sas.later import Dataset
from defx_hooks.languages.sas.names import dataset_at
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage import nodes
from defx_hooks.lineage.binding import Outer, Subquery
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import FALSE, TRUE, Aggregate, At, Call, If, Name, Node, Unread, all_of, equal, listing
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites, Unknown

_CHANGES = ("ADD", "REPLACE", "REF", "REMOVE", "CLEAR", "REPLACEDUP", "REMOVEDUP")
_MOVES = ("FIRST", "LAST", "NEXT", "PREV", "SETCUR")  # an iterator's methods
_FINDS = ("FIND", "FIND_NEXT", "FIND_PREV", "DO_OVER", *_MOVES)


class Unchanged(Name):
    """The value that a variable keeps when nothing is found for it."""


class Hash:
    def __init__(self, name: str, dataset: Dataset | None, options: dict[str, str], code: Sites) -> None:
        self.dataset, self.code, self._options = dataset, code, options
        self.named_keys: list[str] = []
        self.has_all_keys = False
        self.unclear: list[Node] = []  # the keys and data whose names only running the step tells
        self.data: list[str] = []
        self.has_all_data = False
        self.is_changed = False  # by a method, while the step runs
        self.changes = f"{name}[]"  # a variable that stands for those changes

    @property
    def table(self) -> Table | None:
        return self.dataset() if self.dataset else None

    @property
    def keys(self) -> list[str]:
        return self.table.names() if self.table and self.has_all_keys else self.named_keys

    def method(
        self, method: str, given: Sequence[Node], code: Sites, reset: Iterable[str] = ()
    ) -> tuple[Node, list[Assign]]:
        """Its return code, and what it sets. `reset` are the variables that the step has made missing by then."""
        keys = given or tuple(map(Name, self.keys))
        if method in _CHANGES:
            change = Call(method, Name(self.changes), *keys, *map(Name, self.data))
            return Call(method, Name(self.changes), *keys), [Assign(Name(self.changes), change, code)]
        if method != "CHECK" and method not in _FINDS:
            rows = [self.table.shape.counted_rows] if self.table else []
            return Call(method, *given, *rows, *[Name(self.changes)] * self.is_changed, *self._other_options()), []
        found, effects = self._looked_up(TRUE, method, keys), []
        data = self.data
        if self.table and self.has_all_data:
            names = self.table.names() if method in _MOVES else reset
            data = [name for name in names if self.table.has(name) > Presence.UNLISTED]
        for name in data if method in _FINDS else ():
            value = self._looked_up(Name(name), method, keys)
            if name not in self.keys or method in _MOVES:
                effects.append(Assign(Name(name), If(found, value, Unchanged(name)), code))
        return If(found, FALSE, TRUE), effects

    def _looked_up(self, value: Node, method: str, keys: Sequence[Node]) -> Node:
        changes = [Name(self.changes)] * self.is_changed
        if not self.table:
            cause = Unknown(self.code[0], "this hash object is filled while the step runs")
            return At(self.code, Unread(cause, Aggregate(method, value, *keys, *changes, is_ordered=True)))
        if method in _MOVES:
            tests: list[Node] = [Call(method, nodes.text(self._options.get("ORDERED", "")[:1]), *map(Name, self.keys))]
        else:
            pairs = zip(self.keys, keys, strict=False)
            tests = [equal(Name(name), Outer(key)) for name, key in pairs]
        tests += self._which_of_several(self.table) if value is not TRUE else ()
        tests += (*map(Outer, changes), *self._other_options())
        return Subquery(self.table, value, all_of(tests), self.code)

    def _other_options(self) -> list[Node]:
        names = self._options.keys() - {"DATASET", "ORDERED", "DUPLICATE", "MULTIDATA"} - harmless.HASH_OPTIONS
        return [*(Call(name, nodes.text(self._options[name])) for name in sorted(names)), *self.unclear]

    def _which_of_several(self, table: Table) -> list[Node]:
        """Of the rows with one key it keeps the first, unless an option says otherwise."""
        found: list[Node] = [
            Call(key)
            for key, letter in (("DUPLICATE", "R"), ("MULTIDATA", "Y"))
            if self._options.get(key, "")[:1] == letter
        ]
        order = [key for key in table.order if key.name not in self.keys]
        return [*found, listing(order)]


class Hashes(dict[str, Hash]):
    """By their names, and by those of their iterators."""

    def declare(self, statement: Statement, workspace: Workspace) -> None:
        """DECLARE and a method may stand after a THEN or an equals sign."""
        for index, word in enumerate(statement.words):
            owner, _, method = word.partition(".")
            is_declared = statement.word(index - 1) in ("DECLARE", "DCL", "_NEW_")
            if is_declared and word in ("HASH", "ASSOCIATIVEARRAY", "HITER"):
                self._add(statement, index, workspace)
            elif method in _CHANGES and owner in self:
                self[owner].is_changed = True
            elif method in ("DEFINEKEY", "DEFINEDATA") and (found := self.get(owner)):
                arguments = statement.words[index + 1 : statement.after_group(index + 1)]
                found.code += statement.code()
                found.has_all_data |= "ALL" in arguments and method == "DEFINEDATA"
                found.has_all_keys |= "ALL" in arguments and method == "DEFINEKEY"
                if "ALL" not in arguments and any(map(lexer.as_name, set(arguments) - {"KEY", "DATA"})):
                    cause = Unknown(statement.code()[0], "it is not known which variables this hash object holds")
                    found.unclear.append(Unread(cause, listing(map(workspace.symbols.node, arguments))))
                (found.named_keys if method == "DEFINEKEY" else found.data).extend(_strings(arguments))

    def _add(self, statement: Statement, index: int, workspace: Workspace) -> None:
        name, words = statement.word(index - 3 if statement.word(index - 1) == "_NEW_" else index + 1), statement.words
        if words[index] == "HITER":
            for owner in filter(self.__contains__, _strings(words[index:])):
                self[name] = self[owner]
            return
        inner = dataset_argument(statement, index)
        workspace.session_for([inner] if inner else [])
        dataset = workspace.read(dataset_at(inner, 0, workspace.symbols)) if inner else None
        colons = (colon for colon in range(index, len(words)) if words[colon] == ":")
        options = {words[colon - 1]: statement.word(colon + 1).strip("'\"").upper() for colon in colons}
        self[name] = Hash(name, dataset, options, statement.code())


def dataset_argument(statement: Statement, start: int) -> Statement | None:
    """The text of `dataset: "name(options)"`, as a statement of its own."""
    if "DATASET" not in statement.words[start:]:
        return None
    index = statement.words.index("DATASET", start) + 2
    word = statement.word(index)
    text = lexer.string_parts(word)[0] if lexer.is_string(word) and statement.word(index + 1) in (",", ")") else "'?'"
    return Statement.made_up(text, statement.code(index, index + 1))


def _strings(words: Sequence[str]) -> list[str]:
    return [each.strip().upper() for each in lexer.strings_in(words)]
