# Rows that become columns.

- defaults:
    dataset: A

- name: a further code in the list
  reason: It makes another column.
  verdict: same
  sas: |
    proc transpose data=i.c out=s; by id; id p; var x; where p in ('WT' «→, 'HT'»);
    data adam.a; merge i.b s(keep=id wt); by id; v=wt;
  r: d <- vs |> filter(P %in% c('WT'«→, 'HT'»)) |> pivot_wider(id_cols = ID, names_from = P, values_from = X) |> mutate(V = WT)
  python: d = vs[vs.P.isin(['WT'«→, 'HT'»])].pivot(index='ID', columns='P', values='X'); d['V'] = d.WT

- name: a further code after OR
  reason: It makes another column.
  verdict: same
  sas: |
    proc transpose data=i.c out=s; by id; id p; var x; where p = 'WT' «→or p = 'HT'»;
    data adam.a; merge i.b s(keep=id wt); by id; v=wt;

- name: the column's own code leaves the list
  reason: The column is empty now.
  verdict: changed
  sas: |
    proc transpose data=i.c out=s; by id; id p; var x; where p in ('«WT→BMI»', 'HT');
    data adam.a; merge i.b s(keep=id wt); by id; v=wt;
  r: d <- vs |> filter(P %in% c('«WT→BMI»', 'HT')) |> pivot_wider(id_cols = ID, names_from = P, values_from = X) |> mutate(V = WT)
  python: d = vs[vs.P.isin(['«WT→BMI»', 'HT'])].pivot(index='ID', columns='P', values='X'); d['V'] = d.WT

- name: a filter on the rows of all codes
  reason: It drops values of this column too.
  verdict: changed
  sas: |
    proc transpose data=i.c out=s; by id; id p; var x; where p in ('WT', 'HT') and x > «0→1»;
    data adam.a; merge i.b s(keep=id wt); by id; v=wt;
  r: d <- vs |> filter(P %in% c('WT', 'HT'), X > «0→1») |> pivot_wider(id_cols = ID, names_from = P, values_from = X) |> mutate(V = WT)
  python: d = vs[vs.P.isin(['WT', 'HT']) & (vs.X > «0→1»)].pivot(index='ID', columns='P', values='X'); d['V'] = d.WT

- name: a filter that the column's code always passes
  reason: It drops only rows of other codes.
  verdict: same
  sas: |
    proc transpose data=i.c out=s; by id; id p; var x; where p = 'WT' or x > «0→1»;
    data adam.a; merge i.b s(keep=id wt); by id; v=wt;

- name: a filter that another code always passes
  reason: It drops values of this column.
  verdict: changed
  sas: |
    proc transpose data=i.c out=s; by id; id p; var x; where p = 'HT' or x > «0→1»;
    data adam.a; merge i.b s(keep=id wt); by id; v=wt;
