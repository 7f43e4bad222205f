import os
import re
import subprocess
import sys
import tempfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from defx_hooks.core.wrapping import width_of
from defx_hooks.listing import sorting, storage
from defx_hooks.listing.cell_text import lines_of
from defx_hooks.terminal import console
from tests.datasets.samples import ADSL, FORMATS, columns, variable, xpt
from tests.real_data import DATA, needs_real_data

ADAE = xpt(
    "ADAE",
    variable("USUBJID", ["S3", "S1", "S1"], label="Subject"),
    variable("AETERM", ["RASH", "HEADACHE AND A LITTLE NAUSEA", "COUGH"], label="Term"),
    variable("ASTDY", [-5, 10, 2], label="Day"),
)


@pytest.fixture
def listing(folder):
    folder.write("adsl.xpt", ADSL)
    folder.write("adae.xpt", ADAE)
    folder.write("f.sas", FORMATS)
    return lambda *arguments: folder.defx("list", *arguments, "--formats", "f.sas")


def widths(text):
    return [[len(rule) for rule in line.split()] for line in text.splitlines() if re.fullmatch(r"-+( +-+)+", line)]


def test_labels_formats_and_titles(listing):
    assert listing("adsl.xpt", "--line-size", 50, "--header", "Study 1", "--header", "Draft").out == (
        "Study 1                               Page 1 of 1\n"
        "Draft\n"
        "            Listing of ADSL: Subjects\n"
        "\n"
        "-----------------------------------------------\n"
        "Subject   Age  Sex     Arm        Date of Birth\n"
        "-------  ----  ------  ---------  -------------\n"
        "S1         63  Male    Placebo    01JAN1960\n"
        "S2          .  Female  High Dose  01JAN1961\n"
        "S3       80.5  Male               .\n"
        "S4         .A  9       Placebo    31DEC1959\n"
        "-----------------------------------------------\n"
    )


def test_given_widths_wrap_the_text(listing):
    out = listing("adae.xpt", "--vars", "astdy", "AETERM", "--widths", 4, 12, "--title", "One", "--title", "Two").out
    assert [line.strip() for line in out.splitlines()[1:3]] == ["One", "Two"]
    assert out.splitlines()[5:8] == [" Day Term", "---- ------------", "  -5 RASH"]
    assert out.splitlines()[8:-1] == ["  10 HEADACHE AND", "     A LITTLE", "     NAUSEA", "   2 COUGH"]


def test_autofit(listing):
    assert widths(listing("adsl.xpt", "--autofit").out) == [[24] * 5]
    assert widths(listing("adsl.xpt", "--autofit", "--line-size", 80).out) == [[15] * 5]


def test_long_text_wraps_before_a_panel_is_added(listing):
    assert widths(listing("adae.xpt").out) == [[7, 28, 3]]
    assert widths(listing("adae.xpt", "--line-size", 36).out) == [[7, 22, 3]]


def test_columns_that_do_not_fit_go_on_to_a_further_panel(listing):
    out = listing("adsl.xpt", "--line-size", 34, "--where", "SEXN=2").out
    assert re.findall("Part . of .", out) == ["Part 1 of 2", "Part 2 of 2"]
    rows = [" ".join(line.split()) for line in out.splitlines() if "S2" in line]
    assert rows == ["2 S2 . Female", "2 S2 High Dose 01JAN1961"]


@pytest.mark.parametrize("size", [30, 31, 47, 80, 125])
def test_no_line_passes_the_line_size_and_no_text_is_lost(folder, size):
    cells = ["頭痛" * 30, "z" * 150, "q " * 70, "7"]
    folder.write("t.csv", ",".join(f"{'Header ' * 9 * n}{n}" for n in range(4)) + "\n" + ",".join(cells))
    out = folder.defx("list", "t.csv", "--line-size", size, "--title", "T " * 99, "--header", "H " * 99).out
    assert max(map(width_of, out.replace("\f", "").splitlines())) <= size
    assert [out.count(letter) for letter in "痛zq"] == [30, 150, 70]


@given(st.text("ab -/頭\n", max_size=60), st.integers(2, 12))
def test_wrapping_keeps_every_letter(text, width):
    lines = lines_of(text, width)
    assert max(map(width_of, lines)) <= width
    assert "".join("".join(lines).split()) == "".join(text.split())


