"""A change is credited with its true gain, and with nothing that more searching finds."""

import threading
from dataclasses import replace

import pytest

from msvrp import Settings, compare_plans
from msvrp.advice import neighbourhood, trial
from msvrp.advice.candidates import promising
from msvrp.advice.changes import EarlierOpening, MoreDocks, MoreTrucks
from msvrp.advice.outcome import Round, Verdict, best_first, outcome_of
from msvrp.advice.trial import try_changes
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.solvers.task import Rank
from tests.advice.cases import one_dock, opening_at, solved, tried, under
from tests.naive import brute_force, random_network
from tests.networks import (
    APART,
    SAME_WAY,
    comparison_of,
    crossing_network,
    small_network,
    two_for_one_slot,
)


@pytest.mark.parametrize("seed", range(6))
def test_every_gain_is_that_of_brute_force(seed):
    network = random_network(seed, 2, 3, rich=seed % 2, trucks=(1, 1))
    network = opening_at(network, 570, 1200, "C0")
    counted = [kind for kind in network.truck_types if kind.count]
    changes = [MoreDocks("C0"), EarlierOpening("C0", 45), *map(MoreTrucks, counted[:1])]
    unserved, cost = brute_force(network)
    for outcome in try_changes(solved(network), changes):
        fewer, cheaper = brute_force(outcome.change.made_in(network))
        assert outcome.more_orders == unserved - fewer
        assert (outcome.without.cost, outcome.with_it.cost) == pytest.approx((cost, cheaper))
        if outcome.same_orders or fewer < unserved:
            assert outcome.helps == (fewer < unserved or cheaper < cost - 0.005)


def test_the_changes_are_ranked_by_what_they_give():
    network = opening_at(one_dock(trucks=[TruckType(name, count=1) for name in "XYZ"]), 505)
    outcomes = best_first(list(try_changes(solved(network))))
    assert [(type(each.change), each.saving, each.helps) for each in outcomes] == [
        (MoreDocks, 180, True),
        (EarlierOpening, 135, True),
        *[(MoreTrucks, 0, False)] * 3,
    ]
    assert sum(map(outcomes[0].saving_of, "XYZ")) == 180


def test_where_nothing_helps_a_poor_plan_gets_better_and_no_change_has_the_credit():
    network = crossing_network(trucks=[TruckType(name, count=2) for name in "XY"])
    outcomes = list(try_changes(under(comparison_of(network, APART, APART))))
    assert len(outcomes) == 4
    for outcome in outcomes:
        assert (outcome.without.cost, outcome.saving, outcome.helps) == (720, 0, False)


def test_a_control_that_finds_nothing_itself_is_handed_what_the_other_side_finds(monkeypatch):
    monkeypatch.setattr(trial._Trials, "_search_on", lambda *_: None)
    outcome = tried(under(comparison_of(crossing_network(), APART, APART)), MoreDocks("A"))
    assert (outcome.without.cost, outcome.saving) == (720, 0)


@pytest.mark.parametrize("seed", range(4))
def test_a_truck_that_is_not_needed_saves_nothing_in_a_search_far_from_done(seed):
    network = random_network(seed, 5, 14, rich=False, trucks=(9, 9))
    rough = compare_plans(network, Settings(iterations=1, threads=1))
    for kind in network.truck_types[:2]:  # it has trucks to spare as it is
        outcome = tried(rough, MoreTrucks(kind), effort=0.003)
        assert outcome.without.cost < rough.coordinated.cost
        assert outcome.saving < 1e-6


@pytest.mark.parametrize(
    ("gains", "verdict"),
    [((0, 170, 180, 180), Verdict.SAVES), ((180, 400, 200, 180), Verdict.NO_CLEAR_GAIN)],
)
def test_a_gain_that_moves_by_more_than_its_size_is_not_clear(gains, verdict):
    comparison = solved(one_dock())
    outcome = tried(comparison, MoreDocks("C"))
    plans, changed = (outcome.without.plan, outcome.with_it.plan), one_dock(docks=2)
    rounds = [Round(Rank(0, 0, 0, 900), Rank(0, 0, 0, 900 - gain)) for gain in gains]
    assert outcome_of(comparison, outcome.change, changed, plans, rounds, 0).verdict is verdict


@pytest.mark.parametrize(("margins", "helps"), [((0, 1, 1, 1), True), ((1, 1, 0, 1), False)])
def test_an_order_that_the_control_also_served_for_a_while_is_no_clear_gain(margins, helps):
    comparison = solved(two_for_one_slot())
    outcome = tried(comparison, MoreDocks("C"))
    plans, changed = (outcome.without.plan, outcome.with_it.plan), two_for_one_slot(docks=2)
    rounds = [Round(Rank(margin, 0, 0, 0), Rank(0, 0, 0, 0)) for margin in margins]
    assert outcome_of(comparison, outcome.change, changed, plans, rounds, 0).helps == helps


