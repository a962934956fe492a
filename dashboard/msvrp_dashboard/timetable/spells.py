"""What a truck does at a site while it is not loading or unloading."""

from enum import Enum
from typing import NamedTuple

from msvrp.export.pauses import Cause, Pause
from msvrp.language import marked
from msvrp.model.clock import to_seconds
from msvrp.model.route import Stop


class Kind(Enum):
    """What a chart can show, from the bottom layer up. Its legend gives each value, by `tr`."""

    CLOSED = marked("Closed")
    BANNED = marked("No-driving hours")
    DRIVING = marked("Driving")
    EARLY = marked("Waiting for opening time")
    GOODS = Cause.GOODS.value
    DEPOT_DOCK = Cause.DEPOT_DOCK.value
    IDLE = Cause.OTHER.value
    HELD = marked("Standing for a ban")
    BREAK = Cause.BREAK.value
    QUEUE = marked("Queueing for a dock")
    LOADING = marked("Loading")
    UNLOADING = marked("Unloading")
    BACK = marked("Back at the depot")
    LATE = marked("Late")

    @property
    def is_ground(self) -> bool:
        return self in (Kind.CLOSED, Kind.BANNED)


class Spell(NamedTuple):
    kind: Kind
    start: float
    end: float


def kind_of(pause: Pause) -> Kind:
    return Kind.HELD if pause.cause is Cause.BAN else Kind(pause.cause.value)


def before_unloading(stop: Stop) -> list[Spell]:
    """From arrival to start, without a gap. Its queues are those that the plan's totals count."""
    known = [Spell(Kind.QUEUE, *span) for span in stop.queues]
    if stop.rest and stop.rests_first:
        known.insert(0, Spell(Kind.BREAK, *stop.rest))
    spells: list[Spell] = []
    now = stop.arrival
    for spell in known:
        spells += *_idle(stop, now, spell.start), spell
        now = spell.end
    spells += _idle(stop, now, stop.start)
    return [spell for spell in spells if to_seconds(spell.end) > to_seconds(spell.start)]


def _idle(stop: Stop, start: float, end: float) -> tuple[Spell, ...]:
    """Before a break, a truck may stand although the customer is open."""
    is_before_break = stop.rest and stop.rests_first and end <= stop.rest.start
    opening = min(stop.order.next_start(start), end) if is_before_break else end
    return Spell(Kind.EARLY, start, opening), Spell(Kind.IDLE, opening, end)
