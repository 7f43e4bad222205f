"""How long defx takes on public studies after adopt, as ratios of the processor time of whole processes.

    python benchmarks/real_studies.py CLONES [--runs 5] [--quick] [--keep FOLDER]

CLONES holds a clone of each repository that STUDIES names, as OWNER+NAME or OWNER+NAME/repo. Installs the project,
pre-commit and its sample hooks into a new virtual environment, and @sasjs/lint with npm. Needs Linux or macOS.
"""

import argparse
import os
import shutil
import tempfile
from pathlib import Path
from typing import NamedTuple

import hooks
from hooks import quietly
from timing import compare

PILOT5 = "RConsortium/submissions-pilot5-datasetjson", "5b63261"
PILOT6 = "RConsortium/submissions-pilot6-adams-tlfs", "bdcc685"
DOMINO = "dominodatalab/H2QMCLZZT_ADaM_TFL", "e7436ed"
TOOLKIT = "lexjansen/clinical-standards-toolkit", "d2bb9f9"
DOMINO_MACROS = ["share/macros/", "config/", "config/macros/"]
CRTDDS = "standards/cstcrtdds100/source"


class PublicStudy(NamedTuple):
    source: tuple[str, str]  # a repository and a commit
    ending: str
    programs: list[str]  # files, and folders that end with a slash
    macros: list[str]
    workbook: tuple[tuple[str, str], str]
    derivation: tuple[str, str] = ("", "")  # a program, and a pattern that a number can follow


WORKBOOK = PILOT6, "data/adam_reference/pilot6-specs.xlsx"
STUDIES = {
    "SAS": PublicStudy(
        DOMINO,
        ".sas",
        ["qc/adam/code/", "prod/tfl/code/"],
        DOMINO_MACROS,
        WORKBOOK,
        ("ADSL.sas", r"trtedt - trtsdt \+"),
    ),
    "R": PublicStudy(
        PILOT5,
        ".r",
        ["pilot5-submission/pilot5-programs/"],
        [],
        (PILOT5, "pilot5-submission/pilot5-input/adamdata/adam-pilot-5.xlsx"),
        ("adsl.r", r"TRTDURD, digits ="),
    ),
    # One of the public programs that take longest to read, and a usual one of the same size.
    "slowest": PublicStudy(
        TOOLKIT,
        ".sas",
        [f"{CRTDDS}/sample/programs/import_sascrtdds_fromxml_export_toxml.sas"],
        ["framework/macros/", f"{CRTDDS}/standards/macros/"],
        WORKBOOK,
    ),
    "usual": PublicStudy(DOMINO, ".sas", ["prod/tfl/code/t_pm.sas"], DOMINO_MACROS, WORKBOOK),
}
HOOK = "  - {{id: {0}, name: {0}, entry: {1}, language: system, {2}}}\n"
PRE_COMMIT = {
    "defx": [
        ("check", "defx check", "require_serial: true"),
        ("sync", "defx sync --fail-on-change", "always_run: true, pass_filenames: false"),
    ],
    "sample": [
        ("whitespace", "trailing-whitespace-fixer", "types: [text]"),
        ("end", "end-of-file-fixer", "types: [text]"),
        ("yaml", "check-yaml", "types: [yaml]"),
        ("large", "check-added-large-files", ""),
    ],
}


def git(clones, repository, *arguments):
    clone = clones / repository.replace("/", "+")
    return quietly("git", "-C", clone / "repo" if (clone / "repo").exists() else clone, *arguments)


