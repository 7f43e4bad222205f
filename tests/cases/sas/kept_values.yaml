- name: a change moved into a one-to-many merge
  reason: Later rows of the subject keep it.
  verdict: changed
  sas: |
    data t; set sdtm.dm; v = arm; keep usubjid v; run;
    data «b→adam.adae»; merge sdtm.ae(in=a) t; by usubjid; if a; «data adam.adae;
    set b;→» if aestdy < 1 then v = "";

- name: a change that is alike for the subject
  reason: Doing it again changes nothing.
  verdict: same if NOT_KEPT
  sas: |
    data t; set sdtm.dm; v = arm; keep usubjid v; run;
    data «b→adam.adae»; merge sdtm.ae(in=a) t; by usubjid; if a; «data adam.adae;
    set b;→» v = upcase(v);

- name: a change moved into a one-to-one merge
  reason: Each row is read anew.
  verdict: same
  sas: |
    data t; set sdtm.dm; v = arm; keep usubjid v; run;
    data «b→adam.adae»; merge adam.adsl(keep=usubjid age) t; by usubjid; «data adam.adae;
    set b;→» if age < 1 then v = "";

- name: a variable that one stacked dataset lacks
  reason: It is not reset for that dataset's rows.
  verdict: changed
  sas: |
    data t; set sdtm.dm; v = arm; keep usubjid v; run;
    data «b→adam.adae»; set t sdtm.ae; «data adam.adae; set b;→» if aestdy < 1 then v = "";

- name: the reset before a lookup
  reason: A row with no partner keeps the last value.
  verdict: changed
  sas: |
    data adam.adae; if _n_ = 1 then do; if 0 then set raw.s(keep=k v); dcl hash h(dataset: 'raw.s');
    h.definekey('k'); h.definedata('v'); h.definedone(); end; set sdtm.ae; «call missing(v);→» rc = h.find();

- name: the source of a lookup of all data
  reason: FIND sets the variable after the reset.
  verdict: changed
  sas: |
    data adam.adae; if _n_ = 1 then do; if 0 then set raw.s(keep=k v); dcl hash h(dataset: 'raw.«s→t»');
    h.definekey('k'); h.definedata(all: 'yes'); h.definedone(); end; set sdtm.ae; call missing(v);
    rc = h.find();

- name: the size of a hash table
  reason: It changes only the speed.
  verdict: same
  sas: |
    data adam.adae; if _n_ = 1 then do; if 0 then set raw.s(keep=k v); dcl hash h(dataset: 'raw.s'«→, hashexp: 9»);
    h.definekey('k'); h.definedata('v'); h.definedone(); end; set sdtm.ae; call missing(v);
    rc = h.find();

- name: another option of a hash object
  reason: It has no meaning here.
  verdict: changed
  sas: |
    data adam.adae; if _n_ = 1 then do; if 0 then set raw.s(keep=k v); dcl hash h(dataset: 'raw.s'«→, suminc: 'n'»);
    h.definekey('k'); h.definedata('v'); h.definedone(); end; set sdtm.ae; call missing(v);
    rc = h.find();
