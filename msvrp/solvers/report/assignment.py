"""The assignment model of the report's appendix: unloadings are assigned to 10-minute periods."""

import math
from collections import defaultdict
from itertools import permutations

from msvrp.language import tr
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.solvers.budget import Budget
from msvrp.solvers.report.mip import NoSolutionError, Program, Variable, is_on
from msvrp.solvers.report.scope import refusal, require_report_setting, too_large
from msvrp.solvers.task import Task, Tour

PERIOD_MINUTES = 10
MOST_ORDERS = 60
MOST_PERIODS = 150


def periods(minutes: float) -> int:
    """Round up, so that a plan in periods can be driven in minutes."""
    return math.ceil(minutes / PERIOD_MINUTES - 1e-9)


class AssignmentProgram(Program):
    """`x[order][p]`: its unloading starts in period p. `back[s]`: the period of s's return.

    As printed, the dock rule blocks only an unloading's first period, and the return rule also
    binds for customers that did not order. Here every period is blocked, and only orders bind.
    """

    def __init__(self, task: Task, budget: Budget) -> None:
        super().__init__(task, budget)
        self.truck = {kind.supplier: kind for kind in task.free_trucks}
        self.origin = min(kind.start for kind in self.truck.values())
        self.greedy = self._greedy_starts()
        self.last = self._last_useful_periods()

    def build(self) -> None:
        self.x = {
            o: {p: self.binary() for p in range(self.first(o), self.last[o] + 1)}
            for o in self.orders
        }
        self.back = {supplier: self.real(0, math.inf) for supplier in self.truck}
        for order in self.orders:
            self.add(self.total(self.x[order].values()) == 1)
            start = self.total([p * chosen for p, chosen in self.x[order].items()])
            self.add(self.back[order.supplier] >= start + self.gap(order, None))
        self._one_truck_at_a_customer()
        self._one_customer_at_a_time()
        chosen = [
            (self.x[order][p], p == self.greedy[order]) for order in self.x for p in self.x[order]
        ]
        self.solver.SetHint([x for x, _ in chosen], [float(on) for _, on in chosen])

    def first(self, order: Order) -> int:
        shift = self.truck[order.supplier].start - self.origin
        return periods(shift + self.drive(order.supplier, None, order))

    def gap(self, order: Order, following: Order | None) -> int:
        """Periods from one start to the next, or to the return; a truck starts once a period."""
        gap = periods(order.unload_minutes) + periods(self.drive(order.supplier, order, following))
        return max(gap, 1) if following else gap

    def _one_truck_at_a_customer(self) -> None:
        at_dock: dict[tuple[str, int], list[Variable]] = defaultdict(list)
        for order, starts in self.x.items():
            for p, chosen in starts.items():
                for blocked in range(p, p + periods(order.unload_minutes)):
                    at_dock[order.customer, blocked].append(chosen)
        for unloading in at_dock.values():
            self.add(self.total(unloading) <= 1)

    def _one_customer_at_a_time(self) -> None:
        for supplier in self.truck:
            for a, b in permutations(self.task.open_orders_of[supplier], 2):
                for p, chosen in self.x[a].items():
                    too_soon = [
                        self.x[b][q] for q in range(p, p + self.gap(a, b)) if q in self.x[b]
                    ]
                    self.add(chosen + self.total(too_soon) <= 1)

    def _greedy_starts(self) -> dict[Order, int]:
        """A first solution: again and again, start whichever order can start soonest."""
        ready, starts = {order: self.first(order) for order in self.orders}, {}
        while ready:
            order = min(ready, key=ready.__getitem__)
            start = starts[order] = ready.pop(order)
            for other in ready:
                if other.supplier == order.supplier:
                    ready[other] = max(ready[other], start + self.gap(order, other))
                elif other.customer == order.customer and other.unload_minutes:
                    ready[other] = max(ready[other], start + periods(order.unload_minutes))
        return starts

    def _last_useful_periods(self) -> dict[Order, int]:
        """No truck of an optimum is later than its own least by more than the greedy total is."""
        known, least = {}, {}
        for supplier in self.truck:
            own = self.task.open_orders_of[supplier]
            known[supplier] = max(self.greedy[order] + self.gap(order, None) for order in own)
            steps = (min(self.gap(a, b) for b in [None, *own] if b is not a) for a in own)
            least[supplier] = min(map(self.first, own)) + sum(steps)
        slack = sum(known.values()) - sum(least.values())
        return {o: least[o.supplier] + slack - self.gap(o, None) for o in self.orders}

    def plan(self, starts: dict[Order, int]) -> Plan:
        tours = []
        for supplier, kind in self.truck.items():
            orders = sorted(self.task.open_orders_of[supplier], key=starts.__getitem__)
            turns = (self.origin + PERIOD_MINUTES * starts[order] for order in orders)
            tours.append(Tour(kind, tuple(orders), tuple(turns)))
        return self.task.plan(tours)


def check(task: Task) -> None:
    require_report_setting(task, tr("assignment model"), MOST_ORDERS, one_truck=True)
    for supplier, orders in task.network.orders_of.items():
        sites = task.network.path(supplier, orders)
        if any(task.network.times[a, b] == math.inf for a in sites for b in sites if a != b):
            raise refusal(
                tr(
                    "The report's assignment model assumes a road between all of a supplier's "
                    "stops, and {supplier} lacks one.",
                    supplier=task.network.supplier(supplier).label,
                )
            )


def best_starts(program: AssignmentProgram) -> dict[Order, int]:
    """Minimise the sum of the return periods."""
    latest = max(program.greedy.values())
    if latest > MOST_PERIODS:
        raise too_large(tr("assignment model"), tr("{count:,} periods", count=latest), MOST_PERIODS)
    # The proved horizon is loose on larger networks; nothing is claimed of their optimality.
    program.last = {order: min(last, latest + 12) for order, last in program.last.items()}
    try:
        program.build()
        program.minimise(program.total(program.back.values()))
    except NoSolutionError:
        return program.greedy
    return {
        o: next(p for p, chosen in program.x[o].items() if is_on(chosen)) for o in program.orders
    }


def solve(task: Task, budget: Budget) -> Plan:
    program = AssignmentProgram(task, budget)
    return program.plan(best_starts(program))
