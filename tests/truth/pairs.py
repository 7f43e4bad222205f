"""Compare a text with a few lines of code, in any of the three languages."""

from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.study.model import Study
from defx_hooks.truth.comparing import statements
from defx_hooks.truth.model import first_difference

FRAMES = {
    "sas": ("a.sas", "data adam.adxx; set adam.adin; {} run;"),
    "sas program": ("a.sas", "{}"),
    "r": ("a.R", 'd <- haven::read_xpt("adin.xpt") |> dplyr::mutate({})\nhaven::write_xpt(d, "adam/adxx.xpt")'),
    "r program": ("a.R", 'library(dplyr)\nex <- haven::read_xpt("ex.xpt")\n{}\nhaven::write_xpt(d, "adam/adxx.xpt")'),
    "python": ("a.py", 'import pandas as pd, numpy as np\nd = pd.read_sas("adin.xpt")\n{}\nd.to_csv("adam/adxx.csv")'),
}


def derivation(code, language="sas", variable="V"):
    name, frame = FRAMES[language]
    study = Study.from_texts({name: frame.format(code)})
    return study_code(study).of(study.programs[0]).derivation(Subject("ADXX", variable))


def witness(text, derived):
    found = first_difference(statements(text, derived))
    return found.witness if found else ""
