"""Replace each &variable and %function in a stretch of text with its value, and hand on the macro calls."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.languages.interface import ScannedFile
from defx_hooks.languages.sas.guard import MACRO_STATEMENTS
from defx_hooks.languages.sas.later import Dataset
from defx_hooks.languages.sas.macros import environment, functions
from defx_hooks.languages.sas.macros.open_dataset import OpenDataset
from defx_hooks.languages.sas.macros.output import GeneratedText
from defx_hooks.languages.sas.macros.symbols import MacroValue, Symbols, quoted, unquoted
from defx_hooks.languages.sas.macros.variables import LONGEST_VALUE, Variables
from defx_hooks.languages.sas.statement import Segment
from defx_hooks.lineage.nodes import Call, Node, Term, Unread
from defx_hooks.lineage.sites import Site, Sites, Unknown

_TRIGGERS = r"""(?P<reference>&&[&\w.]*|&[^\W\d]\w*\.?)|%(?P<name>[^\W\d]\w*|&[\w&.]+)|\""""
_OUTSIDE_STRINGS, _INSIDE_A_STRING = re.compile(rf"'[^']*'|{_TRIGGERS}"), re.compile(_TRIGGERS)
_ONE_REFERENCE = re.compile(r"&&|&([^\W\d][\w\x01\x02]*)\.?")
_IN_ARGUMENTS = re.compile(r"""%[%'"()]|'[^']*'|"[^"]*"|[(),]""")
_REST_OF_NAME = re.compile(r"&[\w&.]+")  # as in %DERIVE_&DOMAIN
_OPENING = re.compile(r"\s*\(")
_ESCAPE = re.compile(r"""%([%'"()])""")
_SINGLE_QUOTE = re.compile("(')")  # in %BQUOTE it starts no string
_HIDDEN_CALL = re.compile(quoted("%", with_triggers=True) + r"[^\W\d]")
_INNER_FUNCTION = re.compile(r"\s*(\w+)\s*(?=\()")
_REACH_AFTER_UNCLOSED = 300  # characters; without a limit, thousands of unclosed calls would each read the whole file
_IN_A_CLAUSE = ("TO", "BY", "WHILE", "UNTIL")


class SourceFile:
    """A file, with spaces in place of its comments."""

    def __init__(self, file: ScannedFile, code: str) -> None:
        self.file, self.code = file, code
        self._unclosed = len(code)  # the first parenthesis that never closes
        self.arguments = cache(self._arguments)  # a macro may run many times

    def site(self, start: int, end: int, role: str = "") -> Site:
        return Site(self.file, start, end, role)

    def _arguments(self, start: int) -> tuple[list[Span], int]:
        """The arguments in the parentheses that open at `start`, if any do, and the offset after them."""
        opening = _OPENING.match(self.code, start)
        if not opening:
            return [], start
        spans, depth, first = [], 1, opening.end()
        reach = len(self.code) if first <= self._unclosed else first + _REACH_AFTER_UNCLOSED
        for found in _IN_ARGUMENTS.finditer(self.code, first, reach):
            depth += (found[0] == "(") - (found[0] == ")")
            if not depth or (depth == 1 and found[0] == ","):
                spans.append((first, found.start()))
                first = found.end()
            if not depth:
                return spans, first
        self._unclosed = min(self._unclosed, opening.end())
        return [], start


class SessionCalls(NamedTuple):
    """What macro code may ask of the program so far, and what it tells the reader of besides statements."""

    exists: Callable[[str, Sites], bool]  # whether the program has made this dataset
    find: Callable[[str, Sites], Dataset | None]
    used_by: Callable[[str, Sequence[str]], list[Node]]
    set_fileref: Callable[[str, str], None]  # takes its name and its path
    data_lines: Callable[[str, Sites], None]
    unread: Callable[[Unknown], None]


@dataclass
class UndecidedJump:
    condition: Node
    label: str  # empty for %RETURN
    calls: Sites  # of the macro that it is in
    has_landed: bool = False  # its label has come, so it passes over no further statement


