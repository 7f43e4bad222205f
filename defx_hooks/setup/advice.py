"""Say what init found in a study, and what to do next."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.core.text import count, listed
from defx_hooks.setup import new_config
from defx_hooks.setup.model import ProposedStudy, Start, StartKind
from defx_hooks.study.model import Study

_NO_WORKBOOK = {
    StartKind.DEFINE_XML: "none; it can be made from {}",
    StartKind.OTHER_LAYOUT: "none in Pinnacle 21's layout; it can be made from {}",
    StartKind.DATA: "none; it can be made from the datasets in {}",
}


def findings(study: Study, proposal: ProposedStudy) -> Iterator[str]:
    """What a new configuration says."""
    settings = study.config
    folders = listed(map(shown, settings.programs)) or "this folder and below"
    yield f"workbook: {_workbook(proposal)}"
    yield f"programs: {folders} ({count(len(study.programs), 'program')}, {count(len(study.tags), 'tag')})"
    if settings.exclude:
        yield f"exclude:  {listed(settings.exclude)} (check that these are not production programs)"
    if settings.macros:
        yield f"macros:   {listed(map(shown, settings.macros))}"
    if settings.sources:
        yield f"sources:  {listed(map(shown, settings.sources))}"
    if settings.data:
        yield f"data:     {listed(map(shown, settings.data))}"
    if garbled := [each.path for each in study.programs if not each.syntax.general_purpose and each.source.garbled]:
        yield f"encoding: please set it; {garbled[0]} is in another code page"
    yield from (f"note:     {remark}" for remark in proposal.remarks)


def missing(study: Study, proposal: ProposedStudy) -> Iterator[str]:
    """The lines that a configuration which is already there could gain."""
    present, proposed = new_config.values(study.config), new_config.values(proposal.config)
    if proposed["macros"] != present["macros"]:
        line = new_config.line("macros", proposed["macros"])
        yield f"Its programs use code from another folder, where no change is noticed. It needs this line: {line}"
    keys = ("sources", "data") if study.workbook_file else ("workbook", "sources", "data")
    for key in keys:
        if proposed[key] and not present[key]:
            yield f"You can add this line to it: {new_config.line(key, proposed[key])}"


def extras_needed(studies: Sequence[Study]) -> list[str]:
    """The extras of defx-hooks that the hooks need, to read these studies' programs."""
    return sorted({program.syntax.extra for study in studies for program in study.programs} - {""})


def next_steps(studies: Sequence[tuple[Study, ProposedStudy]]) -> list[str]:
    """One for each study. While one of them has no workbook, only the imports are shown."""
    imports = [_import_step(proposal) for _, proposal in studies if proposal.to_import]
    steps = imports or [_step(study, is_alone=len(studies) == 1) for study, _ in studies]
    return [f"Next: {step}" for step in dict.fromkeys(steps)]


def import_command(starts: Sequence[Start], output: Path) -> str:
    sources = " ".join(_as_argument(start.path) for start in starts)
    return f"`defx import {sources} --output {_as_argument(output)}`"


def _workbook(proposal: ProposedStudy) -> str:
    if proposal.config.workbook:
        return shown(proposal.config.workbook)
    if not proposal.to_import:
        return "none found"
    return _NO_WORKBOOK[proposal.to_import[0].kind].format(listed(shown(start.path) for start in proposal.to_import))


def _import_step(proposal: ProposedStudy) -> str:
    usual = proposal.config.root / "define.xlsx"
    output = usual.parent / "p21" / usual.name if usual.exists() else usual
    return import_command(proposal.to_import, output)


def _step(study: Study, is_alone: bool) -> str:
    try:
        if not study.workbook_file:
            return (
                "type tags in your programs, and run `defx check`. When you have datasets or a specification, "
                "`defx import` makes the workbook from them."
            )
        rows = study.spec.tab("Variables").require("Dataset", "Variable")
        has_texts = any(row["Method"] or row["Predecessor"] or row["Comment"] for row in rows)
    except DefxError as error:
        return f"fix the workbook. {error}"
    if not study.programs and (first := next(iter(study.spec.variables), "")):
        return f"`defx new {first} --output programs/{first.lower()}.sas` starts a program from the workbook."
    if study.tags or not study.programs:
        return "`defx check`"
    if not has_texts:
        return (
            "type tags in your programs, and run `defx sync`. The workbook has no derivations for `defx adopt` to "
            "copy, but `defx adopt --draft` writes first texts from the code."
        )
    option = "" if is_alone else f" --config {_as_argument(study.config.file or study.config.root)}"
    return f"`defx adopt{option}` turns the workbook's derivations into tags."


def _as_argument(path: Path) -> str:
    """In double quotes if it needs them, which every shell understands."""
    text = shown(path) or "."
    return text if all(letter.isalnum() or letter in "./_-:" for letter in text) else f'"{text}"'
