# The part of a derivation that is for one parameter.

- name: what the way to a parameter tells
  reason: The conditions under which PARAMCD gets its value also decide the branches of the variable.
  codes: ALT
  frame: data adam.adae; set sdtm.lb; <code> run;
  sas: |
    if lbcat = 'a' and lbspec = 'b' then paramcd = 'ALT'; if lbcat = 'a' then v = 1; else v = «2→3»; ⇒ same
    if lbcat = 'a' or lbspec = 'b' then paramcd = 'ALT'; if lbcat = 'a' then v = 1; else v = «2→3»; ⇒ changed
    if lbcat = 'a' or lbspec = 'b' then paramcd = 'AST'; else paramcd = 'ALT'; if lbcat = 'a' then v = «1→3»; else v = 2; ⇒ same
    if lbcat = 'a' and lbspec = 'b' then paramcd = 'AST'; else paramcd = 'ALT'; if lbcat = 'a' then v = «1→3»; else v = 2; ⇒ changed
    if not (lbcat = 'a') then paramcd = 'ALT'; if lbcat = 'a' then v = «1→3»; else v = 2; ⇒ same
    if lbcat = 'a' then paramcd = 'X'; else if lbcat = 'b' then paramcd = 'Y'; else paramcd = 'ALT';
    if lbcat in ('a', 'b') then v = 1; else v = 2; ⇒ gives 2
    paramcd = upcase(lbtestcd); if lbtestcd = 'ALT' then v = 1; else v = 2; ⇒ sources none
    paramcd = reverse(lbtestcd); if lbtestcd = 'ALT' then v = 1; else v = «2→3»; ⇒ changed
    paramcd = cats(lbtestcd, lbcat); if lbtestcd = 'ALT' then v = 1; else v = «2→3»; ⇒ changed
    if lbcat = 'a' then paramcd = 'alt '; if lbcat = 'a' then v = 1; else v = «2→3»; ⇒ same
    paramcd = 'AST'; v = 1; ⇒ gives missing
    paramcd = lbcat; if lbcat = 'ALT' then v = 1; else v = «2→3»; ⇒ same
    if paramcd = 'ALT' then v = 1; else v = «2→3»; ⇒ same
    if lbcat = 'ALT' then v = 1; else v = «2→3»; ⇒ changed
    if lbcat = 'a' then paramcd = 'ALT'; if lbcat = 'a' «and 1→» and lbseq > 1 then v = 1; ⇒ same

- name: several parameters in one level
  reason: Each has its own branch.
  codes: ALT AST
  sas: |
    data adam.adae; set sdtm.lb; if lbtestcd = 'ALT' then v = lborres; else if lbtestcd = 'AST' then v = lbstresc; else v = 1; run;
      ⇒ copies LB.LBORRES LB.LBSTRESC

- name: the parameters that have no tag of their own
  reason: They take the branches that are left.
  without: ALT
  frame: data adam.adae; set sdtm.lb; <code> run;
  sas: |
    if paramcd in ('ALT'«→, 'X'») then v = 1; else v = 2; ⇒ changed
    paramcd = lbtestcd; if paramcd = 'ALT' then v = «1→3»; else v = 2; ⇒ same
    if lbcat = 'a' then paramcd = 'ALT'; if lbcat = 'a' then v = «1→3»; else v = 2; ⇒ same

- name: the variable that serves as PARAMCD
  reason: In an SDTM dataset it is the test code that the program sets.
  dataset: LB
  codes: ALT
  sas: |
    data sdtm.lb; set raw.lab; if name = 'a' then lbtestcd = 'ALT'; if name = 'a' then v = 1; else v = «2→3»; run; ⇒ same
    data sdtm.lb; set raw.lab; lbtestcd = 'X'; if name = 'a' then paramcd = 'ALT'; if name = 'a' then v = 1; else v = «2→3»; run; ⇒ same

- name: rows that are added for another parameter
  reason: They count for a value across rows only where no filter or group keeps them apart.
  frame: |
    library(dplyr)
    lb <- haven::read_xpt("sdtm/lb.xpt") |> mutate(PARAMCD = LBTESTCD, AVAL = LBSTRESN)
    new <- lb |> filter(LBSEQ > «1→2») |> mutate(PARAMCD = "NEW")
    d <- bind_rows(lb, new) |> <code>
    haven::write_xpt(d, "adam/adae.xpt")
  r: |
    mutate(V = n()) ⇒ changed
    mutate(V = n(), .by = PARAMCD) ⇒ same if OTHER_PARAMETERS
    filter(PARAMCD == "NEW") |> mutate(V = n(), .by = PARAMCD) ⇒ changed
    filter(PARAMCD == "ALT") |> mutate(V = n()) ⇒ same
    filter(PARAMCD == "ALT" | PARAMCD == "NEW") |> mutate(V = n()) ⇒ changed
    filter(PARAMCD == "ALT" | LBSEQ == 1) |> mutate(V = n()) ⇒ same if OTHER_PARAMETERS
    filter(LBCAT == "a") |> mutate(V = n()) ⇒ changed

