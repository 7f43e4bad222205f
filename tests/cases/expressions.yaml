# Which ways of writing a value or a condition are the same, and which only look it.

- defaults:
    dataset: A
    frame:
      sas: data adam.a; set i.b; <code> run;

- name: the order of operands, and needless parentheses
  reason: Addition and multiplication give the same in any order.
  verdict: same
  sas: v = «a + b * c→(C * B) + (a)»;
  r: d <- mutate(d, V = «A + B * C→(C * B) + (A)»)
  python: d['V'] = «d.A * 2 + d.B * d.C→(d.C * d.B) + (2 * d.A)»

- name: COALESCE for IF
  reason: Both give the first value that is not missing.
  verdict: same
  sas: «v = coalesce(a, b, 0);→if not missing(a) then v = a; else if b ne . then v = b; else v = 0;»
  r: d <- mutate(d, V = «coalesce(A, B)→if_else(is.na(A), B, A)»)
  python: d['V'] = «d.A.fillna(d.B)→np.where(d.A.isna(), d.B, d.A)»

- name: COALESCE for a second assignment
  reason: It only replaces a missing value.
  verdict: same
  sas: «v = coalescec(a, "none");→v = a; if v = "" then v = "none";»

- name: COALESCE for an IF that prefers the other value
  reason: They differ where both are present.
  verdict: changed
  sas: «v = coalesce(a, b);→if missing(b) then v = a; else v = b;»
  r: d <- mutate(d, V = «coalesce(A, B)→if_else(is.na(B), A, B)»)

- name: another spelling of a number
  reason: It is the same number.
  verdict: same
  sas: v = «1.0→1»;
  r: d <- mutate(d, V = «1.50→1.5»)
  python: d['V'] = «1.50→1.5»

- name: the order of the operands of AND and OR
  reason: They give the same in any order.
  verdict: same
  sas: if «a and (b or c)→(c | b) & a» then v = 1;
  r: d <- mutate(d, V = «A & (B | C)→(C | B) & A»)
  python: d['V'] = «d.A & (d.B | d.C)→(d.C | d.B) & d.A»

- name: a comparison from the other side
  reason: A > B is B < A.
  verdict: same
  sas: if «a > b→b < a» then v = 1;
  r: d <- mutate(d, V = «A > B→B < A»)
  python: d['V'] = «d.A > d.B→d.B < d.A»

- name: NOT before the opposite comparison
  reason: In SAS and R, the two agree for missing values too.
  verdict: same
  sas: if «a >= b→not (a lt b)» then v = 1;
  r: d <- mutate(d, V = «A >= B→!(A < B)»)

- name: NOT moved inside OR
  reason: De Morgan's law.
  verdict: same
  sas: if «not (a or b)→not a and not b» then v = 1;
  r: d <- mutate(d, V = «!(A | B)→!A & !B»)
  python: d['V'] = «~((d.A > 1) | (d.B > 1))→~(d.A > 1) & ~(d.B > 1)»

- name: NOT before an equality
  reason: It is an inequality.
  verdict: same
  sas: if «not (a = 1)→a ^= 1» then v = 1;
  r: d <- mutate(d, V = «!(A == 1)→A != 1»)
  python: d['V'] = «~(d.A == 1)→d.A != 1»

- name: IN for a chain of OR
  reason: They test the same values.
  verdict: same
  sas: if «a in (1, 2)→a = 2 or a = 1» then v = 1;
  r: d <- mutate(d, V = case_when(«A %in% c(1, 2)→A == 2 | A == 1» ~ 1))
  python: d['V'] = «d.A.isin([1, 2])→(d.A == 2) | (d.A == 1)»

- name: NOT IN for a chain of inequalities
  reason: They leave out the same values.
  verdict: same
  sas: if «a not in ('x' 'y')→a ne 'y' and a ne "x"» then v = 1;

- name: a range for two comparisons
  reason: Both limits are the same.
  verdict: same
  sas: if «1 < a <= 5→a > 1 and a <= 5» then v = 1;
  r: d <- mutate(d, V = «between(A, 1, 5)→A >= 1 & A <= 5»)
  python: d['V'] = «d.A.between(1, 5)→(d.A >= 1) & (d.A <= 5)»

