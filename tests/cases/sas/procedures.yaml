# Procedures other than SQL.

- defaults:
    dataset: A

- name: NWAY with CLASS
  reason: The totals are no longer among the rows.
  verdict: changed
  sas: |
    proc means data=i.b «→nway»; var x; class k; output out=t mean=v;
    data adam.a; merge i.m t(keep=k v); by k;

- name: NWAY without CLASS
  reason: There is one level anyway.
  verdict: same
  sas: |
    proc means data=i.b «→nway»; var x; by k; output out=t mean=v;
    data adam.a; merge i.m t(keep=k v); by k;

- name: MISSING on MEANS
  reason: A missing class now has a mean.
  verdict: changed
  sas: |
    proc means data=i.b nway «→missing»; var x; class k; output out=t mean=v;
    data adam.a; merge i.m t(keep=k v); by k;

- name: MISSING on CLASS
  reason: A missing class now has a mean.
  verdict: changed
  sas: |
    proc means data=i.b nway; var x; class k «→/ missing»; output out=t mean=v;
    data adam.a; merge i.m t(keep=k v); by k;

- name: TYPES
  reason: The mean is over other groups.
  verdict: changed
  sas: |
    proc means data=i.b ; var x; class k j; types «k→j»; output out=t mean=v;
    data adam.a; merge i.m t(keep=k v); by k;

- name: VARDEF= for a standard deviation
  reason: It has another divisor.
  verdict: changed
  sas: |
    proc means data=i.b «→vardef=n»; var x; by k; output out=t std=v;
    data adam.a; merge i.m t(keep=k v); by k;

- name: options that a mean does not use
  reason: They are for other statistics.
  verdict: same
  sas: |
    proc means data=i.b «→vardef=n alpha=0.1 qntldef=4»; var x; by k; output out=t mean=v;
    data adam.a; merge i.m t(keep=k v); by k;

- name: ALPHA= for a confidence limit
  reason: The limit moves.
  verdict: changed
  sas: |
    proc means data=i.b «→alpha=0.1»; var x; by k; output out=t lclm=v;
    data adam.a; merge i.m t(keep=k v); by k;

- name: QNTLDEF= for a median
  reason: It is worked out in another way.
  verdict: changed
  sas: |
    proc means data=i.b «→qntldef=4»; var x; by k; output out=t median=v;
    data adam.a; merge i.m t(keep=k v); by k;

- name: the format that groups a class
  reason: Other rows share a group.
  verdict: changed
  sas: |
    proc format; value g low-«65→75» = 'A' other = 'B';
    proc means data=i.b nway; var x; class k; format k g.; output out=t mean=v;
    data adam.a; merge i.m t(keep=k v); by k;

- name: one date format for another on a class
  reason: Each day is still its own group.
  verdict: same
  sas: |
    proc means data=i.b nway; var x; class k; format k «date9.→yymmdd10.»; output out=t mean=v;
    data adam.a; merge i.m t(keep=k v); by k;

- name: a variable that MEANS takes without VAR
  reason: Every number is summarized.
  verdict: changed
  sas: data b; set i.b; v = «1→2»; proc means data=b; by k; output out=adam.a mean=;
  unknown: true

- name: WEIGHT for a count
  reason: The weights are summed.
  verdict: changed
  sas: proc freq data=i.b; tables k / out=adam.a(rename=(count=v)); «→weight w;»

- name: MISSING for a percentage
  reason: Missing values join the total.
  verdict: changed
  sas: proc freq data=i.b; tables k / out=adam.a(rename=(percent=v)) «→missing»;

- name: SPARSE
  reason: Empty cells get a count of 0.
  verdict: changed
  sas: |
    proc freq data=i.b; tables k * j / out=t(rename=(count=v)) «→sparse»;
    data adam.a; merge i.m t(keep=k v); by k;

- name: a descending BY variable of SUMMARY
  reason: It is copied to the output.
  verdict: changed
  sas: data t; v = «1→2»; proc summary data=t; by descending v; var x; output out=adam.a mean=;

