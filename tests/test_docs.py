"""The manual is whole, and what it shows works."""

import re
import shlex
from pathlib import Path

import pytest

from defx_hooks import api
from defx_hooks.cli import COMMANDS
from docs import generate

ROOT = Path(__file__).resolve().parents[1]
PAGES = {
    page.relative_to(ROOT).as_posix(): page.read_text(encoding="utf-8")
    for page in sorted([*ROOT.glob("*.md"), ROOT / "examples/README.md", *ROOT.glob("docs/**/*.md")])
}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], flags=re.M | re.S)


def anchors(file):
    prose = re.sub(r"(?ms)^```.*?^```", "", file.read_text(encoding="utf-8"))
    return [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", prose)]


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")])
def test_the_commands_that_a_page_shows_run(example, page):
    commands = re.findall(r"^\$ defx (.*)", "".join(blocks(page, "console")).replace("\\\n", " "), flags=re.M)
    assert commands
    for command in commands:
        result = example.defx(*shlex.split(command, comments=True))
        expected = (0, 1) if re.search("--check|--submission|--fail-on-change", command) else (0,)
        assert result.code in expected, (command, result)


@pytest.mark.parametrize("command", ["confirm", "trace", "tags", "explain", "inventory", "dump"])
def test_the_examples_in_the_help_run_in_the_example_study(example, command):
    lines = example.defx(command, "--help").out.partition("examples:")[2].strip().splitlines()
    assert {example.defx(*shlex.split(line.partition(" > ")[0])[1:]).code for line in lines} == {0}


def test_the_readme_names_every_command():
    assert [command for command in COMMANDS if f"`defx {command}" not in PAGES["README.md"]] == []


def test_every_public_name_is_documented():
    assert [name for name in api.__all__ if not re.search(rf"`{name}[`(]", PAGES["docs/reference/plugins.md"])] == []


@pytest.mark.parametrize("page", [page for page, text in PAGES.items() if generate.PART.search(text)])
def test_the_generated_parts_are_current(page):
    assert generate.current(PAGES[page]) == PAGES[page], "run `python dev.py docs`"


def test_each_generated_part_is_on_one_page():
    shown = [found[2] for text in PAGES.values() for found in generate.PART.finditer(text)]
    assert sorted(shown) == sorted(generate.PARTS)


def test_every_page_is_listed_and_every_link_leads_somewhere():
    for place, index in ("docs", "README.md"), ("docs/reference", "docs/reference/README.md"):
        for page in set(ROOT.glob(f"{place}/*.md")) - {ROOT / index}:
            assert f"]({page.relative_to((ROOT / index).parent).as_posix()})" in PAGES[index]
    for page, text in PAGES.items():
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
            file = (ROOT / page).parent / target if target else ROOT / page
            assert file.exists(), (page, target)
            assert not anchor or anchor in anchors(file), (page, target, anchor)


def test_the_sample_configuration_is_valid(example):
    example.write(".defx.yaml", blocks("docs/reference/configuration.md", "yaml")[0])
    assert example.rules() == []


def test_the_readmes_program_gives_the_readmes_finding(folder):
    folder.write("adsl.sas", blocks("README.md", "sas")[0])
    assert folder.defx("check").out.splitlines()[0].split() == blocks("README.md", "text")[0].split()


@pytest.mark.slow
def test_the_example_study_is_fit_for_submission_once_synced(example):
    assert example.rules("--submission") == ["out-of-sync"] * 2
    assert example.defx("sync").code == 0
    assert example.rules("--submission") == []
    kinds = {tag["type"] or tag["origin"] for tag in example.defx("tags", "--format", "json").json["tags"]}
    assert kinds == {"Computation", "Imputation", "Predecessor", "Assigned", "Comments"}
