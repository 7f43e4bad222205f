"""What an import statement binds. A module of the study is read, and any other is known only by its name."""

from __future__ import annotations

from collections.abc import Iterator

import libcst as cst
from libcst.helpers import get_full_name_for_node

from defx_hooks.languages.interface import ScannedFile
from defx_hooks.languages.python.attributes import imported
from defx_hooks.languages.python.calls import is_known
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import Imported, Namespace, PyValue


def imported_names(
    node: cst.Import | cst.ImportFrom, file: ScannedFile, place: PyCall
) -> Iterator[tuple[str, PyValue]]:
    def load(path: str, is_relative: bool = False) -> PyValue | None:
        return None if is_known(path) and not is_relative else place.session.load_module(path, file)

    if isinstance(node, cst.Import):
        for each in node.names:
            yield _plain_import(each.evaluated_name, each.evaluated_alias, load(each.evaluated_name))
        return
    path = get_full_name_for_node(node.module or "") or ""
    module = load(path, bool(node.relative))
    members = {word: slot.value for word, slot in module.slots.items()} if isinstance(module, Namespace) else {}
    if isinstance(node.names, cst.ImportStar):
        yield from ((word, value) for word, value in members.items() if value and not word.startswith("_"))
        return
    for each in node.names:
        full = f"{path}.{each.evaluated_name}"
        value = members.get(each.evaluated_name) or load(full.lstrip("."), bool(node.relative))
        yield each.evaluated_alias or each.evaluated_name, value or imported("." * len(node.relative) + full)


def _plain_import(path: str, alias: str | None, module: PyValue | None) -> tuple[str, PyValue]:
    """`import a.b` binds `a`, which has `b` in it."""
    first, *rest = path.split(".")
    if alias or not module:
        return alias or first, module or Imported(path if alias else first)
    for word in reversed(rest):
        package = Namespace("module")
        package.slot(word).value, module = module, package
    return first, module
