# Which rows a join pairs.

- name: a further shared column in a join with no keys
  reason: It becomes a key.
  verdict: changed
  r: |
    d <- left_join(vs, select(ex, USUBJID, «→VISITNUM, »V = EXDOSE))

- name: na_matches
  reason: Missing visits no longer match.
  verdict: changed
  r: |
    d <- left_join(vs, select(ex, USUBJID, VISITNUM, V = EXDOSE), by = c("USUBJID", "VISITNUM")«→,
      na_matches = "never"»)

- name: the test inside closest()
  reason: A dose on the same day no longer matches.
  verdict: changed
  r: |
    d <- left_join(ae, select(ex, USUBJID, EXSTDY, V = EXDOSE), join_by(USUBJID, closest(AESTDY «>=→>» EXSTDY)))

- name: suffixes that change places
  reason: The name now belongs to the other table's column.
  verdict: changed
  r: |
    d <- left_join(select(vs, USUBJID, VISIT), select(lb, USUBJID, VISIT), by = "USUBJID", suffix = c(«"", "_B"→"_B",
      ""»)) |> mutate(V = VISIT)
