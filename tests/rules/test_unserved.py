import math
from dataclasses import replace

import pytest

from msvrp import Settings, compare_plans
from msvrp.model.network import Traffic
from msvrp.model.orders import Line, Order
from msvrp.model.trucks import TruckType
from msvrp.rules.reach import impossible_orders
from msvrp.rules.unserved import plan_of
from tests.networks import queued_plan, small_network, two_for_one_slot
from tests.retelling import assert_retold_in_thai

ONE = Order("X", "C", 600)
NO_SLOT = "No plan was found with a slot for it at C. In this one, other deliveries hold the dock"


@pytest.mark.parametrize(
    ("network", "reason", "remedy"),
    [
        (
            small_network([Order("X", "C", 1200)]),
            "heavier than the largest truck's capacity of 1,000",
            "Add a truck that holds at least 1,200.",
        ),
        (small_network([ONE], [TruckType("X", count=0)]), "X has no trucks", "at least 600"),
        (
            small_network([ONE, Order("X", "D", 600)], [TruckType("X", count=1)]),
            "its capacity is 1,000 in all, and the orders come to 1,200",
            "at least 600",
        ),
        (
            small_network([Order("X", c, 600) for c in "CDE"], [TruckType("X", count=2)]),
            "as this plan loads them none has room left for 600",
            "at least 600",
        ),
        (
            small_network([Order("X", "C", 1, closes=485)]),
            "earliest arrival is 08:10",
            "Let unloading start as late as 08:10.",
        ),
        (
            small_network([ONE], [TruckType("X", end=500, name="Van")]),
            "back at 08:50",
            "Let the shift of Van end at 08:50.",
        ),
        (
            two_for_one_slot(),
            NO_SLOT,
            "Let unloading start as late as 08:40; or open another dock at C.",
        ),
        (
            small_network([Order(s, "C", 1) for s in "XY"], [TruckType(s, end=540) for s in "XY"]),
            "starts in time to be back within the shift",
            "Let the shift end at 09:20; or open another dock at C.",
        ),
        (
            small_network([ONE], legs={("X", "C"): math.inf}),
            "no road from the depot of X to C",
            "Enter a distance and a time for the leg from X to C.",
        ),
        (
            small_network([Order("X", c, 1, closes=495) for c in "CD"], [TruckType("X", count=1)]),
            "no place that keeps to the roads, windows and shifts was found",
            "Add a truck that holds at least 1, working from 08:00 to 08:50.",
        ),
    ],
)
@pytest.mark.parametrize("solver", ["heuristic", "cp-sat"])
def test_an_unserved_order_has_a_reason_and_a_remedy_in_figures(network, reason, remedy, solver):
    (unserved,) = compare_plans(
        network, Settings(solver=solver, iterations=500)
    ).coordinated.unserved
    assert reason in unserved.reason
    assert remedy in unserved.remedy
    assert_retold_in_thai(unserved.reason, unserved.remedy)


def left_out(network, routes=(), **settings):
    """The first order that these routes leave out."""
    first = plan_of(network, queued_plan(network, routes).routes, Settings(**settings)).unserved[0]
    assert_retold_in_thai(first.reason, first.remedy)
    return first


def test_a_remedy_leaves_room_for_the_buffer():
    unserved = left_out(two_for_one_slot(), ["X C"], buffer_minutes=5)
    assert "5 min buffer" in unserved.reason
    assert "as late as 08:45" in unserved.remedy


def test_a_remedy_is_rounded_up_to_the_minute():
    network = small_network([Order("X", "C", 1, closes=485)], legs={("X", "C"): 10.2})
    assert "as late as 08:11" in left_out(network).remedy


def test_an_idle_fleet_is_not_blamed_for_an_order_that_it_could_never_carry():
    heavy = [Order(name, "D", 5000) for name in "XY"]
    network = two_for_one_slot(*heavy, trucks=[TruckType(name, count=2) for name in "XY"])
    assert left_out(network, ["X C"]).reason.startswith(NO_SLOT)


