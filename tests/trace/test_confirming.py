"""`defx confirm`."""

import re

import pytest

from defx_hooks.history import confirmations
from defx_hooks.trace import confirming

PROGRAM = """\
data adam.adsl;
  set sdtm.dm;
  /* DEFX | ADSL.AGEGR1 | Groups of AGE */
  agegr1 = age < {};
  /* DEFX | SAFFL | Dosed */
  saffl = "{}";
  /* DEFX | ADSL.SEX | Comments | As collected */
run;
"""


@pytest.fixture
def changed(study):
    study.write(".defx.yaml", "rules: {unconfirmed-tag: warning, out-of-sync: off}")
    study.write("adsl.sas", PROGRAM.format(65, "Y"))
    study.commit()
    study.write("adsl.sas", PROGRAM.format(70, "Y"))
    return study


def test_a_confirmation_lasts_until_the_code_changes_again(changed):
    assert changed.rules() == ["stale-tag"]
    result = changed.defx("confirm", "adsl.agegr1", "--reason", "same rule | new\nlimit", "ADSL.AGEGR1")
    assert result.out.splitlines() == [
        "Confirmed ADSL.AGEGR1 in .defx-confirmed, by Test <test@example.invalid>.",
        "Run `git add .defx-confirmed`, and commit it together with the code.",
    ]
    assert re.fullmatch(
        r"ADSL.AGEGR1 \| [\d-]{10}T[\d:]{8}Z \| by Test <test@example.invalid> \| "
        r"saw [\w-]{32} \| same rule \| new limit\n",
        changed.read(".defx-confirmed"),
    )
    assert changed.read("adsl.sas") == PROGRAM.format(70, "Y")
    assert changed.rules() == []
    changed.commit()
    changed.write("adsl.sas", PROGRAM.format(75, "Y"))
    changed.commit()
    assert changed.rules() == ["unconfirmed-tag"]
    changed.defx("confirm", "ADSL.AGEGR1", "--reason", "same rule | new limit")
    assert changed.rules() == []


@pytest.mark.parametrize(
    ("old", "start", "line_end"),
    [
        (b"", b"", b"\n"),
        (b"A | 1", b"A | 1\n", b"\n"),
        (b"A | 1\r\nB | 2", b"A | 1\r\nB | 2\r\n", b"\r\n"),
        (b"\xef\xbb\xbfA | 1\n", b"\xef\xbb\xbfA | 1\n", b"\n"),
        ("A | 1 | é\r\n".encode("utf-16"), "A | 1 | é\r\n".encode(), b"\r\n"),
        ("A | 1 | é\n".encode("cp1252"), "A | 1 | é\n".encode(), b"\n"),
    ],
)
def test_the_old_lines_stay_as_they_are_read(folder, old, start, line_end):
    file = folder.write(".defx-confirmed", old)
    confirming.append(file, ["ADSL.AGE | 2030-01-02T12:00:00Z | ≥ 65"])
    assert file.read_bytes() == start + "ADSL.AGE | 2030-01-02T12:00:00Z | ≥ 65".encode() + line_end
    assert confirmations.parse(file.read_bytes())[:-1] == confirmations.parse(old)
    assert [each.name for each in folder.path.iterdir()] == [".defx-confirmed"]


def confirmed_names(study):
    return [each.name for each in confirmations.parse((study.path / ".defx-confirmed").read_bytes())]


@pytest.mark.parametrize(
    ("arguments", "names"),
    [
        (["adsl"], ["ADSL.AGEGR1", "SAFFL"]),
        (["ADSL.SAFFL"], ["SAFFL"]),
        (["--reported"], ["ADSL.AGEGR1"]),
        (["--reported", "ADSL"], ["ADSL.AGEGR1"]),
        (["ADLB.AVAL"], ["ADLB.AVAL.ALT"]),
        (["AVAL.ADLB.PARAMCD.EQ.ALT"], ["ADLB.AVAL.ALT"]),
    ],
)
def test_what_a_name_stands_for(changed, arguments, names):
    changed.write("adlb.sas", "/* DEFX | ADLB.AVAL.ALT | t */ data adam.adlb; if paramcd = 'ALT' then aval = 1; run;")
    assert changed.defx("confirm", *arguments).code == 0
    assert confirmed_names(changed) == names


