# PROC SQL.

- defaults:
    dataset: A

- name: a join that repeats rows, for a count
  reason: Repeats are counted.
  verdict: changed
  sas: proc sql; create table adam.a as select b.id, count(b.x) as v from i.b left join i.c c on b.id = c.id and c.day > «1→2» group by b.id;

- name: a join that repeats rows, for a sum
  reason: Repeats are added.
  verdict: changed
  sas: proc sql; create table adam.a as select b.id, sum(b.x) as v from i.b left join i.c c on b.id = c.id and c.day > «1→2» group by b.id;

- name: a join that repeats rows, for a maximum
  reason: Repeats do not change it.
  verdict: same
  sas: proc sql; create table adam.a as select b.id, max(b.x) as v from i.b left join i.c c on b.id = c.id and c.day > «1→2» group by b.id;

- name: a join that repeats rows, for a count of distinct values
  reason: Repeats do not change it.
  verdict: same
  sas: proc sql; create table adam.a as select b.id, count(distinct b.x) as v from i.b left join i.c c on b.id = c.id and c.day > «1→2» group by b.id;

- name: a join to ADSL, for a sum
  reason: It repeats no rows.
  verdict: same if ONE_ROW_PER_SUBJECT
  sas: proc sql; create table adam.a as select b.id, sum(b.x) as v from i.b left join adam.adsl c on b.id = c.id and c.day > «1→2» group by b.id;

- name: a join to a summary by its key, for a sum
  reason: It repeats no rows.
  verdict: same
  sas: proc sql; create table adam.a as select b.id, sum(b.x) as v from i.b left join (select id, max(day) as day from i.c group by id) c on b.id = c.id and c.day > «1→2» group by b.id;

- name: the alias before a column
  reason: Only that table has it.
  verdict: same
  sas: proc sql; create table adam.a as select b.id, sum(«→e.»exdose) as v from sdtm.dm b left join sdtm.ex e on b.id = e.id group by b.id;

- name: the order of two left joins, for a sum
  reason: Rows are repeated just as often.
  verdict: same
  sas: proc sql; create table adam.a as select b.id, sum(b.x) as v from i.b «left join i.p on b.k = p.k left join i.q on b.j = q.j→left join i.q on b.j = q.j left join i.p on b.k = p.k» group by b.id;

- name: the order of two left joins, for a count
  reason: Rows are repeated just as often.
  verdict: same
  sas: proc sql; create table adam.a as select b.id, count(*) as v from i.b «left join i.p on b.k = p.k left join i.q on b.j = q.j→left join i.q on b.j = q.j left join i.p on b.k = p.k» group by b.id;

- name: a join to ADSL merged with AE, for a sum
  reason: That table has many rows for a subject.
  verdict: changed
  sas: |
    data s; merge adam.adsl(in=a) sdtm.ae; by id; if a;
    proc sql; create table adam.a as select b.id, sum(b.x) as v from i.b «→left join s on b.id = s.id» group by b.id;

- name: a join to ADSL merged with DM, for a sum
  reason: That table has one row for a subject.
  verdict: same if ONE_ROW_PER_SUBJECT
  sas: |
    data s; merge adam.adsl(in=a) sdtm.dm; by id; if a;
    proc sql; create table adam.a as select b.id, sum(b.x) as v from i.b «→left join s on b.id = s.id» group by b.id;

- name: a step after CREATE with nothing more
  reason: The broken query hides no later step.
  verdict: changed
  sas: proc sql; create ; data adam.a; set i.b; v = «1→2»; run;

- name: a step after FROM with no table
  reason: The broken query hides no later step.
  verdict: changed
  sas: proc sql; select x from ; data adam.a; set i.b; v = «1→2»; run;

- name: UNION ALL before a count
  reason: Repeated rows are now counted.
  verdict: changed
  sas: proc sql; create table adam.a as select count(*) as v from (select k from i.b union «→all» select k from i.c); quit;

- name: COUNT(1) for COUNT(*)
  reason: Both count rows.
  verdict: same
  sas: proc sql; create table adam.a as select k, count(«*→1») as v from i.b group by k; quit;

- name: a further shared column in a natural join
  reason: It becomes a key.
  verdict: changed
  sas: proc sql; create table adam.a as select b.v from i.b a natural left join i.c(keep=k v «→j») b; quit;

- name: the key of a join in parentheses
  reason: The value comes from another row.
  verdict: changed
  sas: proc sql; create table adam.a as select b.v from (i.b a left join i.c b on a.k = b.«k→j») left join i.d c on a.k = c.k; quit;

- name: parentheses around joins
  reason: They are joined from the left anyway.
  verdict: same
  sas: proc sql; create table adam.a as select b.v from «→((»i.b a left join i.c b on a.k = b.k«→)» left join i.d c on a.k = c.k«→)»; quit;

