"""Adopt the workbooks of the R Consortium's pilots 3 and 6, and count the derivations that have no unknown.

    python benchmarks/r_pilots.py CLONES

CLONES is a folder that holds each repository of PILOTS as OWNER+NAME/repo. For each pilot, `adopt` must add only
comment lines, and `check` and `sync --check` must then pass. The findings in programs are printed, also those of
--submission, since only a reader can tell whether they are true. A Derived variable counts if the pilot has a program
for its dataset. It is followed if `defx trace` shows no unknown, and either code or the input that it is carried from.

Needs git, openpyxl, and defx-hooks with the `r` extra.
"""

import json
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import openpyxl

# The repository, its commit, the folder of programs, and the workbook.
PILOTS = [
    ("RConsortium/submissions-pilot3-adam", "780d495741", "submission/programs", "submission/adam/adam-pilot-3.xlsx"),
    ("RConsortium/submissions-pilot6-adams-tlfs", "bdcc68598a", "code", "data/adam_reference/pilot6-specs.xlsx"),
]
TARGET = 0.9


def run(folder, *command, passing=(0,)):
    result = subprocess.run(command, cwd=folder, capture_output=True)
    if result.returncode not in passing:
        sys.exit(f"`{' '.join(command)}` failed in {folder}:\n{(result.stdout + result.stderr).decode()}")
    return result.stdout


def commit(folder):
    run(folder, "git", "add", "-A")
    run(folder, "git", "-c", "user.name=x", "-c", "user.email=x@example.invalid", "commit", "-mx")


def write_study(folder, clone, revision, programs, workbook):
    for path in run(clone, "git", "ls-tree", "-r", "--name-only", revision, programs, workbook).decode().splitlines():
        if path == workbook or path.lower().endswith((".r", ".rmd", ".qmd")):
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_bytes(run(clone, "git", "show", f"{revision}:{path}"))
    (folder / ".defx.yaml").write_text(f"workbook: {workbook}\nprograms: [{programs}]\n")
    run(folder, "git", "init")
    commit(folder)


def adopt(folder):
    print(run(folder, "defx", "adopt").decode().splitlines()[-1])
    changes = run(folder, "git", "diff", "--unified=0", "--output-indicator-new=>", "--output-indicator-old=<")
    for line in changes.splitlines():
        if line.startswith((b"<", b"Binary")) or (line.startswith(b">") and not line[1:].lstrip().startswith(b"#")):
            sys.exit(f"adopt changed more than comments: {line}")
    run(folder, "defx", "check")
    run(folder, "defx", "sync", "--check")
    commit(folder)
    report = json.loads(run(folder, "defx", "check", "--submission", "--format", "json", passing=(0, 1)))
    for finding in report["findings"]:
        if finding["path"].lower().endswith(".r"):
            print("  {path}:{line} {rule}: {message}".format_map(finding))


def derived_variables(folder, workbook):
    datasets = {path.stem.upper() for path in folder.rglob("*.r")}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        header, *rows = openpyxl.load_workbook(folder / workbook)["Variables"].iter_rows(values_only=True)
    cells = (dict(zip(header, row, strict=True)) for row in rows)
    own = (row for row in cells if row["Origin"] == "Derived" and row["Dataset"] in datasets)
    return [f"{row['Dataset']}.{row['Variable']}" for row in own]


def count_followed(folder, names):
    traces = json.loads(run(folder, "defx", "trace", *names, "--format", "json"))["variables"]
    followed = 0
    for trace in traces:
        is_found = trace["code"] or any(not source.startswith("?") for source in trace["sources"])
        reasons = [each["reason"] for each in trace["unknown"]] or ([] if is_found else ["nothing sets it"])
        followed += not reasons
        for reason in reasons:
            print(f"  {trace['name']}: {reason}")
    return followed


def main(clones):
    is_met = True
    for repository, revision, programs, workbook in PILOTS:
        print(repository)
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            write_study(folder, Path(clones, repository.replace("/", "+"), "repo"), revision, programs, workbook)
            adopt(folder)
            names = derived_variables(folder, workbook)
            followed = count_followed(folder, names)
        print(f"{followed} of {len(names)} Derived variables ({followed / len(names):.0%}) are followed.\n")
        is_met &= followed >= TARGET * len(names)
    return not is_met


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 2 else __doc__)
