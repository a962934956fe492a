"""What the coordinated plan is measured against, and how that is kept as strong as it can be."""

import math
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace

from msvrp.language import tr
from msvrp.model.day_rules import has_day_rules
from msvrp.model.network import Network
from msvrp.model.plan import Plan
from msvrp.model.settings import Departure, Settings
from msvrp.planning.booked import rebooked
from msvrp.planning.independent import (
    cheapest,
    plan_alone,
    plan_as_today,
    strengthened,
    with_free_departure,
)
from msvrp.rules.replay.outlook import has_deadlines
from msvrp.solvers.budget import Budget
from msvrp.solvers.search.cooling import LEAST_MOVES_PER_ORDER
from msvrp.solvers.task import Task

# The baseline gets a number of moves, not of seconds, so that a busy machine does not weaken it.
# That normally takes a sixth of the time limit, and may take up to its share.
BASELINE_SHARE = 0.5
_MOVES_PER_SECOND, _DAY_MOVES_PER_SECOND = 20_000, 15_000
_FRESH_STARTS, _FRESH_STARTS_SHARE, _EFFORT_FOR_FRESH_STARTS = 3, 0.7, 600
"""With so many moves an order, a supplier's search gains more from a new start than from more."""
_SECONDS_TO_TIME_PER_ORDER = 3e-5
"""Of its share, what is kept back from the search to let the routes meet at the docks."""


@dataclass(frozen=True)
class Baselines:
    independent: Plan
    own_best: Plan
    """The cheapest routes known for each supplier alone, then queueing."""
    booked: Plan | None = None
    """What a booking portal gives, where that was worked out."""

    @property
    def plans(self) -> list[Plan]:
        return [*filter(None, (self.own_best, self.independent, self.booked))]

    def with_booked(self, booked: Plan, settings: Settings) -> "Baselines":
        independent = booked if settings.baseline == "booking" else self.independent
        return Baselines(independent, self.own_best, booked)

    def learning_from(
        self, plan: Plan, task: Task, *, settled: bool = False, among: Collection[str] | None = None
    ) -> "Baselines":
        """Take the routes of `plan`, or booked ones, that are better for a supplier even alone.

        A `settled` independent plan stays as it is, and only the others learn. If only some
        suppliers have new routes, `among` names them.
        """
        baseline = task.settings.baseline
        plans = [plan] if settled or self.booked is None else [self.booked, plan]
        own_best = strengthened(task, self.own_best, *plans, among=among)
        independent = self.independent
        if baseline == "cost" and not settled:
            independent = own_best
        elif baseline == "distance" and not settled:
            independent = strengthened(task, independent, *plans, least_km=True)
        if task.settings.flexible:  # it must stay no dearer than with fixed departure
            independent = cheapest(task, independent, self.independent)
        learned = Baselines(independent, own_best, self.booked)
        if not self.booked or own_best is self.own_best or (settled and baseline == "booking"):
            return learned
        if not suppliers_can_meet(task.network):
            return learned.with_booked(own_best, task.settings)
        return learned.with_booked(
            rebooked(task, self.booked, self.own_best, own_best), task.settings
        )

    def third_plan(self, settings: Settings) -> Plan | None:
        """`own_best`, unless it is the independent plan by definition and in fact."""
        is_same = settings.baseline == "cost" and self.own_best is self.independent
        return None if is_same else self.own_best


