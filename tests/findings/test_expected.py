import re
import weakref
from dataclasses import replace

import pytest

from msvrp import Settings, compare_plans
from msvrp.findings import expected as module
from msvrp.findings.expected import expected
from msvrp.findings.replay import replay
from msvrp.findings.summary import findings, headline
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.planning.edit import pin_stop
from tests.networks import (
    OPPOSITE,
    SAME_WAY,
    comparison_of,
    crossing_network,
    small_network,
    two_for_one_slot,
)


def compared(network, **rules):
    result = comparison_of(network, SAME_WAY, OPPOSITE)
    return replace(result, settings=replace(result.settings, **rules))


def late_a_day(result, spread):
    days = replay(result, spread)
    return [each.late_deliveries.mean() for each in (days.independent, days.coordinated)]


@pytest.mark.parametrize(("spread", "used", "words"), [(0, 0.2, "20%"), (0.125, 0.125, "12.5%")])
def test_the_headline_leads_with_the_lateness_that_the_replay_finds(spread, used, words):
    result = compared(crossing_network(closes=535), spread=spread)
    before, after = late_a_day(result, used)
    assert after > 0.1
    assert headline(result).startswith(
        f"Late deliveries go from {before:.1f} to {after:.1f} a day when times vary by {words}. "
        "The coordinated plan saves"
    )
    assert "Late deliveries go from 1 to 0 on a day without delays." in findings(result)


def test_deadlines_that_are_never_missed_are_still_spoken_of():
    assert headline(compared(crossing_network(closes=900))).startswith(
        "Late deliveries stay at under 0.1 a day when times vary by 20%. The"
    )
    assert not any("late" in each for each in findings(compared(crossing_network(closes=900))))


def test_an_end_of_shift_is_a_deadline_too():
    result = compared(crossing_network(trucks=[TruckType(name, end=572) for name in "XY"]))
    assert headline(result).startswith("Overrun shifts go from 1.4 to 0.9 a day when times")
    assert "is back late on 4" in findings(result)[-1]


@pytest.mark.parametrize(
    ("plans", "leads"), [((SAME_WAY, OPPOSITE), False), ((OPPOSITE, SAME_WAY), True)]
)
def test_overruns_share_the_headline_with_late_deliveries_only_if_they_grow(plans, leads):
    network = crossing_network(closes=900, trucks=[TruckType(name, end=572) for name in "XY"])
    result = comparison_of(network, *plans)
    assert ("Overrun shifts go from" in headline(result)) == leads
    assert any(re.search("Overrun shifts [^A-Z]* a day[.]", s) for s in findings(result)) != leads


def test_without_deadlines_nothing_is_replayed(monkeypatch):
    monkeypatch.setattr(module, "outlooks", None)
    result = compared(crossing_network())
    assert "late" not in " ".join([headline(result), *findings(result)]).lower()


def test_the_weakest_stop_is_named_with_what_to_do():
    result = compared(crossing_network(closes=535))
    shares = replay(result, 0.2).coordinated.late_share
    worst = max(shares, key=shares.get)
    assert findings(result)[-1].startswith(
        f"In the coordinated plan, {worst.supplier} is late at {worst.customer} on "
        f"{shares[worst]:.0%} of 500 simulated days. To plan for delays: --spread 0.2"
    )


def test_a_plan_for_delays_gives_the_cost_of_an_average_day_and_takes_no_undue_credit():
    result = compared(crossing_network(), spread=0.3)
    days = replay(result, 0.3)
    assert "suppliers could also allow for delays alone" in findings(result)[-1]
    assert findings(result)[-1].endswith(
        f"{days.independent.costs.mean():,.2f} independent and "
        f"{days.coordinated.costs.mean():,.2f} coordinated."
    )


def test_it_is_worked_out_once_and_a_large_network_gets_fewer_days(monkeypatch):
    monkeypatch.setattr(module, "_MOST_STOPS_DRIVEN", 4 * 50)
    result = compared(crossing_network(closes=535))
    assert expected(result) is expected(result)
    assert expected(result).days == 50
    outlook, result = weakref.ref(expected(result).coordinated), None
    assert outlook() is None


@pytest.mark.parametrize(("baseline", "late"), [("cost", 1), ("booking", 0)])
def test_a_booked_baselines_docks_prefer_the_booked_truck(baseline, late):
    urgent = Order("Z", "C", 1, closes=520)
    orders = [Order("X", "C", 1, closes=490), Order("Y", "C", 1), urgent]
    network = small_network(orders, legs={("Y", "C"): 12, ("Z", "C"): 15})
    result = compare_plans(network, Settings(iterations=2000))
    both = replace(result, independent=result.coordinated, settings=Settings(baseline=baseline))
    assert replay(both, 0, 1).independent.late_share[urgent] == late


def test_a_plan_that_an_edit_leaves_alone_is_not_driven_again():
    start = comparison_of(two_for_one_slot(closes=525), ["X C", "Y C"], ["X C", "Y C"])
    pinned = pin_stop(start, start.network.orders[1], 525)
    before, after = expected(start), expected(pinned)
    assert after.independent is before.independent
    assert after.coordinated.cost > before.coordinated.cost
    wider = replace(start, settings=replace(start.settings, spread=0.5))
    assert expected(wider).independent.late_deliveries != before.independent.late_deliveries


def test_a_truck_waits_for_its_pinned_slot_on_a_real_day_too():
    orders = [Order("X", "A", 1), Order("X", "B", 1, closes=600)]
    start = comparison_of(small_network(orders), ["X A B"], ["X A B"])
    assert expected(start).coordinated.late_deliveries == 0
    assert expected(pin_stop(start, orders[0], 590)).coordinated.late_deliveries == 1