def test_a_dataset_does_not_confirm_the_code_of_another(study):
    study.write("day.sas", "%macro day; /* DEFX | ADY | Study day */ ady = 1; %mend;")
    study.write("make.sas", "data adam.adae; %day run; data adam.adlb; %day run;")
    result = study.defx("confirm", "ADAE")
    assert (result.out, "run `defx confirm ADY`" in result.err) == ("Nothing was confirmed.\n", True)
    assert study.defx("confirm", "ADAE", "ADLB").err == ""
    assert confirmed_names(study) == ["ADY"]


@pytest.mark.slow
def test_reported_follows_the_rules_that_are_on(changed):
    changed.write(".defx.yaml", "")
    changed.commit()
    assert "Nothing was confirmed" in changed.defx("confirm", "--reported").out
    assert "or give --reported" in changed.defx("confirm").err
    assert not (changed.path / ".defx-confirmed").exists()
    for options in ["--submission"], ["--since", "HEAD~1"]:
        changed.defx("confirm", "--reported", *options)
        assert confirmed_names(changed) == ["ADSL.AGEGR1"]
        (changed.path / ".defx-confirmed").unlink()


@pytest.mark.slow
def test_a_person_whom_git_does_not_know(changed, monkeypatch):
    monkeypatch.setenv("GIT_AUTHOR_NAME", "")
    result = changed.defx("confirm", "ADSL.AGEGR1")
    assert "git config --global user.name" in result.err
    assert changed.rules() == []
    assert "names nobody whom git knows" in changed.defx("check", "--select", "unreviewed-tag").out


@pytest.mark.slow
def test_two_branches_merge_with_a_union(changed):
    changed.write(".gitattributes", ".defx-confirmed merge=union\n")
    changed.write("adsl.sas", PROGRAM.format(65, "Y"))
    changed.commit()
    for branch, name, values in ("one", "ADSL.AGEGR1", (70, "Y")), ("two", "SAFFL", (65, "N")):
        changed.git("checkout", "-q", "-b", branch, "main")
        changed.write("adsl.sas", PROGRAM.format(*values))
        changed.defx("confirm", name)
        changed.commit()
    changed.git("merge", "-q", "--no-edit", "one")
    assert (changed.read("adsl.sas"), changed.rules()) == (PROGRAM.format(70, "N"), [])


@pytest.mark.parametrize(
    ("name", "remedy"),
    [
        ("ADSL.AGEGRP1", "did you mean ADSL.AGEGR1?"),
        ("AGEGR1", "did you mean ADSL.AGEGR1?"),
        ("ADAE", "no tag has this name"),
        ("ADSL.SEX", "has only a Comments tag"),
        ("ADAE.TRTEMFL", "`defx tags` lists them"),
    ],
)
def test_a_name_without_a_tag_confirms_nothing(changed, name, remedy):
    assert remedy in changed.defx("confirm", "ADSL.AGEGR1", name).refusal
    assert not (changed.path / ".defx-confirmed").exists()


def test_the_file_is_beside_the_configuration_and_git_must_get_it(changed, monkeypatch):
    changed.write(".gitignore", ".defx-*\n")
    changed.write("sub/note.txt", "")
    monkeypatch.chdir("sub")
    assert "`git add --force ../.defx-confirmed`" in changed.defx("confirm", "SAFFL").out


def test_outside_git_it_says_that_nothing_is_compared(study):
    study.write("adsl.sas", PROGRAM.format(65, "Y"))
    assert "not in a git repository" in study.defx("confirm", "SAFFL").out
