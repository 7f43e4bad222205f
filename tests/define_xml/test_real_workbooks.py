import re
import sys

import pytest

from tests import books
from tests.define_xml.conftest import loaded
from tests.real_data import SHARED, needs_real_data

pytestmark = needs_real_data

UNFINISHED = ["new_sdtm_cdisc_small", "old_adam_metacore", "old_adam_xportr_advs", "old_adam_xportr_libre"]


@pytest.mark.parametrize(
    ("workbook", "reference", "options"),
    [
        ("new_adam_pilot3", "define20_adam_pilot3", ["--standard", "ADaM-IG 1.1"]),
        ("old_sdtm_mock", "define20_sdtm_mock", []),
        ("new_adam_pilot6_poi", "define21_adam_arm_pilot6", []),
    ],
)
def test_it_says_what_pinnacle_21_said(folder, workbook, reference, options):
    data = SHARED / "data"
    result = folder.defx("xml", "--workbook", data / f"workbooks/{workbook}.xlsx", "--output", "ours.xml", *options)
    assert result.code == 0, result
    check = folder.run(sys.executable, SHARED / "checks/same_define.py", "ours.xml", data / f"define/{reference}.xml")
    assert check.code == 0, check
    assert loaded(folder.path / "ours.xml").ItemGroupDef


@pytest.mark.parametrize(
    "name",
    ["20_adam_arm_cdisc", "20_adam_pilot3", "20_sdtm_mock", "21_adam_arm_cdisc", "21_adam_arm_pilot6", "21_sdtm_cdisc"],
)
def test_an_imported_file_gives_the_same_facts(folder, name):
    reference = SHARED / f"data/define/define{name}.xml"
    assert folder.defx("import", reference, "--output", "define.xlsx").code == 0
    assert folder.defx("xml", "--output", "ours.xml").code == 0
    check = folder.run(sys.executable, SHARED / "checks/same_define.py", "ours.xml", reference)
    assert check.code == 0, check


@pytest.mark.parametrize("name", UNFINISHED)
def test_an_unfinished_one_gives_a_draft_that_odmlib_loads(folder, name):
    workbook = SHARED / f"data/workbooks/{name}.xlsx"
    assert folder.defx("xml", "--workbook", workbook, "--output", "draft.xml", "--draft").code == 0
    assert loaded(folder.path / "draft.xml").ItemGroupDef


def test_findings_are_true_of_the_cells_that_they_name(folder):
    workbook = SHARED / "data/workbooks/old_adam_xportr_advs.xlsx"
    result, book = folder.defx("xml", "--workbook", workbook, "--output", "ours.xml"), books.load(workbook)
    empty = re.findall(r"xml-missing: (\w+)!([A-Z]+)(\d+): \S+ has no (\w+)", result.out)
    assert len(empty) == 67
    for tab, column, row, header in empty:
        assert (book[tab][f"{column}1"].value, book[tab][column + row].value) == (header, None)
