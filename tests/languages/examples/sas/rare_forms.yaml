# Less usual ways to write something. Each edit can change values.

- name: the order of the variables in a list
  reason: A variable that RETAIN names before the SET comes first in the dataset, and so in a list.
  sas: |
    data t; retain «a b→b a»; set raw.x; run; data adam.adae; set t; v = coalesce(of _numeric_); run; ⇒ same if SAME_COLUMNS
    data t; retain «d1 d2→d2 d1»; set raw.x; run; data adam.adae; set t; v = coalesce(of d:); run; ⇒ same if SAME_COLUMNS
    data t; retain «a m z→a z m»; set raw.x; run; data u; merge raw.y t; by id; run;
    data adam.adae; set u; v = sum(of a--z); run; ⇒ same if SAME_COLUMNS
    data t; retain «d1 d2→d2 d1»; set raw.x; run; data u; set raw.y t; run;
    data adam.adae; set u; array a d:; v = a[1]; run; ⇒ same if SAME_COLUMNS
    data t; retain «b c→c b»; set raw.x(keep=b c); run; data adam.adae; set t; array a _numeric_; v = a[1]; run; ⇒ changed
    data t; retain «d1 d2→d2 d1»; set raw.x; run; proc transpose data=t out=u; by id; var d:; run;
    data adam.adae; set u; by id; if first.id; v = col1; run; ⇒ same if SAME_COLUMNS
    data t; retain «a v z→a z v»; set raw.x; run; data u; merge raw.y t; by id; run;
    data adam.adae; set u(drop=a--z); run; ⇒ same if SAME_COLUMNS

- name: a variable that may be in a range
  reason: Only the data shows what stands between the two ends.
  sas: |
    data adam.adae; set raw.x; sleep = «1→2»; v = sum(of pain--mood); run; ⇒ same if OUTSIDE_RANGE
    data t; set raw.x; sleep = «1→2»; run; data adam.adae; set t; v = sum(of pain--mood); run; ⇒ same if OUTSIDE_RANGE

- name: a list after OF
  reason: It holds its items in their order, and an element is one variable.
  step: |
    array a x y; v = coalesce(of «z a[*]→a[*] z»); ⇒ changed
    array a x y z; v = sum(of a[1] a[«2→3»]); ⇒ changed

- name: a fileref with a computed name
  reason: It may be the one that a later step reads.
  sas: |
    data _null_; rc = filename(cats("f", 1), "«a→b».txt"); run; data adam.adae; infile f1; input v; run; ⇒ changed ⇒ unknown FILENAME
    data _null_; rc = filename(cats("f", 1), "«a→b».csv"); run;
    proc import datafile=f1 out=adam.adae dbms=csv; run; ⇒ changed ⇒ unknown FILENAME

- name: lists that macro code gives
  reason: They decide which variable of which dataset is used.
  sas: |
    proc sql; select name into :k separated by " " from raw.names where use = «1→2»; quit;
    data adam.adae; merge raw.a raw.b(keep=id &k); by id; run; ⇒ same if FROM_MAIN_ROWS
    proc sql; select pair into :r separated by " " from raw.names where use = «1→2»; quit;
    data adam.adae; set raw.a(rename=(&r)); run; ⇒ same if UNKNOWN_CODE
    data _null_; set raw.n; call symputx("d", «a→b»); run; data adam.adae; set raw.a; drop &d; run; ⇒ same if UNKNOWN_CODE

- name: a name that data gives
  reason: Another dataset or file is read.
  sas: |
    data _null_; set raw.n; call symputx("d", «a→b»); run; data adam.adae; set raw.&d; run; ⇒ same if SAME_SETTINGS
    data _null_; set raw.n; call symputx("f", «a→b»); run; proc import datafile="&f..csv" out=adam.adae; run; ⇒ same if SAME_SETTINGS
    data _null_; set raw.n; call symputx("f", «a→b»); run; data adam.adae; infile "&f..txt"; input v; run; ⇒ changed

