"""What would help most, and runs side by side."""

from msvrp.planning.comparison import Comparison
from msvrp_dashboard.what_if import advice, runs
from msvrp_dashboard.workspace import Workspace


def show(workspace: Workspace, comparison: Comparison) -> None:
    workspace.what_if.collect()
    advice.show(workspace, comparison)
    runs.show(workspace)
