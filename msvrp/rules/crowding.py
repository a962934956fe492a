"""Explain an order that is not proved impossible, by what one plan leaves it."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property
from typing import NamedTuple

from msvrp.model.clock import clock_time, duration, to_seconds
from msvrp.model.day_rules import rules_in
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.route import Route, Stop
from msvrp.model.trucks import TruckType
from msvrp.rules.carriers import carriers
from msvrp.rules.reach import impossible_orders
from msvrp.rules.remedies import LaterShiftEnd, LongerDistance, LongerDuty
from msvrp.rules.spare import MOST_ROUTES_TRIED, Errand, Spare
from msvrp.rules.wording import km, listed, load, space, weight


class _Room(NamedTuple):
    """What is left on one trip, or on one that a truck in use could still make."""

    kind: TruckType
    quantity: float
    volume: float
    collect: float


class Crowding:
    def __init__(
        self, network: Network, plan: Plan, spare: Spare, buffer: float, *, together: bool
    ) -> None:
        self._together = together
        """Whether orders of different suppliers were weighed against each other."""
        self._network, self._plan, self._spare, self._buffer = network, plan, spare, buffer
        self._shortage = cache(self._fleet_shortage)
        self._rooms = cache(lambda supplier: list(self._rooms_left(supplier)))
        self._other_rules = "the other rules of the day" if rules_in(network) else ""
        self._has_priorities = len({order.priority for order in network.orders}) > 1

    def explain(self, order: Order) -> str:
        spare, free = self._spare, self._spare.trucks(order)
        if not free:
            reason = self._shortage(order.supplier) or self._no_free_truck(order)
        elif spare.missing_roads(order):
            reason = (
                "A free truck has no road straight there and back, and no place was found for it "
                "among other stops."
            )
        elif self._is_on_time(order):
            return "A truck and a dock slot are free for it, but this plan does not use them."
        else:
            reason = self._too_late(order, free)
        return reason + (self._gave_way(order) if self._has_priorities else "")

    def _is_on_time(self, order: Order) -> bool:
        return any(not self._spare.errand(kind, order).wants for kind in self._spare.trucks(order))

    def _too_late(self, order: Order, free: list[TruckType]) -> str:
        errand = self._spare.errand
        alone = [errand(kind, order, at_depot=False, at_customer=False) for kind in free]
        in_time = [each.duty.truck.type for each in alone if not each.wants]
        if not in_time:
            best = min(alone, key=lambda each: sum(each.duty.lateness))
            return (
                f"Sent straight there and back at {clock_time(best.duty.departure / 60)}, a free "
                f"truck would {_fault(best)}. No place was found for it among other stops."
            )
        if all(errand(kind, order, at_depot=False).wants for kind in in_time):
            return self._no_slot(order, in_time)
        return (
            "No plan was found that loads it in time. In this one, other trucks are being loaded "
            "at the depot, and a free truck that waits for its turn is too late."
        )

    def _no_slot(self, order: Order, kinds: list[TruckType]) -> str:
        customer = self._network.customer(order.customer)
        docks = "the dock" if customer.docks == 1 else f"the {customer.docks} docks"
        slot = f"{duration(order.unload_minutes)} slot"
        if self._buffer:
            slot += f", with its {duration(self._buffer)} buffer,"
        limits = ["in receiving hours"] if order.hours else []
        if order.closes < math.inf:
            limits.append(f"by {clock_time(order.latest_start)}")
        if any(kind.end < math.inf for kind in kinds):
            limits.append("in time to be back within the shift")
        if any(kind.max_minutes < math.inf for kind in kinds):
            limits.append("in time to keep to the longest duty")
        return (
            f"No plan was found with a slot for it at {customer.label}. In this one, other "
            f"deliveries hold {docks}, and no {slot} that a free truck can reach starts "
            f"{listed(limits or ['in time'])}."
        )

    def _fleet_shortage(self, supplier: str) -> str:
        """Proved: the fleet cannot carry all of the orders that are possible one by one."""
        network, fleet = self._network, self._network.fleet_of[supplier]
        if any(kind.count is None for kind in fleet):
            return ""
        impossible = impossible_orders(network)
        orders = [order for order in network.orders_of[supplier] if order not in impossible]
        which = "" if len(orders) == len(network.orders_of[supplier]) else " within its reach"
        trips = ", counting every trip" if any(kind.trips > 1 for kind in fleet) else ""
        for held, ordered, amount, what in (
            ("capacity", "quantity", weight, "orders"),
            ("volume", "volume", space, "orders"),
            ("capacity", "collect", weight, "returns"),
        ):
            room = sum((kind.count or 0) * kind.trips * getattr(kind, held) for kind in fleet)
            needed = sum(getattr(order, ordered) for order in orders)
            if round(needed - room, 6) > 0:
                return (
                    f"The fleet is too small: its {held} is {amount(network, room)} in all{trips}, "
                    f"and the {what}{which} come to {amount(network, needed)}."
                )
        return ""

    def _no_free_truck(self, order: Order) -> str:
        network, kinds = self._network, carriers(self._network, order)
        if any(
            order.quantity <= quantity and order.volume <= volume and order.collect <= collect
            for kind, quantity, volume, collect in self._rooms(order.supplier)
            if kind in kinds
        ):
            rules = f", shifts and {self._other_rules}" if self._other_rules else " and shifts"
            return (
                "Every truck that could carry it is in use, and no place that keeps to the roads, "
                f"windows{rules} was found on those with room."
            )
        returns = f" and returns of {weight(network, order.collect)}" if order.collect else ""
        return (
            "Every truck that could carry it is in use, and as this plan loads them none has room "
            f"left for {load(network, order.quantity, order.volume)}{returns}."
        )

    def _rooms_left(self, supplier: str) -> Iterator[_Room]:
        for route in self._plan.routes_of(supplier):
            kind = route.truck.type
            if len(route.trips) < kind.trips:
                yield _Room(kind, math.inf, math.inf, math.inf)
            for trip in route.trips:
                collected = sum(order.collect for order in trip.orders)
                left = kind.capacity - trip.load, kind.volume - trip.volume
                yield _Room(kind, *(round(x, 6) for x in (*left, kind.capacity - collected)))

    def _gave_way(self, order: Order) -> str:
        """Said only where it is shown to fit in the place of orders of higher priority."""
        spare, kinds = self._spare, carriers(self._network, order)
        stops = [stop for stop in self._stops_at[order.customer] if _outranks(stop.order, order)]
        stops = [stop for stop in stops if self._together or stop.order.supplier == order.supplier]
        if stops and not spare.missing_roads(order):
            with spare.without((stop.order, to_seconds(stop.start)) for stop in stops):
                is_the_dock = self._is_on_time(order)
            if is_the_dock:
                return " It gave way to orders of higher priority at that dock."
        routes = [
            route
            for route in self._plan.routes_of(order.supplier)
            if route.truck.type in kinds and any(_outranks(s.order, order) for s in route.stops)
        ]
        for route in routes[:MOST_ROUTES_TRIED]:
            if any(spare.has_time_for(route, trips) for trips in _in_their_place(route, order)):
                return f" It gave way to orders of higher priority on truck {route.truck.id}."
        return ""

    @cached_property
    def _stops_at(self) -> dict[str, list[Stop]]:
        found = defaultdict(list)
        for stop in (stop for route in self._plan.routes for stop in route.stops):
            found[stop.customer].append(stop)
        return found


def _fault(errand: Errand) -> str:
    match errand.wants[-1]:
        case LongerDistance(kind):
            return f"drive {km(errand.km)}, and its longest distance is {km(kind.max_km)}"
        case LongerDuty(kind, minutes):
            return f"work {duration(minutes)}, and its longest duty is {duration(kind.max_minutes)}"
        case LaterShiftEnd(kind, end):
            return f"be back at {clock_time(end)}, and its shift ends at {clock_time(kind.end)}"
    return f"start unloading at {clock_time(errand.duty.starts[-1] / 60)}, which is too late"


def _outranks(other: Order, order: Order) -> bool:
    return other.rank < order.rank


def _in_their_place(route: Route, order: Order) -> Iterator[list[list[Order]]]:
    """The trips without what outranks the order, and with it where the first or last such was."""
    higher = [stop.order for stop in route.stops if _outranks(stop.order, order)]
    for replaced in dict.fromkeys((higher[0], higher[-1])):
        swapped = ([order if o is replaced else o for o in trip] for trip in route.itinerary.trips)
        yield [[each for each in trip if not _outranks(each, order)] for trip in swapped]