- name: BY in a DATA step
  reason: Each BY belongs to the SET or MERGE before it, and a numbered range holds each variable.
  sas: |
    data adam.adae; set raw.a; by id visit; merge raw.b raw.c(keep=id site x); by «id→site»; v = x; run; ⇒ changed
    data t; set raw.a; k2 = «x→y»; run; data adam.adae; set t; by k1-k3; v = first.k3; run; ⇒ changed

- name: a second SET
  reason: It reads its rows in their order.
  sas: |
    proc sort data=raw.b(keep=x y) out=b; by «→descending» y; run; data adam.adae; set raw.a; if _n_ = 1 then set b; v = x; run; ⇒ same if ONE_PARTNER
    proc sort data=raw.b(keep=x y) out=b; by «→descending» y; run; data adam.adae; set raw.a; set b; v = x; run; ⇒ changed
    proc sort data=raw.a out=a; by «→descending» y; run; data adam.adae; set a; set raw.b(keep=x); v = x; run; ⇒ changed

- name: options of datasets
  reason: An option may be given twice, and a dataset with no rows still gives lengths.
  sas: |
    data adam.adae; set raw.a(rename=(«x→y»=v) rename=(z=w)); run; ⇒ changed
    data s; length v $«2→3»; v = ""; run; data t; v = "ABCD"; run; data adam.adae; set s(obs=0) t; run; ⇒ changed
    data «a→b»; set raw.x; run; data adam.adae; set «a→b» indsname=from; v = from; run; ⇒ changed

- name: DO with BY
  reason: BY may stand before TO, or without it.
  step: |
    v = 0; do i = 1 by 2 to «5→7»; v = v + i; end; ⇒ changed ⇒ gives 9
    v = 0; do i = 1 «to→by» 2 until (v > aeseq); v = v + i; end; ⇒ changed
    array a[3] (5 6 7); do _n_ = 1 to «2→3»; v = a[_n_]; end; ⇒ changed

- name: jumps in a DATA step
  reason: A GOTO that goes back repeats statements, and a label may stand in a block.
  step: |
    v = 0; again: v = v + 1; if v < «5→6» then goto again; ⇒ changed
    link one; return; do; one: v = «1→2»; return; end; ⇒ changed

- name: first values of an array
  reason: A number and a star repeat a list in parentheses.
  step: |
    array a[6] («2→3»*(1 2)); v = a[5]; ⇒ changed

- name: a hash method within a condition
  reason: It sets the data variables wherever it is called.
  sas: |
    data b; set raw.b; x = «1→2» * y; run; data adam.adae; set raw.a(keep=id);
    if _n_ = 1 then do; dcl hash h(dataset: "b", multidata: "y"); h.definekey("id"); h.definedata("x"); h.definedone(); end;
    v = 0; do while (h.do_over() = 0); v = v + x; end; run; ⇒ changed
    data b; set raw.b; x = «1→2» * y; run; data adam.adae; set raw.a(keep=id);
    if _n_ = 1 then do; dcl hash h(dataset: "b"); h.definekey("id"); h.definedata("x"); h.definedone(); end;
    select (h.find()); when (0) v = x; otherwise; end; run; ⇒ changed
    data b; set raw.b; x = «1→2» * y; run; data adam.adae; set raw.a(keep=id);
    if _n_ = 1 then do; dcl hash h(dataset: "b"); h.definekey("id"); h.definedata("x"); h.definedone(); end;
    select; when (h.find() = 0) v = x; otherwise; end; run; ⇒ changed

- name: blanks in a text
  reason: They are joined, or compared, one by one.
  step: |
    v = catx("« →  »", aeterm, aesev); ⇒ changed
    v = aeterm || "« →  »" || aesev; ⇒ changed
    v = aeterm =: "A«→ »"; ⇒ changed
    v = aeterm in: ("B", "A«→ »"); ⇒ changed

- name: functions that read an attribute
  reason: They give the label, or a part of the format.
  step: |
    format aeseq «8.1→8.2»; v = vformatd(aeseq); ⇒ changed
    informat aeseq «8.1→8.2»; v = vinformat(aeseq); ⇒ changed
    label aeseq = "«A→B»"; length v $40; call label(aeseq, v); ⇒ changed
    length x «4→5»; x = 1; v = vlength(x); ⇒ changed

