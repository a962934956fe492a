"""Where to draw each site: at its coordinates, or else by its distances to the others."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from msvrp.model.network import Network, Point

_MOST_LANDMARKS = 150


class Layout(NamedTuple):
    points: list[Point | None]
    """By matrix index. A site without coordinates is left off a street map."""
    is_schematic: bool
    name: str
    """The same for layouts that cover the same ground."""


_layouts: WeakKeyDictionary[Network, Layout] = WeakKeyDictionary()


def layout_of(network: Network) -> Layout:
    if network not in _layouts:
        points = [site.location for site in network.sites]
        schematic = 2 * points.count(None) >= len(points)
        if schematic:
            points = [Point(y, x) for x, y in classical_scaling(network.distances).tolist()]
        middle = np.median([point for point in points if point], axis=0)
        _layouts[network] = Layout(
            points, schematic, f"{schematic} {len(points)} {middle.round(1)}"
        )
    return _layouts[network]


def classical_scaling(distances: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return x and y within 100 of the origin, whose distances are like the given ones.

    Only some landmarks are scaled, and the rest are placed by their distances to those (de Silva
    and Tenenbaum, 2004), so that thousands of sites take no longer than hundreds.
    """
    both_ways = np.minimum(distances, distances.T)
    np.fill_diagonal(both_ways, 0)
    landmarks = np.unique(np.linspace(0, len(both_ways) - 1, _MOST_LANDMARKS).astype(int))
    to_landmarks = both_ways[:, landmarks]
    for site in range(len(both_ways)):  # a missing leg is as long as the way by a third site
        missing = np.flatnonzero(np.isinf(to_landmarks[site]))
        by_way_of = both_ways[site] + both_ways[landmarks[missing]]
        to_landmarks[site, missing] = by_way_of.min(axis=1, initial=np.inf)
    longest = to_landmarks[np.isfinite(to_landmarks)].max() or 1.0
    squares = np.minimum(to_landmarks, 1.5 * longest) ** 2
    among = squares[landmarks]
    centred = among - among.mean(axis=0) - among.mean(axis=1)[:, None] + among.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    axes = vectors[:, :-3:-1] / np.sqrt(np.maximum(values[:-3:-1], 1e-6 * longest**2))
    offsets = squares - among.mean(axis=0)
    points = -(offsets - offsets.mean(axis=1)[:, None]) @ axes / 2
    return 100 * points / (np.abs(points).max() or 1.0)
