"""Edits of less usual R code. Each changes X, or nothing. In a program, «old→new» marks the edit."""

# The tables hold one R program in each line.
# ruff: noqa: E501

import pytest

from tests.languages.python.programs import versions
from tests.languages.r.programs import needs_grammar, stale

pytestmark = needs_grammar

DATA_TABLE = [
    "d <- as.data.table(dm); d[, X := AGE > «65→70»]",
    "d <- setDT(dm); d[AGE > «65→70», X := 'Y']; d[, Y := AGE]",
    "d <- dm; setDT(d); d[, `:=`(X = AGE + «1→2», Y = SEX)]",
    "d <- dm; setDT(d); d[, c('X') := .(AGE + «1→2»)]",
    "d <- vs; setDT(d); setorder(d, «VSDY→-VSDY»); d[, X := seq_len(.N), by = USUBJID]",
    "d <- vs; setDT(d); d[, X := seq_len(.N), by = «USUBJID→VISIT»]",
    "d <- vs; setDT(d); setnames(d, «'VSDY'→'VISITNUM'», 'X')",
    "d <- vs |> arrange(«VSDY→desc(VSDY)») |> group_by(USUBJID) |> mutate(X = shift(VSSTRESN))",
]
FRAMES_AS_VALUES = [
    "d <- dm |> mutate(tibble(X = AGE + «1→2»))",
    "f <- function(a) tibble(X = a + «1→2», Y = a); d <- dm |> mutate(f(AGE))",
    "d <- dm; for (i in seq_len(nrow(d))) d[i, 'X'] <- d[i, «'AGE'→'DMDY'»]; d$Y <- d$AGE",
    "d <- dm; d$X <- d[, «'AGE'→'DMDY'»]; d$Y <- d$AGE",
    "d <- dm; d$X <- d[, «3→4»]; d$Y <- d$AGE",
    "d <- dm; d$X <- rowSums(d[, c('A', «'B'→'C'»)]); d$Y <- d$AGE",
    "d <- dm; d$X <- rowMeans(d[c('A', «'B'→'C'»)]); d$Y <- d$AGE",
    "d <- dm |> mutate(X = rowSums(select(dm, A, «B→C»)))",
    "d <- dm %>% mutate(X = rowSums(select(., A, «B→C»)))",
    "d <- dm; d$X <- apply(d[, c('A', «'B'→'C'»)], 1, max)",
    "d <- dm; d$X <- do.call(pmax, d[c('A', «'B'→'C'»)])",
    "d <- dm; d$X <- complete.cases(d[, c('A', «'B'→'C'»)])",
    "d <- vs; d$X <- !duplicated(d[, c('USUBJID', «'VISIT'→'VSTESTCD'»)])",
    "d <- dm; d$X <- d$AGE; d[is.na(d)] <- «0→1»; d$Y <- 1",
    "d <- dm; d$X <- d$AGE; v <- c('X'); d[v] <- lapply(d[v], «floor→ceiling»); d$Y <- 1",
    "d <- dm[, c('USUBJID', «'AGE'→'SEX'»)]; names(d) <- c('USUBJID', 'X'); d$Y <- 1",
    "d <- dm[, c('USUBJID', «'AGE'→'SEX'»)]; colnames(d)[2] <- 'X'; d$Y <- 1",
    "d <- dm |> select(USUBJID, «AGE→SEX») |> setNames(c('USUBJID', 'X')) |> mutate(Y = 1)",
    "d <- dm |> mutate(X = AGE + «1→2») |> na.omit()",
    "d <- dm |> mutate(X = AGE + «1→2») |> rev()",
    "d <- dm |> mutate(X = AGE + «1→2») %>% replace(is.na(.), 0)",
    "d <- with(dm, data.frame(USUBJID, X = AGE + «1→2», Y = 1))",
    "d <- vs |> select(USUBJID, X = VISIT) |> mutate(Y = rowSums(select(vs, starts_with('A'))), X = rowSums(select(vs, starts_with(«'A'→'B'»))))",
]
GROUPS_IN_BASE_R = [
    "d <- vs; d <- d[order(«d$VSDY→-d$VSDY»), ]; d$X <- ave(d$VSSTRESN, d$USUBJID, FUN = cumsum)",
    "d <- vs; d <- d[order(«d$VSDY→-d$VSDY»), ]; d$X <- ave(d$VSSTRESN, d$USUBJID, FUN = seq_along)",
    "d <- vs; d <- d[with(d, order(«VSDY→-VSDY»)), ]; d$X <- !duplicated(d$USUBJID)",
    "d <- vs; o <- order(«d$VSDY→-d$VSDY»); d <- d[o, ]; d$X <- !duplicated(d$USUBJID)",
    "e <- aggregate(EXDOSE ~ USUBJID, ex, «sum→mean»); names(e)[2] <- 'X'; d <- merge(dm, e, all.x = TRUE)",
    "d <- vs |> group_by(USUBJID) |> group_modify(~ mutate(.x, X = VSDY + «1→2»))",
    "d <- vs |> split(~USUBJID) |> lapply(function(g) mutate(g, X = VSDY + «1→2»)) |> bind_rows()",
    "d <- do.call(rbind, lapply(split(vs, vs$USUBJID), function(g) { g$X <- g$VSDY + «1→2»; g }))",
    "d <- do.call(rbind, lapply(split(vs, «vs$USUBJID→vs$VISIT»), function(g) { g$X <- max(g$VSDY); g }))",
    "e <- aggregate(EXDOSE ~ USUBJID, data = ex, «sum→mean»); names(e) <- c('USUBJID', 'X'); d <- merge(dm, e, all.x = TRUE)",
    "l <- list(); for (s in unique(vs$USUBJID)) { g <- vs[vs$USUBJID == s, ]; g$X <- g$VSDY + «1→2»; l[[s]] <- g }; d <- bind_rows(l); d$Y <- 1",
    "d <- bind_rows(lapply(unique(vs$USUBJID), function(s) { g <- vs[vs$USUBJID == s, ]; g$X <- g$VSDY + «1→2»; g })); d$Y <- 1",
    "d <- do.call(rbind, lapply(unique(vs$USUBJID), function(s) data.frame(USUBJID = s, X = «1→2»))); d$Y <- 1",
    "d <- do.call(rbind, lapply(1:nrow(dm), function(i) data.frame(X = dm$AGE[i] + «1→2»))); d$Y <- 1",
    "d <- map(unique(vs$USUBJID), function(s) tibble(X = «1→2»)) |> list_rbind(); d$Y <- 1",
    "d <- pmap_dfr(dm, function(AGE, ...) tibble(X = AGE + «1→2»)); d$Y <- 1",
    "d <- vs |> group_split(USUBJID) |> map_dfr(~ mutate(.x, X = VSDY + «1→2»)); d$Y <- 1",
    "d <- do.call(rbind, lapply(split(vs, vs$USUBJID), function(g) data.frame(USUBJID = g$USUBJID[1], X = «max→min»(g$VSDY)))); d$Y <- 1",
]
ROWS_AND_THEIR_ORDER = [
    "d <- dm |> left_join(ds |> filter(DSCAT == «'A'→'B'») |> select(USUBJID, DSDECOD), by = 'USUBJID') |> group_by(SITEID) |> mutate(X = n())",
    "d <- vs |> «sort_by_key(spec) |> →»group_by(USUBJID) |> mutate(X = row_number())",
    "d <- vs |> arrange(«VSDY→desc(VSDY)») |> group_by(USUBJID) |> mutate(X = rank(VISITNUM, ties.method = 'first'))",
    "d <- vs |> group_by(«USUBJID→VISIT») |> mutate(X = 'A' %in% VSTESTCD)",
    "d <- vs |> group_by(«USUBJID→VISIT») |> mutate(X = as.integer(factor(VSDY)))",
    "d <- vs |> select(USUBJID, «VISIT→VSDY») |> distinct() |> count(USUBJID, name = 'X')",
    "d <- vs |> select(USUBJID, «VISIT→VSDY») |> unique() |> count(USUBJID, name = 'X')",
    "d <- vs |> select(USUBJID, «VISIT→VSDY») |> na.omit() |> count(USUBJID, name = 'X')",
    "d <- vs |> select(USUBJID, «VISIT→VSDY») |> drop_na() |> count(USUBJID, name = 'X')",
    "d <- dm |> «left_join(ae, by = 'USUBJID') |> →»group_by(USUBJID) |> mutate(X = n())",
    "d <- dm |> left_join(ae |> filter(AESER == «'Y'→'N'»), by = 'USUBJID') |> group_by(USUBJID) |> summarise(X = n())",
    "d <- vs |> arrange(«VSDY→desc(VSDY)») |> select(USUBJID, VSTESTCD, VSSTRESN) |> pivot_wider(names_from = VSTESTCD, values_from = VSSTRESN, values_fn = first) |> mutate(Y = 1)",
    "d <- vs |> mutate(X = VSSTRESN) |> arrange(VSDY) |> fill(X, .by = «USUBJID→VISIT»)",
    "d <- merge(vs, dm, by = 'USUBJID'«→, sort = FALSE») |> mutate(X = row_number())",
    "d <- dm |> mutate(X = A) |> union(ex |> mutate(X = «1→2»)) |> mutate(Y = 1)",
]
TYPES_BLANKS_AND_READERS = [
    "d <- dm |> mutate(X = structure(AGE, class = «'Date'→'difftime'»))",
    "d <- dm |> mutate(X = as.vector(AGE, «'character'→'integer'»))",
    "d <- dm |> «convert_blanks_to_na() |> →»mutate(X = is.na(DTHFL), Y = AGE)",
    "d <- dm |> mutate(X = is.na(«na_if(DTHFL, '')→DTHFL»))",
    "d <- read.csv('raw/dm.csv'«, na.strings = '.'→») |> mutate(X = AGE, Y = 1)",
    "d <- read_excel('raw/dm.xlsx', sheet = «1→2») |> mutate(X = AGE, Y = 1)",
    "d <- dm; d$X <- d$AGE; class(d$X) <- «'Date'→'character'»",
    "d <- dm |> mutate(X = AGE) |> mutate(across(where(is.numeric), ~ round(.x, «1→2»))) |> mutate(Y = 1)",
    "d <- dm |> mutate(X = AGE / 3) |> mutate_if(is.numeric, round, «1→2») |> mutate(Y = 1)",
    "d <- dm |> pivot_longer(c(A, B), names_to = 'n', values_to = 'X'«, values_transform = as.integer→»)",
    "d <- read_csv('raw/vs.csv', n_max = «1→2») |> mutate(X = n(), Y = AGE)",
]
PHARMAVERSE = [
    "d <- derive_vars_merged(dm, ex, vars(USUBJID), new_vars = vars(Y = EXTRT)) |> derive_vars_merged(ex, vars(USUBJID), filter_add = EXDOSE > «0→1», new_vars = vars(A = EXSEQ), match_flag = X)",
    "d <- derive_vars_aage(dm, unit = «'years'→'months'») |> mutate(X = AAGE)",
    "d <- derive_extreme_flag(vs, vars(USUBJID), vars(VSDY), X, 'last', filter = VSDY < «1→2»)",
    "d <- derive_baseline(vs, vars(USUBJID), «AVAL→VSSTRESN», X) |> derive_var_basec(vars(USUBJID)) |> mutate(Y = BASEC)",
    "d <- derive_var_ady(vs) |> derive_var_astdy(«TRTSDT→RANDDT») |> derive_var_aendy() |> mutate(X = ASTDY, Y = ADY + AENDY)",
    "d <- ae |> derive_vars_joined(ex, exprs(USUBJID), exprs(EXSTDY), exprs(X = EXDOSE), join_vars = exprs(Z = EXSTDY + «1→2»), join_type = 'all', filter_join = Z < AESTDY, mode = 'last')",
    "set_admiral_options(subject_keys = exprs(«USUBJID→SUBJID»)); d <- dm |> derive_vars_merged(ex, get_admiral_option('subject_keys'), new_vars = exprs(X = EXDOSE))",
    "d <- assign_no_ct(raw_dat = r, raw_var = 'A', tgt_var = 'Y') |> assign_datetime(raw_dat = r, raw_var = 'B', tgt_var = 'X', raw_fmt = «'m/d/y'→'d/m/y'»)",
    "d <- assign_ct(raw_dat = r, raw_var = 'A', tgt_var = 'X', ct_spec = ct, ct_clst = «'C1'→'C2'») |> hardcode_no_ct(raw_dat = r, raw_var = 'A', tgt_var = 'Y', tgt_val = 'a')",
    "d <- hardcode_no_ct(raw_dat = condition_add(r, A == «1→2»), raw_var = 'A', tgt_var = 'X', tgt_val = 'a') |> assign_no_ct(raw_dat = r, raw_var = 'B', tgt_var = 'Y')",
    "d <- derive_var_merged_summary(dm, qs, exprs(USUBJID), new_var = X, analysis_var = QSORRES, summary_fun = «sum→mean»)",
    "d <- dm |> first_step(new_var = X, limit = «1→2») |> second_step(new_var = Y)",
]
OTHERS = [
    "d <- mutate(dm, X = mapply(function(a, b, k) a + b * k, b = AGE, a = DMDY, MoreArgs = list(k = «1→2»)))",
    "d <- dm; pwalk(list(c('X', 'Y'), c(«1→2», 3), 5), function(name, a, b) d[[name]] <<- a + b)",
    "d <- dm |> mutate(X = tryCatch(as.Date(RFSTDTC), error = function(e) «NA→0»))",
    "d <- dm |> mutate(X = AGE) |> rows_update(tibble(USUBJID = '1', X = «5→6»), by = 'USUBJID') |> mutate(Y = 1)",
    "d <- dm |> mutate(X = AGE) |> rows_patch(ex |> filter(EXDOSE > «1→2») |> select(USUBJID, X = EXDOSE), by = 'USUBJID') |> mutate(Y = 1)",
    "options(cutoff = «1→2»); d <- dm |> mutate(X = getOption('cutoff'))",
    "Sys.setenv(CUT = «'1'→'2'»); d <- dm |> mutate(X = Sys.getenv('CUT'))",
    "d <- dm; i <- 0; while (i < «1→2») { d$X <- i; i <- i + 1 }",
    "d <- dm |> add_column(X = «1→2»)",
    "d <- vs |> mutate(X = «dplyr→stats»::lag(VSDY))",
    "m <- tribble(~a, ~b, 'F', «1→2», 'M', 3) |> deframe(); d <- mutate(dm, X = m[SEX])",
    "d <- dm; d$X <- d$AGE; substr(d$X, 1, «1→2») <- 'a'",
    "d <- dm; d$X <- d$AGE; d[d$AGE > «1→2», ]$X <- 0",
    "d <- dm; d$X <- d$AGE; d$X[«1→2»] <- 0",
    "d <- dm; d$X <- d$AGE; d[«1→2», 'X'] <- 0",
    "list(tar_target(adxx, mutate(dm, X = «1→2», Y = 1)))",
]
NO_CHANGE = [
    "d <- filter(dm, AGE > «1→2»); d$X <- rowSums(d[, c('A', 'B')])",
    "d <- dm |> mutate(X = «gsub('a', 'b', SEX)→str_replace_all(SEX, 'a', 'b')»)",
    "d <- dm |> mutate(X = «cut(AGE, c(1, 2))→cut(AGE, breaks = c(1, 2))»)",
    "d <- dm |> mutate(X = «mean(AGE, na.rm = TRUE)→mean(x = AGE, na.rm = TRUE)»)",
    "d <- dm |> mutate(X = «format(A, '%Y')→format(A, format = '%Y')»)",
    "d <- dm |> mutate(X = «str_extract(A, 'a')→str_extract(string = A, pattern = 'a')»)",
    "d <- dm |> mutate(X = «A - B + 1→1 + A - B»)",
    "d <- dm |> mutate(X = «A - B + 1→A + 1 - B»)",
    "d <- dm |> mutate(X = «(A - B) / B * 100→100 * (A - B) / B»)",
    "d <- dm |> mutate(X = «replace(A, is.na(A), 0)→coalesce(A, 0)»)",
    "d <- vs |> «group_by(USUBJID) |> summarise(X = n_distinct(VISIT))→group_by(USUBJID) |> summarise(X = length(unique(VISIT)))»",
    "d <- dm |> mutate(X = AGE)«→ |> apply_labels(X = 'Age')»",
    "d <- dm |> mutate(X = AGE, Y = 1)«→ |> mutate(X = with_label(X, 'a'))»",
    "d <- dm |> mutate(X = AGE, Y = 1)«→ |> mutate(X = `attr<-`(X, 'label', 'a'))»",
    "d <- dm |> mutate(X = AGE, Y = 1)«→ |> Hmisc::upData(labels = c(X = 'a'))»",
    "«d <- mutate(vs, X = max(VSDY), .by = USUBJID)→d <- as.data.table(vs); d[, X := max(VSDY), by = USUBJID]»",
    "«d <- mutate(vs, X = max(VSDY), .by = USUBJID)→d <- vs |> group_by(USUBJID) |> group_modify(~ mutate(.x, X = max(VSDY)))»",
    "d <- dm |> mutate(«t = !is.na(A), X = if_else(t, 0, 1)→X = if_else(!is.na(A), 0, 1)»)",
    "d <- dm |> mutate(«t = A %in% 1:2, X = if_else(!t, 0, 1)→X = if_else(!A %in% 1:2, 0, 1)»)",
    "d <- vs |> mutate(X = «grepl('a', A)→str_detect(A, 'a')» & !is.na(A))",
    "d <- vs |> mutate(X = case_when(«grepl('a', A)→str_detect(A, 'a')» ~ 1, TRUE ~ 2))",
    "d <- dm |> mutate(X = AGE > 1, Y = 1)«→ |> convert_blanks_to_na()»",
    "d <- dm «|> convert_blanks_to_na()→» |> mutate(X = is.na(AGE), Y = ifelse(is.na(SEX) | SEX == '', 1, 2))",
    "d <- dm |> «convert_blanks_to_na()→mutate(across(where(is.character), ~ na_if(.x, '')))» |> mutate(X = is.na(SEX), Y = SEX)",
    "d <- dm |> convert_blanks_to_na() |> mutate(X = «if_else(!is.na(SEX) & SEX == 'F', 1, 2)→case_when(!is.na(SEX) & SEX == 'F' ~ 1, TRUE ~ 2)»)",
    "d <- read_csv('dm.csv', col_types = cols(A = «'c'→'d'», .default = 'c')) |> mutate(X = AGE, Y = 1)",
    "e <- ex |> select(USUBJID, X = EXDOSE«→, EXTRT») |> distinct(); d <- left_join(dm, e, by = 'USUBJID')",
    "d <- dm |> mutate(X = AGE, Y = 1)«→; d[is.na(d)] <- ''»",
]


