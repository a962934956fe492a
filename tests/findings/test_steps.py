"""A saving in three steps, wherever it is explained. Legs cost 60 and stops 90."""

import io
import json
from dataclasses import replace

import openpyxl
import pytest

from msvrp import Settings, compare_plans
from msvrp.cli.printout import summary_lines
from msvrp.export.result_json import result_json
from msvrp.export.workbook import route_workbook
from msvrp.findings.long_routes import long_routes
from msvrp.findings.steps import steps, three_steps
from msvrp.findings.summary import findings
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from tests.networks import (
    APART,
    OPPOSITE,
    SAME_WAY,
    comparison_of,
    crossing_network,
    plan_with_reasons,
    small_network,
    two_for_one_slot,
)

NETWORK = crossing_network()


def with_steps(alone, booked, together, **settings):
    result = comparison_of(NETWORK, alone, together)
    rules = replace(result.settings, **settings)
    return replace(result, settings=rules, booked=plan_with_reasons(NETWORK, booked))


def test_the_three_steps_are_in_the_printout_the_json_and_the_workbook():
    result = with_steps(APART, SAME_WAY, OPPOSITE)
    assert (
        "Alone, suppliers pay 1,020.00; booking dock slots in turn, 810.00; planned together, "
        "720.00. Planning together saves 90.00 (11.1%) over booking."
    ) in summary_lines(result)
    data = json.loads(result_json(result))
    figures = {key: (step["cost"], step["saving"]) for key, step in data["steps"].items()}
    assert figures == {"alone": (1020, None), "booked": (810, 210), "together": (720, 90)}
    assert data["saving"]["over_booking"] == 90
    sheet = openpyxl.load_workbook(io.BytesIO(route_workbook(result)))["Alone, booked, together"]
    assert ("Booking slots in turn", 810, 210, 30, 0, 0) in list(sheet.values)


def test_a_suppliers_own_workbook_does_not_show_the_networks_steps():
    content = route_workbook(with_steps(APART, SAME_WAY, OPPOSITE), "X")
    assert "Alone, booked, together" not in openpyxl.load_workbook(io.BytesIO(content))


def test_no_saving_is_claimed_over_a_booking_that_serves_other_orders():
    result = with_steps(APART, ["X A B", "Y A"], OPPOSITE)
    assert [step.saving for step in steps(result)] == [None] * 3
    assert "(1 not served)" in three_steps(result)
    assert three_steps(result).endswith("so those costs do not compare.")


def test_serving_more_than_booking_for_less_is_said():
    result = with_steps(APART, ["X A", "X B", "Y A"], OPPOSITE)
    assert three_steps(result).endswith("serves more orders than booking, and costs no more.")


def test_lateness_alone_is_named_beside_its_cost():
    result = compare_plans(two_for_one_slot(), Settings(iterations=300))
    assert three_steps(result).startswith("Alone, suppliers pay 510.00 (1 delivered late); booking")


def test_nothing_is_said_where_all_three_are_the_same():
    assert three_steps(with_steps(OPPOSITE, OPPOSITE, OPPOSITE)) == ""


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"spread": 0.2}, "on time under delays, and the booked plan is not"),
        ({"spread": 0.2, "baseline": "booking"}, "under delays, and the independent plan is not"),
        ({"no_worse_off": True}, "Booking may leave a supplier worse off"),
    ],
)
def test_a_loss_to_booking_is_explained(settings, cause):
    alone = OPPOSITE if "baseline" in settings else APART
    text = " ".join(findings(with_steps(alone, OPPOSITE, SAME_WAY, **settings)))
    assert "Planning together costs 90.00 (12.5%) more than booking." in text
    assert text.count(cause) == 1


@pytest.mark.parametrize(
    ("closes", "end", "departure", "is_open_ended"),
    [
        (float("inf"), float("inf"), "flexible", True),
        (1000, float("inf"), "flexible", False),
        (float("inf"), 1000, "flexible", False),
        (float("inf"), float("inf"), "fixed", False),
    ],
)
def test_a_day_that_nothing_holds_in_is_warned_of(closes, end, departure, is_open_ended):
    orders = [Order(name, "C", 1, closes=closes) for name in "XY"]
    network = small_network(orders, [TruckType(name, end=end) for name in "XY"])
    warning = long_routes(compare_plans(network, Settings(iterations=300, departure=departure)))
    assert ("back at 09:20 in the coordinated plan and at 09:20" in warning) == is_open_ended
    assert bool(warning) == is_open_ended
