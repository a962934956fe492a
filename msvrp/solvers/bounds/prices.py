"""Move the prices to where the known routes give the highest bound.

This is the dual of the linear program over those routes, with each minimum softened, climbed by
Nesterov's method. Unlike a simplex vertex, its answer lies amid the good prices, and so holds for
most routes that are not known yet. Nothing here is a bound: only `pricing` proves one.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.rules.compiled import cached, kernel
from msvrp.solvers.bounds.relaxation import Counts

_NEGLIGIBLE = 12.0
"""A route that is dearer than the best by so many times the softness has no share."""


class Table(NamedTuple):
    """The known routes, group by group, and their stops, route by route."""

    first_route: NDArray[np.int64]
    first_stop: NDArray[np.uint32]
    cost: NDArray[np.float64]
    order: NDArray[np.uint32]
    first_cell: NDArray[np.uint32]
    end_cell: NDArray[np.uint32]


class Climb(NamedTuple):
    """All but the last three are the parts of `Prices`, end to end."""

    point: NDArray[np.float64]
    ahead: NDArray[np.float64]
    centre: NDArray[np.float64]
    stride: NDArray[np.float64]
    supply: NDArray[np.float64]
    """The slope where no route is driven."""
    slope: NDArray[np.float64]
    so_far: NDArray[np.float64]
    """The sum of the cells' prices before each cell."""
    change: NDArray[np.float64]
    """How many more trucks hold each cell than the one before."""
    priced: NDArray[np.float64]
    """Each route's cost at the prices."""


@cached
def climb(
    table: Table, counts: Counts, state: Climb, softness: float, pull: float, steps: int
) -> None:
    """Move `state.point`. The `pull` draws it back to `state.centre`."""
    free = len(state.point) - len(counts.needs) - len(state.so_far) + 1
    run = 0
    for _ in range(steps):
        _find_slope(table, counts, state, softness)
        momentum, progress = run / (run + 3), 0.0
        for at in range(len(state.point)):
            ahead, old = state.ahead[at], state.point[at]
            new = ahead + softness * state.stride[at] * state.slope[at]
            new -= pull * (ahead - state.centre[at])
            new = new if at < free else max(0.0, new)
            progress += (new - ahead) * (new - old) / state.stride[at]
            state.point[at], state.ahead[at] = new, new + momentum * (new - old)
        run = run + 1 if progress >= 0 else 0


@kernel
def _find_slope(table: Table, counts: Counts, state: Climb, softness: float) -> None:
    cells, prices, slope = len(state.so_far) - 1, state.ahead, state.slope
    first_cell = len(prices) - cells
    first_rule = first_cell - len(counts.needs)
    total = 0.0
    for cell in range(cells):
        total += prices[first_cell + cell]
        state.so_far[cell + 1], state.change[cell] = total, 0.0
    for at in range(len(slope)):
        slope[at] = state.supply[at]
    for group in range(len(counts.most)):
        bonus = 0.0
        for rule in range(len(counts.needs)):
            bonus += counts.rows[rule, group] * prices[first_rule + rule]
        trucks = _drive(table, counts, state, group, bonus, softness)
        for rule in range(len(counts.needs)):
            slope[first_rule + rule] -= counts.rows[rule, group] * trucks
    held = 0.0
    for cell in range(cells):
        held += state.change[cell]
        slope[first_cell + cell] += held


@kernel
def _drive(
    table: Table, counts: Counts, state: Climb, group: int, bonus: float, softness: float
) -> float:
    """Share the group's trucks among its cheapest routes, and return how many go out."""
    first, end, least = table.first_route[group], table.first_route[group + 1], np.inf
    if first == end:
        return 0.0
    for route in range(first, end):
        cost = table.cost[route]
        for stop in range(table.first_stop[route], table.first_stop[route + 1]):
            paid = state.so_far[table.end_cell[stop]] - state.so_far[table.first_cell[stop]]
            cost += paid - state.ahead[table.order[stop]]
        state.priced[route], least = cost, min(least, cost)
    total = 0.0
    for route in range(first, end):
        excess = (state.priced[route] - least) / softness
        state.priced[route] = np.exp(-excess) if excess < _NEGLIGIBLE else 0.0
        total += state.priced[route]
    odds = np.exp(min(50.0, (bonus - least) / softness)) * total
    optional = counts.most[group] - counts.least[group]
    trucks = counts.least[group] + optional * odds / (odds + max(1.0, optional))
    for route in range(first, end):
        if state.priced[route] > 0:
            share = trucks * state.priced[route] / total
            for stop in range(table.first_stop[route], table.first_stop[route + 1]):
                state.slope[table.order[stop]] -= share
                state.change[table.first_cell[stop]] += share
                state.change[table.end_cell[stop]] -= share
    return trucks
