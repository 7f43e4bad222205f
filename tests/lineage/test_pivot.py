import pytest

PROGRAM = """
    proc transpose data=sdtm.vs out=wide; where {}; by usubjid; id vstestcd; var vsstresn; run;
    data adam.adsl; merge sdtm.dm wide; by usubjid; x = other; run;
"""


@pytest.mark.parametrize(
    ("where", "is_transposed"),
    [('vstestcd in ("HEIGHT", "WEIGHT")', False), ('vstestcd ne "HEIGHT"', True), ('visit = "DAY 1"', True)],
)
def test_a_transpose_has_only_the_ids_that_its_filter_lists(folder, where, is_transposed):
    folder.write("adsl.sas", PROGRAM.format(where))
    sources = folder.defx("trace", "ADSL.X", "--format", "json").json["variables"][0]["sources"]
    assert ("VS.VSSTRESN" in sources) == is_transposed
