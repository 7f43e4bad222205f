# One change for each kind of statement and procedure, and rewrites that are none.

- defaults:
    dataset: A

- name: the day that completes a date
  reason: Partial dates get another day.
  verdict: changed
  sas: data adam.a; set i.b; if length(d) = 7 then full = cats(d, '-«01→15»'); else full = d; v = input(full, ?? yymmdd10.); run;

- name: the informat of INPUT()
  reason: The text is read in another way.
  verdict: changed
  sas: data adam.a; set i.b; v = input(d, «yymmdd10.→date9.»); run;

- name: the format that PUTN names
  reason: The number is written in another way.
  verdict: changed
  sas: data adam.a; set i.b; v = putn(d, «'best.'→'z2.'»); run;

- name: the variable that holds PUTN's format
  reason: It may name another format.
  verdict: changed
  sas: data adam.a; set i.b; v = putn(d, «f→g»); run;
  unknown: true

- name: a modifier of COMPRESS
  reason: Letters are kept, not digits.
  verdict: changed
  sas: data adam.a; set i.b; v = compress(a, , «'kd'→'ka'»); run;

- name: the position in SUBSTR on the left
  reason: Another letter is replaced.
  verdict: changed
  sas: data adam.a; set i.b; substr(v, «1→2», 1) = 'Y'; run;

- name: the condition of a retained value
  reason: Other rows renew it.
  verdict: changed
  sas: data adam.a; set i.b; by id; retain c; if first.id then c = .; if x «→and y» then c = x; v = c; run;

- name: RETAIN is removed
  reason: The value is no longer carried over.
  verdict: changed
  sas: data adam.a; set i.b; «retain c;→» if x then c = x; v = c; run;

- name: the first value of RETAIN
  reason: Nothing overwrites it.
  verdict: changed
  sas: data adam.a; set i.b; retain v «0→1»; run;

- name: a first value in a list of RETAIN
  reason: It is added on each row.
  verdict: changed
  sas: data adam.a; set i.b; retain a b (1 «2→3») v -1; v = v + b; run;

- name: a value that passes through two retained variables
  reason: It arrives two rows later.
  verdict: changed
  sas: data adam.a; set i.b; retain v c d; v = c; c = d; d = «x→y»; run;

- name: a sum statement moves after the filter
  reason: It counts fewer rows.
  verdict: changed
  sas: data adam.a; set i.b; «v + 1; if x;→if x; v + 1;» run;

- name: an element of a summed array
  reason: Another variable is added.
  verdict: changed
  sas: data adam.a; set i.b; array q{*} q1 q2 «q3→q4»; v = sum(of q{*}); run;

- name: the end of a numbered range
  reason: A further variable is averaged.
  verdict: changed
  sas: data adam.a; set i.b; v = mean(of q1-«q3→q4»); run;

- name: a variable that a prefix covers
  reason: It may be the maximum.
  verdict: changed
  sas: data adam.a; set i.b; q1 = 1; q2 = «2→3»; v = max(of q:); run;
  unknown: true

- name: the order of the elements that are copied
  reason: The variable gets the other one.
  verdict: changed
  sas: data adam.a; set i.b; array x{2} «a b→b a»; array y{2} v w; do i = 1 to dim(x); y{i} = x{i}; end; run;

- name: an element of an array that starts at 0
  reason: Index 1 is the second.
  verdict: changed
  sas: data adam.a; set i.b; array x{0:1} w v; x{1} = «1→2»; run;

- name: an element by row and column
  reason: It is the third.
  verdict: changed
  sas: data adam.a; set i.b; array x[2, 2] a b v c; x[2, 1] = «1→2»; run;

- name: an element with an unknown index
  reason: It may be this one.
  verdict: changed
  sas: data adam.a; set i.b; array x(2) w v; x(n) = «1→2»; run;

- name: an element that an unknown index may read
  reason: It may be this one.
  verdict: changed
  sas: data adam.a; set i.b; array x{2} a «b→c»; v = x{n}; run;

- name: a first value after a repeat count
  reason: It is the third element.
  verdict: changed
  sas: data adam.a; set i.b; array t{3} _temporary_ (2*5 «6→7»); v = t{3}; run;

