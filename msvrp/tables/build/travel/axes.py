"""Find which row and which column of a matrix stand for which site."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from msvrp.language import tr
from msvrp.tables.build.records import Reader, check_for_overflow
from msvrp.tables.build.roster import Roster
from msvrp.tables.build.travel.bare import bare_axes
from msvrp.tables.build.travel.labels import Scheme, best_scheme, complete
from msvrp.tables.cells import values, vocabulary
from msvrp.tables.cells.ids import loose
from msvrp.tables.files.grid import TOP_ROWS, Cell, as_text
from msvrp.tables.problems import Place
from msvrp.tables.recognise.table import Table


@dataclass(frozen=True)
class Axes:
    rows: dict[int, int]
    """The sheet's row, by site."""
    columns: dict[int, int]
    labels: list[str]
    rows_are_destinations: bool = False


@dataclass(frozen=True)
class _Edge:
    """A row or a column that may hold the labels, which are keyed by their position along it."""

    index: int
    labels: dict[int, str]
    sites: dict[int, list[int]]

    @classmethod
    def of(cls, index: int, cells: Iterable[tuple[int, Cell]], scheme: Scheme) -> "_Edge":
        labels = {at: as_text(cell) for at, cell in cells if cell != ""}
        sites = dict(zip(labels, scheme.along(list(labels.values())), strict=True))
        hits = [labels[at] for at in labels if sites[at]]
        # Figures match numbered sites by chance, but unlike labels they repeat, or are few.
        is_by_chance = len(set(hits)) < min(0.8 * len(hits), len(hits) - 1)
        is_by_chance |= 2 * len({site for own in sites.values() for site in own}) <= scheme.sites
        if is_by_chance and all(map(values.looks_numeric, hits)):
            sites = {at: [] for at in labels}
        return cls(index, labels, sites)

    @property
    def covered(self) -> int:
        return len({site for sites in self.sites.values() for site in sites})

    def only(self, keep: Callable[[int], object]) -> "_Edge":
        labels = {at: label for at, label in self.labels.items() if keep(at)}
        return _Edge(self.index, labels, {at: self.sites[at] for at in labels})


def find_axes(table: Table, roster: Roster, reader: Reader) -> Axes | None:
    """Labels are wherever most of the orders' sites are. Returns None once an error is logged."""
    return _Finder(table, roster, reader).axes()


