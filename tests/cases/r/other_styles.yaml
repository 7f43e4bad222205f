# data.table, base R, purrr, readers, and older versions of packages.

- defaults:
    dataset: ADXX
    frame: <code>; write_xpt(d, 'adxx.xpt')
    variable: X

- name: the value of :=
  reason: It sets the column in place.
  verdict: changed
  unchanged: Y
  r: d <- as.data.table(dm); d[, X := AGE > «65→70»]

- name: the rows of :=
  reason: Other rows get the value.
  verdict: changed
  unchanged: Y
  r: d <- setDT(dm); d[AGE > «65→70», X := 'Y']; d[, Y := AGE]

- name: one of several values of :=
  reason: It goes to this column.
  verdict: changed
  unchanged: Y
  r: d <- dm; setDT(d); d[, `:=`(X = AGE + «1→2», Y = SEX)]

- name: a list of values for :=
  reason: It goes to this column.
  verdict: changed
  unchanged: Y
  r: d <- dm; setDT(d); d[, c('X') := .(AGE + «1→2»)]

- name: the direction of setorder
  reason: The rows get other numbers.
  verdict: changed
  unchanged: Y
  r: d <- vs; setDT(d); setorder(d, «VSDY→-VSDY»); d[, X := seq_len(.N), by = USUBJID]

- name: by of data.table
  reason: Rows are numbered in other groups.
  verdict: changed
  unchanged: Y
  r: d <- vs; setDT(d); d[, X := seq_len(.N), by = «USUBJID→VISIT»]

- name: the column of setnames
  reason: The value has another source.
  verdict: changed
  unchanged: Y
  r: d <- vs; setDT(d); setnames(d, «'VSDY'→'VISITNUM'», 'X')

- name: the sort before shift
  reason: Another row comes before.
  verdict: changed
  unchanged: Y
  r: d <- vs |> arrange(«VSDY→desc(VSDY)») |> group_by(USUBJID) |> mutate(X = shift(VSSTRESN))

- name: a tibble within mutate
  reason: Its columns are added.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(tibble(X = AGE + «1→2»))

- name: a tibble that a function returns to mutate
  reason: Its columns are added.
  verdict: changed
  unchanged: Y
  r: f <- function(a) tibble(X = a + «1→2», Y = a); d <- dm |> mutate(f(AGE))

- name: the column that a loop over rows copies
  reason: The value has another source.
  verdict: changed
  unchanged: Y
  r: d <- dm; for (i in seq_len(nrow(d))) d[i, 'X'] <- d[i, «'AGE'→'DMDY'»]; d$Y <- d$AGE
  unknown: true

- name: a column by its name in brackets
  reason: The value has another source.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- d[, «'AGE'→'DMDY'»]; d$Y <- d$AGE

- name: a column by its position
  reason: The value has another source.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- d[, «3→4»]; d$Y <- d$AGE

- name: a column of rowSums
  reason: Another is added.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- rowSums(d[, c('A', «'B'→'C'»)]); d$Y <- d$AGE

- name: a column of rowMeans
  reason: Another is averaged.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- rowMeans(d[c('A', «'B'→'C'»)]); d$Y <- d$AGE

- name: a column that select gives to rowSums
  reason: Another is added.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = rowSums(select(dm, A, «B→C»)))
  unknown: true

- name: a column that select takes from the dot
  reason: Another is added.
  verdict: changed
  unchanged: Y
  r: d <- dm %>% mutate(X = rowSums(select(., A, «B→C»)))

- name: a column of apply along the row
  reason: It may be the greatest.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- apply(d[, c('A', «'B'→'C'»)], 1, max)
  unknown: true

- name: a column that do.call gives to pmax
  reason: It may be the greatest.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- do.call(pmax, d[c('A', «'B'→'C'»)])

- name: a column of complete.cases
  reason: Another must have a value.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- complete.cases(d[, c('A', «'B'→'C'»)])

- name: a column of duplicated
  reason: Other rows are repeats.
  verdict: changed
  unchanged: Y
  r: d <- vs; d$X <- !duplicated(d[, c('USUBJID', «'VISIT'→'VSTESTCD'»)])

- name: the number that fills a whole frame
  reason: It fills this column too.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- d$AGE; d[is.na(d)] <- «0→1»; d$Y <- 1

- name: the function of lapply over columns
  reason: It rounds the other way.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- d$AGE; v <- c('X'); d[v] <- lapply(d[v], «floor→ceiling»); d$Y <- 1

