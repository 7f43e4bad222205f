# Programs that are half typed, or that give a function what it cannot take. Such a program is checked like any other.

- name: a faulty statement
  reason: It may be unknown code, but it stops no command.
  sas: |
    %macro f(n); %if &n %f(%eval(&n - 1)); %else 1; %mend; data adam.adae; v = %f(30); run; ⇒ survives
    %macro m(n); %if &n > 0 %then %do; v = v + 1; %m(%eval$&n - 1)) %end; %mend; data adam.adae; v = 0; %m(3) run; ⇒ survives
    %macro m; data adam.adae; v = 1; %if &sysparm %then %m; .; %m run; ⇒ survives
    %macro; %mend; ; adam.adae; v = 1; run; ⇒ survives
    data .adae; if y then set sdtm.aeif aeseq then stop; run; ⇒ survives
    data _null_; call symputx("n", 5); call symputx("n"); run; data adam.adae; v = &n; run; ⇒ survives
    data a; set sdtm.lb; lbtestcd = 'ALT'; v = 1; data b; set sdtm.lb; lbtestcd = :; v = 2; data adam.adae; set a b; run; ⇒ survives
    data adam.adae; array a[2] w x; format x ; v = vvalue(a[today()]); run; ⇒ survives
    data adam.adae; length v 3v = 1; data b; v = 2; proc append base=adam.adae data=b force; run; ⇒ survives
    data t; stop; data adam.adae; set t(in=a) sdtm.ae; v ; run; ⇒ survives
    data t; x1 = today(); x2 = time(); x3 = 1; proc sort; by &u-x3; data adam.adae; set t; v = _n_; run; ⇒ survives
  step: |
    %let a = (; %let b = 7; v = &&; ⇒ survives
    attrib v format=$5. length=$7 ⇒ survives
    length v $2v = ifc(aeseq, 'abc', 'd'); ⇒ survives
  sql: |
    aeterm like 'a' as v from sdtm.ae ⇒ survives
    select * from .ae(keep=aeseq) union select cmseq from sdtm.cm ⇒ survives
    select * from sdtm.ae() union select cmseq from sdtm.cm ⇒ survives
    select null ) v from sdtm.ae ⇒ survives
  r: |
    d <- aggregate(AESEQ ~ USUBJID, data = d) ⇒ survives
    d <- crossing(select(d, NA), V = c(1, 2)) ⇒ survives
    d <- d |> group_by(AETERM) |> do() ⇒ survives
    d <- derive_vars_dtm(d, 'AST', AESTDTC, highest_imputation = AESEQ) ⇒ survives
    d <- mutate(d, V = as.integer()) ⇒ survives
    d <- mutate(d, V = case_when(!is.na(AESEQ) & AESEQ < AESEQ ~ 1, TRUE ~ 2)) ⇒ survives
    d <- select(d, .data$AESEQ, .data[[0]]) ⇒ survives
    d$A <- 1; d$V <- if (list(a = 1) %in% names(d)) 1 else 2 ⇒ survives
    d$V <- 0; x$V[d$AESEQ > 1] <- d$AESTDY[d$AESEQ > 2] ⇒ survives
    d$V <- Map() ⇒ survives
    d$V <- rep(function(x) x, length.out = 3)[3] ⇒ survives
    d$V <- sprintf("%s-%02d", "a", list()) ⇒ survives
    d$V <- tibble()$A[2] ⇒ survives
    d$V <- vapply(1:2)[2] ⇒ survives
    d[, c("W", AESEQ) := c(5, 6)] ⇒ survives
    d[, c(~ .x, "V") := .(1, 2)] ⇒ survives
    d[list(), `:=`()] ⇒ survives
    f <- function(a) missing(a); g <- function() { a <- 1; missing() }; d$V <- f() + g() ⇒ survives
    f <- function(d, x) mutate(d, V = !!enquo(x)); d <- f(d) ⇒ survives
    f <- function(how = c("a", "b")) match.arg(NULL); d$V <- f() ⇒ survives
    setnames(d, c("AESEQ", AESEQ), "V") ⇒ survives
    setorderv(); d <- mutate(d, V = row_number()) ⇒ survives
    x <- 1; d$V <- local() + x ⇒ survives
    x <- 1; e <- quote(); x <- 2; d <- mutate(d, V = eval(e)) ⇒ survives
    x <- 3; d$V <- substitute() ⇒ survives
    x <- c(a = 5, b = 6); x[2] <- 7; d$V <- x[[function(x) x]] ⇒ survives
  python: |
    a = d.AESEQ.copy(os.getenv('A')); np.putmask(); d['V'] = a ⇒ survives
    d = d.assign(W=1); d.columns = [pl.col('A'), 'X'] ⇒ survives
    d = d.groupby('USUBJID').agg(V=()) ⇒ survives
    d = d.with_columns(V=[].when(pl.col('AESEQ') > 5).then(1).when(AESEQ=2).then(2).otherwise(None)) ⇒ survives
    d = d[['USUBJID', 'AESEQ']].melt('USUBJID', value_name=1) ⇒ survives
    d = pd.Series(1, index=os.listdir()).to_frame() ⇒ survives
    d['V'] = d.AETERM.map(pd.Series(os.getenv('A'), index=['a', 'b'])) ⇒ survives
    d['V'] = d[['AESEQ']].apply(lambda r: r.get(pl.col('A'), 3), axis=1) ⇒ survives
    d['V'] = len([1] * None) ⇒ survives
    d['V'] = list(enumerate({}, 1))[1][0] ⇒ survives
    d['V'] = pd.concat(None).AETERM ⇒ survives
    f = d.eval; d['V'] = list(map(f, ['AESEQ > 1']))[pl.col('A')] ⇒ survives

