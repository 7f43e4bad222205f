# What the rules ask about a stored variable.

- name: the statement that sets a variable
  reason: It is the last one that assigns to that name.
  step: |
    v = 1; v = 2; ⇒ set_by v = 2;
    w = 1; v = w; ⇒ set_by v = w;
    w = 1; rename w = v; ⇒ brought_along no
    w = 1; ⇒ AETERM: set_by none
  sas: |
    data a; set sdtm.dm; v = 1; data adam.adae; merge sdtm.ae a; by usubjid; run; ⇒ set_by v = 1;

- name: a variable that comes along from an input
  reason: The input is likely to have it by its name.
  step: |
    w = 1; ⇒ AETERM: brought_along yes
    keep v; ⇒ brought_along no

- name: the list that loses a variable
  reason: It is the last one that leaves it out.
  sas: |
    data a; set sdtm.ae; v = 1; drop v; data adam.adae; set a; w = 1; rename w = x; run; ⇒ lost_by a list
    data a; set sdtm.ae; v = 1; rename v = w; data adam.adae; set a; x = 1; drop x; run; ⇒ lost_by a rename
    data adam.adae; set sdtm.ae; v = 1; drop x; run; ⇒ lost_by none

- name: the type that a value shows
  reason: Its constants and operators tell it, if they agree.
  r: |
    d$V <- 1 ⇒ looks_like number
    d$V <- 'a' ⇒ looks_like text
    d$V <- ifelse(d$AESEQ > 1, 'a', 1) ⇒ looks_like none
    d$V <- d$AETERM ⇒ looks_like none

- name: a level that only has constants
  reason: That holds if it does for each of its parameters.
  codes: ALT AST
  frame: data adam.adae; set sdtm.lb; <code> run;
  sas: |
    if lbtestcd = 'ALT' then v = 1; else if lbtestcd = 'AST' then v = 2; else v = lbseq; ⇒ is_constant yes
    if lbtestcd = 'ALT' then v = 1; else v = lbseq; ⇒ is_constant no

- name: a copy
  reason: A temporary dataset that nothing makes is no known source, and only some functions keep a value.
  sas: |
    data adam.adae; set sdtm.ae; v = upcase(aeterm); run; ⇒ copies computed
    data adam.adae; set sdtm.ae; v = coalescec(aeterm, aedecod); run; ⇒ copies AE.AEDECOD AE.AETERM

- name: the variables that a dataset certainly has
  reason: After unknown code, only a list that names a variable shows that it is still there.
  r: |
    d <- mutate(d, V = 1, W = 2) |> odd() |> select(V) |> mutate(W = 2) ⇒ certain V W ⇒ unknown odd ⇒ W: gives 2 ⇒ V: unknown odd
    d <- mutate(d, V = 1) |> odd() |> mutate(W = 2) ⇒ certain W ⇒ unknown odd

- name: a comparison with a value that is not known
  reason: What is not known stays so. In SAS a missing value is the lowest.
  python: |
    d['V'] = (d.AESEQ > 1) & (d.AESTDY > 1) ⇒ gives any for AESEQ=2
    d['V'] = d.AESEQ > 1 ⇒ gives any
  step: |
    v = aeseq > .; ⇒ gives any
    v = aeseq > aestdy; ⇒ gives any for AESTDY=missing
    v = coalesce(aeseq, 1); ⇒ gives any ⇒ gives 1 for AESEQ=missing

- name: constants of stacked parameters in a picked row
  reason: They are the same in all rows of a parameter, so it does not matter which row is picked.
  frame: |
    data a; set sdtm.lb; <code> data c; set a b; proc sort; by usubjid paramcd «lbseq→lbdtc»;
    proc sort nodupkey out=adam.adae; by usubjid paramcd; run;
  sas: |
    paramcd = 'A'; v = 1; data b; set sdtm.lb; paramcd = 'B'; v = 2; ⇒ same ⇒ sources none
    paramcd = 'A'; v = 1; data b; set sdtm.lb; paramcd = 'A'; v = 2; ⇒ changed ⇒ sources LB.LBSEQ LB.USUBJID
    paramcd = 'A'; v = 1; data b; set sdtm.lb; paramcd = 'B'; v = lbstresn; ⇒ changed ⇒ sources LB.LBSEQ LB.LBSTRESN LB.USUBJID
    v = 1; data b; set sdtm.lb; paramcd = 'B'; v = 2; ⇒ changed

- name: a subject's value in a picked row
  reason: It is the same in all the subject's rows, if DM has one row for each.
  sas: |
    data a; merge sdtm.ae(in=a) sdtm.dm; by usubjid; if a; proc sort; by usubjid «aeseq→aeterm»; proc sort nodupkey; by usubjid;
      data adam.adae; set a; v = age; run; ⇒ same if ONE_ROW_PER_SUBJECT

- name: stacks within stacks
  reason: It does not matter in how many steps the tables are stacked.
  frame: data a; set sdtm.ae; v = 1; data b; set sdtm.cm; v = 2; data c; set sdtm.ex; v = 3; <code> run;
  sas: |
    «data ab; set a b; data adam.adae; set ab c;→data adam.adae; set a b c;» ⇒ same

- name: a flag of other rows than those that it filters
  reason: To keep the flagged rows is to pick them only if the flag was made from the same rows.
  variable: (rows)
  python: |
    d = «d[~d.duplicated('USUBJID')].query('AESEQ > 1')→d.query('AESEQ > 1').drop_duplicates('USUBJID')» ⇒ changed
    d['F'] = d.duplicated('USUBJID'); d = «d.query('AESEQ > 1').loc[~d.F]→d.query('AESEQ > 1').drop_duplicates('USUBJID')» ⇒ changed

- name: the names of all columns in another case
  reason: The values stay, and the statement is shown only for a name that it changes.
  python: |
    d['v'] = 1; d.columns = d.columns.str.upper() ⇒ gives 1 ⇒ hides upper

- name: the statements that set a variable
  reason: A constant that has the variable's name is not one of them.
  r: |
    V <- 5; d$V <- V + 1 ⇒ statements d$V <- V + 1

- name: a variable that no input has
  reason: To merge or stack inputs sets nothing. Where the workbook does not list an input, that may have it.
  workbook: {AE: USUBJID, DM: USUBJID}
  sas: |
    data adam.adae; merge sdtm.ae sdtm.dm; by usubjid; run; ⇒ absent yes
    data a; set sdtm.ae; keep usubjid; data adam.adae; merge a sdtm.dm; by usubjid; run; ⇒ absent yes
    data a; set sdtm.ae; keep usubjid; data adam.adae; set a sdtm.dm; run; ⇒ absent yes
    data adam.adae; set sdtm.ae sdtm.xx; run; ⇒ absent no
