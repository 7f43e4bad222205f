"""Plan `adopt --draft`: write a tag from the code for each row that has no text."""

from __future__ import annotations

from collections.abc import Collection

from defx_hooks.adopt import rows
from defx_hooks.adopt.drafts.draft import draft_of
from defx_hooks.adopt.drafts.phrases import NoDraft
from defx_hooks.adopt.formatter import TagFormatter
from defx_hooks.adopt.model import Adoption, CannotAdopt, SkippedRow, TagEdit, TagWords
from defx_hooks.adopt.placing import TagPlace, places
from defx_hooks.adopt.plan import addition, verified, with_rewrites
from defx_hooks.code.program_code import ProgramCode
from defx_hooks.code.stored import sets
from defx_hooks.code.study_code import study_code, study_producers
from defx_hooks.study.model import Study
from defx_hooks.sync.skipped import planned
from defx_hooks.tags.drafts import MARK
from defx_hooks.tags.model import COMPUTATION, PREDECESSOR
from defx_hooks.workbook.spec import Row


def drafts(study: Study, datasets: Collection[str] = ()) -> Adoption:
    """The plan for these datasets, or for all."""
    chosen = (row for row in rows.described_rows(study.spec) if not datasets or row["Dataset"].upper() in datasets)
    formatters = {program: TagFormatter(program) for program in study.programs}
    edits: dict[TagEdit, Row] = {}
    skips = []
    for row, place in places(study, [row for row in chosen if needs_a_text(study, row)]).items():
        try:
            if not isinstance(place, TagPlace):
                raise CannotAdopt(place)
            words = draft_tag(study, row, study_code(study).of(place.program))
            edits[addition(study, formatters[place.program], words, place.offset)] = row
        except CannotAdopt as reason:
            skips.append(SkippedRow.of_row(row, "Origin", str(reason)))
    rewrites, failed = verified(study, edits, must_agree=False)
    if lost := _overwriting(with_rewrites(study, rewrites), edits):
        rewrites, failed = verified(study, [each for each in edits if each not in lost], must_agree=False)
    skips += [SkippedRow.of_row(edits[each], "Origin", reason) for each, reason in (failed | lost).items()]
    return Adoption(tuple(rewrites), tuple(skips))


def _overwriting(drafted: Study, edits: Collection[TagEdit]) -> dict[TagEdit, str]:
    """The drafts that sync would write over a text, such as a method that has their name and that no row uses."""
    plan = planned(drafted)
    changes = (each for each in (*plan.changes, *plan.blocked) if each.old)
    names = {each.tag.name for each in changes if each.tag and each.tag.origin and each.column == "Description"}
    reason = "the Methods tab has a text under its name; put that ID in its Method cell, or delete that row"
    return {each: reason for each in edits if each.words.name in names}


def draft_tag(study: Study, row: Row, code: ProgramCode) -> TagWords:
    """The marked tag for a Variables or ValueLevel row. It never changes an Origin. Raises CannotAdopt."""
    subject, origin = study_code(study).subject_of(row), row["Origin"].capitalize()
    later = (each for each in study_producers(study).of(subject.dataset).all if subject.dataset in each.summary.inputs)
    try:
        if row.tab.role == "ValueLevel" and not (subject.codes and len(study.resolver.conditions(row)) == 1):
            raise NoDraft("its Where Clause tests more than the parameter")
        if any(each is not code and sets(each, subject.dataset, subject.variable) for each in later):
            raise NoDraft("a second program changes it")
        draft = draft_of(code, subject)
        if (end := code.program.syntax.comment_end) and end in draft.text:
            raise NoDraft(f"its text would have {end}, which ends a comment")
    except NoDraft as reason:
        raise CannotAdopt(f"no draft, because {reason}; type its tag yourself") from None
    kind, text = draft.kind, draft.text
    if origin == "Derived" and kind == PREDECESSOR:
        kind, text = COMPUTATION, f"Copied from {text}"
    elif origin == PREDECESSOR and kind != PREDECESSOR:
        raise CannotAdopt("the Origin is Predecessor, and the code is no plain copy; correct it, or type the tag")
    elif not origin and kind != PREDECESSOR and (draft.is_constant or not subject.dataset.startswith("AD")):
        raise CannotAdopt("the row has no Origin, and it may be Assigned or Collected; fill it in")
    return TagWords(rows.tag_name(study, row), kind, f"{MARK} {text}")


def needs_a_text(study: Study, row: Row) -> bool:
    """Whether a row should get a draft. A variable whose value levels have an origin is described there."""
    if not row["Variable"] or row["Origin"].capitalize() not in ("", "Derived", PREDECESSOR):
        return False
    if any(level["Origin"] or _has_text(study, level) for level in study.spec.values.get(row.name, ())):
        return False
    return not _has_text(study, row) and (row.tab.role == "Variables" or bool(row["Origin"]))


def _has_text(study: Study, row: Row) -> bool:
    """Whether the row has a method, a predecessor or a tag. Words typed in the Method cell count as a method."""
    methods = study.spec.tab("Methods").find(row["Method"]) if row["Method"] else ()
    has_method = any(each["Description"] for each in methods) if methods else " " in row["Method"]
    return has_method or bool(row["Predecessor"]) or (row, "Origin") in rows.existing_tags(study)
