"""A supplier's cheapest whole day, in which every order goes exactly once.

That proves more than `by_route`, and is within reach only from the prices at which that ends. What
its orders earn is the same for every whole day, so the supplier may set those prices itself. It
keeps them where they leave the fewest routes to list.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.model.trucks import LOAD_SLACK
from msvrp.rules.compiled import NOBODY
from msvrp.solvers.bounds.outlook import outlook_of
from msvrp.solvers.bounds.partitions import Choice, Ways, bits_of, cheapest_ways
from msvrp.solvers.bounds.pool import Pool
from msvrp.solvers.bounds.relaxation import Counts, Prices, Relaxation
from msvrp.solvers.bounds.routes import Found, Routes, Scratch
from msvrp.solvers.bounds.sets import MOST_ORDERS, Sets, sets_below, trace
from msvrp.solvers.budget import Budget

_FIRST_REACH = 0.035
"""Of the cost of a truck's day."""
_SPARE_REACH, _FURTHER, _NEARER = 1.15, 1.5, 0.7
_TRIES = 6
_NEAR = 3
"""Times the softness: days that differ by less are about as good."""
_STEERING_SETS, _STEERING_PULL, _STEERING_STEPS = 1000, 0.05, 60


def has_whole_days(relaxation: Relaxation, supplier: str) -> bool:
    kinds = [relaxation.kinds[fleet] for fleet in relaxation.fleets_of[supplier]]
    is_small = len(relaxation.task.open_orders_of[supplier]) <= MOST_ORDERS
    return is_small and not relaxation.spare and all(kind.trips == 1 for kind in kinds)


class _Listed(NamedTuple):
    """The sets of one fleet, and their numbers in `work`."""

    choice: Choice
    work: Sets
    numbers: NDArray[np.int64]


class WholeDays:
    def __init__(
        self,
        relaxation: Relaxation,
        supplier: str,
        prices: Prices,
        cheapest: NDArray[np.float64],
        scratch: Scratch,
    ) -> None:
        """`cheapest` is what each fleet's best route is thought to cost at these prices."""
        self._relaxation, self._scratch = relaxation, scratch
        fleets, orders = relaxation.fleets_of[supplier], relaxation.task.open_orders_of[supplier]
        self._fleets = [relaxation.fleets[fleet] for fleet in fleets]
        self._orders = np.array([relaxation.numbers[order] for order in orders])
        largest = max(relaxation.kinds[fleet].capacity for fleet in fleets) + 2 * LOAD_SLACK
        self._bulk = np.array([order.quantity for order in orders]) / largest
        least, most = relaxation.counts.least[fleets], relaxation.counts.most[fleets]
        trips = np.array([relaxation.fewest_trips(supplier)], np.float64)
        self._counts = Counts(least, most, np.ones((1, len(fleets))), trips)
        bonus = (prices.rules @ relaxation.counts.rows)[fleets[:1]]
        self._prices = Prices(prices.orders, bonus, np.zeros(0))
        self._cheapest = np.minimum(cheapest[fleets], relaxation.plan.cost)  # some have no route
        self._reach = _FIRST_REACH * relaxation.day_cost
        """How far above `_cheapest` a route may be, and still be listed."""

    def cheapest(
        self, prices: Prices, ceiling: float, softness: float, budget: Budget
    ) -> Found | None:
        """None if the best day is out of reach. `ceiling` is the cost of one that is known."""
        own, near = prices._replace(orders=self._prices.orders), _NEAR * softness
        shift = float((own.orders - prices.orders)[self._orders].sum())
        ceiling, was_too_far = ceiling - shift, False
        for _ in range(_TRIES):
            if not budget.remaining:
                break
            if not (listed := self._list(own)):
                self._reach, was_too_far = self._reach * _NEARER, True
                continue
            choices = [each.choice for each in listed]
            ways = cheapest_ways(choices, self._counts, self._bulk, ceiling + near)
            best = ways.costs.min(initial=ceiling)
            self._reach = min(_FURTHER * self._reach, _SPARE_REACH * (best - ways.floor) + near)
            if ways.least > best - near:
                self._steer(choices, softness)
                return Found(ways.least + shift, self._traced(listed, ways, own))
            if was_too_far or not ways.is_complete:
                break
            self._cheapest = np.array([each.costs.min(initial=each.limit) for each in choices])
        return None

    def _list(self, prices: Prices) -> list[_Listed]:
        """Empty if there are too many sets."""
        listed = []
        for at, fleet in enumerate(self._fleets):
            slots, limit = self._relaxation.slots(fleet, prices), self._cheapest[at] + self._reach
            outlook = outlook_of(fleet, slots, self._scratch)
            if not (work := sets_below(limit, fleet, slots, outlook, self._scratch, at)):
                return []
            numbers = np.flatnonzero(work.sets["cost"] < limit)
            sets, bits = work.sets[numbers], 1 << fleet.orders - self._orders[0]
            members = bits_of(sets["members"], len(bits)) @ bits
            listed.append(_Listed(Choice(members, sets["cost"], limit), work, numbers))
        return listed

    def _traced(self, listed: list[_Listed], ways: Ways, prices: Prices) -> Routes:
        orders = np.tile(self._orders, (len(ways.costs), 1))
        ticks = np.zeros_like(orders)
        for at, (fleet, each) in enumerate(zip(self._fleets, listed, strict=True)):
            rows, places = np.nonzero(ways.fleets == at)
            chosen = each.numbers[ways.sets[rows, places]]
            trace(fleet, each.work, chosen, rows.copy(), fleet.orders - self._orders[0], ticks)
        paid = prices.of_slots(self._relaxation.docks, orders, ticks).sum(axis=1)
        return Routes(ways.costs - paid, orders, ticks)

    def _steer(self, choices: list[Choice], softness: float) -> None:
        """Move its own prices, with what each set pays for docks taken as fixed."""
        groups, relaxation = [], self._relaxation
        for choice in choices:
            best = np.argsort(choice.costs, kind="stable")[:_STEERING_SETS]
            has = bits_of(choice.members[best], len(self._orders))
            costs = choice.costs[best] + has @ self._prices.orders[self._orders]
            groups.append(Routes(costs, np.where(has, self._orders, NOBODY), np.zeros_like(has)))
        pool = Pool(relaxation, relaxation.docks._replace(cells=0), groups)
        self._prices = pool.better_prices(
            self._counts, self._prices, softness, _STEERING_PULL, _STEERING_STEPS
        )
        for at, choice in enumerate(choices):
            self._cheapest[at] = min(choice.limit, pool.least(at, self._prices))
