"""How quickly `defx server` answers on a study of 100 programs, as ratios to `defx check` after the same edit.

    python benchmarks/editor.py [--runs 15] [--edits 1000]

Run it where the project is installed with the extras `editor` and `test`. Needs git, and Linux or macOS.
"""

import argparse
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import hooks

sys.path.append(str(hooks.ROOT))
from tests.server.client import Editor

MOST_GROWTH = 1.1  # of the memory, from the second tenth of the edits to the last


def seconds(action, *arguments, **options):
    start = time.perf_counter()
    action(*arguments, **options)
    return time.perf_counter() - start


def edited(text):
    """With a change of one derivation that no run has met."""
    return re.sub(r"_mean \+ \d+", f"_mean + {next(hooks.NUMBERS)}", text, count=1)


def findings_after(editor, name, text):
    editor.type(name, text)
    editor.wait(name)
    assert "stale-tag" in editor.rules


def completion_after(editor, name, text, dataset):
    editor.type(name, f"{text}/* DEFX | {dataset}. */")
    assert editor.complete(name, f"{dataset}.^ */")


def megabytes(editor):
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(editor.process_id)])) / 1000


def measure(editor, name, copy, runs):
    """The median times. The command has a copy of the study, so that the server meets no change on its disk."""
    samples = {"defx check": [], "findings": [], "completion": []}
    first = editor.texts[name]
    dataset = re.search(r"DEFX \| (\w+)\.", first)[1]
    for _ in range(runs + 1):
        (copy / name).write_text(text := edited(first))
        samples["defx check"].append(seconds(hooks.quietly, "defx", "check", cwd=copy))
        samples["findings"].append(seconds(findings_after, editor, name, text))
        samples["completion"].append(seconds(completion_after, editor, name, text, dataset))
        findings_after(editor, name, text)
    return {label: statistics.median(taken[1:]) for label, taken in samples.items()}


def memory(editor, name, edits):
    """The peak in each tenth of the edits."""
    sizes = []
    for _ in range(edits):
        findings_after(editor, name, edited(editor.texts[name]))
        sizes.append(megabytes(editor))
    return [max(sizes[edits * part // 10 : edits * (part + 1) // 10]) for part in range(10)]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--runs", type=int, default=15)
    parser.add_argument("--edits", type=int, default=1000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["DEFX_CACHE_DIR"] = f"{scratch}/cache"
        study = hooks.make_study(Path(scratch, "study"), "defx", 1)
        name = hooks.deriving(study).relative_to(study).as_posix()
        editor = Editor(study)
        editor.open(name)
        times = measure(editor, name, shutil.copytree(study, Path(scratch, "copy")), options.runs)
        peaks = memory(editor, name, options.edits)
        editor.stop()
    print(*(f"{label}: {1000 * taken:.0f} ms" for label, taken in times.items()), sep="\n")
    print("peak MB in each tenth of the edits:", *(f"{each:.0f}" for each in peaks))
    ratios = [
        ("findings / defx check", times["findings"] / times["defx check"], 1 / 3),
        ("completion / defx check", times["completion"] / times["defx check"], 1 / 10),
        ("memory, last tenth / second tenth", peaks[-1] / peaks[1], MOST_GROWTH),
    ]
    for label, ratio, target in ratios:
        print(f"{label}: {ratio:.2f} (at most {target:.2f}) {'ok' if ratio <= target else 'MISSED'}")
    return int(any(ratio > target for _, ratio, target in ratios))


if __name__ == "__main__":
    sys.exit(main())