class BaselineSearch:
    """Makes the baselines within the first part of a solve's budget."""

    def __init__(self, task: Task, budget: Budget) -> None:
        # With a seed of its own, the baseline is the same whatever seed coordination is tried with.
        self._task = replace(task, settings=replace(task.settings, seed=0, spread=0.0))
        pace = _DAY_MOVES_PER_SECOND if has_day_rules(task.network) else _MOVES_PER_SECOND
        moves = pace * budget.seconds * task.threads
        self._effort = max(LEAST_MOVES_PER_ORDER, moves / max(1, len(task.network.orders)))
        timing = _SECONDS_TO_TIME_PER_ORDER * len(task.network.orders) / budget.seconds
        share = max(BASELINE_SHARE - timing, BASELINE_SHARE / 2)
        if not _docks_can_fill(task.network):  # routing alone is then the whole problem
            has_delays = task.settings.spread and has_deadlines(task.network)
            is_all = task.settings.solver == "heuristic" and not has_delays
            share, self._effort = 1.0 if is_all else 0.5, math.inf
        self.progress = share / 3 if self._effort < math.inf else share
        """How far along the progress bar it ends."""
        self._budget = replace(budget.part(0, share), bar=(0.0, self.progress), work=[])
        has_moves = _EFFORT_FOR_FRESH_STARTS <= self._effort < math.inf
        self._spare: Budget | None = None
        if has_moves and task.settings.solver == "heuristic" and _can_dodge_every_queue(task):
            self._spare = budget.part(self.progress, _FRESH_STARTS_SHARE, tr("Routing once more"))
            self.progress = _FRESH_STARTS_SHARE
        # Without queues a free departure cannot do worse, and a fixed one may be far off the mark.
        is_direct = self._effort == math.inf and has_day_rules(task.network)
        self._first_departure: Departure = task.settings.departure if is_direct else "fixed"
        matters = not is_direct and _departure_matters(task.network)
        self._is_flexible = task.settings.flexible and matters
        self._searches = 1 + (task.settings.baseline == "distance") + self._is_flexible
        self._done = 0
        self.overrun = 0.0
        """Where the clock ended a search: the seconds that timing its routes then took."""

    @property
    def share_made(self) -> float:
        """Of the moves that the baselines should have had."""
        return self._budget.share_made

    def run(self) -> Baselines:
        """Leaving at the start of the shift is always allowed, so that is planned first."""
        task, baseline = self._task, self._task.settings.baseline
        first = replace(task, settings=replace(task.settings, departure=self._first_departure))
        own_best = self._search(first, tr("Routing each supplier alone"))
        own_best = independent = self._after_fresh_starts(first, own_best)
        if baseline == "current":
            independent = plan_as_today(task.network, first.settings)
        elif baseline == "distance":
            start = replace(first, start=own_best.routes)
            independent = self._search(
                start, tr("Finding each supplier's fewest km"), least_km=True
            )
        if independent is not own_best:
            own_best = strengthened(first, own_best, independent)
        if not self._is_flexible:
            return Baselines(independent, own_best)

        start = replace(task, start=own_best.routes)
        own_best = strengthened(task, self._search(start, tr("Choosing departures")), own_best)
        if baseline == "booking":  # the booked plan is yet to take the independent one's place
            return Baselines(own_best, own_best)
        free = own_best if baseline == "cost" else None
        return Baselines(with_free_departure(task, independent, free), own_best)

    def _after_fresh_starts(self, task: Task, plan: Plan) -> Plan:
        """Where no truck need queue, only better routes can still lower the cost of any plan."""
        others = []
        for number in range(_FRESH_STARTS):
            if self._spare and self._spare.remaining:
                again = replace(task, settings=replace(task.settings, seed=number + 1))
                part = self._spare.part(number / _FRESH_STARTS, (number + 1) / _FRESH_STARTS)
                others.append(plan_alone(again, replace(part, work=[]), self._effort))
        return strengthened(task, plan, *others) if others else plan

    def _search(self, task: Task, stage: str, least_km: bool = False) -> Plan:
        self._done += 1
        part = self._budget.part(
            (self._done - 1) / self._searches, self._done / self._searches, stage
        )
        plan = plan_alone(task, part, self._effort, least_km)
        self.overrun = max(0.0, part.elapsed - part.seconds) if part.seconds else self.overrun
        return plan


def suppliers_can_meet(network: Network) -> bool:
    """Whether one supplier's truck can be in another's way. If not, booking changes nothing."""
    return shares_docks(network) and _docks_can_fill(network)


def shares_docks(network: Network) -> bool:
    pairs = {(order.supplier, order.customer) for order in network.orders if order.unload_minutes}
    return len({customer for _, customer in pairs}) < len(pairs)


def _docks_can_fill(network: Network) -> bool:
    visits = Counter(order.customer for order in network.orders if order.unload_minutes)
    return any(count > network.customer(customer).docks for customer, count in visits.items())


def _can_dodge_every_queue(task: Task) -> bool:
    """With flexible departure and no deadline, each route finds an hour with its slots free."""
    network = task.network
    limits = [*(order.closes for order in network.orders), *(k.end for k in network.truck_types)]
    is_open = min(limits) == math.inf and not _departure_matters(network)
    return task.settings.flexible and is_open and task.settings.baseline in ("cost", "booking")


def _departure_matters(network: Network) -> bool:
    """Alone on a plain day, a truck waits only for opening time or for its supplier's others."""
    first_start = min((kind.start for kind in network.truck_types), default=0)
    waits = any(order.opens > first_start or order.visit > 1 for order in network.orders)
    return waits or has_day_rules(network)
