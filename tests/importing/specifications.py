"""Make company specifications, and import them."""

import openpyxl

from tests import books


def workbook(folder, name="spec.xlsx", **tabs):
    """Each keyword is a tab, as a list of rows."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in tabs.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    (folder.path / name).parent.mkdir(parents=True, exist_ok=True)
    book.save(folder.path / name)
    return folder.path / name


def table(text):
    """Rows from lines of cells with | between them."""
    return [[cell.strip() or None for cell in line.split("|")] for line in text.strip().splitlines()]


class Imported:
    def __init__(self, folder, *arguments):
        result = folder.defx("import", *arguments)
        assert result.code == 0, result
        self.out = result.out
        self.file = folder.workbook

    def rows(self, tab, *columns):
        return [tuple(row.get(column) for column in columns) for row in books.rows(self.file, tab)]

    def variable(self, name, tab="Variables"):
        return next(row for row in books.rows(self.file, tab) if f"{row['Dataset']}.{row['Variable']}" == name)

    def texts(self, tab="Methods"):
        return books.texts(self.file, tab)

    def places(self, words):
        """The line of places below the remark that has these words."""
        lines = self.out.splitlines()
        return next((lines[at + 1].strip() for at, line in enumerate(lines) if words in line), None)


def imported(folder, *options, **tabs):
    """Import a workbook whose tabs are given as text."""
    workbook(folder, **{title: table(text) for title, text in tabs.items()})
    return Imported(folder, "spec.xlsx", *options)
