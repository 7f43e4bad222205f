# Values that are worked out over a group of rows.

- name: the filter before a mean
  reason: The mean is taken over other rows.
  verdict: changed
  sas: proc sql; create table adam.adae as select mean(aeseq) as v from sdtm.ae where aeser = "«Y→N»";
  r: d <- ae |> filter(AESER == "«Y→N»") |> summarise(V = mean(AESEQ))
  python: d = ae.assign(V=ae[ae.AESER == "«Y→N»"].AESEQ.mean())
  workbook: {AE: USUBJID AESEQ AESER}
