"""Which datasets and macros a program is found to use."""

import pytest


def found(folder, text, name="a.sas"):
    folder.write(name, text)
    (entry,) = folder.defx("inventory", "--format", "json").json["programs"]
    return tuple(" ".join(entry[key]) for key in ("inputs", "outputs", "macros", "unresolved"))


@pytest.mark.parametrize(
    ("text", "inputs", "outputs"),
    [
        ("data o.a(label='x;y') o.b / view=o.a; set i.a(in=x) work.b c end=eof; if first.x; run;", "I.A", "O.A O.B"),
        (
            "data _null_; if a then set i.a; else merge i.b i.c; update i.d; modify i.e key=k;",
            "I.A I.B I.C I.D I.E",
            "",
        ),
        ("data o.a; set o.a sashelp.class i.b1-i.b3 i.'c d'n 'x/i/e.sas7bdat';", "I.B1 I.B2 I.B3 I.C D I.E", "O.A"),
        ("/* set i.a; */ * set i.b; %put i.c; data a; x = 'set i.d'; cards;\nset i.e\n;", "", ""),
        ("data a; dcl hash h(dataset: 'i.a(where=(x))', ordered: 'a'); rc = h.output(dataset: \"o.a\");", "I.A", "O.A"),
        (
            "proc sql; create table o.a as select t.x, substring(t.y from t.z) from i.a t, i.b(keep=x) as u "
            "left join (select * from i.c, dictionary.tables) v on group = v.x, i.d where x in (select x from i.e) "
            "order by t.x, u.y;",
            "I.A I.B I.C I.D I.E",
            "O.A",
        ),
        ("proc sql; insert into o.a select * from i.a; delete from o.b; drop table x.y;", "I.A", "O.A O.B"),
        ("proc sql; create table o.a like i.a; select * from connection to db (select * from dbo.t);", "I.A", "O.A"),
        ("proc sql; execute (select 1 from dbo.u) by db; proc delete data=x.y;", "", ""),
        ("proc sort data=i.a out=o.a dupout=o.b; proc sort data=i.b;", "I.A I.B", "O.A O.B"),
        ("proc append base=o.a new=i.a; proc compare base=i.b compare=i.c;", "I.A I.B I.C", "O.A"),
        ("proc means data=i.a; output out=o.a; proc freq; tables a / out=o.b;", "I.A", "O.A O.B"),
        (
            "ods output s=o.a; proc print data=i.a; proc export data=i.a outfile='x.csv'; proc import out=o.b;",
            "I.A",
            "O.A O.B",
        ),
        ("proc copy in=i out=o; select a; run; proc datasets lib=o; append base=b data=i.b;", "I.A I.B", "O.A O.B"),
        ("proc compare b=i.a c=i.b; proc cimport data=o.a; proc phreg; baseline covariates=i.c;", "I.A I.B I.C", "O.A"),
        ("proc datasets lib=i; contents data=a out=b; quit; proc iml; use i.b; create o.a from x;", "I.A I.B", "O.A"),
        ("proc fedsql; select * from i.a a where a.x is distinct from a.y;", "I.A", ""),
        ("%macro m; create table o.a as select * from i.a; %mend; %macro n; set i.b; %mend;", "I.A I.B", "O.A"),
    ],
)
def test_datasets(folder, text, inputs, outputs):
    assert found(folder, text) == (inputs, outputs, "", "")


@pytest.mark.parametrize(
    ("arguments", "inputs", "outputs"),
    [
        ("i.a, in=i.b(where=(a.x=1)) i.c, out=o.a, _outds=o.b, layout=i.d", "I.A I.B I.C I.D", "O.A O.B"),
        ("data=i.a b c d", "I.A", ""),
        ("%str(i.a, i.b), i.c|i.d, 'i.e'", "I.A I.B I.C I.D I.E", ""),
        ("%str(select a.x from i.a as a join i.b b on a.k = b.k)", "I.A I.B", ""),
        ("first.x, date9., 8.2, file=a.csv, a.x = 1 and b.y, path=c:/a.b, msg=it differs from the a.b, a.b.c", "", ""),
    ],
)
def test_macro_arguments(folder, arguments, inputs, outputs):
    assert found(folder, f"%m({arguments})") == (inputs, outputs, "M", "")


@pytest.mark.parametrize(
    ("text", "inputs", "unresolved"),
    [
        ("%let l = i; %let d = a; %let both = &l..&d %str(i.b); data a; set &both &l..x&d._1;", "I.A I.B I.XA_1", ""),
        ("%let d = a; data a; set i.&d; run; %let d = b; data a; set i.&d; run;", "I.A I.B", ""),
        ("%let n = 1; %let d1 = a; data a; set i.&&d&n i.&&e&n;", "I.A", "I.&E1"),
        ("%macro m; %let d = a; data a; set &l..&d; run; %mend; %let l = i; %m", "I.A", ""),
        (
            "data a; set &ds &lib..a i.&x i.b: i.c_%scan(&x, 1)_d work.&y;",
            "",
            "&DS &LIB..A I.&X I.B? I.C_%SCAN(&X,1)_D",
        ),
        ("%let d = a; %macro m(d); data a; set i.&d; run; %mend;", "", "I.&D"),
        ("%if &x %then %let d = a; %else %let d = b; data a; set i.&d;", "I.A I.B", ""),
        ("%let n = 1; %do %while (&n < 3); data a; set i.a&n; run; %let n = %eval(&n + 1); %end;", "I.A1 I.A2", ""),
        ("%let d = a; data a; call symputx('d', x); data b; set i.&d;", "", "I.&D"),
        ("%macro m; %let d = b; %mend; %let d = a; %m data a; set i.&d;", "I.B", ""),
        ("%let d = a; %let &x = b; data a; set i.a - i.c; dcl hash h(dataset: name);", "I.A", "? I.?"),
        ("proc contents data=i._all_;", "", "I.?"),
        (
            "%macro m(data=, outds=, title=); data &outds; set &data; run; %mend; %m(data=&a, outds=&b, title=&c)",
            "",
            "&A &B",
        ),
        ("proc copy in=i out=work; run; %&name(1)", "", "%&NAME I.?"),
    ],
)
def test_macro_variables(folder, text, inputs, unresolved):
    assert found(folder, text) == (inputs, "", "", unresolved)


