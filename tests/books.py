"""Make and read real workbooks with openpyxl, independently of the product's own reader."""

import re
import warnings
import zipfile
from typing import NamedTuple

import openpyxl
from openpyxl.styles import Font

HEADERS = {
    "Datasets": ["Dataset", "Label", "Key Variables", "Comment"],
    "Variables": [
        "Order", "Dataset", "Variable", "Label", "Data Type", "Codelist", "Origin", "Source", "Pages", "Method",
        "Predecessor", "Comment",
    ],
    "ValueLevel": [
        "Order", "Dataset", "Variable", "Where Clause", "Label", "Data Type", "Codelist", "Origin", "Source", "Pages",
        "Method", "Predecessor", "Comment",
    ],
    "Codelists": ["ID", "Name", "Data Type", "Comment", "Term", "Decoded Value"],
    "Methods": ["ID", "Name", "Type", "Description", "Expression Code", "Document", "Pages"],
    "Comments": ["ID", "Description", "Document", "Pages"],
    "Documents": ["ID", "Title", "Href"],
}  # fmt: skip
VARIABLES = {
    "ADSL": "USUBJID AGE# AGEGR1 SEX SAFFL TRTSDT# TRTEDT# TRTDURD#",
    "ADAE": "USUBJID ASTDT# ADY# TRTEMFL",
    "ADLB": "USUBJID PARAM PARAMCD AVAL# BASE# CHG# ADY#",
}
USUAL = {
    "Datasets": [{"Dataset": name, "Label": f"{name} label"} for name in VARIABLES],
    "Variables": [
        {
            "Order": order,
            "Dataset": dataset,
            "Variable": name.rstrip("#"),
            "Label": name.rstrip("#").title(),
            "Data Type": "float" if name.endswith("#") else "text",
        }
        for dataset, names in VARIABLES.items()
        for order, name in enumerate(names.split(), 1)
    ],
    "ValueLevel": [
        {"Order": order, "Dataset": "ADLB", "Variable": "AVAL", "Where Clause": f"PARAMCD EQ {code}"}
        for order, code in enumerate(["ALT", "AST"], 1)
    ],
    "Documents": [{"ID": "adrg", "Title": "Reviewer's Guide", "Href": "adrg.pdf"}],
}
_made = {}  # the bytes of each workbook, by the arguments of `make`


class Number(NamedTuple):
    value: float
    number_format: str


class Struck(NamedTuple):
    text: str


class Formula(NamedTuple):
    text: str
    result: str
    outdated: bool = False


def example_cell(text):
    """A cell of a rule's example, where a remark in brackets says what plain text cannot."""
    if found := re.fullmatch(r"([\d.]+) \(a number in the format (.+)\)", text):
        return Number(float(found[1]), found[2])
    if found := re.fullmatch(r"(=.+) \(saved as ([^,]+)(, before .+)?\)", text):
        return Formula(found[1], found[2], bool(found[3]))
    return Struck(text.removesuffix(" (struck through)")) if text.endswith(" (struck through)") else text or None


def put(cell, value):
    """Give an openpyxl cell a plain value, a Number, a Struck text, or a Formula for `save_results` to finish."""
    cell.value = value[0] if isinstance(value, tuple) else value
    if isinstance(value, Number):
        cell.number_format = value.number_format
    elif isinstance(value, Struck):
        cell.font = Font(strike=True)
    elif isinstance(value, Formula):
        cell.value = f"{value.text}|{value.result}|{int(value.outdated)}"


def save_results(path):
    """openpyxl cannot save a formula's result, so `put` leaves it in the formula's text."""
    pattern, saved = rb"><f>([^<]*)\|([^<]*)\|(\d)</f><v ?(?:/>|></v>)", rb' t="str"><f ca="\3">\1</f><v>\2</v>'
    repack(path, {name: re.sub(pattern, saved, data) for name, data in parts(path).items()})


def make(path, cells=None, **tabs):
    """A small workbook. A keyword replaces a tab's rows (dicts), or drops the tab if None.

    `cells` amends rows of the Variables tab, as in {"ADSL.AGE": {"Origin": "Derived"}}.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    key = repr((cells, tabs))
    if key in _made:
        path.write_bytes(_made[key])
    else:
        _build(path, cells, tabs)
        _made[key] = path.read_bytes()
    return path


def _build(path, cells, tabs):
    book = openpyxl.Workbook()
    book.remove(book.active)
    has_formulas = False
    for name, rows in {**{name: USUAL.get(name, []) for name in HEADERS}, **tabs}.items():
        if rows is None:
            continue
        if name == "Variables" and cells:
            rows = [{**row, **cells.get(f"{row['Dataset']}.{row['Variable']}", {})} for row in rows]
        headers = list(dict.fromkeys([*HEADERS.get(name, []), *(header for row in rows for header in row)]))
        sheet = book.create_sheet(name)
        sheet.append(headers)
        for row in rows:
            values = [row.get(header) for header in headers]
            sheet.append([None if isinstance(value, tuple) else value for value in values])
            for column, value in enumerate(values, 1):
                if isinstance(value, tuple):
                    put(sheet.cell(sheet.max_row, column), value)
                    has_formulas |= isinstance(value, Formula)
    book.save(path)
    if has_formulas:
        save_results(path)


def load(path, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return openpyxl.load_workbook(path, **options)


def rows(path, tab):
    """A tab's rows that are not empty, as dicts of their filled cells."""
    header, *body = load(path)[tab].iter_rows(values_only=True)
    found = [{key: value for key, value in zip(header, row, strict=True) if value is not None} for row in body]
    return [row for row in found if row]


def variable(path, name):
    """The cells of a Variables row that tags can write."""
    row = next(row for row in rows(path, "Variables") if f"{row['Dataset']}.{row['Variable']}" == name)
    return {key: row[key] for key in ("Origin", "Source", "Method", "Predecessor", "Comment") if key in row}


def texts(path, tab="Methods"):
    return {row["ID"]: row.get("Description") for row in rows(path, tab)}


def edit(path, change):
    """Load, call `change` with the openpyxl workbook, and save."""
    book = load(path)
    change(book)
    book.save(path)


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def repack(path, changed):
    """Replace or add parts of the zip; None removes one."""
    content = {**parts(path), **changed}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in content.items():
            if data is not None:
                archive.writestr(name, data)
