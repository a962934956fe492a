"""The cheapest ways to divide a supplier's orders among given sets, by depth-first search."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.rules.compiled import LONG, NOBODY, REAL, Records, cached, kernel, record
from msvrp.solvers.bounds.relaxation import Counts
from msvrp.solvers.bounds.routes import NEW_ROUTES

MOST_EFFORT = 20_000_000
"""Parts that one search may look at."""
PART = record(members=LONG, fleet=LONG, cost=REAL, excess=REAL, bulk=REAL)
"""`excess` is over its fleet's cheapest. No truck takes a `bulk` above 1."""
TRUCKS = record(cheapest=REAL, least=LONG, most=LONG, used=LONG)
STEP = record(part=LONG, end=LONG, left=LONG, cost=REAL, bulk=REAL, floor=REAL)
"""The part that is being tried for the orders `left`, and what the parts before it cost."""


class Division(NamedTuple):
    parts: Records
    """By their lowest order, and then by excess."""
    first: NDArray[np.int64]
    """Where each order's parts begin."""
    by_members: NDArray[np.int64]
    members: NDArray[np.int64]
    """Those of `parts[by_members]`, rising."""
    trucks: Records
    """By fleet, the cheapest first."""
    steps: Records
    found: NDArray[np.int64]
    """A row of parts for each way."""
    totals: NDArray[np.float64]
    """Their costs. At first, the limit."""


class Choice(NamedTuple):
    """All the sets that one fleet can serve for less than `limit`, with a bit for each order."""

    members: NDArray[np.int64]
    costs: NDArray[np.float64]
    limit: float


class Ways(NamedTuple):
    costs: NDArray[np.float64]
    fleets: NDArray[np.int64]
    """A row for each way: the fleet of each route, and then NOBODY."""
    sets: NDArray[np.int64]
    """Each route's place in its fleet's `Choice`."""
    least: float
    """No way costs less, even with sets that are not listed."""
    floor: float
    """What a way would cost if each route were its fleet's cheapest."""
    is_complete: bool


def bits_of(members: NDArray[np.int64], count: int) -> NDArray[np.int64]:
    return members[:, None] >> np.arange(count) & 1


def cheapest_ways(
    choices: Sequence[Choice], counts: Counts, bulk: NDArray[np.float64], ceiling: float
) -> Ways:
    """`bulk` is each order's share of the largest truck."""
    cheapest = np.array([choice.costs.min(initial=choice.limit) for choice in choices])
    rank, size = np.argsort(cheapest, kind="stable"), len(bulk)
    trucks = np.zeros(len(choices), TRUCKS)
    trucks["cheapest"] = cheapest[rank]
    trucks["least"], trucks["most"] = counts.least[rank], counts.most[rank]
    floor = _least_cost(trucks, int(counts.needs[0]))
    unlisted = floor + (np.array([choice.limit for choice in choices]) - cheapest).min()

    sizes = [len(choice.costs) for choice in choices]
    fleets, parts = np.repeat(np.arange(len(choices)), sizes), np.zeros(sum(sizes), PART)
    parts["members"] = np.concatenate([choice.members for choice in choices])
    parts["cost"] = np.concatenate([choice.costs for choice in choices])
    parts["fleet"], parts["excess"] = np.argsort(rank)[fleets], parts["cost"] - cheapest[fleets]
    bits = bits_of(parts["members"], size)
    parts["bulk"], lowest = bits @ bulk, bits.argmax(axis=1)
    order = np.lexsort((parts["excess"], lowest))
    by_members = np.argsort(parts["members"][order], kind="stable")
    limit = min(ceiling, unlisted + (unlisted - floor) / 2)
    work = Division(
        parts[order],
        np.searchsorted(lowest[order], np.arange(size + 1)),
        by_members,
        parts["members"][order][by_members],
        trucks,
        np.zeros(size, STEP),
        np.full((NEW_ROUTES, size), NOBODY),
        np.full(NEW_ROUTES, limit),
    )
    untried = _divide(work, 2**size - 1, bulk.sum(), MOST_EFFORT)
    found = work.found[work.totals < limit]
    sets = np.concatenate([np.arange(each) for each in sizes])
    return Ways(
        work.totals[work.totals < limit],
        np.where(found == NOBODY, NOBODY, fleets[order][found]),
        sets[order][found],
        min(work.totals.min(), untried, unlisted),
        floor,
        untried == math.inf,
    )


