"""No bound may pass the optimum: under any rule, and however soon it is cut short."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from msvrp import Settings
from msvrp.solvers import bounds, cp_sat, search
from msvrp.solvers.bounds import by_route, fleets, grid, partitions, sets
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task
from tests import naive, naive_day
from tests.day_networks import day_case, proved

SEEDS = st.integers(0, 10**6)
TINY = st.sampled_from([(2, 3), (3, 2), (1, 4)])
NETWORKS = st.sampled_from([naive.random_network, naive.mixed_network])
RULES = Settings(iterations=20_000, threads=1)


def bound_for(network, rules, plan=None):
    task = Task(network, rules)
    plan = plan or search.solve(task, Budget())
    return plan, bounds.prove(task, plan, Budget()).cost or 0


def awkward(network, seed):
    """Odd seconds, loads in thirds or of nothing, and rates in the thousands."""
    draw = random.Random(seed)
    seconds = np.random.default_rng(seed).integers(0, 60, network.times.shape)
    orders = [
        replace(
            order,
            quantity=order.quantity * draw.choice([0, 1 / 3, 1 / 3, 1 / 3]),
            unload_minutes=order.unload_minutes * draw.choice([1, 1.1]),
        )
        for order in network.orders
    ]
    fleet = [
        replace(
            kind,
            capacity=kind.capacity / 3 + 1e-6,
            start=kind.start + draw.choice([0, 0.25]),
            cost_per_km=kind.cost_per_km * 7001,
            cost_per_minute=kind.cost_per_minute * 3001,
        )
        for kind in network.truck_types
    ]
    times = network.times + seconds / 60
    return replace(network, orders=tuple(orders), truck_types=tuple(fleet), times=times)


def check_against_brute_force(network, buffer=0):
    """Leaving out fewer orders than the plan does is allowed too, so the optimum always counts."""
    _, bound = bound_for(network, replace(RULES, buffer_minutes=buffer))
    assert bound <= naive.brute_force(network, buffer)[1]


@settings(max_examples=40)
@given(SEEDS, NETWORKS, TINY, st.booleans(), st.sampled_from([0, 7.5]), st.booleans())
def test_no_plan_costs_less_than_the_bound(seed, make, shape, rich, buffer, is_awkward):
    network = make(seed, *shape, rich)
    check_against_brute_force(awkward(network, seed) if is_awkward else network, buffer)


@pytest.mark.parametrize("seed", range(25))
def test_no_working_day_costs_less_than_the_bound(seed):
    network, rules = day_case(seed)
    plan, bound = bound_for(network, rules)
    left_out, cost = naive_day.brute_force(network, rules.buffer_minutes)
    assert naive_day.left_out(network, plan.served) == left_out
    assert bound <= cost


@settings(max_examples=20)
@given(SEEDS, NETWORKS, TINY, st.sampled_from(["fixed", "flexible"]), st.booleans())
def test_the_bound_holds_with_flexible_departure_and_with_every_truck_used(
    seed, make, shape, departure, use_all
):
    network = make(seed, *shape, trucks=(1, 3))
    rules = replace(RULES, departure=departure, use_all_trucks=use_all or departure == "fixed")
    plan, bound = bound_for(network, rules, proved(network, rules))
    assert bound <= plan.cost


CUT_SHORT = [
    (by_route, "MOST_LABELS", 4),
    (fleets, "NEIGHBOURS", 1),
    (fleets, "_MOST_LOADS", 7),
    (grid, "_MOST_TICKS", 9),
    (partitions, "MOST_EFFORT", 10),
    (sets, "MOST_SETS", 4),
]


@pytest.mark.parametrize("limit", CUT_SHORT, ids=[name for _, name, _ in CUT_SHORT])
def test_the_bound_holds_where_a_limit_on_work_binds(limit, monkeypatch):
    monkeypatch.setattr(*limit)
    for seed in range(4):
        check_against_brute_force(naive.random_network(seed, *[(2, 3), (1, 4)][seed % 2]))


@settings(max_examples=15)
@given(SEEDS, NETWORKS, TINY, st.booleans(), st.sampled_from([0, 7.5]), st.booleans())
def test_the_shortlist_leads_from_a_hasty_plan_to_the_optimum(
    seed, make, shape, rich, buffer, is_awkward
):
    network = make(seed, *shape, rich, trucks=(2, 3))
    network = awkward(network, seed) if is_awkward else network
    task = Task(network, replace(RULES, buffer_minutes=buffer))
    hasty = search.solve(Task(network, replace(task.settings, iterations=1)), Budget())
    routes = bounds.prove(task, hasty, Budget()).routes
    plan = cp_sat._prove_by_model(task, hasty, routes, Budget())
    unserved, cost = naive.brute_force(network, buffer)
    assert (plan.status, len(plan.unserved)) == ("optimal", unserved)
    assert math.isclose(plan.cost, cost)