- name: the value in DO OVER
  reason: Each element gets it.
  verdict: changed
  sas: data adam.a; set i.b; array x a v; do over x; x = «1→2»; end; run;

- name: the start of a loop
  reason: Another sum is made.
  verdict: changed
  sas: data adam.a; set i.b; do i = «1→2» to n; v = sum(v, i); end; run;

- name: a value in the list of a DO
  reason: A row is written for it.
  verdict: changed
  sas: data adam.a; set i.b; do v = 1, «2→3»; output; end; run;

- name: the step of a loop
  reason: Other rows are written.
  verdict: changed
  sas: data adam.a; set i.b; do i = 1 to 5 by «1→2»; v = i; output; end; run;

- name: the condition of DO WHILE
  reason: It ends at another value.
  verdict: changed
  sas: data adam.a; set i.b; do while (v < «9→8»); v = sum(v, 1); end; run;

- name: a value that the next round reads
  reason: The loop may run twice.
  verdict: changed
  sas: data adam.a; set i.b; do until (n > 3); v = x; x = «y→z»; end; run;

- name: the condition of LEAVE
  reason: The loop ends at another round.
  verdict: changed
  sas: data adam.a; set i.b; do i = 1 to 3; if «a→b» then leave; v = i; end; run;

- name: the condition of RETURN
  reason: Other rows reach the assignment.
  verdict: changed
  sas: data adam.a; set i.b; if «a→b» then return; v = 1; run;

- name: the condition of a GOTO over the assignment
  reason: Other rows reach it.
  verdict: changed
  sas: 'data adam.a; set i.b; if «a→b» then goto done; v = 1; done: w = 1; run;'

- name: the value after LINK
  reason: The jump reaches it.
  verdict: changed
  sas: 'data adam.a; set i.b; link part; return; part: v = «1→2»; return; run;'

- name: the condition between two OUTPUTs
  reason: Rows get the other value.
  verdict: changed
  sas: data adam.a; set i.b; if «a→b» then do; v = 0; output; end; else do; v = 1; output; end; run;

- name: the condition of CALL MISSING
  reason: Other rows lose the value.
  verdict: changed
  sas: data adam.a; set i.b; v = 1; if «a→b» then call missing(v, w); run;

- name: the separator of CALL CATX
  reason: It is part of the text.
  verdict: changed
  sas: data adam.a; set i.b; call catx(«','→';'», v, a); run;

- name: an argument of CALL SORTN
  reason: Values move between its arguments.
  verdict: changed
  sas: data adam.a; set i.b; call sortn(v, «a→b»); run;

- name: a value that RENAME passes on
  reason: It is stored under the new name.
  verdict: changed
  sas: data adam.a; set i.b; x = «1→2»; rename x = v; run;

- name: a value that a range of RENAME passes on
  reason: It is stored under the new name.
  verdict: changed
  sas: |
    data adam.a; set i.b; x2 = «1→2»; rename x1-x2 = y1-y2; run;
    data adam.a; set adam.a(rename=(y2=v)); run;

- name: the value on the last row
  reason: END= flags that row.
  verdict: changed
  sas: data adam.a; set i.b end=z; if z then v = «1→2»;

- name: a value that is read once
  reason: Every row gets it.
  verdict: changed
  sas: data s; set i.c; x = «1→2»; keep x; data adam.a; if _n_ = 1 then set s; set i.b; v = x;

- name: a dataset that a prefix covers
  reason: It is stacked.
  verdict: changed
  sas: data x1; v = 1; data x2; v = «1→2»; data adam.a; set x:;

- name: a dataset that a numbered range covers
  reason: It is stacked.
  verdict: changed
  sas: data x1; v = 1; data x2; v = «1→2»; data adam.a; set x1-x2;

- name: a dataset with no name
  reason: SET reads the last one.
  verdict: changed
  sas: data; v = «1→2»; data adam.a; set;

- name: the value before an OUTPUT that names the dataset
  reason: That row is stored.
  verdict: changed
  sas: data p adam.a; set i.b; if x then do; v = «1→2»; output adam.a; end; else output p;

- name: OBS= on a lookup
  reason: Other keys are found.
  verdict: changed
  sas: data adam.a; merge i.b i.c(keep=id v obs=«1→2»); by id;

