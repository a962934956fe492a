"""The only routes that a plan as cheap as the known one can use (reduced-cost fixing)."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.model.clock import Period
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.solvers.bounds.ascent import Proof
from msvrp.solvers.bounds.fleets import Fleet, in_ticks, setting_out
from msvrp.solvers.bounds.grid import Grid
from msvrp.solvers.bounds.outlook import outlook_of
from msvrp.solvers.bounds.relaxation import Relaxation
from msvrp.solvers.bounds.routes import Scratch
from msvrp.solvers.budget import Budget

MOST_BEGINNINGS = 6000
"""Of routes, over all fleets."""


class Candidate(NamedTuple):
    kind: TruckType
    orders: tuple[Order, ...]
    share: float
    """Of the gap between the bound and the known plan. A plan's shares add up to 1 at most."""
    starts: tuple[Period, ...]
    """For each order, when its unloading can start."""


class _Beginning(NamedTuple):
    stops: tuple[int, ...]
    load: int
    costs: tuple[NDArray[np.float64], ...]
    """For the depot and each stop, by tick: of the route up to starting there."""


def shortlist(relaxation: Relaxation, proof: Proof, budget: Budget) -> list[Candidate] | None:
    """A plan costs at least the bound, plus what each route exceeds its fleet's cheapest by.

    None if there are too many, if orders are left out, or if a truck's day may be several routes.
    """
    if relaxation.spare or any(kind.trips > 1 for kind in relaxation.kinds):
        return None
    gap, left, found = relaxation.plan.cost - proof.bound, MOST_BEGINNINGS, []
    for kind, fleet, least in zip(
        relaxation.kinds, relaxation.fleets, proof.cheapest, strict=False
    ):
        slots, limit = relaxation.slots(fleet, proof.prices), least + gap
        for route in _beginnings(fleet, slots, limit):
            if (left := left - 1) < 0 or not budget.remaining:
                return None
            cost = route.costs[-1].min() + fleet.cost[route.stops[-1], -1]
            orders = tuple(relaxation.orders[fleet.orders[stop]] for stop in route.stops)
            if cost < limit and kind.carries(orders):
                starts = [_period(relaxation.grid, c < limit) for c in _totals(fleet, slots, route)]
                found.append(Candidate(kind, orders, max(0, cost - least) / gap, (*starts[::-1],)))
    return found


def _beginnings(fleet: Fleet, slots: NDArray[np.float64], limit: float) -> Iterator[_Beginning]:
    """Each sequence of stops that could lead to a route below the limit."""
    (depot, ticks), outlook = slots.shape, outlook_of(fleet, slots, Scratch())
    waited, at_depot = fleet.wait_rate * fleet.tick * np.arange(ticks), np.full(ticks, np.inf)
    tick, cost = setting_out(fleet)
    at_depot[tick] = cost
    waiting = [_Beginning((), 0, (at_depot,))]
    while waiting:
        stops, load, costs = waiting.pop()
        for there in np.flatnonzero(load + fleet.size <= fleet.capacity).tolist():
            if there in stops:
                continue
            shift, leg = in_ticks(fleet, stops[-1] if stops else depot, there)
            shift, arrivals = min(shift, ticks - 1), np.full(ticks, np.inf)
            arrivals[shift:] = costs[-1][: ticks - shift]
            arrivals[-1] = costs[-1][ticks - 1 - shift :].min()
            starts = np.minimum.accumulate(arrivals - waited) + waited + leg + slots[there]
            grown = load + fleet.size[there]
            if (starts + outlook.on_start[fleet.room[grown], there]).min() < limit:
                waiting.append(_Beginning((*stops, there), grown, (*costs, starts)))
                yield waiting[-1]


def _totals(
    fleet: Fleet, slots: NDArray[np.float64], route: _Beginning
) -> Iterator[NDArray[np.float64]]:
    """From the last stop to the first: what the whole route costs, by that stop's tick."""
    ticks = np.arange(slots.shape[1])
    waited = fleet.wait_rate * fleet.tick * ticks
    onward = np.full(len(ticks), fleet.cost[route.stops[-1], -1])
    yield route.costs[-1] + onward
    for (there, here), so_far in zip(
        pairwise(route.stops[::-1]), route.costs[-2:0:-1], strict=True
    ):
        shift, leg = in_ticks(fleet, here, there)
        on_arrival = np.minimum.accumulate((slots[there] + onward + waited)[::-1])[::-1] - waited
        onward = leg + on_arrival[np.minimum(ticks + shift, ticks[-1])]
        yield so_far + onward


def _period(grid: Grid, is_possible: NDArray[np.bool_]) -> Period:
    """Rounding may leave no tick for a route that lies on the limit. Then any will do."""
    first, end = is_possible.argmax(), len(is_possible) - is_possible[::-1].argmax()
    latest = math.inf if end > grid.last else grid.origin + end * grid.tick - 1
    return Period((grid.origin + first * grid.tick) / 60, latest / 60)
