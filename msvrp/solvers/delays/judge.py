"""Rank plans by how they fare on the same random days."""

from functools import cached_property

from msvrp.model.plan import Plan
from msvrp.rules.replay.outlook import Outlook, outlooks
from msvrp.rules.replay.trial import Factors, Trial, random_days
from msvrp.solvers.delays.margins import Risks, risks_of
from msvrp.solvers.delays.polish.punctuality import STEEPEST, plan_penalty, stop_penalty
from msvrp.solvers.task import Rank, Task

_MOST_DAYS, _FEWEST_DAYS = 1500, 40
_MOST_STOPS_DRIVEN = 420_000
_SAFE_STRAIN, _MOST_STRAIN = 0.7, 0.8
"""Both are below 1, since other days will give other shares."""
_SEED = 1
"""Not that of the days which a planner is shown, on which the chosen plan would look too good."""


class Judge:
    def __init__(self, task: Task, example: Plan) -> None:
        self._task = task
        self.price = example.cost / max(1, len(example.served)) or 1.0
        """Of a late delivery, within the limits: as much as a delivery costs."""
        self._latest: Trial | None = None
        self._outlooks: dict[int, tuple[Plan, Outlook]] = {}
        """By the plan's `id`, which holding the plan keeps its own."""

    def rank(self, plan: Plan) -> Rank:
        """As `Task.rank`, with the expected cost and a penalty for lateness in place of cost.

        No saving makes up for missing the limits: that costs as much again as all the deliveries.
        """
        rank = self.promise(plan, STEEPEST)
        missed = self.price * len(plan.served) * (self.outlook(plan).strain > _MOST_STRAIN)
        return rank._replace(cost=rank.cost + missed)

    def promise(self, plan: Plan, steepness: float) -> Rank:
        """Like `rank`, for a plan whose lateness may yet be mended."""
        outlook = self.outlook(plan)
        shares = [*outlook.late.tolist(), *outlook.overruns.tolist()]
        penalty = sum(stop_penalty(share, steepness) for share in shares)
        penalty += plan_penalty(outlook.late_deliveries, len(outlook.late), steepness)
        return self._task.rank(plan)._replace(cost=outlook.cost + self.price * penalty)

    def is_sure_of(self, plan: Plan) -> bool:
        """Whether it stays on time with room to spare."""
        return self.outlook(plan).strain <= _SAFE_STRAIN

    def outlook(self, plan: Plan) -> Outlook:
        if id(plan) not in self._outlooks:
            self._outlooks[id(plan)] = plan, outlooks([self._trial(plan)], self._days)[0]
        return self._outlooks[id(plan)][1]

    def risks(self, plan: Plan) -> Risks:
        return risks_of(self._trial(plan), self._days, self._task.settings.spread)

    @cached_property
    def _days(self) -> list[Factors]:
        network = self._task.network
        days = _MOST_STOPS_DRIVEN // max(1, len(network.orders))
        days = min(_MOST_DAYS, max(_FEWEST_DAYS, days))
        return list(random_days(network, self._task.settings.spread, days, _SEED))

    def _trial(self, plan: Plan) -> Trial:
        if self._latest is None or self._latest.plan is not plan:
            self._latest = Trial.booked(self._task.network, plan)
        return self._latest
