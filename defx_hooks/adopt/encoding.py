"""The encoding that new text is written in."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from defx_hooks.adopt.model import Rewrite
from defx_hooks.core.encodings import SourceText
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study

_DISPUTED = "us-ascii"  # what every encoding of a SAS session agrees on


def writable(study: Study, program: Program) -> SourceText:
    """The program's source, in the encoding that SAS or Python will read it in.

    A file that is all ASCII does not show one, so it gets the study's. Failing that it gets UTF-8, which holds any
    text, is what defx tries first, and within a comment changes nothing that a SAS session runs.
    """
    if not _is_plain(program):
        return program.source
    encoding = _declared(program) or study.computed(_usual)
    return replace(program.source, encoding=encoding or "utf-8")


def obstacle(source: SourceText, text: str) -> str | None:
    """Why a text cannot go into this source, and what to do."""
    if text.isascii():
        return None
    if source.garbled:
        return f"{source.path} does not read well as {source.encoding}; name its code page as `encoding:` in .defx.yaml"
    if source.can_encode(text):
        return None
    odd = next(character for character in text if not source.can_encode(character))
    held = f"the text holds {odd} (U+{ord(odd):04X})"
    if source.encoding == _DISPUTED:
        return (
            f"{held}, and the other programs leave the encoding in doubt; put `encoding: utf-8` or "
            "`encoding: wlatin1` in .defx.yaml, as PROC OPTIONS OPTION=ENCODING says"
        )
    return f"{held}, which {source.encoding} lacks; spell it out in the cell"


def _is_plain(program: Program) -> bool:
    return program.source.encoding == "utf-8" and program.data.isascii()


def _declared(program: Program) -> str | None:
    return program.syntax.declared_encoding(program.data)


def _usual(study: Study) -> str | None:
    """The configured encoding, else the one that the SAS programs show, if any does. A byte order mark shows none."""
    sources = [each.source for each in study.programs if not (each.data.isascii() or _declared(each))]
    shown = {_DISPUTED if source.garbled else source.encoding for source in sources if not source.bom}
    name = study.config.encoding or (_DISPUTED if len(shown) > 1 else next(iter(shown), None))
    return name if not name or "/*".encode(name) == b"/*" else _DISPUTED


def assumed(study: Study, rewrites: Iterable[Rewrite]) -> list[str]:
    """The SAS programs that are UTF-8 from now on, though nothing said that they should be."""
    widened = [each.before for each in rewrites if _is_plain(each.before) and not each.after.data.isascii()]
    return [program.path for program in widened if not (_declared(program) or study.computed(_usual))]
