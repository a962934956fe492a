"""Which plans and figures come out, whatever the searches happen to find.

Legs cost 60 and stops 90. The searches are replaced by given routes.
"""

from dataclasses import replace

import pytest

from msvrp import Settings, compare_plans
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.planning import baselines, compare
from msvrp.planning.baselines import Baselines
from msvrp.planning.edit import move_stop
from msvrp.planning.independent import strengthened, with_free_departure
from msvrp.solvers.catalogue import Solver
from msvrp.solvers.task import Task
from tests.networks import (
    APART,
    OPPOSITE,
    SAME_WAY,
    comparison_of,
    crossing_network,
    itineraries,
    plan_with_reasons,
    small_network,
)

NETWORK = crossing_network()


@pytest.fixture
def finding(monkeypatch):
    """Have suppliers find `APART`, and each coordinated search the next of some plans."""

    def arrange(*found):
        plans = (plan_with_reasons(NETWORK, e) if isinstance(e, list) else e for e in found)
        monkeypatch.setattr(compare, "solver_named", lambda _: Solver(lambda *_: next(plans)))
        monkeypatch.setattr(baselines, "plan_alone", lambda *_: plan_with_reasons(NETWORK, APART))
        monkeypatch.setattr(
            compare.BookingSearch, "run", lambda _: plan_with_reasons(NETWORK, APART)
        )

    return arrange


def test_the_coordinated_plan_is_never_worse_than_a_punctual_independent_one(finding):
    finding(["X A"])
    result = compare_plans(NETWORK)
    assert result.coordinated is result.independent


def test_a_re_solve_never_loses_the_present_plan(finding):
    finding(["X A"])
    assert compare.replan(comparison_of(NETWORK, APART, OPPOSITE)).coordinated.cost == 720


def test_the_baseline_learns_routes_from_the_coordinated_search(finding):
    finding(SAME_WAY)
    result = compare_plans(NETWORK)
    assert (result.independent.cost, result.saving, result.own_best) == (720, 0, None)


def test_the_fewest_km_baseline_learns_too(finding):
    finding(OPPOSITE)
    assert compare_plans(NETWORK, Settings(baseline="distance")).independent.totals.distance == 60


def test_suppliers_own_best_is_no_worse_than_todays_routes(finding):
    finding(APART)
    network = replace(NETWORK, current_routes=tuple(itineraries(NETWORK, OPPOSITE)))
    assert compare_plans(network).no_queue_cost == 720


def test_routes_first_found_under_the_caps_are_not_credited_to_coordination(finding):
    finding(APART, OPPOSITE)
    result = compare_plans(NETWORK, Settings(no_worse_off=True))
    assert (result.saving, result.saving_alone, result.unconstrained_cost) == (300, 300, 720)


def test_an_optimum_without_the_caps_is_only_a_bound_under_them(finding):
    finding(plan_with_reasons(NETWORK, OPPOSITE).with_proof(720, complete=True), ["X A"])
    plan = compare_plans(NETWORK, Settings(no_worse_off=True)).coordinated
    assert (plan.status, plan.lower_bound) == ("feasible", 720)


@pytest.mark.parametrize(("routes", "price"), [(SAME_WAY, 800), (OPPOSITE, 720), (["X A B"], None)])
def test_the_cost_without_the_rule_follows_a_re_solve(routes, price):
    start = replace(comparison_of(NETWORK, APART, SAME_WAY), unconstrained_cost=800)
    result = start.after_search(plan_with_reasons(NETWORK, routes), start.baselines, ())
    assert result.unconstrained_cost == price


def test_an_edit_outdates_the_notes_of_a_search():
    start = replace(comparison_of(NETWORK, APART, OPPOSITE), notes=("Stopped early.",))
    assert move_stop(start, NETWORK.orders[0], start.coordinated.routes[0].truck, 1).notes == ()


@pytest.mark.parametrize(
    ("own", "offered", "trucks", "use_all_trucks", "learns"),
    [
        (["X A"], ["X A B"], 2, False, True),
        (["X A B"], ["X A"], 2, False, False),
        (["X A B"], ["X A", "X B"], 2, True, True),
        (["X A", "X B"], ["X A B"], 2, True, False),
        (["X A"], ["X A", "X B"], 1, False, False),
    ],
)
def test_a_supplier_alone_puts_orders_and_its_fleet_before_cost(
    own, offered, trucks, use_all_trucks, learns
):
    network = small_network([Order("X", name, 1) for name in "AB"], [TruckType("X", count=trucks)])
    plan, source = (plan_with_reasons(network, routes) for routes in (own, offered))
    task = Task(network, Settings(use_all_trucks=use_all_trucks))
    assert (strengthened(task, plan, source) is not plan) == learns


@pytest.mark.parametrize(("departure", "cost"), [("fixed", 798), ("flexible", 714)])
def test_with_flexible_departure_learning_never_makes_the_baseline_dearer(departure, cost):
    # Alone, both prefer A first, by 6. They then queue there, for 90.
    network = crossing_network(legs={(name, "A"): 9 for name in "XY"})
    plan, source = (plan_with_reasons(network, routes) for routes in (OPPOSITE, SAME_WAY))
    task = Task(network, Settings(baseline="cost", departure=departure))
    assert Baselines(plan, plan).learning_from(source, task).independent.cost == cost


def test_flexible_trucks_do_not_wait_for_opening_time_even_where_leaving_later_would_queue():
    # X may leave at 09:50 for A. Any later saves its wait at B, but meets Y, at 9 a minute, at A.
    orders = [
        Order("X", "A", 1, opens=600),
        Order("X", "B", 1, opens=670),
        Order("Y", "A", 1, opens=635),
    ]
    network = small_network(orders, [TruckType("X"), TruckType("Y", cost_per_minute=9, start=625)])
    fixed = plan_with_reasons(network, ["X A B", "Y A"])
    plan = with_free_departure(Task(network, Settings(departure="flexible")), fixed)
    assert (plan.routes[0].departure, plan.cost) == (590, fixed.cost - 3 * 110)


def test_a_cent_over_a_cap_outweighs_any_cost():
    task = Task(NETWORK, Settings(), caps={"X": 359.99})
    assert task.rank(plan_with_reasons(NETWORK, OPPOSITE)).over_caps == pytest.approx(0.01)
