# Formats, informats and FCMP functions.

- defaults:
    dataset: A

- name: a format within another
  reason: OTHER passes values on to it.
  verdict: changed
  sas: |
    proc format; value a 1 = '«x→y»'; value b other = [a.]; run;
    data adam.a; set i.b; v = put(x, b.); run;

- name: UPCASE on an informat
  reason: Texts in lower case now match.
  verdict: changed
  sas: proc format; invalue s «→(upcase)» 'MILD' = 1; run; data adam.a; set i.b; v = input(x, s.); run;

- name: the label of a text format from a dataset
  reason: It is the value.
  verdict: changed
  sas: |
    data f; set i.c; fmtname = 'g'; start = k; type = 'c'; label = «x→y»;
    proc format cntlin=f;  run;
    data adam.a; set i.b; v = put(k, $g.); run;

- name: the label of an informat from a dataset
  reason: It is the value.
  verdict: changed
  sas: |
    data f; set i.c; fmtname = 'g'; start = k; type = 'i'; label = «x→y»;
    proc format cntlin=f;  run;
    data adam.a; set i.b; v = input(k, g.); run;

- name: EEXCL in a control dataset
  reason: The end of a range is left out.
  verdict: changed
  sas: |
    data f; set i.c; fmtname = 'g'; start = k; label = x; «→eexcl = 'Y';» proc format cntlin=f;  run;
    data adam.a; set i.b; v = put(k, g.); run;

- name: the body of a subroutine
  reason: It sets its OUTARGS.
  verdict: changed
  sas: |
    proc fcmp; subroutine s(a, b); outargs b; b = a + «1→2»; endsub; run;
    data adam.a; set i.b; call s(x, v); run;

- name: a function that another calls
  reason: Its result is passed on.
  verdict: changed
  sas: |
    proc fcmp; function g(a); return (a * «2→3»); endsub; function f(a); return (g(a)); endsub; run;
    data adam.a; set i.b; v = f(x); run;

- name: a format within a function
  reason: Its result is passed on.
  verdict: changed
  sas: |
    proc format; value g low-«65→75» = 'A' other = 'B';
    proc fcmp; function f(a) $; return (put(a, g.)); endsub; run;
    data adam.a; set i.b; v = f(x); run;

- name: the names within a function
  reason: They are local.
  verdict: same
  sas: |
    proc fcmp; function f(«a→x»); «b→y» = «a→x» + 1; return («b→y»); endsub; run;
    data adam.a; set i.b; v = f(x); run;

- name: the order of a function's parameters
  reason: The subtraction is turned round.
  verdict: changed
  sas: |
    proc fcmp; function f(«a, b→b, a»); return (a - b); endsub; run;
    data adam.a; set i.b; v = f(x, y); run;

- defaults: {}

- name: the spelling of a number in an informat's range
  reason: It is the same number.
  verdict: same
  sas: |
    proc format; invalue g «1→1.0» = 5; run;
    data adam.adae; set sdtm.ae; v = input(x, g.); run;
