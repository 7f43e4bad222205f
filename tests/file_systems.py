"""Imitate the file systems of Windows and of shared servers, and a user who is not root."""

import builtins
import io
import os
import shutil
import subprocess
import sys

import pytest

NOBODY = 65534
_IS_ROOT = os.name == "posix" and os.geteuid() == 0
_WITHOUT_POWERS = ["setpriv", "--bounding-set=-dac_override,-dac_read_search,-chown,-fowner"]

needs_permissions = pytest.mark.skipif(
    os.name != "posix" or (_IS_ROOT and not shutil.which("setpriv")), reason="needs a user whom permissions bind"
)
needs_root = pytest.mark.skipif(not (_IS_ROOT and shutil.which("setpriv")), reason="needs root and setpriv")


def as_plain_user(folder, *arguments, **options):
    """Run `defx` in a process that permissions apply to."""
    return folder.run(*(_WITHOUT_POWERS if _IS_ROOT else []), sys.executable, "-m", "defx_hooks", *arguments, **options)


def ignore_case(monkeypatch, top):
    """Below this folder, Python finds a file by its name in any letter case."""
    list_names = os.listdir

    def on_disk(path):
        if not path.startswith(f"{top}/"):
            return path
        found = str(top)
        for part in path[len(found) + 1 :].split("/"):
            try:
                names = {name.lower(): name for name in list_names(found)}
            except OSError:
                names = {}
            found = f"{found}/{names.get(part.lower(), part)}"
        return found

    _redirect(monkeypatch, on_disk)


def mount_at_root(monkeypatch, top):
    """Python sees this folder as the current one and as /, as when a drive letter is mapped to a study."""
    own = {"", ".defx.yaml", *os.listdir(top)}
    monkeypatch.setattr(os, "getcwd", lambda: "/")
    _redirect(monkeypatch, lambda path: f"{top}{path}" if path[:1] == "/" and path.split("/")[1] in own else path)


def _redirect(monkeypatch, translate):
    def redirected(function):
        def call(path=".", *more, **options):
            return function(
                translate(os.fspath(path)) if isinstance(path, str | os.PathLike) else path, *more, **options
            )

        return call

    if sys.version_info < (3, 11) or os.name != "posix":
        pytest.skip("pathlib must call the functions of os by name")
    for name in ("stat", "lstat", "scandir", "listdir", "access"):
        monkeypatch.setattr(os, name, redirected(getattr(os, name)))
    for module in (builtins, io):
        monkeypatch.setattr(module, "open", redirected(module.open))
    run = subprocess.run
    monkeypatch.setattr(
        subprocess, "run", lambda *more, cwd=None, **options: run(*more, cwd=cwd and translate(str(cwd)), **options)
    )
