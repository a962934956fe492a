"""Allocate each thread's search with a starting solution in it, and read a solution back."""

import math
import random
from collections.abc import Iterator

import numpy as np

from msvrp.model.clock import to_seconds
from msvrp.model.route import Route, Stop
from msvrp.model.trucks import Itinerary, Truck
from msvrp.rules.compiled import NOBODY, Records
from msvrp.solvers.search import state, tuning
from msvrp.solvers.search.day.calls import rest_place
from msvrp.solvers.search.problem import UNSERVED_PENALTY, Problem
from msvrp.solvers.search.state import UNBOOKED, Search
from msvrp.solvers.task import Tour


def new_searches(problem: Problem, *seeds: str) -> list[Search]:
    """Each holds the task's start routes as far as they fit, and is yet to be loaded."""
    stops, routes = _start_solution(problem)
    return [_new_search(problem, seed, _copy(stops), _copy(routes)) for seed in seeds]


def raw(records: Records) -> Records:
    """View records as opaque bytes, which NumPy copies many times faster than field by field."""
    return records.view(f"V{records.itemsize}")


def _copy(records: Records) -> Records:
    return raw(records).copy().view(records.dtype)


def _new_search(problem: Problem, seed: str, stops: Records, routes: Records) -> Search:
    size, trucks = len(problem.orders), len(problem.trucks)
    scores = np.zeros(3, state.SCORE)
    levels = np.zeros(problem.order_table["level"].max(initial=0) + 1, state.LEVEL)
    scores["unserved"][state.BEST] = levels["best"] = size + 1
    day = problem.day
    return Search(
        legs=problem.packed_legs,
        neighbours=problem.neighbours,
        steps=problem.steps,
        orders=_copy(problem.order_table),
        trucks=problem.trucks,
        fleets=_copy(problem.fleets),
        suppliers=_copy(problem.suppliers),
        stops=stops,
        routes=routes,
        accepted_stops=_copy(stops),
        accepted_routes=_copy(routes),
        best_stops=_copy(stops),
        best_routes=_copy(routes),
        scores=scores,
        levels=levels,
        docks=_copy(problem.docks),
        slots=_copy(problem.slots),
        booked_at=np.full(size, UNBOOKED, np.int32),
        urgency=np.ones(size),
        # An order is pooled at most once by each of: a string, a tail, a swap, a trade, lateness.
        pool=np.zeros(5 * size + 1, state.POOLED),
        touched=np.zeros(trucks, np.int32),
        turns=np.zeros(len(problem.suppliers), np.int32),
        queue=np.zeros(4 * tuning.RIPPLE_TRUCKS, np.int32),
        places=np.zeros(3 * size + trucks + 1, state.PLACE),
        last_near=np.zeros(trucks, np.int64),
        unsaved=np.zeros(trucks, np.int32),
        is_unsaved=np.zeros(trucks, bool),
        status=_status(problem, seed),
        day=day and day._replace(depots=_copy(day.depots), events=_copy(day.events)),
    )


def use_profile(status: Records, profile: tuning.Profile) -> None:
    for name in profile._fields[1:]:
        status[name] = getattr(profile, name)


def _status(problem: Problem, seed: str) -> Records:
    settings, status = problem.task.settings, np.zeros(1, state.STATUS)
    status["random"] = random.Random(seed).randrange(2**32, 2**62)
    status["unserved_penalty"] = UNSERVED_PENALTY * problem.scale
    status["cap_penalty"] = tuning.CAP_PENALTY[0]
    status["flexible"], status["has_rivals"] = settings.flexible, problem.has_rivals
    status["siblings"] = problem.has_siblings or problem.has_depot_queues
    status["queues"] = problem.has_queues
    status["exact_bounds"] = problem.is_plain and not problem.has_queues and not settings.flexible
    status["repeats"] = (problem.order_table["visits"] > 1).any()
    status["sees_all"] = True
    use_profile(status, problem.profile)
    status["hope"] = tuning.RIPPLE_HOPE * problem.scale * problem.has_queues
    if settings.use_all_trucks:  # a move's last insertion may still lift an idle truck's penalty
        status["hope"] = math.inf
    return status