class Expander(ABC):
    def __init__(self, output: GeneratedText, session: SessionCalls) -> None:
        self.output, self._session = output, session
        self.symbols = Symbols()
        self.variables = Variables(self.symbols)
        self.calls: Sites = ()  # from the innermost
        self.jumps: list[UndecidedJump] = []  # of the running macros
        self.work_left = 0

    @property
    def is_at_its_limit(self) -> bool:
        return self.work_left <= 0

    @abstractmethod
    def call_macro(self, name: str, source: SourceFile, start: int, end: int) -> int:
        """Run the call whose name stands from `start` to `end`, and return the offset after its arguments."""

    @abstractmethod
    def has_macro(self, name: str) -> bool: ...

    @abstractmethod
    def from_set_up_file(self, name: str) -> MacroValue | None:
        """The value that another file of the study gives a variable."""

    def expand(self, source: SourceFile, start: int, end: int) -> None:
        code, pattern, at = source.code, _OUTSIDE_STRINGS, start
        while found := pattern.search(code, at, end):
            at, name = found.end(), (found["name"] or "").upper()
            if found[0] == '"':
                pattern = _INSIDE_A_STRING if pattern is _OUTSIDE_STRINGS else _OUTSIDE_STRINGS
            elif found["reference"] or self._is_call(name, code, at, pattern is _INSIDE_A_STRING):
                self._literal(source, start, found.start())
                start = at = min(self._trigger(source, found), end)
        self._literal(source, start, end)

    def capture(self, source: SourceFile, start: int, end: int) -> MacroValue:
        text = source.code[start:end]
        if "&" not in text and "%" not in text:
            return MacroValue(text.strip())
        value = self._captured(self.expand, source, start, end)
        if len(stripped := value.text.strip()) > LONGEST_VALUE:
            return MacroValue(self.unknown(source.site(start, end), "this macro text is too long", text))
        return MacroValue(stripped, value.via)

    def _captured(
        self, expand: Callable[[SourceFile, int, int], None], source: SourceFile, start: int, end: int
    ) -> MacroValue:
        """What `expand` generates, as a value and not as statements."""
        pieces: list[MacroValue] = []
        outer, self.output.captured = self.output.captured, pieces
        try:
            expand(source, start, end)
        finally:
            self.output.captured = outer
        via = {site: None for piece in pieces for site in piece.via if site.role != "call"}
        return MacroValue("".join([piece.text for piece in pieces]), tuple(via)[:20])

    def emit(self, value: MacroValue, site: Site) -> None:
        self.work_left -= len(value.text) // 50
        if self.output.captured is None:
            self.output.add(Segment(value.text, site, False, (*value.via, *self.calls)))
        else:
            self.output.captured.append(value)

    def unknown(self, site: Site, reason: str, shown: str, node: Node | None = None) -> str:
        """The mark of a new symbol."""
        form = node or Term("macro_text", "".join(shown.upper().split()))
        return self.symbols.add(shown, Unread(Unknown(site, reason), form))

    def _is_call(self, name: str, code: str, end: int, is_in_string: bool) -> bool:
        """In a string, a percent sign before a word is mostly just that, as in "50%of"."""
        if not name or name in _IN_A_CLAUSE or name.lower() in MACRO_STATEMENTS:
            return False
        return not is_in_string or code.startswith("(", end) or self.has_macro(name)

    def _literal(self, source: SourceFile, start: int, end: int) -> None:
        if not (text := source.code[start:end]):
            return
        if self.output.captured is None:
            self.output.add(Segment(text, source.site(start, end), True, self.calls))
        else:
            self.output.captured.append(MacroValue(text))

    def _trigger(self, source: SourceFile, found: re.Match[str]) -> int:
        site, name = source.site(*found.span()), (found["name"] or "").upper()
        if not name:
            self.emit(self._resolve(found[0], site), site)
            return found.end()
        if name not in functions.BUILT_IN:
            end = rest.end() if (rest := _REST_OF_NAME.match(source.code, found.end())) else found.end()
            name = self.symbols.shown(self._resolve(source.code[found.start() + 1 : end], site).text).upper().strip()
            return self.call_macro(name, source, found.start(), end)
        spans, end = source.arguments(found.end())
        site = source.site(found.start(), end)
        if spans:
            self.emit(self._function(name, source, spans, site), site)
        return end

    def _resolve(self, text: str, site: Site) -> MacroValue:
        """Each pass turns && into &, and replaces the references that it meets."""
        if (only := _ONE_REFERENCE.fullmatch(text)) and only[1]:
            return self._variable(only[1].upper(), text, site)
        via: list[Site] = []

        def replace(found: re.Match[str]) -> str:
            if not found[1]:
                return "&"
            value = self._variable(found[1].upper(), found[0], site)
            via.extend(value.via)
            return value.text

        for _ in range(min(text.count("&"), 8)):
            is_indirect, text = "&&" in text, _ONE_REFERENCE.sub(replace, text[: 2 * LONGEST_VALUE])
            if not is_indirect:
                break
        return MacroValue(text, tuple(via))

    def _variable(self, name: str, shown: str, site: Site) -> MacroValue:
        if value := self.variables.get(name):
            return self._as_typed(value, shown)
        if family := self.variables.family(name):
            return MacroValue(self.symbols.add(shown, Call("one of", self.symbols.node(family[0]), family[1])))
        if environment.is_automatic_variable(name):
            return MacroValue(self.symbols.add(shown, Call("variable", self.symbols.node(name))))
        if value := self.from_set_up_file(name):
            return value
        reason = f"the value of the macro variable {self.symbols.shown(name)} is not in the study"
        return MacroValue(self.unknown(site, reason, shown, Call("variable", self.symbols.node(name))))

    def _as_typed(self, value: MacroValue, shown: str) -> MacroValue:
        """A name that is not known is shown with the dot that ends it here, as in &LIB..AE."""
        symbol = self.symbols.get(value.text)
        if not (symbol and symbol.shown.startswith("&")):
            return value
        name = symbol.shown.rstrip(".") + "." * shown.endswith(".")
        return value._replace(text=self.symbols.add(name, symbol.node, symbol.call))

    def _function(self, name: str, source: SourceFile, spans: list[Span], site: Site) -> MacroValue:
        start, end = spans[0][0], spans[-1][1]
        if name in functions.QUOTING:
            return self._quoting(name, source, start, end)
        if name.endswith("SYSFUNC") and (inner := _INNER_FUNCTION.match(source.code, start, end)):
            has_format = len(spans) > 1
            name, spans = inner[1].upper() + "." * has_format, source.arguments(inner.end())[0] + spans[1:]
        values = [self.capture(source, *span) for span in spans]
        texts, via = [value.text for value in values], tuple(each for value in values for each in value.via)
        if name == "SUPERQ":
            value = self._variable(texts[0].upper(), f"&{texts[0]}", site)
            return value._replace(text=quoted(value.text, with_triggers=True))
        if name == "UNQUOTE":
            return self._unquoted(MacroValue(",".join(texts), via), site)
        result = self._of_the_session(name, texts, site)
        result = functions.apply(name, texts) if result is None else result
        if result is None:
            return MacroValue(self._uncomputed(name, texts, source.code[site.start : site.end], site), via)
        if name.endswith("CASE"):
            result = self.symbols.in_case(name.lstrip("QK"), result)
        is_quoted = source.code[site.start + 1] in "qQ"
        return MacroValue(quoted(result) if is_quoted else result, via)

    def _unquoted(self, value: MacroValue, site: Site) -> MacroValue:
        """The references and calls that quoting has hidden are now seen."""
        text = unquoted(value.text)
        if _HIDDEN_CALL.search(value.text):
            return MacroValue(self.unknown(site, "the macro code that %UNQUOTE gives is not followed", text), value.via)
        resolved = self._resolve(text, site) if quoted("&", with_triggers=True) in value.text else MacroValue(text)
        return MacroValue(resolved.text, (*value.via, *resolved.via))

    def _of_the_session(self, name: str, texts: list[str], site: Site) -> str | None:
        if name == "FILENAME" and len(texts) > 1:
            self._set_fileref(texts[0].upper(), unquoted(texts[1]).strip("'\""))
        if name == "SYMEXIST" and self.variables.get(texts[0].upper()):
            return "1"
        return "1" if name == "EXIST" and self._session.exists(unquoted(texts[0]), (site, *self.calls)) else None

    def _set_fileref(self, variable: str, path: str) -> None:
        """The macro variable holds the fileref. If it is empty, SAS makes one up."""
        value = self.variables.get(variable)
        if not (value and value.text):
            self.variables.set(variable, value := MacroValue(variable))
        self._session.set_fileref(unquoted(value.text).upper(), path)

    def _uncomputed(self, name: str, texts: list[str], shown: str, site: Site) -> str:
        """It is an unknown only if it may read something that is neither in its arguments nor outside the program."""
        shown, arguments = "".join(shown.split()), list(map(self.symbols.node, texts))
        found: Node | None = None
        if name == "OPEN" and (dataset := self._session.find(unquoted(texts[0]), (site, *self.calls))):
            found = OpenDataset(dataset)
        elif isinstance(arguments[0], OpenDataset):
            found = arguments[0].answer(name, arguments[-1])
        elif environment.hides_nothing(name.rstrip("."), texts):
            found = Call(name, *arguments, *self._session.used_by(name.rstrip("."), texts))
        if found:
            return self.symbols.add(shown, found)
        return self.unknown(site, f"the result of {name} is not known here", shown, Call(name, *arguments))

    def _quoting(self, name: str, source: SourceFile, start: int, end: int) -> MacroValue:
        if name == "NRSTR":
            return MacroValue(quoted(_ESCAPE.sub(r"\1", source.code[start:end]), with_triggers=True))
        expand = partial(self._expand_around, _SINGLE_QUOTE if "BQUOTE" in name else _ESCAPE)
        value = self._captured(expand, source, start, end)
        return MacroValue(quoted(value.text[: LONGEST_VALUE + 1]), value.via)

    def _expand_around(self, plain: re.Pattern[str], source: SourceFile, start: int, end: int) -> None:
        """The group of each match is taken as it stands."""
        for found in plain.finditer(source.code, start, end):
            self.expand(source, start, found.start())
            self._literal(source, *found.span(1))
            start = found.end()
        self.expand(source, start, end)
