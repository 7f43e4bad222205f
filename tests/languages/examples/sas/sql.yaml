# PROC SQL.

- name: the columns of a query
  reason: A column has its alias or its own name, and the attributes that follow it.
  sql: |
    select aeseq, aeseq + 1, a.aeterm from sdtm.ae a ⇒ columns AESEQ #1 AETERM
    select aeseq as v length=4 format=z3. label="Number" from sdtm.ae ⇒ length 4 ⇒ format Z3. ⇒ label Number
    select aeseq "Number" as v from sdtm.ae ⇒ label Number
    select abs(aeseq) "Number" as v from sdtm.ae ⇒ label Number
    select aeseq label "Number" as v from sdtm.ae ⇒ label Number
    select aeterm eq "a" as v from sdtm.ae ⇒ label none ⇒ gives 1 for AETERM='a'
    select aeterm || "a" as v from sdtm.ae ⇒ label none
    select aeseq as label "Number" from sdtm.ae ⇒ LABEL: label Number
    select aeseq as 'v'n from sdtm.ae ⇒ label unsettled
    select aeseq + length as v from sdtm.ae ⇒ sources AE.AESEQ AE.LENGTH
    select &columns from sdtm.ae ⇒ unknown macro code gives
    select aeseq as &name from sdtm.ae ⇒ unknown macro code gives
    select &a + 1, aeseq as v from sdtm.ae ⇒ copies AE.AESEQ
    select aeseq as from, aeterm as v from sdtm.ae ⇒ copies AE.AETERM
    select null as v from sdtm.ae ⇒ gives missing
    select calculated + 1 as v from sdtm.ae ⇒ sources AE.CALCULATED
    select all + any as v from sdtm.ae ⇒ sources AE.ALL AE.ANY
    select (aeseq) in (1, 2) as v from sdtm.ae ⇒ gives 1 for AESEQ=2
    select case when aeseq = 1 then 2 as v from sdtm.ae ⇒ unknown cannot be parsed
    select case aeseq end as v from sdtm.ae ⇒ unknown cannot be parsed
    select 1 as v ⇒ gives 1
    select 1 as v from ⇒ gives 1
    select *, a.* from sdtm.ae a ⇒ AESEQ: copies AE.AESEQ
    select a.* from sdtm.ae(keep=usubjid aeseq) a, sdtm.dm(keep=age) b ⇒ columns USUBJID AESEQ
    select a.*, b.* from sdtm.ae(keep=aeseq) a, sdtm.dm(keep=age) b ⇒ columns AESEQ AGE ⇒ assumes none
    select *, 1 as aeseq from sdtm.ae(keep=aeseq) ⇒ AESEQ: copies AE.AESEQ computed
    select a.*, 1 as aeseq from sdtm.ae(keep=aeseq) a ⇒ AESEQ: copies AE.AESEQ computed
    select 1 as aeseq, * from sdtm.ae(keep=aeseq) ⇒ AESEQ: gives 1
  sas: |
    data t; w = 1; label w = "One"; proc sql; create table adam.adae as select w as v, w + 1 as x from t; ⇒ label One ⇒ X: label none

- name: groups and order
  reason: A key may be a column's number or its new name, and a summary has one row for each group.
  sql: |
    select aeterm, max(aeseq) as v from sdtm.ae group by «1→aeterm» ⇒ same ⇒ shows group by 1;
    select upcase(aeterm) as t, max(aeseq) as v from sdtm.ae group by «t→upcase(aeterm)» ⇒ same
    select aeterm, max(aeseq) as v from sdtm.ae group by «2.5→3» ⇒ changed
    select max(aeseq) as w, aeterm as v from sdtm.ae having w > 1 ⇒ sources AE.AESEQ AE.AETERM
    select aeterm, «max(aeseq) as v→aeseq» from sdtm.ae group by aeterm ⇒ (rows): changed
    select aeterm, aesev, «max(aeseq) as v→aeseq» from sdtm.ae group by aeterm ⇒ (rows): same
    select *, «max(aeseq)→1» as v from sdtm.ae group by aeterm ⇒ (rows): same ⇒ label none
    select aeterm, «monotonic()→1» as v from sdtm.ae group by aeterm, aesev ⇒ (rows): same
  sas: |
    proc sql; create table t as select aeterm, aeseq from sdtm.ae order by «2 asc→aeseq»; data adam.adae; set t; v = _n_; run; ⇒ same
    proc sql; create table t as select aeterm, aeseq from sdtm.ae order by aeseq «asc→desc»; data adam.adae; set t; v = _n_; run; ⇒ changed
    proc sql; create table t as select aeterm, aeseq from sdtm.ae group by «aeterm→aeseq»; data adam.adae; set t; v = _n_; run; ⇒ changed
    proc sql; create table t as select aeseq as n from sdtm.ae union all select cmseq as n from sdtm.cm order by n «→desc»;
    data adam.adae; set t; v = _n_; run; ⇒ changed
    proc sql; create table t as select aeseq as n from sdtm.ae union all select cmseq as n from sdtm.cm «order by n;→; proc sort; by n;»
    data adam.adae; set t; v = _n_; run; ⇒ same

