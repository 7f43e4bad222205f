"""The names that choose tags on the command line: those of tags, of variables and of datasets."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag


def is_named(study: Study, tag: Tag, names: Collection[str]) -> bool:
    """Whether the names hold the tag's own, or that of a dataset or variable that it describes. No names mean all."""
    datasets = (row["Dataset"].upper() for row in study.rows(tag))
    variables = (".".join(row.key[:2]) for row in study.rows(tag))
    return not names or any(name in names for name in (tag.name, *datasets, *variables))


def forced_tags(study: Study, names: Sequence[str]) -> set[Tag]:
    """A tag's own name means that tag alone: the remedy for an edited comment of ADSL must not undo all of ADSL."""
    require_known(study, names)
    wider = [name for name in names if name not in study.targets]
    return {tag for tag in study.tags if not names or tag.name in names or (wider and is_named(study, tag, wider))}


def require_known(study: Study, names: Sequence[str], with_tags: bool = True) -> None:
    variables = (f"{dataset}.{name}" for dataset, own in study.spec.variables.items() for name in own)
    known = [*study.spec.variables, *([*study.targets, *variables] if with_tags else [])]
    for name in names:
        if name not in known and not study.spec.has_dataset(name):
            remedy = did_you_mean(name, known) or f"; give names such as ADSL{' or ADSL.AGE' * with_tags}"
            raise DefxError(f"{study.workbook.path}: has no dataset {'or variable ' * with_tags}{name}{remedy}")
