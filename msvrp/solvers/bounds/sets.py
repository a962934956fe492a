"""Every set of orders that one route can serve below a limit, each with its cheapest route.

This is Held and Karp's recursion, with a cost for each tick, and cut down by the outlook. As there,
a truck counts as having waited since its tick began.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.rules.compiled import LONG, NOBODY, REAL, WHOLE, Records, cached, inlined, kernel, record
from msvrp.solvers.bounds.fleets import Fleet, in_ticks, setting_out
from msvrp.solvers.bounds.outlook import Outlook
from msvrp.solvers.bounds.routes import Scratch

MOST_ORDERS = 62
MOST_SETS = 2**17
_MOST_ENDS, _MOST_COSTS = 500_000, 30_000_000
SET = record(members=LONG, cost=REAL, load=WHOLE, ends=WHOLE, best_end=WHOLE, best_tick=WHOLE)
"""`ends` is the first of its ends. The others follow by `next`."""
END = record(order=WHOLE, before=WHOLE, next=WHOLE, first=WHOLE, ticks=WHOLE, at=WHOLE)
"""A last stop, after the set `before`. Its costs, from tick `first` on, lie `at` this index."""


class Sets(NamedTuple):
    sets: Records
    ends: Records
    costs: NDArray[np.float32]
    table: NDArray[np.int32]
    """A hash table of the sets. Its size is a power of two."""
    arrivals: NDArray[np.float32]
    """By tick."""


def sets_below(
    limit: float,
    fleet: Fleet,
    slots: NDArray[np.float64],
    outlook: Outlook,
    scratch: Scratch,
    shelf: int,
) -> Sets | None:
    """None if there are too many. They last until the thread uses the same `shelf` again."""
    work = Sets(
        scratch.array(f"sets {shelf}", (MOST_SETS,), SET),
        scratch.array(f"ends {shelf}", (_MOST_ENDS,), END),
        scratch.array(f"costs {shelf}", (_MOST_COSTS,), np.float32),
        scratch.array("table", (2 * MOST_SETS,), np.int32),
        np.full(slots.shape[1], np.inf, np.float32),
    )
    work.table.fill(NOBODY)
    count = _list_sets(fleet, slots, outlook, work, limit)
    return None if count == NOBODY else work._replace(sets=work.sets[:count])


@cached
def _list_sets(
    fleet: Fleet, slots: NDArray[np.float64], outlook: Outlook, work: Sets, limit: float
) -> int:
    """Return how many sets there are, the empty one first; NOBODY if they do not fit."""
    depot, empty, start = len(fleet.orders), work.sets[0], work.ends[0]
    empty.members, empty.cost, empty.load, empty.ends = 0, np.inf, 0, 0
    start.order, start.before, start.next, start.ticks, start.at = depot, NOBODY, NOBODY, 1, 0
    start.first, work.costs[0] = setting_out(fleet)
    sets, ends, costs, done = 1, 1, 1, 0
    while done < sets:
        before = work.sets[done]
        for there in range(depot):
            load = before.load + fleet.size[there]
            if load > fleet.capacity or (before.members >> there) & 1:
                continue
            is_full = sets == len(work.sets) or ends == len(work.ends)
            if is_full or costs + slots.shape[1] > len(work.costs):
                return NOBODY
            end = work.ends[ends]
            end.order, end.before, end.at = there, done, costs
            _reach(fleet, slots, outlook, work, end, limit)
            if end.ticks:
                sets = _join(fleet, work, ends, sets)
                ends, costs = ends + 1, costs + end.ticks
        done += 1
    return sets


@kernel
def _reach(
    fleet: Fleet,
    slots: NDArray[np.float64],
    outlook: Outlook,
    work: Sets,
    end: Records,
    limit: float,
) -> None:
    """Work out what it costs to start at the end's order at each tick that is worth keeping."""
    there, last, before = end.order, slots.shape[1] - 1, work.sets[end.before]
    level, arrivals = fleet.room[before.load + fleet.size[there]], work.arrivals
    ahead, earliest, latest, index = outlook.on_arrival[level, there], last + 1, -1, before.ends
    while index != NOBODY:
        origin = work.ends[index]
        shift, leg = in_ticks(fleet, origin.order, there)
        if leg < np.inf:
            first = min(last, origin.first + shift)
            _arrive(work.costs[origin.at : origin.at + origin.ticks], leg, arrivals[first:])
            earliest, latest = min(earliest, first), max(latest, first + origin.ticks - 1)
        index = origin.next
    own, onward, costs = slots[there], outlook.on_start[level, there], work.costs[end.at :]
    cost, wait, first, final = np.inf, fleet.wait_rate * fleet.tick, last + 1, -1
    for tick in range(max(0, earliest), last + 1):
        cost, arrivals[tick] = min(cost + wait, arrivals[tick]), np.inf
        if tick > latest and not cost + ahead[tick] < limit:
            break
        now = cost + own[tick]
        if now + onward[tick] < limit:
            first, final = min(first, tick), tick
        if first <= tick:
            costs[np.uint32(tick - first)] = now
    end.first, end.ticks = first, max(0, final - first + 1)


