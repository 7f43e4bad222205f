"""What is said about a macro that several files define."""

from tests.cases.harness import OLD, Case
from tests.lineage.edits import program_code


def reasons(files):
    case = Case("sas", "data adam.adae; set sdtm.ae; %m(v); run;", files=files)
    return [unknown.reason for unknown in case.derivations(OLD)["V"].unknowns]


def test_two_different_definitions_are_named_with_what_to_do():
    one, other = "%macro m(x); &x = 1; %mend;", "%macro m(x); &x = 2; %mend;"
    assert reasons({"a/m.sas": one, "b/m.sas": f"/* a copy */ {one}", "c/m.sas": other}) == [
        "%M is defined differently in a/m.sas and c/m.sas; "
        "%include the right file, or put its folder first under `macros` in .defx.yaml"
    ]


def test_a_macro_with_no_definition_is_not_in_the_study():
    assert reasons({}) == ["%M is not in the study"]


def test_what_is_cached_depends_on_each_definition():
    def key(last):
        files = {
            f"{folder}/m.sas": f"%macro m; v = {value}; %mend;"
            for folder, value in zip("pqr", (1, 2, last), strict=True)
        }
        code = program_code("data adam.a; set sdtm.ae; %m; run;", files)
        assert code.files == list(files)
        return code.version.fingerprint(code.questions)

    assert key(3) == key(3) != key(4)
