"""Plan `adopt --update`: give tags the words that were typed in their cells."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from defx_hooks.adopt import editing, encoding, rows
from defx_hooks.adopt.model import Adoption, CannotAdopt, TagEdit, TagWords
from defx_hooks.adopt.plan import for_each_tag
from defx_hooks.study.model import Study
from defx_hooks.sync.cell_edits import cell_edits, unsettled
from defx_hooks.sync.names import is_named
from defx_hooks.sync.row_history import CellEdit
from defx_hooks.tags.model import Tag
from defx_hooks.workbook.spec import grouped


def update(study: Study, names: Collection[str] = ()) -> Adoption:
    """A tag that has words of its own, which the workbook never had, is rewritten only if it is named."""
    by_tag = grouped(_chosen(study, names), lambda edit: edit.tagged.tag)
    return for_each_tag(study, by_tag, lambda tag: _tag_edit(study, tag, by_tag[tag], is_chosen=tag.name in names))


def _chosen(study: Study, names: Collection[str]) -> Iterator[CellEdit]:
    """The edited cells of the named tags. A named tag with no edited cell gets any cell that it never agreed with."""
    edited = cell_edits(study)
    yield from (edit for edit in edited if is_named(study, edit.tagged.tag, names))
    others = set(names) - {edit.tagged.tag.name for edit in edited}
    yield from (edit for edit in unsettled(study) if edit.tagged.tag.name in others)


def _tag_edit(study: Study, tag: Tag, edits: list[CellEdit], is_chosen: bool) -> TagEdit:
    if not (is_chosen or all(edit.is_cell_only for edit in edits)):
        raise CannotAdopt(
            "the tag may have been edited too; `defx check` shows the texts. To replace the tag all the same, "
            "give its name after --update"
        )
    tagged = edits[0].tagged
    described = [tagged._replace(row=row) for row in study.rows(tag)] or [tagged]
    (kind, text), *others = {rows.words_in(study.spec, each) for each in described}
    if others:
        raise CannotAdopt("the tag describes several rows, and they now differ; give each row a tag of its own")
    source = encoding.writable(study, tag.program)
    if reason := encoding.why_not_writable(source, text):
        raise CannotAdopt(reason)
    return TagEdit(tag.program, TagWords(tag.name, kind, text), tuple(editing.rewording(tag, kind, text, source)), tag)