@cached
def _divide(work: Division, everyone: int, bulk: float, effort: int) -> float:
    """Fill in the cheapest ways below the limit. Return the least that an untried one costs."""
    depth, limit = 0, _enter(work, 0, everyone, 0.0, bulk, work.totals[0])
    while depth >= 0:
        step = work.steps[depth]
        at, end, left, room = step.part + 1, step.end, step.left, limit - step.floor
        while at < end and work.parts[at].excess < room and work.parts[at].members & ~left:
            at += 1
        effort -= at - step.part + 20
        step.part = at
        if at >= end or not work.parts[at].excess < room:
            depth -= 1
            if depth >= 0:
                work.trucks[work.parts[work.steps[depth].part].fleet].used -= 1
            continue
        if effort < 0:
            top = work.steps[0]
            return top.floor + work.parts[top.part].excess
        part = work.parts[at]
        trucks = work.trucks[part.fleet]
        if trucks.used < trucks.most and part.members != left:
            trucks.used, depth = trucks.used + 1, depth + 1
            cost, bulk = step.cost + part.cost, step.bulk - part.bulk
            limit = _enter(work, depth, left ^ part.members, cost, bulk, limit)
    return np.inf


@kernel
def _enter(work: Division, depth: int, left: int, cost: float, bulk: float, limit: float) -> float:
    """Try to finish with one part, and prepare to try more. Return the limit."""
    step, lowest, routes = work.steps[depth], 0, int(np.ceil(bulk - 1e-6))
    while not (left >> lowest) & 1:
        lowest += 1
    step.part, step.end = work.first[lowest] - 1, work.first[lowest + 1]
    step.left, step.cost, step.bulk = left, cost, bulk
    step.floor = cost + _least_cost(work.trucks, max(2, routes))
    at = _first_with(work.members, left) if routes <= 1 else len(work.members)
    while at < len(work.members) and work.members[at] == left:
        part = work.parts[work.by_members[at]]
        if cost + part.cost < limit and _is_complete(work.trucks, part.fleet):
            row = _dearest(work.totals)
            for place in range(work.found.shape[1]):
                work.found[row, place] = work.steps[place].part if place < depth else NOBODY
            work.found[row, depth], work.totals[row] = work.by_members[at], cost + part.cost
            limit = work.totals[_dearest(work.totals)]
        at += 1
    return limit


@kernel
def _dearest(totals: NDArray[np.float64]) -> int:
    found = 0
    for row in range(len(totals)):
        found = row if totals[row] > totals[found] else found
    return found


@kernel
def _first_with(members: NDArray[np.int64], wanted: int) -> int:
    low, high = 0, len(members)
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if members[middle] < wanted else (low, middle)
    return low


@kernel
def _is_complete(trucks: Records, last: int) -> bool:
    for fleet in range(len(trucks)):
        if not trucks[fleet].least <= trucks[fleet].used + (fleet == last) <= trucks[fleet].most:
            return False
    return True


@cached
def _least_cost(trucks: Records, routes: int) -> float:
    """Of at least so many further routes, if each were its fleet's cheapest."""
    for fleet in range(len(trucks)):
        routes -= max(0, trucks[fleet].least - trucks[fleet].used)
    cost = 0.0
    for fleet in range(len(trucks)):
        own = trucks[fleet]
        required = max(0, own.least - own.used)
        free = own.most - own.used - required
        further = free if own.cheapest < 0 else min(free, max(0, routes))
        cost, routes = cost + (required + further) * own.cheapest, routes - further
    return cost if routes <= 0 else np.inf
