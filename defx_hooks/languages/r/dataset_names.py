"""Which dataset a file name or an R name refers to, and which functions read or write one."""

from __future__ import annotations

import re

from defx_hooks.lineage.catalog import is_sdtm

DATA_FILE = re.compile(
    r"\.(?:xpt|sas7bdat|rds|rda|rdata|csv|tsv|parquet|feather|fst|qs|json|ndjson|dsjc|xlsx?|sav|dta)(?:\.gz)?$", re.I
)
WRITER = re.compile(r"(?:^|[._])f?(?:write|save|export|store)|(?:Write|Save|Export)(?![a-z])")


def is_standard_name(name: str) -> bool:
    """Whether it looks like the name of an SDTM or ADaM dataset."""
    upper = name.upper()
    return is_sdtm(upper.removeprefix("SUPP")) or bool(re.fullmatch(r"AD(?!AM$|D$|MIRAL)[A-Z][A-Z0-9]{1,5}", upper))


def member_for(name: str) -> str:
    """The dataset that a frame with this name holds: `admiral_adsl` is ADSL, and `tu_onco` is TU."""
    return next(filter(is_standard_name, re.split(r"[._]", name)), name).upper()
