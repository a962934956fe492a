"""Cool the polish, and let the judge say along the way how much lateness has to weigh."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

from msvrp.model.day_rules import has_day_rules
from msvrp.model.plan import Plan
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.delays.caution import in_true_time
from msvrp.solvers.delays.judge import Judge
from msvrp.solvers.delays.polish.arrays import Layout
from msvrp.solvers.delays.polish.punctuality import STEEPEST
from msvrp.solvers.delays.polish.state import MOST_TRUCKS
from msvrp.solvers.delays.polish.team import Team
from msvrp.solvers.task import Task

_MOST_ORDERS = 1500
"""Each move drives the whole network, so on a larger one too few are made."""
_SHARES, _SHARE_PER_WAITING = (0.2, 0.7), 5.5
_COOLING = 0.07, 0.012
"""In units of the price of a late delivery."""
_WORK_PER_ITERATION, _MOST_WORK_PER_ORDER_SQUARED, _WORK_PER_CALL = 30, 10_000, 300_000
_LOOKS = 12
_GENTLEST, _STEEPER, _GENTLER = 4.0, 2.0, 0.75
"""A steep penalty would pay dearly for what is only bad luck, so it rises only when it has to."""
_TOGETHER_SHARE = 0.95
"""After it, one thread takes only what improves."""
_POLISH_SHARE = 0.97
"""The rest is for the search, in case the last routes need a dock held for them."""


def suits(task: Task) -> bool:
    return len(task.network.orders) <= _MOST_ORDERS and not has_day_rules(task.network)


def share_for(task: Task, plan: Plan, judge: Judge) -> float:
    """Of the time. The polish saves waiting, while the search is far better at saving distance."""
    if not suits(task):
        return 0.0
    waiting = sum(r.truck.type.cost_per_minute * s.waiting for r in plan.routes for s in r.stops)
    cost = judge.outlook(plan).cost
    share = _SHARE_PER_WAITING * (waiting + cost - plan.cost) / (cost or 1)
    return min(max(share, _SHARES[0]), _SHARES[1])


def polished(task: Task, plan: Plan, judge: Judge, budget: Budget) -> Iterator[Plan]:
    """Yield valid plans. The polish knows no bookings, so not all of its own are."""
    is_valid = True
    for latest in _annealed(task, plan, judge, budget.part(0, _POLISH_SHARE)):
        if is_valid := task.allows(latest):
            yield latest
    if not is_valid and not budget.stop.is_set():
        mending = replace(task.with_share(1 - _POLISH_SHARE), start=latest.routes, cooling=(1, 1))
        yield search.solve(mending, budget.part(_POLISH_SHARE, 1))


def _annealed(task: Task, plan: Plan, judge: Judge, budget: Budget) -> Iterator[Plan]:
    layout, iterations = Layout(task, plan), task.settings.iterations
    if len(plan.routes) == len(task.locked) or len(layout.trucks) > MOST_TRUCKS:
        return
    most = _MOST_WORK_PER_ORDER_SQUARED * len(layout.orders) ** 2
    most = min(most, _WORK_PER_ITERATION * iterations) if iterations else most
    work, made, done = min(_WORK_PER_CALL, 1 + most // (4 * _LOOKS)), 0, 0.0
    steepness = _GENTLEST
    with ThreadPoolExecutor(task.threads) as executor:
        team = Team(layout, judge.price, executor)
        for look in range(1, _LOOKS + 1):
            before = made
            while budget.remaining and done < look / _LOOKS:
                temperature = judge.price * _COOLING[0] ** (1 - done) * _COOLING[1] ** done
                is_last = done >= _TOGETHER_SHARE
                team.advance(work, 0.0 if is_last else temperature, steepness, alone=is_last)
                made += work
                done = max(made / most, 0 if iterations else budget.used)
            if made > before:
                plan = in_true_time(task, team.routes)
                yield plan
                budget.report(done, plan.cost)
                factor = _GENTLER if judge.is_sure_of(plan) else _STEEPER
                steepness = min(STEEPEST, max(_GENTLEST, factor * steepness))


@cache
def warm_up() -> None:
    task = search.trivial_task()
    task = replace(task, settings=replace(task.settings, spread=0.1))
    plan = search.solve(task, Budget())
    list(polished(task, plan, Judge(task, plan), Budget()))
