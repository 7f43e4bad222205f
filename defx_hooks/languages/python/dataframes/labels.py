"""The labels and formats that pyreadstat's writers give to the variables that they store."""

from __future__ import annotations

from collections.abc import Mapping

from defx_hooks.languages.python.dataframes.tables import is_listed
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import Literal, PyDict, PyList, PyValue, text_of
from defx_hooks.lineage.relations.describe import Attribute, Describe, Given, Kind
from defx_hooks.lineage.sites import Sites

_KINDS: Mapping[str, Kind] = {"column_labels": "label", "variable_labels": "label", "variable_format": "format"}


def with_labels(view: FrameView, writer: PyCall) -> FrameView:
    options = {kind: option for keyword, kind in _KINDS.items() if (option := writer.get(None, keyword))}

    def given(name: str) -> Given:
        found = {kind: _attribute(view, name, option, writer.code) for kind, option in options.items()}
        return {kind: attribute for kind, attribute in found.items() if attribute}

    return view.with_table(Describe(view.table, given))


def _attribute(view: FrameView, name: str, option: PyValue, code: Sites) -> Attribute | None:
    """The option is a dictionary by column, or a list in the order of the columns."""
    value: object = option
    if isinstance(option, PyDict):
        entries = option.slot.value
        if name not in entries and all(text_of(key) for key, _ in entries.values()):
            return None
        if name in entries:
            value, code = entries[name][1], option.places.get(name, code)
    elif isinstance(option, PyList) and is_listed(view.table) and len(option.slot.value) == len(view.columns()):
        value = dict(zip(view.columns(), option.slot.value, strict=True)).get(name)
    return Attribute(str(value.value or "") if isinstance(value, Literal) else None, code)
