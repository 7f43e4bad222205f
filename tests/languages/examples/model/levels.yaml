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
