"""Which variables an edit of dplyr, tidyr or base R code changes."""

# The tables hold one R program in each line.
# ruff: noqa: E501

import pytest

from tests.languages.r.programs import dataset, edited, needs_grammar, stale, unknowns

pytestmark = needs_grammar

ADSL = """
    cutoff <- 65
    doses <- ex %>% filter(EXDOSE > 0) %>% group_by(STUDYID, USUBJID) %>%
      summarise(TOTAL = sum(EXDOSE), TRTSDT = min(EXSTDTC), .groups = "drop")
    last <- sv |> arrange(USUBJID, SVSTDTC) |> group_by(USUBJID) |> slice(n()) |> ungroup() |>
      select(USUBJID, LASTVIS = VISITNUM)
    wide <- vs %>% filter((VSTESTCD == "HEIGHT" & VISITNUM == 1) | (VSTESTCD == "WEIGHT" & VISITNUM == 3)) %>%
      pivot_wider(id_cols = USUBJID, names_from = VSTESTCD, values_from = VSSTRESN, names_glue = "{VSTESTCD}BL")
    arms <- tribble(~ARM, ~TRTN, ~SHORT, "Placebo", 0, "P", "Drug", 1, "D")
    adsl <- dm %>% filter(ARM != "None") %>%
      left_join(doses, by = c("STUDYID", "USUBJID")) %>% left_join(last, by = "USUBJID") %>%
      left_join(wide, by = join_by(USUBJID)) %>% left_join(arms, by = "ARM") %>%
      mutate(old = AGE >= cutoff, AGEGR1 = if_else(old, "old", "young"), SAFFL = if_else(is.na(TRTSDT), "N", "Y"))
"""
VARIABLES = "AGE TOTAL TRTSDT LASTVIS HEIGHTBL WEIGHTBL TRTN SHORT AGEGR1 SAFFL"


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("<- 65", "<- 70", "AGEGR1"),
        ("AGE >= cutoff", "!(AGE < 65)", ""),
        ("EXDOSE > 0", "EXDOSE >= 0", "TOTAL TRTSDT"),
        ("sum(EXDOSE)", "sum(EXDOSE, na.rm = TRUE)", "TOTAL"),
        ("sum(EXDOSE)", "base::sum(EXDOSE, na.rm = FALSE)", ""),
        ("group_by(STUDYID, USUBJID)", "group_by(STUDYID, USUBJID, EXTRT)", "TOTAL TRTSDT"),
        ("USUBJID, SVSTDTC", "USUBJID, desc(SVSTDTC)", "LASTVIS"),
        ("arrange(USUBJID, SVSTDTC)", "arrange(SVSTDTC)", ""),
        ("slice(n())", "slice_tail(n = 1)", ""),
        ("slice(n())", "filter(row_number() == n())", ""),
        ("slice(n())", "slice(1)", "LASTVIS"),
        ("slice(n())", "slice(2)", "LASTVIS"),
        ("slice(n())", "slice_max(SVSTDTC)", "LASTVIS"),
        ("VISITNUM == 3", "VISITNUM == 2", "WEIGHTBL"),
        ("values_from = VSSTRESN", "values_from = VSORRES", "HEIGHTBL WEIGHTBL"),
        ('"Drug", 1', '"Drug", 2', "TRTN"),
        ('"Placebo", 0, "P", "Drug", 1, "D"', '"Drug", 1, "D", "Placebo", 0, "P"', ""),
        ('ARM != "None"', 'ARM != "Other"', ""),
        ("left_join(doses", "inner_join(doses", ""),
        ('by = "USUBJID"', 'by = c("SUBJID" = "USUBJID")', "LASTVIS"),
        ('"N", "Y"))', '"N", "Y"), AGE = AGE + 1)', "AGE"),
        ('"N", "Y"))', '"N", "Y")) %>% select(-SHORT) %>% arrange(AGE)', "SHORT"),
    ],
)
def test_an_edit_changes_only_the_variables_that_depend_on_it(old, new, changed):
    assert stale(ADSL, edited(ADSL, old, new), VARIABLES) == changed


def test_names_of_frames_scratch_columns_and_constants_do_not_count():
    renamed = ADSL.replace("doses", "d2").replace("cutoff", "limit").replace("old =", "x =").replace("(old,", "(x,")
    assert stale(ADSL, renamed.replace("%>%", "|>").replace("filter", "dplyr::filter"), VARIABLES) == ""


