"""The example study that has SAS and R."""

import shutil
from pathlib import Path

import pytest

from tests.languages.r.programs import needs_grammar


@pytest.fixture
def example(folder):
    shutil.copytree(Path(__file__).parents[3] / "examples/mixed", folder.path, dirs_exist_ok=True)
    folder.commit()
    return folder


def test_its_tags_agree_with_its_workbook(example):
    assert example.findings() == []
    assert example.defx("sync", "--check").code == 0


@needs_grammar
def test_an_edited_constant_makes_one_tag_stale(example):
    example.write("programs/advs.R", example.read("programs/advs.R").replace("= 140", "= 130"))
    [finding] = example.findings()
    assert finding["rule"] == "stale-tag"
    assert "ADVS.AVALCAT1" in finding["message"]


@needs_grammar
def test_the_impact_of_a_source_crosses_from_sas_to_r(example):
    names = {
        each["name"] for each in example.defx("trace", "--impact", "EX.EXDOSE", "--format", "json").json["variables"]
    }
    assert {"ADSL.TRTSDT", "ADVS.ABLFL", "ADVS.CHG"} <= names
    assert "ADVS.AVAL" not in names


@pytest.mark.parametrize("has_grammar", [pytest.param(True, marks=needs_grammar), False])
def test_adopt_puts_the_tags_back_and_changes_no_code(example, monkeypatch, has_grammar):
    if not has_grammar:
        monkeypatch.setattr("defx_hooks.languages.r.find_spec", lambda name: None)
    code = [line for line in example.read("programs/advs.R").splitlines() if not line.strip().startswith("#")]
    example.write("programs/advs.R", "\n".join(code) + "\n")
    assert example.defx("adopt").code == 0
    lines = example.read("programs/advs.R").strip().splitlines()
    assert [line for line in lines if not line.strip().startswith("#")] == code[1:]
    below = lines[next(at for at, line in enumerate(lines) if "ADVS.BASE" in line) :]
    assert (
        next(line for line in below if "#" not in line)
        .strip()
        .startswith("derive_var_base" if has_grammar else "write_xpt")
    )
    assert example.defx("sync", "--check").code == 0
