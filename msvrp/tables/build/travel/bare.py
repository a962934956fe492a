"""Find the order of the sites in a matrix that has no labels."""

import numpy as np

from msvrp.language import tr
from msvrp.roads.estimates import straight_lines
from msvrp.tables.build.records import Reader
from msvrp.tables.build.roster import Roster
from msvrp.tables.build.travel.labels import sites_by_row
from msvrp.tables.cells import values
from msvrp.tables.files.grid import Cell, Grid
from msvrp.tables.recognise.table import Table
from msvrp.tables.wording import term


def bare_axes(
    table: Table, first: int, roster: Roster, reader: Reader
) -> tuple[dict[int, int], dict[int, int]] | None:
    """Return each site's row and column; None once an error is logged."""
    grid, suppliers, customers = table.grid, roster.suppliers, roster.customers
    body = [row for row in grid.filled_rows if any(map(values.looks_numeric, grid.rows[row]))]
    lists = {
        f"{each.role}s": [
            roster.index(each, i) for i in each.listed_in(f"{each.role}s") or each.ids
        ]
        for each in (suppliers, customers)
    }
    orders = {
        "customers": lists["customers"] + lists["suppliers"],
        "suppliers": lists["suppliers"] + lists["customers"],
    }
    listed = [next(iter(roster.find(i)), None) for i in customers.listed_in("sites")]
    if not listed and len(by_row := sites_by_row(roster)) == len(body) and [0] in by_row:
        listed = [next(iter(sites), None) for sites in by_row]
    size = len(listed or orders["customers"])
    if len(body) != size or grid.width - first < size - 1:
        reader.log.error(
            grid.place(),
            tr(
                'Its labels are not the ids of the orders, such as "{name}", '
                "and it is not a bare block of {size} by {size} sites either.",
                name=roster.id(0),
                size=size,
            ),
            tr("Put the sites' ids along its first row and down its first column."),
        )
        return None
    choice = table.correction.first or (
        "" if listed else _likelier_first(grid, body, first, orders, roster)
    )
    if not (listed or choice):
        message = tr(
            "It has no labels, and nothing shows whether suppliers or customers come first."
        )
        reader.log.error(
            grid.place(), message, tr("Label its rows and columns, or say which in the dashboard.")
        )
        return None
    sites = {site: index for index, site in enumerate(listed or orders[choice]) if site is not None}
    message = tr("It has no labels, so the sites were taken in the order of the sites table.")
    if not listed:
        message = tr(
            "It has no labels, so the sites were taken in their listed order, {kind} first.",
            kind=term(choice),
        )
    reader.log.warn(grid.place(), message, tr("Label it if that is wrong."))
    return {s: body[i] for s, i in sites.items()}, {s: first + i for s, i in sites.items()}


def _likelier_first(
    grid: Grid, body: list[int], first: int, orders: dict[str, list[int | None]], roster: Roster
) -> str:
    """Judge by where the blank depot-to-depot legs are, or else by the sites' positions."""
    sample = list(range(0, len(body), 1 + len(body) // 100))
    block = np.array([[_size(grid.cell(body[i], first + j)) for j in sample] for i in sample])
    blank = np.isnan(block) & np.isnan(block.T)
    fits = {}
    for name, order in orders.items():
        used = [position for position, index in enumerate(sample) if order[index] is not None]
        sites = [order[sample[position]] or 0 for position in used]
        needed, cells = roster.needed[np.ix_(sites, sites)], np.ix_(used, used)
        fits[name] = -float((blank[cells] & needed).any())
        points = [point for site in sites if (point := roster.locations[site])]
        given = needed & ~np.isnan(block[cells])
        if len(points) == len(sites) and given.sum() > 5:
            with np.errstate(all="ignore"):
                fit = np.corrcoef(straight_lines(points)[given], block[cells][given])[0, 1]
            fits[name] += float(np.nan_to_num(fit))
    best, other = sorted(fits, key=fits.__getitem__, reverse=True)
    return best if fits[best] > fits[other] + 0.2 else ""


def _size(cell: Cell) -> float:
    try:
        return values.minutes(cell, "", lambda: ".")
    except values.CellError:
        return np.nan
