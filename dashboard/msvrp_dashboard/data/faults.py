"""What is wrong with cells that were typed on the page."""

from msvrp.language import marked, retold, tr
from msvrp_dashboard import text
from msvrp_dashboard.edits.trucks import FLEET
from msvrp_dashboard.workspace import Workspace

RULES = marked("Rules of the day")


def below(workspace: Workspace, table: str) -> None:
    """Above its table, a message would push the next cell away from under the pointer."""
    if found := [retold(fault.text) for fault in workspace.inputs.faults if fault.table == table]:
        text.callout("error", tr("To mend before comparing"), found)


def whereabouts(workspace: Workspace) -> str:
    tables = dict.fromkeys(fault.table for fault in workspace.inputs.faults)
    places = "; ".join(
        tr(FLEET) if table == FLEET else f"{tr(RULES)}, {tr(table)}" for table in tables
    )
    return places and tr("First mend what is marked under {places}.", places=places)
