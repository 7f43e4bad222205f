"""The page is the same whether its derivations come from the programs or from the cache."""

from defx_hooks.languages.sas import Sas

MACRO = "%macro older(limit); old = age > &limit; %secret(old) %mend;"
PROGRAM = """data adam.adsl; set sdtm.dm;
  /* DEFX | ADSL.AGEGR1 | Over 65 */
  %older(65)
  agegr1 = old;
run;"""


def test_a_second_review_reads_no_program_until_one_of_its_files_changes(study, monkeypatch):
    def page(*options):
        assert study.defx("review", *options).code == 0
        return (study.path / "review.html").read_text("utf-8").partition("<main")[2]

    study.write("older.sas", MACRO)
    study.write("adsl.sas", PROGRAM)
    first = page()
    assert "%SECRET is not in the study" in first
    with monkeypatch.context() as patch:
        patch.setattr(Sas, "read", None)
        assert page() == first
    study.write("older.sas", MACRO.replace("age >", "weight >"))
    assert first != page() == page("--no-cache")
