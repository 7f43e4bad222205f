"""Time `defx check --data`, `defx list` and `defx decode` on many adverse events, against pyreadstat.

    python benchmarks/datasets.py [--adae adae.xpt] [--rows N] [--runs N] [--only WORD]

The rows are invented, unless a real ADAE is given. Either way they are repeated, each time for new subjects.
The workbook for the check is made from the data: it has keys, codelists, value levels, and predecessors in ADSL.
`--only levels` gives just the ratio of a check with 200 value levels to one with 20.
"""

import argparse
import random
import sys
import tempfile
from pathlib import Path

import openpyxl
import pandas
import pyreadstat
from timing import compare

BASELINE = "pyreadstat, read"
READ = "import pyreadstat; pyreadstat.read_xport('data/adae.xpt', disable_datetime_conversion=True)"
INVENTED_ROWS = 50_000
SUFFIX = "-0000"  # of each USUBJID; every repetition of the rows gets its own
FORMATS = """
proc format;
  value trt 0 = "Placebo" 54 = "Low Dose" 81 = "High Dose";
  value $yesno "Y" = "Yes" "N" = "No";
run;
"""
DATES = ("TRTSDT", "TRTEDT", "ASTDT", "AENDT")
CODED = {"TRTAN": "TRT.", "AESER": "$YESNO.", "AESDTH": "$YESNO.", "TRTEMFL": "$YESNO."}


def invented(rows):
    """55 variables, as wide and as varied as those of a real ADAE."""
    chance = random.Random(1)

    def pick(values):
        return chance.choices(list(values), k=rows)

    def terms(number, most):
        words = ["".join(chance.choices("ABCDEFGHIKLMNOPRSTU", k=chance.randint(4, 10))) for _ in range(200)]
        return pick(" ".join(chance.sample(words, chance.randint(1, most))) for _ in range(number))

    columns = {"STUDYID": pick(["EXAMPLESTUDY"]), "USUBJID": [f"01-{row // 5:08}" for row in range(rows)]}
    columns |= {"AESEQ": [float(row % 5 + 1) for row in range(rows)]}
    columns |= {"TRTA": pick(["Placebo", "Low Dose", "High Dose"]), "TRTAN": pick([0.0, 54.0, 81.0])}
    columns |= {name: pick(map(float, range(19_000, 20_000))) for name in DATES}
    columns |= {"AETERM": terms(20_000, 5), "AELLT": terms(2000, 4), "AEDECOD": terms(1000, 4)}
    columns |= {name: terms(25, 7) for name in ("AEBODSYS", "AESOC")}
    columns |= {f"TEXT{number}": terms(6, 2) for number in range(11)}
    columns |= {f"NUMBER{number}": pick([None, *map(float, range(200))]) for number in range(11)}
    columns |= {name: pick("YN") for name in ("AESER", "AESDTH", "TRTEMFL", *(f"FLAG{n}" for n in range(16)))}
    frame = pandas.DataFrame(columns)
    of_subject = ["TRTA", "TRTAN", "TRTSDT", "TRTEDT", "TEXT0", "TEXT1", "TEXT2", "FLAG0", "FLAG1"]
    frame[of_subject] = frame.groupby("USUBJID")[of_subject].transform("first")
    return frame, {name: f"The Label of {name}" for name in columns}


def real(file):
    frame, about = pyreadstat.read_xport(file, disable_datetime_conversion=True)
    return frame, about.column_names_to_labels


def write_repeated(file, frame, labels, times):
    """A transport file with the rows `times` times over. pyreadstat writes them once, and the bytes are copied."""
    formats = {name: format for name, format in {**dict.fromkeys(DATES, "DATE9."), **CODED}.items() if name in frame}
    frame = frame.assign(USUBJID=frame["USUBJID"] + SUFFIX)
    options = {"column_labels": [labels[name] for name in frame], "variable_format": formats, "file_format_version": 5}
    pyreadstat.write_xport(frame, file, table_name=file.stem.upper(), **options)
    widths = pyreadstat.read_xport(file, metadataonly=True)[1].variable_storage_width
    content = file.read_bytes()
    start = content.index(b"HEADER RECORD*******OBS") + 80
    rows = content[start : start + len(frame) * sum(widths.values())]
    with file.open("wb") as stream:
        stream.write(content[:start])
        stream.writelines(rows.replace(SUFFIX.encode(), b"-%04d" % copy) for copy in range(times))
        stream.write(b" " * (-stream.tell() % 80))
    return widths


def of_subjects(frame):
    """USUBJID, and up to eleven variables that have one value for each subject."""
    counts = frame.groupby("USUBJID").nunique(dropna=False).max()
    return ["USUBJID", *(name for name, most in counts.items() if most == 1 and frame[name].nunique() > 1)][:12]


def codelists(frame):
    """The values of each variable that has few, except MedDRA's."""
    values = {name: set(frame[name].dropna()) - {""} for name in frame if name not in ("AEBODSYS", "AESOC")}
    return {name: terms for name, terms in values.items() if 0 < len(terms) <= 30}


def write_workbook(file, tabs):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in tabs.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)