class _Finder:
    def __init__(self, table: Table, roster: Roster, reader: Reader) -> None:
        self._table, self._grid, self._roster, self._reader = table, table.grid, roster, reader
        self._top_rows = table.grid.filled_rows[:TOP_ROWS]
        self._first = min(table.grid.filled_columns(row)[0] for row in self._top_rows)
        self._scheme, (self._top, self._side) = best_scheme(roster, self._edges)

    def _edges(self, scheme: Scheme) -> tuple[int, tuple[_Edge, _Edge]]:
        """How many sites the scheme finds, and the row and the column in which it finds most."""

        def best(edges: Iterable[_Edge]) -> _Edge:
            tried = []
            for edge in edges:
                tried.append(edge)
                if edge.covered == scheme.sites:
                    break
            return max(tried, key=lambda edge: edge.covered)

        grid = self._grid
        top = best(_Edge.of(row, enumerate(grid.rows[row]), scheme) for row in self._top_rows)
        outer = [*range(self._first, self._first + 4), *grid.filled_columns(top.index)[-2:]]
        side = best(
            _Edge.of(column, ((row, grid.cell(row, column)) for row in grid.filled_rows), scheme)
            for column in outer
        )
        suited = [
            edge for edge in (top, side) if scheme.suits(edge.sites.values(), edge.labels.values())
        ]
        return max((edge.covered for edge in suited), default=0), (top, side)

    def axes(self) -> Axes | None:
        across = self._top.only(lambda column: column != self._side.index)
        down = self._side.only(lambda row: row > self._top.index)
        if 2 * across.covered > down.covered > across.covered / 2:
            return self._by_both(across, down)
        if self._side.covered > self._top.covered:
            return self._by_side()
        if self._top.covered:
            return self._by_top()
        bare = bare_axes(self._table, self._first, self._roster, self._reader)
        return Axes(*bare, []) if bare else None

    def _by_both(self, top: _Edge, side: _Edge) -> Axes:
        side = self._completed(self._without_remarks(side))
        rows, columns = self._rows(side), self._columns(_like_the_side(top, side))
        check_for_overflow(self._table, top.index, list(rows.values()), self._reader.log)
        corner = vocabulary.words_of(self._grid.text(top.index, side.index))
        is_to_from = len(corner) > 1 and vocabulary.header_rank("legs", "to", corner[0]) is not None
        return Axes(rows, columns, list(side.labels.values()), is_to_from)

    def _by_side(self) -> Axes | None:
        """The columns come in the order of the rows."""
        grid, side = self._grid, self._without_remarks(self._side)
        body = list(side.labels)
        filled = sorted({c for row in body for c in grid.filled_columns(row) if c > side.index})
        columns = [c for c in filled if any(values.looks_numeric(grid.cell(r, c)) for r in body)]
        if len(columns) == len(body) - 1 and not side.sites[body[0]]:  # a row of headings
            body = body[1:]
        if len(columns) != len(body):
            return self._mismatch(body[0])
        rows = self._rows(self._completed(side.only(body.__contains__)))
        across = {site: columns[body.index(row)] for site, row in rows.items()}
        return Axes(rows, across, list(side.labels.values()))

    def _by_top(self) -> Axes | None:
        """The rows come in the order of the columns."""
        grid, top = self._grid, self._top
        body = [
            row for row in grid.filled_rows if row > top.index and len(grid.filled_columns(row)) > 1
        ]
        if len(body) == len(top.labels) - 1 and not next(iter(top.sites.values())):  # a corner
            top = top.only(lambda column: column != self._first)
        heads = list(top.labels)
        if len(body) != len(heads):
            return self._mismatch(top.index)
        columns = self._columns(self._completed(top))
        down = {site: body[heads.index(column)] for site, column in columns.items()}
        return Axes(down, columns, list(top.labels.values()))

    def _mismatch(self, row: int) -> Axes | None:
        message = tr(
            "The labels of its rows do not match those of its columns, or the orders' ids."
        )
        remedy = tr("Label rows and columns with the same ids.")
        self._reader.log.error(self._grid.place(row), message, remedy)
        return None

    def _without_remarks(self, side: _Edge) -> _Edge:
        """Titles and footnotes have no figures beside them."""

        def has_figures(row: int) -> bool:
            cells = self._grid.rows[row]
            return any(map(values.looks_numeric, cells[side.index + 1 :] or cells[: side.index]))

        return side.only(lambda row: side.sites[row] or has_figures(row))

    def _completed(self, edge: _Edge) -> _Edge:
        labels, sites = list(edge.labels.values()), list(edge.sites.values())
        found = complete(labels, sites, self._table, self._scheme, self._roster, self._reader)
        return replace(edge, sites=dict(zip(edge.labels, found, strict=True)))

    def _rows(self, side: _Edge) -> dict[int, int]:
        rows = self._positions(side, lambda row: self._grid.place(row, side.index))
        self._roster.spelling.update({site: side.labels[row] for site, row in rows.items()})
        return rows

    def _columns(self, top: _Edge) -> dict[int, int]:
        return self._positions(top, lambda column: self._grid.place(top.index, column))

    def _positions(self, edge: _Edge, place: Callable[[int], Place]) -> dict[int, int]:
        found: dict[int, int] = {}
        log = self._reader.log
        for position, label in edge.labels.items():
            by_id = self._roster.find(label)
            if len(by_id) > 1:
                message = tr(
                    '"{label}" is both a supplier and a customer, and was taken as one place.',
                    label=label,
                )
                log.warn(place(position), message, tr("Give them different ids if they are two."))
            for site in edge.sites[position]:
                # An address or a postcode may well come twice; an id may not.
                if found.setdefault(site, position) != position and site in by_id:
                    log.error(
                        place(position),
                        tr(
                            '"{label}" is listed twice; it is also in cell {cell}.',
                            label=label,
                            cell=place(found[site]).cell,
                        ),
                        tr("Keep one of the two, and give each matrix a sheet of its own."),
                    )
        return found


def _like_the_side(top: _Edge, side: _Edge) -> _Edge:
    """A label on top means what it does down the side, or, if both run alike, what is level."""
    by_label = {loose(side.labels[row]): sites for row, sites in side.sites.items()}
    level = dict(zip(reversed(top.labels), reversed(side.sites.values()), strict=False))
    if any(own and level.get(column) != own for column, own in top.sites.items()):
        level = {}
    sites = {
        column: by_label.get(loose(label)) or top.sites[column] or level.get(column, [])
        for column, label in top.labels.items()
    }
    return replace(top, sites=sites)