- name: a faulty program
  reason: It may be unknown code, but it stops no command.
  frame: <code>
  sas: |
    data adam.adae; set sdtm.ae;
    if _n_ = 1 then do; declare hash h(dataset: 'sdtm.ex'); h.definekey('usubjid'); h.definedata('exdose'); end;
    declare hash g(); g.definekey(all: 'yes'); g.definedata('cmtrt'); g.find(); v = cmtrt;
    run; ⇒ survives
    data adam.adae; set sdtm.ae;
    if _n_ = 1 then do; declare hash h(dataset: 'sdtm.ex'); h.definekey('usubjid'); h.definedata('exdose'); end;
    declare hash g(dataset&u 'sdtm.cm'); g.definekey('usubjid'); g.definedata(all: 'y'); call missing(cmtrt); g.find(); v = cmtrt;
    run; ⇒ survives
    data t; a1 = 1; a2 = 2; b = 'x'; c = 3; a10 = 4; run; data adam.adae; set t; keep a1--&u; run; ⇒ survives
    proc format; value k (;) 1 = 'a' 2 = 'b'; data adam.adae; v = put(1, k.); run; ⇒ survives
  r: |
    d <- haven::read_xpt("sdtm/ae.xpt"); d$V <- 1
    write_it(d, "adam", select_dataset()) ⇒ survives
    library(dplyr)
    ae <- haven::read_xpt("sdtm/ae.xpt"); ex <- haven::read_xpt("sdtm/ex.xpt") |> select(USUBJID, EXSEQ, V = EXDOSE)
    d <- left_join(ae, ex, join_by(closest(NULL)))
    haven::write_xpt(d, "adam/adae.xpt") ⇒ survives
    library(dplyr)
    ae <- haven::read_xpt("sdtm/ae.xpt"); ex <- haven::read_xpt("sdtm/ex.xpt"); supp <- haven::read_xpt("sdtm/suppae.xpt")
    other <- haven::read_xpt("a/other.xpt")
    d <- ae |> left_join(distinct(other, USUBJID, N), sum) |> mutate(V = row_number())
    haven::write_xpt(d, "adam/adae.xpt") ⇒ survives
    library(dplyr); d <- select(haven::read_xpt('sdtm/ae.xpt'), A, AB, B, V, C) |> mutate(A = 1, AB = 2, B = 3, V = 4); d <- mutate_at(d, 'A'); haven::write_xpt(d, 'adam/adae.xpt') ⇒ survives
    library(dplyr); d <- select(haven::read_xpt('sdtm/ae.xpt'), A, AB, B, V, C) |> mutate(A = 1, AB = 2, B = 3, V = 4); d <- select(d, 1, B); names(d) <- c('V', 'W'); haven::write_xpt(d, 'adam/adae.xpt') ⇒ survives
  python: |
    import pandas as pd, polars as pl
    d, ex = pd.read_sas("sdtm/ae.xpt"), pd.read_sas("sdtm/ex.xpt")[["USUBJID", "EXDOSE"]]
    e = ex.set_index("USUBJID")
    d = None.join(ex, 'USUBJID', 'left')
    d["V"] = d.EXDOSE
    d.to_csv("adam/adae.csv") ⇒ survives
