"""The page in a real browser."""

import base64
import os
import shutil

import pytest

from tests.review.browser import PROGRAM, Browser

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not PROGRAM or os.name != "posix", reason="needs Chromium")]


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    running = Browser(tmp_path_factory.mktemp("profile"))
    yield running
    running.close()


@pytest.fixture
def page(reviewed, browser):
    reviewed.defx("review")
    browser.open(reviewed.path / "review.html")
    return browser


def names(page):
    return [text.split()[0] for text in page.visible(".entry th")]


def test_search_finds_names_texts_and_code(page):
    assert names(page) == ["ADSL.AGEGR1", "ADSL.SAFFL", "ADAE.ADY"]
    for typed, found in [
        ("adsl.saffl", ["ADSL.SAFFL"]),
        ("put(AGE,", ["ADSL.AGEGR1"]),
        ("day  study", ["ADAE.ADY"]),
        ('"groups of"', ["ADSL.AGEGR1"]),
        ('"day study"', []),
    ]:
        page.type("#search", typed)
        assert names(page) == found
        assert len(page.visible("section")) == len(found)
    assert page.visible("#nothing") == ["Nothing matches."]


def test_the_filter_works_alone_and_with_the_search(page):
    page.click("#attention")
    assert names(page) == ["ADSL.SAFFL", "ADAE.ADY"]
    page.type("#search", "adsl")
    assert names(page) == ["ADSL.SAFFL"]
    assert page.visible("#shown") == ["Showing 1 of 3: matching adsl, and needing attention"]
    page.click("#attention")
    assert names(page) == ["ADSL.AGEGR1", "ADSL.SAFFL"]


def test_a_link_to_a_hidden_dataset_shows_it(page):
    page.type("#search", "saffl")
    page.click('a[href="#dataset-1"]')
    assert "ADAE.ADY" in names(page)


def test_print_has_no_controls_but_says_what_was_filtered(page):
    page.click("#attention")
    page.send("Emulation.setEmulatedMedia", media="print")
    shown = [page.visible(selector) for selector in ("input", "#shown", "footer span")]
    page.send("Emulation.setEmulatedMedia", media="")
    assert shown == [[], ["Showing 2 of 3: needing attention"], ["Reviewed by", "Date", "Signature"]]


def test_markup_in_a_tag_is_shown_as_typed_and_nothing_else_is_loaded(reviewed, browser):
    text = '<b>AGE</b> &lt; 65 <img src="x.png"> </script> <!--'
    reviewed.write("adae.sas", f"data adam.adae;\n/* DEFX | ADAE.ADY | {text} */\nady = '<i>';\nrun;")
    reviewed.defx("review")
    browser.open(file := reviewed.path / "review.html")
    assert text in browser.visible(".text")
    assert "ady = '<i>';" in browser.visible("mark")
    assert [each["request"]["url"] for each in browser.heard("Network.requestWillBeSent")] == [file.as_uri()]
    assert browser.heard("Log.entryAdded") == browser.heard("Runtime.exceptionThrown") == []


def test_a_long_derivation_unfolds_for_a_click_a_search_and_print(reviewed, browser):
    scratch = "".join(f"v{number + 1} = v{number};\n" for number in range(12))
    reviewed.write("adae.sas", f"data adam.adae;\nset raw.ae;\n{scratch}ady = v12;\nrun;")
    reviewed.defx("review")
    browser.open(reviewed.path / "review.html")

    def lines():
        return len(browser.visible(".folding code"))

    assert lines() == 8
    for selector, expected in ("#unfold", 15), ("#unfold", 8):
        browser.click(selector)
        assert lines() == expected
    browser.send("Emulation.setEmulatedMedia", media="print")
    printed = lines()
    browser.send("Emulation.setEmulatedMedia", media="")
    assert printed == 15
    browser.type("#search", "adae.ady")
    assert lines() == 8
    browser.click(".folding summary")
    assert lines() == 15
    browser.type("#search", "v2")
    assert "v2 = v1;" in browser.visible("code")


def test_a_link_to_a_hidden_source_shows_it(page):
    page.type("#search", "adsl.agegr1")
    page.click('a[href="#DM.AGE"]')
    assert [text.split() for text in page.visible(".target")] == [["DM.AGE", "ADSL.AGEGR1"]]


def go_back(page):
    page.value("window.cameBack = new Promise(done => addEventListener('popstate', done)); history.back()")
    page.send("Runtime.evaluate", expression="window.cameBack.then(() => 1)", awaitPromise=True)


def view(page):
    top = page.value("Math.round(document.getElementById('ADAE.ADY').getBoundingClientRect().top)")
    return page.value("search.value"), names(page), page.visible("#shown"), len(page.visible("code")), top


