"""The arrays that the polish works on. Times are seconds, distances metres.

Days are driven in blocks, one day to a lane. Block 0 holds the day without delays.
"""

from typing import NamedTuple

from msvrp.rules.compiled import FLAG, INDEX, LONG, REAL, WHOLE, Records, record

LANES = 16
STAGES = 7
"""A move is judged after 1, 2, 4... blocks, and most are given up after the first."""
BLOCKS = 2 ** (STAGES - 1)
DAYS = BLOCKS * LANES
"""They never change: on new ones, other stops would be unlucky, and be paid for again."""

# A truck's turn is one int32, so that the least of them is whose turn it is: whether the truck is
# home, then the second, then its place among those that are out.
TRUCK_BITS = 9
MOST_TRUCKS = 2**TRUCK_BITS
HOME = 2**30
LAST_SECOND = (HOME >> TRUCK_BITS) - 1
PLACES_AT_ONCE = 8
"""So many turns are compared in one pass over the lanes."""

SINGLE = "f4"
"""Exact to the second for months. The greater of two integers would be found by a branch."""

STOP = record(
    quantity=REAL,
    volume=REAL,
    site=INDEX,
    first_door=INDEX,
    opens=WHOLE,
    closes=SINGLE,
    unloading=WHOLE,
    # The others follow from its route.
    next=INDEX,
    drive=SINGLE,  # to the next stop, or home
    next_opens=SINGLE,
    is_last=WHOLE,  # HOME or 0
)
TRUCK = record(
    capacity=REAL,
    volume=REAL,
    per_metre=REAL,
    per_second=REAL,
    fixed_cost=REAL,
    kind=WHOLE,  # the same for trucks of one type
    depot=INDEX,
    start=WHOLE,
    end=WHOLE,
    first_mate=WHOLE,  # its supplier's trucks, other than the locked ones
    end_mate=WHOLE,
    must_go=FLAG,
)
ROUTE = record(
    road_cost=REAL,  # the fixed cost, and that of the distance
    free_cost=REAL,  # in all, if it never waited
    hope=REAL,  # the most that a move is expected to save of its waiting and lateness
    departure=WHOLE,
    size=WHOLE,
)
SUPPLIER = record(cap=REAL, cost=REAL)
STATUS = record(
    random=LONG,
    work=LONG,  # in stops driven through one block
    first_block=LONG,  # by which moves are judged, so that no days are always first
    buffer=LONG,
    doors=LONG,  # the most at any dock
    out=LONG,  # how much of the list of that name is filled
    price=REAL,  # for these two, see `punctuality.py`
    steepness=REAL,
    lateness=REAL,  # the penalty of the held routes
    paper=REAL,  # and that for what they break on the day without delays
    flexible=FLAG,
)


class Tally(NamedTuple):
    """How some routes fared on the days so far."""

    costs: Records
    """Per day."""
    late: Records
    """Per stage, on how many days up to it each stop was late, and then each truck. The last row is
    for the day without delays."""


class Polish(NamedTuple):
    """One thread's routes, and the days that they are driven through."""

    legs: Records
    trucks: Records
    suppliers: Records
    """By depot."""
    unloadings: Records
    """Per block, stop and lane."""
    paces: Records
    """The same, for the leg from each stop and then for that from the depot to each."""
    free_doors: Records
    """Per dock and door: 0, or HOME where it has no such door."""

    stops: Records
    routes: Records
    visits: Records
    """Per truck, its stops in driving order."""
    movable: Records
    """The trucks that this thread may change."""
    kept_routes: Records
    """The two that the move under way changes, as they were."""
    kept_visits: Records

    out: Records
    """The trucks that have a route."""
    turns: Records
    """Per place in `out`, and lane; so is the stop that the truck is bound for."""
    bound_for: Records
    next_turns: Records
    doors: Records
    """Like `free_doors`, per lane: when each is next free, in rising order for each dock."""
    paid: Records
    """Per truck, its seconds on all days so far."""
    tried: Tally
    held: Tally
    status: Records
