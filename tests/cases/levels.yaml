# Which code belongs to a value level, and which to the variable's own tag.

- defaults:
    dataset: A

- name: the value beside the parameter, for ALT
  reason: It is that parameter's branch.
  verdict: changed
  codes: ALT
  sas: data adam.a; set i.b; if t = 'x' then do; paramcd = 'ALT'; v = «1→2»; end; else if t = 'y' then do; paramcd = 'AST'; v = 3; end; run;

- name: the value beside the parameter, for the variable's tag
  reason: The level has its own tag.
  verdict: same
  without: ALT
  sas: data adam.a; set i.b; if t = 'x' then do; paramcd = 'ALT'; v = «1→2»; end; else if t = 'y' then do; paramcd = 'AST'; v = 3; end; run;

- name: the value beside another parameter, for ALT
  reason: It is another parameter's branch.
  verdict: same
  codes: ALT
  sas: data adam.a; set i.b; if t = 'x' then do; paramcd = 'ALT'; v = 1; end; else if t = 'y' then do; paramcd = 'AST'; v = «3→4»; end; run;

- name: the value beside another parameter, for the variable's tag
  reason: AST has no tag of its own.
  verdict: changed
  without: ALT
  sas: data adam.a; set i.b; if t = 'x' then do; paramcd = 'ALT'; v = 1; end; else if t = 'y' then do; paramcd = 'AST'; v = «3→4»; end; run;

- name: the condition of a later parameter, for ALT
  reason: The rows of ALT never reach it.
  verdict: same
  codes: ALT
  sas: data adam.a; set i.b; if t = 'x' then do; paramcd = 'ALT'; v = 1; end; else if t = «'y'→'z'» then do; paramcd = 'AST'; v = 3; end; run;

- name: the condition of a later parameter, for the variable's tag
  reason: It decides which rows get AST's value.
  verdict: changed
  without: ALT
  sas: data adam.a; set i.b; if t = 'x' then do; paramcd = 'ALT'; v = 1; end; else if t = «'y'→'z'» then do; paramcd = 'AST'; v = 3; end; run;

- name: the value under a test of the test code, for ALT
  reason: LBTESTCD serves as PARAMCD does.
  verdict: changed
  codes: ALT
  sas: data adam.a; set sdtm.lb; if upcase(lbtestcd) in ('ALT') then v = «1→2»; else v = 3; run;

- name: the value under a test of the test code, for the variable's tag
  reason: The level has its own tag.
  verdict: same
  without: ALT
  sas: data adam.a; set sdtm.lb; if upcase(lbtestcd) in ('ALT') then v = «1→2»; else v = 3; run;

- name: the value under a test of two parameters, for ALT
  reason: ALT is one of them.
  verdict: changed
  codes: ALT
  sas: data adam.a; set i.b; if paramcd = 'ALT' or paramcd = 'AST' then v = «1→2»; run;

- name: the value under a test of two parameters, for the variable's tag
  reason: AST has no tag of its own.
  verdict: changed
  without: ALT
  sas: data adam.a; set i.b; if paramcd = 'ALT' or paramcd = 'AST' then v = «1→2»; run;

- name: the value for all other parameters, for ALT
  reason: The rows of ALT never get it.
  verdict: same
  codes: ALT
  sas: data adam.a; set i.b; if paramcd ne 'ALT' then v = «1→2»; run;

- name: the value for all other parameters, for the variable's tag
  reason: Those parameters have no tag.
  verdict: changed
  without: ALT
  sas: data adam.a; set i.b; if paramcd ne 'ALT' then v = «1→2»; run;

- name: a value that all parameters start from, for ALT
  reason: ALT doubles it.
  verdict: changed
  codes: ALT
  sas: data adam.a; set i.b; v = «1→2»; if paramcd = 'ALT' then v = v * 2; run;

- name: a value that all parameters start from, for the variable's tag
  reason: The other parameters keep it.
  verdict: changed
  without: ALT
  sas: data adam.a; set i.b; v = «1→2»; if paramcd = 'ALT' then v = v * 2; run;

- name: the value of the parameter's OUTPUT, for ALT
  reason: It is that parameter's row.
  verdict: changed
  codes: ALT
  sas: data adam.a; set i.b; paramcd = 'ALT'; v = «1→2»; output; paramcd = 'AST'; v = 3; output; run;

- name: the value of the parameter's OUTPUT, for the variable's tag
  reason: The next OUTPUT overwrites it.
  verdict: same
  without: ALT
  sas: data adam.a; set i.b; paramcd = 'ALT'; v = «1→2»; output; paramcd = 'AST'; v = 3; output; run;

