"""The annealing schedule: how many moves, how hot, and when threads compare notes."""

import math
from functools import partial

from msvrp.solvers.budget import Budget
from msvrp.solvers.search import tuning
from msvrp.solvers.search.absences import Absences, is_tight
from msvrp.solvers.search.pace import Pace
from msvrp.solvers.search.serving import serve_all
from msvrp.solvers.search.state import Search
from msvrp.solvers.search.team import Team
from msvrp.solvers.search.tuning import between

LEAST_MOVES_PER_ORDER = 150
"""With fewer, a supplier's routes alone are still well above their best."""
_AMPLE_MOVES_PER_ORDER = 600
"""A search that makes this many is not called short, even if it was meant to make more."""


def improve(team: Team, budget: Budget, iterations: int | None, effort: float) -> None:
    """Anneal until the iterations or the time are used up, or `effort` moves an order are made."""
    problem = team.problem
    size = len(problem.orders)
    most = iterations or int(size * min(effort, tuning.MOVES_PER_ORDER_SQUARED * size))
    is_counted = iterations is not None or effort < math.inf
    paces = [Pace(budget, most, iterations is None, is_counted) for _ in team.searches]
    serve_all(team, paces)
    began = min(paces[0].done, tuning.MOST_SERVING_SHARE)
    # It takes many calls to find the right prices, which a supplier's share of a baseline lacks.
    is_long_day = not problem.is_plain and not problem.shared_docks and effort == math.inf
    may_leave_out = is_long_day and is_tight(team.searches[0])
    absences = [Absences(search) for search in team.searches if may_leave_out]

    def cool(thread: int, search: Search, until: float) -> None:
        while paces[thread].is_before(until):
            cooled = max(0.0, paces[thread].done - began) / (1 - began)
            search.status["cap_penalty"] = between(tuning.CAP_PENALTY, cooled)
            if absences:
                absences[thread].adjust(cooled)
            paces[thread].run(search, problem.scale * between(problem.profile.cooling, cooled))

    moves = iterations or budget.seconds * tuning.MOVES_PER_SECOND
    phases = _divisions(size, moves) if team.regions > 1 else tuning.SYNCS
    for phase in range(1, phases + 1):
        until = 1 - (1 - began) * (phases - phase) / phases
        if paces[0].is_before(until):
            team.advance(partial(cool, until=until))
            budget.report(paces[0].done, team.best.cost if problem.shared_docks else None)
    needed = most if is_counted and iterations is None else size * LEAST_MOVES_PER_ORDER
    budget.work.append((paces[0].made, min(needed, size * _AMPLE_MOVES_PER_ORDER)))


def _divisions(size: int, moves: float) -> int:
    """To divide and join a solution takes as long as a move for one order in twenty."""
    return int(max(tuning.SYNCS, min(tuning.DIVISIONS, 2 * moves / size)))
