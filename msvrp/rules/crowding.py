"""Explain an order that is not proved impossible, by what one plan leaves it."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property, partial
from typing import NamedTuple

from msvrp.language import joined, tr, tr_n
from msvrp.model.clock import clock_time, duration, to_seconds
from msvrp.model.day_rules import rules_in
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.route import Route, Stop
from msvrp.model.trucks import TruckType
from msvrp.model.units import weight
from msvrp.rules.remedies import LaterShiftEnd, LongerDistance, LongerDuty
from msvrp.rules.shortage import fleet_shortage
from msvrp.rules.spare import MOST_ROUTES_TRIED, Errand, Spare
from msvrp.rules.wording import km_apart, listed, load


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
        self._shortage = cache(partial(fleet_shortage, network))
        self._rooms = cache(lambda supplier: list(self._rooms_left(supplier)))
        self._has_priorities = len({order.priority for order in network.orders}) > 1

    def explain(self, order: Order) -> str:
        spare, free = self._spare, self._spare.trucks(order)
        if not free:
            reason = self._shortage(order.supplier) or self._no_free_truck(order)
        elif spare.missing_roads(order):
            reason = tr(
                "A free truck has no road straight there and back, and no place was found for it "
                "among other stops."
            )
        elif self._is_on_time(order):
            return tr("A truck and a dock slot are free for it, but this plan does not use them.")
        else:
            reason = self._too_late(order, free)
        return joined(reason, self._gave_way(order)) if self._has_priorities else reason

    def _is_on_time(self, order: Order) -> bool:
        return any(not self._spare.errand(kind, order).wants for kind in self._spare.trucks(order))

    def _too_late(self, order: Order, free: list[TruckType]) -> str:
        errand = self._spare.errand
        alone = [errand(kind, order, at_depot=False, at_customer=False) for kind in free]
        in_time = [each.duty.truck.type for each in alone if not each.wants]
        if not in_time:
            best = min(alone, key=lambda each: sum(each.duty.lateness))
            return joined(_fault(best), tr("No place was found for it among other stops."))
        loaded = (kind for kind in in_time if kind.load_minutes)  # no other waits at its depot
        if all(errand(kind, order, at_depot=False).wants for kind in loaded):
            return self._no_slot(order, in_time)
        return tr(
            "No plan was found that loads it in time. In this one, other trucks are being loaded "
            "at the depot, and a free truck that waits for its turn is too late."
        )

    def _no_slot(self, order: Order, kinds: list[TruckType]) -> str:
        customer, length = self._network.customer(order.customer), duration(order.unload_minutes)
        if self._buffer:
            buffer = duration(self._buffer)
            slot = tr("{length} slot, with its {buffer} buffer,", length=length, buffer=buffer)
        else:
            slot = tr("{length} slot", length=length)
        return tr_n(
            "No plan was found with a slot for it at {customer}. In this one, other deliveries "
            "hold the dock, and no {slot} that a free truck can reach starts {in_time}.",
            "No plan was found with a slot for it at {customer}. In this one, other deliveries "
            "hold the {count} docks, and no {slot} that a free truck can reach starts {in_time}.",
            customer.docks,
            customer=customer.label,
            slot=slot,
            in_time=listed([*_limits(order, kinds)] or [tr("in time")]),
        )

    def _no_free_truck(self, order: Order) -> str:
        network, kinds = self._network, self._spare.carriers(order)
        if any(
            order.quantity <= quantity and order.volume <= volume and order.collect <= collect
            for kind, quantity, volume, collect in self._rooms(order.supplier)
            if kind in kinds
        ):
            if rules_in(network):
                return tr(
                    "Every truck that could carry it is in use, and no place that keeps to the "
                    "roads, windows, shifts and the other rules of the day was found on those "
                    "with room."
                )
            return tr(
                "Every truck that could carry it is in use, and no place that keeps to the roads, "
                "windows and shifts was found on those with room."
            )
        goods = load(network, order.quantity, order.volume)
        if order.collect:
            returns = weight(network, order.collect)
            goods = tr("{load} and returns of {returns}", load=goods, returns=returns)
        return tr(
            "Every truck that could carry it is in use, and as this plan loads them none has room "
            "left for {load}.",
            load=goods,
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
        spare, kinds = self._spare, self._spare.carriers(order)
        stops = [stop for stop in self._stops_at[order.customer] if _outranks(stop.order, order)]
        stops = [stop for stop in stops if self._together or stop.order.supplier == order.supplier]
        if stops and not spare.missing_roads(order):
            with spare.without((stop.order, to_seconds(stop.start)) for stop in stops):
                is_the_dock = self._is_on_time(order)
            if is_the_dock:
                return tr("It gave way to orders of higher priority at that dock.")
        routes = [
            route
            for route in self._plan.routes_of(order.supplier)
            if route.truck.type in kinds and any(_outranks(s.order, order) for s in route.stops)
        ]
        for route in routes[:MOST_ROUTES_TRIED]:
            if any(spare.has_time_for(route, trips) for trips in _in_their_place(route, order)):
                return tr(
                    "It gave way to orders of higher priority on truck {truck}.",
                    truck=route.truck.id,
                )
        return ""

    @cached_property
    def _stops_at(self) -> dict[str, list[Stop]]:
        found = defaultdict(list)
        for stop in (stop for route in self._plan.routes for stop in route.stops):
            found[stop.customer].append(stop)
        return found


def _limits(order: Order, kinds: list[TruckType]) -> Iterator[str]:
    if order.hours:
        yield tr("in receiving hours")
    if order.closes < math.inf:
        yield tr("by {time}", time=clock_time(order.latest_start))
    if any(kind.end < math.inf for kind in kinds):
        yield tr("in time to be back within the shift")
    if any(kind.max_minutes < math.inf for kind in kinds):
        yield tr("in time to keep to the longest duty")


def _fault(errand: Errand) -> str:
    departure = clock_time(errand.duty.departure / 60)
    match errand.wants[-1]:
        case LongerDistance(kind):
            return tr(
                "Sent straight there and back at {departure}, a free truck would drive {needed}, "
                "and its longest distance is {allowed}.",
                departure=departure,
                **km_apart(errand.km, kind.max_km),
            )
        case LongerDuty(kind, minutes):
            return tr(
                "Sent straight there and back at {departure}, a free truck would work {needed}, "
                "and its longest duty is {allowed}.",
                departure=departure,
                needed=duration(minutes),
                allowed=duration(kind.max_minutes),
            )
        case LaterShiftEnd(kind, end):
            return tr(
                "Sent straight there and back at {departure}, a free truck would be back at "
                "{back}, and its shift ends at {end}.",
                departure=departure,
                back=clock_time(end),
                end=clock_time(kind.end),
            )
    return tr(
        "Sent straight there and back at {departure}, a free truck would start unloading at "
        "{start}, which is too late.",
        departure=departure,
        start=clock_time(errand.duty.starts[-1] / 60),
    )


def _outranks(other: Order, order: Order) -> bool:
    return other.rank < order.rank


def _in_their_place(route: Route, order: Order) -> Iterator[list[list[Order]]]:
    """The trips without what outranks the order, and with it where the first or last such was."""
    higher = [stop.order for stop in route.stops if _outranks(stop.order, order)]
    for replaced in dict.fromkeys((higher[0], higher[-1])):
        swapped = ([order if o is replaced else o for o in trip] for trip in route.itinerary.trips)
        yield [[each for each in trip if not _outranks(each, order)] for trip in swapped]
