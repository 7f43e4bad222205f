"""What all parts of the reader share while one program is read, and the arguments of one call."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from defx_hooks.languages.interface import ScannedFile
from defx_hooks.languages.python import harmless
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.memory import Memory
from defx_hooks.languages.python.operators import combined
from defx_hooks.languages.python.values import (
    DataFrame,
    Literal,
    Namespace,
    NotUnderstoodError,
    PyDict,
    PyValue,
    Series,
    Slot,
    StudyFunction,
    items_of,
    names_of,
    node_of,
    text_of,
)
from defx_hooks.lineage.catalog import Catalog
from defx_hooks.lineage.model import Code
from defx_hooks.lineage.nodes import MISSING, Call, Node, Term, Unclear
from defx_hooks.lineage.sites import Sites, Unknown

_ALL_KEYWORDS = "*"  # among those that were asked for
UNKNOWN_KEYWORDS = "**"  # the keyword for a `**dictionary` whose keys are not known


class PythonSession:
    def __init__(
        self,
        code: Code,
        catalog: Catalog,
        invoke: Callable[[PyValue, PyCall], PyValue],
        load_module: Callable[[str, ScannedFile], PyValue | None],
    ) -> None:
        self.code, self.catalog, self.invoke, self.load_module = code, catalog, invoke, load_module
        self.running: list[object] = []  # the functions that are being followed, outermost first
        self.called: set[object] = set()
        self.memory = Memory()
        self.stored: dict[tuple[str, ...], Slot[FrameView | None]] = {}  # by dataset, and by dataset and writer
        self.frames: dict[DataFrame, Sites] = {}  # in the order of their last change
        self.environment = PyDict()  # the environment variables that the program sets
        self.decimal_context = Namespace("instance")
        self.columns_read: set[str] = set()
        self.handed_over: dict[PyValue, list[Node]] = {}  # the calls of unknown code that each value was given to
        self.doubts: dict[Node, None] = {}  # unknown code that may have changed something which the program uses

    def update(self, frame: DataFrame, view: FrameView, code: Sites) -> None:
        """Change a frame in place."""
        self.memory.write(frame.slot, view)
        self.note_frame(frame, code)

    def note_frame(self, frame: DataFrame, code: Sites) -> None:
        self.frames.pop(frame, None)
        self.frames[frame] = code


@dataclass
class PyCall:
    """It remembers which arguments were asked for, so that the others can still be part of the derivation."""

    session: PythonSession
    code: Sites
    name: str = ""
    args: Sequence[PyValue] = ()
    keywords: Mapping[str, PyValue] = field(default_factory=dict)
    places: Mapping[object, Sites] = field(default_factory=dict)  # of each keyword, and of each argument by its value
    is_statement: bool = False  # its result is not used
    _query: Callable[[str, FrameView], PyValue] | None = None  # it has the caller's variables
    _taken: set[int | str | None] = field(default_factory=set)

    @property
    def is_written(self) -> bool:
        """Whether the program makes this call itself, and not a library such as pandas' `apply`."""
        return self._query is not None

    def evaluate_text(self, text: str, view: FrameView) -> PyValue:
        """What the text of a `query` or an `eval` gives."""
        if not self._query:
            raise NotUnderstoodError
        return self._query(text, view)

    def get(self, position: int | None, *keywords: str) -> PyValue | None:
        """An argument. One that is None counts as not given."""
        value = self.given(position, *keywords)
        return None if isinstance(value, Literal) and value.value is None else value

    def given(self, position: int | None, *keywords: str) -> PyValue | None:
        self._taken.update((position, *keywords))
        if position is not None and position < len(self.args):
            return self.args[position]
        return next((self.keywords[keyword] for keyword in keywords if keyword in self.keywords), None)

    def need(self, position: int | None, *keywords: str) -> PyValue:
        if (value := self.given(position, *keywords)) is None:
            raise NotUnderstoodError
        return value

    def constant(self, position: int | None, *keywords: str, default: Any = None) -> Any:
        value = self.get(position, *keywords)
        if value is not None and not isinstance(value, Literal):
            raise NotUnderstoodError
        return default if value is None else value.value

    def text(self, position: int, keyword: str) -> str:
        if (found := text_of(self.get(position, keyword))) is None:
            raise NotUnderstoodError
        return found

    def names(self, position: int | None, *keywords: str) -> list[str]:
        return names_of(self.get(position, *keywords))

    def all_args(self, start: int = 0) -> Sequence[PyValue]:
        self._taken.update(range(start, len(self.args)))
        return self.args[start:]

    def all_items(self, *keywords: str) -> list[PyValue]:
        """polars takes its columns one by one, or in lists."""
        given = filter(None, [*self.all_args(), self.get(None, *keywords)])
        return [each for value in given for each in items_of(value)]

    def other_keywords(self) -> dict[str, PyValue]:
        self._taken.add(_ALL_KEYWORDS)
        unasked = self.keywords.keys() - self._taken - harmless.KEYWORDS
        return {key: value for key, value in self.keywords.items() if key in unasked}

    def lost_keywords(self) -> set[str]:
        """Those that were not asked for, neither by name nor among the others."""
        return set() if _ALL_KEYWORDS in self._taken else self.keywords.keys() - self._taken - harmless.KEYWORDS

    def other_args(self) -> list[PyValue]:
        return [value for position, value in enumerate(self.args) if position not in self._taken]

    def rest(self, *first: PyValue) -> tuple[Node, ...]:
        """These values, and the arguments that were not asked for."""
        return self.with_rest(first, lambda *nodes: Call("", *nodes)).node.args

    def with_rest(self, values: Sequence[PyValue], make: Callable[..., Node]) -> Series:
        """An operation within the row on some values, followed by the arguments that were not asked for."""
        keywords = sorted(self.other_keywords().items())
        given = [*values, *self.other_args(), *(value for _, value in keywords)]
        first = len(given) - len(keywords)

        def with_keywords(*nodes: Node) -> Node:
            named = (Call(f"{key}=", node) for (key, _), node in zip(keywords, nodes[first:], strict=True))
            return make(*nodes[:first], *named)

        return combined([self._as_value(each) for each in given], with_keywords)

    def with_options(self, result: PyValue) -> PyValue:
        """The result of a function that is followed, made to depend on the arguments that were not asked for."""
        is_complete = _ALL_KEYWORDS in self._taken or not (self.lost_keywords() or self.other_args())
        if is_complete or node_of(result) is MISSING:
            return result
        if not isinstance(result, Series):
            raise NotUnderstoodError
        return self.with_rest([result], lambda *nodes: Unclear("with options", "", *nodes))

    def by_position(self, parameters: Sequence[str]) -> PyCall:
        """The same call, with no keywords for its first parameters."""
        args, keywords = list(self.args), dict(self.keywords)
        while len(args) < len(parameters) and (keyword := parameters[len(args)]) in keywords:
            args.append(keywords.pop(keyword))
        return replace(self, args=args, keywords=keywords)

    def fresh(self, name: str | None = None) -> PyCall:
        """The same call, with none of its arguments asked for."""
        return replace(self, name=name or self.name, _taken=set())

    def inner(self, name: str, /, *args: PyValue, **keywords: PyValue) -> PyCall:
        """Another call that this one leads to."""
        return PyCall(self.session, self.code, name, args, keywords)

    def run(self, function: PyValue, /, *args: PyValue, **keywords: PyValue) -> PyValue:
        with self.session.memory.for_each_row():
            return self.session.invoke(function, self.inner("", *args, **keywords))

    def called(self, value: PyValue, subject: PyValue) -> PyValue:
        """pandas takes a value, or a function that gives it."""
        return self.run(value, subject) if isinstance(value, StudyFunction) else value

    def cause(self, reason: str = "") -> Unknown:
        return Unknown(self.code[0], reason or f"what {self.name or 'this call'}() does is not known")

    def _as_value(self, value: PyValue) -> PyValue:
        """A function that is passed on counts by what it computes."""
        if not isinstance(value, StudyFunction):
            return value
        args = [Series(Term("parameter", str(position))) for position in range(value.parameters)]
        result = self.session.memory.try_out(lambda: self.run(value, *args)).result
        return Series(Call("function", node_of(result))) if result else value
