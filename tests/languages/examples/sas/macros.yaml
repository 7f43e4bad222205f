# The macro language.

- name: macro functions on texts
  reason: They give what SAS's documentation says.
  step: |
    v = "%scan(a b c, 1)%scan(a b c, 3)%scan(a b c, -3)" ; ⇒ gives 'aca'
    v = "x%scan(a b c, 4)%scan(a b c, 0)"; ⇒ gives 'x'
    v = "%scan(a-b#c, 1, #)"; ⇒ gives 'a-b'
    v = "%sysfunc(compress(a-b, -))"; ⇒ gives 'ab'
    v = %index(abc, c) * 10 + %index(abc, ); ⇒ gives 30
    v = %sysfunc(find(abc, c)) * 10 + %sysfunc(find(abc, )); ⇒ gives 30
    v = %sysfunc(countc(abca, a)); ⇒ gives 2
    v = %length(); ⇒ gives 0
    v = "%sysfunc(tranwrd(abc, b, xy))"; ⇒ gives 'axyc'
    v = "%sysfunc(tranwrd(abc, b, ))"; ⇒ gives 'a c'
    v = "%sysfunc(tranwrd(abc, , x))"; ⇒ gives any
    v = "%sysfunc(dequote('ab'))%sysfunc(dequote(cd))"; ⇒ gives 'abcd'
    v = %sysfunc(dequote("1"d)); ⇒ gives any
    v = "%qupcase(a)%kupcase(b)"; ⇒ gives 'AB'
    v = %sysfunc(quote(a)); ⇒ gives 'a'
    v = %sysfunc(today()); ⇒ gives any
    v = %sysfunc(mdy(1, «1→2», 2020)); ⇒ changed
    v = "%sysfunc(putn(1, «z2.→z3.»))"; ⇒ changed
    v = "%sysfunc(mdy(1, 1, 2020), «date9.→yymmdd10.»)"; ⇒ changed
    v = "%sysfunc(&f)"; ⇒ unknown variable F
    v = "%upcase(&outside)"; ⇒ unknown variable OUTSIDE
    v = "%sysfunc(reverse(%sysfunc(mdy(1, 1, «2020→2021»))))"; ⇒ changed
    v = "a%unquote()b"; ⇒ gives 'ab'
    %let a = 1; v = %symexist(a); ⇒ gives 1 ⇒ shows v = %symexist(a);
    v = %symexist(a); ⇒ gives any
    v = %sysfunc(exist(nowhere)); ⇒ gives any
    %let sdtm = 1; v = %sysfunc(libref(sdtm)); ⇒ gives any
  sas: |
    data t; run; data adam.adae; v = %sysfunc(exist(t)); run; ⇒ gives 1
    data t; run; data adam.adae; v = %sysfunc(fexist(t)); run; ⇒ gives any
    %let n = %sysfunc(exist(sdtm.dm)); ⇒ reads SDTM.DM
    %let n = %sysfunc(exist(dm)); ⇒ reads none
    data adam.adsl; run; %let n = %sysfunc(exist(adam.adsl)); ⇒ reads none

- name: macro arithmetic
  reason: '%EVAL counts in whole numbers and compares texts, and %SYSEVALF counts in decimals.'
  step: |
    v = %eval(7 / 2); ⇒ gives 3
    v = %sysevalf(7 / 2); ⇒ gives 3.5
    v = %sysevalf(7 / 2, boolean); ⇒ gives 1
    v = %sysevalf(7 / 2, integer); ⇒ gives 3
    v = %sysevalf(7 / 2, ceil); ⇒ gives any
    v = %sysevalf(a + 1); ⇒ gives any
    v = %eval(1 + a); ⇒ gives any
    v = %eval(not a); ⇒ gives any
    v = %eval(a or 0); ⇒ gives any
    v = %eval(a and 1); ⇒ gives any
    v = %eval(1 = a); ⇒ gives 0
    v = %eval((1) = 1); ⇒ gives 1
    v = %eval(1 > -1) + %eval(1 = (1)); ⇒ gives 2
    v = %eval("a+b" = "a-b"); ⇒ gives 0 ⇒ length 8
    v = %eval(b in (a b)) + %eval(b in a b); ⇒ gives 2
    v = %eval((a + 1) = 1); ⇒ gives any
    v = %eval(1 = (a + 1)); ⇒ gives any
    v = %eval(x&outside = ); ⇒ gives any ⇒ unknown OUTSIDE
    %if x&outside ne %then v = 1; %else v = 2;; ⇒ gives 1
    %if x&outside > %then v = 1; %else v = 2;; ⇒ gives any ⇒ unknown OUTSIDE

