"""Which variables a permanent dataset holds: from the workbooks, or else from CDISC's naming conventions."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from enum import IntEnum
from functools import cache

from defx_hooks.core.text import word_set


class Presence(IntEnum):
    """How sure it is that a table has a variable. Only NO and YES are facts."""

    NO = 0
    UNLISTED = 1  # the workbook lists the dataset's variables, and not this one
    UNLIKELY = 2
    POSSIBLE = 3
    HINTED = 4  # the name has the right prefix, or the code mentions it
    LIKELY = 5
    YES = 6


# PARAMCD, and the SDTM variables that have the same role and that it is usually copied from.
CODE_VARIABLE = re.compile(r"(?:\w+\.)?(?:PARAMCD|\w\wTESTCD|QNAM|TSPARMCD)", re.I)
PARAMETER_VARIABLE = re.compile(r"(?:\w+\.)?(?:PARAM\w*|PARCAT\w+|\w\wTEST(?:CD)?)", re.I)  # of any kind
IDENTIFIERS = word_set("STUDYID USUBJID SUBJID SITEID DOMAIN")
_DOMAINS = word_set(
    "AE AG BE BS CE CM CO CV DA DD DS DV EC EG EX FA FT HO IE IS LB MB MH MI MK ML MS NV OE PC PE PP PR QS RE RP RS SC "
    "SE SR SS SU SV TR TS TU UR VS"
)
_SUFFIXES = word_set(
    "SEQ GRPID REFID SPID LNKID TERM MODIFY DECOD LLT PTCD HLT HLGT BODSYS SOC CAT SCAT PRESP OCCUR STAT REASND LOC "
    "SEV SER ACN REL OUT TOXGR TRT INDC CLAS DOSE DOSU DOSFRM DOSFRQ ROUTE TESTCD TEST POS ORRES ORRESU ORNRLO ORNRHI "
    "STRESC STRESN STRESU STNRLO STNRHI NRIND SPEC METHOD BLFL FAST EVAL DTC STDTC ENDTC DY STDY ENDY DUR TPT TPTNUM "
    "ELTM TPTREF STRF ENRF ENRTPT"
)
_IN_ANY_DOMAIN = word_set("STUDYID DOMAIN USUBJID VISIT VISITNUM VISITDY EPOCH TAETORD ETCD ELEMENT")
_DEMOGRAPHICS = word_set(
    "STUDYID USUBJID SUBJID SITEID AGE AGEU SEX RACE ETHNIC ARMCD ARM ACTARMCD ACTARM COUNTRY DTHFL DTHDTC BRTHDTC "
    "RFSTDTC RFENDTC RFXSTDTC RFXENDTC RFICDTC RFPENDTC INVID INVNAM ARMNRS ACTARMUD"
)
_SUPPLEMENTAL = word_set("STUDYID RDOMAIN USUBJID IDVAR IDVARVAL QNAM QLABEL QVAL QORIG QEVAL")
_ONLY_IN_ADSL = r"TRT\d\d[PA]N?|TRT[SE]DTM?|(?:TR|AP)\d\d[SE]DTM?|(?:SAF|ITT|FAS|PPROT|RAND|ENRL)FL|(?:RAND|DTH|EOS)DT"


class Catalog:
    def __init__(self, variables: Mapping[str, Collection[str]] | None = None, makes_sdtm: bool = False) -> None:
        """`variables` gives the names that the workbooks list for each dataset, in upper case and in order.

        In a program that makes SDTM, a dataset called AE may be raw data, and have any variables.
        """
        self._variables, self._makes_sdtm = variables or {}, makes_sdtm
        self.asked: set[str] = set()  # the datasets that were looked up in them

    def listed(self, member: str) -> Collection[str]:
        self.asked.add(member)
        return () if self._makes_sdtm else self._variables.get(member, ())

    def describes(self, member: str) -> bool:
        """Whether a workbook or a convention says anything about a dataset's variables."""
        self.asked.add(member)
        return member in self._variables or has_one_row_per_subject(member) or has_many_rows_per_subject(member)

    def presence(self, member: str, variable: str) -> Presence:
        if self._makes_sdtm:
            expected = (
                Presence.LIKELY if variable in self._variables.get(member, ()) else _by_convention(member, variable)
            )
            self.asked.add(member)
            return Presence.HINTED if expected >= Presence.HINTED else Presence.POSSIBLE
        if not (listed := self.listed(member)):
            return _by_convention(member, variable)
        if variable in listed:
            return Presence.YES
        return Presence.UNLISTED if variable.isidentifier() else Presence.NO


@cache
def may_hold_raw_data(library: str) -> bool:
    """A rule stays silent on what it cannot know about such a library. No derivation depends on this."""
    return bool(re.search("RAW|EDC|CRF|SRC|SOURCE|ORIG", library))


def is_sdtm(member: str) -> bool:
    return member == "DM" or member in _DOMAINS


def has_one_row_per_subject(member: str) -> bool:
    return member in ("DM", "ADSL")


def has_many_rows_per_subject(member: str) -> bool:
    return member.removeprefix("AD") in _DOMAINS or member.startswith("SUPP")


def _by_convention(member: str, variable: str) -> Presence:
    domain = member.removeprefix("AD")
    if member == "ADSL":
        if variable in _DEMOGRAPHICS or re.fullmatch(_ONLY_IN_ADSL, variable):
            return Presence.LIKELY
        return Presence.UNLIKELY if _is_of_a_domain(variable) else Presence.POSSIBLE
    if member == "DM":
        is_standard = variable in _DEMOGRAPHICS or variable in ("DOMAIN", "DMDTC", "DMDY")
    elif member.startswith("SUPP"):
        is_standard = variable in _SUPPLEMENTAL
    elif domain in _DOMAINS and variable.startswith(domain):
        return Presence.LIKELY if variable[2:] in _SUFFIXES else Presence.HINTED
    elif member in _DOMAINS:
        is_standard = variable in _IN_ANY_DOMAIN
    else:
        return Presence.POSSIBLE
    return Presence.LIKELY if is_standard else Presence.UNLIKELY


def _is_of_a_domain(variable: str) -> bool:
    return variable[:2] in _DOMAINS and variable[2:] in _SUFFIXES