def write_study(folder, clones, study):
    """Committed, with the tags that adopt writes."""
    repository, commit = study.source
    for name, sources in ("programs", study.programs), ("macros", study.macros):
        (folder / name).mkdir(parents=True)
        paths = git(clones, repository, "ls-tree", "--name-only", commit, *sources) if sources else b""
        for path in paths.decode().splitlines():
            if path.lower().endswith(study.ending):
                (folder / name / Path(path).name).write_bytes(git(clones, repository, "show", f"{commit}:{path}"))
    (repository, commit), path = study.workbook
    (folder / "define.xlsx").write_bytes(git(clones, repository, "show", f"{commit}:{path}"))
    (folder / ".defx.yaml").write_text(hooks.CONFIG)
    for name, own in PRE_COMMIT.items():
        entries = "".join(HOOK.format(*hook) for hook in own)
        (folder / f"{name}.yaml").write_text(f"repos:\n- repo: local\n  hooks:\n{entries}")
    if study.derivation[0]:
        quietly("defx", "adopt", cwd=folder)
    return hooks.commit(folder)


def show(work, ours, beside, theirs):
    ratio = ours.processor / theirs.processor
    figures = f"{ours.processor:>7.2f} s{ours.megabytes:>5.0f} MB{ratio:>7.2f}"
    print(f"{work:<44}{figures} x {beside}, {theirs.processor:.2f} s", flush=True)


def measure_lint(name, folder, lint, runs):
    found = compare({"defx": ["defx", "check", "--no-cache"], "lint": ["node", "-e", hooks.LINT, lint]}, runs, folder)
    show(f"{name}: check --no-cache", found["defx"], "@sasjs/lint", found["lint"])


def measure_commit(name, folder, runs, work="pre-commit run, a derivation changed"):
    program, pattern = STUDIES[name].derivation

    def stage_an_edit(_):
        hooks.change(folder / "programs" / program, pattern)
        quietly("git", "add", "-A", cwd=folder)

    commands = {each: ["pre-commit", "run", "--config", f"{each}.yaml"] for each in PRE_COMMIT}
    found = compare(commands, runs, folder, stage_an_edit)
    show(f"{name}: {work}", found["defx"], "the sample hooks", found["sample"])


def measure_commit_after_init(name, folder, runs):
    """With the further rules that `defx init` turns on."""
    (folder / ".defx.yaml").unlink()
    quietly("defx", "init", cwd=folder)
    quietly("git", "checkout", "HEAD", "--", "programs", cwd=folder)
    hooks.commit(folder)
    measure_commit(name, folder, runs, "the same, with the settings of init")


def measure_slowest(folders, runs):
    command = ["defx", "inventory", "--no-cache", "--config"]
    found = compare({name: [*command, folders[name] / ".defx.yaml"] for name in ("slowest", "usual")}, runs)
    show("inventory of the slowest program", found["slowest"], "a usual one of its size", found["usual"])


def measure_growth(small, large):
    for command in "check", "review":
        one, ten = (compare({"": ["defx", command, "--no-cache"]}, 1, each, warm_up=0)[""] for each in (small, large))
        show(f"made up, 1,000 programs: {command} --no-cache", ten, "100 programs", one)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("clones", type=Path)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--quick", action="store_true", help="leave out the large study")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="copy the studies there, to profile them")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        hooks.copy_source(scratch)
        python, _ = hooks.install(scratch, "r")
        quietly(python, "-m", "pip", "install", "pre-commit", "pre-commit-hooks")
        lint = hooks.install_lint(scratch)
        os.environ["PATH"] = f"{python.parent}{os.pathsep}{os.environ['PATH']}"
        os.environ.update(DEFX_JOBS="1", DEFX_CACHE_DIR=f"{scratch}/cache", PRE_COMMIT_HOME=f"{scratch}/pre-commit")
        folders = {name: write_study(scratch / "studies" / name, options.clones, own) for name, own in STUDIES.items()}
        made_up = hooks.make_study(scratch / "studies/made-up", "defx", 1)
        if options.keep:
            shutil.copytree(scratch / "studies", options.keep)
        measure_lint("SAS", folders["SAS"], lint, options.runs)
        measure_lint("made up", made_up, lint, options.runs)
        for name in "SAS", "R":
            measure_commit(name, folders[name], options.runs)
            measure_commit_after_init(name, folders[name], options.runs)
        measure_slowest(folders, options.runs)
        if not options.quick:
            measure_growth(made_up, hooks.make_study(scratch / "large", "defx", 10))


if __name__ == "__main__":
    main()
