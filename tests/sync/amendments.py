"""A study in git whose tags and cells can be edited by name."""

import re

from tests import books

NAME = "ADSL.SAFFL"


def retype(workbook, tab, key, **texts):
    """Edit the row whose ID, or whose dataset and variable, is `key`."""

    def change(book):
        header, *rows = book[tab].iter_rows()
        for row in rows:
            cells = {title.value: cell for title, cell in zip(header, row, strict=True)}
            if key == (cells["ID"].value if "ID" in cells else f"{cells['Dataset'].value}.{cells['Variable'].value}"):
                for column, text in texts.items():
                    cells[column].value = text

    books.edit(workbook, change)


class Amendments:
    def __init__(self, folder, program="adsl.sas"):
        self.folder, self.program = folder, program

    def tag(self, text, name=NAME):
        file = self.folder.path / self.program
        old, line = file.read_text() if file.exists() else "", f"/* DEFX | {name} | {text} */\n"
        new, found = re.subn(rf"/\* DEFX \| {name} \|.*\n", line, old)
        self.folder.write(self.program, new if found else old + line)

    def cell(self, text, name=NAME):
        retype(self.folder.workbook, "Methods", name, Description=text)

    def in_tag(self, name=NAME):
        return re.search(rf"DEFX \| {name} \| (.*) \*/", self.folder.read(self.program))[1]

    def in_cell(self, name=NAME):
        return books.texts(self.folder.workbook).get(name)

    def sync(self, *options):
        result = self.folder.defx("sync", "--no-cache", *options)
        assert result.code == 0, result
        return result.out

    def agree(self, text, name=NAME):
        self.tag(text, name)
        self.sync()
        self.folder.commit()

    def messages(self):
        return [each["message"] for each in self.folder.findings() if each["rule"] == "workbook-edited"]
