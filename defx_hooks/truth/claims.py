"""Read a text into clauses, each of a value and the condition under which the variable has it."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property
from itertools import dropwhile, pairwise
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.lineage.evaluation import Value
from defx_hooks.lineage.nodes import TRUE, Constant, Name, Node, Operation, all_of, number
from defx_hooks.lineage.walking import names_in, walk
from defx_hooks.truth import legends, parsing
from defx_hooks.truth.parsing import UnknownWords, WordedTest
from defx_hooks.truth.tokens import Token, Tokens, kinds, outside_brackets, split, stripped, tokens_of
from defx_hooks.truth.vocabulary import CHANGES_A_NUMBER, OTHER_UNITS, REMARK_STARTS, SENTENCE_STARTS, SEPARATORS

ROUNDING = re.compile(
    r"(?:\(?\b(?:and |then )?round(?:ed)?(?: off| it| the result)? (?:to|at) (?:the )?(?:nearest )?"
    r"|(?:\(|\bto |\bwith |\bkeep )(?=\w+ (?:decimal|dp)))"
    r"(?:(?P<places>\d|one|two|three|four) (?:decimals?(?: places?| points?| digits?)?|dp\b)"
    r"|(?P<unit>0?\.0*1\b|tenth|hundredth|(?:an? )?(?:integer|whole number)))\)?",
    re.IGNORECASE,
)
_QUOTED_WHOLE = re.compile(r'"[Ii]f [^"]* then [^"]*"')  # as Excel copies a cell of several lines
_ENGLISH = re.compile(r"(?i)\b(?:first|last|earliest|latest|from|of|date|records?|with|the)\b")
_ADDITION = re.compile(r"(?:add|plus|(?:set to )?result \+|\+) (\d+)(?: days?)?|(\d+) days? (?:is|are) added")
_IF = ("if", "where")
_SORT = ("sort", "sorted", "order", "ordered", "sorting", "ordering")


class TextClause(NamedTuple):
    value: Node  # UnknownWords if it is not understood
    condition: Node  # TRUE if it has none
    is_else: bool  # it applies only if no earlier clause does
    tokens: Tokens
    value_tokens: Tokens

    @property
    def span(self) -> Span:
        return self.tokens[0].start, self.tokens[-1].end

    @property
    def value_span(self) -> Span:
        return self.value_tokens[0].start, self.value_tokens[-1].end


class Claims:
    """What a text says about `variable`."""

    def __init__(
        self, text: str, variable: str, is_variable: Callable[[str], bool], results: Collection[Value]
    ) -> None:
        self.text, self.variable = text, variable
        plain = f" {text[1:-1]} " if _QUOTED_WHOLE.fullmatch(text) else text
        self.tokens = tokens_of(ROUNDING.sub(lambda found: " " * len(found[0]), plain), is_variable)
        sentences = [own for each in _sentences(self.tokens, text) if (own := stripped(each, ",", "sub", "*"))]
        self.sentences = [own for each in sentences for own in legends.as_sentences(each, text, results)]
        self.pairs: list[tuple[Constant, Constant, Span]] = []  # as in `M = 1, F = 2`, which names no variable
        self.clauses = self._with_additions(self._read())

    @cached_property
    def names(self) -> dict[str, str]:
        """Each variable that it names, with its dataset or an empty text."""
        found: dict[str, str] = {}
        for token in self.tokens:
            if token.kind == "name":
                *owners, name = token.text.split(".")
                found[name] = found.get(name) or "".join(owners[-1:])
        return found

    @cached_property
    def tests(self) -> list[WordedTest]:
        found = dict.fromkeys(node for clause in self.clauses for node in walk(clause.condition))
        tests = (node for node in found if isinstance(node, WordedTest) and names_in(node) != [self.variable])
        return sorted(tests, key=lambda test: test.span)

    def may_say_more(self, formula: Node, factors: Iterable[float]) -> bool:
        """Whether words that are not understood may go on with a formula. `factors` are those of the code."""
        unclear = [each for each in self.clauses if isinstance(each.value, UnknownWords)]
        words = {token.text.lower() for token in self.tokens if token.kind in ("word", "%")}
        steps = {token.text.lower() for each in unclear for token in each.tokens}
        pairs = {(one.kind, other.kind) for each in unclear for one, other in pairwise(each.value_tokens)}
        has_signs = any(sign in ("add", "mul", "div") and operand in ("number", "name", "(") for sign, operand in pairs)
        builds_on_it = any(each.value.args and self.variable in names_in(each.value) for each in self.clauses)
        parts = list(walk(formula, lambda node: node.args[:1] if node.op == "pow" else node.args))
        divides = any(node.op == "div" and node.args[1].op == "number" for node in parts)
        numbers = {float(node.text) for node in parts if node.op == "number"}
        has_changed_its_unit = divides or numbers.issuperset(factors)
        if any(node.op == "number" and float(node.text) == 100 for node in parts):
            words -= {"%", "percent", "percentage"}
        lacks_a_unit = bool(words & OTHER_UNITS) and not has_changed_its_unit
        lacks_a_separator = bool(words & SEPARATORS) and all(node.op in ("concat", Name.op) for node in parts)
        return has_signs or builds_on_it or bool(steps & CHANGES_A_NUMBER) or lacks_a_unit or lacks_a_separator

    def _with_additions(self, clauses: Iterable[TextClause]) -> list[TextClause]:
        """`ADT - TRTSDT. If the result is >= 0, add 1` is two clauses, each with a whole formula."""
        found: list[TextClause] = []
        for clause in clauses:
            words = ("result" if each.text == self.variable else each.text.lower() for each in clause.value_tokens)
            amount = _ADDITION.fullmatch(" ".join(words))
            is_after_a_formula = len(found) == 1 and found[0].value.args and names_in(found[0].value)
            if amount and is_after_a_formula and found[0].condition is TRUE:
                first = found.pop()
                value = Operation("add", first.value, number(float(amount[1] or amount[2])))
                found.append(clause._replace(value=value, condition=self._test_of_result(clause, first)))
                found.append(first._replace(is_else=True))
            else:
                found.append(clause)
        return found

    def _test_of_result(self, clause: TextClause, first: TextClause) -> Node:
        """A clause's condition, with the formula of the first clause in place of "the result"."""
        words = [each for each in clause.tokens if each.start < clause.value_tokens[0].start]
        if not (itself := [at for at, each in enumerate(words) if each.text in ("result", self.variable)]):
            return clause.condition
        formula = dropwhile(
            lambda each: each.kind not in ("name", "(") or each.text == self.variable, first.value_tokens
        )
        own = [each._replace(start=words[itself[0]].start) for each in formula]
        return parsing.condition([*own, *stripped(words[itself[0] + 1 :], ",", "then")], self.text)

    def mentions(self, value: object) -> bool:
        """Whether the text has this constant anywhere, in any letter case."""
        if isinstance(value, float):
            return any(each.kind in ("number", "quote") and _number(each.text) == abs(value) for each in self.tokens)
        pattern = r"\s*".join(map(re.escape, str(value).replace(" ", "")))
        return re.search(rf"(?<!\w){pattern}(?!\w)", self.text, re.IGNORECASE) is not None

    def has_constant(self, value: object) -> bool:
        """The same, but not as mere words of a sentence or a label."""
        is_quoted = any(
            each.kind == "quote" and each.text.strip().upper() == str(value).upper() for each in self.tokens
        )
        return is_quoted or re.search(rf"(?<!\w){re.escape(str(value))}(?!\w)", self.text) is not None

    def may_describe(self, value: object) -> bool:
        """Whether it has no quotes and may be mere words for a value, as in `SEX is Woman` or `AESER is TRUE`."""
        is_code = not isinstance(value, str) or (value.isupper() and value not in ("TRUE", "FALSE"))
        return not is_code and not any(each.kind == "quote" and each.text == value for each in self.tokens)

    def _read(self) -> Iterator[TextClause]:
        scope: list[Node] = []  # as in `For PARAMCD = "ALT": ...`, which holds until the next one
        for sentence in self.sentences:
            if self._read_pairs(sentence):
                yield TextClause(UnknownWords(), UnknownWords(), False, sentence, [])
                continue
            if (colon := outside_brackets(sentence, ":")[:1]) and outside_brackets(sentence[colon[0] :], *_IF, "set"):
                heading, sentence = sentence[: colon[0]], sentence[colon[0] + 1 :]
                if heading and heading[0].kind == "if":  # its value follows, and then maybe more conditions
                    sentence = [*heading, heading[-1]._replace(kind="then"), *sentence]
                elif heading and heading[0].kind == "where":
                    scope = [parsing.condition(heading[1:], self.text)]
                elif heading:
                    yield self._clause(heading, [], heading)._replace(value=UnknownWords())
            for tokens, is_else in _parts(sentence):
                for clause in self._clauses(tokens):
                    own = [] if clause.condition is TRUE else [clause.condition]
                    yield clause._replace(is_else=is_else, condition=all_of([*scope, *own]))

    def _clauses(self, whole: Tokens) -> Iterator[TextClause]:
        tokens = stripped(whole, "else", ",", ":", "and")
        if (
            kinds(tokens[-1:]) == [")"]
            and (bracket := parsing.last_bracket(tokens))
            and tokens[bracket + 1].kind == "if"
        ):
            tokens = [*tokens[:bracket], *tokens[bracket + 1 : -1]]  # 1 (if AGE < 65)
        if not (marks := outside_brackets(tokens, *_IF)):
            cut = (outside_brackets(tokens, ":", "then") or [0])[0]  # AGE < 65: 1
            is_test = cut and not any(
                isinstance(node, UnknownWords) for node in walk(parsing.condition(tokens[:cut], self.text))
            )
            yield self._clause(whole, tokens[:cut], tokens[cut:]) if is_test else self._clause(whole, [], tokens)
        elif marks[0] > 0 and outside_brackets(tokens[marks[0] :], "then"):  # a remark, and then "if ... then"
            yield self._clause(tokens[: marks[0]], [], tokens[: marks[0]])._replace(value=UnknownWords())
            yield from self._clauses(tokens[marks[0] :])
        elif marks[0] > 0:
            yield self._clause(whole, tokens[marks[0] + 1 :], tokens[: marks[0]])
        elif sort := next((at for at, each in enumerate(tokens) if each.text.lower() in _SORT), 0):
            yield self._clause(whole, tokens[1:sort], tokens[sort:])
        else:
            cuts = outside_brackets(tokens, "then")[:1] or outside_brackets(tokens, ":")[:1]
            cuts = cuts or [at for at in outside_brackets(tokens, "set") if tokens[at - 1].kind != "eq"][:1]
            cut = (cuts or outside_brackets(tokens, ",")[-1:] or [len(tokens)])[0]
            yield self._clause(whole, stripped(tokens[1:cut], "then"), tokens[cut:])

    def _clause(self, whole: Tokens, condition: Tokens, value: Tokens) -> TextClause:
        value = stripped(value, ",", ":", "then")
        is_alone = not condition and len(self.sentences) == 1 and "else" not in kinds(self.tokens)
        result = self._value(value, may_be_bare=not is_alone) or self._value_among_words(whole, value)
        test = parsing.condition(condition, self.text) if condition else TRUE
        if not result and (loose := self._tests_among(value)):
            test = UnknownWords(test, *loose)
        return TextClause(result or UnknownWords(), test, False, whole, value)

    def _value_among_words(self, whole: Tokens, tokens: Tokens) -> Node | None:
        """As in "Study day = ADT - TRTSDT + 1 (there is no day 0)". Later in a text, that may define something else."""
        bracket = parsing.last_bracket(tokens)
        inside = {*kinds(tokens[bracket:])}
        if bracket and "word" in inside and inside.isdisjoint(["name", "add", "sub", "if"]):
            tokens = tokens[:bracket]
        leads = outside_brackets(tokens, ":") or outside_brackets(tokens, "eq", "set")
        if leads and kinds(tokens[leads[0] :][:2]) == ["eq", "set"]:  # "is calculated as"
            leads = leads[1:]
        commas = outside_brackets(tokens, ",")[:1]
        if commas and not leads and tokens[commas[0] - 1].text in OTHER_UNITS:  # "Duration in months, ..."
            leads = commas
        is_title = leads and whole[0] is self.sentences[0][0] and "name" not in kinds(tokens[: leads[0]])
        if is_title and not parsing.is_negated(tokens[: leads[0]]) and tokens[leads[0]].text != "is":
            tokens = stripped(tokens[leads[0] :], ",")
        ends = [at for at, each in enumerate(tokens) if each.text in REMARK_STARTS and not _goes_on(tokens[at:])]
        for end in [len(tokens), *ends] if tokens else ():
            value = self._value(tokens[:end], may_be_bare=False)
            is_assigned = tokens[0].kind in ("set", "name") and not isinstance(value, Name)
            if value and (value.args or is_assigned or (tokens[0].kind == "set" and "." in tokens[end - 1].text)):
                return value
        return None

    def _tests_among(self, tokens: Tokens) -> list[Node]:
        """The limits in "Grouping of AGE into <65 and >=65", and the test in "the first record with X = 1"."""
        names = [token for token in tokens if token.kind == "name"]
        starts = [at for at, token in enumerate(tokens) if token.text in ("as", "into", ":")]
        if len(names) == 1 and starts and re.search("(?i)group|categor", self.text):
            return list(parsing.limits_on(names[0], tokens[starts[-1] + 1 :]))
        is_plain = _ENGLISH.search(self.text) and not {"set", "then"} & {*kinds(tokens)}
        return list(parsing.tests_among(tokens, self.text)) if is_plain else []

    def _value(self, tokens: Tokens, may_be_bare: bool) -> Node | None:
        """Without the words that lead up to it, such as "set AGEGR1 to"."""
        while tokens[1:]:
            first, second = tokens[:2]
            is_target = first.kind == "name" and self._is_target(first)
            if is_target and (second.kind in ("eq", "set") or second.text in ("to", "as", "with")):
                may_be_bare = True
            elif first.kind in ("set", "eq", ":") or first.text.lower() in ("to", "as", "with", "from", "value", "by"):
                may_be_bare |= first.text in ("set", "assign", "assigned", "hardcoded", "hardcode")
            else:
                break
            tokens = tokens[1:]
        if kinds(tokens[:2]) in (["quote", "("], ["number", "("]) and {*kinds(tokens[1:])} == {"(", "word", ")"}:
            tokens = tokens[:1]  # 1 (censored)
        value = parsing.formula(tokens) or (parsing.bare_text(tokens, self.text) if may_be_bare else None)
        is_itself = isinstance(value, Name) and value.text == self.variable and "." not in tokens[0].text
        return None if is_itself else value

    def _is_target(self, token: Token) -> bool:
        """A text that was copied from a neighbour may still have its name, as AGEGR1 for AGEGR1N."""
        name = token.text.rpartition(".")[2]
        is_alike = name == self.variable[:-1] or (name[1:] == self.variable[1:] and len(name) > 4)
        return name == self.variable or (is_alike and self.variable not in self.names)

    def _read_pairs(self, sentence: Tokens) -> bool:
        colon = outside_brackets(sentence, ":")[:1] if {"eq", "then"} & {*kinds(sentence)} else []
        items = split(sentence[colon[0] + 1 :] if colon else sentence, ",", "and", "div")
        if len(items) == 1 and sentence[-1].kind == ")" and "(" in kinds(sentence):
            items = split(sentence[kinds(sentence).index("(") + 1 : -1], ",", "and")
        found = []
        for item in filter(None, items):
            sides = [
                parsing.bare_text(each, self.text) or parsing.formula(each)
                for each in split(item, "eq", "then", "where")
            ]
            if len(sides) != 2 or not (isinstance(sides[0], Constant) and isinstance(sides[1], Constant)):
                return False
            found.append((sides[0], sides[1], (item[0].start, item[-1].end)))
        self.pairs += found
        return bool(found)


