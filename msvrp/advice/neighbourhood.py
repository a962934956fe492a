"""The routes that a trial may change. In a search of all, luck far away would drown the gain."""

from collections import Counter
from collections.abc import Sequence

from msvrp.advice.changes import Change, MoreTrucks
from msvrp.model.route import Route
from msvrp.model.trucks import Truck
from msvrp.planning.comparison import Comparison

MOST_STOPS = 300
_SIBLING = 2.0
"""A route of a supplier that is touched can take stops over, and counts as so many shared docks."""


def held_trucks(comparison: Comparison) -> frozenset[Truck]:
    """Those that the planner has locked, or whose slots are pinned."""
    routes = comparison.coordinated.routes if comparison.pinned else ()
    pinned = (r.truck for r in routes if any(stop.order in comparison.pinned for stop in r.stops))
    return comparison.locked.union(pinned)


def free_trucks(comparison: Comparison, change: Change) -> frozenset[Truck]:
    """Those that the change touches, then those that they meet most; in a small plan, all."""
    held, to_mend = held_trucks(comparison), {each.truck for each in comparison.violations}
    routes = [route for route in comparison.coordinated.routes if route.truck not in held]
    touched = [route for route in routes if route.truck in to_mend or _is_touched(route, change)]
    # Every truck at a customer must be free to take the new slots, but not all of a large fleet.
    least = 0 if isinstance(change, MoreTrucks) else len(touched)
    chosen, stops = list[Truck](), 0
    for route in (*touched, *_nearest_first(routes, touched)):
        stops += len(route.stops)
        if stops > MOST_STOPS and len(chosen) >= least:
            break
        chosen.append(route.truck)
    return frozenset(chosen)


def _is_touched(route: Route, change: Change) -> bool:
    if isinstance(change, MoreTrucks):
        return route.supplier == change.kind.supplier
    return any(stop.customer == change.customer for stop in route.stops)


def _nearest_first(routes: Sequence[Route], touched: Sequence[Route]) -> list[Route]:
    visits = Counter(stop.customer for route in touched for stop in route.stops)
    suppliers, taken = {route.supplier for route in touched}, {route.truck for route in touched}

    def nearness(route: Route) -> float:
        met = sum(visits[stop.customer] for stop in route.stops) / len(route.stops)
        return met + _SIBLING * (route.supplier in suppliers)

    return sorted((route for route in routes if route.truck not in taken), key=nearness)[::-1]