def write_study(folder, frame, labels, rows):
    """ADAE, an ADSL with the variables that have one value for each subject, and their workbook."""
    times = -(-rows // len(frame))
    copied, coded = of_subjects(frame), codelists(frame)
    tables = {"ADAE": frame, "ADSL": frame[copied].drop_duplicates()}
    tabs = {
        "Datasets": [["Dataset", "Key Variables"], ["ADAE", "STUDYID, USUBJID, AEDECOD, AESEQ"], ["ADSL", "USUBJID"]],
        "Variables": [["Dataset", "Variable", "Label", "Data Type", "Length", "Mandatory", "Codelist", "Predecessor"]],
        "ValueLevel": [["Dataset", "Variable", "Where Clause", "Data Type"]],
        "Codelists": [["ID", "Term"], *([name, term] for name, terms in coded.items() for term in terms)],
    }
    tabs["ValueLevel"] += [["ADAE", "AESEQ", f"TRTAN EQ {dose}", "integer"] for dose in sorted(coded["TRTAN"])]
    (folder / "data").mkdir()
    for dataset, table in tables.items():
        for name, width in write_repeated(folder / f"data/{dataset.lower()}.xpt", table, labels, times).items():
            data_type = "float" if table[name].dtype == float else "text"
            mandatory = "No" if (table[name].isna() | (table[name] == "")).any() else "Yes"
            predecessor = f"ADSL.{name}" if dataset == "ADAE" and name in copied else None
            codelist = name if name in coded else None
            tabs["Variables"].append([dataset, name, labels[name], data_type, width, mandatory, codelist, predecessor])
    write_workbook(folder / "define.xlsx", tabs)
    (folder / "formats.sas").write_text(FORMATS)
    megabytes = (folder / "data/adae.xpt").stat().st_size / 1e6
    print(
        f"{times * len(frame):,} rows, {len(frame.columns)} variables, {len(copied)} predecessors, {megabytes:.0f} MB"
    )


def time_value_levels(runs):
    """The same rows, checked against few value levels and against many. The time should hardly differ."""
    chance, commands = random.Random(1), {}
    with tempfile.TemporaryDirectory() as name:
        for levels in (20, 200):
            folder = Path(name, str(levels))
            (folder / "data").mkdir(parents=True)
            rows = [(f"P{row % levels}", float(chance.randrange(700)), 1.0) for row in range(200_000)]
            frame = pandas.DataFrame(rows, columns=["PARAMCD", "ADY", "AVAL"])
            pyreadstat.write_xport(frame, folder / "data/adlb.xpt", table_name="ADLB", file_format_version=5)
            clauses = [["ADLB", "AVAL", f"ADY GT 0 and PARAMCD EQ P{level}", "integer"] for level in range(levels)]
            tabs = {
                "Datasets": [["Dataset"], ["ADLB"]],
                "Variables": [["Dataset", "Variable"], *(["ADLB", variable] for variable in frame)],
                "ValueLevel": [["Dataset", "Variable", "Where Clause", "Data Type"], *clauses],
            }
            write_workbook(folder / "define.xlsx", tabs)
            commands[levels] = ["env", "-C", folder, sys.executable, "-m", "defx_hooks", "check", "--data", "data"]
        few, many = compare(commands, runs=runs).values()
    print(f"check --data, 200 value levels against 20: {many.seconds / few.seconds:.2f} x")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--adae", help="a real adae.xpt, to take the rows from")
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", default="", metavar="WORD", help="time only the lines that have this word")
    options = parser.parse_args()

    if options.only in "value levels":
        time_value_levels(options.runs)
    if options.only == "levels":
        return
    defx = [sys.executable, "-m", "defx_hooks"]
    listing = [*defx, "list", "data/adae.xpt", "--formats", "formats.sas"]
    decoding = [*defx, "decode", "data/adae.xpt", "--formats", "formats.sas"]
    commands = {
        "check --data": [*defx, "check", "--data", "data", "--no-cache"],
        "list --where": [*listing, "--where", "AESER = 'Y' and ASTDT >= TRTSDT", "--output", "out.txt"],
        **{f"list, as {kind}": [*listing, "--output", f"out.{kind}"] for kind in ("txt", "csv", "html", "rtf")},
        "list, by subject": [*listing, "--by", "USUBJID", "--sort", "ASTDT", "--output", "out.txt"],
        **{f"decode, to {kind}": [*decoding, "--output", f"out.{kind}"] for kind in ("xpt", "csv")},
    }
    chosen = {label: command for label, command in commands.items() if options.only in label}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        source = real(options.adae) if options.adae else invented(min(options.rows, INVENTED_ROWS))
        write_study(folder, *source, options.rows)

        def clear(_):
            for output in folder.glob("out.*"):
                output.unlink()

        baseline = {BASELINE: [sys.executable, "-c", READ]}
        measures = compare(baseline | chosen, runs=options.runs, cwd=folder, before=clear)
    for label, measure in measures.items():
        ratio = measure.seconds / measures[BASELINE].seconds
        print(f"{label:<28}{measure.seconds:7.2f} s{ratio:7.2f} x{measure.megabytes:7.0f} MB")


if __name__ == "__main__":
    main()
