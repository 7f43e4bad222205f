"""The creation time: the only part of an output that does not come from the workbook."""

from __future__ import annotations

import os
import re
from datetime import datetime, timezone

from defx_hooks.core.errors import DefxError

_STAMP = re.compile(rb'(?:CreationDateTime="|document generation: )([0-9][0-9T:.+Z-]{18,34})')


def now() -> str:
    """The current time, or SOURCE_DATE_EPOCH if it is set, as is usual for reproducible builds."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    try:
        moment = datetime.fromtimestamp(int(epoch), timezone.utc) if epoch else datetime.now(timezone.utc)
    except (ValueError, OverflowError, OSError):
        raise DefxError(f"SOURCE_DATE_EPOCH is {epoch}; set it to whole seconds since 1970, or unset it") from None
    return moment.isoformat(timespec="seconds")


def creation_time(content: bytes) -> str | None:
    """The creation time in a Define-XML file or its page."""
    found = _STAMP.search(content)
    return found[1].decode() if found else None


def same_content(one: bytes, other: bytes) -> bool:
    """Whether two files differ only in their creation time, and in the line ends that git gives them on Windows."""
    first, second = (_STAMP.sub(b"", content, count=1).replace(b"\r\n", b"\n") for content in (one, other))
    return first == second
