"""What a text states, and how each of its statements came out against the code."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

from defx_hooks.core.findings import Place
from defx_hooks.lineage.catalog import Catalog, Presence

Result = Literal["agrees", "differs", "not compared"]
AGREES: Result = "agrees"
DIFFERS: Result = "differs"
NOT_COMPARED: Result = "not compared"
VALUE_AND_BASELINE = ("AVAL", "BASE")  # neither is another name for the other


class TextStatement(NamedTuple):
    words: str  # a piece of the text, as it was typed
    result: Result
    witness: str = ""  # if it differs: for AGE = 62 the tag gives "<65", and the code gives ">=65"
    place: Place | None = None  # if it differs: the code

    def explained(self, path: str) -> str:
        """The witness with the place of the code, for a reader who is looking at the file `path`."""
        if not self.place:
            return self.witness
        return f"{self.witness} ({f'line {self.place.line}' if self.place.path == path else self.place})"


def first_difference(statements: Iterable[TextStatement]) -> TextStatement | None:
    return next((each for each in statements if each.result == DIFFERS), None)


def is_standard_variable(name: str) -> bool:
    """Whether CDISC's conventions give it to ADSL or to an SDTM domain."""
    return any(Catalog().presence(dataset, name) >= Presence.LIKELY for dataset in ("ADSL", name[:2]))
