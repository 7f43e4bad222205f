"""Read a text into clauses, each of a value and the condition under which the variable has it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import dropwhile, pairwise
from typing import NamedTuple

from defx_hooks.lineage.nodes import TRUE, Node, Operation, all_of, negated, number
from defx_hooks.lineage.nodes import text as text_node
from defx_hooks.lineage.walking import names_in
from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.words import cited, legends
from defx_hooks.truth.words.clauses import IF, Piece, TextClause, pieces_of, sentences_of
from defx_hooks.truth.words.conditions import UnknownWords, condition, is_clear, limits_on, tests_among
from defx_hooks.truth.words.formulas import WordedTest, formula
from defx_hooks.truth.words.naming import with_names
from defx_hooks.truth.words.sharing import about_others
from defx_hooks.truth.words.tokens import (
    OPERATORS,
    Token,
    Tokens,
    is_negated,
    kinds,
    outside_brackets,
    stripped,
    token_at,
    tokens_of,
)
from defx_hooks.truth.words.values import ValueReader
from defx_hooks.truth.words.vocabulary import (
    AFTER_KEYS,
    ENGLISH,
    FOREIGN,
    LEADS_TO_A_SOURCE,
    MOVES_A_VALUE,
    RESTRICTS,
    SORTING,
    WHO_GETS_A_FLAG,
)

_ROUNDING = (
    r"(?i)(?:\(?\b(?:and |then )?round(?:ed)?(?: off| it| the result)? (?:to|at) (?:the )?(?:nearest )?"
    r"|(?:\(|, |\bto |\bwith |\bkeep )(?=\w+ (?:decimal|d\.?p\b)))"
    r"(?:(?P<places>\d|one|two|three|four) ?(?:decimals?(?: places?| points?| digits?)?|d\.?p\b\.?)"
    r"|(?P<unit>0?\.0*1\b|tenth|hundredth|(?:an? )?(?:integer|whole number)))\)?"
)
_ADDITION = (
    r"(?:add|subtract|plus|minus|(?:set to )?result \+|\+) (\d+)(?: days?)?|(\d+) days? (?:is|are) (?:added|subtracted)"
)


class TestUse(NamedTuple):
    clause: TextClause
    holds: bool  # it must hold for the clause to apply, and not fail
    is_sure: bool  # no unknown words may turn that round


class Claims:
    """What a text says about the variable that some code makes."""

    def __init__(self, text: str, code: CodeFacts) -> None:
        self.whole_text, self.variable, self._code = text, code.variable, code
        self.about_others = about_others(_tokens(text, code), code) if has_word(text.upper(), code.variable) else []
        self.text = text = blanked(text, self.about_others)
        self.words = {*re.findall(r"\w+|%", self.whole_text.lower())}
        self.is_english = not ENGLISH.isdisjoint(self.words) or _is_terse(text)
        self.roundings, self.tokens = _roundings(text), _tokens(text, code)
        self.name_tokens = [each for each in self.tokens if each.kind == "name"]
        self.names: dict[str, str] = {}  # each with its dataset, or an empty text
        for *owners, name in (each.text.split(".") for each in self.name_tokens):
            self.names[name] = self.names.get(name) or "".join(owners[-1:])
        self._values = ValueReader(text, self.variable, self.names)
        sentences = map(cited.in_words, sentences_of(self.tokens, text))
        self.sentences = [own for each in sentences for own in legends.as_sentences(each, text, code)]
        self.clauses = self._with_additions(self._read())

    @cached_property
    def tests(self) -> dict[WordedTest, TestUse]:
        found: dict[WordedTest, TestUse] = {}
        for clause in self.clauses:
            found |= {test: TestUse(clause, True, False) for test, _ in _tests_in(clause.value, True)}
            for test, holds in _tests_in(clause.condition, True):
                if not self._is_about_the_result(test):
                    found.setdefault(test, TestUse(clause, holds, self._gives_a_value(clause)))
        return dict(sorted(found.items(), key=lambda item: item[0].span))

    def _is_about_the_result(self, test: WordedTest) -> bool:
        """It tests the value so far, or is an assignment with no "then", as in `For other rows AVAL = QSSTRESN`."""
        if names_in(test) == [self.variable]:
            return any(self.is_itself(each) for each in self.name_tokens if test.span[0] <= each.start < test.span[1])
        return test.op == "eq" and any(each.start == test.span[0] and self.is_itself(each) for each in self.tokens)

    def _gives_a_value(self, clause: TextClause) -> bool:
        """Words such as "the first record with X = 1" do too, if the text starts with them."""
        if is_negated(clause.tokens) or clause.has_a_value:
            return not is_negated(clause.tokens)
        words = {each.text.lower() for each in clause.value_tokens}
        if words in ({"populate"}, {"populated"}):
            return True
        may_be_a_constant = "missing" in kinds(clause.value_tokens) or "quote" in kinds(clause.value_tokens[:3])
        if clause is not self.clauses[0] or may_be_a_constant or words & MOVES_A_VALUE:
            return False
        if self.variable.endswith("FL"):
            unknown = {each.text.lower() for each in clause.tokens if each.kind in ("word", "sub")}
            if unknown <= WHO_GETS_A_FLAG and not self.has_constant("N"):
                return True
            if not ("name" in kinds(clause.value_tokens) or words & {"first", "last"}):
                return False
        ends_in_a_remark = kinds(clause.value_tokens[-3:]).count(",") and kinds(clause.value_tokens[-1:]) == ["word"]
        is_a_source = {"name", "set", "date"} & {*kinds(clause.value_tokens[:2])} or words & LEADS_TO_A_SOURCE
        return bool(is_a_source and not ends_in_a_remark)  # "..., void if"

    def is_itself(self, token: Token) -> bool:
        """For AE.AESEV, that is AESEV, AE.AESEV and SDTM.AE.AESEV. RAW.AE.AESEV is an input."""
        own = self._code.dataset.name, "ADAM" if self._code.dataset.name.startswith("AD") else "SDTM"
        return token.kind == "name" and token.name == self.variable and {*token.text.split(".")[:-1]} <= {*own}

    def is_in_a_test(self, token: Token) -> bool:
        return any(test.span[0] <= token.start < test.span[1] for test in self.tests)

    @cached_property
    def prose(self) -> str:
        """The text with blanks for its quotes, and for the labels and phrases that name a variable."""
        quotes = (each for each in self.tokens if each.kind == "quote" and not self.text[each.start].isalpha())
        quotes = (each for each in quotes if not self.text.endswith("mode = ", 0, each.start))  # admiral's
        return blanked(self.text, (each.span for each in (*self.name_tokens, *quotes)))

    @cached_property
    def sort_keys(self) -> list[Token]:
        """The names after "sorted by" or "in order of"."""
        start = next((at + 1 for at, each in enumerate(self.tokens) if each.text.lower() in SORTING), len(self.tokens))
        by = next((at + 1 for at in range(start, start + 3) if token_at(self.tokens, at).text.lower() == "by"), start)
        return _listed_names(self.tokens[by:])

    @cached_property
    def group_keys(self) -> list[Token]:
        """The names after "per", "for each" or "within"."""
        found: list[Token] = []
        for at, token in enumerate(self.tokens):
            if token.text.lower() in ("per", "each", "within", "by") and not is_negated(
                self.tokens[max(0, at - 2) : at]
            ):
                found += _listed_names(self.tokens[at + 1 :])
        return [each for each in dict.fromkeys(found) if each not in self.sort_keys and not self.is_in_a_test(each)]

    def mentions(self, value: object) -> bool:
        """Whether the text has this constant anywhere, in any letter case."""
        if isinstance(value, float):
            texts = (each.text for each in self.tokens if each.kind in ("number", "quote"))
            return any(re.fullmatch(r"\d*\.?\d+", each) and float(each) == abs(value) for each in texts)
        text, words = self.text.upper(), str(value).upper()
        is_spaced_otherwise = not words.isalnum() and "".join(words.split()) in "".join(text.split())
        return is_spaced_otherwise or has_word(text, words)

    def has_constant(self, value: object) -> bool:
        """The same, but not as mere words of a sentence or a label."""
        quotes = (each.text.strip().upper() for each in self.tokens if each.kind == "quote")
        return str(value).upper() in quotes or has_word(self.text, str(value))

    def may_describe(self, value: object) -> bool:
        """Whether it has no quotes and may be mere words for a value, as in `SEX is Woman` or `AESER is TRUE`."""
        is_code = not isinstance(value, str) or (value.isupper() and value not in ("TRUE", "FALSE"))
        is_code = is_code or (value in ("Yes", "No") and any(map(self._code.has_text, ("Yes", "No"))))
        is_code = is_code or self._code.has_text_but_for_digits(str(value))
        return not is_code and not any(each.kind == "quote" and each.text == value for each in self.tokens)

    def _read(self) -> Iterator[TextClause]:
        scope: list[Node] = []  # as in `For PARAMCD = "ALT": ...`, which holds until the next one
        may_be_scope: list[Node] = []
        is_under_it = False
        for sentence in self.sentences:
            colon = outside_brackets(sentence, ":")[:1]
            if colon and _is_a_statement(sentence[colon[0] + 1 :], sentence[: colon[0]]):
                heading, sentence = sentence[: colon[0]], sentence[colon[0] + 1 :]
                if heading and heading[0].kind == "if":  # its value follows, and then maybe more conditions
                    sentence = [*heading, heading[-1]._replace(kind="then"), *sentence]
                elif heading and heading[0].kind == "where":
                    scope = [condition(heading[1:], self.text)]
                elif heading:
                    yield self._clause(Piece(heading, [], heading, is_a_remark=True), [])
            for piece in pieces_of(sentence, self.text):
                is_under_it = bool(piece.condition) or (piece.is_else and is_under_it)
                yield (clause := self._clause(piece, [*scope, *(may_be_scope if is_under_it else ())]))
                if heading_test := _as_a_heading(clause):
                    may_be_scope, is_under_it = heading_test, False

    def _clause(self, piece: Piece, scope: list[Node]) -> TextClause:
        words, when = stripped(piece.value, ",", ":", "then"), piece.condition
        when = when[1:] if token_at(when, 0).kind in ("if", "where") else when
        is_alone = not when and len(self.sentences) == 1 and "else" not in kinds(self.tokens)
        value = self._values.whole(words, may_be_bare=not is_alone)
        value = value or self._values.among_words(words, is_first=bool(when) or piece.whole[0] is self.sentences[0][0])
        tests = [condition(when, self.text)] if when else []
        if self._code.reads_its_namesake and any(map(self.is_itself, when)):  # the value so far, and not that input
            tests = [UnknownWords(*tests)]
        if is_alone and not value and self.variable.endswith("FL") and is_clear(test := condition(words, self.text)):
            value, tests = text_node("Y"), [test]  # all that it says of a flag is a condition
        if not value and (loose := self._tests_among(words)):
            tests = [UnknownWords(*tests, *loose)]
        is_for_another = kinds(when) == ["name"] and piece.condition[0].text == "for" and not self.is_itself(when[0])
        value = UnknownWords() if piece.is_a_remark or is_for_another or not value else value
        return TextClause(value, all_of([*scope, *tests]), piece.is_else, piece.whole, words)

    def _tests_among(self, tokens: Tokens) -> list[Node]:
        """The limits in "Grouping of AGE into <65 and >=65", and the test in "the first record with X = 1"."""
        names = [token for token in tokens if token.kind == "name"]
        starts = [at for at, token in enumerate(tokens) if token.text in ("as", "into", ":")]
        if len(names) == 1 and starts and re.search("(?i)group|categor", self.text):
            return list(limits_on(names[0], tokens[starts[-1] + 1 :]))
        is_plain = names and self.is_english and "then" not in kinds(tokens) and not is_negated(tokens)
        return list(tests_among(tokens, self.text)) if is_plain else []

    def _with_additions(self, clauses: Iterable[TextClause]) -> list[TextClause]:
        """`ADT - TRTSDT. If the result is >= 0, add 1` is two clauses, each with a whole formula."""
        found: list[TextClause] = []
        for clause in clauses:
            is_after_a_formula = len(found) == 1 and found[0].value.args and found[0].condition is TRUE
            words = ("result" if self._is_the_result(each) else each.text.lower() for each in clause.value_tokens)
            if is_after_a_formula and (amount := re.fullmatch(_ADDITION, " ".join(words))):
                first = found.pop()
                sign = -1 if re.search("subtract|minus", amount[0]) else 1
                value = Operation("add", first.value, number(sign * float(amount[1] or amount[2])))
                found.append(clause._replace(value=value, condition=self._test_of_result(clause, first)))
                found.append(first._replace(is_else=True))
            else:
                found.append(clause)
        return found

    def _is_the_result(self, token: Token) -> bool:
        return token.text == self.variable or self.text[token.start : token.end] in ("result", "value", "difference")

    def _test_of_result(self, clause: TextClause, first: TextClause) -> Node:
        """A clause's condition, with the formula of the first clause in place of "the result"."""
        words = [each for each in clause.tokens if each.start < clause.value_tokens[0].start]
        if not (itself := [at for at, each in enumerate(words) if self._is_the_result(each)]):
            return clause.condition
        formula = dropwhile(
            lambda each: each.kind not in ("name", "(") or each.text == self.variable, first.value_tokens
        )
        own = [each._replace(start=words[itself[0]].start) for each in formula]
        return condition([*own, *stripped(words[itself[0] + 1 :], ",", "then")], self.text)