- name: a blank text for a missing one
  reason: In SAS, a blank text is missing.
  verdict: same
  sas: if «missing(a)→a = ' '» then v = 1;

- name: nested IFs for AND
  reason: Both conditions must hold either way.
  verdict: same
  sas: if «a and b then→a then if b then» v = 1;

- name: a blank first value
  reason: A new variable starts missing anyway.
  verdict: same if NEW_VARIABLE
  sas: «→v = '';» if a then v = 'Y';

- name: a first value for an ELSE
  reason: Each row gets the same value.
  verdict: same
  sas: «v = 0; if a then v = 1;→if a then v = 1; else v = 0;»
  r: d$V <- 0; «d$V[which(d$A > 1)] <- 1→d <- mutate(d, V = case_when(A > 1 ~ 1, TRUE ~ 0))»
  python: «d['V'] = 0; d.loc[d.A > 1, 'V'] = 1→d['V'] = np.where(d.A > 1, 1, 0)»

- name: a function for a negated IF
  reason: Each row gets the same value.
  verdict: same
  sas: «v = ifn(a, 1, 0);→if not a then v = 0; else v = 1;»
  r: d <- mutate(d, V = «if_else(A > 1, 1, 0)→if_else(!(A > 1), 0, 1)»)
  python: d['V'] = «np.where(d.A > 1, 1, 0)→np.where(~(d.A > 1), 0, 1)»

- name: the opposite condition with swapped branches
  reason: In SAS and R, the two agree for missing values too.
  verdict: same
  sas: «if a < 65 then v = 1; else v = 2;→if a >= 65 then v = 2; else v = 1;»
  r: d <- mutate(d, V = «if_else(A < 65, 1, 2)→if_else(A >= 65, 2, 1)»)

- name: the order of tests for different values
  reason: They exclude each other.
  verdict: same
  sas: «if a = 1 then v = 5; else if a = 2 then v = 6;→if a = 2 then v = 6; if a = 1 then v = 5;»
  r: d <- mutate(d, V = case_when(«A == 1 ~ 5, A == 2 ~ 6→A == 2 ~ 6, A == 1 ~ 5»))
  python: d['V'] = np.select(«[d.A == 1, d.A == 2], [5, 6]→[d.A == 2, d.A == 1], [6, 5]»)

- name: the order of ranges that do not meet
  reason: They exclude each other.
  verdict: same
  sas: «if a < 1 then v = 5; else if 1 <= a < 9 then v = 6;→if 1 <= a < 9 then v = 6; else if a < 1 then v = 5;»
  r: d <- mutate(d, V = case_when(«A < 1 ~ 5, A >= 1 & A < 9 ~ 6→A >= 1 & A < 9 ~ 6, A < 1 ~ 5»))
  python: d['V'] = np.select(«[d.A < 1, (d.A >= 1) & (d.A < 9)], [5, 6]→[(d.A >= 1) & (d.A < 9), d.A < 1], [6, 5]»)

- name: the order of a list and a value outside it
  reason: They exclude each other.
  verdict: same
  sas: «if a in (1, 2) then v = 5; if a = 3 then v = 6;→if a = 3 then v = 6; if a in (1, 2) then v = 5;»
  r: d <- mutate(d, V = case_when(«A %in% 1:2 ~ 5, A == 3 ~ 6→A == 3 ~ 6, A %in% 1:2 ~ 5»))
  python: d['V'] = np.select(«[d.A.isin([1, 2]), d.A == 3], [5, 6]→[d.A == 3, d.A.isin([1, 2])], [6, 5]»)

- name: the order of a test and its negation
  reason: They exclude each other.
  verdict: same
  sas: «if a then v = 5; if not a then v = 6;→if not a then v = 6; if a then v = 5;»
  r: d <- mutate(d, V = case_when(«A ~ 5, !A ~ 6→!A ~ 6, A ~ 5»))