- name: random numbers
  reason: A step has one stream. Its first seed starts it, and each call takes the next number.
  sas: |
    data adam.adae; set raw.a; w = ranuni(«1→2»); v = ranuni(7); run; ⇒ changed
    proc sort data=raw.a out=a; by «x→y»; run; data adam.adae; set a; v = rand("uniform"); run; ⇒ changed

- name: where INPUT reads
  reason: Each INPUT goes on from where the one before has ended, and a variable may move the pointer.
  sas: |
    data adam.adae; infile "a.txt"; «→input;» input v; run; ⇒ changed
    data adam.adae; infile "a.txt"; input a «$2.→$3.» @; input v; run; ⇒ changed
    data adam.adae; infile "a.txt"; p = «1→5»; input @p v; run; ⇒ changed
    data adam.adae; infile "a.txt"; input (v w) («$2.→$3.»); run; ⇒ changed
    data adam.adae; infile "a.txt"; n = «2→3»; input v $varying9. n; run; ⇒ changed

- name: an undecided %IF around a part of a step
  reason: It decides whether that part is there.
  frame: "%macro m; data adam.adae; set sdtm.ae;\n<code>\nrun; %mend; %m"
  sas: |
    if aeseq then v = 1; %if &sysday = «Monday→Friday» %then %do; else v = 2; %end; ⇒ changed
    select (aeseq); when (1) v = 1; %if &sysday = «Monday→Friday» %then %do; when (2) v = 2; %end; otherwise; end; ⇒ changed
    select (aeseq); when (1 %if &sysday = «Monday→Friday» %then , 2;) v = 1; otherwise; end; ⇒ changed
    v = 1; call missing(w %if &sysday = «Monday→Friday» %then , v;); ⇒ changed
    %if &sysday = «Monday→Friday» %then %do; length v $2; %end; v = "ABC"; ⇒ same if SAME_BRANCH
    %if &sysday = «Monday→MONDAY» %then %do; v = 1; %end; ⇒ changed

- name: an undecided %IF around a definition
  reason: Either definition may be the one that is used.
  sas: |
    %if &sysday = Monday %then %do; %macro m; «1→3» %mend; %end; %else %do; %macro m; 2 %mend; %end;
    data adam.adae; v = %m; run; ⇒ same ⇒ unknown two definitions
    %if &sysday = Monday %then %do; filename f "«a→c».txt"; %end; %else %do; filename f "b.txt"; %end;
    data adam.adae; infile f; input v; run; ⇒ same if SAME_SETTINGS
    %if &sysday = Monday %then %do; libname x xlsx "«a→c».xlsx"; %end; %else %do; libname x xlsx "b.xlsx"; %end;
    data adam.adae; set x.one; run; ⇒ same if SAME_SETTINGS
    %if &sysday = Monday %then %do; proc fcmp outlib=work.f.f; function f(x); return(«1→3»); endsub; run; %end;
    %else %do; proc fcmp outlib=work.f.f; function f(x); return(2); endsub; run; %end; data adam.adae; v = f(1); run; ⇒ changed
    data t; set raw.a; run; proc datasets; modify t; %if &sysday = «Monday→Friday» %then %do; rename x=v; %end; quit;
    data adam.adae; set t; run; ⇒ changed

- name: macro code that gives a value
  reason: SAS resolves it, so what it reads is part of the value.
  sas: |
    %let x = «a→b»; data adam.adae; v = %unquote(%bquote('&x')); run; ⇒ changed ⇒ gives "a"
    %let c = %nrstr(&x); %let x = «1→2»; data adam.adae; v = %unquote(&c); run; ⇒ changed ⇒ gives 1
    %macro m; «1→2» %mend; %let c = %nrstr(%m); data adam.adae; set raw.a; v = %unquote(&c); run; ⇒ same ⇒ unknown %UNQUOTE
    %macro m;«a→b»%mend; data adam.adae; v = "%m"; run; ⇒ changed ⇒ gives "a"
    data _null_; set raw.a; call symputx("x", y); run; data adam.adae; v = "%«upcase→lowcase»(&x)"; run; ⇒ changed
    proc format; value g 1 = "«a→b»"; run; data adam.adae; v = "%sysfunc(putn(1, g.))"; run; ⇒ changed
    proc format; value g 1 = "«a→b»"; run; data adam.adae; v = "%sysfunc(abs(1), g.)"; run; ⇒ changed
    %macro m / parmbuff; data adam.adae; v = "&syspbuff"; run; %mend; %m(«a→b»=1) ⇒ changed ⇒ gives "(A=1)"
    %let a = 2; %let b = 1; %let c = 0; %syscall sortn(a, «b→c»); data adam.adae; v = &a; run; ⇒ changed ⇒ unknown %SYSCALL

