"""Which parameters' rows a piece of code is for."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING

from defx_hooks.core.findings import Span
from defx_hooks.lineage.code import Condition, Setting, is_resolved

if TYPE_CHECKING:
    from defx_hooks.workbook import where

# PARAMCD, and the SDTM variables that play its part and that it is usually copied from.
CODE_VARIABLE = re.compile(r"(?:\w+\.)?(?:PARAMCD|\w\wTESTCD|QNAM|TSPARMCD)", re.I)
ABOUT_PARAMETERS = re.compile(r"\b(?:PARAM(?:CD|N)?|PARCAT\d+N?|\w\wTEST(?:CD)?|QNAM|TSPARMCD)\b", re.I)

_NEAREST = 40  # conditions, among which an assignment to PARAMCD is looked for


def condition(
    span: Span, form: str, outer: Condition | None, codes: frozenset[str] = frozenset(), rest: str = ""
) -> Condition:
    around = outer.within if outer else frozenset()
    within = (codes & around or codes) if codes else around
    unclear = not codes and bool(ABOUT_PARAMETERS.search(re.sub(r"(?:FIRST|LAST)\.\w+", "", form)))
    return Condition(span, form, outer, False, codes, rest, unclear, within)


def selected_codes(clause: Iterable[where.Condition]) -> tuple[str, ...]:
    """The PARAMCD values that a value level's where clause asks for."""
    tests = (test for test in clause if test.comparator in ("EQ", "IN") and CODE_VARIABLE.fullmatch(test.variable))
    return tuple(value.upper() for test in tests for value in test.values)


def opposite(test: Condition) -> Condition:
    """What the ELSE stands under."""
    around = test.outer.within if test.outer else frozenset()
    if test.negated:
        within = test.codes or around
    else:
        within = around if test.rest or len(around) > _NEAREST else around - test.codes
    return Condition(test.span, test.form, test.outer, not test.negated, test.codes, test.rest, test.unclear, within)


def placed(settings: Sequence[Setting], filters: Sequence[Condition] = ()) -> list[Setting]:
    """The settings that make one output row, each with its branch.

    That is the constant given to PARAMCD beside it, else what its conditions test for, else what the filters do.
    """
    given: dict[Condition | None, set[str]] = {}
    for setting in settings:
        if setting.variable == "PARAMCD" and setting.literal and is_resolved(setting.literal):
            given.setdefault(setting.under[-1] if setting.under else None, set()).add(setting.literal.upper())
    blocks = {block: frozenset(codes) for block, codes in given.items()}
    everywhere = frozenset().union(*blocks.values()) if None in blocks else frozenset()
    filtered = next((test.within for test in filters if test.within), frozenset())

    def branch(setting: Setting) -> frozenset[str]:
        if not setting.under:
            return everywhere or filtered
        around = islice(setting.under[-1].chain(), _NEAREST if blocks else 0)
        beside = next((blocks[block] for block in around if block in blocks), None)
        tested = next((test.within for test in reversed(setting.under) if test.within), None)
        return beside or (tested if tested and tested <= everywhere else everywhere) or tested or filtered

    return [replace(setting, paramcds=codes) if (codes := branch(setting)) else setting for setting in settings]
