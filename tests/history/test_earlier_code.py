"""A comparison with an earlier commit that cannot be made is said, and never passes."""

import pytest

PROGRAM = "data adam.adsl; set sdtm.dm; /* DEFX | ADSL.AGEGR1 | under 65 */ agegr1 = %young(age); run;"


@pytest.fixture
def committed(study):
    study.write("adsl.sas", PROGRAM)
    study.write("young.sas", "%macro young(age); &age < 65 %mend;")
    study.commit()
    return study


def lose(study, name):
    identifier = study.git("rev-parse", name).strip()
    file = study.path / ".git/objects" / identifier[:2] / identifier[2:]
    file.chmod(0o600)
    file.unlink()


def test_a_last_commit_that_git_cannot_read(committed):
    lose(committed, "HEAD")
    assert "git cannot read the last commit" in committed.defx("check").refusal


def test_an_earlier_version_that_the_clone_lacks(committed):
    lose(committed, "HEAD:adsl.sas")
    committed.write("adsl.sas", PROGRAM.replace("(age)", "(age + 1)"))
    assert "adsl.sas: this clone lacks its earlier version" in committed.defx("check").err


def test_selecting_only_rules_that_need_git(study, monkeypatch):
    study.write("adsl.sas", PROGRAM)
    assert "this folder is not in a git repository" in study.defx("check", "--select", "stale-tag").refusal
    assert study.defx("check", "--select", "stale-tag,unknown-variable").code == 0
    study.commit()
    assert study.defx("check", "--select", "stale-tag").code == 0
    monkeypatch.setenv("PATH", "")
    result = study.defx("check", "--select", "stale-tag")
    assert (result.code, "an earlier commit, but git is not installed" in result.err) == (2, True)


@pytest.mark.slow
def test_if_deleted_checks_only_after_a_deletion(committed):
    committed.write("wrong.sas", "/* DEFX | ADSL.NOSUCH | x */")
    result = committed.defx("check", "--if-deleted")
    assert (result.code, result.out) == (0, "No program was deleted.\n")
    committed.git("rm", "young.sas")
    assert committed.rules("--if-deleted") == ["stale-tag", "unknown-variable"]
    committed.commit()
    assert committed.rules("--if-deleted") == []
    assert "stale-tag" in committed.rules("--if-deleted", "--since", "HEAD~1")
