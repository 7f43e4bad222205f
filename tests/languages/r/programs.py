"""Read R programs from text, and compare their derivations."""

import textwrap
from pathlib import Path

import pytest

from defx_hooks.languages.program import Program
from defx_hooks.languages.r import R
from defx_hooks.lineage.catalog import Catalog
from defx_hooks.lineage.comparison import is_same
from defx_hooks.lineage.derivation import StoredDataset

needs_grammar = pytest.mark.skipif(bool(R().missing_parser()), reason="needs the r extra")


def program(text, name="adxx.R"):
    return Program(Path(name), name, textwrap.dedent(text).encode())


class Files:
    def __init__(self, texts):
        self.programs = [program(text, name) for name, text in texts.items()]

    def at_path(self, path, asking):
        return next((each for each in self.programs if path.endswith(each.path)), None)

    def defining(self, kind, name):
        return next((each for each in self.programs if (kind, name) in each.syntax.definitions(each)), None)


def read(text, files=None, name="adxx.R", inputs=None):
    own = program(text, name)
    return own.syntax.read(own, Files(files or {}), Catalog(inputs))


def dataset(text, described=(), **options):
    """The last frame that the program makes or stores."""
    code = read(text, **options)
    assert not code.problem
    return StoredDataset("ADXX", code.writes[-1].table, set(described))


def stale(before, after, variables, **options):
    """Those of the variables whose derivation differs. Each of them has a tag."""
    names = variables.split()
    old, new = dataset(before, names, **options), dataset(after, names, **options)
    return " ".join(name for name in names if not is_same(old.derivation(name), new.derivation(name)))


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def unknowns(text, variable, **options):
    return list(dict.fromkeys(each.reason for each in dataset(text, **options).derivation(variable).unknowns))
