# Two ways to write a value, and values that only look alike.

- defaults:
    dataset: ADXX
    frame: <code>; write_xpt(d, 'adxx.xpt')
    variable: X

- name: case_when for ifelse, with both tests
  reason: A missing age stays missing in both.
  verdict: same
  r: d <- mutate(dm, X = «ifelse(AGE < 65, "a", "b")→case_when(AGE >= 65 ~ "b", AGE < 65 ~ "a")»)

- name: case_when for if_else with NA
  reason: The other rows are missing in both.
  verdict: same
  r: d <- mutate(dm, X = «if_else(AGE < 65, "a", NA_character_)→case_when(AGE < 65 ~ "a", TRUE ~ NA)»)

- name: .default for missing
  reason: A missing age gets the same value.
  verdict: same
  r: d <- mutate(dm, X = «if_else(AGE < 65, "a", "b", missing = "b")→case_when(AGE < 65 ~ "a", .default = "b")»)

- name: case_when for if_else, on a test that is never NA
  reason: Each row takes the same branch.
  verdict: same
  r: d <- mutate(dm, X = «if_else(!is.na(AGE) & AGE < 65, "a", "b")→case_when(AGE < 65 & !is.na(AGE) ~ "a", TRUE ~ "b")»)

- name: a negated %in% with swapped branches
  reason: '%in% is never NA.'
  verdict: same
  r: d <- mutate(dm, X = «ifelse(SEX %in% "F", 1, 2)→ifelse(!SEX %in% c("F"), 2, 1)»)

- name: case_when for case_match
  reason: Each value takes the same branch.
  verdict: same
  r: d <- mutate(dm, X = «case_match(SEX, "F" ~ 1, c("M", "U") ~ 2)→case_when(SEX %in% c("U", "M") ~ 2, SEX == "F" ~ 1)»)

- name: a named vector for recode
  reason: Each value gets the same code.
  verdict: same
  r: d <- mutate(dm, X = «recode(SEX, F = 1, M = 2, .default = NA)→unname(c(M = 2, F = 1)[SEX])»)

- name: case_when for recode with no default
  reason: Other values are kept.
  verdict: same
  r: d <- mutate(dm, X = «recode(SEX, F = "W")→case_when(SEX == "F" ~ "W", TRUE ~ SEX)»)

- name: two comparisons for between
  reason: Both limits are included.
  verdict: same
  r: d <- mutate(dm, X = «between(AGE, 1, 2)→AGE <= 2L & 1 <= AGE»)

- name: a constant is worked out, and arguments are named
  reason: It is the same number.
  verdict: same
  r: d <- mutate(dm, X = «round(AGE / (365.25 / 12), 1)→round(digits = 1, x = (AGE / 30.4375))»)

- name: glue for paste
  reason: It is the same text.
  verdict: same
  r: d <- mutate(dm, X = «paste(ARM, SEX, sep = "-")→glue("{ARM}-{SEX}")»)

- name: sprintf for paste0
  reason: It is the same text.
  verdict: same
  r: 'd <- mutate(dm, X = «paste0(ARM, ": ", SEX)→sprintf("%s: %s", ARM, SEX)»)'

- name: stringr for base R
  reason: It is the same text.
  verdict: same
  r: d <- mutate(dm, X = «toupper(trimws(ARM))→ARM %>% str_trim() %>% str_to_upper»)

- name: ifelse for replace_na
  reason: The same rows are filled.
  verdict: same
  r: d <- mutate(dm, X = «replace_na(AGE, 0)→ifelse(is.na(AGE), 0, AGE)»)

- name: a test compared with TRUE
  reason: It is the test itself.
  verdict: same
  r: d <- mutate(dm, X = «grepl("A", ARM) == TRUE→grepl(x = ARM, "A")»)

- name: the order of the arguments of pmin
  reason: The least is the same.
  verdict: same
  r: d <- mutate(dm, X = «pmin(AGE, DMDY)→pmin(DMDY, AGE)»)

