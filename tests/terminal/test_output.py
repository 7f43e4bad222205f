"""A mistake after --output never loses a file."""

import pytest

from defx_hooks.core.errors import DefxError
from defx_hooks.terminal.output import Output

COMMANDS = [["tags"], ["check"], ["inventory"], ["review"], ["list", "in.csv"]]


@pytest.fixture
def tagged(study):
    study.write("a.sas", "/* DEFX | ADSL.AGE | years */")
    study.write("in.csv", "A\n1\n")
    return study


def copies(folder):
    return [file.read_text() for file in folder.path.rglob("*defx-backups/[!.]*")]


@pytest.mark.parametrize("command", [each for each in COMMANDS if each != ["review"]], ids=" ".join)  # it refuses
def test_another_file_is_kept_and_an_earlier_output_is_not(tagged, command):
    tagged.write("out.txt", "my notes")
    result = tagged.defx(*command, "--output", "out.txt")
    assert "out.txt held something else, which is kept in .defx-backups/out-" in result.err
    tagged.write("b.sas", "/* DEFX | ADSL.SEX | x */")
    tagged.write("in.csv", "A\n2\n")
    assert tagged.defx(*command, "--output", "out.txt").code == 0
    assert copies(tagged) == ["my notes"]


@pytest.mark.parametrize("command", COMMANDS, ids=" ".join)
@pytest.mark.parametrize(
    "name", ["new.xpt", "NEW.SAS7BDAT", "new.xlsm", "r.pdf", "r.docx", "r.png", "a.sas", "define.xlsx", "."]
)
def test_names_that_are_refused(tagged, command, name):
    before = {file: file.read_bytes() for file in tagged.path.iterdir()}
    assert tagged.defx(*command, "--output", name).refusal.startswith(f"defx: {name}: ")
    assert {file: file.read_bytes() for file in tagged.path.iterdir()} == before


def test_an_output_that_was_edited_or_is_another_commands_is_kept(folder):
    file = folder.path / "out.txt"
    Output(file, "one").write("first")
    Output(file, "two").write("second")
    file.write_text("second, with my remarks")
    Output(file, "two").write("third")
    assert sorted(copies(folder)) == ["first", "second, with my remarks"]


def test_a_committed_or_empty_file_needs_no_copy(folder):
    committed = folder.write("out.txt", "my notes")
    folder.commit()
    assert [Output(file, "one").write("new") for file in (committed, folder.write("empty.txt", ""))] == [True, True]
    assert (Output(committed, "one").write(["ne", "w"]), copies(folder)) == (False, [])


def test_a_link_does_not_hide_what_would_be_replaced(tagged):
    for name, cause in (("a.sas", "the study's own files"), ("in.csv", "is an input"), ("x.xpt", "cannot write")):
        link = tagged.path / f"{name}.txt"
        link.symlink_to(name)
        with pytest.raises(DefxError, match=cause):
            Output(link, "one", inputs=[tagged.path / "in.csv"])


def test_an_error_half_way_leaves_the_old_file(folder):
    def pieces():
        yield "half"
        raise DefxError("the input is damaged")

    file = folder.write("out.txt", "my notes")
    with pytest.raises(DefxError, match="damaged"):
        Output(file, "one").write(pieces())
    assert [(each.name, each.read_text()) for each in folder.path.iterdir()] == [("out.txt", "my notes")]


@pytest.mark.parametrize("name", ["new.v8xpt", "new.xpt.gz", "new.sav", "adsl.json"])
def test_a_report_is_not_written_as_a_dataset(tagged, name):
    dataset = '{"datasetJSONVersion": "1.1.0", "columns": [], "rows": []}'
    tagged.write("adsl.json", dataset)
    assert "give --output another name" in tagged.defx("check", "--format", "json", "--output", name).refusal
    assert tagged.read("adsl.json") == dataset


@pytest.mark.parametrize(
    "command",
    ["review --output r.csv", "review --output r.json", "check --output r.html", "tags --format csv --output r.xml"],
)
def test_a_name_does_not_promise_another_format(tagged, command):
    result = tagged.defx(*command.split())
    assert (result.code, "is not in the format of a" in result.err) == (2, True)
    assert not list(tagged.path.glob("*r.*"))


@pytest.mark.parametrize(("name", "part"), [("r.json", '"findings"'), ("r.SARIF", '"runs"'), ("r.xml", "<testsuite")])
def test_the_ending_chooses_the_format_of_a_report(tagged, name, part):
    assert tagged.defx("check", "--output", name).code == 0
    assert part in tagged.read(name)
