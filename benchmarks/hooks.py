"""How long the hooks take, as ratios to the least that any script pays to load the workbook with openpyxl.

    python benchmarks/hooks.py [--workbook pilot6.xlsx] [--runs 9] [--quick] [--against COMMIT]

Installs the project, into new virtual environments, as pre-commit does. With npm at hand it also
installs @sasjs/lint, to compare with. Needs openpyxl, git, and Linux or macOS.
"""

import argparse
import itertools
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import studies
from timing import Measure, compare

ROOT = Path(__file__).resolve().parents[1]
LINT = "require(process.argv[1]).lintFolder('programs').then(found => process.exit(found.size ? 0 : 2))"
COMPARED = (
    "check, nothing changed",
    "check, one derivation changed",
    "sync, nothing to write",
    "sync, one tag changed",
)
# Each case, what it is measured against, and the largest ratio that is acceptable.
TARGETS = [
    ("check, one derivation changed", "baseline", 0.5),
    ("check, one R program changed", "baseline", 0.75),
    ("check, the macro changed", "@sasjs/lint", 1),
    ("check --no-cache", "@sasjs/lint", 1),
    ("check --no-cache, one core", "@sasjs/lint", None),
    ("unconfirmed-tag adds", "baseline", 0.5),
    ("history: a variable is added", "history: an ordinary commit", 3),
    ("history: --no-cache", "history: --no-cache, rule off", 5),
    ("sync, nothing to write", "baseline", 0.33),
    ("sync, one tag changed", "baseline", 1.5),
    ("--version", "python -c pass", 3),
    *((case, f"earlier: {case}", 1) for case in COMPARED),
    *((f"10 times: {case}", f"1 time: {case}", 10) for case in ("check", "sync, one tag changed", "review", "adopt")),
    ("10 times: check, all misspelt", "1 time: check", 10),
]
MOST_MEGABYTES = 500
CONFIG = "workbook: define.xlsx\nprograms: [programs]\nmacros: [macros]\n"
COMMITTER = "x <x@example.invalid>"
NUMBERS = itertools.count(1)


def quietly(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, **options).stdout


def commit(folder):
    for command in (
        ["init"],
        ["add", "-A"],
        ["-c", "user.name=x", "-c", "user.email=x@example.invalid", "commit", "-mx"],
    ):
        quietly("git", *command, cwd=folder)
    return folder


def make_study(folder, defx, scale, workbook=None, misspelt=False):
    """A committed study whose workbook agrees with its tags."""
    folder.mkdir()
    if workbook:
        shutil.copyfile(workbook, folder / "define.xlsx")
    else:
        studies.write_workbook(folder / "define.xlsx", scale)
    (folder / ".defx.yaml").write_text(CONFIG)
    studies.write_programs(folder / "programs", folder / "define.xlsx", 100 * scale)
    quietly(defx, "sync", cwd=folder)
    if misspelt:
        studies.write_programs(folder / "programs", folder / "define.xlsx", 100 * scale, misspelt)
    return commit(folder)


def deriving(study):
    return next(
        file for file in sorted(study.glob("programs/*")) if "has none" in file.read_text() or file.suffix == ".R"
    )


def change(file, pattern):
    """Give a file a change that no run has met: a new number after the pattern."""
    file.write_text(re.sub(rf"({pattern}) ?\d*", rf"\1 {next(NUMBERS)}", file.read_text(), count=1))


