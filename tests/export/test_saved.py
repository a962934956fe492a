import json
from dataclasses import fields, replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from msvrp import SavedFileError, Settings, compare_plans, open_comparison, save_comparison
from msvrp.model.day_rules import DayRule, rules_in
from msvrp.model.orders import Order
from tests.day_networks import day_network
from tests.export.plans import timed
from tests.export.working_day import working_day
from tests.naive import random_network
from tests.networks import report_comparison, small_network

FORMAT_1 = (Path(__file__).parents[1] / "fixtures" / "format-1.msvrp").read_bytes()
FORMAT_2 = (Path(__file__).parents[1] / "fixtures" / "format-2.msvrp").read_bytes()
FORMAT_3 = (Path(__file__).parents[1] / "fixtures" / "format-3.msvrp").read_bytes()
FORMAT_4 = (Path(__file__).parents[1] / "fixtures" / "format-4.msvrp").read_bytes()
WORKING_DAY = (Path(__file__).parents[1] / "fixtures" / "format-2-working-day.msvrp").read_bytes()


def test_a_format_1_file_opens_whole():
    result = open_comparison(FORMAT_1)
    network = result.network
    assert [round(p.cost, 1) for p in (result.independent, result.coordinated)] == [6240.6, 5966.1]
    assert [truck.id for truck in result.locked] == ["S2-1"]
    assert (result.settings.baseline, result.settings.seed, len(network.current_routes)) == (
        "current",
        7,
        6,
    )
    assert (network.customers[0].name, network.customers[0].location) == ("โรงแรม", (13.7, 100.5))
    assert (result.coordinated.status, result.own_best is not None) == ("optimal", True)
    assert result.coordinated.unserved[0].order.notes == "Too heavy"


def test_a_format_2_file_opens_whole():
    result = open_comparison(FORMAT_2)
    network, (route, *parts) = result.network, result.coordinated.routes
    facts = network.weekday, network.load_unit, network.volume_unit, network.currency
    assert (str(network.date), *facts) == ("2026-03-17", "Tuesday", "kg", "m³", "THB")
    first, many, again = route.itinerary.orders
    assert (first.ids, len(many.lines), again.key) == (("A1", "A2"), 200, ("ICE", "Hotel", 2))
    assert (first.contact, first.phone) == ("Khun Noi", "0812345678")
    assert (route.volume, route.truck.type.volume) == (3.25, 8)
    assert [(r.stops[0].order.part, r.load) for r in parts] == [(1, 1000), (2, 1000), (3, 300)]
    # 100 km and 340 + 50 + 80 + 110 paid minutes, at 3 each.
    assert (result.coordinated.cost, result.coordinated.unserved[0].order.ids) == (2040, ("V9",))
    assert (network.distances[0, 1], network.times[1, 4]) == (np.inf, np.pi)
    assert (result.locked, result.edited, result.baseline_effort) == ({route.truck}, True, 0.5)
    assert result.settings.split_orders


def test_a_format_2_file_of_a_working_day_opens_whole():
    """The made-up `full-day` sample, planned against routes of today."""
    result = open_comparison(WORKING_DAY)
    network, before, after = result.network, result.independent, result.coordinated
    assert rules_in(network) == list(DayRule)
    assert [round(plan.cost, 1) for plan in (before, after)] == [21325.5, 18756.5]
    assert (after.totals.trips, after.totals.resting, round(after.totals.standing)) == (
        18,
        135,
        200,
    )
    assert (before.totals.overrun_shifts, result.violations) == (3, [])
    assert sum(len(itinerary.reloads) for itinerary in network.current_routes) == 7
    assert {route.intended_rest for route in result.own_best.routes} == {None, 9, 10, 13}
    assert network.traffic[1] == (450, 1.8)
    assert network.truck_types[-2].no_driving == ((360, 540), (960, 1200))
    assert all(order.ends_in_hours for order in network.orders)


def test_a_format_3_file_opens_with_its_booked_plan():
    result = open_comparison(FORMAT_3)
    plans = result.independent, result.booked, result.coordinated
    assert [round(plan.cost, 1) for plan in plans] == [4297.6, 4133.6, 3994.8]
    assert round(result.booking_effort, 2) == 0.61
    assert open_comparison(FORMAT_2).booked is None


def test_a_format_4_file_opens_with_its_pins():
    result = open_comparison(FORMAT_4)
    pins = {order.key: minute for order, minute in result.pins.items()}
    assert pins == {("S1", "C1", 1): 600, ("S3", "C5", 1): 525}
    assert ([truck.id for truck in result.locked], result.edited) == (["S2-1"], True)
    assert all(order.opens == 0 for order in result.network.orders)
    assert not open_comparison(FORMAT_3).pinned


