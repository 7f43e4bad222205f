# dplyr, tidyr and base R.

- defaults:
    dataset: ADXX
    frame: <code>; write_xpt(adsl, 'adxx.xpt')
    r: |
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
    unchanged: AGE AGEGR1 HEIGHTBL LASTVIS SAFFL SHORT TOTAL TRTN TRTSDT WEIGHTBL
    variable: AGE AGEGR1 HEIGHTBL LASTVIS SAFFL SHORT TOTAL TRTN TRTSDT WEIGHTBL

- name: a constant that a scratch column reads
  reason: It is the limit of the age group.
  verdict: changed
  variable: AGEGR1
  edit: <- «65→70»

- name: a negated comparison with the constant written out
  reason: It tests the same.
  verdict: same
  edit: «AGE >= cutoff→!(AGE < 65)»

- name: the filter before a summary
  reason: Both statistics are over other rows.
  verdict: changed
  variable: TOTAL TRTSDT
  edit: EXDOSE >«→=» 0

- name: na.rm
  reason: A missing dose no longer makes the sum missing.
  verdict: changed
  variable: TOTAL
  edit: sum(EXDOSE«→, na.rm = TRUE»)

- name: a package name and a default are written out
  reason: It is the same call.
  verdict: same
  edit: «sum(EXDOSE→base::sum(EXDOSE, na.rm = FALSE»)

- name: a further key of the summary
  reason: Both statistics are over other groups.
  verdict: changed
  variable: TOTAL TRTSDT
  edit: group_by(STUDYID, USUBJID«→, EXTRT»)

- name: the direction before the last row
  reason: Another visit is last.
  verdict: changed
  variable: LASTVIS
  edit: USUBJID, «SVSTDTC→desc(SVSTDTC)»

- name: the group's key leaves the sort
  reason: The order within each group is the same.
  verdict: same
  edit: arrange(«USUBJID, →»SVSTDTC)

- name: slice_tail for the last position
  reason: It is the same row.
  verdict: same
  edit: «slice(n()→slice_tail(n = 1»)

- name: a filter for the last position
  reason: It is the same row.
  verdict: same
  edit: «slice(→filter(row_number() == »n())

- name: the first row for the last
  reason: Another visit is brought.
  verdict: changed
  variable: LASTVIS
  edit: slice(«n()→1»)

- name: the second row for the last
  reason: Another visit is brought.
  verdict: changed
  variable: LASTVIS
  edit: slice(«n()→2»)

- name: slice_max for the last row
  reason: It keeps ties, and leaves missing dates out.
  verdict: changed
  variable: LASTVIS
  edit: «slice(n()→slice_max(SVSTDTC»)

- name: the visit of one pivoted code
  reason: Only that column has other rows.
  verdict: changed
  variable: WEIGHTBL
  edit: VISITNUM == «3→2»

- name: values_from
  reason: Both columns have another source.
  verdict: changed
  variable: HEIGHTBL WEIGHTBL
  edit: values_from = «VSSTRESN→VSORRES»

- name: a cell of a tribble
  reason: Only its column brings it.
  verdict: changed
  variable: TRTN
  edit: '"Drug", «1→2»'

- name: the order of the rows of a tribble
  reason: Each key finds the same row.
  verdict: same
  edit: '"«Placebo", 0, "P", "Drug", 1, "D→Drug", 1, "D", "Placebo", 0, "P»"'

- name: the filter on the main rows
  reason: It only decides which rows there are.
  verdict: same
  edit: ARM != "«None→Other»"

- name: an inner join for a left one
  reason: The rows that stay have the same values.
  verdict: same
  edit: «left_join→inner_join»(doses

- name: the key of a join
  reason: The visit comes from another row.
  verdict: changed
  variable: LASTVIS
  edit: by = «"USUBJID"→c("SUBJID" = "USUBJID")»

- name: an input is changed after it was read
  reason: The age group has the earlier value.
  verdict: changed
  variable: AGE
  edit: '"N", "Y")«→, AGE = AGE + 1»)'

- name: a column is dropped, and the rows are sorted
  reason: Only that column is lost.
  verdict: changed
  variable: SHORT
  edit: '"N", "Y"))«→ %>% select(-SHORT) %>% arrange(AGE)»'

- defaults:
    dataset: ADXX
    frame: <code>; write_xpt(d, 'adxx.xpt')
    variable: X

- name: the sort before fill
  reason: Another row comes before.
  verdict: changed
  unchanged: Y
  r: d <- vs %>% group_by(USUBJID) %>% arrange(«VSSEQ→VSDY») %>% mutate(X = VSSTRESN, Y = 1) %>% fill(X)

- name: the groups before ungroup
  reason: Only the maximum is within them.
  verdict: changed
  unchanged: Y
  r: d <- vs %>% group_by(«USUBJID→VISIT») %>% mutate(X = max(VSDY)) %>% ungroup() %>% mutate(Y = n())

- name: the row that a subset picks in its group
  reason: The value comes from another row.
  verdict: changed
  unchanged: Y
  r: d <- vs %>% mutate(X = VSSTRESN[VSBLFL == '«Y→N»'], Y = VSDY, .by = USUBJID)

- name: a condition as a key
  reason: Other groups are counted.
  verdict: changed
  unchanged: Y
  r: d <- vs %>% group_by(VSDY > «1→2») %>% mutate(X = n(), Y = VSDY)

- name: the column of drop_na before a count
  reason: Other rows are dropped.
  verdict: changed
  unchanged: Y
  r: d <- vs %>% drop_na(«VSDY→VSSEQ») %>% mutate(X = n(), Y = VSDY)

- name: anti_join for semi_join before a count
  reason: The other rows are counted.
  verdict: changed
  unchanged: Y
  r: d <- vs %>% «semi_join→anti_join»(filter(dm, AGE > 1), 'USUBJID') %>% mutate(X = n(), Y = VSDY)

- name: a sort key within across
  reason: Another row comes before.
  verdict: changed
  unchanged: Y
  r: d <- vs %>% arrange(across(c(VSDY, «VSSEQ→VISIT»))) %>% mutate(X = lag(VSDY), Y = VSDY)

- name: the comparison of a join by range
  reason: A row at the limit loses its partner.
  verdict: changed
  unchanged: Y
  r: d <- left_join(ae, transmute(ex, A = EXSTDY, X = EXDOSE), join_by(AESTDY >«=→» A)) %>% mutate(Y = AESEQ)

- name: a column before pivot_longer
  reason: It gives values, and not names.
  verdict: changed
  unchanged: Y
  r: d <- «dm→mutate(dm, AGE = 1)» %>% pivot_longer(c(AGE, DMDY), names_to = 'Y', values_to = 'X')

- name: the separator of separate
  reason: The text is split in another place.
  verdict: changed
  unchanged: Y
  r: d <- dm %>% separate(ARM, c('X', 'Z'), '«-→/»') %>% unite('Y', SEX, RACE)

- name: a column of unite
  reason: It is part of the text.
  verdict: changed
  variable: Y
  unchanged: X
  r: d <- dm %>% separate(ARM, c('X', 'Z'), '-') %>% unite('Y', SEX, «RACE→ETHNIC»)

- name: the filter on rows that are added
  reason: Other rows get the new text.
  verdict: changed
  unchanged: Y
  r: d <- mutate(vs, X = VISIT, Y = VSDY); d <- rbind(d, filter(d, VSDY > «9→8») %>% mutate(X = 'End'))

- name: a name in bind_rows
  reason: .id holds it.
  verdict: changed
  unchanged: Y
  r: d <- bind_rows(a = mutate(vs, Y = 1 + VSDY), «b→c» = lb, .id = 'X')

- name: the function for all numbers
  reason: SEX is a text.
  verdict: changed
  variable: Y
  unchanged: X
  r: d <- mutate(dm, Y = AGE, X = SEX, across(where(is.numeric), «round→floor»))

- name: the function for a pattern, less one column
  reason: Only the first column matches.
  verdict: changed
  unchanged: Y
  r: d <- mutate(dm, X = AGE, Y = DMDY, across(matches('^X') & !Y, «round→floor»))
