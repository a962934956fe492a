"""Read distances or times from a matrix or from from/to rows. Blank is NaN; no road is infinity."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from msvrp.language import joined, tr
from msvrp.tables.build.records import Reader
from msvrp.tables.build.roster import Roster
from msvrp.tables.build.travel.axes import Axes, find_axes
from msvrp.tables.build.travel.labels import best_match
from msvrp.tables.cells import values, vocabulary
from msvrp.tables.cells.vocabulary import MATRIX_FIELDS
from msvrp.tables.files.grid import Cell
from msvrp.tables.problems import Place
from msvrp.tables.recognise.table import Column, Table
from msvrp.tables.wording import term

_UNREADABLE = -1.0
_MOST_NAMED = 60


@dataclass
class Matrix:
    table: Table
    kind: str
    values: NDArray[np.float64]
    """By the roster's sites."""
    cell_of: Callable[[int, int], tuple[int, int] | None]
    """The row and column in the sheet of a leg."""
    unit: str = ""
    """As stated; "" if the usual one was taken."""
    absent: list[int] = field(default_factory=list)
    """The sites that it does not have."""

    def place(self, here: int, there: int) -> Place:
        return self.table.grid.place(*(self.cell_of(here, there) or ()))


class _Parser(dict[Cell, float]):
    """Reads each distinct cell once."""

    def __init__(self, kind: str, unit: str, decimal_mark: values.DecimalMark) -> None:
        self._read = values.minutes if kind == "times" else values.kilometres
        self.unit, self._decimal_mark = unit, decimal_mark
        self.faults: dict[Cell, values.CellError] = {}

    def __missing__(self, cell: Cell) -> float:
        value = math.nan
        if isinstance(cell, str) and vocabulary.is_word("no_road", cell):
            value = math.inf
        elif not values.is_blank(cell):
            try:
                value = self._read(cell, self.unit, self._decimal_mark)
            except values.CellError as error:
                value, self.faults[cell] = _UNREADABLE, error
        self[cell] = value
        return value


def read_block(table: Table, roster: Roster, reader: Reader) -> Matrix | None:
    """Only needed sites' rows and columns are read, so whatever surrounds them is harmless."""
    axes = find_axes(table, roster, reader)
    if axes is None:
        return None
    parser = _Parser(table.kind, table.unit, reader.decimal_mark(table))
    matrix = _blank(roster)
    targets, columns = list(axes.columns), list(axes.columns.values())
    for site, row in axes.rows.items():
        cells = table.grid.rows[row] + [""] * (table.grid.width - len(table.grid.rows[row]))
        matrix[site, targets] = [parser[cells[column]] for column in columns]
    sharing = defaultdict(list)
    for site, row in axes.rows.items():
        sharing[row].append(site)
    for sites in (sites for sites in sharing.values() if len(sites) > 1):
        matrix[np.ix_(sites, sites)] = np.nan_to_num(matrix[np.ix_(sites, sites)])

    def cell_of(here: int, there: int) -> tuple[int, int] | None:
        down, across = (there, here) if axes.rows_are_destinations else (here, there)
        known = down in axes.rows and across in axes.columns
        return (axes.rows[down], axes.columns[across]) if known else None

    found = Matrix(table, table.kind, matrix.T if axes.rows_are_destinations else matrix, cell_of)
    return _finish(found, axes, parser, roster, reader)


