"""The replay against the plain timing, on random routes under mixed rules."""

import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from msvrp import Settings, compare_plans
from msvrp.findings.replay import replay
from msvrp.model.clock import Period
from msvrp.model.fleet import Yard
from msvrp.model.network import Supplier
from msvrp.model.orders import Order
from msvrp.model.plan import Plan
from msvrp.model.trucks import Itinerary, TruckType
from msvrp.planning.comparison import Comparison
from msvrp.rules import schedule
from msvrp.rules.booking import Booking
from msvrp.rules.replay import planned, state, walk
from tests.day_networks import day_network
from tests.networks import queued_plan, small_network


def with_all_roads(network):
    return replace(
        network,
        distances=np.minimum(network.distances, 20),
        times=np.minimum(network.times, 40).round(),
    )


def random_bookings(network, supplier, draw):
    orders, yard = list(network.orders_of[supplier]), Yard()
    draw.shuffle(orders)
    while orders:
        size = draw.randint(1, 4)
        own, orders = tuple(orders[:size]), orders[size:]
        reloads = tuple(at for at in range(1, len(own)) if draw.random() < 0.3)
        itinerary = Itinerary(yard.take(draw.choice(network.fleet_of[supplier])), own, reloads)
        calls = len(own) + (len(reloads) + 1) * itinerary.calls_at_depot
        turns = tuple(sorted(draw.randint(480, 700) for _ in range(calls)))
        yield Booking(itinerary, turns, draw.choice([None, draw.randrange(2 * calls)]))


def random_comparison(seed):
    draw = random.Random(seed)
    rules = Settings(
        baseline="cost",
        departure=draw.choice(["fixed", "flexible"]),
        buffer_minutes=draw.choice([0, 0, 5]),
        finish_in_hours=draw.random() < 0.4,
    )
    shape = draw.choice([(4, 4), (2, 7), (6, 2)])
    network = with_all_roads(day_network(seed, shape, finish_in_hours=rules.finish_in_hours))
    bookings = [list(random_bookings(network, name, draw)) for name in network.depot_of]
    alone = [route for own in bookings for route in schedule.on_its_own(network, own, rules)]
    together = schedule.timetable(network, [each for own in bookings for each in own], rules)
    return Comparison(network, rules, Plan(schedule.meet_at_docks(network, alone)), Plan(together))


def assert_replays_as_planned(result):
    days = replay(result, 0, days=2, keep_order=True)
    for name in ("independent", "coordinated"):
        outcome, plan = getattr(days, name), getattr(result, name)
        stops = [stop for route in plan.routes for stop in route.stops]
        assert outcome.costs == pytest.approx([plan.cost] * 2)
        assert outcome.late_share == {stop.order: float(stop.lateness > 0) for stop in stops}
        assert not any(outcome.behind_share.values())


@settings(max_examples=300)
@given(st.integers(0, 10**6))
def test_with_no_spread_both_plans_replay_as_they_are(seed):
    assert_replays_as_planned(random_comparison(seed))


@settings(max_examples=30)
@given(st.integers(0, 10**6), st.sampled_from(["fixed", "flexible"]), st.booleans())
def test_with_no_spread_what_the_search_plans_replays_as_it_is(seed, departure, must_end):
    rules = Settings(iterations=500, threads=1, departure=departure, finish_in_hours=must_end)
    assert_replays_as_planned(compare_plans(day_network(seed, (4, 4)), rules))


@settings(max_examples=200)
@given(st.integers(0, 10**6), st.sampled_from([0.5, 2]))
def test_on_a_slow_or_fast_day_trucks_do_what_the_plain_timing_says(seed, factor):
    result = random_comparison(seed)
    network, rules = result.network, result.settings
    meant = [
        schedule.without_queues(network, r.itinerary, rules) for r in result.coordinated.routes
    ]
    day = planned.independent_day(network, schedule.meet_at_docks(network, meant), rules)
    factors = planned.even_factors(network)
    factors[:-1].reshape(3, -1)[[planned.INWARD, planned.HOMEWARD]] = factor
    walk.drive(day, state.FIRST_COME, factors)
    driven = schedule.meet_at_docks(replace(network, times=factor * network.times), meant)
    starts = day.calls["start"][~day.calls["is_home"]] / 60
    assert starts.tolist() == pytest.approx(
        [call.start for route in driven for call in route.calls]
    )
    assert (day.trucks["arrival"] / 60).tolist() == pytest.approx([r.finish for r in driven])


def starts_on(network, routes, rule, factor=1):
    """When each call starts, with every drive and unloading stretched alike."""
    day = planned.coordinated_day(network, queued_plan(network, routes).routes)
    factors = planned.even_factors(network)
    factors[:-1] = factor
    walk.drive(day, rule, factors)
    return (day.calls["start"][~day.calls["is_home"]] / 60).tolist()


@pytest.mark.parametrize("rule", [state.PREFER_BOOKED, state.BOOKED_ORDER])
class TestCoordinatedDocks:
    def test_a_truck_that_the_queue_makes_miss_a_period_waits_for_the_next(self, rule):
        hours = Period(480, 530), Period(600, 700)
        network = small_network([Order(name, "C", 1, hours=hours) for name in "XY"])
        assert starts_on(network, ["X C", "Y C"], rule) == [490, 520]
        assert starts_on(network, ["X C", "Y C"], rule, 1.5) == [495, 600]

    def test_a_crew_that_would_miss_its_break_takes_it_sooner(self, rule):
        kind = TruckType("X", break_minutes=20, break_from=490, break_to=525)
        network = small_network([Order("X", name, 1) for name in "AB"], [kind])
        assert starts_on(network, ["X A B"], rule) == [480, 490, 550]  # it rests after A
        assert starts_on(network, ["X A B"], rule, 1.5) == [480, 515, 575]  # and here before

    def test_a_crew_that_a_ban_holds_up_rests_meanwhile(self, rule):
        ban = (Period(535, 558),)
        kind = TruckType("X", break_minutes=15, break_from=490, break_to=650, no_driving=ban)
        network = small_network([Order("X", name, 1) for name in "ABC"], [kind])
        assert starts_on(network, ["X A B C"], rule) == [480, 490, 530, 570]
        assert starts_on(network, ["X A B C"], rule, 1.5) == [480, 495, 573, 633]

    def test_the_depot_loads_one_truck_at_a_time_and_in_its_planned_time(self, rule):
        network = small_network([Order("X", c, 1) for c in "AB"], [TruckType("X", load_minutes=20)])
        network = replace(network, suppliers=(Supplier("X", docks=1),))
        assert starts_on(network, ["X A", "X B"], rule, 2) == [480, 520, 500, 540]


def test_a_short_job_is_let_in_before_a_truck_that_waits_for_the_next_period():
    rules = {"hours": (Period(480, 530), Period(600, 700)), "ends_in_hours": True}
    orders = [
        Order("X", "C", 1, **rules),
        Order("Y", "C", 1, **rules),
        Order("Z", "C", 1, 5, **rules),
    ]
    assert starts_on(small_network(orders), ["X C", "Y C", "Z C"], state.FIRST_COME) == [
        490,
        600,
        520,
    ]