def test_a_booked_baseline_is_saved_once():
    saved = compare_plans(random_network(0, 3, 4), Settings(iterations=300, baseline="booking"))
    opened = open_comparison(save_comparison(saved))
    assert opened.booked is opened.independent
    assert opened.booked == saved.booked


@settings(max_examples=15)
@given(st.integers(0, 10**6))
def test_saving_loses_nothing(seed):
    rules = Settings(iterations=300, baseline="distance", departure="flexible", no_worse_off=True)
    saved = compare_plans(random_network(seed, 3, 4), rules)
    saved = replace(saved, locked=frozenset(route.truck for route in saved.coordinated.routes[:1]))
    opened = open_comparison(save_comparison(saved))
    assert replace(opened, network=saved.network) == saved
    assert save_comparison(opened) == save_comparison(saved)


def assert_reopens(saved):
    opened = open_comparison(save_comparison(saved))
    assert replace(opened, network=saved.network) == saved
    for field in fields(saved.network):
        before, after = (getattr(each.network, field.name) for each in (saved, opened))
        assert np.array_equal(before, after) if isinstance(before, np.ndarray) else before == after


def test_a_working_day_reopens_with_what_its_suppliers_intended():
    saved = working_day()
    meant = [
        replace(route, intended=tuple(call.start for call in route.calls), intended_rest=0)
        for route in saved.independent.routes
    ]
    assert_reopens(replace(saved, independent=replace(saved.independent, routes=tuple(meant))))


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.booleans())
def test_saving_loses_nothing_of_a_working_day(seed, must_end):
    rules = Settings(iterations=300, threads=1, finish_in_hours=must_end)
    assert_reopens(compare_plans(day_network(seed, (3, 4)), rules))


def test_rules_that_are_not_used_take_no_room():
    text = save_comparison(report_comparison()).decode()
    names = "trips", "hours", "needs", "priority", "loadings", "reloads", "break_from", "max_km"
    assert [name for name in names if f'"{name}"' in text] == []
    assert len(json.loads(text)["coordinated"]["routes"][0]["stops"][0]) == 4


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (FORMAT_1.replace(b'"format":1', b'"format":99'), "newer release"),
        (FORMAT_1[:900], "damaged"),
        (FORMAT_1.replace(b"545.0", b"500.0"), "damaged .*does not reach"),
        (FORMAT_1.replace(b'"cost_per_km":3.0', b'"cost_per_km":2.0'), "damaged .*said to cost"),
        (FORMAT_4.replace(b'"pinned":[', b'"pinned":[99,'), "damaged .*no item 99"),
        (FORMAT_4.replace(b'"pinned"', b'"pins"'), "damaged .*'pinned' is missing"),
        (b'{"format": 1}', "not a saved comparison"),
        (b"\xff\x00", "damaged"),
    ],
    ids=range(8),
)
def test_a_bad_file_gets_a_clear_message(content, words):
    with pytest.raises(SavedFileError, match=words):
        open_comparison(content)


def test_a_proof_that_the_first_release_saved_without_its_bound_costs_only_the_claim():
    document = json.loads(FORMAT_1)
    document["coordinated"]["lower_bound"] = None
    plan = open_comparison(json.dumps(document).encode()).coordinated
    assert (plan.status, round(plan.cost, 1)) == ("feasible", 5966.1)


def test_any_seed_reopens():
    saved = replace(report_comparison(), settings=Settings(seed=10**400))
    assert open_comparison(save_comparison(saved)).settings.seed == 10**400


@pytest.mark.parametrize(("decimals", "most_bytes_a_cell"), [(1, 2.3), (3, 5), (None, 9.3)])
def test_matrices_are_saved_small_and_to_the_last_bit(decimals, most_bytes_a_cell):
    """Even noise fits: at 9.3 bytes a cell, the 18 million cells of 3,000 sites take 167 MB."""
    orders = [Order("S", f"C{number}", 1) for number in range(599)]
    km, minutes = 60 * np.random.default_rng(0).random((2, 600, 600))
    if decimals:
        km, minutes = km.round(decimals), minutes.round(decimals)
    km[3, 4] = np.inf
    network = replace(small_network(orders), distances=km, times=minutes)
    content = save_comparison(timed(network, unserved=orders))
    opened = open_comparison(content).network
    assert opened.distances.tobytes() == network.distances.tobytes()
    assert opened.times.tobytes() == network.times.tobytes()
    size = len(json.dumps(json.loads(content)["network"]["times"]))
    assert size < most_bytes_a_cell * 600**2
