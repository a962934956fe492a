"""Find a fleet's cheapest routes at given prices, by growing them a stop at a time.

A label is the beginning of a route, up to the start of an unloading. Labels are taken in order of
load. One is dropped if its outlook is too poor, or if another at the same order is no heavier, no
later, no dearer after waiting, and remembers no more.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.rules.compiled import NOBODY, REAL, WHOLE, Records, cached, inlined, kernel, record
from msvrp.solvers.bounds.fleets import Fleet
from msvrp.solvers.bounds.outlook import Outlook

_TIE = 1e-9
LABEL = record(
    cost=REAL,
    hope=REAL,
    order=WHOLE,
    time=WHOLE,
    memory=WHOLE,
    parent=WHOLE,
    load=WHOLE,
    next=WHOLE,
)
TALLY = record(limit=REAL, least=REAL, ceiling=REAL, margin=REAL, used=WHOLE)
"""Only routes below `limit` are sought. It falls from `ceiling` as cheap ones are found."""


class Labels(NamedTuple):
    tally: Records
    labels: Records
    totals: NDArray[np.float64]
    """By label: the cost of driving home from it."""
    by_load: NDArray[np.int32]
    """The first label of each load. The others follow by `next`."""
    cheapest: NDArray[np.float64]
    """By order, memory and tick: the least `_worth` so far."""
    cheaper_at: NDArray[np.int32]
    """By order and tick: the next tick with a cheaper slot."""
    hopes: NDArray[np.float64]
    """By order and band of load: the best outlook so far. Empty if the search is to be exact."""


@cached
def grow_routes(fleet: Fleet, slots: NDArray[np.float64], outlook: Outlook, work: Labels) -> None:
    """After an exact search, no route costs less than the tally's `least`."""
    _find_cheaper_slots(slots, work.cheaper_at)
    depot, tally = work.labels[0], work.tally[0]
    depot.cost, depot.order, depot.time = 0.0, len(fleet.orders), fleet.start
    depot.memory, depot.parent, depot.load = 0, NOBODY, 0
    work.totals[0], tally.used = np.inf, 1
    _extend(fleet, slots, outlook, work, 0)
    for load in range(1, fleet.capacity + 1):
        # Labels of one load come in no order, so all are weighed before any is extended.
        kept, index = NOBODY, work.by_load[load]
        while index != NOBODY:
            label = work.labels[index]
            following = label.next
            if _is_admitted(fleet, work, label):
                label.next, kept = kept, index
            index = following
        while kept != NOBODY:
            label = work.labels[kept]
            if work.hopes.size or not _is_beaten(fleet, work, label, -_TIE):
                _drive_home(fleet, work, kept)
                _extend(fleet, slots, outlook, work, kept)
            kept = label.next


@kernel
def _find_cheaper_slots(slots: NDArray[np.float64], cheaper_at: NDArray[np.int32]) -> None:
    count, ticks = slots.shape
    for order in range(count):
        for tick in range(ticks - 1, -1, -1):
            later = tick + 1
            while later < ticks and slots[order, later] >= slots[order, tick]:
                later = cheaper_at[order, later]
            cheaper_at[order, tick] = later


@inlined
def _worth(fleet: Fleet, label: Records) -> float:
    """Its cost, in a form that waiting does not change."""
    return label.cost - fleet.wait_rate * label.time


@inlined
def _is_beaten(fleet: Fleet, work: Labels, label: Records, allowance: float) -> bool:
    worth, tick, part = _worth(fleet, label) + allowance, label.time // fleet.tick, label.memory
    while work.cheapest[label.order, part, tick] >= worth:
        if part == 0:
            return False
        part = (part - 1) & label.memory
    return True


@inlined
def _band(fleet: Fleet, work: Labels, load: int) -> int:
    return load * (work.hopes.shape[1] - 1) // fleet.capacity


@inlined
def _is_admitted(fleet: Fleet, work: Labels, label: Records) -> bool:
    if not label.hope < work.tally[0].limit:
        return False
    if work.hopes.size:
        return label.hope <= work.hopes[label.order, _band(fleet, work, label.load)]
    if _is_beaten(fleet, work, label, _TIE):
        return False
    row, worth = work.cheapest[label.order, label.memory], _worth(fleet, label)
    tick = (label.time + fleet.tick - 1) // fleet.tick
    while tick < len(row) and row[tick] > worth:
        row[tick] = worth
        tick += 1
    return True


@inlined
def _drive_home(fleet: Fleet, work: Labels, index: int) -> None:
    label, tally, depot = work.labels[index], work.tally[0], len(fleet.orders)
    if label.time + fleet.lag[label.order, depot] <= fleet.end:
        total = work.totals[index] = label.cost + fleet.cost[label.order, depot]
        tally.least = min(tally.least, total)
        halfway = min((total + tally.ceiling) / 2, total + tally.margin)
        tally.limit = min(tally.limit, max(total, halfway))


@kernel
def _extend(
    fleet: Fleet, slots: NDArray[np.float64], outlook: Outlook, work: Labels, index: int
) -> None:
    label, tally, ticks = work.labels[index], work.tally[0], slots.shape[1]
    here, horizon = label.order, (ticks - 1) * fleet.tick
    for there in range(len(fleet.orders)):
        load = label.load + fleet.size[there]
        if load > fleet.capacity or (index and _remembers(fleet, label, there)):
            continue
        time, level = min(horizon, label.time + fleet.lag[here, there]), fleet.room[load]
        worth = label.cost + fleet.cost[here, there] - fleet.wait_rate * time
        tick, limit = time // fleet.tick, tally.limit
        if work.hopes.size:
            limit = min(limit, work.hopes[there, _band(fleet, work, load)])
        while tick < ticks:
            waited = worth + fleet.wait_rate * (tick * fleet.tick)
            ahead = outlook.on_arrival[level, there, tick]
            if waited + ahead < limit and outlook.then[level, there, tick] == here:
                ahead = outlook.otherwise[level, there, tick]
            if not waited + ahead < limit:
                break
            hope = waited + max(ahead, slots[there, tick] + outlook.on_start[level, there, tick])
            if hope < limit:
                new = work.labels[tally.used]
                new.order, new.parent, new.load, new.hope = there, index, load, hope
                new.time = max(time, tick * fleet.tick)
                new.cost = worth + fleet.wait_rate * new.time + slots[there, tick]
                new.memory = _memory_at(fleet, label, there) if index else 0
                limit = _offer(fleet, work, new, limit)
            tick = work.cheaper_at[there, tick]


@inlined
def _offer(fleet: Fleet, work: Labels, new: Records, limit: float) -> float:
    """Keep the new label if it is of use, and return the limit for its like."""
    tally = work.tally[0]
    if work.hopes.size:
        work.hopes[new.order, _band(fleet, work, new.load)] = limit = new.hope
    elif _is_beaten(fleet, work, new, _TIE):
        return limit
    if tally.used + 1 == len(work.labels):
        tally.least = min(tally.least, new.hope)
    else:
        new.next, work.by_load[new.load] = work.by_load[new.load], tally.used
        work.totals[tally.used] = np.inf
        tally.used += 1
    return limit


@inlined
def _remembers(fleet: Fleet, label: Records, order: int) -> bool:
    place = fleet.place[label.order, order]
    return place != NOBODY and (label.memory >> place) & 1 == 1


@inlined
def _memory_at(fleet: Fleet, label: Records, there: int) -> int:
    memory = 0
    for place in range(fleet.near.shape[1]):
        order = fleet.near[there, place]
        if order == label.order or _remembers(fleet, label, order):
            memory |= 1 << place
    return memory
