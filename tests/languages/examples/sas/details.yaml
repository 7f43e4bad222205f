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
    label w = &label v = "One"; v = 1; ⇒ label One
    format v date9.; format w &format; v = 1; ⇒ format DATE9.
    format v «&one→&two».; format &others; v = 1; w = vvalue(v); ⇒ W: changed ⇒ W: unknown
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
    select 1 as label format=8. from raw.a ⇒ LABEL: label none ⇒ LABEL: format 8.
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

- name: a macro with no end
  reason: SAS takes the rest of the file as its text.
  sas: |
    %macro m; data adam.adae; v = 1; run; ⇒ problem has no %mend

- name: the first values in RETAIN
  reason: A value belongs to the names before it. A variable that is given one is not there only for the order.
  sas: |
    data adam.adae; retain v 1 b 2; run; ⇒ gives 1
    data adam.adae; retain v (a*1); run; ⇒ survives
    data adam.adae; retain v w (1 2); run; ⇒ type number
    data adam.adae; set raw.a; retain usubjid "" v «0→1»; v = v + x; run; ⇒ changed
    data adam.adae; set sdtm.ae; «retain usubjid v;→» v = sum(v, aeseq); run; ⇒ changed
    data adam.adae; set sdtm.ae; «retain aeterm;→» if aeseq then aeterm = "a"; v = aeterm; run; ⇒ same

- name: a text with no blanks to fill it
  reason: It is as long as its first value, so joining it adds nothing.
  step: |
    x = "a"; v = «x→"a"» || aeterm; ⇒ same
    length x $&size; x = "«a→b»"; v = x || aeterm; ⇒ changed

- name: names that are also keywords
  reason: A variable or a hash object may have any name.
  step: |
    dcl hash abs(); v = abs(-1); ⇒ gives 1
    keep hash dataset v; v = 1; ⇒ reads SDTM.AE
    «if aeseq then v = "LAG"; else →»v = "LAG"; ⇒ same
    «if aeseq then v = _n_; else →»v = _n_; ⇒ same
    v + aeterm; ⇒ type number

- name: lists and names with macro code
  reason: A list may hold any variable. A name whose start is not known is not taken to be each of them.
  step: |
    v = sum(of aeseq &others); ⇒ unknown which variables
    x = «1→2»; v = &start.dt; ⇒ same ⇒ unknown START
  sas: |
    data t; «→retain d1;» set raw.x; run; data adam.adae; set t; v = sum(of d:); run; ⇒ same if SAME_COLUMNS
    data t; set raw.x(rename=(«a→b»=w)); run; data adam.adae; set t; v = sum(of pain--mood); run; ⇒ same if OUTSIDE_RANGE
    data adam.adae; set raw.x; w = «1→2»; v = sum(of d:); run; ⇒ same

- name: a step that reads a file
  reason: A dataset that it also reads gives its rows. INFILE DATALINES is the default, and a dollar sign makes a text.
  sas: |
    data adam.adae; set raw.«a→b»; infile "a.txt"; input v; run; ⇒ (rows): changed
    data adam.adae; infile "a.txt"; input v «$→»200.; run; ⇒ changed
    data adam.adae; infile «raw(a.txt)→"raw/a.txt"»; input v; run; ⇒ same
    proc format; invalue k "a" = 1; invalue $k "a" = "«x→y»"; data adam.adae; infile "a.txt"; input v $k.; run; ⇒ changed
    data adam.adae; infile "a.txt"; n = 2; input v $varying9. n; run; ⇒ N: gives 2
    data adam.adae; «→infile datalines;» input v; datalines;
    1
    ; ⇒ (rows): same

- name: the FILENAME function
  reason: It names the fileref in its first argument, which a variable may hold. With one argument it clears one.
  frame: filename f "a.txt"; data _null_; <code> run; data adam.adae; infile f; input v; run;
  sas: |
    r = "f"; rc = filename(r, "b.txt"); ⇒ unknown FILENAME
    r = "f"; rc = filename("g", "b.txt"); ⇒ sources A.V
    rc = filename("f"); ⇒ sources A.V
    filename = "f"; ⇒ sources A.V

