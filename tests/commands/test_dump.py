import sys
from pathlib import Path

import pytest

from tests import books


def test_one_row_a_line(folder):
    folder.book(Comments=[{"ID": "C", "Description": "one\ntwo | \\", "Pages": "=1+1"}])
    books.edit(folder.workbook, lambda book: book["Comments"].cell(2, 6, 7))
    assert (
        "== Comments ==\nComments: A=ID | B=Description | C=Document | D=Pages\n"
        "Comments: ID=C | Description=one\\ntwo \\| \\\\ | Pages={=1+1} | F=7\n"
    ) in folder.defx("dump", "define.xlsx").out


def test_git_diff_shows_the_cells_that_changed(study):
    study.write(".gitattributes", "*.xlsx diff=xlsx")
    study.write("a.sas", "/* DEFX | ADSL.AGE | 5 µg */")
    study.commit()
    study.git("config", "diff.xlsx.textconv", f'"{sys.executable}" -m defx_hooks dump')
    study.defx("sync")
    row = "Variables: Order=2 | Dataset=ADSL | Variable=AGE | Label=Age | Data Type=float"
    assert [line for line in study.git("diff").splitlines()[4:] if line[0] in "+-"] == [
        f"-{row}",
        f"+{row} | Origin=Derived | Source=Sponsor | Method=ADSL.AGE",
        "+Methods: ID=ADSL.AGE | Name=ADSL.AGE | Type=Computation | Description=5 µg",
    ]


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("empty.xlsx", b"", "is empty"),
        ("secret.xlsx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "is password-protected"),
        ("~$define.xlsx", b"\x04test", "is the lock file"),
        ("-cut.xlsx", b"PK\x03\x04", "is corrupt"),
    ],
)
@pytest.mark.slow
def test_git_shows_one_line_for_a_file_that_cannot_be_read(study, name, content, reason):
    study.write(name, content)
    study.write(".gitattributes", "*.xlsx diff=xlsx\n")
    study.commit()
    study.git("config", "diff.xlsx.textconv", f'"{Path(sys.executable).as_posix()}" -m defx_hooks dump')
    (line,) = (line for line in study.git("log", "-p").splitlines() if "cannot be shown" in line)
    assert line.startswith(f"+This file cannot be shown: {reason}")
    study.write(name, content + b"more")
    assert study.git("diff").count("cannot be shown") == 2
    assert reason in study.defx("dump", study.write(name, content)).refusal


def test_the_record_of_an_import_is_not_shown(study):
    before = study.defx("dump", "define.xlsx").out
    books.edit(study.workbook, lambda book: book.create_sheet("defx import").append(["digest"]))
    assert study.defx("dump", "define.xlsx").out == before
