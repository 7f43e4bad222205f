"""Write the entry for .pre-commit-config.yaml. It is committed, so it must work on a colleague's machine too."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlparse
from urllib.request import url2pathname

from defx_hooks.core.git import GitError, Repository
from defx_hooks.languages.program import INCLUDED_ENDINGS

CHECK, CHECK_R, SYNC = "defx-check", "defx-check-r", "defx-sync"
_INCLUDED = "|".join(ending.removeprefix(".") for ending in INCLUDED_ENDINGS)

# What .pre-commit-hooks.yaml says of each hook, for an entry that runs the installed defx.
_LOCAL_HOOKS = {
    CHECK: [
        "name: check DEFX tags",
        "entry: defx check",
        "language: system",
        rf"files: '(?i)\.(sas|{_INCLUDED}|py|r|[rq]md|xls[xm]|defx\.yaml|defx-confirmed)$'",
        "require_serial: true",
        "stages: [pre-commit, pre-merge-commit, pre-push, manual]",
        "minimum_pre_commit_version: '3.2.0'",
        "verbose: true",
    ],
    SYNC: [
        "name: sync DEFX tags into the workbook",
        "entry: defx sync --fail-on-change",
        "language: system",
        "always_run: true",
        "pass_filenames: false",
        "stages: [pre-commit, manual]",
        "minimum_pre_commit_version: '3.2.0'",
        "verbose: true",
    ],
}


class HookRepository(NamedTuple):
    url: str
    commit: str


def whole_file(repository: HookRepository | None, hooks: Sequence[str], extras: list[str]) -> str:
    return f"repos:\n{entry(repository, hooks, extras)}"


def entry(repository: HookRepository | None, hooks: Sequence[str], extras: list[str]) -> str:
    """With no repository, the hooks run the `defx` on PATH. `extras` are those of defx-hooks that the programs need."""
    lines = [f"  - repo: {json.dumps(repository.url, ensure_ascii=False) if repository else 'local'}"]
    lines += [f"    rev: {json.dumps(repository.commit)}", "    hooks:"] if repository else ["    hooks:"]
    dependencies = [f"additional_dependencies: ['.[{','.join(extras)}]']"] if extras else []
    for hook in hooks:
        name = CHECK_R if hook == CHECK and "r" in extras else hook
        lines.append(f"      - id: {name}")
        if not repository:
            lines += [f"        {line}" for line in _LOCAL_HOOKS[hook]]
        elif name != CHECK_R:  # with the same dependencies, the hooks share one installation and one cache
            lines += [f"        {line}" for line in dependencies]
    return "\n".join(lines) + "\n"


def lacks_r_grammar(content: bytes) -> bool:
    """Whether a .pre-commit-config.yaml has pre-commit install the check without the R grammar."""
    lines = re.sub(rb"#.*", b"", content)
    is_plain = re.search(rb"""id:\s*["']?defx-check(?![\w-])""", lines)
    return bool(is_plain) and not re.search(rb"entry:.*defx.* check|\[(?:\w+, ?)*r[],]|language.pack", lines)


def shared_repository() -> HookRepository | None:
    """The repository on a server that this copy of defx-hooks came from. None if only this machine may have it."""
    try:
        origin = json.loads(metadata.distribution("defx-hooks").read_text("direct_url.json") or "{}")
        url, commit = origin.get("url", ""), origin.get("vcs_info", {}).get("commit_id")
        if _is_on_a_server(url):
            return HookRepository(_without_password(url), commit) if commit else None
        return _remote_of(Path(url2pathname(urlparse(url).path)), commit) if url else None
    except (metadata.PackageNotFoundError, GitError, ValueError):
        return None


def _remote_of(clone: Path, commit: str | None) -> HookRepository | None:
    """The server that a clone came from, provided that the server has the commit."""
    repository = Repository.around(clone)
    if repository != Repository(clone) or not (commit := commit or repository.commit_id("HEAD")):
        return None
    branches = repository.try_run("for-each-ref", "--format=%(refname)", "--contains", commit, "refs/remotes") or b""
    for remote in dict.fromkeys(name.split("/")[2] for name in branches.decode(errors="replace").split()):
        url = (repository.try_run("config", "--get", f"remote.{remote}.url") or b"").decode(errors="replace").strip()
        if _is_on_a_server(url):
            return HookRepository(_without_password(url), commit)
    return None


def _is_on_a_server(url: str) -> bool:
    return bool(re.match(r"(?:https?|ssh|git)://|[\w.-]+@[\w.-]+:", url))


def _without_password(url: str) -> str:
    """Also without the user's own name, which may be a token. The shared name in git@server stays."""
    return re.sub(r"^(\w+://)(?!git@)[^/]*@", r"\1", url)
