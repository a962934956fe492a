import math
from dataclasses import replace

import pytest

from msvrp import Settings, open_comparison, save_comparison
from msvrp.language import retold, speaking
from msvrp.model.clock import Period
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.planning.compare import replan
from msvrp.planning.comparison import Comparison
from msvrp.planning.edit import move_stop, pin_stop, route_of, trucks_for, unpin_stop
from msvrp.planning.pins import PinError
from tests.networks import plan_with_reasons, report_comparison, small_network

# Trucks set out at 480. Each leg takes 10 min, and each unloading 30.
XA, XB, YA, YB = (Order(supplier, customer, 1) for supplier in "XY" for customer in "AB")


def planned(orders, routes, settings=None, **options):
    network = small_network(orders, **options)
    plan = plan_with_reasons(network, routes)
    rules = Settings(baseline="cost", iterations=2_000, threads=1, **(settings or {}))
    return Comparison(network, rules, plan, plan)


def starts(comparison):
    stops = (stop for route in comparison.coordinated.routes for stop in route.stops)
    return {stop.order.supplier + stop.customer: stop.start for stop in stops}


def locking(comparison, order):
    return comparison.with_locks([route_of(comparison.coordinated, order).truck])


def test_a_pin_moves_the_slot_and_what_follows_and_unpinning_moves_them_back():
    start = planned([XA, XB], ["X A B"])
    pinned = pin_stop(start, XA, 520)
    assert (starts(pinned), pinned.pins) == ({"XA": 520, "XB": 560}, {XA: 520})
    assert pinned.coordinated.cost == start.coordinated.cost + 3 * 30
    assert (pinned.network, pinned.independent) == (start.network, start.independent)
    freed = unpin_stop(pinned, XA)
    assert (freed.coordinated, freed.pins) == (start.coordinated, {})


def test_pinning_a_slot_where_it_is_keeps_the_plan_and_its_proof():
    start = planned([XA], ["X A"])
    start = replace(start, coordinated=start.coordinated.with_proof(math.inf, complete=True))
    pinned = pin_stop(start, XA)
    assert (pinned.pins, pinned.edited) == ({XA: 490}, False)
    assert unpin_stop(pinned, XA).coordinated is start.coordinated
    assert pin_stop(start, XA, 500).coordinated.status == "feasible"


def test_a_flexible_truck_leaves_later_for_its_pin_and_pays_nothing():
    start = planned([XA, XB], ["X A B"], {"departure": "flexible"})
    pinned = pin_stop(start, XB, 600).coordinated
    assert (pinned.routes[0].departure, pinned.cost) == (550, start.coordinated.cost)


def test_other_slots_give_way_to_a_pin_and_take_the_room_that_it_leaves():
    start = planned([XA, YA], ["X A", "Y A"])
    assert starts(start) == {"XA": 490, "YA": 520}
    assert starts(pin_stop(start, YA, 500)) == {"XA": 530, "YA": 500}
    assert starts(pin_stop(start, XA, 600)) == {"XA": 600, "YA": 490}


def test_a_truck_goes_first_at_an_earlier_dock_to_be_in_time_for_its_pin():
    start = planned([XA, YA, YB], ["X A", "Y A B"])
    assert starts(pin_stop(start, YB, 530)) == {"XA": 520, "YA": 490, "YB": 530}


def test_a_move_does_not_delay_another_truck_past_its_pin():
    start = planned([XA, XB, YA, YB], ["X B A", "Y A B"], legs={("X", "A"): 5})
    assert starts(move_stop(start, XA, trucks_for(start, "X")[0], 0))["YB"] > 530
    moved = move_stop(pin_stop(start, YB), XA, trucks_for(start, "X")[0], 0)
    assert starts(moved) == {"XA": 520, "XB": 560, "YA": 490, "YB": 530}


def test_a_pinned_stop_keeps_its_time_on_another_truck():
    pinned = pin_stop(planned([XA, XB], ["X A B"]), XB)
    moved = move_stop(pinned, XB, trucks_for(pinned, "X")[-1], 0)
    assert (len(moved.coordinated.routes), moved.pins) == (2, {XB: 530})


def test_a_move_that_would_miss_a_pin_is_refused():
    pinned = pin_stop(planned([XA, XB], ["X A B"]), XA)
    with pytest.raises(PinError, match=r"X-1 would not unload at A until 08:50, .* at 08:10"):
        move_stop(pinned, XB, trucks_for(pinned, "X")[0], 0)


