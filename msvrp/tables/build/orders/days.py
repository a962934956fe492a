"""Find the day of each order line, and pick the one day to plan."""

import datetime
from collections import Counter
from functools import cache

from msvrp.language import marked, tr, tr_n
from msvrp.tables.build.orders.rows import OrderRow
from msvrp.tables.build.records import Reader
from msvrp.tables.cells import dates, times, values
from msvrp.tables.cells.dates import Day, Written
from msvrp.tables.cells.day_names import date_in_words, day_name, weekday_name
from msvrp.tables.files.grid import Cell
from msvrp.tables.problems import Place, refusal, some
from msvrp.tables.questions import DAY, Interview, Question, Subject
from msvrp.tables.recognise.table import Table

Days = tuple[Day, ...]
"""A standing order may have several weekdays. None is a line that has no day."""

_EARLIEST_YEAR = 1980
"""Spreadsheets give a bare time of day a date before this."""
_WAYS = {"day first": marked("day first: {date}"), "month first": marked("month first: {date}")}


def wanted_day(ask: Interview) -> Day | None:
    """The day that the planner has asked for."""
    text = ask.told(DAY)
    if not isinstance(text, str) or not text:
        return None
    written = dates.date_of(text)
    if written and written.day_first and written.month_first not in (None, written.day_first):
        raise refusal(
            Place(),
            tr('The date "{date}" could be read two ways.', date=text),
            tr("Write it like 2026-03-17."),
        )
    return (
        (written and (written[0] or written[1])) or dates.weekday_called(text, surely=True) or text
    )


class Calendar:
    """The days in one table. All its dates are written the same way round."""

    def __init__(self, table: Table, reader: Reader) -> None:
        self._table, self._reader = table, reader
        self._wanted = wanted_day(reader.ask)
        self._year = self._wanted.year if isinstance(self._wanted, datetime.date) else 0
        self._fields = [f for f in ("date", "opens", "closes", "window") if table.has(f)]
        self._days = cache(self._find_days)
        self._is_day_first = cache(self._find_order)
        self._headings: set[Cell] = set()

    def days_of(self, rows: list[OrderRow]) -> list[Days]:
        self._headings = {row.heading for row in rows if row.heading}
        return [self._days(row.heading, *map(row.text, self._fields)) for row in rows]

    def _find_days(self, heading: str, *texts: str) -> Days:
        given = dict(zip(self._fields, texts, strict=True))
        text = given.get("date", "")
        if not values.is_blank(text):
            return self._in_day_cell(text)
        if heading:
            named = dates.day_in_name(heading)
            return self._in_day_cell(
                heading if self._written(heading) or not named else str(named[0])
            )
        opens, closes = (self._moment(given.get(f, "")) for f in ("opens", "closes"))
        opens = opens or self._moment(given.get("window", ""))
        if opens and closes and closes - opens > datetime.timedelta(hours=24):
            message = tr("Where a window spans several days, its order is planned on the last.")
            self._reader.log.warn(
                self._table.grid.place(), message, tr("Add a column of delivery dates.")
            )
            opens = None
        moment = opens or closes
        return (moment.date(),) if moment else tuple(filter(None, [self._table.day]))

    def spans_days(self, row: OrderRow) -> bool:
        """Whether the window opened on an earlier day, and so is open from the morning."""
        opens, closes = (self._moment(row.text(field)) for field in ("opens", "closes"))
        return bool(opens and closes and closes - opens > datetime.timedelta(hours=24))

    def _in_day_cell(self, text: str) -> Days:
        if written := self._written(text):
            moment = self._moment(text) if self._fields[1:] and times.is_utc(text) else None
            return (moment.date() if moment else self._date(written),)
        return tuple(dates.weekdays_in(text)) or (text,)

    def _written(self, text: Cell) -> Written | None:
        return dates.date_of(text, self._year)

    def _moment(self, text: str) -> datetime.datetime | None:
        written = dates.date_in(values.plain(text), self._year) if len(text) > 7 else None
        has_year = written and not times.is_span_of_numbers(text)
        if (
            not (written and has_year)
            or (written[0] or written[1] or datetime.date.min).year < _EARLIEST_YEAR
        ):
            return None
        try:
            minutes = (times.moment(text) or 0) + self._reader.clocks.local_minutes(text)
        except values.CellError:
            minutes = 0
        midnight = datetime.datetime.combine(self._date(written), datetime.time())
        return midnight + datetime.timedelta(minutes=minutes)

    def _date(self, written: Written) -> datetime.date:
        first, other = written.day_first, written.month_first
        if first and other and first != other:
            return first if self._is_day_first() else other
        return first or other or datetime.date.min

    def _find_order(self) -> bool:
        """Go by dates that can be read one way only, or else by which way keeps them together."""
        table = self._table
        columns = [table.by_field[f] for f in (*self._fields, "ordered_on") if table.has(f)]
        texts = [self._headings, *({*table.cells(column.index)} for column in columns)]
        groups = [[each for text in own if (each := self._written(text))] for own in texts]
        for group in groups:
            sure = {each.day_first is not None for each in group if None in each[:2]}
            if len(sure) == 1:
                return sure.pop()
        found = next(group for group in groups if any(map(_could_swap, group)))
        return self._asked_order([each for each in found if all(each[:2])]) == "day first"

    def _asked_order(self, found: list[Written]) -> str:
        ways = {
            "day first": [each.day_first for each in found if each.day_first],
            "month first": [each.month_first for each in found if each.month_first],
        }
        spans = {way: (max(own) - min(own)).days for way, own in ways.items()}
        is_tight = min(spans.values()) <= 21 and max(spans.values()) >= 28
        asked_for = [way for way, own in ways.items() if self._wanted in own]
        example = found.index(min(filter(_could_swap, found)))
        return self._reader.ask.choose(
            "date-order",
            self._table.grid.subject(self._table.header_row),
            tr("Its dates can be read two ways. Which is meant?"),
            {way: tr(_WAYS[way], date=date_in_words(own[example])) for way, own in ways.items()},
            likeliest=min(spans, key=spans.__getitem__) if is_tight else next(iter(asked_for), ""),
            # With a single date, only what the sheets say depends on it.
            assume=is_tight or not max(spans.values()) or len(asked_for) == 1,
        )