- name: a macro variable that other code sets
  reason: It no longer has the value that %LET gave it.
  sas: |
    %let n = 0; %count(data=raw.«a→b», into=n) data adam.adae; v = &n; run; ⇒ changed ⇒ unknown %COUNT
    %let n = 0; data _null_; call execute('%let n = «1→2»;'); run; data adam.adae; v = &n; run; ⇒ changed ⇒ unknown generates
    proc sql; select count(*) into :n from raw.«a→b»; quit;
    %macro m; %let t = 0; %do i = 1 %to &n; %let t = %eval(&t + 1); %end; data adam.adae; v = &t; run; %mend; %m ⇒ changed

- name: a label within a %DO
  reason: The macro goes on from there.
  sas: |
    %macro m; data adam.adae; v = 0; %do i = 1 %to 3; %if &i = 2 %then %goto next; v = v + &i; %next: %end; v = v * «2→3»; run; %mend;
    %m ⇒ changed ⇒ gives 8

- name: two names for one folder
  reason: The step reads what the program has just stored.
  sas: |
    libname a "/data"; libname b "/data"; data a.t; v = «1→2»; run; data adam.adae; set b.t; run; ⇒ changed

- name: procedures
  reason: Each of these decides the groups, the rows or their order.
  sas: |
    proc sort data=raw.a out=a nouniquekey «uniqueout→dupout»=u; by id; run;
    proc sql; create table adam.adae as select count(*) as v from u; quit; ⇒ changed
    proc sort data=raw.a out=a «nodupkey→noduprecs» dupout=u; by id; run;
    proc sql; create table adam.adae as select count(*) as v from u; quit; ⇒ changed
    proc rank data=raw.a out=adam.adae; by d; format d «year4.→monyy7.»; var x; ranks v; run; ⇒ changed
    proc transpose data=raw.a out=t; by d; format d «year4.→monyy7.»; var x; run; data adam.adae; set t; v = col1; run; ⇒ changed
    proc transpose data=raw.a; by id; var «x→y»; run; data adam.adae; set; v = col1; run; ⇒ changed
    proc means data=raw.a; var x; output «mean→max»=v; run; data adam.adae; set _last_; run; ⇒ changed
    proc sort data=raw.a out=a; by «→descending» g; run; proc means data=a; by «→descending» g; var x; output out=m mean=m; run;
    data adam.adae; set m; v = _n_; run; ⇒ changed
    data c; g = «1→2»; run; proc means data=raw.a classdata=c exclusive nway; class g; var x; output out=m n=n; run;
    proc sql; create table adam.adae as select sum(n) as v from m; quit; ⇒ changed
    data t; set raw.a; run; proc append base=t data=raw.b; where x = «1→2»; run;
    proc sql; create table adam.adae as select count(*) as v from t; quit; ⇒ changed

- name: a format from a dataset
  reason: Its other variables are the format's name and its options.
  frame: "data f; set raw.f; start = a; label = b;\n<code>\nrun; proc format cntlin=f; run; data adam.adae; set raw.a; v = put(x, one.); run;"
  sas: |
    if c = «1→2» then fmtname = "ONE"; else fmtname = "TWO"; ⇒ changed
    fmtname = "ONE"; default = «5→9»; ⇒ changed
    fmtname = "ONE"; fuzz = «0→1»; ⇒ changed

- name: SQL that adds rows
  reason: The values go to the table's columns by position, also where only the data lists those.
  sas: |
    data s; length v $8; stop; run; proc sql; create table adam.adae like s; insert into adam.adae values ("«a→b»"); quit; ⇒ changed
    data adam.adae; set raw.a; run; proc sql; insert into adam.adae values («1→2», 5); quit; ⇒ changed
    data s; length v $«2→3»; stop; run; proc sql; create table adam.adae like s; insert into adam.adae set v = "abcd"; quit; ⇒ changed

