"""A truck type as the bound sees it. Every true trip is still possible, and costs no more."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.model.clock import NEVER, to_seconds
from msvrp.model.orders import Order
from msvrp.model.trucks import LOAD_SLACK, TruckType
from msvrp.rules.compiled import NOBODY, also_compiled
from msvrp.solvers.bounds.grid import Grid
from msvrp.solvers.task import Task

NEIGHBOURS = 7
"""A route remembers a visit while it stays among so many near orders (ng-routes; Baldacci,
Mingozzi and Roberti, 2011). Once it has forgotten one, it may come again."""
_MOST_LOADS = 4000
_LEVELS_PER_STOP = 6
_MOST_LEVELS = 100


class Fleet(NamedTuple):
    """Arrays are by its own orders, and matrices have the depot last. Times are the grid's."""

    orders: NDArray[np.int64]
    """Their numbers among all orders."""
    cost: NDArray[np.float64]
    """From the start of one call to arriving at the next, like `lag`."""
    lag: NDArray[np.int64]
    is_open: NDArray[np.bool_]
    """By order and tick."""
    start: int
    end: int
    tick: int
    wait_rate: float
    """Per second."""
    size: NDArray[np.int64]
    capacity: int
    steps: NDArray[np.int64]
    """Sizes again, in the few levels that `outlook` counts."""
    room: NDArray[np.int64]
    """For each load, the most levels that can still be added."""
    near: NDArray[np.int64]
    place: NDArray[np.int64]
    """Where the column's order is in the row's `near`, or NOBODY."""


@also_compiled
def in_ticks(fleet: Fleet, here: int, there: int) -> tuple[int, float]:
    """A leg's whole ticks, and its cost less the odd seconds, which return as waiting."""
    whole, seconds = divmod(fleet.lag[here, there], fleet.tick)
    return whole, fleet.cost[here, there] - fleet.wait_rate * seconds


@also_compiled
def setting_out(fleet: Fleet) -> tuple[int, float]:
    """Like `in_ticks`, for the time until the shift starts."""
    whole, seconds = divmod(fleet.start, fleet.tick)
    return min(whole, fleet.is_open.shape[1] - 1), -fleet.wait_rate * seconds


def fleets_of(
    task: Task, kind: TruckType, grid: Grid, numbers: dict[Order, int]
) -> Iterator[Fleet]:
    """Its first trips, and then its later ones if it has any. Those may set out at any time.

    Breaks, bans, returns, a depot's docks and the longest distance are left out.
    """
    network, is_flexible = task.network, task.settings.flexible
    orders = [o for o in task.open_orders_of[kind.supplier] if network.can_carry(kind, o)]
    if not orders:
        return
    sites = network.path(kind.supplier, orders)[1:]
    km, drive = network.distances[np.ix_(sites, sites)], _least_seconds(task, kind, sites)
    work = [*(order.unload_minutes for order in orders), kind.load_minutes]
    lag = drive + np.array([to_seconds(minutes) for minutes in work])[:, None]
    has_road = (drive < NEVER) & ~np.eye(len(sites), dtype=np.bool_)
    rate = kind.cost_per_minute / 60
    cost = np.where(has_road, kind.cost_per_km * np.where(has_road, km, 0) + rate * lag, np.inf)
    reached = lag[-1, :-1].min() + np.array([grid.since_origin(order.ready) for order in orders])
    size, capacity = _sizes(kind, orders)
    end = kind.end if is_flexible else min(kind.end, kind.start + kind.max_minutes)
    later = Fleet(
        np.array([numbers[order] for order in orders]),
        cost,
        lag,
        np.array([grid.is_open(order, at) for order, at in zip(orders, reached, strict=True)]),
        grid.since_origin(kind.start),
        grid.since_origin(end) + 1,  # a start and a duty are rounded one by one
        grid.tick,
        0.0,
        size,
        capacity,
        *_levels(size, capacity),
        *_neighbours(cost[:-1, :-1]),
    )
    with_fixed_cost = cost.copy()
    with_fixed_cost[-1] += kind.fixed_cost
    yield later._replace(cost=with_fixed_cost, wait_rate=0.0 if is_flexible else rate)
    if kind.trips > 1:
        yield later


def _least_seconds(task: Task, kind: TruckType, sites: list[int]) -> NDArray[np.int64]:
    """Of each leg, in the lightest traffic of the shift."""
    traffic = task.network.traffic
    at_start = [1.0, *(factor for start, factor in traffic if start <= kind.start)][-1]
    factor = min([at_start, *(factor for start, factor in traffic if start > kind.start)])
    seconds = np.rint(60 * task.network.times[np.ix_(sites, sites)])
    return np.minimum(np.floor(seconds * factor), NEVER).astype(np.int64)


def _sizes(kind: TruckType, orders: Sequence[Order]) -> tuple[NDArray[np.int64], int]:
    """Weight or volume, whichever binds more, in whole numbers. Whatever fits still fits."""
    measures = [
        (np.array([order.quantity for order in orders], np.float64), kind.capacity + LOAD_SLACK),
        (np.array([order.volume for order in orders], np.float64), kind.volume + LOAD_SLACK),
    ]
    amounts, limit = max(measures, key=lambda measure: measure[0].sum() / measure[1])
    if amounts.sum() <= limit:
        return np.ones(len(orders), np.int64), len(orders)
    is_whole = limit < _MOST_LOADS and (amounts == np.floor(amounts)).all()
    scale = 1.0 if is_whole else _MOST_LOADS / limit
    size, capacity = np.floor(amounts * scale).astype(np.int64), math.floor(limit * scale + 1e-6)
    # A route could circle for ever among orders of no size. They grow, and the truck with them.
    grown = np.maximum(size, max(1, int(size.mean()) // 4))
    return grown, capacity + int((grown - size).sum())


def _levels(size: NDArray[np.int64], capacity: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    unit = max(size.mean() / _LEVELS_PER_STOP, capacity / _MOST_LEVELS, size.min() / 4, 1)
    steps = np.maximum(1, np.rint(size / unit)).astype(np.int64)
    most = np.zeros(capacity + 1, np.int64)  # a knapsack, so the rounding cuts nothing off
    for weight, worth in zip(size, steps, strict=True):
        most[weight:] = np.maximum(most[weight:], most[: capacity + 1 - weight] + worth)
    return steps, most[::-1].copy()


def _neighbours(cost: NDArray[np.float64]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    count = len(cost)
    apart = np.minimum(cost + cost.T, np.finfo(np.float64).max)
    np.fill_diagonal(apart, np.inf)
    near = np.argsort(apart, kind="stable")[:, : min(NEIGHBOURS, count - 1)].copy()
    place = np.full((count, count), NOBODY, np.int64)
    np.put_along_axis(place, near, np.arange(near.shape[1]), axis=1)
    return near, place
