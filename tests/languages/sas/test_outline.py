"""What can be told of a SAS file as it was typed. In a program, @ marks the place that is asked about."""

from pathlib import Path, PurePath

import pytest

from defx_hooks.languages.program import Program


def program(text):
    return Program(Path("a.sas"), "a.sas", text.replace("@", "").encode())


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("data a; set b; w = 1; @v = 2; run;", "data a; set b; v = 2;"),
        ("set b; @v = 2;", "v = 2;"),
        ("data a; run; set b; @v = 2;", "v = 2;"),
        ("@ data a;", ""),
        ("data a;@ v = 1;", ""),
        ("@data a;", "data a;"),
        ("if a then do; w = 1; @v = 2; end; x = 3;", "if a then do; v = 2; end;"),
        ("end; @v = 2;", "v = 2;"),
        ("if a then w = 1; else @v = 2;", "if a then w = 1; else v = 2;"),
        ("if a then w = 1; @v = 2;", "v = 2;"),
        ("w = 1; else @v = 2;", "else v = 2;"),
        ("else @v = 2; if a then w = 1;", "else v = 2;"),
        ("@v = 2; %if &a %then", "v = 2;"),
        ("%if &a %then @v = 2;", "%if &a %then v = 2;"),
        ("%if &a %then w = 1; %else @v = 2;", "%if &a %then %else v = 2;"),
        ("w = 1; %else @v = 2; x = 3;", "%else v = 2;"),
        ("@v = 1 +\n2 +\n3;", "v = 1 +\n2 +\n3;"),
        ("@v = 1 +\n2 +\n3 +\n4;", "v"),
        ("proc sql; select (a) from b; @v = 2;", "v = 2;"),
        ("proc sql; create table a as select (select (1) from c) from b; @v = 2;", "v = 2;"),
    ],
)
def test_the_code_that_explains_a_statement(text, shown):
    file, at = program(text), text.index("@")
    spans = sorted(set(file.syntax.context(file, [(at, at + 1)])))
    assert " ".join(file.text[start:end] for start, end in spans) == shown


@pytest.mark.parametrize(
    ("text", "is_one_branch", "above"),
    [
        ("w = 1; if a then @v = 1;", False, "if a"),
        ("select (a); when (1) @v = 1; end;", False, "select"),
        ("select (a); when (1) @v = 1; end;", True, "when (1)"),
        ("select (a); when (1) v = 1; when (2) @v = 2; end;", False, "when (2)"),
        ("select (a); otherwise @v = 1; end;", False, "otherwise"),
        ("when (1) @v = 1; select (a);", False, "when (1)"),
        ("create table a as select w, @v from b;", False, "v from"),
        ("w = 1; @/* v */", False, "/* v"),
    ],
)
def test_where_a_tag_goes(text, is_one_branch, above):
    file = program(text)
    assert file.text[file.syntax.comment_offset(file, text.index("@"), is_one_branch) :].startswith(above)


@pytest.mark.parametrize(
    ("text", "may_run"),
    [('filename f "adsl.sas";', True), ("%run(adsl)", True), ("%m(adam.adsl)", False), ("data adsl;", False)],
)
def test_whether_a_program_may_run_another(text, may_run):
    file = program(text)
    assert file.syntax.may_run(file, PurePath("adsl.sas")) == may_run


@pytest.mark.parametrize(
    ("text", "shared"),
    [
        ("%let a = 1; %macro m; %mend;", {("macro variable", "A"), ("macro", "M")}),
        ("%let a = 1; data adam.adsl;", set()),
        ("%macro m; data adam.adsl; %mend;", {("macro", "M")}),
    ],
)
def test_what_a_file_shares_with_others(text, shared):
    file = program(text)
    assert file.syntax.definitions(file) == shared


@pytest.mark.parametrize(
    ("name", "text", "is_shared"),
    [
        ("autoexec.sas", "options mprint missing='';", True),
        ("AutoExec.sas", "missing a;", True),
        ("autoexec.sas", "options mprint;", False),
        ("setup.sas", "options missing='';", False),
    ],
)
def test_only_an_autoexec_shares_the_options_that_change_values(name, text, is_shared):
    file = Program(Path(name), name, text.encode())
    assert file.syntax.definitions(file) == ({("options", "AUTOEXEC")} if is_shared else set())