- name: the key of a nested join
  reason: The value comes from another row.
  verdict: changed
  sas: proc sql; create table adam.a as select c.v from i.b a inner join (i.c b left join i.d c on b.j = c.«j→m») on a.k = b.k; quit;

- name: a column of a union in parentheses
  reason: Its rows have another source.
  verdict: changed
  sas: proc sql; create table adam.a as select t.v from ((select «x→y» as v from i.b) union (select x from i.c)) t; quit;

- name: a column of a subquery in double parentheses
  reason: The value has another source.
  verdict: changed
  sas: proc sql; create table adam.a as select t.v from ((select «x→y» as v from i.b)) t; quit;

- name: a filter in WHERE on the table that brings the value
  reason: It comes from other rows.
  verdict: changed
  sas: proc sql; create table adam.a as select exdose as v from sdtm.dm, sdtm.ex where dm.usubjid = ex.usubjid and extrt = '«A→B»'; quit;

- name: a filter in WHERE on another table
  reason: It only decides which rows there are.
  verdict: same
  sas: proc sql; create table adam.a as select age as v from sdtm.dm, sdtm.ex where dm.usubjid = ex.usubjid and extrt = '«A→B»'; quit;

- name: the extreme that a correlated subquery picks
  reason: The value comes from another row of the group.
  verdict: changed
  sas: proc sql; create table adam.a as select x as v from i.b a where d = (select «max→min»(d) from i.b b where a.k = b.k); quit;

- name: the extreme that a subquery picks, for its key
  reason: Every row of the group has it.
  verdict: same
  sas: proc sql; create table adam.a as select k as v from i.b a where d = (select «max→min»(d) from i.b b where a.k = b.k); quit;

- name: a limit from another table
  reason: It only decides which rows there are.
  verdict: same
  sas: proc sql; create table adam.a as select x as v from i.b a where d > (select «max→min»(d) from i.c); quit;

- name: the extreme that a join to a summary picks
  reason: The value comes from another row of the group.
  verdict: changed
  sas: proc sql; create table adam.a as select a.x as v from i.b a, (select k, «max→min»(d) as m from i.b group by k) t where a.k = t.k and d = m; quit;

- name: a value before ALTER TABLE
  reason: It passes through.
  verdict: changed
  sas: data adam.a; v = «1→2»; proc sql; alter table adam.a drop w modify v format=8.;

- name: a column that comes before another of its name
  reason: SAS keeps the first.
  verdict: changed
  sas: data t; v = «1→2»;proc sql; create table adam.a as select t.*, 0 as v from t; quit;

- name: a column that comes after another of its name
  reason: SAS keeps the first.
  verdict: same
  sas: data t; v = «1→2»;proc sql; create table adam.a as select 0 as v, t.* from t; quit;

- name: a column that is dropped before another gets its name
  reason: Nothing reads it.
  verdict: same
  sas: data t; v = «1→2»;proc sql; create table adam.a as select *, 0 as v from t(drop=v); quit;

- name: the key of USING
  reason: The value comes from another row.
  verdict: changed
  sas: proc sql; create table adam.a as select b.v from i.b a join i.c b using («k→j»); quit;

- name: a filter moves from ON to the dataset
  reason: In a left join, the same rows are brought.
  verdict: same
  sas: proc sql; create table adam.a as select b.v from i.b a left join «i.c b on b.t = 1 and→i.c(where=(t = 1)) b on» a.k = b.k; quit;

- name: a filter in ON
  reason: Other rows are brought.
  verdict: changed
  sas: proc sql; create table adam.a as select b.v from i.b a left join i.c b on a.k = b.k and b.t = «1→2»; quit;

- name: a further DISTINCT column in a joined table
  reason: It repeats rows, but brings the same values.
  verdict: same
  sas: proc sql; create table t as select distinct k, v «→, w» from i.c; create table adam.a as select a.k, t.v from i.b a left join t on a.k = t.k;

- name: the filter on a DISTINCT table that is joined
  reason: Other rows are brought.
  verdict: changed
  sas: proc sql; create table t as select distinct k, v from i.c where «a→b»; create table adam.a as select a.k, t.v from i.b a left join t on a.k = t.k;

- name: a further DISTINCT column in a merged table
  reason: It repeats rows, but brings the same values.
  verdict: same
  sas: |
    proc sql; create table t as select distinct k, v «→, w» from i.c; quit;
    data adam.a; merge i.m t(keep=k v); by k;

- name: a further DISTINCT column before a sum
  reason: Repeated values are now added.
  verdict: changed
  sas: |
    proc sql; create table t as select distinct k, x «→, w» from i.c;
    proc sql; create table adam.a as select a.k, sum(t.x) as v from i.b a left join t on a.k = t.k group by a.k; quit;

