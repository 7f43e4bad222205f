"""Find the cells that somebody has edited since they last agreed with their tag. Sync must not overwrite those."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from defx_hooks.core.backups import digest
from defx_hooks.core.git import GitError, Repository
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.sync import journal
from defx_hooks.sync.earlier_versions import EarlierVersions
from defx_hooks.sync.last_copy import LastCopy
from defx_hooks.sync.row_history import CellEdit, RowHistory
from defx_hooks.sync.wording import wording_of
from defx_hooks.tags.model import Tag


def cell_edits(study: Study) -> list[CellEdit]:
    """The cells that sync leaves as they are. A tag that never agreed with its cells wins, so those are not here."""
    return [each for each in unsettled(study) if each.agreed or each.doubt]


def edited_tags(study: Study) -> frozenset[Tag]:
    return frozenset(edit.tagged.tag for edit in cell_edits(study))


@once_per_study
def unsettled(study: Study) -> list[CellEdit]:
    """The filled cells that differ from their tag, and are not known to be older. History is read only for those."""
    differences = (
        CellEdit(each, wording_of(each.tag), each.cells(study.spec), None)
        for each in journal.tagged_rows(study, study.tags)
    )
    suspects = [each for each in differences if each.tag.overwrites(each.cells)]
    repository = journal.workbook_repository(study) if suspects else None
    if not repository:
        return suspects
    try:
        return list(filter(None, _judged(study, repository, suspects)))
    except GitError as error:
        return [each._replace(doubt=str(error)) for each in suspects]


def _judged(study: Study, repository: Repository, suspects: Sequence[CellEdit]) -> Iterator[CellEdit | None]:
    """By the journal if it has the latest agreement, and else by the commits. None if only the tag has changed."""
    versions = EarlierVersions(study, repository, [each.tagged for each in suspects])
    copies, workbook_digest = journal.read(study, repository), digest([study.workbook.data])
    for each in suspects:
        history, copied = RowHistory(each, versions), copies.get(each.tagged.key)
        copy = copied and LastCopy(copied, history, workbook_digest)
        yield copy.edit() if copy and copy.is_latest else history.edit
    versions.remember()
