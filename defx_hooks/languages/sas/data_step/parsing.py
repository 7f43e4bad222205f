"""Parse the statements of a DATA step into actions."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from defx_hooks.languages.sas import harmless, lexer
from defx_hooks.languages.sas.data_step import actions
from defx_hooks.languages.sas.data_step.actions import Action, Assign, Branches, Exit, Label, Link, Loop, WriteRow
from defx_hooks.languages.sas.data_step.arrays import Element, size_of, variables_set
from defx_hooks.languages.sas.data_step.declarations import BRACKETS, Declarations, Retained
from defx_hooks.languages.sas.data_step.expressions import StepParser
from defx_hooks.languages.sas.data_step.inputs import StepInputs
from defx_hooks.languages.sas.data_step.routines import call_routine
from defx_hooks.languages.sas.data_step.text_files import infile_variables, input_statement, whole_line
from defx_hooks.languages.sas.names import dataset_list
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.unknown_calls import NamedVariables
from defx_hooks.lineage.nodes import FALSE, MISSING, TRUE, At, Call, Node, Operation, Unread, all_of, negated
from defx_hooks.lineage.sites import Unknown

_READ_ELSEWHERE = re.compile(r"KEEP|DROP|RENAME|BY|WHERE|DECLARE|DCL|END|(?:DATALINES|CARDS|LINES)4?")
_EXITS = {"RETURN": actions.RETURN, "LEAVE": actions.LEAVE, "CONTINUE": actions.CONTINUE}
_EXITS |= dict.fromkeys(("DELETE", "STOP", "REMOVE"), actions.DELETE)


class ActionParser:
    def __init__(
        self,
        statements: Sequence[Statement],
        session: Session,
        declared: Declarations,
        inputs: StepInputs,
        calls: Mapping[str, Node],
    ) -> None:
        self._statements, self._next, self._calls = statements, 0, calls
        self._session, self._declared, self._inputs = session, declared, inputs
        self.unknowns: list[Unknown] = []  # code that may set any variable
        self.unknown_calls: list[tuple[Unknown, Node]] = []  # so may these, of macros with no source
        self.others: list[Node] = []  # statements that have no meaning here
        self.has_output = False
        self._infile: Statement | None = None  # the latest
        self._tests: list[list[str]] = []  # the words of each IF around the present statement
        self._has_values = False  # a statement so far may have given a variable one
        self._assigned: set[str] = set()  # by the assignments and CALL statements so far
        self._labels: set[str] = set()  # so far
        self._lines = next((each for each in statements if each.data_lines), None)

    def whole(self, conditions: tuple[Node, ...]) -> list[Action]:
        found: list[Action] = []
        while self._next < len(self._statements):  # an END too many is passed over
            found += self._block(conditions)
        return found

    def _block(self, conditions: tuple[Node, ...]) -> list[Action]:
        """Up to the END. A statement that an undecided %IF gave stands under that condition."""
        found: list[Action] = []
        while (statement := self._take()) and statement.words != ["END"]:
            found += _under(statement.conditions_beyond(conditions), self._action(statement, 0))
        return found

    def _take(self, *first_words: str) -> Statement | None:
        statement = self._statements[self._next] if self._next < len(self._statements) else None
        if statement and first_words and (statement.words[0] not in first_words or statement.word(1) == "="):
            return None
        self._next += 1
        return statement

    def _parser(self, statement: Statement) -> StepParser:
        return StepParser(statement, self._session, self._declared, self._inputs)

    def _action(self, statement: Statement, first: int) -> list[Action]:
        word, second = statement.word(first), statement.word(first + 1)
        if second == "=" or (word in self._declared.arrays and second in BRACKETS) or word == "SUBSTR":
            return self._assignment(statement, first)
        if method := _STATEMENTS.get(word):
            is_list = word in ("CALL", "OUTPUT", "INPUT")  # an undecided %IF may give some of its items
            inner = statement.inner_conditions(first, len(statement.words)) if is_list else []
            return _under(inner, method(self, statement, first))
        if read := self._inputs.reads.get(statement):
            self._declared.variables.add_tables(read.tables, is_only_for_attributes=["0"] in self._tests)
            self._has_values |= ["0"] not in self._tests
            return [actions.ReadRow(read)]
        if second == ":":
            self._labels.add(word)
            return [Label(word), *self._action(statement, first + 2)]
        if word in _EXITS and not second:
            return [Exit(_EXITS[word], is_stop=word == "STOP")]
        if word == "ABORT" and second != "+":
            return [actions.Abort()]
        if second == "+":
            return self._assignment(statement, first)
        return self._other(statement, first)

    def _other(self, statement: Statement, first: int) -> list[Action]:
        word, code = statement.word(first), statement.code(first, len(statement.words))
        if "." in word and statement.word(first + 1) == "(":  # a hash object's method
            parser = self._parser(statement)
            parser.read(first, len(statement.words))
            return parser.effects
        symbol = self._session.symbols.get(word)
        self._declared.variables.may_be_declared |= lexer.SYMBOL_START in word
        if symbol and symbol.call:
            self.unknown_calls.append((symbol.call.cause, self._calls[word]))
            value = Unread(symbol.call.cause, self._calls[word])
            return [actions.UnknownCode(NamedVariables(symbol.call, is_in_step=True).spelled, value, symbol.call.code)]
        if word == "ELSE":
            self.unknowns.append(Unknown(code[0], "it is not known which IF this ELSE belongs to"))
        elif lexer.SYMBOL_START in word:
            self.unknowns.append(Unknown(code[0], "macro code that cannot be resolved gives this statement"))
        elif word and not (_READ_ELSEWHERE.fullmatch(word) or harmless.is_statement(word)):
            self.others.append(self._session.as_words(statement, 0, len(statement.words)))
        return self._action(statement, first + 1) if word == "ELSE" else []

    def _declaration(self, statement: Statement, first: int) -> list[Action]:
        if (span := statement.options().get("DEFAULT")) and statement.word(span.start) != "8":
            self.others.append(self._session.as_words(statement, span.start - 2, span.start + 1))
        add = {"ARRAY": self._declared.add_array, "RETAIN": self._declared.add_retain}
        add.get(statement.words[first], self._declared.variables.add_statement)(statement)
        return []

    def _infile_statement(self, statement: Statement, _: int) -> list[Action]:
        self._infile = statement
        self._inputs.automatic |= infile_variables(statement)
        return []

    def _assignment(self, statement: Statement, first: int) -> list[Action]:
        parser, end = self._parser(statement), len(statement.words)
        sign = statement.find("=", "+", start=first + 1)
        code = statement.code(first, end) if first else statement.code()
        if sign == end:
            return []
        value, name = parser.read(sign + 1, end), statement.words[first]
        self._has_values = True
        is_sum = statement.words[sign] == "+"
        if sign == first + 1 and name not in self._declared.arrays:
            self._declared.variables.add_assignment(name, FALSE if is_sum else value, statement.words[sign + 1 :], code)
        target = parser.read(first, sign)
        if target.text == "SUBSTR" and target.args:
            target, value = target.args[0], Call("SUBSTR=", *target.args, value)
        if "DOSUBL" in statement.words or target.op not in ("name", "element"):
            self.unknowns.append(Unknown(code[0], "it is not known which variable this statement sets"))
            return []
        if isinstance(target, Element) and target.array.cause:
            self.unknowns.append(target.array.cause)
        if is_sum:
            for each in variables_set(target):
                if not (own := self._declared.retained.get(each)) or own.initial is None:
                    self._declared.retained[each] = Retained(FALSE, ())
            value = Call("SUM", Operation("bag", target, value))
        self._assigned.add(target.text)
        return [*parser.effects, Assign(target, value, code)]

    def _if(self, statement: Statement, first: int) -> list[Action]:
        chain, effects = Branches([]), []
        while True:
            then, parser = statement.find("THEN", start=first), self._parser(statement)
            condition = At(statement.code(first, then + 1), parser.read(first + 1, then))
            effects += parser.effects
            if then == len(statement.words):
                drop: list[Action] = [Branches([(negated(condition), [Exit(actions.DELETE)])])]
                return [*effects, *([Branches(chain.branches, drop)] if chain.branches else drop)]
            self._tests.append(statement.words[first + 1 : then])
            chain.branches.append((condition, self._action(statement, then + 1)))
            self._tests.pop()
            if not (following := self._take("ELSE")):
                return [*effects, chain]
            undecided, statement, first = following.conditions_beyond(statement.conditions), following, 1
            if undecided or statement.word(1) != "IF" or statement.word(2) == "=":
                chain.otherwise = _under(undecided, self._action(statement, 1))
                return [*effects, chain]

    def _select(self, statement: Statement, first: int) -> list[Action]:
        parser, end = self._parser(statement), len(statement.words)
        value = At(statement.code(), parser.read(first + 1, end)) if first + 1 < end else None
        chain, effects = Branches([], [actions.Abort()]), parser.effects  # SAS fails if no WHEN or OTHERWISE fits
        while arm := self._take("WHEN", "OTHERWISE"):
            undecided = arm.conditions_beyond(statement.conditions)
            if arm.words[0] == "OTHERWISE":
                chain.otherwise = _under(undecided, self._action(arm, 1))
                continue
            end, parser = arm.after_group(1), self._parser(arm)
            choices = parser.items(1, end)
            holds = Operation("in", value, *choices) if value else Operation("or", *choices)
            test = all_of([holds, *undecided, *arm.inner_conditions(1, end)])
            chain.branches.append((At(arm.code(0, end), test), self._action(arm, end)))
            effects += parser.effects
        return [*effects, chain, *self._block(statement.conditions)]

    def _do(self, statement: Statement, first: int) -> list[Action]:
        if first + 1 == len(statement.words):
            return self._block(statement.conditions)
        parser = self._parser(statement)
        loop = self._loop(statement, first, parser)
        self._declared.loops_with_n |= loop.index == "_N_"
        loop.body = [*self._block(statement.conditions), *parser.effects]
        return [*parser.effects, loop]

    def _loop(self, statement: Statement, first: int, parser: StepParser) -> Loop:
        end = len(statement.words)
        code = statement.code(first, end)
        if array := self._declared.arrays.get(statement.word(first + 2)):  # after OVER
            return Loop(array.implicit_index, [(TRUE, size_of(array), TRUE)], None, code)
        stop = statement.find("WHILE", "UNTIL", start=first + 1)
        test = At(code, Call(statement.words[stop], parser.read(stop + 1, end))) if stop < end else None
        if statement.word(first + 2) != "=":
            return Loop("", [], test or At(code, parser.as_words(first + 1, end)), code)
        ranges: list[tuple[Node, ...]] = []
        for start, comma in statement.split(first + 3, stop, ","):
            cuts = [index for index in statement.top_level(start, comma) if statement.words[index] in ("TO", "BY")]
            starts = [start, *(cut + 1 for cut in cuts)]
            values = [parser.read(low, high) for low, high in zip(starts, [*cuts, comma], strict=True)]
            if given := {statement.words[cut]: value for cut, value in zip(cuts, values[1:], strict=True)}:
                ranges.append((values[0], given.get("TO", MISSING), given.get("BY", TRUE)))
            else:
                ranges.append((values[0],))
                words = statement.words[start:comma]
                self._declared.variables.add_assignment(statement.words[first + 1], values[0], words, code)
        return Loop(statement.words[first + 1], ranges, test, code)

    def _output(self, statement: Statement, first: int) -> list[Action]:
        self.has_output = True
        return [WriteRow([each.name for each in dataset_list(statement, first + 1, self._session.symbols)])]

    def _call(self, statement: Statement, first: int) -> list[Action]:
        parser, end = self._parser(statement), len(statement.words)
        routine, arguments = statement.word(first + 1), parser.items(first + 2, end)
        if routine in ("LABEL", "VNAME"):
            function = "VLABEL" if routine == "LABEL" else routine
            arguments = (parser.with_hidden_arguments(Call(function, arguments[0])), *arguments[1:])
        found = call_routine(routine, arguments, statement.code(first, end), self._session)
        self._assigned.update(actions.assigned_names(found))
        if routine == "MISSING" and self._only_declares(found):
            return []
        if routine == "MISSING" and self._declared.variables.tables:
            self._declared.reset.update(dict.fromkeys(actions.assigned_names(found)))
        elif not found and routine not in harmless.ROUTINES:
            self.others.append(self._session.as_words(statement, 0, end))
        return found

    def _only_declares(self, resets: Sequence[Action]) -> bool:
        """As in `if _n_ = 1 then call missing(x)` beside a hash object, at a point where X is missing anyway."""
        is_first_row = any(test in (["_N_", "=", "1"], ["_N_", "EQ", "1"]) for test in self._tests)
        is_retained = not self._declared.retained.keys().isdisjoint(actions.assigned_names(resets))
        return is_first_row and not (self._has_values or is_retained)

    def _input(self, statement: Statement, first: int) -> list[Action]:
        variables = self._declared.variables
        found = input_statement(statement, first, self._infile, self._lines, variables, self._session, self._assigned)
        uses = (each for each in self._statements if "_INFILE_" in each.words)
        if any({"PUT", "PUTLOG"}.isdisjoint(each.words) for each in uses):
            found.append(whole_line(found))
        return [*found]

    def _go_to(self, statement: Statement, first: int) -> list[Action]:
        label = statement.words[-1]
        return [Link(label) if statement.words[first] == "LINK" else Exit(label, goes_back=label in self._labels)]


def _under(conditions: Sequence[Node], body: list[Action]) -> list[Action]:
    return [Branches([(all_of(conditions), body)])] if conditions else body


_STATEMENTS = {
    **dict.fromkeys(("ARRAY", "RETAIN", "LENGTH", "ATTRIB", "FORMAT", "INFORMAT"), ActionParser._declaration),
    "INFILE": ActionParser._infile_statement,
    "IF": ActionParser._if,
    "DO": ActionParser._do,
    "SELECT": ActionParser._select,
    "OUTPUT": ActionParser._output,
    "REPLACE": ActionParser._output,
    "CALL": ActionParser._call,
    "INPUT": ActionParser._input,
    "GOTO": ActionParser._go_to,
    "GO": ActionParser._go_to,
    "LINK": ActionParser._go_to,
}
