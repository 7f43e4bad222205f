"""Which rules run, what they may ask, and how their findings are chosen and counted."""

import sys

import pytest

from defx_hooks.rules import registry
from defx_hooks.terminal import console
from tests.datasets.samples import from_example
from tests.rules.test_plugins import install  # noqa: F401
from tests.rules.workbook import sound
from tests.rules.workbook.sound import put

FAULTS = (
    put("Variables", "ADSL.SEX", Label=None),  # empty-description, DD0058
    put("Datasets", "ADSL", Label=None, Key_Variables=None),  # empty-description, DD0057; missing-keys, DD0040
    put("Variables", "ADSL.AGE", Method=None),  # unused-method, DD0080
)


def found(folder, *options):
    return sorted(f"{one['rule']} {one['cell']}" for one in folder.findings(*options))


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--select", "missing-keys"], ["missing-keys Datasets!C2"]),
        (["--select", "unused-*,dd0040"], ["missing-keys Datasets!C2", "unused-method Methods!A2"]),
        (["--select", "DD0058"], ["empty-description Variables!D3"]),
        (["--select", "empty-*", "--ignore", "DD0058"], ["empty-description Datasets!B2"]),
        (["--submission", "--ignore", "empty-description", "--ignore", "DD0080"], ["missing-keys Datasets!C2"]),
        (["--ignore", "missing-keys"], []),
    ],
)
def test_select_and_ignore(folder, options, expected):
    sound.save(folder, sound.ADAM, *FAULTS)
    assert found(folder, *options) == expected


def test_select_turns_on_a_rule_that_the_study_turned_off(folder):
    sound.save(folder, sound.ADAM, *FAULTS)
    folder.write(".defx.yaml", "rules: {missing-keys: off, unused-method: error}")
    levels = {one["rule"]: one["severity"] for one in folder.findings("--select", "missing-keys unused-method")}
    assert levels == {"missing-keys": "error", "unused-method": "error"}


def test_an_entry_is_not_unused_when_its_finding_was_only_filtered_out(folder):
    sound.save(folder, sound.ADAM, *FAULTS)
    folder.write(".defx.yaml", "ignore: [{rule: empty-description, name: ADSL.SEX, reason: later}]")
    assert "unused-ignore" not in folder.rules("--submission", "--ignore", "DD0058")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--select", "mising-keys"], "did you mean missing-keys?"),
        (["--ignore", "nothing-*"], "--ignore nothing-* matches no rule"),
        (["--select", "DD0024"], "`defx explain DD0024` says more"),
        (["--select", ","], "names no rule"),
        (["--select", "data-*"], "need datasets; name their folder with --data"),
        (["--statistics", "--format", "json"], "leave out --format json"),
    ],
)
def test_a_choice_that_would_check_nothing_is_refused(study, options, cause):
    assert cause in study.defx("check", *options).refusal


@pytest.mark.parametrize("options", [["--submission"], ["--data", "."], ["--select", "missing-keys"]])
def test_a_check_of_the_workbook_does_not_pass_without_one(folder, options):
    folder.write("a.sas", "/* DEFX | ADSL.AGE | text */")
    assert "there is no define.xlsx" in folder.defx("check", *options).refusal


def test_statistics(folder):
    sound.save(folder, sound.ADAM, *FAULTS)
    result = folder.defx("check", "--submission", "--statistics")
    assert (result.code, result.out.splitlines()) == (
        1,
        [
            "      2  error    empty-description",
            "      1  error    missing-keys",
            "      1  warning  unused-method",
            "Read 0 tags in 0 programs: 3 errors and 1 warning.",
        ],
    )
    assert result.err.startswith("No datasets were checked")


@pytest.mark.slow
def test_only_a_terminal_folds_a_long_list(folder, monkeypatch):
    rows = [sound.item(f"ADSL.V{number}", length=None) for number in range(23)]
    sound.save(folder, sound.ADAM, sound.add("Variables", *rows), *FAULTS)
    assert folder.defx("check", "--submission").out.count("missing-length:") == 23
    monkeypatch.setattr(console, "on_terminal", lambda: True)
    for command in (["check", "--submission"], ["xml", "--output", "define.xml"]):
        out = folder.defx(*command).out
        assert (out.count("missing-length:"), out.count("missing-keys:")) == (20, 1)
        assert "... and 3 more of missing-length\nTo see them all" in out
    assert folder.defx("check", "--select", "missing-length").out.count("missing-length:") == 23


def test_data_are_read_only_when_asked_for(folder):
    sound.save(folder, sound.ADAM)
    folder.write("data/adsl.xpt", from_example("data/adsl.xpt", "USUBJID\nS1\n"))
    folder.write("a.sas", "run;")
    assert "data-missing-dataset" in folder.rules("--data", "data", "a.sas")
    folder.write(".defx.yaml", "data: [data]")
    assert folder.rules() == []
    assert "data-missing-dataset" in folder.rules("--submission")


def test_data_is_for_one_study(folder):
    for name in ("adam", "sdtm"):
        folder.write(f"{name}/.defx.yaml", "programs: [.]")
    assert "name one with --config" in folder.defx("check", "--data", "adam").refusal


def test_a_rule_can_ask_about_the_check_and_give_a_note(study, install):  # noqa: F811
    install(
        "from defx_hooks.api import rule\nfrom defx_hooks.rules.rule import Note\n"
        "@rule('error', bad='', good='')\ndef ours(study, context):\n"
        "    return 2 * [Note(f'{context.submission} {context.is_on(\"missing-keys\")}')]\n"
    )
    result = study.defx("check")
    assert (result.code, result.err) == (0, "False False\n")
    assert study.defx("check", "--submission").err.count("True True\n") == 1


@pytest.mark.slow
def test_a_commit_does_not_import_the_rules_that_are_off(study):
    study.write(".defx.yaml", "rules: {long-name: off}\nignore: [{rule: data-keys, name: ADSL, reason: none}]")
    study.write("a.sas", "/* defx-ignore missing-method: later */")
    script = "import sys; from defx_hooks.cli import main; main(['check']); print(*sys.modules)"
    study.run(sys.executable, "-c", script)  # the first run learns the rules' names
    modules = study.run(sys.executable, "-c", script).out
    assert "defx_hooks.rules.tags." in modules
    assert not [name for name in ("rules.workbook", "rules.data", "define_xml") if f"defx_hooks.{name}" in modules]


def test_the_rules_that_a_commit_does_not_import_are_off():
    assert {rule.level for rule in registry.built_in_rules(registry.SUBMISSION_FAMILIES).values()} == {"off"}


def test_no_two_rules_share_a_name():
    assert len(registry.built_in_rules()) == sum(len(registry.family(name)) for name in registry.FAMILIES)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["dd0040"], "missing-keys (off; error under --submission)"),
        (["DD0055"], "Checked by invalid-class and xml-invalid."),
        (["DD0024"], "Not checked: it needs CDISC's controlled terminology."),
        (["--numbers"], "OD0070: A text, integer or float has no Length. Checked by missing-length."),
        (["DD0040", "--format", "markdown"], "### missing-keys"),
    ],
)
def test_explain_knows_the_numbers(folder, arguments, said):
    assert said in " ".join(folder.defx("explain", *arguments).out.split())


def test_explain_refuses_a_number_that_it_does_not_know(folder):
    assert "--numbers" in folder.defx("explain", "DD9999").refusal
    assert "leave it out" in folder.defx("explain", "DD0040", "--numbers").refusal
