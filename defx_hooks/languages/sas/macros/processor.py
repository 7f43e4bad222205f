"""Run the statements of the macro language: definitions, calls, %LET and %INCLUDE."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from defx_hooks.languages.interface import ScannedFile, StudyFiles
from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.macros import autocall
from defx_hooks.languages.sas.macros.control_flow import MOST_ITERATIONS, ControlFlow, MacroJump
from defx_hooks.languages.sas.macros.output import GeneratedText
from defx_hooks.languages.sas.macros.references import SessionCalls, SourceFile
from defx_hooks.languages.sas.macros.search import MacroSearch
from defx_hooks.languages.sas.macros.symbols import MARK, MacroValue, UnknownCall, unquoted
from defx_hooks.languages.sas.masking import Part
from defx_hooks.languages.sas.parsed import parsed
from defx_hooks.languages.sas.statement import Segment
from defx_hooks.languages.sas.tree import all_parts
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import At, Call, Node, Term, Unread
from defx_hooks.lineage.sites import Site, Unknown

DEEPEST_CALL, MOST_STATEMENTS = 30, 30_000  # the last is beyond the files' own statements

_KEYWORD = re.compile(r"\s*(\w+)\s*=")
_NAME = re.compile(r"%macro\s+(\w+)", re.I)
_SET_NAME = re.compile(r"%let\s+(\w+)\s*=", re.I)
_IN_DELIMITER = re.compile(r"""\bMINDELIMITER\s*=\s*['"](.)""", re.I)
_FIRST_WORD = re.compile(r"%\w+(?:\s+to\b)?", re.I)


class _Macro(NamedTuple):
    source: SourceFile
    part: Part
    has_rival: bool = False  # an undecided %IF may have left an earlier definition in place


class Processor(ControlFlow):
    def __init__(self, output: GeneratedText, files: StudyFiles, session: SessionCalls) -> None:
        super().__init__(output, session)
        self._files = files
        self.macros: dict[str, _Macro] = {}
        self.called: set[str] = set()
        self.filerefs: Mapping[str, str] = {}  # the path of each
        self.search = MacroSearch(files)
        self._running: list[tuple[object, int]] = []  # each macro and file, and how many conditions were undecided
        self._is_first_text = False
        self._recursions = 0
        self.work_left = MOST_STATEMENTS

    def run_file(self, file: ScannedFile) -> None:
        source, parts = parsed(file)
        self.work_left += 0 if self._running else len(file.layout.statements)
        self._running.append((file, 0))
        self._body(source, parts)
        self._running.pop()

    def run_with_unknown_arguments(self, name: str) -> None:
        source, part, _ = self.macros[name]
        site = source.site(part.start, part.end)
        reason = f"no code in this file calls %{name}, so its arguments are not known"
        names = [name for name, _ in self._parameters(self.macros[name])]
        self._run(self.macros[name], {each: MacroValue(self.unknown(site, reason, f"&{each}")) for each in names})

    def call_macro(self, name: str, source: SourceFile, start: int, end: int) -> int:
        self.called.add(name)
        macro = self._macro(name)
        has_parameters = not macro or re.search(r"\(|\bp(?:arm)?buff", macro.source.code[slice(*macro.part[1:3])], re.I)
        spans, end = source.arguments(end) if has_parameters else ([], end)
        arguments = []
        for first, last in spans:
            keyword = _KEYWORD.match(source.code, first, last)
            value = self.capture(source, keyword.end() if keyword else first, last)
            arguments.append((keyword[1].upper() if keyword else "", value))
        site = source.site(start, end, "call")
        texts = {keyword: unquoted(value.text) for keyword, value in arguments}
        if not macro and (code := autocall.generated_code(name, texts, self.filerefs)) is not None:
            self.called.discard(name)
            via = tuple(each for _, value in arguments for each in value.via)
            self.emit(MacroValue(code, via), site._replace(role=""))
        elif obstacle := self._obstacle(macro) if macro else self.search.why_not_found(name):
            self._unknown_call(site, f"%{name}", obstacle, arguments)
        elif macro:
            with self._within(site):
                self._run(macro, self._bound(macro, arguments))
        return end

    def has_macro(self, name: str) -> bool:
        return self._macro(name) is not None

    def from_set_up_file(self, name: str) -> MacroValue | None:
        file = self._files.defining("macro variable", name)
        if not file or any(file is running for running, _ in self._running) or len(self._running) > DEEPEST_CALL:
            return None
        source, parts = parsed(file)
        scopes, self.variables.scopes = self.variables.scopes, [{}]
        self._running.append((file, 0))
        self._body(source, _set_for_all(source, parts))
        self._running.pop()
        value, self.variables.scopes = self.variables.get(name), scopes
        if value:
            scopes[0][name] = value
        return value

    def _macro(self, name: str) -> _Macro | None:
        """The program's own, or else the study's."""
        if name not in self.macros and (file := self.search.file_of(name)):
            source, parts = parsed(file)
            for part in (part for part in all_parts(parts) if part.kind == "macro"):
                self.macros.setdefault(_macro_name(source, part), _Macro(source, part))
        return self.macros.get(name)

    def _obstacle(self, called: object) -> str:
        """Why a macro or file is not run. A call of itself under a condition that is not known would never end."""
        if isinstance(called, _Macro) and called.has_rival:
            return "has two definitions, and only running the program tells which is used"
        undecided = len(self.output.conditions)
        earlier = [count for each, count in self._running if each is called]
        self._recursions += bool(earlier)
        is_endless = earlier and (earlier[0] < undecided or self._recursions > MOST_ITERATIONS)
        if is_endless or len(self._running) > DEEPEST_CALL:
            return "calls itself too deeply to follow"
        return "comes after too much generated code to follow" if self.is_at_its_limit else ""

    def _unknown_call(self, site: Site, name: str, why: str, arguments: Sequence[tuple[str, MacroValue]]) -> None:
        cause = Unknown(site, f"{name} {why}")
        texts = tuple((keyword, unquoted(value.text)) for keyword, value in arguments)
        via = tuple(each for _, value in arguments for each in value.via)
        whole = UnknownCall(cause, name, texts, (site._replace(role=""), *via, *self.calls), name[0] != "%")
        node = Unread(cause, Call(name, *(Call(key, self._as_value(text)) for key, text in texts)))
        for variable in (text.upper() for _, text in texts):  # as after `%let n = 0; %count(into=n)`
            if (old := self.variables.get(variable)) and old.text in ("", "0"):
                value = Unread(cause, Call(name, *(Call(key, self.symbols.node(text)) for key, text in texts)))
                self.variables.set(variable, MacroValue(self.symbols.add(f"&{variable}", value)))
        stands_alone = self.output.is_before_a_statement
        self.emit(MacroValue(self.symbols.add(name, node, whole), via), site._replace(role=""))
        if stands_alone:
            self.output.end_statement()

    def _as_value(self, argument: str) -> Node:
        """The words of an argument, of which any may be a variable."""
        return Call("", *(Term("word", "", self.symbols.node(word)) for word in lexer.words(argument)))

    def _parameters(self, macro: _Macro) -> Iterator[tuple[str, tuple[int, int] | None]]:
        code, name = macro.source.code, _NAME.match(macro.source.code, macro.part.start)
        for start, end in macro.source.arguments(name.end())[0] if name else ():
            keyword = _KEYWORD.match(code, start, end)
            yield (keyword[1].upper(), (keyword.end(), end)) if keyword else (code[start:end].strip().upper(), None)

    def _bound(self, macro: _Macro, arguments: Sequence[tuple[str, MacroValue]]) -> dict[str, MacroValue]:
        given = {keyword: value for keyword, value in arguments if keyword}
        by_position = (value for keyword, value in arguments if not keyword)
        written = (f"{keyword}={value.text}" if keyword else value.text for keyword, value in arguments)
        scope = {"SYSPBUFF": MacroValue(f"({','.join(written)})")}
        for name, default in self._parameters(macro):
            if name in given or not default:
                scope[name] = given.get(name) or next(by_position, MacroValue(""))
            else:
                with self._scope(scope):
                    value = self.capture(macro.source, *default)
                scope[name] = MacroValue(value.text, (*value.via, macro.source.site(*default, "value")))
        return scope

    def _run(self, macro: _Macro, scope: dict[str, MacroValue]) -> None:
        self._running.append((macro, len(self.output.conditions)))
        self._is_first_text = True
        if found := _IN_DELIMITER.search(macro.source.code, macro.part.start, macro.part.end):
            setting = At((macro.source.site(*found.span()),), Term("MINDELIMITER", found[1]))
            self.variables.noted[Assumption.SAME_SETTINGS].append(setting)
        with self._scope(scope):
            self._body(macro.source, macro.part.body)
        self._running.pop()

    @contextmanager
    def _scope(self, scope: dict[str, MacroValue]) -> Iterator[None]:
        self.variables.scopes.append(scope)
        yield
        self.variables.scopes.pop()

    @contextmanager
    def _within(self, site: Site) -> Iterator[None]:
        outer, self.calls = self.calls, (site, *self.calls)
        yield
        self.calls = outer

    def _parts(self, source: SourceFile, parts: Sequence[Part]) -> None:
        self.work_left -= len(parts) + 1
        for part in parts:
            if part.kind == "text":
                self._text(source, part)
            else:
                getattr(self, f"_on_{part.kind}")(source, part)

    def _text(self, source: SourceFile, part: Part) -> None:
        text, output = source.code[part.start : part.end], self.output
        is_first, self._is_first_text = self._is_first_text, False
        if output.is_between_statements and text[-1:] == ";" and "&" not in text and "%" not in text:
            site = Site(source.file, part.start, part.end)
            return output.whole_statement(Segment(text, site, True, self.calls))
        if not is_first and source.code[part.start - 1 : part.start] in (" ", "\n", "\t", ";"):
            self.emit(MacroValue(" "), source.site(part.start, part.start))
        return self.expand(source, part.start, part.end)

    def _rest(self, source: SourceFile, part: Part) -> tuple[int, int]:
        """A macro statement without its first word and its semicolon."""
        word = _FIRST_WORD.match(source.code, part.start, part.end)
        assert word
        return word.end(), part.end - (source.code[part.end - 1] == ";")

    def _on_unread(self, source: SourceFile, part: Part) -> None:
        self._session.unread(Unknown(source.site(part.start, part.end), "the grammar cannot read this part"))

    def _on_lines(self, source: SourceFile, part: Part) -> None:
        self._session.data_lines(source.file.text[part.start : part.end], (source.site(part.start + 1, part.end),))

    def _on_macro(self, source: SourceFile, part: Part) -> None:
        name = _macro_name(source, part)
        earlier = self.macros.get(name) if self.output.conditions else None
        self.macros[name] = _Macro(source, part, has_rival=bool(earlier and earlier.part is not part))

    def _on_let(self, source: SourceFile, part: Part) -> None:
        start, end = self._rest(source, part)
        if (equals := source.code.find("=", start, end)) != -1:
            name, value = self.capture(source, start, equals).text.upper(), self.capture(source, equals + 1, end)
            via = (*value.via, source.site(part.start, part.end, "value"))
            self.variables.set(name, MacroValue(value.text, tuple(dict.fromkeys(via))))
            if lexer.SYMBOL_START in name:  # it may be any variable
                statement = Call("%LET", self.symbols.node(name), self.symbols.node(value.text))
                self.variables.noted[Assumption.HOLDS_A_VALUE].append(At(via, statement))

    def _on_local(self, source: SourceFile, part: Part) -> None:
        for name in self.capture(source, *self._rest(source, part)).text.upper().split():
            self.variables.scopes[-1].setdefault(name, MacroValue(""))

    def _on_global(self, source: SourceFile, part: Part) -> None:
        """The variable may have a value from outside already, so it stays unknown until it is set."""
        text = self.capture(source, *self._rest(source, part)).text
        if constant := re.match(r"(?is)/\s*readonly\s+(\w+)\s*=(.*)", text):
            self.variables.scopes[0][constant[1].upper()] = MacroValue(constant[2].strip())
            return
        for name in text.upper().split():
            if name not in self.variables.scopes[0] and not self.from_set_up_file(name):
                reason = f"the value of the macro variable {name} is not in the study"
                mark = self.unknown(source.site(part.start, part.end), reason, f"&{name}")
                self.variables.declare(name, MacroValue(mark))

    def _on_symdel(self, source: SourceFile, part: Part) -> None:
        for name in self.capture(source, *self._rest(source, part)).text.upper().split():
            self.variables.scopes[0].pop(name, None)

    def _on_put(self, source: SourceFile, part: Part) -> None:
        """A macro that it calls may set variables."""
        start, end = self._rest(source, part)
        if not self.macros.keys().isdisjoint(re.findall(r"%(\w+)", source.code[start:end].upper())):
            self.capture(source, start, end)

    def _on_syscall(self, source: SourceFile, part: Part) -> None:
        """A routine may set the variables that it is given. SET gives a value to those that a dataset has."""
        routine, *names = re.findall(r"\w+", self.capture(source, *self._rest(source, part)).text.upper()) or [""]
        values = {name: value for name in self.variables.starting_with("") if (value := self.variables.get(name))}
        call = Call(routine, *(self.symbols.node(values[name].text) for name in names if name in values))
        site = source.site(part.start, part.end)
        for name in [name for name in values if not values[name].text] if routine == "SET" else names:
            mark = self.unknown(site, "what %SYSCALL sets is not followed", f"&{name}", call)
            self.variables.set(name, MacroValue(mark))

    def _on_goto(self, source: SourceFile, part: Part) -> None:
        raise MacroJump(self.capture(source, *self._rest(source, part)).text, part.start)

    def _on_return(self, _: SourceFile, part: Part) -> None:
        raise MacroJump("", part.start)

    _on_go, _on_abort = _on_goto, _on_return

    def _on_include(self, source: SourceFile, part: Part) -> None:
        site = source.site(part.start, part.end, "call")
        for path in _included(unquoted(self.capture(source, *self._rest(source, part)).text), self.filerefs):
            file = self._files.at_path(MARK.split(path)[-1], source.file)
            is_circle = any(file is running for running, _ in self._running)
            why = "is not in the study"
            if file:
                why = "includes itself" if is_circle else self._obstacle(file)
            if why:
                self._unknown_call(site, f"the included file {self.symbols.shown(path)}", why, ())
            elif file:
                with self._within(site):
                    self.run_file(file)


def _set_for_all(source: SourceFile, parts: Sequence[Part]) -> list[Part]:
    """The %LET statements of a set-up file that stand under no condition, and set a global variable just once."""
    code, found = source.code.upper(), []
    shared = " ".join(re.findall(r"%GLOBAL\b([^;]*)", code)).split()
    counts = Counter(_SET_NAME.findall(code))
    for part in parts:
        names = ((each, _SET_NAME.match(source.code, each.start)) for each in part.body if part.kind == "macro")
        found += [each for each, name in names if name and name[1].upper() in shared and counts[name[1].upper()] == 1]
        found += [part] if part.kind == "let" else []
    return found


def _macro_name(source: SourceFile, part: Part) -> str:
    found = _NAME.match(source.code, part.start)
    return found[1].upper() if found else ""


def _included(text: str, filerefs: Mapping[str, str]) -> Iterator[str]:
    """The paths that `%include "a.sas" ref ref(member) / options` names."""
    for found in re.finditer(r"""(['"])(.*?)\1|([\w\x01\x02]+)\s*(?:\(([^)]*)\))?|/.*""", text, re.S):
        if found[1]:
            yield found[2].strip()
        elif found[3]:
            folder = filerefs.get(found[3].upper(), "" if found[4] else f"{found[3]}.sas")
            members = [member.strip("'\"") for member in (found[4] or "").replace(",", " ").split()]
            yield from [f"{folder}/{each}{'' if '.' in each else '.sas'}" for each in members] or [folder]
