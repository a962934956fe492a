"""Read the rows of list tables into typed values, logging every cell that cannot be read."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

from msvrp.language import marked, tr
from msvrp.tables.build.cell_faults import WINDOW_FIELDS, CellFaults
from msvrp.tables.build.clocks import Clocks
from msvrp.tables.build.measures import Amount, Measures
from msvrp.tables.build.periods import with_hours
from msvrp.tables.build.pins import Pin
from msvrp.tables.build.priorities import Priorities
from msvrp.tables.cells import marks, times, values, vocabulary
from msvrp.tables.cells.ids import address_words
from msvrp.tables.cells.lists import Spellings
from msvrp.tables.cells.values import CellError, DecimalMark
from msvrp.tables.defaults import Defaults
from msvrp.tables.files.grid import Cell, as_text
from msvrp.tables.problems import Log, Place
from msvrp.tables.questions import Interview
from msvrp.tables.recognise.day_fields import is_clean
from msvrp.tables.recognise.table import Column, Table

Positions = dict[tuple[str, ...], tuple[Table, int]]
"""By the words of an address, a row that places it."""

_LIMITS = ("max_minutes", "max_km", "max_capacity")
_LISTS_OF_PERIODS = ("window", "second_window", "no_driving")
_TICKS = frozenset(vocabulary.tick_fields())
_NOTHING = {"features": (), "no_driving": (), "break_minutes": 0.0, "break": (0.0, 0.0)}
"""What `none` means, where a truck says it so as not to take after its supplier."""
_MEASURED = {"duration": values.minutes, "distance": values.kilometres, "offset": values.offset}
_PAIRS = {
    "window": ("opens", "closes"),
    "shift": ("start", "end"),
    "coordinates": ("lat", "lon"),
    "break": ("break_from", "break_end"),
    "period": ("from_time", "to_time"),
}


@dataclass(frozen=True)
class Record:
    """One row. `values` has the fields that are filled in and readable."""

    table: Table
    row: int
    values: dict[str, Any]

    def place(self, field: str = "") -> Place:
        columns = self.table.by_field
        pair = next((name for name, halves in _PAIRS.items() if field in halves), "")
        column = columns.get(field) or columns.get(pair)
        return self.table.grid.place(self.row, column.index if column else 0)


class Reader:
    """Reads cells in the light of one firm's tables: their decimal mark, units and clock."""

    def __init__(
        self,
        tables: list[Table],
        ask: Interview,
        defaults: Defaults,
        positions: Positions | None = None,
        spellings: Spellings | None = None,
    ) -> None:
        self.spellings = spellings or Spellings()
        self.pins: list[Pin] = []
        """Of the firm's sites, once their travel has been looked for."""
        self._faults = CellFaults(ask)
        self._positions = positions or {}
        self.tables = [table for table in tables if table.kind != "unused"]
        self.ask, self.log = ask, ask.log
        self.measures = Measures(self.tables, ask)
        self.clocks = Clocks(self.tables, defaults.start, ask)
        self._marks = cache(lambda table: values.decimal_marks_in(table.numeric_cells()))
        self._priorities = cache(Priorities)
        if any(map(_names_features_loosely, self.tables)):
            self.spellings.unite()
        self._mark_of = cache(self._find_decimal_mark)
        self._known: dict[tuple[Table, int], dict[Cell, Any]] = defaultdict(dict)

    def of_kind(self, *kinds: str) -> list[Table]:
        """The tables of these kinds that have their required columns."""
        return [table for table in self.tables if table.kind in kinds and not table.missing]

    def position_at(self, address: str) -> dict[str, Any]:
        """The coordinates that another firm's files give this address, if any."""
        row = self._positions.get(address_words(address))
        return self.record(*row, ("lat", "lon", "coordinates")).values if row else {}

    def decimal_mark(self, table: Table, column: int | None = None) -> DecimalMark:
        return lambda: self._mark_of(table, column)

    def _find_decimal_mark(self, table: Table, column: int | None) -> str:
        """Go by the nearest numbers that settle it: in the column, the table, or like files."""
        if table.correction.decimal_mark:
            return table.correction.decimal_mark
        separator = table.grid.separator
        marks = set() if column is None else values.decimal_marks_in(table.cells(column))
        marks = marks or self._marks(table)
        if not marks:
            alike = (other for other in self.tables if other.grid.separator == separator)
            marks = set().union(*map(self._marks, alike))
        if len(marks) == 1:
            return next(iter(marks))
        # Semicolons usually mean decimal commas, but too often not for that to settle it.
        if not marks and separator != ";":
            return "."
        cells = table.numeric_cells() if column is None else table.cells(column)
        text = min(filter(None, map(values.either_way, set(cells))), default="1.200")
        whole, decimal = text.replace(",", "").replace(".", ""), text.replace(",", ".")
        mark, other = (".", ",") if "." in text else (",", ".")
        readings = {mark: f"{decimal.rstrip('0').rstrip('.')}", other: whole}
        return self.ask.choose(
            "decimal-mark",
            table.grid.subject(table.header_row if column is not None else None, column or 0),
            tr(
                '"{cell}" could mean {whole} or {decimal}. Which is it?',
                cell=text,
                whole=whole,
                decimal=readings[mark],
            ),
            readings,
            likeliest="," if separator == ";" else ".",
        )

    def record(self, table: Table, row: int, fields: Iterable[str] | None = None) -> Record:
        found: dict[str, Any] = {}
        columns = table.by_field
        for field in columns if fields is None else filter(columns.__contains__, fields):
            value = self.value(table, row, columns[field])
            if value is not None and field in _PAIRS and field != "window":
                found.update(
                    (h, v) for h, v in zip(_PAIRS[field], value, strict=True) if v is not None
                )
            elif value is not None:
                found[field] = value
        for column in (columns[f] for f in WINDOW_FIELDS if self._faults.remarks and f in columns):
            if table.grid.place(row, column.index) in self._faults.remarks:
                remark = table.grid.text(row, column.index)
                found["notes"] = "; ".join(filter(None, (found.get("notes"), remark)))
        return Record(table, row, self._with_ticks(with_hours(found)))

    def _with_ticks(self, found: dict[str, Any]) -> dict[str, Any]:
        """Gather the columns of yes and no."""
        for field in found.keys() & _TICKS:
            side = "ticked" if found.pop(field) else "unticked"
            found[side] = found.get(side, frozenset()) | {self.spellings.of(field)}
        return found

    def value(
        self, table: Table, row: int, column: Column, subject: Callable[[], str] | None = None
    ) -> Any:
        """Return what the cell holds; None if it is blank, or unreadable and now logged.

        `subject` words what the cell is, where its field's label would not say.
        """
        cell, known = table.grid.cell(row, column.index), self._known[table, column.index]
        if cell in known:
            return known[cell]
        try:
            value = known[cell] = self._parse(table, column, cell)
        except CellError as error:
            self._faults.report(error, table, row, column, subject)
            return None
        return value

    def _parse(self, table: Table, column: Column, cell: Cell) -> Any:
        field, text = column.field, as_text(cell)
        if vocabulary.holds(field) == "text":
            return text or None
        if field in ("trucks", "count", *_LIMITS) and vocabulary.is_word("no_limit", text):
            return Amount(math.inf) if field == "max_capacity" else math.inf
        if field == "count" and cell != "" and values.is_blank(cell):
            raise CellError(
                values.NOT_A_NUMBER, marked('Enter how many there are, or "as needed".')
            )
        if field == "priority":
            return self._priorities(table, column).of(cell)
        if field in _NOTHING and vocabulary.is_word("unticked", text):
            return _NOTHING[field]
        if values.is_blank(cell):
            return None
        value = self._filled(table, column, cell)
        if field in _LIMITS and value in (0, Amount(0, column.unit)):
            raise CellError(
                marked('{subject} is "{cell}", which would allow nothing.'),
                marked("Enter the limit, or leave it blank for none."),
            )
        return value

    def _filled(self, table: Table, column: Column, cell: Cell) -> Any:
        mark = self.decimal_mark(table, column.index if table.columns else None)
        match holds := vocabulary.holds(column.field):
            case "clock":
                return self.clocks.read(table, column, cell)
            case "span":
                return _spans(column, self.clocks.read(table, column, cell))
            case "duration" | "distance" | "offset":
                return _MEASURED[holds](cell, column.unit, mark)
            case "degrees" | "point":
                return getattr(values, holds)(cell)
            case "names":
                return self._names(column, cell)
            case "tick":
                return marks.tick(cell)
            case "factor":
                return marks.factor(cell, column.unit, vocabulary.is_percent(column.header), mark)
        return _amount(column, cell, mark)

    def _names(self, column: Column, cell: Cell) -> tuple[str, ...]:
        names = self.spellings.names_in(cell)
        if is_clean(column.field, column.header):
            return names
        return tuple(name for name in names if not vocabulary.is_word("no_need", name))


