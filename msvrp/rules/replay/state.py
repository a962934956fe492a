"""The records of a replayed day. Times are seconds."""

from typing import NamedTuple

from msvrp.rules.compiled import FLAG, INDEX, LONG, WHOLE, Records, record

# Whom a dock serves next: the first to come, the earliest booked of those who are there, or the
# earliest booked even if it must wait for that truck.
FIRST_COME, PREFER_BOOKED, BOOKED_ORDER = range(3)

NO_REST = -2
"""In place of a `planned_rest`: before any call that there is."""

CALL = record(
    drive=LONG,  # to it, on empty roads
    work=LONG,
    drive_factor=INDEX,  # which of the day's factors stretches each of these two
    work_factor=INDEX,
    dock=WHOLE,  # NOBODY where none is needed
    opens=LONG,  # at the depot, when the goods are ready
    first_period=INDEX,
    end_period=INDEX,
    booked=LONG,
    held=LONG,  # under BOOKED_ORDER, it starts no earlier
    precedence=LONG,  # under FIRST_COME, of trucks that came together the lower goes first,
    behind_ready=LONG,  # and none stands in line ahead of an own truck that was ready
    behind_arrival=LONG,  # and had arrived at these times
    is_stop=FLAG,
    is_home=FLAG,  # the end of a route, which has only its drive
    soonest=LONG,  # written: when it could have started, had it not been held
    start=LONG,  # written; at home, the return
)
TRUCK = record(
    departure=LONG,
    precedence=LONG,  # the lower goes first where all else is equal
    first_call=INDEX,
    first_ban=INDEX,
    end_ban=INDEX,
    rest=LONG,  # the length of its break, which starts between the next two
    rest_from=LONG,
    rest_to=LONG,
    planned_rest=LONG,  # as `Route.rest_place`, but counting all the day's calls
    # The others are written.
    call=INDEX,  # the one that it is driving to
    arrival=LONG,  # there; in the end, at the depot
    work=LONG,  # there, today
    owes_rest=FLAG,
    rested=LONG,  # when its break ends
    first_claim=LONG,  # these two rank trucks whose turns come at the same moment
    second_claim=LONG,
)
SLOT = record(start=LONG, end=LONG)
DOCK = record(doors=LONG, first_slot=LONG, end_slot=LONG)


class Day(NamedTuple):
    calls: Records
    """Route by route, each followed by its way home."""
    trucks: Records
    docks: Records
    slots: Records
    """Those taken so far, dock by dock. Starts and ends are sorted separately."""
    periods: Records
    """In which unloading may start."""
    bans: Records
    spells: Records
    line: Records
    """A heap of the trucks that are still out, by whose turn is next."""
