"""The formats of `defx inventory`, and the files that it writes."""

import pytest

from tests import books


@pytest.fixture
def programs(study):
    study.write("code/adae.sas", "data adam.adae; merge sdtm.ae adam.adsl; %day(x) run;")
    study.write("code/adsl.sas", "data adam.adsl; set sdtm.dm; run;")
    return study


def test_text(programs):
    programs.write("tool.py", "print(1)")
    assert programs.defx("inventory").out.splitlines() == [
        "code/adae.sas",
        "  outputs     ADAM.ADAE",
        "  inputs      ADAM.ADSL, SDTM.AE",
        "  macros      DAY",
        "",
        "code/adsl.sas",
        "  outputs     ADAM.ADSL",
        "  inputs      SDTM.DM",
        "",
        "tool.py",
        "  no permanent dataset and no macro",
        "",
        "Run order:",
        "  1. code/adsl.sas",
        "  2. tool.py",
        "  3. code/adae.sas",
        "",
        "3 programs",
    ]


def test_a_cycle_is_named_and_the_rest_are_ordered(programs):
    programs.write("code/adsl.sas", "data adam.adsl; set adam.adae &x; run;")
    programs.write("a_table.sas", "proc print data=adam.adsl; run;")
    out = " ".join(programs.defx("inventory").out.split())
    assert "1. code/adae.sas, code/adsl.sas (a cycle) 2. a_table.sas" in out
    assert "Cycle: code/adae.sas and code/adsl.sas need each other's outputs, ADAM.ADAE and ADAM.ADSL." in out
    assert "3 programs; 1 with unresolved names" in out


def test_no_programs(folder):
    assert folder.defx("inventory").out == "0 programs\n"


def test_markdown(programs):
    programs.write("code/_a_b.sas", "data adam.&x;")
    assert programs.defx("inventory", "--format", "markdown").out.splitlines()[:4] == [
        "| Program | Outputs | Inputs | Macros used | Unresolved |",
        "| --- | --- | --- | --- | --- |",
        "| code/\\_a_b.sas |  |  |  | ADAM.&X |",
        "| code/adae.sas | ADAM.ADAE | ADAM.ADSL, SDTM.AE | DAY |  |",
    ]


def test_mermaid(folder):
    folder.write("a.sas", "data adam.a; set sdtm.a &x;")
    folder.write("b.sas", "data adam.&x; set adam.a;")
    assert [line.strip() for line in folder.defx("inventory", "--format", "mermaid").out.splitlines()] == [
        "flowchart LR",
        *['p1["a.sas"]', 'd1[("SDTM.A")]', 'd2[("#38;X")]', 'd3[("ADAM.A")]', 'p2["b.sas"]', 'd4[("ADAM.#38;X")]'],
        *["d1 --> p1", "d2 -.-> p1", "p1 --> d3", "d3 --> p2", "p2 -.-> d4"],
    ]


def test_workbook(programs):
    assert programs.defx("inventory", "--output", "out/list.xlsx").out == "out/list.xlsx: written, 2 programs\n"
    file = programs.path / "out/list.xlsx"
    assert books.rows(file, "Inventory")[0] == {
        "Program": "code/adae.sas",
        "Outputs": "ADAM.ADAE",
        "Inputs": "ADAM.ADSL\nSDTM.AE",
        "Macros used": "DAY",
    }
    sheet = books.load(file).active
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", "A1:D3")
    assert "up to date" in programs.defx("inventory", "--output", file).out


@pytest.mark.parametrize(
    ("arguments", "start"),
    [
        (["a.md"], "| Program"),
        (["a.CSV"], "\ufeffProgram,Outputs"),
        (["a.json"], '{\n  "programs"'),
        (["a.mmd"], "flowchart"),
        (["a.txt"], "code/adae.sas"),
        (["a.md", "--format", "mermaid"], "```mermaid\nflowchart"),
    ],
)
def test_the_ending_chooses_the_format(programs, arguments, start):
    programs.defx("inventory", "--output", *arguments)
    assert programs.read(arguments[0]).startswith(start)


def test_as_a_hook(programs, monkeypatch):
    programs.write(".defx.yaml", "programs: [code]")
    file = programs.path / "inventory.md"
    hook = ("inventory", "--fail-on-change", "--output", file)
    assert [programs.defx(*hook).code, programs.defx(*hook).code] == [1, 0]
    file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    monkeypatch.chdir("code")
    assert programs.defx(*hook).code == 0
    programs.write("code/adsl.sas", "data adam.adsl; set sdtm.ex; run;")
    assert programs.defx(*hook).code == 1


def test_it_replaces_its_own_workbook_and_no_other(programs):
    for name in ("adam/define.xlsx", "sdtm/define.xlsx", "spec.xlsx"):
        books.make(programs.path / name)
    assert [programs.defx("inventory", "--output", "list.xlsx").code for _ in range(2)] == [0, 0]
    assert "give --output another name" in programs.defx("inventory", "--output", "spec.xlsx").refusal


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--output", "define.xlsx"], "give --output another name"),
        (["--output", "code/adsl.sas"], "give --output another name"),
        (["--output", "a.xls"], "end the name in .xlsx"),
        (["--output", "a.xlsx", "--format", "json"], "leave out --format"),
        (["--fail-on-change"], "add --output"),
    ],
)
def test_refusals(programs, arguments, cause):
    books.make(programs.path / "spec.xlsx")
    before = {file: file.read_bytes() for file in programs.path.rglob("*.*")}
    assert cause in programs.defx("inventory", *arguments).refusal
    assert {file: file.read_bytes() for file in programs.path.rglob("*.*")} == before


