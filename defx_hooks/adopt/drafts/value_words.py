"""Put a derivation into words. Whatever has no true words raises NoDraft, and is never left out or guessed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from defx_hooks.adopt.drafts import functions
from defx_hooks.adopt.drafts.condition_words import LOGICAL, ConditionWords
from defx_hooks.adopt.drafts.phrases import (
    NO_VALUE,
    NO_WORDS,
    TOO_LONG,
    UNREAD,
    NoDraft,
    Phrase,
    Rank,
    Test,
    all_listed,
    chosen,
    joined,
)
from defx_hooks.adopt.drafts.record_words import RecordWords
from defx_hooks.adopt.drafts.records import SEE_THROUGH
from defx_hooks.core.text import quoted
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.conditions import codes_of, meaning_of
from defx_hooks.lineage.derivation import Derivation
from defx_hooks.lineage.dialect import Meaning
from defx_hooks.lineage.evaluation import ANY, Evaluator
from defx_hooks.lineage.nodes import (
    FALSE,
    MISSING,
    TRUE,
    Assumed,
    Brought,
    Call,
    Carried,
    Constant,
    FileField,
    If,
    Merged,
    Named,
    Node,
    Operation,
    Over,
    Picked,
    Source,
    Stacked,
    StackedPart,
    Term,
    Unread,
    Unset,
)
from defx_hooks.lineage.walking import conjuncts, unwrapped

_MOST_DEPTH, _MOST_STEPS, _MOST_CLAUSES = 30, 3000, 40
_ARITHMETIC = {
    "add": ("+", Rank.SUM), "plus": ("+", Rank.SUM), "sub": ("-", Rank.SUM), "mul": ("*", Rank.PRODUCT),
    "div": ("/", Rank.PRODUCT), "pow": ("**", Rank.POWER),
}  # fmt: skip
_SKIPPING: dict[Meaning | None, Meaning] = {"min": "min of present", "max": "max of present"}
_IN_SEVERAL_WAYS = "its records are made in several ways"

Clause = tuple[Test, Node]


class ValueWords:
    """The words for the values of one derivation. Its `conditions` and `records` have those for the rest."""

    def __init__(self, derivation: Derivation, inline: frozenset[str] = frozenset()) -> None:
        self.derivation, self.dataset, self.dialect = derivation, derivation.dataset, derivation.dataset.dialect
        self.constants = Evaluator(lambda _: ANY, self.dialect)
        self.conditions, self.records = ConditionWords(self), RecordWords(self, inline)
        self.counts_missing_as_lowest = False
        self._depth = self._steps = 0

    def tests(self, conditions: Sequence[Node]) -> list[Test]:
        return [self.conditions.test(each, True) for each in conditions]

    def test_of_records(self, node: Node, holds: bool) -> Test | None:
        return self.records.test(node, holds)

    def value(self, node: Node) -> Phrase:
        with self.step():
            return self._value(self.plain(node))

    @contextmanager
    def step(self) -> Iterator[None]:
        self._depth, self._steps = self._depth + 1, self._steps + 1
        try:
            if self._depth > _MOST_DEPTH or self._steps > _MOST_STEPS:
                raise NoDraft(TOO_LONG)
            yield
        finally:
            self._depth -= 1

    def plain(self, node: Node) -> Node:
        """The node without the wrappers that need no words: scratch names, places, and the removal of blanks."""
        while True:
            if self.own_name(node) or node.assumption is Assumption.FROM_MAIN_ROWS:
                return node
            is_trimmed = meaning_of(node, self.dialect) in ("trim", "as text")
            if isinstance(node, SEE_THROUGH) or (is_trimmed and len(node.args) == 1):
                node = node.args[0]
            elif isinstance(node, Picked) and not self.records.needs_words(node):
                node = node.value
            else:
                return node

    def own_name(self, node: Node) -> str:
        """The name of the dataset's other variable whose final value this is. Empty if there is none."""
        owner, distance = self.dataset.owner(node) if isinstance(node, Named) else ("", 0)
        return "" if distance or owner == self.derivation.variable else owner

    def _value(self, node: Node) -> Phrase:
        if name := self.own_name(node):
            return Phrase(name)
        if isinstance(node, (Constant, Unset)):
            return _constant(node)
        if isinstance(node, (Source, FileField)):
            return self.records.source(node)
        if counter := self.records.counter(node):
            return counter
        if isinstance(node, If):
            return self._choice(node)
        if isinstance(node, Call) or node.op == "converted":
            return self._call(node)
        if isinstance(node, (Brought, Picked, Over, Carried)):
            return self.records.value(node)
        if isinstance(node, Merged):
            return self._one_of(node)
        if isinstance(node, Assumed) and isinstance(source := unwrapped(node, SEE_THROUGH), Source):
            return Phrase(source.variable)  # it is not sure which input has it
        return self._operation(node)

    def _operation(self, node: Node) -> Phrase:
        if node.op in _ARITHMETIC:
            sign, rank = _ARITHMETIC[node.op]
            first, *others = map(self.value, node.args)
            if NO_VALUE in (first, *others):
                return NO_VALUE
            start = first.within(Rank.NAME if node.op == "pow" else rank)
            texts = [start, *(each.within(rank - 1) for each in others)]
            return Phrase(f" {sign} ".join(texts), rank)
        if node.op == "neg":
            return Phrase(f"-{self.value(node.args[0]).within(Rank.NAME)}", Rank.SUM)
        if node.op == "concat":
            return functions.called("CAT", None, [self.value(each) for each in self._joined_texts(node)])
        if node.op in LOGICAL and self.dialect.missing == "lowest":
            return self._choice(If(node, TRUE, FALSE))
        if node.op == "literal" and node.text == "D":
            return Phrase(node.args[0].text)
        raise NoDraft(UNREAD if isinstance(node, Unread) else NO_WORDS)

    def _joined_texts(self, node: Node) -> list[Node]:
        with self.step():
            inner = self.plain(node)
            if inner.op != "concat":
                return [node]
            return [part for each in inner.args for part in self._joined_texts(each)]

    def _call(self, node: Node) -> Phrase:
        args = node.args[0].args if len(node.args) == 1 and node.args[0].op in ("bag", "set") else node.args
        if node.text in ("PUT", "INPUT") and isinstance(args[1], Term):
            return functions.formatted(self.value(args[0]), args[1].text, node.text == "INPUT")
        if node.text in ("date of a text", "datetime of a text") and len(args) > 1:
            return self._imputed(node.text == "datetime of a text", *args)
        if node.text in ("by a codelist", "category"):
            return self._by_codelist(node)
        if node.text in ("compute_dtf", "compute_tmf"):
            args = args[:1]
        if node.text == "difftime" and self.is_number_of_days(node):
            return self.value(Operation("sub", *args[:2]))
        while args and (self.plain(args[-1]).op == "null" or args[-1].text == "errors="):  # these need no words
            args = args[:-1]
        meaning = self.dialect.functions.get(node.text)
        if meaning in _SKIPPING and args and args[-1].text == "na.rm" and self.constants.holds(args[-1].args[0]):
            meaning, args = _SKIPPING[meaning], args[:-1]
        phrases = [self.value(each) for each in args]
        if len(args) == 1 and self._changes_nothing(node.text, args[0], phrases[0]):
            return phrases[0]
        return functions.called(node.text, meaning, phrases)

    def _changes_nothing(self, function: str, argument: Node, words: Phrase) -> bool:
        if function in ("date", "as.Date"):
            return words.rank is Rank.NAME and words.text.endswith("DT")
        return function in ("as.numeric", "as.integer") and self.is_number_of_days(argument)

    def is_number_of_days(self, node: Node) -> bool:
        """Whether it is the difference of two dates."""
        inner = self.plain(node)
        is_in_days = inner.text == "difftime" and self.plain(inner.args[-1]).text in ("days", "day")
        sides = (self.plain(each).text for each in inner.args[:2])
        are_dates = all(each == "date" or each.upper().endswith("DT") for each in sides)
        return are_dates and (inner.op == "sub" or is_in_days)

    def _imputed(self, has_time: bool, source: Node, *options: Node) -> Phrase:
        level, date, *others, preserve = map(self.plain, options)
        time = others.pop(0) if has_time else Constant("text")
        limits = others[0].args if has_time else others
        if preserve.text != "0" or any(each.op not in ("text", "null") for each in (level, date, time)):
            raise NoDraft(NO_WORDS)
        dates = [[self.value(each) for each in self.plain(limit).args] for limit in limits]
        return functions.imputed(self.value(source), level.text, date.text, time.text, dates)

    def _by_codelist(self, node: Node) -> Phrase:
        source = self.value(node.args[0]).within(Rank.NAME)
        if node.text == "category":
            return Phrase(f"the category of {source}, by the codelist", Rank.CLAUSES)
        result = "code" if self.constants.holds(node.args[-1]) else "decoded value"
        return Phrase(f"the {result} for {source}, by the codelist", Rank.CLAUSES)

    # Values that depend on conditions.

    def _choice(self, node: If) -> Phrase:
        clauses = [(test, self.value(result)) for test, result in self._clauses(node)]
        while len(clauses) > 1 and clauses[-2][1] == clauses[-1][1]:
            del clauses[-2]
        tested = [(test, result) for test, result in clauses if isinstance(test, Phrase)]
        settled: set[str] = set()
        for test, _ in tested:
            self.counts_missing_as_lowest |= bool(test.low - settled)
            settled |= test.true_for
        return chosen(tested, clauses[-1][1])

    def _clauses(self, root: If) -> Iterator[Clause]:
        """Nested IFs as one chain, in which the first clause that holds decides. The last one always holds."""
        # For each branch: the tests that lead to it, those that earlier clauses imply, and its value.
        waiting: list[tuple[list[Test], set[Test], Node]] = [([], set(), root)]
        refuted: set[Test] = {False}
        while len(refuted) <= _MOST_CLAUSES:
            tests, implied, node = waiting.pop()
            whole = joined(tests, Rank.AND)
            if whole in refuted or refuted.intersection(tests):
                continue
            if not isinstance(node := self.plain(node), If):
                yield whole, node
                if whole is True:
                    return
                refuted.add(whole)
            elif found := self._branch_tests(node):
                when_true, when_false = found
                own = [each for each in when_true if each not in implied]
                waiting += [(tests, implied | when_false, node.otherwise), ([*tests, *own], implied, node.then)]
            else:
                waiting.append((tests, implied, node.then))
        raise NoDraft(TOO_LONG)

    def _branch_tests(self, node: If) -> tuple[list[Test], set[Test]] | None:
        """What holds in its first branch, and in its second. None if a condition that has no words does not matter."""
        try:
            tests = self.tests(list(conjuncts(node.condition)))
        except NoDraft:
            if self.value(node.then) == self.value(node.otherwise):
                return None
            raise
        has_opposite = self.dialect.missing == "lowest"  # elsewhere, both may be false for a missing value
        return tests, {self.conditions.test(node.condition, False)} if has_opposite else set()

    # Tables that are merged or stacked.

    def _one_of(self, node: Merged) -> Phrase:
        values = node.args[1:] if _is_empty_template(node.args[0]) else node.args
        words = [self.value(_without_its_rows(part)) for part in values]
        if len(set(words)) == 1:
            return words[0]
        if not isinstance(node, Stacked):
            raise NoDraft(_IN_SEVERAL_WAYS)
        parts = dict(zip(node.parts, words, strict=True))
        if self.derivation.variable == "PARAMCD" and all(unwrapped(part).op == "text" for part in parts):
            choices = all_listed(dict.fromkeys(each.text for each in words), "or")
            return Phrase(f"{choices}, for the records of each parameter", Rank.CLAUSES)
        return self._by_parameter(parts) or self._on_added_records(parts)

    def _by_parameter(self, parts: dict[StackedPart, Phrase]) -> Phrase | None:
        """None unless PARAMCD tells apart the parts whose words differ."""
        codes: dict[Phrase, set[str]] = {words: set() for words in parts.values()}
        for part, words in parts.items():
            codes[words].update(codes_of(part))
        others = {words for part, words in parts.items() if not codes_of(part)}
        is_shared = sum(map(len, codes.values())) > len(set().union(*codes.values()))
        if len(others) > 1 or is_shared or self.derivation.variable == "PARAMCD" or self.dataset.name[:2] != "AD":
            return None
        clauses = [
            f"{words.within(Rank.WORDS)} if PARAMCD is {all_listed(map(quoted, sorted(own)), 'or')}"
            for words, own in codes.items()
            if words not in others
        ]
        ending = "".join(f"; otherwise {words.within(Rank.WORDS)}" for words in others)
        return Phrase("; else ".join(clauses) + ending, Rank.CLAUSES)

    def _on_added_records(self, parts: dict[StackedPart, Phrase]) -> Phrase:
        (first, usual), *added = parts.items()
        clauses = [
            f"{words.within(Rank.WORDS)} on the records added from {self.records.origin(part.rows, first.rows)}"
            for part, words in added
            if words != usual
        ]
        return Phrase(f"{'; '.join(clauses)}; otherwise {usual.within(Rank.WORDS)}", Rank.CLAUSES)


def _is_empty_template(value: Node) -> bool:
    """Whether it comes from a dataset with no rows, which is merged in only for its attributes."""
    return isinstance(value, Brought) and value.rows is MISSING and isinstance(value.value, Unset)


def _without_its_rows(part: Node) -> Node:
    """The value of a stacked part, without the wrapper that says which added records have it."""
    if not isinstance(part, StackedPart):
        return part
    value = part.value
    is_wrapped = isinstance(value, Brought) and value.link is TRUE and not value.code
    return value.args[0] if is_wrapped else value


def _constant(node: Node) -> Phrase:
    if node.op == "number":
        return Phrase(node.text, Rank.SUM if node.text.startswith("-") else Rank.NAME)
    return Phrase(quoted(node.text)) if node.op == "text" and node.text else NO_VALUE
