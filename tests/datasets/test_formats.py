import pytest

from defx_hooks.datasets import dates, formats
from defx_hooks.datasets.model import Format

DAY = 19_068.0  # Friday 16 March 2012
MOMENT = DAY * 86_400 + 32_745.25  # 9:05:45.25


@pytest.mark.parametrize(
    ("format", "value", "text"),
    [
        ("", 63.0, "63"), ("", -0.0, "0"), ("", 0.1 + 0.2, "0.3"), ("", 1 / 3, "0.3333333333"),
        ("", -200 / 3, "-66.66666667"), ("", 1234567890123.0, "1.2345679E12"), ("", 0.00001, "0.00001"),
        ("", 1.5e-20, "1.5E-20"), ("", 1e300, "1E300"), ("", 123456789012.4, "123456789012"), ("", ".A", ".A"),
        ("BEST6.", 1257000.0, "1.26E6"), ("BEST2.", 1257000.0, "**"), ("BEST32.", 1234567890123.0, "1234567890123"),
        ("8.2", 2.675, "2.68"), ("8.", 2.5, "3"), ("8.", -2.5, "-3"), ("8.1", -0.01, "0.0"), ("8.2", ".", "."),
        ("5.2", 1234.567, "1235"), ("3.2", 0.25, ".25"), ("4.", 123456.0, "1E5"), ("F6.3", 23.45, "23.450"),
        ("Z5.", 42.0, "00042"), ("Z6.1", -4.25, "-004.3"), ("E10.", 1257.0, "1.257E+03"), ("NUMX8.2", 1.5, "1,50"),
        ("COMMA10.2", 23451.23, "23,451.23"), ("COMMA5.", 23451.0, "23451"), ("COMMAX10.2", 23451.23, "23.451,23"),
        ("DOLLAR10.2", -1254.71, "-$1,254.71"), ("NEGPAREN8.", -2000.0, "(2,000)"), ("PERCENT8.1", 0.1235, "12.4%"),
        ("PERCENT8.", -0.05, "(5%)"), ("PERCENTN8.", -0.05, "-5%"), ("PVALUE6.4", 0.00003, "<.0001"),
        ("PVALUE.", 0.0123456, "0.0123"), ("$3.", "abcdef", "abc"), ("$CHAR10.", " a", " a"), ("$UPCASE.", "a", "A"),
        ("DATE.", DAY, "16MAR12"), ("DATE5.", DAY, "16MAR"), ("DATE9.", 0.0, "01JAN1960"),
        ("DATE9.", -0.5, "31DEC1959"), ("DATE11.", DAY, "16-MAR-2012"), ("DATE9.", 1e12, "1E12"),
        ("DDMMYY10.", DAY, "16/03/2012"), ("MMDDYY.", DAY, "03/16/12"), ("YYMMDD10.", DAY, "2012-03-16"),
        ("YYMMDD6.", DAY, "120316"), ("YYMMDDN8.", DAY, "20120316"), ("DDMMYYP10.", DAY, "16.03.2012"),
        ("E8601DA10.", DAY, "2012-03-16"), ("IS8601DA.", DAY, "2012-03-16"), ("B8601DA.", DAY, "20120316"),
        ("MONYY7.", DAY, "MAR2012"), ("MMYY7.", DAY, "03M2012"), ("YYQ.", DAY, "2012Q1"), ("YEAR4.", DAY, "2012"),
        ("WORDDATE.", DAY, "March 16, 2012"), ("WEEKDATE.", DAY, "Friday, March 16, 2012"), ("DOWNAME1.", DAY, "F"),
        ("WEEKDATE3.", DAY, "Fri"), ("WEEKDATE9.", DAY, "Friday"), ("WEEKDATE15.", DAY, "Fri, Mar 16, 12"),
        ("WEEKDATE17.", DAY, "Fri, Mar 16, 2012"), ("WEEKDATX23.", DAY, "Friday, 16 Mar 2012"), ("MONNAME1.", DAY, "M"),
        ("WORDDATE3.", DAY, "Mar"), ("WORDDATE9.", DAY, "March"), ("WORDDATE15.", DAY, "Mar 16, 2012"),
        ("DDMMYY2.", DAY, "16"), ("MMDDYY4.", DAY, "0316"), ("YYMMDD5.", DAY, "12-03"), ("DDMMYY7.", DAY, "160312"),
        ("MMYY5.", DAY, "03M12"), ("YYMMN.", DAY, "201203"), ("YYQ4.", DAY, "12Q1"), ("MONTH1.", DAY + 240, "B"),
        ("WEEKDAY.", DAY, "6"), ("JULIAN7.", DAY, "2012076"), ("JULDAY.", DAY, "76"),
        ("HHMM8.2", 39_585.0, "10:59.75"), ("HHMM7.2", 39_585.0, "10:59.8"), ("HHMM2.", 32_745.0, "9"),
        ("TIME10.2", 39_585.25, "10:59:45.3"), ("TIME2.", 360_000.0, "**"), ("MMSS.", 4530.0, "75:30"),
        ("HOUR4.1", 41_400.0, "11.5"), ("TOD5.", MOMENT, "09:05"), ("TOD10.2", MOMENT, "09:05:45.3"),
        ("TIMEAMPM3.", 36_083.0, "AM"), ("TIMEAMPM7.", 36_083.0, "10 AM"), ("TIMEAMPM.", 43_199.9, "12:00:00 PM"),
        ("E8601TM8.2", 32_745.25, "09:05:45"), ("E8601TM11.2", 32_745.25, "09:05:45.25"),
        ("DATETIME18.2", MOMENT, "16MAR12:09:05:45.3"), ("DATETIME12.", MOMENT, "16MAR12:09"),
        ("E8601DT21.3", MOMENT, "2012-03-16T09:05:45.3"),
        ("NLDATE20.", DAY, "16MAR2012"),
        ("TIME5.", 32_745.0, "9:05"), ("TIME.", 32_745.0, "9:05:45"), ("TIME11.2", 32_745.25, "9:05:45.25"),
        ("TIME2.", 32_745.0, "9"), ("TIME9.", -360_000.0, "-100:00"), ("HHMM.", 32_745.0, "9:06"),
        ("TOD.", MOMENT, "09:05:45"), ("TIMEAMPM.", 1800.0, "12:30:00 AM"), ("TIMEAMPM8.", 46_800.0, "1:00 PM"),
        ("E8601TM.", 32_745.0, "09:05:45"),
        ("DATETIME.", 32_700.0, "01JAN60:09:05:00"), ("DATETIME20.", MOMENT, "16MAR2012:09:05:45"),
        ("DATETIME13.", MOMENT, "16MAR12:09:05"), ("DATETIME7.", MOMENT, "16MAR12"),
        ("DATETIME21.2", MOMENT, "16MAR2012:09:05:45.25"), ("DATETIME.", 86_399.9, "02JAN60:00:00:00"),
        ("DATETIME.", -1.0, "31DEC59:23:59:59"), ("E8601DT.", MOMENT, "2012-03-16T09:05:45"),
        ("B8601DT.", MOMENT, "20120316T090545"), ("DTDATE9.", MOMENT, "16MAR2012"),
    ],
)  # fmt: skip
def test_a_value_shows_through_its_format(format, value, text):
    assert formats.sas_format(Format.parse(format)).show(value) == text


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("plain", "8.2 $10. BEST12. $CHAR200. COMMA8. Z3. $F8. HEX16. D8."),
        ("date", "DATE9. E8601DA. YYMMDDS10. EURDFDE9. JULIAN."),
        ("time", "TIME5. E8601TM8. MMSS."),
        ("datetime", "DATETIME20. E8601DT19. E8601DN. NLDATM. E8601DZ."),
    ],
)
def test_the_kinds_of_formats(kind, names):
    assert {formats.sas_format(Format.parse(name)).kind for name in names.split()} == {kind}


