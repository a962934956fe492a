"""Time the coordinated plan again after some of its trucks were changed by hand."""

from collections.abc import Collection, Iterable, Sequence

from msvrp.model.clock import to_seconds
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.model.trucks import Itinerary, Truck
from msvrp.planning.comparison import Comparison
from msvrp.planning.pins import Miss, Pins, bound_by, too_late
from msvrp.planning.ripple import Precedence, Ripple
from msvrp.rules.alone import without_queues
from msvrp.rules.booking import Booking
from msvrp.rules.departures import at_best_hours
from msvrp.rules.schedule import in_booked_turns


def retimed(
    comparison: Comparison,
    changed: Collection[Itinerary],
    pins: Pins,
    emptied: Iterable[Truck] = (),
) -> list[Route]:
    """Let the changed trucks fit in around the others, or take turns with them, as is better.

    Return every route; one whose times stay is the same object. Raises PinError if no timing is
    found that keeps the pins.
    """
    network, settings = comparison.network, comparison.settings
    routes = {route.truck: route for route in comparison.coordinated.routes}
    gone = [*emptied, *(each.truck for each in changed)]
    ripple = Ripple(comparison, gone, pins)
    bound = [bound_by(each, pins) for each in changed]
    alone = [without_queues(network, each, settings) for each in bound]
    choices = _choices(comparison, alone, [*ripple.locked, *ripple.others])
    outcomes = [ripple.with_bookings(each, Precedence.NOBODY) for each in choices]
    if all(isinstance(each, Miss) for each in outcomes):
        soonest = [without_queues(network, each, Settings()) for each in bound]
        choices = [*_choices(comparison, alone, ripple.locked), tuple(map(Booking.of, soonest))]
        outcomes += (
            ripple.with_bookings(each, first)
            for each in dict.fromkeys(choices)
            for first in (Precedence.OTHERS, Precedence.CHANGED)
        )
        if all(isinstance(each, Miss) for each in outcomes):
            miss = _missed(soonest, pins)
            last = next(each for each in reversed(outcomes) if isinstance(each, Miss))
            raise too_late(network, miss or last, pins, alone=bool(miss))

    def added_burden(timed: list[Route]) -> tuple[int, float]:
        former = [routes[route.truck] for route in timed if route.truck in routes]
        (late, cost), (was_late, old_cost) = burden(timed), burden(former)
        return late - was_late, round(cost - old_cost, 6)

    best = min((each for each in outcomes if not isinstance(each, Miss)), key=added_burden)
    routes.update({route.truck: route for route in best if route != routes.get(route.truck)})
    left_out = set(gone) - {each.truck for each in changed}
    return [route for truck, route in routes.items() if truck not in left_out]


def burden(routes: Sequence[Route]) -> tuple[int, float]:
    """How many stops and returns are late, and the cost."""
    late = sum(stop.lateness > 0 for route in routes for stop in route.stops)
    late += sum(route.overtime > 0 for route in routes)
    return late, round(sum(route.cost for route in routes), 6)


def _choices(
    comparison: Comparison, alone: Sequence[Route], others: Sequence[Route]
) -> list[tuple[Booking, ...]]:
    """The turns to ask for: those that the others leave free, and those of a truck alone."""
    network, settings = comparison.network, comparison.settings
    customers = {stop.customer for route in alone for stop in route.stops}
    depots = {route.supplier for route in alone}
    near = [
        route
        for route in others
        if route.supplier in depots or any(s.order.customer in customers for s in route.stops)
    ]
    timings = [in_booked_turns(network, list(map(Booking.of, alone)), settings, near), alone]
    if settings.flexible:
        timings.append(at_best_hours(network, (r.itinerary for r in alone), settings, near))
    return list(dict.fromkeys(tuple(map(Booking.of, routes)) for routes in timings))


def _missed(routes: Iterable[Route], pins: Pins) -> Miss | None:
    true_orders = {order.key: order for order in pins}
    misses = (
        Miss(route.truck, order, stop.start)
        for route in routes
        for stop in route.stops
        if (order := true_orders.get(stop.order.key))
        and to_seconds(stop.start) > to_seconds(pins[order])
    )
    return next(misses, None)
