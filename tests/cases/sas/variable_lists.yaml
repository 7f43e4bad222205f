- name: the source of a prefix
  reason: The list holds the transposed values.
  verdict: changed
  sas: |
    proc transpose data=sdtm.ex out=w prefix=dose; by usubjid; id visit; var «exdose→exdostot»;
    run;
    data adam.adae; merge sdtm.dm w; by usubjid; v = max(of dose:);

- name: the name of a prefix
  reason: It is a scratch name.
  verdict: same
  sas: |
    proc transpose data=sdtm.ex out=w prefix=«dose→d»; by usubjid; var exdose; run;
    data adam.adae; merge sdtm.dm w; by usubjid; v = max(of «dose→d»:);

- name: a clean-up of a prefix before a member is read
  reason: The member is changed.
  verdict: changed
  sas: |
    proc transpose data=sdtm.ex out=w prefix=dose; by usubjid; var exdose; run;
    data adam.adae; merge sdtm.dm w; by usubjid; array d dose:; do over d; if d = . then d = «0→1»; end;
    v = dose2;

- name: a clean-up of all numbers
  reason: V is a number.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; v = aeseq * 2; array n{*} _numeric_; do i = 1 to dim(n);
    if n{i} = -99 then n{i} = «.→0»; end;

- name: a clean-up of all numbers, for a text
  reason: V is a text.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; v = "a"; array n{*} _numeric_; do i = 1 to dim(n);
    if n{i} = -99 then n{i} = «.→0»; end;

- name: a clean-up of all numbers, for a later variable
  reason: The array is declared before V.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; array n{*} _numeric_; do i = 1 to dim(n); if n{i} = -99 then n{i} = «.→0»;
    end; v = 1;

- name: a clean-up of a variable that nothing lists
  reason: The input may have it as a number.
  verdict: changed
  sas: |
    data t; set raw.ae; array n{*} _numeric_; do i = 1 to dim(n); if n{i} = -99 then n{i} = «.→0»; end;
    run;
    data adam.adae; set t; v = grade;

- name: another number beside a clean-up
  reason: Each member is cleaned by itself.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; «→w = 1;» v = aeseq; array n{*} _numeric_; do i = 1 to dim(n);
    if n{i} = -99 then n{i} = .; end;

- name: a member of a range
  reason: It lies between the ends.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; a = 1; b = «2→3»; c = 4; v = sum(of a--c);

- name: a range of an input, for a name like its ends
  reason: It probably holds Q5.
  verdict: changed
  sas: |
    data adam.adae; set raw.qs; array q q1--q8; do over q; q = q + «1→2»; end; v = q5;

- name: a range of an input, for another name
  reason: Only the data tells.
  verdict: same if OUTSIDE_RANGE
  sas: |
    data adam.adae; set raw.qs; array q q1--q8; do over q; q = q + «1→2»; end; v = day;

- defaults: {}
- name: a range in KEEP
  reason: Only the data tells whether it holds X.
  verdict: same if UNKNOWN_CODE
  sas: |
    data adam.adae; set raw.ae(keep=a--«c→d»); v = x;
- name: a range in DROP is added
  reason: It may hold V.
  verdict: same if UNKNOWN_CODE
  sas: |
    data adam.adae; set raw.ae; v = x; «→drop a--c;»
- name: a range in KEEP beside the name
  reason: V is kept by its name.
  verdict: same
  sas: |
    data adam.adae; set raw.ae; v = x; keep v a--«c→d»;
- name: a variable moves out of a range in KEEP
  reason: It is probably no longer kept.
  verdict: same if UNKNOWN_CODE
  sas: |
    data adam.adae; a = 1; «v = 2; c = 3;→c = 3; v = 2;» keep a--c;
- name: all numbers are dropped from an input
  reason: X may be a number.
  verdict: same if UNKNOWN_CODE
  sas: |
    data adam.adae; set raw.ae«→(drop=_numeric_)»; v = x;
- name: all numbers are dropped, and X is one
  reason: V no longer gets its value.
  verdict: changed
  sas: |
    data a; set raw.ae; x = 1; «→drop _numeric_;» data adam.adae; set a; v = x; run;
- name: all numbers are dropped, and X is a text
  reason: X stays.
  verdict: same
  sas: |
    data a; set raw.ae; x = "a"; «→drop _numeric_;» data adam.adae; set a; v = x; run;
- name: the prefix that is transposed
  reason: Other variables give the values.
  verdict: changed
  sas: |
    proc transpose data=raw.ae out=t; by usubjid; var «dose→unit»:; run;
    data adam.adae; set t; v = col1; run;
- name: a member of a prefix that is transposed
  reason: It gives some of the values.
  verdict: changed
  sas: |
    data a; set raw.ae; dose9 = «1→2»; proc transpose data=a out=t; by usubjid; var dose:; run;
    data adam.adae; set t; v = col1; run;
- name: another variable beside a prefix that is transposed
  reason: The list does not hold it.
  verdict: same
  sas: |
    data a; set raw.ae; w = «1→2»; proc transpose data=a out=t; by usubjid; var dose:; run;
    data adam.adae; set t; v = col1; run;