def read_legs(table: Table, column: Column, roster: Roster, reader: Reader) -> Matrix:
    kind = "times" if column.field == "time" else "distances"
    parser = _Parser(kind, column.unit, reader.decimal_mark(table, column.index))
    matrix, row_of = _blank(roster), np.full((len(roster), len(roster)), -1)
    grid, ends = table.grid, [table.by_field[end].index for end in ("from", "to")]
    labels = list(dict.fromkeys(grid.text(row, end) for row in table.body for end in ends))
    sites_of = dict(zip(labels, best_match(labels, table, roster, reader), strict=True))
    for row in table.body:
        origin, destination = grid.text(row, ends[0]), grid.text(row, ends[1])
        value = parser[grid.cell(row, column.index)]
        for leg in ((a, b) for a in sites_of[origin] for b in sites_of[destination]):
            if row_of[leg] >= 0 and matrix[leg] != value and not math.isnan(value + matrix[leg]):
                reader.log.error(
                    grid.place(row, column.index),
                    tr(
                        'The leg from "{here}" to "{there}" is also in row {row}, '
                        "with another {measure}.",
                        here=origin,
                        there=destination,
                        row=row_of[leg] + 1,
                        measure=term(MATRIX_FIELDS[kind]),
                    ),
                    tr("Keep one row."),
                )
            elif row_of[leg] < 0 or not math.isnan(value):
                matrix[leg], row_of[leg] = value, row

    def cell_of(here: int, there: int) -> tuple[int, int] | None:
        return (int(row_of[here, there]), column.index) if row_of[here, there] >= 0 else None

    present = dict.fromkeys((site for sites in sites_of.values() for site in sites), 0)
    for sites in sites_of.values():  # two customers in one postcode
        matrix[np.ix_(sites, sites)] = np.nan_to_num(matrix[np.ix_(sites, sites)])
    axes = Axes(present, present, sorted(labels))
    return _finish(Matrix(table, kind, matrix, cell_of), axes, parser, roster, reader)


def _blank(roster: Roster) -> NDArray[np.float64]:
    return np.full((len(roster), len(roster)), math.nan)


def _finish(matrix: Matrix, axes: Axes, parser: _Parser, roster: Roster, reader: Reader) -> Matrix:
    """Name unreadable cells. Their legs become infinite, to be named only once."""
    grid, found, log = matrix.table.grid, matrix.values, reader.log
    unreadable = found == _UNREADABLE
    for here, there in np.argwhere(unreadable & roster.needed)[:_MOST_NAMED]:
        cell = grid.cell(*(matrix.cell_of(here, there) or (0, 0)))
        error = parser.faults[cell]
        log.error(
            matrix.place(here, there),
            error.about(_figure_for(matrix, roster.id(here), roster.id(there)), cell),
            joined(error.remedy, tr('Write "no road" if it cannot be driven.')),
        )
    found[unreadable] = np.where(roster.needed[unreadable], math.inf, math.nan)
    _mirror_if_triangular(matrix, roster, reader)
    matrix.absent = sorted(set(range(len(roster))) - axes.rows.keys() - axes.columns.keys())
    matrix.unit = parser.unit
    roster.labels.update(axes.labels)
    np.fill_diagonal(found, 0)
    return matrix


def _figure_for(matrix: Matrix, here: str, there: str) -> str:
    if matrix.kind not in MATRIX_FIELDS:
        return tr('The figure from "{here}" to "{there}"', here=here, there=there)
    measure = term(MATRIX_FIELDS[matrix.kind])
    return tr('The {measure} from "{here}" to "{there}"', measure=measure, here=here, there=there)


def _mirror_if_triangular(matrix: Matrix, roster: Roster, reader: Reader) -> None:
    found, place = matrix.values, matrix.table.grid.place()
    given = ~np.isnan(found) & roster.needed & ~((found == 0) & (found.T == 0))
    positive = (found > 0) & roster.needed
    both_ways = (given & given.T).any()
    if both_ways and positive.sum() >= 3 and not (positive & positive.T).any():
        remedy = tr("Fill in both halves if the way back differs.")
        reader.log.warn(
            place, tr("Half of it is 0, so each leg was taken as the same both ways."), remedy
        )
        found[:] = np.fmax(found, found.T)
    elif given.any() and not both_ways:
        reader.log.note(
            place, tr("Each leg is given one way, and was taken as the same both ways.")
        )
        found[:] = np.fmax(found, found.T)


def check_blanks(
    matrix: Matrix, no_road: NDArray[np.bool_], roster: Roster, reader: Reader
) -> None:
    for here, there in np.argwhere(np.isnan(matrix.values) & roster.needed & ~no_road)[
        :_MOST_NAMED
    ]:
        subject = _figure_for(matrix, roster.id(here), roster.id(there))
        reader.log.error(
            matrix.place(here, there),
            tr("{subject} is missing, and a truck may need that leg.", subject=subject),
            tr('Enter it: 0 for next-door neighbours, or "no road" if it cannot be driven.'),
        )
