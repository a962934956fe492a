"""Reasons and remedies under the rules of a working day. Every leg is 10 km and 10 min."""

import math
from dataclasses import replace

import pytest

from msvrp.model.clock import Period
from msvrp.model.network import Traffic
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.settings import Settings
from msvrp.model.trucks import Itinerary, Truck, TruckType
from msvrp.rules.reach import impossible_orders
from msvrp.rules.schedule import first_come_first_served
from msvrp.rules.unserved import diagnose, plan_of
from tests.day_networks import day_case, proved
from tests.mending import applied
from tests.naive_day import brute_force, servable
from tests.networks import queued_plan, small_network
from tests.retelling import assert_retold_in_thai

MORNING = Period(480, 500), Period(540, 560)
BAN = (Period(485, 540),)


def day(*orders, trucks=({},), customer=None, depot_docks=None, traffic=(), legs=None):
    """Orders and trucks are given by how they differ from one of X to C, and a van of X."""
    orders = [Order(**{"supplier": "X", "customer": "C", "quantity": 600} | o) for o in orders]
    fleet = [TruckType(**{"supplier": "X", "count": 1, "name": "Van"} | k) for k in trucks]
    network = small_network(orders, fleet, legs=legs)
    return replace(
        network,
        suppliers=tuple(replace(each, docks=depot_docks) for each in network.suppliers),
        customers=tuple(replace(each, **customer or {}) for each in network.customers),
        traffic=traffic,
    )


