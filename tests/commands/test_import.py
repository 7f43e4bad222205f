import pytest

from tests.datasets.samples import variable, xpt
from tests.importing.specifications import table, workbook


@pytest.fixture
def data(folder):
    folder.write("data/adsl.xpt", xpt("ADSL", variable("AGE", [63])))
    return folder


def test_it_says_what_it_wrote_and_what_comes_next(data):
    assert data.defx("import", "data").out == "Wrote define.xlsx: 1 dataset and 1 variable.\nNext: `defx init`\n"


@pytest.mark.parametrize("content", [b"", b"somebody's work"])
def test_it_never_replaces_a_file(data, content):
    data.write("define.xlsx", content)
    assert "never replaces a file" in data.defx("import", "data").refusal
    assert data.workbook.read_bytes() == content


def test_it_does_not_write_through_a_link_to_nothing(data):
    data.workbook.symlink_to("elsewhere.xlsx")
    assert "never replaces a file" in data.defx("import", "data").refusal


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["data", "--output", "define.xml"], "ends in .xlsx"),
        (["."], "holds no .xpt"),
        (["data/adls.xpt"], "did you mean data/adsl.xpt?"),
        (["spec.xlsx"], "no such file"),
        (["sap.pdf"], "cannot be imported"),
    ],
)
def test_what_it_refuses(data, arguments, message):
    data.write("sap.pdf", "%PDF")
    assert message in data.defx("import", *arguments).refusal
    assert not data.workbook.exists()


def test_a_dry_run_lists_every_place_and_writes_nothing(folder):
    workbook(folder, ADSL=table("Variable | Type" + "".join(f"\nV{number} | Num" for number in range(9))))
    assert "ADSL.V8" in folder.defx("import", "spec.xlsx", "--dry-run").out
    assert not folder.workbook.exists()
    out = folder.defx("import", "spec.xlsx").out
    assert "ADSL.V8" not in out
    assert "--dry-run" in out


@pytest.mark.slow
def test_a_full_disk_is_not_called_a_fault_of_the_tool(data, monkeypatch):
    resource = pytest.importorskip("resource")
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")  # the limit would cut Python's own files, and coverage's, too
    monkeypatch.delenv("COVERAGE_PROCESS_CONFIG", raising=False)
    result = data.spawn("import", "data", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
    assert "define.xlsx" in result.refusal
    assert "DEFX_TRACEBACK" not in result.err
    assert not data.workbook.exists()
