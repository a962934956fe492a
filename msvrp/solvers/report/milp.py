"""The report's MILP (section 3.4), and its appendix's time-window model, which simplifies it."""

import math

from msvrp.language import tr
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.trucks import TruckType
from msvrp.solvers.arcs import Arc, follow_arcs
from msvrp.solvers.budget import Budget
from msvrp.solvers.report.mip import (
    NoSolutionError,
    Program,
    Variable,
    as_scheduled,
    is_on,
    unloading,
)
from msvrp.solvers.report.scope import require_report_setting, too_large, without_a_plan
from msvrp.solvers.task import Task, Tour

MOST_ORDERS = 100
MOST_ARCS = 5_000


class ArcProgram(Program):
    """`y[t][i, j]`: truck t drives from i to j. `r[i]`: unloading starts. `finish[t]`: t is back.

    The report indexes r and the rank z by truck as well. One truck serves each order, so that
    index is dropped, and the timing rules sum y over the supplier's trucks.
    """

    def __init__(self, task: Task, budget: Budget, trucks: list[TruckType]) -> None:
        super().__init__(task, budget)
        self.trucks = trucks
        self.horizon = self.serial_horizon()
        self.y = [self._arcs_of(kind) for kind in self.trucks]
        first_start = min(kind.start for kind in self.trucks)
        self.r = {
            order: self.real(as_scheduled(first_start), self.horizon) for order in self.orders
        }
        self.finish = [self.real(as_scheduled(kind.start), self.horizon) for kind in self.trucks]

        for supplier in dict.fromkeys(kind.supplier for kind in self.trucks):
            driven = self._driven(supplier)
            self._enter_each_order_once(supplier, driven)
            self._follow_in_time(supplier, driven)
            self._forbid_subtours(supplier, driven)
        for truck, kind in enumerate(self.trucks):
            self._make_one_round_trip(truck, kind)
            self._keep_capacity(truck, kind)
            self._time_the_ends(truck, kind)
        self.keep_unloadings_apart(self.r)

    def _arcs_of(self, kind: TruckType) -> dict[Arc, Variable]:
        stops = [None, *self.task.open_orders_of[kind.supplier]]
        return {
            (i, j): self.binary()
            for i in stops
            for j in stops
            if i is not j and self.drive(kind.supplier, i, j) < math.inf
        }

    def _driven(self, supplier: str) -> dict[Arc, Variable]:
        own = [y for y, kind in zip(self.y, self.trucks, strict=True) if kind.supplier == supplier]
        return {arc: self.total([y[arc] for y in own]) for arc in own[0]}

    def _into(self, y: dict[Arc, Variable], stop: Order | None) -> Variable:
        return self.total([used for (_, j), used in y.items() if j is stop])

    def _enter_each_order_once(self, supplier: str, driven: dict[Arc, Variable]) -> None:
        for order in self.task.open_orders_of[supplier]:
            self.add(self._into(driven, order) == 1)

    def _follow_in_time(self, supplier: str, driven: dict[Arc, Variable]) -> None:
        for (i, j), used in driven.items():
            if i and j:
                gap = unloading(i) + self.drive(supplier, i, j)
                big_m = self.horizon + gap - self.r[j].lb()
                self.add(self.r[j] >= self.r[i] + gap - big_m * (1 - used))

    def _forbid_subtours(self, supplier: str, driven: dict[Arc, Variable]) -> None:
        """Miller, Tucker and Zemlin's ranks, as lifted by Desrochers and Laporte."""
        n = len(self.task.open_orders_of[supplier])
        z = {order: self.real(1, n) for order in self.task.open_orders_of[supplier]}
        for (i, j), used in driven.items():
            if i and j:
                self.add(z[i] - z[j] + n * used + (n - 2) * driven.get((j, i), 0) <= n - 1)

    def _make_one_round_trip(self, truck: int, kind: TruckType) -> None:
        y = self.y[truck]
        for stop in [None, *self.task.open_orders_of[kind.supplier]]:
            self.add(self._into(y, stop) == self.total([v for (i, _), v in y.items() if i is stop]))
        trips = self._into(y, None)
        self.add(trips == 1 if self.task.must_use(kind) else trips <= 1)
        if truck and self.trucks[truck - 1] == kind:  # identical trucks: the fuller goes first
            self.add(self._load(truck - 1) >= self._load(truck))

    def _load(self, truck: int) -> Variable:
        return self.total([j.quantity * used for (_, j), used in self.y[truck].items() if j])

    def _keep_capacity(self, truck: int, kind: TruckType) -> None:
        y, trips = self.y[truck], self._into(self.y[truck], None)
        self.add(self._load(truck) <= kind.capacity * trips)
        if kind.volume < math.inf:
            volume = self.total([j.volume * used for (_, j), used in y.items() if j])
            self.add(volume <= kind.volume * trips)

    def _time_the_ends(self, truck: int, kind: TruckType) -> None:
        start, finish, busy = as_scheduled(kind.start), self.finish[truck], []
        for (i, j), used in self.y[truck].items():
            gap = self.drive(kind.supplier, i, j) + (unloading(i) if i else 0)
            busy.append(gap * used)
            if j and not i:
                self.add(self.r[j] >= self.r[j].lb() + (start + gap - self.r[j].lb()) * used)
            elif i and not j:
                self.add(finish >= self.r[i] + gap - (self.horizon + gap - start) * (1 - used))
        # Not in the report, and implied by it: without this the relaxation ignores time entirely.
        self.add(finish >= start + self.total(busy))

    def distance(self, truck: int) -> Variable:
        supplier = self.trucks[truck].supplier
        return self.total([self.km(supplier, *arc) * used for arc, used in self.y[truck].items()])

    def cost(self, truck: int) -> Variable:
        kind = self.trucks[truck]
        return (
            kind.cost_per_km * self.distance(truck)
            + kind.cost_per_minute * (self.finish[truck] - as_scheduled(kind.start))
            + kind.fixed_cost * self._into(self.y[truck], None)
        )

    def plan(self) -> Plan:
        return self.task.plan(
            Tour(kind, orders, tuple(self.r[order].solution_value() for order in orders))
            for kind, y in zip(self.trucks, self.y, strict=True)
            for orders in follow_arcs(arc for arc, used in y.items() if is_on(used))
        )


