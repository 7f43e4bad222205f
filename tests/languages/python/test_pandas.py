"""The sources of a column in pandas."""

import pytest

from tests.languages.python.programs import derivation

FIRST_DOSE = "f = ex[ex.EXDOSE > {}].sort_values({}).drop_duplicates('USUBJID'{})\n"
BRING = "d = d.merge(f[['USUBJID', 'EXSTDY']].rename(columns={'EXSTDY': 'V'}), on='USUBJID', how='left')"


@pytest.mark.parametrize(
    ("text", "sources"),
    [
        ("d.loc[d.AESEQ > 1, 'V'] = d.AESTDY", "AE.AESEQ AE.AESTDY"),
        ("d = d.merge(dm, on='USUBJID'); d['V'] = d.AGE + d.AESEQ", "AE.AESEQ DM.AGE DM.USUBJID"),
        (FIRST_DOSE.format(0, "'EXSEQ'", "") + BRING, "EX.EXDOSE EX.EXSEQ EX.EXSTDY EX.USUBJID"),
    ],
)
def test_sources(text, sources):
    assert derivation(text).sources == sources.split()