- name: joins
  reason: A condition links two tables or filters one, wherever it is written.
  sql: |
    select age as v from sdtm.ae a «inner join sdtm.dm b on→, sdtm.dm b where» a.usubjid = b.usubjid ⇒ same ⇒ (rows): same
    select exdose as v from sdtm.ae a, sdtm.ex b where a.usubjid = b.usubjid and «exseq→b.exseq» = 1 ⇒ same ⇒ sources EX.EXDOSE EX.EXSEQ EX.USUBJID
    select aeterm as v from sdtm.ae a, sdtm.ex b where a.usubjid = b.usubjid and a.aeseq = «1→2» ⇒ same
    select exdose as v from sdtm.ae a, sdtm.ex b where a.usubjid = b.usubjid and a.aeseq = «1→2» ⇒ same
    select exdose as v from sdtm.ae a, sdtm.ex b where a.usubjid = b.usubjid and other = «1→2» ⇒ same
    select exdose as v from sdtm.ae a left join sdtm.ex b on a.usubjid = b.usubjid «where b.exseq = 1→» ⇒ (rows): changed
    select exdose as v from sdtm.ae a left join sdtm.ex b on a.usubjid = b.usubjid «and b.exseq = 1→» ⇒ changed
    select exdose as v from sdtm.ae(keep=usubjid) a «natural join sdtm.ex(keep=usubjid exdose) b→join sdtm.ex b on a.usubjid = b.usubjid» ⇒ same
    select exdose as v from sdtm.ae a left join (sdtm.ex b join sdtm.dm c on b.usubjid = c.usubjid) on a.usubjid = b.usubjid ⇒ copies EX.EXDOSE
    select left.aeseq as v from sdtm.ae left ⇒ copies AE.AESEQ
    select aeterm as v from sdtm.ae a where aeseq = (select max(aeseq) from sdtm.ae b where b.usubjid = a.usubjid) ⇒ sources AE.AESEQ AE.AETERM AE.USUBJID
    select aeterm as v from sdtm.ae a where aeseq = (select mean(aeseq) from sdtm.ae b where b.usubjid = a.usubjid) ⇒ sources AE.AETERM
    select (select max(exdose) from sdtm.ex a where a.exseq = 1) as v from sdtm.ae a ⇒ sources EX.EXDOSE EX.EXSEQ

- name: queries that are put together
  reason: UNION and its kin remove repeated rows unless ALL is given, and match columns by position.
  sql: |
    select aeseq from sdtm.ae union «all→» select cmseq from sdtm.cm ⇒ (rows): changed
    select aeseq from sdtm.ae «outer union→union all corr» select cmseq from sdtm.cm ⇒ (rows): same
    select aeseq from sdtm.ae outer union select cmseq from sdtm.cm ⇒ columns AESEQ CMSEQ
    select aeseq from sdtm.ae «except→intersect» select cmseq from sdtm.cm ⇒ (rows): changed
    select aeseq from sdtm.ae except «all→» select cmseq from sdtm.cm ⇒ (rows): changed
    select aeseq from sdtm.ae «intersect all select cmseq from sdtm.cm→a where exists (select * from sdtm.cm b where b.cmseq = a.aeseq)» ⇒ (rows): sources AE.AESEQ CM.CMSEQ ⇒ (rows): changed
    select * from sdtm.ae(keep=aeseq) union select «cmseq→cmdose» from sdtm.cm ⇒ AESEQ: changed

- name: statements that change a table
  reason: Each takes effect at once.
  frame: data adam.adae; set sdtm.ae; v = 1; run; proc sql; <code>; quit;
  sas: |
    update adam.adae set v = 2 ⇒ gives 2
    update adam.adae a set v = a.aeseq, w = 3 where a.aeseq > 1 ⇒ gives 2 for AESEQ=2 ⇒ gives 1 for AESEQ=1 ⇒ W: gives 3 for AESEQ=2
    update adam.adae set v = (select max(exdose) from sdtm.ex e where e.exseq = adae.aeseq) ⇒ sources AE.AESEQ EX.EXDOSE EX.EXSEQ
    update adam.adae a set v = (select max(exdose) from sdtm.ex e where e.exseq = a.aeseq) ⇒ sources AE.AESEQ EX.EXDOSE EX.EXSEQ
    insert into adam.adae values («5→6») ⇒ changed
    create unique index v on adam.adae(v); create index w on adam.adae(w) ⇒ gives 1 ⇒ may_write ADAE
    drop index adam.adae; create table adam.adae as select * from adam.adae ⇒ gives 1
    create table adam.adae like sdtm.cm ⇒ reads SDTM.AE SDTM.CM
    create table adam.adae (w char, v char(3) label="Code", x num, y) ⇒ length 3 ⇒ label Code ⇒ W: length 8 ⇒ X: type number ⇒ Y: type none
    create table adam.adae(keep=v) as select * from adam.adae ⇒ columns V
    «reset noexec; reset exec;→» create table adam.adae as select * from adam.adae ⇒ same
    create table t as select * from adam.adae; %m; create table adam.adae as select 2 as v from t ⇒ gives 2