- name: the value of another parameter's OUTPUT, for ALT
  reason: The row of ALT is written before.
  verdict: same
  codes: ALT
  sas: data adam.a; set i.b; paramcd = 'ALT'; v = 1; output; paramcd = 'AST'; v = «3→4»; output; run;

- name: the value of another parameter's OUTPUT, for the variable's tag
  reason: AST has no tag of its own.
  verdict: changed
  without: ALT
  sas: data adam.a; set i.b; paramcd = 'ALT'; v = 1; output; paramcd = 'AST'; v = «3→4»; output; run;

- name: the value in the dataset that is filtered to the parameter, for ALT
  reason: It holds the rows of ALT.
  verdict: changed
  codes: ALT
  sas: |
    data p; set i.b; where paramcd = 'ALT'; v = «1→2»;
    data q; set i.b; where paramcd = 'AST'; v = 3;
    data adam.a; set p q;

- name: the value in the dataset that is filtered to the parameter, for the variable's tag
  reason: The level has its own tag.
  verdict: same
  without: ALT
  sas: |
    data p; set i.b; where paramcd = 'ALT'; v = «1→2»;
    data q; set i.b; where paramcd = 'AST'; v = 3;
    data adam.a; set p q;

- name: the value in the dataset of another parameter, for ALT
  reason: It holds no rows of ALT.
  verdict: same
  codes: ALT
  sas: |
    data p; set i.b; where paramcd = 'ALT'; v = 1;
    data q; set i.b; where paramcd = 'AST'; v = «3→4»;
    data adam.a; set p q;

- name: the value in the dataset of another parameter, for the variable's tag
  reason: AST has no tag of its own.
  verdict: changed
  without: ALT
  sas: |
    data p; set i.b; where paramcd = 'ALT'; v = 1;
    data q; set i.b; where paramcd = 'AST'; v = «3→4»;
    data adam.a; set p q;

- name: the parameter that the level is made from, for ALT
  reason: ALT gets the values of other rows.
  verdict: changed
  codes: ALT
  sas: |
    data p; set i.b; where paramcd = '«A→B»'; paramcd = 'ALT'; v = x * 2;
    data q; set i.b;  v = x;
    data adam.a; set p q;

- name: the parameter that the level is made from, for the variable's tag
  reason: The level has its own tag.
  verdict: same
  without: ALT
  sas: |
    data p; set i.b; where paramcd = '«A→B»'; paramcd = 'ALT'; v = x * 2;
    data q; set i.b;  v = x;
    data adam.a; set p q;

- name: a further filter on the rows that the level is made from, for ALT
  reason: It only decides which rows there are.
  verdict: same
  codes: ALT
  sas: |
    data p; set i.b; where paramcd = 'A' and x > «0→1»; paramcd = 'ALT'; v = x * 2;
    data q; set i.b;  v = x;
    data adam.a; set p q;

- name: a further filter on the rows that the level is made from, for the variable's tag
  reason: The level has its own tag.
  verdict: same
  without: ALT
  sas: |
    data p; set i.b; where paramcd = 'A' and x > «0→1»; paramcd = 'ALT'; v = x * 2;
    data q; set i.b;  v = x;
    data adam.a; set p q;

- name: the parameter that another is made from, for ALT
  reason: The rows of ALT are not among them.
  verdict: same
  codes: ALT
  sas: |
    data p; set i.b; where paramcd = '«A→B»'; paramcd = 'AST'; v = x * 2;
    data q; set i.b;  v = x;
    data adam.a; set p q;

- name: the parameter that another is made from, for the variable's tag
  reason: AST gets the values of other rows.
  verdict: changed
  without: ALT
  sas: |
    data p; set i.b; where paramcd = '«A→B»'; paramcd = 'AST'; v = x * 2;
    data q; set i.b;  v = x;
    data adam.a; set p q;

- name: the second of two branches that give the parameter
  reason: Both belong to the level.
  verdict: changed
  codes: ALT
  sas: data adam.a; set i.b; if c then do; paramcd = 'ALT'; v = 1; end; else do; paramcd = 'ALT'; v = «2→3»; end; run;