def test_each_page_repeats_the_headers(folder):
    folder.write("t.csv", "GROUP,NUMBER\n" + "".join(f"{'AB'[n >= 70]},{n}\n" for n in range(150)))
    pages = folder.defx("list", "t.csv", "--by", "GROUP", "--title", "The title").out.split("\f")
    assert [len(page.splitlines()) for page in pages] == [60, 60, 60]
    for number, page in enumerate(pages, 1):
        assert re.search(rf"Page {number} of 3\n +The title\n\nGROUP: .*\n-+\nNUMBER\n", page)
    assert re.findall("GROUP: .*", pages[1]) == ["GROUP: A (continued)", "GROUP: B"]
    assert re.findall(r"(?m)^ +(\d+)$", "".join(pages)) == [str(n) for n in range(150)]
    assert "\f" not in folder.defx("list", "t.csv", "--page-size", 0).out
    assert folder.defx("list", "t.csv", "--page-size", 1).out.count("NUMBER") == 150


def test_sorting(folder, listing):
    assert columns(folder, "adsl.xpt", "--sort", "AGE")["USUBJID"] == ["S2", "S4", "S1", "S3"]
    assert columns(folder, "adsl.xpt", "--sort", "descending ARM, BIRTHDT")["USUBJID"] == ["S4", "S1", "S2", "S3"]


def test_groups_that_show_alike_are_one(folder, listing):
    assert re.findall("Arm: .*", listing("adsl.xpt", "--by", "ARM").out) == [
        "Arm: (blank)", "Arm: High Dose", "Arm: Placebo",
    ]  # fmt: skip
    folder.write("f.sas", "proc format; value sex 1-2='Known' other='Unknown';")
    out = listing("adsl.xpt", "--by", "SEXN", "--vars", "USUBJID").out
    assert re.findall(r"Sex: .*|S\d", out) == ["Sex: Known", "S1", "S2", "S3", "Sex: Unknown", "S4"]


def test_a_group_of_several_values_is_whole_and_sorted(folder):
    folder.write("t.xpt", xpt("T", variable("N", [3, 2, 1, 3], "F1X."), variable("ID", ["S2", "S4", "S3", "S1"])))
    folder.write("f.sas", "proc format; value f1x 1, 3='odd' 2='even';")
    out = folder.defx("list", "t.xpt", "--formats", "f.sas", "--by", "N", "--sort", "ID").out
    assert re.findall(r"odd|even|S\d", out) == ["odd", "S1", "S2", "S3", "even", "S4"]


def test_a_patient_profile(listing):
    arguments = "adsl.xpt", "adae.xpt", "--by", "USUBJID", "--vars", "AGE", "ADAE.ASTDY", "--sort", "ASTDY"
    pages = listing(*arguments, "--where", "USUBJID < 'S4'", "--where", "adae: ASTDY > 0").out.split("\f")
    assert [[line.strip() for line in page.splitlines()[2:] if line.strip("-")] for page in pages] == [
        ["Subject: S1", "ADSL: Subjects", "Age", "63", "ADAE", "Day", "2", "10"],
        ["Subject: S2", "ADSL: Subjects", "Age", ".", "ADAE", "Day", "There are no observations."],
        ["Subject: S3", "ADSL: Subjects", "Age", "80.5", "ADAE", "Day", "There are no observations."],
    ]
    assert listing(*arguments, "--format", "csv").out.splitlines() == [
        "Dataset,Subject,Age,Day", "ADSL,S1,63,", "ADAE,S1,,2", "ADAE,S1,,10", "ADSL,S2,,", "ADSL,S3,80.5,",
        "ADAE,S3,,-5", "ADSL,S4,.A,",
    ]  # fmt: skip
    assert widths(listing(*arguments[:4], "--vars", "AGE ARM AETERM ASTDY", "--widths", 5, 6, 7, 8).out)[:2] == [
        [5, 6], [7, 8],
    ]  # fmt: skip


def test_a_where_expression_applies_to_the_sources_that_have_its_variables(listing):
    result = listing("adsl.xpt", "adae.xpt", "--vars", "USUBJID", "--where", "ASTDY < 0", "--format", "csv")
    assert result.out.split()[1:] == ["ADSL,S1", "ADSL,S2", "ADSL,S3", "ADSL,S4", "ADAE,S3"]
    assert result.err == 'adsl.xpt: lacks a variable of "ASTDY < 0", so that is not applied\n'


def test_a_by_variable_has_one_type(folder):
    folder.write("a.xpt", xpt("A", variable("ID", ["7"]), variable("X", ["x"])))
    folder.write("b.csv", "ID,Y\n7,y\n")
    folder.write("c.xpt", xpt("C", variable("ID", [7])))
    assert folder.defx("list", "a.xpt", "b.csv", "--by", "ID").out.count("ID: 7") == 1
    assert "c.xpt: ID is numeric here" in folder.defx("list", "a.xpt", "c.xpt", "--by", "ID").refusal


