"""A saving in its three steps, and what a time limit buys at 50,000 orders."""

import gc
import time
from collections.abc import Iterator, Sequence
from typing import get_args

from benchmarks.generator import Shape, generate
from benchmarks.quality import Row
from benchmarks.sources import Case
from msvrp import Comparison, Plan, Settings, compare_plans
from msvrp.findings.steps import steps
from msvrp.model.clock import clock_time
from msvrp.model.settings import Departure
from msvrp.solvers import search

_LARGE_ORDERS, _LARGE_FACTOR = 5_000, 6
LARGEST = {
    "20 trucks a customer": Shape(200, 2500, 0.1, 40, docks=(1, 1, 1, 1, 2)),
    "50 trucks a customer": Shape(200, 1000, 0.25, 30, docks=(1, 1, 2, 3)),
}


def three_steps(cases: Sequence[Case], seconds: float) -> Iterator[Row]:
    """Booking is the baseline, so that it gets its full effort."""
    yield [
        "Network",
        "Orders",
        "Departure",
        "Alone",
        "Booked",
        "Together",
        "Saved by booking",
        "Saved over booking",
        "Last back, together",
    ]
    for name, network, _ in cases:
        limit = seconds * (_LARGE_FACTOR if len(network.orders) > _LARGE_ORDERS else 1)
        for departure in get_args(Departure):
            rules = Settings(time_limit=limit, baseline="booking", departure=departure)
            if found := steps(compare_plans(network, rules)):
                alone, booked, together = found
                yield [
                    name,
                    f"{len(network.orders):,}",
                    departure,
                    *(_cost(step.plan) for step in found),
                    _share(booked.saving, alone.plan),
                    _share(together.saving, booked.plan),
                    clock_time(max(route.finish for route in together.plan.routes)),
                ]


def largest(limits: Sequence[float] = (20, 60)) -> Iterator[Row]:
    yield ["Network", "Orders", "Limit", "Took", "Alone", "Together", "Saving", "Baseline's effort"]
    gc.set_threshold(200_000)  # as the command line does
    search.warm_up()
    for name, shape in LARGEST.items():
        for limit in limits:
            network = generate(shape, 2)  # anew, so that nothing about it is known yet
            began = time.monotonic()
            result = compare_plans(network, Settings(time_limit=limit))
            took = f"{time.monotonic() - began:.1f} s"
            yield [name, f"{len(network.orders):,}", f"{limit:g} s", took, *_outcome(result)]


def _outcome(result: Comparison) -> Row:
    before, after = result.independent, result.coordinated
    effort = f"{result.baseline_effort:.0%}"
    return [_cost(before), _cost(after), _share(result.saving, before), effort]


def _cost(plan: Plan) -> str:
    counts = {"late": plan.totals.late_deliveries, "unserved": len(plan.unserved)}
    faults = [f"{count:,} {fault}" for fault, count in counts.items() if count]
    return ", ".join((f"{plan.cost:,.0f}", *faults))


def _share(saving: float | None, before: Plan) -> str:
    return "other orders" if saving is None else f"{saving / before.cost:z.1%}"
