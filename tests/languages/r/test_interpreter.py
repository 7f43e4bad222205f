"""Functions, conditions, loops, files, unknown calls, and programs that cannot be read."""

# The tables hold one R program in each line.
# ruff: noqa: E501

import pytest

from defx_hooks.languages.r import R
from defx_hooks.lineage.comparison import is_same
from tests.languages.r.programs import dataset, needs_grammar, read, unknowns

pytestmark = needs_grammar
PLAIN = "d <- mutate(dm, X = AGE + 1)"


def test_an_unknown_call_affects_only_what_passes_through_it():
    text = "e <- tidy_up(ex)\nd <- left_join(dm, select(e, USUBJID, EXDOSE), 'USUBJID') %>% mutate(X = odd(AGE))"
    assert unknowns(text, "AGE") == []
    assert unknowns(text, "X") == ["the function odd() is not known"]
    [cause] = dataset(text).derivation("EXDOSE").unknowns
    assert (cause.site.place.line, cause.reason) == (1, "the function tidy_up() is not known")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("d <- mutate(dm, X = between(1, 2, 3, 4))", "between() has an argument that is not known"),
        ("d <- mutate(dm, X = `!`(1, z = 2))", "this code has an argument that is not known, `z`"),
        ("d <- mutate(dm, X = limit)", "no code that was read sets `limit`"),
        ("d <- mutate(dm, !!!rules)", "mutate() is given a list of arguments that is not known"),
        ("d <- mutate(dm, '{name}' := 1)", "mutate() names a variable by `name`, whose value is not known"),
        ("d <- mutate(dm, across(AGE:SEX, round))", "mutate() works on columns that only the data can tell"),
        ("d <- dm; d[[name]] <- 1", "this assignment sets columns that are not known"),
        ("d <- as_tibble(mutate(dm)); names(d) <- labels", "this assignment renames columns by their position"),
        ("d <- mutate(dm); d[ex, X := 1, on = 'USUBJID']", "this code uses a join or .SD of data.table"),
        ("d <- mutate(dm); source('gone.R')", "the file gone.R is not in the study"),
        ("d <- get_data('dm') %>% mutate(X = AGE)", "the function get_data() is not known"),
        ("f <- function(x) f(x) + f(x); d <- mutate(dm, X = f(AGE))", "f() calls itself, or is nested too deeply"),
        ("d <- mutate(dm); repeat { d$X <- 1 }", "only the data can tell how often this loop runs"),
    ],
)
def test_an_unknown_says_why(text, reason):
    assert unknowns(text, "X")[0] == reason


def test_functions_and_constants_of_other_files():
    text = "source(file.path(root, 'setup.R'))\nd <- mutate(dm, X = older(AGE), Y = twice(AGE))"
    files = {"setup.R": "step <- 1\nolder <- function(x) x + step", "R/more.R": "k <- 2\ntwice <- function(x) x * k"}
    assert is_same(dataset(text, files=files).derivation("X"), dataset(PLAIN).derivation("X"))
    sites = dataset(text, files=files).derivation("Y").sites
    assert {(site.file.path, site.place.line) for site in sites} == {("R/more.R", 2), ("adxx.R", 2)}
    assert read(text, files).calls == {"older", "twice"}


def test_a_call_comes_after_the_code_that_it_led_to():
    text = "f <- function(d) {\n  mutate(d, X = 1)\n}\nd <- f(dm)"
    [statement] = dataset(text).derivation("X").statements
    assert [(site.place.line, site.role) for site in statement.code] == [(2, ""), (4, "call")]


@pytest.mark.parametrize(
    ("text", "reads", "writes"),
    [
        ("d <- haven::read_xpt('data/sdtm/dm.xpt'); write_xpt(d, path = 'adam/adsl.xpt')", "SDTM.DM", "ADAM.ADSL"),
        ("d <- readRDS(file.path(path$sdtm, 'dm.rds')); saveRDS(d, here('adam', 'adsl.rds'))", "SDTM.DM", "ADAM.ADSL"),
        ("list2env(sapply(c('dm', 'ex'), \\(x) read_sas(sprintf('s/%s.sas7bdat', x)))); save(dm, file = 'a.rda')", "S.DM S.EX", "A"),
        ("list2env(map(list.files(), read_xpt)); adsl <- mutate(dm); store_it(adsl, 'adsl', p$adam)", "? DM", "ADAM.ADSL"),
        ("dm <- read.csv(somewhere); adsl <- dm; write.csv(adsl, target)", "DM", "ADSL"),
        ("load('sdtm/dm.rda'); data(admiral_adsl); mutate(dm) |> xportr_write('adsl.xpt')", "SDTM.DM ADSL", "ADSL"),
        ("write_xpt(mutate(pharmaversesdtm::dm), 'a.xpt'); write_xpt(read_xpt('a.xpt'), 'b.xpt')", "DM", "A B"),
    ],
)  # fmt: skip
def test_inputs_and_outputs(text, reads, writes):
    code = read(text)
    assert " ".join(use.name for use in code.reads) == reads
    assert " ".join(use.name for use in code.writes if not use.is_temporary) == writes


