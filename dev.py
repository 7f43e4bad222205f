"""Try or test defx-hooks in a fresh clone, with only Python and git. Each command does its own set-up.

python dev.py demo                           catch a stale tag in a copy of the example study, and sync it
python dev.py test [--all] [PYTEST OPTIONS]  run the quick tests or, with --all, the slow ones too
python dev.py docs                           write the generated parts of the manual

The virtual environment is .venv, or the folder that DEFX_VENV names.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = Path(os.environ.get("DEFX_VENV") or ROOT / ".venv").resolve()
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
EXTRAS = "[test,xml,data,r,editor]"


def install(extras):
    """Install the project, unless that was done with these extras and setup.cfg has not changed since."""
    stamp, wanted = VENV / f"installed{extras}", str(ROOT).encode() + (ROOT / "setup.cfg").read_bytes()
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(f"Installing defx-hooks{extras} into {VENV} ...", flush=True)
    if not shutil.which("pip", path=BIN):
        venv.create(VENV, with_pip=True)
    if run("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}"):
        sys.exit("The installation failed: see above. With no internet, see docs/reference/offline.md.")
    stamp.write_bytes(wanted)


def run(program, *arguments, folder=ROOT):
    environment = {**os.environ, "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    return subprocess.run([shutil.which(program, path=BIN), *arguments], cwd=folder, env=environment).returncode


def demo():
    install("")
    study = shutil.copytree(ROOT / "examples" / "study", Path(tempfile.mkdtemp(prefix="defx-")) / "study")
    program = study / "programs" / "adae.sas"
    commit = [
        "-c",
        "user.name=Demo",
        "-c",
        "user.email=demo@example.invalid",
        "commit",
        "--no-gpg-sign",
        "-nm",
        "Start",
    ]
    for arguments in ["init"], ["add", "-A"], commit:
        subprocess.run(["git", *arguments], cwd=study, check=True, capture_output=True)

    def step(story, *arguments):
        print(f"\n{story}\n$ defx {' '.join(arguments)}", flush=True)
        return run("defx", *arguments, folder=study)

    def replace(old, new):
        program.write_bytes(program.read_bytes().replace(old, new))

    replace(b'"-01"', b'"-15"')
    codes = [step("A missing day is now the 15th in programs/adae.sas, but not in its tag:", "check", "--strict")]
    codes += [step("The whole derivation:", "trace", "ADAE.ASTDT")]
    replace(b"the first of the month", b"the 15th of the month")
    codes += [step("With the tag updated:", "check", "--strict"), step("The workbook follows the tags:", "sync")]
    print(f"\nThe copy is yours to try things on: {study}\nThe command is {BIN / 'defx'}")
    return 0 if codes == [1, 0, 0, 0] else 1


def test(arguments):
    install(EXTRAS)
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each process would compile the package again
    # Only slow tests come in groups, or use Hypothesis, whose plugin parses every module at the start.
    quick = ["-m", "not slow", "--dist=worksteal", "-p", "no:hypothesispytest"]
    chosen = ["--dist=loadgroup"] if "--all" in arguments else quick
    in_parallel = ["--numprocesses=auto", "--maxprocesses=4"]
    return run("python", "-m", "pytest", *in_parallel, *chosen, *(each for each in arguments if each != "--all"))


def docs():
    install(EXTRAS)
    return run("python", "docs/generate.py")


if __name__ == "__main__":
    if sys.version_info < (3, 10):  # noqa: UP036
        sys.exit("defx-hooks needs Python 3.10 or newer.")
    commands = {"demo": demo, "docs": docs, "test": lambda: test(sys.argv[2:])}
    command = commands.get("".join(sys.argv[1:2]))
    sys.exit(command() if command else __doc__)
