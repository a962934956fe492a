"""What is said of an outcome, and the comparisons that are made of it."""

import re
from dataclasses import replace

import pytest

from msvrp.advice import report
from msvrp.advice.changes import EarlierOpening, MoreDocks, MoreTrucks
from msvrp.advice.keeping import with_the_change, without_the_change
from msvrp.language import speaking
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from tests.advice.cases import one_dock, opening_at, solved, tried, under
from tests.networks import APART, comparison_of, crossing_network, small_network, two_for_one_slot


def said(comparison, outcome):
    parts = report.who_gains(comparison, outcome) + report.how_sure(comparison, outcome)
    title = outcome.change.title(comparison.network)
    return " ".join([title, report.in_brief(comparison, outcome), *parts])


def test_a_dock_is_told_with_its_saving_who_gains_and_what_the_customer_sees():
    comparison = solved(replace(one_dock(), currency="฿"))
    outcome = tried(comparison, MoreDocks("C"))
    assert said(comparison, outcome).startswith(
        "A second dock at C Saves 180.00 ฿ a day. Suppliers that pay less: "
    )
    assert said(comparison, outcome).endswith("What the change costs the customer is not counted.")
    assert report.plan_rows(comparison, outcome)[:3] == [
        ("Cost a day", "900.00 ฿", "720.00 ฿"),
        ("Queueing", "1 h 30 min", "30 min"),
        ("Orders served", "3 of 3", "3 of 3"),
    ]
    assert report.customer_rows(outcome, "C")[1:] == [
        ("Trucks that wait outside", "2", "1"),
        ("Their waiting in all", "1 h 30 min", "30 min"),
        ("Longest wait", "1 h 00 min", "30 min"),
        ("First unloading starts", "08:10", "08:10"),
        ("Last unloading ends", "09:40", "09:10"),
    ]
    with speaking("th"):
        assert not re.search("[a-z]", said(comparison, outcome))


def test_costs_are_not_compared_where_more_is_served():
    comparison = solved(two_for_one_slot())
    words = said(comparison, tried(comparison, MoreDocks("C")))
    assert "Serves 1 more order. The two plans serve different orders" in words


def test_the_control_is_explained_and_can_be_kept():
    poor = under(comparison_of(crossing_network(), APART, APART))
    outcome = tried(poor, MoreDocks("A"))
    assert "No clear gain. The search found no cheaper plan" in said(poor, outcome)
    assert "not credited to the change" in said(poor, outcome)
    assert without_the_change(poor, outcome).coordinated.cost == 720


def test_suppliers_alone_use_the_change_too_so_coordination_gets_no_credit_for_it():
    orders = [Order("X", "A", 1), Order("X", "B", 1)]
    far = {("A", "B"): 100, ("B", "A"): 100}
    comparison = solved(small_network(orders, [TruckType("X", count=1)], legs=far))
    outcome = tried(comparison, MoreTrucks(comparison.network.truck_types[0]))
    run = with_the_change(comparison, outcome)
    assert (outcome.saving, run.coordinated.cost, run.saving) == (480, 420, 0)


@pytest.mark.parametrize(
    "change", [MoreDocks("C"), EarlierOpening("C"), MoreTrucks(TruckType("X", count=1))]
)
def test_a_kept_plan_is_the_one_that_was_tried_with_its_locks_and_pins(change):
    network = opening_at(one_dock(trucks=[TruckType(name, count=1) for name in "XYZ"]), 505)
    comparison = solved(network)
    x, y, _ = comparison.coordinated.routes
    held = replace(comparison, locked=frozenset({x.truck}), pinned=frozenset(y.itinerary.orders))
    outcome = tried(held, change)
    run = with_the_change(held, outcome)
    assert set(run.coordinated.routes) == set(outcome.with_it.plan.routes)
    assert [truck.id for truck in run.locked] == [x.truck.id]
    assert list(run.pins.values()) == [y.stops[0].start]
