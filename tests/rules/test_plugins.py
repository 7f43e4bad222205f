"""Plugins, installed the way that pip leaves them."""

import sys
from pathlib import Path

import pytest

from tests.rules.test_examples import build

EXAMPLE = (Path(__file__).resolve().parents[2] / "examples/plugin/defx_house_rules.py").read_text(encoding="utf-8")
RULE = "from defx_hooks.api import *\n@rule('error', bad='', good='')\ndef {}(study):\n    {}\n"


@pytest.fixture
def install(study, tmp_path, monkeypatch):
    def install(source, target="house"):
        info = tmp_path / "site/house-1.0.dist-info"
        info.mkdir(parents=True)
        (info / "METADATA").write_text("Metadata-Version: 2.1\nName: house\nVersion: 1.0\n")
        (info / "entry_points.txt").write_text(f"[defx_hooks.rules]\nours = {target}\n")
        (info.parent / "house.py").write_text(source)
        monkeypatch.syspath_prepend(info.parent)

    yield install
    sys.modules.pop("house", None)


@pytest.mark.parametrize("name", ["no_placeholder", "flag_codelist"])
def test_the_example_plugin_by_its_own_examples(study, install, name):
    install(EXAMPLE)
    assert "Plugins:\n  no-placeholder (error)" in study.defx("explain").out
    rule = getattr(sys.modules["house"], name)
    for example, fires in ((rule.bad, True), (rule.good, False)):
        build(study, example)
        assert (rule.name in study.rules("--submission")) == fires


def test_a_plugins_rule_is_configured_like_any_other(study, install):
    install(EXAMPLE, "house:no_placeholder")
    study.write("a.sas", "/* DEFX | ADSL.AGE | TBD */\n\n/* DEFX | ADSL.SEX | TBD */ /* defx-ignore no-placeholder */")
    study.write(".defx.yaml", "rules: {no-placeholder: warning}")
    assert [(f["severity"], f["line"], f["column"]) for f in study.findings()] == [("warning", 1, 22)]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("import nosuch", "failed while loading (ModuleNotFoundError"),
        ("x = 1", "has no rules"),
        (RULE.format("ours", "yield 1 / 0"), "failed in its rule ours (ZeroDivisionError"),
        (RULE.format("ours", "raise SystemExit(0)"), "failed in its rule ours (SystemExit"),
        (RULE.format("ours", "yield 'text'"), "must yield Problem"),
        (RULE.format("ours", "yield Problem(Place('a.sas'), 'text', names='ADY')"), "names as tuples"),
        (RULE.format("ours", "yield Problem(Place('a.sas'), 'text', fix=Edit(9, 2, ''))"), "any fix as Edit"),
        (RULE.format("ours", "yield Problem(Place('a.sas'), 'text', fix=Edit(0, 2, None))"), "any fix as Edit"),
        (RULE.format("ours", "return []").replace("error", "warn"), "not 'warn'"),
        (RULE.format("stray_tag", "return []"), "stray-tag, which is taken"),
    ],
)
def test_a_plugin_that_fails_is_named(study, install, source, cause):
    install(source)
    message = study.defx("check").refusal
    assert "the plugin ours (house)" in message
    assert cause in message


def test_a_plugins_print_does_not_break_a_report(study, install):
    install(RULE.format("ours", "print('debugging'); return []"))
    assert study.findings() == []


def test_sync_needs_no_plugin_that_the_configuration_names(study):
    study.write(".defx.yaml", "rules: {no-placeholder: warning}")
    assert study.defx("sync").code == 0
    assert "install the plugin" in study.defx("check").refusal


def test_a_rule_with_one_word_for_a_name_is_silenced_in_a_list(study, install):
    install(RULE.format("ours", "yield Problem(study.tags[0].place, 'text')"))
    study.write("a.sas", "/* defx-ignore unknown-variable, ours: soon */\n/* DEFX | ADSL.NOSUCH | a */")
    assert study.findings() == []
