"""Make transport files and Dataset-JSON, independently of the product's own code."""

import csv
import io
import json
import re
import struct
from fractions import Fraction
from pathlib import Path

STAMP = b"30MAY18:09:31:18"


def variable(name, values, format="", label="", length=None):
    """Numeric if it holds a number. Bytes are stored as they are; "." and ".A" in a numeric variable are missing."""
    numeric = any(isinstance(value, int | float) for value in values)
    cells = [value if isinstance(value, bytes) else _number(value) if numeric else value.encode() for value in values]
    length = length or max([1, *map(len, cells)])
    label = label if isinstance(label, bytes) else label.encode()
    return name, numeric, length, format, label, [cell[:length].ljust(length) for cell in cells]


def member(name, *variables, label=""):
    namestrs, position = b"", 0
    for number, (own, numeric, length, format, own_label, _) in enumerate(variables, 1):
        word, width, decimals = re.fullmatch(r"(.*?)(\d*)\.?(\d*)", format).groups()
        namestrs += struct.pack(">4H", 2 - numeric, 0, length, number) + own.encode().ljust(8) + own_label.ljust(40)
        namestrs += word.encode().ljust(8) + struct.pack(">4H", int(width or 0), int(decimals or 0), 0, 0)
        namestrs += b" " * 8 + struct.pack(">2HL", 0, 0, position) + bytes(52)
        position += length
    return _cards(
        _header("MEMBER", "000000000000000001600000000140"),
        _header("DSCRPTR"),
        f"SAS     {name:8}SASDATA 9.4".encode().ljust(64) + STAMP,
        STAMP.ljust(32) + label.encode(),
        _header("NAMESTR", f"{len(variables):010}"),
        namestrs,
        _header("OBS"),
        b"".join(b"".join(row) for row in zip(*(each[-1] for each in variables), strict=True)),
    )


def library(*members):
    return _cards(_header("LIBRARY"), b"SAS     SAS     SASLIB  9.4".ljust(64) + STAMP, STAMP, *members)


def xpt(name, *variables, label=""):
    return library(member(name, *variables, label=label))


def dataset_json(name, variables, rows, label="", lines=False, **attributes):
    """`variables` maps each name to its data type, or to all its attributes. With `lines`, it is NDJSON."""
    described = [
        {"itemOID": f"IT.{own}", "name": own, "label": "", **({"dataType": about} if isinstance(about, str) else about)}
        for own, about in variables.items()
    ]
    top = {"datasetJSONVersion": "1.1.0", "itemGroupOID": f"IG.{name}", "records": len(rows), "name": name}
    top |= {"label": label, "columns": described, **attributes}
    values = [top, *rows] if lines else [{**top, "rows": rows}]
    return "".join(json.dumps(value, ensure_ascii=False) + "\n" for value in values).encode()


def from_example(path, table):
    """A transport file from a table of text. A header is a name, with any of $LENGTH, a format and a quoted label."""
    headers, *rows = ([cell.strip() for cell in line.split("|")] for line in table.strip().splitlines())
    variables = []
    for header, *cells in zip(headers, *rows, strict=True):
        name, length, format, label = re.fullmatch(r'(\w+)(?: \$(\d+))?(?: ([^\s"]+))?(?: "(.*)")?', header).groups("")
        if not length and all(re.fullmatch(r"-?\d*\.?\d*", cell) for cell in cells) and any(cells):
            cells = [float(cell) if cell.strip(".") else "." for cell in cells]
        variables.append(variable(name, cells, format, label, int(length or 0)))
    return xpt(Path(path).stem.upper()[:8], *variables)


def columns(folder, *arguments):
    """What `defx list` shows, as a list of texts for each variable's name."""
    result = folder.defx("list", *arguments, "--format", "csv", "--names")
    assert result.code == 0, result
    names, *rows = csv.reader(io.StringIO(result.out))
    return {name: [row[at] for row in rows] for at, name in enumerate(names)}


def _number(value):
    if isinstance(value, str):
        return value[-1].encode() + bytes(7)
    size, exponent = abs(Fraction(value)), 64 * bool(value)
    while size >= 1:
        size, exponent = size / 16, exponent + 1
    while 0 < size < Fraction(1, 16):
        size, exponent = size * 16, exponent - 1
    return bytes([exponent + 128 * (value < 0)]) + int(size * 2**56).to_bytes(7, "big")


def _header(kind, numbers=""):
    return f"HEADER RECORD*******{kind:8}HEADER RECORD!!!!!!!{numbers:0<30}".encode()


def _cards(*contents):
    return b"".join(content + b" " * (-len(content) % 80) for content in contents)


ADSL = xpt(
    "ADSL",
    variable("USUBJID", ["S1", "S2", "S3", "S4"], label="Subject", length=11),
    variable("AGE", [63, ".", 80.5, ".A"], label="Age"),
    variable("SEXN", [1, 2, 1, 9], "SEX.", "Sex"),
    variable("ARM", ["Placebo", "High Dose", "", "Placebo"], "$20.", "Arm", 20),
    variable("BIRTHDT", [0, 366, ".", -1], "DATE9.", "Date of Birth"),
    label="Subjects",
)
FORMATS = "proc format; value sex 1='Male' 2='Female' 3='Not reported'; run;"
