"""Which of the tables that a program writes is a dataset's final content."""

from defx_hooks.lineage.model import WORK, Code, DatasetUse, spelling
from tests.lineage.trees import assign, read

AE = read("AE")
STORED = assign(AE, V=1)


def writing(*uses):
    code = Code("")
    code.writes = [DatasetUse(library, member, (), table) for library, member, table in uses]
    return code


def test_a_stored_dataset_is_final_although_a_scratch_one_of_its_name_follows():
    code = writing(("ADAM", "ADAE", STORED), (WORK, "ADAE", assign(STORED, V=2)))
    assert code.table_of("ADAE", "V") is STORED


def test_a_write_whose_content_is_not_known_follows_nothing_and_is_followed_by_nothing():
    assert writing((WORK, "ADAE", STORED), ("ADAM", "&NAME", None)).table_of("ADAE", "V") is STORED
    assert writing((WORK, "ADAE", None), ("ADAM", "&NAME", STORED)).table_of("ADAE", "V") is None


def test_a_name_in_capitals_is_preferred_to_another_spelling():
    assert spelling(assign(AE, v=1), "V") == "v"
    assert spelling(assign(AE, v=1, V=2), "V") == "V"


def test_a_dataset_whose_name_is_not_known_is_preferred_to_one_that_unknown_code_may_write():
    code = writing(("ADAM", "&NAME", STORED))
    code.guessed_writes = [DatasetUse("ADAM", "ADAE", (), AE)]
    assert code.table_of("ADAE", "V") is STORED
