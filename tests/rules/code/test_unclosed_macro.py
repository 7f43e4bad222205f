"""SAS runs nothing after a %macro that has no %mend, so such a program must not pass."""

import pytest

STEP = "data adam.adsl; set sdtm.dm;\n/* DEFX | ADSL.AGEGR1 | Under 65 */ agegr1 = %young(age); run;\n"
MACRO = "%macro young(age); &age < 65\n"


def messages(study):
    return [each["message"] for each in study.findings() if each["rule"] == "code-not-read"]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (MACRO + STEP, 1),
        (f"{MACRO}%mend;\n{STEP}%MACRO last;\n", 5),
        (f"%macro outer;\n{MACRO}%mend;\n{STEP}", 1),
        (f"{MACRO}/* %mend; */\n{STEP}", 1),
        (f"%if &debug %then %do;\n{MACRO}{STEP}", 2),
    ],
)
def test_an_unclosed_macro_is_reported_with_its_line(study, text, line):
    study.write("adsl.sas", text)
    (message,) = messages(study)
    assert f"the %macro on line {line} has no %mend" in message


def test_it_is_reported_in_a_file_that_the_program_uses(study):
    study.write("adsl.sas", STEP)
    study.write("young.sas", MACRO)
    (message,) = messages(study)
    assert "young.sas, which adsl.sas uses: the %macro on line 1 has no %mend" in message


@pytest.mark.parametrize("end", ["%mend;", "%MEND young;", "%do; %mend;", "%macro _; %mend _; %mend;"])
def test_a_closed_macro_is_not(study, end):
    study.write("adsl.sas", f"/* %macro old; */ {MACRO}{end}\n{STEP}title '%macro';")
    assert messages(study) == []
