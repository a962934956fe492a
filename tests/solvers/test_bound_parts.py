"""The bound's searches find exactly the cheapest, and its prices prove what they should."""

import math
import threading
from dataclasses import replace
from functools import cache
from itertools import permutations

import numpy as np
import pytest

from benchmarks.generator import Shape, generate, report_shaped
from msvrp import Settings, compare_plans
from msvrp.model.clock import Period
from msvrp.model.network import Traffic
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.solvers import bounds, cp_sat, search
from msvrp.solvers.bounds import (
    by_route,
    by_supplier,
    fleets,
    labels,
    outlook,
    partitions,
    prices,
    sets,
)
from msvrp.solvers.bounds.by_route import cheapest_routes
from msvrp.solvers.bounds.by_supplier import WholeDays
from msvrp.solvers.bounds.relaxation import Counts, Relaxation
from msvrp.solvers.bounds.routes import Scratch
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task
from tests import naive
from tests.networks import small_network

RULES = Settings(iterations=20_000, threads=1)


def at_random_prices(seed, customers):
    """Two suppliers with two types of truck each, and docks that are dear now and then."""
    network = naive.random_network(seed, 2, customers, rich=False, trucks=(2, 3))
    vans = (
        replace(k, name="Van", capacity=450, count=1, fixed_cost=9) for k in network.truck_types
    )
    orders = (replace(o, opens=520 * (o.quantity % 3 == 0)) for o in network.orders)
    network = replace(
        network,
        times=np.ceil(network.times / 10) * 5,
        orders=tuple(orders),
        truck_types=(*network.truck_types, *vans),
    )
    task, draw = Task(network, replace(RULES, iterations=200)), np.random.default_rng(seed)
    relaxation = Relaxation(task, search.solve(task, Budget()))
    first = relaxation.first_prices()
    cells = draw.uniform(0, 60, first.cells.shape) * (draw.random(first.cells.shape) < 0.2)
    return relaxation, first._replace(orders=draw.uniform(50, 350, 2 * customers), cells=cells)


def naive_cost(relaxation, given, kind, orders):
    """Of one route at the prices, with the best of all waits. Ticks are five minutes."""
    network, docks = relaxation.task.network, relaxation.docks
    path = network.path(kind.supplier, orders)
    cells = given.cells.reshape(-1, docks.cells)

    @cache
    def onward(stop, now):
        if stop == len(orders):
            return kind.cost_per_minute * (now - kind.start)
        order, tick = orders[stop], round((now - 480) / 5)
        number, wait = relaxation.numbers[order], math.inf
        if tick < docks.cells or now < order.opens:
            wait = onward(stop, now + 5)
        paid = cells[docks.customer[number], tick : tick + 6].sum() - given.orders[number]
        arrival = now + 30 + network.times[path[stop + 1], path[stop + 2]]
        return wait if now < order.opens else min(wait, paid + onward(stop + 1, arrival))

    km = network.distances[path[:-1], path[1:]].sum()
    first = onward(0, kind.start + network.times[path[0], path[1]])
    return kind.fixed_cost + kind.cost_per_km * km + first


@pytest.mark.parametrize("neighbours", [7, 1])
@pytest.mark.parametrize("seed", range(5))
def test_labels_find_the_cheapest_route_or_one_that_returns(seed, neighbours, monkeypatch):
    monkeypatch.setattr(fleets, "NEIGHBOURS", neighbours)
    relaxation, given = at_random_prices(seed, 5)
    for group, kind in enumerate(relaxation.kinds):
        own = relaxation.task.network.orders_of[kind.supplier]
        routes = (r for size in range(1, 6) for r in permutations(own, size) if kind.carries(r))
        best = min(naive_cost(relaxation, given, kind, route) for route in routes)
        fleet = relaxation.fleets[group]
        question = fleet, relaxation.slots(fleet, given), math.inf, 1.0, True, Scratch()
        found = cheapest_routes(*question)
        assert found.least == pytest.approx(best) or (neighbours == 1 and found.least < best)
        assert found.routes.at(relaxation.docks, given).min() == pytest.approx(found.least)
        with monkeypatch.context() as patch:
            patch.setattr(by_route, "MOST_LABELS", 5)
            assert cheapest_routes(*question).least < best + 0.01


@pytest.mark.parametrize("seed", range(5))
def test_sets_find_a_suppliers_cheapest_day_and_never_promise_more(seed, monkeypatch):
    relaxation, given = at_random_prices(seed, 4)
    network, cost = relaxation.task.network, cache(lambda r: naive_cost(relaxation, given, *r))

    def cheapest(name, reach, softness):
        monkeypatch.setattr(by_supplier, "_FIRST_REACH", reach)
        days = WholeDays(relaxation, name, given, np.full(4, -500.0), Scratch())
        return days.cheapest(given, 10**4, softness, Budget())

    for name in network.depot_of:
        best = min(sum(map(cost, day)) for day in naive.routings(network, name, serve_all=True))
        found = cheapest(name, 100, 1.0)
        assert found.least == pytest.approx(best, abs=0.01)
        assert found.routes.at(relaxation.docks, given).min() == pytest.approx(best, abs=0.01)
        # With so much softness, it settles for whatever its first try proves.
        assert all(cheapest(name, reach / 10, 1e6).least < best + 0.01 for reach in range(20))
        with monkeypatch.context() as patch:
            patch.setattr(partitions, "MOST_EFFORT", 10)
            assert cheapest(name, 100, 1e6).least < best + 0.01


