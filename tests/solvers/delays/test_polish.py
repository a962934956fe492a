from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from msvrp import Settings
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.delays.caution import in_true_time
from msvrp.solvers.delays.judge import Judge
from msvrp.solvers.delays.polish.anneal import anneal
from msvrp.solvers.delays.polish.arrays import Layout
from msvrp.solvers.delays.polish.state import DAYS, LANES, STAGES
from msvrp.solvers.delays.polishing import polished
from msvrp.solvers.task import Task
from tests.naive import mixed_network
from tests.networks import SAME_WAY, crossing_network, queued_plan, small_network


def slow_day(network, layout, polish, day):
    """One day by the book: its cost, and the late stops. Docks go by whole seconds of arrival."""
    block, lane = divmod(day, LANES)
    unloadings, paces = (each[1 + block, lane::LANES] for each in (polish.unloadings, polish.paces))
    doors = {customer.id: [0.0] * customer.docks for customer in network.customers}
    out, cost, late = [], 0.0, []
    for (kind, _), route, visits in zip(layout.trucks, polish.routes, polish.visits, strict=True):
        if stops := visits[: route["size"]].tolist():
            way = network.path(kind.supplier, [layout.orders[stop] for stop in stops])
            drives = np.rint(60 * network.times[way[:-1], way[1:]])
            drives *= paces[[len(layout.orders) + stops[0], *stops]]
            cost += kind.fixed_cost + kind.cost_per_km * network.distances[way[:-1], way[1:]].sum()
            cost -= kind.cost_per_minute * route["departure"] / 60
            out.append([route["departure"] + drives[0], stops, list(drives[1:]), kind])

    def ready(truck):
        return int(max(truck[0], 60 * layout.orders[truck[1][0]].opens))

    while truck := min((each for each in out if each[1]), key=ready, default=None):
        start, stop = ready(truck), truck[1].pop(0)
        order, free = layout.orders[stop], doors[layout.orders[stop].customer]
        if order.unload_minutes:
            start = max(start, free.pop(free.index(min(free))))
            free.append(start + unloadings[stop])
        late += [stop] * bool(start > 60 * order.latest_start)
        truck[0] = start + unloadings[stop] + truck[2].pop(0)
    return cost + sum(kind.cost_per_minute * back / 60 for back, _, _, kind in out), late


@settings(max_examples=6)
@given(st.integers(0, 10**6), st.integers(1, 3))
def test_after_any_moves_the_days_are_driven_as_by_the_book(seed, docks):
    network = mixed_network(seed, 5, 3)
    first = replace(network.customers[0], docks=docks)
    network = replace(network, customers=(first, *network.customers[1:]))
    task = Task(network, Settings(iterations=200, threads=1, spread=0.3))
    layout = Layout(task, search.solve(task, Budget()))
    [polish] = layout.polishes(1, 100.0, np.random.default_rng(seed))
    anneal(polish, 20_000, 100.0)
    costs, late = zip(*(slow_day(network, layout, polish, day) for day in range(DAYS)), strict=True)
    counts = np.bincount([stop for day in late for stop in day], minlength=len(layout.orders))
    # Rounding may turn a dead heat at a dock, on a rare day.
    assert np.isclose(polish.held.costs, costs, rtol=2e-3).mean() > 0.98
    assert polish.held.late[STAGES - 1, : len(counts)] == pytest.approx(counts, abs=3)
    assert in_true_time(task, layout.routes_in(polish)).served == set(layout.orders)


def after_polish(network, routes, **task):
    rules = task.pop("settings", {})
    task = Task(network, Settings(iterations=3000, threads=2, spread=0.2, **rules), **task)
    plan = queued_plan(network, routes)
    return list(polished(task, plan, Judge(task, plan), Budget()))[-1]


def ways(plan):
    return sorted(" ".join([r.supplier, *(s.customer for s in r.stops)]) for r in plan.routes)


def test_trucks_that_would_meet_are_sent_opposite_ways():
    plan = after_polish(crossing_network(), SAME_WAY)
    assert ways(plan) in (["X A B", "Y B A"], ["X B A", "Y A B"])


def test_a_locked_truck_stays_and_the_other_makes_way():
    network = crossing_network()
    locked = queued_plan(network, SAME_WAY).routes[:1]
    assert ways(after_polish(network, SAME_WAY, locked=locked)) == ["X A B", "Y B A"]


def risky_network(**truck):
    """On one truck, the second stop starts at 08:50, and has two minutes to spare."""
    orders = [Order("X", name, 1, closes=532) for name in "AB"]
    return small_network(orders, [TruckType("X", **truck)])


def test_a_stop_that_is_often_late_gets_a_truck_of_its_own():
    assert ways(after_polish(risky_network(), ["X A B"])) == ["X A", "X B"]


def test_so_does_one_that_often_keeps_its_truck_past_the_shift():
    network = small_network([Order("X", name, 1) for name in "AB"], [TruckType("X", end=572)])
    assert ways(after_polish(network, ["X A B"])) == ["X A", "X B"]


def test_but_not_if_the_supplier_would_then_pass_its_cap():
    assert (
        len(after_polish(risky_network(fixed_cost=3000), ["X A B"], caps={"X": 3400}).routes) == 1
    )
    assert len(after_polish(risky_network(fixed_cost=3000), ["X A B"]).routes) == 2


@pytest.mark.parametrize(
    ("truck", "rules"), [({"capacity": 1}, {}), ({"count": 2}, {"use_all_trucks": True})]
)
def test_routes_are_joined_only_where_the_trucks_allow(truck, rules):
    orders = [Order("X", name, 1) for name in "AB"]
    network = small_network(orders, [TruckType("X", **truck)])
    assert len(after_polish(network, ["X A", "X B"], settings=rules).routes) == 2
    assert len(after_polish(small_network(orders), ["X A", "X B"]).routes) == 1


def test_with_flexible_departure_one_truck_leaves_when_the_other_is_surely_done():
    network = small_network([Order(name, "C", 1) for name in "XY"])
    plan = after_polish(network, ["X C", "Y C"], settings={"departure": "flexible"})
    first, second = sorted(route.departure for route in plan.routes)
    assert 35 < second - first < 200


def test_routes_that_need_a_dock_held_for_them_are_timed_by_the_search():
    # X is there first, and Y can only be on time if the dock waits for it.
    orders = [Order("X", "C", 1), Order("Y", "C", 1, closes=500)]
    network = small_network(orders, legs={("Y", "C"): 15})
    assert not queued_plan(network, ["X C", "Y C"]).on_time
    plan = after_polish(network, ["X C", "Y C"])
    assert (plan.on_time, len(plan.served)) == (True, 2)
