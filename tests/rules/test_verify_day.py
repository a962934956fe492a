"""Break one good day, written out by hand, in every way that the rules of a working day allow."""

from dataclasses import replace

import pytest

from msvrp.model.clock import Period
from msvrp.model.network import Traffic
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.route import Loading, Route, Stop
from msvrp.model.settings import Settings
from msvrp.model.trucks import Truck, TruckType
from msvrp.rules.verify import LATENESS, PLANNERS_CHOICE, Rule, find_violations
from tests.networks import small_network
from tests.retelling import assert_retold_in_thai

KIND = TruckType(
    "X",
    capacity=10,
    volume=2,
    trips=2,
    load_minutes=15,
    features=("chilled", "tail lift"),
    max_minutes=250,
    max_km=50,
    break_minutes=30,
    break_from=600,
    break_to=630,
    no_driving=(Period(490, 500),),
)
ORDERS = {
    "A": Order("X", "A", 4, volume=1, collect=4, needs=("chilled",)),
    "B": Order("X", "B", 6, volume=1, hours=(Period(500, 530), Period(560, 590))),
    "C": Order("X", "C", 10, volume=2, ready=630),
}


def faults(kind=None, customer=None, calls=None, traffic=None, settings=None, **orders):
    """Check the day after changes to its truck, customer A, numbered calls, or named orders."""
    kind = replace(KIND, **kind or {})
    a, b, c = (replace(order, **orders.get(name, {})) for name, order in ORDERS.items())
    network = small_network([a, b, c], [kind])
    first = replace(network.customers[0], **{"max_capacity": 10, **(customer or {})})
    traffic = traffic or (Traffic(650, 3), Traffic(695, 2))
    network = replace(network, customers=(first, *network.customers[1:]), traffic=traffic)
    day = [
        Loading(0, 480, 480, 495, stays=5),
        Stop(a, 10, 510, 510, 540),
        Stop(b, 10, 550, 560, 590),
        Loading(10, 600, 630, 645, rest=Period(600, 630)),
        Stop(c, 10, 665, 665, 695, trip=2),  # 5 min of empty road, and 5 that take 15
    ]
    day = [replace(call, **(calls or {}).get(at, {})) for at, call in enumerate(day)]
    stops, loadings = (day[1], day[2], day[4]), (day[0], day[3])
    route = Route(Truck("T", kind), 480, stops, 715, 50, loadings=loadings)
    found = find_violations(network, Plan((route,)), Settings(**settings or {}))
    assert_retold_in_thai(*(each.message for each in found if each.rule in PLANNERS_CHOICE))
    return [(each.rule, each.message.removeprefix("Truck T ")) for each in found]


def hours(*periods, **more):
    return {"B": {"hours": tuple(Period(*each) for each in periods), **more}}


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"settings": {"finish_in_hours": True}},
        {"kind": {"max_minutes": 235}},
        {"kind": {"no_driving": (Period(510, 540),)}},
        {"kind": {"break_from": 480, "break_to": 500}},  # not paid from before it
        {"kind": {"break_from": 700, "break_to": 715}},  # nor until after it
        {"A": {"collect": 0}, "B": {"collect": 10}},
        hours((500, 530), (540, 560)),
    ],
)
def test_a_sound_day_passes(change):
    assert faults(**change) == []


