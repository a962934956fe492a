"""Two plans for one network, and what may honestly be said of the difference."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import HALF_CENT, Plan
from msvrp.model.settings import Settings
from msvrp.model.trucks import Truck
from msvrp.planning.baselines import Baselines, shares_docks
from msvrp.planning.booked import itineraries_of
from msvrp.rules.schedule import as_planned
from msvrp.rules.verify import PLANNERS_CHOICE, BrokenPlanError, Violation, find_violations, verify
from msvrp.solvers.task import Task


@dataclass(frozen=True)
class Comparison:
    """Both plans are verified on construction. Rules that a planner may choose to break pass."""

    network: Network
    settings: Settings
    """As used: `baseline` and `threads` are filled in."""
    independent: Plan
    coordinated: Plan
    own_best: Plan | None = None
    """Each supplier at its own least cost, then queueing; None where that is `independent`."""
    unconstrained_cost: float | None = None
    """With `no_worse_off`: the least cost found without that rule."""
    locked: frozenset[Truck] = frozenset()
    """Trucks of the coordinated plan that a re-solve leaves as they are."""
    notes: tuple[str, ...] = ()
    """What the planner should know about this solve, as sentences."""
    baseline_effort: float = 1.0
    """The share of its search that each supplier alone had time for. Below 1 it may be weak."""
    edited: bool = False
    """The coordinated plan, or a locked part of it, is the planner's and not the search's."""
    booked: Plan | None = None
    """What suppliers reach by booking slots in turn; None where that was not worked out."""
    booking_effort: float = 1.0
    """Like `baseline_effort`, for the booked plan. It is 0 too where there was no time for one."""
    pinned: frozenset[Order] = frozenset()
    """Orders whose slots in the coordinated plan keep their times through edits and re-solves."""

    def __post_init__(self) -> None:
        if self.pinned and not self.pinned <= self.coordinated.served:
            raise ValueError("an order is pinned that the coordinated plan does not serve")
        if broken := [each for each in self.violations if each.rule not in PLANNERS_CHOICE]:
            raise BrokenPlanError(broken)
        for plan in {id(plan): plan for plan in self.baselines.plans}.values():
            verify(self.network, plan, self.settings.unbuffered, PLANNERS_CHOICE)

    @cached_property
    def violations(self) -> list[Violation]:
        """The rules that the planner's edits break in the coordinated plan."""
        return find_violations(self.network, self.coordinated, self.settings)

    @property
    def baselines(self) -> Baselines:
        return Baselines(self.independent, self.own_best or self.independent, self.booked)

    @property
    def pins(self) -> dict[Order, float]:
        """The minute at which each pinned order starts unloading."""
        routes = self.coordinated.routes if self.pinned else ()
        return {s.order: s.start for route in routes for s in route.stops if s.order in self.pinned}

    def with_locks(self, trucks: Iterable[Truck]) -> "Comparison":
        return self._amended(locked=frozenset(trucks))

    def with_pins(self, orders: Iterable[Order]) -> "Comparison":
        """They are pinned where they are."""
        return self._amended(pinned=frozenset(orders))

    def after_edit(self, plan: Plan) -> "Comparison":
        """Take a plan made by hand. Nothing that a search proved, priced or noted is true of it."""
        task = Task(self.network, self.settings)
        rerouted = [
            supplier
            for supplier in self.network.depot_of
            if itineraries_of(plan, supplier) != itineraries_of(self.coordinated, supplier)
        ]
        baselines = self.baselines.learning_from(plan, task, settled=True, among=rerouted)
        return self._amended(
            coordinated=plan.with_proof(None),
            own_best=baselines.third_plan(self.settings),
            booked=baselines.booked,
            unconstrained_cost=None,
            notes=(),
            edited=True,
        )

    def _amended(self, **changes: Any) -> "Comparison":
        """What is slow to work out of a large network, and still holds, is handed on."""
        amended, lasting = replace(self, **changes), ["shares_docks"]
        if amended.baselines.own_best is self.baselines.own_best:
            lasting.append("_cost_without_queues")
        vars(amended).update({name: vars(self)[name] for name in lasting if name in vars(self)})
        return amended

    def after_search(self, plan: Plan, baselines: Baselines, notes: Iterable[str]) -> "Comparison":
        """Take the outcome of a re-solve, and keep the figures that still hold for it."""
        free = self.unconstrained_cost if plan.served == self.coordinated.served else None
        return replace(
            self,
            independent=baselines.independent,
            coordinated=plan.following(self.coordinated),
            own_best=baselines.third_plan(self.settings),
            booked=baselines.booked,
            unconstrained_cost=None if free is None else min(free, plan.cost),
            notes=tuple(notes),
            edited=self.edited and (bool(self.locked or self.pinned) or plan is self.coordinated),
        )

    @property
    def same_orders(self) -> bool:
        return self.independent.served == self.coordinated.served

    @property
    def saving(self) -> float | None:
        """None where the plans serve different orders, since their costs then do not compare."""
        return self.independent.cost - self.coordinated.cost if self.same_orders else None

    @property
    def saving_alone(self) -> float | None:
        """The part of the saving that suppliers reach by each planning better, uncoordinated.

        None where that cannot be said: a plan that would show it serves other orders, is late, or
        breaks a rule.
        """
        if self.saving is None or not self.shares_docks:
            return self.saving
        if self.violations:
            return None
        own_best = self.baselines.own_best
        if own_best.served != self.independent.served:
            return None
        alone = max(0.0, min(self.independent.cost - own_best.cost, self.saving))
        return alone if own_best.on_time or alone < HALF_CENT else None

    @cached_property
    def shares_docks(self) -> bool:
        """Whether two suppliers unload at one customer. If not, there is nothing to coordinate."""
        return shares_docks(self.network)

    @property
    def saving_by_coordination(self) -> float | None:
        if self.saving is None or self.saving_alone is None:
            return None
        return self.saving - self.saving_alone

    @property
    def saving_over_booking(self) -> float | None:
        """None where there is no booked plan, or it serves other orders than the coordinated."""
        if self.booked is None or self.booked.served != self.coordinated.served:
            return None
        return self.booked.cost - self.coordinated.cost

    @property
    def no_queue_cost(self) -> float | None:
        """Each supplier's own best with the docks to itself: an estimate of the least cost."""
        is_comparable = self.baselines.own_best.served == self.coordinated.served
        return self._cost_without_queues if is_comparable else None

    @cached_property
    def _cost_without_queues(self) -> float:
        routes = self.baselines.own_best.routes
        return sum(as_planned(self.network, route, self.settings).cost for route in routes)

    @cached_property
    def worse_off(self) -> tuple[str, ...]:
        """Ids of the suppliers that pay more in the coordinated plan."""
        return tuple(
            supplier.id
            for supplier in self.network.suppliers
            if self.coordinated.cost_of(supplier.id)
            > self.independent.cost_of(supplier.id) + HALF_CENT
        )

    @cached_property
    def losing_deliveries(self) -> tuple[str, ...]:
        """Ids of the suppliers with an order that only the independent plan serves."""
        losers = {order.supplier for order in self.independent.served - self.coordinated.served}
        return tuple(supplier for supplier in self.network.depot_of if supplier in losers)
