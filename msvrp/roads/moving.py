"""Move sites of a network whose files are not at hand, such as a saved plan's."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from msvrp.model.network import Network, Point
from msvrp.roads import osrm
from msvrp.roads.estimates import straight_lines
from msvrp.rules.visits import regrouped

Travel = tuple[NDArray[np.float64], NDArray[np.float64]]
"""Km and minutes between all of some points."""
Source = Callable[[tuple[Point, ...]], Travel]

_SAMPLE = 30
_KM_SLIP, _MINUTES_SLIP = 0.01, 0.05
"""Estimates are rounded to the metre and the second."""


def with_locations(network: Network, points: Mapping[int, Point | None]) -> Network:
    """`points` are by matrix index. Travel stays as it is."""
    suppliers, customers = (
        tuple(replace(s, location=points.get(n, s.location)) for n, s in enumerate(sites, first))
        for sites, first in ((network.suppliers, 0), (network.customers, len(network.suppliers)))
    )
    return replace(network, suppliers=suppliers, customers=customers)  # type: ignore[arg-type]


def moved(network: Network, points: Mapping[int, Point]) -> Network:
    """Their legs are worked out again, if there is a `source_of` travel. May raise OsrmError."""
    source, network = source_of(network), with_locations(network, points)
    if source is None:
        return network
    placed = _placed(network)
    is_moved = np.isin(list(placed), list(points))
    block, matrices = np.ix_(list(placed), list(placed)), []
    for old, new in zip(
        (network.distances, network.times), source(tuple(placed.values())), strict=True
    ):
        matrices.append(old.copy())
        matrices[-1][block] = np.where(is_moved[:, None] | is_moved, new, old[block])
    return regrouped(replace(network, distances=matrices[0], times=matrices[1]))


def source_of(network: Network) -> Source | None:
    """An estimate, or the road server, if it gives the network's own figures again."""
    if not network.travel_note:  # then they are the planner's own
        return None
    placed = list(_placed(network).items())
    sample = dict(placed[:: 1 + len(placed) // _SAMPLE])
    block, points = np.ix_(list(sample), list(sample)), tuple(sample.values())
    km, minutes, lines = network.distances[block], network.times[block], straight_lines(points)
    known = np.isfinite(km) & (lines > 0)
    if not known.any():
        return None
    detour, pace = (float(each[known].sum() / lines[known].sum()) for each in (km, minutes))
    sources: list[Source] = [partial(_estimate, detour, pace)]
    if url := osrm.server_url():
        sources.append(partial(osrm.road_matrices, url))
    for source in sources:
        with suppress(osrm.OsrmError):
            again = source(points)
            if np.allclose(again[0][known], km[known], atol=_KM_SLIP) and np.allclose(
                again[1][known], minutes[known], atol=_MINUTES_SLIP
            ):
                return source
    return None


def _placed(network: Network) -> dict[int, Point]:
    return {index: site.location for index, site in enumerate(network.sites) if site.location}


def _estimate(detour: float, pace: float, points: tuple[Point, ...]) -> Travel:
    lines = straight_lines(points)
    return np.round(lines * detour, 3), np.round(lines * pace * 60) / 60