LATE = [
    ({"kind": {"max_minutes": 230}}, "works 5 min more than its longest duty of 3 h 50 min."),
    ({"calls": {3: {"rest": None}}}, "misses its break, which must start between 10:00 and 10:30."),
    (
        {"kind": {"break_from": 540, "break_to": 599}},
        "takes its break at 10:00, but it must start between 09:00 and 09:59.",
    ),
    (
        {"kind": {"break_from": 601}},
        "takes its break at 10:00, but it must start between 10:01 and 10:30.",
    ),
    (hours((500, 510), (520, 555)), "is 5 min late at B, which closes at 09:15."),
    (hours((560, 590), closes=550), "is 10 min late at B, which closes at 09:10."),
    (
        hours((540, 585), ends_in_hours=True),
        "finishes unloading 5 min late at B, which closes at 09:45.",
    ),
    (
        hours((500, 530), (600, 610), ends_in_hours=True),
        "finishes unloading 1 h 00 min late at B, which closes at 08:50.",
    ),
    (
        hours((560, 570), (700, 710), ends_in_hours=True),
        "needs 30 min to unload at B, which receives 09:20–09:30, 11:40–11:50.",
    ),
    (
        {"A": {"closes": 530}, "settings": {"finish_in_hours": True}},
        "finishes unloading 10 min late at A, which closes at 08:50.",
    ),
]
CHOSEN = [
    ({"kind": {"trips": 1}}, "makes 2 trips, but may make 1."),
    ({"kind": {"max_km": 49.5}}, "drives 50.0 km, but may drive 49.5 km."),
    ({"C": {"quantity": 11}}, "carries 11 on trip 2, but its capacity is 10."),
    ({"A": {"collect": 5}}, "carries 11 on trip 1 after collecting at A, but its capacity is 10."),
    ({"B": {"volume": 1.5}}, "carries a volume of 2.5 on trip 1, but has room for 2."),
    ({"kind": {"features": ()}}, "lacks what its stop at A needs: chilled."),
    ({"customer": {"needs": ("tail lift", "crane")}}, "lacks what its stop at A needs: crane."),
    ({"customer": {"max_capacity": 9}}, "is too large for A, which admits trucks of up to 9."),
]
NEVER_TOLERATED = [
    ({"kind": {"no_driving": (Period(490, 501),)}}, "drives to A during its ban of 08:10–08:21."),
    ({"kind": {"no_driving": (Period(595, 596),)}}, "drives to X during its ban of 09:55–09:56."),
    ({"kind": {"no_driving": (Period(714, 800),)}}, "drives to X during its ban of 11:54–13:20."),
    ({"C": {"ready": 631}}, "loads at 10:30, but the goods for C are ready at 10:31."),
    ({"B": {"ready": 481}}, "loads at 08:00, but the goods for B are ready at 08:01."),
    (hours((561, 590)), "unloads from 09:20 at B, which receives 09:21–09:50."),
    (
        hours((500, 559), (600, 700)),
        "unloads from 09:20 at B, which receives 08:20–09:19, 10:00–11:40.",
    ),
    (
        hours((500, 589), (590, 700), ends_in_hours=True),
        "unloads from 09:20 at B, which receives 08:20–09:49, 09:50–11:40.",
    ),
    ({"calls": {3: {"rest": Period(601, 631)}}}, "works or drives during its break at its depot."),
    (
        {"calls": {3: {"rest": Period(600, 629)}}},
        "takes a break of the wrong length at its depot.",
    ),
    (
        {"calls": {3: {"rest": None}, 2: {"rest": Period(600, 630)}}},
        "works or drives during its break at B.",
    ),
    ({"calls": {0: {"start": 485}}}, "does not take its time to load."),
    ({"calls": {0: {"start": 475, "end": 490, "stays": 10}}}, "loads before it is at its depot."),
    (
        {"calls": {0: {"start": 490, "end": 505, "stays": -5}}},
        "leaves its depot before its work is done.",
    ),
    ({"calls": {0: {"arrival": 470}}}, "does not reach its depot when the plan says."),
    ({"calls": {3: {"arrival": 599}}}, "does not reach its depot when the plan says."),
    ({"calls": {3: {"distance": 9}}}, "has the wrong distance to its depot."),
    ({"calls": {4: {"arrival": 664.9}}}, "does not reach C when the plan says."),
    ({"traffic": (Traffic(650, 3), Traffic(695, 1.99))}, "is not back when the plan says."),
]


@pytest.mark.parametrize(("change", "message"), LATE + CHOSEN + NEVER_TOLERATED)
def test_each_broken_rule_is_the_only_fault_found(change, message):
    ((rule, found),) = faults(**change)
    assert found == message
    assert (rule in LATENESS) == ((change, message) in LATE)
    assert (rule in PLANNERS_CHOICE) == ((change, message) not in NEVER_TOLERATED)


def test_a_late_truck_still_waits_for_the_next_period():
    found = faults(**hours((500, 530), (600, 700), closes=520))
    assert [rule for rule, _ in found] == [Rule.HOURS, Rule.WINDOW]


def test_a_crew_has_one_break():
    assert (Rule.TIMING, "takes 2 breaks.") in faults(calls={1: {"rest": Period(540, 570)}})


@pytest.mark.parametrize(("seconds", "is_sound"), [(12000, True), (12020, False), (11990, False)])
def test_traffic_stretches_the_rounding_of_a_leg(seconds, is_sound):
    order = Order("X", "C", 1)
    network = small_network([order], legs={("X", "C"): 10.007, ("C", "X"): 0})
    network = replace(network, traffic=(Traffic(0, 20),))
    arrival = 480 + seconds / 60
    stop = Stop(order, 10.007, arrival, arrival, arrival + 30)
    route = Route(Truck("T", network.truck_types[0]), 480, (stop,), stop.end, 10.007)
    assert (not find_violations(network, Plan((route,)), Settings())) == is_sound


def test_a_route_without_loadings_loads_in_no_time_as_it_sets_out():
    order, kind = Order("X", "C", 1, ready=481), TruckType("X", load_minutes=5)
    route = Route(Truck("T", kind), 480, (Stop(order, 10, 490, 490, 520),), 530, 20)
    found = find_violations(small_network([order], [kind]), Plan((route,)), Settings())
    assert [each.rule for each in found] == [Rule.TIMING, Rule.READY]


@pytest.mark.parametrize(
    ("docks", "second", "expected"),
    [
        (1, 494, ["2 trucks need a loading dock at X at 08:14, but it has 1."]),
        (1, 495, []),  # the buffer is for customers' docks
        (2, 480, []),
        (None, 480, []),
    ],
)
def test_a_depot_loads_as_many_trucks_at_once_as_it_has_docks(docks, second, expected):
    kind = TruckType("X", load_minutes=15)
    network = small_network([Order("X", name, 1) for name in "AB"], [kind])
    network = replace(network, suppliers=(replace(network.suppliers[0], docks=docks),))
    routes = []
    for order, start in zip(network.orders, (480, second), strict=True):
        stop = Stop(order, 10, start + 25, start + 25, start + 55)
        loadings = (Loading(0, 480, start, start + 15),)
        truck = Truck(order.customer, kind)
        routes.append(Route(truck, 480, (stop,), start + 65, 20, loadings=loadings))
    found = find_violations(network, Plan(tuple(routes)), Settings(buffer_minutes=5))
    assert [each.message for each in found] == expected
