"""An editor in the folder of a test."""

import shutil
from pathlib import Path

import pytest

from tests.server.client import Editor

EXAMPLE = Path(__file__).parents[2] / "examples" / "study"


@pytest.fixture
def start(folder):
    """Starts an editor in the folder."""
    started = []

    def start(**options):
        started.append(Editor(options.pop("root", folder.path), **options))
        return started[-1]

    yield start
    for each in started:
        each.stop()


@pytest.fixture
def example(folder):
    """The example study, committed."""
    shutil.copytree(EXAMPLE, folder.path, dirs_exist_ok=True)
    folder.commit()
    return folder


@pytest.fixture
def editor(example, start):
    """With the example's three programs open."""
    editor = start()
    for name in "adsl", "adae", "adlb":
        editor.open(f"programs/{name}.sas")
    return editor