- name: the .data pronoun and backticks
  reason: They are the same columns.
  verdict: same
  r: d <- mutate(dm, X = «.data$AGE + .data[['DMDY']]→`DMDY` + AGE»)

- name: row_number for seq_len
  reason: They are the same numbers.
  verdict: same
  r: d <- mutate(dm, X = «seq_len(n())→row_number()»)

- name: OR for if_any
  reason: It tests the same columns.
  verdict: same
  r: d <- mutate(dm, X = «if_any(c(AGE, SEX), is.na)→is.na(SEX) | is.na(AGE)»)

- name: case_when for sapply
  reason: Each row takes the same branch.
  verdict: same
  r: d <- mutate(dm, X = «sapply(AGE, function(a) if (a > 1) 1 else 2)→case_when(AGE > 1 ~ 1, TRUE ~ 2)»)

- name: case_when for switch
  reason: An empty case falls through to the next.
  verdict: same
  r: d <- mutate(dm, X = «switch(SEX, F = , W = 1, 2)→case_when(SEX %in% c("F", "W") ~ 1, TRUE ~ 2)»)

- name: a raw string
  reason: It is the same text.
  verdict: same
  r: d <- mutate(dm, X = «r"(a\b)"→"a\\b"»)

- name: a hexadecimal number
  reason: It is the same sum.
  verdict: same
  r: d <- mutate(dm, X = «0x10 + -AGE→-AGE + 16»)

- name: case_when with a default for ifelse
  reason: A missing age now gets a value.
  verdict: changed
  r: d <- mutate(dm, X = «ifelse(AGE < 65, "a", "b")→case_when(AGE < 65 ~ "a", TRUE ~ "b")»)

- name: a negated %in% for !=
  reason: A missing value now passes.
  verdict: changed
  r: d <- mutate(dm, X = «case_when(SEX != "F" ~ 1)→case_when(!(SEX %in% "F") ~ 1)»)

- name: the order of ranges that overlap
  reason: The first that holds wins.
  verdict: changed
  r: d <- mutate(dm, X = «case_when(AGE < 65 ~ 1, AGE < 80 ~ 2)→case_when(AGE < 80 ~ 2, AGE < 65 ~ 1)»)

- name: a comparison with NA for is.na
  reason: It is never true.
  verdict: changed
  r: d <- mutate(dm, X = «is.na(AGE)→AGE == NA»)

- name: str_c for paste0
  reason: A missing part makes the whole text missing.
  verdict: changed
  r: d <- mutate(dm, X = «paste0(ARM, SEX)→str_c(ARM, SEX)»)

- name: the order of coalesce
  reason: The first that has a value wins.
  verdict: changed
  r: d <- mutate(dm, X = «coalesce(AGE, DMDY)→coalesce(DMDY, AGE)»)

- name: the distance of lag
  reason: It is another row.
  verdict: changed
  r: d <- mutate(dm, X = «lag(AGE)→lag(AGE, 2)»)

- name: round_half_up for round
  reason: round takes a half to the even number.
  verdict: changed
  r: d <- mutate(dm, X = «round(AGE)→round_half_up(AGE)»)

- name: a filter behind a list of subjects
  reason: Other subjects are in it.
  verdict: changed
  r: d <- mutate(dm, X = «USUBJID %in% ex$USUBJID→USUBJID %in% filter(ex, EXDOSE > 0)$USUBJID»)
  unknown: true

- name: a subset behind a list of subjects
  reason: Other subjects are in it.
  verdict: changed
  r: d <- mutate(dm, X = «USUBJID %in% pull(ex, USUBJID)→USUBJID %in% unique(ex$USUBJID[ex$EXDOSE > 0])»)
  unknown: true

- name: the key of match
  reason: The value comes from another row.
  verdict: changed
  r: d <- mutate(dm, X = «ex$EXDOSE[match(USUBJID, ex$USUBJID)]→ex$EXDOSE[match(SUBJID, ex$USUBJID)]»)