- name: a descending BY variable of FREQ
  reason: It is copied to the output.
  verdict: changed
  sas: data t; v = «1→2»; proc freq data=t; by descending v; tables k / out=adam.a;

- name: a class within a numbered range
  reason: It is copied to the output.
  verdict: changed
  sas: data t; k2 = «1→2»; proc means data=t; class k1-k3; var x; output out=adam.a(rename=(k2=v)) n=;

- name: WEIGHT for a statistic with an automatic name
  reason: It is weighted.
  verdict: changed
  sas: proc means data=i.b; var x; «→weight w;» output out=adam.a(rename=(x_stddev=v)) std= / autoname;

- name: FRACTION for a rank
  reason: Ranks are divided by their number.
  verdict: changed
  sas: proc rank data=i.b out=adam.a «→fraction»; var x; ranks v;

- name: a variable that TRANSPOSE takes without VAR
  reason: Every other number is transposed.
  verdict: changed
  sas: |
    data c; set i.c; x = «1→2»; keep k p x;
    proc transpose data=c out=t ; by k; id p;
    data adam.a; set t; v = wt;

- name: SUFFIX=
  reason: The column has another name.
  verdict: changed
  sas: |
    data c; set i.c;
    proc transpose data=c out=t «→suffix=n»; by k; id p; var x;
    data adam.a; set t; v = wt;

- name: the sort before TRANSPOSE with LET
  reason: The last row of an ID wins.
  verdict: changed
  sas: |
    proc sort data=i.c out=c; by k «→descending» d;
    proc transpose data=c out=t let; by k; id p; var x;
    data adam.a; set t; v = wt;

- name: the sort before TRANSPOSE with ID
  reason: Each ID has one row, or the step fails.
  verdict: same
  sas: |
    proc sort data=i.c out=c; by k «→descending» d;
    proc transpose data=c out=t ; by k; id p; var x;
    data adam.a; set t; v = wt;

- name: the prefix of the transposed variables
  reason: Other variables give the value.
  verdict: changed
  sas: data c; set i.c;proc transpose data=c out=t ; by k; var «x→y»:; data adam.a; set t; v = col1;
  unknown: true

- name: a variable within a transposed range
  reason: It gives one of the rows.
  verdict: changed
  sas: |
    data c; a = 1; b = «1→2»; d = 1;
    proc transpose data=c out=t ; by k; var a--d;
    data adam.a; set t; v = col1;
  unknown: true

- name: the format that names the transposed columns
  reason: Other rows fill the column.
  verdict: changed
  sas: |
    proc format; value g low-«65→75» = 'A' other = 'B';
    data c; set i.c;
    proc transpose data=c out=t ; by k; id p; format p g.; var x;
    data adam.a; set t; v = wt;

- name: the label that becomes _LABEL_
  reason: It is the value.
  verdict: changed
  sas: |
    data c; set i.c; label x = '«A→B»';
    proc transpose data=c out=t ; by k; var x y;
    data adam.a; set t; v = _label_;

- name: a label, for _NAME_
  reason: Only the name is read.
  verdict: same
  sas: |
    data c; set i.c; label x = '«A→B»';
    proc transpose data=c out=t ; by k; var x y;
    data adam.a; set t; v = _name_;

- name: the direction of a KEY statement
  reason: The rows get other numbers.
  verdict: changed
  sas: proc sort data=i.b out=b; key k; key d «→/ descending»; data adam.a; set b; v = _n_;

- name: SORTSEQ=
  reason: Texts are ordered in another way.
  verdict: changed
  sas: proc sort data=i.b out=b «→sortseq=linguistic»; by k d; data adam.a; set b; by k; v = first.k;

- name: EXCHANGE
  reason: The name now stands for the other dataset.
  verdict: changed
  sas: data x; v = 1; data y; v = 2; «→proc datasets; exchange x = y; quit;» data adam.a; set x;
