"""Other names of tabs and columns, and the keys of rows."""

import pytest

from defx_hooks.workbook.layout import TABS, fold
from defx_hooks.workbook.spec import Spec
from defx_hooks.workbook.xlsx.sheet import Sheet


def spec_of(tabs):
    def sheet(name):
        return Sheet(name, {number: dict(enumerate(row, 1)) for number, row in enumerate(tabs[name], 1)}, {})

    return Spec("define.xlsx", list(tabs), sheet)


@pytest.mark.parametrize("layout", TABS.values(), ids=TABS)
def test_no_header_means_two_columns(layout):
    headers = [name for column in layout.all_columns for name in set(map(fold, layout.headers_of(column)))]
    assert len(headers) == len(set(headers))
    assert {*layout.key, *layout.only_21} <= set(layout.columns)


@pytest.mark.parametrize(
    ("tab", "header", "column"),
    [
        ("Variables", "Variable Label", "Label"),
        ("Variables", "display_format", "Format"),
        ("Variables", "Controlled Terms", "Codelist"),
        ("ValueLevel", "Origin Type", "Origin"),
        ("Datasets", "Keys", "Key Variables"),
        ("Methods", "OID", "ID"),
    ],
)
def test_a_column_under_another_name(tab, header, column):
    found = spec_of({tab: [["Remarks", header], ["a", "b"]]}).tab(tab)
    assert (found.rows[0][column], found.known_columns, found.unknown_columns) == ("b", {2: column}, {1: "Remarks"})


def test_the_standard_name_wins_and_free_text_is_not_taken_for_an_id():
    tab = spec_of({"Variables": [["Variable Label", "Label", "Comments", "Derivation"], ["a", "b", "c", "d"]]}).tab(
        "Variables"
    )
    assert (tab.known_columns, list(tab.unknown_columns)) == ({2: "Label"}, [1, 3, 4])


def test_a_tab_under_another_name_needs_the_key_columns():
    values = [["Dataset", "Variable", "Where Clause"], ["adlb", "Aval", "PARAMCD  EQ alt"]]
    spec = spec_of(
        {"Value Level Metadata": values, "Controlled Terms": [["List", "Values"], ["NY", "N, Y"]], "Empty": []}
    )
    assert spec.tab("ValueLevel") is spec.tab("Value Level Metadata")
    assert list(spec.tab("ValueLevel").by_key) == [("ADLB", "AVAL", "PARAMCD EQ alt")]
    assert (spec.tab("Codelists").exists, [tab.name for tab in spec.unknown_tabs]) == (False, ["Controlled Terms"])


def test_the_standard_tab_wins():
    spec = spec_of({"Method": [["ID"], ["other"]], "Methods": [["ID"], ["standard"]]})
    assert [spec.tab(name).rows[0]["ID"] for name in ("Methods", "Method")] == ["standard", "other"]
