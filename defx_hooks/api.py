"""The public Python API: what a plugin imports. docs/reference/plugins.md lists the attributes to rely on."""

from defx_hooks.core.findings import Edit, Place, Problem
from defx_hooks.languages.program import Program
from defx_hooks.rules.rule import Rule, rule
from defx_hooks.study.model import Study
from defx_hooks.sync.skipped import synced
from defx_hooks.tags.model import Tag
from defx_hooks.workbook.spec import Row, Spec, Tab

__all__ = ["Edit", "Place", "Problem", "Program", "Row", "Rule", "Spec", "Study", "Tab", "Tag", "rule", "synced"]
