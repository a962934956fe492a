"""Ctrl+C while a bound is being proved, sent to a real process."""

import json
import os

import pytest

from msvrp.solvers import bounds, search
from tests.cli.test_interrupts import interrupted

pytestmark = pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")

ON_PRICES = """
from msvrp.solvers import bounds
from msvrp.solvers.bounds.ascent import Ascent
bounds.warm_up()
def run(ascent, schedule, rounds, budget, real=Ascent.run):
    announce()
    return real(ascent, schedule, 10**9, budget)
Ascent.run = run
"""
# Left to itself, OR-Tools would take years over a shortest Golomb ruler with 20 marks.
ON_MODEL = """
from itertools import combinations
from ortools.sat.python import cp_model
def solve(solver, _, real=cp_model.CpSolver.solve):
    model = cp_model.CpModel()
    marks = [model.new_int_var(0, 2000, "") for _ in range(20)]
    model.add_all_different(b - a for a, b in combinations(marks, 2))
    for a, b in zip(marks, marks[1:]):
        model.add(a < b)
    model.minimize(marks[-1])
    solver.parameters.log_search_progress, solver.parameters.log_to_stdout = True, False
    first = iter([announce])
    solver.log_callback = lambda _: next(first, str)()
    real(solver, model)
    return cp_model.UNKNOWN
cp_model.CpSolver.solve = solve
"""


@pytest.mark.parametrize("hook", [ON_PRICES, ON_MODEL], ids=["prices", "model"])
def test_it_keeps_the_plan_and_claims_no_more_than_is_proved(hook, tmp_path):
    search.warm_up()
    bounds.warm_up()
    out = tmp_path / "out.json"
    code, printed = interrupted(hook, "--solver=cp-sat", "--time-limit=100000", "--json", out)
    assert (code, "stopped early" in printed) == (0, True)
    plan = json.loads(out.read_bytes())["coordinated"]
    assert (plan["status"], len(plan["routes"])) == ("feasible", 6)
    assert (plan["lower_bound"] or 0) < 5966.1
