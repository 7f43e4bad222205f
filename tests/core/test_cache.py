"""The cache changes nothing but the time."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import defx_hooks
from defx_hooks.core.cache import SAVES_KEPT, STUDIES_KEPT, Cache

PROGRAMS = [
    b"/* DEFX | ADSL.AGE | years */ data adam.adsl; set adam.adae; x = 1; run;",
    b"/* DEFX | ADSL.AGE | yeers */ data adam.adae; set adam.adsl; x = 1; run;",
    b"/* DEFX | ADSL.SEX | Comment | x */ /* defx-ignore stray-tag */",
    b"# DEFX | ADSL.NEW | text\n",
    "/* DEFX | ADY | 年齢区分 */".encode("cp932"),
]
EDITS = st.one_of(
    st.tuples(st.sampled_from(["a.sas", "b.sas", "c.py"]), st.sampled_from([*PROGRAMS, None])),
    st.tuples(st.just(".defx.yaml"), st.sampled_from([b"encoding: cp932", b"rules: {out-of-sync: error}", None])),
    st.tuples(
        st.just("define.xlsx"),
        st.sampled_from([{}, {"ADSL.AGE": {"Variable": "NEW"}}, {"ADSL.AGE": {"Origin": "=A1"}}]),
    ),
    st.tuples(st.just("sync"), st.none()),
)


@pytest.fixture
def cache(study, tmp_path):
    study.write("a.sas", PROGRAMS[2])
    return tmp_path / "cache"


@settings(max_examples=25)
@given(st.lists(EDITS, min_size=1, max_size=5))
def test_cached_and_uncached_runs_agree_after_any_edits(study, edits):
    for name, content in edits:
        if name == "sync":
            study.defx("sync")
        elif name == "define.xlsx":
            study.book(content)
        elif content:
            os.utime(study.write(name, content), (0, 0))
        else:
            (study.path / name).unlink(missing_ok=True)
        for command in (["check", "--format", "json"], ["sync", "--check"]):
            assert study.defx(*command) == study.defx(*command, "--no-cache")


@pytest.mark.parametrize(
    "spoil",
    [lambda data: b"", lambda data: b"\xff" * 99, lambda data: data[:-9], lambda data: data.replace(b"kind", b"kine")],
)
def test_a_corrupt_cache(study, cache, spoil):
    expected = study.defx("check")
    (file,) = cache.iterdir()
    file.write_bytes(spoil(whole := file.read_bytes()))
    assert study.defx("check") == expected
    assert file.read_bytes() == whole


def test_a_cache_that_cannot_be_written(study, cache):
    expected = study.defx("check", "--no-cache")
    assert not cache.exists()
    cache.write_text("a file in the folder's place")
    assert study.defx("check") == expected


@pytest.mark.slow
def test_runs_that_share_it(study, cache):
    runs = [subprocess.Popen([sys.executable, "-m", "defx_hooks", "check"], stdout=subprocess.PIPE) for _ in range(3)]
    assert {run.communicate()[0].decode() for run in runs} == {study.defx("check", "--no-cache").out}
    assert len(list(cache.iterdir())) == 1


@pytest.mark.slow
def test_it_does_not_grow(study, cache):
    sizes = []
    for number in range(10, 20):
        study.write("a.sas", f"/* DEFX | ADY | {number} */")
        study.defx("check")
        sizes += [file.stat().st_size for file in cache.iterdir()]
    assert len(set(sizes[SAVES_KEPT:])) == 1
    for number in range(STUDIES_KEPT + 2):
        study.write(f"{number}/a.sas", "")
        study.defx("check", "--config", study.write(f"{number}/.defx.yaml", ""))
    assert len(list(cache.iterdir())) == STUDIES_KEPT


@pytest.mark.slow
def test_a_warm_check_parses_nothing_and_loads_nothing_heavy(study):
    study.write("a.sas", PROGRAMS[0])
    study.write("b.py", "x = 1")
    heavy = {"tree_sitter", "zipfile", "openpyxl", "libcst", "lxml", "pyreadstat", "odmlib"}

    def loaded(*arguments):
        log = study.run(sys.executable, "-X", "importtime", "-m", "defx_hooks", *arguments).err
        return heavy & {line.rpartition("|")[2].strip() for line in log.splitlines()}

    always = loaded("--version")  # measuring coverage loads some
    assert loaded("check") - always == {"tree_sitter", "zipfile"} - always
    assert loaded("check") == always
    assert loaded("sync") - always <= {"zipfile"}


@pytest.mark.slow
def test_an_up_to_date_sync_notices_every_change_that_matters(study):
    study.write("a.sas", "/* DEFX | ADSL.AGE | years */ /* DEFX | ADLB.AVAL.NOSUCH | x */")
    study.write(".defx.yaml", "rules: {unknown-value: off}")
    changes = [
        lambda: study.write("a.sas", study.read("a.sas").replace("years", "months")),
        lambda: study.book(),
        lambda: study.write("b.sas", "/* DEFX ADAE.ADY day */"),
        lambda: study.write("b.sas", "/* DEFX | ADSL.AGE | months */"),
        lambda: study.write(".defx.yaml", "rules: {unknown-value: error}"),
    ]
    for change in changes:
        study.write("b.sas", "")
        assert [study.defx("sync").code for _ in range(3)] == [0, 0, 0]
        change()
        assert study.defx("sync", "--check").code == 1


def test_other_files_in_its_folder_stay(study, tmp_path):
    (tmp_path / "cache").mkdir(exist_ok=True)
    for number in range(25):
        (tmp_path / f"cache/theirs{number}.cache").touch()
    assert study.defx("check").code == 0
    assert len(list(tmp_path.glob("cache/theirs*"))) == 25


def test_an_up_to_date_sync_notices_that_a_tag_has_swallowed_code(study):
    study.write(".defx.yaml", "rules: {swallowed-code: error}")
    program = "* DEFX | ADSL.AGE | in years\n{}age = 1;\n"
    study.write("a.sas", program.format("    "))
    assert [study.defx("sync").code for _ in range(3)] == [0, 0, 0]
    study.write("a.sas", program.format(""))
    assert study.defx("sync").code == 1


def test_an_entry_can_depend_on_several_files(folder):
    first = Cache(folder.path)
    assert first.get([b"a", b"bc"], "both", lambda: (1, 2), list, tuple) == (1, 2)
    first.put(b"a", "note\t\n", {"x": None})
    first.save()
    later = Cache(folder.path)
    assert later.get([b"a", b"bc"], "both", pytest.fail, list, tuple) == (1, 2)
    assert (later.peek(b"a", "note\t\n"), later.peek(b"b", "note\t\n")) == ({"x": None}, None)
    assert not any(later.has(content, "both") for content in ([b"ab", b"c"], [b"bc", b"a"], b"abc"))


@pytest.mark.parametrize("change", ["nothing", "a module", "a library in R", "a parser's version"])
@pytest.mark.slow
def test_it_is_dropped_when_the_code_that_filled_it_changes(folder, change):
    site = folder.path / "site"
    shutil.copytree(Path(defx_hooks.__file__).parent / "core", site / "defx_hooks/core")
    folder.write("site/defx_hooks/__init__.py", "")
    module, parser = folder.write("site/defx_hooks/new/rule.py", "x = 1"), site / "tree_sitter_sas-1.0.dist-info"
    parser.mkdir()
    library = folder.write("site/defx_hooks/new/library.R", "x <- 1")
    script = (
        "from pathlib import Path; from defx_hooks.core.cache import Cache; cache = Cache(Path());"
        "print(cache.has(b'', 'a')); cache.put(b'', 'a', 1); cache.save()"
    )
    assert folder.run(sys.executable, "-c", script, cwd=site).out.strip() == "False"
    if change == "a module":
        module.write_text("x = 2")
    elif change == "a library in R":
        library.write_text("x <- 2")
    elif change == "a parser's version":
        parser.rename(site / "tree_sitter_sas-1.1.dist-info")
    assert folder.run(sys.executable, "-c", script, cwd=site).out.strip() == str(change == "nothing")
