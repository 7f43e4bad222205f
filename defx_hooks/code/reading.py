"""Read the programs that are not in the cache, on several cores if there is enough to read.

This process goes from the first program to the last. Workers go from the last to the first, and send back what the
cache would hold, so the result is the same whoever reads a program.
"""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from typing import Any, NamedTuple

from defx_hooks.code.lookup import CodeVersion
from defx_hooks.code.program_code import MODELS_KEPT, ProgramCode, Subject, forget_models
from defx_hooks.code.program_results import Knowledge, Needs
from defx_hooks.code.text_results import text_results
from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError

_BYTES_FOR_A_WORKER = 80_000  # reading less than this is over before a worker has started
_MOST_PROCESSES = 4  # each takes about 50 MB, and a server is shared

WithProgress = Callable[[Sequence[ProgramCode]], Iterable[ProgramCode]]
_Result = tuple[int, Needs, dict[str, Any]]  # of a worker: the position of a program, and what the cache would hold


class Work(NamedTuple):
    """Something that is worked out about a program while its model is at hand, and kept with its results."""

    name: str  # by which a later run knows that it was done
    run: Callable[[ProgramCode], object]  # a worker gets it by pickle


def read_all(
    codes: Iterable[ProgramCode],
    subjects_of: Callable[[ProgramCode], Sequence[Subject]] = lambda _: (),
    with_progress: WithProgress = iter,
) -> None:
    """Work out each program's summary and its subjects. All are of one version."""
    unread = (code for code in codes if not code.results.found)
    work = {code: [Work("subjects", partial(work_out_subjects, subjects_of(code), ()))] for code in unread}
    work_out_all(work, with_progress)


def work_out_all(unread: Mapping[ProgramCode, Sequence[Work]], with_progress: WithProgress) -> None:
    order = list(unread)
    with _workers(unread) as results:
        for done, code in enumerate(with_progress(order), 1):
            while results:
                position, needs, found = results.popleft()
                order[position].results.add(needs, found)
            _work_out(code, unread[code])
            if len(order) - done >= MODELS_KEPT:
                forget_models()


def _workers(unread: Mapping[ProgramCode, Sequence[Work]]) -> AbstractContextManager[deque[_Result]]:
    order = list(unread)
    if not (count := _worker_count(order)):
        return nullcontext(deque())
    from defx_hooks.core.workers import working

    version = order[0].version.snapshot({code.program.language for code in order})
    jobs = [(position, version, code.name, code.knowledge, unread[code]) for position, code in enumerate(order)]
    return working(_in_a_worker, jobs[::-1], count)


def _in_a_worker(job: tuple[int, CodeVersion, str, Knowledge, Sequence[Work]]) -> _Result:
    position, version, name, knowledge, work = job
    program = version.program(name)
    assert program
    code = ProgramCode(version, program, knowledge, Cache())
    _work_out(code, work)
    forget_models()
    return position, code.results.needs, code.results.found


def _work_out(code: ProgramCode, work: Sequence[Work]) -> None:
    _ = code.summary
    for each in work:
        each.run(code)
    code.results.add(code.results.needs, {each.name: True for each in work})


def work_out_subjects(subjects: Sequence[Subject], texts: Sequence[tuple[Subject, str]], code: ProgramCode) -> None:
    """A tag with a bare name fits several datasets. Only the summary tells which of them are meant."""
    produces = code.summary.produces
    named = [each for each in subjects if each.dataset]
    bare = [each._replace(dataset=name) for each in subjects if not each.dataset for name in produces]
    code.outcomes([*([each for each in named if each.dataset in produces] or named), *bare])
    fitting = ((each, name, text) for each, text in texts for name in produces if each.dataset in (name, ""))
    text_results(code, [(each._replace(dataset=name), text) for each, name, text in fitting], code.cache)


def _worker_count(codes: Sequence[ProgramCode]) -> int:
    useful = min(sum(len(code.program.data) for code in codes) // _BYTES_FOR_A_WORKER, len(codes[1:]))
    if chosen := os.environ.get("DEFX_JOBS", "").strip():
        if not (chosen.isdecimal() and int(chosen)):
            raise DefxError(f'DEFX_JOBS is "{chosen}"; set it to a number of processes, such as 1 or 4')
        return min(useful, int(chosen) - 1)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(useful, cores - 1, _MOST_PROCESSES - 1)
