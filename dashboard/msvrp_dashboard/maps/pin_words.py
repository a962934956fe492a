"""What the page says of a pin: where it is, what moving it changes, and for how long."""

from msvrp.language import tr
from msvrp.model.units import km
from msvrp.roads.estimates import straight_lines
from msvrp.roads.links import written
from msvrp.tables.build.pins import Pin
from msvrp_dashboard.workspace import Workspace


def whereabouts(pin: Pin) -> str:
    if pin.at is None:
        return tr("It has no coordinates. Click its place on the map, or paste a link.")
    if pin.is_moved and pin.given:
        away = km(straight_lines([pin.given, pin.at])[0, 1])
        return tr(
            "It is now at {position}, {km} from where it was.", position=written(pin.at), km=away
        )
    return tr(
        "It is at {position}. To move it, click the map or drag the pin.", position=written(pin.at)
    )


def effect(workspace: Workspace, pin: Pin) -> str:
    inputs = workspace.inputs
    if pin.sets_travel and pin.is_moved and workspace.is_stale:
        return tr("Its distances and times follow the pin. Compare again to plan with them.")
    if pin.sets_travel:
        return tr("Its distances and times follow the pin, so a move calls for a new plan.")
    if inputs.reopened:
        return tr(
            "The saved plan's distances and times stay, so the pin changes only the map and the "
            "navigation links."
        )
    if any(each.sets_travel for each in inputs.pins):
        return tr(
            "Your tables give its distances and times. The pin changes only the map, the "
            "navigation links, and estimates for the places that the tables lack."
        )
    return tr(
        "Your tables give its distances and times, so the pin changes only the map and the "
        "navigation links."
    )


def how_long(workspace: Workspace) -> str:
    if workspace.inputs.reopened:
        return tr("The pin belongs to this plan only. Save the plan again to keep it.")
    return tr(
        "Your files are not touched. This browser remembers the pin for tomorrow's, as long as "
        "they give the place the same name, address and coordinates."
    )
