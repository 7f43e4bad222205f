# Where one rule of the macro language ends and the next begins.

- name: values that macro functions give
  reason: "%EVAL divides whole numbers. What is no number, or needs a format, is left to SAS."
  frame: data adam.adae; v = <code>; run;
  sas: |
    %eval(7 / 2 * 2) ⇒ gives 6
    %eval(1 + a) ⇒ gives any
    %sysevalf(a, boolean) ⇒ gives any
    "%sysfunc(putn(-1, z3.))" ⇒ gives "-01"
    "%sysfunc(putn(a, z2.))" ⇒ gives any
    "%sysfunc(putn(1, date9.))" ⇒ gives any
    "%upcase(f(a))" ⇒ gives "F(A)"
    "«a→b»&sysday" ⇒ changed
    %unquote('R&D') ⇒ gives "R&D"

- name: an undecided comparison
  reason: Its sides may be swapped with its sign, and all else in it counts.
  frame: "%macro m; data adam.adae; %if <code> %then %do; v = 1; %end; run; %mend; %m"
  sas: |
    «&sysver > 9→9 < &sysver» ⇒ same
    «&sysver = 9→9 = &sysver» ⇒ same
    «&sysver < 9→9 < &sysver» ⇒ changed
    &sysver «>→<» 9 ⇒ changed
    &sysver «=→<» 9 ⇒ changed
    &sysver + «1→2» > 9 ⇒ changed
    «1→2» + &sysver > 9 ⇒ changed

- name: which definition is used
  reason: The latest one is, also in place of one of SAS's own. One that is run twice is not its own rival.
  sas: |
    %macro m; 1 %mend; %macro m; 2 %mend; data adam.adae; v = %m; run; ⇒ gives 2
    data adam.adae; v = 0; run; %macro annomac; data adam.adae; v = 1; run; %mend; %annomac ⇒ gives 1
    %macro a; %macro m; 1 %mend; %mend; %a %if &sysday = a %then %do; %a %end; data adam.adae; v = %m; run; ⇒ gives 1

- name: text that is not macro code
  reason: Quoting hides it, and a word of the macro language within a value is only text.
  sas: |
    %let x = %str(%to %put); data adam.adae; v = "&x"; run; ⇒ gives "%to %put"
    %let x = '50%of'; data adam.adae; v = %unquote(%str(&x)); run; ⇒ gives "50%of"
    %let x = %scan(q, 1); data adam.adae; v = "&q"; run; ⇒ unknown variable Q

- name: a name that a function passes on
  reason: Its letter case does not matter, so each dataset that it can be is read.
  sas: |
    %macro m; %if &sysday = a %then %let d = ae; %else %let d = cm; data adam.adae; set sdtm.%upcase(&d); run; %mend;
    %m ⇒ reads SDTM.AE SDTM.CM

- name: a fileref that %SYSFUNC makes
  reason: With no macro variable of that name, it is the name itself. One argument clears it.
  sas: |
    %let rc = %sysfunc(filename(f, a.txt)); data adam.adae; infile f; input v; run; ⇒ sources A.V
    %let rc = %sysfunc(filename(f)); data adam.adae; v = 1; run; ⇒ gives 1
    %include lib(a); data adam.adae; set t; run; ⇒ unknown file /a.sas

- name: what other code may set
  reason: "%SYSCALL SET fills the variables that are still empty. A macro with no source is taken to leave a real value."
  sas: |
    %let a =; %let b = 2; %syscall set(id); data adam.adae; v = "&a"; run; ⇒ unknown %SYSCALL
    %let a =; %let b = 2; %syscall set(id); data adam.adae; v = &b; run; ⇒ gives 2
    %syscall; data adam.adae; v = 1; run; ⇒ gives 1
    %let n = 5; %count(into=n) data adam.adae; v = &n; run; ⇒ gives 5
    «→%let n =;» proc sql; select x into :n from raw.a; quit; data adam.adae; v = &n; run; ⇒ same
    proc sql; create table t as select «x→y» from raw.«a→b»; create table u as select x from raw.c; quit;
    data adam.adae; v = &sqlobs; run; ⇒ same

- name: jumps and loops
  reason: A label that the macro reaches anyway is run once. An index that is set to a text is counted on as before.
  sas: |
    %macro m; data adam.adae; v = 1; run; %if &sysday = a %then %goto more;
    %more: data adam.adae; set adam.adae; v = v + 1; run; %mend; %m ⇒ gives 2
    %macro m; data adam.adae; v = 0; %do i = 1 %to 2; v = v + 1; %let i = a; %end; run; %mend; %m ⇒ survives

- name: a loop that never ends
  reason: Expansion stops at its limit, and the code after it is still read.
  sas: |
    %macro m; %do; %again: %goto again; %end; %mend; %m data adam.adae; v = 1; run; ⇒ gives 1

- name: which dataset a macro with no source makes
  reason: It is one that it names and that no later step makes. A libref may have eight letters.
  sas: |
    %make(t) data t; v = 1; run; data adam.adae; set t; run; ⇒ gives 1
    data a; v = «1→2»; run; %make(a, t) data b; w = 1; run; %other data adam.adae; set t; run; ⇒ changed ⇒ unknown %MAKE
    data analysis.adae; v = 1; run; %cut(analysis.adae) ⇒ unknown %CUT ⇒ certain none
    data t b; output b; %write; run; data adam.adae; set t; run; ⇒ unknown %WRITE ⇒ presence POSSIBLE

- name: a macro variable that data sets twice
  reason: The second value is taken to replace the first.
  sas: |
    proc sql; select «x→y» into :n from raw.a; select z into :n from raw.b; quit; data adam.adae; v = &n; run; ⇒ same

- name: what a macro with no source sets
  reason: It is each variable that it names or gives a prefix for, but not USUBJID.
  frame: data t; set raw.a; run; <code> data adam.adae; set t; run;
  sas: |
    %date(t, prefix=v, day=«1→2») ⇒ V1: changed ⇒ V1: unknown %DATE
    %date(t, usubjid, day=«1→2») ⇒ USUBJID: same if UNKNOWN_CODE ⇒ USUBJID: unknown %DATE
    proc sql; select «x→y» into :n from raw.b; quit; %date(t, v, &n) ⇒ changed ⇒ unknown %DATE