@pytest.mark.parametrize(
    ("changes", "minute", "reason"),
    [
        ({}, 485, "Even without queues, truck X-1 would not unload at A until 08:10"),
        ({"opens": 500}, 495, "A does not take this order before 08:20"),
        ({"closes": 600}, 601, "must start by 10:00"),
        ({"closes": 600, "ends_in_hours": True}, 571, "must start by 09:30"),
        ({"hours": (Period(480, 540), Period(600, 700))}, 570, "receives 08:00–09:00, 10:00–11:40"),
    ],
)
def test_a_time_out_of_reach_or_outside_hours_is_refused(changes, minute, reason):
    order = replace(XA, **changes)
    with pytest.raises(PinError, match=reason):
        pin_stop(planned([order], ["X A"]), order, minute)


def test_a_locked_or_pinned_slot_does_not_give_way():
    start = planned([XA, YA, YB], ["X A", "Y A B"])
    with pytest.raises(PinError, match=r"at 08:30\. Truck X-1 of X is locked, .* 08:10–08:40"):
        pin_stop(locking(start, XA), YA, 510)
    with pytest.raises(PinError, match="X-1 of X has a pinned slot 08:10–08:40"):
        pin_stop(pin_stop(start, XA), YA, 510)
    with pytest.raises(PinError, match=r"waits for other slots, truck Y-1 .* at B until 09:20"):
        pin_stop(locking(start, XA), YB, 540)
    assert pin_stop(locking(start, XA), YA, 520).pins == {YA: 520}
    two_docks = planned([XA, YA], ["X A", "Y A"], docks=2)
    assert starts(pin_stop(locking(two_docks, XA), YA, 510)) == {"XA": 490, "YA": 510}


def test_only_a_served_stop_of_an_unlocked_truck_is_pinned():
    start = planned([XA, XB], ["X A"])
    with pytest.raises(PinError, match="Put it on a truck first"):
        pin_stop(start, XB, 600)
    with pytest.raises(ValueError, match="X-1 is locked"):
        pin_stop(locking(start, XA), XA, 600)
    with pytest.raises(ValueError, match="does not serve"):
        start.with_pins([XB])


@pytest.mark.parametrize("solver", ["heuristic", "cp-sat"])
def test_a_re_solve_keeps_the_pin_and_moves_the_other_stops_round_it(solver):
    start = planned([XA, XB], ["X A B"], {"solver": solver})
    solved = replan(pin_stop(start, XA, 600))
    assert starts(solved) == {"XB": 490, "XA": 600}
    assert (solved.coordinated.status, solved.notes, solved.edited) == ("feasible", (), True)
    assert solved.network is start.network
    assert solved.independent.cost == start.independent.cost


def test_a_pinned_order_is_not_left_out_for_one_of_higher_priority():
    low, high = replace(XA, closes=500, priority=2), replace(YA, closes=500, priority=1)
    start = planned([low, high], ["X A"])
    assert replan(start).coordinated.served == {high}
    solved = replan(pin_stop(start, low))
    assert (solved.coordinated.served, solved.notes) == ({low}, ())


def test_a_truck_whose_pin_breaks_a_rule_is_left_as_it_is_with_a_note():
    fleet = [TruckType("X", end=600), TruckType("Y")]
    start = planned([XA, YA, YB], ["X A", "Y A", "Y B"], trucks=fleet)
    solved = replan(pin_stop(start, XA, 700))
    assert (solved.pins, len(solved.coordinated.routes_of("Y"))) == ({XA: 700}, 1)
    assert [each.truck.id for each in solved.violations] == ["X-1"]
    assert "some trucks with pinned slots were left as they are" in solved.notes[0]
    with speaking("th"):
        content = save_comparison(replace(solved, notes=(thai := retold(solved.notes[0]),)))
        assert thai != solved.notes[0] == open_comparison(content).notes[0]
        assert retold(open_comparison(content).notes[0]) == thai


def test_a_dear_pin_does_not_make_the_independent_plan_dearer():
    start = replace(report_comparison(), settings=Settings(iterations=5_000, baseline="cost"))
    stop = start.coordinated.routes[0].stops[0]
    free, pinned = replan(start), replan(pin_stop(start, stop.order, stop.start + 240))
    assert pinned.coordinated.cost > free.coordinated.cost
    assert pinned.independent.cost <= start.independent.cost
