"""The public workbooks, if they are available: synced, pruned and merged, and then opened in LibreOffice."""

import csv
import shutil
import subprocess
from pathlib import Path

import pytest

from defx_hooks.workbook.opening import Workbook
from tests import books, real_data, spreadsheetml

WORKBOOKS = [
    Path(__file__).resolve().parents[2] / "examples/study/define.xlsx",
    *(pytest.param(path, marks=real_data.needs_real_data) for path in real_data.WORKBOOKS),
]
TEXT = "=1 if A<B & µ_x000D_\nnext"
EVERY_TAB_AS_CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true,false,false,-1"  # as shown


def open_in_libreoffice(tmp_path, *files):
    """Each tab is then a file NAME-TAB.csv."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={(tmp_path.parent / 'libreoffice').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", EVERY_TAB_AS_CSV, *files], check=True, capture_output=True
    )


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


@pytest.mark.parametrize("source", WORKBOOKS, ids=lambda path: path.stem)
def test_a_real_workbook(folder, source, tmp_path):
    names = [row.name for row in Workbook.read(source).spec.tab("Variables")]
    folder.write("a.sas", f"/* DEFX | {names[0]} | Imputation | =1 if A<B & µ_x000D_ \\\n next */")
    for result, options in (("synced", []), ("pruned", ["--prune"])):
        assert folder.defx("sync", "--workbook", source, "--output", f"{result}.xlsx", *options).code == 0
    shutil.copyfile("synced.xlsx", "merged.xlsx")
    books.edit(shutil.copyfile(source, "theirs.xlsx"), edit_as_a_colleague)
    assert folder.defx("merge", source, "merged.xlsx", "theirs.xlsx").out.startswith("Merged 5 changes")
    results, before = ("synced", "merged", "pruned"), spreadsheetml.faults(source)
    assert all(spreadsheetml.faults(f"{result}.xlsx") <= before for result in results)

    open_in_libreoffice(tmp_path, *(f"{result}.xlsx" for result in results))
    for result in results:
        variable, methods = rows(f"{result}-Variables")[0], {row["ID"]: row for row in rows(f"{result}-Methods")}
        assert (f"{variable['Dataset']}.{variable['Variable']}", variable["Origin"]) == (names[0], "Derived")
        assert [methods[variable["Method"]][column] for column in ("Type", "Description")] == ["Imputation", TEXT]
    assert len(methods) == 1
    merged = rows("merged-Variables")
    assert (merged[1]["Variable"], merged[1]["Reviewed"], len(merged)) == ("NEWVAR", "26.0", len(names))
    assert rows("merged-Log") == [{"Item": "flags", "State": "open"}]
    assert not Path("merged-Documents.csv").exists()