def _could_swap(written: Written) -> bool:
    return all(written[:2]) and written.day_first != written.month_first


def pick_day(days: Counter[Day], place: Place, ask: Interview) -> Day | None:
    """`days` counts the lines of each. Returns None where neither files nor planner give one."""
    wanted = wanted_day(ask)
    if not days:
        if isinstance(wanted, str) and not dates.weekday_of(wanted):
            raise refusal(
                Place(),
                tr('"{day}" is no date or weekday.', day=wanted),
                tr("Write it like 2026-03-17."),
            )
        return wanted
    dated = [day for day in dates.in_order(days) if isinstance(day, datetime.date)]
    # A weekday beside dates is that of a standing order, and no choice of its own.
    covered: set[Day] = set(map(dates.weekday_of, dated))
    choices = [day for day in dates.in_order(days) if day not in covered]
    matching = [d for d in choices if wanted and (falls_on(wanted, d) or falls_on(d, wanted))]
    if len(choices) == 1 and (matching or not wanted):
        return wanted if isinstance(wanted, datetime.date) else choices[0]
    text = tr("The orders are for {count} days. Which day is to be planned?", count=len(choices))
    if wanted and not matching:
        text = tr("No order is on {day}. Which date is to be planned?", day=day_name(wanted))
    elif wanted and len(matching) > 1:
        text = tr("Several days are on {day}. Which date is to be planned?", day=day_name(wanted))
    upcoming = [day for day in dated if day > datetime.date.today()]
    day = (matching or upcoming or choices)[0]
    words = {str(each): _in_words(each, days) for each in choices}
    question = Question(DAY, Subject(place), text, words, (str(day),))
    if wanted and len(matching) != 1:  # no likeliest answer may stand in for the day asked for
        ask.insist(question)
    else:
        ask.settle(question, question.chosen if wanted else None)
    return wanted if matching and isinstance(wanted, datetime.date) else day


def falls_on(own: Day, day: Day) -> bool:
    """Whether a line for its `own` day is delivered on `day`."""
    return str(own).casefold() == str(day).casefold() or own == dates.weekday_of(day)


def _in_words(day: Day, days: Counter[Day]) -> str:
    lines = sum(count for each, count in days.items() if falls_on(each, day))
    count = tr_n("{count:,} line", "{count:,} lines", lines)
    if not isinstance(day, datetime.date):
        return tr("{day}, {lines}", day=day_name(day), lines=count)
    weekday = weekday_name(dates.weekday_of(day))
    return tr("{date}, {weekday}, {lines}", date=day_name(day), weekday=weekday, lines=count)


def on_day(
    rows: list[OrderRow], days: list[Days], day: Day | None, ask: Interview
) -> list[OrderRow]:
    """A table with no days at all holds for every day. Odd lines without one are asked about."""
    if day is None or not any(days):
        return rows
    dated = {row.table for row, own in zip(rows, days, strict=True) if own}
    undated = [row for row, own in zip(rows, days, strict=True) if not own and row.table in dated]
    takes_undated = True
    if undated:
        first = undated[0]
        is_by_window = not first.table.has("date")
        answer = ask.choose(
            "undated",
            Subject(first.place("date"), first.table.grid.shape),
            tr(
                "{count:,} line(s) have no day: {names}. "
                "Are they to be delivered on the day that is planned?",
                count=len(undated),
                names=some([row.customer for row in undated], 3),
            ),
            {"yes": tr("Yes"), "no": tr("No, leave them out")},
            assume=is_by_window and len({own for own in days if own}) == 1,
        )
        takes_undated = answer == "yes"
    is_due = {own: any(falls_on(each, day) for each in own) for own in set(days)}
    return [
        row
        for row, own in zip(rows, days, strict=True)
        if is_due[own] or (not own and (takes_undated or row.table not in dated))
    ]
