"""The labels, lengths and formats that SQL and the procedures give."""

import pytest

from defx_hooks.lineage.attributes import attributes_of
from tests.lineage.edits import program_code

EARLIER = 'data b; set i.b; length x $7; label x = "Old"; run;'


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        (
            'proc sql; create table adam.a as select x + 1 as v length=4 label="New" format=date9. from b;',
            {"length": "4", "label": "New", "format": "DATE9."},
        ),
        (
            'proc sql; create table adam.a as select x || y "New" format $9. as v from b;',
            {"label": "New", "format": "$9."},
        ),
        ("proc sql; create table adam.a as select b.x as v from b;", {"type": "text", "length": "7", "label": "Old"}),
        (
            'proc sql; create table adam.a (w num, v char(5) label="New");',
            {"type": "text", "length": "5", "label": "New"},
        ),
        (
            "proc sql; create table adam.a as select x as v from b; alter table adam.a modify v char(9);",
            {"type": "text", "length": "9", "label": "Old"},
        ),
        (
            'data adam.a; set b; run; proc datasets lib=adam; modify a; rename x=v; label v="New"; format v $3.; quit;',
            {"type": "text", "length": "7", "label": "New", "format": "$3."},
        ),
        (
            'proc sort data=b out=adam.a(rename=(x=v)); by x; label x="New"; run;',
            {"type": "text", "length": "7", "label": "New"},
        ),
    ],
)
def test_the_attributes_of_a_column(code, expected):
    table = program_code(EARLIER + code).code.table_of("A", "V")
    assert {kind: each.value for kind, each in attributes_of(table, "V").items() if each.value} == expected
