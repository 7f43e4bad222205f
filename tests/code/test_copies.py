"""Several files define the same macro."""

import pytest

from defx_hooks.code.study_code import study_code
from defx_hooks.study.model import Study

MACRO = '%macro flag; v = "a b"; %mend;'


@pytest.mark.parametrize(
    ("copy", "used"),
    [
        (MACRO, ["a/flag.sas"]),
        ('/* a copy */\r\n%macro flag;\r\n  v = "a b";\r\n%mend;', ["a/flag.sas"]),
        (MACRO.replace("a b", "a  b"), ["a/flag.sas", "b/flag.sas"]),
        (MACRO.replace("v =", "w ="), ["a/flag.sas", "b/flag.sas"]),
    ],
)
def test_copies_count_as_one_if_only_their_comments_and_layout_differ(copy, used):
    study = Study.from_texts({"adsl.sas": "data adam.adsl; %flag run;", "a/flag.sas": MACRO, "b/flag.sas": copy})
    assert study_code(study).of(study.programs[0]).files == used
