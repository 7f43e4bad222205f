# Calls that read the order of the rows without naming it.

- name: the sort before dict(zip())
  reason: The last row of a key stays.
  verdict: changed
  python: |
    e = ex.sort_values("EXSTDTC", ascending=«True→False»)
    d["V"] = d.USUBJID.map(dict(zip(e.USUBJID, e.EXDOSE)))

- name: the sort before to_dict()
  reason: The last row of a key stays.
  verdict: changed
  python: |
    e = ex.sort_values("EXSTDTC", ascending=«True→False»)
    d["V"] = d.USUBJID.map(e.set_index("USUBJID").EXDOSE.to_dict())

- name: the sort before idxmax()
  reason: It takes the first of equal values.
  verdict: changed
  python: |
    e = lb.sort_values("LBDY", ascending=«True→False»)
    d = e.loc[e.groupby("USUBJID").LBSTRESN.idxmax()]
    d["V"] = d.LBDTC

- name: the sort before texts are joined
  reason: They are joined in that order.
  verdict: changed
  python: |
    d = cm.sort_values("«CMSTDTC→CMTRT»").groupby("USUBJID").agg(V=("CMTRT", "; ".join)).reset_index()

- name: the sort before pivot_table() takes the first
  reason: Another row is first.
  verdict: changed
  python: |
    d = vs.sort_values("«VSDY→VSSEQ»").pivot_table(index="USUBJID", columns="VSTESTCD", values="VSSTRESN",
      aggfunc="first").reset_index()
    d["V"] = d["WEIGHT"]

- name: a sort in an except block
  reason: It may run.
  verdict: changed
  python: |
    try:
        d = d.sort_values("AESTDY")
    except KeyError:
        d = d.sort_values("«AESEQ→AETERM»")
    d["V"] = d.groupby("USUBJID").cumcount()

- name: the order of categories before a pick
  reason: The sort follows it.
  verdict: changed
  python: |
    d["S"] = pd.Categorical(d.AESEV, [«"MILD", "SEVERE"→"SEVERE", "MILD"»], ordered=True)
    d = d.sort_values("S").drop_duplicates("USUBJID")
    d["V"] = d.AETERM

- name: nth(0) for first()
  reason: first() skips missing values.
  verdict: changed
  python: |
    d = lb.sort_values("LBDY").groupby("USUBJID", as_index=False).«first()→nth(0)»
    d["V"] = d.LBSTRESN

- name: sort= of a merge before the rows are numbered
  reason: They are in another order.
  verdict: changed
  python: |
    d = ae.merge(dm[["USUBJID"]], on="USUBJID", how="left"«→, sort=True»)
    d["V"] = range(len(d))
