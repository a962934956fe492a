"""Suppliers book in turn, each as well as it can, and planning together never loses to that."""

import math
import threading
from dataclasses import replace
from itertools import pairwise

import pytest

from benchmarks.generator import Shape, generate
from msvrp import Settings, compare_plans
from msvrp.findings.summary import findings
from msvrp.model.orders import Order
from msvrp.planning import booked, booking_effort, compare
from msvrp.planning.baselines import Baselines
from msvrp.planning.booked import BookingSearch
from msvrp.planning.booking_effort import Effort
from msvrp.planning.compare import replan
from msvrp.planning.comparison import Comparison
from msvrp.rules.verify import find_violations
from msvrp.solvers.budget import Budget
from msvrp.solvers.catalogue import Solver
from msvrp.solvers.task import Task
from tests.day_networks import day_case
from tests.naive import random_network, routings
from tests.networks import (
    APART,
    OPPOSITE,
    crossing_network,
    plan_with_reasons,
    queued_plan,
    small_network,
    two_for_one_slot,
)

BOOKING = Settings(baseline="booking", iterations=1500, threads=1)
BUSY = generate(Shape(6, 8, 0.9, 4), 0)


def first_slot(network, taken, order, ready):
    held = [stop for stop in taken if stop.customer == order.customer]
    docks = network.customer(order.customer).docks

    def is_free(start):
        moments = [start, *(s.start for s in held if 0 < s.start - start < order.unload_minutes)]
        return all(sum(s.start <= at < s.end for s in held) < docks for at in moments)

    starts = [ready, *(stop.end for stop in held if stop.end > ready)]
    return min(filter(is_free, starts)) if order.unload_minutes else ready


def cost_around(network, taken, kind, orders):
    """Of one route that takes the first free slot at each stop; infinite if it is late."""
    path, now = network.path(kind.supplier, orders), kind.start
    for order, leg in zip(orders, pairwise(path), strict=False):
        start = first_slot(network, taken, order, max(now + network.times[leg], order.opens))
        now = start + order.unload_minutes if start <= order.closes else math.inf
    back, km = now + network.times[path[-2], path[-1]], network.distances[path[:-1], path[1:]].sum()
    if back > kind.end or back == math.inf:
        return math.inf
    return kind.fixed_cost + kind.cost_per_km * km + kind.cost_per_minute * (back - kind.start)


@pytest.mark.parametrize("seed", range(12))
def test_each_supplier_books_its_cheapest_day_around_those_before_it(seed):
    network, taken = random_network(seed, 4, 3), []
    plan = compare_plans(network, replace(BOOKING, iterations=6000, buffer_minutes=20)).independent
    for name in network.depot_of:
        days = (
            (-sum(len(o) for _, o in day), sum(cost_around(network, taken, *r) for r in day))
            for day in routings(network, name)
        )
        own = [stop for route in plan.routes_of(name) for stop in route.stops]
        best = min(day for day in days if day[1] < math.inf)
        assert (-len(own), plan.cost_of(name)) == pytest.approx(best)
        taken += own


@pytest.mark.parametrize("flexible", [False, True])
@pytest.mark.parametrize("seed", range(15))
def test_a_booked_day_keeps_every_rule_and_never_beats_planning_together(seed, flexible):
    network, rules = day_case(seed, flexible, shape=(3, 3))
    result = compare_plans(network, replace(rules, baseline="booking", iterations=200, threads=1))
    assert result.booked is result.independent
    assert find_violations(result.network, result.booked, result.settings.unbuffered) == []
    task = Task(result.network, result.settings)
    mine, theirs = task.rank(result.coordinated), task.rank(result.booked)
    assert rules.buffer_minutes or mine <= theirs._replace(cost=theirs.cost + 1e-6)


def test_the_first_in_the_table_gets_the_slot_although_it_comes_later():
    network = small_network([Order(name, "C", 1) for name in "XY"], legs={("X", "C"): 25})
    result = compare_plans(network, replace(BOOKING, buffer_minutes=5))
    assert [route.stops[0].start for route in result.independent.routes] == [505, 535]
    assert [route.stops[0].start for route in result.own_best.routes] == [520, 490]


@pytest.mark.parametrize("threads", [1, 2])
def test_the_booked_plan_is_the_same_for_every_seed(threads):
    rules = replace(BOOKING, iterations=15_000, threads=threads)
    one, other = (compare_plans(BUSY, replace(rules, seed=seed)).booked for seed in (1, 2))
    assert one == other


def test_booking_gets_more_moves_as_the_baseline():
    tasks = (Task(BUSY, Settings(baseline=name, threads=2)) for name in ("cost", "booking"))
    step, baseline = (Effort.of(task) for task in tasks)
    assert baseline == step._replace(moves=2 * step.moves, share=2 * step.share)


def test_the_best_of_the_rounds_counts():
    """X is indifferent to its direction, and Y must unload at A first."""
    orders = [Order("X", "A", 1), Order("X", "B", 1), Order("Y", "A", 1, closes=495)]
    network = small_network(orders)
    own_best, task = queued_plan(network, ["X A B", "Y A"]), Task(network, BOOKING)

    one, many = (BookingSearch(task, own_best, Budget(), Effort(150, n)) for n in (1, 6))
    assert (len(one.run().unserved), len(many.run().unserved), many.share_made) == (1, 0, 1)


