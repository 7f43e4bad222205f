"""Tell from a program's text which other files it may include. That is much quicker than reading its code."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.program import CODE_ENDINGS, SIZE_LIMIT, Program, language_of

_NAMING = re.compile(rb"(?:%inc|filename\s|%let\s)[^;]*")
_QUOTED = re.compile(r"""["']([^"'\n]*)["']""")


def only_code(found: Sequence[Path]) -> list[Path]:
    """A .txt file may be a note or raw data, so it is left out unless an %INCLUDE, FILENAME or %LET names it."""
    texts = {file for file in found if file.suffix.lower() == ".txt"}
    sas = (file for file in found if file.suffix.lower() == ".sas" or not (file in texts or language_of(file.name)))
    statements = b" ".join(map(_naming_statements, sas)) if texts else b""
    return [file for file in found if file not in texts or file.name.lower().encode(errors="replace") in statements]


def files_named(program: Program) -> list[str]:
    """If it includes or sources any file, the files of code that it names anywhere: in order, and in lower case."""
    with suppress(DefxError):
        if b"%inc" in program.lower_data or b"source" in program.lower_data:
            paths = _QUOTED.findall(program.bare_text.lower().replace("\\", "/"))
            return list(dict.fromkeys(path.rpartition("/")[2] for path in paths if path.endswith(CODE_ENDINGS)))
    return []


def has_word(program: Program, word: str) -> bool:
    """In any letter case. The file is not decoded."""
    if (letters := word.lower().encode(errors="replace")) not in program.lower_data:
        return False
    pattern = re.escape(letters)
    return bool(re.search(rb"%s(?<![a-z]%s)(?![a-z])" % (pattern, pattern), program.lower_data))


def may_run(program: Program, file: Path, cache: Cache) -> bool:
    def names_it() -> bool:
        try:
            return program.syntax.may_run(program, file)
        except DefxError:
            return False

    aspect = f"{program.language} may run {file.name} {program.code_page}"
    return has_word(program, file.stem) and cache.get(program.data, aspect, names_it, bool, bool)


def _naming_statements(file: Path) -> bytes:
    with suppress(DefxError):  # it is reported when it is read as code
        code = files.read(file, SIZE_LIMIT).replace(b"\0", b"").lower()
        return b" ".join(_NAMING.findall(code)) if b"%inc" in code else b""
    return b""
