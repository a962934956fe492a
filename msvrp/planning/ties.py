"""Choose among a supplier's equally good routes, always in the baseline's favour.

A route often costs the same backwards, or with two stops exchanged. Its supplier is indifferent,
but the queues are not. Chance would make the saving a lottery, and one direction for all would
send every truck to the same dock at once. So the choice that queues least is taken, although
suppliers could not know it: that can understate what coordination saves, but not overstate it.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, groupby, pairwise, starmap
from typing import NamedTuple

from msvrp.model.clock import to_seconds
from msvrp.model.network import Network
from msvrp.model.route import Route
from msvrp.model.settings import Settings
from msvrp.model.trucks import Itinerary
from msvrp.rules.alone import without_queues
from msvrp.rules.docks import Docks
from msvrp.rules.duty import Duty
from msvrp.rules.schedule import can_meet, queue_up

# Limits on work are counts, not seconds, so that the rule is the same on every machine.
_MOST_VARIANTS = 8
_LEGS_TO_ADD_UP = 100_000
"""In trying every stretch of every route. Past this, only whole trips are reversed."""
_STOPS_TO_TIME = 20_000
"""In trials of the whole day."""


class Variant(NamedTuple):
    route: Route
    duty: Duty


class Outcome(NamedTuple):
    late: int
    cost: float

    def beats(self, other: "Outcome") -> bool:
        return self != other and self.late <= other.late and self.cost <= other.cost


def least_queueing(network: Network, planned: Sequence[Route], settings: Settings) -> list[Route]:
    """Return the routes, given by supplier, each as the one of its equals that queues least."""
    if not can_meet(network, (route.itinerary for route in planned)):
        return list(planned)
    whole_only = sum(len(route.stops) ** 3 // 2 for route in planned) > _LEGS_TO_ADD_UP
    equals = []
    for _, group in groupby(planned, key=lambda route: route.supplier):
        own = sorted(group, key=lambda route: min(stop.order.key for stop in route.stops))
        # Trucks that were timed around each other are no longer indifferent one by one.
        is_bound = can_meet(network, (route.itinerary for route in own))
        equals += [[r] if is_bound else _equals(network, r, settings, whole_only) for r in own]
    if all(len(routes) == 1 for routes in equals):
        return list(planned)
    docks, trials = Docks(network, buffer=0), _STOPS_TO_TIME // sum(len(r.stops) for r in planned)
    if trials < 2:  # too large to try whole days: routes with no choice are not even timed
        docks.hold_routes(routes[0] for routes in equals if len(routes) == 1)
        equals = [routes for routes in equals if len(routes) > 1]
    choices = [[Variant(r, Duty.on_roads(network, r.itinerary)) for r in each] for each in equals]
    chosen = _one_by_one(docks, choices)
    if trials >= 2:
        chosen = _improved(network, choices, chosen, trials)
    by_truck = {variant.route.truck: variant.route for variant in chosen}
    return [by_truck.get(route.truck, route) for route in planned]


def _equals(network: Network, route: Route, settings: Settings, whole_only: bool) -> list[Route]:
    """The routes, as long, as dear and as punctual, that reversing stretches of this one gives."""
    found = {route.itinerary.orders: route}
    unexplored = [route]
    while unexplored:
        for itinerary in equal_reversals(network, unexplored.pop(0), whole_only):
            if len(found) == _MOST_VARIANTS:
                break
            if itinerary.orders not in found:
                other = without_queues(network, itinerary, settings)
                if math.isclose(other.cost, route.cost) and other.on_time:
                    found[itinerary.orders] = other
                    unexplored.append(other)
    return [found[each] for each in sorted(found, key=lambda orders: [o.key for o in orders])]


def equal_reversals(network: Network, route: Route, whole_only: bool) -> Iterator[Itinerary]:
    """The route with a stretch reversed, wherever that is as long and the truck holds the load."""
    for itinerary in _reversals(route.itinerary, whole_only):
        way = network.way(itinerary)
        is_as_long = math.isclose(sum(map(network.distances.item, way, way[1:])), route.distance)
        is_carried = is_as_long and all(map(route.truck.type.carries, itinerary.trips))
        if is_carried and itinerary != route.itinerary:
            yield itinerary


def _reversals(itinerary: Itinerary, whole_only: bool) -> Iterator[Itinerary]:
    """Each keeps every order on its trip."""
    orders, reloads = itinerary.orders, itinerary.reloads
    for trip in starmap(range, pairwise((0, *reloads, len(orders)))):
        for first, last in [(trip[0], trip[-1]), *(() if whole_only else combinations(trip, 2))]:
            turned = (*orders[:first], *reversed(orders[first : last + 1]), *orders[last + 1 :])
            yield Itinerary(itinerary.truck, turned, reloads)


def _one_by_one(docks: Docks, choices: list[list[Variant]]) -> list[Variant]:
    """A first choice: each route takes the variant that waits least for those before it."""
    chosen = {}

    def delay(variant: Variant) -> int:
        route, duty = variant
        duty.leave_at(to_seconds(route.departure), route.rest_place)
        duty.drive_through(docks)
        return duty.arrival - to_seconds(route.finish)

    for index in sorted(range(len(choices)), key=lambda index: len(choices[index]) > 1):
        chosen[index] = best = min(choices[index], key=delay)
        docks.hold_all(zip(best.duty.works, best.duty.starts, strict=True))
    return [chosen[index] for index in range(len(choices))]


def _improved(
    network: Network, choices: list[list[Variant]], chosen: list[Variant], trials: int
) -> list[Variant]:
    """Change one route at a time, while the whole day gets cheaper or less late and not worse."""
    changes = [(i, v) for i, variants in enumerate(choices) if len(variants) > 1 for v in variants]
    best, before = outcome_of(network, chosen), None
    while best != before:
        before = best
        for index, variant in changes:
            if trials and variant is not chosen[index]:
                trials -= 1
                trial = [*chosen[:index], variant, *chosen[index + 1 :]]
                if (outcome := outcome_of(network, trial)).beats(best):
                    chosen, best = trial, outcome
    return chosen


def outcome_of(network: Network, variants: list[Variant]) -> Outcome:
    """How many stops and returns are late, and what queues add to the cost."""
    queue_up(network, [each.duty for each in variants], [each.route for each in variants])
    late = sum(seconds > 0 for each in variants for seconds in each.duty.lateness)
    cost = sum(r.truck.type.cost_per_minute * (d.arrival / 60 - r.finish) for r, d in variants)
    return Outcome(late, round(cost, 6))
