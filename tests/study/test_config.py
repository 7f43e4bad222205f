import sys

import pytest

from defx_hooks.study import config

PLAIN = (
    "workbook: p21/define.xlsx\nprograms: [programs/adam]\nexclude: ['programs/tests/**']\nrules: {stray-tag: 'off'}\n"
)


@pytest.mark.parametrize(
    "data",
    [
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace("\n", "\r\n").encode("utf-16"),
        PLAIN.replace(": ", ":\xa0").encode("cp1252") + b"\x1a",
        b"workbook: p21\\define.xlsx\nprograms: programs\\adam\\\nexclude: programs\\tests\\**\n"
        b"rules:\n  stray-tag: off",
        b'workbook: ".\\p21\\define.xlsx"\nprograms: ["programs\\adam"]\nexclude: "programs\\tests\\**"\n'
        b"rules: {stray-tag: false}",
        PLAIN.replace("'off'", "Off").encode() + b"encoding:\nsources: []\nignore:\n",
    ],
)
def test_these_all_say_the_same(folder, data):
    expected = config.load(folder.write(".defx.yaml", PLAIN))
    assert (expected.programs, expected.rules) == ((folder.path / "programs/adam",), {"stray-tag": "off"})
    assert config.load(folder.write(".defx.yaml", data)) == expected


@pytest.mark.parametrize("text", ["", "# nothing yet\n", "---\n"])
def test_an_empty_file(study, text):
    study.write(".defx.yaml", text)
    study.write("a.sas", "/* DEFX | ADSL.NOSUCH | x */")
    assert study.rules() == ["unknown-variable"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("programs: [a\nworkbook: b", ".defx.yaml:2: is not valid YAML"),
        ("rules:\n\tstray-tag: off", "use spaces, not tabs"),
        ("exclude: **/qc", "put a pattern that starts with * in quotes"),
        ("workbook: a\x01", "control character"),
        ("programs: " + "[" * 2000, "nested too deeply"),
        ('exclude: "qc\\"', "end no folder with a backslash"),
        ("a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(9)), "too many values"),
        ("workbook:define.xlsx", "with a space after the colon"),
        ("encoding: gbk\nprogram: a", ".defx.yaml:2: program is not a key; did you mean programs?"),
        ("exclude: a\nexclude: b", "exclude is given twice"),
        ("workbook: [a, b]", "workbook takes a single value"),
        ("workbook: !!python/object/apply:os.getcwd []", "is not allowed"),
        ("encoding: hex", "hex is not an encoding"),
        ("rules: {stray-tags: off}", "stray-tags is not a rule; did you mean stray-tag?"),
        ("rules: {stray-tag: loud}", "use error, warning or off"),
        ("ignore: [{rule: long-name, name: X}]", "needs a rule, a name and a reason"),
        ("ignore: [{rule: long-names, name: X, reason: y}]", "did you mean long-name?"),
        ("<<<<<<< HEAD\n=======\n>>>>>>> other\n", "merge conflict marks"),
        ("programs: nosuch", "nosuch: no such folder"),
        ("programs: define.xlsx", "define.xlsx: is not a folder"),
        ("programs: .", "holds no SAS, R or Python program"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_is_named(study, text, message):
    study.write(".defx.yaml", text)
    for command in ("check", "sync"):
        refusal = study.defx(command).refusal
        assert message in refusal
        assert ".defx.yaml" in refusal


@pytest.mark.parametrize(
    ("pattern", "excluded"),
    [
        ("programs/qc/**", ["programs/QC/a.sas", "programs/QC/deep/b.sas"]),
        ("./programs/qc/", ["programs/QC/a.sas", "programs/QC/deep/b.sas"]),
        ("qc", ["programs/QC/a.sas", "programs/QC/deep/b.sas", "qc/c.sas"]),
        ("**/deep/*.sas", ["programs/QC/deep/b.sas"]),
        ("qc_?.sas", ["programs/qc_d.sas"]),
        ("programs/*.sas", ["programs/qc_d.sas"]),
    ],
)
def test_exclude(folder, pattern, excluded):
    settings = config.Config(folder.path, exclude=(pattern,))
    names = ["programs/QC/a.sas", "programs/QC/deep/b.sas", "qc/c.sas", "programs/qc_d.sas"]
    assert [name for name in names if settings.excludes(folder.path / name)] == excluded


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere, file names are always Unicode")
@pytest.mark.slow
def test_a_path_that_the_locale_cannot_spell(study):
    study.write(".defx.yaml", "programs: données")
    ascii_locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert "locale cannot spell the path donn\\xe9es; set LC_ALL" in study.spawn("check", env=ascii_locale).refusal
