"""The keys of `.defx.yaml`, as `defx init` and the manual describe them."""

from typing import NamedTuple


class Key(NamedTuple):
    meaning: str
    example: str
    default: str = "None"


KEYS = {
    "workbook": Key(
        "The Pinnacle 21 workbook.",
        "define.xlsx",
        "The one define.xlsx in the study's folder or below, in any letter case, even if git ignores it",
    ),
    "programs": Key("The folders of programs. Their subfolders are searched too.", "[programs]", "The study's folder"),
    "exclude": Key("Files to leave out, such as validation programs and archives.", '["programs/qc/**"]'),
    "encoding": Key("For programs that are not UTF-8.", "cp1252", "cp1252"),
    "macros": Key("Folders of macros and other shared code, if they are outside this folder.", "[../macros]"),
    "libraries": Key("The librefs that hold permanent data.", "[adam, sdtm]", "All but WORK and SAS's own"),
    "sources": Key(
        "The workbooks of the input datasets. Predecessors are checked against them.", "[../sdtm/define.xlsx]"
    ),
    "data": Key("The folders of datasets. `defx check --submission` compares them with the workbook.", "[data]"),
    "rules": Key(
        "Each rule is error, warning or off. `defx explain` lists them.", "{stray-tag: error}", "Each rule's own level"
    ),
    "ignore": Key("Findings to silence.", "[{rule: unused-document, name: protocol, reason: for reference}]"),
}
