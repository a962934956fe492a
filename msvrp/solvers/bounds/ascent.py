"""Take turns between finding the cheapest routes and moving the prices (column generation)."""

import math
from concurrent.futures import Executor
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from msvrp.solvers.bounds.by_route import cheapest_routes
from msvrp.solvers.bounds.by_supplier import WholeDays
from msvrp.solvers.bounds.pool import Pool
from msvrp.solvers.bounds.relaxation import Counts, Prices, Relaxation
from msvrp.solvers.bounds.routes import Found, Routes, Scratch
from msvrp.solvers.budget import Budget

_STEPS = 150
_KNOWN_PER_ORDER = 50
_EXACT_COSTS = 3
"""An exact round is taken to last as long as so many quick ones, until one has been timed."""
_AFTER_ALL = 2**30


class Schedule(NamedTuple):
    """Pairs are for the first round and the last."""

    softness: tuple[float, float]
    """Of the cost of a truck's day."""
    pull: tuple[float, float]
    exact_every: int
    """Rounds, once half of them are done. The last is always exact."""


class Proof(NamedTuple):
    bound: float
    prices: Prices
    cheapest: NDArray[np.float64]
    """By group: no route costs less at these prices."""


class Ascent:
    """Its groups are those of `Relaxation.counts`, and then one for each supplier's whole days."""

    def __init__(self, relaxation: Relaxation, executor: Executor) -> None:
        self._relaxation, self._executor, self._scratch = relaxation, executor, Scratch()
        self._prices = relaxation.first_prices()
        self._whole: dict[str, WholeDays] = {}
        first = len(relaxation.counts.most)
        self._group_of = {name: group for group, name in enumerate(relaxation.fleets_of, first)}
        self._cheapest = np.zeros(first + len(self._group_of))
        groups = [Routes.none()] * len(self._cheapest)
        for group, own in enumerate(relaxation.spare, len(relaxation.fleets)):
            too_late_for_a_dock = np.full((len(own), 1), _AFTER_ALL)
            groups[group] = Routes(np.zeros(len(own)), own[:, None], too_late_for_a_dock)
        self._pool = Pool(relaxation, relaxation.docks, groups)

    def take_whole(self, suppliers: list[str], proof: Proof) -> None:
        """From this proof on, price these suppliers' whole days, each for as long as it can be."""
        self._prices = proof.prices
        start = proof.prices, proof.cheapest, self._scratch
        self._whole = {name: WholeDays(self._relaxation, name, *start) for name in suppliers}

    def run(self, schedule: Schedule, rounds: int, budget: Budget) -> Proof | None:
        """Return the best proof. Where time is short, the schedule hurries to its end."""
        relaxation, best, took = self._relaxation, None, {False: 0.0, True: 0.0}
        is_counted = relaxation.task.settings.iterations is not None
        for made in range(rounds):
            if not budget.remaining:
                break
            began = budget.elapsed
            done = max(made / (rounds - 1), 0 if is_counted else budget.used)
            reserve = took[False] + 1.5 * (took[True] or _EXACT_COSTS * took[False])
            is_last = made == rounds - 1 or budget.remaining < reserve
            is_due = schedule.exact_every == 1 or (done > 1 / 2 and not made % schedule.exact_every)
            is_exact = is_last or is_due
            softness = _between(schedule.softness, done) * relaxation.day_cost
            proof = self._prove(softness, is_exact, budget)
            if math.isfinite(proof.bound) and (best is None or proof.bound > best.bound):
                best = proof
            budget.report(done, relaxation.plan.cost)
            if is_last:
                break
            pull, counts = _between(schedule.pull, done), self._counts()
            self._prices = self._pool.better_prices(counts, self._prices, softness, pull, _STEPS)
            took[is_exact] = budget.elapsed - began
        return best

    def _prove(self, softness: float, is_exact: bool, budget: Budget) -> Proof:
        relaxation, prices = self._relaxation, self._prices
        self._cheapest = np.full_like(self._cheapest, -math.inf)
        for group, own in enumerate(relaxation.spare, len(relaxation.fleets)):
            self._cheapest[group] = -prices.orders[own].max()
        list(self._executor.map(partial(self._search, softness, is_exact, budget), self._group_of))
        bound = relaxation.bound(self._counts(), prices, self._cheapest)
        return Proof(bound, prices, self._cheapest)

    def _search(self, softness: float, is_exact: bool, budget: Budget, supplier: str) -> None:
        """Runs on any thread, and touches only what is this supplier's."""
        relaxation, prices, pool = self._relaxation, self._prices, self._pool
        if days := self._whole.get(supplier):
            group = self._group_of[supplier]
            if found := days.cheapest(prices, pool.least(group, prices), softness, budget):
                self._keep(group, found, len(relaxation.task.open_orders_of[supplier]))
                return
            del self._whole[supplier]
        for group in relaxation.fleets_of[supplier]:
            if budget.remaining:
                fleet, ceiling = relaxation.fleets[group], pool.least(group, prices)
                slots = relaxation.slots(fleet, prices)
                found = cheapest_routes(fleet, slots, ceiling, softness, is_exact, self._scratch)
                self._keep(group, found, len(fleet.orders))

    def _keep(self, group: int, found: Found, orders: int) -> None:
        self._cheapest[group] = found.least
        self._pool.add(group, found.routes, self._prices, _KNOWN_PER_ORDER * orders)

    def _counts(self) -> Counts:
        """One whole day takes the place of its supplier's routes, and of the rules about them."""
        counts, none = self._relaxation.counts, np.zeros(len(self._group_of))
        least, most = np.concatenate([counts.least, none]), np.concatenate([counts.most, none])
        rows = np.hstack([counts.rows, np.tile(none, (len(counts.rows), 1))])
        needs = counts.needs.copy()
        for supplier in self._whole:
            fleets, group = self._relaxation.fleets_of[supplier], self._group_of[supplier]
            least[fleets], most[fleets], least[group], most[group] = 0, 0, 1, 1
            rules = rows[:, fleets].any(axis=1)
            rows[rules], needs[rules] = 0, 0
        return Counts(least, most, rows, needs)


def _between(ends: tuple[float, float], fraction: float) -> float:
    return ends[0] * (ends[1] / ends[0]) ** fraction
