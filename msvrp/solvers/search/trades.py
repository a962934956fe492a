"""Ruins in which trucks hand whole stretches of their routes to each other."""

from msvrp.rules.compiled import NOBODY, inlined, kernel
from msvrp.solvers.search import tuning
from msvrp.solvers.search.chance import below, uniform
from msvrp.solvers.search.routes import depot_of, link, random_truck, take_off, touch
from msvrp.solvers.search.rulebook import fits
from msvrp.solvers.search.state import IN_HAND, Search


@kernel
def _empty(search: Search, truck: int) -> None:
    touch(search, truck)
    while search.routes[truck].size > 0:
        take_off(search, search.stops[depot_of(search, truck)].next)


@kernel
def _fill(search: Search, truck: int, begin: int, end: int, backwards: bool) -> None:
    """Put a stretch of the pool on an empty truck, in its order, as far as there is room."""
    depot = depot_of(search, truck)
    touch(search, truck)
    for step in range(end - begin):
        order = search.pool[end - 1 - step if backwards else begin + step].order
        if search.stops[order].truck == IN_HAND and fits(search, order, truck):
            link(search, order, depot if backwards else search.stops[depot].previous)


@kernel
def _spare_truck(search: Search, supplier: int) -> int:
    """An empty truck of a random type; NOBODY if that type has none."""
    owner = search.suppliers[supplier]
    types = owner.end_fleet - owner.first_fleet
    fleet = search.fleets[owner.first_fleet + below(search.status[0], types)]
    for truck in range(fleet.first_truck, fleet.end_truck):
        if search.routes[truck].size == 0 and not search.routes[truck].frozen:
            fleet.end_in_use = max(fleet.end_in_use, truck + 1)
            return truck
    return NOBODY


@inlined
def _empty_neighbours(search: Search, seed: int, truck: int, room: float) -> None:
    """Pool the nearest other routes, for as long as enough of their loads has `room`."""
    for rank in range(search.neighbours.shape[1]):
        order = search.neighbours[seed, rank]
        if order == NOBODY:
            return
        other = search.stops[order].truck
        if other >= 0 and other != truck and not search.routes[other].frozen:
            if search.routes[other].load >= tuning.MOST_MERGED * room:
                return
            room -= search.routes[other].load
            _empty(search, other)


@kernel
def change_truck(search: Search, seed: int, truck: int) -> None:
    """Trade the route for another truck's, or give it to a spare one. What is too much is pooled.

    A larger spare truck may take in other routes, and a smaller one may share this with another.
    """
    status, supplier = search.status[0], search.orders[seed].supplier
    other = _spare_truck(search, supplier) if uniform(status) < tuning.SPARE_RATE else NOBODY
    if other == NOBODY:
        other = random_truck(search, supplier)
    if other < 0 or other == truck:
        return
    begin, was_spare = status.pooled, search.routes[other].size == 0
    _empty(search, truck)
    middle, backwards = status.pooled, uniform(status) < 0.5
    _empty(search, other)
    _fill(search, other, begin, middle, backwards)
    _fill(search, truck, middle, status.pooled, backwards)
    if uniform(status) < tuning.MERGE_OR_SPLIT_RATE:
        room = search.trucks[other].capacity - search.accepted_routes[truck].load
        if room > 0 and was_spare:
            _empty_neighbours(search, seed, other, room)
        second = _spare_truck(search, supplier) if room < 0 else NOBODY
        if second != NOBODY:
            _fill(search, second, begin, middle, backwards)


@kernel
def _pool_tail(search: Search, truck: int, moment: int) -> None:
    touch(search, truck)
    home = search.stops[depot_of(search, truck)]
    while search.routes[truck].size > 0 and search.stops[home.previous].start >= moment:
        take_off(search, home.previous)


@kernel
def swap_tails(search: Search, seed: int) -> None:
    """Let two trucks exchange what they do from about the seed's time on. Most slots can stay."""
    status, truck = search.status[0], search.stops[seed].truck
    other = random_truck(search, search.orders[seed].supplier)
    if other < 0 or other == truck:
        return
    shift = int((2 * uniform(status) - 1) * search.orders[seed].unloading)
    begin, moment = status.pooled, search.stops[seed].start + shift
    _pool_tail(search, truck, moment)
    middle = status.pooled
    _pool_tail(search, other, moment)
    for index in range(status.pooled - 1, begin - 1, -1):
        order, taker = search.pool[index].order, other if index < middle else truck
        if fits(search, order, taker):
            link(search, order, search.stops[depot_of(search, taker)].previous)
