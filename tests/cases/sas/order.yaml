# The order of rows, and rows that are repeated.

- defaults:
    dataset: A

- name: the sort of a dataset that is interleaved
  reason: It orders the rows that are counted.
  verdict: changed
  sas: |
    proc sort data=i.b out=t; by id «d→e»;
    proc sort data=i.c out=c; by id p q r;
    data adam.a; set t c; by id; v + 1;

- name: the sort of a dataset that is merged
  reason: It orders the rows that are counted.
  verdict: changed
  sas: |
    proc sort data=i.b out=t; by id «d→e»;
    proc sort data=i.c out=c; by id p q r;
    data adam.a; merge t c(keep=id z); by id; v + 1;

- name: the _TYPE_ of a summary
  reason: It is the mean of all rows, not of a class.
  verdict: changed
  sas: proc means data=i.b; class k; var x; output out=t mean=v; data adam.a; set t; where _type_ = «1→0»;

- name: OUTOBS= before a running sum
  reason: Other rows are summed.
  verdict: changed
  sas: proc sql outobs=«1→2»; create table t as select x from i.c order by d; data adam.a; set t; v + x;

- name: an earlier sort with the same first key
  reason: It decides which row of the group is first.
  verdict: changed
  sas: proc sort data=i.b out=t; by id «d→e»; proc sort; by id; data adam.a; set t; by id; v = first.id;

- name: an earlier sort with another first key
  reason: The later sort is stable.
  verdict: changed
  sas: proc sort data=i.b out=t; by site «d→e»; proc sort; by id; data adam.a; set t; by id; v = first.id;

- name: a constant among the keys of a sort
  reason: It splits no group.
  verdict: same
  sas: data t; set i.b; s = '«A→B»'; proc sort; by s id d; data adam.a; set t; by s id; v = first.id;

- name: a constant among the keys of a transpose
  reason: It splits no group.
  verdict: same
  sas: data t; set i.b; s = '«A→B»'; proc transpose out=adam.a(rename=(col1=v)); by s id; var x y;

- name: the key of an earlier lookup
  reason: The main rows keep their own.
  verdict: same
  sas: |
    data x; set i.c; id = cats(a, «b→c»);
    data t; merge i.b x; by id;
    data adam.a; merge t i.d(keep=id v); by id;

- name: a misspelt DESCENDING is removed
  reason: It was meant to turn the order round.
  verdict: changed
  sas: proc sort data=i.b out=t; by id «decending→» d; data adam.a; set t; by id; v = first.id;

- name: a misspelt DESCENDING is corrected
  reason: It is read as it was meant.
  verdict: same
  sas: proc sort data=i.b out=t; by id «decending→descending» d; data adam.a; set t; by id; v = first.id;

- name: the order of interleaved datasets before a pick
  reason: The last row is from the other one.
  verdict: changed
  sas: data b; set i.b; v = x; data c; set i.c; v = y; data adam.a; set «b c→c b»; by id; if last.id;

- name: the order of stacked datasets before a sort and a pick
  reason: The sort is stable.
  verdict: changed
  sas: |
    data b; set i.b; v = x;
    data c; set i.c; v = y;
    data t; set «b c→c b»;
    proc sort; by id;
    data adam.a; set t; by id; if first.id;

- name: the order of stacked datasets before NODUPKEY
  reason: The first row is from the other one.
  verdict: changed
  sas: |
    data b; set i.b; v = x;
    data c; set i.c; v = y;
    data t; set «b c→c b»;
    proc sort out=adam.a nodupkey; by id;

- name: the order of stacked datasets before _N_
  reason: The rows get other numbers.
  verdict: changed
  sas: data b; set i.b; v = x; data c; set i.c; v = y; data t; set «b c→c b»; data adam.a; set t; v = _n_;

- name: the order of stacked inputs before NODUPKEY
  reason: The first row is from the other one.
  verdict: changed
  sas: data t; set «i.b i.c→i.c i.b»; v = x - y; proc sort out=adam.a nodupkey; by id;

- name: the order of stacked datasets before NODUPKEY by all variables
  reason: The rows that are dropped are alike.
  verdict: same
  sas: |
    data b; set i.b; v = x;
    data c; set i.c; v = y;
    data t; set «b c→c b»;
    proc sort out=adam.a nodupkey; by _all_;