- name: the filter on a hash that is checked
  reason: Other keys are found.
  verdict: changed
  sas: |
    data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(dataset: "i.t(where=(s = '«A→B»'))"); h.definekey('k'); h.definedata('k'); h.definedone(); end; v = h.check() = 0; run;

- name: the key of a hash
  reason: Another row is found.
  verdict: changed
  sas: |
    data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(dataset: "i.t"); h.definekey('«k→j»'); h.definedata('v'); h.definedone(); end; rc = h.find(); run;

- name: the key that FIND is given
  reason: Another row is found.
  verdict: changed
  sas: |
    data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(dataset: "i.t"); h.definekey('k'); h.definedata('v'); h.definedone(); end; if h.find(key: «a→b») then w = 1; run;

- name: the filter on a hash of all variables
  reason: Other keys are found.
  verdict: changed
  sas: |
    data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(dataset: "i.t(keep=k v a b where=(«a→b»))"); h.definekey('k'); h.definedata(all: 'y'); h.definedone(); end; h.find(); run;

- name: a field of the data lines
  reason: It is the value.
  verdict: changed
  sas: |
    data t; input w v; cards;
    1 «2→3»
    ; data adam.a; set t;

- name: a field of data lines with commas
  reason: It is the value.
  verdict: changed
  sas: |
    data t; infile cards dsd; input w v $; cards;
    1,«a→b»
    ; data adam.a; set t;

- name: a field in fixed columns
  reason: It is the value.
  verdict: changed
  sas: |
    data t; input v 1-3 w $ 5-9; cards;
    «1→2» x y
    ; data adam.a; set t;

- name: the file that INFILE reads
  reason: The value has another source.
  verdict: changed
  sas: data adam.a; infile '«a→b».csv'; input v;

- name: the limit of a range in a format
  reason: Some ages get the other label.
  verdict: changed
  sas: proc format; value g low-<«65→75» = 'A' other = 'B'; data adam.a; set i.b; v = put(age, g.); run;

- name: the label of a text format
  reason: It is the value.
  verdict: changed
  sas: proc format; value $g 'a', 'b' = '«A→B»'; data adam.a; set i.b; v = put(x, $g.); run;

- name: a negative number in an informat
  reason: It is the value.
  verdict: changed
  sas: proc format; invalue g 'a' = «-1→-2»; data adam.a; set i.b; v = input(x, g.); run;

- name: the label in a control dataset
  reason: It is the value.
  verdict: changed
  sas: |
    data c; set i.c; fmtname = 'g'; start = x; label = «y→z»;
    proc format cntlin=c;
    data adam.a; set i.b; v = put(a, g.); run;

- name: the filter on a control dataset
  reason: It may define any format.
  verdict: changed
  sas: proc format cntlin=i.c(where=(«a→b»)); data adam.a; set i.b; v = put(a, $any.); run;

- name: the body of a function
  reason: It gives the value.
  verdict: changed
  sas: proc fcmp; function f(x); return (x + «1→2»); endsub; data adam.a; set i.b; v = f(a); run;

- name: GROUPS= of RANK
  reason: There are more groups.
  verdict: changed
  sas: proc rank data=i.b out=adam.a groups=«4→5»; var a; ranks v;

- name: the second variable of MEANS
  reason: The second name gets its mean.
  verdict: changed
  sas: proc means data=i.b; var a «b→c»; output out=adam.a mean=w v;

- name: the class of MEANS
  reason: The minimum is over other groups.
  verdict: changed
  sas: proc means data=i.b; class «k→j»; output out=adam.a min(a)=v;

- name: the variable behind an automatic name
  reason: A_SUM is no longer made.
  verdict: changed
  sas: proc summary data=i.b; var «a→b»; output out=t sum= / autoname; data adam.a; set t; v = a_sum;

- name: the variable of TABLES
  reason: Other groups are counted.
  verdict: changed
  sas: proc freq data=i.b; tables «a→b» / out=adam.a(rename=(count=v));

- name: an option of a procedure that is not followed
  reason: Its words are compared.
  verdict: changed
  sas: proc stdize data=i.b out=adam.a method=«mean→median»; var v;
  unknown: true

- name: the model behind an ODS table
  reason: Its words are compared.
  verdict: changed
  sas: proc mixed data=i.b; model y = «a→b»; ods output lsmeans=t; data adam.a; set t; v = estimate;
  unknown: true

