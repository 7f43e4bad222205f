"""The keys of `.defx.yaml`, as `defx init` and the manual describe them."""

from typing import NamedTuple


class Setting(NamedTuple):
    meaning: str
    example: str
    default: str = "None"


KEYS = {
    "workbook": Setting(
        "The Pinnacle 21 workbook.",
        "define.xlsx",
        "The one define.xlsx in the study's folder or below, in any letter case, even if git ignores it",
    ),
    "programs": Setting(
        "The folders of programs. Their subfolders are searched too.", "[programs]", "The study's folder"
    ),
    "exclude": Setting("Files to leave out, such as validation programs and archives.", '["programs/qc/**"]'),
    "encoding": Setting("For programs that are not UTF-8.", "cp1252", "cp1252"),
    "macros": Setting("Folders of macros and other shared code, if they are outside this folder.", "[../macros]"),
    "libraries": Setting("The librefs that hold permanent data.", "[adam, sdtm]", "All but WORK and SAS's own"),
    "sources": Setting(
        "The workbooks of the input datasets. Predecessors are checked against them.", "[../sdtm/define.xlsx]"
    ),
    "data": Setting("The folders of datasets. `defx check --submission` compares them with the workbook.", "[data]"),
    "rules": Setting(
        "Each rule is error, warning or off. `defx explain` lists them.", "{stray-tag: error}", "Each rule's own level"
    ),
    "ignore": Setting("Findings to silence.", "[{rule: unused-document, name: protocol, reason: for reference}]"),
}
