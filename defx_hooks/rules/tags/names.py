"""Rules on what tags name: one origin and one comment for each target, and every name in the workbook."""

from __future__ import annotations

from defx_hooks.core.findings import Problem
from defx_hooks.rules.rule import rule
from defx_hooks.study import tag_problems
from defx_hooks.study.model import Study


@rule(
    "error",
    bad="""
    --- adsl.sas
    /* DEFX | ADSL.SAFFL | Y if dosed */
    --- qc/adsl.sas
    /* DEFX | ADSL.SAFFL | Y if dosed */
    """,
    good="""
    --- adsl.sas
    /* DEFX | ADSL.SAFFL | Y if dosed */
    --- qc/adsl.sas
    /* DEFX | ADSL.SAFFL | Y if dosed */
    --- .defx.yaml
    exclude: ["qc/**"]
    """,
)
def duplicate_tag(study: Study) -> list[Problem]:
    """Two programs both give a variable its origin, or both give it its comment.

    Sync cannot know which is meant, and writes neither. An origin in one program and a comment in another is fine.
    Validation copies and archives repeat the tags: list their folders under `exclude`.
    """
    return tag_problems.find(study, "duplicate-tag")


@rule(
    "error",
    bad="""
    /* DEFX | ADSL.SAFFL | Y if dosed */
    /* DEFX | ADSL.SAFFL | Assigned */
    """,
    good="""
    /* DEFX | ADSL.SAFFL | Y if dosed */
    /* DEFX | ADSL.SAFFL | Comments | Screen failures are N */
    """,
)
def conflicting_tags(study: Study) -> list[Problem]:
    """One program gives a variable two origins or method types, or gives a dataset anything but Comments.

    A variable has one origin. A line with no kind is a Computation, so each line of an Imputation needs that word.
    """
    return tag_problems.find(study, "conflicting-tags")


@rule(
    "error",
    bad="/* DEFX | ADLS.SAFFL | Y if dosed */",
    good="/* DEFX | ADSL.SAFFL | Y if dosed */",
    needs_workbook=True,
)
def unknown_dataset(study: Study) -> list[Problem]:
    """A tag names a dataset that the workbook does not have.

    Sync has no row to write the text in; `defx sync --add` adds one. If you tag first and have the workbook made later,
    set this rule to warning or off: sync then lists these tags and skips them.
    """
    return _with_advice(study, "unknown-dataset")


@rule(
    "error",
    bad="/* DEFX | ADSL.AGEGRP1 | <65 or >=65 */",
    good="/* DEFX | ADSL.AGEGR1 | <65 or >=65 */",
    needs_workbook=True,
)
def unknown_variable(study: Study) -> list[Problem]:
    """A tag names a variable that the Variables tab does not have.

    Either the name is misspelt, or the variable was renamed or is not in the workbook yet. `defx sync --add` adds
    its row. If you tag first and have the workbook made later, set this rule to warning or off.
    """
    return _with_advice(study, "unknown-variable")


@rule(
    "warning",
    bad="/* DEFX | ADLB.AVAL.ATL | In U/L */",
    good="/* DEFX | ADLB.AVAL.ALT | In U/L */",
    needs_workbook=True,
)
def unknown_value(study: Study) -> list[Problem]:
    """A value-level name fits none of its variable's ValueLevel rows, or several.

    Sync writes the method all the same, but no row points at it. A variable that has no ValueLevel rows yet gives no
    finding. Any other name with two or more dots that fits no row is one.
    """
    return tag_problems.find(study, "unknown-value")


@rule(
    "error",
    bad="/* DEFX | ADSL.SAFFL | See <LF.ardg#12> */",
    good="/* DEFX | ADSL.SAFFL | See <LF.adrg#12> */",
    needs_workbook=True,
)
def unknown_document(study: Study) -> list[Problem]:
    """A tag links to a document that the Documents tab does not have.

    The link in define.xml would lead nowhere.
    """
    return tag_problems.find(study, "unknown-document")


def _with_advice(study: Study, rule: str) -> list[Problem]:
    """A name that its program does make is not misspelt, however much it is like another."""
    problems = tag_problems.find(study, rule)
    if not problems:
        return problems
    from defx_hooks.sync.new_rows import lacking

    messages = {}
    for tag in study.tags:
        target = study.targets[tag.name]
        wanted = lacking(study, tag) if target.rule == rule else None
        if wanted and (wanted.has_its_dataset if rule == "unknown-dataset" else wanted.is_made):
            messages[tag.name] = f"{target.fault}; run `defx sync --add` to add its row"
    return [
        each._replace(message=messages[each.names[0]], meant="") if each.names[0] in messages else each
        for each in problems
    ]
