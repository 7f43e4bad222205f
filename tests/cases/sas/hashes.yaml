# Hash objects.

- defaults:
    dataset: A

- name: the filter on the rows that look up
  reason: '`_N_ = 1` only sets the hash up.'
  verdict: same
  sas: "data adam.a; if _n_ = 1 then do; declare hash h(dataset: 'i.c'); h.definekey('id'); h.definedata('x'); h.definedone(); call missing(x); end; set i.b; where «a→b»; rc = h.find(); v = x;"

- name: the filter on the rows that look up all variables
  reason: '`_N_ = 1` only sets the hash up.'
  verdict: same
  sas: "data adam.a; if _n_ = 1 then do; declare hash h(dataset: 'i.c'); h.definekey('id'); h.definedata(all: 'yes'); h.definedone(); call missing(x); end; set i.b; where «a→b»; rc = h.find(); v = x;"

- name: the filter on the dataset that is loaded
  reason: Other keys are found.
  verdict: changed
  sas: "data adam.a; if _n_ = 1 then do; declare hash h(dataset: 'i.c(where=(«a→b»))'); h.definekey('id'); h.definedata('x'); h.definedone(); call missing(x); end; set i.b; where c; rc = h.find(); v = x;"

- name: DUPLICATE=
  reason: The last row of a key is kept, not the first.
  verdict: changed
  sas: "data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(dataset: 'i.t' «→, duplicate: 'r'»); h.definekey('k'); h.definedata('v'); h.definedone(); end; rc = h.find(); run;"

- name: HASHEXP=
  reason: It only sizes the table.
  verdict: same
  sas: "data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(dataset: 'i.t' «→, hashexp: 8»); h.definekey('k'); h.definedata('v'); h.definedone(); end; rc = h.find(); run;"

- name: the sort of the dataset that is loaded
  reason: The first row of each key is kept.
  verdict: changed
  sas: |
    proc sort data=i.t out=t; by k «→descending» d;
    data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(dataset: 't'); h.definekey('k'); h.definedata('v'); h.definedone(); end; rc = h.find(); run;

- name: the sort of the dataset, for CHECK
  reason: The same keys are there.
  verdict: same
  sas: |
    proc sort data=i.t out=t; by k «→descending» d;
    data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(dataset: 't'); h.definekey('k'); h.definedata('v'); h.definedone(); end; v = h.check(); run;

- name: the condition of ADD
  reason: Other keys are there for later rows.
  verdict: changed
  sas: data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(); h.definekey('k'); h.definedata('k'); h.definedone(); end; if h.check() then v = 'Y'; if «a→b» then h.add(); run;
  unknown: true

- name: the value that REPLACE stores
  reason: A later row finds it.
  verdict: changed
  sas: "data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(dataset: 'i.t'); h.definekey('k'); h.definedata('x'); h.definedone(); end; rc = h.find(); v = x; x = «1→2»; h.replace(); run;"

- name: the value that an iterator reads
  reason: FIRST() copies it.
  verdict: changed
  sas: |
    data t; x = «1→2»;
    data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(dataset: 't'); h.definekey('k'); h.definedata('x'); h.definedone(); end; dcl hiter it('h'); rc = it.first(); v = x; run;

- name: the rows, where CALL MISSING only declares a hash object's variable
  reason: On the first row it is missing anyway.
  verdict: same
  dataset: A
  sas: |
    data adam.a; length tsval $20;
    if _n_ = 1 then do; call missing(tsval); declare hash h(dataset: "i.ts"); h.definekey("k"); h.definedata(all: "yes"); end;
    set i.b(where=(x > «1→2»)); rc = h.find(); v = tsval; run;