- name: the parameter that a level is made from
  reason: A level with another code than its source depends on that source, whether a branch or a filter picks it.
  codes: GLUCMG
  sas: |
    data adam.adae; set sdtm.lb; if lbtestcd = «'GLUC'→'ALT'» then paramcd = 'GLUCMG'; v = lbstresn; run; ⇒ changed
    data adam.adae; set sdtm.lb; where lbtestcd = «'GLUC'→'ALT'»; paramcd = 'GLUCMG'; v = lbstresn; run; ⇒ changed
    data adam.adae; set sdtm.lb; if lbtestcd = 'GLUC' and lbseq > «1→2» then paramcd = 'GLUCMG'; v = lbstresn; run; ⇒ same
    data adam.adae; set sdtm.lb; if lbtestcd = «'GLUC'→'ALT'» then paramcd = 'X'; else paramcd = 'GLUCMG'; v = lbstresn; run; ⇒ same
    data adam.adae; set sdtm.lb; if lbtestcd in ('GLUCMG', «'A'→'B'») then paramcd = 'GLUCMG'; v = lbstresn; run; ⇒ same
    data adam.adae; set sdtm.lb; where lbtestcd in («'GLUC'→'ALT'», 'A'); paramcd = lbcat; v = lbstresn; run; ⇒ same
    data adam.adae; set sdtm.lb; where lbtestcd in ('GLUC', «'A'→'B'»); if lbtestcd = 'GLUC' then paramcd = 'GLUCMG'; v = lbstresn; run; ⇒ same
    data adam.adae; set sdtm.lb; if lbtestcd = 'GLUC' then paramcd = 'GLUCMG'; v = 1; run; ⇒ sources LB.LBTESTCD
    data adam.adae; set sdtm.lb; paramcd = 'GLUCMG'; v = 1; run; ⇒ gives 1

- name: stacked tables that each have their own code
  reason: A level leaves out the tables with another code.
  codes: ALT
  sas: |
    data a; set sdtm.lb; lbtestcd = 'ALT'; v = 1; data b; set sdtm.lb; lbtestcd = 'AST'; v = «2→3»; data adam.adae; set a b; run; ⇒ same
    data a; set sdtm.lb; lbtestcd = 'ALT'; v = «1→3»; data b; set sdtm.lb; lbtestcd = 'AST'; v = 2; data adam.adae; set a b; run; ⇒ changed
    data a; set sdtm.lb; v = «1→3»; data b; set sdtm.lb; lbtestcd = 'AST'; v = 2; data adam.adae; set a b; run; ⇒ changed

- name: the facts that a way gives, and those that it does not
  reason: Only what follows from how a row got its PARAMCD may rule out a branch.
  codes: ALT
  frame: data adam.adae; set sdtm.lb; <code> run;
  sas: |
    if lbcat = 'a' then paramcd = 'alt '; v = 1; ⇒ gives 1
    if lbcat = 'a' then paramcd = 'ALT'; if paramcd = 'ALT' then v = 1; else v = 2; ⇒ gives 1
    w = lbcat; if w = 'a' then paramcd = 'ALT'; if lbcat = 'a' then v = 1; else v = «2→3»; ⇒ same
    w = 'PARAMCD'; if w = 'ALT' then v = 1; else v = 2; ⇒ gives 2
    w = .; if w = 1 then paramcd = 'X'; else paramcd = 'ALT'; z = .; if z = . then v = 1; else v = 2; ⇒ gives 1
    w = 1; if w = 1 and lbseq > 1 then v = 1; ⇒ shows w = 1;

- name: the test that a level is made from
  reason: The level's rows are those of that test. Which other tests a condition names is no matter to it.
  codes: ALT
  frame: <code> run;
  sas: |
    data adam.adae; set sdtm.lb; if lbtestcd = «'A'→'B'» then paramcd = 'X'; else paramcd = 'ALT'; v = lbstresn; ⇒ same
    data adam.adae; set sdtm.lb; paramcd = lbtestcd; if lbtestcd in ('ALT', «'B'→'C'») then v = lbstresn; ⇒ same
    data adam.adae; set sdtm.lb; if lbtestcd = «'A'→'B'» then do; paramcd = reverse(lbtest); v = lbstresn; end; ⇒ changed
    data adam.adae; set sdtm.lb; if lbtestcd = 'A' then paramcd = 'ALT'; else if lbcat = 'a' then paramcd = 'ALT';
    v = 1; ⇒ gives 1
    data a; set sdtm.lb; paramcd = 'ALT'; v = lbstresn; data b; set sdtm.lb; paramcd = 'BP'; v = 1;
    data adam.adae; set a b; if lbtestcd in ('A', «'B'→'C'»); ⇒ same
    data adam.adae; set sdtm.lb; if lbtestcd = «'A'→'B'» then do; paramcd = 'ALT'; v = lbstresn; end; ⇒ changed
    data a; set sdtm.lb; if lbtestcd = «'A'→'B'» then do; paramcd = 'ALT'; v = lbstresn; end;
    data b; set sdtm.vs; paramcd = 'BP'; v = 1; data adam.adae; set a b; ⇒ changed
    data a; set sdtm.lb; if lbtestcd = «'A'→'B'» then paramcd = 'ALT'; v = lbstresn;
    data b; set sdtm.vs; paramcd = 'BP'; v = 1; data adam.adae; set a b; ⇒ changed
    data adam.adae; set sdtm.lb; if lbtestcd in ('A', 'B') then paramcd = 'ALT';
    if lbtestcd = «'A'→'B'» then v = lbstresn; ⇒ changed

