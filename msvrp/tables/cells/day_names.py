"""Name a day for the planner."""

import datetime

from msvrp.language import current
from msvrp.language.choice import ENGLISH
from msvrp.language.years import spoken_year
from msvrp.tables.cells.dates import WEEKDAYS, Day
from msvrp.tables.wording import composed


def weekday_name(weekday: str) -> str:
    return composed(_weekday_name, weekday) if weekday in WEEKDAYS else weekday


def date_in_words(date: datetime.date) -> str:
    """Return `17 March 2026`, which no country reads as another day."""
    return composed(_date_in_words, date)


def day_name(day: Day) -> str:
    """In English a date is written as `--date` takes it."""
    return composed(_date_name, day) if isinstance(day, datetime.date) else weekday_name(day)


def _date_name(date: datetime.date) -> str:
    return str(date) if current() == ENGLISH else _date_in_words(date)


def _weekday_name(weekday: str) -> str:
    if current() == ENGLISH:
        return weekday
    from babel.dates import get_day_names  # locale data takes a while to load

    return get_day_names(locale=current())[WEEKDAYS.index(weekday)]


def _date_in_words(date: datetime.date) -> str:
    from babel.dates import get_month_names

    month = get_month_names(locale=current())[date.month]
    return f"{date.day} {month} {spoken_year(date.year)}"
