"""The label, type, length and format that a SAS program gives the variable V of ADAM.A."""

import pytest

from defx_hooks.lineage.attributes import attributes_of
from tests.lineage.edits import program_code, step

LABELLED = "data t; x = 1; label x = 'Age'; run; "


def attributes(text):
    return attributes_of(program_code(text).code.table_of("A", "V"), "V")


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        (step("length u v $ 20 w 8;"), "length", "20"),
        (step("length u v $20.;"), "type", "text"),
        (step("length v $8; length v $4;"), "length", "8"),
        (step("attrib u v length=8 label='It''s' format=date9.;"), "label", "It's"),
        (step("format v date9.; format v: yymmdd10.;"), "format", "YYMMDD10."),
        (step("format v date9.; format _all_;"), "format", ""),
        (step("label v = 'Age &unit' w = \"&unit\";"), "label", "Age &unit"),
        (step('label v = "Age in &unit";'), "label", None),
        (step("label v = Age in years;"), "label", None),
        (step("length v $&size;"), "length", None),
        (step("length v $&size;"), "type", "text"),
        (step("if x then v = 'ab '; else v = 'abcdef';"), "length", "3"),
        (step("v = put(x, date9.);"), "length", "9"),
        (step("length u $12; v = u;"), "length", "12"),
        (step("v = upcase(v);"), "length", None),
        (step("v = input(x, best.);"), "type", "number"),
        (step("v = catx('-', x, y);"), "type", "text"),
        ("data adam.a; set i.b;", "label", None),
        (LABELLED + "proc sort; by x; data adam.a; set t(rename=(x=v)); v = v + 1;", "label", "Age"),
        (LABELLED + "data u; x = 1; label x = 'Other'; data adam.a; merge t u; rename x=v;", "label", "Age"),
        (LABELLED + "data u; x = 1; data adam.a; set u t; rename x=v;", "label", "Age"),
        (LABELLED + "%tidy(data=t, out=u); data adam.a; set u; rename x=v;", "label", None),
        ("data adam.a; v = 1; label v = 'A'; run; %if &u %then %do; data adam.a; v = 1; run; %end;", "label", None),
    ],
)
def test_an_attribute(text, kind, value):
    assert attributes(text)[kind].value == value


def test_a_copy_has_no_label():
    assert "label" not in attributes(LABELLED + "data adam.a; set t; v = x;")


def test_an_attribute_has_the_place_of_its_code():
    [site] = attributes("data adam.a;\nlabel u = 'U'\n  v = 'V'\n  w = 'W';")["label"].code
    assert site.place.line == 3
