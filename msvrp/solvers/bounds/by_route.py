"""A fleet's cheapest single routes. Between routes, only its price keeps an order to one visit."""

import math

import numpy as np
from numpy.typing import NDArray

from msvrp.rules.compiled import NOBODY
from msvrp.solvers.bounds.fleets import Fleet
from msvrp.solvers.bounds.labels import LABEL, TALLY, Labels, grow_routes
from msvrp.solvers.bounds.outlook import outlook_of
from msvrp.solvers.bounds.routes import NEW_ROUTES, Found, Routes, Scratch

MOST_LABELS = 1_000_000
"""Past these, routes are judged by their outlook alone. That bounds the time of one search."""
_BANDS = 128
_MARGIN = 10
"""Times the softness: routes that are so much dearer than the best would get no share."""


def cheapest_routes(
    fleet: Fleet,
    slots: NDArray[np.float64],
    ceiling: float,
    softness: float,
    is_exact: bool,
    scratch: Scratch,
) -> Found:
    """Unless it `is_exact`, only the most hopeful label of each order and load goes on."""
    count, ticks = slots.shape
    memories = 2 ** fleet.near.shape[1] if is_exact else 0
    work = Labels(
        np.array([(ceiling, ceiling, ceiling, _MARGIN * softness, 0)], TALLY),
        scratch.array("labels", (MOST_LABELS,), LABEL),
        scratch.array("totals", (MOST_LABELS,), np.float64),
        np.full(fleet.capacity + 1, NOBODY, np.int32),
        scratch.array("cheapest", (count, memories, ticks), np.float64),
        np.empty(slots.shape, np.int32),
        np.full((count, 0 if is_exact else _BANDS), np.inf),
    )
    work.cheapest.fill(np.inf)
    grow_routes(fleet, slots, outlook_of(fleet, slots, scratch), work)
    least, used = work.tally[0]["least"], work.tally[0]["used"]
    ends = _varied(work, np.flatnonzero(work.totals[:used] < ceiling))
    return Found(least if is_exact else -math.inf, _traced(fleet, slots, work, ends))


def _varied(work: Labels, ends: NDArray[np.int64]) -> NDArray[np.int64]:
    """The cheapest, but of those with the same load and last stop only one."""
    ends = ends[np.argsort(work.totals[ends], kind="stable")]
    labels = work.labels[ends]
    _, first = np.unique(
        labels["load"] + (labels["order"].astype(np.int64) << 32), return_index=True
    )
    return ends[np.sort(first)[:NEW_ROUTES]]


def _traced(
    fleet: Fleet, slots: NDArray[np.float64], work: Labels, ends: NDArray[np.int64]
) -> Routes:
    path = [ends]
    while (parents := np.maximum(0, work.labels["parent"][path[-1]])).any():
        path.append(parents)
    steps = np.stack(path, axis=1)
    stops, is_stop = work.labels[steps], steps > 0
    own, ticks = stops["order"] * is_stop, stops["time"] // fleet.tick * is_stop
    paid = np.where(is_stop, slots[own, ticks], 0).sum(axis=1)
    orders = np.where(is_stop, fleet.orders[own], NOBODY)
    return Routes(work.totals[ends] - paid, orders, ticks.astype(np.int64))
