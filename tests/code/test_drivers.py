"""A tagged file that another program runs."""

import pytest

from tests.languages.r.programs import needs_grammar

TAG = "DEFX | ADSL.V | As planned"
PARTLY = "Only partly compared, because some of their code cannot be read: ADSL.V."
OWN = '%include "adsl.sas";'
DM = "data sdtm.dm; set raw.dm; age = 1; run;"


def adsl(statement):
    return f"/* {TAG} */ data adam.adsl; set sdtm.dm; {statement}; run;"


def after_edit(folder, files):
    """Each «old→new» is edited after a commit. Returns whether the tag is stale, and whether it has the note."""
    folder.git("init")
    for side in 0, 1:
        for name, text in files.items():
            before, _, rest = text.partition("«")
            edit, _, after = rest.partition("»")
            folder.write(name, before + edit.partition("→")[2 * side] + after)
        if not side:
            folder.commit()
    result = folder.defx("check")
    return "stale-tag" in result.out, PARTLY in result.out + result.err


STALE = {
    "a macro variable": {"adsl.sas": adsl("v = age * &k"), "run.sas": f"%let k = «1→2»; {OWN} data adam.x; run;"},
    "a value from data": {
        "adsl.sas": adsl("v = age - &m"),
        "pre.sas": "proc sql; select «mean→median»(age) into :m from sdtm.dm; quit;",
        "run.sas": '%include "pre.sas" "adsl.sas";',
    },
    "another value than the set-up file's": {
        "adsl.sas": adsl("v = age * &k"),
        "setup.sas": "%let k = 1;",
        "run.sas": f'%include "setup.sas"; «→%let k = 2;» {OWN} data adam.x; run;',
    },
    "the set-up file's value again": {
        "adsl.sas": '%include "setup.sas"; %if not %symexist(k) %then %do; %let k = 1; %end;' + adsl("v = age * &k"),
        "setup.sas": "%let study = a;",
        "run.sas": f"«%let k = 2;→» {OWN}",
    },
    "an option that is taken out": {
        "adsl.sas": adsl("v = input(dob, date7.)"),
        "run.sas": f"«options yearcutoff=1950;→» {OWN}",
    },
    "a value that is taken out": {
        "adsl.sas": adsl("v = age * &k"),
        "setup.sas": "%let k = 1;",
        "run.sas": f'%include "setup.sas"; «%let k = 2;→» {OWN} data adam.x; run;',
    },
    "one of two formats": {
        "adsl.sas": adsl("v = put(age, g.)"),
        "f1.sas": 'proc format; value g 1 = "A"; run;',
        "f2.sas": 'proc format; value g 1 = "B"; run;',
        "run.sas": f'%include "«f1→f2».sas"; {OWN}',
    },
    "an option": {"adsl.sas": adsl("v = input(dob, date7.)"), "run.sas": f"options yearcutoff=«1920→1950»; {OWN}"},
    "another program that is commented out": {
        "adsl.sas": adsl("v = age * &k"),
        "dm.sas": DM,
        "run.sas": f'%let k = «1→2»; /* %include "dm.sas"; */ {OWN}',
    },
    "files that a macro includes": {
        "adsl.sas": f"/* {TAG} */ data adam.adsl; set a; v = y; run;",
        "a1.sas": "data a; set sdtm.dm; y = age * «1→2»; run;",
        "run.sas": '%macro part(p); %include "&root/&p..sas"; %mend; %part(a1) %part(adsl)',
    },
}
QUIET = {
    "a variable that it does not use": {"adsl.sas": adsl("v = age"), "run.sas": f"%let k = «1→2»; {OWN}"},
    "a QC program that stores its own": {
        "adsl.sas": adsl("v = age"),
        "qc.sas": f"{OWN} data qc.adsl; set sdtm.dm; v = age * «1→2»; run;",
    },
    "an include in a comment": {
        "adsl.sas": adsl("v = age * &k"),
        "run.sas": f"data x.y; run; %let k = «1→2»; /* {OWN} */",
    },
    "a table that runs later": {
        "adsl.sas": adsl("v = age * &k"),
        "dm.sas": DM,
        "table.sas": "proc print data=adam.adsl(obs=«1→2»); run;",
        "all.sas": f'%include "dm.sas"; {OWN} %include "table.sas";',
    },
    "a program that is added at the end": {
        "adsl.sas": adsl("v = age * &k"),
        "dm.sas": DM,
        "all.sas": f'%include "dm.sas"; {OWN} «→%include "table.sas";»',
    },
    "the program of an input": {
        "adsl.sas": adsl("v = age * &k"),
        "dm.sas": DM.replace("1", "«1→2»"),
        "all.sas": f'%include "dm.sas"; {OWN}',
    },
    "a file that is not read, and is the same": {
        "adsl.sas": adsl('%include "b.cfg"'),
        "b.cfg": "v = 1;",
        "c.cfg": "v = «1→2»;",
    },
}
NOTED = {
    "the program that runs all": {
        "adsl.sas": adsl("v = age * &k"),
        "dm.sas": DM,
        "all.sas": f'data a.log; call symputx("k", «1→2»); run; %include "dm.sas"; {OWN}',
    },
    "a file that it runs first": {
        "adsl.sas": adsl("v = age * &k"),
        "dm.sas": DM,
        "pre.sas": 'data _null_; call symputx("k", «1→2»); run;',
        "all.sas": f'%include "pre.sas"; %include "dm.sas"; {OWN}',
    },
    "an included file with an unusual ending": {"adsl.sas": adsl('%include "b.cfg"'), "b.cfg": "v = «1→2»;"},
}


@pytest.mark.parametrize("files", STALE.values(), ids=STALE)
def test_what_its_own_driver_gives_it_counts(folder, files):
    assert after_edit(folder, files) == (True, False)


@pytest.mark.parametrize("files", QUIET.values(), ids=QUIET)
def test_other_changes_around_it_do_not(folder, files):
    assert after_edit(folder, files) == (False, False)


@pytest.mark.parametrize("files", NOTED.values(), ids=NOTED)
def test_a_change_that_may_reach_an_unknown_gives_a_note(folder, files):
    assert after_edit(folder, files) == (False, True)


@needs_grammar
def test_a_frame_that_an_earlier_script_makes_counts(folder):
    files = {
        "a.R": 'a <- haven::read_xpt("dm.xpt") |> dplyr::mutate(Y = AGE * «1→2»)',
        "adsl.R": f'# {TAG}\nadsl <- dplyr::mutate(a, V = Y + 1)\nhaven::write_xpt(adsl, "adsl.xpt")',
        "run.R": 'source("a.R")\nsource("adsl.R")',
    }
    assert after_edit(folder, files) == (True, False)
