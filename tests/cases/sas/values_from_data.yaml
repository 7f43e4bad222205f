# Values that may be names or texts, where only the data tells.

- name: a variable that a macro variable from the data may name
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: data _null_; set spec.vars; call symputx('name', strip(column)); run; data adam.adae; set sdtm.ae; x = «1→2»; v = &name; run;

- name: a variable that INTO may name
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: proc sql; select name into :name from spec.vars; quit; data adam.adae; set sdtm.ae; x = «1→2»; v = &name; run;

- name: a variable that data lines may name
  reason: The value is X.
  verdict: same if HOLDS_A_VALUE
  sas: 'data _null_; input c $; call symputx(''name'', c); datalines;

    x

    ;

    data adam.adae; set sdtm.ae; x = «1→2»; v = &name; run;'

- name: a variable that CALL SYMPUT names
  reason: The value is X.
  verdict: same if HOLDS_A_VALUE
  sas: data _null_; set spec.vars; call symputx('name', 'x'); run; data adam.adae; set sdtm.ae; x = «1→2»; v = &name; run;

- name: a variable that CALL SYMPUT does not name
  reason: The value is Y.
  verdict: same
  sas: data _null_; set spec.vars; call symputx('name', 'y'); run; data adam.adae; set sdtm.ae; x = «1→2»; v = &name; run;

- name: a variable beside a count from the data
  reason: A number is no name.
  verdict: same
  sas: proc sql; select count(*) into :name from sdtm.dm; quit; data adam.adae; set sdtm.ae; x = «1→2»; v = &name; run;

- name: a variable beside a date from the data
  reason: CDISC makes it a number.
  verdict: same
  sas: data _null_; set spec.vars; call symputx('name', cutdt); run; data adam.adae; set sdtm.ae; x = «1→2»; v = &name; run;

- name: a %LET whose name the data gives
  reason: It may set CUT.
  verdict: same if HOLDS_A_VALUE
  sas: '%let cut = 0; data _null_; set spec.vars; call symputx(''name'', column); run; %let &name = «1→2»; data adam.adae; set sdtm.ae; v = &cut; run;'

- name: a %LET of another variable
  reason: Its name is known.
  verdict: same
  sas: '%let cut = 0; %let other = «1→2»; data adam.adae; set sdtm.ae; v = &cut; run;'

- name: the delimiter of IN in a macro
  reason: It decides what the list's items are.
  verdict: same if SAME_SETTINGS
  sas: '%macro m(x) / minoperator mindelimiter=''«,→|»''; %if &x in (a b,c) %then 1; %else 2; %mend; data adam.adae; set sdtm.ae; v = %m(a); run;'

- name: the delimiter of IN in a macro that is not called
  reason: It decides nothing.
  verdict: same
  sas: '%macro m(x) / minoperator mindelimiter=''«,→|»''; %if &x in (a b,c) %then 1; %else 2; %mend; data adam.adae; set sdtm.ae; v = 1; run;'

- name: a LENGTH that makes a copy numeric
  reason: SAS converts the text, so 01 becomes 1.
  verdict: same if IS_A_NUMBER
  sas: data adam.adae; set sdtm.ae; length v «$200→8»; v = aespid; run;

- name: a numeric LENGTH for a copy of a number
  reason: CDISC makes AESEQ a number.
  verdict: same
  sas: data adam.adae; set sdtm.ae; «→length v 8;» v = aeseq; run;

- name: a numeric LENGTH for a computed number
  reason: It is one in any case.
  verdict: same
  sas: data adam.adae; set sdtm.ae; «→length v 8;» v = x + 1; run;

- name: a first value that is a number anyway
  reason: No LENGTH is edited.
  verdict: same
  sas: data adam.adae; set sdtm.ae; «→v = .;» v = x; run;

- name: a variable of an earlier step that a macro variable may name
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: proc sql; select name into :name from spec.vars; quit; data a; set sdtm.ae; x = «1→2»; run; data adam.adae; set a; v = &name; run;

