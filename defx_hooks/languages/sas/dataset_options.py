"""The options in parentheses after a dataset's name."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from defx_hooks.languages.sas import harmless
from defx_hooks.languages.sas.names import DatasetReference
from defx_hooks.languages.sas.projection import projected
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.values import ValueParser
from defx_hooks.lineage.nodes import MISSING, Aggregate, At, Call, Node, Unclear
from defx_hooks.lineage.relations.columns import MapColumns, all_but
from defx_hooks.lineage.relations.rows import Filter, Rearrange
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites

_KNOWN = frozenset({"KEEP", "DROP", "RENAME", "WHERE", "IN", "OBS", "FIRSTOBS"}) | harmless.DATASET_OPTIONS


def with_options(table: Table, reference: DatasetReference, session: Session) -> Table:
    """KEEP and DROP apply first, then RENAME, then WHERE."""
    options, statement = reference.options, reference.statement
    words = {option: statement.words[span.start : span.stop] for option, span in options.items()}
    lists: dict[str, list[str]] = {}
    rename_code: Sites = ()
    for option, own in reference.each_option():
        if option in ("KEEP", "DROP", "RENAME"):
            lists.setdefault(option, []).extend(statement.words[own.start : own.stop])
            rename_code += statement.code(own.start - 2, own.stop) if option == "RENAME" else ()
    if lists:
        table = projected(table, lists, session.symbols, statement.code(reference.first, reference.end), rename_code)
    if span := options.get("WHERE"):
        end = min(statement.after_group(span.start), span.stop)
        test = ValueParser(statement, session, [table]).read(span.start, end)
        table = Filter(table, At(statement.code(span.start, end), test))
    if words.get("OBS") == ["0"]:
        return Rearrange(table, MISSING)
    if limits := [Call(key, session.symbols.node("".join(words[key]))) for key in ("FIRSTOBS", "OBS") if key in words]:
        table = Filter(table, At(statement.code(), Aggregate("position", *limits, is_ordered=True)))
    others = (options[key] for key in sorted(words.keys() - _KNOWN))
    return depending_on(table, [session.as_words(statement, span.start - 2, span.stop) for span in others])


def depending_on(table: Table, code: Sequence[Node], but: Collection[str] = ()) -> Table:
    """Code that has no meaning here is part of every variable that it could change."""
    return MapColumns(table, all_but(but), lambda _, value: Unclear("with", "", value, *code)) if code else table