- name: a computed column beside all others in DISTINCT
  reason: It splits no rows that the others do not.
  verdict: same
  sas: |
    proc sql; create table t as select distinct b.*, «x→y» + 1 as w from i.b b;
    data adam.a; set t; v = _n_;

- name: the order before INTO
  reason: The first row gives the value.
  verdict: changed
  sas: proc sql; select x into :m from i.c order by d «→desc»; quit;data adam.a; set i.b; v = &m; run;

- name: the separator of INTO
  reason: It is part of the text.
  verdict: changed
  sas: proc sql; select x into :m separated by '«,→;»' from i.c; quit;data adam.a; set i.b; v = "&m"; run;

- name: the filter behind SQLOBS
  reason: Another number of rows is written.
  verdict: changed
  sas: |
    proc sql; create table t as select * from i.c where «a→b»; quit;
    data adam.a; set i.b; v = &sqlobs; run;

- name: a step before CREATE TABLE with no name
  reason: The broken query hides no earlier step.
  verdict: changed
  sas: data adam.a; set i.b; v = «1→2»; run;proc sql; create table; quit;

- name: the limit in CASE
  reason: Some rows take the other branch.
  verdict: changed
  sas: proc sql; create table adam.a as select case when a < «1→2» then 'x' else 'y' end as v from i.b; quit;

- name: IFC for CASE
  reason: Each row gets the same text.
  verdict: same
  sas: proc sql; create table adam.a as select «case a when 1 then 'x' end→ifc(a = 1, 'x', '')» as v from i.b; quit;

- name: attributes, and another column
  reason: Neither changes the number.
  verdict: same
  sas: proc sql; create table adam.a as select a «→label='A' format=8.» as v, «b→c» from i.b; quit;

- name: a length for a column of an input
  reason: A may be a longer text.
  verdict: same if LONG_ENOUGH
  sas: proc sql; create table adam.a as select a as v «→length=8» from i.b; quit;

- name: the alias of a table
  reason: It is the same table.
  verdict: same
  sas: proc sql; create table adam.a as select «p.a→q.a» as v from i.b as «p→q»; quit;

- name: WHERE and ORDER BY, for a copy
  reason: The value stays within its row.
  verdict: same
  sas: proc sql; create table adam.a as select a as v from i.b where «x→y» order by «1→a desc»; quit;

- name: WHERE before a minimum
  reason: It is over other rows.
  verdict: changed
  sas: proc sql; create table adam.a as select k, min(a) as v from i.b where «x→y» group by k; quit;

- name: a position for a name in GROUP BY
  reason: It is the same column.
  verdict: same
  sas: proc sql; create table adam.a as select k, min(a) as v from i.b group by «k→1»; quit;

- name: DISTINCT in a count
  reason: Repeats are no longer counted.
  verdict: changed
  sas: proc sql; create table adam.a as select k, j, count(«→distinct» a) as v from i.b group by k, j; quit;

- name: the order of GROUP BY
  reason: The groups are the same.
  verdict: same
  sas: proc sql; create table adam.a as select k, j, count(*) as v from i.b group by «k, j→j, k»; quit;

- name: the condition of a join before a count
  reason: Rows are repeated more or less often.
  verdict: changed
  sas: proc sql; create table adam.a as select p.k, count(*) as v from i.b p left join i.w w on w.x > «1→2» group by p.k; quit;

- name: WHERE, for a minimum of two columns
  reason: That one stays within its row.
  verdict: same
  sas: proc sql; create table adam.a as select k, min(a, b) as v from i.b where «x→y»; quit;

- name: the extreme in HAVING
  reason: The value comes from another row.
  verdict: changed
  sas: proc sql; create table adam.a as select k, a as v from i.b group by k having d = «min→max»(d); quit;

- name: a limit of a join by range
  reason: A row at the limit finds another partner.
  verdict: changed
  sas: proc sql; create table adam.a as select p.*, w.* from i.b p left join i.w(keep=lo hi v) w on w.lo <= p.d «<=→<» w.hi; quit;

- name: the key of a left join, for a column of the left
  reason: The join does not bring it.
  verdict: same
  sas: proc sql; create table adam.a as select p.v, w.x from i.b p left join i.w w on p.k = w.«k→j»; quit;

- name: the key of a right join, for a column of the left
  reason: The join brings it.
  verdict: changed
  sas: proc sql; create table adam.a as select p.v from i.b p right join i.w w on p.k = w.«k→j»; quit;

- name: the key in WHERE
  reason: The value comes from another row.
  verdict: changed
  sas: proc sql; create table adam.a as select w.v from i.b p, i.w w where p.k = w.«k→j»; quit;