def _goes_on(tokens: Tokens) -> bool:
    """Whether what follows a value may be more of it, and no remark."""
    has_signs = {"add", "mul", "div", "quote"} & {*kinds(tokens)} or "or" in kinds(tokens[:3])
    has_steps = CHANGES_A_NUMBER.intersection(each.text.lower() for each in tokens)
    return bool(has_signs or has_steps) or (len(tokens) > 1 and "word" not in kinds(tokens[1:]))


def _sentences(tokens: Tokens, text: str) -> Iterator[Tokens]:
    start = 0
    for at, token in enumerate(tokens):
        is_after_missing = at and tokens[at - 1].text == "." and tokens[at - 1].kind == "missing" and token.kind == "if"
        if token.kind == "stop" or is_after_missing or text[token.start : token.end] in SENTENCE_STARTS:
            yield tokens[start:at]
            start = at + (token.kind == "stop")
    yield tokens[start:]


def _parts(sentence: Tokens) -> Iterator[tuple[Tokens, bool]]:
    """The clauses of a sentence, each with whether "else" leads to it."""
    cuts = outside_brackets(sentence, "else")
    if cuts and cuts[-1] == len(sentence) - 1:  # "Y if ..., N otherwise"
        commas = outside_brackets(sentence[:-2], ",") or outside_brackets(sentence[:-2], "and", "or")
        has_condition = outside_brackets(sentence, *_IF)
        cuts[-1] = commas[-1] if commas else (len(sentence) - 2 if has_condition else 0)
    for start, end in zip([0, *cuts], [*cuts, len(sentence)], strict=True):
        part = stripped(sentence[start:end], ",")
        is_else = "else" in kinds([*part[:1], *part[-1:]])
        for position, clause in enumerate(_listed_clauses(part)):
            if stripped(clause, "else", ",", "and", "or"):
                yield stripped(clause, ",", "and", "or"), is_else and not position


