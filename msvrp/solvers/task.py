"""What a solver is asked to do, and how its answers are ranked."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from msvrp.model.fleet import Yard
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import HALF_CENT, Plan
from msvrp.model.refusal import RefusalError
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.model.trucks import Itinerary, TruckType
from msvrp.rules.booking import Booking
from msvrp.rules.reach import impossible_orders
from msvrp.rules.schedule import timetable
from msvrp.rules.unserved import plan_of
from msvrp.rules.verify import PLANNERS_CHOICE, Violation, find_violations


class UnsuitableSolverError(RefusalError):
    """The network lies outside the chosen solver's assumptions, or is too large for it."""


class Tour(NamedTuple):
    """A solver's route, before it has a truck's name and final times."""

    kind: TruckType
    orders: tuple[Order, ...]
    turns: tuple[float, ...]
    """The minute at which each of its `Route.calls` starts."""
    reloads: tuple[int, ...] = ()
    rest: int | None = None
    """As in `Itinerary` and `Booking`."""

    @classmethod
    def of(cls, route: Route) -> "Tour":
        booking, itinerary = Booking.of(route), route.itinerary
        return cls(
            route.truck.type, itinerary.orders, booking.turns, itinerary.reloads, booking.rest
        )

    def booking(self, yard: Yard) -> Booking:
        itinerary = Itinerary(yard.take(self.kind), self.orders, self.reloads)
        return Booking(itinerary, self.turns, self.rest)


class Rank(NamedTuple):
    """Lower is better, and earlier fields always outweigh later ones."""

    unserved: int
    """The sum of their `Task.weights`."""
    idle_trucks: int
    over_caps: float
    cost: float


@dataclass(frozen=True)
class Task:
    network: Network
    settings: Settings
    start: tuple[Route, ...] = ()
    """Routes to begin from. They may be late."""
    locked: tuple[Route, ...] = ()
    """Routes that keep their stops and slots."""
    caps: Mapping[str, float] = field(default_factory=dict)
    """The most that each supplier may pay."""
    cooling: tuple[float, float] = (0.0, 1.0)
    """The stretch of its cooling that the search runs through: 0 is hottest, and 1 coldest."""

    @property
    def threads(self) -> int:
        return self.settings.threads or available_cores()

    @cached_property
    def open_orders_of(self) -> dict[str, list[Order]]:
        """The orders left to plan, by supplier id: not locked, and not impossible."""
        settled = {stop.order for route in self.locked for stop in route.stops}
        settled.update(impossible_orders(self.network))
        return {
            supplier: [order for order in orders if order not in settled]
            for supplier, orders in self.network.orders_of.items()
        }

    @cached_property
    def free_trucks(self) -> dict[TruckType, int]:
        """How many trucks of each type can get a route, supplier by supplier."""
        locked = Counter(route.truck.type for route in self.locked)
        free = {}
        for supplier, fleet in self.network.fleet_of.items():
            orders = len(self.open_orders_of[supplier])
            for kind in fleet:
                owned = orders if kind.count is None else kind.count - locked[kind]
                if (count := min(owned, orders)) > 0:
                    free[kind] = count
        return free

    @cached_property
    def caps_left(self) -> dict[str, float]:
        """The caps, less what locked routes already cost."""
        locked = Plan(self.locked)
        return {name: cap - locked.cost_of(name) for name, cap in self.caps.items()}

    @cached_property
    def levels(self) -> dict[Order, int]:
        """Each order's place among the priorities in use, from 0 for the highest."""
        orders = self.network.orders
        level = {rank: index for index, rank in enumerate(sorted({o.rank for o in orders}))}
        return {order: level[order.rank] for order in orders}

    @cached_property
    def weights(self) -> dict[Order, int]:
        """An order outweighs all those of lower priority together, and the lowest weigh 1."""
        weight, below = {}, 0
        for level, count in sorted(Counter(self.levels.values()).items(), reverse=True):
            weight[level] = below + 1
            below += count * weight[level]
        return {order: weight[level] for order, level in self.levels.items()}

    def with_share(self, share: float) -> "Task":
        """Of its iterations, if it has any."""
        if (moves := self.settings.iterations) is None:
            return self
        settings = replace(self.settings, iterations=max(1, round(share * moves)))
        return replace(self, settings=settings)

    def must_use(self, kind: TruckType) -> bool:
        return self.settings.use_all_trucks and kind.count is not None

    def plan(self, tours: Iterable[Tour]) -> Plan:
        """Name the trucks, take out needless waiting, and list what is left unserved."""
        yard = Yard(route.truck for route in self.locked)
        bookings = [tour.booking(yard) for tour in tours]
        routes = timetable(self.network, bookings, self.settings, self.locked)
        return plan_of(self.network, self.locked + routes, self.settings)

    def allows(self, plan: Plan) -> bool:
        return not self.unexcused(find_violations(self.network, plan, self.settings))

    def unexcused(self, violations: Iterable[Violation]) -> list[Violation]:
        """All but the rules that a planner's locked trucks may break."""
        excused = {None, *(route.truck for route in self.locked)} if self.locked else set()
        return [
            violation
            for violation in violations
            if not (violation.rule in PLANNERS_CHOICE and violation.truck in excused)
        ]

    def rank(self, plan: Plan) -> Rank:
        used = Counter(route.truck.type for route in plan.routes)
        idle = sum(
            (kind.count or 0) - used[kind]
            for kind in self.network.truck_types
            if self.must_use(kind)
        )
        over = (plan.cost_of(supplier) - cap for supplier, cap in self.caps.items())
        unserved = sum(self.weights[each.order] for each in plan.unserved)
        return Rank(unserved, idle, sum(x for x in over if x > HALF_CENT), plan.cost)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