@pytest.mark.parametrize("name", ["SEX.", "$YN.", "DATEFL.", "TIMEPT.", "YEARS.", "$DATE.", "AGEGR1F8."])
def test_a_users_format_is_not_taken_for_one_of_sass(name):
    assert formats.sas_format(Format.parse(name)) is None


@pytest.mark.parametrize(
    ("text", "suffix", "number"),
    [
        ("1jan1960", "D", 0), ("02-JAN-60", "D", 1), ("16mar12", "D", DAY), ("30FEB2012", "D", None),
        ("01XXX2012", "D", None), ("2012-03-16", "D", None), ("9:05", "T", 32_700), ("12:00:01 am", "T", 1),
        ("1:00PM", "T", 46_800), ("9:61", "T", None), ("16MAR2012:9:05:45.25", "DT", MOMENT),
        ("02JAN1960", "DT", 86_400),
    ],
)  # fmt: skip
def test_literals(text, suffix, number):
    assert dates.literal(text, suffix) == number


@pytest.mark.parametrize("name", [name for name in (*dates.DATES, *dates.TIMES) if "8601" not in name])
def test_no_date_or_time_is_wider_than_its_format(name):
    for width in range(2, 31):
        for value in DAY, DAY + 180.75, 46_799.99:
            assert len(formats.sas_format(Format(name, width, 2)).show(value)) <= width