def test_a_steady_but_tiny_saving_is_not_clear_where_the_search_may_be_stuck(monkeypatch):
    trucks = [TruckType(name, fixed_cost=10**5) for name in "XYZ"]
    comparison = solved(one_dock(trucks=trucks))
    assert tried(comparison, MoreDocks("C")).helps
    monkeypatch.setattr(trial, "_ORDERS_TO_MELT", 2)
    outcome = tried(comparison, MoreDocks("C"))
    assert (outcome.saving, outcome.helps) == (180, False)


def test_serving_more_is_a_gain_and_claims_no_saving():
    outcome = tried(solved(two_for_one_slot()), MoreDocks("C"))
    assert (outcome.verdict, outcome.more_orders, outcome.saving) == (Verdict.SERVES_MORE, 1, None)


@pytest.mark.parametrize("held_by", ["lock", "pin"])
def test_a_truck_that_is_held_keeps_its_slot(held_by):
    comparison = solved(one_dock())
    last = max(comparison.coordinated.routes, key=lambda route: route.finish)
    if held_by == "lock":
        comparison = replace(comparison, locked=frozenset({last.truck}))
    else:
        comparison = replace(comparison, pinned=frozenset(last.itinerary.orders))
    outcome = tried(comparison, MoreDocks("C"))
    assert last in outcome.with_it.plan.routes
    assert outcome.saving == 90


def test_trucks_that_may_leave_later_need_no_second_dock():
    assert not tried(solved(one_dock(), departure="flexible"), MoreDocks("C")).helps


def test_no_supplier_is_made_worse_off_to_use_the_change():
    """X would gladly wait behind Y's dear crew, but came first when each planned alone."""
    trucks = [TruckType("X"), TruckType("Y", cost_per_minute=9), TruckType("Z", cost_per_minute=9)]
    network = one_dock(trucks=trucks)
    fair = solved(network, no_worse_off=True)
    for comparison, is_x_last in ((fair, False), (under(fair, no_worse_off=False), True)):
        outcome = tried(comparison, MoreDocks("C"))
        for side in (outcome.without, outcome.with_it):
            assert (side.plan.cost_of("X") > fair.independent.cost_of("X")) == is_x_last


def test_with_a_spread_a_dock_counts_that_only_a_late_truck_needs():
    orders = [Order("X", "C", 1), Order("Y", "C", 1)]
    comparison = solved(small_network(orders, legs={("Y", "C"): 40}))
    assert tried(comparison, MoreDocks("C")).saving == 0
    outcome = tried(under(comparison, spread=0.3), MoreDocks("C"))
    assert outcome.with_it.plan.cost == outcome.without.plan.cost
    assert (outcome.verdict, outcome.saving > 10) == (Verdict.SAVES, True)


def test_in_a_large_plan_only_the_nearest_trucks_are_planned_again(monkeypatch):
    monkeypatch.setattr(neighbourhood, "MOST_STOPS", 2)
    network = one_dock(*(Order(s, c, 1) for s in "VW" for c in "AB"))
    routes = ["X C", "Y C", "Z C", "V A B", "W A B"]
    outcome = tried(under(comparison_of(network, routes, routes)), MoreDocks("C"))
    assert (outcome.trucks_replanned, outcome.saving) == (3, 180)
    assert outcome.with_it.plan.totals_of("W").queueing == 30


def test_a_plan_that_breaks_a_rule_is_mended_on_both_sides():
    overloaded = comparison_of(crossing_network(quantity=600), APART, SAME_WAY)
    outcome = tried(under(overloaded), MoreDocks("A"))
    assert (outcome.without.cost, outcome.saving) == (1020, 90)


def test_stop_keeps_what_is_finished_and_drops_what_is_not():
    stop, seen = threading.Event(), []

    def progress(now):
        seen.append(now.fraction)
        if now.fraction > 0.8:
            stop.set()

    changes = [MoreDocks("C"), EarlierOpening("C")]
    outcomes = try_changes(
        solved(opening_at(one_dock(), 505)), changes, progress=progress, stop=stop
    )
    assert [each.change for each in outcomes] == changes[:1]
    assert seen == sorted(seen)


def test_candidates_come_from_queues_waiting_and_exhausted_fleets():
    orders = [Order("X", "A", 900), Order("X", "B", 900), Order("Y", "B", 1), Order("Y", "D", 1)]
    trucks = [TruckType("X", count=1), TruckType("Y", count=5), TruckType("Z")]
    network = opening_at(one_dock(*orders, trucks=trucks), 700, customer="D")
    network = opening_at(network, 480)
    found = promising(solved(network))
    assert found[0] == MoreTrucks(trucks[0])
    assert set(found[1:]) == {MoreDocks("C"), MoreDocks("B"), EarlierOpening("D")}
    assert {type(each) for each in promising(solved(network), 3)} == set(map(type, found))
