"""Follow docs/specification.md in each language, with real git and pre-commit.

Each command of the page is run, and must show the lines that stand below it. Between the blocks of commands, the test
makes the edits that the page asks for.
"""

import os
import re
import shlex
import shutil
import sys
from pathlib import Path

import pyreadstat
import pytest

from tests import books
from tests.template.test_new import has_r, run, store

pytestmark = pytest.mark.slow

ROOT = Path(__file__).resolve().parents[1]
PAGE = (ROOT / "docs/specification.md").read_text(encoding="utf-8")
_, FIRST_CODE, NEW_VARIABLE = (block.splitlines() for block in re.findall(r"(?s)```sas\n(.*?)```", PAGE))
# The code of AVALCAT1 and ANL01FL, the tag and code of AVALS, and its attributes.
CODE = {
    "sas": [*FIRST_CODE, *NEW_VARIABLE, 'AVALS length=8 label="Value in Seconds"'],
    "R": [
        'AVALCAT1 = if_else(AVAL > 450, "High", NA),',
        'ANL01FL = if_else(ADY > 1, "Y", NA),',
        "# DEFX | ADEG.AVALS | AVAL / 1000",
        "AVALS = AVAL / 1000,",
        '"AVALS", "numeric", 8, "", "Value in Seconds",',
    ],
    "py": [
        'adeg.loc[adeg["AVAL"] > 450, "AVALCAT1"] = "High"',
        'adeg.loc[adeg["ADY"] > 1, "ANL01FL"] = "Y"',
        "# DEFX | ADEG.AVALS | AVAL / 1000",
        'adeg["AVALS"] = adeg["AVAL"] / 1000',
        '"AVALS": ("Value in Seconds", None, ""),',
    ],
}
CELLS = {"Label": "Value in Seconds", "Data Type": "float", "Length": 8, "Significant Digits": 3, "Mandatory": "No"}


class Reader:
    def __init__(self, folder, ending):
        self.folder, self.program = folder, f"programs/adeg.{ending}"
        self.blocks = re.findall(r"(?s)```text\n(.*?)```", PAGE.replace("programs/adeg.sas", self.program))

    def types_next_block(self):
        """The hooks run the installed defx, so that nothing has to be downloaded."""
        for step in self.blocks.pop(0).replace("--hooks", "--hooks --local").split("$ ")[1:]:
            command, *lines = step.splitlines()
            name, *arguments = shlex.split(command)
            result = self.folder.defx(*arguments) if name == "defx" else self.folder.run(name, *arguments)
            assert [line for line in lines if line not in result.out + result.err] == [], result
            assert (result.code != 0) == any(line.startswith("error") for line in lines), result
        return result.out

    def edits(self, pattern, new):
        text, count = re.subn(pattern, new, self.folder.read(self.program), count=1)
        assert count == 1
        self.folder.write(self.program, text.encode())

    def fills(self, columns):
        def fill(book):
            headers = [cell.value for cell in book["Variables"][1]]
            for column in columns:
                book["Variables"].cell(13, headers.index(column) + 1, CELLS[column])

        books.edit(self.folder.workbook, fill)


@pytest.mark.parametrize("ending", CODE)
@pytest.mark.slow
def test_the_life_of_a_dataset(folder, monkeypatch, ending):
    monkeypatch.setenv("PRE_COMMIT_HOME", str(folder.path.parent / "pre-commit"))
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable), prepend=os.pathsep)
    shutil.copytree(ROOT / "examples/specification", folder.path, dirs_exist_ok=True)
    reader, (category, flag, tag, seconds, attributes) = Reader(folder, ending), CODE[ending]
    reader.types_next_block()
    reader.types_next_block()

    reader.edits(r"(?i)(?=\S).*avalcat1.*TODO.*", category)
    reader.edits(r"(?i)(?=\S).*anl01fl.*TODO.*", flag)
    reader.types_next_block()
    reader.edits(r"> 1\b", ">= 1")
    reader.types_next_block()

    reader.edits(r"(?m)^( *)(?!.*DEFX).*>= 1.*\n", rf"\g<0>\1{tag}\n\1{seconds}\n")
    reader.edits(r'(?m)^( *).*"Analysis Flag 01".*\n', rf"\g<0>\1{attributes}\n")
    if ending == "sas":
        reader.edits(" anl01fl;", " anl01fl avals;")
    left = re.search("left to fill: (.*)", reader.types_next_block())[1]
    reader.fills(re.split(", | and ", left))
    reader.fills(["Significant Digits"])
    reader.types_next_block()

    books.edit(folder.workbook, lambda book: book["Methods"].cell(2, 4, '"High" if AVAL > 480'))
    reader.types_next_block()
    reader.edits("> 450", "> 480")
    reader.types_next_block()
    reader.types_next_block()
    assert reader.blocks == []

    if ending == "py" or (ending == "R" and has_r()):
        subject = {"STUDYID": "XYZ-102", "USUBJID": ["XYZ-102-001"]}
        store(folder, "adam/adsl.xpt", **subject, TRT01A="Placebo")
        results = {"EGTESTCD": "QTCF", "EGDY": [1.0, -1.0], "EGSTRESN": [490.0, 460.0]}
        store(folder, "sdtm/eg.xpt", **{**subject, "USUBJID": "XYZ-102-001"}, **results)
        run(folder, reader.program)
        stored = pyreadstat.read_xport("adam/adeg.xpt")[0][["TRTA", "AVALCAT1", "ANL01FL", "AVALS"]]
        assert stored.values.tolist() == [["Placebo", "", "", 0.46], ["Placebo", "High", "Y", 0.49]]
        findings = folder.findings("--submission", "--data", "adam")
        assert [each["message"] for each in findings if "ADSL" not in each["message"].upper()] == []
