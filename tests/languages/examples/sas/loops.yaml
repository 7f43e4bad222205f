# Loops, arrays and lists of variables in a DATA step.

- name: a loop with constant bounds
  reason: Each round is followed, and the index ends one step past its last value.
  step: |
    v = 0; do i = 1 to 3; v = v + i; end; ⇒ gives 6
    v = 0; do i = 1, 5; v = v + i; end; ⇒ gives 6
    v = 0; do i = 1 to 2, 7; v = v + i; end; ⇒ gives 10
    do v = 1 to 3; end; ⇒ gives 4
    do v = 1 to 5 by 2; end; ⇒ gives 7
    do v = 1, 5; end; ⇒ gives 5
    do v = 'a', 'b'; end; ⇒ gives 'b'
    do v = 1 to 2, 'a'; end; ⇒ gives 'a'
    v = 2; do i = 3 to 1; v = 5; end; ⇒ gives 2
    v = 0; do i = 1 to 3 while (aeseq > «1→2»); v = v + 1; end; ⇒ changed ⇒ gives any
    v = 0; do i = 1 to 3 until (aeseq > «1→2»); v = v + 1; end; ⇒ changed ⇒ gives any
    v = 0; do while (aeseq > v); v = v + «1→2»; end; ⇒ changed
    w = 0; do while (aeseq > v); v = w; w = «1→2»; end; ⇒ changed
    w = 0; do i = 1 to aeseq; v = w; w = «1→2»; end; ⇒ changed
    v = 0; do i = 1 to 100000; v = v + «1→2»; end; ⇒ changed
    over = 2; v = 0; do over = 1 to 2; v = v + over; end; ⇒ gives 3
    array a a1-a2 (1 2); v = 0; do i = a1 to 2; v = v + 1; end; ⇒ gives 2

- name: the size of an array
  reason: DIM, LBOUND and HBOUND give it for the first dimension, or for the one that is asked for.
  step: |
    array a(2, 3) a1-a6; v = dim(a); ⇒ gives 2
    array a(2, 3) a1-a6; v = dim2(a); ⇒ gives 3
    array a(2, 3) a1-a6; v = dim(a, 2); ⇒ gives 3
    array a(2, «3→4»); v = dim(a, aeseq); ⇒ changed ⇒ sources AE.AESEQ
    array a(3:5) a1-a3; v = lbound(a) * 10 + hbound(a); ⇒ gives 35
    array a(2, 2) (1 2 3 4); v = a(1, 3); ⇒ gives any
    array a(2) (5 6); v = a(0); ⇒ gives any

- name: a loop over variables that are not all known
  reason: It changes each variable of the inputs that the list may hold.
  step: |
    array a _character_; do i = 1 to dim(a); a(i) = «upcase→lowcase»(a(i)); end; v = aeterm; ⇒ changed
    array a _character_; do over a; a = «upcase→lowcase»(a); end; v = aeterm; ⇒ changed
    array a _numeric_; do i = 1 to dim(a); a(i) = a(i) + «1→2»; end; v = aeterm; ⇒ same
    array a ae:; do i = 1 to dim(a); a(i) = «upcase→lowcase»(a(i)); end; v = aeterm; ⇒ changed
    array a ae:; do i = 1 to dim(a); a(i) = «upcase→lowcase»(a(i)); end; v = domain; ⇒ same
    array a ae:; do i = «1→2» to dim(a); a(i) = upcase(a(i)); end; v = aeterm; ⇒ changed
    array a ae:; do i = 1 to dim(a) «→by 2»; a(i) = upcase(a(i)); end; v = aeterm; ⇒ changed
    array a ae:; do i = 1 to dim(a) while (aeseq > «1→2»); a(i) = upcase(a(i)); end; v = aeterm; ⇒ changed
    array a ae:; do i = 1 to dim(a), «1→2»; a(i) = upcase(a(i)); end; v = aeterm; ⇒ changed
    array a ae:; do i = 1 to «aeseq→aestdy»; a(i) = upcase(a(i)); end; v = aeterm; ⇒ changed
    array a ae:; aeterm = trim(aeterm); do i = 1 to dim(a); a(i) = «upcase→lowcase»(a(i)); end; v = aeterm; ⇒ changed

- name: a range of variables in the order of the input
  reason: It is taken to hold those whose names start like its ends. An edit of any other gets a note.
  step: |
    array a aestdtc--aestdy; do over a; a = «1→2»; end; v = aestdtm; ⇒ changed
    array a aestdtc--aestdy; do over a; a = «1→2»; end; v = aeterm; ⇒ same if OUTSIDE_RANGE
    array a aeterm--visit; do over a; a = «1→2»; end; v = epoch; ⇒ same if OUTSIDE_RANGE
    aeterm = «upcase→lowcase»(aeterm); v = cmiss(of aestdtc--aestdy); ⇒ same if OUTSIDE_RANGE
    aestdtm = «upcase→lowcase»(aestdtm); v = cmiss(of aestdtc--aestdy); ⇒ changed ⇒ sources AE.? AE.AESTDTC AE.AESTDTM AE.AESTDY
    w = «1→2»; v = cmiss(of aestdtc--aestdy); ⇒ same if OUTSIDE_RANGE
    aeterm = «upcase→lowcase»(aeterm); v = cmiss(of aest:); ⇒ same
    a = 1; b = «2→3»; c = 3; v = sum(of a--c); ⇒ changed
    a = 1; b = 2; c = 3; e = «4→5»; v = sum(of a--c); ⇒ same ⇒ gives 6
    a = 1; b = «2→3»; c = 3; v = sum(of a-numeric-c); ⇒ changed
    a1 = 1; b = «2→3»; a2 = 3; v = sum(of a1-a2); ⇒ same
  sas: |
    data a; set sdtm.ae; aeterm = «upcase→lowcase»(aeterm); data adam.adae; set a; v = cmiss(of aestdtc--aestdy); run; ⇒ same if OUTSIDE_RANGE
    data a; set sdtm.ae; w = «upcase→lowcase»(aeterm); data adam.adae; set a; v = cmiss(of aestdtc--aestdy); run; ⇒ same if OUTSIDE_RANGE ⇒ sources AE.? AE.AESTDTC AE.AESTDY
    data a; set sdtm.ae; aeterm = «upcase→lowcase»(aeterm); data adam.adae; set a; v = cmiss(of aest:); run; ⇒ same

