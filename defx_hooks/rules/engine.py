"""Run the rules on a study, at the levels that it sets."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Finding, Level, Problem, in_order
from defx_hooks.core.text import Speller, did_you_mean
from defx_hooks.rules import plugins, silencing
from defx_hooks.rules.code import rules as code
from defx_hooks.rules.rule import Rule, rules_in
from defx_hooks.rules.silencing import Silencer, unused_ignore
from defx_hooks.rules.tags import names, references, syntax, workbook_sync
from defx_hooks.rules.workbook import identifiers, origins, structure
from defx_hooks.study.config import Config
from defx_hooks.study.model import Study

FAMILIES = {
    "Tags": [*rules_in(syntax), *rules_in(names), *rules_in(workbook_sync), *rules_in(silencing)],
    "What tags say": rules_in(references),
    "Tags against the code": rules_in(code),
    "The workbook": [*rules_in(origins), *rules_in(identifiers), *rules_in(structure)],
}


BUILT_IN = {rule.name: rule for family in FAMILIES.values() for rule in family}


def all_rules() -> dict[str, Rule]:
    """The built-in rules and those of plugins, by name."""
    rules = dict(BUILT_IN)
    for plugin, rule in plugins.installed():
        if rules.setdefault(rule.name, rule) is not rule:
            raise DefxError(f"the plugin {plugin} has a rule named {rule.name}, which is taken; rename that rule")
    return rules


class Linter:
    def __init__(self, study: Study, submission: bool = False, with_plugins: bool = True) -> None:
        self.study = study
        self.rules = all_rules() if with_plugins else BUILT_IN
        _check_names(study.config, self.rules, with_plugins)
        self.levels: dict[str, Level] = {
            name: study.config.rules.get(name, rule.submission if submission else rule.level)
            for name, rule in self.rules.items()
        }
        self._silencer = Silencer(study)

    def findings(self) -> list[Finding]:
        """Those of every rule that is on."""
        study = self.study
        on = [rule for rule in self.rules.values() if self.levels[rule.name] != "off"]
        found = self.run(on)
        ran = {rule.name for rule in on if study.workbook_file or not rule.needs_workbook}
        return in_order(found + self.judge(unused_ignore, self._silencer.unused(self.rules, ran)))

    def run(self, rules: Iterable[Rule]) -> list[Finding]:
        on = (rule for rule in rules if self.levels[rule.name] != "off")
        return in_order([found for rule in on for found in self.judge(rule, self.study.computed(rule.problems))])

    def judge(self, rule: Rule, problems: Iterable[Problem]) -> list[Finding]:
        """A rule's problems as findings, less those that are silenced."""
        level = self.levels[rule.name]
        if level == "off":
            return []
        findings = dict.fromkeys(Finding(rule.name, level, problem) for problem in problems)
        return [finding for finding in findings if not self._silencer.silences(finding)]


def _check_names(config: Config, rules: Mapping[str, Rule], with_plugins: bool) -> None:
    """Without plugins, as in the sync hook's own environment, a name is wrong only if it is a slip for one of ours."""
    for name in [*config.rules, *(waiver.rule for waiver in config.ignore)]:
        if name not in rules and (with_plugins or Speller(rules).is_typo(name)):
            remedy = did_you_mean(name, rules) or "; `defx explain` lists them. If it is a plugin's, install the plugin"
            raise DefxError(f"{config.path}: {name} is not a rule{remedy}")
