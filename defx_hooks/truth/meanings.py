"""What the standard variables of SDTM and ADaM hold. One may be a copy of another only if they share a meaning."""

from __future__ import annotations

import re
from functools import cache

_EVENTS = "(?:AE|CE|CM|HO|MH|PR)"
_MEANINGS = {
    # Dates
    r"(?:TRT|TR\d\d|AP\d\d|RFX)ST?DT[CM]?": "first-dose",
    r"(?:TRT|TR\d\d|AP\d\d|RFX)EN?DT[CM]?": "last-dose",
    "E[XC]STDTC": "first-dose last-dose start",
    "E[XC]ENDTC": "last-dose end",
    "RFSTDTC?": "first-dose randomization consent",
    "RFP?ENDTC?|EO[ST]DT": "last-dose leaving death",
    "DSSTDTC": "randomization consent last-dose leaving death start",
    "RANDDT": "randomization",
    "RFICDTC?": "consent",
    "BRTHDTC?": "birth",
    "DTHDTC?": "death",
    "ASTDTM?": "start",
    "AENDTM?": "end",
    f"{_EVENTS}STDT[CM]?": "start death",
    f"{_EVENTS}ENDT[CM]?": "end death",
    "(?:EG|LB|PC|PE|QS|VS)DTC": "assessment start",
    # Numbers
    "AVALC?|BASEC?": "result dose age duration day term category flag severity",
    r"\w\w(?:STRES[NC]|ORRES)|(?:WEIGHT|HEIGHT|BMI)(?:BL)?": "result",
    "A?AGE": "age",
    "E[XC]DOSE|CUMDOSE": "dose",
    "TRTDUR[DMY]?|ADURN": "duration",
    r"A(?:ST|EN)?DY|\w\w(?:ST|EN)?DY": "day visit",
    r"\w\w?SEQ": "sequence",
    # Texts and their codes
    "A?VISIT(?:N|NUM)?": "visit",
    r"\w\w?TPT(?:N|NUM)?": "time-point",
    r"PARAM(?:CD|N)?|\w\wTEST(?:CD)?|QNAM": "parameter",
    r"ARM(?:CD)?|TRT(?:\d\d)?PN?": "planned-treatment",
    r"ACTARM(?:CD)?|TRT(?:\d\d)?AN?": "actual-treatment",
    "E[XC]TRT": "planned-treatment actual-treatment",
    r"AVALU|\w\w(?:STRES|ORRES)U": "unit",
    r"\w\w(?:TERM|DECOD)|DCSREAS": "term parameter",
    r"\w\wS?CAT|PARCAT\d": "category term parameter",
    "AE?(?:SEV|TOXGR)N?": "severity",
    "AE?RELN?": "relation",
    "AESER": "flag",
    "AEOUT": "outcome",
    "AEACN": "action",
    r"\w+FL": "flag",
    "SEXN?": "sex",
    "RACEN?": "race",
    "ETHNICN?": "ethnicity",
}


def differ_in_meaning(one: str, other: str) -> bool:
    """TRTSDT and AEENDTC do. TRTSDT and EXSTDTC do not, and nor does any name that is not standard."""
    own, theirs = _meanings_of(one), _meanings_of(other)
    return bool(own and theirs) and own.isdisjoint(theirs)


def is_first_dose(name: str) -> bool:
    return "first-dose" in _meanings_of(name)


def has_a_meaning(name: str) -> bool:
    return bool(_meanings_of(name))


@cache
def _meanings_of(name: str) -> frozenset[str]:
    return frozenset(next((each.split() for pattern, each in _MEANINGS.items() if re.fullmatch(pattern, name)), ()))
