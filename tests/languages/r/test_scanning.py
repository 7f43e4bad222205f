"""Tags in R files, which need no grammar."""

from pathlib import Path

import pytest

from defx_hooks.languages.program import Program
from defx_hooks.languages.r.outline import outline

TAG = "# DEFX | ADSL.AGEGR1 | by age"


def program(text, name="adsl.R"):
    return Program(Path(name), name, text.encode())


def comments(text, name="adsl.R"):
    return [text[each.start : each.end] for each in program(text, name).layout.comments]


@pytest.mark.parametrize(
    "code",
    [
        'x <- "# no"', "x <- '# no \\' # no'", 'x <- "two\n# lines"', "`# no` <- 1", 'x <- r"(a " # no)"',
        "x <- R'--[ ]' # no ]--'", "a %#% b", 'x <- "\\\\"', "f(((", "x <- 'never closed", 'x <- r"(never closed',
        'for (x in letter"(") 1',
    ],
)  # fmt: skip
def test_only_the_real_comment_is_found(code):
    assert comments(f"{code}\n{TAG}\n") == [TAG]


def test_comment_lines_are_joined_unless_the_first_follows_code():
    assert comments("# a\n  # b\nx # c\n# d\n") == ["# a\n  # b", "# c", "# d"]


@pytest.mark.parametrize("name", ["a.Rmd", "a.qmd"])
def test_a_document_has_comments_only_in_its_r_chunks(name):
    text = (
        "# Title\nIt's prose.\n```{python}\n# python\n```\n```r\n# shown\n```\n"
        "```{r one, echo=FALSE}\n#| label: x\n# one\n```\n# Heading\n  ````{r}\n# two\n```{r}\n````\n```{r}\n# three"
    )
    assert comments(text, name) == ["# one", "# two", "# three"]


def test_a_tag_goes_on_over_lines_and_a_duplicate_in_sas_is_found(study):
    study.write("adsl.r", f"{TAG}\n#   in years\nx <- (\n")
    assert "by age in years" in study.defx("tags", "--format", "json").out
    study.write("adsl.sas", "/* DEFX | ADSL.AGEGR1 | other */\n")
    assert "duplicate-tag" in study.rules()


def test_a_file_with_no_tag_gives_no_finding(study):
    study.write("plot.R", "x <- 'never closed\n")
    study.write("notes.Rmd", f"{TAG}\n")
    assert study.findings() == []


def test_the_outline_has_statements_and_stored_datasets():
    text = 'a <- b %>%\n  f("x.xpt"); c\nb |>\n  xportr_write(file.path(p, "adam/adsl.xpt"))\nsave_it(b, "adae")\n'
    code = outline(program(text), "no grammar")
    assert [text[start:end][:6] for start, end in code.statements] == ["a <- b", "c", "b |>\n ", "save_i"]
    assert [use.name for use in code.writes] == ["ADAM.ADSL", "ADAE"]


def test_no_comment_line_goes_into_a_string():
    text = 'a\nx <- "one\ntwo"\n'
    assert outline(program(text), "no grammar").line_above(text.index("two")) == 2
