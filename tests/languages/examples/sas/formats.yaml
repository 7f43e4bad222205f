# Formats, informats, functions and system options.

- name: the label that a format gives
  reason: It is that of the entry which holds the value, cut to the width.
  frame: proc format; <code> run;
  sas: |
    value k 1 = 'one' 2 = 'three'; data adam.adae; v = put(2, k3.); ⇒ gives 'thr'
    value k (default=2) 1 = 'one'; data adam.adae; v = put(1, k.); ⇒ gives 'on'
    value k (max=2) 1 = 'one'; data adam.adae; v = put(1, k.); ⇒ gives 'on'
    value k (notsorted) 1 = 'one'; data adam.adae; v = put(1, k.); ⇒ gives 'one'
    value k (multilabel) 1 = 'one'; data adam.adae; v = put(1, k.); ⇒ gives any
    value k 1 = two words 2 = 'a' 'b'; data adam.adae; set sdtm.ae; v = put(aeseq, k.); ⇒ gives 'two words' for AESEQ=1 ⇒ gives 'ab' for AESEQ=2
    value k '1' = 'a' ' ' = 'b'; data adam.adae; set sdtm.ae; v = put(aeseq, k.); ⇒ gives 'a' for AESEQ=1 ⇒ gives 'b' for AESEQ=missing
    value k 1 <- 3 = 'a' low - 1 = 'b' other = 'c'; data adam.adae; set sdtm.ae; v = put(aeseq, k.);
      ⇒ gives 'b' for AESEQ=1 ⇒ gives 'a' for AESEQ=3 ⇒ gives 'c' for AESEQ=missing
    value k 1 - 3 = 'a' low - 1 = 'b'; data adam.adae; set sdtm.ae; v = put(aeseq, k.); ⇒ gives 'b' for AESEQ=1
    value k low - high = 'a'; data adam.adae; set sdtm.ae; v = put(aeseq, k.); ⇒ gives 'a' for AESEQ=1
    value k (fuzz=0.2) 1 = 'a' . = 'm' other = 'b'; data adam.adae; set sdtm.ae; v = put(aeseq, k.); ⇒ gives 'a' for AESEQ=1.1 ⇒ gives 'b' for AESEQ=1.3
    value k 1 = 'a' other = 'b'; data adam.adae; v = put(1.0000000000001, k.); ⇒ gives 'b'
    value k '01JAN1960'd = 'a'; data adam.adae; v = put(0, k.); ⇒ gives 'a'
    value $k '41'x = 'a'; data adam.adae; v = put('A', $k.); ⇒ gives 'a'
    value $k a = 'x'; data adam.adae; v = put('a', k.); ⇒ gives 'x'
    value $date a = 'x'; data adam.adae; v = put('a', date.); ⇒ gives any
    value k 1 = 'a'; value g other = [k.]; data adam.adae; v = put(1, g.); ⇒ gives 'a'
    value g other = [date9.]; data adam.adae; v = put(1, «g5.→g6.»); ⇒ changed ⇒ length 5
    value g other = [date9.]; data adam.adae; v = put(1, «g9.→g10.»); ⇒ same
    value k 1 = 'a'; value g other = [k.]; data adam.adae; v = put(1, «g5.→g6.»); ⇒ changed
    value g other = [date9.; data adam.adae; v = put(1, g.); ⇒ gives any
    value g other = []; data adam.adae; v = put(1, g.); ⇒ gives any
    value g 1 = "&a.bc"; data adam.adae; v = put(1, g1.); ⇒ unknown variable A
    value g &a = 'x'; data adam.adae; v = put(1, g.); ⇒ unknown variable A
    value $g &a = 'x'; data adam.adae; v = put('a', $g.); ⇒ unknown variable A
    value k 1 = '«ab→abc»' 2 = 'x'; data adam.adae; v = put(3, k.); ⇒ changed
    picture k 1 = 'a'; data adam.adae; v = put(1, k.); ⇒ gives any
    picture k «1 = 'a' 2 = 'b'→2 = 'b' 1 = 'a '»; data adam.adae; v = put(1, k.); ⇒ same
    value k (multilabel) «1 = 'a' 2 = 'b'→2 = 'b' 1 = 'a'»; data adam.adae; v = put(1, k.); ⇒ changed
    value $g 'a' = '«x→y»'; value $k (multilabel) other = [$g.]; data adam.adae; v = put('a', $k.); ⇒ changed
    invalue g 'a' = «1→2»; invalue k (regexp) other = [g.]; data adam.adae; v = input('a', k.); ⇒ changed
    value k 1 = 'a'; data adam.adae; v = putn(1, 'k.'); ⇒ gives 'a'
    value k 1 = 'a'; data adam.adae; v = putn(1, 'k' || '.'); ⇒ unknown chosen when the program runs
    value k 1 = 'a'; data adam.adae; v = put(1, k&n..); ⇒ unknown variable N
    data adam.adae; v = «put→input»(1, 8.); ⇒ changed

- name: the value that an informat gives
  reason: It reads only as many characters as its width, and a number in a range is read as a number first.
  frame: proc format; <code> run;
  sas: |
    invalue k 'a' = 1 'b' = . 'c' = ' '; data adam.adae; set sdtm.ae; v = input(aeterm, k.);
      ⇒ gives 1 for AETERM='a' ⇒ gives missing for AETERM='b' ⇒ gives missing for AETERM='c'
    invalue $k 'a' = '1'; data adam.adae; v = input('a', $k.); ⇒ gives '1'
    invalue k 'ab' = 1 other = 2; data adam.adae; v = input('abc', k2.); ⇒ gives 1
    invalue k 'ab' = 1 other = 2; data adam.adae; v = input('ab', k1.); ⇒ gives 2
    invalue k 'a' = 1 other = 2; data adam.adae; v = input('ab', k2.); ⇒ gives 2
    invalue k 'a' - 'c' = 1 other = 2; data adam.adae; v = input('b', k1.); ⇒ gives 1
    invalue $k 'abc' = 'x' other = 'y'; data adam.adae; v = input('abc', $k.); ⇒ gives 'x'
    invalue k 1 - 3 = 9; data adam.adae; v = «input('2', k8.)→ifn(not (input('2', best8.) < 1) and not (3 < input('2', best8.)), 9, input('2', best8.))»; ⇒ same
    invalue k other = _same_; data adam.adae; v = input('2', «k8.→best8.»); ⇒ same
    value k 1 = 'a'; data adam.adae; v = «put(2, k8.)→put(2, best8.)»; ⇒ same
    value $k 'x' = 'a'; data adam.adae; v = «put('y', $k8.)→put('y', $8.)»; ⇒ same

- name: formats from a dataset or a library
  reason: CNTLIN gives the formats that its rows name, and a stored format counts only if no other is found first.
  sas: |
    data c; set sdtm.ex; fmtname = 'k'; start = exseq; label = extrt; run; proc format cntlin=c; run;
    data adam.adae; v = put(1, k.); w = put(1, g.); run; ⇒ sources EX.EXSEQ EX.EXTRT ⇒ W: unknown format G
    data c; fmtname = 'k'; type = 'C'; start = 'a'; label = '«x→y»'; run; proc format cntlin=c; run;
    data adam.adae; v = put('a', $k.); w = input('a', $k.); run; ⇒ changed ⇒ W: unknown informat $K
    data c; fmtname = 'k'; type = 'I'; start = 'a'; label = «1→2»; run; proc format cntlin=c; run;
    data adam.adae; v = input('a', k.); w = put(1, k.); run; ⇒ changed ⇒ W: unknown format K
    data c; set a.codes; type = 'J'; run; proc format cntlin=c; run; data adam.adae; v = put(1, any.); run; ⇒ sources none
    data c; set sdtm.ex(keep=usubjid); fmtname = 'k'; start = usubjid; run; proc format cntlin=c; run;
    data adam.adae; v = put(1, k.); run; ⇒ sources EX.USUBJID
    proc format; value k 1 = 'a'; proc format lib=work.own; value k 1 = 'b'; data adam.adae; v = put(1, k.); run; ⇒ gives 'b'
    proc format; value k 1 = 'a'; proc format lib=adam; value k 1 = 'b'; data adam.adae; v = put(1, k.); run; ⇒ constants a b
    %macro m; proc format; value k 1 = 'a' %if &a %then 2 = 'b';; run; %mend; %m data adam.adae; v = put(2, k.); run; ⇒ unknown variable A

- name: functions of the study
  reason: They are compared by their words, with the formats and functions that they use.
  sas: |
    proc fcmp; function g(x); return (x + «1→2»); endsub; function f(x); return (g(x)); endsub; data adam.adae; v = f(1); run; ⇒ changed
    proc fcmp; function g(x); return («1→2»); endsub; function f(x); if g then return (1); endsub; data adam.adae; v = f(1); run; ⇒ same
    proc fcmp; function f(x); return (x + 1.); endsub; data adam.adae; v = f(1); run; ⇒ sources none

- name: system options
  reason: An option is part of what it can change, from its statement until it is set back.
  sas: |
    options yearcutoff=«1920→1940»; data adam.adae; v = '01JAN30'd; w = '01JAN1930'd; x = '01JAN30'; run; ⇒ changed ⇒ W: same ⇒ X: same
    «options missing='.';→» data adam.adae; v = put(., 8.); run; ⇒ same
    options «missing='x'→missing=x»; options missing='y'; data adam.adae; v = put(., 8.); run; ⇒ same
    «options nosortequals; options sortequals;→» proc sort data=sdtm.ae out=t; by aeterm; data adam.adae; set t; v = _n_; run; ⇒ same
    «options validvarname=v7;→» data adam.adae; v = 1; run; ⇒ same
    «options validvarname=any;→» data adam.adae; v = 1; run; ⇒ same if SAME_SETTINGS
    «options notes;→» data adam.adae; v = 1; run; ⇒ same
    %macro m; %if &a %then %do; options obs=max; %end; %mend; %m data adam.adae; set sdtm.ae; run; ⇒ (rows): sources none ⇒ trace none
    «libname sdtm 'a' inencoding=any;→» libname sdtm 'b'; data adam.adae; set sdtm.ae; v = 1; run; ⇒ same ⇒ length 8
    %macro m; libname sdtm 'a' «inencoding=any→»; %if &a %then %do; libname sdtm 'b'; %end; %mend; %m
    data adam.adae; set sdtm.ae; v = 1; run; ⇒ same if SAME_SETTINGS
    libname sdtm ('a' '«b→c»'); data adam.adae; set sdtm.ae; v = 1; run; ⇒ same if SAME_SETTINGS
    proc optload key='«a→b»'; run; data adam.adae; v = 1; run; ⇒ same if SAME_SETTINGS ⇒ reads none
    data adam.adae; v = 1; run; endsas; data adam.adae; v = 2; run; ⇒ gives 1
    data adam.adae; v = 1; run; data adam.adae; v = 2; run cancel; ⇒ gives 1
