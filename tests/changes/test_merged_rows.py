"""A merge with no `if a;` also keeps the rows of its other datasets."""

import pytest

ADAE = "programs/adae.sas"


@pytest.mark.slow
def test_subjects_with_no_event_are_new_rows(history):
    history.edit(ADAE, "if a;", "")
    change = history.entries()["ADAE"]
    assert change["changed"] == ["rows"]
    assert "if a;" in change["old"]["rows"]


@pytest.mark.slow
def test_rows_that_another_dataset_may_add_are_said(history):
    history.edit(ADAE, "adam.adsl(keep=usubjid trtsdt)", "sdtm.suppae(keep=usubjid trtsdt)")
    history.restart()
    history.edit(ADAE, "if a;", "")
    assert "ADAE" not in history.changed()
    assert "every key of the other merged datasets is also in the first one" in history.notes()


@pytest.mark.parametrize("same", ["if a = 1;", "if not a then delete;"])
@pytest.mark.slow
def test_another_way_to_say_it_is_no_change(history, same):
    history.edit(ADAE, "if a;", same)
    assert history.changed() == {}