- name: CALL SYMPUT
  reason: It keeps the blanks at the ends of a text, which SYMPUTX strips. Only the scope L hides a variable.
  frame: data _null_; set raw.a; <code> run; data adam.adae; v = "&a1"; run;
  sas: |
    call «symput→symputx»("a1", "a"); ⇒ same
    call «symput→symputx»("a1", strip(x)); ⇒ same
    call «symput→symputx»("a1", cats(x, y)); ⇒ same
    call «symput→symputx»("a1", x); ⇒ changed
    call «symput→symputx»("a1", strip(x) || y); ⇒ changed
    call symputx("a1", x«→, "G"»); ⇒ same
    call symputx("a&i", «x→y»); ⇒ changed ⇒ unknown
    dcl hash h(); if _n_ = 1 then call symputx("a1", «1→2»); ⇒ changed
- name: CALL SYMPUT in a step with no input
  reason: The name that it computes decides which variable gets the value.
  sas: |
    data _null_; i = «1→2»; call symputx(cats("a", i), 5); run; data adam.adae; v = &a1; run; ⇒ changed
    data _null_; if _n_ = 1 then call symputx("a", «1→2»); run; data adam.adae; v = &a; run; ⇒ changed

- name: a value from before a SET or MERGE
  reason: It stays in the rows of a dataset that lacks the variable, and a changed one is kept for the next row.
  sas: |
    data a; v = 5; data b; w = 1; data adam.adae; v = «1→2»; set a b; run; ⇒ changed
    data a; set sdtm.ae; v = 5; data adam.adae; v = «1→2»; merge a sdtm.dm; by usubjid; run; ⇒ changed
    data a; set raw.a; x = «1→2»; data b; y = 1; data adam.adae; set a b; if y then x = 3; v = x; run; ⇒ changed
    data b; y = 1; data adam.adae; set sdtm.ae b; if y then aeterm = "a"; v = aeterm; run; ⇒ sources AE.AETERM

- name: rows that a loop or a key reads
  reason: The first loop's end decides what the second finds. UNIQUE starts each search at the top of the index.
  sas: |
    data adam.adae; do until (last.«id→site»); set raw.a; by site id; m = x; end;
    do until (last.id); set raw.a; by site id; v = m; output; end; run; ⇒ changed
    data adam.adae; set raw.a; set raw.b(keep=id v) key=id «/ unique→»; run; ⇒ changed ⇒ unknown KEY

- name: a macro with no source within a step
  reason: It may set a variable that it names, if the step has set that too.
  step: |
    aeterm = "a"; %m(aeterm, «1→2»); v = aeterm; ⇒ changed ⇒ unknown %M

- name: an ELSE IF under an undecided %IF
  reason: The branch is there only if that holds.
  sas: |
    %macro m; data adam.adae; set sdtm.ae; if aeseq then v = 1;
    %if &sysday = «Monday→Friday» %then %do; else if aestdy then v = 2; %end; run; %mend; %m ⇒ changed

- name: the code that renames
  reason: Only that option of the dataset sets the new name.
  sas: |
    data t; w = 1; data adam.adae; set t(keep=w rename=(w = v)); run; ⇒ statements rename=(w = v)

- name: ranges of variables
  reason: Two dashes go by position, and one by number, up or down.
  sas: |
    data adam.adae; a = 1; b = 2; c = 3; d = 4; e = 5; f = 6; g = 7; v = sum(of a c d e f--g); run; ⇒ gives 26
    data adam.adae; x1 = 1; x2 = 2; x3 = 3; array a x3-x1; v = a[1] * 10 + a[2]; run; ⇒ gives 32
    data adam.adae; set raw.a(keep=x1-y3); run; ⇒ columns X1 Y3
    data adam.adae; set raw.a(keep=a-numeric-c); run; ⇒ columns A C
    data adam.adae; set raw.a(keep=x08-x10 rename=(x08-x09=y1-y2 x10=z)); run; ⇒ columns Y1 Y2 Z
    data t; retain a m z; set sdtm.ae; data adam.adae; set t; m = «1→2»; v = sum(of a--z); run; ⇒ changed

