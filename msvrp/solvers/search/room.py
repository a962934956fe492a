"""While orders are being fitted in, keep room on the trucks for those that are out.

Where a fleet is nearly full, few ways of sharing out the load hold it all. Without this, the moves
that look for a slot would soon lose such a way, and seldom find another.
"""

from msvrp.rules.compiled import NOBODY, Records, kernel
from msvrp.solvers.search import tuning
from msvrp.solvers.search.state import Search


@kernel
def _lack(search: Search, supplier: int, stops: Records, routes: Records) -> float:
    """Count the unserved orders that are too heavy for any truck's room, by how far they are."""
    owner, room, lack = search.suppliers[supplier], 0.0, 0.0
    for fleet in search.fleets[owner.first_fleet : owner.end_fleet]:
        kind = search.trucks[fleet.first_truck]
        for truck in range(fleet.first_truck, min(fleet.end_in_use + 1, fleet.end_truck)):
            room = max(room, kind.trips * kind.capacity - routes[truck].load)
    for order in range(owner.first_order, owner.end_order):
        quantity = search.orders[order].quantity
        if stops[order].truck == NOBODY and quantity > room:
            lack += search.urgency[order] * (1 - room / quantity) ** 0.5
    return lack


@kernel
def charge_for_room(search: Search) -> None:
    """Add to the move's `change` what it takes of such room."""
    status = search.status[0]
    for turn in range(status.turns):
        now = _lack(search, search.turns[turn], search.stops, search.routes)
        before = _lack(search, search.turns[turn], search.accepted_stops, search.accepted_routes)
        status.change += tuning.ROOM_WEIGHT * status.unserved_penalty * (now - before)