def test_macros(folder):
    text = """
        %macro own(a=%fallback); %done: %mend; %own() %One; x = %two(%three(1)); title "%four(1) 50%of" '%no(1)';
        %put %sysfunc(today()) %upcase(a) %lowcase(b); %include 'x.sas'; /* %never */
        data a; x = 1 %if %five %then + 1; ; run;
    """
    assert found(folder, text)[2] == "FALLBACK FIVE FOUR ONE THREE TWO"


def test_a_macro_that_call_execute_calls(folder):
    assert found(folder, "%annomac data _null_; call execute('%nrstr(%each(' || x || '))');")[2] == "EACH"


def test_configured_macros_and_libraries(folder):
    folder.write(".defx.yaml", "macros: [macros]\nlibraries: [sdtm, adam]")
    folder.write("macros/Dates.sas", "%macro dates; %mend; %macro day; %mend;")
    text = "%dates %day %other data adam.a raw.b; set sdtm.a raw.c raw.&x &lib..d;"
    assert found(folder, text) == ("SDTM.A", "ADAM.A", "DATES DAY", "&LIB..D")


def test_python(folder):
    text = """
        import os
        from pathlib import Path
        import pandas as pd, polars as pl, pyreadstat
        from pandas import read_csv as load
        SDTM = Path(__file__).parent / "sdtm"
        dm, meta = pyreadstat.read_sas7bdat(str(SDTM / "dm.sas7bdat"))
        for name in ["ae", "ex"]:
            frame = pd.read_sas(f"../sdtm/{name}.xpt")
        lb = pl.scan_parquet(os.path.join("sdtm", "lb" ".parquet"))
        load("lookup.csv"); load(SDTM.joinpath(other + ".csv")); print(dm.to_csv()); Path("a/b.txt").read_text()
        pyreadstat.write_xport(dm, r"data\\adam\\adsl.xpt")
        lb.sink_parquet(path="adam/adlb.parquet")
    """
    assert found(folder, text, "a.py") == (
        "LOOKUP SDTM.AE SDTM.DM SDTM.EX SDTM.LB",
        "ADAM.ADLB ADAM.ADSL",
        "",
        "SDTM.{OTHER}",
    )


@pytest.mark.parametrize(
    ("text", "inputs", "unresolved"),
    [
        ("for n in ['ae', 'dm']: pd.read_csv(f'{n}/{n}.csv')", "AE.AE DM.DM", ""),
        (
            "for n in ['a', 'b']:\n for m in ['x', 'y', 'z']: pd.read_csv(f'{n}/{m}{n}.csv')",
            "A.XA A.YA A.ZA B.XB B.YB B.ZB",
            "",
        ),
        ("names = ['ae']; names.append(more)\nfor n in names: pd.read_csv(f'sdtm/{n}.csv')", "SDTM.AE", "SDTM.{MORE}"),
        ("pl.read_csv('sdtm/*.csv'); pl.read_csv(Path('sdtm/dm').with_suffix('.csv'))", "SDTM.DM", "SDTM.?"),
        ("pyreadstat.read_file_in_chunks(pyreadstat.read_xport, 'sdtm/lb.xpt')", "SDTM.LB", ""),
    ],
)
def test_python_paths_are_neither_guessed_nor_dropped(folder, text, inputs, unresolved):
    assert found(folder, text, "a.py") == (inputs, "", "", unresolved)


def test_python_that_cannot_be_parsed_is_not_dropped(folder):
    assert found(folder, "pd.read_csv('a.csv'", "a.py") == ("", "", "", "(code that cannot be parsed)")


def test_a_macro_of_the_same_file_is_resolved_from_its_calls(folder):
    text = "%macro take(name); data t_&name; set raw.&name; run; %mend; %take(chem) %take(urine) data o.lb; set t_:;"
    assert found(folder, text) == ("RAW.CHEM RAW.URINE", "O.LB", "", "")


def test_what_the_studys_macros_and_included_files_use_counts(folder):
    folder.write(".defx.yaml", "programs: [code]\nmacros: [macros]")
    folder.write("macros/m.sas", "%macro get(d); data &d; merge sdtm.&d sdtm.supp&d; run; %keep(&d) %mend;")
    folder.write("macros/keep.sas", "%macro keep(d); data adam.ad&d; set &d; run; %mend;")
    folder.write("setup.sas", "data codes; set meta.codes; run;")
    expected = ("META.CODES SDTM.SUPPVS SDTM.VS", "ADAM.ADVS", "GET KEEP", "")
    assert found(folder, "%include '/server/setup.sas'; %get(vs)", "code/a.sas") == expected


def test_a_dataset_that_is_tested_for_is_an_input(folder):
    assert found(folder, "%if %sysfunc(exist(raw.eg)) %then %do; data o.a; run; %end;")[0] == "RAW.EG"


def test_a_dataset_that_is_tested_for_in_a_data_step_is_an_input(folder):
    assert found(folder, "data o.a; if exist('raw.eg') then x = 1; run;")[0] == "RAW.EG"
