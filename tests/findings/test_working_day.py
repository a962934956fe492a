"""What is said of plans under the rules of a working day. A leg costs 60, and a stop 90."""

from dataclasses import replace

import pytest

from msvrp.findings.saving import why_dearer
from msvrp.findings.summary import FIGURES, figures_of, findings, headline
from msvrp.model.clock import Period
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.trucks import TruckType
from msvrp.rules.schedule import first_come_first_served
from tests.export.working_day import working_day
from tests.networks import (
    OPPOSITE,
    SAME_WAY,
    comparison_of,
    crossing_network,
    itineraries,
    report_comparison,
    small_network,
)


def crossing(**rules):
    return crossing_network(trucks=[TruckType(name, **rules) for name in "XY"])


@pytest.mark.parametrize(
    ("rules", "added"),
    [
        ({"trips": 2}, ["Trips"]),
        ({"load_minutes": 5}, ["Loading (min)"]),
        ({"break_minutes": 5, "break_from": 500, "break_to": 520}, ["Breaks (min)"]),
        ({"no_driving": (Period(480, 500),)}, ["Other standing (min)"]),
        ({"max_km": 100}, []),
    ],
)
def test_a_figure_appears_only_where_its_rule_is_used(rules, added):
    figures = figures_of(comparison_of(crossing(**rules), SAME_WAY, OPPOSITE))
    assert [figure.label for figure in figures if figure not in FIGURES] == added
    assert figures_of(report_comparison()) == FIGURES


def test_the_minutes_add_up_to_what_is_paid():
    result = working_day()
    plan = result.coordinated
    minutes = [f.of(plan.totals) for f in figures_of(result) if f.label.endswith("(min)")]
    assert sum(minutes) == pytest.approx(sum(route.minutes for route in plan.routes))


def test_an_overrun_of_the_longest_duty_is_reported():
    result = comparison_of(crossing(max_minutes=100), SAME_WAY, OPPOSITE)
    assert headline(result).startswith("Overrun shifts or longest duties go from 1.1 to 0.")
    assert "duties go from 1 to 0 on a day without delays" in " ".join(findings(result))
    overruns = figures_of(result)[-1]
    assert ("longest duties" in overruns.label, overruns.of(result.independent.totals)) == (True, 1)


@pytest.mark.parametrize(
    ("truck", "order", "cause"),
    [
        ({"max_minutes": 60}, {}, "The independent plan overruns a longest duty, and keeping to"),
        ({"end": 540}, {}, "The independent plan is late, and being on time can cost more than"),
        ({"max_km": 25}, {}, "Today's routes go further than a truck may."),
        ({}, {"needs": ("ice",)}, "Today's routes send a truck that lacks what a stop needs."),
    ],
)
def test_a_dearer_plan_is_given_its_true_cause_and_no_other(truck, order, cause):
    network = small_network([Order("X", c, 1, **order) for c in "AB"], [TruckType("X", **truck)])
    said = why_dearer(comparison_of(network, ["X A B"], ["X A", "X B"], ["X A", "X B"]))
    assert said.startswith(cause)
    assert said.count(".") == 1


def test_a_trip_too_many_is_not_called_an_overload():
    network = small_network([Order("X", c, 1) for c in "AB"], [TruckType("X", fixed_cost=100)])
    result = comparison_of(network, ["X A B"], ["X A", "X B"], ["X A", "X B"])
    today = [replace(each, reloads=(1,)) for each in itineraries(network, ["X A B"])]
    plan = Plan(first_come_first_served(network, today, result.settings))
    said = why_dearer(replace(result, independent=plan))
    assert said == "Today's routes make more trips than a truck may."


@pytest.mark.parametrize(("lost", "won", "is_said"), [(2, 1, True), (None, 3, True), (1, 1, False)])
def test_a_delivery_lost_to_a_higher_priority_is_explained(lost, won, is_said):
    network = small_network([Order("X", "C", 1, priority=lost), Order("Y", "C", 1, priority=won)])
    result = comparison_of(network, ["X C"], ["Y C"])
    said = " ".join(findings(replace(result, coordinated=result.coordinated.with_proof(100))))
    assert ("a delivery of higher priority than those" in said) == is_said
    assert ("as many orders of each priority costs less" in said) == is_said


@pytest.mark.parametrize(
    ("leg", "order", "truck", "expected"),
    [
        (480, {}, {"break_minutes": 45, "break_from": 900, "break_to": 999}, "one break of 45 min"),
        (480, {}, {"max_minutes": 1000}, ""),
        (10, {"ready": 25 * 60}, {}, ""),
        (10, {"hours": (Period(60, 120), Period(1500, 1560))}, {}, ""),
    ],
)
def test_a_long_route_is_told_with_its_break_and_only_if_unasked(leg, order, truck, expected):
    legs = {("X", "C"): leg, ("C", "X"): leg}
    network = small_network([Order("X", "C", 1, **order)], [TruckType("X", **truck)], legs=legs)
    remarks = findings(comparison_of(network, ["X C"], ["X C"]))
    said = "".join(each for each in remarks if "X-1" in each and "simulated" not in each)
    assert (expected in said, bool(said)) == (True, bool(expected))
