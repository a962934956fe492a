"""Plan for delays: stay on time at the least expected cost when driving and unloading vary.

A plain search shows what can be served. `rounds` then search under a `caution` whose `margins` come
from random days, `polishing` goes on by such days alone, and the `judge` picks among all the plans.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from msvrp.language import tr
from msvrp.model.plan import Plan
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.delays import polishing
from msvrp.solvers.delays.judge import Judge
from msvrp.solvers.delays.rounds import ALL_ROUNDS, BEFORE_POLISH, Rounds
from msvrp.solvers.task import Task

Solve = Callable[[Task, Budget], Plan]

_SERVING_SHARES = 0.04, 0.15, 0.6
"""Of the time: where the plain search ends, and where it does if it has still left orders out."""
_PROVING_SHARE = 0.5
_SECONDS_TO_JUDGE, _SECONDS_TO_JUDGE_PER_ORDER = 0.25, 2.5e-4
"""Kept back for the choice among the last plans."""


def solve(task: Task, budget: Budget, prover: Solve | None = None) -> Plan:
    """A `prover` makes the first plan. Its bound holds for the cost on a day without delays, but
    that is not what is minimised, so the plan is never optimal.
    """
    finishing = _SECONDS_TO_JUDGE + _SECONDS_TO_JUDGE_PER_ORDER * len(task.network.orders)
    budget = replace(budget, seconds=max(budget.seconds / 2, budget.seconds - finishing))
    first, share = _first_plan(task, budget, prover)
    best = _best(task, first, budget.part(share, 1, tr("Allowing for delays")))
    return best.with_proof(None).following(first.with_proof(first.lower_bound))


def _first_plan(task: Task, budget: Budget, prover: Solve | None) -> tuple[Plan, float]:
    """Return also its share of the budget. Serving comes first, so it may take most of that."""
    if prover:
        return prover(task, budget.part(0, _PROVING_SHARE)), _PROVING_SHARE
    plans: list[Plan] = []
    for begin, end in pairwise((0.0, *_SERVING_SHARES)):
        plans.append(search.solve(task.with_share(end - begin), budget.part(begin, end)))
        plan = min(plans, key=task.rank)
        is_left_out = any(o not in plan.served for own in task.open_orders_of.values() for o in own)
        if not (is_left_out or any(task.rank(plan)[1:-1])) or not budget.remaining:
            break
        task = replace(task, start=plan.routes)
    return plan, end


def _best(task: Task, first: Plan, budget: Budget) -> Plan:
    judge, plans = Judge(task, first), [first]
    if not budget.remaining:
        return first
    share = 1 - polishing.share_for(task, first, judge)
    rounds = BEFORE_POLISH if share < 1 else ALL_ROUNDS
    plans += Rounds(task.with_share(share), first, judge).plans(rounds, budget.part(0, share))
    if share < 1 and budget.remaining:
        start = min(plans, key=lambda plan: judge.promise(plan, steepness=1))
        plans += polishing.polished(task.with_share(1 - share), start, judge, budget.part(share, 1))
    return min(reversed(plans), key=judge.rank)