- name: statements outside any step
  reason: Another file includes them, in a DATA step or in PROC SQL.
  sas: |
    create table adam.adae as select 1 as v from sdtm.ae; ⇒ gives 1
    if aeseq = 1 then v = 1; ⇒ unknown no DATA step
    select (aeseq); when (1) v = 1; end; ⇒ unknown no DATA step

- name: set operators
  reason: Without ALL they remove repeated rows, and without CORRESPONDING they match columns by position.
  sql: |
    select aeterm as v from sdtm.ae «except→intersect» select cmtrt from sdtm.cm ⇒ (rows): changed
    select aeterm as v from sdtm.ae except «all→» select cmtrt from sdtm.cm ⇒ (rows): changed
    select aeterm as v from sdtm.ae union «all→» select cmtrt from sdtm.cm ⇒ (rows): changed
    select aeterm as v from sdtm.ae union all select cmtrt from sdtm.cm order by «v→v desc»; data adam.adae; set adam.adae; w = lag(v); run; proc sql ⇒ W: changed
    select aeterm as v, aesev as w from sdtm.ae union all select cmtrt as w, cmcat as v from sdtm.cm ⇒ sources AE.AETERM CM.CMTRT
    select distinct * from sdtm.ae(keep=usubjid «aeterm→aesev») ⇒ (rows): changed
    select distinct «→aesev,» aeterm as v from sdtm.ae ⇒ (rows): changed
    select «→distinct» *, aeterm as v from sdtm.ae ⇒ (rows): changed
  sas: |
    data a; v = 1; w = 2; data b; x = 3; w = 4; proc sql; create table adam.adae as select * from a union all select * from b; quit; ⇒ constants 1 3 ⇒ assumes SAME_COLUMNS
    data a; v = 1; w = 2; data b; w = 3; v = 4; proc sql; create table adam.adae as select v, w from a union all select * from b; quit; ⇒ assumes SAME_COLUMNS
    data a; v = 1; w = 2; data b; w = 3; v = 4; proc sql; create table adam.adae as select * from a union all select w, v from b; quit; ⇒ assumes SAME_COLUMNS

- name: rows that INSERT adds
  reason: They fill the columns that are listed, or else all in their order.
  frame: proc sql; create table adam.adae (w num, v char(2)); <code>; quit;
  sas: |
    insert into adam.adae values (1, 'abc') ⇒ constants ab
    insert into adam.adae (v, w) values ('a', 1) ⇒ constants a
    insert into adam.adae select aeseq, aeterm from sdtm.ae ⇒ sources AE.AETERM ⇒ assumes LONG_ENOUGH
    insert into adam.adae select aeseq as v, aeterm as w from sdtm.ae ⇒ sources AE.AETERM
    insert into adam.adae (v, w) select aeterm as w, aeseq as v from sdtm.ae ⇒ sources AE.AETERM ⇒ assumes LONG_ENOUGH
    insert into adam.adae set w = 1, v = 'a' ⇒ constants a

- name: the length and the label of a column
  reason: They follow its value. A length cuts it.
  sql: |
    select 'abc' as v length=2 from sdtm.ae ⇒ gives 'ab'
    select 'abc' as v label='A', 'abc' as w length=2 from sdtm.ae ⇒ gives 'abc' ⇒ label A
    select 1 as label, 2 as v from sdtm.ae ⇒ has LABEL V
    select aeterm || 'a' as v from sdtm.ae ⇒ label none
    select aeseq as v from sdtm.ae where not aeseq = «1→2» ⇒ (rows): changed
    select (1 <> 2) + (not 1 = 2) as v from sdtm.ae ⇒ gives 2
    select aeseq as v from sdtm.ae order by 0, 1, 2 ⇒ sources AE.AESEQ
    select max(aeseq) as v, aeterm, aesev from sdtm.ae group by 2, «3→aesev» ⇒ same
    select *, 1 as v from sdtm.ae ⇒ gives 1
