"""What `defx review` puts on the page."""

import pytest

from tests import books
from tests.adopt.test_adopt import ADLB, derived, levels

html = pytest.importorskip("lxml.html")


def words(element):
    return " ".join(element.text_content().split())


class Page:
    def __init__(self, folder, *options):
        self.result = folder.defx("review", "--output", "review.html", *options)
        assert self.result.code == 0, self.result
        self.root = html.fromstring(folder.read("review.html"))
        self.rows = {}
        for row in self.root.find_class("entry"):
            where = [words(each) for each in row.find_class("where")]
            self.rows[" ".join([words(row).split()[0], *where])] = row

    def cell(self, name, column):
        return words(self.rows[name][["variable", "description", "code", "status"].index(column)])

    def code(self, name):
        """The derivation's own lines, without those that only help to read it."""
        lines = self.rows[name].xpath(".//code[b or mark]")
        return [(int(line.get("data-line")), line.text_content().strip()) for line in lines]

    def texts(self, path):
        return [words(each) for each in self.root.xpath(path)]

    @property
    def attention(self):
        return [name for name, row in self.rows.items() if "attention" in row.classes]


def test_a_variable_has_its_origin_tag_code_and_status(reviewed):
    page = Page(reviewed)
    assert page.result.out == "Wrote review.html: 3 rows, 2 needing attention.\n"
    assert page.cell("ADSL.AGEGR1", "variable") == "ADSL.AGEGR1 Label of AGEGR1 Derived"
    assert (
        page.cell("ADSL.AGEGR1", "description")
        == "Computation tag · adsl.sas:3 Groups of AGE Its words were not compared with the code"
    )
    assert page.code("ADSL.AGEGR1") == [(4, "if age > . then do;"), (6, "x = 1; agegr1 = put(age, agegr.);")]
    assert page.texts("//mark") == ["agegr1 = put(age, agegr.);", 'saffl = "Y";']
    assert page.cell("ADSL.AGEGR1", "status") == "Workbook agrees"
    assert page.texts("//section[not(@hidden)]/h2") == ["ADSL Subjects · adsl.sas", "ADAE", "Inputs"]


def test_a_difference_shows_the_cell_and_the_words(reviewed):
    page = Page(reviewed)
    assert page.cell("ADSL.SAFFL", "status") == "Workbook differs"
    assert "Methods!D3 (Description)" in page.cell("ADSL.SAFFL", "description")
    assert (page.texts("//del"), page.texts("//ins")) == (["randomized"], ["dosed"])
    reviewed.defx("sync")
    assert Page(reviewed).attention == ["ADAE.ADY"]


def test_an_untagged_variable_shows_the_text_of_the_workbook(reviewed):
    page = Page(reviewed)
    assert page.cell("ADAE.ADY", "description") == (
        "Computation, only in the workbook · Methods!D4 Study day Its words were not compared with the code"
    )
    assert page.cell("ADAE.ADY", "code") == "No program writes ADAE."
    assert page.cell("ADAE.ADY", "status") == "Derived, with no tag"


def test_coverage(reviewed):
    rows = Page(reviewed).root.xpath("//table[@id='coverage']//tr[td]")
    assert [[words(cell) for cell in row] for row in rows] == [
        ["ADSL Subjects", "2", "2 of 2", "2 of 2", "0 of 2", "0", "1", "1"],
        ["ADAE", "1", "0 of 1", "0 of 1", "–", "0", "0", "1"],
        ["All", "3", "2 of 3", "2 of 3", "0 of 2", "0", "1", "2"],
    ]


def test_each_user_of_a_shared_method_is_judged_by_its_own_tag(folder):
    shared = {"Origin": "Derived", "Method": "MT.ADSL.AGE"}
    derived(folder, {"ADSL.AGE": "Old"}, cells=dict.fromkeys(["ADSL.SEX", "ADSL.SAFFL", "ADSL.AGEGR1"], shared))
    tags = [
        "ADSL.AGE | New",
        "ADSL.SEX | New",
        "ADSL.SAFFL | Old",
        "ADSL.AGEGR1 | Imputation | Old",
        "ADSL.TRTSDT | New",
    ]
    folder.write("adsl.sas", "".join(f"/* DEFX | {tag} */\n" for tag in tags))
    page = Page(folder)
    statuses = [page.cell(tag.split()[0], "status") for tag in tags]
    assert [status.split()[1] for status in statuses] == ["differs", "differs", "agrees", "differs", "differs"]
    assert "Variables!J7 has no Method yet" in page.cell("ADSL.TRTSDT", "description")


