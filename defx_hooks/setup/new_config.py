"""Write a first .defx.yaml, with a comment for each key."""

from __future__ import annotations

import json
from collections.abc import Iterator

from defx_hooks.study.config import Config
from defx_hooks.study.keys import KEYS

_RULES = f"""
# {KEYS["rules"].meaning}
rules:
  unconfirmed-tag: warning  # the code has changed since the tag was written or confirmed
  not-in-workbook: warning  # a program stores a variable or dataset that the workbook lacks
  variable-not-kept: warning  # the workbook has a variable that its program leaves out
  value-not-in-workbook: warning  # the code assigns a value that has no term or no value level
  attribute-differs: warning  # a program gives another label, type, length or format"""


def as_yaml(settings: Config) -> str:
    return "\n".join(_lines(settings)) + "\n"


def values(settings: Config) -> dict[str, str | list[str] | None]:
    """The value of each key, with paths from the study's folder."""
    return {
        "workbook": settings.relative(settings.workbook) if settings.workbook else None,
        "programs": [
            settings.relative(folder) for folder in settings.programs if settings.programs != (settings.root,)
        ],
        "exclude": list(settings.exclude),
        "encoding": settings.encoding,
        "macros": list(map(settings.relative, settings.macros)),
        "sources": list(map(settings.relative, settings.sources)),
        "data": list(map(settings.relative, settings.data)),
    }


def line(key: str, value: str | list[str] | None) -> str:
    return f"{key}: {json.dumps(value, ensure_ascii=False)}"


def _lines(settings: Config) -> Iterator[str]:
    yield "# Settings for defx. Every key is optional. Paths start from this file's folder."
    for key, value in values(settings).items():
        yield f"\n# {KEYS[key].meaning}\n" + (line(key, value) if value else f"# {key}: {KEYS[key].example}")
    yield _RULES
