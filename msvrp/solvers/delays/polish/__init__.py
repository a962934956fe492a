"""Anneal on the expected cost itself: each move is judged by driving random days.

The search fits trucks into each other's gaps to the minute, which no real day keeps to. This undoes
what that costs, and mends lateness where margins cannot. It takes networks without day rules.
"""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

import numpy as np

from msvrp.model.day_rules import has_day_rules
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.delays.polish.anneal import anneal
from msvrp.solvers.delays.polish.arrays import Layout
from msvrp.solvers.delays.polish.state import MOST_TRUCKS, Polish
from msvrp.solvers.task import Task

_MOST_ORDERS = 1500
"""Each move drives the whole network, so on a larger one too few are made."""
_COOLING = 0.08, 0.015
"""In units of the price of a late delivery."""
_WORK_PER_ITERATION, _MOST_WORK_PER_ORDER_SQUARED, _WORK_PER_CALL = 30, 10_000, 300_000
_TOGETHER_SHARE = 0.95
"""After it one thread goes on alone, since two moves that are each good may be bad together."""


def suits(task: Task) -> bool:
    return len(task.network.orders) <= _MOST_ORDERS and not has_day_rules(task.network)


def polished(task: Task, plan: Plan, price: float, budget: Budget) -> list[Route] | None:
    """Return the open routes, with times that may break a rule. None if it has nothing to move."""
    layout = Layout(task, plan)
    if len(plan.routes) == len(task.locked) or len(layout.trucks) > MOST_TRUCKS:
        return None
    random, fleets = np.random.default_rng(task.settings.seed % 2**32), layout.fleets
    team = layout.polishes(min(task.threads, len(fleets)), price, random)
    most = _MOST_WORK_PER_ORDER_SQUARED * len(layout.orders) ** 2
    if iterations := task.settings.iterations:
        most = min(most, _WORK_PER_ITERATION * iterations)
    work, made = min(_WORK_PER_CALL, 1 + most // 40), 0
    with ThreadPoolExecutor(len(team)) as executor:
        while budget.remaining and (done := max(made / most, 0 if iterations else budget.used)) < 1:
            temperature = price * _COOLING[0] ** (1 - done) * _COOLING[1] ** done
            at_work = _dealt(team if done < _TOGETHER_SHARE else team[:1], fleets, random)
            for call in [executor.submit(anneal, each, work, temperature) for each in at_work]:
                call.result()
            _join(at_work, team)
            made += work
            budget.report(done)
    return layout.routes_in(team[0])


def _dealt(team: list[Polish], fleets: list[range], random: np.random.Generator) -> list[Polish]:
    """Give each thread some suppliers' trucks, and other days than last time."""
    order, dealt = random.permutation(len(fleets)).tolist(), []
    for thread, polish in enumerate(team):
        polish.status["first_block"] = random.integers(len(polish.paces))
        own = [truck for index in order[thread :: len(team)] for truck in fleets[index]]
        dealt.append(polish._replace(movable=np.array(own, np.int64)))
    return dealt


def _join(at_work: list[Polish], team: list[Polish]) -> None:
    for one in at_work:
        for other in team:
            other.routes[one.movable] = one.routes[one.movable]
            other.visits[one.movable] = one.visits[one.movable]


@cache
def warm_up() -> None:
    task = search.trivial_task()
    task = replace(task, settings=replace(task.settings, spread=0.1))
    polished(task, search.solve(task, Budget()), 1.0, Budget())
