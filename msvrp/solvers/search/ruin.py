"""Take part of the solution apart.

Strings follow SISR: Christiaens and Vanden Berghe (2020), Slack Induction by String Removals for
Vehicle Routing Problems, Transportation Science 54(2).
"""

from msvrp.rules.compiled import NOBODY, inlined, kernel
from msvrp.solvers.search import tuning
from msvrp.solvers.search.chance import below, uniform
from msvrp.solvers.search.recreate import set_unserved
from msvrp.solvers.search.routes import add_to_pool, depot_of, random_truck, take_off, touch
from msvrp.solvers.search.rulebook import drop, fits
from msvrp.solvers.search.state import Search


@kernel
def remove_string(search: Search, order: int, longest: float) -> None:
    """Pool a run of stops around `order`, half of the time sparing some in its middle."""
    status, stops = search.status[0], search.stops
    truck = stops[order].truck
    size, depot = search.routes[truck].size, depot_of(search, truck)
    length = min(1 + int(uniform(status) * min(size, longest)), size)
    spared = 0
    if 1 < length < size and uniform(status) < tuning.SPLIT_RATE:
        spared = 1
        while length + spared < size and uniform(status) > tuning.SPLIT_END_RATE:
            spared += 1
    span, position, stop = length + spared, 0, stops[depot].next
    while stop != order:
        position, stop = position + 1, stops[stop].next
    fewest, most = max(0, position + span - size), min(position, span - 1)
    for _ in range(fewest + below(status, most - fewest + 1)):
        stop = stops[stop].previous
    gap_at = 1 + below(status, length - 1)
    for step in range(span):
        following = stops[stop].next
        if not gap_at <= step < gap_at + spared:
            take_off(search, stop)
        stop = following


@inlined
def _is_on_whole_route(search: Search, order: int) -> bool:
    """Whether it is on a route of this thread that the move has not touched yet."""
    truck = search.stops[order].truck
    return truck >= 0 and not search.routes[truck].touched and not search.routes[truck].frozen


@kernel
def _remove_at_customer(search: Search, seed: int, first: int, most: int, longest: float) -> int:
    """Remove strings around a few of one customer's visits, `seed` first. Return how many."""
    visits, removed = search.orders[first].visits, 0
    for draw in range(min(visits, tuning.VISITS_DRAWN)):
        order = seed if draw == 0 and seed != NOBODY else first + below(search.status[0], visits)
        if removed < most and _is_on_whole_route(search, order):
            remove_string(search, order, longest)
            removed += 1
    return removed


@kernel
def remove_adjacent_strings(search: Search, seed: int, mean_removed: float) -> None:
    """Remove one string from each of a few routes that pass near `seed`."""
    status, truck = search.status[0], search.stops[seed].truck
    longest = (
        status.longest_string
        if truck < 0
        else min(status.longest_string, search.routes[truck].size)
    )
    strings = 1 + int(uniform(status) * (4 * mean_removed / (1 + longest) - 1))
    for rank in range(search.neighbours.shape[1]):
        first = search.neighbours[seed, rank]
        if first == NOBODY or strings == 0:
            break
        if status.repeats:
            strings -= _remove_at_customer(
                search, seed if rank == 0 else NOBODY, first, strings, longest
            )
        elif _is_on_whole_route(search, first):
            remove_string(search, first, longest)
            strings -= 1


@kernel
def pool_unserved(search: Search, supplier: int) -> None:
    """Give a few of the supplier's unserved orders another chance."""
    status, owner = search.status[0], search.suppliers[supplier]
    if owner.unserved == 0:
        return
    for order in range(owner.first_order, owner.end_order):
        unserved = search.stops[order].truck == NOBODY
        if unserved and uniform(status) * owner.unserved < tuning.UNSERVED_PER_MOVE:
            search.urgency[order] += status.urging
            set_unserved(search, order, False)
            add_to_pool(search, order)


@kernel
def scatter(search: Search, most: int) -> None:
    """Put up to `most` pooled orders in random places, whatever it costs.

    This reaches routes that no chain of cheapest insertions builds: one on a fresh truck, or
    one whose stops are only feasible together.
    """
    status = search.status[0]
    for _ in range(min(most, status.pooled)):
        order = search.pool[below(status, status.pooled)].order
        truck = random_truck(search, search.orders[order].supplier)
        if search.stops[order].truck >= 0 or truck == NOBODY or not fits(search, order, truck):
            continue
        after = depot_of(search, truck)
        for _ in range(below(status, search.routes[truck].size + 1)):
            after = search.stops[after].next
        touch(search, truck)
        drop(search, order, after)


@kernel
def remove_at_moment(search: Search, supplier: int, moment: int) -> None:
    """Pool a short string that one of the supplier's trucks serves at about this time."""
    truck = random_truck(search, supplier)
    if truck == NOBODY or search.routes[truck].size == 0:
        return
    depot = depot_of(search, truck)
    order = search.stops[depot].next
    while search.stops[order].leave < moment and search.stops[order].next != depot:
        order = search.stops[order].next
    remove_string(search, order, tuning.LONGEST_TIMED_STRING)