- name: collapse
  reason: It is part of the text.
  verdict: changed
  r: d <- mutate(dm, X = «paste(ARM, collapse = ",")→paste(ARM, collapse = ";")»)

- name: the format of sprintf
  reason: The number is written in another way.
  verdict: changed
  r: d <- mutate(dm, X = «sprintf("%03d", AGE)→sprintf("%.1f", AGE)»)

- name: sub for gsub
  reason: Only the first match is replaced.
  verdict: changed
  r: d <- mutate(dm, X = «gsub("a", "b", ARM)→sub("a", "b", ARM)»)

- name: the order of a factor's levels
  reason: Their codes change.
  verdict: changed
  r: d <- mutate(dm, X = «factor(SEX, c("F", "M"))→factor(SEX, c("M", "F"))»)

- name: transform for $
  reason: It is the same sum.
  verdict: same
  r: «d <- dm; d$X <- d$AGE + 1→d <- transform(dm, X = AGE + 1)»
  sources: DM.AGE

- name: within for with
  reason: It is the same sum.
  verdict: same
  r: «d <- dm; d[['X']] <- with(d, AGE + 1)→d <- within(dm, { X <- AGE + 1 })»
  sources: DM.AGE

- name: case_when for an assignment to some rows
  reason: Each row gets the same value.
  verdict: same
  r: «d <- dm; d$X <- 1; d$X[d$AGE > 1] <- 2→d <- mutate(dm, X = case_when(AGE > 1 ~ 2, TRUE ~ 1))»
  sources: DM.AGE

- name: case_when for which
  reason: The other rows are missing in both.
  verdict: same
  r: «d <- dm; d[which(d$AGE > 1), 'X'] <- 2→d <- mutate(dm, X = case_when(AGE > 1 ~ 2))»
  sources: DM.AGE

- name: case_when for a subset on both sides
  reason: The same rows are copied.
  verdict: same
  r: «d <- dm; d$X[d$AGE > 1] <- d$DMDY[d$AGE > 1]→d <- mutate(dm, X = case_when(AGE > 1 ~ DMDY))»
  sources: DM.AGE DM.DMDY

- name: rename for names()
  reason: The same column is renamed.
  verdict: same
  r: «d <- dm; names(d)[names(d) == 'AGE'] <- 'X'→dm %>% rename(X = AGE) -> d»
  sources: DM.AGE

- name: transmute for names in upper case
  reason: It is the same copy.
  verdict: same
  r: «d <- mutate(dm, x = AGE); names(d) <- toupper(names(d))→d <- transmute(dm, X = AGE)»
  sources: DM.AGE

- name: names in lower case and back
  reason: It is the same copy.
  verdict: same
  r: «d <- clean_names(dm) %>% mutate(x = age) %>% rename_with(toupper)→d <- dm; d %<>% mutate(X = AGE)»
  sources: DM.AGE

- name: all_of for rename_with
  reason: The same column is renamed.
  verdict: same
  r: «d <- rename_with(dm, ~ 'X', AGE)→d <- select(dm, all_of(c(X = 'AGE')))»
  sources: DM.AGE

- name: the native placeholder for the dot
  reason: It is the same copy.
  verdict: same
  r: «d <- dm %>% mutate(., X = .$AGE) %T>% print()→d <- dm |> mutate(.data = _, X = AGE)»
  sources: DM.AGE

- name: right_join for merge
  reason: The same rows bring the value.
  verdict: same if NO_MISSING_TEST
  r: «e <- ex[ex$EXDOSE > 0, c('USUBJID', 'EXDOSE')]; d <- merge(dm, e, by = 'USUBJID', all.x = TRUE); d$X <- d$EXDOSE→d <- subset(ex, EXDOSE > 0) %>% right_join(dm, 'USUBJID') %>% mutate(X = EXDOSE)»
  sources: EX.EXDOSE EX.USUBJID

