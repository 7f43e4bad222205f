"""Small Python programs for the tests. In a program, «old→new» marks an edit."""

import re
import textwrap

from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.lineage.comparison import is_same
from defx_hooks.study.model import Study

START = """\
import numpy as np
import pandas as pd
import polars as pl
d = pd.read_sas("sdtm/ae.xpt")
dm = pd.read_sas("sdtm/dm.xpt")
ex = pd.read_sas("sdtm/ex.xpt")
# DEFX | ADAE.V | The variable under test
"""
END = '\nd.to_csv("adam/adae.csv")\n'


def whole(text):
    """A program that reads AE into `d`, with `dm` and `ex` beside it, and stores `d` as ADAE."""
    return START + textwrap.dedent(text).strip("\n") + END


def versions(text):
    return [re.sub("«(.*?)→(.*?)»", side, text, flags=re.S) for side in (r"\1", r"\2")]


def program_code(text, others=None):
    study = Study.from_texts({"a.py": textwrap.dedent(text), **(others or {})})
    return study_code(study).of(next(each for each in study.programs if each.path == "a.py"))


def derivation(text, variable="V", others=None, codes=()):
    code = program_code(whole(text), others)
    assert not code.code.problem
    return code.derivation(Subject("ADAE", variable, codes))


def is_changed(text, codes=()):
    """Whether the edit changes the derivation of ADAE.V. Both versions must be read with nothing unknown."""
    old, new = (derivation(each, codes=codes) for each in versions(text))
    assert old.unknowns == new.unknowns == []
    assert old.presence
    return not is_same(old, new)


def shown(sites):
    return [site.file.text[site.start : site.end] for site in sites]
