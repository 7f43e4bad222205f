"""Plan `adopt --update`: give tags the words that were typed in their cells."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from defx_hooks.adopt import editing, encoding, rows
from defx_hooks.adopt.model import Adoption, CannotAdopt, SkippedRow, TagEdit, TagWords
from defx_hooks.adopt.plan import verified
from defx_hooks.study.model import Study
from defx_hooks.sync.cell_edits import cell_edits, unsettled
from defx_hooks.sync.names import is_named
from defx_hooks.sync.row_history import CellEdit
from defx_hooks.sync.skipped import skipped
from defx_hooks.tags.model import Tag


def update(study: Study, names: Collection[str] = ()) -> Adoption:
    """A tag that has words of its own, which the workbook never had, is rewritten only if it is named."""
    by_tag: dict[Tag, list[CellEdit]] = {}
    for edit in _chosen(study, names):
        by_tag.setdefault(edit.tagged.tag, []).append(edit)
    drafts, skips = [], []
    for tag, edits in by_tag.items():
        try:
            if tag.name not in names and not all(edit.is_cell_only for edit in edits):
                raise CannotAdopt(
                    "the tag may have been edited too; `defx check` shows the texts. To replace the tag all the same, "
                    "give its name after --update"
                )
            drafts.append(_tag_edit(study, tag, edits[0]))
        except CannotAdopt as reason:
            skips.append(SkippedRow.of_tag(tag, str(reason)))
    rewrites, failed = verified(study, drafts)
    skips += [SkippedRow.of_tag(each.old, reason) for each, reason in failed.items() if each.old]
    return Adoption(tuple(rewrites), tuple(skips))


def _chosen(study: Study, names: Collection[str]) -> Iterator[CellEdit]:
    """A tag that never agreed with its cells counts only if it is named, and that name has no edited cell."""
    edited = cell_edits(study)
    yield from (edit for edit in edited if is_named(study, edit.tagged.tag, names))
    others = set(names) - {edit.tagged.tag.name for edit in edited}
    yield from (edit for edit in unsettled(study) if edit.tagged.tag.name in others)


def _tag_edit(study: Study, tag: Tag, edit: CellEdit) -> TagEdit:
    if tag.name in skipped(study):
        raise CannotAdopt("the tag has an error; run `defx check`, and fix it")
    described = [edit.tagged._replace(row=row) for row in study.rows(tag)] or [edit.tagged]
    (kind, text), *others = {rows.words_in(study.spec, each) for each in described}
    if others:
        raise CannotAdopt("the tag describes several rows, and they now differ; give each row a tag of its own")
    source = encoding.writable(study, tag.program)
    if reason := encoding.why_not_writable(source, text):
        raise CannotAdopt(reason)
    return TagEdit(tag.program, TagWords(tag.name, kind, text), tuple(editing.rewording(tag, kind, text, source)), tag)
