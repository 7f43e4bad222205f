"""Runs a pipeline with pandas on generated data, and notes which assumptions the data broke on the way."""

import random
import warnings
from typing import NamedTuple

import numpy as np
import pandas as pd

from defx_hooks.lineage.assumptions import Assumption

_ABOUT_ADDED_ROWS = {Assumption.OTHER_PARAMETERS, Assumption.NO_VALUE_NEEDED, Assumption.CARRIED_ALONG}


class Data(NamedTuple):
    tables: dict
    broken: frozenset


class Result(NamedTuple):
    values: dict  # for each tagged column, its values in the rows of each name
    broken: set

    def differs(self, other, column):
        """Whether a row that both results have has another value. A repeat more or less does not count."""
        own, others = self.values[column], other.values[column]
        return any(own[row] - others[row] and others[row] - own[row] for row in own.keys() & others.keys())


def make_data(seed, has_ties, has_odd_subjects):
    rng = random.Random(seed)
    subjects = [f"S{number}" for number in range(6)]

    def numbers(count, missing=0.0):
        return [np.nan if rng.random() < missing else float(rng.randint(0, 7)) for _ in range(count)]

    def days(count):
        return numbers(count) if has_ties else [day / count * 8 for day in rng.sample(range(count), count)]

    def table(rows, **columns):
        studies = rng.choices("XY" if has_odd_subjects else "X", k=len(rows))
        return pd.DataFrame({"STUDYID": studies, "USUBJID": rows, **columns})

    lb = table(rng.choices(subjects[:5], k=40), LBTESTCD=rng.choices("ABC", k=40), LBSEQ=days(40), LBDY=days(40))
    lb = lb.assign(VISITNUM=numbers(40), LBSTRESN=numbers(40, 0.2), ROW=[f"lb {row}" for row in range(40)], GROUP=None)
    dosed = subjects[1:] if has_ties else subjects[:5]
    ex = table(rng.choices(dosed, k=20), EXSEQ=numbers(20), EXDOSE=numbers(20, 0.1), EXSTDY=days(20))
    listed = [*subjects[1:], "S2"] if has_odd_subjects else subjects[:5]
    dm = table(listed, AGE=[30, 45, 50, 61, 70, 38][: len(listed)])
    broken = {Assumption.ONE_ROW_PER_SUBJECT, Assumption.ONE_STUDY} if has_odd_subjects else ()
    return Data({"d": lb, "dm": dm, "ex": ex}, frozenset(broken))


DATA = [make_data(1, False, False), make_data(2, True, False), make_data(3, True, True)]


class Rows:
    """What the `then` of a step calls. ROW says where a row came from, and GROUP which group it was picked from."""

    def __init__(self, broken):
        self.broken = set(broken)

    def sorted_by(self, table, keys):
        if table.duplicated(list(dict.fromkeys(keys))).any():
            self.broken.add(Assumption.NO_TIES)

    def picked(self, table, keys):
        table["GROUP"] = _names(table, keys)

    def summarized(self, table, keys):
        table["ROW"] = table["GROUP"] = _names(table, keys)

    def joined(self, before, table):
        is_added = table.ROW.isna()
        table["ROW"] = table.ROW.where(~is_added, "added " + table.USUBJID)
        if is_added.any():
            self.broken |= {Assumption.MAIN_ROWS, Assumption.ONE_PARTNER}
        if len(table) > before.ROW.isin(table.ROW).sum():
            self.broken.add(Assumption.ONE_PARTNER)

    def repeated(self, table, other):
        """The repeats of a row are named after their partners in the other table, which come in its order."""
        partners = other.groupby("USUBJID").groups
        repeats = zip(table.ROW, table.USUBJID, table.groupby("ROW").cumcount(), strict=True)
        table["ROW"] = [f"{row} {[*partners.get(subject, ())][at : at + 1]}" for row, subject, at in repeats]
        table["GROUP"] = None

    def stacked(self, table, added, name, parts):
        self.broken |= _ABOUT_ADDED_ROWS
        names = [f"{name} {row}" for row in added.get("ROW", added.index)]
        start = 0 if parts[0] is added else len(table) - len(added)
        table.loc[start : start + len(added) - 1, ["ROW", "GROUP"]] = [[each, None] for each in names] or None
        return table


def _names(table, keys):
    return [repr((keys, *values)) for values in zip(*(table[key] for key in keys), strict=True)]


def run(pipeline, data):
    """None if the pipeline fails, as it may after an edit, or if a step leaves no rows."""
    rows = Rows(data.broken)
    names = {"np": np, "pd": pd, "rows": rows, "print": repr}
    names |= {name: table.copy() for name, table in data.tables.items()}
    values = {column: {} for column in pipeline.tagged}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for step in pipeline.steps:
                names["before"] = names["d"]
                exec(step.text("python"), names)
                exec(step.text("python", "then"), names)
                if names["d"].empty or names["d"].ROW.hasnans:  # pandas gives rows to an empty frame that gets a column
                    return None
        table = names["d"]
        for column, found in values.items():
            for row, group, value in zip(table.ROW, table.GROUP, table[column].astype(float).round(6), strict=True):
                for name in (row, group) if isinstance(group, str) else (row,):
                    found.setdefault(name, set()).add(repr(value + 0.0))
    except (KeyError, AttributeError, ValueError, NameError, TypeError):
        return None
    return Result(values, rows.broken)
