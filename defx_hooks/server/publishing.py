"""When to check, and what to tell the editor of the result."""

from __future__ import annotations

import asyncio
import re
from collections import deque
from collections.abc import Callable, Iterable
from pathlib import Path

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer

from defx_hooks.core.errors import DefxError
from defx_hooks.server.session import EditorSession

_AFTER_AN_EDIT = 0.01  # seconds, in which the edits that are waiting arrive
_BETWEEN_LOOKS = 1.0  # at the disk
_PAUSE = 2.0  # without a key, after which the code no longer counts as half typed
_STORM = 3  # findings that one edit adds, as a DO without its END does
_MISTYPED = ("unknown-", "invalid-", "malformed-")  # the rules on a tag's own spelling, which no other code can set off


class Publisher:
    def __init__(self, server: LanguageServer) -> None:
        self.session = EditorSession(self._log)
        self._server = server
        self._timer: asyncio.TimerHandle | None = None
        self._shown: dict[str, tuple[int | None, list[lsp.Diagnostic]]] = {}  # with the version of an open text
        self._errors: dict[Path, str] = {}
        self._notes: deque[str] = deque(maxlen=200)

    def check_soon(self, is_typing: bool = False) -> None:
        self._after(_AFTER_AN_EDIT, self._check, is_typing)

    def show(self, message: str, level: lsp.MessageType) -> None:
        self._server.window_show_message(lsp.ShowMessageParams(level, f"defx: {message}"))

    def _after(self, seconds: float, action: Callable[..., None], *arguments: object) -> None:
        """Run an action later, in place of the one that is waiting."""
        if self._timer:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_later(seconds, action, *arguments)

    def _look(self) -> None:
        self._after(_BETWEEN_LOOKS, self._look)
        if self.session.look_at_disk():
            self._check()

    def _check(self, is_typing: bool = False) -> None:
        self._after(_BETWEEN_LOOKS, self._look)
        self.session.look_at_disk()
        found, errors = self.session.diagnostics()
        added = _storm_size(found.values()) - _storm_size(own for _, own in self._shown.values())
        if is_typing and (added >= _STORM or errors.keys() - self._errors.keys()):
            self._after(_PAUSE, self._check)
            return
        self._tell(errors)
        versions = {text.uri: text.version for text in self.session.texts.values()}
        now = {uri: (versions.get(uri), found.get(uri, [])) for uri in (*found, *versions)}
        for uri in {**self._shown, **now}:
            version, own = now.get(uri, (None, []))
            if (version, own) != self._shown.get(uri):
                self._server.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(uri, own, version))
        self._shown = now

    def _tell(self, errors: dict[Path, Exception]) -> None:
        """An error is told once, also if its line moves."""
        told, self._errors = self._errors, {root: re.sub(r"\d+", "", str(error)) for root, error in errors.items()}
        for root, error in errors.items():
            if told.get(root) != self._errors[root]:
                cause = str(error) if isinstance(error, DefxError) else f"a fault in defx-hooks itself ({error!r})"
                self.show(f"the study in {root.name} is not checked: {cause}", lsp.MessageType.Error)

    def _log(self, note: str) -> None:
        if note not in self._notes:
            self._notes.append(note)
            self._server.window_log_message(lsp.LogMessageParams(lsp.MessageType.Info, note))


def _storm_size(files: Iterable[list[lsp.Diagnostic]]) -> int:
    return sum(not str(each.code).startswith(_MISTYPED) for own in files for each in own)
