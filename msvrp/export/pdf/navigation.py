"""Links that lead a driver through a route in Google Maps, and their QR codes."""

from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
import zxingcpp

from msvrp.language import tr, tr_n
from msvrp.model.network import Network, Point
from msvrp.model.route import Route

STOPS_PER_CODE = 4
"""In a phone's browser, Google Maps takes a destination and three waypoints."""
QUIET_ZONE = 4
"""The blank margin that the QR standard asks for, in modules."""


class Code(NamedTuple):
    caption: str
    url: str


class _Target(NamedTuple):
    stop: int | None
    """Its number on the sheet; None is the depot."""
    point: Point


def navigation_links(network: Network, route: Route) -> dict[str, str]:
    """By caption, links that lead through the stops, and to the depot after all but the last trip.

    None, unless every stop has a position.
    """
    numbered = [(at, network.customer(s.customer).location) for at, s in enumerate(route.stops, 1)]
    targets = [_Target(number, point) for number, point in numbered if point]
    if len(targets) < len(numbered):
        return {}
    depot, links = network.supplier(route.supplier).location, {}
    for trip in route.trips:
        way, targets = targets[: len(trip.stops)], targets[len(trip.stops) :]
        if depot and targets:
            way.append(_Target(None, depot))
        lead = tr("Trip {number}", number=trip.number) if len(route.trips) > 1 else tr("Navigate")
        for first in range(0, len(way), STOPS_PER_CODE):
            part = way[first : first + STOPS_PER_CODE]
            links[f"{lead}: {_caption(part)}"] = _url(part)
    return links


def _caption(targets: list[_Target]) -> str:
    numbers = [target.stop for target in targets if target.stop]
    span = "–".join(map(str, numbers[:1] + numbers[1:][-1:]))
    words = [tr_n("stop {stops}", "stops {stops}", len(numbers), stops=span)] if numbers else []
    return ", ".join(words if targets[-1].stop else [*words, tr("depot")])


def _url(targets: list[_Target]) -> str:
    places = (f"{point.lat:.5f},{point.lon:.5f}" for _, point in targets)
    *by_way_of, last = (place for place, _ in groupby(places))  # repeat visits need no drive
    url = f"https://www.google.com/maps/dir/?api=1&travelmode=driving&destination={last}"
    return url + (f"&waypoints={'%7C'.join(by_way_of)}" if by_way_of else "")


def qr_svg(text: str) -> str:
    """Drawn here, as a stroke for each run of dark modules: the library's SVG takes far longer."""
    # Any mask is valid, and trying all eight takes most of the time.
    code = zxingcpp.create_barcode(text, zxingcpp.BarcodeFormat.QRCode, ec_level="L", data_mask=2)
    dark = np.pad(np.array(code.to_image(add_quiet_zones=False)) == 0, QUIET_ZONE)
    size = len(dark)
    edges = np.flatnonzero(np.diff(dark.ravel())) + 1  # the margin ends every run within its row
    starts, lengths = edges[::2], edges[1::2] - edges[::2]
    moves, strokes = _path_commands(size)
    path = "".join((moves[starts] + strokes[lengths]).tolist())
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{size}" height="{size}">'
        f'<path stroke="#000" fill="none" d="{path}"/></svg>'
    )


@cache
def _path_commands(size: int) -> tuple[np.ndarray, np.ndarray]:
    moves = [f"M{x} {y}.5" for y in range(size) for x in range(size)]
    return np.array(moves, object), np.array([f"h{length}" for length in range(size)], object)
