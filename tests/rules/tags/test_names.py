import pytest

from tests import books


def messages(study, *tags):
    study.write("a.sas", "\n".join(f"/* DEFX | {tag} */" for tag in tags))
    return [f"{finding['rule']}: {finding['message']}" for finding in study.findings()]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("ADSL.AGEGRP1", "unknown-variable: ADSL.AGEGRP1 is not in the Variables tab; did you mean ADSL.AGEGR1?"),
        ("ADSL.ADY", "unknown-variable: ADSL.ADY is not in the Variables tab; ADY is in ADAE and ADLB"),
        ("ADSL.ZZZ", "unknown-variable: ADSL.ZZZ is not in the Variables tab; correct it, or add its row"),
        (
            "PARAMDC",
            "unknown-variable: PARAMDC is in neither the Datasets nor the Variables tab; did you mean PARAMCD?",
        ),
        ("ADLS.AGE", "unknown-dataset: there is no dataset ADLS in the workbook; did you mean ADSL?"),
        ("DM.AGE", "unknown-dataset: there is no dataset DM in the workbook; AGE is in ADSL"),
        ("AGE.ADSL", "unknown-dataset: there is no dataset AGE in the workbook; swap the name's first two parts"),
        ("ADLB.AVALL.ALT", "unknown-variable: ADLB.AVALL is not in the Variables tab; did you mean ADLB.AVAL?"),
        ("AVAL.ADXY.PARAMCD.EQ.ALT", "unknown-dataset: there is no dataset ADXY in the workbook; AVAL is in ADLB"),
        (
            "ADLB.AVAL.ALTT",
            "unknown-value: no ValueLevel row of ADLB.AVAL fits ADLB.AVAL.ALTT; did you mean ADLB.AVAL.ALT?",
        ),
        ("ADLB.AVAL.ALT.X", "unknown-value: ADLB.AVAL.ALT.X is not a value-level name"),
    ],
)
def test_a_message_says_what_to_type(study, name, message):
    (found,) = messages(study, f"{name} | text")
    assert found.startswith(message)


def test_a_value_level_with_several_conditions(folder):
    clauses = ["PARAMCD EQ ALT and PARAM EQ Week 24", "PARAMCD EQ ALT and PARAM NE Week 24", "PARAMCD IN (A, B)", "?"]
    folder.book(ValueLevel=[{"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": clause} for clause in clauses])
    (found,) = messages(folder, "ADLB.AVAL.ALT | a")
    assert "fits ValueLevel rows 2 and 3; type AVAL.ADLB.PARAMCD.EQ.ALT.PARAM.EQ.WEEK24 for the first" in found
    names = ["AVAL.ADLB.PARAMCD.EQ.ALT.PARAM.EQ.WEEK24", "AVAL.ADLB.PARAM.NE.WEEK24", "AVAL.ADLB.PARAMCD.IN.A.B"]
    assert messages(folder, *(f"{name} | a" for name in names)) == []
    folder.defx("sync")
    assert [row.get("Method") for row in books.rows(folder.workbook, "ValueLevel")] == [*names, None]


def test_two_names_for_one_value_level(study):
    assert messages(study, "ADLB.AVAL.ALT | a", "AVAL.ADLB.PARAMCD.EQ.ALT | b") == [
        "conflicting-tags: AVAL.ADLB.PARAMCD.EQ.ALT is the same value level as ADLB.AVAL.ALT at line 1; use one name"
    ]
    study.write("b.sas", "/* DEFX | AVAL.ADLB.PARAMCD.EQ.ALT | b */")
    (found,) = messages(study, "ADLB.AVAL.ALT | a")
    assert found.startswith("duplicate-tag: AVAL.ADLB.PARAMCD.EQ.ALT also gets its origin at a.sas:1 as ADLB.AVAL.ALT")
    assert "`exclude`" in found


def test_what_is_no_duplicate(study):
    study.write("b.sas", "/* DEFX | ADY | day */ /* DEFX | ADSL.AGE | Comments | note */ /* DEFX | ADLB.AVAL | v */")
    assert messages(study, "ADLB.ADY | other", "ADSL.AGE | Assigned", "ADLB.AVAL.ALT | a") == []