- name: a column that names() renames by position
  reason: The value has another source.
  verdict: changed
  unchanged: Y
  r: d <- dm[, c('USUBJID', «'AGE'→'SEX'»)]; names(d) <- c('USUBJID', 'X'); d$Y <- 1

- name: a column that colnames() renames by position
  reason: The value has another source.
  verdict: changed
  unchanged: Y
  r: d <- dm[, c('USUBJID', «'AGE'→'SEX'»)]; colnames(d)[2] <- 'X'; d$Y <- 1

- name: a column that setNames renames by position
  reason: The value has another source.
  verdict: changed
  unchanged: Y
  r: d <- dm |> select(USUBJID, «AGE→SEX») |> setNames(c('USUBJID', 'X')) |> mutate(Y = 1)

- name: a value before na.omit
  reason: It passes through.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = AGE + «1→2») |> na.omit()

- name: a value before rev
  reason: It passes through.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = AGE + «1→2») |> rev()
  unknown: true

- name: a value before replace on the frame
  reason: It passes through.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = AGE + «1→2») %>% replace(is.na(.), 0)
  unknown: true

- name: a column of data.frame within with
  reason: It is the value.
  verdict: changed
  unchanged: Y
  r: d <- with(dm, data.frame(USUBJID, X = AGE + «1→2», Y = 1))

- name: the prefix of the summed columns
  reason: Others are added.
  verdict: changed
  unchanged: Y
  r: d <- vs |> select(USUBJID, X = VISIT) |> mutate(Y = rowSums(select(vs, starts_with('A'))), X = rowSums(select(vs, starts_with(«'A'→'B'»))))

- name: the order before a running sum by ave
  reason: Other rows come before.
  verdict: changed
  unchanged: Y
  r: d <- vs; d <- d[order(«d$VSDY→-d$VSDY»), ]; d$X <- ave(d$VSSTRESN, d$USUBJID, FUN = cumsum)

- name: the order before a row number by ave
  reason: The rows get other numbers.
  verdict: changed
  unchanged: Y
  r: d <- vs; d <- d[order(«d$VSDY→-d$VSDY»), ]; d$X <- ave(d$VSSTRESN, d$USUBJID, FUN = seq_along)

- name: an order within with
  reason: Another row is first.
  verdict: changed
  unchanged: Y
  r: d <- vs; d <- d[with(d, order(«VSDY→-VSDY»)), ]; d$X <- !duplicated(d$USUBJID)

- name: an order that is kept in a variable
  reason: Another row is first.
  verdict: changed
  unchanged: Y
  r: d <- vs; o <- order(«d$VSDY→-d$VSDY»); d <- d[o, ]; d$X <- !duplicated(d$USUBJID)

- name: the function of aggregate
  reason: It is another statistic.
  verdict: changed
  unchanged: Y
  r: e <- aggregate(EXDOSE ~ USUBJID, ex, «sum→mean»); names(e)[2] <- 'X'; d <- merge(dm, e, all.x = TRUE)

- name: the body of group_modify
  reason: It gives the value.
  verdict: changed
  unchanged: Y
  r: d <- vs |> group_by(USUBJID) |> group_modify(~ mutate(.x, X = VSDY + «1→2»))

- name: a function over split by a formula
  reason: It gives the value.
  verdict: changed
  unchanged: Y
  r: d <- vs |> split(~USUBJID) |> lapply(function(g) mutate(g, X = VSDY + «1→2»)) |> bind_rows()

- name: a function over split and rbind
  reason: It gives the value.
  verdict: changed
  unchanged: Y
  r: d <- do.call(rbind, lapply(split(vs, vs$USUBJID), function(g) { g$X <- g$VSDY + «1→2»; g }))

- name: the key of split
  reason: The maximum is over other groups.
  verdict: changed
  unchanged: Y
  r: d <- do.call(rbind, lapply(split(vs, «vs$USUBJID→vs$VISIT»), function(g) { g$X <- max(g$VSDY); g }))

- name: the function of aggregate, with all names set
  reason: It is another statistic.
  verdict: changed
  unchanged: Y
  r: e <- aggregate(EXDOSE ~ USUBJID, data = ex, «sum→mean»); names(e) <- c('USUBJID', 'X'); d <- merge(dm, e, all.x = TRUE)

