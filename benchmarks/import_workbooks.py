"""Score `defx import` on public company specifications, against a second reading of them with openpyxl.

    python benchmarks/import_workbooks.py CLONES

CLONES holds a clone of each repository below, in a folder named OWNER+NAME. Where each table is, and what its columns
hold, is model-labelled. A workbook is right if, with no option, the import has just its variables, each with its label,
its kind of type (text or number) and, if it is Derived, its derivation as the method. A Predecessor whose
derivation is just DATASET.VARIABLE has that as its predecessor, and no method's text is just its name.
"""

from __future__ import annotations

import io
import re
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path
from typing import NamedTuple

import openpyxl


class Table(NamedTuple):
    tab: str
    first_row: int
    columns: str  # the letters of dataset, variable, label, type, origin and derivation; - for none
    dataset: str = ""
    method: str = ""  # the letter of a column that names methods, whose texts are in another tab


PILOT = "Athirarenjini+SDTM-ADaM-Clinical-Trial-Programming-Analysis-CDISC-Pilot-Project-"
PHUSE = "phuse-org+phuse-scripts"
TOUSIF = "tousif0412+clinical-sas-projects"
BOOTCAMP = "shabeebkk+sdtm-clinical-programming-bootcamp"
HTN = "shan007-prog+HTN001-Clinical-SAS-Project"
WORKBOOKS = {
    ("atorus-research+metacore", "inst/extdata/mock_spec.xlsx"): [Table("Variables", 2, "ADEFMQ", method="P")],
    ("chandra551+README", "adam_mapping_spec.xlsx"): [Table("adam_mapping_spec", 2, "BA----")],
    ("openpharma+rinpharma_workshop_2021", "specifications/adam_specs.xlsx"): [
        Table(name, 2, "ADEFKL") for name in ("ADSL", "ADAE", "ADVS")
    ],
    (BOOTCAMP, "data/ADaM_Specification.xlsx"): [
        Table(name, 5, "-BCDEG", name) for name in ("ADSL", "ADAE", "ADVS", "ADLB", "ADTTE")
    ],
    (BOOTCAMP, "data/SDTM_Mapping_Specification.xlsx"): [
        Table(name, 5, "-BCDFI", name) for name in ("DM", "DS", "EX", "AE", "SUPPAE", "CM", "VS", "LB")
    ],
    (HTN, "04_SDTM/Specifications/HTN001_SDTM_Mapping_Specification.xlsx"): [
        Table(f"{number:02}_{name}", 2, "ABCDJM")
        for number, name in enumerate(("DM", "IE", "MH", "VS", "LB", "EG", "EX", "AE", "CM", "DS", "DV"), 1)
    ],
    (PILOT, "docs/ADaM_Traceability.xlsx"): [
        Table(f"{name} Traceability", 2, "-A----", name) for name in ("ADSL", "ADAE", "ADTTE")
    ],
    ("avidys+sdtm.ai", "references/SDTMIG_v3.4.xlsx"): [Table("Variables", 2, "DEFG--")],
    ("chiara-cattani+sdtm-builder", "study-pilot/metadata/Study_Metadata.xlsx"): [Table("Variables", 2, "GIJK--")],
    ("hakupao+SDTM-Mapping-System", "studySpecific/CIRCULATE/00_Old/CIRCULATE_Mapping仕様書20251015.xlsx"): [
        Table("Mapping", 3, "BC----")
    ],
    ("hakupao+SDTM-Mapping-System", "studySpecific/ENSEMBLE/20_Doc/VAPORCONE SDTM定義書 V1.11ー20260115.xlsx"): [
        Table("SDTM変数定義", 4, "BCFD--")
    ],
    ("pharmaverse+pharmaverseadam", "inst/extdata/adams-specs.xlsx"): [Table("Variables", 2, "BCDE--")],
    (PHUSE, "lang/SAS/datahandle/defineXML/src/example_adam.xlsx"): [Table("VARIABLES", 3, "ACDFI-")],
    ("skgithub14+sdtmval", "inst/extdata/spec.xlsx"): [Table("XX", 2, "BCDE--")],
    ("su35+SAS", "Clinical/ADAM_METADATA.xlsx"): [Table("VariableLevel", 2, "ACFD--")],
    (TOUSIF, "01_SDTM/1_DM/DM_Spec.xlsx"): [Table("Sheet1", 7, "-ABCHJ", "DM")],
    (TOUSIF, "01_SDTM/4_LB/Spec_LB.xlsx"): [Table("Sheet1", 2, "-ABCHJ", "LB")],
    (TOUSIF, "02_ADaM/1_ADSL/adsl_Spec (1).xlsx"): [Table("Sheet1", 2, "ADEFHI")],
    (TOUSIF, "02_ADaM/4_ADLB/ADLB.xlsx"): [Table("Sheet1", 2, "ADEFHI")],
    ("tsClinical+tsc-desktop", "excel/DefineV200_SDTM_Template.xlsx"): [Table("VARIABLE", 2, "ABEJP-")],
    ("tsClinical+tsc-desktop", "excel/DefineV21n_ADaM_Template.xlsx"): [Table("VARIABLE", 2, "ABEJP-")],
}  # fmt: skip
NUMERIC = {"char": False, "text": False, "num": True, "integer": True, "float": True}


