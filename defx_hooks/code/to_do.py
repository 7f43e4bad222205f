"""Whether a variable is not programmed yet: what its code lacks, and whether its tag asks for more than that."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import TYPE_CHECKING

from defx_hooks.languages.program import Program
from defx_hooks.tags.model import Tag

if TYPE_CHECKING:
    from defx_hooks.lineage.derivation import Derivation
    from defx_hooks.lineage.model import Code
    from defx_hooks.lineage.nodes import Node
    from defx_hooks.lineage.sites import Site

# What the code of a variable lacks.
MARKED = "marked"  # it is only made missing, on a line that says TODO
ONLY_MISSING = "only missing"  # the same with no mark, which may be all that it is meant to be
NEVER_SET = "never set"  # and no input has it
MISSPELT = "misspelt"  # the same, and the code sets a name that is nearly its own
NOT_NAMED = "not named"  # no code sets it, and by SDTM's naming rules no input has it
NO_DATASET = "no dataset"  # the file may hold tags for code that is elsewhere

MARK = re.compile(r"\bTODO\b", re.I)
_MAY_MEAN_MISSING = re.compile(r"""\b(?:null|missing|blank|empty|none|not?|n/?a)\b|""|''|^\W*$""", re.I)


def is_to_do(tag: Tag, lack: str) -> bool:
    """A text such as "Null in this study", or DM.ITTFL for ITTFL, may describe just what the code does."""
    if lack == ONLY_MISSING:
        return tag.origin == "Derived" and not _MAY_MEAN_MISSING.search(tag.text)
    if lack == NOT_NAMED:
        variable = tag.name.split(".")[:2][-1]
        sources = re.findall(rf"(\w+)\.{variable}\b", tag.text.upper())
        return tag.origin == "Derived" and set(sources) <= {tag.name.partition(".")[0]}
    return bool(lack)


def lack_without_dataset(program: Program, code: Code, variable: str) -> str:
    """For a program that shows no derivation at all, as one that has only its tags so far."""
    is_open = code.problem or code.writes or code.unknowns or code.macros or code.may_write_anything
    return "" if is_open or variable in program.words else NO_DATASET


def lack_of(program: Program, derivation: Derivation, is_absent: bool, described: Collection[str]) -> str:
    """Empty if the variable has code, or may have."""
    from defx_hooks.lineage.walking import outcomes

    if is_absent:
        is_dropped = not derivation.presence and derivation.variable in program.words
        if is_dropped:
            return ""
        return MISSPELT if _is_misspelt(derivation, described) else NEVER_SET
    values = list(outcomes(derivation.value))
    if derivation.unknowns or any(name.startswith(f"{derivation.dataset.name}.") for name in _copied(derivation)):
        return ""
    if all(map(_is_missing, values)):
        sites = (site for statement in derivation.statements for site in statement.code)
        return MARKED if any(map(_is_marked, sites)) else ONLY_MISSING
    is_unlikely = all(_is_missing(value) or _is_unlikely_input(value, derivation.variable) for value in values)
    return NOT_NAMED if is_unlikely and not derivation.statements else ""


def _copied(derivation: Derivation) -> list[str]:
    """The described variables that it reads. A copy of one that is still to do has its code."""
    return derivation.sources if derivation.statements else []


def _is_missing(value: Node) -> bool:
    return value.op in ("missing", "unset") or (value.op, value.text) == ("text", "")


def _is_unlikely_input(value: Node, variable: str) -> bool:
    from defx_hooks.lineage.catalog import Presence, may_hold_raw_data
    from defx_hooks.lineage.nodes import Source

    if not isinstance(value, Source) or value.variable != variable or may_hold_raw_data(value.table.library):
        return False
    return value.table.has(variable) <= Presence.UNLIKELY


def _is_marked(site: Site) -> bool:
    return bool(MARK.search(site.file.text[site.end :].partition("\n")[0]))


def _is_misspelt(derivation: Derivation, described: Collection[str]) -> bool:
    from defx_hooks.core.spelling import Speller
    from defx_hooks.lineage.relations.columns import Compute

    steps = (table for table in derivation.dataset.table.main_path() if isinstance(table, Compute))
    names = {name.upper() for table in steps for name in table.values} - set(described)
    return bool(Speller(names - {derivation.variable}).nearest(derivation.variable))
