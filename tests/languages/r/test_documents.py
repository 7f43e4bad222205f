"""The chunks and parameters of R Markdown, and what is told of a program without the grammar."""

import pytest

from defx_hooks.languages.r.function_names import DIALECT
from defx_hooks.languages.r.outline import outline
from defx_hooks.languages.r.scanning import chunks
from defx_hooks.lineage.evaluation import ANY, Evaluator
from tests.languages.r.programs import dataset, needs_grammar, program, stale


def document(parameter):
    return f"---\nparams:\n  limit: {parameter}\n---\n```{{r}}\nd <- mutate(dm, X = params$limit)\n```\n"


@needs_grammar
@pytest.mark.parametrize(
    ("parameter", "value"),
    [
        ("65", 65),
        ("-1.5  # years", -1.5),
        ('"F"', "F"),
        ("yes", 1),
        ("!r 60 + 5", ANY),
        ("[1, 2]", ANY),
        ("\n    label: Age\n    value: 65", ANY),
    ],
)
def test_only_a_plain_parameter_has_a_known_value(parameter, value):
    found = dataset(document(parameter), name="adxx.Rmd").derivation("X").value
    assert Evaluator(lambda _: ANY, DIALECT).value(found) == value


@needs_grammar
def test_any_other_parameter_is_compared_as_it_is_written():
    assert stale(document("!r 60 + 5"), document("!r 60 + 6"), "X AGE", name="adxx.Rmd") == "X"


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("```{r}\na\n```{r}\nb\n```\n", ["a", "b"]),
        ("````{r}\na\n```\nb\n````\n", ["a\n```\nb"]),
        ("```{r}\na\n```text\nb\n```\n", ["a\n```text\nb"]),
    ],
)
def test_a_chunk_ends_at_a_fence_as_long_as_its_own_or_at_the_next_chunk(text, code):
    assert [text[start:end].strip() for start, end, _ in chunks(text)] == code


@pytest.mark.parametrize(
    "statements",
    [["a", "b"], ["f(a,\nb\n)", "c"], ["{ a; b\n}", "c"], ["a +\nb", "c"], ["a)", "b"], ["a +"]],
)
def test_the_statements_of_an_outline(statements):
    text = "\n\n".join(statements)
    assert [text[start:end] for start, end in outline(program(text), "").statements] == statements


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ('write_xpt(d, label = "Subjects", "adam/adsl.xpt")', ["ADAM.ADSL"]),
        ('write_xpt(d, paste0(folder, "adsl", ".xpt"))', ["ADSL"]),
        ("write_xpt(d, path)", []),
        ('write_xpt(d, "some words")', []),
    ],
)
def test_the_dataset_that_an_outline_finds_stored(text, names):
    assert [use.name for use in outline(program(text), "").writes] == names
