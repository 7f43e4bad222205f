"""Open files in LibreOffice. A test that needs it is skipped where it is missing."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

_HOME = tempfile.TemporaryDirectory()  # one profile for each process, since a new one is slow to make


def convert(form, *files, into="."):
    if not shutil.which("soffice"):
        pytest.skip("needs LibreOffice")
    profile = f"-env:UserInstallation={Path(_HOME.name).as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", form, "--outdir", into, *files]
    subprocess.run(command, check=True, capture_output=True)


def save_again(workbook):
    with tempfile.TemporaryDirectory() as folder:
        convert("xlsx", workbook, into=folder)
        shutil.copyfile(Path(folder, workbook.name), workbook)
