"""Published instances with trips, mixed or site-dependent fleets, beside PyVRP on as many cores.

PyVRP reads each file itself, and runs once on each core with another seed. The best run counts.
"""

import math
import multiprocessing
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np
import pyvrp
import vrplib
from pyvrp.stop import MaxRuntime

from benchmarks.quality import Row
from msvrp import Network, Settings, compare_plans
from msvrp.model.network import Customer, Supplier
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.solvers.task import available_cores


class _Kind(NamedTuple):
    rounding: str
    """PyVRP's name for it."""
    scale: int
    """Of the costs in PyVRP, and in most solution files."""


_KINDS = {
    "MTVRPTWR": _Kind("dimacs", 10),
    "SDVRPTW": _Kind("exact", 1000),
    "HFVRP": _Kind("exact", 100_000),
}
_GRACE_SECONDS = 10
"""PyVRP does not return from some site-dependent instances."""


def beside_pyvrp(paths: list[Path], seconds: float, seeds: int, rival: bool) -> Iterator[Row]:
    yield ["Instance", "Orders", "Best known", "Heuristic", *["PyVRP"] * rival]
    gaps = []
    for path in paths:
        data = vrplib.read_instance(path)
        kind, network = _KINDS[data["type"]], _network(data)
        best = _best_known(path, kind)
        costs = [fmean(_heuristic(network, seconds, seed) for seed in range(seeds))]
        if rival:
            costs.append(fmean(_best_of_pyvrp(path, kind, seconds, seed) for seed in range(seeds)))
        gaps.append([cost / best - 1 for cost in costs])
        yield [path.stem, f"{len(network.orders):,}", f"{best:,.1f}", *map(_percent, gaps[-1])]
    yield ["Mean", "", "", *(_percent(fmean(column)) for column in zip(*gaps, strict=True))]


def _best_known(path: Path, kind: _Kind) -> float:
    """A cost with decimals is not scaled."""
    cost = vrplib.read_solution(path.with_suffix(".sol"))["cost"]
    return cost / kind.scale if isinstance(cost, int) else float(cost)


def _percent(gap: float) -> str:
    return f"{gap:+z.2%}" if gap < math.inf else "no plan"


def _heuristic(network: Network, seconds: float, seed: int) -> float:
    """One supplier's plan does not depend on the seed, so the orders are shuffled instead."""
    orders = list(network.orders)
    if seed:
        np.random.default_rng(seed).shuffle(orders)
    settings = Settings(time_limit=seconds, departure="flexible")
    plan = compare_plans(replace(network, orders=tuple(orders)), settings).coordinated
    return math.inf if plan.unserved else plan.cost


def _best_of_pyvrp(path: Path, kind: _Kind, seconds: float, seed: int) -> float:
    cores, costs = available_cores(), [math.inf]
    with multiprocessing.get_context("spawn").Pool(cores) as pool:
        runs = [
            pool.apply_async(_pyvrp, (path, kind.rounding, seconds, seed * cores + core))
            for core in range(cores)
        ]
        deadline = time.monotonic() + seconds + _GRACE_SECONDS
        for run in runs:
            run.wait(max(0.0, deadline - time.monotonic()))
            costs += [run.get() / kind.scale] if run.ready() else []
    return min(costs)


def _pyvrp(path: Path, rounding: str, seconds: float, seed: int) -> float:
    data = pyvrp.read(path, rounding)
    return pyvrp.solve(data, MaxRuntime(seconds), seed, collect_stats=False).cost()


def _network(data: dict[str, Any]) -> Network:
    """Each customer is a feature, which the vehicles that may serve it have."""
    lengths, size = np.asarray(data["edge_weight"], float), data["dimension"]
    km = np.floor(10 * lengths + 1e-9) / 10 if data["type"] == "MTVRPTWR" else lengths
    windows = np.broadcast_to(data.get("time_window", (0, math.inf)), (size, 2)).tolist()
    unloading = np.broadcast_to(data.get("service_time", 0), size).tolist()
    ready = np.broadcast_to(data.get("release_time", 0), size).tolist()
    orders = tuple(
        Order(
            "depot",
            str(site),
            int(data["demand"][site]),
            unloading[site],
            opens=windows[site][0],
            closes=windows[site][1],
            ready=ready[site],
            needs=(str(site),) if data["type"] == "SDVRPTW" else (),
        )
        for site in range(1, size)
    )
    customers = tuple(Customer(order.customer) for order in orders)
    return Network((Supplier("depot"),), customers, _fleet(data, windows[0][1]), orders, km, km)


def _fleet(data: dict[str, Any], end: float) -> tuple[TruckType, ...]:
    """The files give costs in hundredths."""
    size = data["vehicles"]
    vehicles = zip(
        np.broadcast_to(data["capacity"], size).tolist(),
        np.broadcast_to(data.get("vehicles_fixed_cost", 0), size).tolist(),
        np.broadcast_to(data.get("vehicles_unit_distance_cost", 100), size).tolist(),
        map(tuple, data.get("vehicles_allowed_clients", [()] * size)),
        strict=True,
    )
    return tuple(
        TruckType(
            "depot",
            capacity,
            count,
            cost_per_km=per_km / 100,
            cost_per_minute=0,
            fixed_cost=fixed / 100,
            start=0,
            end=end,
            trips=data["dimension"] if data["type"] == "MTVRPTWR" else 1,
            features=tuple(str(int(site) - 1) for site in sites),
            max_minutes=data.get("vehicles_max_duration", math.inf),
        )
        for (capacity, fixed, per_km, sites), count in Counter(vehicles).items()
    )