IMPOSSIBLE = [
    (
        day(
            {"needs": ("chilled", "dry")},
            trucks=[{"features": ("dry",)}],
            customer={"needs": ("lift",)},
        ),
        "It needs “chilled” and “lift”, which no truck of X has.",
        "Add a truck that holds at least 600, with “chilled”, “dry” and “lift”.",
    ),
    (
        day({}, customer={"max_capacity": 800}),
        "Every truck is too large for C: it admits a capacity of up to 800, and the smallest has "
        "1,000.",
        "Add a truck that holds at least 600, with a capacity of at most 800.",
    ),
    (
        day({}, trucks=[{}, {"name": "", "capacity": 400}], customer={"max_capacity": 500}),
        "No truck suits it in every way: Van is too large for C; the truck of 400 does not hold "
        "it.",
        "Add a truck that holds at least 600, with a capacity of at most 600, and let C admit a "
        "capacity of 600.",
    ),
    (
        day({"collect": 1200}),
        "At 1,200, its returns are heavier than the largest truck's capacity of 1,000.",
        "Add a truck that holds at least 1,200.",
    ),
    (
        day({"ready": 600, "closes": 590}, trucks=[{"load_minutes": 15}]),
        "Its window is out of reach: it closes at 09:50, and the earliest arrival is 10:25. Its "
        "goods are not ready until 10:00.",
        "Let unloading start as late as 10:25; or have its goods ready by 09:25.",
    ),
    (
        day({"hours": MORNING, "opens": 505, "closes": 530}),
        "Its window, from 08:25 until 08:50, meets no receiving period of C (08:00–08:20, "
        "09:00–09:20).",
        "Let unloading start as late as 09:00.",
    ),
    (
        day({"hours": MORNING, "ends_in_hours": True}),
        "Unloading takes 30 min, and must end in time, but every receiving period of C "
        "(08:00–08:20, 09:00–09:20) is shorter.",
        "Let C receive 09:00–09:30.",
    ),
    (
        day({"opens": 500, "closes": 520, "ends_in_hours": True}),
        "Unloading takes 30 min, and must end in time, but its window, from 08:20 until 08:40, is "
        "shorter.",
        "Let unloading end as late as 08:50.",
    ),
    (
        day({"hours": MORNING, "closes": 530}, trucks=[{"start": 495}]),
        "Its window is out of reach: unloading must start by 08:20, and the earliest arrival is "
        "08:25.",
        "Let unloading start as late as 09:00.",
    ),
    (
        day({"hours": MORNING}, trucks=[{"start": 495, "end": 570}]),
        "It is out of reach within the shift: a truck would be back at 09:40, and the shift ends "
        "at 09:30. The customer receives 08:00–08:20, 09:00–09:20.",
        "Let the shift of Van end at 09:40.",
    ),
    (
        day({}, trucks=[{"max_minutes": 59, "load_minutes": 10}]),
        "It is out of reach within the longest duty: it takes at least 1 h 00 min, and a crew may "
        "work 59 min.",
        "Raise the longest duty of Van to 1 h 00 min.",
    ),
    (
        day({}, trucks=[{"max_km": 19.5}]),
        "It is out of reach within the longest distance: the shortest way there and back is 20.0 "
        "km, and a truck may drive 19.5 km.",
        "Raise the longest distance of Van to 20.0 km.",
    ),
    (
        day({"closes": 530}, trucks=[{"no_driving": BAN}]),
        "Its window is out of reach: it closes at 08:50, and the earliest arrival is 09:10. The "
        "truck may not drive 08:05–09:00.",
        "Let unloading start as late as 09:10.",
    ),
    (
        day({}, trucks=[{"end": 535}], traffic=(Traffic(500, 2),)),
        "It is out of reach within the shift: a truck would be back at 09:00, and the shift ends "
        "at 08:55. Traffic slows it at that hour.",
        "Let the shift of Van end at 09:00.",
    ),
    (
        day({}, trucks=[{"max_km": 19}, {"name": "Lorry", "max_minutes": 45}]),
        "For Van: It is out of reach within the longest distance: the shortest way there and back "
        "is 20.0 km, and a truck may drive 19.0 km. For Lorry: It is out of reach within the "
        "longest duty: it takes at least 50 min, and a crew may work 45 min.",
        "Raise the longest distance of Van to 20.0 km.",
    ),
    (
        day({}, trucks=[{"max_km": 25, "end": 600}], legs={("C", "X"): math.inf}),
        "There is no road from C to the depot of X.",
        "Enter a distance of at most 10.0 km and a time of at most 10 min for the leg from C to X.",
    ),
]
TO_D = {"customer": "D"}
OF_Y = {"supplier": "Y"}
CROWDED_OUT = [
    (
        day({}, TO_D, {"customer": "E"}, trucks=[{"trips": 2, "capacity": 800}]),
        "The fleet is too small: its capacity is 1,600 in all, counting every trip, and the "
        "orders come to 1,800.",
        "Add a truck that holds at least 600; or let Van make 3 trips.",
    ),
    (
        day(*({"customer": name, "quantity": 1, "collect": 600} for name in "CD")),
        "The fleet is too small: its capacity is 1,000 in all, and the returns come to 1,200.",
        "Add a truck that holds at least 600.",
    ),
    (
        day({}, TO_D, trucks=[{"trips": 2, "max_km": 30, "max_minutes": 99, "load_minutes": 5}]),
        "Every truck that could carry it is in use, and no place that keeps to the roads, "
        "windows, shifts and the other rules of the day was found on those with room.",
        "Add a truck that holds at least 600, free to drive 20.0 km, working from 08:00 to 08:55, "
        "otherwise like Van.",
    ),
    (
        day({"opens": 600}, trucks=[{"max_minutes": 60}]),
        "Sent straight there and back at 08:00, a free truck would work 2 h 40 min, and its "
        "longest duty is 1 h 00 min. No place was found for it among other stops.",
        "Raise the longest duty of Van to 2 h 40 min.",
    ),
    (
        day({}, trucks=[{"end": 540, "break_minutes": 30, "break_from": 485, "break_to": 525}]),
        "Sent straight there and back at 08:00, a free truck would be back at 09:20, and its "
        "shift ends at 09:00. No place was found for it among other stops.",
        "Let the shift of Van end at 09:20.",
    ),
    (
        day(
            {"closes": 515},
            TO_D | {"closes": 515},
            trucks=[{"count": 2, "load_minutes": 20}],
            depot_docks=1,
        ),
        "No plan was found that loads it in time. In this one, other trucks are being loaded at "
        "the depot, and a free truck that waits for its turn is too late.",
        "Let unloading start as late as 08:50; or open another dock at the depot of X.",
    ),
    (
        day({"priority": 2}, TO_D | {"priority": 1}),
        "The fleet is too small: its capacity is 1,000 in all, and the orders come to 1,200. It "
        "gave way to orders of higher priority on truck Van.",
        "Add a truck that holds at least 600.",
    ),
    (
        day(
            {"hours": (Period(480, 495), Period(500, 510))},
            OF_Y | {"priority": 1, "closes": 500},
            trucks=[{}, OF_Y],
        ),
        "No plan was found with a slot for it at C. In this one, other deliveries hold the dock, "
        "and no 30 min slot that a free truck can reach starts in receiving hours. It gave way to "
        "orders of higher priority at that dock.",
        "Let C receive 08:40–09:10; or open another dock at C.",
    ),
]