def stale_after(text):
    end = "" if "tar_target" in text else "; write_xpt(d, 'adxx.xpt')"
    return stale(*versions(text + end), "X Y")


@pytest.mark.parametrize(
    "text",
    [
        *DATA_TABLE,
        *FRAMES_AS_VALUES,
        *GROUPS_IN_BASE_R,
        *ROWS_AND_THEIR_ORDER,
        *TYPES_BLANKS_AND_READERS,
        *PHARMAVERSE,
        *OTHERS,
    ],
)
def test_an_edit_that_changes_one_variable(text):
    assert stale_after(text) == "X"


@pytest.mark.parametrize("text", NO_CHANGE)
def test_an_edit_that_changes_no_value(text):
    assert stale_after(text) == ""


def test_a_further_parameter_changes_only_what_counts_across_parameters():
    text = """
        d <- mutate(vs, PARAMCD = VSTESTCD, AVAL = VSSTRESN) «→|> derive_param_map(exprs(USUBJID, VISIT))» |>
          derive_var_obs_number(exprs(USUBJID), exprs(VSDY), ASEQ) |>
          derive_var_extreme_flag(exprs(USUBJID, PARAMCD), exprs(VSDY), LASTFL, "last") |>
          restrict_derivation(derive_var_obs_number, params(exprs(USUBJID), exprs(VSDY), N), PARAMCD == "PULSE")
    """
    assert stale(*versions(text), "PARAMCD ASEQ LASTFL N") == "PARAMCD ASEQ"
