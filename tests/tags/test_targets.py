"""A where clause's ID names a value level."""

import pytest

from tests import books


def legacy(study, *levels):
    clauses = {identifier for _, identifier in levels}
    study.book(
        Variables=[*books.USUAL["Variables"], {"Dataset": "ADAE", "Variable": "AVAL"}],
        ValueLevel=[{"Dataset": dataset, "Variable": "AVAL", "Where Clause": each} for dataset, each in levels],
        WhereClauses=[
            {"ID": each, "Dataset": "ADLB", "Variable": "PARAMCD", "Comparator": "IN", "Value": f"A{number}, B"}
            for number, each in enumerate(sorted(clauses))
        ],
    )


@pytest.mark.parametrize("kind", ["Computation | in U/L", "Assigned"])
@pytest.mark.parametrize(
    ("identifier", "name"),
    [
        ("WC01", "AVAL.WC01"),
        ("wc01", "ADLB.AVAL.WC01"),
        ("WC.ALT", "AVAL.WC.ALT"),
        ("WC.ADLB.ALT.W2", "AVAL.WC.ADLB.ALT.W2"),
        ("WC.ADLB.ALT.W2", "ADLB.AVAL.WC.ADLB.ALT.W2"),
        ("ADLB.PARAMCD.EQ.OLD", "AVAL.ADLB.PARAMCD.EQ.OLD"),
        ("ALT at week-2", "AVAL.ALTATWEEK2"),
        ("ALT at week-2", "ADLB.AVAL.ALTATWEEK-2"),
    ],
)
def test_any_id_names_its_row_before_and_after_a_sync(study, identifier, name, kind):
    legacy(study, ("ADLB", "OTHER"), ("ADLB", identifier))
    study.write("a.sas", f"/* DEFX | {name} | {kind} */")
    assert study.defx("sync").code == 0
    other, row = books.rows(study.workbook, "ValueLevel")
    assert (row["Origin"], row.get("Method")) == (("Assigned", None) if kind == "Assigned" else ("Derived", name))
    assert "Origin" not in other
    (tag,) = study.defx("tags", "--format", "json").json["tags"]
    assert (tag["dataset"], tag["variable"], tag["problems"]) == ("ADLB", "AVAL", [])
    assert study.defx("sync", "--check").code == 0


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("AVAL.WC01", "fits ValueLevel rows 2 and 3; put the dataset first, as in ADLB.AVAL.WC01"),
        ("ADLB.AVAL.WC10", "did you mean ADLB.AVAL.WC01?"),
    ],
)
def test_an_id_that_is_shared_or_misspelt(study, name, advice):
    legacy(study, ("ADLB", "WC01"), ("ADAE", "WC01"))
    study.write("a.sas", f"/* DEFX | {name} | in U/L */")
    (finding,) = study.findings()
    assert (finding["rule"], finding["message"].endswith(advice)) == ("unknown-value", True)
