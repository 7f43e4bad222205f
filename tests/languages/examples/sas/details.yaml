# Where one rule ends and the next begins.

- name: words that only look like attributes
  reason: A variable may be called FORMAT. The last word of a FORMAT statement with no dot is a variable.
  step: |
    format v date9.; format = v; v = 1; ⇒ format DATE9.
    v = 1; if v and format = 1 then w = 2; ⇒ format none
    format v date9.; format w v; v = 1; ⇒ format none
    length w &a v $3; ⇒ W: length 3

- name: attributes that macro code may give
  reason: A list that is not known may hold any variable. A size or a label that is not known belongs to one.
  step: |
    label v = "One"; label &labels; v = 1; ⇒ label unsettled ⇒ format none
    label v = "One" w = &label; v = 1; ⇒ label One
    label v = "One"; attrib &all; v = 1; ⇒ label unsettled
    format v date9.; length w &size; v = 1; ⇒ format DATE9. ⇒ length 8
    format v «8.1→8.2»; format &others; v = 1; w = vvalue(v); ⇒ W: changed
  sas: |
    data a; length v $3; v = "a"; data adam.adae; attrib &all; set a; run; ⇒ length unsettled

- name: the first length and type
  reason: The first statement that uses a text variable gives them. Only LENGTH changes that of a number later.
  step: |
    length x $4; length x $«5→6»; v = vlength(x); ⇒ same
    length v 4; format v 8.; v = 1; ⇒ length 4
    attrib v format=$3.; ⇒ length 3
    array a x y; v = a[1]; ⇒ type unsettled
  sas: |
    data t; length aeterm $3; set sdtm.ae; data adam.adae; set t; v = aeterm; run; ⇒ length 3
    data adam.adae; if 0 then aeterm = "ab"; set sdtm.ae; v = aeterm; run; ⇒ assumes LONG_ENOUGH
    data s; set raw.s; w = 1; data adam.adae; if 0 then set s; v = "ab"; run; ⇒ length unsettled
    data adam.adae; if 0 then set raw.s; length v $3; run; ⇒ length 3
    data a; aeterm = "abc"; data adam.adae; set a sdtm.ae; v = aeterm; run; ⇒ assumes LONG_ENOUGH

- name: what a length cuts
  reason: Each text that is too long loses its end. Another variable keeps its own value.
  step: |
    length v $2; v = ifc(aeseq, "ab«c→d»", "e"); ⇒ same
    length v $2; w = "ab«c→d»"; v = w; ⇒ changed
  sas: |
    data t; if x then v = "ab«c→d»"; data adam.adae; length v $2; set t; run; ⇒ same
    data adam.adae; length v $2; infile "a.txt"; input v; run; ⇒ assumes LONG_ENOUGH

- name: variables that SAS does not store
  reason: The index of DO OVER, _N_ and the variable of POINT= are temporary.
  sas: |
    data adam.adae; v = 1; array a v; do over a; a = 2; end; run; ⇒ columns V
    data adam.adae; do _n_ = 1 to 2; v = 1; end; run; ⇒ columns V
    data adam.adae; v = 1; p = 1; set raw.a point=p; run; ⇒ columns V
    data adam.adae; v = 1; set raw.a key=v; run; ⇒ columns V

- name: what APPEND adds
  reason: The base keeps its own variables and their lengths.
  sas: |
    data a; length v $3; v = "a"; proc append base=adam.adae data=a force; run; ⇒ certain none ⇒ length unsettled ⇒ constants a
    data adam.adae; set raw.a; w = 1; data a; v = 1; proc append base=adam.adae data=a force; run; ⇒ certain W
    data adam.adae; w = 1; data a; v = 1; proc append base=adam.adae data=a force; run; ⇒ absent yes
    data adam.adae; length v 3; v = 1; data a; set raw.a; v = x; proc append base=adam.adae data=a; run; ⇒ assumes none

- name: a library and a dataset as two arguments
  reason: A macro with no source may change that dataset.
  sas: |
    data adam.adae; v = 1; run; %cut(lib=adam, ds=adae) ⇒ certain none ⇒ unknown %CUT
    data adam.adae; v = 1; run; %cut(lib=adam, ds=adsl) ⇒ certain V

- name: a bound that a function gives
  reason: Only sums and products of numbers are worked out, so the loop is not run once for each value.
  step: |
    do i = 1 to sqrt(4); v = i; end; ⇒ gives any

- name: values that a merge keeps
  reason: A variable is read anew for each row, unless its dataset lacks a row or lacks the variable.
  sas: |
    data adam.adae; merge raw.a raw.b; by id; if x then v = 1; run; ⇒ assumes NEW_VARIABLE
    data adam.adae; set sdtm.ae sdtm.ae; if aeseq then aeterm = "a"; v = aeterm; run; ⇒ assumes none
    data adam.adae; set sdtm.ae raw.b; if aeseq then aeterm = "a"; v = aeterm; run; ⇒ assumes NOT_KEPT
    data adam.adae; set sdtm.dm; if age then set sdtm.ae; if sex = "F" then aeterm = "a"; v = aeterm; run; ⇒ gives "a" for SEX="F"