- name: the body of a loop over subjects
  reason: It gives the value.
  verdict: changed
  unchanged: Y
  r: l <- list(); for (s in unique(vs$USUBJID)) { g <- vs[vs$USUBJID == s, ]; g$X <- g$VSDY + «1→2»; l[[s]] <- g }; d <- bind_rows(l); d$Y <- 1
  unknown: true

- name: a function over subjects
  reason: It gives the value.
  verdict: changed
  unchanged: Y
  r: d <- bind_rows(lapply(unique(vs$USUBJID), function(s) { g <- vs[vs$USUBJID == s, ]; g$X <- g$VSDY + «1→2»; g })); d$Y <- 1

- name: a frame for each subject
  reason: It gives the value.
  verdict: changed
  unchanged: Y
  r: d <- do.call(rbind, lapply(unique(vs$USUBJID), function(s) data.frame(USUBJID = s, X = «1→2»))); d$Y <- 1

- name: a frame for each row
  reason: It gives the value.
  verdict: changed
  unchanged: Y
  r: d <- do.call(rbind, lapply(1:nrow(dm), function(i) data.frame(X = dm$AGE[i] + «1→2»))); d$Y <- 1

- name: a tibble from map
  reason: It gives the value.
  verdict: changed
  unchanged: Y
  r: d <- map(unique(vs$USUBJID), function(s) tibble(X = «1→2»)) |> list_rbind(); d$Y <- 1

- name: a tibble from pmap_dfr
  reason: It gives the value.
  verdict: changed
  unchanged: Y
  r: d <- pmap_dfr(dm, function(AGE, ...) tibble(X = AGE + «1→2»)); d$Y <- 1
  unknown: true

- name: a function over group_split
  reason: It gives the value.
  verdict: changed
  unchanged: Y
  r: d <- vs |> group_split(USUBJID) |> map_dfr(~ mutate(.x, X = VSDY + «1→2»)); d$Y <- 1

- name: a summary for each part of split
  reason: It is the other end.
  verdict: changed
  unchanged: Y
  r: d <- do.call(rbind, lapply(split(vs, vs$USUBJID), function(g) data.frame(USUBJID = g$USUBJID[1], X = «max→min»(g$VSDY)))); d$Y <- 1

- name: the filter on a join before a count
  reason: Rows are repeated more or less often.
  verdict: changed
  unchanged: Y
  r: d <- dm |> left_join(ds |> filter(DSCAT == «'A'→'B'») |> select(USUBJID, DSDECOD), by = 'USUBJID') |> group_by(SITEID) |> mutate(X = n())

- name: sort_by_key is removed
  reason: The rows get other numbers.
  verdict: changed
  unchanged: Y
  r: d <- vs |> «sort_by_key(spec) |> →»group_by(USUBJID) |> mutate(X = row_number())

- name: the sort before a rank by first
  reason: It decides the ties.
  verdict: changed
  unchanged: Y
  r: d <- vs |> arrange(«VSDY→desc(VSDY)») |> group_by(USUBJID) |> mutate(X = rank(VISITNUM, ties.method = 'first'))

- name: the groups of %in% on a column
  reason: It looks among other rows.
  verdict: changed
  unchanged: Y
  r: d <- vs |> group_by(«USUBJID→VISIT») |> mutate(X = 'A' %in% VSTESTCD)

- name: the groups of a factor's codes
  reason: The levels come from the group.
  verdict: changed
  unchanged: Y
  r: d <- vs |> group_by(«USUBJID→VISIT») |> mutate(X = as.integer(factor(VSDY)))

- name: a column of distinct before a count
  reason: Other rows are repeats.
  verdict: changed
  unchanged: Y
  r: d <- vs |> select(USUBJID, «VISIT→VSDY») |> distinct() |> count(USUBJID, name = 'X')

- name: a column of unique before a count
  reason: Other rows are repeats.
  verdict: changed
  unchanged: Y
  r: d <- vs |> select(USUBJID, «VISIT→VSDY») |> unique() |> count(USUBJID, name = 'X')

- name: a column of na.omit before a count
  reason: Other rows are dropped.
  verdict: changed
  unchanged: Y
  r: d <- vs |> select(USUBJID, «VISIT→VSDY») |> na.omit() |> count(USUBJID, name = 'X')

- name: a column of drop_na before a count
  reason: Other rows are dropped.
  verdict: changed
  unchanged: Y
  r: d <- vs |> select(USUBJID, «VISIT→VSDY») |> drop_na() |> count(USUBJID, name = 'X')

