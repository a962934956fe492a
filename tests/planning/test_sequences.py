"""Whatever a planner does, the result can be saved, reopens the same, and claims nothing untrue."""

import json
import random
from contextlib import suppress
from dataclasses import replace

import pytest

from msvrp import Settings, compare_plans, open_comparison, save_comparison
from msvrp.export.result_json import result_json
from msvrp.planning.compare import replan
from msvrp.planning.edit import move_stop, trucks_for
from msvrp.rules.duty import NoRoadError
from tests.naive import random_network
from tests.networks import two_for_one_slot, with_repeat_visits


def reopened(comparison):
    again = open_comparison(save_comparison(comparison))
    assert json.loads(result_json(again)) == json.loads(result_json(comparison))
    assert replace(again, network=comparison.network) == comparison
    return again


def edit(comparison, draw):
    plan = comparison.coordinated
    free = (s.order for r in plan.routes if r.truck not in comparison.locked for s in r.stops)
    for order in draw.sample(movable := [*free, *(u.order for u in plan.unserved)], bool(movable)):
        if trucks := trucks_for(comparison, order.supplier):
            with suppress(NoRoadError):
                return move_stop(comparison, order, draw.choice(trucks), draw.randrange(3))
    return comparison


def lock(comparison, draw):
    trucks = (route.truck for route in comparison.coordinated.routes if draw.random() < 0.4)
    return replace(comparison, locked=frozenset(trucks))


def re_solve(comparison, _):
    return replan(comparison)


@pytest.mark.parametrize("solver", ["heuristic", "cp-sat"])
@pytest.mark.parametrize("seed", range(20))
def test_whatever_is_saved_reopens(seed, solver):
    draw = random.Random(seed)
    rules = Settings(
        solver=solver,
        iterations=300,
        baseline=draw.choice(["cost", "distance", "booking"]),
        departure=draw.choice(["fixed", "flexible"]),
        no_worse_off=draw.random() < 0.3,
        use_all_trucks=draw.random() < 0.2,
        buffer_minutes=draw.choice([0, 0, 5]),
    )
    result = reopened(compare_plans(with_repeat_visits(random_network(seed, 2, 2), seed), rules))
    for step in draw.choices([edit, lock, re_solve], [3, 1, 2], k=10):
        result = reopened(step(result, draw))
        assert not (result.coordinated.status == "optimal" and result.violations)


def test_a_re_solve_that_drops_a_late_order_again_is_optimal_with_its_bound():
    result = compare_plans(two_for_one_slot(), Settings(solver="cp-sat", iterations=500))
    order = result.coordinated.unserved[0].order
    moved = move_stop(result, order, trucks_for(result, order.supplier)[0], 0)
    plan = reopened(replan(moved)).coordinated
    assert (plan.status, plan.lower_bound) == ("optimal", 210)
