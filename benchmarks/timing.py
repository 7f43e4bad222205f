"""Time whole processes in turn, so that a busy machine slows every side alike. Needs Linux or macOS."""

import os
import statistics
import subprocess
import sys
import tempfile
from dataclasses import astuple, dataclass

# A child starts with its parent's peak memory, so each command is started by a small process that reports on it.
LAUNCHER = """
import os, sys, time
start = time.perf_counter()
child = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=[(os.POSIX_SPAWN_DUP2, 2, 1)])
_, status, usage = os.wait4(child, 0)
print(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss, os.waitstatus_to_exitcode(status))
"""


@dataclass(frozen=True)
class Measure:
    seconds: float  # the median
    megabytes: float  # the peak
    processor: float = 0  # the median of the seconds that it and its children kept a core busy


def compare(commands, runs=5, cwd=None, before=None, warm_up=1):
    """Measure {label: argv}. `before(label)` prepares each run; the rounds that warm up are not counted."""
    samples = {label: [] for label in commands}
    for _ in range(warm_up + runs):
        for label, command in commands.items():
            if before:
                before(label)
            samples[label].append(_measure(command, cwd))
    return {label: _summary(taken[warm_up:]) for label, taken in samples.items()}


def _summary(taken):
    seconds, megabytes, processor = zip(*map(astuple, taken), strict=True)
    return Measure(statistics.median(seconds), max(megabytes), statistics.median(processor))


def _measure(command, cwd):
    with tempfile.TemporaryFile() as output:
        launch = [sys.executable, "-S", "-c", LAUNCHER, *map(os.fspath, command)]
        seconds, processor, peak, code = subprocess.check_output(launch, cwd=cwd, stderr=output).split()
        if int(code) not in (0, 1):
            output.seek(0)
            sys.exit(f"{command} ended with {int(code)}:\n{output.read()[-2000:].decode(errors='replace')}")
    return Measure(float(seconds), int(peak) / (1e6 if sys.platform == "darwin" else 1e3), float(processor))
