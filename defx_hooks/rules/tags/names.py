"""Rules on what tags name: one origin and one comment for each target, and every name in the workbook."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import Speller
from defx_hooks.rules.rule import rule
from defx_hooks.study.model import Study
from defx_hooks.tags.model import COMMENTS, PREDECESSOR, Tag
from defx_hooks.workbook.links import links
from defx_hooks.workbook.xlsx.sheet import CELL_LIMIT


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
def duplicate_tag(study: Study) -> Iterator[Problem]:
    """Two programs both give a variable its origin, or both give it its comment.

    Sync cannot know which is meant, and writes neither. An origin in one program and a comment in another is fine.
    Validation copies and archives repeat the tags: list their folders under `exclude`.
    """
    for tags in study.derived(_rivals):
        first, *others = sorted({tag.program: tag for tag in reversed(tags)}.values(), key=lambda tag: tag.place)
        for tag in others:
            what = "comment" if tag.kind == COMMENTS else "origin"
            alias = "" if tag.name == first.name else f" as {first.name}"
            message = (
                f"{tag.name} also gets its {what} at {first.place}{alias}; keep one of the tags or, if one program is "
                "a QC or archive copy, list it under `exclude` in .defx.yaml"
            )
            related = (first.place, *(other.place for other in others[:10] if other is not tag))
            yield Problem(tag.place, message, related, (tag.name, first.name))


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
def conflicting_tags(study: Study) -> Iterator[Problem]:
    """One program gives a variable two origins or method types, or gives a dataset anything but Comments.

    A variable has one origin. A line with no kind is a Computation, so each line of an Imputation needs that word.
    """
    for tags in study.derived(_rivals):
        firsts = {tag.program: tag for tag in reversed(tags)}
        for tag in tags:
            if (first := firsts[tag.program]) is not tag:
                fault, remedy = f"is {tag.kind} here and {first.kind}", "give both one kind, or delete one"
                if tag.name != first.name:
                    fault, remedy = f"is the same value level as {first.name}", "use one name"
                message = f"{tag.name} {fault} at line {first.place.line}; {remedy}"
                yield Problem(tag.place, message, (first.place,), (tag.name, first.name))
    for tag in study.tags:
        if tag.origin and study.targets[tag.name].level == "dataset":
            message = f"{tag.name} is a dataset, which takes only a comment; type DEFX | {tag.name} | Comments | text"
            yield Problem(tag.place, message, names=(tag.name,))


@rule(
    "error",
    bad="/* DEFX | ADLS.SAFFL | Y if dosed */",
    good="/* DEFX | ADSL.SAFFL | Y if dosed */",
    needs_workbook=True,
)
def unknown_dataset(study: Study) -> Iterator[Problem]:
    """A tag names a dataset that the workbook does not have.

    The text has nowhere to go. If you tag first and have the workbook made later, set this rule to warning or off:
    sync then lists these tags and skips them.
    """
    return _unresolved(study, "unknown-dataset")


@rule(
    "error",
    bad="/* DEFX | ADSL.AGEGRP1 | <65 or >=65 */",
    good="/* DEFX | ADSL.AGEGR1 | <65 or >=65 */",
    needs_workbook=True,
)
def unknown_variable(study: Study) -> Iterator[Problem]:
    """A tag names a variable that the Variables tab does not have.

    Either the name is misspelt, or the variable was renamed or is not in the workbook yet. Sync never adds a variable.
    If you tag first and have the workbook made later, set this rule to warning or off.
    """
    return _unresolved(study, "unknown-variable")


@rule(
    "warning",
    bad="/* DEFX | ADLB.AVAL.ATL | In U/L */",
    good="/* DEFX | ADLB.AVAL.ALT | In U/L */",
    needs_workbook=True,
)
def unknown_value(study: Study) -> Iterator[Problem]:
    """A value-level name fits none of its variable's ValueLevel rows, or several.

    Sync writes the method all the same, but no row points at it. A variable that has no ValueLevel rows yet is no
    finding. Any other name with two or more dots is.
    """
    return _unresolved(study, "unknown-value")


@rule(
    "error",
    bad="/* DEFX | ADSL.SAFFL | See <LF.ardg#12> */",
    good="/* DEFX | ADSL.SAFFL | See <LF.adrg#12> */",
    needs_workbook=True,
)
def unknown_document(study: Study) -> Iterator[Problem]:
    """A tag links to a document that the Documents tab does not have.

    The link in define.xml would lead nowhere.
    """
    known = cache(lambda: Speller(row["ID"].removeprefix("LF.") for row in study.spec.tab("Documents")))
    for tag in study.tags:
        for link in () if tag.kind == PREDECESSOR else links(tag.text[:CELL_LIMIT]):
            if not study.spec.document(link.document):
                remedy = known().hint(link.document, "LF.") or "; add its row, or correct the ID"
                message = f"LF.{link.document} is not in the Documents tab{remedy}"
                yield Problem(tag.place_of_text(tag.text[link.start : link.end]), message, names=(tag.name,))


def _unresolved(study: Study, name: str) -> Iterator[Problem]:
    for tag in study.tags:
        if (target := study.targets[tag.name]).rule == name:
            yield Problem(tag.place, target.message, names=(tag.name,))


def _rivals(study: Study) -> list[tuple[Tag, ...]]:
    """The groups of tags that each give one target its origin, or its comment. Two names can mean one value level."""
    claims: dict[tuple[object, bool], list[Tag]] = {}
    for tag in study.tags:
        target = study.targets[tag.name]
        for claimed in study.rows(tag) if target.level == "value" and target.rows else [tag.name]:
            claims.setdefault((claimed, tag.kind == COMMENTS), []).append(tag)
    return list(dict.fromkeys(tuple(tags) for tags in claims.values() if len(tags) > 1))
