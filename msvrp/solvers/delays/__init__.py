"""Plan for delays: stay on time at the least expected cost when driving and unloading vary.

A plain search shows what can be served. `rounds` then search under a `caution` whose `margins` come
from random days, `polish` goes on by such days alone, and the `judge` picks among all the plans.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from msvrp.model.plan import Plan
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.delays import polish
from msvrp.solvers.delays.caution import in_true_time
from msvrp.solvers.delays.judge import Judge
from msvrp.solvers.delays.rounds import ALL_ROUNDS, BEFORE_POLISH, Rounds
from msvrp.solvers.task import Task

Solve = Callable[[Task, Budget], Plan]

# Where each stage ends, as a fraction of the time that it has to share with those after it.
_PLAIN_SHARE, _SERVING_SHARE, _PROVING_SHARE = 0.06, 0.6, 0.5
_ROUNDS_SHARE = 0.5
_POLISH_SHARE = 0.96


def solve(task: Task, budget: Budget, prover: Solve | None = None) -> Plan:
    """A `prover` makes the first plan. Its bound holds for the cost on a day without delays, but
    that is not what is minimised, so the plan is never optimal.
    """
    first, share = _first_plan(task, budget, prover)
    best = _best(task, first, budget.part(share, 1, "Allowing for delays"))
    return best.with_proof(None).following(first.with_proof(first.lower_bound))


def _first_plan(task: Task, budget: Budget, prover: Solve | None) -> tuple[Plan, float]:
    """Return also its share of the budget. Serving comes first, so it may take most of that."""
    if prover:
        return prover(task, budget.part(0, _PROVING_SHARE)), _PROVING_SHARE
    plan = search.solve(task.with_share(_PLAIN_SHARE), budget.part(0, _PLAIN_SHARE))
    is_left_out = any(o not in plan.served for own in task.open_orders_of.values() for o in own)
    if not (is_left_out or any(task.rank(plan)[1:3])) or not budget.remaining:
        return plan, _PLAIN_SHARE
    again = replace(task.with_share(_SERVING_SHARE - _PLAIN_SHARE), start=plan.routes)
    found = search.solve(again, budget.part(_PLAIN_SHARE, _SERVING_SHARE))
    return min(plan, found, key=task.rank), _SERVING_SHARE


def _best(task: Task, first: Plan, budget: Budget) -> Plan:
    judge = Judge(task, first)
    share, rounds = (_ROUNDS_SHARE, BEFORE_POLISH) if polish.suits(task) else (1, ALL_ROUNDS)
    plans = Rounds(task.with_share(share), first, judge).plans(rounds, budget.part(0, share))
    best = judge.best(first, plans)
    if share == 1 or not budget.remaining:
        return best
    rest = budget.part(share, 1)
    return judge.best(best, _polished(task.with_share(1 - share), best, judge, rest))


def _polished(task: Task, plan: Plan, judge: Judge, budget: Budget) -> Iterator[Plan]:
    routes = polish.polished(task, plan, judge.price, budget.part(0, _POLISH_SHARE))
    if routes is None:
        return
    plan = in_true_time(task, routes)
    if task.allows(plan):
        yield plan
        return
    # On paper a dock has to be held for some truck, which the polish knows nothing of.
    mending = replace(task.with_share(1 - _POLISH_SHARE), start=plan.routes, cooling=(1.0, 1.0))
    yield search.solve(mending, budget.part(_POLISH_SHARE, 1))