def _start_solution(problem: Problem) -> tuple[Records, Records]:
    size, trucks = len(problem.orders), len(problem.trucks)
    stops = np.zeros(size + trucks, problem.records.STOP)
    routes = np.zeros(trucks, problem.records.ROUTE)
    if not problem.is_plain:
        stops["opens_trip"][size:] = True
    stops["row"], stops["column"] = problem.rows, problem.columns
    stops["truck"] = np.concatenate([np.full(size, NOBODY), range(trucks)])
    stops["next"] = stops["previous"] = range(size + trucks)
    stops["deadline"][size:] = problem.trucks["end"]
    routes["ready"] = problem.trucks["start"]
    if problem.start:
        _follow_start_routes(problem, stops, routes)
    legs = problem.packed_legs[stops["row"] + stops["column"][stops["next"]]]
    stops["metres"], stops["seconds"] = legs["metres"], legs["seconds"]
    return stops, routes


def _follow_start_routes(problem: Problem, stops: Records, routes: Records) -> None:
    size, table = len(problem.orders), problem.order_table
    here, there, carriers, starts = [], [], [], []
    for truck, route, stop_of in _start_routes(problem):
        start_of = {order: to_seconds(stop.start) for order, stop in stop_of.items()}
        here += [*start_of, size + truck]
        there += [*list(start_of)[1:], size + truck, next(iter(start_of))]
        carriers += [truck] * (len(start_of) + 1)
        starts += [*start_of.values(), 0]
        routes["ready"][truck] = to_seconds(route.departure)
        for order, stop in () if problem.is_plain else stop_of.items():
            stops["trip"][order] = -stop.trip
            stops["load_start"][order] = to_seconds(route.trips[stop.trip - 1].loading.start)
    stops["next"][here], stops["previous"][there] = there, here
    stops["truck"][here], stops["start"][here] = carriers, starts

    served = stops["truck"][:size] != NOBODY
    trucks, orders = stops["truck"][:size][served], table[served]
    routes["size"] = np.bincount(trucks, minlength=len(routes))
    routes["load"] = np.bincount(trucks, orders["quantity"], len(routes))
    routes["volume"] = np.bincount(trucks, orders["volume"], len(routes))
    calls = np.column_stack([trucks, orders["dock"]])[orders["has_sibling"]]
    calls, counts = np.unique(calls, axis=0, return_counts=True)
    routes["revisits"] = np.bincount(calls[:, 0], counts - 1, len(routes))


def _start_routes(problem: Problem) -> Iterator[tuple[int, Route, dict[int, Stop]]]:
    """Yield truck, route and stops by order, less what the fleet has no room for."""
    network, number = problem.task.network, {o: index for index, o in enumerate(problem.orders)}
    free = {
        kind: list(range(fleet["first_truck"], fleet["end_truck"]))
        for kind, fleet in zip(problem.kinds, problem.fleets, strict=True)
    }
    for route in (route for route in problem.start if free.get(route.truck.type)):
        kind, load, volume, kept = route.truck.type, 0.0, 0.0, {}
        for stop in route.stops:
            with_it = load + stop.order.quantity, volume + stop.order.volume
            # Under the rules of a working day, the timing turns out what is too much.
            fits = kind.holds(*with_it) if problem.is_plain else network.can_carry(kind, stop.order)
            if fits and (order := number.get(stop.order)) is not None:
                load, volume = with_it
                kept[order] = stop
        if kept:
            yield free[kind].pop(0), route, kept


def tours_in(problem: Problem, stops: Records, routes: Records = None) -> list[Tour]:
    """`routes` are needed only under the rules of a working day."""
    following, starts = stops["next"].tolist(), stops["start"].tolist()
    tours = []
    for truck, kind in enumerate(problem.kind_of_truck):
        depot = len(problem.orders) + truck
        visits, order = [], following[depot]
        while order != depot:
            visits.append(order)
            order = following[order]
        if visits:
            turns = tuple(starts[order] / 60 for order in visits)
            tour = Tour(kind, tuple(problem.orders[order] for order in visits), turns)
            tours.append(
                tour if problem.is_plain else _with_depot(tour, visits, stops, routes[truck])
            )
    return tours


def _with_depot(tour: Tour, visits: list[int], stops: Records, route: Records) -> Tour:
    """Add the loadings and the break."""
    opens = stops["opens_trip"][visits].tolist()
    reloads = tuple(position for position in range(1, len(visits)) if opens[position])
    if not Itinerary(Truck("", tour.kind), tour.orders, reloads).calls_at_depot:
        return tour
    calls = []
    for order, opens_trip in zip(visits, opens, strict=True):
        calls += [(order, True)] * opens_trip + [(order, False)]
    turns = tuple(int(stops["load_start" if loads else "start"][o]) / 60 for o, loads in calls)
    places = [rest_place(*call, after) for call in calls for after in (False, True)]
    rest = None if route["rest"] == NOBODY else places.index(route["rest"])
    return tour._replace(turns=turns, reloads=reloads, rest=rest)