def test_an_impossible_order_does_not_count_towards_a_shortage():
    orders = [Order("X", "A", 1, closes=495), Order("X", "B", 1, closes=495), Order("X", "D", 5000)]
    network = small_network(orders, [TruckType("X", count=1)])
    assert "too small" not in left_out(network, ["X A"]).reason


def test_a_shortage_says_that_it_leaves_impossible_orders_out():
    orders = [Order("X", "A", 600), Order("X", "B", 600), Order("X", "D", 5000)]
    reason = left_out(small_network(orders, [TruckType("X", count=1)]), ["X A"]).reason
    assert reason.endswith("come to 1,200. That counts only the orders within its reach.")


@pytest.mark.parametrize(
    ("leg", "figures"),
    [
        (10.04, "is 20.04 km, and a truck may drive 20.00 km."),
        (10.00002, "is 20.00002 km, and a truck may drive 20.00000 km."),
        (10.06, "is 20.1 km, and a truck may drive 20.0 km."),
    ],
)
def test_a_distance_that_is_only_just_too_long_is_seen_to_be(leg, figures):
    network = small_network([ONE], [TruckType("X", max_km=20)], legs={("X", "C"): leg})
    assert left_out(network).reason.endswith(figures)


def test_the_longest_that_a_new_road_may_be_is_rounded_down():
    legs = {("X", "C"): 10.26, ("C", "X"): math.inf}
    network = small_network([ONE], [TruckType("X", max_km=20.52)], legs=legs)
    assert "a distance of at most 10.2 km" in left_out(network).remedy


def test_an_order_that_fits_is_not_given_an_obstacle():
    unserved = left_out(small_network([ONE]))
    assert unserved.reason.startswith("A truck and a dock slot are free")
    assert unserved.remedy.startswith("Put it on a free truck")


def test_a_supplier_alone_never_blames_the_trucks_of_others():
    network = two_for_one_slot()
    (unserved,) = plan_of(network, queued_plan(network, ["X C"]).routes, alone=True).unserved
    assert unserved.reason.startswith("A truck and a dock slot are free")


@pytest.mark.parametrize(
    ("orders", "reason"),
    [
        (
            [(1_234_567, 1)],
            "At 1,234,567 kg, it is heavier than the largest truck's capacity of 900 kg.",
        ),
        ([(1, 9.5)], "At 9.5 m³, it is bulkier than the largest truck's volume of 8 m³."),
        ([(500, 5)], "No truck holds both 500 kg and a volume of 5 m³"),
        ([(1, 8), (1, 8)], "its volume is 10 m³ in all, and the orders come to 16 m³"),
        ([(1, 5), (1, 4)], "none has room left for 1 kg and a volume of 4 m³"),
    ],
)
def test_reasons_speak_of_volume_in_the_networks_units(orders, reason):
    fleet = [TruckType("X", 100, 1, volume=8), TruckType("X", 900, 1, volume=2)]
    visits = [Order("X", f"C{i}", kg, volume=m3) for i, (kg, m3) in enumerate(orders)]
    network = replace(small_network(visits, fleet), load_unit="kg", volume_unit="m³")
    assert reason in left_out(network, ["X C0"] if len(orders) > 1 else []).reason


@pytest.mark.parametrize(
    ("order", "split_orders", "offered"),
    [
        (Order("X", "C", 1200), False, True),
        (Order("X", "C", 1, volume=9, lines=(Line(1, id="A"),)), False, True),
        (Order("X", "C", 1200), True, False),
        (Order("X", "C", 1200, lines=(Line(600), Line(600))), False, False),
        (Order("X", "C", 1, closes=485), False, False),
    ],
)
def test_splitting_is_offered_for_one_line_that_fits_no_truck(order, split_orders, offered):
    network = small_network([order], [TruckType("X", volume=8)])
    remedy = left_out(network, split_orders=split_orders).remedy
    assert ("--split-orders, or “Split heavy orders”" in remedy) == offered


def test_light_traffic_brings_a_window_within_reach():
    network = small_network([Order("X", "C", 1, closes=485)])
    assert impossible_orders(network)
    assert not impossible_orders(replace(network, traffic=(Traffic(0, 0.5),)))
