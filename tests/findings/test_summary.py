"""Hand-worked comparisons, and what is said of them. A leg costs 60, and a stop 90."""

import math
import re
from dataclasses import replace

import pytest

from msvrp import Settings, compare_plans
from msvrp.findings.summary import findings, headline
from msvrp.language import speaking
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from tests.networks import (
    APART,
    OPPOSITE,
    SAME_WAY,
    comparison_of,
    crossing_network,
    itineraries,
    small_network,
    two_for_one_slot,
)

SHARED = crossing_network()


def said(result):
    return " ".join([headline(result), *findings(result)])


def solved(network, **rules):
    return compare_plans(network, Settings(iterations=1000, **rules))


@pytest.mark.parametrize(
    ("independent", "coordinated", "own_best", "expected"),
    [
        (APART, OPPOSITE, SAME_WAY, (300, 210, 90)),
        (APART, SAME_WAY, OPPOSITE, (210, 210, 0)),
        (SAME_WAY, OPPOSITE, APART, (90, 0, 90)),
        (SAME_WAY, OPPOSITE, None, (90, 0, 90)),
    ],
)
def test_the_saving_is_split_by_what_suppliers_reach_alone(
    independent, coordinated, own_best, expected
):
    result = comparison_of(SHARED, independent, coordinated, own_best)
    assert (result.saving, result.saving_alone, result.saving_by_coordination) == expected
    _, alone, together = expected
    assert (f"{alone}.00 needs no coordination" in said(result)) == bool(own_best)
    assert (f"Only {together}.00 comes from coordinating" in said(result)) == bool(own_best)


def test_the_headline_gives_the_saving_as_a_share_of_the_independent_cost():
    assert headline(comparison_of(SHARED, SAME_WAY, OPPOSITE)) == (
        "The coordinated plan saves 90.00 (11.1%). Queueing goes from 30 min to 0 min."
    )
    assert "costs 90.00 (12.5%) more" in headline(comparison_of(SHARED, OPPOSITE, SAME_WAY))


def test_what_was_first_said_in_english_is_said_wholly_in_thai_with_the_currency():
    network = replace(crossing_network(closes=535), currency="฿")
    result = replace(comparison_of(network, APART, OPPOSITE, SAME_WAY), baseline_effort=0.5)
    assert "saves 300.00 ฿ (29.4%)" in said(result)
    with speaking("th"):
        thai = said(result)
    assert "300.00 ฿ (29.4%)" in thai
    assert re.findall("[a-z]{2,}", thai) == ["spread"]


def test_a_saving_that_only_a_late_plan_reaches_is_not_said_to_need_no_coordination():
    network = crossing_network(closes=540)
    result = comparison_of(network, APART, OPPOSITE, SAME_WAY)
    assert (result.saving, result.saving_alone, result.saving_by_coordination) == (300, None, None)
    assert "would save 210.00, but queues would make them late" in said(result)
    assert "needs no coordination" not in said(result)


def test_against_a_late_least_cost_baseline_all_of_the_saving_is_coordinations():
    assert (
        comparison_of(crossing_network(closes=540), SAME_WAY, OPPOSITE).saving_by_coordination == 90
    )


def test_plans_that_serve_as_many_but_other_orders_are_not_compared():
    result = comparison_of(two_for_one_slot(), ["X C"], ["Y C"])
    assert result.saving is None
    assert findings(result) == [
        "Deliveries that the independent plan makes, late or not, are left out for X."
    ]


@pytest.mark.parametrize(
    ("own_best", "effect"),
    [(None, "the independent plan may be too dear"), (OPPOSITE, "could save without coordination")],
)
def test_a_weak_baseline_is_pointed_out_with_what_it_affects(own_best, effect):
    result = comparison_of(SHARED, OPPOSITE, OPPOSITE, own_best)
    assert effect in said(replace(result, baseline_effort=0.8))
    assert "cut short" not in said(replace(result, baseline_effort=0.95))


def test_an_estimate_that_the_plan_undercuts_is_not_shown():
    assert "Estimate" not in said(comparison_of(SHARED, APART, OPPOSITE))


def test_a_bound_says_that_it_is_for_as_many_orders():
    result = comparison_of(SHARED, ["X A"], ["X A"])
    bounded = replace(result, coordinated=result.coordinated.with_proof(200))
    assert "no plan that serves as many orders costs less than 200.00" in said(bounded)


def test_a_saving_made_by_overloading_is_not_credited_to_coordination():
    network = crossing_network(quantity=600)
    result = comparison_of(network, APART, OPPOSITE)
    assert result.saving_by_coordination is None
    assert "the coordinated plan breaks a rule" in said(result)