- name: the order of datasets with different parameters
  reason: No group has rows of both.
  verdict: same
  sas: |
    data b; set i.b; paramcd = 'A';
    data c; set i.c; paramcd = 'B';
    data adam.a; set «b c→c b»; by id paramcd; v = last.paramcd;

- name: the order of datasets with the same parameter
  reason: A group has rows of both.
  verdict: changed
  sas: |
    data b; set i.b; paramcd = 'A';
    data c; set i.c; paramcd = 'A';
    data adam.a; set «b c→c b»; by id paramcd; v = last.paramcd;

- name: the order of datasets with different numbers as parameters
  reason: No group has rows of both.
  verdict: same
  sas: |
    data b; set i.b; paramcd = 1;
    data c; set i.c; paramcd = 2;
    data adam.a; set «b c→c b»; by id paramcd; v = last.paramcd;

- name: the order of datasets that are filtered to different parameters
  reason: No group has rows of both.
  verdict: same
  sas: |
    data b; set i.b; where paramcd = 'A';
    data c; set i.c; where paramcd in ('B', 'C');
    data adam.a; set «b c→c b»; by id paramcd; v = last.paramcd;

- name: the order of datasets, of which one may have any parameter
  reason: A group may have rows of both.
  verdict: changed
  sas: |
    data b; set i.b; where paramcd = 'A';
    data c; set i.c; where x;
    data adam.a; set «b c→c b»; by id paramcd; v = last.paramcd;

- name: the order of two OUTPUTs that exclude each other
  reason: Each row is written once, in its place.
  verdict: same if NO_TIES
  sas: data t; set i.b; «if p = 1 then do; v = x; output; end; if p = 2 then do; v = y; output; end;→if p = 2 then do; v = y; output; end; if p = 1 then do; v = x; output; end;» data adam.a; set t; by id; if first.id;

- name: the order of stacked datasets before a copy
  reason: Each row keeps its value.
  verdict: same
  sas: data b; set i.b; v = x; data c; set i.c; v = y; data t; set «b c→c b»; data adam.a; set t;

- name: the order of stacked datasets before a sort
  reason: Each row keeps its value.
  verdict: same
  sas: data b; set i.b; v = x; data c; set i.c; v = y; data t; set «b c→c b»; proc sort out=adam.a; by id;

- name: the order of stacked datasets before a pick by day
  reason: Two rows may have the same day.
  verdict: changed
  sas: |
    data b; set i.b; v = x;
    data c; set i.c; v = y;
    data t; set «b c→c b»;
    proc sort; by id day;
    data adam.a; set t; by id day; if first.id;

- name: the order of stacked datasets before NODUPKEY by the value
  reason: A key is the same in all rows of its group.
  verdict: same
  sas: |
    data b; set i.b; v = x;
    data c; set i.c; v = y;
    data t; set «b c→c b»;
    proc sort out=adam.a nodupkey; by id v;

- name: the order of stacked datasets before a maximum
  reason: It does not depend on the order.
  verdict: same
  sas: |
    data b; set i.b; v = x;
    data c; set i.c; v = y;
    data t; set «b c→c b»;
    proc sql; create table adam.a as select id, max(v) as v from t group by id;

- name: NODUPKEY on stacked datasets
  reason: One row now stands for its group.
  verdict: changed
  sas: |
    data b; set i.b; v = x;
    data c; set i.c; v = y;
    data t; set b c;
    proc sort out=adam.a «→nodupkey»; by id;

- name: the filter on one stacked dataset before NODUPKEY
  reason: Another row may be first.
  verdict: changed
  sas: |
    data b; set i.b; v = x;
    data c; set i.c; v = y;
    data t; set b(where=(«p→q»)) c;
    proc sort out=adam.a nodupkey; by id;

- name: the filter before NODUPKEY, for its descending key
  reason: A key is the same in all rows of its group.
  verdict: same
  sas: |
    proc sort data=i.b out=t; by descending v day; where «p→q»;
    proc sort data=t out=adam.a nodupkey; by descending v;
