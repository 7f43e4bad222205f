"""Find the rules. Every rule in a module of a family's folder is registered, so there is no list to update."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import cache
from importlib import import_module

from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError
from defx_hooks.rules import plugins
from defx_hooks.rules.rule import Rule, rules_in
from defx_hooks.rules.silencing import unused_ignore

COMMIT_FAMILIES = ("tags", "code")
SUBMISSION_FAMILIES = ("workbook", "data")  # off by default, so an ordinary commit does not import them
FAMILIES = (*COMMIT_FAMILIES, *SUBMISSION_FAMILIES)


@cache
def family(name: str) -> list[Rule]:
    """The rules in one folder, in the order of its modules' names."""
    package = import_module(f"{__package__}.{name}")
    files = sorted(os.listdir(package.__path__[0]))  # pkgutil is slow to import
    names = (file.removesuffix(".py") for file in files if file.endswith(".py") and file[0].isalpha())
    modules = (import_module(f"{package.__name__}.{each}") for each in names)
    rules = [rule for module in modules for rule in rules_in(module)]
    return list(dict.fromkeys([*rules, unused_ignore] if name == "tags" else rules))


def family_title(name: str) -> str:
    """The first line of the folder's docstring."""
    return (import_module(f"{__package__}.{name}").__doc__ or name).partition("\n")[0].rstrip(".")


def built_in_rules(families: Iterable[str] = FAMILIES) -> dict[str, Rule]:
    return {rule.name: rule for name in families for rule in family(name)}


def built_in_names(cache: Cache) -> list[str]:
    """The names of all built-in rules. They are cached, so that a name can be checked without importing every rule."""
    return cache.get(b"", "rule names", lambda: list(built_in_rules()), list, list)


def plugin_rules(cache: Cache) -> dict[str, Rule]:
    rules: dict[str, Rule] = {}
    for plugin, rule in plugins.installed():
        if rule.name in rules or rule.name in built_in_names(cache):
            raise DefxError(f"the plugin {plugin} has a rule named {rule.name}, which is taken; rename that rule")
        rules[rule.name] = rule
    return rules


def all_rules() -> dict[str, Rule]:
    """The built-in rules and those of plugins, by name."""
    return built_in_rules() | plugin_rules(Cache())
