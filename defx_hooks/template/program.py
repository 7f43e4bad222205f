"""Write a dataset's template in a language, and put its tags in as adopt does."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from defx_hooks.adopt import encoding, rows
from defx_hooks.adopt.model import Adoption
from defx_hooks.adopt.placing import TagPlace
from defx_hooks.adopt.plan import adoption
from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Edit
from defx_hooks.languages.program import Program
from defx_hooks.languages.template import TagsOf, Template, lines_in
from defx_hooks.study.model import Study
from defx_hooks.template.content import DatasetContent


class NewProgram(NamedTuple):
    program: Program
    template: Template
    adoption: Adoption


def new_program(study: Study, dataset: str, file: Path) -> NewProgram:
    template = DatasetContent(study, dataset).template(file.name)
    empty = Program(file, files.shown(file), b"", study.config.encoding)
    text, offsets = "", dict[str, int]()
    for line in lines_in(empty.syntax, template):
        if isinstance(line, TagsOf):
            offsets |= dict.fromkeys(line.names, len(text))
        else:
            text += f"{line}\n"
    source = encoding.writable(study, empty)
    if reason := encoding.why_not_writable(source, text):
        raise DefxError(f"{study.workbook.path}: the labels of {dataset} cannot go into {empty.path}: {reason}")
    program = replace(empty, data=source.edited([Edit(0, 0, text)]))
    own = (row for row in rows.described_rows(study.spec) if row["Dataset"].upper() == dataset)
    places = {row: TagPlace(program, offsets.get(row["Variable"].upper(), offsets[""]), ()) for row in own}
    adopted = adoption(study.with_programs([*study.programs, program]), [dataset], places)
    return NewProgram(adopted.rewrites[0].after if adopted.rewrites else program, template, adopted)
