"""Load the rules of other packages, through the entry point group `defx_hooks.rules`."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from dataclasses import replace
from pathlib import Path
from types import ModuleType

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Edit, Place, Problem
from defx_hooks.rules.rule import Note, Rule, RuleContext, rules_in
from defx_hooks.study.model import Study

GROUP = "defx_hooks.rules"


def installed() -> Iterator[tuple[str, Rule]]:
    """Each plugin's name with each of its rules. An entry point is a module of rules, a rule, or a list of them."""
    if not _any_declared():
        return
    from importlib.metadata import entry_points

    for entry in sorted(entry_points(group=GROUP), key=lambda entry: entry.name):
        plugin = f"{entry.name} ({entry.value})"
        with _errors_name_plugin(plugin, "while loading"):
            loaded = entry.load()
            rules = rules_in(loaded) if isinstance(loaded, ModuleType) else loaded
            rules = list(rules) if isinstance(rules, list | tuple) else [rules]
            if not rules or not all(isinstance(rule, Rule) for rule in rules):
                raise TypeError("it has no rules made with defx_hooks.api.rule")
        yield from ((plugin, _with_error_handling(plugin, rule)) for rule in rules)


def _with_error_handling(plugin: str, rule: Rule) -> Rule:
    def check(study: Study, *context: RuleContext) -> list[Problem | Note]:
        with _errors_name_plugin(plugin, f"in its rule {rule.name}"):
            problems = list(rule.check(study, *context))
            if not all(map(_is_valid, problems)):
                raise TypeError(
                    "a rule must yield Problem(place, message), with any related and names as tuples, and any fix as "
                    "Edit(start, end, text)"
                )
        return problems

    return replace(rule, check=check)


def _is_valid(problem: object) -> bool:
    if isinstance(problem, Note):
        return isinstance(problem.text, str)
    if not (isinstance(problem, Problem) and type(problem.related) is tuple and type(problem.names) is tuple):
        return False
    texts, places = (problem.message, *problem.names), (problem.place, *problem.related)
    return (
        all(isinstance(text, str) for text in texts)
        and all(isinstance(place, Place) and isinstance(place.path, str) and place.line > 0 for place in places)
        and (problem.fix is None or _is_edit(problem.fix))
    )


def _is_edit(fix: object) -> bool:
    return isinstance(fix, Edit) and tuple(map(type, fix)) == (int, int, str) and 0 <= fix.start <= fix.end


@contextmanager
def _errors_name_plugin(plugin: str, when: str) -> Iterator[None]:
    try:
        with redirect_stdout(sys.stderr):  # a plugin's print must not break a JSON report
            yield
    except DefxError:
        raise
    except (Exception, SystemExit) as error:
        cause = f"{type(error).__name__}: {error}"
        raise DefxError(f"the plugin {plugin} failed {when} ({cause}); fix or uninstall it") from error


def _any_declared() -> bool:
    """Look for plugins without importlib.metadata, whose import takes a fifth of the time of a whole check."""
    for folder in sys.path:
        with suppress(OSError):
            for name in os.listdir(folder or "."):
                with suppress(OSError):
                    if name.endswith("-info") and GROUP.encode() in Path(folder, name, "entry_points.txt").read_bytes():
                        return True
    return False
