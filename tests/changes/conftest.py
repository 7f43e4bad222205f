"""A small study with one commit, tagged v1."""

import pytest

ADSL = """
    data adam.adsl;
      set sdtm.dm;
      where armcd ne "SCRNFAIL";
      /* DEFX | ADSL.AGEGR1 | "Old" from 65 years */
      if age >= 65 then agegr1 = "Old";
      /* DEFX | ADSL.TRTSDT | The first dose */
      trtsdt = %day(rfxstdtc);
    run;
"""
ADAE = """
    data adam.adae(drop=trtsdt);
      merge sdtm.ae(in=a) adam.adsl(keep=usubjid trtsdt);
      by usubjid;
      if a;
      ady = astdt - trtsdt + 1;
    run;
"""
ADLB = """
    data adam.adlb;
      set sdtm.lb;
      paramcd = lbtestcd;
      if paramcd = "ALT" then aval = lbstresn;
      else if paramcd = "AST" then aval = lbstresn * 2;
    run;
"""


class History:
    def __init__(self, folder):
        self.folder = folder

    def edit(self, name, old, new):
        text = self.folder.read(name)
        assert old in text
        self.folder.write(name, text.replace(old, new))

    def commit(self, subject, author="Test"):
        self.folder.git("add", "-A")
        self.folder.git("commit", "-qm", subject, f"--author={author} <test@example.invalid>")

    def report(self, *arguments):
        result = self.folder.defx("changes", *(arguments or ["v1"]), "--format", "json")
        assert result.code == 0, result
        return result.json

    def entries(self, *arguments):
        return {change["name"]: change for change in self.report(*arguments)["changes"]}

    def changed(self, *arguments):
        return {name: change["changed"] for name, change in self.entries(*arguments).items()}

    def subjects(self, *arguments):
        return {name: [c["subject"] for c in change["commits"]] for name, change in self.entries(*arguments).items()}

    def notes(self, *arguments):
        return "\n".join(self.report(*arguments)["not_compared"])

    def restart(self):
        """Make the files as they are now v1."""
        self.folder.commit()
        self.folder.git("tag", "-f", "v1")


@pytest.fixture
def history(study):
    study.write(".defx.yaml", "programs: [programs]\nmacros: [macros]\n")
    study.write("macros/day.sas", "%macro day(text); input(&text, yymmdd10.) %mend;")
    for name, code in {"adsl": ADSL, "adae": ADAE, "adlb": ADLB}.items():
        study.write(f"programs/{name}.sas", code)
    study.write("programs/t_onset.sas", "proc means data=adam.adae; var ady; run;")
    assert study.defx("sync").code == 0
    found = History(study)
    found.restart()
    return found
