"""Jobs in other processes."""

import os
import sys
import time

import pytest

from defx_hooks.core.workers import working


def wait_for(condition):
    end = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.01)


def square(number):
    return os.getpid(), number * number


def test_the_jobs_are_shared_out():
    with working(square, range(6), 2) as results:
        wait_for(lambda: len(results) == 6)
    assert sorted(value for _, value in results) == [0, 1, 4, 9, 16, 25]
    assert len({process for process, _ in results} - {os.getpid()}) == 2


def test_a_worker_ends_without_a_word_at_a_job_that_fails(capfd):
    with working(int, ["1", "x", "3"], 1) as results:
        wait_for(lambda: results)
    assert (list(results), *capfd.readouterr()) == ([1], "", "")


def stuck(job):
    time.sleep(3600 * job)
    return os.getpid()


@pytest.mark.slow
def test_a_worker_that_is_stuck_is_stopped():
    with working(stuck, [0, 1], 1) as results:
        wait_for(lambda: results)
    with pytest.raises(ProcessLookupError):
        os.kill(results[0], 0)


@pytest.mark.parametrize("python", [None, "no-such-python"])
def test_a_worker_that_cannot_start_gives_nothing(monkeypatch, python):
    monkeypatch.setattr(sys, "executable", python)
    with working(square, range(3), 2) as results:
        assert not results


@pytest.mark.slow
def test_a_program_of_the_study_is_never_imported(folder, monkeypatch):
    for name in "pickle", "select", "subprocess", "defx_hooks":
        folder.write(f"{name}.py", "open('ran', 'w')")
    monkeypatch.setattr(sys, "path", list(filter(os.path.isabs, sys.path)))
    with working(square, [3], 1) as results:
        wait_for(lambda: results or (folder.path / "ran").exists())
    assert [value for _, value in results] == [9]
