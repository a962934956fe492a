import math
from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from msvrp import Settings, compare_plans
from msvrp.findings.replay import replay
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.planning.comparison import Comparison
from msvrp.rules.replay import planned, state, walk
from tests.naive import mixed_network, random_network
from tests.networks import queued_plan, report_comparison, small_network


@settings(max_examples=50)
@given(
    st.integers(0, 10**6),
    st.sampled_from([random_network, mixed_network]),
    st.sampled_from(["fixed", "flexible"]),
    st.sampled_from([0, 6]),
)
def test_with_no_spread_the_booked_order_replays_the_plan(seed, make, departure, buffer):
    rules = Settings(iterations=1000, departure=departure, buffer_minutes=buffer)
    result = compare_plans(make(seed, 5, 6), rules)
    days = replay(result, 0, days=2, keep_order=True)
    for outcome, plan in (
        (days.independent, result.independent),
        (days.coordinated, result.coordinated),
    ):
        assert outcome.costs == pytest.approx([plan.cost] * 2)
        assert list(outcome.late_deliveries) == [plan.totals.late_deliveries] * 2


def test_both_plans_meet_the_same_days_and_a_seed_repeats():
    result = report_comparison()
    same = replace(result, independent=result.coordinated)
    assert np.median(np.abs(replay(same, 0.2).savings)) == 0
    first, again, other = (replay(result, 0.2, seed=seed).savings for seed in (1, 1, 2))
    assert list(first) == list(again) != list(other)


def test_the_spread_is_the_standard_deviation_and_the_mean_is_kept():
    network = small_network([Order("X", "C", 1, 100)], legs={("X", "C"): 0, ("C", "X"): 0})
    costs = replay(compare_plans(network, Settings(iterations=1)), 0.2, 4000).coordinated.costs
    assert (costs.mean(), costs.std()) == (
        pytest.approx(300, rel=0.02),
        pytest.approx(60, rel=0.06),
    )


def test_a_dock_serves_whoever_is_there_unless_it_keeps_the_order():
    urgent = Order("Y", "C", 1, closes=500)
    network = small_network([Order("X", "C", 1), urgent], legs={("Y", "C"): 15})
    result = compare_plans(network, Settings(iterations=500))
    assert replay(result, 0, 1).coordinated.late_share[urgent] == 1
    assert replay(result, 0, 1, keep_order=True).coordinated.late_share[urgent] == 0


def test_among_waiting_trucks_the_booked_one_goes_first():
    urgent = Order("Z", "C", 1, closes=520)
    orders = [Order("X", "C", 1, closes=490), Order("Y", "C", 1), urgent]
    network = small_network(orders, legs={("Y", "C"): 12, ("Z", "C"): 15})
    days = replay(compare_plans(network, Settings(iterations=2000)), 0, 1)
    assert (days.independent.late_share[urgent], days.coordinated.late_share[urgent]) == (1, 0)


SPREAD = 0.3
VARIANCE = math.log1p(SPREAD**2)
"""Of the logarithm of each factor."""


def as_both_plans(network, routes):
    plan = queued_plan(network, routes)
    return Comparison(network, Settings(baseline="cost", threads=1), plan, plan)


def minutes_by_day(orders, routes, legs=None):
    """All trucks' minutes together, on many days."""
    suppliers = dict.fromkeys(order.supplier for order in orders)
    fleet = [TruckType(name, cost_per_km=0, cost_per_minute=1) for name in suppliers]
    result = as_both_plans(small_network(orders, fleet, legs=legs), routes)
    return replay(result, SPREAD, 6000).independent.costs


@pytest.mark.parametrize("trucks", [1, 10])
def test_half_of_the_variance_of_driving_is_common_to_all_legs(trucks):
    orders = [Order(f"S{index}", f"C{index}", 1, 0) for index in range(trucks)]
    minutes = minutes_by_day(orders, [f"{o.supplier} {o.customer}" for o in orders])
    legs = 2 * trucks
    variance = 10**2 * legs * (SPREAD**2 + (legs - 1) * math.expm1(VARIANCE / 2))
    assert minutes.mean() == pytest.approx(10 * legs, rel=0.01)
    assert minutes.var() == pytest.approx(variance, rel=0.08)


def test_each_leg_between_customers_varies_by_its_own_draw():
    legs = {("X", "A"): 0, ("A", "B"): 100, ("B", "C"): 100, ("C", "X"): 0}
    minutes = minutes_by_day([Order("X", name, 1, 0) for name in "ABC"], ["X A B C"], legs)
    variance = 100**2 * 2 * (SPREAD**2 + math.expm1(VARIANCE / 2))
    assert minutes.var() == pytest.approx(variance, rel=0.08)


