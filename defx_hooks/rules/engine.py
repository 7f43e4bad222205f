"""Run the rules that are on, and turn their problems into findings."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from functools import cached_property
from typing import TYPE_CHECKING

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Finding, Problem, Severity, in_order
from defx_hooks.core.text import Speller, did_you_mean
from defx_hooks.rules import registry
from defx_hooks.rules.code.stored_data import WORKBOOK_AGAINST_CODE
from defx_hooks.rules.levels import level_of
from defx_hooks.rules.rule import Note, Rule, RuleContext
from defx_hooks.rules.selection import RuleSelection
from defx_hooks.rules.silencing import Silencer, unused_ignore
from defx_hooks.study.model import Study

if TYPE_CHECKING:
    from defx_hooks.define_xml.build import Define


class Linter:
    """One check of a study.

    `with_data` turns on the rules that read the datasets in `study.config.data`, as `--submission` does. `announce`
    shows progress. The rules in `also_on` get their level under `--submission`. `define` is the file that `defx xml`
    has built. After a run, `notes` holds the remarks for the user that are not findings.
    """

    def __init__(
        self,
        study: Study,
        submission: bool = False,
        with_plugins: bool = True,
        *,
        with_data: bool = False,
        selection: RuleSelection | None = None,
        announce: Callable[[str], None] = lambda text: None,
        define: Define | None = None,
        also_on: Collection[Rule] = (),
    ) -> None:
        self.study = study
        self.notes: list[str] = []
        with_data = with_data and bool(study.config.data)
        self._selection = selection or RuleSelection()
        self._silencer = Silencer(study)
        self.rules = _load_rules(study, submission or with_data or bool(self._selection), with_plugins)
        self._check_configured_names(with_plugins)
        self._selection.validate(self.rules.values())
        raised = {*also_on, *(rule for rule in self.rules.values() if with_data and rule.needs_data)}
        self.levels = {
            name: level_of(rule, self._selection, study.config.rules, submission or rule in raised)
            for name, rule in self.rules.items()
        }
        self.rules_on = [rule for name, rule in self.rules.items() if self.levels[name] != "off"]
        running = {rule.name for rule in self.rules_on if rule.can_run(study)}
        turned_off = {name for name, level in study.config.rules.items() if level == "off"}
        turned_off |= {name for name, rule in self.rules.items() if self._selection.ignores(rule)}
        self._context = RuleContext(study, submission, running, announce, turned_off, define)

    def for_study(self, study: Study) -> Linter:
        """The same check, of another version of the study."""
        return Linter(study, self._context.submission, selection=self._selection)

    @property
    def silenced(self) -> list[Finding]:
        """The findings that a comment or an entry under `ignore` has silenced so far."""
        return in_order(list(dict.fromkeys(self._silencer.silenced)))

    def findings(self) -> list[Finding]:
        """The findings of every rule that is on."""
        # Only for speed: these work out the most while a program is read, so that it is not read again.
        rules = sorted(self.rules_on, key=lambda rule: rule not in WORKBOOK_AGAINST_CODE)
        found = self.run(rules) + self._unreadable_code() + self._unreadable_data()
        complete = {
            rule.name
            for rule in self.rules_on
            if self._context.is_on(rule.name) and not rule.only_on_change and not self._selection.filters(rule)
        }
        unused = self._silencer.unused(complete, self._is_rule, lambda: self._all_names)
        return in_order(found + self.judge(unused_ignore, unused))

    def run(self, rules: Iterable[Rule]) -> list[Finding]:
        """The findings of those of the given rules that are on."""
        found = []
        for rule in rules:
            if self.levels[rule.name] == "off":
                continue
            results = self._context.results(rule)
            notes = (result.text for result in results if isinstance(result, Note))
            self.notes = list(dict.fromkeys([*self.notes, *notes]))
            found += self.judge(rule, (result for result in results if isinstance(result, Problem)))
        return in_order(found)

    def judge(self, rule: Rule, problems: Iterable[Problem]) -> list[Finding]:
        """Turn a rule's problems into findings, and drop those that are silenced or not selected."""
        level = self.levels[rule.name]
        if level == "off":
            return []
        if self._selection.filters(rule):
            problems = (problem for problem in problems if self._selection.shows(rule, problem))
        findings = dict.fromkeys(Finding(rule.name, level, problem) for problem in problems)
        return [finding for finding in findings if not self._silencer.silences(finding)]

    def _unreadable_code(self) -> list[Finding]:
        rule = self.rules["code-not-read"]
        if not self._must_add(rule.name, registry.family("code")):
            return []
        return self._added(rule.name, "warning", rule.results(self.study))

    def _unreadable_data(self) -> list[Finding]:
        name = "data-unreadable"
        if not self._must_add(name, (rule for rule in self.rules_on if rule.needs_data)):
            return []
        from defx_hooks.rules.data.datasets import unreadable_files
        from defx_hooks.rules.data.results import data_check

        return self._added(name, "error", unreadable_files(data_check(self.study)))

    def _must_add(self, name: str, readers: Iterable[Rule]) -> bool:
        """No rule may pass on a file that it could not read, even if the rule that reports those was not selected."""
        context = self._context
        is_decided = context.is_on(name) or name in context.turned_off
        return not is_decided and any(context.is_on(rule.name) for rule in readers)

    def _added(self, name: str, default: Severity, results: Iterable[Problem | Note]) -> list[Finding]:
        level = self.study.config.rules.get(name, default)
        severity = default if level == "off" else level
        findings = (Finding(name, severity, each) for each in results if isinstance(each, Problem))
        return [finding for finding in findings if not self._silencer.silences(finding)]

    def _is_rule(self, name: str) -> bool:
        return name in self.rules or name in self._all_names

    @cached_property
    def _all_names(self) -> list[str]:
        return list(dict.fromkeys([*registry.built_in_names(self.study.cache), *self.rules]))

    def _check_configured_names(self, with_plugins: bool) -> None:
        """The sync hook's environment has no plugins, so there a name is wrong only if it is a misspelling of ours."""
        config = self.study.config
        for name in [*config.rules, *(waiver.rule for waiver in config.ignore)]:
            if not self._is_rule(name) and (with_plugins or Speller(self._all_names).is_typo(name)):
                usual = "; `defx explain` lists them. If it belongs to a plugin, install the plugin"
                raise DefxError(f"{config.path}: {name} is not a rule{did_you_mean(name, self._all_names) or usual}")


def _load_rules(study: Study, wants_all: bool, with_plugins: bool) -> dict[str, Rule]:
    """The rules on the workbook and the data take long to import, so an ordinary commit does without them."""
    rules = registry.built_in_rules(registry.COMMIT_FAMILIES)
    plugins = registry.plugin_rules(study.cache) if with_plugins else {}
    turned_on = {name for name, level in study.config.rules.items() if level != "off"} - {*rules, *plugins}
    return (registry.built_in_rules() if wants_all or (turned_on and with_plugins) else rules) | plugins
