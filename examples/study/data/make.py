"""Write the example study's datasets beside this script: python examples/study/data/make.py

The subjects and their values are invented. Labels, lengths and formats come from the workbook.
"""

import random
from datetime import date, datetime
from pathlib import Path

from defx_hooks.datasets import transport_limits, transport_writer
from defx_hooks.datasets.model import EPOCH, Batch, Dataset, Format, Variable
from defx_hooks.workbook.opening import Workbook

HERE = Path(__file__).parent
MISSING = "."
EVENTS = ("Headache", "Nausea", "Dizziness", "Rash", "Fatigue")
PARAMETERS = {"ALT": ("Alanine Aminotransferase (U/L)", 15, 60, 0), "BILI": ("Bilirubin (mg/dL)", 0.3, 1.4, 2)}

chance = random.Random(101)


def subjects():
    for number, age in enumerate([58, 71, 83, 64, 65, 80, 49, 77], 1):
        dosed = number != 7
        start, days = (date(2024, 1, 8) - EPOCH.date()).days + 9 * number, chance.randint(70, 85)
        yield {
            "STUDYID": "XYZ-101",
            "USUBJID": f"XYZ-101-01-{number:04}",
            "AGE": age,
            "AGEGR1": "<65" if age < 65 else "65-80" if age <= 80 else ">80",
            "SEX": chance.choice("FM"),
            "TRT01P": "Placebo" if number % 2 else "Examplinib 10 mg",
            "TRTSDT": start if dosed else MISSING,
            "TRTEDT": start + days - 1 if dosed else MISSING,
            "TRTDURD": days if dosed else MISSING,
            "SAFFL": "Y" if dosed else "N",
        }


def events(subject):
    for number, day in enumerate(sorted(chance.sample(range(-10, 70), chance.randint(1, 3))), 1):
        yield subject | {
            "AESEQ": number,
            "AEDECOD": chance.choice(EVENTS),
            "ASTDT": subject["TRTSDT"] + day,
            "ASTDTF": "",
            "TRTEMFL": "Y" if day >= 0 else "",
        }


def results(subject):
    for code, (name, low, high, decimals) in PARAMETERS.items():
        values = {day: round(chance.uniform(low, high), decimals) for day in (1, 29, 57)}
        for day, value in values.items():
            yield subject | {
                "PARAMCD": code,
                "PARAM": name,
                "ADT": subject["TRTSDT"] + day - 1,
                "ADY": day,
                "AVAL": value,
                "BASE": values[1],
                "CHG": round(value - values[1], decimals) if day > 1 else MISSING,
            }


def write(spec, name, rows):
    variables, columns = [], []
    for own, (row, *_) in spec.variables[name].items():
        numeric, format = row["Data Type"] != "text", Format.parse(row["Format"])
        length = 8 if numeric else int(row["Length"])
        variables.append(Variable(own, numeric, length, len(columns), lambda value: value, row["Label"], format))
        columns.append([each[own] for each in rows])
    batches = [Batch(0, len(rows), columns.__getitem__)]
    label = spec.datasets[name][0]["Label"]
    dataset = Dataset(name, name, tuple(variables), len(rows), batches.__iter__, label, datetime(2024, 9, 2))
    fitted, _ = transport_limits.fit(dataset, batches)
    (HERE / f"{name.lower()}.xpt").write_bytes(b"".join(transport_writer.write(fitted, batches)))


def main():
    spec = Workbook.read(HERE.parent / "define.xlsx").spec
    adsl = list(subjects())
    dosed = [subject for subject in adsl if subject["SAFFL"] == "Y"]
    write(spec, "ADSL", adsl)
    write(spec, "ADAE", [row for subject in dosed for row in events(subject)])
    write(spec, "ADLB", [row for subject in dosed for row in results(subject)])


if __name__ == "__main__":
    main()