- name: a join to AE before a count
  reason: It repeated rows.
  verdict: changed
  unchanged: Y
  r: d <- dm |> «left_join(ae, by = 'USUBJID') |> →»group_by(USUBJID) |> mutate(X = n())

- name: the filter on AE before a summary's count
  reason: Rows are repeated more or less often.
  verdict: changed
  unchanged: Y
  r: d <- dm |> left_join(ae |> filter(AESER == «'Y'→'N'»), by = 'USUBJID') |> group_by(USUBJID) |> summarise(X = n())

- name: the sort before values_fn = first
  reason: Another row is first.
  verdict: changed
  unchanged: Y
  r: d <- vs |> arrange(«VSDY→desc(VSDY)») |> select(USUBJID, VSTESTCD, VSSTRESN) |> pivot_wider(names_from = VSTESTCD, values_from = VSSTRESN, values_fn = first) |> mutate(Y = 1)

- name: .by of fill
  reason: Values are carried within other groups.
  verdict: changed
  unchanged: Y
  r: d <- vs |> mutate(X = VSSTRESN) |> arrange(VSDY) |> fill(X, .by = «USUBJID→VISIT»)

- name: sort of merge
  reason: The rows get other numbers.
  verdict: changed
  unchanged: Y
  r: d <- merge(vs, dm, by = 'USUBJID'«→, sort = FALSE») |> mutate(X = row_number())

- name: a value in one table of union
  reason: Its rows get it.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = A) |> union(ex |> mutate(X = «1→2»)) |> mutate(Y = 1)

- name: the class in structure
  reason: The value is of another type.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = structure(AGE, class = «'Date'→'difftime'»))

- name: the mode of as.vector
  reason: The value is of another type.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = as.vector(AGE, «'character'→'integer'»))

- name: convert_blanks_to_na before is.na
  reason: A blank is no longer missing.
  verdict: changed
  unchanged: Y
  r: d <- dm |> «convert_blanks_to_na() |> →»mutate(X = is.na(DTHFL), Y = AGE)

- name: na_if before is.na
  reason: A blank is no longer missing.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = is.na(«na_if(DTHFL, '')→DTHFL»))

- name: na.strings
  reason: A dot is no longer missing.
  verdict: changed
  unchanged: Y
  r: d <- read.csv('raw/dm.csv'«, na.strings = '.'→») |> mutate(X = AGE, Y = 1)

- name: the sheet that is read
  reason: The value has another source.
  verdict: changed
  unchanged: Y
  r: d <- read_excel('raw/dm.xlsx', sheet = «1→2») |> mutate(X = AGE, Y = 1)

- name: the class that is assigned
  reason: The value is of another type.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- d$AGE; class(d$X) <- «'Date'→'character'»

- name: the digits for all numbers in across
  reason: This may be one of them.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = AGE) |> mutate(across(where(is.numeric), ~ round(.x, «1→2»))) |> mutate(Y = 1)

- name: the digits for all numbers in mutate_if
  reason: This is one of them.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = AGE / 3) |> mutate_if(is.numeric, round, «1→2») |> mutate(Y = 1)

- name: values_transform
  reason: The value is no longer cut to a whole number.
  verdict: changed
  unchanged: Y
  r: d <- dm |> pivot_longer(c(A, B), names_to = 'n', values_to = 'X'«, values_transform = as.integer→»)

- name: n_max before a count
  reason: Other rows are read.
  verdict: changed
  unchanged: Y
  r: d <- read_csv('raw/vs.csv', n_max = «1→2») |> mutate(X = n(), Y = AGE)

- name: the filter behind match_flag
  reason: Other subjects have a partner.
  verdict: changed
  unchanged: Y
  r: d <- derive_vars_merged(dm, ex, vars(USUBJID), new_vars = vars(Y = EXTRT)) |> derive_vars_merged(ex, vars(USUBJID), filter_add = EXDOSE > «0→1», new_vars = vars(A = EXSEQ), match_flag = X)

- name: the unit of an age
  reason: It is counted in months.
  verdict: changed
  unchanged: Y
  r: d <- derive_vars_aage(dm, unit = «'years'→'months'») |> mutate(X = AAGE)

- name: the filter of derive_extreme_flag
  reason: Another row is last.
  verdict: changed
  unchanged: Y
  r: d <- derive_extreme_flag(vs, vars(USUBJID), vars(VSDY), X, 'last', filter = VSDY < «1→2»)

