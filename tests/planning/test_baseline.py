"""The independent plan is as strong as it can be made, and says so where it is not."""

from dataclasses import replace

import pytest

from benchmarks.generator import SHAPES, generate
from msvrp import Settings, compare_plans, open_comparison, read_network, save_comparison
from msvrp.findings.summary import findings
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.planning import baselines
from msvrp.planning.compare import replan
from msvrp.planning.comparison import Comparison
from msvrp.planning.edit import move_stop
from msvrp.planning.independent import strengthened
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.search import pace
from msvrp.solvers.task import Task
from msvrp.tables.samples import FOLDER
from tests.naive import random_network
from tests.networks import (
    APART,
    LEAST_KM_ROUTES,
    OPPOSITE,
    X,
    crossing_network,
    queued_plan,
    report_network,
    small_network,
    with_repeat_visits,
)


def test_the_independent_plan_is_the_same_for_every_seed():
    network = generate(SHAPES["market"], 0)
    task = Task(network, Settings(iterations=2000, threads=1, baseline="cost"))
    tasks = (replace(task, settings=replace(task.settings, seed=seed)) for seed in range(3))
    assert len({baselines.BaselineSearch(each, Budget()).run().independent for each in tasks}) == 1


@pytest.mark.parametrize("seed", range(3))
def test_the_reports_example_saves_the_same_for_every_seed(seed):
    result = compare_plans(report_network(), Settings(iterations=20_000, seed=seed))
    assert result.saving == pytest.approx(0)


@pytest.mark.parametrize("baseline", ["cost", "distance", "current"])
def test_flexible_departure_does_not_make_the_hotels_baseline_dearer(baseline):
    network, rules = read_network(FOLDER / "bangkok-hotels"), Settings(iterations=30_000, threads=1)
    today = tuple(route.itinerary for route in compare_plans(network, rules).independent.routes)
    network, rules = replace(network, current_routes=today), replace(rules, baseline=baseline)
    fixed, flexible = (
        compare_plans(network, replace(rules, departure=departure)).independent.cost
        for departure in ("fixed", "flexible")
    )
    assert flexible <= fixed + 1e-6


@pytest.mark.parametrize("seed", range(20))
def test_flexible_departure_does_not_make_any_baseline_dearer(seed):
    fixed, flexible = (
        compare_plans(random_network(seed, 4, 3), Settings(iterations=3000, departure=departure))
        for departure in ("fixed", "flexible")
    )
    assert len(flexible.independent.served) == len(fixed.independent.served)
    assert flexible.independent.cost <= fixed.independent.cost + 1e-6


@pytest.mark.parametrize("no_worse_off", [False, True])
def test_the_baseline_learns_routes_from_a_re_solve(no_worse_off):
    network = report_network()
    poor = queued_plan(network, LEAST_KM_ROUTES)
    rules = Settings(iterations=20_000, baseline="cost", no_worse_off=no_worse_off)
    result = replan(Comparison(network, rules, poor, poor))
    assert result.coordinated.cost == pytest.approx(5966.1)
    assert result.saving_by_coordination == pytest.approx(0)
    assert (result.independent is poor) == no_worse_off  # the caps that were promised stay


@pytest.mark.parametrize(
    "fleet", [TruckType("X", 1, 2), TruckType("X", 2, 2, end=560)], ids=["overloaded", "late"]
)
def test_the_baseline_learns_no_route_that_breaks_a_rule(fleet):
    network = small_network([Order("X", name, 1) for name in "AB"], [fleet])
    plan = queued_plan(network, ["X A", "X B"])
    assert strengthened(Task(network, Settings()), plan, queued_plan(network, ["X A B"])) is plan


def test_a_gain_made_by_hand_is_not_credited_to_coordination():
    network = small_network([Order("X", "A", 1), Order("X", "B", 1), Order("Y", "B", 1, opens=600)])
    poor = queued_plan(network, ["X A", "X B", "Y B"])
    start = Comparison(network, Settings(baseline="cost"), poor, poor)
    moved = move_stop(start, network.orders[1], poor.routes[0].truck, 1)
    assert (moved.saving, moved.saving_alone, moved.independent) == (60, 60, poor)


