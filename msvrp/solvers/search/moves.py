"""One move: ruin around a seed, free some rivals' trucks, and rebuild supplier by supplier."""

from msvrp.rules.compiled import inlined, kernel
from msvrp.solvers.search import tuning
from msvrp.solvers.search.chance import uniform
from msvrp.solvers.search.recreate import recreate
from msvrp.solvers.search.rivals import eject_rivals, give_up_slots, involve_rivals
from msvrp.solvers.search.routes import touch
from msvrp.solvers.search.ruin import (
    pool_unserved,
    remove_adjacent_strings,
    remove_at_moment,
    remove_string,
    scatter,
)
from msvrp.solvers.search.rulebook import book_route, mend_route, stir
from msvrp.solvers.search.state import Search
from msvrp.solvers.search.trades import change_truck, swap_tails


@inlined
def _ruin_around(search: Search, seed: int, only_rebook: bool) -> None:
    status, supplier = search.status[0], search.orders[seed].supplier
    owner, truck = search.suppliers[supplier], search.stops[seed].truck
    draw = uniform(status) if truck >= 0 else 1.0
    if only_rebook:
        if truck >= 0:
            touch(search, truck)
    elif draw < status.tail_rate:
        swap_tails(search, seed)
    elif draw < status.tail_rate + status.same_time_rate:
        remove_string(search, seed, tuning.LONGEST_TIMED_STRING)
        remove_at_moment(search, supplier, search.stops[seed].start)
    else:
        remove_adjacent_strings(search, seed, status.removed)
    pool_unserved(search, supplier)
    is_mixed = owner.end_fleet - owner.first_fleet > 1
    if truck >= 0 and is_mixed and uniform(status) < status.swap_rate:
        change_truck(search, seed, truck)
    if uniform(status) < tuning.SCATTER_RATE:
        scatter(search, 1 if uniform(status) < 0.5 else 2 * status.pooled)


@kernel
def take_apart(search: Search, seed: int) -> bool:
    """Ruin around the seed. Return whether rivals take part, which changes the docks."""
    status, truck = search.status[0], search.stops[seed].truck
    status.turns, search.turns[0] = 1, search.orders[seed].supplier
    meets_others = status.has_rivals or search.orders[seed].has_sibling
    draw = uniform(status) if meets_others else 1.0
    with_rivals = draw < status.rival_rate
    if with_rivals:
        involve_rivals(search, seed)
    elif status.queues and uniform(status) < tuning.SQUEEZE_RATE:
        status.squeeze = tuning.MOST_SQUEEZE * uniform(status)
    if not with_rivals and draw < status.rival_rate + status.eject_rate:
        eject_rivals(search, seed)
        return True
    _ruin_around(search, seed, draw < status.rival_rate * tuning.ONLY_REBOOK_RATE)
    stir(search, truck)
    if with_rivals:
        give_up_slots(search)
    return with_rivals


@kernel
def _mend_routes(search: Search, supplier: int) -> None:
    for index in range(search.status[0].touched):
        if search.trucks[search.touched[index]].supplier == supplier:
            mend_route(search, search.touched[index])


@kernel
def _book_routes(search: Search, supplier: int) -> None:
    for index in range(search.status[0].touched):
        if search.trucks[search.touched[index]].supplier == supplier:
            book_route(search, search.touched[index], True)


@kernel
def rebuild(search: Search, limit: float) -> bool:
    """Let each supplier in turn time its routes and place its orders. False is giving up."""
    status = search.status[0]
    if status.siblings and status.turns > 1 and uniform(status) < tuning.ROUTES_FIRST_RATE:
        for turn in range(status.turns):
            _mend_routes(search, search.turns[turn])
            _book_routes(search, search.turns[turn])
    for turn in range(status.turns):
        supplier = search.turns[turn]
        _mend_routes(search, supplier)
        if status.change > limit or not recreate(search, supplier, limit):
            return False
        if turn + 1 < status.turns:
            _book_routes(search, supplier)
    return True
