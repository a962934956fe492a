"""Fitting every order in at full docks, and choosing the types of truck."""

import random
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from msvrp.model.network import Customer, Network, Supplier
from msvrp.model.orders import Order
from msvrp.model.settings import Settings
from msvrp.model.trucks import TruckType
from msvrp.rules.verify import verify
from msvrp.solvers import search as heuristic
from msvrp.solvers.budget import Budget
from msvrp.solvers.search import anneal, room, tuning
from msvrp.solvers.search.solution import use_profile
from msvrp.solvers.search.state import CURRENT
from msvrp.solvers.search.team import Team
from msvrp.solvers.task import Task
from tests.naive import mixed_network, random_network
from tests.networks import small_network
from tests.solvers import test_day_kernel, test_kernel

NETWORKS = [
    lambda seed: random_network(seed, 8, 12, trucks=(1, 4)),
    lambda seed: mixed_network(seed, 8, 12, trucks=(1, 4)),
    lambda seed: test_day_kernel.roomy_network(seed, (4, 8)),
]


def first_search(problem, seed=0):
    with ThreadPoolExecutor(1) as executor:
        return Team(problem, seed, 1, executor).searches[0]


@settings(max_examples=150)
@given(
    st.integers(0, 10**6),
    st.sampled_from(NETWORKS),
    st.sampled_from(["fixed", "flexible"]),
    st.sampled_from([0, 5]),
)
def test_ejecting_rivals_keeps_the_plan_valid(seed, make, departure, buffer):
    rules = Settings(departure=departure, buffer_minutes=buffer)
    problem = test_kernel.problem_of(make(seed), rules)
    search = first_search(problem, seed)
    use_profile(search.status, tuning.serving_profile(problem.profile, problem.is_plain, True))
    search.status["urging"] = 0.1
    for temperature in (300.0, 30.0, 3.0):
        anneal.anneal(search, 500, temperature)
        held, score = (search.stops, search.routes), search.scores[CURRENT]
        if problem.is_plain:
            test_kernel.assert_agrees(problem, test_kernel.plan_as_held(problem, *held), score)
        else:
            test_day_kernel.assert_agrees(problem, *held, score)


def full_network(seed, size):
    """Built around a plan that serves all: windows, shifts and trucks only just hold it."""
    draw, free_at, orders, fleet = random.Random(seed), defaultdict(int), [], []
    minutes = np.array([[draw.randint(5, 25) for _ in range(2 * size)] for _ in range(2 * size)])
    left = {(s, t): draw.sample(range(t, size, 2), size // 2) for s in range(size) for t in (0, 1)}
    now, site, load = dict.fromkeys(left, 480), {truck: truck[0] for truck in left}, Counter()
    while any(left.values()):
        truck = min((truck for truck in left if left[truck]), key=now.get)
        customer, quantity = left[truck].pop(), draw.randint(60, 300)
        start = max(now[truck] + int(minutes[site[truck], size + customer]), free_at[customer])
        now[truck] = free_at[customer] = start + 25
        site[truck], opens = size + customer, start - draw.randint(0, 90)
        load[truck] += quantity
        orders.append(Order(f"S{truck[0]}", f"C{customer}", quantity, 25, opens, opens + 90))
    for s in range(size):
        end = max(now[s, t] + int(minutes[site[s, t], s]) for t in (0, 1))
        fleet.append(TruckType(f"S{s}", max(load[s, 0], load[s, 1]), 2, end=end))
    suppliers = tuple(Supplier(f"S{index}") for index in range(size))
    customers = tuple(Customer(f"C{index}") for index in range(size))
    return Network(suppliers, customers, tuple(fleet), tuple(orders), minutes * 1.0, minutes * 1.0)


@pytest.mark.parametrize("seed", range(4))
def test_every_order_is_served_where_docks_and_trucks_are_full(seed):
    task = Task(full_network(seed, 12), Settings(iterations=100_000, threads=1))
    assert heuristic.solve(task, Budget(0)).unserved
    plan = heuristic.solve(task, Budget())
    verify(task.network, plan, task.settings)
    assert not plan.unserved


@numba.njit
def lack_of_room(search):
    return room._lack(search, 0, search.stops, search.routes)


@pytest.mark.parametrize(("loads", "lack"), [((700, 700), 0.5), ((800, 600), 0), ((1000, 1000), 1)])
def test_an_unserved_order_lacks_room_by_the_emptiest_truck(loads, lack):
    network = small_network([Order("X", name, 400) for name in "AB"], [TruckType("X", 1000, 2)])
    search = first_search(test_kernel.problem_of(network, Settings()))
    search.stops["truck"][0], search.routes["load"] = -1, loads
    assert lack_of_room(search) == pytest.approx(lack)


@pytest.mark.parametrize(("large_costs", "capacities"), [(900, [3000]), (1500, [1000] * 3)])
def test_small_trucks_are_merged_into_a_large_one_only_where_that_pays(large_costs, capacities):
    # Three small trucks cost 3 * 400, and 2 * 20 km more than the large one.
    fleet = [
        TruckType("X", capacity, None, 1, 0, fixed, name=str(capacity))
        for capacity, fixed in ((1000, 400), (3000, large_costs))
    ]
    network = small_network([Order("X", f"C{n}", 50, 0) for n in range(60)], fleet)
    task = Task(network, Settings(iterations=2000, threads=1))
    tours = heuristic.solve_alone(task, Budget(), 100)
    assert [tour.kind.capacity for tour in tours] == capacities