@inlined
def _arrive(costs: NDArray[np.float32], leg: float, arrivals: NDArray[np.float32]) -> None:
    within, single = min(len(costs), len(arrivals)), np.float32(leg)
    for step in range(within):
        arrivals[step] = min(arrivals[step], costs[step] + single)
    for step in range(within, len(costs)):
        arrivals[within - 1] = min(arrivals[within - 1], costs[step] + single)


@kernel
def _join(fleet: Fleet, work: Sets, index: int, sets: int) -> int:
    """Give the end to its set, which may be new, and drive home. Return the number of sets."""
    end, depot = work.ends[index], len(fleet.orders)
    before = work.sets[end.before]
    members = before.members | 1 << end.order
    place = _find(work.table, work.sets, members)
    if work.table[place] == NOBODY:
        work.table[place], new, sets = sets, work.sets[sets], sets + 1
        new.members, new.load = members, before.load + fleet.size[end.order]
        new.cost, new.ends = np.inf, NOBODY
    own = work.sets[work.table[place]]
    end.next, own.ends = own.ends, index
    for tick in range(end.first, end.first + end.ticks):
        cost = work.costs[end.at + tick - end.first] + fleet.cost[end.order, depot]
        if cost < own.cost and tick * fleet.tick + fleet.lag[end.order, depot] <= fleet.end:
            own.cost, own.best_end, own.best_tick = cost, index, tick
    return sets


@kernel
def _find(table: NDArray[np.int32], sets: Records, members: int) -> int:
    """The place in the hash table that has this set, or else is free for it."""
    place = (members % 2_147_483_647 * 1_597_334_677 >> 20) & (len(table) - 1)
    while table[place] != NOBODY and sets[table[place]].members != members:
        place = (place + 1) & (len(table) - 1)
    return place


@cached
def trace(
    fleet: Fleet,
    work: Sets,
    chosen: NDArray[np.int64],
    rows: NDArray[np.int64],
    columns: NDArray[np.int64],
    ticks: NDArray[np.int64],
) -> None:
    """Write the starts of each chosen set's cheapest route into its row, in its orders' columns."""
    last, wait = len(work.arrivals) - 1, fleet.wait_rate * fleet.tick
    for at in range(len(chosen)):
        index, tick = work.sets[chosen[at]].best_end, work.sets[chosen[at]].best_tick
        while index:
            end, least, starts = work.ends[index], np.inf, tick
            ticks[rows[at], columns[end.order]] = tick
            other = work.sets[end.before].ends
            while other != NOBODY:
                origin = work.ends[other]
                shift, leg = in_ticks(fleet, origin.order, end.order)
                for step in range(origin.ticks):
                    waits = starts - min(last, origin.first + step + shift)
                    cost = work.costs[origin.at + step] + leg + wait * waits
                    if waits >= 0 and cost < least:
                        least, index, tick = cost, other, origin.first + step
                other = origin.next
