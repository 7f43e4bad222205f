import sys

import pytest

from defx_hooks.define_xml import schemas
from tests.define_xml.conftest import Define, attributes, loaded


def test_a_finished_workbook_gives_a_file_that_odmlib_loads(xml):
    assert xml.run().out == "Wrote define.xml: Define-XML 2.0.\n"
    assert [group.Name for group in loaded(xml.file).ItemGroupDef] == ["ADSL", "ADAE", "ADLB"]


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ([], "define2-0-0.xsl"),
        (["--define-version", "2.1"], "define2-1.xsl"),
        (["--stylesheet", 'my "own"?>.xsl'], "my%20%22own%22%3F%3E.xsl"),
    ],
)
def test_the_file_names_its_stylesheet(xml, options, name):
    xml.define(*options)
    assert xml.file.read_text().splitlines()[1] == f'<?xml-stylesheet type="text/xsl" href="{name}"?>'


def test_with_no_file_named_only_the_xml_is_on_standard_output(xml, folder):
    xml.book({"ADSL.AGE": {"Predecessor": "DM.AGE"}})
    result = folder.defx("xml")
    assert Define(folder.write("copy.xml", result.out.encode()))("//StudyName/text()") == ["PILOT"]
    assert "without its Predecessor, as its Origin is empty" in result.err
    xml.book(Define=attributes(StudyName=None))
    result = folder.defx("xml")
    assert (result.code, result.out) == (1, "")
    assert "Nothing was written: 1 error" in result.err


@pytest.mark.slow
def test_the_same_workbook_gives_the_same_bytes_in_any_process(xml, folder):
    for seed in "12":
        environment = {"SOURCE_DATE_EPOCH": "86400", "PYTHONHASHSEED": seed}
        assert folder.spawn("xml", "--output", f"{seed}.xml", "--html", f"{seed}.html", env=environment).code == 0
    assert folder.read("1.xml") == folder.read("2.xml")
    assert folder.read("1.html") == folder.read("2.html")
    assert 'CreationDateTime="1970-01-02T00:00:00+00:00"' in folder.read("1.xml")


