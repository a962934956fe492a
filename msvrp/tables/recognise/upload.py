"""Recognise an upload's grids together: what each holds depends on what the others do."""

from collections.abc import Mapping
from dataclasses import replace

from msvrp.language import tr
from msvrp.tables.cells import vocabulary
from msvrp.tables.cells.concepts import meaning_of
from msvrp.tables.files.grid import Correction, Grid
from msvrp.tables.files.own_files import is_our_stop_list
from msvrp.tables.problems import Log, Place
from msvrp.tables.questions import Interview
from msvrp.tables.recognise import contents, links, measures
from msvrp.tables.recognise.blocks import TRAVEL_KINDS, UNNAMED_MATRIX, is_square
from msvrp.tables.recognise.corrections import remembered
from msvrp.tables.recognise.kinds import SITE_KINDS, as_kind, table_in
from msvrp.tables.recognise.table import PLACE_FIELDS, Table
from msvrp.tables.wording import term

Corrections = Mapping[tuple[str, str], Correction]
"""By file and sheet."""

_WIDEST_LIST = 100


def recognise(grids: list[Grid], corrections: Corrections, ask: Interview) -> list[Table]:
    ours = {grid.file for grid in grids if is_our_stop_list(grid)}
    tables = []
    for grid in grids:
        correction = remembered(grid, ask.answers, corrections.get(grid.key, Correction()))
        if grid.file in ours and not correction.kind:
            tables.append(Table(grid, "unused", correction, named=True))
        else:
            tables.append(table_in(_without_dittos(grid.edited(correction.cells)), correction))
    for file in sorted(ours - {table.grid.file for table in tables if table.kind != "unused"}):
        ask.log.note(
            Place(file),
            tr(
                "It is a plan that msvrp wrote, so it was not read. To compare with it as today's "
                "routes, give it to --current, or say in the dashboard that it holds them."
            ),
        )
    for step in (_by_contents, _by_links, _as_orders, _unless_outranked):
        tables = [
            table if table.correction.kind else step(table, tables, ask.log) for table in tables
        ]
    for table in tables:
        if table.kind == "unused" and not table.named:
            remedy = tr(
                "If it holds a table, name it orders, distances, times, suppliers or customers."
            )
            ask.log.warn(
                table.grid.place(), tr("It was not used: no table was recognised in it."), remedy
            )
    return [
        links.with_a_name(t) if t.kind in ("orders", *SITE_KINDS) and t.has(*PLACE_FIELDS) else t
        for t in tables
    ]


def _without_dittos(grid: Grid) -> Grid:
    """A ditto mark stands for what is above it."""
    marks, cells = vocabulary.words_in("ditto"), dict[tuple[int, int], str]()
    for row in grid.filled_rows[1:] if grid.width < _WIDEST_LIST else ():
        if not marks.isdisjoint(grid.rows[row]):
            for column in (c for c, cell in enumerate(grid.rows[row]) if cell in marks):
                cells[row, column] = cells.get((row - 1, column)) or grid.text(row - 1, column)
    return grid.edited(cells)


def _labels_beside(table: Table, tables: list[Table]) -> set[str]:
    kinds = (*SITE_KINDS, *TRAVEL_KINDS)
    return set().union(*(links.labels_of(t) for t in tables if t is not table and t.kind in kinds))


def _by_contents(table: Table, tables: list[Table], log: Log) -> Table:
    """Read a list whose headers are not known, or that was taken for wide orders."""
    grid, is_wide = table.grid, table.kind == "orders" and not table.columns
    is_unknown = table.kind == "unused" and not table.named
    if not (is_wide or is_unknown) or not grid.header_rows or is_square(grid):
        return table
    orders = as_kind(grid, "orders", table.correction)
    known = _labels_beside(table, tables)
    heads = [column for column in orders.columns if contents.are_numbers(orders.sample(column))]
    if is_wide and any(links.labels_in_header(column) & known for column in heads):
        return table
    if orders.has("lat", "coordinates", "east"):
        has_orders = any(t.kind == "orders" and t is not table and t.named for t in tables)
        is_orders = table.named or (not has_orders and any(not c.field for c in heads))
        return (
            replace(orders, named=table.named)
            if is_orders
            else as_kind(grid, "sites", table.correction)
        )
    worded = [c for c in orders.columns if c not in heads]
    is_linked = any(
        links.overlap(links.texts_in(orders, c), known) > 0.5 for c in worded or heads[:1]
    )
    is_only_one = not any(t.kind == "orders" and t.columns for t in tables)
    if is_linked and heads and (is_only_one or table.named):
        return replace(orders, named=table.named)
    if (
        is_wide
        and not table.named
        and known
        and not (is_only_one and links.labels_of(table) & known)
    ):
        return Table(grid, "unused", table.correction)
    return table


