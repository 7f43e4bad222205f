"""Offer jobs to other processes. Nothing waits for them, so a worker that fails or cannot start only costs time.

The workers are plain child processes, which start in the same way on every system. multiprocessing would need
semaphores, which some servers forbid, and would import the caller's main script again.
"""

from __future__ import annotations

import gc
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from threading import Thread
from typing import IO, Any, TypeVar

J = TypeVar("J")
R = TypeVar("R")

# A worker's own path would start with the current folder, where a study may have a program such as select.py.
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


@contextmanager
def working(function: Callable[[J], R], jobs: Sequence[J], count: int) -> Iterator[deque[R]]:
    """Results are added to the queue as they come. On leaving, the workers are stopped, whatever they are doing."""
    results: deque[R] = deque()
    processes = []
    try:
        for number in range(count):
            with suppress(OSError, RuntimeError):  # the system allows no more processes, or threads
                processes.append(process := _started())
                share = pickle.dumps((gc.get_threshold(), function, jobs[number::count]))
                Thread(target=_talk, args=(process.stdin, process.stdout, share, results), daemon=True).start()
        yield results
    finally:
        for process in processes:
            process.kill()
            process.wait()


def serve() -> None:
    """The whole life of a worker. If the main process is gone, it ends at its next result."""
    collect_after, function, jobs = pickle.load(sys.stdin.buffer)
    gc.set_threshold(*collect_after)
    for job in jobs:
        pickle.dump(function(job), sys.stdout.buffer)
        sys.stdout.buffer.flush()


def _started() -> subprocess.Popen[bytes]:
    command = [sys.executable or "", "-c", _START, *sys.path]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)


def _talk(to_worker: IO[bytes], from_worker: IO[bytes], share: bytes, results: deque[Any]) -> None:
    with suppress(Exception), from_worker:  # however the results end, the main process does the other jobs
        with to_worker:
            to_worker.write(share)
        while True:
            results.append(pickle.load(from_worker))
