"""What is wrong with cells that were typed on the page."""

from msvrp_dashboard import text
from msvrp_dashboard.edits.trucks import FLEET
from msvrp_dashboard.workspace import Workspace

RULES = "Rules of the day"


def below(workspace: Workspace, table: str) -> None:
    """Above its table, a message would push the next cell away from under the pointer."""
    if found := [fault.text for fault in workspace.inputs.faults if fault.table == table]:
        text.callout("error", "To mend before comparing", found)


def whereabouts(workspace: Workspace) -> str:
    tables = dict.fromkeys(fault.table for fault in workspace.inputs.faults)
    places = "; ".join(table if table == FLEET else f"{RULES}, {table}" for table in tables)
    return places and f"First mend what is marked under {places}."
