"""The rules on code, for Python programs, through `defx check`."""

import pytest

PROGRAM = """\
import pandas as pd
from helpers import dosed
LIMIT = 65
def group(age):
    limit = LIMIT
    return "young" if age < limit else "old"
df, ex = pd.read_sas("sdtm/dm.xpt"), pd.read_sas("sdtm/ex.xpt")
# DEFX | ADSL.AGEGR1 | Age group
df["AGEGR1"] = df["AGE"].apply(group)
# DEFX | ADSL.SAFFL | Y when dosed
df.loc[dosed(df, ex), "SAFFL"] = df["DOSE"].map(lambda dose: "Y" if dose else "N")
# DEFX | ADSL.TRTSDT | First dose
df = df.assign(TRTSDT=first(a, b), OTHER=f"{a}x")
df.to_parquet("adam/adsl.parquet")
"""
HELPERS = "def dosed(subjects, doses):\n    return subjects.USUBJID.isin(doses[doses.EXDOSE > 0].USUBJID)\n"


def stale_after(study, old, new):
    study.write("adsl.py", PROGRAM)
    study.write("helpers.py", HELPERS)
    study.commit()
    assert old in PROGRAM + HELPERS
    study.write("adsl.py", PROGRAM.replace(old, new))
    study.write("helpers.py", HELPERS.replace(old, new))
    return [finding["message"] for finding in study.findings() if finding["rule"] == "stale-tag"]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ('"young"', '"Young"', "ADSL.AGEGR1"),
        ("age < limit", "limit < age", "ADSL.AGEGR1"),
        ('df["DOSE"]', 'ex["DOSE"]', "ADSL.SAFFL"),
        ("EXDOSE > 0", "EXDOSE >= 0", "ADSL.SAFFL"),
        ("first(a, b)", "first(b, a)", "ADSL.TRTSDT"),
        ("first(a, b)", "(first(  # why\n a,b,\n))", ""),
        ("first(a, b)", "first(a, b", ""),
        ('"young"', "'young'", ""),
        ("}x", "}y", ""),
        ("df", "adsl", ""),
        ("limit", "cutoff", ""),
        ('dose: "Y" if dose', 'x: "Y" if x', ""),
    ],
)
def test_stale_tag(study, old, new, expected):
    assert " ".join(message.partition(":")[0] for message in stale_after(study, old, new)) == expected


@pytest.mark.slow
def test_the_message_shows_the_old_and_the_new_code(study):
    [message] = stale_after(study, "65", "70")
    assert "`LIMIT = 65` is now `LIMIT = 70` (line 3)" in message


def rules(study, value, tag="ADAE.TRTEMFL | Y when it starts on treatment"):
    code = f"import house\nd = pd.read_csv('adam/adsl.csv')\nd = {value}\nd.to_csv('adam/adae.csv')"
    study.write("adae.py", f"# DEFX | {tag}\n{code}")
    return study.rules()


@pytest.mark.parametrize(
    "value",
    [
        "d.assign(OTHER=lambda rows: [day > 0 for day in rows.ADY])",
        "d.assign(TRTEMFL=1)[['USUBJID']]",
        "d.assign(TRTEMFL=1).drop('TRTEMFL', axis=1)",
        "d.assign(TRTEMFL=1).rename(columns={'TRTEMFL': 'OTHER'})",
    ],
)
def test_a_variable_that_is_not_set(study, value):
    assert rules(study, value) == ["variable-not-set"]


@pytest.mark.parametrize(
    "value",
    [
        "d.assign(TRTEMFL=lambda rows: [day > 0 for day in rows.ADY])",
        "d.assign(trtemfl=1)",
        "d.apply(lambda row: pd.Series({'TRTEMFL': 1}), axis=1)",
        "pd.concat({'TRTEMFL': d.X}, axis=1)",
        "d.group_by('X').len('TRTEMFL')",
        "d.apply(house.flags, axis=1)",
        "d.apply(lambda row: house.flags(row), axis=1)",
        "d.groupby('X').apply(house.flags)",
        "d.join(d.X.str.extract('(?P<TRTEMFL>.)'))",
        "d.pivot(index='X')",
        "d.assign(**more)",
        "d.rename(columns=names)",
        "d.rename(columns={old: 'A'})",
        "d.with_columns(pl.col('X').alias(name))",
        "d.with_columns(house.flags())",
    ],
)
def test_other_ways_to_make_a_column(study, value):
    assert rules(study, value) == []


@pytest.mark.parametrize("value", ["d.reindex(columns=['TRTEMFL'])", "pd.DataFrame(columns=['TRTEMFL'])"])
def test_an_empty_column_is_still_to_do(study, value):
    assert rules(study, value) == ["not-programmed"]


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("d.assign(ASTDT=d.TRTSDT)", []),
        ("d.assign(ASTDT=d.TRTSDT.str.strip())", []),
        ("d.assign(ASTDT=d.TRTSDT.astype(str))", []),
        ("d.assign(ASTDT=d.TRTSDT + 1)", ["predecessor-not-copied"]),
    ],
)
def test_predecessor(study, value, expected):
    assert rules(study, value, "ADAE.ASTDT | Predecessor | ADSL.TRTSDT") == expected


def test_the_program_that_writes_a_dataset_may_be_python(study):
    study.write("adlb.sas", "/* DEFX | ADAE.TRTEMFL | Y when it starts on treatment */ data adam.adlb; run;")
    study.write("adae.py", "frame.write_parquet('adam/adae.parquet')")
    study.write("binary.py", b"\0\1\2" * 99)
    assert study.rules() == ["dataset-not-written"]
