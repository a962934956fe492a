"""The day in ticks, and the ticks at which docks have a price."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.model.clock import to_seconds
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.solvers.task import Task

_LEAST_TICK = 60
_MOST_TICKS = 900
_MOST_ARC_TICKS = 3_000_000
"""Of one supplier. That bounds the memory and the time of one search."""


class Grid(NamedTuple):
    """Times are seconds since `origin`. Tick `last` stands for all that is later, and is free."""

    origin: int
    tick: int
    last: int

    @classmethod
    def of(cls, task: Task, plan: Plan, orders: Sequence[Order]) -> "Grid":
        """It reaches as far as the plan does. Any other grid would give a true bound too."""
        origin = min(to_seconds(kind.start) for kind in task.free_trucks)
        span = max(to_seconds(route.finish) for route in plan.routes) - origin
        span *= _does_the_hour_matter(task, orders)
        times = task.network.times
        lengths = [to_seconds(order.unload_minutes) for order in orders]
        legs = np.rint(60 * times[times < math.inf]).astype(np.int64)
        starts = [to_seconds(kind.start) - origin for kind in task.free_trucks]
        buffer = to_seconds(task.settings.buffer_minutes)
        tick = max(_LEAST_TICK, math.gcd(int(np.gcd.reduce(legs)), buffer, *lengths, *starts))
        arcs = max(map(len, task.open_orders_of.values())) ** 2
        tick *= max(1, math.ceil(span / tick / min(_MOST_TICKS, _MOST_ARC_TICKS / arcs)))
        return cls(origin, tick, span // tick)

    def since_origin(self, minutes: float) -> int:
        return to_seconds(minutes) - self.origin

    def is_open(self, order: Order, earliest: int) -> NDArray[np.bool_]:
        """For each tick, whether the unloading may start at some second of it."""
        found = np.zeros(self.last + 1, np.bool_)
        opens = max(0, earliest, self.since_origin(order.opens))
        closes = self.since_origin(order.latest_start)
        for start, end in order.periods or [(0, math.inf)]:
            first, last = max(opens, self.since_origin(start)), min(closes, self.since_origin(end))
            if first <= last:
                found[min(first // self.tick, self.last) : last // self.tick + 1] = True
        return found


def _does_the_hour_matter(task: Task, orders: Sequence[Order]) -> bool:
    ends = [*(kind.end for kind in task.free_trucks), *(order.latest_start for order in orders)]
    if min(ends) < math.inf:
        return True
    calls = Counter(order.customer for order in orders)
    can_queue = any(count > task.network.customer(name).docks for name, count in calls.items())
    can_be_early = any(order.opens or order.ready for order in orders)
    return not task.settings.flexible and (can_queue or can_be_early)


class Docks(NamedTuple):
    """A cell is a customer's docks in the last second of a tick.

    A slot pays for every cell that it surely holds. Prices lie customer by customer.
    """

    cells: int
    """Of each customer."""
    doors: NDArray[np.float64]
    """By customer."""
    customer: NDArray[np.int64]
    """By order, as is the next."""
    length: NDArray[np.int64]
    """Whole ticks, with the buffer."""

    @classmethod
    def of(cls, task: Task, grid: Grid, orders: Sequence[Order]) -> "Docks":
        number = {name: at for at, name in enumerate(dict.fromkeys(o.customer for o in orders))}
        buffer = to_seconds(task.settings.buffer_minutes)
        lengths = np.array([to_seconds(order.unload_minutes) for order in orders])
        return cls(
            # A truck that may leave at any time is not charged for waiting, so prices do little.
            0 if task.settings.flexible else grid.last,
            np.array([task.network.customer(name).docks for name in number], np.float64),
            np.array([number[order.customer] for order in orders]),
            np.where(lengths > 0, lengths + buffer, 0) // grid.tick,
        )

    def held(
        self, orders: NDArray[np.integer], ticks: NDArray[np.integer]
    ) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The first cell that each unloading holds, and the one after its last."""
        offset = self.customer[orders] * self.cells
        end = ticks + self.length[orders]
        return offset + np.minimum(ticks, self.cells), offset + np.minimum(end, self.cells)
