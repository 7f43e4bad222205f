"""Lists such as `dose:`, `q1--q8` and `_numeric_`, whose members depend on the datasets that a step reads."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from defx_hooks.core.spelling import common_start
from defx_hooks.languages.sas.data_step.variables import StepVariables
from defx_hooks.languages.sas.names import NameList, with_ranges
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import Assumed, Named, Node, Source, Term
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.lineage.relations.describe import NUMBER, TEXT
from defx_hooks.lineage.relations.moves import with_order_noted
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites, Unknown
from defx_hooks.lineage.walking import substituted, unwrapped

# The names whose type CDISC's standards fix.
_STANDARD_TYPES = {
    TEXT: re.compile(r"\w+(?:DTC|FL|TERM|DECOD|TESTCD|STRESC|STRESU)|U?SUBJID|STUDYID|DOMAIN|PARAM(?:CD)?|AVALC"),
    NUMBER: re.compile(r"\w\w(?:SEQ|(?:ST|EN)?DY|STRESN)|VISITNUM|AVAL|AVISITN"),
}


class VariableList:
    """Its `members` are the variables that are known to be in it.

    If an input may have more, the last member is `rest`: a name that no variable can have, which stands for them all.
    """

    def __init__(self, words: Sequence[str], code: Sites, variables: StepVariables) -> None:
        self._variables, self._tables, self.code = variables, list(variables.tables), code
        self._names = names = NameList(words)
        known = variables.names() if names.is_open or names.prefixes else []
        if names.ranges:
            self._names = names = NameList(with_ranges(words, variables.in_order(), variables.type_of))
        self.members = list(dict.fromkeys([*names, *filter(self.holds, known)]))
        self.has_ranges = bool(names.ranges)
        starts = [""] if names.types or names.ranges else names.prefixes
        self._patterns = [each + UNLISTED for each in starts if self._may_have(each + UNLISTED)]
        self.rest = f"{' '.join(words)}[]" if self._patterns else ""
        self.members += [self.rest] * bool(self.rest)
        self.is_by_type = bool(names.types)
        self.is_numbered = not (self.rest or self.is_by_type)  # the position of each member is known
        is_unknown = names.has_macro_text or not (self.members or self.is_by_type)
        self.cause = Unknown(code[0], "it is not known which variables this list holds") if is_unknown else None

    def holds(self, name: str) -> bool:
        """Whether it would hold a variable of this name, as far as the name and a known type tell."""
        names = self._names
        if name in names or any(name.startswith(_common_start(*ends) or UNLISTED) for ends in names.ranges):
            return True
        if not names.types:
            return False
        standard = (type_ for type_, pattern in _STANDARD_TYPES.items() if pattern.fullmatch(name))
        type_ = self._variables.type_of(name) or next(standard, None)
        return type_ is None or type_ in names.types

    def may_hold_unlisted(self, name: str) -> bool:
        """Whether `rest` may stand for this variable of an input."""
        is_other = name not in self.members and not name.endswith("]")  # as the elements of a temporary array do
        return is_other and self._may_have(name) and (self.holds(name) or self.has_ranges)

    def value_of_rest(self, source: Table) -> Node:
        tables = [source, *self._tables[1:]]
        columns = (table.column(each) for each in self._patterns for table in tables if table.has(each))
        words = [self.rest if UNLISTED in self._patterns else "", *sorted(set(self._left_out()))]
        value: Node = Term("variables", " ".join(words), *columns, code=self.code)
        value = with_order_noted(value, self._tables, lambda name: self.has_ranges or self.holds(name))
        return self.with_notes(value, {name: source.column(name) for name in source.names() if self.has_ranges})

    def with_notes(self, rest: Node, values: Mapping[str, Node]) -> Node:
        """A range is taken not to hold the other variables that the program names, though an input may have them."""
        if not self.has_ranges:
            return rest
        others = (value for name, value in values.items() if self.may_hold_unlisted(name))
        return Assumed(Assumption.OUTSIDE_RANGE, rest, *others)

    def _left_out(self) -> Iterator[str]:
        """The variables of an input that it would hold, if they were not dropped, renamed or moved."""
        for table in self._tables:
            yield from filter(self.holds, table.placed()) if self.has_ranges else ()
            for project in (each for each in table.main_path() if isinstance(each, Project)):
                dropped = project.drop if isinstance(project.drop, Iterable) else ()
                for name in *dropped, *project.renames.values():
                    is_read = isinstance(unwrapped(project.source.column(name)), Source)
                    yield from [name] if is_read and self.holds(name) and not table.has(name) else ()

    def _may_have(self, name: str) -> bool:
        return any(table.has(name) > Presence.UNLISTED for table in self._tables)


def _common_start(one: str, other: str) -> str:
    return one[: common_start(one, other)]


class Unlisted:
    """What a step does to the `rest` of a list, it does to each variable that this stands for."""

    def __init__(self, lists: Mapping[str, VariableList], source: Table) -> None:
        self._lists = lists
        self.first = {rest: each.value_of_rest(source) for rest, each in lists.items()}

    def with_notes(self, rest: str, value: Node, values: Mapping[str, Node]) -> Node:
        return self._lists[rest].with_notes(value, values)

    def changed(self, name: str, value: Node, values: Mapping[str, Node]) -> Node:
        """A variable of an input, when the step has come to these values."""
        for rest, listed in self._lists.items():
            if rest in values and listed.may_hold_unlisted(name):
                new = substituted(values[rest], self.first[rest], value, lambda _: True)
                if listed.holds(name):
                    value = Named(name, new, (), (values[rest], name))
                else:
                    value = Assumed(Assumption.OUTSIDE_RANGE, value, new)
        return value
