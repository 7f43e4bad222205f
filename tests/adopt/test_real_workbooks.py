"""Adopt real workbooks into generated programs."""

import re
import shutil

import pytest

from defx_hooks.workbook.opening import Workbook
from tests.adopt.test_adopt import adopt
from tests.real_data import WORKBOOKS, needs_real_data


def programs(spec):
    """One for each dataset, which sets its Derived variables and takes the rest from an input."""
    for dataset, variables in spec.variables.items():
        derived = [name for name, rows in variables.items() if rows[0]["Origin"] == "Derived"]
        body = "".join(f"  if x > {number} then {name.lower()} = {number};\n" for number, name in enumerate(derived))
        yield f"programs/make_{dataset.lower()}.sas", f"data out.{dataset.lower()};\n  set raw.source;\n{body}run;\n"


def expected_tags(spec):
    """How many tags the workbook needs, counted without adopt's help."""
    methods = {row["ID"] for row in spec.tab("Methods") if row["Description"]}
    comments = {row["ID"] for row in spec.tab("Comments") if row["Description"]}
    rows = [row for tab in ("Datasets", "Variables", "ValueLevel") for row in spec.tab(tab)]
    forms = [(row["Origin"], row["Method"] and row["Method"] in methods, bool(row["Predecessor"])) for row in rows]
    whole = [("Derived", True, False), ("Predecessor", "", True), ("Assigned", "", False)]
    return sum(form in whole for form in forms) + sum(row["Comment"] in comments for row in rows)


@needs_real_data
@pytest.mark.parametrize("workbook", WORKBOOKS, ids=lambda file: file.stem)
def test_check_and_sync_pass_and_only_comments_were_added(folder, workbook):
    shutil.copyfile(workbook, folder.workbook)
    spec = Workbook.read(folder.workbook).spec
    originals = dict(programs(spec))
    for name, code in originals.items():
        folder.write(name, code)
    adopt(folder)
    adopted = {name: folder.read(name) for name in originals}
    assert {name: re.sub(r"(?s) */\*.*?\*/\n", "", code) for name, code in adopted.items()} == originals
    assert sum(code.count("/* DEFX |") for code in adopted.values()) == expected_tags(spec)
