# A derivation stops at another variable that has a tag, since that tag is the one to change.

- defaults:
    dataset: A

- name: a described variable that is read
  reason: Its own tag is the stale one.
  verdict: same
  described: W
  sas: data adam.a; set i.b; w = «1→2»; v = w + 1; run;
  r: d <- mutate(d, W = «1→2», V = W + 1)
  python: d['W'] = «1→2»; d['V'] = d.W + 1

- name: a scratch variable behind a described one
  reason: The tag of W covers it.
  verdict: same
  described: W
  sas: data adam.a; set i.b; x = «1→2»; w = x; v = w + 1; run;
  r: d <- mutate(d, X = «1→2», W = X, V = W + 1)
  python: d['X'] = «1→2»; d['W'] = d.X; d['V'] = d.W + 1

- name: a scratch variable that both read
  reason: V does not read it through W.
  verdict: changed
  described: W
  sas: data adam.a; set i.b; x = «1→2»; w = x; v = x + 1; run;
  r: d <- mutate(d, X = «1→2», W = X, V = X + 1)
  python: d['X'] = «1→2»; d['W'] = d.X; d['V'] = d.X + 1

- name: a value that the other variable loses
  reason: It is no part of W in the end, so the tag of W does not cover it.
  verdict: changed
  described: W
  sas: data adam.a; set i.b; w = «1→2»; v = w + 1; w = 3; run;
  r: d <- mutate(d, W = «1→2», V = W + 1) |> mutate(W = 3)
  python: d['W'] = «1→2»; d['V'] = d.W + 1; d['W'] = 3

- name: a value that the other variable builds on
  reason: It is still part of W.
  verdict: same
  described: W
  sas: data adam.a; set i.b; w = «1→2»; v = w + 1; w = w * 2; run;
  r: d <- mutate(d, W = «1→2», V = W + 1) |> mutate(W = W * 2)
  python: d['W'] = «1→2»; d['V'] = d.W + 1; d['W'] = d.W * 2

- name: the other variable is changed afterwards
  reason: V has read it by then.
  verdict: same
  described: W
  sas: data adam.a; set i.b; w = a; v = w + 1; «→w = w * 2;» run;
  r: d <- mutate(d, W = A, V = W + 1)«→ |> mutate(W = W * 2)»
  python: d['W'] = d.A; d['V'] = d.W + 1«→; d['W'] = d.W * 2»

- name: the other variable is read after it is doubled
  reason: V gets another value, and W does not.
  verdict: changed
  described: W
  sas: data adam.a; set i.b; w = a; «v = w + 1; w = w * 2;→w = w * 2; v = w + 1;» run;
  r: d <- mutate(d, W = A) |> mutate(«V = W + 1, W = W * 2→W = W * 2, V = W + 1»)
  python: d['W'] = d.A; «d['V'] = d.W + 1; d['W'] = d.W * 2→d['W'] = d.W * 2; d['V'] = d.W + 1»

- name: the other variable is read after a reset
  reason: V gets another value, and W does not.
  verdict: changed
  described: W
  sas: data adam.a; set i.b; w = a; «v = w; if b then w = 0;→if b then w = 0; v = w;» run;

- name: the other variable gets a further input
  reason: The tag of W covers it.
  verdict: same
  described: W
  sas: data adam.a; set i.b; «→if b then c = 1;» w = a «→+ c»; if d then w = 0; v = w; run;

- name: a variable that is described under its later name
  reason: It is W in the stored dataset.
  verdict: same
  described: W
  sas: data adam.a; set i.b; x = «1→2»; v = x + 1; rename x = w; run;
  r: d <- mutate(d, X = «1→2», V = X + 1) |> rename(W = X)
  python: "d['X'] = «1→2»; d['V'] = d.X + 1; d = d.rename(columns={'X': 'W'})"

- name: the source of a copy in place of the copy
  reason: Both have the same value.
  verdict: same
  described: W
  sas: data adam.a; set i.b; w = a; v = «w→a»; run;
  r: d <- mutate(d, W = A, V = «W→A»)
  python: d = pd.read_csv('b.csv'); d['W'] = d.A; d['V'] = d.«W→A»

- name: a described variable in the condition of a retained value
  reason: The tag of W covers it.
  verdict: same
  described: W
  sas: data adam.a; set i.b; retain v; w = a + «1→2»; if w then v = b; run;

- name: a scratch variable with a described name
  reason: That W is not the one that is stored.
  verdict: changed
  described: W
  sas: data s(keep=id v); set i.c; w = «1→2»; v = w; data adam.a; merge i.b s; by id; w = 5;

- name: a described variable that is merged back under another name
  reason: V is a copy of the stored W.
  verdict: same
  described: W
  sas: data t; set i.b; w = «1→2»; data s; set t; rename w = v; keep id w; data adam.a; merge t s; by id;

- name: the filter behind a described variable that is merged in
  reason: The tag of W covers it.
  verdict: same
  described: W
  sas: data s; set i.c(where=(x > «0→1»)); w = x; keep id w; data adam.a; merge i.b s; by id; v = w;

- name: a described column that SQL calculates
  reason: The tag of W covers it.
  verdict: same
  described: W
  sas: proc sql; create table adam.a as select a + «1→2» as w, calculated w * 2 as v from i.b;
