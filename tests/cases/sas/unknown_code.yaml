# Macros and files that are not in the study.

- defaults:
    dataset: A

- name: an argument of a call that names the variable
  reason: It may change the value.
  verdict: changed
  sas: '%date(in=i.b, out=t, from=x, to=v, day=«FIRST→LAST») data adam.a; set t;'
  unknown: true

- name: an argument of a call that names another variable
  reason: The variable is set afterwards.
  verdict: same if UNKNOWN_CODE
  sas: '%date(in=i.b, out=t, from=x, to=w, day=«FIRST→LAST») data adam.a; set t; v = x;'
  unknown: true

- name: the order of arguments and the name of a WORK dataset
  reason: The call is the same.
  verdict: same
  sas: '%date(in=i.b, «out=t, to=v→to=v, out=u») data adam.a; set «t→u»;'
  unknown: true

- name: a variable that the call names
  reason: It may be read.
  verdict: changed
  sas: data t; set i.b; x = «1→2»; run; %date(t, from=x, to=v) data adam.a; set t;
  unknown: true

- name: an argument of a call that names the start of the variable
  reason: It may build the name.
  verdict: changed
  sas: data t; set i.b; run; %date(t, prefix=v, day=«1→2») data adam.a; set t;
  unknown: true

- name: a value before a call that names two datasets
  reason: It may copy one to the other.
  verdict: changed
  sas: data t; v = «1→2»; run; %copy(t, u) data adam.a; set u;

- name: a value before a missing included file
  reason: It may make the dataset from any other.
  verdict: changed
  sas: data t; v = «1→2»; run; %include 'x.sas'; data adam.a; set u;
  unknown: true

- name: a value before a call that names the stored dataset
  reason: It may store it.
  verdict: changed
  sas: data t; v = «1→2»; run; %store(t, a)
  unknown: true

- name: an argument of a call within the step
  reason: It names the variable.
  verdict: changed
  sas: data adam.a; set i.b; %day(date=x, var=v, base=«a→b») run;
  unknown: true

- name: an argument of a call within an expression
  reason: It gives the value.
  verdict: changed
  sas: data adam.a; set i.b; v = %day(«a→b»); run;
  unknown: true

- name: another statistic after a call on the dataset
  reason: It may have made both.
  verdict: changed
  sas: data t(keep=k); set i.b; run; %stats(t) data adam.a; set t; v = «mean→max»;
  unknown: true

- name: another column of an ODS table
  reason: It is another statistic.
  verdict: changed
  sas: proc mixed data=i.b; ods output lsmeans=t; data adam.a; set t; v = «estimate→stderr»;
  unknown: true

- name: a variable that a call within an expression names
  reason: It may be read.
  verdict: changed
  sas: data adam.a; set i.b; x = «1→2»; v = %day(x); run;
  unknown: true

- name: a call within the step that names another variable
  reason: It is taken to leave this one alone.
  verdict: same if UNKNOWN_CODE
  sas: data adam.a; set i.b; v = 1; «→%day(var=w)» run;
  unknown: true

- name: calls after the last step
  reason: They only check what is stored.
  verdict: same if UNKNOWN_CODE
  sas: data adam.a; set i.b; v = 1; run;«→%checklog; %compare(base=adam.a, id=v)»
  unknown: true

- name: a statement is removed while a check is added
  reason: The check hides nothing.
  verdict: changed
  sas: data adam.a; set i.b; v = 1; «if a then v = 2;→» run;«→%checklog;»

- name: a variable in an expression that cannot be parsed
  reason: It may be read.
  verdict: changed
  sas: data adam.a; set i.b; x = «1→2»; v = x + * b; run;
  unknown: true
