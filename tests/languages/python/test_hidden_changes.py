"""Code that the Python reader cannot see."""

# The tables hold one program in each line.

from tests.languages.python.programs import program_code, whole


def test_code_that_exec_runs_is_reported_as_unknown():
    [cause] = program_code(whole("exec(\"d['V'] = 1\")")).code.unknowns
    assert cause.reason == "the code that exec() runs is not read"
