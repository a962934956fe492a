"""The compiled entry points: load a solution, complete it, and improve it by annealing."""

import math

from msvrp.rules.compiled import NOBODY, Records, cached, inlined
from msvrp.solvers.search import tuning
from msvrp.solvers.search.chance import below, uniform
from msvrp.solvers.search.docks import book
from msvrp.solvers.search.ledger import accept, charge_suppliers, keep_if_best, open_books, undo
from msvrp.solvers.search.moves import rebuild, take_apart
from msvrp.solvers.search.recreate import set_unserved
from msvrp.solvers.search.reference import by_reference
from msvrp.solvers.search.ripple import ripple
from msvrp.solvers.search.room import charge_for_room
from msvrp.solvers.search.routes import add_to_pool, touch
from msvrp.solvers.search.rulebook import book_route, price_as_timed
from msvrp.solvers.search.state import CURRENT, UNBOOKED, Search


@cached
def load(arrays: Search) -> None:
    """Derive everything else from `stops` and `routes`, which Python has written."""
    search = by_reference(arrays)
    for order in range(len(search.orders)):
        stop = search.stops[order]
        book(search, order, stop.start if stop.truck >= 0 else UNBOOKED)
    for fleet in search.fleets:
        for truck in range(fleet.first_truck, fleet.end_truck):
            price_as_timed(search, truck)  # windows may have changed, and deadlines with them
            book_route(search, truck, True)
            if truck == fleet.first_truck or search.routes[truck].size > 0:
                fleet.end_in_use = truck + 1
    open_books(search)


@cached
def complete(arrays: Search) -> None:
    """Make a loaded solution punctual, then serve what can be served by cheapest insertion."""
    search = by_reference(arrays)
    for index, supplier in enumerate(search.suppliers):
        last_fleet = search.fleets[supplier.end_fleet - 1]
        for truck in range(search.fleets[supplier.first_fleet].first_truck, last_fleet.end_truck):
            touch(search, truck)
        for order in range(supplier.first_order, supplier.end_order):
            if search.stops[order].truck == NOBODY:
                set_unserved(search, order, False)
                add_to_pool(search, order)
        search.status[0].turns, search.turns[0] = 1, index
        while not rebuild(search, math.inf):
            pass  # each failure has settled one order as unserved
        charge_suppliers(search, 1)
        accept(search)
    keep_if_best(search)


@inlined
def _draw_seed(search: Search, supplier: Records) -> int:
    """Draw one of the supplier's orders that this thread may move; NOBODY if none turns up."""
    for _ in range(20):
        seed = supplier.first_order + below(
            search.status[0], supplier.end_order - supplier.first_order
        )
        truck = search.stops[seed].truck
        if truck == NOBODY or (truck >= 0 and not search.routes[truck].frozen):
            return seed
    return NOBODY


@inlined
def _draw_unserved(search: Search, otherwise: int) -> int:
    for _ in range(min(len(search.orders), 200)):
        order = below(search.status[0], len(search.orders))
        if search.stops[order].truck == NOBODY:
            return order
    return otherwise


@cached
def anneal(arrays: Search, moves: int, temperature: float) -> None:
    """Try `moves` moves at one temperature."""
    search = by_reference(arrays)
    status, supplier = search.status[0], search.suppliers[0]
    keep_if_best(search)
    for move in range(moves):
        if move % min(tuning.MOVES_PER_SUPPLIER, 1 + len(search.orders) // 16) == 0:
            supplier = search.suppliers[search.orders[below(status, len(search.orders))].supplier]
        seed = _draw_seed(search, supplier)
        if search.scores[CURRENT].unserved and uniform(status) < status.focus_rate:
            seed = _draw_unserved(search, seed)
        if seed == NOBODY:
            continue
        # The allowance is drawn first, so that a move can give up as soon as it cannot stay within.
        allowance = -temperature * math.log(1.0 - uniform(status))
        limit = allowance + status.hope + status.cap_penalty * search.scores[CURRENT].over_caps

        docks_changed = take_apart(search, seed) or status.siblings
        done = rebuild(search, limit)
        if done and status.queues:
            docks_changed, done = True, ripple(search, limit)
        status.squeeze = 0.0

        if done:
            if status.urging > 0:
                charge_for_room(search)
            charge_suppliers(search, 1)
            if status.change <= allowance:
                accept(search)
                keep_if_best(search)
                continue
            charge_suppliers(search, -1)
        undo(search, docks_changed)
