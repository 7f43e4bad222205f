"""The derivation of a variable: all the code that can change its values, back to its sources."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import CODE_VARIABLE, Presence, has_one_row_per_subject, may_hold_raw_data
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.levels import ParameterCode, for_codes, without_codes
from defx_hooks.lineage.model import UNRESOLVED, WORK, is_resolved, spelling
from defx_hooks.lineage.nodes import (
    MISSING,
    NOTHING,
    Assumed,
    Carried,
    Constant,
    FileField,
    Guessed,
    Named,
    Node,
    Operation,
    Over,
    PickedRows,
    Source,
    Unclear,
    Unread,
    Unset,
    listing,
)
from defx_hooks.lineage.normal.forms import digest
from defx_hooks.lineage.normal.normalizing import AssumptionUse, Normalizer
from defx_hooks.lineage.owners import Owners, Stage
from defx_hooks.lineage.relations.shape import Extra
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Site, Sites, Unknown
from defx_hooks.lineage.walking import fold, handed_on, outcomes, unwrapped, walk

_UNSURE = (Extra.MAY_BE_REPEATED, Extra.NOT_EXPECTED)


class SettingCode(NamedTuple):
    """Code that sets the variable under its own name."""

    code: Sites
    is_reset: bool  # it only makes the value missing, or keeps it from the row before


class StoredDataset:
    """The final table of a dataset. `described` are its variables that have a tag or a workbook row."""

    def __init__(self, name: str, table: Table, described: Collection[str], dialect: Dialect | None = None) -> None:
        self.name, self.table, self.dialect = name, table, dialect or Dialect()
        self.owners = Owners(table, described)
        self.is_per_subject = has_one_row_per_subject(name)
        self.whole = Normalizer(None, self.is_per_subject, self.dialect)
        self.strict = Normalizer(self._stage_name, self.is_per_subject, self.dialect, is_strict=True)
        self._plain = Normalizer(lambda _: "", self.is_per_subject, self.dialect)
        self._is_plain: dict[Node, bool] = {}

    def derivation(self, variable: str, codes: Sequence[str] = (), without: Collection[str] = ()) -> Derivation:
        value = self.table.column(spelling(self.table, variable))
        if codes:
            value = for_codes(value, self._code, codes, self.dialect, self.table.rows)
        elif without:
            value = without_codes(value, self._code, without, self.dialect)
        added = self._added_parameters
        return Derivation(self, variable, value, added.intersection(codes or added).difference(without))

    def derivation_of_rows(self) -> Derivation:
        """All that decides which rows the dataset has."""
        shape = self.table.shape
        extra = (
            Assumed(each.assumption, NOTHING, each.decided_by) if each.kind in _UNSURE else each.decided_by
            for each in shape.extra
        )
        return Derivation(self, "", Operation("set", shape.rows, *extra))

    def owner(self, node: Named) -> tuple[str, int]:
        """The described variable that a node is part of, if any, and how many statements may still change it."""
        stage = self.owners.stage_of(node)
        return (stage.variable, stage.after) if stage else ("", 0)

    def shared_normalizer(self, node: Node) -> Normalizer | None:
        """A part of the tree that holds no described variable has the same form in all derivations."""

        def is_plain(node: Node, parts: list[bool]) -> bool:
            return all(parts) and not (isinstance(node, Named) and self.owners.stage_of(node))

        if node not in self._is_plain:
            fold(node, lambda each: each.args, is_plain, self._is_plain)
        return self._plain if self._is_plain[node] else None

    def _stage_name(self, node: Named) -> str:
        variable, later = self.owner(node)
        return f"{variable} {later}" if variable else ""

    @cached_property
    def _added_parameters(self) -> set[str]:
        if self.table.has("PARAMCD") < Presence.YES:  # to work out the rows takes time
            return set()
        return {each.parameter for each in self.table.shape.extra if each.parameter}

    @cached_property
    def _code(self) -> ParameterCode:
        """The value of PARAMCD, or of the variable that serves as it."""
        own = (name for name in self.table.names() if CODE_VARIABLE.fullmatch(name))
        is_adam = self.table.has(name := spelling(self.table, "PARAMCD")) >= Presence.LIKELY or self.name[:2] == "AD"
        name = name if is_adam else next(own, name)
        value, presence = self.table.column(name), self.table.has(name)
        is_copied = all(isinstance(each, Source) and each.variable == name.upper() for each in outcomes(value))
        if is_copied and presence >= Presence.POSSIBLE:
            return re.compile(rf"(?:\w+\.)?{re.escape(name)}", re.I)
        return CODE_VARIABLE if is_copied or not presence else value


class Derivation:
    """It stops at a variable of an input, and at another described variable of its own dataset."""

    def __init__(self, dataset: StoredDataset, variable: str, value: Node, added: Collection[str] = ()) -> None:
        """`added` are those of its parameters whose rows the program adds to the others."""
        self.dataset, self.variable, self.value, self._added = dataset, variable, value, added
        self._stages: dict[str, list[Stage]] = {}  # of the other variables, in the order in which they are met
        self._stop = cache(self._stop_name)
        self._normalizer = Normalizer(
            self._stop, dataset.is_per_subject, dataset.dialect, shared=dataset.shared_normalizer
        )

    @cached_property
    def digest(self) -> str:
        return self._normalizer.digest(self.value)

    @property
    def whole_digest(self) -> str:
        """It does not stop at other variables, so it stays the same when code only moves between two of them."""
        return self.dataset.whole.digest(self.value)

    @property
    def stages(self) -> tuple[str, str]:
        """Which of its values each other variable has where it is read: counted from its first, and from its last."""
        read = [stage for name in sorted(self._stops) for stage in self._stages[name]]
        return " ".join(str(stage.before) for stage in read), " ".join(str(stage.after) for stage in read)

    @cached_property
    def assumed(self) -> dict[str, str]:
        """By the name of each assumption that it rests on, a digest of what is left out because of it, and where."""
        found: dict[Assumption, set[str]] = {}
        for guess in self._guesses:
            place = "".join([self._normalizer.form(node).key for node in guess.place])
            own = found.setdefault(guess.assumption, set())
            own.update([self.dataset.strict.digest(node) + place for node in guess.ignored])
        return dict(sorted((assumption.name, digest(*sorted(own))) for assumption, own in found.items()))

    @cached_property
    def is_set_for(self) -> dict[str, bool]:
        """For each added parameter, whether its rows have a value. Left out if they only lack an input of it."""
        if not self._added:
            return {}
        own = set(self._nodes)
        passed_on = handed_on(self.value)
        lacking = _lacking(node for node in passed_on if unwrapped(node, Assumed) in own)
        unsure = _lacking(walk(self.value))
        return {each: each not in lacking for each in sorted(self._added) if each in lacking or each not in unsure}

    def sites_hidden_by(self, assumptions: Sequence[Assumption]) -> list[Site]:
        """The code that would count too, but for these assumptions, with the code that does count."""
        ignored = listing(node for each in self._guesses if each.assumption in assumptions for node in each.ignored)
        nodes = walk(ignored, lambda node: (*node.args, *node.ignored))
        return sorted({*self.sites, *(site for node in nodes for site in node.code)}, key=_position)

    @property
    def presence(self) -> Presence:
        return self.dataset.table.has(spelling(self.dataset.table, self.variable))

    @property
    def is_absent(self) -> bool:
        """Whether the dataset certainly lacks the variable: it is dropped, or no code sets it and no input has it."""
        if not self.presence:
            return True
        value = self.dataset.table.column(spelling(self.dataset.table, self.variable))
        nodes = list(handed_on(value))
        may_be_set = any(isinstance(node, Unread) or (isinstance(node, Named) and node.code) for node in nodes)
        return not may_be_set and all(_is_unlisted(node) for node in nodes if not node.passed_on)

    @cached_property
    def is_constant(self) -> bool:
        return all(isinstance(leaf, (Constant, Unset)) for leaf in outcomes(self.value))

    @cached_property
    def sites(self) -> list[Site]:
        """Its code, by file and place."""
        return sorted({site for node in self._nodes for site in node.code}, key=_position)

    @cached_property
    def statements(self) -> list[SettingCode]:
        return self._setting(self._nodes)

    @property
    def dead_statements(self) -> list[SettingCode]:
        """With those that stand under a condition that is never true."""
        return self._setting(list(walk(self.value)))

    @cached_property
    def sources(self) -> list[str]:
        """Where it stops, as DATASET.VARIABLE."""
        unsure = {unwrapped(node) for node in self._nodes if node.assumption is Assumption.FROM_MAIN_ROWS}
        found = {f"{self.dataset.name}.{stop}" for stop in self._stops}
        found.update(node.source for node in self._nodes if isinstance(node, FileField) and node.source)
        if any(isinstance(node, Guessed) for node in handed_on(self.value)):
            found.add(f"{UNRESOLVED}.{self.variable}")
        for node in (node for node in self._nodes if isinstance(node, Source)):
            is_known = node not in unsure and node.table.library != WORK and is_resolved(node.table.member)
            found.add(node.text if is_known else f"{UNRESOLVED}.{node.variable}")
        return sorted(found)

    @cached_property
    def unknowns(self) -> list[Unknown]:
        found = {node.cause for node in self._nodes if isinstance(node, Unread)}
        found.update(cause for node in self._nodes if isinstance(node, Unset) for cause in _causes(node.earlier))
        return sorted(found, key=lambda cause: (_position(cause.site), cause.reason))

    def _setting(self, nodes: Sequence[Node]) -> list[SettingCode]:
        own = (node for node in nodes if isinstance(node, Named) and node.code and node.text.upper() == self.variable)
        found = {SettingCode(node.code, unwrapped(node).op in (MISSING.op, Carried.op)) for node in own}
        return sorted(found, key=lambda statement: [*map(_position, reversed(statement.code))])

    def _stop_name(self, node: Named) -> str:
        """If it reads several values of another variable, they are numbered. `stages` says which they are."""
        stage = self.dataset.owners.stage_of(node)
        if not stage or stage.variable == self.variable:
            return ""
        met = self._stages.setdefault(stage.variable, [])
        if stage not in met:
            met.append(stage)
        return f"{stage.variable} {met.index(stage)}"

    @cached_property
    def _reached(self) -> list[Node]:
        self._normalizer.form(self.value)
        return list(walk(self.value, self._normalizer.children))

    @cached_property
    def _stops(self) -> set[str]:
        return {self._stop(node).partition(" ")[0] for node in self._reached if isinstance(node, Named)} - {""}

    @cached_property
    def _nodes(self) -> list[Node]:
        return [node for node in self._reached if not (isinstance(node, Named) and self._stop(node))]

    @cached_property
    def _guesses(self) -> list[AssumptionUse]:
        found = []
        for node in self._nodes:
            if node.assumption:
                found.append(AssumptionUse(node.assumption, node.ignored, self._computed_part(node)))
            elif isinstance(node, (Over, PickedRows)):
                found += _guesses_about_groups(node)
            found += self._normalizer.guesses(node)
        return found

    def _computed_part(self, node: Node) -> tuple[Node, ...]:
        """It matters whether a value is computed before or after the place of a guess. For a copy it does not."""
        is_copy = self._normalizer.form(node).op in ("source", "variable", "missing")
        return () if is_copy else (node,)


def _guesses_about_groups(node: Over | PickedRows) -> Iterator[AssumptionUse]:
    """Two aggregates may leave out the same key. Each guess is told from the other by its groups and their order."""
    how = node.context.args[1:]
    place = (node,) if isinstance(node, Over) else how
    for part in how:
        for item in part.args:
            if item.assumption:
                yield AssumptionUse(item.assumption, item.ignored, (*place, part))


def _lacking(nodes: Iterable[Node]) -> set[str]:
    """The added parameters whose rows have no value for one of these."""
    return {node.ignored[0].text for node in nodes if node.assumption is Assumption.NO_VALUE_NEEDED}


def _is_unlisted(node: Node) -> bool:
    if isinstance(node, Source):
        return node.table.has(node.variable) <= Presence.UNLISTED and not may_hold_raw_data(node.table.library)
    return node is MISSING or (isinstance(node, Unset) and not node.assumption)


def _causes(value: Node) -> Iterator[Unknown]:
    """The unknown code that may have set a variable before the code that is known to."""
    nodes = walk(value, lambda node: node.args if isinstance(node, (Unread, Assumed, Unclear)) else ())
    return (node.cause for node in nodes if isinstance(node, Unread))


def _position(site: Site) -> tuple[str, int, int, str]:
    return site.file.path, site.start, site.end, site.role