def test_a_document_is_found_with_or_without_its_prefix(folder):
    folder.book(Documents=[{"ID": "LF.sap"}, {"ID": "adrg"}])
    assert messages(folder, "ADY | <LF.SAP#1> <LF.adrg> <LF.adgr#2>") == [
        "unknown-document: LF.adgr is not in the Documents tab; did you mean LF.adrg?"
    ]
    assert folder.findings()[0]["column"] == 38


@pytest.mark.parametrize(("length", "rules"), [(32_767, []), (32_768, ["invalid-text"])])
def test_the_length_of_a_cell(study, length, rules):
    messages(study, f"ADY | {'x' * 20_000}", f"ADY | {'y' * (length - 20_001)}")
    assert study.rules() == rules


@pytest.mark.parametrize(
    "text",
    [
        "e.g. first.USUBJID, i.e. 1.5", "see adsl.sas, ADSL.XPT and adam/adlb.sas7bdat", "ADSL.TRTxxP or ADSL.TRT*",
        "keep ADSL.TRT:, all", "from ADSL.Then sorted", "DM.NOSUCH", "adsl.age and adam.ADSL.SEX.", "ADLB.AVAL.ALT",
        "adsl.Rmd, adsl.sql and http://x.invalid/adsl.php", "from adsl.Then go", "ADSL.TRT&i", "ADSL.TRT* variables",
        "ADSL.AGEGRXX and ADSL.AGEGRy",
    ],
)  # fmt: skip
def test_no_unknown_reference(study, text):
    assert messages(study, f"ADY | Computation | {text}") == []


@pytest.mark.parametrize(
    "text", ["ADSL.TRTDUR", "(adsl.trtdur/7)", "1/ADSL.TRTDUR*2", "adam.ADSL.TRTDUR.", "0<ADSL.TrtDur<7"]
)
def test_an_unknown_reference(study, text):
    (found,) = messages(study, f"ADY | Computation | {text} and again {text}")
    assert found.upper().startswith(
        "UNKNOWN-REFERENCE: ADSL.TRTDUR IS NOT IN THE VARIABLES TAB; DID YOU MEAN ADSL.TRTDURD?"
    )
    assert study.defx("sync").code == 0
    assert list(books.texts(study.workbook)) == ["ADY"]


def test_predecessors_against_sources(study):
    names = [("DM", "AGE", "Num"), ("DM", "SEX", "Char"), ("SUPPDM", "QNAM", "Char"), ("SUPPDM", "QVAL", "Char")]
    rows = [{"Dataset": dataset, "Variable": name, "Data Type": kind} for dataset, name, kind in names]
    books.make(study.path / "sdtm.xlsx", Variables=rows, Datasets=None)
    tags = [
        "ADSL.AGE | Predecessor | DM.SEX", "ADSL.SEX | Predecessor | DM.SEXX", "ADSL.TRTSDT | Predecessor | EX.EXSTDTC",
        'ADSL.SAFFL | Predecessor | SUPPDM.QVAL where QNAM="SAFETY", that is SUPPDM.SAFETY',
    ]  # fmt: skip
    assert messages(study, *tags) == []
    study.write(".defx.yaml", "sources: sdtm.xlsx")
    assert [found.partition(";")[0] for found in messages(study, *tags)] == [
        "predecessor-mismatch: ADSL.AGE is float but its predecessor DM.SEX is Char",
        "unknown-predecessor: DM.SEXX is not in sdtm.xlsx",
        "unknown-predecessor: the predecessor's dataset EX is in neither the workbook nor its sources",
    ]


def test_a_cycle_through_the_workbook(folder):
    folder.book({"ADAE.USUBJID": {"Origin": "Predecessor", "Predecessor": "ADSL.USUBJID"}})
    (found,) = messages(
        folder, "ADSL.USUBJID | Predecessor | ADAE.USUBJID", "ADLB.USUBJID | Predecessor | ADSL.USUBJID"
    )
    assert found.startswith("predecessor-cycle: ADSL.USUBJID is its own predecessor, through ADAE.USUBJID;")
    (found,) = messages(folder, "USUBJID | Predecessor | ADSL.USUBJID")
    assert found.startswith("predecessor-cycle: ADSL.USUBJID is its own predecessor;")


