"""`pivot_wider()`, `pivot_longer()` and their older names."""

from __future__ import annotations

import re
from collections.abc import Container

from defx_hooks.languages.r.calls import RCall, function, kept
from defx_hooks.languages.r.selection import selected, symbols
from defx_hooks.languages.r.values import RFrame, Unreadable, Value, Vector, texts_of
from defx_hooks.lineage.nodes import Name, Named, Operation, Term, listing, text
from defx_hooks.lineage.relations.columns import Project, with_values
from defx_hooks.lineage.relations.pivot import VALUE, Pivot, WideLayout
from defx_hooks.lineage.relations.rows import Rearrange
from defx_hooks.lineage.relations.stack import Stack
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import walk


def _wider(call: RCall, table: Table, layout: WideLayout, template: str) -> Table:
    """The template gives the new names, as `names_glue` does."""
    fields: dict[str, str | int] = {VALUE: VALUE, **{each.text: at for at, each in enumerate(layout.ids)}}
    pieces = re.split(r"\{([^{}]*)\}", template)
    if not fields.keys() >= set(pieces[1::2]):
        raise Unreadable("makes names in a way that is not known")
    parts = [fields[piece] if at % 2 else piece for at, piece in enumerate(pieces)]
    return Pivot(table, layout._replace(template=parts), call.code)


def _columns(call: RCall, frame: RFrame, parameter: str, default: str = "") -> list[str]:
    if not call.has(parameter):
        return [default]
    return selected(call, frame.table, call.kept(parameter)).listed(frame.table)


@function("pivot_wider", "data ... id_cols names_from values_from names_prefix names_sep names_glue names_sort")
def _pivot_wider(call: RCall) -> Value:
    frame = call.frame("data")
    for argument in (each for name, each in call.dots if not name):
        call.named.setdefault("id_cols", argument)
    names, values = _columns(call, frame, "names_from", "name"), _columns(call, frame, "values_from", "value")
    if not names or not values:
        raise Unreadable("takes its names or values from columns that are not known")
    separator = call.text("names_sep", "_")
    template = call.text("names_prefix") + separator.join(f"{{{name}}}" for name in names)
    template = call.text("names_glue") or (f"{{.value}}{separator}" if len(values) > 1 else "") + template
    ids = _columns(call, frame, "id_cols") if call.has("id_cols") else None
    options = call.nodes([argument for argument in call.dots if argument[0]])
    is_ordered = any(node.text in ("first", "last", "subset", "collapse") for node in walk(listing(options)))
    fills = any(option.text == "values_fill" for option in options)
    layout = WideLayout(ids, list(map(Name, names)), list(map(Name, values)), (), options, is_ordered, fills)
    return frame.with_table(_wider(call, frame.table, layout, template))


@function(".parameters_side_by_side", "data by_vars parameters")
def _parameters_side_by_side(call: RCall) -> Value:
    """admiral's AVAL.SYSBP is AVAL on the row whose PARAMCD is SYSBP. It stops if a group has two such rows."""
    keys, is_alone = symbols(call, call.value("by_vars")), len(texts_of(call.value("parameters")) or ()) == 1
    layout = WideLayout(keys, [Name("PARAMCD")], (), (), has_one_row_each=is_alone)
    return RFrame(_wider(call, call.frame("data").table, layout, "{.value}.{PARAMCD}"))


@function("pivot_longer", "data cols ... names_to values_to")
def _pivot_longer(call: RCall) -> Value:
    frame = call.frame("data")
    chosen = selected(call, frame.table, call.kept("cols"))
    names_to, columns = call.texts("names_to") or ["name"], chosen.listed(frame.table)
    if not columns or ".value" in names_to:
        raise Unreadable("makes variables whose names are not known")
    options = call.nodes([(name, each) for name, each in call.dots if name.startswith("names_")])
    changes = call.nodes([argument for argument in call.dots if argument[0] == "values_transform"])
    dropping = [kept(each) for name, each in call.dots if name == "values_drop_na"]
    parts = []
    for column in columns:
        labels = {
            name: Term("name part", name, text(column), *options) if options else text(column) for name in names_to
        }
        value = frame.table.column(column)
        values = {**labels, call.text("values_to", "value"): Term("as", "", value, *changes) if changes else value}
        parts.append(with_values(frame.table, values, call.code))
    dropped: Container[str] = set(columns) - {*names_to, call.text("values_to", "value")}
    rows = Term("longer", str(len(parts)), frame.table.rows, call.run.node(Vector.of(dropping)))
    return frame.with_table(Project(Rearrange(Stack(parts), rows, frame.table.order), drop=dropped))


@function(".pivoted_in", "values")
def _pivoted_in(call: RCall) -> Value:
    """The columns such as AVAL.SYSBP that some code reads."""
    nodes = walk(call.node("values"), lambda node: () if isinstance(node, Named) else node.args)
    return Operation("set", *(node for node in nodes if isinstance(node, Named) and "." in node.text))
