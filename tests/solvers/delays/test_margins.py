import math

import numpy as np
import pytest

from msvrp import Settings
from msvrp.model.clock import Period
from msvrp.model.orders import Order
from msvrp.model.trucks import TruckType
from msvrp.solvers.delays import margins
from msvrp.solvers.delays.caution import Caution, Cautious
from msvrp.solvers.delays.judge import Judge
from msvrp.solvers.task import Task
from tests.networks import queued_plan, small_network

HOURS = Period(480, 590), Period(780, 900)


def test_caution_brings_every_deadline_forward():
    order = Order("X", "C", 1, opens=500, closes=850, hours=(Period(480, 490), *HOURS[1:]))
    kind = TruckType("X", end=1000, max_minutes=400, no_driving=(Period(960, 1200),))
    task = Task(small_network([order], [kind]), Settings())
    network = Cautious(task, Caution(0.5, {order: 20}, {kind: 30})).task.network
    [order], [kind] = network.orders, network.truck_types
    assert (order.closes, order.hours) == (830, ((480, 480), (780, 880)))
    assert (kind.end, kind.max_minutes, kind.no_driving) == (970, 370, ((930, 1200),))
    assert network.times.tolist() == [[0, 15], [30, 0]]  # the way back bears half an unloading


def test_types_that_their_margins_make_equal_stay_apart():
    kinds = [TruckType("X", end=end) for end in (900, 910)]
    task = Task(small_network([Order("X", "C", 1)], kinds), Settings())
    assert len(set(Cautious(task, Caution(ending={kinds[1]: 10})).task.network.truck_types)) == 2


def lesson(order, kind=None):
    """The stop is 100 min away. On one day in twenty that takes over 135."""
    network = small_network([order], kind and [kind], legs={("X", "C"): 100})
    task, plan = Task(network, Settings(spread=0.2)), queued_plan(network, ["X C"])
    return task, plan.routes, Judge(task, plan).risks(plan)


def tightened(order, kind=None, boldness=1.0):
    _, routes, risks = lesson(order, kind)
    return margins.tightened(Caution(), routes, risks, {"X": boldness}, np.random.default_rng(0))


@pytest.mark.parametrize("window", [{"closes": 590}, {"hours": HOURS}])
def test_a_stop_at_risk_of_its_closing_time_or_its_period_has_to_be_sooner(window):
    order = Order("X", "C", 1, **window)
    # Its slack, and a whole step.
    assert tightened(order).closing[order] == pytest.approx(10 + 24, abs=1)
    assert not tightened(order, boldness=0).closing


def test_a_safe_stop_is_left_alone_and_a_needless_margin_narrows():
    order = Order("X", "C", 1, closes=680)
    assert not tightened(order).closing
    _, routes, risks = lesson(order)
    assert margins.relaxed(Caution(closing={order: 95}), routes, risks).closing[order] == 83
    assert margins.relaxed(Caution(closing={order: 40}), routes, risks).closing[order] == 40


@pytest.mark.parametrize(
    "limit", [{"end": 625}, {"max_minutes": 145}, {"end": 800, "no_driving": (Period(625, 900),)}]
)
def test_a_return_at_risk_of_its_shift_or_of_a_ban_has_to_be_sooner(limit):
    kind = TruckType("X", **limit)
    assert tightened(Order("X", "C", 1), kind).ending[kind] == 5 + 24  # it is back at 620


def test_the_usual_margin_grows_with_the_day_and_leaves_a_direct_trip_possible():
    def usual(closes):
        order = Order("X", "C", 1, closes=closes)
        return margins.usual(lesson(order)[0], 0.25).closing.get(order)

    assert [usual(closes) for closes in (585, 680, 880, math.inf)] == [5, 40, 80, None]


def test_slack_is_secured_up_to_the_usual_margin():
    order, kind = Order("X", "C", 1, closes=600), TruckType("X", end=700)
    routes = lesson(order, kind)[1]
    caution = margins.secured(Caution(), routes, Caution(0, {order: 50}, {kind: 30}))
    assert (caution.closing, caution.ending) == ({order: 20}, {kind: 30})


def test_no_margin_is_asked_of_a_return_that_has_hours_to_spare_until_a_period_is_missed():
    order, kind = Order("X", "C", 1, hours=HOURS), TruckType("X", end=800)
    assert lesson(order, kind)[2].returns[order].need > 0
    assert (list(tightened(order, kind).closing), tightened(order, kind).ending) == ([order], {})
