"""From a SAS program's statements to its Code."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from defx_hooks.core.findings import Span
from defx_hooks.languages.layout import Layout
from defx_hooks.languages.sas import inline, macros, tree
from defx_hooks.languages.sas.blocks import Blocks
from defx_hooks.languages.sas.data_step import DataStep
from defx_hooks.languages.sas.procs import Procedure, ods_outputs
from defx_hooks.languages.sas.sql import Sql
from defx_hooks.languages.sas.words import Allowance, Words
from defx_hooks.lineage.code import WORK, Call, Code, Dataset, Flow, Step

# Statements that neither name a dataset nor set a variable. They are many and long, so they are not even split up.
_IDLE = re.compile(r"(?:label|length|attrib|format|informat|title\d*|footnote\d*|options?)\s+[^=+(%\s][^%]*|run;", re.I)
_SQL_FRAGMENT = re.compile(r"(?:create\s+(?:table|view)|insert\s+into)\s|select\s[^;]*\sfrom\s", re.I)


def read(text: str, layout: Layout) -> Code:
    bare = layout.without_comments(text)
    code, statements, blanked = inline.joined(bare, layout.statements)
    parts = tree.outline(code, statements)
    reader = _Reader(code, statements, parts, {})
    if reader.values.missed & reader.values.constants.keys():  # a macro stands above a %LET that it uses
        reader = _Reader(code, statements, parts, reader.values.constants)
    for span in [*blanked, *(statements[part.first] for part in parts if part.kind == "macro")]:
        reader.take_calls(Words(bare, span, str, reader.names_left))
    comments = [(comment.start, comment.end) for comment in layout.comments]
    data = [(start - 1, end + 1) for start, end in layout.data]
    return Code(
        text,
        tuple(statements),
        tuple(reader.steps),
        tuple(sorted(reader.flows, key=lambda flow: flow.span[1])),
        tuple(reader.calls),
        reader.defined,
        (*comments, *layout.strings, *data, *reader.unbroken),
    )


class _Reader:
    def __init__(
        self, code: str, statements: Sequence[Span], parts: Sequence[tree.Part], constants: Mapping[str, str]
    ) -> None:
        self.code, self.statements = code, statements
        self.values = macros.Values(code, constants)
        self.names_left = Allowance(20_000 + len(code) // 20)  # from ranges and arrays
        self.blocks = Blocks()  # of the macro language
        self.defined = frozenset(part.name for part in parts if part.kind == "macro")
        self.definitions: list[tuple[tree.Part, Blocks]] = []  # those that are open, each with the blocks around it
        self.steps: list[Step] = []
        self.flows: list[Flow] = []
        self.calls: list[Call] = []
        self.unbroken: list[Span] = []
        starts, index, loose = {part.first: part for part in parts}, 0, 0
        while index < len(statements):
            part = starts.get(index)
            closes = bool(self.definitions) and self.definitions[-1][0].last <= index
            if part or closes:
                self._loose(loose, index + (not part))
                if part and part.kind == "macro":
                    self._enter(part)
                elif part:
                    self._step(part)
                    index = part.last
                while self.definitions and self.definitions[-1][0].last <= index:
                    self.blocks = self.definitions.pop()[1]
                    self.values.leave()
                loose = index + 1
            index += 1
        self._loose(loose, index)

    def _enter(self, definition: tree.Part) -> None:
        span = self.statements[definition.first]
        self.unbroken.append(span)
        self.values.enter(re.findall(r"[(,]\s*(\w+)", self.code[span[0] : span[1]].upper()))
        self.blocks.action()
        self.definitions.append((definition, self.blocks))
        self.blocks = Blocks()

    def _step(self, part: tree.Part) -> None:
        statements = tuple(self.statements[part.first : part.last + 1])
        span = statements[0][0], statements[-1][1]
        optional = bool(self.definitions or self.blocks.current)
        step = DataStep() if part.kind == "data" else Sql() if part.name in ("SQL", "FEDSQL") else Procedure(part.name)
        first_call = len(self.calls)
        for statement in statements:
            self._statement(statement, step)
        if isinstance(step, DataStep):
            inner = dict.fromkeys(call.name for call in self.calls[first_call:] if call.name in self.defined)
            step.draft.reads += map(_fragment, inner)
        flows = [self._handing_back(flow) for flow in step.flows(span, optional)]
        self.flows += flows
        self.steps.append(Step(f"{part.kind} {part.name.lower()}".strip(), span, statements, tuple(flows)))

    def _handing_back(self, flow: Flow) -> Flow:
        """What a macro writes as `&out` goes on to the datasets that its calls name."""
        if not self.definitions:
            return flow
        result = _result(self.definitions[-1][0].name)
        results = (replace(result, shapes=output.shapes) for output in flow.writes if not output.resolved)
        return replace(flow, writes=(*flow.writes, *results))

    def _loose(self, first: int, end: int) -> None:
        """Statements outside any step. A macro or an included file may hold a piece of a DATA step, or of PROC SQL."""
        if first >= end:
            return
        step, queries = DataStep(), Sql()
        for statement in self.statements[first:end]:
            self._statement(statement, queries if _SQL_FRAGMENT.match(self.code, *statement) else step)
        span = self.statements[first][0], self.statements[end - 1][1]
        for flow in step.flows(span, optional=True):
            if flow.reads or flow.settings or flow.opaque:
                home = (_fragment(self.definitions[-1][0].name),) if self.definitions else ()
                self.flows.append(replace(flow, writes=flow.writes + home))
        self.flows += queries.flows(span, optional=True)

    def _statement(self, span: Span, step: DataStep | Sql | Procedure) -> None:
        if not isinstance(step, Sql) or self.code[span[0]] == "%":
            self.unbroken.append(span)
        if _IDLE.fullmatch(self.code, *span):
            self.blocks.action()
            return
        words = Words(self.code, span, self.values.resolve, self.names_left)
        if self.code.find("%", *span) >= 0:
            self.take_calls(words)
        if self.code[span[0]] == "%":
            self._macro_statement(words)
            if isinstance(step, DataStep) and self.calls and self.calls[-1].span[0] == span[0]:
                step.blocks.action()
        elif words.at(0) == "ODS" and not isinstance(step, Procedure):
            self.blocks.action()
            if outputs := ods_outputs(words):
                self.flows.append(Flow(span, (), tuple(outputs), opaque=True))
        else:
            step.statement(words, self.blocks.action())

    def take_calls(self, words: Words) -> None:
        for call, flow in macros.calls(words):
            self.calls.append(call)
            self.unbroken.append(call.span)
            if call.name in self.defined:
                self.values.branch()
                flow = replace(flow, reads=(*flow.reads, _result(call.name)))
            self.flows.append(flow)

    def _macro_statement(self, words: Words) -> None:
        word, blocks = words.at(0), self.blocks
        if word == "%LET":
            pending = blocks.current
            self.values.let(self.code[words.whole[0] : words.whole[1]], conditional=bool(blocks.action()))
            if pending is blocks.current:
                return
        elif word == "%IF":
            blocks.if_(words, 1, len(words) - 1)
        elif word == "%ELSE":
            blocks.else_()
        elif word == "%DO":
            blocks.do(words, 1)
        elif word == "%END":
            blocks.end()
        else:
            blocks.action()
            if word in ("%INCLUDE", "%INC"):
                self.calls.append(Call("INCLUDE", words.whole, words.form()))
            if word in ("%INCLUDE", "%INC") or macros.is_function(word):  # as in `%scan(&names, 1) = 0;`
                self.flows.append(Flow(words.whole, opaque=True))
            if words.at(1) != ":":  # a label, which a %GOTO may loop back to
                return
        self.values.branch()


def _fragment(macro: str) -> Dataset:
    """Stands for the statements that a macro adds to the DATA step which calls it."""
    return Dataset(WORK, f"{macro}()")


def _result(macro: str) -> Dataset:
    return Dataset(WORK, f"{macro}(OUT)")
