"""Change one or two routes of a supplier at random, and take that back."""

import math

from msvrp.model.clock import NEVER
from msvrp.rules.compiled import inlined, kernel
from msvrp.solvers.delays.polish.state import HOME, Polish
from msvrp.solvers.search.chance import below, uniform
from msvrp.solvers.search.routes import holds

_ONE_ROUTE_RATE = 0.25
_TAILS_RATE = 0.3
_ELSEWHERE_RATE = 0.5
_BACKWARDS_RATE = 0.3
_LONGEST_STRING = 3
_SHIFT_RATE = 0.05
_LONGEST_SHIFT = 7200


@kernel
def link(polish: Polish, truck: int) -> float:
    """Fill in what follows from a truck's visits. Return its `free_cost`; infinite if it cannot."""
    kind, route = polish.trucks[truck], polish.routes[truck]
    route.road_cost = route.free_cost = 0.0
    if route.size == 0:
        return math.inf if kind.must_go else 0.0
    load, volume, metres, seconds = 0.0, 0.0, 0, 0
    following, site, opens = 0, kind.depot + 0, 0
    for position in range(route.size - 1, -1, -1):
        number = polish.visits[truck, position]
        stop = polish.stops[number]
        leg = polish.legs[stop.site, site]
        stop.next, stop.drive, stop.next_opens = following, leg.seconds, opens
        stop.is_last = HOME * (position == route.size - 1)
        load, volume = load + stop.quantity, volume + stop.volume
        metres, seconds = metres + leg.metres, seconds + leg.seconds + stop.unloading
        following, site, opens = number + 0, stop.site + 0, stop.opens + 0
    leg = polish.legs[kind.depot, site]
    if polish.status[0].flexible:
        route.departure = max(route.departure, kind.start, opens - leg.seconds)
    route.road_cost = kind.fixed_cost + kind.per_metre * (metres + leg.metres)
    route.free_cost = route.road_cost + kind.per_second * (seconds + leg.seconds)
    is_possible = holds(kind, load, volume) and seconds + leg.seconds < NEVER
    return route.free_cost if is_possible else math.inf


@inlined
def _keep(polish: Polish, truck: int, side: int) -> None:
    polish.kept_routes[side] = polish.routes[truck]
    for position in range(polish.routes[truck].size):
        polish.kept_visits[side, position] = polish.visits[truck, position]


@kernel
def take_back(polish: Polish, truck: int, side: int) -> None:
    polish.routes[truck] = polish.kept_routes[side]
    for position in range(polish.routes[truck].size):
        polish.visits[truck, position] = polish.kept_visits[side, position]
    link(polish, truck)


@kernel
def _splice(
    polish: Polish,
    truck: int,
    side: int,
    cut: tuple[int, int],
    source: int,
    string: tuple[int, int],
) -> None:
    """Give the truck its kept route less `cut`, with a `string` of the kept route of `source`.

    Each of the two is a position and a length.
    """
    status, visits, kept = polish.status[0], polish.visits, polish.kept_visits
    (at, removed), (first, length) = cut, string
    left = polish.kept_routes[side].size - removed
    place = below(status, left + 1) if uniform(status) < _ELSEWHERE_RATE else at
    is_backwards = uniform(status) < _BACKWARDS_RATE or (side == source and place == at)
    for index in range(left):
        stop = kept[side, index + removed * (index >= at)]
        visits[truck, index + length * (index >= place)] = stop
    for index in range(length):
        offset = length - 1 - index if is_backwards else index
        visits[truck, place + offset] = kept[source, first + index]
    polish.routes[truck].size = left + length


@inlined
def _draw_string(polish: Polish, size: int, to_the_end: bool) -> tuple[int, int]:
    status = polish.status[0]
    if to_the_end:
        first = below(status, size + 1)
        return first, size - first
    length = below(status, min(size, _LONGEST_STRING) + 1)
    return below(status, size - length + 1), length


@inlined
def draw_trucks(polish: Polish) -> tuple[int, int]:
    status = polish.status[0]
    one = polish.movable[below(status, len(polish.movable))] + 0
    kind = polish.trucks[one]
    if uniform(status) < _ONE_ROUTE_RATE:
        return one, one
    return one, kind.first_mate + below(status, kind.end_mate - kind.first_mate)


@kernel
def change(polish: Polish, one: int, other: int) -> bool:
    """Change the routes of these trucks, of which `one` has any. Return whether it did."""
    status, routes = polish.status[0], polish.routes
    _keep(polish, one, 0)
    _keep(polish, other, 1)
    size = routes[one].size + 0
    if one != other:
        tails = uniform(status) < _TAILS_RATE
        given = _draw_string(polish, size, tails)
        taken = _draw_string(polish, routes[other].size, tails)
        if status.flexible and routes[other].size == 0:
            routes[other].departure = routes[one].departure
        _splice(polish, one, 0, given, 1, taken)
        _splice(polish, other, 1, taken, 0, given)
    elif status.flexible and uniform(status) < _SHIFT_RATE:
        routes[one].departure += int(_LONGEST_SHIFT * (2 * uniform(status) - 1) ** 3)
    else:
        length = 1 + below(status, size)
        string = below(status, size - length + 1), length
        _splice(polish, one, 0, string, 0, string)
    is_alike = polish.trucks[one].kind == polish.trucks[other].kind
    has_traded = is_alike and not (_differs(polish, one, 1) or _differs(polish, other, 0))
    return _differs(polish, one, 0) and not has_traded


@inlined
def _differs(polish: Polish, truck: int, side: int) -> bool:
    """Whether the truck's route is another than the one that is kept on that side."""
    route, kept = polish.routes[truck], polish.kept_routes[side]
    if route.size != kept.size or route.departure != kept.departure:
        return True
    for position in range(route.size):
        if polish.visits[truck, position] != polish.kept_visits[side, position]:
            return True
    return False