- name: the source of derive_baseline
  reason: The value has another source.
  verdict: changed
  unchanged: Y
  r: d <- derive_baseline(vs, vars(USUBJID), «AVAL→VSSTRESN», X) |> derive_var_basec(vars(USUBJID)) |> mutate(Y = BASEC)

- name: the reference date of derive_var_astdy
  reason: Days are counted from another date.
  verdict: changed
  unchanged: Y
  r: d <- derive_var_ady(vs) |> derive_var_astdy(«TRTSDT→RANDDT») |> derive_var_aendy() |> mutate(X = ASTDY, Y = ADY + AENDY)

- name: a computed join variable
  reason: Other rows meet the condition.
  verdict: changed
  unchanged: Y
  r: d <- ae |> derive_vars_joined(ex, exprs(USUBJID), exprs(EXSTDY), exprs(X = EXDOSE), join_vars = exprs(Z = EXSTDY + «1→2»), join_type = 'all', filter_join = Z < AESTDY, mode = 'last')

- name: the subject keys that are set as an option
  reason: The value comes from another row.
  verdict: changed
  unchanged: Y
  r: set_admiral_options(subject_keys = exprs(«USUBJID→SUBJID»)); d <- dm |> derive_vars_merged(ex, get_admiral_option('subject_keys'), new_vars = exprs(X = EXDOSE))

- name: the format of a raw date
  reason: Day and month change places.
  verdict: changed
  unchanged: Y
  r: d <- assign_no_ct(raw_dat = r, raw_var = 'A', tgt_var = 'Y') |> assign_datetime(raw_dat = r, raw_var = 'B', tgt_var = 'X', raw_fmt = «'m/d/y'→'d/m/y'»)

- name: the codelist of assign_ct
  reason: Terms are mapped by another.
  verdict: changed
  unchanged: Y
  r: d <- assign_ct(raw_dat = r, raw_var = 'A', tgt_var = 'X', ct_spec = ct, ct_clst = «'C1'→'C2'») |> hardcode_no_ct(raw_dat = r, raw_var = 'A', tgt_var = 'Y', tgt_val = 'a')
  unknown: true

- name: the condition of a hard-coded value
  reason: Other rows get it.
  verdict: changed
  unchanged: Y
  r: d <- hardcode_no_ct(raw_dat = condition_add(r, A == «1→2»), raw_var = 'A', tgt_var = 'X', tgt_val = 'a') |> assign_no_ct(raw_dat = r, raw_var = 'B', tgt_var = 'Y')

- name: summary_fun
  reason: It is another statistic.
  verdict: changed
  unchanged: Y
  r: d <- derive_var_merged_summary(dm, qs, exprs(USUBJID), new_var = X, analysis_var = QSORRES, summary_fun = «sum→mean»)

- name: an argument of an unknown function that names the variable
  reason: It may change the value.
  verdict: changed
  unchanged: Y
  r: d <- dm |> first_step(new_var = X, limit = «1→2») |> second_step(new_var = Y)
  unknown: true

- name: MoreArgs of mapply
  reason: It is the factor.
  verdict: changed
  unchanged: Y
  r: d <- mutate(dm, X = mapply(function(a, b, k) a + b * k, b = AGE, a = DMDY, MoreArgs = list(k = «1→2»)))

- name: an item of pwalk
  reason: It goes to this column.
  verdict: changed
  unchanged: Y
  r: d <- dm; pwalk(list(c('X', 'Y'), c(«1→2», 3), 5), function(name, a, b) d[[name]] <<- a + b)

- name: the value of an error handler
  reason: A failure gets it.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = tryCatch(as.Date(RFSTDTC), error = function(e) «NA→0»))

- name: the value of rows_update
  reason: It overwrites the row.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = AGE) |> rows_update(tibble(USUBJID = '1', X = «5→6»), by = 'USUBJID') |> mutate(Y = 1)

- name: the filter behind rows_patch
  reason: Other rows are filled.
  verdict: changed
  unchanged: Y
  r: d <- dm |> mutate(X = AGE) |> rows_patch(ex |> filter(EXDOSE > «1→2») |> select(USUBJID, X = EXDOSE), by = 'USUBJID') |> mutate(Y = 1)

- name: an option that the program sets
  reason: It is read back.
  verdict: changed
  unchanged: Y
  r: options(cutoff = «1→2»); d <- dm |> mutate(X = getOption('cutoff'))

