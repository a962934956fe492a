"""The routes found so far, which steer the prices."""

import numpy as np

from msvrp.rules.compiled import NOBODY
from msvrp.solvers.bounds.grid import Docks
from msvrp.solvers.bounds.prices import Climb, Table, climb
from msvrp.solvers.bounds.relaxation import Counts, Prices, Relaxation
from msvrp.solvers.bounds.routes import Routes


class Pool:
    def __init__(self, relaxation: Relaxation, docks: Docks, groups: list[Routes]) -> None:
        self._docks, self._groups = docks, groups
        self._stops = len(relaxation.plan.served) / len(relaxation.plan.routes)

    def least(self, group: int, prices: Prices) -> float:
        return float(self._groups[group].at(self._docks, prices).min(initial=np.inf))

    def add(self, group: int, new: Routes, prices: Prices, most: int) -> None:
        """Keep the routes that are cheapest at these prices, each once."""
        joined = Routes.joined([self._groups[group], new])
        mixers = np.random.default_rng(0).integers(2**62, size=(2, joined.orders.shape[1]))
        marks = (joined.orders + 1) @ mixers[0] + joined.ticks @ mixers[1]
        ranked = np.argsort(joined.at(self._docks, prices), kind="stable")
        kept = ranked[np.sort(np.unique(marks[ranked], return_index=True)[1])[:most]]
        self._groups[group] = Routes(joined.cost[kept], joined.orders[kept], joined.ticks[kept])

    def better_prices(
        self, counts: Counts, prices: Prices, softness: float, pull: float, steps: int
    ) -> Prices:
        docks, table = self._docks, self._table(counts)
        point, sizes = np.concatenate(prices), [len(part) for part in prices]
        doors = np.repeat(docks.doors, docks.cells)
        # A step is the shorter, the more other prices act on the same routes.
        cells = max(1.0, docks.length.mean())
        crowds = [np.ones(sizes[0]), 1 + np.abs(counts.rows).sum(axis=1), doors * cells]
        state = Climb(
            point,
            point.copy(),
            point.copy(),
            1 / (self._stops + 1) / np.concatenate(crowds),
            np.concatenate([np.ones(sizes[0]), counts.needs, -doors]),
            np.empty_like(point),
            np.zeros(len(doors) + 1),
            np.zeros(len(doors) + 1),
            np.empty_like(table.cost),
        )
        climb(table, counts, state, softness, pull, steps)
        return Prices(*np.split(point, np.cumsum(sizes[:-1])))

    def _table(self, counts: Counts) -> Table:
        pairs = zip(self._groups, counts.most, strict=True)
        groups = [routes if most else Routes.none() for routes, most in pairs]
        orders = np.concatenate([routes.orders[routes.orders != NOBODY] for routes in groups])
        ticks = np.concatenate([routes.ticks[routes.orders != NOBODY] for routes in groups])
        stops = np.concatenate([[0], *((routes.orders != NOBODY).sum(axis=1) for routes in groups)])
        return Table(
            np.cumsum([0, *(len(routes.cost) for routes in groups)]),
            np.cumsum(stops).astype(np.uint32),
            np.concatenate([routes.cost for routes in groups]),
            *(part.astype(np.uint32) for part in (orders, *self._docks.held(orders, ticks))),
        )
