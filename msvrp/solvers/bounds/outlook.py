"""The least that the rest of a route can cost, by the room left, the order and the tick.

Any order may come again, except straight back (q-routes; Christofides, Mingozzi and Toth, 1981).
A truck that is some seconds into a tick counts as having waited since the tick began.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.rules.compiled import NOBODY, cached, kernel
from msvrp.solvers.bounds.fleets import Fleet, in_ticks
from msvrp.solvers.bounds.routes import Scratch


class Outlook(NamedTuple):
    """Each is by level, order and tick. Single precision doubles the speed: see `PRECISION`."""

    on_start: NDArray[np.float32]
    """Once the order's own slot is paid for."""
    on_arrival: NDArray[np.float32]
    then: NDArray[np.int32]
    """The next order, on the way that `on_arrival` is for."""
    otherwise: NDArray[np.float32]
    """On arrival, with any other next order."""


def outlook_of(fleet: Fleet, slots: NDArray[np.float64], scratch: Scratch) -> Outlook:
    """`slots` is what it costs to start each order at each tick."""
    shape = fleet.room[0] + 1, *slots.shape
    kinds = {field: np.int32 if field == "then" else np.float32 for field in Outlook._fields}
    outlook = Outlook(*(scratch.array(field, shape, kind) for field, kind in kinds.items()))
    _look_ahead(fleet, slots, outlook)
    return outlook


@cached
def _look_ahead(fleet: Fleet, slots: NDArray[np.float64], outlook: Outlook) -> None:
    levels, count, ticks = outlook.on_start.shape
    for level in range(levels):
        for here in range(count):
            best, then = outlook.on_start[level, here], outlook.then[level, here]
            second = outlook.otherwise[level, here]
            for tick in range(ticks):
                is_in_time = tick * fleet.tick + fleet.lag[here, count] <= fleet.end
                best[tick] = fleet.cost[here, count] if is_in_time else np.inf
                then[tick], second[tick] = NOBODY, np.inf
            for there in range(count):
                if fleet.steps[there] <= level and fleet.cost[here, there] < np.inf:
                    _go_on(fleet, outlook, level, here, there)
            _wait(fleet, slots, outlook, level, here)


@kernel
def _go_on(fleet: Fleet, outlook: Outlook, level: int, here: int, there: int) -> None:
    left, ticks = level - fleet.steps[there], outlook.then.shape[2]
    whole, exact = in_ticks(fleet, here, there)
    shift, leg = min(whole, ticks - 1), np.float32(exact)
    best, then = outlook.on_start[level, here], outlook.then[level, here]
    second = outlook.otherwise[level, here]
    ahead, turns_to = outlook.on_arrival[left, there, shift:], outlook.then[left, there, shift:]
    instead, origin, goal = outlook.otherwise[left, there, shift:], np.int32(here), np.int32(there)
    within = len(ahead)
    for tick in range(within):
        straight, other = ahead[tick], instead[tick]
        cost = leg + (other if turns_to[tick] == origin else straight)
        old, older, was = best[tick], second[tick], then[tick]
        second[tick] = min(older, max(old, cost))
        then[tick] = goal if cost < old else was
        best[tick] = min(old, cost)
    cost = leg + (instead[within - 1] if turns_to[within - 1] == origin else ahead[within - 1])
    best, then, second = best[within:], then[within:], second[within:]
    for tick in range(len(best)):
        old, older, was = best[tick], second[tick], then[tick]
        second[tick] = min(older, max(old, cost))
        then[tick] = goal if cost < old else was
        best[tick] = min(old, cost)


@kernel
def _wait(
    fleet: Fleet, slots: NDArray[np.float64], outlook: Outlook, level: int, here: int
) -> None:
    """Go back in time, choosing between starting now and waiting a tick."""
    on_start, on_arrival = outlook.on_start[level, here], outlook.on_arrival[level, here]
    then, otherwise = outlook.then[level, here], outlook.otherwise[level, here]
    best, second, goal, wait = np.inf, np.inf, NOBODY, fleet.wait_rate * fleet.tick
    for tick in range(len(then) - 1, -1, -1):
        best, second = best + wait, second + wait
        now = slots[here, tick] + on_start[tick]
        second = min(second, slots[here, tick] + otherwise[tick])
        if then[tick] != goal:
            second = min(second, max(best, now))
        if now < best:
            best, goal = now, then[tick]
        on_arrival[tick], then[tick], otherwise[tick] = best, goal, second
