"""The hooks, installed from a git repository and run by the real pre-commit at real commits."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from defx_hooks.languages.program import ENDINGS
from tests import books

ROOT = Path(__file__).resolve().parents[1]
GOOD, BAD = "/* DEFX | ADSL.AGEGR1 | under 65 */", "/* DEFX | ADSL.AGEGRP1 | under 65 */"

pytestmark = pytest.mark.slow
one_environment = pytest.mark.xdist_group("hooks")  # it is built once for each process that needs it


@pytest.fixture(scope="session")
def project(tmp_path_factory):
    """A repository that holds the project as it now is."""
    folder = tmp_path_factory.mktemp("project")
    shutil.copytree(ROOT / "defx_hooks", folder / "defx_hooks", ignore=shutil.ignore_patterns("__pycache__"))
    for name in (".pre-commit-hooks.yaml", "setup.cfg", "pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, folder)
    git = [
        "git",
        "-C",
        folder,
        "-c",
        "user.name=Test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=0",
    ]
    for command in (["init", "-q"], ["add", "-A"], ["commit", "-q", "--no-verify", "-m", "All"], ["tag", "v1"]):
        subprocess.run([*git, *command], check=True)
    return folder


class Team:
    def __init__(self, study, project):
        self.study, self.project = study, project

    def uses(self, *hooks):
        """Commit what is there, and then install these hooks."""
        hooks = [hook if isinstance(hook, dict) else {"id": hook} for hook in hooks]
        entry = {"repos": [{"repo": str(self.project), "rev": "v1", "hooks": hooks}]}
        self.study.write(".pre-commit-config.yaml", yaml.safe_dump(entry))
        self.study.commit()
        assert self.pre_commit("install").code == 0

    def pre_commit(self, *arguments):
        return self.study.run(sys.executable, "-m", "pre_commit", *arguments)

    def commits(self, *paths):
        """Whether the commit went through, and what was shown."""
        if not paths:
            self.study.git("add", "-A")
        result = self.study.run("git", "commit", "-m", "Work", *paths)
        return result.code == 0, result.err


@pytest.fixture
def team(study, project, monkeypatch):
    monkeypatch.setenv("PRE_COMMIT_HOME", str(project.parent / "pre-commit"))
    monkeypatch.setenv("PIP_NO_COMPILE", "0")  # pip reads this as --no-compile, which halves an install
    monkeypatch.setenv("PIP_DISABLE_PIP_VERSION_CHECK", "1")
    return Team(study, project)


@one_environment
@pytest.mark.parametrize("name", ["adsl.sas", "A.SAS", "données brutes/é adsl.sas"])
def test_a_blocked_commit_and_its_fix(team, study, name):
    team.uses("defx-check")
    study.write(name, BAD)
    passed, shown = team.commits()
    assert not passed
    assert f"{name}:1:11: error unknown-variable: ADSL.AGEGRP1" in shown
    study.write(name, GOOD)
    assert team.commits()[0]


@one_environment
def test_a_warning_is_shown_and_lets_the_commit_through(team, study):
    study.write("a.sas", f"data adam.adsl; {GOOD} agegr1 = age < 65; run;")
    team.uses("defx-check")
    study.write("a.sas", f"data adam.adsl; {GOOD} agegr1 = age < 70; run;")
    study.write("untracked.sas", GOOD)
    passed, shown = team.commits("a.sas")
    assert passed
    assert "warning stale-tag" in shown


@one_environment
def test_a_commit_only_counts_older_warnings_and_all_files_shows_them(team, study):
    study.write("a.sas", "/* DEFX | ADSL.AGEGR1 | From ADSL.OLDVAR */")
    team.uses("defx-check")
    study.write("a.sas", "/* DEFX | ADSL.SAFFL | From ADSL.NEWVAR */\n" + study.read("a.sas"))
    assert "OLDVAR" in team.pre_commit("run", "--all-files").out
    passed, shown = team.commits("--all")
    assert (passed, "NEWVAR" in shown, "OLDVAR" in shown, "1 older warning" in shown) == (True, True, False, True)


@one_environment
def test_sync_rewrites_the_workbook_and_then_passes(team, study):
    team.uses("defx-check", "defx-sync")
    study.write("a.sas", GOOD)
    passed, shown = team.commits()
    assert not passed
    assert "ADSL.AGEGR1: new Methods row: under 65" in shown
    assert team.commits()[0]
    assert books.texts(study.workbook) == {"ADSL.AGEGR1": "under 65"}
    assert study.git("status", "--short") == ""


@one_environment
def test_sync_stops_the_commit_for_a_workbook_that_git_ignores(team, study):
    study.write(".gitignore", "*.xlsx")
    team.uses("defx-sync")
    study.write("a.sas", GOOD)
    assert [team.commits()[0] for _ in range(2)] == [False, True]


@one_environment
def test_all_files_and_a_range_of_commits(team, study):
    study.write("old.sas", BAD)
    team.uses("defx-check")
    study.write("new.sas", "/* DEFX | ADSL.OTHER | text */")
    study.commit()
    everything = team.pre_commit("run", "--all-files")
    latest = team.pre_commit("run", "--from-ref", "HEAD~1", "--to-ref", "HEAD")
    assert [(run.code, "old.sas:1" in run.out, "new.sas:1" in run.out) for run in (everything, latest)] == [
        (1, True, True), (1, False, True),
    ]  # fmt: skip


@one_environment
@pytest.mark.parametrize("unchanged", ["a.sas", "z.sas"])
def test_a_duplicate_whose_other_half_is_in_an_unchanged_file(team, study, unchanged):
    study.write(unchanged, GOOD)
    team.uses("defx-check")
    study.write("m.sas", GOOD)
    passed, shown = team.commits()
    assert not passed
    assert all(part in shown for part in ("duplicate-tag", f"{unchanged}:1", "m.sas:1"))


@one_environment
def test_a_commit_that_only_renames_a_variable_in_the_workbook(team, study):
    study.write("a.sas", GOOD)
    team.uses("defx-check")
    study.book({"ADSL.AGEGR1": {"Variable": "AGEGR2"}})
    passed, shown = team.commits()
    assert not passed
    assert (
        "a.sas:1:11: error unknown-variable: ADSL.AGEGR1 is not in the Variables tab; did you mean ADSL.AGEGR2?"
        in shown
    )


@one_environment
def test_a_commit_that_only_deletes_a_program(team, study):
    study.write("a.sas", f"{GOOD} data adam.adsl; set sdtm.dm; run;")
    study.write("b.sas", "/* DEFX | ADY | day */")
    study.defx("sync")
    study.defx("inventory", "--output", "inventory.md")
    assert "a.sas" in study.read("inventory.md")
    team.uses("defx-check", {"id": "defx-sync", "args": ["--prune"]}, "defx-inventory")
    study.git("rm", "a.sas")
    assert [team.commits()[0] for _ in range(2)] == [False, True]
    assert books.texts(study.workbook) == {"ADY": "day"}
    assert "a.sas" not in study.read("inventory.md")


@one_environment
def test_a_commit_that_only_deletes_a_macro(team, study):
    study.write("a.sas", f"data adam.adsl; {GOOD} agegr1 = %young(age); run;")
    study.write("young.sas", "%macro young(age); &age < 65 %mend;")
    team.uses("defx-check", {"id": "defx-check-deleted", "args": ["--strict"]})
    study.write("notes.txt", "anything")
    assert team.commits()[0]
    study.git("rm", "young.sas")
    passed, shown = team.commits()
    assert not passed
    assert "warning stale-tag: ADSL.AGEGR1" in shown


@one_environment
def test_tags_first_and_the_workbook_later(team, study):
    study.write(".defx.yaml", "rules: {unknown-variable: warning}")
    team.uses("defx-check", "defx-sync")
    study.write("a.sas", "/* DEFX | ADSL.BMI | weight over height squared */")
    passed, shown = team.commits()
    assert passed
    assert "ADSL.BMI: skipped" in shown
    study.book(Variables=[*books.USUAL["Variables"], {"Dataset": "ADSL", "Variable": "BMI"}])
    assert [team.commits()[0] for _ in range(2)] == [False, True]
    assert books.texts(study.workbook) == {"ADSL.BMI": "weight over height squared"}


@one_environment
def test_a_study_below_the_top_of_a_linked_work_tree(team, study, monkeypatch):
    study.write("adam/.defx.yaml", "workbook: ../define.xlsx")
    study.write("adam/a.sas", GOOD)
    team.uses("defx-check")
    study.git("worktree", "add", "../linked")
    monkeypatch.chdir("../linked")
    Path("adam/b.sas").write_text(GOOD)
    assert "adam/b.sas:1:11: error duplicate-tag" in team.commits()[1]


@one_environment
def test_the_hook_environment_runs_the_example_and_has_no_extras(team, study):
    team.uses("defx-check")
    team.pre_commit("install-hooks")
    environments = [path.parent for path in (team.project.parent / "pre-commit").glob("*/py_env*/*/defx")]
    plain = next(path for path in environments if not list(path.parent.rglob("odmlib")))
    example = shutil.copytree(ROOT / "examples/study", study.path.parent / "example")
    assert [study.run(plain / "defx", command, cwd=example).code for command in ("check", "sync")] == [0, 0]
    assert "[xml]" in study.run(plain / "defx", "xml", "--output", "define.xml", cwd=example).refusal


@one_environment
def test_a_checkout_or_a_merge_does_not_rewrite_the_workbook(team, study):
    team.uses("defx-sync", "defx-inventory")
    study.git("checkout", "-q", "-b", "topic")
    study.write("a.sas", GOOD)
    study.commit()
    study.git("checkout", "-q", "main")
    study.commit()
    stages = ("post-checkout", "post-merge", "pre-merge-commit", "post-commit")
    assert team.pre_commit("install", *(f"--hook-type={stage}" for stage in stages)).code == 0
    for command in (["checkout", "topic"], ["checkout", "main"], ["merge", "--no-edit", "topic"]):
        study.git(*command)
        assert study.git("status", "--short") == ""


def test_the_check_runs_for_every_kind_of_file_that_it_reads():
    pattern = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text(encoding="utf-8"))[0]["files"]
    programs = [f"a/b{ending}" for ending in (*ENDINGS, ".R", ".Rmd", ".qmd", ".SAS")]
    others = ["define.xlsx", "a/.defx.yaml", ".defx-confirmed"]
    names = [*programs, *others, "README.md", "adsl.sas7bdat", "a.rtf"]
    assert [name for name in names if re.search(pattern, name)] == [*programs, *others]


def test_try_repo(team, study):
    study.write("a.sas", BAD)
    study.commit()
    result = team.pre_commit("try-repo", team.project, "defx-check", "--all-files")
    assert result.code == 1
    assert "a.sas:1:11: error unknown-variable" in result.out


def test_the_example_plugin(team, study, tmp_path):
    plugin = shutil.copytree(ROOT / "examples/plugin", tmp_path / "plugin")
    team.uses({"id": "defx-check", "additional_dependencies": [str(plugin)]})
    study.write("a.sas", "/* DEFX | ADSL.AGE | TBD */")
    passed, shown = team.commits()
    assert not passed
    assert "a.sas:1:22: error no-placeholder: ADSL.AGE is still TBD" in shown


def test_a_stale_r_tag_never_passes_a_strict_hook(team, study):
    code = 'adsl <- haven::read_xpt("dm.xpt")\n# DEFX | ADSL.AGEGR1 | under 65\nadsl$AGEGR1 <- adsl$AGE < {}\n'
    for hook, rule in (("defx-check", "code-not-read"), ("defx-check-r", "stale-tag")):
        study.write("adsl.R", code.format(65))
        team.uses({"id": hook, "args": ["--strict"]})
        study.write("adsl.R", code.format(70))
        passed, shown = team.commits()
        assert not passed
        assert f"warning {rule}" in shown


def test_the_xml_hook_installs_its_extra_and_keeps_the_file_current(team, study):
    shutil.copyfile(ROOT / "examples/study/define.xlsx", study.workbook)
    team.uses("defx-xml")
    study.write("notes.txt", "anything")
    assert [team.commits()[0] for _ in range(2)] == [False, True]
    assert "TRTEDT - TRTSDT + 1" in study.read("define.xml")
