"""How sure it is that an input has a variable."""

import pytest

from defx_hooks.lineage.catalog import Catalog, Presence


@pytest.mark.parametrize(
    ("name", "presence"),
    [
        ("ADSL.AGE", "LIKELY"),
        ("ADSL.TRT01P", "LIKELY"),
        ("ADSL.AESEQ", "UNLIKELY"),
        ("ADSL.AEOTHER", "POSSIBLE"),
        ("ADSL.XXSEQ", "POSSIBLE"),
        ("DM.DMDTC", "LIKELY"),
        ("DM.VISIT", "UNLIKELY"),
        ("SUPPAE.QVAL", "LIKELY"),
        ("SUPPAE.AESEQ", "UNLIKELY"),
        ("ADAE.AESEQ", "LIKELY"),
        ("AE.AEOTHER", "HINTED"),
        ("AE.VISIT", "LIKELY"),
        ("AE.AGE", "UNLIKELY"),
        ("ADXX.XXSEQ", "POSSIBLE"),
    ],
)
def test_by_the_naming_rules(name, presence):
    assert Catalog().presence(*name.split(".")) == Presence[presence]


@pytest.mark.parametrize(
    ("variable", "in_adam", "in_sdtm"),
    [
        ("OWN", "YES", "HINTED"),
        ("AEOTHER", "UNLISTED", "HINTED"),
        ("OTHER", "UNLISTED", "POSSIBLE"),
        ("?", "NO", "POSSIBLE"),
    ],
)
def test_the_workbook_lists_an_input_unless_that_may_be_raw_data(variable, in_adam, in_sdtm):
    for makes_sdtm, presence, listed in (False, in_adam, ["OWN"]), (True, in_sdtm, []):
        catalog = Catalog({"AE": ["OWN"]}, makes_sdtm)
        assert catalog.presence("AE", variable) == Presence[presence]
        assert list(catalog.listed("AE")) == listed