@pytest.mark.parametrize("kind", ["text", "html", "rtf", "csv"])
@pytest.mark.parametrize("by", [(), ("--by", "ARM")])
def test_no_observations(listing, kind, by):
    result = listing("adsl.xpt", "--where", "AGE > 100", "--title", "Centenarians", "--format", kind, *by)
    assert result.code == 0
    assert "Date of Birth" in result.out
    assert kind == "csv" or "Centenarians" in result.out
    assert "There are no observations." in (result.err if kind == "csv" else result.out)


def test_control_characters_do_not_get_through(folder):
    folder.write("t.xpt", xpt("T", variable("A", ["a\x1b[31m\tb\r\nc"], label="L\x07")))
    assert folder.defx("list", "t.xpt").out.splitlines()[4:8] == ["L\\x07", "-" * 11, "a\\x1b[31m b", "c"]


def test_csv_is_safe_for_excel_and_keeps_numbers(folder):
    folder.write("t.xpt", xpt("T", variable("N", [-5, 1e20]), variable("T", ["=1+1", "-5"])))
    assert folder.defx("list", "t.xpt", "--output", "o.csv").err == "Listed 2 observations in o.csv.\n"
    assert folder.read("o.csv") == "\ufeffN,T\n-5,'=1+1\n1E20,'-5\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--vars AGEE", "adsl.xpt: there is no variable AGEE; did you mean AGE?"),
        ("--vars ADSL.QQQQ", "there is no variable QQQQ; there are USUBJID, AGE"),
        ("--vars ADLS.AGE", "ADLS is not one of the datasets to list; did you mean ADSL?"),
        ("--sort BIRTHTD", "did you mean BIRTHDT?"),
        ("--sort AGE DESCENDING", "DESCENDING goes before its variable"),
        ("adae.xpt --by ARM", "adae.xpt: has no variable ARM"),
        ("adae.xpt --where ASTDX>1", "adae.xpt: --where, at column 1 (ASTDX>1): there is no variable ASTDX; did"),
        ("adae.xpt --where adae:(AGE>1)", "adae.xpt: --where, at column 7"),
        ("--vars AGE ARM --widths 1 2 3", "3 widths for 2 variables"),
        (
            "--vars AGE ARM --widths 100 25",
            "need 126 characters, with a space between columns, and the line size is 125",
        ),
        ("--vars AGE --widths 5 --autofit", "--widths and --autofit"),
        ("--vars AGE --widths 0", "0 is not a whole number from 1"),
        ("--line-size wide", "wide is not a whole number"),
        (f"--vars {'AGE ' * 16} --autofit --line-size 30", "cannot put 16 variables"),
        ("--output define.xlsx", "a listing is not a .xlsx file"),
        ("--output adsl.py", "a listing is not a .py file"),
        ("--output define.xml", "a listing is not a .xml file"),
    ],
)
def test_refusals(listing, arguments, message):
    assert message in listing("adsl.xpt", *arguments.split()).refusal


def test_the_source_is_never_overwritten(folder):
    folder.write("t.csv", "A\n1\n")
    assert "is an input" in folder.defx("list", "t.csv", "--output", "t.csv").refusal
    assert folder.read("t.csv") == "A\n1\n"


@pytest.mark.parametrize("kind", ["text", "csv"])
@pytest.mark.slow
def test_a_closed_pipe_ends_it_quietly(folder, kind):
    folder.write("t.csv", "A\n" + "some words\n" * 30_000)
    command = [sys.executable, "-m", "defx_hooks", "list", "t.csv", "--format", kind]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode in (0, 141)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(("command", "job"), [("list", b"Listing: 0%"), ("decode", b"Writing: 0%")])
