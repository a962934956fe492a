"""How a value is shown in a cell, and how the reader's own functions read it back."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import pandas as pd

from msvrp.language import joined, marked, speaking, tr
from msvrp.language.choice import ENGLISH
from msvrp.model.clock import clock_time
from msvrp.model.network import Network
from msvrp.model.units import with_unit
from msvrp.tables.cells import lists, marks, times, values, vocabulary
from msvrp.tables.cells.values import CellError
from msvrp.tables.files.grid import Cell, as_text
from msvrp_dashboard.edits import cell_words

Cells = dict[str, Cell]
"""A row, by its columns' titles, which are English whatever the page speaks."""
_ALLOWS_NOTHING = marked('{subject} is "{cell}", which would allow nothing (blank is no limit).')


class Form(NamedTuple):
    show: Callable[[Any], Cell]
    read: Callable[[Cell], Any]


class Column(NamedTuple):
    title: str
    field: str
    form: Form
    example: str = ""
    blank: Any = None
    """What an empty cell stands for; None leaves that to the table."""
    meaning: str = ""
    unit: str = ""
    """The network's field that names it, such as `currency`."""

    def heading(self, network: Network) -> str:
        return with_unit(tr(self.title), getattr(network, self.unit) if self.unit else "")

    @property
    def advice(self) -> str:
        is_in_words = self.form in (MINUTES, NAMES)
        return tr(
            "Write it like {example}.", example=tr(self.example) if is_in_words else self.example
        )


class Fault(NamedTuple):
    table: str
    text: str


def _no_mark() -> str:
    return ""


def _number(cell: Cell) -> float:
    return values.amount(cell, "", _no_mark)[0]


def _count(cell: Cell) -> int:
    number = _number(cell)
    if number < 1 or number % 1:
        raise values.not_whole(1)
    return int(number)


def _digits(number: float) -> str:
    """A fourth decimal keeps `1.125` from looking like a thousand and more."""
    text = f"{number:.12g}"
    return text + "0" * bool(values.either_way(text))


def _duration_text(minutes: float) -> str:
    return f"{_digits(minutes)} min" if minutes % 60 else f"{_digits(minutes / 60)} h"


def _clock_text(minutes: float) -> str:
    with speaking(ENGLISH):
        return str(clock_time(minutes))


def _span_text(start: float, end: float) -> str:
    first, last = (
        "{:02d}:{:02d}".format(*divmod(round(each), 60)) if each < math.inf else ""
        for each in (start, end)
    )
    return f"{first}-{last}" if last else f"from {first}"


def _spans_text(spans: Iterable[tuple[float, float]]) -> str:
    return "; ".join(_span_text(*span) for span in spans)


AMOUNT = Form(float, _number)
"""For a column that takes nothing but numbers. The other forms are text."""
NUMBER = Form(_digits, _number)
FACTOR = Form(_digits, lambda cell: marks.factor(cell, "", False, _no_mark))
COUNT = Form(str, _count)
MINUTES = Form(_duration_text, lambda cell: values.minutes(cell, "", _no_mark))
KILOMETRES = Form(_digits, lambda cell: values.kilometres(cell, "", _no_mark))
CLOCK = Form(_clock_text, times.clock)
SPANS = Form(_spans_text, lists.spans)
NAMES = Form("; ".join, as_text)


def shown(columns: Sequence[Column], record: Mapping[str, Any]) -> Cells:
    return {
        column.title: column.form.show(record[column.field])
        for column in columns
        if record[column.field] != column.blank
    }


def filled(row: Mapping[str, Any], columns: Sequence[Column]) -> Cells:
    """An editor's row as it is kept, without its empty cells."""
    cells = {title: c.strip() if isinstance(c, str) else c for title, c in row.items()}
    cells = {title: cell for title, cell in cells.items() if pd.notna(cell) and cell != ""}
    return _reworded(cells, columns, cell_words.as_kept)


def _reworded(row: Cells, columns: Sequence[Column], reword: Callable[[str], str]) -> Cells:
    timed = (each.title for each in columns if each.form in (MINUTES, CLOCK, SPANS))
    return row | {title: reword(str(row[title])) for title in timed if title in row}


def frame_of(
    rows: Sequence[Cells], about: Sequence[str], columns: Sequence[Column]
) -> pd.DataFrame:
    """Types are stated, since an editor cannot tell them from an empty column."""
    kinds = dict.fromkeys(about, "str")
    kinds |= {column.title: "float" if column.form is AMOUNT else "str" for column in columns}
    empty = {title: "" for title, kind in kinds.items() if kind == "str"}
    rows = [empty | _reworded(row, columns, cell_words.as_shown) for row in rows]
    return pd.DataFrame(rows, columns=list(kinds)).astype(kinds)


class CellReader:
    """Reads on past a bad cell, so that one pass finds them all."""

    def __init__(self, network: Network) -> None:
        self.faults: list[Fault] = []
        names = [kind.features for kind in network.truck_types]
        names += [order.needs for order in network.orders] + [c.needs for c in network.customers]
        self._spellings = lists.Spellings(chain(*names))

    def read(
        self, table: str, row: str, columns: Sequence[Column], cells: Cells
    ) -> dict[str, Any] | None:
        """Values by field; None if a cell is bad."""
        found, known = {}, len(self.faults)
        for column in columns:
            cell = cells.get(column.title, "")
            try:
                if (value := self._value(column, cell)) is not None:
                    found[column.field] = value
            except CellError as error:
                self.refuse(table, row, error.about(tr(column.title), cell), column.advice)
        return found if len(self.faults) == known else None

    def refuse(self, table: str, row: str, *sentences: str) -> None:
        self.faults.append(Fault(table, joined(row, joined(*sentences), between=": ")))

    def _value(self, column: Column, cell: Cell) -> Any:
        is_unlimited = column.blank == math.inf and vocabulary.is_word("no_limit", as_text(cell))
        if cell == "" or values.is_blank(cell) or is_unlimited:
            return column.blank
        value = self._spellings.names_in(cell) if column.form is NAMES else column.form.read(cell)
        if value == 0 and column.blank == math.inf and column.form not in (AMOUNT, CLOCK):
            raise CellError(_ALLOWS_NOTHING)
        return value
