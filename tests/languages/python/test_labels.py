"""The labels and formats that pyreadstat's writer gives."""

import pytest

from defx_hooks.lineage.attributes import attribute_of
from tests.languages.python.programs import program_code

START = "import pandas as pd, pyreadstat\nd = pd.DataFrame({'USUBJID': ['1'], 'AGE': [65]})\n"


@pytest.mark.parametrize(
    ("options", "kind", "expected"),
    [
        ("column_labels={'AGE': 'Age'}", "label", "Age"),
        ("column_labels=['Subject', 'Age']", "label", "Age"),
        ("column_labels=['Subject', None]", "label", ""),
        ("column_labels={'USUBJID': 'Subject'}", "label", "not given"),
        ("column_labels=labels_of('ADSL')", "label", None),
        ("variable_format={'AGE': '8.1'}", "format", "8.1"),
        ("variable_format={'AGE': '8.1'}", "label", "not given"),
    ],
)
def test_what_the_writer_gives(options, kind, expected):
    code = program_code(f"{START}pyreadstat.write_xport(d, 'adam/adsl.xpt', {options})").code
    found = attribute_of(code.writes[-1].table, "AGE", kind)
    assert (found.value if found else "not given") == expected
