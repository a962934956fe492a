"""Whatever a planner does, the result can be saved, reopens the same, and claims nothing untrue."""

import json
import random
from dataclasses import replace

import pytest

from msvrp import Settings, compare_plans, open_comparison, save_comparison
from msvrp.export.result_json import result_json
from msvrp.planning.compare import replan
from msvrp.planning.edit import move_stop, pin_stop, places_for, trucks_for, unpin_stop
from msvrp.planning.pins import PinError
from msvrp.rules.duty import NoRoadError
from msvrp.rules.verify import PLANNERS_CHOICE, find_violations
from msvrp_dashboard.workspace import Result, Workspace
from tests.day_networks import day_network
from tests.naive import random_network
from tests.networks import two_for_one_slot, with_repeat_visits


def reopened(comparison):
    again = open_comparison(save_comparison(comparison))
    assert json.loads(result_json(again)) == json.loads(result_json(comparison))
    assert replace(again, network=comparison.network) == comparison
    return again


def free_stops(comparison):
    routes = comparison.coordinated.routes
    return [s for route in routes if route.truck not in comparison.locked for s in route.stops]


def move(comparison, draw):
    movable = [each.order for each in (*free_stops(comparison), *comparison.coordinated.unserved)]
    for order in draw.sample(movable, bool(movable)):
        if trucks := trucks_for(comparison, order.supplier):
            truck = draw.choice(trucks)
            place = draw.choice(places_for(comparison, order, truck))
            return move_stop(comparison, order, truck, *place), comparison.pins
    return comparison, comparison.pins


def pin(comparison, draw):
    for stop in draw.sample(stops := free_stops(comparison), bool(stops)):
        minute = stop.start + draw.choice([0, -20, -5, 5, 15, 40, 120])
        return pin_stop(comparison, stop.order, minute), comparison.pins | {stop.order: minute}
    return comparison, comparison.pins


def unpin(comparison, draw):
    pins = comparison.pins
    for stop in [stop for stop in free_stops(comparison) if stop.order in pins][:1]:
        del pins[stop.order]
        comparison = unpin_stop(comparison, stop.order)
    return comparison, pins


def lock(comparison, draw):
    trucks = (route.truck for route in comparison.coordinated.routes if draw.random() < 0.3)
    return comparison.with_locks(trucks), comparison.pins


def re_solve(comparison, _):
    return replan(comparison), comparison.pins


def take_step(step, before, draw):
    try:
        after, pins = step(before, draw)
    except (PinError, NoRoadError):
        return before
    assert after.pins == pytest.approx(pins)
    assert after.network is before.network
    locked = {route for route in before.coordinated.routes if route.truck in before.locked}
    assert locked <= set(after.coordinated.routes)
    assert step is re_solve or after.independent is before.independent
    assert not (after.coordinated.status == "optimal" and after.violations)
    # A reopened network has had nothing checked yet, so this check spares no route.
    again = reopened(after)
    broken = find_violations(again.network, again.coordinated, again.settings)
    assert broken == after.violations
    assert {each.rule for each in broken} <= PLANNERS_CHOICE
    if step is re_solve and not after.notes:
        assert {each.truck for each in broken} <= after.locked
    return after


@pytest.mark.parametrize("seed", range(48))
def test_whatever_is_done_keeps_pins_and_locks_can_be_undone_and_reopens(seed):
    draw = random.Random(seed)
    rules = Settings(
        solver="cp-sat" if seed % 3 == 0 else "heuristic",
        iterations=300,
        baseline=draw.choice(["cost", "distance", "booking"]),
        departure=draw.choice(["fixed", "flexible"]),
        no_worse_off=draw.random() < 0.3,
        use_all_trucks=draw.random() < 0.2,
        buffer_minutes=draw.choice([0, 0, 5]),
        finish_in_hours=draw.random() < 0.2,
        spread=0.2 if seed % 8 == 7 else 0.0,
    )
    plain = with_repeat_visits(random_network(seed, 2, 2), seed)
    history, now = [reopened(compare_plans(day_network(seed) if seed % 2 else plain, rules))], 0
    workspace = Workspace()
    workspace.results.append(Result(history[0], workspace.inputs, rules))
    steps = [move, pin, unpin, lock, re_solve, "undo", "redo"]
    for step in draw.choices(steps, [5, 5, 1, 1, 2, 2, 2], k=16):
        if step == "undo":
            workspace.undo()
            now = max(0, now - 1)
        elif step == "redo":
            workspace.redo()
            now = min(len(history) - 1, now + 1)
        else:
            workspace.amend(after := take_step(step, history[now], draw))
            if after is not history[now]:
                history, now = [*history[: now + 1], after], now + 1
        assert workspace.comparison is history[now]


def test_a_re_solve_that_drops_a_late_order_again_is_optimal_with_its_bound():
    result = compare_plans(two_for_one_slot(), Settings(solver="cp-sat", iterations=500))
    order = result.coordinated.unserved[0].order
    moved = move_stop(result, order, trucks_for(result, order.supplier)[0], 0)
    plan = reopened(replan(moved)).coordinated
    assert (plan.status, plan.lower_bound) == ("optimal", 210)
