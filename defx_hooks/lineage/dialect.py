"""What a language's comparisons and functions compute. Each reader has one table, so the model knows no language."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple

# Those that end in "present" skip missing arguments. Any other gives a missing value for one.
Meaning = Literal[
    "abs", "sqrt", "floor", "ceiling", "truncate", "log", "log10", "exp", "round to unit", "round to digits",
    "round half up", "min", "max", "min of present", "max of present", "sum of present", "mean of present",
    "first present", "upper", "lower", "trim", "as text", "as number",
]  # fmt: skip


# What `x < 1` takes a missing x for: the "lowest" value, so that it is true; "missing", which is also its result;
# or "unequal" to all values, so that it is false. Empty if that is not known.
Missing = Literal["", "lowest", "missing", "unequal"]


class Dialect(NamedTuple):
    missing: Missing = ""
    functions: Mapping[str, Meaning] = {}
