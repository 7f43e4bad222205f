import pytest

from tests.adopt.test_adopt import derived


@pytest.fixture
def reviewed(folder):
    """AGEGR1 agrees with the workbook, SAFFL does not, and ADAE.ADY has no tag."""
    derived(
        folder,
        {"ADSL.AGEGR1": "Groups of AGE", "ADSL.SAFFL": "Y if randomized", "ADAE.ADY": "Study day"},
        Variables=[
            {"Dataset": dataset, "Variable": name, "Label": f"Label of {name}"}
            for dataset, name in [("ADSL", "AGEGR1"), ("ADSL", "SAFFL"), ("ADAE", "ADY")]
        ],
        Datasets=[{"Dataset": "ADSL", "Label": "Subjects"}, {"Dataset": "ADAE"}],
        ValueLevel=[],
    )
    folder.write(
        "adsl.sas",
        """
        data adam.adsl;
          set sdtm.dm;
          /* DEFX | ADSL.AGEGR1 | Groups of AGE */
          if age > . then do;
            other = 1;
            x = 1; agegr1 = put(age, agegr.);
          end;
          /* DEFX | ADSL.SAFFL | Y if dosed */
          saffl = "Y";
          keep agegr1 saffl;
        run;
        """,
    )
    return folder