- name: macro quoting
  reason: It hides signs from the macro processor, and only the NR and Q forms hide more.
  step: |
    %let a = 1; %let b = %nrstr(&a); v = %length(&b); ⇒ gives 2
    %let a = %str(%(); v = "&a"; ⇒ gives '('
    %let a = %bquote(%(x)); v = "&a"; ⇒ gives '%(x)'
    %let a = %qupcase(a+b); %if &a = %str(A+B) %then v = 1; %else v = 2;; ⇒ gives 1
    %let a = %upcase(1+1); v = %eval(&a); ⇒ gives 2
    %let a = %nrstr(&x); %let b = %superq(a); v = %length(&b); ⇒ gives 2
    %let a = %str(a;b); v = "&a"; ⇒ gives 'a;b'
    %let a = %str(1%*2); v = "&a"; ⇒ gives '1%*2'
    %let a = %bquote(it's); v = "&a"; ⇒ gives "it's"
    %let a = %bquote(')'); v = &a; ⇒ gives ')'
    %let a = %upcase(%str(%')); v = "&a"; ⇒ gives "'"
    %let a = %upcase(%str(a)')'); v = "&a"; ⇒ gives "A')'"
    %let a = %upcase((a;b)); v = "&a"; ⇒ gives '(A;B)'
    %let a = 1; v = "it's &a"; ⇒ gives "it's 1"
    %let a = 1; w = "x"; v = '&a'; ⇒ gives '&a'
    %let a = 1; v = ifc(1, "x'", '&a') ; w = 2; ⇒ gives "x'" ⇒ W: gives 2 ⇒ trace v = ifc(1, "x'", '&a') ;
    %let a = 1; v = "'; &a"; ⇒ gives "'; 1"

- name: references to macro variables
  reason: Two ampersands become one, and the text is read again.
  step: |
    %let i = 2; %let a2 = 7; v = &&a&i; ⇒ gives 7
    %let a = b; %let b = 7; v = &&&a; ⇒ gives 7
    %let a = 7; v = &&a; ⇒ gives 7
    v = &&a&outside; ⇒ unknown OUTSIDE
    %let a = 5; v = symgetn("a"); ⇒ shows %let a = 5; ⇒ sources none
    v = symget("«a→b»"); ⇒ changed ⇒ unknown SYMGET
    v = symget(aeterm); ⇒ sources AE.AETERM ⇒ unknown SYMGET
    %let a = x; v = resolve('&a'); ⇒ gives 'x'
    %let a = x; v = resolve('&a.y'); ⇒ shows %let a = x;
    v = resolve('&a'); ⇒ unknown RESOLVE
    v = resolve('%m'); ⇒ unknown RESOLVE
    v = resolve(aeterm); ⇒ unknown RESOLVE
    %let a = «1→2»; v = resolve('&a %m'); ⇒ changed ⇒ unknown RESOLVE
    %global / readonly a = 4; v = &a; ⇒ gives 4
    %global / readonly a = 4; v = &readonly; %let b = 1; ⇒ unknown READONLY
    %let a = 4; %global a; v = &a; ⇒ gives 4
    %let a; v = 1; ⇒ gives 1
  sas: |
    data adam.adae; set &lib..ae; run; ⇒ reads &LIB..AE
    %global lib; data adam.adae; set &lib..ae &lib; run; ⇒ reads &LIB &LIB..AE ⇒ unknown

- name: a set-up file
  reason: Its macro variables are shared, unless it stores datasets. SAS's own variables are never looked for.
  files:
    setup.sas: '%let limit = 5; %let sysdate = 3; %let twice = &again; %let again = &twice;'
    other.sas: '%let own = 6; data adam.adsl; run;'
  step: |
    v = &limit; ⇒ gives 5
    %global limit; v = &limit; ⇒ gives 5
    v = &limit + %symexist(limit); ⇒ gives 6
    v = &own; ⇒ unknown variable OWN
    v = &sysdate; ⇒ gives any
    v = &twice; ⇒ unknown variable AGAIN ⇒ trace v = &twice; ¦ %let twice = &again;

- name: a counted %DO
  reason: It runs once for each value, and once for any value if its ends are not known or are too far apart.
  frame: '%macro m; %let s = 0; <code> data adam.adae; v = &s; run; %mend; %m'
  sas: |
    %do i = 3 %to 1 %by -1; %let s = %eval(&s * 10 + &i); %end; ⇒ gives 321 ⇒ trace %let s = 0; ¦ %let s = %eval(&s * 10 + &i); ¦ v = &s; ¦ %m
    %do i = 1 %to 0; %let s = 1; %end; ⇒ gives 0
    %do i = 1 %to 500; %let s = &i; %end; ⇒ gives 500
    %do i = 1 %to 501; %let s = &i; %end; ⇒ unknown too often
    %do i = &outside %to 3; %let s = &i; %end; ⇒ unknown OUTSIDE
    %do %until(&outside); %let s = %eval(&s + 1); %end; ⇒ unknown how often
    %do %while(&s < 3); %let s = %eval(&s + 1); %end; ⇒ gives 3
    %goto last; %let s = 1; %last: %let s = &s.2; ⇒ gives 2
    %macro n; %return; %: %let s = 1; %mend; %n ⇒ gives 0

- name: an %IF that cannot be decided
  reason: Each branch keeps its values, but one that leaves the macro is taken as the rare case.
  frame: '%macro m; <code> %mend; %let s = 0; %m; data adam.adae; v = "&s"; run;'
  sas: |
    %if &outside %then %do; %let s = 1; %return; %end; ⇒ gives '0'
    %if &outside %then %let s = 1; %else %do; %let s = 2; %return; %end; ⇒ gives '1'
    %if &a %then %do; %let s = 1; %return; %end; %else %do; %let s = 2; %return; %end; ⇒ gives '2'
    %if &a %then %let s = 1; %else %if &b %then %let s = 2; ⇒ constants 0 1 2 ⇒ unknown variable A
    %global g; %if &g = %then %let g = 1; %let s = &g; ⇒ gives any ⇒ shows %let g = 1;
    %global g; %if &g = x %then %let g = 1; %let s = &g; ⇒ unknown variable G
    %global g; %if &a %then %symdel g; ⇒ gives '0'
    %if 1 %then %if 0 %then %let s = 1; %else %let s = 2; ⇒ gives '2'
    %if 0 %then %do; %end; %else %if 1 %then %do; %let s = 3; %end; ⇒ gives '3'
    %if 0 %then %do; %end;; %else %let s = 3; ⇒ gives '3'
    %if 1 %then %else %let s = 3; ⇒ gives '0'

- name: a dataset that is written under an %IF that cannot be decided
  reason: Within that branch or its ELSE it is clear which version is read, and after it both may be.
  frame: '%macro m; data t; v = 1; run; <code> %mend; %m'
  sas: |
    %if &a %then %do; data t; v = 2; run; data adam.adae; set t; run; %end; ⇒ gives 2
    %if &a %then %do; data t; v = 2; run; %end; %else %do; data adam.adae; set t; run; %end; ⇒ gives 1
    %if &a %then %do; data t; v = 2; run; %end; %if &b %then %do; %end; %else %do; data adam.adae; set t; run; %end;
      ⇒ constants 1 2 ⇒ unknown
    %if &a %then %do; data t; v = 2; run; «data t; v = 3; run;→» data t; v = 4; run; %end; data adam.adae; set t; run;
      ⇒ same ⇒ constants 1 4 ⇒ unknown ⇒ assumes none
    %if &a %then %do; data t; v = 2; run; %end; %if &b %then %do; data t; v = 3; run; %end; data adam.adae; set t; run;
      ⇒ constants 1 2 3 ⇒ unknown
    %if &a %then %do; proc delete data=t; run; proc datasets kill; delete t; quit; proc sql; drop table t; quit; %end;
    data adam.adae; set t; run; ⇒ gives 1
    %if &a %then %do; endsas; %end; data adam.adae; set t; run; ⇒ gives 1
    endsas; data adam.adae; set t; run; ⇒ gives 1
    data t; v = 2; %if &a %then %do; run cancel; %end; data adam.adae; set t; run; ⇒ gives 2
    proc sql; %if &a %then %do; create table t as select 2 as v from t; %end; create table adam.adae as select * from t; quit;
      ⇒ constants 1 2 ⇒ unknown
    data u; v = 2; run; %if &a %then %let n = t; %else %let n = u; data adam.adae; set &n; run; ⇒ constants 1 2 ⇒ unknown
    %if &a %then %let n = adae; %else %let n = adcm; data adam.&n; set t; run; ⇒ writes ADAM.ADAE ADAM.ADCM ⇒ gives 1
    %if &a %then %let n = adae; %else %let n = a+b; data adam.&n; set t; run; ⇒ writes ADAM.&N
    data adam.adae; %if &a %then v = 1 +; %else v = 2 +; 3; run; ⇒ unknown
    data adam.adae; v = 1 %if &a %then + «2→3»;; w = 4; run; ⇒ changed ⇒ unknown ⇒ W: gives 4 ⇒ shows v = 1
    proc sql; create table adam.adae as select 1 as w, 2 %if &a %then + 1; as v, 3 as x from t; quit; ⇒ unknown ⇒ W: gives 1 ⇒ X: gives 3

- name: calls of macros
  reason: A macro with no parameters leaves the parentheses after it alone, and one that never ends is not followed.
  sas: |
    %macro f; abs %mend; data adam.adae; v = %f(-2); run; ⇒ gives 2
    %macro f(n); %if &n = 0 %then 1; %else &n * %f(%eval(&n - 1)); %mend; data adam.adae; v = %f(3); run; ⇒ gives 6
    %macro f; %if &a %then %f; %else 1; %mend; data adam.adae; v = %f; run; ⇒ unknown calls itself too deeply
    %macro f(n); %if &n %then %f(%eval(&n - 1)); %else 1; %mend; data adam.adae; v = %f(29); run; ⇒ gives 1
    %macro f(n); %if &n %then %f(%eval(&n - 1)); %else 1; %mend; data adam.adae; v = %f(30); run; ⇒ unknown too deeply
    %macro f; x %mend; data adam.adae; w%f = 1; run; ⇒ columns WX
    %macro f; %if 1 %then x; %if 1 %then y; %mend; data adam.adae; retain %f 1; run; ⇒ columns X Y
    %macro f(a); v = &a; %mend; data adam.adae; %f(min(1, 2)) run; ⇒ gives 1
    %macro f(a); &a %mend; data adam.adae; %let b = %f(1); v = &b; run; ⇒ calls none
    %let a = 1;
    %macro f; v = &a; %mend;
    data adam.adae; %f; run; ⇒ trace %let a = 1; ¦ v = &a; ¦ %f
    %macro; %mend; data adam.adae; v = 1; run; ⇒ gives 1
    %macro own; %other %mend; %own ⇒ macros OTHER
    %macro f; data adam.adae; v = 1; run; ⇒ problem has no %mend
    %macro f; %do; data adam.adae; v = 1; run; %mend; %f ⇒ gives 1
    %macro f; data adam.adae; v = 1; run; %mend; ⇒ gives 1 ⇒ may_write anything
    %macro f; data adam.adae; v = 1; run; %mend; data adam.adae; v = 2; run; ⇒ gives 2
    %let first = data; &first adam.adae; v = 1; run; ⇒ gives 1
    %let a = 1; data t; w = &a; data adam.adae; v = 1; run; ⇒ gives 1
    data adam.adae; v = 1; %else v = 2; run; ⇒ unknown grammar ⇒ unknown this expression cannot be parsed

- name: included files
  reason: A file is named by its path, by a fileref, or as a member of a folder's fileref.
  files:
    lib/part.sas: v = 1;
    lib/piece.inc: v = 2;
    lib/self.sas: '%include "lib/self.sas"; v = 3;'
  step: |
    filename f "lib"; %include f(part); ⇒ gives 1
    filename f "lib"; %include f("piece.inc"); ⇒ gives 2
    filename f "lib/piece.inc"; %include f; ⇒ gives 2
    filename f clear; %include part; ⇒ gives 1
    %include other(part); ⇒ gives 1
    %include "lib/self.sas"; ⇒ unknown includes itself

- name: macro variables from data
  reason: The value comes from the rows that reach the CALL or the query, and a name from data is known by its start.
  sas: |
    data _null_; call symputx("n", 5); run; data adam.adae; v = &n; run; ⇒ gives 5 ⇒ shows v = &n;
    data _null_; if today() > «1→2» then call symputx("n", 5); run; data adam.adae; v = &n; run; ⇒ changed
    data _null_; call symputx("n", 5); call symputx("n", «6→7»); run; data adam.adae; v = &n; run; ⇒ changed
    data _null_; call symputx("n" || left(today()), «5→6»); run; data adam.adae; v = &n1; run; ⇒ changed ⇒ gives any
    proc sort data=sdtm.ex out=e; by «exseq→exdose»; data _null_; set e; call symputx("n", exdose); run;
    data adam.adae; v = &n; run; ⇒ changed
    proc sort data=sdtm.ex out=e; by «exseq→exdose»; data _null_; set e; if exseq = 1 then call symputx("n", exdose); run;
    data adam.adae; v = &n; run; ⇒ same
    proc sort data=sdtm.ex out=e; by «exseq→exdose»; data _null_; set e; call symputx(cats("n", exseq), exdose); run;
    data adam.adae; v = &n1; run; ⇒ same
    data _null_; set sdtm.ex; call symputx(cats("n", exseq), exdose); run;
    data adam.adae; set sdtm.ae; v = symget(cats("n", aeseq)); w = upcase("n"); run; ⇒ sources AE.AESEQ EX.EXDOSE EX.EXSEQ ⇒ W: sources none
    data _null_; set sdtm.ex; call symputx(extrt, exdose); run; data adam.adae; v = &any; run; ⇒ sources EX.EXDOSE EX.EXTRT
    data _null_; set sdtm.ex; if exseq > «1→2» then stop; call symputx("n", exdose); run; data adam.adae; v = &n; run; ⇒ changed
    %macro m; %local n; data _null_; call symputx("n", 5); run; %mend; %let n = 1; %m data adam.adae; v = &n; run; ⇒ gives 1
    proc sql; select exdose into :n1 from sdtm.ex; quit; data adam.adae; v = &n1; w = &n2; run; ⇒ sources EX.EXDOSE ⇒ W: unknown N2
    proc sql; select exdose into n m from sdtm.ex; quit; data adam.adae; v = &m; run; ⇒ unknown variable M

- name: a macro with no source
  reason: It may change the variables and datasets that it names, and make a dataset of any name that it is given.
  sas: |
    data adam.adae; set sdtm.ae; %m(v, aeterm); run; ⇒ sources AE.AETERM ⇒ unknown %M
    data adam.adae; set sdtm.ae; w = «1→2»; %m(v, w); run; ⇒ changed ⇒ unknown
    data adam.adae; set sdtm.ae; %m(v, other); run; ⇒ sources none ⇒ unknown
    data adam.adae; set sdtm.ae; v = 1; %m(v, «1→2»); run; ⇒ changed ⇒ unknown
    data adam.adae; set sdtm.ae; %m(aeterm, «1→2»); v = aeterm; run; ⇒ same if UNKNOWN_CODE ⇒ unknown
    data adam.adae; set sdtm.ae; %m(v, usubjid, 3); run; ⇒ columns V ⇒ unknown
    data adam.adae; set sdtm.ae; v = %m(aeterm, 3, "a"); run; ⇒ sources AE.AETERM ⇒ unknown
    data adam.adae; set sdtm.ae; v = %m(&a); run; ⇒ sources none ⇒ unknown variable A
    data t; set sdtm.ae; %m(data=t, out=adam.adae, var=v) ⇒ writes ADAM.ADAE ⇒ unknown %M ⇒ reads SDTM.AE
    data t; v = 1; run; %m(data=t, prefix=, x=«1→2») data adam.adae; set t; run; ⇒ same if UNKNOWN_CODE ⇒ unknown
    data t; v = 1; run; %m(data=t, prefix=v, x=«1→2») data adam.adae; set t; run; ⇒ changed ⇒ unknown
    data «v→t»; v = 1; run; %m(data=«v→t») data adam.adae; set «v→t»; run; ⇒ same ⇒ unknown
    data t; v = 1; run; %m(«data=t→t», out=u, var=v) data adam.adae; set u; run; ⇒ same ⇒ unknown
    data t; v = 1; run; %m(data=t, out=u) data adam.adae; set t; run; ⇒ gives 1
    data t; v = 1; run; %m(data=none, out=u) data adam.adae; set u; run; ⇒ reads none ⇒ unknown
    data u; v = «1→2»; run; %m(out=u) data adam.adae; set u; run; ⇒ changed ⇒ unknown
    data t; w = 1; data u; v = «1→2»; run; %m(a=t, b=u, out=x) data adam.adae; set x; run; ⇒ changed ⇒ unknown
    data t; v = «1→2»; run; %m(t, x) %n(data=x, out=y) data adam.adae; set y; run; ⇒ changed ⇒ unknown
    data t; v = «1→2»; run; %m(adae) ⇒ changed ⇒ unknown
    data t; v = 1; data u; v = «1→2»; run; %m(t, adae) ⇒ same ⇒ unknown
    data t; v = 1; data u; v = «1→2»; run; %m(t) data adam.adae; set other; run; ⇒ same ⇒ unknown ⇒ assumes none
    data u; v = «1→2»; run; %m data adam.adae; set other; run; ⇒ changed ⇒ unknown
    %m(sdtm.dm, toolonglib.x, a.b.c, first.x, date9.2, report.rtf) ⇒ reads SDTM.DM
    %m(&library_name..dm) ⇒ reads &LIBRARY_NAME..DM
    %m(See the table in sdtm.dm) ⇒ reads none
    %m(data=a b c sdtm.dm) ⇒ reads SDTM.DM
    %m(a b sdtm.dm) %m(a b c sdtm.ex) ⇒ reads SDTM.DM
    %m(a from sdtm.dm b.x) ⇒ reads SDTM.DM
    %m(%str(proc print data=sdtm.dm; x = b.y; set sdtm.ex;)) ⇒ reads SDTM.DM SDTM.EX
    %m(sdtm.dm(keep=a.b) sdtm.ex) ⇒ reads SDTM.DM SDTM.EX

- name: further functions through %SYSFUNC
  reason: They give what SAS's documentation says. What is not worked out here may be anything.
  step: |
    v = "%sysfunc(putn(7, z3.))"; ⇒ gives '007'
    v = "%sysfunc(putn(12, best.))"; ⇒ gives '12'
    v = "%sysfunc(putn(123, z3.))"; ⇒ gives '123'
    v = "%sysfunc(putn(1234, z3.))"; ⇒ gives any
    v = "%sysfunc(putn(1.5, z3.))"; ⇒ gives any
    v = "%sysfunc(putn(1, date9.))"; ⇒ gives any
    v = %sysfunc(findw(a B c, b)); ⇒ gives 0
    v = %sysfunc(findw(a B c, b, %str( ), i)); ⇒ gives 3
    v = %sysfunc(findw(a#b#c, c, #, e)); ⇒ gives 3
    v = %sysfunc(countc(abcab, c)); ⇒ gives 1
    v = %sysfunc(ifn(0, 1, 2)) * 10 + %sysfunc(ifn(1, 1, 2)); ⇒ gives 21
    v = %sysfunc(mod(7, 4)); ⇒ gives 3
    v = %sysfunc(mod(-7, 4)); ⇒ gives any
    v = %sysfunc(mod(7, 0)); ⇒ gives any
    v = "%sysfunc(dequote(aba))"; ⇒ gives 'aba'
    v = %eval(7 / 2) + %sysevalf(7 / 2); ⇒ gives 6.5
    v = %sysevalf(&sysparm + 1, boolean); ⇒ gives any ⇒ unknown SYSPARM
    v = %eval(1 + a) + %eval(a + 1); ⇒ gives any
    v = %eval(1 < a); ⇒ gives 1
    v = %length(&sysparm); ⇒ gives any ⇒ unknown SYSPARM ⇒ reads SDTM.AE
    v = "%sysfunc(getoption(sysin))%sysfunc(getoption(linesize))"; ⇒ gives any
    v = %sysfunc(getoption(yearcutoff)); ⇒ unknown

- name: quotes and comments in the arguments of a macro
  reason: A quoting function masks a quote that has no partner, and with it the statement's end is found.
  step: |
    %let a = %bquote(it's); v = 1; w = 'x'; ⇒ gives 1
    %let a = %str(it%'s); v = 1; w = 'x'; ⇒ gives 1
    %let a = %length(%bquote(it's)); v = &a; ⇒ gives 4
    %let a = %bquote((it's)); v = 1; w = 'x'; ⇒ gives 1
    %let a = %bquote(')'); v = %length(&a); ⇒ gives 3
    %macro m(a); v = 1; %mend; %m(')') ⇒ gives 1
    %let a = 2; v = "'&a'"; ⇒ gives "'2'"
    %let a = 2; w = "x"; v = '&a'; ⇒ gives '&a'
    %let a = 2; v = %length(%nrstr(&a)) * 10 + %length(%str(&a)); ⇒ gives 21
    v = 1; /* v = 2; ⇒ gives 1
    v = 1; * v = 2 '; ⇒ gives 1

- name: a macro loop that ends by a condition
  reason: If the condition is not known, neither is how often the loop runs.
  sas: |
    %macro m; %let i = 0; %do %until (&sysparm); %let i = 1; %end; data adam.adae; v = &i; run; %mend; %m ⇒ gives 1
    %macro m; %let i = 0; %do %while (&sysparm); %let i = 1; %end; data adam.adae; v = &i; run; %mend; %m ⇒ unknown how often
    %macro m; data adam.adae; v = 0; %do i = 3 %to 1 %by -1; v = v * 10 + &i; %end; run; %mend; %m ⇒ gives 321
    %macro m; data adam.adae; v = 1; %return; v = 2; %mend; %m run; ⇒ gives 1
    %macro m; data adam.adae; v = 1; %if &sysparm %then %m; %mend; %m run; ⇒ unknown too deeply
    %macro m(n); %if &n > 0 %then %do; v = v + 1; %m(%eval(&n - 1)) %end; %mend; data adam.adae; v = 0; %m(3) run; ⇒ gives 3

- name: a variable that a macro of a set-up file sets
  reason: It is shared if it is global and is set only once.
  files:
    setup.sas: '%macro init; %global once twice; %let once = 1; %let twice = 1; %let twice = 2; %let own = 3; %mend; %init'
  step: |
    v = &once; ⇒ gives 1
    v = &twice; ⇒ unknown TWICE
    v = &own; ⇒ unknown OWN
    %global / readonly c = 4; v = &c; ⇒ gives 4

- name: words that an undecided %IF gives
  reason: Its condition counts for the expression that holds them, and for no other.
  sas: |
    %macro m; data adam.adae; set sdtm.ae; v = aeseq %if &sysparm = «1→2» %then + 1;; run; %mend; %m ⇒ changed ⇒ unknown SYSPARM
    %macro m; proc sql; create table adam.adae as select aeseq as v, 1 %if &sysparm = «1→2» %then + 1; as w from sdtm.ae; quit; %mend; %m ⇒ same
    %macro m; proc sql; create table adam.adae as select 1 %if &sysparm = «1→2» %then + 1; as w, aeseq as v from sdtm.ae; quit; %mend; %m ⇒ same
