"""Choose trips so that each order goes once, within the docks and the number of trucks."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.trucks import LOAD_SLACK, TruckType
from msvrp.solvers.bounds.fleets import Fleet, fleets_of
from msvrp.solvers.bounds.grid import Docks, Grid
from msvrp.solvers.task import Task

PRECISION = 1e-5
"""Of all the money involved. Kept off the bound, for sums that are made in single precision."""


class Counts(NamedTuple):
    """How many routes each group has. The fleets come first, and then the `Relaxation.spare`."""

    least: NDArray[np.float64]
    most: NDArray[np.float64]
    rows: NDArray[np.float64]
    """By rule and group: these times the counts are at least `needs`."""
    needs: NDArray[np.float64]


class Prices(NamedTuple):
    orders: NDArray[np.float64]
    rules: NDArray[np.float64]
    """Of `Counts.rows`. These and the next are never negative."""
    cells: NDArray[np.float64]

    def of_slots(
        self, docks: Docks, orders: NDArray[np.int64], ticks: NDArray[np.int64]
    ) -> NDArray[np.float64]:
        """What it costs to start these orders at these ticks, less what they earn."""
        first, end = docks.held(orders, ticks)
        so_far = np.concatenate([[0], np.cumsum(self.cells)])
        return so_far[end] - so_far[first] - self.orders[orders]


class Relaxation:
    """It admits every plan that leaves out no more orders, nor required trucks, than this one."""

    def __init__(self, task: Task, plan: Plan) -> None:
        self.task, self.plan = task, plan
        self.orders = [order for own in task.open_orders_of.values() for order in own]
        self.numbers = {order: number for number, order in enumerate(self.orders)}
        self.grid = Grid.of(task, plan, self.orders)
        self.docks = Docks.of(task, self.grid, self.orders)
        self.kinds: list[TruckType] = []
        self.fleets: list[Fleet] = []
        self.fleets_of: dict[str, list[int]] = defaultdict(list)
        for kind in task.free_trucks:
            for fleet in fleets_of(task, kind, self.grid, self.numbers):
                self.fleets_of[kind.supplier].append(len(self.fleets))
                self.kinds.append(kind)
                self.fleets.append(fleet)
        self.day_cost = plan.cost / len(plan.routes)
        self._left_out = Counter(o.rank for o in self.orders if o not in plan.served)
        self.spare = [
            np.flatnonzero([order.rank == rank for order in self.orders]) for rank in self._left_out
        ]
        """The orders of each priority that is not served in full. To leave one out is a route."""
        self.counts = self._counts()

    def _counts(self) -> Counts:
        task, groups = self.task, len(self.fleets) + len(self.spare)
        least, most = np.zeros(groups), np.zeros(groups)
        most[len(self.fleets) :] = list(self._left_out.values())
        used = Counter(route.truck.type for route in self.plan.routes)
        idle = sum(n - used[kind] for kind, n in task.free_trucks.items() if task.must_use(kind))
        rules = []
        for group, kind in enumerate(self.kinds):
            trucks = task.free_trucks[kind]
            if group and kind is self.kinds[group - 1]:
                reloads = min(kind.trips, len(self.fleets[group].orders)) - 1
                most[group] = min(trucks * reloads, len(self.fleets[group].orders))
                rules.append(({group - 1: reloads, group: -1}, 0))
            else:
                least[group] = max(0, trucks - idle) if task.must_use(kind) else 0
                most[group] = trucks
        for supplier, own in self.fleets_of.items():
            trips = self.fewest_trips(supplier)
            if len(own) == 1:
                least[own] = np.maximum(least[own], trips)
                continue
            rules.append((dict.fromkeys(own, 1), trips))
            firsts = {self.kinds[group]: group for group in reversed(own)}
            if (each := max(kind.trips for kind in firsts)) > 1:
                rules.append((dict.fromkeys(firsts.values(), 1), math.ceil(trips / each)))
        rows = np.zeros((len(rules), groups))
        for row, (factors, _) in zip(rows, rules, strict=True):
            row[list(factors)] = list(factors.values())
        return Counts(least, most, rows, np.array([need for _, need in rules], np.float64))

    def fewest_trips(self, supplier: str) -> int:
        orders, fleet = self.task.open_orders_of[supplier], self.task.network.fleet_of[supplier]
        served = max(0, len(orders) - self._left_out.total())
        return max(min(1, served), *_trips_by_measure(orders, fleet, served))

    def first_prices(self) -> Prices:
        """An order earns about what a visit adds to a route that passes nearby."""
        earned = np.full(len(self.orders), np.inf)
        for fleet in self.fleets:
            onward = np.sort(fleet.cost[:-1], axis=1)[:, :2]
            guess = np.where(onward[:, 1] < np.inf, onward.mean(axis=1), onward[:, 0])
            earned[fleet.orders] = np.minimum(earned[fleet.orders], guess)
        cells = np.zeros(len(self.docks.doors) * self.docks.cells)
        return Prices(np.where(earned < np.inf, earned, 0), self._first_rule_prices(), cells)

    def _first_rule_prices(self) -> NDArray[np.float64]:
        """A required trip earns what it costs to leave the depot and come back."""
        rows, prices = self.counts.rows[:, : len(self.fleets)], np.zeros(len(self.counts.needs))
        trips = np.array([fleet.cost[-1].min() + fleet.cost[:, -1].min() for fleet in self.fleets])
        for rule in np.flatnonzero(self.counts.needs):
            prices[rule] = max(0, (trips - prices @ rows)[rows[rule] > 0].min())
        return prices

    def slots(self, fleet: Fleet, prices: Prices) -> NDArray[np.float64]:
        """By the fleet's order and tick."""
        paid = prices.of_slots(self.docks, fleet.orders[:, None], np.arange(self.grid.last + 1))
        return np.where(fleet.is_open, paid, np.inf)

    def bound(self, counts: Counts, prices: Prices, cheapest: NDArray[np.float64]) -> float:
        """What is proved, if no route of each group costs less at these prices."""
        each = cheapest - prices.rules @ counts.rows
        taken = np.where(each < 0, counts.most, counts.least)
        worth = np.repeat(self.docks.doors, self.docks.cells) @ prices.cells
        routes = taken[taken > 0] @ each[taken > 0]
        doubt = PRECISION * (np.abs(prices.orders).sum() + worth + self.plan.cost)
        return float(prices.orders.sum() + prices.rules @ counts.needs - worth + routes - doubt)


def _trips_by_measure(
    orders: Sequence[Order], fleet: Sequence[TruckType], served: int
) -> Iterator[int]:
    """How many of the largest trips it takes to hold the smallest `served` orders."""
    for amount, limit in (("quantity", "capacity"), ("collect", "capacity"), ("volume", "volume")):
        left = sum(sorted(getattr(order, amount) for order in orders)[:served])
        trips = 0
        for kind in sorted(fleet, key=lambda kind: -getattr(kind, limit)):
            for _ in range(min(served, kind.trips * (kind.count or served))):
                if left > 0:
                    left, trips = left - getattr(kind, limit) - 2 * LOAD_SLACK, trips + 1
        yield trips
