"""Make a workbook and data that agree, plant one fault at random, and get exactly that finding."""

import gzip
import random
from dataclasses import dataclass, field

import pytest

from tests.datasets.samples import dataset_json, variable, xpt

JSON_TYPES = {"text": "string", "integer": "integer", "float": "float", "date": "date"}


@dataclass
class Column:
    name: str
    data_type: str
    values: list
    cells: dict = field(default_factory=dict)  # of its row in the workbook
    label: str = ""
    format: str = ""
    length: int = 0

    @property
    def numeric(self):
        return self.data_type in ("integer", "float")


class Pair:
    """ADSL and ADLB, with random variables. A method whose name starts with `data_` plants a fault of that rule."""

    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.terms = list({self.word(5) for _ in range(4)})
        self.terms.sort()
        subjects = [f"S{number}" for number in range(chance.randint(3, 9))]
        rows = [(subject, number) for subject in subjects for number in range(chance.randint(2, 4))]
        chance.shuffle(rows)
        ages = {subject: chance.randint(18, 90) for subject in subjects}
        adsl = [Column("USUBJID", "text", subjects), Column("AGE", "integer", list(ages.values()))]
        self.copy = Column("AGE", "integer", [ages[subject] for subject, _ in rows], {"Predecessor": "ADSL.AGE"})
        self.result = Column("AVALC", "text", [str(chance.randint(0, 99)) if n else self.word(4) for _, n in rows])
        adlb = [Column("USUBJID", "text", [row[0] for row in rows]), Column("N", "integer", [row[1] for row in rows])]
        self.files = {"ADSL": adsl, "ADLB": [*adlb, self.copy, self.result]}
        self.free = []  # the variables that no key, predecessor or value level depends on
        for name, columns in self.files.items():
            own = list(self.columns(len(columns[0].values)))
            self.free += [(name, column) for column in own]
            columns += own
            chance.shuffle(columns)
        self.variables = [self.row(name, *each) for name, own in self.files.items() for each in enumerate(own, 1)]
        chance.shuffle(self.variables)
        keys = {"ADSL": "USUBJID", "ADLB": "USUBJID, N"}
        self.datasets = [{"Dataset": name, "Label": name.title(), "Key Variables": keys[name]} for name in keys]
        self.level = {"Dataset": "ADLB", "Variable": "AVALC", "Where Clause": "N GE 1", "Data Type": "integer"}

    def word(self, size):
        return "".join(self.chance.choices("ABCDEFGH", k=size))

    def columns(self, rows):
        def values(make, may_be_missing=True):
            return [make() if not (at and may_be_missing) or self.chance.random() < 0.8 else None for at in range(rows)]

        chance = self.chance
        yield Column("CODED", "text", values(lambda: chance.choice(self.terms)), {"Codelist": "CL"})
        yield Column("FREE", "text", values(lambda: self.word(chance.randint(2, 9))))
        yield Column(
            "DAYS", "integer", values(lambda: chance.randint(-99, 30_000)), {"Format": "date9"}, format="DATE9."
        )
        yield Column("RATIO", "float", values(lambda: chance.uniform(-1e6, 1e6), False), {"Mandatory": "Yes"})
        yield Column("DTC", "date", values(lambda: "2024-02-29"[: chance.choice([4, 7, 10])]))

    def row(self, dataset, order, column):
        column.label = self.word(8)
        column.length = 8 if column.numeric else 12
        cells = {"Order": order, "Dataset": dataset, "Variable": column.name, "Label": column.label}
        column.cells |= {**cells, "Data Type": column.data_type, "Length": column.length}
        return column.cells

    def pick(self, *names):
        return self.chance.choice([each for each in self.free if not names or each[1].name in names])

    def spoil(self, name, value):
        dataset, column = self.pick(name)
        column.values[self.chance.randrange(len(column.values))] = value
        return f"{dataset}.{name}"

    def data_missing_dataset(self):
        del self.files["ADLB"]
        return "ADLB"

    def data_extra_dataset(self):
        self.files["ADXX"] = self.files["ADSL"]
        return "ADXX"

    def data_missing_variable(self):
        dataset, column = self.pick()
        self.files[dataset].remove(column)
        return f"{dataset}.{column.name}"

    def data_extra_variable(self):
        dataset, column = self.pick()
        self.variables.remove(column.cells)
        return f"{dataset}.{column.name}"

    def data_type(self):
        kind = self.chance.randrange(4)
        if kind == 0:
            dataset, column = self.pick("RATIO", "FREE", "CODED")
            column.cells["Data Type"] = "text" if column.numeric else "integer"
            return f"{dataset}.{column.name}"
        if kind == 1:
            self.result.values[next(each for each in self.files["ADLB"] if each.name == "N").values.index(1)] = "X"
            return "ADLB.AVALC where"
        return self.spoil("DAYS", 0.25) if kind == 2 else self.spoil("DTC", "2023-02-29")

    def data_label(self):
        dataset, column = self.pick()
        column.label = column.label.lower()
        return f"{dataset}.{column.name}"

    def data_too_long(self):
        self.level["Length"] = 2
        self.result.values[next(each for each in self.files["ADLB"] if each.name == "N").values.index(1)] = "100"
        return "ADLB.AVALC where"

    def data_codelist(self):
        return self.spoil("CODED", self.terms[0].lower())

    def data_keys(self):
        name = self.chance.choice(list(self.files))
        for column in self.files[name]:
            column.values.append(column.values[0])
        return name

    def data_mandatory(self):
        return self.spoil("RATIO", None)

    def data_not_empty(self):
        dataset, column = self.pick()
        column.cells["Has No Data"] = "Yes"
        return f"{dataset}.{column.name}"

    def data_length(self):
        dataset, column = self.pick("FREE", "CODED")
        column.length += self.chance.choice([-1, 1])
        return f"{dataset}.{column.name}"

    def data_order(self):
        name = self.chance.choice(list(self.files))
        self.files[name].append(self.files[name].pop(self.chance.randrange(4)))
        return f"{name}."

    def data_format(self):
        dataset, column = self.pick("DAYS")
        column.format = self.chance.choice(["DATE7.", "YYMMDD10.", ""])
        return f"{dataset}.DAYS"

    def data_predecessor(self):
        self.copy.values[self.chance.randrange(len(self.copy.values))] = self.chance.choice([None, 17])
        return "ADLB.AGE"

    def write(self, folder):
        terms = [{"ID": "CL", "Term": term} for term in self.terms]
        folder.book(Datasets=self.datasets, Variables=self.variables, ValueLevel=[self.level], Codelists=terms)
        for name, columns in self.files.items():
            suffix = self.chance.choice(["xpt", "xpt", "json", "ndjson", "dsjc"])
            content = as_transport(name, columns) if suffix == "xpt" else as_json(name, columns, suffix != "json")
            stem = self.chance.choice([name, name.lower()])
            folder.write(f"data/{stem}.{suffix}", gzip.compress(content) if suffix == "dsjc" else content)


def as_transport(name, columns):
    def one(column):
        values = [("." if column.numeric else "") if value is None else value for value in column.values]
        return variable(column.name, values, column.format, column.label, column.length)

    return xpt(name, *map(one, columns), label=name.title())


def as_json(name, columns, lines):
    described = {
        each.name: {"dataType": JSON_TYPES[each.data_type], "label": each.label, "length": each.length}
        | ({"displayFormat": each.format} if each.format else {})
        for each in columns
    }
    return dataset_json(
        name, described, list(zip(*(each.values for each in columns), strict=True)), name.title(), lines
    )


FAULTS = [name for name in vars(Pair) if name.startswith("data_")]
SEEDS = range(6)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_sound_pair_has_no_finding(folder, seed):
    Pair(seed).write(folder)
    result = folder.defx("check", "--data", "data", "--strict")
    assert (result.code, result.err.count("\n")) == (0, 1), result


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("fault", FAULTS)
def test_one_fault_gives_exactly_its_finding(folder, fault, seed):
    pair = Pair(f"{fault} {seed}")
    name = getattr(pair, fault)()
    pair.write(folder)
    [finding] = folder.findings("--data", "data")
    assert finding["rule"] == fault.replace("_", "-")
    assert name in finding["message"]