- name: a list in the VAR of a TRANSPOSE
  reason: It holds each variable that may be of its type or in its range, and a prefix holds only its own.
  frame: data a; set raw.a(keep=id b d1 n z); c = "x"; m = «1→2»; proc transpose data=a out=t; <code> run; data adam.adae; set t; v = col1; run;
  sas: |
    var _numeric_; ⇒ changed
    var _character_; ⇒ same
    var d:; ⇒ same
- name: a list in a TRANSPOSE whose members the code does not show
  reason: A variable whose type or place is not known may be in it.
  sas: |
    data a; set raw.a(keep=«x→y» rename=(«x→y»=w)); proc transpose data=a out=t; var _character_; data adam.adae; set t; v = col1; run; ⇒ changed
    data a; set raw.a; w = «1→2»; proc transpose data=a out=t; var b--z; data adam.adae; set t; v = col1; run; ⇒ changed

- name: a format of a CLASS variable
  reason: One that the step gives makes the groups. One such as 8.1 from an earlier step is taken only to show the values.
  sas: |
    proc means data=raw.a nway; class g; format g «8.1→8.2»; var x; output out=adam.adae mean=v; run; ⇒ changed
    data a; set raw.a; format g «8.1→8.2»; proc means data=a nway; class g; var x; output out=adam.adae mean=v; run; ⇒ same
    data a; set raw.a; format g «year4.→monyy7.»; proc means data=a nway; class g; var x; output out=adam.adae mean=v; run; ⇒ changed

- name: the rows of a summary
  reason: Without NWAY it has totals too, and TYPES picks among them.
  sas: |
    proc means data=raw.a «nway→»; class g; var x; output out=adam.adae mean=v; run; ⇒ (rows): changed
    proc means data=raw.a; class g h; types «g→h»; var x; output out=adam.adae mean=v; run; ⇒ (rows): changed

- name: the name of a format from a dataset
  reason: A constant name is only a name. One from the data picks the rows, and a text format of that name is another.
  sas: |
    data f; set raw.f; start = a; label = b; fmtname = "«J→K»"; proc format cntlin=f;
    data adam.adae; set raw.a; v = put(x, «j→k».); run; ⇒ same
    data f; set raw.f; start = a; label = b; fmtname = «c→d»; proc format cntlin=f;
    data adam.adae; set raw.a; v = put(x, k.); run; ⇒ changed
    proc format; value $k "a" = "b"; data f; start = 1; label = "«a→b»"; fmtname = "K"; type = "N"; proc format cntlin=f;
    data adam.adae; v = put("a", $k.); run; ⇒ same ⇒ gives "b"

- name: libraries
  reason: INLIB= is IN=. AGE gives each dataset the next name. Only one libref in parentheses makes another name for it.
  sas: |
    proc copy inlib=raw outlib=adam; select adae; run; ⇒ reads RAW.ADAE
    proc datasets lib=adam; age new adae; quit; ⇒ reads ADAM.NEW
    data t; v = 1; proc datasets; age t u; quit; data adam.adae; set t; run; ⇒ unknown no step makes
    data t; v = 1; proc datasets; %if &sysday = a %then %do; age t u; %end; quit; data adam.adae; set t; run; ⇒ gives 1
    libname a "/d" access=readonly; data adam.adae; set a.t; run; ⇒ reads A.T
    libname a ("/d" "/e"); data adam.adae; set a.t; run; ⇒ reads A.T
    options append=(sasautos=«a→b») append=(sasautos=c); data adam.adae; v = 1; run; ⇒ same if SAME_SETTINGS

