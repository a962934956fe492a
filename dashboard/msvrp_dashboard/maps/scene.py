"""What one plan's map holds, whatever is chosen. `scripts/routes.js` draws it."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from msvrp.model.network import Network
from msvrp.model.plan import Plan
from msvrp_dashboard.look import shortened, supplier_colours
from msvrp_dashboard.maps.layout import layout_of
from msvrp_dashboard.timetable import hovers

_LONGEST_NAME = 26


class Line(NamedTuple):
    """A trip. Its stops are numbered through the day, as on a route sheet."""

    route: int
    path: list[int]
    """Matrix indices, from the depot to the depot."""
    first_stop: int


def lines_of(network: Network, plan: Plan) -> Iterator[Line]:
    for index, route in enumerate(plan.routes):
        first_stop = 1
        for trip in route.trips:
            yield Line(index, network.path(route.supplier, trip.orders), first_stop)
            first_stop += len(trip.stops)


def scene_of(network: Network, plan: Plan) -> dict[str, Any]:
    """Rows are lists, since a large plan has thousands. Ids are those of a `Selection`."""
    tips = (hovers.of_trip(network, r, trip) for r in plan.routes for trip in r.trips)
    points = layout_of(network).points
    return {
        "sites": [
            [point and [round(each, 6) for each in point], *rest]
            for point, rest in zip(points, _sites(network, plan), strict=True)
        ],
        "depots": list(supplier_colours(network).values()),
        "routes": [[route.supplier, route.truck.id] for route in plan.routes],
        "trips": [[*line, tip] for line, tip in zip(lines_of(network, plan), tips, strict=True)],
    }


def short_name(label: str) -> str:
    return shortened(" ".join(label.split()), _LONGEST_NAME)


def _sites(network: Network, plan: Plan) -> Iterator[tuple[str, str, float, list[str | None]]]:
    """Each one's name, tip, the radius of its ring, and what a click on it chooses."""
    for supplier in network.suppliers:
        tip = hovers.of_depot(supplier, plan.routes_of(supplier.id))
        yield short_name(supplier.label), tip, 0, [supplier.id]
    seconds: Counter[str] = Counter()
    for stop in (stop for route in plan.routes for stop in route.stops):
        seconds[stop.customer] += round(60 * stop.queueing)
    for customer in network.customers:
        minutes = seconds[customer.id] / 60
        ring = round(min(22, 5 + 0.7 * math.sqrt(minutes)), 1) if minutes else 0
        tip = hovers.of_customer(network, customer, minutes)
        yield short_name(customer.label), tip, ring, [None, None, customer.id]
