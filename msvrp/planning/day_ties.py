"""Choose among a supplier's equally good working days, in the baseline's favour as `ties` does.

Its trucks share the depot, so they are not indifferent one by one: each change is timed together
with the supplier's other routes.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from msvrp.model.network import Network
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.model.trucks import Itinerary
from msvrp.planning.ties import Outcome, Variant, equal_reversals, outcome_of
from msvrp.rules.booking import Booking
from msvrp.rules.duty import Duty
from msvrp.rules.schedule import on_its_own

_STOPS_TO_TIME = 40_000
"""A count and not seconds, so that the rule is the same on every machine."""
_MOST_STOPS = 2_000
"""Past this, that count buys too few trials to matter."""
_TIMINGS_ALONE = 8
"""About how often `on_its_own` times each stop."""

_Change = dict[int, Booking]
"""New bookings, by their routes' positions among the supplier's."""


def least_queueing_days(
    network: Network, planned: Sequence[Route], settings: Settings
) -> list[Route]:
    """Change one supplier's day at a time, while all together do better and it does no worse."""
    plan = Plan(tuple(planned))
    if len({route.supplier for route in planned}) < 2 or len(plan.served) > _MOST_STOPS:
        return list(planned)
    days = {name: _variants(network, plan.routes_of(name)) for name in network.depot_of}

    def outcome(changed: dict[str, list[Variant]]) -> Outcome:
        return outcome_of(network, [each for day in (days | changed).values() for each in day])

    best, before, work = outcome({}), None, 0
    while best != before:
        before = best
        for name in days:
            own = [variant.route for variant in days[name]]
            for change in _changes(network, own):
                work += _TIMINGS_ALONE * len(network.orders_of[name])
                if work > _STOPS_TO_TIME:
                    break
                if other := _if_as_good(network, own, change, settings):
                    work += len(plan.served)
                    trial = {name: _variants(network, other)}
                    if (found := outcome(trial)).beats(best):
                        days, best = days | trial, found
    return [variant.route for day in days.values() for variant in day]


def _variants(network: Network, routes: Sequence[Route]) -> list[Variant]:
    return [Variant(route, Duty.on_roads(network, route.itinerary)) for route in routes]


def _if_as_good(
    network: Network, own: Sequence[Route], change: _Change, settings: Settings
) -> list[Route] | None:
    bookings = [change.get(index) or Booking.of(route) for index, route in enumerate(own)]
    other = on_its_own(network, bookings, settings)
    is_within_limits = all(r.on_time and r.distance <= r.truck.type.max_km for r in other)
    costs = (sum(route.cost for route in routes) for routes in (own, other))
    return other if is_within_limits and math.isclose(*costs) else None


def _changes(network: Network, own: Sequence[Route]) -> Iterator[_Change]:
    """Those that drive as far: turns at the depot or trips exchanged, and stretches reversed."""
    bookings = [Booking.of(route) for route in own]
    for (i, one), (j, other) in combinations(enumerate(bookings), 2):
        if own[i].loadings and own[j].loadings and one.turns[0] != other.turns[0]:
            yield {i: _first_at(one, other.turns[0]), j: _first_at(other, one.turns[0])}
    trips = [(i, number) for i, route in enumerate(own) for number in range(len(route.trips))]
    for first, second in combinations(trips, 2):
        if change := _trips_exchanged(own, first, second):
            yield change
    for index, route in enumerate(own):
        for itinerary in equal_reversals(network, route, whole_only=len(route.stops) > 30):
            yield {index: replace(bookings[index], itinerary=itinerary)}


def _first_at(booking: Booking, turn: float) -> Booking:
    shift = turn - booking.turns[0]
    return replace(booking, turns=tuple(each + shift for each in booking.turns))


def _trips_exchanged(own: Sequence[Route], *places: tuple[int, int]) -> _Change:
    """Only between trucks of one type, and not two whole days: that would change nothing."""
    (i, first), (j, second) = places
    days: dict[int, list[tuple[Order, ...]]] = {k: own[k].itinerary.trips for k in (i, j)}
    if own[i].truck.type != own[j].truck.type or len(days[i]) == len(days[j]) == 1:
        return {}
    days[i][first], days[j][second] = days[j][second], days[i][first]
    return {k: _rebooked(own[k], Itinerary.of(own[k].truck, day)) for k, day in days.items()}


def _rebooked(route: Route, itinerary: Itinerary) -> Booking:
    """Each trip takes its turns when the one that it replaces did."""
    turns: list[float] = []
    for old, trip in zip(route.trips, itinerary.trips, strict=True):
        turns += [old.loading.start] * itinerary.calls_at_depot + [old.stops[0].start] * len(trip)
    return Booking(itinerary, tuple(turns))
