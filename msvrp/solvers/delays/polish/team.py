"""Run the polish on several threads, each on some suppliers. They meet after every short call."""

from concurrent.futures import Executor

import numpy as np

from msvrp.model.route import Route
from msvrp.solvers.delays.polish.anneal import anneal
from msvrp.solvers.delays.polish.arrays import Layout


class Team:
    def __init__(self, layout: Layout, price: float, executor: Executor) -> None:
        self._layout, self._fleets, self._executor = layout, layout.fleets, executor
        self._random = np.random.default_rng(layout.task.settings.seed % 2**32)
        threads = min(layout.task.threads, len(self._fleets))
        self._polishes = layout.polishes(threads, price, self._random)

    @property
    def routes(self) -> list[Route]:
        return self._layout.routes_in(self._polishes[0])

    def advance(self, work: int, temperature: float, steepness: float, alone: bool) -> None:
        """Two threads' moves may be good apart and bad together, which working `alone` mends."""
        order, at_work = self._random.permutation(len(self._fleets)).tolist(), []
        threads = 1 if alone else len(self._polishes)
        for thread, polish in enumerate(self._polishes[:threads]):
            polish.status["first_block"] = self._random.integers(len(polish.paces))
            polish.status["steepness"] = steepness
            own = [truck for index in order[thread::threads] for truck in self._fleets[index]]
            at_work.append(polish._replace(movable=np.array(own, np.int64)))
        others = [self._executor.submit(anneal, each, work, temperature) for each in at_work[1:]]
        anneal(at_work[0], work, temperature)
        for future in others:
            future.result()
        for one in at_work:
            for other in self._polishes:
                other.routes[one.movable] = one.routes[one.movable]
                other.visits[one.movable] = one.visits[one.movable]