- name: an environment variable that the program sets
  reason: It is read back.
  verdict: changed
  unchanged: Y
  r: Sys.setenv(CUT = «'1'→'2'»); d <- dm |> mutate(X = Sys.getenv('CUT'))

- name: the end of a while over constants
  reason: The last round gives the value.
  verdict: changed
  unchanged: Y
  r: d <- dm; i <- 0; while (i < «1→2») { d$X <- i; i <- i + 1 }

- name: the value of add_column
  reason: It fills the column.
  verdict: changed
  unchanged: Y
  r: d <- dm |> add_column(X = «1→2»)

- name: the package of lag
  reason: stats::lag shifts no values.
  verdict: changed
  unchanged: Y
  r: d <- vs |> mutate(X = «dplyr→stats»::lag(VSDY))
  unknown: true

- name: a value in a vector from deframe
  reason: It is looked up.
  verdict: changed
  unchanged: Y
  r: m <- tribble(~a, ~b, 'F', «1→2», 'M', 3) |> deframe(); d <- mutate(dm, X = m[SEX])
  unknown: true

- name: the end of substr on the left
  reason: More letters may be replaced.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- d$AGE; substr(d$X, 1, «1→2») <- 'a'

- name: the rows of an assignment into a subset
  reason: Other rows get the value.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- d$AGE; d[d$AGE > «1→2», ]$X <- 0

- name: the position of an element that is set
  reason: Another row gets the value.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- d$AGE; d$X[«1→2»] <- 0

- name: the position of a cell that is set
  reason: Another row gets the value.
  verdict: changed
  unchanged: Y
  r: d <- dm; d$X <- d$AGE; d[«1→2», 'X'] <- 0

- name: a value in a target
  reason: It makes the dataset.
  verdict: changed
  unchanged: Y
  frame: <code>
  r: list(tar_target(adxx, mutate(dm, X = «1→2», Y = 1)))

- name: the filter before rowSums
  reason: The value stays within its row.
  verdict: same
  variable: X Y
  r: d <- filter(dm, AGE > «1→2»); d$X <- rowSums(d[, c('A', 'B')])

- name: str_replace_all for gsub
  reason: The same text is replaced.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = «gsub('a', 'b', SEX)→str_replace_all(SEX, 'a', 'b')»)

- name: an argument of cut by its name
  reason: It is the same argument.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = «cut(AGE, c(1, 2))→cut(AGE, breaks = c(1, 2))»)

- name: an argument of mean by its name
  reason: It is the same argument.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = «mean(AGE, na.rm = TRUE)→mean(x = AGE, na.rm = TRUE)»)

- name: an argument of format by its name
  reason: It is the same argument.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = «format(A, '%Y')→format(A, format = '%Y')»)

- name: the arguments of str_extract by their names
  reason: They are the same arguments.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = «str_extract(A, 'a')→str_extract(string = A, pattern = 'a')»)

- name: a term moves to the front
  reason: It is the same sum.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = «A - B + 1→1 + A - B»)

- name: a term moves before a subtraction
  reason: It is the same sum.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = «A - B + 1→A + 1 - B»)

- name: a factor moves to the front
  reason: It is the same product.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = «(A - B) / B * 100→100 * (A - B) / B»)

- name: coalesce for replace
  reason: The same rows are filled.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = «replace(A, is.na(A), 0)→coalesce(A, 0)»)

- name: the length of unique for n_distinct
  reason: Both count the different values.
  verdict: same
  unchanged: Y
  r: d <- vs |> group_by(USUBJID) |> summarise(X = «n_distinct(VISIT)→length(unique(VISIT))»)

- name: apply_labels
  reason: A label is no value.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = AGE)«→ |> apply_labels(X = 'Age')»

- name: with_label
  reason: A label is no value.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = AGE, Y = 1)«→ |> mutate(X = with_label(X, 'a'))»

- name: a label by attr
  reason: A label is no value.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = AGE, Y = 1)«→ |> mutate(X = `attr<-`(X, 'label', 'a'))»

- name: a label by upData
  reason: A label is no value.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = AGE, Y = 1)«→ |> Hmisc::upData(labels = c(X = 'a'))»

- name: data.table for .by
  reason: It is the maximum of the same groups.
  verdict: same
  variable: X Y
  r: «d <- mutate(vs, X = max(VSDY), .by = USUBJID)→d <- as.data.table(vs); d[, X := max(VSDY), by = USUBJID]»

