"""Timed routes as arrays, and what a search for the cheapest ones returns."""

import math
import threading
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from msvrp.rules.compiled import NOBODY
from msvrp.solvers.bounds.grid import Docks
from msvrp.solvers.bounds.relaxation import Prices

NEW_ROUTES = 150
"""The most that one search hands over."""


class Routes(NamedTuple):
    """A row is one route, or all those of a supplier. Its stops are in any order, amid NOBODY."""

    cost: NDArray[np.float64]
    orders: NDArray[np.int64]
    ticks: NDArray[np.int64]

    @classmethod
    def none(cls) -> "Routes":
        return cls(np.empty(0), np.empty((0, 1), np.int64), np.empty((0, 1), np.int64))

    @classmethod
    def joined(cls, several: Sequence["Routes"]) -> "Routes":
        width = max(routes.orders.shape[1] for routes in several)

        def widened(rows: NDArray[np.int64], filler: int) -> NDArray[np.int64]:
            return np.hstack([rows, np.full((len(rows), width - rows.shape[1]), filler)])

        return cls(
            np.concatenate([routes.cost for routes in several]),
            np.concatenate([widened(routes.orders, NOBODY) for routes in several]),
            np.concatenate([widened(routes.ticks, 0) for routes in several]),
        )

    def at(self, docks: Docks, prices: Prices) -> NDArray[np.float64]:
        """Their cost with what they pay for docks, less what their orders earn."""
        paid = prices.of_slots(docks, self.orders, self.ticks)
        return self.cost + np.where(self.orders != NOBODY, paid, 0).sum(axis=1)


class Found(NamedTuple):
    least: float
    """Nothing costs less at these prices; -inf if that is not proved."""
    routes: Routes


class Scratch(threading.local):
    """Large arrays that a thread uses again, since fresh memory is slow to touch."""

    def array(self, name: str, shape: tuple[int, ...], kind: DTypeLike) -> NDArray[Any]:
        size = math.prod(shape)
        if name not in vars(self) or len(getattr(self, name)) < size:
            setattr(self, name, np.empty(size, kind))
        return getattr(self, name)[:size].reshape(shape)
