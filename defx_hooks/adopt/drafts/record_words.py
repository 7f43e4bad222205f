"""The words for a value that comes from an input, or from other records than its own."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from defx_hooks.adopt.drafts.phrases import NO_VALUE, NO_WORDS, NoDraft, Phrase, Rank, Test, all_listed, joined
from defx_hooks.adopt.drafts.records import (
    SEE_THROUGH,
    End,
    Grouping,
    Records,
    end_of,
    grouping_of,
    own_rows,
    records_of,
)
from defx_hooks.adopt.drafts.words import AllWords
from defx_hooks.lineage.catalog import IDENTIFIERS, Presence, has_one_row_per_subject, may_hold_raw_data
from defx_hooks.lineage.evaluation import ANY, Evaluator, Value
from defx_hooks.lineage.model import WORK, is_resolved
from defx_hooks.lineage.nodes import (
    MISSING,
    Assumed,
    At,
    Brought,
    Carried,
    FileField,
    Key,
    Named,
    Node,
    Over,
    Picked,
    Present,
    SameKey,
    Source,
)
from defx_hooks.lineage.walking import conjuncts, unwrapped, walk

_STATISTICS = {
    "sum": "the sum of", "mean": "the mean of", "avg": "the mean of", "median": "the median of", "min": "the lowest",
    "max": "the highest", "n_distinct": "the number of different values of", "count": "the number of values of",
}  # fmt: skip


class RecordWords:
    """A text names an input's variable as DS.DSDECOD, and says once, at its end, which record of DS is meant.

    For the inputs in `inline` it says so beside each name, as it must if it uses several records of one input.
    """

    def __init__(self, words: AllWords, inline: frozenset[str]) -> None:
        self._words, self._inline, self._table = words, inline, words.dataset.table
        self._own_rows = own_rows(self._table.rows)
        self._described: Records | None = None  # the other record that the words are about
        self.used: dict[str, set[str]] = {}  # by input, the words for each of its records; empty for the row's own

    def source(self, node: Source | FileField, record: str = "") -> Phrase:
        if isinstance(node, FileField):
            name, is_raw, is_known = node.source, True, bool(node.source) and not node.args[1].text
        else:
            name, is_raw, is_known = node.text, may_hold_raw_data(node.table.library), node.table.library != WORK
            if node.table.has(node.variable) <= Presence.UNLISTED and not is_raw:
                raise NoDraft("it needs a variable that no code sets, and that no input is known to have")
        if not (is_known and is_resolved(name)):
            raise NoDraft("the program does not show which dataset it comes from")
        member = name.partition(".")[0]
        if self._described is None:
            self.used.setdefault(member, set()).add(record)
        return Phrase(f"raw {name}" if is_raw and "RAW" not in member else name)

    def needs_words(self, picked: Picked) -> bool:
        """Whether the text must say which record was picked. It must if the dataset keeps one for each subject."""
        if self._described is not None:
            is_of_its_own_rows = picked.only_for_subjects or picked.rows in self._own_rows
            may_matter = self._words.dataset.is_per_subject or not is_of_its_own_rows
            return may_matter and picked.rows not in self._described.steps
        unique = self._table.shape.unique
        is_per_subject = unique is not None and unique <= IDENTIFIERS and not picked.only_for_subjects
        return self._words.dataset.is_per_subject or is_per_subject

    def value(self, node: Brought | Picked | Over | Carried) -> Phrase:
        if isinstance(node, Brought):
            return self._brought(node)
        if isinstance(node, Picked):
            records = records_of(node.rows, set())
            keys = self._key_names(records.end.grouping.groups) if records.end else sorted(node.keys)
            return self._looked_up(node.value, records, keys)
        if isinstance(node, Carried):
            return self._previous_value(node)
        grouping = grouping_of(node.context)
        keys, options = self._key_names(grouping.groups), [self._words.plain(each).op for each in node.values[1:2]]
        if node.text == "pivot" and options in ([], ["missing"]):
            return self._looked_up(node.values[0], records_of(grouping.rows, set()), keys)
        if node.text == "subset" and len(node.values) == 2 and not node.is_ordered:  # R's AVAL[ABLFL == "Y"]
            records = records_of(grouping.rows, self._own_rows)
            if not records.end:
                return self._looked_up(node.values[0], records._replace(tests=[*records.tests, node.values[1]]), keys)
        return self._statistic(node, grouping)

    def _brought(self, node: Brought) -> Phrase:
        keys, link_tests = self._link(node.link)
        inner = unwrapped(node.value, (*SEE_THROUGH, Picked))
        is_summary = isinstance(inner, Over) and unwrapped(node.rows, At) is unwrapped(inner.context.args[0], At)
        if not (is_summary or node.rows is MISSING):
            return self._looked_up(node.value, records_of(node.rows, self._own_rows), keys, link_tests)
        groups = self._key_names(grouping_of(inner.context).groups) if isinstance(inner, Over) else ["USUBJID"]
        if link_tests or not _are_the_same(keys, groups):
            raise NoDraft(NO_WORDS)
        return self._words.value(inner if is_summary else node.value)

    def _looked_up(self, value: Node, records: Records, keys: Sequence[str], link_tests: Sequence[Node] = ()) -> Phrase:
        member = _member(records)
        is_like_its_own = member in ("", self._table.start.member)
        if is_like_its_own and (link_tests or "USUBJID" not in keys):
            raise NoDraft(NO_WORDS)  # a name could be that of either record
        with self._about(records):
            words, source = self._words.value(value), self._words.plain(value)
            record = self._record(records, keys, link_tests)
        if has_one_row_per_subject(member) and record == f"the subject's {member} record":
            return words
        can_be_said_last = member not in self._inline and self._described is None
        if can_be_said_last and isinstance(source, Source) and source.table.member == member:
            return self.source(source, record)
        return Phrase(f"{words.within(Rank.WORDS)} from {record}", Rank.CLAUSES)

    @contextmanager
    def _about(self, records: Records) -> Iterator[None]:
        outer, self._described = self._described, records
        try:
            yield
        finally:
            self._described = outer

    def _link(self, link: Node) -> tuple[list[str], list[Node]]:
        """The names of the keys that two records share, and the other conditions between them."""
        keys, others = [], []
        for test in conjuncts(unwrapped(link, Assumed)):
            inner = unwrapped(test, SEE_THROUGH)
            if isinstance(inner, SameKey):
                if inner.text not in IDENTIFIERS and inner.text not in map(self._variable_name, inner.args):
                    raise NoDraft(NO_WORDS)  # it is a scratch name
                keys.append(inner.text)
            elif not self._words.constants.holds(inner):
                others.append(test)
        return keys, others

    def _variable_name(self, node: Node) -> str:
        """Empty unless it is a variable of the dataset or of an input."""
        while isinstance(node := self._words.plain(node), (Picked, Brought)):
            node = node.value
        return node.variable if isinstance(node, Source) else self._words.own_name(node)

    def _key_names(self, keys: Sequence[Key]) -> list[str]:
        names = []
        for key in keys:
            name = key.name if key.name in IDENTIFIERS else self._variable_name(key.value)
            name = name or self._words.value(key.value).within(Rank.WORDS)
            names.append(name if key.op == "key" else f"descending {name}")
        return names

    def _record(self, records: Records, keys: Sequence[str], link_tests: Sequence[Node], article: str = "") -> str:
        """Such as "the subject's last EX record in order of EXSTDTC where EX.EXDOSE > 0"."""
        own = [key for key in keys if key not in ("STUDYID", "USUBJID")]
        article = article or ("the subject's" if "USUBJID" in keys else "the")
        noun = f"{_member(records)} record".lstrip() + (f" with the same {all_listed(own)}" if own else "")
        if not (end := records.end):
            return f"{article} {noun}{self._where([*records.tests, *link_tests])}"
        later = [*records.later_tests, *link_tests]
        if _are_the_same(keys, self._key_names(end.grouping.groups)):
            text = f"{article} {end.which} {noun} {self._order(end.grouping)}{self._where(records.tests)}"
            return text + self._where(later, ", provided that")
        return f"{article} {noun}, provided that it is {self._end(end)}{self._where(later, ', and that')}"

    def _order(self, grouping: Grouping) -> str:
        keys = self._key_names(grouping.order)
        return f"in order of {all_listed(keys)}" if keys else "in the order of the input"

    def _where(self, tests: Sequence[Node], start: str = " where") -> str:
        test = joined(self._words.tests(tests), Rank.AND)
        if test is False:
            raise NoDraft(NO_WORDS)
        if test is True:
            return ""
        self._words.counts_missing_as_lowest |= bool(test.low)
        return f"{start} {test.text}"

    def test(self, node: Node, holds: bool) -> Test | None:
        """None unless the condition is about the place or the existence of a record."""
        if end := end_of(node):
            return self._is_at(end, holds)
        return self._exists(node, holds) if isinstance(node, Present) else None

    def _exists(self, node: Present, holds: bool) -> Phrase:
        keys, link_tests = self._link(node.link)
        records = records_of(node.rows, set())
        if "USUBJID" not in keys or (link_tests and _member(records) == self._table.start.member):
            raise NoDraft(NO_WORDS)
        end = None if records.later_tests or link_tests else records.end
        if end and set(keys) <= {*self._key_names(end.grouping.groups), "STUDYID"}:
            records = records._replace(end=None)  # a group has a first record if it has any
        with self._about(records):
            record = self._record(records, keys, link_tests, "at least one" if holds else "no")
        return Phrase(f"the subject has {record}", Rank.CLAUSES if " where " in record else Rank.TEST)

    def origin(self, added: Node, source: Node) -> str:
        """The words for the records of `source` that the `added` ones are made from."""
        records = records_of(added, {unwrapped(source, At)})
        if records.base is not unwrapped(source, At) or not (records.tests or records.end):
            raise NoDraft(NO_WORDS)
        with self._about(records):
            where = self._where(records.tests)
            if not records.end:
                return f"those{where}"
            keys = all_listed(self._key_names(records.end.grouping.groups))
            text = f"the {records.end.which} record for each {keys or 'dataset'} {self._order(records.end.grouping)}"
            return text + where + self._where(records.later_tests, ", provided that")

    def _group(self, grouping: Grouping, is_summary: bool) -> Records:
        """A summary may give the dataset its records, so all the filters before it need words."""
        unique = self._table.shape.unique
        return records_of(grouping.rows, set() if is_summary and unique is not None else self._own_rows)

    def _among(self, grouping: Grouping, is_summary: bool = False) -> str:
        """Such as "the EX records with the same USUBJID where EX.EXDOSE > 0"."""
        records = self._group(grouping, is_summary)
        if records.end:
            raise NoDraft(NO_WORDS)
        noun = f"{_member(records)} records".lstrip()
        with self._about(records):
            keys = self._key_names(grouping.groups)
            start = f"the {noun} with the same {all_listed(keys)}" if keys else f"all {noun}"
            return start + self._where(records.tests)

    def _end(self, end: End) -> str:
        return f"the {end.which}, {self._order(end.grouping)}, of {self._among(end.grouping)}"

    def _is_at(self, end: End, holds: bool) -> Test:
        if self._described and self._described.end == end:
            return holds
        return Phrase(f"this is {'' if holds else 'not '}{self._end(end)}", Rank.CLAUSES)

    def _sequence_number(self, grouping: Grouping) -> Phrase:
        return Phrase(f"the sequence number, {self._order(grouping)}, among {self._among(grouping)}", Rank.CLAUSES)

    def _statistic(self, node: Over, grouping: Grouping) -> Phrase:
        name, words = node.text.lower(), self._words
        values = [each for each in node.values if each.op != "argument"]
        options = [(each.text, words.constants.holds(each.args[0])) for each in node.values if each.op == "argument"]
        if grouping.is_repeated or options not in ([], [("na.rm", True)]):
            raise NoDraft(NO_WORDS)
        if name == "row_number" and not values:
            return self._sequence_number(grouping)
        if name in ("n", "count") and not values:
            return Phrase(f"the number of {self._among(grouping, True).removeprefix('the ')}", Rank.CLAUSES)
        if name not in _STATISTICS or len(values) != 1:
            raise NoDraft(NO_WORDS)
        with self._about(self._group(grouping, True)):
            value = words.value(values[0]).within(Rank.NAME)
        needs_all = words.dialect.missing == "missing" and not options and name != "n_distinct"
        ending = ", if none is missing" if needs_all else ""
        return Phrase(f"{_STATISTICS[name]} {value} in {self._among(grouping, True)}{ending}", Rank.CLAUSES)

    def counter(self, node: Node) -> Phrase | None:
        """The words for a value that is 1 on the first record of a group, and grows by 1 on each later one."""
        nodes = list(walk(node, lambda each: each.in_the_row))
        carried, flags = ([each for each in nodes if isinstance(each, kind)] for kind in (Carried, Over))
        if len(carried) != 1 or len(flags) != 1 or not (end := end_of(flags[0])) or end.which != "first":
            return None

        def result(is_first: float, before: float) -> object:
            given: dict[Node, Value] = {flags[0]: is_first, carried[0]: before}
            return Evaluator(lambda each: given.get(each, ANY), self._words.dialect).value(node)

        is_counter = (result(1.0, 7.0), result(0.0, 1.0), result(0.0, 1e6)) == (1, 2, 1e6 + 1)
        is_whole = self._words.plain(self._words.derivation.value) is node
        return self._sequence_number(end.grouping) if is_counter and is_whole and self._is_itself(carried[0]) else None

    def _previous_value(self, node: Carried) -> Phrase:
        if not self._is_itself(node):
            raise NoDraft(NO_WORDS)
        text, first = f"the previous record's {self._words.derivation.variable}", self._words.value(node.args[1])
        if first == NO_VALUE:
            return Phrase(text, Rank.WORDS)
        return Phrase(f"{text}, or {first.text} at first", Rank.CLAUSES)

    def _is_itself(self, carried: Node) -> bool:
        """Whether it is the variable's own value on the dataset's previous record, which no later step changes."""
        retained = carried.args[0]
        if not isinstance(retained, Over) or retained.text != "retained":
            return False
        is_same_rows = unwrapped(retained.context.args[0], At) is unwrapped(self._table.rows, At)
        return is_same_rows and _statements(retained.values[0]) >= _statements(self._words.derivation.value)


def _statements(value: Node) -> set[object]:
    """The places of the statements that give a value."""
    return {node.code for node in walk(value, lambda each: each.passed_on) if isinstance(node, Named) and node.code}


def _member(records: Records) -> str:
    """Empty for the dataset's own records."""
    return records.base.text if records.base.op == "input" else ""


def _are_the_same(keys: Sequence[str], others: Sequence[str]) -> bool:
    return {*keys, "STUDYID"} == {*others, "STUDYID"}
