"""Read the programs that are not in the cache, on several cores if there is enough to read.

This process goes from the first program to the last. Workers go from the last to the first, and send back what the
cache would hold, so the result is the same whoever reads a program.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from defx_hooks.code.lookup import CodeVersion
from defx_hooks.code.program_code import ProgramCode, Subject
from defx_hooks.code.program_results import Knowledge, Needs
from defx_hooks.code.text_results import text_results
from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError

_BYTES_FOR_A_WORKER = 80_000  # reading less than this is over before a worker has started
_MOST_PROCESSES = 4  # each takes about 50 MB, and a server is shared

WithProgress = Callable[[Sequence[ProgramCode]], Iterable[ProgramCode]]
Texts = Sequence[tuple[Subject, str]]


def read_all(
    codes: Iterable[ProgramCode],
    subjects_of: Callable[[ProgramCode], Sequence[Subject]] = lambda _: (),
    with_progress: WithProgress = iter,
    texts_of: Callable[[ProgramCode], Texts] = lambda _: (),
) -> None:
    """Work out each summary and, while the model is at hand, its subjects and texts. All are of one version."""
    unread = {code: (subjects_of(code), texts_of(code)) for code in codes if not code.results.found}
    order = list(unread)
    if not (count := _worker_count(order)):
        for code in with_progress(order):
            _work_out(code, *unread[code])
        return
    from defx_hooks.core.workers import working

    version = order[0].version.snapshot({code.program.language for code in order})
    jobs = [(position, version, code.name, code.knowledge, *unread[code]) for position, code in enumerate(order)]
    with working(_in_a_worker, jobs[::-1], count) as results:
        for code in with_progress(order):
            while results:
                position, needs, found = results.popleft()
                order[position].results.add(needs, found)
            _work_out(code, *unread[code])


def _in_a_worker(
    job: tuple[int, CodeVersion, str, Knowledge, Sequence[Subject], Texts],
) -> tuple[int, Needs, dict[str, Any]]:
    position, version, name, knowledge, subjects, texts = job
    program = version.program(name)
    assert program
    code = ProgramCode(version, program, knowledge, Cache())
    _work_out(code, subjects, texts)
    return position, code.results.needs, code.results.found


def _work_out(code: ProgramCode, subjects: Sequence[Subject], texts: Texts) -> None:
    """A tag with a bare name fits several datasets. Only the summary tells which of them are meant."""
    produces = code.summary.produces
    named = [each for each in subjects if each.dataset]
    bare = [each._replace(dataset=name) for each in subjects if not each.dataset for name in produces]
    code.outcomes([*([each for each in named if each.dataset in produces] or named), *bare])
    fitting = ((each, name, text) for each, text in texts if text for name in produces if each.dataset in (name, ""))
    asked = [(each._replace(dataset=name), text) for each, name, text in fitting]
    text_results(code, asked, code.cache)


def _worker_count(codes: Sequence[ProgramCode]) -> int:
    useful = min(sum(len(code.program.data) for code in codes) // _BYTES_FOR_A_WORKER, len(codes[1:]))
    if chosen := os.environ.get("DEFX_JOBS", "").strip():
        if not (chosen.isdecimal() and int(chosen)):
            raise DefxError(f'DEFX_JOBS is "{chosen}"; set it to a number of processes, such as 1 or 4')
        return min(useful, int(chosen) - 1)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(useful, cores - 1, _MOST_PROCESSES - 1)
