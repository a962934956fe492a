"""One plan's routes on a Folium map."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import folium
from folium.template import Template

from msvrp.model.network import Network, Point
from msvrp.model.route import Route
from msvrp.roads import osrm
from msvrp_dashboard.look import QUEUE, literal, shortened, supplier_colours
from msvrp_dashboard.maps.layout import Layout
from msvrp_dashboard.maps.tiles import street_background
from msvrp_dashboard.timetable import hovers

Legs = list[list[Point]]

_MOST_NUMBERED_STOPS = 150
_MOST_NAMED_CUSTOMERS = 12
_MOST_ROUTES_ON_ROADS = 60


class Assets(NamedTuple):
    scripts: list[tuple[str, str]]
    styles: list[tuple[str, str]]


class _Drawing(folium.MacroElement):
    """All lines and marks in one element: one Folium object each is too slow for large plans."""

    _template = Template(
        "{% macro script(this, kwargs) %}("
        + Path(__file__).with_name("route_map.js").read_text(encoding="utf-8")
        + ")({{ this._parent.get_name() }}, {{ this.data | tojson }});{% endmacro %}"
    )

    def __init__(self, data: dict[str, Any]) -> None:
        super().__init__()
        self.data = data


def route_lines(
    network: Network, layout: Layout, routes: Sequence[Route], road_server: str = ""
) -> list[Legs]:
    """Along the roads if there is a server and not too many routes to ask for; else straight."""
    paths = [tuple(layout.points[site] for site in network.way(r.itinerary)) for r in routes]
    if road_server and not layout.is_schematic and len(routes) <= _MOST_ROUTES_ON_ROADS:
        return [osrm.road_shape(road_server, path) for path in paths]
    return [[list(leg) for leg in pairwise(path)] for path in paths]


def route_map(
    network: Network,
    layout: Layout,
    routes: Sequence[Route],
    lines: Sequence[Legs],
    sites: Collection[int],
    assets: Assets,
) -> folium.Map:
    """The map is fitted to `sites`, so that two maps of the same sites have the same bounds."""
    if layout.is_schematic:
        figure = folium.Map(
            crs="Simple", tiles=None, minZoom=-5, zoomSnap=0.1, scrollWheelZoom=False
        )
    else:
        figure = folium.Map(**street_background(), zoomSnap=0.25, scrollWheelZoom=False)
    figure.default_js, figure.default_css = assets
    colours, sites = supplier_colours(network), sorted(sites) or range(len(layout.points))
    depots = [site for site in sites if site < len(network.suppliers)]
    _Drawing(
        {
            "queueColour": QUEUE,
            "numbered": sum(len(route.stops) for route in routes) <= _MOST_NUMBERED_STOPS,
            "named": len(sites) - len(depots) <= _MOST_NAMED_CUSTOMERS,
            "routes": [
                {"colour": colours[route.supplier], **trip}
                for route, legs in zip(routes, lines, strict=True)
                for trip in _trips(network, route, legs)
            ],
            "depots": [
                {
                    "at": layout.points[site],
                    "colour": colours[supplier.id],
                    "name": literal(shortened(supplier.label, 20)),
                    "tip": hovers.of_depot(
                        supplier, [route for route in routes if route.supplier == supplier.id]
                    ),
                }
                for site in depots
                for supplier in [network.suppliers[site]]
            ],
            "customers": _customers(network, layout, routes, sites[len(depots) :]),
        }
    ).add_to(figure)
    return figure


def _trips(network: Network, route: Route, legs: Legs) -> Iterator[dict[str, Any]]:
    """Each trip is a line of its own. Stops are numbered through the day, as on a route sheet."""
    before = 0
    for earlier, trip in enumerate(route.trips):
        first = before + earlier  # each earlier trip has one leg more than it has stops
        yield {
            "legs": legs[first : first + len(trip.stops) + 1],
            "firstStop": before + 1,
            "isLater": earlier > 0,
            "tip": hovers.of_trip(network, route, trip),
        }
        before += len(trip.stops)


def _customers(
    network: Network, layout: Layout, routes: Sequence[Route], sites: Sequence[int]
) -> list[dict[str, Any]]:
    seconds: Counter[str] = Counter()
    for stop in (stop for route in routes for stop in route.stops):
        seconds[stop.customer] += round(60 * stop.queueing)
    marks = []
    for site in sites:
        customer = network.customer(network.sites[site].id)
        minutes = seconds[customer.id] / 60
        marks.append(
            {
                "at": layout.points[site],
                "name": literal(shortened(customer.label, 20)),
                "tip": hovers.of_customer(network, customer, minutes),
                "ring": min(26, 7 + math.sqrt(minutes)) if minutes else 0,
            }
        )
    return marks