- name: statements between and within steps
  reason: A variable may be called DATA, a TITLE makes no dataset, and unresolved text does not end a procedure.
  sas: |
    data adam.adae; data = 1; v = data; run; ⇒ gives 1
    data t; v = 1; run; title "a"; data adam.adae; set; run; ⇒ gives 1
    v = from; ⇒ unknown no DATA step
    proc means data=raw.a; &more; var x; output out=adam.adae mean=v; run; ⇒ sources A.X ⇒ unknown MORE

- name: the statements of PROC SQL
  reason: A created table takes options, ORDER BY sorts a list of values, and INSERT goes by position.
  frame: proc sql; <code> quit;
  sas: |
    create table adam.adae(rename=(x=v)) as select x from raw.a; ⇒ sources A.X
    select distinct x into :m separated by " " from raw.a order by x «→desc»; quit; data adam.adae; v = "&m"; run; ⇒ changed
    create table adam.adae as select x as v, y as w from raw.a; insert into adam.adae select w, v from raw.b; ⇒ sources A.X B.W
    quit; data adam.adae; set raw.a; v = x; proc sql; insert into adam.adae (w, v) select v, w from raw.b; ⇒ sources A.X B.W
    quit; data adam.adae; set raw.a; v = 1; proc sql; insert into adam.adae values («5→6»); ⇒ W: changed

- name: a dot on the left
  reason: It does not equal a special missing value on either side.
  step: |
    x = .a; v = «(. = x)→missing(x)»; ⇒ changed
    x = .a; v = «(x = .)→missing(x)»; ⇒ changed
    x = 1; call sortn(x, «1→2» +); v = x; ⇒ changed

- name: what a step asks about a dataset
  reason: EXIST says only whether it is there. Another function takes its name as a text, and a stored one is an input.
  sas: |
    data a; set raw.a; where x = «1→2»; data adam.adae; v = exist("a"); run; ⇒ same
    data a; x = 1; data adam.adae; w = exist("a"); v = upcase("a"); run; ⇒ gives "A"
    data adam.adae; v = getvarn(open("raw.a"), 1); run; ⇒ reads RAW.A
    data adam.adae; v = exist(); exist = "raw.c"; x = exist(name) + length("raw.b"); run; ⇒ reads none
    data adam.adae; v = %sysfunc(attrn(%sysfunc(open(raw.«a→b»)), nobs)); run; ⇒ changed
    data adam.adae; v = %sysfunc(attrn(%sysfunc(open(nowhere)), nobs)); run; ⇒ unknown OPEN

- name: arguments and keys that are no list
  reason: Only OF starts a list of arguments, and only a dash makes a range of keys.
  sas: |
    data adam.adae; set raw.a; v = abs(not x); run; ⇒ gives 1 for X=0
    data t; set raw.a; k2 = «x→y»; data adam.adae; set t; by k1 z k3; v = first.k3; run; ⇒ same
    proc sort data=raw.a out=t; by d«→:»; data adam.adae; set t; v = _n_; run; ⇒ changed
    %let a = 1; %let a2 = «2→3»; data adam.adae; set raw.a; v = symget(cats("a", i)); run; ⇒ changed

- name: which file or folder is meant
  reason: Only a fileref that nothing defines can be the computed one, and only a libref of that folder has the dataset.
  sas: |
    data _null_; rc = filename(r, p); data adam.adae; infile "a.txt"; input v; run; ⇒ sources A.V
    data _null_; rc = filename(r, p); data adam.adae; infile datalines; input v; datalines;
    1
    ; ⇒ sources none
    libname a "/d"; data a.t; v = 1; data adam.adae; set b.t; run; ⇒ sources T.V
    libname a "/work"; data a.t; v = 1; data adam.adae; set t; run; ⇒ unknown no step makes

- name: a WORK copy of a standard dataset
  reason: A program that stores another dataset only works on it, so it is still an input.
  sas: |
    data ae; set ae; data adam.adae; set ae; v = aeterm; run; ⇒ sources AE.AETERM
