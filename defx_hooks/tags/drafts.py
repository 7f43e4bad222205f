"""The mark of a text that was written from the code, and that no person has accepted yet."""

import re

MARK = "[DRAFT from code]"
_MARK = re.compile(r"\[\s*DRAFT\s+from\s+code\s*\]\s*", re.I)


def is_draft(text: str) -> bool:
    return bool(_MARK.search(text))


def without_mark(text: str) -> str:
    return _MARK.sub("", text)
