"""The rule on code that cannot be read. No other rule on code can judge its tags."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import PureWindowsPath

from defx_hooks.code.program_code import ProgramCode
from defx_hooks.code.study_code import study_code
from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.core.findings import Place, Problem
from defx_hooks.history.earlier_code import compared_commit
from defx_hooks.languages.program import Program
from defx_hooks.rules.rule import rule
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag

_EXAMPLE = """
    --- adsl.py
    # DEFX | ADSL.AGEGR1 | "<65" when AGE < 65
    adsl.loc[adsl["AGE"] < 65, "AGEGR1"{} = "<65"
    """


@rule("warning", bad=_EXAMPLE.format(""), good=_EXAMPLE.format("]"))
def code_not_read(study: Study) -> Iterator[Problem]:
    """A tagged program, or a file that it uses, cannot be read.

    Its tags are not compared with that code, so a stale tag would pass. The cause is a syntax error, a %macro with no
    %mend, a limit of size or depth, or for R a missing grammar. To accept it, put `defx-ignore-file code-not-read` and
    a reason in a comment.
    """
    problem_of = cache(partial(_syntax_problem, study))  # many programs use the same files
    for code, tag in _first_tags(study).items():
        path = code.program.path
        if problem := code.summary.problem:
            message = f"the tags were not compared with the code of {path}: {_with_remedy(problem)}"
            own = [Place(path)] if code.program is not tag.program else []
            related = (*own, *_changed_helpers(study, code))
            yield Problem(tag.place, code.program.syntax.missing_parser() or message, related, (path,))
            continue
        for other, problem in _unreadable_helpers(study, code, problem_of):
            message = f"the tags were not compared with the code of {other}, which {path} uses: {_with_remedy(problem)}"
            yield Problem(tag.place, message, (Place(other),), (path, other))


def _first_tags(study: Study) -> dict[ProgramCode, Tag]:
    """Each tagged program, and each program that the tags of a macro describe, with its first tag."""
    code = study_code(study)
    first = {each.code: each.tag for each in reversed(code.described)}
    return first | {code.of(tag.program): tag for tag in reversed(study.tags)}


def _with_remedy(problem: str) -> str:
    if ";" in problem:  # it has its own
        return problem
    return f"{problem}; correct it" if "syntax error" in problem else f"{problem}; split it into simpler parts"


def _changed_helpers(study: Study, code: ProgramCode) -> tuple[Place, ...]:
    """An unread program may use any untagged file of its language, so a commit of such a file gets the warning too."""
    earlier, version = compared_commit(study), study_code(study).version
    tagged = {tag.program for tag in study.tags}
    changed = filter(None, map(version.program, sorted(earlier.changed))) if earlier else ()
    return tuple(Place(each.path) for each in changed if each.language == code.program.language and each not in tagged)


def _unreadable_helpers(
    study: Study, code: ProgramCode, problem_of: Callable[[Program], str]
) -> Iterator[tuple[str, str]]:
    """The path and the problem of each file that the program uses and that cannot be read."""
    whole = study_code(study)
    names = code.files
    if whole.version.errors:  # what such a file defines is not known, so its name must tell
        not_found = {_stem(question[-1]) for question in code.questions if not whole.version.answer(question)}
        names = sorted({*names, *(name for name in whole.version.names if _stem(name) in not_found)})
    for name in names:
        program = whole.version.program(name)
        if not program:
            yield shown(whole.files[name]), "it cannot be opened or is too large; check its permissions and size"
        elif problem := problem_of(program):
            yield program.path, problem


def _syntax_problem(study: Study, program: Program) -> str:
    def problem() -> str:
        try:
            return program.syntax.syntax_problem(program) if program.text else ""
        except DefxError as error:
            return str(error).removeprefix(f"{program.path}: ")

    return study.cache.get(program.data, f"syntax problem {program.language} {program.code_page}", problem, str, str)


def _stem(path: str) -> str:
    return PureWindowsPath(path).stem.upper()