def add_history(study, commits=1000):
    """Each commit changes one program: every tenth a tag with its code, and the others a comment."""
    programs, stream = sorted(study.glob("programs/*")), []
    branch = quietly("git", "symbolic-ref", "HEAD", cwd=study).decode().strip()
    for number in range(commits):
        program = programs[number * 37 % len(programs)] if number % 10 else programs[number // 10 % len(programs)]
        for pattern in [r"_mean \+", "has none"] if number % 10 == 0 else ["Purpose: Derive part"]:
            change(program, pattern)
        data, parent = program.read_text(), f"from {branch}^0\n" * (not number)
        stream += [f"commit {branch}\ncommitter {COMMITTER} {1700000000 + number} +0000\ndata 1\nx\n{parent}"]
        stream += [f"M 100644 inline programs/{program.name}\ndata {len(data.encode())}\n{data}\n"]
    quietly("git", "fast-import", cwd=study, input="".join(stream).encode())
    quietly("git", "reset", cwd=study)


def copy_source(scratch):
    shutil.copytree(ROOT, scratch / "source", ignore=shutil.ignore_patterns(".*", "build", "*.egg-info"))


def install_lint(scratch):
    quietly("npm", "install", "--prefix", scratch / "node", "@sasjs/lint")
    return scratch / "node/node_modules/@sasjs/lint"


def install(scratch, extras="", source="source"):
    environment = scratch / f"venv-{source}{extras}"
    quietly(sys.executable, "-m", "venv", environment)
    quietly(environment / "bin/python", "-m", "pip", "install", f"{scratch / source}{extras and f'[{extras}]'}")
    return environment / "bin/python", environment / "bin/defx"


def install_commit(scratch, commit):
    (scratch / "earlier").mkdir()
    quietly("tar", "x", cwd=scratch / "earlier", input=quietly("git", "archive", commit, cwd=ROOT))
    return install(scratch, source="earlier")[1]


def timed(cases, runs, folder):
    """`cases` gives for each label a command, and perhaps a file and a pattern to change before each run."""
    commands = {label: command for label, (command, *_) in cases.items()}
    return compare(commands, runs, folder, lambda label: cases[label][1:] and change(*cases[label][1:]))


def measure_usual_study(scratch, python, defx, workbook, runs, earlier):
    usual = make_study(scratch / "usual", defx, 1, workbook)
    names = ("derivation", "macro", "tag", "r", "long", "long, confirming")
    copies = {name: shutil.copytree(usual, scratch / name) for name in names[:5]}
    studies.turn_into_r(deriving(copies["r"]))
    commit(copies["r"])
    add_history(copies["long"])
    copies[names[5]] = shutil.copytree(copies["long"], scratch / names[5])
    (copies[names[5]] / ".defx.yaml").write_text(CONFIG + "rules: {unconfirmed-tag: warning}\n")

    def run(command, name, program=defx):
        return [program, command, "--config", copies[name] / ".defx.yaml"]

    cases = {
        "baseline": [[python, "-c", "import openpyxl; openpyxl.load_workbook('define.xlsx')"]],
        "check, one derivation changed": [run("check", "derivation"), deriving(copies["derivation"]), r"_mean \+"],
        "check, one R program changed": [
            run("check", "r", install(scratch, "r")[1]),
            deriving(copies["r"]),
            r"count1 \+",
        ],
        "check, the macro changed": [run("check", "macro"), copies["macro"] / "macros/average.sas", "&count >"],
        "check, nothing changed": [[defx, "check"]],
        "check --no-cache": [[defx, "check", "--no-cache"]],
        "check --no-cache, one core": [["env", "DEFX_JOBS=1", defx, "check", "--no-cache"]],
        **{name: [run("check", name), deriving(copies[name]), r"_mean \+"] for name in names[4:]},
        "sync, nothing to write": [[defx, "sync"]],
        "sync, one tag changed": [run("sync", "tag"), deriving(copies["tag"]), "has none"],
        "python -c pass": [[python, "-c", "pass"]],
        "--version": [[defx, "--version"]],
    }
    if earlier:
        cases |= {f"earlier: {case}": [[earlier, *cases[case][0][1:]], *cases[case][1:]] for case in COMPARED}
    if shutil.which("npm"):
        cases["@sasjs/lint"] = [["node", "-e", LINT, install_lint(scratch)]]
    results = timed(cases, runs, usual)
    without, confirming = (results[name] for name in names[4:])
    return results | {"unconfirmed-tag adds": Measure(confirming.seconds - without.seconds, confirming.megabytes)}


def measure_history(scratch, defx, runs):
    """With unconfirmed-tag on, in a study whose 1,800 tags each came in a commit of their own."""
    study, names = scratch / "history", []
    quietly("git", "init", "-b", "main", study)
    stream = []
    for number, (name, path, text) in enumerate(studies.growing_programs(datasets=30, variables=60)):
        names.append(name)
        stream += [f"commit refs/heads/main\ncommitter {COMMITTER} {1700000000 + number} +0000\ndata 1\nx\n"]
        stream += [f"M 100644 inline {path}\ndata {len(text)}\n{text}\n"]
    quietly("git", "fast-import", cwd=study, input="".join(stream).encode())
    quietly("git", "reset", "--hard", cwd=study)
    (study / ".defx.yaml").write_text("rules: {unconfirmed-tag: warning}\n")
    studies.write_variables(study / "define.xlsx", names)
    commit(study)

    def prepare(label):
        if label == "history: an ordinary commit":
            change(study / "ad0.sas", "remark")
        elif label == "history: a variable is added":
            names.append(f"AD1.NEW{next(NUMBERS)}")
            studies.write_variables(study / "define.xlsx", names)

    cached = {f"history: {case}": [defx, "check"] for case in ("an ordinary commit", "a variable is added")}
    uncached = {
        "history: --no-cache": [defx, "check", "--no-cache"],
        "history: --no-cache, rule off": [defx, "check", "--no-cache", "--ignore", "unconfirmed-tag"],
    }
    return compare(cached, runs, study, prepare) | compare(uncached, 1, study)


def measure_growth(scratch, defx, runs):
    def run(study, *command):
        return [defx, *command, "--no-cache", "--config", study / ".defx.yaml"]

    cases = {"10 times: check, all misspelt": [run(make_study(scratch / "misspelt", defx, 10, misspelt=True), "check")]}
    for size, scale in ("1 time", 1), ("10 times", 10):
        study = make_study(scratch / size, defx, scale)
        untagged = shutil.copytree(study, scratch / f"{size}, untagged")
        for program in untagged.glob("programs/*"):
            program.write_text(re.sub(r"(?s) */\* DEFX.*?\*/\n", "", program.read_text()))
        cases[f"{size}: check"] = [run(study, "check")]
        cases[f"{size}: sync, one tag changed"] = [run(study, "sync"), deriving(study), "has none"]
        cases[f"{size}: review"] = [run(study, "review", "--output", scratch / f"{size}.html")]
        cases[f"{size}: adopt"] = [run(untagged, "adopt", "--diff")]
    return timed(cases, runs, scratch)


def show(results):
    """The memory is that of the largest process."""
    for case, against, target in TARGETS:
        if against in results and case in results:
            ours, theirs = results[case], results[against]
            ratio = ours.seconds / theirs.seconds
            verdict = "  MISSED" if ratio > (target or ratio) or ours.megabytes >= MOST_MEGABYTES else ""
            figures = f"{ours.seconds:>8.3f}{ours.megabytes:>5.0f}{ratio:>7.2f}{target or '':>7}"
            print(f"{case:<33}{figures}  {against}, {theirs.seconds:.3f} s{verdict}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--workbook", type=Path, help="a real workbook for the usual study")
    parser.add_argument("--runs", type=int, default=9)
    parser.add_argument("--quick", action="store_true", help="leave out the long history and the large study")
    parser.add_argument("--against", metavar="COMMIT", help="also compare the hooks with those of an earlier commit")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["DEFX_CACHE_DIR"] = f"{scratch}/cache"
        copy_source(Path(scratch))
        python, defx = install(Path(scratch))
        earlier = options.against and install_commit(Path(scratch), options.against)
        print(f"{'case':<33}{'seconds':>8}{'MB':>5}{'ratio':>7}{'target':>7}  against", flush=True)
        show(measure_usual_study(Path(scratch), python, defx, options.workbook, options.runs, earlier))
        if not options.quick:
            show(measure_history(Path(scratch), defx, options.runs))
            show(measure_growth(Path(scratch), defx, max(1, options.runs // 5)))


if __name__ == "__main__":
    main()