def words(value: object) -> str:
    return " ".join(str(value or "").replace("_x000D_", " ").split())


def expected(data: bytes, tables: list[Table]) -> dict[str, list[str]]:
    """Each variable's label, type, origin, derivation, and the name of its method."""
    book = openpyxl.load_workbook(io.BytesIO(data), data_only=True, read_only=True)
    found: dict[str, list[str]] = {}
    for table in tables:
        sheet, dataset = book[table.tab], table.dataset
        sheet.reset_dimensions()
        for row in sheet.iter_rows(min_row=table.first_row, max_col=26, values_only=True):
            own, variable, *cells = (words(row[ord(at) - ord("A")]) if at != "-" else "" for at in table.columns)
            dataset = re.sub(r"\W.*", "", own) or dataset
            if re.fullmatch(r"[A-Za-z]\w*\.[A-Za-z]\w*", f"{dataset}.{variable}", re.A):
                method = words(row[ord(table.method) - ord("A")]) if table.method else ""
                found.setdefault(f"{dataset}.{variable}".upper(), [*cells, method])
    return found


def imported(file: Path) -> dict[str, list[str]]:
    """Each variable's label, type, method and predecessor."""
    book = openpyxl.load_workbook(file)

    def rows(tab: str) -> list[dict[str, str]]:
        headers, *body = book[tab].iter_rows(values_only=True)
        return [dict(zip(map(str, headers), map(words, row), strict=True)) for row in body]

    methods = {row["ID"]: row["Description"] for row in rows("Methods")}
    return {
        f"{row['Dataset']}.{row['Variable']}": [
            row["Label"],
            row["Data Type"],
            methods.get(row["Method"], ""),
            row["Predecessor"],
        ]
        for row in rows("Variables")
    }


def is_right(wanted: list[str], got: list[str]) -> bool:
    label, data_type, origin, derivation, method = wanted
    is_numeric = NUMERIC.get(data_type.lower())
    has_method = got[2] != method if method else origin != "Derived" or got[2].startswith(derivation)
    copied = re.fullmatch(r"(?:SDTM\.)?([A-Z]\w*\.[A-Z0-9]+)\.?", derivation)
    if origin == "Predecessor" and copied and got[3] != copied[1]:
        return False
    return label in ("", got[0]) and is_numeric in (None, NUMERIC.get(got[1])) and has_method


def main(clones: Path) -> None:
    warnings.simplefilter("ignore")
    workbooks = right = total = 0
    for (repository, path), tables in WORKBOOKS.items():
        data = subprocess.check_output(["git", "-C", clones / repository, "show", f"HEAD:{path}"])
        with tempfile.TemporaryDirectory() as folder:
            source, output = Path(folder, Path(path).name), Path(folder, "imported.xlsx")
            source.write_bytes(data)
            subprocess.run(["defx", "import", source, "--output", output], capture_output=True)
            wanted, got = expected(data, tables), imported(output) if output.exists() else {}
        good = sum(name in got and is_right(cells, got[name]) for name, cells in wanted.items())
        extra = len(got.keys() - wanted.keys())
        workbooks, right, total = workbooks + (good == len(wanted) and not extra), right + good, total + len(wanted)
        print(f"{good:5} of {len(wanted):5} right, {extra:4} too many: {Path(path).name}")
    print(f"{workbooks} of {len(WORKBOOKS)} workbooks are right, and {right} of {total} variables")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