def _names_features_loosely(table: Table) -> bool:
    """In the template's own columns, a name is only itself."""
    lists = (table.by_field[field] for field in ("needs", "features") if table.has(field))
    return table.has(*_TICKS) or not all(is_clean(each.field, each.header) for each in lists)


def _spans(column: Column, spans: Any) -> Any:
    """A list where the field may have several, and else the one."""
    if spans is None and column.field == "no_driving":
        raise CellError(
            marked('{subject} is "{cell}", which would keep the truck at home.'),
            marked("Write the hours, like 06:00-09:00."),
        )
    if spans is None or column.field in _LISTS_OF_PERIODS:
        return spans
    if len(spans) > 1:
        raise CellError(*times.NOT_ONE_SPAN)
    return spans[0]


def _amount(column: Column, cell: Cell, mark: DecimalMark) -> float | Amount:
    holds, measure = vocabulary.holds(column.field), vocabulary.measure_of(column.field)
    number, unit = values.amount(cell, measure, mark)
    unit = unit or column.unit
    least = int(column.field in ("docks", "trips"))
    if holds == "count" and (not number.is_integer() or number < least):
        raise values.not_whole(least, marked("Enter a whole number."))
    if holds == "load":
        return Amount(number, unit)
    return number / vocabulary.unit_size(measure, unit) if holds.startswith("per ") else number


def check_for_overflow(table: Table, header_row: int, rows: list[int], log: Log) -> None:
    """In a text file, a row longer than the header means that a cell was split in two."""
    grid = table.grid
    width = len(grid.rows[header_row])
    for row in rows if grid.separator else ():
        cells = grid.rows[row]
        if any(cells[width:]) and any(map(values.looks_numeric, cells)):
            log.error(
                grid.place(row, width),
                tr(
                    "This row has {count} cells, but the header has {width}.",
                    count=len(cells),
                    width=width,
                ),
                tr(
                    'If a number or a name holds "{separator}", put it in quotation marks.',
                    separator=grid.separator,
                ),
            )