- name: joins
  reason: Each of these decides which rows are counted or looked up.
  sql: |
    select count(b.x) as v from raw.a a «left→full» join raw.b b on a.id = b.id ⇒ changed
    select (select max(x) from raw.b where id = a.«id→site») as v from raw.a a ⇒ changed
    select count(*) as v from (select x from raw.a union «→all» select x from raw.b) ⇒ changed

- name: the opposite condition with the steps swapped
  reason: Each step runs in the same case as before.
  frame: "%macro m;\n<code>\n%mend; %m"
  sas: |
    %if &sysday «=→ne» Monday %then %do; data adam.adae; v = «1→2»; run; %end; %else %do; data adam.adae; v = «2→1»; run; %end; ⇒ same
    %if «&sysday = Monday→not (&sysday = Monday)» %then %do; data t; set sdtm.«ae→cm»; v = «1→2»; run; %end;
    %else %do; data t; set sdtm.«cm→ae»; v = «2→1»; run; %end; data adam.adae; set t; run; ⇒ same
    data t; set sdtm.ae; run; %if &sysver «<→>=» 9 %then %do; data t; set t; v = «1→2»; run; %end;
    %else %do; data t; set t; v = «2→1»; run; %end; data adam.adae; set t; run; ⇒ same
    %if &sysday «=→ne» Monday %then %do; data adam.adae; v = 1; run; %end; %else %do; data adam.adae; v = 2; run; %end; ⇒ changed

- name: a statement that data gives
  reason: It may change any dataset that exists by then.
  sas: |
    data t; set raw.a; run; proc sql; select code into :calls from raw.m; quit; &calls; data adam.adae; set t; run; ⇒ unknown gives this statement
    data t; set raw.a; run; &name = 1; run; data adam.adae; set t; run; ⇒ sources A.V

- name: a dataset in WORK that no step makes
  reason: PROC COPY brings all datasets of a library. One with a name of SDTM or ADaM is that dataset.
  sas: |
    proc copy in=raw out=work; run; data adam.adae; set events; run; ⇒ sources EVENTS.V ⇒ reads RAW.? RAW.EVENTS
    proc copy in=raw out=work; exclude other; run; data adam.adae; set events; run; ⇒ sources EVENTS.V
    proc copy in=raw out=work; select other; run; data adam.adae; set events; run; ⇒ unknown no step makes
    proc copy in=work out=raw; run; data adam.adae; set raw.events; run; ⇒ sources EVENTS.V
    data adam.adae; set ae; v = aeterm; run; ⇒ sources AE.AETERM
    data adam.adae; set adsl; v = age; run; ⇒ sources ADSL.AGE
    data adam.adae; set adae; run; ⇒ unknown no step makes
    %setup data adam.adae; set ae; run; ⇒ unknown %SETUP

- name: the options of an autoexec
  reason: SAS may run it before the program.
  files: {autoexec.sas: "options mprint yearcutoff=«1920→1950»;"}
  sas: |
    data adam.adae; set raw.a; v = input(x, date7.); run; ⇒ same if SAME_SETTINGS

- name: a dataset that a step asks about
  reason: EXIST and OPEN see what the program has made by then.
  sas: |
    data a; set raw.a; v = «1→2»; run; data adam.adae; d = open("a"); rc = fetch(d); v = getvarn(d, 1); run; ⇒ same ⇒ unknown GETVARN
    data a; set raw.a; where x = «1→2»; run; data adam.adae; d = open("a"); v = attrn(d, "nobs"); run; ⇒ changed
    «data a; x = 1; run;→» data adam.adae; v = exist("a"); run; ⇒ changed
    data a; set raw.a; where x = «1→2»; run; data adam.adae; if 0 then set a nobs=n; v = n; run; ⇒ changed

- name: END= of a further SET
  reason: It marks the last row of its own dataset.
  sas: |
    data adam.adae; set raw.a; set raw.b «end=e→»; set raw.c «→end=e»; v = e; run; ⇒ changed

