"""Put times on given routes: as a supplier alone, first come first served, or in booked turns."""

import heapq
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

from msvrp.model.clock import to_seconds
from msvrp.model.network import Network
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.model.trucks import Itinerary
from msvrp.rules.alone import without_queues
from msvrp.rules.booking import Booking
from msvrp.rules.departures import brought_forward
from msvrp.rules.docks import Docks, Work, dock_of, seconds_of, site_of, slots_of
from msvrp.rules.duty import Duty

_Place = tuple[int, int]
"""In a dock's line: the second at which a truck is ready, and that at which it arrived."""
_Call = tuple[int, int]
"""A route's position among the others, and the call's on the route."""

_timed_alone = WeakKeyDictionary[Network, dict[tuple[Itinerary, bool], Route]]()
"""When an edit teaches one supplier a better route, all the others' are asked for again."""


def on_its_own(network: Network, bookings: Sequence[Booking], settings: Settings) -> list[Route]:
    """Time one supplier's routes as it would alone: only its own trucks are ever in the way."""
    routes = [without_queues(network, booking.itinerary, settings) for booking in bookings]
    choices = [] if _clash(network, routes) else [routes]
    # At which hour such a route does best is more than `without_queues` can be sure of.
    is_in_doubt = settings.flexible and not all(
        Duty.on_roads(network, booking.itinerary).is_plain for booking in bookings
    )
    if is_in_doubt or not choices:
        booked = timetable(network, bookings, settings.unbuffered)
        choices.append([_as_intended(route) for route in booked])
    if any(each.rest != route.rest_place for each, route in zip(bookings, routes, strict=True)):
        rested = [replace(b, rest=r.rest_place) for b, r in zip(bookings, routes, strict=True)]
        choices.append(list(map(_as_intended, timetable(network, rested, settings.unbuffered))))
    return min(choices, key=_lateness_and_cost) if choices[1:] else choices[0]


def _as_intended(route: Route) -> Route:
    return replace(route, intended=Booking.of(route).turns, intended_rest=route.rest_place)


def _lateness_and_cost(routes: Sequence[Route]) -> tuple[int, float]:
    return sum(not route.on_time for route in routes), round(sum(r.cost for r in routes), 6)


def as_planned(network: Network, route: Route, settings: Settings) -> Route:
    """Time a route of an independent plan as its supplier did, before it met others' trucks."""
    if not route.intended:
        known, key = _timed_alone.setdefault(network, {}), (route.itinerary, settings.flexible)
        if key not in known:
            known[key] = without_queues(network, route.itinerary, settings)
        return known[key]
    duty = Duty.on_roads(network, route.itinerary)
    duty.leave_at(to_seconds(route.departure), route.intended_rest)
    for start in route.intended:
        duty.work_at(max(duty.ready, to_seconds(start)))
    return meant_as(duty.route(), route)


def meant_as(route: Route, meant: Route) -> Route:
    if not meant.intended:
        return route
    return replace(route, intended=meant.intended, intended_rest=meant.intended_rest)


def can_meet(network: Network, itineraries: Iterable[Itinerary]) -> bool:
    """Whether more of these trucks call at some customer or depot than it has docks."""
    callers: Counter[str | tuple[str]] = Counter()
    for itinerary in itineraries:
        works: list[Work] = [order for order in itinerary.orders if order.unload_minutes]
        works += [itinerary.truck.type] * bool(itinerary.truck.type.load_minutes)
        for site, work in {site_of(work): work for work in works}.items():
            callers[site] += 1
            if callers[site] > 1 and callers[site] > (dock_of(network, work)[1] or math.inf):
                return True
    return False


def _clash(network: Network, routes: Sequence[Route]) -> bool:
    if not can_meet(network, (route.itinerary for route in routes)):
        return False
    docks = Docks(network, buffer=0)
    slots = (slot for route in routes for slot in slots_of(route))
    return any(docks.book(work, start) != start for work, start in slots)


def first_come_first_served(
    network: Network, itineraries: Iterable[Itinerary], settings: Settings
) -> tuple[Route, ...]:
    """Time each route as if it had the docks to itself, then let them all meet there."""
    return meet_at_docks(network, [without_queues(network, each, settings) for each in itineraries])


def meet_at_docks(network: Network, planned: Sequence[Route]) -> tuple[Route, ...]:
    """Send trucks out as planned, and let each dock take the truck that is ready first.

    Ties go to the earlier arrival, then to the supplier listed first. Trucks may end up late. A
    supplier that timed its own trucks around each other has one let another go first, as intended.
    """
    duties = [Duty.on_roads(network, route.itinerary) for route in planned]
    queue_up(network, duties, planned)
    return tuple(meant_as(d.route(), meant) for d, meant in zip(duties, planned, strict=True))


