"""The rule that keeps a draft out of a submission."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import squeeze
from defx_hooks.rules.rule import rule
from defx_hooks.study.model import Study
from defx_hooks.tags.drafts import MARK, is_draft

_TAG = '/* DEFX | ADSL.SAFFL | {}"Y" if TRTSDT is not missing */'
_CELLS = {"Methods": "Description", "Comments": "Description", "Variables": "Predecessor", "ValueLevel": "Predecessor"}


@rule("off", submission="error", bad=_TAG.format(f"{MARK} "), good=_TAG.format(""))
def draft_tag(study: Study) -> Iterator[Problem]:
    """A text that `defx adopt --draft` wrote still has its mark, in its tag or in the workbook.

    A draft repeats the code's mistakes, so a person must compare it with the analysis plan. `defx xml` refuses it too.
    """
    drafts = [tag for tag in study.tags if is_draft(tag.text)]
    for tag in drafts:
        message = f"{tag.name} is a draft; check it against the analysis plan, and then delete {MARK}"
        yield Problem(tag.place, message, names=(tag.name,))
    reported = {squeeze(tag.text) for tag in drafts}
    for tab, column in _CELLS.items() if study.workbook_file else ():
        for row in study.spec.tab(tab):
            if is_draft(row[column]) and row[column] not in reported:
                message = (
                    f"{row.name} is a draft; check it against the analysis plan, delete {MARK} from its tag and run "
                    "`defx sync` or, if it has no tag, delete the mark here"
                )
                yield Problem(row.place(column), message, names=(row.name,))
