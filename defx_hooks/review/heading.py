"""What was reviewed, and under which settings: enough to tell later what was signed off."""

from __future__ import annotations

import os
from collections.abc import Iterator
from hashlib import sha256

from defx_hooks import __version__
from defx_hooks.code.study_code import study_code
from defx_hooks.core.git import Repository
from defx_hooks.core.text import count, listed
from defx_hooks.history import confirmations, earlier_code
from defx_hooks.review.model import Heading
from defx_hooks.rules import registry
from defx_hooks.rules.engine import Linter
from defx_hooks.study.config import NAME as CONFIG_NAME
from defx_hooks.study.model import Study
from defx_hooks.workbook.spec import fold


def heading(study: Study, linter: Linter) -> Heading:
    configured = sorted(name for name, level in study.config.rules.items() if level == "off")
    running = {rule.name for rule in linter.rules_on if rule.can_run(study)}
    others = sorted({*registry.built_in_names(study.cache), *linter.rules} - running - set(configured))
    return Heading(_title(study), tuple(_facts(study)), tuple(configured), tuple(others))


def _title(study: Study) -> str:
    rows = study.spec.tab("Define").rows if study.workbook_file else ()
    names = (row["Value"] for row in rows if fold(row["Attribute"]) == "studyname")
    return next(names, "") or study.config.root.name


def _facts(study: Study) -> Iterator[str]:
    """There is no time, so the same study gives the same page."""
    yield f"{count(len(study.tags), 'tag')} in {count(len(study.programs), 'program')}"
    if study.workbook_file:
        yield f"{study.workbook.path}, SHA-256 {sha256(study.workbook.data).hexdigest()[:12]}"
    else:
        yield "no workbook"
    repository = study.repository
    earlier = earlier_code.last_commit(study)
    if repository and earlier and (head := earlier.commits.get(repository)):
        changed = listed(_not_committed(study, repository, earlier))
        yield f"commit {head[:10]}" + (f", with changes that are not committed: {changed}" if changed else "")
    else:
        yield "no commit that git can name"
    yield f"defx {__version__}"


def _not_committed(study: Study, repository: Repository, earlier: earlier_code.EarlierCode) -> list[str]:
    """The study's files that were changed, added or deleted since the commit."""
    config, code, head = study.config, study_code(study), earlier.commits[repository]
    used = {name for program in study.programs for name in (code.of(program).name, *code.of(program).files)}
    names = {*filter(earlier.has_changed, used), *earlier.deleted}
    changed = os.fsdecode(repository.run("diff", "--name-only", "--no-renames", "-z", head, "--")).split("\0")
    committed = repository.tree(head)
    settings = [config.file or config.root / CONFIG_NAME, confirmations.file_of(config)]
    for file in filter(None, [study.workbook_file or config.root / "define.xlsx", *config.sources, *settings]):
        path = repository.name_of(file) if study.finder.repository(file.parent) == repository else None
        if path and (path in changed or (path not in committed and file.exists())):
            names.add(config.relative(file))
    return sorted(names)
