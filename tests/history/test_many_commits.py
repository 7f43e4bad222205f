"""A long history is read in batches, and gives the same answers."""

import pytest

from defx_hooks.core.git import Repository
from defx_hooks.history import anchors, earlier_code

STEP = "data adam.d{0}; set sdtm.dm; /* DEFX | D{0}.X | As the plan says */ x = age + {1}; run;\n"
TO_DO = "data adam.adsl; set sdtm.dm;\n/* DEFX | ADSL.X | As the plan says */\n{}\nrun;\n* {};"


@pytest.fixture
def git_calls(monkeypatch):
    calls, start = [], Repository._start
    monkeypatch.setattr(Repository, "_start", lambda *given: calls.append(given[1][0]) or start(*given))
    return calls


def unconfirmed(folder, *options):
    return [each["path"] for each in folder.findings("--select", "unconfirmed-tag", *options)]


def test_trees_that_are_read_ahead_are_those_that_git_lists(folder, git_calls):
    folder.git("init")
    folder.write("a b/é.sas", "one")
    folder.write("gone.sas", "two")
    folder.commit()
    folder.write("a b/é.sas", "three")
    folder.write("new/file.txt", "four")
    folder.commit()
    folder.git("rm", "gone.sas")
    folder.git("update-index", "--add", "--cacheinfo", f"160000,{'1' * 40},inner")
    folder.git("commit", "-m", "a submodule")
    folder.git("commit", "--allow-empty", "-m", "nothing")
    folder.git("rm", "--cached", "inner")
    folder.git("commit", "-m", "no submodule")
    plain, ahead = Repository(folder.path), Repository(folder.path)
    trees = {commit: plain.tree(commit) for commit in plain.history}
    ahead.read_ahead(list(trees), {"a b/é.sas"})
    git_calls.clear()
    assert {commit: ahead.tree(commit) for commit in trees} == trees
    old = {tree["a b/é.sas"][1] for tree in trees.values()} - {trees[plain.last_commit or ""]["a b/é.sas"][1]}
    git_calls.clear()
    assert (ahead.read_blobs(list(old)), git_calls) == ([b"one"], [])


@pytest.mark.slow
def test_git_is_not_asked_for_each_commit(folder, git_calls, monkeypatch):
    for module in anchors, earlier_code:
        monkeypatch.setattr(module, "BATCH", 5)
    folder.git("init")
    for number in range(12):
        folder.write(f"p{number}.sas", STEP.format(number, 1))
        folder.commit()
    for number in 2, 7, 11:
        folder.write(f"p{number}.sas", STEP.format(number, 2))
    folder.commit()
    assert unconfirmed(folder, "--no-cache") == ["p11.sas", "p2.sas", "p7.sas"]
    assert git_calls.count("ls-tree") == 1


@pytest.mark.slow
def test_the_search_for_a_tags_first_code_goes_on_where_it_ended(folder, git_calls):
    folder.git("init")
    for number in range(4):
        folder.write("adsl.sas", TO_DO.format("call missing(x); /* TODO */", number))
        folder.commit()
    assert unconfirmed(folder) == []
    git_calls.clear()
    assert unconfirmed(folder) == []
    assert "log" not in git_calls
    for code in "x = age + 1;", "x = age + 2;":
        folder.write("adsl.sas", TO_DO.format(code, 0))
        folder.commit()
    assert unconfirmed(folder) == unconfirmed(folder, "--no-cache") == ["adsl.sas"]