@pytest.mark.parametrize(("limit", "effort", "least"), [(99, 999, 12), (10, 999, 10), (99, 0, 0)])
def test_a_division_allows_for_sets_not_listed_and_ways_not_tried(
    limit, effort, least, monkeypatch
):
    monkeypatch.setattr(partitions, "MOST_EFFORT", effort)
    singly = partitions.Choice(np.array([1, 2, 4]), np.array([0.0, 6, 6]), limit)
    counts = Counts(np.zeros(1), np.full(1, 3.0), np.ones((1, 1)), np.ones(1))
    assert partitions.cheapest_ways([singly], counts, np.zeros(3), 50.0).least == least


def one_dock(*, docks=1, trucks=None, **order):
    return small_network([Order(name, "C", 1, **order) for name in "XYZ"], trucks, docks)


def alone(orders, **truck):
    return small_network([Order("X", name, 600) for name in orders], [TruckType("X", **truck)])


@pytest.mark.parametrize(
    ("network", "changes", "cost"),
    [
        (one_dock(), {}, 630 + 3 * 90),
        (one_dock(docks=2), {}, 630 + 3 * 30),
        (one_dock(), {"buffer_minutes": 10}, 630 + 3 * 120),
        (one_dock(), {"departure": "flexible"}, 630),
        (one_dock(opens=500), {}, 630 + 3 * 120),
        (one_dock(closes=520), {}, 420 + 3 * 30),
        (one_dock(hours=(Period(480, 520), Period(600, 700))), {}, 630 + 3 * 140),
        (replace(one_dock(), traffic=(Traffic(0, 2),)), {}, 810 + 3 * 90),
        (alone("AB", capacity=2000, count=2), {"use_all_trucks": True}, 420),
        (alone("ABC", capacity=1200, fixed_cost=1000), {}, 2570),
        (alone("ABC", capacity=600, fixed_cost=1000, trips=2, load_minutes=10), {}, 2720),
    ],
)
def test_the_bound_comes_close_to_the_optimum(network, changes, cost):
    task = Task(network, replace(RULES, **changes))
    plan = search.solve(task, Budget())
    assert plan.cost == cost
    assert 0.97 * cost < bounds.prove(task, plan, Budget()).cost <= cost


@pytest.fixture(scope="module")
def crowded():
    task = Task(generate(Shape(7, 8, 0.9, 4), 1), replace(RULES, iterations=10_000))
    return task, search.solve(task, Budget())


def test_whole_days_prove_more_than_routes_and_any_threads_prove_the_same(crowded, monkeypatch):
    task, plan = crowded
    bound = bounds.prove(task, plan, Budget()).cost
    assert (
        bounds.prove(Task(task.network, replace(task.settings, threads=3)), plan, Budget()).cost
        == bound
    )
    monkeypatch.setattr(bounds, "has_whole_days", lambda *_: False)
    assert 0.9 * plan.cost < bounds.prove(task, plan, Budget()).cost < bound < plan.cost


@pytest.mark.parametrize("rounds", [1, 20, 40])
def test_stop_ends_it_with_what_is_proved_so_far(crowded, rounds):
    stop, reports = threading.Event(), []

    def listen(progress):
        reports.append(progress)
        if len(reports) == rounds:
            stop.set()

    bound = bounds.prove(*crowded, Budget(stop=stop, listener=listen)).cost
    assert len(reports) == rounds
    assert bound is None if rounds == 1 else 0 < bound < crowded[1].cost


def test_no_network_compiles_anything_after_the_check(crowded):
    cp_sat.check(crowded[0])
    kernels = labels.grow_routes, outlook._look_ahead, prices.climb, sets._list_sets, sets.trace
    kernels += partitions._divide, partitions._least_cost
    for seed in range(8):
        task = Task(naive.mixed_network(seed, 2, 4), replace(RULES, iterations=100))
        bounds.prove(task, search.solve(task, Budget()), Budget())
    assert [len(kernel.signatures) for kernel in kernels] == [1] * len(kernels)


def test_a_problem_of_the_reports_largest_shape_is_proved_from_a_shortlist(monkeypatch):
    monkeypatch.delattr(cp_sat, "improve")
    rules = replace(RULES, solver="cp-sat", iterations=50_000)
    assert compare_plans(report_shaped(5, 503), rules).coordinated.status == "optimal"


def test_a_day_too_large_for_the_model_still_gets_a_bound(monkeypatch):
    monkeypatch.setattr(cp_sat, "MOST_ARCS", 20)
    monkeypatch.delattr(cp_sat, "improve")
    plan = cp_sat.solve(Task(alone("ABC", capacity=600, trips=2), RULES), Budget())
    assert (plan.status, plan.lower_bound) == ("feasible", pytest.approx(630, rel=0.02))
