"""The note on a workbook that git has in conflict. Git leaves our version in place, so it looks merged."""

from __future__ import annotations

from collections.abc import Callable

from defx_hooks.core.git_operation import may_have_conflicts
from defx_hooks.study.model import Study
from defx_hooks.workbook.spec import Spec


def conflict_note(study: Study, spec: Callable[[], Spec]) -> list[str]:
    """The lines that list the edits of either side which `spec` lacks. With no conflict, it returns at once."""
    repository = study.workbook_file and study.finder.repository(study.workbook_file.parent)
    if not (repository and may_have_conflicts(repository)):
        return []
    from defx_hooks.sync import conflicts

    return conflicts.conflict_note(study, spec())
