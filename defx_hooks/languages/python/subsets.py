"""Frames that hold only some parameters' rows, so that all that is set in them is a PARAMCD branch."""

from __future__ import annotations

from dataclasses import dataclass, replace

import libcst as cst

from defx_hooks.languages.python.expressions import Names, called, indexes
from defx_hooks.lineage.code import Flow


@dataclass
class _Rows:
    """Of one frame, from one assignment of its name to the next."""

    codes: frozenset[str]


class Subsets:
    def __init__(self, names: Names) -> None:
        self._names = names
        self._by_frame: dict[str, _Rows] = {}
        self._by_flow: dict[Flow, _Rows] = {}

    def follow(self, flow: Flow, frame: str, value: cst.BaseExpression | None) -> None:
        """Take in a statement that changes a frame, or that gives its name a new value."""
        if value or frame not in self._by_frame:
            self._by_frame[frame] = _Rows(self._picked(value))
        rows = self._by_flow[flow] = self._by_frame[frame]
        for setting in flow.settings:
            if setting.variable == "PARAMCD" and not setting.under:
                rows.codes = frozenset([setting.literal.upper()] if setting.literal else ())

    def placed(self, flow: Flow) -> Flow:
        """Asked at the end, because PARAMCD may be given after the other columns."""
        if not ((rows := self._by_flow.get(flow)) and rows.codes and flow.settings):
            return flow
        return replace(
            flow, settings=tuple(replace(each, paramcds=each.paramcds or rows.codes) for each in flow.settings)
        )

    def _picked(self, node: cst.BaseExpression | None) -> frozenset[str]:
        """The codes of `adlb[adlb.PARAMCD == "ALT"].copy()`."""
        while isinstance(node, (cst.Call, cst.Attribute, cst.Subscript)):
            test = indexes(node)[0] if isinstance(node, cst.Subscript) else None
            if isinstance(node, cst.Call) and called(node) == "filter" and node.args:
                test = node.args[0].value
            if test and (codes := self._names.test(test)[0]):
                return codes
            node = node.func if isinstance(node, cst.Call) else node.value
        rows = self._by_frame.get(node.value) if isinstance(node, cst.Name) else None
        return rows.codes if rows else frozenset()
