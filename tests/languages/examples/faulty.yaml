# Programs that are half typed, or that give a function what it cannot take. Such a program is checked like any other.

- name: a faulty statement
  reason: It may be unknown code, but it stops no command.
  sas: |
    %macro f(n); %if &n %f(%eval(&n - 1)); %else 1; %mend; data adam.adae; v = %f(30); run; ⇒ survives
    %macro m; data adam.adae; v = 1; %if &sysparm %then %m; .; %m run; ⇒ survives
    %macro; %mend; ; adam.adae; v = 1; run; ⇒ survives
    data _null_; call symputx("n", 5); call symputx("n"); run; data adam.adae; v = &n; run; ⇒ survives
    data adam.adae; length v 3v = 1; data b; v = 2; proc append base=adam.adae data=b force; run; ⇒ survives
    data t; stop; data adam.adae; set t(in=a) sdtm.ae; v ; run; ⇒ survives
  step: |
    attrib v format=$5. length=$7 ⇒ survives
    length v $2v = ifc(aeseq, 'abc', 'd'); ⇒ survives
  sql: |
    aeterm like 'a' as v from sdtm.ae ⇒ survives
    select * from .ae(keep=aeseq) union select cmseq from sdtm.cm ⇒ survives
    select * from sdtm.ae() union select cmseq from sdtm.cm ⇒ survives
    select null ) v from sdtm.ae ⇒ survives
  r: |
    d <- aggregate(AESEQ ~ USUBJID, data = d) ⇒ survives
    d <- d |> group_by(AETERM) |> do() ⇒ survives
    d <- derive_vars_dtm(d, 'AST', AESTDTC, highest_imputation = AESEQ) ⇒ survives
    d <- mutate(d, V = as.integer()) ⇒ survives
    d <- select(d, .data$AESEQ, .data[[0]]) ⇒ survives
    d$A <- 1; d$V <- if (list(a = 1) %in% names(d)) 1 else 2 ⇒ survives
    d$V <- Map() ⇒ survives
    d$V <- rep(function(x) x, length.out = 3)[3] ⇒ survives
    d$V <- sprintf("%s-%02d", "a", list()) ⇒ survives
    d$V <- tibble()$A[2] ⇒ survives
    d$V <- vapply(1:2)[2] ⇒ survives
    d[, c("W", AESEQ) := c(5, 6)] ⇒ survives
    d[, c(~ .x, "V") := .(1, 2)] ⇒ survives
    setnames(d, c("AESEQ", AESEQ), "V") ⇒ survives
    setorderv(); d <- mutate(d, V = row_number()) ⇒ survives
    x <- 1; d$V <- local() + x ⇒ survives
    x <- 1; e <- quote(); x <- 2; d <- mutate(d, V = eval(e)) ⇒ survives
    x <- 3; d$V <- substitute() ⇒ survives
    x <- c(a = 5, b = 6); x[2] <- 7; d$V <- x[[function(x) x]] ⇒ survives
  python: |
    d = d.assign(W=1); d.columns = [pl.col('A'), 'X'] ⇒ survives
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
    data t; a1 = 1; a2 = 2; b = 'x'; c = 3; a10 = 4; run; data adam.adae; set t; keep a1--&u; run; ⇒ survives
    proc format; value k (;) 1 = 'a' 2 = 'b'; data adam.adae; v = put(1, k.); run; ⇒ survives
  r: |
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