def queue_up(network: Network, duties: Sequence[Duty], planned: Sequence[Route]) -> None:
    """Drive the duties of the planned routes from beginning to end."""
    yields = giving_way(network, duties, planned)
    ranks = [network.depot_of[route.supplier] for route in planned]
    for duty, route in zip(duties, planned, strict=True):
        duty.leave_at(to_seconds(route.departure), route.rest_place)

    def place_in_line(index: int) -> tuple[int, int, int, float, int]:
        duty, intended = duties[index], planned[index].intended
        place = duty.ready, duty.arrival
        if not intended:
            return *place, ranks[index], 0, index
        place = max(place, yields.get((index, len(duty.starts)), place))
        return *place, ranks[index], intended[len(duty.starts)], index

    docks = Docks(network, buffer=0)
    line = sorted(place_in_line(index) for index in range(len(duties)))
    while line:
        ready, _, _, _, index = heapq.heappop(line)
        duty = duties[index]
        start = docks.first_free(duty.work, ready)
        if not duty.rests_instead_of(start):
            docks.hold(duty.work, start)
            duty.work_at(start)
        if not duty.done:
            heapq.heappush(line, place_in_line(index))


def giving_way(
    network: Network, duties: Sequence[Duty], planned: Sequence[Route]
) -> dict[_Call, _Place]:
    """The place before which a call does not join the line: that of own trucks meant to go first.

    It is the planned place, so a truck does not wait on for one that others have delayed.
    """
    last: dict[tuple[str, int], _Place] = {}
    places = {}
    for _, call, work, own in sorted(_planned_places(duties, planned)):
        site, docks = dock_of(network, work)
        if docks and last.get((work.supplier, site), own) > own:
            places[call] = last[work.supplier, site]
        else:
            last[work.supplier, site] = own
    return places


def _planned_places(
    duties: Sequence[Duty], planned: Sequence[Route]
) -> Iterator[tuple[int, _Call, Work, _Place]]:
    for index, (duty, route) in enumerate(zip(duties, planned, strict=True)):
        if route.intended:
            duty.leave_at(to_seconds(route.departure), route.rest_place)
            for position, (work, start) in enumerate(slots_of(route)):
                if seconds_of(work):
                    yield start, (index, position), work, (duty.ready, duty.arrival)
                duty.work_at(start)


def timetable(
    network: Network, bookings: Sequence[Booking], settings: Settings, locked: Sequence[Route] = ()
) -> tuple[Route, ...]:
    """Time a solver's routes, with neither needless waiting nor needlessly late hours."""
    docks = Docks.holding(network, locked, settings.buffer_minutes)
    return book_into(docks, network, bookings, settings)


def book_into(
    docks: Docks, network: Network, bookings: Sequence[Booking], settings: Settings
) -> tuple[Route, ...]:
    """Like `timetable`, around the slots that `docks` hold. They then hold the routes' too."""
    routes = take_turns(docks, network, bookings, settings)
    if not settings.flexible:
        return routes
    earlier = brought_forward(network, routes, docks)
    docks.release_all(slot for booking in earlier for slot in booking.slots)
    return take_turns(docks, network, earlier, settings)


def in_booked_turns(
    network: Network, bookings: Sequence[Booking], settings: Settings, locked: Iterable[Route] = ()
) -> tuple[Route, ...]:
    """Give each call, in order of its turn, the earliest slot that is free.

    If the turns are a workable timetable, no call starts later than its turn, and no truck waits
    without a reason. Locked routes keep their slots, and are not part of the result.
    """
    docks = Docks.holding(network, locked, settings.buffer_minutes)
    return take_turns(docks, network, bookings, settings)


def take_turns(
    docks: Docks, network: Network, bookings: Sequence[Booking], settings: Settings
) -> tuple[Route, ...]:
    """To `in_booked_turns` what `book_into` is to `timetable`."""
    duties = [Duty.on_roads(network, booking.itinerary, booking.rest) for booking in bookings]
    if settings.flexible:
        for duty, booking in zip(duties, bookings, strict=True):
            duty.leave_for(to_seconds(booking.turns[0]))
    turns = [(turn, index) for index, booking in enumerate(bookings) for turn in booking.turns]
    for _, index in sorted(turns):
        take_turn(docks, duties[index], settings.flexible)
    return tuple(duty.route() for duty in duties)


def take_turn(docks: Docks, duty: Duty, flexible: bool) -> int:
    """Hold the first free slot for the duty's next call, and return its start."""
    start = duty.slot_in(docks)
    docks.hold(duty.work, start)
    if flexible and not duty.starts:
        duty.leave_for(start)
    duty.work_at(start)
    return start