- name: two branches with one value are joined
  reason: The same rows get it.
  verdict: same
  sas: «if a = 1 then v = 5; else if a = 2 then v = 5;→if a in (1, 2) then v = 5;»
  r: d <- mutate(d, V = case_when(«A == 1 ~ 5, A == 2 ~ 5→A %in% c(1, 2) ~ 5»))
  python: d['V'] = np.select(«[d.A == 1, d.A == 2], [5, 5]→[d.A.isin([1, 2])], [5]»)

- name: a branch for another variable in a chain
  reason: It takes no rows from the other branches.
  verdict: same
  sas: if a = 1 then v = 5; «→else if a = 2 then w = 1;» else if a = 3 then v = 6;

- name: SELECT for IF and ELSE
  reason: Each row takes the same branch.
  verdict: same
  sas: «if a = 1 then v = 5; else v = 6;→select (a); when (1) v = 5; otherwise v = 6; end;»
  r: d <- mutate(d, V = «case_when(A == 1 ~ 5, TRUE ~ 6)→case_match(A, 1 ~ 5, .default = 6)»)

- name: two conditions in one WHEN
  reason: WHEN holds if either does.
  verdict: same
  sas: «if a or b then v = 5;→select; when (a, b) v = 5; otherwise; end;»

- name: a scratch variable is written out
  reason: It only passed its value on.
  verdict: same
  sas: «x = a + 1; v = x * 2;→v = (a + 1) * 2;»
  r: d <- mutate(d, V = «{ X <- A + 1; X * 2 }→(A + 1) * 2»)
  python: «d['X'] = d.A + 1; d['V'] = d.X * 2→d['V'] = (d.A + 1) * 2»

- name: the order of independent statements
  reason: Neither reads the other.
  verdict: same
  sas: «x = 1; y = a;→y = a; x = 1;» v = x + y;
  r: d <- mutate(d, «X = 1, Y = A→Y = A, X = 1», V = X + Y)
  python: «d['X'] = 1; d['Y'] = d.A→d['Y'] = d.A; d['X'] = 1»; d['V'] = d.X + d.Y

- name: the name of a scratch variable that only some rows get
  reason: It is missing on the other rows, unless the input has it.
  verdict: same
  sas: if a then «x→y» = 1; v = «x→y»;

- name: a value that is overwritten
  reason: Nothing reads it.
  verdict: same
  sas: v = «a→b»; v = 2;
  r: d <- mutate(d, V = «A→B») |> mutate(V = 2)
  python: d['V'] = d.«A→B»; d['V'] = 2

- name: a condition whose branches are alike
  reason: The value is the same either way.
  verdict: same
  sas: if «a→b» then v = 1; else v = 1;
  r: d <- mutate(d, V = case_when(«A→B» > 1 ~ 1, TRUE ~ 1))
  python: d['V'] = np.where(d.«A→B» > 1, 1, 1)

- name: a branch that never runs
  reason: Its condition compares two constants.
  verdict: same
  sas: «→if 'x' = 'y' then v = 2;» if a then v = 1;
  r: d$V <- d$A«→; if ('x' == 'y') d$V <- 2»
  python: |
    d['V'] = d.A«→
    if 'x' == 'y': d['V'] = 2»

- name: FIRST. compared with 1
  reason: The flag is 0 or 1.
  verdict: same
  sas: by id; if «first.id→first.id = 1» then v = 1;

- name: LAST. compared with 0
  reason: The flag is 0 or 1.
  verdict: same
  sas: by id; if «not last.id→last.id = 0» then v = 1;

- name: the quotes and letter case of a date
  reason: It is the same day.
  verdict: same
  sas: v = «'01jan2020'd→"01JAN2020"D»;

- name: the order of a subtraction
  reason: The sign changes.
  verdict: changed
  sas: v = «a - b→b - a»;
  r: d <- mutate(d, V = «A - B→B - A»)
  python: d['V'] = «d.A - d.B→d.B - d.A»

- name: the order of joined texts
  reason: The text changes.
  verdict: changed
  sas: v = «a || b→b || a»;
  r: d <- mutate(d, V = paste0(«A, B→B, A»))
  python: d['V'] = «d.AETERM + d.AESEV→d.AESEV + d.AETERM»

