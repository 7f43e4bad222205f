"""%IF, %DO and %GOTO. What cannot be decided keeps both branches, and what is endless stops."""

from __future__ import annotations

import re
from abc import abstractmethod
from bisect import bisect_right
from collections.abc import Sequence

from defx_hooks.languages.sas.macros.functions import as_condition, evaluate
from defx_hooks.languages.sas.macros.references import Expander, SourceFile, UndecidedJump
from defx_hooks.languages.sas.macros.symbols import DEFAULT, MacroValue
from defx_hooks.languages.sas.macros.variables import Scopes
from defx_hooks.languages.sas.masking import Part
from defx_hooks.lineage.nodes import At, Call, If, Node, Term, Unread, all_of, negated
from defx_hooks.lineage.sites import Site, Unknown

MOST_ITERATIONS = 500
_MOST_APART = 20  # more conditions of a chain are joined into one, or each branch would hold all those before it

_COUNTED = re.compile(r"%do\s+(\w+)\s*=(.*?)%to\b(.*?)(?:%by\b(.*?))?;?$", re.I | re.S)
_CONDITIONAL = re.compile(r"%do\s*%(while|until)\b(.*?);?$", re.I | re.S)


class MacroJump(Exception):
    """%RETURN, or %GOTO with its label, at this offset in its file."""

    def __init__(self, label: str, offset: int) -> None:
        super().__init__()
        self.label, self.offset = label, offset


def _position(label: str, source: SourceFile, parts: Sequence[Part]) -> int:
    """That of a label, or else the end."""
    return next((at for at, part in enumerate(parts) if _is_label(label, source, part)), len(parts))


def _is_label(label: str, source: SourceFile, part: Part) -> bool:
    return part.kind == "label" and "".join(source.code[part.start : part.end].upper().split()) == f"%{label}:".upper()


