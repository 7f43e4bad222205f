"""Run a defx command in the current folder, and say where its processor time went, by sampling the stack.

    python benchmarks/where_time_goes.py check --no-cache

Needs Linux or macOS. For single functions, use `python -m cProfile -s tottime -m defx_hooks check --no-cache`.
"""

import os
import signal
import sys
import time
from collections import Counter
from importlib.util import find_spec

# A sample counts for the first of these parts that has one of its files on the stack.
PARTS = {
    "Imports": ("<frozen importlib",),
    "Telling older warnings from new ones": ("rules/older_warnings.py",),
    "Finding comments and strings": ("sas/guard.py", "/scanning.py"),
    "Comparing words with code": ("code/text_results.py",),
    "Parsing and following steps": ("sas/data_step/", "sas/sql/", "sas/procedures/", "r/reader.py", "python/reader.py"),
    "Expanding macros, and cutting statements into words": ("sas/reader.py",),
    "Derivations": ("defx_hooks/lineage/",),
    "The rest: the cache, git, the workbook and the other rules": ("",),
}
stacks = []


def sample(_, frame):
    files = set()
    while frame:
        files.add(frame.f_code.co_filename)
        frame = frame.f_back
    stacks.append(" ".join(files))


def main():
    os.environ["DEFX_JOBS"] = "1"
    package = find_spec("defx_hooks").submodule_search_locations[0]
    os.spawnl(os.P_WAIT, sys.executable, sys.executable, "-m", "compileall", "-q", package)  # as pip does for users
    signal.signal(signal.SIGPROF, sample)
    signal.setitimer(signal.ITIMER_PROF, 0.001, 0.001)
    from defx_hooks.cli import run

    run()
    signal.setitimer(signal.ITIMER_PROF, 0)
    counts = Counter(next(part for part in PARTS if any(file in stack for file in PARTS[part])) for stack in stacks)
    print(*(f"{counts[part] / len(stacks):>4.0%}  {part}" for part in PARTS), sep="\n", file=sys.stderr)
    print(f"{time.process_time():.2f} s, {len(stacks)} samples", file=sys.stderr)


if __name__ == "__main__":
    main()