@pytest.mark.slow
def test_files_that_would_differ_only_in_time_or_line_ends_are_left_alone(xml, folder, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    xml.run("--html", "define.html")
    xml.file.write_bytes(xml.file.read_bytes().replace(b"\n", b"\r\n"))
    before = xml.file.read_bytes(), folder.read("define.html")
    monkeypatch.delenv("SOURCE_DATE_EPOCH")
    result = xml.run("--html", "define.html", "--fail-on-change")
    assert (result.code, result.out) == (0, "define.xml and define.html are up to date: Define-XML 2.0.\n")
    assert (xml.file.read_bytes(), folder.read("define.html")) == before


def test_a_later_page_has_the_time_of_its_xml(xml, folder, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    xml.run()
    monkeypatch.delenv("SOURCE_DATE_EPOCH")
    assert xml.run("--html", "define.html").out.startswith("Wrote define.html:")
    assert "generation: 1970-01-01T00:00:00" in folder.read("define.html")


@pytest.mark.parametrize("epoch", ["yesterday", "9" * 30])
def test_an_epoch_that_is_no_time_is_refused(xml, monkeypatch, epoch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", epoch)
    assert "whole seconds since 1970" in xml.run().refusal


@pytest.mark.slow
def test_check_writes_nothing_and_tells_whether_the_file_is_current(xml):
    assert (xml.run("--check").code, xml.file.exists()) == (1, False)
    xml.run()
    before = xml.file.read_bytes()
    assert xml.run("--check").code == 0
    result = xml.book({"ADSL.AGE": {"Label": "Age in years"}}).run("--check")
    assert (result.code, result.out) == (1, "define.xml is out of date; run this command without --check.\n")
    assert xml.file.read_bytes() == before


def test_the_hook_stops_a_commit_once(xml, folder):
    first, second = (folder.defx("xml", "--fail-on-change", "--output", "for fda/define.xml") for _ in range(2))
    assert (first.code, second.code) == (1, 0)
    assert '`git add "for fda/define.xml"`' in first.out


@pytest.mark.slow
def test_every_fault_is_listed_and_earlier_files_stay(xml, folder):
    xml.run("--html", "define.html")
    before = xml.file.read_bytes(), folder.read("define.html")
    xml.book({"ADSL.AGE": {"Method": "AGE", "Data Type": "Num"}}, Define=attributes(ProtocolName=None))
    result = xml.run("--html", "define.html")
    assert result.code == 1
    assert result.out.splitlines() == [
        "define.xlsx:4:2: error xml-missing: Define!B4: the study has no ProtocolName (DD0006); fill it in",
        'define.xlsx:3:5: error xml-invalid: Variables!E3: ADSL.AGE cannot have "Num" as its Data Type (OD0075); '
        "type integer or float",
        "define.xlsx:3:10: error xml-undefined: Variables!J3: method AGE is not in the Methods tab (DD0016); "
        "correct it, or add its row",
        "Nothing was written: 3 errors. Fix the workbook, or add --draft to see what it gives so far.",
    ]
    assert (xml.file.read_bytes(), folder.read("define.html")) == before


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--output", "define.xlsx"], "the study's own files"),
        (["--html", "define.xlsx"], "the study's own files"),
        (["--output", "adsl.sas"], "the study's own files"),
        (["--output", "notes.txt"], "holds something else"),
        (["--output", "a.xml", "--html", "./a.xml"], "both the XML and the page"),
        (["--output", "."], "is a folder"),
        (["--check"], "no file to compare with"),
        (["--standard", "ADaM"], "not a name and a version"),
        (["--standard", "ADMIG 1.1", "--define-version", "2.1"], "did you mean ADaMIG?"),
    ],
)
def test_options_that_cannot_work_are_refused_and_harm_nothing(xml, folder, options, cause):
    folder.write("adsl.sas", "data adsl; run;")
    folder.write("notes.txt", 'It says CreationDateTime="2020-01-01T00:00:00".')
    before = {file: file.read_bytes() for file in folder.path.iterdir()}
    assert cause in folder.defx("xml", *options).refusal
    assert {file: file.read_bytes() for file in folder.path.iterdir()} == before


def test_the_page_and_the_xml_never_replace_each_other(xml, folder):
    xml.run("--html", "define.html")
    before = folder.read("define.xml"), folder.read("define.html")
    for swapped in ["--html", "define.xml"], ["--output", "define.html"]:
        assert "holds something else" in folder.defx("xml", *swapped).refusal
    assert (folder.read("define.xml"), folder.read("define.html")) == before


def test_each_kind_of_finding_is_explained(folder):
    for kind in ("xml-missing", "xml-invalid", "xml-undefined", "xml-duplicate", "xml-schema", "xml-left-out"):
        assert folder.defx("explain", kind.upper()).out.startswith(f"{kind} (off; ")
        assert kind in folder.defx("explain", "workbook").out
    assert "is empty or absent" in folder.defx("explain", "xml-missing").out
    assert "did you mean xml-missing?" in folder.defx("explain", "xml-mising").refusal


@pytest.mark.slow
def test_its_own_output_is_replaced_whatever_its_name(xml, folder):
    folder.defx("xml", "--output", "define.txt", "--html", "page.txt")
    xml.book(Define=attributes(StudyName="OTHER"))
    assert folder.defx("xml", "--output", "define.txt", "--html", "page.txt").code == 0
    assert "<StudyName>OTHER<" in folder.read("define.txt")


@pytest.mark.slow
def test_without_the_extra_it_says_what_to_install(xml, folder):
    script = "import sys; sys.modules['lxml'] = None; from defx_hooks.cli import main; sys.exit(main(['xml']))"
    assert "pip install lxml odmlib defineutils" in folder.run(sys.executable, "-c", script).refusal


def test_a_page_needs_its_package_before_anything_is_written(xml, monkeypatch):
    monkeypatch.setitem(sys.modules, "defineutils", None)
    schemas._parsed.cache_clear()
    assert "needs defineutils" in xml.run("--html", "define.html").refusal
    assert not xml.file.exists()


@pytest.mark.parametrize("command", ["check", "sync"])
@pytest.mark.slow
def test_the_other_hooks_do_not_import_the_extra(xml, folder, command):
    folder.write("adsl.sas", "/* DEFX | ADSL.AGE | Predecessor | DM.AGE */")
    result = folder.run(sys.executable, "-X", "importtime", "-m", "defx_hooks", command)
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in result.err.splitlines()}
    assert "defx_hooks" in imported
    assert not imported & {"lxml", "odmlib", "defineutils"}
