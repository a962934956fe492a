"""The day that a plan is for, in words."""

import datetime

from msvrp.language import marked, tr
from msvrp.language.years import gregorian_year, spoken_year
from msvrp.model.network import Network

BLANK = "_" * 24
"""Room to write on a printed sheet."""

_WEEKDAYS = (
    marked("Monday"),
    marked("Tuesday"),
    marked("Wednesday"),
    marked("Thursday"),
    marked("Friday"),
    marked("Saturday"),
    marked("Sunday"),
)
_MONTHS = (
    marked("January"),
    marked("February"),
    marked("March"),
    marked("April"),
    marked("May"),
    marked("June"),
    marked("July"),
    marked("August"),
    marked("September"),
    marked("October"),
    marked("November"),
    marked("December"),
)


def day_text(network: Network) -> str:
    """`Tuesday 17 March 2026`, which no country reads as another day; or the weekday alone."""
    date = network.date
    if date is None:
        return tr(network.weekday) if network.weekday in _WEEKDAYS else network.weekday
    return tr(
        "{weekday} {day} {month} {year}",
        weekday=tr(_WEEKDAYS[date.weekday()]),
        day=date.day,
        month=tr(_MONTHS[date.month - 1]),
        year=spoken_year(date.year),
    )


def gregorian(date: datetime.date) -> datetime.date:
    month = datetime.date(gregorian_year(date.year), date.month, 1)
    return month + datetime.timedelta(date.day - 1)  # the two have different leap years


def date_line(network: Network) -> str:
    """For the head of a sheet. Where nobody has given the date, it leaves room to write it in."""
    if network.date:
        return day_text(network)
    return " · ".join(filter(None, (day_text(network), tr("Date: {blank}", blank=BLANK))))
