- name: an implied length
  reason: The first text is the shorter one.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; «length v $20;→» if aeseq < 5 then v = "low"; else v = "higher";

- name: an implied length that cuts nothing
  reason: The first text is the longest.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; «length v $20;→» if aeseq < 5 then v = "lower";
    else v = "high";

- name: blanks that pad the first text
  reason: They give the length.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; «length v $20;→» if aeseq < 5 then v = "low«→   »";
    else v = "higher";

- name: a length in ATTRIB
  reason: It cuts the text.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; attrib v length=$«9→3» label="V"; v = "higher";

- name: the first value of RETAIN
  reason: It gives the length.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; «length v $9;→» retain v "a"; if aeseq then v = "higher";

- name: the width of a format
  reason: It gives the length.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; format v $«9→3».; v = "higher";

- name: the length of an array
  reason: Its members get it.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; array t{2} $ «9→3» u v; t{2} = "higher";

- name: a length in a later step
  reason: It cuts what SET reads.
  verdict: changed
  sas: |
    data t; set sdtm.ae; v = "higher"; run;
    data adam.adae; «→length v $3;» set t;

- name: a length after SET
  reason: The variable has its length by then.
  verdict: same
  sas: |
    data t; set sdtm.ae; v = "higher"; run;
    data adam.adae; set t; «→length v $3;»

- name: the length of the first stacked dataset
  reason: It cuts the texts of the second.
  verdict: changed
  sas: |
    data t; set sdtm.ae; «length v $9;→» v = "a"; run; data u; set sdtm.cm; v = "higher";
    run;
    data adam.adae; set t u;

- name: a length from an earlier step
  reason: It cuts a text that is assigned later.
  verdict: changed
  sas: |
    data t; set sdtm.ae; length v $«9→3»; v = "a"; run;
    data adam.adae; set t; if aeseq then v = "higher";

- name: a shorter length for text from data
  reason: Nothing shows that it cuts.
  verdict: same if LONG_ENOUGH
  sas: |
    data adam.adae; set sdtm.ae; length v $«200→20»; v = aeterm;

- name: a length that the format fits in
  reason: Each text has ten characters.
  verdict: same
  sas: |
    data adam.adae; set sdtm.ae; length v $«20→10»; v = put(aestdy, yymmdd10.);

- name: a short number
  reason: Only large or fractional numbers lose digits.
  verdict: same if LONG_ENOUGH
  sas: |
    data adam.adae; set sdtm.ae; length v «8→4»; v = aestdy;

- name: a dataset that is read for its attributes
  reason: It may give the length.
  verdict: same
  sas: |
    data adam.adae; if 0 then set raw.shell; set sdtm.ae; «length v $20;→» if aeseq then v = "a";
    else v = "higher";

- name: the length of an SQL column
  reason: It cuts the text.
  verdict: changed
  sas: |
    proc sql; create table adam.adae as
    select case when aeseq < 5 then "low" else "higher" end as v length=«20→5» from sdtm.ae;