- name: a filter in WHERE on the main rows
  reason: It only decides which rows there are.
  verdict: same
  sas: proc sql; create table adam.a as select w.v from i.b p, i.w w where p.k = w.k and p.x > «1→2»; quit;

- name: the sides of an equality in ON
  reason: It is the same key.
  verdict: same
  sas: proc sql; create table adam.a as select w.v from i.b p inner join i.w w on «p.k = w.k→w.k = p.k»; quit;

- name: the filter in a joined summary
  reason: The maximum is over other rows.
  verdict: changed
  sas: proc sql; create table adam.a as select w.v from i.b p left join (select k, max(x) as v from i.w where «a→b» group by k) w on p.k = w.k; quit;

- name: the key of a join, for a column that both tables have
  reason: SAS keeps the first.
  verdict: same
  sas: proc sql; create table adam.a as select p.*, w.x from i.b p left join i.w(keep=k x v) w on p.k = w.«k→x»; quit;

- name: the filter in a subquery after IN
  reason: Other keys are in it.
  verdict: changed
  sas: proc sql; create table adam.a as select k in (select k from i.w where «a→b») as v from i.b; quit;

- name: the key of a correlated subquery
  reason: The maximum is over other rows.
  verdict: changed
  sas: proc sql; create table adam.a as select (select max(x) from i.w w where w.k = p.«k→j») as v from i.b p; quit;

- name: the table behind EXISTS
  reason: Other keys are in it.
  verdict: changed
  sas: proc sql; create table adam.a as select not exists (select * from i.«w→u» w where w.k = p.k) as v from i.b p; quit;

- name: a limit of BETWEEN
  reason: Other values lie within.
  verdict: changed
  sas: proc sql; create table adam.a as select x between 1 and «2→3» and y is not null as v from i.b; quit;

- name: a column of UNION ALL
  reason: Columns are matched by position.
  verdict: changed
  sas: proc sql; create table adam.a as select a as w, b as v from i.b union all select c, «d→e» from i.c; quit;

- name: another column of UNION CORR
  reason: Columns are matched by name.
  verdict: same
  sas: proc sql; create table adam.a as select a as w, b as v from i.b outer union corr select c as v, «d→e» as w from i.c; quit;

- name: the table after EXCEPT
  reason: Other rows are counted.
  verdict: changed
  sas: proc sql; create table adam.a as select count(*) as v from (select k from i.b except select k from i.«c→d»); quit;

- name: the name of a WORK table in a subquery
  reason: It is the same table.
  verdict: same
  sas: |
    data «t→u»; set i.w;
    proc sql; create table adam.a as select k in (select k from «t→u») as v from i.b; quit;

- name: a left join for a MERGE
  reason: The same rows bring the value.
  verdict: same
  sas: «data adam.a; merge i.b(in=m) i.w(keep=k v); by k; if m;→proc sql; create table adam.a as select w.v from i.b p left join i.w w on p.k = w.k; quit;»

- name: the condition of UPDATE
  reason: Other rows get the value.
  verdict: changed
  sas: data adam.a; set i.b; v = 1; run;proc sql; update adam.a set w = 1, v = 2 where «a→b»;

- name: UPDATE of another column, and DELETE
  reason: The rows that stay keep the value.
  verdict: same
  sas: |
    data adam.a; set i.b; v = 1; run;
    proc sql; update adam.a set w = «1→2»; delete from adam.a where «a→b»;

- name: a value of INSERT
  reason: It goes to this column.
  verdict: changed
  sas: proc sql; insert into adam.a (w, v) values (0, «1→2»);

- name: another value of INSERT
  reason: It goes to another column.
  verdict: same
  sas: proc sql; insert into adam.a (w, v) values («0→2», 1);

- name: a column of INSERT with SELECT
  reason: It goes to this column.
  verdict: changed
  sas: proc sql; insert into adam.a (w, v) select a, «b→c» from i.b;

- name: a value of INSERT with SET
  reason: It goes to this column.
  verdict: changed
  sas: proc sql; create table adam.a (w num, v num); insert into adam.a set v = «1→2»;

- name: a blank after an alias
  reason: SAS reads it as one name.
  verdict: same
  sas: |
    proc sql; create table adam.a as select a.«→ »v from i.b a, i.c c where a.k = c.«→ »k; quit;

- name: parentheses around a UNION before INTERSECT
  reason: Without them, INTERSECT is done first.
  verdict: changed
  sas: |
    proc sql; create table adam.a as select count(*) as v from («→(»select k from i.b union select k from i.c«→)» intersect select k from i.d); quit;

- name: parentheses around an INTERSECT after UNION
  reason: It is done first in any case.
  verdict: same
  sas: |
    proc sql; create table adam.a as select count(*) as v from (select k from i.b union «→(»select k from i.c intersect select k from i.d«→)»); quit;
