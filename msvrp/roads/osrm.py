"""Road distances, times and shapes from the OSRM server named in MSVRP_OSRM_URL."""

import os
import urllib.parse
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from types import NoneType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from msvrp.language import tr, tr_n
from msvrp.model.network import Point
from msvrp.roads.server import Server, ServerError

URL_VARIABLE = "MSVRP_OSRM_URL"
FARTHEST_FROM_ROAD_KM = 1.0
_PAGE = 100
"""A server with default settings refuses tables over 100 by 100."""
_PAUSES = (0.5, 1, 2, 4, 8, 16)
"""Seconds before each further try. One lost request would otherwise cost hundreds of good ones."""
_LARGEST_SLIP = 1000
"""Metres or seconds below zero, which the server can give for two points on one stretch of road."""
_MISSHAPEN = (LookupError, TypeError, ValueError, OverflowError)


class OsrmError(Exception):
    """The server cannot be reached, or its answer cannot be used."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message
        """Unlike `str` of the error, it can be `retold`."""


class OffTheMapError(OsrmError):
    def __init__(self, km_from_road: dict[int, float]) -> None:
        super().__init__(
            tr_n(
                "{count:,} site is not on the road server's map.",
                "{count:,} sites are not on the road server's map.",
                len(km_from_road),
            )
        )
        self.km_from_road = km_from_road
        """By index of the point."""


def server_url() -> str:
    """Return "" if no server is set. There is no default: positions are a firm's own business."""
    return os.environ.get(URL_VARIABLE, "").strip().rstrip("/")


@lru_cache(maxsize=2)
def road_matrices(
    url: str, points: tuple[Point, ...]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Return km and minutes between all points; infinite where there is no road."""
    km, minutes = np.empty((2, len(points), len(points)))
    pages = [slice(first, first + _PAGE) for first in range(0, len(points), _PAGE)]
    off_the_map = {}
    for page, (rows, columns) in enumerate(product(pages, pages)):
        sources, targets = points[rows], points[columns]
        numbers = [str(number) for number in range(len(sources) + len(targets))]
        answer = _ask(
            url,
            "table",
            sources + targets,
            _PAUSES if page else _PAUSES[:3],  # a wrong address should not take long to learn of
            sources=";".join(numbers[: len(sources)]),
            destinations=";".join(numbers[len(sources) :]),
            annotations="distance,duration",
        )
        try:
            shape = len(sources), len(targets)
            km[rows, columns] = _table(answer["distances"], *shape) / 1000
            minutes[rows, columns] = _table(answer["durations"], *shape) / 60
            snapped = _km_from_road(answer["destinations"], len(targets))
        except _MISSHAPEN as error:
            raise _fault(url, tr("sent an incomplete table.")) from error
        for index, gap in enumerate(snapped, columns.start):
            if gap > FARTHEST_FROM_ROAD_KM:
                off_the_map[index] = gap
        if off_the_map and columns is pages[-1]:
            raise OffTheMapError(off_the_map)
    km, minutes = (np.where(np.isnan(table), np.inf, table.clip(0)) for table in (km, minutes))
    return km, minutes


@lru_cache(maxsize=2000)
def road_shape(url: str, points: tuple[Point, ...]) -> list[list[Point]]:
    """Return, for each leg between consecutive points, the line that the road takes."""
    answer = _ask(
        url,
        "route",
        points,
        _PAUSES[:1],  # a map can do without
        steps="true",
        overview="false",
        geometries="geojson",
        continue_straight="false",
    )
    try:
        if max(_km_from_road(answer["waypoints"], len(points))) > FARTHEST_FROM_ROAD_KM:
            raise OsrmError(tr("A site is not on the road server's map."))
        return [_line(leg) for leg in _listed(answer["routes"][0]["legs"], len(points) - 1)]
    except _MISSHAPEN as error:
        raise _fault(url, tr("sent an incomplete route.")) from error


def _ask(
    url: str, service: str, points: Sequence[Point], pauses: Sequence[float], **options: str
) -> Any:
    if not url.startswith(("http://", "https://")):
        raise OsrmError(
            tr("{variable} must begin with http:// or https://.", variable=URL_VARIABLE)
        )
    places = ";".join(f"{point.lon:.6f},{point.lat:.6f}" for point in points)
    query = urllib.parse.urlencode({**options, "generate_hints": "false"}, safe=";,")
    try:
        return Server.at(url).get(f"/{service}/v1/driving/{places}?{query}", pauses)
    except ServerError as error:
        raise _fault(url, error.what) from None


def _fault(url: str, what: str) -> OsrmError:
    return OsrmError(tr("The road server at {host} {what}", host=Server.at(url).host, what=what))


def _listed(items: Any, count: int) -> list[Any]:
    if not isinstance(items, list) or len(items) != count:
        raise ValueError(f"not a list of {count}")
    return items


def _table(rows: Any, height: int, width: int) -> NDArray[np.float64]:
    """Null, which is no road, becomes NaN. NumPy alone would spread one row over a whole page."""
    for row in _listed(rows, height):
        if not {float, int, NoneType}.issuperset(map(type, _listed(row, width))):
            raise ValueError("not numbers")
    table = np.array(rows, dtype=float)
    if np.isinf(table).any() or (table < -_LARGEST_SLIP).any():
        raise ValueError("not lengths")
    return table


def _km_from_road(waypoints: Any, count: int) -> list[float]:
    """The server snaps a point to the nearest road, however far away that is."""
    return [waypoint["distance"] / 1000 for waypoint in _listed(waypoints, count)]


def _line(leg: Any) -> list[Point]:
    line = [
        Point(lat, lon) for step in leg["steps"] for lon, lat in step["geometry"]["coordinates"]
    ]
    if not line or not all(abs(lat) <= 90 and abs(lon) <= 180 for lat, lon in line):
        raise ValueError("not a line on the earth")
    return line