def test_a_derivation_has_its_sources_and_no_unknown():
    adsl = dataset(ADSL, VARIABLES.split())
    assert adsl.derivation("TOTAL").sources == ["EX.EXDOSE", "EX.USUBJID"]
    assert adsl.derivation("SAFFL").sources == ["ADXX.TRTSDT"]
    assert [name for name in VARIABLES.split() if adsl.derivation(name).unknowns] == []


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ('ifelse(AGE < 65, "a", "b")', 'case_when(AGE >= 65 ~ "b", AGE < 65 ~ "a")'),
        ('if_else(AGE < 65, "a", NA_character_)', 'case_when(AGE < 65 ~ "a", TRUE ~ NA)'),
        ('if_else(AGE < 65, "a", "b", missing = "b")', 'case_when(AGE < 65 ~ "a", .default = "b")'),
        ('if_else(!is.na(AGE) & AGE < 65, "a", "b")', 'case_when(AGE < 65 & !is.na(AGE) ~ "a", TRUE ~ "b")'),
        ('ifelse(SEX %in% "F", 1, 2)', 'ifelse(!SEX %in% c("F"), 2, 1)'),
        ('case_match(SEX, "F" ~ 1, c("M", "U") ~ 2)', 'case_when(SEX %in% c("U", "M") ~ 2, SEX == "F" ~ 1)'),
        ('recode(SEX, F = 1, M = 2, .default = NA)', 'unname(c(M = 2, F = 1)[SEX])'),
        ('recode(SEX, F = "W")', 'case_when(SEX == "F" ~ "W", TRUE ~ SEX)'),
        ("between(AGE, 1, 2)", "AGE <= 2L & 1 <= AGE"),
        ("round(AGE / (365.25 / 12), 1)", "round(digits = 1, x = (AGE / 30.4375))"),
        ('paste(ARM, SEX, sep = "-")', 'glue("{ARM}-{SEX}")'),
        ('paste0(ARM, ": ", SEX)', 'sprintf("%s: %s", ARM, SEX)'),
        ("toupper(trimws(ARM))", "ARM %>% str_trim() %>% str_to_upper"),
        ("replace_na(AGE, 0)", "ifelse(is.na(AGE), 0, AGE)"),
        ('grepl("A", ARM) == TRUE', 'grepl(x = ARM, "A")'),
        ("pmin(AGE, DMDY)", "pmin(DMDY, AGE)"),
        (".data$AGE + .data[['DMDY']]", "`DMDY` + AGE"),
        ("seq_len(n())", "row_number()"),
        ("if_any(c(AGE, SEX), is.na)", "is.na(SEX) | is.na(AGE)"),
        ("sapply(AGE, function(a) if (a > 1) 1 else 2)", "case_when(AGE > 1 ~ 1, TRUE ~ 2)"),
        ('switch(SEX, F = , W = 1, 2)', 'case_when(SEX %in% c("F", "W") ~ 1, TRUE ~ 2)'),
        ('r"(a\\b)"', '"a\\\\b"'),
        ("0x10 + -AGE", "-AGE + 16"),
    ],
)  # fmt: skip
def test_two_ways_to_write_one_value(one, other):
    assert stale(f"d <- mutate(dm, X = {one})", f"d <- mutate(dm, X = {other})", "X") == ""


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ('ifelse(AGE < 65, "a", "b")', 'case_when(AGE < 65 ~ "a", TRUE ~ "b")'),  # for a missing age
        ('case_when(SEX != "F" ~ 1)', 'case_when(!(SEX %in% "F") ~ 1)'),
        ("case_when(AGE < 65 ~ 1, AGE < 80 ~ 2)", "case_when(AGE < 80 ~ 2, AGE < 65 ~ 1)"),
        ("is.na(AGE)", "AGE == NA"),
        ("paste0(ARM, SEX)", "str_c(ARM, SEX)"),
        ("coalesce(AGE, DMDY)", "coalesce(DMDY, AGE)"),
        ("lag(AGE)", "lag(AGE, 2)"),
        ("round(AGE)", "round_half_up(AGE)"),
        ('USUBJID %in% ex$USUBJID', 'USUBJID %in% filter(ex, EXDOSE > 0)$USUBJID'),
        ('USUBJID %in% pull(ex, USUBJID)', 'USUBJID %in% unique(ex$USUBJID[ex$EXDOSE > 0])'),
        ("ex$EXDOSE[match(USUBJID, ex$USUBJID)]", "ex$EXDOSE[match(SUBJID, ex$USUBJID)]"),
        ('paste(ARM, collapse = ",")', 'paste(ARM, collapse = ";")'),
        ('sprintf("%03d", AGE)', 'sprintf("%.1f", AGE)'),
        ('gsub("a", "b", ARM)', 'sub("a", "b", ARM)'),
        ('factor(SEX, c("F", "M"))', 'factor(SEX, c("M", "F"))'),
    ],
)  # fmt: skip
def test_two_values_that_look_alike(one, other):
    assert stale(f"d <- mutate(dm, X = {one})", f"d <- mutate(dm, X = {other})", "X") == "X"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("d <- dm; d$X <- d$AGE + 1", "d <- transform(dm, X = AGE + 1)"),
        ("d <- dm; d[['X']] <- with(d, AGE + 1)", "d <- within(dm, { X <- AGE + 1 })"),
        ("d <- dm; d$X <- 1; d$X[d$AGE > 1] <- 2", "d <- mutate(dm, X = case_when(AGE > 1 ~ 2, TRUE ~ 1))"),
        ("d <- dm; d[which(d$AGE > 1), 'X'] <- 2", "d <- mutate(dm, X = case_when(AGE > 1 ~ 2))"),
        ("d <- dm; d$X[d$AGE > 1] <- d$DMDY[d$AGE > 1]", "d <- mutate(dm, X = case_when(AGE > 1 ~ DMDY))"),
        ("d <- dm; names(d)[names(d) == 'AGE'] <- 'X'", "dm %>% rename(X = AGE) -> d"),
        ("d <- mutate(dm, x = AGE); names(d) <- toupper(names(d))", "d <- transmute(dm, X = AGE)"),
        ("d <- clean_names(dm) %>% mutate(x = age) %>% rename_with(toupper)", "d <- dm; d %<>% mutate(X = AGE)"),
        ("d <- rename_with(dm, ~ 'X', AGE)", "d <- select(dm, all_of(c(X = 'AGE')))"),
        ("d <- dm %>% mutate(., X = .$AGE) %T>% print()", "d <- dm |> mutate(.data = _, X = AGE)"),
        (
            "e <- ex[ex$EXDOSE > 0, c('USUBJID', 'EXDOSE')]; d <- merge(dm, e, by = 'USUBJID', all.x = TRUE)"
            "; d$X <- d$EXDOSE",
            "d <- subset(ex, EXDOSE > 0) %>% right_join(dm, 'USUBJID') %>% mutate(X = EXDOSE)",
        ),
        (
            "d <- left_join(dm, transmute(ex, USUBJID, AGE = EXDOSE), 'USUBJID') %>% mutate(X = AGE.y - AGE.x)",
            "d <- left_join(dm, transmute(ex, USUBJID, A = EXDOSE)) %>% mutate(X = A - AGE)",
        ),
        ("d <- ex[order(-ex$EXDOSE), ]; d$X <- cumsum(d$EXSEQ)", "d <- arrange(ex, desc(EXDOSE)) %>% mutate(X = cumsum(EXSEQ))"),
        ("d <- count(ex, USUBJID, name = 'X')", "d <- summarise(ex, X = n(), .by = USUBJID)"),
        ("d <- add_count(ex, USUBJID, name = 'X')", "d <- group_by(ex, across('USUBJID')) %>% mutate(X = n())"),
        (
            "d <- slice_min(ex, EXSEQ, by = USUBJID, with_ties = FALSE) %>% mutate(X = EXDOSE)",
            "d <- arrange(ex, EXSEQ) %>% distinct(USUBJID, .keep_all = TRUE) %>% mutate(X = EXDOSE)",
        ),
        ("d <- mutate(dm, X = AGE, across(c(X, DMDY), ~ .x + 1))", "d <- mutate(dm, across(AGE, \\(a) a + 1, .names = 'X'))"),
        ("d <- mutate(dm, X = AGE) %>% mutate_at(vars(X), round, 1)", "d <- mutate(dm, X = round(AGE, 1))"),
        ("d <- mutate(dm, X = SEX, across(where(is.character), ~ na_if(.x, '')))", "d <- mutate(dm, X = SEX)"),
        ("d <- mutate(dm, across(ends_with('DTC'), as.Date), X = RFSTDTC)", "d <- mutate(dm, X = as.Date(RFSTDTC))"),
        ("d <- mutate(dm, X = AGE) %>% replace_na(list(X = 0))", "d <- mutate(dm, X = coalesce(AGE, 0))"),
        ("d <- left_join(dm, data.frame(SEX = c('F', 'M'), X = 1:2), 'SEX')", "d <- mutate(dm, X = case_match(SEX, 'F' ~ 1, 'M' ~ 2))"),
        ("d <- tibble(U = dm$USUBJID, X = dm$AGE)", "d <- cbind(dm, X = dm$AGE)"),
        ("d <- rowwise(dm) %>% mutate(X = max(AGE, 1))", "d <- filter(dm, AGE > 1) %>% rowwise() %>% mutate(X = max(AGE, 1))"),
    ],
)  # fmt: skip
def test_two_ways_to_write_one_program(one, other):
    assert unknowns(one, "X") == unknowns(other, "X") == []
    assert dataset(one).derivation("X").sources
    assert stale(one, other, "X") == ""


