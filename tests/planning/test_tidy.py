"""Among timetables of equal cost, the coordinated plan ends earliest and queues least."""

import threading
from dataclasses import replace

import pytest

from benchmarks.generator import Shape, generate
from msvrp import Settings, compare_plans
from msvrp.model.orders import Order
from msvrp.planning import compare
from msvrp.planning.tidy import tidied
from msvrp.rules.booking import Booking
from msvrp.rules.schedule import in_booked_turns, timetable
from msvrp.rules.unserved import plan_of
from msvrp.rules.verify import find_violations
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task
from tests.day_networks import day_case
from tests.networks import itineraries, small_network

FIXED = Settings(iterations=20_000, threads=1)
FLEXIBLE = replace(FIXED, departure="flexible")


def in_turns(network, turns, settings):
    bookings = map(Booking, itineraries(network, turns), turns.values())
    return plan_of(network, in_booked_turns(network, list(bookings), settings))


def tidy(network, plan, settings, **options):
    return tidied(Task(network, settings, **options), plan, threading.Event())


def last_return(plan):
    return max(route.finish for route in plan.routes)


@pytest.fixture
def long_route_last():
    """Y has the dock first, so X's long day begins an hour late."""
    network = small_network([Order("X", "A", 1), Order("X", "B", 1, 200), Order("Y", "A", 1, 60)])
    return network, in_turns(network, {"X A B": (550, 590), "Y A": (490,)}, FLEXIBLE)


def test_the_long_route_goes_first_if_that_ends_the_day_sooner(long_route_last):
    network, plan = long_route_last
    better = tidy(network, plan.with_proof(plan.cost, complete=True), FLEXIBLE)
    assert (last_return(plan), last_return(better)) == (800, 740)
    assert (better.cost, better.status) == (plan.cost, "optimal")


def test_locked_trucks_and_plans_made_for_delays_stay(long_route_last):
    network, plan = long_route_last
    assert tidy(network, plan, FLEXIBLE, locked=plan.routes_of("Y")) is plan
    assert tidy(network, plan, replace(FLEXIBLE, spread=0.2)) is plan


@pytest.mark.parametrize(("opens", "queueing"), [(700, 10), (0, 60)])
def test_a_queue_that_costs_nothing_goes_unless_another_truck_would_pay(opens, queueing):
    """Both reach A at 08:10. X waits for B to open in any case, and Y may."""
    orders = [Order("X", "A", 1, 10), Order("Y", "A", 1, 60), Order("X", "B", 1, opens=700)]
    network = small_network([*orders, Order("Y", "C", 1, opens=opens)])
    plan = in_turns(network, {"X A B": (550, 700), "Y A C": (490, 700)}, FIXED)
    better = tidy(network, plan, FIXED)
    assert (plan.totals.queueing, better.totals.queueing, better.cost) == (60, queueing, plan.cost)


@pytest.mark.parametrize("flexible", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_a_tidied_day_keeps_every_rule_and_no_supplier_pays_more(seed, flexible):
    network, rules = day_case(seed, flexible, shape=(4, 3))
    plan = search.solve(Task(network, replace(rules, iterations=100, threads=1)), Budget())
    better = tidy(network, plan, replace(rules, iterations=20_000))
    assert (find_violations(network, better, rules), better.served) == ([], plan.served)
    assert all(better.cost_of(name) <= plan.cost_of(name) + 1e-6 for name in network.depot_of)


def test_a_solve_ends_the_day_sooner_than_its_search_did(monkeypatch):
    network = generate(Shape(8, 8, 0.9, 4), 0)
    plan = compare_plans(network, FLEXIBLE).coordinated
    monkeypatch.setattr(compare, "tidied", lambda task, found, stop: found)
    found = compare_plans(network, FLEXIBLE).coordinated
    assert plan.cost == pytest.approx(found.cost)
    assert last_return(plan) < last_return(found)


def test_a_working_day_is_brought_forward_to_a_gap_between_other_trucks():
    """Leaving early, X would queue at B, and leaving a little later at A, until 11:40."""
    others = [Order("Y", "B", 1, 70), Order("Z", "A", 1, 175, opens=525)]
    network = small_network([Order("X", "A", 1), Order("X", "B", 1), *others])
    x, *rest = network.truck_types
    network = replace(network, truck_types=(replace(x, load_minutes=5), *rest))
    routes = itineraries(network, ["X A B", "Y B", "Z A"])
    bookings = list(map(Booking, routes, [(1200, 1215, 1255), (490,), (525,)]))
    route = timetable(network, bookings, FLEXIBLE)[0]
    assert (route.departure, route.minutes) == (685, 95)
