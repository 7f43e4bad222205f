"""Find the folders outside a study that hold code which its programs use, such as the macros of SDTM and ADaM."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from defx_hooks.code.lookup import BY_PATH, CodeVersion, Question
from defx_hooks.code.study_code import StudyCode
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.program import Program
from defx_hooks.setup.copies import is_named_as_copy
from defx_hooks.setup.model import ProposedStudy
from defx_hooks.study.config import Config
from defx_hooks.study.model import Study


def with_macro_folders(proposals: Sequence[ProposedStudy], whole: Study) -> list[ProposedStudy]:
    """`whole` is the folder that init runs in. The code is looked for in all of its repository."""
    configs = [proposal.config for proposal in proposals]
    top = Config(whole.repository.top) if whole.repository else whole.config
    found = {file for each in (top, *configs) for file in whole.finder.code_files(each).files}
    files = [file for file in sorted(found) if not is_named_as_copy(top.relative(file.parent))]
    return [proposal._replace(config=_with_macros(proposal.config, configs, files, whole)) for proposal in proposals]


def _with_macros(config: Config, studies: Sequence[Config], files: Sequence[Path], whole: Study) -> Config:
    code = _code_of(config, whole)
    at_first, own_files = code.version, code.files
    outside = {config.relative(file): file for file in files if not file.is_relative_to(config.root)}

    def load(name: str) -> Program | None:
        with suppress(DefxError):
            return Program.read(outside[name], config.encoding)
        return None

    elsewhere = CodeVersion(outside, load, Config(config.root), whole.cache)
    own: set[Path] = set()
    shared: set[Path] = set()
    while outside:
        code.read(code.study.programs)
        for question in {each for program in code.study.programs for each in code.of(program).questions}:
            if not (file := outside.get(elsewhere.answer(question))):
                continue
            if name := at_first.answer(question):
                own.add(own_files[name].parent)
            elif _is_named_for(file, question) or not any(study.has_program(file) for study in studies):
                shared.add(file.parent)
        # The first folder under `macros` wins, and the study's own version of a macro must go on winning.
        macros = tuple(dict.fromkeys([*config.macros, *sorted(own), *sorted(shared)]))
        if not shared or macros == code.study.config.macros:
            break
        code = _code_of(config._replace(macros=macros), whole)  # the new macros may call others
    return config._replace(macros=code.study.config.macros)


def _code_of(config: Config, whole: Study) -> StudyCode:
    """Without the workbooks, which may not be readable yet."""
    finder = whole.finder
    programs = tuple(Program.read(file, config.encoding) for file in finder.programs(config).files)
    given = tuple(finder.code_files(config).files)
    settings = config._replace(workbook=None, sources=())
    return StudyCode(Study(settings, finder, whole.cache, given_programs=programs, given_code_files=given))


def _is_named_for(file: Path, question: Question) -> bool:
    """Another study's program may define a name only by chance."""
    return question[0] == BY_PATH or file.stem.upper() == question[-1].upper()
