- name: a length in a dataset with no rows
  reason: The first dataset of a SET gives the length.
  verdict: changed
  sas: |
    data shell; attrib v length=$«20→4»; stop; run;
    data a; set sdtm.ae; v="Not related"; run;
    data adam.adae; set shell a; run;

- name: a length in an empty SQL table
  reason: The first dataset of a SET gives the length.
  verdict: changed
  sas: |
    proc sql; create table shell (v char(«20→4»)); quit;
    data a; set sdtm.ae; v="Not related"; run;
    data adam.adae; set shell a; run;

- name: a length that `if 0 then set` reads
  reason: The text is cut.
  verdict: changed
  sas: |
    data shell; length v $«20→4»; stop; run;
    data adam.adae; if 0 then set shell; set sdtm.ae; v="Not related"; run;

- name: '`if 0 then set` for a LENGTH'
  reason: The variable is then kept from row to row.
  verdict: changed
  sas: |
    data shell; length v $1; stop; run;
    data adam.adae; «length v $1;→if 0 then set shell;» set sdtm.ae(keep=usubjid aeser); if aeser="Y" then v="Y"; run;

- name: an empty dataset in the SET, for a LENGTH
  reason: The variable is then kept from row to row.
  verdict: changed
  sas: |
    data shell; length v $1; stop; run;
    data adam.adae; «length v $1; set→set shell» sdtm.ae(keep=usubjid aeser); if aeser="Y" then v="Y"; run;

- name: the length in the base of an APPEND
  reason: The added texts are cut.
  verdict: changed
  sas: |
    data a; length v $«20→2»; set sdtm.ae(keep=usubjid); v="AE"; run;
    data b; set sdtm.cm(keep=usubjid); v="CONMED"; run;
    proc append base=a data=b force; run;
    data adam.adae; set a; run;

- name: a variable that the base of an APPEND lacks
  reason: It is not added.
  verdict: same
  sas: |
    data a; set sdtm.ae(keep=usubjid); run;
    data b; set sdtm.cm; w = «1→2»; run;
    proc append base=a data=b force; run;
    data adam.adae; set a; v = w; run;

- name: a column that INSERT selects
  reason: It goes into the column that no other fills.
  verdict: changed
  sas: |
    data t; set sdtm.ae; v=aestdy; keep usubjid v; run;
    proc sql; insert into t select usubjid, «cmstdy→cmendy» from sdtm.cm; quit;
    data adam.adae; set t; run;

- name: a column that INSERT selects under its name
  reason: It goes into that column.
  verdict: changed
  sas: |
    data t; set sdtm.ae; v=1; keep usubjid v; run;
    proc sql; insert into t select usubjid, «2→3» as v from sdtm.cm; quit;
    data adam.adae; set t; run;

- name: the length of a column that INSERT fills
  reason: The text is cut.
  verdict: changed
  sas: |
    proc sql; create table adam.adae (v char(«20→4»)); insert into adam.adae values ("Not related"); quit;

- name: a length that ALTER gives
  reason: The text is cut.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.ae; v="Not related"; run;
    proc sql; alter table adam.adae modify v char(«20→5»); quit;

- name: the length of a loop's index
  reason: Its values are cut.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.dm(keep=usubjid); length v $«10→3»; do v="ALT","BILI"; output; end; run;

- name: the length that a loop's first value implies
  reason: Later values are cut.
  verdict: changed
  sas: |
    data adam.adae; set sdtm.dm(keep=usubjid); «length v $10;→» do v="ALT","BILI"; output; end; run;

- name: the default length of numbers
  reason: They lose digits.
  verdict: changed
  sas: |
    data adam.adae; «→length default=4;» set sdtm.lb; v=lbstresn/3; run;

- name: the length of a text that is joined to another
  reason: Its blanks are joined too.
  verdict: changed
  sas: |
    data adam.adae; length p $«2→4» v $200; set sdtm.ae; p = "AE"; v = p || aespid; run;

- name: the length of a joined text whose blanks are removed
  reason: COMPRESS removes them.
  verdict: same
  sas: |
    data adam.adae; length p $«2→4» v $200; set sdtm.ae; p = "AE"; v = compress(p || aespid); run;

- name: the input of rows that are added to an empty dataset
  reason: They bring its variables.
  verdict: changed
  sas: |
    data adam.adae; attrib v length=$200; stop; run;
    data a; set raw.«x→y»; run;
    proc append base=adam.adae data=a force; run;

- name: the input of a union with an empty table
  reason: It brings the variable.
  verdict: changed
  sas: |
    proc sql; create table s (v char(200)); create table adam.adae as select * from s outer union corr select * from raw.«x→y»; quit;

- name: an input that is merged with a variable which has only a length
  reason: It may bring the values.
  verdict: changed
  sas: |
    data a; length v $20; set sdtm.dm(keep=usubjid); run;
    data adam.adae; merge a raw.«x→y»; by usubjid; run;

- name: a format of an earlier step that only shows decimals
  reason: It is taken to join no values.
  verdict: same
  sas: |
    data a; set sdtm.lb; «→format visitnum 8.1;» run;
    proc means data=a nway; class visitnum; var lbstresn; output out=adam.adae mean=v; run;

- name: a column that INSERT puts where only the data tells
  reason: Its place is not known.
  verdict: same if SAME_COLUMNS
  sas: |
    data adam.adae; set raw.ae; run;
    proc sql; insert into adam.adae select usubjid, «2→3» from sdtm.cm; quit;
