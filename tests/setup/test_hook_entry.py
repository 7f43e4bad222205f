import json
import textwrap
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from pre_commit.clientlib import load_config

from defx_hooks.setup import hook_entry

MANIFEST = {
    hook["id"]: hook for hook in yaml.safe_load((Path(__file__).parents[2] / ".pre-commit-hooks.yaml").read_text())
}
COMMIT = "1234567890" * 4


@pytest.fixture
def installed_from(monkeypatch):
    """Set what pip noted about the source of defx-hooks."""

    def install(**origin):
        package = SimpleNamespace(read_text=lambda _: json.dumps(origin) if origin else None)
        monkeypatch.setattr(hook_entry.metadata, "distribution", lambda _: package)

    return install


def shown_entry(folder, *options):
    out = folder.defx("init", *options).out
    file = folder.write("../entry.yaml", textwrap.dedent(out[out.index("    repos:") :].partition("\n\n")[0]))
    load_config(str(file))
    (repo,) = yaml.safe_load(file.read_text())["repos"]
    return repo


def test_the_local_hooks_are_those_of_the_manifest(study):
    hooks = shown_entry(study, "--local")["hooks"]
    expected = [{**MANIFEST[name], "language": "system"} for name in ("defx-check", "defx-sync")]
    assert hooks == [{key: value for key, value in hook.items() if key != "description"} for hook in expected]


def test_with_no_workbook_sync_is_not_listed(folder):
    assert [hook["id"] for hook in shown_entry(folder)["hooks"]] == ["defx-check"]


@pytest.mark.parametrize(
    ("url", "shown"),
    [
        ("https://anna:secret@git.example.invalid/defx", "https://git.example.invalid/defx"),
        ("ssh://git@git.example.invalid/defx", "ssh://git@git.example.invalid/defx"),
    ],
)
def test_a_copy_from_a_server_names_the_server(study, installed_from, url, shown):
    installed_from(url=url, vcs_info={"commit_id": COMMIT})
    assert shown_entry(study) == {"repo": shown, "rev": COMMIT, "hooks": [{"id": "defx-check"}, {"id": "defx-sync"}]}


def test_a_copy_from_a_wheel_or_an_index_gives_local_hooks(study, installed_from):
    for origin in ({}, {"url": "https://example.invalid/defx.whl"}, {"url": (study.path / "defx.whl").as_uri()}):
        installed_from(**origin)
        assert shown_entry(study)["repo"] == "local"


@pytest.mark.slow
def test_a_clone_names_its_server_only_if_that_has_the_commit(study, installed_from):
    study.commit()
    installed_from(url=study.path.as_uri(), dir_info={})
    study.git("remote", "add", "origin", "git@git.example.invalid:defx.git")
    assert shown_entry(study)["repo"] == "local"
    study.git("update-ref", "refs/remotes/origin/main", "HEAD")
    entry = shown_entry(study)
    assert (entry["repo"], entry["rev"]) == ("git@git.example.invalid:defx.git", study.git("rev-parse", "HEAD").strip())
    study.git("remote", "set-url", "origin", "/home/anna/defx")
    assert shown_entry(study)["repo"] == "local"


def test_it_writes_the_file_only_when_asked_and_never_changes_one(study):
    file = study.path / ".pre-commit-config.yaml"
    study.defx("init")
    assert not file.exists()
    study.defx("init", "--hooks", "--local")
    assert len(load_config(str(file))["repos"][0]["hooks"]) == 2
    assert "repos:" not in study.defx("init").out
    file.write_text("repos: []\n")
    assert "add this below `repos:` in .pre-commit-config.yaml" in study.defx("init", "--hooks").out
    assert file.read_text() == "repos: []\n"


def listed_hooks(file):
    return [hook["id"] for repo in load_config(str(file))["repos"] for hook in repo["hooks"]]


def test_once_there_is_a_workbook_sync_joins_the_file_that_init_wrote(folder):
    folder.defx("init", "--hooks", "--local")
    folder.book()
    folder.defx("init", "--hooks", "--local")
    assert listed_hooks(folder.path / ".pre-commit-config.yaml") == ["defx-check", "defx-sync"]


def test_for_an_edited_file_it_shows_only_the_lines_to_add(folder):
    file = folder.path / ".pre-commit-config.yaml"
    folder.defx("init", "--hooks", "--local")
    file.write_text(own := f"# Ours\n{file.read_text()}")
    folder.book()
    out = folder.defx("init", "--hooks", "--local").out
    assert file.read_text() == own
    file.write_text(own + "\n".join(line[4:] for line in out.splitlines() if line.startswith("      ")))
    assert listed_hooks(file) == ["defx-check", "defx-sync"]


def test_an_r_study_gets_the_hook_that_brings_the_grammar(study, installed_from):
    installed_from(url="https://git.example.invalid/defx", vcs_info={"commit_id": COMMIT})
    study.write("adsl.R", "# DEFX | ADSL.AGE | years")
    grammar = {"additional_dependencies": [".[r]"]}
    assert shown_entry(study)["hooks"] == [{"id": "defx-check-r"}, {"id": "defx-sync", **grammar}]
    described = {"id": "defx-check-r", "description": MANIFEST["defx-check-r"]["description"]}
    assert MANIFEST["defx-check-r"] == MANIFEST["defx-check"] | grammar | described


@pytest.mark.parametrize(
    ("hook", "is_told"),
    [
        ("{id: defx-check}", True),
        ("{id: defx-check-r}", False),
        ("{id: defx-check, additional_dependencies: ['.[xml,r]']}", False),
        ("{id: defx-check, entry: defx check}", False),
    ],
)
def test_an_r_study_is_told_if_its_hook_lacks_the_grammar(study, hook, is_told):
    study.write("adsl.R", "# DEFX | ADSL.AGE | years")
    study.write(".pre-commit-config.yaml", f"repos: [{{hooks: [{hook}]}}]")
    assert ("change its id to defx-check-r" in study.defx("init").out) == is_told
