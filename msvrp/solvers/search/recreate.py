"""Put the pooled orders back, each where it adds the least cost."""

from msvrp.model.trucks import LOAD_SLACK
from msvrp.rules.compiled import NOBODY, inlined, kernel
from msvrp.solvers.search import tuning
from msvrp.solvers.search.chance import below, uniform
from msvrp.solvers.search.routes import (
    depot_of,
    unlink,
)
from msvrp.solvers.search.rulebook import admits, cost_at, list_places, put, time_route
from msvrp.solvers.search.state import CURRENT, IN_HAND, Search


@inlined
def _mark_truck_of(search: Search, order: int) -> None:
    truck = search.stops[order].truck
    if truck >= 0:
        search.last_near[truck] = search.status[0].lookups


@inlined
def _mark_nearby_trucks(search: Search, order: int) -> None:
    """Set `last_near` to this look-up's number for the trucks that visit the order's neighbours."""
    status = search.status[0]
    status.lookups += 1
    for rank in range(status.nearby):
        first = search.neighbours[order, rank]
        if not status.repeats:  # the usual case is worth its own, faster lines
            _mark_truck_of(search, first)
        elif first != NOBODY:
            for visit in range(first, first + search.orders[first].visits):
                _mark_truck_of(search, visit)


@inlined
def _gather_places(search: Search, order: int, limit: float) -> int:
    """Fill `places` from the trucks with room, trying one empty truck of each type.

    A large supplier tries only touched and nearby trucks, except for an order that was unserved.
    """
    wanted, status = search.orders[order], search.status[0]
    supplier, count = search.suppliers[wanted.supplier], 0
    is_large = supplier.end_order - supplier.first_order > tuning.LARGE_SUPPLIER
    only_nearby = is_large and search.accepted_stops[order].truck != NOBODY
    if only_nearby:
        _mark_nearby_trucks(search, order)
    for index in range(supplier.first_fleet, supplier.end_fleet):
        fleet, tried_empty = search.fleets[index], False
        kind = search.trucks[fleet.first_truck]
        if not admits(search, order, fleet.first_truck):
            continue
        most_load = kind.trips * kind.capacity - wanted.quantity + LOAD_SLACK
        most_volume = kind.trips * kind.volume - wanted.volume + LOAD_SLACK
        for truck in range(fleet.first_truck, fleet.end_truck):
            route = search.routes[truck]
            if truck >= fleet.end_in_use and tried_empty:
                break
            if route.load > most_load or route.frozen or (route.size == 0 and tried_empty):
                continue
            if route.size == 0:
                tried_empty = True
                fleet.end_in_use = max(fleet.end_in_use, truck + 1)
            elif only_nearby and not route.touched and search.last_near[truck] != status.lookups:
                continue
            if route.volume <= most_volume:
                count = list_places(search, order, truck, limit, count)
    return count


@inlined
def _cheapest_place(search: Search, order: int, limit: float) -> int:
    """Return a place, or NOBODY. Places are timed in order of their bounds."""
    status, places = search.status[0], search.places
    count, best = _gather_places(search, order, limit), NOBODY
    while count > 0:
        lowest, bound = 0, places[0].bound
        for index in range(1, count):
            if places[index].bound < bound:
                lowest, bound = index, places[index].bound
        if bound >= limit:
            break
        place = places[lowest].place
        count -= 1
        places[lowest].bound, places[lowest].place = places[count].bound, places[count].place
        if count > 0 and uniform(status) < tuning.BLINK_RATE:
            continue
        if status.exact_bounds:
            return place
        cost = cost_at(search, order, place, limit)
        if cost < limit:
            limit, best = cost, place
    return best


@inlined
def _sort_pool(search: Search) -> None:
    """Order the pool by a rule drawn at random, with the weights of SISR and two for windows."""
    status, pool = search.status[0], search.pool
    rule = below(status, 13)
    is_contested = len(search.levels) > 1 and status.shortfall < 0
    by_priority = is_contested and (status.pooled > 50 or uniform(status) < tuning.PRIORITY_RATE)
    by_urgency = status.urging > 0 and uniform(status) < tuning.URGENT_FIRST_RATE
    for index in range(status.pooled):
        order = pool[index].order
        wanted = search.orders[order]
        supplier = search.suppliers[wanted.supplier]
        fleet = search.fleets[supplier.first_fleet]
        depot = search.stops[depot_of(search, fleet.first_truck)]
        metres = search.legs[search.stops[order].row + depot.column].metres
        key = uniform(status)
        if status.pooled > 50:  # building from nothing
            key = search.steps[order]
        elif by_urgency:
            key = -search.urgency[order] * (0.5 + key)
        elif rule < 4:
            key -= 1e3 * max(wanted.quantity, wanted.volume * supplier.density)
        elif rule < 6:
            key -= metres
        elif rule == 6:
            key += metres
        elif rule == 7:
            key += wanted.closes
        elif rule == 8:
            key += wanted.closes - wanted.opens
        key += 1e10 * wanted.level * by_priority
        place = index
        while place > 0 and pool[place - 1].key > key:
            pool[place].key, pool[place].order = pool[place - 1].key, pool[place - 1].order
            place -= 1
        pool[place].key, pool[place].order = key, order


@inlined
def set_unserved(search: Search, order: int, unserved: bool) -> None:
    """Move an order from the pool to the unserved, or back."""
    status, step = search.status[0], 1 if unserved else -1
    search.stops[order].truck = NOBODY if unserved else IN_HAND
    search.scores[CURRENT].unserved += step
    own, shortfall = search.levels[search.orders[order].level], 0.0
    own.current += step
    own.change += step * search.urgency[order]
    for level in search.levels:
        shortfall = shortfall or level.change
    status.change += status.unserved_penalty * (shortfall - status.shortfall)
    status.shortfall = shortfall


@kernel
def recreate(search: Search, supplier: int, allowance: float) -> bool:
    """Place the supplier's pooled orders. Return False once `change` must pass `allowance`.

    It does so too where a place turns out not to work. That route is then left to be mended.
    """
    status = search.status[0]
    _sort_pool(search)
    for index in range(status.pooled):
        order = search.pool[index].order
        if search.orders[order].supplier != supplier or search.stops[order].truck != IN_HAND:
            continue
        place = _cheapest_place(search, order, allowance - status.change)
        if place == NOBODY:
            set_unserved(search, order, True)
        else:
            put(search, order, place)
            if time_route(search, search.stops[order].truck) != NOBODY:
                unlink(search, order)
                set_unserved(search, order, True)
                return False
        if status.change > allowance:
            return False
    return True
