"""The heuristic: dock-aware ruin and recreate under simulated annealing, compiled with Numba.

`problem` turns a task into the arrays of `state`; `cooling` drives a `team` of threads; and the
compiled kernel, entered through `anneal`, makes the `moves` by the `rulebook`.
"""

import math
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

import numpy as np

from msvrp.model.day_rules import has_day_rules
from msvrp.model.network import Customer, Network, Supplier
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.model.trucks import TruckType
from msvrp.rules.docks import Docks
from msvrp.solvers.budget import Budget
from msvrp.solvers.search.cooling import LEAST_MOVES_PER_ORDER, improve
from msvrp.solvers.search.legs import leg_table
from msvrp.solvers.search.problem import Problem
from msvrp.solvers.search.team import Team
from msvrp.solvers.task import Task, Tour


def solve(task: Task, budget: Budget) -> Plan:
    """Plan all routes and dock turns together."""
    everyone = list(task.network.depot_of)
    problem = Problem(task, leg_table(task.network), everyone, shared_docks=True)
    return task.plan(_search(problem, budget, task.threads, task.settings.iterations))


def solve_alone(task: Task, budget: Budget, effort: float, least_km: bool = False) -> list[Tour]:
    """Route each supplier as if it had every dock to itself, with up to `effort` moves an order."""
    legs = leg_table(task.network)
    size = {name: len(orders) for name, orders in task.open_orders_of.items() if orders}
    lanes: list[list[str]] = [[] for _ in range(min(task.threads, len(size)))]
    for name in sorted(size, key=size.__getitem__, reverse=True):
        min(lanes, key=lambda lane: sum(map(size.__getitem__, lane))).insert(0, name)

    def run(lane: list[str]) -> list[Tour]:
        # Small suppliers go first: they may end early, and pass their time on.
        lane_budget = budget if lane is lanes[0] else replace(budget, listener=None)
        total, passed, tours = sum(map(size.__getitem__, lane)), 0, []
        for name in lane:
            share = lane_budget.part(passed / total, (passed + size[name]) / total)
            passed += size[name]
            moves = task.settings.iterations and max(
                1, task.settings.iterations * size[name] // total
            )
            problem = Problem(task, legs, [name], shared_docks=False, least_km=least_km)
            tours += _search(problem, share, task.threads // len(lanes), moves, effort)
        return tours

    with ThreadPoolExecutor(max(1, len(lanes))) as executor:
        others = [executor.submit(run, lane) for lane in lanes[1:]]
        first = run(lanes[0]) if lanes else []
        return first + [tour for future in others for tour in future.result()]


def solve_around(
    task: Task, taken: Docks, supplier: str, start: Sequence[Route], budget: Budget, effort: float
) -> list[Tour]:
    """Route one supplier around the slots that are `taken`, with `effort` moves an order."""
    legs = leg_table(task.network)
    problem = Problem(task, legs, [supplier], shared_docks=True, taken=taken, start=start)
    moves = task.settings.iterations and max(1, int(effort * len(problem.orders)))
    own = replace(budget, listener=None, work=[])  # one supplier's cost would pass for the plan's
    tours = _search(problem, own, task.threads, moves, effort)
    # From a supplier's own best routes, more than the least effort gains little.
    budget.work.extend((made, LEAST_MOVES_PER_ORDER * len(problem.orders)) for made, _ in own.work)
    budget.report(1)
    return tours


def _search(
    problem: Problem, budget: Budget, threads: int, iterations: int | None, effort: float = math.inf
) -> list[Tour]:
    if not problem.orders:
        return []
    with ThreadPoolExecutor(threads) as executor:
        team = Team(problem, problem.task.settings.seed, threads, executor)
        improve(team, budget, iterations, effort)
    return team.best_tours


def trivial_task(trips: int = 1) -> Task:
    order, kind, roads = Order("S", "C", 1), TruckType("S", trips=trips), np.ones((2, 2))
    network = Network((Supplier("S"),), (Customer("C"),), (kind,), (order,), roads, roads)
    return Task(network, Settings(iterations=1, threads=1))


def warm_up(network: Network | None = None) -> None:
    """Compile the network's kernel, or load it from disk, so that no time limit covers that."""
    _warm_up(network is not None and has_day_rules(network))


@cache
def _warm_up(for_a_day: bool) -> None:
    solve(trivial_task(trips=1 + for_a_day), Budget())
