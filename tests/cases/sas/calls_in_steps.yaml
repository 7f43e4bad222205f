# Where a call of a macro with no source stands: within a step, after it, or at its start.

- defaults:
    unknown: true

- name: a statement after a call with OUT=
  reason: Only a DATA step has such a statement, so the call stood within it.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; %iso(in=x, out=d); if age ne . then v = '«YEARS→DAYS»'; run;

- name: a SET after a call with DSN=
  reason: The step goes on after the call.
  verdict: changed
  sas: data adam.adae; %attrib(dsn=adae); set sdtm.ae; v = «1→2»; run;

- name: a filter after a call with OUT=
  reason: It picks the rows of the same step.
  verdict: changed
  variable: (rows)
  sas: data adam.adae; set sdtm.ae; %iso(in=x, out=d); where a = «1→2»; run;

- name: a variable that is called like a global statement
  reason: An assignment to X is no X statement, so the call stood within the step.
  verdict: changed
  variable: X
  sas: data adam.adae; set sdtm.ae; %iso(in=a, out=d); x = «1→2»;

- name: the input of a call before RUN
  reason: Within a step, OUT= names a variable.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; x = «1→2»; %iso(in=x, out=v); run;

- name: a variable that a call only reads
  reason: IN= does not name what it sets.
  verdict: same if UNKNOWN_CODE
  sas: data adam.adae; set sdtm.ae; v = 1; %iso(in=v, out=d, day=«1→2»); run;

- name: a call before data lines
  reason: They belong to the step, and so does the call.
  verdict: changed
  sas: 'data adam.adae; input x; %iso(in=x, out=v, day=«1→2»); datalines;

    1

    ;'

- name: a call with OUT= after a step that lacks its RUN
  reason: The next step follows at once, so the call has steps of its own.
  verdict: changed
  sas: data a; set sdtm.ae; run; data _null_; %read(out=b, var=v, day=«1→2») data adam.adae; set b; run;

- name: a title after such a call
  reason: A TITLE may stand anywhere, so it does not put the call into the step.
  verdict: changed
  sas: data a; set sdtm.ae; v = «1→2»; %seq(data=a, out=b) title 'x'; data adam.adae; set b; run;

- name: a spare RUN after a call that is given the step's dataset
  reason: A step cannot give its own result to a macro.
  verdict: changed
  sas: data a; set sdtm.ae; v = «1→2»; %seq(data=a, out=b); run; data adam.adae; set b; run;

- name: a spare RUN after a call that is given an earlier dataset
  reason: The argument is no variable.
  verdict: changed
  sas: data a; set sdtm.ae; v = «1→2»; run; data c; %seq(data=a, out=b); run; data adam.adae; set b; run;

- name: a spare RUN after a call that is given a stored dataset
  reason: A name with a library is no variable.
  verdict: changed
  sas: data c; %seq(data=sdtm.«ae→cm», out=b); run; data adam.adae; set b; run;

- name: a call within the step that is given a dataset to look into
  reason: It has no parameter for a dataset to work on, and RUN follows.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; %lookup(sdtm.dm, var=v, key=«a→b»); run;

- name: a last call that is given the step's dataset by position
  reason: It may store it.
  verdict: changed
  sas: data a; set sdtm.ae; v = «1→2»; %finalize(a, adae)

- name: a last call that is given no dataset
  reason: It stands in the step, though RUN is missing.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; x = «1→2»; %dy(x, v)

- name: a statement after a call that follows THEN
  reason: The macro gives a whole statement, with its semicolon.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; if a then %iso(in=x, out=d) v = «1→2»; run;

- name: an ELSE after a call that follows THEN
  reason: It belongs to that IF.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; if a then %flag(d) else v = «1→2»; run;

- name: a statement after a call that follows WHEN
  reason: The macro gives a whole statement.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; select; when (missing(a)) %flag(d) otherwise v = «1→2»; end; run;

- name: a call within a text that ends in THEN
  reason: It gives a part of the text, and ends no statement.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; if a = "if then %word(x) «a→b»" then v = 1; run;

- name: a call within the step that names no output
  reason: It may set any variable.
  verdict: same if UNKNOWN_CODE
  sas: data adam.adae; set sdtm.ae; %dy(«aestdtc→aeendtc»); run;

- name: a variable that only a call can have given
  reason: The macro holds the SET.
  verdict: changed
  sas: data adam.adae; %setsrc(ae); v = «y→z»; run;

- name: a dataset that a call in a step with no SET names
  reason: The macro is taken to read it.
  verdict: changed
  sas: data a; set sdtm.ae; v = «1→2»; run; data adam.adae; %setsrc(a); run;

- name: a dataset that a call in a step with a SET names
  reason: The step has its own rows.
  verdict: same
  sas: data a; v = «1→2»; run; data adam.adae; set sdtm.ae; %look(a); run;

- name: a dataset that a call in a step with an INPUT names
  reason: The step has its own rows.
  verdict: same
  sas: data a; v = «1→2»; run; data adam.adae; infile 'x.txt'; input v; %look(a); run;

- name: statements after a call that begins a step
  reason: What they compute goes into its output.
  verdict: changed
  sas: '%begin(out=adam.adae); v = «1→2»; run;'

- name: a length after a call that begins a step
  reason: It is the first statement that the program adds.
  verdict: changed
  sas: '%begin(out=adam.adae); length v $«2→3»; v = ''abcd''; run;'

