"""Whole solves with a spread, judged on other days than they were planned on."""

import threading
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from msvrp import Settings, UnsuitableSolverError, compare_plans, read_network
from msvrp.findings.expected import expected
from msvrp.findings.summary import findings
from msvrp.model.clock import Period
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.planning.choice import best_plan
from msvrp.planning.compare import replan
from msvrp.solvers import search
from msvrp.solvers.budget import Budget
from msvrp.solvers.delays.judge import Judge
from msvrp.solvers.delays.rounds import ALL_ROUNDS, Rounds
from msvrp.solvers.task import Task
from msvrp.tables.samples import FOLDER
from tests.day_networks import day_network
from tests.naive import mixed_network
from tests.networks import plan_with_reasons, report_network, small_network


def solved(network, spread=0.2, iterations=3000, **rules):
    return compare_plans(
        network, Settings(iterations=iterations, threads=2, spread=spread, **rules)
    )


def risky_network(**truck):
    """One truck is the cheapest, but then the second stop has only two minutes to spare."""
    orders = [Order("X", name, 1, closes=532) for name in "AB"]
    return small_network(orders, [TruckType("X", **truck)])


@pytest.mark.parametrize("name", ["bangkok-hotels", "full-day"])
def test_a_sample_stays_on_time_only_when_planned_for_delays(name):
    network = read_network(FOLDER / name)
    plain, careful = (solved(network, spread, 60_000) for spread in (0, 0.2))
    assert careful.coordinated.served == plain.coordinated.served
    assert expected(careful).coordinated.stays_on_time
    assert name == "full-day" or not expected(plain).coordinated.stays_on_time


def test_a_period_that_is_only_just_caught_is_not_counted_on():
    orders = [Order("X", name, 1, hours=(Period(480, 532), Period(900, 1000))) for name in "AB"]
    network = small_network(orders)
    plain, careful = solved(network, 0), solved(network)
    assert (len(plain.coordinated.routes), len(careful.coordinated.routes)) == (1, 2)
    assert expected(careful).coordinated.cost < expected(plain).coordinated.cost - 200


def test_where_no_plan_is_safe_all_is_served_and_that_is_said():
    result = solved(risky_network(count=1))
    assert not result.coordinated.unserved
    assert "The search found no safer plan" in findings(result)[-1]


def test_a_supplier_with_no_room_does_not_hold_back_the_others():
    orders = [Order(s, s + c, 1, closes=532) for s in "XY" for c in "AB"]
    network = small_network(orders, [TruckType("X", count=1), TruckType("Y")])
    task = Task(network, Settings(iterations=3000, threads=1, spread=0.2))
    first = search.solve(task, Budget())
    plans = list(Rounds(task, first, Judge(task, first)).plans(ALL_ROUNDS[:2], Budget()))
    assert [(len(plan.served), len(plan.routes_of("Y"))) for plan in plans] == [(4, 2)]


@settings(max_examples=14)
@given(
    st.integers(0, 10**6),
    st.sampled_from([lambda seed: mixed_network(seed, 3, 3), day_network]),
    st.sampled_from(["fixed", "flexible"]),
    st.sampled_from(
        [{}, {"buffer_minutes": 6}, {"use_all_trucks": True}, {"finish_in_hours": True}]
    ),
)
def test_no_order_and_no_rule_gives_way_to_a_margin(seed, make, departure, rules):
    careful = solved(make(seed), 0.4, 10_000, departure=departure, **rules)
    plain = solved(make(seed), 0, 500, departure=departure, **rules)
    task = Task(careful.network, careful.settings)
    assert not careful.violations
    assert task.rank(careful.coordinated)[:2] <= task.rank(plain.coordinated)[:2]


def test_without_deadlines_the_average_day_is_no_dearer():
    plain, careful = solved(report_network(), 0, 30_000), solved(report_network(), 0.3, 30_000)
    plain = replace(plain, settings=careful.settings)
    assert expected(careful).coordinated.cost <= expected(plain).coordinated.cost + 2


def test_iterations_repeat():
    network = read_network(FOLDER / "bangkok-hotels")
    assert solved(network, seed=3).coordinated == solved(network, seed=3).coordinated


def test_a_stopped_solve_hands_back_a_whole_plan():
    stop = threading.Event()

    def stop_at_the_margins(progress):
        if progress.stage == "Allowing for delays":
            stop.set()

    rules = Settings(iterations=10**5, time_limit=600, spread=0.2)
    result = compare_plans(report_network(), rules, progress=stop_at_the_margins, stop=stop)
    assert not result.coordinated.unserved
    assert "stopped early" in result.notes[0]


def test_no_supplier_pays_for_punctuality_against_its_will():
    assert len(solved(risky_network()).coordinated.routes) == 2
    result = solved(risky_network(), no_worse_off=True)
    assert (len(result.coordinated.routes), result.worse_off) == (1, ())
    assert result.unconstrained_cost <= result.coordinated.cost


def test_a_re_solve_keeps_its_locks_and_allows_for_delays_elsewhere():
    orders = [Order(s, s + c, 1, closes=532) for s in "XY" for c in "AB"]
    plain = solved(small_network(orders), 0)
    [locked] = plain.coordinated.routes_of("X")
    careful = replace(plain.settings, spread=0.2)
    plan = replan(replace(plain, settings=careful, locked=frozenset([locked.truck]))).coordinated
    assert (plan.routes_of("X"), len(plan.routes_of("Y"))) == ((locked,), 2)


def test_cp_sat_bounds_the_cost_without_delays_and_calls_nothing_optimal():
    proved, careful = (solved(risky_network(), x, solver="cp-sat") for x in (0, 0.2))
    plan = careful.coordinated
    assert (proved.coordinated.status, plan.status, len(plan.routes)) == ("optimal", "feasible", 2)
    assert plan.lower_bound == pytest.approx(proved.coordinated.cost)
    assert "no plan costs less than 360.00 without delays" in " ".join(findings(careful))
    unchanged = solved(risky_network(count=1), solver="cp-sat").coordinated
    assert (unchanged.status, unchanged.lower_bound) == ("feasible", pytest.approx(unchanged.cost))


@pytest.mark.parametrize("solver", ["random-search", "milp", "assignment", "time-window"])
def test_the_reports_methods_refuse_a_spread_by_name(solver):
    with pytest.raises(UnsuitableSolverError, match=r"does not model delays \(a spread\)"):
        solved(report_network(), solver=solver)


@pytest.mark.parametrize(("spread", "trucks"), [(0, 1), (0.2, 2)])
def test_the_last_choice_between_plans_goes_by_the_spread(spread, trucks):
    network = risky_network()
    cheap, safe = (plan_with_reasons(network, each) for each in (["X A B"], ["X A", "X B"]))
    task = Task(network, Settings(spread=spread))
    assert len(best_plan(task, cheap, safe).routes) == trucks
    assert len(best_plan(task, safe, cheap).routes) == trucks


def test_a_plan_that_was_optimal_on_paper_is_not_so_under_a_spread():
    network = risky_network()
    cheap, safe = (plan_with_reasons(network, each) for each in (["X A B"], ["X A", "X B"]))
    proved = safe.with_proof(safe.cost, complete=True)
    assert best_plan(Task(network, Settings(spread=0.2)), cheap, proved).status == "feasible"
