# Chains of conditions that compare one value with numbers.

- name: the same ranges, written in another way
  reason: Each value, and a missing one, gets what it got before.
  step: |
    if aeseq < 5 then v = 1; else if «5 <= →»aeseq < 9 then v = 2; else v = 3; ⇒ same
    if «aeseq < 5 then v = 1; else v = 2→aeseq >= 5 then v = 2; else v = 1»; ⇒ same
    if «aeseq <= 5→aeseq < 5 or aeseq = 5» then v = 1; ⇒ same
    if aeseq < 5 «or aeseq < 3→» then v = 1; ⇒ same
    if «not (aeseq < 5 and aeseq > 3)→aeseq <= 3 or aeseq >= 5» then v = 1; ⇒ same
    if aeseq < 5 «or aeseq = .→» then v = 1; ⇒ same
    if aeseq > 5 «and aeseq ne .→» then v = 1; ⇒ same
  r: |
    d <- mutate(d, V = case_when(AESEQ < 5 ~ 1, «AESEQ >= 5 & →»AESEQ < 9 ~ 2)) ⇒ same
    d <- mutate(d, V = case_when(«!is.na(AESEQ) & →»AESEQ < 5 ~ 1, TRUE ~ 2)) ⇒ same
    d <- mutate(d, V = case_when(is.na(AESEQ) ~ 0, AESEQ < 5 ~ 1, «AESEQ >= 5→TRUE» ~ 2)) ⇒ same
  python: |
    d['V'] = np.select([d.AESEQ < 5, «(d.AESEQ >= 5) & →»(d.AESEQ < 9)], [1, 2], 3) ⇒ same
    d['V'] = np.where(«d.AESEQ.notna() & →»(d.AESEQ < 5), 1, 2) ⇒ same

- name: ranges that differ in one value
  reason: That may be a limit, a value between two limits, or a missing value.
  step: |
    if aeseq «<→<=» 5 then v = 1; ⇒ changed
    if aeseq < 5 «and→or» aeseq > 3 then v = 1; ⇒ changed
    if aeseq < 5 «and aeseq ne .→» then v = 1; ⇒ changed
    if aeseq < 5 «and aeseq ne 3→» then v = 1; ⇒ changed
    if aeseq > 5 «or aeseq = .→» then v = 1; ⇒ changed
    if aeseq < 5 «and aeseq > -5→» then v = 1; ⇒ changed
    if aeseq < 5 or «aeseq→aestdy» < 3 then v = 1; ⇒ changed
    if aeseq < 5 or aestdy < «3→4» then v = 1; ⇒ changed
    if «aeseq→aestdy» < 5 then v = 1; ⇒ changed
    if aeseq < 5 and «aestdy→aeendy» then v = 1; ⇒ changed
    if aeseq «<→>» aeseq + 1 then v = 1; ⇒ changed
  r: |
    d <- mutate(d, V = case_when(AESEQ < 5 ~ 1, «AESEQ >= 5→TRUE» ~ 2)) ⇒ changed
    d <- mutate(d, V = case_when(AESEQ < 5 «| is.na(AESEQ)→» ~ 1, TRUE ~ 2)) ⇒ changed
    d <- mutate(d, V = case_when(AESEQ < 5 | AESEQ != 7 «| is.na(AESEQ)→» ~ 1, TRUE ~ 2)) ⇒ changed
  python: |
    d['V'] = np.where(«d.AESEQ < 5→~(d.AESEQ >= 5)», 1, 2) ⇒ changed
    d['V'] = np.where((d.AESEQ < 5) «| d.AESEQ.isna()→», 1, 2) ⇒ changed

- name: a negation and a missing value
  reason: In R the negation of an unknown is unknown, and in pandas it is true.
  r: |
    d <- mutate(d, V = case_when(«!(AESEQ > 3 & AESEQ < 5)→AESEQ <= 3 | AESEQ >= 5» ~ 1, TRUE ~ 2)) ⇒ same
  python: |
    d['V'] = np.where(«~((d.AESEQ > 3) & (d.AESEQ < 5))→(d.AESEQ <= 3) | (d.AESEQ >= 5)», 1, 2) ⇒ changed
    d['V'] = np.where(«~(d.AESEQ > 3)→(d.AESEQ <= 3) | d.AESEQ.isna()», 1, 2) ⇒ same
