"""A number reads as Excel shows it."""

import pytest

from defx_hooks.workbook.xlsx.date_format import serial_number
from defx_hooks.workbook.xlsx.number_format import show_number, show_text
from defx_hooks.workbook.xlsx.styles import general


@pytest.mark.parametrize(
    ("stored", "code", "text", "kind"),
    [
        ("26", "0.0", "26.0", "exact"),
        ("7", "000", "007", "exact"),
        ("1234", "000", "1234", "exact"),
        ("0.25", "0%", "25%", "exact"),
        ("0.07", "0%", "7%", "exact"),
        ("0.255", "0%", "26%", "rounded"),
        ("1.005", "0.00", "1.01", "rounded"),
        ("2.5", "0", "3", "rounded"),
        ("-0.04", "0.0", "0.0", "rounded"),
        ("-1.5", "0.00", "-1.50", "exact"),
        ("0.5", "#.##", ".5", "exact"),
        ("8", "0.#", "8.", "exact"),
        ("12.5", ".00", "12.50", "exact"),
        ("1234567", "#,##0", "1,234,567", "exact"),
        ("12500000", '#,##0.0,," M"', "12.5 M", "exact"),
        ("101007", "000\\-000", "101-007", "exact"),
        ("3", '"Visit "0', "Visit 3", "exact"),
        ("2.5", '0.00" days; mean"', "2.50 days; mean", "exact"),
        ("5", 'General" mg"', "5 mg", "exact"),
        ("-5", "0;[Red](0)", "(5)", "exact"),
        ("0", '0;-0;"none"', "none", "exact"),
        ("-5", "0;@", "-5", "exact"),
        ("5", "_(* #,##0_);_(* \\(#,##0\\)", "5", "exact"),
        ("5", "[$€-407] 0.00", "€ 5.00", "exact"),
        ("150", '[>100]"high";[<0]"low "0;0.0', "high", "exact"),
        ("-3", '[>100]"high";[<0]"low "0;0.0', "low 3", "exact"),
        ("50", '[>100]"high";[<0]"low "0;0.0', "50.0", "exact"),
        ("-3", "[>100]0;0.0;0.00", "3.0", "exact"),
        ("2", '[=1]"one"', "2", "unknown"),
        ("12", "[DBNum1]General", "12", "unknown"),
        ("5", ";;;", "", "hidden"),
        ("100000", "0.00E+00", "1.00E+05", "scientific"),
        ("0.00999999", "0.0E+0", "1.0E-2", "scientific"),
        ("12345", "##0.0E+0", "12.3E+3", "scientific"),
        ("1.5", "# ?/?", "1 1/2", "exact"),
        ("2", "# ?/?", "2", "exact"),
        ("0.5", "?/8", "4/8", "exact"),
        ("3.14159", "# ??/??", "3 1/7", "rounded"),
        ("45296", "d-mmm", "5-Jan", "date"),
        ("45296", "[$-409]dddd, mmmm dd, yyyy;@", "Friday, January 05, 2024", "date"),
        ("45296", "DDD MMMMM YY", "Fri J 24", "date"),
        ("45296.5625", "mm/dd hh:mm", "01/05 13:30", "date"),
        ("0.5625", "h:mm AM/PM", "1:30 PM", "date"),
        ("0.001", "mm:ss.0 a/p", "01:26.4 a", "date"),
        ("1.5", "[h]:mm", "36:00", "date"),
        ("0.9999999", "yyyy-mm-dd hh:mm:ss", "1900-01-01 00:00:00", "date"),
        ("60", "yyyy-mm-dd", "1900-02-29", "date"),
        ("61", "yyyy-mm-dd", "1900-03-01", "date"),
        ("-1", "yyyy-mm-dd", "-1", "date"),
        ("45296", "[$-411]ggge", "45296", "date"),
    ],
)
def test_a_number(stored, code, text, kind):
    assert show_number(stored, code) == (text, kind)


def test_the_1904_calendar():
    assert show_number("0", "ddd yyyy-mm-dd", date1904=True).text == "Fri 1904-01-01"


@pytest.mark.parametrize(("iso", "serial"), [("2024-01-05", 45296), ("2024-01-05T12:00:00Z", 45296.5), ("06:00", 0.25)])
def test_a_date_that_is_stored_as_text(iso, serial):
    assert float(serial_number(iso, date1904=False)) == serial


@pytest.mark.parametrize(("code", "text"), [("0.0", "ALT"), ('"LB"@', "LBALT"), (";;;", ""), ("0;0;0;General", "ALT")])
def test_a_text(code, text):
    assert show_text("ALT", code) == text


@pytest.mark.parametrize(
    ("stored", "text"),
    [("8.0", "8"), ("1.1000000000000001", "1.1"), ("1.5E-5", "0.000015"), ("-0", "0"), ("1E+21", "1E+21"), ("x", "x")],
)
def test_the_general_format(stored, text):
    assert general(stored) == text