- name: another name for a dataset
  reason: The step reads what the program has written under the first name.
  sas: |
    data a; v = «1→3»; run; data b; v = 2; run; %let syslast = a; data adam.adae; set; run; ⇒ changed
    data; v = «1→3»; run; data; v = 2; run; data adam.adae; set data1; run; ⇒ changed
    libname w (work); data t; v = «1→2»; run; data adam.adae; set w.t; run; ⇒ changed
    libname a "/d"; libname b (a); data a.t; v = «1→2»; run; data adam.adae; set b.t; run; ⇒ changed
    libname a "/d"; data a.t; v = «1→2»; run; data adam.adae; set "/d/t.sas7bdat"; run; ⇒ changed
    data t; v = «1→2»; run; proc datasets; change t=u; quit; data adam.adae; set u; run; ⇒ changed
    data t; v = «1→2»; run; data u; v = 0; run; proc copy in=work out=adam; select u; select t; run; data adam.adae; set adam.t; run; ⇒ changed
    data t1; v = «1→2»; run; proc copy in=work out=x; select t:; run; data adam.adae; set x.t1; run; ⇒ changed

- name: datasets that are deleted
  reason: APPEND then starts from nothing.
  sas: |
    data t; v = 1; run; «proc datasets; delete t:; quit;→» proc append base=t data=raw.b; run; proc sql; create table adam.adae as select sum(v) as v from t; quit; ⇒ changed
    data t; v = 1; run; «proc datasets; save u; quit;→» proc append base=t data=raw.b; run; proc sql; create table adam.adae as select sum(v) as v from t; quit; ⇒ changed

- name: the levels of a summary
  reason: WAYS picks the groups, and the order of the CLASS variables gives the bits of _TYPE_.
  sas: |
    proc means data=raw.a; class g; var x; «ways 1;→ways 0;» output out=adam.adae mean=v; run; ⇒ changed
    proc means data=raw.a; class g; var x; output out=m mean=m; run; proc means data=raw.a; class «g h→h g»; var x; output out=m mean=m; run; data adam.adae; set m; v = _type_; run; ⇒ changed

- name: a format on the way out
  reason: EXPORT and INTO write a value with its format.
  sas: |
    proc fcmp outlib=work.f.f; function g(x); return(«1→2»); endsub; run; proc format; value b other = [g()]; run; data adam.adae; set raw.a; v = put(x, b.); run; ⇒ changed
    proc format; value a 1 = "«x→y»"; run; data t; set raw.a; format x a.; run; proc export data=t outfile="t.csv"; run; proc import datafile="t.csv" out=adam.adae; run; data adam.adae; set adam.adae; v = x; run; ⇒ changed
    proc format; value a 1 = "«x→y»"; run; proc sql; select x format=a. into :m from raw.a; quit; data adam.adae; v = "&m"; run; ⇒ changed
    proc sql; select x format=«8.1→8.2» into :m from raw.a; quit; data adam.adae; v = &m; run; ⇒ changed
    data t; set raw.a; format x «8.1→8.2»; run; proc sql; select x into :m from t; quit; data adam.adae; v = &m; run; ⇒ changed
    %macro m; %if &sysday = a %then %let f = a; %else %let f = b; proc format; value a 1 = "«x→y»"; value b 1 = "z"; run; data adam.adae; set raw.a; v = put(x, &f..); run; %mend; %m ⇒ same if UNKNOWN_CODE

- name: how a macro variable is set
  reason: SYMPUTX strips blanks and takes a scope. SQLOBS counts the rows that were stored or deleted.
  sas: |
    data _null_; call «symput→symputx»("m", " a"); run; data adam.adae; v = "&m"; run; ⇒ changed
    %let m = 1; %macro a; %local z; data _null_; call symputx("m", 2, "«G→L»"); run; %mend; %a data adam.adae; v = &m; run; ⇒ changed
    proc sql; select x into :a1-:a«2→3» from raw.a; quit; data adam.adae; v = &sqlobs; run; ⇒ changed
    proc sql; create table t as select x from raw.a; delete from t where x = «1→2»; quit; data adam.adae; v = &sqlobs; run; ⇒ changed