- name: the input of a call that begins a step
  reason: The statements after the call read it.
  verdict: changed
  sas: data a; set sdtm.ae; x = «1→2»; run; %begin(in=a, out=b); v = x; run; data adam.adae; set b; run;

- name: a step that a call begins with a name by position
  reason: That name may be its result.
  verdict: changed
  sas: '%start(b); set sdtm.ae; v = «1→2»; run; data adam.adae; set b; run;'

- name: statements after a call and its RUN
  reason: The step that it may have begun has ended.
  verdict: same
  sas: '%begin(out=adam.adae); run; v = «1→2»; run;'

- name: a VAR after a call that begins a procedure
  reason: It decides what the output holds.
  verdict: changed
  sas: '%summ(data=sdtm.lb, out=adam.adae); var «x→y»; run;'

- name: a BY after a call in PROC SORT
  reason: The procedure goes on after the call.
  verdict: changed
  sas: proc sort data=sdtm.ae out=b nodupkey; %note(x); by usubjid «x→y»; run; data adam.adae; set b; run;

- name: a call before the RUN of PROC SORT
  reason: It may give the BY statement.
  verdict: changed
  sas: proc sort data=sdtm.ae out=b nodupkey; %byvars(«x→y»); run; data adam.adae; set b; run;

- name: a call after a PROC SORT that lacks its RUN
  reason: The next step follows at once, so it is no part of the sort.
  verdict: same
  sas: proc sort data=sdtm.ae out=b nodupkey; by x; %note(«x→y») data adam.adae; set b; run;

- name: a call that is given the result of PROC SORT before a spare RUN
  reason: It is no part of the sort.
  verdict: same if UNKNOWN_CODE
  sas: proc sort data=sdtm.ae out=b nodupkey; by x; %print(b, «x→y») run; data adam.adae; set b; run;

- name: a call within a procedure that names an output
  reason: It may still write it.
  verdict: changed
  sas: proc means data=sdtm.lb; %stats(out=b, name=v, stat=«mean→max»); var x; run; data adam.adae; set b; run;

- name: an OUTPUT after a call in PROC MEANS
  reason: The procedure goes on after the call.
  verdict: changed
  sas: proc means data=sdtm.lb; %byvars(lb); var x; output out=adam.adae «mean→max»=v; run;

- name: a VALUE after a call in PROC FORMAT
  reason: The procedure goes on after the call.
  verdict: changed
  sas: proc format; %stdfmts; value f 1 = '«a→b»'; run; data adam.adae; set sdtm.ae; v = put(x, f.); run;

- name: the name of what a call reads for its output
  reason: No step makes it, so the name tells which data it is.
  verdict: same if UNKNOWN_CODE
  sas: '%read(lib=sdtm, ds=«ae→cm», out=b); data adam.adae; set b; run;'

- name: a clause after a call in PROC SQL
  reason: The macro gives the start of that statement.
  verdict: same if UNKNOWN_CODE
  sas: proc sql; %sel(b) where x = «1→2»; quit; data adam.adae; set b; run;

- name: a whole statement after a call in PROC SQL
  reason: It is no part of the call.
  verdict: same
  sas: proc sql; %sel(b); create table c as select «1→2» as w from sdtm.ae; quit; data adam.adae; set b; run;

- name: a call before RUN that is given another dataset and OUT=
  reason: It may look a variable up, within the step.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; %lookup(inds=sdtm.dm, out=v, by=«x→y»); run;

- name: a statement between a call that is given the step's name and RUN
  reason: The step goes on, so the call stood within it.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; %attrib(ds=adam.adae, var=v, length=«1→2»); w = 1; run;

- name: an assignment to X after a call that is given the step's name
  reason: It is no X statement, so the call stood before it.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; %day(ds=adam.adae, out=v, day=«1→2»); x = 1; run;

- name: the input of a call before RUN that is given the step's name by position
  reason: It has no parameter for a dataset, so it stands in the step.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; %day(adam.adae, v, «1→2»); run;

- name: a stored dataset that a call within a step names as its OUT
  reason: The call is given no dataset, so it writes none.
  verdict: same
  sas: data c; set sdtm.ae; %iso(in=x, out=b, day=«1→2»); run; data adam.adae; set b; run;

- name: a last call that is given an earlier dataset by position
  reason: It stands after the step that lacks its RUN, and may store that dataset.
  verdict: changed
  sas: data a; v = «1→2»; run; data c; set sdtm.ae; %copy(a, b) data adam.adae; set b; run;

- name: the argument of a call within a text that ends in THEN
  reason: It gives a part of the text.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; if a = "x then %word(«a→b») y" then v = 1; run;

- name: the rest of an expression after a call
  reason: The call ends no statement there.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; v = %dy(a) + «1→2»; run;

- name: a call whose output an IF then reads
  reason: The call comes first.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; %iso(in=x, out=d, day=«1→2»); if d then v = 1; run;

- name: a last call that is given a stored dataset by position
  reason: It stands after the step, and is no part of it.
  verdict: same
  sas: data adam.adae; set sdtm.ae; v = 1; %print(sdtm.dm, «a→b»)

- name: a variable that a call given the step's name may set, in another dataset
  reason: The call stands in the step, and leaves the other dataset alone.
  verdict: same
  sas: data b; v = 1; run; data c; set sdtm.ae; %look(c, b, «1→2»); run; data adam.adae; set b; run;

- name: the rest of a text after a call
  reason: The call ends no statement there.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; if a = %f(x) or b = «1→2» then v = 1; run;
