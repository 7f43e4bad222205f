import pytest

from tests.datasets.samples import from_example


def table(text):
    """A tab's rows, from lines with | between the cells."""
    header, *rows = ([cell.strip() or None for cell in line.split("|")] for line in text.strip().splitlines())
    return [dict(zip(header, row, strict=True)) for row in rows]


class DataStudy:
    def __init__(self, folder):
        self.folder = folder

    def book(self, **tabs):
        """Each tab is a table of text. By default, the Datasets tab lists the datasets of the Variables tab."""
        rows = {name: table(text) for name, text in tabs.items()}
        names = dict.fromkeys(row["Dataset"] for row in rows["Variables"])
        self.folder.book(**{"Datasets": [{"Dataset": name} for name in names], "ValueLevel": [], **rows})

    def file(self, path, text):
        self.folder.write(path, text if isinstance(text, bytes) else from_example(path, text))

    def run(self, *arguments):
        return self.folder.defx("check", "--data", "data", *arguments)

    def found(self, *arguments):
        """Each finding as "rule: message"."""
        return [f"{each['rule']}: {each['message']}" for each in self.folder.findings("--data", "data", *arguments)]

    def only(self, *arguments):
        [finding] = self.found(*arguments)
        return finding


@pytest.fixture
def data(folder):
    return DataStudy(folder)
