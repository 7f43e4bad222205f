"""Tell the files that SAS programs include from notes and raw data, which may have the same endings."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.program import SIZE_LIMIT, language_of

_NAMING = re.compile(rb"(?:%inc|filename\s|%let\s)[^;]*")


def only_code(found: Sequence[Path]) -> list[Path]:
    """A .txt file is left out unless an %INCLUDE, or a FILENAME or %LET beside one, names it."""
    texts = {file for file in found if file.suffix.lower() == ".txt"}
    sas = (file for file in found if file.suffix.lower() == ".sas" or not (file in texts or language_of(file.name)))
    statements = b" ".join(map(_naming_statements, sas)) if texts else b""
    return [file for file in found if file not in texts or file.name.lower().encode(errors="replace") in statements]


def _naming_statements(file: Path) -> bytes:
    with suppress(DefxError):  # it is reported when it is read as code
        code = files.read(file, SIZE_LIMIT).replace(b"\0", b"").lower()
        return b" ".join(_NAMING.findall(code)) if b"%inc" in code else b""
    return b""
