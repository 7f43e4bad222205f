"""The draft for one variable."""

from __future__ import annotations

import re
from typing import NamedTuple

from defx_hooks.adopt.drafts.phrases import NO_VALUE, TOO_LONG, UNREAD, NoDraft
from defx_hooks.adopt.drafts.value_words import ValueWords
from defx_hooks.code.program_code import ProgramCode, Subject
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.copies import copy_of
from defx_hooks.lineage.derivation import Derivation
from defx_hooks.lineage.nodes import Source
from defx_hooks.lineage.walking import handed_on
from defx_hooks.tags.model import COMPUTATION, IMPUTATION, PREDECESSOR

_LONGEST = 500  # characters


class Draft(NamedTuple):
    """A tag's kind and text, without the mark of a draft. The text of a Predecessor is DATASET.VARIABLE."""

    kind: str
    text: str
    is_constant: bool = False  # one value for all records


def draft_of(code: ProgramCode, subject: Subject) -> Draft:
    """Raises NoDraft, with the reason, where no short and true text exists."""
    derivation = code.derivation(subject)
    if not derivation or derivation.is_absent:
        raise NoDraft("its program does not set it")
    if code.code.unknowns:
        raise NoDraft(UNREAD)
    text = _text(derivation)
    if text in (NO_VALUE.text, subject.variable):
        raise NoDraft("its program does not show where its value comes from")
    if len(text) > _LONGEST:
        raise NoDraft(TOO_LONG)
    if source := _copied(derivation, text):
        return Draft(PREDECESSOR, source)
    if _is_only_assumed(derivation, text):
        raise NoDraft("its program does not set it, and nothing shows that an input has it")
    kind = IMPUTATION if " imputed as " in text else COMPUTATION
    is_constant = bool(re.fullmatch(r'"[^"]*"|[-\d.]+', text))
    return Draft(kind, text[0].upper() + text[1:], is_constant)


def _copied(derivation: Derivation, text: str) -> str:
    """The DATASET.VARIABLE that a variable is a plain copy of. Empty if there is none, or if that is raw data."""
    wording, dataset = ValueWords(derivation), derivation.dataset.name
    if name := wording.own_name(wording.plain(derivation.value)):
        return f"{dataset}.{name}"
    if text == f"{dataset}.{derivation.variable}":
        raise NoDraft("its program takes it from an earlier version of its dataset")
    return text if copy_of(derivation).sources == [text] else ""


def _is_only_assumed(derivation: Derivation, text: str) -> bool:
    """A variable that no code mentions seems to come from an input, though it may just not be programmed yet."""
    if not re.fullmatch(rf"\w+\.{re.escape(derivation.variable)}( from .*)?", text):
        return False
    sources = (node for node in handed_on(derivation.value) if isinstance(node, Source))
    return all(each.table.has(each.variable) < Presence.HINTED for each in sources)


def _text(derivation: Derivation) -> str:
    """The words for the value, and then a sentence on which record of each input is meant."""
    wording = ValueWords(derivation)
    text = wording.value(derivation.value).text
    if mixed := frozenset(member for member, records in wording.records.used.items() if len(records) > 1):
        wording = ValueWords(derivation, inline=mixed)
        text = wording.value(derivation.value).text
    records = {member: record for member, own in wording.records.used.items() for record in own if record}
    if len(records) == 1 and re.fullmatch(r"\w+\.\w+", text):
        sentences = [f"{text} from {record}" for record in records.values()]
    else:
        sentences = [text, *(f"For {member}, use {record}" for member, record in records.items())]
    if wording.counts_missing_as_lowest:
        sentences.append("A missing value counts as the lowest")
    return ". ".join(sentences)
