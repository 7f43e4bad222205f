"""Look over a folder, and propose its configuration."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path, PurePosixPath

from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.core.text import listed
from defx_hooks.study.config import Config
from defx_hooks.study.model import Study
from defx_hooks.tags.model import COMMENTS
from defx_hooks.workbook.opening import Workbook

_COPIES = re.compile(
    r"(?:^|[\W_])(?:qc|val|valid(?:ation)?|verif(?:y|ication)|archived?|archives|old|backups?|bak|copy|previous|"
    r"superseded|retired|obsolete)(?:$|[\W_\d])",
    re.I,
)

# Of two folders that are alike, the one to keep, and the one to leave out.
_FINAL = re.compile("prod|final|main|prog|adam", re.I)
_DRAFT = re.compile(r"(?:^|[\W_])(?:dev(?:elopment)?|drafts?|tests?|sandbox|scratch|wip|te?mp)(?:$|[\W_\d])", re.I)

Claim = tuple[str, bool]  # a tag's name, and whether it is a comment


def proposal(study: Study) -> Config:
    """What was given stays; the rest is filled in from what is there."""
    settings = replace(study.config, exclude=tuple(f"{folder}/**" for folder in _copies(study)))
    kept = [
        p
        for p in study.programs
        if not settings.excludes(p.file) and (not p.syntax.general_purpose or study.tag_scans[p].lines)
    ]
    tops = {PurePosixPath(settings.relative(program.file)).parts[:-1][:1] for program in kept}
    folders = () if () in tops else tuple(sorted(settings.root / top[0] for top in tops))
    return replace(
        settings, programs=settings.programs or folders, workbook=settings.workbook or _workbook(study, settings)
    )


def as_yaml(settings: Config) -> str:
    return "\n".join(_lines(settings)) + "\n"


def _copies(study: Study) -> list[str]:
    """The folders that repeat another's tags, and those named like copies that hold no tag of their own."""
    claims: dict[PurePosixPath, set[Claim]] = {}
    for program in study.programs:
        claims.setdefault(PurePosixPath(study.config.relative(program.file)).parent, set()).update(
            (line.name, line.kind == COMMENTS) for line in study.tag_scans[program].lines
        )
    named = {
        folder: next((f for f in [*reversed(folder.parents), folder] if _COPIES.search(f.name)), None)
        for folder in claims
    }
    found: set[PurePosixPath] = set()
    kept: list[PurePosixPath] = []
    seen: set[Claim] = set()

    def doubt(folder: PurePosixPath) -> tuple[object, ...]:
        is_draft, signs = bool(_DRAFT.search(str(folder))), len(_FINAL.findall(str(folder)))
        return bool(named[folder]), is_draft, len(folder.parts), -len(claims[folder]), -signs, folder

    for folder in sorted(claims, key=doubt):
        own, copy = claims[folder], named[folder]
        if copy and kept and (not own or own & seen):
            found.add(copy)
        elif folder.name and 2 * len(own & seen) > len(own):
            found.add(folder)
        else:
            kept.append(folder)
            seen |= own
    found = {folder for folder in found if not any(other.is_relative_to(folder) for other in kept)}
    return sorted(str(folder) for folder in found if not found & set(folder.parents))


def _workbook(study: Study, settings: Config) -> Path | None:
    found = study.finder.workbooks(settings) or [
        file for file in study.finder.spreadsheets(settings) if _is_define(file)
    ]
    current = [file for file in found if not _COPIES.search(settings.relative(file))] or found
    if len(current) > 1:
        raise DefxError(
            f"there are several workbooks, {listed(map(shown, current))}; name this study's, as in "
            f"`defx init --workbook {shown(current[0])}`, or run `defx init` in each study's folder"
        )
    return current[0] if current else None


def _is_define(file: Path) -> bool:
    try:
        return bool(Workbook.read(file).spec.tab("Variables").require("Dataset", "Variable", "Origin"))
    except DefxError:
        return False


def _lines(settings: Config) -> Iterator[str]:
    def entry(key: str, value: str | list[str] | None, example: str, remark: str) -> str:
        line = f"{key}: {json.dumps(value, ensure_ascii=False)}" if value else f"# {key}: {example}"
        return f"\n# {remark}\n{line}"

    workbook = settings.relative(settings.workbook) if settings.workbook else None
    yield "# Settings for defx. Every key is optional; paths start from this file."
    yield entry("workbook", workbook, "define.xlsx", "The Pinnacle 21 workbook.")
    yield entry(
        "programs", [*map(settings.relative, settings.programs)], "[programs]", "Searched with their subfolders."
    )
    yield entry("exclude", [*settings.exclude], '["programs/qc/**"]', "Validation copies and archives repeat the tags.")
    yield entry("encoding", settings.encoding, "cp1252", "For programs that are not UTF-8.")
    yield entry("sources", None, "[../sdtm/define.xlsx]", "Workbooks that predecessors are checked against.")
    yield "\n# Each is error, warning or off; `defx explain` lists them.\n# rules:\n#   unknown-variable: warning"
