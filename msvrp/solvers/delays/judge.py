"""Rank plans by how they fare on the same random days."""

from collections.abc import Iterable
from functools import cached_property

from msvrp.model.plan import Plan
from msvrp.rules.replay.outlook import Outlook, outlooks
from msvrp.rules.replay.trial import Factors, Trial, random_days
from msvrp.solvers.delays.margins import Risks, risks_of
from msvrp.solvers.delays.polish.punctuality import plan_penalty, stop_penalty
from msvrp.solvers.task import Rank, Task

_MOST_DAYS, _FEWEST_DAYS = 1000, 40
_MOST_STOPS_DRIVEN = 300_000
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

    def best(self, plan: Plan, others: Iterable[Plan]) -> Plan:
        """`plan` is not even driven if there is no other, as when the search is stopped."""
        for other in others:
            plan = min(plan, other, key=self.rank)
        return plan

    def rank(self, plan: Plan) -> Rank:
        """As `Task.rank`, with the expected cost and a penalty for lateness in place of cost."""
        outlook = self.outlook(plan)
        return self._task.rank(plan)._replace(cost=outlook.cost + self.price * _penalty(outlook))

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


def _penalty(outlook: Outlook) -> float:
    each = sum(map(stop_penalty, [*outlook.late.tolist(), *outlook.overruns.tolist()]))
    # No saving makes up for missing the limits: that costs as much again as all the deliveries.
    missed = 0 if outlook.stays_on_time else len(outlook.late)
    return each + plan_penalty(outlook.late_deliveries, len(outlook.late)) + missed