- name: the file that IMPORT reads
  reason: The value has another source.
  verdict: changed
  sas: proc import datafile='x/«a→b».xlsx' out=t; data adam.a; set t; v = x;

- name: a value that APPEND stores
  reason: It passes through.
  verdict: changed
  sas: data t; v = «1→2»; proc append base=adam.a data=t;

- name: a value that DATASETS renames and copies
  reason: It passes through.
  verdict: changed
  sas: data a; x = «1→2»; proc datasets; modify a; rename x = v; run; copy out=adam; select a; quit;

- name: a value that CHANGE and COPY store
  reason: It passes through.
  verdict: changed
  sas: data t; v = «1→2»; proc datasets lib=work; change t = a; quit; proc copy in=work out=adam;

- name: the filter before TRANSPOSE
  reason: Other rows fill the column.
  verdict: changed
  sas: |
    proc transpose data=i.b out=t ; where «a→b»; by usubjid; id t; var x;
    data adam.a; merge sdtm.dm t; by usubjid; v = weight;

- name: the variable of TRANSPOSE
  reason: The column has another source.
  verdict: changed
  sas: |
    proc transpose data=i.b out=t ; by usubjid; id t; var «x→y»;
    data adam.a; merge sdtm.dm t; by usubjid; v = weight;

- name: another transposed column
  reason: It holds other rows.
  verdict: changed
  sas: |
    proc transpose data=i.b out=t ; by usubjid; id t; var x;
    data adam.a; merge sdtm.dm t; by usubjid; v = «weight→height»;

- name: the order of transposed variables
  reason: Their rows change places.
  verdict: changed
  sas: |
    proc transpose data=i.b out=t ; by usubjid; var «x y→y x»;
    data adam.a; merge sdtm.dm t; by usubjid; v = col1;

- name: the variable that NAME= shows
  reason: Its name is the value.
  verdict: changed
  sas: |
    proc transpose data=i.b out=t name=n; by usubjid; var «x→y»;
    data adam.a; merge sdtm.dm t; by usubjid; v = n;

- name: a scratch name, and ?? in INPUT()
  reason: The modifier only silences the log.
  verdict: same
  sas: data adam.a; set i.b; «full→_d» = cats(d, '-01'); v = input(«full→_d», «→??» yymmdd10.); drop «full→_d»; run;

- name: attributes, PUT and RETAIN of another variable
  reason: None of them sets the value.
  verdict: same
  sas: data adam.a; set i.b; v = 1; «→length v 8; label v = 'V'; format v 8.; put v=; retain id;» run;

- name: RETAIN of a variable that each row sets
  reason: No value is carried over.
  verdict: same
  sas: data adam.a; set i.b; «→retain v;» v = x; run;

- name: a constant moves after the filter
  reason: Each row that is kept gets it.
  verdict: same
  sas: data adam.a; set i.b; «v = 1; if x;→if x; v = 1;» run;

- name: another retained variable
  reason: It is not read.
  verdict: same
  sas: data adam.a; set i.b; retain v c; if x then v = 1; c = «1→2»; run;

- name: the names, size and brackets of an array
  reason: The element gets the same value.
  verdict: same
  sas: data adam.a; set i.b; array «x→y»{«2→3»} v w «→z»; do «i→j» = 1 to «2→3»; «x{i}→y[j]» = 0; end; run;

- name: another element of a copied array
  reason: It goes to another variable.
  verdict: same
  sas: data adam.a; set i.b; array x{2} a «b→c»; array y{2} v w; do i = lbound(x) to hbound(x); y{i} = x{i}; end; run;

- name: an array for a list of variables
  reason: The same are summed.
  verdict: same
  sas: data adam.a; set i.b; «v = sum(a, b);→array q a b; v = sum(of q(*));» run;

- name: the condition of CONTINUE in another loop
  reason: The variable is set after it.
  verdict: same
  sas: data adam.a; set i.b; do i = 1 to 3; if «a→b» then continue; w = i; end; v = 1; run;

- name: the condition of a GOTO to the assignment
  reason: Every row reaches it.
  verdict: same
  sas: 'data adam.a; set i.b; if «a→b» then goto done; w = 1; done: v = 1; run;'

