"""What both models share: each order goes once, the docks, the aims and the caps."""

import math
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from ortools.sat.python import cp_model

from msvrp.model.network import Customer, Supplier
from msvrp.model.orders import Order
from msvrp.model.plan import HALF_CENT, Plan
from msvrp.model.route import Route
from msvrp.model.trucks import TruckType
from msvrp.solvers.arcs import Arc
from msvrp.solvers.exact.units import Expression, Ticks
from msvrp.solvers.task import Task, Tour

_FINEST_MONEY = 1e9
"""Parts of one unit of money."""
_LARGEST_SUM = 2.0**60
"""CP-SAT refuses a constraint that could overflow 64 bits."""
_CAP_SLACK = 0.8 * HALF_CENT
"""A little less than `Task.rank` forgives, which leaves room for the rounding."""


class Shortfall(NamedTuple):
    """Something that outranks cost."""

    in_model: Expression
    in_plan: Callable[[Plan], int]
    unavoidable: int


class PlanModel(ABC):
    """A subclass adds each truck type's circuits, their `costs`, and their work at the docks."""

    def __init__(self, task: Task, known: Plan) -> None:
        self.task, self.model, self.ticks = task, cp_model.CpModel(), Ticks(task, known)
        self.orders = [order for orders in task.open_orders_of.values() for order in orders]
        self.served = {order: self.model.new_bool_var("") for order in self.orders}
        self.carries: dict[tuple[TruckType, Order], cp_model.IntVar] = {}
        self.trucks_out: dict[TruckType, Expression] = {}
        self.costs: dict[str, list[Expression | float]] = defaultdict(list)
        self._slots: dict[Customer | Supplier, list[cp_model.IntervalVar]] = defaultdict(list)

        self._route_trucks()
        self._carry_each_order_once()
        self._hold_locked_slots()
        self._share_docks()
        self.shortfalls = [*self._unserved_by_priority(), self._idle_trucks()]
        """In the order of `Rank`."""
        terms = [term for terms in self.costs.values() for term in terms]
        self.cost = Plan(task.locked).cost + cp_model.LinearExpr.sum(terms)

    @abstractmethod
    def _route_trucks(self) -> None: ...

    @abstractmethod
    def hint(self, routes: Iterable[Route]) -> None: ...

    @abstractmethod
    def tours(self, solver: cp_model.CpSolver) -> Iterator[Tour]: ...

    def tune(self, solver: cp_model.CpSolver) -> None:  # noqa: B027
        """Set the solver's parameters that suit this model."""

    def orders_for(self, kind: TruckType) -> list[Order]:
        orders = self.task.open_orders_of[kind.supplier]
        return [order for order in orders if self.task.network.can_carry(kind, order)]

    def cost_per_tick(self, kind: TruckType) -> float:
        return kind.cost_per_minute * self.ticks.minutes(1)

    def add_circuits(self, kind: TruckType, arcs: Iterable[Arc]) -> dict[Arc, cp_model.IntVar]:
        """Return whether each arc is driven. Each circuit through the depot is one truck's day."""
        model, orders = self.model, self.orders_for(kind)
        node = {stop: index for index, stop in enumerate([None, *orders])}
        driven = {arc: model.new_bool_var("") for arc in arcs}
        edges: list[tuple[int, int, cp_model.LiteralT]] = [
            (node[a], node[b], used) for (a, b), used in driven.items()
        ]
        for order in orders:
            self.carries[kind, order] = model.new_bool_var("")
            edges.append((node[order], node[order], ~self.carries[kind, order]))
        # The constraint wants at least one circuit, so a type that stays home drives an idle one.
        idle = len(node)
        model.add_multiple_circuit([*edges, (0, idle, True), (idle, 0, True)])
        self.trucks_out[kind] = sum(used for (first, _), used in driven.items() if first is None)
        model.add(self.trucks_out[kind] <= self.task.free_trucks[kind])
        return driven

    def unload(self, order: Order, start: Expression, is_so: cp_model.LiteralT) -> None:
        if length := self.ticks(order.unload_minutes):
            length += self.ticks(self.task.settings.buffer_minutes)
            slot = self.model.new_optional_fixed_size_interval_var(start, length, is_so, "")
            self._slots[self.task.network.customer(order.customer)].append(slot)

    def load(self, kind: TruckType, start: Expression, is_so: cp_model.LiteralT) -> None:
        depot = self.task.network.supplier(kind.supplier)
        if depot.docks and (length := self.ticks(kind.load_minutes)):
            slot = self.model.new_optional_fixed_size_interval_var(start, length, is_so, "")
            self._slots[depot].append(slot)

    def _carry_each_order_once(self) -> None:
        for order in self.orders:
            fleet = self.task.network.fleet_of[order.supplier]
            carriers = [self.carries[k, order] for k in fleet if (k, order) in self.carries]
            self.model.add(sum(carriers) == self.served[order])

    def _hold_locked_slots(self) -> None:
        for route in self.task.locked:
            for loading in route.loadings:
                self.load(route.truck.type, self.ticks(loading.start), True)
            for stop in route.stops:
                self.unload(stop.order, self.ticks(stop.start), True)

    def _share_docks(self) -> None:
        for site, slots in self._slots.items():
            docks = min(site.docks or len(slots), len(slots))
            if docks == 1:
                self.model.add_no_overlap(slots)
            else:
                self.model.add_cumulative(slots, [1] * len(slots), docks)

    def _unserved_by_priority(self) -> Iterator[Shortfall]:
        """Only open orders count: the others are the same in every plan."""
        levels = defaultdict(set)
        for order in self.orders:
            levels[order.rank].add(order)
        for _, orders in sorted(levels.items()):
            served = [self.served[order] for order in self.orders if order in orders]
            unserved = len(orders) - cp_model.LinearExpr.sum(served)
            yield Shortfall(unserved, partial(_left_out, orders), 0)

    def _idle_trucks(self) -> Shortfall:
        task = self.task
        required = [kind for kind in task.free_trucks if task.must_use(kind)]
        at_start = task.rank(Plan(task.locked)).idle_trucks
        return Shortfall(
            at_start - cp_model.LinearExpr.sum([self.trucks_out[kind] for kind in required]),
            lambda plan: task.rank(plan).idle_trucks,
            at_start - sum(task.free_trucks[kind] for kind in required),
        )

    def keep_caps(self) -> None:
        """Constraints must be whole. Rates are rounded down, so that no valid plan is cut off.

        They keep as many decimals as fit, so what that lets in is far below a cent.
        """
        for supplier, cap in self.task.caps_left.items():
            if terms := self.costs[supplier]:
                flat = cp_model.FlatFloatExpr(cp_model.LinearExpr.sum(terms))
                rates = zip(flat.coeffs, flat.vars, strict=True)
                most = sum(rate * variable.domain.max() for rate, variable in rates)
                if cap < most:
                    scale = min(_FINEST_MONEY, _LARGEST_SUM / max(1.0, most))
                    whole = [math.floor(rate * scale) for rate in flat.coeffs]
                    bill = cp_model.LinearExpr.weighted_sum(flat.vars, whole)
                    self.model.add(bill <= math.floor((cap + _CAP_SLACK) * scale))


def _left_out(orders: set[Order], plan: Plan) -> int:
    return len(orders - plan.served)