- name: a renamed column for suffixes
  reason: It is the same difference.
  verdict: same
  r: «d <- left_join(dm, transmute(ex, USUBJID, AGE = EXDOSE), 'USUBJID') %>% mutate(X = AGE.y - AGE.x)→d <- left_join(dm, transmute(ex, USUBJID, A = EXDOSE)) %>% mutate(X = A - AGE)»
  sources: DM.AGE EX.EXDOSE EX.USUBJID

- name: arrange for order
  reason: The sum runs in the same order.
  verdict: same
  r: «d <- ex[order(-ex$EXDOSE), ]; d$X <- cumsum(d$EXSEQ)→d <- arrange(ex, desc(EXDOSE)) %>% mutate(X = cumsum(EXSEQ))»
  sources: EX.EXDOSE EX.EXSEQ

- name: summarise for count
  reason: The same groups are counted.
  verdict: same
  r: «d <- count(ex, USUBJID, name = 'X')→d <- summarise(ex, X = n(), .by = USUBJID)»
  sources: EX.USUBJID

- name: group_by for add_count
  reason: The same groups are counted.
  verdict: same
  r: «d <- add_count(ex, USUBJID, name = 'X')→d <- group_by(ex, across('USUBJID')) %>% mutate(X = n())»
  sources: EX.USUBJID

- name: distinct after a sort for slice_min
  reason: The same row is picked.
  verdict: same
  r: «d <- slice_min(ex, EXSEQ, by = USUBJID, with_ties = FALSE) %>% mutate(X = EXDOSE)→d <- arrange(ex, EXSEQ) %>% distinct(USUBJID, .keep_all = TRUE) %>% mutate(X = EXDOSE)»
  sources: EX.EXDOSE EX.EXSEQ EX.USUBJID

- name: .names for a copy before across
  reason: It is the same sum.
  verdict: same
  r: «d <- mutate(dm, X = AGE, across(c(X, DMDY), ~ .x + 1))→d <- mutate(dm, across(AGE, \(a) a + 1, .names = 'X'))»
  sources: DM.AGE

- name: a plain call for mutate_at
  reason: It is the same rounding.
  verdict: same
  r: «d <- mutate(dm, X = AGE) %>% mutate_at(vars(X), round, 1)→d <- mutate(dm, X = round(AGE, 1))»
  sources: DM.AGE

- name: blanks become NA at the end
  reason: A blank and a missing text are stored alike.
  verdict: same
  r: «d <- mutate(dm, X = SEX, across(where(is.character), ~ na_if(.x, '')))→d <- mutate(dm, X = SEX)»
  sources: DM.SEX

- name: a plain call for across with ends_with
  reason: It is the same conversion.
  verdict: same
  r: «d <- mutate(dm, across(ends_with('DTC'), as.Date), X = RFSTDTC)→d <- mutate(dm, X = as.Date(RFSTDTC))»
  sources: DM.RFSTDTC

- name: coalesce for replace_na on the frame
  reason: The same rows are filled.
  verdict: same
  r: «d <- mutate(dm, X = AGE) %>% replace_na(list(X = 0))→d <- mutate(dm, X = coalesce(AGE, 0))»
  sources: DM.AGE

- name: case_match for a join to a literal table
  reason: Each key gets the same code.
  verdict: same
  r: «d <- left_join(dm, data.frame(SEX = c('F', 'M'), X = 1:2), 'SEX')→d <- mutate(dm, X = case_match(SEX, 'F' ~ 1, 'M' ~ 2))»
  sources: DM.SEX

- name: cbind for tibble
  reason: It is the same copy.
  verdict: same
  r: «d <- tibble(U = dm$USUBJID, X = dm$AGE)→d <- cbind(dm, X = dm$AGE)»
  sources: DM.AGE

- name: a filter before rowwise
  reason: The value stays within its row.
  verdict: same
  r: «d <- rowwise(dm) %>% mutate(X = max(AGE, 1))→d <- filter(dm, AGE > 1) %>% rowwise() %>% mutate(X = max(AGE, 1))»
  sources: DM.AGE
