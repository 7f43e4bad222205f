import pytest

from defx_hooks.datasets import iso8601


@pytest.mark.parametrize(
    ("data_type", "valid", "invalid"),
    [
        (
            "datetime",
            "2024 2024-02 2024-02-29 2024-02-29T09 2024-02-29T09:05:30.5 2024-02-29T09:05+01:00 2003---15 --02-29 "
            "-----T07:15 2003-12-15T-:15 2003-12-01/2003-12-10 2003-12-01/P2D",
            "24 20240229 2023-02-29 2024-13 2024-2-9 2024-02T09 2024-02-29T 2024-02-29T25:00 2024-02-29T9:05 0000 - "
            "2024-UN-UN 02/29/2024 P1D P1D/P2D ２０２４",
        ),
        ("partialTime", "09 09:05 T09:05:30Z -:15 24:00", "9:05 09:60 24:01 - 2024-01-01"),
        ("durationDatetime", "P2Y -P2M PT0.5H P1Y2M3DT4H5M6S P3W", "P PT P1DT 1D P1H P1W2D"),
        ("intervalDatetime", "2024-01-01/2024-02 PT1H/2024-01-01T10:00 -P2M", "2024/ 2024/2025/2026"),
    ],
)
def test_what_is_valid(data_type, valid, invalid):
    assert [text for text in f"{valid} {invalid}".split() if iso8601.is_valid(text, data_type)] == valid.split()