@lru_cache(maxsize=1)
def _tokens(text: str, code: CodeFacts) -> list[Token]:
    plain = blanked(text, (each.span() for each in _roundings(text)))
    # Excel puts a cell of several lines in quotes, and so does a text that cites another.
    plain = re.sub(r'""(\w[^"]*)""', r' "\1" ', plain)  # as a CSV file has a quote within a quote
    plain = re.sub(r'"([Ii]f [^"]* then [^"]*)"', r" \1;", plain)
    return with_names(tokens_of(plain, code.is_variable), text, code)


def _is_terse(text: str) -> bool:
    words = re.findall(r"\b\w[a-z]+\b", text)
    return len(words) <= 1 or (len(words) <= 4 and text.isascii() and FOREIGN.isdisjoint(map(str.lower, words)))


def _roundings(text: str) -> list[re.Match[str]]:
    found = re.finditer(_ROUNDING, text) if re.search(r"(?i)round|decimal|dp\b", text) else ()
    return [each for each in found if not text.endswith(("collected ", "recorded ", "measured "), 0, each.start())]


def _is_a_statement(tokens: Tokens, heading: Tokens) -> bool:
    """Whether the words after a colon can be read without those before it."""
    follows_a_condition = outside_brackets(heading[1:], *IF) and (value := formula(tokens)) and value.args
    return bool(outside_brackets(tokens, *IF, "set", "then") or follows_a_condition)