@pytest.mark.parametrize(("network", "reason", "remedy"), IMPOSSIBLE + CROWDED_OUT)
def test_each_rule_has_a_reason_and_remedies_that_work(network, reason, remedy):
    plan = proved(network, Settings(split_orders=True))  # which is then not suggested
    assert [(each.reason, each.remedy) for each in plan.unserved] == [(reason, remedy)]
    assert_retold_in_thai(plan.unserved[0].reason, plan.unserved[0].remedy)
    assert bool(impossible_orders(network)) == any(network is each[0] for each in IMPOSSIBLE)
    for changes in diagnose(network, plan, Settings())[0].remedies:
        assert not any(brute_force(applied(network, changes))[0])


@pytest.mark.parametrize("seed", range(80))
def test_no_plan_serves_what_is_called_impossible(seed):
    network, _ = day_case(seed)
    assert not impossible_orders(network).keys() & servable(network)


@pytest.mark.parametrize(
    "network",
    [
        day(
            {"closes": 530},
            TO_D | {"quantity": 1, "unload_minutes": 5},
            trucks=[{"no_driving": (Period(486, 490), Period(497, 600))}],
            legs={("X", "D"): 6, ("D", "C"): 6},
        ),
        day({}, TO_D | {"quantity": 1}, trucks=[{"max_km": 30}], legs={("C", "X"): 50}),
        day({}, TO_D | {"quantity": 1}, trucks=[{"max_minutes": 90}], legs={("X", "C"): 90}),
        day(
            {},
            TO_D | {"quantity": 1},
            trucks=[{"end": 590}],
            legs={("C", "X"): 50},
            traffic=(Traffic(520, 2),),
        ),
        day({}, trucks=[{"max_minutes": 40}], traffic=(Traffic(0, 0.5),)),
    ],
    ids=["between two bans", "fewer km", "shorter duty", "home in traffic", "light traffic"],
)
def test_what_only_just_works_is_not_called_impossible(network):
    assert brute_force(network)[0] == (0,)
    assert not impossible_orders(network)


def test_a_crew_that_may_leave_later_is_not_blamed_for_the_wait():
    network = day({"opens": 600}, trucks=[{"max_minutes": 60}])
    (diagnosis,) = diagnose(network, Plan(()), Settings(departure="flexible"))
    assert diagnosis.reason.startswith("A truck and a dock slot are free")


@pytest.mark.parametrize(
    ("orders", "gave_way"),
    [
        ([{"priority": 1}, {"priority": 2, "quantity": 300}], True),
        ([{"priority": 3}, {"priority": 3, "quantity": 300}], False),
        (
            [{"priority": 1, "quantity": 100}, {"priority": 3}],
            False,
        ),  # the light one is no obstacle
    ],
)
def test_an_order_gave_way_only_if_it_fits_in_place_of_higher_ones(orders, gave_way):
    first, second = orders
    network = day(first, TO_D | second, {"customer": "E", "priority": 3}, {"customer": "F"})
    unserved = plan_of(network, queued_plan(network, ["X C D"]).routes).unserved
    assert ("gave way" in unserved[0].reason) == gave_way


def test_splitting_is_no_remedy_for_a_missing_feature():
    (unserved,) = plan_of(day({"quantity": 1200, "needs": ("chilled",)}), []).unserved
    assert "heavier than" in unserved.reason
    assert "“chilled”" in unserved.reason
    assert "split" not in unserved.remedy


def test_an_order_that_would_be_late_in_place_of_a_higher_one_did_not_give_way():
    first = {"customer": "E", "quantity": 1}
    network = day(first, {"priority": 1}, TO_D | {"closes": 495})
    (unserved,) = plan_of(network, queued_plan(network, ["X E C"]).routes).unserved
    assert unserved.reason.endswith("the orders come to 1,201.")


def test_room_on_a_truck_without_the_feature_does_not_count():
    chilled = {"needs": ("chilled",)}
    trucks = [{"features": ("chilled",)}, {"name": "Lorry"}]
    orders = chilled, TO_D | chilled, {"customer": "E", "quantity": 1}
    network = day(*orders, trucks=trucks)
    van, lorry = (Truck(kind.name, kind) for kind in network.truck_types)
    days = Itinerary(van, network.orders[:1]), Itinerary(lorry, network.orders[2:])
    (unserved,) = plan_of(network, first_come_first_served(network, days, Settings())).unserved
    assert unserved.reason.endswith("none has room left for 600.")


def test_every_reason_and_remedy_of_a_random_day_is_retold_in_thai():
    for seed in range(150):
        network, rules = day_case(seed, flexible=seed % 5 == 0)
        for each in plan_of(network, (), rules).unserved:
            assert_retold_in_thai(each.reason, each.remedy)
