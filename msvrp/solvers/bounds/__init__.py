"""A proved bound on cost, from prices on orders and on dock time (Lagrangian relaxation).

At any prices, no plan costs less than what the orders earn, less the worth of all dock time, plus
the cheapest routes at those prices. `relaxation` states that sum. `ascent` raises it, first
`by_route` and then `by_supplier`, while a `pool` of the routes found steers the prices.
"""

from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import NamedTuple

from msvrp.model.plan import Plan
from msvrp.solvers import search
from msvrp.solvers.bounds.ascent import Ascent, Schedule
from msvrp.solvers.bounds.by_supplier import has_whole_days
from msvrp.solvers.bounds.relaxation import Relaxation
from msvrp.solvers.bounds.shortlist import Candidate, shortlist
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task, Tour

_BY_ROUTE = Schedule(softness=(0.012, 0.001), pull=(0.04, 0.004), exact_every=5)
_BY_SUPPLIER = Schedule(softness=(0.007, 0.001), pull=(0.04, 0.002), exact_every=1)
_MOST_THREADS = 8
"""Each may hold 200 MB."""
_ROUTE_SHARE = 0.3
"""Of the time, where whole days follow and are cheap to list. Larger suppliers need more."""
_LARGE_ROUTE_SHARE, _LARGE_ORDERS = 0.7, 17
_FEW_ROUTES = 100
"""With no more on the shortlist, the time is better spent on closing the gap."""
_FEWEST_ROUNDS, _MOST_ROUNDS = 12, 70
_MOVES_PER_ROUND = 1000
"""Where iterations are given."""


class Bound(NamedTuple):
    cost: float | None = None
    """As `Plan.lower_bound`."""
    routes: list[Candidate] | None = None
    """Where they are few: the only ones in a plan that serves as much, and costs no more."""


def prove(task: Task, plan: Plan, budget: Budget) -> Bound:
    """Caps are left out, which can only lower the bound. With locked trucks, none is given."""
    if task.locked or not plan.cost or not budget.remaining:
        return Bound()
    relaxation = Relaxation(task, plan)
    whole = [name for name in relaxation.fleets_of if has_whole_days(relaxation, name)]
    is_large = len(relaxation.orders) > _LARGE_ORDERS * len(relaxation.fleets_of)
    share = (_LARGE_ROUTE_SHARE if is_large else _ROUTE_SHARE) if whole else 1
    rounds = _rounds(task)
    with ThreadPoolExecutor(min(task.threads, _MOST_THREADS)) as executor:
        ascent = Ascent(relaxation, executor)
        if not (proof := ascent.run(_BY_ROUTE, rounds, budget.part(0, share))):
            return Bound()
        bound, routes = proof.bound, shortlist(relaxation, proof, budget)
        if whole and (routes is None or len(routes) > _FEW_ROUTES):
            ascent.take_whole(whole, proof)
            if further := ascent.run(_BY_SUPPLIER, rounds, budget.part(share, 1)):
                bound = max(bound, further.bound)
    return Bound(bound if bound > 0 else None, routes)


def _rounds(task: Task) -> int:
    most = min(_MOST_ROUNDS, _FEWEST_ROUNDS + len(task.network.orders))
    if task.settings.iterations is None:
        return most
    return min(most, _FEWEST_ROUNDS + task.settings.iterations // _MOVES_PER_ROUND)


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from disk, so that no time limit covers that."""
    task = search.trivial_task()
    (kind,), orders = task.network.truck_types, task.network.orders
    prove(task, task.plan([Tour(kind, orders, (kind.start,))]), Budget())