@pytest.mark.parametrize("name", ["i.md", "i.txt", "i.csv", "i.json", "i.mmd"])
def test_other_content_is_kept_and_an_older_inventory_is_not(folder, name):
    folder.write(name, "my guide")
    for member in ("a", "b"):
        folder.write("a.sas", f"data adam.{member}; run;")
        assert ("is kept in .defx-backups/" in folder.defx("inventory", "--output", name).err) == (member == "a")
    assert [file.read_text() for file in folder.path.glob(".defx-backups/i-*")] == ["my guide"]


def test_a_program_that_updates_a_dataset_runs_after_the_one_that_makes_it(folder):
    folder.write("a_update.sas", "data adam.adsl; set adam.adsl; x = 1; run;")
    folder.write("b_update.sas", "data adam.adsl; set adam.adsl; y = 1; run;")
    folder.write("make.sas", "data adam.adsl; set sdtm.dm; run; data adam.adsl; set adam.adsl; run;")
    assert "1. make.sas\n  2. a_update.sas\n  3. b_update.sas\n" in folder.defx("inventory").out


def test_options_replace_the_configured_libraries_and_macros(folder):
    folder.write(".defx.yaml", "libraries: [raw]")
    folder.write("tools/day.sas", "%macro day; data d; set adam.adsl; run; %mend;")
    folder.write("a.sas", "%day %other data out.a; set sdtm.ae raw.ae; run;")
    result = folder.defx(
        "inventory", "--format", "csv", "--library", "sdtm,ADAM", "--library", "tlf", "--macros", "tools"
    )
    assert result.out.splitlines()[1:] == ['a.sas,,"ADAM.ADSL, SDTM.AE",DAY']
    assert "No program uses the library TLF." in result.err
    assert "there is no such folder" in folder.defx("inventory", "--macros", "tool").refusal
    assert "is not a libref" in folder.defx("inventory", "--library", "data/sdtm").refusal


def test_code_that_is_not_in_the_study_is_named(folder):
    folder.write("a.sas", "%include '/server/setup.sas'; %secret; %put %upcase(a);")
    assert "may be missing: %SECRET and setup.sas." in folder.defx("inventory").err


def test_a_macro_in_two_versions_is_named_until_its_folder_is(folder):
    folder.write("old/tools.sas", "%macro day; data d; set adam.adsl; run; %mend;")
    folder.write("new/tools.sas", "%macro day; data d; set adam.adae; run; %mend;")
    folder.write("a.sas", "%day; data out.a; set d; run;")
    assert "in several versions, so the datasets that they read and write may be missing: %DAY." in " ".join(
        folder.defx("inventory").err.split()
    )
    assert "a.sas,OUT.A,ADAM.ADAE,DAY" in folder.defx("inventory", "--format", "csv", "--macros", "new").out


def test_no_program_waits_for_one_that_only_runs_the_others(folder):
    folder.write("a_table.sas", "proc print data=adam.adsl; run;")
    folder.write("adsl.sas", "data adam.adsl; set sdtm.dm; run;")
    folder.write("all.sas", "%include 'adsl.sas'; data adam.last; set adam.log; run;")
    folder.write("log.sas", "data adam.log; set adam.adsl; run;")
    assert "1. adsl.sas\n  2. a_table.sas\n  3. log.sas\n  4. all.sas\n" in folder.defx("inventory").out


def test_a_file_that_only_serves_other_programs_is_not_run(folder):
    folder.write("a.sas", "%macro move(from, to); data &to; set &from; run; %mend;")
    folder.write("dm.sas", "%move(raw.demo, sdtm.dm)")
    out = folder.defx("inventory").out
    assert out.startswith("a.sas\n  used by     1 program\n")
    assert out.endswith("Run order:\n  1. dm.sas\n\n2 programs\n")


def test_the_order_allows_for_two_librefs_of_one_folder_and_invents_no_cycle(folder):
    folder.write("adsl.sas", "data adam.adsl; set sdtm.dm; run;")
    folder.write("ae.sas", "data target.ae; merge raw.ae target.dm; run;")
    folder.write("dm.sas", "data target.dm; merge raw.dm raw.ae; run;")
    assert "  1. dm.sas\n  2. adsl.sas\n  3. ae.sas\n" in folder.defx("inventory").out


def test_without_the_r_grammar_it_says_what_to_install(folder, monkeypatch):
    folder.write("adsl.R", 'adsl <- haven::read_xpt("dm.xpt")')
    monkeypatch.setattr("defx_hooks.languages.r.find_spec", lambda name: None)
    assert "pip install" in folder.defx("inventory").err