def _as_a_heading(clause: TextClause) -> list[Node]:
    """ "If A, do as follows" and "Consider only records with A" may hold for all later clauses. Or they may not."""
    tests = [test if holds else negated(test) for test, holds in _tests_in(clause.condition, True)]
    gives_a_value = clause.has_a_value or {"name", "number", "quote", "missing"} & {*kinds(clause.value_tokens)}
    is_a_restriction = not clause.has_a_value and any(each.text.lower() in RESTRICTS for each in clause.tokens)
    if not tests or clause.is_else or (gives_a_value and not is_a_restriction):
        return []
    return [Operation("or", clause.condition if is_clear(clause.condition) else all_of(tests), UnknownWords())]


def _tests_in(node: Node, holds: bool) -> Iterator[tuple[WordedTest, bool]]:
    if isinstance(node, WordedTest):
        yield node, holds
    else:
        for each in node.args:
            yield from _tests_in(each, holds != (node.op == "not"))


def _listed_names(tokens: Tokens) -> list[Token]:
    """The names in a list of keys, whose other items may be in words."""
    found, words = [], 0
    for at, token in enumerate(tokens):
        words = words + 1 if token.kind == "word" else 0
        if words > 3 or token.text.lower() in AFTER_KEYS or token.kind not in ("name", "word", ",", "and", "then", ":"):
            break
        if token.kind == "name" and token_at(tokens, at + 1).kind not in OPERATORS:
            found.append(token)
    return found


def blanked(text: str, spans: Iterable[tuple[int, int]]) -> str:
    for start, end in spans:
        text = text[:start] + " " * (end - start) + text[end:]
    return text


def has_word(text: str, word: str) -> bool:
    """Not as a part of a longer word."""
    pieces = text.split(word) if word else []
    return any(not (before[-1:].isalnum() or after[:1].isalnum()) for before, after in pairwise(pieces))