@pytest.mark.parametrize(
    ("rest", "has_y"),
    [
        ("advs_final <- mutate(advs, Y = 1)", True),
        ("out <- mutate(advs, Y = 1); write_xpt(out, target)", True),
        ("advs_counts <- count(advs, name = 'Y')", False),
    ],
)
def test_the_last_state_of_a_dataset_that_no_file_names(rest, has_y):
    assert ("Y" in read(f"advs <- mutate(vs, X = 1); {rest}").final_write("ADVS").table.names()) == has_y


def test_only_the_chunks_that_run_are_read():
    chunks = [
        "{r}\nk <- 1",
        "{r, eval=FALSE}\nk <- 2",
        "{r}\n#| eval: false\nk <- 3",
        "{python}\nk = 4",
        "{r}\n" + PLAIN,
    ]
    text = "".join(f"It's prose.\n```{chunk}\n```\n" for chunk in chunks).replace("+ 1", "+ k")
    assert is_same(dataset(text, name="a.qmd").derivation("X"), dataset(PLAIN).derivation("X"))


@pytest.mark.parametrize(
    ("text", "line"), [("a <- 1\nb <- 2 +* 3\nc <- 4\n", 2), ("a <- 1\nf <- function() {\n1\n", 3)]
)
def test_a_syntax_error_has_its_line(text, line):
    assert read(text).problem == f"it has a syntax error in line {line}"


@pytest.mark.parametrize(
    "text",
    [
        "k <- " + "-" * 30000 + "a",
        "k <- " + " + ".join(["a"] * 3000),
        "k <- for (a in 1:200) for (b in 1:200) for (c in 1:200) a",
    ],
    ids=["deep", "long", "slow"],
)
@pytest.mark.slow
def test_a_statement_that_is_too_much_is_reported_and_the_rest_is_read(text):
    code = read(f"{text}\n{PLAIN}")
    assert [each.site.place.line for each in code.unknowns] == [1]
    assert code.writes[-1].table.has("X")


@pytest.mark.slow
def test_shared_expressions_and_long_pipes_stay_small():
    doubling = "f <- function(x) x + x * x\nd <- dm" + " %>% mutate(AGE = f(f(f(AGE))))" * 400
    assert dataset(doubling).derivation("AGE").sources == ["DM.AGE"]
    assert read("k <- 'ab'; for (i in 1:99) { k <- paste0(k, k); v <- c(v, v, 1) }; 1:1e9; 2^1e9").problem == ""


TAGGED = """
    adsl <- read_xpt("sdtm/dm.xpt") %>%
      # DEFX | ADSL.AGEGR1 | "<65" when AGE < 65
      mutate(AGEGR1 = if_else(AGE < 65, "<65", ">=65"))
    write_xpt(adsl, "adam/adsl.xpt")
"""


def test_a_stale_tag_is_reported(study):
    study.write("adsl.R", TAGGED)
    study.commit()
    study.write("adsl.R", TAGGED.replace("(AGE < 65", "(AGE < 70"))
    [finding] = [each for each in study.findings() if each["rule"] == "stale-tag"]
    assert "AGE < 70" in finding["message"]


def test_without_the_grammar_each_tagged_program_says_what_to_install(study, monkeypatch):
    study.write("adsl.R", TAGGED)
    study.write("more.Rmd", "```{r}\n# DEFX | ADSL.SAFFL | always\n```\n")
    study.commit()
    study.write("adsl.R", TAGGED.replace("(AGE < 65", "(AGE < 70"))
    with monkeypatch.context() as patch:
        patch.setattr("defx_hooks.languages.r.find_spec", lambda name: None)
        assert "defx-check-r" in R().missing_parser()
        result = study.defx("check")
        assert result.out.count(f"warning code-not-read: {R().missing_parser()}") == 2
        assert "stale-tag" not in result.out
    assert "stale-tag" in study.rules()


@pytest.mark.parametrize(("depth", "is_followed"), [(25, True), (26, False)])
def test_how_deep_calls_are_followed(depth, is_followed):
    functions = "".join(f"f{number} <- function() f{number - 1}()\n" for number in range(2, depth + 1))
    assert (unknowns(f"f1 <- function() 1\n{functions}d <- mutate(dm, X = f{depth}())", "X") == []) == is_followed


def test_a_statement_that_is_given_up_on_is_compared_by_its_text(monkeypatch):
    monkeypatch.setattr("defx_hooks.languages.r.evaluation._MOST_STEPS", 50)
    text = "n <- 1\nk <- sapply(1:99, abs)[{}] + sapply(1:99, function(x) x)\nrep(n, sapply(1:99, function(x) x))\nd <- mutate(dm, X = k, Y = n)"
    assert not is_same(*(dataset(text.format(each)).derivation("X") for each in (1, 2)))
    assert unknowns(text.format(1), "X") == ["this statement is too long or too deeply nested to follow"]
    assert unknowns(text.format(1), "Y") == []


@pytest.mark.parametrize(("text", "line"), [("a <- 1\nb <- )\nc <- 2\n", 2), ("f(a,\nb,\nc\n", 3)])
def test_the_line_of_a_syntax_error(text, line):
    assert read(text).problem == f"it has a syntax error in line {line}"


def test_a_raw_string_ends_at_its_own_closing_mark():
    assert R().scan('r"(a"#)" # b').strings == ((0, 8),)


def test_only_a_tagged_program_has_its_functions_called():
    text = "make <- function(dm) mutate(dm, X = 1)\n"
    assert (len(read(text).writes), len(read(f"# DEFX | ADXX.X | 1\n{text}").writes)) == (0, 1)