- defaults:
    sas: |
      data adam.adae; set sdtm.vs;
      if vstestcd = 'TEMP' then do; paramcd = 'TEMPF'; v = vsstresn * «1.8→2»; end;
      else do; paramcd = 'OTHER'; v = vsstresn; end;
    r: |
      d <- mutate(vs, PARAMCD = case_when(VSTESTCD == "TEMP" ~ "TEMPF", TRUE ~ "OTHER"),
        V = case_when(VSTESTCD == "TEMP" ~ VSSTRESN * «1.8→2», TRUE ~ VSSTRESN))
    python: |
      d = vs.assign(PARAMCD=np.where(vs.VSTESTCD == "TEMP", "TEMPF", "OTHER"))
      d["V"] = np.where(d.VSTESTCD == "TEMP", d.VSSTRESN * «1.8→2», d.VSSTRESN)

- name: the factor under the test that gives the parameter
  reason: PARAMCD is TEMPF on that path.
  verdict: changed
  codes: TEMPF

- name: that factor, for the parameter of the other path
  reason: Its rows fail the test.
  verdict: same
  codes: OTHER

- name: that factor, for the variable's tag beside a tag of the level
  reason: The level has its own tag.
  verdict: same
  without: TEMPF

- name: that factor, for the variable's tag beside a tag of the other level
  reason: TEMPF has no tag of its own.
  verdict: changed
  without: OTHER

- defaults: {}

- name: a branch whose parameter is not known
  reason: That path belongs to every level.
  verdict: changed
  codes: TEMPF
  sas: |
    data adam.adae; set sdtm.vs; if x > 1 then do; paramcd = code; v = «1→2»; end; else do; paramcd = 'TEMPF'; v = 3; end;
  r: |
    d <- mutate(vs, PARAMCD = if_else(X > 1, CODE, "TEMPF"), V = if_else(X > 1, «1→2», 3))
  python: |
    d = vs.assign(PARAMCD=np.where(vs.X > 1, vs.CODE, "TEMPF"), V=np.where(vs.X > 1, «1→2», 3))

- name: the branch of a test that a format turns into another parameter
  reason: Only TEMP gives TEMPF.
  verdict: same
  codes: TEMPF
  sas: |
    proc format; value $code 'TEMP' = 'TEMPF' other = 'OTHER';
    data adam.adae; set sdtm.vs; paramcd = put(vstestcd, $code.); if vstestcd = 'PULSE' then v = «1→2»; else v = 3;

- defaults: {}

- name: the branch of a parameter whose code is cut from the test code
  reason: A text that is cut short may come from another test.
  verdict: changed
  codes: ALT
  sas: |
    data adam.adae; set sdtm.ae; paramcd = put(lbtestcd, $3.); if lbtestcd = 'ALTX' then v = «1→2»; run;

- defaults: {verdict: changed, codes: GLUCMG}

- name: a branch for a test, when a lookup gives PARAMCD
  reason: The code does not show which test becomes GLUCMG.
  sas: |
    data adam.adae; merge sdtm.lb raw.params(keep=lbtestcd paramcd); by lbtestcd;
    if lbtestcd = "GLUC" then v = lbstresn * «18→19»;
  r: d <- left_join(lb, select(vs, LBTESTCD, PARAMCD), by = "LBTESTCD") |> mutate(V = if_else(LBTESTCD == "GLUC", LBSTRESN * «18→19», NA))

- name: a branch for a test, when the input has PARAMCD
  reason: The test code is not the parameter's.
  sas: data adam.adae; set adam.adlb; if lbtestcd = "GLUC" then v = lbstresn * «18→19»;

- name: the test that becomes the level
  reason: Its values are now those of cholesterol.
  sas: data adam.adae; set sdtm.lb; v = lbstresn; if lbtestcd = "«GLUC→CHOL»" then paramcd = "GLUCMG";
  r: d <- mutate(lb, V = LBSTRESN, PARAMCD = case_when(LBTESTCD == "«GLUC→CHOL»" ~ "GLUCMG"))
  python: d = lb.assign(V=lb.LBSTRESN); d.loc[d.LBTESTCD == "«GLUC→CHOL»", "PARAMCD"] = "GLUCMG"

- name: the filter that picks the level's test
  reason: Its values are now those of cholesterol.
  sas: data adam.adae; set sdtm.lb; where lbtestcd = "«GLUC→CHOL»"; paramcd = "GLUCMG"; v = lbstresn * 18;

- name: the test that becomes another level
  reason: The rows of GLUCMG are the same.
  verdict: same
  sas: |
    data adam.adae; set sdtm.lb; where lbtestcd in ("GLUC", "«ALT→AST»"); v = lbstresn;
    if lbtestcd = "GLUC" then paramcd = "GLUCMG"; else if lbtestcd = "«ALT→AST»" then paramcd = "LIVER";
