"""Which programs are read, and by which process, never changes a finding."""

import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from defx_hooks.core import workers
from defx_hooks.core.cache import Cache
from defx_hooks.languages.program import Program
from defx_hooks.languages.sas import Sas
from defx_hooks.study.included import may_run
from tests import books
from tests.lineage.edits import program_code

PROGRAM = """
    data adam.{0}; set {1}; {3}
      /* DEFX | {2} | The text */
      %derive({4})
    run;
    """
MACRO = "%macro derive(name); &name = age + {}; %mend;"


def write_programs(study, padding=""):
    for dataset, source, tag in (
        ("adsl", "sdtm.dm", "ADSL.TRTDURD"),
        ("adae", "adam.adsl", "ASTDT"),
        ("adlb", "sdtm.lb", "ADLB.CHG"),
    ):
        study.write(f"{dataset}.sas", PROGRAM.format(dataset, source, tag, padding, tag.rpartition(".")[2]))
    study.write("derive.sas", MACRO.format(0))


@pytest.fixture
def read_here(monkeypatch):
    """The programs that this process has read."""
    paths, read = [], Sas.read
    monkeypatch.setattr(Sas, "read", lambda self, file, *rest: paths.append(file.path) or read(self, file, *rest))
    return paths


@pytest.fixture
def large(study, monkeypatch):
    write_programs(study, f"/* {'x' * 60_000} */")
    study.commit()
    study.write("derive.sas", MACRO.format(1))
    monkeypatch.setenv("DEFX_JOBS", "3")
    return study


@pytest.fixture
def quick_workers(monkeypatch):
    """Real workers, which are given the time to do all the jobs."""
    working = workers.working

    @contextmanager
    def patient(function, jobs, count):
        with working(function, jobs, count) as results:
            end = time.monotonic() + 120
            while len(results) < len(jobs) and time.monotonic() < end:
                time.sleep(0.01)
            yield results

    monkeypatch.setattr(workers, "working", patient)


@pytest.mark.slow
def test_workers_read_both_versions_and_fill_the_cache(large, quick_workers, read_here, monkeypatch):
    findings = large.findings()
    assert [(each["rule"], each["path"]) for each in findings] == [
        ("stale-tag", f"{name}.sas") for name in ("adae", "adlb", "adsl")
    ]
    monkeypatch.setenv("DEFX_JOBS", "1")
    assert (large.findings(), read_here) == (findings, [])
    assert (large.findings("--no-cache"), len(read_here)) == (findings, 6)


@pytest.mark.parametrize("command", [["inventory"], ["trace", "ADSL.TRTDURD"], ["adopt", "--diff"]])
@pytest.mark.slow
def test_other_commands_give_the_same(large, quick_workers, monkeypatch, command):
    result = large.defx(*command, "--no-cache")
    monkeypatch.setenv("DEFX_JOBS", "1")
    assert (result.code, large.defx(*command, "--no-cache")) == (0, result)


@pytest.mark.parametrize("command", [["check"], ["trace", "ADSL.AGE"], ["adopt", "--diff"]])
def test_a_file_that_cannot_be_read_is_noted_even_if_no_program_asks_for_it(study, command):
    study.write(".defx.yaml", "programs: programs\nmacros: macros")
    study.write("programs/adsl.sas", "data adam.adsl; /* DEFX | ADSL.AGE | One */ age = 1; run;")
    study.write("macros/other.sas", "").with_name("gone.sas").symlink_to("nowhere.sas")
    assert "Not followed: macros/gone.sas" in study.defx(*command).err


def test_how_deeply_code_may_be_nested_does_not_depend_on_the_caller():
    text = "data adam.a; set i.b; " + "if x then do; " * 100 + "v = 1;" + "end;" * 100

    def problem(depth):
        return problem(depth - 1) if depth else program_code(text).summary.problem

    assert (problem(0), problem(800)) == ("", "")


def test_the_main_process_reads_what_no_worker_does(large, monkeypatch):
    monkeypatch.setattr("sys.executable", "no-such-python")
    assert large.rules() == ["stale-tag"] * 3


def test_a_small_study_starts_no_process(study, monkeypatch):
    write_programs(study)
    monkeypatch.delattr(workers, "working")
    assert study.rules() == []


@pytest.mark.parametrize("value", ["0", "-1", "many"])
def test_a_wrong_number_of_processes(large, monkeypatch, value):
    monkeypatch.setenv("DEFX_JOBS", value)
    assert f'DEFX_JOBS is "{value}"; set it to a number' in large.defx("check").refusal


def with_variable(dataset, variable):
    return [*books.USUAL["Variables"], {"Dataset": dataset, "Variable": variable, "Data Type": "text"}]