def test_copies_comments_and_missing_origins(folder):
    folder.book(
        {
            "ADSL.AGE": {"Origin": "Predecessor", "Predecessor": "DM.AGE", "Comment": "C"},
            "ADSL.SEX": {"Origin": "Predecessor", "Predecessor": "DM.GENDER"},
            "ADSL.USUBJID": {"Origin": "Predecessor"},
        },
        Comments=[{"ID": "C", "Description": "In years"}],
    )
    folder.write("a.sas", "* DEFX | ADSL | Comments | All;\n* DEFX | SEX | Predecessor | DM.SEX;\ndata adam.adsl; run;")
    page = Page(folder)
    assert page.cell("ADSL.AGE", "description").count("only in the workbook") == 2
    assert (page.cell("ADSL.AGE", "code"), page.cell("ADSL.AGE", "status")) == (
        "a.sas does not give ADSL this variable.",
        "No tag",
    )
    assert page.cell("ADSL.SEX", "description").startswith("Predecessor tag as SEX · a.sas:2 DM.SEX Variables!K5 (Pred")
    assert page.cell("ADSL", "description") == "Comments tag · a.sas:1 All Datasets!D2 has no Comment yet"
    assert page.cell("ADSL.SAFFL", "status") == "No origin"
    assert page.cell("ADSL.USUBJID", "status") == "No predecessor named"
    assert "ADSL.AGE" not in page.attention
    assert "ADAE" not in page.rows


def test_value_levels_are_below_their_variable_with_their_own_branch(folder):
    levels(folder, "PARAMCD EQ ALT", "PARAMCD = 'AST'", cells={"ADLB.AVAL": {"Origin": "Derived"}})
    folder.write("adlb.sas", ADLB)
    assert "ADLB.AVAL" in Page(folder).attention
    folder.defx("adopt")
    page = Page(folder)
    own = [name for name in page.rows if name.startswith("ADLB")][3:7]
    assert own == ["ADLB.AVAL", "ADLB.AVAL where PARAMCD EQ ALT", "ADLB.AVAL where PARAMCD EQ AST", "ADLB.BASE"]
    assert [[number for number, _ in page.code(name)] for name in own] == [[4, 5, 7], [4], [7], []]
    assert page.cell("ADLB.AVAL", "status") == "Tagged by value level"


def test_a_bare_tag_shows_the_code_of_each_dataset(study):
    study.write("adae.sas", "data adam.adae;\n/* DEFX | ADY | Study day */\nady = 1;\nrun;")
    study.write("adlb.sas", "data adam.adlb;\nady = 2;\nrun;")
    page = Page(study)
    assert (page.code("ADAE.ADY"), page.code("ADLB.ADY")) == ([(3, "ady = 1;")], [(2, "ady = 2;")])


def test_a_confirmed_bare_tag_says_whose_code_was_not_covered(study):
    study.write("adae.sas", "data adam.adae;\n/* DEFX | ADY | Study day */\nady = 1;\nrun;")
    study.write("adlb.sas", "data adam.adlb;\nady = 2;\nrun;")
    study.defx("confirm", "ADY")
    page = Page(study)
    assert page.cell("ADLB.ADY", "status").endswith("That covers only the code of ADAE")
    assert "covers only" not in page.cell("ADAE.ADY", "status")


def test_every_finding_is_on_the_page(reviewed):
    reviewed.write(
        "more.sas",
        """
        /* DEFX | ADSL.AGEGR1 | Again */
        /* DEFX | ADSL.NOSUCH | Text */
        /* DEFX | WHAT | Text */
        /* defx-ignore stray-tag */
        """,
    )
    page = Page(reviewed, "--submission")
    assert "Sync skips the tag" in page.cell("ADSL.AGEGR1", "status")
    assert "error duplicate-tag" in page.cell("ADSL.AGEGR1", "status")
    assert page.cell("ADSL.NOSUCH", "status").startswith("Not in the workbook error unknown-variable")
    assert "warning untagged-variable" in page.cell("ADAE.ADY", "status")
    assert page.texts("//h2")[-3:] == ["Other tags", "Other findings", "Inputs"]
    shown = " ".join(page.texts("//div[contains(@class, 'finding')]"))
    for finding in reviewed.findings("--submission"):
        assert finding["message"].split(": ", "!" in finding["message"].split()[0])[-1].replace("`", "") in shown


def test_a_tag_that_a_formula_keeps_out_is_not_shown_as_synced(folder):
    folder.book({"ADSL.AGE": {"Origin": '="Assigned"'}})
    folder.write("adsl.sas", "/* DEFX | ADSL.AGE | Predecessor | DM.AGE */")
    assert "Sync skips the tag error formula-cell" in Page(folder).cell("ADSL.AGE", "status")


@pytest.mark.slow
def test_the_page_names_its_commit_and_shows_stale_tags(reviewed):
    books.edit(
        reviewed.workbook,
        lambda book: [*map(book.create_sheet("Define").append, [["Attribute", "Value"], ["StudyName", "X1"]])],
    )
    reviewed.commit()
    commit = reviewed.git("rev-parse", "HEAD")[:10]
    page = Page(reviewed)
    assert page.texts("//h1") == ["Review of X1"]
    assert f"commit {commit} · defx" in page.texts("//header")[0]
    first = reviewed.read("review.html")
    Page(reviewed)
    assert reviewed.read("review.html") == first
    reviewed.write("adsl.sas", reviewed.read("adsl.sas").replace("age > .", "age > 17"))
    page = Page(reviewed)
    assert f"commit {commit}, with changes that are not committed" in page.texts("//header")[0]
    assert "warning stale-tag" in page.cell("ADSL.AGEGR1", "status")
    reviewed.commit()
    assert "stale-tag" not in Page(reviewed).cell("ADSL.AGEGR1", "status")
    assert "warning stale-tag" in Page(reviewed, "--since", commit).cell("ADSL.AGEGR1", "status")


