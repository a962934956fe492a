"""A solver's refusal names the way out, and can be retold."""

import math
from dataclasses import replace

import pytest

from msvrp.model.day_rules import DayRule
from msvrp.model.network import Traffic
from msvrp.model.orders import Order
from msvrp.model.settings import Settings
from msvrp.solvers.budget import Budget
from msvrp.solvers.catalogue import solver_named
from msvrp.solvers.report.scope import without_a_plan
from msvrp.solvers.task import Task, UnsuitableSolverError
from tests.day_networks import day_network
from tests.networks import small_network
from tests.retelling import assert_retold_in_thai

ORDER = Order("X", "C", 1)
EVERY_SETTING = Settings(finish_in_hours=True, departure="flexible", buffer_minutes=5, spread=0.2)


@pytest.mark.parametrize(
    ("solver", "network", "settings"),
    [
        ("time-window", day_network(3, (3, 4), rules=DayRule), EVERY_SETTING),
        ("assignment", small_network([ORDER], legs={("X", "C"): math.inf}), Settings()),
        ("milp", small_network([replace(ORDER, visit=n) for n in range(1, 2101)]), Settings()),
        ("cp-sat", replace(small_network([ORDER]), traffic=(Traffic(0, 1.23457),)), Settings()),
    ],
)
def test_a_refusal_names_the_solvers_as_the_page_and_the_flag_do(solver, network, settings):
    with pytest.raises(UnsuitableSolverError) as refusal:
        solver_named(solver).prepare(Task(network, settings))

    assert "Fast search (--solver heuristic)" in str(refusal.value)
    assert "OR-Tools (--solver cp-sat)" in str(refusal.value)
    assert_retold_in_thai(str(refusal.value))


@pytest.mark.parametrize("proved", [False, True])
def test_having_no_plan_is_retold(proved):
    with pytest.raises(UnsuitableSolverError) as refusal:
        without_a_plan(Task(small_network([ORDER]), Settings()), Budget(), "MILP", proved=proved)

    assert_retold_in_thai(str(refusal.value))
