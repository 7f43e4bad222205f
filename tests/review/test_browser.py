"""The page in a real browser."""

import os

import pytest

from tests.review.browser import PROGRAM, Browser

pytestmark = pytest.mark.skipif(not PROGRAM or os.name != "posix", reason="needs Chromium")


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

    assert lines() == 1
    for selector, expected in ("#unfold", 15), ("#unfold", 1):
        browser.click(selector)
        assert lines() == expected
    browser.send("Emulation.setEmulatedMedia", media="print")
    printed = lines()
    browser.send("Emulation.setEmulatedMedia", media="")
    assert printed == 15
    browser.type("#search", "adae.ady")
    assert lines() == 1
    browser.click("summary")
    assert lines() == 15
    browser.type("#search", "v7")
    assert "v7 = v6;" in browser.visible("code")


def test_a_link_to_a_hidden_source_shows_it(page):
    page.type("#search", "adsl.agegr1")
    page.click('a[href="#DM.AGE"]')
    assert [text.split() for text in page.visible("tr:target")] == [["DM.AGE", "ADSL.AGEGR1"]]