def _all_trucks(task: Task) -> list[TruckType]:
    return [kind for kind, count in task.free_trucks.items() for _ in range(count)]


def _require_few_arcs(task: Task, trucks: list[TruckType], method: str) -> None:
    arcs = sum(len(task.open_orders_of[kind.supplier]) ** 2 for kind in trucks)
    if arcs > MOST_ARCS:
        raise too_large(method, tr("{count:,} arc variables", count=arcs), MOST_ARCS)


def check_milp(task: Task) -> None:
    require_report_setting(task, "MILP", MOST_ORDERS)
    _require_few_arcs(task, _all_trucks(task), "MILP")


def solve_milp(task: Task, budget: Budget) -> Plan:
    """Minimise cost."""
    try:
        program = ArcProgram(task, budget, _all_trucks(task))
        program.minimise(program.total(map(program.cost, range(len(program.trucks)))))
    except NoSolutionError as error:
        return without_a_plan(task, budget, "MILP", proved=error.proved)
    bound = program.solver.Objective().BestBound()
    return program.plan().with_proof(bound, complete=program.proved)


def check_time_window(task: Task) -> None:
    require_report_setting(task, tr("time-window model"), MOST_ORDERS, one_truck=True)
    _require_few_arcs(task, list(task.free_trucks), tr("time-window model"))


def solve_time_window(task: Task, budget: Budget) -> Plan:
    """Minimise distance alone, with one truck per supplier. This proves nothing about cost."""
    try:
        program = ArcProgram(task, budget, list(task.free_trucks))
        program.minimise(program.total(map(program.distance, range(len(program.trucks)))))
    except NoSolutionError as error:
        return without_a_plan(task, budget, tr("time-window model"), proved=error.proved)
    return program.plan()