@pytest.mark.parametrize("departure", ["fixed", "flexible"])
@pytest.mark.parametrize("seed", range(15))
def test_one_supplier_saves_nothing_by_coordination(seed, departure):
    network = with_repeat_visits(random_network(seed, 1, 7, trucks=(2, 4)), seed)
    first = compare_plans(network, Settings(iterations=20, departure=departure))
    longer = replace(first.settings, iterations=3000)
    again = replan(replace(open_comparison(save_comparison(first)), settings=longer))
    for result in (first, again):
        assert result.independent.on_time
        assert result.saving == pytest.approx(0, abs=1e-5)
        assert result.saving_by_coordination == 0
        assert result.no_queue_cost == pytest.approx(result.coordinated.cost)


def test_a_supplier_plans_around_its_own_trucks_at_a_dock():
    # Both trucks reach C at 08:10, and only the second order cannot wait.
    network = small_network([Order("X", "C", 600), Order("X", "C", 600, closes=500, visit=2)])
    result = compare_plans(network, Settings(iterations=500))
    assert result.independent.on_time
    assert (result.independent.cost, result.no_queue_cost, result.saving) == (510, 510, 0)
    assert open_comparison(save_comparison(result)).no_queue_cost == 510


@pytest.mark.parametrize(("effort", "made", "share"), [(400, 100, 0.25), (2000, 300, 0.5)])
def test_a_search_that_the_clock_ends_counts_the_moves_it_missed(effort, made, share, monkeypatch):
    network, moves = small_network([Order("X", name, 1) for name in "ABCDE"]), []
    budget = Budget()

    def anneal(_, count, temperature):
        moves.append(count)
        if sum(moves) >= 5 * made:
            budget.stop.set()

    monkeypatch.setattr(pace.anneal, "anneal", anneal)
    search.solve_alone(Task(network, Settings(threads=1)), budget, effort)
    assert budget.share_made == pytest.approx(share, abs=0.02)


@pytest.mark.parametrize(
    ("departure", "closes", "cost"),
    [("flexible", X, 720), ("flexible", 900, 1020), ("fixed", X, 1020)],
)
def test_suppliers_start_afresh_where_only_routing_is_left(departure, closes, cost, monkeypatch):
    network = crossing_network(closes=closes)

    def by_seed(task, *_):
        return queued_plan(network, OPPOSITE if task.settings.seed == 3 else APART)

    monkeypatch.setattr(baselines, "plan_alone", by_seed)
    task = Task(network, Settings(baseline="cost", departure=departure))
    assert baselines.BaselineSearch(task, Budget(1000)).run().own_best.cost == cost


def test_a_baseline_that_ran_out_of_time_says_so(monkeypatch):
    network = generate(SHAPES["market"], 0)
    monkeypatch.setattr(baselines, "BASELINE_SHARE", 1e-9)
    result = compare_plans(network, Settings(time_limit=600, iterations=30_000, threads=1))
    assert result.baseline_effort == 0
    route = result.coordinated.routes[0]
    edited = move_stop(result, route.stops[0].order, route.truck, 1)
    for each in (result, open_comparison(save_comparison(edited))):
        assert "was cut short, at 0% of the search" in " ".join(findings(each))


@pytest.mark.parametrize(("moves_per_order", "effort"), [(75, 0.5), (150, 1.0)])
def test_too_few_iterations_weaken_the_baseline_too(moves_per_order, effort):
    network = generate(SHAPES["market"], 0)
    rules = Settings(iterations=moves_per_order * len(network.orders), threads=1)
    result = compare_plans(network, rules)
    assert result.baseline_effort == effort
    assert ("any saving too high" in " ".join(findings(result))) == (effort < 1)
