"""Search again and again from the last plan, under the margins that its random days call for."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.delays import margins
from msvrp.solvers.delays.caution import Caution, Cautious, in_true_time
from msvrp.solvers.delays.judge import Judge
from msvrp.solvers.task import Task

_SLOWNESS = 0.75
"""Per unit of spread."""
_SECONDS_PER_ORDER = 1.5e-3
"""What the rounds should have on average, since each takes a while to set up and to judge."""
_MENDING_SHARE = 0.2
"""Of a round's time, for each of two ways to bring back what it left out. Later rounds pay it."""


class Round(NamedTuple):
    need: int
    """Where time is short, the rounds with the highest of these are left out."""
    length: float
    cooled: float
    """How cool it starts. Each ends cold, or it would hand back the plan that it was given."""
    needs_room: bool = False
    """It is left out if no caution has held so far: the polish makes better use of the time."""


# Short rounds find out how much caution the network has room for. A long one then makes the plan,
# and the others mend what is still at risk.
_PROBE, _MAIN = Round(2, 0.7, 0.4), Round(0, 14, 0.0)
_FALLBACK = Round(3, 1, 0.4)
BEFORE_POLISH = _PROBE, _FALLBACK, _MAIN._replace(needs_room=True)
"""The polish mends lateness for less than margins do."""
ALL_ROUNDS = (
    *(_PROBE, Round(4, 1.5, 0.4), Round(6, 1.5, 0.4), _MAIN, Round(1, 4, 0.4), Round(3, 2, 0.6)),
    *(Round(need, 1.2, 0.8) for need in (5, *range(7, 18))),
)


class _Attempt(NamedTuple):
    caution: Caution
    routes: list[Route]
    """The open ones, timed as under that caution."""
    plan: Plan
    """In true time."""


class Rounds:
    """No plan that they yield does worse than `first` in anything that outranks cost."""

    def __init__(self, task: Task, first: Plan, judge: Judge) -> None:
        self._task, self._first, self._judge = task, first, judge
        locked = {route.truck for route in task.locked}
        self._kept = _Attempt(Caution(), [r for r in first.routes if r.truck not in locked], first)
        self._slowness = _SLOWNESS * task.settings.spread
        self._usual = margins.usual(task, self._slowness)
        self._boldness = dict.fromkeys(task.network.depot_of, 1.0)
        self._random = np.random.default_rng(task.settings.seed % 2**32)

    def plans(self, rounds: Sequence[Round], budget: Budget) -> Iterator[Plan]:
        """A slower day is the best caution, but is for all suppliers or none: it gets one try."""
        judge, safest, has_begun = self._judge, None, False
        for each, turn, part in _turns(self._task, rounds, budget):
            before = self._kept
            if each.needs_room and has_begun and before.plan is self._first:
                return
            if each is _FALLBACK and has_begun:
                continue
            if each is _PROBE:
                has_begun = self._keep(_attempt(turn, Caution(self._slowness), before.routes, part))
            else:
                self._try(turn, self._next_caution() if has_begun else self._usual, part, budget)
                has_begun = True
            if self._kept is before:
                continue
            yield self._kept.plan
            outlook = judge.outlook(self._kept.plan)
            if safest and judge.outlook(safest.plan).cost < outlook.cost:
                self._kept = safest
            elif judge.is_sure_of(self._kept.plan):
                safest = self._kept

    def _next_caution(self) -> Caution:
        caution, routes, plan = self._kept
        risks = self._judge.risks(plan)
        if self._judge.is_sure_of(plan):
            caution = margins.relaxed(caution, routes, risks)
        elif not caution.slowness:
            caution = margins.secured(caution, routes, self._usual)
        return margins.tightened(caution, routes, risks, self._boldness, self._random)

    def _try(self, task: Task, caution: Caution, part: Budget, whole: Budget) -> None:
        """Orders that are left out lose their margins. If that is not enough, their suppliers go
        back to the routes and margins that they had, and will ask for less next time.
        """

        def mended(caution: Caution, routes: list[Route]) -> _Attempt:
            seconds = min(_MENDING_SHARE * part.seconds, whole.remaining)
            extra = replace(part.part(1, 1), seconds=seconds)
            mending = replace(task.with_share(_MENDING_SHARE), cooling=(0.8, 1.0))
            return _attempt(mending, caution, routes, extra)

        kept = self._kept
        tried = _attempt(task, caution, kept.routes, part)
        failing, left_out = self._failing(tried.plan), self._first.served - tried.plan.served
        if failing and any(map(caution.closing.get, left_out)) and whole.remaining:
            tried = mended(caution.sparing(left_out), tried.routes)
            failing = self._failing(tried.plan)
        if 0 < len(failing) < len(self._boldness) and whole.remaining:
            routes = [route for route in tried.routes if route.supplier not in failing]
            routes += [route for route in kept.routes if route.supplier in failing]
            tried = mended(tried.caution.going_back(failing, kept.caution), routes)
        others = 1.3 if self._keep(tried) else 0.8
        for name, boldness in self._boldness.items():
            self._boldness[name] = min(1.0, boldness * (0.3 if name in failing else others))

    def _failing(self, plan: Plan) -> set[str]:
        """The suppliers for which the plan does worse than the first in what outranks cost."""
        task, first = self._task, self._first
        if task.rank(plan)[:-1] <= task.rank(first)[:-1]:
            return set()
        names = {order.supplier for order in first.served - plan.served}
        names |= {s for s, cap in task.caps.items() if plan.cost_of(s) > max(cap, first.cost_of(s))}
        return names or set(self._boldness)

    def _keep(self, attempt: _Attempt) -> bool:
        if self._failing(attempt.plan) or not self._task.allows(attempt.plan):
            return False
        self._kept = attempt
        return True


def _attempt(task: Task, caution: Caution, start: list[Route], budget: Budget) -> _Attempt:
    cautious = Cautious(task, caution)
    found = search.solve(replace(cautious.task, start=cautious.taking(start)), budget)
    routes = cautious.open_routes(found)
    return _Attempt(caution, routes, in_true_time(task, routes))


def _turns(
    task: Task, rounds: Sequence[Round], budget: Budget
) -> Iterator[tuple[Round, Task, Budget]]:
    """Yield the rounds that there is time for, each with its task and its time."""
    affordable = max(1, budget.seconds / _SECONDS_PER_ORDER / len(task.network.orders))
    rounds = [each for each in rounds if task.settings.iterations or each.need < affordable]
    total = sum(each.length for each in rounds) + 2 * _MENDING_SHARE * rounds[-1].length
    ends = accumulate((each.length / total for each in rounds), initial=0.0)
    for index, (each, (begin, end)) in enumerate(zip(rounds, pairwise(ends), strict=True)):
        if (part := budget.part(begin, end)).remaining:
            turn = task.with_share(end - begin)
            settings = replace(turn.settings, seed=task.settings.seed * len(rounds) + index)
            yield each, replace(turn, settings=settings, cooling=(each.cooled, 1.0)), part
