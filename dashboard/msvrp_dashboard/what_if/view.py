"""Runs side by side, and what would help most."""

from msvrp.planning.comparison import Comparison
from msvrp_dashboard.workspace import Workspace


def show(workspace: Workspace, comparison: Comparison) -> None:
    pass
