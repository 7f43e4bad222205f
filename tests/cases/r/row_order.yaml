# Functions that read the order of the rows without naming it.

- name: the order before match()
  reason: It finds the first row of a subject.
  verdict: changed
  r: |
    e <- ex[order(ex$EXSTDTC, decreasing = «FALSE→TRUE»), ]
    d$V <- e$EXDOSE[match(d$USUBJID, e$USUBJID)]

- name: the order before a join that takes the first partner
  reason: Another row is first.
  verdict: changed
  r: |
    e <- arrange(ex, «EXSTDTC→EXENDTC»)
    d <- left_join(ae, select(e, USUBJID, V = EXDOSE), by = "USUBJID", multiple = "first")

- name: .by_group before the rows are numbered
  reason: They are sorted by subject first.
  verdict: changed
  r: |
    d <- ae |> group_by(USUBJID) |> arrange(AESTDY«→, .by_group = TRUE») |> ungroup() |> mutate(V = row_number())

- name: the order before which.max()
  reason: It takes the first of equal values.
  verdict: changed
  r: |
    d <- lb |> arrange(«LBDY→-LBDY») |> summarise(V = LBDTC[which.max(LBSTRESN)], .by = USUBJID)

- name: the order before bind_cols()
  reason: Rows are paired by position.
  verdict: changed
  r: |
    d <- bind_cols(ae, ae |> arrange(«AESTDY→AESEQ») |> select(V = AETERM))

- name: the order of an extreme flag before the rows are numbered
  reason: admiral leaves the rows in that order.
  verdict: changed
  r: |
    d <- ae |> derive_var_extreme_flag(by_vars = exprs(USUBJID), order = exprs(«AESTDY→AEENDY»), new_var = F,
      mode = "first") |> mutate(V = row_number(), .by = USUBJID)

- name: sort_by_key() before the rows are numbered
  reason: It sorts them.
  verdict: changed
  r: |
    mc <- metacore::spec_to_metacore("spec.xlsx")
    d <- ae «→|> metatools::sort_by_key(mc)» |> mutate(V = row_number())