@pytest.mark.slow
def test_long_work_shows_progress_on_a_terminal(folder, command, job):
    folder.write("adsl.xpt", xpt("ADSL", variable("TRTSDT", [0], "DATE9.")))
    script = "from defx_hooks import cli; from defx_hooks.terminal import progress; progress.PATIENCE = 0; cli.run()"
    arguments = [sys.executable, "-c", script, command, "adsl.xpt", "--output", "o.csv"]
    screen, terminal = os.openpty()
    subprocess.run(arguments, stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    os.write(terminal, b"$")
    seen = b""
    while not seen.endswith(b"$"):
        seen += os.read(screen, 10_000)
    os.close(screen)
    os.close(terminal)
    assert job in seen
    assert re.search(rb"% *\r +\r", seen)
    assert "%" not in folder.run(*arguments).err


@needs_real_data
@pytest.mark.parametrize(("expression", "rows"), [("AESER='Y'", 3), ("AESEV='SEVERE' and TRTEMFL='Y'", 41)])
def test_real_adverse_events(folder, expression, rows):
    out = folder.defx("list", DATA / "datasets/adae.xpt", "--vars", "USUBJID", "AETERM", "--where", expression).out
    assert len(re.findall(r"(?m)^01-7", out)) == rows


def test_a_pipe_breaks_a_heading_and_a_span_goes_across_the_columns(folder):
    folder.write("t.xpt", xpt("T", variable("A", ["x" * 9], label="Start | Date"), variable("B", [1], label="Day|No")))
    lines = folder.defx("list", "t.xpt", "--span", "Onset|(local)").out.splitlines()
    assert lines[3:9] == ["-" * 14, "    Onset", "   (local)", "Start      Day", "Date        No", "---------  ---"]
    assert "Start Date: xxx" in folder.defx("list", "t.xpt", "--by", "A").out
    assert folder.defx("list", "t.xpt", "--format", "csv").out.startswith("Start Date,Day No\r\n")
    assert (
        '<th class="span" colspan="2">A&amp;B</th>'
        in folder.defx("list", "t.xpt", "--span", "A&B", "--format", "html").out
    )
    assert r"\qc{\b Onset}\cell\row" in folder.defx("list", "t.xpt", "--span", "Onset", "--format", "rtf").out


def test_a_span_counts_in_the_size_of_each_page(folder):
    folder.write("t.csv", "N\n" + "1\n" * 30)
    pages = folder.defx("list", "t.csv", "--span", "One", "--span", "Two", "--page-size", 19).out.split("\f")
    assert [(len(page.splitlines()), page.count("Two")) for page in pages] == [(19, 1)] * 3


def test_a_listing_that_does_not_fit_in_memory_is_the_same(folder, monkeypatch):
    rows = [(f"S{n % 7}", n * 37 % 2500, "word " * (n % 9)) for n in range(2500)]
    folder.write("t.csv", "ID,N,TEXT\n" + "".join(f"{one},{n},{text}\n" for one, n, text in rows))
    monkeypatch.setattr(storage, "_IN_MEMORY", 100)
    arguments = "--where", "N > 9", "--by", "ID", "--sort", "DESCENDING N", "--widths", 4, 20
    out = folder.defx("list", "t.csv", *arguments).out
    wanted = sorted((row for row in rows if row[1] > 9), key=lambda row: (row[0], -row[1]))
    assert list(map(int, re.findall(r"(?m)^ *(\d+)", out))) == [row[1] for row in wanted]
    assert out.count("word") == sum(row[2].count("word") for row in wanted)
    assert max(len(page.splitlines()) for page in out.split("\f")) == 60

    monkeypatch.setattr(tempfile, "tempdir", str(folder.path / "gone"))
    assert "gone: cannot hold the listing's temporary file" in folder.defx("list", "t.csv").refusal


def test_a_sort_has_a_limit(listing, monkeypatch):
    monkeypatch.setattr(sorting, "MOST_ROWS", 3)
    assert "adsl.xpt: --sort and --by work in memory, on at most 3 rows" in listing("adsl.xpt", "--by", "ARM").refusal
    assert listing("adsl.xpt").code == listing("adsl.xpt", "--sort", "AGE", "--where", "SEXN < 9").code == 0

    def exhausted(_):
        raise MemoryError

    monkeypatch.setattr(sorting, "sort", exhausted)
    assert "adae.xpt: there is not enough memory for --sort" in listing("adae.xpt", "--sort", "ASTDY").refusal


def test_columns_whose_names_differ_only_in_case(folder):
    folder.write("t.csv", "a,A\n1,2\n3,4\n")
    assert columns(folder, "t.csv", "--where", "a = 3 and A = 4") == {"a": ["3"], "A": ["4"]}


def test_text_fits_a_narrow_terminal(listing, monkeypatch):
    monkeypatch.setattr(console, "on_terminal", lambda: True)
    monkeypatch.setattr(console, "width", lambda: 80)
    for arguments, size in ((), 80), (("--line-size", 100), 100), (("--vars", "AGE", "--widths", 90), 125):
        assert len(listing("adsl.xpt", *arguments).out.splitlines()[0]) == size - 1
