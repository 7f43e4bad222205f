"""What macro code can ask about that no code of the program decides: the date, the system, and the stored data.

Such a value is an input, like a variable of a dataset. Each branch that depends on it is followed, so it hides nothing.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from defx_hooks.languages.sas import harmless
from defx_hooks.languages.sas.lexer import SYMBOL_START

_AUTOMATIC = re.compile(
    r"SYS(?:DATE9?|DAY|TIME(?:ZONE\w*)?|USERID|HOSTNAME|SCPL?|VER|VLONG4?|JOBID|PROCESS\w+|ENV|ENCODING|SITE|CC|RC|ERR"
    r"|ERRORTEXT|WARNINGTEXT|FILRC|LIBRC|LCKRC|MACRONAME)|SQL(?:RC|EXITCODE|XRC|XMSG)|_SAS(?:PROGRAMFILE|SERVERNAME)"
    r"|_CLIENT\w+"
)
_OF_THE_SYSTEM = re.compile(
    r"TODAY|DATE|TIME|DATETIME|C?EXIST|FILEEXIST|FEXIST|LIBREF|FILEREF|PATHNAME|SYM(?:EXIST|GLOBL|LOCAL)|SYSMACEXIST"
    r"|SYSPROD|SYSRC"
)
_OF_THEIR_ARGUMENTS = re.compile(
    r"Q?K?(?:(?:PUT|INPUT|IF|CHOOSE|WHICH)[NC]|COALESCEC?|MDY|DHMS|HMS|INT(?:NX|CK)?|YEAR|MONTH|DAY|(?:DATE|TIME)PART"
    r"|ROUND|CEIL|FLOOR|ABS|MOD|MIN|MAX|SUM|MEAN|SQRT|EXP|LOG\d*|SYSEVALF|EVAL|CAT[QSTX]?|SCAN|SUBSTRN?|COMPRESS|COMPARE"
    r"|(?:COUNT|FIND|INDEX)[CW]?|TRAN(?:WRD|STRN|SLATE)|PRX(?:MATCH|CHANGE|PARSE)|(?:ANY|NOT)[A-Z]+|VERIFY|DATATYP|NVALID"
    r"|REPEAT|REVERSE|BYTE|RANK|PROPCASE)"
)


def is_automatic_variable(name: str) -> bool:
    return bool(_AUTOMATIC.fullmatch(name))


def hides_nothing(function: str, arguments: Sequence[str]) -> bool:
    """Whether a call that cannot be computed here is still whole as it stands. What it is given may be an unknown."""
    if any(SYMBOL_START in each for each in arguments):
        return True
    first = "".join(arguments[:1]).upper()
    if function == "GETOPTION":
        return first in ("SYSIN", "WORK", "LOG") or harmless.is_system_option(first)
    return bool(_OF_THE_SYSTEM.fullmatch(function) or _OF_THEIR_ARGUMENTS.fullmatch(function))