@pytest.mark.parametrize(
    ("text", "old", "new", "changed"),
    [
        ("d <- vs %>% group_by(USUBJID) %>% arrange(VSSEQ) %>% mutate(X = VSSTRESN, Y = 1) %>% fill(X)", "VSSEQ", "VSDY", "X"),
        ("d <- vs %>% group_by(USUBJID) %>% mutate(X = max(VSDY)) %>% ungroup() %>% mutate(Y = n())", "USUBJID", "VISIT", "X"),
        ("d <- vs %>% mutate(X = VSSTRESN[VSBLFL == 'Y'], Y = VSDY, .by = USUBJID)", "'Y']", "'N']", "X"),
        ("d <- vs %>% group_by(VSDY > 1) %>% mutate(X = n(), Y = VSDY)", "> 1", "> 2", "X"),
        ("d <- vs %>% drop_na(VSDY) %>% mutate(X = n(), Y = VSDY)", "na(VSDY)", "na(VSSEQ)", "X"),
        ("d <- vs %>% semi_join(filter(dm, AGE > 1), 'USUBJID') %>% mutate(X = n(), Y = VSDY)", "semi", "anti", "X"),
        ("d <- vs %>% arrange(across(c(VSDY, VSSEQ))) %>% mutate(X = lag(VSDY), Y = VSDY)", "VSSEQ", "VISIT", "X"),
        ("d <- left_join(ae, transmute(ex, A = EXSTDY, X = EXDOSE), join_by(AESTDY >= A)) %>% mutate(Y = AESEQ)", ">=", ">", "X"),
        ("d <- dm %>% pivot_longer(c(AGE, DMDY), names_to = 'Y', values_to = 'X')", "dm ", "mutate(dm, AGE = 1) ", "X"),
        ("d <- dm %>% separate(ARM, c('X', 'Z'), '-') %>% unite('Y', SEX, RACE)", "'-'", "'/'", "X"),
        ("d <- dm %>% separate(ARM, c('X', 'Z'), '-') %>% unite('Y', SEX, RACE)", "RACE", "ETHNIC", "Y"),
        ("d <- mutate(vs, X = VISIT, Y = VSDY); d <- rbind(d, filter(d, VSDY > 9) %>% mutate(X = 'End'))", "9", "8", "X"),
        ("d <- bind_rows(a = mutate(vs, Y = 1 + VSDY), b = lb, .id = 'X')", "b = lb", "c = lb", "X"),
        ("d <- mutate(dm, Y = AGE, X = SEX, across(where(is.numeric), round))", "round", "floor", "Y"),
        ("d <- mutate(dm, X = AGE, Y = DMDY, across(matches('^X') & !Y, round))", "round", "floor", "X"),
    ],
)  # fmt: skip
def test_groups_orders_and_shapes(text, old, new, changed):
    assert stale(text, edited(text, old, new), "X Y") == changed
