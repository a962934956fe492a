"""“Optimal” means proved, and a proof does not outlive what it was about."""

from dataclasses import replace

import pytest

from msvrp import Settings, compare_plans
from msvrp.findings.summary import findings
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.planning.compare import replan
from msvrp.planning.edit import move_stop, trucks_for
from msvrp.solvers import cp_sat
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task
from tests.networks import (
    OPTIMAL_ROUTES,
    plan_with_reasons,
    queued_plan,
    report_network,
    small_network,
    two_for_one_slot,
)

EXACT = Settings(solver="cp-sat", iterations=500)
PLAN = queued_plan(small_network([Order("X", "C", 1)]), ["X C"])  # costs 210


def proof(plan):
    return plan.status, plan.lower_bound


@pytest.mark.parametrize(
    ("bound", "complete", "expected"),
    [
        (209.999, True, ("optimal", 210)),
        (209.99, True, ("feasible", 209.99)),
        (210, False, ("feasible", 210)),
        (210.001, False, ("feasible", 210)),
        (-1e20, False, ("feasible", None)),
        (None, True, ("feasible", None)),
    ],
)
def test_only_a_complete_proof_with_no_gap_makes_a_plan_optimal(bound, complete, expected):
    assert (
        proof(PLAN.with_proof(210, complete=True).with_proof(bound, complete=complete)) == expected
    )


@pytest.mark.parametrize(
    ("own", "earlier", "kept"), [(None, 200, 200), (205, 200, 205), (None, 211, None)]
)
def test_a_plan_keeps_the_highest_bound_that_it_does_not_undercut(own, earlier, kept):
    assert PLAN.with_proof(own).following(replace(PLAN, lower_bound=earlier)).lower_bound == kept


def nearly_free_of_queues():
    """Alone, the suppliers cost 3,210 each. One must wait 30 min, for 90."""
    fleet = [TruckType(name, fixed_cost=3000) for name in "XY"]
    return small_network([Order(name, "C", 1) for name in "XY"], fleet)


def test_a_plan_just_above_the_bound_by_supplier_is_not_optimal(monkeypatch):
    improve = cp_sat.improve
    monkeypatch.setattr(cp_sat.bounds, "prove", lambda *_: cp_sat.bounds.Bound())
    monkeypatch.setattr(  # as if time ran out once each supplier was bounded
        cp_sat,
        "improve",
        lambda task, plan, budget: plan if len(plan.routes) > 1 else improve(task, plan, budget),
    )
    plan = compare_plans(nearly_free_of_queues(), EXACT).coordinated
    assert (plan.cost, *proof(plan)) == (6510, "feasible", 6420)


def test_cp_sat_closes_the_last_gap_before_it_says_optimal():
    network = report_network()
    fleet = tuple(replace(kind, fixed_cost=10**5) for kind in network.truck_types)
    network = replace(network, truck_types=fleet)
    near = queued_plan(network, ["S1 C1 C2", *OPTIMAL_ROUTES[1:]])  # 0.01% above the optimum
    plan = cp_sat.improve(Task(network, Settings(threads=1)), near, Budget())
    assert (plan.cost, *proof(plan)) == (pytest.approx(605_966.1, abs=0.01), "optimal", plan.cost)


def test_a_plan_that_may_serve_too_few_is_not_optimal(monkeypatch):
    minimise = cp_sat._Run.minimise
    monkeypatch.setattr(  # as if time ran out while counting orders
        cp_sat._Run,
        "minimise",
        lambda run, aim, budget: minimise(run, aim, budget if aim is run.model.cost else Budget(0)),
    )
    assert proof(compare_plans(two_for_one_slot(), EXACT).coordinated) == ("feasible", 210)


@pytest.mark.parametrize("suppliers", ["X", "XY"])
def test_a_plan_over_its_caps_is_not_optimal(suppliers):
    network = small_network([Order(name, f"{name}'s", 1) for name in suppliers])
    assert cp_sat.solve(Task(network, EXACT, caps={"X": 200}), Budget()).status == "feasible"


@pytest.mark.parametrize("routes", [["X A B", "Y C"], ["X A", "X B"]], ids=["idle", "unserved"])
def test_a_plan_that_is_cheap_for_what_it_leaves_undone_is_not_optimal(routes, monkeypatch):
    orders = [Order("X", "A", 1), Order("X", "B", 1), Order("Y", "C", 1)]
    network = small_network(orders, [TruckType("X", count=2), TruckType("Y")])
    monkeypatch.setattr(cp_sat.search, "solve", lambda *_: plan_with_reasons(network, routes))
    plan = cp_sat.solve(Task(network, replace(EXACT, use_all_trucks=True)), Budget())
    assert proof(plan) == ("optimal", 630)


@pytest.fixture
def proved():
    network = small_network([Order("X", name, 1) for name in "AB"], legs={("X", "A"): 9})
    result = compare_plans(network, EXACT)
    assert proof(result.coordinated) == ("optimal", 354)
    return result


def with_all_locked(comparison):
    return replace(comparison, locked=frozenset(r.truck for r in comparison.coordinated.routes))


def test_an_edit_ends_a_proof_and_a_re_solve_proves_again(proved):
    (route,) = proved.coordinated.routes
    edited = move_stop(proved, route.stops[1].order, route.truck, 0)
    assert (edited.coordinated.cost, *proof(edited.coordinated)) == (360, "feasible", None)
    assert proof(replan(edited).coordinated) == ("optimal", 354)
    assert (edited.edited, replan(edited).edited) == (True, False)


def test_what_is_proved_under_locks_is_not_claimed(proved):
    assert proof(replan(with_all_locked(proved)).coordinated) == ("feasible", 354)
    spare = trucks_for(proved, "X")[-1]
    edited = move_stop(proved, proved.network.orders[1], spare, 0)
    solved = replan(replace(edited, locked=frozenset([spare])))
    assert (solved.coordinated.cost, *proof(solved.coordinated)) == (414, "feasible", None)
    assert solved.edited


def test_a_bound_does_not_pass_to_a_plan_with_other_orders():
    one = queued_plan(two_for_one_slot(), ["X C"]).with_proof(210, complete=True)
    assert queued_plan(two_for_one_slot(), ["X C", "Y C"]).following(one).lower_bound is None


@pytest.mark.parametrize("solver", ["heuristic", "cp-sat"])
def test_a_re_solve_keeps_the_caps_and_an_edit_is_not_billed_to_them(solver):
    # X comes first. Holding it back 31 min at 1 would save Y 29 min at 9: 230 in all.
    fleet = [TruckType("X", cost_per_minute=1), TruckType("Y", cost_per_minute=9)]
    orders = [Order("X", "C", 1), Order("Y", "C", 1), Order("Z", "A", 1), Order("Z", "B", 1)]
    network = small_network(orders, [*fleet, TruckType("Z")], legs={("Y", "C"): 11})
    fair = compare_plans(network, replace(EXACT, solver=solver, no_worse_off=True))
    for result in (fair, replan(fair)):
        assert (result.saving, result.worse_off) == (0, ())
        assert "That costs the network 230.0" in " ".join(findings(result))
    edited = move_stop(fair, orders[3], trucks_for(fair, "Z")[-1], 0)
    assert edited.unconstrained_cost is None
    assert "changed by hand" in " ".join(findings(edited))