def test_unloadings_vary_apart_from_each_other_and_from_driving():
    legs = {("X", "A"): 100, ("A", "B"): 0, ("B", "X"): 0}
    minutes = minutes_by_day([Order("X", name, 1, 100) for name in "AB"], ["X A B"], legs)
    assert minutes.var() == pytest.approx(3 * (100 * SPREAD) ** 2, rel=0.08)


def test_draws_belong_to_orders_however_the_routes_are_listed():
    network = small_network([Order("X", "A", 1, 10), Order("X", "B", 1, 90)])
    result = as_both_plans(network, ["X A", "X B"])
    days = replay(replace(result, coordinated=queued_plan(network, ["X B", "X A"])), SPREAD, 50)
    assert days.savings == pytest.approx([0] * 50)
    assert days.win_share == 0


def test_the_shares_of_late_days_follow_the_spread():
    order = Order("X", "C", 1, closes=480 + 130)
    result = as_both_plans(small_network([order], legs={("X", "C"): 100}), ["X C"])
    outcome = replay(result, SPREAD, 6000).independent
    log_factor = NormalDist(-VARIANCE / 2, math.sqrt(VARIANCE))
    late, behind = (1 - log_factor.cdf(math.log(factor)) for factor in (1.3, 1.15))
    assert outcome.late_share[order] == pytest.approx(late, abs=0.015)
    assert outcome.behind_share[order] == pytest.approx(behind, abs=0.015)
    assert outcome.late_deliveries.mean() == pytest.approx(outcome.late_share[order])


def test_without_spread_every_day_saves_what_the_plans_do():
    days = replay(report_comparison(), 0, 3)
    assert (list(days.savings), days.win_share) == (pytest.approx([274.5] * 3), 1)


@pytest.mark.parametrize(("y_drives", "late"), [(5, "X"), (10, "Y")])
def test_a_tie_at_opening_time_goes_by_arrival_and_then_by_supplier(y_drives, late):
    orders = [Order(name, "C", 1, opens=540, closes=540) for name in "XY"]
    network = small_network(orders, legs={("Y", "C"): y_drives})
    independent = queued_plan(network, ["Y C", "X C"])
    result = replace(compare_plans(network, Settings(iterations=1)), independent=independent)
    shares = replay(result, 0, 1).independent.late_share
    assert [order.supplier for order, share in shares.items() if share] == [late]


def test_a_wide_spread_is_still_the_standard_deviation():
    network = small_network([Order("X", "C", 1, 1000)], legs={("X", "C"): 0, ("C", "X"): 0})
    factors = replay(as_both_plans(network, ["X C"]), 1, 4000).independent.costs / 3000
    assert np.log(factors).var() == pytest.approx(math.log(1 + 1**2), rel=0.08)


@pytest.mark.parametrize("keep_order", [False, True])
def test_an_independent_dock_knows_no_bookings(keep_order):
    # Y is planned 1 min behind X, so on nearly half of the days it comes first.
    orders = [Order("X", "C", 1, 600, closes=900), Order("Y", "C", 1, 600, closes=900)]
    network = small_network(
        [*orders, Order("Z", "C", 1, 100)], legs={("X", "C"): 40, ("Y", "C"): 41}
    )
    plan = queued_plan(network, ["X C", "Y C", "Z C"])
    result = replace(compare_plans(network, Settings(iterations=1)), independent=plan)
    shares = replay(result, SPREAD, keep_order=keep_order).independent.late_share
    assert shares[orders[0]] == pytest.approx(0.47, abs=0.07)


def test_a_truck_that_only_queued_moves_up_when_the_dock_is_free_early():
    orders = [Order("X", "C", 1, 100), Order("Y", "C", 1, 1)]
    legs = {leg: 0 for name in "XY" for leg in ((name, "C"), ("C", name))}
    days = replay(
        as_both_plans(small_network(orders, legs=legs), ["X C", "Y C"]), SPREAD, keep_order=True
    )
    assert days.savings == pytest.approx([0] * 500)


def test_of_two_waiting_trucks_booked_alike_the_first_to_come_goes_first():
    orders = [Order(name, "C", 1) for name in "XYZ"]
    network = small_network(orders, legs={("Y", "C"): 20, ("Z", "C"): 15})
    day = planned.coordinated_day(network, queued_plan(network, ["X C", "Y C", "Z C"]).routes)
    day.calls["booked"] = 0
    walk.drive(day, state.PREFER_BOOKED, planned.even_factors(network))
    assert (day.calls["start"][day.calls["is_stop"]] / 60).tolist() == [490, 550, 520]
