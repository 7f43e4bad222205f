"""How long `defx changes` takes with no cache, as a ratio to `defx check` with no cache. Both use one core.

    python benchmarks/changes.py [--runs 3]
    python benchmarks/changes.py --study FOLDER OLD NEW

The first form makes a study of 100 programs, and gives it 30 and then 300 commits. The second measures a study of your
own, which must have tags, or a check would read no code. Needs `defx` on PATH, openpyxl, git, and Linux or macOS.
"""

import argparse
import os
import resource
import statistics
import subprocess
import tempfile
from pathlib import Path

from hooks import add_history, make_study, quietly


def processor_seconds(folder, *arguments):
    """With those of git. A busy machine changes this less than the time on the clock."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    done = subprocess.run(["defx", *arguments, "--no-cache"], cwd=folder, capture_output=True, text=True)
    assert done.returncode in (0, 1), done.stderr
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def measure(label, folder, versions, runs):
    pairs = [(processor_seconds(folder, "check"), processor_seconds(folder, "changes", *versions)) for _ in range(runs)]
    check, changes = map(statistics.median, zip(*pairs, strict=True))
    print(f"{label}: changes {changes:.2f} s, check {check:.2f} s, ratio {changes / check:.1f} (target: about 2)")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--study", nargs=3, metavar=("FOLDER", "OLD", "NEW"))
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    os.environ["DEFX_JOBS"] = "1"
    if options.study:
        measure(" ".join(options.study), options.study[0], options.study[1:], options.runs)
        return
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["DEFX_CACHE_DIR"] = str(Path(scratch, "cache"))
        study = make_study(Path(scratch, "study"), "defx", 1)
        quietly("git", "tag", "start", cwd=study)
        for commits, total in (30, 30), (270, 300):
            add_history(study, commits)
            measure(f"100 programs, {total} commits", study, ["start"], options.runs)


if __name__ == "__main__":
    main()
