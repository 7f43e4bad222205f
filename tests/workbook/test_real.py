"""The public workbooks, if they are available: synced, pruned and merged, and then opened in LibreOffice."""

import csv
import shutil
from pathlib import Path

import pytest

from defx_hooks.workbook.opening import Workbook
from tests import books, libreoffice, real_data, spreadsheetml

WORKBOOKS = [
    Path(__file__).resolve().parents[2] / "examples/study/define.xlsx",
    *(pytest.param(path, marks=real_data.needs_real_data) for path in real_data.WORKBOOKS),
]
TEXT = "=1 if A<B & µ_x000D_\nnext"
# Each tab becomes a file NAME-TAB.csv.
EVERY_TAB_AS_CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true,false,false,-1"  # as shown


def rows(tab):
    with open(f"{tab}.csv", encoding="utf-8", newline="") as stream:
        return [row for row in csv.DictReader(stream) if any(row.values())]


def edit_as_a_colleague(book):
    """Add a row, a column and a tab, and delete a row and a tab."""
    sheet = book["Variables"]
    headers = [cell.value for cell in sheet[1]]
    sheet.insert_rows(3)
    for header, value in (("Dataset", sheet.cell(2, headers.index("Dataset") + 1).value), ("Variable", "NEWVAR")):
        sheet.cell(3, headers.index(header) + 1, value)
    sheet.delete_rows(5)
    sheet.insert_cols(4)
    sheet["D1"], sheet["D3"] = "Reviewed", 26
    sheet["D3"].number_format = "0.0"
    book.create_sheet("Log").append(["Item", "State"])
    book["Log"].append(["flags", "open"])
    book.remove(book["Documents"])


def synced(folder, source, result, *options):
    """Tag the first variable, and sync into a new file. Returns the variable's name."""
    name = Workbook.read(source).spec.tab("Variables").rows[0].name
    folder.write("a.sas", f"/* DEFX | {name} | Imputation | =1 if A<B & µ_x000D_ \\\n next */")
    assert folder.defx("sync", "--workbook", source, "--output", f"{result}.xlsx", *options).code == 0
    return name


def assert_has_the_tag(result, name):
    variable, methods = rows(f"{result}-Variables")[0], {row["ID"]: row for row in rows(f"{result}-Methods")}
    assert (f"{variable['Dataset']}.{variable['Variable']}", variable["Origin"]) == (name, "Derived")
    assert [methods[variable["Method"]][column] for column in ("Type", "Description")] == ["Imputation", TEXT]


@pytest.mark.parametrize("source", WORKBOOKS, ids=lambda path: path.stem)
@pytest.mark.slow
def test_sync_and_prune(folder, source):
    name = synced(folder, source, "synced")
    synced(folder, source, "pruned", "--prune")
    assert spreadsheetml.faults("synced.xlsx") | spreadsheetml.faults("pruned.xlsx") <= spreadsheetml.faults(source)
    libreoffice.convert(EVERY_TAB_AS_CSV, "synced.xlsx", "pruned.xlsx")
    assert_has_the_tag("synced", name)
    assert_has_the_tag("pruned", name)
    assert len(rows("pruned-Methods")) == 1


@pytest.mark.parametrize("source", WORKBOOKS[:6], ids=lambda path: path.stem)  # openpyxl is slow on the largest ones
@pytest.mark.slow
def test_merge(folder, source):
    name = synced(folder, source, "merged")
    books.edit(shutil.copyfile(source, "theirs.xlsx"), edit_as_a_colleague)
    said = folder.defx("merge", source, "merged.xlsx", "theirs.xlsx").out
    assert (said.count(": added\n"), said.count(": deleted\n")) == (3, 2)  # and sizes, which openpyxl does not move
    assert spreadsheetml.faults("merged.xlsx") <= spreadsheetml.faults(source)
    libreoffice.convert(EVERY_TAB_AS_CSV, "merged.xlsx")
    assert_has_the_tag("merged", name)
    merged = rows("merged-Variables")
    assert (merged[1]["Variable"], merged[1]["Reviewed"]) == ("NEWVAR", "26.0")
    assert len(merged) == len(books.rows(source, "Variables"))
    assert rows("merged-Log") == [{"Item": "flags", "State": "open"}]
    assert not Path("merged-Documents.csv").exists()