@pytest.mark.parametrize(
    ("tag", "unknown"),
    [
        ("Predecessor | ADSL.Subjid", ["ADSL.Subjid"]),
        ("ADSL.Trtsdtt + 1", ["ADSL.Trtsdtt"]),
        ("x=ADSL.ONE&ADSL.TWO>1", ["ADSL.ONE", "ADSL.TWO"]),
        ("ADSL.ONE**2 + ADSL.TWO*-1", ["ADSL.ONE", "ADSL.TWO"]),
        ("ADSL.TRTSDT - ADSL.TRTS", ["ADSL.TRTS"]),
    ],
)
def test_each_unknown_name_is_marked_where_it_was_typed(study, tag, unknown):
    assert [found.split()[1] for found in messages(study, f"ADY | {tag}")] == unknown
    assert [finding["column"] - 1 for finding in study.findings()] == [
        study.read("a.sas").rindex(name) for name in unknown
    ]


def test_an_iso_date_is_text(folder):
    folder.book({"ADSL.SEX": {"Variable": "RFSTDTC", "Data Type": "date"}, "ADSL.TRTSDT": {"Data Type": "date"}})
    (found,) = messages(folder, "ADAE.ASTDT | Predecessor | ADSL.RFSTDTC", "ADAE.ADY | Predecessor | ADSL.TRTSDT")
    assert found.startswith("predecessor-mismatch: ADAE.ASTDT is float but its predecessor ADSL.RFSTDTC is date")


def test_a_dataset_takes_only_a_comment(study):
    assert messages(study, "ADSL | One row a subject", "ADAE | Comments | Fine") == [
        "conflicting-tags: ADSL is a dataset, which takes only a comment; type DEFX | ADSL | Comments | text"
    ]


def test_a_dataset_that_only_the_variables_tab_has(folder):
    folder.book(Datasets=[{"Dataset": "ADAE"}])
    (found,) = messages(folder, "ADSL | Comments | All subjects", "ADSL.AGE | years")
    assert found.endswith("; add its row to the Datasets tab")


def test_a_formula_does_not_make_check_need_what_only_sync_does(folder):
    folder.book({"ADSL.SEX": {"Label": "=A1"}}, Methods=None)
    assert messages(folder, "ADSL.AGE | years") == []


@pytest.mark.parametrize(
    ("text", "count"), [("ADSL.TRT* ADSL.AG: all", 0), ("ADSL.NOSUCH* 2", 1), ("ADSL.TRTDUR*2", 1)]
)
def test_a_wildcard_within_a_sentence(study, text, count):
    study.write("a.sas", f"/* DEFX | ADSL.SEX | {text} */")
    assert study.rules() == ["unknown-reference"] * count


def test_value_levels_that_no_name_tells_apart(folder):
    folder.book(ValueLevel=[{"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": f"PARAM EQ {s}5"} for s in "<>"])
    folder.write("a.sas", "/* DEFX | AVAL.ADLB.PARAM.EQ.5 | a */")
    assert folder.findings()[0]["message"].endswith(
        "put a name such as ADLB.AVAL.X in the Method cell of one, and use that"
    )


@pytest.mark.parametrize(
    ("program", "closer"),
    [
        ("  * DEFX | ADSL.SAFFL | Y if dosed\n  saffl = 'Y';", ";"),
        ("%* DEFX | ADSL.SAFFL | Y if dosed\nif dosed then do;", ";"),
        ("/* DEFX | ADSL.SAFFL | Y if dosed\ncase when d then 'Y' end as saffl,\n/* DEFX | ADSL.AGE | a */", "*/"),
        ("* DEFX | ADSL.SAFFL | Y if dosed\nand N otherwise;", ""),
        ("* DEFX | ADSL.SAFFL | Y if dosed\n  SAFFL = 'N' otherwise;", ""),
        ("* DEFX | ADLB.CHG | Derived as\nCHG = AVAL - BASE;", ""),
        ("/* DEFX | ADLB.CHG | Change\nCHG = AVAL - BASE */", ""),
        ("/* DEFX | ADSL.SAFFL | Y if\n   dosed\n/* DEFX | ADSL.AGE | a */", ""),
    ],
)
def test_code_below_a_forgotten_closing_mark(study, program, closer):
    study.write("a.sas", program.encode())
    advice = [found["message"].split(" or,")[0] for found in study.findings() if found["rule"] == "swallowed-code"]
    assert advice == [f"line 2 looks like code, but is part of this comment; end the tag with {closer}"] * bool(closer)
