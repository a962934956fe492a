"""What a choice does to both maps: which routes stay in front, in which colours, on which roads."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from msvrp.model.network import Network, Point
from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.roads import osrm
from msvrp_dashboard.look import supplier_colours
from msvrp_dashboard.maps.layout import layout_of
from msvrp_dashboard.maps.scene import Line, lines_of
from msvrp_dashboard.selection import Selection

_MOST_ROUTES_ON_ROADS = 60
_HUES = (255, 58, 145, 318, 195, 100)
"""In degrees: blue, orange, green, purple, teal and olive. Red means queueing."""
_SHADES = ((0.53, 0.16), (0.37, 0.13), (0.5, 0.06))
"""Lightness and chroma."""


class Marking(NamedTuple):
    states: list[dict[str, Any]]
    """For `scripts/routes.js`, by plan."""
    key: dict[str, str]
    """The colours in front, by the name of their truck or supplier."""


def marking_of(
    network: Network, plans: Sequence[Plan], selection: Selection, road_server: str = ""
) -> Marking:
    """Raises OsrmError if the road server fails."""
    fronts = [{n: r for n, r in enumerate(plan.routes) if selection.covers(r)} for plan in plans]
    in_front = [route for front in fronts for route in front.values()]
    owner = network.suppliers[0].id if len(network.suppliers) == 1 else selection.supplier
    colours = _truck_colours(plans, owner) if owner else supplier_colours(network)

    def coloured_as(route: Route) -> str:
        return route.truck.id if owner else route.supplier

    customer = network.site_of.get(selection.customer) if selection.customer else None
    focus = {site for r in in_front for site in network.way(r.itinerary)} if selection else set()
    states = [
        {
            "ids": [selection.supplier, selection.truck, selection.customer],
            "isChosen": bool(selection),
            "customer": customer,
            "focus": sorted(focus if customer is None else focus | {customer}),
            "colours": {index: colours[coloured_as(route)] for index, route in front.items()},
            "roads": _roads(network, plan, front, road_server) if road_server else {},
        }
        for plan, front in zip(plans, fronts, strict=True)
    ]
    used = set(map(coloured_as, in_front))
    names = {each: each if owner else network.supplier(each).label for each in used}
    return Marking(states, {names[each]: colours[each] for each in colours if each in used})


def _truck_colours(plans: Sequence[Plan], supplier: str) -> dict[str, str]:
    """A truck has one colour in both plans. All are dark enough for white numbers."""
    ids = {route.truck.id for plan in plans for route in plan.routes_of(supplier)}
    counted = sorted(ids, key=lambda each: (re.sub(r"\d+", lambda n: n[0].zfill(9), each), each))
    colours = {}
    for index, truck in enumerate(counted):
        shade, hue = divmod(index, len(_HUES))
        turn, shade = divmod(shade, len(_SHADES))
        lightness, chroma = _SHADES[shade]
        colours[truck] = f"oklch({lightness} {chroma} {_HUES[hue] + turn * 23 % 37})"
    return colours


def _roads(
    network: Network, plan: Plan, front: dict[int, Route], server: str
) -> dict[int, list[list[Point]]]:
    """By line, its legs: of all routes if there are few enough to ask for, else of the front."""
    layout = layout_of(network)
    wanted = range(len(plan.routes)) if len(plan.routes) <= _MOST_ROUTES_ON_ROADS else front
    if layout.is_schematic or len(wanted) > _MOST_ROUTES_ON_ROADS:
        return {}

    def points(line: Line) -> tuple[Point, ...]:
        return tuple(point for site in line.path if (point := layout.points[site]))

    return {
        index: osrm.road_shape(server, points(line))
        for index, line in enumerate(lines_of(network, plan))
        if line.route in wanted and len(points(line)) > 1
    }
