"""The words of the timeline's scripts. They fill in the values themselves."""

from string import Formatter

from msvrp.language import marked, tr

_WORDS = {
    "timeline": marked("Timeline of the trucks"),
    "hint": marked(
        "Drag a stop past another, or onto another truck, to move it. Drag it a little sideways, "
        "or up into the dock row, to pin its time."
    ),
    "dockHint": marked("Choose or drag a stop to see its customer's dock"),
    "dockRow": marked("Dock"),
    "dock": marked("Dock at {customer}"),
    "docks": marked("{count} docks at {customer}"),
    "dropToPin": marked("Drop here to pin"),
    "unserved": marked("Not served"),
    "unused": marked("Unused"),
    "lock": marked("Lock {truck}"),
    "zoomIn": marked("Zoom in"),
    "zoomOut": marked("Zoom out"),
    "pinHere": marked("Pin at this time"),
    "unpinHere": marked("Unpin this slot"),
    "nextDay": marked("{time} (+{count} d)"),
    # While a stop is dragged
    "pinAt": marked("Pin at {time}"),
    "moveFirst": marked("Move to {truck}, first"),
    "moveAfter": marked("Move to {truck}, after {stop}"),
    "moveFirstOnTrip": marked("Move to {truck}, first on trip {trip}"),
    "moveToNewTrip": marked("Move to a new trip of {truck}"),
    "noChange": marked("Let go to change nothing"),
    "keepsPin": marked("It stays pinned at {time}"),
    "load": marked("Load {load} of {most}"),
    "volume": marked("Volume {volume} of {most}"),
    "isLocked": marked("Truck {truck} is locked. Unlock it first."),
    "unsuited": marked("This truck does not suit the stop"),
    "tooEarly": marked("The truck cannot start before {time}"),
    "notOpen": marked("Outside receiving hours"),
    "taken": marked("Held by a lock or a pin: {trucks}"),
    "givesWay": marked("{trucks} may have to give way"),
    # The legend
    "queue": marked("Queueing for a dock"),
    "wait": marked("Other waiting"),
    "loading": marked("Loading"),
    "rest": marked("Break"),
    "ban": marked("No-driving hours"),
    "overtime": marked("Back late"),
    "closed": marked("Closed"),
    "held": marked("Other trucks' slots"),
    "fault": marked("Breaks a rule"),
    "pinned": marked("Pinned"),
}


def words() -> dict[str, str]:
    return {name: tr(message, **_blanks(message)) for name, message in _WORDS.items()}


def _blanks(message: str) -> dict[str, str]:
    return {name: f"{{{name}}}" for _, name, _, _ in Formatter().parse(message) if name}