def test_python(study):
    study.write("adsl.py", 'df = load()\n# DEFX | ADSL.AGE | Years\ndf["AGE"] = 1\ndf.to_csv("adam/adsl.csv")\n')
    study.write("broken.py", "# DEFX | ADAE.ADY | Day\ndef (\n")
    page = Page(study)
    assert page.code("ADSL.AGE") == [(3, 'df["AGE"] = 1')]
    assert page.cell("ADAE.ADY", "code").startswith("The code of broken.py cannot be read. Unknown: ")
    assert page.cell("ADAE.ADY", "status").count("Its program cannot be read") == 1
    assert "Its program may be one that cannot be read" in page.cell("ADLB.ADY", "status")
    assert "cannot be read" not in page.cell("ADSL.AGE", "status")


def test_each_branch_is_shown_with_its_else_and_its_end(study):
    study.write(
        "adsl.sas",
        """
        data adam.adsl;
          set raw.dm;
          if a then do;
            age = 1;
          end;
          else if b then age = 2;
          else do;
            if c then age = 3;
            age = age + 1;
          end;
        run;
        """,
    )
    assert Page(study).cell("ADSL.AGE", "code") == (
        "adsl.sas data adam.adsl; set raw.dm; if a then do; age = 1; end; else if b then age = 2; "
        "else do; if c then age = 3; age = age + 1; end; Sources: DM.A, DM.AGE, DM.B, DM.C"
    )


def test_a_very_long_line_is_cut_around_the_statement(study):
    study.write("adsl.sas", "data adam.adsl; " + "x = 1; " * 99 + "age = '\x1b'; " + "y = 1; " * 99 + "run;")
    [(_, line)] = Page(study).code("ADSL.AGE")
    assert (line[:2], line[-2:], len(line)) == ("… ", " …", 2 + 120 + len(r"age = '\x1b';") + 120 + 2)


def test_with_no_workbook_the_tags_are_shown_alone(reviewed):
    reviewed.workbook.unlink()
    page = Page(reviewed)
    assert "shows the tags alone" in page.result.err
    assert page.result.out.endswith("2 rows, none needing attention.\n")
    assert page.code("ADSL.SAFFL") == [(9, 'saffl = "Y";')]


@pytest.mark.parametrize("name", ["adsl.sas", "define.xlsx", "define.html"])
def test_no_other_file_is_overwritten(reviewed, name):
    reviewed.write("define.html", "<html>")
    before = (reviewed.path / name).read_bytes()
    assert "give --output another name" in reviewed.defx("review", "--output", name).refusal
    assert (reviewed.path / name).read_bytes() == before


@pytest.mark.parametrize("name", [".defx.yaml", "other.sas", "define.xlsx"])
def test_the_heading_names_a_file_that_was_deleted_since_the_commit(reviewed, name):
    reviewed.write(".defx.yaml", "")
    reviewed.write("other.sas", "data x; run;")
    reviewed.commit()
    (reviewed.path / name).unlink()
    page = Page(reviewed)
    for part in "header", "footer":
        assert f"with changes that are not committed: {name} ·" in page.texts(f"//{part}")[0]


def test_it_names_the_rules_that_are_off_and_the_findings_that_are_silenced(reviewed):
    reviewed.commit()
    reviewed.write(".defx.yaml", "rules: {stale-tag: off}\nignore: [{rule: unknown-variable, name: '*', reason: soon}]")
    reviewed.write("more.sas", "/* DEFX | ADSL.NOSUCH | Text */")
    page = Page(reviewed)
    for part in "header", "footer":
        [text] = page.texts(f"//{part}")
        assert "Review of study" in text
        assert "not committed: .defx.yaml and more.sas" in text
        assert "Turned off in the configuration: stale-tag." in text
        assert "Silenced: 1 finding of unknown-variable." in text
    assert "unreviewed-tag" in page.texts("//header//details")[0]
    assert "NOSUCH" in page.texts("//section[h2='Silenced findings']")[0]


@pytest.mark.slow
def test_since_marks_what_defx_changes_lists(reviewed):
    reviewed.commit()
    reviewed.write("adsl.sas", reviewed.read("adsl.sas").replace("age > .", "age > 17").replace("of AGE", "of adults"))
    books.edit(reviewed.workbook, lambda book: book["Variables"].delete_rows(4))
    page = Page(reviewed, "--since", "main")
    listed = [each["name"] for each in reviewed.defx("changes", "main", "--format", "json").json["changes"]]
    marked = [text.split()[0].strip(":") for text in page.texts("//tr[contains(@class, 'changed')]")]
    assert sorted(marked) == sorted(listed) == ["ADAE.ADY", "ADSL.AGEGR1"]
    assert page.cell("ADSL.AGEGR1", "status").startswith("Changed since main: text and code")
    assert {"adults", "17"} <= set(page.texts("//tr[@id='ADSL.AGEGR1']//ins"))
