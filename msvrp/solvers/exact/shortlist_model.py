"""Circuits from a shortlist of routes, which holds every plan as cheap as the known one."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from ortools.sat.python import cp_model

from msvrp.model.plan import Plan
from msvrp.model.route import Route
from msvrp.model.trucks import TruckType
from msvrp.solvers.arcs import Arc
from msvrp.solvers.bounds.shortlist import Candidate
from msvrp.solvers.exact.circuit_model import CircuitModel
from msvrp.solvers.task import Task

_PARTS_OF_GAP = 10_000


class ShortlistModel(CircuitModel):
    def __init__(self, task: Task, known: Plan, shortlist: Sequence[Candidate]) -> None:
        self._shortlist = shortlist
        self._chosen: dict[Candidate, cp_model.IntVar] = {}
        self._users: dict[tuple[TruckType, Arc], list[cp_model.IntVar]] = defaultdict(list)
        super().__init__(task, known)
        shares = [math.floor(route.share * _PARTS_OF_GAP) for route in self._chosen]
        spent = cp_model.LinearExpr.weighted_sum(list(self._chosen.values()), shares)
        self.model.add(spent <= _PARTS_OF_GAP)

    def _is_possible(self, kind: TruckType, arc: Arc) -> bool:
        return (kind, arc) in self._users

    def _drive_circuits(self, kind: TruckType) -> None:
        model, ticks = self.model, self.ticks
        for route in (route for route in self._shortlist if route.kind == kind):
            chosen = self._chosen[route] = model.new_bool_var("")
            for arc in pairwise([None, *route.orders, None]):
                self._users[kind, arc].append(chosen)
            for order, (first, last) in zip(route.orders, route.starts, strict=True):
                within = model.add_linear_constraint(self._start[order], ticks(first), ticks(last))
                within.only_enforce_if(chosen)
        super()._drive_circuits(kind)
        for arc, used in self._arcs[kind].items():
            model.add(sum(self._users[kind, arc]) == used)

    def _keep_capacity(self, kind: TruckType) -> None:
        """Every listed route fits."""

    def hint(self, routes: Iterable[Route]) -> None:
        routes = list(routes)
        super().hint(routes)
        driven = {(route.truck.type, route.itinerary.orders) for route in routes}
        for route, chosen in self._chosen.items():
            self.model.add_hint(chosen, (route.kind, route.orders) in driven)