- name: a CALL that only reads the variable
  reason: Its result goes to another.
  verdict: same
  sas: data adam.a; set i.b; v = 1; call prxchange(p, «1→2», v, w); run;

- name: the condition of the only OUTPUT
  reason: It only decides which rows there are.
  verdict: same
  sas: data adam.a; set i.b; v = x; if «a→b» then output; run;

- name: variables that are called SET and DATA
  reason: They are assignments to other variables.
  verdict: same
  sas: data adam.a; set i.b; set = «1→2»; data = 1; v = 1; run;

- name: two steps are joined, under another name
  reason: The same statements run.
  verdict: same
  sas: data «t→u»; set i.b; x = 1; «run; data t; set t;→» v = x; data adam.a; set «t→u»;

- name: the names of IN= flags
  reason: They stand for the same datasets.
  verdict: same
  sas: data adam.a; merge i.b(in=«a→m») i.c(in=«b→f»); by id; if «a→m»; v = «b→f»;

- name: a SET that only copies attributes
  reason: It reads no rows.
  verdict: same
  sas: data adam.a; «→if 0 then set i.shell;» set i.b; v = x;

- name: a shell with OBS=0 is stacked
  reason: It has no rows.
  verdict: same
  sas: data e; set i.shell(obs=0); data t; set i.b; v = 1; data adam.a; set «→e» t;

- name: a value that goes to another dataset
  reason: The stored row is written before.
  verdict: same
  sas: data p adam.a; set i.b; v = 1; output adam.a; v = «2→3»; output p;

- name: a check on a copy
  reason: Nothing that is stored reads it.
  verdict: same
  sas: |
    data adam.a; set i.b; v = 1; run;
    data qc; set adam.a; v = «1→2»;
    proc print; var v;
    proc compare base=adam.a compare=qc;

- name: the key of a hash that brings another variable
  reason: It is not read.
  verdict: same
  sas: |
    data adam.a; set i.b; if _n_ = 1 then do; dcl hash h(dataset: "i.t"); h.definekey('«k→j»'); h.definedata('w'); h.definedone(); end; rc = h.find(); v = x; run;

- name: another field of the data lines
  reason: It goes to another variable.
  verdict: same
  sas: |
    data t; input w v; cards;
    «1→5» 2
    ; data adam.a; set t;

- name: the name, order and spelling of a format
  reason: It gives the same labels.
  verdict: same
  sas: |
    proc format; value «g 1 = 'A' 2 = 'B'→h (notsorted) 2.0 = "B" 1 = 'A'»;
    data adam.a; set i.b; v = put(x, «g→h».); run;

- name: another format of the same step
  reason: It is not used.
  verdict: same
  sas: proc format; value g 1 = 'A'; value h 1 = '«A→B»'; data adam.a; set i.b; v = put(x, g.); run;

- name: a format with the name of the informat
  reason: INPUT() uses the informat.
  verdict: same
  sas: proc format; value g 1 = '«A→B»'; invalue g 'A' = 1; data adam.a; set i.b; v = input(x, g.); run;

- name: a further variable of MEANS
  reason: It goes to another column.
  verdict: same
  sas: proc means data=i.b; var a «→b»; output out=adam.a mean=v «→w»;

- name: a further statistic of MEANS
  reason: It goes to another column.
  verdict: same
  sas: proc means data=i.b; var a «→b»; output out=adam.a mean(a)=v «→max(b)=w»;

- name: SQL for MEANS
  reason: It is the mean of the same groups.
  verdict: same
  sas: «proc means data=i.b; by k; output out=adam.a mean(a)=v;→proc sql; create table adam.a as select k, avg(a) as v from i.b group by k;»

- name: PREFIX= and the name that uses it
  reason: It is the same column.
  verdict: same
  sas: |
    proc transpose data=i.b out=t prefix=«p→q»; by usubjid; id t; var x;
    data adam.a; merge sdtm.dm t; by usubjid; v = «p→q»weight;

- name: the filter before TRANSPOSE, for a variable of DM
  reason: The transposed rows do not bring it.
  verdict: same
  sas: |
    proc transpose data=i.b out=t ; where «a→b»; by usubjid; id t; var x;
    data adam.a; merge sdtm.dm t; by usubjid; v = age;
