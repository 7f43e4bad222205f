"""Run the rules on the workbook for `defx xml`, so that it reports what `defx check --submission` would."""

from __future__ import annotations

from defx_hooks.core.findings import Finding, in_order
from defx_hooks.define_xml.build import Define
from defx_hooks.define_xml.faults import cell_of
from defx_hooks.rules import registry
from defx_hooks.rules.engine import Linter
from defx_hooks.rules.tags.drafts import draft_tag
from defx_hooks.rules.workbook import define_xml, origins
from defx_hooks.study.model import Study

# `defx xml` reads no programs, and it reports the writer's own errors whatever the configuration says.
_NOT_RUN = (
    origins.untagged_variable,
    define_xml.xml_missing,
    define_xml.xml_invalid,
    define_xml.xml_undefined,
    define_xml.xml_duplicate,
    define_xml.xml_schema,
)


def workbook_warnings(study: Study, define: Define, is_draft: bool = False) -> tuple[list[Finding], list[str]]:
    """The findings, as warnings, and the notes. A refused cell is not reported twice.

    Only a text that is marked as a draft is an error, unless the whole file is a draft.
    """
    linter = Linter(study.with_programs([]), submission=True, with_plugins=False, define=define)
    found = linter.run(rule for rule in registry.family("workbook") if rule not in _NOT_RUN)
    refused = {cell_of(error.problem) for error in define.faults.errors}
    warnings = [one._replace(severity="warning") for one in found if cell_of(one.problem) not in refused]
    drafts = [one._replace(severity="warning") if is_draft else one for one in linter.run([draft_tag])]
    return in_order(warnings + drafts), linter.notes