- name: the stacked tables that a level's rows may come from
  reason: A table is left out only if its own codes or filters rule the parameter out.
  codes: ALT
  frame: <code> run;
  sas: |
    data a; set sdtm.lb; lbtestcd = 'X'; v = «1→2»; data adam.adae; set a sdtm.vs; paramcd = 'ALT'; ⇒ changed
    data a; set sdtm.lb; lbtestcd = upcase(lbtest); v = 1; data b; set sdtm.lb; lbtestcd = 'X'; v = 2;
    data adam.adae; set a b; ⇒ gives 1
    data a; set sdtm.lb; where lbcat = 'a'; if lbcat = 'b' then paramcd = 'ALT'; data b; set sdtm.vs; paramcd = 'BP';
    data adam.adae; set a b; v = 1; ⇒ gives missing

- name: the rows of the parameters that have no tag of their own
  reason: A test that all of them pass is no condition, and a branch that none of them takes is left out.
  without: ALT
  frame: data adam.adae; set sdtm.lb; <code> run;
  sas: |
    if «paramcd ne 'ALT' and →»lbseq > 1 then v = 1; ⇒ same
    if lbcat = 'a' then paramcd = 'ALT'; else paramcd = 'AST'; if paramcd = 'BILI' then v = 1; else v = 2; ⇒ gives 2
    if lbcat = 'a' then paramcd = 'ALT'; if paramcd = 'BILI' then v = 1; else v = 2; ⇒ gives 2

- name: the variable's own tag, and the test that a stacked parameter is made from
  reason: Only a level is about one parameter's rows. A constant says nothing of them.
  without: ALT
  sas: |
    data a; set sdtm.lb; where lbtestcd = «'A'→'B'»; paramcd = 'X'; v = 1; data b; set sdtm.vs; paramcd = 'BP'; v = 2;
    data adam.adae; set a b; run; ⇒ same

- name: which variable holds the parameter
  reason: In an ADaM dataset it is PARAMCD, even if the code only names a test.
  codes: ALT
  sas: |
    data adam.adae; set raw.labs; lbtestcd = 'X'; if paramcd = 'ALT' then v = 1; else v = 2; run; ⇒ gives 1
    data adam.adae; set sdtm.lb; paramcd = 'X'; if lbtestcd = 'ALT' then v = 1; else v = 2; drop paramcd; run; ⇒ gives 1

- name: PARAMCD in a dataset with another kind of name
  reason: Code that cannot be read probably sets it, so a test is not the parameter.
  dataset: LABS
  codes: ALT
  sas: |
    data a; set sdtm.lb; lbtestcd = 'X'; v = 1; run; data a; set a; keep lbtestcd v paramcd; run;
    data adam.labs; set a; run; ⇒ gives 1

- name: a test of the parameter within a longer condition
  reason: It is left out where the level's rows all pass it or all fail it. Other tests stay.
  codes: ALT
  frame: data adam.adae; set sdtm.lb; <code> run;
  sas: |
    if paramcd = «'AST'→'BILI'» or lbseq > 1 then v = 1; ⇒ same
    if lbcat = 'a' then paramcd = 'alt'; if upcase(paramcd) in ('ALT', «'B'→'C'») and lbseq > 1 then v = 1; ⇒ same
    w = 'ALT'; if w = 'ALT' and lbseq > 1 then v = 1; ⇒ shows w = 'ALT';
    if lbtestcd = 'A' then paramcd = 'X'; else paramcd = 'ALT'; if lbtestcd ne 'A' and lbseq > 1 then v = 1; ⇒ sources LB.LBSEQ LB.LBTESTCD

- name: a code in small letters
  reason: It is the level's own code, so the other codes in a test do not matter.
  codes: ALT
  step: |
    if aeser = 'Y' then paramcd = 'alt'; if paramcd in ('alt', «'b'→'c'») and aeseq > 1 then v = 1; ⇒ same

- name: a test that is not the parameter, for the variable's own tag
  reason: It says which rows these are, so it stays although they all pass it.
  without: ALT
  frame: data adam.adae; set sdtm.lb; <code> run;
  sas: |
    if lbtestcd = 'A' then paramcd = 'ALT'; else paramcd = 'X';
    if lbtestcd ne 'A' and lbseq > 1 then v = 1; ⇒ sources LB.LBSEQ LB.LBTESTCD
