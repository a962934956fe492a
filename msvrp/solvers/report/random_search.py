"""The report's random search (section 5): random starts, and random moves of one customer."""

import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from msvrp.language import tr
from msvrp.model.plan import Plan
from msvrp.rules.compiled import NOBODY
from msvrp.rules.queues import new_day
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.report.random_kernel import Walk, build_at_random, relocate
from msvrp.solvers.report.scope import require_report_setting, without_a_plan
from msvrp.solvers.search.legs import leg_table
from msvrp.solvers.search.problem import Problem
from msvrp.solvers.search.solution import new_searches, tours_in
from msvrp.solvers.task import Task, Tour

MOST_ORDERS = 2_000
# The report gives no counts. A restart comes once a walk has stalled for this long.
_STALLED_MOVES_PER_ORDER = 100
_MOST_RESTARTS = 2_000
_PACKING_TRIES = 200


def prepare(task: Task) -> None:
    """Check the task, and compile. The report has one dock, but its moves work with several."""
    require_report_setting(task, tr("random search"), MOST_ORDERS, many_docks=True)
    solve(search.trivial_task(), Budget(0))


def solve(task: Task, budget: Budget) -> Plan:
    problem = Problem(task, leg_table(task.network), list(task.network.depot_of), shared_docks=True)
    with ThreadPoolExecutor(task.threads) as executor:
        results = executor.map(
            lambda thread: _restart_often(problem, thread, budget), range(task.threads)
        )
        cost, tours = min(results, key=lambda result: result[0])
    if cost == math.inf:
        return without_a_plan(task, budget, tr("random search"))
    return task.plan(tours)


def _restart_often(problem: Problem, thread: int, budget: Budget) -> tuple[float, list[Tour]]:
    settings, size = problem.task.settings, len(problem.orders)
    walk, random = new_walk(problem, f"{settings.seed}/{thread}")
    moves_left = settings.iterations or math.inf
    round_moves = min(20 * size, max(10, 10**7 // (size * len(walk.trucks))))
    best: tuple[float, list[Tour]] = math.inf, []
    for _ in range(_MOST_RESTARTS):
        cost, stalled = math.inf, 0 if start_at_random(walk, random) else math.inf
        while stalled < _STALLED_MOVES_PER_ORDER * size:
            moves = int(min(round_moves, moves_left))
            before, cost = cost, relocate(walk, moves)
            stalled, moves_left = 0 if cost < before else stalled + moves, moves_left - moves
            if cost < best[0]:
                best = cost, tours_in(problem, walk.day.stops)
            if thread == 0:
                budget.report(budget.used, best[0] if best[1] else None)
            if not (moves_left and budget.remaining):
                return best
        if not budget.remaining:
            break
    return best


def new_walk(problem: Problem, seed: str) -> tuple[Walk, np.random.Generator]:
    (arrays,) = new_searches(problem, seed)
    orders, trucks = arrays.orders, arrays.trucks
    day = new_day(len(orders), len(trucks), arrays.docks["doors"].tolist())
    visits = day.stops[: len(orders)]
    visits["unloading"], visits["dock"] = orders["unloading"], orders["dock"]
    visits["dock"][orders["unloading"] == 0] = NOBODY
    day.trucks["departure"] = trucks["start"]
    first_truck = np.searchsorted(trucks["supplier"], range(len(arrays.suppliers) + 1))
    walk = Walk(day, arrays.legs, orders, trucks, arrays.stops, first_truck, arrays.status)
    return walk, np.random.default_rng(arrays.status["random"][0])


def start_at_random(walk: Walk, random: np.random.Generator) -> bool:
    """Return False if some supplier's orders would not fit on its trucks."""
    for supplier in range(len(walk.first_truck) - 1):
        own = np.flatnonzero(walk.orders["supplier"] == supplier)
        tries = (
            build_at_random(walk, supplier, random.permutation(own)) for _ in range(_PACKING_TRIES)
        )
        if not any(tries):
            return False
    return True
