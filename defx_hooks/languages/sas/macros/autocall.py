"""The macros that come with SAS and give statements. A macro of the study with the same name is used instead."""

from __future__ import annotations

import re
from collections.abc import Mapping

from defx_hooks.core.text import word_set
from defx_hooks.languages.sas.lexer import is_string, string_parts

# They write files, set up graphics or show something in SAS Studio, and change no dataset.
_HARMLESS = word_set(
    "LOC2XPT XPTCOMMN DS2CSV COMPSTOR STPBEGIN STPEND ANNOMAC MODSTYLE SGANNO WEB_OPEN_TABLE WEB_OPEN_FILE WEB_OPEN_URL"
)
_TRANSPORT_FILE = re.compile(r"((?:.*[\\/])?)(\w+)\.(?:XPT|V[89]XPT)", re.I | re.S)


def generated_code(name: str, arguments: Mapping[str, str], filerefs: Mapping[str, str]) -> str | None:
    """What a call does, as SAS code. None if that is not known."""
    if name == "WEB_DROP_TABLE":
        return f"PROC SQL; DROP TABLE {''.join(arguments.values())}; QUIT;"
    if name != "XPT2LOC":
        return "" if name in _HARMLESS else None
    file, members = arguments.get("FILESPEC", ""), arguments.get("MEMLIST", "_ALL_").upper()
    path = string_parts(file)[0] if is_string(file) else filerefs.get(file.upper(), "")
    if not (found := _TRANSPORT_FILE.fullmatch(path)) or members not in ("_ALL_", found[2].upper()):
        return None
    return f'DATA {arguments.get("LIBREF", "WORK")}.{found[2]}; SET "{found[1]}XPT/{found[2]}"; RUN;'
