import pytest

from msvrp import Settings
from msvrp.planning.baselines import BaselineSearch
from msvrp.solvers.budget import Budget
from msvrp.solvers.task import Task
from tests.networks import X, crossing_network


@pytest.mark.parametrize(("closes", "spread", "share"), [(600, 0.2, 0.5), (600, 0, 1), (X, 0.2, 1)])
def test_where_no_dock_fills_the_baseline_still_leaves_time_for_delays(closes, spread, share):
    task = Task(crossing_network(closes=closes, docks=2), Settings(spread=spread))
    assert BaselineSearch(task, Budget(10)).progress == share