def test_a_third_plan_with_other_orders_splits_nothing():
    result = comparison_of(SHARED, APART, OPPOSITE, ["X A B"])
    assert (result.saving_alone, result.no_queue_cost) == (None, None)
    assert "the plans differ in orders" in said(result)


def test_suppliers_that_share_no_dock_gain_nothing_by_coordination():
    network = small_network([Order("X", "A", 1), Order("X", "B", 1), Order("Y", "A", 1, 0)])
    result = comparison_of(network, ["X A", "X B", "Y A"], ["X A B", "Y A"])
    assert (result.saving, result.saving_by_coordination) == (60, 0)
    assert "no two suppliers share a dock" in said(result)


def test_bounds_and_estimates_are_worded_as_what_they_are():
    result = comparison_of(SHARED, APART, SAME_WAY, OPPOSITE)
    assert "Estimate: the coordinated plan is 12.5% above 720.00" in said(result)
    assert "roved:" not in said(result)
    assert "optimal" not in said(result)
    bounded = replace(result, coordinated=result.coordinated.with_proof(729))
    assert "Proved: no plan costs less than 729.00, a gap of 10.0%." in findings(bounded)
    proved = replace(result, coordinated=result.coordinated.with_proof(810, complete=True))
    assert "The coordinated plan is proved optimal." in findings(proved)


def test_a_supplier_that_pays_more_to_deliver_more_is_not_called_worse_off():
    assert "Worse off" not in said(comparison_of(SHARED, ["X A"], ["X A B"]))


def test_a_supplier_that_pays_more_is_named():
    network = crossing_network(trucks=[TruckType(name, fixed_cost=10**6) for name in "XY"])
    result = comparison_of(network, OPPOSITE, SAME_WAY)
    assert "Worse off in the coordinated plan: Y." in findings(result)


@pytest.mark.parametrize("solver", ["heuristic", "cp-sat"])
def test_a_supplier_that_loses_its_delivery_is_worse_off(solver):
    result = solved(two_for_one_slot(), solver=solver, no_worse_off=True)
    loser = result.coordinated.unserved[0].order.supplier
    assert result.losing_deliveries == (loser,)
    assert "No supplier is worse off" not in said(result)
    assert f"not attained for {loser}. Deliveries that the independent plan makes" in said(result)


@pytest.mark.parametrize("solver", ["heuristic", "cp-sat"])
def test_with_nothing_served_no_costs_are_compared(solver):
    result = solved(small_network([Order("X", "C", 5000)]), solver=solver, no_worse_off=True)
    assert said(result) == "Neither plan serves any order, so there is nothing to compare."


@pytest.mark.parametrize(
    ("quantity", "rules", "cause"),
    [
        (1, {"use_all_trucks": True}, "“Use every truck” makes the coordinated plan send out 1 "),
        (600, {}, "Today's routes carry more, or use more trucks, than the fleet allows."),
    ],
)
def test_a_dearer_coordinated_plan_is_given_its_cause(quantity, rules, cause):
    network = small_network([Order("X", c, quantity) for c in "AB"], [TruckType("X", count=2)])
    today = tuple(itineraries(network, ["X A B"]))
    result = solved(replace(network, current_routes=today), **rules)
    assert result.saving == -60
    assert cause in said(result)


def test_a_buffer_is_given_as_the_cause_of_what_it_costs():
    result = solved(small_network([Order(name, "C", 1) for name in "XY"]), buffer_minutes=5)
    assert result.saving == -15
    assert "The independent plan keeps no buffer between slots." in findings(result)


@pytest.mark.parametrize(
    ("leg", "order", "truck", "expected"),
    [
        (465, {}, {}, ""),  # back at 24:00
        (480, {}, {}, "out for 16 h 30 min without a rest and is back the next day, at 00:30"),
        (2000, {}, {}, "is back 3 days later, at 03:10"),
        (480, {}, {"end": 26 * 60}, ""),
        (10, {"opens": 25 * 60}, {}, ""),
        (10, {"opens": 34 * 60}, {}, ""),
        (480, {"closes": 24 * 60}, {}, "the next day"),
        (800, {"closes": 25 * 60}, {}, "out for 27 h 10 min"),
        (10, {}, {"start": 24 * 60, "end": math.inf}, ""),
    ],
)
def test_a_route_that_runs_into_another_day_unasked_is_pointed_out(leg, order, truck, expected):
    legs = {("X", "C"): leg, ("C", "X"): leg}
    network = small_network([Order("X", "C", 1, **order)], [TruckType("X", **truck)], legs=legs)
    remarks = findings(comparison_of(network, ["X C"], ["X C"]))
    remark = "".join(each for each in remarks if "X-1" in each and "simulated" not in each)
    assert expected in remark
    assert bool(remark) == bool(expected)