class ControlFlow(Expander):
    @abstractmethod
    def _parts(self, source: SourceFile, parts: Sequence[Part]) -> None:
        """Run these statements."""

    def _body(self, source: SourceFile, parts: Sequence[Part]) -> None:
        """A macro's or a file's statements, with its jumps. A label that only an undecided jump reaches is run last."""
        earlier = len(self.jumps)
        passed = self._from(0, source, parts)
        for condition, label in [(jump.condition, jump.label) for jump in self.jumps[earlier:]]:
            if (start := _position(label, source, parts)) < len(parts) and not any(start in each for each in passed):
                outer, self.output.conditions = self.output.conditions, (*self.output.conditions, condition)
                before = self.variables.copy()
                passed += self._from(start, source, parts)
                self.output.conditions = outer
                self.variables.merge(negated(condition), before)
        del self.jumps[earlier:]

    def _from(self, start: int, source: SourceFile, parts: Sequence[Part]) -> list[range]:
        """Returns the positions of those that were run."""
        passed = []
        for _ in range(MOST_ITERATIONS):
            try:
                self._parts(source, parts[start:])
            except MacroJump as jump:
                passed.append(range(start, bisect_right(parts, jump.offset, key=lambda part: part.start)))
                start = _position(jump.label, source, parts)
            else:
                return [*passed, range(start, len(parts))]
        return passed

    def _note_jump(self, jump: MacroJump, outer: Sequence[Node]) -> None:
        self.jumps.append(UndecidedJump(all_of(self.output.conditions[len(outer) :]), jump.label, self.calls))

    def _on_label(self, source: SourceFile, part: Part) -> None:
        for jump in self.jumps:
            jump.has_landed |= jump.calls == self.calls and _is_label(jump.label, source, part)

    def _on_if(self, source: SourceFile, part: Part) -> None:
        """Goes along a chain of %ELSE %IF, and then merges the variables of its undecided branches."""
        outer = self.output.conditions
        undecided: list[tuple[Node, Scopes | None]] = []  # with the variables after the branch, unless it leaves
        start, texts = len(self.output.captured or ()), []  # of a value that is being captured
        rest: Sequence[Part] = (part,)
        has_left = False
        try:
            while len(rest) == 1 and (part := rest[0]).kind == "if":
                value = self._test(source, part)
                if (holds := evaluate(value.text)) is not None:
                    rest = part.body if holds else part.otherwise
                    if holds:
                        break
                    continue
                condition, rest = self._condition(value, source, part), part.otherwise
                undecided.append((condition, self._undecided_branch(condition, source, part)))
                texts.append((condition, self.output.take_back(start)))
                failed = (*self.output.conditions[len(outer) :], negated(condition))
                self.output.conditions = outer + (failed if len(failed) <= _MOST_APART else (Call("%ELSE", *failed),))
            self._parts(source, rest)
        except MacroJump as jump:
            if not undecided:
                raise
            self._note_jump(jump, outer)
            has_left = True
        finally:
            self.output.conditions = outer
        if texts:
            self._one_of(texts, self.output.take_back(start), source.site(part.start, part.end))
        for condition, then in reversed(undecided):
            if then and has_left:
                self.variables.scopes = then
            elif then:
                self.variables.merge(condition, then)
            has_left = False

    def _one_of(self, branches: Sequence[tuple[Node, MacroValue]], value: MacroValue, site: Site) -> None:
        """Within a value, as in `%let n = %count(a);`, the text of each undecided branch stands under its condition."""
        for condition, then in reversed(branches):
            if then.text.strip() != value.text.strip():
                either = If(condition, self.symbols.node(then.text.strip()), self.symbols.node(value.text.strip()))
                value = MacroValue(f" {self.symbols.add('%IF', either)}", (*then.via, *value.via))
        self.emit(value, site)

    def _test(self, source: SourceFile, part: Part) -> MacroValue:
        start, end = part.start + len("%if"), part.end - len("%then")
        return self.capture(source, start, max(start, end))

    def _undecided_branch(self, condition: Node, source: SourceFile, part: Part) -> Scopes | None:
        """The variables after an %IF's first branch, or None if it leaves the macro. The present ones stay."""
        before = self.variables.copy()
        has_left = self._under(condition, source, part.body)
        then, self.variables.scopes = self.variables.scopes, before
        for name in [name for name in self.variables.from_outside() if then[0].get(name) != before[0][name]]:
            if (value := then[0].get(name)) and self._tests_for_empty(name, source, part):
                default = self.symbols.add(f"&{name}", Term(DEFAULT, "", self.symbols.node(value.text)))
                before[0][name] = then[0][name] = value._replace(text=default)
        return None if has_left else then

    def _tests_for_empty(self, name: str, source: SourceFile, part: Part) -> bool:
        """Whether an %IF holds just when this global variable is empty, as one that gives it a default does."""
        variables, results = self.variables.scopes[0], []
        own = variables[name]
        for trial in "", "X":
            variables[name] = MacroValue(trial)
            results.append(evaluate(self._test(source, part).text))
        variables[name] = own
        return results == [1, 0]

    def _condition(self, value: MacroValue, source: SourceFile, part: Part) -> Node:
        return At((source.site(part.start, part.end), *value.via, *self.calls), as_condition(value.text, self.symbols))

    def _under(self, condition: Node, source: SourceFile, parts: Sequence[Part]) -> bool:
        """Run statements that may not run, and say whether they leave the macro. That is taken as the rare case."""
        outer, self.output.conditions = self.output.conditions, (*self.output.conditions, condition)
        try:
            self._block(source, parts)
        except MacroJump as jump:
            self._note_jump(jump, outer)
            return True
        finally:
            self.output.conditions = outer
        return False

    def _perhaps(self, condition: Node, source: SourceFile, part: Part) -> None:
        """One round of a loop stands for any number of them."""
        before = self.variables.copy()
        self._under(condition, source, part.body)
        self.variables.merge(negated(condition), before)

    def _block(self, source: SourceFile, parts: Sequence[Part]) -> None:
        """The statements of a %DO. A jump to one of its own labels stays within it."""
        start = 0
        while True:
            try:
                return self._parts(source, parts[start:])
            except MacroJump as jump:
                start = _position(jump.label, source, parts)
                if start == len(parts) or self.is_at_its_limit:
                    raise

    def _on_do(self, source: SourceFile, part: Part) -> None:
        if counted := _COUNTED.match(source.code, part.start, part.end):
            self._count(source, part, counted)
        elif conditional := _CONDITIONAL.match(source.code, part.start, part.end):
            self._repeat(source, part, conditional)
        else:
            self._block(source, part.body)

    def _count(self, source: SourceFile, part: Part, header: re.Match[str]) -> None:
        texts = [self.capture(source, *header.span(at)).text if header[at] else "1" for at in (2, 3, 4)]
        first, last, step = (None if (result := evaluate(text)) is None else int(result) for text in texts)
        name, site = header[1].upper(), source.site(part.start, part.end)
        index: Node = Call("%DO", *map(self.symbols.node, texts))
        if first is not None and last is not None and step:
            if self._each_round(source, part, name, first, last, step):
                return
            index = Unread(Unknown(site, "this %DO runs too often to follow"), index)
        self.variables.set(name, MacroValue(self.symbols.add(f"&{name}", index)))
        self._perhaps(At((site, *self.calls), index), source, part)

    def _each_round(self, source: SourceFile, part: Part, name: str, value: int, last: int, step: int) -> bool:
        """Whether the loop came to its end. Its body may change the index."""
        for _ in range(MOST_ITERATIONS + 1):
            self.variables.set(name, MacroValue(str(value)))
            if (last - value) * step < 0:
                return True
            if self.is_at_its_limit:
                break
            self._block(source, part.body)
            if (now := self.variables.get(name)) and now.text.isdecimal():
                value = int(now.text)
            value += step
        return False

    def _repeat(self, source: SourceFile, part: Part, header: re.Match[str]) -> None:
        is_until = header[1].lower() == "until"
        if is_until:
            self._block(source, part.body)
        for _ in range(MOST_ITERATIONS):
            value = self.capture(source, *header.span(2))
            holds = evaluate(value.text)
            if holds is not None and bool(holds) == is_until:
                return
            if holds is None or self.is_at_its_limit:
                break
            self._block(source, part.body)
        cause = Unknown(source.site(part.start, part.end), "it is not known how often this %DO runs")
        self._perhaps(Unread(cause, self._condition(value, source, part)), source, part)
