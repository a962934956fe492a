"""The methods that are compared. Each takes a network, seconds and a seed, and returns a plan."""

import multiprocessing
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from msvrp import Network, Plan, Settings, compare_plans
from msvrp.model.fleet import Yard
from msvrp.model.trucks import Itinerary
from msvrp.rules.schedule import first_come_first_served
from msvrp.rules.unserved import plan_of
from msvrp.rules.verify import LATENESS, verify
from msvrp.solvers.budget import Budget
from msvrp.solvers.report import random_search
from msvrp.solvers.task import Task, available_cores

Method = Callable[[Network, float, int], Plan]

_NO_DEADLINE = np.iinfo(np.int64).max
_TICKS_PER_KM, _TICKS_PER_MINUTE = 10, 10
"""PyVRP counts in whole numbers, and its penalties are tuned for small ones."""


def heuristic(network: Network, seconds: float, seed: int) -> Plan:
    return compare_plans(network, Settings(time_limit=seconds, seed=seed)).coordinated


def cp_sat(network: Network, seconds: float, seed: int) -> Plan:
    return compare_plans(
        network, Settings(solver="cp-sat", time_limit=seconds, seed=seed)
    ).coordinated


def report_random_search(network: Network, seconds: float, seed: int) -> Plan:
    """Called directly: it gets all the time, and no fall-back to the independent plan."""
    task = Task(network, Settings(seed=seed))
    random_search.prepare(task)
    plan = random_search.solve(task, Budget(seconds))
    verify(network, plan, task.settings)
    return plan


def pyvrp_then_queue(network: Network, seconds: float, seed: int) -> Plan:
    """Every core routes each supplier alone with another seed, and its best routes count."""
    cores, yard, itineraries = available_cores(), Yard(), []
    with multiprocessing.get_context("spawn").Pool(cores) as pool:
        jobs = [(network, seconds, seed * cores + core) for core in range(cores)]
        runs = pool.starmap(_pyvrp_alone, jobs, chunksize=1)
    for (supplier, orders), *found in zip(network.orders_of.items(), *runs, strict=True):
        for kind, visits in min(found).routes:
            truck = yard.take(network.fleet_of[supplier][kind])
            itineraries.append(Itinerary(truck, tuple(orders[index] for index in visits)))
    plan = plan_of(network, first_come_first_served(network, itineraries, Settings()), alone=True)
    verify(network, plan, Settings(), LATENESS)
    return plan


class _Day(NamedTuple):
    cost: float
    routes: list[tuple[int, list[int]]]
    """Each one's type of truck and orders, by their positions among the supplier's."""


def _pyvrp_alone(network: Network, seconds: float, seed: int) -> list[_Day]:
    """Each supplier gets a share of the time in line with its orders."""
    deadline, left, days = time.monotonic() + seconds, len(network.orders), []
    for supplier, orders in network.orders_of.items():
        share = max(0.001, (deadline - time.monotonic()) * len(orders) / max(1, left))
        left -= len(orders)
        data = _pyvrp_data(network, supplier)
        result = pyvrp.solve(data, MaxRuntime(share), seed, collect_stats=False)
        routes = result.best.routes() if result.is_feasible() else ()
        visits = [(r.vehicle_type(), [a.idx for a in r if a.is_client()]) for r in routes]
        days.append(_Day(result.cost(), visits))
    return days


def _pyvrp_data(network: Network, supplier: str) -> pyvrp.ProblemData:
    orders = network.orders_of[supplier]
    sites = network.path(supplier, orders)[:-1]
    km, minutes = (
        np.minimum(m[np.ix_(sites, sites)], 1e6) for m in (network.distances, network.times)
    )
    for matrix in (km, minutes):
        np.fill_diagonal(matrix, 0)
    per_km = 1 if (km == km.round()).all() and not minutes.any() else _TICKS_PER_KM

    def ticks(moment: float) -> int:
        return round(moment * _TICKS_PER_MINUTE) if moment < np.inf else _NO_DEADLINE

    clients = [
        pyvrp.Client(
            index,
            delivery=[round(order.quantity)],
            service_duration=ticks(order.unload_minutes),
            tw_early=ticks(order.opens),
            tw_late=ticks(order.closes),
        )
        for index, order in enumerate(orders, 1)
    ]
    vehicles = [
        pyvrp.VehicleType(
            kind.count or len(orders),
            capacity=[round(kind.capacity)],
            fixed_cost=round(kind.fixed_cost * per_km),
            unit_distance_cost=round(kind.cost_per_km),
            unit_duration_cost=round(kind.cost_per_minute),
            tw_early=ticks(kind.start),
            tw_late=ticks(kind.end),
        )
        for kind in network.fleet_of[supplier]
    ]
    return pyvrp.ProblemData(
        [pyvrp.Location(0, 0) for _ in sites],
        clients,
        [pyvrp.Depot(0)],
        vehicles,
        [np.rint(km * per_km).astype(int)],
        [np.rint(minutes * _TICKS_PER_MINUTE).astype(int)],
    )


METHODS: dict[str, Method] = {
    "Heuristic": heuristic,
    "CP-SAT": cp_sat,
    "Random search": report_random_search,
    "PyVRP, then queue": pyvrp_then_queue,
}
