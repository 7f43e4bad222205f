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

- name: a blank that implies a length of one
  reason: The text from the data is cut to its first letter.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; «→length v $200;» v = ""; if aeseq > 1 then v = aeterm;

- name: a blank that implies the length of what a hash object finds
  reason: The arm is cut to its first letter.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; «→length trt01a $40;»
    if _n_ = 1 then do;
      declare hash h(dataset: "adam.adsl"); h.definekey("usubjid"); h.definedata("trt01a"); h.definedone();
    end;
    if h.find() ne 0 then trt01a = ""; v = trt01a;

- name: a blank before a flag
  reason: AESER has one letter by CDISC's rules.
  verdict: same if LONG_ENOUGH
  sas: data adam.adae; set sdtm.ae; «→length v $200;» v = ""; if aeseq > 1 then v = aeser;

- name: a flag that gets a text from the data
  reason: A flag has one letter.
  verdict: same if LONG_ENOUGH
  variable: RELFL
  sas: data adam.adae; set sdtm.ae; «→length relfl $200;» relfl = "N"; if aeseq > 1 then relfl = related;

- name: a stated length of one
  reason: The programmer says that the data fits.
  verdict: same if LONG_ENOUGH
  sas: data adam.adae; set sdtm.ae; length v $«1→2»; v = related;

- name: two blanks before a text from the data
  reason: They were typed to give the length.
  verdict: same if LONG_ENOUGH
  sas: data adam.adae; set sdtm.ae; «→length v $200;» v = "  "; if aeseq > 1 then v = related;

- name: a blank before one letter of a text
  reason: The letter fits.
  verdict: same
  sas: data adam.adae; set sdtm.ae; «→length v $200;» v = ""; if aeseq > 1 then v = substr(aeterm, 1, 1);

- name: a length that is too short for a text which is searched for
  reason: The program expects "GRADE" in the data, and two letters cannot hold it.
  verdict: changed
  sas: data adam.adae; length w $«2→20»; set sdtm.ae; w = aetoxgr; v = index(upcase(w), "GRADE");

- name: a length that is too short for a text which is compared
  reason: No row can be "SEVERE" before the edit.
  verdict: changed
  sas: data adam.adae; length w $«5→8»; set sdtm.ae; w = aesev; v = w in ("MILD", "SEVERE");

- name: a length that just holds the text which is compared
  reason: Nothing in the program says that the data is longer.
  verdict: same if LONG_ENOUGH
  sas: data adam.adae; length w $«6→8»; set sdtm.ae; w = aesev; v = w = "SEVERE";

- name: CATS for STRIP
  reason: Both join the texts without their blanks.
  verdict: same
  sas: data adam.adae; set sdtm.ae; length v $200; v = «cats(aeterm, " - ", aesev)→strip(aeterm) || "-" || strip(aesev)»;

- name: CATS for texts that keep their blanks
  reason: CATS also removes those of the constant.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; length v $200; v = «cats(aeterm, " - ", aesev)→strip(aeterm) || " - " || strip(aesev)»;
