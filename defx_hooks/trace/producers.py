"""Read all the study's programs, to know which of them makes each dataset."""

from __future__ import annotations

from defx_hooks.code.producers import Producers, file_name
from defx_hooks.code.program_code import ProgramCode
from defx_hooks.code.reading import WithProgress
from defx_hooks.code.stored import stored_data
from defx_hooks.code.study_code import study_code
from defx_hooks.study.model import Study

__all__ = ["file_name", "read_programs", "study_producers"]


def read_programs(study: Study, with_progress: WithProgress = iter, with_tags: bool = False) -> list[str]:
    """Read what each program writes, which is the slow part of a first run. Returns notes on those that cannot be read.

    In a general-purpose language, a file without tags may have nothing to do with the study. It gets no note, unless
    the language's parser is missing.
    """
    code, notes = study_code(study), []
    code.read(study.programs, with_tags, with_progress, _stored_data if with_tags else None)
    for program in study.programs:
        if problem := code.of(program).summary.problem:
            if missing := program.syntax.missing_parser():
                notes.append(missing)
            elif not program.syntax.general_purpose or study.tag_scans[program].lines:
                notes.append(f"{program.path} was not read: {problem}.")
    return list(dict.fromkeys(notes))


def _stored_data(code: ProgramCode) -> None:
    """For the rules on the workbook against the code, which would read the program again."""
    for _, dataset in code.summary.writes:
        if dataset in code.knowledge.described:
            stored_data(code, dataset)


def study_producers(study: Study) -> Producers:
    return study_code(study).dataset_programs