def test_rounds_for_which_there_is_no_time_count_as_missed(monkeypatch):
    budget, own_best = Budget(), queued_plan(two_for_one_slot(), ["X C", "Y C"])
    booking = BookingSearch(Task(two_for_one_slot(), BOOKING), own_best, budget, Effort(150, 8))
    monkeypatch.setattr(booked, "plan_of", lambda *given, **_: budget.stop.set() or own_best)
    booking.run()
    assert booking.share_made == 0.25


def test_a_late_booker_is_told_that_the_dock_is_held_and_not_that_it_gave_way():
    network = two_for_one_slot()
    first, second = network.orders
    network = replace(network, orders=(replace(first, priority=1), replace(second, priority=2)))
    result = compare_plans(network, BOOKING)
    (left,), (outranked,) = result.independent.unserved, result.coordinated.unserved
    assert "other deliveries hold the dock" in left.reason
    assert ("gave way" in left.reason, "gave way" in outranked.reason) == (False, True)


def test_with_flexible_departure_booking_needs_no_queue_and_no_search(monkeypatch):
    monkeypatch.delattr(booked.search, "solve_around")
    result = compare_plans(BUSY, replace(BOOKING, departure="flexible", iterations=10_000))
    assert result.independent.totals.waiting == 0
    assert result.independent.cost == pytest.approx(result.no_queue_cost)


@pytest.mark.parametrize(("departure", "start"), [("flexible", "booked"), ("fixed", "independent")])
def test_the_search_starts_from_booking_where_few_queues_are_left(departure, start, monkeypatch):
    starts = []

    def find_nothing(task, _):
        starts.append(task.start)
        return task.plan([])

    monkeypatch.setattr(compare, "solver_named", lambda _: Solver(find_nothing))
    network = generate(Shape(12, 4, 1.0, 4), 0)
    rules = replace(BOOKING, baseline="cost", departure=departure, iterations=10_000)
    result = compare_plans(network, rules)
    assert starts == [getattr(result, start).routes]
    assert result.coordinated.cost <= result.booked.cost


@pytest.mark.parametrize("baseline", ["cost", "booking"])
def test_routes_that_are_better_even_alone_are_not_credited_over_booking(baseline):
    network, rules = crossing_network(), replace(BOOKING, baseline=baseline)
    poor = plan_with_reasons(network, APART)
    result = replan(Comparison(network, rules, poor, poor, own_best=poor, booked=poor))
    assert result.booked.cost < poor.cost
    assert (result.booked is result.independent) == (baseline == "booking")


def test_booking_takes_no_learned_route_that_would_be_late_in_the_free_slots():
    own = [Order("X", "A", 1, closes=535), Order("X", "B", 1, closes=500)]
    network = small_network([*own, Order("Y", "A", 1, opens=520, closes=520)])
    poor = queued_plan(network, ["X A", "X B", "Y A"])
    better = queued_plan(network, ["X B A", "Y A"])
    learned = Baselines(poor, poor, poor).learning_from(better, Task(network, BOOKING))
    assert (len(learned.own_best.routes_of("X")), learned.booked) == (1, poor)


def test_the_caps_of_a_booked_baseline_stay_as_promised():
    network, rules = crossing_network(), replace(BOOKING, no_worse_off=True)
    poor, better = (plan_with_reasons(network, routes) for routes in (APART, OPPOSITE))
    learned = Baselines(poor, poor, poor).learning_from(better, Task(network, rules), settled=True)
    assert (learned.independent, learned.booked, learned.own_best.cost) == (poor, poor, 720)


@pytest.mark.parametrize("no_worse_off", [False, True])
def test_the_first_to_book_is_who_loses_by_planning_together(no_worse_off):
    network = small_network([Order(name, "C", 1) for name in "XY"], legs={("X", "C"): 25})
    result = compare_plans(network, replace(BOOKING, no_worse_off=no_worse_off))
    assert (result.saving, result.worse_off) == ((0, ()) if no_worse_off else (90, ("X",)))
    assert "book first have their pick of the slots" in " ".join(findings(result))


def test_booking_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(booking_effort, "BOOKING_SHARE", 1e-9)
    result = compare_plans(BUSY, replace(BOOKING, time_limit=600, iterations=10_000))
    assert result.independent.on_time
    assert "Booking in turn was cut short, at 0% of the search" in " ".join(findings(result))


@pytest.mark.parametrize("baseline", ["cost", "booking"])
def test_a_booked_step_too_weak_to_tell_is_left_out_unless_it_is_the_baseline(baseline):
    result = compare_plans(BUSY, Settings(baseline=baseline, time_limit=0.01, threads=1))
    is_left_out = "There was no time to work out" in " ".join(findings(result))
    assert is_left_out == (result.booked is None) == (baseline == "cost")


def test_a_stopped_solve_still_has_its_booked_baseline():
    stop = threading.Event()
    stop.set()
    result = compare_plans(BUSY, BOOKING, stop=stop)
    assert (result.booked is result.independent, len(result.booked.unserved)) == (True, 0)


def test_without_a_shared_dock_there_is_nothing_to_book():
    network = small_network([Order("X", "A", 1), Order("Y", "B", 1)])
    assert compare_plans(network, replace(BOOKING, baseline="cost")).booked is None
    assert compare_plans(network, BOOKING).saving == 0
