"""One side of a trial: a network, with or without the change, and the best plan found for it."""

from dataclasses import replace
from typing import NamedTuple

from msvrp.advice.carrying import carried
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.planning.tidy import tidied
from msvrp.rules.booking import Booking
from msvrp.rules.schedule import timetable
from msvrp.rules.unserved import plan_of
from msvrp.rules.verify import BrokenPlanError, find_violations
from msvrp.solvers.budget import Budget
from msvrp.solvers.catalogue import solver_named
from msvrp.solvers.delays.judge import Judge
from msvrp.solvers.task import Rank, Task


class Turn(NamedTuple):
    """One search. Effort is in moves, so that both sides get the same on a busy machine."""

    seed: int
    moves: int
    cooling: tuple[float, float]


class Side:
    def __init__(self, task: Task, example: Plan, budget: Budget) -> None:
        """Both sides get the same `example`, from which a late delivery has its price."""
        self.task, self._budget = task, budget
        self._rank = Judge(task, example).rank if task.settings.spread else task.rank
        self._best: tuple[Plan, Rank] | None = None

    @property
    def best(self) -> Plan:
        assert self._best, "nothing was searched for yet"
        return self._best[0]

    @property
    def rank(self) -> Rank:
        assert self._best, "nothing was searched for yet"
        return self._best[1]

    def take(self, plan: Plan) -> None:
        """Keep a valid plan of this side, if it is the best so far."""
        if self._is_better(rank := self._rank(plan)):
            self._best = plan, rank

    def offer(self, other: Plan) -> None:
        """Take a plan of either side just as it is, if it keeps this side's rules."""
        task = self.task
        plan = plan_of(task.network, (*task.locked, *self._open(other)), task.settings)
        if self._is_better(self._rank(plan)) and task.allows(plan):
            self.take(plan)

    def search_on(self, turn: Turn, otherwise: Plan) -> None:
        """From the best plan, or while there is none from the one given."""
        if self._best:
            self._search(self._open(self.best), turn)
        else:
            self.search_from(otherwise, turn)

    def search_from(self, other: Plan, turn: Turn) -> None:
        """From a plan of either side. What of it breaks a rule here is mended."""
        # If there is a truck too few, the search drops the last route of its type.
        routes = sorted(self._open(other), key=lambda route: -len(route.stops))
        task, bookings = self.task, list(map(Booking.of, routes))
        self._search(timetable(task.network, bookings, task.settings, task.locked), turn)

    def finished(self) -> Plan:
        """The best plan, tidied as a solve's is, and verified."""
        plan = tidied(self.task, self.best, self._budget.stop)
        violations = find_violations(self.task.network, plan, self.task.settings)
        if broken := self.task.unexcused(violations):
            raise BrokenPlanError(broken)
        return plan

    def _search(self, start: tuple[Route, ...], turn: Turn) -> None:
        if not (self._best and self._budget.stop.is_set()):
            settings = replace(self.task.settings, seed=turn.seed, iterations=turn.moves)
            task = replace(self.task, settings=settings, start=start, cooling=turn.cooling)
            self.take(solver_named("heuristic").solve(task, self._budget))

    def _open(self, plan: Plan) -> tuple[Route, ...]:
        held = {(route.supplier, route.truck.id) for route in self.task.locked}
        routes = (route for route in plan.routes if (route.supplier, route.truck.id) not in held)
        return carried(routes, self.task.network)

    def _is_better(self, rank: Rank) -> bool:
        return not self._best or rank._replace(cost=rank.cost + 1e-6) < self._best[1]