- name: group_modify for .by
  reason: It is the maximum of the same groups.
  verdict: same
  variable: X Y
  r: «d <- mutate(vs, X = max(VSDY), .by = USUBJID)→d <- vs |> group_by(USUBJID) |> group_modify(~ mutate(.x, X = max(VSDY)))»

- name: a scratch test is written out
  reason: It only passed its value on.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(«t = !is.na(A), X = if_else(t, 0, 1)→X = if_else(!is.na(A), 0, 1)»)

- name: a negated scratch test is written out
  reason: It only passed its value on.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(«t = A %in% 1:2, X = if_else(!t, 0, 1)→X = if_else(!A %in% 1:2, 0, 1)»)

- name: str_detect for grepl, beside a test for NA
  reason: They differ only for a missing text.
  verdict: same
  variable: X Y
  r: d <- vs |> mutate(X = «grepl('a', A)→str_detect(A, 'a')» & !is.na(A))

- name: str_detect for grepl in case_when
  reason: NA and FALSE both take the next branch.
  verdict: same
  variable: X Y
  r: d <- vs |> mutate(X = case_when(«grepl('a', A)→str_detect(A, 'a')» ~ 1, TRUE ~ 2))

- name: convert_blanks_to_na at the end
  reason: A blank and a missing text are stored alike.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = AGE > 1, Y = 1)«→ |> convert_blanks_to_na()»

- name: convert_blanks_to_na before tests that cover blanks
  reason: A number has none, and the text is tested for both.
  verdict: same
  variable: X Y
  r: d <- dm «|> convert_blanks_to_na()→» |> mutate(X = is.na(AGE), Y = ifelse(is.na(SEX) | SEX == '', 1, 2))

- name: na_if on all texts for convert_blanks_to_na
  reason: The same blanks become missing.
  verdict: same
  variable: X Y
  r: d <- dm |> «convert_blanks_to_na()→mutate(across(where(is.character), ~ na_if(.x, '')))» |> mutate(X = is.na(SEX), Y = SEX)

- name: case_when for if_else, on a test that is never NA
  reason: Each row takes the same branch.
  verdict: same
  variable: X Y
  r: d <- dm |> convert_blanks_to_na() |> mutate(X = «if_else(!is.na(SEX) & SEX == 'F', 1, 2)→case_when(!is.na(SEX) & SEX == 'F' ~ 1, TRUE ~ 2)»)

- name: the type of another column of an input
  reason: This one is read as before.
  verdict: same
  variable: X Y
  r: d <- read_csv('dm.csv', col_types = cols(A = «'c'→'d'», .default = 'c')) |> mutate(X = AGE, Y = 1)

- name: a further column before distinct in a lookup
  reason: It repeats rows, but brings the same values.
  verdict: same
  variable: X Y
  r: e <- ex |> select(USUBJID, X = EXDOSE«→, EXTRT») |> distinct(); d <- left_join(dm, e, by = 'USUBJID')

- name: NA becomes a blank just before the export
  reason: A blank and a missing text are stored alike.
  verdict: same
  variable: X Y
  r: d <- dm |> mutate(X = AGE, Y = 1)«→; d[is.na(d)] <- ''»

- name: a further parameter
  reason: It changes only what is counted across parameters.
  verdict: changed
  variable: PARAMCD ASEQ
  unchanged: LASTFL N
  r: |
    d <- mutate(vs, PARAMCD = VSTESTCD, AVAL = VSSTRESN)«  → |> derive_param_map(exprs(USUBJID, VISIT)) »|>
      derive_var_obs_number(exprs(USUBJID), exprs(VSDY), ASEQ) |>
      derive_var_extreme_flag(exprs(USUBJID, PARAMCD), exprs(VSDY), LASTFL, "last") |>
      restrict_derivation(derive_var_obs_number, params(exprs(USUBJID), exprs(VSDY), N), PARAMCD == "PULSE")

- defaults: {}

- name: a column that data.table gives as a vector
  reason: The value has another source.
  verdict: changed
  r: |
    e <- as.data.table(ex); d$V <- max(e[, «EXDOSE→EXSEQ»])

- name: the filter before .N
  reason: Other rows are counted.
  verdict: changed
  r: |
    e <- as.data.table(ex); d$V <- e[EXDOSE > «1→2», .N]