- name: parentheses that matter
  reason: The sum is now multiplied.
  verdict: changed
  sas: v = «a + b * c→(a + b) * c»;
  r: d <- mutate(d, V = «A + B * C→(A + B) * C»)
  python: d['V'] = «d.A + d.B * d.C→(d.A + d.B) * d.C»

- name: the letter case of a text
  reason: Texts are compared exactly.
  verdict: changed
  sas: v = «'y'→'Y'»;
  r: d <- mutate(d, V = «'y'→'Y'»)
  python: d['V'] = «'y'→'Y'»

- name: a special missing value
  reason: SAS tells it from the usual one.
  verdict: changed
  sas: v = «.→.a»;

- name: a limit is included
  reason: Equal values take the other branch.
  verdict: changed
  sas: if a «<→<=» b then v = 1;
  r: d <- mutate(d, V = A «<→<=» B)
  python: d['V'] = d.A «<→<=» d.B

- name: a comparison of the start only
  reason: Longer texts now match.
  verdict: changed
  sas: if a «=→=:» 'x' then v = 1;
  r: d <- mutate(d, V = «A == 'x'→startsWith(A, 'x')»)
  python: d['V'] = «d.A == 'x'→d.A.str.startswith('x')»

- name: OR for AND
  reason: One condition is now enough.
  verdict: changed
  sas: if a «and→or» b then v = 1;
  r: d <- mutate(d, V = A «&→|» B)
  python: d['V'] = (d.A > 1) «&→|» (d.B > 1)

- name: a further value in a list
  reason: More rows match.
  verdict: changed
  sas: if a in (1, 2«→, 3») then v = 1;
  r: d <- mutate(d, V = A %in% c(1, 2«→, 3»))
  python: d['V'] = d.A.isin([1, 2«→, 3»])

- name: NOT moved inside AND, wrongly
  reason: The AND should have become OR.
  verdict: changed
  sas: if «not (a and b)→not a and not b» then v = 1;
  r: d <- mutate(d, V = «!(A & B)→!A & !B»)
  python: d['V'] = «~((d.A > 1) & (d.B > 1))→~(d.A > 1) & ~(d.B > 1)»

- name: the values of two branches are swapped
  reason: Each row gets the other one.
  verdict: changed
  sas: if a then v = «1; else v = 0→0; else v = 1»;
  r: d <- mutate(d, V = if_else(A > 1, «1, 0→0, 1»))
  python: d['V'] = np.where(d.A > 1, «1, 0→0, 1»)

- name: the order of tests that can both hold
  reason: The other one wins.
  verdict: changed
  sas: «if a then v = 1; if b then v = 2;→if b then v = 2; if a then v = 1;»
  r: d <- mutate(d, V = case_when(«A > 1 ~ 1, B > 1 ~ 2→B > 1 ~ 2, A > 1 ~ 1»))
  python: d['V'] = np.select(«[d.A > 1, d.B > 1], [1, 2]→[d.B > 1, d.A > 1], [2, 1]»)

- name: the order of ranges that share a limit
  reason: At 5, the other one wins.
  verdict: changed
  sas: «if a <= 5 then v = 1; if a >= 5 then v = 2;→if a >= 5 then v = 2; if a <= 5 then v = 1;»
  r: d <- mutate(d, V = case_when(«A <= 5 ~ 1, A >= 5 ~ 2→A >= 5 ~ 2, A <= 5 ~ 1»))
  python: d['V'] = np.select(«[d.A <= 5, d.A >= 5], [1, 2]→[d.A >= 5, d.A <= 5], [2, 1]»)

- name: the order of tests that an OR lets meet
  reason: Both hold when A is 2 and B is true.
  verdict: changed
  sas: «if a = 1 or b then v = 1; if a = 2 then v = 2;→if a = 2 then v = 2; if a = 1 or b then v = 1;»
  r: d <- mutate(d, V = case_when(«A == 1 | B ~ 1, A == 2 ~ 2→A == 2 ~ 2, A == 1 | B ~ 1»))

