"""A planner's changes to the coordinated plan. Each makes a new comparison, so undo is free."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import accumulate
from typing import NamedTuple

from msvrp.language import tr
from msvrp.model.clock import NEVER, to_seconds
from msvrp.model.fleet import Yard
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.model.trucks import Itinerary, Truck
from msvrp.planning.comparison import Comparison
from msvrp.planning.pins import PinError, require_dock, require_open
from msvrp.planning.retiming import burden, retimed
from msvrp.rules.duty import Duty
from msvrp.rules.unserved import plan_of


def trucks_for(comparison: Comparison, supplier: str) -> list[Truck]:
    """The supplier's unlocked trucks that have a route, then one free truck of each type."""
    in_use = [route.truck for route in comparison.coordinated.routes_of(supplier)]
    yard = Yard(in_use)
    free = [yard.take(kind) for kind in comparison.network.fleet_of[supplier] if yard.has(kind)]
    return [truck for truck in in_use if truck not in comparison.locked] + free


class Place(NamedTuple):
    """Where an order can go on a truck. It counts the truck's other orders only."""

    position: int
    """How many of the truck's stops come before it."""
    trip: int
    """Its trip's number, from 1."""
    is_new_trip: bool = False


def places_for(comparison: Comparison, order: Order, truck: Truck) -> list[Place]:
    """Every place in driving order, with trips of its own while the truck may make another."""
    trips = _trips_without(comparison, truck, order)
    may_add, places, before = len(trips) < truck.type.trips, [], 0
    for number, trip in enumerate(trips, 1):
        places += [Place(before, number, True)] * may_add
        places += [Place(before + ahead, number) for ahead in range(len(trip) + 1)]
        before += len(trip)
    return places + [Place(before, len(trips) + 1, bool(trips))] * may_add


def move_stop(
    comparison: Comparison,
    order: Order,
    truck: Truck,
    position: int,
    trip: int | None = None,
    is_new_trip: bool = False,
) -> Comparison:
    """Move `order` to a `Place` on `truck`, and time the plan again.

    With no `trip` given, it joins that of the stop before it. The result may be late or overloaded,
    which `find_violations` reports. Raises ValueError if a truck is locked or another supplier's,
    if the route would need a road that is missing, or if a pinned slot would be missed.
    """
    if truck.supplier != order.supplier:
        raise ValueError(
            tr(
                "Truck {truck} does not carry the goods of {supplier}.",
                truck=truck.id,
                supplier=order.supplier,
            )
        )
    source = route_of(comparison.coordinated, order)
    trucks = (truck, source.truck) if source else (truck,)
    _require_unlocked(comparison, trucks)
    changed = {each: _trips_without(comparison, each, order) for each in trucks}
    _insert(changed[truck], order, position, trip, is_new_trip)
    itineraries = [Itinerary.of(each, trips) for each, trips in changed.items() if trips]
    if source and source.truck == truck:
        wanted, present = itineraries[0], source.itinerary
        if wanted == present or (trip is None and wanted.orders == present.orders):
            return comparison
    emptied = [each for each, trips in changed.items() if not trips]
    return _with_routes(comparison, retimed(comparison, itineraries, comparison.pins, emptied))


def pin_stop(comparison: Comparison, order: Order, minute: float | None = None) -> Comparison:
    """Have `order` start unloading at this minute, or where it does now, whatever else changes.

    Other slots give way, and may become late. Raises ValueError if its truck is locked, and
    PinError if it is not served or the slot cannot be had.
    """
    if (route := route_of(comparison.coordinated, order)) is None:
        raise PinError(tr("An order that is not served has no slot. Put it on a truck first."))
    _require_unlocked(comparison, [route.truck])
    present = next(stop.start for stop in route.stops if stop.order == order)
    if minute is not None and not 0 <= minute < NEVER / 120:
        raise ValueError(f"minute is {minute}; it must be a time of the plan's days.")
    minute = to_seconds(present if minute is None else minute) / 60
    require_open(comparison.network, order, minute)
    if to_seconds(minute) != to_seconds(present):
        require_dock(comparison, order, minute)
        pins = comparison.pins | {order: minute}
        comparison = _with_routes(comparison, retimed(comparison, [route.itinerary], pins))
    is_pinned = order in comparison.pinned
    return comparison if is_pinned else comparison.with_pins(comparison.pinned | {order})


def unpin_stop(comparison: Comparison, order: Order) -> Comparison:
    """Free its slot. Its truck is timed again, unless that would make the plan dearer or late."""
    route = route_of(comparison.coordinated, order)
    if route is None or order not in comparison.pinned:
        return comparison
    _require_unlocked(comparison, [route.truck])
    freed = comparison.with_pins(comparison.pinned - {order})
    with suppress(PinError):  # the times that it has keep the other pins
        routes = retimed(freed, [route.itinerary], freed.pins)
        if _standing(routes) < _standing(freed.coordinated.routes):
            return _with_routes(freed, routes)
    return freed


def earliest_starts(network: Network, route: Route) -> list[float]:
    """When each stop would start with no queue and no pin, the break taken as late as may be."""
    duty = Duty.on_roads(network, route.itinerary)
    duty.drive_alone()
    return [stop.start for stop in duty.route().stops]


def route_of(plan: Plan, order: Order) -> Route | None:
    own = plan.routes_of(order.supplier)
    return next((route for route in own if order in route.itinerary.orders), None)


def _standing(routes: Sequence[Route]) -> tuple[float, ...]:
    """At the same cost, a stop should not wait on for a pin that is gone."""
    return *burden(routes), round(sum(stop.start for route in routes for stop in route.stops), 6)


def _require_unlocked(comparison: Comparison, trucks: Iterable[Truck]) -> None:
    if locked := comparison.locked.intersection(trucks):
        name = min(each.id for each in locked)
        raise ValueError(tr("Truck {truck} is locked. Unlock it first.", truck=name))


def _with_routes(comparison: Comparison, routes: Iterable[Route]) -> Comparison:
    return comparison.after_edit(plan_of(comparison.network, routes, comparison.settings))


def _trips_without(comparison: Comparison, truck: Truck, order: Order) -> list[list[Order]]:
    routes = comparison.coordinated.routes_of(truck.supplier)
    trips = (trip for route in routes if route.truck == truck for trip in route.itinerary.trips)
    return [others for trip in trips if (others := [each for each in trip if each != order])]


def _insert(
    trips: list[list[Order]], order: Order, position: int, trip: int | None, is_new_trip: bool
) -> None:
    ends = [0, *accumulate(map(len, trips))]
    trip = trip or bisect_left(ends, position, 1, max(1, len(trips)))
    if is_new_trip or trip > len(trips):
        trips.insert(trip - 1, [order])
    else:
        trips[trip - 1].insert(max(0, position - ends[trip - 1]), order)
