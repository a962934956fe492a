"""The legs that the search reads, laid out for the processor's cache."""

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from msvrp.model.clock import NEVER
from msvrp.model.network import Network
from msvrp.rules.compiled import Records, cached
from msvrp.solvers.search import state

_MOST_COPIED_LEGS = 20_000_000
_MOST_SITES_UNSORTED = 50


class Layout(NamedTuple):
    """Legs end to end: each is at the row of one site plus the column of the other."""

    legs: Records
    rows: list[Records]
    """Per group and site, like the next two."""
    columns: list[Records]
    steps: list[Records]
    """When a walk that keeps near sites together comes to the site."""


class Legs:
    """A network's legs, and what has been worked out from them. Sites are matrix indices."""

    def __init__(self, network: Network) -> None:
        self.table = np.empty(network.times.shape, state.LEG)
        _fill(self.table, *map(np.ascontiguousarray, (network.distances, network.times)))
        self._nearest: dict[tuple[bytes, int, float, float], tuple[Records, Records]] = {}

    def nearest(self, sites: Records, most: int, rates: Records) -> tuple[Records, Records]:
        """For each of the sites, the places in `sites` of the nearest, and what each leg costs.

        A leg counts in its cheaper direction, and each site is nearest to itself.
        """
        # The tiny rates keep neighbours in order where driving is free.
        key = sites.tobytes(), most, rates["per_metre"] + 1e-12, rates["per_second"] + 1e-12
        if key not in self._nearest:
            shape = len(sites), min(len(sites), most)
            found = np.empty(shape, np.int32), np.empty(shape)
            _find_nearest(self.table, sites, *key[2:], *found)
            self._nearest[key] = found
        return self._nearest[key]

    def laid_out(self, groups: list[Records], copy: bool) -> Layout:
        """With `copy`, each supplier's sites get a small matrix, with near sites side by side.

        Otherwise, and past some size, all share the one matrix.
        """
        size = sum(len(sites) ** 2 for sites in groups)
        shared = Layout(self.table.ravel(), [s * len(self.table) for s in groups], groups, groups)
        if size > _MOST_COPIED_LEGS:
            return shared
        walks = [np.arange(len(sites)) for sites in groups]
        for sites, walk in zip(groups, walks, strict=True):
            _walk_nearest_first(self.table, sites, walk)
        steps = [np.argsort(walk) for walk in walks]
        if not copy:
            return shared._replace(steps=steps)
        legs, rows, offset = np.empty(size, state.LEG), [], 0
        for sites, walk, columns in zip(groups, walks, steps, strict=True):
            _copy_legs(self.table, sites[walk], legs[offset:])
            rows.append(offset + columns * len(sites))
            offset += len(sites) ** 2
        return Layout(legs, rows, steps, steps)


_latest: WeakKeyDictionary[Network, Legs] = WeakKeyDictionary()


def leg_table(network: Network) -> Legs:
    """The searches of one solve share their legs. Only the latest network's are kept."""
    if (legs := _latest.get(network)) is None:
        _latest.clear()
        legs = _latest[network] = Legs(network)
    return legs


@cached
def _fill(table: Records, km: Records, minutes: Records) -> None:
    for here in range(len(table)):
        for there in range(len(table)):
            leg, back = table[here, there], table[there, here]
            leg.metres = back.metres_back = min(np.rint(km[here, there] * 1000), NEVER)
            leg.seconds = back.seconds_back = min(np.rint(minutes[here, there] * 60), NEVER)


@cached
def _find_nearest(
    table: Records,
    sites: Records,
    per_metre: float,
    per_second: float,
    nearest: Records,
    costs: Records,
) -> None:
    """Fill each row of `nearest` and `costs` by insertion: most sites are too far to enter."""
    last = nearest.shape[1] - 1
    for here in range(len(sites)):
        legs, places, kept = table[sites[here]], nearest[here], costs[here]
        for there in range(len(sites)):
            leg = legs[sites[there]]
            out = per_metre * leg.metres + per_second * leg.seconds
            back = per_metre * leg.metres_back + per_second * leg.seconds_back
            out = out if leg.seconds < NEVER else math.inf
            back = back if leg.seconds_back < NEVER else math.inf
            cost = -1.0 if there == here else min(out, back)
            if there <= last or cost < kept[last]:
                rank = min(there, last)
                while rank > 0 and kept[rank - 1] > cost:
                    kept[rank], places[rank] = kept[rank - 1], places[rank - 1]
                    rank -= 1
                kept[rank], places[rank] = cost, there


@cached
def _walk_nearest_first(table: Records, sites: Records, walk: Records) -> None:
    """Reorder `walk`, which holds places in `sites`, to go on always to the nearest new site."""
    if len(sites) <= _MOST_SITES_UNSORTED:
        return
    for step in range(1, len(sites)):
        legs, best, shortest = table[sites[walk[step - 1]]], step, NEVER + 1
        for place in range(step, len(sites)):
            metres = legs[sites[walk[place]]].metres
            if metres < shortest:
                best, shortest = place, metres
        chosen = walk[best]
        for place in range(best, step, -1):
            walk[place] = walk[place - 1]
        walk[step] = chosen


@cached
def _copy_legs(table: Records, sites: Records, block: Records) -> None:
    for row in range(len(sites)):
        for column in range(len(sites)):
            block[row * len(sites) + column] = table[sites[row], sites[column]]
