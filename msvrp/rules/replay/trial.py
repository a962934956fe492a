"""Random days, and what becomes of a plan on them. Times are seconds."""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.model.network import Network
from msvrp.model.plan import Plan
from msvrp.rules.replay import planned, state, walk

Factors = NDArray[np.float64]
"""A row for each day, laid out like `planned.even_factors`."""

_DRAWS_AT_ONCE = 2_000_000
_DRIVES = [planned.INWARD, planned.HOMEWARD]


def random_days(network: Network, spread: float, days: int, seed: int) -> Iterator[Factors]:
    """Yield the days in batches that are easy on memory.

    Each factor is lognormal, of mean 1 and standard deviation `spread`. Half of the variance of
    driving is common to the day, as traffic is.
    """
    random, sigma = np.random.default_rng(seed), math.sqrt(math.log1p(spread**2))
    size = len(network.orders)
    at_once = max(1, _DRAWS_AT_ONCE // (3 * size + 1))
    for first in range(0, days, at_once):
        noise = random.standard_normal((min(at_once, days - first), 3 * size + 1))
        for kind in _DRIVES:
            own = noise[:, kind * size : (kind + 1) * size]
            own[:] = (own + noise[:, -1:]) / math.sqrt(2)
        factors = np.exp(sigma * noise - sigma**2 / 2)
        factors[:, -1] = 1
        yield factors


class Driven(NamedTuple):
    """Each has a row for each day."""

    starts: NDArray[np.int64]
    """Of the stops."""
    returns: NDArray[np.int64]
    """Of the routes."""
    costs: NDArray[np.float64]


class Trial:
    """A plan, ready to be driven. Its stops are numbered route by route."""

    def __init__(self, plan: Plan, day: state.Day, rule: int) -> None:
        self.plan, self._day, self._rule = plan, day, rule
        self.stops = [stop for route in plan.routes for stop in route.stops]
        self.starts = planned.seconds(stop.start for stop in self.stops)
        self.latest_starts = planned.seconds(stop.order.latest_start for stop in self.stops)
        self.returns = planned.seconds(route.finish for route in plan.routes)
        self.latest_returns = planned.seconds(route.latest_finish for route in plan.routes)
        self._per_second = np.array([r.truck.type.cost_per_minute / 60 for r in plan.routes])

    @classmethod
    def booked(cls, network: Network, plan: Plan, keep_order: bool = False) -> "Trial":
        """Docks prefer the truck that is booked earliest. With `keep_order`, they wait for it."""
        rule = state.BOOKED_ORDER if keep_order else state.PREFER_BOOKED
        return cls(plan, planned.coordinated_day(network, plan.routes), rule)

    def drive(self, days: Factors) -> Driven:
        calls = self._day.calls
        moments = np.empty((len(days), len(calls)), np.int64)
        walk.drive_days(self._day, self._rule, days, moments)
        returns = moments[:, calls["is_home"]]
        costs = self.plan.cost + (returns - self.returns) @ self._per_second
        return Driven(moments[:, calls["is_stop"]], returns, costs)


@cache
def warm_up() -> None:
    """Compile the walk, or load it from disk, so that no time limit covers that."""
    nowhere = np.zeros((0, 0))
    Trial.booked(Network((), (), (), (), nowhere, nowhere), Plan(()))
