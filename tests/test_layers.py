"""Data flows one way."""

import ast
import re
from collections import Counter
from graphlib import TopologicalSorter
from importlib import import_module
from pathlib import Path

import pytest

import defx_hooks
from defx_hooks.cli import COMMANDS
from defx_hooks.lineage.relations.table import Table

PACKAGE = Path(defx_hooks.__file__).parent
# A part may import from those before it.
ORDER = [
    "__init__", "core", "datasets", "workbook", "lineage", "truth", "languages", "tags", "study", "code", "history",
    "setup", "sync", "define_xml", "importing", "listing", "rules", "reports", "trace", "changes", "adopt", "template",
    "inventory", "review", "server", "terminal", "commands", "api", "cli", "__main__",
]  # fmt: skip
HOMES = {
    "openpyxl": "workbook", "zipfile": "workbook.xlsx", "tree_sitter": "languages", "libcst": "languages.python",
    "yaml": "study.yaml_nodes", "lxml": ("define_xml", "importing"), "pyreadstat": "datasets",
    "subprocess": ("core.git", "core.workers"), "markupsafe": "core.html", "wcwidth": "core.wrapping",
}  # fmt: skip
MODULES = {".".join(file.relative_to(PACKAGE).with_suffix("").parts): file for file in PACKAGE.rglob("*.py")}


def imports(tree):
    """Everything that a module may import at its top, in a function, or for the type checker."""
    for node in ast.iter_child_nodes(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        else:
            yield from imports(node)


@pytest.fixture(scope="module")
def trees():
    return {module: ast.parse(file.read_text(encoding="utf-8")) for module, file in MODULES.items()}


@pytest.fixture(scope="module")
def imported(trees):
    return {module: set(imports(tree)) for module, tree in trees.items()}


@pytest.fixture(scope="module")
def uses(imported):
    """The modules of the package that each one imports."""
    return {
        module: {name.removeprefix("defx_hooks.") for name in names if name.startswith("defx_hooks.")} & set(MODULES)
        for module, names in imported.items()
    }


def layer(module):
    return ORDER.index(module.partition(".")[0])


def test_no_part_imports_a_later_one(uses):
    assert [(module, used) for module in uses for used in uses[module] if layer(used) > layer(module)] == []


def test_there_is_no_import_cycle(uses):
    assert len(list(TopologicalSorter(uses).static_order())) == len(MODULES)


def test_the_folder_of_commands_holds_only_commands():
    assert {module.partition(".")[2] for module in MODULES if module.startswith("commands.")} == {*COMMANDS, "__init__"}


@pytest.mark.slow
def test_only_the_languages_ask_which_language_a_program_is_in(trees):
    asking = re.compile(r"""(?:language|syntax\.name) (?:==|!=|in|not in) [("']""")
    assert [
        module
        for module, tree in trees.items()
        if layer(module) != layer("languages") and asking.search(ast.unparse(tree))
    ] == []


def test_no_reader_defines_a_kind_of_table():
    for module in (each for each in MODULES if each.startswith("languages.")):
        import_module(f"defx_hooks.{module}")
    operators = Table.__subclasses__()
    assert {each.__module__.rpartition(".")[0] for each in operators} == {"defx_hooks.lineage.relations"}
    assert [each for each in operators if each.__subclasses__()] == []


@pytest.mark.slow
def test_no_two_classes_share_a_name(trees):
    classes = (node.name for tree in trees.values() for node in ast.walk(tree) if isinstance(node, ast.ClassDef))
    assert [name for name, count in Counter(classes).items() if count > 1] == []


def test_each_library_has_one_home(imported):
    used = {(module, name.partition(".")[0]) for module, names in imported.items() for name in names}
    assert [(module, name) for module, name in used if not module.startswith(HOMES.get(name, ""))] == []


@pytest.mark.slow
def test_only_commands_print(trees):
    printing = {
        module
        for module, tree in trees.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and ast.unparse(node.func) in ("print", "sys.stdout.write", "sys.stderr.write")
    }
    assert {module.partition(".")[0] for module in printing} <= {"cli", "commands", "terminal"}