@pytest.fixture
def long_page(reviewed, browser):
    scratch = "".join(f"v{number + 1} = v{number};\n" for number in range(60))
    reviewed.write("adae.sas", f"data adam.adae;\nset adam.adsl;\n{scratch}ady = v60 + saffl; keep ady;\nrun;")
    reviewed.defx("review")
    browser.open(reviewed.path / "review.html")
    return browser


@pytest.mark.parametrize("link", ["#ADSL.V0", "#ADSL.SAFFL"])
def test_back_gives_the_same_search_filter_fold_and_place(long_page, link):
    page = long_page
    page.type("#search", "saffl")
    page.click("#attention")
    page.click(".folding summary")
    selector = f'[id="ADAE.ADY"] a[href="{link}"]'
    page.value(f"document.querySelector('{selector}').scrollIntoView({{block: 'center'}})")
    before = view(page)
    assert before[-1] < -100
    page.click(selector)
    assert page.visible(".target th")[0].startswith(link[1:])
    assert -1 < page.value("document.querySelector('.target').getBoundingClientRect().top") < page.value("innerHeight")
    assert page.value("attention.checked") == (link == "#ADSL.SAFFL")
    go_back(page)
    assert view(page) == before


def test_the_address_holds_the_view(long_page, reviewed):
    long_page.type("#search", '"study day" +')
    long_page.click(".folding summary")
    before, address = view(long_page), long_page.value("location.hash")
    long_page.open(reviewed.write("other.html", "<p>"))
    long_page.open(reviewed.path / "review.html", address)
    assert view(long_page)[:-1] == before[:-1]
    assert before[1] == ["ADAE.ADY"]


def test_the_name_that_is_searched_comes_first_and_matches_are_marked(reviewed, browser):
    reviewed.write("adsl.sas", reviewed.read("adsl.sas").replace("Groups of AGE", "Not ‘SAFFL’"))
    reviewed.defx("review")
    browser.open(reviewed.path / "review.html")
    marks = "[...CSS.highlights.get('match')].map(String)"
    browser.type("#search", "saffl")
    assert names(browser) == ["ADSL.SAFFL", "ADSL.AGEGR1"]
    assert set(browser.value(marks)) == {"SAFFL", "saffl"}
    browser.type("#search", "“not 'saffl’”")
    assert (names(browser), set(browser.value(marks))) == (["ADSL.AGEGR1"], {"Not ‘SAFFL’"})
    browser.type("#search", "l")
    browser.type("#search", " ")
    assert names(browser) == ["ADSL.AGEGR1", "ADSL.SAFFL", "ADAE.ADY"]


def test_the_filters_on_reviews_and_on_changes(reviewed, browser, monkeypatch):
    reviewed.commit()
    monkeypatch.setenv("GIT_AUTHOR_NAME", "Reviewer")
    monkeypatch.setenv("GIT_AUTHOR_EMAIL", "reviewer@example.org")
    reviewed.defx("confirm", "ADSL")
    reviewed.write("adsl.sas", reviewed.read("adsl.sas").replace("dosed", "treated"))
    reviewed.defx("review", "--since", "main")
    browser.open(reviewed.path / "review.html")
    assert browser.visible(".confirmed")[0].startswith("Reviewed by Reviewer on 2")
    for state, expected in ("reviewed", "ADSL.AGEGR1"), ("unreviewed", "ADSL.SAFFL"), ("outdated", "ADSL.SAFFL"):
        browser.value(f"review.value = '{state}'; review.dispatchEvent(new Event('input', {{bubbles: true}}))")
        assert names(browser) == [expected]
    browser.open(reviewed.write("other.html", "<p>"))
    browser.open(reviewed.path / "review.html")
    browser.click("#changed")
    assert (names(browser), browser.visible("#shown")) == (["ADSL.SAFFL"], ["Showing 1 of 3: changed since main"])


def test_on_a_phone_the_cells_take_the_whole_width(page):
    page.send("Emulation.setDeviceMetricsOverride", width=390, height=800, deviceScaleFactor=1, mobile=True)
    widths = page.value("[document.documentElement.scrollWidth, document.querySelector('.entry td').offsetWidth]")
    page.send("Emulation.clearDeviceMetricsOverride")
    assert widths[0] == 390
    assert widths[1] > 350


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_the_printed_page_has_all_code_and_says_what_is_signed(long_page, reviewed):
    long_page.type("#search", "adae.ady")
    reviewed.write("page.pdf", base64.b64decode(long_page.send("Page.printToPDF", preferCSSPageSize=True)["data"]))
    sheets = reviewed.run("pdftotext", "page.pdf", "-").out.strip("\f\n").split("\f")
    assert "v31 = v30;" in "".join(sheets)
    assert "Groups of AGE" not in "".join(sheets)
    for words in "Review of study", "SHA-256", "Showing 2 of 3", "Signature":
        assert words in sheets[-1]
