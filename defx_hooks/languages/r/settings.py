"""Options, packages, the seed and the locale. They count for the functions that read them."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.languages.r.calls import RCall, function, kept
from defx_hooks.languages.r.values import NULL, Value, text_of, values_of, with_code
from defx_hooks.lineage.nodes import At, Call, Node, Term

# The functions that read each setting.
_READ_BY = {
    "seed": "sample sample.int sample_n sample_frac slice_sample runif rnorm rbinom rpois rexp jitter mice",
    "TZ": "as.POSIXct as.POSIXlt strptime strftime Sys.Date Sys.time today now",
    "LC_TIME": "months weekdays as.Date strptime strftime format as.POSIXct dmy mdy parse_date_time",
    "LC_COLLATE": "sort order rank as.factor",
    "scipen": "format as.character",
    "digits": "format",
    "OutDec": "format formatC prettyNum as.character",
}
_NUMBERS_ONLY = re.compile(r"(?:%[YymdHMSFTj]|%OS\d?|[^%])*")  # a format of dates that is the same in every language


@function("options Sys.setenv set_admiral_options")
def _set_options(call: RCall) -> Value:
    call.run.settings.update((own, with_code(each, call.code)) for own, each in call.items())
    return NULL


@function("set.seed")
def _set_seed(call: RCall) -> Value:
    call.run.settings["seed"] = At(call.code, Term("seed", "", *call.nodes()))
    return NULL


@function("Sys.setlocale", "category locale")
def _set_locale(call: RCall) -> Value:
    category = call.text("category", "LC_ALL")
    for each in ("LC_TIME", "LC_COLLATE") if category == "LC_ALL" else [category]:
        call.run.settings[each] = At(call.code, call.node("locale"))
    return NULL


@function("getOption Sys.getenv .option", "x default ...")
def _get_option(call: RCall) -> Value:
    if (found := call.run.settings.get(text_of(call.value("x")) or "")) is not None:
        return found
    return call.value("default") if call.name == ".option" else Call(call.name, *call.nodes())


def settings_read_by(call: RCall) -> Iterator[Node]:
    for name, value in sorted(call.run.settings.items()):
        if call.name in _READ_BY.get(name, "").split() and (name != "LC_TIME" or _spells_out_dates(call)):
            yield Term("setting", name, call.run.node(value))


def _spells_out_dates(call: RCall) -> bool:
    texts = (text_of(item) for _, each in call.arguments if each.value for item in values_of(each.value))
    has_names = any(each and not _NUMBERS_ONLY.fullmatch(each) for each in texts)
    return has_names or call.name in ("months", "weekdays", "dmy", "mdy", "parse_date_time")


@function("library require")
def _attach(call: RCall) -> Value:
    """A package that is attached later hides the functions of an earlier one."""
    name = call.run.symbol(kept(call.dots[0][1])) if call.dots else ""
    call.run.attached.setdefault("dplyr" if name == "tidyverse" else name)
    return NULL
