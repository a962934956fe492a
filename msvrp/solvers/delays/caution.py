"""A stricter copy of a network: its days run slower, and its deadlines come sooner."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from statistics import fmean
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from msvrp.model.clock import Period, joined_periods
from msvrp.model.fleet import Yard
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.model.trucks import Itinerary, Truck, TruckType
from msvrp.rules.booking import Booking
from msvrp.rules.schedule import in_booked_turns
from msvrp.rules.unserved import plan_of
from msvrp.solvers.task import Task

Owned = TypeVar("Owned", Order, TruckType)


@dataclass(frozen=True)
class Caution:
    slowness: float = 0.0
    """The share of time that is added to driving and unloading. Its margin grows along a route."""
    closing: Mapping[Order, float] = field(default_factory=dict)
    """Minutes by which an order's window and periods end sooner. Below 0 it undoes `slowness`."""
    ending: Mapping[TruckType, float] = field(default_factory=dict)
    """Minutes by which a type's shift and longest duty end sooner, and its bans begin."""

    def sparing(self, orders: Iterable[Order]) -> "Caution":
        return replace(self, closing={**self.closing, **dict.fromkeys(orders, 0.0)})

    def going_back(self, suppliers: Collection[str], earlier: "Caution") -> "Caution":
        """With the earlier margins for these suppliers' orders and trucks."""

        def mixed(new: Mapping[Owned, float], old: Mapping[Owned, float]) -> dict[Owned, float]:
            return {
                key: old.get(key, 0.0) if key.supplier in suppliers else new[key] for key in new
            }

        closing, ending = mixed(self.closing, earlier.closing), mixed(self.ending, earlier.ending)
        return replace(self, closing=closing, ending=ending)


class Cautious:
    """A task under some caution, and the way from its routes to the true ones."""

    def __init__(self, task: Task, caution: Caution) -> None:
        self._true_task, network = task, task.network
        self._true_orders = {order.key: order for order in network.orders}
        self._orders = {
            order.key: _closing_sooner(order, caution.closing.get(order, 0.0))
            for order in network.orders
        }
        # Numbers as names keep apart two types that their margins would make equal.
        self._true_kinds = {str(index): kind for index, kind in enumerate(network.truck_types)}
        self._kinds = {
            kind: _ending_sooner(kind, name, caution) for name, kind in self._true_kinds.items()
        }
        stricter = replace(
            network,
            orders=tuple(self._orders.values()),
            truck_types=tuple(self._kinds.values()),
            times=_slower(network, caution.slowness),
            current_routes=(),
        )
        self.task = replace(task, network=stricter, start=(), locked=self.taking(task.locked))

    def taking(self, routes: Iterable[Route]) -> tuple[Route, ...]:
        """Routes of the true orders and trucks, with those of this task in their place."""
        return tuple(_of(route, self._orders, self._kinds[route.truck.type]) for route in routes)

    def open_routes(self, plan: Plan) -> list[Route]:
        """This task's routes as they are timed, of the true orders and trucks. None is locked."""
        locked = {route.truck for route in self.task.locked}
        return [
            _of(route, self._true_orders, self._true_kinds[route.truck.type.name])
            for route in plan.routes
            if route.truck not in locked
        ]


def in_true_time(task: Task, routes: Iterable[Route]) -> Plan:
    """Keep each dock's turns, and the hour of each first call, which `Task.plan` would move."""
    yard = Yard(route.truck for route in task.locked)
    bookings = []
    for route in routes:
        way = Itinerary(
            yard.take(route.truck.type), route.itinerary.orders, route.itinerary.reloads
        )
        bookings.append(replace(Booking.of(route), itinerary=way))
    timed = in_booked_turns(task.network, bookings, task.settings, task.locked)
    return plan_of(task.network, task.locked + timed, task.settings)


def _of(route: Route, orders: Mapping[tuple[str, str, int], Order], kind: TruckType) -> Route:
    stops = tuple(
        stop if (order := orders[stop.order.key]) is stop.order else replace(stop, order=order)
        for stop in route.stops
    )
    return replace(route, truck=Truck(route.truck.id, kind), stops=stops)


def _slower(network: Network, slowness: float) -> NDArray[np.float64]:
    """What unloading may overrun is added to the legs that follow it.

    Longer slots would keep the docks emptier than they will be, and routes would bend for that.
    """
    unloadings = defaultdict(list)
    for order in network.orders:
        unloadings[network.site_of[order.customer]].append(order.unload_minutes)
    times = network.times * (1 + slowness)
    for site, minutes in unloadings.items():
        times[site] += slowness * fmean(minutes)
    return times


def _closing_sooner(order: Order, margin: float) -> Order:
    """A window or a period shrinks at most to the moment at which it opens."""
    if not margin:
        return order
    lead = order.unload_minutes * order.ends_in_hours

    def sooner(start: float, end: float) -> float:
        return max(end - margin, min(end, start + lead))

    hours = joined_periods(Period(start, sooner(start, end)) for start, end in order.hours)
    return replace(order, closes=sooner(order.opens, order.closes), hours=hours)


def _ending_sooner(kind: TruckType, name: str, caution: Caution) -> TruckType:
    """Its minutes are the cheaper for being more, so that costs and caps mean what they did."""
    margin = caution.ending.get(kind, 0.0)
    bans = (Period(max(0.0, start - margin), end) for start, end in kind.no_driving)
    return replace(
        kind,
        name=name,
        cost_per_minute=kind.cost_per_minute / (1 + caution.slowness),
        end=max(kind.start, kind.end - margin),
        max_minutes=max(kind.max_minutes / 2, kind.max_minutes - margin),
        no_driving=joined_periods(bans),
    )
