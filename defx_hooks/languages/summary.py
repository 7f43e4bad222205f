"""The little that the rules and the inventory need to know of every program, as plain data that the cache can keep."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from defx_hooks.core.cache import Cache
from defx_hooks.languages.layout import Layout
from defx_hooks.languages.program import Program

if TYPE_CHECKING:
    from defx_hooks.lineage.code import Code

_MAY_USE_DATA = re.compile(rb"defx|(?:read|scan|to|write|sink)_[a-z]", re.I)
_MANY_NAMES = 150  # with more, looking for them costs more than it saves


class Summary(NamedTuple):
    """Every name is in upper case, and every list is sorted."""

    reads: list[list[str]]  # the library and member of each dataset outside WORK
    writes: list[list[str]]
    inputs: list[str]  # the members that it reads before it writes them, from any library
    produces: list[str]  # the members that it stores or, if it stores none, leaves in WORK
    may_write: list[str] | None  # the members that it may be writing in any way; None if that could be any
    variables: list[str] | None  # those that it sets; None if that could be any
    calls: list[str]  # the macros that it calls and does not define
    macros: list[str]  # those that it defines
    understood: bool


class Glimpse(NamedTuple):
    """What the few statements that speak of some names show by themselves. The whole program may do more."""

    stores: list[str]  # members written to a library
    variables: list[str] | None  # those set; None if a macro may set any


def glimpse(program: Program, names: Iterable[str], cache: Cache) -> Glimpse:
    """For most tags this settles that all is well, in a fraction of the time that a summary takes."""
    if program.language != "sas":
        return Glimpse([], [])
    wanted = sorted(set(names))
    aspect = f"glimpse {program.code_page} {' '.join(wanted)}"
    return cache.get(program.data, aspect, lambda: _glimpse(program, set(wanted)), list, Glimpse._make)


def summary(program: Program, cache: Cache) -> Summary:
    if program.language == "python" and not _MAY_USE_DATA.search(program.data.replace(b"\0", b"")):
        return Summary([], [], [], [], [], [], [], [], True)  # and libcst is not even imported
    aspect = f"summary {program.language} {program.code_page}"
    return cache.get(program.data, aspect, lambda: _summary(program), list, Summary._make)


def _glimpse(program: Program, names: set[str]) -> Glimpse:
    from defx_hooks.languages.sas.reader import read

    text, layout = program.text, program.layout
    starts = [start for start, _ in layout.statements]
    words = "|".join(map(re.escape, names)) if len(names) < _MANY_NAMES else r"\w+"
    marks = re.finditer(rf"%|\b(?:{words})\b", text, re.I)
    chosen = sorted({bisect_right(starts, mark.start()) - 1 for mark in marks} - {-1})
    code = read(text, Layout(layout.comments, (), (), tuple(layout.statements[index] for index in chosen)))
    stores = {dataset.member for flow in code.flows for dataset in flow.writes if not dataset.temporary}
    return Glimpse(sorted(stores), None if code.calls else sorted(names.intersection(code.settings)))


def _summary(program: Program) -> Summary:
    code, is_sas = program.code, program.language == "sas"
    called = {call.span for call in code.calls}
    reads = [dataset for flow in code.flows for dataset in flow.reads]
    writes = [dataset for flow in code.flows for dataset in flow.writes]
    inputs = _inputs(code)
    stored = {dataset.member for dataset in writes if not dataset.temporary}
    made = (dataset for flow in code.flows if flow.span not in called for dataset in flow.writes)
    left = {dataset.member.upper() for dataset in made if dataset.temporary} - inputs
    sets_anything = (
        not code.steps or any(flow.opaque for flow in code.flows) or not any(flow.writes for flow in code.flows)
    )
    return Summary(
        reads=sorted(map(list, {(each.library, each.member) for each in reads if not each.temporary})),
        writes=sorted(map(list, {(each.library, each.member) for each in writes if not each.temporary})),
        inputs=sorted(inputs),
        produces=sorted(stored or (left if is_sas else ())),
        may_write=_may_write(code, stored, left),
        variables=None if sets_anything else sorted(code.settings),
        calls=sorted({call.name for call in code.calls if is_sas} - code.macros - {"INCLUDE"}),
        macros=sorted(code.macros),
        understood=code.understood,
    )


def _inputs(code: Code) -> set[str]:
    from defx_hooks.lineage.code import LAST

    scratch = {dataset.name for flow in code.flows for dataset in flow.writes if dataset.temporary}
    inputs, written = set(), set[str]()
    for flow in code.flows:
        for dataset in flow.reads:
            is_own = dataset.name in written or (dataset.member == LAST and written)
            if not (is_own or (flow.optional and dataset.name in scratch)):
                inputs.add(dataset.member.upper())
        written.update(dataset.name for dataset in flow.writes)
    return inputs


def _may_write(code: Code, stored: set[str], left: set[str]) -> list[str] | None:
    """A macro or %INCLUDE may write anything, unless it only sets things up before steps that show what they store."""
    from defx_hooks.lineage.code import is_resolved

    unseen = [call for call in code.calls if call.name not in code.macros]
    first_step = next((step.span[0] for step in code.steps if step.reads or step.writes), 0)
    if not (code.understood and all(map(is_resolved, stored | left))):
        return None
    if not stored and (code.macros or (code.settings and not code.steps)):
        return None  # a piece of other programs
    if unseen and not (stored and all(call.span[0] < first_step for call in unseen)):
        return None
    mentioned = {word for call in code.calls for word in re.findall(r"[A-Z0-9]+", call.form.upper())}
    return sorted(stored | left | mentioned)
