"""Lateness and cost under delays: plain plans, closing early by hand, and a spread."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean

import numpy as np

from benchmarks.generator import SHAPES, generate
from benchmarks.quality import Row
from benchmarks.sources import Case
from benchmarks.working_days import with_working_day
from msvrp import Network, Plan, Settings, compare_plans
from msvrp.rules.replay.outlook import Outlook, outlooks
from msvrp.rules.replay.trial import Trial, random_days
from msvrp.solvers.delays.caution import Caution, Cautious, in_true_time
from msvrp.solvers.task import Task

SPREAD, _DAYS = 0.2, 2000
_DAYS_SEED = 2
"""Not that of any days on which a plan is chosen."""
_EARLY_MINUTES = 45, 60


def generated_cases() -> list[Case]:
    market, quarter, city = (generate(SHAPES[name], 2) for name in ("market", "quarter", "city"))
    return [
        Case("market", with_closing_times(market, 2)),
        Case("quarter", with_closing_times(quarter, 2)),
        Case("city", with_closing_times(city, 2)),
        Case("market, no deadlines", market),
        Case("market, working day", with_working_day(market, 2)),
    ]


def three_ways(cases: Sequence[Case], seconds: float, seeds: int) -> Iterator[Row]:
    """Unserved orders and the worst stop are those of the worst seed; the others are means."""
    yield ["Network", "Plan", "Unserved", "Late", "Worst stop", "Overruns", "Mean cost"]
    for name, network, _ in cases:
        runs = [Settings(time_limit=seconds, seed=seed) for seed in range(seeds)]
        ways = {"Plain": [compare_plans(network, each).coordinated for each in runs]}
        if any(order.latest_start < np.inf for order in network.orders):
            for minutes in _EARLY_MINUTES:
                plans = [_closing_early(network, each, minutes) for each in runs]
                ways[f"Closing {minutes} min early"] = plans
        careful = [compare_plans(network, replace(each, spread=SPREAD)) for each in runs]
        ways[f"`--spread {SPREAD}`"] = [each.coordinated for each in careful]
        for way, plans in ways.items():
            trials = [Trial.booked(network, plan) for plan in plans]
            found = outlooks(trials, random_days(network, SPREAD, _DAYS, _DAYS_SEED))
            yield [name, way, f"{max(len(plan.unserved) for plan in plans)}", *_figures(found)]


def _figures(found: Sequence[Outlook]) -> Row:
    return [
        f"{fmean(each.late.mean() for each in found):.2%}",
        f"{max(each.worst_late_share for each in found):.0%}",
        f"{fmean(each.overrun_shifts for each in found):.1f}",
        f"{fmean(each.cost for each in found):,.0f}",
    ]


def _closing_early(network: Network, settings: Settings, minutes: float) -> Plan:
    task = Task(network, settings)
    early = Cautious(task, Caution(closing=dict.fromkeys(network.orders, minutes)))
    plan = compare_plans(early.task.network, settings).coordinated
    return in_true_time(task, early.open_routes(plan))


def with_closing_times(network: Network, seed: int) -> Network:
    """Customers close two to four hours after all could be unloaded, and trucks are to spare."""
    random, closes = np.random.default_rng(seed), {}
    for customer in network.customers:
        work = sum(o.unload_minutes for o in network.orders if o.customer == customer.id)
        closes[customer.id] = 30 * round(
            (480 + work / customer.docks + random.uniform(120, 240)) / 30
        )
    return replace(
        network,
        customers=tuple(replace(c, closes=closes[c.id]) for c in network.customers),
        truck_types=tuple(replace(k, count=2 * (k.count or 0)) for k in network.truck_types),
        orders=tuple(replace(order, closes=closes[order.customer]) for order in network.orders),
    )