- name: a variable that an open list loses
  reason: One that is dropped or renamed before the step is no longer in the list.
  sas: |
    data adam.adae; set sdtm.ae«→(drop=aestdy)»; v = cmiss(of aest:); run; ⇒ changed
    data adam.adae; set sdtm.ae«→(rename=(aestdy=day))»; v = cmiss(of aest:); run; ⇒ changed
    data adam.adae; set sdtm.ae«→(drop=aeterm)»; v = cmiss(of aest:); run; ⇒ same
    data adam.adae; set sdtm.ae(drop=«aeterm→aesev»); v = cmiss(of aest:); run; ⇒ same
    data adam.adae; merge sdtm.ae «sdtm.dm→sdtm.ex»; by usubjid; v = cmiss(of _all_); run; ⇒ changed

- name: first values of RETAIN
  reason: A list in parentheses is dealt out, and a single value is for all.
  step: |
    retain a v (2*3); ⇒ gives 3
    retain a v (1 -2); ⇒ gives -2
    retain v (1 2); ⇒ gives 1
    retain a v 'ab'; ⇒ gives 'ab' ⇒ length 2
    retain a1-a3 5; v = a2; ⇒ gives 5
    retain a -1 v 2; ⇒ gives 2
    retain w: 1 v 2; ⇒ gives 2

- name: a loop that reads the rows
  reason: The step goes on with the last row that the loop has read.
  sas: |
    data adam.adae; do until (last.usubjid); set sdtm.ae; by usubjid; v = max(v, aeseq); end; run; ⇒ sources AE.AESEQ AE.USUBJID
    data adam.adae; do until (last.«usubjid→aeterm»); set sdtm.ae; by usubjid aeterm; end; v = aeseq; run; ⇒ changed ⇒ (rows): changed
    data adam.adae; «do until (last.usubjid);→» set sdtm.ae; by usubjid; «end;→if last.usubjid;» v = aeseq; run; ⇒ same ⇒ (rows): same ⇒ shows do until (last.usubjid);
    data adam.adae; do i = 1 to «2→3» until (last.usubjid); set sdtm.ae; by usubjid; end; v = aeseq; run; ⇒ (rows): changed
    data adam.adae; do «until→while» (last.usubjid); set sdtm.ae; by usubjid; end; v = aeseq; run; ⇒ (rows): changed
    data adam.adae; do i = 1 to «2→3»; set sdtm.ae; end; v = aeseq; run; ⇒ (rows): changed
    data adam.adae; do until (aeseq > «2→3»); set sdtm.ae; end; v = aeterm; run; ⇒ changed ⇒ (rows): changed
    data adam.adae; set sdtm.ae; do i = 1 to «2→3»; w = i; end; v = aeseq; run; ⇒ same ⇒ (rows): same
    data adam.adae; set sdtm.ae; do i = 1 to «2→3»; if 0 then set sdtm.dm; end; v = aeseq; run; ⇒ (rows): same
    data adam.adae; set sdtm.ae; do i = 1 to «2→3»; set sdtm.dm point=i; end; v = aeseq; run; ⇒ (rows): same ⇒ sources AE.AESEQ
    data adam.adae; do until (last.«usubjid→aeterm»); set sdtm.ae; by usubjid aeterm; m = max(m, aeseq); end;
      do until (last.usubjid); set sdtm.ae; by usubjid aeterm; v = m; output; end; run; ⇒ changed

- name: a long chain of conditions
  reason: Each branch still stands under all the conditions before it.
  sas: |
    %macro m; data adam.adae; set sdtm.ae; if aeseq = 0 then w = 0; %do i = 1 %to 120; else if aeseq = &i then v = &i; %end; run; %mend; %m ⇒ gives 110 for AESEQ=110 ⇒ gives missing for AESEQ=0
    %macro m; data adam.adae; set sdtm.ae; if aeseq = «0→-1» then w = 0; %do i = 1 %to 120; else if aeseq = &i then w = &i; %end; else if aeser = 'Y' then v = 1; run; %mend; %m ⇒ changed
    %macro m; data adam.adae; set sdtm.ae; if aeseq = «0→-1» then return; %do i = 1 %to 120; if aeseq = &i then return; %end; v = 1; run; %mend; %m ⇒ changed ⇒ gives 1 for AESEQ=200

- name: a subroutine that calls itself
  reason: It is followed a few times.
  step: |
    v = 0; link a; return; a: v = v + «1→2»; if v < aeseq then link a; return; ⇒ changed
