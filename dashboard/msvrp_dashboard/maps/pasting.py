"""The position in what a planner has pasted: a map link, or coordinates."""

import re
from contextlib import suppress

from msvrp.language import tr
from msvrp.model.network import Point
from msvrp.roads import links
from msvrp.tables.cells import values

_DEGREES = re.compile(r"\d[.,]\d|[°º]")
"""Without either, `99/1` is a house number."""
_AMONG_WORDS = re.compile(r"(?<![\d.])-?\d{1,3}\.\d{3,} ?, ?-?\d{1,3}\.\d{3,}")


class PasteError(ValueError):
    """Its one argument says what to do."""


def spot_in(text: str) -> links.Spot:
    if links.is_link(text):
        if spot := links.spot_in(text):
            return spot
        if links.is_short(text):
            raise PasteError(
                tr(
                    "A short link holds no position, and this program opens no links. Open it in "
                    "your browser, wait for the map, and paste the long address from the address "
                    "bar."
                )
            )
        raise PasteError(
            tr(
                "This link holds no position. Open it, right-click or press and hold the place on "
                "the map, and paste the coordinates that appear."
            )
        )
    for written in filter(_DEGREES.search, (text.replace("º", "°"), *_AMONG_WORDS.findall(text))):
        with suppress(values.CellError):
            lat, lon = values.point(written)
            point = Point(lon, lat) if abs(lat) > 90 else Point(lat, lon)
            if links.is_on_earth(point):
                return links.Spot(point)
    raise PasteError(
        tr(
            "This is neither a map link nor coordinates like 13.7563, 100.5018. Addresses are not "
            "looked up: find the place on a map, and paste its link."
        )
    )
