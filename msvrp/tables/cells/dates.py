"""Read days: dates in their many spellings, and the names of weekdays."""

import datetime
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from msvrp.language.years import gregorian_year
from msvrp.tables.cells.values import plain
from msvrp.tables.files.grid import Cell

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
Day = datetime.date | str
"""A date, one of `WEEKDAYS`, or a label of the planner's own, such as `Day 2`."""

_LANGUAGES = "th es pt fr de it nl pl tr id ms vi ru uk el zh ja ko ar"
_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]
_EXCEL_DAY_ZERO = datetime.date(1899, 12, 30)

_NAME = r"[^\d\s,:/()\-]+"
_FORMS = {
    "ymd": r"(?P<y>\d{4}) ?[-/.年년] ?(?P<m>\d\d?) ?[-/.月월] ?(?P<d>\d\d?)(?: ?[日일])?",
    "either": r"(?P<d>\d\d?)(?P<mark>[-/.]|\. )(?P<m>\d\d?)(?P=mark)(?P<y>\d{4}|\d\d)",
    "day first": rf"(?P<d>\d\d?)(?:st|nd|rd|th|\.)?[- /]?(?:de )?(?P<name>{_NAME})"
    r"(?:[- /,]*(?:de |พ\.ศ\. ?|ค\.ศ\. ?)?(?P<y>\d{4}|\d\d)(?![:\d]))?",
    "month first": rf"(?P<name>{_NAME}) (?P<d>\d\d?)(?:st|nd|rd|th)?(?:,? (?P<y>\d{{4}}))?",
    "month and day": r"(?P<m>\d\d?) ?[月월] ?(?P<d>\d\d?) ?[日일]",
}
_PATTERNS = {name: re.compile(rf"(?<![\d:.]){form}(?![\d:])") for name, form in _FORMS.items()}


class Written(NamedTuple):
    """A date as it stands in a cell. The two readings differ where day and month could swap."""

    day_first: datetime.date | None
    month_first: datetime.date | None
    rest: str
    """The cell without the date."""


@lru_cache(maxsize=20_000)
def date_in(text: str, year: int = 0) -> Written | None:
    """Find a date in plain text. One with no year is taken in `year`, or else near today."""
    for form, pattern in _PATTERNS.items() if len(text) > 4 else ():
        for found in pattern.finditer(text):
            parts = found.groupdict()
            month = _month_called(parts["name"]) if "name" in parts else int(parts["m"])
            day, is_thai = int(parts["d"]), bool(re.search("[ก-๎]", text))
            first = _date(_year(parts.get("y"), is_thai) or year, month, day)
            weekday = (
                "" if parts.get("y") or year else weekday_called(text[: found.start()].strip(" ,"))
            )
            if first and weekday:
                years = (_date(first.year + step, month, day) for step in (0, -1, 1))
                first = next((d for d in years if d and weekday_of(d) == weekday), first)
            other = first
            if form == "either":
                other = _date(_year(parts["y"], is_thai), day, month)
                other = None if first and parts["mark"][0] == "." else other
            if first or other:
                return Written(first, other, f"{text[: found.start()]} {text[found.end() :]}")
    return None


def date_of(cell: Cell, year: int = 0) -> Written | None:
    """The same for a column known to hold days, where `17/3` and serial numbers are dates too."""
    text = plain(cell)
    if re.fullmatch(r"[345]\d{4}(\.\d+)?", text):
        date = _EXCEL_DAY_ZERO + datetime.timedelta(int(float(text)))
        return Written(date, date, "")
    if short := re.fullmatch(r"(?:\D+ )?(\d\d?)[/.](\d\d?)\.?", text):
        day, month = map(int, short.groups())
        both = _date(year, month, day), _date(year, day, month)
        return Written(*both, "") if any(both) else None
    return date_in(re.sub(r"^((?:20|25)\d\d)(\d\d)(\d\d)$", r"\1-\2-\3", text), year)


