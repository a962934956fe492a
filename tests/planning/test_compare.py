import threading
from dataclasses import replace

import pytest

from benchmarks.generator import SHAPES, Shape, generate
from msvrp import Settings, compare_plans, read_network
from msvrp.export.result_json import result_json
from msvrp.findings.summary import broken_rules, findings, headline
from msvrp.model.orders import Order
from msvrp.planning.independent import strengthened
from msvrp.solvers.task import Task
from msvrp.tables.samples import FOLDER
from tests.networks import (
    LEAST_KM_ROUTES,
    OPTIMAL_ROUTES,
    itineraries,
    queued_plan,
    report_network,
    small_network,
)


def test_the_heuristic_finds_the_reports_optimum_and_ends_by_itself():
    result = compare_plans(report_network(), Settings(time_limit=10**6))
    assert result.coordinated.cost == pytest.approx(5966.1)
    assert (result.coordinated.status, result.coordinated.lower_bound) == ("feasible", None)
    assert result.independent.cost == pytest.approx(5966.1)
    assert result.no_queue_cost == pytest.approx(5948.1)


def test_cp_sat_proves_the_reports_optimum():
    plan = compare_plans(report_network(), Settings(solver="cp-sat", time_limit=600)).coordinated
    assert (plan.status, plan.cost, plan.lower_bound) == ("optimal", *[pytest.approx(5966.1)] * 2)


def test_a_bound_on_a_larger_network_lies_between_queue_free_driving_and_the_plan():
    network = generate(Shape(9, 5, 1.0, 4), 0)
    result = compare_plans(network, Settings(solver="cp-sat", iterations=10_000, threads=2))
    assert result.coordinated.status == "feasible"
    assert result.no_queue_cost - 0.01 <= result.coordinated.lower_bound < result.coordinated.cost


@pytest.mark.parametrize("baseline", ["distance", "current"])
def test_what_suppliers_gain_alone_is_not_credited_to_coordination(baseline):
    network = report_network()
    network = replace(network, current_routes=tuple(itineraries(network, LEAST_KM_ROUTES)))
    result = compare_plans(network, Settings(baseline=baseline, iterations=30_000))
    assert result.independent.totals.distance == pytest.approx(477.2)
    assert result.saving_by_coordination <= 57 + 1e-6
    assert result.saving_alone + result.saving_by_coordination == pytest.approx(result.saving)
    assert "needs no coordination" in " ".join(findings(result))
    assert baseline == "distance" or result.independent.cost == pytest.approx(6240.6)


def test_better_routes_found_while_coordinating_go_to_the_baseline():
    network = report_network()
    weak, good = (queued_plan(network, routes) for routes in (LEAST_KM_ROUTES, OPTIMAL_ROUTES))
    assert strengthened(Task(network, Settings()), weak, good).cost == pytest.approx(5966.1)
    assert strengthened(Task(network, Settings()), weak, good, least_km=True) is weak


def test_no_saving_is_claimed_for_serving_fewer():
    network = small_network([Order(name, "C", 1, closes=500) for name in "XY"])
    result = compare_plans(network, Settings(iterations=500))
    assert (len(result.independent.served), len(result.coordinated.served)) == (2, 1)
    assert result.saving is None
    assert "no saving is claimed" in headline(result)


def test_lateness_can_make_no_worse_off_unattainable():
    orders = [Order("X", "C", 1), Order("Y", "C", 1, closes=500)]
    network = small_network(orders, legs={("Y", "C"): 15})
    for solver in ("heuristic", "cp-sat"):
        result = compare_plans(network, Settings(solver=solver, iterations=500, no_worse_off=True))
        assert not result.coordinated.unserved
        assert "“No supplier worse off” was not attained for X." in findings(result)
        assert findings(result)[1].startswith("The independent plan is late")


def test_todays_routes_are_timed_even_if_they_break_rules():
    network = report_network()
    today = itineraries(network, ["S1 C1 C2 C3 C4 C5", *LEAST_KM_ROUTES[2:5]])
    result = compare_plans(replace(network, current_routes=tuple(today)), Settings(iterations=2000))
    assert broken_rules(result) == [
        "Today's routes: Truck S1-1 carries 1,812, but its capacity is 1,000."
    ]
    assert [each.order.customer for each in result.independent.unserved] == ["C3", "C5"]


@pytest.mark.parametrize(
    ("shape", "solver"),
    [("market", "heuristic"), ("metro", "heuristic"), ("market", "random-search")],
)
def test_the_same_seed_threads_and_iterations_give_the_same_result(shape, solver):
    network = generate(SHAPES[shape], 0)
    first, again, other = (
        compare_plans(network, Settings(solver=solver, iterations=3000, threads=2, seed=seed))
        for seed in (1, 1, 2)
    )
    assert result_json(first) == result_json(again)
    assert (first.coordinated, first.notes) != (other.coordinated, other.notes)


@pytest.mark.parametrize("solver", ["heuristic", "cp-sat"])
def test_stop_keeps_the_best_plan_so_far(solver):
    stop, seen = threading.Event(), []

    def listen(progress):
        seen.append(progress.fraction)
        if progress.stage.startswith("Coordinating"):
            stop.set()

    rules = Settings(solver=solver, iterations=50_000)
    result = compare_plans(generate(SHAPES["market"], 0), rules, progress=listen, stop=stop)
    assert seen == sorted(seen)
    assert 0 < seen[-1] < 0.7
    assert result.saving > 0
    assert "stopped early" in result.notes[0]


def test_the_bangkok_sample_is_late_today_and_on_time_when_coordinated():
    network = read_network(FOLDER / "bangkok-hotels")
    assert max(customer.docks for customer in network.customers) == 2
    assert max(map(len, network.fleet_of.values())) == 2
    result = compare_plans(network, Settings(iterations=100_000, threads=2))
    assert result.independent.totals.late_deliveries >= 5
    assert result.coordinated.on_time
    assert result.saving > 0
    assert headline(result).startswith("Late deliveries go from")


def test_a_large_network_with_no_time_left_says_that_it_was_not_coordinated(monkeypatch):
    monkeypatch.setattr("msvrp.planning.compare._ORDERS_SLOW_TO_SET_UP", 15)
    result = compare_plans(report_network(), Settings(time_limit=1e-6))
    assert result.coordinated.routes == result.independent.routes
    assert "No time was left to coordinate" in result.notes[0]
