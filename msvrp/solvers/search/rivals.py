"""Bring other trucks at a dock into a move: they give up all their slots, or only a few."""

from msvrp.rules.compiled import NOBODY, inlined, kernel
from msvrp.solvers.search import tuning
from msvrp.solvers.search.chance import below, uniform
from msvrp.solvers.search.docks import book
from msvrp.solvers.search.routes import random_stop, touch
from msvrp.solvers.search.ruin import (
    pool_unserved,
    remove_adjacent_strings,
    remove_at_moment,
    remove_string,
)
from msvrp.solvers.search.rulebook import book_route, price_without_waiting
from msvrp.solvers.search.state import IN_HAND, UNBOOKED, Search


@kernel
def _dock_neighbour(search: Search, order: int) -> int:
    """Draw an order booked shortly before or after this one at its customer, or NOBODY.

    For an unserved order, it is one that is booked during its window.
    """
    status, wanted = search.status[0], search.orders[order]
    dock = search.docks[wanted.dock]
    if dock.booked == 0:
        return NOBODY
    index, start = 0, search.stops[order].start + 0
    if search.stops[order].truck < 0:
        first = max(wanted.opens - wanted.slot_length, search.slots[dock.first_slot].start)
        last = min(wanted.closes, search.slots[dock.first_slot + dock.booked - 1].start)
        start = first + below(status, last - first)
    while index < dock.booked and search.slots[dock.first_slot + index].start < start:
        index += 1
    if search.stops[order].truck >= 0:
        step = 1 + below(status, dock.doors)
        while uniform(status) < tuning.FARTHER_RIVAL_RATE:
            step += 1
        index += -step if uniform(status) < tuning.EARLIER_RIVAL_RATE else step
    if not 0 <= index < dock.booked:
        return NOBODY
    rival = search.slots[dock.first_slot + index].order
    if rival == NOBODY or search.stops[rival].truck <= IN_HAND:
        return NOBODY
    return NOBODY if search.routes[search.stops[rival].truck].frozen else rival


@inlined
def _touch_rivals(search: Search, seed: int) -> None:
    """Touch trucks booked next to `seed` at its dock, or next to those, and so on."""
    status, order = search.status[0], seed
    while True:
        rival = _dock_neighbour(search, order)
        if rival != NOBODY:
            touch(search, search.stops[rival].truck)
        if uniform(status) >= tuning.MORE_RIVALS_RATE:
            return
        if status.touched > 0 and uniform(status) < tuning.OTHER_DOCK_RATE:
            order = random_stop(search, search.touched[below(status, status.touched)])


@inlined
def _give_a_turn(search: Search, supplier: int) -> None:
    """Add a supplier to those that rebuild, half of the time last and otherwise anywhere."""
    status, turns = search.status[0], search.turns
    for turn in range(status.turns):
        if turns[turn] == supplier:
            return
    turn = status.turns if uniform(status) < 0.5 else below(status, status.turns + 1)
    turns[status.turns] = turns[turn]
    turns[turn] = supplier
    status.turns += 1


@inlined
def _unbook_pool(search: Search) -> None:
    for index in range(search.status[0].pooled):
        book(search, search.pool[index].order, UNBOOKED)


@inlined
def give_up_slots(search: Search) -> None:
    status = search.status[0]
    _unbook_pool(search)
    for index in range(status.touched):
        book_route(search, search.touched[index], False)
        price_without_waiting(search, search.touched[index])


@inlined
def involve_rivals(search: Search, seed: int) -> None:
    status = search.status[0]
    _touch_rivals(search, seed)
    for index in range(status.touched):
        truck = search.touched[index]
        _give_a_turn(search, search.trucks[truck].supplier)
        if uniform(status) < tuning.RIVAL_STRING_RATE:
            remove_string(search, random_stop(search, truck), tuning.LONGEST_RIVAL_STRING)


@kernel
def eject_rivals(search: Search, seed: int) -> None:
    """Pool a few orders that are booked near the seed, and some of its own supplier's."""
    status, moment = search.status[0], search.stops[seed].start + 0
    while True:
        rival = _dock_neighbour(search, seed)
        if rival != NOBODY:
            moment = search.stops[rival].start + 0
            remove_string(search, rival, tuning.LONGEST_EJECTED_STRING)
            _give_a_turn(search, search.orders[rival].supplier)
        if uniform(status) >= tuning.MORE_EJECTED_RATE:
            break
    if uniform(status) < tuning.EJECT_NEARBY_RATE:
        remove_adjacent_strings(search, seed, status.removed)
    else:
        if search.stops[seed].truck >= 0:
            remove_string(search, seed, tuning.LONGEST_EJECTED_STRING)
        if search.stops[seed].truck == NOBODY or uniform(status) < 0.5:
            remove_at_moment(search, search.orders[seed].supplier, moment)
    for turn in range(status.turns):
        pool_unserved(search, search.turns[turn])
    _unbook_pool(search)
