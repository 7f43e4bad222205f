"""Real public files, which are not part of the project. A test that needs one is skipped, with a reason, without it."""

from pathlib import Path

import pytest

SHARED = Path(__file__).parents[2] / "shared"
DATA = SHARED / "data"
WORKBOOKS = [
    DATA / "workbooks" / f"{name}.xlsx"
    for name in (
        "new_adam_pilot3", "new_adam_pilot3_poi", "new_adam_pilot6_poi", "new_sdtm_cdisc_small", "old_adam_metacore",
        "old_adam_xportr_advs", "old_adam_xportr_libre", "old_sdtm_mock", "old_sdtm_mock_poi", "old_sdtm_xportr_big",
    )
]  # fmt: skip

needs_real_data = pytest.mark.needs_real_data  # conftest.py skips these tests if DATA is missing