def _listed_clauses(tokens: Tokens) -> Iterator[Tokens]:
    """As in `1 if A, 2 if B` and `if A then 1, if B then 2`."""
    marks = outside_brackets(tokens, *_IF)
    items = split(tokens, ",")
    if not marks and all(len(outside_brackets(each[1:-1], "then", ":")) == 1 for each in items):
        yield from items  # `A: 1, B: 2`
        return
    if_comes_first = bool(marks) and (not stripped(tokens[: marks[0]], "else", ",") or "then" in kinds(tokens))
    start = 0
    for earlier, mark in pairwise(marks):
        between = tokens[earlier:mark]
        if if_comes_first:
            has_value = outside_brackets(between[:-1], "then", ",", ":", "set")
            cut = len(between) if has_value and tokens[mark].kind == tokens[marks[0]].kind else 0
        else:
            cut = _start_of_next_value(between)
            if_comes_first = cut == len(between) - 1
        if cut:
            yield tokens[start : earlier + cut]
            start = earlier + cut
    yield tokens[start:]


def _start_of_next_value(tokens: Tokens) -> int:
    """In the words between two IFs, as `if A, 2` or `if A and "N"`. It is 0 if they are all one condition."""
    if commas := outside_brackets(tokens, ","):
        return commas[-1]
    joints = outside_brackets(tokens[:-1], "and", "or")
    ends_in_a_value = tokens[-1].kind in ("quote", "number", "missing") or tokens[-1].text.isupper()
    is_a_test = joints and outside_brackets(tokens[joints[-1] :], "lt", "le", "gt", "ge", "ne")
    return joints[-1] if joints and ends_in_a_value and not is_a_test else 0


def _number(text: str) -> float | None:
    return float(text) if re.fullmatch(r"\d*\.?\d+", text) else None