- name: a variable beside a mean from the data
  reason: A mean is no name.
  verdict: same
  sas: proc sql; select mean(y) into :name from sdtm.dm; quit; data adam.adae; set sdtm.ae; x = «1→2»; v = &name; run;

- name: a variable beside a computed number from the data
  reason: A sum is no name.
  verdict: same
  sas: data _null_; set spec.vars; call symputx('name', y + 1); run; data adam.adae; set sdtm.ae; x = «1→2»; v = &name; run;

- name: a variable that a macro variable may name in PROC SQL
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: |
    proc sql; select name into :name from spec.vars; quit; data a; set sdtm.ae; x = «1→2»; run;
    proc sql; create table adam.adae as select &name as v from a; quit;

- name: a variable that a macro variable may name in a query within a query
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: |
    proc sql; select name into :name from spec.vars; quit; data a; set sdtm.ae; x = «1→2»; run;
    proc sql; create table adam.adae as select &name as v from (select x + 1 as y from a); quit;

- name: a variable that a macro variable may name in an UPDATE
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: |
    proc sql; select name into :name from spec.vars; quit; data a; set sdtm.ae; x = «1→2»; run;
    proc sql; update a set v = &name; create table adam.adae as select v from a; quit;

- name: a variable that a macro variable may name in a WHERE statement
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: |
    proc sql; select name into :name from spec.vars; quit; data a; set sdtm.ae; x = «1→2»; run;
    data adam.adae; set a; where &name > 1; v + 1; run;

- name: a variable that a macro variable may name in a WHERE option
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: |
    proc sql; select name into :name from spec.vars; quit; data a; set sdtm.ae; x = «1→2»; run;
    data adam.adae; set a(where=(&name > 1)); v + 1; run;

- name: a variable that a macro variable may name in the WHERE of a procedure
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: |
    proc sql; select name into :name from spec.vars; quit; data a; set sdtm.ae; x = «1→2»; run;
    proc means data=a; where &name > 1; var aeseq; output out=adam.adae mean=v; run;

- name: a variable that a macro variable may name in a BY statement
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: |
    proc sql; select name into :name from spec.vars; quit; data a; set sdtm.ae; x = «1→2»; run;
    proc sort data=a; by &name; run; data adam.adae; set a; v + 1; run;

- name: a variable that a macro variable may name in a WEIGHT statement
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: |
    proc sql; select name into :name from spec.vars; quit; data a; set sdtm.ae; x = «1→2»; run;
    proc means data=a; weight &name; var aeseq; output out=adam.adae mean=v; run;

- name: a variable that a macro variable may name in a TABLES statement
  reason: Its value may be X.
  verdict: same if HOLDS_A_VALUE
  sas: |
    proc sql; select name into :name from spec.vars; quit; data a; set sdtm.ae; x = «1→2»; run;
    proc freq data=a; tables &name / out=adam.adae(rename=(count=v)); run;

- name: a variable beside a count from the data in PROC SQL
  reason: A count is no name.
  verdict: same
  sas: |
    proc sql; select count(*) into :n from sdtm.dm; quit; data a; set sdtm.ae; x = «1→2»; run;
    proc sql; create table adam.adae as select &n as v from a; quit;

- name: a member of a numbered list that the data ends
  reason: COL2 may be in it.
  verdict: changed
  sas: proc sql; select count(*) into :n from sdtm.dm; quit; data adam.adae; set raw.t; col2 = «1→2»; v = max(of col1-col&n); run;

- name: the end of a numbered list that the data ends
  reason: It has other members.
  verdict: changed
  sas: proc sql; select count(*) into :n from sdtm.«dm→ex»; quit; data adam.adae; set raw.t; v = max(of col1-col&n); run;

- name: the start of a numbered list that the data ends
  reason: It has other members.
  verdict: changed
  sas: proc sql; select count(*) into :n from sdtm.dm; quit; data adam.adae; set raw.t; v = max(of col«1→2»-col&n); run;

- name: a variable outside a numbered list that the data ends
  reason: COLOR has no number.
  verdict: same
  sas: proc sql; select count(*) into :n from sdtm.dm; quit; data adam.adae; set raw.t; color = «1→2»; v = max(of col1-col&n); run;