- name: what macro code asks about an open dataset
  reason: The number of rows, and a variable's place and attributes, are known as far as the program shows them.
  frame: data b; set raw.b; length x $3; run; %let id = %sysfunc(open(b)); data adam.adae; <code>; run;
  sas: |
    v = %sysfunc(attrn(&id, crdte)) ⇒ unknown ATTRN
    v = %sysfunc(attrc(&id, nobs)) ⇒ unknown ATTRC
    v = %sysfunc(varnum(&id, &name)) ⇒ unknown VARNUM
    v = %sysfunc(varlen(&id, 1)) ⇒ unknown VARLEN
    v = "%sysfunc(varname(&id, %sysfunc(varnum(&id, x))))" ⇒ unknown VARNAME
- name: a variable that only the input can have
  reason: VARNUM then depends on which input that is.
  sas: |
    data b; set raw.«a→b»; run; data adam.adae; v = %sysfunc(varnum(%sysfunc(open(b)), x)); run; ⇒ changed
    data b; set raw.«a→b»; x = 1; run; data adam.adae; v = %sysfunc(varnum(%sysfunc(open(b)), x)); run; ⇒ same

- name: where a statement starts
  reason: Statements that a macro gives to %LET are only text. An empty macro variable leaves DATA as the first word.
  sas: |
    %macro m; v = 2; %mend; data adam.adae; v = 1; %let x = %m; run; ⇒ gives 1
    %let debug =; &debug data adam.adae; v = 1; run; ⇒ gives 1
    data adam.adae; v = 2n; run; ⇒ unknown cannot be parsed

- name: the code that is shown
  reason: It is the statement itself, then where its macro variables were set, and last the call.
  sas: |
    %let a = 1; data adam.adae; set raw.a; if x then v = &a + 2; run; ⇒ statements v = &a + 2;
    %macro m; %let a = 1; data adam.adae; set raw.a; if x then v = &a; run; %mend; %m ⇒ statements v = &a; ⇒ calls %m

- name: options of a procedure's dataset
  reason: They belong to DATA=, and a variable that is not used does not count.
  sas: |
    proc means data=raw.a(keep=x «y→z»); var x; output out=adam.adae mean=v; run; ⇒ same

- name: names in a query
  reason: A name after AS is an alias, one with a table's alias is that table's, and a function is no column.
  sql: |
    select x as length format=8. from raw.a ⇒ LENGTH: length unsettled ⇒ LENGTH: format 8.
    select 1 "One" as v from raw.a ⇒ label One
    select x as y, count(*) as v from raw.a a group by a.y ⇒ sources A.Y
    select month(d) as year, count(*) as v from raw.a group by year(«d→e») ⇒ changed
    select 1 as v, x as &name format=8. from raw.a ⇒ unknown some columns
    select coalesce(x, (y)) as v from raw.a ⇒ reads RAW.A
    select x as v from raw.a where y = "MAX" ⇒ sources A.X

- name: the rows of a query
  reason: GROUP BY with no summary removes no rows. A right join is a left join with its tables swapped.
  sql: |
    select count(*) as v from (select «→distinct» g from raw.a group by g) ⇒ changed
    select count(*) as v from «raw.a a left join raw.b b→raw.b b right join raw.a a» on a.id = b.id ⇒ same
    select b.x as v from raw.b b right join raw.a a on a.id = b.id where flag = «1→2» ⇒ same
    select b.x as v from raw.b b right join raw.a a on a.id = b.id where a.y = b.y + «1→2» ⇒ changed
    select «*→a.*, b.*» from raw.a a left join raw.b b on a.id = b.id ⇒ same
    select x from raw.a «except all select x from raw.b→intersect all select x from raw.b» ⇒ (rows): changed
    select count(*) as v from (select «distinct→» x from raw.a except all select x from raw.b) ⇒ changed

- name: entries of a format
  reason: A single value comes before a range. An informat reads a text that is shorter than its width, and else a number.
  sas: |
    proc format; value k low-high = "a" 1 = "b"; data adam.adae; v = put(1, k.); run; ⇒ gives "b"
    proc format; invalue k "a" = 1; data adam.adae; v = input("a", k3.); run; ⇒ gives 1
    proc format; invalue k "a" = 1; data adam.adae; set raw.a;
    «v = input(x, k.)→if x = "a" then v = 1; else v = input(x, best.)»; run; ⇒ same
    proc format; value k (fuzz=0.5) . = "m" 1 = "a"; data adam.adae; v = put(1.2, k.); run; ⇒ gives "a"
