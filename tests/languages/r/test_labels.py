"""The labels, types, lengths and formats that R code sets."""

import pytest

from defx_hooks.lineage.attributes import attribute_of
from tests.languages.r.programs import needs_grammar, read

pytestmark = needs_grammar


def attribute(text, kind):
    found = attribute_of(read(f"d <- mutate(dm, X = AGE + 1)\n{text}").writes[-1].table, "X", kind)
    return found.value if found else "not given"


@pytest.mark.parametrize(
    "text",
    [
        'attr(d$X, "label") <- "Age"',
        'for (name in c("X", "Y")) attr(d[[name]], "label") <- "Age"',
        'var_label(d$X) <- "Age"',
        'Hmisc::label(d$X) <- "Age"',
        'var_label(d) <- list(X = "Age")',
        'd <- set_variable_labels(d, X = "Age", SEX = "Sex")',
        'd <- set_variable_labels(d, .labels = list(X = "Age"))',
        'd <- upData(d, labels = c(X = "Age"))',
        'd <- mutate(d, X = structure(X, label = "Age"))',
        'd <- mutate(d, X = labelled(X, label = "Age"))',
        'd <- mutate(d, Y = with_label(AGE, "Age")) |> select(USUBJID, X = Y)',
    ],
)
def test_a_label(text):
    assert attribute(text, "label") == "Age"


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ('attr(d$X, "width") <- 20', "length", "20"),
        ('attr(d$X, "format.sas") <- "date9"', "format", "DATE9."),
        ("d$X <- as.character(d$X)", "type", "text"),
        ('attr(d$X, "label") <- "Age"; d <- zap_label(d)', "label", ""),
        ('attr(d$X, "label") <- "Age"; d <- xportr_label(d, spec)', "label", None),
        ('attr(d$X, "label") <- "Age"; attr(d[[name]], "label") <- "Other"', "label", None),
        ('attr(d$X, "label") <- spec$label', "label", None),
        ('attr(d, "label") <- "Subjects"', "label", "not given"),
        ('attr(d$SEX, "label") <- "Sex"', "label", "not given"),
    ],
)
def test_other_attributes(text, kind, value):
    assert attribute(text, kind) == value