- name: the index of a %DO
  reason: The body may change it, and it ends one step past the last round.
  sas: |
    %macro m; %do i = 1 %to 3; %let i = «1→5»; %let n = &n.x; %if &n = xxx %then %return; %end; %mend; %let n =; %m data adam.adae; v = "&n"; run; ⇒ changed
    %macro m; %do i = 1 %to «2→3» %by 2; %end; data adam.adae; v = &i; run; %mend; %m ⇒ changed

- name: a call in %PUT
  reason: It is run like any other.
  sas: |
    %macro m; %let x = «1→2»; %mend; %let x = 0; %put %m; data adam.adae; v = &x; run; ⇒ changed

- name: a variable that macro code names
  reason: The value may be that of each variable which the name can be.
  sas: |
    %macro m; %if &sysday = a %then %let i = x; %else %let i = y; data adam.adae; x = «1→2»; y = 3; v = &i; run; %mend; %m ⇒ changed
    proc sql; select n into :i from raw.a; quit; data adam.adae; x1 = «1→2»; x2 = 3; v = x&i; run; ⇒ changed

- name: the rows of a text file
  reason: They are its lines.
  sas: |
    data adam.adae; input v $«char→»4.; datalines;
      ab
    ; ⇒ changed
    data adam.adae; infile "a.txt" «length→column»=n; input x; v = n; run; ⇒ changed
    data adam.adae; infile "«a→b».txt" end=e; input x; v = e; run; ⇒ changed
    data adam.adae; infile "a.txt" firstobs=«1→2»; input x; v = _n_; run; ⇒ changed
    data t; infile "«a→b».txt"; input x; run; proc sql; create table adam.adae as select count(*) as v from t; quit; ⇒ changed
    data t; input x; datalines;
    1«→
    2»
    ;
    proc sql; create table adam.adae as select count(*) as v from t; quit; ⇒ changed

- name: blanks that fill a text
  reason: They are joined or searched for too.
  sas: |
    proc sql; create table adam.adae as select x like "a«→ »" as v from raw.a; quit; ⇒ changed
    proc sql; create table adam.adae as select x contains "a«→ »" as v from raw.a; quit; ⇒ changed
  step: |
    x = "ab«→  »"; v = x || "c"; ⇒ changed
    x = "a«→ »"; v = index(aeterm, x); ⇒ changed
    length x $«5→6»; x = "a"; v = index(aeterm, x); ⇒ changed
    v = compare(aeterm, "a«→ »", ":"); ⇒ changed

- name: names, labels and output as values
  reason: Each of these makes a value of something that is otherwise only shown.
  sas: |
    proc transpose data=raw.a out=t; by id; id k; idlabel «l→m»; var x; run; data adam.adae; set t; v = vlabel(a); run; ⇒ same ⇒ unknown which label
  step: |
    x = 1; y = 1; v = vname(«x→y»); ⇒ changed
    x = 1; y = 1; length v $8; call vname(«x→y», v); ⇒ changed
    put aeterm $«3→4». @; v = _file_; ⇒ same ⇒ unknown _FILE_

- name: an undecided %IF in a macro that gives a value
  reason: The value is that of one branch, and the condition says which.
  frame: "%macro m; <code> %mend; %let n = %m; data adam.adae; set raw.a; v = &n * 2; run;"
  sas: |
    %if &sysday = «a→b» %then 1; %else 2; ⇒ changed
    %if &sysday = a %then -1; %else %if &sysday = b %then «2→3»; %else &sysver; ⇒ changed
    %if &sysday «=→ne» a %then «1→2»; %else «2→1»; ⇒ same
    %if &sysday = «a→b» %then 1; %else 1; ⇒ same ⇒ gives 2
    3 + %if &sysday = a %then x; %else y; ⇒ sources A.X A.Y

- name: a name that is all macro text, with and without WORK
  reason: Both stand for one dataset.
  sas: |
    data &t; v = «1→2»; run; data adam.adae; set work.&t; run; ⇒ changed ⇒ gives 1
    data work.&t; v = «1→2»; run; data adam.adae; set &t; run; ⇒ changed ⇒ gives 1