- name: a WORK dataset of a file that cannot be trusted
  reason: That file deletes it, or has code that cannot be read.
  files:
    gone.sas: data gone; v = 1; run; proc delete data=gone; run;
    broken.sas: data broken; v = 1; run; %else x;
  sas: |
    data adam.adae; set gone; run; ⇒ unknown no step makes
    data adam.adae; set broken; run; ⇒ unknown no step makes

- name: a name that an undecided %IF picks
  reason: Each dataset is written, and each variable read, only in its own case.
  frame: "%macro m; %if &sysday = «a→b» %then %let d = x; %else %let d = <code> run; %mend; %m"
  sas: |
    y; data x; v = 1; data &d; v = 2; data adam.adae; set x; ⇒ changed
    5; data adam.adae; set raw.a; v = &d; ⇒ changed ⇒ sources A.X

- name: a filter beside the flag of a merge
  reason: It keeps fewer rows, and does not make a dataset with no IN= a required one.
  sas: |
    data b; set raw.b(keep=id x); data adam.adae; merge b raw.a(in=a); by id; if a «→and y > 1»; v = x; run; ⇒ same

- name: how often a SET runs
  reason: It runs once for `_n_ = 1`, and never for `if 0`. That one keeps only the variables that its dataset may have.
  sas: |
    data adam.adae; set raw.a; if _n_ «=→>» 1 then set raw.b(keep=x); v = x; run; ⇒ changed
    data adam.adae; «if 0 then set sdtm.dm;→» set sdtm.ae; if aeseq then v = 1; run; ⇒ same
    data adam.adae; «if 0 then set sdtm.dm;→length v 8;» set sdtm.ae;
    dcl hash h(dataset: "sdtm.dm"); h.definekey("usubjid"); h.definedata("v"); h.definedone(); rc = h.find(); run; ⇒ changed

- name: what is no variable in a list
  reason: The name of an array is none, and nor is the function in `substr(x, 1, 1) =`.
  sas: |
    data adam.adae; set raw.a(keep=x); array a x; do over a; a = 1; end; w = 1; v = cmiss(of _all_); run; ⇒ sources none
    data adam.adae; set raw.a(keep=x); «substr(x, 1, 1) = "a";→» x = "b"; v = cmiss(of _all_); run; ⇒ same
    data t; set sdtm.ae; «→aest1 = 1; drop aest1;» data adam.adae; set t; v = cmiss(of aest:); run; ⇒ same

- name: a variable of unknown type in a TRANSPOSE
  reason: It may be a text, and a prefix does not hold it.
  frame: data a; set raw.a(keep=d1 n); n = coalesce(n, «1→2»); proc transpose data=a out=t; <code> data adam.adae; set t; v = col1; run;
  sas: |
    var _character_; ⇒ changed
    var d:; ⇒ same

- name: functions of texts
  reason: Only a test for equality shows that the data is longer than its variable. PUTN takes its format from a value.
  step: |
    length x $«1→2»; x = aeterm; v = x < "ABC"; ⇒ same if LONG_ENOUGH
    v = putn(aeseq, z); ⇒ unknown chosen when the program runs

- name: a file that the program reads back
  reason: A variable with no format comes back as it was.
  sas: |
    data t; v = 1; proc export data=t outfile="t.csv"; proc import datafile="t.csv" out=adam.adae; run; ⇒ gives 1

- name: the pieces of a statement with macro variables
  reason: Each is shown once, with the %LET that gave it.
  sas: |
    %let a = 1; data adam.adae; set raw.a; if x > &a then v = &a + 2; run; ⇒ trace %let a = 1; ¦ if x > &a then ¦ v = &a + 2;

- name: a temporary array beside a list
  reason: Its elements are no variables, so no list holds them.
  sas: |
    data adam.adae; set raw.a; array t[2] _temporary_; t[1] = t[2] + x; array n _numeric_;
    do over n; n = «1→2»; end; v = t[2]; run; ⇒ same
