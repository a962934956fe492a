"""With flexible departure: choose the hour at which a route is driven."""

from collections.abc import Iterable, Sequence
from functools import partial

from msvrp.model.clock import NEVER, to_seconds
from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.model.trucks import Itinerary
from msvrp.rules.alone import merit, turning_points
from msvrp.rules.booking import Booking
from msvrp.rules.docks import Docks, Work, slots_of
from msvrp.rules.duty import Duty


def at_best_hours(
    network: Network, itineraries: Iterable[Itinerary], settings: Settings, others: Iterable[Route]
) -> list[Route]:
    """Fit each route around the others, at the hour that waits least."""
    docks, routes = Docks.holding(network, others, settings.buffer_minutes), []
    for itinerary in itineraries:
        duty = Duty.on_roads(network, itinerary)
        hours = _hours_to_try(duty, docks).union(turning_points(network, itinerary.truck.type))
        drive = partial(_drive_from, duty, docks)
        drive(min(sorted(hours), key=drive))
        routes.append(duty.route())
        docks.hold_routes(routes[-1:])
    return routes


def _drive_from(duty: Duty, docks: Docks, departure: int) -> tuple[int, int]:
    duty.leave_at(departure)
    duty.leave_for(duty.slot_in(docks))
    duty.drive_through(docks)
    return merit(duty)


def _hours_to_try(duty: Duty, docks: Docks) -> set[int]:
    """The departures at which, without waiting, some call just meets its hours or another slot."""
    first, hours = duty.departure, {duty.departure}
    for work in duty.works:
        limits = docks.tight_starts(work)
        if isinstance(work, Order):
            edges = (edge for period in work.periods for edge in period)
            limits += map(to_seconds, (work.opens, work.latest_start, *edges))
            hours.add(max(first, to_seconds(work.ready)))
        hours.update(first + at - duty.arrival for at in limits if duty.arrival < at < NEVER)
        duty.work_at(duty.arrival)
    return hours


def brought_forward(network: Network, routes: Sequence[Route], docks: Docks) -> list[Booking]:
    """Book each route as early in the day as its slots are free, and as costs no more.

    With flexible departure a later hour costs nothing, so a solver has no reason to avoid one.
    `docks` hold the routes' slots, and afterwards those of the bookings.
    """
    bookings = {}
    for route in sorted(routes, key=lambda route: route.departure):
        docks.release_routes([route])
        duty = Duty.on_roads(network, route.itinerary)
        booking = shifted(route, docks) if duty.is_plain else _driven_anew(route, duty, docks)
        docks.hold_all(booking.slots)
        bookings[route.truck] = booking
    return [bookings[route.truck] for route in routes]


def shifted(route: Route, docks: Docks) -> Booking:
    """Move the route as a whole, to the first hour at which its slots are free. It may be late."""
    slots = list(slots_of(route))
    lead = to_seconds(route.departure) - to_seconds(route.truck.type.start)
    lead = min(lead, *(to_seconds(s.start) - to_seconds(s.order.opens) for s in route.stops))
    for trip in route.trips if route.loadings else ():
        ready = max(order.ready for order in trip.orders)
        lead = min(lead, to_seconds(trip.loading.start) - to_seconds(ready))
    while clash := _first_clash(docks, slots, lead):
        # A truck that is in its own way overrates the wait, and could pass its present hour by.
        lead = max(0, lead - clash) if lead > 0 else lead - clash
    return Booking(route.itinerary, tuple((at - lead) / 60 for _, at in slots), route.rest_place)


def _driven_anew(route: Route, duty: Duty, docks: Docks) -> Booking:
    """The hour changes how such a day goes, so a few are tried: the cheapest, then the earliest."""
    rate, now = route.truck.type.cost_per_minute, to_seconds(route.departure)
    paid = to_seconds(route.finish) - now
    best, booking = (rate * paid, now + paid, paid), Booking.of(route)
    sooner = now + to_seconds(shifted(route, docks).turns[0]) - to_seconds(booking.turns[0])
    hours = (duty.departure, None), (now, route.rest_place), (sooner, route.rest_place)
    for departure, rest in dict.fromkeys(hours):
        duty.planned_rest = rest
        for _ in range(2):
            paid = _drive_from(duty, docks, departure)[1]
            slots = list(zip(duty.works, duty.starts, strict=True))
            outcome = rate * paid, duty.arrival, paid
            if outcome < best and duty.on_time and not _first_clash(docks, slots):
                best, booking = outcome, Booking.of(duty.route())
            departure, duty.planned_rest = duty.latest_harmless_departure(), duty.rest_place
    return booking


def _first_clash(docks: Docks, slots: Sequence[tuple[Work, int]], lead: int = 0) -> int:
    """How long the first slot that is not free, `lead` sooner, would wait."""
    for work, start in slots:
        if wait := docks.first_free(work, start - lead) - (start - lead):
            return wait
    held, wait = [], 0
    for work, start in slots:  # a truck may be in its own way
        if wait := docks.first_free(work, start - lead) - (start - lead):
            break
        docks.hold(work, start - lead)
        held.append((work, start - lead))
    docks.release_all(held)
    return wait