@pytest.mark.parametrize(("dataset", "expected"), [("ADLB", ["adlb.sas"]), ("ADSL", ["adae.sas", "adsl.sas"])])
def test_a_new_variable_concerns_only_the_programs_that_looked_at_its_dataset(study, read_here, dataset, expected):
    write_programs(study)
    study.findings()
    read_here.clear()
    study.book(Variables=with_variable(dataset, "NEW"))
    assert (study.rules(), read_here) == ([], expected)


def test_a_variable_that_an_input_gains_is_noticed(study):
    study.write("adae.sas", "data adam.adae; set adam.adsl; /* DEFX | ADAE.TRTEMFL | The text */ run;")
    assert study.rules() == ["variable-not-set"]
    study.book(Variables=with_variable("ADSL", "TRTEMFL"))
    assert study.rules() == []
    study.book()
    assert study.rules() == ["variable-not-set"]


@pytest.mark.slow
def test_the_last_commit_is_not_read_again_however_often_a_macro_changes(study, read_here):
    write_programs(study)
    study.commit()
    study.findings()
    for number in range(1, 7):
        read_here.clear()
        study.write("derive.sas", MACRO.format(number))
        assert (study.rules(), len(read_here)) == (["stale-tag"] * 3, 3)


def test_the_last_commit_is_not_read_again_when_one_of_its_tags_changes(study, read_here):
    program = "data adam.adsl; /* DEFX | ADSL.AGE | {0} */ age = {0}; /* DEFX | ADSL.SEX | F */ sex = 'F'; run;"
    study.write("adsl.sas", program.format(1))
    study.commit()
    study.findings()
    study.write("adsl.sas", program.format(2))
    assert (study.rules(), len(read_here)) == ([], 2)


def test_review_works_out_the_tags_while_it_first_reads_a_program(study, read_here):
    for number in range(12):
        study.write(f"p{number}.sas", f"data adam.d{number}; /* DEFX | D{number}.X | One */ x = 1; run;")
    assert study.defx("review", "--output", "review.html").code == 0
    assert read_here.count("p0.sas") == 1


def test_a_table_program_is_not_read_because_it_names_a_dataset(study, read_here):
    study.write("adae.sas", "data adam.adae; set made_elsewhere; /* DEFX | ADAE.ASTDT | A date */ keep usubjid; run;")
    study.write("t_ae.sas", '/* From adae.sas */ %let from = adam.adae; data adae; set &from; title "ADAE"; run;')
    assert "variable-not-set" in study.rules()
    assert read_here == ["adae.sas"]


@pytest.mark.parametrize(
    "line",
    ['filename own "a/ADAE.sas"; %include own;', "%run(adae)", "%let all = adsl\n adae;", '%inc "&dir.adae.s&x";'],
)
def test_each_way_to_name_a_program_is_seen(line):
    assert may_run(Program(Path("all.sas"), "all.sas", line.encode()), Path("adae.sas"), Cache())


@pytest.mark.parametrize("earlier", [["inventory"], ["trace", "--impact", "D0.X"]])
def test_after_a_command_that_needs_no_tags_a_check_reads_each_program_once(study, read_here, earlier):
    for number in range(12):
        study.write(f"p{number}.sas", f"data adam.d{number}; set sdtm.dm; /* DEFX | D{number}.X | One */ x = 1; run;")
    study.defx(*earlier)
    read_here.clear()
    study.defx("check")
    assert read_here.count("p11.sas") == read_here.count("p1.sas") == 1


def test_an_inventory_does_not_make_the_next_check_read_the_programs_again(study, read_here):
    study.write("adsl.sas", "data adam.adsl; set sdtm.dm; /* DEFX | ADSL.AGE | One */ age = 1; run;")
    for command in "check", "inventory":
        study.defx(command)
    read_here.clear()
    study.defx("check")
    assert read_here == []


RUN_ALL = "".join(f'%include "&root/{name}.sas";' for name in ("adsl", "adae", "adlb"))


def write_with_a_run_all(study, own_step=""):
    for name in "adsl", "adae", "adlb":
        study.write(f"{name}.sas", f"data adam.{name}; set sdtm.dm; run;")
    study.write("run_all.sas", RUN_ALL + own_step)
    study.book()


def test_an_edit_does_not_make_a_check_read_the_program_that_runs_all(study, read_here):
    write_with_a_run_all(study)
    study.rules("--select", "not-in-workbook")
    study.write("adae.sas", "data adam.adae; set sdtm.ae; extra = 1; run;")
    read_here.clear()
    assert (study.rules("--select", "not-in-workbook"), read_here) == (["not-in-workbook"], ["adae.sas"])


def test_a_dataset_that_the_program_which_runs_all_stores_itself_is_checked(study):
    write_with_a_run_all(study, "data adam.adxx; set adam.adsl; run;")
    assert [each["path"] for each in study.findings("--select", "not-in-workbook")] == ["run_all.sas"]