def _year(text: str | None, is_thai: bool) -> int:
    """Buddhist years are known by their size: 2569, or just 69, is 2026."""
    year = int(text or 0)
    if text and len(text) == 2:
        year += 2500 if year >= 60 or (is_thai and year > 45) else 2000
    return gregorian_year(year)


def _date(year: int, month: int, day: int) -> datetime.date | None:
    today = datetime.date.today()
    if not year:
        near = (_date(today.year + step, month, day) for step in (-1, 0, 1))
        return min(filter(None, near), key=lambda date: abs(date - today), default=None)
    try:
        return datetime.date(year, month, day)
    except ValueError:
        return None


def _bare(name: str) -> str:
    return re.sub(r"[.\s]|^วัน(?=.)|-feira$", "", plain(name))


def _month_called(name: str) -> int:
    name = _bare(name)
    english = [n for n, month in enumerate(_MONTHS, 1) if len(name) > 2 and month.startswith(name)]
    is_clock = name in ("am", "pm", "h", "to", "น", "uhr", "min", "kg", "t") or not name
    return english[0] if english else 0 if is_clock else _foreign_names("months").get(name, 0)


def weekday_called(name: str, surely: bool = False) -> str:
    """The English name, or "". Unless `surely` a weekday, only full foreign names count."""
    name = _bare(name)
    if not name or any(map(str.isdigit, name)):
        return ""
    for weekday in WEEKDAYS:
        if len(name) >= (2 if surely else 3) and weekday.casefold().startswith(name):
            return weekday
    number = _foreign_names("days").get(name) if surely else _foreign_names("whole days").get(name)
    return "" if number is None else WEEKDAYS[number]


def weekdays_in(text: str) -> list[str]:
    """Read `Tue`, `Mon, Wed` or `Mon-Fri`. Nothing, if any part is not a weekday."""
    if whole := weekday_called(text, surely=True):
        return [whole]
    found: list[str] = []
    for part in filter(None, re.split(r"\s*[,;/&+、]\s*|\s+and\s+", plain(text))):
        ends = [weekday_called(end, surely=True) for end in re.split(r"[-–~]| to ", part)]
        if not all(ends):
            return []
        first, last = WEEKDAYS.index(ends[0]), WEEKDAYS.index(ends[-1])
        found += [WEEKDAYS[(first + step) % 7] for step in range((last - first) % 7 + 1)]
    return found


@cache
def _foreign_names(kind: str) -> dict[str, int]:
    """From the Unicode locale data. Loaded only when a name is not English, as that takes time."""
    from babel import Locale

    names: dict[str, int] = {}
    for language in _LANGUAGES.split():
        locale = Locale(language)
        table = locale.months if kind == "months" else locale.days
        widths = ["wide"] + ["abbreviated"] * (kind != "whole days")
        widths += ["short"] * (language == "th" and kind == "days")  # as Thai calendars write them
        for context in ("format", "stand-alone"):
            for width in widths:
                for number, name in table[context][width].items():
                    names.setdefault(_bare(name), number)
    return names


def day_in_name(name: str) -> tuple[Day, str] | None:
    """The day that a header or a sheet's name stands for, and the rest of the name."""
    text = plain(name)
    if (written := date_in(text.replace("_", " "))) and (date := written[0] or written[1]):
        return date, written.rest.strip()
    for word in re.findall(r"[^\s_()/,:]+", text):
        if weekday := weekday_called(word):
            return weekday, text.replace(word, " ").strip(" _")
    return None


def weekday_of(day: Day) -> str:
    if isinstance(day, datetime.date):
        return WEEKDAYS[day.weekday()]
    return day if day in WEEKDAYS else ""


def in_order(days: Iterable[Day]) -> list[Day]:
    def position(day: Day) -> tuple[int, int, str]:
        if isinstance(day, datetime.date):
            return 0, day.toordinal(), ""
        return (1, WEEKDAYS.index(day), "") if day in WEEKDAYS else (2, len(day), day)

    return sorted(set(days), key=position)
