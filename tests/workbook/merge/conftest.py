"""Three versions of a workbook, and `defx merge` on them."""

import pytest
import xlsxwriter

from tests import books, spreadsheetml

HEADER = ["Dataset", "Variable", "Label", "Length"]
ROWS = [["ADSL", "USUBJID", "Subject", 12], ["ADSL", "AGE", "Age", 8], ["ADAE", "AETERM", "Term", 200]]


class Sides:
    def __init__(self, folder):
        self.folder = folder
        self.base, self.ours, self.theirs = (folder.path / f"{name}.xlsx" for name in ("base", "ours", "theirs"))

    def write(self, file, rows=ROWS, header=HEADER, dress=None):
        """A workbook as Excel saves it, with shared strings. `dress` gets it and its Variables tab."""
        with xlsxwriter.Workbook(file) as book:
            sheet = book.add_worksheet("Variables")
            for number, row in enumerate([header, *rows]):
                sheet.write_row(number, 0, row)
            if dress:
                dress(book, sheet)

    def start(self, **options):
        for file in (self.base, self.ours, self.theirs):
            self.write(file, **options)

    def merge(self, *options, code=0):
        before = spreadsheetml.faults(self.ours) | spreadsheetml.faults(self.theirs)
        result = self.folder.defx("merge", self.base, self.ours, self.theirs, *options)
        assert result.code == code, result.said
        assert spreadsheetml.faults(self.ours) <= before
        return " ".join(result.out.split())

    def edit(self, file, **cells):
        """Set attributes of cells with openpyxl, as in `C3={"font": Font(b=True)}`."""
        book = books.load(file, rich_text=True)
        for cell, changes in cells.items():
            for name, value in changes.items():
                setattr(book["Variables"][cell], name, value)
        book.save(file)

    def sheet(self, tab="Variables"):
        return books.load(self.ours, rich_text=True)[tab]

    def values(self, tab="Variables"):
        return [list(row) for row in self.sheet(tab).iter_rows(values_only=True)]

    def column(self, letter, tab="Variables"):
        return [cell.value for cell in self.sheet(tab)[letter]][1:]


@pytest.fixture
def sides(folder):
    made = Sides(folder)
    made.start()
    return made
