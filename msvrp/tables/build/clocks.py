"""Read opening times and shifts in the light of the whole upload: 420 may mean several things."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, cached_property
from statistics import median

from msvrp.language import marked, tr
from msvrp.model.clock import MINUTES_PER_DAY
from msvrp.tables.cells import lists, times, values, vocabulary
from msvrp.tables.cells.values import CellError
from msvrp.tables.files.grid import Cell, as_text
from msvrp.tables.questions import Interview
from msvrp.tables.recognise.table import Column, Table

_EVENING = 18 * 60
_CLOSING = ("closes", "end")
_UNITS = {"midnight": "minutes", "shift": "minutes", "hours": "hours", "seconds": "seconds"}

_COUNTED_IN = {
    "minutes": (marked("Minutes after the shift starts"), marked("Minutes after midnight")),
    "seconds": (marked("Seconds after the shift starts"), marked("Seconds after midnight")),
    "hours": (marked("Hours after the shift starts"), marked("Hours after midnight")),
}


class Elapsed(float):
    """Minutes from the start of the shift, which differs between suppliers."""


def from_midnight(moment: float, shift_start: float) -> float:
    return shift_start + moment if isinstance(moment, Elapsed) else moment


class Clocks:
    def __init__(self, tables: list[Table], default_start: float, ask: Interview) -> None:
        self._tables, self._default_start, self._ask = tables, default_start, ask
        self._is_a_day_ahead = cache(self._find_day_ahead)
        self._columns = [
            (table, column)
            for table in tables
            for column in table.by_field.values()
            if vocabulary.holds(column.field) in ("clock", "span")
        ]

    def read(self, table: Table, column: Column, cell: Cell) -> float | list[times.Span] | None:
        if vocabulary.is_word("no_limit", as_text(cell)):
            return None
        later = self.local_minutes(cell) or MINUTES_PER_DAY * self._is_a_day_ahead(table)

        def local(moment: float | None) -> float | None:
            return (moment + later) % MINUTES_PER_DAY if later and moment is not None else moment

        if vocabulary.holds(column.field) == "clock":
            return local(self._moment(table, column, values.plain(cell)))
        if self._meaning(table, column):
            with suppress(CellError):
                first, last = sides = times.sides_of(cell)
                if all(map(times.BARE_NUMBER.fullmatch, filter(None, sides))):
                    return [(self._moment(table, column, first), self._moment(table, column, last))]
        return [(local(opens), local(closes)) for opens, closes in lists.spans(cell)]

    def _moment(self, table: Table, column: Column, text: str) -> float | None:
        if not times.BARE_NUMBER.fullmatch(text):
            return times.moment(text, closing=column.field in _CLOSING)
        meaning = self._meaning(table, column)
        if meaning == "clock":
            return times.bare_clock(text)
        moment = times.clock(text, _unit_of(column) or _UNITS.get(meaning, ""))
        if not (meaning or column.unit) and text.isdigit() and len(text) > 2 and text[0] != "0":
            self._ask.log.note(
                table.grid.place(table.header_row, column.index),
                tr("Numbers in this column were read as clock times: 900 is 09:00."),
            )
        return Elapsed(moment) if meaning == "shift" else moment

    def _find_day_ahead(self, table: Table) -> bool:
        """Some programs write a time of day on a spreadsheet's first date, which reads as 32:00."""
        hours = [
            re.fullmatch(r"(\d+):\d\d(:\d\d)?", str(cell))
            for each, column in self._columns
            for cell in (table.sample(column) if each is table and table.grid.sheet else ())
        ]
        is_ahead = bool(hours) and all(hour and 29 <= int(hour[1]) < 48 for hour in hours)
        if is_ahead:
            self._ask.log.note(
                table.grid.place(), tr("All its times lie a day ahead, so 32:00 was read as 08:00.")
            )
        return is_ahead

    def _meaning(self, table: Table, column: Column) -> str:
        """What a bare number in this column counts; "" where it is plainly a time of day."""
        if times.COUNTS_FROM_START.search(values.plain(column.header)):
            return "shift"
        doubtful, answer = self._doubt
        return answer if table in doubtful else ""

    @cached_property
    def shift_start(self) -> float:
        """The earliest that any table gives for certain, or else the default."""
        starts = []
        for table, column in self._columns:
            for cell in set(table.sample(column)) if column.field in ("start", "shift") else ():
                with suppress(CellError):
                    side = (
                        times.sides_of(cell)[0] if column.field == "shift" else values.plain(cell)
                    )
                    if side != "0" or _unit_of(column):
                        starts.append(times.clock(side, _unit_of(column)))
        return min(starts, default=self._default_start)

    def _numbers(self, table: Table) -> Iterator[tuple[Column, str, bool]]:
        """The table's times that are bare numbers, and whether each ends a span."""
        for column in (column for each, column in self._columns if each is table):
            if times.COUNTS_FROM_START.search(values.plain(column.header)):
                continue
            for cell in dict.fromkeys(table.cells(column.index)):
                sides = [(values.plain(cell), column.field in _CLOSING)]
                if vocabulary.holds(column.field) == "span":
                    with suppress(CellError):
                        sides = list(zip(times.sides_of(cell), (False, True), strict=True))
                        sides = [] if all(len(side) < 3 for side, _ in sides) else sides
                yield from (
                    (column, s, ends) for s, ends in sides if times.BARE_NUMBER.fullmatch(s)
                )

    def _is_doubtful(self, numbers: list[tuple[Column, str, bool]]) -> bool:
        """As they stand, the numbers are no clock times, or all lie before the day begins."""
        try:
            moments = [(times.clock(text, _unit_of(c)), is_end) for c, text, is_end in numbers]
        except CellError:
            return not any(_unit_of(column) for column, *_ in numbers)
        ends = [moment for moment, is_end in moments if is_end]
        is_padded = any(re.fullmatch(r"0\d.*", text) for _, text, _ in numbers)
        return 0 < max(ends, default=0) <= self.shift_start < _EVENING and not is_padded

    @cached_property
    def _doubt(self) -> tuple[list[Table], str]:
        found = {table: list(self._numbers(table)) for table in dict(self._columns)}
        doubtful = [table for table, numbers in found.items() if self._is_doubtful(numbers)]
        if not doubtful:
            return [], ""
        table = max(doubtful, key=lambda each: len(found[each]))
        column, text, _ = max(found[table], key=lambda number: float(number[1].replace(",", ".")))
        figures = [float(text.replace(",", ".")) for each in doubtful for _, text, _ in found[each]]
        is_padded = any(
            re.fullmatch(r"0\d\d\d", text) for each in doubtful for _, text, _ in found[each]
        )
        are_clocks = all(
            (figure % 100 < 60 and 100 <= figure <= 2400) or not figure for figure in figures
        )
        if are_clocks and not _unit_of(column) and (is_padded or max(figures) > MINUTES_PER_DAY):
            return doubtful, "clock"  # one time that can be nothing else speaks for all
        after_start, after_midnight = _COUNTED_IN[_unit_of(column) or "minutes"]
        choices: dict[str, str] = {"shift": tr(after_start), "midnight": tr(after_midnight)}
        if not _unit_of(column):
            choices |= {
                "clock": tr("A clock time without its colon: 830 is 08:30"),
                "hours": tr("Hours after midnight: 8.5 is 08:30"),
                "seconds": tr("Seconds after midnight"),
            }
        return doubtful, self._ask.choose(
            "clock",
            table.grid.subject(table.header_row, column.index),
            tr('What does {cell} in "{header}" mean?', cell=text, header=column.header),
            choices,
            likeliest="shift" if _unit_of(column) else self._likeliest(figures),
            assume=bool(_unit_of(column)),
        )

    def _likeliest(self, figures: list[float]) -> str:
        if max(figures) > 4800:
            return "seconds"
        if max(figures) <= 24 and not all(map(float.is_integer, figures)):
            return "hours"
        if max(figures) > MINUTES_PER_DAY and all(figure % 100 < 60 for figure in figures):
            return "clock"
        return "shift" if median(figures) < self.shift_start else "midnight"

    @cached_property
    def _zone_minutes(self) -> int:
        """Order systems store UTC. The sites' longitude shows roughly how far off that is."""
        table, column = next(
            (t, c) for t, c in self._columns if any(map(times.is_utc, t.cells(c.index)))
        )
        longitudes = []
        for each in (each for each in self._tables if each.has("lon")):
            with suppress(CellError):
                longitudes += [
                    values.degrees(cell) for cell in each.sample(each.by_field["lon"])[:9]
                ]
        offsets = [60 * hour for hour in range(-11, 15)] + [210, 270, 330, 345, 390, 570]
        near = 4 * median(longitudes or [0])
        offsets.sort(key=lambda offset: abs(offset - near) + 60 * bool(offset % 60))
        choices = {
            f"{o / 60:+g}": f"UTC{o / 60:+g}" if o else tr("UTC: as written") for o in offsets
        }
        text = tr("These times are in UTC. Which time do the customers keep?")
        subject = table.grid.subject(table.header_row, column.index)
        return round(60 * float(self._ask.choose("zone", subject, text, choices)))

    def local_minutes(self, cell: Cell) -> int:
        """What to add to a cell's time to have the local one."""
        return self._zone_minutes if times.is_utc(cell) else 0


def _unit_of(column: Column) -> str:
    """`Opening hours` names no unit."""
    return (
        "" if vocabulary.holds(column.field) == "span" and column.unit == "hours" else column.unit
    )
