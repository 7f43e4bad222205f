"""Choose the encoding in which new tags are written."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from defx_hooks.adopt.model import Rewrite
from defx_hooks.core.encodings import SourceText
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study, once_per_study

_UNKNOWN = "us-ascii"  # the part that is the same in every encoding of a SAS session


def writable(study: Study, program: Program) -> SourceText:
    """The program's source, in the encoding that it will be read in when it runs.

    A file that is all ASCII shows no encoding, so it gets the study's. If that is not known, it gets UTF-8: that
    holds any text, defx tries it first, and inside a comment it cannot change what the program does.
    """
    if not _is_ascii(program):
        return program.source
    encoding = _declared(program) or _study_encoding(study)
    return replace(program.source, encoding=encoding or "utf-8")


def why_not_writable(source: SourceText, text: str) -> str | None:
    """Why a text cannot be written in this encoding, and what to do. None if it can."""
    if text.isascii():
        return None
    if source.garbled:
        return f"{source.path} looks wrong as {source.encoding}; give its code page as `encoding:` in .defx.yaml"
    if source.can_encode(text):
        return None
    character = next(each for each in text if not source.can_encode(each))
    cause = f"the text has {character} (U+{ord(character):04X})"
    if source.encoding == _UNKNOWN:
        return (
            f"{cause}, and the other programs do not show which encoding to use; put `encoding: utf-8` or "
            "`encoding: wlatin1` in .defx.yaml, as PROC OPTIONS OPTION=ENCODING says"
        )
    return f"{cause}, which {source.encoding} does not have; use other characters in the cell"


def _is_ascii(program: Program) -> bool:
    return program.source.encoding == "utf-8" and program.data.isascii()


def _declared(program: Program) -> str | None:
    return program.syntax.declared_encoding(program.data)


@once_per_study
def _study_encoding(study: Study) -> str | None:
    """The configured encoding, or else the one that the programs show. Files with a byte order mark do not count."""
    sources = [each.source for each in study.programs if not (each.data.isascii() or _declared(each))]
    shown = {_UNKNOWN if source.garbled else source.encoding for source in sources if not source.bom}
    common = _UNKNOWN if len(shown) > 1 else next(iter(shown), None)
    name = study.config.encoding or common
    if name and "/*".encode(name) != b"/*":  # such as UTF-16, which cannot be added to an ASCII file
        return _UNKNOWN
    return name


def assumed(study: Study, rewrites: Iterable[Rewrite]) -> list[str]:
    """The programs that are UTF-8 from now on, only because no other encoding was known."""
    changed = [each.before for each in rewrites if _is_ascii(each.before) and not each.after.data.isascii()]
    return [program.path for program in changed if not (_declared(program) or _study_encoding(study))]
