import pytest

from tests.datasets.samples import columns


@pytest.fixture
def listed(folder):
    """The numbers of the listed rows."""

    def run(dates, *arguments):
        folder.write("t.csv", "N,ADT,END\n" + "".join(f'{n},"{date}",01MAR2024\n' for n, date in enumerate(dates, 1)))
        return "".join(columns(folder, "t.csv", *arguments)["N"])

    return run


@pytest.mark.parametrize(
    "dates",
    [
        ["04MAR2024", "31JAN2024", "15DEC2023"],
        ["4-Mar-24", "31-Jan-24", "15-Dec-23"],
        ["3/4/2024", "1/31/2024", "12/15/2023"],
        ["04/03/24", "31/01/24", "15/12/23"],
        ["04.03.2024", "31.01.2024", "15.12.2023"],
        ["2024/3/4", "2024/1/31", "2023/12/15"],
        ["2024年3月4日", "2024年1月31日", "2023年12月15日"],
        ["4-Mar-2024", "31-Jan-2024", "15-Sept-2023"],
        ["2024-03-04", "2024-01-31", "2023-12-15"],
        ["March 4, 2024", "January 31, 2024", "December 15, 2023"],
        ["04MAR2024:09:05:00", "31JAN2024:23:00:00", "15DEC2023:00:00:00"],
        ["3/4/2024 9:05 AM", "1/31/2024 11:00 PM", "12/15/2023"],
    ],
    ids=lambda dates: dates[0],
)
def test_dates_are_in_the_order_of_time(listed, dates):
    dates = [*dates, ""]
    assert listed(dates, "--sort", "ADT") == listed(dates, "--by", "ADT") == "4321"
    assert listed(dates, "--where", f"ADT >= '{dates[1]}'") == "12"
    assert listed(dates, "--where", "ADT between '01JAN2024'd and '31JAN2024'd") == "2"
    assert listed(dates, "--where", "' ' < ADT <= '31JAN2024'") == "23"
    assert listed(dates, "--where", "ADT > END") == listed(dates, "--where", "ADT in ('04MAR2024'd)") == "1"
    assert listed(dates, "--where", "ADT > '01FEB2024:00:00'dt") == "1"
    assert listed(dates, "--where", f"ADT = '{dates[2]}' or ADT = 'never' or ADT = ''") == "34"


def test_dates_are_numbers_in_a_calculation(listed):
    assert listed(["28FEB2024", "15DEC2023"], "--where", "END - ADT = 2 and year(ADT) = 2024") == "1"


def test_a_two_digit_year_is_near_today(listed):
    assert listed(["01JAN26", "31DEC25", "01JAN99"], "--sort", "ADT") == "321"


def test_an_order_that_cannot_be_told_is_asked_for(folder, listed):
    dates = ["01/02/2024", "02/01/2024"]
    assert listed(dates, "--sort", "ADT", "--date-order", "dmy") == "21"
    assert listed(dates, "--where", "ADT < '02/01/2024'", "--date-order", "mdy") == "1"
    assert listed(dates, "--where", "ADT = '02/01/2024'") == "2"
    for arguments in ("--sort", "ADT"), ("--where", "ADT > END"):
        assert "give --date-order dmy or --date-order mdy" in folder.defx("list", "t.csv", *arguments).refusal


@pytest.mark.parametrize("odd", ["UNKNOWN", "2024-01-31", "30FEB2024"])
def test_a_column_with_a_value_that_is_not_a_date_gets_a_warning(folder, listed, odd):
    listed(["04MAR2024", "31JAN2024", odd])
    for arguments in ("--sort", "ADT"), ("--where", "ADT > '15DEC2023'"):
        assert (
            f'ADT is compared alphabetically, not as dates, because it holds "{odd}"'
            in folder.defx("list", "t.csv", *arguments).err
        )


def test_partial_iso_dates_are_compared_as_text(folder, listed):
    assert listed(["2024-03-04", "2024-01", "2023-12-15T10:00"], "--where", "ADT >= '2024'", "--sort", "ADT") == "21"
    assert folder.defx("list", "t.csv", "--sort", "ADT").err == ""
    assert "END holds dates, so compare it with a date" in folder.defx("list", "t.csv", "--where", "END > 'x'").refusal


@pytest.mark.parametrize(
    "value", ["31-01-24", "31.01.24", "MAR2024", "Mar-24", "1/2024", "9:30", "1. Oktober 2024", "Friday, March 1, 2024"]
)
def test_a_form_that_is_not_read_is_named_when_the_order_matters(folder, value):
    folder.write("t.csv", f'N,ADT\n1,"{value}"\n')
    note = f'ADT is compared alphabetically, because "{value}" is not in a form that defx reads'
    assert note in folder.defx("list", "t.csv", "--sort", "ADT").err
    assert note in folder.defx("list", "t.csv", "--where", "ADT > '1'").err
    assert folder.defx("list", "t.csv", "--where", "ADT = '1'").err == ""


@pytest.mark.parametrize("value", ["09:30", "2024-03", "1.2.10", "01-701-1015", "WEEK 24", "MARKER"])
def test_other_text_is_sorted_without_a_note(folder, value):
    folder.write("t.csv", f"N,A\n1,{value}\n")
    assert folder.defx("list", "t.csv", "--sort", "A").err == ""
