"""The position that a map link holds. A link is only read, and never opened."""

import re
from typing import NamedTuple
from urllib.parse import unquote

from msvrp.model.network import Point

_LAT, _LON = (rf"(?P<{name}>-?\d{{1,3}}\.\d+)" for name in ("lat", "lon"))
_PAIR = rf"{_LAT}[ +]*,[ +]*{_LON}(?![\d.°])"
_DATA = r"(?:/@[^/?]*)?(?:/am=[^/?]*)?(?:/data=[^?]*)?/?(?:\?|$)"

_OF_A_PLACE = (
    rf"^.*!3d{_LAT}!4d{_LON}",  # Google: any earlier pair is a place that was looked at before
    rf"/dir/(?:[^/]*/)*{_PAIR}{_DATA}",  # Google's directions end at the place
    rf"/dir/.*!2m2!1d{_LON}!2d{_LAT}",
    rf"[?&:](?:daddr|destination|coordinate|q|query|latlng|to)=(?:loc:|ll\.|[^&@]*@)?[ +]*{_PAIR}",
    rf"/(?:place|search)/{_PAIR}",
    rf"[?&]mlat={_LAT}.*&mlon={_LON}",  # OpenStreetMap
    rf"[?&]mlon={_LON}.*&mlat={_LAT}",
    rf"[?&]route=[^&;]*;{_PAIR}",
    rf"(?:apple|waze)\b.*[?&]ll=[ +]*{_PAIR}",  # to Google, `ll` is only where to look
    rf"\bgeo:{_PAIR}",
    rf"[?&]lat={_LAT}.*&(?:lon|long|lng)={_LON}",  # Longdo, and many others
    rf"[?&](?:lon|long|lng)={_LON}.*&lat={_LAT}",
)
_OF_A_VIEW = (
    rf"@{_PAIR}",
    rf"[?&](?:ll|center|viewpoint)=[ +]*{_PAIR}",
    rf"[#&]map=[\d.]+/{_LAT}/{_LON}",
    rf"/embed\?.*?!2d{_LON}!3d{_LAT}",
    rf"[?&]cp={_LAT}~{_LON}",  # Bing
)
_PATTERNS = [(re.compile(each), each in _OF_A_VIEW) for each in _OF_A_PLACE + _OF_A_VIEW]
_LINK = re.compile(r"[a-z]://|\bgeo:|\bgoogle\.navigation:|[a-z]\.[a-z]{2,}/")
_SHORT = re.compile(
    r"\b(?:goo\.gl|g\.co|g\.page|share\.google|maps\.apple(?:\.com)?/p|osm\.org/go|waze\.com/ul"
    r"|openstreetmap\.org/go|bit\.ly|tinyurl\.com)/"
)
_LONGEST = 4000
"""Characters that are looked at. Some patterns would be slow on a pasted book."""


class Spot(NamedTuple):
    point: Point
    is_view: bool = False
    """The link marks no place, and this is only the middle of the map that it shows."""


def is_link(text: str) -> bool:
    return bool(_LINK.search(text.lower()))


def is_short(link: str) -> bool:
    """Whether only the link's own server knows where it leads."""
    return bool(_SHORT.search(link.lower()))


def spot_in(link: str) -> Spot | None:
    """The link may have other words around it, as when it is shared from a phone."""
    text = " ".join(unquote(unquote(link[:_LONGEST])).lower().replace("&amp;", "&").split())
    for pattern, is_view in _PATTERNS:
        if found := pattern.search(text):
            point = Point(float(found["lat"]), float(found["lon"]))
            if is_on_earth(point):
                return Spot(point, is_view)
    return None


def is_on_earth(point: Point) -> bool:
    """Programs write 0, 0 for a position that they do not know."""
    return abs(point.lat) <= 90 and abs(point.lon) <= 180 and any(point)


def written(point: Point) -> str:
    """To a tenth of a metre, in the form that every map's search box takes."""
    return f"{point.lat:.6f}, {point.lon:.6f}"