def _by_links(table: Table, tables: list[Table], log: Log) -> Table:
    """A list that gives loads to the sites of another, and places none itself, is orders."""
    if table.kind not in ("customers", "sites", "products") or table.has(*PLACE_FIELDS):
        return table
    orders = as_kind(table.grid, "orders", table.correction)
    has_own_details = table.has("docks", "unload_minutes", "opens", "closes", "window")
    if not orders.has("quantity") or (
        table.named and (has_own_details or table.kind == "products")
    ):
        return table
    known = _labels_beside(table, tables)
    worded = [c for c in orders.columns if c.field not in measures.FIELDS]
    is_linked = any(links.overlap(links.texts_in(orders, column), known) > 0.5 for column in worded)
    is_spoken_for = table.named and any(other.kind == "orders" for other in tables)
    return orders if is_linked and not is_spoken_for else table


def _as_orders(table: Table, tables: list[Table], log: Log) -> Table:
    """A list of sites that carries their loads is the orders, unless another table gives them."""
    if table.kind not in ("customers", "sites", "routes") or not table.columns:
        return _as_sites(table, tables)
    given = [t for t in tables if t.kind == "orders" and not t.grid.hidden]
    if any(not t.columns or not t.has(*PLACE_FIELDS) for t in given):
        return table
    orders = as_kind(table.grid, "orders", table.correction)
    if given:
        is_theirs = any(
            links.overlap(links.labels_of(t), links.labels_of(table)) > 0.5 for t in given
        )
        is_alike = any(t.grid.shape == table.grid.shape for t in given)
        return (
            orders
            if not orders.missing and (is_alike or not is_theirs) and table.kind != "routes"
            else table
        )
    if not orders.missing:
        return orders
    lists = [t for t in tables if t.kind in ("customers", "sites") and t.columns]
    if any(not as_kind(t.grid, "orders", t.correction).missing for t in lists):
        return table
    # No header names a load. The longest list with a spare column of numbers may still have one.
    has_figures = any(contents.are_numbers(orders.sample(column)) for column in orders.spare)
    is_alone = table.has(*PLACE_FIELDS) and (
        len(tables) == 1 or meaning_of(table.grid.name).has("order")
    )
    is_longest = len(table.body) == max((len(t.body) for t in lists), default=0)
    return orders if is_longest and (has_figures or is_alone) and table.kind != "routes" else table


def _as_sites(table: Table, tables: list[Table]) -> Table:
    """A list that only places the customers of surer orders is not orders itself."""
    if table.kind != "orders" or table.named or table.has("supplier", "order", "date"):
        return table
    unplaced = [t for t in tables if t.kind == "orders" and t.columns and not t.has(*PLACE_FIELDS)]
    if table.has(*PLACE_FIELDS) and any(
        links.overlap(links.labels_of(t), links.labels_of(table)) > 0.5 for t in unplaced
    ):
        return as_kind(table.grid, "sites", table.correction)
    return table


def _unless_outranked(table: Table, tables: list[Table], log: Log) -> Table:
    """Set aside a hidden or a doubtful sheet, where a surer table does its job."""
    sure = [t for t in tables if not t.grid.hidden and not t.missing and t is not table]
    kinds = {other.kind for other in sure if other.named}
    doubtful = table.grid.hidden or not (table.named or table.columns)
    covered = table.kind in kinds or (
        table.kind == UNNAMED_MATRIX and kinds.issuperset(vocabulary.MATRIX_KINDS)
    )
    if doubtful and covered and table.kind != "unused":
        remedy = tr("If it is the one to use, remove the other.")
        message = tr("It was not used: another table gives the {kind}.", kind=term(table.kind))
        log.warn(table.grid.place(), message, remedy)
        return Table(table.grid, "unused", table.correction, named=True)
    return table
