"""Run the search on several threads. They meet only between phases, so a result can repeat."""

from collections.abc import Callable
from concurrent.futures import Executor

import numpy as np

from msvrp.rules.compiled import Records
from msvrp.solvers.search import anneal, tuning
from msvrp.solvers.search.problem import Problem
from msvrp.solvers.search.regions import divide
from msvrp.solvers.search.solution import new_searches, raw, tours_in
from msvrp.solvers.search.state import BEST, CURRENT, IN_HAND, Search
from msvrp.solvers.task import Rank, Tour

Work = Callable[[int, Search], object]
"""Given a thread's number and its search."""


class Team:
    """One search per thread, and the best solution that any of them has seen."""

    def __init__(self, problem: Problem, seed: int, threads: int, executor: Executor) -> None:
        self.problem, self._executor = problem, executor
        self.searches = new_searches(problem, *(f"{seed}/{thread}" for thread in range(threads)))
        # A depot's docks would be booked from several regions at once.
        most = 1 if problem.has_depot_queues else threads
        self.regions = max(1, min(most, len(problem.orders) // tuning.ORDERS_PER_REGION))
        self._random = np.random.default_rng(self.searches[0].status["random"][0])
        for search in self.searches:
            anneal.load(search)
        self.race(lambda _, search: anneal.complete(search))
        self.return_to_best()

    @property
    def best(self) -> Rank:
        return _rank(self._holder_of(BEST), BEST)

    @property
    def unserved(self) -> int:
        """How many orders the best solution leaves out, whatever their priorities."""
        return int(self._holder_of(BEST).scores[BEST]["unserved"])

    @property
    def best_tours(self) -> list[Tour]:
        leader = self._holder_of(BEST)
        return tours_in(self.problem, leader.best_stops, leader.best_routes)

    def race(self, work: Work) -> None:
        """Let every thread work on its own solution."""
        others = [self._executor.submit(work, *each) for each in list(enumerate(self.searches))[1:]]
        work(0, self.searches[0])
        for future in others:
            future.result()

    def advance(self, work: Work) -> None:
        """Improve the common solution, and leave every thread holding the outcome."""
        if self.regions > 1:
            self._share_out(work)
            return
        self.race(work)
        if len(self.searches) > 1:
            leader = self._holder_of(CURRENT)
            self._adopt(leader.stops, leader.routes)

    def return_to_best(self) -> None:
        leader = self._holder_of(BEST)
        for search in self.searches:
            search.urgency[:] = 1
        self._adopt(leader.best_stops, leader.best_routes)

    def _share_out(self, work: Work) -> None:
        """Give each thread a region's trucks and docks, and join the regions afterwards."""
        stops, routes = self.searches[0].stops.copy(), self.searches[0].routes.copy()
        truck_region, order_region = divide(self.problem, stops, self.regions, self._random)
        served = stops["truck"] >= 0
        stop_region = np.concatenate([order_region, truck_region])
        stop_region[served] = truck_region[stops["truck"][served]]
        for thread, search in enumerate(self.searches):
            region = thread % self.regions
            search.routes["frozen"] = truck_region != region
            search.stops["truck"][~served & (stop_region != region)] = IN_HAND
            # At another region's dock, an order may have the slot that it holds and no other.
            pinned = np.flatnonzero((order_region != region) & (search.orders["slot_length"] > 0))
            search.orders["opens"][pinned] = search.orders["closes"][pinned] = stops["start"][
                pinned
            ]
            search.status["sees_all"] = False
            anneal.load(search)
        self.race(work)
        for region in range(self.regions):
            winner = min(self.searches[region :: self.regions], key=lambda s: _rank(s, CURRENT))
            raw(stops)[stop_region == region] = raw(winner.stops)[stop_region == region]
            raw(routes)[truck_region == region] = raw(winner.routes)[truck_region == region]
        for search in self.searches:
            raw(search.orders)[:] = raw(self.problem.order_table)
            search.status["sees_all"] = True
        self._adopt(stops, routes)
        anneal.anneal(self.searches[0], 0, 0.0)  # no moves: it notes the joined solution if best

    def _adopt(self, stops: Records, routes: Records) -> None:
        for search in self.searches:
            raw(search.stops)[:], raw(search.routes)[:] = raw(stops), raw(routes)
            anneal.load(search)

    def _holder_of(self, score: int) -> Search:
        return min(self.searches, key=lambda search: _rank(search, score))


def _rank(search: Search, which: int) -> Rank:
    score, unserved = search.scores[which], 0
    for count in search.levels["best" if which == BEST else "current"].tolist():
        unserved = unserved * (len(search.orders) + 2) + count
    over_caps = round(float(score["over_caps"]), 3)
    return Rank(unserved, int(score["idle_trucks"]), over_caps, float(score["cost"]))
