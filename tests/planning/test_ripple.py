import random
from contextlib import suppress

import pytest

from benchmarks.generator import Shape, generate
from msvrp import Settings, compare_plans
from msvrp.model.trucks import Itinerary
from msvrp.planning.edit import move_stop
from msvrp.planning.ripple import Precedence, Ripple
from msvrp.rules.alone import without_queues
from msvrp.rules.booking import Booking
from msvrp.rules.duty import NoRoadError
from msvrp.rules.schedule import in_booked_turns
from tests.day_networks import day_network


@pytest.mark.parametrize("seed", range(16))
def test_timing_only_the_disturbed_trucks_is_timing_them_all(seed):
    draw = random.Random(seed)
    network = day_network(seed, (4, 5)) if seed % 2 else generate(Shape(6, 8, 0.7, 4), seed)
    departure = draw.choice(["fixed", "flexible"])
    rules = Settings(iterations=300, threads=1, departure=departure, buffer_minutes=seed % 3)
    start = compare_plans(network, rules)
    for route in start.coordinated.routes:
        others = [each for each in start.coordinated.routes if each is not route]
        locked = draw.sample(others, bool(others))
        others = [each for each in others if each not in locked]
        turned = Itinerary.of(route.truck, (trip[::-1] for trip in route.itinerary.trips))
        with suppress(NoRoadError):
            wish = Booking.of(without_queues(network, turned, rules))
            ripple = Ripple(start.with_locks(each.truck for each in locked), [route.truck], {})
            timed = ripple.with_bookings([wish], Precedence.NOBODY)
            everyone = in_booked_turns(network, [*map(Booking.of, others), wish], rules, locked)
            assert {r.truck: r for r in (*others, *timed)} == {r.truck: r for r in everyone}


def test_a_route_that_a_move_does_not_disturb_is_the_same_object_and_needs_no_new_check():
    start = compare_plans(generate(Shape(6, 30, 0.3, 4), 0), Settings(iterations=300, threads=1))
    before = start.coordinated.routes
    route = max(before, key=lambda each: len(each.stops))
    after = move_stop(start, route.stops[-1].order, route.truck, 0).coordinated.routes
    same = [old is new for old, new in zip(before, after, strict=True) if old == new]
    assert same
    assert all(same)
