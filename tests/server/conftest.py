"""An editor in the folder of a test."""

import pytest

from tests.server.client import Editor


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
def editor(example, start):
    """With the example's three programs open."""
    editor = start()
    for name in "adsl", "adae", "adlb":
        editor.open(f"programs/{name}.sas")
    return editor
