"""Time `defx xml` against a full openpyxl load of the same workbook, and the where-clause parser against its input.

python benchmarks/define_xml.py [--workbook FILE] [--html]
"""

import argparse
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import openpyxl
from timing import compare

from defx_hooks.workbook.where import WhereError, parse

LIMIT = 2  # times the openpyxl load
LOAD = "import sys, openpyxl; openpyxl.load_workbook(sys.argv[1])"
CLAUSES = {
    "many conditions": ("", "A EQ x and ", "A EQ x"),
    "one long list": ("A IN (", '"x, y", ', "z)"),
    "range checks": ("", "RangeCheck 1: A IN [x y]; ", ""),
    "quotes that never close": ("A IN (", " 'x “y", ")"),
}


def tabs(datasets=90, variables=50, values=20, codelists=900, terms=35):
    """A finished study, about the size of the largest public workbook."""
    names = [f"AD{number:03}" for number in range(datasets)]
    items = [(name, order, f"V{order:03}") for name in names for order in range(1, variables + 1)]
    study = {"StudyName": "S", "StudyDescription": "Large", "ProtocolName": "P"}
    item = ["Order", "Dataset", "Variable", "Label", "Data Type", "Length", "Mandatory", "Origin", "Method"]
    return {
        "Define": [["Attribute", "Value"], *study.items()],
        "Datasets": [
            ["Dataset", "Label", "Class", "Structure", "Key Variables", "Standard", "Repeating"],
            *([name, name, "BASIC DATA STRUCTURE", "one per test", "V001", "ADaMIG 1.1", "Yes"] for name in names),
        ],
        "Variables": [
            [*item, "Codelist"],
            *(
                [order, name, own, f"Label {at}", "text", 20, "No", "Derived", f"{name}.{own}", f"L{at % codelists}"]
                for at, (name, order, own) in enumerate(items)
            ),
        ],
        "ValueLevel": [
            [*item, "Significant Digits", "Where Clause"],
            *(
                [order, name, "V002", "Value", "float", 8, "No", "Derived", f"{name}.V002", 2, f"V001 EQ T{order}"]
                for name in names
                for order in range(1, values + 1)
            ),
        ],
        "Codelists": [
            ["ID", "Name", "Data Type", "Order", "Term", "Decoded Value"],
            *(
                [f"L{number}", f"List {number}", "text", order, f"T{order}", f"Term {order} of list {number}"]
                for number in range(codelists)
                for order in range(1, terms + 1)
            ),
        ],
        "Methods": [
            ["ID", "Type", "Description"],
            *([f"{name}.{own}", "Computation", f"{own} of {name}; see <LF.adrg#{page}>"] for name, page, own in items),
        ],
        "Documents": [["ID", "Title", "Href"], ["adrg", "Reviewer's Guide", "adrg.pdf"]],
    }


def make(path):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in tabs().items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def time_command(workbook, folder, with_page):
    output, page = folder / "define.xml", folder / "define.html"
    command = [sys.executable, "-m", "defx_hooks", "xml", "--workbook", workbook, "--draft", "--output", output]
    commands = {
        "openpyxl load": [sys.executable, "-W", "ignore", "-c", LOAD, workbook],
        **({"defx xml --html": [*command, "--no-cache", "--html", page]} if with_page else {}),
        "defx xml": [*command, "--no-cache"],
    }

    def clear(_):
        for file in output, page:
            file.unlink(missing_ok=True)

    measures = compare(commands, cwd=folder, before=clear)
    if not output.exists():
        sys.exit(f"{workbook} gave no Define-XML, so there is nothing to compare")
    base = measures["openpyxl load"].seconds
    for label, measure in measures.items():
        print(f"{label:<26}{measure.seconds:6.2f} s {measure.seconds / base:6.2f} x {measure.megabytes:6.0f} MB")
    return measures["defx xml"].seconds / base


def time_parser():
    def seconds(text):
        start = time.process_time()
        with suppress(WhereError):
            parse(text, "DS")
        return time.process_time() - start

    print("\nA where clause 10 times as long takes:")
    for label, (start, piece, end) in CLAUSES.items():
        short, long = (min(seconds(start + piece * times + end) for _ in range(3)) for times in (5_000, 50_000))
        print(f"{label:<26}{long / short:6.1f} x")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--workbook", type=Path, help="a real workbook, in place of the one that is made up")
    parser.add_argument("--html", action="store_true", help="time the page too, which is slow")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        workbook = options.workbook.resolve() if options.workbook else make(folder / "define.xlsx")
        ratio = time_command(workbook, folder, options.html)
    time_parser()
    return 0 if ratio <= LIMIT else f"defx xml took more than {LIMIT} times as long as the load"


if __name__ == "__main__":
    sys.exit(main())