- name: the order of an inequality and an equality
  reason: Both hold when A is 2.
  verdict: changed
  sas: «if a ne 1 then v = 1; if a = 2 then v = 2;→if a = 2 then v = 2; if a ne 1 then v = 1;»
  r: d <- mutate(d, V = case_when(«A != 1 ~ 1, A == 2 ~ 2→A == 2 ~ 2, A != 1 ~ 1»))
  python: d['V'] = np.select(«[d.A != 1, d.A == 2], [1, 2]→[d.A == 2, d.A != 1], [2, 1]»)

- name: a branch for another variable comes first
  reason: Its rows no longer reach the assignment.
  verdict: changed
  sas: «→if a then w = 1; else» if b then v = 2;

- name: ELSE is removed
  reason: The second branch now overwrites the first.
  verdict: changed
  sas: if a < 5 then v = 1; «else→» if a < 9 then v = 2;

- name: a variable is read before it is set
  reason: It does not have that value yet.
  verdict: changed
  sas: «x = 1; v = x;→v = x; x = 1;»
  r: d <- mutate(d, «X = 1, V = X→V = X, X = 1»)
  python: «d['X'] = 1; d['V'] = d.X→d['V'] = d.X; d['X'] = 1»

- name: FIRST. compared with the other value
  reason: The other rows are flagged.
  verdict: changed
  sas: by id; if first.id = «1→0» then v = 1;

- name: a number as a condition is compared with 1
  reason: 2 is true, but is not 1.
  verdict: changed
  sas: if «a→a = 1» then v = 1;

- defaults: {verdict: same}

- name: a needless lower limit after ELSE
  reason: Lower values have taken the first branch.
  sas: data adam.adae; set sdtm.dm; if age < 65 then v = 1; else if «65 <= →»age < 80 then v = 2; else v = 3;
  r: d <- mutate(dm, V = case_when(AGE < 65 ~ 1, «AGE >= 65 & →»AGE < 80 ~ 2, TRUE ~ 3))
  python: d["V"] = np.select([d.A < 65, «(d.A >= 65) & →»(d.A < 80)], [1, 2], default=3)

- name: ELSE for the test of all other numbers
  reason: Only in SAS has a missing value taken the first branch.
  verdict: {sas: same, r: changed, python: changed}
  sas: data adam.adae; set sdtm.dm; if age < 65 then v = 1; else «if age >= 65 then →»v = 2;
  r: d <- mutate(dm, V = case_when(AGE < 65 ~ 1, «AGE >= 65→TRUE» ~ 2))
  python: d["V"] = «np.select([d.A < 65, d.A >= 65], [1, 2], default=np.nan)→np.where(d.A < 65, 1, 2)»

- name: the limit between two ranges moves to the other
  reason: 80 itself gets another value.
  verdict: changed
  sas: data adam.adae; set sdtm.dm; if age < 65 then v = 1; else if age «<→<=» 80 then v = 2; else v = 3;

- name: NOT twice, as a value
  reason: It turns any number into 0 or 1.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; v = «not not →»aeseq;

- name: a branch that the opposite conditions before it leave no row for
  reason: Every row has taken one of those two.
  sas: data adam.adae; set sdtm.ae; if not a then v = 1; else if a then v = 2; else v = «3→4»;

- name: a test of a flag, for the flag's condition
  reason: The flag is "Y" just where it holds.
  sas: data adam.adae; set sdtm.ae; f = ifc(a > b, "Y", "N"); if «f = "Y"→a > b» then v = 1;

- name: a test of a flag for "N", for the opposite condition
  reason: Where A is NA the flag is "N", and the opposite condition is not true.
  verdict: changed
  r: d <- mutate(d, F = case_when(A > B ~ "Y", TRUE ~ "N"), V = case_when(«F == "N"→!(A > B)» ~ 1))

- defaults: {}

- name: a double NOT within a sum
  reason: It makes a 1 of any number but 0.
  verdict: changed
  sas: data adam.adae; set sdtm.ae; v = «(not not aeseq)→aeseq» + 1; run;
