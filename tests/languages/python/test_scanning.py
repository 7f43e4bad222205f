"""The comments and strings of a Python program, which are found without parsing it."""

import sys

import pytest

from defx_hooks.languages.python.scanning import scan
from tests.languages.python.programs import program_code


def tags(folder):
    return [(tag["name"], tag["description"]) for tag in folder.defx("tags", "--format", "json").json["tags"]]


def test_tags_are_comments_and_survive_a_syntax_error(study):
    study.write(
        "adsl.py",
        """
        # DEFX | ADSL.AGEGR1 | "<65" when
        #   AGE < 65
        def broken(:
        x = f"{d["#"]} {{" + 'unclosed  # no comment
        y = 1  # DEFX | ADSL.SAFFL | Y when dosed
        # not its continuation
        z = '''
        # DEFX | ADSL.TRTSDT | First dose
        """,
    )
    assert tags(study) == [
        ("ADSL.AGEGR1", '"<65" when AGE < 65'),
        ("ADSL.SAFFL", "Y when dosed"),
        ("ADSL.TRTSDT", "First dose"),
    ]


def test_strings_hold_no_comments():
    text = 'a = "\\" # 1"; b = """\n# 2 " \n""" # 3\nc = "# 4'
    assert [text[each.start : each.end] for each in scan(text).comments] == ["# 3"]


def test_a_duplicate_across_languages(study):
    study.write("a.sas", "/* DEFX | ADSL.AGEGR1 | one */")
    study.write("b.py", "# DEFX | ADSL.AGEGR1 | two")
    assert set(study.rules()) == {"duplicate-tag"}


@pytest.mark.slow
def test_python_without_tags_gives_no_finding_and_needs_no_libcst(study):
    study.write("a.sas", "/* DEFX | ADSL.AGEGR1 | one */ data adam.adsl; agegr1 = 1; run;")
    study.write("b.py", "def broken(: d.to_csv('adam/adsl.csv')")
    study.write("c.py", b"\0\1\2" * 99)
    script = (
        "import sys; from defx_hooks.cli import main; sys.exit(main(['check', '--strict']) or 'libcst' in sys.modules)"
    )
    assert study.run(sys.executable, "-c", script).code == 0


@pytest.mark.slow
def test_a_file_with_no_sign_of_data_is_not_parsed(folder):
    folder.write("tool.py", "def broken(:")
    script = "import sys; from defx_hooks.cli import main; sys.exit(main(['inventory']) or 'libcst' in sys.modules)"
    result = folder.run(sys.executable, "-c", script)
    assert (result.code, "tool.py" in result.out, "cannot be parsed" in result.out) == (0, True, False)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("d = d.assign(\n  X=1)", "  X=1)"),
        ("a = 1\nd = d \\\n  .assign(X=1)", "d = d \\"),
        ("a = 1\nd = d.assign(Y='''\n''', X=1)", "d = d.assign(Y='''"),
    ],
)
def test_where_a_comment_may_go(text, line):
    assert text[program_code(text).code.line_above(text.index("X=1")) :].split("\n")[0] == line


def test_a_comment_after_an_f_string_with_the_same_quotes_inside():
    text = 'x = f"{d["#"]}{y}" # end\n'
    assert [text[each.start : each.end] for each in scan(text).comments] == ["# end"]
